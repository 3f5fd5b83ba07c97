#include "core/algebra/fraction.h"

enum { FIRST_FAR_TERM = 1000 };

RvRatio rv_ratio_new(const RvPoly *numerator, const RvPoly *denominator)
{
    const RvNum *scale = rv_num_inv(rv_poly_leading(denominator));
    const RvPoly *common =
        rv_poly_degree(denominator) > 0 ? rv_poly_gcd(numerator, denominator) : rv_poly_int(1);
    return (RvRatio){rv_poly_scale(rv_poly_quotient(numerator, common), scale),
                     rv_poly_monic(rv_poly_quotient(denominator, common))};
}

RvRatio rv_ratio_add(RvRatio a, RvRatio b)
{
    return rv_ratio_new(rv_poly_add(rv_poly_mul(a.numerator, b.denominator),
                                    rv_poly_mul(b.numerator, a.denominator)),
                        rv_poly_mul(a.denominator, b.denominator));
}

RvRatio rv_ratio_mul(RvRatio a, RvRatio b)
{
    return rv_ratio_new(rv_poly_mul(a.numerator, b.numerator),
                        rv_poly_mul(a.denominator, b.denominator));
}

RvRatio rv_ratio_pow(RvRatio a, int exponent)
{
    if (exponent < 0)
        a = rv_ratio_new(a.denominator, a.numerator);
    return (RvRatio){rv_poly_pow(a.numerator, abs(exponent)),
                     rv_poly_pow(a.denominator, abs(exponent))};
}

RvNums rv_jet_of(const RvPoly *numerator, const RvPoly *denominator, int count)
{
    int order = rv_poly_degree(denominator);
    return rv_poly_series(rv_poly_reverse(numerator, order - 1),
                          rv_poly_reverse(denominator, order), count);
}

const RvPoly *rv_jet_numerator(RvNums jet, const RvPoly *denominator)
{
    int order = rv_poly_degree(denominator);
    return rv_poly_quotient(rv_poly_mul(denominator, rv_poly_reverse(rv_poly_new(jet), order - 1)),
                            rv_poly_xi(order));
}

RvRatio rv_ratio_fit(RvNums terms)
{
    const RvPoly *fit = rv_poly_int(1), *earlier = fit;
    const RvNum *earlier_miss = rv_int(1);
    int order = 0, gap = 1;
    for (int n = 0; n < terms.length; n++, gap++) {
        const RvNum *miss = rv_int(0);
        for (int i = 0; i <= order; i++)
            miss = rv_num_addmul(miss, rv_poly_coefficient(fit, i), terms.at[n - i]);
        if (rv_num_is_zero(miss))
            continue;
        const RvPoly *before = fit;
        fit = rv_poly_sub(
            fit, rv_poly_mul(rv_poly_monomial(rv_num_div(miss, earlier_miss), gap), earlier));
        if (2 * order <= n)
            order = n + 1 - order, earlier = before, earlier_miss = miss, gap = 0;
    }
    const RvPoly *recurrence = rv_poly_reverse(fit, order);
    return (RvRatio){rv_jet_numerator(terms, recurrence), recurrence};
}

RvRatio rv_ratio_reciprocal_form(RvRatio y)
{
    int degree = MAX(rv_poly_degree(y.numerator) + 1, rv_poly_degree(y.denominator));
    return rv_ratio_new(rv_poly_reverse(y.numerator, degree - 1),
                        rv_poly_reverse(y.denominator, degree));
}

RvFractions rv_fractions_from_poly(const RvPoly *p)
{
    return (RvFractions){.polynomial = p};
}

RvFractions rv_fractions_zero(void)
{
    return rv_fractions_from_poly(rv_poly_int(0));
}

/* Adds a fraction that need not be proper. */
static void add_term(RvFractions *sum, RvFraction term)
{
    if (rv_poly_degree(term.numerator) >= rv_poly_degree(term.denominator)) {
        const RvPoly *whole;
        rv_poly_divide(term.numerator, term.denominator, &whole, &term.numerator);
        sum->polynomial = rv_poly_add(sum->polynomial, whole);
    }
    for (int i = 0; i < sum->terms.length; i++) {
        RvFraction *like = &sum->terms.at[i];
        if (!rv_poly_equal(like->denominator, term.denominator))
            continue;
        like->numerator = rv_poly_add(like->numerator, term.numerator);
        if (rv_poly_is_zero(like->numerator))
            memmove(like, like + 1, sizeof *like * (gsize)(--sum->terms.length - i));
        return;
    }
    if (!rv_poly_is_zero(term.numerator))
        rv_append(sum->terms, term);
}

static RvFraction over_power(const RvPoly *numerator, const RvPoly *base, int power)
{
    RvFraction fraction = {numerator, rv_poly_pow(base, power), {0}};
    rv_append(fraction.factors, {base, power});
    return fraction;
}

RvFractions rv_fractions_over(const RvPoly *numerator, const RvPoly *base, int power)
{
    RvFractions f = rv_fractions_zero();
    add_term(&f, over_power(numerator, base, power));
    return f;
}

RvFractions rv_fractions_from_ratio(RvRatio ratio)
{
    RvFractions f = rv_fractions_zero();
    add_term(&f,
             (RvFraction){ratio.numerator, ratio.denominator, rv_poly_factor(ratio.denominator)});
    return f;
}

RvFractions rv_fractions_add(RvFractions a, RvFractions b)
{
    RvFractions sum = rv_fractions_from_poly(rv_poly_add(a.polynomial, b.polynomial));
    RV_EACH (term, a.terms)
        rv_append(sum.terms, *term);
    RV_EACH (term, b.terms)
        add_term(&sum, *term);
    return sum;
}

RvFractions rv_fractions_mul(RvFractions f, const RvPoly *p)
{
    RvFractions product = rv_fractions_from_poly(rv_poly_mul(f.polynomial, p));
    RV_EACH (term, f.terms)
        add_term(&product,
                 (RvFraction){rv_poly_mul(term->numerator, p), term->denominator, term->factors});
    return product;
}

RvFractions rv_fractions_divide(RvFractions f, RvFactors divisor)
{
    const RvPoly *whole = rv_poly_int(1);
    RV_EACH (factor, divisor)
        whole = rv_poly_mul(whole, rv_poly_pow(factor->base, factor->power));
    RvFractions quotient = rv_fractions_zero();
    add_term(&quotient, (RvFraction){f.polynomial, whole, divisor});
    RV_EACH (term, f.terms) {
        RvFactors factors = {0};
        RV_EACH (factor, term->factors)
            rv_append(factors, *factor);
        RV_EACH (factor, divisor)
            rv_append(factors, *factor);
        add_term(&quotient,
                 (RvFraction){term->numerator, rv_poly_mul(term->denominator, whole), factors});
    }
    return quotient;
}

RvFractions rv_fractions_delay(RvFractions f, int steps)
{
    RvFactors wait = {0};
    if (steps > 0)
        rv_append(wait, {rv_poly_xi(1), steps});
    return rv_fractions_divide(f, wait);
}

RvFractions rv_fractions_proper(RvFractions f)
{
    f.polynomial = rv_poly_int(0);
    return f;
}

/* Rational factors are irreducible, so among them only repeats need removing. */
static RvPolys coprime_bases(RvFractions f)
{
    RvPolys bases = {0};
    gboolean all_rational = TRUE;
    RV_EACH (term, f.terms) {
        RV_EACH (factor, term->factors) {
            gboolean seen = FALSE;
            RV_EACH (base, bases)
                seen = seen || rv_poly_equal(*base, factor->base);
            if (!seen)
                rv_append(bases, factor->base);
            all_rational &= rv_poly_is_rational(factor->base);
        }
    }
    return all_rational || bases.length == 1 ? bases : rv_polys_coprime_base(bases);
}

static int power_in(const RvFraction *term, const RvPoly *base)
{
    int power = 0;
    RV_EACH (factor, term->factors)
        power += rv_factor_holds(factor, base) ? factor->power : 0;
    return power;
}

/* The fraction's part at `base`: for N/(pᵏ·rest), the numerator N·rest⁻¹ modulo pᵏ. */
static RvFraction part_at(const RvFraction *term, const RvPoly *base)
{
    int power = power_in(term, base);
    RvFraction part = over_power(rv_poly_int(0), base, power);
    if (power == 0)
        return part;
    const RvPoly *modulus = part.denominator, *rest = rv_poly_quotient(term->denominator, modulus);
    part.numerator = rv_poly_degree(rest) == 0
                         ? term->numerator
                         : rv_poly_mul_mod(rv_poly_mod(term->numerator, modulus),
                                           rv_poly_inverse_mod(rest, modulus), modulus);
    return part;
}

/* Appends numerator/base^power in lowest terms. A base that is not known to be irreducible may
 * share just some roots with the numerator, and then splits further. */
static void append_reduced(RvFractions *split, const RvPoly *numerator, const RvPoly *base,
                           int power)
{
    if (rv_poly_is_zero(numerator))
        return;
    for (; rv_poly_divides(base, numerator); power--)
        numerator = rv_poly_quotient(numerator, base);
    RvFraction term = over_power(numerator, base, power);
    gboolean may_share =
        rv_poly_degree(base) > 1 && !(rv_poly_is_rational(base) && rv_poly_is_rational(numerator));
    const RvPoly *shared = may_share ? rv_poly_gcd(numerator, base) : rv_poly_int(1);
    if (rv_poly_degree(shared) == 0) {
        rv_append(split->terms, term);
        return;
    }
    const RvPoly *halves[] = {shared, rv_poly_quotient(base, shared)};
    for (int i = 0; i < 2; i++)
        append_reduced(split, part_at(&term, halves[i]).numerator, halves[i], power);
}

RvFractions rv_fractions_split(RvFractions f)
{
    RvFractions split = rv_fractions_from_poly(f.polynomial);
    RV_EACH (base, coprime_bases(f)) {
        const RvPoly *numerator = rv_poly_int(0);
        int power = 0;
        RV_EACH (term, f.terms) {
            RvFraction part = part_at(term, *base);
            int own = part.factors.at[0].power, common = MAX(power, own);
            if (own == 0)
                continue;
            numerator = rv_poly_add(rv_poly_mul(numerator, rv_poly_pow(*base, common - power)),
                                    rv_poly_mul(part.numerator, rv_poly_pow(*base, common - own)));
            power = common;
        }
        append_reduced(&split, numerator, *base, power);
    }
    RV_SORT(split.terms, a, b, rv_poly_compare(a->factors.at[0].base, b->factors.at[0].base));
    return split;
}

/* Gives the fraction the factor base^power of its denominator, less what cancels. */
static void cancel_factor(RvFraction *whole, const RvPoly *base, int power)
{
    for (; power > 0; power--) {
        const RvPoly *shared =
            rv_poly_divides(base, whole->numerator) ? base : rv_poly_gcd(whole->numerator, base);
        if (rv_poly_degree(shared) == 0) {
            rv_append(whole->factors, {base, power});
            return;
        }
        if (shared != base) {
            cancel_factor(whole, shared, power);
            cancel_factor(whole, rv_poly_quotient(base, shared), power);
            return;
        }
        whole->numerator = rv_poly_quotient(whole->numerator, base);
        whole->denominator = rv_poly_quotient(whole->denominator, base);
    }
}

RvFractions rv_fractions_join(RvFractions f)
{
    RvFactors common = {0};
    RvFraction whole = {rv_poly_int(0), rv_poly_int(1), {0}};
    RV_EACH (base, coprime_bases(f)) {
        int power = 0;
        RV_EACH (term, f.terms)
            power = MAX(power, power_in(term, *base));
        rv_append(common, {*base, power});
        whole.denominator = rv_poly_mul(whole.denominator, rv_poly_pow(*base, power));
    }
    RV_SORT(common, a, b, rv_poly_compare(a->base, b->base));
    RV_EACH (term, f.terms)
        whole.numerator = rv_poly_add(
            whole.numerator,
            rv_poly_mul(term->numerator, rv_poly_quotient(whole.denominator, term->denominator)));

    RvFractions joined = rv_fractions_from_poly(f.polynomial);
    int delay = rv_poly_valuation(whole.denominator);
    if (delay > 0) {
        const RvPoly *wait = rv_poly_xi(delay), *rest = rv_poly_quotient(whole.denominator, wait);
        const RvPoly *head = rv_poly_new(rv_poly_series(whole.numerator, rest, delay));
        append_reduced(&joined, head, rv_poly_xi(1), delay);
        whole.numerator =
            rv_poly_quotient(rv_poly_sub(whole.numerator, rv_poly_mul(head, rest)), wait);
        whole.denominator = rest;
    }
    if (rv_poly_is_zero(whole.numerator))
        return joined;
    RV_EACH (factor, common) {
        const RvPoly *base =
            rv_poly_quotient(factor->base, rv_poly_xi(rv_poly_valuation(factor->base)));
        if (rv_poly_degree(base) > 0)
            cancel_factor(&whole, base, factor->power);
    }
    rv_append(joined.terms, whole);
    return joined;
}

RvFractions rv_fractions_expand(RvFractions f)
{
    RvFractions expanded = rv_fractions_from_poly(f.polynomial);
    RV_EACH (term, rv_fractions_split(f).terms) {
        RvFactor factor = term->factors.at[0];
        const RvPoly **digits = rv_new(const RvPoly *, factor.power);
        const RvPoly *rest = term->numerator;
        for (int power = factor.power; power > 0; power--) {
            digits[power - 1] = rv_poly_mod(rest, factor.base);
            rest = rv_poly_quotient(rest, factor.base);
        }
        for (int power = 1; power <= factor.power; power++)
            if (!rv_poly_is_zero(digits[power - 1]))
                rv_append(expanded.terms, over_power(digits[power - 1], factor.base, power));
    }
    return expanded;
}

RvFractions rv_fractions_split_real_roots(RvFractions f)
{
    RvFractions finer = rv_fractions_from_poly(f.polynomial);
    RV_EACH (term, f.terms) {
        RvFactor factor = term->factors.at[0];
        RvPolys pieces = rv_poly_degree(factor.base) == 2
                             ? rv_poly_split_by_radicals(factor.base, FALSE)
                             : (RvPolys){0};
        if (pieces.length < 2)
            rv_append(finer.terms, *term);
        for (int i = 0; pieces.length == 2 && i < 2; i++)
            append_reduced(&finer, part_at(term, pieces.at[i]).numerator, pieces.at[i],
                           factor.power);
    }
    return finer;
}

RvFractions rv_fractions_part(RvFractions f, const RvPoly *q)
{
    RV_EACH (term, f.terms) {
        RvFactor factor = term->factors.at[0];
        if (rv_poly_divides(q, factor.base))
            return rv_fractions_over(part_at(term, q).numerator, q, factor.power);
    }
    return rv_fractions_zero();
}

gboolean rv_fractions_is_empty(RvFractions f)
{
    return f.terms.length == 0 && rv_poly_is_zero(f.polynomial);
}

RvRatio rv_fractions_sum(RvFractions f)
{
    RvRatio sum = {f.polynomial, rv_poly_int(1)};
    RV_EACH (term, rv_fractions_split(f).terms)
        sum = (RvRatio){rv_poly_add(rv_poly_mul(sum.numerator, term->denominator),
                                    rv_poly_mul(term->numerator, sum.denominator)),
                        rv_poly_mul(sum.denominator, term->denominator)};
    return sum;
}

/* Term 2h of a sequence with ξ² = pξ − q that begins s₀, s₁. Since ξʰ = a + bξ has the norm
 * a² + pab + qb² = qʰ, a doubling needs only two squares, and the last step only one product. */
static const RvNum *quadratic_term(const RvNum *p, const RvNum *q, const RvNum *s0, const RvNum *s1,
                                   long h)
{
    const RvNum *a = rv_int(1), *b = rv_int(0), *norm = rv_int(1), *minus_q = rv_num_neg(q);
    for (int bit = g_bit_nth_msf((gulong)h, -1); bit >= 0; bit--) {
        const RvNum *aa = rv_num_mul(a, a), *bb = rv_num_mul(b, b);
        const RvNum *ab = rv_num_div(rv_num_addmul(rv_num_sub(norm, aa), minus_q, bb), p);
        a = rv_num_addmul(aa, minus_q, bb);
        b = rv_num_addmul(rv_num_add(ab, ab), p, bb);
        norm = rv_num_mul(norm, norm);
        if (h >> bit & 1) {
            const RvNum *carried = rv_num_addmul(a, p, b);
            a = rv_num_mul(minus_q, b);
            b = carried;
            norm = rv_num_mul(norm, q);
        }
    }
    const RvNum *for_a = rv_num_sub(rv_num_add(s1, s1), rv_num_mul(p, s0));
    const RvNum *for_b = rv_num_addmul(rv_num_mul(p, s1), minus_q, rv_num_add(s0, s0));
    return rv_num_addmul(rv_num_mul(s0, norm), b, rv_num_addmul(rv_num_mul(for_a, a), for_b, b));
}

/* For N/D with deg D = d, the k-th term is the coefficient of ξ^(d−1) in ξᵏN mod D. The last and
 * dearest squaring is saved: with ξ^h = Σ rᵢξⁱ mod D, term k is Σ rᵢ·(term k − h + i), and those d
 * terms are the quotient of ξ^d (ξ^(k−h) N mod D) by D. */
static const RvNum *fraction_term(const RvFraction *f, long k)
{
    const RvPoly *d = f->denominator;
    int top = rv_poly_degree(d) - 1;
    if (k < FIRST_FAR_TERM || !rv_poly_is_rational(d))
        return rv_poly_coefficient(
            k ? rv_poly_mul_mod(f->numerator, rv_poly_xi_pow_mod(k, d), d) : f->numerator, top);
    const RvNum *c0 = rv_poly_coefficient(d, 0), *c1 = rv_poly_coefficient(d, 1);
    if (top == 1 && rv_num_is_integer(c0) && rv_num_is_integer(c1) && !rv_num_is_zero(c1))
        return quadratic_term(rv_num_neg(c1), c0, fraction_term(f, k % 2),
                              fraction_term(f, k % 2 + 1), k / 2);
    const RvPoly *r = rv_poly_xi_pow_mod(k / 2, d);
    const RvPoly *shifted =
        rv_poly_mul_mod(rv_poly_mul(f->numerator, rv_poly_xi(k % 2 != 0)), r, d);
    return rv_poly_product_coefficient(
        r, rv_poly_quotient(rv_poly_mul(shifted, rv_poly_xi(top + 1)), d), top);
}

const RvNum *rv_fractions_term(RvFractions f, long k)
{
    if (k < 0)
        return -k - 1 > rv_poly_degree(f.polynomial)
                   ? rv_int(0)
                   : rv_poly_coefficient(f.polynomial, (int)(-k - 1));
    const RvNum *sum = rv_int(0);
    RV_EACH (term, f.terms)
        sum = rv_num_add(sum, fraction_term(term, k));
    return sum;
}
