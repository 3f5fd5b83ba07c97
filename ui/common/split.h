/* Two panes with a divider that keeps its proportion as the window is resized, and remembers it.
 *
 * Its properties are GtkPaned's "orientation", "start-child" and "end-child", and "key": the
 * setting that holds the first pane's share. They are only for setting it up. */
#pragma once

#include <gtk/gtk.h>

#define RV_TYPE_SPLIT (rv_split_get_type())
G_DECLARE_FINAL_TYPE(RvSplit, rv_split, RV, SPLIT, GtkWidget)
