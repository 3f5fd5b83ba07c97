/* Transforms of functions with steps, impulses or a period. */
#include "core/kinds/transform/rules.h"
#include "core/symbolic/normal/forms.h"
#include "core/symbolic/simplify.h"

static const RvExpr *delay_factor(const RvTransformer *tr, const RvExpr *at)
{
    const RvExpr *s = rv_expr_variable();
    return is_discrete(tr) ? rv_expr_pow(s, rv_expr_neg(at))
                           : rv_expr_call(RV_EXP, rv_expr_neg(rv_expr_mul(at, s)));
}

static const RvExpr *of_step(RvTransformer *tr, const RvExpr *at, const RvExpr *g)
{
    const RvExpr *x = rv_expr_variable(), *ahead = rv_expr_compose(g, rv_expr_add(x, at)),
                 *term = rv_expr_mul(rv_expr_step(tr->problem->calculus, rv_expr_sub(x, at)), g),
                 *outer = tr->delayed;
    tr->delayed = outer ? outer : term;
    const RvExpr *inner = rv_transform_smooth(tr, ahead), *wait = delay_factor(tr, at);
    tr->delayed = outer;
    return rv_by_rule(
        tr, is_discrete(tr) ? _("The delay rule") : _("The second shifting theorem"),
        is_discrete(tr) ? _("For u[n − k] g(n), transform g(n + k) and divide by zᵏ.")
                        : _("For u(t − a) g(t), transform g(t + a) and multiply by e^(−as)."),
        term, rv_f_mul(rv_in_image(tr, wait), rv_transform_named(tr, ahead)),
        inner->kind == RV_X_SUM
            ? rv_expr_node((RvExpr){
                  .kind = RV_X_PRODUCT, .parts = RV_EXPRS(wait, inner), .is_arranged = TRUE})
            : rv_expr_mul(wait, inner));
}

static const RvExpr *of_pieces(RvTransformer *tr, const RvExpr *f)
{
    RvSegments kicks = {0};
    const RvExpr *zero = rv_expr_int(0), *x = rv_expr_variable(),
                 *rest = rv_expr_take_kicks(f, &kicks);
    RvSegments segments = rv_expr_segments(rest, zero, NULL, tr->order);
    const RvExpr *stepped = rv_segments_expr(segments, tr->problem->calculus);
    if (tr->in_full && !rv_expr_equal(stepped, rest)) {
        rv_steps_add(tr->w.steps, _("Write it with steps"),
                     _("Each step switches on the change from one formula to the next. Only what "
                       "comes from 0 on counts."));
        rv_steps_show(tr->w.steps, rv_in_time(tr, stepped));
    }
    RvExprs images = {0};
    for (int i = 0; i < segments.length; i++) {
        const RvSegment *own = &segments.at[i];
        const RvExpr *change = i ? rv_expr_sub(own->value, own[-1].value) : own->value;
        if (!rv_expr_is(change, 0))
            rv_append(images, i ? of_step(tr, own->at, change) : rv_transform_smooth(tr, change));
    }
    RV_EACH (kick, kicks)
        if (rv_compare_constants(tr->order, kick->at, zero, 1) >= 0)
            rv_append(images,
                      rv_by_rule(tr, _("An impulse"), _("It picks out the value at its own place."),
                                 rv_expr_mul(kick->value,
                                             rv_expr_call(is_discrete(tr) ? RV_KRONECKER : RV_DIRAC,
                                                          rv_expr_sub(x, kick->at))),
                                 NULL, rv_expr_mul(kick->value, delay_factor(tr, kick->at))));
    return images.length == 1 ? images.at[0] : rv_terms_in_order(images);
}

/* One period's transform over 1 − e^(−Ts); or where the halves are opposite, one half's over
 * 1 + e^(−Ts/2). */
static const RvExpr *of_cycle(RvTransformer *tr, RvCycle cycle)
{
    if (tr->in_full) {
        rv_steps_add(tr->w.steps, _("One period"), NULL);
        rv_steps_show(tr->w.steps, rv_cycle_formula(tr, cycle));
    }
    gboolean alternates = rv_cycle_halves(cycle, -1, tr->order, &cycle);
    const RvExpr *first = of_pieces(tr, rv_cycle_expr(cycle, TRUE)),
                 *wait = delay_factor(tr, cycle.period), *one = rv_expr_int(1);
    const RvExpr *below = (alternates ? rv_expr_add : rv_expr_sub)(one, wait);
    RvSegments parts = rv_delays_read(rv_expr_plain(first)).parts;
    const RvExpr *whole = rv_expr_div(rv_expr_plain(first), below),
                 *image = rv_expr_shorter(whole, rv_expr_simplify(whole, NULL));
    if (parts.length == 2 && rv_expr_is(parts.at[0].at, 0) &&
        rv_expr_equal(parts.at[1].at, cycle.period) &&
        rv_expr_test_zero(
            (alternates ? rv_expr_add : rv_expr_sub)(parts.at[0].value, parts.at[1].value), NULL) ==
            RV_ZERO_PROVED)
        image =
            rv_expr_mul(parts.at[0].value,
                        rv_expr_call(alternates ? RV_TANH : RV_COTH,
                                     rv_expr_scale(rv_expr_mul(cycle.period, rv_expr_variable()),
                                                   rv_ratio(1, 2))));
    if (tr->in_full) {
        rv_steps_add(tr->w.steps, _("A periodic function"),
                     alternates ? _("The second half of a period T is minus the first. So divide "
                                    "the transform of the first half by 1 + e^(−Ts/2).")
                                : _("Divide the transform of one period T by 1 − e^(−Ts)."));
        rv_steps_show(tr->w.steps, rv_f_chain(RV_FORMULAS(
                                       rv_f_div(rv_in_image(tr, first), rv_in_image(tr, below)),
                                       rv_in_image(tr, image))));
    }
    return image;
}

const RvExpr *rv_transform(RvTransformer *tr, const RvExpr *f)
{
    if (is_discrete(tr) && rv_expr_calls(f, RV_FLOOR, RV_MOD))
        return rv_transform_product(tr, f);
    if (is_discrete(tr) || !rv_expr_may_repeat(f) || rv_expr_is_endless(f))
        return of_pieces(tr, f);
    RvPeriodic parts = rv_periodic_read(f, rv_expr_int(0), tr->order);
    if (!parts.period)
        return of_pieces(tr, f);
    const RvExpr *rest = rv_expr_is(parts.rest, 0) ? parts.rest : of_pieces(tr, parts.rest);
    const RvExpr *sum = rv_terms_in_order(
        RV_EXPRS(rest, of_cycle(tr, rv_periodic_cycle(&parts, parts.period, tr->order))));
    return rv_expr_shorter(sum, rv_expr_plain(sum));
}
