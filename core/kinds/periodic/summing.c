/* The sum of a Fourier series whose coefficients are ±1 to the k times a rational function R of the
 * harmonic. Without R it is a train of impulses, so with R it is the periodic response of a filter
 * to that train. */
#include "core/engine/ratio.h"
#include "core/kinds/periodic/periodic.h"
#include "core/symbolic/domain.h"
#include "core/symbolic/normal/forms.h"
#include "core/symbolic/summation.h"

enum { HIGHEST_FIRST_HARMONIC = 12 };

/* The weight as a function of the variable, without its factors (−1)ᵏ. */
static const RvExpr *without_alternation(const RvExpr *weight, gboolean *alternates)
{
    RvExprs factors = {0};
    RV_EACH (factor, rv_expr_factors(weight)) {
        const RvExpr *slope, *intercept;
        long turns;
        gboolean is_sign = rv_expr_is(rv_expr_base(*factor), -1) &&
                           rv_expr_as_line(rv_expr_exponent(*factor), &slope, &intercept) &&
                           slope->value && rv_num_to_long(slope->value, &turns);
        *alternates ^= is_sign && turns % 2;
        rv_append(factors, is_sign ? rv_expr_pow(rv_expr_int(-1), intercept) : *factor);
    }
    return rv_expr_product(factors);
}

/* p(ξ/(iω)) */
static const RvPoly *as_operator(const RvPoly *p, const RvNum *frequency)
{
    return rv_poly_compose(p, rv_poly_monomial(rv_num_inv(rv_num_mul(rv_num_i(), frequency)), 1));
}

static gboolean has_parity(RvRatio r, int sign)
{
    const RvPoly *minus = rv_poly_monomial(rv_int(-1), 1);
    return rv_poly_equal(
        rv_poly_mul(rv_poly_compose(r.numerator, minus), r.denominator),
        rv_poly_scale(rv_poly_mul(r.numerator, rv_poly_compose(r.denominator, minus)),
                      rv_int(sign)));
}

static void check_terms_vanish(const RvExpr *weight)
{
    const RvExpr *limit = rv_expr_limit(weight, NULL, 1);
    if (limit ? !rv_expr_is(limit, 0) : rv_expr_trend(weight, NULL, 1) == RV_TREND_DIVERGES)
        rv_refuse(RV_FAULT_MEANING, RV_NOWHERE,
                  _("For impulses, write sum(delta(t - k), k, 1, inf)."),
                  _("the terms of this series do not tend to 0"));
}

const RvExpr *rv_harmonics_summed(const RvProblem *problem, RvHarmonics series, int digits)
{
    const RvExpr *x = rv_expr_variable(), *k = series.index;
    const RvNum *lowest = rv_expr_substitute(series.frequency, k, rv_expr_int(0))->value,
                *gap = rv_num_sub(rv_expr_substitute(series.frequency, k, rv_expr_int(1))->value,
                                  lowest),
                *offset = rv_num_div(lowest, gap);
    gboolean is_sine = rv_expr_is(series.cosine, 0), alternates = FALSE;
    const RvExpr *weight = without_alternation(
        rv_expr_substitute(is_sine ? series.sine : series.cosine, k, x), &alternates);
    check_terms_vanish(weight);
    long stride, shift; /* the k-th term is harmonic stride·k + shift */
    rv_num_to_long(rv_num_denominator(offset), &stride);
    if (stride > 2 || !rv_num_to_long(rv_num_scale(offset, stride, 1), &shift))
        return NULL;
    long first = stride * series.from + shift;
    if (!rv_expr_is_rational(weight) || first < 1 || first > HIGHEST_FIRST_HARMONIC)
        return NULL;
    RvRatio r = rv_ratio_read(
        problem, rv_expr_compose(weight, rv_expr_scale(rv_expr_sub(x, rv_expr_int(shift)),
                                                       rv_ratio(1, stride))));
    RV_EACH (pole, rv_poly_whole_roots(r.denominator, first))
        if (rv_num_is_integer(rv_num_scale(rv_num_sub(*pole, rv_int(shift)), 1, stride)))
            rv_refuse(RV_FAULT_UNDEFINED, RV_NOWHERE, _("Begin the sum after that term."),
                      _("a term of this series divides by zero"));
    if (!has_parity(r, is_sine != (alternates && stride == 2) ? -1 : 1))
        return NULL;

    const RvNum *frequency = rv_num_scale(gap, 1, stride),
                *period = rv_num_div(rv_num_scale(rv_num_pi(), 2, 1), frequency);
    const RvPoly *above = as_operator(r.numerator, frequency),
                 *below = as_operator(r.denominator, frequency);
    const RvNum *scale =
        rv_num_div(rv_num_mul(rv_num_scale(period, 1, 2 * stride), rv_poly_leading(above)),
                   rv_num_mul(rv_poly_leading(below), is_sine ? rv_num_i() : rv_int(1)));
    RvCycle cycle = {rv_expr_constant(period), {0}, {0}};
    rv_append(cycle.segments, {rv_expr_int(0), rv_expr_int(0)});
    for (long j = 0; j < stride; j++) {
        long quarters = (4 * j + 2 * alternates) / stride; /* of the period */
        rv_append(
            cycle.kicks,
            {rv_expr_constant(rv_num_scale(period, quarters, 4)),
             rv_expr_constant(rv_num_mul(scale, rv_num_pow_int(rv_num_i(), shift * quarters)))});
    }
    for (long m = 0; m < first; m++)
        cycle = rv_cycle_without(cycle, m, NULL);

    RvProblem *filter = rv_problem_copy(problem);
    filter->unknowns.length = filter->equations.length = filter->shown = 1;
    RvPolyMatrix operators = rv_poly_matrix_new(1, 1);
    operators.entries[0] = rv_poly_monic(below);
    const RvSolution *response = rv_cycles_solve(filter, operators, &cycle, digits);
    cycle =
        rv_signal_cycle(rv_signal_apply(rv_poly_monic(above), response->particular.at[0]), period);
    if (!response->is_exact || cycle.segments.length == 0)
        return NULL;
    for (long m = 0; m < first; m++)
        cycle = rv_cycle_without(cycle, m, NULL);
    return rv_expr_compose(rv_cycle_expr(cycle, FALSE),
                           rv_expr_apply(RV_MOD, RV_EXPRS(x, cycle.period)));
}
