#include "ui/plots/plot.h"

#include "ui/common/progress.h"
#include "ui/common/resources.h"
#include "ui/common/widgets.h"
#include "ui/plots/canvas-input.h"

struct _RvPlot {
    GtkBox parent_instance;
    RvCanvas *canvas;
    GtkLabel *excuse, *caption;
    RvProgress *progress;
    gboolean omits_caption;
};

G_DEFINE_FINAL_TYPE(RvPlot, rv_plot, GTK_TYPE_BOX)

static void on_plotted(RvPlot *self, RvPlotter *plotter)
{
    const RvFigure *figure = rv_plotter_get_figure(plotter);
    rv_label_show(self->excuse, rv_plotter_get_excuse(plotter));
    rv_label_show_prose(self->caption, figure && !self->omits_caption ? figure->caption : NULL);
}

static void on_seconds_changed(RvPlot *self, G_GNUC_UNUSED GParamSpec *spec, RvLane *lane)
{
    rv_widget_set_class(GTK_WIDGET(self), "outdated", rv_lane_get_seconds(lane) >= 0);
}

RvPlot *rv_plot_new(RvSolver *solver, RvViewKind kind)
{
    RvPlot *self = g_object_new(RV_TYPE_PLOT, NULL);
    g_autoptr(RvPlotter) plotter = rv_plotter_new(solver, kind, GTK_WIDGET(self->canvas));
    RvLane *lane = rv_plotter_get_lane(plotter);
    rv_canvas_follow(self->canvas, plotter);
    rv_canvas_add_input(self->canvas);
    rv_progress_follow(self->progress, lane, _("Plotting…"));
    g_signal_connect_object(plotter, "plotted", G_CALLBACK(on_plotted), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(lane, "notify::seconds", G_CALLBACK(on_seconds_changed), self,
                            G_CONNECT_SWAPPED);
    return self;
}

void rv_plot_omit_caption(RvPlot *self)
{
    self->omits_caption = TRUE;
}

RvPlotter *rv_plot_get_plotter(RvPlot *self)
{
    return rv_canvas_get_plotter(self->canvas);
}

RvCanvas *rv_plot_get_canvas(RvPlot *self)
{
    return self->canvas;
}

static void rv_plot_class_init(RvPlotClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    g_type_ensure(RV_TYPE_CANVAS);
    g_type_ensure(RV_TYPE_PROGRESS);
    gtk_widget_class_set_template_from_resource(widget, RV_RESOURCE("plots/plot.ui"));
    gtk_widget_class_bind_template_child(widget, RvPlot, canvas);
    gtk_widget_class_bind_template_child(widget, RvPlot, excuse);
    gtk_widget_class_bind_template_child(widget, RvPlot, caption);
    gtk_widget_class_bind_template_child(widget, RvPlot, progress);
}

static void rv_plot_init(RvPlot *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
