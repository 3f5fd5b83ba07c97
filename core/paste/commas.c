/* Statements that have lost the commas or line ends between them: y″ = y y(0) = 0 y′(0) = 1. */
#include "core/paste/pass.h"

/* What follows the y′(0), a_1 or a[0] that `token` begins; or NULL. */
static const RvToken *after_value_at_point(const RvToken *token)
{
    gboolean is_free = token->kind == RV_T_NAME && !rv_word_function(token->text) &&
                       !rv_word_is_keyword(token->text);
    return is_free && rv_token_is_at_point(token) ? rv_token_after_argument(token) : NULL;
}

/* Whether `token` begins a statement, though one that began at `first` has had its =. Nobody writes
 * a factor of 0 or 1, but y(0) = 2 y′(0) = 4 may be a chain. */
static gboolean begins_another(const RvToken *token, const RvToken *first, gboolean has_parted)
{
    const RvToken *last = token - 1, *end = after_value_at_point(token);
    if (token->kind == '(' || token->kind == '[')
        return token->spaced && !rv_token_is_operator(last) && rv_token_find(token + 1, '=') &&
               after_value_at_point(token + 1);
    gboolean bounds = rv_token_compares(token + 1) && token[1].kind != '=' && token[2].kind != '=';
    if (bounds && (rv_token_says(token, "n k t x") || token->kind == RV_T_NUMBER))
        return token->spaced && !rv_token_is_operator(last) &&
               !rv_token_says(last, "for all if in");
    has_parted |= last->kind == '&';
    if ((!token->spaced && last->kind != '&') || rv_token_is_operator(last) ||
        (last->kind == RV_T_NAME && rv_word_is_known(last->text) && !rv_token_says(last, "pi")))
        return FALSE;
    if (end && end->kind == '=')
        return has_parted || !after_value_at_point(first) ||
               (last[-1].kind == '=' && last->kind == RV_T_NUMBER &&
                rv_word_is_one_of(last->text, "0 1"));
    RvDerivative own, earlier;
    return rv_derivative_read(token, &own) && own.order > 0 && own.end->kind == '=' &&
           rv_derivative_read(first, &earlier) && earlier.order > 0 && earlier.end->kind == '=' &&
           earlier.name.end == earlier.name.first + (own.name.end - own.name.first);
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
