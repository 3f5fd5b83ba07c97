/* The signs of programs: quotes, underscores in names, and the many uses of a point. */
#include "core/formula/symbols.h"
#include "core/paste/script.h"

static const char MODULES[] = "sympy sp sym sy smp sm spy numpy np math cmath scipy S Sym";
static const char METHODS[] =
    "diff derivative subs doit simplify expand factor laplace inverse_laplace";

gboolean rv_token_assigns(const RvToken *token)
{
    return token->kind == '=' && token->is_lone;
}

/* Takes the parts of cond_1 or laplace_transform into `name`, and gives the last. The t_ of
 * Mathematica's f[t_] loses its mark. */
static const RvToken *join_name(RvToken *name, const RvToken *last)
{
    for (; last[1].kind == '_' && !last[1].spaced; last += 2) {
        const RvToken *part = last + 2;
        if (part->kind == ']' || part->kind == ',' || rv_token_is_sign(part, "?") ||
            rv_token_says(part, "Integer Real"))
            return last + (part->kind == RV_T_STRAY ? 2 + (part[1].kind == RV_T_NAME)
                                                    : 1 + (part->kind == RV_T_NAME));
        gboolean is_symbol = !*g_utf8_next_char(name->text) || rv_greek_letter(name->text);
        if (!rv_token_is_whole(part) && (part->kind != RV_T_NAME || (is_symbol && !part->text[1])))
            break;
        name->text =
            rv_printf("%s%s%s", name->text, part->kind == RV_T_NAME ? "_" : "", part->text);
        name->span = rv_span_join(name->span, part->span);
        name->is_verbatim = FALSE;
        name->is_whole = TRUE;
    }
    return last;
}

/* Whether it is a quote where no prime could stand, as one does in y^' and y^{'}. */
static gboolean may_open_string(const RvToken *token)
{
    const RvToken *before = token - 1;
    return token->kind == '\'' && before->kind != '^' && before[-1].kind != '^' &&
           (rv_token_separates(before) || rv_token_opens(before) || rv_token_is_operator(before) ||
            before->kind == ':');
}

/* The lexer gives one as two primes in one place. */
static gboolean is_double_quote(const RvToken *quote)
{
    return quote[1].kind == '\'' && quote[1].span.begin == quote->span.begin;
}

/* The quote that closes `open`; or NULL. */
static const RvToken *closing_quote(const RvPaste *paste, const RvToken *open)
{
    gboolean is_double = is_double_quote(open);
    rv_check_budget();
    for (const RvToken *token = open + 1 + is_double;
         token->kind != RV_T_END && token->kind != RV_T_LINE; token++) {
        gboolean ends = rv_token_separates(token + 1) || rv_token_closes(token + 1);
        if (token->kind == '\'' && ends && (!is_double || paste->text[token->span.begin] != '\''))
            return token - (is_double && token - 1 > open + 1);
    }
    return NULL;
}

/* In the strings of old MATLAB, Dy is y′. */
static void add_quoted(RvTokens *out, const RvToken *token)
{
    gboolean is_derivative = token->kind == RV_T_NAME && *token->text == 'D' &&
                             g_ascii_isalpha(token->text[1]) && !rv_word_is_known(token->text);
    rv_append(*out, *token);
    if (!is_derivative)
        return;
    out->at[out->length - 1] =
        (RvToken){RV_T_NAME, token->text + 1, token->span, .spaced = token->spaced};
    rv_tokens_make(out, '\'', NULL, token);
}

/* A string of equations becomes a list of them, and Maxima's 'diff a plain diff. */
static RvRun without_quotes(const RvPaste *paste)
{
    RvTokens out = {0};
    const RvToken *close = NULL;
    gboolean is_list = FALSE;
    RV_EACH_TOKEN (token, rv_paste_all(paste)) {
        gboolean opens = !close && may_open_string(token);
        if (token == close || (opens && (close = closing_quote(paste, token)))) {
            is_list = opens ? rv_run_has((RvRun){token, close}, '=') : is_list;
            if (is_list)
                rv_tokens_make(&out, opens ? '{' : '}', NULL, token);
            token += is_double_quote(token);
            close = opens ? close : NULL;
        } else if (token->kind == RV_T_NAME && !(close && is_list)) {
            rv_append(out, *token);
            const RvToken *last = join_name(&out.at[out.length - 1], token);
            token = close ? MIN(last, close - 1) : last;
        } else if (!(opens && rv_token_says(token + 1, "diff at integrate laplace sum"))) {
            add_quoted(&out, token);
        }
    }
    return rv_run_padded(out);
}

/* Where the y(t) or (a + b) at the end of `out` begins. */
static int operand_start(RvTokens out)
{
    int start = out.length;
    for (int depth = 0; start > 0;) {
        const RvToken *token = &out.at[--start];
        depth += rv_token_closes(token) - rv_token_opens(token);
        if (depth <= 0 && !(rv_token_opens(token) && start > 0 && token[-1].kind == RV_T_NAME))
            break;
    }
    return start;
}

/* y.diff(t) becomes diff(y, t). Gives the method's bracket. */
static const RvToken *add_method(RvTokens *out, const RvToken *name)
{
    int start = operand_start(*out);
    RvRun operand = rv_run_padded((RvTokens){out->at + start, out->length - start});
    out->length = start;
    rv_tokens_make(out, RV_T_NAME, name->text, operand.first);
    rv_tokens_make(out, '(', NULL, operand.first);
    rv_tokens_copy(out, operand.first, operand.end);
    if (name[2].kind != ')')
        rv_tokens_make(out, ',', NULL, name + 1);
    return name + 1;
}

static gboolean is_module(GHashTable *imported, const RvToken *name)
{
    return rv_token_says(name, MODULES) ||
           (name->kind == RV_T_NAME && g_hash_table_contains(imported, name->text));
}

/* Reads a point, and gives the last token that goes with it. */
static const RvToken *add_point(RvTokens *out, const RvToken *point, GHashTable *imported)
{
    const RvToken *before = point - 1, *next = point + 1;
    gboolean is_glued = !point->spaced && !next->spaced && out->length > 0;
    gboolean has_operands = (before->kind == RV_T_NAME || rv_token_closes(before)) &&
                            (next->kind == RV_T_NAME || rv_token_opens(next));
    gboolean ends_number = before->kind == RV_T_NUMBER && !point->spaced &&
                           before[-1].kind != RV_T_END && rv_english_of(next) == RV_ENGLISH_NOT;
    gboolean is_elementwise =
        next->kind == '*' || next->kind == '/' || next->kind == '^' || next->kind == '\'';
    if (is_glued && is_module(imported, before) && next->kind == RV_T_NAME &&
        strlen(next->text) + strlen(before->text) > 2) {
        out->length--;
    } else if (is_glued && rv_token_says(next, METHODS) && next[1].kind == '(') {
        return add_method(out, next);
    } else if (has_operands && point->spaced == next->spaced &&
               (next->kind != RV_T_NAME || next[1].kind != '(' || !next->text[1])) {
        rv_tokens_make(out, '*', NULL, point); /* A.X */
    } else if (!ends_number && !is_elementwise) {
        rv_append(*out, *point);
    }
    return point;
}

/* Inside brackets a line's end means nothing, unless it stands between two operands. */
static gboolean parts_rows(const RvToken *end_of_line)
{
    const RvToken *last = end_of_line - 1, *next = end_of_line + 1;
    return !rv_token_opens(last) && !rv_token_is_operator(last) && last->kind != ',' &&
           !rv_token_closes(next) && !rv_token_is_operator(next);
}

RvRun rv_script_signs(const RvPaste *paste)
{
    RvTokens out = {0};
    GHashTable *imported = rv_table_new();
    int depth = 0;
    RV_EACH_TOKEN (token, without_quotes(paste)) {
        depth += rv_token_opens(token) - rv_token_closes(token);
        rv_check_budget();
        if (rv_token_is(token, "as") && token[1].kind == RV_T_NAME &&
            rv_token_is(token - 2, "import"))
            g_hash_table_add(imported, (gpointer)token[1].text);
        gboolean goes_on = token->kind == RV_T_ELLIPSIS || rv_token_is_sign(token, "\\");
        if (goes_on && token[1].kind == RV_T_LINE &&
            (depth > 0 || rv_token_is_operator(token - 1) || rv_token_is_operator(token + 2)))
            token++;
        else if (rv_token_is_sign(token, "."))
            token = add_point(&out, token, imported);
        else if (token->kind == RV_T_FENCE && depth > 0)
            rv_tokens_make(&out, ',', NULL, token); /* Maple's t $ 2 */
        else if (token->kind != RV_T_LINE || depth <= 0 || parts_rows(token))
            rv_append(out, *token);
    }
    return rv_run_padded(out);
}
