#include "ui/document/lane.h"

#include <glib/gi18n.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

enum {
    WATCH_MILLISECONDS = 100,
    GRACE = 250 * G_TIME_SPAN_MILLISECOND, /* for an overtaken job */
    HEAVY = 100 * G_TIME_SPAN_MILLISECOND, /* a job that may have left much memory behind */
    MOMENT = 400 * G_TIME_SPAN_MILLISECOND,
};

typedef struct {
    RvLane *lane; /* NULL once dropped. Workers don't read it */
    const RvJobKind *kind;
    gpointer job;
    GCancellable *cancellable;
    GError *error;
    gint64 started;
    gboolean follows_slow, was_awaited;
} Run;

struct _RvLane {
    GObject parent_instance;
    const RvJobKind *kind;
    gpointer owner;
    Run *newest, *overtaken;
    gint64 waiting_since;
    gboolean is_slow; /* its last result took longer than an overtaken job is given */
    int seconds;
    guint watch;
};

G_DEFINE_FINAL_TYPE(RvLane, rv_lane, G_TYPE_OBJECT)

enum { PROP_SECONDS = 1 };
static GParamSpec *seconds_property;

/* A worker stays, which keeps the constants that Arb caches for each thread. After a heavy job it
 * exits, because FLINT also keeps every integer that the thread has freed. */
static struct {
    GAsyncQueue *waiting, *finished;
    int idle;      /* atomic: workers that no waiting run has claimed */
    GList *wanted; /* the runs that a lane still cares for */
} pool;

static void drop(Run **slot)
{
    Run *run = g_steal_pointer(slot);
    if (!run)
        return;
    run->lane = NULL;
    pool.wanted = g_list_remove(pool.wanted, run);
    g_cancellable_cancel(run->cancellable);
}

static void set_seconds(RvLane *self, int seconds)
{
    if (self->seconds == seconds)
        return;
    self->seconds = seconds;
    g_object_notify_by_pspec(G_OBJECT(self), seconds_property);
}

static void deliver(Run *run)
{
    if (run->lane) {
        g_autoptr(RvLane) lane = g_object_ref(run->lane);
        gboolean is_newest = run == lane->newest;
        if (is_newest)
            rv_lane_cancel(lane);
        else
            drop(&lane->overtaken);
        if (!run->error) {
            lane->waiting_since = g_get_monotonic_time();
            lane->is_slow = lane->waiting_since - run->started > GRACE;
        }
        if (is_newest || !run->error)
            run->kind->done(lane->owner, run->job, run->error);
    }
    run->kind->free(run->job);
    g_clear_error(&run->error);
    g_object_unref(run->cancellable);
    g_free(run);
}

static gboolean deliver_finished(G_GNUC_UNUSED gpointer data)
{
    for (Run *run; (run = g_async_queue_try_pop(pool.finished));)
        deliver(run);
    return G_SOURCE_REMOVE;
}

/* Each thread has a heap of its own, whose free space is of no use to the others. */
static void return_free_memory(void)
{
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

static gpointer serve(G_GNUC_UNUSED gpointer data)
{
    for (gboolean stays = TRUE; stays;) {
        Run *run = g_async_queue_pop(pool.waiting);
        if (run->follows_slow)
            return_free_memory();
        run->kind->work(run->job, &(RvBudget){.cancellable = run->cancellable}, &run->error);
        stays = g_get_monotonic_time() - run->started < HEAVY;
        if (stays)
            g_atomic_int_inc(&pool.idle);
        g_async_queue_push(pool.finished, run);
        g_idle_add_full(G_PRIORITY_DEFAULT, deliver_finished, NULL, NULL);
    }
    return_free_memory();
    return NULL;
}

static void start(Run *run)
{
    pool.wanted = g_list_prepend(pool.wanted, run);
    if (g_atomic_int_get(&pool.idle) > 0)
        g_atomic_int_add(&pool.idle, -1);
    else
        g_thread_unref(g_thread_new("worker", serve, NULL));
    g_async_queue_push(pool.waiting, run);
}

static gboolean watch(gpointer data)
{
    RvLane *self = data;
    gint64 now = g_get_monotonic_time(), waited = now - self->waiting_since;
    if (self->overtaken && now - self->overtaken->started > GRACE)
        drop(&self->overtaken);
    set_seconds(self, waited < MOMENT ? -1 : (int)(waited / G_TIME_SPAN_SECOND));
    return G_SOURCE_CONTINUE;
}

void rv_lane_run(RvLane *self, gpointer job)
{
    gint64 now = g_get_monotonic_time();
    if (!self->newest) {
        self->waiting_since = now;
        self->watch = g_timeout_add(WATCH_MILLISECONDS, watch, self);
    } else if (self->overtaken || self->is_slow || now - self->newest->started > GRACE) {
        drop(&self->newest);
    } else {
        self->overtaken = self->newest;
    }
    self->newest = g_new(Run, 1);
    *self->newest = (Run){.lane = self,
                          .kind = self->kind,
                          .job = job,
                          .cancellable = g_cancellable_new(),
                          .started = now,
                          .follows_slow = self->is_slow};
    start(self->newest);
}

void rv_lane_cancel(RvLane *self)
{
    drop(&self->newest);
    drop(&self->overtaken);
    g_clear_handle_id(&self->watch, g_source_remove);
    set_seconds(self, -1);
}

void rv_lane_stop(RvLane *self)
{
    if (!self->newest)
        return;
    rv_lane_cancel(self);
    g_autoptr(GError) error =
        g_error_new_literal(G_IO_ERROR, G_IO_ERROR_CANCELLED, _("the work was stopped"));
    self->kind->done(self->owner, NULL, error);
}

gboolean rv_lane_is_busy(RvLane *self)
{
    return self->newest != NULL;
}

int rv_lane_get_seconds(RvLane *self)
{
    return self->seconds;
}

static gboolean has_fresh_run(void)
{
    for (GList *link = pool.wanted; link; link = link->next)
        if (!((Run *)link->data)->was_awaited)
            return TRUE;
    return FALSE;
}

void rv_lanes_await(gint64 microseconds)
{
    gint64 deadline = g_get_monotonic_time() + microseconds;
    while (has_fresh_run()) {
        gint64 left = deadline - g_get_monotonic_time();
        Run *run = left > 0 ? g_async_queue_timeout_pop(pool.finished, (guint64)left) : NULL;
        if (!run)
            break;
        deliver(run);
    }
    for (GList *link = pool.wanted; link; link = link->next)
        ((Run *)link->data)->was_awaited = TRUE;
}

gboolean rv_lanes_are_busy(void)
{
    return pool.wanted != NULL;
}

RvLane *rv_lane_new(const RvJobKind *kind, gpointer owner)
{
    RvLane *self = g_object_new(RV_TYPE_LANE, NULL);
    self->kind = kind;
    self->owner = owner;
    return self;
}

void rv_lane_close(RvLane *self)
{
    /* The owner is being taken apart, and must not be notified. */
    self->seconds = -1;
    rv_lane_cancel(self);
    g_object_unref(self);
}

static void rv_lane_get_property(GObject *object, G_GNUC_UNUSED guint id, GValue *value,
                                 G_GNUC_UNUSED GParamSpec *spec)
{
    g_value_set_int(value, RV_LANE(object)->seconds);
}

static void rv_lane_class_init(RvLaneClass *class)
{
    G_OBJECT_CLASS(class)->get_property = rv_lane_get_property;
    seconds_property = g_param_spec_int("seconds", NULL, NULL, -1, G_MAXINT, -1,
                                        G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
    g_object_class_install_property(G_OBJECT_CLASS(class), PROP_SECONDS, seconds_property);

    pool.waiting = g_async_queue_new();
    pool.finished = g_async_queue_new();
}

static void rv_lane_init(RvLane *self)
{
    self->seconds = -1;
}
