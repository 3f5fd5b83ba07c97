/* A picture described in data coordinates, from which the screen and every export are drawn.
 *
 * A figure owns all that it points to, including its formulas, and is immutable once a view
 * (view.h) has returned it. It outlives its answer and may be shared between threads. */
#pragma once

#include "core/formula/formula.h"

enum { RV_MAX_PANELS = 4 };

/* In axis coordinates: on a log axis the value's log₁₀, on a linear one the value in units of
 * 10^exponent. So terms far beyond the range of doubles can be drawn, and panning and zooming are
 * the same on every axis. A point whose y is NaN lifts the pen. */
typedef struct {
    double x, y;
} RvPoint;

typedef RV_ARRAY(RvPoint) RvPoints;

/* Part of an axis. With low ≥ high, as in {0}, it is unset. */
typedef struct {
    double low, high;
    int exponent;
} RvRange;

static inline gboolean rv_range_is_set(RvRange range)
{
    return range.low < range.high;
}

static inline RvRange rv_range_or(RvRange asked, RvRange fitted)
{
    return rv_range_is_set(asked) ? asked : fitted;
}

/* What a panel shows of the plane. */
typedef struct {
    RvRange x, y;
} RvViewport;

typedef struct {
    const RvFormula *name; /* or NULL */
    RvRange range;
    gboolean is_log;
    gboolean is_whole; /* ticks fall on integers */
} RvAxis;

typedef enum {
    RV_MARK_CURVE,
    RV_MARK_STEPPED, /* a curve with a marker at each point, while they have room */
    RV_MARK_STEMS,   /* dots on stems from zero */
    RV_MARK_DOTS,
    RV_MARK_HOLES,      /* open dots: the limit before a jump */
    RV_MARK_BAND,       /* pairs of a low and a high point: oscillation too fast to resolve */
    RV_MARK_IMPULSES,   /* pairs of an arrow's tail and head */
    RV_MARK_FIELD,      /* pairs of a place and the direction there */
    RV_MARK_TRAJECTORY, /* a curve with arrowheads */
    RV_MARK_ROOTS,
    RV_MARK_LINE, /* the whole line through two points */
    RV_MARK_DUST, /* very many tiny dots */
} RvMarkKind;

typedef enum {
    RV_ROLE_DATA,      /* in its series' colour, dash and marker */
    RV_ROLE_MEMBER,    /* the same, thinner: one of a fan */
    RV_ROLE_REFERENCE, /* in ink: the certified solution */
    RV_ROLE_GUIDE,     /* thin, grey and dashed: an asymptote, a slope */
    RV_ROLE_PINNED,    /* from an earlier figure */
    RV_ROLE_LIT,       /* the part that is pointed at */
    RV_ROLE_PROPOSED,  /* dashed, over the solution: an answer to check */
    RV_ROLE_LANDMARK,  /* thin and solid, in its series' colour: a nullcline */
    RV_ROLE_BOUNDARY,  /* thin, in ink: a separatrix */
} RvRole;

typedef struct {
    RvMarkKind kind;
    RvRole role;
    int series;             /* from 0 */
    const RvFormula *label; /* for the legend, or NULL */
    const char *name;       /* for readouts and CSV; NULL for what is not data */
    RvPoints points;
    RvInts tags;        /* for roots: one a point, as in RvRoot */
    gboolean is_handle; /* its points may be dragged sideways, to change the forcing's frequency */
    RvNames choices; /* one a point, or none: the line that a click on it writes; "" removes it */
} RvMark;

typedef RV_ARRAY(RvMark) RvMarks;

/* A small formula beside a point, such as a root's multiplicity. */
typedef struct {
    RvPoint at;
    const RvFormula *text;
} RvLabel;

/* Where a system is stable: by its roots, or by its trace and determinant. */
typedef enum {
    RV_SHADE_NONE,
    RV_SHADE_LEFT_HALF,
    RV_SHADE_UNIT_DISC,
    RV_SHADE_UPPER_LEFT,
    RV_SHADE_TRIANGLE,
} RvShade;

typedef struct {
    int row, column;
    double weight;          /* its row's share of the height */
    const RvFormula *title; /* or NULL */
    RvAxis x, y;
    gboolean follows_x; /* it shares the first panel's x range */
    gboolean is_plane;  /* its points are places, not the values of a function of x */
    gboolean is_square; /* a unit is as long on both axes; a range is widened to make it so */
    RvShade shade;      /* the stable region */
    RvMarks marks;
    RV_ARRAY(RvLabel) labels;
} RvPanel;

/* Plain text in rows, with the point for a decimal mark. */
typedef struct {
    RvNames headings;
    RvNames cells; /* by rows */
    RvNames raw;   /* the same for programs to read, or empty where they are no different */
} RvTable;

typedef struct {
    RV_ARRAY(RvPanel) panels;
    const char *description; /* sentences for a screen reader */
    const char *caption;     /* a sentence to show beneath, such as why a curve stops, or NULL */
    RvTable table;           /* a comparison's scores, or the values view's rows; else empty */

    /* A comparison's methods by name, the step that it used, and the steps worth offering. The
     * step is 0 where it means nothing, as for sequences. */
    RvNames methods;
    double step, least_step, greatest_step;

    RvNames planes; /* for a phase view of more than two states, the axes on offer, as "x, y" */
    int plane;      /* which are drawn */

    RvArena *arena;
} RvFigure;

/* An empty figure; and the call that makes it a deep copy of `draft`, which a view has put
 * together in an arena of its own. */
RvFigure *rv_figure_new(void);
void rv_figure_fill(RvFigure *figure, const RvFigure *draft);

RvFigure *rv_figure_ref(RvFigure *figure);
void rv_figure_unref(RvFigure *figure);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RvFigure, rv_figure_unref)

/* The value at an axis coordinate as text to `digits` digits, such as "−0.25" or "1.148×10⁶⁰²".
 * The caller frees it. */
char *rv_axis_describe(const RvAxis *axis, double coordinate, int digits);

/* The figure's data, or its table if it has no panels. The caller frees these. */
char *rv_figure_to_csv(const RvFigure *figure);
char *rv_table_to_csv(const RvTable *table);
char *rv_table_to_text(const RvTable *table); /* in aligned columns */
