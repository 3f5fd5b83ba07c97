#include "core/symbolic/range.h"

#include "core/symbolic/function.h"
#include "core/symbolic/polynomial.h"
#include "core/symbolic/value.h"

static RvBounds between(double a, double b)
{
    return isnan(a) || isnan(b) ? RV_ALL_REALS : (RvBounds){MIN(a, b), MAX(a, b)};
}

static RvBounds rising(double (*function)(double), RvBounds x)
{
    return between(function(x.low), function(x.high));
}

static RvBounds within(RvBounds x, double low, double high)
{
    return (RvBounds){CLAMP(x.low, low, high), CLAMP(x.high, low, high)};
}

static double times(double a, double b)
{
    return a == 0 || b == 0 ? 0 : a * b;
}

static RvBounds product(RvBounds a, RvBounds b)
{
    RvBounds p = between(times(a.low, b.low), times(a.low, b.high)),
             q = between(times(a.high, b.low), times(a.high, b.high));
    return (RvBounds){MIN(p.low, q.low), MAX(p.high, q.high)};
}

static RvBounds magnitude(RvBounds x)
{
    return (RvBounds){MAX(MAX(x.low, -x.high), 0), MAX(-x.low, x.high)};
}

static RvBounds reciprocal(RvBounds x)
{
    return x.low >= 0    ? between(1 / fabs(x.low), 1 / fabs(x.high))
           : x.high <= 0 ? between(-1 / fabs(x.low), -1 / fabs(x.high))
                         : RV_ALL_REALS;
}

static RvBounds power(RvBounds x, const RvNum *exponent)
{
    double p = rv_num_to_double(exponent);
    if (p < 0)
        return reciprocal(power(x, rv_num_neg(exponent)));
    if (!rv_num_is_integer(exponent) && x.high < 0)
        return RV_ALL_REALS;
    if (!rv_num_is_odd_root(exponent))
        x = within(x, 0, INFINITY);
    else if (rv_num_is_odd_root(rv_num_scale(exponent, 1, 2)))
        x = magnitude(x);
    return between(copysign(pow(fabs(x.low), p), x.low), copysign(pow(fabs(x.high), p), x.high));
}

/* Of sin or cos, which has a crest at `crest`. */
static RvBounds wave(double (*function)(double), double crest, RvBounds x)
{
    if (!(x.high - x.low < 2 * G_PI))
        return (RvBounds){-1, 1};
    RvBounds y = rising(function, x);
    for (int i = 0; i < 2; i++) {
        double turn = ceil((x.low - crest) / G_PI) + i;
        if (crest + turn * G_PI <= x.high)
            y = fmod(turn, 2) == 0 ? (RvBounds){y.low, 1} : (RvBounds){-1, y.high};
    }
    return y;
}

static RvBounds of_call(const RvExpr *f, RvBounds variable, RvBounds letters)
{
    RvBounds x = rv_expr_range(f->parts.at[f->parts.length - 1], variable, letters);
    if ((f->function == RV_ASIN || f->function == RV_ACOS) && magnitude(x).low > 1)
        return RV_ALL_REALS;
    switch (f->function) {
    case RV_EXP:
        return rising(exp, x);
    case RV_LOG:
        return x.high < 0 ? RV_ALL_REALS : rising(log, within(x, 0, INFINITY));
    case RV_SIN:
        return wave(sin, G_PI_2, x);
    case RV_COS:
        return wave(cos, 0, x);
    case RV_SINH:
        return rising(sinh, x);
    case RV_COSH:
        return rising(cosh, magnitude(x));
    case RV_TANH:
        return rising(tanh, x);
    case RV_ABS:
        return magnitude(x);
    case RV_ASIN:
        return rising(asin, within(x, -1, 1));
    case RV_ACOS:
        return rising(acos, within(x, -1, 1));
    case RV_ATAN:
        return rising(atan, x);
    case RV_ERF:
        return rising(erf, x);
    case RV_FLOOR:
        return rising(floor, x);
    case RV_HEAVISIDE:
    case RV_UNIT:
        return (RvBounds){x.low >= 0, x.high >= 0};
    default:
        return rv_call_meaning(f) ? rv_expr_range(rv_call_meaning(f), variable, letters)
                                  : RV_ALL_REALS;
    }
}

RvBounds rv_expr_range(const RvExpr *f, RvBounds variable, RvBounds letters)
{
    if (f->kind == RV_X_NUMBER)
        return rv_num_is_real(f->value)
                   ? between(rv_num_to_double(f->value), rv_num_to_double(f->value))
                   : RV_ALL_REALS;
    if (f->kind == RV_X_SYMBOL)
        return *f->name ? letters : variable;
    if (f->kind == RV_X_CALL)
        return of_call(f, variable, letters);
    if (f->kind != RV_X_SUM && f->kind != RV_X_PRODUCT && f->kind != RV_X_POWER)
        return RV_ALL_REALS;
    RvBounds y = rv_expr_range(f->parts.at[0], variable, letters);
    if (f->kind == RV_X_POWER && f->parts.at[1]->value)
        return power(y, f->parts.at[1]->value);
    for (int i = 1; i < f->parts.length; i++) {
        RvBounds next = rv_expr_range(f->parts.at[i], variable, letters);
        y = f->kind == RV_X_SUM       ? between(y.low + next.low, y.high + next.high)
            : f->kind == RV_X_PRODUCT ? product(y, next)
            : y.low >= 0              ? rising(exp, product(rising(log, y), next))
                                      : RV_ALL_REALS;
    }
    return y;
}

static int sign_of(RvBounds y)
{
    return y.low >= 0 && y.high > 0 ? 1 : y.high <= 0 && y.low < 0 ? -1 : 0;
}

/* The sign of a polynomial with no real root, or 0. */
static int definite_sign(const RvExpr *f)
{
    enum { HIGHEST_DEGREE = 12 };
    const RvPoly *p = f->kind == RV_X_SUM ? rv_expr_to_poly(f) : NULL;
    int degree = p ? rv_poly_degree(p) : 0;
    if (degree < 2 || degree % 2 || degree > HIGHEST_DEGREE)
        return 0;
    if (degree == 2) {
        const RvNum *ac = rv_num_mul(rv_poly_leading(p), rv_poly_coefficient(p, 0));
        if (rv_num_compare(rv_num_pow_int(rv_poly_coefficient(p, 1), 2), rv_num_scale(ac, 4, 1)) >
            0)
            return 0;
    } else {
        RV_EACH (root, rv_poly_roots(rv_poly_quotient(p, rv_poly_gcd(p, rv_poly_derivative(p)))))
            if (rv_num_is_real(*root))
                return 0;
    }
    return rv_num_sign(rv_poly_leading(p));
}

typedef struct {
    const RvExpr *f;
    const RvNum *near;
    int sign;
} Question;

static void find_sign(gpointer data)
{
    enum { STEP_BITS = 16 };
    Question *q = data;
    for (int beside = 0; beside < 2 && q->sign == 0; beside++) {
        const RvNum *x = rv_num_add(q->near, rv_ratio(beside, 1L << STEP_BITS));
        const RvNum *value = rv_expr_at(q->f, rv_num_ball(x), FALSE);
        q->sign = rv_num_is_finite(value) && rv_num_is_real(value) ? rv_num_sign(value) : 0;
    }
}

int rv_expr_sign(const RvExpr *f, const RvNum *near)
{
    if (!rv_expr_is_real(f))
        return 0;
    if (!(f->holds & ~RV_HOLDS_VARIABLE) && (near || !f->holds)) {
        Question question = {f, near ? near : rv_int(0), 0};
        rv_attempt(find_sign, &question);
        return question.sign;
    }
    int sign = sign_of(rv_expr_range(f, RV_ALL_REALS, RV_ALL_REALS));
    if (sign || f->kind != RV_X_PRODUCT)
        return sign ? sign : definite_sign(f);
    sign = 1;
    RV_EACH (factor, f->parts)
        sign *= rv_expr_sign(*factor, near);
    return sign;
}

int rv_expr_usual_sign(const RvExpr *f)
{
    return f->holds ? sign_of(rv_expr_range(f, RV_ALL_REALS, (RvBounds){0, INFINITY}))
                    : rv_expr_sign(f, NULL);
}
