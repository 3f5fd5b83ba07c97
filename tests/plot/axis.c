/* Ticks, and numbers and tables as text. */
#include "core/plot/axis.h"

#include <math.h>

static char *labels_of(RvAxis axis, int most)
{
    GString *labels = rv_string_new();
    RvTicks ticks = rv_axis_ticks(&axis, most);
    RV_EACH (tick, ticks)
        if (tick->label)
            g_string_append_printf(labels, "%s%s", labels->len > 0 ? " " : "",
                                   rv_formula_text(tick->label));
    return labels->str;
}

static void test_known_ticks(void)
{
    RV_SCRATCH;
    g_assert_cmpstr(labels_of((RvAxis){.range = {-0.3, 1.1, 0}}, 4), ==, "0 0.5 1.0");
    g_assert_cmpstr(labels_of((RvAxis){.range = {-2.2, 1.4, 0}, .is_whole = TRUE}, 20), ==,
                    "−2 −1 0 1");
    g_assert_cmpstr(labels_of((RvAxis){.range = {0, 1.2, 602}}, 3), ==, "0 0.5×10⁶⁰² 1.0×10⁶⁰²");
    g_assert_cmpstr(labels_of((RvAxis){.range = {-10.5, 0.5, 0}, .is_log = TRUE}, 3), ==,
                    "10⁻¹⁰ 10⁻⁵ 1");
    g_assert_cmpstr(labels_of((RvAxis){.range = {-1, 0.4, 0}, .is_log = TRUE}, 8), ==,
                    "0.1 0.2 0.5 1 2");
}

static void test_ticks_fall_on_round_steps(void)
{
    for (int trial = 0; trial < 2000; trial++) {
        RV_SCRATCH;
        double span = pow(10, g_test_rand_double_range(-200, 200));
        double low = span * g_test_rand_double_range(-1, 1) * pow(10, g_test_rand_int_range(0, 9));
        int most = g_test_rand_int_range(6, 15);
        RvTicks ticks = rv_axis_ticks(&(RvAxis){.range = {low, low + span, 0}}, most);
        g_assert_cmpint(ticks.length, >=, 2);
        g_assert_cmpint(ticks.length, <=, most + 1);
        double step = ticks.at[1].at - ticks.at[0].at,
               lead = step / pow(10, floor(log10(step) + 1e-4));
        g_assert_cmpfloat(fmin(fabs(lead - 1), fmin(fabs(lead - 2), fabs(lead - 5))), <, 1e-4);
        for (int i = 0; i < ticks.length; i++) {
            double shown =
                g_ascii_strtod(rv_defer(g_free, rv_formula_to_sympy(ticks.at[i].label)), NULL);
            g_assert_cmpfloat_with_epsilon(shown, ticks.at[i].at, 1e-4 * step);
        }
    }
}

static void test_values_beyond_doubles(void)
{
    g_autofree char *logarithmic = rv_axis_describe(&(RvAxis){.is_log = TRUE}, 2000 * log10(2), 4);
    g_autofree char *scaled = rv_axis_format(&(RvAxis){.range.exponent = -400}, -25, 3);
    g_assert_cmpstr(logarithmic, ==, "1.148×10⁶⁰²");
    g_assert_cmpstr(scaled, ==, "-2.50e-399");
}

static void test_cells_stay_text(void)
{
    const char *headings[] = {"=1+1", "a,\"b\""}, *cells[] = {"-1/81", "@sum", "-1.5-2*I", "-cmd"};
    g_autofree char *csv = rv_table_to_csv(&(RvTable){{headings, 2}, .cells = {cells, 4}});
    g_assert_cmpstr(csv, ==, "'=1+1,\"a,\"\"b\"\"\"\n-1/81,'@sum\n-1.5-2*I,'-cmd\n");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/axis/known-ticks", test_known_ticks);
    g_test_add_func("/axis/ticks-fall-on-round-steps", test_ticks_fall_on_round_steps);
    g_test_add_func("/axis/values-beyond-doubles", test_values_beyond_doubles);
    g_test_add_func("/axis/cells-stay-text", test_cells_stay_text);
    return g_test_run();
}
