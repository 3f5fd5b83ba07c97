/* The solutions from which a member is made, with their values wherever they can be followed. */
#pragma once

#include "core/kinds/varying/flow.h"
#include "core/kinds/varying/series.h"

/* Its columns are the branches of a series, if it has one, and then solutions that start from
 * given states. It may be used inside scratch arenas that began after it was made. */
typedef struct RvOdeBasis RvOdeBasis;

/* Each column of `states` is (X, 1) at the origin for a forced solution, or (X, 0) for an unforced
 * one. Either `series` or `states` may be NULL. */
RvOdeBasis *rv_ode_basis_new(const RvOdeSystem *system, const RvSeries *series, const RvNum *origin,
                             const RvMatrix *states);

int rv_ode_basis_size(const RvOdeBasis *basis);
RvSeriesBranches rv_ode_basis_branches(const RvOdeBasis *basis);

/* Whether values rest on a series summed until it settled, and so are estimates. */
gboolean rv_ode_basis_is_estimated(const RvOdeBasis *basis);

/* As rv_flow_set_patience(). */
void rv_ode_basis_set_patience(RvOdeBasis *basis, int steps);

/* What a probe, without its weight, gives for the sum of the columns with these weights: exact, or
 * a ball at the working precision. NULL where there is no value. */
const RvNum *rv_ode_basis_probe(RvOdeBasis *basis, RvNums weights, const RvProbe *probe);

/* The same from the series alone, and so only within its radius. */
const RvNum *rv_ode_basis_sum(RvOdeBasis *basis, RvNums weights, const RvProbe *probe);

/* The point on that side of the centre or the origin from which values are continued. Between it
 * and a singular centre they are sums of the series. */
const RvNum *rv_ode_basis_origin(const RvOdeBasis *basis, int direction);

/* Whether that sum is made only of branches that end, and so passes every other singular point. */
gboolean rv_ode_basis_ends(const RvOdeBasis *basis, RvNums weights);
