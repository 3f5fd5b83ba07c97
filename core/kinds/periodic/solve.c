/* The periodic solution, and what is added to it. */
#include "core/engine/evaluate.h"
#include "core/engine/parts.h"
#include "core/kinds/periodic/periodic.h"

#include <math.h>

enum { SPARE_DIGITS = 10 };

gboolean rv_problem_may_repeat(const RvProblem *problem)
{
    RV_EACH (equation, problem->equations)
        if (rv_expr_may_repeat(equation->expr))
            return TRUE;
    return FALSE;
}

RvSplitForcing rv_forcing_split(const RvProblem *problem, const RvOrdering *order)
{
    RvSplitForcing split = {0};
    if (!rv_problem_may_repeat(problem) || problem->calculus == RV_DISCRETE ||
        problem->equations.length != problem->unknowns.length)
        return split;
    split.rest = rv_problem_copy(problem);
    RvProblem *driven = rv_problem_copy(problem);
    int count = 0;
    for (int i = 0; i < problem->equations.length; i++) {
        const RvExpr **row = &split.rest->equations.at[i].expr,
                     *known = rv_expr_linear(*row, RV_HOLDS_UNKNOWN).rest;
        rv_blame(problem->equations.at[i].span);
        RvPeriodic own =
            rv_periodic_read(rv_expr_neg(known), rv_expr_constant(problem->start), order);
        rv_append(split.parts, own);
        split.period = rv_periods_join(split.period, own.period);
        driven->equations.at[i].expr =
            rv_expr_sub(rv_expr_sub(*row, known), rv_expr_int(own.period != NULL));
        driven->equations.at[i].span = RV_NOWHERE;
        *row = rv_expr_sub(rv_expr_sub(*row, known), own.rest);
        count += own.period != NULL;
    }
    RV_EACH (part, split.parts)
        split.drive = count == 1 && part->period ? part : split.drive;
    split.filter = split.drive ? rv_transfer_read(driven) : NULL;
    if (split.filter && split.filter->is_given) /* whose own equation may scale it */
        split.filter = rv_expr_is(split.filter->drive, 1) ? split.filter : NULL;
    return split;
}

/* Before 0 it ends a period too, so that any derivative may be matched. */
static RvForcing forcing_of(RvCycle cycle)
{
    RvSegments segments = {0};
    rv_append(segments, {NULL, rv_expr_shift(cycle.segments.at[cycle.segments.length - 1].value,
                                             cycle.period->value)});
    RV_EACH (segment, cycle.segments)
        rv_append(segments, *segment);
    cycle.segments = segments;
    RvForcing f = rv_forcing_from_expr(RV_CONTINUOUS, rv_cycle_expr(cycle, FALSE));
    RV_EACH (term, f.terms)
        if (term->other)
            rv_refuse(RV_FAULT_MEANING, RV_NOWHERE,
                      _("Write each piece with powers, exponentials, sines and cosines."),
                      _("a piece of this periodic forcing has no rational transform"));
    return f;
}

static RvConstantSystem *system_for(const RvProblem *problem, RvPolyMatrix operators,
                                    const RvCycle *cycles)
{
    RvProblem *plain = rv_problem_copy(problem);
    RvConstantSystem *system = rv_new(RvConstantSystem, 1);
    plain->conditions = (RvConditions){0};
    plain->symbols = (RvExprs){0};
    plain->symbol_names = (RvNames){0};
    plain->start = rv_int(0);
    *system = (RvConstantSystem){plain, operators, {0}};
    for (int i = 0; i < operators.rows; i++)
        rv_append(system->forcing,
                  cycles ? forcing_of(cycles[i]) : (RvForcing){.calculus = RV_CONTINUOUS});
    return system;
}

const RvSolution *rv_cycles_solve(const RvProblem *problem, RvPolyMatrix operators,
                                  const RvCycle *cycles, int digits)
{
    const RvSolution *unforced = rv_solve(system_for(problem, operators, NULL), digits);
    RvConstantSystem *system = system_for(problem, operators, cycles);
    RvProblem *closing = (RvProblem *)system->problem;
    const RvSignal *forcing;
    for (int j = 0; j < operators.columns; j++) {
        for (int k = 0; k < rv_poly_degree(rv_solution_single_equation(unforced, j, &forcing));
             k++) {
            RvCondition condition = {
                .span = RV_NOWHERE, .value = rv_int(0), .value_span = RV_NOWHERE};
            rv_append(condition.probes, {rv_int(1), rv_int(0), j, k, RV_BEFORE});
            rv_append(condition.probes, {rv_int(-1), cycles->period->value, j, k, RV_BEFORE});
            rv_append(closing->conditions, condition);
        }
    }
    const RvSolution *solution = rv_solve(system, digits);
    if (solution->status == RV_STATUS_NONE)
        rv_refuse(RV_FAULT_UNDECIDED, RV_NOWHERE, _("Try other numbers."),
                  _("the periodic solution could not be found"));
    return solution;
}

RvCycle rv_cycle_without(RvCycle cycle, long harmonic, const RvExpr **removed)
{
    const RvExpr *angle = rv_expr_product(RV_EXPRS(rv_expr_int(harmonic), rv_cycle_frequency(cycle),
                                                   rv_expr_variable())),
                 *wave = rv_expr_int(0);
    for (RvFunction f = RV_SIN; f <= RV_COS; f++)
        wave = rv_expr_add(
            wave, rv_expr_mul(rv_cycle_coefficient(cycle, harmonic, f), rv_expr_call(f, angle)));
    RvSegments segments = {0};
    RV_EACH (segment, cycle.segments)
        rv_append(segments, {segment->at, rv_expr_sub(segment->value, wave)});
    cycle.segments = segments;
    if (removed)
        *removed = wave;
    return cycle;
}

const RvNum *rv_harmonic_frequency(const RvRepeating *r, long k)
{
    return rv_num_div(rv_num_scale(rv_num_pi(), 2 * k, 1), r->period);
}

static void find_resonances(RvRepeating *r, const RvSolution *unforced)
{
    const RvNum *frequency = rv_harmonic_frequency(r, 1);
    RV_EACH (factor, unforced->factors) {
        RV_EACH (root, rv_poly_roots(factor->base)) {
            double k = round(rv_num_to_double(rv_num_div(rv_num_im(*root), frequency)));
            const RvNum *harmonic =
                fabs(k) < G_MAXINT ? rv_num_mul(rv_num_i(), rv_num_scale(frequency, (long)k, 1))
                                   : NULL;
            gboolean is_new = harmonic && rv_num_equal(*root, harmonic) &&
                              rv_num_is_zero(rv_poly_at(factor->base, harmonic));
            RV_EACH (known, r->resonances)
                is_new = is_new && known->harmonic != labs((long)k);
            if (is_new)
                rv_append(r->resonances, {labs((long)k), FALSE, FALSE});
        }
    }
    RV_SORT(r->resonances, a, b, (a->harmonic > b->harmonic) - (a->harmonic < b->harmonic));
}

/* The first terms of a series, and any later ones that have a natural frequency. */
static const RvExpr *cut_short(const RvRepeating *r, RvHarmonics series)
{
    const RvExpr *angle = rv_expr_mul(series.frequency, rv_expr_variable()),
                 *term = rv_expr_add(rv_expr_mul(series.cosine, rv_expr_call(RV_COS, angle)),
                                     rv_expr_mul(series.sine, rv_expr_call(RV_SIN, angle)));
    const RvNum *lowest = rv_expr_substitute(series.frequency, series.index, rv_expr_int(0))->value,
                *gap = rv_num_sub(
                    rv_expr_substitute(series.frequency, series.index, rv_expr_int(1))->value,
                    lowest);
    RvExprs terms = {0};
    long k, end = series.from + RV_HARMONICS_DRAWN;
    for (k = series.from; k < end; k++)
        rv_append(terms, rv_expr_substitute(term, series.index, rv_expr_int(k)));
    RV_EACH (resonance, r->resonances) {
        const RvNum *frequency = rv_harmonic_frequency(r, resonance->harmonic);
        if (rv_num_to_long(rv_num_div(rv_num_sub(frequency, lowest), gap), &k) && k >= end)
            rv_append(terms, rv_expr_substitute(term, series.index, rv_expr_int(k)));
    }
    return rv_expr_sum(terms);
}

/* The row's cycle. What can't stay in it is added to the row's other forcing. */
static RvCycle cycle_of_row(RvRepeating *r, int row, int digits)
{
    RvPeriodic f = r->split.parts.at[row];
    const RvExpr **rest = &r->split.rest->equations.at[row].expr, *moved;
    RV_EACH (series, f.series) {
        const RvExpr *sum = rv_harmonics_summed(r->split.rest, *series, digits);
        if (sum)
            f.waves = rv_expr_add(f.waves, sum);
        else
            *rest = rv_expr_sub(*rest, cut_short(r, *series));
        r->is_cut |= !sum;
    }
    r->is_one_sided |= f.is_one_sided;
    RvCycle cycle = rv_periodic_cycle(&f, r->split.period, NULL);
    RV_EACH (resonance, r->resonances) {
        cycle = rv_cycle_without(cycle, resonance->harmonic, &moved);
        *rest = rv_expr_sub(*rest, moved);
    }
    return cycle;
}

/* Of the many periodic solutions, the one that holds none of the free harmonics. */
static const RvSignal *without_free_harmonics(const RvRepeating *r, const RvSignal *y)
{
    RvCycle cycle =
        r->resonances.length && r->is_exact ? rv_signal_cycle(y, r->period) : (RvCycle){0};
    RV_EACH (resonance, r->resonances) {
        const RvExpr *wave;
        if (cycle.segments.length == 0)
            break;
        rv_cycle_without(cycle, resonance->harmonic, &wave);
        y = rv_signal_add(
            y, rv_signal_from_forcing(RV_CONTINUOUS,
                                      rv_forcing_from_expr(RV_CONTINUOUS, rv_expr_neg(wave)),
                                      rv_int(0)));
    }
    return rv_signal_split(y);
}

const RvNum *rv_phase_of(const RvNum *x, const RvNum *period)
{
    return rv_num_sub(x, rv_num_mul(period, rv_num_floor(rv_num_div(x, period))));
}

typedef struct {
    const RvRepeating *r;
    const RvCondition *condition;
} Share;

static const RvNum *share_in_condition(gpointer data)
{
    const Share *share = data;
    const RvNum *sum = rv_int(0);
    RV_EACH (probe, share->condition->probes)
        sum = rv_num_addmul(sum, probe->weight,
                            rv_signal_at(rv_signal_apply(rv_poly_xi(probe->order),
                                                         share->r->steady.at[probe->unknown]),
                                         rv_phase_of(probe->point, share->r->period), probe->side));
    return sum;
}

static void solve_transient(RvRepeating *r, int digits)
{
    RV_EACH (condition, r->split.rest->conditions) {
        Share share = {r, condition};
        const RvNum *value = share_in_condition(&share);
        if (!rv_num_is_exact(value)) {
            value = rv_num_midpoint(rv_certify(share_in_condition, &share, digits + SPARE_DIGITS));
            r->is_exact = FALSE;
        }
        condition->value = rv_num_sub(condition->value, value);
    }
    RvSolution *transient = rv_new(RvSolution, 1);
    *transient = *rv_solve(rv_constant_system_read(r->split.rest), digits);
    transient->is_exact &= r->is_exact;
    r->transient = transient;
}

/* A harmonic that is driven at a natural frequency grows, unless a system keeps it from that mode.
 */
static void judge_resonances(RvRepeating *r)
{
    const RvSolution *solution = r->transient;
    RV_EACH (resonance, r->resonances) {
        const RvNum *frequency = rv_harmonic_frequency(r, resonance->harmonic);
        const RvPoly *mode =
            resonance->harmonic
                ? rv_poly_add(rv_poly_xi(2), rv_poly_monomial(rv_num_mul(frequency, frequency), 0))
                : rv_poly_xi(1);
        RV_EACH (forcing, solution->forcing)
            resonance->is_driven |=
                rv_poly_degree(rv_poly_gcd(mode, rv_signal_annihilator(*forcing))) > 0;
        RV_EACH (y, solution->particular)
            resonance->grows |=
                resonance->is_driven &&
                rv_poly_multiplicity(rv_signal_annihilator(rv_signal_split(*y)), mode) >
                    rv_poly_multiplicity(solution->characteristic, mode);
    }
}

RvRepeating *rv_repeating_solve(RvSplitForcing split, int digits)
{
    RvRepeating *r = rv_new(RvRepeating, 1);
    *r = (RvRepeating){.split = split, .period = split.period->value};
    RvPolyMatrix operators = rv_constant_system_read(split.rest)->operators;
    const RvSolution *unforced = rv_solve(system_for(split.rest, operators, NULL), digits);
    if (!unforced->characteristic)
        rv_refuse(RV_FAULT_MEANING, RV_NOWHERE, _("Add an equation."),
                  _("a whole function is free, so there is no one periodic solution"));
    find_resonances(r, unforced);
    RvCycle *cycles = rv_new(RvCycle, operators.rows);
    for (int i = 0; i < operators.rows; i++)
        cycles[i] = cycle_of_row(r, i, digits);
    r->cycle = rv_cycles_solve(split.rest, operators, cycles, digits + SPARE_DIGITS);
    r->is_exact = r->cycle->is_exact;
    RV_EACH (y, r->cycle->particular)
        rv_append(r->steady, without_free_harmonics(r, *y));
    solve_transient(r, digits);
    judge_resonances(r);
    return r;
}
