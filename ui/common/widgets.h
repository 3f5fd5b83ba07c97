/* Small things that many widgets do. Text given to these is never read as markup. */
#pragma once

#include <gtk/gtk.h>

/* Sets a label's text, hiding the label for NULL. */
void rv_label_show(GtkLabel *label, const char *text);

/* The same for one of the core's sentences, whose powers it raises. */
void rv_label_show_prose(GtkLabel *label, const char *sentence);

/* Reads a positive number, or 0 from an empty entry. Anything else leaves `step` as it was, marks
 * the entry as wrong and gives FALSE. */
gboolean rv_entry_read_step(GtkEditable *entry, double *step);

void rv_widget_set_class(GtkWidget *widget, const char *css_class, gboolean is_on);

/* What a screen reader calls the widget. */
void rv_widget_set_spoken_name(GtkWidget *widget, const char *name);

/* Shows a passing message in the window that holds the widget. */
void rv_widget_toast(GtkWidget *widget, const char *text);

/* Reports a failure in a dialog over the window that holds the widget. */
void rv_widget_alert(GtkWidget *widget, const char *heading, const GError *error);

/* Gives `box` exactly `count` children of `type`, keeping those that it has. Refilling widgets
 * costs far less than making them, and keeps the focus and the scrolling where they are. */
void rv_box_keep_children(GtkBox *box, GType type, int count);

/* Loops with `child` as each child of `parent` in turn. */
#define RV_EACH_CHILD(child, parent)                                                               \
    for (GtkWidget * (child) = gtk_widget_get_first_child(GTK_WIDGET(parent)); (child);            \
         (child) = gtk_widget_get_next_sibling(child))

/* An error's message as a sentence, with a capital and a full stop. The caller frees it. */
char *rv_cause_to_sentence(const char *message);

/* A file's name without its folder, fit to show. The caller frees it. */
char *rv_file_dup_name(GFile *file);
