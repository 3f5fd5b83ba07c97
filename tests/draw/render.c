/* Figures as they are drawn: their lettering, their ink and the way back to their data. */
#include "tests/plot/support.h"
#include "ui/draw/arrange.h"

static const char *const DECAY = "y' = -y; y(0) = 1; t in 0..4";

static const char *const solutions[] = {
    "y'' + y'/2 + 4y = 0; y(0) = 1; y'(0) = 0",
    "a(n+1) = 2a(n); a(0) = 1; n in 0..2000",
    "y' = 3 - y + 1e-30 t^3; y(0) = 3",
    "y'' + 1e6 y = 0; y(0) = 1; y'(0) = 0; t in 0..10",
    "y'' + 1001y' + 1000y = 0; y(0) = 0; y'(0) = 1e-9",
    "y' + y = u(t - 1) + delta(t - 3); y(0) = 0",
    "y' = (2i - 1/4) y; y(0) = 1",
    "y'' = y; y(0) = 1; y'(0) = 1; t in 123456..123457",
    "(D + 1)^2 (D + 1.01)^3 y = 0",
};

typedef struct {
    double left, top, right, bottom;
} Area;

typedef RV_ARRAY(Area) Areas;

/* A box has room above and below its ink, which neighbours may share. */
static void add_lettering(Areas *areas, const RvLettering *text)
{
    if (!text->box)
        return;
    RvBoxSize size = rv_box_get_size(text->box);
    double along = size.width / 2, across = size.height / 2 - 0.1 * text->size;
    double dx = text->is_turned ? across : along, dy = text->is_turned ? along : across;
    rv_append(*areas, (Area){text->centre.x - dx, text->centre.y - dy, text->centre.x + dx,
                             text->centre.y + dy});
}

static void assert_legible(const RvFigure *figure, double width, double height, double scale)
{
    RV_SCRATCH;
    const RvPlan *plan = rv_plan_new(figure, width, height, &(RvLook){.scale = scale});
    Areas areas = {0};
    for (const RvPanelPlan *panel = plan->panels; panel < plan->panels + plan->count; panel++) {
        const RvFrame *frame = &panel->frame;
        g_assert_cmpfloat(frame->width, >, 0);
        g_assert_cmpint(panel->tick_labels.length, >=, 2);
        rv_append(areas, (Area){frame->left, frame->top, frame->left + frame->width,
                                frame->top + frame->height});
        RV_EACH (text, panel->tick_labels)
            add_lettering(&areas, text);
        RV_EACH (entry, panel->legend)
            add_lettering(&areas, &entry->text);
        add_lettering(&areas, &panel->title);
        add_lettering(&areas, &panel->x_name);
        add_lettering(&areas, &panel->y_name);
    }
    RV_EACH (a, areas) {
        g_assert_true(a->left >= 0 && a->top >= 0 && a->right <= width && a->bottom <= height);
        for (const Area *b = areas.at; b < a; b++)
            g_assert_true(a->right <= b->left || b->right <= a->left || a->bottom <= b->top ||
                          b->bottom <= a->top);
    }
}

static void test_labels_never_collide(void)
{
    for (gsize i = 0; i < G_N_ELEMENTS(solutions); i++) {
        g_autoptr(RvAnswer) answer = answer_to(solutions[i]);
        for (RvViewKind kind = 0; kind < RV_VIEW_VALUES; kind++) {
            if (!rv_view_suits(kind, answer))
                continue;
            g_test_message("%s of %s", rv_view_kind_name(kind), solutions[i]);
            g_autoptr(RvFigure) figure = figure_of(solutions[i], (RvViewOptions){.kind = kind});
            assert_legible(figure, 440, figure->panels.length > 1 ? 420 : 190, 1);
            assert_legible(figure, 605, 545, 1);
            assert_legible(figure, 1100, 900, 1.8);
        }
    }
}

static void test_long_legend_is_whole(void)
{
    RV_SCRATCH;
    RvViewOptions options = {RV_VIEW_COMPARE,
                             .methods =
                                 METHODS("euler", "heun", "rk4", "backward-euler", "expm", "rkf45",
                                         "rk8pd", "bdf", "closed-form-double", "traub")};
    g_autoptr(RvFigure) figure = figure_of(DECAY, options);
    g_assert_cmpint(rv_plan_new(figure, 380, 300, &(RvLook){0})->panels->legend.length, ==, 11);
    assert_legible(figure, 380, 300, 1);
}

typedef struct {
    cairo_surface_t *surface;
    RvFrames frames;
} Picture;

static Picture draw(const RvFigure *figure, int width, int height, RvLook look)
{
    Picture picture = {.surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height)};
    rv_defer((GDestroyNotify)cairo_surface_destroy, picture.surface);
    cairo_t *cr = cairo_create(picture.surface);
    picture.frames = rv_figure_draw(figure, cr, width, height, &look);
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
    cairo_surface_flush(picture.surface);
    return picture;
}

static guint32 pixel(Picture picture, RvPoint at)
{
    const guint32 *pixels = (const void *)cairo_image_surface_get_data(picture.surface);
    return pixels[(int)at.y * cairo_image_surface_get_stride(picture.surface) / 4 + (int)at.x];
}

/* The first series is blue, and all else is grey. */
static gboolean is_curve(Picture picture, RvPoint data)
{
    guint32 colour = pixel(picture, rv_frame_from_data(picture.frames.at, data));
    return (int)(colour & 0xFF) - (int)(colour >> 16 & 0xFF) > 60;
}

static void test_ink_lies_on_the_data(void)
{
    RV_SCRATCH;
    g_autoptr(RvFigure) figure = figure_of(DECAY, (RvViewOptions){0});
    const RvLook looks[] = {
        {0}, {.theme = RV_THEME_DARK}, {.viewports = {{{-1, 6, 0}, {-1, 2, 0}}}}};
    for (gsize i = 0; i < G_N_ELEMENTS(looks); i++) {
        Picture picture = draw(figure, 600, 400, looks[i]);
        for (int k = 1; k < 40; k++) {
            g_assert_true(is_curve(picture, (RvPoint){k / 10.0, exp(-k / 10.0)}));
            g_assert_false(is_curve(picture, (RvPoint){k / 10.0, exp(-k / 10.0) + 0.1}));
        }
    }
}

/* cairo's coordinates wrap round, so a curve far out of view could come back into it. */
static void test_far_points_leave_no_ink(void)
{
    RV_SCRATCH;
    g_autoptr(RvFigure) figure = figure_of("y' = 60y; y(0) = 1; t in 0..10", (RvViewOptions){0});
    Picture picture = draw(figure, 400, 300, (RvLook){.viewports = {{{0, 10, 0}, {0, 100, 0}}}});
    for (int x = 5; x < 100; x++)
        for (int y = 1; y < 100; y++)
            g_assert_false(is_curve(picture, (RvPoint){x / 10.0, y}));
}

static void test_backgrounds(void)
{
    RV_SCRATCH;
    g_autoptr(RvFigure) figure = figure_of(DECAY, (RvViewOptions){0});
    g_assert_cmphex(pixel(draw(figure, 300, 200, (RvLook){0}), (RvPoint){0, 0}), ==, 0xFFFFFFFF);
    g_assert_cmphex(pixel(draw(figure, 300, 200, (RvLook){.transparent = TRUE}), (RvPoint){0, 0}),
                    ==, 0);
    g_assert_cmphex(
        pixel(draw(figure, 300, 200, (RvLook){.theme = RV_THEME_CONTRAST_DARK}), (RvPoint){0, 0}),
        ==, 0xFF000000);
    g_assert_cmpfloat(draw(figure, 30, 1, (RvLook){0}).frames.at->width, ==, 0);
}

static void test_pan_and_zoom_follow_the_pointer(void)
{
    RvFrame frame = {50, 10, 400, 300, {{0, 8, 0}, {-1, 2, 0}}}, moved = frame;
    RvPoint pointer = {130, 220}, data = rv_frame_to_data(&frame, pointer);
    moved.viewport = rv_frame_pan(&frame, 25, -40);
    g_assert_cmpfloat_with_epsilon(rv_frame_from_data(&moved, data).x, 155, 1e-9);
    g_assert_cmpfloat_with_epsilon(rv_frame_from_data(&moved, data).y, 180, 1e-9);
    for (int turn = 0; turn < 200; turn++)
        frame.viewport = rv_frame_zoom(&frame, pointer, 2, 2);
    g_assert_true(rv_range_is_set(frame.viewport.x));
    g_assert_cmpfloat(frame.viewport.x.high - frame.viewport.x.low, <, 1e-9);
    g_assert_cmpfloat_with_epsilon(rv_frame_from_data(&frame, data).x, pointer.x, 0.1);
}

static void test_errors_follow_the_values(void)
{
    g_autoptr(RvFigure) figure = figure_of(DECAY, (RvViewOptions){.kind = RV_VIEW_COMPARE});
    RvViewport viewports[RV_MAX_PANELS] = {0};
    rv_viewports_set(viewports, figure, 1, (RvViewport){{1, 2, 0}, {-9, 0, 0}});
    g_assert_cmpfloat(viewports[0].x.high, ==, 2);
    g_assert_false(rv_range_is_set(viewports[0].y));
}

static char *read_at(const char *text, RvViewKind kind, RvPoint data, int *tag)
{
    RV_SCRATCH;
    g_autoptr(RvFigure) figure = figure_of(text, (RvViewOptions){.kind = kind});
    RvFrames frames = draw(figure, 600, 400, (RvLook){0}).frames;
    RvPoint pointer = rv_frame_from_data(frames.at, data);
    RvHit hit;
    gboolean found = rv_figure_hit(figure, &frames, pointer.x, pointer.y, &hit);
    *tag = hit.tag;
    return found ? rv_hit_describe(&hit, figure) : NULL;
}

static void test_readouts(void)
{
    int tag;
    g_autofree char *curve = read_at(DECAY, RV_VIEW_SOLUTION, (RvPoint){1, 0.9}, &tag);
    g_assert_cmpstr(curve, ==, "t = 1, y = 0.36788");
    g_autofree char *term =
        read_at("a(n+1) = 2a(n); a(0) = 1", RV_VIEW_SOLUTION, (RvPoint){9.7, 50}, &tag);
    g_assert_cmpstr(term, ==, "n = 10, aₙ = 1024");
    g_autofree char *root =
        read_at("y'' + 2y' + 5y = 0", RV_VIEW_ROOTS, (RvPoint){-1.03, -2.02}, &tag);
    g_assert_cmpstr(root, ==, "−1 − 2i");
    g_assert_cmpint(tag, ==, 1);
    g_assert_null(read_at("y'' + 2y' + 5y = 0", RV_VIEW_ROOTS, (RvPoint){-1, 0}, &tag));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/render/labels-never-collide", test_labels_never_collide);
    g_test_add_func("/render/long-legend-is-whole", test_long_legend_is_whole);
    g_test_add_func("/render/ink-lies-on-the-data", test_ink_lies_on_the_data);
    g_test_add_func("/render/far-points-leave-no-ink", test_far_points_leave_no_ink);
    g_test_add_func("/render/backgrounds", test_backgrounds);
    g_test_add_func("/render/pan-and-zoom-follow-the-pointer",
                    test_pan_and_zoom_follow_the_pointer);
    g_test_add_func("/render/errors-follow-the-values", test_errors_follow_the_values);
    g_test_add_func("/render/readouts", test_readouts);
    return g_test_run();
}
