#include "ui/common/prose.h"

#include "ui/common/widgets.h"

/* The end of the exponent at `start`, which is a bracket or one letter; or NULL. */
static const char *skip_exponent(const char *start)
{
    if (*start != '(')
        return g_unichar_isalpha(g_utf8_get_char(start)) ? g_utf8_next_char(start) : NULL;
    int depth = 0;
    for (const char *at = start; *at; at++)
        if ((depth += (*at == '(') - (*at == ')')) == 0)
            return at + 1;
    return NULL;
}

static void mark(PangoAttrList *scripts, PangoAttribute *attribute, gsize begin, gsize end)
{
    attribute->start_index = (guint)begin;
    attribute->end_index = (guint)end;
    pango_attr_list_insert(scripts, attribute);
}

char *rv_prose_raise(const char *sentence, PangoAttrList *scripts)
{
    GString *text = g_string_new(NULL);
    for (const char *at = sentence; *at;) {
        const char *end = *at == '^' ? skip_exponent(at + 1) : NULL;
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
    return g_string_free(text, FALSE);
}

void rv_label_show_prose(GtkLabel *label, const char *sentence)
{
    PangoAttrList *scripts = pango_attr_list_new(), *old = gtk_label_get_attributes(label);
    g_autofree char *text = sentence ? rv_prose_raise(sentence, scripts) : NULL;
    rv_label_show(label, text);
    if (!old || !pango_attr_list_equal(old, scripts))
        gtk_label_set_attributes(label, scripts);
    pango_attr_list_unref(scripts);
}
