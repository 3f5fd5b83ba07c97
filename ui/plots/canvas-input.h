/* What the pointer and the keys do on a canvas.
 *
 *   drag, arrows            pan
 *   wheel, pinch, + and −   zoom; the wheel only x with Shift, only y with Ctrl
 *   double click, 0, Home   reset the view
 *   hover, Shift+arrows     read values
 *   click, Enter            start a trajectory in the phase plane
 *   Space                   point at the next root
 *   dragging a root, or Shift+arrows while pointing at one, moves it */
#pragma once

#include "ui/plots/canvas.h"

/* Adds the controllers, which last as long as the canvas. It must have its plotter. */
void rv_canvas_add_input(RvCanvas *canvas);
