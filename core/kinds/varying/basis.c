#include "core/kinds/varying/basis.h"

#include "core/algebra/enclosure.h"

#include <math.h>

/* A series is summed at this share of its radius, where each term gives three bits. */
static const double NEAR_SHARE = 0.125;

/* The branches' states at a side's origin, at one precision. An entry is NULL until it is needed.
 */
typedef struct {
    long bits;
    const RvMatrix **columns;
} Launch;

typedef struct {
    const RvNum *origin;
    RvFlow *flow;
    RV_ARRAY(Launch) launches;
} Side;

struct RvOdeBasis {
    const RvOdeSystem *system;
    const RvSeries *series;
    RvSummation *summation;
    const RvMatrix *states;
    int branches;
    Side *sides[2]; /* left and right; they are one unless the centre is singular */
    RvArena *arena;
};

static Side *side_new(const RvOdeSystem *system, const RvNum *origin)
{
    Side *side = rv_new(Side, 1);
    *side = (Side){.origin = origin, .flow = rv_flow_new(system, origin)};
    return side;
}

/* Where the radius is not known, the growth of the coefficients suggests it. */
static double likely_radius(const RvSeries *series)
{
    enum { FIRST_TELLING = 8 };
    double radius = isnan(series->radius) ? 1 : fmin(series->radius, 1);
    RV_EACH (branch, isnan(series->radius) ? series->branches : (RvSeriesBranches){0}) {
        RV_EACH (layer, branch->layers) {
            double first = -INFINITY;
            for (int m = 0; m < layer->length; m++) {
                double size = rv_num_log2_bound(layer->at[m]);
                if (m < FIRST_TELLING || isinf(first))
                    first = fmax(first, size);
                else
                    radius = fmin(radius, exp2((first - size) / m));
            }
        }
    }
    return radius;
}

static Side *side_near(const RvOdeBasis *basis, const RvStretch *stretch)
{
    const RvNum *centre = basis->series->centre;
    double room = fmin(likely_radius(basis->series),
                       fabs(rv_num_to_double(rv_num_sub(stretch->to.at, centre))));
    double offset = stretch->direction * exp2(floor(log2(NEAR_SHARE * room)));
    return side_new(basis->system, rv_num_add(centre, rv_num_from_double(offset)));
}

RvOdeBasis *rv_ode_basis_new(const RvOdeSystem *system, const RvSeries *series, const RvNum *origin,
                             const RvMatrix *states)
{
    RvOdeBasis *basis = rv_new(RvOdeBasis, 1);
    *basis = (RvOdeBasis){system,
                          series,
                          series ? rv_summation_new(series) : NULL,
                          states,
                          series ? series->branches.length : 0,
                          .arena = rv_arena_new_child()};
    basis->sides[0] = basis->sides[1] = side_new(system, origin);
    for (int k = 0; series && !states && !series->is_irregular && k < 2; k++) {
        RvStretch stretch = rv_stretch_find(system, origin, 2 * k - 1);
        if (series->is_singular || stretch.from.kind != RV_END_SMOOTH)
            basis->sides[k] = side_near(basis, &stretch);
    }
    return basis;
}

int rv_ode_basis_size(const RvOdeBasis *basis)
{
    return basis->branches + (basis->states ? basis->states->columns : 0);
}

RvSeriesBranches rv_ode_basis_branches(const RvOdeBasis *basis)
{
    return basis->series ? basis->series->branches : (RvSeriesBranches){0};
}

gboolean rv_ode_basis_is_estimated(const RvOdeBasis *basis)
{
    return basis->sides[0] != basis->sides[1] && !rv_series_ends(basis->series);
}

void rv_ode_basis_set_patience(RvOdeBasis *basis, int steps)
{
    rv_flow_set_patience(basis->sides[0]->flow, steps);
    rv_flow_set_patience(basis->sides[1]->flow, steps);
}

const RvNum *rv_ode_basis_origin(const RvOdeBasis *basis, int direction)
{
    return basis->sides[direction > 0]->origin;
}

static gboolean is_absent(const RvNum *weight)
{
    return rv_num_is_exact(weight) && rv_num_is_zero(weight);
}

gboolean rv_ode_basis_ends(const RvOdeBasis *basis, RvNums weights)
{
    for (int j = 0; j < weights.length; j++)
        if (!is_absent(weights.at[j]) &&
            (j >= basis->branches || !basis->series->branches.at[j].ends))
            return FALSE;
    return basis->series != NULL;
}

/* A branch's (X, 1) or (X, 0) at a side's origin, or NULL. */
static const RvMatrix *launch_state(RvOdeBasis *basis, Side *side, int branch)
{
    Launch *launch = NULL;
    RV_EACH (known, side->launches)
        launch = known->bits == rv_precision() ? known : launch;
    if (launch && launch->columns[branch])
        return launch->columns[branch];
    int n = basis->system->size;
    RvMatrix *state = rv_matrix_new(n + 1, 1);
    state->entries[n] = rv_int(basis->series->branches.at[branch].is_forced);
    for (int k = 0; k < n; k++)
        if (!(state->entries[k] = rv_summation_at(basis->summation, branch, k, side->origin)))
            return NULL;
    RvArena *was = rv_arena_switch(basis->arena);
    if (!launch) {
        rv_append(side->launches, {rv_precision(), rv_new(const RvMatrix *, basis->branches)});
        launch = &side->launches.at[side->launches.length - 1];
    }
    launch->columns[branch] = rv_matrix_copy(state);
    rv_arena_switch(was);
    return state;
}

static const RvNum *continued(const RvOdeBasis *basis, const Side *side, const RvMatrix *state,
                              const RvProbe *probe)
{
    const RvMatrix *flow = rv_flow_matrix(side->flow, probe->point, probe->side),
                   *row = flow ? rv_ode_system_probe(basis->system, probe->unknown, probe->order,
                                                     probe->point, probe->side)
                               : NULL;
    return row ? rv_flow_product(row, rv_flow_product(flow, state))->entries[0] : NULL;
}

static const RvNum *combine(RvOdeBasis *basis, RvNums weights, const RvProbe *probe,
                            gboolean only_sums)
{
    int direction = basis->series ? rv_num_compare(probe->point, basis->series->centre) : 1;
    Side *side = basis->sides[direction > 0];
    gboolean is_near = only_sums || rv_num_compare(probe->point, side->origin) != direction;
    const RvNum *sum = rv_int(0);
    const RvMatrix *state = NULL;
    for (int j = 0; j < weights.length; j++) {
        if (is_absent(weights.at[j]))
            continue;
        if (j < basis->branches &&
            (is_near || direction == 0 || basis->series->branches.at[j].ends)) {
            const RvNum *value = rv_summation_at(basis->summation, j, probe->order, probe->point);
            if (!value)
                return NULL;
            sum = rv_num_addmul(sum, weights.at[j], value);
            continue;
        }
        const RvMatrix *column =
            only_sums || (j < basis->branches && basis->series->is_irregular) ? NULL
            : j < basis->branches ? launch_state(basis, side, j)
                                  : rv_matrix_columns(basis->states, j - basis->branches, 1);
        if (!column)
            return NULL;
        column = rv_matrix_scale(column, weights.at[j]);
        state = state ? rv_matrix_add(state, column) : column;
    }
    const RvNum *rest = state ? continued(basis, side, state, probe) : rv_int(0);
    return rest ? rv_num_add(sum, rest) : NULL;
}

const RvNum *rv_ode_basis_probe(RvOdeBasis *basis, RvNums weights, const RvProbe *probe)
{
    return combine(basis, weights, probe, FALSE);
}

const RvNum *rv_ode_basis_sum(RvOdeBasis *basis, RvNums weights, const RvProbe *probe)
{
    return combine(basis, weights, probe, TRUE);
}
