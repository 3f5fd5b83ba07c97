/* Where autonomous equations rest, and what happens near there. */
#pragma once

#include "core/nonlinear/dynamics.h"
#include "core/symbolic/program.h"

typedef enum { RV_UNDECIDED_REST, RV_STABLE_REST, RV_UNSTABLE_REST } RvStability;

typedef struct {
    RvExprs at;        /* by state. In a family, a state that is free stands for itself */
    gboolean is_exact; /* otherwise they are rationals, within 10⁻³⁰ of a certified root */
    gboolean is_family;
    RvExprs exists_if; /* in letters: these are positive */

    /* From rv_equilibrium_classify(). */
    RvNums values;    /* empty in letters and in a family */
    RvExprs jacobian; /* empty where it is undefined */
    RvExprs eigenvalues;
    gboolean has_exact_eigenvalues, is_saddle, may_branch;
    RvStability stability;
    RvExprs stable_if;         /* in letters, where that depends on them: these are positive */
    const char *type, *reason; /* a name and a sentence; either may be NULL */
} RvEquilibrium;

typedef struct RvEquilibria {
    RV_ARRAY(RvEquilibrium) list;
    gboolean is_complete;
    gboolean repeats; /* for ever, and those near the origin and the start are listed */
} RvEquilibria;

/* equilibria.c. They are classified, and kept after the first call. */
const RvEquilibria *rv_dynamics_equilibria(const RvDynamics *d);

/* The same, with those that repeat listed between two bounds. */
const RvEquilibria *rv_equilibria_between(const RvDynamics *d, double low, double high);

/* The nearest to the point that the text names, if it names one; or NULL. */
const RvEquilibrium *rv_dynamics_chosen(const RvDynamics *d);

/* classify.c */
void rv_equilibrium_classify(const RvDynamics *d, const RvEquilibria *all, RvEquilibrium *own);

/* roots.c: certified real roots, as exact numbers near them. */

/* Of a function of the variable. FALSE if there may be others. */
gboolean rv_roots_on_line(const RvExpr *f, RvNums *roots);

/* Those of the rates that Newton's method finds from scattered points. */
void rv_roots_scattered(const RvDynamics *d, RvEquilibria *found);

/* rates.c: the rates in doubles. A point is the state, and then the value of one letter. */

typedef struct {
    int size;
    gboolean is_map;
    RvProgram *program;
    double *results, *system;
} RvRates;

RvRates *rv_rates_new(const RvDynamics *d, const char *letter); /* which may be NULL */

/* Moves the point onto a root, at right angles to `normal`. FALSE if Newton's method finds none. */
gboolean rv_rates_settle(RvRates *rates, double *point, const double *normal);

/* The same with the letter held, from the `seed`-th of some scattered states. They lie within
 * `reach` of the origin and of `start` by turns. */
gboolean rv_rates_settle_scattered(RvRates *rates, double *point, RvNums start, int seed,
                                   double reach);

/* The largest real part of an eigenvalue there; for a map, the largest modulus less 1. */
double rv_rates_growth(RvRates *rates, const double *point);

/* conserved.c */

typedef struct RvConserved {
    const RvExpr *quantity; /* in the states; NULL if none was found */
    gboolean is_energy;
} RvConserved;

const RvConserved *rv_dynamics_conserved(const RvDynamics *d);
