/* Recurrences that have lost their subscripts: an = an−1 + 6an−2. */
#include "core/paste/pass.h"

/* A term as it is left: an, an−1, a n − 1, or the nan−1 of a product. */
typedef struct {
    RvRun run;
    const char *factor; /* the letters before its name */
    char name, index;
    int shift;
} Term;

/* Whether the −1 that `sign` begins could be in the index, and is no term's coefficient. In
 * an−1an−2 it is in the index, though a name follows. */
static gboolean begins_shift(const RvToken *sign)
{
    const RvToken *after = sign + 2;
    if ((sign->kind != '+' && sign->kind != '-') || !rv_token_is_whole(sign + 1) ||
        strlen(sign[1].text) > 2)
        return FALSE;
    if (after->kind != RV_T_NAME)
        return !rv_token_opens(after) && after->kind != '^' &&
               !(after->kind == '*' && sign->spaced);
    gboolean is_factor =
        (!after->spaced || rv_token_is_letter(after)) && rv_english_of(after) < RV_ENGLISH_JOINER;
    return !is_factor || (sign->kind == '-' && !sign->spaced && strlen(after->text) == 2);
}

static gboolean read_term(const RvToken *token, Term *term)
{
    gsize length = token->kind == RV_T_NAME ? strlen(token->text) : 0;
    gboolean is_parted = length == 1 && token[1].spaced && rv_token_says(token + 1, "n k");
    if ((!is_parted && (length < 2 || length > 3)) || rv_word_is_known(token->text) ||
        rv_token_is(token, "ln"))
        return FALSE;
    const char *letters =
        is_parted ? rv_printf("%s%s", token->text, token[1].text) : token->text + length - 2;
    *term = (Term){RV_RUN(token, 1 + is_parted), rv_strndup(token->text, length == 3), letters[0],
                   letters[1], 0};
    const RvToken *sign = term->run.end;
    if (begins_shift(sign))
        term->shift = (sign->kind == '-' ? -1 : 1) * (int)g_ascii_strtoll(sign[1].text, NULL, 10);
    return g_ascii_isalpha(term->name) && strchr("nkt", term->index) && term->name != term->index &&
           sign->kind != '_';
}

typedef RV_ARRAY(Term) Terms;

/* The _n of a_n or the a of a(n): a text with one has lost no index. */
static gboolean shows_whole_index(const RvToken *token)
{
    if (token->kind == '_')
        return token[1].kind == RV_T_NAME ||
               (token[1].kind != RV_T_NUMBER && token[2].kind == RV_T_NAME);
    return rv_token_is_letter(token) && !rv_token_says(token, "n k") && rv_token_opens(token + 1) &&
           !token[1].spaced && rv_token_says(token + 2, "n k");
}

/* The terms of the names that stand twice or more with one index letter, if any has a shift. */
static Terms find_terms(const RvPaste *paste)
{
    Terms all = {0}, terms = {0};
    int counts[0x80] = {0};
    char index = 0;
    RV_EACH_TOKEN (token, rv_paste_all(paste)) {
        Term term;
        if (shows_whole_index(token))
            return terms;
        if (!read_term(token, &term))
            continue;
        rv_append(all, term);
        counts[(int)term.name]++;
        if (!index && term.shift)
            index = term.index;
        token = term.run.end - 1;
    }
    RV_EACH (term, all)
        if (term->index == index && counts[(int)term->name] > 1)
            rv_append(terms, *term);
    return terms;
}

static gboolean begins_statement(const Term *term)
{
    return rv_token_separates(term->run.first - 1);
}

/* In an+1 = 2an+3 the 3 is a term of its own: the right side is earlier than the left. And where
 * some shifts stand close to their letter, one with spaces round it is no shift. */
static void settle_shifts(Terms terms)
{
    gboolean has_close = FALSE;
    RV_EACH (term, terms)
        has_close |= term->shift && !term->run.end->spaced;
    const Term *left = NULL;
    RV_EACH (term, terms) {
        if (has_close && term->run.end->spaced && term->run.end[1].spaced)
            term->shift = 0;
        if (left && !begins_statement(term) && term->shift >= left->shift &&
            (term->name == left->name || term->shift > left->shift))
            term->shift = 0;
        if (begins_statement(term))
            left = term->run.end[term->shift ? 2 : 0].kind == '=' ? term : NULL;
    }
}

static void write_term(RvPaste *paste, const Term *term)
{
    const char *index = term->shift ? rv_printf("{ %c %c %d }", term->index,
                                                term->shift < 0 ? '-' : '+', ABS(term->shift))
                                    : rv_printf("%c", term->index);
    rv_paste_write(
        paste, (RvRun){term->run.first, term->run.end + (term->shift ? 2 : 0)},
        rv_printf("%s%s%c _ %s", term->factor, *term->factor ? " " : "", term->name, index), NULL);
}

/* The last shift of a statement may be a constant term. */
static void note_reading(RvPaste *paste, Terms terms)
{
    const Term *last = terms.at;
    RV_EACH (term, terms)
        last = term->shift ? term : last;
    const RvToken *sign = last->run.end;
    RvSpan span = rv_run_span((RvRun){last->run.first, sign + (last->shift ? 2 : 0)});
    gboolean is_doubtful =
        last->shift && terms.at->shift > MAX(last->shift, 0) && rv_token_separates(sign + 2);
    const char *text =
        rv_printf(_("%s is read as a term of the sequence %c, with its subscript lost."),
                  rv_paste_source(paste, span), last->name);
    RvEdit other = {0};
    if (is_doubtful && !sign->spaced) {
        const char *apart = rv_printf(" %c %d", sign->kind, ABS(last->shift));
        other = (RvEdit){rv_printf(_("Read as %c%c%s"), last->name, last->index, apart),
                         rv_run_span(RV_RUN(sign, 2)), apart};
    }
    rv_notes_offer(paste->notes, span, text, other);
}

/* a 0 = 1, and yo = 1 as a scanner reads it. */
static void read_starts(RvPaste *paste, Terms terms)
{
    gboolean is_sequence[0x80] = {0};
    RV_EACH (term, terms)
        is_sequence[(int)term->name] = TRUE;
    RV_EACH_TOKEN (token, rv_paste_all(paste)) {
        if (token->kind != RV_T_NAME || *token->text & 0x80 || !is_sequence[(int)*token->text])
            continue;
        if (!token->text[1] && rv_token_is_whole(token + 1) && token[2].kind == '=')
            rv_paste_write(paste, RV_RUN(token, 1), "#a _", &RV_RUN(token, 1));
        else if (g_str_equal(token->text + 1, "o") && token[1].kind == '=')
            rv_paste_write(paste, RV_RUN(token, 1), rv_printf("%c _ 0", *token->text), NULL);
    }
}

/* The bracket that ends (2), (−1) or (1/2). */
static gboolean closes_number(const RvToken *close)
{
    int before = close[-2].kind;
    return close->kind == ')' && close[-1].kind == RV_T_NUMBER &&
           (before == '(' || before == '/' || (before == '-' && close[-3].kind == '('));
}

/* 3n is a product or a power. After a sign of multiplication, or as (−1)n, it is the power. */
static void read_powers(RvPaste *paste, const char *index)
{
    RV_EACH_TOKEN (token, rv_paste_all(paste)) {
        const RvToken *base = token - 1;
        gboolean is_bracket = closes_number(base);
        if (!rv_token_is(token, index) || token->spaced || base[-1].kind == '^' ||
            token[1].kind == '^' || (!rv_token_is_whole(base) && !is_bracket))
            continue;
        gboolean is_power =
            is_bracket || base[-1].kind == '*' ||
            (base[-1].kind == '(' && base[-2].kind == RV_T_NUMBER && token[1].kind == ')');
        if (is_power)
            rv_paste_write(paste, RV_RUN(token, 1), "^ #a", &RV_RUN(token, 1));
        rv_paste_note_exponent(paste, token, is_power);
    }
}

void rv_read_flat_indices(RvPaste *paste)
{
    Terms terms = rv_paste_has(paste, '=') && !rv_paste_has_derivative(paste) ? find_terms(paste)
                                                                              : (Terms){0};
    if (terms.length == 0)
        return;
    settle_shifts(terms);
    RV_EACH (term, terms)
        write_term(paste, term);
    note_reading(paste, terms);
    read_starts(paste, terms);
    /* A ^n may be one that was put back. */
    paste->is_flat = !strchr(paste->text, '*');
    RV_EACH (token, paste->result.tokens)
        paste->is_flat &= token->kind != '^' || rv_token_says(token + 1, "n k");
    if (paste->is_flat)
        read_powers(paste, rv_printf("%c", terms.at->index));
}
