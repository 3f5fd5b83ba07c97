#include "core/language/words.h"

#include "core/formula/symbols.h"
#include "core/language/vocabulary.h"

enum { LONGEST_PRODUCT = 32 }; /* letters that may be a run of names */

/* What the whole text says about its words. */
typedef struct {
    GHashTable *whole;   /* defined or given a condition: never cut */
    GHashTable *defined; /* given a value */
    GHashTable *evident; /* short names that the text uses by themselves */
    GHashTable *endings; /* a last letter → a word that ends with it */
    GHashTable *counts;  /* a word → how often it stands */
    GHashTable *spellings;
    gboolean has_differentials;
} Lexicon;

GHashTable *rv_table_new(void)
{
    return rv_defer((GDestroyNotify)g_hash_table_unref, g_hash_table_new(g_str_hash, g_str_equal));
}

static void mark(GHashTable *set, const char *word)
{
    g_hash_table_add(set, (gpointer)word);
}

gboolean rv_token_is_differential(const RvToken *token)
{
    if (token->kind != RV_T_NAME || token->text[0] != 'd' || rv_word_is_known(token->text))
        return FALSE;
    const RvToken *before = token - 1;
    gboolean divides = before->kind == '/' || (before->kind == '(' && before[-1].kind == '/') ||
                       (before->kind == '{' && before[-1].kind == '}');
    return divides && (token->text[1] || token[1].kind == RV_T_NAME);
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

/* Whether the statement is NAME(number) = … or NAME'(number) = … */
static gboolean is_condition(const RvToken *first)
{
    const RvToken *open = first + 1;
    while (open->kind == '\'')
        open++;
    if (open->kind == '_')
        return open[1].kind == RV_T_NUMBER && open[2].kind == '=';
    return (open->kind == '(' || open->kind == '[') &&
           open[1 + (open[1].kind == '-')].kind == RV_T_NUMBER &&
           rv_token_partner(open)[1].kind == '=';
}

static void survey_word(Lexicon *lexicon, const RvToken *token)
{
    const char *word = token->text;
    int count = GPOINTER_TO_INT(g_hash_table_lookup(lexicon->counts, word));
    g_hash_table_insert(lexicon->counts, (gpointer)word, GINT_TO_POINTER(count + 1));
    lexicon->has_differentials |= rv_token_is_differential(token);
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

static Lexicon survey(RvStatements statements, GHashTable *spellings)
{
    static const char *const usual[] = {"e", "i", "t", "x", "n", "s", "u", "D", "E", "H"};
    Lexicon lexicon = {rv_table_new(), rv_table_new(), rv_table_new(), rv_table_new(),
                       rv_table_new(), spellings,      FALSE};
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
        if (first->kind != RV_T_NAME || !(first[1].kind == '=' || is_condition(first)))
            continue;
        /* In Dy(0) = 1 and ky = y' the word is a product all the same. */
        const char *head = rv_word_canonical(rv_strndup(first->text, letter_length(first->text)));
        const char *tail = rv_word_canonical(first->text + letter_length(first->text));
        gboolean is_operator =
            g_str_equal(head, "D") || g_str_equal(head, "Delta") || g_str_equal(head, "sigma");
        gboolean is_scaled = g_hash_table_contains(lexicon.defined, head) &&
                             !g_hash_table_contains(lexicon.defined, tail) &&
                             rv_token_find(first, '\'');
        if (!((is_operator || is_scaled) && g_hash_table_contains(lexicon.evident, tail)))
            mark(lexicon.whole, rv_word_canonical(first->text));
    }
    return lexicon;
}

static gboolean is_whole(const Lexicon *lexicon, const char *word)
{
    word = rv_word_canonical(word);
    const char *stem = rv_strndup(word, strcspn(word, "0123456789"));
    return g_hash_table_contains(lexicon->whole, word) || rv_word_is_known(word) ||
           g_str_equal(word, "Pi") ||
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
            !rv_word_is_keyword(piece) &&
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
    if ((gsize)(token->span.end - token->span.begin) == strlen(token->text))
        piece.span =
            (RvSpan){token->span.begin + offset, token->span.begin + offset + (int)strlen(name)};
    if (!g_hash_table_contains(lexicon->spellings, piece.text))
        g_hash_table_insert(lexicon->spellings, (gpointer)piece.text, (gpointer)name);
    rv_append(*out, piece);
}

static void emit_word(const Lexicon *lexicon, RvTokens *out, const RvToken *token, int offset)
{
    const char *word = token->text + offset;
    gboolean once = GPOINTER_TO_INT(g_hash_table_lookup(lexicon->counts, word)) == 1;
    gboolean is_ramp = g_str_equal(word, "nu") && once && rv_token_opens(token + 1); /* n u[n] */
    if (letter_length(word) == strlen(word) &&
        (word[0] != 'd' || !lexicon->has_differentials || !word[1])) {
        emit_name(lexicon, out, token, word, offset);
        return;
    }
    gboolean whole = (is_whole(lexicon, word) && !is_ramp) || strlen(word) > LONGEST_PRODUCT;
    gboolean is_index = offset == 0 && token[-1].kind == '_' && strchr("nk", *word);
    if (!whole &&
        ((word[0] == 'd' && lexicon->has_differentials && offset == 0) || is_index || is_ramp)) {
        gsize digits = is_index ? 0 : strspn(word + 1, "0123456789");
        emit_name(lexicon, out, token, rv_strndup(word, 1), offset);
        if (digits > 0)
            emit_name(lexicon, out, token, rv_strndup(word + 1, digits), offset + 1);
        if (word[1 + digits])
            emit_word(lexicon, out, token, offset + 1 + (int)digits);
        return;
    }
    RvNames pieces = whole || token[-1].kind == '_' ? (RvNames){0} : cut(lexicon, token, word);
    if (pieces.length == 0)
        emit_name(lexicon, out, token, word, offset);
    RV_EACH (piece, pieces) {
        emit_name(lexicon, out, token, *piece, offset);
        offset += (int)strlen(*piece);
    }
}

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
    RV_EACH (statement, statements) {
        RV_EACH (token, statement->tokens) {
            has_derivatives |= token->kind == '\'' || token->kind == RV_T_DOT;
            gboolean follows_name =
                token[-1].kind == RV_T_NAME && (token->kind == '_' || rv_token_opens(token));
            const char *letter =
                follows_name ? index_letter(token + (token->kind == '_'), &shifted) : NULL;
            if (letter && shifted && (token->kind == '_' || !indexing.index))
                indexing.index = letter;
            else if (letter && !usual && strchr("nkmjt", *letter))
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
                mark(indexing.indexed, token->text);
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
            const RvToken *after =
                (rv_token_opens(token + 2) ? rv_token_partner(token + 2) : token + 2) + 1;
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
    const RvToken *last = rv_token_opens(u + 2) ? rv_token_partner(u + 2) : u + 2;
    rv_append(*out, *u);
    rv_append(*out, last[1]);
    rv_append(*out, last[2]);
    rv_append(*out, {'-', NULL, u[1].span, FALSE});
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
        RvToken view[6] = {*token};
        memcpy(view + 1, token + dots + 1, 5 * sizeof(RvToken));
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

void rv_words_resolve(RvStatements statements, GHashTable *spellings)
{
    Lexicon lexicon = survey(statements, spellings);
    RV_EACH (statement, statements) {
        RvTokens out = {0};
        RV_EACH (token, statement->tokens) {
            if (token->kind == RV_T_NAME)
                emit_word(&lexicon, &out, token, 0);
            else
                rv_append(out, *token);
        }
        *statement = rv_statement_new(out, statement->line);
    }
    Indexing indexing = survey_indices(statements, lexicon.has_differentials);
    gboolean boyce = !indexing.index && has_boyce_steps(statements);
    RV_EACH (statement, statements)
        *statement = rv_statement_new(
            join_subscripts(&indexing, statement->tokens, boyce, spellings), statement->line);
}
