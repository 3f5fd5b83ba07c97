#include "ui/draw/prose.h"

#include "core/explain/steps.h"

static void mark(PangoAttrList *scripts, PangoAttribute *attribute, gsize begin, gsize end)
{
    attribute->start_index = (guint)begin;
    attribute->end_index = (guint)end;
    pango_attr_list_insert(scripts, attribute);
}

static void tie_equations(const char *text, PangoAttrList *scripts)
{
    for (const char *at = text; (at = strstr(at, " = ")) && at[3]; at += 2)
        mark(scripts, pango_attr_allow_breaks_new(FALSE), (gsize)(at - text),
             (gsize)(g_utf8_next_char(at + 3) - text));
}

char *rv_prose_raise(const char *sentence, PangoAttrList *scripts)
{
    GString *text = g_string_new(NULL);
    for (const char *at = sentence; *at;) {
        const char *end = *at == '^' ? rv_exponent_end(at + 1) : NULL;
        if (!end) {
            g_string_append_c(text, *at++);
            continue;
        }
        int bracket = at[1] == '(';
        gsize begin = text->len;
        g_string_append_len(text, at + 1 + bracket, end - at - 1 - 2 * bracket);
        mark(scripts, pango_attr_baseline_shift_new(PANGO_BASELINE_SHIFT_SUPERSCRIPT), begin,
             text->len);
        mark(scripts, pango_attr_font_scale_new(PANGO_FONT_SCALE_SMALL_CAPS), begin, text->len);
        mark(scripts, pango_attr_allow_breaks_new(FALSE), MAX(begin, 1) - 1, text->len);
        at = end;
    }
    tie_equations(text->str, scripts);
    return g_string_free(text, FALSE);
}
