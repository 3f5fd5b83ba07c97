/* Recognising an unknown or its derivative among tokens that have not been parsed. */
#include "core/base/limits.h"
#include "core/paste/pass.h"

/* The small whole number that `digits` begins with, or 1. */
static int order_in(const char *digits)
{
    return g_ascii_isdigit(*digits) ? (int)MIN(g_ascii_strtoull(digits, NULL, 10), RV_MAX_ORDER + 1)
                                    : 1;
}

/* primed = name subscript? ("'" | dot | "^{" "'"+ "}")* bracketed-letter? "'"* */
static gboolean read_primed(const RvToken *name, RvDerivative *derivative)
{
    if (name->kind != RV_T_NAME || rv_word_function(name->text))
        return FALSE;
    const RvToken *at =
        name[1].kind == '_' && name[2].kind != RV_T_END ? rv_token_after(name + 2) : name + 1;
    *derivative = (RvDerivative){{name, at}, 0, NULL};
    gboolean raised = at->kind == '^' && at[1].kind == '{' && at[2].kind == '\'';
    for (at += raised ? 2 : at->kind == '^' && at[1].kind == '\'';
         at->kind == '\'' || at->kind == RV_T_DOT; at++)
        derivative->order++;
    at += raised && at->kind == '}';
    if (rv_token_opens(at) && at[1].kind == RV_T_NAME && rv_token_closes(at + 2))
        for (at += 3; at->kind == '\''; at++)
            derivative->order++;
    derivative->end = at;
    return TRUE;
}

/* dy/dt, d^2y/dt^2, d2y/dt2, \frac{dy}{dt} and (dy/dt) */
static gboolean read_leibniz(const RvToken *first, RvDerivative *derivative)
{
    gboolean is_frac = first->kind == RV_T_FRAC && first[1].kind == '{';
    const RvToken *d = is_frac ? first + 2 : first, *at = d + 1;
    if (d->kind != RV_T_NAME || *d->text != 'd' || rv_word_is_known(d->text))
        return FALSE;
    RvToken *name = rv_new(RvToken, 1);
    *name = (RvToken){RV_T_NAME, d->text + 1 + strspn(d->text + 1, "0123456789"), .span = d->span};
    int order = order_in(d->text + 1);
    if (!*name->text) {
        const RvToken *digits = at + (at->kind == '^') + (at->kind == '^' && at[1].kind == '{');
        order = digits->kind == RV_T_NUMBER ? order_in(digits->text) : order;
        at = rv_token_after_order(at);
        *name = *at++;
    }
    at += at->kind == '(' && at[1].kind == RV_T_NAME && at[2].kind == ')' ? 3 : 0;
    const RvToken *bottom = at + (is_frac ? 2 : 1);
    if (name->kind != RV_T_NAME || at->kind != (is_frac ? '}' : '/') ||
        !rv_token_is_differential(bottom))
        return FALSE;
    at = bottom + (bottom->text[1] ? 1 : 2);
    at = is_frac ? rv_token_after(bottom - 1) : at->kind == '^' ? rv_token_after_order(at) : at;
    *derivative = (RvDerivative){RV_RUN(name, 1), order, at};
    return TRUE;
}

/* diff(y), diff(y, 2), diff(y(t), t, t), D[y[t], {t, 2}] and Derivative(y(t), (t, 2)) */
static gboolean read_call(const RvToken *name, RvDerivative *derivative)
{
    if (!rv_token_says(name, "diff Diff derivative Derivative D") || !rv_token_opens(name + 1) ||
        !rv_derivative_read(name + 2, derivative))
        return FALSE;
    const RvToken *close = rv_token_partner(name + 1);
    if (derivative->end != close && derivative->end->kind != ',')
        return FALSE;
    int order = 0;
    for (const RvToken *token = derivative->end; token < close && order <= RV_MAX_ORDER; token++)
        order += token->kind == RV_T_NUMBER ? order_in(token->text) - (order > 0)
                                            : token->kind == RV_T_NAME;
    derivative->order += MAX(order, 1);
    derivative->end = close + 1;
    return TRUE;
}

gboolean rv_derivative_read(const RvToken *token, RvDerivative *derivative)
{
    if (token->kind != '(')
        return read_call(token, derivative) || read_leibniz(token, derivative) ||
               read_primed(token, derivative);
    return rv_derivative_read(token + 1, derivative) && derivative->end++->kind == ')';
}

gboolean rv_run_is_derivative(RvRun run, RvDerivative *derivative)
{
    return rv_derivative_read(run.first, derivative) && derivative->end == run.end;
}

void rv_derivative_write_at(RvTokens *out, const RvDerivative *derivative, RvRun point)
{
    const RvToken *last = derivative->end - 1;
    rv_tokens_copy(out, derivative->name.first, derivative->name.end);
    for (int k = 0; k < derivative->order; k++)
        rv_tokens_make(out, '\'', NULL, last);
    rv_tokens_make(out, '(', NULL, last);
    RV_EACH_TOKEN (token, point)
        rv_tokens_make(out, token->kind, token->text, last);
    rv_tokens_make(out, ')', NULL, last);
}
