/* One step of the working: its title, its sentence and its formulas. */
#pragma once

#include "core/answer/answer.h"

#include <gtk/gtk.h>

#define RV_TYPE_STEP_VIEW (rv_step_view_get_type())
G_DECLARE_FINAL_TYPE(RvStepView, rv_step_view, RV, STEP_VIEW, GtkBox)

/* `number` is shown before the title, unless it is 0. `owner` is the step's answer. */
void rv_step_view_set(RvStepView *self, const RvStep *step, int number, RvAnswer *owner);
