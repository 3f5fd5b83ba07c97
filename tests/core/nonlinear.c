/* Nonlinear equations: closed forms and conserved quantities against the numerics, the numerics
 * against the exact engine, and what is said of ends and equilibria. */
#include "core/kinds/nonlinear/nonlinear.h"
#include "core/base/limits.h"
#include "core/nonlinear/precise.h"
#include "tests/core/support.h"

#include <math.h>

enum { TRIALS = 12, DIGITS = 25 };

static int between(GRand *random, int low, int high)
{
    return g_rand_int_range(random, low, high + 1);
}

static const RvSolved *solved_of(const char *text)
{
    return rv_kinds_solve(rv_problem_read(text), RV_JSON_DIGITS);
}

static const RvMember *member_of(const char *text)
{
    return rv_solved_member(solved_of(text), RV_FOR_PRINT);
}

static void assert_digits(const RvNum *got, const RvNum *want, const char *context)
{
    if (!got || rv_num_log10_abs(rv_num_midpoint(rv_num_sub(rv_num_ball(got), want))) >
                    fmax(rv_num_log10_abs(want), -3) - DIGITS + 1)
        g_error("%s should be %s in\n%s", got ? rv_num_to_decimal(got, DIGITS) : "nothing",
                rv_num_to_decimal(want, DIGITS), context);
}

/* Half way to each end of the interval that it claims; and it must end where the numerics do. */
static void test_closed_forms(GRand *random)
{
    static const char *const equations[] = {
        "y' = y(A - y)",
        "y' = A x y^2",
        "y' = -A x/y",
        "y' = A + y^2",
        "y' = e^(x - A y)",
        "y' = (A x + 1)/(y + 5)",
        "y' + y = A x y^3",
        "x y' + y = A x^2 y^2",
        "x y' = y + A x e^(-y/x)",
        "y' = (x + y + A)^2",
        "(2x y + A) dx + (x^2 + 2y + 9) dy = 0",
        "y' = y^2 cos(A x)",
        "y' = (x^2 + A y^2)/(x y)",
    };
    for (gsize i = 0; i < 3 * G_N_ELEMENTS(equations); i++) {
        RV_SCRATCH;
        const char *text = rv_printf("%s; A = %d; y(1) = %d/2", equations[i / 3],
                                     between(random, 1, 3), 2 * between(random, -2, 1) + 1);
        const RvSolved *solved = solved_of(text);
        const RvClosedCurve *curve = rv_nonlinear_curve(solved);
        if (!curve || curve->branches.length != 1)
            g_error("%s has no explicit solution", text);
        const RvMember *member = rv_solved_member(solved, RV_FOR_PRINT);
        for (int side = -1; side <= 1 && curve->has_interval; side += 2) {
            const RvExpr *end = (side < 0 ? curve->interval.from : curve->interval.to).at;
            double way = end ? rv_num_to_double(rv_expr_at(end, rv_int(0), FALSE)) - 1 : side * 2;
            const RvNum *x = rv_num_from_double(1 + way / 2);
            assert_digits(member->ops->value(member, 0, x, DIGITS),
                          rv_expr_at(curve->branches.at[0], rv_num_ball(x), FALSE), text);
            assert_close(fmin(side * (member->ops->reach(member, 1 + 0.999 * way) - 1), 2),
                         fmin(side * 0.999 * way, 2), 1e-12, text);
        }
    }
}

static void test_conserved(G_GNUC_UNUSED GRand *random)
{
    static const char *const texts[] = {
        "y'' = -sin(y), y(0) = 3, y'(0) = 0",
        "x' = x(2 - y), y' = y(x - 1), x(0) = 3, y(0) = 1",
        "x' = y + y^3, y' = -x - x^3, x(0) = 1, y(0) = 2",
        "S' = -S I, I' = S I - I/3, R' = I/3, S(0) = 0.9, I(0) = 0.1, R(0) = 0",
        "x'' = -x - 2x y, y'' = y^2 - y - x^2, x(0) = 0.2, x'(0) = 0, y(0) = 0, y'(0) = 0.3",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        const RvMember *member = member_of(texts[i]);
        RvDynamics states = *member->dynamics;
        states.outputs = states.states;
        const RvExpr *quantity = rv_dynamics_conserved(member->dynamics)->quantity;
        g_assert_nonnull(quantity);
        RvTaylor *taylor = rv_taylor_new(&states, 1024, RV_MAX_TAYLOR_STEPS);
        RvNums later = {0};
        for (int k = 0; k < states.states.length; k++)
            rv_append(later, rv_num_ball(rv_taylor_value(taylor, k, rv_int(7), DIGITS + 3)));
        assert_digits(rv_real_value(quantity, rv_dynamics_values(&states, NULL, later)),
                      rv_real_value(quantity, rv_dynamics_values(&states, NULL, states.initial)),
                      texts[i]);
    }
}

/* The routes for nonlinear equations, given linear ones. */
static void test_against_the_engine(GRand *random)
{
    static const char *const forcings[] = {
        "0", "sin(2t)", "u(t - 1) t", "delta(t - 1/3)", "abs(t - 2)", "e^(-t) t^2"};
    for (int trial = 0; trial < 2 * TRIALS; trial++) {
        RV_SCRATCH;
        const char *text =
            rv_printf("y'' + %d y' + %d y = %s, y(0) = %d, y'(0) = 1", between(random, -1, 3),
                      between(random, -2, 9), forcings[trial % G_N_ELEMENTS(forcings)],
                      between(random, -2, 2));
        const RvMember *exact = member_of(text);
        const RvDynamics *d = rv_dynamics_new(exact->problem);
        RvTaylor *taylor = rv_taylor_new(d, 1024, 1000);
        RvCourse *course = rv_course_new(rv_field_from_problem(exact->problem, d->initial), 5,
                                         RV_COURSE_TOLERANCE, 10000);
        for (int k = -2; k <= 7; k++) {
            const RvNum *t = rv_ratio(9L * k, 13),
                        *want = exact->ops->value(exact, 0, t, DIGITS + 2);
            double x[2];
            assert_digits(rv_taylor_value(taylor, 0, t, DIGITS), want, text);
            if (k < 0)
                continue;
            rv_course_read(course, rv_num_to_double(t), x);
            assert_close(x[0], rv_num_to_double(want), 1e-6, text);
        }
    }
}

static void test_chaos_keeps_its_digits(G_GNUC_UNUSED GRand *random)
{
    const char *text = "x(n+1) = 4x(n)(1 - x(n)), x(0) = 3/10";
    const RvMember *member = member_of(text);
    rv_set_precision(1024);
    const RvNum *angle = rv_num_mul(rv_num_pow_int(rv_int(2), 500),
                                    rv_num_asin(rv_num_sqrt(rv_num_ball(rv_ratio(3, 10))))),
                *want = rv_num_pow_int(rv_num_sin(angle), 2);
    rv_set_precision(RV_USUAL_PRECISION);
    assert_digits(member->ops->value(member, 0, rv_int(500), DIGITS), want, text);
    g_assert_true(rv_num_equal(member->ops->term(member, 0, rv_int(2)), rv_ratio(336, 625)));
    g_assert_null(member->ops->term(member, 0, rv_int(20)));
    g_assert_null(member->ops->value(member, 0, rv_int(RV_MAX_ORBIT_STEPS), DIGITS));
    g_assert_nonnull(strstr(member->ops->excuse(member, rv_int(0)), "they hold for about"));
    g_assert_null(member->ops->value(member, 0, rv_int(RV_MAX_ORBIT_STEPS + 1), DIGITS));
    g_assert_nonnull(strstr(member->ops->excuse(member, rv_int(0)), "At most 1000000 terms"));
}

/* The n-th term is 2^(2ⁿ). */
static void test_exact_terms_are_limited(G_GNUC_UNUSED GRand *random)
{
    const RvMember *member = member_of("x(n+1) = x(n)^2, x(0) = 2");
    long first_too_long = lround(log2(RV_MAX_ORBIT_TERM_BITS));
    g_assert_true(rv_num_equal(member->ops->term(member, 0, rv_int(first_too_long - 1)),
                               rv_num_pow_int(rv_int(2), RV_MAX_ORBIT_TERM_BITS / 2)));
    g_assert_null(member->ops->term(member, 0, rv_int(first_too_long)));
    assert_digits(member->ops->value(member, 0, rv_int(first_too_long), DIGITS),
                  rv_num_pow_int(rv_int(2), RV_MAX_ORBIT_TERM_BITS), "repeated squaring");
}

static void test_steps_are_limited(G_GNUC_UNUSED GRand *random)
{
    const RvMember *member = member_of("x' = y, y' = -x^3, x(0) = 1, y(0) = 0");
    const RvNum *far = rv_int(100L * RV_MAX_COURSE_STEPS);
    g_assert_null(member->ops->value(member, 0, far, DIGITS));
    g_assert_nonnull(strstr(member->ops->excuse(member, far), "takes too many steps"));
    assert_close((double)rv_nonlinear_course(member, 1)->knots.length / RV_MAX_COURSE_STEPS, 1,
                 1e-3, "the share of the steps that were taken");
}

static void test_ends(G_GNUC_UNUSED GRand *random)
{
    static const struct {
        const char *text;
        RvFate fate;
        double end;
    } cases[] = {
        {"y' = y^2, y(0) = 1", RV_BLOWS_UP, 1},
        {"y' = e^y, y(0) = 0", RV_BLOWS_UP, 1},
        {"y' = -t/y, y(0) = 2", RV_TURNS_STEEP, 2},
        {"y' = -sqrt(y), y(0) = 1", RV_HALTS, 2},
        {"y' = 1 + sqrt(3 - t) sin(y)^2, y(0) = 0", RV_LEAVES_DOMAIN, 3},
        {"y' = -y^3, y(0) = 1", RV_GOES_ON, 10},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const RvCourse *course = rv_nonlinear_course(member_of(cases[i].text), 10);
        assert_close(course->fate, cases[i].fate, 0, cases[i].text);
        assert_close(course->end, cases[i].end, 1e-4, cases[i].text);
    }
}

/* Van der Pol's slow drift has ln x − x²/2 = t/μ + a constant. */
static void test_stiff(G_GNUC_UNUSED GRand *random)
{
    const RvMember *member = member_of("x'' - 1000(1 - x^2)x' + x = 0, x(0) = 2, x'(0) = 0");
    double x = rv_num_to_double(member->ops->value(member, 0, rv_int(500), 15));
    assert_close(log(x / 2) - x * x / 2 + 2, 0.5, 1e-5, "van der Pol");
    const RvCourse *course = rv_nonlinear_course(member, 3000);
    g_assert_true(course->is_stiff && course->fate == RV_GOES_ON);
    g_assert_cmpint(course->knots.length, <, 50000);
    g_assert_nonnull(strstr(member->ops->caveat(member), "two tolerances"));
}

/* A letter for each equilibrium in order: stable, unstable, ? for undecided or a family; + if there
 * may be more. */
static void test_equilibria(G_GNUC_UNUSED GRand *random)
{
    static const char *const cases[][2] = {
        {"y' = y(1 - y)(y - 2)", "sus"},
        {"y' = y^2", "u"},
        {"y' = -y^3", "s"},
        {"y' = 1 + y^2", ""},
        {"y' = y^3 - y - 1", "u"},
        {"y' = e^(-y) - y", "s"},
        {"y' = y ln(2/y)", "s"},
        {"x' = x(3 - x - 2y), y' = y(2 - x - y)", "usus"},
        {"x' = -y + x(x^2 + y^2), y' = x + y(x^2 + y^2)", "?"},
        {"x' = x^2 + y^2 - 4, y' = x y - 1", "suuu"},
        {"x'' + x - x^3 = 0", "usu"},
        {"x'' + x' + sin(x) = 0", "susus"},
        {"x' = -x y, y' = x y - y", "?"},
        {"x' = sin(x + y) - 2x^3 - x, y' = cos(x y) - y^3 - 3y", "s+"},
        {"x(n+1) = x(n)^2 - 1/2", "su"},
        {"x(n+1) = 1 - 1.4x(n)^2 + 0.3x(n-1)", "uu"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const RvDynamics *d = rv_dynamics_new(rv_problem_read(cases[i][0]));
        const RvEquilibria *all = rv_dynamics_equilibria(d);
        GString *got = rv_string_new();
        RV_EACH (own, all->list) {
            g_string_append_c(got, "?su"[own->stability]);
            RV_EACH (rate, own->is_family ? (RvExprs){0} : d->rates)
                assert_close(rv_num_to_double(
                                 rv_real_value(*rate, rv_dynamics_values(d, NULL, own->values))),
                             0, 1e-25, cases[i][0]);
        }
        if (!g_str_equal(g_string_append(got, all->is_complete ? "" : "+")->str, cases[i][1]))
            g_test_fail_printf("%s gives %s, and should give %s", cases[i][0], got->str,
                               cases[i][1]);
    }
}

static void test_wording(G_GNUC_UNUSED GRand *random)
{
    static const char *const cases[][3] = {
        {"y' = t - y^2, y(0) = 1", "numerical estimates", "checked"},

        {"x(n+1) = 2^x(n), x(0) = 1", "From n = 6 on, the terms are too large", "gives no real"},
        {"x(n+1) = ln(x(n)), x(0) = 2", "no real and finite term from n = 3 on", "too large"},
        {"x(n+1) = x(n)^2 - 1, x(0) = sqrt(2)", "1, 0, −1, 0, −1", "loses digits"},
        {"y' = sin(1/y)", "There may be others", "There are none"},
        {"x' = sin(x), y' = sin(y); near (0, 100)", "y − 32π", "y − 6π"},
        {"y' = sin(100y); near 5", "y − 159π/100", "No linearisation"},
        {"y' = 3y^(2/3), y(0) = 0", "It is not the only solution", "Where it ends"},
        {"2(y' + x y) = (1 + x) e^(-x) y^2, y(0) = 2", "How far it is followed", "Where it ends"},
        {"v' = 1 - v abs(v), v(0) = 0", "Stable equilibrium", "only solution"},
        {"y' = 1 + y^2, y(0) = 1", "It holds for −3π/4 < t < π/4.", "estimate"},
        {"x' = y, y' = -x - y^3", "may turn into a spiral", "Centre"},
        {"x'' + x^3 + x = 0; near (0, 0)", "e^(At)", "undecided"},
        {"y' = -y; near 0", "General solution", "Linearised"},
        {"y' = y^2, y(0) = 1; check y = 1/(1 - t)", "Your answer is right", "wrong"},
        {"y' = y^2, y(0) = 1; check y = 1/(1 + t)", "Your answer is wrong", "is right"},
        {"a(n+1) = a(n)^2, a(0) = 2; check a(n) = 2^(n+1)", "Your answer is wrong", "is right"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text =
            rv_steps_to_text(rv_answer_summary(answer_of(cases[i][0]), (RvStyle){0}, NULL, NULL));
        g_auto(GStrv) lines = g_strsplit(text, "\n  ", -1);
        const char *said = rv_defer(g_free, g_strjoinv(" ", lines));
        if (!strstr(said, cases[i][1]) || strstr(said, cases[i][2]))
            g_test_fail_printf("%s should say %s and not %s, and says\n%s", cases[i][0],
                               cases[i][1], cases[i][2], text);
    }
}

static void test_derivatives_in_json(G_GNUC_UNUSED GRand *random)
{
    g_autofree char *json = rv_answer_to_json(answer_of("y'''' = y + y''^3"), NULL, NULL);
    g_assert_nonnull(strstr(json, "y_ttt^2/2"));
    g_assert_nonnull(strstr(json, "y_tt^4/4"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    test_add("/nonlinear/closed-forms", test_closed_forms);
    test_add("/nonlinear/conserved", test_conserved);
    test_add("/nonlinear/against-the-engine", test_against_the_engine);
    test_add("/nonlinear/chaos-keeps-its-digits", test_chaos_keeps_its_digits);
    test_add("/nonlinear/exact-terms-are-limited", test_exact_terms_are_limited);
    test_add("/nonlinear/steps-are-limited", test_steps_are_limited);
    test_add("/nonlinear/ends", test_ends);
    test_add("/nonlinear/stiff", test_stiff);
    test_add("/nonlinear/equilibria", test_equilibria);
    test_add("/nonlinear/wording", test_wording);
    test_add("/nonlinear/derivatives-in-json", test_derivatives_in_json);
    return g_test_run();
}
