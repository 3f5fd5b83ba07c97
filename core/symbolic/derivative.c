/* The rules of differentiation. */
#include "core/symbolic/function.h"

static const RvExpr *of_product(const RvExpr *f, const RvExpr *x)
{
    RvExprs terms = {0}, factors = {0};
    RV_EACH (factor, f->parts)
        rv_append(factors, *factor);
    for (int i = 0; i < factors.length; i++) {
        factors.at[i] = rv_expr_partial(f->parts.at[i], x);
        if (!rv_expr_is(factors.at[i], 0))
            rv_append(terms, rv_expr_product(factors));
        factors.at[i] = f->parts.at[i];
    }
    return rv_expr_sum(terms);
}

static const RvExpr *of_power(const RvExpr *f, const RvExpr *x)
{
    const RvExpr *base = f->parts.at[0], *exponent = f->parts.at[1];
    if (rv_expr_holds(exponent, x))
        return rv_expr_mul(f,
                           rv_expr_partial(rv_expr_mul(exponent, rv_expr_call(RV_LOG, base)), x));
    return rv_expr_product(RV_EXPRS(exponent,
                                    rv_expr_pow(base, rv_expr_add(exponent, rv_expr_int(-1))),
                                    rv_expr_partial(base, x)));
}

static const RvExpr *of_call(const RvExpr *f, const RvExpr *x)
{
    const RvFunctionRow *row = rv_function_row(f->function);
    const RvExpr *argument = f->parts.at[f->parts.length - 1];
    gboolean is_complex_modulus = f->function == RV_ABS && !rv_expr_is_real(argument);
    if (!row->slope || is_complex_modulus ||
        (f->parts.length > 1 && rv_expr_holds(f->parts.at[0], x)))
        rv_refuse_derivative(f);
    return rv_expr_mul(rv_expr_partial(argument, x), row->slope(f));
}

/* Leibniz's rule. */
static const RvExpr *of_integral(const RvExpr *f, const RvExpr *x)
{
    const RvExpr *body = f->parts.at[0], *u = f->parts.at[1], *from = f->parts.at[2],
                 *to = f->parts.at[3];
    const RvExpr *inner = rv_expr_equal(u, x) ? rv_expr_int(0) : rv_expr_partial(body, x);
    const RvExpr *sum = rv_expr_over(f->kind, inner, u, from, to);
    for (int end = 0; end < 2; end++) {
        const RvExpr *limit = end ? to : from, *speed = rv_expr_partial(limit, x);
        if (rv_expr_is(speed, 0))
            continue;
        if (f->kind == RV_X_SERIES)
            rv_refuse_derivative(f);
        sum = (end ? rv_expr_add
                   : rv_expr_sub)(sum, rv_expr_mul(speed, rv_expr_substitute(body, u, limit)));
    }
    return sum;
}

static const RvExpr *of_term(const RvExpr *f, gpointer x)
{
    return rv_expr_partial(f, x);
}

const RvExpr *rv_expr_partial(const RvExpr *f, const RvExpr *symbol)
{
    if (!rv_expr_holds(f, symbol))
        return rv_expr_int(0);
    switch (f->kind) {
    case RV_X_SUM:
        return rv_expr_map(f, of_term, (gpointer)symbol);
    case RV_X_PRODUCT:
        return of_product(f, symbol);
    case RV_X_POWER:
        return of_power(f, symbol);
    case RV_X_CALL:
        return of_call(f, symbol);
    case RV_X_UNKNOWN:
        return rv_expr_mul(rv_expr_partial(f->parts.at[0], symbol),
                           rv_expr_placed(rv_expr_unknown(f->name, f->index, f->order + 1,
                                                          f->parts.at[0], f->side),
                                          f->span));
    case RV_X_INTEGRAL:
    case RV_X_SERIES:
        return of_integral(f, symbol);
    case RV_X_ROOT_SUM:
        if (rv_expr_holds(f->parts.at[2], symbol))
            rv_refuse_derivative(f);
        return rv_expr_with_parts(
            f, RV_EXPRS(rv_expr_partial(f->parts.at[0], symbol), f->parts.at[1], f->parts.at[2]));
    case RV_X_PRODUCT_OVER:
        rv_refuse_derivative(f);
    default:
        return rv_expr_int(1);
    }
}

const RvExpr *rv_expr_derivative(const RvExpr *f)
{
    return rv_expr_partial(f, rv_expr_variable());
}

const RvExpr *rv_expr_nth_derivative(const RvExpr *f, int order)
{
    for (; order > 0; order--)
        f = rv_expr_derivative(f);
    return f;
}

static const RvExpr *with_unknowns(const RvExpr *f, gpointer data)
{
    const RvExprs *formulas = data;
    return f->kind == RV_X_UNKNOWN
               ? rv_expr_compose(rv_expr_nth_derivative(formulas->at[f->index], f->order),
                                 f->parts.at[0])
               : rv_expr_map(f, with_unknowns, data);
}

const RvExpr *rv_expr_with_unknowns(const RvExpr *f, RvExprs formulas)
{
    return with_unknowns(f, &formulas);
}
