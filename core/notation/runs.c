#include "core/notation/runs.h"

RvRun rv_statement_run(const RvStatement *statement)
{
    return RV_RUN(statement->tokens.at, statement->tokens.length);
}

RvStatement rv_run_statement(RvRun run, int line)
{
    return rv_statement_new((RvTokens){(RvToken *)run.first, (int)(run.end - run.first)}, line);
}

RvRun rv_run_toward(const RvToken *token, int direction, gboolean (*stops)(const RvToken *))
{
    const RvToken *stop = token;
    rv_check_budget();
    for (int depth = 0; stop->kind != RV_T_END && (depth > 0 || !stops(stop)); stop += direction)
        depth += direction * (rv_token_opens(stop) - rv_token_closes(stop));
    return direction > 0 ? (RvRun){token, stop} : (RvRun){stop + 1, token + 1};
}

RvRun rv_run_padded(RvTokens tokens)
{
    tokens = rv_statement_new(tokens, 0).tokens;
    return RV_RUN(tokens.at, tokens.length);
}

RvSpan rv_run_span(RvRun run)
{
    return rv_span_join(run.first->span, run.end[-1].span);
}

const RvToken *rv_run_find(RvRun run, int kind)
{
    for (const RvToken *token = run.first; token < run.end; token = rv_token_after(token))
        if (token->kind == kind)
            return token;
    return NULL;
}

const RvToken *rv_run_find_comparison(RvRun run)
{
    for (const RvToken *token = run.first; token < run.end; token = rv_token_after(token))
        if (rv_token_compares(token))
            return token;
    return NULL;
}

gboolean rv_run_has(RvRun run, int kind)
{
    RV_EACH_TOKEN (token, run)
        if (token->kind == kind)
            return TRUE;
    return FALSE;
}

gboolean rv_run_mentions(RvRun run, const char *spaced_words)
{
    RV_EACH_TOKEN (token, run)
        if (token->kind == RV_T_NAME && rv_token_says(token, spaced_words))
            return TRUE;
    return FALSE;
}

gboolean rv_run_compares(RvRun run)
{
    RV_EACH_TOKEN (token, run)
        if (rv_token_compares(token) || token->kind == RV_T_DEFINE)
            return TRUE;
    return FALSE;
}

gboolean rv_run_has_derivative(RvRun run)
{
    RV_EACH_TOKEN (token, run)
        if (token->kind == '\'' || token->kind == RV_T_DOT || rv_token_is_differential(token) ||
            rv_token_says(token, "diff Derivative dx dy ∫"))
            return TRUE;
    return FALSE;
}

gboolean rv_run_is_bracketed(RvRun run)
{
    return run.end - run.first >= 2 && rv_token_opens(run.first) &&
           rv_token_partner(run.first) == run.end - 1 && rv_token_closes(run.end - 1);
}

RvRuns rv_run_items(RvRun run)
{
    RvRuns items = {0};
    for (const RvToken *token = run.first, *first = token; first < run.end;) {
        if (token < run.end && !rv_token_separates(token)) {
            token = MIN(rv_token_after(token), run.end);
            continue;
        }
        if (token > first)
            rv_append(items, {first, token});
        first = ++token;
    }
    return items;
}

void rv_tokens_make(RvTokens *out, int kind, const char *text, const RvToken *beside)
{
    rv_append(*out, {.kind = kind, .text = text, .span = beside->span});
}

void rv_tokens_copy(RvTokens *out, const RvToken *first, const RvToken *end)
{
    for (; first < end; first++)
        rv_append(*out, *first);
}
