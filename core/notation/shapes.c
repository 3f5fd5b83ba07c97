/* Questions about a token and its neighbours in a statement. */
#include "core/notation/token.h"
#include "core/notation/vocabulary.h"

gboolean rv_token_is(const RvToken *token, const char *name)
{
    return token->kind == RV_T_NAME && g_str_equal(token->text, name);
}

gboolean rv_token_says(const RvToken *token, const char *spaced_words)
{
    return (token->kind == RV_T_NAME || token->kind == RV_T_WORD) &&
           rv_word_is_one_of(token->text, spaced_words);
}

gboolean rv_token_is_sign(const RvToken *token, const char *strays)
{
    return token->kind == RV_T_STRAY && strstr(strays, token->text);
}

gboolean rv_token_is_operator(const RvToken *token)
{
    return rv_token_compares(token) || token->kind == RV_T_DEFINE ||
           (token->kind > 0 && token->kind < 0x80 && strchr("+-*/^_", token->kind));
}

gboolean rv_token_is_letter(const RvToken *token)
{
    return token->kind == RV_T_NAME && !*g_utf8_next_char(token->text);
}

gboolean rv_token_is_whole(const RvToken *token)
{
    return token->kind == RV_T_NUMBER && !token->text[strspn(token->text, "0123456789")];
}

gboolean rv_token_separates(const RvToken *token)
{
    return token->kind == ',' || token->kind == ';' || token->kind == RV_T_LINE ||
           token->kind == RV_T_END;
}

int rv_token_closer(const RvToken *token)
{
    return token->kind == '('          ? ')'
           : token->kind == '['        ? ']'
           : token->kind == '{'        ? '}'
           : token->kind == RV_T_BEGIN ? RV_T_FINISH
                                       : 0;
}

gboolean rv_token_opens(const RvToken *token)
{
    return rv_token_closer(token) != 0;
}

gboolean rv_token_closes(const RvToken *token)
{
    return token->kind == ')' || token->kind == ']' || token->kind == '}' ||
           token->kind == RV_T_FINISH;
}

gboolean rv_token_compares(const RvToken *token)
{
    return token->kind == '=' || token->kind == '<' || token->kind == '>' ||
           token->kind == RV_T_AT_MOST || token->kind == RV_T_AT_LEAST ||
           token->kind == RV_T_UNEQUAL;
}

const RvToken *rv_token_partner(const RvToken *open)
{
    const RvToken *token = open;
    for (int depth = 1; depth > 0 && token[1].kind != RV_T_END;
         depth += rv_token_opens(token) - rv_token_closes(token))
        token++;
    return token;
}

const RvToken *rv_token_after(const RvToken *token)
{
    return (rv_token_opens(token) ? rv_token_partner(token) : token) + 1;
}

const RvToken *rv_token_find(const RvToken *token, int kind)
{
    for (; token->kind != RV_T_END && !rv_token_closes(token); token++) {
        if (token->kind == kind)
            return token;
        if (rv_token_opens(token))
            token = rv_token_partner(token);
    }
    return NULL;
}

gboolean rv_token_is_differential(const RvToken *token)
{
    if (token->kind != RV_T_NAME || token->text[0] != 'd' || rv_word_is_known(token->text))
        return FALSE;
    const RvToken *before = token - 1;
    gboolean divides = before->kind == '/' || (before->kind == '(' && before[-1].kind == '/') ||
                       (before->kind == '{' && before[-1].kind == '}');
    return divides && (token->text[1] || token[1].kind == RV_T_NAME);
}

const RvToken *rv_token_after_order(const RvToken *token)
{
    token += token->kind == '^';
    if (rv_token_opens(token) && token[-1].kind == '^')
        return rv_token_partner(token) + 1;
    return token + (token->kind == RV_T_NUMBER);
}

gboolean rv_token_is_primed(const RvToken *name)
{
    const RvToken *next = name + 1;
    if (next->kind == '(' && next[1].kind == RV_T_NAME && next[2].kind == ')' &&
        next[3].kind == '\'')
        return TRUE;
    if (next->kind == '^')
        next += 1 + (next[1].kind == '{');
    return next->kind == '\'' || next->kind == RV_T_DOT;
}

const RvToken *rv_token_argument(const RvToken *name)
{
    const RvToken *next = name + 1;
    while (next->kind == '\'' || next->kind == RV_T_DOT)
        next++;
    if (next->kind == '^' && (next[1].kind == '(' || next[1].kind == '{')) {
        const RvToken *close = rv_token_partner(next + 1);
        gboolean is_order =
            close[-1].kind == '\'' || close[-1].kind == ')' ||
            (next[1].kind == '(' && close == next + 3 && next[2].kind == RV_T_NUMBER);
        next = is_order ? close + 1 : next;
    }
    if (next->kind == '_')
        return next + 1;
    return next->kind == '(' || next->kind == '[' ? next : NULL;
}

const RvToken *rv_token_after_argument(const RvToken *name)
{
    const RvToken *argument = rv_token_argument(name);
    return argument && argument->kind != RV_T_END ? rv_token_after(argument) : name + 1;
}

gboolean rv_token_is_at_point(const RvToken *name)
{
    const RvToken *token = rv_token_argument(name), *end = rv_token_after_argument(name);
    if (!token || token >= end)
        return FALSE;
    for (; token < end; token++)
        if (token->kind == RV_T_NAME && !rv_token_says(token, "pi π"))
            return FALSE;
    return TRUE;
}

gboolean rv_token_opens_number(const RvToken *open)
{
    return open->kind == '(' && open[1].kind == RV_T_NUMBER && open[2].kind == ')';
}
