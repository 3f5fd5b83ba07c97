/* Keeps an answer to a document's text, solving again after every change.
 *
 * A half-typed problem often has an answer of its own, as `m` does on the way to `m x'' + …`. So
 * where a keystroke changes the problem's form, the new answer is held until the typist pauses.
 *
 * Signals:
 *   "read"           with a GArray of the RvSpans that are passed over in the text as it stands
 *   "answered"       there is another answer, or none
 *   "status-changed" the fault, or whether the answer is outdated, has changed
 *   "swept"          a slider is touched; with TRUE if that gives a letter its first value */
#pragma once

#include "core/plot/view.h"
#include "ui/document/document.h"
#include "ui/document/lane.h"

#define RV_TYPE_SOLVER (rv_solver_get_type())
G_DECLARE_FINAL_TYPE(RvSolver, rv_solver, RV, SOLVER, GObject)

RvSolver *rv_solver_new(RvDocument *document);

RvDocument *rv_solver_get_document(RvSolver *self);
RvLane *rv_solver_get_lane(RvSolver *self);

/* The last good answer. NULL if the text is blank, or has had none since it was replaced. */
RvAnswer *rv_solver_get_answer(RvSolver *self);

/* Whether the answer is to the text as it stands, so that its spans hold. */
gboolean rv_solver_is_current(RvSolver *self);

/* Whether an answer is held; and showing it at once, for one who asks for it. */
gboolean rv_solver_is_holding(RvSolver *self);
void rv_solver_conclude(RvSolver *self);

/* Whether the answer came from adjusting the previous one's text, as a slider does. */
gboolean rv_solver_was_adjusted(RvSolver *self);

/* Why the text has no answer, or NULL. Half-typed text is usually at fault, so a new fault is held
 * back until the typist pauses. Its span holds only if rv_solver_fault_is_current(). */
const GError *rv_solver_get_fault(RvSolver *self);
gboolean rv_solver_fault_is_current(RvSolver *self);

/* Whether the answer should be dimmed: there is a fault, another problem is being typed, or the
 * next answer is slow to come. */
gboolean rv_solver_is_outdated(RvSolver *self);

/* The parameter whose slider was last touched, with the slider's range; it has no name once that
 * slider is gone. The name lives for ever. */
RvSweep rv_solver_get_sweep(RvSolver *self);
void rv_solver_set_sweep(RvSolver *self, RvSweep sweep, gboolean gives_first_value);

/* Solves the text as it stands, as after the work was stopped. */
void rv_solver_solve(RvSolver *self);
