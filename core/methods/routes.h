/* What the exact methods compute with, and their workings show. */
#pragma once

#include "core/methods/method.h"

extern const RvMethod rv_method_closed_form, rv_method_iterate, rv_method_companion,
    rv_method_remainder, rv_method_convolution, rv_method_traub, rv_method_jordan, rv_method_series,
    rv_method_integrating_factor, rv_method_undetermined, rv_method_variation, rv_method_eigen;

/* What a method's `value` gives where it has none: a ball that is not finite. */
static inline const RvNum *rv_no_value(void)
{
    return rv_num_inv(rv_num_ball(rv_int(0)));
}

/* launch.c */

/* A part of a solution that solves modulus(ξ) y = 0 from `initial` at the piece's anchor: on both
 * sides of it, from it on, or as the kernel of a convolution. */
typedef struct {
    const RvPiece *piece; /* only its transform's polynomial part is to be used */
    const RvPoly *modulus;
    RvNums initial;
    gpointer *memo; /* for a method to keep what it has made in `home` */
    RvArena *home;
} RvLaunch;

typedef RV_ARRAY(RvLaunch) RvLaunches;

/* The solution as launches, made from the equation with no partial fractions. The first is from the
 * starting values, with the forcing that is always on absorbed into its modulus. */
RvLaunches rv_launches_of(const RvModel *model, const RvScalarModel *scalar);

/* The starting values, followed by as many more as p(ξ) y = f gives from these values of f. */
RvNums rv_continue_jet(const RvPoly *p, RvNums initial, RvNums forcing);

/* A launch's value `s` after its anchor. For an ODE s may be a complex ball. */
typedef const RvNum *(*RvResponse)(const RvLaunch *launch, const RvNum *s);

/* The `prepare` of a method that goes by launches, and its `value` given its response. */
gpointer rv_launches_prepare(const RvModel *model);
RvLaunches rv_launches_prepared(gpointer data, int unknown);
const RvNum *rv_launches_value(gpointer data, int unknown, const RvNum *x, RvResponse respond);

/* Refuses an index that is not whole, or is before the start. */
void rv_check_index(const RvNum *start, const RvNum *n);

/* How far such an index is from the start. Refuses one that is farther than `limit`. */
long rv_steps_from_start(const RvNum *start, const RvNum *n, long limit);

/* The side from which an ODE's value at a break is taken: before it at the start, else after. */
RvSide rv_model_side(const RvModel *model, const RvNum *x);

/* remainder.c */
const RvNum *rv_remainder_term(const RvLaunch *launch, long k);

/* jordan.c */

typedef struct {
    const RvNum *root;
    int multiplicity;
} RvPole;

typedef RV_ARRAY(RvPole) RvPoles;

/* The confluent Vandermonde matrix, which takes a companion matrix to its Jordan form. */
const RvMatrix *rv_vandermonde(RvPoles poles, int rows);
