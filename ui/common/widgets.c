#include "ui/common/widgets.h"

#include "ui/common/decimals.h"
#include "ui/common/toolkit.h"
#include "ui/draw/prose.h"

#include <glib/gi18n.h>

void rv_label_show(GtkLabel *label, const char *text)
{
    if (text && !g_str_equal(text, gtk_label_get_text(label)))
        gtk_label_set_text(label, text);
    gtk_widget_set_visible(GTK_WIDGET(label), text != NULL);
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

gboolean rv_entry_read_step(GtkEditable *entry, double *step)
{
    const char *typed = gtk_editable_get_text(entry);
    double value = 0;
    g_autofree char *number = rv_decimal_parse(typed, &value);
    gboolean is_good = *typed == '\0' || (number && value > 0);
    rv_widget_set_class(GTK_WIDGET(entry), "error", !is_good);
    if (is_good)
        *step = value;
    return is_good;
}

void rv_widget_set_class(GtkWidget *widget, const char *css_class, gboolean is_on)
{
    if (is_on)
        gtk_widget_add_css_class(widget, css_class);
    else
        gtk_widget_remove_css_class(widget, css_class);
}

void rv_widget_set_spoken_name(GtkWidget *widget, const char *name)
{
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

void rv_widget_toast(GtkWidget *widget, const char *text)
{
    gtk_widget_activate_action(widget, "win.toast", "s", text);
}

void rv_widget_alert(GtkWidget *widget, const char *heading, const GError *error)
{
    g_autofree char *body = rv_cause_to_sentence(error->message);
    AdwMessageDialog *dialog = rv_message_dialog_new(widget, heading, body);
    adw_message_dialog_add_response(dialog, "close", _("_Close"));
    gtk_window_present(GTK_WINDOW(dialog));
}

void rv_box_keep_children(GtkBox *box, GType type, int count)
{
    int present = 0;
    RV_EACH_CHILD (child, box)
        present++;
    for (; present > count; present--)
        gtk_box_remove(box, gtk_widget_get_last_child(GTK_WIDGET(box)));
    for (; present < count; present++)
        gtk_box_append(box, g_object_new(type, NULL));
}

/* A cause may open with one of the user's names, as in "k has no value", and K is another name. */
static gboolean opens_with_word(const char *text)
{
    int letters = 0;
    for (; g_unichar_islower(g_utf8_get_char(text)); text = g_utf8_next_char(text))
        letters++;
    return *text == ' ' && (letters > 1 || (letters == 1 && text[-1] == 'a'));
}

char *rv_cause_to_sentence(const char *message)
{
    g_autofree char *cause = g_utf8_make_valid(message, -1);
    GString *sentence = g_string_new(cause);
    if (opens_with_word(cause)) {
        g_string_erase(sentence, 0, g_utf8_next_char(cause) - cause);
        g_string_prepend_unichar(sentence, g_unichar_totitle(g_utf8_get_char(cause)));
    }
    if (sentence->len > 0 && !strchr(".?!", sentence->str[sentence->len - 1]))
        g_string_append_c(sentence, '.');
    return g_string_free(sentence, FALSE);
}

char *rv_file_dup_name(GFile *file)
{
    g_autofree char *name = g_file_get_basename(file);
    return name ? g_filename_display_name(name) : g_file_get_parse_name(file);
}
