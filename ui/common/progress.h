/* Says that a lane's work is going on, and for how long, with a button to stop it. It is hidden
 * while the work takes only a moment. */
#pragma once

#include "ui/document/lane.h"

#include <gtk/gtk.h>

#define RV_TYPE_PROGRESS (rv_progress_get_type())
G_DECLARE_FINAL_TYPE(RvProgress, rv_progress, RV, PROGRESS, GtkBox)

/* `activity` is a static string such as "Solving…". */
void rv_progress_follow(RvProgress *self, RvLane *lane, const char *activity);
