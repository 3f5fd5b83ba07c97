/* What D, E, Δ, ∇ and σ act on. */
#include "core/notation/census-private.h"
#include "core/notation/vocabulary.h"

/* The first name after an operator that stands where an operand would; or NULL. */
static const RvToken *operand_of(const RvCensus *census, const RvToken *token)
{
    const RvToken *straight = rv_token_after_order(token + 1);
    straight += rv_token_opens(straight);
    for (const RvToken *next = token + 1; next->kind != RV_T_END && next->kind != '='; next++) {
        gboolean is_placed = next == straight || next[-1].kind == ')' || next[-1].kind == '*' ||
                             next[-2].kind == '^' || (next[-2].kind == ')' && next[-1].kind == '[');
        if (is_placed && rv_token_is_available(next) && !rv_census_is_operator(census, next) &&
            !rv_census_is_defined(census, next->text))
            return next;
    }
    return NULL;
}

void rv_mark_operand(RvCensus *census, G_GNUC_UNUSED const RvStatement *statement,
                     const RvToken *token)
{
    if (!rv_census_is_operator(census, token))
        return;
    gboolean is_euler =
        rv_token_is(token, "E") &&
        (census->has_derivative ||
         (token[1].kind == '^' && rv_token_after_order(token + 1)[-1].kind != RV_T_NUMBER &&
          token[2].kind != '{'));
    if (is_euler)
        return;
    census->has_derivative |= rv_token_is(token, "D");
    census->has_shift |= !rv_token_is(token, "D");
    const RvToken *operand = operand_of(census, token);
    if (!operand)
        return;
    gboolean is_variable = census->variable ? rv_token_is(operand, census->variable->text)
                                            : rv_word_is_one_of(operand->text, "t n");
    gboolean is_alone = g_hash_table_size(census->unknowns) == 0 &&
                        (operand[1].kind == '=' || operand[1].kind == RV_T_END);
    if (!is_variable && !rv_word_is_one_of(operand->text, is_alone ? "e" : "e i u H delta"))
        rv_census_add_unknown(census, operand);
}

/* In a condition an operator acts on a value at a point, as in y(1) = Dy(0) and y(1) = D(y)(0). */
static gboolean acts_at_point(const RvCensus *census, const RvToken *d)
{
    for (const RvToken *token = d + 1; token->kind != RV_T_END; token++)
        if (token->kind == RV_T_NAME && rv_census_is_unknown(census, token->text) &&
            (rv_token_opens(token + 1) || token[1].kind == ')'))
            return TRUE;
    return FALSE;
}

/* In an equation it acts on any bracket or name after it, but for a constant that divides. */
static gboolean acts_in_equation(const RvCensus *census, const RvToken *d)
{
    for (const RvToken *token = d + 1; token->kind != RV_T_END; token++)
        if (rv_token_opens(token) ||
            (token->kind == RV_T_NAME &&
             (token[-1].kind != '/' || rv_census_is_unknown(census, token->text))))
            return TRUE;
    return FALSE;
}

/* It gets a name of its own, since another D may be the operator. */
void rv_mark_idle_d(RvCensus *census, const RvStatement *statement, const RvToken *token)
{
    if (!rv_token_is(token, "D") || rv_census_is_taken(census, "D"))
        return;
    const RvToken *first = statement->tokens.at, *equals = rv_token_find(first, '=');
    if (!equals || token < equals ||
        (rv_census_has_fixed_argument(census, first) ? acts_at_point(census, token)
                                                     : acts_in_equation(census, token)))
        return;
    statement->tokens.at[token - first].text = "𝐷";
    g_hash_table_insert(census->scope->spellings, (gpointer) "𝐷", (gpointer) "D");
}
