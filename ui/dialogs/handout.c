#include "ui/dialogs/handout.h"

enum { VALUE_ROWS = 25 };

void rv_handout_free(RvHandout *handout)
{
    for (gsize kind = 0; kind < G_N_ELEMENTS(handout->shown); kind++)
        g_clear_pointer(&handout->shown[kind], rv_figure_unref);
    rv_answer_unref(handout->answer);
    g_free(handout->title);
    g_free(handout->method);
    g_free(handout);
}

static RvFigure *get_figure(const RvHandout *handout, RvViewKind kind, const RvBudget *budget)
{
    if (handout->shown[kind])
        return rv_figure_ref(handout->shown[kind]);

    RvViewOptions options = {
        .kind = kind, .row_count = VALUE_ROWS, .decimal = handout->style.decimal};
    g_autoptr(GPtrArray) methods = g_ptr_array_new();
    const RvFigure *sibling = kind == RV_VIEW_COMPARE       ? handout->shown[RV_VIEW_CONVERGENCE]
                              : kind == RV_VIEW_CONVERGENCE ? handout->shown[RV_VIEW_COMPARE]
                                                            : NULL;
    if (sibling) {
        RV_EACH (name, sibling->methods)
            g_ptr_array_add(methods, (char *)*name);
        g_ptr_array_add(methods, NULL);
        options.methods = (const char *const *)methods->pdata;
        options.step = sibling->step;
    }
    return rv_view_new(handout->answer, &options, budget, NULL);
}

GBytes *rv_handout_write(const RvHandout *handout, const RvBudget *budget, GError **error)
{
    RvFigure *figures[G_N_ELEMENTS(handout->shown) + 1] = {0};
    int count = 0;
    for (RvViewKind kind = 0; kind < G_N_ELEMENTS(handout->shown); kind++)
        if (handout->is_included[kind] && (figures[count] = get_figure(handout, kind, budget)))
            count++;

    RvReportOptions options = {.format = handout->format,
                               .title = handout->title,
                               .method = handout->method,
                               .style = handout->style,
                               .figures = figures};
    GBytes *contents = rv_report_new(handout->answer, &options, budget, error);
    while (count > 0)
        rv_figure_unref(figures[--count]);
    return contents;
}
