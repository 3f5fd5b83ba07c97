#include "core/symbolic/order.h"

#include <math.h>

/* The number of an arbitrary constant such as C2, 0 for a bare C, and otherwise G_MAXINT. */
static int constant_number(const RvExpr *f)
{
    gint64 number = 0;
    gboolean is_constant =
        f->kind == RV_X_SYMBOL && f->name[0] == 'C' &&
        (!f->name[1] || g_ascii_string_to_signed(f->name + 1, 10, 0, G_MAXINT, &number, NULL));
    return is_constant ? (int)number : G_MAXINT;
}

static gboolean holds_function(const RvExpr *f)
{
    return rv_expr_calls(f, 0, RV_FUNCTION_COUNT);
}

static int factor_rank(const RvExpr *f)
{
    enum {
        STEP,
        CONSTANT,
        LETTER,
        FIXED_BRACKET,
        VARIABLE,
        POLYNOMIAL,
        POWER,
        EXPONENTIAL,
        BRACKET,
        FUNCTION
    };
    const RvExpr *base = rv_expr_base(f);
    if (rv_expr_is_step(f))
        return STEP;
    if (!f->holds)
        return LETTER;
    if (base->kind == RV_X_SYMBOL)
        return constant_number(f) < G_MAXINT                       ? CONSTANT
               : f->holds & (RV_HOLDS_VARIABLE | RV_HOLDS_UNKNOWN) ? VARIABLE
                                                                   : LETTER;
    if (base->kind == RV_X_SUM && !holds_function(base))
        return f->holds == RV_HOLDS_LETTER ? FIXED_BRACKET : POLYNOMIAL;
    if (base->kind == RV_X_SUM)
        return BRACKET;
    return base->kind == RV_X_NUMBER ? POWER : rv_expr_is_call(f, RV_EXP) ? EXPONENTIAL : FUNCTION;
}

RvExprs rv_expr_factors_as_shown(const RvExpr *f)
{
    RvExprs factors = {0};
    RV_EACH (factor, rv_expr_factors(f))
        rv_append(factors, *factor);
    RV_SORT(factors, a, b, factor_rank(*a) - factor_rank(*b));
    return factors;
}

/* A term is roughly e^(rate·t^speed) t^degree. */
typedef struct {
    const RvExpr *term;
    int constant, functions, letters;
    double speed, rate, degree;
} Growth;

static Growth growth_of(const RvExpr *term);

static double degree_of(const RvExpr *f)
{
    double degree = -INFINITY;
    RV_EACH (term, rv_expr_terms(f))
        degree = fmax(degree, growth_of(*term).degree);
    return degree;
}

/* Counts a factor b^exponent, where ln b is `scale`. */
static void add_exponential(Growth *growth, const RvExpr *exponent, double scale)
{
    RV_EACH (term, rv_expr_terms(exponent)) {
        double speed = growth_of(*term).degree;
        if (speed > growth->speed) {
            growth->speed = speed;
            growth->rate = scale * rv_num_to_double(rv_expr_coefficient(*term));
        }
    }
}

static Growth growth_of(const RvExpr *term)
{
    const double a_little = 1e-3; /* t comes before √(t² + 1) */
    Growth growth = {term, .constant = G_MAXINT};
    RV_EACH (factor, rv_expr_factors(term)) {
        const RvExpr *base = rv_expr_base(*factor), *exponent = rv_expr_exponent(*factor);
        double power = exponent->value ? rv_num_to_double(exponent->value) : 1;
        growth.constant = MIN(growth.constant, constant_number(*factor));
        if (!((*factor)->holds & RV_HOLDS_VARIABLE))
            growth.letters += (*factor)->kind == RV_X_NUMBER ? 0 : (int)CLAMP(power, 1, G_MAXINT8);
        else if (base->value)
            add_exponential(&growth, exponent, log(fabs(rv_num_to_double(base->value))));
        else if (rv_expr_is_call(base, RV_EXP))
            add_exponential(&growth, base->parts.at[0], power);
        else if (base->kind == RV_X_SYMBOL)
            growth.degree += power;
        else if (base->kind == RV_X_SUM && !holds_function(base))
            growth.degree += power * degree_of(base) - (power == floor(power) ? 0 : a_little);
        else if (base->kind == RV_X_UNKNOWN && base->order > 0)
            growth.functions = MAX(growth.functions, 1 + base->order);
        else
            growth.functions = MAX(growth.functions, (int)CLAMP(power, 1, G_MAXINT16));
    }
    return growth;
}

static int compare_doubles(double a, double b)
{
    return (a > b) - (a < b);
}

/* Positive if a comes after b. */
static int compare_growths(const Growth *a, const Growth *b)
{
    int order = compare_doubles(a->constant, b->constant);
    order =
        order ? order : compare_doubles(copysign(b->speed, b->rate), copysign(a->speed, a->rate));
    order = order ? order : compare_doubles(b->rate, a->rate);
    order = order ? order : compare_doubles(b->degree, a->degree);
    return order                          ? order
           : b->functions != a->functions ? b->functions - a->functions
                                          : b->letters - a->letters;
}

RvExprs rv_expr_terms_as_shown(const RvExpr *f)
{
    RV_ARRAY(Growth) sorted = {0};
    RV_EACH (term, rv_expr_terms(f))
        rv_append(sorted, growth_of(*term));
    RV_SORT(sorted, a, b, compare_growths(a, b));
    int first = 0;
    while (first < sorted.length && rv_expr_has_minus(sorted.at[first].term))
        first++;
    gboolean may_lead = first < sorted.length &&
                        sorted.at[0].constant == sorted.at[first].constant &&
                        (sorted.length == 2 || sorted.at[first].functions ||
                         compare_growths(sorted.at, sorted.at + first) == 0);
    first = may_lead ? first : 0;
    RvExprs terms = {0};
    for (int i = 0; i < sorted.length; i++)
        rv_append(terms, sorted.at[i == 0 ? first : i - (i <= first)].term);
    return terms;
}
