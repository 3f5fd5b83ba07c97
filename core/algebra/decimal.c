/* Between numbers and their approximations: balls, doubles and decimal text. */
#include "core/algebra/private.h"
#include "core/base/complex.h"

#include <math.h>

enum { GUARD_BITS = 16, ZERO_PART_BITS = 100, FEWEST_HALVED_DIGITS = 50000 };

static long bits_for(int digits)
{
    return digits * 10L / 3 + GUARD_BITS;
}

const RvNum *rv_num_parse(const char *decimal)
{
    GString *digits = rv_string_new();
    const char *c = decimal, *point = NULL;
    for (; g_ascii_isdigit(*c) || *c == '.'; c++) {
        if (*c == '.')
            point = c;
        else
            g_string_append_c(digits, *c);
    }
    double shift = (*c ? g_ascii_strtod(c + 1, NULL) : 0) - (double)(point ? c - point - 1 : 0);
    if (fabs(shift) + (double)digits->len > RV_MAX_TYPED_DIGITS)
        rv_refuse_limit(RV_NOWHERE, _("the number of digits"), RV_MAX_TYPED_DIGITS);
    RvNum *mantissa = rv_num_begin(FALSE);
    fmpz_set_str(CA_FMPQ_NUMREF(mantissa->exact), digits->str, 10);
    const RvNum *whole = rv_num_finish(mantissa);
    return shift == 0 ? whole : rv_num_mul(whole, rv_num_pow_int(rv_int(10), (long)shift));
}

const RvNum *rv_num_ball(const RvNum *x)
{
    return x->is_ball ? x : rv_num_from_acb(rv_num_enclose(x, rv_precision()));
}

static const RvNum *midpoint_of(const arb_t x)
{
    if (arb_contains_zero(x))
        return rv_int(0);
    if (arf_cmpabs_2exp_si(arb_midref(x), RV_MAX_PRECISION) > 0 ||
        arf_cmpabs_2exp_si(arb_midref(x), -RV_MAX_PRECISION) < 0)
        rv_refuse_precision();
    RvNum *result = rv_num_begin(FALSE);
    arf_get_fmpq(CA_FMPQ(result->exact), arb_midref(x));
    return rv_num_finish(result);
}

const RvNum *rv_num_midpoint(const RvNum *x)
{
    if (!x->is_ball)
        return x;
    return rv_num_addmul(midpoint_of(acb_realref(x->ball)), rv_num_i(),
                         midpoint_of(acb_imagref(x->ball)));
}

/* Whether `part` is known to `bits` bits, or is zero to far more of them beside `other`. */
static gboolean part_is_known(const arb_t part, const arb_t other, long bits)
{
    if (arb_rel_accuracy_bits(part) >= bits)
        return TRUE;
    if (!arb_contains_zero(part) || arb_contains_zero(other))
        return FALSE;
    mag_t bound;
    mag_init(bound);
    arb_get_mag_lower(bound, other);
    mag_mul_2exp_si(bound, bound, -bits - ZERO_PART_BITS);
    gboolean negligible = mag_cmp(arb_radref(part), bound) < 0;
    mag_clear(bound);
    return negligible;
}

static gboolean is_known(const acb_t z, long bits)
{
    return acb_is_finite(z) && part_is_known(acb_realref(z), acb_imagref(z), bits) &&
           part_is_known(acb_imagref(z), acb_realref(z), bits);
}

gboolean rv_num_has_digits(const RvNum *x, int digits)
{
    return !x->is_ball || is_known(x->ball, bits_for(digits));
}

gboolean rv_num_is_negligible(const RvNum *x, long bits)
{
    return rv_num_is_zero(x) &&
           (!x->is_ball || (mag_cmp_2exp_si(arb_radref(acb_realref(x->ball)), -bits) < 0 &&
                            mag_cmp_2exp_si(arb_radref(acb_imagref(x->ball)), -bits) < 0));
}

/* A ball that knows `digits` digits of x, if x does. */
static acb_srcptr refine(const RvNum *x, int digits)
{
    long bits = bits_for(digits);
    acb_srcptr z = rv_num_enclose(x, 2 * bits);
    if (!x->is_ball && !is_known(z, bits) && rv_num_is_zero(x))
        return rv_num_enclose(rv_int(0), bits);
    for (long more = 4 * bits; !x->is_ball && !is_known(z, bits) && more < 2L * RV_MAX_PRECISION;
         more *= 2)
        z = rv_num_enclose(x, more);
    return z;
}

static double nearest(const arb_t x)
{
    if (!arb_is_finite(x))
        return NAN;
    return arb_contains_zero(x) ? 0 : arf_get_d(arb_midref(x), ARF_RND_NEAR);
}

double _Complex rv_num_to_complex(const RvNum *x)
{
    acb_srcptr z = refine(x, DBL_DECIMAL_DIG);
    return CMPLX(nearest(acb_realref(z)), nearest(acb_imagref(z)));
}

double rv_num_to_double(const RvNum *x)
{
    return creal(rv_num_to_complex(x));
}

double rv_num_log10_abs(const RvNum *x)
{
    acb_srcptr z = refine(x, DBL_DECIMAL_DIG);
    if (acb_is_finite(z) && acb_contains_zero(z))
        return -INFINITY;
    arb_t size;
    arb_init(size);
    acb_abs(size, z, 64);
    arb_log_base_ui(size, size, 10, 64);
    double logarithm = nearest(size);
    arb_clear(size);
    return logarithm;
}

static gpointer digits_of(gpointer whole)
{
    char *digits = g_malloc(mpz_sizeinbase(whole, 10) + 2);
    mpz_get_str(digits, 10, whole);
    return digits;
}

/* Writing a long number takes longer than computing it, so each half gets a thread. */
static void write_in_halves(char *text, const fmpz_t whole)
{
    gsize places = fmpz_sizeinbase(whole, 10) / 2;
    mpz_t high, low, last_bits;
    mpz_inits(high, low, last_bits, NULL);
    fmpz_get_mpz(high, whole);
    mpz_tdiv_r_2exp(last_bits, high, places); /* of 10ⁿ, only 5ⁿ needs a division */
    mpz_tdiv_q_2exp(high, high, places);
    mpz_ui_pow_ui(low, 5, places);
    mpz_tdiv_qr(high, low, high, low);
    mpz_mul_2exp(low, low, places);
    mpz_add(low, low, last_bits);
    mpz_abs(low, low);
    GThread *helper = g_thread_new("digits", digits_of, low);
    char *middle = text + strlen(mpz_get_str(text, 10, high));
    g_autofree char *rest = g_thread_join(helper);
    gsize zeros = places - strlen(rest);
    memset(middle, '0', zeros);
    g_strlcpy(middle + zeros, rest, places - zeros + 1);
    mpz_clears(high, low, last_bits, NULL);
}

const char *rv_num_to_fraction(const RvNum *x)
{
    g_return_val_if_fail(rv_num_is_rational(x), "");
    const fmpq *q = CA_FMPQ(x->exact);
    gsize length = fmpz_sizeinbase(fmpq_numref(q), 10) + fmpz_sizeinbase(fmpq_denref(q), 10);
    char *text = rv_alloc(length + 3);
    if (length < FEWEST_HALVED_DIGITS || !fmpz_is_one(fmpq_denref(q)))
        return fmpq_get_str(text, 10, q);
    write_in_halves(text, fmpq_numref(q));
    return text;
}

static const char *whole_number(const char *mantissa, gsize length, gsize places)
{
    GString *text = rv_string_new();
    for (gsize i = 0; i < length; i++)
        if (mantissa[i] != '.')
            g_string_append_c(text, mantissa[i]);
    return g_string_truncate(text, places + (*mantissa == '-'))->str;
}

/* |x|·10^shift, rounded, if its whole part has just `digits` digits, rounding adds none, and it is
 * not near a tie; or else 0. */
static guint64 leading_digits(const arf_t x, int shift, int digits)
{
    enum { BITS = 128, FRACTION_BITS = 10, MOST_AT_ONCE = 19, HALF = 1 << (FRACTION_BITS - 1) };
    arf_t scaled;
    arf_init(scaled);
    arf_abs(scaled, x);
    for (; shift > 0; shift -= MOST_AT_ONCE)
        arf_mul_ui(scaled, scaled, n_pow(10, (ulong)MIN(shift, MOST_AT_ONCE)), BITS, ARF_RND_DOWN);
    arf_mul_2exp_si(scaled, scaled, FRACTION_BITS);
    guint64 fixed = arf_cmpabs_2exp_si(scaled, FLINT_BITS - 2) < 0
                        ? (guint64)arf_get_si(scaled, ARF_RND_FLOOR)
                        : 0;
    arf_clear(scaled);
    guint64 whole = fixed >> FRACTION_BITS, fraction = fixed % (2UL * HALF),
            least = n_pow(10, (ulong)digits - 1);
    gboolean is_plain =
        whole >= least && whole + 1 < 10 * least && fraction != HALF - 1 && fraction != HALF;
    return is_plain ? whole + (fraction > HALF) : 0;
}

/* As decimal_of(), in a machine word, where Arb would work in long integers; or NULL. */
static const char *short_decimal_of(const arf_t x, int digits)
{
    enum { MOST_DIGITS = 15, FARTHEST_BITS = 300, LOWEST_FIXED = -4, ROOM = 32 };
    if (FLINT_BITS < 64 || digits > MOST_DIGITS || arf_cmpabs_2exp_si(x, FARTHEST_BITS) > 0 ||
        arf_cmpabs_2exp_si(x, -FARTHEST_BITS) < 0)
        return NULL;
    int exponent = (int)floor(log10(fabs(arf_get_d(x, ARF_RND_DOWN))));
    guint64 figures = exponent < digits ? leading_digits(x, digits - 1 - exponent, digits) : 0;
    if (figures == 0)
        return NULL;
    int places = digits - 1 - (exponent < LOWEST_FIXED ? 0 : exponent);
    for (; places > 0 && figures % 10 == 0; places--)
        figures /= 10;
    char *text = (char *)rv_alloc(ROOM) + ROOM - 1;
    for (int k = 0; figures > 0 || k <= places; k++, figures /= 10) {
        if (k == places && k > 0)
            *--text = '.';
        *--text = (char)('0' + figures % 10);
    }
    if (arf_sgn(x) < 0)
        *--text = '-';
    return exponent < LOWEST_FIXED ? rv_printf("%se%d", text, exponent) : text;
}

/* Without trailing zeros, and with an exponent only where it saves them. */
static const char *decimal_of(const arb_t x, int digits)
{
    if (arb_contains_zero(x))
        return "0";
    const char *text = short_decimal_of(arb_midref(x), digits);
    if (text)
        return text;
    text = rv_defer(flint_free, arb_get_str(x, digits, ARB_STR_MORE | ARB_STR_NO_RADIUS));
    gsize length = strcspn(text, "e"), kept = length;
    gint64 exponent = text[length] ? g_ascii_strtoll(text + length + 1, NULL, 10) : -1;
    if (exponent >= 0 && exponent < digits) /* a whole number, all of whose digits are there */
        return whole_number(text, length, (gsize)exponent + 1);
    if (memchr(text, '.', length)) {
        while (text[kept - 1] == '0')
            kept--;
        kept -= text[kept - 1] == '.';
    }
    return rv_printf("%.*s%s", (int)kept, text, text + length);
}

const char *rv_num_to_decimal(const RvNum *x, int digits)
{
    acb_srcptr z = refine(x, digits);
    if (!acb_is_finite(z))
        return "nan";
    const char *re = decimal_of(acb_realref(z), digits);
    if (arb_contains_zero(acb_imagref(z)))
        return re;
    const char *im = decimal_of(acb_imagref(z), digits);
    if (g_str_equal(re, "0"))
        return rv_printf("%s*I", im);
    return rv_printf("%s%s%s*I", re, *im == '-' ? "" : "+", im);
}

const RvFormula *rv_num_decimal_formula(const RvNum *x, int digits)
{
    acb_srcptr z = refine(x, digits);
    if (!acb_is_finite(z))
        rv_refuse_precision();
    return rv_f_add(rv_f_number(decimal_of(acb_realref(z), digits)),
                    rv_f_mul(rv_f_number(decimal_of(acb_imagref(z), digits)), rv_f_constant("i")));
}

const RvNum *rv_num_round(const RvNum *x, int digits)
{
    const RvNum *size = rv_num_parse(rv_num_to_decimal(rv_num_abs(x), digits));
    return rv_num_sign(x) < 0 ? rv_num_neg(size) : size;
}
