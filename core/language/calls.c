/* Known functions and cases, which may hold no unknown. */
#include "core/base/limits.h"
#include "core/language/reader.h"

static RvForcing divide(const RvReader *reader, RvForcing a, RvForcing b)
{
    return rv_forcing_mul(a, rv_forcing_pow(b, rv_reader_constant(reader, rv_int(-1))));
}

static gboolean is_small_count(RvForcing f, long *count)
{
    const RvNum *value = rv_forcing_value(f);
    return value && rv_num_to_long(value, count) && *count >= 0 && *count <= RV_MAX_ORDER;
}

/* A row of Pascal's triangle, which is 0 beyond its ends, where the factorials are undefined. */
static RvForcing pascal_row(RvReader *reader, long n, RvForcing k)
{
    RvForcing row = rv_reader_constant(reader, rv_int(0));
    for (int j = 0; j <= n; j++) {
        RvForcing at_j =
            rv_forcing_call("dirac", rv_forcing_sub(k, rv_reader_constant(reader, rv_int(j))));
        row = rv_forcing_add(row, rv_forcing_scale(at_j, rv_num_binomial(rv_int(n), j)));
    }
    return row;
}

static RvForcing binomial(RvReader *reader, RvForcing n, RvForcing k)
{
    long count;
    if (is_small_count(k, &count)) {
        RvForcing result = rv_reader_constant(reader, rv_int(1));
        for (long j = 0; j < count; j++)
            result = rv_forcing_scale(
                rv_forcing_mul(result, rv_forcing_sub(n, rv_reader_constant(reader, rv_int(j)))),
                rv_ratio(1, j + 1));
        return result;
    }
    const RvPoly *index = k.calculus == RV_DISCRETE ? rv_forcing_poly(k) : NULL;
    if (index && rv_poly_degree(index) <= 1 && rv_num_is_integer(rv_poly_coefficient(index, 0)) &&
        rv_num_is_integer(rv_poly_coefficient(index, 1)) && is_small_count(n, &count))
        return pascal_row(reader, count, k);
    return divide(reader, rv_forcing_call("factorial", n),
                  rv_forcing_mul(rv_forcing_call("factorial", k),
                                 rv_forcing_call("factorial", rv_forcing_sub(n, k))));
}

RvForcing rv_evaluate_call(RvReader *reader, const RvNode *node)
{
    const char *function = node->text;
    gboolean is_binomial = g_str_equal(function, "binomial");
    if (g_str_equal(function, "gcd"))
        rv_refuse(RV_FAULT_MEANING, node->span,
                  _("Write it on a line by itself, as gcd(ξ^2 - 1, ξ + 1)."),
                  _("gcd can't stand inside an expression"));
    RvForcing x = rv_evaluate_known(reader, node->parts.at[0]);
    if (node->parts.length == 1 && !is_binomial)
        return rv_forcing_call(function, x);
    if (node->parts.length == 2) {
        RvForcing y = rv_evaluate_known(reader, node->parts.at[1]);
        if (is_binomial)
            return binomial(reader, x, y);
        if (g_str_equal(function, "log"))
            return divide(reader, rv_forcing_call(function, x), rv_forcing_call(function, y));
        if (g_str_equal(function, "dirac") && reader->scope->calculus == RV_DISCRETE)
            return rv_forcing_call(function, rv_forcing_sub(x, y));
        if (g_str_equal(function, "heaviside") && rv_forcing_value(y) &&
            rv_num_is_one(rv_forcing_value(y)))
            return rv_forcing_call(function, x);
    }
    rv_refuse(RV_FAULT_MEANING, node->span,
              _("Check the commas. Decimals are written with a point."),
              is_binomial ? _("%s takes two arguments") : _("%s takes one argument"), function);
}

static RvForcing indicator(RvReader *reader, const RvNode *relation)
{
    RvForcing excess = rv_forcing_sub(rv_evaluate_known(reader, relation->parts.at[0]),
                                      rv_evaluate_known(reader, relation->parts.at[1]));
    int sign = relation->count;
    if (sign == '=' && reader->scope->calculus == RV_DISCRETE)
        return rv_forcing_call("dirac", excess);
    if (sign == '=')
        return rv_forcing_sub(rv_forcing_indicator(excess, FALSE),
                              rv_forcing_indicator(excess, TRUE));
    if (sign == '<' || sign == RV_T_AT_MOST)
        excess = rv_forcing_scale(excess, rv_int(-1));
    return rv_forcing_indicator(excess, sign == '<' || sign == '>');
}

/* Each case applies where its condition holds and none before it did. */
RvForcing rv_evaluate_piecewise(RvReader *reader, const RvNode *node)
{
    RvForcing sum = rv_reader_constant(reader, rv_int(0)),
              undecided = rv_reader_constant(reader, rv_int(1));
    for (int i = 0; i < node->parts.length; i += 2) {
        RvForcing window = undecided;
        RV_EACH (relation, node->parts.at[i]->parts)
            window = rv_forcing_mul(window, indicator(reader, *relation));
        sum = rv_forcing_add(
            sum, rv_forcing_mul(window, rv_evaluate_known(reader, node->parts.at[i + 1])));
        undecided = rv_forcing_sub(undecided, window);
    }
    return sum;
}
