/* Sums, products and linear recurrences in closed form. The work is bounded by RV_MAX_SUMMED_DEGREE
 * and RV_MAX_FACTOR_TRIALS; a sequence whose normal form is past the first is refused. Results are
 * written by rv_hyper_expr(). */
#pragma once

#include "core/symbolic/hypergeometric.h"

typedef RV_ARRAY(RvRatio) RvRatios;

/* summation-gosper.c */

/* Gosper's algorithm. Whether a term t with this quotient t(n + 1)/t(n) is the difference of
 * `multiplier` times itself. */
gboolean rv_gosper(RvRatio quotient, RvRatio *multiplier);

/* Petkovšek's algorithm. Whether Σ p[i](n) y(n + i) = 0 has a real solution with a rational
 * y(n + 1)/y(n), which `quotient` gets. Neither the first p nor the last is zero. */
gboolean rv_hypergeometric_solution(RvPolys p, RvRatio *quotient);

/* summation.c */

/* first + f(from + 1) + ⋯ + f(n), for n ≥ from. What is not closed stays a sum. */
const RvExpr *rv_expr_summed(const RvExpr *first, const RvExpr *f, long from);

/* f(from + 1) ⋯ f(n), for n ≥ from. What is not closed stays a product. */
const RvExpr *rv_expr_multiplied(const RvExpr *f, long from);

/* Whether f holds a sum or a product that is left undone. */
gboolean rv_expr_is_open(const RvExpr *f);

/* The whole numbers from `from` on at which p, which is not zero, vanishes; rising. */
RvNums rv_poly_whole_roots(const RvPoly *p, long from);

/* summation-factor.c */

/* y(n) = quotient·y(n − 1) + forcing for n > from. Divided by the product of the quotients it
 * telescopes, with the forcing turned into the summand. */
typedef struct {
    long from;
    const RvExpr *quotient, *forcing, *first; /* first is y(from) */
    const RvExpr *product, *summand, *sum;
    const RvExpr *solution;
} RvFirstOrder;

/* Each stage but the last solves for the forcing of the next. */
typedef RV_ARRAY(RvFirstOrder) RvStages;

/* The terms y(n), which may hold letters. */
typedef struct {
    const RvExpr *(*at)(long n, gconstpointer data);
    gconstpointer data;
} RvKnownTerms;

/* Solves Σ p[i](n) y(n − order + i) = f(n), which holds for n ≥ from + order, by first-order
 * factors. The last stage's solution is y from its own `from` on, which lies past every zero of a
 * leading coefficient. There are no stages if the operator is not found to factor. */
RvStages rv_solve_by_factors(RvExprs p, const RvExpr *f, long from, RvKnownTerms terms);
