/* The Compare tab: methods to tick, their step size, their plot and their scores. */
#pragma once

#include "ui/plots/plot.h"

#define RV_TYPE_COMPARISON (rv_comparison_get_type())
G_DECLARE_FINAL_TYPE(RvComparison, rv_comparison, RV, COMPARISON, GtkBox)

RvComparison *rv_comparison_new(RvSolver *solver);

RvPlot *rv_comparison_get_plot(RvComparison *self);

/* `methods` ends with NULL. NULL and 0 leave the choice to the view. */
void rv_comparison_choose(RvComparison *self, const char *const *methods, double step);
