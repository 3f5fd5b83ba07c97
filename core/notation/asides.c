#include "core/notation/asides.h"

/* What follows the whole number, with any minus sign, that `token` begins; or NULL. */
static const RvToken *after_whole(const RvToken *token, gint64 *value)
{
    gboolean negative = token->kind == '-';
    token += negative;
    if (token->kind != RV_T_NUMBER ||
        !g_ascii_string_to_signed(token->text, 10, 0, G_MAXINT, value, NULL))
        return NULL;
    *value = negative ? -*value : *value;
    return token + 1;
}

static gboolean ends_statement(const RvToken *token)
{
    return rv_token_separates(token) || rv_token_closes(token);
}

/* Steps over the ", N − 1" that may follow an ellipsis. */
static const RvToken *after_last_value(const RvToken *comma)
{
    if (comma->kind != ',')
        return comma;
    const RvToken *token = comma + 1;
    while (token->kind == RV_T_NUMBER || token->kind == RV_T_NAME || token->kind == '+' ||
           token->kind == '-')
        token++;
    return ends_statement(token) ? token : comma;
}

/* What follows the "n = 1, 2, 3, …" that `index` begins, or NULL. After "for" it needs no dots. */
static const RvToken *after_count(const RvToken *index)
{
    gint64 value, next;
    gboolean follows_for = rv_token_is(index - 1, "for") || rv_token_is(index - 1, "all");
    gboolean begins = follows_for || ends_statement(index - 1) || index[-1].kind == '(';
    if (!begins || index->kind != RV_T_NAME || index[1].kind != '=')
        return NULL;
    const RvToken *after_first = after_whole(index + 2, &value), *end = after_first;
    if (!end)
        return NULL;
    gboolean counts_in_ones = TRUE;
    for (const RvToken *after; end->kind == ',' && (after = after_whole(end + 1, &next)) &&
                               (ends_statement(after) || after->kind == RV_T_ELLIPSIS);
         end = after)
        counts_in_ones &= next == ++value;
    const RvToken *dots = end + (end->kind == ',');
    if (dots->kind != RV_T_ELLIPSIS && (!follows_for || end == after_first))
        return NULL;
    if (!counts_in_ones)
        rv_refuse(RV_FAULT_MEANING, rv_span_join(index->span, end[-1].span),
                  _("For every second term, put n = 2k and write the recurrence in k."),
                  _("the index must count upward in ones"));
    return dots->kind == RV_T_ELLIPSIS ? after_last_value(dots + 1) : end;
}

static gboolean is_equation_number(const RvToken *quad)
{
    return quad->kind == ',' && quad->text && rv_token_opens_number(quad + 1) &&
           ends_statement(quad + 4);
}

/* The sign of the +, ^+ or ^{+} that `token` begins, if a point's bracket closes on it; or NULL. */
static const RvToken *side_sign(const RvToken *token)
{
    gboolean braced = token->kind == '^' && token[1].kind == '{';
    const RvToken *sign = token + (token->kind == '^') + braced;
    gboolean closes = (!braced || sign[1].kind == '}') && sign[1 + braced].kind == ')';
    return (sign->kind == '+' || sign->kind == '-') && closes ? sign : NULL;
}

RvTokens rv_asides_rewrite(RvTokens tokens)
{
    int equalities = 0; /* with only one, "a = 1, 2, 3, …" is a list of terms */
    RV_EACH (token, tokens)
        equalities += token->kind == '=';
    RvTokens out = {0};
    for (const RvToken *token = tokens.at; token->kind != RV_T_END;) {
        const RvToken *end = equalities > 1 ? after_count(token) : NULL;
        if (end) {
            rv_append(out, *token);
            rv_append(out,
                      {.kind = RV_T_AT_LEAST, .span = token[1].span, .spaced = token[1].spaced});
            rv_append(out, token[2]);
            if (token[2].kind == '-')
                rv_append(out, token[3]);
            token = end;
        } else if (side_sign(token)) {
            const RvToken *sign = side_sign(token);
            rv_append(
                out,
                {.kind = RV_T_SIDE, .text = sign->kind == '+' ? "+" : "-", .span = sign->span});
            token = sign + 1 + (sign[1].kind == '}');
        } else if (is_equation_number(token)) {
            token = rv_token_after(token + 1);
        } else {
            rv_append(out, *token++);
        }
    }
    return out;
}

RvStatements rv_asides_detach(RvStatements statements)
{
    RvStatements detached = {0};
    RV_EACH (statement, statements) {
        RvTokens tokens = statement->tokens;
        const RvToken *open = rv_token_find(tokens.at, '('), *last = &tokens.at[tokens.length - 1];
        while (open && rv_token_partner(open) != last)
            open = rv_token_find(rv_token_partner(open) + 1, '(');
        gboolean is_range = open && open > tokens.at && open->spaced && open[1].kind == RV_T_NAME &&
                            (open[2].kind == '>' || open[2].kind == RV_T_AT_LEAST) &&
                            !rv_token_find(open + 1, ':') && !rv_token_find(open + 1, ',');
        int kept = is_range ? (int)(open - tokens.at) : tokens.length;
        rv_append(detached, rv_statement_new((RvTokens){tokens.at, kept}, statement->line));
        if (is_range)
            rv_append(detached,
                      rv_statement_new((RvTokens){tokens.at + kept + 1, tokens.length - kept - 2},
                                       statement->line));
    }
    return detached;
}
