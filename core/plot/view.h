/* The views of an answer: each turns it into a figure. They compute, so a window asks for them on
 * a worker thread. */
#pragma once

#include "core/answer/answer.h"
#include "core/plot/figure.h"

typedef enum {
    RV_VIEW_SOLUTION,
    RV_VIEW_COMPARE,     /* methods over the solution, their errors below, and a table of scores */
    RV_VIEW_CONVERGENCE, /* the same methods' largest error against step size */
    RV_VIEW_PHASE,
    RV_VIEW_ROOTS,
    RV_VIEW_TWIN,        /* the characteristic polynomial as a recurrence and as an ODE */
    RV_VIEW_TRACE,       /* a planar system in the trace–determinant plane */
    RV_VIEW_FREQUENCY,   /* gain and phase; with both log axes, a Bode plot */
    RV_VIEW_BIFURCATION, /* equilibria and long-run terms over a parameter's range */
    RV_VIEW_VALUES,      /* no panels: only a table of the solution's values */
} RvViewKind;

enum { RV_VIEW_COUNT = RV_VIEW_VALUES + 1 };

/* What the solution's plot shows beside it, with constant coefficients. */
typedef enum { RV_PARTS_NONE, RV_PARTS_MODES, RV_PARTS_RESPONSES } RvPartsShown;

/* A parameter, and the range over which to draw what it moves. */
typedef struct {
    const char *name; /* or NULL for none */
    double low, high;
} RvSweep;

/* {0} asks for the solution as it is best seen. Nothing here is kept after the call. */
typedef struct {
    RvViewKind kind;

    /* By panel. An unset x is the problem's own range, or else one that shows the behaviour; an
     * unset y fits the data. They are in axis coordinates, so unset them when a log switch or the
     * kind changes. */
    RvViewport viewports[RV_MAX_PANELS];
    int width;             /* in pixels, which sets how finely curves are sampled; 0 for 800 */
    gboolean log_x, log_y; /* for the solution, the frequency, and the comparison's upper panel */

    /* For a comparison: names ending with NULL, or NULL for a telling few. Those that don't suit
     * the problem are passed over. The phase plane draws the fixed-step ones, if any are named.
     * A method's series, and so its colour, is its place in rv_view_list_methods(). */
    const char *const *methods;
    double step; /* of fixed-step methods, or between the rows of values; 0 chooses */

    const RvPoint *seeds; /* where further trajectories start in the phase plane */
    int seed_count;

    const char *axes; /* one of a phase figure's `planes`; or NULL */

    RvSweep sweep; /* for the roots, the trace–determinant plane and the bifurcations */

    RvPartsShown parts;
    int tag;                /* the solution's term with this tag gets a curve of its own; or 0 */
    const RvFigure *pinned; /* an earlier solution view, whose curves are kept behind; or NULL */

    gboolean decimal; /* round the values' fractions too, as for a problem typed in decimals */
    int first_row, row_count; /* of the values, counted from the range's start; 0 rows for 200 */
} RvViewOptions;

/* Fails with G_IO_ERROR_CANCELLED, or with an RV_FAULT whose message says why there is no such
 * picture ("the problem has no solution to draw") and can be shown in its place. */
RvFigure *rv_view_new(RvAnswer *answer, const RvViewOptions *options, const RvBudget *budget,
                      GError **error);

/* Whether the view exists for this kind of subject. It is quick, for hiding tabs. */
gboolean rv_view_suits(RvViewKind kind, const RvAnswer *answer);

/* The methods that can be compared on this answer, as RvMethod (methods/method.h), in the order to
 * list them. It is quick. The caller frees the array. */
GPtrArray *rv_view_list_methods(const RvAnswer *answer);

const char *rv_view_kind_title(RvViewKind kind); /* what people call it */

/* Names for the command line: "solution", "compare" and so on. */
const char *rv_view_kind_name(RvViewKind kind);
gboolean rv_view_kind_parse(const char *name, RvViewKind *kind);
gboolean rv_parts_parse(const char *name, RvPartsShown *parts); /* "modes" or "responses" */
