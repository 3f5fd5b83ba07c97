/* Finding where statements begin and end. */
#include "core/base/limits.h"
#include "core/notation/asides.h"
#include "core/notation/runs.h"
#include "core/notation/vocabulary.h"

enum { LOOKAHEAD = 8, LOOKBEHIND = 4 };

RvStatement rv_statement_new(RvTokens tokens, int line)
{
    RvToken *padded = rv_new(RvToken, LOOKBEHIND + tokens.length + LOOKAHEAD) + LOOKBEHIND;
    int end = tokens.length ? tokens.at[tokens.length - 1].span.end : 0;
    for (int i = 0; i < tokens.length + LOOKAHEAD; i++)
        padded[i] = i < tokens.length ? tokens.at[i] : (RvToken){.span = {end, end}};
    return (RvStatement){{padded, tokens.length}, line};
}

void rv_refuse_decimal_comma(const RvToken *comma)
{
    if (comma->kind != ',' || comma[-1].kind != RV_T_NUMBER || comma[1].kind != RV_T_NUMBER ||
        comma->spaced || comma[1].spaced)
        return;
    const char *left = comma[-1].text, *right = comma[1].text;
    if (rv_token_is_whole(comma - 1) && *left != '0' &&
        strspn(right, "0123456789") == strlen("000"))
        rv_refuse_with_mend(
            RV_FAULT_SYNTAX, comma->span,
            rv_printf(_("Write %s%s for thousands, or %s.%s for a decimal."), left, right, left,
                      right),
            (RvEdit){_("Remove it"), comma->span, ""},
            _("this comma seems to stand in a number, but a comma separates statements"));
    rv_refuse_with_mend(RV_FAULT_SYNTAX, comma->span,
                        rv_printf(_("Write %s.%s, with a point."), left, right),
                        (RvEdit){_("Use a point"), comma->span, "."},
                        _("this looks like a decimal comma, but a comma separates statements"));
}

/* y(0) = 3 y'(0) = 6 is a chain with a product in it, or two statements that lack their comma.
 * Nobody writes a factor of 0 or 1. */
void rv_statement_check_chain(const RvStatement *statement, RvNotes *notes)
{
    const RvToken *equals = rv_token_find(statement->tokens.at, '=');
    for (const RvToken *token = equals; token && token->kind != RV_T_END; token++) {
        if (rv_token_opens(token))
            token = rv_token_partner(token);
        if (token->kind != RV_T_NAME || !token->spaced || rv_word_function(token->text))
            continue;
        const RvToken *argument = rv_token_argument(token), *before = token - 1;
        const RvToken *last = rv_token_after_argument(token) - 1;
        gboolean follows_value =
            before->kind == RV_T_NUMBER ||
            (argument && (before->kind == RV_T_NAME || rv_token_closes(before)));
        if (!follows_value || last[1].kind != '=')
            continue;
        RvSpan span = rv_span_join(before->span, last->span);
        if (before->kind == RV_T_NUMBER && before[-1].kind == '=' &&
            rv_word_is_one_of(before->text, "0 1"))
            rv_refuse_with_mend(
                RV_FAULT_SYNTAX, span,
                _("Put a comma between two statements, or * between two factors."),
                (RvEdit){_("Add a comma"), {before->span.end, before->span.end}, ","},
                _("two statements seem to run together here"));
        rv_notes_add(notes, span,
                     _("Read as a product. For two statements, put a comma between them."));
    }
}

static G_NORETURN void refuse_unclosed(const char *text, const RvToken *open)
{
    int closer = rv_token_closer(open);
    if (closer == RV_T_FINISH)
        rv_refuse(RV_FAULT_SYNTAX, open->span, _("Add its \\end."),
                  _("this \\begin bracket is never closed"));
    int end = open->span.end + (int)strcspn(text + open->span.end, "#=\r\n");
    while (text[end - 1] == ' ')
        end--;
    rv_refuse_with_mend(RV_FAULT_SYNTAX, open->span,
                        rv_printf(_("Add a ‘%c’ where it should end."), closer),
                        (RvEdit){_("Close the bracket"), {end, end}, rv_printf("%c", closer)},
                        rv_printf(_("this bracket ‘%c’ is never closed"), open->kind));
}

static void check_brackets(const char *text, RvTokens tokens)
{
    const RvToken *open[RV_MAX_NESTING];
    int depth = 0;
    RV_EACH (token, tokens) {
        if (rv_token_opens(token) && depth == RV_MAX_NESTING)
            rv_refuse_limit(token->span, _("the depth of nesting"), RV_MAX_NESTING);
        if (rv_token_opens(token))
            open[depth++] = token;
        if (!rv_token_closes(token))
            continue;
        if (depth == 0)
            rv_refuse_with_mend(
                RV_FAULT_SYNTAX, token->span, _("Remove it, or add the opening bracket."),
                (RvEdit){_("Remove it"), token->span, ""}, _("this bracket closes nothing"));
        if (rv_token_closer(open[--depth]) != token->kind)
            refuse_unclosed(text, open[depth]);
    }
    if (depth > 0)
        refuse_unclosed(text, open[depth - 1]);
}

typedef struct {
    RvStatements statements;
    int line;
} Splitter;

static gboolean is_operator(const RvToken *token)
{
    return token->kind > 0 && token->kind < 0x80 && strchr("+-*/=", token->kind);
}

/* A line that ends in an operator goes on, unless the next is an equation of its own. */
static gboolean line_continues(const RvToken *end_of_line)
{
    if (!is_operator(end_of_line - 1) || end_of_line[1].kind == RV_T_END)
        return FALSE;
    const RvToken *token = end_of_line + 1;
    while (token->kind != RV_T_LINE && token->kind != RV_T_END && !rv_token_closes(token) &&
           token->kind != '=')
        token = rv_token_after(token);
    return token->kind != '=' && end_of_line[1].kind != RV_T_LINE;
}

static gboolean separates(const RvToken *token)
{
    if (token->kind == RV_T_NAME)
        return rv_word_is_one_of(token->text, RV_CONJUNCTIONS);
    return token->kind == ',' || token->kind == ';' ||
           (token->kind == RV_T_LINE && !line_continues(token));
}

static void split(Splitter *splitter, const RvToken *first, const RvToken *end);

/* Whether the brackets hold equations, at any depth of further brackets round all of them. */
static gboolean holds_equations(const RvToken *open)
{
    while (rv_token_opens(open + 1) && !rv_token_find(open + 1, '='))
        open++;
    return rv_token_find(open + 1, '=') != NULL;
}

/* Adds the statement, without the brackets that stand round equations. */
static void add_statement(Splitter *splitter, const RvToken *first, const RvToken *end)
{
    while (first < end && (end[-1].kind == ':' || end[-1].kind == '&'))
        end--;
    while (first < end && first->kind == '&')
        first++;
    if (first == end)
        return;
    if (rv_token_opens(first) && rv_token_partner(first) == end - 1 && holds_equations(first)) {
        split(splitter, first + 1, end - 1);
    } else {
        RvTokens tokens = {0};
        int depth = 0;
        for (const RvToken *token = first; token < end; token++) {
            depth += rv_token_opens(token) - rv_token_closes(token);
            if (depth > 0 || (token->kind != '&' && token->kind != RV_T_LINE))
                rv_append(tokens, *token);
            if (token->kind == RV_T_DEFINE)
                tokens.at[tokens.length - 1].kind = '=';
        }
        if (splitter->statements.length == RV_MAX_STATEMENTS)
            rv_refuse_limit(first->span, _("the number of statements"), RV_MAX_STATEMENTS);
        if (tokens.length > 0)
            rv_append(splitter->statements, rv_statement_new(tokens, splitter->line));
    }
}

static gboolean relates(const RvToken *token, int direction)
{
    RvRun run = rv_run_toward(token, direction, separates);
    return rv_run_compares(run) || rv_run_has(run, RV_T_RANGE);
}

static void split(Splitter *splitter, const RvToken *first, const RvToken *end)
{
    gboolean has_equation = rv_token_find(first, '=') != NULL;
    for (const RvToken *token = first; token < end; token++) {
        if (rv_token_opens(token)) {
            token = rv_token_partner(token);
        } else if (separates(token) || (token > first && rv_token_is(token, "for"))) {
            if (has_equation && token->kind == ',' &&
                !(relates(token - 1, -1) && relates(token + 1, 1)))
                rv_refuse_decimal_comma(token);
            /* A \quad is only a space unless a statement stands on each side. */
            if (token->kind == ',' && token->text && !separates(token - 1) &&
                !relates(token + 1, 1) && has_equation) {
                ((RvToken *)token)->kind = '&';
                continue;
            }
            add_statement(splitter, first, token);
            first = token + !rv_token_is(token, "for");
            splitter->line += token->kind == RV_T_LINE;
        }
    }
    add_statement(splitter, first, end);
}

RvStatements rv_statements_split(const char *text, RvTokens tokens)
{
    Splitter splitter = {0};
    tokens = rv_statement_new(tokens, 0).tokens;
    check_brackets(text, tokens);
    tokens = rv_statement_new(rv_asides_rewrite(tokens), 0).tokens;
    split(&splitter, tokens.at, tokens.at + tokens.length);
    return splitter.statements;
}
