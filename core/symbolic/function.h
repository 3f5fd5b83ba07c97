/* The table of functions: all that the mathematics knows of each. */
#pragma once

#include "core/symbolic/expr.h"

typedef enum {
    RV_IS_ODD = 1 << 0,
    RV_IS_EVEN = 1 << 1,
    RV_IS_ROUGH = 1 << 2,   /* it has corners or jumps, or only whole arguments matter */
    RV_IS_INEXACT = 1 << 3, /* its values are balls, so a call on numbers stays a call */
} RvTrait;

typedef struct {
    const char *name; /* as in formula/symbols.h and notation/vocabulary.h */
    unsigned traits;  /* of RvTrait */

    /* Its value, by whichever of these it has, or else by its meaning. */
    const RvNum *(*value)(const RvNum *x);
    const RvNum *(*rough_value)(const RvNum *x, gboolean analytic);
    const RvNum *(*ordered_value)(const RvNum *order, const RvNum *x);
    const RvNum *(*rough_pair_value)(const RvNum *a, const RvNum *b, gboolean analytic);

    /* Each of these may be NULL. */
    const RvExpr *(*slope)(const RvExpr *call);   /* in its last argument */
    const RvExpr *(*meaning)(const RvExpr *call); /* in plainer functions */
    const RvNum *(*cut)(const RvNum *x);          /* what is negative on its branch cut */
    double (*in_doubles)(double x); /* for program.h, which otherwise takes a slower way */
} RvFunctionRow;

const RvFunctionRow *rv_function_row(RvFunction function);
gboolean rv_function_find(const char *name, RvFunction *function);

/* The call in plainer functions, as sin x/cos x for tan x; or NULL if it is a plainest one. */
const RvExpr *rv_call_meaning(const RvExpr *call);

/* With `analytic`, a ball that meets a branch cut, a corner or a jump gives a value that is not
 * finite, as rv_integrate() requires. Refuses a function that has no values, such as δ at 0. */
const RvNum *rv_function_value(RvFunction function, RvNums arguments, gboolean analytic);

/* The first call of `function` in f, or NULL. */
const RvExpr *rv_expr_find_call(const RvExpr *f, RvFunction function);

/* Refuses f, whose derivative can't be taken, and says what stands in the way. */
G_NORETURN void rv_refuse_derivative(const RvExpr *f);
