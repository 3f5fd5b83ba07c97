/* Passing over the words, and the mathematics that they only mention: "solve for y(t)". */
#include "core/paste/pass.h"

typedef struct {
    RvPaste *paste;
    gboolean has_words, has_equation, has_noted, has_asked;
    const RvToken *longest; /* the first token of the longest phrase */
} Sentences;

static gboolean ends_clause(const RvToken *token)
{
    return rv_token_separates(token) || token->kind == RV_T_WORD || rv_token_is_sign(token, ".");
}

static gboolean parts_equations(const RvToken *token)
{
    return rv_run_has(rv_run_toward(token - 1, -1, ends_clause), '=') &&
           rv_run_has(rv_run_toward(token + 1, 1, ends_clause), '=');
}

/* Whether the point belongs to the number before it, as in y″ + 9. y = 0. */
static gboolean is_decimal_point(const RvToken *point)
{
    const RvToken *next = point + 1;
    if (!rv_token_is_sign(point, ".") || point->spaced || !rv_token_is_whole(point - 1) ||
        next->kind == RV_T_WORD || (next->kind == RV_T_NUMBER && !next->spaced) ||
        next->is_unfenced != point[-1].is_unfenced)
        return FALSE;
    return !next->spaced || (rv_token_is_operator(next) && next->kind != '-') ||
           !parts_equations(point);
}

static gboolean ends_phrase(const Sentences *s, const RvToken *token)
{
    if (rv_token_is_sign(token, "."))
        return !is_decimal_point(token) &&
               (token[1].spaced || rv_token_separates(token + 1) || token[-1].kind == RV_T_WORD ||
                token[1].kind == RV_T_WORD || token[1].kind == ':' || token->is_unfenced);
    if (token->kind == RV_T_LINE) /* after an operator a line goes on, unless into an equation */
        return !rv_token_is_operator(token - 1) || token[1].kind == RV_T_WORD ||
               token[1].kind == RV_T_LINE || parts_equations(token);
    return token->kind == RV_T_END || token->kind == RV_T_WORD ||
           (s->has_words && (token->kind == ':' || rv_token_is_sign(token, "?")));
}

static gboolean holds_words(const RvToken *open)
{
    return rv_run_has((RvRun){open, rv_token_partner(open)}, RV_T_WORD) ||
           !rv_token_closes(rv_token_partner(open));
}

/* Brackets with words in them are the sentence's own, unless they are LaTeX's. */
static gboolean is_sentence_bracket(const Sentences *s, const RvToken *token)
{
    return s->has_words &&
           (token->kind == '(' || token->kind == '[' ||
            (token->kind == '{' && token->is_unfenced)) &&
           holds_words(token) && rv_token_closes(rv_token_partner(token)) &&
           !rv_token_is_operator(token - 1);
}

/* The runs of mathematics between words, stops and line ends, which are replaced by commas. */
static RvRuns find_phrases(const Sentences *s)
{
    RvRuns phrases = {0};
    RvRun all = rv_paste_all(s->paste);
    int asides = 0;
    for (const RvToken *token = all.first, *first = token; first <= all.end;) {
        gboolean opens = is_sentence_bracket(s, token),
                 closes = asides > 0 && rv_token_closes(token);
        if (!opens && !closes && !ends_phrase(s, token)) {
            token = rv_token_after(token);
            continue;
        }
        asides += opens - closes;
        if (token > first)
            rv_append(phrases, {first, token});
        if (token->kind != RV_T_LINE && token < all.end)
            rv_paste_pass_over(s->paste, RV_RUN(token, 1));
        first = ++token;
    }
    return phrases;
}

static gboolean is_statement(RvRun phrase)
{
    const RvToken *last = phrase.end - 1;
    while (last > phrase.first && (last->kind == ',' || last->kind == '_'))
        last--;
    gboolean is_range =
        rv_run_mentions(phrase, "in") && (rv_run_has(phrase, RV_T_RANGE) || last->kind == ']');
    return (rv_run_compares(phrase) && last->kind != '=' && !rv_token_compares(phrase.first)) ||
           is_range || rv_token_is(phrase.first, "near");
}

static gboolean gives_number(RvRun phrase)
{
    RV_EACH_TOKEN (token, ((RvRun){phrase.first + 2, phrase.end}))
        if (token->kind == RV_T_NAME
                ? token[1].kind != '='
                : token->kind == '[' || token->kind == '{' || token->kind == RV_T_BEGIN)
            return FALSE;
    return phrase.first[1].kind == '=';
}

/* Whether words stand on its line, or it stands outside the dollars. */
static gboolean is_among_words(RvRun phrase)
{
    for (int direction = -1; direction <= 1; direction += 2)
        for (const RvToken *token = direction < 0 ? phrase.first - 1 : phrase.end;
             token->kind != RV_T_LINE && token->kind != RV_T_END; token += direction)
            if (token->kind == RV_T_WORD)
                return TRUE;
    return phrase.first->is_unfenced;
}

/* Whether the words before it offer it as a help, which is no part of the problem. */
static gboolean is_advice(RvRun phrase)
{
    enum { FARTHEST = 4 };
    const RvToken *token = phrase.first - 1;
    for (int i = 0; i < FARTHEST && (token->kind == RV_T_WORD || token->kind == ':'); i++, token--)
        if (rv_token_says(token, "substitution substituting substitute guess ansatz hint answer") ||
            (rv_token_says(token, "form") && rv_token_says(token - 1, "the") && i == 0))
            return !rv_run_has(phrase, '\'') || rv_token_says(token, "hint answer");
    return FALSE;
}

/* Whether it is a number after a word, and none that only counts, as in "problem 3" or "5 terms".
 */
static gboolean is_quantity(RvRun phrase)
{
    const RvToken *first = phrase.first,
                  *number = first + (first->kind == '(' || first->kind == '-');
    gboolean counts =
        rv_token_says(first - 1, "exercise exercises problem problems example question "
                                 "section chapter theorem page equation eq figure part "
                                 "order first degree size step to q no") ||
        rv_token_says(number + 1, "st nd rd th terms points marks pts decimal") ||
        rv_token_opens_number(first);
    return number->kind == RV_T_NUMBER && first[-1].kind == RV_T_WORD && !counts;
}

/* A number or a formula among the words may be something that the reader expects to be used. */
static void note_unused(Sentences *s, RvRun phrase)
{
    gboolean is_formula =
        !rv_run_compares(phrase) && !rv_run_asks(phrase) &&
        (rv_run_find(phrase, '+') || rv_run_find(phrase, '^') || rv_run_find(phrase, RV_T_BEGIN));
    if (s->has_noted || !(is_formula || is_quantity(phrase)))
        return;
    s->has_noted = TRUE;
    phrase.end -= phrase.end[-1].kind == ',';
    rv_notes_add(
        s->paste->notes, rv_run_span(phrase),
        rv_printf(
            _("%s stands among the words, and is not used. A condition is written as in y(0) = 1."),
            rv_paste_source(s->paste, rv_run_span(phrase))));
}

/* Whether it says when a rule holds: "if n is even", "for odd n". */
static gboolean is_of_index(const RvToken *word)
{
    return rv_token_says(word - 1, "for n k") || rv_token_says(word - 2, "n k") ||
           rv_token_says(word + 1, "n k");
}

static void note_spoken_conditions(const Sentences *s)
{
    gboolean is_recurrence = rv_paste_has(s->paste, '=') && !rv_paste_has_derivative(s->paste);
    RV_EACH_TOKEN (word, rv_paste_all(s->paste)) {
        if (is_recurrence && word->kind == RV_T_WORD && rv_token_says(word, "even odd") &&
            is_of_index(word))
            rv_refuse(RV_FAULT_MEANING, word->span,
                      _("Use the remainder, as in a(n) = a(n-1) + (n mod 2)."),
                      _("a rule that holds only at even or at odd terms is not read"));
        if (word->kind == RV_T_WORD &&
            rv_token_says(word, "rest zero bounded finite periodic period relaxed origin")) {
            rv_notes_add(s->paste->notes, word->span,
                         rv_printf(_("What the words say with ‘%s’ is not used. A condition is "
                                     "written as in y(0) = 0."),
                                   word->text));
            return;
        }
    }
}

/* In "show that y = … is a solution of …" the first is an answer to check. */
static gboolean is_proposed(RvRun phrase)
{
    enum { FARTHEST = 4 };
    RvDerivative left;
    if (!rv_derivative_read(phrase.first, &left) || left.order > 0 || left.end->kind != '=' ||
        left.name.end > phrase.first + 1)
        return FALSE;
    for (int i = 0; i < FARTHEST && phrase.end[i].kind == RV_T_WORD; i++)
        if (rv_token_says(phrase.end + i, "solves satisfies") ||
            (rv_token_says(phrase.end + i, "solution") && rv_token_says(phrase.end, "is")))
            return rv_token_says(phrase.first - 1, "that whether if function");
    return FALSE;
}

/* In "for the function y, y′ = y" the first item is only mentioned. */
static void pass_over_mentions(RvPaste *paste, RvRun phrase)
{
    RvRuns items = rv_run_items(phrase);
    int first = 0;
    while (first < items.length && !rv_run_compares(items.at[first]))
        first++;
    if (first > 0 && first < items.length && rv_run_find(items.at[first], '='))
        rv_paste_pass_over(paste, (RvRun){phrase.first, items.at[first].first});
    RvRun last = items.length > 1 ? items.at[items.length - 1] : (RvRun){0};
    if (last.first && !rv_run_compares(last) &&
        (last.first->is_unfenced || rv_token_says(last.end, "is are being denotes")))
        rv_paste_pass_over(paste, last);
}

static gboolean read_phrase(Sentences *s, RvRun phrase)
{
    gboolean is_blank = s->has_words && s->has_equation && phrase.end[-1].kind == '='; /* y(x) = */
    gboolean is_asked = !s->has_asked && rv_run_asks(phrase) && !is_statement(phrase) &&
                        !rv_paste_has_derivative(s->paste);
    gboolean is_worded = !is_asked && (is_blank || is_among_words(phrase));
    s->has_asked |= is_asked;
    if (is_asked && phrase.end[-1].kind == '=')
        rv_paste_pass_over(s->paste, RV_RUN(phrase.end - 1, 1)); /* L{f} = ? */
    if (is_worded && (is_statement(phrase) ? is_advice(phrase)
                                           : s->has_equation || phrase.first != s->longest)) {
        note_unused(s, phrase);
        rv_paste_pass_over(s->paste, phrase);
        return FALSE;
    }
    RV_EACH_TOKEN (token, phrase) {
        if (is_decimal_point(token))
            rv_paste_drop(s->paste, RV_RUN(token, 1));
        else if (token->kind == RV_T_WORD) /* in cases, or in a system's braces */
            rv_paste_pass_over(s->paste, RV_RUN(token, 1));
    }
    if (is_worded && is_proposed(phrase)) {
        RvTokens line = {0};
        rv_fill(&line, "\n check : #a \n", &phrase, phrase);
        rv_paste_replace(s->paste, phrase, line);
    } else if (is_worded && is_statement(phrase)) {
        pass_over_mentions(s->paste, phrase);
    }
    return TRUE;
}

/* How much it looks like a formula, and not like a stray word. */
static int weight_of(RvRun phrase)
{
    int weight = 0;
    RV_EACH_TOKEN (token, phrase)
        weight += token->kind == RV_T_NUMBER || rv_token_is_operator(token) ||
                  rv_token_opens(token) ||
                  (token->kind == RV_T_NAME &&
                   (rv_word_function(token->text) || strpbrk(token->text, "0123456789") ||
                    rv_token_says(token, "sint cost")));
    return weight;
}

void rv_read_sentences(RvPaste *paste)
{
    Sentences s = {paste, .has_words = rv_paste_has(paste, RV_T_WORD)};
    RvRuns phrases = find_phrases(&s);
    int most = 1, kept = 0;
    RV_EACH (phrase, phrases) {
        s.has_equation |=
            is_statement(*phrase) && rv_run_has(*phrase, '=') && !gives_number(*phrase);
        if (!is_statement(*phrase) &&
            weight_of(*phrase) > most - (s.longest == NULL && phrase->end > phrase->first + 1))
            most = weight_of(*phrase), s.longest = phrase->first;
    }
    RV_EACH (phrase, phrases)
        kept += read_phrase(&s, *phrase);
    if (s.has_words && kept == 0)
        rv_refuse(RV_FAULT_SYNTAX, rv_run_span(rv_paste_all(paste)),
                  _("Put the problem as an equation, such as T' = -k(T - 20)."),
                  _("these are words, with no equation or formula among them"));
    if (s.has_words)
        note_spoken_conditions(&s);
}
