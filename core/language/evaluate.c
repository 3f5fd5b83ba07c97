/* Syntax trees to linear expressions. */
#include "core/base/limits.h"
#include "core/language/reader.h"

/* Both are rounded up. */
enum { NODES_PER_LEVEL = 8, BITS_PER_DIGIT = 4 };

RvForcing rv_reader_constant(const RvReader *reader, const RvNum *x)
{
    return rv_forcing_constant(reader->scope->calculus, x);
}

RvLinear rv_reader_atom(const RvReader *reader, RvAtomKind kind, int index, int order,
                        const RvNode *node)
{
    return rv_linear_atom(
        reader->scope->calculus,
        (RvAtom){.kind = kind, .index = index, .order = order, .span = node->span});
}

static RvLinear demand_scalar(RvValue value, const RvNode *node)
{
    if (rv_value_size(value) != 1)
        rv_refuse(RV_FAULT_MEANING, node->span, _("Use a single expression here."),
                  _("a matrix or a vector can't stand here"));
    return value.entries[0];
}

static RvForcing demand_known(RvReader *reader, const RvNode *node, const char *otherwise)
{
    RvLinear a = demand_scalar(rv_evaluate(reader, node), node);
    if (a.atoms.length > 0)
        rv_refuse_nonlinear(otherwise);
    return a.known;
}

RvForcing rv_evaluate_known(RvReader *reader, const RvNode *node)
{
    gboolean allowed = reader->allows_symbols;
    reader->allows_symbols = FALSE;
    RvForcing f = demand_known(reader, node, _("an unknown stands inside a function"));
    reader->allows_symbols = allowed;
    return f;
}

static const RvNum *demand_constant(const RvReader *reader, RvLinear a, const RvNode *node)
{
    const RvNum *value = a.atoms.length == 0 ? rv_forcing_value(a.known) : NULL;
    if (!value)
        rv_refuse(RV_FAULT_MEANING, node->span, _("Write a number here."),
                  _("this must be a constant, and not depend on %s"),
                  a.atoms.length ? _("an unknown") : reader->scope->variable);
    return value;
}

const RvNum *rv_evaluate_constant(RvReader *reader, const RvNode *node)
{
    return demand_constant(reader, demand_scalar(rv_evaluate(reader, node), node), node);
}

const RvNum *rv_evaluate_real(RvReader *reader, const RvNode *node)
{
    const RvNum *value = rv_evaluate_constant(reader, node);
    if (!rv_num_is_real(value))
        rv_refuse(RV_FAULT_MEANING, node->span, _("Write a real number here."),
                  _("this can't be complex"));
    return value;
}

const RvMatrix *rv_evaluate_matrix(RvReader *reader, const RvNode *node)
{
    RvValue value = rv_evaluate(reader, node);
    RvMatrix *matrix = rv_matrix_new(value.rows, value.columns);
    for (int k = 0; k < rv_value_size(value); k++)
        matrix->entries[k] = demand_constant(reader, value.entries[k], node);
    return matrix;
}

static int small_exponent(RvReader *reader, const RvNode *node, int least)
{
    long exponent;
    const RvNum *value = rv_forcing_value(rv_evaluate_known(reader, node));
    if (value && rv_num_compare(rv_num_abs(value), rv_int(RV_MAX_ORDER)) > 0)
        rv_refuse_limit(node->span, _("the order"), RV_MAX_ORDER);
    if (!value || !rv_num_to_long(value, &exponent) || exponent < least)
        rv_refuse(RV_FAULT_MEANING, node->span, _("Write a whole number here."),
                  _("the power of an operator or a matrix must be a whole number, %d or more"),
                  least);
    return (int)exponent;
}

/* How many times a factor takes the running sum: σ once, σ² twice, anything else never. */
static int sums_in(RvReader *reader, const RvNode *factor)
{
    const RvNode *base = factor->kind == RV_N_POWER ? factor->parts.at[0] : factor;
    if (base->kind != RV_N_NAME || !g_str_equal(base->text, "sigma") ||
        rv_scope_role(reader->scope, "sigma") != RV_NAME_OPERATOR)
        return 0;
    return factor == base ? 1 : small_exponent(reader, factor->parts.at[1], 1);
}

static RvValue running_sum(RvReader *reader, RvValue summand, const RvNode *node)
{
    RvNames *unknowns = &reader->problem->unknowns;
    if (unknowns->length >= RV_MAX_UNKNOWNS)
        rv_refuse_limit(node->span, _("the number of unknowns"), RV_MAX_UNKNOWNS);
    rv_append(reader->running_sums, {unknowns->length, demand_scalar(summand, node)});
    rv_append(*unknowns, reader->running_sums.length == 1
                             ? "Sigma"
                             : rv_printf("Sigma%d", reader->running_sums.length));
    return rv_value_scalar(
        rv_reader_atom(reader, RV_ATOM_OF_UNKNOWN, unknowns->length - 1, 0, node));
}

/* From the right, so that each operator finds its operand. */
static RvValue product_of(RvReader *reader, RvNodes factors)
{
    RvValue result = rv_value_known(rv_reader_constant(reader, rv_int(1)));
    for (int i = factors.length - 1; i >= 0; i--) {
        const RvNode *factor = factors.at[i];
        gboolean negated = factor->kind == RV_N_NEGATION;
        int sums = sums_in(reader, negated ? factor->parts.at[0] : factor);
        for (int k = 0; k < sums; k++)
            result = running_sum(reader, result, factor);
        if (sums > 0)
            result = rv_value_mul(
                rv_value_known(rv_reader_constant(reader, rv_int(negated ? -1 : 1))), result);
        else
            result = i == factors.length - 1 ? rv_evaluate(reader, factor)
                                             : rv_value_mul(rv_evaluate(reader, factor), result);
    }
    return result;
}

/* An operator does not reach past a division that follows its unknown: Dy/t is (Dy)/t. */
static RvValue product(RvReader *reader, const RvNode *node)
{
    RvNodes all = node->parts;
    gboolean has_unknown = FALSE;
    for (int i = 0; i < all.length; i++) {
        if (has_unknown && all.at[i]->kind == RV_N_DIVISOR) {
            RvValue rest = product_of(reader, (RvNodes){all.at + i, all.length - i});
            return rv_value_mul(product_of(reader, (RvNodes){all.at, i}), rest);
        }
        has_unknown = has_unknown || rv_node_find(all.at[i], reader->scope, RV_NAME_UNKNOWN);
    }
    return product_of(reader, all);
}

static RvValue power(RvReader *reader, const RvNode *node)
{
    const RvNode *exponent = node->parts.at[1];
    RvValue base = rv_evaluate(reader, node->parts.at[0]);
    RvLinear first = base.entries[0];
    if (rv_value_size(base) == 1 && first.atoms.length == 0)
        return rv_value_known(rv_forcing_pow(
            first.known, demand_known(reader, exponent, _("an unknown stands in an exponent"))));

    gboolean is_shift =
        rv_value_size(base) == 1 && first.atoms.length == 1 && first.known.terms.length == 0 &&
        first.atoms.at->kind == RV_ATOM_OF_NOTHING && node->parts.at[0]->kind == RV_N_NAME &&
        reader->scope->calculus == RV_DISCRETE;
    if (is_shift) /* E⁻¹ too */
        return rv_value_advance(base, small_exponent(reader, exponent, -RV_MAX_ORDER) - 1);
    if (first.atoms.length > 0 && !rv_linear_find(first, RV_ATOM_OF_NOTHING)) {
        const RvNum *value = rv_forcing_value(rv_evaluate_known(reader, exponent));
        if (!value || !rv_num_is_one(value))
            rv_refuse_nonlinear(
                reader->scope->calculus == RV_DISCRETE
                    ? _("it is a power of an unknown")
                    : _("it is a power of an unknown; a derivative is written y^(4)"));
    }
    RvValue result = base;
    for (int k = small_exponent(reader, exponent, 1); k > 1; k--)
        result = rv_value_mul(base, result);
    return result;
}

static int shift_of(const RvReader *reader, const RvNode *node, const RvPoly *argument)
{
    long shift;
    const char *x = reader->problem->variable;
    gboolean is_shift =
        argument && rv_poly_degree(argument) == 1 && rv_num_is_one(rv_poly_leading(argument));
    const RvNum *offset = is_shift ? rv_poly_coefficient(argument, 0) : NULL;
    if (reader->scope->calculus == RV_CONTINUOUS && !(is_shift && rv_num_is_zero(offset)))
        rv_refuse(
            RV_FAULT_MEANING, node->span,
            rv_printf(
                _("Take every unknown at %s. If a product was meant, write * before the bracket."),
                x),
            _("this makes it a delay equation: the unknown is taken at another time than %s"), x);
    if (offset && rv_num_compare(rv_num_abs(offset), rv_int(RV_MAX_ORDER)) > 0)
        rv_refuse_limit(node->span, _("the shift"), RV_MAX_ORDER);
    if (!offset || !rv_num_to_long(offset, &shift))
        rv_refuse(
            RV_FAULT_MEANING, node->span,
            rv_printf(_("For an index such as %s/2, put %s = 2^k and write the recurrence in k."),
                      x, x),
            _("an index must be %s shifted by a whole number"), x);
    return (int)shift;
}

/* An unknown at the variable, shifted, or at a point. */
static RvValue at(RvReader *reader, const RvNode *node)
{
    RvValue function = rv_evaluate(reader, node->parts.at[0]);
    RvForcing argument = rv_evaluate_known(reader, node->parts.at[1]);
    const RvNum *point = rv_forcing_value(argument);
    if (!point)
        return rv_value_advance(function, shift_of(reader, node, rv_forcing_poly(argument)));

    gboolean discrete = reader->scope->calculus == RV_DISCRETE;
    if (discrete ? !rv_num_is_integer(point) : !rv_num_is_real(point))
        rv_refuse(RV_FAULT_MEANING, node->parts.at[1]->span, _("Choose another point."),
                  discrete ? _("a sequence's index must be a whole number")
                           : _("a condition must be at a real point"));
    if (discrete && rv_num_compare(rv_num_abs(point), rv_int(RV_MAX_INDEX)) > 0)
        rv_refuse_limit(node->span, _("the index"), RV_MAX_INDEX);
    for (int k = 0; k < rv_value_size(function); k++) {
        RV_EACH (each, function.entries[k].atoms) {
            each->kind = RV_ATOM_AT_POINT;
            each->point = point;
            each->span = node->span;
        }
    }
    return function;
}

static RvValue matrix(RvReader *reader, const RvNode *node)
{
    int columns = node->kind == RV_N_LIST ? node->parts.length : node->count;
    g_assert(columns > 0);
    RvValue value = rv_value_new(node->parts.length / columns, columns);
    for (int k = 0; k < node->parts.length; k++)
        value.entries[k] = demand_scalar(rv_evaluate(reader, node->parts.at[k]), node->parts.at[k]);
    return value;
}

static RvValue derivative(RvReader *reader, const RvNode *node)
{
    if (reader->scope->calculus == RV_DISCRETE || !reader->scope->has_equation)
        rv_refuse(RV_FAULT_MEANING, node->span, _("Write an equation, such as y' = y."),
                  _("a derivative can't stand here"));
    return rv_value_advance(node->parts.length ? rv_evaluate(reader, node->parts.at[0])
                                               : rv_value_scalar(rv_reader_atom(
                                                     reader, RV_ATOM_OF_NOTHING, 0, 0, node)),
                            node->count);
}

static RvValue evaluate(RvReader *reader, const RvNode *node)
{
    const RvNode *operand = node->parts.length ? node->parts.at[0] : NULL;
    if (rv_reader_is_nonlinear_in_symbols(reader, node))
        return rv_evaluate_symbol(reader, node);
    switch (node->kind) {
    case RV_N_NUMBER:
        return rv_value_known(rv_reader_constant(reader, rv_num_parse(node->text)));
    case RV_N_NAME:
        return rv_evaluate_name(reader, node);
    case RV_N_SUM: {
        RvValue sum = rv_evaluate(reader, node->parts.at[0]);
        for (int i = 1; i < node->parts.length; i++)
            sum = rv_value_combine(sum, rv_evaluate(reader, node->parts.at[i]), rv_linear_add);
        return sum;
    }
    case RV_N_NEGATION:
        return rv_value_mul(rv_value_known(rv_reader_constant(reader, rv_int(-1))),
                            rv_evaluate(reader, operand));
    case RV_N_PRODUCT:
        return product(reader, node);
    case RV_N_DIVISOR:
        return rv_value_known(
            rv_forcing_pow(demand_known(reader, operand, _("it divides by an unknown")),
                           rv_reader_constant(reader, rv_int(-1))));
    case RV_N_POWER:
        return power(reader, node);
    case RV_N_CALL:
        return rv_value_known(rv_evaluate_call(reader, node));
    case RV_N_AT:
        return at(reader, node);
    case RV_N_DERIVATIVE:
        return derivative(reader, node);
    case RV_N_GROUP:
        return rv_evaluate(reader, operand);
    case RV_N_LIST:
    case RV_N_MATRIX:
        return matrix(reader, node);
    case RV_N_PIECEWISE:
        return rv_value_known(rv_evaluate_piecewise(reader, node));
    default:
        rv_refuse(RV_FAULT_SYNTAX, node->span,
                  _("Write every term out, and each relation as a statement of its own."),
                  _("this can't stand inside an expression"));
    }
}

void rv_reader_descend(RvReader *reader, const RvNode *node)
{
    if (++reader->depth > NODES_PER_LEVEL * RV_MAX_NESTING)
        rv_refuse_limit(node->span, _("the depth of nesting"), RV_MAX_NESTING);
}

RvValue rv_evaluate(RvReader *reader, const RvNode *node)
{
    rv_reader_descend(reader, node);
    RvSpan outer = rv_blame(node->span);
    RvValue value = evaluate(reader, node);
    const RvNum *number = rv_value_size(value) == 1 && value.entries->known.terms.length == 1
                              ? value.entries->known.terms.at->coefficient
                              : NULL;
    if (number && rv_num_bits(number) > (long)BITS_PER_DIGIT * RV_MAX_TYPED_DIGITS)
        rv_refuse_limit(node->span, _("the number of digits"), RV_MAX_TYPED_DIGITS);
    rv_blame(outer);
    reader->depth--;
    return value;
}

RvValue rv_evaluate_difference(RvReader *reader, const RvNode *relation)
{
    RvValue left = rv_evaluate(reader, relation->parts.at[0]),
            right = rv_evaluate(reader, relation->parts.at[1]);
    rv_blame(relation->span);
    return rv_value_combine(left, right, rv_linear_sub);
}
