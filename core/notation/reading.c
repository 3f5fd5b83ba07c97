/* Questions about a syntax tree, and the tree as a formula. */
#include "core/base/limits.h"
#include "core/formula/symbols.h"
#include "core/notation/syntax.h"
#include "core/notation/vocabulary.h"

const RvNode *rv_node_find(const RvNode *node, const RvScope *scope, RvRole role)
{
    if (node->kind == RV_N_NAME)
        return rv_scope_role(scope, node->text) == role ? node : NULL;
    RV_EACH (part, node->parts) {
        const RvNode *found = rv_node_find(*part, scope, role);
        if (found)
            return found;
    }
    return NULL;
}

const RvNode *rv_node_ungrouped(const RvNode *node)
{
    while (node->kind == RV_N_GROUP)
        node = node->parts.at[0];
    return node;
}

RvSpan rv_node_number_span(const RvNode *node)
{
    if (node->kind != RV_N_NUMBER && node->kind != RV_N_NEGATION && node->kind != RV_N_PRODUCT &&
        node->kind != RV_N_DIVISOR)
        return RV_NOWHERE;
    RV_EACH (part, node->parts)
        if (rv_node_number_span(*part).begin < 0)
            return RV_NOWHERE;
    return node->span;
}

gboolean rv_node_holds_name(const RvNode *node, const char *name)
{
    RV_EACH (part, node->parts)
        if (rv_node_holds_name(*part, name))
            return TRUE;
    return node->kind == RV_N_NAME && g_str_equal(node->text, name);
}

const char *rv_node_likely_variable(const RvNode *node, const RvScope *scope)
{
    static const char *const usual[] = {"s", "xi", "z", "x", "t", "n"};
    for (gsize i = 0; i < G_N_ELEMENTS(usual); i++)
        if (rv_scope_role(scope, usual[i]) == RV_NAME_FREE && rv_node_holds_name(node, usual[i]))
            return usual[i];
    return rv_node_find(node, scope, RV_NAME_FREE)->text;
}

static RvFormulas formulas_of(RvNodes nodes, const RvScope *scope)
{
    RvFormulas formulas = {0};
    RV_EACH (node, nodes)
        rv_append(formulas, rv_node_formula(*node, scope));
    return formulas;
}

static const RvFormula *name_formula(const char *name, const RvScope *scope)
{
    if (rv_scope_role(scope, name) != RV_NAME_CONSTANT)
        return rv_f_symbol(rv_scope_spelling(scope, name));
    return rv_f_constant(rv_word_is_infinity(name) ? "infinity"
                         : g_str_equal(name, "E")  ? "e"
                         : g_str_equal(name, "I")  ? "i"
                                                   : name);
}

static gboolean is_operator(const RvNode *node, const RvScope *scope)
{
    if (node->kind == RV_N_POWER)
        node = node->parts.at[0];
    return node->kind == RV_N_NAME ? rv_scope_role(scope, node->text) == RV_NAME_OPERATOR
                                   : node->kind == RV_N_DERIVATIVE && node->parts.length == 0;
}

/* A divisor goes beneath all that came before it, which is how it was read. */
static const RvFormula *product_formula(const RvNode *node, const RvScope *scope)
{
    RvFormulas factors = {0};
    RV_EACH (part, node->parts) {
        const RvFormula *factor = rv_node_formula(*part, scope);
        if (part > node->parts.at && (*part)->kind == RV_N_GROUP && is_operator(part[-1], scope) &&
            rv_formula_binding(factor) == RV_BINDS_PRODUCT)
            factor = rv_f_group(factor); /* the bracket shows how far the operator reaches */
        if ((*part)->kind == RV_N_DIVISOR) {
            factor = rv_f_div(rv_f_product(factors), factor);
            factors = (RvFormulas){0};
        }
        rv_append(factors, factor);
    }
    return rv_f_product(factors);
}

static const RvFormula *sum_formula(const RvNode *node, const RvScope *scope)
{
    RvFormulas terms = formulas_of(node->parts, scope);
    for (int i = 0; i < terms.length; i++)
        terms.at[i] = terms.at[i]->kind == RV_F_SUM ? rv_f_group(terms.at[i]) : terms.at[i];
    return rv_f_sum(terms);
}

static const RvFormula *call_formula(const RvNode *node, const RvScope *scope)
{
    RvFormulas arguments = formulas_of(node->parts, scope);
    const char *name = node->text;
    gboolean discrete = scope->calculus == RV_DISCRETE;
    if (arguments.length == 4 && rv_word_is_one_of(name, "∫ ∑"))
        return rv_f_node(g_str_equal(name, "∫") ? RV_F_INTEGRAL : RV_F_SERIES, NULL, 0, arguments);
    if (g_str_equal(name, "∗"))
        return rv_f_convolved(arguments.at[0], arguments.at[1]);
    if (g_str_has_suffix(name, " wave"))
        return rv_f_call(rv_strndup(name, strcspn(name, " ")), arguments.at[0]);
    if (g_str_equal(name, "periodic function"))
        return rv_f_phrase(
            RV_FORMULAS(arguments.at[0], rv_f_words(_("with period")), arguments.at[1]));
    if (arguments.length == 1 && g_str_equal(name, "exp"))
        return rv_f_exp(arguments.at[0]);
    if (arguments.length == 1 && (g_str_equal(name, "sqrt") || g_str_equal(name, "cbrt")))
        return rv_f_root(arguments.at[0], *name == 's' ? 2 : 3);
    if (arguments.length == 2 && g_str_equal(name, "log"))
        return rv_f_node(RV_F_CALL, "log_base", 0, arguments);
    if (arguments.length == 1 && (g_str_equal(name, "log2") || g_str_equal(name, "log10")))
        return rv_f_node(RV_F_CALL, "log_base", 0,
                         RV_FORMULAS(arguments.at[0], rv_f_number(name + strlen("log"))));
    if (g_str_equal(name, "mod") && arguments.length != 2)
        return rv_f_apply(rv_f_symbol(name), rv_f_list(arguments));
    if (g_str_equal(name, "heaviside"))
        return rv_f_call(discrete ? "unit" : "step", arguments.at[0]);
    if (g_str_equal(name, "dirac"))
        return rv_f_call(discrete ? "kronecker" : "dirac",
                         arguments.length == 2 ? rv_f_sub(arguments.at[0], arguments.at[1])
                                               : arguments.at[0]);
    return rv_f_node(RV_F_CALL,
                     g_str_equal(name, "binomial") && arguments.length != 2 ? "binom" : name, 0,
                     arguments);
}

static const RvFormula *derivative_formula(const RvNode *node, const RvScope *scope)
{
    if (node->parts.length == 0) {
        const RvFormula *d = rv_f_symbol("d"),
                        *x = name_formula(scope->variable ? scope->variable : "t", scope);
        return rv_f_div(rv_f_pow_int(d, node->count), rv_f_mul(d, rv_f_pow_int(x, node->count)));
    }
    const RvFormula *operand = rv_node_formula(node->parts.at[0], scope);
    if (operand->kind == RV_F_APPLY && node->parts.at[0]->kind == RV_N_AT)
        return rv_f_apply(rv_f_derivative(operand->parts.at[0], node->count), operand->parts.at[1]);
    if (operand->kind == RV_F_DERIVATIVE)
        return rv_f_derivative(operand->parts.at[0], operand->count + node->count);
    return rv_f_derivative(operand->kind == RV_F_CALL ? rv_f_group(operand) : operand, node->count);
}

static const char *relation_sign(int token)
{
    return token == RV_T_AT_MOST    ? "≤"
           : token == RV_T_AT_LEAST ? "≥"
           : token == RV_T_UNEQUAL  ? "≠"
                                    : rv_printf("%c", token);
}

/* a < b and b < c share their middle, and are shown as a < b < c. */
static const RvFormula *relations_formula(const RvNode *node, const RvScope *scope)
{
    RvFormulas chains = {0};
    for (int i = 0; i < node->parts.length; i++) {
        const RvNode *relation = node->parts.at[i];
        gboolean goes_on =
            i % RV_MAX_NESTING > 0 && node->parts.at[i - 1]->parts.at[1] == relation->parts.at[0];
        const RvFormula *left =
            goes_on ? chains.at[chains.length - 1] : rv_node_formula(relation->parts.at[0], scope);
        const RvFormula *chain = rv_f_relation(left, relation_sign(relation->count),
                                               rv_node_formula(relation->parts.at[1], scope));
        if (goes_on)
            chains.at[chains.length - 1] = chain;
        else
            rv_append(chains, chain);
    }
    return chains.length == 0   ? rv_f_words(_("otherwise"))
           : chains.length == 1 ? chains.at[0]
                                : rv_f_list(chains);
}

static const RvFormula *range_formula(const RvNode *node, RvFormulas parts)
{
    gboolean has_value = node->parts.at[0]->kind == RV_N_ALL && parts.at[0]->kind == RV_F_RELATION;
    const RvFormula *name = has_value ? parts.at[0]->parts.at[0] : parts.at[0];
    const RvFormula *range =
        rv_f_node(RV_F_RELATION, "≤", 0, RV_FORMULAS(parts.at[1], name, parts.at[2]));
    return has_value ? rv_f_phrase(RV_FORMULAS(parts.at[0], rv_f_group(range))) : range;
}

const RvFormula *rv_node_formula(const RvNode *node, const RvScope *scope)
{
    switch (node->kind) {
    case RV_N_NUMBER: {
        const char *lower = rv_defer(g_free, g_ascii_strdown(node->text, -1));
        return rv_f_number(*lower == '.' ? rv_printf("0%s", lower) : lower);
    }
    case RV_N_NAME:
        return name_formula(node->text, scope);
    case RV_N_SUM:
        return sum_formula(node, scope);
    case RV_N_PRODUCT:
        return product_formula(node, scope);
    case RV_N_CALL:
        return call_formula(node, scope);
    case RV_N_DERIVATIVE:
        return derivative_formula(node, scope);
    case RV_N_ALL:
        return relations_formula(node, scope);
    case RV_N_POWER:
        return rv_f_node(RV_F_POWER, NULL, 0,
                         RV_FORMULAS(rv_node_formula(node->parts.at[0], scope),
                                     rv_node_formula(rv_node_ungrouped(node->parts.at[1]), scope)));
    case RV_N_ELLIPSIS:
        return rv_f_ellipsis("…");
    default:
        break;
    }
    RvFormulas parts = formulas_of(node->parts, scope);
    switch (node->kind) {
    case RV_N_NEGATION:
        return rv_f_neg(parts.at[0]);
    case RV_N_AT:
        if (node->text)
            parts.at[1] = rv_f_one_sided(parts.at[1], *node->text == '+');
        return node->count == '_'
                   ? rv_f_subscript(parts.at[0], parts.at[1])
                   : rv_f_node(RV_F_APPLY,
                               node->count == '[' && scope->calculus == RV_DISCRETE ? "[" : NULL, 0,
                               parts);
    case RV_N_GROUP:
        return node->count == '{' && scope->has_sequences ? rv_f_braces(parts.at[0]) : parts.at[0];
    case RV_N_LIST:
        return rv_f_braces(rv_f_list(parts));
    case RV_N_MATRIX:
        return rv_f_matrix(parts, node->count);
    case RV_N_PIECEWISE:
        for (int i = 0; i < parts.length; i += 2) {
            const RvFormula *condition = parts.at[i];
            parts.at[i] = parts.at[i + 1];
            parts.at[i + 1] = condition;
        }
        return rv_f_node(RV_F_CASES, NULL, 0, parts);
    case RV_N_MOD:
        return rv_f_relation(rv_f_group(parts.at[0]), "mod", rv_f_group(parts.at[1]));
    case RV_N_RANGE:
        return range_formula(node, parts);
    default:
        return parts.at[0];
    }
}
