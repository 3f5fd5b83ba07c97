#include "core/symbolic/segments.h"

#include "core/base/limits.h"
#include "core/symbolic/normal/forms.h"
#include "core/symbolic/simplify.h"

enum { FURTHEST_LETTERED_FLOOR = 8 };

static G_NORETURN void refuse_break(const RvExpr *f)
{
    rv_refuse(RV_FAULT_UNDECIDED, f->span, _("Write it with steps, as in u(t - 1)."),
              _("the places where this jumps or has corners could not be found"));
}

int rv_compare_constants(const RvOrdering *order, const RvExpr *a, const RvExpr *b, int usual)
{
    const RvExpr *gap = rv_expr_expand(rv_expr_sub(a, b));
    if (!gap->value && !order)
        refuse_break(gap);
    return gap->value ? rv_num_sign(gap->value) : order->compare(a, b, usual, order->data);
}

long rv_floor_constant(const RvOrdering *order, const RvExpr *x)
{
    long k = 0;
    x = rv_expr_expand(x);
    if (x->value && (!rv_num_is_real(x->value) || !rv_num_to_long(rv_num_floor(x->value), &k) ||
                     labs(k) > RV_MAX_INDEX))
        refuse_break(x);
    while (!x->value && rv_compare_constants(order, x, rv_expr_int(k), 1) < 0)
        if (--k < -FURTHEST_LETTERED_FLOOR)
            refuse_break(x);
    while (!x->value && rv_compare_constants(order, x, rv_expr_int(k + 1), -1) >= 0)
        if (++k > FURTHEST_LETTERED_FLOOR)
            refuse_break(x);
    return k;
}

gboolean rv_expr_as_line(const RvExpr *f, const RvExpr **slope, const RvExpr **intercept)
{
    RvLinear line = rv_expr_linear(f, RV_HOLDS_VARIABLE);
    if (line.terms.length != 1 || line.terms.at->atom->kind != RV_X_SYMBOL)
        return FALSE;
    *slope = line.terms.at->coefficient;
    *intercept = line.rest;
    return TRUE;
}

static gboolean goes_by_sign(const RvExpr *f)
{
    return f->function == RV_HEAVISIDE || f->function == RV_UNIT || f->function == RV_ABS ||
           f->function == RV_SIGN;
}

/* The innermost call that breaks; or NULL. */
static const RvExpr *find_break(const RvExpr *f)
{
    if (!(f->holds & RV_HOLDS_VARIABLE) || f->kind >= RV_X_INTEGRAL)
        return NULL;
    RV_EACH (part, f->parts) {
        const RvExpr *inner = find_break(*part);
        if (inner)
            return inner;
    }
    return f->kind == RV_X_CALL &&
                   (goes_by_sign(f) || (f->function >= RV_FLOOR && f->function <= RV_MOD))
               ? f
               : NULL;
}

gboolean rv_expr_has_breaks(const RvExpr *f)
{
    return find_break(f) != NULL;
}

static const RvExpr *with_sign(const RvExpr *call, int sign)
{
    return call->function == RV_ABS    ? rv_expr_scale(call->parts.at[0], rv_int(sign))
           : call->function == RV_SIGN ? rv_expr_int(sign)
                                       : rv_expr_int(sign > 0);
}

typedef struct {
    const RvExpr *from, *to;
    const RvOrdering *order;
} Interval;

static RvSegments across_root(const RvExpr *call, const RvExpr *slope, const RvExpr *intercept,
                              Interval on)
{
    int rises = rv_compare_constants(on.order, slope, rv_expr_int(0),
                                     rv_expr_looks_negative(slope) ? -1 : 1);
    const RvExpr *root = rv_expr_expand(rv_expr_neg(rv_expr_div(intercept, slope)));
    if (call->function == RV_UNIT) { /* it is 1 at the root, from either side */
        root = !root->value ? root : rv_expr_call(rises > 0 ? RV_CEIL : RV_FLOOR, root);
        root = rv_expr_add(root, rv_expr_int(rises < 0));
    }
    RvSegments segments = {0};
    gboolean is_ahead = rv_compare_constants(on.order, root, on.from, 1) > 0;
    rv_append(segments, {on.from, with_sign(call, is_ahead ? -rises : rises)});
    if (is_ahead && (!on.to || rv_compare_constants(on.order, root, on.to, -1) < 0))
        rv_append(segments, {root, with_sign(call, rises)});
    return segments;
}

/* The call changes where `phase` passes a multiple of `unit`. For one that goes by a sign, that is
 * `sign` up to the first multiple. */
static RvSegments across_multiples(const RvExpr *call, const RvExpr *phase, const RvExpr *unit,
                                   int sign, Interval on)
{
    const RvExpr *slope, *intercept, *zero = rv_expr_int(0);
    if (!on.to || !rv_expr_as_line(phase, &slope, &intercept) ||
        rv_compare_constants(on.order, slope, zero, 1) <= 0 ||
        rv_compare_constants(on.order, unit, zero, 1) <= 0)
        refuse_break(call);
    RvSegments segments = {0};
    long k = rv_floor_constant(on.order, rv_expr_div(rv_expr_compose(phase, on.from), unit));
    for (const RvExpr *at = on.from; rv_compare_constants(on.order, at, on.to, -1) < 0; k++) {
        if (segments.length == RV_MAX_SEGMENTS)
            rv_refuse_limit(call->span, _("the number of pieces in one period"), RV_MAX_SEGMENTS);
        rv_append(segments, {at, goes_by_sign(call) ? with_sign(call, k % 2 ? -sign : sign)
                                 : call->function == RV_MOD
                                     ? rv_expr_sub(phase, rv_expr_scale(unit, rv_int(k)))
                                     : rv_expr_int(k + (call->function == RV_CEIL))});
        at = rv_expr_expand(
            rv_expr_div(rv_expr_sub(rv_expr_scale(unit, rv_int(k + 1)), intercept), slope));
    }
    return segments;
}

static RvSegments values_of(const RvExpr *call, Interval on)
{
    const RvExpr *g = call->parts.at[0], *slope, *intercept;
    if (!goes_by_sign(call))
        return across_multiples(
            call, g, call->function == RV_MOD ? call->parts.at[1] : rv_expr_int(1), 1, on);
    if (rv_expr_as_line(g, &slope, &intercept))
        return across_root(call, slope, intercept, on);
    RvLinear parts = rv_expr_linear(g, RV_HOLDS_VARIABLE);
    const RvExpr *wave = parts.terms.length == 1 ? parts.terms.at->atom : NULL,
                 *pi = rv_expr_constant(rv_num_pi());
    if (!wave || !rv_expr_is(parts.rest, 0) ||
        !(rv_expr_is_call(wave, RV_SIN) || rv_expr_is_call(wave, RV_COS)))
        refuse_break(call);
    return across_multiples(
        call,
        rv_expr_add(wave->parts.at[0], rv_expr_scale(pi, rv_ratio(wave->function == RV_COS, 2))),
        pi, rv_compare_constants(on.order, parts.terms.at->coefficient, rv_expr_int(0), 1), on);
}

static void resolve(RvSegments *all, const RvExpr *f, Interval on)
{
    const RvExpr *call = find_break(f);
    if (!call) {
        if (all->length == RV_MAX_FORCING_TERMS)
            rv_refuse_limit(f->span, _("the number of terms"), RV_MAX_FORCING_TERMS);
        if (all->length == 0 ||
            !rv_expr_is(rv_expr_expand(rv_expr_sub(all->at[all->length - 1].value, f)), 0))
            rv_append(*all, {on.from, f});
        return;
    }
    RvSegments own = values_of(call, on);
    for (int i = 0; i < own.length; i++)
        resolve(all, rv_expr_substitute(f, call, own.at[i].value),
                (Interval){own.at[i].at, i + 1 < own.length ? own.at[i + 1].at : on.to, on.order});
}

RvSegments rv_expr_segments(const RvExpr *f, const RvExpr *from, const RvExpr *to,
                            const RvOrdering *order)
{
    RvSegments all = {0};
    resolve(&all, f, (Interval){from, to, order});
    return all;
}

const RvExpr *rv_segments_expr(RvSegments segments, RvCalculus calculus)
{
    RvExprs terms = {0};
    rv_append(terms, segments.at->value);
    for (int i = 1; i < segments.length; i++)
        rv_append(terms, rv_expr_mul(rv_expr_step(calculus, rv_expr_sub(rv_expr_variable(),
                                                                        segments.at[i].at)),
                                     rv_expr_sub(segments.at[i].value, segments.at[i - 1].value)));
    return rv_expr_sum(terms);
}

const RvExpr *rv_expr_take_kicks(const RvExpr *f, RvSegments *kicks)
{
    if (!rv_expr_calls(f, RV_DIRAC, RV_KRONECKER))
        return f;
    RvExprs rest = {0};
    RV_EACH (term, rv_expr_terms(rv_expr_multiply_out(f))) {
        const RvExpr *impulse = NULL, *slope, *intercept;
        RV_EACH (factor, rv_expr_factors(*term))
            if (rv_expr_is_call(*factor, RV_DIRAC) || rv_expr_is_call(*factor, RV_KRONECKER))
                impulse = *factor;
        if (!impulse) {
            rv_append(rest, *term);
            continue;
        }
        const RvExpr *weight = rv_expr_div(*term, impulse);
        if (!rv_expr_as_line(impulse->parts.at[0], &slope, &intercept) || !slope->value ||
            rv_expr_calls(weight, RV_DIRAC, RV_KRONECKER))
            refuse_break(impulse);
        const RvExpr *at = rv_expr_neg(rv_expr_div(intercept, slope));
        if (impulse->function == RV_DIRAC)
            weight = rv_expr_scale(weight, rv_num_inv(rv_num_abs(slope->value)));
        if (impulse->function == RV_DIRAC || !at->value || rv_num_is_integer(at->value))
            rv_append(*kicks, {at, rv_expr_compose(weight, at)});
    }
    return rv_expr_sum(rest);
}
