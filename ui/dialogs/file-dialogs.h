/* Asking for a file. GtkFileDialog replaces GtkFileChooserNative from GTK 4.10, and only this
 * module would change. */
#pragma once

#include <gtk/gtk.h>

/* Called once for each chosen file, with the window that asked. Not called if the user cancels. */
typedef void (*RvFileChosen)(gpointer window, GFile *file);

void rv_choose_files_to_open(GtkWindow *window, RvFileChosen chosen);

/* Suggests `stem`.`extension`, beside the file `near`, or for NULL beside the last one chosen. A
 * name typed with no extension is given this one. */
void rv_choose_file_to_save(GtkWindow *window, const char *title, const char *stem,
                            const char *extension, GFile *near, RvFileChosen chosen);
