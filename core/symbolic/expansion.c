#include "core/symbolic/expansion.h"

#include "core/algebra/enclosure.h"
#include "core/base/limits.h"
#include "core/symbolic/function.h"
#include "core/symbolic/value.h"

typedef enum { LISTED, SUM, PRODUCT, POWER, CHAIN } Rule;

struct RvExpansion {
    RvExpansions *about;
    Rule rule;
    const RvExpr *f;
    RvExpansion *a, *b; /* the operands; in a chain, the argument and the slope in it */
    int lowest;
    RvNums known;    /* from the lowest power up */
    RvNums weighted; /* k·a_k, which the derivatives in a power or a chain bring */
    int valuation;   /* of a power's base */
    gboolean is_busy;
};

typedef struct {
    const RvExpr *f;
    RvExpansion *series;
} Entry;

struct RvExpansions {
    const RvNum *centre;
    RV_ARRAY(Entry) entries;
};

RvExpansions *rv_expansions_new(const RvNum *centre)
{
    RvExpansions *about = rv_new(RvExpansions, 1);
    about->centre = centre;
    return about;
}

static G_NORETURN void refuse_singular(void)
{
    rv_refuse(RV_FAULT_UNDEFINED, RV_NOWHERE, _("Choose another point."),
              _("this has no power series here"));
}

static RvExpansion *node(RvExpansion fields)
{
    RvExpansion *series = rv_new(RvExpansion, 1);
    *series = fields;
    return series;
}

static RvExpansion *joined(Rule rule, RvExpansion *a, RvExpansion *b)
{
    int lowest = rule == SUM ? MIN(a->lowest, b->lowest) : a->lowest + b->lowest;
    if (abs(lowest) > RV_MAX_INDEX)
        refuse_singular();
    return node((RvExpansion){a->about, rule, .a = a, .b = b, .lowest = lowest});
}

static gboolean vanishes(const RvNum *x)
{
    return rv_num_is_exact(x) && rv_num_is_zero(x);
}

/* The lowest power that is present, or `limit` if none is below it. */
static int valuation(RvExpansion *series, int limit)
{
    int k = series->lowest;
    while (k < limit && vanishes(rv_expansion_coefficient(series, k)))
        k++;
    return k;
}

static RvExpansion *whole_power(RvExpansion *base, long exponent)
{
    if (exponent == 1)
        return base;
    RvExpansion *root = whole_power(base, exponent / 2), *square = joined(PRODUCT, root, root);
    return exponent % 2 ? joined(PRODUCT, square, base) : square;
}

static RvExpansion *of_power(RvExpansions *about, const RvExpr *f)
{
    const RvExpr *base = f->parts.at[0], *exponent = f->parts.at[1];
    if (!exponent->value)
        return rv_expansion_of(
            about, rv_expr_call(RV_EXP, rv_expr_mul(exponent, rv_expr_call(RV_LOG, base))));
    RvExpansion *a = rv_expansion_of(about, base);
    long whole = 0;
    if (rv_num_to_long(exponent->value, &whole) && whole > 0)
        return whole_power(a, whole);
    int v = valuation(a, RV_MAX_ORDER);
    if (v == RV_MAX_ORDER || (v != 0 && (whole == 0 || whole < -RV_MAX_ORDER)))
        refuse_singular();
    return node((RvExpansion){about, POWER, f, a, .lowest = v * (int)whole, .valuation = v});
}

static RvExpansion *expand(RvExpansions *about, const RvExpr *f)
{
    if (!(f->holds & RV_HOLDS_VARIABLE) || f->kind == RV_X_SYMBOL) {
        RvExpansion *series = node((RvExpansion){.about = about, .rule = LISTED});
        const RvNum *value = rv_expr_at(f, about->centre, FALSE);
        gboolean is_exact = rv_num_is_exact(about->centre);
        rv_append(series->known, vanishes(value) ? rv_int(0)
                                 : is_exact      ? value
                                                 : rv_num_ball(value));
        if (f->kind == RV_X_SYMBOL)
            rv_append(series->known, is_exact ? rv_int(1) : rv_num_ball(rv_int(1)));
        return series;
    }
    if (f->kind == RV_X_SUM || f->kind == RV_X_PRODUCT) {
        RvExpansion *series = rv_expansion_of(about, f->parts.at[0]);
        for (int i = 1; i < f->parts.length; i++)
            series = joined(f->kind == RV_X_SUM ? SUM : PRODUCT, series,
                            rv_expansion_of(about, f->parts.at[i]));
        return series;
    }
    if (f->kind == RV_X_POWER)
        return of_power(about, f);
    if (f->kind != RV_X_CALL)
        return node(
            (RvExpansion){about, CHAIN, f, .a = rv_expansion_of(about, rv_expr_variable())});
    if (rv_call_meaning(f))
        return rv_expansion_of(about, rv_call_meaning(f));
    RvExpansion *argument = rv_expansion_of(about, f->parts.at[f->parts.length - 1]);
    const RvFunctionRow *row = rv_function_row(f->function);
    if (!row->slope || row->traits & RV_IS_ROUGH || valuation(argument, 0) < 0 ||
        (f->parts.length > 1 && f->parts.at[0]->holds & RV_HOLDS_VARIABLE))
        refuse_singular();
    return node((RvExpansion){about, CHAIN, f, .a = argument});
}

RvExpansion *rv_expansion_of(RvExpansions *about, const RvExpr *f)
{
    RV_EACH (entry, about->entries)
        if (rv_expr_equal(entry->f, f))
            return entry->series;
    RvExpansion *series = expand(about, f);
    rv_append(about->entries, {f, series});
    return series;
}

int rv_expansion_lowest(const RvExpansion *series)
{
    return series->lowest;
}

/* Where the coefficient of this power, which is not below the lowest, is kept. */
static const RvNum *const *place(RvExpansion *series, int power)
{
    rv_expansion_coefficient(series, power);
    return series->known.at + (power - series->lowest);
}

/* For f = aᵖ, a f′ = p a′ f. */
static const RvNum *next_of_power(RvExpansion *f, int k)
{
    const RvNum *p = f->f->parts.at[1]->value, *const *a = place(f->a, f->valuation + k) - k;
    rv_append(f->weighted, vanishes(a[k]) ? rv_int(0) : rv_num_mul(a[k], rv_int(k)));
    if (k == 0)
        return rv_expr_is_odd_root(f->f) ? rv_num_typed_power(a[0], p) : rv_num_pow(a[0], p);
    const RvNum *const *last = f->known.at + k - 1;
    const RvNum *pull = rv_num_mul(rv_nums_dot(f->weighted.at + 1, last, -1, k),
                                   rv_num_scale(rv_num_add(p, rv_int(1)), 1, k));
    return rv_num_div(rv_num_sub(pull, rv_nums_dot(a + 1, last, -1, k)), a[0]);
}

static const RvNum *first_of_chain(RvExpansion *f)
{
    if (f->f->kind != RV_X_CALL)
        return rv_expr_at(f->f, f->about->centre, TRUE);
    RvNums arguments = {0};
    RV_EACH (part, f->f->parts)
        rv_append(arguments, rv_expansion_coefficient(rv_expansion_of(f->about, *part), 0));
    return rv_function_value(f->f->function, arguments, TRUE);
}

/* f′ = a′ · slope, and the slope's earlier terms need only f's earlier ones. */
static const RvNum *next_of_chain(RvExpansion *f, int k)
{
    const RvNum *a = rv_expansion_coefficient(f->a, k);
    rv_append(f->weighted, vanishes(a) ? rv_int(0) : rv_num_mul(a, rv_int(k)));
    if (k == 0)
        return first_of_chain(f);
    if (!f->b) {
        f->b = rv_expansion_of(f->about, f->f->kind == RV_X_CALL
                                             ? rv_function_row(f->f->function)->slope(f->f)
                                             : rv_expr_derivative(f->f));
        if (valuation(f->b, 0) < 0)
            refuse_singular();
    }
    int count = MIN(k, k - f->b->lowest);
    return count <= 0
               ? rv_int(0)
               : rv_num_scale(rv_nums_dot(f->weighted.at + 1, place(f->b, k - 1), -1, count), 1, k);
}

static const RvNum *next_coefficient(RvExpansion *f)
{
    int k = f->known.length;
    switch (f->rule) {
    case SUM: {
        const RvNum *a = rv_expansion_coefficient(f->a, f->lowest + k),
                    *b = rv_expansion_coefficient(f->b, f->lowest + k);
        return vanishes(a) ? b : vanishes(b) ? a : rv_num_add(a, b);
    }
    case PRODUCT: {
        rv_expansion_coefficient(f->b, f->b->lowest + k);
        const RvNum *const *a = place(f->a, f->a->lowest + k) - k;
        return rv_nums_dot(a, f->b->known.at + k, -1, k + 1);
    }
    case POWER:
        return next_of_power(f, k);
    case CHAIN:
        return next_of_chain(f, k);
    default:
        return rv_int(0);
    }
}

const RvNum *rv_expansion_coefficient(RvExpansion *series, int power)
{
    while (series->lowest + series->known.length <= power) {
        if (series->is_busy)
            refuse_singular();
        series->is_busy = TRUE;
        const RvNum *next = next_coefficient(series);
        rv_append(series->known, next);
        series->is_busy = FALSE;
    }
    return power < series->lowest ? rv_int(0) : series->known.at[power - series->lowest];
}

RvNums rv_expansion_terms(RvExpansion *series, int count)
{
    RvNums terms = {rv_new(const RvNum *, count), count};
    for (int k = 0; k < count; k++)
        terms.at[k] = rv_expansion_coefficient(series, k);
    return terms;
}
