/* Bounds on an expression's values, and its sign. */
#pragma once

#include "core/symbolic/expr.h"

#include <math.h>

typedef struct {
    double low, high; /* either may be infinite */
} RvBounds;

#define RV_ALL_REALS ((RvBounds){-INFINITY, INFINITY})

/* Bounds, to within rounding, on the real values that f takes while the variable and the letters
 * keep to their ranges. */
RvBounds rv_expr_range(const RvExpr *f, RvBounds variable, RvBounds letters);

/* f's sign at `near`, or just to the right where it has none there. For NULL, 1 if f is nowhere
 * negative and −1 if it is nowhere positive. 0 if this is not known. */
int rv_expr_sign(const RvExpr *f, const RvNum *near);

/* The sign of a constant whose letters are all positive, or 0. */
int rv_expr_usual_sign(const RvExpr *f);
