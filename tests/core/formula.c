/* The printers. */
#include "tests/core/support.h"

static const RvFormula *read_as(const char *text)
{
    return rv_problem_read(text)->reading.at[0];
}

static const char *printed(char *(*print)(const RvFormula *), const RvFormula *formula)
{
    return rv_defer(g_free, print(formula));
}

static void test_printers(G_GNUC_UNUSED GRand *random)
{
    const RvFormula *f = read_as("y'' - (y - t)/2 = e^(-t) sqrt(3) sin(2t)");
    g_assert_cmpstr(printed(rv_formula_to_unicode, f), ==, "y″ − (y − t)/2 = e^(−t) √3 sin 2t");
    g_assert_cmpstr(printed(rv_formula_to_plain, f), ==,
                    "y'' - (y - t)/2 = exp(-t)*sqrt(3)*sin(2*t)");
    g_assert_cmpstr(printed(rv_formula_to_latex, f), ==,
                    "y'' - \\frac{y - t}{2} = e^{-t}\\sqrt{3}\\,\\sin 2t");
    g_assert_cmpstr(printed(rv_formula_to_speech, read_as("y' = t^2/2")), ==,
                    "y prime equals t squared over 2");
    g_assert_cmpstr(printed(rv_formula_to_speech, read_as("y' = (t + 1)'")), ==,
                    "y prime equals open bracket t plus 1 close bracket prime");
    g_assert_nonnull(
        strstr(printed(rv_formula_to_mathml, f), "<msqrt><mrow><mn>3</mn></mrow></msqrt>"));
}

static void test_builders_tidy(G_GNUC_UNUSED GRand *random)
{
    const RvFormula *x = rv_f_symbol("x"), *two = rv_f_int(2);
    g_assert_cmpstr(rv_formula_text(rv_f_add(rv_f_mul(rv_f_int(1), rv_f_pow_int(x, 1)),
                                             rv_f_mul(rv_f_int(-2), x))),
                    ==, "x − 2x");
    g_assert_cmpstr(rv_formula_text(rv_f_mul(rv_f_int(3), rv_f_pow(two, x))), ==, "3·2^x");
    g_assert_cmpstr(rv_formula_text(rv_f_pow(rv_f_int(-2), rv_f_sub(x, two))), ==, "(−2)^(x−2)");
    g_assert_cmpstr(rv_formula_text(rv_f_sub(x, rv_f_sub(x, two))), ==, "x − (x − 2)");
    g_assert_cmpstr(rv_formula_text(rv_f_offset(rv_f_sub(x, two), two)), ==, "x");
    g_assert_cmpstr(rv_formula_text(rv_f_number("1.5e-7")), ==, "1.5×10⁻⁷");
    g_assert_cmpstr(rv_formula_text(rv_f_number("1e+00")), ==, "1");
}

/* Plain text can be typed back, and means the same. */
static void test_plain_text_returns(G_GNUC_UNUSED GRand *random)
{
    static const char *const texts[] = {
        "y^(4) - 2/3 y' = t/(2pi) - (1/2)^t u(t - 1) + delta(t - 2)",
        "a_{n+1} = -a_n/2 + (-1)^n binomial(n, 2) + 1e-3",
        "y' = piecewise(0 <= t < 1: -t^2, 2 sin^2 t)",
        "x' = [1 -2; 0 1/2] x + [1, t]",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        g_assert_cmpstr(closed_forms(printed(rv_formula_to_plain, read_as(texts[i]))), ==,
                        closed_forms(texts[i]));
}

static void test_text_stays_text(G_GNUC_UNUSED GRand *random)
{
    const RvFormula *words = rv_f_words("<b>&\\input{x}%");
    g_assert_nonnull(
        strstr(printed(rv_formula_to_mathml, words), "<mtext>&lt;b&gt;&amp;\\input{x}%</mtext>"));
    g_assert_cmpstr(printed(rv_formula_to_latex, words), ==,
                    "\\text{\\ensuremath{<}b\\ensuremath{>}\\&\\textbackslash{}input\\{x\\}\\%}");
    g_assert_cmpstr(rv_defer(g_free, rv_latex_escape("ξ² é 語")), ==,
                    "\\ensuremath{{\\xi}}\\ensuremath{{}^{2}} é {[}U+8A9E{]}");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    test_add("/formula/printers", test_printers);
    test_add("/formula/builders-tidy", test_builders_tidy);
    test_add("/formula/plain-text-returns", test_plain_text_returns);
    test_add("/formula/text-stays-text", test_text_stays_text);
    return g_test_run();
}
