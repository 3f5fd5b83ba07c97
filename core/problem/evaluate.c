/* Syntax trees to expressions. */
#include "core/base/limits.h"
#include "core/notation/vocabulary.h"
#include "core/problem/reader.h"

/* Both are rounded up. */
enum { NODES_PER_LEVEL = 8, BITS_PER_DIGIT = 4 };

static RvValue demand_scalar(RvValue value, const RvNode *node)
{
    if (rv_value_size(value) != 1)
        rv_refuse(RV_FAULT_MEANING, node->span,
                  _("Use a single expression here. A matrix by itself gets its exponential and its "
                    "powers."),
                  _("a matrix or a vector can't stand here"));
    return value;
}

const RvExpr *rv_evaluate_scalar(RvReader *reader, const RvNode *node)
{
    return demand_scalar(rv_evaluate(reader, node), node).entries[0];
}

static RvValue demand_operand(RvValue value, const RvNode *node)
{
    if (rv_expr_find_operand(demand_scalar(value, node).entries[0]))
        rv_refuse(RV_FAULT_MEANING, node->span,
                  _("Write it as in (D + 1) y, or give the name a value."),
                  _("an operator can't stand in a function, an exponent or a denominator"));
    return value;
}

RvValue rv_evaluate_argument(RvReader *reader, const RvNode *node)
{
    gboolean allowed = reader->allows_sequences;
    reader->allows_sequences = FALSE;
    RvValue value = demand_operand(rv_evaluate(reader, node), node);
    reader->allows_sequences = allowed;
    return value;
}

static const RvNum *demand_constant(const RvReader *reader, const RvExpr *f, const RvNode *node)
{
    if (!f->value)
        rv_refuse(RV_FAULT_MEANING, node->span, _("Write a number here."),
                  _("this must be a constant, and not depend on %s"),
                  f->holds & RV_HOLDS_UNKNOWN ? _("an unknown") : reader->scope->variable);
    return f->value;
}

/* An argument in which every name has a value. */
static const RvExpr *definite(RvReader *reader, const RvNode *node)
{
    gboolean allowed = reader->allows_letters;
    reader->allows_letters = FALSE;
    const RvExpr *f = rv_evaluate_argument(reader, node).entries[0];
    reader->allows_letters = allowed;
    return f;
}

const RvNum *rv_evaluate_constant(RvReader *reader, const RvNode *node)
{
    return demand_constant(reader, definite(reader, node), node);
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
    const RvNum *value = definite(reader, node)->value;
    if (value && rv_num_compare(rv_num_abs(value), rv_int(RV_MAX_ORDER)) > 0)
        rv_refuse_limit(node->span, _("the order"), RV_MAX_ORDER);
    if (!value || !rv_num_to_long(value, &exponent) || exponent < least)
        rv_refuse(RV_FAULT_MEANING, node->span, _("Put a positive whole number in its place."),
                  _("the power of an operator or a matrix must be a whole number, %d or more"),
                  least);
    return (int)exponent;
}

/* The operator that is no combination of shifts: σ in an equation, and Δ among Brand's sequences.
 * This is how many times a factor applies it. */
static int actions_in(RvReader *reader, const RvNode *factor)
{
    const RvNode *base = factor->kind == RV_N_POWER ? factor->parts.at[0] : factor;
    const char *name = reader->allows_sequences ? "Delta" : "sigma";
    if (base->kind != RV_N_NAME || !g_str_equal(base->text, name) ||
        rv_scope_role(reader->scope, name) != RV_NAME_OPERATOR)
        return 0;
    return factor == base ? 1 : small_exponent(reader, factor->parts.at[1], 1);
}

static RvValue act(RvReader *reader, RvValue operand, const RvNode *node)
{
    RvNames *unknowns = &reader->problem->unknowns;
    if (reader->allows_sequences)
        return rv_value_known(rv_expr_call(RV_DIFFERENCE, demand_scalar(operand, node).entries[0]));
    if (unknowns->length >= RV_MAX_UNKNOWNS)
        rv_refuse_limit(node->span, _("the number of unknowns"), RV_MAX_UNKNOWNS);
    rv_append(*unknowns, reader->running_sums.length == 0
                             ? "Sigma"
                             : rv_printf("Sigma%d", reader->running_sums.length + 1));
    RvValue sum = rv_reader_unknown(reader, unknowns->length - 1, node);
    rv_append(reader->running_sums, {sum, demand_scalar(operand, node)});
    return sum;
}

/* From the right, so that each operator finds its operand. */
static RvValue product_of(RvReader *reader, RvNodes factors)
{
    RvValue result = rv_value_known(rv_expr_int(1));
    for (int i = factors.length - 1; i >= 0; i--) {
        const RvNode *factor = factors.at[i];
        gboolean negated = factor->kind == RV_N_NEGATION;
        int actions = actions_in(reader, negated ? factor->parts.at[0] : factor);
        for (int k = 0; k < actions; k++)
            result = act(reader, result, factor);
        if (actions > 0)
            result = negated ? rv_value_neg(result) : result;
        else if (i == factors.length - 1)
            result = rv_evaluate(reader, factor);
        else
            result = rv_value_mul(reader->scope->calculus, rv_evaluate(reader, factor), result);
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
            return rv_value_mul(reader->scope->calculus, product_of(reader, (RvNodes){all.at, i}),
                                rest);
        }
        has_unknown = has_unknown || rv_node_find(all.at[i], reader->scope, RV_NAME_UNKNOWN);
    }
    return product_of(reader, all);
}

static RvValue raised(RvValue base, RvValue exponent)
{
    RvValue power = rv_value_known(rv_expr_pow(base.entries[0], exponent.entries[0]));
    power.lowest = MIN(base.lowest, exponent.lowest);
    return power;
}

static RvValue power(RvReader *reader, const RvNode *node)
{
    const RvNode *exponent = node->parts.at[1];
    RvCalculus calculus = reader->scope->calculus;
    RvValue base = rv_evaluate(reader, node->parts.at[0]);
    if (rv_value_size(base) == 1 && !rv_expr_find_operand(base.entries[0]))
        return raised(base, rv_evaluate_argument(reader, exponent));
    if (calculus == RV_DISCRETE && node->parts.at[0]->kind == RV_N_NAME &&
        rv_value_size(base) == 1 && base.entries[0]->kind == RV_X_UNKNOWN) /* E⁻¹ too */
        return rv_value_advance(calculus, base,
                                small_exponent(reader, exponent, -RV_MAX_ORDER) - 1);
    RvValue result = base;
    for (int k = small_exponent(reader, exponent, 1); k > 1; k--)
        result = rv_value_mul(calculus, base, result);
    return result;
}

static void check_point(const RvReader *reader, const RvNode *node, const RvNum *point)
{
    gboolean discrete = reader->scope->calculus == RV_DISCRETE;
    if (discrete ? !rv_num_is_integer(point) : !rv_num_is_real(point))
        rv_refuse(RV_FAULT_MEANING, node->parts.at[1]->span, _("Choose another point."),
                  discrete ? _("a sequence's index must be a whole number")
                           : _("a condition must be at a real point"));
    if (discrete && rv_num_compare(rv_num_abs(point), rv_int(RV_MAX_INDEX)) > 0)
        rv_refuse_limit(node->span, _("the index"), RV_MAX_INDEX);
}

int rv_reader_infinity(const RvReader *reader, const RvNode *node)
{
    node = rv_node_ungrouped(node);
    if (node->kind == RV_N_NEGATION)
        return -rv_reader_infinity(reader, node->parts.at[0]);
    return node->kind == RV_N_NAME && rv_word_is_infinity(node->text) &&
           rv_scope_role(reader->scope, node->text) == RV_NAME_CONSTANT;
}

void rv_reader_list_indices(RvReader *reader, const RvNode *node)
{
    RV_EACH (part, node->parts)
        rv_reader_list_indices(reader, *part);
    const char *name =
        node->kind == RV_N_NAME ? rv_scope_spelling(reader->scope, node->text) : NULL;
    if (name && rv_names_find(reader->problem->indices, name) < 0)
        rv_append(reader->problem->indices, name);
}

/* An unknown, or its derivative, at an argument. */
static RvValue at(RvReader *reader, const RvNode *node)
{
    RvValue function = rv_evaluate(reader, node->parts.at[0]);
    int infinity = rv_reader_infinity(reader, node->parts.at[1]);
    if (infinity < 0 && reader->scope->calculus == RV_DISCRETE)
        rv_refuse(RV_FAULT_MEANING, node->span,
                  _("Give the condition at a whole number, or at inf."),
                  _("a sequence has a first term, and so no limit at −∞"));
    const RvExpr *argument = infinity ? rv_expr_scale(rv_expr_symbol(RV_INFINITY), rv_int(infinity))
                             : reader->lettering.is_general
                                 ? rv_evaluate_argument(reader, node->parts.at[1]).entries[0]
                                 : definite(reader, node->parts.at[1]);
    if (reader->scope->calculus == RV_DISCRETE)
        rv_reader_list_indices(reader, node->parts.at[1]);
    if (argument->value)
        check_point(reader, node, argument->value);
    for (int k = 0; k < rv_value_size(function); k++) {
        const RvExpr *y = function.entries[k];
        function.entries[k] =
            rv_expr_placed(rv_expr_unknown(y->name, y->index, y->order, argument,
                                           g_strcmp0(node->text, "+") == 0 ? RV_AFTER : RV_BEFORE),
                           node->span);
    }
    rv_unknown_order(function.entries[0], reader->scope->calculus, &function.lowest);
    return function;
}

static RvValue matrix(RvReader *reader, const RvNode *node)
{
    int columns = node->kind == RV_N_LIST ? node->parts.length : node->count;
    g_assert(columns > 0);
    RvValue value = rv_value_new(node->parts.length / columns, columns);
    for (int k = 0; k < node->parts.length; k++) {
        RvValue entry = demand_scalar(rv_evaluate(reader, node->parts.at[k]), node->parts.at[k]);
        value.entries[k] = entry.entries[0];
        value.lowest = MIN(value.lowest, entry.lowest);
    }
    return value;
}

static RvValue derivative(RvReader *reader, const RvNode *node)
{
    /* An impulse's derivative can't be written out. */
    const RvNode *of = node->parts.length ? node->parts.at[0] : NULL;
    gboolean is_doublet = of && of->kind == RV_N_CALL && g_strcmp0(of->text, "dirac") == 0;
    if (reader->scope->calculus == RV_DISCRETE || !(reader->scope->has_equation || is_doublet))
        rv_refuse(RV_FAULT_MEANING, node->span, _("Write the derivative out."),
                  _("a derivative can be taken only in an ODE"));
    return rv_value_advance(RV_CONTINUOUS,
                            node->parts.length ? rv_evaluate(reader, node->parts.at[0])
                                               : rv_value_operand(node->span),
                            node->count);
}

static RvValue sum(RvReader *reader, const RvNode *node)
{
    RvValue *terms = rv_new(RvValue, node->parts.length);
    for (int i = 0; i < node->parts.length; i++)
        terms[i] = rv_evaluate(reader, node->parts.at[i]);
    return rv_value_sum(terms, node->parts.length);
}

static RvValue evaluate(RvReader *reader, const RvNode *node)
{
    const RvNode *operand = node->parts.length ? node->parts.at[0] : NULL;
    const RvExpr *sequence = reader->allows_sequences ? rv_evaluate_sequence(reader, node) : NULL;
    if (sequence)
        return rv_value_known(sequence);
    switch (node->kind) {
    case RV_N_NUMBER:
        return rv_value_known(rv_expr_constant(rv_num_parse(node->text)));
    case RV_N_NAME:
        return rv_evaluate_name(reader, node);
    case RV_N_SUM:
        return sum(reader, node);
    case RV_N_NEGATION:
        return rv_value_neg(rv_evaluate(reader, operand));
    case RV_N_PRODUCT:
        return product(reader, node);
    case RV_N_DIVISOR:
        return raised(demand_operand(rv_evaluate(reader, operand), operand),
                      rv_value_known(rv_expr_int(-1)));
    case RV_N_POWER:
        return power(reader, node);
    case RV_N_CALL:
        return rv_evaluate_call(reader, node);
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
        return rv_evaluate_piecewise(reader, node);
    default:
        rv_refuse(RV_FAULT_SYNTAX, node->span,
                  _("Write every term out, and each relation as a statement of its own."),
                  _("this can't stand inside an expression"));
    }
}

/* Definitions that use one another nest beyond what the parser saw. */
RvValue rv_evaluate(RvReader *reader, const RvNode *node)
{
    if (++reader->depth > NODES_PER_LEVEL * RV_MAX_NESTING)
        rv_refuse_limit(node->span, _("the depth of nesting"), RV_MAX_NESTING);
    RvSpan outer = rv_blame(node->span);
    RvValue value = evaluate(reader, node);
    const RvExpr **f = value.entries;
    if (rv_num_bits(rv_expr_coefficient(*f)) > (long)BITS_PER_DIGIT * RV_MAX_TYPED_DIGITS)
        rv_refuse_limit(node->span, _("the number of digits"), RV_MAX_TYPED_DIGITS);
    if (rv_value_size(value) == 1 && !(*f)->value && (*f)->span.begin < 0)
        *f = rv_expr_placed(*f, node->span);
    rv_blame(outer);
    reader->depth--;
    return value;
}

RvValue rv_evaluate_difference(RvReader *reader, const RvNode *relation)
{
    RvValue sides[2];
    sides[0] = rv_evaluate(reader, relation->parts.at[0]);
    sides[1] = rv_value_neg(rv_evaluate(reader, relation->parts.at[1]));
    rv_blame(relation->span);
    return rv_value_sum(sides, 2);
}
