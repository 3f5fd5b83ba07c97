#include "core/engine/eigen.h"

#include "core/algebra/factor.h"
#include "core/base/fault.h"

/* Whole entries with no common factor; the first positive, or if one is irrational the last. */
static const RvNum *tidying_factor(const RvMatrix *v)
{
    const RvNum *common = rv_int(0), *first = NULL;
    gboolean is_rational = TRUE;
    for (int i = 0; i < v->rows; i++) {
        common = rv_num_common_factor(common, v->entries[i]);
        is_rational &= rv_num_is_rational(v->entries[i]);
        first = first || rv_num_is_zero(v->entries[i]) ? first : v->entries[i];
    }
    return rv_num_scale(rv_num_inv(common), is_rational ? rv_num_sign(first) : 1, 1);
}

/* Adding multiples of its earlier vectors leaves a chain one. This makes the eigenvector's last
 * entry 0 in all the others. */
static RvChain tidied(RvChain chain)
{
    const RvMatrix *v = chain.at[0];
    int last = v->rows - 1;
    while (rv_num_is_zero(v->entries[last]))
        last--;
    for (int gap = 1; gap < chain.length; gap++) {
        const RvNum *c = rv_num_neg(rv_num_div(chain.at[gap]->entries[last], v->entries[last]));
        for (int k = chain.length - 1; k >= gap; k--)
            chain.at[k] = rv_matrix_add(chain.at[k], rv_matrix_scale(chain.at[k - gap], c));
    }
    const RvNum *factor = rv_num_inv(v->entries[last]);
    factor = rv_num_mul(factor, tidying_factor(rv_matrix_scale(v, factor)));
    RV_EACH (vector, chain)
        *vector = rv_matrix_scale(*vector, factor);
    return chain;
}

/* Longest first: a chain is kept if its eigenvector is independent of those before. */
static void find_chains(const RvMatrix *a, RvEigenspace *space)
{
    const RvMatrix *n = rv_matrix_less(a, space->value), *found = rv_matrix_new(a->rows, 0);
    for (int length = space->multiplicity; length > 0; length--) {
        const RvMatrix *tops = rv_matrix_kernel(rv_matrix_pow(n, length));
        for (int c = 0; c < tops->columns; c++) {
            RvChain chain = {0};
            for (int k = length - 1; k >= 0; k--)
                rv_append(chain, rv_matrix_mul(rv_matrix_pow(n, k), rv_matrix_columns(tops, c, 1)));
            const RvMatrix *more = rv_matrix_beside(found, chain.at[0]);
            if (rv_matrix_rank(more) > found->columns) {
                found = more;
                rv_append(space->chains, tidied(chain));
            }
        }
    }
}

RvEigenspaces rv_eigenspaces(const RvMatrix *a)
{
    gboolean is_real = TRUE;
    for (int k = 0; k < a->rows * a->columns; k++)
        is_real &= rv_num_is_real(a->entries[k]);
    RvEigenspaces spaces = {0};
    RV_EACH (factor, rv_poly_factor(rv_matrix_charpoly(a))) {
        RV_EACH (q, rv_poly_split_by_radicals(factor->base, !is_real)) {
            int degree = rv_poly_degree(*q);
            if (degree > 2)
                return (RvEigenspaces){0};
            const RvNum *value = rv_num_scale(rv_poly_coefficient(*q, degree - 1), -1, degree);
            if (degree == 2)
                value = rv_num_addmul(value, rv_num_i(), rv_num_sqrt(rv_poly_at(*q, value)));
            rv_append(spaces, {value, factor->power, degree == 2, {0}});
        }
    }
    RV_EACH (space, spaces)
        find_chains(a, space);
    return spaces;
}

static const char *name_node(const RvMatrix *a, int discriminant, gboolean is_stable)
{
    if (discriminant > 0)
        return is_stable ? _("Stable node") : _("Unstable node");
    if (rv_matrix_is_zero(rv_matrix_less(a, RV_ENTRY(a, 0, 0))))
        return is_stable ? _("Stable star") : _("Unstable star");
    return is_stable ? _("Stable degenerate node") : _("Unstable degenerate node");
}

const char *rv_equilibrium_type(RvCalculus calculus, const RvMatrix *a)
{
    const RvPoly *p = rv_matrix_charpoly(a);
    const RvNum *trace = rv_num_neg(rv_poly_coefficient(p, 1)),
                *determinant = rv_poly_coefficient(p, 0);
    gboolean is_map = calculus == RV_DISCRETE;
    int discriminant = rv_num_compare(rv_num_mul(trace, trace), rv_num_scale(determinant, 4, 1));
    int growth = is_map ? rv_num_compare(rv_num_abs(determinant), rv_int(1)) : rv_num_sign(trace);
    if (discriminant < 0)
        return growth < 0 ? _("Stable spiral") : growth > 0 ? _("Unstable spiral") : _("Centre");

    /* p changes sign across the stable interval when just one root lies in it. */
    int right = rv_num_sign(rv_poly_at(p, rv_int(is_map))),
        left = is_map ? rv_num_sign(rv_poly_at(p, rv_int(-1))) : 1;
    if (left * right < 0)
        return _("Saddle");
    if (left * right == 0)
        return is_map ? _("Degenerate: an eigenvalue is 1 or −1")
                      : _("Degenerate: an eigenvalue is 0");
    return name_node(a, discriminant, growth < 0 && right > 0);
}
