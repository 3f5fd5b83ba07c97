#include "core/language/expr-private.h"

#include "core/algebra/calculus.h"
#include "core/base/fault.h"
#include "core/base/limits.h"

enum { MOST_NODES = 20000 };

static const RvExpr *expr_new(RvExpr fields)
{
    RvExpr *f = rv_new(RvExpr, 1);
    *f = fields;
    f->size = 1 + (f->a ? f->a->size : 0) + (f->b ? f->b->size : 0);
    f->depth = 1 + MAX(f->a ? f->a->depth : 0, f->b ? f->b->depth : 0);
    if (f->size > MOST_NODES || f->depth > RV_MAX_FORCING_TERMS)
        rv_refuse_limit(RV_NOWHERE, _("the number of terms"), RV_MAX_FORCING_TERMS);
    return f;
}

const RvExpr *rv_expr_constant(const RvNum *value)
{
    return expr_new((RvExpr){.kind = CONSTANT, .value = value});
}

static const RvExpr *integer(long value)
{
    return rv_expr_constant(rv_int(value));
}

const RvExpr *rv_expr_variable(void)
{
    return expr_new((RvExpr){.kind = VARIABLE, .value = rv_int(0)});
}

static gboolean is(const RvExpr *f, long value)
{
    return f->kind == CONSTANT && rv_num_equal(f->value, rv_int(value));
}

const RvExpr *rv_expr_add(const RvExpr *a, const RvExpr *b)
{
    if (a->kind == CONSTANT && b->kind == CONSTANT)
        return rv_expr_constant(rv_num_add(a->value, b->value));
    if (a->kind == VARIABLE && b->kind == CONSTANT)
        return rv_expr_shift(a, b->value);
    return is(a, 0) ? b : is(b, 0) ? a : expr_new((RvExpr){.kind = SUM, .a = a, .b = b});
}

static gboolean is_whole_power(const RvExpr *f)
{
    return f->kind == POWER && f->b->kind == CONSTANT && rv_num_is_integer(f->b->value);
}

static const RvExpr *base_of(const RvExpr *f)
{
    return is_whole_power(f) ? f->a : f;
}

static const RvExpr *exponent_of(const RvExpr *f)
{
    return is_whole_power(f) ? f->b : integer(1);
}

const RvExpr *rv_expr_mul(const RvExpr *a, const RvExpr *b)
{
    if (b->kind == CONSTANT)
        return a->kind == CONSTANT ? rv_expr_constant(rv_num_mul(a->value, b->value))
                                   : rv_expr_mul(b, a);
    if (b->kind == PRODUCT && b->a->kind == CONSTANT)
        return a->kind == CONSTANT ? rv_expr_mul(rv_expr_mul(a, b->a), b->b)
                                   : rv_expr_mul(b->a, rv_expr_mul(a, b->b));
    if (a->kind != CONSTANT && rv_expr_equal(base_of(a), base_of(b)))
        return rv_expr_pow(base_of(a), rv_expr_add(exponent_of(a), exponent_of(b)));
    return is(a, 0) ? a : is(a, 1) ? b : expr_new((RvExpr){.kind = PRODUCT, .a = a, .b = b});
}

const RvExpr *rv_expr_pow(const RvExpr *base, const RvExpr *exponent)
{
    if (is(exponent, 0) || is(base, 1))
        return integer(1);
    return is(exponent, 1) ? base : expr_new((RvExpr){.kind = POWER, .a = base, .b = exponent});
}

const RvExpr *rv_expr_call(const char *function, const RvExpr *argument)
{
    if (argument->kind == CONSTANT)
        return rv_expr_constant(rv_num_apply(function, argument->value, FALSE));
    return expr_new((RvExpr){.kind = CALL, .name = function, .a = argument});
}

const RvExpr *rv_expr_free(const char *name)
{
    return expr_new((RvExpr){.kind = FREE, .name = name, .a = rv_expr_variable()});
}

static const RvExpr *negated(const RvExpr *f)
{
    return rv_expr_mul(integer(-1), f);
}

/* The derivative of the function itself, at the call's argument. */
static const RvExpr *outer_derivative(const RvExpr *call)
{
    const RvExpr *x = call->a, *square = rv_expr_pow(x, integer(2));
    const char *name = call->name;
    if (g_str_equal(name, "exp"))
        return call;
    if (g_str_equal(name, "log"))
        return rv_expr_pow(x, integer(-1));
    if (g_str_equal(name, "sin") || g_str_equal(name, "cos"))
        return *name == 's' ? rv_expr_call("cos", x) : negated(rv_expr_call("sin", x));
    if (g_str_equal(name, "tan") || g_str_equal(name, "cot"))
        return rv_expr_mul(integer(*name == 't' ? 1 : -1),
                           rv_expr_pow(rv_expr_call(*name == 't' ? "sec" : "csc", x), integer(2)));
    if (g_str_equal(name, "sec") || g_str_equal(name, "csc"))
        return rv_expr_mul(call,
                           *name == 's' ? rv_expr_call("tan", x) : negated(rv_expr_call("cot", x)));
    if (g_str_equal(name, "tanh"))
        return rv_expr_add(integer(1), negated(rv_expr_pow(call, integer(2))));
    if (g_str_equal(name, "atan"))
        return rv_expr_pow(rv_expr_add(integer(1), square), integer(-1));
    if (g_str_equal(name, "asin") || g_str_equal(name, "acos"))
        return rv_expr_mul(integer(name[1] == 's' ? 1 : -1),
                           rv_expr_pow(rv_expr_add(integer(1), negated(square)),
                                       rv_expr_constant(rv_ratio(-1, 2))));
    if (g_str_equal(name, "erf"))
        return rv_expr_mul(rv_expr_constant(rv_num_div(rv_int(2), rv_num_sqrt(rv_num_pi()))),
                           rv_expr_call("exp", negated(square)));
    rv_refuse(RV_FAULT_MEANING, RV_NOWHERE, _("Write it with steps or piecewise(…) instead."),
              _("solving this needs the derivative of %s, which can't be taken here"), name);
}

const RvExpr *rv_expr_derivative(const RvExpr *f)
{
    switch (f->kind) {
    case CONSTANT:
    case VARIABLE:
        return integer(f->kind == VARIABLE);
    case SUM:
        return rv_expr_add(rv_expr_derivative(f->a), rv_expr_derivative(f->b));
    case PRODUCT:
        return rv_expr_add(rv_expr_mul(rv_expr_derivative(f->a), f->b),
                           rv_expr_mul(f->a, rv_expr_derivative(f->b)));
    case POWER:
        if (f->b->kind != CONSTANT)
            return rv_expr_mul(f, rv_expr_derivative(rv_expr_mul(f->b, rv_expr_call("log", f->a))));
        return rv_expr_mul(rv_expr_mul(f->b, rv_expr_pow(f->a, rv_expr_add(f->b, integer(-1)))),
                           rv_expr_derivative(f->a));
    case CALL:
        return rv_expr_mul(rv_expr_derivative(f->a), outer_derivative(f));
    case FREE:
        break;
    }
    return expr_new((RvExpr){.kind = FREE, .name = f->name, .order = f->order + 1, .a = f->a});
}

const RvExpr *rv_expr_shift(const RvExpr *f, const RvNum *by)
{
    RvExpr shifted = *f;
    if (f->kind == VARIABLE)
        shifted.value = rv_num_add(f->value, by);
    shifted.a = f->a ? rv_expr_shift(f->a, by) : NULL;
    shifted.b = f->b ? rv_expr_shift(f->b, by) : NULL;
    return expr_new(shifted);
}

gboolean rv_expr_equal(const RvExpr *a, const RvExpr *b)
{
    if (!a || !b || a == b)
        return a == b;
    return a->kind == b->kind && a->order == b->order && g_strcmp0(a->name, b->name) == 0 &&
           (!a->value || rv_num_equal(a->value, b->value)) && rv_expr_equal(a->a, b->a) &&
           rv_expr_equal(a->b, b->b);
}

static gboolean is_step(const RvExpr *f)
{
    return f->kind == CALL && (g_str_equal(f->name, "step") || g_str_equal(f->name, "unit"));
}

static gboolean is_point(const RvNum *x)
{
    return rv_num_is_negligible(rv_num_sub(x, rv_num_midpoint(x)), RV_MAX_PRECISION);
}

/* No precision tells on which side of a jump ⌊n/3⌋ lies at n = 3, so that is decided exactly. */
static const RvNum *call_at(const RvExpr *f, const RvNum *x, const RvNum *argument,
                            gboolean analytic)
{
    const RvNum *value = rv_num_apply(f->name, argument, analytic);
    gboolean jumps = is_step(f) || g_str_equal(f->name, "floor");
    if (!jumps || analytic || rv_num_is_exact(x) || !rv_num_is_finite(value) || is_point(value) ||
        !is_point(x))
        return value;
    return rv_num_ball(rv_expr_at(f, rv_num_midpoint(x), FALSE));
}

const RvNum *rv_expr_at(const RvExpr *f, const RvNum *x, gboolean analytic)
{
    if (f->kind == FREE)
        rv_refuse(RV_FAULT_MEANING, RV_NOWHERE, _("Add an equation for it."),
                  _("the function %s is free, so it has no values"), f->name);
    if (!f->a)
        return f->kind == CONSTANT ? f->value : rv_num_add(x, f->value);
    const RvNum *a = rv_expr_at(f->a, x, analytic);
    if (f->kind == CALL)
        return call_at(f, x, a, analytic);
    if (f->kind == PRODUCT && is_step(f->a) && rv_num_is_negligible(a, RV_MAX_PRECISION))
        return a;
    const RvNum *b = rv_expr_at(f->b, x, analytic);
    return f->kind == SUM       ? rv_num_add(a, b)
           : f->kind == PRODUCT ? rv_num_mul(a, b)
                                : rv_num_pow_analytic(a, b, analytic);
}

gboolean rv_expr_is_real(const RvExpr *f)
{
    return (!f->value || rv_num_is_real(f->value)) && (!f->a || rv_expr_is_real(f->a)) &&
           (!f->b || rv_expr_is_real(f->b));
}

gboolean rv_expr_to_ratio(const RvExpr *f, RvRatio *ratio)
{
    if (!f->a) {
        *ratio = (RvRatio){f->kind == CONSTANT ? rv_poly_monomial(f->value, 0)
                                               : rv_poly_linear(rv_num_neg(f->value)),
                           rv_poly_int(1)};
        return TRUE;
    }
    RvRatio a, b;
    long power = 0;
    if (!f->b || !rv_expr_to_ratio(f->a, &a))
        return FALSE;
    if (f->kind != POWER) {
        if (!rv_expr_to_ratio(f->b, &b))
            return FALSE;
        *ratio = f->kind == SUM ? rv_ratio_add(a, b) : rv_ratio_mul(a, b);
        return TRUE;
    }
    int degree = MAX(rv_poly_degree(a.numerator), rv_poly_degree(a.denominator));
    if (f->b->kind != CONSTANT || !rv_num_to_long(f->b->value, &power) ||
        labs(power) > RV_MAX_ORDER / MAX(degree, 1))
        return FALSE;
    *ratio = rv_ratio_pow(a, (int)power);
    return TRUE;
}

/* Sorts the factors of f into those above and below the line. */
static void gather(const RvExpr *f, const RvFormula *x, int digits, RvFormulas sides[2])
{
    if (f->kind == PRODUCT) {
        gather(f->a, x, digits, sides);
        gather(f->b, x, digits, sides);
    } else if (f->kind == CONSTANT && digits == 0 && rv_num_is_rational(f->value)) {
        const RvNum *below = rv_num_denominator(f->value);
        rv_append(sides[0], rv_num_formula(rv_num_mul(f->value, below), 0));
        rv_append(sides[1], rv_num_formula(below, 0));
    } else if (f->kind == POWER && f->b->kind == CONSTANT && rv_num_sign(f->b->value) < 0) {
        rv_append(sides[1], rv_expr_formula(rv_expr_pow(f->a, negated(f->b)), x, digits));
    } else {
        rv_append(sides[0], rv_expr_formula(f, x, digits));
    }
}

const RvFormula *rv_expr_formula(const RvExpr *f, const RvFormula *x, int digits)
{
    RvFormulas sides[2] = {{0}, {0}};
    switch (f->kind) {
    case CONSTANT:
        return rv_num_formula(f->value, rv_num_is_integer(f->value) ? 0 : digits);
    case VARIABLE:
        return rv_f_add(x, rv_num_formula(f->value, digits));
    case SUM:
        return rv_f_add(rv_expr_formula(f->a, x, digits), rv_expr_formula(f->b, x, digits));
    case CALL:
        return g_str_equal(f->name, "exp") ? rv_f_exp(rv_expr_formula(f->a, x, digits))
                                           : rv_f_call(f->name, rv_expr_formula(f->a, x, digits));
    case FREE:
        return rv_f_apply(rv_f_derivative(rv_f_symbol(f->name), f->order),
                          rv_expr_formula(f->a, x, digits));
    case POWER:
        if (f->b->kind == CONSTANT && rv_num_equal(f->b->value, rv_ratio(1, 2)))
            return rv_f_root(rv_expr_formula(f->a, x, digits), 2);
        if (f->b->kind != CONSTANT || rv_num_sign(f->b->value) >= 0)
            return rv_f_pow(rv_expr_formula(f->a, x, digits), rv_expr_formula(f->b, x, digits));
        break;
    case PRODUCT:
        break;
    }
    gather(f, x, digits, sides);
    return rv_f_div(rv_f_product(sides[0]), rv_f_product(sides[1]));
}
