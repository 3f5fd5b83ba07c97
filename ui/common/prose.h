/* The core's sentences on the screen. They are plain text, in which a power that Unicode can't
 * raise is written e^(−2t) or 2^t. */
#pragma once

#include <gtk/gtk.h>

/* The sentence without the carets and their brackets, and in `scripts` the attributes that raise
 * what they marked. The caller frees the text. */
char *rv_prose_raise(const char *sentence, PangoAttrList *scripts);

/* Shows a sentence that way, or hides the label for NULL. Nothing in it is read as markup. */
void rv_label_show_prose(GtkLabel *label, const char *sentence);
