/* A small picture of an example: its plot, or the problem typeset where a plot would say little. */
#pragma once

#include "ui/document/examples.h"
#include "ui/draw/render.h"

#include <gtk/gtk.h>

enum { RV_THUMBNAIL_WIDTH = 200, RV_THUMBNAIL_HEIGHT = 120 };

/* It solves the example, so it is for a worker. `pixels` is the screen's scale factor. */
GdkTexture *rv_thumbnail_new(const RvExample *example, RvTheme theme, int pixels,
                             const RvBudget *budget, GError **error);
