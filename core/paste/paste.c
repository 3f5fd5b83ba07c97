#include "core/base/limits.h"
#include "core/paste/pass.h"

static RvPastePass *const PASSES[] = {
    rv_read_script,    rv_read_fences,          rv_read_latex,       rv_read_labels,
    rv_read_rows,      rv_read_cases,           rv_read_units,       rv_read_words,
    rv_read_fractions, rv_read_numbered_orders, rv_read_zero_primes, rv_read_late_subscripts,
    rv_read_commas,    rv_read_namings,         rv_read_points,      rv_read_lists,
    rv_read_sentences, rv_read_flat_indices,    rv_read_flat_powers, rv_read_steps,
    rv_read_asks,      rv_read_operators,
};

RvRun rv_paste_all(const RvPaste *paste)
{
    return RV_RUN(paste->result.tokens.at, paste->result.tokens.length);
}

void rv_paste_set(RvPaste *paste, RvTokens tokens)
{
    paste->result.tokens = rv_statement_new(tokens, 0).tokens;
    paste->splices = NULL;
}

void rv_paste_replace(RvPaste *paste, RvRun run, RvTokens tokens)
{
    if (!paste->splices)
        paste->splices = rv_new(RvSplice, paste->result.tokens.length + 1);
    paste->splices[run.first - paste->result.tokens.at] = (RvSplice){run.end, tokens};
}

gboolean rv_paste_is_replaced(const RvPaste *paste, const RvToken *token)
{
    return paste->splices && paste->splices[token - paste->result.tokens.at].end;
}

void rv_paste_write(RvPaste *paste, RvRun run, const char *form, const RvRun *holes)
{
    RvTokens tokens = {0};
    rv_fill(&tokens, form, holes, run);
    rv_paste_replace(paste, run, tokens);
}

void rv_paste_retype(RvPaste *paste, RvRun run, const char *text)
{
    RvTokens tokens = rv_tokenize(text, &(RvNotes){0});
    RV_EACH (token, tokens) {
        token->span = rv_run_span(run);
        token->is_verbatim = FALSE;
    }
    tokens.at->spaced = run.first->spaced;
    rv_paste_replace(paste, run, tokens);
}

void rv_paste_drop(RvPaste *paste, RvRun run)
{
    rv_paste_replace(paste, run, (RvTokens){0});
}

void rv_paste_dim(RvPaste *paste, RvRun run)
{
    RV_EACH_TOKEN (token, run)
        if (token->kind != RV_T_LINE && token->span.end > token->span.begin) {
            rv_append(paste->result.passed, token->span);
            rv_append(paste->result.passed_tokens, *token);
        }
}

void rv_paste_pass_over(RvPaste *paste, RvRun run)
{
    RvTokens comma = {0};
    rv_append(comma, {.kind = rv_run_has(run, RV_T_LINE) ? RV_T_LINE : ',',
                      .span = run.first->span,
                      .spaced = TRUE});
    rv_paste_dim(paste, run);
    rv_paste_replace(paste, run, comma);
}

const char *rv_paste_source(const RvPaste *paste, RvSpan span)
{
    return rv_strndup(paste->text + span.begin, (gsize)(span.end - span.begin));
}

gboolean rv_paste_has(const RvPaste *paste, int kind)
{
    return rv_run_has(rv_paste_all(paste), kind);
}

gboolean rv_paste_has_derivative(const RvPaste *paste)
{
    return rv_run_has_derivative(rv_paste_all(paste));
}

static void make_replacements(RvPaste *paste)
{
    RvTokens old = paste->result.tokens, out = {0};
    for (int i = 0; i < old.length;) {
        const RvSplice *splice = &paste->splices[i];
        RvTokens own = splice->end ? splice->tokens : (RvTokens){&old.at[i], 1};
        RV_EACH (token, own)
            rv_append(out, *token);
        i = splice->end ? (int)(splice->end - old.at) : i + 1;
    }
    rv_paste_set(paste, out);
}

/* Every pass steps over brackets, and may recurse into them. */
static void refuse_deep_nesting(RvTokens tokens)
{
    int depth = 0;
    RV_EACH (token, tokens) {
        depth = MAX(depth + rv_token_opens(token) - rv_token_closes(token), 0);
        if (depth > RV_MAX_NESTING)
            rv_refuse_limit(token->span, _("the depth of nesting"), RV_MAX_NESTING);
    }
}

static void run_passes(gpointer data)
{
    RvPaste *paste = data;
    if (strlen(paste->text) > RV_MAX_TEXT_BYTES)
        rv_refuse_limit((RvSpan){0, 0}, _("the text's length in bytes"), RV_MAX_TEXT_BYTES);
    paste->words = g_string_append_c(rv_string_new(), ' ');
    rv_paste_set(paste, rv_tokenize(rv_markup_blank(paste), paste->notes));
    refuse_deep_nesting(paste->result.tokens);
    paste->is_flat = TRUE;
    RV_EACH (token, paste->result.tokens)
        paste->is_flat &= token->kind != '^' && !(token->kind == '*' && token->is_lone);
    for (gsize i = 0; i < G_N_ELEMENTS(PASSES); i++) {
        PASSES[i](paste);
        if (paste->splices)
            make_replacements(paste);
    }
}

static int by_beginning(const void *a, const void *b)
{
    return ((const RvSpan *)a)->begin - ((const RvSpan *)b)->begin;
}

/* In order, and joined where only spaces lie between. */
static RvSpans joined(const char *text, RvSpans spans)
{
    RvSpans out = {0};
    if (spans.length > 0)
        qsort(spans.at, (gsize)spans.length, sizeof *spans.at, by_beginning);
    RV_EACH (span, spans) {
        RvSpan *last = out.length ? &out.at[out.length - 1] : NULL;
        if (last && span->begin <= last->end + (int)strspn(text + last->end, " \t$'\"_"))
            *last = rv_span_join(*last, *span);
        else
            rv_append(out, *span);
    }
    return out;
}

RvPasted rv_paste_read(const char *text, RvNotes *notes)
{
    RvPaste paste = {.text = text, .notes = notes};
    run_passes(&paste);
    paste.result.passed = joined(text, paste.result.passed);
    return paste.result;
}

RvSpans rv_paste_passed_over(const char *text)
{
    RvNotes notes = {0};
    RvPaste paste = {.text = text, .notes = &notes};
    rv_attempt(run_passes, &paste);
    return joined(text, paste.result.passed);
}

RvNames rv_spans_words(const char *text, RvSpans spans)
{
    RvNames pieces = {0};
    RV_EACH (span, spans) {
        const char *piece =
            g_strstrip((char *)rv_strndup(text + span->begin, (gsize)(span->end - span->begin)));
        if (piece[strspn(piece, " .,:;?()[]{}=$")])
            rv_append(pieces, piece);
    }
    return pieces;
}
