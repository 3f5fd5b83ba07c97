/* Text that has lost its superscripts: e−2t, x2, (s + 1)2. */
#include "core/paste/pass.h"

static const char *replaced(const char *pattern, const char *text, const char *replacement)
{
    return rv_defer(g_free,
                    g_regex_replace(rv_pattern_get(pattern, 0), text, -1, 0, replacement, 0, NULL));
}

/* Whether it is used as a name with a number, as x2 is in x2′, x2 = 3, x2(0), y(x2) and dx2/dt. */
static gboolean is_numbered_name(const RvToken *name)
{
    const RvToken *next = name + 1;
    if (*name->text == 'd' && next->kind == '/')
        return TRUE;
    gboolean is_primed = next->kind == '\'' || next->kind == RV_T_DOT;
    gboolean is_defined = next->kind == '=' && rv_token_separates(name - 1);
    gboolean has_argument = rv_token_opens(next) && rv_token_closes(next + 2);
    gboolean is_point = name[-1].kind == '(' && next->kind == ')' && next[1].kind == '=' &&
                        rv_token_is_letter(name - 2);
    return !name->text[2] && (is_primed || is_defined || has_argument || is_point);
}

/* The letters whose digit is an exponent: those that the text does not number. */
static const char *raised_letters(const RvPaste *paste)
{
    char letters[] = "txynsD";
    RV_EACH (token, paste->result.tokens)
        for (const char *c = token->kind == RV_T_NAME ? token->text : ""; *c; c++)
            if (strchr(letters, *c) &&
                (g_ascii_isdigit(c[1]) ? c[1] < '2' || token->is_whole || is_numbered_name(token)
                                       : !c[1] && token[1].kind == '_'))
                *strchr(letters, *c) = '#';
    gboolean has_operator = FALSE;
    RV_EACH (token, paste->result.tokens)
        has_operator |= token->kind == '(' && rv_token_says(token + 1, "D2 D3 D4");
    gboolean raises_d = has_operator && !rv_paste_has(paste, '\'');
    return rv_strndup(letters, strlen(letters) - !raises_d);
}

/* Whether it goes on the row before it. A PDF leaves a space before an exponent. */
static gboolean is_glued(const RvToken *token)
{
    const RvToken *last = token - 1;
    gboolean follows_e = last->kind == RV_T_NAME && g_str_has_suffix(last->text, "e");
    gboolean is_exponent = follows_e ? token->kind != '-' || !token[1].spaced
                                     : last->kind == RV_T_NAME && rv_token_is_whole(token) &&
                                           (token[1].spaced || token[1].kind != RV_T_NAME);
    return token->span.begin - last->span.end <= is_exponent &&
           token->span.begin >= last->span.end &&
           (token->is_verbatim || (token->kind == '-' && follows_e));
}

static gboolean is_differentiated(const RvPaste *paste, const char *name)
{
    RvDerivative derivative;
    rv_check_budget();
    RV_EACH (token, paste->result.tokens)
        if (rv_derivative_read(token, &derivative) && derivative.order > 0 &&
            rv_token_is(derivative.name.first, name))
            return TRUE;
    return FALSE;
}

/* Whether a number such as 2e-3 is meant as one: it is 1e-3, has a point, or multiplies an unknown.
 */
static gboolean is_scientific(const RvPaste *paste, RvRun row)
{
    const RvToken *number = row.first;
    if (number->kind != RV_T_NUMBER || !strchr(number->text, 'e') || row.end == number + 1)
        return FALSE;
    return g_str_has_prefix(number->text, "1e") || strchr(number->text, '.') ||
           is_differentiated(paste, number[1].text);
}

/* The lexer has noted that 3e2 is a power of ten. */
static void withdraw_notes(RvPaste *paste, RvSpan span)
{
    RvNotes others = {0};
    RV_EACH (note, *paste->notes)
        if (note->span.begin != span.begin)
            rv_append(others, *note);
    *paste->notes = others;
}

/* Whether a row has a digit after a letter, or an e before what may begin an exponent. Most have
 * neither, and are spared the patterns. */
static gboolean may_have_lost_exponent(const char *typed)
{
    for (const char *c = typed; *c; c++) {
        const char *next = c + 1 + (c[1] == ' ');
        if (strchr("txynsD", *c) && *next >= '2' && *next <= '9')
            return TRUE;
        if (*c == 'e' && strpbrk(next, "tx") && (!g_ascii_isalpha(*next) || strchr("tx", *next)))
            return TRUE;
    }
    return FALSE;
}

/* Reads a row of letters and digits with no space in it, such as 3te−2t. */
static void read_row(RvPaste *paste, RvRun row, const char *letters)
{
    RvSpan span = rv_run_span(row);
    const char *typed = rv_paste_source(paste, span);
    gboolean is_leibniz =
        rv_token_is_differential(row.first) || (*typed == 'd' && row.end->kind == '/');
    if (!may_have_lost_exponent(typed) || is_leibniz || row.end->kind == '^' ||
        row.first[-1].kind == '_' || is_scientific(paste, row))
        return;
    /* An unknown is no exponent, and a typist's e t is a product. */
    const char *exponential = rv_printf(
        "(?<![A-Za-su-wz])e(?: (?=[-−–\\d])%s)?([-−–]?)([\\d.]*[t%s])(?=$|sin|cos|[^a-z]|y)",
        paste->words->len > 1 || paste->notes->length > 0 ? "| " : "",
        is_differentiated(paste, "x") ? "" : "x");
    const char *power = rv_printf("(?<![A-Za-mo-su-wz])([%s]) ?([2-9])(?![0-9.])", letters);
    const char *read = replaced(power, replaced(exponential, typed, "e^(\\1\\2) "), "\\1^\\2 ");
    if (g_str_equal(read, typed))
        return;
    rv_paste_retype(paste, row, read);
    withdraw_notes(paste, span);
    const char *other = replaced("^([\\d]+)e(-?\\d+)(?=[tx])", typed, "\\1E\\2·");
    other = replaced(
        " $",
        replaced(power, replaced(exponential, other, strpbrk(typed, "-−") ? "e \\1 \\2" : "e·\\2"),
                 strchr(typed, ' ') ? "\\1·\\2 " : "\\1_\\2 "),
        "");
    rv_notes_offer(
        paste->notes, span,
        rv_printf(_("%s is read as %s, with its exponent lost."), typed, replaced(" $", read, "")),
        (RvEdit){rv_printf(_("Read as %s"), other), span, other});
}

/* Whether the text has vectors with numbered entries, or uses e as a name. */
static gboolean keeps_its_digits(const RvPaste *paste)
{
    RV_EACH (token, paste->result.tokens) {
        gboolean names_e =
            token->kind == RV_T_NAME && *token->text == 'e' && strlen(token->text) <= 2 &&
            (token[1].kind == '\'' || (token[1].kind == '=' && rv_token_separates(token - 1)));
        if (names_e || token->kind == '[' || token->kind == RV_T_BEGIN)
            return TRUE;
    }
    return FALSE;
}

/* Even where other exponents are whole, the t2 beside a t has lost its own. */
static void read_lone_powers(RvPaste *paste, const char *letters)
{
    gboolean is_bare[] = {rv_run_mentions(rv_paste_all(paste), "t"),
                          rv_run_mentions(rv_paste_all(paste), "x")};
    RV_EACH (token, paste->result.tokens)
        if (rv_token_says(token, "t2 t3 t4 x2 x3 x4") && token->is_verbatim &&
            is_bare[*token->text == 'x'])
            read_row(paste, RV_RUN(token, 1), letters);
}

void rv_read_flat_powers(RvPaste *paste)
{
    if (keeps_its_digits(paste))
        return;
    const char *letters = raised_letters(paste);
    if (!paste->is_flat && !strchr(paste->text, '*'))
        read_lone_powers(paste, letters);
    RV_EACH_TOKEN (token, paste->is_flat ? rv_paste_all(paste) : (RvRun){0}) {
        const RvToken *next = token + 1;
        if (token->kind == ')' && rv_token_is_whole(next) && !next->spaced && !next->text[1] &&
            next[1].kind != RV_T_NAME && next[1].kind != '^') {
            rv_paste_write(paste, RV_RUN(token, 1), ") ^", NULL);
            rv_paste_note_exponent(paste, next, TRUE);
        }
        RvRun row = RV_RUN(token, token->is_verbatim);
        while (row.end > token && is_glued(row.end))
            row.end++;
        if (row.end > token) {
            read_row(paste, row, letters);
            token = row.end - 1;
        }
    }
}

void rv_paste_note_exponent(RvPaste *paste, const RvToken *token, gboolean is_exponent)
{
    RvSpan gap = {token->span.begin, token->span.begin};
    rv_notes_offer(
        paste->notes, token->span,
        rv_printf(is_exponent ? _("%s is read as an exponent. For a factor, put * before it.")
                              : _("%s is read as a factor. For an exponent, put ^ before it."),
                  token->text),
        (RvEdit){
            rv_printf(is_exponent ? _("Make %s a factor") : _("Make %s an exponent"), token->text),
            gap, is_exponent ? "·" : "^"});
}
