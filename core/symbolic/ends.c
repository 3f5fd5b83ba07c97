/* Zeros are found by undoing functions, or else by bisecting ranges. */
#include "core/symbolic/ends.h"

#include "core/base/complex.h"
#include "core/symbolic/function.h"
#include "core/symbolic/normal/forms.h"
#include "core/symbolic/normal/kernels.h"
#include "core/symbolic/polynomial.h"
#include "core/symbolic/range.h"
#include "core/symbolic/value.h"

enum { DEEPEST_NESTING = 6 };

typedef struct {
    RvEnds *ends;
    const RvExpr *filter; /* or NULL; an end must be a zero of this too */
    int nesting;
} Search;

static void add_end(Search *s, const RvNum *x, gboolean is_approximate)
{
    const double small = 1e-9;
    if (s->filter && cabs(rv_num_to_complex(rv_expr_at(s->filter, rv_num_ball(x), FALSE))) > small)
        return;
    int side = rv_num_compare(x, s->ends->near) > 0 ? 1 : -1;
    RvEnd *end = side > 0 ? &s->ends->interval.to : &s->ends->interval.from;
    if (!end->at || side * rv_num_compare(x, end->at->value) < 0)
        *end = (RvEnd){rv_expr_constant(x), is_approximate};
}

static double end_on(const Search *s, int side)
{
    const RvExpr *at = side > 0 ? s->ends->interval.to.at : s->ends->interval.from.at;
    return at ? rv_num_to_double(at->value) : side * (double)INFINITY;
}

static RvBounds range_between(const RvExpr *g, double a, double b)
{
    return rv_expr_range(g, (RvBounds){MIN(a, b), MAX(a, b)}, RV_ALL_REALS);
}

static int strict_sign(RvBounds y)
{
    return (y.low > 0) - (y.high < 0);
}

/* The zero of g that is nearest to a on the way to b; or NAN. */
static double first_zero(Search *s, const RvExpr *g, const RvExpr *slope, double a, double b)
{
    const double narrowest = 1e-14, furthest = 1e12;
    if (strict_sign(range_between(g, a, b)))
        return NAN;
    int start = strict_sign(range_between(g, a, a)),
        trend = strict_sign(range_between(slope, a, b));
    if (trend && start &&
        (start == (b > a ? trend : -trend) || start == strict_sign(range_between(g, b, b))))
        return NAN;
    if (--s->ends->work < 0 || fabs(a) > furthest) {
        s->ends->interval.is_undetermined = TRUE;
        return NAN;
    }
    if (fabs(b - a) <= narrowest * (1 + fabs(a)))
        return a;
    double middle = isinf(b) ? a + copysign(1 + fabs(a), b) : (a + b) / 2;
    double zero = first_zero(s, g, slope, a, middle);
    return isnan(zero) ? first_zero(s, g, slope, middle, b) : zero;
}

static gboolean vanishes_at(const RvExpr *g, const RvNum *x)
{
    enum { BITS = 90 };
    return rv_num_is_negligible(rv_expr_at(g, rv_num_ball(x), FALSE), BITS);
}

static void bisect(Search *s, const RvExpr *g)
{
    const double gap = 1e-3, snap = 1e-4, parts = 12;
    if (g->holds != RV_HOLDS_VARIABLE) {
        s->ends->interval.is_undetermined = TRUE;
        return;
    }
    gboolean is_end = vanishes_at(g, s->ends->near);
    if (is_end)
        add_end(s, s->ends->near, FALSE);
    for (int side = 1; side >= (is_end ? 1 : -1); side -= 2) {
        double from = rv_num_to_double(s->ends->near) + (is_end ? gap : 0), to = end_on(s, side);
        to -= isinf(to) ? 0 : side * gap * gap;
        double zero =
            side * (to - from) > 0 ? first_zero(s, g, rv_expr_derivative(g), from, to) : NAN;
        if (isnan(zero))
            continue;
        /* It may be a simple fraction, or such a part of π. */
        const RvNum *exact = NULL;
        for (int i = 0; i < 2 && !exact; i++) {
            double count = zero * parts / (i ? G_PI : 1);
            if (fabs(count - round(count)) > snap * parts)
                continue;
            exact = rv_num_mul(rv_ratio(lround(count), (long)parts), i ? rv_num_pi() : rv_int(1));
            exact = vanishes_at(g, exact) ? exact : NULL;
        }
        add_end(s, exact ? exact : rv_num_from_double(zero), !exact);
    }
}

static void solve_polynomial(Search *s, const RvPoly *p)
{
    if (rv_poly_degree(p) == 1) {
        add_end(s, rv_num_neg(rv_num_div(rv_poly_coefficient(p, 0), rv_poly_leading(p))), FALSE);
        return;
    }
    RV_EACH (factor, rv_poly_factor(p)) {
        const RvNum *b = rv_poly_coefficient(factor->base, 1),
                    *c = rv_poly_coefficient(factor->base, 0);
        if (rv_poly_degree(factor->base) == 1) {
            solve_polynomial(s, factor->base);
        } else if (rv_poly_degree(factor->base) == 2) {
            const RvNum *middle = rv_num_scale(b, -1, 2),
                        *square = rv_num_sub(rv_num_mul(middle, middle), c);
            for (int side = -1; side <= 1 && rv_num_sign(square) >= 0; side += 2)
                add_end(s, rv_num_addmul(middle, rv_num_sqrt(square), rv_int(side)), FALSE);
        } else {
            RV_EACH (root, rv_poly_roots(factor->base))
                if (rv_num_is_real(*root))
                    add_end(s, rv_num_midpoint(rv_num_re(*root)), TRUE);
        }
    }
}

static void solve(Search *s, const RvExpr *g, const RvNum *value);

/* g is continuous, so of the values angle + k·half_turns·π it first meets those beside its own. */
static void solve_periodic(Search *s, const RvExpr *g, const RvNum *angle, int half_turns)
{
    double own =
        g->holds == RV_HOLDS_VARIABLE
            ? range_between(g, rv_num_to_double(s->ends->near), rv_num_to_double(s->ends->near)).low
            : NAN;
    double turns = (own - rv_num_to_double(angle)) / (half_turns * G_PI);
    if (!(fabs(turns) < G_MAXINT)) {
        s->ends->interval.is_undetermined = TRUE;
        return;
    }
    const double rounding = 1e-9;
    for (long k = lround(floor(turns - rounding)); k <= lround(ceil(turns + rounding)); k++)
        solve(s, g, rv_num_addmul(angle, rv_num_pi(), rv_int(k * half_turns)));
}

static gboolean solve_wave(Search *s, const RvExpr *call, const RvNum *value)
{
    const RvExpr *g = call->parts.at[0];
    gboolean is_sine = call->function == RV_SIN;
    if (rv_num_is_zero(value)) {
        solve_periodic(s, g, is_sine ? value : rv_num_scale(rv_num_pi(), 1, 2), 1);
    } else if (rv_num_compare(rv_num_abs(value), rv_int(1)) <= 0) {
        const RvNum *angle = is_sine ? rv_num_asin(value) : rv_num_acos(value);
        solve_periodic(s, g, angle, 2);
        solve_periodic(s, g, rv_num_sub(is_sine ? rv_num_pi() : rv_int(0), angle), 2);
    }
    return TRUE;
}

static gboolean solve_call(Search *s, const RvExpr *call, const RvNum *value)
{
    const RvExpr *g = call->parts.at[0];
    switch (call->function) {
    case RV_EXP:
        if (rv_num_sign(value) > 0)
            solve(s, g, rv_num_log(value));
        return TRUE;
    case RV_LOG:
        solve(s, g, rv_num_exp(value));
        return TRUE;
    case RV_ABS:
        for (int side = -1; side <= 1 && rv_num_sign(value) >= 0; side += 2)
            solve(s, g, rv_num_scale(value, side, 1));
        return TRUE;
    case RV_SIN:
    case RV_COS:
        return solve_wave(s, call, value);
    case RV_TAN:
        solve_periodic(s, g, rv_num_atan(value), 1);
        return TRUE;
    case RV_SINH:
    case RV_TANH:
    case RV_ASIN:
    case RV_ATAN:
    case RV_ERF:
    case RV_ERFI:
    case RV_SI:
        if (rv_num_is_zero(value))
            solve(s, g, value);
        return rv_num_is_zero(value);
    default:
        if (rv_call_meaning(call))
            solve(s, rv_call_meaning(call), value);
        return rv_call_meaning(call) != NULL;
    }
}

static gboolean solve_power(Search *s, const RvExpr *base, const RvExpr *exponent,
                            const RvNum *value)
{
    if (rv_num_is_zero(value)) {
        solve(s, base, value);
        return TRUE;
    }
    if (base->value && rv_num_sign(base->value) > 0) {
        if (rv_num_sign(value) > 0)
            solve(s, exponent, rv_num_div(rv_num_log(value), rv_num_log(base->value)));
        return TRUE;
    }
    if (!exponent->value)
        return FALSE;
    const RvNum *root = rv_num_pow(rv_num_abs(value), rv_num_inv(exponent->value));
    if (rv_num_sign(value) > 0)
        solve(s, base, root);
    if (rv_num_is_integer(exponent->value) &&
        rv_num_is_integer(rv_num_scale(exponent->value, 1, 2)) == (rv_num_sign(value) > 0))
        solve(s, base, rv_num_neg(root));
    return TRUE;
}

/* a sin θ + b cos θ vanishes where tan θ = −b/a. */
static gboolean solve_sum_of_waves(Search *s, RvLinear sum)
{
    const RvLinearTerm *term = sum.terms.at;
    if (sum.terms.length != 2 || !rv_expr_is(sum.rest, 0) ||
        !rv_expr_is_call(term[0].atom, RV_SIN) ||
        !rv_expr_equal(term[1].atom, rv_expr_call(RV_COS, term[0].atom->parts.at[0])))
        return FALSE;
    const RvNum *ratio = rv_expr_div(term[1].coefficient, term[0].coefficient)->value;
    if (ratio)
        solve_periodic(s, term[0].atom->parts.at[0], rv_num_atan(rv_num_neg(ratio)), 1);
    return ratio != NULL;
}

/* The zeros of a + b√c are among those of a² − b²c. */
static gboolean solve_by_squaring(Search *s, const RvExpr *g)
{
    RvKernels *k = rv_kernels_new(RV_AS_WRITTEN, NULL);
    const RvQuotient *inverse = rv_quotient_pow(rv_quotient_numerator(rv_kernels_read(k, g)), -1);
    RvGeneratorSet roots = 0;
    for (int i = 0; i < k->length; i++)
        roots |= k->at[i].kind == RV_KERNEL_POWER && k->at[i].reduced ? RV_GENERATOR(i) : 0;
    roots &= rv_kernels_varying(k);
    if (!roots || s->filter || g->holds != RV_HOLDS_VARIABLE)
        return FALSE;
    const RvPoly *norm = rv_expr_to_poly(rv_kernels_expanded(
        k, rv_quotient_denominator(rv_kernels_rationalise(k, inverse, RV_KEEP_COSINES, roots))));
    s->filter = g;
    if (norm && rv_poly_degree(norm) > 0)
        solve_polynomial(s, norm);
    s->filter = NULL;
    return norm != NULL;
}

/* Whether the ends where g has this value could be added exactly. */
static gboolean solve_exactly(Search *s, const RvExpr *g, const RvNum *value)
{
    const RvExpr *excess = rv_expr_sub(g, rv_expr_constant(value));
    RvLinear sum = rv_expr_linear(excess, RV_HOLDS_VARIABLE);
    const RvLinearTerm *term = sum.terms.at;
    if (sum.terms.length == 1) {
        const RvNum *wanted = rv_expr_div(rv_expr_neg(sum.rest), term->coefficient)->value;
        const RvExpr *atom = term->atom;
        if (wanted && atom->kind == RV_X_SYMBOL) {
            add_end(s, wanted, FALSE);
            return TRUE;
        }
        if (wanted && atom->kind == RV_X_CALL)
            return solve_call(s, atom, wanted);
        if (wanted && atom->kind == RV_X_POWER)
            return solve_power(s, atom->parts.at[0], atom->parts.at[1], wanted);
        if (wanted && atom->kind == RV_X_PRODUCT && rv_num_is_zero(wanted)) {
            RV_EACH (factor, atom->parts)
                solve(s, *factor, wanted);
            return TRUE;
        }
    }
    const RvPoly *p = rv_expr_to_poly(excess);
    if (p && rv_poly_degree(p) > 0)
        solve_polynomial(s, p);
    if (p || solve_sum_of_waves(s, sum) || solve_by_squaring(s, excess))
        return TRUE;
    const RvExpr *factored = rv_expr_cancel(excess);
    if (factored->kind == RV_X_SUM || rv_expr_equal(factored, excess))
        return FALSE;
    solve(s, factored, rv_int(0));
    return TRUE;
}

static void solve(Search *s, const RvExpr *g, const RvNum *value)
{
    RvBounds y = range_between(g, end_on(s, -1), end_on(s, 1));
    double level = rv_num_to_double(value), margin = 1e-9 * fabs(level);
    if (!rv_expr_varies(g) || y.low > level + margin || y.high < level - margin)
        return;
    s->nesting++;
    if (s->nesting > DEEPEST_NESTING || !solve_exactly(s, g, value))
        bisect(s, rv_expr_sub(g, rv_expr_constant(value)));
    s->nesting--;
}

static const RvExpr *find_zeros(const RvExpr *g, gpointer ends)
{
    solve(&(Search){.ends = ends}, g, rv_int(0));
    return g;
}

void rv_ends_avoid_zeros(RvEnds *ends, const RvExpr *g)
{
    if (!rv_expr_is_real(g) || !rv_expr_attempt(find_zeros, g, ends))
        ends->interval.is_undetermined = TRUE;
}
