/* What summaries and workings say of transfer functions, series and guesses, and how tidily. */
#include "core/algebra/guess.h"
#include "tests/core/generator.h"
#include "tests/core/oracle.h"
#include "tests/core/support.h"

enum { PROBLEMS = 40 };

/* The summary or, given a method, its working. */
static const RvSteps *steps_of(RvAnswer *answer, const char *method)
{
    const RvSteps *steps = method ? rv_answer_steps(answer, method, (RvStyle){0}, NULL, NULL)
                                  : rv_answer_summary(answer, (RvStyle){0}, NULL, NULL);
    g_assert_nonnull(steps);
    return steps;
}

static const char *unwrapped(const RvSteps *steps)
{
    GString *text = rv_string_new();
    RV_EACH (step, steps->items) {
        g_string_append_printf(text, "%s (%s)\n%s\n", step->title, step->badge ? step->badge : "",
                               step->sentence ? step->sentence : "");
        RV_EACH (formula, step->formulas)
            g_string_append_printf(text, "%s\n", rv_formula_text(*formula));
    }
    return text->str;
}

typedef struct {
    const char *text, *says, *method;
} Saying;

static void check_sayings(const Saying *sayings, gsize count)
{
    for (const Saying *s = sayings; s < sayings + count; s++) {
        const char *said = unwrapped(steps_of(answer_of(s->text), s->method));
        if (!strstr(said, s->says))
            g_test_fail_printf("%s should say “%s”, but says\n%s", s->text, s->says, said);
    }
}

#define CHECK_SAYINGS(...)                                                                         \
    check_sayings((const Saying[]){__VA_ARGS__}, G_N_ELEMENTS(((const Saying[]){__VA_ARGS__})))

/* The response to e^(st), or to s⁻ⁿ, is the transfer function times it. */
static void test_transfer_function(GRand *random)
{
    static const double S = 0.37;
    for (int i = 0; i < PROBLEMS; i++) {
        RV_SCRATCH;
        gboolean is_discrete = i % 2;
        int lowest = is_discrete ? g_rand_int_range(random, -4, 2) : 0;
        GString *text = rv_string_new();
        double typed = 0;
        for (int k = lowest + g_rand_int_range(random, 1, 4); k >= lowest; k--) {
            int c = g_rand_int_range(random, 1, 6) * (g_rand_boolean(random) ? 1 : -1);
            g_string_append_printf(text, "%+d %s ", c,
                                   is_discrete ? rv_printf("a(n%+d)", k)
                                               : rv_printf("y%.*s", k, "'''"));
            typed += c * creal(cpow(S, is_discrete ? -k : k));
        }
        g_string_append(text, is_discrete ? "= n" : "= t");
        Oracle *oracle = oracle_new();
        oracle_set(oracle, "s", S);
        int sides = 0;
        RV_EACH (step, steps_of(answer_of(text->str), NULL)->items) {
            if (!step->sentence || !strstr(step->sentence, "transfer function"))
                continue;
            const RvFormula **shown = step->formulas.at;
            RV_EACH (side, (*shown)->kind == RV_F_RELATION ? (*shown)->parts : step->formulas) {
                assert_close(oracle_value(oracle, *side).at[0], 1 / typed, 1e-9, text->str);
                sides++;
            }
        }
        g_assert_cmpint(sides, >, 0);
    }
    CHECK_SAYINGS({"2y'' + 6y' + 4y = sin t", "1/(2(s + 1)(s + 2)) = ", NULL},
                  {"a(n+2) - 5a(n+1) + 6a(n) = 1", "s²/((1 − 2s)(1 − 3s)) = ", NULL},
                  {"a(n) = 2a(n-1) + 1", "of a(n) − 2a(n − 1) = f(n), where s is a delay", NULL});
}

static void test_convergence(G_GNUC_UNUSED GRand *random)
{
    CHECK_SAYINGS(
        {"y' + y/x = x", "holds for x ≠ 0.", "series"},
        {"x y' + (1 + x) y = 0", "converges for x ≠ 0.", "series"},
        {"2x y'' + y' + y = 0", "converges for x > 0.", "series"},
        {"y'' = x y", "converges everywhere.", "series"},
        {"(2 - 3x) y' = y", "at least for |x| < 0.666666,", "series"},
        {"x (1 - x) y' + (1 + x/2) y = 0", "at least for 0 < |x| < 1,", "series"},
        {"(1-x^2)y'' - 2x y' + 6y = 0", "at least for |x| < 1,", "series"},
        {"(1-x^2)y'' - 2x y' + 6y = 0; y(0) = 1; y'(0) = 0", "holds everywhere.", "series"},
        {"(1 + x) y' = 50y; y(0) = 1", "⋯ + 50x⁴⁹ + x⁵⁰\n", "series"},
        {"(1 + x) y' = x^40; y(0) = 1", "at least for |x| < 1,", "series"},
        {"x^2 y' + (x - 1) y = -1; y(0) = 1", "may diverge", "series"},
        {"y'' + y cos x = 0", "converges everywhere.", NULL},
        {"y'' + y sec x = 0", "at least up to the nearest other singular point", NULL},
        {"y'' + sqrt(1 + e^t) y = tan t", "holds for −π/2 < t < π/2,", NULL},
        {"y'' + y ln t = 0; y(2) = 1", "y′(2) = C₁", NULL},
        {"x' = t y; y' = -x", "holds for all t.", NULL},
        {"y'' + y sign(sin t) = 0", "holds at least for −6π < t < 6π.", NULL},
        {"t y'' + y' + e^t y = 0; y(0) + y(1) = 1", "These are estimates", NULL},
        {"y'' + y cos t = 0; y(0) = 0; y(1) + y(-1) = 1", "rests on numerical values", NULL});
}

/* A list made by a rule, with terms to spare, goes on by that rule. */
static void test_guesses_go_on(GRand *random)
{
    for (int i = 0; i < PROBLEMS; i++) {
        RV_SCRATCH;
        int order = i % 3, differences = g_rand_int_range(random, order == 0, 4);
        const RvPoly *p = rv_poly_monic(random_poly(random, order, FALSE)),
                     *f =
                         differences ? random_poly(random, differences - 1, FALSE) : rv_poly_int(0);
        int determining = 2 * order + differences, given = 2 * determining;
        RvNums terms = {0};
        for (int n = 0; n < given + 3; n++) {
            const RvNum *next =
                n < order ? rv_int(g_rand_int_range(random, 1, 50)) : rv_poly_at(f, rv_int(n));
            for (int k = 0; k < order && n >= order; k++)
                next = rv_num_addmul(next, rv_num_neg(rv_poly_coefficient(p, k)),
                                     terms.at[n - order + k]);
            rv_append(terms, next);
        }
        RvGuess guess = rv_guess((RvNums){terms.at, given});
        g_assert_cmpint(guess.determining, <=, determining);
        RvFractions transform = rv_fractions_from_ratio(
            rv_ratio_new(guess.transform.numerator, guess.transform.denominator));
        for (int n = 0; n < terms.length; n++)
            g_assert_true(rv_num_equal(rv_fractions_term(transform, n), terms.at[n]));
    }
    CHECK_SAYINGS({"1, 4, 9, 16, 25", "a(n) = (n + 1)²\n", NULL},
                  {"1, 4, 9, 16, 25", "The first 3 terms determine it, and 2 more agree.", NULL},
                  {"1, 3, 7, 15", "a(n + 1) = 2a(n) + 1\n", NULL},
                  {"1, 1, 2, 3, 5, 8", "a(n + 2) = a(n + 1) + a(n)\n", NULL},
                  {"2, 3, 7, 19, 40", "Too few terms", NULL},
                  {"{1, 4, 9, 16, ...}", "{1, 4, 9, 16, 25, 36,", NULL});
}

static void test_guesses_are_not_checked(G_GNUC_UNUSED GRand *random)
{
    static const char *const lists[] = {"1, 1, 2, 3, 5, 8, 13", "2, 3, 7, 19, 40", "0, 0", "5, 5"};
    for (gsize i = 0; i < G_N_ELEMENTS(lists); i++) {
        RvAnswer *answer = answer_of(lists[i]);
        const RvOutline *outline = rv_answer_get_outline(answer);
        g_assert_nonnull(strstr(outline->notes.at[0].text, "guess"));
        g_assert_null(strstr(unwrapped(steps_of(answer, NULL)), "checked"));
        RV_EACH (method, outline->methods)
            g_assert_null(strstr(unwrapped(steps_of(answer, *method)), "checked"));
    }
}

static void test_taylor_reaches_the_solution(G_GNUC_UNUSED GRand *random)
{
    CHECK_SAYINGS({"y'' + y = u(t-1); y(0) = 0; y'(0) = 0",
                   "y = u(t − 1) ((1/2)(t − 1)² − (1/24)(t − 1)⁴ + (1/720)(t − 1)⁶ + ⋯)\n",
                   "taylor"},
                  {"y' + y = delta(t-2); y(0) = 1", "y = v + u(t − 2) (1 − (t − 2) + ", "taylor"},
                  {"y' = 1/t; y(1) = 0", "y = ∫", "taylor"},
                  {"y'' = 2; y(0) = 1; y'(0) = 0", "y = 1 + t²\n", "taylor"},
                  {"y' = y; y(0) = 0", "y = 0\n", "taylor"});
}

static void test_tidy_forms(G_GNUC_UNUSED GRand *random)
{
    CHECK_SAYINGS({"a(n) = 3a(n-1); a(1) = 2", "a(n) = 2·3ⁿ⁻¹\n", NULL},
                  {"a(n) = -3a(n-1); a(1) = 2", "a(n) = 2(−3)ⁿ⁻¹\n", NULL},
                  {"a(n) = 2a(n-1); a(0) = 3/5", "a(n) = (3/5)·2ⁿ\n", NULL},
                  {"y'' + 4y = delta(t - 2pi); y(0) = 0; y'(0) = 0", "u(t − 2π) sin 2t\n", NULL},
                  {"y'' + y = delta(t - pi); y(0) = 0; y'(0) = 0", "u(t − π) sin(t − π)\n", NULL},
                  {"y' - y = e^t u(1-t); y(0) = 0", "(t − 1)e^t\n", NULL},
                  {"y' + y = t u(t-1); y(0) = 0", "= u(t − 1) t\n", "closed-form"},
                  {"y' - y = e^t u(1-t); y(0) = 0", "− e^(1−s)/(s − 1)²\n", NULL},
                  {"y'''' + y'' + 2y = 0; y''' + y' + y = 0", "11 = 11·1\n", "closed-form"});
}

static void check_tidy(const char *text)
{
    static const char *const blemishes[] = {
        "−0(?![.\\d])",                                    /* −0 */
        "\\bee\\b",                                        /* ee^(−s) */
        "= ⋯$",                                            /* v = ⋯ */
        "= \\(−?[\\d/]+\\) =",                             /* = (−1) = −1 */
        "\\(\\d+/(\\d+)\\)·\\1[ⁿᵏ]",                       /* (2/3)·3ⁿ */
        "\\^\\([a-z][−+]\\d+[−+]\\d+\\)",                  /* e^(t−1+1) */
        "[ⁿᵏ][⁻⁺][¹²³⁴][⁻⁺][¹²³⁴]",                        /* ⁿ⁻¹⁻¹ */
        "(sin|cos)\\((\\d\\()?t − [246]π\\)",              /* cos(2(t − 2π)) */
        "(^|[=≡] )(?!0 = 0$)([^=≡\n]+) [=≡] \\2( [=≡]|$)", /* 11 = 11 */
    };
    RvAnswer *answer = answer_of(text);
    RvNames methods = rv_answer_get_outline(answer)->methods;
    for (int m = -1; m < methods.length; m++) {
        const char *said = unwrapped(steps_of(answer, m < 0 ? NULL : methods.at[m]));
        for (gsize i = 0; i < G_N_ELEMENTS(blemishes); i++)
            if (g_regex_match_simple(blemishes[i], said, G_REGEX_MULTILINE, 0))
                g_error("%s is found in\n%s\nof\n%s", blemishes[i], said, text);
    }
}

static void test_no_blemishes(GRand *random)
{
    static const char *const texts[] = {
        "y' - y = e^t u(1-t); y(0) = 0",
        "y'' + y = u(t-1); y(0) = 0; y'(0) = 0",
        "y'' + 4y = delta(t - pi) - delta(t - 2pi); y(0) = 0; y'(0) = 0",
        "y'''' + y'' + 2y = 0; y''' + y' + y = 0",
        "h(n) = 2h(n-1) + 1; h(1) = 1",
        "a(n) = -a(n-2) + cos(n pi/2); a(0) = 1; a(1) = 0",
        "gcd(xi, xi^2, 1)",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        check_tidy(texts[i]);
    GDir *examples = rv_defer((GDestroyNotify)g_dir_close, g_dir_open("data/examples", 0, NULL));
    for (const char *name; (name = g_dir_read_name(examples));) {
        RV_SCRATCH;
        char *text;
        g_assert_true(g_file_get_contents(rv_printf("data/examples/%s", name), &text, NULL, NULL));
        rv_defer(g_free, text);
        if (g_str_has_suffix(name, ".rsv"))
            check_tidy(text);
    }
    for (int i = 0; i < PROBLEMS / 2; i++) {
        RV_SCRATCH;
        Generated problem = generated_new(random, i % 2 ? RV_DISCRETE : RV_CONTINUOUS);
        check_tidy(generated_text(&problem, 0));
    }
}

/* Tidying changes no value. */
static void test_tidying_keeps_values(GRand *random)
{
    const RvFormula *x = rv_f_symbol("n"), *pi = rv_f_constant("pi");
    int changed = 0;
    for (int i = 0; i < 10 * PROBLEMS; i++) {
        RV_SCRATCH;
        const RvFormula *k[5];
        for (gsize j = 0; j < G_N_ELEMENTS(k); j++)
            k[j] =
                rv_f_int((long)g_rand_int_range(random, 1, 5) * (g_rand_boolean(random) ? 1 : -1));
        const RvFormula *ratio = rv_f_div(k[0], k[1]), *moved = rv_f_add(x, k[2]);
        const RvFormula *f = rv_f_sum(
            RV_FORMULAS(rv_f_tag(rv_f_mul(ratio, rv_f_pow(k[3], moved)), 1),
                        rv_f_mul(rv_f_exp(k[4]), rv_f_exp(rv_f_add(rv_f_over(ratio, moved), k[3]))),
                        rv_f_call("sin", rv_f_over(ratio, rv_f_add(x, rv_f_mul(k[4], pi)))),
                        rv_f_call("cos", rv_f_over(rv_f_mul(ratio, pi), moved))));
        Oracle *oracle = oracle_new();
        oracle_set(oracle, "n", 1);
        assert_close(oracle_value(oracle, rv_formula_tidy(f)).at[0], oracle_value(oracle, f).at[0],
                     1e-9, rv_formula_text(f));
        changed += !rv_formula_equal(f, rv_formula_tidy(f));
    }
    g_assert_cmpint(changed, >, PROBLEMS);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    test_add("/wording/transfer-function", test_transfer_function);
    test_add("/wording/convergence", test_convergence);
    test_add("/wording/guesses-go-on", test_guesses_go_on);
    test_add("/wording/guesses-are-not-checked", test_guesses_are_not_checked);
    test_add("/wording/taylor-reaches-the-solution", test_taylor_reaches_the_solution);
    test_add("/wording/tidy-forms", test_tidy_forms);
    test_add("/wording/no-blemishes", test_no_blemishes);
    test_add("/wording/tidying-keeps-values", test_tidying_keeps_values);
    return g_test_run();
}
