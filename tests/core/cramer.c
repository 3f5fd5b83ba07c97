/* Cramer's rule, which serves where exact forms swell, against the engine's usual way and against
 * values found without either. */
#include "core/engine/readback.h"
#include "core/kinds/constant/constant.h"
#include "tests/core/generator.h"
#include "tests/core/oracle.h"
#include "tests/core/support.h"

enum { PROBLEMS = 150, DIGITS = 30 };

static const char *const MIXED[] = {
    "x' = -3y - z + sin t; y' = -x + ln(2) y + sqrt(2) z; z' = e y + pi z; "
    "x(0) = 0; y(0) = 0; z(0) = 2",
    "x' = x + 2^(1/3) y + cos(pi/7) z; y' = 2x - y + e z; z' = -3x - y + ln(2) z + sin t; "
    "x(0) = 0; y(0) = 1; z(0) = 2",
    "x(n+1) = 3x(n) + pi y(n) + ln(2) z(n); y(n+1) = 2x(n) - y(n) + z(n); "
    "z(n+1) = ln(2) x(n) + 2y(n) + 2^(1/3) z(n) + (-1)^n; x(0) = 3; y(0) = 2; z(0) = 1",
};

static const RvNum *value_at(const RvSignal *y, const RvNum *x)
{
    return rv_evaluator_certify(rv_evaluator_new(y), x, RV_AFTER, DIGITS);
}

static double _Complex printed_at(const RvSolution *solution, int unknown, const RvNum *x)
{
    RvPrinting printing = rv_printing_for(solution, DIGITS, FALSE);
    Oracle *oracle = oracle_new();
    oracle_set(oracle, solution->problem->variable, rv_num_to_double(x));
    return oracle_value(oracle, rv_solution_formula(solution, unknown, &printing)).at[0];
}

/* FALSE if the rule does not apply. */
static gboolean compare_ways(const char *text)
{
    RV_SCRATCH;
    const RvSolution *usual = solution_of(text), *whole = rv_solve_by_cramer(usual->system, DIGITS);
    if (!whole)
        return FALSE;
    g_assert_cmpint(whole->status, ==, usual->status);
    g_assert_cmpint(whole->constants.length, ==, usual->constants.length);
    g_assert_true(rv_poly_equal(whole->characteristic, usual->characteristic));
    g_assert_cmpstr(rv_describe_behaviour(whole), ==, rv_describe_behaviour(usual));
    for (int j = 0; usual->status == RV_STATUS_UNIQUE && j < usual->problem->shown; j++) {
        const RvSignal *forcing;
        g_assert_true(rv_poly_equal(rv_solution_single_equation(whole, j, &forcing),
                                    rv_solution_single_equation(usual, j, &forcing)));
        for (int k = 1; k < 8; k += 3) {
            const RvNum *x = rv_num_add(
                usual->start, usual->calculus == RV_DISCRETE ? rv_int(k) : rv_ratio(3L * k, 7));
            const RvNum *want = value_at(usual->particular.at[j], x);
            const RvNum *miss = rv_num_sub(value_at(whole->particular.at[j], x), want);
            if (rv_num_log10_abs(miss) > rv_num_log10_abs(want) - DIGITS + 1)
                g_error("the values differ for\n%s", text);
            assert_close(printed_at(whole, j, x), rv_num_to_complex(want), 1e-6, text);
        }
    }
    return TRUE;
}

static void test_generated(GRand *random)
{
    int compared = 0;
    for (int i = 0; i < PROBLEMS; i++) {
        RV_SCRATCH;
        Generated problem = generated_new(random, i % 2 ? RV_DISCRETE : RV_CONTINUOUS);
        compared += compare_ways(generated_text(&problem, 0));
    }
    g_assert_cmpint(compared, >, PROBLEMS / 2);
}

static void test_special(G_GNUC_UNUSED GRand *random)
{
    static const char *const texts[] = {
        "y'' + pi^2 y = t sin(pi t); y(0) = 0; y'(0) = 0",
        "x' = pi x + y; y' = pi y; z' = pi z + e^(pi t); x(0) = 0; y(0) = 1; z(0) = 0",
        "x' = sqrt(2) y; y' = sqrt(2) x + u(t - 1) + delta(t - 2); x(0) = 1; y(0) = -1",
        "y'' = pi y + cos(2t + 1); y(1) = 0; y'(1) = e",
        "y'' + e y = 1; y(0) = 0; y(1) = 2",
        "y'' + pi^2 y = 0; y(0) = 0; y(1) = 1",
        "x' = pi y; y' = -x + 1; x(0) = 1",
        "x(n+1) = pi x(n) + y(n); y(n+1) = pi^2 x(n) + pi y(n) + n; x(0) = 1; y(0) = 0",
        "a(n+2) = e a(n) + u(n - 3) + delta(n - 2); a(1) = 0; a(2) = 1",
        "2x' + y' = e*x; x' - y' = y + t^2; x(0) = 1; y(0) = i",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        if (!compare_ways(texts[i]))
            g_error("the rule should apply to %s", texts[i]);
    g_assert_false(compare_ways("x' + y' = x; x' + y' = y + t"));
    g_assert_false(compare_ways("y' = pi y + u(t + 1); y(0) = 1"));
}

/* The second is solved exactly, but its transforms and its working swell. */
static const char BRIEF[] =
    "x' = e*x + y; y' = pi y + z; z' = ln(2) z; x(0) = 1; y(0) = 1; z(0) = 1";
static const char MIDDLING[] = "x' = e*x + 2^(1/3) y - z; y' = ln(2) z; z' = x + cos(pi/7) y + 2z; "
                               "x(0) = 3; y(0) = 3; z(0) = 3";

static void test_solving_effort(G_GNUC_UNUSED GRand *random)
{
    for (gsize i = 0; i < G_N_ELEMENTS(MIXED); i++) {
        RvAnswer *answer = answer_of(MIXED[i]);
        const char *json = rv_defer(g_free, rv_answer_to_json(answer, NULL, NULL));
        g_assert_true(g_regex_match_simple("\"exact\" ?: ?false", json, 0, 0));
        g_assert_nonnull(strstr(json, "certified decimals"));
        const RvSolution *solution =
            rv_solve_briefly(rv_constant_system_read(rv_problem_read(MIXED[i])), DIGITS);
        g_assert_true(solution->swells);
        g_assert_cmpstr(rv_num_to_decimal(value_at(solution->particular.at[0], rv_int(0)), 100), ==,
                        rv_num_to_decimal(solution->problem->conditions.at->value, 100));
    }
    g_assert_true(rv_answer_get_solution(answer_of(BRIEF))->is_exact);
    g_assert_true(rv_answer_get_solution(answer_of(MIDDLING))->is_exact);
}

static gboolean has_step(const RvSteps *steps, const char *title)
{
    RV_EACH (step, steps->items)
        if (g_str_equal(step->title, title))
            return TRUE;
    return FALSE;
}

static void test_section_effort(G_GNUC_UNUSED GRand *random)
{
    const char *transforms = "Laplace transform and partial fractions";
    g_assert_true(
        has_step(rv_answer_summary(answer_of(BRIEF), (RvStyle){0}, NULL, NULL), transforms));
    const RvSteps *summary = rv_answer_summary(answer_of(MIDDLING), (RvStyle){0}, NULL, NULL);
    g_assert_false(has_step(summary, transforms));
    g_assert_true(has_step(summary, "System matrix"));
}

static gboolean works_by_residues(const char *text)
{
    return has_step(rv_answer_steps(answer_of(text), "closed-form", (RvStyle){0}, NULL, NULL),
                    "Residues");
}

static void test_working_effort(G_GNUC_UNUSED GRand *random)
{
    g_assert_false(works_by_residues(BRIEF));
    g_assert_true(works_by_residues(MIDDLING));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    test_add("/cramer/generated", test_generated);
    test_add("/cramer/special", test_special);
    test_add("/cramer/solving-effort", test_solving_effort);
    test_add("/cramer/section-effort", test_section_effort);
    test_add("/cramer/working-effort", test_working_effort);
    return g_test_run();
}
