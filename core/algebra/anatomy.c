/* Taking an exact number apart into Calcium's generators. */
#include "core/algebra/private.h"

RvMonomials rv_monomials_of(const fmpz_mpoly_t polynomial, const fmpz_mpoly_ctx_t context)
{
    RvMonomials monomials = {0};
    for (slong i = 0; i < polynomial->length; i++) {
        ulong *powers = rv_new(ulong, context->minfo->nvars);
        if (!fmpz_mpoly_term_exp_fits_si(polynomial, i, context))
            rv_refuse_limit(RV_NOWHERE, _("an exponent"), G_MAXLONG);
        fmpz_mpoly_get_term_exp_ui(powers, polynomial, i, context);
        rv_append(monomials, {rv_num_from_fmpz(polynomial->coeffs + i), powers});
    }
    return monomials;
}

static RvMonomial power_of_generator(const RvNum *coefficient, ulong power)
{
    ulong *powers = rv_new(ulong, 1);
    *powers = power;
    return (RvMonomial){coefficient, powers};
}

RvAnatomy rv_num_anatomy(const RvNum *x)
{
    RvAnatomy anatomy = {0};
    ca_field_srcptr field = CA_FIELD(x->exact, NULL);
    for (slong i = 0; i < CA_FIELD_LENGTH(field); i++)
        rv_append(anatomy.generators, CA_FIELD_EXT_ELEM(field, i));

    if (CA_FIELD_IS_GENERIC(field)) {
        const fmpz_mpoly_ctx_struct *context = CA_FIELD_MCTX(field, rv_context());
        anatomy.numerator = rv_monomials_of(fmpz_mpoly_q_numref(CA_MPOLY_Q(x->exact)), context);
        anatomy.denominator = rv_monomials_of(fmpz_mpoly_q_denref(CA_MPOLY_Q(x->exact)), context);
        return anatomy;
    }
    rv_append(anatomy.denominator, power_of_generator(rv_int(1), 0));
    if (CA_FIELD_IS_QQ(field)) {
        rv_append(anatomy.numerator, power_of_generator(x, 0));
        return anatomy;
    }
    RvPoly *in_generator = rv_poly_begin(TRUE);
    nf_elem_get_fmpq_poly(in_generator->rational, CA_NF_ELEM(x->exact), CA_FIELD_NF(field));
    const RvPoly *p = rv_poly_finish(in_generator);
    for (int k = 0; k <= rv_poly_degree(p); k++)
        if (!rv_num_is_zero(rv_poly_coefficient(p, k)))
            rv_append(anatomy.numerator, power_of_generator(rv_poly_coefficient(p, k), (ulong)k));
    return anatomy;
}

const RvNum *rv_generator_value(ca_ext_srcptr generator)
{
    if (CA_EXT_IS_QQBAR(generator))
        return rv_num_from_qqbar(CA_EXT_QQBAR(generator));
    ca_ctx_struct *context = rv_context();
    RvNum *value = rv_num_begin(FALSE);
    ca_ext_struct *generators[] = {(ca_ext_struct *)generator};
    ca_field_srcptr field =
        ca_field_cache_insert_ext(CA_CTX_FIELD_CACHE(context), generators, 1, context);
    _ca_make_field_element(value->exact, field, context);
    fmpz_mpoly_q_gen(CA_MPOLY_Q(value->exact), 0, CA_FIELD_MCTX(field, context));
    return rv_num_finish(value);
}

const RvNum *rv_generator_argument(ca_ext_srcptr generator, int index)
{
    return rv_num_from_ca(CA_EXT_FUNC_ARGS(generator) + index);
}

/* The monomial's value with `replacement` standing for the generator `replaced`. */
static const RvNum *value_with(const RvAnatomy *anatomy, const RvMonomial *monomial,
                               ca_ext_srcptr replaced, const RvNum *replacement)
{
    const RvNum *value = monomial->coefficient;
    for (int g = 0; g < anatomy->generators.length; g++) {
        ca_ext_srcptr generator = anatomy->generators.at[g];
        if (monomial->powers[g] == 0)
            continue;
        const RvNum *base = generator == replaced ? replacement : rv_generator_value(generator);
        value = rv_num_mul(value, rv_num_pow_int(base, (long)monomial->powers[g]));
    }
    return value;
}

const RvNum *rv_monomial_value(const RvAnatomy *anatomy, const RvMonomial *monomial)
{
    return value_with(anatomy, monomial, NULL, NULL);
}

static const RvNum *sum_of(const RvAnatomy *anatomy, RvMonomials monomials)
{
    const RvNum *sum = rv_int(0);
    RV_EACH (monomial, monomials)
        sum = rv_num_add(sum, rv_monomial_value(anatomy, monomial));
    return sum;
}

static gboolean numerator_uses(const RvAnatomy *anatomy, int generator)
{
    RV_EACH (monomial, anatomy->numerator)
        if (monomial->powers[generator] > 0)
            return TRUE;
    return FALSE;
}

static gboolean is_radical(ca_ext_srcptr generator)
{
    if (CA_EXT_IS_QQBAR(generator))
        return qqbar_degree(CA_EXT_QQBAR(generator)) == 2;
    return CA_EXT_HEAD(generator) == CA_Sqrt &&
           rv_num_outer_radical(rv_generator_argument(generator, 0));
}

static ca_ext_srcptr outer_radical(const RvNum *x, int most_others)
{
    if (rv_num_is_rational(x))
        return NULL;
    RvAnatomy anatomy = rv_num_anatomy(x);
    ca_ext_srcptr outer = NULL;
    for (int g = 0; g < anatomy.generators.length; g++) {
        ca_ext_srcptr generator = anatomy.generators.at[g];
        gboolean is_used = numerator_uses(&anatomy, g);
        if (is_used && !is_radical(generator) &&
            ((CA_EXT_IS_QQBAR(generator) && !rv_generator_radicand(generator)) ||
             CA_EXT_DEPTH(generator) > 1 || --most_others < 0))
            return NULL;
        if (is_used && is_radical(generator) &&
            (!outer || CA_EXT_DEPTH(generator) > CA_EXT_DEPTH(outer)))
            outer = generator;
    }
    return outer;
}

const RvNum *rv_generator_radicand(ca_ext_srcptr generator)
{
    if (!CA_EXT_IS_QQBAR(generator))
        return NULL;
    const qqbar_struct *x = CA_EXT_QQBAR(generator);
    slong degree = qqbar_degree(x);
    if (degree < 3 || !_fmpz_vec_is_zero(QQBAR_COEFFS(x) + 1, degree - 1) || !qqbar_is_real(x) ||
        qqbar_sgn_re(x) < 0)
        return NULL;
    return rv_num_neg(
        rv_num_div(rv_num_from_fmpz(QQBAR_COEFFS(x)), rv_num_from_fmpz(QQBAR_COEFFS(x) + degree)));
}

const RvNum *rv_num_inv_in_root(const RvNum *x)
{
    if (rv_num_is_rational(x))
        return NULL;
    RvAnatomy anatomy = rv_num_anatomy(x);
    int used = 0;
    for (int g = 0; g < anatomy.generators.length; g++) {
        gboolean is_used = numerator_uses(&anatomy, g);
        if (is_used && (++used > 1 || !rv_generator_radicand(anatomy.generators.at[g])))
            return NULL;
    }
    const RvNum *top = sum_of(&anatomy, anatomy.numerator),
                *bottom = sum_of(&anatomy, anatomy.denominator);
    RvNum *inverse = rv_num_begin(FALSE);
    ca_inv(inverse->exact, top->exact, rv_context());
    return rv_num_mul(rv_num_finish(inverse), bottom);
}

ca_ext_srcptr rv_num_outer_radical(const RvNum *x)
{
    return outer_radical(x, 0);
}

/* Calcium cancels common factors as though its generators were independent, and misses them once
 * √2² has become 2. So square roots are cleared from beside a few transcendentals too. */
const RvNum *rv_num_clearing_conjugate(const RvNum *x)
{
    enum { MOST_TRANSCENDENTALS = 2 };
    ca_ext_srcptr radical = outer_radical(x, MOST_TRANSCENDENTALS);
    const RvNum *conjugate = radical ? rv_num_flip_radical(x, radical) : NULL;
    return conjugate && !rv_num_is_zero(conjugate) ? conjugate : NULL;
}

const RvNum *rv_num_flip_radical(const RvNum *x, ca_ext_srcptr radical)
{
    /* The other root of the generator's quadratic. */
    const RvNum *other = rv_num_neg(rv_generator_value(radical));
    if (CA_EXT_IS_QQBAR(radical)) {
        const fmpz *c = QQBAR_COEFFS(CA_EXT_QQBAR(radical));
        other = rv_num_sub(other, rv_num_div(rv_num_from_fmpz(c + 1), rv_num_from_fmpz(c + 2)));
    }
    RvAnatomy anatomy = rv_num_anatomy(x);
    const RvNum *top = rv_int(0);
    RV_EACH (monomial, anatomy.numerator)
        top = rv_num_add(top, value_with(&anatomy, monomial, radical, other));
    const RvNum *bottom = sum_of(&anatomy, anatomy.denominator);
    RvNum *flipped = rv_num_begin(FALSE);
    ca_div(flipped->exact, top->exact, bottom->exact, rv_context());
    return rv_num_finish(flipped);
}

const RvNum *rv_num_with_radical_below(const RvNum *x)
{
    const RvNum *conjugate = rv_num_clearing_conjugate(x);
    if (!conjugate)
        return x;
    const RvNum *cleared = rv_num_mul(x, conjugate);
    RvNum *quotient = rv_num_begin(FALSE);
    ca_div(quotient->exact, cleared->exact, conjugate->exact, rv_context());
    return rv_num_finish(quotient);
}

static const RvNum *sum_without_squares(const RvAnatomy *anatomy, RvMonomials monomials,
                                        calcium_func_code wave)
{
    const RvNum *sum = rv_int(0);
    RV_EACH (monomial, monomials) {
        const RvNum *value = monomial->coefficient;
        for (int g = 0; g < anatomy->generators.length; g++) {
            ca_ext_srcptr generator = anatomy->generators.at[g];
            long power = (long)monomial->powers[g],
                 squares = CA_EXT_HEAD(generator) == wave ? power / 2 : 0;
            if (squares > 0) {
                const RvNum *other =
                    (wave == CA_Sin ? rv_num_cos : rv_num_sin)(rv_generator_argument(generator, 0));
                const RvNum *square = rv_num_sub(rv_int(1), rv_num_pow_int(other, 2));
                value = rv_num_mul(value, rv_num_pow_int(square, squares));
            }
            if (power > 2 * squares)
                value = rv_num_mul(
                    value, rv_num_pow_int(rv_generator_value(generator), power - 2 * squares));
        }
        sum = rv_num_add(sum, value);
    }
    return sum;
}

const RvNum *rv_num_without_squares(const RvNum *x, calcium_func_code wave)
{
    RvAnatomy anatomy = rv_num_anatomy(x);
    gboolean has_wave = FALSE;
    RV_EACH (generator, anatomy.generators)
        has_wave |= CA_EXT_HEAD(*generator) == wave;
    if (!has_wave || anatomy.denominator.length < 2)
        return x;
    return rv_num_div(sum_without_squares(&anatomy, anatomy.numerator, wave),
                      sum_without_squares(&anatomy, anatomy.denominator, wave));
}

/* Calcium takes the real part of a real number as a new generator if it isn't asked to simplify. */
static const RvNum *abbreviate_real(const RvNum *x)
{
    enum { MOST_BITS_KEPT = 150 };
    if (rv_num_is_rational(x) || rv_num_bits(x) <= MOST_BITS_KEPT)
        return x;
    RvNum *atom = rv_num_begin(FALSE);
    _ca_function_fx(atom->exact, CA_Re, x->exact, rv_context());
    return rv_num_finish(atom);
}

const RvNum *rv_num_abbreviate(const RvNum *x)
{
    return x->is_ball ? x
                      : rv_num_addmul(abbreviate_real(rv_num_re(x)), rv_num_i(),
                                      abbreviate_real(rv_num_im(x)));
}

gboolean rv_num_is_abbreviated(const RvNum *x)
{
    RV_EACH (generator, rv_num_anatomy(x).generators)
        if (CA_EXT_HEAD(*generator) == CA_Re)
            return TRUE;
    return FALSE;
}

static const RvNum *rational_gcd(const RvNum *a, const RvNum *b)
{
    RvNum *gcd = rv_num_begin(FALSE);
    fmpq_gcd(CA_FMPQ(gcd->exact), CA_FMPQ(a->exact), CA_FMPQ(b->exact));
    return rv_num_finish(gcd);
}

static const RvNum *content(RvMonomials monomials)
{
    const RvNum *gcd = rv_int(0);
    RV_EACH (monomial, monomials)
        gcd = rational_gcd(gcd, monomial->coefficient);
    return gcd;
}

static const RvNum *rational_part(const RvNum *x)
{
    if (x->is_ball || rv_num_is_rational(x))
        return x->is_ball ? rv_int(1) : x;
    RvAnatomy anatomy = rv_num_anatomy(x);
    return rv_num_div(content(anatomy.numerator), content(anatomy.denominator));
}

const RvNum *rv_num_common_factor(const RvNum *a, const RvNum *b)
{
    return rational_gcd(rational_part(a), rational_part(b));
}

const RvNum *rv_num_denominator(const RvNum *x)
{
    return rv_num_from_fmpz(CA_FMPQ_DENREF(rational_part(x)->exact));
}
