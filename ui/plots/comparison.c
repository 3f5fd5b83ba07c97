#include "ui/plots/comparison.h"

#include "core/methods/method.h"
#include "ui/common/decimals.h"
#include "ui/common/resources.h"
#include "ui/common/toolkit.h"
#include "ui/common/widgets.h"
#include "ui/plots/table-view.h"

#include <math.h>

struct _RvComparison {
    GtkBox parent_instance;
    GtkMenuButton *chooser;
    GtkBox *exact_ticks, *rounded_ticks;
    GtkWidget *stepping, *scores_scroller;
    GtkRange *step_scale; /* of the step's logarithm */
    GtkEditable *step_entry;
    GtkToggleButton *by_step;
    RvTableView *scores;
    RvPlot *plot;
};

G_DEFINE_FINAL_TYPE(RvComparison, rv_comparison, GTK_TYPE_BOX)

static RvPlotter *get_plotter(RvComparison *self)
{
    return rv_plot_get_plotter(self->plot);
}

/* The methods */

static void collect_ticked(GtkBox *ticks, GPtrArray *names)
{
    RV_EACH_CHILD (tick, ticks)
        if (gtk_check_button_get_active(GTK_CHECK_BUTTON(tick)))
            g_ptr_array_add(names, (char *)gtk_widget_get_name(tick));
}

static void on_ticked(RvComparison *self)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    collect_ticked(self->rounded_ticks, names);
    collect_ticked(self->exact_ticks, names);
    g_ptr_array_add(names, NULL);
    rv_plotter_set_methods(get_plotter(self), (const char *const *)names->pdata);
}

static void fill_ticks(GtkMenuButton *chooser, gpointer data)
{
    RvComparison *self = data;
    RvAnswer *answer = rv_solver_get_answer(rv_plotter_get_solver(get_plotter(self)));
    const RvFigure *figure = rv_plotter_get_figure(get_plotter(self));
    g_autoptr(GPtrArray) methods = answer ? rv_view_list_methods(answer) : g_ptr_array_new();
    rv_popover_borrow_focus(gtk_menu_button_get_popover(chooser));
    rv_box_keep_children(self->exact_ticks, GTK_TYPE_CHECK_BUTTON, 0);
    rv_box_keep_children(self->rounded_ticks, GTK_TYPE_CHECK_BUTTON, 0);
    for (guint i = 0; i < methods->len; i++) {
        const RvMethod *method = g_ptr_array_index(methods, i);
        gboolean is_ticked = figure && rv_names_find(figure->methods, method->name) >= 0;
        GtkWidget *tick = g_object_new(GTK_TYPE_CHECK_BUTTON, "name", method->name, "label",
                                       _(method->title), "active", is_ticked, NULL);
        g_signal_connect_swapped(tick, "toggled", G_CALLBACK(on_ticked), self);
        gtk_box_append(method->value ? self->exact_ticks : self->rounded_ticks, tick);
    }
    GtkWidget *exact = GTK_WIDGET(self->exact_ticks);
    gtk_widget_set_visible(gtk_widget_get_parent(exact), gtk_widget_get_first_child(exact) != NULL);
}

/* The step */

static void show_step(RvComparison *self, double step)
{
    g_autofree char *text = rv_decimal_format(step, pow(10, floor(log10(step)) - 3));
    gtk_range_set_value(self->step_scale, log10(step));
    gtk_editable_set_text(self->step_entry, text);
    gtk_widget_remove_css_class(GTK_WIDGET(self->step_entry), "error");
}

static void choose_step(RvComparison *self, double step)
{
    RvViewOptions *options = rv_plotter_get_options(get_plotter(self));
    show_step(self, step);
    if (options->step != step) {
        options->step = step;
        rv_plotter_refresh(get_plotter(self));
    }
}

/* Steps that a person would choose, ten to a decade and about evenly spread on a log scale. */
static gboolean on_step_slid(RvComparison *self, G_GNUC_UNUSED GtkScrollType how, double logarithm)
{
    static const double round_steps[] = {1, 1.25, 1.6, 2, 2.5, 3, 4, 5, 6, 8};
    GtkAdjustment *range = gtk_range_get_adjustment(self->step_scale);
    double tenths = round(
        10 * CLAMP(logarithm, gtk_adjustment_get_lower(range), gtk_adjustment_get_upper(range)));
    double decade = floor(tenths / 10);
    choose_step(self, round_steps[(int)(tenths - 10 * decade)] * pow(10, decade));
    return GDK_EVENT_STOP;
}

static void on_step_typed(RvComparison *self)
{
    if (rv_entry_read_step(self->step_entry, &rv_plotter_get_options(get_plotter(self))->step))
        rv_plotter_refresh(get_plotter(self));
}

static gboolean uses_step(const RvFigure *figure)
{
    RV_EACH (name, figure->methods)
        if (rv_method_find(*name)->order > 0)
            return figure->step > 0 && figure->least_step < figure->greatest_step;
    return FALSE;
}

static void on_plotted(RvComparison *self, RvPlotter *plotter)
{
    const RvFigure *figure = rv_plotter_get_figure(plotter);
    rv_table_view_set(self->scores, figure ? &figure->table : NULL, TRUE);
    gtk_widget_set_visible(self->scores_scroller, figure && figure->table.cells.length > 0);
    if (!figure || rv_lane_is_busy(rv_plotter_get_lane(plotter)))
        return;
    gboolean has_step = uses_step(figure);
    gtk_widget_set_visible(self->stepping, has_step);
    gtk_widget_set_visible(GTK_WIDGET(self->by_step),
                           has_step || gtk_toggle_button_get_active(self->by_step));
    if (has_step) {
        gtk_range_set_range(self->step_scale, log10(figure->least_step),
                            log10(figure->greatest_step));
        show_step(self, figure->step);
    }
}

static void on_by_step_toggled(RvComparison *self)
{
    rv_plotter_get_options(get_plotter(self))->kind =
        gtk_toggle_button_get_active(self->by_step) ? RV_VIEW_CONVERGENCE : RV_VIEW_COMPARE;
    rv_plotter_reset_viewports(get_plotter(self));
}

static void on_answered(RvComparison *self, RvSolver *solver)
{
    RvAnswer *answer = rv_solver_get_answer(solver);
    if (!answer || !rv_view_suits(RV_VIEW_CONVERGENCE, answer))
        gtk_toggle_button_set_active(self->by_step, FALSE);
}

RvComparison *rv_comparison_new(RvSolver *solver)
{
    RvComparison *self = g_object_new(RV_TYPE_COMPARISON, NULL);
    self->plot = rv_plot_new(solver, RV_VIEW_COMPARE);
    gtk_box_insert_child_after(GTK_BOX(self), GTK_WIDGET(self->plot),
                               gtk_widget_get_first_child(GTK_WIDGET(self)));
    g_signal_connect_object(get_plotter(self), "plotted", G_CALLBACK(on_plotted), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(solver, "answered", G_CALLBACK(on_answered), self, G_CONNECT_SWAPPED);
    return self;
}

RvPlot *rv_comparison_get_plot(RvComparison *self)
{
    return self->plot;
}

void rv_comparison_choose(RvComparison *self, const char *const *methods, double step)
{
    rv_plotter_get_options(get_plotter(self))->step = step;
    rv_plotter_set_methods(get_plotter(self), methods);
}

static void rv_comparison_class_init(RvComparisonClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    g_type_ensure(RV_TYPE_TABLE_VIEW);
    gtk_widget_class_set_template_from_resource(widget, RV_RESOURCE("plots/comparison.ui"));
    gtk_widget_class_bind_template_child(widget, RvComparison, chooser);
    gtk_widget_class_bind_template_child(widget, RvComparison, exact_ticks);
    gtk_widget_class_bind_template_child(widget, RvComparison, rounded_ticks);
    gtk_widget_class_bind_template_child(widget, RvComparison, stepping);
    gtk_widget_class_bind_template_child(widget, RvComparison, step_scale);
    gtk_widget_class_bind_template_child(widget, RvComparison, step_entry);
    gtk_widget_class_bind_template_child(widget, RvComparison, by_step);
    gtk_widget_class_bind_template_child(widget, RvComparison, scores);
    gtk_widget_class_bind_template_child(widget, RvComparison, scores_scroller);
    gtk_widget_class_bind_template_callback(widget, on_step_slid);
    gtk_widget_class_bind_template_callback(widget, on_step_typed);
    gtk_widget_class_bind_template_callback(widget, on_by_step_toggled);
}

static void rv_comparison_init(RvComparison *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    rv_chooser_set_spoken_name(self->chooser, _("Methods"));
    gtk_range_set_increments(self->step_scale, 0.1, 0.3);
    gtk_menu_button_set_create_popup_func(self->chooser, fill_ticks, self, NULL);
    /* Beside the plot, so that each tick is seen to act. */
    g_object_set(gtk_menu_button_get_popover(self->chooser), "position", GTK_POS_LEFT, "valign",
                 GTK_ALIGN_START, NULL);
}
