#include "core/plot/view.h"

#include "core/methods/march.h"
#include "core/plot/scene.h"

static const struct {
    const char *name, *title;
    void (*make)(RvScene *scene);
    unsigned needs; /* any one of these RvAbility */
} views[] = {
    [RV_VIEW_SOLUTION] = {"solution", N_("Solution"), rv_view_solution, RV_HAS_VALUES},
    [RV_VIEW_COMPARE] = {"compare", N_("Compare"), rv_view_compare,
                         RV_HAS_FLOW | RV_HAS_MAP | RV_HAS_TERMS},
    [RV_VIEW_CONVERGENCE] = {"convergence", N_("Error against step size"), rv_view_convergence,
                             RV_HAS_FLOW},
    [RV_VIEW_PHASE] = {"phase", N_("Phase"), rv_view_phase, RV_HAS_FLOW | RV_HAS_MAP},
    [RV_VIEW_ROOTS] = {"roots", N_("Roots"), rv_view_roots, RV_HAS_ROOTS},
    [RV_VIEW_TWIN] = {"twin", N_("Twin"), rv_view_twin, RV_HAS_MODEL},
    [RV_VIEW_TRACE] = {"trace", N_("Trace–Det"), rv_view_trace, RV_IS_PLANAR},
    [RV_VIEW_FREQUENCY] = {"frequency", N_("Frequency"), rv_view_frequency, RV_HAS_TRANSFER},
    [RV_VIEW_BIFURCATION] = {"bifurcation", N_("Bifurcation"), rv_view_bifurcation,
                             RV_HAS_BRANCHES},
    [RV_VIEW_VALUES] = {"values", N_("Table"), rv_view_values, RV_HAS_VALUES},
};

const char *rv_view_kind_name(RvViewKind kind)
{
    g_return_val_if_fail(kind < G_N_ELEMENTS(views), NULL);
    return views[kind].name;
}

const char *rv_view_kind_title(RvViewKind kind)
{
    g_return_val_if_fail(kind < G_N_ELEMENTS(views), NULL);
    return _(views[kind].title);
}

gboolean rv_view_kind_parse(const char *name, RvViewKind *kind)
{
    for (RvViewKind each = 0; each < G_N_ELEMENTS(views); each++) {
        if (g_str_equal(name, views[each].name)) {
            *kind = each;
            return TRUE;
        }
    }
    return FALSE;
}

gboolean rv_view_suits(RvViewKind kind, const RvAnswer *answer)
{
    g_return_val_if_fail(kind < G_N_ELEMENTS(views), FALSE);
    return (views[kind].needs & rv_answer_get_outline(answer)->abilities) != 0;
}

/* The classroom's methods come first, then the others in doubles, then the exact ones. */
static int rank(const RvMethod *method)
{
    return method->order > 0 ? 0 : method->value ? 2 : 1;
}

static gboolean can_enter(const RvMethod *method, const RvOutline *outline)
{
    unsigned abilities = outline->abilities;
    gboolean has_model = (abilities & RV_HAS_MODEL) != 0;
    if (method == &rv_method_leapfrog && !(abilities & RV_HAS_SPEEDS))
        return FALSE;
    /* The outline lists such a method only if it has no objection. */
    if (method->objection && !(has_model && rv_names_find(outline->methods, method->name) >= 0))
        return FALSE;
    return (rv_method_applies(method, has_model) ||
            (abilities & RV_HAS_TERMS && method->without_model)) &&
           rv_method_suits(method,
                           abilities & (RV_HAS_MAP | RV_HAS_TERMS) ? RV_DISCRETE : RV_CONTINUOUS);
}

GPtrArray *rv_view_list_methods(const RvAnswer *answer)
{
    GPtrArray *listed = g_ptr_array_new();
    for (int turn = 0; turn <= 2 && rv_view_suits(RV_VIEW_COMPARE, answer); turn++)
        for (const RvMethod *const *method = rv_methods(); *method; method++)
            if (rank(*method) == turn && can_enter(*method, rv_answer_get_outline(answer)))
                g_ptr_array_add(listed, (gpointer)*method);
    return listed;
}

typedef struct {
    RvScene scene;
    RvFigure *figure;
} Request;

static void make_figure(gpointer data)
{
    Request *request = data;
    RvScene *scene = &request->scene;
    RvViewKind kind = scene->options->kind;
    if (!rv_view_suits(kind, scene->answer))
        rv_scene_refuse(kind == RV_VIEW_SOLUTION
                            ? _("there is no function or sequence here to draw")
                            : _("this kind of problem has no such view"));
    scene->description = rv_string_new();
    scene->caption = rv_string_new();
    views[kind].make(scene);
    if (scene->caption->len > 0) {
        scene->draft.caption = scene->caption->str;
        rv_scene_say(scene->description, "%s", scene->caption->str);
    }
    scene->draft.description = scene->description->str;
    rv_figure_fill(request->figure, &scene->draft);
}

RvFigure *rv_view_new(RvAnswer *answer, const RvViewOptions *options, const RvBudget *budget,
                      GError **error)
{
    g_return_val_if_fail(options->kind < G_N_ELEMENTS(views), NULL);
    g_autoptr(RvFigure) figure = rv_figure_new();
    RvViewOptions heeded = *options;
    if (options->kind != RV_VIEW_SOLUTION && options->kind != RV_VIEW_COMPARE &&
        options->kind != RV_VIEW_FREQUENCY)
        heeded.log_x = heeded.log_y = FALSE;
    Request request = {{.answer = answer, .options = &heeded}, figure};
    return rv_answer_run(answer, make_figure, &request, budget, error) ? g_steal_pointer(&figure)
                                                                       : NULL;
}
