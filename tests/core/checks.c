/* Verdicts on proposed answers. */
#include "tests/core/support.h"

#include <json-glib/json-glib.h>

/* The verdict on the first check line, with its reason and evidence. */
static const char *verdict_on(const char *text)
{
    g_autofree char *json = rv_answer_to_json(answer_of(text), NULL, NULL);
    g_autoptr(JsonNode) root = json_from_string(json, NULL);
    JsonObject *check = json_array_get_object_element(
        json_object_get_array_member(json_node_get_object(root), "checks"), 0);
    const char *verdict = json_object_get_string_member(check, "verdict");
    g_assert_cmpint(json_object_get_boolean_member(check, "holds"), ==,
                    g_str_equal(verdict, "right"));
    GString *said = rv_string_new();
    g_string_printf(said, "%s: %s", verdict, json_object_get_string_member(check, "reason"));
    JsonArray *evidence = json_object_get_array_member(check, "evidence");
    for (guint i = 0; i < json_array_get_length(evidence); i++)
        g_string_append_printf(said, "\n%s", json_array_get_string_element(evidence, i));
    return said->str;
}

static const struct {
    const char *problem, *answer, *verdict, *says;
} CASES[] = {
    {"y'' + y = 0, y(0) = 1, y'(0) = 1", "y = sqrt(2) cos(t - pi/4)", "right", "the conditions"},
    {"y'' + y = 0, y(0) = 1, y'(0) = 1", "y = cos t - sin t", "wrong", "y′(0) = −1"},
    {"y' = y, y(0) = 1", "y = A e^t", "wrong", "y(0) = A"},
    {"y' = 2y, y(0) = a", "y = a e^(2t)", "right", ""},
    {"y' = -k y, y(0) = 1, k = 2", "y = e^(-kt)", "right", ""},
    {"y'' = y, y(0) = 1, y(inf) = 0", "y = e^-t", "right", ""},
    {"y'' = y, y(0) = 1, y(inf) = 0", "y = cosh t", "wrong", "no finite value"},
    {"y'' + y = 0, y(0) = 0, y(pi) = 0", "y = K sin t", "right", "every solution"},
    {"y'' + y = 0, y(0) = 0, y(pi) = 0", "y = 0", "partial", "needs 1 constant, and it has none"},
    {"y'' + y = 0, y(0) = 0, y(pi) = 1", "y = sin t", "wrong", "y(π) = 0"},

    {"y'' - y = 0", "y = A cosh t + B sinh t", "right", "every solution"},
    {"y'' - y = 0", "y = A e^t + B e^(t+1)", "partial", "its 2 do the work of 1"},
    {"y'' - y = 0", "y = A e^t", "partial", "it has only 1"},
    {"y'' - y = 0", "y = A e^t + B e^(2t)", "wrong", "y″ − y = 3Be^(2t)"},
    {"y'' - y = 0", "y = A e^t + B e^-t + C cosh t", "right", ""},
    {"y'' - y = 0", "y = A cosh(t + B)", "undecided", "may miss"},
    {"y'' + 4y = 0", "y = Acos(2t) + Bsin(2t)", "right", ""},
    {"y'' + 4y = 0", "y = acos(2t) + bsin(2t)", "right", ""},
    {"y'' + 4y = 0", "y = R cos(2t - phi)", "right", ""},
    {"y'' + 4y = 0", "y = A e^(2i t) + B e^(-2i t)", "right", ""},
    {"y'' + 4y = 0", "y = cos(2t + p) + B sin 2t", "undecided", "may miss"},
    {"y'' - 2y' + y = 0", "y = Ae^t + Bte^t", "right", ""},
    {"y'' - 2y' + y = 0", "y(t) = (c_1 + c_2 t) e^{t}", "right", ""},
    {"y'''' = y", "y = B cos t + C sin t + D e^t + E e^-t", "right", ""},
    {"y' = y, C1 = 3", "y = C1 e^t", "right", ""},
    {"y' = y", "y = e^(t + C)", "undecided", "may miss"},
    {"y' = y", "y = A^2 e^t", "undecided", "may miss"},
    {"t y' = 1", "y = ln(C t)", "right", ""},
    {"x' + y' = 0", "x = C, y = D", "partial", "a whole function is free"},

    {"x^2 y'' + x y' - y = 0", "y = A x + B/x, x > 0", "right", ""},
    {"x^2 y'' + x y' - y = 0", "y = A x", "partial", "needs 2 constants"},
    {"t y' + y = cos t, y(0) = 1", "y = sin(t)/t", "right", ""},
    {"y'' + y = sec t", "y = A cos t + B sin t + cos t ln|cos t| + t sin t", "right", ""},
    {"y' = 1/sqrt(1 - t^2), y(0) = 0", "y = asin(t)", "right", ""},

    {"y' + y = u(t-1), y(0) = 0", "y = u(t-1)(1 - e^(1-t))", "right", ""},
    {"y' + y = u(t-1), y(0) = 0", "y = piecewise(t < 1: 0, 1 - e^(1-t))", "right", ""},
    {"y' + y = u(t-1), y(0) = 0", "y = u(t-1)", "wrong", "= δ(t − 1)"},
    {"y' + y = u(t-1), y(0) = 0", "y = 0", "wrong", "t > 1"},
    {"y'' + y = delta(t - pi), y(0) = 0, y'(0) = 0", "y = -u(t-pi) sin t", "right", ""},
    {"y'' + y = delta(t - pi), y(0) = 0, y'(0) = 0", "y = 0", "wrong", "= −δ(t − π)"},
    {"y' + y = delta(t), y(0) = 0", "y = e^-t", "right", ""},
    {"y' + y = delta(t), y(0) = 0", "y = 2e^-t", "wrong", "= δ(t)"},
    {"y' + y = delta(t), y(0+) = 3", "y = 3e^-t", "right", ""},
    {"(t + 1) y' = delta(t - 1), y(0) = 0", "y = u(t - 1)/2", "right", ""},
    {"y' = -1, y(0) = 5", "y = |t - 5|", "wrong", "t > 5"},
    {"y' = |sin t|, y(0) = 0", "y = 1 - cos t", "undecided", "t = π"},
    {"y' = cos t, y(0) = 0", "y = |sin t|", "undecided", "t = π"},

    {"y' = -1, y(0) = 5", "y = sqrt((t - 5)^2)", "wrong", "t > 5"},
    {"y' = 1, y(0) = 0", "y = asin(sin t)", "wrong", "π/2 < t"},
    {"y' = 1/(1 + t^2), y(0) = 0", "y = atan(2t/(1 - t^2))/2", "wrong", "at t = 1"},
    {"y' = cos t, y(0) = 0", "y = tan t cos t", "right", ""},
    {"y' + y = sum(delta(t - k), k, 1, inf), y(0) = 0", "y = 0", "undecided", "an impulse"},
    {"y' = sum(sin(k t)/k^2, k, 1, inf), y(0) = 0", "y = t", "undecided", "residual"},

    {"y' = y^2, y(0) = 1", "y = 1/(1 - t)", "right", ""},
    {"y' = y^2", "y = 1/(C - t)", "right", "gives the solution y = 0."},
    {"y' = y(1 - y)", "y = 1/(1 + C e^-t)", "right",
     "equation. No value of its constant gives the solution y = 0."},
    {"y' = y(1 - y)", "y = C/(C + e^-t)", "right",
     "equation. No value of its constant gives the solution y = 1."},
    {"y y' = -t, y(0) = 1", "y = sqrt(1 - t^2)", "right", ""},
    {"y' = -2 sqrt(y), y(0) = 1", "y = (1 - t)^2", "right", ""},
    {"y' = -|y| - 1, y(0) = 1", "y = 2e^-t - 1", "wrong", "= 2 − 4e^(−t)"},
    {"y y' = t, y(0) = 1", "y = sqrt(t^2 + 1) (1 - 2u(t - 1))", "wrong", "at t = 1"},
    {"y' = t^(1/3), y(-1) = 0", "y = 3(t^(4/3) - 1)/4", "right", ""},

    {"y = 1 + int(y(s), s, 0, t)", "y = e^t", "right", ""},
    {"y = 1 + int(y(s), s, 0, t)", "y = 1 + t", "wrong", "= −t²/2"},
    {"y = t - int((t - s) y(s), s, 0, t)", "y = sin t", "right", ""},
    {"y' + int(y(s), s, 0, t) = 1, y(0) = 0", "y = sin t", "right", ""},
    {"y = u(t - 1) + int(y(s), s, 0, t)", "y = u(t - 1) e^(t - 1)", "undecided", "integrates"},

    {"x' = x + 2y, y' = 3x + 2y", "x = 2A e^(4t) + B e^-t, y = 3A e^(4t) - B e^-t", "right", ""},
    {"x' = x + 2y, y' = 3x + 2y", "[x; y] = A e^(4t) [2; 3]", "partial", ""},
    {"x' = [1 2; 3 2] x", "x = A e^(4t) [2; 3] + B e^-t [1; 1]", "wrong", "−4Be^(−t)"},

    {"a(n) = 2a(n-1) + 1, a(0) = 0", "a(n) = 2^n - 1", "right", ""},
    {"a(n) = 2a(n-1) + 1, a(0) = 0", "a(n) = 2^(n+1) - 1", "wrong", "a(0) = 1"},
    {"a(n) = 2a(n-1) + 1, a(0) = 0", "a(n) = n^2", "wrong", "= −n² + 4n − 3"},
    {"a_{n+2} = -a_n", "a_n = A cos(n pi/2) + B sin(n pi/2)", "right", ""},
    {"a_{n+2} = a_n", "a_n = A + B cos(2 pi n)", "partial", ""},
    {"a_n = n a_{n-1}, a_0 = 1", "a_n = n!", "right", ""},
    {"a(n+1) = a(n) + delta(n - 500), a(0) = 0", "a(n) = 0", "wrong", "a(501)"},
    {"a(n+1) = a(n), a(0) = 0", "a(n) = floor(n/100)", "wrong", ""},
    {"a(n+1) = n a(n)/(n+1) + delta(n), a(0) = 3", "a(n) = 1/n", "wrong", "no value at n = 0"},
    {"a(n+1) = n a(n)/(n+1) + delta(n), a(0) = 3", "a(n) = 1/n, n >= 1", "right", ""},
    {"a(n+1) = a(n) + mod(n, 100), a(0) = 0", "a(n) = n(n - 1)/2", "wrong", "a(101)"},
    {"a(n) = 2a(n-1), a(0) = 1", "a(n) = 5*2^n, n >= 100", "wrong", "a(100)"},
    {"a(n) = 2a(n-1), a(0) = 1", "a(n) = 2^n, n >= 100", "right", ""},
    {"a(n+1) = a(n)/2, a(0) = 1", "a(n) = 2^-n + u(n - 900000)", "undecided", "digits"},
    {"T(n) = 2T(n/2) + n, T(1) = 1", "T(n) = n log2(n) + 5n, n >= 4", "wrong", "T(4)"},
    {"T(n) = 2T(n/2) + n, T(1) = 1", "T(n) = n log2(n) + n, n >= 4", "right", ""},
    {"T(n) = 3T(n/2) + n, T(1) = 1", "T(n) = 3n^log2(3) - 2n, n >= 2", "right", ""},
    {"y(n+1) = σy(n), y(0) = 1", "y(n) = 2^(n-1), n >= 5000", "undecided", "limit is 1000"},
    {"T(n) = T(floor(n/2)) + 1, T(1) = 1", "T(n) = 0, n >= 100", "undecided", "range"},
    {"y(n+1) = σy(n), y(0) = 1", "y(n) = 2^(n-1), n >= 1", "right", "not proved"},
    {"y(n+1) = σy(n), y(0) = 1", "y(n) = 2^n", "wrong", ""},
    {"T(n) = 2T(n/2) + n, T(1) = 1", "T(n) = n log2(n) + n", "right", "n = 2, 4, 8 and so on"},
    {"T(n) = 3T(n/2) + n, T(1) = 1", "T(n) = 3n^log2(3) - 2n", "right", ""},
    {"T(n) = T(n/3) + T(2n/3) + 1, T(1) = 1", "T(n) = 2n - 1", "wrong", "T(4)"},
    {"T(n) = 3T(n/2) + n, T(1) = 1", "T(n) = 2n^log2(3) - n", "wrong", ""},
    {"x(n+1) = [1 1; 0 1] x(n), x(0) = [0; 1]", "x1(n) = n, x2(n) = 1", "right", ""},
    {"x' = [0 1; 0 0] x, x(0) = [0; 1]", "x_1 = t, x_2 = 1", "right", ""},
    {"y' = y, y(1) = 1", "y = exp(t)/E", "right", ""},
    {"T(n) = T(floor(n/2)) + 1, T(1) = 1", "T(n) = floor(log2(n)) + 1", "right", "not proved"},
    {"T(n) = T(floor(n/2)) + 1, T(1) = 1", "T(n) = log2(n) + 1", "wrong", "T(3)"},
};

static void test_verdicts(G_GNUC_UNUSED GRand *random)
{
    for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
        const char *text = rv_printf("%s\ncheck %s", CASES[i].problem, CASES[i].answer),
                   *said = verdict_on(text);
        if (!g_str_has_prefix(said, CASES[i].verdict) || !strstr(said, CASES[i].says))
            g_test_fail_printf("%s should be %s (%s), but is\n%s", text, CASES[i].verdict,
                               CASES[i].says, said);
    }
}

/* The solver's own answers pass, and fail once a term is added. */
static void test_own_answers(GRand *random)
{
    static const char *const forcings[] = {"0", "t", "e^-t", "cos(2t)", "u(t - 1)", "t e^t"};
    for (int i = 0; i < 40; i++) {
        const char *problem =
            rv_printf("y'' + (%d)y' + (%d)y = %s%s", g_rand_int_range(random, -4, 5),
                      g_rand_int_range(random, -4, 5), forcings[i % G_N_ELEMENTS(forcings)],
                      g_rand_boolean(random) ? ", y(0) = 1, y'(0) = -2" : "");
        const char *text = rv_printf("%s\ncheck y = %s", problem, closed_forms(problem));
        if (!g_str_has_prefix(verdict_on(text), "right") ||
            !g_str_has_prefix(verdict_on(rv_printf("%s + t^5/10^9", text)), "wrong"))
            g_test_fail_printf("%s is judged %s", text, verdict_on(text));
    }
}

static void test_refusals(G_GNUC_UNUSED GRand *random)
{
    static const char *const cases[][2] = {
        {"x' = y, y' = x\ncheck x = e^t", "no formula for y"},
        {"y' = y\ncheck z = 1", "just an unknown on its left"},
        {"y' = y\ncheck y' = 1", "just an unknown on its left"},
        {"y' = y\ncheck y = y'", "an unknown on its right"},
        {"y' = y\ncheck y = 1, y = 2", "twice"},
        {"y' = y\ncheck y = [1, 2]", "differ in size"},
        {"1/(s + 1)\ncheck y = 2", "no equation"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        g_assert_nonnull(strstr(refusal_of(cases[i][0])->message, cases[i][1]));
    g_assert_cmpstr(closed_forms("check' = 2, check(0) = 0"), ==, "2*t");
    g_assert_cmpstr(closed_forms("check = 3\ny' = check, y(0) = 0"), ==, "3*t");
}

static void test_hiding(G_GNUC_UNUSED GRand *random)
{
    RvAnswer *answer = answer_of("y' = 3y, y(0) = 7\ncheck y = 1");
    RvStyle hidden = {.hides_solution = TRUE};
    const RvSteps *all[] = {rv_answer_summary(answer, (RvStyle){0}, NULL, NULL),
                            rv_answer_summary(answer, hidden, NULL, NULL),
                            rv_answer_steps(answer, NULL, hidden, NULL, NULL)};
    for (gsize i = 0; i < G_N_ELEMENTS(all); i++) {
        g_autofree char *text = rv_steps_to_text(all[i]);
        g_assert_nonnull(strstr(text, "Your answer is wrong"));
        g_assert_cmpint(strstr(text, "7e^(3t)") != NULL, ==, i == 0);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    test_add("/checks/verdicts", test_verdicts);
    test_add("/checks/own-answers", test_own_answers);
    test_add("/checks/refusals", test_refusals);
    test_add("/checks/hiding", test_hiding);
    return g_test_run();
}
