/* The Table tab: the solution's values, a page at a time. */
#pragma once

#include "ui/plots/plotter.h"

#define RV_TYPE_VALUES (rv_values_get_type())
G_DECLARE_FINAL_TYPE(RvValues, rv_values, RV, VALUES, GtkBox)

RvValues *rv_values_new(RvSolver *solver);

RvPlotter *rv_values_get_plotter(RvValues *self);
