/* Arithmetic on asymptotic expansions. */
#include "core/symbolic/limit/series.h"

#include "core/symbolic/normal/forms.h"
#include "core/symbolic/range.h"
#include "core/symbolic/simplify.h"

void rv_orders_give_up(void)
{
    rv_refuse(RV_FAULT_UNDECIDED, RV_NOWHERE, NULL, _("this limit can't be decided"));
}

RvOrder rv_order_constant(const RvExpr *coefficient)
{
    return (RvOrder){coefficient, rv_expr_int(1), {0}, rv_int(0), rv_int(0), FALSE};
}

static const RvExpr *series_expr(RvOrders a)
{
    const RvExpr *x = rv_expr_variable();
    RvExprs terms = {0};
    RV_EACH (term, a)
        rv_append(terms,
                  rv_expr_product(RV_EXPRS(
                      term->coefficient, term->wave, rv_expr_call(RV_EXP, series_expr(term->rate)),
                      rv_expr_pow(x, rv_expr_constant(term->power)),
                      rv_expr_pow(rv_expr_call(RV_LOG, x), rv_expr_constant(term->logs)))));
    return rv_expr_sum(terms);
}

int rv_order_sign(const RvOrder *term)
{
    int sign =
        term->is_error || !rv_expr_is(term->wave, 1) ? 0 : rv_expr_sign(term->coefficient, NULL);
    if (!sign)
        rv_orders_give_up();
    return sign;
}

static RvOrders scaled(RvOrders a, const RvNum *factor)
{
    RvOrders result = {0};
    RV_EACH (term, a) {
        rv_append(result, *term);
        result.at[result.length - 1].coefficient = rv_expr_scale(term->coefficient, factor);
    }
    return result;
}

int rv_order_compare(const RvOrder *a, const RvOrder *b)
{
    RvOrders excess =
        b->rate.length ? rv_orders_add(a->rate, scaled(b->rate, rv_int(-1)), G_MAXINT) : a->rate;
    if (excess.length)
        return rv_order_sign(excess.at);
    int order = rv_num_compare(a->power, b->power);
    return order ? order : rv_num_compare(a->logs, b->logs);
}

int rv_order_growth(const RvOrder *term)
{
    RvOrder one = rv_order_constant(NULL);
    return rv_order_compare(term, &one);
}

RvOrders rv_orders_of(RvOrder term)
{
    RvOrders a = {0};
    if (!rv_expr_is(term.coefficient, 0))
        rv_append(a, term);
    return a;
}

RvOrders rv_orders_constant(const RvExpr *c)
{
    return rv_orders_of(rv_order_constant(c));
}

static RvOrder as_error(RvOrder term)
{
    term.coefficient = term.wave = rv_expr_int(1);
    term.is_error = TRUE;
    return term;
}

RvOrders rv_orders_error(RvOrders size)
{
    return size.length ? rv_orders_of(as_error(size.at[0])) : size;
}

static int falling(const RvOrder *a, const RvOrder *b)
{
    int order = rv_order_compare(b, a);
    return order                        ? order
           : a->is_error != b->is_error ? b->is_error - a->is_error
                                        : rv_expr_compare(a->wave, b->wave);
}

/* Any terms as a series. */
static RvOrders in_order(RvOrders terms, int most)
{
    RV_SORT(terms, a, b, falling(a, b));
    RvOrders result = {0};
    for (int i = 0; i < terms.length; i++) {
        RvOrder term = terms.at[i];
        while (!term.is_error && i + 1 < terms.length && falling(&term, &terms.at[i + 1]) == 0)
            term.coefficient = rv_expr_add(term.coefficient, terms.at[++i].coefficient);
        if (term.coefficient->parts.length
                ? rv_expr_test_zero(term.coefficient, NULL) != RV_NOT_ZERO
                : rv_expr_is(term.coefficient, 0))
            continue;
        if (result.length >= most && rv_order_compare(&term, &result.at[result.length - 1]) != 0)
            term = as_error(term);
        rv_append(result, term);
        if (term.is_error)
            break;
    }
    return result;
}

RvOrders rv_orders_add(RvOrders a, RvOrders b, int most)
{
    RvOrders terms = {0};
    for (int i = 0; i < a.length + b.length; i++)
        rv_append(terms, i < a.length ? a.at[i] : b.at[i - a.length]);
    return in_order(terms, most);
}

RvOrders rv_orders_mul(RvOrders a, RvOrders b, int most)
{
    enum { MOST_PRODUCTS = 400 };
    RvOrders terms = {0};
    if (a.length * b.length > MOST_PRODUCTS)
        rv_orders_give_up();
    RV_EACH (x, a) {
        RV_EACH (y, b) {
            RvOrder term = {.rate = rv_orders_add(x->rate, y->rate, G_MAXINT),
                            .power = rv_num_add(x->power, y->power),
                            .logs = rv_num_add(x->logs, y->logs)};
            if (x->is_error || y->is_error) {
                rv_append(terms, as_error(term));
                continue;
            }
            RV_EACH (wave, rv_expr_terms(rv_expr_linearise_waves(rv_expr_mul(x->wave, y->wave)))) {
                term.coefficient = rv_expr_scale(rv_expr_mul(x->coefficient, y->coefficient),
                                                 rv_expr_coefficient(*wave));
                term.wave = rv_expr_without_coefficient(*wave);
                rv_append(terms, term);
            }
        }
    }
    return in_order(terms, most);
}

RvOrders rv_orders_taylor(const RvExpr *f, const RvExpr *c, RvOrders small, int most)
{
    RvOrders sum = {0}, power = rv_orders_constant(rv_expr_int(1));
    for (int n = 1; n <= most && power.length; n++) {
        sum = rv_orders_add(
            sum,
            rv_orders_mul(rv_orders_constant(rv_expr_simplify(rv_expr_compose(f, c), NULL)), power,
                          most),
            most);
        f = rv_expr_scale(rv_expr_derivative(f), rv_ratio(1, n));
        power = rv_expr_is(f, 0) ? (RvOrders){0} : rv_orders_mul(power, small, most);
    }
    return rv_orders_add(sum, rv_orders_error(power), most);
}

static RvOrder raised(const RvOrder *term, const RvNum *exponent)
{
    return (RvOrder){rv_expr_pow(term->coefficient, rv_expr_constant(exponent)),
                     term->wave,
                     scaled(term->rate, exponent),
                     rv_num_mul(term->power, exponent),
                     rv_num_mul(term->logs, exponent),
                     FALSE};
}

/* The s that tends to 0 for which a is its leading term times 1 + s. */
static RvOrders relative_rest(RvOrders a, int most)
{
    if (!a.length || a.at[0].is_error || !rv_expr_is(a.at[0].wave, 1) ||
        (a.length > 1 && rv_order_compare(&a.at[0], &a.at[1]) == 0))
        rv_orders_give_up();
    return rv_orders_mul((RvOrders){a.at + 1, a.length - 1}, rv_orders_of(raised(a.at, rv_int(-1))),
                         most);
}

RvOrders rv_orders_pow(RvOrders a, const RvNum *exponent, int most)
{
    enum { HIGHEST_MULTIPLIED_OUT = 8 };
    long count;
    if (rv_num_to_long(exponent, &count) && count > 0 && count <= HIGHEST_MULTIPLIED_OUT)
        return count == 1 ? a : rv_orders_mul(a, rv_orders_pow(a, rv_int(count - 1), most), most);
    RvOrders rest = relative_rest(a, most);
    if (!rv_num_is_real(exponent) || (!rv_num_is_integer(exponent) && rv_order_sign(a.at) < 0))
        rv_orders_give_up();
    const RvExpr *power = rv_expr_pow(rv_expr_variable(), rv_expr_constant(exponent));
    return rv_orders_mul(rv_orders_of(raised(a.at, exponent)),
                         rv_orders_taylor(power, rv_expr_int(1), rest, most), most);
}

RvSeriesParts rv_orders_parts(RvOrders a)
{
    RvSeriesParts parts = {.constant = rv_expr_int(0)};
    RV_EACH (term, a) {
        int growth = rv_order_growth(term);
        if (growth >= 0 && (term->is_error || !rv_expr_is(term->wave, 1)))
            rv_orders_give_up();
        RvOrders *list = growth > 0 ? &parts.growing : &parts.small;
        if (growth)
            rv_append(*list, *term);
        else
            parts.constant = term->coefficient;
    }
    return parts;
}

RvOrders rv_orders_exp(RvOrders a, int most)
{
    RvSeriesParts parts = rv_orders_parts(a);
    RvOrder scale = rv_order_constant(rv_expr_call(RV_EXP, parts.constant));
    RvOrder logarithm = rv_order_constant(NULL);
    logarithm.logs = rv_int(1);
    RV_EACH (term, parts.growing) {
        int order = rv_order_compare(term, &logarithm);
        if (order < 0 || !rv_expr_is_real(term->coefficient) ||
            (order == 0 && !term->coefficient->value))
            rv_orders_give_up();
        if (order > 0)
            rv_append(scale.rate, *term);
        else
            scale.power = term->coefficient->value;
    }
    return rv_orders_mul(rv_orders_of(scale),
                         rv_orders_taylor(rv_expr_call(RV_EXP, rv_expr_variable()), rv_expr_int(0),
                                          parts.small, most),
                         most);
}

RvOrders rv_orders_log(RvOrders a, int most)
{
    RvOrders rest = relative_rest(a, most);
    if (rv_order_sign(a.at) < 0 || !rv_num_is_zero(a.at[0].logs))
        rv_orders_give_up();
    RvOrder logarithm = rv_order_constant(rv_expr_constant(a.at[0].power));
    logarithm.logs = rv_int(1);
    RvOrders sum = rv_orders_add(a.at[0].rate, rv_orders_of(logarithm), most);
    sum = rv_orders_add(sum, rv_orders_constant(rv_expr_call(RV_LOG, a.at[0].coefficient)), most);
    return rv_orders_add(
        sum, rv_orders_taylor(rv_expr_call(RV_LOG, rv_expr_variable()), rv_expr_int(1), rest, most),
        most);
}

static RvOrders wave_of(RvFunction function, const RvExpr *phase)
{
    const RvExpr *wave = rv_expr_call_by_parity(function, phase);
    RvOrder term = rv_order_constant(rv_expr_constant(rv_expr_coefficient(wave)));
    term.wave = rv_expr_without_coefficient(wave);
    return rv_orders_of(term);
}

/* w(φ + δ) = w(δ) cos φ + w′(δ) sin φ, where φ is what grows. */
RvOrders rv_orders_wave(RvFunction function, RvOrders a, int most)
{
    RvSeriesParts parts = rv_orders_parts(a);
    const RvExpr *phase = series_expr(parts.growing),
                 *w = rv_expr_call(function, rv_expr_variable());
    if (!rv_expr_is_real(phase))
        rv_orders_give_up();
    return rv_orders_add(
        rv_orders_mul(wave_of(RV_COS, phase),
                      rv_orders_taylor(w, parts.constant, parts.small, most), most),
        rv_orders_mul(wave_of(RV_SIN, phase),
                      rv_orders_taylor(rv_expr_derivative(w), parts.constant, parts.small, most),
                      most),
        most);
}
