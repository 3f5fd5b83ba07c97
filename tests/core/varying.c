/* Values of ODEs with variable coefficients: power series, Taylor's method and the fit. */
#include "core/kinds/varying/varying.h"

#include "core/base/limits.h"
#include "core/kinds/varying/member.h"
#include "tests/core/support.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>
#include <math.h>

enum { DIGITS = 30 };

/* Also for constant coefficients, which the kind leaves to the engine. */
static RvVarying *varying_of(const char *text)
{
    RvVarying *varying = rv_new(RvVarying, 1);
    varying->problem = rv_problem_read(text);
    varying->equations = rv_linear_odes_read(varying->problem);
    varying->system = rv_ode_system_new(varying->problem, varying->equations);
    rv_varying_solve(varying);
    return varying;
}

static const RvNum *value_at(const RvVarying *varying, int unknown, const RvNum *x)
{
    return rv_varying_at(varying, rv_varying_given(varying), unknown, x, DIGITS);
}

static void assert_agree(const RvNum *got, const RvNum *want, const char *context)
{
    if (!got || !rv_num_has_digits(got, DIGITS) ||
        rv_num_log10_abs(rv_num_sub(rv_num_midpoint(got), want)) >
            fmax(rv_num_log10_abs(want), -100) + 1 - DIGITS)
        g_error("%s should be %s in\n%s", got ? rv_num_to_decimal(got, DIGITS) : "nothing",
                rv_num_to_decimal(want, DIGITS), context);
}

static void test_expansions(GRand *random)
{
    enum { ORDER = 4 };
    for (int trial = 0; trial < 60; trial++) {
        RV_SCRATCH;
        const RvExpr *f = random_expr(random, 3);
        const RvNum *x = rv_num_ball(rv_ratio(g_rand_int_range(random, 1, 20), 16));
        RvNums terms = rv_expansion_terms(rv_expansion_of(rv_expansions_new(x), f), ORDER);
        for (int k = 0; k < ORDER; k++) {
            g_assert_true(rv_num_is_finite(terms.at[k]));
            g_assert_true(rv_num_equal(rv_num_mul(terms.at[k], rv_num_factorial(rv_int(k))),
                                       rv_expr_at(f, x, FALSE)));
            f = rv_expr_derivative(f);
        }
    }
}

static void test_exact_expansions(G_GNUC_UNUSED GRand *random)
{
    static const struct {
        const char *f, *terms; /* from 1/t on */
    } cases[] = {
        {"tan(t)", "0 0 1 0 1/3 0 2/15"},
        {"cot(t)", "1 0 -1/3 0 -1/45 0 -2/945"},
        {"t/(e^t - 1)", "0 1 -1/2 1/12 0 -1/720 0"},
        {"ln(sin(t)/t)", "0 0 0 -1/6 0 -1/180 0"},
        {"sqrt(1 + t)/t", "1 1/2 -1/8 1/16 -5/128 7/256 -21/1024"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        RvExpansion *series = rv_expansion_of(rv_expansions_new(rv_int(0)), expr_of(cases[i].f));
        const char *terms = rv_num_to_fraction(rv_expansion_coefficient(series, -1));
        for (int k = 0; k < 6; k++)
            terms =
                rv_printf("%s %s", terms, rv_num_to_fraction(rv_expansion_coefficient(series, k)));
        g_assert_cmpstr(terms, ==, cases[i].terms);
    }
}

/* The first unknown's closed form, and points on which it holds. */
static const struct {
    const char *text, *solution, *points;
} KNOWN[] = {
    {"y' + y tan t = sec t; y(0) = 1", "sin(t) + cos(t)", "0.5 1.57 -1.5"},
    {"(1 + t^2) y'' + 2t y' = 0; y(0) = 0; y'(0) = 1", "atan(t)", "0.5 10 -1000"},
    {"x' = t y; y' = -t x; x(0) = 0; y(0) = 1", "sin(t^2/2)", "1 20 -3"},
    {"x' + y' = t y - t x; x' - y' = t y + t x; x(0) = 0; y(0) = 1", "sin(t^2/2)", "2"},
    {"x' = y; y = t x; x(0) = 1", "e^(t^2/2)", "2"},
    {"y' = -2t y; y(0) = 1", "e^(-t^2)", "30"},
    {"y'' = (t^2 - 1) y; y(0) = 1; y'(0) = 0", "e^(-t^2/2)", "12"},
    {"y' = e^t y; y(1) = 1", "e^(e^t - e)", "3 -5"},
    {"y' = i t y; y(0) = 1", "e^(i t^2/2)", "3"},
    {"y' = sqrt(t) y; y(0) = 1", "e^(2t^(3/2)/3)", "0.001 4"},
    {"y' = y ln t; y(1) = 1", "e^(t ln(t) - t + 1)", "0.001 3"},
    {"y' = y t^(1/3); y(-1) = 1", "e^(3(t^(4/3) - 1)/4)", "2"},
    {"y' = abs(t) y; y(-1) = 1", "e^((t abs(t) + 1)/2)", "-2 0 2"},
    {"y' = abs(cos(t)) y; y(0) = 1", "e^(2 - sin(t))", "2 4"},
    {"y' = abs(e^t - 2) y; y(0) = 1", "4e^(e^t - 2t - 3) 4", "2"},
    {"y' = floor(t) y; y(0) = 1", "e^(3t - 6)", "3 3.5"},
    {"y' + t y = u(t - 1) t; y(0) = 0", "1 - e^((1 - t^2)/2)", "1.5 3"},
    {"y' = u(t - 1) sqrt(t - 1) y; y(0) = 1", "e^(2(t - 1)^(3/2)/3)", "2"},
    {"y' + t y = delta(t - 1); y(0) = 0", "e^((1 - t^2)/2)", "1 2"},
    {"y' + t y = delta(t - 1); y(2) = 0", "-e^((1 - t^2)/2)", "0.5"},
    {"y' + t y = delta(t); y(0) = 1", "2e^(-t^2/2)", "1"},
    {"y' + t y = delta(t); y(0+) = 1", "e^(-t^2/2)", "1"},
    {"y' + t y = delta'(t - 2); y(0) = 0", "-2e^(2 - t^2/2)", "3"},
    {"t^2 y'' + t y' - 4y = 0; y(1) = 1; y(2) = 0", "(16/t^2 - t^2)/15", "0.2 1.5 2 6"},
    {"y' = t y; y(0) + y(2) = 1", "e^(t^2/2)/(1 + e^2)", "1"},
    {"y' = t y; y''(1) = 2", "e^((t^2 - 1)/2)", "2"},
    {"y'' = (t^2 - 1) y; y(0) = 1; y(12) = e^(-72)", "e^(-t^2/2)", "6"},
    {"t y'' + 2y' + t y = 0; y(0) = 1", "sin(t)/t", "0.01 1 40 -3"},
    {"t y'' + 2y' + t y = 0; y'(0) = 0; y(1) = sin(1)", "sin(t)/t", "0.01 5"},
    {"t y'' + 2y' + t y = 0; y(-1) = sin(1); y'(0) = 0", "sin(t)/t", "-5"},
    {"y' sin(t) = y cos(t); y'(0) = 1", "sin(t)", "0.01 3"},
    {"(1 - t^2) y'' - 2t y' + 6y = 0; y(0) = -1; y(1) = 2", "3t^2 - 1", "0.5"},
    {"y' = piecewise(t < 1: t, 0) y; y(0) = 1", "e^(1/2)", "1 2"},
    {"y' = 10^(-12) y/(t^2 + 10^(-24)); y(-1) = 1", "e^(atan(10^12 t) + atan(10^12))", "1"},
    {"t y' = y; C1 = 2", "2t", "-3 0 3"},
    {"(1 - t^2) y'' - 2t y' + 6y = 0; y(0) = -1; y'(0) = 0", "3t^2 - 1", "1 5"},
    {"t^2 y' = y; C1 = 1", "e^(1 - 1/t)", "0.1 5"},
    {"t^2 y'' - t y' + y = ln t; C1 = 2; C2 = 1", "2 + ln(t)", "0.5 3"},
    {"y''' = e^t y'' + 0t; C1 = 1; C2 = 2; C3 = 0", "1 + 2t", "3"},
};

static void test_closed_forms(G_GNUC_UNUSED GRand *random)
{
    for (gsize i = 0; i < G_N_ELEMENTS(KNOWN); i++) {
        RV_SCRATCH;
        const RvVarying *varying = varying_of(KNOWN[i].text);
        char **points = rv_defer((GDestroyNotify)g_strfreev, g_strsplit(KNOWN[i].points, " ", -1));
        for (; *points; points++) {
            const RvNum *x = rv_constant_read(*points), *got = value_at(varying, 0, x);
            long was = rv_set_precision(512);
            assert_agree(got, rv_expr_at(expr_of(KNOWN[i].solution), rv_num_ball(x), FALSE),
                         KNOWN[i].text);
            rv_set_precision(was);
        }
    }
}

/* A ball from few bits must hold the one from many, or the bound on the tail is wrong. */
static void test_balls_hold_the_truth(G_GNUC_UNUSED GRand *random)
{
    static const char *const texts[] = {
        "y'' + 400 y/(1 + t^2) = sin(30t); y(0) = 1",
        "y' + y e^(t^2)/50 = 1/(t - 3.01); y(0) = 1",
        "y''' = t^9 y/1000 + cos(t) y'; y(0) = 1",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        const RvOdeSystem *system = varying_of(texts[i])->system;
        RvFlow *flow = rv_flow_new(system, rv_int(0));
        long was = rv_set_precision(48);
        const RvMatrix *rough = rv_flow_matrix(flow, rv_int(3), RV_AFTER);
        rv_set_precision(192);
        const RvMatrix *fine = rv_flow_matrix(flow, rv_int(3), RV_AFTER);
        rv_set_precision(was);
        for (int k = 0; k < system->size * (system->size + 1); k++) {
            g_assert_true(rv_num_is_finite(rough->entries[k]));
            g_assert_true(rv_num_has_digits(fine->entries[k], 40));
            g_assert_true(rv_num_equal(rough->entries[k], fine->entries[k]));
        }
    }
}

static void test_against_the_engine(GRand *random)
{
    static const char *const forcings[] = {"sin(3t)",        "t e^(-t)",      "u(t - 1) t",
                                           "delta(t - 1/2)", "delta'(t - 1)", "abs(t - 1)"};
    static const char *const conditions[] = {"y(0) = 1; y'(0) = 2", "y(0) = 1; y(7/5) = 2",
                                             "y(1/2+) = 1; y'(0) + y(2) = 0"};
    for (int trial = 0; trial < 24; trial++) {
        RV_SCRATCH;
        const char *text = rv_printf(
            "y'' + (%d) y' + (%d) y = %s; %s", g_rand_int_range(random, -3, 4),
            g_rand_int_range(random, 1, 9), forcings[trial % 6], conditions[trial / 6 % 3]);
        const RvNum *x = rv_ratio(2 * g_rand_int_range(random, -10, 30) + 1, 14);
        RvEvaluator *exact = rv_evaluator_new(solution_of(text)->particular.at[0]);
        assert_agree(value_at(varying_of(text), 0, x),
                     rv_evaluator_certify(exact, x, RV_AFTER, DIGITS + 5), text);
    }
}

static int slope(double t, const double *x, double *slopes, gpointer data)
{
    const double *c = data;
    slopes[0] = c[0] * sin(t) * x[0] + c[1] * exp(-t) * x[1] + sqrt(1 + t);
    slopes[1] = c[2] * x[0] / (2 + t) + c[3] * atan(t) * x[1];
    return GSL_SUCCESS;
}

static void test_against_gsl(GRand *random)
{
    for (int trial = 0; trial < 10; trial++) {
        RV_SCRATCH;
        double c[4], t = 0, x[] = {1, -1};
        for (int k = 0; k < 4; k++)
            c[k] = g_rand_int_range(random, -3, 4);
        const char *text = rv_printf("x' = (%g) sin(t) x + (%g) e^(-t) y + sqrt(1 + t); "
                                     "y' = (%g) x/(2 + t) + (%g) atan(t) y; x(0) = 1; y(0) = -1",
                                     c[0], c[1], c[2], c[3]);
        gsl_odeiv2_system system = {slope, NULL, 2, c};
        gsl_odeiv2_driver *driver =
            gsl_odeiv2_driver_alloc_y_new(&system, gsl_odeiv2_step_rk8pd, 1e-3, 1e-13, 1e-13);
        gsl_odeiv2_driver_apply(driver, &t, 3, x);
        gsl_odeiv2_driver_free(driver);
        const RvVarying *varying = varying_of(text);
        for (int j = 0; j < 2; j++)
            assert_close(rv_num_to_double(value_at(varying, j, rv_int(3))), x[j], 1e-9, text);
    }
}

static void test_barriers(G_GNUC_UNUSED GRand *random)
{
    static const struct {
        const char *text, *barrier;
    } cases[] = {
        {"y' = y tan t; y(0) = 1", "pi/2"},
        {"(2 - t^2) y'' = y; y(0) = 1; y'(0) = 1", "sqrt(2)"},
        {"y' = y sqrt(3 - t); y(0) = 1", "3"},
        {"(e^t - 2) y' = y; y(0) = 1", "ln(2)"},
        {"(1 - cos t) y' = y; y(6) = 1", "2pi"},
        {"y' + t y = 1/(t - 1000); y(999) = 1", "1000"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const RvVarying *varying = varying_of(cases[i].text);
        RvReach reach = rv_ode_system_reach(varying->system, varying->ordinary, 1);
        g_assert_true(reach.is_barrier && rv_num_is_exact(reach.at));
        g_assert_true(rv_num_equal(reach.at, rv_constant_read(cases[i].barrier)));
        g_assert_nonnull(value_at(varying, 0, rv_num_sub(reach.at, rv_ratio(1, 10))));
        g_assert_null(value_at(varying, 0, rv_num_add(reach.at, rv_ratio(1, 10))));
    }
    g_assert_cmpint(rv_num_sign(varying_of("y' = y/(t - 10^(-400)); y(0) = 1")->ordinary), >=, 0);
    const RvVarying *unnamed = varying_of("(cos(t) - t) y' = y; y(0) = 1");
    assert_close(rv_num_to_double(rv_ode_system_reach(unnamed->system, rv_int(0), 1).at),
                 0.7390851332151607, 1e-15, "Dottie's number");
    g_assert_null(
        rv_ode_system_reach(varying_of("y' = abs(t) y/(1 + t^2)")->system, rv_int(0), 1).at);
}

static void test_status(G_GNUC_UNUSED GRand *random)
{
    static const struct {
        const char *text;
        RvStatus status;
        int constants;
        gboolean is_doubtful;
    } cases[] = {
        {"y'' + e^t y = 0; y(0) = 0; y(1) = 0", RV_STATUS_UNIQUE, 0, FALSE},
        {"y'' + e^t y = 0; y(0) = a; y(1) = b", RV_STATUS_FAMILY, 2, FALSE},
        {"y'' + e^t y = 0; y(0) + y(1) = 1", RV_STATUS_FAMILY, 1, FALSE},
        {"y' + e^t y = 0; y(0) = 1; y(1) = 1", RV_STATUS_NONE, 0, FALSE},
        {"t^2 y'' + t y' + y = 0; y(1) = 0; y(e^pi) = 0", RV_STATUS_FAMILY, 1, TRUE},
        {"t^2 y'' + t y' + y = 0; y(1) = 0; y(e^pi) = 1", RV_STATUS_NONE, 0, TRUE},
        {"t^2 y'' + t y' + y = 0; y(1) = 0; y(e^pi + 10^(-40)) = 1", RV_STATUS_UNIQUE, 0, FALSE},
        {"y' = t y; y(0) = 1; y(2) = e^2", RV_STATUS_UNIQUE, 0, TRUE},
        {"y'' = 10^4 (1 + t) y; y(0) = 1; y(2) = 1", RV_STATUS_UNIQUE, 0, FALSE},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        RV_SCRATCH;
        g_test_message("%s", cases[i].text);
        const RvVarying *varying = varying_of(cases[i].text);
        g_assert_cmpint(varying->status, ==, cases[i].status);
        g_assert_cmpint(varying->constants.length, ==, cases[i].constants);
        g_assert_cmpint(varying->boundary->is_doubtful, ==, cases[i].is_doubtful);
        g_assert_cmpint(varying->remarks.length, ==, cases[i].is_doubtful);
    }
}

static void test_refusals(G_GNUC_UNUSED GRand *random)
{
    static const char *const cases[][2] = {
        {"x' + y' = t x; x' + y' = y", "can't be solved for their highest derivatives"},
        {"x' = t y; y' = x; x' + y' = t", "one equation for each unknown"},
        {"y' = delta(t) y", "impulse times an unknown"},
        {"(t - 1) y' = delta(t - 1); y(0) = 0", "an impulse stands where the equation is singular"},
        {"y'' = y tan t; y(0) = 1; y(2) = 1", "between it and the others"},
        {"t y' + y = sqrt(t); y(0) = 0", "no Frobenius series"},
        {"y' = y ln(t); y(-1) = 1", "not defined beside t = −1"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const GError *refusal = refusal_of(cases[i][0]);
        if (!refusal || !strstr(refusal->message, cases[i][1]))
            g_error("%s: %s", cases[i][0], refusal ? refusal->message : "answered");
    }
}

typedef struct {
    const char *text, *x;
    int digits;
    gboolean only_sums;
    const RvNum *value;
} Request;

static void answer_request(gpointer data)
{
    Request *request = data;
    request->value = rv_varying_value(varying_of(request->text), (RvNums){0},
                                      &(RvProbe){.point = rv_constant_read(request->x)},
                                      request->digits, request->only_sums);
}

static void test_limits(G_GNUC_UNUSED GRand *random)
{
    struct {
        Request request;
        long limit;
    } cases[] = {
        {{"y' = -10^6 t (y - cos t); y(0) = 0", "10", 15, FALSE, NULL}, RV_MAX_TAYLOR_STEPS},
        {{"y' = t y; y(0) = 1", "1", RV_MAX_TAYLOR_PRECISION / 3, FALSE, NULL},
         RV_MAX_TAYLOR_PRECISION},
        {{"y' = sign(sin(pi t)) y; y(0) = 1", "1001", 5, FALSE, NULL}, RV_MAX_STRETCHES},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const GError *refusal = rv_attempt(answer_request, &cases[i].request);
        g_assert_error(refusal, RV_FAULT, RV_FAULT_LIMIT);
        g_assert_nonnull(strstr(refusal->message, rv_printf("the limit is %ld", cases[i].limit)));
    }

    /* At these points the series of 1/(1 + t) needs 0.8 and 1.2 times the terms allowed. */
    static const char *const texts[] = {"(1 + t) y' = -y; y(0) = 1",
                                        "(1 + t) e^t y' = -e^t y; y(0) = 1"};
    const int allowed[] = {RV_MAX_SERIES_TERMS, RV_MAX_DENSE_TERMS};
    for (int i = 0; i < 2; i++) {
        for (int is_far = FALSE; is_far <= TRUE; is_far++) {
            double x = exp2(-64 / ((is_far ? 1.2 : 0.8) * allowed[i]));
            Request request = {texts[i], rv_printf("%ld/10000", lround(10000 * x)), 5, TRUE, NULL};
            answer_request(&request);
            g_assert_cmpint(request.value == NULL, ==, is_far);
        }
    }
}

/* Each of these steps is between 1/50 and 1/5 long. */
static void test_view_steps(G_GNUC_UNUSED GRand *random)
{
    const RvVarying *varying = varying_of("y'' + 10^4 y = 0; y(0) = 1; y'(0) = 0");
    const RvMember *view = rv_varying_member(varying, RV_FOR_VIEW),
                   *table = rv_varying_member(varying, RV_FOR_PRINT);
    const RvNum *near = rv_ratio(RV_MAX_VIEW_STEPS, 50), *far = rv_ratio(RV_MAX_VIEW_STEPS, 5);
    g_assert_nonnull(view->ops->value(view, 0, near, 5));
    g_assert_null(view->ops->value(view, 0, far, 5));
    assert_close(rv_num_to_double(table->ops->value(table, 0, far, 5)),
                 cos(20.0 * RV_MAX_VIEW_STEPS), 1e-5, "beyond a view");
}

/* eˢⁱⁿ ᵗ − 1 vanishes at π, and is small but not 0 beside it. */
static void test_vanishing(G_GNUC_UNUSED GRand *random)
{
    const RvVarying *varying = varying_of("y' = (y + 1) cos t; y(0) = 0");
    const RvNum *small = rv_num_pow_int(rv_int(10), 40 - RV_VANISHING_DIGITS);
    g_assert_true(rv_num_is_integer(value_at(varying, 0, rv_num_pi())));
    assert_close(
        rv_num_to_double(rv_num_div(value_at(varying, 0, rv_num_sub(rv_num_pi(), small)), small)),
        1, 1e-15, "beside a zero");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    test_add("/varying/expansions", test_expansions);
    test_add("/varying/exact-expansions", test_exact_expansions);
    test_add("/varying/closed-forms", test_closed_forms);
    test_add("/varying/balls-hold-the-truth", test_balls_hold_the_truth);
    test_add("/varying/against-the-engine", test_against_the_engine);
    test_add("/varying/against-gsl", test_against_gsl);
    test_add("/varying/barriers", test_barriers);
    test_add("/varying/status", test_status);
    test_add("/varying/refusals", test_refusals);
    test_add("/varying/limits", test_limits);
    test_add("/varying/view-steps", test_view_steps);
    test_add("/varying/vanishing", test_vanishing);
    return g_test_run();
}
