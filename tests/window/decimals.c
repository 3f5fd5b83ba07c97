/* The values that sliders write and read. */
#include "ui/common/decimals.h"

#include <math.h>

static void test_steps_hit_round_numbers(void)
{
    for (int i = 0; i < 1000; i++) {
        double span = pow(10, g_test_rand_double_range(-6, 6)), step = rv_decimal_step(span, 110);
        double rounder = pow(10, ceil(log10(step) + 0.01));
        g_assert_cmpfloat(span / step, >=, 20);
        g_assert_cmpfloat(span / step, <=, 111);
        g_assert_cmpfloat_with_epsilon(remainder(rounder / step, 1), 0, 1e-9);
    }
}

static void test_format(void)
{
    static const struct {
        double value, step;
        const char *text;
    } cases[] = {
        {0.1 + 0.2, 0.1, "0.3"}, {3.98, 0.1, "4"},        {-0.01, 0.1, "0"},
        {-1.26, 0.05, "-1.25"},  {13020, 500, "13000"},   {0.00123, 0.001, "0.001"},
        {100, 0.1, "100"},       {3e-12, 5e-14, "3e-12"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = rv_decimal_format(cases[i].value, cases[i].step);
        g_assert_cmpstr(text, ==, cases[i].text);
    }
}

static void test_parse(void)
{
    static const char *const refused[] = {"",     "x",     "1/0", "1;y=2",   "1\n2",
                                          "0x10", "1e999", "inf", "200,000", "1/1,000"};
    double value;
    g_autofree char *text = rv_decimal_parse(" −1,5/3 ", &value);
    g_assert_cmpstr(text, ==, "-1.5/3");
    g_assert_cmpfloat(value, ==, -0.5);
    g_autofree char *eighth = rv_decimal_parse("0,125", &value);
    g_assert_cmpstr(eighth, ==, "0.125");
    for (gsize i = 0; i < G_N_ELEMENTS(refused); i++)
        g_assert_null(rv_decimal_parse(refused[i], &value));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/decimals/steps-hit-round-numbers", test_steps_hit_round_numbers);
    g_test_add_func("/decimals/format", test_format);
    g_test_add_func("/decimals/parse", test_parse);
    return g_test_run();
}
