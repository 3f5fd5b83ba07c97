/* Series solutions of one linear ODE about an ordinary or a singular point, through ϑ = xD. */
#pragma once

#include "core/engine/fit.h"
#include "core/kinds/varying/system.h"
#include "core/symbolic/expansion.h"

/* x^index Σ layers[l][m] xᵐ (ln x)ˡ, in x measured from the centre. */
typedef struct {
    const char *constant; /* what multiplies it, or NULL */
    const RvNum *index;
    RV_ARRAY(RvNums) layers; /* all of one length, and the last of several is not zero */
    gboolean is_forced;      /* it answers the forcing */
    gboolean ends;           /* all later coefficients are zero, so no radius limits it */
} RvSeriesBranch;

typedef RV_ARRAY(RvSeriesBranch) RvSeriesBranches;

/* The right side, about the centre. */
typedef struct {
    const RvExpr *expr;
    const RvSignal *signal; /* if it is an exponential polynomial */
    RvExpansion *expansion; /* otherwise */
    int lowest;             /* below 0 at a pole */
} RvSeriesForcing;

typedef struct RvSeries {
    const RvProblem *problem;
    const RvLinearOde *equation;
    const RvNum *centre;
    gboolean is_fitted; /* to the conditions; or the branches are a basis, and the forced one */

    RvPolys theta; /* the equation is Σ x^j theta[j](ϑ) y = x^lift f */
    int lift;
    RvSeriesForcing forcing;
    gboolean has_polynomials; /* for coefficients; otherwise `theta` has no end, and is cut short */
    gboolean is_classical;    /* that, with an exponential polynomial or a ratio for the forcing */
    int memory;           /* so many coefficients in a row are zero only if all later ones are */
    gboolean is_singular; /* at the centre */
    gboolean is_irregular;
    RvNums indices; /* the roots of theta[0], with repeats */
    double radius;  /* of convergence, at least; INFINITY, or NAN if it is not known */

    gboolean needs_logarithm; /* in some solution, whether or not the conditions admit it */
    gboolean has_solution;
    RvNames remarks;           /* sentences that qualify the answer */
    RvSeriesBranches branches; /* the solution is their sum */
} RvSeries;

/* series.c */

/* Each branch gets at least `terms` coefficients. With `fits` the conditions, which are all at the
 * centre, are met exactly. NULL if the equation's own functions have no short series there. */
const RvSeries *rv_series_solve(const RvProblem *problem, const RvLinearOde *equation,
                                const RvNum *centre, gboolean fits, int terms);

/* Names the constants of a fit whose first columns are the `basis`, and adds up the branches that
 * each one multiplies. The last branch of the basis is the forced one. */
RvSeriesBranches rv_series_combine(const RvProblem *problem, RvSeriesBranches basis,
                                   const RvFit *fit);

/* The name of each of a fit's free columns, where the symbols follow `dimension` weights. */
RvNames rv_fit_constants(const RvProblem *problem, const RvFit *fit, int dimension);

/* A fit's matrix with the symbols and values filled in, and `extra` rows of zeros below. */
RvMatrix *rv_conditions_matrix(const RvProblem *problem, int dimension, int extra);

/* theta.c */

/* Fills in all that precedes `needs_logarithm`, with enough of `theta` for `terms` coefficients.
 * FALSE if there is no such form. */
gboolean rv_series_read(RvSeries *series, int terms);

/* The forcing's coefficients, from its lowest power up. */
RvNums rv_series_forcing_terms(const RvSeries *series, int count);

/* How many coefficients there are from x^lowest up to the last index a whole number above it. */
int rv_series_reach(const RvSeries *series, const RvNum *lowest);

/* frobenius.c */

/* Those without a logarithm by rising index, then those with one, and last the forced branch. */
RvSeriesBranches rv_series_basis(const RvSeries *series, int terms);

/* branch.c */

int rv_branch_length(const RvSeriesBranch *branch);
gboolean rv_branch_has_logarithm(const RvSeriesBranch *branch);

/* Adds weight·branch to `sum`, whose index is a whole number away unless it is empty. */
void rv_branch_accumulate(RvSeriesBranch *sum, const RvSeriesBranch *branch, const RvNum *weight);

/* The derivative of this order at the centre, or NULL if it has no limit there. */
const RvNum *rv_branch_limit(const RvSeriesBranch *branch, int order);

/* How many terms an unforced series can have if it ends, up to the limit on degrees. */
int rv_series_longest_ending(const RvSeries *series);

/* Whether its coefficients show that it ends. */
gboolean rv_series_branch_ends(const RvSeries *series, const RvSeriesBranch *branch);

/* Whether every branch ends. */
gboolean rv_series_ends(const RvSeries *series);

/* summation.c */

/* Sums a series, and solves for more terms as they are needed. It may be used inside scratch arenas
 * that began after it was made. */
typedef struct RvSummation RvSummation;

RvSummation *rv_summation_new(const RvSeries *series);

/* A branch's derivative at x, at the working precision. Unless the branch ends, the ball's width is
 * an estimate from the last terms. NULL outside the radius, and where it does not settle. */
const RvNum *rv_summation_at(RvSummation *summation, int branch, int order, const RvNum *x);
