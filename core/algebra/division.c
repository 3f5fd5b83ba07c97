/* Dividing polynomials: quotients, remainders, GCDs, modular arithmetic and power series. */
#include "core/algebra/private.h"

/* For a monic whole b. */
static void divide_by_rows(fmpq_poly_t q, fmpq_poly_t r, const fmpq_poly_t a, const fmpq_poly_t b)
{
    fmpq_poly_fit_length(q, a->length - b->length + 1);
    fmpq_poly_fit_length(r, a->length);
    _fmpz_poly_divrem_basecase(q->coeffs, r->coeffs, a->coeffs, a->length, b->coeffs, b->length, 0);
    _fmpq_poly_set_length(q, a->length - b->length + 1);
    _fmpq_poly_set_length(r, a->length);
    fmpz_set(q->den, a->den);
    fmpz_set(r->den, a->den);
    fmpq_poly_canonicalise(q);
    fmpq_poly_canonicalise(r);
}

void rv_poly_divide(const RvPoly *a, const RvPoly *b, const RvPoly **quotient,
                    const RvPoly **remainder)
{
    g_assert(!rv_poly_is_zero(b));
    if (rv_poly_degree(a) < rv_poly_degree(b)) {
        *quotient = rv_poly_int(0);
        *remainder = a;
        return;
    }
    gboolean is_rational = a->is_rational && b->is_rational;
    RvPoly *q = rv_poly_begin(is_rational), *r = rv_poly_begin(is_rational);
    if (is_rational) {
        gboolean by_rows = rv_poly_dwarfs(a, b) && fmpz_is_one(b->rational->den) &&
                           fmpq_poly_is_monic(b->rational);
        (by_rows ? divide_by_rows : fmpq_poly_divrem)(q->rational, r->rational, a->rational,
                                                      b->rational);
        *quotient = rv_poly_finish(q);
    } else {
        /* The public function's test for zero is slower than rv_poly_finish()'s. */
        const ca_poly_struct *top = rv_poly_general(a), *bottom = rv_poly_general(rv_poly_monic(b));
        ca_ctx_struct *context = rv_context();
        ca_poly_fit_length(q->general, top->length - bottom->length + 1, context);
        ca_poly_fit_length(r->general, top->length, context);
        _ca_poly_divrem(q->general->coeffs, r->general->coeffs, top->coeffs, top->length,
                        bottom->coeffs, bottom->length, rv_int(1)->exact, context);
        _ca_poly_set_length(q->general, top->length - bottom->length + 1, context);
        _ca_poly_set_length(r->general, bottom->length - 1, context);
        *quotient = rv_poly_scale(q, rv_num_inv(rv_poly_leading(b)));
    }
    *remainder = rv_poly_finish(r);
}

const RvPoly *rv_poly_quotient(const RvPoly *a, const RvPoly *b)
{
    const RvPoly *quotient, *remainder;
    rv_poly_divide(a, b, &quotient, &remainder);
    return quotient;
}

const RvPoly *rv_poly_mod(const RvPoly *a, const RvPoly *b)
{
    const RvPoly *quotient, *remainder;
    if (rv_poly_degree(a) < rv_poly_degree(b))
        return a;
    rv_poly_divide(a, b, &quotient, &remainder);
    return remainder;
}

gboolean rv_poly_divides(const RvPoly *divisor, const RvPoly *p)
{
    return rv_poly_is_zero(rv_poly_mod(p, divisor));
}

/* Whether balls prove that a and b have no common root: Sylvester's determinant is not zero. */
static gboolean are_plainly_coprime(const RvPoly *a, const RvPoly *b)
{
    int m = rv_poly_degree(a), n = rv_poly_degree(b);
    long bits = 128 + 16L * (m + n);
    acb_srcptr *coefficients = rv_new(acb_srcptr, m + n + 2);
    for (int k = 0; k < m + n + 2; k++)
        coefficients[k] = rv_num_enclose(
            k <= m ? rv_poly_coefficient(a, k) : rv_poly_coefficient(b, k - m - 1), bits);
    acb_mat_t sylvester;
    acb_t resultant;
    acb_mat_init(sylvester, m + n, m + n);
    acb_init(resultant);
    for (int row = 0; row < m + n; row++)
        for (int k = 0; k <= (row < n ? m : n); k++)
            acb_set(acb_mat_entry(sylvester, row, k + (row < n ? row : row - n)),
                    coefficients[row < n ? k : k + m + 1]);
    acb_mat_det(resultant, sylvester, bits);
    gboolean coprime = !acb_contains_zero(resultant);
    acb_clear(resultant);
    acb_mat_clear(sylvester);
    return coprime;
}

const RvPoly *rv_poly_gcd(const RvPoly *a, const RvPoly *b)
{
    if (a->is_rational && b->is_rational) {
        RvPoly *gcd = rv_poly_begin(TRUE);
        fmpq_poly_gcd(gcd->rational, a->rational, b->rational);
        return rv_poly_finish(gcd);
    }
    if (!rv_poly_is_zero(a) && !rv_poly_is_zero(b) && are_plainly_coprime(a, b))
        return rv_poly_int(1);
    while (!rv_poly_is_zero(b)) {
        const RvPoly *remainder = rv_poly_mod(a, b);
        a = b;
        b = rv_poly_monic(remainder);
    }
    return rv_poly_monic(a);
}

const RvPoly *rv_poly_lcm(const RvPoly *a, const RvPoly *b)
{
    return rv_poly_monic(rv_poly_mul(a, rv_poly_quotient(b, rv_poly_gcd(a, b))));
}

const RvPoly *rv_poly_mul_mod(const RvPoly *a, const RvPoly *b, const RvPoly *modulus)
{
    return rv_poly_mod(rv_poly_mul(a, b), modulus);
}

const RvPoly *rv_poly_inverse_mod(const RvPoly *a, const RvPoly *modulus)
{
    a = rv_poly_mod(a, modulus);
    g_assert(!rv_poly_is_zero(a));
    if (a->is_rational && modulus->is_rational) {
        RvPoly *gcd = rv_poly_begin(TRUE), *other = rv_poly_begin(TRUE),
               *inverse = rv_poly_begin(TRUE);
        fmpq_poly_xgcd(gcd->rational, other->rational, inverse->rational, modulus->rational,
                       a->rational);
        return rv_poly_finish(inverse);
    }
    /* Euclid's algorithm, keeping r ≡ u·a in both rows. */
    const RvPoly *r0 = modulus, *u0 = rv_poly_int(0), *r1 = a, *u1 = rv_poly_int(1);
    while (rv_poly_degree(r1) > 0) {
        const RvPoly *quotient, *r2;
        rv_poly_divide(r0, r1, &quotient, &r2);
        const RvPoly *u2 = rv_poly_sub(u0, rv_poly_mul(quotient, u1));
        r0 = r1, u0 = u1, r1 = r2, u1 = u2;
    }
    return rv_poly_scale(u1, rv_num_inv(rv_poly_coefficient(r1, 0)));
}

const RvPoly *rv_poly_xi_pow_mod(long k, const RvPoly *modulus)
{
    const RvPoly *base = k < 0 ? rv_poly_inverse_mod(rv_poly_xi(1), modulus) : rv_poly_xi(1);
    gulong exponent = (gulong)labs(k);
    if (k >= 0 && k <= 2L * rv_poly_degree(modulus))
        return rv_poly_mod(rv_poly_xi((int)k), modulus);
    const RvPoly *power = rv_poly_int(1);
    for (int bit = g_bit_nth_msf(exponent, -1); bit >= 0; bit--) {
        power = rv_poly_mul(power, power);
        power = rv_poly_mod(exponent >> bit & 1 ? rv_poly_mul(power, base) : power, modulus);
    }
    return power;
}

static const RvPoly *divide_series(const RvPoly *a, const RvPoly *b, int count)
{
    RvPoly *quotient = rv_poly_begin(a->is_rational && b->is_rational);
    if (count > 0 && quotient->is_rational)
        fmpq_poly_div_series(quotient->rational, a->rational, b->rational, count);
    else if (count > 0)
        ca_poly_div_series(quotient->general, rv_poly_general(a), rv_poly_general(b), count,
                           rv_context());
    return rv_poly_finish(quotient);
}

/* Coefficients lengthen at most in step with their number, so each of a few shorter series tells
 * whether the next, or the whole, will fit. */
static void check_series_size(const RvPoly *a, const RvPoly *b, int count)
{
    enum { FIRST_TRIAL = 1024, GROWTH = 4, COPIES = 2 /* the series, and its list */ };
    for (long trial = FIRST_TRIAL; 2 * trial <= count; trial *= GROWTH) {
        RV_SCRATCH;
        const RvPoly *start = divide_series(a, b, (int)trial);
        double bits = 0, ratio = (double)MIN(count, 2L * GROWTH * trial) / (double)trial;
        for (int k = 0; k < trial; k++)
            bits += (double)rv_num_bits(rv_poly_coefficient(start, k));
        if (COPIES * bits * ratio * ratio / RV_BITS_PER_MEGABYTE > RV_MAX_ARENA_MEGABYTES)
            rv_refuse_memory();
    }
}

RvNums rv_poly_series(const RvPoly *a, const RvPoly *b, int count)
{
    const RvNum *scale = rv_num_inv(rv_poly_coefficient(b, 0));
    a = rv_poly_scale(a, scale);
    b = rv_poly_scale(b, scale);
    check_series_size(a, b, count);
    const RvPoly *series = divide_series(a, b, count);
    RvNums coefficients = {0};
    for (int k = 0; k < count; k++)
        rv_append(coefficients, rv_poly_coefficient(series, k));
    return coefficients;
}
