/* A handout as the export dialog orders it. A report has the plots that are on the screen as they
 * are, and any others made to match them. */
#pragma once

#include "core/plot/view.h"
#include "ui/draw/exercises.h"
#include "ui/draw/report.h"

typedef struct {
    RvAnswer *answer;
    RvReportFormat format;
    char *title, *method; /* either may be NULL */
    RvStyle style;
    gboolean is_included[RV_VIEW_COUNT];
    RvFigure *shown[RV_VIEW_COUNT]; /* or NULL */

    /* A worksheet has these in place of a method, a style and plots. */
    GPtrArray *files;        /* of the templates after the first; NULL for a report */
    RvExerciseOptions sheet; /* but for its title */
} RvOrder;

/* Frees what the fields point to as well. */
void rv_order_free(RvOrder *order);

/* It computes, so it is for a worker. */
RvHandout *rv_order_compose(const RvOrder *order, const RvBudget *budget, GError **error);
