#include "core/engine/resolvent.h"

#include "core/base/fault.h"
#include "core/base/limits.h"
#include "core/engine/modes.h"

/* The first linear dependence among I, A, A², … */
static const RvPoly *minimal_polynomial(const RvResolvent *resolvent)
{
    const RvPoly *chi = resolvent->characteristic;
    int n = resolvent->a->rows;
    if (rv_poly_degree(rv_poly_gcd(chi, rv_poly_derivative(chi))) == 0)
        return chi;
    RvMatrix *stacked = rv_matrix_new(n * n, n);
    for (int k = 0; k < n; k++)
        for (int e = 0; e < n * n; e++)
            RV_ENTRY(stacked, e, k) = resolvent->powers.at[k]->entries[e];
    const RvMatrix *kernel = rv_matrix_kernel(stacked);
    return kernel->columns ? rv_poly_new((RvNums){rv_matrix_columns(kernel, 0, 1)->entries, n})
                           : chi;
}

const RvResolvent *rv_resolvent_new(const RvMatrix *a)
{
    RvResolvent *resolvent = rv_new(RvResolvent, 1);
    resolvent->a = a;
    resolvent->characteristic = rv_matrix_charpoly(a);
    for (int k = 0; k < a->rows; k++)
        rv_append(resolvent->powers,
                  k ? rv_matrix_mul(resolvent->powers.at[k - 1], a) : rv_matrix_identity(a->rows));
    resolvent->minimal = minimal_polynomial(resolvent);
    resolvent->factors = rv_poly_factor(resolvent->minimal);
    /* (μ(s) − μ(A))/(s − A) has Horner's polynomials as its coefficients. */
    for (int k = 0; k < rv_poly_degree(resolvent->minimal); k++) {
        RvFractions horner =
            rv_fractions_from_poly(rv_poly_quotient(resolvent->minimal, rv_poly_xi(k + 1)));
        rv_append(resolvent->weights,
                  rv_fractions_split(rv_fractions_divide(horner, resolvent->factors)));
    }
    return resolvent;
}

const RvSignal *rv_resolvent_entry(const RvResolvent *resolvent, RvCalculus calculus, int i, int j)
{
    RvFractions sum = rv_fractions_zero();
    for (int k = 0; k < resolvent->weights.length; k++)
        if (!rv_num_is_zero(RV_ENTRY(resolvent->powers.at[k], i, j)))
            sum = rv_fractions_add(
                sum,
                rv_fractions_mul(resolvent->weights.at[k],
                                 rv_poly_monomial(RV_ENTRY(resolvent->powers.at[k], i, j), 0)));
    return rv_signal_new(calculus, (RvPiece){.anchor = rv_int(0), .transform = sum});
}

typedef RV_ARRAY(RvResidues) WeightResidues;

/* Horner's polynomials may share roots with μ, so each is taken over the whole factor. */
static WeightResidues weight_residues(const RvResolvent *resolvent, const RvFactor *factor)
{
    WeightResidues all = {0};
    const RvPoly *modulus = rv_poly_pow(factor->base, factor->power);
    const RvPoly *inverse =
        rv_poly_inverse_mod(rv_poly_quotient(resolvent->minimal, modulus), modulus);
    for (int k = 0; k < resolvent->weights.length; k++) {
        const RvPoly *horner = rv_poly_quotient(resolvent->minimal, rv_poly_xi(k + 1));
        RvFraction part = {
            rv_poly_mul_mod(horner, inverse, modulus), modulus, {(RvFactor *)factor, 1}};
        rv_append(all, rv_residues_of(RV_CONTINUOUS, &part));
    }
    return all;
}

static RvEigenvalue eigenvalue_new(const RvResolvent *resolvent, const RvFactor *factor,
                                   WeightResidues residues, const RvNum *root)
{
    RvEigenvalue eigenvalue = {.value = root, .factor = factor->base};
    RvArena *outer = rv_arena_current();
    for (int j = 0; j < factor->power; j++) {
        RV_SCRATCH;
        const RvMatrix *term = rv_matrix_new(resolvent->a->rows, resolvent->a->rows);
        for (int k = 0; k < residues.length; k++)
            term = rv_matrix_add(term,
                                 rv_matrix_scale(resolvent->powers.at[k],
                                                 rv_num_mul(rv_residue_at(&residues.at[k], j, root),
                                                            rv_num_factorial(rv_int(j)))));
        RvArena *scratch = rv_arena_switch(outer);
        rv_append(eigenvalue.terms, rv_matrix_copy(term));
        rv_arena_switch(scratch);
    }
    return eigenvalue;
}

static RvMatrix *independent_columns(const RvMatrix *a)
{
    RvInts pivots;
    rv_matrix_echelon(a, &pivots);
    RvMatrix *columns = rv_matrix_new(a->rows, 0);
    RV_EACH (pivot, pivots)
        columns = rv_matrix_beside(columns, rv_matrix_columns(a, *pivot, 1));
    return columns;
}

/* The chain Nᵏ⁻¹v, …, Nv, v, scaled so that its eigenvector is tidy. */
static const RvMatrix *chain_of(const RvEigenvalue *eigenvalue, const RvMatrix *v, int length)
{
    const RvMatrix *chain = v;
    for (int k = 1; k < length; k++)
        chain = rv_matrix_beside(rv_matrix_mul(eigenvalue->terms.at[k], v), chain);
    int first = 0;
    while (first < chain->rows - 1 && rv_num_is_zero(RV_ENTRY(chain, first, 0)))
        first++;
    chain = rv_matrix_scale(chain, rv_num_inv(RV_ENTRY(chain, first, 0)));
    const RvNum *common = rv_int(0);
    for (int k = 0; k < chain->rows * chain->columns; k++)
        common = rv_num_common_factor(common, chain->entries[k]);
    enum { MOST_BITS_CLEARED = 12 };
    return rv_num_bits(common) <= MOST_BITS_CLEARED ? rv_matrix_scale(chain, rv_num_inv(common))
                                                    : chain;
}

/* In the projector's range, the longest chains first: a vector that Nᵏ kills starts a chain of
 * length k if its eigenvector Nᵏ⁻¹v is new. */
static const RvMatrix *find_chains(RvEigenvalue *eigenvalue)
{
    const RvMatrix *space = independent_columns(eigenvalue->terms.at[0]);
    const RvMatrix *chains = rv_matrix_new(space->rows, 0), *eigenvectors = chains;
    for (int k = eigenvalue->terms.length; k > 0 && chains->columns < space->columns; k--) {
        const RvMatrix *killed =
            k == eigenvalue->terms.length
                ? space
                : rv_matrix_mul(space,
                                rv_matrix_kernel(rv_matrix_mul(eigenvalue->terms.at[k], space)));
        for (int c = 0; c < killed->columns; c++) {
            const RvMatrix *v = rv_matrix_columns(killed, c, 1);
            const RvMatrix *more = rv_matrix_beside(
                eigenvectors, k > 1 ? rv_matrix_mul(eigenvalue->terms.at[k - 1], v) : v);
            if (rv_matrix_rank(more) < more->columns)
                continue;
            eigenvectors = more;
            chains = rv_matrix_beside(chains, chain_of(eigenvalue, v, k));
            rv_append(eigenvalue->blocks, k);
        }
    }
    return chains;
}

/* The k-th invariant factor takes the k-th largest block of each eigenvalue. */
static void add_invariants(RvJordan *jordan, const RvEigenvalue *roots, int count)
{
    gboolean uniform = TRUE;
    for (int r = 1; r < count; r++)
        uniform &= roots[r].blocks.length == roots[0].blocks.length &&
                   memcmp(roots[r].blocks.at, roots[0].blocks.at,
                          sizeof(int) * (gsize)roots[0].blocks.length) == 0;
    if (!uniform && !rv_num_is_exact(roots[0].value))
        rv_refuse(RV_FAULT_UNDECIDED, RV_NOWHERE, _("Write the entries as decimals."),
                  _("the Jordan structure of this matrix can't be decided exactly"));
    for (int r = 0; r < (uniform ? 1 : count); r++) {
        const RvPoly *base = uniform ? roots[r].factor : rv_poly_linear(roots[r].value);
        for (int k = 0; k < roots[r].blocks.length; k++) {
            if (k == jordan->invariants.length)
                rv_append(jordan->invariants, rv_poly_int(1));
            jordan->invariants.at[k] =
                rv_poly_mul(jordan->invariants.at[k], rv_poly_pow(base, roots[r].blocks.at[k]));
        }
    }
}

static const RvMatrix *jordan_matrix(const RvJordan *jordan, int n)
{
    RvMatrix *j = rv_matrix_new(n, n);
    int at = 0;
    RV_EACH (eigenvalue, jordan->eigenvalues) {
        RV_EACH (size, eigenvalue->blocks) {
            for (int k = 0; k < *size; k++, at++) {
                RV_ENTRY(j, at, at) = eigenvalue->value;
                if (k > 0)
                    RV_ENTRY(j, at - 1, at) = rv_int(1);
            }
        }
    }
    return j;
}

/* NULL if the working precision is too low. */
static const RvJordan *try_jordan(const RvResolvent *resolvent, int digits)
{
    RvJordan *jordan = rv_new(RvJordan, 1);
    int n = resolvent->a->rows;
    jordan->p = rv_matrix_new(n, 0);
    RV_EACH (factor, resolvent->factors) {
        WeightResidues residues = weight_residues(resolvent, factor);
        RvNums roots = rv_poly_plainest_roots(factor->base);
        RV_EACH (root, roots) {
            RvEigenvalue eigenvalue = eigenvalue_new(resolvent, factor, residues, *root);
            jordan->p = rv_matrix_beside(jordan->p, find_chains(&eigenvalue));
            if (eigenvalue.blocks.length == 0)
                return NULL;
            rv_append(jordan->eigenvalues, eigenvalue);
        }
        add_invariants(jordan, jordan->eigenvalues.at + jordan->eigenvalues.length - roots.length,
                       roots.length);
    }
    for (int k = 0; k < n * jordan->p->columns; k++)
        if (!rv_num_has_digits(jordan->p->entries[k], digits) &&
            !rv_num_is_negligible(jordan->p->entries[k], 8L * digits))
            return NULL;
    if (jordan->p->columns != n)
        return NULL;
    jordan->j = jordan_matrix(jordan, n);
    return jordan;
}

const RvJordan *rv_jordan_new(const RvResolvent *resolvent, int digits)
{
    long was = rv_set_precision(8L * digits + 256 + 16L * resolvent->a->rows);
    const RvJordan *jordan;
    while (!(jordan = try_jordan(resolvent, digits)))
        if (rv_set_precision(2 * rv_precision()) > RV_MAX_PRECISION)
            rv_refuse_precision();
    rv_set_precision(was);
    return jordan;
}

/* Unit vectors, and then points on a curve that no few proper subspaces can hold. */
static RvMatrix *candidate_vector(int n, int trial)
{
    RvMatrix *v = rv_matrix_new(n, 1);
    for (int i = 0; i < n; i++)
        v->entries[i] =
            trial < n ? rv_int(i == n - 1 - trial) : rv_num_pow_int(rv_int(trial - n + 1), i);
    return v;
}

const RvMatrix *rv_resolvent_companion_basis(const RvResolvent *resolvent)
{
    int n = resolvent->a->rows;
    for (int trial = 0; rv_poly_degree(resolvent->minimal) == n; trial++) {
        const RvMatrix *v = candidate_vector(n, trial), *column = v, *p = v;
        for (int k = n - 1; k > 0; k--) {
            column = rv_matrix_add(rv_matrix_mul(resolvent->a, column),
                                   rv_matrix_scale(v, rv_poly_coefficient(resolvent->minimal, k)));
            p = rv_matrix_beside(column, p);
        }
        if (rv_matrix_rank(p) == n)
            return p;
    }
    return NULL;
}

const RvMatrix *rv_jordan_frobenius_form(const RvJordan *jordan)
{
    RvMatrix *form = rv_matrix_new(jordan->p->rows, jordan->p->rows);
    for (int k = jordan->invariants.length - 1, at = 0; k >= 0; k--) {
        const RvMatrix *block = rv_matrix_companion(jordan->invariants.at[k]);
        for (int i = 0; i < block->rows; i++)
            for (int j = 0; j < block->rows; j++)
                RV_ENTRY(form, at + i, at + j) = RV_ENTRY(block, i, j);
        at += block->rows;
    }
    return form;
}
