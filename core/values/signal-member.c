/* A member of a solution with constant coefficients, whose unknowns are signals. */
#include "core/values/member.h"
#include "core/values/span.h"

#include <math.h>

/* What a constant multiplies in an unknown, at the samples of the member's own curve. */
typedef struct {
    const RvSignal *signal;
    const RvSample *samples;
    const double complex *values;
} Mode;

/* Each is made on first use. */
typedef struct {
    RvEvaluator **evaluators;
    const RvModel *model;
    const RvField *field;
    RV_ARRAY(Mode) modes;
} Kept;

static const RvNum *value(const RvMember *member, int unknown, const RvNum *x, int digits)
{
    RvEvaluator **evaluator = &((Kept *)member->data)->evaluators[unknown];
    if (!*evaluator) {
        RvArena *was = rv_arena_switch(member->home);
        *evaluator = rv_evaluator_new(member->signals.at[unknown]);
        rv_arena_switch(was);
    }
    return rv_evaluator_certify(
        *evaluator, x, rv_num_equal(x, member->solution->start) ? RV_BEFORE : RV_AFTER, digits);
}

static const RvNum *term(const RvMember *member, int unknown, const RvNum *n)
{
    const RvSignal *y = member->signals.at[unknown];
    return rv_signal_term_is_cheap(y, n) ? rv_signal_term(y, n) : NULL;
}

static const char *excuse(G_GNUC_UNUSED const RvMember *member, G_GNUC_UNUSED const RvNum *x)
{
    return _("The forcing is singular there, or on the way from the start.");
}

RvCurve rv_signal_curve(const RvSignal *y, const RvWindow *window, double start)
{
    if (y->calculus == RV_DISCRETE)
        return (RvCurve){.samples = rv_sample_sequence(y, window, start)};
    RvGrid grid = rv_grid_for((RvSignals){&y, 1}, *window);
    return (RvCurve){.samples = rv_sample_curve(y, &grid), .band = grid.band};
}

static RvCurve sample(const RvMember *member, int unknown, const RvWindow *window)
{
    return rv_signal_curve(member->signals.at[unknown], window,
                           rv_num_to_double(member->solution->start));
}

static double reach(const RvMember *member, double to)
{
    double start = rv_num_to_double(member->solution->start);
    RV_EACH (signal, member->signals)
        if (rv_signal_has_source(*signal) && (*signal)->calculus == RV_CONTINUOUS && to != start)
            to = rv_signal_reach(*signal, start, to);
    return to;
}

static gboolean jumps_at(RvSignals signals, const RvNum *x)
{
    RV_EACH (signal, signals)
        RV_EACH (piece, (*signal)->pieces)
            if (piece->kind == RV_PIECE_DELAYED && rv_num_equal(piece->anchor, x) &&
                !rv_num_is_zero(rv_fractions_term(piece->transform, 0)))
                return TRUE;
    return FALSE;
}

static RvInterval range(const RvMember *member)
{
    const RvSolution *solution = member->solution;
    double start = rv_num_to_double(solution->start), first = start, last = start;
    RvDoubleTerms modes = rv_signals_modes(member->signals);
    RV_EACH (point, member->breaks) {
        first = fmin(first, rv_num_to_double(*point));
        last = fmax(last, rv_num_to_double(*point));
    }
    /* A boundary problem lives between its boundaries. */
    double boundary = rv_member_boundary(member);
    int order = solution->characteristic ? rv_poly_degree(solution->characteristic) : 0;
    gboolean has_gap = boundary - start > MAX(order, solution->problem->conditions.length) + 1;
    if (solution->calculus == RV_DISCRETE ? has_gap && solution->problem->conditions.length > 1
                                          : boundary > start)
        return (RvInterval){start, boundary};
    double length = rv_span_choose(modes, solution->calculus, start, last);
    if (solution->calculus == RV_DISCRETE)
        return (RvInterval){start, fmax(start + length, boundary)};
    return (RvInterval){
        first < start || jumps_at(member->signals, solution->start) ? first - length / 10 : start,
        start + length};
}

/* No values are read off a fan's members, so a slow one needs no sample at every pixel. */
static RvWindow window_for_member(const RvSignal *y, RvWindow window)
{
    enum { SAMPLES_PER_TIME_CONSTANT = 24, MOST_PIXELS_PER_SAMPLE = 4 };
    if (y->calculus == RV_DISCRETE || window.log_x || window.y_span > 0 || rv_signal_has_source(y))
        return window;
    double fastest = 0;
    RV_EACH (mode, rv_signals_modes((RvSignals){&y, 1}))
        fastest = fmax(fastest, cabs(mode->root) + 2 * mode->power / (window.to - window.from));
    double wanted = SAMPLES_PER_TIME_CONSTANT * fastest * (window.to - window.from);
    window.columns =
        (int)fmin(window.columns, fmax(wanted, (double)window.columns / MOST_PIXELS_PER_SAMPLE));
    return window;
}

/* Whether an unknown's members all have the same integrals, and differ by smooth functions. */
static gboolean shares_integrals(const RvSolution *solution, int unknown)
{
    RV_EACH (constant, solution->constants)
        RV_EACH (piece, constant->signals.at[unknown]->pieces)
            if (piece->kind != RV_PIECE_ALWAYS)
                return FALSE;
    return solution->calculus == RV_CONTINUOUS &&
           rv_signal_has_source(solution->particular.at[unknown]);
}

static const double complex *mode_along(const RvMember *member, const RvSignal *y,
                                        RvSamples samples)
{
    Kept *kept = member->data;
    RV_EACH (mode, kept->modes)
        if (mode->signal == y && mode->samples == samples.at)
            return mode->values;
    RvArena *was = rv_arena_switch(member->home);
    RvEvaluator *evaluator = rv_evaluator_new(y);
    double complex *values = rv_new(double complex, samples.length);
    for (int k = 0; k < samples.length; k++)
        values[k] = rv_evaluator_double(evaluator, samples.at[k].x, RV_AFTER);
    rv_append(kept->modes, {y, samples.at, values});
    rv_arena_switch(was);
    return values;
}

/* The curve plus a multiple of these values. */
static RvCurve moved(RvCurve curve, const double complex *values, const RvNum *multiple)
{
    double complex factor = rv_num_to_complex(multiple);
    RvSamples samples = {0};
    for (int k = 0; k < curve.samples.length; k++) {
        const RvSample *sample = &curve.samples.at[k];
        rv_append(samples, {sample->x, rv_sample_value(sample) + factor * values[k], 0});
    }
    curve.samples = samples;
    return curve;
}

static RvCurve sample_sibling(const RvMember *member, int unknown, RvNums constants,
                              const RvWindow *window, RvCurve own)
{
    const RvSolution *solution = member->solution;
    if (!shares_integrals(solution, unknown)) {
        const RvSignal *y = rv_solution_member(solution, unknown, constants.at);
        RvWindow coarse = window_for_member(y, *window);
        return rv_signal_curve(y, &coarse, rv_num_to_double(solution->start));
    }
    /* Integrals are slow, so this curve is made from the member's own. */
    RvNums usual = rv_member_constants(member);
    RvCurve curve = own;
    for (int i = 0; i < constants.length; i++)
        if (!rv_num_equal(constants.at[i], usual.at[i]))
            curve = moved(
                curve,
                mode_along(member, solution->constants.at[i].signals.at[unknown], own.samples),
                rv_num_sub(constants.at[i], usual.at[i]));
    return curve;
}

static const RvModel *model(const RvMember *member)
{
    Kept *kept = member->data;
    RvArena *was = rv_arena_switch(member->home);
    if (!kept->model)
        kept->model = rv_model_new(member->solution, NULL);
    rv_arena_switch(was);
    return kept->model;
}

static const RvField *field(const RvMember *member)
{
    Kept *kept = member->data;
    RvArena *was = rv_arena_switch(member->home);
    if (!kept->field)
        kept->field = rv_field_from_model(model(member));
    rv_arena_switch(was);
    return kept->field;
}

static const RvMemberOps ops = {
    .value = value,
    .term = term,
    .excuse = excuse,
    .sample = sample,
    .reach = reach,
    .range = range,
    .sample_sibling = sample_sibling,
    .field = field,
    .model = model,
};

static const RvMember *member_new(const RvSolution *solution, RvSignals signals,
                                  const RvModel *known)
{
    Kept *kept = rv_new(Kept, 1);
    *kept = (Kept){.evaluators = rv_new(RvEvaluator *, signals.length), .model = known};
    RvMember *member = rv_member_new(&ops, solution->problem, kept);
    member->solution = solution;
    member->signals = signals;
    member->singularity = _("the forcing is singular");
    RV_EACH (constant, solution->constants)
        rv_append(member->constants, {constant->name, constant->value});
    RV_EACH (signal, signals) {
        member->is_real &= rv_signal_is_real(*signal);
        RV_EACH (point, rv_signal_breaks(*signal))
            rv_nums_insert(&member->breaks, *point);
    }
    return member;
}

const RvMember *rv_member_with_signals(const RvMember *member, RvSignals signals)
{
    if (member->solution)
        return member_new(member->solution, signals, ((const Kept *)member->data)->model);
    const RvModel *known = member->ops->model(member);
    return member_new(known->solution, signals, known);
}

const RvMember *rv_member_from_solution(const RvSolution *solution, RvPurpose purpose)
{
    if (!solution)
        rv_refuse_memberless(purpose);
    const RvModel *known = purpose == RV_FOR_PRINT ? rv_model_new(solution, NULL) : NULL;
    if (solution->status == RV_STATUS_NONE || solution->status == RV_STATUS_UNDERDETERMINED)
        rv_refuse(RV_FAULT_MEANING, RV_NOWHERE, NULL,
                  solution->status == RV_STATUS_NONE
                      ? _("the problem has no solution to draw")
                      : _("a whole function is free, so there is no one solution to draw"));
    RvSignals signals = {0};
    for (int i = 0; i < solution->problem->shown; i++)
        rv_append(signals,
                  known ? known->unknowns.at[i].solution : rv_solution_member(solution, i, NULL));
    return member_new(solution, signals, known);
}
