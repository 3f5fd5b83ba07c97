/* Known answers, for the kinds of problem that random ones seldom are. */
#include "core/engine/printed.h"
#include "core/engine/readback.h"
#include "tests/core/support.h"

#include <math.h>

static void test_closed_forms(G_GNUC_UNUSED GRand *random)
{
    static const char *const cases[][2] = {
        /* Resonance, found exactly. */
        {"y'' + 4y = sin 2t; y(0) = y'(0) = 0", "sin(2*t)/8 - t*cos(2*t)/4"},
        {"y' - ln(4) y = 2^(2t); y(0) = 0", "t*4^t"},
        {"y'' + (sqrt(2)+sqrt(3))^2 y = 2cos(sqrt(5+2sqrt(6)) t); y(0) = y'(0) = 0",
         "(sqrt(3) - sqrt(2))*t*sin((sqrt(3) + sqrt(2))*t)"},
        {"y' = y + (sin(1)^2 + cos(1)^2 - 1) y''; y(0) = 1", "exp(t)"},
        {"a(n+1) + a(n) = cos(3pi n); a(0) = 0", "-n*(-1)^n"},
        /* Radicals, and sums over roots. */
        {"F(n) = F(n-1) + F(n-2); F(0) = 0; F(1) = 1",
         "((1 + sqrt(5))/2)^n/sqrt(5) - ((1 - sqrt(5))/2)^n/sqrt(5)"},
        {"a(n+3) = 2a(n); a(0) = 3; a(1) = a(2) = 0", "2^(n/3) + 2*2^(n/3)*cos(2*pi*n/3)"},
        {"y' = 2^(1/3) y + e^t; y(0) = 0",
         "(1 + 2^(1/3) + 2^(2/3))*exp(2^(1/3)*t) - (1 + 2^(1/3) + 2^(2/3))*exp(t)"},
        {"y^(3) = 2y; y(0) = 3; y'(0) = y''(0) = 0",
         "exp(2^(1/3)*t) + 2*exp(-2^(1/3)*t/2)*cos(sqrt(3)*2^(1/3)*t/2)"},
        {"p(n) = p(n-2) + p(n-3); p(0) = 3; p(1) = 0; p(2) = 2",
         "RootSum(r^3 - r - 1, Lambda(r, r^n))"},
        {"y' + sqrt(2) y = e^(pi t)", "C1*exp(-sqrt(2)*t) + exp(pi*t)/(pi + sqrt(2))"},
        {"y' + y = 5cos(2t + 1)", "C1*exp(-t) + cos(2*t + 1) + 2*sin(2*t + 1)"},
        /* Singular systems. */
        {"x(n+1) = [0 1; 0 0] x(n); x(0) = [1, 2]",
         "KroneckerDelta(n, 0) + 2*KroneckerDelta(n - 1, 0); 2*KroneckerDelta(n, 0)"},
        {"x' = y(t); x = t u(t-2)", "Heaviside(t - 2)*t; Heaviside(t - 2) + 2*DiracDelta(t - 2)"},
        {"x' = y; y' = -x; x'' + x = 0; x(0) = 1; y(0) = 0", "cos(t); -sin(t)"},
        {"x' = y(t); x' = y(t) + 1", "none"},
        {"x'(t) + y(t) = 0", "x(t); -Derivative(x(t), t, 1)"},
        /* Redundant equations whose forcing is written differently. */
        {"y' = sin(t+1); y' = cos(1) sin(t) + sin(1) cos(t); y(-1) = -1", "-cos(t + 1)"},
        {"a(n+1) = a(n) + u[n-1] - u[n-2]; a(n+1) = a(n) + δ[n-1]; a(0) = 0",
         "Heaviside(n - 2, 1)"},
        {"y' = tan t; y' = sec t", "none"},
        {"y' = y; y(0) = a^2 + 2b", "a^2*exp(t) + 2*b*exp(t)"},
        {"y'' + y = delta'(t-1); y(0) = y'(0) = 0", "Heaviside(t - 1)*cos(t - 1)"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        if (!g_str_equal(closed_forms(cases[i][0]), cases[i][1]))
            g_test_fail_printf("%s gives %s", cases[i][0], closed_forms(cases[i][0]));
}

static void test_clashes(G_GNUC_UNUSED GRand *random)
{
    const RvSolution *solution = solution_of("y'' + y = 0; y(0) = 0; y'(0) = 5; y(pi) = 1");
    g_assert_cmpint(solution->clashing_conditions.length, ==, 2);
    g_assert_cmpint(solution->clashing_conditions.at[0], ==, 0);
    g_assert_cmpint(solution->clashing_conditions.at[1], ==, 2);
    solution = solution_of("x' = x; y' = 1; y' = 2");
    g_assert_cmpint(solution->clashing_equations.length, ==, 2);
    g_assert_cmpint(solution->clashing_equations.at[0], ==, 1);
    g_assert_cmpstr(solution_of("y' = y; y(0) = a; y(1) = e")->remarks.at[0], ==,
                    "The conditions can be met only if a = 1.");
}

static void test_undecidable(G_GNUC_UNUSED GRand *random)
{
    g_assert_error(refusal_of("y' = tan t; y' = sin(t)/cos(t)"), RV_FAULT, RV_FAULT_UNDECIDED);
}

/* Multiplied out, these would take more memory than there is. */
static void test_long_powers(G_GNUC_UNUSED GRand *random)
{
    g_assert_error(refusal_of("y' = y; y(0) = (1 + pi + e + ln(2))^1000"), RV_FAULT,
                   RV_FAULT_LIMIT);
    g_assert_error(refusal_of("y' = y; y(0) = (1 + pi + e + ln(2))^-1000"), RV_FAULT,
                   RV_FAULT_LIMIT);
    g_assert_null(refusal_of("y' = y; y(0) = (1 + pi + e + ln(2))^4"));
    g_assert_null(refusal_of("y' = y; y(0) = (1 + sqrt(2) + sqrt(3) + sqrt(5))^1000"));
}

static const char *value_of(const char *text, const char *at, int digits)
{
    const RvNum *value = rv_evaluator_certify(rv_evaluator_new(solution_of(text)->particular.at[0]),
                                              rv_constant_read(at), RV_AFTER, digits);
    return value ? rv_num_to_decimal(value, digits) : "undefined";
}

static void test_certified_values(G_GNUC_UNUSED GRand *random)
{
    g_assert_cmpstr(value_of("y'' + y = 0; y(0) = 0; y'(0) = 1", "10^22", 16), ==,
                    "-0.8522008497671888");
    g_assert_cmpstr(value_of("y'' + y = 0; y(0) = 0; y'(0) = 1", "pi", 16), ==, "0");
    g_assert_cmpstr(value_of("y' = 1/t; y(1) = 0", "2", 30), ==,
                    "0.693147180559945309417232121458");
    g_assert_cmpstr(value_of("y' = 1/t; y(1) = 0", "-1", 15), ==, "undefined");
    g_assert_cmpstr(value_of("y' = abs(sin(t)); y(0) = 0", "2pi", 20), ==, "4");
    g_assert_cmpstr(value_of("y'' + 2y' + (1 - 10^-80) y = 0; y(0) = 0; y'(0) = 1", "1", 20), ==,
                    "0.3678794411714423216");
    g_assert_cmpstr(
        value_of("y''' + y' 10^-100/(e^(10^-100) - 1) + y = 0; y(0) = y'(0) = y''(0) = 1", "1", 20),
        ==, value_of("y''' + y' + y = 0; y(0) = y'(0) = y''(0) = 1", "1", 20));
    g_assert_cmpstr(value_of("y' + y = u(t) - u(t - 1); y(0) = 0", "3000", 15), ==,
                    rv_num_to_decimal(rv_constant_read("(e - 1) e^-3000"), 15));
    g_assert_cmpstr(value_of("a(n+1) = a(n)/2 + u[n] - u[n-1]; a(0) = 0", "20001", 15), ==,
                    rv_num_to_decimal(rv_constant_read("2^-20000"), 15));
    g_assert_cmpstr(value_of("a(n+1) = 2a(n); a(0) = 1", "10^9", 5), ==, "4.613e+301029995");
    g_assert_cmpfloat_with_epsilon(
        rv_signal_reach(solution_of("y' = tan t; y(0) = 0")->particular.at[0], 0, 10), G_PI / 2,
        1e-9);
}

static void assert_integrals(const char *const (*cases)[3], gsize count)
{
    for (gsize i = 0; i < count; i++) {
        const char *text = rv_printf("y' = %s; y(0) = 0", cases[i][0]);
        g_assert_cmpstr(value_of(text, cases[i][1], 15), ==,
                        rv_num_to_decimal(rv_constant_read(cases[i][2]), 15));
    }
}

/* Each case is a forcing, a point and the integral from 0 to there. */
static void test_singular_starts(G_GNUC_UNUSED GRand *random)
{
    static const char *const cases[][3] = {
        {"1/sqrt(t)", "4", "4"},
        {"t^(-9/10)", "1", "10"},
        {"ln t", "2", "2 ln(2) - 2"},
        {"(ln t)^2", "1", "2"},
        {"ln|t|", "-1", "1"},
        {"sin(t)/t", "-1", "-0.946083070367183"},
        {"t cot t", "pi/2", "pi ln(2)/2"},
        {"t/(e^t - 1)", "1", "0.777504634112248"},
    };
    assert_integrals(cases, G_N_ELEMENTS(cases));
    g_assert_cmpstr(value_of("y' = ln t; y(0) = 0", "-1", 15), ==, "undefined");
    g_assert_error(refusal_of("y' = 1/sin(t); y(0) = 0"), RV_FAULT, RV_FAULT_UNDEFINED);
    g_assert_error(refusal_of("y' = 1/(t ln t); y(0) = 0"), RV_FAULT, RV_FAULT_UNDEFINED);
}

static void test_steps_inside_functions(G_GNUC_UNUSED GRand *random)
{
    static const char *const cases[][3] = {
        {"e^(-|t - 1|)", "3", "2 - e^(-1) - e^(-2)"},
        {"1/(1 + |t - 1|)", "3", "ln 6"},
        {"1/(1 + u(t - 1))", "3", "2"},
        {"tan(t u(t - 1/2))", "1", "ln(cos(1/2)/cos(1))"},
        {"piecewise(|t - 2| < 1: 1, 0)", "10", "2"},
        {"sign(sin t)", "7", "7 - 2pi"},
        {"piecewise(t^2 < 2: 1, 0)", "3", "sqrt(2)"},
        /* A case's formula may be singular where the case no longer holds. */
        {"piecewise(t < 1: tan t, 0)", "3", "-ln(cos 1)"},
        {"piecewise(t < 1: sqrt(1 - t^2), 0)", "3", "pi/4"},
        {"piecewise(t < 1: 0, t < 2: 1/(3 - t), 1)", "5", "ln(2) + 3"},
        {"piecewise(t < 1: 1/(20000 - t), 0)", "30000", "ln(20000/19999)"},
        {"piecewise(t < 1/2: tan t, t < 1: 2 tan t, 0)", "3", "ln(cos(1/2)) - 2 ln(cos 1)"},
        {"piecewise(t < 1: 1/(t - 2), t < 3: 0, 1/(t - 2))", "5", "ln(3/2)"},
    };
    assert_integrals(cases, G_N_ELEMENTS(cases));
    g_assert_cmpstr(value_of("a(n+1) = a(n) + piecewise(n < 2: 1/(5 - n), 0); a(0) = 0", "8", 15),
                    ==, "0.45");
    g_assert_cmpstr(value_of("y' = u(t)/t; y(1) = 0", "2", 15), ==, "0.693147180559945");
    g_assert_cmpstr(value_of("y' = piecewise(t < 0: 0, t < 2: 1/t, 0); y(1) = 0", "5", 15), ==,
                    "0.693147180559945");
    g_assert_cmpstr(value_of("a(n+1) = a(n) + floor(n/3); a(0) = 0", "300", 15), ==, "14850");
}

/* Cases where a closed form exists but is out of reach, or none does. */
static void test_hard_boundary_problems(G_GNUC_UNUSED GRand *random)
{
    const char *growing = "y''' - 1000y' + y = 0; y(0) = 1; y'(0) = 0; y(30) = 1/4";
    g_assert_false(solution_of(growing)->is_exact);
    g_assert_cmpstr(value_of(growing, "30", 25), ==, "0.25");
    g_assert_cmpstr(value_of("y'' + y = tan t; y(0) = 0; y(1) = 2", "1", 25), ==, "2");
    const RvSolution *family = solution_of("y''' - 1000y' + y = 0; y(0) = 0; y(30) = 0");
    RvEvaluator *member = rv_evaluator_new(family->constants.at[0].signals.at[0]);
    g_assert_cmpfloat(cabs(rv_evaluator_double(member, 30, RV_AFTER)), <,
                      1e-30 * cabs(rv_evaluator_double(member, 15, RV_AFTER)));
    const char *founded = "y^(4) + 4y = 1; y(0) = y''(0) = y(2) = y''(2) = 0";
    g_assert_true(solution_of(founded)->is_exact);
    g_assert_cmpfloat_with_epsilon(g_ascii_strtod(value_of(founded, "1", 17), NULL),
                                   (1 - 2 * cosh(1) * cos(1) / (cosh(2) + cos(2))) / 4, 1e-15);
    g_assert_cmpstr(value_of("y^(8) - y = t; y(0) = y'(0) = y''(0) = y'''(0) = y'(1) = y''(1) = "
                             "y'''(1) = 0; y(1) = 3",
                             "1", 25),
                    ==, "3");
}

static void test_sizes_of_complex_values(G_GNUC_UNUSED GRand *random)
{
    static const char *const cases[][3] = {
        {"abs(t + i)", "1", "(sqrt(2) + ln(1 + sqrt(2)))/2"},
        {"abs(e^(i t))", "7", "7"},
        {"abs(i t - i)", "3", "5/2"},
    };
    assert_integrals(cases, G_N_ELEMENTS(cases));
    g_assert_cmpstr(value_of("a(n+1) = a(n) + abs(3 + 4i)/abs(n pi + i); a(0) = 0", "2", 15), ==,
                    rv_num_to_decimal(rv_constant_read("5 + 5/sqrt(pi^2 + 1)"), 15));
}

static void test_letters_must_agree(G_GNUC_UNUSED GRand *random)
{
    static const struct {
        const char *values[3];
        RvStatus status;
        gboolean is_decided;
    } cases[] = {
        {{"a", "2", "a^2"}, RV_STATUS_NONE, TRUE},
        {{"a b", "b a + 1", "c"}, RV_STATUS_NONE, TRUE},
        {{"a^2", "4", "a^3"}, RV_STATUS_NONE, TRUE},
        {{"(a + b)^2", "a^2 + 2a b + b^2 + 1", "c"}, RV_STATUS_NONE, TRUE},
        {{"a", "0", "1/a"}, RV_STATUS_NONE, TRUE},
        {{"a", "1", "a^2"}, RV_STATUS_UNIQUE, TRUE},
        {{"a^2", "4", "a^3 - 4"}, RV_STATUS_UNIQUE, TRUE},
        {{"e^a", "0", "0"}, RV_STATUS_UNIQUE, FALSE},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const char *const *values = cases[i].values;
        const RvSolution *solution = solution_of(
            rv_printf("y' = 0; y(0) = %s; y(1) = %s; y(2) = %s", values[0], values[1], values[2]));
        g_assert_cmpint(solution->status, ==, cases[i].status);
        g_assert_cmpint(
            rv_names_find(solution->remarks, "Whether there are such values was not decided.") < 0,
            ==, cases[i].is_decided);
    }
}

typedef struct {
    const RvSolution *solution;
    const RvFormula *formula, *x;
} Printed;

static void check_printed(gpointer data)
{
    const Printed *printed = data;
    rv_check_printed(printed->solution, 0, printed->formula, printed->x, 0);
}

/* Each solution's formula beside that of one which differs in a single detail. */
static void test_printed_formula_is_checked(G_GNUC_UNUSED GRand *random)
{
    static const char *const cases[][2] = {
        {"y'' + 4y = sin 2t", "y'' + 4y = -sin 2t"},
        {"y' + y = u(t - 5), y(0) = 1", "y' + y = u(t - 6), y(0) = 1"},
        {"y''' + y' + y = 0, y(0) = 1, y'(0) = 0, y''(0) = 0",
         "y''' + y' + y = 0, y(0) = 1, y'(0) = 0, y''(0) = 1"},
        {"(D^3 + D + 1)(D^3 - D + 1) y = 0", "(D^3 + D + 1)(D^3 - D + 3) y = 0"},
        {"y' = sin(t^3), y(0) = 0", "y' = 2 sin(t^3), y(0) = 0"},
        {"a(n+1) = 2a(n) + δ[n-7], a(0) = 1", "a(n+1) = 2a(n) + δ[n-8], a(0) = 1"},
        {"y' = y, y(0) = a^2", "y' = y, y(0) = a"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        for (int wrong = 0; wrong < 2; wrong++) {
            const RvSolution *source = solution_of(cases[i][wrong]);
            RvPrinting printing = rv_printing_for(source, 0, FALSE);
            Printed printed = {solution_of(cases[i][0]), rv_solution_formula(source, 0, &printing),
                               printing.x};
            g_assert_cmpint(rv_attempt(check_printed, &printed) != NULL, ==, wrong);
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    test_add("/solve/closed-forms", test_closed_forms);
    test_add("/solve/clashes", test_clashes);
    test_add("/solve/says-when-it-cannot-decide", test_undecidable);
    test_add("/solve/long-powers-are-refused", test_long_powers);
    test_add("/solve/certified-values", test_certified_values);
    test_add("/solve/singular-starts", test_singular_starts);
    test_add("/solve/steps-inside-functions", test_steps_inside_functions);
    test_add("/solve/hard-boundary-problems", test_hard_boundary_problems);
    test_add("/solve/sizes-of-complex-values", test_sizes_of_complex_values);
    test_add("/solve/letters-must-agree", test_letters_must_agree);
    test_add("/solve/printed-formula-is-checked", test_printed_formula_is_checked);
    return g_test_run();
}
