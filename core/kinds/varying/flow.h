/* All solutions of a linear system, continued in balls from one point as far as they go. */
#pragma once

#include "core/kinds/varying/stretch.h"

/* It keeps the steps that it has taken, at each precision. It may be used inside scratch arenas
 * that began after it was made. */
typedef struct RvFlow RvFlow;

RvFlow *rv_flow_new(const RvOdeSystem *system, const RvNum *origin);

/* Sets how many steps it may take each way before it refuses. */
void rv_flow_set_patience(RvFlow *flow, int steps);

/* The matrix that takes (X, 1) just before the origin to (X, 1) at the exact x, at the working
 * precision. NULL past a barrier, and at a singular one. It lasts until the next call at this
 * precision. */
const RvMatrix *rv_flow_matrix(RvFlow *flow, const RvNum *x, RvSide side);

/* The row that takes (X, 1) at x to a derivative of an unknown there; NULL if it is undefined. */
const RvMatrix *rv_ode_system_probe(const RvOdeSystem *system, int unknown, int order,
                                    const RvNum *x, RvSide side);

/* a·b, which keeps exact zeros exact. */
const RvMatrix *rv_flow_product(const RvMatrix *a, const RvMatrix *b);
