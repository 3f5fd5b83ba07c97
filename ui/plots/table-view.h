/* A table of text, with a rule under its headings. It is for a page of rows, not thousands. */
#pragma once

#include "core/plot/figure.h"

#include <gtk/gtk.h>

#define RV_TYPE_TABLE_VIEW (rv_table_view_get_type())
G_DECLARE_FINAL_TYPE(RvTableView, rv_table_view, RV, TABLE_VIEW, GtkGrid)

/* Copies the table's text, or empties the view for NULL. With `has_names`, the first column is
 * words and is set flush left. */
void rv_table_view_set(RvTableView *self, const RvTable *table, gboolean has_names);
