#include "core/notation/calculus.h"

#include "core/notation/runs.h"
#include "core/notation/vocabulary.h"

#define BOUND "\001"

typedef struct {
    RvStatements statements;
    RvNotes *notes;
    RvTokens out;
} Rewriter;

gboolean rv_word_is_bound(const char *word)
{
    return *word == *BOUND;
}

static int count_commas(const RvToken *open)
{
    int count = 0;
    for (const RvToken *comma = open; (comma = rv_token_find(comma + 1, ','));)
        count++;
    return count;
}

static gboolean is_users_own(const Rewriter *r, const char *word)
{
    RV_EACH (statement, r->statements)
        if (rv_token_is(statement->tokens.at, word) && rv_token_find(statement->tokens.at, '='))
            return TRUE;
    return FALSE;
}

/* The function that a word stands for where it is called; or NULL. */
static const char *function_called(const Rewriter *r, const RvToken *word)
{
    static const struct {
        const char *words, *function;
        int commas;
    } calls[] = {
        {"integral Integral integrate int", "∫", 3},
        {"sum Sum", "∑", 3},
        {"convolve conv", "∗", 1},
        {"square", "square wave", 0},
        {"sawtooth", "sawtooth wave", 0},
        {"triangle", "triangle wave", 0},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(calls) && word->kind == RV_T_NAME && word[1].kind == '(';
         i++)
        if (rv_word_is_one_of(word->text, calls[i].words) &&
            count_commas(word + 1) == calls[i].commas &&
            (calls[i].commas > 0 || !is_users_own(r, word->text)))
            return calls[i].function;
    return NULL;
}

/* The limit after a _ or a ^, without its braces. `*at` moves past it. */
static RvRun take_limit(const RvToken **at)
{
    const RvToken *first = *at + 1, *last = first + (first->kind == '-');
    if (last->kind != RV_T_NUMBER && last->kind != RV_T_NAME && !rv_token_opens(last))
        rv_refuse(RV_FAULT_SYNTAX, (*at)->span, _("Write it as in \\int_0^t."),
                  _("a limit is missing here"));
    *at = rv_token_after(last);
    return rv_token_opens(first) ? (RvRun){first + 1, *at - 1} : (RvRun){first, *at};
}

static void take_limits(const RvToken **at, RvRun limits[2])
{
    while (((*at)->kind == '_' && !limits[0].first) || ((*at)->kind == '^' && !limits[1].first)) {
        RvRun *limit = &limits[(*at)->kind == '^'];
        *limit = take_limit(at);
    }
}

/* The name in the dτ that `token` begins; or NULL. */
static const char *differential_of(const RvToken *token)
{
    if (token->kind != RV_T_NAME || *token->text != 'd' || rv_token_is_differential(token))
        return NULL;
    const RvToken *name = token + !token->text[1];
    const char *word = name == token ? token->text + 1 : name->kind == RV_T_NAME ? name->text : "";
    return *word && name[1].kind != '/' &&
                   (g_utf8_strlen(word, -1) == 1 ||
                    rv_word_is_one_of(word, "tau xi theta sigma lambda eta"))
               ? word
               : NULL;
}

static void rewrite(Rewriter *r, RvRun run);

static void add_call(Rewriter *r, const RvToken *sign, RvRun body, const char *name,
                     const RvRun limits[2], const RvToken *last)
{
    RvToken call = *sign;
    call.text = g_str_equal(sign->text, "∫") ? "∫" : "∑";
    rv_append(r->out, call);
    rv_tokens_make(&r->out, '(', NULL, sign);
    rewrite(r, body);
    if (body.first == body.end)
        rv_tokens_make(&r->out, RV_T_NUMBER, "1", sign);
    rv_tokens_make(&r->out, ',', NULL, last);
    rv_tokens_make(&r->out, RV_T_NAME, name, last);
    for (int k = 0; k < 2; k++) {
        rv_tokens_make(&r->out, ',', NULL, last);
        rv_tokens_copy(&r->out, limits[k].first, limits[k].end);
        if (!limits[k].first)
            rv_tokens_make(&r->out, k ? RV_T_NAME : RV_T_NUMBER, k ? name : "0", last);
    }
    rv_tokens_make(&r->out, ')', NULL, last);
}

/* integral = "∫" limits? body "d" name. Gives what follows it. */
static const RvToken *rewrite_integral(Rewriter *r, const RvToken *sign, const RvToken *end)
{
    RvRun limits[2] = {{0}, {0}};
    const RvToken *first = sign + 1, *d;
    take_limits(&first, limits);
    int inner = 0; /* the integrals within it that still wait for their own d */
    for (d = first; d < end && d->kind != '=' && (inner > 0 || !differential_of(d));
         d = rv_token_after(d))
        inner += rv_token_is(d, "∫") - (differential_of(d) != NULL);
    if (d >= end || !differential_of(d) || !limits[0].first != !limits[1].first)
        rv_refuse(RV_FAULT_SYNTAX, sign->span,
                  _("Write it as in \\int_0^t y(s) ds, or integral(y(s), s, 0, t)."),
                  _("this integral lacks a limit, or the d that ends it"));
    const RvToken *last = d + !d->text[1];
    if (!limits[0].first)
        rv_notes_add(r->notes, sign->span, _("The integral has no limits, and is taken from 0."));
    add_call(r, sign, (RvRun){first, d - (d[-1].kind == '*')}, differential_of(d), limits, last);
    return last + 1;
}

static gboolean begins_term(const RvToken *token)
{
    int before = token[-1].kind;
    return (token->kind == '+' || token->kind == '-') && before != '^' && before != '*' &&
           before != '/';
}

/* sum = "∑" "_{" name "=" from "}" "^" to product */
static const RvToken *rewrite_sum(Rewriter *r, const RvToken *sign, const RvToken *end)
{
    RvRun limits[2] = {{0}, {0}};
    const RvToken *first = sign + 1, *after;
    take_limits(&first, limits);
    const RvToken *index = limits[0].first;
    for (after = first;
         after < end && !rv_token_compares(after) && (after == first || !begins_term(after));)
        after = rv_token_after(after);
    if (!index || index->kind != RV_T_NAME || index[1].kind != '=' || !limits[1].first ||
        after == first)
        rv_refuse(
            RV_FAULT_SYNTAX, sign->span,
            _("Write it as in \\sum_{k=1}^\\infty \\sin(kt)/k, or sum(sin(k t)/k, k, 1, inf)."),
            _("this sum lacks its index, a limit or its term"));
    limits[0].first += 2;
    add_call(r, sign, (RvRun){first, after}, index->text, limits, after - 1);
    return after;
}

static gboolean is_sum_sign(const RvToken *token)
{
    return rv_token_is(token, "∑") || (rv_token_is(token, "Σ") && token[1].kind == '_' &&
                                       rv_token_opens(token + 2) && token[4].kind == '=');
}

static void rewrite(Rewriter *r, RvRun run)
{
    for (const RvToken *token = run.first; token < run.end;) {
        if (rv_token_is(token, "∫")) {
            token = rewrite_integral(r, token, run.end);
        } else if (is_sum_sign(token)) {
            token = rewrite_sum(r, token, run.end);
        } else if (rv_token_opens(token)) {
            const RvToken *close = rv_token_partner(token);
            rv_append(r->out, *token);
            rewrite(r, (RvRun){token + 1, close});
            rv_append(r->out, *close);
            token = close + 1;
        } else {
            const char *function = function_called(r, token);
            rv_append(r->out, *token++);
            if (function)
                r->out.at[r->out.length - 1] =
                    (RvToken){RV_T_NAME, function, token[-1].span, .spaced = token[-1].spaced};
        }
    }
}

/* y = … ∫ … y(u) … is an equation for y at the integral's upper limit, and no definition. */
static RvStatement with_left_argument(RvStatement statement)
{
    const RvToken *name = statement.tokens.at, *limit = NULL;
    gboolean recurs = FALSE;
    RV_EACH (token, statement.tokens) {
        limit = rv_token_is(token, "∫") && rv_token_opens(token + 1) && (!limit || token > limit)
                    ? rv_token_partner(token + 1) - 1
                    : limit;
        recurs |= limit && name->kind == RV_T_NAME && rv_token_is(token, name->text);
    }
    if (!recurs || name[1].kind != '=')
        return statement;
    while (rv_token_closes(limit))
        limit--;
    RvTokens out = {0};
    rv_append(out, *name);
    rv_tokens_make(&out, '(', NULL, name);
    rv_tokens_make(&out, limit->kind, limit->text, name);
    rv_tokens_make(&out, ')', NULL, name);
    rv_tokens_copy(&out, name + 1, name + statement.tokens.length);
    return limit->kind == RV_T_NAME ? rv_statement_new(out, statement.line) : statement;
}

void rv_calculus_rewrite(RvStatements statements, RvNotes *notes)
{
    RV_EACH (statement, statements) {
        Rewriter r = {statements, notes, {0}};
        rewrite(&r, rv_statement_run(statement));
        *statement = with_left_argument(rv_statement_new(r.out, statement->line));
    }
}

static void bind(RvToken *call, GHashTable *spellings)
{
    const RvToken *comma = rv_token_find(call + 2, ','), *name = comma + 1;
    if (name->kind != RV_T_NAME || name[1].kind != ',' || rv_word_function(name->text))
        rv_refuse(RV_FAULT_SYNTAX, name->span,
                  _("Write it as in integral(y(s), s, 0, t) or sum(t^k, k, 1, 5)."),
                  _("the name that runs between the limits must stand here"));
    const char *typed = name->text, *own = rv_printf(BOUND "%s", typed),
               *indexed = rv_printf("_%s", typed);
    const char *spelling = g_hash_table_lookup(spellings, typed);
    g_hash_table_insert(spellings, (gpointer)own, (gpointer)(spelling ? spelling : typed));
    for (RvToken *token = call + 2; token <= name; token++) {
        if (token->kind == RV_T_NAME && g_str_has_suffix(token->text, indexed))
            rv_refuse(RV_FAULT_MEANING, token->span,
                      rv_printf(_("Write out how it depends on %s."), typed),
                      _("%s has no formula"), token->text);
        token->text = rv_token_is(token, typed) ? own : token->text;
    }
}

void rv_calculus_bind(RvStatements statements, GHashTable *spellings)
{
    RV_EACH (statement, statements)
        for (int i = statement->tokens.length - 1; i >= 0; i--) /* the innermost first */
            if (rv_token_is(&statement->tokens.at[i], "∫") ||
                rv_token_is(&statement->tokens.at[i], "∑"))
                bind(&statement->tokens.at[i], spellings);
}
