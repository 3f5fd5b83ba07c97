#include "core/methods/march.h"

#include <math.h>

static gboolean is_on_leg(double point, double limit, double start, int direction)
{
    return direction > 0 ? point < limit || point == start : point >= limit;
}

static void add_legs(RvLegs *legs, double start, RvNums breaks, const RvSampling *sampling,
                     int direction)
{
    int before = 0;
    while (before < sampling->count && sampling->points[before] < start)
        before++;
    int point = direction > 0 ? before : before - 1, past = direction > 0 ? sampling->count : -1;
    int next = direction > 0 ? 0 : breaks.length - 1;
    RvLeg leg = {.begin = start, .direction = direction, .is_first = TRUE};
    for (; point != past; next += direction) {
        gboolean is_last = next < 0 || next >= breaks.length;
        double limit = is_last ? copysign(INFINITY, direction) : rv_num_to_double(breaks.at[next]);
        /* The starting values hold before a break at the start, so only the way forward meets it.
         */
        if ((limit >= start) != (direction > 0))
            continue;
        for (; point != past && is_on_leg(sampling->points[point], limit, start, direction);
             point += direction)
            rv_append(leg.points, point);
        leg.end = point == past ? sampling->points[past - direction] : limit;
        leg.inside = leg.is_first && limit == start ? nextafter(start, -INFINITY)
                                                    : leg.begin / 2 + leg.end / 2;
        rv_append(*legs, leg);
        leg = (RvLeg){
            .begin = limit, .direction = direction, .crossed = is_last ? NULL : breaks.at[next]};
    }
}

static void refuse_infinite_points(const RvSampling *sampling)
{
    for (int i = 0; i < sampling->count; i++)
        if (!isfinite(sampling->points[i]))
            rv_refuse(RV_FAULT_LIMIT, RV_NOWHERE, NULL,
                      _("a point is too large for a method in doubles"));
}

RvLegs rv_legs_new(const RvModel *model, RvNums breaks, const RvSampling *sampling)
{
    refuse_infinite_points(sampling);
    RvLegs legs = {0};
    add_legs(&legs, rv_num_to_double(model->start), breaks, sampling, 1);
    add_legs(&legs, rv_num_to_double(model->start), breaks, sampling, -1);
    return legs;
}

/* The reach stops just short of the end of √(1 − t), where there is still a value. */
static gboolean is_at_edge(const RvSignal *forcing, double x, double reach)
{
    static const double EDGE = 1e-11;
    return fabs(x - reach) <= EDGE * fabs(x) &&
           isfinite(cabs(rv_evaluator_double(rv_evaluator_new(forcing), x, RV_BEFORE)));
}

RvSampling rv_sampling_reached(const RvSampling *sampling, const RvModel *model, int unknown)
{
    const RvScalarModel *scalar = &model->unknowns.at[unknown];
    if (sampling->count == 0 || scalar->initial.length == 0 ||
        !rv_signal_has_source(scalar->solution))
        return *sampling;
    refuse_infinite_points(sampling);
    const double *x = sampling->points;
    int first = 0, end = sampling->count;
    double start = rv_num_to_double(model->start);
    double from = rv_signal_reach(scalar->solution, start, fmin(start, x[first])),
           to = rv_signal_reach(scalar->solution, start, fmax(start, x[end - 1]));
    while (first < end && x[first] < from && !is_at_edge(scalar->forcing, x[first], from))
        rv_sampling_row(sampling, model, first++)[unknown] = NAN;
    while (first < end && x[end - 1] > to && !is_at_edge(scalar->forcing, x[end - 1], to))
        rv_sampling_row(sampling, model, --end)[unknown] = NAN;
    return (RvSampling){end - first, x + first, sampling->step,
                        rv_sampling_row(sampling, model, first), 0};
}

static RvRounded *round_all(RvSignals signals)
{
    RvRounded *rounded = rv_new(RvRounded, signals.length);
    for (int i = 0; i < signals.length; i++)
        rounded[i] = rv_rounded_new(signals.at[i]);
    return rounded;
}

RvSystem *rv_system_new(const RvModel *model)
{
    int width = model->is_real ? 1 : 2;
    RvSystem *system = rv_new(RvSystem, 1);
    *system = (RvSystem){
        .model = model,
        .width = width,
        .size = model->state.a->rows * width,
        .a = rv_dense_from(model->state.a, width),
        .c = rv_dense_from(model->state.c, width),
        .input = round_all(model->state.input),
        .feedthrough = round_all(model->state.feedthrough),
        .x = rv_vector_from(model->state.initial, width),
        .output = rv_new(double, model->state.c->rows *width),
    };
    return system;
}

void rv_system_enter(RvSystem *system, const RvLeg *leg)
{
    system->inside = leg->inside;
    if (leg->is_first)
        system->x = rv_vector_from(system->model->state.initial, system->width);
    if (!leg->crossed)
        return;
    const RvMatrix *jump = rv_model_jump(system->model, leg->crossed);
    for (int i = 0; i < jump->rows; i++)
        rv_vector_add(system->x, i, system->width,
                      leg->direction * rv_num_to_complex(RV_ENTRY(jump, i, 0)));
}

void rv_system_add_input(RvSystem *system, double t, double factor, double *vector)
{
    enum { EVALUATIONS_PER_CHECK = 1024 };
    if (++system->evaluations % EVALUATIONS_PER_CHECK == 0)
        rv_check_budget();
    for (int i = 0; i < system->model->state.input.length; i++)
        rv_vector_add(vector, i, system->width,
                      factor * rv_rounded_at(&system->input[i], t, system->inside));
}

void rv_system_slope(RvSystem *system, double t, const double *x, double *slope)
{
    rv_dense_apply(system->a, x, slope);
    rv_system_add_input(system, t, 1, slope);
}

void rv_system_read(RvSystem *system, double t, const double *x, double complex *values)
{
    rv_dense_apply(system->c, x, system->output);
    for (int i = 0; i < system->model->unknowns.length; i++) {
        double complex direct = rv_rounded_at(&system->feedthrough[i], t, system->inside);
        rv_vector_add(system->output, i, system->width, direct);
        values[i] = rv_vector_get(system->output, i, system->width);
    }
}
