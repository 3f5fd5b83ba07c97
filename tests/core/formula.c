/* The printers. */
#include "core/engine/readback.h"
#include "core/explain/writer.h"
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

static void test_impulses_return(G_GNUC_UNUSED GRand *random)
{
    const char *text = "y' = delta'(t - 1) + 2delta''''(t - 2)";
    const RvSolution *solution = solution_of(text);
    RvPrinting printing = rv_printing_for(solution, 0, FALSE);
    const char *forcing =
        printed(rv_formula_to_plain, rv_signal_formula(solution->forcing.at[0], &printing));
    g_assert_cmpstr(closed_forms(rv_printf("y' = %s", forcing)), ==, closed_forms(text));
}

static void test_deep_formulas(G_GNUC_UNUSED GRand *random)
{
    enum { DEPTH = 100 };
    const RvFormula *t = rv_f_symbol("t"), *tower = t, *halved = t, *remainder = t;
    for (int k = 0; k < DEPTH; k++) {
        tower = rv_f_pow(t, tower);
        halved = rv_f_div(rv_f_call("sin", halved), rv_f_int(2));
        remainder = rv_f_node(RV_F_CALL, "mod", 0, RV_FORMULAS(remainder, t));
    }
    g_assert_true(g_str_has_prefix(rv_formula_text(tower), "t^(t^(t^("));
    g_assert_true(g_str_has_prefix(rv_formula_text(rv_formula_in_decimals(halved)), "0.5 sin(0.5"));
    g_assert_null(rv_formula_to_code(remainder, &(RvContext){.variable = "t"}, RV_MATLAB));
}

static void test_names_stay_apart(G_GNUC_UNUSED GRand *random)
{
    RvWriter w = rv_writer_new(&(RvSteps){0}, solution_of("x' = X; X' = y; y' = x"));
    g_assert_cmpstr(rv_formula_text(rv_write_transform_name(&w, "x")), ==, "ℒ{x}");
    g_assert_cmpstr(rv_formula_text(rv_write_transform_name(&w, "y")), ==, "Y(s)");
    g_assert_cmpstr(printed(rv_formula_to_latex, rv_f_symbol("v_max")), ==, "v_{\\text{max}}");
    g_assert_cmpstr(printed(rv_formula_to_latex, rv_f_symbol("a_ij")), ==, "a_{ij}");
    g_assert_cmpstr(printed(rv_formula_to_latex, rv_f_call("gamma", w.x)), ==,
                    "\\operatorname{\\Gamma }(t)");
}

static void test_text_stays_text(G_GNUC_UNUSED GRand *random)
{
    const RvFormula *words = rv_f_words("<b>&\\input{x}%");
    g_assert_nonnull(
        strstr(printed(rv_formula_to_mathml, words), "<mtext>&lt;b&gt;&amp;\\input{x}%</mtext>"));
    g_assert_cmpstr(printed(rv_formula_to_latex, words), ==,
                    "\\text{\\ensuremath{<}b\\ensuremath{>}\\&\\textbackslash{}input\\{x\\}\\%}");
    g_assert_cmpstr(rv_defer(g_free, rv_latex_escape("a--b `")), ==, "a{-}-b \\textasciigrave{}");
    g_assert_cmpstr(rv_defer(g_free, rv_latex_escape("ξ² é 語")), ==,
                    "\\ensuremath{{\\xi}}\\ensuremath{{}^{2}} é {[}U+8A9E{]}");
    g_assert_cmpstr(rv_language_comment(RV_SYMPY, "a\rb\nc"), ==, "# a b c");
    g_assert_cmpstr(rv_language_comment(RV_MATHEMATICA, "*) \\.2a)"), ==, "(* ∗) ∖.2a) *)");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    test_add("/formula/printers", test_printers);
    test_add("/formula/builders-tidy", test_builders_tidy);
    test_add("/formula/plain-text-returns", test_plain_text_returns);
    test_add("/formula/impulses-return", test_impulses_return);
    test_add("/formula/deep-formulas", test_deep_formulas);
    test_add("/formula/names-stay-apart", test_names_stay_apart);
    test_add("/formula/text-stays-text", test_text_stays_text);
    return g_test_run();
}
