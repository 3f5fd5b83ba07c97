/* A matrix with a row on each line, as a page or a program prints it. */
#include "core/paste/pass.h"

static const char LEFT_EDGES[] = "⎡⎢⎣⎛⎜⎝│", RIGHT_EDGES[] = "⎤⎥⎦⎞⎟⎠│";

typedef struct {
    RvRun entries;
    int count;
    gboolean is_edged;
    const RvToken *end; /* of its line */
} Row;

/* What follows the -2.5 or 1/3 that `token` begins; or NULL. */
static const RvToken *after_entry(const RvToken *token, gboolean takes_names)
{
    token += token->kind == '-' && !token[1].spaced;
    if (token->kind != RV_T_NUMBER && !(takes_names && token->kind == RV_T_NAME))
        return NULL;
    token += 1 + (rv_token_is_sign(token + 1, ".") && !token[1].spaced);
    token += takes_names && token->kind == RV_T_NAME && !token->spaced;
    return token->kind == '/' && token[1].kind == RV_T_NUMBER ? token + 2 : token;
}

static gboolean read_row(const RvToken *token, Row *row)
{
    gboolean is_edged = token->kind == '[' || token->kind == '(' || token->kind == '|' ||
                        rv_token_is_sign(token, LEFT_EDGES);
    *row = (Row){{token + is_edged, token + is_edged}, 0, is_edged, NULL};
    for (const RvToken *after; (after = after_entry(row->entries.end, is_edged)); row->count++) {
        if (row->count > 0 && !row->entries.end->spaced && row->entries.end[-1].kind != ',')
            return FALSE;
        row->entries.end = after + (is_edged && after->kind == ',');
    }
    const RvToken *edge = row->entries.end;
    if (is_edged && edge->kind != ']' && edge->kind != ')' && edge->kind != '|' &&
        !rv_token_is_sign(edge, RIGHT_EDGES))
        return FALSE;
    row->end = edge + is_edged;
    return (row->count > 0 || is_edged) && rv_token_separates(row->end);
}

static const RvToken *after_blank_lines(const RvToken *token)
{
    while (token->kind == RV_T_LINE)
        token++;
    return token;
}

static void write_row(RvTokens *out, const Row *row)
{
    for (const RvToken *token = row->entries.first; token < row->entries.end;) {
        const RvToken *after = after_entry(token, row->is_edged);
        for (; token < after; token++)
            if (token->kind != RV_T_STRAY)
                rv_append(*out, *token);
        token += token->kind == ',';
        rv_tokens_make(out, token < row->entries.end ? ',' : ';', NULL, token - 1);
    }
}

/* Reads the rows from `first` on, and gives what follows them; or NULL. MATLAB prints a common
 * factor such as 1.0e+03 * above them. */
static const RvToken *read_matrix(RvPaste *paste, const RvToken *first)
{
    const RvToken *token = after_blank_lines(first), *end = NULL;
    RvTokens out = {0};
    if (token->kind == RV_T_NUMBER && token[1].kind == '*' && token[2].kind == RV_T_LINE) {
        rv_tokens_copy(&out, token, token + 2);
        token = after_blank_lines(token + 2);
    }
    Row top, row;
    if (!read_row(token, &top) || (top.count < 2 && first[-1].kind != '='))
        return NULL;
    rv_tokens_make(&out, '[', NULL, token);
    int rows = 0;
    for (; read_row(token, &row) && row.is_edged == top.is_edged;
         token = after_blank_lines(row.end)) {
        rows += row.count > 0;
        write_row(&out, &row);
        end = row.end;
        if (end->kind != RV_T_LINE)
            break;
    }
    if (rows < 2 || !end)
        return NULL;
    out.at[out.length - 1] = (RvToken){.kind = ']', .span = end[-1].span};
    rv_paste_replace(paste, (RvRun){first, end}, out);
    return end;
}

void rv_read_rows(RvPaste *paste)
{
    for (const RvToken *token = paste->result.tokens.at; token->kind != RV_T_END;) {
        gboolean may_begin = token[-1].kind == '=' || token[-1].kind == RV_T_END ||
                             (token[-1].kind == RV_T_LINE && token->kind != RV_T_LINE);
        const RvToken *end = may_begin ? read_matrix(paste, token) : NULL;
        token = end ? end : rv_token_after(token);
    }
}
