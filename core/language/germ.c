/* Enclosing a function beside 0, where it may be infinite or undefined. */
#include "core/algebra/calculus.h"
#include "core/language/expr-private.h"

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

static gboolean is_smooth(const RvExpr *f)
{
    static const char *const rough[] = {"abs", "floor", "factorial", "step", "unit", NULL};
    gboolean is_rough = f->kind == CALL && g_strv_contains(rough, f->name);
    return !is_rough && (!f->a || is_smooth(f->a)) && (!f->b || is_smooth(f->b));
}

/* Taylor's theorem: where f has a zero of order k, f(s) is sᵏ/k! times a mean of f⁽ᵏ⁾. */
static RvGerm by_taylor(const RvExpr *f, const RvNum *end)
{
    const RvNum *scale = rv_int(1);
    for (int k = 0;; k++) {
        RvGerm g = germ(rv_int(k), rv_num_mul(scale, rv_expr_at(f, up_to(end), FALSE)));
        if (!g.factor || k == DEEPEST_ZERO || !rv_num_is_zero(g.factor) || !is_smooth(f) ||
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

static RvGerm of_call(const RvExpr *f, RvGerm argument, const RvNum *end)
{
    if (g_str_equal(f->name, "log"))
        return logarithm(argument);
    if (g_str_equal(f->name, "abs"))
        return germ(argument.power, rv_num_apply("abs", argument.factor, FALSE));
    if (rv_num_sign(argument.power) < 0)
        return UNKNOWN;
    return germ(rv_int(0), rv_num_apply(f->name, factor_for(argument, rv_int(0), end), FALSE));
}

RvGerm rv_expr_germ(const RvExpr *f, const RvNum *end)
{
    gboolean keeps_order =
        f->kind == PRODUCT || f->kind == POWER || (f->kind == CALL && g_str_equal(f->name, "abs"));
    RvGerm whole = keeps_order ? UNKNOWN : by_taylor(f, end);
    if (whole.factor || !f->a)
        return whole;
    if (f->kind == POWER && !(f->b->kind == CONSTANT && rv_num_is_real(f->b->value)))
        return rv_expr_germ(rv_expr_call("exp", rv_expr_mul(f->b, rv_expr_call("log", f->a))), end);
    if (f->kind == CALL && (g_str_equal(f->name, "csc") || g_str_equal(f->name, "cot"))) {
        const RvExpr *cosecant =
            rv_expr_pow(rv_expr_call("sin", f->a), rv_expr_constant(rv_int(-1)));
        return rv_expr_germ(g_str_equal(f->name, "csc")
                                ? cosecant
                                : rv_expr_mul(rv_expr_call("cos", f->a), cosecant),
                            end);
    }
    RvGerm a = rv_expr_germ(f->a, end);
    if (!a.factor)
        return UNKNOWN;
    if (f->kind == CALL)
        return of_call(f, a, end);
    if (f->kind == POWER)
        return germ(rv_num_mul(a.power, f->b->value),
                    rv_num_pow_analytic(a.factor, f->b->value, FALSE));
    RvGerm b = rv_expr_germ(f->b, end);
    if (!b.factor)
        return UNKNOWN;
    if (f->kind == PRODUCT)
        return germ(rv_num_add(a.power, b.power), rv_num_mul(a.factor, b.factor));
    const RvNum *power = rv_num_compare(a.power, b.power) < 0 ? a.power : b.power;
    return germ(power, rv_num_add(factor_for(a, power, end), factor_for(b, power, end)));
}
