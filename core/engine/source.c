#include "core/engine/source.h"

#include "core/algebra/calculus.h"
#include "core/base/fault.h"
#include "core/base/limits.h"
#include "core/engine/modes.h"
#include "core/symbolic/polynomial.h"

#include <math.h>

gboolean rv_piece_is_on(RvCalculus calculus, const RvPiece *piece, const RvNum *x, RvSide side)
{
    if (piece->kind != RV_PIECE_DELAYED && !piece->gated)
        return TRUE;
    int order = rv_num_compare(x, piece->anchor);
    return order > 0 || (order == 0 && (calculus == RV_DISCRETE || side == RV_AFTER));
}

const RvNum *rv_source_direct(RvCalculus calculus, const RvPiece *piece, const RvNum *x,
                              RvSide side, gboolean in_balls)
{
    const RvPoly *p = piece->transform.polynomial;
    const RvExpr *g = piece->source;
    const RvNum *sum = rv_int(0);
    for (int k = 0; k <= rv_poly_degree(p); k++) {
        const RvNum *at = calculus == RV_DISCRETE ? rv_num_add(x, rv_int(k)) : x,
                    *weight = rv_poly_coefficient(p, k);
        g = k > 0 && calculus == RV_CONTINUOUS ? rv_source_derivative(g) : g;
        if (!rv_num_is_zero(weight) && rv_piece_is_on(calculus, piece, at, side))
            sum = rv_num_addmul(sum, weight, rv_expr_at(g, in_balls ? rv_num_ball(at) : at, FALSE));
    }
    return sum;
}

/* A singular start is enclosed this far, and the source is left to interval arithmetic beyond. */
enum { SINGULAR_BITS = 30, MOST_STRETCH = 16 };

static gboolean is_defined(const RvExpr *source, const RvNum *x)
{
    return rv_num_is_finite(rv_expr_at(source, rv_num_ball(x), FALSE));
}

static RvGerm germ_at(const RvExpr *source, const RvNum *x, int direction)
{
    return rv_expr_germ(rv_expr_shift(source, x),
                        rv_num_scale(rv_num_pow_int(rv_int(2), -SINGULAR_BITS), direction, 1));
}

/* A power above −1 is integrable, but one too near it would take too long. */
gboolean rv_source_can_start(const RvExpr *source, const RvNum *x, int direction)
{
    if (is_defined(source, x) || direction == 0)
        return is_defined(source, x);
    RvGerm germ = germ_at(source, x, direction);
    return germ.factor &&
           rv_num_compare(germ.power, rv_ratio(1 - MOST_STRETCH, MOST_STRETCH)) >= 0 &&
           rv_num_equal(x, rv_num_from_double(rv_num_to_double(x)));
}

/* Adds the whole zeros of the polynomials that f divides by, or takes a function of. */
static void list_suspects(const RvExpr *f, RvNums *rising)
{
    const RvPoly *p =
        f->kind == RV_X_POWER || f->kind == RV_X_CALL ? rv_expr_to_poly(f->parts.at[0]) : NULL;
    RV_EACH (factor, p && rv_poly_degree(p) > 0 ? rv_poly_factor(p) : (RvFactors){0}) {
        const RvNum *root = rv_num_neg(rv_poly_coefficient(factor->base, 0));
        if (rv_poly_degree(factor->base) == 1 && rv_num_is_integer(root))
            rv_nums_insert(rising, root);
    }
    RV_EACH (part, f->parts)
        list_suspects(*part, rising);
}

const RvNum *rv_source_first_gap(const RvExpr *source, const RvNum *from)
{
    RvNums suspects = {0};
    list_suspects(source, &suspects);
    RV_EACH (n, suspects)
        if (rv_num_compare(*n, from) >= 0 && !is_defined(source, *n))
            return *n;
    return NULL;
}

typedef struct {
    const RvExpr *source;
    RvWeight weight;
    gpointer data;
    const RvNum *from, *length; /* of a stretched integral, whose source is shifted to start at 0 */
} Integral;

static const RvNum *weighted(const Integral *integral, const RvNum *value, const RvNum *u)
{
    return rv_num_is_finite(value) ? rv_num_mul(value, integral->weight(u, integral->data)) : value;
}

static const RvNum *plain_integrand(const RvNum *u, gboolean analytic, gpointer data)
{
    const Integral *integral = data;
    return weighted(integral, rv_expr_at(integral->source, u, analytic), u);
}

static const RvNum *stretched_integrand(const RvNum *v, gboolean analytic, gpointer data)
{
    const Integral *integral = data;
    const RvNum *s = rv_num_mul(integral->length, rv_num_exp(v));
    /* Beside the start, differences such as eˢ − 1 lose as many bits as s is small. */
    long was = rv_set_precision(4 * rv_precision());
    const RvNum *value = rv_expr_at(integral->source, s, analytic);
    rv_set_precision(was);
    return weighted(integral, rv_num_mul(s, value), rv_num_add(integral->from, s));
}

/* From a singular start, u = from + length·eᵛ makes the integrand smooth, and the germ encloses
 * the sliver that v leaves out. */
const RvNum *rv_source_integrate(const RvExpr *source, RvWeight weight, gpointer data,
                                 const RvNum *from, const RvNum *to)
{
    Integral integral = {source, weight, data, from, rv_num_sub(to, from)};
    if (rv_num_is_zero(integral.length))
        return rv_int(0);
    if (is_defined(source, from))
        return rv_integrate(plain_integrand, &integral, from, to);
    int direction = rv_num_sign(integral.length);
    RvGerm germ = germ_at(source, from, direction);
    const RvNum *rise = germ.factor ? rv_num_add(germ.power, rv_int(1)) : rv_int(0);
    if (rv_num_sign(rise) <= 0)
        return rv_num_undefined();
    double bits = MAX(SINGULAR_BITS, (double)rv_precision() / rv_num_to_double(rise));
    const RvNum *width = rv_num_pow_int(rv_num_ball(rv_int(2)), -(long)bits),
                *end = rv_num_scale(width, direction, 1);
    const RvNum *area = rv_num_div(rv_num_scale(rv_num_pow(width, rise), direction, 1), rise);
    const RvNum *sliver = weighted(&integral, rv_num_mul(germ.factor, area),
                                   rv_num_addmul(from, rv_num_interval(0, 1), end));
    integral.source = rv_expr_shift(source, from);
    return rv_num_add(sliver,
                      rv_integrate(stretched_integrand, &integral,
                                   rv_num_log(rv_num_div(end, integral.length)), rv_int(0)));
}

static gboolean is_tame(const RvExpr *g, double from, double to, gboolean must_be_real)
{
    RV_SCRATCH;
    const RvNum *values = rv_expr_at(g, rv_num_interval(from, to), FALSE);
    return rv_num_is_finite(values) && (!must_be_real || rv_num_is_real(values));
}

/* How far a source was followed, and whether a singularity stopped it there. */
typedef struct {
    double at;
    gboolean is_blocked;
} Reach;

/* Strides grow while the source's values on them are finite, and shrink when they are not. */
static Reach follow(const RvExpr *source, double from, double to, int most_strides)
{
    const double finest = 1e-13;
    gboolean is_singular = from != to && !is_tame(source, from, from, FALSE);
    double sliver = ldexp(1, -SINGULAR_BITS), real_at = is_singular ? from + sliver : from;
    gboolean must_be_real = rv_expr_is_real(source) && is_tame(source, real_at, real_at, TRUE);
    if (is_singular) {
        RV_SCRATCH;
        double past = fabs(to - from) < sliver ? to : from + copysign(sliver, to - from);
        if (!rv_source_can_start(source, rv_num_from_double(from), to > from ? 1 : -1) ||
            !is_tame(source, past, past, must_be_real))
            return (Reach){from, TRUE};
        from = past;
    }
    double stride = to - from;
    for (int i = 0; i < most_strides && from != to; i++) {
        if (!(fabs(stride) > finest * MAX(fabs(from), finest)))
            return (Reach){from, TRUE};
        double next = fabs(stride) < fabs(to - from) ? from + stride : to;
        gboolean tame =
            is_tame(source, from, next, must_be_real) && is_tame(source, next, next, must_be_real);
        from = tame ? next : from;
        stride *= tame ? 2 : 0.25;
    }
    return (Reach){from, FALSE};
}

double rv_source_reach(const RvExpr *source, double from, double to)
{
    enum { MOST_STRIDES = 100000 };
    return follow(source, from, to, MOST_STRIDES).at;
}

gboolean rv_source_fails_after(const RvExpr *source, const RvNum *x)
{
    enum { MOST_STRIDES = 20000 };
    const double horizon = 1e15; /* doubles can't tell whole numbers apart much further on */
    double from = rv_num_to_double(x);
    return !rv_source_can_start(source, x, 1) ||
           (isfinite(from) && follow(source, from, from + horizon, MOST_STRIDES).is_blocked);
}

/* The moments a distance h later, before the source adds anything. */
static RvNums drift(RvCalculus calculus, const RvNum *root, RvNums moments, const RvNum *h)
{
    RvNums later = {0};
    const RvNum *growth = rv_growth(calculus, root, h);
    for (int j = 0; j < moments.length; j++) {
        const RvNum *sum = rv_int(0);
        for (int i = 0; i <= j; i++)
            sum = rv_num_addmul(
                sum,
                rv_num_mul(rv_num_binomial(rv_int(j), i), rv_num_pow_int(rv_num_ball(h), j - i)),
                moments.at[i]);
        rv_append(later, rv_num_mul(sum, growth));
    }
    return later;
}

typedef struct {
    RvCalculus calculus;
    const RvExpr *g;
    const RvNum *root, *end;
    int power;
} Moment;

static const RvNum *moment_weight(const RvNum *u, gpointer data)
{
    const Moment *m = data;
    const RvNum *lag = rv_num_sub(m->end, u);
    return rv_num_mul(rv_num_pow_int(lag, m->power), rv_growth(m->calculus, m->root, lag));
}

/* In halves, so that the arena holds only a few partial sums. */
static const RvNum *moment_sum(Moment *moment, const RvNum *from, long count)
{
    RvArena *outer = rv_arena_current();
    RV_SCRATCH;
    const RvNum *sum = count == 1
                           ? rv_num_mul(moment_weight(from, moment),
                                        rv_expr_at(moment->g, rv_num_ball(from), FALSE))
                           : rv_num_add(moment_sum(moment, from, count / 2),
                                        moment_sum(moment, rv_num_add(from, rv_int(count / 2)),
                                                   count - count / 2));
    return rv_num_keep(sum, outer);
}

RvNums rv_source_advance(RvCalculus calculus, const RvExpr *g, const RvNum *root, RvNums moments,
                         const RvNum *from, const RvNum *to)
{
    const RvNum *h = rv_num_sub(to, from);
    long count = 0;
    if (rv_num_is_zero(h))
        return moments;
    if (calculus == RV_DISCRETE && (!rv_num_to_long(h, &count) || count > RV_MAX_INDEX))
        rv_refuse_limit(RV_NOWHERE, _("the number of terms in the sum"), RV_MAX_INDEX);
    RvNums later = drift(calculus, root, moments, h);
    Moment moment = {calculus, g, root,
                     calculus == RV_DISCRETE ? rv_num_sub(to, rv_int(1)) : rv_num_ball(to), 0};
    for (; moment.power < later.length; moment.power++)
        later.at[moment.power] = rv_num_add(
            later.at[moment.power], calculus == RV_DISCRETE
                                        ? moment_sum(&moment, from, count)
                                        : rv_source_integrate(g, moment_weight, &moment, from, to));
    return later;
}
