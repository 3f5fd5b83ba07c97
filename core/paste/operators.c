/* A as the shift, in the advancement operator's equations: (A − 2)(A + 1) f = 3ⁿ. */
#include "core/paste/pass.h"

static gboolean ends_side(const RvToken *token)
{
    return rv_token_separates(token) || token->kind == '=';
}

/* The name that the polynomial with this A in it is applied to, left of an =; or NULL. */
static const RvToken *operand_of(const RvToken *a)
{
    const RvToken *name = a + 1;
    rv_check_budget();
    while (!ends_side(name) && (name->kind != RV_T_NAME || rv_token_is(name, "A")))
        name++;
    const RvToken *before = name - 1 - (name[-1].kind == '*'), *end = name;
    while (!ends_side(end))
        end++;
    gboolean follows_polynomial =
        before->kind == ')' || before->kind == '}' || before[-1].kind == '^';
    return rv_token_is_letter(name) && !rv_token_says(name, "n e t") && end->kind == '=' &&
                   follows_polynomial
               ? name
               : NULL;
}

void rv_read_operators(RvPaste *paste)
{
    const RvToken *acting = NULL, *operand = NULL;
    RV_EACH (token, paste->result.tokens) {
        gboolean is_shifted = rv_token_opens(token) && token[-1].kind != ')' &&
                              rv_token_says(token + 1, "n k") && token[2].kind != ')' &&
                              (token[-1].kind == '_' || token[-1].kind == RV_T_NAME);
        if (is_shifted || rv_token_says(token, "E D Delta Δ") ||
            (rv_token_is(token, "A") && token[1].kind == '=' && rv_token_separates(token - 1)))
            return;
        if (!operand && rv_token_is(token, "A"))
            acting = token, operand = operand_of(token);
    }
    if (!operand || rv_paste_has_derivative(paste))
        return;
    const char *shifts = rv_printf("A A%s", operand->text);
    RV_EACH_TOKEN (token, rv_paste_all(paste))
        if (rv_token_says(token, shifts))
            rv_paste_write(paste, RV_RUN(token, 1), rv_printf("E %s", token->text + 1), NULL);
    rv_notes_add(paste->notes, acting->span, _("A is read as the shift, which is written E here."));
}
