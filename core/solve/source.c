#include "core/solve/source.h"

#include "core/algebra/calculus.h"
#include "core/base/fault.h"
#include "core/base/limits.h"
#include "core/solve/modes.h"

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
        g = k > 0 && calculus == RV_CONTINUOUS ? rv_expr_derivative(g) : g;
        if (!rv_num_is_zero(weight) && rv_piece_is_on(calculus, piece, at, side))
            sum = rv_num_addmul(sum, weight, rv_expr_at(g, in_balls ? rv_num_ball(at) : at, FALSE));
    }
    return sum;
}

static gboolean is_tame(const RvExpr *g, double from, double to, gboolean must_be_real)
{
    RV_SCRATCH;
    const RvNum *values = rv_expr_at(g, rv_num_interval(from, to), FALSE);
    return rv_num_is_finite(values) && (!must_be_real || rv_num_is_real(values));
}

/* Strides double while the source's values on them are finite, and halve when they are not. */
double rv_source_reach(const RvExpr *source, double from, double to)
{
    enum { MOST_STRIDES = 100000 };
    const double finest = 1e-13;
    gboolean must_be_real = rv_expr_is_real(source) && is_tame(source, from, from, TRUE);
    double stride = to - from;
    for (int i = 0;
         i < MOST_STRIDES && from != to && fabs(stride) > finest * MAX(fabs(from), finest); i++) {
        double next = fabs(stride) < fabs(to - from) ? from + stride : to;
        gboolean tame =
            is_tame(source, from, next, must_be_real) && is_tame(source, next, next, must_be_real);
        from = tame ? next : from;
        stride *= tame ? 2 : 0.25;
    }
    return from;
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

static const RvNum *moment_term(const RvNum *u, gboolean analytic, gpointer data)
{
    const Moment *m = data;
    const RvNum *lag = rv_num_sub(m->end, u);
    return rv_num_mul(
        rv_num_mul(rv_num_pow_int(lag, m->power), rv_growth(m->calculus, m->root, lag)),
        rv_expr_at(m->g, rv_num_ball(u), analytic));
}

/* In halves, so that the arena holds only a few partial sums. */
static const RvNum *moment_sum(Moment *moment, const RvNum *from, long count)
{
    RvArena *outer = rv_arena_current();
    RV_SCRATCH;
    const RvNum *sum = count == 1
                           ? moment_term(from, FALSE, moment)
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
        later.at[moment.power] =
            rv_num_add(later.at[moment.power], calculus == RV_DISCRETE
                                                   ? moment_sum(&moment, from, count)
                                                   : rv_integrate(moment_term, &moment, from, to));
    return later;
}
