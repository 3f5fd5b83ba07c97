#include "core/plot/graph.h"

#include "core/base/fault.h"
#include "core/plot/axis.h"

#include <math.h>

static const double MARGIN = 0.06, POLE_SHARE = 0.015, LEAST_JUMP = 1e-4, NEARNESS = 0.75;

enum { LARGEST_PLAIN_DECADE = 280, LEAST_SAMPLES_PER_SLICE = 48, ENVELOPE_SLICES = 16 };

typedef struct {
    double low, high;
} Extent;

static const Extent NOTHING = {INFINITY, -INFINITY};

static void include(Extent *extent, double y)
{
    if (isfinite(y)) {
        extent->low = MIN(extent->low, y);
        extent->high = MAX(extent->high, y);
    }
}

static double part_of(const RvTrace *trace, const RvSample *sample)
{
    if (isnan(creal(sample->value)))
        return NAN;
    return trace->is_imaginary ? cimag(sample->value) : creal(sample->value);
}

double rv_graph_x(const RvGraph *graph, double x)
{
    return graph->window.log_x ? log10(x) : x;
}

static RvPoint to_point(const RvGraph *graph, const RvAxis *y_axis, const RvTrace *trace,
                        const RvSample *sample)
{
    double y = part_of(trace, sample), shift = sample->decades - y_axis->range.exponent;
    if (y_axis->is_log)
        y = y == 0 ? NAN : log10(fabs(y)) + sample->decades;
    else if (shift != 0 && y != 0)
        y *= pow(10, shift);
    return (RvPoint){rv_graph_x(graph, sample->x), y};
}

/* Between two samples of opposite sign lies a zero, which on a log axis is infinitely far down. */
static RvPoints to_points(const RvGraph *graph, const RvAxis *y_axis, const RvTrace *trace)
{
    gboolean shows_zeros = y_axis->is_log && trace->mark.kind == RV_MARK_CURVE;
    RvPoints points = {rv_new(RvPoint, trace->samples.length * (1 + shows_zeros)), 0};
    RV_EACH (sample, trace->samples) {
        double before = shows_zeros && points.length > 0 ? part_of(trace, sample - 1) : 0,
               now = part_of(trace, sample);
        if (((before < 0 && now > 0) || (before > 0 && now < 0)) && sample[-1].x < sample->x)
            points.at[points.length++] =
                (RvPoint){rv_graph_x(graph, sample[-1].x / 2 + sample->x / 2), -INFINITY};
        points.at[points.length++] = to_point(graph, y_axis, trace, sample);
    }
    return points;
}

/* The power of ten to count in: 0 unless the largest value is beyond doubles. */
static int choose_exponent(const RvGraph *graph)
{
    double largest = -INFINITY;
    RV_EACH (trace, graph->traces) {
        double plain = 0;
        RV_EACH (sample, trace->samples) {
            double size = trace->fit <= RV_FIT_BODY ? fabs(part_of(trace, sample)) : 0;
            if (sample->decades != 0 && size > 0)
                largest = fmax(largest, sample->decades + log10(size));
            else if (size > plain && isfinite(size))
                plain = size;
        }
        largest = fmax(largest, log10(plain));
    }
    return isfinite(largest) && fabs(largest) > LARGEST_PLAIN_DECADE ? (int)floor(largest) : 0;
}

static gboolean changes_sign(const RvTrace *trace)
{
    gboolean below = FALSE, above = FALSE;
    RV_EACH (sample, trace->samples) {
        below |= part_of(trace, sample) < 0;
        above |= part_of(trace, sample) > 0;
    }
    return below && above;
}

/* On a log axis a curve dips without end at each zero, so only its crests count. */
static void include_trace(Extent *extent, Extent *near, const RvGraph *graph, const RvTrace *trace,
                          RvPoints points)
{
    const RvWindow *window = &graph->window;
    gboolean crests_only = window->log_y && !graph->is_sequence && changes_sign(trace);
    double crests[ENVELOPE_SLICES + 1];
    for (int i = 0; i <= ENVELOPE_SLICES; i++)
        crests[i] = NAN;
    double first = points.length > 0 ? points.at[0].x : 0;
    double length = points.length > 0 ? points.at[points.length - 1].x - first : 0;
    RV_EACH (point, points) {
        if (trace->fit == RV_FIT_BODY &&
            fabs((point->x - first) / length - 0.5) > 0.5 - POLE_SHARE) {
            include(near, point->y);
        } else if (!crests_only) {
            include(extent, point->y);
        } else if (length > 0) {
            double *crest = &crests[(int)CLAMP((point->x - first) / length * ENVELOPE_SLICES, 0,
                                               ENVELOPE_SLICES - 1)];
            *crest = fmax(*crest, point->y);
        }
    }
    for (int i = 0; i < ENVELOPE_SLICES; i++) {
        include(extent, crests[i]);
        include(extent, crests[i] - 1.5);
    }
}

RvRange rv_range_around(double low, double high, double margin)
{
    if (!(low <= high) || !isfinite(high - low))
        return (RvRange){-1, 1, 0};
    double size = fmax(fabs(low), fabs(high)), span = high - low;
    if (span <= 1e-11 * size || span < 1e-300)
        return size < 1e-300 ? (RvRange){-1, 1, 0} : (RvRange){low - size / 2, high + size / 2, 0};
    return (RvRange){low - margin * span, high + margin * span, 0};
}

static RvRange fit_range(const RvGraph *graph, const RvPoints *points)
{
    Extent body = NOTHING, near = NOTHING;
    for (int i = 0; i < graph->traces.length; i++) {
        const RvTrace *trace = &graph->traces.at[i];
        if (trace->fit != RV_FIT_NONE)
            include_trace(trace->fit == RV_FIT_IF_NEAR ? &near : &body, &near, graph, trace,
                          points[i]);
    }
    /* Stems stand on zero; and a curve that comes near it, or never moves, is seen against it. */
    double size = fmax(fabs(body.low), fabs(body.high)), span = body.high - body.low;
    if (!graph->window.log_y && (graph->is_sequence || span > 0.6 * size || span <= 1e-11 * size))
        include(&body, 0);
    if (!graph->window.log_y && span <= 1e-11 * size)
        include(&body, (body.low + body.high) * 1.4);
    if (graph->window.log_y && span < 1e-9)
        body = (Extent){body.low - 1, body.high + 1};
    double room = NEARNESS * (body.high - body.low);
    if (near.low <= near.high && room > 0)
        body = (Extent){fmin(body.low, fmax(near.low, body.low - room)),
                        fmax(body.high, fmin(near.high, body.high + room))};
    return rv_range_around(body.low, body.high, MARGIN);
}

/* The least and the greatest point of each slice. They keep their own x, so that where nothing
 * oscillates the band closes to the curve itself. */
static RvPoints gather_band(RvPoints points, double slice)
{
    RvPoints pairs = {0};
    for (int first = 0, end; first < points.length; first = end) {
        RvPoint low = points.at[first], high = low;
        for (end = first + 1; end < points.length && points.at[end].x - points.at[first].x <= slice;
             end++) {
            if (!(points.at[end].y >= low.y) && !isnan(points.at[end].y))
                low = points.at[end];
            if (!(points.at[end].y <= high.y) && !isnan(points.at[end].y))
                high = points.at[end];
        }
        gboolean is_stub = end == points.length && first > 0 &&
                           points.at[end - 1].x - points.at[first].x < slice * 0.9;
        if (!is_stub) {
            rv_append(pairs, low);
            rv_append(pairs, high);
        }
    }
    return pairs;
}

/* The end slices' extremes lie a little inside. Where the band is wide, it is carried to `x`. */
static void carry_band(RvPoint *end, const RvPoint *inner, double x)
{
    if (isinf(end[0].y) ||
        end[1].y - end[0].y > 4 * fabs(end[1].y + end[0].y - inner[1].y - inner[0].y))
        end[0].x = end[1].x = x;
}

static void add_band(RvPanel *panel, const RvGraph *graph, const RvTrace *trace, RvPoints points)
{
    double length = rv_graph_x(graph, graph->window.to) - rv_graph_x(graph, graph->window.from);
    RvMark mark = trace->mark;
    mark.kind = RV_MARK_BAND;
    mark.points =
        gather_band(points, length * fmax(trace->band / graph->window.columns,
                                          (double)LEAST_SAMPLES_PER_SLICE / points.length));
    int last = mark.points.length - 2;
    if (last > 0) {
        carry_band(mark.points.at, mark.points.at + 2, points.at[0].x);
        carry_band(mark.points.at + last, mark.points.at + last - 2,
                   points.at[points.length - 1].x);
    }
    rv_append(panel->marks, mark);
}

/* A jump is not joined: it gets an open dot where the curve leaves off and a full one where it goes
 * on. */
static void add_curve(RvPanel *panel, RvMark mark, RvPoints points)
{
    RvMark holes = {.kind = RV_MARK_HOLES, .role = mark.role, .series = mark.series}, dots = holes;
    dots.kind = RV_MARK_DOTS;
    RV_EACH (point, points) {
        gboolean is_twin = point > points.at && point[-1].x == point->x;
        gboolean jumps = is_twin && !(fabs(point->y - point[-1].y) <=
                                      LEAST_JUMP * (panel->y.range.high - panel->y.range.low));
        if (jumps) {
            rv_append(mark.points, (RvPoint){point->x, NAN});
            rv_append(holes.points, point[-1]);
            rv_append(dots.points, *point);
        }
        if (jumps || !is_twin)
            rv_append(mark.points, *point);
    }
    rv_append(panel->marks, mark);
    if (holes.points.length > 0 && mark.role != RV_ROLE_MEMBER) {
        rv_append(panel->marks, holes);
        rv_append(panel->marks, dots);
    }
}

static RvRange x_range(const RvGraph *graph)
{
    if (rv_range_is_set(graph->asked.x))
        return graph->asked.x;
    double from = rv_graph_x(graph, graph->window.from), to = rv_graph_x(graph, graph->window.to);
    return rv_range_around(from, to, graph->is_sequence ? 0.035 : 0);
}

static const RvFormula *y_name(const RvGraph *graph)
{
    RV_EACH (trace, graph->traces)
        for (int k = 0;
             graph->window.log_y && trace->fit <= RV_FIT_BODY && k < trace->samples.length; k++)
            if (part_of(trace, &trace->samples.at[k]) < 0)
                return graph->y_name ? rv_f_call("abs", graph->y_name)
                                     : rv_f_words(_("absolute value"));
    return graph->y_name;
}

RvPanel rv_graph_to_panel(const RvGraph *graph)
{
    const RvWindow *window = &graph->window;
    RvPanel panel = {
        .x = {graph->x_name, x_range(graph), window->log_x, graph->is_sequence},
        .y = {y_name(graph), graph->asked.y, window->log_y, FALSE},
    };
    gboolean fits = !rv_range_is_set(graph->asked.y);
    int exponent = window->log_y ? 0 : fits ? choose_exponent(graph) : graph->asked.y.exponent;
    panel.y.range.exponent = exponent;
    RvPoints *points = rv_new(RvPoints, graph->traces.length);
    for (int i = 0; i < graph->traces.length; i++)
        points[i] = to_points(graph, &panel.y, &graph->traces.at[i]);
    if (fits)
        panel.y.range = fit_range(graph, points);
    panel.y.range.exponent = exponent;

    for (int i = 0; i < graph->traces.length; i++) {
        const RvTrace *trace = &graph->traces.at[i];
        RvMark mark = trace->mark;
        if (mark.kind == RV_MARK_CURVE && trace->band > 0) {
            add_band(&panel, graph, trace, points[i]);
        } else if (mark.kind == RV_MARK_CURVE) {
            add_curve(&panel, mark, points[i]);
        } else {
            mark.points = points[i];
            rv_append(panel.marks, mark);
        }
    }
    return panel;
}

RvMark *rv_panel_add_line(RvPanel *panel, RvPoint a, RvPoint b)
{
    RvMark line = {.kind = RV_MARK_LINE, .role = RV_ROLE_GUIDE};
    rv_append(line.points, a);
    rv_append(line.points, b);
    rv_append(panel->marks, line);
    return &panel->marks.at[panel->marks.length - 1];
}

RvMark *rv_panel_add_rule(RvPanel *panel, double x)
{
    return rv_panel_add_line(panel, (RvPoint){x, panel->y.range.low},
                             (RvPoint){x, panel->y.range.high});
}

static const char *describe_value(const RvTrace *trace, const RvSample *sample)
{
    RvAxis units = {.range.exponent = (int)sample->decades};
    return rv_defer(g_free, rv_axis_describe(&units, part_of(trace, sample), 3));
}

static gboolean is_below(const RvTrace *trace, const RvSample *a, const RvSample *b)
{
    if (a->decades == b->decades || part_of(trace, a) == 0 || part_of(trace, b) == 0)
        return part_of(trace, a) < part_of(trace, b);
    return part_of(trace, a) * pow(10, CLAMP(a->decades - b->decades, -200, 200)) <
           part_of(trace, b);
}

const char *rv_trace_describe(const RvTrace *trace)
{
    const RvSample *first = NULL, *last = NULL, *least = NULL, *greatest = NULL;
    RV_EACH (sample, trace->samples) {
        if (!isfinite(part_of(trace, sample)))
            continue;
        first = first ? first : sample;
        last = sample;
        least = !least || is_below(trace, sample, least) ? sample : least;
        greatest = !greatest || is_below(trace, greatest, sample) ? sample : greatest;
    }
    if (!first)
        return rv_printf(_("%s has no values here."), trace->mark.name);
    const char *low = describe_value(trace, least), *high = describe_value(trace, greatest);
    const char *from = describe_value(trace, first), *to = describe_value(trace, last);
    if (g_str_equal(low, high))
        return rv_printf(_("%s stays at %s."), trace->mark.name, low);
    if (least == first && greatest == last)
        return rv_printf(_("%s rises from %s to %s."), trace->mark.name, from, to);
    if (greatest == first && least == last)
        return rv_printf(_("%s falls from %s to %s."), trace->mark.name, from, to);
    return rv_printf(_("%s starts at %s, ranges from %s to %s, and ends at %s."), trace->mark.name,
                     from, low, high, to);
}
