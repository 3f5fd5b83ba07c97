/* The middle pane: one or two columns of working, and the switches that govern them.
 *
 * Its boolean properties are "decimal", "complex", "letters", "stepwise", "side-by-side" and
 * "practise". */
#pragma once

#include "ui/working/working.h"

#define RV_TYPE_WORKING_PANE (rv_working_pane_get_type())
G_DECLARE_FINAL_TYPE(RvWorkingPane, rv_working_pane, RV, WORKING_PANE, GtkBox)

void rv_working_pane_follow(RvWorkingPane *self, RvSolver *solver);

/* The column that is always there. */
RvWorking *rv_working_pane_get_first(RvWorkingPane *self);

RvStyle rv_working_pane_get_style(RvWorkingPane *self);

/* Reveals or hides steps in both columns. If all were shown, it starts again from the first. */
void rv_working_pane_reveal(RvWorkingPane *self, int count);
