/* The classroom's one-step methods, giving the very values that a student gets by hand.
 *
 * The nodes are start + k·h. A break between two of them splits that step, and a point between two
 * is reached by a shorter step that the march itself doesn't take. */
#include "core/base/limits.h"
#include "core/methods/by-hand.h"
#include "core/methods/march.h"

#include <gsl/gsl_linalg.h>
#include <math.h>

/* A point this near a node, in steps, is the node: 0.3 is three steps of 0.1. */
static const double SNAP = 1e-9;

/* Newton's last correction, beside the state. The error that is left is about its square. */
static const double SETTLED = 1e-10;

enum { USUAL_STEPS = 100, STEP_DIGITS = 6, NEWTON_TURNS = 50 };

typedef struct Stepper Stepper;

/* Takes x from t to t + h. */
typedef void (*Rule)(Stepper *stepper, double t, double h, double *x);

struct Stepper {
    RvMarch march;
    Rule rule;
    const RvTableau *tableau; /* for step_explicitly() */
    const gboolean *is_speed; /* by state, for leap() */
    double *slope, *trial, *sum, *origin;
    gsl_matrix_view factors; /* of I − hJ */
    gsl_permutation pivots;
    double factored_step;
    RvStepsTaken *log; /* or NULL */
};

static const double *copied(const Stepper *stepper, const double *x)
{
    int size = stepper->march.field->size;
    return memcpy(rv_new(double, size), x, sizeof(double) * (gsize)size);
}

static void step_explicitly(Stepper *stepper, double t, double h, double *x)
{
    const RvTableau *tableau = stepper->tableau;
    int size = stepper->march.field->size;
    for (int stage = 0; stage < tableau->stages; stage++) {
        double reach = tableau->nodes[stage] * h;
        for (int i = 0; i < size; i++)
            stepper->trial[i] = stage == 0 ? x[i] : x[i] + reach * stepper->slope[i];
        rv_march_slope(&stepper->march, t + reach, stepper->trial, stepper->slope);
        if (stepper->log) {
            RvStepTaken *taken = &stepper->log->at[stepper->log->length - 1];
            taken->trials[stage] = copied(stepper, stepper->trial);
            taken->slopes[stage] = copied(stepper, stepper->slope);
        }
        for (int i = 0; i < size; i++)
            stepper->sum[i] =
                (stage == 0 ? 0 : stepper->sum[i]) + tableau->weights[stage] * stepper->slope[i];
    }
    for (int i = 0; i < size; i++)
        x[i] += h * stepper->sum[i] / tableau->divisor;
}

/* Whether a pivot is no more than the round-off of the numbers that were subtracted to make it. */
static gboolean is_singular(const gsl_matrix *factors, const gsl_permutation *pivots)
{
    enum { ULPS = 16 };
    for (size_t i = 0; i < factors->size1; i++) {
        double size = pivots->data[i] == i;
        for (size_t k = 0; k < i; k++)
            size += fabs(gsl_matrix_get(factors, i, k) * gsl_matrix_get(factors, k, i));
        if (isfinite(size) && fabs(gsl_matrix_get(factors, i, i)) <= ULPS * DBL_EPSILON * size)
            return TRUE;
    }
    return FALSE;
}

/* Factors I − hJ, with the Jacobian J at x. FALSE if it is singular. */
static gboolean factor(Stepper *stepper, double t, double h, const double *x)
{
    const RvField *field = stepper->march.field;
    gsl_matrix *factors = &stepper->factors.matrix;
    int sign;
    field->jacobian(field, (RvMoment){t, stepper->march.inside}, x, factors->data);
    for (int i = 0; i < field->size * field->size; i++)
        factors->data[i] = (i % (field->size + 1) == 0) - h * factors->data[i];
    gsl_linalg_LU_decomp(factors, &stepper->pivots, &sign);
    return !is_singular(factors, &stepper->pivots);
}

/* x becomes (I − hJ)⁻¹ x. */
static void divide(Stepper *stepper, double *x)
{
    gsl_vector_view unknown = gsl_vector_view_array(x, stepper->pivots.size);
    if (gsl_linalg_LU_svx(&stepper->factors.matrix, &stepper->pivots, &unknown.vector) !=
        GSL_SUCCESS)
        gsl_vector_set_all(&unknown.vector, NAN);
}

/* (I − hA) x(t + h) = x(t) + h · input(t + h), where the input is the slope at 0. */
static void step_by_matrix(Stepper *stepper, double t, double h, double *x)
{
    if (h != stepper->factored_step && !factor(stepper, t + h, h, x))
        rv_refuse(RV_FAULT_UNDEFINED, RV_NOWHERE, _("Choose another step."),
                  _("the implicit step is singular, since its length %s is the reciprocal of a "
                    "characteristic root"),
                  rv_formula_text(rv_f_double(h, STEP_DIGITS)));
    stepper->factored_step = h;
    rv_march_slope(&stepper->march, t + h, stepper->origin, stepper->slope);
    for (int i = 0; i < stepper->march.field->size; i++)
        x[i] += h * stepper->slope[i];
    divide(stepper, x);
}

/* Newton's method on y = x + h · slope(t + h, y), from y = x. NaN where it finds no root. */
static void step_by_newton(Stepper *stepper, double t, double h, double *x)
{
    int size = stepper->march.field->size;
    double *y = memcpy(stepper->trial, x, sizeof(double) * (gsize)size), *change = stepper->sum;
    gboolean has_settled = FALSE;
    for (int turn = 0;
         turn < NEWTON_TURNS && !has_settled && isfinite(y[0]) && factor(stepper, t + h, h, y);
         turn++) {
        rv_march_slope(&stepper->march, t + h, y, stepper->slope);
        for (int i = 0; i < size; i++)
            change[i] = x[i] + h * stepper->slope[i] - y[i];
        divide(stepper, change);
        double moved = 0, length = 0;
        for (int i = 0; i < size; i++) {
            y[i] += change[i];
            moved += fabs(change[i]);
            length += fabs(x[i]) + fabs(y[i]);
        }
        has_settled = moved <= SETTLED * length;
    }
    for (int i = 0; i < size; i++)
        x[i] = has_settled ? y[i] : NAN;
}

/* Solves y = x + h·(slope(t, y) + before) for the speeds or for the positions, by iteration. */
static void settle_half(Stepper *stepper, double t, double h, double *x, gboolean speeds,
                        const double *before)
{
    int size = stepper->march.field->size;
    memcpy(stepper->trial, x, sizeof(double) * (gsize)size);
    for (int turn = 0; turn < NEWTON_TURNS; turn++) {
        double moved = 0, length = 0;
        rv_march_slope(&stepper->march, t, x, stepper->slope);
        for (int i = 0; i < size; i++) {
            double next = stepper->is_speed[i] == speeds
                              ? stepper->trial[i] + h * (stepper->slope[i] + before[i])
                              : x[i];
            moved += fabs(next - x[i]), length += fabs(next);
            x[i] = next;
        }
        if (moved <= 4 * DBL_EPSILON * length)
            return;
    }
    for (int i = 0; i < size; i++)
        x[i] = NAN;
}

/* Störmer and Verlet's step: half of one for the speeds, a whole one for the positions, and the
 * other half. It is implicit only where a speed drives itself, as in friction. */
static void leap(Stepper *stepper, double t, double h, double *x)
{
    settle_half(stepper, t, h / 2, x, TRUE, stepper->origin);
    memcpy(stepper->sum, stepper->slope, sizeof(double) * (gsize)stepper->march.field->size);
    settle_half(stepper, t + h, h / 2, x, FALSE, stepper->sum);
    for (int i = 0; i < stepper->march.field->size; i++)
        x[i] += stepper->is_speed[i] ? h / 2 * stepper->slope[i] : 0;
}

/* A speed is a state that is another's slope; or the second of only two. */
static const gboolean *find_speeds(const RvField *field)
{
    int size = field->size, pairs = 0;
    gboolean *is_speed = rv_new(gboolean, size);
    double *x = rv_new(double, size), *slope = rv_new(double, size),
           t = rv_num_to_double(field->start);
    for (int i = 0; i < size; i++)
        x[i] = field->initial[i] + 1 / (i + G_PI);
    field->slope(field, (RvMoment){t, t}, x, slope);
    for (int k = 0; k < size * size; k++)
        if (k / size != k % size && !is_speed[k / size] && !is_speed[k % size] &&
            slope[k / size] == x[k % size])
            is_speed[k % size] = TRUE, pairs++;
    if (size == 2 && pairs == 0)
        is_speed[1] = TRUE, pairs = 1;
    if (2 * pairs != size || !field->is_real)
        rv_refuse(RV_FAULT_MEANING, RV_NOWHERE, _("Choose another method."),
                  _("the leapfrog needs real positions that each have a speed"));
    return is_speed;
}

static Stepper stepper_new(const RvField *field, Rule rule)
{
    rv_gsl_prepare();
    size_t size = (size_t)MAX(field->size, 1);
    return (Stepper){
        .march = rv_march_new(field),
        .rule = rule,
        .slope = rv_new(double, size),
        .trial = rv_new(double, size),
        .sum = rv_new(double, size),
        .origin = rv_new(double, size),
        .factors = gsl_matrix_view_array(rv_new(double, size *size), size, size),
        .pivots = {size, rv_new(size_t, size)},
    };
}

/* Without a tableau it is backward Euler. */
static Stepper stepper_for(const RvField *field, const RvTableau *tableau)
{
    Rule implicit = field->is_constant ? step_by_matrix : step_by_newton;
    Stepper stepper = stepper_new(field, tableau ? step_explicitly : implicit);
    stepper.tableau = tableau;
    return stepper;
}

/* Places are counted in steps from the start, so that whole steps are exactly h. */
typedef struct {
    double start, h;
} Ruler;

static double place_of(Ruler ruler, double t)
{
    double place = (t - ruler.start) / ruler.h;
    return fabs(place - round(place)) < SNAP * fmax(1, place * 1e-5) ? round(place) : place;
}

static void step(Stepper *stepper, Ruler ruler, double from, double to, double *x)
{
    if (to <= from || stepper->march.field->size == 0)
        return;
    double t = ruler.start + from * ruler.h, h = (to - from) * ruler.h;
    if (stepper->log)
        rv_append(*stepper->log,
                  {.t = t, .h = h, .inside = stepper->march.inside, .before = copied(stepper, x)});
    stepper->rule(stepper, t, h, x);
    if (stepper->log)
        stepper->log->at[stepper->log->length - 1].after = copied(stepper, x);
}

/* Takes every whole step that doesn't pass `to`, and returns where that ends. */
static double step_to_last_node(Stepper *stepper, Ruler ruler, double place, double to)
{
    while (floor(place) + 1 <= to) {
        step(stepper, ruler, place, floor(place) + 1, stepper->march.x);
        place = floor(place) + 1;
    }
    return place;
}

static void follow(Stepper stepper, RvSampling *sampling)
{
    RvMarch *march = &stepper.march;
    const RvField *field = march->field;
    RvLegs legs = rv_legs_new(field->start, field->breaks, sampling);
    double start = rv_num_to_double(field->start), reach = 0;
    RV_EACH (leg, legs)
        reach = fmax(reach, fabs(leg->end - start));
    double h = sampling->step > 0 ? sampling->step
               : reach > 0        ? pow(10, floor(log10(reach / USUAL_STEPS)))
                                  : 1;
    if (!(reach / h <= RV_MAX_STEPS))
        rv_refuse_limit(RV_NOWHERE, _("the number of steps"), RV_MAX_STEPS);

    double *aside = rv_new(double, field->size);
    RV_EACH (leg, legs) {
        Ruler ruler = {start, leg->direction * h};
        double place = place_of(ruler, leg->begin), end = place_of(ruler, leg->end);
        rv_march_enter(march, leg);
        RV_EACH (point, leg->points) {
            double t = sampling->points[*point];
            place = step_to_last_node(&stepper, ruler, place, place_of(ruler, t));
            long marched = march->evaluations;
            memcpy(aside, march->x, sizeof(double) * (gsize)field->size);
            if (!stepper.log)
                step(&stepper, ruler, place, place_of(ruler, t), aside);
            rv_march_read(march, aside, sampling, *point);
            march->evaluations = marched;
        }
        step(&stepper, ruler, step_to_last_node(&stepper, ruler, place, end), end, march->x);
    }
    sampling->cost = march->evaluations;
}

RvStepsTaken rv_fixed_steps(const RvField *field, const RvTableau *tableau, double h, double end)
{
    RvStepsTaken log = {0};
    Stepper stepper = stepper_for(field, tableau);
    stepper.log = &log;
    follow(stepper, &(RvSampling){1, &end, h, rv_new(double complex, field->outputs), 0});
    return log;
}

static const RvTableau EULER = {1, {0}, {1}, 1}, HEUN = {2, {0, 1}, {1, 1}, 2},
                       RK4 = {4, {0, 0.5, 0.5, 1}, {1, 2, 2, 1}, 6};

static void follow_euler(const RvField *field, RvSampling *sampling)
{
    follow(stepper_for(field, &EULER), sampling);
}

static void follow_heun(const RvField *field, RvSampling *sampling)
{
    follow(stepper_for(field, &HEUN), sampling);
}

static void follow_rk4(const RvField *field, RvSampling *sampling)
{
    follow(stepper_for(field, &RK4), sampling);
}

static void follow_backward_euler(const RvField *field, RvSampling *sampling)
{
    follow(stepper_for(field, NULL), sampling);
}

static void follow_leapfrog(const RvField *field, RvSampling *sampling)
{
    Stepper stepper = stepper_new(field, leap);
    stepper.is_speed = find_speeds(field);
    follow(stepper, sampling);
}

static void work(RvSteps *steps, const RvMember *member, const RvMethod *method)
{
    rv_explain_by_hand(steps, member, method,
                       method == &rv_method_euler  ? &EULER
                       : method == &rv_method_heun ? &HEUN
                       : method == &rv_method_rk4  ? &RK4
                                                   : NULL);
}

const RvMethod rv_method_euler = {
    .name = "euler",
    .title = N_("Euler"),
    .school = RV_OF_STEPPING,
    .uses = RV_FOR_FUNCTIONS,
    .order = 1,
    .follow = follow_euler,
    .work_by_hand = work,
};

const RvMethod rv_method_heun = {
    .name = "heun",
    .title = N_("Heun"),
    .school = RV_OF_STEPPING,
    .uses = RV_FOR_FUNCTIONS,
    .order = 2,
    .follow = follow_heun,
    .work_by_hand = work,
};

const RvMethod rv_method_rk4 = {
    .name = "rk4",
    .title = N_("Runge–Kutta 4"),
    .school = RV_OF_STEPPING,
    .uses = RV_FOR_FUNCTIONS,
    .order = 4,
    .follow = follow_rk4,
    .work_by_hand = work,
};

const RvMethod rv_method_backward_euler = {
    .name = "backward-euler",
    .title = N_("Backward Euler"),
    .school = RV_OF_STEPPING,
    .uses = RV_FOR_FUNCTIONS,
    .order = 1,
    .follow = follow_backward_euler,
    .work_by_hand = work,
};

const RvMethod rv_method_leapfrog = {
    .name = "leapfrog",
    .title = N_("Leapfrog"),
    .school = RV_OF_STEPPING,
    .uses = RV_FOR_FUNCTIONS,
    .order = 2,
    .follow = follow_leapfrog,
};
