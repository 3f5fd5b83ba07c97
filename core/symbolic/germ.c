/* Enclosing a function beside 0, where it may be infinite or undefined. */
#include "core/algebra/calculus.h"
#include "core/symbolic/function.h"
#include "core/symbolic/value.h"

/* A logarithm is enclosed as the power −1/LOG_ROOT. */
enum { LOG_ROOT = 64, DEEPEST_ZERO = 6 };

static const RvGerm UNKNOWN = {0};

static RvGerm germ(const RvNum *power, const RvNum *factor)
{
    return rv_num_is_finite(factor) ? (RvGerm){power, factor} : UNKNOWN;
}

/* A ball that holds all between 0 and x. */
static const RvNum *up_to(const RvNum *x)
{
    return rv_num_mul(rv_num_interval(0, 1), x);
}

/* The factor with which g is a germ of a power no higher than its own. */
static const RvNum *factor_for(RvGerm g, const RvNum *power, const RvNum *end)
{
    const RvNum *excess = rv_num_sub(g.power, power);
    return rv_num_is_zero(excess)
               ? g.factor
               : rv_num_mul(g.factor, up_to(rv_num_pow(rv_num_ball(rv_num_abs(end)), excess)));
}

/* Taylor's theorem: where f has a zero of order k, f(s) is sᵏ/k! times a mean of f⁽ᵏ⁾. */
static RvGerm by_taylor(const RvExpr *f, const RvNum *end)
{
    const RvNum *scale = rv_int(1);
    for (int k = 0;; k++) {
        RvGerm g = germ(rv_int(k), rv_num_mul(scale, rv_expr_at(f, up_to(end), FALSE)));
        if (!g.factor || k == DEEPEST_ZERO || !rv_num_is_zero(g.factor) || !rv_expr_is_smooth(f) ||
            !rv_num_is_zero(rv_expr_at(f, rv_int(0), FALSE)))
            return g;
        f = rv_expr_derivative(f);
        scale = rv_num_scale(scale, rv_num_sign(end), k + 1);
    }
}

/* ln(sᵖ B) = p ln s + ln B, and s^(1/m) ln s lies between −m/e and 0. */
static RvGerm logarithm(RvGerm g)
{
    return germ(rv_ratio(-1, LOG_ROOT), rv_num_add(up_to(rv_num_scale(g.power, -LOG_ROOT, 2)),
                                                   up_to(rv_num_log(g.factor))));
}

static RvGerm of_call(const RvExpr *f, const RvNum *end)
{
    if (rv_call_meaning(f))
        return rv_expr_germ(rv_call_meaning(f), end);
    RvGerm g = f->parts.length == 1 ? rv_expr_germ(f->parts.at[0], end) : UNKNOWN;
    if (!g.factor)
        return UNKNOWN;
    if (f->function == RV_LOG)
        return logarithm(g);
    if (f->function == RV_ABS)
        return germ(g.power, rv_num_abs(g.factor));
    if (rv_num_sign(g.power) < 0)
        return UNKNOWN;
    const RvNum *argument = factor_for(g, rv_int(0), end);
    return germ(rv_int(0), rv_function_value(f->function, (RvNums){&argument, 1}, FALSE));
}

static RvGerm of_power(const RvExpr *f, const RvNum *end)
{
    const RvExpr *base = f->parts.at[0], *exponent = f->parts.at[1];
    if (!exponent->value || !rv_num_is_real(exponent->value))
        return rv_expr_germ(rv_expr_call(RV_EXP, rv_expr_mul(exponent, rv_expr_call(RV_LOG, base))),
                            end);
    RvGerm g = rv_expr_germ(base, end);
    return g.factor ? germ(rv_num_mul(g.power, exponent->value),
                           rv_power_value(f, g.factor, exponent->value, FALSE))
                    : UNKNOWN;
}

static RvGerm joined(RvExprKind kind, RvGerm a, RvGerm b, const RvNum *end)
{
    if (!a.factor || !b.factor)
        return UNKNOWN;
    if (kind == RV_X_PRODUCT)
        return germ(rv_num_add(a.power, b.power), rv_num_mul(a.factor, b.factor));
    const RvNum *power = rv_num_compare(a.power, b.power) < 0 ? a.power : b.power;
    return germ(power, rv_num_add(factor_for(a, power, end), factor_for(b, power, end)));
}

RvGerm rv_expr_germ(const RvExpr *f, const RvNum *end)
{
    gboolean keeps_order =
        f->kind == RV_X_PRODUCT || f->kind == RV_X_POWER || rv_expr_is_call(f, RV_ABS);
    RvGerm g = keeps_order ? UNKNOWN : by_taylor(f, end);
    if (g.factor)
        return g;
    if (f->kind == RV_X_CALL)
        return of_call(f, end);
    if (f->kind == RV_X_POWER)
        return of_power(f, end);
    for (int i = 0; (f->kind == RV_X_SUM || f->kind == RV_X_PRODUCT) && i < f->parts.length; i++) {
        RvGerm part = rv_expr_germ(f->parts.at[i], end);
        g = i ? joined(f->kind, g, part, end) : part;
    }
    return g;
}
