/* A Laplace transform taken apart by its delays. */
#include "core/base/limits.h"
#include "core/kinds/transform/transformer.h"
#include "core/symbolic/function.h"
#include "core/symbolic/normal/forms.h"
#include "core/symbolic/simplify.h"

static G_NORETURN void refuse_form(const RvExpr *f)
{
    rv_refuse(RV_FAULT_MEANING, f->span,
              _("The table has fractions, with delays such as e^(-2s) and one divisor such as 1 - "
                "e^(-s); powers of s - a; and logarithms and arc tangents whose derivative is a "
                "fraction."),
              _("no inverse Laplace transform was found for this"));
}

static G_NORETURN void refuse_count(void)
{
    rv_refuse_limit(RV_NOWHERE, _("the number of delays"), RV_MAX_DELAYS);
}

static void add_part(RvSegments *parts, const RvExpr *delay, const RvExpr *value)
{
    RV_EACH (like, *parts) {
        if (rv_expr_equal(like->at, delay)) {
            like->value = rv_expr_add(like->value, value);
            return;
        }
    }
    if (parts->length == RV_MAX_DELAYS)
        refuse_count();
    rv_append(*parts, {delay, value});
}

static RvDelays single(const RvExpr *delay, const RvExpr *value)
{
    RvDelays f = {0};
    rv_append(f.parts, {delay, value});
    return f;
}

static RvDelays times(RvDelays a, RvDelays b, const RvExpr *whole)
{
    if (a.period && b.period)
        refuse_form(whole);
    RvDelays product = a.period ? a : b;
    product.parts = (RvSegments){0};
    RV_EACH (p, a.parts)
        RV_EACH (q, b.parts)
            add_part(&product.parts, rv_expr_add(p->at, q->at), rv_expr_mul(p->value, q->value));
    return product;
}

/* 1 − ratio·e^(−period·s) */
static RvDelays divisor_of(RvDelays f)
{
    RvDelays divisor = single(rv_expr_int(0), rv_expr_int(1));
    if (f.period)
        add_part(&divisor.parts, f.period, rv_expr_neg(f.ratio));
    return divisor;
}

static RvDelays plus(RvDelays a, RvDelays b, const RvExpr *whole)
{
    if (!rv_expr_equal(a.period, b.period) || !rv_expr_equal(a.ratio, b.ratio)) {
        if (a.period && b.period)
            refuse_form(whole);
        RvDelays *plain = a.period ? &b : &a, *other = a.period ? &a : &b;
        *plain =
            (RvDelays){times(*plain, divisor_of(*other), whole).parts, other->ratio, other->period};
    }
    RV_EACH (part, b.parts)
        add_part(&a.parts, part->at, part->value);
    return a;
}

static RvDelays reciprocal(RvDelays f, const RvExpr *whole)
{
    if (f.parts.length > 2)
        refuse_form(whole);
    gboolean turns = f.parts.length == 2 &&
                     rv_expr_looks_negative(rv_expr_sub(f.parts.at[1].at, f.parts.at[0].at));
    RvSegment first = f.parts.at[turns];
    RvDelays result = times(single(rv_expr_neg(first.at), rv_expr_pow_int(first.value, -1)),
                            divisor_of(f), whole);
    if (f.parts.length == 2) {
        result.period = rv_expr_sub(f.parts.at[!turns].at, first.at);
        result.ratio =
            rv_expr_simplify(rv_expr_neg(rv_expr_div(f.parts.at[!turns].value, first.value)), NULL);
        if (result.ratio->holds & RV_HOLDS_VARIABLE)
            refuse_form(whole);
    }
    return result;
}

static RvDelays raised(RvDelays base, long power, const RvExpr *whole)
{
    if (labs(power) >= RV_MAX_DELAYS)
        refuse_count();
    RvDelays factor = power < 0 ? reciprocal(base, whole) : base, result = factor;
    for (long k = 1; k < labs(power); k++)
        result = times(result, factor, whole);
    return result;
}

RvDelays rv_delays_read(const RvExpr *f)
{
    const RvExpr *slope, *intercept;
    long power;
    if (rv_expr_is_rational(f))
        return single(rv_expr_int(0), f);
    if (rv_expr_is_call(f, RV_EXP) && rv_expr_as_line(f->parts.at[0], &slope, &intercept))
        return single(rv_expr_neg(slope), rv_expr_call(RV_EXP, intercept));
    if (f->kind == RV_X_CALL && f->function >= RV_SECH && f->function <= RV_COTH)
        return rv_delays_read(rv_call_meaning(f));
    if (f->kind == RV_X_POWER && f->parts.at[1]->value &&
        rv_num_to_long(f->parts.at[1]->value, &power))
        return raised(rv_delays_read(f->parts.at[0]), power, f);
    if (f->kind != RV_X_SUM && f->kind != RV_X_PRODUCT)
        refuse_form(f);
    RvDelays result = rv_delays_read(f->parts.at[0]);
    for (int i = 1; i < f->parts.length; i++)
        result = (f->kind == RV_X_SUM ? plus : times)(result, rv_delays_read(f->parts.at[i]), f);
    RV_SORT(result.parts, a, b,
            a->at->value && b->at->value ? rv_num_compare(a->at->value, b->at->value)
                                         : b->at->value != NULL);
    return result;
}

const RvExpr *rv_delays_numerator(RvSegments parts)
{
    RvExprs terms = {0};
    RV_EACH (part, parts)
        rv_append(terms, rv_expr_mul(part->value,
                                     rv_expr_call(RV_EXP, rv_expr_neg(rv_expr_mul(
                                                              part->at, rv_expr_variable())))));
    return rv_expr_sum(terms);
}
