/* Choosing a basis and fitting the conditions to it, and the members' values. */
#include "core/algebra/enclosure.h"
#include "core/base/limits.h"
#include "core/kinds/varying/varying.h"

#include <math.h>

enum { MOST_STRETCHES_SKIPPED = 8, GUARD_BITS = 24, BITS_UNIT = 64 };

static gboolean is_open(const RvOdeSystem *system, const RvNum *x, int direction)
{
    RvStretch stretch = rv_stretch_find(system, x, direction);
    return rv_stretch_is_open(&stretch);
}

/* A whole step into the stretch if there is room, or else a power of a half. */
static const RvNum *point_within(const RvStretch *stretch)
{
    double decades = rv_num_log10_abs(rv_num_sub(stretch->to.at, stretch->from.at));
    long bits = lround(fmin(0, floor((decades + log10(0.7)) / G_LOG_2_BASE_10)));
    const RvNum *step = rv_num_scale(rv_num_pow_int(rv_int(2), bits), stretch->direction, 1),
                *passed = rv_num_floor(rv_num_div(rv_num_midpoint(stretch->from.at), step));
    return rv_num_mul(rv_num_add(passed, rv_int(1)), step);
}

static const RvNum *ordinary_point(const RvVarying *varying, const RvNum *start)
{
    for (int direction = 1; direction >= -1; direction -= 2) {
        const RvNum *from = start;
        for (int k = 0; k < MOST_STRETCHES_SKIPPED; k++) {
            RvStretch stretch = rv_stretch_find(varying->system, from, direction);
            if (stretch.is_defined)
                return k == 0 && stretch.from.kind == RV_END_SMOOTH ? start
                                                                    : point_within(&stretch);
            if (varying->problem->conditions.length > 0)
                break;
            from = stretch.to.at;
        }
    }
    rv_refuse(RV_FAULT_UNDEFINED, varying->equations.at[0].span,
              _("Give conditions at a point where its roots and logarithms are real."),
              _("the equation is not defined beside %s = %s"), varying->problem->variable,
              rv_formula_text(rv_num_formula(start, 0)));
}

static const RvNum *last_point(const RvProblem *problem)
{
    const RvNum *last = problem->start;
    RV_EACH (condition, problem->conditions)
        RV_EACH (probe, condition->probes)
            last = rv_num_compare(probe->point, last) > 0 ? probe->point : last;
    return last;
}

typedef struct {
    const RvVarying *varying;
    gboolean fits;
    const RvSeries *series;
} Search;

static void find_series(gpointer data)
{
    Search *search = data;
    const RvVarying *varying = search->varying;
    search->series = rv_series_solve(varying->problem, varying->equations.at, varying->start,
                                     search->fits, 2 * RV_TERMS_LISTED);
}

/* The unit vectors of the state at these places, and then the forced solution from rest. */
static const RvMatrix *starting_states(int size, RvInts places, gboolean with_forced)
{
    RvMatrix *states = rv_matrix_new(size + 1, places.length + with_forced);
    for (int j = 0; j < states->columns; j++)
        RV_ENTRY(states, j < places.length ? places.at[j] : size, j) = rv_int(1);
    return states;
}

static void add_constant(RvVarying *varying, RvVaryingConstant constant)
{
    RV_EACH (known, varying->constants)
        if (g_str_equal(known->name, constant.name))
            return;
    const RvProblem *problem = varying->problem;
    for (int k = 0; k < problem->symbols.length; k++)
        constant.is_letter |= g_str_equal(
            constant.name, rv_defer(g_free, rv_formula_to_plain(rv_symbol_formula(problem, k))));
    rv_append(varying->constants, constant);
    varying->status = RV_STATUS_FAMILY;
}

/* Beside an irregular singular point, starting values stand for the solutions with no series. */
static RvInts missing_places(const RvVarying *varying)
{
    const RvSeries *series = varying->series;
    int size = varying->system->size, count = series->branches.length;
    RvSummation *summation = rv_summation_new(series);
    RvMatrix *states = rv_matrix_new(size, count);
    for (int j = 0; j < count; j++)
        for (int k = 0; k < size && !series->branches.at[j].is_forced; k++)
            RV_ENTRY(states, k, j) = rv_summation_at(summation, j, k, varying->ordinary);
    RvInts pivots, places = {0};
    rv_matrix_echelon(rv_matrix_beside(states, rv_matrix_identity(size)), &pivots);
    RV_EACH (pivot, pivots)
        if (*pivot >= count)
            rv_append(places, *pivot - count);
    return places;
}

static void take_fitted_series(RvVarying *varying, const RvSeries *series)
{
    const RvProblem *problem = varying->problem;
    varying->series = series;
    varying->remarks = series->remarks;
    varying->status = series->has_solution ? RV_STATUS_UNIQUE : RV_STATUS_NONE;
    varying->meaning =
        series->is_singular || series->is_classical ? RV_BRANCH_WEIGHTS : RV_STARTING_VALUES;
    RV_EACH (branch, series->branches)
        if (branch->constant)
            add_constant(varying,
                         (RvVaryingConstant){branch->constant, .place = -1,
                                             .is_optional = rv_branch_has_logarithm(branch)});
    gboolean completes = series->is_irregular && problem->conditions.length == 0 &&
                         rv_series_ends(series) &&
                         rv_num_compare(varying->ordinary, series->centre) > 0;
    RvInts places = completes ? missing_places(varying) : (RvInts){0};
    varying->basis =
        rv_ode_basis_new(varying->system, series, completes ? varying->ordinary : series->centre,
                         completes ? starting_states(varying->system->size, places, FALSE) : NULL);
    int last = varying->constants.length;
    RV_EACH (place, places)
        add_constant(varying, (RvVaryingConstant){rv_constant_name(problem, &last), .place = *place,
                                                  .is_optional = TRUE});
}

/* `series` is not fitted, or NULL. */
static void fit_by_values(RvVarying *varying, const RvSeries *series)
{
    const RvProblem *problem = varying->problem;
    int size = varying->system->size;
    RvInts places = {0};
    while (places.length < size)
        rv_append(places, places.length);
    gboolean is_singular = series && series->is_singular;
    varying->meaning = is_singular ? RV_BRANCH_WEIGHTS : RV_STARTING_VALUES;
    varying->basis = rv_ode_basis_new(varying->system, series, varying->start,
                                      series ? NULL : starting_states(size, places, TRUE));
    varying->boundary =
        rv_boundary_fit(problem, varying->basis, is_singular ? varying->start : NULL);
    const RvFit *fit = &varying->boundary->fit;
    if (fit->clashing.length > 0 || !rv_fit_demands(problem, fit, size, &varying->remarks)) {
        varying->status = RV_STATUS_NONE;
    } else {
        RvNames names = rv_fit_constants(problem, fit, size);
        for (int k = 0; k < names.length; k++) {
            int column = fit->free_columns.at[k];
            add_constant(varying,
                         (RvVaryingConstant){names.at[k],
                                             .place = column < size && !is_singular ? column : -1});
        }
    }
    if (varying->boundary->is_doubtful)
        rv_append(varying->remarks,
                  rv_printf(_("This rests on numerical values: a determinant of the conditions "
                              "vanishes to %d digits, and is taken to be 0."),
                            RV_DOUBTFUL_DIGITS));
    if (!series || varying->status == RV_STATUS_NONE)
        return;
    RvSeries *shown = rv_new(RvSeries, 1);
    *shown = *series;
    shown->branches = rv_series_combine(problem, series->branches, fit);
    shown->remarks = varying->remarks;
    RV_EACH (branch, shown->branches) {
        branch->ends = rv_series_branch_ends(shown, branch);
        if (!rv_num_is_integer(branch->index) && !rv_num_equal(series->centre, problem->start))
            rv_refuse(RV_FAULT_MEANING, problem->conditions.at[0].span,
                      _("Change the variable's sign, so that the singular point comes first."),
                      _("to the left of the singular point %s = %s, the series' fractional powers "
                        "are not real"),
                      problem->variable, rv_formula_text(rv_num_formula(series->centre, 0)));
    }
    varying->series = shown;
}

static gboolean has_constants(const RvSeries *series)
{
    RV_EACH (branch, series->branches)
        if (branch->constant)
            return TRUE;
    return FALSE;
}

/* Solutions may be joined at a singular point in more ways than a series that ends shows. */
static void refuse_barrier(const RvVarying *varying, const RvNum *first, const RvNum *last)
{
    const RvNum *barrier =
        rv_ode_system_walk(varying->system, first, 1, rv_num_to_double(last), NULL);
    if (barrier && rv_num_to_double(barrier) > rv_num_to_double(first) &&
        rv_num_to_double(barrier) < rv_num_to_double(last))
        rv_refuse(RV_FAULT_UNDEFINED, varying->problem->conditions.at[0].span,
                  _("Give all the conditions on one side of it."),
                  _("the equation is singular at %s = %s, between the conditions"),
                  varying->problem->variable,
                  rv_formula_text(
                      rv_num_formula(barrier, rv_num_is_exact(barrier) ? 0 : RV_FITTED_DIGITS)));
}

void rv_varying_solve(RvVarying *varying)
{
    const RvProblem *problem = varying->problem;
    const RvOdeSystem *system = varying->system;
    const RvNum *first = problem->start, *last = last_point(problem);
    gboolean is_initial = rv_num_equal(first, last), is_free = problem->conditions.length == 0;
    gboolean ends_singular = !is_initial && is_open(system, first, 1) && !is_open(system, last, -1);
    varying->start = ends_singular ? last : first;
    varying->ordinary = ordinary_point(varying, first);
    gboolean is_regular =
        !ends_singular && (is_open(system, first, 1) || (is_initial && is_open(system, first, -1)));

    Search search = {varying, is_initial, NULL};
    const GError *refusal = problem->unknowns.length == 1 ? rv_attempt(find_series, &search) : NULL;
    const RvSeries *series = search.series;
    if (series && series->is_irregular &&
        (!is_initial || (is_free && !has_constants(series) &&
                         (series->branches.length == 0 || !rv_series_ends(series))))) {
        varying->formal = is_free ? series : NULL;
        series = NULL;
    }
    if (!series && !is_regular && !is_free) {
        if (refusal)
            rv_abandon(g_error_copy(refusal));
        rv_refuse(RV_FAULT_UNDEFINED, problem->conditions.at[0].span,
                  _("Give the conditions at an ordinary point instead."),
                  _("the equation is singular at %s = %s, and has no Frobenius series there to fit "
                    "a condition to"),
                  problem->variable, rv_formula_text(rv_num_formula(varying->start, 0)));
    }
    if (!series && !is_regular)
        varying->start = varying->ordinary;
    if (series && is_initial)
        take_fitted_series(varying, series);
    else
        fit_by_values(varying, series);
    if (!is_initial)
        refuse_barrier(varying, first, last);
}

RvNums rv_varying_given(const RvVarying *varying)
{
    RvNums values = {0};
    gboolean has_required = FALSE;
    RV_EACH (constant, varying->constants)
        has_required |= !constant->is_optional;
    RV_EACH (constant, varying->constants) {
        const RvParameter *given = rv_problem_find_parameter(varying->problem, constant->name);
        rv_append(values, given                                   ? given->value
                          : constant->is_optional && has_required ? rv_int(0)
                                                                  : NULL);
    }
    return values;
}

RvNums rv_varying_picked(const RvVarying *varying)
{
    RvNums values = rv_varying_given(varying);
    RV_EACH (value, values)
        *value = *value ? *value : rv_int(1);
    return values;
}

RvNames rv_varying_names(const RvVarying *varying)
{
    RvNames names = {0};
    RV_EACH (constant, varying->constants)
        rv_append(names, constant->name);
    return names;
}

RvNums rv_varying_weights(const RvVarying *varying, RvNums constants)
{
    if (varying->boundary)
        return rv_boundary_weights(varying->boundary, constants);
    RvNums weights = {0};
    RV_EACH (branch, varying->series->branches) {
        const RvNum *weight = rv_int(1);
        for (int k = 0; k < constants.length; k++)
            weight = g_strcmp0(varying->constants.at[k].name, branch->constant) ? weight
                                                                                : constants.at[k];
        rv_append(weights, weight);
    }
    for (int k = 0; k < constants.length; k++)
        if (varying->constants.at[k].place >= 0)
            rv_append(weights, constants.at[k]);
    return weights;
}

/* The value that a condition gives outright, or NULL. */
static const RvNum *stated_value(const RvVarying *varying, const RvProbe *probe)
{
    RV_EACH (condition, varying->problem->conditions) {
        const RvProbe *own = condition->probes.at;
        if (condition->probes.length == 1 && condition->symbols.length == 0 &&
            own->unknown == probe->unknown && own->order == probe->order &&
            rv_num_equal(own->point, probe->point) &&
            (own->side == probe->side || (probe->order < varying->system->orders.at[own->unknown] &&
                                          !rv_ode_system_jump(varying->system, own->point))))
            return rv_num_div(condition->value, own->weight);
    }
    return NULL;
}

static const RvNum *value_within(int steps, const RvVarying *varying, RvNums constants,
                                 const RvProbe *probe, int digits, gboolean only_sums)
{
    const RvNum *value = only_sums ? NULL : stated_value(varying, probe);
    if (value)
        return value;
    rv_ode_basis_set_patience(varying->basis, steps);
    long bits = lround(digits / G_LOG_2_BASE_10) + GUARD_BITS, was = rv_precision();
    long vanishing = MAX(lround(RV_VANISHING_DIGITS / G_LOG_2_BASE_10), bits);
    for (bits = (bits + BITS_UNIT - 1) / BITS_UNIT * BITS_UNIT;; bits *= 2) {
        if (bits > RV_MAX_TAYLOR_PRECISION) {
            rv_set_precision(was);
            rv_refuse_limit(RV_NOWHERE, _("the number of bits in Taylor's method"),
                            RV_MAX_TAYLOR_PRECISION);
        }
        rv_set_precision(bits);
        value = (only_sums ? rv_ode_basis_sum : rv_ode_basis_probe)(
            varying->basis, rv_varying_weights(varying, constants), probe);
        if (!value || rv_num_has_digits(value, digits) || rv_num_is_negligible(value, vanishing))
            break;
    }
    rv_set_precision(was);
    return value && rv_num_is_zero(value) ? rv_int(0) : value;
}

const RvNum *rv_varying_value(const RvVarying *varying, RvNums constants, const RvProbe *probe,
                              int digits, gboolean only_sums)
{
    return value_within(RV_MAX_TAYLOR_STEPS, varying, constants, probe, digits, only_sums);
}

RvProbe rv_varying_probe(const RvVarying *varying, int unknown, const RvNum *x)
{
    return (RvProbe){.point = x,
                     .unknown = unknown,
                     .side = rv_num_equal(x, varying->start) ? RV_BEFORE : RV_AFTER};
}

const RvNum *rv_varying_at(const RvVarying *varying, RvNums constants, int unknown, const RvNum *x,
                           int digits)
{
    RvProbe probe = rv_varying_probe(varying, unknown, x);
    return rv_varying_value(varying, constants, &probe, digits, FALSE);
}

typedef struct {
    const RvVarying *varying;
    RvNums constants;
    RvProbe probe;
    int digits, steps;
    const RvNum *value;
} Glance;

static void take_glance(gpointer data)
{
    Glance *it = data;
    it->value = value_within(it->steps, it->varying, it->constants, &it->probe, it->digits, FALSE);
}

const RvNum *rv_varying_glance(const RvVarying *varying, RvNums constants, RvProbe probe,
                               int digits, int steps)
{
    Glance glance = {varying, constants, probe, digits, steps, NULL};
    long bits = rv_precision();
    rv_attempt(take_glance, &glance);
    rv_set_precision(bits);
    return glance.value;
}
