#include "core/base/limits.h"
#include "core/notation/lexer.h"

/* Longer spellings come before their prefixes. */
static const RvSpelling SIGNS[] = {
    {"**", '^', NULL},
    {"==", '=', NULL},
    {":=", RV_T_DEFINE, NULL},
    {"<=", RV_T_AT_MOST, NULL},
    {">=", RV_T_AT_LEAST, NULL},
    {"...", RV_T_ELLIPSIS, NULL},
    {"..", RV_T_RANGE, NULL},
    {"&&", RV_T_NAME, "and"},
    {"->", RV_T_ARROW, NULL},
    {"→", RV_T_ARROW, NULL},
    {"‒", '-', NULL},
    {"⋯", RV_T_ELLIPSIS, NULL},
    {"≧", RV_T_AT_LEAST, NULL},
    {"≦", RV_T_AT_MOST, NULL},
    {"\\$", RV_T_END, NULL},
    {"\\'", '\'', NULL},
    {"\\%", RV_T_STRAY, "%"},
    {"\\>", RV_T_END, NULL},
    {"\\/", RV_T_END, NULL},
    {"\\{", '{', NULL},
    {"\\}", '}', NULL},
    {"\\,", RV_T_END, NULL},
    {"\\;", RV_T_END, NULL},
    {"\\:", RV_T_END, NULL},
    {"\\!", RV_T_END, NULL},
    {"\\ ", RV_T_END, NULL},
    {"~", RV_T_END, NULL},
    {"%pi", RV_T_NAME, "pi"},
    {"%e", RV_T_NAME, "e"},
    {"%i", RV_T_NAME, "i"},
    {"−", '-', NULL},
    {"–", '-', NULL},
    {"—", '-', NULL},
    {"‐", '-', NULL},
    {"‑", '-', NULL},
    {"·", '*', NULL},
    {"⋅", '*', NULL},
    {"×", '*', NULL},
    {"∗", '*', NULL},
    {"∙", '*', NULL},
    {"÷", '/', NULL},
    {"∕", '/', NULL},
    {"⁄", '/', NULL},
    {"≠", RV_T_UNEQUAL, NULL},
    {"≤", RV_T_AT_MOST, NULL},
    {"⩽", RV_T_AT_MOST, NULL},
    {"≥", RV_T_AT_LEAST, NULL},
    {"⩾", RV_T_AT_LEAST, NULL},
    {"…", RV_T_ELLIPSIS, NULL},
    {"√", RV_T_NAME, "sqrt"},
    {"∞", RV_T_NAME, "inf"},
    {"∇", RV_T_NAME, "nabla"},
    {"∫", RV_T_NAME, "∫"},
    {"∑", RV_T_NAME, "∑"},
    {"∆", RV_T_NAME, "Δ"},
    {"∈", RV_T_NAME, "in"},
    {"∂", RV_T_NAME, "d"},
    {"\u2028", RV_T_LINE, NULL},
};

void rv_notes_offer(RvNotes *notes, RvSpan span, const char *text, RvEdit other)
{
    if (notes->length < RV_MAX_NOTES)
        rv_append(*notes, {span, text, other});
}

void rv_notes_add(RvNotes *notes, RvSpan span, const char *text)
{
    rv_notes_offer(notes, span, text, (RvEdit){0});
}

static RvSpan lexeme_span(const RvLexer *lexer)
{
    return (RvSpan){(int)(lexer->begin - lexer->text), (int)(lexer->at - lexer->text)};
}

void rv_lexer_emit(RvLexer *lexer, int kind, const char *text)
{
    if (kind == RV_T_END) {
        lexer->spaced = TRUE;
        return;
    }
    RvSpan span = lexeme_span(lexer);
    gsize length = (gsize)(span.end - span.begin);
    gboolean is_verbatim =
        text && strlen(text) == length && memcmp(text, lexer->begin, length) == 0;
    gboolean is_macro =
        kind == RV_T_NAME && text && *lexer->begin == '\\' && strlen(text) + 1 == length;
    rv_append(lexer->tokens, {kind, text, span, lexer->spaced, is_verbatim, .is_macro = is_macro});
    lexer->spaced = FALSE;
}

static const RvToken *last_token(const RvLexer *lexer)
{
    return lexer->tokens.length ? &lexer->tokens.at[lexer->tokens.length - 1] : NULL;
}

const char *rv_lexer_lexeme(const RvLexer *lexer)
{
    return rv_strndup(lexer->begin, (gsize)(lexer->at - lexer->begin));
}

gboolean rv_lexer_skip(RvLexer *lexer, const char *prefix)
{
    gsize length = strlen(prefix);
    gboolean found = strncmp(lexer->at, prefix, length) == 0;
    lexer->at += found ? length : 0;
    return found;
}

static void skip_digits(RvLexer *lexer)
{
    lexer->at += strspn(lexer->at, "0123456789");
}

/* Programs print 1.e-03, with no digit after the point. In 3.e2x the point multiplies. */
static gboolean lex_pointed_power(RvLexer *lexer)
{
    const char *point = lexer->at;
    if (point[0] != '.' || g_ascii_tolower(point[1]) != 'e')
        return FALSE;
    const char *digits = point + 2 + (point[2] == '-' || point[2] == '+');
    const char *end = digits + strspn(digits, "0123456789");
    if (end == digits || g_ascii_isalpha(*end))
        return FALSE;
    lexer->at = end;
    rv_lexer_emit(lexer, RV_T_NUMBER,
                  rv_printf("%.*s%.*s", (int)(point - lexer->begin), lexer->begin,
                            (int)(end - point - 1), point + 1));
    return TRUE;
}

static void lex_number(RvLexer *lexer)
{
    skip_digits(lexer);
    if (lex_pointed_power(lexer))
        return;
    gboolean is_whole = lexer->at[0] != '.' || !g_ascii_isdigit(lexer->at[1]);
    lexer->at += !is_whole;
    skip_digits(lexer);
    const char *e = lexer->at;
    gboolean is_shift =
        *e == 'E' && lexer->has_shift_operator && is_whole && strncmp(lexer->begin, "1E", 2) != 0;
    if ((*e == 'e' || *e == 'E') && !is_shift) {
        const char *digits = e + 1 + (e[1] == '-' || e[1] == '+');
        if (g_ascii_isdigit(*digits))
            lexer->at = digits + strspn(digits, "0123456789");
    }
    rv_lexer_emit(lexer, RV_T_NUMBER, rv_lexer_lexeme(lexer));
    RvSpan span = lexeme_span(lexer);
    if (is_shift && (e[1] == '-' || e[1] == '+') && g_ascii_isdigit(e[2]) &&
        lexer->begin > lexer->text && lexer->begin[-1] == '(' && e[3] == ')')
        rv_notes_add(lexer->notes, span,
                     _("E is read as the shift. For a power of ten, write a small e."));
    if (lexer->at > e && *e == 'e' && (*lexer->at == 't' || *lexer->at == 'x'))
        rv_notes_add(
            lexer->notes, span,
            rv_printf(
                _("%s is read as a number with a power of ten. For an exponential, write e^(…)."),
                rv_lexer_lexeme(lexer)));
}

/* '^' for a raised character, '_' for a lowered one, else 0. */
static int script_of(gunichar c)
{
    if (!g_unichar_isdefined(c))
        return 0;
    if ((c >= 0x2080 && c <= 0x209c) || c == 0x1d62 || c == 0x2c7c)
        return '_';
    gboolean is_modifier =
        (c >= 0x1d43 && c <= 0x1d5b) || (c >= 0x2b0 && c <= 0x2b8) || c == 0x2e2 || c == 0x2e3;
    return (c >= 0x2070 && c <= 0x207f) || c == 0xb9 || c == 0xb2 || c == 0xb3 || is_modifier ? '^'
                                                                                              : 0;
}

void rv_lex_instead(RvLexer *lexer, const char *plain)
{
    RvNotes notes = {0};
    RvTokens tokens = rv_tokenize(plain, &notes);
    RV_EACH (note, notes)
        rv_notes_add(lexer->notes, lexeme_span(lexer), note->text);
    RV_EACH (token, tokens) {
        rv_lexer_emit(lexer, token->kind, token->text);
        lexer->tokens.at[lexer->tokens.length - 1].is_macro = token->is_macro;
    }
}

static const char *compatible_form(const RvLexer *lexer)
{
    return rv_defer(g_free,
                    g_utf8_normalize(lexer->begin, lexer->at - lexer->begin, G_NORMALIZE_NFKC));
}

static void lex_script(RvLexer *lexer, int mark)
{
    while (script_of(g_utf8_get_char(lexer->at)) == mark)
        lexer->at = g_utf8_next_char(lexer->at);
    rv_lex_instead(lexer, rv_printf("%c{%s}", mark, compatible_form(lexer)));
}

static int dots_of(gunichar accent)
{
    return accent == 0x307 ? 1 : accent == 0x308 ? 2 : accent == 0x20db ? 3 : 0;
}

/* Letters and digits, ending at a letter that carries dots. */
static void lex_word(RvLexer *lexer)
{
    GString *word = rv_string_new();
    int dots = 0;
    for (gunichar c;
         dots == 0 && (c = g_utf8_get_char(lexer->at)) && !script_of(c) && c != 0x2c6;) {
        if (c < 0x80 ? !g_ascii_isalnum(c) : !g_unichar_isalpha(c) && !dots_of(c))
            break;
        gunichar parts[G_UNICHAR_MAX_DECOMPOSITION_LENGTH];
        gsize count = g_unichar_fully_decompose(c, TRUE, parts, G_N_ELEMENTS(parts));
        /* ö and ü are letters of words far more often than second derivatives. */
        dots = g_utf8_strchr("äöüëïÄÖÜ", -1, c) && g_ascii_isalpha(lexer->at[2])
                   ? 0
                   : dots_of(parts[count - 1]);
        if (!dots_of(c))
            g_string_append_unichar(word, count == 1 || dots ? parts[0] : c);
        lexer->at = g_utf8_next_char(lexer->at);
    }
    gboolean is_mod = g_str_equal(word->str, "Mod") && (*lexer->at == '(' || *lexer->at == '[') &&
                      lexer->at[strcspn(lexer->at, ",)]")] == ',';
    rv_lexer_emit(lexer, RV_T_NAME,
                  is_mod                                                  ? "mod"
                  : lexer->has_binary_log && g_str_equal(word->str, "lg") ? "log2"
                                                                          : word->str);
    while (dots-- > 0)
        rv_lexer_emit(lexer, RV_T_DOT, NULL);
}

static int primes_of(gunichar c)
{
    return g_utf8_strchr("'’′´`‘ʹ", -1, c) ? 1
           : g_utf8_strchr("\"”″“", -1, c) ? 2
           : c == 0x2034                   ? 3
           : c == 0x2057                   ? 4
                                           : 0;
}

/* The fourth derivative in Roman numerals. */
static gboolean lex_roman_order(RvLexer *lexer)
{
    static const char *const spellings[] = {"^(iv)", "^{(iv)}", "^{iv}", "^iv",
                                            "^(IV)", "^{(IV)}", "^{IV}", "^IV"};
    const RvToken *last = last_token(lexer);
    if (!last || *lexer->at != '^' || (last->kind != RV_T_NAME && last->kind != '\'') ||
        rv_token_is(last, "e"))
        return FALSE;
    for (gsize i = 0; i < G_N_ELEMENTS(spellings); i++) {
        if (rv_lexer_skip(lexer, spellings[i])) {
            rv_lex_instead(lexer, "^(4)");
            return TRUE;
        }
    }
    return FALSE;
}

/* Whether the statement so far could hold a term or a derivative, as in a(n) n!= 1. */
static gboolean may_end_in_factorial(const RvLexer *lexer)
{
    for (int i = lexer->tokens.length - 1; i >= 0 && !lexer->spaced; i--) {
        int kind = lexer->tokens.at[i].kind;
        if (kind == ',' || kind == ';' || kind == RV_T_LINE)
            break;
        if (kind == ')' || kind == ']' || kind == '}' || kind == '\'' ||
            (kind == '_' &&
             lexer->tokens.at[MIN(i + 1, lexer->tokens.length - 1)].kind == RV_T_NAME))
            return TRUE;
    }
    return FALSE;
}

static gboolean lex_sign(RvLexer *lexer)
{
    if (*lexer->at == '!' && !may_end_in_factorial(lexer) && rv_lexer_skip(lexer, "!=")) {
        rv_lexer_emit(lexer, RV_T_UNEQUAL, NULL);
        return TRUE;
    }
    static const char *const brackets[][2] = {
        {"⌊", "floor("}, {"\\lfloor", "floor("}, {"⌈", "ceil("}, {"\\lceil", "ceil("},
        {"⌋", ")"},      {"\\rfloor", ")"},      {"⌉", ")"},     {"\\rceil", ")"}};
    for (gsize i = 0; i < G_N_ELEMENTS(brackets); i++) {
        if (*lexer->at == *brackets[i][0] && rv_lexer_skip(lexer, brackets[i][0])) {
            rv_lex_instead(lexer, brackets[i][1]);
            return TRUE;
        }
    }
    for (gsize i = 0; i < G_N_ELEMENTS(SIGNS); i++) {
        if (*lexer->at == *SIGNS[i].spelling && rv_lexer_skip(lexer, SIGNS[i].spelling)) {
            rv_lexer_emit(lexer, SIGNS[i].kind, SIGNS[i].text);
            return TRUE;
        }
    }
    return FALSE;
}

/* A character that stands for others. ½ is one number, and so is 1½. */
static void lex_compatible(RvLexer *lexer, const char *plain)
{
    if (!strstr(plain, "⁄")) {
        rv_lex_instead(lexer, plain);
        return;
    }
    const RvToken *last = last_token(lexer);
    if (last && last->kind == RV_T_NUMBER && !lexer->spaced) {
        plain = rv_printf("%s+%s", last->text, plain);
        lexer->begin = lexer->text + last->span.begin;
        lexer->spaced = last->spaced;
        lexer->tokens.length--;
    }
    rv_lex_instead(lexer, rv_printf("(%s)", plain));
}

static void lex_character(RvLexer *lexer, gunichar c)
{
    lexer->at = g_utf8_next_char(lexer->at);
    if (c == '$') { /* Maple's t$2, or LaTeX's delimiter */
        gboolean repeats = lexer->begin > lexer->text && g_ascii_isalpha(lexer->begin[-1]) &&
                           g_ascii_isdigit(*lexer->at);
        if (!repeats)
            rv_lexer_skip(lexer, "$");
        rv_lexer_emit(lexer, repeats ? ',' : RV_T_FENCE, repeats ? NULL : "$");
    } else if (c < 0x80 && strchr("+-*/^_!,;:=<>|&@()[]{}\n", (int)c)) {
        rv_lexer_emit(lexer, (int)c, NULL);
        lexer->tokens.at[lexer->tokens.length - 1].is_lone = TRUE;
    } else if (c == '\033' && rv_lexer_skip(lexer, "[")) { /* a terminal's colour code */
        lexer->at += strspn(lexer->at, "0123456789;");
        rv_lexer_skip(lexer, "m");
        rv_lexer_emit(lexer, RV_T_END, NULL);
    } else if (c == '\r') {
        rv_lexer_emit(lexer, *lexer->at == '\n' ? RV_T_END : RV_T_LINE, NULL);
    } else if (g_unichar_isspace(c) || g_unichar_type(c) == G_UNICODE_FORMAT || c == 0x1a ||
               (c == '.' && strchr("\r\n#", lexer->at[strspn(lexer->at, " \t")]))) {
        rv_lexer_emit(lexer, RV_T_END, NULL); /* space, or a closing full stop */
    } else if (primes_of(c)) {
        for (int count = primes_of(c); count > 0; count--)
            rv_lexer_emit(lexer, '\'', NULL);
    } else if (!g_str_equal(compatible_form(lexer), rv_lexer_lexeme(lexer))) {
        lex_compatible(lexer, compatible_form(lexer));
    } else {
        rv_lexer_emit(lexer, RV_T_STRAY,
                      g_unichar_isgraph(c) ? rv_lexer_lexeme(lexer) : rv_printf("U+%04X", c));
    }
}

static void lex_token(RvLexer *lexer)
{
    lexer->begin = lexer->at;
    gunichar c = g_utf8_get_char(lexer->at);
    if (c == '#')
        lexer->at += strcspn(lexer->at, "\r\n");
    else if (rv_lexer_skip(lexer, "ˆ")) /* a letter to Unicode, and a caret in a PDF */
        rv_lexer_emit(lexer, '^', NULL);
    else if (g_ascii_isdigit(*lexer->at) || (c == '.' && g_ascii_isdigit(lexer->at[1])))
        lex_number(lexer);
    else if (script_of(c))
        lex_script(lexer, script_of(c));
    else if (g_unichar_isalpha(c) && !primes_of(c))
        lex_word(lexer);
    else if (lex_roman_order(lexer) || lex_sign(lexer))
        return;
    else if (c == '\\')
        rv_lex_command(lexer);
    else
        lex_character(lexer, c);
}

/* Whether an E stands in brackets that act on a sequence, as in (2E-1) a(n). */
static gboolean has_shift_operator(const char *text)
{
    if (!strchr(text, 'E') || strchr(text, '\'') ||
        g_regex_match_simple("(^|[\\n;,])\\s*E\\s*=", text, 0, 0))
        return FALSE;
    return g_regex_match_simple("\\([^()\\n]{0,200}E[^()\\n]{0,200}\\)(\\^\\d+)?[ *]*[A-Za-z(]",
                                text, 0, 0) &&
           !g_regex_match_simple("/\\s*\\(?d[a-z]|\\bD\\b|diff|\\\\d*dot", text, 0, 0);
}

static gboolean has_binary_log(const char *text)
{
    return strstr(text, "lg") &&
           !g_regex_match_simple("(^|[\\n;,])\\s*(l\\s*:?=|lg\\b[^\\n;,]*=)", text, 0, 0);
}

RvTokens rv_tokenize(const char *text, RvNotes *notes)
{
    RvLexer lexer = {.text = text,
                     .at = text,
                     .notes = notes,
                     .has_shift_operator = has_shift_operator(text),
                     .has_binary_log = has_binary_log(text)};
    while (*lexer.at)
        lex_token(&lexer);
    return lexer.tokens;
}
