#include "ui/dialogs/thumbnail.h"

#include "ui/common/look.h"
#include "ui/draw/pen.h"

enum { MARGIN = 10, EM = 17 };
static const double FIGURE_SHRINK = 0.55;

static gboolean draw_figure(cairo_t *cr, const RvExample *example, RvAnswer *answer, RvTheme theme,
                            const RvBudget *budget)
{
    RvSubject subject = rv_answer_get_outline(answer)->subject;
    if (subject != RV_SUBJECT_ODE && subject != RV_SUBJECT_RECURRENCE &&
        subject != RV_SUBJECT_SERIES)
        return FALSE;
    RvViewOptions options = {.kind = example->view,
                             .methods = example->compared,
                             .step = example->step,
                             .log_y = example->is_log};
    g_autoptr(RvFigure) figure = rv_view_new(answer, &options, budget, NULL);
    if (!figure)
        return FALSE;
    cairo_scale(cr, FIGURE_SHRINK, FIGURE_SHRINK);
    rv_figure_draw(figure, cr, RV_THUMBNAIL_WIDTH / FIGURE_SHRINK,
                   RV_THUMBNAIL_HEIGHT / FIGURE_SHRINK,
                   &(RvLook){.theme = theme, .transparent = TRUE});
    return TRUE;
}

static void draw_formula(cairo_t *cr, const RvFormula *formula, RvTheme theme)
{
    double width = RV_THUMBNAIL_WIDTH - 2 * MARGIN, height = RV_THUMBNAIL_HEIGHT - 2 * MARGIN;

    g_autoptr(RvBox) box = rv_box_new(formula, EM, 1.25 * width);
    RvBoxSize size = rv_box_get_size(box);
    double shrink = MIN(1, MIN(width / size.width, height / size.height));
    cairo_translate(cr, RV_THUMBNAIL_WIDTH / 2.0, RV_THUMBNAIL_HEIGHT / 2.0);
    cairo_scale(cr, shrink, shrink);
    rv_box_draw(box, cr, -size.width / 2, -size.height / 2,
                rv_palette_for(&(RvLook){.theme = theme}).ink);
}

GdkTexture *rv_thumbnail_new(const RvExample *example, RvTheme theme, int pixels,
                             const RvBudget *budget, GError **error)
{
    g_autoptr(RvAnswer) answer = rv_answer_new(example->text, budget, error);
    if (!answer)
        return NULL;
    RvFormulas reading = rv_answer_get_outline(answer)->reading;
    cairo_surface_t *surface = rv_surface_new(RV_THUMBNAIL_WIDTH, RV_THUMBNAIL_HEIGHT, pixels);
    cairo_t *cr = cairo_create(surface);
    if (!draw_figure(cr, example, answer, theme, budget) && reading.length > 0)
        draw_formula(cr, reading.at[0], theme);
    cairo_destroy(cr);
    return rv_texture_from_surface(surface);
}
