/* What the two programs ask of an answer. */
#include "core/kinds/varying/series.h"
#include "tests/core/support.h"

#include <json-glib/json-glib.h>

static const char *edited(const char *text, RvEdit edit)
{
    return rv_defer(g_free, rv_text_edit(text, &edit));
}

static void test_sliders(G_GNUC_UNUSED GRand *random)
{
    const char *text = "y'' + c y = 0\nc = -1/2 in -1..3\ny(0) = -1.5";
    const RvOutline *outline = rv_answer_get_outline(answer_of(text));
    g_assert_cmpint(outline->sliders.length, ==, 3);
    const RvSlider *c = &outline->sliders.at[0], *start = c + 1, *constant = c + 2;
    g_assert_true(c->value == -0.5 && c->low == -1 && c->high == 3);
    g_assert_cmpstr(edited(text, (RvEdit){NULL, c->span, "2"}), ==,
                    "y'' + c y = 0\nc = 2 in -1..3\ny(0) = -1.5");
    g_assert_cmpstr(start->key, ==, "y(0)");
    g_assert_true(g_str_has_suffix(edited(text, (RvEdit){NULL, start->span, "4"}), "y(0) = 4"));

    text = edited(text, (RvEdit){NULL, constant->span, rv_printf("%s3", constant->prefix)});
    constant = &rv_answer_get_outline(answer_of(text))->sliders.at[2];
    g_assert_true(g_str_equal(constant->key, "C1") && constant->value == 3 && !*constant->prefix);
}

static void test_offered_conditions(G_GNUC_UNUSED GRand *random)
{
    static const char *const cases[][2] = {{"y'' + y = 0", "y(0) = 1, y'(0) = 0"},
                                           {"y'' + y = 0; y'(2) = 1", "y(2) = 0"},
                                           {"a_{n+2} = a_n", "a_(0) = 1, a_(1) = 0"},
                                           {"x' = y; x + y(t) = 1", "x(0) = 1"}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const char *text =
            edited(cases[i][0], rv_answer_get_outline(answer_of(cases[i][0]))->offers.at[0]);
        g_assert_cmpstr(strchr(text, '\n') + 1, ==, cases[i][1]);
        g_assert_cmpint(solution_of(text)->status, ==, RV_STATUS_UNIQUE);
    }
}

static const char *moved(const char *text, double _Complex from, double _Complex to)
{
    g_autoptr(GError) error = NULL;
    char *rewritten = rv_answer_move_root(answer_of(text), (double[]){creal(from), cimag(from)},
                                          (double[]){creal(to), cimag(to)}, 1, &error);
    return rewritten ? rv_defer(g_free, rewritten) : rv_printf("%s", error->message);
}

static void test_moving_roots(G_GNUC_UNUSED GRand *random)
{
    g_assert_cmpstr(moved("y'' + 4y = sin t # spring\ny(0) = 1", 2 * I, -0.52 + 1.01 * I), ==,
                    "y'' + y' + 1.25y = sin(t) # spring\ny(0) = 1");
    g_assert_cmpstr(moved("y'' + 2y' + 5y = 0", -1 + 2 * I, -3), ==, "y'' + 6y' + 9y = 0");
    g_assert_cmpstr(moved("y'' + 2y' + y = 0", -1, -1 + I), ==, "y'' + 2y' + 2y = 0");
    g_assert_cmpstr(moved("y'' + 3y' + 2y = 0", -2, -4 + I), ==, "y'' + 5y' + 4y = 0");
    g_assert_cmpstr(moved("a[n] = 2a[n-1] + n", 2, 0.5), ==, "a[n] - 0.5a[n - 1] = n");
    g_assert_cmpstr(moved("dy/dz + y = z", -1, -2), ==, "y'(z) + 2y(z) = z");
    g_assert_cmpstr(moved("-y'' - 3y' - 2y = 0", -2, 1), ==, "-y'' + y = 0");
    g_assert_cmpstr(moved("y'' + 3y' + 2y = 1", -2, 0), ==, "y'' + y' = 1");
    g_assert_cmpstr(moved("a(n) = 6a(n-1) - 11a(n-2) + 6a(n-3); a(2) = 7; a(0) = 1", 1, 0), ==,
                    "a(n) - 5a(n - 1) + 6a(n - 2) = 0 for n >= 3; a(2) = 7; a(0) = 1");
    g_assert_cmpstr(moved("a_n = 2a_{n-1}, a_1 = 1", 2, 0), ==, "a_n = 0 for n >= 2, a_1 = 1");
    g_assert_cmpstr(moved("a(n) = 2a(n-1) for n >= 2", 2, -1), ==,
                    "a(n) + a(n - 1) = 0 for n >= 2");
    g_assert_cmpstr(moved("a(n) = 3a(n-1) - 2a(n-2) + n, n >= 1", 2, 0), ==,
                    "a(n + 1) - a(n) = n + 1, n >= 1");
    g_assert_nonnull(strstr(moved("y' + y = sin t", I, 2 * I), "forcing"));
    g_assert_nonnull(strstr(moved("y' = k y; k = 2", 2, 1), "parameters"));
    g_assert_nonnull(strstr(moved("x' = y; y' = x", 1, 2), "single equation"));
}

static JsonObject *json_of(const char *text)
{
    JsonNode *root =
        json_from_string(rv_defer(g_free, rv_answer_to_json(answer_of(text), NULL, NULL)), NULL);
    return json_node_get_object(rv_defer((GDestroyNotify)json_node_unref, root));
}

static void test_json(G_GNUC_UNUSED GRand *random)
{
    static const char *const cases[][3] = {
        {"y''' + 6y'' + 11y' + 6y = 0; y^(4) + 8y''' + 21y'' + 22y' + 8y = 0", "bezout",
         "[\"xi/2 + 1\",\"-1/2\"]"},
        {"y' = -y + u(t-2); y(0) = 1", "transform", "\"1/(s + 1) + exp(-2*s)/(s*(s + 1))\""},
        {"h(n) = 2h(n-1) + 1; h(1) = 1", "transform", "\"s/((1 - s)*(1 - 2*s))\""},
        {"y'' = 0; y(0) = a", "constants", "[\"C1\",\"a\"]"},
        {"y' = y; y(0) = 1; y'(0) = 2", "clashing", "[\"y(0) = 1\",\"y'(0) = 2\"]"},
        {"x'(t) = y(t)", "status", "\"underdetermined\""},
        {"y''' + y' + y = 0; y(0) = 1; y'(0) = y(1) = 0", "exact", "false"},
        {"s/(s+1)", "inverse_laplace", "\"-exp(-t) + DiracDelta(t)\""},
        {"1/s", "is_sequence", "false"},
        {"x/(x-1)^2", "fractions",
         "{\"polynomial\":\"0\",\"terms\":[{\"numerator\":\"1\",\"factor\":\"x - "
         "1\",\"power\":1},{\"numerator\":\"1\",\"factor\":\"x - 1\",\"power\":2}]}"},
        {"A = [[2,1],[0,2]]", "exp", "[[\"exp(2*t)\",\"t*exp(2*t)\"],[\"0\",\"exp(2*t)\"]]"},
        {"(xi^2 - 1) mod (xi^3 + 1)", "invertible", "false"},
        {"1, 1, 2, 3, 5, 8", "confirming_terms", "2"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        g_assert_cmpstr(
            rv_defer(g_free, json_to_string(
                                 json_object_get_member(json_of(cases[i][0]), cases[i][1]), FALSE)),
            ==, cases[i][2]);
}

typedef struct {
    RvAnswer *answer;
    int branches; /* or −1 for no series */
} SeriesQuery;

static void count_branches(gpointer data)
{
    SeriesQuery *query = data;
    const RvSeries *series = rv_answer_get_series(query->answer);
    query->branches = series ? series->branches.length : -1;
}

static int branches_of(const char *text)
{
    SeriesQuery query = {.answer = answer_of(text)};
    g_assert_true(rv_answer_run(query.answer, count_branches, &query, NULL, NULL));
    return query.branches;
}

static void test_series(G_GNUC_UNUSED GRand *random)
{
    g_assert_cmpint(branches_of("y'' = x y"), ==, 2);
    g_assert_cmpint(branches_of("y'' = y"), ==, -1);
}

static void test_budget(void)
{
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    g_autoptr(RvAnswer) answer = rv_answer_new("y'' + y = 0", &(RvBudget){cancellable, 0}, NULL);
    g_cancellable_cancel(cancellable);
    g_assert_null(rv_answer_summary(answer, (RvStyle){0}, &(RvBudget){cancellable, 0}, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    g_clear_error(&error);
    g_assert_null(rv_answer_new("y'' + y = 0", &(RvBudget){NULL, 1}, &error));
    g_assert_error(error, RV_FAULT, RV_FAULT_TIMEOUT);
    g_assert_nonnull(rv_answer_summary(answer, (RvStyle){0}, NULL, NULL));
}

static gpointer write_steps(gpointer answer)
{
    const RvSteps *steps = rv_answer_steps(answer, "traub", (RvStyle){0}, NULL, NULL);
    rv_answer_unref(answer);
    return GINT_TO_POINTER(steps != NULL);
}

static gpointer solve_and_share(G_GNUC_UNUSED gpointer data)
{
    RvAnswer *answer =
        rv_answer_new("y''' + sqrt(2) y' + y = 10^40 sin t; y(0) = y'(0) = y''(0) = 1", NULL, NULL);
    GThread *other = g_thread_new("steps", write_steps, rv_answer_ref(answer));
    g_assert_true(write_steps(answer));
    return g_thread_join(other);
}

static void test_threads(void)
{
    GThread *threads[4];
    for (gsize i = 0; i < G_N_ELEMENTS(threads); i++)
        threads[i] = g_thread_new("solver", solve_and_share, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(threads); i++)
        g_assert_true(g_thread_join(threads[i]));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    test_add("/answer/sliders", test_sliders);
    test_add("/answer/offered-conditions", test_offered_conditions);
    test_add("/answer/moving-roots", test_moving_roots);
    test_add("/answer/json", test_json);
    test_add("/answer/series", test_series);
    g_test_add_func("/answer/budget", test_budget);
    g_test_add_func("/answer/threads", test_threads);
    return g_test_run();
}
