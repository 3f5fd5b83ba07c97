/* The interval on which expressions are smooth ends at the nearest zeros of their denominators,
 * radicands and the like. */
#include "core/symbolic/ends.h"
#include "core/symbolic/function.h"
#include "core/symbolic/range.h"
#include "core/symbolic/value.h"

enum { MOST_RANGES = 3000 };

typedef struct {
    RvEnds ends;
    RvExprs zeros_found, positive;
} Search;

/* g must not vanish; and it must be positive, if `is_positive`. */
static void guard(Search *s, const RvExpr *g, gboolean is_positive)
{
    if (is_positive)
        rv_append(s->positive, g);
    if (rv_exprs_hold(s->zeros_found, g))
        return;
    rv_append(s->zeros_found, g);
    rv_ends_avoid_zeros(&s->ends, g);
}

static void guard_call(Search *s, const RvExpr *f)
{
    const RvExpr *x = f->parts.at[f->parts.length - 1], *order = f->parts.at[0],
                 *one = rv_expr_int(1);
    switch (f->function) {
    case RV_TAN:
    case RV_SEC:
        guard(s, rv_expr_call(RV_COS, x), FALSE);
        break;
    case RV_COT:
    case RV_CSC:
        guard(s, rv_expr_call(RV_SIN, x), FALSE);
        break;
    case RV_FLOOR:
    case RV_CEIL:
        guard(s, rv_expr_call(RV_SIN, rv_expr_scale(x, rv_num_pi())), FALSE);
        break;
    case RV_ASIN:
    case RV_ACOS:
        guard(s, rv_expr_add(one, x), TRUE);
        guard(s, rv_expr_sub(one, x), TRUE);
        break;
    case RV_FACTORIAL:
    case RV_HARMONIC:
        guard(s, rv_expr_add(one, x), TRUE);
        break;
    case RV_BESSEL_J:
    case RV_BESSEL_I:
        if (!order->value || !rv_num_is_integer(order->value))
            guard(s, x, TRUE);
        break;
    case RV_LOG:
    case RV_CI:
    case RV_BESSEL_Y:
    case RV_BESSEL_K:
        guard(s, x, TRUE);
        break;
    case RV_COTH:
    case RV_CSCH:
    case RV_EI:
    case RV_ABS:
    case RV_SIGN:
    case RV_HEAVISIDE:
    case RV_DIRAC:
        guard(s, x, FALSE);
        break;
    default:
        s->ends.interval.is_undetermined |=
            (rv_function_row(f->function)->traits & RV_IS_ROUGH) != 0;
    }
}

/* The inner parts come first, so each guard is continuous on what is left of the interval. */
static void walk(Search *s, const RvExpr *f)
{
    if (!rv_expr_varies(f))
        return;
    if (f->kind == RV_X_INTEGRAL) {
        for (int end = 2; end < 4; end++) {
            walk(s, f->parts.at[end]);
            if (rv_expr_varies(f->parts.at[end]))
                walk(s, rv_expr_substitute(f->parts.at[0], f->parts.at[1], f->parts.at[end]));
        }
        return;
    }
    RV_EACH (part, f->parts)
        walk(s, *part);
    const RvNum *power = rv_expr_exponent(f)->value;
    gboolean is_whole = power && rv_num_is_integer(power);
    if (f->kind == RV_X_CALL)
        guard_call(s, f);
    else if (f->kind == RV_X_POWER && rv_expr_varies(f->parts.at[0]) &&
             (!is_whole || rv_num_sign(power) < 0))
        guard(s, f->parts.at[0], !is_whole);
}

RvDomain rv_expr_domain(RvExprs fs, const RvNum *near)
{
    Search s = {.ends = {.near = near ? near : rv_int(0), .work = MOST_RANGES}};
    RV_EACH (f, fs)
        walk(&s, *f);
    RV_EACH (g, s.positive)
        s.ends.interval.is_undetermined |= rv_expr_sign(*g, s.ends.near) <= 0;
    return s.ends.interval;
}

int rv_domain_approach(RvDomain interval, const RvNum *x)
{
    for (int direction = -1; direction <= 1; direction += 2) {
        const RvExpr *end = (direction > 0 ? interval.from : interval.to).at;
        int order = end ? rv_num_compare(x, rv_expr_at(end, x, FALSE)) * direction : 1;
        if (order <= 0)
            return order == 0 ? direction : RV_BEYOND;
    }
    return 0;
}

gboolean rv_domain_passes(RvDomain interval, const RvNum *x)
{
    return !interval.to.at || rv_num_compare(rv_expr_at(interval.to.at, x, FALSE), x) > 0;
}
