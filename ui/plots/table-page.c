#include "ui/plots/table-page.h"

#include "ui/common/progress.h"
#include "ui/common/resources.h"
#include "ui/common/widgets.h"
#include "ui/plots/table-view.h"

enum { PAGE_ROWS = 50 };

struct _RvTablePage {
    GtkBox parent_instance;
    GtkScrolledWindow *scroller;
    RvTableView *table;
    GtkLabel *excuse;
    GtkEditable *spacing;
    RvProgress *progress;
    RvPlotter *plotter;
};

G_DEFINE_FINAL_TYPE(RvTablePage, rv_table_page, GTK_TYPE_BOX)

static void on_plotted(RvTablePage *self)
{
    const RvFigure *figure = rv_plotter_get_figure(self->plotter);
    GtkWidget *widget = GTK_WIDGET(self);
    rv_table_view_set(self->table, figure ? &figure->table : NULL, FALSE);
    rv_label_show(self->excuse, rv_plotter_get_excuse(self->plotter));
    gtk_widget_action_set_enabled(widget, "values.earlier",
                                  rv_plotter_get_options(self->plotter)->first_row > 0);
    gtk_widget_action_set_enabled(widget, "values.later", figure != NULL);
    gtk_widget_action_set_enabled(widget, "values.copy", figure != NULL);
}

static void turn_to(RvTablePage *self, int first_row)
{
    rv_plotter_get_options(self->plotter)->first_row = MAX(first_row, 0);
    rv_plotter_refresh(self->plotter);
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
}

static void on_turn(GtkWidget *widget, const char *name, G_GNUC_UNUSED GVariant *parameter)
{
    RvTablePage *self = RV_TABLE_PAGE(widget);
    int first_row = rv_plotter_get_options(self->plotter)->first_row;
    turn_to(self, first_row + (g_str_equal(name, "values.later") ? PAGE_ROWS : -PAGE_ROWS));
}

static void on_copy(GtkWidget *widget, G_GNUC_UNUSED const char *name,
                    G_GNUC_UNUSED GVariant *parameter)
{
    const RvFigure *figure = rv_plotter_get_figure(RV_TABLE_PAGE(widget)->plotter);
    g_autofree char *csv = rv_table_to_csv(&figure->table);
    gdk_clipboard_set_text(gtk_widget_get_clipboard(widget), csv);
    rv_widget_toast(widget, _("Copied as CSV"));
}

static void on_spacing_changed(RvTablePage *self)
{
    if (rv_entry_read_step(self->spacing, &rv_plotter_get_options(self->plotter)->step))
        turn_to(self, 0);
}

static void on_replaced(RvTablePage *self)
{
    gtk_editable_set_text(self->spacing, "");
}

RvTablePage *rv_table_page_new(RvSolver *solver)
{
    RvTablePage *self = g_object_new(RV_TYPE_TABLE_PAGE, NULL);
    self->plotter = rv_plotter_new(solver, RV_VIEW_VALUES, GTK_WIDGET(self));
    rv_plotter_get_options(self->plotter)->row_count = PAGE_ROWS;
    rv_progress_follow(self->progress, rv_plotter_get_lane(self->plotter), _("Computing…"));
    g_signal_connect_swapped(self->plotter, "plotted", G_CALLBACK(on_plotted), self);
    g_signal_connect_object(rv_solver_get_document(solver), "replaced", G_CALLBACK(on_replaced),
                            self, G_CONNECT_SWAPPED);
    on_plotted(self);
    return self;
}

RvPlotter *rv_table_page_get_plotter(RvTablePage *self)
{
    return self->plotter;
}

static void rv_table_page_dispose(GObject *object)
{
    g_clear_object(&RV_TABLE_PAGE(object)->plotter);
    G_OBJECT_CLASS(rv_table_page_parent_class)->dispose(object);
}

static void rv_table_page_class_init(RvTablePageClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = rv_table_page_dispose;
    gtk_widget_class_install_action(widget, "values.earlier", NULL, on_turn);
    gtk_widget_class_install_action(widget, "values.later", NULL, on_turn);
    gtk_widget_class_install_action(widget, "values.copy", NULL, on_copy);

    g_type_ensure(RV_TYPE_PROGRESS);
    g_type_ensure(RV_TYPE_TABLE_VIEW);
    gtk_widget_class_set_template_from_resource(widget, RV_RESOURCE("plots/table-page.ui"));
    gtk_widget_class_bind_template_child(widget, RvTablePage, scroller);
    gtk_widget_class_bind_template_child(widget, RvTablePage, table);
    gtk_widget_class_bind_template_child(widget, RvTablePage, excuse);
    gtk_widget_class_bind_template_child(widget, RvTablePage, spacing);
    gtk_widget_class_bind_template_child(widget, RvTablePage, progress);
    gtk_widget_class_bind_template_callback(widget, on_spacing_changed);
}

static void rv_table_page_init(RvTablePage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
