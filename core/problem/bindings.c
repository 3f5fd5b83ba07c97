/* What a name evaluates to. */
#include "core/problem/reader.h"

void rv_reader_refuse_valueless(const RvReader *reader, const char *name, RvSpan span)
{
    rv_scope_refuse_valueless(reader->scope, name, span,
                              rv_printf(_("write %s(%s) if it is an unknown"),
                                        rv_scope_spelling(reader->scope, name),
                                        reader->problem->variable));
}

RvValue rv_reader_unknown(const RvReader *reader, int index, const RvNode *node)
{
    RvValue value =
        rv_value_known(rv_expr_placed(rv_expr_unknown(reader->problem->unknowns.at[index], index, 0,
                                                      rv_expr_variable(), RV_BEFORE),
                                      node->span));
    value.lowest = 0;
    return value;
}

static RvValue unknown(RvReader *reader, const RvNode *node)
{
    int length = GPOINTER_TO_INT(g_hash_table_lookup(reader->lengths, node->text));
    const char *name = rv_scope_spelling(reader->scope, node->text);
    RvValue value = rv_value_new(MAX(length, 1), 1);
    for (int k = 0; k < value.rows; k++) {
        int index = rv_names_find(reader->problem->unknowns,
                                  length ? rv_printf("%s%d", name, k + 1) : name);
        if (index < 0)
            rv_refuse(RV_FAULT_MEANING, node->span, _("Write a number here."),
                      _("this must be a constant, and not depend on %s"), _("an unknown"));
        value.entries[k] = rv_reader_unknown(reader, index, node).entries[0];
    }
    value.lowest = 0;
    return value;
}

const RvNum *rv_reader_tried(const RvReader *reader, const char *spelling)
{
    for (const RvValues *tried = reader->lettering.values; tried; tried = tried->others)
        if (g_str_equal(tried->name, spelling))
            return tried->value;
    return NULL;
}

static RvValue letter(RvReader *reader, const RvNode *node)
{
    const char *name = rv_scope_spelling(reader->scope, node->text);
    const RvNum *tried = rv_reader_tried(reader, name);
    if (!tried && !reader->allows_letters)
        rv_reader_refuse_valueless(reader, node->text, node->span);
    if (!tried && !reader->is_in_condition && !rv_reader_frees(reader, node->text))
        rv_reader_vet_letter(reader, node);
    if ((tried || reader->lettering.is_general) && rv_names_find(reader->met, name) < 0)
        rv_append(reader->met, name);
    return rv_value_known(tried && !rv_reader_frees(reader, node->text) ? rv_expr_constant(tried)
                                                                        : rv_expr_symbol(name));
}

gboolean rv_reader_frees(const RvReader *reader, const char *name)
{
    const RvDefinition *definition = g_hash_table_lookup(reader->definitions, name);
    if (g_strcmp0(reader->lettering.freed, rv_scope_spelling(reader->scope, name)) == 0)
        return TRUE;
    return reader->lettering.frees_all && definition && !rv_names_a_constant(name) &&
           rv_node_number_span(definition->node).begin >= 0;
}

/* A value is kept for its next use, unless it holds what is allowed only in some places. */
static RvValue defined(RvReader *reader, const RvNode *node)
{
    RvDefinition *definition = g_hash_table_lookup(reader->definitions, node->text);
    if (!definition || definition->in_progress)
        rv_refuse(RV_FAULT_MEANING, node->span, _("Give it a number."),
                  _("%s is defined in terms of itself"), node->text);
    definition->is_used = TRUE;
    if (rv_reader_frees(reader, node->text))
        return letter(reader, node);
    if (definition->value.entries && !reader->allows_sequences)
        return definition->value;
    definition->in_progress = TRUE;
    RvValue value = rv_evaluate(reader, definition->node);
    definition->in_progress = FALSE;
    unsigned holds = 0;
    for (int k = 0; k < rv_value_size(value); k++)
        holds |= value.entries[k]->holds;
    if (!(holds & RV_HOLDS_LETTER) && !reader->allows_sequences)
        definition->value = value;
    return value;
}

static RvValue operator_named(const RvReader *reader, const RvNode *node)
{
    RvCalculus calculus = reader->scope->calculus;
    RvValue identity = rv_value_operand(node->span);
    if (g_str_equal(node->text, "Delta"))
        return rv_value_sum(
            (RvValue[]){rv_value_advance(calculus, identity, 1), rv_value_neg(identity)}, 2);
    if (g_str_equal(node->text, "nabla"))
        return rv_value_sum(
            (RvValue[]){identity, rv_value_neg(rv_value_advance(calculus, identity, -1))}, 2);
    if (g_str_equal(node->text, "sigma"))
        rv_refuse(RV_FAULT_MEANING, node->span, _("Write it as in σy(n) or σ(y(n) + n)."),
                  _("σ must stand straight before what it sums"));
    return rv_value_advance(calculus, identity, 1);
}

RvValue rv_evaluate_name(RvReader *reader, const RvNode *node)
{
    switch (rv_scope_role(reader->scope, node->text)) {
    case RV_NAME_UNKNOWN:
        return unknown(reader, node);
    case RV_NAME_VARIABLE:
        return rv_value_known(rv_expr_variable());
    case RV_NAME_BOUND:
        return rv_value_known(rv_expr_symbol(rv_scope_spelling(reader->scope, node->text)));
    case RV_NAME_DEFINED:
        return defined(reader, node);
    case RV_NAME_OPERATOR:
        return operator_named(reader, node);
    case RV_NAME_CONSTANT:
        if (rv_reader_infinity(reader, node))
            rv_refuse(RV_FAULT_MEANING, node->span,
                      _("Write a number here. A limit is written as in y(inf) = 0."),
                      _("infinity is no number"));
        return rv_value_known(rv_expr_constant(*node->text == 'p' ? rv_num_pi()
                                               : g_ascii_tolower(*node->text) == 'e'
                                                   ? rv_num_exp(rv_int(1))
                                                   : rv_num_i()));
    default:
        return letter(reader, node);
    }
}
