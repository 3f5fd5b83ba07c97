#include "core/algebra/private.h"

enum { SLOW_BYTES = 1 << 14 }; /* the budget is checked after each polynomial this long */

static void poly_clear(gpointer data)
{
    RvPoly *p = data;
    if (p->is_rational)
        fmpq_poly_clear(p->rational);
    else
        ca_poly_clear(p->general, rv_context());
}

RvPoly *rv_poly_begin(gboolean is_rational)
{
    RvPoly *p = rv_new(RvPoly, 1);
    p->is_rational = is_rational;
    if (is_rational)
        fmpq_poly_init(p->rational);
    else
        ca_poly_init(p->general, rv_context());
    return rv_defer(poly_clear, p);
}

static long rational_bits(const fmpq_poly_t p)
{
    return labs(_fmpz_vec_max_bits(p->coeffs, p->length)) + (long)fmpz_bits(p->den);
}

/* Clears coefficients that are zero in disguise, and hands a rational result to FLINT. */
const RvPoly *rv_poly_finish(RvPoly *p)
{
    if (p->is_rational) {
        gsize bytes = (gsize)p->rational->length * (gsize)(rational_bits(p->rational) / 8 + 8);
        rv_charge(bytes);
        if (bytes > SLOW_BYTES)
            rv_check_budget();
        return p;
    }
    rv_check_budget();
    ca_ctx_struct *context = rv_context();
    gboolean is_rational = TRUE;
    slong length = 0;
    for (slong k = 0; k < p->general->length; k++) {
        ca_ptr c = p->general->coeffs + k;
        if (!CA_IS_QQ(c, context) && rv_num_is_zero(rv_num_from_ca(c)))
            ca_zero(c, context);
        is_rational &= CA_IS_QQ(c, context);
        length = CA_IS_QQ(c, context) && fmpq_is_zero(CA_FMPQ(c)) ? length : k + 1;
    }
    _ca_poly_set_length(p->general, length, context);
    if (!is_rational)
        return p;
    RvPoly *rational = rv_poly_begin(TRUE);
    for (slong k = p->general->length - 1; k >= 0; k--)
        fmpq_poly_set_coeff_fmpq(rational->rational, k, CA_FMPQ(p->general->coeffs + k));
    return rv_poly_finish(rational);
}

const ca_poly_struct *rv_poly_general(const RvPoly *p)
{
    if (!p->is_rational)
        return p->general;
    RvPoly *general = rv_poly_begin(FALSE);
    ca_poly_set_fmpq_poly(general->general, p->rational, rv_context());
    return general->general;
}

static void integral_clear(gpointer p)
{
    fmpz_poly_clear(p);
}

const fmpz_poly_struct *rv_poly_integral_multiple(const RvPoly *p)
{
    fmpz_poly_struct *multiple = rv_new(fmpz_poly_struct, 1);
    fmpz_poly_init(multiple);
    fmpq_poly_get_numerator(multiple, p->rational);
    return rv_defer(integral_clear, multiple);
}

const RvPoly *rv_poly_new(RvNums coefficients)
{
    RvPoly *p = rv_poly_begin(FALSE);
    for (int k = coefficients.length - 1; k >= 0; k--) {
        g_assert(!coefficients.at[k]->is_ball);
        ca_poly_set_coeff_ca(p->general, k, coefficients.at[k]->exact, rv_context());
    }
    return rv_poly_finish(p);
}

const RvPoly *rv_poly_monomial(const RvNum *coefficient, int degree)
{
    g_assert(!coefficient->is_ball);
    RvPoly *p = rv_poly_begin(rv_num_is_rational(coefficient));
    if (p->is_rational)
        fmpq_poly_set_coeff_fmpq(p->rational, degree, CA_FMPQ(coefficient->exact));
    else
        ca_poly_set_coeff_ca(p->general, degree, coefficient->exact, rv_context());
    return rv_poly_finish(p);
}

const RvPoly *rv_poly_int(long constant)
{
    return rv_poly_monomial(rv_int(constant), 0);
}

const RvPoly *rv_poly_xi(int degree)
{
    return rv_poly_monomial(rv_int(1), degree);
}

const RvPoly *rv_poly_linear(const RvNum *root)
{
    return rv_poly_sub(rv_poly_xi(1), rv_poly_monomial(root, 0));
}

const RvPoly *rv_poly_copy(const RvPoly *p)
{
    return rv_poly_scale(p, rv_int(1));
}

int rv_poly_degree(const RvPoly *p)
{
    return (int)(p->is_rational ? p->rational->length : p->general->length) - 1;
}

const RvNum *rv_poly_coefficient(const RvPoly *p, int degree)
{
    if (degree < 0 || degree > rv_poly_degree(p))
        return rv_int(0);
    if (!p->is_rational)
        return rv_num_from_ca(p->general->coeffs + degree);
    RvNum *c = rv_num_begin(FALSE);
    fmpq_poly_get_coeff_fmpq(CA_FMPQ(c->exact), p->rational, degree);
    return rv_num_finish(c);
}

const RvNum *rv_poly_leading(const RvPoly *p)
{
    return rv_poly_coefficient(p, rv_poly_degree(p));
}

int rv_poly_valuation(const RvPoly *p)
{
    int degree = 0;
    while (degree < rv_poly_degree(p) && rv_num_is_zero(rv_poly_coefficient(p, degree)))
        degree++;
    return degree;
}

gboolean rv_poly_is_zero(const RvPoly *p)
{
    return rv_poly_degree(p) < 0;
}

gboolean rv_poly_is_rational(const RvPoly *p)
{
    return p->is_rational;
}

gboolean rv_poly_is_real(const RvPoly *p)
{
    for (int k = 0; !p->is_rational && k <= rv_poly_degree(p); k++)
        if (!rv_num_is_real(rv_poly_coefficient(p, k)))
            return FALSE;
    return TRUE;
}

gboolean rv_poly_equal(const RvPoly *a, const RvPoly *b)
{
    if (a == b || rv_poly_degree(a) != rv_poly_degree(b))
        return a == b;
    if (a->is_rational && b->is_rational)
        return fmpq_poly_equal(a->rational, b->rational);
    for (int k = 0; k <= rv_poly_degree(a); k++)
        if (!rv_num_equal(rv_poly_coefficient(a, k), rv_poly_coefficient(b, k)))
            return FALSE;
    return TRUE;
}

typedef void (*RationalOperation)(fmpq_poly_t, const fmpq_poly_t, const fmpq_poly_t);
typedef void (*GeneralOperation)(ca_poly_t, const ca_poly_t, const ca_poly_t, ca_ctx_t);

static const RvPoly *operate(RationalOperation rational, GeneralOperation general, const RvPoly *a,
                             const RvPoly *b)
{
    RvPoly *result = rv_poly_begin(a->is_rational && b->is_rational);
    if (result->is_rational)
        rational(result->rational, a->rational, b->rational);
    else
        general(result->general, rv_poly_general(a), rv_poly_general(b), rv_context());
    return rv_poly_finish(result);
}

/* Calcium's public sum and difference test the leading coefficient in their own way, which can take
 * seconds where rv_poly_finish() takes none. */
static void general_add(ca_poly_t sum, const ca_poly_t a, const ca_poly_t b, ca_ctx_t context)
{
    slong length = MAX(a->length, b->length);
    ca_poly_fit_length(sum, length, context);
    _ca_poly_add(sum->coeffs, a->coeffs, a->length, b->coeffs, b->length, context);
    _ca_poly_set_length(sum, length, context);
}

static void general_sub(ca_poly_t difference, const ca_poly_t a, const ca_poly_t b,
                        ca_ctx_t context)
{
    ca_poly_neg(difference, b, context);
    general_add(difference, difference, a, context);
}

const RvPoly *rv_poly_add(const RvPoly *a, const RvPoly *b)
{
    return operate(fmpq_poly_add, general_add, a, b);
}

const RvPoly *rv_poly_sub(const RvPoly *a, const RvPoly *b)
{
    return operate(fmpq_poly_sub, general_sub, a, b);
}

static void refuse_long_product(const RvPoly *a, const RvPoly *b, int coefficients)
{
    double bits = (double)(rational_bits(a->rational) + rational_bits(b->rational));
    rv_check_number_size(bits);
    rv_check_total_size(bits, coefficients);
}

gboolean rv_poly_dwarfs(const RvPoly *a, const RvPoly *b)
{
    enum { LONG_BITS = 4096, SHORT_BITS = 256 };
    return rational_bits(a->rational) > LONG_BITS && rational_bits(b->rational) < SHORT_BITS &&
           !rv_poly_is_zero(b);
}

static void multiply_by_rows(fmpq_poly_t product, const fmpq_poly_t a, const fmpq_poly_t b)
{
    fmpq_poly_fit_length(product, a->length + b->length - 1);
    _fmpz_poly_mul_classical(product->coeffs, a->coeffs, a->length, b->coeffs, b->length);
    _fmpq_poly_set_length(product, a->length + b->length - 1);
    fmpz_mul(product->den, a->den, b->den);
    fmpq_poly_canonicalise(product);
}

const RvPoly *rv_poly_mul(const RvPoly *a, const RvPoly *b)
{
    gboolean is_rational = a->is_rational && b->is_rational;
    if (is_rational)
        refuse_long_product(a, b, rv_poly_degree(a) + rv_poly_degree(b) + 1);
    gboolean by_rows = is_rational && (rv_poly_dwarfs(a, b) || rv_poly_dwarfs(b, a));
    return operate(by_rows ? multiply_by_rows : fmpq_poly_mul, ca_poly_mul, a, b);
}

const RvNum *rv_poly_product_coefficient(const RvPoly *a, const RvPoly *b, int k)
{
    if (!a->is_rational || !b->is_rational)
        return rv_poly_coefficient(rv_poly_mul(a, b), k);
    refuse_long_product(a, b, 1);
    RvPoly *sum = rv_poly_begin(TRUE);
    fmpq_poly_fit_length(sum->rational, 1);
    _fmpq_poly_set_length(sum->rational, 1);
    for (int i = MAX(k - rv_poly_degree(b), 0); i <= MIN(k, rv_poly_degree(a)); i++) {
        rv_check_budget();
        fmpz_addmul(sum->rational->coeffs, a->rational->coeffs + i, b->rational->coeffs + k - i);
    }
    fmpz_mul(sum->rational->den, a->rational->den, b->rational->den);
    fmpq_poly_canonicalise(sum->rational);
    return rv_poly_coefficient(rv_poly_finish(sum), 0);
}

const RvPoly *rv_poly_compose(const RvPoly *p, const RvPoly *inner)
{
    return operate(fmpq_poly_compose, ca_poly_compose, p, inner);
}

const RvPoly *rv_poly_neg(const RvPoly *p)
{
    return rv_poly_scale(p, rv_int(-1));
}

const RvPoly *rv_poly_scale(const RvPoly *p, const RvNum *factor)
{
    g_assert(!factor->is_ball);
    RvPoly *result = rv_poly_begin(p->is_rational && rv_num_is_rational(factor));
    if (result->is_rational)
        fmpq_poly_scalar_mul_fmpq(result->rational, p->rational, CA_FMPQ(factor->exact));
    else
        ca_poly_mul_ca(result->general, rv_poly_general(p), factor->exact, rv_context());
    return rv_poly_finish(result);
}

const RvPoly *rv_poly_pow(const RvPoly *p, int exponent)
{
    if (exponent <= 1)
        return exponent == 1 ? p : rv_poly_int(1);
    const RvPoly *half = rv_poly_pow(p, exponent / 2), *square = rv_poly_mul(half, half);
    return exponent % 2 ? rv_poly_mul(square, p) : square;
}

const RvPoly *rv_poly_monic(const RvPoly *p)
{
    if (rv_poly_is_zero(p) ||
        (rv_num_is_rational(rv_poly_leading(p)) && rv_num_is_one(rv_poly_leading(p))))
        return p;
    if (p->is_rational)
        return rv_poly_scale(p, rv_num_inv(rv_poly_leading(p)));
    RvNums coefficients = {0};
    for (int k = 0; k < rv_poly_degree(p); k++)
        rv_append(coefficients, rv_num_div(rv_poly_coefficient(p, k), rv_poly_leading(p)));
    rv_append(coefficients, rv_int(1));
    return rv_poly_new(coefficients);
}

const RvPoly *rv_poly_derivative(const RvPoly *p)
{
    RvPoly *result = rv_poly_begin(p->is_rational);
    if (p->is_rational)
        fmpq_poly_derivative(result->rational, p->rational);
    else
        ca_poly_derivative(result->general, p->general, rv_context());
    return rv_poly_finish(result);
}

const RvPoly *rv_poly_reverse(const RvPoly *p, int degree)
{
    RvPoly *result = rv_poly_begin(p->is_rational);
    if (p->is_rational)
        fmpq_poly_reverse(result->rational, p->rational, degree + 1);
    else
        ca_poly_reverse(result->general, p->general, degree + 1, rv_context());
    return rv_poly_finish(result);
}

const RvNum *rv_poly_at(const RvPoly *p, const RvNum *x)
{
    if (p->is_rational && rv_num_is_rational(x)) {
        RvNum *value = rv_num_begin(FALSE);
        fmpq_poly_evaluate_fmpq(CA_FMPQ(value->exact), p->rational, CA_FMPQ(x->exact));
        return rv_num_finish(value);
    }
    if (p->is_rational && x->is_ball) {
        RvNum *value = rv_num_begin(TRUE);
        _arb_fmpz_poly_evaluate_acb(value->ball, p->rational->coeffs, p->rational->length, x->ball,
                                    rv_precision());
        acb_div_fmpz(value->ball, value->ball, p->rational->den, rv_precision());
        return rv_num_finish(value);
    }
    const RvNum *value = rv_poly_leading(p);
    for (int k = rv_poly_degree(p) - 1; k >= 0; k--)
        value = rv_num_addmul(rv_poly_coefficient(p, k), value, x);
    return value;
}

const RvNum *rv_poly_content(const RvPoly *p)
{
    const RvNum *content = rv_int(0);
    for (int k = 0; k <= rv_poly_degree(p); k++)
        content = rv_num_common_factor(content, rv_poly_coefficient(p, k));
    if (rv_poly_is_zero(p))
        return rv_int(1);
    return rv_num_sign(rv_poly_leading(p)) < 0 ? rv_num_neg(content) : content;
}

static const RvFormula *term_formula(const RvPoly *p, int degree, const RvFormula *x, int digits)
{
    return rv_f_scaled(rv_num_formula(rv_poly_coefficient(p, degree), digits),
                       rv_f_pow_int(x, degree));
}

const RvFormula *rv_poly_formula(const RvPoly *p, const RvFormula *x, int digits)
{
    RvFormulas terms = {0};
    for (int k = rv_poly_degree(p); k >= 0; k--)
        rv_append(terms, term_formula(p, k, x, digits));
    return rv_f_sum(terms);
}

const RvFormula *rv_poly_formula_rising(const RvPoly *p, const RvFormula *x, int digits)
{
    RvFormulas terms = {0};
    for (int k = 0; k <= rv_poly_degree(p); k++)
        rv_append(terms, term_formula(p, k, x, digits));
    return rv_f_sum(terms);
}
