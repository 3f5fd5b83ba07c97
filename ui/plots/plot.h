/* One view on the screen: its canvas and caption, or the reason why there is no picture. */
#pragma once

#include "ui/plots/canvas.h"

#define RV_TYPE_PLOT (rv_plot_get_type())
G_DECLARE_FINAL_TYPE(RvPlot, rv_plot, RV, PLOT, GtkBox)

RvPlot *rv_plot_new(RvSolver *solver, RvViewKind kind);

/* For a plot too small to spare the room. */
void rv_plot_omit_caption(RvPlot *self);

RvPlotter *rv_plot_get_plotter(RvPlot *self);
RvCanvas *rv_plot_get_canvas(RvPlot *self);
