/* One problem in three panes, which read from left to right: what was typed, the mathematics and
 * the picture. */
#pragma once

#include "ui/document/examples.h"
#include "ui/document/solver.h"

#include <adwaita.h>

#define RV_TYPE_WINDOW (rv_window_get_type())
G_DECLARE_FINAL_TYPE(RvWindow, rv_window, RV, WINDOW, AdwApplicationWindow)

/* With an empty document, and not yet shown. */
RvWindow *rv_window_new(GtkApplication *application);

RvSolver *rv_window_get_solver(RvWindow *self);

/* Replaces the document, without asking, and turns to where the example's lesson is seen. */
void rv_window_show_example(RvWindow *self, const RvExample *example);

/* Opens `file` here if this window holds nothing of the user's, and otherwise in a new one. A
 * window that already has the file is raised instead. */
void rv_window_open(RvWindow *self, GFile *file);

/* Shows the text of a draft, which it takes, and asks whether to keep it. FALSE if there is none.
 */
gboolean rv_window_recover(RvWindow *self, RvDraft *draft);
