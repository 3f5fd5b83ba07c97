#include "core/algebra/quotient-private.h"

enum { MOST_PRODUCTS = 12000, MOST_BITS = RV_MAX_QUOTIENT_DIGITS * 10 / 3 };

const fmpz_mpoly_ctx_struct *rv_quotient_ring(void)
{
    static fmpz_mpoly_ctx_t context;
    static gsize is_ready;
    if (g_once_init_enter(&is_ready)) {
        fmpz_mpoly_ctx_init(context, RV_GENERATORS, ORD_LEX);
        g_once_init_leave(&is_ready, TRUE);
    }
    return context;
}

static void quotient_clear(gpointer q)
{
    fmpz_mpoly_q_clear(((RvQuotient *)q)->value, RING);
}

RvQuotient *rv_quotient_new(void)
{
    RvQuotient *q = rv_new(RvQuotient, 1);
    fmpz_mpoly_q_init(q->value, RING);
    return rv_defer(quotient_clear, q);
}

void rv_quotient_check_size(gboolean fits)
{
    if (!fits)
        rv_refuse_limit(RV_NOWHERE, _("the number of terms"), RV_MAX_QUOTIENT_TERMS);
}

static void check_degree(long degree)
{
    if (degree > RV_MAX_QUOTIENT_DEGREE)
        rv_refuse_limit(RV_NOWHERE, _("the degree"), RV_MAX_QUOTIENT_DEGREE);
}

static void check_polynomial(const fmpz_mpoly_t p)
{
    rv_quotient_check_size(p->length <= RV_MAX_QUOTIENT_TERMS);
    if (labs(fmpz_mpoly_max_bits(p)) > MOST_BITS)
        rv_refuse_limit(RV_NOWHERE, _("the number of digits"), RV_MAX_QUOTIENT_DIGITS);
    if (p->bits > MPOLY_MIN_BITS)
        check_degree(fmpz_mpoly_total_degree_si(p, RING));
}

static const RvQuotient *finished(const RvQuotient *q)
{
    check_polynomial(TOP(q));
    check_polynomial(BOTTOM(q));
    return q;
}

const RvQuotient *rv_quotient_of_polynomial(const fmpz_mpoly_t p)
{
    RvQuotient *q = rv_quotient_new();
    fmpz_mpoly_set(TOP(q), p, RING);
    return q;
}

const RvQuotient *rv_quotient_int(long value)
{
    RvQuotient *q = rv_quotient_new();
    fmpz_mpoly_set_si(TOP(q), value, RING);
    return q;
}

const RvQuotient *rv_quotient_rational(const RvNum *value)
{
    RvQuotient *q = rv_quotient_new();
    fmpz_mpoly_q_set_fmpq(q->value, CA_FMPQ(value->exact), RING);
    return finished(q);
}

const RvQuotient *rv_quotient_monomial(const int powers[RV_GENERATORS])
{
    ulong above[RV_GENERATORS], below[RV_GENERATORS];
    gboolean has_below = FALSE;
    for (int g = 0; g < RV_GENERATORS; g++) {
        above[g] = (ulong)MAX(powers[g], 0);
        below[g] = (ulong)MAX(-powers[g], 0);
        has_below |= powers[g] < 0;
    }
    RvQuotient *q = rv_quotient_new();
    fmpz_mpoly_push_term_ui_ui(TOP(q), 1, above, RING);
    if (has_below)
        fmpz_mpoly_set_term_exp_ui(BOTTOM(q), 0, below, RING);
    return finished(q);
}

const RvQuotient *rv_quotient_generator(int index, long power)
{
    check_degree(labs(power));
    int powers[RV_GENERATORS] = {0};
    powers[index] = (int)power;
    return rv_quotient_monomial(powers);
}

static const RvQuotient *of_generator(ca_ext_srcptr generator, RvNaming name, gpointer data)
{
    const RvNum *value = rv_generator_value(generator), *square = NULL;
    if (CA_EXT_IS_QQBAR(generator) && qqbar_degree(CA_EXT_QQBAR(generator)) == 2) {
        square = rv_num_mul(value, value);
        square = rv_num_is_rational(square) ? square : NULL;
    } else if (CA_EXT_HEAD(generator) == CA_Sqrt) {
        square = rv_generator_argument(generator, 0);
    }
    return name(value, square, data);
}

const RvQuotient *rv_quotient_of_number(const RvNum *x, RvNaming name, gpointer data)
{
    if (rv_num_is_rational(x))
        return rv_quotient_rational(x);
    if (x->is_ball)
        return name(x, NULL, data);
    RvAnatomy anatomy = rv_num_anatomy(x);
    const RvQuotient **named = rv_new(const RvQuotient *, anatomy.generators.length);
    const RvQuotient *sides[2] = {rv_quotient_int(0), rv_quotient_int(0)};
    for (int side = 0; side < 2; side++) {
        RV_EACH (monomial, side ? anatomy.denominator : anatomy.numerator) {
            const RvQuotient *term = rv_quotient_rational(monomial->coefficient);
            for (int g = 0; g < anatomy.generators.length; g++) {
                if (monomial->powers[g] == 0)
                    continue;
                named[g] = named[g] ? named[g] : of_generator(anatomy.generators.at[g], name, data);
                term = rv_quotient_mul(term, rv_quotient_pow(named[g], (long)monomial->powers[g]));
            }
            sides[side] = rv_quotient_add(sides[side], term);
        }
    }
    return rv_quotient_div(sides[0], sides[1]);
}

typedef void (*Operation)(fmpz_mpoly_q_t, const fmpz_mpoly_q_t, const fmpz_mpoly_q_t,
                          const fmpz_mpoly_ctx_t);

static const RvQuotient *operate(Operation operation, const RvQuotient *a, const RvQuotient *b)
{
    rv_quotient_check_size(MAX(TOP(a)->length, BOTTOM(a)->length) *
                               MAX(TOP(b)->length, BOTTOM(b)->length) <=
                           MOST_PRODUCTS);
    RvQuotient *q = rv_quotient_new();
    operation(q->value, a->value, b->value, RING);
    return finished(q);
}

const RvQuotient *rv_quotient_add(const RvQuotient *a, const RvQuotient *b)
{
    return rv_quotient_is_zero(a) ? b : operate(fmpz_mpoly_q_add, a, b);
}

const RvQuotient *rv_quotient_sub(const RvQuotient *a, const RvQuotient *b)
{
    return operate(fmpz_mpoly_q_sub, a, b);
}

const RvQuotient *rv_quotient_mul(const RvQuotient *a, const RvQuotient *b)
{
    return fmpz_mpoly_q_is_one(a->value, RING)   ? b
           : fmpz_mpoly_q_is_one(b->value, RING) ? a
                                                 : operate(fmpz_mpoly_q_mul, a, b);
}

static const RvQuotient *inverse(const RvQuotient *q)
{
    if (rv_quotient_is_zero(q))
        rv_num_inv(rv_int(0)); /* refuses */
    RvQuotient *result = rv_quotient_new();
    fmpz_mpoly_q_inv(result->value, q->value, RING);
    return result;
}

const RvQuotient *rv_quotient_neg(const RvQuotient *q)
{
    return rv_quotient_sub(rv_quotient_int(0), q);
}

const RvQuotient *rv_quotient_scale(const RvQuotient *q, long numerator, long denominator)
{
    return rv_quotient_mul(q, rv_quotient_rational(rv_ratio(numerator, denominator)));
}

const RvQuotient *rv_quotient_div(const RvQuotient *a, const RvQuotient *b)
{
    return rv_quotient_mul(a, inverse(b));
}

const RvQuotient *rv_quotient_pow(const RvQuotient *q, long exponent)
{
    if (exponent < 0)
        return inverse(rv_quotient_pow(q, -exponent));
    if (exponent < 2)
        return exponent ? q : rv_quotient_int(1);
    const RvQuotient *half = rv_quotient_pow(q, exponent / 2);
    rv_quotient_check_size(TOP(half)->length * TOP(half)->length <= MOST_PRODUCTS &&
                           BOTTOM(half)->length * BOTTOM(half)->length <= MOST_PRODUCTS);
    RvQuotient *power = rv_quotient_new();
    for (int side = 0; side < 2; side++) {
        fmpz_mpoly_struct *p = side ? BOTTOM(power) : TOP(power);
        fmpz_mpoly_pow_ui(p, side ? BOTTOM(half) : TOP(half), 2, RING);
        if (exponent % 2)
            fmpz_mpoly_mul(p, p, side ? BOTTOM(q) : TOP(q), RING);
    }
    return finished(power);
}

const RvQuotient *rv_quotient_partial(const RvQuotient *q, int generator)
{
    RvQuotient *above = rv_quotient_new(), *below = rv_quotient_new();
    fmpz_mpoly_derivative(TOP(above), TOP(q), generator, RING);
    fmpz_mpoly_derivative(TOP(below), BOTTOM(q), generator, RING);
    return rv_quotient_div(rv_quotient_sub(above, rv_quotient_mul(q, below)),
                           rv_quotient_denominator(q));
}

const RvQuotient *rv_quotient_numerator(const RvQuotient *q)
{
    return fmpz_mpoly_is_one(BOTTOM(q), RING) ? q : rv_quotient_of_polynomial(TOP(q));
}

const RvQuotient *rv_quotient_denominator(const RvQuotient *q)
{
    return rv_quotient_of_polynomial(BOTTOM(q));
}

gboolean rv_quotient_is_zero(const RvQuotient *q)
{
    return TOP(q)->length == 0;
}

gboolean rv_quotient_equal(const RvQuotient *a, const RvQuotient *b)
{
    return fmpz_mpoly_q_equal(a->value, b->value, RING);
}

static RvGeneratorSet generators_of(const fmpz_mpoly_t p)
{
    if (fmpz_mpoly_is_fmpz(p, RING))
        return 0;
    int used[RV_GENERATORS];
    fmpz_mpoly_used_vars(used, p, RING);
    RvGeneratorSet set = 0;
    for (int g = 0; g < RV_GENERATORS; g++)
        set |= used[g] ? RV_GENERATOR(g) : 0;
    return set;
}

RvGeneratorSet rv_quotient_generators(const RvQuotient *q)
{
    return generators_of(TOP(q)) | generators_of(BOTTOM(q));
}

RvGeneratorSet rv_quotient_generators_below(const RvQuotient *q)
{
    return generators_of(BOTTOM(q));
}

const RvNum *rv_quotient_value(const RvQuotient *q)
{
    if (rv_quotient_is_zero(q))
        return rv_int(0);
    RvNum *value = rv_num_begin(FALSE);
    fmpq_set_fmpz_frac(CA_FMPQ(value->exact), TOP(q)->coeffs, BOTTOM(q)->coeffs);
    return rv_num_finish(value);
}

int rv_quotient_length(const RvQuotient *q)
{
    return (int)TOP(q)->length;
}

int rv_quotient_degree(const RvQuotient *q, int generator)
{
    return (int)fmpz_mpoly_degree_si(TOP(q), generator, RING);
}
