/* Answers in letters: every case against the engine for numbers, and what is said of them. */
#include "core/kinds/letters/letters.h"
#include "core/base/limits.h"
#include "tests/core/support.h"

enum { RANDOM_TRIALS = 24 };

static const struct {
    const char *text;
    int cases;
} problems[] = {
    {"m x'' + c x' + k x = F cos(w t), x(0) = a, x'(0) = b", 4},
    {"m x'' + c x' + k x = 0, x(0) = 1, x'(0) = v; m, c, k > 0", 3},
    {"x'' + w0^2 x = F sin(w t), x(0) = 0, x'(0) = 0", 3},
    {"x'' + w0^2 x = F cos(w t), x(0) = 0, x'(0) = 0; w0, w > 0", 2},
    {"y' = k y, y(a) = b", 1},
    {"m v' = m g - k v, v(0) = v0", 2},
    {"L I' + R I = E sin(w t), I(0) = 0", 2},
    {"y' + a y = t e^(-b t), y(0) = 1", 2},
    {"y'' + k^2 y = delta(t - a) + u(t - b), y(0) = 0, y'(0) = 1", 2},
    {"u'' - k^2 u = 0, u(0) = A, u(L) = B", 2},
    {"y'' - (a + b) y' + a b y = 0, y(0) = 0, y(10) = 1", 2},
    {"y'' - a y' - 2a^2 y = 0, y(0) = 0, y(7) = 1", 2},
    {"y'' = a, y'(0) = b, y'(1) = 1", 2},
    {"y'' + a y' + y = 0, y' + b y = 0", 2},
    {"y''' + a y'' + b y' + y = 0, y(0) = 1, y'(0) = 0, y''(0) = 0", 1},
    {"x' = -a x, y' = a x - b y, x(0) = N, y(0) = 0", 2},
    {"x' = a x + b y, y' = c x + d y, x(0) = 1, y(0) = 2", 3},
    {"x^2 y'' + a x y' + b y = 0, y(1) = 1, y'(1) = 0", 3},
    {"y' + 2a t y = t, y(0) = b", 2},
    {"B(n+1) = (1 + r) B(n) - P, B(0) = B0", 2},
    {"a(n) = p a(n-1) + q a(n-2), a(0) = 0, a(1) = 1", 3},
    {"a(n+2) = (p + q) a(n+1) - p q a(n) + c, a(0) = A, a(1) = B", 5},
    {"p u(n+1) - u(n) + (1 - p) u(n-1) = 0; u(0) = 0; u(7) = 1; 0 < p < 1", 2},
    {"a(n+1) = (n + c) a(n), a(0) = 1", 1},
    {"a(n+1) = r a(n) + u(n - 1/2) + 2u(5/2 - n) + δ(n - 3/2), a(0) = 1; r > 0", 2},
};

static const char *described(const char *text, const RvValues *values)
{
    return values ? rv_printf("%s; %s = %s", described(text, values->others), values->name,
                              rv_formula_text(rv_num_formula(values->value, 0)))
                  : text;
}

static const RvLetterResult *result_of(const char *text)
{
    RvLettering lettering = {.is_general = TRUE, .lacks_values = TRUE};
    return rv_kinds_solve(rv_problem_read_as(text, lettering), RV_JSON_DIGITS)->data;
}

/* Exactly one case holds at the values, and it agrees with the engine. Gives that case. */
static const RvCase *compare_at(const RvLetterResult *result, const RvValues *values)
{
    const char *context = described(result->problem->text, values);
    const RvCase *holding = NULL;
    RV_EACH (each, result->cases) {
        if (holding && rv_case_holds(each, values))
            g_error("two cases hold in %s", context);
        holding = rv_case_holds(each, values) ? each : holding;
    }
    if (!holding)
        g_error("no case holds in %s", context);

    const RvLetterAnswer *answer = holding->result;
    const RvProblem *problem =
        rv_problem_read_as(result->problem->text, (RvLettering){values, .lacks_values = TRUE});
    const RvSolved *solved = rv_kinds_solve(problem, RV_JSON_DIGITS);
    if (solved->solution && (solved->solution->status != answer->status ||
                             solved->solution->constants.length != answer->constants.length))
        g_error("the status is wrong in %s", context);
    for (int i = 0; i < 4 && answer->status == RV_STATUS_UNIQUE; i++) {
        const RvMember *member = rv_solved_member(solved, RV_FOR_PRINT);
        const RvNum *x =
            problem->calculus == RV_DISCRETE ? rv_int(2L * i) : rv_ratio(5 + 9L * i, 11);
        for (int j = 0; j < problem->shown; j++)
            assert_close(rv_num_to_complex(rv_expr_value(
                             rv_letter_spelt_out(answer->work, answer->unknowns.at[j]),
                             rv_values_with("", x, values), FALSE)),
                         rv_num_to_complex(member->ops->value(member, j, x, 15)), 1e-12, context);
    }
    return holding;
}

static void test_at_random_values(GRand *random)
{
    for (gsize i = 0; i < G_N_ELEMENTS(problems); i++) {
        RV_SCRATCH;
        const RvLetterResult *result = result_of(problems[i].text);
        for (int tried = 0; tried < RANDOM_TRIALS;) {
            const RvValues *values = NULL;
            RV_EACH (name, result->problem->letters)
                values = rv_values_with(
                    *name,
                    rv_ratio(g_rand_int_range(random, -4, 7), g_rand_int_range(random, 1, 4)),
                    values);
            if (rv_relations_hold(result->assumed, values))
                compare_at(result, values), tried++;
        }
    }
}

/* A case that is an equation, such as c² = 4mk, is the boundary between its neighbours. */
static void test_on_each_boundary(G_GNUC_UNUSED GRand *random)
{
    for (gsize i = 0; i < G_N_ELEMENTS(problems); i++) {
        RV_SCRATCH;
        g_test_message("%s", problems[i].text);
        const RvLetterResult *result = result_of(problems[i].text);
        g_assert_cmpint(result->cases.length, ==, problems[i].cases);
        RV_EACH (each, result->cases) {
            RV_EACH (when, each->when) {
                const RvValues *values = NULL;
                g_assert_false(rv_region_is_empty(
                    rv_region_new(result->problem->letters, each->region->assumed, *when),
                    &values));
                g_assert_nonnull(values);
                g_assert_true(compare_at(result, values) == each);
            }
        }
    }
}

static void test_far_conditions(G_GNUC_UNUSED GRand *random)
{
    for (int end = 1; end <= 14; end++) {
        RV_SCRATCH;
        const char *text = rv_printf("y'' + c y' + y = 0, y(0) = 0, y(%d) = 1", end);
        g_assert_cmpint(result_of(text)->cases.length, ==, 4);
    }
}

static void test_switches_are_indices(G_GNUC_UNUSED GRand *random)
{
    static const struct {
        const char *text;
        gboolean is_index;
    } cases[] = {
        {"a(n+1) = a(n) + u(n - m); m = 3", TRUE},
        {"a(n+1) = a(n) + δ(n - m); m = 3", TRUE},
        {"a(n+1) = a(n) + piecewise(n < m: 1, 0); m = 3", TRUE},
        {"a(n+1) = a(n) + u(n - m); m = 2.5", FALSE},
        {"a(n+1) = a(n) - u(a(n) - m); m = 3", FALSE},
        {"y' = u(t - m); m = 3", FALSE},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        g_assert_cmpint(rv_problem_read(cases[i].text)->parameters.at->is_index, ==,
                        cases[i].is_index);
}

static const char *summary_of(RvAnswer *answer, RvStyle style)
{
    g_autoptr(GError) error = NULL;
    const RvSteps *steps = rv_answer_summary(answer, style, NULL, &error);
    g_assert_no_error(error);
    return rv_defer(g_free, rv_steps_to_text(steps));
}

static void test_wording(G_GNUC_UNUSED GRand *random)
{
    static const struct {
        const char *text, *has, *lacks;
    } cases[] = {
        {"m x'' + c x' + k x = 0; m, c, k > 0", "Critically damped", "Repeated"},
        {"x'' + w^2 x = 0, x(0) = 0, x'(0) = 1; w > 0", "(sin wt)/w", "|"},
        {"L q'' + R q' + q/C = 0; L, R, C > 0", "√(4L/C − R²)/(2L)", "Taking"},
        {"x' = a x - b y, y' = b x + a y", "e^(at)(C₁ cos bt − C₂ sin bt)", "C₁b"},
        {"x' = a x + b y, y' = b x + a y", "e^((a+b)t)", "t(a"},
        {"m x'' + c x' + k x = F cos(w t), x(0) = x'(0) = 0", "x = (F/((k − mw²)² + c² w²))(",
         "(c² − 4mk)("},
        {"m x'' + c x' + k x = 0; x(0) = 2.8, x'(0) = 0", "(2.8γ/ω) sin ωt)\n    where  γ = c/(2m)",
         "(5"},
        {"y' = k y + sin t", "− (cos t + k sin t)/(k² + 1)", "(−cos"},
        {"T(n) = a T(n/2) + n, T(1) = 1", "Taking a > 0.", "log₂ 1"},
        {"y'' + a y' + y = 0, y' + b y = 0", "y′ + by = 0", "a − b"},
        {"y' + 2a t y = t, y(0) = b", "y = b + (1/2)t²", "transfer function"},
        {"y''' + a y'' + b y' + c y = 0", "c < ab", "Jury"},
        {"a(n+2) + p a(n+1) + q a(n) = 0", "Jury", "Routh"},
        {"EI y'' = M, y(0) = 0, y'(0) = 0", "M/(2 EI)", "ei"},
        {"x' = -k_21 x, x(0) = 1", "e^(−k₂₁t)", "21"},
        {"S' = -a S, I' = a S - b I, S(0) = 1, I(0) = 0", "F_I(s) = a/", "F(s)"},
        {"x^2 y'' + x y' + k^2 y = 0, y(1) = 0, y(e) = 1", "No solution\n  No member",
         "No solution\n  It holds"},
        {"a(n+2) = p a(n) + n^13", "up to 12", "Taking"},
        {"a(n+1) = r a(n) + δ(n - m), a(0) = 0", "switches at whole numbers", "withheld"},
        {"y'' + (k + 1)^2 y = 0, y(0) = y(1) = 0", "kₙ = −(nπ + 1)  with  yₙ = sin(nπt)",
         "for which"},
        {"y'' + k^2 y = 0, y(0) = y(pi) = 0; k < 0", "kₙ = −n ", "kₙ = n"},
        {"y'' + λy = 0, y(0) = y(pi) = 0; λ < 5", "for which  λ < 5", "λ > 0"},
        {"y^(4) + P y'' = 0, y(0) = y'(0) = y(1) = y'(1) = 0",
         "P ≈ 4π², 80.7629, 16π², 238.718, 36π²\n", "39.4"},
        {"y'' + λy = 0, y'(0) = 0, y'(L) = 0", "λₙ = n² π²/L²", "sin"},
        {"y'' + λy = 0, y(0) = 0, y'(2) = 0", "(2n − 1)²  with  yₙ = sin(π(2n − 1)t/4)", "1 − 2n"},
        {"y'' + λy = 0, y(0) = 0, y(1) + y'(1) = 0", "4.11586, 24.1393", "λₙ"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const char *said = summary_of(answer_of(cases[i].text), (RvStyle){0});
        if (!strstr(said, cases[i].has) || strstr(said, cases[i].lacks))
            g_test_fail_printf("%s should say %s and not %s:\n%s", cases[i].text, cases[i].has,
                               cases[i].lacks, said);
    }
}

static void test_json(G_GNUC_UNUSED GRand *random)
{
    static const char *const cases[][2] = {
        {"y'' + λy = 0, y(0) = y(pi) = 0; λ <= 4", "\"eigenvalues\":[\"1\",\"4\"]"},
        {"x'' + w0^2 x = F cos(w t), x(0) = x'(0) = 0; w0, w > 0", "\"name\":\"Resonance\""},
        {"(x^3 + a) mod (x^2 + b)", "\"name\":\"In general\""},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = rv_answer_to_json(answer_of(cases[i][0]), NULL, NULL);
        g_autoptr(JsonNode) root = json_from_string(text, NULL);
        g_autofree char *packed = json_to_string(root, FALSE);
        g_assert_nonnull(strstr(packed, cases[i][1]));
    }
}

static const RvStep *lit_step(RvAnswer *answer)
{
    RV_EACH (step, rv_answer_summary(answer, (RvStyle){.keeps_letters = TRUE}, NULL, NULL)->items)
        if (step->is_lit)
            return step;
    g_assert_not_reached();
}

/* The very same formulas come back, so nothing was solved again. */
static void test_sliders_only_move_the_light(G_GNUC_UNUSED GRand *random)
{
    static const char *const names[] = {"Underdamped", "Critically damped", "Overdamped"};
    const char *text = "x'' + c x' + k x = 0; c, k > 0";
    RvAnswer *earlier = answer_of(text);
    const RvSteps *first = rv_answer_summary(earlier, (RvStyle){0}, NULL, NULL);
    for (int i = 0; i < 3; i++) {
        RvAnswer *answer = answer_of(rv_printf("%s\nk = 4\nc = %d", text, 3 + i));
        rv_answer_succeed(answer, earlier);
        g_assert_cmpstr(lit_step(answer)->title, ==, names[i]);
        g_assert_true(lit_step(answer)->formulas.at == first->items.at[i + 1].formulas.at);
        earlier = answer;
    }
    RvAnswer *other = answer_of("x'' + c x' + 2k x = 0; c, k > 0\nk = 2\nc = 4");
    rv_answer_succeed(other, earlier);
    g_assert_cmpstr(rv_formula_text(lit_step(other)->formulas.at[0]), ==, "if  c² = 8k");
}

static void test_limits(G_GNUC_UNUSED GRand *random)
{
    static const struct {
        const char *text;
        int limit;
    } cases[] = {
        {"y' = (a1 + a2 + a3 + a4 + a5 + a6 + a7 + a8 + a9 + b1 + b2 + b3 + b4) y", RV_MAX_LETTERS},
        {"(D - a)(D - b)(D - c)(D - f) y = e^(g t)", RV_MAX_CASES},
        {"(D - a)(D - b)(D - c)(D - f)(D - g) y = 0", RV_MAX_QUOTIENT_TERMS},
        {"y^(9) = k y", RV_MAX_LETTERED_ORDER},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(RvAnswer) answer = rv_answer_new(cases[i].text, NULL, &error);
        g_assert_true(!answer || !rv_answer_summary(answer, (RvStyle){0}, NULL, &error));
        g_assert_error(error, RV_FAULT, RV_FAULT_LIMIT);
        g_assert_nonnull(strstr(error->message, rv_printf(" %d", cases[i].limit)));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    test_add("/letters/at-random-values", test_at_random_values);
    test_add("/letters/on-each-boundary", test_on_each_boundary);
    test_add("/letters/far-conditions", test_far_conditions);
    test_add("/letters/switches-are-indices", test_switches_are_indices);
    test_add("/letters/wording", test_wording);
    test_add("/letters/json", test_json);
    test_add("/letters/sliders-only-move-the-light", test_sliders_only_move_the_light);
    test_add("/letters/limits", test_limits);
    return g_test_run();
}
