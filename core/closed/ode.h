/* The general solution of one linear ODE, by the routes that a first course takes. */
#pragma once

#include "core/closed/family.h"

/* Σ a[k] y^(k) = f, where the last a is not zero. */
typedef struct {
    const char *name;
    RvExprs a;
    const RvExpr *f;
} RvOde;

typedef struct {
    RvExprs basis;
    const RvExpr *particular; /* a route that leaves it NULL leaves it to variation of parameters */
} RvGeneral;

/* A route is given the equation with leading coefficient 1, and as it was typed. FALSE if it does
 * not apply, or meets an integral that can't stay. */
typedef gboolean RvRoute(const RvSheet *sheet, RvOde standard, RvOde typed, RvGeneral *general);

/* ode.c */

/* FALSE unless the problem is one linear ODE in one unknown. */
gboolean rv_ode_of_problem(const RvProblem *problem, RvOde *ode);

RvOde rv_ode_standard(const RvSheet *sheet, RvOde ode);
void rv_ode_show(const RvSheet *sheet, RvOde ode);
void rv_ode_show_general(const RvSheet *sheet, const char *name, RvGeneral general);

/* For smooth forcing, by the first route that applies. */
gboolean rv_ode_solve(const RvSheet *sheet, RvOde ode, RvGeneral *general);

/* The same where the forcing may have steps and impulses, and by `route` alone unless it is NULL.
 */
gboolean rv_ode_family(const RvSheet *sheet, RvOde ode, RvRoute *route, RvFamily *family);

/* Shows y₁ = …, y₂ = …. */
void rv_basis_show(const RvSheet *sheet, const char *name, RvExprs basis);

/* The routes, a file each. */
RvRoute rv_route_integrating_factor;
RvRoute rv_route_characteristic; /* constant coefficients, and Cauchy and Euler's */
RvRoute rv_route_reduction;
RvRoute rv_route_normal_form; /* which finds Bessel's and Airy's equations */

RvRoute rv_route_variation; /* any of them for the unforced equation, and then variation.c */

/* reduction.c: a polynomial or an exponential that solves the unforced standard equation; or NULL.
 */
const RvExpr *rv_ode_find_one_solution(const RvSheet *sheet, RvOde standard);

/* characteristic.c */

/* The real solutions of p(D) y = 0 in the variable or, if `base` is given, in its logarithm. None
 * if the roots have no form in radicals. */
RvExprs rv_characteristic_basis(const RvPoly *p, const RvExpr *base);

/* Σ c[k] r(r − 1)…(r − k + 1), by which Σ c[k] xᵏDᵏ multiplies xʳ. */
const RvPoly *rv_indicial_polynomial(RvNums c);

/* x − s or s − x, whichever is positive at `near`, times the denominator of s. */
const RvExpr *rv_distance_from(const RvNum *s, const RvNum *near);

/* variation.c */

/* The u′ for which Σ u·basis solves the standard equation with forcing 1. None past order 5. */
RvExprs rv_variation_weights(const RvSheet *sheet, RvExprs basis);

/* A particular solution of the standard equation, or NULL. */
const RvExpr *rv_vary_parameters(const RvSheet *sheet, RvOde standard, RvExprs basis);
