/* GSL steps the state, by an explicit method until the system proves stiff. Beside the state goes a
 * small unforced solution, which grows as its errors do. Where that would show in a picture, as
 * beside a solution that decays among growing ones, the state is taken afresh from the balls. */
#include "core/kinds/varying/track.h"

#include "core/base/limits.h"
#include "core/symbolic/program.h"
#include "core/values/doubles.h"

#include <float.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>
#include <math.h>

static const double TOLERANCE = 1e-9, VISIBLE = 1e-4, TINY = 1e-290, HUGE_STATE = 1e290;
static const double BEND = 2e-4;      /* between one chord and the next, beside the largest size */
static const double CLEARANCE = 1e-9; /* from a singular end, beside the stretch's length */

enum {
    FEWEST_STEPS = 32,  /* for the way already gone, so that cubics can join them */
    STIFF_STEPS = 20,   /* that are held back by stability, before the method changes */
    IMPLICIT_COST = 10, /* in explicit steps */
    SEED_DIGITS = 11,
    SEED_PATIENCE = 600, /* in Taylor steps */
    MARGIN_BITS = 20,
    VISIBLE_BITS = 10,
};

typedef struct {
    double x;
    const double *state; /* and then its slope */
    RvProgram *program;  /* of the rows on the way to it */
    gboolean is_stiff;   /* then slopes magnify the errors, so chords join the knots instead */
} Knot;

struct RvTrack {
    const RvVarying *varying;
    RvNums constants;
    int direction, size;
    RvArena *arena;
    RV_ARRAY(Knot) knots;
    gboolean has_ended;

    RvStretch stretch;
    RvProgram *program;
    double x, end, step, peak;
    double *state, *entries, *spare; /* the state is followed by its error */
    int stiff_steps, cost, stretches;
    gsl_odeiv2_step *steppers[2];
    gsl_odeiv2_control *control;
    gsl_odeiv2_evolve *evolve;
};

static const double *entries_at(const RvTrack *track, RvProgram *program, double x)
{
    rv_program_inputs(program)[0] = x;
    rv_program_run(program, track->entries);
    return track->entries;
}

static double apply_row(const double *row, const double *state, int size)
{
    double sum = 0;
    for (int j = 0; j < size; j++)
        sum += row[j] * state[j];
    return sum;
}

static int slope(double x, const double *state, double *slopes, gpointer data)
{
    const RvTrack *track = data;
    int n = track->size;
    const double *row = entries_at(track, track->program, x);
    for (int i = 0; i < n; i++, row += n + 1) {
        slopes[i] = apply_row(row, state, n) + row[n];
        slopes[n + i] = apply_row(row, state + n, n);
        if (!isfinite(slopes[i]))
            return GSL_FAILURE;
    }
    return GSL_SUCCESS;
}

static int jacobian(double x, const double *state, double *by_rows, double *in_time, gpointer data)
{
    const RvTrack *track = data;
    int n = track->size;
    double later = x + sqrt(DBL_EPSILON) * track->step;
    later = later == x ? nextafter(x, track->end) : later;
    if (slope(later, state, in_time, data) || slope(x, state, track->spare, data))
        return GSL_FAILURE;
    for (int i = 0; i < 2 * n; i++) {
        in_time[i] = (in_time[i] - track->spare[i]) / (later - x);
        for (int j = 0; j < 2 * n; j++)
            by_rows[2 * n * i + j] = i / n == j / n ? track->entries[i % n * (n + 1) + j % n] : 0;
    }
    return GSL_SUCCESS;
}

static double norm(const double *vector, int size)
{
    double largest = 0;
    for (int i = 0; i < size; i++)
        largest = fmax(largest, fabs(vector[i]));
    return largest;
}

static void add_knot(RvTrack *track)
{
    int n = track->size;
    double *kept = rv_new(double, 2 * n);
    track->has_ended |= slope(track->x, track->state, track->spare, track) != GSL_SUCCESS;
    memcpy(kept, track->state, sizeof(double) * (gsize)n);
    memcpy(kept + n, track->spare, sizeof(double) * (gsize)n);
    if (!track->has_ended)
        rv_append(track->knots, {track->x, kept, track->program, track->stiff_steps > STIFF_STEPS});
}

/* Takes the state afresh from the balls. */
static void seed(RvTrack *track, const RvNum *x)
{
    const RvOdeSystem *system = track->varying->system;
    RV_SCRATCH;
    RvProbe probe = {.point = x, .side = track->direction > 0 ? RV_AFTER : RV_BEFORE};
    for (probe.unknown = 0; probe.unknown < system->orders.length; probe.unknown++) {
        for (probe.order = 0; probe.order < system->orders.at[probe.unknown]; probe.order++) {
            const RvNum *value = track->has_ended
                                     ? NULL
                                     : rv_varying_glance(track->varying, track->constants, probe,
                                                         SEED_DIGITS, SEED_PATIENCE);
            int place = system->places.at[probe.unknown] + probe.order;
            track->has_ended |= !value;
            track->state[place] = value ? rv_num_to_double(value) : 0;
            track->state[track->size + place] = TINY * sqrt(place + 1);
        }
    }
}

/* How far the steps keep from an end. */
static double clearance(const RvStretch *stretch, const RvStretchEnd *end, int inward)
{
    double length = fabs(rv_num_to_double(rv_num_sub(stretch->to.at, stretch->from.at)));
    double gap = end->kind == RV_END_INTEGRABLE
                     ? fmax(rv_stretch_margin(stretch, end->at, inward, MARGIN_BITS), TINY)
                     : CLEARANCE * length;
    return end->kind == RV_END_SMOOTH
               ? 0
               : fmax(gap, 64 * DBL_EPSILON * fabs(rv_num_to_double(end->at)));
}

/* Whether doubles come so near an end that the rest of the way makes no visible difference. */
static gboolean is_passable(const RvStretch *stretch, const RvStretchEnd *end, int inward)
{
    return end->kind == RV_END_INTEGRABLE
               ? rv_stretch_margin(stretch, end->at, inward, VISIBLE_BITS) >=
                     clearance(stretch, end, inward)
               : end->kind == RV_END_SMOOTH;
}

static void enter(RvTrack *track, const RvNum *from)
{
    int direction = track->direction;
    RvStretch stretch = rv_stretch_find(track->varying->system, from, direction);
    if (!stretch.is_defined || !is_passable(&stretch, &stretch.from, direction) ||
        track->stretches++ >= RV_MAX_STRETCHES) {
        track->has_ended = TRUE;
        return;
    }
    RvExprs entries = {0};
    RV_EACH (row, stretch.rows)
        RV_EACH (entry, *row)
            rv_append(entries, *entry);
    track->program = rv_program_new(entries, (RvNames){(const char *[]){""}, 1});
    track->stretch = stretch;
    double gap = clearance(&stretch, &stretch.from, direction);
    track->x = rv_num_to_double(from) + direction * gap;
    track->end =
        rv_num_to_double(stretch.to.at) - direction * clearance(&stretch, &stretch.to, -direction);
    track->step = gap > 0 ? direction * gap : TOLERANCE * (track->end - track->x);
    add_knot(track);
}

static void pass_end(RvTrack *track)
{
    const RvStretchEnd *end = &track->stretch.to;
    if (!is_passable(&track->stretch, end, -track->direction)) {
        track->has_ended = TRUE;
        return;
    }
    const RvNum *const *jump = rv_ode_system_jump(track->varying->system, end->at);
    for (int i = 0; jump && i < track->size; i++)
        track->state[i] += track->direction * rv_num_to_double(jump[i]);
    enter(track, end->at);
}

static void watch_error(RvTrack *track)
{
    int n = track->size;
    double size = norm(track->state, n), error = norm(track->state + n, n);
    track->peak = fmax(track->peak, size);
    if (error > VISIBLE * track->peak + sqrt(TINY) && track->x != track->end)
        seed(track, rv_num_from_double(track->x));
    else if (error < TOLERANCE * size)
        for (int i = n; i < 2 * n; i++)
            track->state[i] = TOLERANCE * size * (error > 0 ? track->state[i] / error : 1);
    track->has_ended |= size > HUGE_STATE;
}

/* Keeps the next step so short that its chord will stay near the curve. */
static void limit_bend(RvTrack *track)
{
    if (track->knots.length < 3)
        return;
    const Knot *c = &track->knots.at[track->knots.length - 1], *b = c - 1, *a = c - 2;
    double h = c->x - b->x, bend = 0;
    for (int i = 0; i < track->size && a->program == c->program; i++)
        bend = fmax(bend, fabs(c->state[i] - b->state[i] -
                               (b->state[i] - a->state[i]) * h / (b->x - a->x)));
    double factor = bend > 0 ? CLAMP(sqrt(BEND * track->peak / bend), 0.5, 2) : 2;
    track->step = track->direction * fmin(fabs(track->step), factor * fabs(h));
}

static void take_step(RvTrack *track)
{
    int n = track->size;
    double origin = track->knots.at[0].x, room = fabs(track->end - track->x),
           longest =
               fmax(fabs(track->x - origin), fmin(1, fabs(track->end - origin))) / FEWEST_STEPS;
    /* From rest, only the forcing ahead tells the size of what is to come. */
    const double *a =
        entries_at(track, track->program, track->x + track->direction * fmin(longest, room / 2));
    double size = norm(track->state, n), pull = 0, damping = 0;
    for (int i = 0; i < n; i++) {
        pull = fmax(pull, fabs(a[i * (n + 1) + n]));
        damping -= track->direction * a[i * (n + 1) + i];
    }
    size = fmax(size, pull * longest / (1 + fabs(damping) * longest));
    track->step = track->direction * fmin(fabs(track->step), longest);
    track->stiff_steps += fabs(track->step) * damping > 1;
    gboolean is_stiff = track->stiff_steps > STIFF_STEPS;
    track->cost += is_stiff ? IMPLICIT_COST : 1;
    gsl_odeiv2_control_init(track->control, TOLERANCE * size + TINY, TOLERANCE, 1, 0);
    gsl_odeiv2_evolve_reset(track->evolve);
    gsl_odeiv2_system system = {slope, jacobian, 2 * (gsize)n, track};
    if (track->cost > RV_MAX_CURVE_STEPS ||
        gsl_odeiv2_evolve_apply(track->evolve, track->control, track->steppers[is_stiff], &system,
                                &track->x, track->end, &track->step, track->state) != GSL_SUCCESS) {
        track->has_ended = TRUE;
        return;
    }
    watch_error(track);
    add_knot(track);
    if (is_stiff)
        limit_bend(track);
}

RvTrack *rv_track_new(const RvVarying *varying, RvNums constants, int direction)
{
    int n = varying->system->size;
    RvTrack *track = rv_new(RvTrack, 1);
    *track = (RvTrack){varying,
                       constants,
                       direction,
                       n,
                       rv_arena_current(),
                       .state = rv_new(double, 2 * n),
                       .spare = rv_new(double, 2 * n),
                       .entries = rv_new(double, varying->system->rows.length *(n + 1))};
    gsize dimension = 2 * (gsize)n;
    rv_gsl_prepare();
    const gsl_odeiv2_step_type *types[] = {gsl_odeiv2_step_rkck, gsl_odeiv2_step_bsimp};
    for (int k = 0; k < 2; k++)
        track->steppers[k] = rv_defer((GDestroyNotify)gsl_odeiv2_step_free,
                                      gsl_odeiv2_step_alloc(types[k], dimension));
    track->control = rv_defer((GDestroyNotify)gsl_odeiv2_control_free,
                              gsl_odeiv2_control_y_new(TINY, TOLERANCE));
    track->evolve =
        rv_defer((GDestroyNotify)gsl_odeiv2_evolve_free, gsl_odeiv2_evolve_alloc(dimension));
    const RvNum *origin = rv_ode_basis_origin(varying->basis, direction);
    seed(track, origin);
    if (!track->has_ended)
        enter(track, origin);
    return track;
}

static void extend(RvTrack *track, double x)
{
    RvArena *was = rv_arena_switch(track->arena);
    while (!track->has_ended &&
           (track->knots.length < 2 || track->direction * (x - track->x) > 0)) {
        if (track->direction * (track->end - track->x) <= 0)
            pass_end(track);
        else
            take_step(track);
    }
    rv_arena_switch(was);
}

/* The first knot that is not before x, or the number of knots. */
static int knot_from(const RvTrack *track, double x)
{
    int low = 0, high = track->knots.length;
    while (low < high) {
        int middle = (low + high) / 2;
        if (track->direction * (track->knots.at[middle].x - x) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

double rv_track_at(RvTrack *track, int unknown, double x)
{
    extend(track, x);
    int n = track->size, k = knot_from(track, x);
    gboolean is_at_end = k > 0 && track->x == track->end &&
                         track->stretch.to.kind != RV_END_SINGULAR &&
                         track->direction * (x - rv_num_to_double(track->stretch.to.at)) <= 0;
    if (k == track->knots.length && !is_at_end)
        return NAN;
    const Knot *a = &track->knots.at[MAX(k - 1, 0)],
               *b = &track->knots.at[MIN(k, track->knots.length - 1)];
    double h = a->program == b->program ? b->x - a->x : 0, s = h == 0 ? 0 : (x - a->x) / h;
    for (int i = 0; i < n; i++) {
        double rise = b->state[i] - a->state[i];
        double bulge = (1 - s) * (h * a->state[n + i] - rise) - s * (h * b->state[n + i] - rise);
        track->spare[i] = a->state[i] + s * rise + (b->is_stiff ? 0 : s * (1 - s) * bulge);
    }
    const RvOdeSystem *system = track->varying->system;
    if (system->orders.at[unknown] > 0)
        return track->spare[system->places.at[unknown]];
    const double *row = entries_at(track, b->program, x) + (gssize)(n + unknown) * (n + 1);
    return apply_row(row, track->spare, n) + row[n];
}

int rv_track_count_steps(const RvTrack *track, double from, double to)
{
    return abs(knot_from(track, to) - knot_from(track, from));
}
