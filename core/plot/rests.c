/* Equilibria in pictures, and what is drawn from them. */
#include "core/plot/flow.h"
#include "core/plot/portrait.h"
#include "core/values/doubles.h"

#include <math.h>

const RvEquilibria *rv_equilibria_in(const RvDynamics *d, RvRange range)
{
    const RvEquilibria *all = rv_dynamics_equilibria(d);
    return all->repeats ? rv_equilibria_between(d, range.low, range.high) : all;
}

static RvPoint place_of(const RvEquilibrium *own, const int axes[2], double fixed)
{
    return (RvPoint){axes[0] < 0 ? fixed : rv_num_to_double(own->values.at[axes[0]]),
                     rv_num_to_double(own->values.at[axes[1]])};
}

static const char *choice_of(const RvEquilibrium *own)
{
    GString *line = g_string_append(rv_string_new(), own->values.length > 1 ? "near (" : "near ");
    RV_EACH (value, own->values)
        g_string_append_printf(line, "%s%s", value > own->values.at ? ", " : "",
                               rv_num_to_decimal(*value, 4));
    return g_string_append(line, own->values.length > 1 ? ")" : "")->str;
}

void rv_panel_add_equilibria(RvPanel *panel, const RvDynamics *d, const RvEquilibria *all,
                             const int axes[2], double fixed)
{
    const struct {
        const char *name;
        RvMarkKind kind;
        int marker;
    } types[] = {{_("stable"), RV_MARK_DOTS, 0},
                 {_("unstable"), RV_MARK_HOLES, 0},
                 {_("saddle"), RV_MARK_HOLES, 1},
                 {_("centre"), RV_MARK_DOTS, 3},
                 {_("undecided"), RV_MARK_HOLES, 3}};
    const RvEquilibrium *chosen = rv_dynamics_chosen(d);
    for (gsize k = 0; k < G_N_ELEMENTS(types); k++) {
        RvMark mark = {types[k].kind, RV_ROLE_REFERENCE, types[k].marker, rv_f_words(types[k].name),
                       .name = types[k].name};
        RV_EACH (own, all->list) {
            gsize type = own->is_saddle                        ? 2
                         : own->stability == RV_UNSTABLE_REST  ? 1
                         : !own->stability                     ? 4
                         : own->reason && d->states.length > 1 ? 3
                                                               : 0;
            if (own->values.length == 0 || type != k)
                continue;
            rv_append(mark.points, place_of(own, axes, fixed));
            rv_append(mark.choices, chosen && g_str_equal(choice_of(chosen), choice_of(own))
                                        ? ""
                                        : choice_of(own));
        }
        if (mark.points.length > 0)
            rv_append(panel->marks, mark);
    }
}

/* Of a planar saddle, for its `which`-th eigenvalue, as a unit vector. */
static RvPoint eigenvector(const RvEquilibrium *own, int which, double *value)
{
    double a[4];
    for (int k = 0; k < 4; k++)
        a[k] = rv_num_to_double(own->jacobian.at[k]->value);
    *value = rv_num_to_double(own->eigenvalues.at[which]->value);
    return rv_eigenvector((RvPoint){a[0], a[1]}, (RvPoint){a[2], a[3]}, *value);
}

RvPoints rv_equilibria_extent(const RvEquilibria *all, const int axes[2])
{
    RvPoints points = {0};
    double low = INFINITY, high = -INFINITY, value;
    RV_EACH (own, all->list) {
        if (own->values.length > 0) {
            rv_append(points, place_of(own, axes, 0));
            low = fmin(low, points.at[points.length - 1].x),
            high = fmax(high, points.at[points.length - 1].x);
        }
    }
    RV_EACH (own, all->list) {
        if (own->values.length != 2 || !own->is_saddle)
            continue;
        RvPoint a = eigenvector(own, 0, &value), b = eigenvector(own, 1, &value),
                at = place_of(own, axes, 0);
        double rise = fmin(fabs(a.y / a.x), fabs(b.y / b.x)) * (high - low) / 5;
        for (int side = -1; side <= 1 && isfinite(rise); side += 2)
            rv_append(points, {at.x, at.y + side * rise});
    }
    return points;
}

RvPoints rv_equilibria_surroundings(const RvEquilibria *all, const int axes[2])
{
    static const double SHARE = 0.6;
    RvPoints points = {0};
    RV_EACH (own, all->list) {
        if (own->values.length == 0 || own->is_saddle)
            continue;
        RvPoint at = place_of(own, axes, 0), gap = {INFINITY, INFINITY};
        RV_EACH (other, all->list) {
            if (other == own || other->values.length == 0)
                continue;
            RvPoint there = place_of(other, axes, 0), away = {there.x - at.x, there.y - at.y};
            gap = hypot(away.x, away.y) < hypot(gap.x, gap.y) ? away : gap;
        }
        if (isfinite(gap.x))
            rv_append(points, {at.x - SHARE * gap.x, at.y - SHARE * gap.y});
    }
    return points;
}

static RvMark separatrices(RvStreams *streams, const RvEquilibria *all, RvViewport view)
{
    RvMark mark = {RV_MARK_TRAJECTORY, RV_ROLE_BOUNDARY, .label = rv_f_words(_("separatrix")),
                   .name = _("separatrix")};
    RV_EACH (own, all->list) {
        for (int k = 0; k < 4 && own->is_saddle; k++) {
            double value;
            RvPoint along = eigenvector(own, k / 2, &value), at = place_of(own, (int[]){0, 1}, 0);
            double reach = (k % 2 ? -0.004 : 0.004) / hypot(along.x / (view.x.high - view.x.low),
                                                            along.y / (view.y.high - view.y.low));
            RV_EACH (point, rv_streams_follow(
                                streams, (RvPoint){at.x + reach * along.x, at.y + reach * along.y},
                                value > 0 ? 1 : -1))
                rv_append(mark.points, *point);
            rv_append(mark.points, {NAN, NAN});
        }
    }
    return mark;
}

void rv_panel_add_flow(RvPanel *panel, const RvMember *member, const RvEquilibria *all,
                       RvPoints solution)
{
    const RvField *field = member->ops->field(member);
    RvViewport view = {panel->x.range, panel->y.range};
    RvStreams *streams = rv_streams_new(field, view);
    RvMark boundaries = separatrices(streams, all, view);
    rv_streams_avoid(streams, solution);
    rv_streams_spread(streams, panel);
    RvPoints nullclines[2] = {0};
    rv_streams_find_nullclines(streams, nullclines);
    for (int i = 0; i < 2; i++) {
        const RvFormula *name = field->names.at[i];
        RvMark line = {RV_MARK_CURVE, RV_ROLE_LANDMARK, i + 1,
                       rv_f_equals(rv_f_primed(name), rv_f_int(0)), .points = nullclines[i]};
        line.name = rv_formula_text(line.label);
        if (line.points.length > 0)
            rv_append(panel->marks, line);
    }
    if (boundaries.points.length > 0)
        rv_append(panel->marks, boundaries);
}

const RvSamples *rv_linearised_courses(const RvMember *member, const RvWindow *window)
{
    enum { SAMPLES = 600 };
    const RvDynamics *d = member->dynamics;
    const RvEquilibrium *own = d ? rv_dynamics_chosen(d) : NULL;
    if (!own || own->jacobian.length == 0)
        return NULL;
    int n = d->states.length;
    gboolean is_map = d->calculus == RV_DISCRETE;
    double start = rv_num_to_double(d->start), h = is_map ? 1 : (window->to - start) / SAMPLES,
           *x = rv_new(double, n), *next = rv_new(double, n);
    RvDense step = rv_dense_new(n, n);
    for (int k = 0; k < n * n; k++)
        step.entries[k] = rv_num_to_double(own->jacobian.at[k]->value);
    step = is_map ? step : rv_dense_exp(step, h);
    for (int i = 0; i < n; i++)
        x[i] = rv_num_to_double(rv_num_sub(d->initial.at[i], own->values.at[i]));
    RvSamples *courses = rv_new(RvSamples, n);
    for (int k = 0;
         k <= (is_map ? fmin(window->to - start, SAMPLES) : SAMPLES) && fabs(x[0]) < 1e200; k++) {
        gboolean is_on_axis = !window->log_x || start + k * h > 0;
        for (int i = 0; i < n && is_on_axis; i++)
            rv_append(courses[i], {start + k * h, rv_num_to_double(own->values.at[i]) + x[i], 0});
        rv_dense_apply(step, x, next);
        memcpy(x, next, sizeof(double) * (gsize)n);
    }
    return courses;
}
