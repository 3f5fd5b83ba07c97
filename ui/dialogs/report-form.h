/* The export dialog's page for a report: its title, format, working and plots. */
#pragma once

#include "ui/dialogs/handout.h"

#include <adwaita.h>

#define RV_TYPE_REPORT_FORM (rv_report_form_get_type())
G_DECLARE_FINAL_TYPE(RvReportForm, rv_report_form, RV, REPORT_FORM, AdwBin)

/* Starts from the choices in `handout`, which it takes. */
RvReportForm *rv_report_form_new(RvHandout *handout);

/* The choices as they stand. The caller frees them. */
RvHandout *rv_report_form_dup_handout(RvReportForm *self);

const char *rv_report_form_get_extension(RvReportForm *self);
