#include "core/symbolic/function.h"

#include "core/algebra/calculus.h"
#include "core/base/limits.h"
#include "core/symbolic/value.h"

#include <float.h>
#include <math.h>

static const RvExpr *argument_of(const RvExpr *call)
{
    return call->parts.at[call->parts.length - 1];
}

/* Defines a slope or a meaning, as an expression in the call and its last argument x. */
#define RULE(name, expression)                                                                     \
    static const RvExpr *name(const RvExpr *call)                                                  \
    {                                                                                              \
        G_GNUC_UNUSED const RvExpr *x = argument_of(call);                                         \
        return expression;                                                                         \
    }

static const RvExpr *inverse(const RvExpr *f)
{
    return rv_expr_pow_int(f, -1);
}

static const RvExpr *square(const RvExpr *f)
{
    return rv_expr_pow_int(f, 2);
}

static const RvExpr *plus(const RvExpr *f, long k)
{
    return rv_expr_add(f, rv_expr_int(k));
}

/* (eˣ + sign·e⁻ˣ)/2 */
static const RvExpr *hyperbolic(const RvExpr *x, int sign)
{
    return rv_expr_add(rv_expr_scale(rv_expr_call(RV_EXP, x), rv_ratio(1, 2)),
                       rv_expr_scale(rv_expr_call(RV_EXP, rv_expr_neg(x)), rv_ratio(sign, 2)));
}

static const RvExpr *gaussian(const RvExpr *exponent)
{
    return rv_expr_scale(rv_expr_call(RV_EXP, exponent),
                         rv_num_div(rv_int(2), rv_num_sqrt(rv_num_pi())));
}

/* sign·Z_(ν−1)(x) − ν Z_ν(x)/x */
static const RvExpr *bessel_slope(const RvExpr *call)
{
    const RvExpr *order = call->parts.at[0], *x = call->parts.at[1];
    const RvExpr *lower = rv_expr_apply(call->function, RV_EXPRS(plus(order, -1), x));
    return rv_expr_sub(call->function == RV_BESSEL_K ? rv_expr_neg(lower) : lower,
                       rv_expr_product(RV_EXPRS(order, call, inverse(x))));
}

/* An Airy function's slope has its order before x, and the next one is x times the function. */
static const RvExpr *airy_slope(const RvExpr *call)
{
    const RvExpr *x = argument_of(call);
    return call->parts.length == 1 ? rv_expr_apply(call->function, RV_EXPRS(rv_expr_int(1), x))
                                   : rv_expr_mul(x, rv_expr_call(call->function, x));
}

/* clang-format off */
RULE(exp_slope, call)
RULE(log_slope, inverse(x))
RULE(sin_slope, rv_expr_call(RV_COS, x))
RULE(cos_slope, rv_expr_neg(rv_expr_call(RV_SIN, x)))
RULE(tan_slope, square(rv_expr_call(RV_SEC, x)))
RULE(cot_slope, rv_expr_neg(square(rv_expr_call(RV_CSC, x))))
RULE(sec_slope, rv_expr_mul(call, rv_expr_call(RV_TAN, x)))
RULE(csc_slope, rv_expr_neg(rv_expr_mul(call, rv_expr_call(RV_COT, x))))
RULE(sinh_slope, rv_expr_call(RV_COSH, x))
RULE(cosh_slope, rv_expr_call(RV_SINH, x))
RULE(tanh_slope, plus(rv_expr_neg(square(call)), 1))
RULE(sech_slope, rv_expr_neg(rv_expr_mul(call, rv_expr_call(RV_TANH, x))))
RULE(csch_slope, rv_expr_neg(rv_expr_mul(call, rv_expr_call(RV_COTH, x))))
RULE(asin_slope, inverse(rv_expr_sqrt(plus(rv_expr_neg(square(x)), 1))))
RULE(acos_slope, rv_expr_neg(asin_slope(call)))
RULE(atan_slope, inverse(plus(square(x), 1)))
RULE(erf_slope, gaussian(rv_expr_neg(square(x))))
RULE(erfi_slope, gaussian(square(x)))
RULE(ei_slope, rv_expr_div(rv_expr_call(RV_EXP, x), x))
RULE(si_slope, rv_expr_div(rv_expr_call(RV_SIN, x), x))
RULE(ci_slope, rv_expr_div(rv_expr_call(RV_COS, x), x))
RULE(abs_slope, rv_expr_div(call, x))

RULE(tan_meaning, rv_expr_div(rv_expr_call(RV_SIN, x), rv_expr_call(RV_COS, x)))
RULE(cot_meaning, inverse(tan_meaning(call)))
RULE(sec_meaning, inverse(rv_expr_call(RV_COS, x)))
RULE(csc_meaning, inverse(rv_expr_call(RV_SIN, x)))
RULE(sinh_meaning, hyperbolic(x, -1))
RULE(cosh_meaning, hyperbolic(x, 1))
RULE(sech_meaning, inverse(hyperbolic(x, 1)))
RULE(csch_meaning, inverse(hyperbolic(x, -1)))
RULE(tanh_meaning, plus(rv_expr_div(rv_expr_int(-2), plus(rv_expr_call(RV_EXP, rv_expr_add(x, x)), 1)), 1))
RULE(coth_meaning, inverse(tanh_meaning(call)))
RULE(sign_meaning, rv_expr_sub(rv_expr_call(RV_HEAVISIDE, x), rv_expr_call(RV_HEAVISIDE, rv_expr_neg(x))))
RULE(ceil_meaning, rv_expr_neg(rv_expr_call(RV_FLOOR, rv_expr_neg(x))))
/* clang-format on */

static const RvExpr *binomial_meaning(const RvExpr *call)
{
    const RvExpr *n = call->parts.at[0], *k = call->parts.at[1];
    return rv_expr_div(
        rv_expr_call(RV_FACTORIAL, n),
        rv_expr_mul(rv_expr_call(RV_FACTORIAL, k), rv_expr_call(RV_FACTORIAL, rv_expr_sub(n, k))));
}

static const RvExpr *mod_meaning(const RvExpr *call)
{
    const RvExpr *x = call->parts.at[0], *m = call->parts.at[1];
    return rv_expr_sub(x, rv_expr_mul(m, rv_expr_call(RV_FLOOR, rv_expr_div(x, m))));
}

static const RvNum *mod_value(const RvNum *x, const RvNum *m, gboolean analytic)
{
    return rv_num_sub(x, rv_num_mul(m, rv_num_floor_analytic(rv_num_div(x, m), analytic)));
}

static const RvExpr *log_base_meaning(const RvExpr *call)
{
    return rv_expr_div(rv_expr_call(RV_LOG, call->parts.at[0]),
                       rv_expr_call(RV_LOG, call->parts.at[1]));
}

static const RvNum *log_base_value(const RvNum *x, const RvNum *base)
{
    return rv_num_div(rv_num_log(x), rv_num_log(base));
}

/* Pascal's triangle is 0 beyond its ends, where the factorials are undefined. */
static const RvNum *binomial_value(const RvNum *n, const RvNum *k)
{
    long count;
    if (rv_num_to_long(k, &count) && count <= RV_MAX_ORDER)
        return count < 0 ? rv_int(0) : rv_num_binomial(n, (int)count);
    if (rv_num_is_integer(n) && rv_num_is_integer(k) && rv_num_sign(n) >= 0 &&
        rv_num_compare(k, n) > 0)
        return rv_int(0);
    return rv_num_div(rv_num_factorial(n),
                      rv_num_mul(rv_num_factorial(k), rv_num_factorial(rv_num_sub(n, k))));
}

static const RvNum *exp_value(const RvNum *x)
{
    if (rv_num_is_exact(x) && rv_num_compare(rv_num_abs(rv_num_re(x)), rv_int(RV_MAX_INDEX)) > 0)
        rv_refuse_limit(RV_NOWHERE, _("the exponent"), RV_MAX_INDEX);
    return rv_num_exp(x);
}

static const RvNum *dirac_value(const RvNum *x)
{
    return rv_num_is_zero(x) ? rv_num_inv(x) : rv_int(0);
}

static const RvNum *kronecker_value(const RvNum *x)
{
    return rv_int(rv_num_is_zero(x));
}

static const RvNum *itself(const RvNum *x)
{
    return x;
}

static const RvNum *one_plus_square(const RvNum *x)
{
    return rv_num_addmul(rv_int(1), x, x);
}

static const RvNum *one_minus_square(const RvNum *x)
{
    return rv_num_addmul(rv_int(1), rv_num_neg(x), x);
}

static double step_double(double x)
{
    return x >= 0;
}

static double sign_double(double x)
{
    return (x > 0) - (x < 0);
}

/* n/3 + 1/3 may round to just below the whole number that it is. */
static double floor_double(double x)
{
    return fabs(x - round(x)) <= 4 * DBL_EPSILON * fabs(x) ? round(x) : floor(x);
}

static double factorial_double(double x)
{
    return tgamma(x + 1);
}

static double kronecker_double(double x)
{
    return x == 0;
}

static const RvFunctionRow TABLE[RV_FUNCTION_COUNT] = {
    [RV_HEAVISIDE] = {"step", RV_IS_ROUGH, .rough_value = rv_num_step, .in_doubles = step_double},
    [RV_UNIT] = {"unit", RV_IS_ROUGH, .rough_value = rv_num_step, .in_doubles = step_double},
    [RV_EXP] = {"exp", 0, .value = exp_value, .slope = exp_slope, .in_doubles = exp},
    [RV_SEC] = {"sec", RV_IS_EVEN, .slope = sec_slope, .meaning = sec_meaning},
    [RV_CSC] = {"csc", RV_IS_ODD, .slope = csc_slope, .meaning = csc_meaning},
    [RV_SIN] = {"sin", RV_IS_ODD, .value = rv_num_sin, .slope = sin_slope, .in_doubles = sin},
    [RV_COS] = {"cos", RV_IS_EVEN, .value = rv_num_cos, .slope = cos_slope, .in_doubles = cos},
    [RV_TAN] = {"tan", RV_IS_ODD, .slope = tan_slope, .meaning = tan_meaning, .in_doubles = tan},
    [RV_COT] = {"cot", RV_IS_ODD, .slope = cot_slope, .meaning = cot_meaning},
    [RV_SECH] = {"sech", RV_IS_EVEN, .slope = sech_slope, .meaning = sech_meaning},
    [RV_CSCH] = {"csch", RV_IS_ODD, .slope = csch_slope, .meaning = csch_meaning},
    [RV_SINH] = {"sinh", RV_IS_ODD, .slope = sinh_slope, .meaning = sinh_meaning,
                 .in_doubles = sinh},
    [RV_COSH] = {"cosh", RV_IS_EVEN, .slope = cosh_slope, .meaning = cosh_meaning,
                 .in_doubles = cosh},
    [RV_TANH] = {"tanh", RV_IS_ODD, .slope = tanh_slope, .meaning = tanh_meaning,
                 .in_doubles = tanh},
    [RV_COTH] = {"coth", RV_IS_ODD, .slope = tanh_slope, .meaning = coth_meaning},
    [RV_ABS] = {"abs", RV_IS_EVEN | RV_IS_ROUGH, .rough_value = rv_num_abs_analytic,
                .slope = abs_slope, .in_doubles = fabs},
    [RV_SIGN] = {"sign", RV_IS_ODD | RV_IS_ROUGH, .meaning = sign_meaning,
                 .in_doubles = sign_double},
    [RV_FLOOR] = {"floor", RV_IS_ROUGH, .rough_value = rv_num_floor_analytic,
                  .in_doubles = floor_double},
    [RV_CEIL] = {"ceil", RV_IS_ROUGH, .meaning = ceil_meaning},
    [RV_MOD] = {"mod", RV_IS_ROUGH, .rough_pair_value = mod_value, .meaning = mod_meaning},
    [RV_FACTORIAL] = {"factorial", RV_IS_ROUGH, .value = rv_num_factorial,
                      .in_doubles = factorial_double},
    [RV_BINOMIAL] = {"binomial", RV_IS_ROUGH, .ordered_value = binomial_value,
                     .meaning = binomial_meaning},
    [RV_HARMONIC] = {"harmonic", RV_IS_ROUGH, .value = rv_num_harmonic},
    [RV_LOG] = {"log", 0, .value = rv_num_log, .slope = log_slope, .cut = itself,
                .in_doubles = log},
    [RV_LOG_BASE] = {"log_base", RV_IS_INEXACT, .ordered_value = log_base_value,
                     .meaning = log_base_meaning},
    [RV_ASIN] = {"asin", RV_IS_ODD, .value = rv_num_asin, .slope = asin_slope,
                 .cut = one_minus_square, .in_doubles = asin},
    [RV_ACOS] = {"acos", 0, .value = rv_num_acos, .slope = acos_slope, .cut = one_minus_square,
                 .in_doubles = acos},
    [RV_ATAN] = {"atan", RV_IS_ODD, .value = rv_num_atan, .slope = atan_slope,
                 .cut = one_plus_square, .in_doubles = atan},
    [RV_ERF] = {"erf", RV_IS_ODD, .value = rv_num_erf, .slope = erf_slope, .in_doubles = erf},
    [RV_ERFI] = {"erfi", RV_IS_ODD | RV_IS_INEXACT, .value = rv_num_erfi, .slope = erfi_slope},
    [RV_EI] = {"Ei", RV_IS_INEXACT, .value = rv_num_ei, .slope = ei_slope, .cut = itself},
    [RV_SI] = {"Si", RV_IS_ODD | RV_IS_INEXACT, .value = rv_num_si, .slope = si_slope},
    [RV_CI] = {"Ci", RV_IS_INEXACT, .value = rv_num_ci, .slope = ci_slope, .cut = itself},
    [RV_BESSEL_J] = {"besselj", RV_IS_INEXACT, .ordered_value = rv_num_bessel_j,
                     .slope = bessel_slope, .cut = itself},
    [RV_BESSEL_Y] = {"bessely", RV_IS_INEXACT, .ordered_value = rv_num_bessel_y,
                     .slope = bessel_slope, .cut = itself},
    [RV_BESSEL_I] = {"besseli", RV_IS_INEXACT, .ordered_value = rv_num_bessel_i,
                     .slope = bessel_slope, .cut = itself},
    [RV_BESSEL_K] = {"besselk", RV_IS_INEXACT, .ordered_value = rv_num_bessel_k,
                     .slope = bessel_slope, .cut = itself},
    [RV_AIRY_AI] = {"airyai", RV_IS_INEXACT, .ordered_value = rv_num_airy_ai, .slope = airy_slope},
    [RV_AIRY_BI] = {"airybi", RV_IS_INEXACT, .ordered_value = rv_num_airy_bi, .slope = airy_slope},
    [RV_DIRAC] = {"dirac", RV_IS_ROUGH, .value = dirac_value},
    [RV_KRONECKER] = {"kronecker", RV_IS_ROUGH, .value = kronecker_value,
                      .in_doubles = kronecker_double},
    [RV_DERIVED] = {.name = "derivative", .traits = RV_IS_ROUGH | RV_IS_INEXACT},
    [RV_BRACES] = {.name = "braces", .traits = RV_IS_INEXACT},
    [RV_LISTED] = {.name = "listed", .traits = RV_IS_INEXACT},
    [RV_CONTINUED] = {.name = "continued", .traits = RV_IS_INEXACT},
    [RV_DIFFERENCE] = {.name = "difference", .traits = RV_IS_INEXACT},
};

const RvFunctionRow *rv_function_row(RvFunction function)
{
    return &TABLE[function];
}

gboolean rv_function_find(const char *name, RvFunction *function)
{
    for (*function = 0; *function < RV_FUNCTION_COUNT; ++*function)
        if (g_str_equal(TABLE[*function].name, name))
            return TRUE;
    return FALSE;
}

gboolean rv_expr_is_smooth(const RvExpr *f)
{
    RV_EACH (part, f->parts)
        if (!rv_expr_is_smooth(*part))
            return FALSE;
    return f->kind != RV_X_CALL || !(TABLE[f->function].traits & RV_IS_ROUGH);
}

const RvExpr *rv_expr_find_call(const RvExpr *f, RvFunction function)
{
    const RvExpr *found = rv_expr_is_call(f, function) ? f : NULL;
    for (int i = 0; !found && i < f->parts.length; i++)
        found = rv_expr_find_call(f->parts.at[i], function);
    return found;
}

void rv_refuse_derivative(const RvExpr *f)
{
    static const RvFunction broken[] = {RV_FLOOR, RV_CEIL, RV_MOD, RV_ABS, RV_SIGN, RV_HEAVISIDE};
    for (gsize i = 0; i < G_N_ELEMENTS(broken); i++)
        if (rv_expr_find_call(f, broken[i]))
            rv_refuse(RV_FAULT_MEANING, RV_NOWHERE,
                      _("Write it with a step for each jump or corner, as in u(t - 1)."),
                      _("solving this needs the derivative of %s, which can't be taken here"),
                      TABLE[broken[i]].name);
    rv_refuse(
        RV_FAULT_MEANING, RV_NOWHERE, _("Put elementary functions in its place."),
        _("solving this needs a derivative that is not known, of a factorial, a sum or the like"));
}

const RvExpr *rv_call_meaning(const RvExpr *call)
{
    return TABLE[call->function].meaning ? TABLE[call->function].meaning(call) : NULL;
}

const RvNum *rv_function_value(RvFunction function, RvNums arguments, gboolean analytic)
{
    const RvFunctionRow *row = &TABLE[function];
    const RvNum *x = arguments.at[arguments.length - 1];
    if (analytic && row->cut && rv_num_meets_negative_axis(row->cut(x)))
        return rv_num_undefined();
    if (row->value)
        return row->value(x);
    if (row->rough_value)
        return row->rough_value(x, analytic);
    if (row->rough_pair_value)
        return row->rough_pair_value(arguments.at[0], x, analytic);
    if (row->ordered_value)
        return row->ordered_value(arguments.length > 1 ? arguments.at[0] : rv_int(0), x);
    if (!row->meaning)
        rv_refuse(RV_FAULT_MEANING, RV_NOWHERE, _("Write a number here."),
                  _("this has no value as a number"));
    return rv_expr_at(rv_call_meaning(rv_expr_call(function, rv_expr_variable())), x, analytic);
}

/* The log of z to the base b, if z is plainly a power of b; or NULL. */
static const RvExpr *exponent_of(const RvExpr *z, const RvExpr *b)
{
    enum { HIGHEST_TRIED = 8 };
    if (z->kind == RV_X_POWER && rv_expr_equal(z->parts.at[0], b))
        return z->parts.at[1];
    for (int k = -HIGHEST_TRIED; k <= HIGHEST_TRIED && !rv_expr_is(b, 0); k++)
        if (rv_expr_equal(rv_expr_pow_int(b, k), z))
            return rv_expr_int(k);
    return NULL;
}

const RvExpr *rv_expr_apply(RvFunction function, RvExprs arguments)
{
    const RvExpr *exponent =
        function == RV_LOG_BASE ? exponent_of(arguments.at[0], arguments.at[1]) : NULL;
    if (exponent)
        return exponent;
    RvNums numbers = {0};
    RV_EACH (argument, arguments)
        if ((*argument)->kind == RV_X_NUMBER)
            rv_append(numbers, (*argument)->value);
    unsigned traits = TABLE[function].traits;
    if (numbers.length == arguments.length && !(traits & RV_IS_INEXACT)) {
        const RvNum *value = rv_function_value(function, numbers, FALSE);
        if (rv_num_is_exact(value))
            return rv_expr_constant(value);
    }
    if (traits & RV_IS_ODD && rv_expr_is(arguments.at[0], 0))
        return arguments.at[0];
    return rv_expr_node((RvExpr){.kind = RV_X_CALL, .parts = arguments, .function = function});
}

const RvExpr *rv_expr_call(RvFunction function, const RvExpr *argument)
{
    return rv_expr_apply(function, RV_EXPRS(argument));
}

const RvExpr *rv_expr_step(RvCalculus calculus, const RvExpr *argument)
{
    return rv_expr_call(calculus == RV_DISCRETE ? RV_UNIT : RV_HEAVISIDE, argument);
}
