#include "ui/dialogs/order.h"

#include "core/notation/decode.h"
#include "ui/common/widgets.h"

enum { VALUE_ROWS = 25 };

void rv_order_free(RvOrder *order)
{
    for (gsize kind = 0; kind < G_N_ELEMENTS(order->shown); kind++)
        g_clear_pointer(&order->shown[kind], rv_figure_unref);
    rv_answer_unref(order->answer);
    g_clear_pointer(&order->files, g_ptr_array_unref);
    g_free(order->title);
    g_free(order->method);
    g_free(order);
}

static RvFigure *get_figure(const RvOrder *order, RvViewKind kind, const RvBudget *budget,
                            GError **error)
{
    if (order->shown[kind])
        return rv_figure_ref(order->shown[kind]);

    RvViewOptions options = {
        .kind = kind, .row_count = VALUE_ROWS, .decimal = order->style.decimal};
    g_autoptr(GPtrArray) methods = g_ptr_array_new();
    const RvFigure *sibling = kind == RV_VIEW_COMPARE       ? order->shown[RV_VIEW_CONVERGENCE]
                              : kind == RV_VIEW_CONVERGENCE ? order->shown[RV_VIEW_COMPARE]
                                                            : NULL;
    if (sibling) {
        RV_EACH (name, sibling->methods)
            g_ptr_array_add(methods, (char *)*name);
        g_ptr_array_add(methods, NULL);
        options.methods = (const char *const *)methods->pdata;
        options.step = sibling->step;
    }
    return rv_view_new(order->answer, &options, budget, error);
}

static RvHandout *compose_report(const RvOrder *order, const RvBudget *budget, GError **error)
{
    g_autoptr(GPtrArray) figures = g_ptr_array_new_with_free_func((GDestroyNotify)rv_figure_unref);
    for (RvViewKind kind = 0; kind < G_N_ELEMENTS(order->shown); kind++) {
        if (!order->is_included[kind])
            continue;
        RvFigure *figure = get_figure(order, kind, budget, error);
        if (!figure) {
            g_prefix_error(error, _("the plot “%s” can't be made: "), rv_view_kind_title(kind));
            return NULL;
        }
        g_ptr_array_add(figures, figure);
    }
    g_ptr_array_add(figures, NULL);
    RvReportOptions options = {.title = order->title,
                               .method = order->method,
                               .style = order->style,
                               .figures = (RvFigure *const *)figures->pdata};
    return rv_report_new(order->answer, &options, budget, error);
}

static void blame(GError **error, GFile *file)
{
    g_autofree char *name = rv_file_dup_name(file);
    g_prefix_error(error, _("in “%s”, "), name);
}

static RvHandout *compose_worksheet(const RvOrder *order, const RvBudget *budget, GError **error)
{
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(texts, g_strdup(rv_answer_get_text(order->answer)));
    for (guint i = 0; i < order->files->len; i++) {
        char *text = rv_text_load(order->files->pdata[i], budget->cancellable, error);
        if (!text) {
            blame(error, order->files->pdata[i]);
            return NULL;
        }
        g_ptr_array_add(texts, text);
    }
    RvExerciseOptions options = order->sheet;
    options.title = order->title;
    int culprit;
    RvHandout *handout = rv_exercises_new((RvNames){(const char **)texts->pdata, (int)texts->len},
                                          &options, &culprit, budget, error);
    if (!handout && culprit > 0)
        blame(error, order->files->pdata[culprit - 1]);
    return handout;
}

RvHandout *rv_order_compose(const RvOrder *order, const RvBudget *budget, GError **error)
{
    return (order->files ? compose_worksheet : compose_report)(order, budget, error);
}
