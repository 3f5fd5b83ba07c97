/* Where the problem is typed: syntax colours, matching brackets, and a line under what is at fault
 * or might be misread. */
#pragma once

#include "ui/document/solver.h"

#define RV_TYPE_EDITOR (rv_editor_get_type())
G_DECLARE_FINAL_TYPE(RvEditor, rv_editor, RV, EDITOR, GtkSourceView)

/* Edits the solver's document, adding the text tags "fault", "note" and "passed" to it. */
void rv_editor_follow(RvEditor *self, RvSolver *solver);
