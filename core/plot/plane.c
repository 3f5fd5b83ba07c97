#include "core/plot/plane.h"

#include "core/values/doubles.h"

#include <math.h>

/* A plane is drawn to scale unless one range is this many times the other. */
static const double MOST_SQUASH = 3, MARGIN = 0.14, FAMILY_REACH = 2.5, LARGEST_DRAWN = 1e280;

enum { COLUMNS = 1200, FINE_COLUMNS = 6000, MOST_AXES = 6 };

gboolean rv_signal_is_steady(const RvSignal *y, double start, double *value)
{
    gboolean is_sequence = y->calculus == RV_DISCRETE;
    RvDoubleTerms terms = rv_signal_double_terms(y);
    *value = 0;
    RV_EACH (term, terms) {
        if (term->root != is_sequence || term->power > 0 || (term->delayed && term->anchor > start))
            return FALSE;
        *value += creal(term->coefficient);
    }
    RvNums breaks = rv_signal_breaks(y);
    RV_EACH (point, breaks)
        if (rv_num_to_double(*point) > start)
            return FALSE;
    return !rv_signal_has_source(y);
}

/* Of more than two states, the first two unknowns where there are two, or else y and y′. */
static int second_axis(const RvPlane *plane)
{
    const RvField *field = plane->field;
    if (field->names.length <= 2 || field->outputs < 2)
        return 1;
    if (!plane->model)
        return CLAMP(rv_problem_orders(plane->member->problem).at[0], 1, field->size - 1);
    for (int j = 1; j < field->names.length; j++)
        if (!rv_num_is_zero(RV_ENTRY(plane->model->state.c, 1, j)))
            return j;
    return 1;
}

static void offer_planes(RvPlane *plane)
{
    RvFigure *draft = &plane->scene->draft;
    RvFormulas names = plane->field->names;
    int count = plane->field->is_real && names.length > 2 ? MIN(names.length, MOST_AXES) : 0;
    for (int i = 0; i < count; i++) {
        for (int j = i + 1; j < count; j++) {
            const char *pair = rv_printf("%s, %s", rv_formula_text(names.at[i]),
                                         rv_formula_text(names.at[j])),
                       *asked = plane->scene->options->axes;
            if (g_strcmp0(asked, pair) == 0)
                plane->axes[0] = i, plane->axes[1] = j;
            draft->plane =
                plane->axes[0] == i && plane->axes[1] == j ? draft->planes.length : draft->plane;
            rv_append(draft->planes, pair);
        }
    }
}

void rv_plane_choose_axes(RvPlane *plane)
{
    const RvModel *model = plane->model;
    gboolean is_real = plane->field->is_real;
    RvSignals signals = {0};
    plane->axes[1] = second_axis(plane);
    offer_planes(plane);
    for (int i = 0; i < 2; i++) {
        if (model)
            rv_append(signals, is_real ? model->state.solution.at[plane->axes[i]]
                                       : model->unknowns.at->solution);
        (i == 0 ? &plane->panel.x : &plane->panel.y)->name =
            is_real ? plane->field->names.at[plane->axes[i]]
                    : rv_f_call(i == 0 ? "re" : "im", rv_unknown_label(plane->member->problem, 0));
    }
    plane->drawn = model ? rv_member_with_signals(plane->member, signals) : plane->member;
}

/* The free modes count too, for trajectories from other points. Turns too many to be told apart are
 * left off. */
static RvGrid grid_for_signals(const RvPlane *plane, RvWindow window)
{
    const RvPoly *characteristic = plane->drawn->solution->characteristic;
    RvSignals all = {0};
    RV_EACH (signal, plane->drawn->signals)
        rv_append(all, *signal);
    if (rv_poly_degree(characteristic) > 0)
        rv_append(all, rv_signal_from_ratio(RV_CONTINUOUS, plane->field->start, rv_poly_int(1),
                                            characteristic));
    RvGrid grid;
    while ((grid = rv_grid_for(all, window)).band > 0)
        window.to = window.from + (window.to - window.from) / 4;
    return grid;
}

/* The two states' courses through the field, from the state x at `start`. */
static void follow(RvPlane *plane, double start, const double *x)
{
    const RvSamples *courses = rv_field_courses(plane->field, start, x, &plane->grid.window);
    for (int i = 0; i < 2; i++)
        plane->courses[i] = courses[plane->axes[i]];
}

void rv_plane_sample(RvPlane *plane)
{
    gboolean is_sequence = plane->field->calculus == RV_DISCRETE;
    double start = rv_num_to_double(plane->field->start);
    RvRange range = rv_states_range(plane->member, plane->drawn);
    RvWindow window = {range.low, range.high,
                       .columns = plane->member->dynamics ? FINE_COLUMNS : COLUMNS};
    if (!rv_range_is_set(range) || !isfinite(range.high - range.low))
        rv_scene_refuse(_("the range is too narrow or too far out to draw"));
    if (is_sequence)
        window.to =
            fmin(window.to, fmax(window.from, start) +
                                (plane->member->dynamics ? FINE_COLUMNS : RV_MOST_PLANE_TERMS));
    else
        window = rv_window_reached_some(plane->drawn, window);
    if (!plane->model && !is_sequence && window.to > start)
        window.from = fmax(window.from, start); /* so that the dot marks the starting values */
    plane->grid =
        plane->model && !is_sequence ? grid_for_signals(plane, window) : (RvGrid){.window = window};
    if (plane->grid.window.to < range.high)
        rv_scene_say(plane->scene->caption, _("The path is followed as far as %s = %s."),
                     plane->member->problem->variable, rv_describe(plane->grid.window.to, 3));
    if (!plane->model)
        follow(plane, start, plane->field->initial);
    for (int i = 0; plane->model && i < 2; i++)
        plane->courses[i] = is_sequence
                                ? rv_sample_sequence(plane->drawn->signals.at[i], &window, start)
                                : rv_sample_function(plane->drawn->signals.at[i], &plane->grid);
}

static RvPoint point_at(const RvPlane *plane, int k)
{
    double complex x = rv_sample_value(&plane->courses[0].at[k]),
                   y = rv_sample_value(&plane->courses[1].at[k]);
    RvPoint point = {creal(x), plane->field->is_real ? creal(y) : cimag(y)};
    return fabs(point.x) + fabs(point.y) < LARGEST_DRAWN ? point : (RvPoint){NAN, NAN};
}

RvPoints rv_plane_path(const RvPlane *plane, const RvPoint *offsets)
{
    RvPoints path = {0};
    for (int k = 0; k < plane->courses[0].length; k++) {
        RvPoint point = point_at(plane, k), last = k > 0 ? point_at(plane, k - 1) : point;
        if (k > 0 && plane->courses[0].at[k].x == plane->courses[0].at[k - 1].x &&
            hypot(point.x - last.x, point.y - last.y) > 1e-6 * hypot(point.x, point.y))
            rv_append(path, (RvPoint){NAN, NAN});
        rv_append(path,
                  offsets ? (RvPoint){point.x + offsets[k].x, point.y + offsets[k].y} : point);
    }
    return path;
}

/* With the same forcing and the other states, a path from elsewhere differs by a free solution. */
static RvPoints superposed_path(const RvPlane *plane, RvPoint seed)
{
    RvDense a = rv_dense_from(plane->model->state.a, 1);
    double *x = rv_new(double, a.rows), *next = rv_new(double, a.rows), last_step = 0;
    RvPoint *offsets = rv_new(RvPoint, plane->courses[0].length), first = point_at(plane, 0);
    x[plane->axes[0]] = seed.x - first.x;
    x[plane->axes[1]] = seed.y - first.y;
    RvDense step = a;
    for (int k = 0; k < plane->courses[0].length; k++) {
        double h = k > 0 ? plane->courses[0].at[k].x - plane->courses[0].at[k - 1].x : 0;
        if (h > 0 && plane->field->calculus != RV_DISCRETE && fabs(h - last_step) > 1e-7 * h)
            step = rv_dense_exp(a, last_step = h);
        if (h > 0) {
            rv_dense_apply(step, x, next);
            memcpy(x, next, sizeof(double) * (gsize)a.rows);
        }
        offsets[k] = (RvPoint){x[plane->axes[0]], x[plane->axes[1]]};
    }
    return rv_plane_path(plane, offsets);
}

RvPoints rv_plane_path_from(const RvPlane *plane, RvPoint seed)
{
    if (plane->model)
        return superposed_path(plane, seed);
    const RvField *field = plane->field;
    double *x =
        memcpy(rv_new(double, field->size), field->initial, sizeof(double) * (gsize)field->size);
    x[plane->axes[0]] = seed.x;
    x[plane->axes[1]] = seed.y;
    RvPlane other = *plane;
    follow(&other, rv_num_to_double(field->start), x);
    return rv_plane_path(&other, NULL);
}

void rv_plane_fit(RvPlane *plane, RvPoints path, RvPoint rest, gboolean is_family)
{
    RvViewport box = {{NAN, NAN, 0}, {NAN, NAN, 0}};
    RV_EACH (point, path) {
        box.x = (RvRange){fmin(box.x.low, point->x), fmax(box.x.high, point->x), 0};
        box.y = (RvRange){fmin(box.y.low, point->y), fmax(box.y.high, point->y), 0};
    }
    if (!isnan(rest.x)) {
        double first = path.length ? fmax(fabs(path.at->x - rest.x), fabs(path.at->y - rest.y)) : 0;
        RvPoint reach = {fmax(box.x.high - rest.x, rest.x - box.x.low),
                         fmax(box.y.high - rest.y, rest.y - box.y.low)};
        if (is_family || !(first > 0) ||
            (plane->runs_off && fmax(reach.x, reach.y) > FAMILY_REACH * first))
            reach.x = reach.y = fmax(is_family || !(first > 0) ? 2 : 0, FAMILY_REACH * first);
        box = (RvViewport){{rest.x - reach.x, rest.x + reach.x, 0},
                           {rest.y - reach.y, rest.y + reach.y, 0}};
    }
    double width = box.x.high - box.x.low, height = box.y.high - box.y.low;
    double lesser = fmin(width, height), greater = fmax(width, height);
    plane->panel.is_square =
        !plane->member->dynamics && (!(greater > MOST_SQUASH * lesser) || lesser < 1e-9 * greater);
    for (int i = 0; i < 2 && plane->member->dynamics && lesser <= 1e-6 * greater; i++) {
        RvRange *flat = i ? &box.y : &box.x;
        double room = flat->high - flat->low > lesser ? 0 : greater > 0 ? greater / 3 : 1;
        flat->low -= room, flat->high += room;
    }
    RvViewport asked = plane->scene->options->viewports[0];
    plane->panel.x.range = rv_range_or(asked.x, rv_range_around(box.x.low, box.x.high, MARGIN));
    plane->panel.y.range = rv_range_or(asked.y, rv_range_around(box.y.low, box.y.high, MARGIN));
}
