/* The right pane: a tab for each view that suits the problem, each built when it is first shown.
 *
 * Its property "view" is the tab's name, as rv_view_kind_name() gives it. A view that doesn't suit
 * the problem gives way to the first that does, and returns when it suits again. */
#pragma once

#include "ui/document/examples.h"
#include "ui/plots/plotter.h"

#define RV_TYPE_PLOT_PANE (rv_plot_pane_get_type())
G_DECLARE_FINAL_TYPE(RvPlotPane, rv_plot_pane, RV, PLOT_PANE, GtkBox)

void rv_plot_pane_follow(RvPlotPane *self, RvSolver *solver);

/* Turns to the view that shows the example's lesson. */
void rv_plot_pane_show_lesson(RvPlotPane *self, const RvExample *example);

/* Whether the table rounds exact values. */
void rv_plot_pane_set_decimal(RvPlotPane *self, gboolean is_decimal);

void rv_plot_pane_light(RvPlotPane *self, int tag);

/* The plotters whose figures are on the screen, the main one first. The caller frees the array. */
GPtrArray *rv_plot_pane_list_shown(RvPlotPane *self);
