/* Making numbers, and their arithmetic. */
#include "core/algebra/private.h"

#include <math.h>

enum { MOST_RADICALS_CLEARED = 5 };
enum { SLOW_BITS = 1 << 16 }; /* the budget is checked after each number this long */

static void release_thread_caches(G_GNUC_UNUSED gpointer marker)
{
    flint_cleanup();
}

static gpointer context_new(void)
{
    RvShared *context = g_new0(RvShared, 1);
    ca_ctx_init(context->calcium);
    context->calcium->options[CA_OPT_TRIG_FORM] = CA_TRIG_DIRECT;
    context->precision = RV_USUAL_PRECISION;
    for (int k = -RV_LARGEST_SHARED; k <= RV_LARGEST_SHARED; k++) {
        ca_init(context->small_integers[k + RV_LARGEST_SHARED].exact, context->calcium);
        ca_set_si(context->small_integers[k + RV_LARGEST_SHARED].exact, k, context->calcium);
    }
    return context;
}

static void context_free(gpointer data)
{
    RvShared *context = data;
    ca_ctx_clear(context->calcium);
    g_free(context);
}

RvShared *rv_shared(void)
{
    static GPrivate cleanup = G_PRIVATE_INIT(release_thread_caches);
    static _Thread_local gboolean will_clean_up;
    if (!will_clean_up)
        g_private_set(&cleanup, &cleanup);
    will_clean_up = TRUE;
    return rv_arena_context(context_new, context_free);
}

ca_ctx_struct *rv_context(void)
{
    return rv_shared()->calcium;
}

long rv_precision(void)
{
    return rv_shared()->precision;
}

long rv_set_precision(long bits)
{
    long was = rv_precision();
    rv_shared()->precision = bits;
    return was;
}

static gboolean has_swollen(const RvShared *shared)
{
    return shared->most_effort > 0 && shared->effort > shared->most_effort;
}

gboolean rv_attempt_exactly(RvWork work, gpointer data, long most_effort)
{
    RvShared *shared = rv_shared();
    long precision = shared->precision, effort = shared->effort, limit = shared->most_effort;
    shared->effort = 0;
    shared->most_effort = most_effort;
    GError *error = NULL; /* even a time-out is caught, so that the limit is always lifted */
    rv_arena_run(rv_arena_current(), work, data, rv_budget(), &error);
    gboolean is_too_long = has_swollen(shared);
    shared->precision = precision;
    shared->effort = effort;
    shared->most_effort = limit;
    if (error && (!is_too_long || error->domain != RV_FAULT || error->code == RV_FAULT_TIMEOUT))
        rv_abandon(error);
    g_clear_error(&error);
    return !is_too_long;
}

static void count_effort(const RvNum *x, long bits)
{
    RvShared *shared = rv_shared();
    if (shared->most_effort == 0 || x->is_ball || !CA_FIELD_IS_GENERIC(CA_FIELD(x->exact, NULL)))
        return;
    shared->effort += bits;
    if (has_swollen(shared))
        rv_refuse_limit(RV_NOWHERE, _("the work on exact numbers"), shared->most_effort);
}

static void num_clear(gpointer data)
{
    RvNum *x = data;
    if (x->is_ball)
        acb_clear(x->ball);
    else
        ca_clear(x->exact, rv_context());
}

RvNum *rv_num_begin(gboolean is_ball)
{
    RvNum *x = rv_alloc(is_ball ? sizeof(RvNum) : offsetof(RvNum, exact) + sizeof(ca_t));
    x->is_ball = is_ball;
    if (is_ball)
        acb_init(x->ball);
    else
        ca_init(x->exact, rv_context());
    return x;
}

void rv_check_number_size(double bits)
{
    const double digits_per_bit = 0.3;
    if (digits_per_bit * bits > RV_MAX_TERM_DIGITS)
        rv_refuse_limit(RV_NOWHERE, _("the number of digits"), RV_MAX_TERM_DIGITS);
}

void rv_check_total_size(double bits, double count)
{
    enum { WORKING_COPIES = 8 }; /* FLINT's FFT needs that many */
    if (WORKING_COPIES * bits * count / RV_BITS_PER_MEGABYTE > RV_MAX_ARENA_MEGABYTES)
        rv_refuse_memory();
}

const RvNum *rv_num_finish(RvNum *x)
{
    if (rv_num_is_rational(x) && !COEFF_IS_MPZ(*CA_FMPQ_NUMREF(x->exact)) &&
        !COEFF_IS_MPZ(*CA_FMPQ_DENREF(x->exact)))
        return x; /* it holds no memory */
    rv_defer(num_clear, x);
    if (!x->is_ball && CA_IS_UNKNOWN(x->exact))
        rv_refuse(RV_FAULT_UNDECIDED, RV_NOWHERE,
                  _("Write the constants more simply, or as decimals."),
                  _("a constant here can't be computed exactly"));
    if (!x->is_ball && CA_IS_SPECIAL(x->exact))
        rv_refuse(RV_FAULT_UNDEFINED, RV_NOWHERE, _("Check the function's argument."),
                  _("this value is undefined"));
    long bits = rv_num_bits(x);
    rv_charge((gsize)bits / 8);
    count_effort(x, bits);
    rv_check_number_size((double)bits / 2); /* it may have a numerator and a denominator */
    if (bits > SLOW_BITS)
        rv_check_budget();
    return x;
}

gboolean rv_num_is_rational(const RvNum *x)
{
    return !x->is_ball && CA_FIELD(x->exact, NULL) == rv_context()->field_qq;
}

const RvNum *rv_num_from_ca(const ca_t x)
{
    RvNum *result = rv_num_begin(FALSE);
    ca_set(result->exact, x, rv_context());
    return rv_num_finish(result);
}

const RvNum *rv_num_from_fmpq(const fmpq_t x)
{
    RvNum *result = rv_num_begin(FALSE);
    fmpq_set(CA_FMPQ(result->exact), x);
    return rv_num_finish(result);
}

const RvNum *rv_num_from_fmpz(const fmpz_t x)
{
    RvNum *result = rv_num_begin(FALSE);
    fmpz_set(CA_FMPQ_NUMREF(result->exact), x);
    return rv_num_finish(result);
}

const RvNum *rv_num_from_acb(const acb_t x)
{
    RvNum *result = rv_num_begin(TRUE);
    acb_set(result->ball, x);
    return rv_num_finish(result);
}

static void algebraic_clear(gpointer x)
{
    qqbar_clear(x);
}

qqbar_ptr rv_qqbar_new(void)
{
    qqbar_ptr x = rv_new(qqbar_struct, 1);
    qqbar_init(x);
    return rv_defer(algebraic_clear, x);
}

const RvNum *rv_num_from_qqbar(const qqbar_t x)
{
    RvNum *result = rv_num_begin(FALSE);
    ca_set_qqbar(result->exact, x, rv_context());
    return rv_num_finish(result);
}

const RvNum *rv_ratio(long numerator, long denominator)
{
    RvNum *result = rv_num_begin(FALSE);
    fmpq_set_si(CA_FMPQ(result->exact), denominator < 0 ? -numerator : numerator,
                (ulong)labs(denominator));
    return rv_num_finish(result);
}

const RvNum *rv_int(long value)
{
    if (value >= -RV_LARGEST_SHARED && value <= RV_LARGEST_SHARED)
        return &rv_shared()->small_integers[value + RV_LARGEST_SHARED];
    RvNum *result = rv_num_begin(FALSE);
    fmpz_set_si(CA_FMPQ_NUMREF(result->exact), value);
    return rv_num_finish(result);
}

const RvNum *rv_num_from_double(double value)
{
    g_return_val_if_fail(isfinite(value), rv_int(0));
    RvNum *result = rv_num_begin(FALSE);
    ca_set_d(result->exact, value, rv_context());
    return rv_num_finish(result);
}

const RvNum *rv_num_pi(void)
{
    RvNum *result = rv_num_begin(FALSE);
    ca_pi(result->exact, rv_context());
    return rv_num_finish(result);
}

const RvNum *rv_num_i(void)
{
    RvNum *result = rv_num_begin(FALSE);
    ca_i(result->exact, rv_context());
    return rv_num_finish(result);
}

const RvNum *rv_num_copy(const RvNum *x)
{
    return x->is_ball ? rv_num_from_acb(x->ball) : rv_num_from_ca(x->exact);
}

const RvNum *rv_num_keep(const RvNum *x, RvArena *arena)
{
    RvArena *was = rv_arena_switch(arena);
    const RvNum *copy = rv_num_copy(x);
    rv_arena_switch(was);
    return copy;
}

acb_srcptr rv_num_enclose(const RvNum *x, long bits)
{
    if (x->is_ball)
        return x->ball;
    RvNum *ball = rv_num_begin(TRUE);
    ca_get_acb_raw(ball->ball, x->exact, bits, rv_context());
    return rv_num_finish(ball)->ball;
}

typedef void (*ExactOperation)(ca_t, const ca_t, const ca_t, ca_ctx_t);
typedef void (*BallOperation)(acb_t, const acb_t, const acb_t, slong);

static const RvNum *operate(ExactOperation exact, BallOperation ball, const RvNum *a,
                            const RvNum *b)
{
    if (!a->is_ball && !b->is_ball) {
        RvNum *result = rv_num_begin(FALSE);
        exact(result->exact, a->exact, b->exact, rv_context());
        return rv_num_finish(result);
    }
    long bits = rv_precision();
    acb_srcptr x = rv_num_enclose(a, bits), y = rv_num_enclose(b, bits);
    RvNum *result = rv_num_begin(TRUE);
    ball(result->ball, x, y, bits);
    return rv_num_finish(result);
}

static gboolean is_plainly_zero(const RvNum *x)
{
    return rv_num_is_rational(x) && fmpq_is_zero(CA_FMPQ(x->exact));
}

const RvNum *rv_num_add(const RvNum *a, const RvNum *b)
{
    return operate(ca_add, acb_add, a, b);
}

const RvNum *rv_num_sub(const RvNum *a, const RvNum *b)
{
    return operate(ca_sub, acb_sub, a, b);
}

const RvNum *rv_num_mul(const RvNum *a, const RvNum *b)
{
    return is_plainly_zero(a) || is_plainly_zero(b) ? rv_int(0) : operate(ca_mul, acb_mul, a, b);
}

const RvNum *rv_num_addmul(const RvNum *sum, const RvNum *a, const RvNum *b)
{
    return is_plainly_zero(a) || is_plainly_zero(b) ? sum : rv_num_add(sum, rv_num_mul(a, b));
}

const RvNum *rv_num_mul_with_conjugate(const RvNum *a, const RvNum *b)
{
    long bits = rv_precision();
    acb_srcptr x = rv_num_enclose(a, bits), y = rv_num_enclose(b, bits);
    RvNum *result = rv_num_begin(TRUE);
    arb_ptr real = acb_realref(result->ball);
    arb_mul(real, acb_realref(x), acb_realref(y), bits);
    arb_submul(real, acb_imagref(x), acb_imagref(y), bits);
    arb_mul_2exp_si(real, real, 1);
    return rv_num_finish(result);
}

const RvNum *rv_num_div(const RvNum *a, const RvNum *b)
{
    if (!b->is_ball && rv_num_is_zero(b))
        rv_refuse(RV_FAULT_UNDEFINED, RV_NOWHERE, _("Change the denominator, which comes to 0."),
                  _("division by zero"));
    /* Conjugates clear square roots from the denominator. */
    for (int i = 0; i < MOST_RADICALS_CLEARED && !a->is_ball && !b->is_ball; i++) {
        const RvNum *conjugate = rv_num_clearing_conjugate(b);
        if (!conjugate)
            break;
        a = rv_num_mul(a, conjugate);
        b = rv_num_mul(b, conjugate);
    }
    const RvNum *inverse = a->is_ball || b->is_ball ? NULL : rv_num_inv_in_root(b);
    return inverse ? rv_num_mul(a, inverse) : operate(ca_div, acb_div, a, b);
}

const RvNum *rv_num_neg(const RvNum *x)
{
    return rv_num_mul(x, rv_int(-1));
}

const RvNum *rv_num_inv(const RvNum *x)
{
    return rv_num_div(rv_int(1), x);
}

const RvNum *rv_num_scale(const RvNum *x, long numerator, long denominator)
{
    return rv_num_mul(x, rv_ratio(numerator, denominator));
}

/* A power of a sum of k + 1 independent terms has C(exponent + k, k) of them. */
static double bits_multiplied_out(const fmpz_mpoly_t sum, slong independent, long exponent)
{
    double bits = (double)labs(fmpz_mpoly_max_bits(sum)) * (double)exponent;
    for (slong k = 1; k <= MIN(independent, sum->length - 1); k++)
        bits *= 1 + (double)exponent / (double)k;
    return bits;
}

static void check_power_size(const RvNum *x, long exponent)
{
    rv_check_number_size((double)(rv_num_bits(x) - 2) * (double)exponent); /* ±1 takes two bits */
    ca_field_srcptr field = CA_FIELD(x->exact, NULL);
    if (!CA_FIELD_IS_GENERIC(field) || exponent < 2)
        return;
    slong transcendental = 0;
    for (slong g = 0; g < CA_FIELD_LENGTH(field); g++) {
        calcium_func_code head = CA_EXT_HEAD(CA_FIELD_EXT_ELEM(field, g));
        transcendental += head != CA_QQBar && head != CA_Sqrt;
    }
    const fmpz_mpoly_q_struct *q = CA_MPOLY_Q(x->exact);
    rv_check_number_size((bits_multiplied_out(fmpz_mpoly_q_numref(q), transcendental, exponent) +
                          bits_multiplied_out(fmpz_mpoly_q_denref(q), transcendental, exponent)) /
                         2);
}

const RvNum *rv_num_pow_int(const RvNum *x, long exponent)
{
    if (exponent < 0)
        return rv_num_pow_int(rv_num_inv(x), -exponent);
    if (!x->is_ball)
        check_power_size(x, exponent);
    RvNum *result = rv_num_begin(x->is_ball);
    if (x->is_ball)
        acb_pow_si(result->ball, x->ball, exponent, rv_precision());
    else if (rv_num_is_rational(x))
        fmpq_pow_si(CA_FMPQ(result->exact), CA_FMPQ(x->exact), exponent);
    else
        ca_pow_si_arithmetic(result->exact, x->exact, exponent, rv_context());
    return rv_num_finish(result);
}

const RvNum *rv_num_binomial(const RvNum *n, int k)
{
    const RvNum *product = rv_int(k >= 0);
    for (int j = 0; j < k; j++)
        product = rv_num_scale(rv_num_mul(product, rv_num_sub(n, rv_int(j))), 1, j + 1);
    return product;
}

long rv_num_bits(const RvNum *x)
{
    enum { BITS_PER_TERM = 8 };
    if (x->is_ball)
        return acb_bits(x->ball);
    if (rv_num_is_rational(x))
        return (long)(fmpz_bits(CA_FMPQ_NUMREF(x->exact)) + fmpz_bits(CA_FMPQ_DENREF(x->exact)));
    ca_field_srcptr field = CA_FIELD(x->exact, NULL);
    if (CA_FIELD_IS_NF(field)) {
        fmpq_poly_t p;
        fmpq_poly_init(p);
        nf_elem_get_fmpq_poly(p, CA_NF_ELEM(x->exact), CA_FIELD_NF(field));
        long bits = p->length * (labs(_fmpz_vec_max_bits(p->coeffs, p->length)) + 2) +
                    (long)fmpz_bits(p->den);
        fmpq_poly_clear(p);
        return bits;
    }
    const fmpz_mpoly_struct *top = fmpz_mpoly_q_numref(CA_MPOLY_Q(x->exact));
    const fmpz_mpoly_struct *bottom = fmpz_mpoly_q_denref(CA_MPOLY_Q(x->exact));
    return top->length * (labs(fmpz_mpoly_max_bits(top)) + BITS_PER_TERM) +
           bottom->length * (labs(fmpz_mpoly_max_bits(bottom)) + BITS_PER_TERM);
}

const RvNum *rv_num_tamed(const RvNum *x)
{
    enum { LONGEST_EXACT_BITS = 600, MOST_GENERATORS = 8 };
    if (x->is_ball || rv_num_is_rational(x))
        return x;
    /* Calcium searches for relations among all the generators whenever it meets a new one. */
    gboolean is_short = rv_num_bits(x) <= LONGEST_EXACT_BITS &&
                        CA_FIELD_LENGTH(CA_FIELD(x->exact, NULL)) <= MOST_GENERATORS;
    return is_short ? x : rv_num_ball(x);
}
