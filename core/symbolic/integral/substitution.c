/* Integration by a substitution u = u(t). */
#include "core/symbolic/integral/rules.h"

enum { MOST_CANDIDATES = 12 };

/* It stands for u while t is still there. No typed name is like it. */
static const RvExpr *new_variable(void)
{
    return rv_expr_symbol("%u");
}

/* e^a as a constant times a whole power of u = e^b; or NULL. */
static const RvExpr *exponential_in(const RvExpr *a, const RvExpr *b)
{
    RvLinear mine = rv_expr_linear(a, RV_HOLDS_VARIABLE),
             its = rv_expr_linear(b, RV_HOLDS_VARIABLE);
    if (mine.terms.length == 0 || its.terms.length == 0)
        return NULL;
    const RvExpr *ratio = rv_expr_div(mine.terms.at[0].coefficient, its.terms.at[0].coefficient);
    if (!ratio->value || !rv_num_is_integer(ratio->value))
        return NULL;
    const RvExpr *rest = rv_expr_sub(a, rv_expr_mul(ratio, b));
    return rv_expr_varies(rest)
               ? NULL
               : rv_expr_mul(rv_expr_pow(new_variable(), ratio), rv_expr_call(RV_EXP, rest));
}

/* f with the whole powers of u written as such. */
static const RvExpr *in_terms_of(const RvExpr *f, gpointer data)
{
    const RvExpr *u = data, *power = NULL;
    if (!rv_expr_varies(f))
        return f;
    if (rv_expr_equal(f, u))
        return new_variable();
    if (rv_expr_is_call(u, RV_EXP) && rv_expr_is_call(f, RV_EXP)) {
        power = exponential_in(f->parts.at[0], u->parts.at[0]);
    } else if (u->kind == RV_X_POWER && rv_expr_equal(rv_expr_base(f), u->parts.at[0])) {
        const RvExpr *ratio = rv_expr_div(rv_expr_exponent(f), u->parts.at[1]);
        power = ratio->value && rv_num_is_integer(ratio->value) ? rv_expr_pow(new_variable(), ratio)
                                                                : NULL;
    }
    return power ? power : rv_expr_map(f, in_terms_of, data);
}

/* Whether the variable stands in f only as a quotient's, where it might cancel against `slope`. */
static gboolean may_cancel(const RvExpr *f, const RvExpr *slope)
{
    if (!rv_expr_varies(f))
        return TRUE;
    if (f->kind == RV_X_CALL && (f->function < RV_EXP || f->function > RV_COTH))
        return rv_expr_holds(slope, f);
    if (f->kind == RV_X_CALL)
        return f->function == RV_EXP ? rv_expr_calls(slope, RV_EXP, RV_EXP)
                                     : rv_expr_calls(slope, RV_SEC, RV_COTH);
    RV_EACH (part, f->parts)
        if (!may_cancel(*part, slope))
            return FALSE;
    return TRUE;
}

static gboolean holds_sum(const RvExpr *f)
{
    RV_EACH (factor, rv_expr_factors(f))
        if (rv_expr_varies(*factor) && rv_expr_base(*factor)->kind == RV_X_SUM)
            return TRUE;
    return FALSE;
}

/* f dt/du as a function of u, with t as `inverse` where it is left, if that is given; or NULL. */
static const RvExpr *integrand_in(RvIntegration *s, const RvExpr *f, const RvExpr *u,
                                  const RvExpr *inverse)
{
    const RvExpr *slope = rv_expr_derivative(u);
    if (rv_expr_is(slope, 0))
        return NULL;
    const RvExpr *g = in_terms_of(rv_expr_div(f, slope), (gpointer)u);
    if (rv_expr_varies(g) && inverse)
        return rv_expr_cancel(rv_expr_compose(g, inverse));
    if (rv_expr_varies(g) && rv_expr_varies(slope) && may_cancel(g, slope) &&
        (holds_sum(g) || rv_expr_calls(g, RV_SEC, RV_COTH)) && rv_integral_spend(s, 1))
        g = in_terms_of(rv_expr_cancel(g), (gpointer)u);
    return rv_expr_varies(g) ? NULL : g;
}

static const RvExpr *by_substitution(RvIntegration *s, const RvExpr *f, const RvExpr *u,
                                     const RvExpr *inverse)
{
    const RvExpr *g = integrand_in(s, f, u, inverse);
    if (g)
        g = rv_integral_search(s, rv_expr_substitute(g, new_variable(), rv_expr_variable()));
    return g ? rv_expr_compose(g, u) : NULL;
}

static void add_candidate(RvExprs *candidates, const RvExpr *u)
{
    if (!rv_exprs_hold(*candidates, u) && candidates->length < MOST_CANDIDATES &&
        rv_expr_without_coefficient(u)->kind != RV_X_SYMBOL)
        rv_append(*candidates, u);
}

/* Calls, their arguments, roots and the bases of powers, the outermost first. */
static void list_candidates(const RvExpr *f, RvExprs *candidates)
{
    if (f->kind == RV_X_INTEGRAL || f->kind == RV_X_SERIES) {
        add_candidate(candidates, f);
        return;
    }
    RV_EACH (part, f->parts) {
        if (!rv_expr_varies(*part))
            continue;
        const RvNum *exponent = rv_expr_exponent(*part)->value;
        gboolean is_inner = f->kind == RV_X_CALL || f->kind == RV_X_POWER;
        if (is_inner || !exponent || !rv_num_is_integer(exponent) ||
            ((*part)->kind == RV_X_CALL && (*part)->function != RV_ABS))
            add_candidate(candidates, *part);
        list_candidates(*part, candidates);
    }
}

const RvExpr *rv_integral_by_derivative(RvIntegration *s, const RvExpr *f)
{
    RvExprs candidates = {0};
    list_candidates(f, &candidates);
    RV_EACH (u, candidates) {
        /* Only what is inside a root or a modulus makes the integrand plainer. */
        if (rv_expr_is_call(*u, RV_ABS) || ((*u)->kind == RV_X_POWER && (*u)->parts.at[1]->value))
            continue;
        const RvExpr *integral = by_substitution(s, f, *u, NULL);
        if (integral)
            return integral;
    }
    return NULL;
}

/* The largest rational that goes into `so_far` and every power of the variable; NULL if one is
 * not rational. */
static const RvNum *common_power(const RvExpr *f, const RvNum *so_far)
{
    if (rv_expr_equal(rv_expr_base(f), rv_expr_variable())) {
        const RvNum *power = rv_expr_exponent(f)->value;
        return power && rv_num_is_rational(power) ? rv_num_common_factor(so_far, power) : NULL;
    }
    RV_EACH (part, f->parts)
        so_far = so_far ? common_power(*part, so_far) : NULL;
    return so_far;
}

const RvExpr *rv_integral_by_power(RvIntegration *s, const RvExpr *f)
{
    const RvExpr *t = rv_expr_variable();
    const RvNum *power = common_power(rv_expr_mul(t, f), rv_int(0));
    if (!power || rv_num_is_zero(power) || rv_num_is_one(power) || rv_expr_is_polynomial(f))
        return NULL;
    return by_substitution(s, f, rv_expr_pow(t, rv_expr_constant(power)), NULL);
}

/* The t at which u has this value, if each step of u can be undone; or NULL. */
static const RvExpr *inverse_of(const RvExpr *u, const RvExpr *value)
{
    if (u->kind == RV_X_SYMBOL)
        return value;
    if (rv_expr_is_call(u, RV_EXP) || rv_expr_is_call(u, RV_LOG))
        return inverse_of(u->parts.at[0],
                          rv_expr_call(u->function == RV_EXP ? RV_LOG : RV_EXP, value));
    if (u->kind == RV_X_POWER) {
        const RvNum *back = u->parts.at[1]->value ? rv_num_inv(u->parts.at[1]->value) : NULL;
        return back && rv_num_is_integer(back)
                   ? inverse_of(u->parts.at[0], rv_expr_pow(value, rv_expr_constant(back)))
                   : NULL;
    }
    RvLinear linear = rv_expr_linear(u, RV_HOLDS_VARIABLE);
    if (linear.terms.length == 1 && !rv_expr_equal(linear.terms.at[0].atom, u))
        return inverse_of(linear.terms.at[0].atom, rv_expr_div(rv_expr_sub(value, linear.rest),
                                                               linear.terms.at[0].coefficient));
    const RvExpr *fractions = rv_expr_is_rational(u) ? rv_expr_partial_fractions(u) : u;
    return fractions->kind == RV_X_SUM && u->kind == RV_X_PRODUCT ? inverse_of(fractions, value)
                                                                  : NULL;
}

/* Joins into `*unit` the exponents of f's exponentials. FALSE if t stands anywhere else. */
static gboolean find_exponential(const RvExpr *f, const RvExpr **unit)
{
    const RvExpr *slope = rv_expr_is_call(f, RV_EXP) ? rv_expr_slope(f->parts.at[0]) : NULL;
    if (slope) {
        const RvExpr *ratio = *unit ? rv_expr_div(slope, *unit) : NULL;
        if (ratio && (!ratio->value || !rv_num_is_rational(ratio->value)))
            return FALSE;
        *unit = ratio ? rv_expr_scale(*unit, rv_num_common_factor(rv_int(1), ratio->value)) : slope;
        if (ratio && rv_num_sign(ratio->value) < 0 && rv_expr_looks_negative(*unit))
            *unit = rv_expr_neg(*unit);
        return TRUE;
    }
    RV_EACH (part, f->parts)
        if (!find_exponential(*part, unit))
            return FALSE;
    return f->kind != RV_X_SYMBOL || *f->name;
}

/* The u that a candidate suggests, or NULL: a root's own unit, a logarithm, a shift. */
static const RvExpr *suggested_by(const RvExpr *candidate)
{
    const RvNum *exponent = candidate->kind == RV_X_POWER ? candidate->parts.at[1]->value : NULL;
    if (exponent && rv_num_is_rational(exponent) && !rv_num_is_integer(exponent))
        return rv_expr_pow(candidate->parts.at[0],
                           rv_expr_constant(rv_num_inv(rv_num_denominator(exponent))));
    return rv_expr_is_call(candidate, RV_LOG) && rv_expr_slope(candidate->parts.at[0]) ? candidate
                                                                                       : NULL;
}

/* The base of a polynomial's one other factor, if that is a power of at + b; or NULL. */
static const RvExpr *shift_in(const RvExpr *f)
{
    enum { HIGHEST_MULTIPLIED_OUT = 3 };
    const RvExpr *shift = NULL;
    RV_EACH (factor, rv_expr_factors(f)) {
        const RvExpr *exponent = rv_expr_exponent(*factor), *base = rv_expr_base(*factor);
        if (rv_expr_is_polynomial(*factor) &&
            (base->kind != RV_X_SUM || rv_num_to_double(exponent->value) <= HIGHEST_MULTIPLIED_OUT))
            continue;
        if (shift || base->kind != RV_X_SUM || !rv_expr_slope(base) || rv_expr_varies(exponent))
            return NULL;
        shift = base;
        if (!rv_expr_is_polynomial(*factor) && rv_expr_is_rational(*factor))
            return NULL;
    }
    return shift;
}

const RvExpr *rv_integral_by_inverse(RvIntegration *s, const RvExpr *f)
{
    const RvExpr *unit = NULL, *shift = shift_in(f);
    if (shift)
        return by_substitution(s, f, shift, inverse_of(shift, new_variable()));
    if (find_exponential(f, &unit))
        return by_substitution(s, f, rv_expr_call(RV_EXP, rv_expr_mul(unit, rv_expr_variable())),
                               NULL);
    RvExprs candidates = {0};
    if (f->kind == RV_X_POWER)
        add_candidate(&candidates, f);
    list_candidates(f, &candidates);
    RV_EACH (candidate, candidates) {
        const RvExpr *u = suggested_by(*candidate);
        const RvExpr *inverse = u ? inverse_of(u, new_variable()) : NULL;
        const RvExpr *integral = inverse ? by_substitution(s, f, u, inverse) : NULL;
        if (integral)
            return integral;
    }
    return NULL;
}
