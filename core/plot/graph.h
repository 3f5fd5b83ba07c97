/* Turns samples into a panel: chooses the units, fits the range, parts curves at their jumps and
 * gathers what is too fast to draw into bands. */
#pragma once

#include "core/plot/figure.h"
#include "core/values/sample.h"

typedef enum {
    RV_FIT_ALL,     /* the range shows all of it */
    RV_FIT_BODY,    /* all of it, but its ends only if near: they may run off to a pole */
    RV_FIT_IF_NEAR, /* as much as can be shown without dwarfing the rest */
    RV_FIT_NONE,
} RvFit;

typedef struct {
    RvMark mark; /* its points will be made from the samples */
    RvSamples samples;
    gboolean is_imaginary; /* which part of them is drawn */
    double band;           /* as in RvGrid */
    RvFit fit;
} RvTrace;

typedef RV_ARRAY(RvTrace) RvTraces;

typedef struct {
    RvWindow window;
    RvViewport asked; /* what is set of it is kept */
    gboolean is_sequence;
    const RvFormula *x_name, *y_name;
    RvTraces traces;
} RvGraph;

RvPanel rv_graph_to_panel(const RvGraph *graph);

/* The x of a value of the variable in the graph's panel. */
double rv_graph_x(const RvGraph *graph, double x);

/* A sentence that says how a trace runs, for the figure's description. */
const char *rv_trace_describe(const RvTrace *trace);

/* A guide through two points; and an upright one at x, once the panel has its y range. The mark is
 * returned, for a label or another role, and moves when the next is added. */
RvMark *rv_panel_add_line(RvPanel *panel, RvPoint a, RvPoint b);
RvMark *rv_panel_add_rule(RvPanel *panel, double x);

/* A range from `low` to `high` with a margin, even if they are equal or not finite. */
RvRange rv_range_around(double low, double high, double margin);
