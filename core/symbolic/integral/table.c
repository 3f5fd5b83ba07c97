/* The integrals that are known by heart, and the shapes that all the rules ask about. */
#include "core/symbolic/integral/rules.h"
#include "core/symbolic/simplify.h"

const RvExpr *rv_expr_slope(const RvExpr *f)
{
    const RvExpr *slope = rv_expr_is_polynomial(f) ? rv_expr_derivative(f) : NULL;
    return slope && !rv_expr_varies(slope) && !rv_expr_is(slope, 0) ? slope : NULL;
}

static int degree_of_atom(const RvExpr *atom)
{
    return (int)MIN(rv_num_to_double(rv_expr_exponent(atom)->value), G_MAXINT);
}

int rv_expr_degree(const RvExpr *polynomial)
{
    int degree = 0;
    RV_EACH (term, rv_expr_linear(rv_expr_multiply_out(polynomial), RV_HOLDS_VARIABLE).terms)
        degree = MAX(degree, degree_of_atom(term->atom));
    return degree;
}

const RvExpr *rv_expr_coefficient_of(const RvExpr *polynomial, int power)
{
    RvLinear linear = rv_expr_linear(rv_expr_multiply_out(polynomial), RV_HOLDS_VARIABLE);
    RV_EACH (term, linear.terms)
        if (degree_of_atom(term->atom) == power)
            return term->coefficient;
    return power ? rv_expr_int(0) : linear.rest;
}

const RvExpr *rv_expr_either_root(const RvExpr *f)
{
    RvExprs factors = {0};
    RV_EACH (factor, rv_expr_factors(rv_expr_simplify(rv_expr_sqrt(f), NULL))) {
        const RvExpr *base = rv_expr_base(*factor);
        rv_append(factors, rv_expr_is_call(base, RV_ABS)
                               ? rv_expr_pow(base->parts.at[0], rv_expr_exponent(*factor))
                               : *factor);
    }
    return rv_expr_product(factors);
}

const RvExpr *rv_expr_log_abs(const RvExpr *f)
{
    return rv_expr_call(RV_LOG, rv_expr_is_real(f) ? rv_expr_call(RV_ABS, f) : f);
}

/* The integral in x of a function's first or second power. */
static const RvExpr *of_function(RvFunction function, const RvExpr *x, gboolean is_squared)
{
    static const struct {
        RvFunction function;
        gboolean is_squared;
        int sign;
        RvFunction integral;
        gboolean is_logarithm;
    } rows[] = {
        {RV_EXP, FALSE, 1, RV_EXP, FALSE},   {RV_SIN, FALSE, -1, RV_COS, FALSE},
        {RV_COS, FALSE, 1, RV_SIN, FALSE},   {RV_TAN, FALSE, -1, RV_COS, TRUE},
        {RV_COT, FALSE, 1, RV_SIN, TRUE},    {RV_SEC, TRUE, 1, RV_TAN, FALSE},
        {RV_CSC, TRUE, -1, RV_COT, FALSE},   {RV_SINH, FALSE, 1, RV_COSH, FALSE},
        {RV_COSH, FALSE, 1, RV_SINH, FALSE}, {RV_TANH, FALSE, 1, RV_COSH, TRUE},
        {RV_COTH, FALSE, 1, RV_SINH, TRUE},  {RV_SECH, TRUE, 1, RV_TANH, FALSE},
        {RV_CSCH, TRUE, -1, RV_COTH, FALSE},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        if (rows[i].function == function && rows[i].is_squared == is_squared) {
            const RvExpr *call = rv_expr_call(rows[i].integral, x);
            return rv_expr_scale(rows[i].is_logarithm ? rv_expr_log_abs(call) : call,
                                 rv_int(rows[i].sign));
        }
    }
    if (is_squared)
        return function == RV_TANH || function == RV_COTH
                   ? rv_expr_sub(x, rv_expr_call(function, x))
                   : NULL;
    switch (function) {
    case RV_SEC:
        return rv_expr_log_abs(rv_expr_add(rv_expr_call(RV_SEC, x), rv_expr_call(RV_TAN, x)));
    case RV_CSC:
        return rv_expr_log_abs(rv_expr_sub(rv_expr_call(RV_CSC, x), rv_expr_call(RV_COT, x)));
    case RV_SECH:
        return rv_expr_call(RV_ATAN, rv_expr_call(RV_SINH, x));
    case RV_CSCH:
        return rv_expr_log_abs(rv_expr_call(RV_TANH, rv_expr_scale(x, rv_ratio(1, 2))));
    case RV_ABS:
        return rv_expr_scale(rv_expr_mul(x, rv_expr_call(RV_ABS, x)), rv_ratio(1, 2));
    default:
        return NULL;
    }
}

/* k, if f is a constant times e^(kt); or NULL. */
static const RvExpr *rate_of(const RvExpr *f)
{
    if (rv_expr_is_call(f, RV_EXP))
        return rv_expr_slope(f->parts.at[0]);
    if (f->kind != RV_X_POWER || rv_expr_varies(f->parts.at[0]) ||
        rv_expr_usual_sign(f->parts.at[0]) < 0 || !rv_expr_slope(f->parts.at[1]))
        return NULL;
    return rv_expr_mul(rv_expr_slope(f->parts.at[1]), rv_expr_call(RV_LOG, f->parts.at[0]));
}

/* Exponentials e^(at), perhaps with one wave w of frequency b: e^(at)(aw − w′)/(a² + b²). */
static const RvExpr *of_damped_wave(const RvExpr *f)
{
    const RvExpr *a = rv_expr_int(0), *b = NULL, *wave = NULL;
    RV_EACH (factor, rv_expr_factors(f)) {
        const RvExpr *rate = rate_of(*factor);
        if (rate) {
            a = rv_expr_add(a, rate);
            continue;
        }
        if (wave || !(rv_expr_is_call(*factor, RV_SIN) || rv_expr_is_call(*factor, RV_COS)))
            return NULL;
        wave = *factor;
        b = rv_expr_slope(wave->parts.at[0]);
    }
    if (!wave)
        return rv_expr_is(a, 0) ? rv_expr_mul(f, rv_expr_variable()) : rv_expr_div(f, a);
    return b ? rv_expr_div(rv_expr_sub(rv_expr_mul(a, f),
                                       rv_expr_mul(rv_expr_div(f, wave), rv_expr_derivative(wave))),
                           rv_expr_add(rv_expr_mul(a, a), rv_expr_mul(b, b)))
             : NULL;
}

const RvExpr *rv_integral_by_table(G_GNUC_UNUSED RvIntegration *s, const RvExpr *f)
{
    const RvExpr *base = rv_expr_base(f), *exponent = rv_expr_exponent(f);
    const RvExpr *slope = rv_expr_varies(exponent) ? NULL : rv_expr_slope(base);
    if (slope) {
        const RvExpr *higher = rv_expr_add(exponent, rv_expr_int(1));
        return rv_expr_div(rv_expr_is(higher, 0) ? rv_expr_log_abs(base)
                                                 : rv_expr_div(rv_expr_pow(base, higher), higher),
                           slope);
    }
    slope = base->kind == RV_X_CALL ? rv_expr_slope(base->parts.at[0]) : NULL;
    const RvExpr *known = slope && (base == f || rv_expr_is(exponent, 2))
                              ? of_function(base->function, base->parts.at[0], base != f)
                              : NULL;
    return known ? rv_expr_div(known, slope) : of_damped_wave(f);
}
