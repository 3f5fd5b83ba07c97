/* A figure drawn on pixels. Any thread may make one. */
#pragma once

#include "ui/draw/render.h"

#include <gtk/gtk.h>

/* All that a picture depends on beside its figure. */
typedef struct {
    int width, height;
    int pixels; /* to a unit of those */
    RvLook look;
} RvSheet;

typedef struct {
    RvSheet sheet;
    RvFrames frames;
    cairo_surface_t *surface; /* until there is a node */
    GskRenderNode *node;
} RvPicture;

RvPicture *rv_picture_new(const RvFigure *figure, const RvSheet *sheet);
void rv_picture_free(RvPicture *picture);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RvPicture, rv_picture_free)

/* For the main thread only, as GTK requires. The picture keeps the node. */
GskRenderNode *rv_picture_get_node(RvPicture *picture);

gboolean rv_sheet_equal(const RvSheet *a, const RvSheet *b);
