#include "core/notation/words.h"

#include "core/formula/symbols.h"
#include "core/notation/vocabulary.h"

enum { LONGEST_PRODUCT = 32 }; /* letters that may be a run of names */

/* What the whole text says about its words. */
typedef struct {
    GHashTable *whole;   /* defined, given a condition, or a macro used as an unknown: never cut */
    GHashTable *defined; /* given a value */
    GHashTable *evident; /* short names that the text uses by themselves */
    GHashTable *endings; /* a last letter → a word that ends with it */
    GHashTable *counts;  /* a word → how often it stands */

    GHashTable *spellings;
    gboolean has_differentials, has_constants;
} Lexicon;

static void mark(GHashTable *set, const char *word)
{
    g_hash_table_add(set, (gpointer)word);
}

static gboolean takes_argument(const RvToken *word)
{
    int next = word[1].kind;
    return next == '(' || next == '[' || next == '_' || next == '\'' || next == RV_T_DOT;
}

/* The length in bytes of the one letter and any digits at the start of `word`. */
static gsize letter_length(const char *word)
{
    const char *digits = g_utf8_next_char(word);
    return (gsize)(digits - word) + strspn(digits, "0123456789");
}

static gboolean is_condition(const RvToken *first)
{
    return rv_token_is_at_point(first) && rv_token_after_argument(first)->kind == '=';
}

static int count_of(const Lexicon *lexicon, const char *word)
{
    return GPOINTER_TO_INT(g_hash_table_lookup(lexicon->counts, word));
}

static void survey_word(Lexicon *lexicon, const RvToken *token)
{
    const char *word = token->text;
    g_hash_table_insert(lexicon->counts, (gpointer)word,
                        GINT_TO_POINTER(count_of(lexicon, word) + 1));
    lexicon->has_differentials |= rv_token_is_differential(token);
    if (token->is_whole || (token->is_macro && (rv_token_is_primed(token) || token[1].kind == '_')))
        mark(lexicon->whole, word);
    if (letter_length(word) == strlen(word)) {
        mark(lexicon->evident, rv_word_canonical(word));
    } else if (!rv_word_is_known(word) && g_utf8_strlen(word, -1) == 2) {
        /* my'' + ky: what ends two such words is a name. */
        const char *last = g_utf8_next_char(word),
                   *other = g_hash_table_lookup(lexicon->endings, last);
        if ((other && !g_str_equal(other, word)) || *word == 'd')
            mark(lexicon->evident, rv_word_canonical(last));
        g_hash_table_insert(lexicon->endings, (gpointer)last, (gpointer)word);
    }
}

/* A word that is given a value is one name, except as in Dy(0) = 1 and ky = y'. */
static gboolean begins_with_product(const Lexicon *lexicon, const RvToken *first,
                                    gboolean is_whole_text)
{
    const char *rest = first->text + letter_length(first->text), *tail = rv_word_canonical(rest);
    const char *head = rv_word_canonical(rv_strndup(first->text, letter_length(first->text)));
    gboolean is_evident = g_hash_table_contains(lexicon->evident, tail);
    if (!rv_word_is_one_of(head, "D Delta sigma"))
        return is_evident && g_hash_table_contains(lexicon->defined, head) &&
               !g_hash_table_contains(lexicon->defined, tail) && rv_token_find(first, '\'');
    gboolean is_step_size = g_str_equal(head, "Delta") && first[1].kind == '=' &&
                            count_of(lexicon, first->text) > 1 &&
                            (g_str_equal(tail, "t") || count_of(lexicon, rest) == 0);
    return !is_step_size && (is_evident || (is_whole_text && g_utf8_strlen(rest, -1) == 1));
}

static Lexicon survey(RvStatements statements, GHashTable *spellings)
{
    static const char *const usual[] = {"e", "i", "t", "x", "n", "s", "u", "D", "E", "H"};
    Lexicon lexicon = {rv_table_new(), rv_table_new(), rv_table_new(), rv_table_new(),
                       rv_table_new(), spellings,      FALSE,          FALSE};
    for (gsize i = 0; i < G_N_ELEMENTS(usual); i++)
        mark(lexicon.evident, usual[i]);
    RV_EACH (statement, statements) {
        const RvToken *first = statement->tokens.at;
        RV_EACH (token, statement->tokens)
            if (token->kind == RV_T_NAME)
                survey_word(&lexicon, token);
        if (first->kind == RV_T_NAME && first[1].kind == '=')
            mark(lexicon.defined, rv_word_canonical(first->text));
    }
    RV_EACH (statement, statements) {
        const RvToken *first = statement->tokens.at;
        if (first->kind == RV_T_NAME && (first[1].kind == '=' || is_condition(first)) &&
            !begins_with_product(&lexicon, first, statements.length == 1))
            mark(lexicon.whole, rv_word_canonical(first->text));
    }
    return lexicon;
}

/* Whether the a of Acos(2t) or asin t is a factor: it has a value, or it is a constant beside b. */
static gboolean has_amplitude(const Lexicon *lexicon, const char *word)
{
    if (g_ascii_tolower(*word) != 'a' || !rv_word_is_one_of(word + 1, "sin cos tan"))
        return FALSE;
    static const char *const partners[] = {"bsin", "bcos", "bsint", "bcost", "bsinx", "bcosx", "b"};
    gboolean is_constant = *word == 'A';
    for (gsize i = 0; i < G_N_ELEMENTS(partners); i++)
        is_constant |= count_of(lexicon, partners[i]) > 0;
    return (lexicon->has_constants && is_constant) ||
           g_hash_table_contains(lexicon->defined, rv_strndup(word, 1));
}

static gboolean is_whole(const Lexicon *lexicon, const char *word)
{
    word = rv_word_canonical(word);
    if (has_amplitude(lexicon, word))
        return FALSE;
    if (g_str_equal(word, "EI")) /* a beam's stiffness */
        return count_of(lexicon, "E") + count_of(lexicon, "I") == 0 ||
               g_hash_table_contains(lexicon->whole, word);
    const char *stem = rv_strndup(word, strcspn(word, "0123456789"));
    return g_hash_table_contains(lexicon->whole, word) || rv_word_is_known(word) ||
           rv_word_is_one_of(word, "Pi sine cosine") ||
           (rv_greek_letter(stem) &&
            strlen(stem) + strspn(word + strlen(stem), "0123456789") == strlen(word));
}

/* The longest known name at the start of `rest`, or else one letter, or a number. */
static const char *first_piece(const Lexicon *lexicon, const char *rest)
{
    if (g_ascii_isdigit(*rest))
        return rv_strndup(rest, strspn(rest, "0123456789"));
    for (gsize length = strlen(rest); length > letter_length(rest); length--) {
        const char *piece = rv_strndup(rest, length);
        gboolean is_short_greek =
            length == 2 && rv_greek_letter(piece) && !g_str_equal(piece, "pi");
        if ((rest[length] & 0xC0) != 0x80 && is_whole(lexicon, piece) &&
            !rv_word_is_keyword(piece) && !rv_word_is_infinity(piece) &&
            (!is_short_greek || g_hash_table_contains(lexicon->whole, piece)))
            return piece;
    }
    return rv_strndup(rest, letter_length(rest));
}

/* The word's pieces, or none if it is better taken whole. */
static RvNames cut(const Lexicon *lexicon, const RvToken *token, const char *word)
{
    RvNames pieces = {0};
    int strangers = 0, functions = 0, usual = 0;
    for (const char *rest = word; *rest; rest += strlen(pieces.at[pieces.length - 1])) {
        const char *piece = first_piece(lexicon, rest), *name = rv_word_canonical(piece);
        gboolean is_used = g_ascii_isdigit(*piece) || is_whole(lexicon, piece) ||
                           g_hash_table_contains(lexicon->counts, piece);
        strangers += !is_used && !g_hash_table_contains(lexicon->evident, name);
        usual += !is_used && g_hash_table_contains(lexicon->evident, name);
        functions += rv_word_function(piece) != NULL;
        rv_append(pieces, piece);
    }
    gboolean ends_in_function = rv_word_function(pieces.at[pieces.length - 1]) != NULL;
    gboolean is_call = token[1].kind == '(' || token[1].kind == '[';
    if (takes_argument(token) && !ends_in_function && functions > 0 &&
        (is_call || pieces.length == 2))
        return (RvNames){0}; /* sine(t), cost(n) */
    if (lexicon->has_constants && strangers <= 1 &&
        (functions > 0 || !is_call || pieces.length == 2))
        return pieces;
    if (is_call && ends_in_function && strangers > 0 && rv_word_suggest(word))
        return (RvNames){0};
    gboolean is_a_word = pieces.length > 2 && functions == 0 &&
                         strangers + usual >= pieces.length - 1 && token[1].kind != '^';
    return strangers > 1 || is_a_word ? (RvNames){0} : pieces;
}

static void emit_name(const Lexicon *lexicon, RvTokens *out, const RvToken *token, const char *name,
                      int offset)
{
    RvToken piece = *token;
    piece.kind = g_ascii_isdigit(*name) ? RV_T_NUMBER : RV_T_NAME;
    piece.text = g_str_equal(name, "Pi") ? "pi" : rv_word_canonical(name);
    piece.spaced = token->spaced && offset == 0;
    if (token->is_verbatim && (gsize)(token->span.end - token->span.begin) == strlen(token->text))
        piece.span =
            (RvSpan){token->span.begin + offset, token->span.begin + offset + (int)strlen(name)};
    if (!g_hash_table_contains(lexicon->spellings, piece.text))
        g_hash_table_insert(lexicon->spellings, (gpointer)piece.text, (gpointer)name);
    rv_append(*out, piece);
}

/* Whether mu or nu is two letters, as in mu'' + ku = 0 with m = 1, or in the ramp nu[n]. */
static gboolean is_multiple_of_u(const Lexicon *lexicon, const RvToken *token, const char *word)
{
    if (g_str_equal(word, "nu") && count_of(lexicon, word) == 1 && rv_token_opens(token + 1))
        return TRUE;
    return rv_word_is_one_of(word, "mu nu") &&
           token->span.end - token->span.begin == (int)strlen(word) &&
           g_hash_table_contains(lexicon->defined, rv_strndup(word, 1)) &&
           !g_hash_table_contains(lexicon->whole, word) &&
           (count_of(lexicon, "u") > 0 || g_hash_table_contains(lexicon->endings, "u"));
}

/* Whether the digits of n2 are the base of a power, as in n2^n. */
static gboolean ends_in_base(const RvToken *token, const char *word)
{
    const RvToken *exponent = token + 2 + rv_token_opens(token + 2);
    return token[1].kind == '^' && g_ascii_isdigit(word[1]) &&
           rv_token_is(exponent, rv_strndup(word, 1));
}

static void emit_word(const Lexicon *lexicon, RvTokens *out, const RvToken *token, int offset)
{
    const char *word = token->text + offset;
    gboolean is_letter = letter_length(word) == strlen(word);
    gboolean whole = is_whole(lexicon, word) || strlen(word) > LONGEST_PRODUCT;
    gboolean is_differential =
        offset == 0 && word[0] == 'd' && word[1] && lexicon->has_differentials;
    gboolean is_index = offset == 0 && !is_letter && token[-1].kind == '_' && strchr("nk", *word);
    if (is_multiple_of_u(lexicon, token, word) ||
        (!whole && (is_differential || is_index || ends_in_base(token, word)))) {
        gsize digits = strspn(word + 1, "0123456789");
        emit_name(lexicon, out, token, rv_strndup(word, 1), offset);
        if (digits > 0)
            emit_name(lexicon, out, token, rv_strndup(word + 1, digits), offset + 1);
        if (word[1 + digits])
            emit_word(lexicon, out, token, offset + 1 + (int)digits);
        return;
    }
    RvNames pieces =
        whole || is_letter || token[-1].kind == '_' ? (RvNames){0} : cut(lexicon, token, word);
    if (pieces.length == 0)
        emit_name(lexicon, out, token, word, offset);
    RV_EACH (piece, pieces) {
        emit_name(lexicon, out, token, *piece, offset);
        offset += (int)strlen(*piece);
    }
}

/* A macro that the text does not define could mean anything. Short ones such as \e and \dt are
 * taken for their letters. */
static void refuse_unknown_macro(const Lexicon *lexicon, const RvToken *token)
{
    const char *name = token->text;
    gboolean is_letter =
        strlen(name + (*name == 'd')) <= 1 || rv_word_is_one_of(name, RV_LETTER_MACROS);
    gboolean is_own = g_hash_table_contains(lexicon->whole, name);
    if (!token->is_macro || rv_word_is_known(name) || is_letter || (is_own && token[1].kind != '{'))
        return;
    rv_refuse(RV_FAULT_SYNTAX, token->span, _("Write out what it stands for."),
              _("the LaTeX command \\%s is not known"), name);
}

void rv_words_resolve(RvStatements statements, GHashTable *spellings, gboolean has_constants)
{
    Lexicon lexicon = survey(statements, spellings);
    lexicon.has_constants = has_constants;
    RV_EACH (statement, statements) {
        RvTokens out = {0};
        RV_EACH (token, statement->tokens) {
            if (token->kind != RV_T_NAME) {
                rv_append(out, *token);
                continue;
            }
            refuse_unknown_macro(&lexicon, token);
            emit_word(&lexicon, &out, token, 0);
        }
        *statement = rv_statement_new(out, statement->line);
    }
    rv_subscripts_join(statements, lexicon.has_differentials, spellings);
}
