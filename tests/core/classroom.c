/* The classroom's methods: which one opens, what they come to, and what the Summary adds. */
#include "core/base/limits.h"
#include "core/engine/eigen.h"
#include "core/methods/routes.h"
#include "core/plot/view.h"
#include "tests/core/support.h"

#include <math.h>

enum { DIGITS = 25 };

static const char *text_of(const RvSteps *steps)
{
    g_assert_nonnull(steps);
    GString *text = rv_string_new();
    RV_EACH (step, steps->items) {
        g_string_append_printf(text, "%s\n%s\n", step->title, step->sentence ? step->sentence : "");
        RV_EACH (formula, step->formulas)
            g_string_append_printf(text, "%s\n", rv_formula_text(*formula));
    }
    return text->str;
}

static void assert_holds(const char *text, const char *part)
{
    if (!strstr(text, part))
        g_error("no “%s” in\n%s", part, text);
}

static const char *working_of(const char *text, const char *method)
{
    return text_of(rv_answer_steps(answer_of(text), method, (RvStyle){0}, NULL, NULL));
}

static const char *summary_of(const char *text)
{
    return text_of(rv_answer_summary(answer_of(text), (RvStyle){0}, NULL, NULL));
}

static void test_usual_method(G_GNUC_UNUSED GRand *random)
{
    static const char *const cases[][2] = {
        {"y' + 2y = t", "Integrating factor"},
        {"y' + 2t y = t", "Integrating factor"},
        {"y'' + y = t sin t", "Undetermined coefficients"},
        {"y'' + y = 0, y(0) = 0, y(pi) = 1", "Undetermined coefficients"},
        {"a(n) = a(n-1) + a(n-2)", "Undetermined coefficients"},
        {"y'' + y = sec t", "Variation of parameters"},
        {"y'' + y = u(t-1), y(0) = y'(0) = 0", "Laplace transform"},
        {"y' + y = δ(t-1), y(0) = 0", "Laplace transform"},
        {"Δy(n) + 3y(n) - 2σy(n) = (-1)^n, y(0) = 1", "Generating function"},
        {"x' = y, y' = -x + t", "Eigenvalues and eigenvectors"},
        {"p(n+1) = q(n), q(n+1) = p(n)", "Eigenvalues and eigenvectors"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        g_assert_cmpstr(rv_answer_get_outline(answer_of(cases[i][0]))->titles.at[0], ==,
                        cases[i][1]);
    const char *reduced = working_of("y'' + 3y' + 2y = 0; y'' - y = 0", NULL);
    g_assert_true(strstr(reduced, "Euclid") < strstr(reduced, "The characteristic equation"));
    g_assert_null(strstr(working_of("x' = x + 2y, y' = 3x + 2y", NULL), "ξ"));
}

static void test_trial_forms(G_GNUC_UNUSED GRand *random)
{
    assert_holds(working_of("y'' + 2y' + y = e^(-t)", NULL), "a double root");
    assert_holds(working_of("y'' + 2y' + y = e^(-t)", NULL), "y_p = At² e^(−t)");
    assert_holds(working_of("y'' + y = cos 2t", NULL), "not a characteristic root");
    assert_holds(working_of("y'' + y' = t", NULL), "y_p = At² + Bt");
    assert_holds(working_of("a(n) = 2a(n-1) + 2^n", NULL), "a_p(n − 1) = A(n − 1)·2ⁿ⁻¹");
}

/* No working of a general solution starts from numbers that only the answer could give. */
static void test_general_solutions(G_GNUC_UNUSED GRand *random)
{
    static const char *const texts[] = {"y'' + 3y' + 2y = sin t", "a(n+2) = 5a(n+1) - 6a(n) + n"};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        RV_EACH (method, rv_answer_get_outline(answer_of(texts[i]))->methods)
            g_assert_false(g_regex_match_simple(
                "^[ya]\\(0\\) = (?!1, )", working_of(texts[i], *method), G_REGEX_MULTILINE, 0));
}

static void assert_methods_agree(const char *text, const RvNum *x, int least)
{
    const RvSolution *solution = solution_of(text);
    const RvModel *model = rv_model_new(solution, NULL);
    int count = 0;
    for (const RvMethod *const *method = rv_methods(); *method; method++) {
        if (!(*method)->objection || !rv_method_suits(*method, solution->calculus) ||
            rv_method_objection(*method, solution))
            continue;
        gpointer prepared = (*method)->prepare(model);
        for (int j = 0; j < model->unknowns.length; j++) {
            const RvNum *want = rv_evaluator_certify(
                            rv_evaluator_new(model->unknowns.at[j].solution), x, RV_AFTER, DIGITS),
                        *got = rv_method_certify(*method, prepared, j, x, DIGITS);
            if (!want != !got || (got && !rv_num_is_zero(rv_num_sub(rv_num_ball(got), want))))
                g_error("%s is wrong for\n%s", (*method)->name, text);
        }
        assert_holds(working_of(text, (*method)->name), "olution");
        count++;
    }
    g_assert_cmpint(count, >=, least);
}

static void test_values(G_GNUC_UNUSED GRand *random)
{
    static const char *const texts[] = {
        "2y'' + y' + 3y = cos(2t + 1) + t^2, y(1) = 1, y'(1) = 0",
        "y'' + y = e^t, y(0) = 1, y(2) = 0",
        "y'' + y = tan t, y(0) = 0, y'(0) = 1",
        "y'' - y = e^(t^2), y(0) = 0, y'(0) = 1",
        "y' + y = u(t - 1) + δ(t - 1/2), y(0) = 1",
        "y''' = y' + y + t, y(0) = 1, y'(0) = y''(0) = 0",
        "y' + i y = sin t, y(0) = 1",
        "y'' + 3y' + 2y = 2; y'' - y = -1; y(0) = 3",
        "x' = y, y' = -x + sec t, x(0) = 1, y(0) = 0",
        "x'' = -2x + y, y'' = x - 2y + cos t, x(0) = 1, x'(0) = y(0) = y'(0) = 0",
        "x' = 2x + y, y' = 2y + z, z' = 2z + e^(2t), x(0) = y(0) = z(0) = 1",
        "x' = 5x - 3y - 2z, y' = 8x - 5y - 4z, z' = -4x + 3y + 3z, x(0) = 1, y(0) = z(0) = 2",
        "y'''' + 2y'' + y = 0; C1 = 2",
        "p(n+1) = p(n) + q(n), q(n+1) = p(n) + q(n) + n, p(1) = 1, q(1) = 0",
        "a(n) = a(n-1) - 2a(n-2) + cos(n), a(0) = 0, a(1) = 1",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        assert_methods_agree(texts[i], strstr(texts[i], "(n") ? rv_int(9) : rv_ratio(5, 4), 1);
        assert_methods_agree(texts[i], rv_int(3), 1);
    }
}

static void ask_too_far(gpointer name)
{
    const RvMethod *method = rv_method_find(name);
    const RvModel *model = rv_model_new(solution_of("a(n+1) = a(n) + 1, a(0) = 1"), NULL);
    method->value(method->prepare(model), 0, rv_int(RV_MAX_CONVOLVED_INDEX + 1));
}

static void test_farthest_convolution(G_GNUC_UNUSED GRand *random)
{
    static const char *const names[] = {"convolution", "traub"};
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        const GError *refusal = rv_attempt(ask_too_far, (gpointer)names[i]);
        g_assert_error(refusal, RV_FAULT, RV_FAULT_LIMIT);
        assert_holds(refusal->message, rv_printf(" %d", RV_MAX_CONVOLVED_INDEX));
    }
}

/* Matrices made from a Jordan form, so that their eigenvalues repeat in every pattern. */
static void test_chains(GRand *random)
{
    for (int turn = 0; turn < 100; turn++) {
        RV_SCRATCH;
        int n = g_rand_int_range(random, 2, 6);
        RvMatrix *j = rv_matrix_new(n, n), *lower = rv_matrix_identity(n);
        for (int i = 0; i < n; i++) {
            gboolean joins = i > 0 && g_rand_boolean(random);
            RV_ENTRY(j, i, i) =
                joins ? RV_ENTRY(j, i - 1, i - 1) : rv_int(g_rand_int_range(random, 0, 2));
            for (int k = 0; k < i; k++) {
                RV_ENTRY(j, k, i) = rv_int(joins && k == i - 1);
                RV_ENTRY(lower, i, k) = rv_int(g_rand_int_range(random, -2, 3));
            }
        }
        const RvMatrix *p = rv_matrix_mul(lower, rv_matrix_adjoint(lower)),
                       *a = rv_matrix_mul(p, rv_matrix_mul(j, rv_matrix_inverse(p))),
                       *all = rv_matrix_new(n, 0);
        RV_EACH (space, rv_eigenspaces(a)) {
            RV_EACH (chain, space->chains) {
                for (int k = 0; k < chain->length; k++) {
                    g_assert_true(rv_matrix_equal(
                        rv_matrix_mul(rv_matrix_less(a, space->value), chain->at[k]),
                        k ? chain->at[k - 1] : rv_matrix_new(n, 1)));
                    all = rv_matrix_beside(all, chain->at[k]);
                }
            }
        }
        g_assert_cmpint(all->columns, ==, n);
        g_assert_cmpint(rv_matrix_rank(all), ==, n);
    }
}

static void test_by_hand(G_GNUC_UNUSED GRand *random)
{
    const char *implicit = working_of("y' = t - 20y, y(0) = 1", "backward-euler");
    assert_holds(implicit, "y₁ = 1 + 0.1(0.1 − 20y₁)\n3y₁ = 1.01\ny₁ = 0.3366667");
    assert_holds(implicit, "0.1, 0.3366667, 0.1381736, 0.198");
    assert_holds(working_of("y' = u(t - 0.15), y(0) = 0", "euler"), "splits the step");
    assert_holds(working_of("y' = δ(t - 0.1), y(0) = 0", "euler"), "moves the state to 1.");
}

static void test_summary(G_GNUC_UNUSED GRand *random)
{
    static const char *const cases[][2] = {
        {"x' = x + 2y, y' = 3x + 2y", "Saddle at (0, 0).\nλ = 4  has the eigenvector  [2; 3]"},
        {"x' = x - 5y + 2, y' = x - 3y", "Stable spiral at (3, 1)."},
        {"x' = y, y' = -4x", "Centre at (0, 0)."},
        {"x' = 3x - y, y' = x + y", "Unstable degenerate node at (0, 0)."},
        {"x' = -x + t, y' = -2y", "Without it: Stable node."},
        {"p(n+1) = p(n)/2, q(n+1) = 3q(n)", "Saddle at (0, 0)."},
        {"x'' + 2x' + 2x = 2 cos 2t", "steady state  (2/5) sin 2t − (1/5) cos 2t"},
        {"x'' + 2x' + 2x = 2 cos 2t", "amplitude  1/√5 ≈ 0.447214, phase  π − arctan 2 ≈ 2.03444"},
        {"y' + y = 1 + e^(-3t), y(0) = 0",
         "transient  −(1/2)e^(−t) − (1/2)e^(−3t)\nsteady state  1"},
        {"y' + y = u(t-1), y(0) = 0", "for t > 1.\ntransient  −e^(1−t)\nsteady state  1"},
        {"y'' + y = 0, y(0) = 1, y'(0) = -1", "= √2 cos(t + π/4)"},
        {"y' = u(t-1) - u(t-2), y(0) = 0", "0, t < 1; t − 1, 1 ≤ t < 2; 1, t ≥ 2"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_holds(summary_of(cases[i][0]), cases[i][1]);
    g_assert_null(strstr(summary_of("y'' + y = cos 2t"), "steady"));
    g_assert_null(strstr(summary_of("y' - y = 1"), "steady"));
    g_assert_null(strstr(summary_of("y' = δ'(t-1), y(0) = 0"), "By cases"));
}

static void test_parts_add_up(G_GNUC_UNUSED GRand *random)
{
    RvAnswer *answer = answer_of("a(n+2) = a(n+1) + a(n) + 1, a(0) = 2, a(1) = -1");
    for (RvPartsShown parts = RV_PARTS_MODES; parts <= RV_PARTS_RESPONSES; parts++) {
        RvFigure *figure =
            rv_defer((GDestroyNotify)rv_figure_unref,
                     rv_view_new(answer, &(RvViewOptions){.parts = parts}, NULL, NULL));
        RvMarks marks = figure->panels.at->marks;
        g_assert_cmpint(marks.length, ==, parts == RV_PARTS_MODES ? 4 : 3);
        for (int k = 0; k < marks.at->points.length; k++) {
            double sum = 0;
            RV_EACH (mark, marks)
                sum += mark == marks.at ? -mark->points.at[k].y : mark->points.at[k].y;
            g_assert_cmpfloat(fabs(sum), <, 1e-9);
        }
    }
}

static void test_variation_waits_for_forcing(G_GNUC_UNUSED GRand *random)
{
    RvNames unforced = rv_answer_get_outline(answer_of("x' = 3x - 2y; y' = 4x - y"))->methods,
            forced = rv_answer_get_outline(answer_of("y'' + y = t"))->methods;
    g_assert_cmpstr(unforced.at[1], ==, "closed-form");
    g_assert_cmpstr(unforced.at[2], ==, "variation");
    g_assert_cmpint(rv_names_find(forced, "variation"), <, rv_names_find(forced, "closed-form"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    test_add("/classroom/opens-on-the-usual-method", test_usual_method);
    test_add("/classroom/trial-forms", test_trial_forms);
    test_add("/classroom/general-solutions-start-from-letters", test_general_solutions);
    test_add("/classroom/values", test_values);
    test_add("/classroom/farthest-convolution", test_farthest_convolution);
    test_add("/classroom/chains-of-eigenvectors", test_chains);
    test_add("/classroom/steps-by-hand", test_by_hand);
    test_add("/classroom/summary", test_summary);
    test_add("/classroom/parts-add-up", test_parts_add_up);
    test_add("/classroom/variation-waits-for-forcing", test_variation_waits_for_forcing);
    return g_test_run();
}
