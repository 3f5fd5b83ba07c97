/* The left pane: the editor and its notices, how the text was read, and the sliders. */
#pragma once

#include "ui/document/solver.h"

#define RV_TYPE_PROBLEM_PANE (rv_problem_pane_get_type())
G_DECLARE_FINAL_TYPE(RvProblemPane, rv_problem_pane, RV, PROBLEM_PANE, GtkBox)

void rv_problem_pane_follow(RvProblemPane *self, RvSolver *solver);

GtkWidget *rv_problem_pane_get_editor(RvProblemPane *self);

/* Without its editor the pane shows only the typeset problem and the sliders, for presenting.
 * The editor comes back while there is a fault to show. */
void rv_problem_pane_show_editor(RvProblemPane *self, gboolean is_shown);

/* Makes the first mend on offer. FALSE if there is none. */
gboolean rv_problem_pane_mend(RvProblemPane *self);
