/* The line, cut into stretches on which a system's coefficients are analytic. */
#pragma once

#include "core/kinds/varying/system.h"

typedef enum {
    RV_END_SMOOTH,     /* the stretch's coefficients are analytic there */
    RV_END_INTEGRABLE, /* they are not, as √x and ln x are not at 0, but solutions have limits */
    RV_END_SINGULAR,
} RvEndKind;

typedef struct {
    const RvNum *at; /* exact, or a ball if it is a zero with no known form */
    RvEndKind kind;
} RvStretchEnd;

/* It ends at a jump, a corner, an impulse or a singularity, or else as far on as was searched. */
typedef struct {
    RvStretchEnd from, to;
    int direction;
    gboolean breaks;     /* at its far end; otherwise the search ended there */
    gboolean is_defined; /* FALSE where a root or a logarithm is not real, or a divisor is 0 */
    RvRows rows;         /* the system's, with steps and bars resolved */
} RvStretch;

/* The stretch that begins at `from` and runs to the right, or for a `direction` of −1 the left. */
RvStretch rv_stretch_find(const RvOdeSystem *system, const RvNum *from, int direction);

/* Whether solutions can be followed into it. */
gboolean rv_stretch_is_open(const RvStretch *stretch);

/* A distance from an integrable end within which no entry's integral exceeds 2^-bits; 0 if it is
 * too small for a double. `direction` points into the stretch. */
double rv_stretch_margin(const RvStretch *stretch, const RvNum *end, int direction, long bits);

/* How far solutions can be followed to one side. */
typedef struct {
    const RvNum *at;     /* NULL if they can be followed for ever */
    gboolean is_barrier; /* otherwise the search ended there */
} RvReach;

RvReach rv_ode_system_reach(const RvOdeSystem *system, const RvNum *from, int direction);

/* Goes from `from` to that side until it has passed `to`, and adds the breaks that it meets to the
 * rising list, unless that is NULL. Returns the barrier that stops it, which may lie beyond; or
 * NULL. */
const RvNum *rv_ode_system_walk(const RvOdeSystem *system, const RvNum *from, int direction,
                                double to, RvNums *breaks);
