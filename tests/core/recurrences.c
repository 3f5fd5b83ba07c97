/* Recurrences with variable coefficients, sums carried out, and divide and conquer. */
#include "core/base/limits.h"
#include "core/kinds/kind.h"
#include "tests/core/support.h"

#include <math.h>

static JsonObject *json_of(const char *text)
{
    g_autoptr(GError) error = NULL;
    const char *json = rv_defer(g_free, rv_answer_to_json(answer_of(text), NULL, &error));
    g_assert_no_error(error);
    return json_node_get_object(
        rv_defer((GDestroyNotify)json_node_unref, json_from_string(json, NULL)));
}

static const char *formula_of(const char *text)
{
    JsonObject *json = json_of(text);
    if (!json_object_has_member(json, "solution"))
        return NULL;
    GList *formulas =
        rv_defer((GDestroyNotify)g_list_free,
                 json_object_get_values(json_object_get_object_member(json, "solution")));
    return json_node_get_string(formulas->data);
}

static const char *growth_of(const char *text)
{
    return json_object_get_string_member_with_default(json_of(text), "growth", NULL);
}

/* The summary, or a method's working, on one line. */
static const char *prose_of(const char *text, const char *method)
{
    RvAnswer *answer = answer_of(text);
    g_autoptr(GError) error = NULL;
    const RvSteps *steps = method ? rv_answer_steps(answer, method, (RvStyle){0}, NULL, &error)
                                  : rv_answer_summary(answer, (RvStyle){0}, NULL, &error);
    g_assert_no_error(error);
    GString *prose = g_string_append(rv_string_new(), rv_defer(g_free, rv_steps_to_text(steps)));
    g_string_replace(prose, "\n  ", " ", 0);
    return prose->str;
}

static void assert_says(const char *prose, const char *part)
{
    if (!prose || !strstr(prose, part))
        g_error("“%s” is not in “%s”", part, prose);
}

static const RvMember *member_of(const char *text)
{
    return rv_solved_member(rv_kinds_solve(rv_problem_read(text), 30), RV_FOR_PRINT);
}

static const char *term_of(const char *text, const RvNum *n)
{
    const RvMember *member = member_of(text);
    return rv_num_to_fraction(member->ops->term(member, 0, n));
}

static const char *const FORMULAS[][2] = {
    {"a(n) = n a(n-1), a(0) = 1", "factorial(n)"},
    {"a(n) = (n+1) a(n-1), a(0) = 2", "2*factorial(n + 1)"},
    {"(n + 2) c(n+1) = (4n + 2) c(n), c(0) = 1", "binomial(2*n, n)/(n + 1)"},
    {"n C(n) = (n + 1) C(n-1) + 2(n - 1), C(0) = 0", "2*(n + 1)*harmonic(n) - 4*n"},
    {"n x_n = (n+2) x_{n-1} + 1, x_0 = 0", "n*(n + 3)/4"},
    {"n a_n = (n-2) a_{n-1} + 2, a_1 = 1", "1"},
    {"2T(n) = n T(n-1) + 3 n!, T(0) = 5", "factorial(n)/2^(n - 1) + 3*factorial(n)"},
    {"y(n+1) = (n+1) y(n) + 2^n (n+1)!, y(0) = 1", "2^n*factorial(n)"},
    {"d(n) = (n - 1)(d(n-1) + d(n-2)), d(0) = 1, d(1) = 0",
     "factorial(n)*Sum((-1)^k/factorial(k), (k, 0, n))"},
    {"D_n = n D_{n-1} + (-1)^n, D_1 = 0", "factorial(n)*Sum((-1)^k/factorial(k), (k, 0, n))"},
    {"a(n) = (2n-1) a(n-1), a(0) = 1", "factorial(2*n)/(2^n*factorial(n))"},
    {"a(n) = (3n-1) a(n-1), a(0) = 1", "Product(3*k - 1, (k, 1, n))"},
    {"a(n) = 2^n a(n-1), a(0) = 1", "2^(n*(n + 1)/2)"},
    {"a(k) = (k^2+1) a(k-1), a(0) = c", "c*Product(j^2 + 1, (j, 1, k))"},
    {"a(n) = n a(n-1), a(0) = c^2", "c^2*factorial(n)"},
    {"a(n+1) = n a(n)", "C1*factorial(n - 1)"},
    {"a(n+1) = n a(n), a(0) = 3", "3*KroneckerDelta(n, 0)"},
    {"(n+1) a(n+1) = (5-n) a(n), a(0) = 1", "binomial(5, n)"},
    {"(n+1)(n+2) a(n+2) = -a(n), a(0) = 1, a(1) = 0",
     "(-1)^floor(n/2)*KroneckerDelta(Mod(n, 2), 0)/factorial(2*floor(n/2))"},
    {"n a_n = (n-4) a_{n-1} + 12 n harmonic(n), a(4) = 0",
     "12*(n + 1)*harmonic(n + 1)/5 - 12*(n^5 - 5*n^4 + 5*n^3 + 5*n^2 - 6*n + 1250)/(25*n*(n - "
     "3)*(n - 2)*(n - 1))"},
    {"a(n) = a(n-1) + 1/(n(n+1)), a(0) = 0", "n/(n + 1)"},
    {"a(n+1) = a(n) + n n!, a(0) = 1", "factorial(n)"},
    {"a(n) = a(n-1) + 1/n", "C1 + harmonic(n)"},
    {"a(n) = a(n-1) + harmonic(n), a(0) = 0", "(n + 1)*harmonic(n) - n"},
    {"a(n) = 2a(n-1) + 2^n/n, a(0) = 0", "2^n*harmonic(n)"},
    {"a(n) = 2a(n-1) - a(n-2) + 1/n, a(0) = 0, a(1) = 1", "(n + 1)*harmonic(n) - n"},
    {"a(n) = a(n-1) + floor(n/2)", "C1 + (-1)^n/8 + n^2/4 - 1/8"},
    {"a(n+1) = a(n) + Mod(n, 3), a(0) = 0", "2*cos(2*pi*n/3)/3 + n - 2/3"},
    {"T(n) = 2T(n/2) + n, T(1) = 1", "n*log(n, 2) + n"},
    {"T(n) = 3T(n/2) + n, T(1) = 1", "3*n^log(3, 2) - 2*n"},
    {"T(n) = 5T(n/4) + n, T(1) = 1", "5*n^log(5, 4) - 4*n"},
    {"T(n) = 2T(n/2) + 2, T(2) = 1", "3*n/2 - 2"},
    {"T(2n) = 2T(n) + 1, T(1) = 0", "n - 1"},
    {"T(n) = 7T(n/2) + 18(n/2)^2", "(C1 + 6)*n^log(7, 2) - 6*n^2"},
    {"T(n) = 6T(n/3) + n^2 log n", "3*n^2*log(n) - 6*log(3)*n^2 + (C1 + 6*log(3))*n^log(6, 3)"},
    {"T(n) = 2T(n/2) + n/lg n, T(1) = 1", "n*harmonic(log(n, 2)) + n"},
    {"T(n) = T(floor(n/2)) + 1, T(1) = 1", "floor(log(n, 2)) + 1"},
    {"T(n) = T(⌊n/2⌋) + T(⌈n/2⌉) + n - 1, T(1) = 0",
     "n*ceiling(log(n, 2)) + 1 - 2^ceiling(log(n, 2))"},
    {"T(n) = 2T(floor(n/2)) + n, T(1) = 1", NULL},
};

static void test_formulas(G_GNUC_UNUSED GRand *random)
{
    for (gsize i = 0; i < G_N_ELEMENTS(FORMULAS); i++) {
        g_test_message("%s", FORMULAS[i][0]);
        g_assert_cmpstr(formula_of(FORMULAS[i][0]), ==, FORMULAS[i][1]);
        g_assert_nonnull(prose_of(FORMULAS[i][0], "closed-form"));
    }
}

static void test_growth(G_GNUC_UNUSED GRand *random)
{
    static const char *const cases[][2] = {
        {"T(n) = 2T(n/4) + 1", "sqrt(n)"},
        {"T(n) = 2T(n/4) + sqrt(n)", "sqrt(n)*log(n)"},
        {"T(n) = 2T(n/4) + n^2", "n^2"},
        {"T(n) = 2T(n/2) + n log n", "n*log(n)^2"},
        {"T(n) = 2T(n/2) + n/log n", "n*log(log(n))"},
        {"T(n) = 2T(n/2) + n/(lg n)^2", "n"},
        {"T(n) = 2T(n/4) + n^0.51", "n^(51/100)"},
        {"T(n) = 16T(n/4) + n!", "factorial(n)"},
        {"T(n) = T(n/2) + 2^n", "2^n"},
        {"T(n) = sqrt(2) T(n/2) + log n", "sqrt(n)"},
        {"T(n) = 3T(n/3) + sqrt(n)", "n"},
        {"T(n) = 3T(n/3) + n/2", "n*log(n)"},
        {"T(n) = 3T(n/4) + n log n", "n*log(n)"},
        {"T(n) = 6T(n/3) + n^2 log n", "n^2*log(n)"},
        {"T(n) = 4T(n/2) + n/log n", "n^2"},
        {"T(n) = 4T(n/2) + log n", "n^2"},
        {"T(n) = 7T(n/3) + n^2", "n^2"},
        {"T(n) = 7T(n/2) + 18(n/2)^2", "n^log(7, 2)"},
        {"T(n) = 3T(n/2) + n - 5, T(1) = 9", "n^log(3, 2)"},
        {"T(n) = T(n/2) + n(2 - cos n)", "n"},
        {"T(n) = 2T(n/2 + 17) + n", "n*log(n)"},
        {"T(n) = T(2n/3) + 1", "log(n)"},
        {"T(n) = T(n/3) + T(2n/3) + n", "n*log(n)"},
        {"T(n) = T(ceil(n/5)) + T(floor(7n/10) + 6) + n", "n"},
        {"T(n) = 2T(floor(n/2)) + floor(n/2), T(1) = 0", "n*log(n)"},
        /* Signs or cancellation make the theorem's answer false, or leave it unproved. */
        {"T(n) = 2T(n/2) - 1, T(1) = 1", NULL},
        {"T(n) = 4T(n/2) + n, T(1) = -1", NULL},
        {"T(n) = 2T(n/2), T(1) = 0", NULL},
        {"T(n) = 64T(n/8) - n^2 log n", NULL},
        {"T(n) = -T(n/2) + 1", NULL},
        {"T(n) = T(n/2) + n - 2 floor(n/2)", NULL},
        {"T(n) = T(n/2) + n(1 + cos n)", NULL},
        {"T(n) = 2^n T(n/2) + n^n", NULL},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_test_message("%s", cases[i][0]);
        g_assert_cmpstr(growth_of(cases[i][0]), ==, cases[i][1]);
    }
    double golden = (1 + sqrt(5)) / 2;
    assert_close(g_ascii_strtod(growth_of("T(n) = T(n/2) + T(n/4) + 1") + strlen("n^"), NULL),
                 log2(golden), 1e-15, "Akra and Bazzi");
}

static void test_terms(G_GNUC_UNUSED GRand *random)
{
    static const char *const cases[][3] = {
        {"d(n) = (n - 1)(d(n-1) + d(n-2)), d(0) = 1, d(1) = 0", "20", "895014631192902121"},
        {"n^3 a(n) = (34n^3 - 51n^2 + 27n - 5) a(n-1) - (n-1)^3 a(n-2), a(0) = 1, a(1) = 5", "5",
         "819005"},
        {"x(n+1) = n y(n) + x(n), y(n+1) = x(n), x(0) = 1, y(0) = 2", "10", "9496"},
        {"a(n) = n a(n-1) + b(n), b(n) = 2n, a(0) = 0", "3", "30"},
        {"a(n) = a(n-1) + (n-1) a(n-2), a(0) = 1, a(5) = 26", "6", "76"},
        {"(n-3) a(n+1) = a(n) + 1, a(0) = 2, a(5) = 3", "4", "2"},
        {"(n+1) a(n) = n a(n-1) + 1, a(0) = 0", "100000", "100000/100001"},
        {"a(n) = n a(n-1), C1 = 2", "3", "12"},
        {"T(n) = T(floor(n/2)) + T(ceil(n/2)) + n - 1, T(1) = 0", "1000", "8977"},
        {"T(n) = T(\\lfloor n/2 \\rfloor) + 1, T(1) = 1", "1e100", "333"},
        {"T(n) = 2T(n/2) + n, T(1) = 1", "6", "16"},
        {"T(n) = 2T(n/2) + n for n > 2, T(1) = 0, T(2) = 7", "4", "18"},
        {"a(n) = a(⌊n/2⌋) + (n \\bmod 2), a(0) = 0", "1023", "10"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        g_assert_cmpstr(term_of(cases[i][0], rv_num_parse(cases[i][1])), ==, cases[i][2]);
}

static void test_sentences(G_GNUC_UNUSED GRand *random)
{
    static const char *const cases[][3] = {
        {"n a(n+1) = a(n), a(0) = 1", NULL, "No solution"},
        {"n a(n+1) = a(n), a(0) = 0", NULL,
         "At n = 0 the leading coefficient vanishes: there the recurrence says a(0) = 0, and does "
         "not fix a(1)."},
        {"(n-3) a(n) = a(n-1) + 1, a(0) = b", NULL,
         "At n = 3 the leading coefficient vanishes: there the recurrence says a(2) = −1"},
        {"a(n+1) = n a(n)", NULL, "It starts at a(1)"},
        {"a(n+1) = a(n)/(n-4), a(0) = 1", NULL, "undefined at n = 4, so the terms end with a(4)"},
        {"a(n) = a(n-1) + 1/(n-5), a(0) = 1", NULL, "The forcing is undefined at n = 5, so"},
        {"a(n+1) = 2a(n) + ln(7-n)/(n+2)", NULL, "The forcing is undefined at n = 7, so"},
        {"a(n) = a(n-1) + (n-1) a(n-2)", NULL, "No closed form was found"},
        {"a(n) = n a(n-1), a(0) = 1", NULL, "checked by substitution"},
        {"a(n) = 2^n a(n-1), a(0) = 1", NULL, "checked against the first 18 terms"},
        {"n C(n) = (n + 1) C(n-1) + 2(n - 1), C(0) = 0", "closed-form",
         "P(n) = ∏ₖ₌₁ⁿ ((k + 1)/k) = n + 1"},
        {"d(n) = (n - 1)(d(n-1) + d(n-2)), d(0) = 1, d(1) = 0", "closed-form", "w(n) = d(n) − n"},
        {"d(n) = (n - 1)(d(n-1) + d(n-2)), d(0) = 1, d(1) = 0", "iterate",
         "d(4) = 3d(3) + 3d(2) = 9"},
        {"T(n) = 3T(n/2) + n, T(1) = 1", "closed-form", "t(k) = 3t(k − 1) + 2ᵏ"},
        {"T(n) = 3T(n/2) + n, T(1) = 1", NULL, "Case 1 of the master theorem"},
        {"T(n) = 3T(n/2) + n, T(1) = 1", NULL, "the formula need not hold"},
        {"T(n) = 3T(floor(n/4)) + n, T(1) = 1", NULL, "T(0) = C₁"},
        {"T(n) = 2T(n/2) + n, T(1) = 1, T(4) = 5", NULL, "No solution"},
        {"a(n) = a(n-1) + 1/(n(n+1)), a(0) = 0", "closed-form", "Gosper"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_says(prose_of(cases[i][0], cases[i][1]), cases[i][2]);
}

static const char *random_line(GRand *random)
{
    return rv_printf("(%d n + %d)", g_rand_int_range(random, 1, 4), g_rand_int_range(random, 1, 5));
}

/* The closed form, single steps and binary splitting are three routes to one term. */
static void test_routes_agree(GRand *random)
{
    static const char *const forcings[] = {"0", "1", "n", "(-2)^n", "n!", "1/(n + 1)", "n 3^n + 1"};
    for (int trial = 0; trial < 60; trial++) {
        RV_SCRATCH;
        const char *forcing = forcings[trial % G_N_ELEMENTS(forcings)],
                   *above = random_line(random);
        const char *text =
            trial % 3
                ? rv_printf("%s a(n) = %s a(n-1) + %s, a(%d) = 2", random_line(random), above,
                            forcing, trial % 4)
                : rv_printf(
                      "a(n) - (n + 1) a(n-1) = %s (a(n-1) - n a(n-2)) + %s, a(0) = 2, a(1) = 1",
                      above, forcing);
        const RvMember *member = member_of(text);
        const RvNum *far = rv_int(80), *split = member->ops->term(member, 0, far),
                    *near = rv_int(25);
        member = member_of(text);
        if (!rv_num_equal(member->ops->by_steps(member, 0, far, 30), split) ||
            !rv_num_equal(member->ops->by_formula(member, 0, near, 30),
                          member->ops->term(member, 0, near)))
            g_error("the routes disagree on %s", text);
    }
}

/* At the powers of b, the engine for constant coefficients must give the same. */
static void test_powers_agree_with_engine(GRand *random)
{
    for (int trial = 0; trial < 40; trial++) {
        RV_SCRATCH;
        int a = g_rand_int_range(random, -3, 10), b = g_rand_int_range(random, 2, 5), p = trial % 3,
            q = trial % 2, k = 15;
        a += a == 0;
        const RvMember *member = member_of(rv_printf(
            "T(n) = %d T(n/%d) + n^%d log(n, %d)^%d + 1, T(1) = %d", a, b, p, b, q, trial));
        const RvSolution *engine = solution_of(
            rv_printf("t(n) = %d t(n-1) + %d^(%d n) n^%d + 1, t(0) = %d", a, b, p, q, trial));
        g_assert_true(
            rv_num_equal(member->ops->by_formula(member, 0, rv_num_pow_int(rv_int(b), k), 30),
                         rv_signal_term(engine->particular.at[0], rv_int(k))));
    }
}

static void take_far_term(gpointer digits)
{
    term_of("T(n) = T(floor(n/2)) + T(floor(n/3)) + T(floor(n/5)) + T(floor(n/7)), T(0) = 1",
            rv_num_pow_int(rv_int(10), *(int *)digits));
}

static void test_limits(G_GNUC_UNUSED GRand *random)
{
    for (int excess = 0; excess <= 1; excess++) {
        const char *texts[] = {
            rv_printf("(n+1) a(n) = n a(n-1), a(0) = c, a(%d) = 1", RV_MAX_SETTLING_TERMS + excess),
            rv_printf("T(n) = T(floor(n/2)) + 1 for n > %d, T(1) = 1", RV_MAX_BASE_CASES + excess),
        };
        for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
            g_assert_cmpint(g_error_matches(refusal_of(texts[i]), RV_FAULT, RV_FAULT_LIMIT), ==,
                            excess);
        const char *periodic =
            formula_of(rv_printf("a(n) = a(n-1) + (n mod %d)", RV_MAX_PERIOD + 4 * excess));
        g_assert_cmpint(strstr(periodic, "Sum(Mod") != NULL, ==, excess);
        const char *late = rv_printf("T(n) = 4T(n/2) + n - %d, T(1) = 9999",
                                     RV_MAX_SIGN_TERMS / 2 + RV_MAX_SIGN_TERMS * excess);
        g_assert_cmpstr(growth_of(late), ==, excess ? NULL : "n^2");
    }
}

static void take_term_in_doubles(gpointer n)
{
    const RvMember *member = member_of("T(n) = T(floor(n/2)) + 1, T(1) = 1");
    const RvField *field = member->ops->field(member);
    double complex term;
    field->read(field, (RvMoment){.t = *(int *)n}, field->initial, &term);
    assert_close(term, floor(log2(*(int *)n)) + 1, 0, "a term in doubles");
}

static void test_divided_terms(G_GNUC_UNUSED GRand *random)
{
    g_assert_null(rv_attempt(take_far_term, &(int){6}));
    g_assert_null(rv_attempt(take_term_in_doubles, &(int){1000}));
    const GError *refusals[] = {rv_attempt(take_far_term, &(int){100}),
                                rv_attempt(take_term_in_doubles, &(int){RV_MAX_DIVIDED_TERMS + 2})};
    for (gsize i = 0; i < G_N_ELEMENTS(refusals); i++) {
        g_assert_error(refusals[i], RV_FAULT, RV_FAULT_LIMIT);
        assert_says(refusals[i]->message,
                    rv_printf("smaller terms is too large: the limit is %d", RV_MAX_DIVIDED_TERMS));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    test_add("/recurrences/formulas", test_formulas);
    test_add("/recurrences/growth", test_growth);
    test_add("/recurrences/terms", test_terms);
    test_add("/recurrences/sentences", test_sentences);
    test_add("/recurrences/routes-agree", test_routes_agree);
    test_add("/recurrences/powers-agree-with-engine", test_powers_agree_with_engine);
    test_add("/recurrences/limits", test_limits);
    test_add("/recurrences/divided-terms", test_divided_terms);
    return g_test_run();
}
