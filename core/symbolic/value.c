#include "core/symbolic/value.h"

#include "core/algebra/calculus.h"
#include "core/base/limits.h"
#include "core/symbolic/function.h"
#include "core/symbolic/polynomial.h"

const RvValues *rv_values_with(const char *name, const RvNum *value, const RvValues *others)
{
    RvValues *values = rv_new(RvValues, 1);
    *values = (RvValues){name, value, others};
    return values;
}

static const RvNum *symbol_value(const RvExpr *f, const RvValues *values)
{
    for (; values; values = values->others)
        if (g_str_equal(values->name, f->name))
            return values->value;
    rv_refuse(RV_FAULT_MEANING, f->span, rv_printf(_("Add a line such as %s = 1."), f->name),
              _("%s has no value"), f->name);
}

static gboolean is_point(const RvNum *x)
{
    return rv_num_is_negligible(rv_num_sub(x, rv_num_midpoint(x)), RV_MAX_PRECISION);
}

/* The same values held exactly; or NULL if they are already, or one is a ball with some width. */
static const RvValues *made_exact(const RvValues *values)
{
    const RvValues *exact = NULL;
    gboolean has_ball = FALSE;
    for (; values; values = values->others) {
        if (!is_point(values->value))
            return NULL;
        has_ball |= !rv_num_is_exact(values->value);
        exact = rv_values_with(values->name, rv_num_midpoint(values->value), exact);
    }
    return has_ball ? exact : NULL;
}

/* No precision tells on which side of a jump ⌊n/3⌋ lies at n = 3, so that is decided exactly. */
static const RvNum *call_value(const RvExpr *f, const RvValues *values, gboolean analytic)
{
    const RvNum *pair[2];
    RvNums arguments = {pair, MIN(f->parts.length, 2)};
    for (int i = 0; i < arguments.length; i++)
        pair[i] = rv_expr_value(f->parts.at[i], values, analytic);
    const RvNum *value = rv_function_value(f->function, arguments, analytic);
    gboolean jumps = rv_function_row(f->function)->traits & RV_IS_ROUGH && f->function != RV_ABS &&
                     f->function != RV_FACTORIAL && f->function != RV_HARMONIC;
    gboolean is_doubtful =
        jumps && !analytic &&
        (rv_num_is_finite(value) ? !is_point(value) : f->function == RV_BINOMIAL);
    const RvValues *exact = is_doubtful ? made_exact(values) : NULL;
    return exact ? rv_num_ball(rv_expr_value(f, exact, FALSE)) : value;
}

const RvNum *rv_power_value(const RvExpr *power, const RvNum *base, const RvNum *exponent,
                            gboolean analytic)
{
    return rv_expr_is_odd_root(power) && rv_num_sign(base) < 0
               ? rv_num_typed_power(base, exponent)
               : rv_num_pow_analytic(base, exponent, analytic);
}

static const RvNum *product_value(const RvExpr *f, const RvValues *values, gboolean analytic)
{
    const RvNum *product = NULL;
    for (int steps = TRUE; steps >= FALSE; steps--) {
        RV_EACH (factor, f->parts) {
            if (rv_expr_is_step(*factor) != steps)
                continue;
            const RvNum *value = rv_expr_value(*factor, values, analytic);
            if (steps && rv_num_is_negligible(value, RV_MAX_PRECISION))
                return value;
            product = product ? rv_num_mul(product, value) : value;
        }
    }
    return product;
}

typedef struct {
    const RvExpr *f;
    const RvValues *values;
} Bound;

static const RvNum *body_value(const RvNum *u, gboolean analytic, gpointer data)
{
    const Bound *bound = data;
    return rv_expr_value(bound->f->parts.at[0],
                         &(RvValues){bound->f->parts.at[1]->name, u, bound->values}, analytic);
}

static const RvNum *series_value(Bound *bound, const RvNum *from, const RvNum *to)
{
    long count;
    const RvNum *length = rv_num_midpoint(rv_num_sub(to, from));
    if (!rv_num_is_integer(length))
        rv_refuse(RV_FAULT_MEANING, RV_NOWHERE, _("Let it end at a whole number."),
                  _("a sum has no value where its end is not a whole number"));
    if (!rv_num_to_long(length, &count) || count >= RV_MAX_INDEX)
        rv_refuse_limit(RV_NOWHERE, _("the number of terms in the sum"), RV_MAX_INDEX);
    gboolean multiplies = bound->f->kind == RV_X_PRODUCT_OVER;
    const RvNum *total = rv_int(multiplies);
    for (long k = 0; k <= count; k++)
        total = rv_num_tamed((multiplies ? rv_num_mul : rv_num_add)(
            total, body_value(rv_num_add(from, rv_int(k)), FALSE, bound)));
    return total;
}

/* Its polynomial is taken at the midpoints of the letters' values. */
static const RvNum *root_sum_value(Bound *bound, gboolean analytic)
{
    const RvExpr *p = bound->f->parts.at[2];
    for (const RvValues *each = bound->values; each; each = each->others)
        p = rv_expr_substitute(p, rv_expr_symbol(each->name),
                               rv_expr_constant(rv_num_is_exact(each->value)
                                                    ? each->value
                                                    : rv_num_midpoint(each->value)));
    const RvPoly *poly =
        rv_expr_to_poly(rv_expr_substitute(p, bound->f->parts.at[1], rv_expr_variable()));
    if (!poly)
        rv_refuse(RV_FAULT_MEANING, RV_NOWHERE, NULL, _("these roots have no values"));
    const RvNum *total = rv_int(0);
    RV_EACH (root, rv_poly_roots(poly))
        total = rv_num_add(total, body_value(*root, analytic, bound));
    return total;
}

const RvNum *rv_expr_value(const RvExpr *f, const RvValues *values, gboolean analytic)
{
    const RvExpr **part = f->parts.at;
    switch (f->kind) {
    case RV_X_NUMBER:
        return f->value;
    case RV_X_SYMBOL:
        return symbol_value(f, values);
    case RV_X_SUM: {
        const RvNum *sum = rv_expr_value(part[0], values, analytic);
        for (int i = 1; i < f->parts.length; i++)
            sum = rv_num_add(sum, rv_expr_value(part[i], values, analytic));
        return sum;
    }
    case RV_X_PRODUCT:
        return product_value(f, values, analytic);
    case RV_X_POWER:
        return rv_power_value(f, rv_expr_value(part[0], values, analytic),
                              rv_expr_value(part[1], values, analytic), analytic);
    case RV_X_CALL:
        return call_value(f, values, analytic);
    case RV_X_INTEGRAL:
        return rv_integrate(body_value, &(Bound){f, values},
                            rv_expr_value(part[2], values, analytic),
                            rv_expr_value(part[3], values, analytic));
    case RV_X_SERIES:
    case RV_X_PRODUCT_OVER:
        return series_value(&(Bound){f, values}, rv_expr_value(part[2], values, FALSE),
                            rv_expr_value(part[3], values, FALSE));
    case RV_X_ROOT_SUM:
        return root_sum_value(&(Bound){f, values}, analytic);
    case RV_X_UNKNOWN:
        break;
    }
    rv_refuse(RV_FAULT_MEANING, RV_NOWHERE, _("Add an equation for it."),
              _("the function %s is free, so it has no values"), f->name);
}

const RvNum *rv_expr_at(const RvExpr *f, const RvNum *x, gboolean analytic)
{
    return rv_expr_value(f, &(RvValues){"", x, NULL}, analytic);
}
