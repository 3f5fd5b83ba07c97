/* How marks look. The colours are safe for colour-blind readers, and every series has its own dash
 * and marker too, so that a grey printout still works. */
#pragma once

#include "ui/draw/render.h"

typedef struct {
    RvColour paper, ink, muted, grid, shade;
    double scale;
    double type; /* the size of labels */
    double hair; /* the width of frames and ticks */
} RvPalette;

typedef enum {
    RV_MARKER_DISC,
    RV_MARKER_SQUARE,
    RV_MARKER_TRIANGLE,
    RV_MARKER_DIAMOND,
    RV_MARKER_WEDGE, /* a triangle on its point */
    RV_MARKER_CROSS,
} RvMarker;

typedef struct {
    RvColour colour;
    double width;
    double dashes[4]; /* on and off by turns */
    int dash_count;
    RvMarker marker;
    double radius;
    gboolean is_hollow;
} RvPen;

RvPalette rv_palette_for(const RvLook *look);
RvPen rv_pen_for(const RvMark *mark, const RvLook *look);

#define RV_BAND_OPACITY 0.45

/* The opaque colour `share` of the way between two. */
RvColour rv_colour_blend(RvColour from, RvColour to, double share);
