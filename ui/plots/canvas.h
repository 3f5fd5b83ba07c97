/* Draws a plotter's figure, and reads off the value under the pointer. Pointing at a root
 * activates "win.light" with its tag. What moves the picture is in canvas-input.h. */
#pragma once

#include "ui/draw/render.h"
#include "ui/plots/plotter.h"

#define RV_TYPE_CANVAS (rv_canvas_get_type())
G_DECLARE_FINAL_TYPE(RvCanvas, rv_canvas, RV, CANVAS, GtkWidget)

void rv_canvas_follow(RvCanvas *self, RvPlotter *plotter);

RvPlotter *rv_canvas_get_plotter(RvCanvas *self);

/* Where the panels are drawn; none without a figure. */
const RvFrames *rv_canvas_get_frames(RvCanvas *self);

/* Shows another part of the plane in a panel: at once from the samples in hand, then resampled. */
void rv_canvas_set_viewport(RvCanvas *self, int panel, RvViewport viewport);

/* Puts the pointer at a place in the widget, or takes it away for NULL. */
void rv_canvas_point_at(RvCanvas *self, const RvPoint *place);

/* Whether there is data at the pointer, and what. */
gboolean rv_canvas_get_hit(RvCanvas *self, RvHit *hit);

void rv_canvas_light(RvCanvas *self, int tag);
