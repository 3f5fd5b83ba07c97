/* A function in cases, with braces that need not pair, or with "if" and "otherwise". */
#include "core/paste/pass.h"

static const char BRACES[] = "⎧⎨⎩⎪⎰⎱", ELSE[] = "otherwise else elsewhere Otherwise";

typedef struct {
    RvRun value, condition; /* which is empty for "otherwise" */
    const RvToken *end;
} Case;

static gboolean is_brace(const RvToken *token)
{
    return token->kind == '{' || rv_token_is_sign(token, BRACES);
}

static gboolean is_link(const RvToken *token)
{
    return token->kind == ',' || token->kind == '&' || token->kind == ':' || token->kind == ';' ||
           rv_token_says(token, "if for when If");
}

/* The end of the mathematics that `token` begins. */
static const RvToken *piece_end(const RvToken *token)
{
    while (!rv_token_separates(token) && !is_link(token) && !rv_token_closes(token) &&
           token->kind != RV_T_STRAY && !rv_token_says(token, ELSE) &&
           rv_english_of(token) < RV_ENGLISH_JOINER &&
           !(token->kind == '{' && token->spaced && !rv_token_is_operator(token - 1)))
        token = rv_token_after(token);
    return token;
}

static const RvToken *first_inequality(RvRun run)
{
    const RvToken *sign = rv_run_find_comparison(run);
    return sign && sign->kind != '=' ? sign : NULL;
}

/* case = value link* (condition | "otherwise"). With no link, the condition begins at the last
 * space before its first sign. */
static gboolean read_case(const RvToken *first, Case *own)
{
    const RvToken *end = piece_end(first), *sign = first_inequality((RvRun){first, end});
    if (sign) {
        const RvToken *start = sign - 1;
        while (start > first && !start->spaced)
            start--;
        *own = (Case){{first, start}, {start, end}, end};
        return start > first && !rv_token_is_operator(start - 1);
    }
    const RvToken *start = end;
    while (is_link(start))
        start++;
    gboolean is_else = rv_token_says(start, ELSE);
    const RvToken *stop = is_else ? start : piece_end(start);
    *own = (Case){{first, end}, {start, stop}, stop + is_else};
    return end > first && !rv_run_find(own->value, '=') &&
           (is_else || first_inequality(own->condition));
}

/* Reads the cases that follow an =, and gives what follows them; or NULL. */
static const RvToken *read_cases(RvPaste *paste, const RvToken *first)
{
    rv_check_budget();
    RvTokens out = {0};
    const RvToken *end = first;
    int count = 0, open_braces = 0, braces = 0;
    for (Case own = {0}; count == 0 || own.condition.end > own.condition.first; count++) {
        const RvToken *token = end;
        for (; is_brace(token) || (token->kind != RV_T_END && rv_token_separates(token)) ||
               rv_token_says(token, "and");
             token++)
            braces += token->kind == '{';
        if (!read_case(token, &own))
            break;
        rv_fill(&out, count == 0 ? "piecewise (" : ",", NULL, RV_RUN(token, 1));
        rv_fill(&out, own.condition.end > own.condition.first ? "#a : #b" : "#b",
                (RvRun[]){own.condition, own.value}, own.value);
        open_braces = braces;
        end = own.end;
        if (open_braces > 0 && end->kind == '}')
            end++, braces--, open_braces--;
    }
    if (count < 2)
        return NULL;
    const RvToken *close = end;
    while (close->kind == RV_T_LINE || close->kind == ',' || close->kind == ';' ||
           rv_token_is_sign(close, "."))
        close++;
    end = open_braces > 0 && close->kind == '}' ? close + 1 : end;
    rv_tokens_make(&out, ')', NULL, end - 1);
    rv_paste_replace(paste, (RvRun){first, end}, out);
    return end;
}

void rv_read_cases(RvPaste *paste)
{
    for (const RvToken *token = paste->result.tokens.at; token->kind != RV_T_END;) {
        const RvToken *end = token[-1].kind == '=' ? read_cases(paste, token) : NULL;
        token = end ? end : token + 1;
    }
}
