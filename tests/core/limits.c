/* Each limit is enforced and named, and large problems below them are solved. */
#include "core/base/limits.h"
#include "core/kinds/kind.h"
#include "core/methods/routes.h"
#include "core/nonlinear/tape.h"
#include "core/notation/decode.h"
#include "core/symbolic/normal/kernels.h"
#include "tests/core/support.h"

static const char *repeated(const char *head, const char *unit, int count, const char *tail)
{
    GString *text = g_string_append(rv_string_new(), head);
    for (int i = 0; i < count; i++)
        for (const char *c = unit; *c; c++)
            g_string_append(text, *c == '#' ? rv_printf("%d", i) : rv_strndup(c, 1));
    return g_string_append(text, tail)->str;
}

static void assert_names(const GError *error, long limit)
{
    g_assert_error(error, RV_FAULT, RV_FAULT_LIMIT);
    if (!strstr(error->message, rv_printf("the limit is %ld", limit)))
        g_error("“%s” should name %ld", error->message, limit);
}

static void test_texts(G_GNUC_UNUSED GRand *random)
{
    const struct {
        const char *text;
        long limit;
    } cases[] = {
        {repeated("y' = y", " ", RV_MAX_TEXT_BYTES, ""), RV_MAX_TEXT_BYTES},
        {repeated("y' = y", ";k#=1", RV_MAX_STATEMENTS, ""), RV_MAX_STATEMENTS},
        {repeated("y' = ", "(", RV_MAX_NESTING + 1, "y"), RV_MAX_NESTING},
        {repeated("y' = ", "sin ", RV_MAX_NESTING + 1, "t"), RV_MAX_NESTING},
        {repeated("y' = ", "2^", RV_MAX_NESTING + 1, "t"), RV_MAX_NESTING},
        {repeated("y' = t", "!'", RV_MAX_NESTING, ""), RV_MAX_NESTING},
        {repeated("a = t;", "a = a + a;", 60, "dsolve(diff(y) == a)"), RV_MAX_SCRIPT_TOKENS},
        {"y^(501) = y", RV_MAX_ORDER},
        {"(D^300)^2 y = y", RV_MAX_ORDER},
        {"a(n+501) = a(n)", RV_MAX_ORDER},
        {"1/(s+1)^501", RV_MAX_ORDER},
        {"y' = t^501", RV_MAX_ORDER},
        {"y' = delta(t-1) (1 + t + e^t + sin t + cos 3t)^9 + sum(delta(t-k), k, 1, inf)",
         RV_MAX_SPREAD_TERMS},
        {"x^(300) = y; y^(300) = x", RV_MAX_ORDER},
        {repeated("", "y#' = 1;", RV_MAX_UNKNOWNS + 1, ""), RV_MAX_UNKNOWNS},
        {repeated("A = [", "1;", RV_MAX_UNKNOWNS, "1]"), RV_MAX_UNKNOWNS},
        {repeated("", "y' = y;", RV_MAX_EQUATIONS + 1, ""), RV_MAX_EQUATIONS},
        {repeated("y' = y", ";y(#) = 0", RV_MAX_CONDITIONS + 1, ""), RV_MAX_CONDITIONS},
        {repeated("1", ",1", RV_MAX_LISTED_TERMS, ""), RV_MAX_LISTED_TERMS},
        {repeated("y' = 0", "+u(t-#)", RV_MAX_FORCING_TERMS + 1, ""), RV_MAX_FORCING_TERMS},
        {repeated("y' = D^12 (1", " sin(t + t^2/#1)", 9, ")"), RV_MAX_EXPRESSION_SIZE},
        {"a(n+1) = a(n); a(1000001) = 1", RV_MAX_INDEX},
        {"a(n+1) = u[n - 10^7]", RV_MAX_INDEX},
        {"a(n+1) = 2a(n) + 1/(n+1); a(0) = 0; a(1000000) = b", RV_MAX_ARENA_MEGABYTES},
        {"y' = e^e^e^e^e y", RV_MAX_INDEX},
        {"y' = 9^9^9^9 y", RV_MAX_TYPED_DIGITS},
        {"y' = 1e999999999999 y", RV_MAX_TYPED_DIGITS},
        {"y' = 99999! y", RV_MAX_TYPED_DIGITS},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_test_message("%.60s", cases[i].text);
        assert_names(refusal_of(cases[i].text), cases[i].limit);
    }
    g_assert_cmpint(
        rv_problem_read(repeated("y' = 0", "+e^2t", 2 * RV_MAX_NOTES, ""))->notes.length, ==,
        RV_MAX_NOTES);

    g_autoptr(GError) error = NULL;
    g_assert_null(rv_text_decode(cases[0].text, strlen(cases[0].text), &error));
    assert_names(error, RV_MAX_TEXT_BYTES);
}

static void far_term(G_GNUC_UNUSED gpointer data)
{
    rv_num_pow_int(rv_int(1000), 10L * RV_MAX_TERM_DIGITS);
}

static void far_iteration(G_GNUC_UNUSED gpointer data)
{
    gpointer prepared =
        rv_method_iterate.prepare(rv_model_new(solution_of("a(n+1) = a(n); a(0) = 1"), NULL));
    rv_method_iterate.value(prepared, 0, rv_int(RV_MAX_ITERATIONS + 1));
}

static const RvNum *never_sharp(G_GNUC_UNUSED gpointer data)
{
    return rv_num_sin(
        rv_num_ball(rv_num_scale(rv_num_pow_int(rv_int(10), RV_MAX_PRECISION), 1, 3)));
}

static void endless_precision(G_GNUC_UNUSED gpointer data)
{
    rv_certify(never_sharp, NULL, 15);
}

static void endless_memory(G_GNUC_UNUSED gpointer data)
{
    RV_SCRATCH;
    rv_charge((gsize)(RV_MAX_ARENA_MEGABYTES + 1) << 20);
    rv_check_budget();
}

static const RvExpr *long_sum(int terms)
{
    RvExprs waves = {0};
    for (int k = 1; k <= terms; k++)
        rv_append(waves, rv_expr_call(RV_SIN, rv_expr_scale(rv_expr_variable(), rv_int(k))));
    return rv_expr_sum(waves);
}

static void long_tape(G_GNUC_UNUSED gpointer data)
{
    rv_tape_new(RV_EXPRS(long_sum(RV_MAX_TAPE_CELLS)), RV_EXPRS(rv_expr_symbol("y")));
}

static void long_reading(G_GNUC_UNUSED gpointer data)
{
    RvKernels *kernels = rv_kernels_new(RV_AS_WRITTEN, NULL);
    for (int k = 0; k <= RV_MAX_NORMAL_PARTS; k++)
        rv_kernels_part(kernels, rv_expr_int(k));
}

static gboolean shows_fourier_series(int harmonic)
{
    RvAnswer *answer = answer_of(rv_printf("y' + y = square(t) cos(%d t)", harmonic));
    const RvSteps *summary = rv_answer_summary(answer, (RvStyle){0}, NULL, NULL);
    return strstr(rv_defer(g_free, rv_steps_to_text(summary)), "∑") != NULL;
}

static void test_harmonics(G_GNUC_UNUSED GRand *random)
{
    g_assert_true(shows_fourier_series(RV_MAX_WRITTEN_HARMONICS));
    g_assert_false(shows_fourier_series(RV_MAX_WRITTEN_HARMONICS + 2));
}

static void test_start_beyond_doubles(G_GNUC_UNUSED GRand *random)
{
    const RvSolved *solved = rv_kinds_solve(rv_problem_read("y' = y^2, y(0) = 1e400"), 15);
    const RvMember *member = rv_solved_member(solved, RV_FOR_PRINT);
    g_assert_null(member->ops->value(member, 0, rv_int(1), 15));
    g_assert_nonnull(strstr(member->ops->excuse(member, rv_int(1)), "outgrows"));
}

static void test_work(G_GNUC_UNUSED GRand *random)
{
    assert_names(rv_attempt(far_term, NULL), RV_MAX_TERM_DIGITS);
    assert_names(rv_attempt(far_iteration, NULL), RV_MAX_ITERATIONS);
    assert_names(rv_attempt(endless_precision, NULL), RV_MAX_PRECISION);
    assert_names(rv_attempt(long_tape, NULL), RV_MAX_TAPE_CELLS);
    assert_names(rv_attempt(long_reading, NULL), RV_MAX_NORMAL_PARTS);
    assert_names(rv_attempt(endless_memory, NULL), RV_MAX_ARENA_MEGABYTES);
}

static void test_below_them(G_GNUC_UNUSED GRand *random)
{
    const RvSolution *solution =
        solution_of(repeated("a(n+200) = a(n+1) + a(n)", ";a(#) = #", 200, ""));
    g_assert_cmpstr(
        rv_num_to_fraction(rv_signal_at(solution->particular.at[0], rv_int(205), RV_AFTER)), ==,
        "11");

    GString *chain = g_string_append(rv_string_new(), "x0' = 1; x0(0) = 0");
    for (int i = 1; i < 30; i++)
        g_string_append_printf(chain, "; x%d' = %d x%d; x%d(0) = 0", i, i + 1, i - 1, i);
    g_assert_cmpstr(closed_form(solution_of(chain->str), 29), ==, "t^30");

    g_assert_null(refusal_of(repeated(repeated("y' = ", "t^(", 40, "t"), ")", 40, "")));
    g_assert_null(refusal_of(repeated(repeated("a(n+1) = ", "mod(", 40, "n"), ", n + 7)", 40, "")));
    g_assert_cmpstr(closed_forms(repeated("y(0) = 1; y' = 0", "          + y/50000  ", 50000, "")),
                    ==, "exp(t)");
    const RvNum *term = rv_signal_at(
        solution_of("a(n+1) = 10^1000 a(n); a(0) = 1")->particular.at[0], rv_int(10000), RV_AFTER);
    g_assert_cmpfloat_with_epsilon(rv_num_log10_abs(term), 1e7, 1e-6);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    test_add("/limits/of-texts", test_texts);
    test_add("/limits/of-work", test_work);
    test_add("/limits/of-harmonics", test_harmonics);
    test_add("/limits/start-beyond-doubles", test_start_beyond_doubles);
    test_add("/limits/large-problems-below-them", test_below_them);
    return g_test_run();
}
