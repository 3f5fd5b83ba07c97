#include "core/engine/fit.h"

#include "core/base/limits.h"
#include "core/engine/evaluate.h"
#include "core/engine/infinity.h"
#include "core/engine/modes.h"

enum { GUARD_DIGITS = 40, DOUBTFUL_BITS = 4096, MOST_EXACT_BITS = 2500 };

/* A row operation's record, beside the row that reads 0 = 1, names the rows that clash. */
static RvInts clashing_rows(const RvMatrix *system)
{
    RvInts pivots, rows = {0};
    const RvMatrix *reduced =
        rv_matrix_echelon(rv_matrix_beside(system, rv_matrix_identity(system->rows)), &pivots);
    for (int i = 0; i < pivots.length; i++)
        for (int k = 0; pivots.at[i] == system->columns - 1 && k < system->rows; k++)
            if (!rv_num_is_zero(RV_ENTRY(reduced, i, system->columns + k)))
                rv_append(rows, k);
    return rows;
}

RvFit rv_fit_rows(const RvMatrix *system, long most_bits)
{
    RvFit fit = {0};
    int count = system->columns - 1;
    const RvMatrix *reduced = rv_matrix_echelon_within(system, &fit.pivots, most_bits);
    if (!reduced)
        return (RvFit){.has_swollen = TRUE};
    if (fit.pivots.length > 0 && fit.pivots.at[fit.pivots.length - 1] == count)
        return (RvFit){.clashing = clashing_rows(system), .pivots = fit.pivots};

    fit.free = rv_matrix_echelon_kernel(reduced, fit.pivots, count);
    fit.settled = rv_matrix_new(count, 1)->entries;
    for (int j = 0, passed = 0; j < count; j++) {
        if (passed < fit.pivots.length && fit.pivots.at[passed] == j)
            fit.settled[j] = RV_ENTRY(reduced, passed++, count);
        else
            rv_append(fit.free_columns, j);
    }
    return fit;
}

const char *rv_constant_name(const RvProblem *problem, int *last)
{
    const char *name;
    do
        name = rv_printf("C%d", ++*last);
    while (rv_names_find(problem->symbol_names, name) >= 0 ||
           rv_names_find(problem->unknowns, name) >= 0);
    return name;
}

/* A probe's place in the jet at the start, or -1 if it lies elsewhere. */
static long jet_index(const RvProblem *problem, const RvProbe *probe)
{
    long index = -1;
    if (problem->calculus == RV_CONTINUOUS)
        return probe->side == RV_BEFORE && rv_num_equal(probe->point, problem->start) ? probe->order
                                                                                      : -1;
    return rv_num_to_long(rv_num_sub(probe->point, problem->start), &index) &&
                   index <= problem->conditions.length
               ? index
               : -1;
}

gboolean rv_conditions_are_initial(const RvProblem *problem)
{
    RV_EACH (condition, problem->conditions)
        RV_EACH (probe, condition->probes)
            if (jet_index(problem, probe) < 0)
                return FALSE;
    return !rv_problem_find_limit(problem);
}

static RvNums probe_conditions(const RvProblem *problem, RvInts conditions, RvSignals y)
{
    int *lengths = rv_new(int, y.length);
    RV_EACH (c, conditions)
        RV_EACH (probe, problem->conditions.at[*c].probes)
            lengths[probe->unknown] =
                (int)MAX(lengths[probe->unknown], jet_index(problem, probe) + 1);
    RvNums *jets = rv_new(RvNums, y.length), sums = {0};
    for (int j = 0; j < y.length; j++)
        jets[j] = lengths[j] ? rv_signal_jet(y.at[j], problem->start, lengths[j]) : jets[j];
    RV_EACH (c, conditions) {
        const RvCondition *condition = &problem->conditions.at[*c];
        const RvNum *sum = rv_int(0);
        RV_EACH (probe, condition->probes) {
            long index = jet_index(problem, probe);
            const RvNum *value =
                index >= 0
                    ? jets[probe->unknown].at[index]
                    : rv_signal_at(rv_signal_apply(rv_poly_xi(probe->order), y.at[probe->unknown]),
                                   probe->point, probe->side);
            if (!rv_num_is_finite(value))
                rv_refuse(RV_FAULT_UNDEFINED, condition->span,
                          _("Give all the conditions on one side of the singularity."),
                          _("the forcing is singular between the start and this condition"));
            sum = rv_num_addmul(sum, probe->weight, value);
        }
        rv_append(sums, sum);
    }
    return sums;
}

typedef struct {
    const RvProblem *problem;
    int condition;
    RvSignals y;
} Trial;

static void try_condition(gpointer data)
{
    Trial *trial = data;
    probe_conditions(trial->problem, (RvInts){&trial->condition, 1}, trial->y);
}

/* All but those that only restrict a free function. */
static RvInts fitted_conditions(const RvSolution *solution, RvSignals particular)
{
    RvInts conditions = {0};
    for (int c = 0; c < solution->problem->conditions.length; c++)
        if (solution->characteristic ||
            !rv_attempt(try_condition, &(Trial){solution->problem, c, particular}))
            rv_append(conditions, c);
    return conditions;
}

static const RvNum *symbol_weight(const RvCondition *condition, int k)
{
    return k < condition->symbols.length ? condition->symbols.at[k] : rv_int(0);
}

const RvMatrix *rv_conditions_left_sides(const RvSolution *solution, RvInts conditions,
                                         RvBasis members, RvInts *owners)
{
    RvNums *columns = rv_new(RvNums, members.length), entries = {0};
    RvArena *home = rv_arena_current();
    for (int j = 0; j < members.length; j++) {
        columns[j] = (RvNums){rv_new(const RvNum *, conditions.length), conditions.length};
        RV_SCRATCH;
        RvNums values = probe_conditions(solution->problem, conditions, members.at[j]);
        for (int i = 0; i < values.length; i++)
            columns[j].at[i] = rv_num_keep(values.at[i], home);
    }
    *owners = (RvInts){0};
    for (int i = 0; i < conditions.length; i++) {
        const RvCondition *condition = &solution->problem->conditions.at[conditions.at[i]];
        const RvMatrix *limit =
            condition->infinity ? rv_limit_rows(condition, members, solution->is_real) : NULL;
        for (int row = 0; row < (limit ? limit->rows : 1); row++) {
            rv_append(*owners, conditions.at[i]);
            for (int j = 0; j < members.length; j++)
                rv_append(entries, limit ? RV_ENTRY(limit, row, j) : columns[j].at[i]);
        }
    }
    RvMatrix *sides = rv_new(RvMatrix, 1);
    *sides = (RvMatrix){owners->length, members.length, entries.at};
    return sides;
}

/* What a row must equal: a limit's later rows are all 0. */
static const RvCondition *wanted_in(const RvProblem *problem, RvInts owners, int row)
{
    if (row == 0 || owners.at[row - 1] != owners.at[row])
        return &problem->conditions.at[owners.at[row]];
    RvCondition *nothing = rv_new(RvCondition, 1);
    *nothing =
        (RvCondition){.span = problem->conditions.at[owners.at[row]].span, .value = rv_int(0)};
    return nothing;
}

static const RvMatrix *condition_system(RvSolution *solution, RvInts conditions,
                                        RvSignals particular, RvBasis basis, RvInts *owners)
{
    const RvProblem *problem = solution->problem;
    RvBasis members = {0};
    RV_EACH (y, basis)
        rv_append(members, *y);
    rv_append(members, particular);
    const RvMatrix *left = rv_conditions_left_sides(solution, conditions, members, owners);
    solution->is_exact = TRUE;
    for (int k = 0; k < left->rows * left->columns; k++)
        solution->is_exact &= rv_num_is_exact(left->entries[k]);

    int last = basis.length + problem->symbols.length;
    RvMatrix *system = rv_matrix_new(left->rows, last + 1);
    for (int i = 0; i < left->rows; i++) {
        const RvCondition *wanted = wanted_in(problem, *owners, i);
        for (int j = 0; j < last; j++)
            RV_ENTRY(system, i, j) = j < basis.length
                                         ? RV_ENTRY(left, i, j)
                                         : rv_num_neg(symbol_weight(wanted, j - basis.length));
        RV_ENTRY(system, i, last) = rv_num_sub(wanted->value, RV_ENTRY(left, i, basis.length));
    }
    return system;
}

static gboolean are_sharp(const RvNum *const *weights, int count, int digits)
{
    for (int k = 0; k < count; k++)
        if (!rv_num_has_digits(weights[k], digits) &&
            !rv_num_is_negligible(weights[k], 4L * digits))
            return FALSE;
    return TRUE;
}

/* Whether all the weights can survive the cancellation that the entries' sizes allow. */
static gboolean is_sharp(const RvFit *fit, const RvMatrix *system, int digits)
{
    double largest = 0;
    for (int k = 0; k < system->rows * system->columns; k++)
        largest = MAX(largest, rv_num_log10_abs(system->entries[k]));
    digits += GUARD_DIGITS + (int)MIN(largest, RV_MAX_PRECISION);
    return are_sharp(fit->settled, system->columns - 1, digits) &&
           are_sharp(fit->free->entries, fit->free->rows * fit->free->columns, digits);
}

/* Those that are not exactly 0 = 0. */
static int telling_rows(const RvMatrix *system)
{
    int count = 0;
    for (int i = 0; i < system->rows; i++) {
        gboolean tells = FALSE;
        for (int j = 0; j < system->columns; j++)
            tells |=
                !rv_num_is_exact(RV_ENTRY(system, i, j)) || !rv_num_is_zero(RV_ENTRY(system, i, j));
        count += tells;
    }
    return count;
}

/* Balls prove that rows are independent, but never that they are not. */
static RvFit fit_conditions(RvSolution *solution, RvInts conditions, RvSignals particular,
                            RvBasis basis, int digits, RvInts *owners)
{
    long was = rv_set_precision(4L * (digits + GUARD_DIGITS) + 64);
    RvFit fit = {0};
    for (;; rv_set_precision(2 * rv_precision())) {
        const RvMatrix *system = condition_system(solution, conditions, particular, basis, owners);
        if (solution->is_exact && !fit.has_swollen) {
            fit = rv_fit_rows(system,
                              rv_conditions_are_initial(solution->problem) ? 0 : MOST_EXACT_BITS);
            if (!fit.has_swollen)
                break;
        }
        solution->is_exact = FALSE;
        gboolean has_swollen = fit.has_swollen;
        fit = rv_fit_rows(rv_matrix_ball(system), 0);
        fit.has_swollen = has_swollen;
        gboolean is_doubtful =
            fit.pivots.length < (fit.clashing.length > 0 ? system->columns : telling_rows(system));
        if ((!is_doubtful || rv_precision() >= DOUBTFUL_BITS) &&
            (fit.clashing.length > 0 || is_sharp(&fit, system, digits))) {
            if (is_doubtful)
                rv_append(solution->remarks,
                          _("The conditions depend on one another to a thousand digits. That is "
                            "assumed to be exact, but it could not be proved."));
            break;
        }
        if (rv_precision() > RV_MAX_PRECISION)
            rv_refuse_precision();
    }
    rv_set_precision(was);
    return fit;
}

/* base + Σ weight·member, with weights every `stride` numbers. */
static RvSignals combination(const RvProblem *problem, RvSignals base, RvBasis basis,
                             const RvNum *const *weights, int stride)
{
    const RvNum **factors = rv_new(const RvNum *, basis.length);
    gboolean are_initial = rv_conditions_are_initial(problem);
    for (int i = 0; i < basis.length; i++) {
        const RvNum *weight = weights[(gsize)i * (gsize)stride];
        factors[i] = are_initial || !rv_num_is_exact(weight) ? rv_num_midpoint(weight)
                                                             : rv_num_abbreviate(weight);
    }
    RvSignals sum = {0};
    for (int j = 0; j < base.length; j++) {
        const RvSignal *y = base.at[j];
        for (int i = 0; i < basis.length; i++)
            if (!rv_num_is_zero(factors[i]))
                y = rv_signal_add(y, rv_signal_scale(basis.at[i].at[j], factors[i]));
        rv_append(sum, rv_signal_reduce(y));
    }
    return sum;
}

static void append_coefficients(RvNums *coefficients, const RvMode *mode)
{
    for (int k = MAX(rv_poly_degree(mode->cosine), rv_poly_degree(mode->sine)); k >= 0; k--) {
        rv_append(*coefficients, rv_poly_coefficient(mode->cosine, k));
        rv_append(*coefficients, rv_poly_coefficient(mode->sine, k));
    }
}

/* None unless all its modes are plain or oscillating. */
static RvNums mode_coefficients(RvSignals y)
{
    RvNums coefficients = {0};
    RV_EACH (signal, y) {
        RV_EACH (piece, (*signal)->pieces) {
            RV_EACH (term, piece->transform.terms) {
                if (rv_fraction_is_transient((*signal)->calculus, term) ||
                    rv_poly_degree(term->factors.at[0].base) > 2)
                    return (RvNums){0};
                RV_EACH (mode, rv_modes_of((*signal)->calculus, term, FALSE))
                    append_coefficients(&coefficients, mode);
            }
        }
    }
    return coefficients;
}

/* A free constant can absorb any factor: leave whole numbers, the first of them positive. */
static RvSignals absorb_factor(RvSignals y, gboolean is_fitted)
{
    const RvNum *first = NULL, *common = rv_int(0);
    RV_EACH (c, mode_coefficients(y)) {
        if (rv_num_is_zero(*c))
            continue;
        first = first ? first : is_fitted ? *c : rv_int(rv_num_sign(*c) < 0 ? -1 : 1);
        common = rv_num_common_factor(common, rv_num_div(*c, first));
    }
    for (int j = 0; first && j < y.length; j++)
        y.at[j] = rv_signal_scale(y.at[j], rv_num_inv(rv_num_mul(first, common)));
    return y;
}

static const RvNum *given_value(const RvProblem *problem, const char *name)
{
    RV_EACH (parameter, problem->parameters)
        if (g_str_equal(parameter->name, name))
            return parameter->value;
    return NULL;
}

static void add_constants(RvSolution *solution, const RvFit *fit, RvBasis basis)
{
    const RvProblem *problem = solution->problem;
    RvSignals zero = rv_signals_zero(solution->calculus, problem->unknowns.length);
    for (int k = 0, last = 0; k < fit->free_columns.length; k++) {
        int symbol = fit->free_columns.at[k] - basis.length;
        RvConstant constant = {.signals = combination(problem, zero, basis, fit->free->entries + k,
                                                      fit->free->columns)};
        constant.formula = symbol >= 0 ? rv_symbol_formula(problem, symbol)
                                       : rv_f_symbol(rv_constant_name(problem, &last));
        constant.name = rv_defer(g_free, rv_formula_to_plain(constant.formula));
        constant.value = given_value(problem, constant.name);
        if (symbol < 0 && solution->is_exact && !solution->swells &&
            (fit->pivots.length > 0 || problem->unknowns.length > 1))
            constant.signals = absorb_factor(constant.signals, fit->pivots.length > 0);
        rv_append(solution->constants, constant);
    }
}

void rv_fit_conditions(RvSolution *solution, RvSignals particular, RvBasis basis, int digits)
{
    RvInts conditions = fitted_conditions(solution, particular), owners;
    RvFit fit = fit_conditions(solution, conditions, particular, basis, digits, &owners);
    if (fit.clashing.length > 0) {
        solution->status = RV_STATUS_NONE;
        RV_EACH (row, fit.clashing)
            if (row == fit.clashing.at || owners.at[*row] != owners.at[row[-1]])
                rv_append(solution->clashing_conditions, owners.at[*row]);
        return;
    }
    if (!rv_fit_demands(solution->problem, &fit, basis.length, &solution->remarks)) {
        solution->status = RV_STATUS_NONE;
        solution->clashing_conditions = conditions;
        return;
    }
    if (conditions.length < solution->problem->conditions.length)
        rv_append(solution->remarks, _("Conditions that depend on the free function restrict it, "
                                       "and are not built into this formula."));
    solution->particular = combination(solution->problem, particular, basis, fit.settled, 1);
    add_constants(solution, &fit, basis);
    solution->settles_symbols =
        fit.pivots.length > 0 && fit.pivots.at[fit.pivots.length - 1] >= basis.length;

    solution->status = !solution->characteristic    ? RV_STATUS_UNDERDETERMINED
                       : solution->constants.length ? RV_STATUS_FAMILY
                                                    : RV_STATUS_UNIQUE;
}

void rv_refuse_unverified(RvSpan span)
{
    rv_refuse(RV_FAULT_UNDECIDED, span,
              _("This is a fault in Resolvent, not in the problem. Please report it."),
              _("the answer found does not satisfy this statement, so it is withheld"));
}

/* `constant` is what the signals multiply, or NULL for the particular solution. */
static void verify_part(const RvSolution *solution, RvSignals y, const RvConstant *constant,
                        int digits)
{
    RV_SCRATCH;
    const RvProblem *problem = solution->problem;
    for (int i = 0; i < solution->operators.rows; i++) {
        RV_SCRATCH;
        const RvSignal *residual =
            rv_signal_scale(solution->forcing.at[i], rv_int(constant ? 0 : -1));
        for (int j = 0; j < y.length; j++)
            residual = rv_signal_add(
                residual, rv_signal_apply(RV_ENTRY(&solution->operators, i, j), y.at[j]));
        if (!rv_signal_is_zero(residual, solution->start))
            rv_refuse_unverified(problem->equations.at[i].span);
    }
    RvInts owners;
    const RvMatrix *values = rv_conditions_left_sides(
        solution, fitted_conditions(solution, solution->particular), (RvBasis){&y, 1}, &owners);
    for (int i = 0; i < values->rows; i++) {
        const RvCondition *condition = wanted_in(problem, owners, i);
        const RvNum *wanted = constant ? rv_int(0) : condition->value;
        for (int k = 0; constant && k < problem->symbols.length; k++)
            wanted = rv_formula_equal(rv_symbol_formula(problem, k), constant->formula)
                         ? symbol_weight(condition, k)
                         : wanted;
        const RvNum *miss = rv_num_sub(values->entries[i], wanted);
        gboolean is_close = !solution->is_exact &&
                            rv_num_log10_abs(miss) < MAX(rv_num_log10_abs(wanted), 0) - digits;
        if (!(solution->settles_symbols && condition->symbols.length > 0) && !is_close &&
            !rv_num_is_zero(miss))
            rv_refuse_unverified(condition->span);
    }
}

void rv_verify(const RvSolution *solution, int digits)
{
    verify_part(solution, solution->particular, NULL, digits);
    RV_EACH (constant, solution->constants)
        verify_part(solution, constant->signals, constant, digits);
}
