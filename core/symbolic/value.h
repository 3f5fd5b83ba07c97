/* The values of expressions. */
#pragma once

#include "core/symbolic/expr.h"

/* A symbol's value, and those of the others. The variable's name is "". */
typedef struct RvValues {
    const char *name;
    const RvNum *value;
    const struct RvValues *others;
} RvValues;

/* One more value before the others, which may be NULL. */
const RvValues *rv_values_with(const char *name, const RvNum *value, const RvValues *others);

/* f's value: exact if the symbols' are and it holds no integral or special function, and otherwise
 * a ball. A ball is not finite where f is undefined; with `analytic`, nor where it meets a branch
 * cut, a corner or a jump. A product with a step of value 0 is 0, whatever its other factors.
 * Refuses an unknown, and a letter with no value. */
const RvNum *rv_expr_value(const RvExpr *f, const RvValues *values, gboolean analytic);

/* The same for a function of the variable alone. */
const RvNum *rv_expr_at(const RvExpr *f, const RvNum *x, gboolean analytic);

/* A power's value from those of its parts. An odd root of a negative number is real. */
const RvNum *rv_power_value(const RvExpr *power, const RvNum *base, const RvNum *exponent,
                            gboolean analytic);

/* germ.c */

/* f(s) lies in |s|^power · factor, where the power is exact and the factor is a ball. */
typedef struct {
    const RvNum *power, *factor; /* both NULL if no such enclosure was found */
} RvGerm;

/* Encloses f between 0, which is left out, and the exact `end`, with 0 < |end| ≤ 1. */
RvGerm rv_expr_germ(const RvExpr *f, const RvNum *end);
