/* Linear ODEs with constant coefficients and periodic forcing.
 *
 * The periodic solution comes back to its starting state x₀ after a period T, so that
 * (I − e^(AT)) x₀ is the response to one period. The engine solves this as a boundary problem. The
 * matrix is singular where a harmonic has a natural frequency: such harmonics are taken out first,
 * and join the rest of the forcing in a second problem, which also meets the conditions. */
#pragma once

#include "core/engine/solution.h"
#include "core/kinds/periodic/fourier.h"

enum { RV_HARMONICS_DRAWN = 24 }; /* of a series that is not summed */

/* The equations without their periodic parts, and those. */
typedef struct {
    RvProblem *rest;
    RV_ARRAY(RvPeriodic) parts; /* by equation */
    const RvExpr *period;
    const RvPeriodic *drive;  /* of the one equation that has a periodic part; or NULL */
    const RvTransfer *filter; /* from that equation's forcing to the first unknown; or NULL */
} RvSplitForcing;

typedef struct {
    long harmonic;
    gboolean is_driven, grows;
} RvResonance;

typedef struct {
    RvSplitForcing split;
    const RvNum *period;
    RV_ARRAY(RvResonance) resonances; /* rising */
    const RvSolution *cycle;          /* of the boundary problem */
    RvSignals steady;                 /* by unknown, over the first period */
    const RvSolution *transient;      /* of the second problem */
    gboolean is_exact, is_one_sided;
    gboolean is_cut; /* a series could not be summed, and its first terms stand for it */
    const RvSolved *by_integrals; /* the same problem for the other methods; or NULL */
} RvRepeating;

/* solve.c */

gboolean rv_problem_may_repeat(const RvProblem *problem); /* as rv_expr_may_repeat() */

/* The period is NULL unless the equations are ODEs, as many as the unknowns, with such forcing. */
RvSplitForcing rv_forcing_split(const RvProblem *problem, const RvOrdering *order);

RvRepeating *rv_repeating_solve(RvSplitForcing split, int digits);

const RvNum *rv_harmonic_frequency(const RvRepeating *r, long k);

/* Where x falls in its period. */
const RvNum *rv_phase_of(const RvNum *x, const RvNum *period);

/* The periodic solution of P(ξ) y = these cycles, of which none may resonate. */
const RvSolution *rv_cycles_solve(const RvProblem *problem, RvPolyMatrix operators,
                                  const RvCycle *cycles, int digits);

/* A cycle without one of its harmonics, which `removed` gets unless it is NULL. */
RvCycle rv_cycle_without(RvCycle cycle, long harmonic, const RvExpr **removed);

/* summing.c: a Fourier series as a function with breaks; or NULL. */
const RvExpr *rv_harmonics_summed(const RvProblem *problem, RvHarmonics series, int digits);

/* show.c */
void rv_repeating_show(RvTransformer *tr, const RvSolved *solved);

/* member.c */
const RvMember *rv_repeating_member(const RvSolved *solved, RvPurpose purpose);
