/* Sines, cosines and their inverses. Exact ones are algebraic at simple parts of π. */
#include "core/algebra/private.h"

enum { LARGEST_ALGEBRAIC_DIVISION = 60 }; /* cos(π p/q) is made algebraic up to this q */

/* The rational multiple of π among the terms of the exact x. */
static const RvNum *half_turns_in(const RvNum *x)
{
    RvAnatomy anatomy = rv_num_anatomy(x);
    const RvNum *bottom = rv_monomial_value(&anatomy, anatomy.denominator.at);
    if (rv_num_is_rational(x) || anatomy.denominator.length > 1 || !rv_num_is_rational(bottom))
        return rv_int(0);
    RV_EACH (monomial, anatomy.numerator) {
        const RvNum *turns = rv_num_div(rv_monomial_value(&anatomy, monomial), rv_num_pi());
        if (rv_num_is_rational(turns))
            return rv_num_div(turns, bottom);
    }
    return rv_int(0);
}

/* cos(x − quarters·π/2), with whole quarter turns and the sign taken out of the argument. */
static const RvNum *shifted_cosine(const RvNum *x, int quarters)
{
    const RvNum *turns = half_turns_in(x);
    const RvNum *rest = rv_num_sub(x, rv_num_mul(turns, rv_num_pi()));
    const RvNum *whole = rv_num_floor(rv_num_scale(turns, 2, 1));
    turns = rv_num_sub(turns, rv_num_scale(whole, 1, 2));
    quarters = (quarters + 4 - (int)fmpz_fdiv_ui(CA_FMPQ_NUMREF(whole->exact), 4)) % 4;
    int sign = quarters < 2 ? 1 : -1;
    gboolean is_sine = quarters % 2 == 1;

    const fmpq *fraction = CA_FMPQ(turns->exact);
    if (rv_num_is_zero(rest) &&
        fmpz_cmp_ui(fmpq_denref(fraction), LARGEST_ALGEBRAIC_DIVISION) <= 0) {
        qqbar_ptr value = rv_qqbar_new();
        (is_sine ? qqbar_sin_pi : qqbar_cos_pi)(value, fmpz_get_si(fmpq_numref(fraction)),
                                                fmpz_get_ui(fmpq_denref(fraction)));
        return rv_num_scale(rv_num_from_qqbar(value), sign, 1);
    }
    x = rv_num_addmul(rest, turns, rv_num_pi());
    if (rv_num_is_zero(turns) && rv_num_sign(x) < 0) {
        x = rv_num_neg(x);
        sign = is_sine ? -sign : sign;
    }
    return rv_num_scale(rv_num_of_exact(is_sine ? ca_sin : ca_cos, x), sign, 1);
}

/* cos(a + ib) = cos a cosh b − i sin a sinh b, so that no generator has a complex argument. */
static const RvNum *exact_cosine(const RvNum *x, int quarters)
{
    if (rv_num_is_real(x))
        return shifted_cosine(x, quarters);
    const RvNum *a = rv_num_re(x), *rising = rv_num_exp(rv_num_im(x)),
                *falling = rv_num_inv(rising);
    return rv_num_scale(
        rv_num_cartesian(rv_num_mul(shifted_cosine(a, quarters), rv_num_add(rising, falling)),
                         rv_num_mul(shifted_cosine(a, quarters + 1), rv_num_sub(falling, rising))),
        1, 2);
}

const RvNum *rv_num_cos(const RvNum *x)
{
    return x->is_ball ? rv_num_of_ball(acb_cos, x) : exact_cosine(x, 0);
}

const RvNum *rv_num_sin(const RvNum *x)
{
    return x->is_ball ? rv_num_of_ball(acb_sin, x) : exact_cosine(x, 1);
}

/* π·p/q, if `inverse` finds such an angle for the algebraic x; or NULL. */
static const RvNum *rational_angle(int (*inverse)(slong *, ulong *, const qqbar_t), const RvNum *x)
{
    enum { MOST_BITS = 200 };
    qqbar_ptr algebraic = rv_qqbar_new();
    slong p;
    ulong q;
    if (x->is_ball || rv_num_bits(x) > MOST_BITS ||
        !ca_get_qqbar(algebraic, x->exact, rv_context()) || !inverse(&p, &q, algebraic))
        return NULL;
    return rv_num_scale(rv_num_pi(), p, (long)q);
}

const RvNum *rv_num_known_angle(const RvNum *cosine)
{
    ca_ext_srcptr generator = ca_is_gen_as_ext(cosine->exact, rv_context());
    if (generator && CA_EXT_HEAD(generator) == CA_Cos)
        return rv_generator_argument(generator, 0);
    return rational_angle(qqbar_acos_pi, cosine);
}

const RvNum *rv_num_atan(const RvNum *x)
{
    if (!x->is_ball && !rv_num_is_real(x)) {
        const RvNum *turned = rv_num_mul(rv_num_i(), x);
        return rv_num_mul(rv_num_scale(rv_num_i(), 1, 2),
                          rv_num_sub(rv_num_log(rv_num_sub(rv_int(1), turned)),
                                     rv_num_log(rv_num_add(rv_int(1), turned))));
    }
    const RvNum *known = rational_angle(qqbar_atan_pi, x);
    if (!known && !x->is_ball && rv_num_sign(x) < 0)
        return rv_num_neg(rv_num_atan(rv_num_neg(x)));
    return known ? known : rv_num_of(ca_atan, acb_atan, x);
}

const RvNum *rv_num_asin(const RvNum *x)
{
    if (!x->is_ball && (!rv_num_is_real(x) || rv_num_compare(rv_num_abs(x), rv_int(1)) > 0)) {
        const RvNum *cosine = rv_num_sqrt(rv_num_sub(rv_int(1), rv_num_mul(x, x)));
        return rv_num_mul(rv_num_neg(rv_num_i()), rv_num_log(rv_num_cartesian(cosine, x)));
    }
    const RvNum *known = rational_angle(qqbar_asin_pi, x);
    return known ? known : rv_num_of(ca_asin, acb_asin, x);
}

const RvNum *rv_num_acos(const RvNum *x)
{
    return rv_num_sub(rv_num_scale(rv_num_pi(), 1, 2), rv_num_asin(x));
}

const RvNum *rv_num_simplest(const RvNum *x)
{
    enum { MOST_BITS = 1000, MOST_GENERATORS = 3 };
    if (x->is_ball || rv_num_is_rational(x) || rv_num_bits(x) > MOST_BITS)
        return x;
    RvAnatomy anatomy = rv_num_anatomy(x);
    gboolean has_higher_degree = FALSE;
    RV_EACH (generator, anatomy.generators) {
        if (!CA_EXT_IS_QQBAR(*generator))
            return x;
        has_higher_degree |= qqbar_degree(CA_EXT_QQBAR(*generator)) > 2;
    }
    if (!has_higher_degree || anatomy.generators.length < 2 ||
        anatomy.generators.length > MOST_GENERATORS)
        return x;
    qqbar_ptr guess = rv_qqbar_new();
    enum { GUESS_BITS = 256, COEFFICIENT_BITS = 48 };
    if (!qqbar_guess(guess, rv_num_enclose(x, GUESS_BITS), 2, COEFFICIENT_BITS, 0, GUESS_BITS))
        return x;
    return rv_num_equal(x, rv_num_from_qqbar(guess)) ? rv_num_from_qqbar(guess) : x;
}
