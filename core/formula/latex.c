/* Formulas and prose as LaTeX that pdflatex compiles with amsmath alone. */
#include "core/formula/markup.h"
#include "core/formula/symbols.h"

enum { AMSMATH_MATRIX_COLUMNS = 10 };

static void put(GString *out, const RvMarkup *m);

/* The character that c raises or lowers, with '^' or '_' in `mark`; or 0. */
static gunichar unscripted(gunichar c, char *mark)
{
    gunichar plain[G_UNICHAR_MAX_DECOMPOSITION_LENGTH];
    gboolean lowered = (c >= 0x2080 && c <= 0x209c) || c == 0x2c7c;
    gboolean raised = (c >= 0x2070 && c <= 0x207f) || c == 0xb9 || c == 0xb2 || c == 0xb3 ||
                      c == 0x1d4f || c == 0x2b2;
    *mark = lowered ? '_' : '^';
    if (!(lowered || raised) || g_unichar_fully_decompose(c, TRUE, plain, G_N_ELEMENTS(plain)) != 1)
        return 0;
    return plain[0] == 0x2212 ? '-' : plain[0] < 0x80 ? plain[0] : 0;
}

/* Whether LaTeX's own UTF-8 support prints it in the default font encoding. */
static gboolean is_printable(gunichar c)
{
    gunichar parts[G_UNICHAR_MAX_DECOMPOSITION_LENGTH];
    gboolean accented = c < 0x180 &&
                        g_unichar_fully_decompose(c, FALSE, parts, G_N_ELEMENTS(parts)) == 2 &&
                        parts[1] != 0x328;
    return g_unichar_isprint(c) &&
           (c < 0x80 || accented || g_utf8_strchr("ßøØæÆœŒłŁ°§‘’“”–—¿¡", -1, c));
}

static void put_prose(GString *out, const char *text)
{
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        gunichar c = g_utf8_get_char(at);
        char mark;
        gunichar small = unscripted(c, &mark);
        if (c < 0x80 && strchr("#$%&_{}", (int)c))
            g_string_append_printf(out, "\\%c", (char)c);
        else if (c < 0x80 && strchr("<>|", (int)c))
            g_string_append_printf(out, "\\ensuremath{%c}", (char)c);
        else if (c == '\\')
            g_string_append(out, "\\textbackslash{}");
        else if (c == '^' || c == '~')
            g_string_append(out, c == '^' ? "\\textasciicircum{}" : "\\textasciitilde{}");
        else if (c == '`')
            g_string_append(out, "\\textasciigrave{}");
        else if (c == '[' || c == ']' || (c == '-' && at[1] == '-'))
            g_string_append_printf(out, "{%c}", (char)c);
        else if (small)
            g_string_append_printf(out, "\\ensuremath{{}%c{%c}}", mark, (char)small);
        else if (rv_latex_command(c))
            g_string_append_printf(out, "\\ensuremath{{%s}}", rv_latex_command(c));
        else if (g_unichar_isspace(c))
            g_string_append_c(out, ' ');
        else if (is_printable(c))
            g_string_append_unichar(out, c);
        else
            g_string_append_printf(out, "{[}U+%04X{]}", c);
    }
}

char *rv_latex_escape(const char *text)
{
    GString *out = g_string_new(NULL);
    put_prose(out, text);
    return g_string_free(out, FALSE);
}

static void put_signs(GString *out, const char *text)
{
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        gunichar c = g_utf8_get_char(at);
        const char *command = rv_latex_command(c);
        if (command) {
            g_string_append_printf(out, *command == '\\' ? "%s " : "%s", command);
        } else if (c == '{' || c == '}') {
            g_string_append_printf(out, "\\%c", (char)c);
        } else if (c < 0x80 && !strchr("#$%&_\\^~", (int)c)) {
            g_string_append_c(out, (char)c);
        } else {
            g_string_append(out, "\\textit{");
            put_prose(out, rv_strndup(at, (gsize)(g_utf8_next_char(at) - at)));
            g_string_append_c(out, '}');
        }
    }
}

static void put_atom(GString *out, const RvMarkup *m)
{
    static const char *const standard[] = {"sin",  "cos",  "tan",  "sec",    "csc",    "cot",
                                           "sinh", "cosh", "tanh", "arcsin", "arccos", "arctan",
                                           "ln",   "det",  "gcd",  NULL};
    switch (m->atom) {
    case RV_ATOM_FUNCTION:
        if (g_strv_contains(standard, m->text)) {
            g_string_append_printf(out, "\\%s ", m->text);
            break;
        }
        g_string_append(out, "\\operatorname{");
        put_signs(out, m->text);
        g_string_append_c(out, '}');
        break;
    case RV_ATOM_WORDS:
        g_string_append(out, "\\text{");
        put_prose(out, m->text);
        g_string_append_c(out, '}');
        break;
    case RV_ATOM_THIN_SPACE:
        g_string_append(out, "\\,");
        break;
    case RV_ATOM_WIDE_SPACE:
        g_string_append(out, "\\quad ");
        break;
    case RV_ATOM_BINARY:
    case RV_ATOM_RELATION:
        g_string_append(out, g_str_has_suffix(out->str, " ") ? "" : " ");
        if (g_str_equal(m->text, "mod"))
            g_string_append(out, "\\bmod");
        else
            put_signs(out, m->text);
        g_string_append(out, g_str_has_suffix(out->str, " ") ? "" : " ");
        break;
    case RV_ATOM_PUNCTUATION:
        g_string_append_printf(out, "%s\\ ", m->text);
        break;
    default:
        put_signs(out, m->text);
    }
}

static void put_argument(GString *out, const char *open, const RvMarkup *m, const char *close)
{
    if (!m)
        return;
    g_string_append(out, open);
    put(out, m);
    if (g_str_has_suffix(out->str, " ") && !g_str_has_suffix(out->str, "\\ "))
        g_string_truncate(out, out->len - 1);
    g_string_append(out, close);
}

static gboolean is_tall(const RvMarkup *m)
{
    if (m->kind == RV_M_SCRIPTS)
        return is_tall(m->parts.at[0]);
    if (m->kind != RV_M_ROW && m->kind != RV_M_FENCED && m->kind != RV_M_RADICAL)
        return m->kind != RV_M_ATOM || m->atom == RV_ATOM_LARGE;
    RV_EACH (part, m->parts)
        if (*part && is_tall(*part))
            return TRUE;
    return FALSE;
}

static void put_fenced(GString *out, const RvMarkup *m)
{
    gboolean tall = is_tall(m);
    g_string_append(out, tall ? "\\left" : "");
    put_signs(out, m->text);
    put(out, m->parts.at[0]);
    g_string_append(out, tall ? "\\right" : "");
    put_signs(out, *m->close || !tall ? m->close : ".");
}

static void put_grid(GString *out, const RvMarkup *grid)
{
    gboolean is_array = grid->flush_left || grid->columns > AMSMATH_MATRIX_COLUMNS;
    if (is_array)
        g_string_append_printf(out, "\\begin{array}{*{%d}{%c}}", grid->columns,
                               grid->flush_left ? 'l' : 'c');
    else
        g_string_append(out, "\\begin{matrix}");
    const char *row_end = " \\\\ ";
    RV_EACH (cell, grid->parts)
        row_end = is_tall(*cell) ? " \\\\[0.6ex] " : row_end;
    for (int i = 0; i < grid->parts.length; i++)
        put_argument(out,
                     i == 0              ? " "
                     : i % grid->columns ? " & "
                                         : row_end,
                     grid->parts.at[i], "");
    g_string_append(out, is_array ? " \\end{array}" : " \\end{matrix}");
}

static void put(GString *out, const RvMarkup *m)
{
    const RvMarkup **part = m->parts.at;
    switch (m->kind) {
    case RV_M_ATOM:
        put_atom(out, m);
        break;
    case RV_M_ROW:
        RV_EACH (each, m->parts)
            put(out, *each);
        break;
    case RV_M_FRACTION:
    case RV_M_STACK:
        put_argument(out, m->kind == RV_M_STACK ? "\\genfrac{}{}{0pt}{}{" : "\\frac{", part[0],
                     "}");
        put_argument(out, "{", part[1], "}");
        break;
    case RV_M_SCRIPTS:
    case RV_M_LIMITS: {
        gboolean stacked = part[0]->parts.at[part[0]->parts.length - 1]->kind == RV_M_SCRIPTS;
        put_argument(out, stacked ? "{" : "", part[0], stacked ? "}" : "");
        put_argument(out, "_{", part[1], "}");
        put_argument(out, "^{", part[2], "}");
        break;
    }
    case RV_M_RADICAL:
        g_string_append(out, "\\sqrt");
        put_argument(out, "[", part[1], "]");
        put_argument(out, "{", part[0], "}");
        break;
    case RV_M_FENCED:
        put_fenced(out, m);
        break;
    case RV_M_GRID:
        put_grid(out, m);
        break;
    }
}

char *rv_formula_to_latex(const RvFormula *formula)
{
    RV_SCRATCH;
    GString *out = rv_string_new();
    put_argument(out, "", rv_markup_new(formula), "");
    return g_strdup(out->str);
}
