#include "ui/plots/table-view.h"

#include "ui/common/widgets.h"

#include <glib/gi18n.h>

enum { MOST_COLUMNS = 16 };

struct _RvTableView {
    GtkGrid parent_instance;
    GPtrArray *labels; /* by rows, from the headings */
    int columns;
};

G_DEFINE_FINAL_TYPE(RvTableView, rv_table_view, GTK_TYPE_GRID)

static void keep_labels(RvTableView *self, guint count)
{
    while (self->labels->len > count)
        gtk_grid_remove(GTK_GRID(self),
                        g_ptr_array_steal_index(self->labels, self->labels->len - 1));
    for (int i = (int)self->labels->len; i < (int)count; i++) {
        int row = i / self->columns;
        GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "hexpand", TRUE, NULL);
        if (row % 2 == 0)
            gtk_widget_add_css_class(label, row == 0 ? "heading" : "even");
        gtk_grid_attach(GTK_GRID(self), label, i % self->columns, row, 1, 1);
        g_ptr_array_add(self->labels, label);
    }
}

/* Row 0 is the headings. Of too many columns, the last one shown stands for the rest. */
static char *dup_cell(const RvTable *table, int row, int column)
{
    int columns = table->headings.length;
    if (column + 1 == MOST_COLUMNS && columns > MOST_COLUMNS)
        return row == 0 ? g_strdup_printf(_("and %d more"), columns - column) : g_strdup("…");
    return g_strdup(row == 0 ? table->headings.at[column]
                             : table->cells.at[(row - 1) * columns + column]);
}

void rv_table_view_set(RvTableView *self, const RvTable *table, gboolean has_names)
{
    int all_columns = table ? table->headings.length : 0;
    int columns = MIN(all_columns, MOST_COLUMNS);
    int rows = columns > 0 ? 1 + table->cells.length / all_columns : 0;
    if (columns != self->columns)
        keep_labels(self, 0);
    self->columns = columns;
    keep_labels(self, (guint)(rows * columns));

    for (int i = 0; i < rows * columns; i++) {
        int row = i / columns, column = i % columns;
        GtkLabel *label = g_ptr_array_index(self->labels, i);
        g_autofree char *text = dup_cell(table, row, column);
        rv_label_show_prose(label, text);
        gtk_label_set_xalign(label, has_names && column == 0 ? 0 : 1);
    }
}

static void rv_table_view_finalize(GObject *object)
{
    g_ptr_array_unref(RV_TABLE_VIEW(object)->labels);
    G_OBJECT_CLASS(rv_table_view_parent_class)->finalize(object);
}

static void rv_table_view_class_init(RvTableViewClass *class)
{
    G_OBJECT_CLASS(class)->finalize = rv_table_view_finalize;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "table");
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_TABLE);
}

static void rv_table_view_init(RvTableView *self)
{
    self->labels = g_ptr_array_new();
}
