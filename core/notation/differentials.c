/* M dx + N dy = 0, as M + N dy/dx = 0. */
#include "core/notation/calculus.h"
#include "core/notation/runs.h"
#include "core/notation/vocabulary.h"

/* The name that `token` is the differential of, as in dx, d x or the glued xdx; or NULL. */
static const char *differential_of(const RvToken *token, gsize *before)
{
    const char *d = token->kind == RV_T_NAME && !rv_word_is_known(token->text)
                        ? strrchr(token->text, 'd')
                        : NULL;
    const char *name = !d ? "" : d[1] ? d + 1 : token[1].kind == RV_T_NAME ? token[1].text : "";
    *before = d ? (gsize)(d - token->text) : 0;
    return (strlen(name) == 1 || rv_word_is_one_of(name, "theta phi")) &&
                   !rv_token_is_differential(token)
               ? name
               : NULL;
}

/* The two names, if every term is 0 or holds a differential. */
static gboolean find_names(const RvStatement *statement, const char *names[2])
{
    gboolean has_one = FALSE, is_zero = TRUE;
    int depth = 0;
    gsize before;
    for (const RvToken *token = statement->tokens.at;
         token <= statement->tokens.at + statement->tokens.length; token++) {
        const char *name = differential_of(token, &before);
        depth += rv_token_opens(token) - rv_token_closes(token);
        if (token->kind == '\'' || rv_token_is_differential(token) ||
            (name && names[1] && !g_str_equal(name, names[0]) && !g_str_equal(name, names[1])))
            return FALSE;
        if (name && g_strcmp0(name, names[0]) != 0)
            names[names[0] != NULL] = name;
        gboolean ends = depth == 0 && (token->kind == RV_T_END || token->kind == '=' ||
                                       ((token->kind == '+' || token->kind == '-') &&
                                        token > statement->tokens.at && token[-1].kind != '^'));
        if (ends && !has_one && !is_zero)
            return FALSE;
        has_one = !ends && (has_one || name),
        is_zero = ends || (is_zero && g_strcmp0(token->text, "0") == 0);
    }
    return names[1] && rv_token_find(statement->tokens.at, '=');
}

/* Higher for the name that is the likelier unknown; below 0 if its differential is a parameter. */
static int claim_of(RvStatements statements, const RvStatement *own, const char *name)
{
    int claim = rv_word_is_one_of(name, "t theta") ? 0
                : g_str_equal(name, "x")           ? 1
                : g_str_equal(name, "y")           ? 3
                                                   : 2;
    RV_EACH (statement, statements) {
        const RvToken *first = statement->tokens.at;
        if (statement != own && rv_token_is(first, rv_printf("d%s", name)))
            return -1;
        claim += statement != own && rv_token_is(first, name) && rv_token_opens(first + 1) ? 4 : 0;
    }
    return claim;
}

static void rewrite(RvStatement *statement, const char *unknown, const char *variable)
{
    RvTokens out = {0};
    for (const RvToken *token = statement->tokens.at; token->kind != RV_T_END; token++) {
        gsize before;
        const char *name = differential_of(token, &before);
        if (!name) {
            rv_append(out, *token);
            continue;
        }
        if (before > 0)
            rv_tokens_make(&out, RV_T_NAME, rv_strndup(token->text, before), token);
        out.length -= out.length > 0 && out.at[out.length - 1].kind == '*';
        const RvToken *last = out.length ? &out.at[out.length - 1] : NULL;
        gboolean follows = last && (last->kind == RV_T_NAME || last->kind == RV_T_NUMBER ||
                                    (rv_token_closes(last) && token->kind != '{'));
        if (g_str_equal(name, unknown)) {
            const struct {
                int kind;
                const char *text;
            } made[] = {{'*', NULL},
                        {'(', NULL},
                        {RV_T_NAME, rv_printf("d%s", unknown)},
                        {'/', NULL},
                        {RV_T_NAME, rv_printf("d%s", variable)},
                        {')', NULL}};
            for (gsize k = !follows; k < G_N_ELEMENTS(made); k++)
                rv_tokens_make(&out, made[k].kind, made[k].text, token);
        } else if (!follows) {
            rv_tokens_make(&out, RV_T_NUMBER, "1", token);
        }
        token += !token->text[before + 1];
    }
    *statement = rv_statement_new(out, statement->line);
}

void rv_differentials_rewrite(RvStatements statements)
{
    RV_EACH (statement, statements) {
        const char *names[2] = {NULL, NULL};
        if (!find_names(statement, names))
            continue;
        int claims[] = {claim_of(statements, statement, names[0]),
                        claim_of(statements, statement, names[1])};
        if (claims[0] >= 0 && claims[1] >= 0)
            rewrite(statement, names[claims[1] >= claims[0]], names[claims[1] < claims[0]]);
    }
}
