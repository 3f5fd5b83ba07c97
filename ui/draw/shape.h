/* A mark reduced to what a pen does in a frame: clipped, thinned to what the eye can tell, and in
 * user units. Both cairo and pgfplots draw from here, so they agree. */
#pragma once

#include "ui/draw/pen.h"

typedef struct {
    RvPoint tip, direction; /* the second has length 1 */
} RvArrowhead;

/* It belongs to the current arena. In `line` and `area` a NaN lifts the pen. */
typedef struct {
    RvPen pen;
    RvPoints line;
    RvPoints area; /* outlines to fill */
    RvPoints markers;
    RV_ARRAY(RvArrowhead) heads;
    double head_length;
} RvShape;

RvShape rv_shape_new(const RvMark *mark, const RvPanel *panel, const RvFrame *frame,
                     const RvLook *look);

/* A mark's sample for the legend, `width` long and starting at `left`. */
RvShape rv_shape_new_sample(const RvMark *mark, RvPoint left, double width, const RvLook *look);

/* The outline of the stable region in the frame. */
RvPoints rv_shade_outline(RvShade shade, const RvFrame *frame);

/* The corners of an arrowhead. */
void rv_arrowhead_corners(const RvArrowhead *head, double length, RvPoint corners[3]);

gboolean rv_frame_holds(const RvFrame *frame, RvPoint drawn, double margin);
gboolean rv_frame_meets(const RvFrame *frame, RvPoint a, RvPoint b); /* the segment */
