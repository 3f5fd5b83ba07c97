#include "core/engine/printed.h"

#include "core/algebra/calculus.h"
#include "core/base/limits.h"
#include "core/engine/evaluate.h"
#include "core/engine/fit.h"
#include "core/symbolic/function.h"

#include <math.h>

enum { MOST_STRETCHES = 6, INTEGRAL_BITS = 32, FARTHEST_SUM = 100 };

/* The roots of a polynomial that the formula sums over, perhaps many times. */
typedef struct {
    const RvFormula *polynomial;
    RvNums roots;
} Range;

typedef struct {
    const RvValues *values;
    const RvNum *blur; /* a ball around 1 that makes up for rounding, or NULL */
    RV_ARRAY(Range) ranges;
    gboolean analytic;
} Scope;

static const RvNum *value_of(const RvFormula *f, Scope scope);

static const RvNum *index_of(const RvFormula *f, Scope scope)
{
    scope.blur = NULL;
    return rv_num_midpoint(value_of(f, scope));
}

static const RvNum *value_with(const RvFormula *binder, const RvNum *bound, Scope scope)
{
    scope.values = &(RvValues){binder->parts.at[1]->text, bound, scope.values};
    return value_of(binder->parts.at[0], scope);
}

typedef struct {
    const RvFormula *integral;
    Scope scope;
} Integrand;

static const RvNum *integrand_at(const RvNum *u, gboolean analytic, gpointer data)
{
    Integrand integrand = *(const Integrand *)data;
    integrand.scope.analytic = analytic;
    return value_with(integrand.integral, u, integrand.scope);
}

static const RvNum *series_value(const RvFormula *f, Scope scope)
{
    const RvNum *sum = rv_int(0), *last = index_of(f->parts.at[3], scope);
    for (const RvNum *k = index_of(f->parts.at[2], scope); rv_num_compare(k, last) <= 0;
         k = rv_num_add(k, rv_int(1)))
        sum = rv_num_add(sum, value_with(f, k, scope));
    return sum;
}

static const Range *range_of(const RvFormula *root_sum, const Scope *scope)
{
    RV_EACH (range, scope->ranges)
        if (rv_formula_equal(range->polynomial, root_sum->parts.at[2]))
            return range;
    return NULL;
}

static const RvNum *root_sum_value(const RvFormula *f, Scope scope)
{
    RvArena *outer = rv_arena_current();
    const RvNum *sum = rv_int(0);
    RV_EACH (root, range_of(f, &scope)->roots) {
        RV_SCRATCH;
        sum = rv_num_keep(rv_num_add(sum, value_with(f, *root, scope)), outer);
    }
    return sum;
}

/* No point of the check lies on an impulse. */
static const RvNum *call_value(const RvFormula *f, Scope scope)
{
    RvFunction function;
    RvNums arguments = {0};
    if (!rv_function_find(f->text, &function))
        return rv_num_undefined();
    RV_EACH (part, f->parts)
        rv_append(arguments, rv_num_ball(function == RV_UNIT || function == RV_KRONECKER
                                             ? index_of(*part, scope)
                                             : value_of(*part, scope)));
    return function == RV_DIRAC ? rv_int(0)
                                : rv_function_value(function, arguments, scope.analytic);
}

static const RvNum *power_value(const RvFormula *base, const RvNum *exponent, Scope scope)
{
    return rv_formula_is_constant(base, "e")
               ? rv_num_exp(rv_num_ball(exponent))
               : rv_num_pow_analytic(rv_num_ball(value_of(base, scope)), exponent, scope.analytic);
}

static const RvNum *value_of(const RvFormula *f, Scope scope)
{
    const RvFormula **part = f->parts.at;
    const RvNum *result = rv_int(f->kind == RV_F_PRODUCT);
    switch (f->kind) {
    case RV_F_NUMBER:
        return scope.blur ? rv_num_mul(rv_num_parse(f->text), scope.blur) : rv_num_parse(f->text);
    case RV_F_SYMBOL:
        return rv_expr_value(rv_expr_symbol(f->text), scope.values, FALSE);
    case RV_F_CONSTANT:
        return g_str_equal(f->text, "e")
                   ? rv_num_exp(rv_num_ball(rv_int(1)))
                   : rv_num_ball(g_str_equal(f->text, "i") ? rv_num_i() : rv_num_pi());
    case RV_F_SUM:
    case RV_F_PRODUCT:
        RV_EACH (each, f->parts)
            result =
                (f->kind == RV_F_SUM ? rv_num_add : rv_num_mul)(result, value_of(*each, scope));
        return result;
    case RV_F_NEGATION:
        return rv_num_neg(value_of(part[0], scope));
    case RV_F_FRACTION:
        result = value_of(part[1], scope);
        return rv_num_is_zero(result) ? rv_num_undefined()
                                      : rv_num_div(value_of(part[0], scope), result);
    case RV_F_POWER:
        return power_value(part[0], value_of(part[1], scope), scope);
    case RV_F_ROOT:
        return power_value(part[0], rv_ratio(1, f->count), scope);
    case RV_F_CALL:
        return call_value(f, scope);
    case RV_F_INTEGRAL:
        return rv_integrate(integrand_at, &(Integrand){f, scope}, value_of(part[2], scope),
                            value_of(part[3], scope));
    case RV_F_SERIES:
        return series_value(f, scope);
    case RV_F_ROOT_SUM:
        return root_sum_value(f, scope);
    case RV_F_GROUP:
    case RV_F_TAGGED:
        return value_of(part[0], scope);
    default:
        return rv_num_undefined();
    }
}

/* Gives the letters and constants values that are unlike one another, and returns the constants'.
 */
static RvNums choose_constants(const RvSolution *solution, Scope *scope)
{
    RvNums constants = {0};
    long count = 0;
    RV_EACH (name, solution->problem->symbol_names)
        scope->values = rv_values_with(*name, rv_ratio(2 * ++count + 1, 7), scope->values);
    RV_EACH (constant, solution->constants) {
        if (constant->formula->kind == RV_F_SYMBOL &&
            rv_names_find(solution->problem->symbol_names, constant->formula->text) < 0)
            scope->values = rv_values_with(constant->formula->text, rv_ratio(2 * ++count + 1, 7),
                                           scope->values);
        rv_append(constants, value_of(constant->formula, *scope));
    }
    return constants;
}

static gboolean is_root(const RvFormula *root_sum, const RvNum *x, Scope scope)
{
    RV_SCRATCH;
    scope.values = rv_values_with(root_sum->parts.at[1]->text, x, scope.values);
    return rv_num_is_zero(value_of(root_sum->parts.at[2], scope));
}

/* Each sum is over those of the solution's roots at which its polynomial, as printed, vanishes. */
static void find_ranges(const RvSolution *solution, const RvFormula *f, Scope *scope)
{
    RV_EACH (part, f->parts)
        find_ranges(solution, *part, scope);
    if (f->kind != RV_F_ROOT_SUM || range_of(f, scope))
        return;
    Range range = {f->parts.at[2], {0}};
    RV_EACH (factor, solution->factors)
        RV_EACH (root, rv_poly_degree(factor->base) > 2 ? rv_poly_roots(factor->base) : (RvNums){0})
            if (is_root(f, *root, *scope))
                rv_append(range.roots, *root);
    rv_append(scope->ranges, range);
}

/* A point after the start and after each step; for a sequence, the terms there and the next two. */
static RvNums choose_points(const RvSolution *solution, const RvSignal *y)
{
    RvNums origins = rv_signal_breaks(y), points = {0};
    rv_nums_insert(&origins, solution->start);
    for (int i = 0; i < origins.length; i += 1 + (origins.length - 1) / MOST_STRETCHES) {
        const RvNum *gap =
            i + 1 < origins.length ? rv_num_sub(origins.at[i + 1], origins.at[i]) : rv_int(1);
        if (solution->calculus == RV_CONTINUOUS) {
            gap = rv_num_compare(gap, rv_int(1)) < 0 ? gap : rv_int(1);
            rv_append(points, rv_num_addmul(origins.at[i], gap, rv_ratio(3, 16)));
            continue;
        }
        double distance = rv_num_to_double(rv_num_sub(origins.at[i], solution->start));
        for (int k = 0;
             k < 3 && distance >= 0 && (distance < FARTHEST_SUM || !rv_signal_has_source(y)); k++)
            rv_append(points, rv_num_add(origins.at[i], rv_int(k)));
    }
    return points;
}

void rv_check_printed(const RvSolution *solution, int unknown, const RvFormula *formula,
                      const RvFormula *x, int digits)
{
    if (solution->status == RV_STATUS_UNDERDETERMINED)
        return;
    RV_SCRATCH;
    Scope scope = {0};
    RvNums constants = choose_constants(solution, &scope);
    RV_ARRAY(RvEvaluator *) evaluators = {0};
    const RvSignal *particular = solution->particular.at[unknown];
    RV_EACH (constant, solution->constants)
        rv_append(evaluators, rv_evaluator_new(constant->signals.at[unknown]));
    RvEvaluator *rest = rv_evaluator_new(particular);

    long was = rv_set_precision(rv_formula_holds(formula, RV_F_INTEGRAL) ? INTEGRAL_BITS
                                                                         : RV_USUAL_PRECISION);
    double error = MAX(pow(10, 1 - digits), DBL_EPSILON);
    scope.blur = digits ? rv_num_interval(1 - error, 1 + error) : NULL;
    find_ranges(solution, formula, &scope);
    RV_EACH (point, choose_points(solution, particular)) {
        const RvNum *wanted = rv_evaluator_ball(rest, *point, RV_AFTER);
        for (int k = 0; k < constants.length; k++)
            wanted = rv_num_addmul(wanted, constants.at[k],
                                   rv_evaluator_ball(evaluators.at[k], *point, RV_AFTER));
        Scope there = scope;
        there.values = rv_values_with(x->text, *point, scope.values);
        if (rv_num_is_finite(wanted) &&
            !rv_num_is_zero(rv_num_sub(value_of(formula, there), wanted)))
            rv_refuse_unverified(solution->problem->equations.at[0].span);
    }
    rv_set_precision(was);
}
