/* Pictures of ODEs with variable coefficients. */
#include "core/base/limits.h"
#include "tests/plot/support.h"

static double gaussian(double t)
{
    return exp(-t * t / 2);
}

static double stiff(double t)
{
    return t < 0.02 ? NAN : cos(t) + sin(t) / (1e6 * t);
}

static double kicked(double t)
{
    return t == 1 ? NAN : t < 1 ? 0 : exp((1 - t * t) / 2);
}

static double through_logarithm(double t)
{
    return t == 0 ? 1 : exp(t * log(t) - t);
}

static double chirp(double t)
{
    return sin(10 * t * t);
}

static void test_curves(void)
{
    static const struct {
        const char *text;
        double (*solution)(double); /* NAN where it is not to be compared */
        double tolerance;
    } cases[] = {
        {"y'' = (t^2 - 1) y; y(0) = 1; y'(0) = 0; t in -9..9", gaussian, 1e-4},
        {"y'' = (t^2 - 1) y; y(0) = 1; y(9) = 0", gaussian, 1e-4},
        {"y' = -10^6 t (y - cos t); y(0) = 0; t in 0..10", stiff, 3e-4},
        {"y' + t y = delta(t - 1); y(0) = 0", kicked, 1e-6},
        {"y' = y ln t; y(0) = 1", through_logarithm, 1e-4},
        {"t y'' + y' + t y = 0; y(0) = 1; t in -20..20", j0, 1e-6},
        {"x' = 20t y; y' = -20t x; x(0) = 0; y(0) = 1; t in 0..6", chirp, 1e-5},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_test_message("%s", cases[i].text);
        g_autoptr(RvFigure) figure = figure_of(cases[i].text, (RvViewOptions){0});
        const RvMark *curve = find_mark(figure->panels.at, RV_MARK_CURVE, RV_ROLE_DATA);
        int drawn = 0;
        RV_EACH (point, curve->points) {
            double want = cases[i].solution(point->x);
            if (isnan(want) || isnan(point->x))
                continue;
            g_assert_cmpfloat_with_epsilon(point->y, want, cases[i].tolerance);
            drawn++;
        }
        g_assert_cmpint(drawn, >, 100);
        g_assert_cmpfloat(curve->points.at[curve->points.length - 1].x, >=,
                          figure->panels.at->x.range.high);
    }
}

static void test_stops(void)
{
    g_autoptr(RvFigure) pole = figure_of("y' = y tan t; y(0) = 1", (RvViewOptions){0});
    assert_contains(pole->caption, "stops near t = 1.571");

    /* An eighth of the growth comes before the least double. */
    g_autoptr(RvFigure) steep = figure_of("y' = y/t^0.99; y(0) = 1; t in 0..1", (RvViewOptions){0});
    assert_contains(steep->caption, "beyond reach");

    /* Its steps in doubles are some 10⁻⁵ long. */
    g_autoptr(RvFigure) fast =
        figure_of("y'' + 10^8 (1 + t) y = 0; y(0) = 1; y'(0) = 0; t in 0..10", (RvViewOptions){0});
    assert_contains(fast->caption, "beyond reach");
    RV_EACH (point, find_mark(fast->panels.at, RV_MARK_CURVE, RV_ROLE_DATA)->points)
        g_assert_true(isnan(point->y) || point->x < 2e-5 * RV_MAX_CURVE_STEPS);

    g_autoptr(RvFigure) table = figure_of("y' = -1000t (y - 1); y(0) = 0; t in 0..10",
                                          (RvViewOptions){.kind = RV_VIEW_VALUES});
    assert_contains(table->caption, "too far to follow");
    g_assert_cmpint(table->table.cells.length, >, 6);
}

static void test_logarithm_rests_at_zero(void)
{
    g_autoptr(RvAnswer) answer = answer_to("x y'' + y' + x y = 0");
    const RvOutline *outline = rv_answer_get_outline(answer);
    g_assert_cmpint(outline->sliders.length, ==, 2);
    g_assert_cmpfloat(outline->sliders.at[0].value, ==, 1);
    g_assert_cmpfloat(outline->sliders.at[1].value, ==, 0);
    g_autoptr(RvFigure) figure = figure_of("x y'' + y' + x y = 0", (RvViewOptions){0});
    RV_EACH (point, find_mark(figure->panels.at, RV_MARK_CURVE, RV_ROLE_DATA)->points)
        g_assert_cmpfloat_with_epsilon(point->y, j0(point->x), 1e-6);
}

/* The first is x², which goes on through the singular point where no method can. */
static void test_comparison_keeps_off_singular_points(void)
{
    static const char *const texts[] = {"x y' + 2y = 4x^2, y(1) = 1", "x y' + 2y = 4x^2, y(1) = 2",
                                        "(x - 2) y' = y, y(0) = 2"};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(RvFigure) figure =
            figure_of(texts[i], (RvViewOptions){RV_VIEW_COMPARE, .methods = METHODS("rk4")});
        g_test_message("%s", figure->description);
        RV_EACH (point, mark_named(&figure->panels.at[1], "Runge–Kutta 4 error")->points)
            g_assert_false(point->y > -3);
        g_assert_null(strstr(figure->description, "overflows"));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/varying/curves", test_curves);
    g_test_add_func("/varying/stops", test_stops);
    g_test_add_func("/varying/comparison-keeps-off-singular-points",
                    test_comparison_keeps_off_singular_points);
    g_test_add_func("/varying/logarithm-rests-at-zero", test_logarithm_rests_at_zero);
    return g_test_run();
}
