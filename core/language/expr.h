/* A function of the variable that is no exponential polynomial, such as tan t or 1/n. It is only
 * evaluated, differentiated and shown. */
#pragma once

#include "core/algebra/fraction.h"

typedef struct RvExpr RvExpr;

const RvExpr *rv_expr_constant(const RvNum *value);
const RvExpr *rv_expr_variable(void);
const RvExpr *rv_expr_add(const RvExpr *a, const RvExpr *b);
const RvExpr *rv_expr_mul(const RvExpr *a, const RvExpr *b);
const RvExpr *rv_expr_pow(const RvExpr *base, const RvExpr *exponent);

/* One of exp, log, sin, cos, tan, sec, csc, cot, tanh, asin, acos, atan, erf, abs, floor and
 * factorial; or u, which is "step" for a function and "unit" for a sequence. A product whose first
 * factor is a u of value 0 is 0, even where the second is undefined. */
const RvExpr *rv_expr_call(const char *function, const RvExpr *argument);

/* An unknown that the equations leave free. It has no values. */
const RvExpr *rv_expr_free(const char *name);

const RvExpr *rv_expr_derivative(const RvExpr *f);
const RvExpr *rv_expr_shift(const RvExpr *f, const RvNum *by); /* f(x + by) */
gboolean rv_expr_equal(const RvExpr *a, const RvExpr *b);

/* f(x), exact or a ball as x is. A ball is not finite where f is undefined; with `analytic`, nor
 * where it meets a branch cut, a corner or a jump. */
const RvNum *rv_expr_at(const RvExpr *f, const RvNum *x, gboolean analytic);

/* f(s) lies in |s|^power · factor, where the power is exact and the factor is a ball. */
typedef struct {
    const RvNum *power, *factor; /* both NULL if no such enclosure was found */
} RvGerm;

/* Encloses f between 0, which is left out, and the exact `end`, with 0 < |end| ≤ 1. */
RvGerm rv_expr_germ(const RvExpr *f, const RvNum *end);

gboolean rv_expr_is_real(const RvExpr *f); /* all its constants are */

/* FALSE unless f is a rational function. */
gboolean rv_expr_to_ratio(const RvExpr *f, RvRatio *ratio);

const RvFormula *rv_expr_formula(const RvExpr *f, const RvFormula *x, int digits);
