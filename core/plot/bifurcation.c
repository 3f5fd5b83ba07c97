/* The bifurcation view: equilibria followed round their folds over a parameter's range, and for a
 * map the terms to which it settles. */
#include "core/plot/flow.h"
#include "core/values/doubles.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>

enum {
    STATIONS = 7,
    SEEDS = 24,
    STEPS_ACROSS = 160,
    MOST_STEPS = 700,
    MOST_BRANCHES = 16,
    COLUMNS = 420,
    TERMS_SKIPPED = 400,
    TERMS_KEPT = 90,
    SHOWN_DIGITS = 4
};

/* Points are the state and then the parameter. */
typedef struct {
    const RvDynamics *d;
    RvSweep sweep;
    RvRates *rates;
    int size;
    double scale; /* of the states */
    RV_ARRAY(const double *) passed;
    RvMark marks[3]; /* stable, unstable and neutral */
} Diagram;

/* The first slider's parameter that was given a range, or else the first. */
static RvSweep usual_sweep(const RvScene *scene, const RvProblem *problem)
{
    RvSweep first = {0};
    RV_EACH (slider, rv_answer_get_outline(scene->answer)->sliders) {
        const RvParameter *own =
            slider->parameter ? rv_problem_find_parameter(problem, slider->parameter) : NULL;
        if (own && (own->low || !first.name))
            first = (RvSweep){own->name, slider->low, slider->high};
        if (own && own->low)
            break;
    }
    return first;
}

static RvSweep choose_sweep(const RvScene *scene, double *value)
{
    const RvProblem *problem = rv_answer_get_solved(scene->answer)->problem;
    RvSweep sweep = scene->options->sweep;
    if (!sweep.name || !rv_problem_find_parameter(problem, sweep.name))
        sweep = usual_sweep(scene, problem);
    if (!(sweep.low < sweep.high))
        rv_scene_refuse(_("no parameter has a range to cross"));
    *value = rv_num_to_double(rv_problem_find_parameter(problem, sweep.name)->value);
    RvRange asked = scene->options->viewports[0].x;
    return rv_range_is_set(asked) ? (RvSweep){sweep.name, asked.low, asked.high} : sweep;
}

static double weight_of(const Diagram *diagram, int i)
{
    return 1 / (i < diagram->size ? diagram->scale : diagram->sweep.high - diagram->sweep.low);
}

static double gap_between(const Diagram *diagram, const double *a, const double *b)
{
    double sum = 0;
    for (int i = 0; i <= diagram->size; i++)
        sum += pow((a[i] - b[i]) * weight_of(diagram, i), 2);
    return sqrt(sum);
}

static double *copy_of(const Diagram *diagram, const double *point)
{
    return memcpy(rv_new(double, diagram->size + 1), point,
                  sizeof(double) * (gsize)(diagram->size + 1));
}

static void draw_step(Diagram *diagram, const double *from, const double *to)
{
    double growth = rv_rates_growth(diagram->rates, to);
    RvPoints *points = &diagram->marks[fabs(growth) > 1e-10 ? growth > 0 : 2].points;
    RvPoint begin = {from[diagram->size], from[0]};
    if (points->length == 0 || points->at[points->length - 1].x != begin.x ||
        points->at[points->length - 1].y != begin.y) {
        rv_append(*points, {NAN, NAN});
        rv_append(*points, begin);
    }
    rv_append(*points, {to[diagram->size], to[0]});
    rv_append(diagram->passed, to);
}

/* Each step goes on along the last chord, and settles at right angles to it. TRUE if it closes. */
static gboolean follow(Diagram *diagram, const double *first, int direction)
{
    int n = diagram->size;
    const double *point = first;
    double *along = rv_new(double, n + 1), *normal = rv_new(double, n + 1),
           stride = 0.1 / STEPS_ACROSS;
    along[n] = direction / weight_of(diagram, n);
    for (int k = 0; k < MOST_STEPS && stride > 1e-6 && point[n] >= diagram->sweep.low &&
                    point[n] <= diagram->sweep.high && fabs(point[0]) < 4 * diagram->scale;
         k++) {
        double *next = copy_of(diagram, point);
        for (int i = 0; i <= n; i++)
            next[i] += stride * along[i], normal[i] = along[i] * pow(weight_of(diagram, i), 2);
        double length = rv_rates_settle(diagram->rates, next, normal)
                            ? gap_between(diagram, point, next)
                            : INFINITY;
        if (length > (point == first ? 1.0 / STEPS_ACROSS : 1.05 * stride)) {
            stride /= 2;
            continue;
        }
        for (int i = 0; i <= n; i++)
            along[i] = (next[i] - point[i]) / length;
        draw_step(diagram, point, next);
        point = next, stride = fmin(1.5 * stride, 1.0 / STEPS_ACROSS);
        if (k > STEPS_ACROSS / 8 && gap_between(diagram, point, first) < stride / 2)
            return TRUE;
    }
    return FALSE;
}

static void follow_branches(Diagram *diagram, RvNums start)
{
    int n = diagram->size, branches = 0;
    RV_ARRAY(const double *) roots = {0};
    for (int k = 0; k < STATIONS * SEEDS; k++) {
        int station = k / SEEDS, seed = k % SEEDS;
        double *point = rv_new(double, n + 1), size = 0;
        point[n] = diagram->sweep.low +
                   (diagram->sweep.high - diagram->sweep.low) * (station + 0.4321) / STATIONS;
        if (!rv_rates_settle_scattered(diagram->rates, point, start, seed, pow(1.25, seed) / 8))
            continue;
        for (int i = 0; i < n; i++)
            size = fmax(size, fabs(point[i]));
        if (diagram->d->equilibria->repeats && size > 7)
            continue;
        rv_append(roots, point);
        diagram->scale = fmax(diagram->scale, 2 * size);
    }
    diagram->scale = diagram->scale > 1e-6 ? diagram->scale : 1;
    RV_EACH (root, roots) {
        gboolean is_new = branches < MOST_BRANCHES;
        for (int k = 0; k < diagram->passed.length && is_new; k++)
            is_new = gap_between(diagram, diagram->passed.at[k], *root) > 0.7 / STEPS_ACROSS;
        branches += is_new;
        if (is_new && !follow(diagram, *root, 1))
            follow(diagram, *root, -1);
    }
}

/* From the problem's own start at each value. A cycle is drawn once. */
static RvMark long_run(const RvDynamics *general, RvSweep sweep, RvNums start)
{
    int n = general->states.length;
    RvNames inputs = {0};
    RV_EACH (name, general->symbols)
        rv_append(inputs, *name);
    rv_append(inputs, sweep.name);
    RvProgram *program = rv_program_new(general->slopes, inputs);
    double *x = rv_program_inputs(program), *next = rv_new(double, n),
           *first = rv_vector_from(start, 1);
    RvMark dust = {RV_MARK_DUST, .name = _("terms in the long run")};
    for (int column = 0; column <= COLUMNS; column++) {
        rv_check_budget();
        memcpy(x, first, sizeof(double) * (gsize)n);
        x[n] = sweep.low + (sweep.high - sweep.low) * column / COLUMNS;
        double kept = NAN;
        for (int k = -TERMS_SKIPPED; k < TERMS_KEPT && fabs(x[0]) < 1e12; k++) {
            rv_program_run(program, next);
            memcpy(x, next, sizeof(double) * (gsize)n);
            if (fabs(x[0] - kept) < 1e-5 * (1 + fabs(kept)))
                break;
            kept = k == 0 ? x[0] : kept;
            if (k >= 0)
                rv_append(dust.points, {x[n], x[0]});
        }
    }
    return dust;
}

/* All the heights, unless a few run off far beyond the rest. */
static RvRange fit_heights(const RvMark *marks, int count)
{
    RV_ARRAY(double) heights = {0};
    for (int k = 0; k < count; k++)
        RV_EACH (point, marks[k].points)
            if (isfinite(point->y))
                rv_append(heights, point->y);
    if (heights.length == 0)
        return (RvRange){0};
    gsl_sort(heights.at, 1, (gsize)heights.length);
    double low = heights.at[heights.length / 8],
           high = heights.at[heights.length - 1 - heights.length / 8],
           room = high > low ? high - low : INFINITY;
    return rv_range_around(fmax(heights.at[0], low - room),
                           fmin(heights.at[heights.length - 1], high + room), 0.06);
}

void rv_view_bifurcation(RvScene *scene)
{
    double value;
    const RvDynamics *d = rv_scene_member(scene)->dynamics;
    RvSweep sweep = choose_sweep(scene, &value);
    const RvDynamics *general = rv_dynamics_new(rv_problem_freeing(d->problem, sweep.name));
    rv_dynamics_equilibria(d);
    Diagram diagram = {
        d, sweep, general->jacobian.length ? rv_rates_new(general, sweep.name) : NULL,
        d->states.length,
        .marks = {
            {RV_MARK_CURVE, RV_ROLE_DATA, 0, rv_f_words(_("stable")), .name = _("stable")},
            {RV_MARK_CURVE, RV_ROLE_DATA, 1, rv_f_words(_("unstable")), .name = _("unstable")},
            {RV_MARK_CURVE, RV_ROLE_DATA, 2, rv_f_words(_("neutral")), .name = _("neutral")}}};
    if (diagram.rates)
        follow_branches(&diagram, d->initial);
    RvMark dust = d->calculus == RV_DISCRETE ? long_run(general, sweep, d->initial) : (RvMark){0};
    RvRange heights = dust.points.length ? fit_heights(&dust, 1)
                                         : fit_heights(diagram.marks, G_N_ELEMENTS(diagram.marks)),
            asked = scene->options->viewports[0].y;
    if (!rv_range_is_set(heights))
        rv_scene_refuse(_("no equilibrium that stands by itself was found in this range"));
    RvPanel panel = {
        .x = {rv_f_symbol(sweep.name), .range = {sweep.low, sweep.high, 0}},
        .y = {rv_dynamics_formula(d, d->states.at[0], 0), .range = rv_range_or(asked, heights)},
        .is_plane = TRUE};
    RvMark marks[] = {dust, diagram.marks[0], diagram.marks[1], diagram.marks[2]};
    for (gsize k = 0; k < G_N_ELEMENTS(marks); k++)
        if (marks[k].points.length > 0)
            rv_append(panel.marks, marks[k]);
    rv_panel_add_rule(&panel, value)->label =
        rv_f_equals(panel.x.name, rv_f_double(value, SHOWN_DIGITS));
    rv_scene_say(scene->description, _("A bifurcation diagram, for %s from %s to %s."), sweep.name,
                 rv_describe(sweep.low, SHOWN_DIGITS), rv_describe(sweep.high, SHOWN_DIGITS));
    rv_scene_say(
        scene->caption, "%s",
        dust.points.length
            ? _("The lines are fixed points, and the dots are the terms in the long run.")
            : _("The lines are the equilibria that a search finds. Cycles are not drawn."));
    rv_append(scene->draft.panels, panel);
}
