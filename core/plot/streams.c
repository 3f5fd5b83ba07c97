/* Streams are followed by their length in the view, so that slow and fast parts cost alike. */
#include "core/plot/flow.h"

#include <math.h>

/* A stream starts in each empty cell of a coarse grid, and ends where it has run along another, or
 * itself, in a fine one. */
enum {
    COARSE = 11,
    FINE = 143,
    STEPS_ACROSS = 130,
    SHARED_STEPS = 7,
    MOST_STEPS = 2500,
    LEAST_POINTS = 12,
    NULLCLINE_CELLS = 72
};

struct RvStreams {
    const RvField *field;
    RvViewport view;
    double start;
    int clock;
    gboolean is_taken[COARSE][COARSE];
    int visited[FINE][FINE]; /* when first; 0 for never */
};

RvStreams *rv_streams_new(const RvField *field, RvViewport view)
{
    RvStreams *streams = rv_new(RvStreams, 1);
    streams->field = field, streams->view = view,
    streams->start = rv_num_to_double(field->start) + 1;
    return streams;
}

/* In views, from the lower left corner. */
static RvPoint in_view(RvViewport view, RvPoint x)
{
    return (RvPoint){(x.x - view.x.low) / (view.x.high - view.x.low),
                     (x.y - view.y.low) / (view.y.high - view.y.low)};
}

static RvPoint in_plane(RvViewport view, RvPoint p)
{
    return (RvPoint){view.x.low + p.x * (view.x.high - view.x.low),
                     view.y.low + p.y * (view.y.high - view.y.low)};
}

static void slopes_at(const RvStreams *s, RvPoint x, double slopes[2])
{
    s->field->slope(s->field, (RvMoment){s->start, s->start}, (double[]){x.x, x.y}, slopes);
}

static RvPoint heading(const RvStreams *s, RvPoint p, RvPoint along, double by)
{
    RvPoint x = in_plane(s->view, (RvPoint){p.x + by * along.x, p.y + by * along.y});
    double slope[2];
    slopes_at(s, x, slope);
    RvPoint v = {slope[0] / (s->view.x.high - s->view.x.low),
                 slope[1] / (s->view.y.high - s->view.y.low)};
    double speed = sqrt(v.x * v.x + v.y * v.y);
    return (RvPoint){v.x / speed, v.y / speed};
}

/* Whether the place was passed before, and not just now. */
static gboolean visit(RvStreams *s, RvPoint p)
{
    if (!(p.x >= 0 && p.x < 1 && p.y >= 0 && p.y < 1))
        return FALSE;
    int *first = &s->visited[(int)(p.x * FINE)][(int)(p.y * FINE)];
    s->is_taken[(int)(p.x * COARSE)][(int)(p.y * COARSE)] = TRUE;
    *first = *first ? *first : s->clock + 1;
    return ++s->clock - *first > SHARED_STEPS;
}

void rv_streams_avoid(RvStreams *streams, RvPoints path)
{
    RV_EACH (point, path)
        visit(streams, in_view(streams->view, *point));
}

/* Runge and Kutta's steps, until it turns back at an equilibrium, is `overhang` outside, or is
 * shared. */
static RvPoints trace(RvStreams *s, RvPoint p, int direction, double overhang, int most_shared)
{
    RvPoints points = {0};
    double h = (double)direction / STEPS_ACROSS;
    s->clock += 2 * SHARED_STEPS;
    for (int shared = 0; points.length < MOST_STEPS && shared < most_shared &&
                         fmax(fabs(p.x - 0.5), fabs(p.y - 0.5)) < 0.5 + overhang;) {
        RvPoint a = heading(s, p, p, 0), b = heading(s, p, a, h / 2), c = heading(s, p, b, h / 2),
                d = heading(s, p, c, h);
        if (!(a.x * d.x + a.y * d.y > 0.8)) {
            if (fabs(h /= 2) * STEPS_ACROSS < 0.02)
                break;
            continue;
        }
        p = (RvPoint){p.x + h * (a.x + 2 * b.x + 2 * c.x + d.x) / 6,
                      p.y + h * (a.y + 2 * b.y + 2 * c.y + d.y) / 6};
        h = direction * fmin(1.3 * fabs(h), 1.0 / STEPS_ACROSS);
        shared = visit(s, p) ? shared + 1 : 0;
        rv_append(points, in_plane(s->view, p));
    }
    return points;
}

static RvPoints through(RvStreams *s, RvPoint seed, int direction, double overhang, int most_shared)
{
    RvPoint p = in_view(s->view, seed);
    RvPoints future = direction >= 0 ? trace(s, p, 1, overhang, most_shared) : (RvPoints){0},
             past = direction <= 0 ? trace(s, p, -1, overhang, most_shared) : (RvPoints){0},
             whole = {0};
    for (int k = -past.length; k <= future.length; k++)
        rv_append(whole, k < 0 ? past.at[-k - 1] : k == 0 ? seed : future.at[k - 1]);
    return whole;
}

RvPoints rv_streams_follow(RvStreams *streams, RvPoint seed, int direction)
{
    return through(streams, seed, direction, 1, direction ? 40 * SHARED_STEPS : MOST_STEPS);
}

void rv_streams_spread(RvStreams *streams, RvPanel *panel)
{
    enum { STRIDE = 37 }; /* which takes the cells in a scattered order, from the middle */
    for (int k = 0; k < COARSE * COARSE; k++) {
        int cell = (COARSE * COARSE / 2 + k * STRIDE) % (COARSE * COARSE), i = cell / COARSE,
            j = cell % COARSE;
        if (streams->is_taken[i][j])
            continue;
        RvPoints points = through(
            streams, in_plane(streams->view, (RvPoint){(i + 0.51) / COARSE, (j + 0.47) / COARSE}),
            0, 0.1, SHARED_STEPS);
        if (points.length >= LEAST_POINTS)
            rv_append(panel->marks, {.kind = RV_MARK_TRAJECTORY,
                                     .role = RV_ROLE_MEMBER,
                                     .name = _("stream"),
                                     .points = points});
    }
}

/* A place on the nullclines' lattice, which overhangs the view and misses round numbers. */
static RvPoint on_lattice(RvViewport view, RvPoint cell)
{
    return in_plane(view, (RvPoint){(cell.x - 0.618) / (NULLCLINE_CELLS - 1.3),
                                    (cell.y - 0.577) / (NULLCLINE_CELLS - 1.3)});
}

/* Marching squares, on a cell's corners in turn. A change of sign through a pole is no zero. */
static void cross_cell(const RvStreams *s, int state, RvPoint cell, const double values[4],
                       RvPoints *segments)
{
    static const RvPoint corners[] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}};
    RvPoint crossings[4];
    int count = 0;
    for (int k = 0; k < 4; k++) {
        double a = values[k], b = values[(k + 1) % 4], slopes[2];
        if (!(a * b < 0))
            continue;
        RvPoint from = corners[k], to = corners[k + 1];
        double share = a / (a - b);
        crossings[count] =
            on_lattice(s->view, (RvPoint){cell.x + from.x + share * (to.x - from.x),
                                          cell.y + from.y + share * (to.y - from.y)});
        slopes_at(s, crossings[count], slopes);
        count += fabs(slopes[state]) <= fmax(fabs(a), fabs(b));
    }
    for (int k = 0; k < count / 2; k++) {
        rv_append(*segments, crossings[k]);
        rv_append(*segments, crossings[k + count / 2]);
        rv_append(*segments, {NAN, NAN});
    }
}

void rv_streams_find_nullclines(const RvStreams *streams, RvPoints nullclines[2])
{
    enum { SIDE = NULLCLINE_CELLS + 1 };
    double(*at)[SIDE][2] = rv_alloc(SIDE * sizeof *at);
    for (int i = 0; i < SIDE; i++)
        for (int j = 0; j < SIDE; j++)
            slopes_at(streams, on_lattice(streams->view, (RvPoint){i, j}), at[i][j]);
    for (int k = 0; k < 2; k++)
        for (int i = 0; i < NULLCLINE_CELLS; i++)
            for (int j = 0; j < NULLCLINE_CELLS; j++)
                cross_cell(
                    streams, k, (RvPoint){i, j},
                    (double[]){at[i][j][k], at[i + 1][j][k], at[i + 1][j + 1][k], at[i][j + 1][k]},
                    &nullclines[k]);
}
