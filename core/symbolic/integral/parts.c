/* Integration by parts, and the special functions at which it ends. */
#include "core/symbolic/integral/rules.h"

enum { HIGHEST_DEGREE = 40 };

/* ∫ e^(at² + bt + c) dt */
static const RvExpr *of_gaussian(const RvExpr *exponent)
{
    const RvExpr *a = rv_expr_coefficient_of(exponent, 2);
    int sign = rv_expr_usual_sign(a);
    if (!sign)
        return NULL;
    const RvExpr *root = rv_expr_either_root(rv_expr_scale(a, rv_int(sign)));
    const RvExpr *offset = rv_expr_div(rv_expr_coefficient_of(exponent, 1), rv_expr_add(a, a));
    return rv_expr_product(RV_EXPRS(
        rv_expr_constant(rv_num_scale(rv_num_sqrt(rv_num_pi()), 1, 2)), rv_expr_pow_int(root, -1),
        rv_expr_call(RV_EXP, rv_expr_compose(exponent, rv_expr_neg(offset))),
        rv_expr_call(sign < 0 ? RV_ERF : RV_ERFI,
                     rv_expr_mul(root, rv_expr_add(rv_expr_variable(), offset)))));
}

/* ∫ p e^q for polynomials: (r e^q)′ = (r′ + rq′)e^q takes away p's terms from the highest down. */
static const RvExpr *of_polynomial_exponential(const RvExpr *p, const RvExpr *q)
{
    const RvExpr *slope = rv_expr_derivative(q), *r = rv_expr_int(0);
    int drop = rv_expr_degree(slope), degree = rv_expr_degree(p);
    if (degree > HIGHEST_DEGREE)
        return NULL;
    const RvExpr *lead = rv_expr_coefficient_of(slope, drop);
    for (; degree >= drop; degree--) {
        const RvExpr *top = rv_expr_coefficient_of(p, degree);
        const RvExpr *term =
            rv_expr_mul(rv_expr_div(top, lead), rv_expr_pow_int(rv_expr_variable(), degree - drop));
        r = rv_expr_add(r, term);
        p = rv_expr_sub(p, rv_expr_add(rv_expr_derivative(term), rv_expr_mul(term, slope)));
    }
    const RvExpr *closed = rv_expr_mul(r, rv_expr_call(RV_EXP, q));
    p = drop == 0 ? rv_expr_int(0) : rv_expr_cancel(p);
    if (rv_expr_is(p, 0))
        return closed;
    const RvExpr *special = drop == 1 ? of_gaussian(q) : NULL;
    return special ? rv_expr_add(closed, rv_expr_mul(p, special)) : NULL;
}

/* ∫ g(at + b)/below, where g is exp, sin or cos and `below` has degree 1. */
static const RvExpr *over_linear(const RvExpr *call, const RvExpr *below)
{
    const RvExpr *angle = call->parts.at[0], *slope = rv_expr_slope(below);
    const RvExpr *x = rv_expr_mul(rv_expr_div(rv_expr_slope(angle), slope), below);
    const RvExpr *phase = rv_expr_cancel(rv_expr_sub(angle, x));
    if (call->function == RV_EXP)
        return rv_expr_div(rv_expr_mul(rv_expr_call(RV_EXP, phase), rv_expr_call(RV_EI, x)), slope);
    const RvExpr *rate = call->function == RV_SIN ? rv_expr_call(RV_COS, phase)
                                                  : rv_expr_neg(rv_expr_call(RV_SIN, phase));
    return rv_expr_div(rv_expr_add(rv_expr_mul(rv_expr_call(call->function, phase),
                                               rv_expr_call(RV_CI, rv_expr_call(RV_ABS, x))),
                                   rv_expr_mul(rate, rv_expr_call(RV_SI, x))),
                       slope);
}

/* uv − ∫ u′v */
static const RvExpr *parts(RvIntegration *s, const RvExpr *u, const RvExpr *v)
{
    const RvExpr *rest = rv_integral_search(s, rv_expr_mul(rv_expr_derivative(u), v));
    return rest ? rv_expr_sub(rv_expr_mul(u, v), rest) : NULL;
}

/* A rational function times one exponential, sine or cosine. */
const RvExpr *rv_integral_of_exponential(RvIntegration *s, const RvExpr *f)
{
    RvFactorSplit sides = rv_expr_split_factors(f, rv_expr_is_rational);
    const RvExpr *ratio = sides.chosen, *call = sides.rest;
    gboolean is_exponential = rv_expr_is_call(call, RV_EXP);
    if (!(is_exponential || rv_expr_is_call(call, RV_SIN) || rv_expr_is_call(call, RV_COS)) ||
        !rv_expr_is_polynomial(call->parts.at[0]))
        return NULL;
    if (rv_expr_is_polynomial(ratio))
        return is_exponential ? of_polynomial_exponential(ratio, call->parts.at[0]) : NULL;
    if (ratio->kind == RV_X_POWER && rv_expr_slope(ratio->parts.at[0])) {
        if (!rv_expr_is(ratio->parts.at[1], -1))
            return parts(s, call, rv_integral_by_table(s, ratio));
        return rv_expr_slope(call->parts.at[0]) ? over_linear(call, ratio->parts.at[0]) : NULL;
    }
    const RvExpr *fractions = rv_expr_partial_fractions(ratio);
    RvExprs terms = {0};
    RV_EACH (term, rv_expr_terms(fractions))
        rv_append(terms, rv_expr_mul(*term, call));
    return rv_integral_search(s, rv_expr_sum(terms));
}

/* A whole power of a function that differentiation makes plainer, such as ln, arctan or erf. */
static gboolean is_undone_by_derivative(const RvExpr *f)
{
    const RvExpr *base = rv_expr_base(f);
    const RvNum *power = rv_expr_exponent(f)->value;
    gboolean is_primitive =
        base->kind == RV_X_INTEGRAL ||
        (base->kind == RV_X_CALL && base->function >= RV_LOG && base->function <= RV_CI);
    return is_primitive && power && rv_num_is_integer(power) && rv_num_sign(power) > 0;
}

/* pg₁ − p′g₂ + p″g₃ − …, where each g is the integral of the one before. */
static const RvExpr *tabular(RvIntegration *s, const RvExpr *p, const RvExpr *g)
{
    RvExprs terms = {0};
    if (rv_expr_degree(p) > HIGHEST_DEGREE)
        return NULL;
    for (p = rv_expr_multiply_out(p); !rv_expr_is(p, 0); p = rv_expr_neg(rv_expr_derivative(p))) {
        g = rv_integral_search(s, g);
        if (!g)
            return NULL;
        rv_append(terms, rv_expr_mul(p, g));
    }
    return rv_expr_sum(terms);
}

const RvExpr *rv_integral_by_parts(RvIntegration *s, const RvExpr *f)
{
    RvFactorSplit sides = rv_expr_split_factors(f, is_undone_by_derivative);
    if (rv_expr_varies(sides.chosen)) {
        const RvExpr *v = rv_integral_search(s, sides.rest);
        return v && !rv_expr_calls(v, RV_LOG, RV_CI) ? parts(s, sides.chosen, v) : NULL;
    }
    sides = rv_expr_split_factors(f, rv_expr_is_polynomial);
    gboolean repeats = TRUE;
    RV_EACH (factor, rv_expr_factors(sides.rest)) {
        const RvExpr *base = rv_expr_base(*factor);
        repeats &= !rv_expr_varies(base) ||
                   (base->kind == RV_X_CALL && base->function >= RV_EXP &&
                    base->function <= RV_COTH && rv_expr_slope(base->parts.at[0]));
    }
    return repeats && rv_expr_varies(sides.chosen) && rv_expr_varies(sides.rest)
               ? tabular(s, sides.chosen, sides.rest)
               : NULL;
}
