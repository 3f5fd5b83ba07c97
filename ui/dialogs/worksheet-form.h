/* The export dialog's page for a worksheet: its problems, length, number and key. */
#pragma once

#include "ui/dialogs/order.h"

#include <adwaita.h>

#define RV_TYPE_WORKSHEET_FORM (rv_worksheet_form_get_type())
G_DECLARE_FINAL_TYPE(RvWorksheetForm, rv_worksheet_form, RV, WORKSHEET_FORM, GtkBox)

/* `answer` is that of the first template, and `title` may be NULL. */
RvWorksheetForm *rv_worksheet_form_new(RvAnswer *answer, const char *title);

/* Takes questions from this file too. */
void rv_worksheet_form_add_file(RvWorksheetForm *self, GFile *file);

/* The choices as they stand. The caller frees them. */
RvOrder *rv_worksheet_form_dup_order(RvWorksheetForm *self);
