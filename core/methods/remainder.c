/* A term from the remainder of ξⁿ modulo the characteristic polynomial, found by squaring (Pal). */
#include "core/explain/explain.h"
#include "core/methods/routes.h"

const RvNum *rv_remainder_term(const RvLaunch *launch, long k)
{
    const RvPoly *remainder = rv_poly_xi_pow_mod(k, launch->modulus);
    const RvNum *sum = rv_int(0);
    for (int i = 0; i <= rv_poly_degree(remainder); i++)
        sum = rv_num_addmul(sum, rv_poly_coefficient(remainder, i), launch->initial.at[i]);
    return sum;
}

static const RvNum *respond(const RvLaunch *launch, const RvNum *s)
{
    long k = 0;
    rv_num_to_long(s, &k);
    return rv_remainder_term(launch, k);
}

static const RvNum *value(gpointer prepared, int unknown, const RvNum *n)
{
    return rv_launches_value(prepared, unknown, n, respond);
}

const RvMethod rv_method_remainder = {
    .name = "remainder",
    .title = N_("Remainders (Pal)"),
    .uses = RV_FOR_SEQUENCES,
    .prepare = rv_launches_prepare,
    .value = value,
    .explain = rv_explain_remainder,
};
