/* Where to sample a signal so that its picture has no false shape. The signal's own roots say how
 * fast it can turn, so no spike falls between samples and no oscillation is aliased. */
#pragma once

#include "core/engine/evaluate.h"

/* The part of the variable's line that a graph covers, and how it is shown. */
typedef struct {
    double from, to;
    int columns; /* of pixels */
    gboolean log_x, log_y;
    double y_span; /* of the values in view, or 0 where that will be fitted to them */
} RvWindow;

/* `steps` + 1 evenly spaced points with no break among them. */
typedef struct {
    double from, to;
    int steps;
    const RvNum *exact_from, *exact_to; /* where an end is a break; else NULL */
} RvGridRun;

typedef struct {
    RvWindow window;
    RV_ARRAY(RvGridRun) runs; /* each begins where the last ended */
    double band;              /* in pixels: what is finer is too fast to draw as a line; or 0 */
} RvGrid;

/* Each root of these signals, or of their kernels, with its highest power and no coefficient. */
RvDoubleTerms rv_signals_modes(RvSignals signals);

/* How many periods of these functions' fastest oscillation the window holds; 0 for sequences. */
double rv_count_periods(RvSignals signals, const RvWindow *window);

/* A grid for signals with these modes and breaks. */
RvGrid rv_grid_new(RvDoubleTerms modes, RvNums breaks, RvWindow window);

/* The same for these signals. */
RvGrid rv_grid_for(RvSignals signals, RvWindow window);

static inline double rv_grid_run_point(const RvGridRun *run, int k)
{
    return k == run->steps ? run->to : run->from + (run->to - run->from) / run->steps * k;
}

/* The break that lies at that point, or NULL. */
static inline const RvNum *rv_grid_run_break(const RvGridRun *run, int k)
{
    return k == 0 ? run->exact_from : k == run->steps ? run->exact_to : NULL;
}

/* The place of x in pixels from the window's left. */
double rv_window_column(const RvWindow *window, double x);
