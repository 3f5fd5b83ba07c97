/* Sums, products and powers. */
#include "core/base/limits.h"
#include "core/symbolic/expr.h"

#include <math.h>

static const double DIGITS_PER_BIT = 0.3; /* rounded down */

/* A term as weight·key or a factor as key^weight, where like ones have the same key. */
typedef struct {
    const RvExpr *key, *weight;
    const RvExpr *whole; /* or NULL once a like one has joined it */
} Like;

typedef RV_ARRAY(Like) Likes;

static void collect(Likes *sorted, Like item)
{
    int low = 0;
    for (int high = sorted->length; low < high;) {
        int middle = (low + high) / 2;
        Like *like = &sorted->at[middle];
        int order = rv_expr_compare(like->key, item.key);
        if (order == 0) {
            *like = (Like){like->key, rv_expr_add(like->weight, item.weight), NULL};
            return;
        }
        *(order < 0 ? &low : &high) = middle + (order < 0);
    }
    rv_append(*sorted, item);
    memmove(sorted->at + low + 1, sorted->at + low,
            sizeof item * (gsize)(sorted->length - 1 - low));
    sorted->at[low] = item;
}

static const RvExpr *joined(RvExprKind kind, RvExprs parts)
{
    return parts.length == 0   ? rv_expr_int(kind == RV_X_PRODUCT)
           : parts.length == 1 ? parts.at[0]
                               : rv_expr_node((RvExpr){.kind = kind, .parts = parts});
}

static gboolean has_coefficient(const RvExpr *f)
{
    return f->kind == RV_X_PRODUCT && f->parts.at[0]->kind == RV_X_NUMBER;
}

const RvNum *rv_expr_coefficient(const RvExpr *f)
{
    return f->kind == RV_X_NUMBER ? f->value
           : has_coefficient(f)   ? f->parts.at[0]->value
                                  : rv_int(1);
}

gboolean rv_expr_has_minus(const RvExpr *f)
{
    const RvNum *coefficient = rv_expr_coefficient(f);
    return rv_num_is_real(coefficient) && rv_num_sign(coefficient) < 0;
}

static const RvExpr *at_place_of(const RvExpr *f, const RvExpr *typed)
{
    return typed->span.begin >= 0 && f->span.begin < 0 ? rv_expr_placed(f, typed->span) : f;
}

const RvExpr *rv_expr_without_coefficient(const RvExpr *f)
{
    if (f->kind == RV_X_NUMBER)
        return rv_expr_int(1);
    return has_coefficient(f)
               ? at_place_of(joined(RV_X_PRODUCT, (RvExprs){f->parts.at + 1, f->parts.length - 1}),
                             f)
               : f;
}

const RvExpr *rv_expr_scale(const RvExpr *f, const RvNum *factor)
{
    if (rv_num_is_one(factor))
        return f;
    if (rv_num_is_zero(factor))
        return rv_expr_int(0);
    RvExprs parts = {0};
    if (f->kind == RV_X_SUM) {
        RV_EACH (term, f->parts)
            rv_append(parts, rv_expr_scale(*term, factor));
        return at_place_of(joined(RV_X_SUM, parts), f);
    }
    const RvNum *coefficient = rv_num_mul(rv_expr_coefficient(f), factor);
    if (!rv_num_is_one(coefficient))
        rv_append(parts, rv_expr_constant(coefficient));
    RV_EACH (part, rv_expr_factors(f))
        if ((*part)->kind != RV_X_NUMBER)
            rv_append(parts, *part);
    return at_place_of(joined(RV_X_PRODUCT, parts), f);
}

const RvExpr *rv_expr_sum(RvExprs terms)
{
    const RvNum *number = NULL;
    Likes likes = {0};
    RV_EACH (each, terms) {
        RV_EACH (term, rv_expr_terms(*each)) {
            if ((*term)->kind == RV_X_NUMBER)
                number = number ? rv_num_add(number, (*term)->value) : (*term)->value;
            else
                collect(&likes, (Like){rv_expr_without_coefficient(*term),
                                       rv_expr_constant(rv_expr_coefficient(*term)), *term});
        }
    }
    RvExprs parts = {0};
    if (number && !rv_num_is_zero(number))
        rv_append(parts, rv_expr_constant(number));
    RV_EACH (like, likes)
        if (like->whole || !rv_expr_is(like->weight, 0))
            rv_append(parts,
                      like->whole ? like->whole : rv_expr_scale(like->key, like->weight->value));
    return joined(RV_X_SUM, parts);
}

const RvExpr *rv_expr_add(const RvExpr *a, const RvExpr *b)
{
    if (a->kind == RV_X_NUMBER && b->kind == RV_X_NUMBER)
        return rv_expr_constant(rv_num_add(a->value, b->value));
    return rv_expr_is(a, 0) ? b : rv_expr_is(b, 0) ? a : rv_expr_sum(RV_EXPRS(a, b));
}

const RvExpr *rv_expr_neg(const RvExpr *f)
{
    return rv_expr_scale(f, rv_int(-1));
}

const RvExpr *rv_expr_sub(const RvExpr *a, const RvExpr *b)
{
    return rv_expr_add(a, rv_expr_neg(b));
}

/* The base that all exponentials share. */
static const RvExpr EULER = {.kind = RV_X_CALL, .function = RV_EXP, .size = 1, .span = {-1, -1}};

static Like as_power(const RvExpr *f)
{
    return f->kind == RV_X_POWER        ? (Like){f->parts.at[0], f->parts.at[1], f}
           : rv_expr_is_call(f, RV_EXP) ? (Like){&EULER, f->parts.at[0], f}
                                        : (Like){f, rv_expr_int(1), f};
}

const RvExpr *rv_expr_product(RvExprs factors)
{
    const RvNum *number = NULL;
    Likes likes = {0};
    RV_EACH (each, factors) {
        RV_EACH (factor, rv_expr_factors(*each)) {
            if ((*factor)->kind == RV_X_NUMBER)
                number = number ? rv_num_mul(number, (*factor)->value) : (*factor)->value;
            else
                collect(&likes, as_power(*factor));
        }
    }
    RvExprs parts = {0};
    gboolean is_settled = TRUE; /* √(xy) √(xy) is no longer a power of its base */
    RV_EACH (like, likes) {
        const RvExpr *power = like->whole           ? like->whole
                              : like->key == &EULER ? rv_expr_call(RV_EXP, like->weight)
                                                    : rv_expr_pow(like->key, like->weight);
        is_settled &= like->whole || (power->kind != RV_X_NUMBER && power->kind != RV_X_PRODUCT &&
                                      rv_expr_equal(as_power(power).key, like->key));
        rv_append(parts, power);
    }
    const RvExpr *product = is_settled ? joined(RV_X_PRODUCT, parts) : rv_expr_product(parts);
    return number ? rv_expr_scale(product, number) : product;
}

const RvExpr *rv_expr_mul(const RvExpr *a, const RvExpr *b)
{
    return a->kind == RV_X_NUMBER   ? rv_expr_scale(b, a->value)
           : b->kind == RV_X_NUMBER ? rv_expr_scale(a, b->value)
                                    : rv_expr_product(RV_EXPRS(a, b));
}

const RvExpr *rv_expr_div(const RvExpr *a, const RvExpr *b)
{
    return rv_expr_mul(a, rv_expr_pow_int(b, -1));
}

RvFactorSplit rv_expr_split_factors(const RvExpr *f, gboolean (*test)(const RvExpr *))
{
    RvExprs sides[2] = {{0}, {0}};
    RV_EACH (factor, rv_expr_factors(f)) {
        RvExprs *side = &sides[!test(*factor)];
        rv_append(*side, *factor);
    }
    return (RvFactorSplit){rv_expr_product(sides[0]), rv_expr_product(sides[1])};
}

gboolean rv_num_is_odd_root(const RvNum *exponent)
{
    long below;
    return rv_num_is_rational(exponent) && rv_num_to_long(rv_num_denominator(exponent), &below) &&
           below % 2;
}

gboolean rv_expr_is_odd_root(const RvExpr *f)
{
    const RvNum *p = f->kind == RV_X_POWER ? f->parts.at[1]->value : NULL;
    return p && !rv_num_is_integer(p) && rv_num_is_odd_root(p) && rv_expr_is_real(f);
}

const RvNum *rv_num_typed_power(const RvNum *base, const RvNum *exponent)
{
    if (rv_num_equal(exponent, rv_int(-1)))
        return rv_num_inv(base);
    double size = MAX((double)rv_num_bits(base) - 2, 0) * DIGITS_PER_BIT *
                  fabs(rv_num_to_double(rv_num_abs(exponent)));
    if (size > RV_MAX_TYPED_DIGITS)
        rv_refuse_limit(RV_NOWHERE, _("the number of digits"), RV_MAX_TYPED_DIGITS);
    if (rv_num_is_odd_root(exponent) && !rv_num_is_integer(exponent) && rv_num_is_real(base) &&
        rv_num_sign(base) < 0)
        return rv_num_mul(
            rv_num_pow(rv_int(-1), rv_num_mul(exponent, rv_num_denominator(exponent))),
            rv_num_pow(rv_num_neg(base), exponent));
    return rv_num_pow(base, exponent);
}

static gboolean is_e(const RvExpr *f)
{
    return f->kind == RV_X_NUMBER && !rv_num_is_rational(f->value) &&
           rv_num_equal(f->value, rv_num_exp(rv_int(1)));
}

const RvExpr *rv_expr_pow(const RvExpr *base, const RvExpr *exponent)
{
    if (rv_expr_is(exponent, 0) || rv_expr_is(base, 1))
        return rv_expr_int(1);
    if (rv_expr_is(exponent, 1))
        return base;
    if (is_e(base))
        return rv_expr_call(RV_EXP, exponent);
    if (base->kind == RV_X_NUMBER && exponent->kind == RV_X_NUMBER)
        return rv_expr_constant(rv_num_typed_power(base->value, exponent->value));

    /* Only a whole exponent passes inside a power or a product whatever their signs. */
    gboolean is_whole = exponent->kind == RV_X_NUMBER && rv_num_is_integer(exponent->value);
    if (is_whole && base->kind == RV_X_POWER)
        return rv_expr_pow(base->parts.at[0], rv_expr_mul(base->parts.at[1], exponent));
    if (is_whole && rv_expr_is_call(base, RV_EXP))
        return rv_expr_call(RV_EXP, rv_expr_mul(base->parts.at[0], exponent));
    if (is_whole && base->kind == RV_X_PRODUCT) {
        RvExprs powers = {0};
        RV_EACH (factor, base->parts)
            rv_append(powers, rv_expr_pow(*factor, exponent));
        return rv_expr_product(powers);
    }
    return rv_expr_node((RvExpr){.kind = RV_X_POWER, .parts = RV_EXPRS(base, exponent)});
}

const RvExpr *rv_expr_pow_int(const RvExpr *base, long exponent)
{
    return rv_expr_pow(base, rv_expr_int(exponent));
}

const RvExpr *rv_expr_sqrt(const RvExpr *f)
{
    return rv_expr_pow(f, rv_expr_constant(rv_ratio(1, 2)));
}
