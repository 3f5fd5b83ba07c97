/* Jobs done off the main thread, of which only the newest matters.
 *
 * A job starts at once, on a thread of its own, because a call into FLINT can't be interrupted and
 * a new problem must not wait for an old one. The job that it overtakes gets a moment to finish,
 * so that a dragged slider still shows pictures when solving is slower than the hand; unless the
 * last job took longer than that. A result older than the last one delivered is dropped. Everything
 * here is for the main thread. */
#pragma once

#include "core/base/arena.h"

/* A job is any struct that holds its own inputs and has room for its results. */
typedef struct {
    gboolean (*work)(gpointer job, const RvBudget *budget, GError **error); /* on a worker */

    /* On the main thread. Only the newest job's failure is reported, and `job` is NULL if it was
     * stopped. It may steal the job's results. */
    void (*done)(gpointer owner, gpointer job, const GError *error);

    GDestroyNotify free;
} RvJobKind;

/* Its property "seconds" is how long the work has gone on, or −1 while that is only a moment. */
#define RV_TYPE_LANE (rv_lane_get_type())
G_DECLARE_FINAL_TYPE(RvLane, rv_lane, RV, LANE, GObject)

RvLane *rv_lane_new(const RvJobKind *kind, gpointer owner);

/* Cancels the jobs and releases the lane. The owner hears nothing more. */
void rv_lane_close(RvLane *self);

/* Takes `job`. */
void rv_lane_run(RvLane *self, gpointer job);

/* Both abandon all jobs at once. Stopping also reports G_IO_ERROR_CANCELLED to the owner. */
void rv_lane_cancel(RvLane *self);
void rv_lane_stop(RvLane *self);

gboolean rv_lane_is_busy(RvLane *self);
int rv_lane_get_seconds(RvLane *self);

/* Delivers the results of all lanes as they come, including those of jobs that the deliveries
 * start, for at most `microseconds`. No job is waited for twice. Called just before a frame, it
 * puts a keystroke and its answer on the screen together. */
void rv_lanes_await(gint64 microseconds);

gboolean rv_lanes_are_busy(void);
