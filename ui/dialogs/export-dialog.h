/* Exports a figure that is on the screen, to a file or the clipboard, or writes a report. */
#pragma once

#include "ui/dialogs/order.h"
#include "ui/document/document.h"

#include <adwaita.h>

#define RV_TYPE_EXPORT_DIALOG (rv_export_dialog_get_type())
G_DECLARE_FINAL_TYPE(RvExportDialog, rv_export_dialog, RV, EXPORT_DIALOG, AdwWindow)

/* `plotters` are those whose figures are on the screen, and may be none. The dialog takes
 * `order`, whose title and figures it fills in. Files are named after `document`. */
RvExportDialog *rv_export_dialog_new(GtkWindow *parent, RvDocument *document, GPtrArray *plotters,
                                     RvOrder *order);

void rv_export_dialog_show_report(RvExportDialog *self);
