/* The twin view: one polynomial and one set of starting values, as a recurrence and as an ODE. The
 * two have the same transform, so only the reading back differs. */
#include "core/plot/scene.h"
#include "core/values/span.h"

#include <math.h>

static RvPanel course_panel(RvScene *scene, RvCalculus calculus, const RvPoly *numerator,
                            const RvPoly *p)
{
    gboolean is_sequence = calculus == RV_DISCRETE;
    const RvSignal *y = rv_signal_from_ratio(calculus, rv_int(0), numerator, p);
    RvRange natural = {0, rv_span_choose(rv_signals_modes((RvSignals){&y, 1}), calculus, 0, 0), 0};
    RvGraph graph =
        rv_scene_graph(scene, is_sequence ? 0 : 1, natural, is_sequence ? "n" : "t", is_sequence);
    graph.window.columns /= 2;
    const RvFormula *a = rv_f_symbol("A"), *x = rv_f_symbol("x0");
    const RvFormula *name =
        is_sequence ? rv_f_subscript(rv_f_symbol("a"), graph.x_name) : rv_f_symbol("y");
    gboolean is_real = rv_signal_is_real(y);
    rv_graph_add(&graph, rv_trace_new(rv_signal_curve(y, &graph.window, 0), calculus), name,
                 is_real);
    if (is_real)
        graph.y_name = g_steal_pointer(&graph.traces.at->mark.label);
    rv_scene_say(scene->description, "%s", rv_trace_describe(graph.traces.at));

    RvPanel panel = rv_graph_to_panel(&graph);
    panel.column = !is_sequence;
    panel.title = rv_f_phrase(RV_FORMULAS(
        rv_f_words(is_sequence ? _("Recurrence:") : _("ODE:")),
        rv_f_mul(is_sequence ? rv_f_pow(a, graph.x_name) : rv_f_exp(rv_f_mul(a, graph.x_name)),
                 x)));
    return panel;
}

void rv_view_twin(RvScene *scene)
{
    const RvMember *member = rv_scene_member(scene);
    const RvScalarModel *scalar = member->ops->model(member)->unknowns.at;
    const RvPoly *p = scalar->characteristic;
    if (rv_poly_degree(p) < 1)
        rv_scene_refuse(_("the characteristic polynomial is 1, which has no twin to show"));
    const RvPoly *numerator = rv_jet_numerator(scalar->initial, p);
    /* Rest shows nothing, and a long list of irrational values is slow to bring to lowest terms. */
    enum { LONGEST_IRRATIONAL = 12 };
    gboolean is_kicked = rv_poly_is_zero(numerator) || (rv_poly_degree(p) > LONGEST_IRRATIONAL &&
                                                        !rv_poly_is_rational(numerator));

    rv_scene_say(scene->description,
                 _("The characteristic polynomial as a recurrence and as an ODE."));
    const RvCalculus calculi[] = {RV_DISCRETE, RV_CONTINUOUS};
    for (int i = 0; i < 2; i++)
        rv_append(scene->draft.panels,
                  course_panel(scene, calculi[i], is_kicked ? rv_poly_int(1) : numerator, p));

    RvFactors factors = rv_poly_factor(p);
    for (int i = 0; i < 2; i++) {
        RvPanel panel = rv_roots_panel(factors, calculi[i], scene->options->viewports[2 + i]);
        /* These are the first unknown's own factors, which the solution may number otherwise. */
        RV_EACH (tag, panel.marks.at->tags)
            *tag = 0;
        panel.row = 1;
        panel.column = i;
        rv_append(scene->draft.panels, panel);
    }
    enum { LONGEST_NAMED = 30 };
    const RvFormula *shown = rv_poly_formula(p, rv_f_symbol("xi"), 0);
    rv_scene_say(
        scene->caption,
        is_kicked
            ? _("A is the companion matrix of %s. Both start from a unit kick, unforced.")
            : _("A is the companion matrix of %s. Both start from the problem's values, unforced."),
        rv_formula_size(shown) <= LONGEST_NAMED ? rv_formula_text(shown)
                                                : _("the characteristic polynomial"));
    rv_scene_say(scene->caption,
                 _("The roots are the same, but the shaded stable regions are not."));
}
