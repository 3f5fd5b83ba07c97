/* Where everything in a figure goes at a given size: its frames, its ticks and all its lettering.
 * Legends stand above their panels, where they can hide no data. */
#pragma once

#include "core/plot/axis.h"
#include "ui/draw/pen.h"

typedef struct {
    const RvFormula *formula; /* NULL if there is nothing to write */
    const RvBox *box;
    double size;
    RvPoint centre;
    gboolean is_turned; /* to read upward */
} RvLettering;

typedef RV_ARRAY(RvLettering) RvLetterings;

typedef struct {
    const RvMark *mark;
    RvPoint sample; /* the left end of its sample */
    RvLettering text;
} RvLegendEntry;

typedef struct {
    RvPoint ends[2];
} RvRule;

typedef struct {
    const RvPanel *panel;
    RvFrame frame; /* empty if the panel is left out */
    RvTicks x_ticks, y_ticks;
    RV_ARRAY(RvRule) zero_lines;
    gboolean has_x_labels; /* not when the panel below shares them */
    RvLetterings tick_labels;
    RvLettering title, x_name, y_name;
    RvLetterings labels; /* those of the panel's that are in view and clear of each other */
    RV_ARRAY(RvLegendEntry) legend;
    double sample_width;
} RvPanelPlan;

typedef struct {
    RvPalette palette;
    double label_size;
    int count;
    RvPanelPlan panels[RV_MAX_PANELS];
} RvPlan;

/* It belongs to the current arena. */
const RvPlan *rv_plan_new(const RvFigure *figure, double width, double height, const RvLook *look);
