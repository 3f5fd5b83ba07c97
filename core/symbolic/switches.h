/* The places of steps, impulses, bars and signs whose arguments are of the first degree. */
#pragma once

#include "core/symbolic/expr.h"

/* Where the argument is 0, if f is such a call; or NULL. */
const RvNum *rv_switch_place(const RvExpr *f);

/* Adds those anywhere in f. */
void rv_list_switches(const RvExpr *f, RvNums *rising);

const RvExpr *rv_expr_step_at(const RvNum *place); /* an ODE's u(x − place) */

/* f with its steps and impulses as they are on this side of x or, for x NULL, at −∞ or ∞. Refuses
 * one that has no such place. */
const RvExpr *rv_expr_beside(const RvExpr *f, const RvNum *x, RvSide side);
