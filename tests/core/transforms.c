/* Transforms there and back, inputs, integral equations and periodic forcing, each against another
 * route to the same values. */
#include "core/base/limits.h"
#include "core/kinds/transform/transformer.h"
#include "tests/core/support.h"

#include <math.h>

enum { TRIALS = 40 };

static int between(GRand *random, int low, int high)
{
    return g_rand_int_range(random, low, high + 1);
}

/* A formula of the JSON, as it can be typed again. */
static const char *key_of(const char *text, const char *key)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *json = rv_answer_to_json(answer_of(text), NULL, &error);
    g_assert_no_error(error);
    g_autoptr(JsonNode) root = json_from_string(json, NULL);
    const char *value =
        json_object_get_string_member_with_default(json_node_get_object(root), key, NULL);
    if (!value)
        g_error("%s has no %s", text, key);
    return rv_printf("%s", value);
}

static double complex value_at(const char *text, const RvNum *x)
{
    const RvMember *member =
        rv_solved_member(rv_kinds_solve(rv_problem_read(text), RV_JSON_DIGITS), RV_FOR_PRINT);
    return rv_num_to_complex(member->ops->value(member, 0, x, 15));
}

static void assert_same_values(const char *text, const char *other, const RvNum *step)
{
    for (int k = 1; k <= 6; k++)
        assert_close(value_at(text, rv_num_scale(step, k, 1)),
                     value_at(other, rv_num_scale(step, k, 1)), 1e-11,
                     rv_printf("%s\n%s", text, other));
}

static const char *random_function(GRand *random)
{
    const char *const waves[] = {"sin", "cos", "sinh", "cosh"}, *f = "0";
    for (int k = between(random, 1, 3); k > 0; k--)
        f = rv_printf("%s + (%d) t^%d exp(%d t) %s(%d t + %d) %s", f,
                      2 * between(random, -2, 2) + 1, between(random, 0, 2), between(random, -2, 1),
                      waves[between(random, 0, 3)], between(random, 1, 3),
                      between(random, 0, 1) * (k == 1),
                      k == 2 ? rv_printf("u(t - %d)", between(random, 1, 3)) : "");
    return f;
}

static const char *random_sequence(GRand *random)
{
    const char *const waves[] = {"1", "cos(pi n/2)", "sin(pi n/3)", "u[n - 2]"}, *a = "δ[n - 1]";
    for (int k = between(random, 1, 3); k > 0; k--)
        a = rv_printf("%s + (%d) n^%d (%d/2)^n %s", a, between(random, 1, 5), between(random, 0, 2),
                      2 * between(random, -2, 2) + 1, waves[between(random, 0, 3)]);
    return a;
}

static void test_laplace_there_and_back(GRand *random)
{
    for (int trial = 0; trial < TRIALS; trial++) {
        RV_SCRATCH;
        const char *f = random_function(random);
        assert_same_values(rv_printf("L^-1{%s}", key_of(rv_printf("L{%s}", f), "transform")),
                           rv_printf("y(t) = %s", f), rv_ratio(5, 7));
    }
}

static void test_z_there_and_back(GRand *random)
{
    for (int trial = 0; trial < TRIALS; trial++) {
        RV_SCRATCH;
        const char *a = random_sequence(random), *asked = rv_printf("Z{%s}", a),
                   *direct = rv_printf("y[n] = %s", a);
        assert_same_values(rv_printf("Z^-1{%s}", key_of(asked, "z_transform")), direct, rv_int(1));
        assert_same_values(rv_printf("series{%s}", key_of(asked, "transform")), direct, rv_int(1));
    }
}

static void test_floors_there_and_back(G_GNUC_UNUSED GRand *random)
{
    static const char *const sequences[] = {"floor(n/2)", "2^n mod(n, 3) + 1",
                                            "mod(n, 2) u[n - 3]"};
    for (gsize i = 0; i < G_N_ELEMENTS(sequences); i++)
        assert_same_values(
            rv_printf("Z^-1{%s}", key_of(rv_printf("Z{%s}", sequences[i]), "z_transform")),
            rv_printf("y[n] = %s", sequences[i]), rv_int(1));
}

/* An integral that can't be carried out still has a transform. */
static void test_transforms_of_integrals(G_GNUC_UNUSED GRand *random)
{
    const struct {
        const char *text;
        double at_3;
    } cases[] = {
        {"L{integral(floor(u) (t - u), u, 0, t)}", 1 / (27 * expm1(3))},
        {"L{\\int_0^t \\int_0^u r dr du}", 1.0 / 81},
        {"L{integral(sin(u)/u, u, 0, t)}", atan(1.0 / 3) / 3},
        {"L{2 integral(sqrt(u), u, 0, t)}", sqrt(G_PI) / pow(3, 2.5)},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const RvExpr *image = rv_problem_read(key_of(cases[i].text, "transform"))->subjects.at[0];
        assert_close(rv_num_to_complex(rv_expr_at(image, rv_int(3), FALSE)), cases[i].at_3, 1e-14,
                     cases[i].text);
    }
}

/* The defining integral at s = 3, by the midpoint rule on a grid that holds every break. */
static void test_against_the_integral(G_GNUC_UNUSED GRand *random)
{
    static const char *const functions[] = {"square(pi t)",   "sawtooth(pi t)", "triangle(2 pi t)",
                                            "abs(sin(pi t))", "floor(t)",       "t - floor(t)",
                                            "(1 - cos t)/t",  "sin(2t)/t",      "t^(3/2) e^(-t)",
                                            "abs(t - 1)",     "sin(t)^3"};
    enum { STEPS = 200, END = 8 };
    for (gsize i = 0; i < G_N_ELEMENTS(functions); i++) {
        RV_SCRATCH;
        const RvExpr *f = rv_problem_read(rv_printf("L{%s}", functions[i]))->subjects.at[0],
                     *image = rv_problem_read(key_of(rv_printf("L{%s}", functions[i]), "transform"))
                                  ->subjects.at[0];
        double complex sum = 0;
        for (int k = 0; k < STEPS * END; k++)
            sum += exp(-3 * (k + 0.5) / STEPS) / STEPS *
                   rv_num_to_complex(rv_expr_value(
                       f, &(RvValues){"", rv_ratio(2L * k + 1, 2L * STEPS), NULL}, FALSE));
        assert_close(
            rv_num_to_complex(rv_expr_value(image, &(RvValues){"", rv_int(3), NULL}, FALSE)), sum,
            2e-5, functions[i]);
    }
}

static const char *random_left_side(GRand *random)
{
    return rv_printf("y'' + %d y' + %d y", between(random, 0, 1) * between(random, 1, 3),
                     between(random, 0, 9));
}

static void test_responses(GRand *random)
{
    for (int trial = 0; trial < TRIALS / 2; trial++) {
        RV_SCRATCH;
        const char *left = random_left_side(random), *text = rv_printf("%s = f(t)", left),
                   *f = rv_printf("t exp(%d t)", between(random, -2, 1));
        assert_same_values(rv_printf("y(t) = %s", key_of(text, "step_response")),
                           rv_printf("%s = 1, y(0) = 0, y'(0) = 0", left), rv_ratio(3, 5));
        assert_same_values(rv_printf("convolve(%s, %s)", key_of(text, "impulse_response"), f),
                           rv_printf("%s = %s, y(0) = 0, y'(0) = 0", left, f), rv_ratio(3, 5));
        const char *filter = rv_printf("y[n] = %d/4 y[n-1] + x[n] + %d x[n-1]",
                                       between(random, 1, 5), between(random, 1, 3));
        assert_same_values(rv_printf("y[n] = %s", key_of(filter, "step_response")),
                           rv_printf("%s; x[n] = u[n]; y[-1] = 0", filter), rv_int(1));
    }
}

static void test_integral_equations(G_GNUC_UNUSED GRand *random)
{
    static const char *const cases[][2] = {
        {"y(t) = t + int(sin(t - u) y(u), u, 0, t)", "t + t^3/6"},
        {"y(t) = 3t^2 - e^(-t) - int(y(u) e^(t - u), u, 0, t)", "3t^2 - t^3 + 1 - 2e^(-t)"},
        {"y' = 1 - sin t - int(y(u), u, 0, t), y(0) = 0", "sin t - t sin(t)/2"},
        {"int(cos(t - u) y(u), u, 0, t) = t", "1 + t^2/2"},
        {"y(t) = t + int(delta(t - u) y(u), u, 0, t)/2", "2t"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_same_values(cases[i][0], rv_printf("y(t) = %s", cases[i][1]), rv_ratio(2, 3));
}

/* Each forcing is also written out with steps, as far as the values go. */
static void test_periodic_against_steps(GRand *random)
{
    static const char *const forcings[][2] = {
        {"square(t)", "1 + 2 sum((-1)^k u(t - k pi), k, 1, 4)"},
        {"sawtooth(t)", "t/pi - 1 - 2u(t - 2pi) - 2u(t - 4pi)"},
        {"abs(sin(t))", "sin(t) (1 + 2 sum((-1)^k u(t - k pi), k, 1, 4))"},
        {"sum(delta(t - 2k), k, 1, inf)", "sum(delta(t - 2k), k, 1, 7)"},
        {"floor(t/3)", "sum(u(t - 3k), k, 1, 5)"},
        {"sum(4 sin((2k - 1)t)/(pi (2k - 1)), k, 1, inf)",
         "1 + 2 sum((-1)^k u(t - k pi), k, 1, 4)"},
    };
    for (int trial = 0; trial < TRIALS / 2; trial++) {
        RV_SCRATCH;
        const char *left = random_left_side(random), *const *pair =
                                                         forcings[trial % G_N_ELEMENTS(forcings)];
        assert_same_values(rv_printf("%s = %s, y(0) = 1, y'(0) = 0", left, pair[0]),
                           rv_printf("%s = %s, y(0) = 1, y'(0) = 0", left, pair[1]),
                           rv_ratio(15, 7));
    }
}

static void test_far_values(G_GNUC_UNUSED GRand *random)
{
    const RvNum *far = rv_num_scale(rv_num_pi(), 2000000000, 1);
    assert_close(value_at("y' + y = square(t), y(0) = 0", far), -tanh(G_PI / 2), 1e-13,
                 "a damped square wave");
    assert_close(value_at("y'' + y = square(t), y(0) = 0, y'(0) = 0", far), -4e9, 1e-13,
                 "a resonant one");
}

static void test_sentences(G_GNUC_UNUSED GRand *random)
{
    static const char *const cases[][2] = {
        {"y'' + 9y = square(t)", "Harmonic 3, of frequency 3, resonates"},
        {"L^-1{pi/2 - atan(s/a)}", "Taking a > 0."},

        {"y'' + 4y = square(t)",
         "Harmonic 2 has the natural frequency 2, but the forcing lacks it"},
        {"y'' + 0.1y' + 25y = square(t)", "Harmonic 5, of frequency 5, is amplified"},
        {"y'' + 900y = sum(sin(n t)/n^2, n, 1, inf)", "Harmonic 30, of frequency 30, resonates"},
        {"y' = abs(sin t)", "drifts without bound"},
        {"y' + y = square(t)", "It is the steady state"},
        {"x'' + 4x = square(pi t)", "x_p = 1/4 − (1/4) cos 2t"},
        {"y' + y = f'(t), y(0) = 1", "The input is taken to be 0 before t = 0."},
        {"X(z) = z^2/(z - 1)", "no sequence that begins at 0"},
        {"y'' + y = f(t), y(0) = K1, y'(1) = 0", "K₂ = ∫₀¹ cos(1 − τ)f(τ) dτ"},
        {"L^-1{ln((s + 10^20)/s)}", "(1 − e^(−100000000000000000000t))/t"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *said =
            rv_steps_to_text(rv_answer_summary(answer_of(cases[i][0]), (RvStyle){0}, NULL, NULL));
        g_auto(GStrv) lines = g_strsplit(said, "\n  ", -1);
        if (!strstr(rv_defer(g_free, g_strjoinv(" ", lines)), cases[i][1]))
            g_error("%s should say %s, and says\n%s", cases[i][0], cases[i][1], said);
    }
}

static void test_refusals(G_GNUC_UNUSED GRand *random)
{
    static const char *const cases[][2] = {
        {"L^-1{ln((s^2 + 1)/s^2) + 10^(-20)}", "no inverse Laplace transform was found"},
        {"y' + y = sum(2^n sin(n t), n, 1, inf)", "do not tend to 0"},
        {"Z{floor(n/7)}", "no z transform was found"},
        {"L{delta'(t - 1)}", "no Laplace transform was found"},
        {"convolve(sqrt(t), t)", "a convolution is worked out only for"},
        {"convolve(1/n!, 1)", "a convolution is worked out only for"},
        {"convolve(square(t), t)", "a convolution with a periodic function"},
        {"y = 1 + integral(y(u), u, i, t)", "other limits than a convolution’s"},
        {"y = 1 + 2 integral(y(u) + sin(u^3), u, 0, t)", "could not be carried out"},
        {"y' + y = sum(cos(n t)/(n^2 - 9), n, 1, inf)", "a term of this series divides by zero"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const GError *refusal = refusal_of(cases[i][0]);
        if (!refusal || !strstr(refusal->message, cases[i][1]))
            g_error("%s: %s", cases[i][0], refusal ? refusal->message : "answered");
    }
}

static void test_limits(G_GNUC_UNUSED GRand *random)
{
    const struct {
        const char *text;
        int limit;
    } cases[] = {
        {"y' + y = sum(delta(t - k), k, 500, inf)", RV_MAX_SEGMENTS},
        {"L^-1{sum(e^(-k s), k, 1, 300)/s}", RV_MAX_DELAYS},
        {"L^-1{(1 + e^(-s))^250}", RV_MAX_DELAYS},
        {rv_printf("L{t^%d sin t}", RV_MAX_MULTIPLYING_POWER + 1), RV_MAX_MULTIPLYING_POWER},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const GError *refusal = refusal_of(cases[i].text);
        g_assert_error(refusal, RV_FAULT, RV_FAULT_LIMIT);
        g_assert_nonnull(strstr(refusal->message, rv_printf(" %d", cases[i].limit)));
    }
    g_assert_null(refusal_of(rv_printf("L{t^%d sin t}", RV_MAX_MULTIPLYING_POWER)));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    test_add("/transforms/laplace-there-and-back", test_laplace_there_and_back);
    test_add("/transforms/z-there-and-back", test_z_there_and_back);
    test_add("/transforms/floors-there-and-back", test_floors_there_and_back);
    test_add("/transforms/of-integrals", test_transforms_of_integrals);
    test_add("/transforms/against-the-integral", test_against_the_integral);
    test_add("/transforms/responses", test_responses);
    test_add("/transforms/integral-equations", test_integral_equations);
    test_add("/transforms/periodic-against-steps", test_periodic_against_steps);
    test_add("/transforms/far-values", test_far_values);
    test_add("/transforms/sentences", test_sentences);
    test_add("/transforms/refusals", test_refusals);
    test_add("/transforms/limits", test_limits);
    return g_test_run();
}
