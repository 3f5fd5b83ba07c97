/* Keeps one view of the solver's answer: a figure, made on a worker whenever the answer or the
 * options change. It works only while its widget is on the screen.
 *
 * Its signal "plotted" says that there is another figure, or a reason why there is none. */
#pragma once

#include "core/plot/view.h"
#include "ui/document/solver.h"
#include "ui/plots/picture.h"

#define RV_TYPE_PLOTTER (rv_plotter_get_type())
G_DECLARE_FINAL_TYPE(RvPlotter, rv_plotter, RV, PLOTTER, GObject)

/* `widget` shows the figure, and must outlive the plotter. */
RvPlotter *rv_plotter_new(RvSolver *solver, RvViewKind kind, GtkWidget *widget);

RvSolver *rv_plotter_get_solver(RvPlotter *self);
RvLane *rv_plotter_get_lane(RvPlotter *self);

/* Change the options in place, then refresh. Those that are pointers are set by the calls below.
 * Typing a different problem unsets the viewports and the seeds; adjusting this one keeps them,
 * and holds the axes steady. */
RvViewOptions *rv_plotter_get_options(RvPlotter *self);
void rv_plotter_refresh(RvPlotter *self);

/* These refresh by themselves. */
void rv_plotter_set_methods(RvPlotter *self, const char *const *methods);
void rv_plotter_set_pinned(RvPlotter *self, RvFigure *pinned);
void rv_plotter_add_seed(RvPlotter *self, RvPoint seed);
void rv_plotter_clear_seeds(RvPlotter *self);
void rv_plotter_reset_viewports(RvPlotter *self);

RvFigure *rv_plotter_get_figure(RvPlotter *self);   /* or NULL */
const char *rv_plotter_get_excuse(RvPlotter *self); /* a sentence, or NULL */

/* The figure's picture, which the caller frees. The worker draws each later figure on the same
 * sheet, so while the sheet stays the same this costs the main thread nothing. */
RvPicture *rv_plotter_draw(RvPlotter *self, const RvSheet *sheet);
