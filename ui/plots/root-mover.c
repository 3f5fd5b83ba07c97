#include "ui/plots/root-mover.h"

#include "ui/common/widgets.h"

#include <math.h>

struct RvRootMover {
    RvSolver *solver;
    GtkWidget *widget;
    RvLane *lane;
    gulong interruption;

    /* Every move starts from the problem as it was grabbed, so rounding never builds up. */
    RvAnswer *grabbed; /* or NULL */
    RvPoint root, place;
    gboolean is_held, is_frequency;
};

static void finish(RvRootMover *mover)
{
    if (!mover->grabbed)
        return;
    g_clear_pointer(&mover->grabbed, rv_answer_unref);
    rv_lane_cancel(mover->lane);
    rv_document_end_gesture(rv_solver_get_document(mover->solver));
}

typedef struct {
    RvAnswer *answer;
    double from[2], to[2];
    int decimals;
    gboolean is_frequency;
    char *text;
} Moving;

static gboolean moving_work(gpointer data, G_GNUC_UNUSED const RvBudget *budget, GError **error)
{
    Moving *job = data;
    job->text =
        job->is_frequency
            ? rv_answer_move_frequency(job->answer, job->from[0], job->to[0], job->decimals, error)
            : rv_answer_move_root(job->answer, job->from, job->to, job->decimals, error);
    return job->text != NULL;
}

static void moving_done(gpointer owner, gpointer data, const GError *error)
{
    RvRootMover *mover = owner;
    Moving *job = data;
    if (error) {
        g_autofree char *sentence = rv_cause_to_sentence(error->message);
        rv_widget_toast(mover->widget, sentence);
    } else {
        rv_document_adjust_to(rv_solver_get_document(mover->solver), job->text);
    }
    if (error || (!mover->is_held && !rv_lane_is_busy(mover->lane)))
        finish(mover);
}

static void moving_free(gpointer data)
{
    Moving *job = data;
    rv_answer_unref(job->answer);
    g_free(job->text);
    g_free(job);
}

static const RvJobKind moving_kind = {moving_work, moving_done, moving_free};

RvRootMover *rv_root_mover_new(RvSolver *solver, GtkWidget *widget)
{
    RvRootMover *mover = g_new0(RvRootMover, 1);
    mover->solver = g_object_ref(solver);
    mover->widget = widget;
    mover->lane = rv_lane_new(&moving_kind, mover);
    mover->interruption = g_signal_connect_swapped(rv_solver_get_document(solver), "interrupted",
                                                   G_CALLBACK(finish), mover);
    return mover;
}

void rv_root_mover_free(RvRootMover *mover)
{
    finish(mover);
    g_signal_handler_disconnect(rv_solver_get_document(mover->solver), mover->interruption);
    rv_lane_close(mover->lane);
    g_object_unref(mover->solver);
    g_free(mover);
}

gboolean rv_root_mover_grab(RvRootMover *mover, RvPoint root, gboolean is_frequency)
{
    RvDocument *document = rv_solver_get_document(mover->solver);
    rv_document_interrupt(document);
    if (!rv_solver_is_current(mover->solver))
        return FALSE;
    mover->grabbed = rv_answer_ref(rv_solver_get_answer(mover->solver));
    mover->root = mover->place = root;
    mover->is_held = TRUE;
    mover->is_frequency = is_frequency;
    rv_document_begin_gesture(document);
    return TRUE;
}

RvPoint rv_root_mover_move(RvRootMover *mover, RvPoint place, double grain)
{
    place = (RvPoint){round(place.x / grain) * grain, round(place.y / grain) * grain};
    if (!mover->grabbed || (place.x == mover->place.x && place.y == mover->place.y))
        return place;
    mover->place = place;
    Moving *job = g_new(Moving, 1);
    *job = (Moving){.answer = rv_answer_ref(mover->grabbed),
                    .from = {mover->root.x, mover->root.y},
                    .to = {place.x, place.y},
                    .is_frequency = mover->is_frequency,
                    .decimals = MAX((int)ceil(-log10(grain) - 1e-9), 0)};
    rv_lane_run(mover->lane, job);
    return place;
}

void rv_root_mover_release(RvRootMover *mover)
{
    mover->is_held = FALSE;
    if (!rv_lane_is_busy(mover->lane))
        finish(mover);
}
