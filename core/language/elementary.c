/* Powers and functions of forcing terms. What stays an exponential polynomial is multiplied out;
 * the rest is kept as an expression. */
#include "core/algebra/calculus.h"
#include "core/base/fault.h"
#include "core/base/limits.h"
#include "core/language/forcing.h"

#include <math.h>

static const double DIGITS_PER_BIT = 0.3; /* rounded down */

static RvForcing constant(RvForcing like, const RvNum *value)
{
    return rv_forcing_constant(like.calculus, value);
}

static RvForcing opaque(RvForcing like, const RvExpr *f)
{
    return rv_forcing_from_term(like.calculus, (RvTerm){.coefficient = rv_int(1), .other = f});
}

/* Whether f is slope·x + offset. */
static gboolean is_linear(RvForcing f, const RvNum **slope, const RvNum **offset)
{
    const RvPoly *p = rv_forcing_poly(f);
    if (!p || rv_poly_degree(p) > 1)
        return FALSE;
    *slope = rv_poly_coefficient(p, 1);
    *offset = rv_poly_coefficient(p, 0);
    return TRUE;
}

static RvForcing wave(RvForcing like, RvWave kind, const RvNum *frequency, const RvNum *phase)
{
    return rv_forcing_from_term(
        like.calculus,
        (RvTerm){.coefficient = rv_int(1), .wave = kind, .frequency = frequency, .phase = phase});
}

static RvForcing growth(RvForcing like, const RvNum *coefficient, const RvNum *rate)
{
    return rv_forcing_from_term(like.calculus, (RvTerm){.coefficient = coefficient, .rate = rate});
}

static gboolean is_opaque(RvForcing f)
{
    RV_EACH (term, f.terms)
        if (term->other)
            return TRUE;
    return FALSE;
}

/* A function of a forcing with steps, as in e^(−|t|), taken between one step and the next. FALSE
 * unless there are steps and every case is an exponential polynomial. */
static gboolean by_cases(RvForcing (*function)(RvForcing, gconstpointer), RvForcing x,
                         gconstpointer data, RvForcing *result)
{
    RvForcing before, last = {.calculus = x.calculus}, gate = constant(x, rv_int(1));
    const RvNum *at = rv_forcing_cases(x, &before, &x);
    if (!at)
        return FALSE;
    for (*result = last;; at = rv_forcing_cases(x, &before, &x)) {
        RvForcing value = function(before, data);
        if (is_opaque(value))
            return FALSE;
        *result = rv_forcing_add(*result, rv_forcing_mul(gate, rv_forcing_sub(value, last)));
        if (!at)
            return TRUE;
        last = value;
        gate = rv_forcing_step(x.calculus, at);
    }
}

static RvForcing exponential(RvForcing x)
{
    const RvNum *slope, *offset;
    if (!is_linear(x, &slope, &offset))
        return opaque(x, rv_expr_call("exp", rv_forcing_expr(x)));
    if (rv_num_compare(rv_num_abs(rv_num_re(offset)), rv_int(RV_MAX_INDEX)) > 0)
        rv_refuse_limit(RV_NOWHERE, _("the exponent"), RV_MAX_INDEX);
    const RvNum *re = rv_num_re(slope), *im = rv_num_im(slope), *phase = rv_num_im(offset);
    RvForcing size =
        growth(x, rv_num_exp(rv_num_re(offset)), x.calculus == RV_DISCRETE ? rv_num_exp(re) : re);
    return rv_forcing_mul(
        size, rv_forcing_add(wave(x, RV_COSINE, im, phase),
                             rv_forcing_scale(wave(x, RV_SINE, im, phase), rv_num_i())));
}

/* (eˣ + sign·e⁻ˣ)/2 */
static RvForcing hyperbolic(RvForcing x, int sign)
{
    RvForcing falling =
        rv_forcing_scale(exponential(rv_forcing_scale(x, rv_int(-1))), rv_int(sign));
    return rv_forcing_scale(rv_forcing_add(exponential(x), falling), rv_ratio(1, 2));
}

static RvForcing circular(RvForcing x, RvWave kind)
{
    const RvNum *slope, *offset;
    if (!is_linear(x, &slope, &offset))
        return opaque(x, rv_expr_call(kind == RV_SINE ? "sin" : "cos", rv_forcing_expr(x)));
    if (rv_num_is_real(slope) && rv_num_is_real(offset))
        return wave(x, kind, slope, offset);
    RvForcing turned = hyperbolic(rv_forcing_scale(x, rv_num_i()), kind == RV_SINE ? -1 : 1);
    return kind == RV_SINE ? rv_forcing_scale(turned, rv_num_neg(rv_num_i())) : turned;
}

/* Whether it is a fraction with an odd denominator, so that a negative number has a real power. */
static gboolean keeps_real(const RvNum *exponent)
{
    long below;
    return rv_num_is_rational(exponent) && rv_num_to_long(rv_num_denominator(exponent), &below) &&
           below % 2;
}

static const RvNum *bounded_power(const RvNum *base, const RvNum *exponent)
{
    if (rv_num_equal(exponent, rv_int(-1)))
        return rv_num_inv(base);
    double size = MAX((double)rv_num_bits(base) - 2, 0) * DIGITS_PER_BIT *
                  fabs(rv_num_to_double(rv_num_abs(exponent)));
    if (size > RV_MAX_TYPED_DIGITS)
        rv_refuse_limit(RV_NOWHERE, _("the number of digits"), RV_MAX_TYPED_DIGITS);
    if (keeps_real(exponent) && !rv_num_is_integer(exponent) && rv_num_is_real(base) &&
        rv_num_sign(base) < 0)
        return rv_num_mul(
            rv_num_pow(rv_int(-1), rv_num_mul(exponent, rv_num_denominator(exponent))),
            rv_num_pow(rv_num_neg(base), exponent));
    return rv_num_pow(base, exponent);
}

static RvForcing whole_power(RvForcing base, long exponent)
{
    if (exponent > RV_MAX_ORDER)
        rv_refuse_limit(RV_NOWHERE, _("the exponent"), RV_MAX_ORDER);
    RvForcing power = constant(base, rv_int(1));
    for (long k = 0; k < exponent; k++)
        power = rv_forcing_mul(power, base);
    return power;
}

static gboolean is_e(const RvNum *x)
{
    return !rv_num_is_rational(x) && rv_num_equal(x, rv_num_exp(rv_int(1)));
}

/* base^x for a constant base. */
static RvForcing constant_power(const RvNum *base, RvForcing x)
{
    const RvNum *slope, *offset;
    gboolean linear = is_linear(x, &slope, &offset);
    if (linear && x.calculus == RV_DISCRETE && rv_num_is_zero(base))
        return rv_forcing_impulse(x.calculus, rv_num_neg(rv_num_div(offset, slope)));
    if (linear && x.calculus == RV_DISCRETE && rv_num_is_real(slope)) {
        gboolean may_be_complex =
            rv_num_sign(base) < 0 && !(keeps_real(slope) && keeps_real(offset));
        if (!may_be_complex)
            return growth(x, bounded_power(base, offset), bounded_power(base, slope));
    }
    if (!linear && !is_e(base))
        return opaque(x, rv_expr_pow(rv_expr_constant(base), rv_forcing_expr(x)));
    return exponential(rv_forcing_scale(x, rv_num_log(base)));
}

static RvForcing raise_to(RvForcing base, gconstpointer exponent)
{
    return rv_forcing_pow(base, *(const RvForcing *)exponent);
}

static RvForcing power_of(RvForcing exponent, gconstpointer base)
{
    return rv_forcing_pow(*(const RvForcing *)base, exponent);
}

RvForcing rv_forcing_pow(RvForcing base, RvForcing exponent)
{
    const RvNum *b = rv_forcing_value(base), *e = rv_forcing_value(exponent);
    long whole;
    RvForcing result;
    if ((b && by_cases(power_of, exponent, &base, &result)) ||
        (e && by_cases(raise_to, base, &exponent, &result)))
        return result;
    if (b && e && is_e(b))
        return exponential(exponent);
    if (b)
        return e ? constant(base, bounded_power(b, e)) : constant_power(b, exponent);
    if (e && rv_num_is_integer(e) && rv_num_sign(e) >= 0)
        return whole_power(base, rv_num_to_long(e, &whole) ? whole : G_MAXLONG);

    const RvTerm *term = base.terms.at;
    gboolean is_growth = base.terms.length == 1 && term->power == 0 && term->wave == RV_NO_WAVE &&
                         !term->other && term->gate == RV_UNGATED;
    gboolean is_positive = is_growth && rv_num_sign(term->coefficient) > 0 &&
                           rv_num_is_real(term->rate) &&
                           (base.calculus == RV_CONTINUOUS || rv_num_sign(term->rate) > 0);
    if (e && is_growth && (rv_num_is_integer(e) || (is_positive && rv_num_is_real(e))))
        return growth(base, bounded_power(term->coefficient, e),
                      base.calculus == RV_DISCRETE ? bounded_power(term->rate, e)
                                                   : rv_num_mul(term->rate, e));
    if (e && rv_num_compare(rv_num_abs(e), rv_int(RV_MAX_ORDER)) > 0)
        rv_refuse_limit(RV_NOWHERE, _("the exponent"), RV_MAX_ORDER);
    return opaque(base, rv_expr_pow(rv_forcing_expr(base), rv_forcing_expr(exponent)));
}

static void demand_linear(RvForcing f, const RvNum **slope, const RvNum **offset)
{
    if (!is_linear(f, slope, offset) || !rv_num_is_real(*slope) || !rv_num_is_real(*offset))
        rv_refuse(RV_FAULT_MEANING, RV_NOWHERE,
                  _("Write it as in u(t - 1), delta(t - 2) or t < 3."),
                  _("a step, an impulse or a case must switch at one real value of the variable"));
}

static RvForcing indicator_of(RvForcing f, gconstpointer strict)
{
    return rv_forcing_indicator(f, *(const gboolean *)strict);
}

RvForcing rv_forcing_indicator(RvForcing f, gboolean strict)
{
    const RvNum *slope, *offset;
    RvForcing result;
    if (by_cases(indicator_of, f, &strict, &result))
        return result;
    if (!is_linear(f, &slope, &offset) && rv_expr_is_real(rv_forcing_expr(f))) /* as in u(sin t) */
        return strict ? rv_forcing_sub(constant(f, rv_int(1)),
                                       rv_forcing_indicator(rv_forcing_scale(f, rv_int(-1)), FALSE))
                      : opaque(f, rv_step_expr(f.calculus, rv_forcing_expr(f)));
    demand_linear(f, &slope, &offset);
    if (rv_num_is_zero(slope))
        return constant(f, rv_int(rv_num_sign(offset) >= strict));
    if (rv_num_sign(slope) < 0)
        return rv_forcing_sub(constant(f, rv_int(1)),
                              rv_forcing_indicator(rv_forcing_scale(f, rv_int(-1)), !strict));
    const RvNum *at = rv_num_neg(rv_num_div(offset, slope));
    return rv_forcing_step(f.calculus, strict && f.calculus == RV_DISCRETE
                                           ? rv_num_add(rv_num_floor(at), rv_int(1))
                                           : at);
}

static RvForcing impulse(RvForcing x)
{
    const RvNum *slope, *offset;
    demand_linear(x, &slope, &offset);
    if (rv_num_is_zero(slope) && (x.calculus == RV_DISCRETE || !rv_num_is_zero(offset)))
        return constant(x, rv_int(rv_num_is_zero(offset)));
    RvForcing delta = rv_forcing_impulse(x.calculus, rv_num_neg(rv_num_div(offset, slope)));
    return x.calculus == RV_DISCRETE ? delta
                                     : rv_forcing_scale(delta, rv_num_inv(rv_num_abs(slope)));
}

static RvForcing sign_of(RvForcing x)
{
    return rv_forcing_sub(
        rv_forcing_add(rv_forcing_indicator(x, TRUE), rv_forcing_indicator(x, FALSE)),
        constant(x, rv_int(1)));
}

static RvForcing reciprocal(RvForcing x)
{
    return rv_forcing_pow(x, constant(x, rv_int(-1)));
}

/* The functions that are made of others; FALSE for the rest. */
static gboolean compose(const char *function, RvForcing x, RvForcing *result)
{
    const RvNum *slope, *offset;
    if (g_str_equal(function, "sqrt") || g_str_equal(function, "cbrt"))
        *result = rv_forcing_pow(x, constant(x, rv_ratio(1, *function == 's' ? 2 : 3)));
    else if (g_str_equal(function, "sinh") || g_str_equal(function, "cosh"))
        *result = hyperbolic(x, *function == 's' ? -1 : 1);
    else if (g_str_equal(function, "sech") || g_str_equal(function, "csch"))
        *result = reciprocal(hyperbolic(x, *function == 's' ? 1 : -1));
    else if (g_str_equal(function, "coth"))
        *result = reciprocal(rv_forcing_call("tanh", x));
    else if (g_str_equal(function, "log2") || g_str_equal(function, "log10"))
        *result = rv_forcing_scale(rv_forcing_call("log", x),
                                   rv_num_inv(rv_num_log(rv_num_parse(function + strlen("log")))));
    else if (g_str_equal(function, "ceil"))
        *result =
            rv_forcing_scale(rv_forcing_call("floor", rv_forcing_scale(x, rv_int(-1))), rv_int(-1));
    else if (g_str_equal(function, "sign"))
        *result = sign_of(x);
    else if (g_str_equal(function, "abs") && is_linear(x, &slope, &offset) &&
             rv_num_is_real(slope) && rv_num_is_real(offset))
        *result = rv_forcing_mul(
            x, rv_forcing_sub(rv_forcing_scale(rv_forcing_indicator(x, FALSE), rv_int(2)),
                              constant(x, rv_int(1))));
    else
        return FALSE;
    return TRUE;
}

static RvForcing call_named(RvForcing x, gconstpointer function)
{
    return rv_forcing_call(function, x);
}

RvForcing rv_forcing_call(const char *function, RvForcing x)
{
    RvForcing result;
    if (by_cases(call_named, x, function, &result))
        return result;
    if (g_str_equal(function, "exp"))
        return exponential(x);
    if (g_str_equal(function, "sin") || g_str_equal(function, "cos"))
        return circular(x, *function == 's' ? RV_SINE : RV_COSINE);
    if (g_str_equal(function, "heaviside"))
        return rv_forcing_indicator(x, FALSE);
    if (g_str_equal(function, "dirac"))
        return impulse(x);
    if (compose(function, x, &result))
        return result;
    const RvNum *value = rv_forcing_value(x);
    return value ? constant(x, rv_num_apply(function, value, FALSE))
                 : opaque(x, rv_expr_call(function, rv_forcing_expr(x)));
}
