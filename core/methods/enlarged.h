/* An ODE p(D) y = f made homogeneous. Where q(D) annihilates f, y satisfies g(D) y = 0 with g = pq,
 * so between breaks it is fixed by its first deg g derivatives at one point. Forcing that nothing
 * annihilates, such as tan t, is left out. */
#pragma once

#include "core/methods/march.h"

typedef struct {
    const RvScalarModel *scalar;
    const RvNum *start;
    const RvSignal *forcing; /* without its sources */
    const RvPoly *g;
    int degree, width;
    double *derivatives; /* y, y′, … where the method has got to */
} RvEnlarged;

RvEnlarged rv_enlarged_new(const RvModel *model, int unknown);

/* Sets the derivatives at the leg's beginning: from the starting values and the equation, or from
 * the last leg's end and the jumps that the forcing makes there. */
void rv_enlarged_enter(RvEnlarged *equation, const RvLeg *leg);
