/* Closed forms beyond exponential polynomials: found, fitted and checked. The search is bounded in
 * work. Each finder writes its working to `steps` unless that is NULL, and gives NULL, having
 * written nothing, where it finds no closed form or one that fails the check. */
#pragma once

#include "core/closed/ode.h"
#include "core/engine/solution.h"
#include "core/explain/json.h"

typedef struct RvClosed {
    const RvProblem *problem;
    const RvNum *near;
    gboolean
        is_impossible; /* no member meets the conditions; then `family` is the general solution */
    RvFamily family;
    RvStandIns stand_ins; /* for numbers in it */
    RvDomain interval;
    RvZero check;
} RvClosed;

/* For one linear ODE that is regular at `near`: by `route`, or for NULL by any. */
const RvClosed *rv_closed_of_ode(const RvProblem *problem, const RvNum *near, RvRoute *route,
                                 RvSteps *steps);

/* For the engine's solution of ODEs, if it holds integrals that can be carried out, or is a
 * boundary problem's that sinh and cosh make shorter. */
const RvClosed *rv_closed_of_solution(const RvSolution *solution, RvSteps *steps);

gboolean rv_solution_may_close(const RvSolution *solution); /* quick */

/* The members of a general solution that meet the problem's conditions. */
const RvClosed *rv_closed_of_family(const RvProblem *problem, const RvNum *near,
                                    const RvFamily *family, RvSteps *steps);

/* Its constants are C1, C2, … or c1, c2, …, as `letter` says. */
const RvFormula *rv_closed_formula(const RvClosed *closed, int unknown, char letter, int digits);

/* The step that states the solution, its interval and how it was checked, or that there is none.
 * `remark` is on the plot, or NULL. */
void rv_closed_show(RvSteps *steps, const RvClosed *closed, char letter, const char *remark);

/* constants.c */

/* A member's value, as in RvMemberOps, for these values of its constants. */
typedef const RvNum *(*RvPickedValue)(gconstpointer data, RvNums constants, int unknown,
                                      const RvNum *x, int digits);

/* 'C' if its constants mean what those of these names do, as far as values at two points tell; or
 * else 'c'. */
char rv_closed_letter(const RvClosed *closed, RvNames names, RvPickedValue value,
                      gconstpointer data);
char rv_closed_letter_for(const RvClosed *closed, const RvSolution *solution);

/* Its constants, and the letters of the conditions. */
RvNames rv_closed_free_names(const RvClosed *closed, char letter);

/* y(x) to `digits` significant digits; NULL outside the interval, and at an end with no limit. */
const RvNum *rv_closed_value(const RvExpr *y, RvDomain interval, const RvNum *x, int digits);

/* The same family in these constants, as letters; or NULL. `states` has a row for each unknown at
 * the start, then for each first derivative and so on: what multiplies each constant, and the rest.
 */
const RvClosed *rv_closed_in_constants(const RvClosed *closed, RvNames constants,
                                       const RvNum *point, const RvMatrix *states);

/* Adds the keys "solution" and "exact", and returns the names that it leaves free. */
RvNames rv_closed_json(JsonBuilder *json, const RvClosed *closed, char letter);

/* hyperbolic.c */

/* The unique solution of a boundary problem in one unknown with each pair e^(±rx) of its general
 * solution as sinh and cosh, about whichever points make it shortest. FALSE if it has no such pair.
 */
gboolean rv_closed_fit_hyperbolic(const RvSheet *sheet, RvClosed *closed);
