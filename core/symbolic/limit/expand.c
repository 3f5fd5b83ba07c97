/* The asymptotic expansion of an expression. */
#include "core/symbolic/function.h"
#include "core/symbolic/limit/series.h"
#include "core/symbolic/normal/forms.h"
#include "core/symbolic/normal/kernels.h"
#include "core/symbolic/range.h"

static RvOrders of_asymptote(RvAsymptote a, int most)
{
    if (!a.main)
        rv_orders_give_up();
    RvOrders error = a.error ? rv_orders_error(rv_expr_series(a.error, most)) : (RvOrders){0};
    return rv_orders_add(rv_expr_series(a.main, most), error, most);
}

/* The sign that a has in the end. */
static int final_sign(RvOrders a)
{
    if (a.length > 1 && rv_order_compare(&a.at[0], &a.at[1]) == 0)
        rv_orders_give_up();
    return a.length ? rv_order_sign(a.at) : 0;
}

static RvOrders of_smooth_call(const RvExpr *f, RvOrders a, int most)
{
    const RvExpr *x = f->parts.at[f->parts.length - 1], *one = rv_expr_int(1);
    if (a.length && rv_order_growth(a.at) > 0)
        return of_asymptote(rv_call_at_infinity(f, final_sign(a)), most);
    RvSeriesParts parts = rv_orders_parts(a);
    gboolean is_zero = rv_expr_is(parts.constant, 0);
    if (is_zero && f->function >= RV_EI && f->function <= RV_BESSEL_K)
        return of_asymptote(rv_call_at_zero(f, most), most);
    if ((f->function == RV_ASIN || f->function == RV_ACOS) &&
        rv_expr_is(rv_expr_pow_int(parts.constant, 2), 1)) {
        const RvExpr *angle = rv_expr_call(
            RV_ATAN, rv_expr_div(x, rv_expr_sqrt(rv_expr_sub(one, rv_expr_mul(x, x)))));
        return rv_expr_series(f->function == RV_ASIN
                                  ? angle
                                  : rv_expr_sub(rv_expr_call(RV_ACOS, rv_expr_int(0)), angle),
                              most);
    }
    const RvExpr *plain =
        f->parts.length == 1
            ? rv_expr_call(f->function, rv_expr_variable())
            : rv_expr_apply(f->function, RV_EXPRS(f->parts.at[0], rv_expr_variable()));
    return rv_orders_taylor(plain, parts.constant, parts.small, most);
}

static RvOrders of_call(const RvExpr *f, int most)
{
    const RvExpr *plainer = rv_call_meaning(f);
    gboolean is_half = f->parts.length > 1 && f->parts.at[0]->value &&
                       rv_num_equal(rv_num_denominator(f->parts.at[0]->value), rv_int(2));
    plainer = plainer || !is_half ? plainer : rv_bessel_reduced(f, RV_RELATED);
    if (plainer)
        return rv_expr_series(plainer, most);
    RvOrders a = rv_expr_series(f->parts.at[f->parts.length - 1], most);
    switch (f->function) {
    case RV_EXP:
        return rv_orders_exp(a, most);
    case RV_LOG:
        return rv_orders_log(a, most);
    case RV_SIN:
    case RV_COS:
        return rv_orders_wave(f->function, a, most);
    case RV_ABS:
        return rv_orders_mul(rv_orders_constant(rv_expr_int(final_sign(a))), a, most);
    case RV_HEAVISIDE:
    case RV_UNIT:
        return rv_orders_constant(rv_expr_int(final_sign(a) >= 0));
    default:
        if (rv_function_row(f->function)->traits & RV_IS_ROUGH ||
            (f->parts.length > 1 && f->parts.at[0]->holds & RV_HOLDS_VARIABLE))
            rv_orders_give_up();
        return of_smooth_call(f, a, most);
    }
}

typedef struct {
    const RvExpr *f;
    int most;
    RvOrders series;
} Expansion;

static void expand_function(gpointer data)
{
    Expansion *e = data;
    const RvExpr *f = e->f, **part = f->parts.at;
    if (f->kind == RV_X_CALL)
        e->series = of_call(f, e->most);
    else if (f->kind != RV_X_POWER)
        rv_orders_give_up();
    else if (part[1]->value)
        e->series = rv_orders_pow(rv_expr_series(part[0], e->most), part[1]->value, e->most);
    else
        e->series = rv_expr_series(
            rv_expr_call(RV_EXP, rv_expr_mul(part[1], rv_expr_call(RV_LOG, part[0]))), e->most);
}

RvOrders rv_expr_series(const RvExpr *f, int most)
{
    if (!(f->holds & RV_HOLDS_VARIABLE))
        return rv_orders_constant(f);
    if (f->kind == RV_X_SYMBOL) {
        RvOrder x = rv_order_constant(rv_expr_int(1));
        x.power = rv_int(1);
        return rv_orders_of(x);
    }
    if (f->kind == RV_X_SUM || f->kind == RV_X_PRODUCT) {
        RvOrders a = rv_expr_series(f->parts.at[0], most);
        for (int i = 1; i < f->parts.length; i++)
            a = (f->kind == RV_X_SUM ? rv_orders_add : rv_orders_mul)(
                a, rv_expr_series(f->parts.at[i], most), most);
        return a;
    }
    Expansion expansion = {f, most, {0}};
    if (!rv_attempt(expand_function, &expansion))
        return expansion.series;
    /* What has no expansion may still be bounded, as 1/(2 + sin x) is. */
    RvBounds range = rv_expr_range(f, (RvBounds){1, INFINITY}, RV_ALL_REALS);
    if (!isfinite(range.high - range.low) || !rv_expr_is_real(f))
        rv_orders_give_up();
    return rv_orders_error(rv_orders_constant(rv_expr_int(1)));
}
