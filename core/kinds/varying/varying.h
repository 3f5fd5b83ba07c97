/* Linear ODEs with variable coefficients. */
#pragma once

#include "core/kinds/kind.h"
#include "core/kinds/varying/boundary.h"

/* What the constants C1, C2, … stand for. A letter in a condition's value stands for itself. */
typedef enum {
    RV_STARTING_VALUES, /* parts of the state at `start` */
    RV_BRANCH_WEIGHTS,  /* each multiplies a branch of `series`, or starts one at `ordinary` */
} RvConstantMeaning;

typedef struct {
    const char *name;
    gboolean is_letter; /* from a condition's value; the name may then be a formula, such as a^2 */
    int place;          /* in the state, if it starts a solution that no series gives; or −1 */

    /* It is 0 unless the text gives it a value, provided that some other constant is not optional.
     */
    gboolean is_optional;
} RvVaryingConstant;

typedef struct {
    const RvProblem *problem;
    RvLinearOdes equations;
    const RvOdeSystem *system;

    /* The rest is known once it is solved. */
    const RvNum *start;    /* the series' centre, or the point of the starting values */
    const RvNum *ordinary; /* exact: the start if all is analytic there, or a point beside it */
    RvStatus status;
    RV_ARRAY(RvVaryingConstant) constants;
    RvConstantMeaning meaning;
    RvNames remarks;        /* sentences that qualify the answer */
    const RvSeries *series; /* the answer as a series, or NULL */
    const RvSeries *formal; /* otherwise one at an irregular point that gives no values; or NULL */

    RvOdeBasis *basis;
    RvBoundary *boundary; /* NULL where the series was fitted exactly, at its centre */
} RvVarying;

/* solve.c */

void rv_varying_solve(RvVarying *varying);

/* Each constant's name; its value in the text, or NULL; and that value, or 1. */
RvNames rv_varying_names(const RvVarying *varying);
RvNums rv_varying_given(const RvVarying *varying);
RvNums rv_varying_picked(const RvVarying *varying);

/* The basis' weights in the member with these constants, at the working precision. */
RvNums rv_varying_weights(const RvVarying *varying, RvNums constants);

/* What a probe, without its weight, gives for that member, to `digits` significant digits or
 * exactly; NULL where it has no value. With `only_sums` the series alone is used. */
const RvNum *rv_varying_value(const RvVarying *varying, RvNums constants, const RvProbe *probe,
                              int digits, gboolean only_sums);

/* The same if it takes at most so many Taylor steps; NULL in place of any refusal. */
const RvNum *rv_varying_glance(const RvVarying *varying, RvNums constants, RvProbe probe,
                               int digits, int steps);

/* The probe for a value as tables give it, before a break at the start and after any other; and
 * that value. */
RvProbe rv_varying_probe(const RvVarying *varying, int unknown, const RvNum *x);
const RvNum *rv_varying_at(const RvVarying *varying, RvNums constants, int unknown, const RvNum *x,
                           int digits);
