/* Parts, roots, powers and logarithms. Exact results are built from real generators and i. */
#include "core/algebra/private.h"

enum { HIGHEST_ALGEBRAIC_ROOT = 9 };

const RvNum *rv_num_of_exact(RvExactFunction function, const RvNum *x)
{
    RvNum *result = rv_num_begin(FALSE);
    function(result->exact, x->exact, rv_context());
    return rv_num_finish(result);
}

const RvNum *rv_num_of_ball(RvBallFunction function, const RvNum *x)
{
    RvNum *result = rv_num_begin(TRUE);
    function(result->ball, x->ball, rv_precision());
    return rv_num_finish(result);
}

const RvNum *rv_num_of(RvExactFunction exact, RvBallFunction ball, const RvNum *x)
{
    return x->is_ball ? rv_num_of_ball(ball, x) : rv_num_of_exact(exact, x);
}

const RvNum *rv_num_cartesian(const RvNum *re, const RvNum *im)
{
    return rv_num_addmul(re, rv_num_i(), im);
}

static void ball_conj(acb_t result, const acb_t x, G_GNUC_UNUSED slong bits)
{
    acb_conj(result, x);
}

static void ball_re(acb_t result, const acb_t x, G_GNUC_UNUSED slong bits)
{
    acb_set_arb(result, acb_realref(x));
}

static void ball_im(acb_t result, const acb_t x, G_GNUC_UNUSED slong bits)
{
    acb_set_arb(result, acb_imagref(x));
}

static void ball_abs(acb_t result, const acb_t x, slong bits)
{
    acb_abs(acb_realref(result), x, bits);
}

static void ball_floor(acb_t result, const acb_t x, slong bits)
{
    acb_real_floor(result, x, 0, bits);
}

static gboolean is_plainly_real(const RvNum *x)
{
    return rv_num_is_rational(x) || acb_is_real(rv_num_enclose(x, 64));
}

const RvNum *rv_num_conj(const RvNum *x)
{
    return is_plainly_real(x) ? x : rv_num_of(ca_conj, ball_conj, x);
}

const RvNum *rv_num_re(const RvNum *x)
{
    if (x->is_ball)
        return rv_num_of_ball(ball_re, x);
    return is_plainly_real(x) ? x : rv_num_scale(rv_num_add(x, rv_num_conj(x)), 1, 2);
}

const RvNum *rv_num_im(const RvNum *x)
{
    if (x->is_ball)
        return rv_num_of_ball(ball_im, x);
    if (is_plainly_real(x))
        return rv_int(0);
    return rv_num_mul(rv_num_sub(rv_num_re(x), x), rv_num_i());
}

const RvNum *rv_num_abs(const RvNum *x)
{
    if (x->is_ball)
        return rv_num_of_ball(ball_abs, x);
    if (rv_num_is_real(x))
        return rv_num_sign(x) < 0 ? rv_num_neg(x) : x;
    return rv_num_sqrt(rv_num_re(rv_num_mul(x, rv_num_conj(x))));
}

const RvNum *rv_num_floor(const RvNum *x)
{
    return rv_num_of(ca_floor, ball_floor, x);
}

/* √(a + b√c) is √((a + d)/2) ± √((a − d)/2) where d² = a² − b²c, and k − k·cos² has the root of k
 * times a sine. The square of a higher root comes out too. Calcium finds none of these. */
static const RvNum *real_root(const RvNum *x)
{
    ca_ext_srcptr radical = rv_num_outer_radical(x);
    if (radical) {
        const RvNum *conjugate = rv_num_flip_radical(x, radical), *norm = rv_num_mul(x, conjugate);
        const RvNum *a = rv_num_scale(rv_num_add(x, conjugate), 1, 2);
        const RvNum *d = rv_num_is_rational(norm) && rv_num_is_rational(a) && rv_num_sign(norm) > 0
                             ? real_root(norm)
                             : NULL;
        if (d && rv_num_is_rational(d))
            return rv_num_add(real_root(rv_num_scale(rv_num_add(a, d), 1, 2)),
                              rv_num_scale(real_root(rv_num_scale(rv_num_sub(a, d), 1, 2)),
                                           rv_num_compare(x, a) > 0 ? 1 : -1, 1));
    }
    RV_EACH (generator, rv_num_anatomy(x).generators) {
        long degree = !radical && rv_generator_radicand(*generator)
                          ? qqbar_degree(CA_EXT_QQBAR(*generator))
                          : 0;
        for (long k = 1; 2 * k < degree; k++) {
            const RvNum *power = rv_num_pow_int(rv_generator_value(*generator), k),
                        *rest = rv_num_div(x, rv_num_mul(power, power));
            if (rv_num_is_rational(rest) || rv_num_outer_radical(rest))
                return rv_num_mul(power, real_root(rest));
        }
        if (CA_EXT_HEAD(*generator) != CA_Cos)
            continue;
        const RvNum *k =
            rv_num_div(x, rv_num_sub(rv_int(1), rv_num_pow_int(rv_generator_value(*generator), 2)));
        if (rv_num_is_rational(k))
            return rv_num_mul(real_root(k),
                              rv_num_abs(rv_num_sin(rv_generator_argument(*generator, 0))));
    }
    return rv_num_of_exact(ca_sqrt, x);
}

const RvNum *rv_num_sqrt(const RvNum *x)
{
    if (x->is_ball)
        return rv_num_of_ball(acb_sqrt, x);
    if (rv_num_is_real(x) && rv_num_sign(x) >= 0)
        return real_root(x);
    if (rv_num_is_real(x))
        return rv_num_mul(rv_num_i(), rv_num_sqrt(rv_num_neg(x)));
    const RvNum *re = rv_num_sqrt(rv_num_scale(rv_num_add(rv_num_abs(x), rv_num_re(x)), 1, 2));
    return rv_num_cartesian(re, rv_num_div(rv_num_im(x), rv_num_scale(re, 2, 1)));
}

/* e^(p·x/q) as a power of e^(x/q), term by term. Calcium then meets few related generators, whose
 * relations would make every later operation slow. */
static const RvNum *real_exponential(const RvNum *x)
{
    enum { MOST_TERMS = 4, HIGHEST_POWER = 64 };
    RvAnatomy anatomy = rv_num_anatomy(x);
    if (anatomy.denominator.length > 1 || anatomy.numerator.length > MOST_TERMS)
        return rv_num_of_exact(ca_exp, x);
    const RvNum *product = rv_int(1), *below = rv_monomial_value(&anatomy, anatomy.denominator.at);
    RV_EACH (monomial, anatomy.numerator) {
        const RvNum *term = rv_num_div(rv_monomial_value(&anatomy, monomial), below),
                    *content = rv_num_common_factor(term, term);
        long power = 1;
        if (!rv_num_to_long(rv_num_mul(content, rv_num_denominator(content)), &power) ||
            power > HIGHEST_POWER || power == 0)
            power = 1;
        power *= rv_num_sign(term) < 0 ? -1 : 1;
        product = rv_num_mul(
            product, rv_num_pow_int(rv_num_of_exact(ca_exp, rv_num_scale(term, 1, power)), power));
    }
    return product;
}

const RvNum *rv_num_exp(const RvNum *x)
{
    if (x->is_ball)
        return rv_num_of_ball(acb_exp, x);
    if (rv_num_is_real(x))
        return real_exponential(rv_num_re(x));
    const RvNum *angle = rv_num_im(x);
    return rv_num_mul(real_exponential(rv_num_re(x)),
                      rv_num_cartesian(rv_num_cos(angle), rv_num_sin(angle)));
}

/* The exponents of the exponentials in a monomial, added up. */
static const RvNum *exponent_in(const RvAnatomy *anatomy, const RvMonomial *monomial)
{
    const RvNum *sum = rv_int(0);
    for (int g = 0; g < anatomy->generators.length; g++)
        if (CA_EXT_HEAD(anatomy->generators.at[g]) == CA_Exp)
            sum = rv_num_addmul(sum, rv_generator_argument(anatomy->generators.at[g], 0),
                                rv_int((long)monomial->powers[g]));
    return sum;
}

const RvNum *rv_num_exponent(const RvNum *x)
{
    if (x->is_ball || rv_num_is_rational(x))
        return rv_int(0);
    RvAnatomy anatomy = rv_num_anatomy(x);
    if (anatomy.numerator.length != 1 || anatomy.denominator.length != 1)
        return rv_int(0);
    return rv_num_sub(exponent_in(&anatomy, anatomy.numerator.at),
                      exponent_in(&anatomy, anatomy.denominator.at));
}

/* The logarithm of a positive x, with any exponential factor taken out. */
static const RvNum *real_logarithm(const RvNum *x)
{
    const RvNum *exponent = rv_num_exponent(x);
    return rv_num_add(exponent, rv_num_of_exact(ca_log, rv_num_div(x, real_exponential(exponent))));
}

const RvNum *rv_num_angle(const RvNum *re, const RvNum *im)
{
    const RvNum *half_turn = rv_num_scale(rv_num_pi(), rv_num_sign(im) < 0 ? -1 : 1, 1);
    if (rv_num_is_zero(re))
        return rv_num_scale(half_turn, 1, 2);
    const RvNum *angle = rv_num_atan(rv_num_div(im, re));
    return rv_num_sign(re) > 0 ? angle : rv_num_add(angle, half_turn);
}

const RvNum *rv_num_log(const RvNum *x)
{
    if (x->is_ball)
        return rv_num_of_ball(acb_log, x);
    if (rv_num_is_real(x) && rv_num_sign(x) >= 0)
        return real_logarithm(x);
    return rv_num_cartesian(rv_num_log(rv_num_abs(x)), rv_num_angle(rv_num_re(x), rv_num_im(x)));
}

/* The root of a positive rational, if that is rational too; or NULL. */
static const RvNum *rational_root(const RvNum *x, long index)
{
    if (index == 1 || index > rv_num_bits(x))
        return NULL;
    RvNum *floor = rv_num_begin(FALSE);
    fmpz_root(CA_FMPQ_NUMREF(floor->exact), CA_FMPQ_NUMREF(x->exact), index);
    fmpz_root(CA_FMPQ_DENREF(floor->exact), CA_FMPQ_DENREF(x->exact), index);
    fmpq_canonicalise(CA_FMPQ(floor->exact));
    const RvNum *root = rv_num_finish(floor);
    return rv_num_equal(rv_num_pow_int(root, index), x) ? root : NULL;
}

/* Held as a power, ∛2 would not know that its cube is 2, and its polynomials would swell. */
static const RvNum *algebraic_root(const RvNum *x, long index)
{
    qqbar_ptr root = rv_qqbar_new();
    qqbar_fmpq_root_ui(root, CA_FMPQ(x->exact), (ulong)index);
    return rv_num_from_qqbar(root);
}

const RvNum *rv_num_pow(const RvNum *x, const RvNum *exponent)
{
    long whole;
    if (rv_num_to_long(exponent, &whole))
        return rv_num_pow_int(x, whole);
    if (x->is_ball || exponent->is_ball) {
        long bits = rv_precision();
        acb_srcptr base = rv_num_enclose(x, bits), power = rv_num_enclose(exponent, bits);
        RvNum *result = rv_num_begin(TRUE);
        acb_pow(result->ball, base, power, bits);
        return rv_num_finish(result);
    }
    if (rv_num_is_one(x))
        return x;
    if (rv_num_is_zero(x))
        return rv_num_sign(exponent) > 0 ? x : rv_num_inv(x);
    if (rv_num_to_long(rv_num_scale(exponent, 2, 1), &whole))
        return rv_num_pow_int(rv_num_sqrt(x), whole);
    if (!rv_num_is_real(x) || rv_num_sign(x) < 0 || !rv_num_is_real(exponent))
        return rv_num_exp(rv_num_mul(exponent, rv_num_log(x)));
    gboolean is_root = rv_num_is_rational(x) && rv_num_is_rational(exponent) &&
                       rv_num_to_long(rv_num_denominator(exponent), &whole);
    const RvNum *root = is_root ? rational_root(x, whole) : NULL;
    if (is_root && !root && whole > 1 && whole <= HIGHEST_ALGEBRAIC_ROOT && rv_num_bits(x) <= 64)
        root = algebraic_root(x, whole);
    if (root)
        return rv_num_pow(root, rv_num_scale(exponent, whole, 1));
    RvNum *result = rv_num_begin(FALSE);
    ca_pow(result->exact, x->exact, exponent->exact, rv_context());
    return rv_num_finish(result);
}

const RvNum *rv_num_erf(const RvNum *x)
{
    return rv_num_of(ca_erf, acb_hypgeom_erf, x);
}

const RvNum *rv_num_factorial(const RvNum *x)
{
    long n;
    if (!x->is_ball && rv_num_compare(rv_num_abs(x), rv_int(RV_MAX_INDEX)) > 0)
        rv_refuse_limit(RV_NOWHERE, _("the argument of a factorial"), RV_MAX_INDEX);
    if (!rv_num_to_long(x, &n) || n < 0)
        return rv_num_of(ca_gamma, acb_gamma, rv_num_add(x, rv_int(1)));
    RvNum *result = rv_num_begin(FALSE);
    fmpz_fac_ui(CA_FMPQ_NUMREF(result->exact), (ulong)n);
    return rv_num_finish(result);
}
