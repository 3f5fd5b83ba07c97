/* Formulas as presentation MathML. */
#include "core/formula/markup.h"

static void put(GString *out, const RvMarkup *m);

static void put_text(GString *out, const char *element, const char *attributes, const char *text)
{
    g_autofree char *escaped = g_markup_escape_text(text, -1);
    g_string_append_printf(out, "<%s%s>%s</%s>", element, attributes, escaped, element);
}

/* An element around those of the markup's parts that are present. */
static void put_parts(GString *out, const char *element, const char *attributes, RvMarkups parts)
{
    g_string_append_printf(out, "<%s%s>", element, attributes);
    RV_EACH (part, parts)
        if (*part)
            put(out, *part);
    g_string_append_printf(out, "</%s>", element);
}

static void put_atom(GString *out, const RvMarkup *m)
{
    switch (m->atom) {
    case RV_ATOM_VARIABLE:
        put_text(out, "mi", g_utf8_strlen(m->text, -1) > 1 ? " mathvariant=\"italic\"" : "",
                 m->text);
        break;
    case RV_ATOM_NUMBER:
        put_text(out, "mn", "", m->text);
        break;
    case RV_ATOM_FUNCTION:
        put_text(out, "mo", " lspace=\"0.17em\" rspace=\"0.17em\"", m->text);
        break;
    case RV_ATOM_WORDS:
        put_text(out, "mtext", "", m->text);
        break;
    case RV_ATOM_THIN_SPACE:
    case RV_ATOM_WIDE_SPACE:
        g_string_append_printf(out, "<mspace width=\"%s\"/>",
                               m->atom == RV_ATOM_THIN_SPACE ? "0.17em" : "1em");
        break;
    case RV_ATOM_ORDINARY:
    case RV_ATOM_PRIMES:
        put_text(out, "mo", " lspace=\"0\" rspace=\"0\"", m->text);
        break;
    default:
        put_text(out, "mo", "", m->text);
    }
}

static void put_grid(GString *out, const RvMarkup *grid)
{
    g_string_append(out, grid->flush_left ? "<mtable columnalign=\"left\">" : "<mtable>");
    for (int i = 0; i < grid->parts.length; i++) {
        g_string_append(out, i % grid->columns == 0 ? "<mtr>" : "");
        put_parts(out, "mtd", "", (RvMarkups){grid->parts.at + i, 1});
        g_string_append(out, (i + 1) % grid->columns == 0 ? "</mtr>" : "");
    }
    g_string_append(out, "</mtable>");
}

static void put(GString *out, const RvMarkup *m)
{
    const RvMarkup **part = m->parts.at;
    switch (m->kind) {
    case RV_M_ATOM:
        put_atom(out, m);
        break;
    case RV_M_ROW:
        put_parts(out, "mrow", "", m->parts);
        break;
    case RV_M_FRACTION:
    case RV_M_STACK:
        put_parts(out, "mfrac", m->kind == RV_M_STACK ? " linethickness=\"0\"" : "", m->parts);
        break;
    case RV_M_SCRIPTS:
        put_parts(out, !part[1] ? "msup" : !part[2] ? "msub" : "msubsup", "", m->parts);
        break;
    case RV_M_LIMITS:
        put_parts(out, !part[1] ? "mover" : !part[2] ? "munder" : "munderover", "", m->parts);
        break;
    case RV_M_RADICAL:
        put_parts(out, part[1] ? "mroot" : "msqrt", "", m->parts);
        break;
    case RV_M_FENCED:
        g_string_append(out, "<mrow>");
        put_text(out, "mo", "", m->text);
        put(out, part[0]);
        put_text(out, "mo", "", m->close);
        g_string_append(out, "</mrow>");
        break;
    case RV_M_GRID:
        put_grid(out, m);
        break;
    }
}

char *rv_formula_to_mathml(const RvFormula *formula)
{
    RV_SCRATCH;
    const RvMarkup *markup = rv_markup_new(formula);
    GString *out =
        g_string_new("<math xmlns=\"http://www.w3.org/1998/Math/MathML\" display=\"block\">");
    put(out, markup);
    return g_string_free(g_string_append(out, "</math>"), FALSE);
}
