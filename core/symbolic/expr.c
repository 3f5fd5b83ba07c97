/* Nodes, and questions about their form. */
#include "core/symbolic/expr.h"

#include "core/base/limits.h"

const RvExpr *rv_expr_node(RvExpr fields)
{
    RvExpr *f = rv_new(RvExpr, 1);
    *f = fields;
    f->parts.at = fields.parts.length ? rv_new(const RvExpr *, fields.parts.length) : NULL;
    f->span = RV_NOWHERE;
    f->size = 1;
    f->holds = f->kind == RV_X_UNKNOWN  ? RV_HOLDS_UNKNOWN
               : f->kind != RV_X_SYMBOL ? 0
               : *f->name               ? RV_HOLDS_LETTER
                                        : RV_HOLDS_VARIABLE;
    for (int i = 0; i < fields.parts.length; i++) {
        f->parts.at[i] = fields.parts.at[i];
        f->holds |= f->parts.at[i]->holds;
        f->size += f->parts.at[i]->size;
        if (f->size > RV_MAX_EXPRESSION_SIZE)
            rv_refuse_limit(RV_NOWHERE, _("the size of an expression"), RV_MAX_EXPRESSION_SIZE);
    }
    return f;
}

const RvExpr *rv_expr_constant(const RvNum *value)
{
    return rv_expr_node((RvExpr){.kind = RV_X_NUMBER, .value = value});
}

const RvExpr *rv_expr_int(long value)
{
    return rv_expr_constant(rv_int(value));
}

const RvExpr *rv_expr_variable(void)
{
    static const RvExpr variable = {
        .kind = RV_X_SYMBOL, .name = "", .holds = RV_HOLDS_VARIABLE, .size = 1, .span = {-1, -1}};
    return &variable;
}

const RvExpr *rv_expr_symbol(const char *name)
{
    return rv_expr_node((RvExpr){.kind = RV_X_SYMBOL, .name = name});
}

const RvExpr *rv_expr_unknown(const char *name, int index, int order, const RvExpr *argument,
                              RvSide side)
{
    if (order > RV_MAX_ORDER)
        rv_refuse_limit(RV_NOWHERE, _("the order"), RV_MAX_ORDER);
    return rv_expr_node((RvExpr){.kind = RV_X_UNKNOWN,
                                 .parts = RV_EXPRS(argument),
                                 .name = name,
                                 .index = index,
                                 .order = order,
                                 .side = side});
}

const RvExpr *rv_expr_over(RvExprKind kind, const RvExpr *body, const RvExpr *symbol,
                           const RvExpr *from, const RvExpr *to)
{
    gboolean multiplies = kind == RV_X_PRODUCT_OVER;
    const RvExpr *empty_end = kind == RV_X_INTEGRAL ? from : rv_expr_sub(from, rv_expr_int(1));
    if (rv_expr_is(body, multiplies) || rv_expr_equal(to, empty_end))
        return rv_expr_int(multiplies);
    return rv_expr_node((RvExpr){.kind = kind, .parts = RV_EXPRS(body, symbol, from, to)});
}

const RvExpr *rv_expr_placed(const RvExpr *f, RvSpan span)
{
    RvExpr *placed = rv_new(RvExpr, 1);
    *placed = *f;
    placed->span = span;
    return placed;
}

static int compare_numbers(const RvNum *a, const RvNum *b)
{
    int order = rv_num_compare(a, b);
    return order || rv_num_equal(a, b) ? order : rv_num_compare(rv_num_im(a), rv_num_im(b));
}

int rv_expr_compare(const RvExpr *a, const RvExpr *b)
{
    if (a == b)
        return 0;
    if (a->kind != b->kind)
        return (int)a->kind - (int)b->kind;
    if (a->kind == RV_X_NUMBER)
        return compare_numbers(a->value, b->value);
    if (a->kind == RV_X_SYMBOL)
        return strcmp(a->name, b->name);
    int order = a->function != b->function ? (int)a->function - (int)b->function
                : a->index != b->index     ? a->index - b->index
                : a->order != b->order     ? a->order - b->order
                                           : (int)a->side - (int)b->side;
    for (int i = 0; order == 0 && i < MIN(a->parts.length, b->parts.length); i++)
        order = rv_expr_compare(a->parts.at[i], b->parts.at[i]);
    return order ? order : a->parts.length - b->parts.length;
}

gboolean rv_expr_equal(const RvExpr *a, const RvExpr *b)
{
    return a == b || (a && b && a->size == b->size && rv_expr_compare(a, b) == 0);
}

gboolean rv_expr_is(const RvExpr *f, long value)
{
    return f->kind == RV_X_NUMBER &&
           (value ? rv_num_equal(f->value, rv_int(value)) : rv_num_is_zero(f->value));
}

gboolean rv_expr_is_call(const RvExpr *f, RvFunction function)
{
    return f->kind == RV_X_CALL && f->function == function;
}

gboolean rv_expr_is_step(const RvExpr *f)
{
    return rv_expr_is_call(f, RV_HEAVISIDE) || rv_expr_is_call(f, RV_UNIT);
}

gboolean rv_expr_varies(const RvExpr *f)
{
    return (f->holds & RV_HOLDS_VARIABLE) != 0;
}

gboolean rv_expr_is_real(const RvExpr *f)
{
    RV_EACH (part, f->parts)
        if (!rv_expr_is_real(*part))
            return FALSE;
    return !f->value || rv_num_is_real(f->value);
}

gboolean rv_expr_holds(const RvExpr *f, const RvExpr *part)
{
    if ((f->holds & part->holds) != part->holds || f->size < part->size)
        return FALSE;
    RV_EACH (own, f->parts)
        if (rv_expr_holds(*own, part))
            return TRUE;
    return rv_expr_equal(f, part);
}

static RvExprs parts_if(RvExprKind kind, const RvExpr *f)
{
    if (f->kind == kind)
        return f->parts;
    RvExprs one = {rv_new(const RvExpr *, 1), 1};
    one.at[0] = f;
    return one;
}

RvExprs rv_expr_terms(const RvExpr *f)
{
    return parts_if(RV_X_SUM, f);
}

RvExprs rv_expr_factors(const RvExpr *f)
{
    return parts_if(RV_X_PRODUCT, f);
}

const RvExpr *rv_expr_base(const RvExpr *f)
{
    return f->kind == RV_X_POWER ? f->parts.at[0] : f;
}

const RvExpr *rv_expr_exponent(const RvExpr *f)
{
    return f->kind == RV_X_POWER ? f->parts.at[1] : rv_expr_int(1);
}

gboolean rv_expr_calls(const RvExpr *f, RvFunction first, RvFunction last)
{
    RV_EACH (part, f->parts)
        if (rv_expr_calls(*part, first, last))
            return TRUE;
    return f->kind == RV_X_CALL && f->function >= first && f->function <= last;
}

gboolean rv_exprs_hold(RvExprs list, const RvExpr *f)
{
    RV_EACH (member, list)
        if (rv_expr_equal(*member, f))
            return TRUE;
    return FALSE;
}

RvExprs rv_exprs_joined(RvExprs a, RvExprs b)
{
    RvExprs both = {0};
    for (int k = 0; k < a.length + b.length; k++)
        rv_append(both, k < a.length ? a.at[k] : b.at[k - a.length]);
    return both;
}
