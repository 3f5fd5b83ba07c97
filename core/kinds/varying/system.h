/* Linear ODEs with any coefficients, and their form as a first-order system X′ = A(x) X + b(x). */
#pragma once

#include "core/problem/problem.h"

/* weight · δ⁽ᵒʳᵈᵉʳ⁾(x − at) */
typedef struct {
    const RvNum *weight, *at;
    int order;
} RvImpulse;

/* Σ coefficients[j][k] · y_j⁽ᵏ⁾ = forcing + impulses. An unknown's last coefficient is not 0. */
typedef struct {
    RvSpan span;
    RV_ARRAY(RvExprs) coefficients;
    const RvExpr *forcing;
    RV_ARRAY(RvImpulse) impulses;
} RvLinearOde;

typedef RV_ARRAY(RvLinearOde) RvLinearOdes;

/* The problem's equations. Refuses one that is not linear. */
RvLinearOdes rv_linear_odes_read(const RvProblem *problem);

/* Combinations of the state, each of `size` weights and then a term that stands alone. */
typedef RV_ARRAY(RvExprs) RvRows;

/* An impulse as it acts on the state, which gains these functions' values at its place. */
typedef struct {
    const RvNum *at;
    RvExprs jump;
} RvKick;

/* The state X lists each unknown and its derivatives below the highest. */
typedef struct {
    int size;
    RvInts orders, places; /* of each unknown: its highest derivative, and where it begins in X */
    RvRows rows;           /* those of X′, and then one for each unknown */
    RV_ARRAY(RvKick) kicks;
    gboolean is_real;
} RvOdeSystem;

/* Refuses equations that can't be solved for their highest derivatives, and an impulse at a
 * singular point. */
const RvOdeSystem *rv_ode_system_new(const RvProblem *problem, RvLinearOdes equations);

/* The row of an unknown's derivative. `rows` are the system's, or their form on some stretch. */
RvExprs rv_ode_system_derivative(const RvOdeSystem *system, RvRows rows, int unknown, int order);

/* What the impulses at x add to the state from left to right, or NULL if there are none. */
const RvNum *const *rv_ode_system_jump(const RvOdeSystem *system, const RvNum *x);
