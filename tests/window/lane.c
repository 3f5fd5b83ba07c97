/* The order in which a lane's results arrive. Each job waits at a gate that the test opens. */
#include "ui/document/lane.h"

typedef struct {
    char name;
    gboolean fails;
    GAsyncQueue *gate;
} Job;

static int jobs_alive;

static gboolean job_work(gpointer data, G_GNUC_UNUSED const RvBudget *budget, GError **error)
{
    Job *job = data;
    g_async_queue_pop(job->gate); /* deaf to cancellation, like a library call */
    if (job->fails)
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_FAILED, "failed");
    return !job->fails;
}

static void job_done(gpointer log, gpointer data, const GError *error)
{
    g_string_append_c(log, error ? '!' : ((Job *)data)->name);
}

static void job_free(gpointer data)
{
    g_async_queue_unref(((Job *)data)->gate);
    g_free(data);
    jobs_alive--;
}

static const RvJobKind kind = {job_work, job_done, job_free};

static Job *run(RvLane *lane, char name, gboolean fails)
{
    Job *job = g_new(Job, 1);
    *job = (Job){name, fails, g_async_queue_new()};
    jobs_alive++;
    rv_lane_run(lane, job);
    return job;
}

static void finish(Job *job)
{
    int before = jobs_alive;
    g_async_queue_push(job->gate, job);
    while (jobs_alive == before)
        g_main_context_iteration(NULL, TRUE);
}

static void test_new_overtakes_old(void)
{
    g_autoptr(GString) log = g_string_new(NULL);
    RvLane *lane = rv_lane_new(&kind, log);
    Job *a = run(lane, 'a', FALSE), *b = run(lane, 'b', FALSE), *c = run(lane, 'c', FALSE);
    finish(c);
    g_assert_false(rv_lane_is_busy(lane));
    finish(a);
    finish(b);
    g_assert_cmpstr(log->str, ==, "c");
    rv_lane_close(lane);
}

static void test_only_the_newest_fails(void)
{
    g_autoptr(GString) log = g_string_new(NULL);
    RvLane *lane = rv_lane_new(&kind, log);
    Job *a = run(lane, 'a', TRUE), *b = run(lane, 'b', TRUE);
    finish(a);
    g_assert_cmpstr(log->str, ==, "");
    finish(b);
    g_assert_cmpstr(log->str, ==, "!");
    rv_lane_close(lane);
}

static void test_stopping(void)
{
    g_autoptr(GString) log = g_string_new(NULL);
    RvLane *lane = rv_lane_new(&kind, log);
    Job *a = run(lane, 'a', FALSE);
    while (rv_lane_get_seconds(lane) < 0)
        g_main_context_iteration(NULL, TRUE);
    rv_lane_stop(lane);
    g_assert_cmpstr(log->str, ==, "!");
    g_assert_cmpint(rv_lane_get_seconds(lane), ==, -1);

    Job *b = run(lane, 'b', FALSE);
    rv_lane_close(lane);
    finish(a);
    finish(b);
    g_assert_cmpstr(log->str, ==, "!");
}

static void test_awaiting(void)
{
    g_autoptr(GString) log = g_string_new(NULL);
    RvLane *lane = rv_lane_new(&kind, log);
    Job *a = run(lane, 'a', FALSE);
    g_async_queue_push(a->gate, a);
    rv_lanes_await(G_TIME_SPAN_HOUR);
    g_assert_cmpstr(log->str, ==, "a");

    Job *b = run(lane, 'b', FALSE);
    rv_lanes_await(0);
    rv_lanes_await(G_TIME_SPAN_HOUR); /* returns, because b has had its turn */
    finish(b);
    g_assert_cmpstr(log->str, ==, "ab");
    rv_lane_close(lane);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/lane/new-overtakes-old", test_new_overtakes_old);
    g_test_add_func("/lane/only-the-newest-fails", test_only_the_newest_fails);
    g_test_add_func("/lane/stopping", test_stopping);
    g_test_add_func("/lane/awaiting", test_awaiting);
    return g_test_run();
}
