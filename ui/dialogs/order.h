/* A report as the export dialog orders it: with the plots that are on the screen as they are, and
 * any others made to match them. */
#pragma once

#include "core/plot/view.h"
#include "ui/draw/report.h"

typedef struct {
    RvAnswer *answer;
    RvReportFormat format;
    char *title, *method; /* the method may be NULL */
    RvStyle style;
    gboolean is_included[RV_VIEW_COUNT];
    RvFigure *shown[RV_VIEW_COUNT]; /* or NULL */
} RvOrder;

/* Frees what the fields point to as well. */
void rv_order_free(RvOrder *order);

/* The file's contents. It computes, so it is for a worker. */
GBytes *rv_order_write(const RvOrder *order, const RvBudget *budget, GError **error);
