/* Expressions as formulas. */
#include "core/symbolic/function.h"
#include "core/symbolic/order.h"

typedef struct {
    const RvFormula *x;
    int digits;
} Style;

static const RvFormula *print(const RvExpr *f, const Style *style);

static const RvFormula *print_sum(const RvExpr *f, const Style *style)
{
    RvFormulas shown = {0};
    RV_EACH (term, rv_expr_terms_as_shown(f))
        rv_append(shown, print(*term, style));
    return rv_f_sum(shown);
}

static const RvFormula *print_number(const RvNum *x, const Style *style)
{
    return rv_num_formula(x, rv_num_is_integer(x) ? 0 : style->digits);
}

static gboolean divides(const RvExpr *f)
{
    return f->kind == RV_X_POWER && f->parts.at[1]->value && rv_expr_has_minus(f->parts.at[1]);
}

/* A coefficient's power of e joins the exponential, as in e^(t − 1). */
static const RvExpr *with_exponent_joined(const RvExpr *f)
{
    RV_EACH (factor, rv_expr_factors(f)) {
        const RvNum *exponent =
            rv_expr_is_call(*factor, RV_EXP) ? rv_num_exponent(rv_expr_coefficient(f)) : NULL;
        if (exponent && !rv_num_is_zero(exponent))
            return rv_expr_scale(
                rv_expr_substitute(f, *factor,
                                   rv_expr_call(RV_EXP, rv_expr_add((*factor)->parts.at[0],
                                                                    rv_expr_constant(exponent)))),
                rv_num_exp(rv_num_neg(exponent)));
    }
    return f;
}

/* Logarithms, inverse functions and the special ones that are integrals. */
static gboolean is_primitive(const RvExpr *f)
{
    return f->kind == RV_X_CALL && f->function >= RV_LOG && f->function <= RV_CI &&
           f->function != RV_LOG_BASE;
}

/* A coefficient's denominator goes below the whole product, as in 3t/2 and 2ᵗ/ln 2. But it stays in
 * front of a logarithm or an inverse function, and so does an irrational fraction, as in √π/2. */
static const RvFormula *print_product(const RvExpr *f, const Style *style)
{
    f = style->digits ? f : with_exponent_joined(f);
    RvExprs factors = rv_expr_factors_as_shown(rv_expr_without_coefficient(f));
    gboolean has_line = FALSE, has_primitive = FALSE, has_call = FALSE;
    RV_EACH (factor, factors) {
        has_line |= divides(*factor);
        has_call |= (*factor)->kind == RV_X_CALL;
        has_primitive |=
            is_primitive((*factor)->kind == RV_X_POWER ? (*factor)->parts.at[0] : *factor);
    }
    const RvNum *coefficient = rv_expr_coefficient(f);
    const RvFormula *number = print_number(coefficient, style);
    const RvFormula *size = number->kind == RV_F_NEGATION ? number->parts.at[0] : number;
    gboolean is_split =
        size->kind == RV_F_FRACTION &&
        (has_line ||
         (rv_num_is_rational(coefficient) ||
                  (!has_call && rv_num_is_rational(rv_num_div(coefficient, rv_num_pi())))
              ? !has_primitive
              : rv_formula_is(size->parts.at[0], "1")));
    RvFormulas sides[2] = {{0}, {0}};
    rv_append(sides[0], is_split ? size->parts.at[0] : size);
    if (is_split)
        rv_append(sides[1], size->parts.at[1]);
    RV_EACH (factor, factors) {
        gboolean is_below = divides(*factor);
        rv_append(sides[is_below], print(is_below ? rv_expr_pow_int(*factor, -1) : *factor, style));
    }
    const RvFormula *product = rv_f_div(rv_f_product(sides[0]), rv_f_product(sides[1]));
    return size == number ? product : rv_f_neg(product);
}

/* A sum or a product over its common denominator, as in (2t + 1)/√3. */
static const RvFormula *print_over_denominator(const RvExpr *f, const Style *style)
{
    const RvExpr *last = rv_expr_terms(f).at[rv_expr_terms(f).length - 1];
    const RvNum *unit = rv_num_abs(rv_expr_coefficient(last)), *share = rv_int(0);
    if (style->digits || f->value || rv_num_is_integer(unit) ||
        !rv_num_is_rational(rv_num_mul(unit, unit)))
        return print(f, style);
    RV_EACH (term, rv_expr_terms(f)) {
        const RvNum *ratio = rv_num_div(rv_expr_coefficient(*term), unit);
        if (!rv_num_is_rational(ratio))
            return print(f, style);
        share = rv_num_common_factor(share, ratio);
    }
    unit = rv_num_mul(unit, share);
    const RvNum *below = rv_num_sqrt(rv_num_denominator(rv_num_mul(unit, unit)));
    const RvExpr *above = rv_expr_scale(f, below);
    if (rv_num_is_one(below) || !rv_num_is_rational(rv_num_mul(unit, below)) ||
        rv_formula_holds(print(above, style), RV_F_FRACTION))
        return print(f, style);
    return rv_f_div(print(above, style), print_number(below, style));
}

static const RvFormula *print_power(const RvExpr *f, const Style *style)
{
    const RvExpr *exponent = f->parts.at[1];
    if (divides(f))
        return print_product(f, style);
    if (exponent->value && rv_num_equal(exponent->value, rv_ratio(1, 2)))
        return rv_f_root(print(f->parts.at[0], style), 2);
    return rv_f_pow(print(f->parts.at[0], style), print(exponent, style));
}

static RvFormulas print_parts(const RvExpr *f, const Style *style)
{
    RvFormulas parts = {0};
    RV_EACH (part, f->parts)
        rv_append(parts, print(*part, style));
    return parts;
}

static const RvFormula *print_call(const RvExpr *f, const Style *style)
{
    if (is_primitive(f) && f->function != RV_LOG)
        return rv_f_call(rv_function_row(f->function)->name,
                         print_over_denominator(f->parts.at[0], style));
    RvFormulas arguments = print_parts(f, style);
    if (f->function == RV_EXP)
        return rv_f_exp(arguments.at[0]);
    if (f->function == RV_DERIVED)
        return rv_f_derivative(rv_f_group(arguments.at[1]),
                               (int)rv_num_to_double(f->parts.at[0]->value));
    return rv_f_node(RV_F_CALL, rv_function_row(f->function)->name, 0, arguments);
}

static const RvFormula *print_arranged(const RvExpr *f, const Style *style)
{
    RvFormulas parts = print_parts(f, style);
    if (f->kind == RV_X_SUM)
        return rv_f_sum(parts);
    const RvFormula *first = parts.at[0],
                    *size = first->kind == RV_F_NEGATION ? first->parts.at[0] : first,
                    *rest = rv_f_product((RvFormulas){parts.at + 1, parts.length - 1});
    gboolean is_reciprocal = size->kind == RV_F_FRACTION && rv_formula_is(size->parts.at[0], "1") &&
                             !f->parts.at[0]->value;
    return (is_reciprocal ? rv_f_over : rv_f_scaled)(first, rest);
}

static const RvFormula *print(const RvExpr *f, const Style *style)
{
    if (f->is_arranged)
        return print_arranged(f, style);
    switch (f->kind) {
    case RV_X_NUMBER:
        return print_number(f->value, style);
    case RV_X_SYMBOL:
        return *f->name ? rv_f_symbol(f->name) : style->x;
    case RV_X_SUM:
        return print_sum(f, style);
    case RV_X_PRODUCT:
        return print_product(f, style);
    case RV_X_POWER:
        return print_power(f, style);
    case RV_X_CALL:
        return print_call(f, style);
    case RV_X_UNKNOWN:
        return rv_f_apply(rv_f_derivative(rv_f_symbol(f->name), f->order),
                          print(f->parts.at[0], style));
    case RV_X_ROOT_SUM:
        return rv_f_node(
            RV_F_ROOT_SUM, NULL, 0,
            RV_FORMULAS(print(f->parts.at[0], style), print(f->parts.at[1], style),
                        rv_expr_formula(
                            rv_expr_substitute(f->parts.at[2], f->parts.at[1], rv_expr_variable()),
                            print(f->parts.at[1], style), style->digits)));
    case RV_X_PRODUCT_OVER:
        return rv_f_node(RV_F_SERIES, "∏", 0, print_parts(f, style));
    default:
        return rv_f_node(f->kind == RV_X_SERIES ? RV_F_SERIES : RV_F_INTEGRAL, NULL, 0,
                         print_parts(f, style));
    }
}

const RvFormula *rv_expr_formula(const RvExpr *f, const RvFormula *x, int digits)
{
    return print(f, &(Style){x, digits});
}
