/* Linear recurrences by the summing factor, once for each first-order factor of the operator. */
#include "core/base/limits.h"
#include "core/symbolic/polynomial.h"
#include "core/symbolic/summation.h"

static const RvExpr *ratio_expr(RvRatio ratio)
{
    const RvExpr *n = rv_expr_variable();
    return rv_expr_div(rv_expr_from_poly(ratio.numerator, n),
                       rv_expr_from_poly(ratio.denominator, n));
}

static long past_roots(const RvPoly *p, long from)
{
    RvNums roots = rv_poly_whole_roots(p, from + 1);
    if (roots.length == 0)
        return from;
    if (rv_num_compare(roots.at[roots.length - 1], rv_int(from + RV_MAX_SUMMED_DEGREE)) > 0)
        rv_refuse_limit(RV_NOWHERE, _("the degree"), RV_MAX_SUMMED_DEGREE);
    return (long)rv_num_to_double(roots.at[roots.length - 1]);
}

/* The summing factor needs a quotient that is never 0 or infinite. Unforced, a solution may end. */
static RvFirstOrder first_order(const RvExpr *quotient, const RvExpr *forcing, long from,
                                RvKnownTerms terms)
{
    RvHyper driven = rv_hyper_from_expr(forcing);
    RV_EACH (term, driven)
        from = past_roots(term->ratio.denominator, from);
    RV_EACH (term, rv_hyper_from_expr(quotient)) {
        from = past_roots(term->ratio.denominator, from);
        if (driven.length > 0)
            from = past_roots(term->ratio.numerator, from);
        while (rv_num_is_zero(rv_poly_at(term->ratio.numerator, rv_int(from + 1))))
            from++;
    }
    RvFirstOrder stage = {.from = from,
                          .quotient = rv_sequence_tidy(quotient, from + 1),
                          .forcing = rv_hyper_expr(driven, from + 1),
                          .first = terms.at(from, terms.data),
                          .product = rv_expr_multiplied(quotient, from)};
    stage.summand = rv_sequence_tidy(rv_expr_div(forcing, stage.product), from + 1);
    stage.sum = rv_expr_summed(stage.first, stage.summand, from);
    stage.solution = rv_sequence_tidy(rv_expr_mul(stage.product, stage.sum), from);
    if (rv_expr_is_open(stage.sum) && stage.sum->kind == RV_X_SUM)
        stage.solution = rv_expr_before(stage.product, stage.sum);
    return stage;
}

/* w(n) = y(n) − quotient(n) y(n − 1) */
typedef struct {
    RvRatio quotient;
    RvKnownTerms y;
} Difference;

static const RvExpr *difference_at(long n, gconstpointer data)
{
    const Difference *w = data;
    const RvNum *q = rv_num_div(rv_poly_at(w->quotient.numerator, rv_int(n)),
                                rv_poly_at(w->quotient.denominator, rv_int(n)));
    return rv_expr_sub(w->y.at(n, w->y.data), rv_expr_scale(w->y.at(n - 1, w->y.data), q));
}

/* y(n)/y(n − 1) for some solution of the unforced recurrence. */
static gboolean find_quotient(RvRatios p, RvRatio *quotient)
{
    const RvPoly *common = rv_poly_int(1);
    RvPolys cleared = {0};
    RV_EACH (c, p)
        common = rv_poly_lcm(common, c->denominator);
    RV_EACH (c, p)
        rv_append(cleared,
                  rv_poly_shifted(rv_ratio_mul(*c, rv_ratio_of(common)).numerator, p.length - 1));
    if (!rv_hypergeometric_solution(cleared, quotient))
        return FALSE;
    *quotient = rv_ratio_shifted(*quotient, -1);
    return TRUE;
}

RvStages rv_solve_by_factors(RvExprs p, const RvExpr *f, long from, RvKnownTerms terms)
{
    int order = p.length - 1;
    RvStages stages = {0};
    RvRatios ratios = {rv_new(RvRatio, p.length), p.length};
    if (rv_expr_to_ratio(p.at[order], &ratios.at[order]))
        from = past_roots(ratios.at[order].numerator, from + order - 1) - order + 1;
    if (order == 1) {
        rv_append(stages, first_order(rv_expr_neg(rv_expr_div(p.at[0], p.at[1])),
                                      rv_expr_div(f, p.at[1]), from, terms));
        return stages;
    }
    for (int i = 0; i <= order; i++)
        if (!rv_expr_to_ratio(p.at[i], &ratios.at[i]))
            return stages;
    Difference w = {.y = terms};
    if (!find_quotient(ratios, &w.quotient))
        return stages;

    /* Divide on the right: p[i] = left[i − 1] − left[i]·quotient(n − order + i + 1). */
    RvExprs left = {rv_new(const RvExpr *, order), order};
    RvRatio carried = ratios.at[order];
    for (int i = order - 1; i >= 0; i--) {
        left.at[i] = ratio_expr(carried);
        carried = rv_ratio_add(ratios.at[i],
                               rv_ratio_mul(carried, rv_ratio_shifted(w.quotient, i + 1 - order)));
    }
    from = past_roots(w.quotient.denominator, from);
    stages = rv_solve_by_factors(left, f, from + 1, (RvKnownTerms){difference_at, &w});
    if (stages.length > 0) {
        const RvFirstOrder *inner = &stages.at[stages.length - 1];
        rv_append(stages,
                  first_order(ratio_expr(w.quotient), inner->solution, inner->from - 1, terms));
    }
    return stages;
}
