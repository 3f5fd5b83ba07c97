/* Draws a figure with cairo, and maps the drawing's points back to its data. */
#pragma once

#include "core/plot/figure.h"
#include "ui/draw/typeset.h"

typedef enum {
    RV_THEME_LIGHT,
    RV_THEME_DARK,
    RV_THEME_CONTRAST_LIGHT,
    RV_THEME_CONTRAST_DARK,
} RvTheme;

/* {0} draws the figure as it was made, on white. */
typedef struct {
    RvTheme theme;
    double scale;         /* of type and lines: 0 or 1 at a desk, about 1.8 to present */
    gboolean transparent; /* leave the background unpainted */
    int tag;              /* the roots to light, or 0 */

    /* By panel. A set range replaces the figure's own, so that a drag can redraw the old samples
     * at once while a worker makes new ones from the same viewports. */
    RvViewport viewports[RV_MAX_PANELS];
} RvLook;

/* Where a panel's data area was drawn, in user units, and what it showed. */
typedef struct {
    double left, top, width, height;
    RvViewport viewport;
} RvFrame;

typedef struct {
    int count;
    RvFrame at[RV_MAX_PANELS];
} RvFrames;

/* Draws into the rectangle from (0, 0) to (width, height), leaving `cr` as it was. Any thread may
 * call it, with no arena. Panels too small to read are left out and get an empty frame. */
RvFrames rv_figure_draw(const RvFigure *figure, cairo_t *cr, double width, double height,
                        const RvLook *look);

/* The colour of lit roots and curves, for lighting formulas to match. */
RvColour rv_theme_light(RvTheme theme);

/* The panel whose data area holds the point, or -1. */
int rv_frames_find(const RvFrames *frames, double x, double y);

RvPoint rv_frame_to_data(const RvFrame *frame, RvPoint drawn);
RvPoint rv_frame_from_data(const RvFrame *frame, RvPoint data);

/* The viewport after the picture is dragged by (dx, dy) user units; and after it is magnified
 * about a drawn point, by a factor for each axis. Both stop where doubles would run out. */
RvViewport rv_frame_pan(const RvFrame *frame, double dx, double dy);
RvViewport rv_frame_zoom(const RvFrame *frame, RvPoint about, double x_factor, double y_factor);

/* Stores a panel's new viewport in `viewports`, with the x range of the panels that share it. */
void rv_viewports_set(RvViewport viewports[RV_MAX_PANELS], const RvFigure *figure, int panel,
                      RvViewport viewport);

/* A point of the data. */
typedef struct {
    int panel;
    const RvMark *mark; /* belongs to the figure; a root's has the kind RV_MARK_ROOTS */
    RvPoint data, drawn;
    int tag; /* a root's, or 0 */
} RvHit;

/* What the pointer at (x, y) reads: on a graph, the nearest curve's value at that x; in a plane,
 * the nearest root or point within a finger's width. FALSE if there is nothing. */
gboolean rv_figure_hit(const RvFigure *figure, const RvFrames *frames, double x, double y,
                       RvHit *hit);

/* Such as "t = 1.25, y = 0.4909". The caller frees it. */
char *rv_hit_describe(const RvHit *hit, const RvFigure *figure);

/* Rings the point and writes its values beside it, over a figure that was just drawn. */
void rv_hit_draw(const RvHit *hit, const RvFigure *figure, const RvFrames *frames, cairo_t *cr,
                 const RvLook *look);
