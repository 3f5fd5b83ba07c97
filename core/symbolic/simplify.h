/* Deciding zero, and finding the form that a textbook prints.
 *
 * `near` is an exact real point of the interval on which the result is wanted, or NULL for no
 * particular interval. Where f breaks at `near`, the interval is the one to its right. Letters are
 * real constants in general position. Nothing here refuses an expression for being too hard. */
#pragma once

#include "core/symbolic/expr.h"

typedef enum {
    RV_NOT_ZERO,        /* or no sample had a value */
    RV_ZERO_PROVED,     /* its normal form is 0 */
    RV_ZERO_AT_SAMPLES, /* it vanishes to thirty digits at several points */
} RvZero;

/* Whether f vanishes around `near`, or without it, wherever it is real. */
RvZero rv_expr_test_zero(const RvExpr *f, const RvNum *near);

/* Whether one of that test's samples has a value, and it is not 0. */
gboolean rv_expr_differs_from_zero(const RvExpr *f, const RvNum *near);

/* The shortest of the equal forms found. With `near`, |g| and √(g²) are resolved by g's sign there;
 * without, the result equals f wherever f is real. */
const RvExpr *rv_expr_simplify(const RvExpr *f, const RvNum *near);

/* f as a sum of each of the letters times its simplified coefficient, and the simplified rest. */
const RvExpr *rv_expr_collect(const RvExpr *f, RvNames letters, const RvNum *near);
