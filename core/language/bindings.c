/* What a name evaluates to. */
#include "core/base/limits.h"
#include "core/language/reader.h"

static G_NORETURN void refuse_valueless(const RvReader *reader, const RvNode *name)
{
    rv_scope_refuse_valueless(reader->scope, name->text, name->span,
                              rv_printf(_("write %s(%s) if it is an unknown"),
                                        rv_scope_spelling(reader->scope, name->text),
                                        reader->problem->variable));
}

static void list_free_names(RvReader *reader, const RvNode *node)
{
    if (node->kind == RV_N_NAME && rv_scope_role(reader->scope, node->text) == RV_NAME_FREE) {
        const char *spelling = rv_scope_spelling(reader->scope, node->text);
        if (rv_names_find(reader->problem->symbol_names, spelling) < 0)
            rv_append(reader->problem->symbol_names, spelling);
    }
    RV_EACH (part, node->parts)
        list_free_names(reader, *part);
}

RvValue rv_evaluate_symbol(RvReader *reader, const RvNode *node)
{
    RvFormulas *symbols = &reader->problem->symbols;
    const RvFormula *formula = rv_node_formula(node, reader->scope);
    int index = 0;
    while (index < symbols->length && !rv_formula_equal(symbols->at[index], formula))
        index++;
    if (index == RV_MAX_ORDER)
        rv_refuse_limit(node->span, _("the number of names without values"), RV_MAX_ORDER);
    if (index == symbols->length)
        rv_append(*symbols, formula);
    list_free_names(reader, node);
    return rv_value_scalar(rv_reader_atom(reader, RV_ATOM_OF_SYMBOL, index, 0, node));
}

gboolean rv_reader_is_nonlinear_in_symbols(const RvReader *reader, const RvNode *node)
{
    if (!reader->allows_symbols ||
        (node->kind != RV_N_PRODUCT && node->kind != RV_N_POWER && node->kind != RV_N_CALL))
        return FALSE;
    int degree = 0;
    RV_EACH (part, node->parts)
        if (rv_node_find(*part, reader->scope, RV_NAME_FREE))
            degree += node->kind == RV_N_PRODUCT && (*part)->kind != RV_N_DIVISOR ? 1 : 2;
    if (degree > 0 && rv_node_find(node, reader->scope, RV_NAME_UNKNOWN))
        refuse_valueless(reader, rv_node_find(node, reader->scope, RV_NAME_FREE));
    return degree > 1;
}

static RvValue unknown(RvReader *reader, const RvNode *node)
{
    int length = GPOINTER_TO_INT(g_hash_table_lookup(reader->lengths, node->text));
    const char *name = rv_scope_spelling(reader->scope, node->text);
    RvValue value = rv_value_new(MAX(length, 1), 1);
    for (int k = 0; k < value.rows; k++) {
        int index = rv_names_find(reader->problem->unknowns,
                                  length ? rv_printf("%s%d", name, k + 1) : name);
        value.entries[k] = rv_reader_atom(reader, RV_ATOM_OF_UNKNOWN, index, 0, node);
    }
    return value;
}

RvDefinition *rv_reader_use_definition(RvReader *reader, const RvNode *node)
{
    RvDefinition *definition = g_hash_table_lookup(reader->definitions, node->text);
    if (!definition || definition->in_progress)
        rv_refuse(RV_FAULT_MEANING, node->span, _("Give it a number."),
                  _("%s is defined in terms of itself"), node->text);
    definition->is_used = TRUE;
    return definition;
}

static RvValue defined(RvReader *reader, const RvNode *node)
{
    RvDefinition *definition = rv_reader_use_definition(reader, node);
    if (!definition->value.entries || reader->allows_symbols) {
        definition->in_progress = TRUE;
        definition->value = rv_evaluate(reader, definition->node);
        definition->in_progress = FALSE;
    }
    RvValue value = definition->value;
    if (value.entries->atoms.length > 0)
        definition->value.entries = NULL; /* a symbol is allowed only where it is asked for */
    return value;
}

static RvValue operator_named(const RvReader *reader, const RvNode *node)
{
    RvLinear identity = rv_reader_atom(reader, RV_ATOM_OF_NOTHING, 0, 0, node);
    if (g_str_equal(node->text, "Delta"))
        return rv_value_scalar(rv_linear_sub(rv_linear_advance(identity, 1), identity));
    if (g_str_equal(node->text, "nabla"))
        return rv_value_scalar(rv_linear_sub(identity, rv_linear_advance(identity, -1)));
    if (g_str_equal(node->text, "sigma"))
        rv_refuse(RV_FAULT_MEANING, node->span, _("Write it as in σy(n) or σ(y(n) + n)."),
                  _("σ must stand straight before what it sums"));
    return rv_value_scalar(rv_linear_advance(identity, 1));
}

RvValue rv_evaluate_name(RvReader *reader, const RvNode *node)
{
    switch (rv_scope_role(reader->scope, node->text)) {
    case RV_NAME_UNKNOWN:
        return unknown(reader, node);
    case RV_NAME_VARIABLE:
        return rv_value_known(rv_forcing_variable(reader->scope->calculus));
    case RV_NAME_DEFINED:
        return defined(reader, node);
    case RV_NAME_OPERATOR:
        return operator_named(reader, node);
    case RV_NAME_CONSTANT:
        return rv_value_known(rv_reader_constant(reader, *node->text == 'p' ? rv_num_pi()
                                                         : g_ascii_tolower(*node->text) == 'e'
                                                             ? rv_num_exp(rv_int(1))
                                                             : rv_num_i()));
    default:
        if (!reader->allows_symbols)
            refuse_valueless(reader, node);
        return rv_evaluate_symbol(reader, node);
    }
}
