#include "ui/dialogs/report-form.h"

#include "ui/common/resources.h"
#include "ui/dialogs/preview.h"

#include <glib/gi18n.h>

struct _RvReportForm {
    GtkBox parent_instance;
    RvPreview *preview;
    GtkEditable *title_row;
    AdwComboRow *format_row, *method_row; /* the formats in RvReportFormat's order */
    GtkBox *ticks_box;
    GtkWidget *plots_group;
    GtkCheckButton *ticks[RV_VIEW_COUNT]; /* NULL for views that don't suit */
    RvOrder *order;
};

G_DEFINE_FINAL_TYPE(RvReportForm, rv_report_form, GTK_TYPE_BOX)

static RvNames get_methods(RvReportForm *self)
{
    return rv_answer_get_outline(self->order->answer)->methods;
}

static void update(RvReportForm *self)
{
    if (gtk_widget_get_root(GTK_WIDGET(self)))
        rv_preview_show(self->preview, rv_report_form_dup_order(self));
}

static void list_methods(RvReportForm *self)
{
    RvNames methods = get_methods(self);
    g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);
    RV_EACH (title, rv_answer_get_outline(self->order->answer)->titles)
        gtk_string_list_append(titles, *title);
    int chosen = self->order->method ? rv_names_find(methods, self->order->method) : 0;
    adw_combo_row_set_model(self->method_row, G_LIST_MODEL(titles));
    adw_combo_row_set_selected(self->method_row, (guint)MAX(chosen, 0));
    gtk_widget_set_visible(GTK_WIDGET(self->method_row), methods.length > 1);
}

/* The solution and what is on the screen; and the comparison's two figures belong together. */
static gboolean is_expected(const RvOrder *order, RvViewKind kind)
{
    return kind == RV_VIEW_SOLUTION || order->shown[kind] ||
           (kind == RV_VIEW_COMPARE && order->shown[RV_VIEW_CONVERGENCE]);
}

static void list_plots(RvReportForm *self)
{
    int count = 0;
    for (RvViewKind kind = 0; kind < G_N_ELEMENTS(self->ticks); kind++) {
        if (!rv_view_suits(kind, self->order->answer))
            continue;
        self->ticks[kind] = g_object_new(GTK_TYPE_CHECK_BUTTON, "label", rv_view_kind_title(kind),
                                         "active", is_expected(self->order, kind), NULL);
        gtk_box_append(self->ticks_box, GTK_WIDGET(self->ticks[kind]));
        g_signal_connect_swapped(self->ticks[kind], "toggled", G_CALLBACK(update), self);
        count++;
    }
    gtk_widget_set_visible(self->plots_group, count > 0);
}

RvReportForm *rv_report_form_new(RvOrder *order)
{
    RvReportForm *self = g_object_new(RV_TYPE_REPORT_FORM, NULL);
    self->order = order;
    gtk_editable_set_text(self->title_row, order->title ? order->title : _("Worked problem"));
    list_methods(self);
    list_plots(self);
    rv_preview_show(self->preview, rv_report_form_dup_order(self));
    return self;
}

RvOrder *rv_report_form_dup_order(RvReportForm *self)
{
    RvNames methods = get_methods(self);
    guint method = adw_combo_row_get_selected(self->method_row);
    RvOrder *order = g_new(RvOrder, 1);
    *order = (RvOrder){
        .answer = rv_answer_ref(self->order->answer),
        .format = adw_combo_row_get_selected(self->format_row),
        .title = g_strdup(gtk_editable_get_text(self->title_row)),
        .method = method < (guint)methods.length ? g_strdup(methods.at[method]) : NULL,
        .style = self->order->style,
    };
    for (int kind = 0; kind < RV_VIEW_COUNT; kind++) {
        RvFigure *shown = self->order->shown[kind];
        order->is_included[kind] =
            self->ticks[kind] && gtk_check_button_get_active(self->ticks[kind]);
        order->shown[kind] = shown ? rv_figure_ref(shown) : NULL;
    }
    return order;
}

static void rv_report_form_finalize(GObject *object)
{
    rv_order_free(RV_REPORT_FORM(object)->order);
    G_OBJECT_CLASS(rv_report_form_parent_class)->finalize(object);
}

static void rv_report_form_class_init(RvReportFormClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = rv_report_form_finalize;
    g_type_ensure(RV_TYPE_PREVIEW);
    gtk_widget_class_set_template_from_resource(widget, RV_RESOURCE("dialogs/report-form.ui"));
    gtk_widget_class_bind_template_child(widget, RvReportForm, title_row);
    gtk_widget_class_bind_template_child(widget, RvReportForm, format_row);
    gtk_widget_class_bind_template_child(widget, RvReportForm, method_row);
    gtk_widget_class_bind_template_child(widget, RvReportForm, ticks_box);
    gtk_widget_class_bind_template_child(widget, RvReportForm, preview);
    gtk_widget_class_bind_template_child(widget, RvReportForm, plots_group);
    gtk_widget_class_bind_template_callback(widget, update);
}

static void rv_report_form_init(RvReportForm *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
