/* LaTeX's commands, and Mathematica's named characters. */
#include "core/formula/symbols.h"
#include "core/notation/lexer.h"
#include "core/notation/vocabulary.h"

static const RvSpelling COMMANDS[] = {
    {"frac", RV_T_FRAC, NULL},
    {"dfrac", RV_T_FRAC, NULL},
    {"tfrac", RV_T_FRAC, NULL},
    {"cfrac", RV_T_FRAC, NULL},
    {"nicefrac", RV_T_FRAC, NULL},
    {"sfrac", RV_T_FRAC, NULL},
    {"cdot", '*', NULL},
    {"times", '*', NULL},
    {"div", '/', NULL},
    {"le", RV_T_AT_MOST, NULL},
    {"leq", RV_T_AT_MOST, NULL},
    {"leqslant", RV_T_AT_MOST, NULL},
    {"ge", RV_T_AT_LEAST, NULL},
    {"geq", RV_T_AT_LEAST, NULL},
    {"geqslant", RV_T_AT_LEAST, NULL},
    {"ne", RV_T_UNEQUAL, NULL},
    {"neq", RV_T_UNEQUAL, NULL},
    {"lt", '<', NULL},
    {"gt", '>', NULL},
    {"prime", '\'', NULL},
    {"dots", RV_T_ELLIPSIS, NULL},
    {"ldots", RV_T_ELLIPSIS, NULL},
    {"cdots", RV_T_ELLIPSIS, NULL},
    {"dotsc", RV_T_ELLIPSIS, NULL},
    {"dotsb", RV_T_ELLIPSIS, NULL},
    {"geqq", RV_T_AT_LEAST, NULL},
    {"leqq", RV_T_AT_MOST, NULL},
    {"ast", '*', NULL},
    {"amp", '&', NULL},
    {"cr", ';', NULL},
    {"newline", RV_T_LINE, NULL},
    {"item", RV_T_LINE, NULL},
    {"par", RV_T_LINE, NULL},
    {"colon", ':', NULL},
    {"coloneqq", RV_T_DEFINE, NULL},
    {"to", RV_T_ARROW, NULL},
    {"rightarrow", RV_T_ARROW, NULL},
    {"lbrace", '{', NULL},
    {"rbrace", '}', NULL},
    {"lbrack", '[', NULL},
    {"rbrack", ']', NULL},
    {"langle", '[', NULL},
    {"rangle", ']', NULL},
    {"dd", RV_T_NAME, "d"},
    {"vert", '|', NULL},
    {"mid", '|', NULL},
    {"forall", RV_T_NAME, "for"},
    {"vartheta", RV_T_NAME, "theta"},
    {"dbinom", RV_T_NAME, "binom"},
    {"lvert", '|', NULL},
    {"rvert", '|', NULL},
    {"bmod", RV_T_NAME, "mod"},
    {"int", RV_T_NAME, "∫"},
    {"sum", RV_T_NAME, "∑"},
    {"lg", RV_T_NAME, "log2"},
    {"partial", RV_T_NAME, "d"},
    {"varphi", RV_T_NAME, "phi"},
    {"varepsilon", RV_T_NAME, "epsilon"},
};

static const char SPACING_COMMANDS[] =
    "left right middle big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr displaystyle "
    "textstyle nonumber notag limits nolimits hfill noindent medskip smallskip bigskip thinspace "
    "enspace space relax ds dst strut centering allowbreak rm bf it large Large small";
static const char FONT_COMMANDS[] =
    "mathrm mathbf mathit mathsf mathtt boldsymbol bm pmb vec overrightarrow text textrm textbf "
    "textit textnormal emph mbox hbox operatorname mathcal mathscr mathop intertext boxed "
    "ensuremath underline mathbb mathfrak cal scr";
static const char LAYOUT_COMMANDS[] = "tag label hspace vspace phantom hphantom vphantom index";
static const char DISPLAYS[] = "equation align aligned alignat alignedat gather gathered eqnarray "
                               "multline split displaymath math flalign";

/* The end of a command's {argument} or single letter, leaving the lexer at its start. */
static const char *argument_end(RvLexer *lexer, gboolean *braced)
{
    enum { LONGEST_ARGUMENT = 200 };
    lexer->at += strspn(lexer->at, " ");
    *braced = rv_lexer_skip(lexer, "{");
    const char *end = lexer->at;
    if (!*braced && *end == '\\')
        while (g_ascii_isalpha(end[1]))
            end++;
    if (!*braced)
        return *end ? g_utf8_next_char(end) : end;
    for (int depth = 1; *end && *end != '\n' && end < lexer->at + LONGEST_ARGUMENT;
         end = g_utf8_next_char(end))
        if ((depth += (*end == '{') - (*end == '}')) == 0)
            break;
    return end;
}

static const char *take_argument(RvLexer *lexer)
{
    gboolean braced;
    const char *end = argument_end(lexer, &braced);
    const char *argument = rv_strndup(lexer->at, (gsize)(end - lexer->at));
    lexer->at = end + (braced && *end == '}');
    return argument;
}

static void lex_environment(RvLexer *lexer, gboolean begins)
{
    const char *name = take_argument(lexer), *stem = rv_strndup(name, strcspn(name, "*"));
    gboolean is_array = g_str_equal(name, "array");
    if (begins && (is_array || g_str_has_prefix(name, "alignat") || g_str_equal(name, "alignedat")))
        take_argument(lexer); /* the columns */
    const char *kind = strstr(name, "matrix") || is_array ? "matrix"
                       : strstr(name, "cases")            ? "cases"
                                                          : NULL;
    if (kind)
        rv_lexer_emit(lexer, begins ? RV_T_BEGIN : RV_T_FINISH, kind);
    else if (rv_word_is_one_of(stem, DISPLAYS))
        rv_lexer_emit(lexer, RV_T_FENCE, begins ? "(" : ")");
    else
        rv_lexer_emit(lexer, RV_T_END, NULL);
}

/* The \[Omega] or \[Prime] of a notebook, once its backslash is taken. */
static gboolean lex_named_character(RvLexer *lexer)
{
    static const char *const signs[][2] = {
        {"Prime", "'"},      {"DoublePrime", "''"},  {"Infinity", "inf"},    {"Equal", "="},
        {"LessEqual", "<="}, {"GreaterEqual", ">="}, {"ExponentialE", " e"}, {"Rule", "->"}};
    const char *end = lexer->at + 1;
    while (g_ascii_isalpha(*end))
        end++;
    if (*lexer->at != '[' || *end != ']' || !g_ascii_isupper(lexer->at[1]))
        return FALSE;
    const char *name = rv_strndup(lexer->at + 1, (gsize)(end - lexer->at - 1));
    const char *plain = g_str_has_prefix(name, "Capital")
                            ? name + strlen("Capital")
                            : rv_defer(g_free, g_ascii_strdown(name, -1));
    plain = rv_greek_letter(plain) ? plain : NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(signs); i++)
        plain = g_str_equal(name, signs[i][0]) ? signs[i][1] : plain;
    if (plain) {
        lexer->at = end + 1;
        rv_lex_instead(lexer, plain);
    }
    return plain != NULL;
}

/* \\ with any [2pt] after it, and \( \) \[ \], once the backslash is taken. */
static gboolean lex_break(RvLexer *lexer)
{
    if (rv_lexer_skip(lexer, "\\")) {
        const char *unit = lexer->at + (*lexer->at == '[');
        unit += strspn(unit, "0123456789.-");
        if (*lexer->at == '[' && strspn(unit, "ptemxcin") == 2 && unit[2] == ']')
            lexer->at = unit + strlen("pt]");
        rv_lexer_emit(lexer, ';', NULL);
        return TRUE;
    }
    if (!*lexer->at || !strchr("([])", *lexer->at))
        return FALSE;
    const char *side = strchr("([", *lexer->at++) ? "(" : ")";
    rv_lexer_emit(lexer, RV_T_FENCE, side);
    return TRUE;
}

/* \left. pairs with the brace after a system, or with the bar of y′|, which is no bracket. */
static void lex_blank_opener(RvLexer *lexer)
{
    enum { FARTHEST = 2000 };
    const char *brace = g_strstr_len(lexer->at, FARTHEST, "\\right\\}");
    const char *stop = brace ? g_strstr_len(lexer->at, brace - lexer->at, "\\end") : NULL;
    rv_lexer_emit(
        lexer, stop && !memchr(lexer->at, '|', (gsize)(stop - lexer->at)) ? '{' : RV_T_END, NULL);
}

void rv_lex_command(RvLexer *lexer)
{
    lexer->at++;
    if (lex_named_character(lexer) || lex_break(lexer))
        return;
    while (g_ascii_isalpha(*lexer->at))
        lexer->at++;
    const char *name = rv_lexer_lexeme(lexer) + 1;
    if (rv_word_is_one_of(name, "left right") && lexer->at[strspn(lexer->at, " ")] == '.')
        lexer->at += strspn(lexer->at, " ");
    for (gsize i = 0; i < G_N_ELEMENTS(COMMANDS); i++) {
        if (g_str_equal(name, COMMANDS[i].spelling)) {
            rv_lexer_emit(lexer, COMMANDS[i].kind, COMMANDS[i].text);
            return;
        }
    }
    if (g_str_has_suffix(name, "quad")) {
        rv_lexer_emit(lexer, ',', name);
    } else if (g_str_equal(name, "right") && rv_lexer_skip(lexer, ".")) {
        rv_lexer_emit(lexer, '}', NULL); /* of the \left\{ before a system */
    } else if (g_str_equal(name, "left") && rv_lexer_skip(lexer, ".")) {
        lex_blank_opener(lexer);
    } else if (rv_word_is_one_of(name, SPACING_COMMANDS)) {
        return;
    } else if (g_str_equal(name, "begin") || g_str_equal(name, "end")) {
        lex_environment(lexer, *name == 'b');
    } else if (rv_word_is_one_of(name, LAYOUT_COMMANDS)) {
        rv_lexer_skip(lexer, "*");
        take_argument(lexer);
        rv_lexer_emit(lexer, g_str_equal(name, "hspace") ? ',' : RV_T_END, "quad");
    } else if (rv_word_is_one_of(name, FONT_COMMANDS)) {
        rv_lex_instead(lexer, take_argument(lexer));
    } else if (g_str_equal(name + strspn(name, "d"), "ot")) {
        rv_lex_instead(lexer, take_argument(lexer));
        for (gsize dots = strspn(name, "d"); dots > 0; dots--)
            rv_lexer_emit(lexer, RV_T_DOT, NULL);
    } else {
        rv_lexer_emit(lexer, *name ? RV_T_NAME : RV_T_STRAY, *name ? name : "\\");
    }
}
