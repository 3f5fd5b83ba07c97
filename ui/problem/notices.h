/* What the program has to say about the text, beneath the editor: a fault with its hint, or notes
 * on the reading; and a button for each mend on offer. It is hidden when there is nothing. */
#pragma once

#include "ui/document/solver.h"

#define RV_TYPE_NOTICES (rv_notices_get_type())
G_DECLARE_FINAL_TYPE(RvNotices, rv_notices, RV, NOTICES, GtkBox)

void rv_notices_follow(RvNotices *self, RvSolver *solver);

/* Makes the mend on that button, from 0. FALSE if there is none, or the text has moved on. */
gboolean rv_notices_mend(RvNotices *self, int index);
