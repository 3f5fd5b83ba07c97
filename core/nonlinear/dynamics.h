/* Nonlinear equations as ξx = slopes(t, x), with the state from which they start. */
#pragma once

#include "core/problem/problem.h"

typedef struct RvDynamics {
    const RvProblem *problem;
    RvCalculus calculus;
    RvExprs states;  /* symbols; an unknown's own has its name */
    RvNames symbols; /* the states' names, as a program's inputs */
    RvInts orders; /* by state: 0 for an unknown, then 1, 2, … for its derivatives or later terms */
    RvExprs slopes, outputs;
    RvExprs rates;    /* which vanish at rest: the slopes, less the states for a map */
    RvExprs jacobian; /* of the slopes, by rows; empty if they have jumps */
    RvFormulas names;
    RvExprs given; /* by state; NULL where no condition gives it */
    gboolean is_autonomous, is_determined;

    /* In numbers: where values start from, with a choice for whatever the text leaves open. */
    const RvNum *start;
    RvNums initial;

    RvArena *home;
    const struct RvEquilibria *equilibria; /* once they are known */
    const struct RvConserved *conserved;
} RvDynamics;

/* Refuses equations that can't be solved for their highest derivatives or newest terms, and
 * conditions that are not starting values. */
RvDynamics *rv_dynamics_new(const RvProblem *problem);

/* The variable and the states at these values; t may be NULL. */
const RvValues *rv_dynamics_values(const RvDynamics *d, const RvNum *t, RvNums x);

/* f with the states replaced. */
const RvExpr *rv_dynamics_put(const RvDynamics *d, const RvExpr *f, RvExprs x);

gboolean rv_dynamics_holds_state(const RvDynamics *d, const RvExpr *f);
const RvFormula *rv_dynamics_formula(const RvDynamics *d, const RvExpr *f, int digits);

/* Whether the slopes change faster than in proportion on leaving x, so that the uniqueness theorem
 * does not apply. */
gboolean rv_dynamics_may_branch(const RvDynamics *d, RvNums x);

/* f's value if it is a finite real number; or NULL. */
const RvNum *rv_real_value(const RvExpr *f, const RvValues *values);

/* f with each |g| as ±g, by g's sign at these values. */
const RvExpr *rv_without_bars(const RvExpr *f, const RvValues *values);
