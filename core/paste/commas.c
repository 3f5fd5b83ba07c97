/* Statements that have lost the commas or line ends between them: y″ = y y(0) = 0 y′(0) = 1. */
#include "core/paste/pass.h"

/* What follows the y′(0), a_1 or a[0] that `token` begins; or NULL. */
static const RvToken *after_value_at_point(const RvToken *token)
{
    gboolean is_free = token->kind == RV_T_NAME && !rv_word_function(token->text) &&
                       !rv_word_is_keyword(token->text);
    return is_free && rv_token_is_at_point(token) ? rv_token_after_argument(token) : NULL;
}

/* The n > 0 or 0 < t of a range. */
static gboolean begins_bound(const RvToken *token)
{
    return (rv_token_says(token, "n k t x") || token->kind == RV_T_NUMBER) &&
           rv_token_compares(token + 1) && token[1].kind != '=' && token[2].kind != '=';
}

/* Whether both begin a y′ = …, with names of one shape, as the equations of a system do. */
static gboolean are_alike_equations(const RvToken *a, const RvToken *b)
{
    RvDerivative one, other;
    return rv_derivative_read(a, &one) && one.order > 0 && one.end->kind == '=' &&
           rv_derivative_read(b, &other) && other.order > 0 && other.end->kind == '=' &&
           one.name.end - one.name.first == other.name.end - other.name.first;
}

/* Whether `token` begins a statement, though one that began at `first` has had its =. Nobody writes
 * a factor of 0 or 1, but y(0) = 2 y′(0) = 4 may be a chain. */
static gboolean begins_another(const RvToken *token, const RvToken *first, gboolean has_parted)
{
    const RvToken *last = token - 1, *end = after_value_at_point(token);
    gboolean stands_apart = token->spaced && !rv_token_is_operator(last);
    if (token->kind == '(' || token->kind == '[')
        return stands_apart && rv_token_find(token + 1, '=') && after_value_at_point(token + 1);
    if (begins_bound(token))
        return stands_apart && !rv_token_says(last, "for all if in");
    gboolean follows_word =
        last->kind == RV_T_NAME && rv_word_is_known(last->text) && !rv_token_is(last, "pi");
    if ((!stands_apart && last->kind != '&') || follows_word)
        return FALSE;
    if (!end || end->kind != '=')
        return are_alike_equations(token, first);
    gboolean follows_0_or_1 =
        last[-1].kind == '=' && last->kind == RV_T_NUMBER && rv_word_is_one_of(last->text, "0 1");
    return has_parted || last->kind == '&' || follows_0_or_1 || !after_value_at_point(first);
}

void rv_read_commas(RvPaste *paste)
{
    gboolean has_equals = FALSE, has_parted = FALSE;
    const RvToken *first = paste->result.tokens.at;
    for (const RvToken *token = first; token->kind != RV_T_END; token = rv_token_after(token)) {
        if ((token->kind == '>' || token->kind == '<') && token[1].kind == '=') {
            rv_paste_write(paste, RV_RUN(token, 2), token->kind == '>' ? ">=" : "<=", NULL);
            token++;
        } else if (rv_token_separates(token) || token->kind == RV_T_WORD || token->kind == ':' ||
                   rv_token_says(token, RV_CONJUNCTIONS " for if")) {
            first = token + 1, has_equals = has_parted = FALSE;
        } else if (has_equals && begins_another(token, first, has_parted)) {
            RvTokens parted = {0};
            rv_append(parted, {.kind = ',', .span = token->span, .spaced = TRUE});
            rv_append(parted, *token);
            rv_paste_replace(paste, RV_RUN(token, 1), parted);
            first = token, has_equals = FALSE, has_parted = TRUE;
        } else {
            has_equals |= token->kind == '=';
        }
    }
}
