/* From the census of a text's names to its scope. */
#include "core/base/limits.h"
#include "core/notation/calculus.h"
#include "core/notation/census-private.h"
#include "core/notation/vocabulary.h"
#include "core/notation/words.h"

static void each_name(RvCensus *census, RvPass *visit)
{
    RV_EACH (statement, census->statements)
        RV_EACH (token, statement->tokens)
            if (token->kind == RV_T_NAME) {
                rv_check_budget();
                visit(census, statement, token);
            }
}

static void count_name(RvCensus *census, const RvStatement *statement, const RvToken *token)
{
    int count = GPOINTER_TO_INT(g_hash_table_lookup(census->counts, token->text));
    g_hash_table_insert(census->counts, (gpointer)token->text, GINT_TO_POINTER(count + 1));
    if (token->is_whole)
        g_hash_table_add(census->scope->declared, (gpointer)token->text);
    gboolean is_range = token == statement->tokens.at && rv_token_find(token, RV_T_RANGE);
    for (const RvToken *next = token; is_range && next->kind != RV_T_END; next++)
        is_range = !rv_token_is(next, "in");
    if (token != statement->tokens.at || is_range)
        return;
    for (; token->kind == RV_T_NAME && token[1].kind == '='; token += 2) /* a = b = 2 */
        g_hash_table_insert(census->scope->defined, (gpointer)token->text, (gpointer)(token + 2));
}

static void list_unknown(RvCensus *census, G_GNUC_UNUSED const RvStatement *statement,
                         const RvToken *token)
{
    RvNames *unknowns = &census->scope->unknowns;
    if (!rv_census_is_unknown(census, token->text) || rv_names_find(*unknowns, token->text) >= 0)
        return;
    if (unknowns->length == RV_MAX_UNKNOWNS)
        rv_refuse_limit(token->span, _("the number of unknowns"), RV_MAX_UNKNOWNS);
    rv_append(*unknowns, token->text);
    g_hash_table_remove(census->scope->defined, token->text);
}

static void take_census(RvCensus *census, const RvClues *clues)
{
    RvScope *scope = census->scope;
    each_name(census, rv_mark_certain);
    each_name(census, rv_mark_with_order);
    each_name(census, rv_mark_applied);
    each_name(census, rv_mark_idle_d);
    each_name(census, rv_mark_operand);
    rv_mark_primed_brackets(census);
    each_name(census, rv_mark_lone_step);
    each_name(census, rv_mark_dependent);
    rv_mark_spare_step(census);

    /* Unknowns are listed as their equations come, where each has one of its own. */
    RV_EACH (statement, census->statements) {
        const RvToken *first = statement->tokens.at;
        first += rv_token_opens(first) && rv_token_closes(first + 2);
        if (first->kind == RV_T_NAME && !rv_census_has_fixed_argument(census, first))
            list_unknown(census, statement, first);
    }
    each_name(census, list_unknown);

    gboolean counts = census->variable && rv_word_is_one_of(census->variable->text, "n k m j");
    scope->calculus =
        !census->has_derivative && (census->has_shift || counts) ? RV_DISCRETE : RV_CONTINUOUS;
    scope->variable =
        census->variable ? census->variable->text : rv_census_choose_variable(census, clues);
    if (census->variable && rv_census_is_taken(census, scope->variable))
        rv_refuse(RV_FAULT_MEANING, census->variable->span, _("Give one of them another name."),
                  _("%s is the independent variable, and can't be an unknown or a parameter too"),
                  scope->variable);
}

/* The primes of [1 2]′ and δ′(t) are on no unknown. */
static gboolean primes_unknown(const RvToken *token)
{
    return token->kind == '\'' && token[-1].kind != '\'' && token[-1].kind != ']' &&
           !rv_token_is(token - 1, "delta");
}

/* Whether it has an = and is no definition, or has a derivative. */
static gboolean shows_equation(const RvStatement *statement)
{
    const RvToken *first = statement->tokens.at;
    RV_EACH (token, statement->tokens)
        if (primes_unknown(token) || token->kind == RV_T_DOT ||
            (rv_token_is(token, "d") && rv_token_is_differential(token)))
            return TRUE;
    return rv_token_find(first, '=') && (first->kind != RV_T_NAME || first[1].kind != '=');
}

RvScope *rv_scope_new(const char *text, RvStatements statements, const RvClues *clues)
{
    RvScope *scope = rv_new(RvScope, 1);
    *scope = (RvScope){.text = text,
                       .declared = rv_table_new(),
                       .defined = rv_table_new(),
                       .spellings = rv_table_new()};
    rv_words_resolve(statements, scope->spellings, FALSE);
    rv_calculus_bind(statements, scope->spellings);
    RvCensus census = {scope, statements, rv_table_new(), rv_table_new(), NULL, FALSE, FALSE};
    each_name(&census, count_name);

    RV_EACH (statement, statements)
        scope->has_equation |= shows_equation(statement);
    if (scope->has_equation)
        take_census(&census, clues);
    else
        scope->variable = rv_census_first_standing(&census, clues->variables);
    return scope;
}
