/* The rules of integration. Each gives an antiderivative that is not yet simplified or checked, or
 * NULL. It is given an f that holds the variable and has no constant factor. */
#pragma once

#include "core/symbolic/normal/forms.h"
#include "core/symbolic/normal/kernels.h"
#include "core/symbolic/polynomial.h"
#include "core/symbolic/range.h"

typedef struct {
    int work; /* what is left */
    RvExprs open, failed;
    gboolean may_break; /* the result may have a jump or a pole that the integrand lacks */
} RvIntegration;

/* search.c */

/* Tries all the rules, on any f. */
const RvExpr *rv_integral_search(RvIntegration *s, const RvExpr *f);

/* Takes this much from the work that is left; FALSE if there is none. */
gboolean rv_integral_spend(RvIntegration *s, int work);

/* table.c */

/* a, if f is at + b; or NULL. */
const RvExpr *rv_expr_slope(const RvExpr *f);

/* The coefficient of a polynomial's power of the variable. */
const RvExpr *rv_expr_coefficient_of(const RvExpr *polynomial, int power);
int rv_expr_degree(const RvExpr *polynomial);

/* One of the square roots of a constant, with no bars. */
const RvExpr *rv_expr_either_root(const RvExpr *f);
const RvExpr *rv_expr_log_abs(const RvExpr *f);

const RvExpr *rv_integral_by_table(RvIntegration *s, const RvExpr *f);

/* rational.c */
const RvExpr *rv_integral_of_rational(RvIntegration *s, const RvExpr *f);
const RvExpr *rv_expr_partial_fractions(const RvExpr *f);

/* substitution.c: where u′ divides f; by a power of the variable; where u has an inverse. */
const RvExpr *rv_integral_by_derivative(RvIntegration *s, const RvExpr *f);
const RvExpr *rv_integral_by_power(RvIntegration *s, const RvExpr *f);
const RvExpr *rv_integral_by_inverse(RvIntegration *s, const RvExpr *f);

/* waves.c: rational functions of a sine and a cosine. */
const RvExpr *rv_integral_by_parity(RvIntegration *s, const RvExpr *f);
const RvExpr *rv_integral_by_half_angle(RvIntegration *s, const RvExpr *f);

/* parts.c */
const RvExpr *rv_integral_of_exponential(RvIntegration *s, const RvExpr *f);
const RvExpr *rv_integral_by_parts(RvIntegration *s, const RvExpr *f);

/* ansatz.c */
const RvExpr *rv_integral_by_ansatz(RvIntegration *s, const RvExpr *f);

/* primitives.c */

typedef struct {
    const RvExpr *f, *derivative;
} RvPrimitive;

typedef RV_ARRAY(RvPrimitive) RvPrimitives;

/* The logarithms, inverse functions and error functions that may stand in the integral of f, which
 * has these kernels, and these factors below the line. */
RvPrimitives rv_integral_primitives(RvIntegration *s, const RvExpr *f, const RvKernels *k,
                                    RvExprs below);
