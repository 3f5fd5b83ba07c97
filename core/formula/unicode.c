/* Formulas as one line of Unicode text, for terminals and sentences. */
#include "core/formula/markup.h"

static const char SCRIPTED[] = "0123456789+−=()nkj";
static const char RAISED[] = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿᵏʲ";
static const char LOWERED[] = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₙₖⱼ";

static void put_row(GString *out, const RvMarkup *row, gboolean tight);

static const char *text_of(const RvMarkup *row, gboolean tight)
{
    GString *out = rv_string_new();
    put_row(out, row, tight);
    return out->str;
}

static gboolean is_atom(const RvMarkup *m, RvAtomClass atom)
{
    return m->kind == RV_M_ATOM && m->atom == atom;
}

static gboolean is_function(const RvMarkup *m)
{
    if (m->kind == RV_M_SCRIPTS || m->kind == RV_M_LIMITS)
        m = m->parts.at[0]->parts.at[0];
    return is_atom(m, RV_ATOM_FUNCTION) || is_atom(m, RV_ATOM_LARGE);
}

/* Whether it separates its neighbours, so that a fraction beside it needs no brackets. */
static gboolean is_operator(const RvMarkup *m)
{
    return (is_atom(m, RV_ATOM_BINARY) && !g_str_equal(m->text, "·")) ||
           is_atom(m, RV_ATOM_RELATION) || is_atom(m, RV_ATOM_PUNCTUATION) ||
           is_atom(m, RV_ATOM_WIDE_SPACE) ||
           (is_atom(m, RV_ATOM_ORDINARY) && g_str_equal(m->text, "−"));
}

static gboolean is_one_piece(const RvMarkup *row)
{
    gboolean is_factorial = row->parts.length == 2 && g_strcmp0(row->parts.at[1]->text, "!") == 0;
    return (row->parts.length == 1 || is_factorial) && row->parts.at[0]->kind != RV_M_FRACTION;
}

/* sin 1, Ai(0), F(s) or K₀(1) */
static gboolean is_one_call(const RvMarkup *row)
{
    if (row->parts.length != 2)
        return FALSE;
    const RvMarkup *name = row->parts.at[0], *argument = row->parts.at[1];
    if (is_atom(name, RV_ATOM_FUNCTION))
        return argument->kind == RV_M_ATOM || argument->kind == RV_M_FENCED;
    /* K₀(t + 1) could be a product. */
    return (is_atom(name, RV_ATOM_VARIABLE) ||
            (name->kind == RV_M_SCRIPTS && !name->parts.at[2])) &&
           argument->kind == RV_M_FENCED && is_one_piece(argument->parts.at[0]);
}

static gboolean is_one_term(const RvMarkup *row)
{
    for (int i = 0; i < row->parts.length; i++) {
        const RvMarkup *m = row->parts.at[i];
        gboolean is_bare_function = is_function(m) && i + 1 < row->parts.length &&
                                    row->parts.at[i + 1]->kind != RV_M_FENCED;
        if (is_operator(m) || is_bare_function || m->kind == RV_M_FRACTION)
            return FALSE;
    }
    return TRUE;
}

static void put_grouped(GString *out, const RvMarkup *row, gboolean bare, gboolean tight)
{
    g_string_append_printf(out, bare ? "%s" : "(%s)", text_of(row, tight));
}

static void put_script(GString *out, const RvMarkup *row, char mark, const char *small)
{
    if (!row)
        return;
    const char *text = text_of(row, TRUE);
    GString *scripted = rv_string_new();
    for (const char *c = text; *c; c = g_utf8_next_char(c)) {
        const char *found = g_utf8_strchr(SCRIPTED, -1, g_utf8_get_char(c));
        if (!found) {
            gboolean is_bare = is_one_piece(row) && row->parts.at[0]->kind != RV_M_SCRIPTS;
            g_string_append_printf(out, is_bare ? "%c%s" : "%c(%s)", mark, text);
            return;
        }
        const char *same =
            g_utf8_offset_to_pointer(small, g_utf8_pointer_to_offset(SCRIPTED, found));
        g_string_append_unichar(scripted, g_utf8_get_char(same));
    }
    g_string_append(out, scripted->str);
}

static void put_atom(GString *out, const RvMarkup *m, gboolean tight)
{
    static const char *const primes[] = {"′", "″", "‴"};
    gboolean spaced = m->atom == RV_ATOM_RELATION || (m->atom == RV_ATOM_BINARY && is_operator(m));
    if (m->atom == RV_ATOM_PRIMES)
        g_string_append(out, primes[g_utf8_strlen(m->text, -1) - 1]);
    else if (m->atom == RV_ATOM_THIN_SPACE || m->atom == RV_ATOM_WIDE_SPACE)
        g_string_append(out, m->atom == RV_ATOM_THIN_SPACE ? " " : "  ");
    else if (m->atom == RV_ATOM_PUNCTUATION && !tight)
        g_string_append_printf(out, "%s ", m->text);
    else
        g_string_append_printf(out, spaced && !tight ? " %s " : "%s", m->text);
}

static void put_grid(GString *out, const RvMarkup *grid)
{
    for (int i = 0; i < grid->parts.length; i++) {
        g_string_append(out, i == 0 ? "" : i % grid->columns ? ", " : "; ");
        put_row(out, grid->parts.at[i], FALSE);
    }
}

static void put(GString *out, const RvMarkup *m, gboolean tight)
{
    const RvMarkup **part = m->parts.at;
    switch (m->kind) {
    case RV_M_ATOM:
        put_atom(out, m, tight);
        break;
    case RV_M_ROW:
        put_row(out, m, tight);
        break;
    case RV_M_FRACTION:
        put_grouped(out, part[0], is_one_term(part[0]), tight);
        g_string_append_c(out, '/');
        put_grouped(out, part[1], is_one_piece(part[1]) || is_one_call(part[1]), tight);
        break;
    case RV_M_STACK:
        g_string_append_printf(out, "%s choose %s", text_of(part[0], tight),
                               text_of(part[1], tight));
        break;
    case RV_M_SCRIPTS:
    case RV_M_LIMITS:
        put_row(out, part[0], tight);
        put_script(out, part[1], '_', LOWERED);
        put_script(out, part[2], '^', RAISED);
        break;
    case RV_M_RADICAL:
        put_script(out, part[1], '^', RAISED);
        g_string_append(out, "√");
        put_grouped(out, part[0], is_one_piece(part[0]) && part[0]->parts.at[0]->kind == RV_M_ATOM,
                    tight);
        break;
    case RV_M_FENCED:
        g_string_append_printf(out, "%s%s%s", m->text, text_of(part[0], tight),
                               *m->close ? m->close : "}");
        break;
    case RV_M_GRID:
        put_grid(out, m);
        break;
    }
}

static gboolean needs_space(const RvMarkup *before, const RvMarkup *m)
{
    if (is_operator(before) || is_operator(m) || is_atom(before, RV_ATOM_THIN_SPACE) ||
        is_atom(m, RV_ATOM_THIN_SPACE) || is_atom(before, RV_ATOM_BINARY) ||
        is_atom(m, RV_ATOM_BINARY))
        return FALSE;
    if (is_function(before))
        return !is_atom(m, RV_ATOM_PRIMES) && (m->kind != RV_M_FENCED || before->kind != RV_M_ATOM);
    gboolean after_exponent = before->kind == RV_M_SCRIPTS && before->parts.at[2];
    gboolean is_slash = is_atom(m, RV_ATOM_ORDINARY) && g_str_equal(m->text, "/");
    return is_function(m) || (after_exponent && m->kind != RV_M_FENCED && !is_slash);
}

static void put_row(GString *out, const RvMarkup *row, gboolean tight)
{
    for (int i = 0; i < row->parts.length; i++) {
        const RvMarkup *m = row->parts.at[i];
        if (i > 0 && needs_space(row->parts.at[i - 1], m))
            g_string_append_c(out, ' ');
        gboolean crowded = m->kind == RV_M_FRACTION &&
                           ((i > 0 && !is_operator(row->parts.at[i - 1])) ||
                            (i + 1 < row->parts.length && !is_operator(row->parts.at[i + 1])));
        g_string_append(out, crowded ? "(" : "");
        put(out, m, tight);
        g_string_append(out, crowded ? ")" : "");
    }
}

char *rv_formula_to_unicode(const RvFormula *formula)
{
    RV_SCRATCH;
    return g_strdup(text_of(rv_markup_new(formula), FALSE));
}
