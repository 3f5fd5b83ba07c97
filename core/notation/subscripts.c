/* Telling a subscript that is part of a name, as in x_1, from the index of a term, as in a_1. */
#include "core/notation/vocabulary.h"
#include "core/notation/words.h"

/* What the text shows of sequences written with an index. */
typedef struct {
    const char *index;
    GHashTable *indexed;
} Indexing;

/* The letter of (n+1), [n], {n-2} or a bare n, which `token` begins; or NULL. */
static const char *index_letter(const RvToken *token, gboolean *shifted)
{
    gboolean bracketed = rv_token_opens(token);
    const RvToken *letter = token + bracketed;
    if (letter->kind != RV_T_NAME || letter->text[1])
        return NULL;
    *shifted = bracketed && (letter[1].kind == '+' || letter[1].kind == '-') &&
               letter[2].kind == RV_T_NUMBER;
    return letter->text;
}

static Indexing survey_indices(RvStatements statements, gboolean has_differentials)
{
    Indexing indexing = {NULL, rv_table_new()};
    const char *usual = NULL;
    gboolean has_derivatives = has_differentials, shifted = FALSE;
    const char *letters = "nkmjt";
    RV_EACH (statement, statements) {
        RV_EACH (token, statement->tokens) {
            if (token->kind == RV_T_NAME && rv_word_is_one_of(token->text, "E Delta nabla") &&
                token[1].kind != '=')
                letters = "nkmjtx"; /* as in Δy_x */

            has_derivatives |= token->kind == '\'' || token->kind == RV_T_DOT;
            gboolean follows_name =
                token[-1].kind == RV_T_NAME && (token->kind == '_' || rv_token_opens(token));
            const char *letter =
                follows_name ? index_letter(token + (token->kind == '_'), &shifted) : NULL;
            if (letter && shifted && (token->kind == '_' || !indexing.index))
                indexing.index = letter;
            else if (letter && !usual && strchr(letters, *letter))
                usual = letter;
        }
    }
    indexing.index = has_derivatives ? NULL : indexing.index ? indexing.index : usual;
    RV_EACH (statement, statements) {
        RV_EACH (token, statement->tokens) {
            const RvToken *open = token + 1 + (token[1].kind == '_');
            gboolean has_index =
                token->kind == RV_T_NAME && (token[1].kind == '_' || rv_token_opens(open));
            if (has_index && indexing.index &&
                g_strcmp0(index_letter(open, &shifted), indexing.index) == 0)
                g_hash_table_add(indexing.indexed, (gpointer)token->text);
        }
    }
    return indexing;
}

/* If `name` has a subscript that is part of it, that subscript's token, with its last in `last`. */
static const RvToken *own_subscript(const Indexing *indexing, const RvToken *name,
                                    const RvToken **last)
{
    if (name->kind != RV_T_NAME || name[1].kind != '_' || rv_word_function(name->text))
        return NULL;
    gboolean braced = name[2].kind == '{';
    const RvToken *subscript = name + 2 + braced;
    *last = subscript + braced;
    if ((subscript->kind != RV_T_NAME && subscript->kind != RV_T_NUMBER) ||
        (braced && (*last)->kind != '}'))
        return NULL;
    if (subscript->kind == RV_T_NAME)
        return g_strcmp0(subscript->text, indexing->index) == 0 ? NULL : subscript;
    return g_hash_table_contains(indexing->indexed, name->text) ? NULL : subscript;
}

/* Whether u_c(t) is the step at c: no u is differentiated or has a condition. */
static gboolean has_boyce_steps(RvStatements statements)
{
    RV_EACH (statement, statements) {
        RV_EACH (token, statement->tokens) {
            if (!rv_token_is(token, "u") || token[1].kind != '_')
                continue;
            const RvToken *after = rv_token_after(token + 2);
            if (after->kind != '(' || after[1].kind != RV_T_NAME || after[2].kind != ')' ||
                token == statement->tokens.at)
                return FALSE;
        }
    }
    return TRUE;
}

/* u_c(t) as u(t - (c)). Returns the last token used. */
static const RvToken *emit_boyce_step(RvTokens *out, const RvToken *u)
{
    const RvToken *last = rv_token_after(u + 2) - 1;
    rv_append(*out, *u);
    rv_append(*out, last[1]);
    rv_append(*out, last[2]);
    rv_append(*out, {.kind = '-', .span = u[1].span});
    for (const RvToken *token = u + 2; token <= last; token++)
        rv_append(*out, *token);
    rv_append(*out, last[3]);
    return last + 3;
}

static RvTokens join_subscripts(const Indexing *indexing, RvTokens tokens, gboolean boyce,
                                GHashTable *spellings)
{
    RvTokens out = {0};
    for (const RvToken *token = tokens.at, *last = NULL; token->kind != RV_T_END; token++) {
        if (boyce && rv_token_is(token, "u") && token[1].kind == '_') {
            token = emit_boyce_step(&out, token);
            continue;
        }
        RvToken joined = *token;
        /* The subscript of ẋ_1 comes after the dot. */
        int dots = 0;
        while (token->kind == RV_T_NAME &&
               (token[dots + 1].kind == RV_T_DOT || token[dots + 1].kind == '\''))
            dots++;
        RvToken view[sizeof "x_{1}"] = {*token};
        memcpy(view + 1, token + dots + 1, sizeof view - sizeof *view);
        const RvToken *subscript = own_subscript(indexing, view, &last);
        if (subscript) {
            const char *link = subscript->kind == RV_T_NUMBER ? "" : "_";
            joined.text = rv_printf("%s%s%s", token->text, link, subscript->text);
            joined.span = rv_span_join(token->span, last->span);
            g_hash_table_insert(
                spellings, (gpointer)joined.text,
                (gpointer)rv_printf("%s%s%s", (char *)g_hash_table_lookup(spellings, token->text),
                                    link, subscript->text));
        }
        rv_append(out, joined);
        for (int i = 1; subscript && i <= dots; i++)
            rv_append(out, token[i]);
        token += subscript ? dots + (last - view) : 0;
    }
    return out;
}

/* The sequence whose term the name would be if its digits were an index, as a of a0; or NULL. */
static const char *flattened_stem(const Indexing *indexing, const RvToken *token)
{
    if (token->kind != RV_T_NAME || g_hash_table_contains(indexing->indexed, token->text))
        return NULL;
    const char *stem = rv_strndup(token->text, strcspn(token->text, "0123456789")),
               *digits = token->text + strlen(stem);
    gboolean is_term = *digits && !digits[strspn(digits, "0123456789")] &&
                       g_hash_table_contains(indexing->indexed, stem);
    return is_term && !rv_word_is_one_of(stem, "delta sigma") ? stem : NULL;
}

/* The names such as a0 that are given a value and serve as no parameter of a recurrence or a
 * condition. */
static GHashTable *flattened_terms(const Indexing *indexing, RvStatements statements)
{
    GHashTable *terms = rv_table_new();
    RV_EACH (statement, statements)
        for (const RvToken *token = statement->tokens.at;
             flattened_stem(indexing, token) && token[1].kind == '='; token += 2)
            g_hash_table_add(terms, (gpointer)token->text);
    RV_EACH (statement, statements) {
        if (g_hash_table_size(terms) == 0 || flattened_stem(indexing, statement->tokens.at))
            continue;
        RV_EACH (token, statement->tokens)
            if (token->kind == RV_T_NAME)
                g_hash_table_remove(terms, token->text);
    }
    return terms;
}

/* Text copied from a page loses its subscripts: beside a recurrence for a, a0 = 3 is a_0 = 3. */
static void restore_indices(const Indexing *indexing, RvStatements statements)
{
    GHashTable *terms = flattened_terms(indexing, statements);
    for (int i = 0; i < statements.length && g_hash_table_size(terms) > 0; i++) {
        RvTokens out = {0};
        RV_EACH (token, statements.at[i].tokens) {
            if (token->kind != RV_T_NAME || !g_hash_table_contains(terms, token->text)) {
                rv_append(out, *token);
                continue;
            }
            const char *stem = flattened_stem(indexing, token);
            rv_append(
                out,
                {.kind = RV_T_NAME, .text = stem, .span = token->span, .spaced = token->spaced});
            rv_append(out, {.kind = '_', .span = token->span});
            rv_append(
                out,
                {.kind = RV_T_NUMBER, .text = token->text + strlen(stem), .span = token->span});
        }
        statements.at[i] = rv_statement_new(out, statements.at[i].line);
    }
}

/* Braces that only LaTeX needs, as in {a}_{n+1}, {y}^{(4)} and d{x}. */
static gboolean has_needless_braces(const RvToken *open)
{
    if (open->kind != '{' || open[1].kind != RV_T_NAME || open[2].kind != '}' ||
        open[-1].kind == '^' || open[-1].kind == '_')
        return FALSE;
    gboolean has_order = open[3].kind == '^' && open[4].kind == '{' && open[5].kind == '(';
    return open[3].kind == '_' || has_order || rv_token_is(open - 1, "d");
}

static RvTokens without_braces(RvTokens tokens)
{
    RvTokens out = {0};
    for (const RvToken *token = tokens.at; token->kind != RV_T_END; token++) {
        gboolean is_braced = has_needless_braces(token);
        rv_append(out, token[is_braced]);
        if (is_braced) {
            out.at[out.length - 1].span = rv_span_join(token->span, token[2].span);
            token += 2;
        }
    }
    return out;
}

void rv_subscripts_join(RvStatements statements, gboolean has_differentials, GHashTable *spellings)
{
    RV_EACH (statement, statements)
        *statement = rv_statement_new(without_braces(statement->tokens), statement->line);
    Indexing indexing = survey_indices(statements, has_differentials);
    restore_indices(&indexing, statements);
    gboolean boyce = !indexing.index && has_boyce_steps(statements);
    RV_EACH (statement, statements)
        *statement = rv_statement_new(
            join_subscripts(&indexing, statement->tokens, boyce, spellings), statement->line);
}
