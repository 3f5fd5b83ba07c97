#include "core/algebra/factor.h"

#include "core/algebra/private.h"

enum { HIGHEST_NORM_DEGREE = 128, HIGHEST_RADICAL_DEGREE = 12 };

static void integral_factors_clear(gpointer factors)
{
    fmpz_poly_factor_clear(factors);
}

static RvFactors factor_rational(const RvPoly *p)
{
    fmpz_poly_factor_struct *found = rv_new(fmpz_poly_factor_struct, 1);
    fmpz_poly_factor_init(found);
    rv_defer(integral_factors_clear, found);
    fmpz_poly_factor(found, rv_poly_integral_multiple(p));
    RvFactors factors = {0};
    for (slong i = 0; i < found->num; i++) {
        RvPoly *base = rv_poly_begin(TRUE);
        fmpq_poly_set_fmpz_poly(base->rational, found->p + i);
        rv_append(factors, {rv_poly_monic(rv_poly_finish(base)), (int)found->exp[i]});
    }
    return factors;
}

typedef struct {
    fmpz_mpoly_factor_t found;
    const fmpz_mpoly_ctx_struct *context;
} Multivariate;

static void multivariate_clear(gpointer data)
{
    Multivariate *m = data;
    fmpz_mpoly_factor_clear(m->found, m->context);
}

/* The factors that show when π, √2 and the like are taken as variables. Euler's γ, which no text
 * can name, stands for ξ so that Calcium brings all the coefficients into one field. */
static RvPolys split_formally(const RvPoly *p)
{
    RvNum *gamma = rv_num_begin(FALSE);
    ca_euler(gamma->exact, rv_context());
    const RvNum *value = rv_poly_at(p, rv_num_finish(gamma));
    RvAnatomy anatomy = rv_num_anatomy(value);
    int xi = 0;
    while (CA_EXT_HEAD(anatomy.generators.at[xi]) != CA_Euler)
        xi++;

    Multivariate *m = rv_new(Multivariate, 1);
    m->context = CA_FIELD_MCTX(CA_FIELD(value->exact, NULL), rv_context());
    fmpz_mpoly_factor_init(m->found, m->context);
    rv_defer(multivariate_clear, m);
    RvPolys factors = {0};
    if (!fmpz_mpoly_factor(m->found, fmpz_mpoly_q_numref(CA_MPOLY_Q(value->exact)), m->context))
        return factors;
    for (slong i = 0; i < m->found->num; i++) {
        const RvPoly *factor = rv_poly_int(0);
        RV_EACH (monomial, rv_monomials_of(m->found->poly + i, m->context)) {
            int degree = (int)monomial->powers[xi];
            ((ulong *)monomial->powers)[xi] = 0;
            factor = rv_poly_add(factor,
                                 rv_poly_monomial(rv_monomial_value(&anatomy, monomial), degree));
        }
        rv_append(factors, factor);
    }
    return factors;
}

/* The product of p's conjugates, if its coefficients are built from square roots; or NULL. */
static const RvPoly *norm_of(const RvPoly *p)
{
    while (!p->is_rational) {
        ca_ext_srcptr outer = NULL;
        for (int k = 0; k <= rv_poly_degree(p); k++) {
            ca_ext_srcptr radical = rv_num_outer_radical(rv_poly_coefficient(p, k));
            if (!radical && !rv_num_is_rational(rv_poly_coefficient(p, k)))
                return NULL;
            outer = radical && (!outer || CA_EXT_DEPTH(radical) > CA_EXT_DEPTH(outer)) ? radical
                                                                                       : outer;
        }
        if (!outer || 2 * rv_poly_degree(p) > HIGHEST_NORM_DEGREE)
            return NULL;
        RvNums flipped = {0};
        for (int k = 0; k <= rv_poly_degree(p); k++)
            rv_append(flipped, rv_num_flip_radical(rv_poly_coefficient(p, k), outer));
        p = rv_poly_mul(p, rv_poly_new(flipped));
    }
    return p;
}

/* Adds the part of p that `base` doesn't yet account for, splitting members where they meet it. */
static void refine(RvPolys *base, const RvPoly *p)
{
    for (int i = 0; i < base->length && rv_poly_degree(p) > 0; i++) {
        const RvPoly *member = base->at[i], *common = rv_poly_gcd(member, p);
        if (rv_poly_degree(common) == 0)
            continue;
        if (rv_poly_degree(common) < rv_poly_degree(member)) {
            base->at[i] = common;
            rv_append(*base, rv_poly_quotient(member, common));
        }
        p = rv_poly_quotient(p, common);
        i--; /* what is left of p may meet this member again */
    }
    if (rv_poly_degree(p) <= 0)
        return;
    const RvPoly *repeated =
        rv_poly_degree(p) > 1 ? rv_poly_gcd(p, rv_poly_derivative(p)) : rv_poly_int(1);
    rv_append(*base, rv_poly_monic(rv_poly_quotient(p, repeated)));
    refine(base, repeated);
}

RvPolys rv_polys_coprime_base(RvPolys polys)
{
    RvPolys base = {0};
    RV_EACH (p, polys)
        refine(&base, *p);
    return base;
}

gboolean rv_factor_holds(const RvFactor *factor, const RvPoly *base)
{
    if (rv_poly_degree(base) == rv_poly_degree(factor->base) ||
        (factor->base->is_rational && base->is_rational))
        return rv_poly_equal(factor->base, base);
    return rv_poly_divides(base, factor->base);
}

int rv_poly_multiplicity(const RvPoly *p, const RvPoly *base)
{
    int power = 0;
    for (; rv_poly_divides(base, p); power++)
        p = rv_poly_quotient(p, base);
    return power;
}

static RvFactors factor_general(const RvPoly *p)
{
    RvPolys pieces = rv_poly_degree(p) > 1 ? split_formally(p) : (RvPolys){0};
    const RvPoly *norm = rv_poly_degree(p) > 1 ? norm_of(p) : NULL;
    if (norm)
        RV_EACH (factor, factor_rational(norm))
            rv_append(pieces, rv_poly_gcd(p, factor->base));
    rv_append(pieces, p);

    RvFactors factors = {0};
    RV_EACH (base, rv_polys_coprime_base(pieces)) {
        int power = rv_poly_multiplicity(p, *base);
        if (!(*base)->is_rational) {
            rv_append(factors, {*base, power});
            continue;
        }
        RV_EACH (factor, factor_rational(*base))
            rv_append(factors, {factor->base, power});
    }
    return factors;
}

int rv_poly_compare(const RvPoly *a, const RvPoly *b)
{
    int order = rv_poly_degree(a) - rv_poly_degree(b);
    for (int k = rv_poly_degree(a) - 1; order == 0 && k >= 0; k--)
        order = rv_num_compare(rv_poly_coefficient(a, k), rv_poly_coefficient(b, k));
    return order;
}

RvFactors rv_poly_factor(const RvPoly *p)
{
    p = rv_poly_monic(p);
    RvFactors factors = p->is_rational ? factor_rational(p) : factor_general(p);
    RV_SORT(factors, a, b, rv_poly_compare(a->base, b->base));
    return factors;
}

static const RvPoly *quadratic(const RvNum *linear, const RvNum *constant)
{
    return rv_poly_new((RvNums){(const RvNum *[]){constant, linear, rv_int(1)}, 3});
}

static void append_split(RvPolys *pieces, const RvPoly *p, gboolean over_complex)
{
    RV_EACH (piece, rv_poly_split_by_radicals(p, over_complex))
        rv_append(*pieces, *piece);
}

static RvPolys split_quadratic(const RvPoly *p, gboolean over_complex)
{
    RvPolys pieces = {0};
    const RvNum *centre = rv_num_scale(rv_poly_coefficient(p, 1), -1, 2);
    const RvNum *spread = rv_num_sub(rv_num_mul(centre, centre), rv_poly_coefficient(p, 0));
    if (!over_complex && rv_poly_is_real(p) && rv_num_sign(spread) < 0) {
        rv_append(pieces, p);
        return pieces;
    }
    const RvNum *root = rv_num_sqrt(spread);
    rv_append(pieces, rv_poly_linear(rv_num_add(centre, root)));
    rv_append(pieces, rv_poly_linear(rv_num_sub(centre, root)));
    return pieces;
}

/* ξ⁴ + aξ² + b as two quadratics, real ones if it is real. */
static RvPolys split_biquadratic(const RvNum *a, const RvNum *b)
{
    RvPolys pieces = {0};
    RvPolys in_square = split_quadratic(quadratic(a, b), FALSE);
    if (in_square.length == 2) {
        RV_EACH (piece, in_square)
            rv_append(pieces, rv_poly_compose(*piece, rv_poly_xi(2)));
        return pieces;
    }
    const RvNum *k = rv_num_sqrt(b), *m = rv_num_sqrt(rv_num_sub(rv_num_scale(k, 2, 1), a));
    rv_append(pieces, quadratic(rv_num_neg(m), k));
    rv_append(pieces, quadratic(m, k));
    return pieces;
}

/* The real factor with the roots radius·e^(±iπk/n). */
static const RvPoly *circle_factor(const RvNum *radius, long k, long n)
{
    const RvNum *re = rv_num_mul(radius, rv_num_cos(rv_num_scale(rv_num_pi(), k, n)));
    return k % n == 0 ? rv_poly_linear(re)
                      : quadratic(rv_num_scale(re, -2, 1), rv_num_mul(radius, radius));
}

/* Whether p has terms only of degrees that are multiples of `stride`. */
static gboolean is_sparse(const RvPoly *p, int stride)
{
    for (int k = 1; k < rv_poly_degree(p); k++)
        if (k % stride && !rv_num_is_zero(rv_poly_coefficient(p, k)))
            return FALSE;
    return TRUE;
}

/* The linear and quadratic factors of a cyclotomic, biquadratic or binomial p; or none. */
static RvPolys split_special(const RvPoly *p)
{
    RvPolys pieces = {0};
    int degree = rv_poly_degree(p);
    const RvNum *constant = rv_poly_coefficient(p, 0);
    ulong n = p->is_rational ? fmpz_poly_is_cyclotomic(rv_poly_integral_multiple(p)) : 0;
    if (n > 0) {
        for (ulong k = 1; 2 * k < n; k++)
            if (n_gcd(k, n) == 1)
                rv_append(pieces, circle_factor(rv_int(1), 2 * (long)k, (long)n));
    } else if (degree == 4 && is_sparse(p, 2)) {
        pieces = split_biquadratic(rv_poly_coefficient(p, 2), constant);
    } else if (is_sparse(p, degree) && rv_num_is_real(constant)) {
        const RvNum *radius = rv_num_pow(rv_num_abs(constant), rv_ratio(1, degree));
        for (int k = rv_num_sign(constant) > 0; k <= degree; k += 2)
            rv_append(pieces, circle_factor(radius, k, degree));
    }
    return pieces;
}

RvPolys rv_poly_split_by_radicals(const RvPoly *p, gboolean over_complex)
{
    int degree = rv_poly_degree(p);
    if (degree == 2)
        return split_quadratic(p, over_complex);
    RvPolys pieces = {0};
    if (degree > 2 && degree <= HIGHEST_RADICAL_DEGREE) {
        RV_EACH (piece, split_special(p))
            append_split(&pieces, *piece, over_complex);
    }
    if (pieces.length == 0 && degree > 2 && degree <= HIGHEST_RADICAL_DEGREE) {
        const RvNum *centre = rv_num_scale(rv_poly_coefficient(p, degree - 1), -1, degree);
        RV_EACH (piece, split_special(rv_poly_compose(p, rv_poly_linear(rv_num_neg(centre)))))
            append_split(&pieces, rv_poly_compose(*piece, rv_poly_linear(centre)), over_complex);
    }
    if (pieces.length == 0)
        rv_append(pieces, p);
    return pieces;
}

RvNums rv_poly_plainest_roots(const RvPoly *p)
{
    RvNums roots = {0};
    RV_EACH (q, rv_poly_split_by_radicals(p, TRUE)) {
        if (rv_poly_degree(*q) > 1)
            return rv_poly_roots(p);
        rv_append(roots, rv_num_neg(rv_poly_coefficient(*q, 0)));
    }
    return roots;
}

const RvFormula *rv_factors_formula(RvFactors factors, const RvFormula *x, int digits)
{
    RvFormulas product = {0};
    RV_EACH (factor, factors) {
        rv_append(product, rv_f_pow_int(rv_poly_formula(factor->base, x, digits), factor->power));
        /* A bare power of x goes first, as in s(s − 1). */
        for (int i = product.length - 1; i > 0 && rv_poly_valuation(factor->base) > 0; i--) {
            const RvFormula *bare = product.at[i];
            product.at[i] = product.at[i - 1];
            product.at[i - 1] = bare;
        }
    }
    return rv_f_product(product);
}
