/* Known answers of simplification, the zero test, domains and limits. */
#include "core/symbolic/domain.h"
#include "core/symbolic/simplify.h"
#include "tests/core/support.h"
#include "tests/core/written.h"

typedef struct {
    const char *f, *point, *answer;
} Case;

static const Case FORMS[] = {
    {"e^(2 ln(abs(t + 100)))", "0", "(t + 100)²"},
    {"e^(-ln(abs(cos(t))))", "0", "sec t"},
    {"e^(ln(abs(t - 1))/2 + ln(abs(t + 1))/2)", "0", "√(1 − t²)"},
    {"e^(ln(abs(t - 1))/2 - ln(abs(t + 1))/2)", "0", "√((1 − t)/(t + 1))"},
    {"e^(t - 2 ln(abs(t)))", "1", "e^t/t²"},
    {"e^(-3 ln(abs(t)))", "-1", "−1/t³"},
    {"e^(k ln(abs(t)))", "1", "tᵏ"},
    {"e^(ln(abs(sec(t) + tan(t))))", "0", "sec t + tan t"},
    {"e^(ln(t^2 + 1)/2)", NULL, "√(t² + 1)"},
    {"e^(ln(abs(t)))", NULL, "|t|"},
    {"cos(t)^2 + sin(t)^2", NULL, "1"},
    {"cos(t) (sin(t) - ln(abs(sec(t) + tan(t)))) - sin(t) cos(t)", NULL,
     "−cos t ln|sec t + tan t|"},
    {"cos(t) ln(abs(cos(t))) + t sin(t)", NULL, "t sin t + cos t ln|cos t|"},
    {"-cos(t) sec(t) + sin(t) ln(abs(sec(t) + tan(t)))", "0", "sin t ln(sec t + tan t) − 1"},
    {"e^(-t) ln(1 + e^t) - e^(-2t) (e^t - ln(1 + e^t))", NULL,
     "(e^(−t) + e^(−2t)) ln(e^t + 1) − e^(−t)"},
    {"-e^t ln(1 + t^2)/2 + t e^t atan(t)", NULL, "te^t arctan t − (1/2)e^t ln(t² + 1)"},
    {"e^t (e^(t^2 - t) + 1)", NULL, "e^(t²) + e^t"},
    {"(2(t + 100)^3 - 1500000)/(t + 100)^2", NULL, "2t + 200 − 1500000/(t + 100)²"},
    {"(t^4 + 1)/t^2", NULL, "t² + 1/t²"},
    {"cos(t) (sin(t) sec(t) + 1)", NULL, "sin t + cos t"},
    {"(e^t - e^(-t))/2", NULL, "sinh t"},
    {"(e^t - e^(-t))/(e - e^(-1))", NULL, "(2e/(e² − 1)) sinh t"},
    {"sinh(t)/cosh(t)", NULL, "tanh t"},
    {"cosh(t)^2 - sinh(t)^2", NULL, "1"},
    {"e^t (cosh(t) - sinh(t))", NULL, "1"},
    {"sqrt(t^2 + 2t + 1)", "0", "t + 1"},
    {"sqrt(t^2 + 2t + 1)", NULL, "|t + 1|"},
    {"sqrt(1 - sin(t)^2)", "0", "cos t"},
    {"(t^2 - 1)/(t - 1)", NULL, "t + 1"},
    {"1/(t - 1) - 1/(t + 1)", NULL, "2/(t² − 1)"},
    {"cos(2t) (-3sin(t)) + sin(2t) (3/2 ln(abs(csc(t) - cot(t))) + 3cos(t))", "1",
     "(3/2) sin 2t ln(csc t − cot t) + 3 sin t"},
    {"-cos(t) (t/2 - sin(2t)/4) + sin(t)^3/2", NULL, "(sin t)/2 − (t cos t)/2"},
    {"C2 t e^t + t e^t ln(t) + C1 e^t", NULL, "e^t(C₁ + C₂t + t ln t)"},
    {"1/2 + C1 e^(-t^2)", NULL, "C₁e^(−t²) + 1/2"},
    {"besselj(-1, t) + besselj(1, t)", NULL, "0"},
    {"e^(t^2) (sqrt(pi)/2 erf(t))", NULL, "(√π/2)e^(t²) erf(t)"},
    {"t^(sqrt(2)) t^(1 - sqrt(2))", NULL, "t"},
    {"(t - 1) + 2 e^(-t)", NULL, "t − 1 + 2e^(−t)"},
    {"sin(t + pi/2) + cos(t - pi)", NULL, "0"},
    {"ln(2t) - ln(t)", NULL, "ln 2"},
    {"e^(t ln(2))", NULL, "2^t"},
    {"1/(sin(t)^2 + cos(t)^2 - 1)", NULL, "1/(sin² t + cos² t − 1)"},
    {"(t + 1)^300 (t + 2)^300 + 1", NULL, "(t + 1)³⁰⁰ (t + 2)³⁰⁰ + 1"},
    {"(a + b + c + d + t)^9", NULL, "(t + a + b + c + d)⁹"},
    {"e^(3 ln(abs(t - 1)) - ln(abs(t)))", "1/2", "(1 − t)³/t"},
    {"e^(-2 ln(abs(t - 50)))", "0", "1/(50 − t)²"},
    {"e^(3/2 ln(abs(2t + 1)))", "0", "(2t + 1)^(3/2)"},
    {"e^(ln(abs((t - 1)/(t + 1)))/2)", "0", "√((1 − t)/(t + 1))"},
    {"e^(t + ln(abs(t + 1)))", "0", "(t + 1)e^t"},
    {"e^(-ln(t^2 + 1)) (t^3/3 + t)", NULL, "(t³ + 3t)/(3t² + 3)"},
    {"e^(ln(abs(csc(t) - cot(t))))", "1", "csc t − cot t"},
    {"e^(2 ln(abs(sin(t))))", "1", "sin² t"},
    {"e^(ln(cosh(t)))", NULL, "cosh t"},
    {"(sin(t) - t cos(t) + pi/2)/t^2", NULL, "(sin t − t cos t + π/2)/t²"},
    {"(100 - t)^3 (1/(100 - t)^2 - 1/10000)", NULL, "t³/10000 − 3t²/100 + 2t"},
    {"t^2 (t ln(t) - t)/t - t (t^2 ln(t)/2 - t^2/4)/t", NULL, "(1/2)t² ln t − 3t²/4"},
    {"(t - cos(t) + 2)/(sec(t) + tan(t))", NULL, "(t − cos t + 2)/(sec t + tan t)"},
    {"sin(2t)/(2cos(t))", NULL, "sin t"},
    {"2sin(t) cos(t)", NULL, "sin 2t"},
    {"1 + tan(t)^2", NULL, "sec² t"},
    {"e^(1 - t) + e e^(-t) t", NULL, "(t + 1)e^(1−t)"},
    {"e^(-t^2) (sqrt(pi)/2 erfi(t) + 1)", NULL, "e^(−t²)((√π/2) erfi(t) + 1)"},
    {"e^(-t) (e^t (sin(t) - cos(t))/2 + 3/2)", NULL, "(sin t)/2 − (cos t)/2 + 3e^(−t)/2"},
    {"t (besselj(0, t) bessely(1, t) - besselj(1, t) bessely(0, t))", NULL, "−2/π"},
    {"ln(abs((t+1)/(t-1)))", "0", "ln((t + 1)/(1 − t))"},
    {"t ln(abs(t - 1))/2 - t ln(abs(t + 1))/2 + 1", "0", "(1/2)t ln((1 − t)/(t + 1)) + 1"},
    {"besselk(0,t)/besselk(0,1) + sin(t)/sin(1)", NULL, "K₀(t)/K₀(1) + (sin t)/sin 1"},
    {"t^3 (ln(t)/2 - 3/4)", NULL, "(1/2)t³ ln t − 3t³/4"},
    {"(e^(2t) + 3e^t + 1) e^(-3t)", NULL, "e^(−t) + 3e^(−2t) + e^(−3t)"},
};

static const Case ZEROS[] = {
    {"besselj(0, 1) bessely(1, 1) - besselj(1, 1) bessely(0, 1) + 2/pi", NULL, "proved"},
    {"sin(2t) - 2sin(t) cos(t)", NULL, "proved"},
    {"ln(t^2) - 2ln(t)", NULL, "proved"},
    {"sqrt(t^2) - t", NULL, "no"},
    {"sqrt(t^2) - t", "1", "proved"},
    {"atan(t) + atan(1/t) - pi/2", "1", "at samples"},
    {"atan(t) + atan(1/t) - pi/2", NULL, "no"},
    {"abs(t - 200) - 200 + t", NULL, "no"},
    {"erf(t) - 1", "100", "no"},
    {"besseli(0, t) besselk(1, t) + besseli(1, t) besselk(0, t) - 1/t", NULL, "proved"},
    {"airyai(t) airybi(1, t) - airyai(1, t) airybi(t) - 1/pi", NULL, "proved"},
    {"sqrt(a^2) - a", NULL, "no"},
    {"e^(t ln(2)) - 2^t", NULL, "at samples"},
};

static const Case DOMAINS[] = {
    {"1/(100 + t)", "0", "(−100, ∞)"},
    {"tan(t)", "0", "(−π/2, π/2)"},
    {"sec(2t)", "1", "(π/4, 3π/4)"},
    {"1/(t^2 - 2)", "0", "(−√2, √2)"},
    {"ln(2 - e^t)", "0", "(−∞, ln 2)"},
    {"1/t", "0", "(0, ∞)"},
    {"sqrt(1 - t^2)", "0", "(−1, 1)"},
    {"1/(e^t - t)", "0", "(−∞, ∞)"},
    {"1/(2 + sin(t))", "0", "(−∞, ∞)"},
    {"1/(1 + sin(t))", "0", "(−π/2, 3π/2)"},
    {"ln(abs(sec(t) + tan(t)))", "0", "(−π/2, π/2)"},
    {"ln(t + sqrt(t^2 + 1))", "0", "(−∞, ∞)"},
    {"1/(sin(t) + cos(t))", "0", "(−π/4, 3π/4)"},
    {"1/(t ln(t))", "2", "(1, ∞)"},
    {"1/(t - a)", "0", "undetermined"},
    {"sqrt(t - 5)", "0", "undetermined"},
    {"tan(t^2)", "0", "(−√(2π)/2, √(2π)/2)"},
    {"csc(t)", "0", "(0, π)"},
    {"1/(t - sin(t))", "1", "(0, ∞)"},
    {"tan(ln(t))", "1", "(e^(−π/2), e^(π/2))"},
    {"1/(t^2 + a^2 + 1)", "0", "(−∞, ∞)"},
    {"asin(t/2) + bessely(0, t)", "1", "(0, 2)"},
};

static const Case LIMITS_FROM_RIGHT[] = {
    {"t ln(t)", "0", "0"},
    {"sin(t)/t", "0", "1"},
    {"(1 - cos(t))/t^2", "0", "1/2"},
    {"(t - sin(t))/t^3", "0", "1/6"},
    {"1/t", "0", "diverges"},
    {"sin(1/t)", "0", "oscillates"},
    {"t sin(1/t)", "0", "0"},
    {"t^t", "0", "1"},
    {"e^(-1/t)", "0", "0"},
    {"Ei(t)", "0", "diverges"},
    {"Ei(2t) - Ei(t)", "0", "ln 2"},
    {"Ei(t) - ln(t)", "0", "undecided"},
    {"Si(t)/t", "0", "1"},
    {"besselj(0, t)", "0", "1"},
    {"besselj(1, t)/t", "0", "1/2"},
    {"t bessely(1, t)", "0", "−2/π"},
    {"C1 besselj(2, t) + C2 bessely(2, t) + 1", "0", "1 if 0 = −(4/π)C₂"},
    {"airyai(t)", "0", "Ai(0)"},
    {"C1 t^2 + C2/t^2 + C3 ln(t)", "0", "0 if 0 = C₂ = −C₃"},
    {"C1 cos(t)/t + C2 sin(t)/t", "0", "C₂ if 0 = C₁"},
    {"C1 cos(ln(t)) + C2 sin(ln(t))", "0", "0 if 0 = −C₂ = C₁"},
};

static const Case LIMITS_FROM_LEFT[] = {
    {"e^(-1/t)", "0", "diverges"},       {"abs(t)/t", "0", "−1"}, {"tan(t)", "pi/2", "diverges"},
    {"(t - pi/2) tan(t)", "pi/2", "−1"}, {"asin(t)", "1", "π/2"},
};

static const Case LIMITS_AT_INFINITY[] = {
    {"(1 + 1/t)^t", "1", "e"},
    {"t^3 e^(-t)", "1", "0"},
    {"e^(-t) cos(3t) + 2", "1", "2"},
    {"cos(t)", "1", "oscillates"},
    {"t cos(t)", "1", "diverges"},
    {"sin(t)^2 + cos(t)^2", "1", "1"},
    {"e^(-t)/(2 + sin(t))", "1", "0"},
    {"sqrt(t^2 + t) - t", "1", "1/2"},
    {"atan(t)", "1", "π/2"},
    {"atan(t)", "-1", "−π/2"},
    {"erf(t)", "1", "1"},
    {"t e^(t^2) (1 - erf(t))", "1", "1/√π"},
    {"e^(-t^2) erfi(t)", "1", "0"},
    {"Si(t)", "1", "π/2"},
    {"Ci(t)", "1", "0"},
    {"Ei(-t)", "1", "0"},
    {"tanh(t)", "1", "1"},
    {"ln(1 + e^t) - t", "1", "0"},
    {"(2t^2 + 1)/(t^2 - 3)", "1", "2"},
    {"besselj(0, t)", "1", "0"},
    {"C1 besseli(0, t) + C2 besselk(0, t)", "1", "0 if 0 = (√2/(2√π))C₁"},
    {"C1 airyai(t) + C2 airybi(t) + 3", "1", "3 if 0 = C₂/√π"},
    {"C1 airyai(t) + C2 airybi(t)", "-1", "0"},
    {"C1 e^t + C2 e^(-t) + e^(-2t)/3", "1", "0 if 0 = C₁"},
    {"C1 cos(t) + C2 sin(t)", "1", "0 if 0 = C₂ = C₁"},
    {"C1 cosh(t) + C2 sinh(t)", "1", "0 if 0 = C₁/2 + C₂/2"},
    {"C1 e^(t^2) + sqrt(pi)/2 e^(t^2) erf(t)", "1", "0 if 0 = C₁ + √π/2"},
    {"e^(k t)", "1", "undecided"},
};

#define CHECK(cases, answer_to) check(cases, G_N_ELEMENTS(cases), answer_to)

static void check(const Case *cases, gsize count,
                  const char *(*answer_to)(const RvExpr *f, const RvNum *point))
{
    for (const Case *c = cases; c < cases + count; c++) {
        const char *answer = answer_to(written(c->f), c->point ? written(c->point)->value : NULL);
        if (!g_str_equal(answer, c->answer))
            g_error("%s gives %s, not %s", c->f, answer, c->answer);
    }
}

static const char *form_of(const RvExpr *f, const RvNum *near)
{
    return shown_in_t(rv_expr_simplify(f, near));
}

static void test_forms(G_GNUC_UNUSED GRand *random)
{
    CHECK(FORMS, form_of);
    RvNames constants = {(const char *[]){"C1", "C2"}, 2};
    const RvExpr *f = written("e^t (C1 + t (C2 + ln(abs(t)))) + C1 (sin(t)^2 + cos(t)^2 - 1)");
    g_assert_cmpstr(shown_in_t(rv_expr_collect(f, constants, rv_int(1))), ==,
                    "C₁e^t + C₂te^t + te^t ln t");
}

static const char *verdict_on(const RvExpr *f, const RvNum *near)
{
    RvZero zero = rv_expr_test_zero(f, near);
    return zero == RV_NOT_ZERO ? "no" : zero == RV_ZERO_PROVED ? "proved" : "at samples";
}

static void test_zeros(G_GNUC_UNUSED GRand *random)
{
    CHECK(ZEROS, verdict_on);
    const RvExpr *area = rv_expr_over(RV_X_INTEGRAL, written("e^(-u^2)"), written("u"),
                                      rv_expr_int(0), written("t"));
    g_assert_cmpstr(verdict_on(rv_expr_sub(area, written("sqrt(pi) erf(t)/2")), rv_int(0)), ==,
                    "at samples");
    g_assert_cmpstr(verdict_on(rv_expr_sub(area, written("erf(t)")), rv_int(0)), ==, "no");
    const RvExpr *y = rv_expr_mul(written("e^(t^2)"), area);
    g_assert_cmpstr(
        verdict_on(rv_expr_sub(rv_expr_derivative(y),
                               rv_expr_add(rv_expr_mul(written("2t"), y), rv_expr_int(1))),
                   NULL),
        ==, "proved");
}

static const char *domain_of(const RvExpr *f, const RvNum *near)
{
    RvDomain domain = rv_expr_domain(RV_EXPRS(f), near);
    g_assert_false(domain.from.is_approximate || domain.to.is_approximate);
    return domain.is_undetermined
               ? "undetermined"
               : rv_printf("(%s, %s)", domain.from.at ? shown_in_t(domain.from.at) : "−∞",
                           domain.to.at ? shown_in_t(domain.to.at) : "∞");
}

static void test_domains(G_GNUC_UNUSED GRand *random)
{
    CHECK(DOMAINS, domain_of);
    static const struct {
        const char *f;
        double end;
    } inexact[] = {{"1/(t^3 - t - 1)", 1.324717957244746},
                   {"1/(t - cos(t))", 0.739085133215161},
                   {"1/(t e^t - 1)", 0.567143290409784}};
    for (gsize i = 0; i < G_N_ELEMENTS(inexact); i++) {
        RvDomain domain = rv_expr_domain(RV_EXPRS(written(inexact[i].f)), rv_int(0));
        g_assert_true(!domain.is_undetermined && !domain.from.at && domain.to.is_approximate);
        assert_close(rv_num_to_double(domain.to.at->value), inexact[i].end, 1e-12, inexact[i].f);
    }
}

static const char *limit_of(const RvExpr *f, const RvNum *at, int direction)
{
    RvTrend trend = rv_expr_trend(f, at, direction);
    const RvExpr *limit = rv_expr_limit(f, at, direction);
    g_assert_true((limit != NULL) == (trend == RV_TREND_CONVERGES));
    if (limit || trend == RV_TREND_UNDECIDED)
        return limit ? shown_in_t(limit) : "undecided";
    if (!(f->holds & RV_HOLDS_LETTER))
        return trend == RV_TREND_DIVERGES ? "diverges" : "oscillates";
    RvDominant dominant = rv_expr_dominant(f, at, direction);
    const char *text = rv_printf("%s if 0", shown_in_t(dominant.limit));
    RV_EACH (term, dominant.terms)
        text = rv_printf("%s = %s", text, shown_in_t(term->coefficient));
    return text;
}

static const char *from_right(const RvExpr *f, const RvNum *at)
{
    return limit_of(f, at, 1);
}

static const char *from_left(const RvExpr *f, const RvNum *at)
{
    return limit_of(f, at, -1);
}

static const char *at_infinity(const RvExpr *f, const RvNum *sign)
{
    return limit_of(f, NULL, rv_num_sign(sign));
}

static void test_limits(G_GNUC_UNUSED GRand *random)
{
    CHECK(LIMITS_FROM_RIGHT, from_right);
    CHECK(LIMITS_FROM_LEFT, from_left);
    CHECK(LIMITS_AT_INFINITY, at_infinity);
}

static void test_spelling(G_GNUC_UNUSED GRand *random)
{
    static const char *const cases[][5] = {
        {"besselj(1, t)", "J₁(t)", "besselj(1, t)", "J_{1}(t)", "Bessel J sub 1, of t"},
        {"airyai(1, t)", "Ai′(t)", "airyaiprime(t)", "\\operatorname{Ai}'(t)",
         "Airy A i prime of t"},
        {"harmonic(n)", "Hₙ", "harmonic(n)", "H_{n}", "harmonic number of n"},
        {"Ei(t)", "Ei(t)", "Ei(t)", "\\operatorname{Ei}(t)", "exponential integral of t"},
        {"sech(t)", "sech t", "sech(t)", "\\operatorname{sech}t", "hyperbolic secant of t"},
    };
    char *(*const printers[])(const RvFormula *) = {rv_formula_to_unicode, rv_formula_to_sympy,
                                                    rv_formula_to_latex, rv_formula_to_speech};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        for (gsize j = 0; j < G_N_ELEMENTS(printers); j++)
            g_assert_cmpstr(rv_defer(g_free, printers[j](rv_expr_formula(written(cases[i][0]),
                                                                         rv_f_symbol("t"), 0))),
                            ==, cases[i][j + 1]);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    test_add("/calculus/forms", test_forms);
    test_add("/calculus/zeros", test_zeros);
    test_add("/calculus/domains", test_domains);
    test_add("/calculus/limits", test_limits);
    test_add("/calculus/spelling", test_spelling);
    return g_test_run();
}
