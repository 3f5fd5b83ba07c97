/* Telling words from mathematics. A name beside an operator is mathematics, whatever it spells. */
#include "core/paste/pass.h"

typedef struct {
    RvPaste *paste;
    GHashTable *names; /* that the text defines, differentiates or bounds */
} Prose;

/* The s of Euler's, or the order of second-order, with the sign before it. */
static gboolean is_suffix(const RvToken *sign)
{
    const RvToken *stem = sign - 1, *rest = sign + 1;
    if (rv_token_is_sign(sign, ".")) /* i.e., I.C., w.r.t. */
        return !sign->spaced && !rest->spaced && rv_token_is_letter(stem) &&
               rv_token_is_letter(rest) &&
               (rv_token_is_sign(rest + 1, ".") || rv_token_is_sign(stem - 1, ".") ||
                rest[1].kind == ':');
    if ((sign->kind != '\'' && sign->kind != '-' && sign->kind != '/') || sign->spaced ||
        rest->spaced || stem->kind != RV_T_NAME || rest->kind != RV_T_NAME)
        return FALSE;
    RvEnglish left = rv_english_of(stem), right = rv_english_of(rest);
    if (sign->kind == '\'')
        return left != RV_ENGLISH_NOT && !rv_token_says(stem, "a i A my by") &&
               (rv_token_says(rest, "m ve re ll") ||
                (strlen(stem->text) > 1 && rv_token_says(rest, "s t d")));
    gboolean is_hyphened = rv_token_says(stem, "non z Z nth") || rv_token_says(stem, "st nd rd th");
    return (is_hyphened && right != RV_ENGLISH_NOT) ||
           (left == RV_ENGLISH_SURE && right != RV_ENGLISH_NOT) ||
           (left != RV_ENGLISH_NOT && right == RV_ENGLISH_SURE) ||
           (left == RV_ENGLISH_MAYBE && right == RV_ENGLISH_MAYBE && sign->kind == '-');
}

/* What follows the word that `token` begins, with its suffixes. */
static const RvToken *word_end(const RvToken *token)
{
    while (is_suffix(token + 1))
        token += 2;
    return token + 1;
}

/* Whether it is tied to mathematics on its left. A dash that begins a line is no minus. */
static gboolean is_tied_left(const RvToken *token)
{
    const RvToken *before = token - 1;
    gboolean is_dash = (before->kind == '-' || before->kind == '*') && token->spaced &&
                       (rv_token_separates(before - 1) || before[-1].kind == RV_T_WORD);
    gboolean is_argument = before->kind == RV_T_NAME && rv_word_function(before->text) &&
                           strlen(before->text) <= 4 && strlen(token->text) <= 2;
    gboolean is_glued = !token->spaced &&
                        (before->kind == RV_T_NUMBER || rv_token_closes(before)) &&
                        strlen(token->text) <= 2;
    gboolean ends_blank = before->kind == '_' && before[-1].kind == '_';
    return (rv_token_is_operator(before) && !is_dash && !ends_blank) || is_argument || is_glued;
}

static gboolean is_tied_right(const RvToken *token, RvEnglish english)
{
    const RvToken *next = word_end(token);
    if (next->kind == '-' && english >= RV_ENGLISH_JOINER)
        return FALSE;
    if (next->kind == '-' && next->spaced && !next[1].spaced)
        return FALSE;
    return rv_token_is_operator(next) || next->kind == '\'' || next->kind == RV_T_DOT ||
           (rv_token_opens(next) && !next->spaced && english < RV_ENGLISH_JOINER);
}

/* The check or near of our own notation, which mathematics follows. */
static gboolean begins_our_line(const RvToken *token)
{
    const RvToken *next = token + 1;
    if (rv_token_is(token, "near"))
        return rv_token_separates(token - 1) && rv_english_of(next) == RV_ENGLISH_NOT;
    return rv_token_says(token, "check Check") &&
           (rv_token_is_letter(next) || rv_english_of(next) == RV_ENGLISH_NOT ||
            rv_token_is_operator(next + 1) || rv_token_opens(next + 1));
}

/* How it reads where it stands. */
static RvEnglish english_at(const Prose *prose, const RvToken *token)
{
    if (token->kind != RV_T_NAME ||
        (!token->text[1] && !strchr("aAIzZ", *token->text) && !is_suffix(token + 1)))
        return RV_ENGLISH_NOT;
    RvEnglish english = rv_english_of(token);
    gboolean is_compound = word_end(token) > token + 1;
    if (is_compound && english < RV_ENGLISH_JOINER)
        english = token[1].kind == '\'' || token[1].kind == RV_T_STRAY ||
                          rv_english_of(token + 2) == RV_ENGLISH_SURE
                      ? RV_ENGLISH_SURE
                      : RV_ENGLISH_MAYBE;
    else if (token->is_unfenced && english != RV_ENGLISH_JOINER && token->text[1] &&
             !rv_word_is_known(token->text) && !strpbrk(token->text, "0123456789"))
        english = RV_ENGLISH_SURE;
    gboolean is_name = token->text[1] && !is_compound && !token->is_unfenced &&
                       g_hash_table_contains(prose->names, token->text);
    return begins_our_line(token) || is_name || is_tied_left(token) || is_tied_right(token, english)
               ? RV_ENGLISH_NOT
               : english;
}

/* Whether a relation follows, as after the "at" of y = 1 at t = 0. */
static gboolean precedes_relation(const RvToken *token)
{
    enum { FARTHEST = 6 };
    if (!token[1].spaced || rv_token_is_operator(token + 1))
        return FALSE;
    for (int i = 1; i <= FARTHEST && !rv_token_separates(token + i); i++)
        if (rv_token_compares(token + i) || token[i].kind == RV_T_ARROW)
            return TRUE;
    return FALSE;
}

/* Whether a row that begins a sentence is a line to itself or a heading, or has a capital. */
static gboolean is_title(RvRun row)
{
    if (row.end->kind == RV_T_END)
        return row.first[-1].kind != RV_T_END;
    return row.end->kind == RV_T_LINE || row.end->kind == ':' ||
           (g_ascii_isupper(*row.first->text) && row.end->kind != ',');
}

/* Whether a row of possible words is prose. */
static gboolean is_prose(const Prose *prose, RvRun row)
{
    int count = 0, spelt = 0;
    for (const RvToken *token = row.first; token < row.end; token = word_end(token), count++) {
        RvEnglish english = english_at(prose, token);
        if (english == RV_ENGLISH_SURE)
            return TRUE;
        spelt += english == RV_ENGLISH_MAYBE;
    }
    gboolean begins = rv_token_separates(row.first - 1) || rv_token_is_sign(row.first - 1, ".");
    if (spelt > 0)
        return count > 1 || (begins && is_title(row));
    const RvToken *last = row.end - 1;
    if (rv_token_says(row.first, "is") && row.first[-1].kind == ')' && row.first->spaced &&
        row.end->spaced)
        return row.end[row.end->kind == '-'].kind == RV_T_NUMBER;
    gboolean links = rv_token_says(last, begins ? "at At If" : "at on as");
    return (links && precedes_relation(last) && (!begins || last[2].kind == '=')) ||
           (count > 1 && rv_token_says(row.first, "is as of or to we It We If So") &&
            row.first[1].text[1]);
}

static void refuse_arithmetic(const RvToken *word)
{
    const RvToken *before = word - 1;
    gboolean follows_operand =
        before->kind == RV_T_NUMBER || rv_token_closes(before) || before->kind == '\'' ||
        (rv_token_is_letter(before) && rv_english_of(before) == RV_ENGLISH_NOT);
    if (follows_operand && !word->is_unfenced &&
        rv_token_says(word, "squared cubed plus minus times divided multiplied"))
        rv_refuse(RV_FAULT_SYNTAX, word->span, _("Write it with one of the signs + - * / ^."),
                  _("arithmetic in words is not read"));
}

static void mark(RvPaste *paste, RvRun row)
{
    for (const RvToken *token = row.first; token < row.end; token++) {
        RvToken *word = &paste->result.tokens.at[token - paste->result.tokens.at];
        word->text =
            word->kind == RV_T_NAME ? rv_defer(g_free, g_utf8_strdown(word->text, -1)) : "";
        word->kind = RV_T_WORD;
        if (*word->text)
            g_string_append_printf(paste->words, "%s ", word->text);
    }
}

/* A lone a beside mathematics is a letter, and so is the "at" of 2 at. */
static RvRun without_letters(const Prose *prose, RvRun row)
{
    const RvToken *before = row.first - 1;
    gboolean follows_operand =
        before->kind == RV_T_NUMBER || before->kind == RV_T_NAME || rv_token_closes(before);
    if (follows_operand && !row.first->text[1] && word_end(row.first) == row.first + 1 &&
        !row.first->is_unfenced)
        row.first++;
    while (row.end > row.first && !row.end[-1].is_unfenced && !is_suffix(row.end - 2) &&
           english_at(prose, row.end - 1) == RV_ENGLISH_SHORT &&
           rv_token_says(row.end - 1, "a A I an my"))
        row.end--;
    return row;
}

static GHashTable *names_in(RvRun all)
{
    GHashTable *names = rv_table_new();
    RV_EACH_TOKEN (token, all) {
        const RvToken *next = token + 1;
        gboolean is_at_point = rv_token_opens(next) && !next->spaced && next[1].kind == RV_T_NUMBER;
        if (token->kind == RV_T_NAME && token->text[1] &&
            (rv_token_compares(next) || is_at_point || (next->kind == '\'' && !is_suffix(next))))
            g_hash_table_add(names, (gpointer)token->text);
    }
    return names;
}

/* Whether it is a link, or the name of a quantity as in "…, resistance R = 4". */
static gboolean is_prose_among_prose(RvRun row, int depth)
{
    const RvToken *word = row.first;
    if (rv_token_says(word, RV_CONJUNCTIONS " for if is of to or so we it on"))
        return depth == 0 || word[-1].kind == '(';
    return rv_english_of(word) == RV_ENGLISH_MAYBE && word[-1].kind == ',' &&
           row.end->kind == RV_T_NAME && row.end[1].kind == '=';
}

void rv_read_words(RvPaste *paste)
{
    Prose prose = {paste, names_in(rv_paste_all(paste))};
    RvRuns rows = {0}, doubtful = {0};
    int depth = 0;
    for (const RvToken *token = paste->result.tokens.at; token->kind != RV_T_END;) {
        RvRun row = {token, token};
        refuse_arithmetic(token);
        while (english_at(&prose, row.end) != RV_ENGLISH_NOT)
            row.end = word_end(row.end);
        depth = MAX(depth + rv_token_opens(token) - rv_token_closes(token), 0);
        token = MAX(row.end, token + 1);
        row = row.end > row.first ? without_letters(&prose, row) : row;
        if (row.end <= row.first)
            continue;
        if (is_prose(&prose, row))
            rv_append(rows, row);
        else if (is_prose_among_prose(row, depth))
            rv_append(doubtful, row);
    }
    RV_EACH (row, rows)
        mark(paste, *row);
    RV_EACH (row, rows.length ? doubtful : (RvRuns){0})
        mark(paste, *row);
}
