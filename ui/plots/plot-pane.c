#include "ui/plots/plot-pane.h"

#include "ui/common/resources.h"
#include "ui/common/split.h"
#include "ui/common/toolkit.h"
#include "ui/common/widgets.h"
#include "ui/plots/comparison.h"
#include "ui/plots/table-page.h"

static const RvViewKind tab_kinds[] = {RV_VIEW_SOLUTION,  RV_VIEW_ROOTS,       RV_VIEW_PHASE,
                                       RV_VIEW_COMPARE,   RV_VIEW_TWIN,        RV_VIEW_TRACE,
                                       RV_VIEW_FREQUENCY, RV_VIEW_BIFURCATION, RV_VIEW_VALUES};

typedef struct {
    GtkWidget *button;
    GtkWidget *page; /* NULL until it is first shown */
    RvPlot *plot;    /* the page's main one; NULL for the table */
} Tab;

struct _RvPlotPane {
    GtkBox parent_instance;
    GtkBox *buttons, *pages;
    GtkWidget *nothing, *tools, *hint, *clear;
    GtkToggleButton *pin, *log_x, *log_y, *bode, *methods;
    GtkDropDown *parts; /* in RvPartsShown's order */
    GtkDropDown *axes;

    RvSolver *solver;
    Tab tabs[RV_VIEW_COUNT];
    RvPlot *small_roots; /* beneath the solution */
    RvViewKind wanted, shown;
    gboolean is_decimal;
};

G_DEFINE_FINAL_TYPE(RvPlotPane, rv_plot_pane, GTK_TYPE_BOX)

enum { PROP_VIEW = 1 };
static GParamSpec *view_property;

static gboolean suits(RvPlotPane *self, RvViewKind kind)
{
    RvAnswer *answer = rv_solver_get_answer(self->solver);
    if (!answer)
        return kind != RV_VIEW_TRACE && kind != RV_VIEW_FREQUENCY && kind != RV_VIEW_BIFURCATION;
    return rv_view_suits(kind, answer);
}

/* A planar system's own plane takes the twin's place, so that the tabs fit. */
static gboolean has_tab(RvPlotPane *self, RvViewKind kind)
{
    return rv_solver_get_answer(self->solver) && suits(self, kind) &&
           (kind != RV_VIEW_TWIN || self->shown == kind || !suits(self, RV_VIEW_TRACE));
}

static RvPlotter *get_plotter(RvPlotPane *self, RvViewKind kind)
{
    const Tab *tab = &self->tabs[kind];
    if (!tab->page)
        return NULL;
    return tab->plot ? rv_plot_get_plotter(tab->plot)
                     : rv_table_page_get_plotter(RV_TABLE_PAGE(tab->page));
}

/* The tools */

static void apply_logs(RvPlotPane *self, RvPlotter *plotter)
{
    if (!plotter)
        return;
    RvViewOptions *options = rv_plotter_get_options(plotter);
    options->log_x = gtk_toggle_button_get_active(self->log_x);
    options->log_y = gtk_toggle_button_get_active(self->log_y);
    rv_plotter_reset_viewports(plotter);
}

static void on_log_toggled(RvPlotPane *self)
{
    apply_logs(self, get_plotter(self, RV_VIEW_SOLUTION));
    apply_logs(self, get_plotter(self, RV_VIEW_COMPARE));
}

static void on_bode_toggled(RvPlotPane *self)
{
    RvPlotter *plotter = get_plotter(self, RV_VIEW_FREQUENCY);
    if (!plotter)
        return;
    RvViewOptions *options = rv_plotter_get_options(plotter);
    options->log_x = options->log_y = gtk_toggle_button_get_active(self->bode);
    rv_plotter_reset_viewports(plotter);
}

static void on_pin_toggled(RvPlotPane *self)
{
    RvPlotter *plotter = get_plotter(self, RV_VIEW_SOLUTION);
    gboolean is_pinned = gtk_toggle_button_get_active(self->pin);
    rv_plotter_set_pinned(plotter, is_pinned ? rv_plotter_get_figure(plotter) : NULL);
}

static void on_parts_chosen(RvPlotPane *self)
{
    RvPlotter *plotter = get_plotter(self, RV_VIEW_SOLUTION);
    if (!plotter)
        return;
    rv_plotter_get_options(plotter)->parts = gtk_drop_down_get_selected(self->parts);
    rv_plotter_reset_viewports(plotter);
}

/* In the phase plane Euler's method is seen to spiral. */
static void share_methods(RvPlotPane *self)
{
    static const char *const usual[] = {"euler", "rk4", NULL};
    RvPlotter *phase = get_plotter(self, RV_VIEW_PHASE);
    RvPlotter *comparison = get_plotter(self, RV_VIEW_COMPARE);
    RvViewOptions chosen = comparison ? *rv_plotter_get_options(comparison) : (RvViewOptions){0};
    if (!phase)
        return;
    const char *const *methods = chosen.methods ? chosen.methods : usual;
    rv_plotter_get_options(phase)->step = chosen.step;
    rv_plotter_set_methods(phase, gtk_toggle_button_get_active(self->methods) ? methods : NULL);
}

static void on_axes_chosen(RvPlotPane *self)
{
    RvPlotter *plotter = get_plotter(self, RV_VIEW_PHASE);
    GtkStringObject *chosen = gtk_drop_down_get_selected_item(self->axes);
    rv_plotter_get_options(plotter)->axes =
        chosen ? g_intern_string(gtk_string_object_get_string(chosen)) : NULL;
    rv_plotter_clear_seeds(plotter);
    rv_plotter_reset_viewports(plotter);
}

/* The same strings are left alone, which keeps an open menu as it is. */
static void set_strings(GtkStringList *list, RvNames strings)
{
    guint count = g_list_model_get_n_items(G_LIST_MODEL(list));
    gboolean is_same = count == (guint)strings.length;
    for (guint i = 0; is_same && i < count; i++)
        is_same = g_str_equal(gtk_string_list_get_string(list, i), strings.at[i]);
    if (is_same)
        return;
    gtk_string_list_splice(list, 0, count, NULL);
    RV_EACH (string, strings)
        gtk_string_list_append(list, *string);
}

static void offer_axes(RvPlotPane *self)
{
    const RvFigure *figure = self->shown == RV_VIEW_PHASE && self->tabs[RV_VIEW_PHASE].page
                                 ? rv_plotter_get_figure(get_plotter(self, RV_VIEW_PHASE))
                                 : NULL;
    RvNames planes = figure ? figure->planes : (RvNames){0};
    gtk_widget_set_visible(GTK_WIDGET(self->axes), planes.length > 0);
    if (planes.length == 0)
        return;
    g_signal_handlers_block_by_func(self->axes, on_axes_chosen, self);
    set_strings(GTK_STRING_LIST(gtk_drop_down_get_model(self->axes)), planes);
    gtk_drop_down_set_selected(self->axes, (guint)figure->plane);
    g_signal_handlers_unblock_by_func(self->axes, on_axes_chosen, self);
}

static void on_clear_clicked(RvPlotPane *self)
{
    rv_plotter_clear_seeds(get_plotter(self, RV_VIEW_PHASE));
}

static void on_reset_clicked(RvPlotPane *self)
{
    rv_plotter_reset_viewports(get_plotter(self, self->shown));
    if (self->shown == RV_VIEW_SOLUTION)
        rv_plotter_reset_viewports(rv_plot_get_plotter(self->small_roots));
}

static const char *get_hint(RvPlotPane *self)
{
    RvAnswer *answer = rv_solver_get_answer(self->solver);
    if (!answer)
        return "";
    RvSubject subject = rv_answer_get_outline(answer)->subject;
    if (self->shown == RV_VIEW_PHASE)
        return suits(self, RV_VIEW_ROOTS) ? _("Click to start a trajectory")
                                          : _("Click a point, or an equilibrium");
    if (self->shown == RV_VIEW_ROOTS && suits(self, RV_VIEW_TWIN) &&
        (subject == RV_SUBJECT_ODE || subject == RV_SUBJECT_RECURRENCE))
        return _("Drag a root to move it");
    return "";
}

static void update_tools(RvPlotPane *self)
{
    /* The comparison has two kinds of figure. */
    RvPlotter *plotter = get_plotter(self, self->shown);
    RvViewKind kind = plotter ? rv_plotter_get_options(plotter)->kind : self->shown;
    gboolean has_logs = kind == RV_VIEW_SOLUTION || kind == RV_VIEW_COMPARE;
    gtk_widget_set_visible(self->tools, has_tab(self, self->shown) && kind != RV_VIEW_VALUES);
    gtk_widget_set_visible(GTK_WIDGET(self->pin), kind == RV_VIEW_SOLUTION);
    gtk_widget_set_visible(GTK_WIDGET(self->parts),
                           kind == RV_VIEW_SOLUTION && suits(self, RV_VIEW_TWIN));
    gtk_widget_set_visible(GTK_WIDGET(self->log_x), has_logs);
    gtk_widget_set_visible(GTK_WIDGET(self->log_y), has_logs);
    gtk_widget_set_visible(GTK_WIDGET(self->methods),
                           kind == RV_VIEW_PHASE && suits(self, RV_VIEW_CONVERGENCE));
    gtk_widget_set_visible(GTK_WIDGET(self->bode), kind == RV_VIEW_FREQUENCY);
    gtk_widget_set_visible(self->clear, kind == RV_VIEW_PHASE && plotter &&
                                            rv_plotter_get_options(plotter)->seed_count > 0);
    rv_label_show(GTK_LABEL(self->hint), get_hint(self));
    offer_axes(self);
}

/* The tabs */

static void build_page(RvPlotPane *self, RvViewKind kind)
{
    Tab *tab = &self->tabs[kind];
    if (kind == RV_VIEW_VALUES) {
        tab->page = GTK_WIDGET(rv_table_page_new(self->solver));
        rv_plot_pane_set_decimal(self, self->is_decimal);
    } else if (kind == RV_VIEW_COMPARE) {
        tab->page = GTK_WIDGET(rv_comparison_new(self->solver));
        tab->plot = rv_comparison_get_plot(RV_COMPARISON(tab->page));
    } else {
        tab->plot = rv_plot_new(self->solver, kind);
        tab->page = GTK_WIDGET(tab->plot);
    }
    if (kind == RV_VIEW_SOLUTION) {
        self->small_roots = rv_plot_new(self->solver, RV_VIEW_ROOTS);
        rv_plot_omit_caption(self->small_roots);
        tab->page = g_object_new(RV_TYPE_SPLIT, "orientation", GTK_ORIENTATION_VERTICAL, "key",
                                 "solution-share", "start-child", tab->plot, "end-child",
                                 self->small_roots, NULL);
    }
    if (kind == RV_VIEW_SOLUTION || kind == RV_VIEW_COMPARE)
        apply_logs(self, get_plotter(self, kind));
    if (kind == RV_VIEW_PHASE)
        g_signal_connect_swapped(tab->page, "map", G_CALLBACK(share_methods), self);
    if (kind == RV_VIEW_COMPARE || kind == RV_VIEW_PHASE)
        g_signal_connect_object(get_plotter(self, kind), "plotted", G_CALLBACK(update_tools), self,
                                G_CONNECT_SWAPPED);
    gtk_widget_set_vexpand(tab->page, TRUE);
    gtk_box_append(self->pages, tab->page);
}

static void update(RvPlotPane *self)
{
    gboolean has_view = suits(self, self->wanted);
    self->shown = self->wanted;
    for (gsize i = 0; !has_view && i < G_N_ELEMENTS(tab_kinds); i++)
        has_view = suits(self, self->shown = tab_kinds[i]);
    if (has_view && !self->tabs[self->shown].page)
        build_page(self, self->shown);

    for (gsize i = 0; i < G_N_ELEMENTS(tab_kinds); i++) {
        const Tab *tab = &self->tabs[tab_kinds[i]];
        gtk_widget_set_visible(tab->button, has_tab(self, tab_kinds[i]));
        if (tab->page)
            gtk_widget_set_visible(tab->page, has_view && tab_kinds[i] == self->shown);
    }
    if (self->small_roots)
        gtk_widget_set_visible(GTK_WIDGET(self->small_roots), suits(self, RV_VIEW_ROOTS));
    gtk_widget_set_visible(self->nothing, !has_view);
    update_tools(self);
    g_object_notify_by_pspec(G_OBJECT(self), view_property);
}

/* Another problem starts with none of this one's choices. */
static void on_replaced(RvPlotPane *self)
{
    gtk_toggle_button_set_active(self->pin, FALSE);
    gtk_drop_down_set_selected(self->parts, RV_PARTS_NONE);
    gtk_toggle_button_set_active(self->methods, FALSE);
    gtk_toggle_button_set_active(self->log_x, FALSE);
    gtk_toggle_button_set_active(self->log_y, FALSE);
    gtk_toggle_button_set_active(self->bode, FALSE);
    if (self->tabs[RV_VIEW_COMPARE].page)
        rv_comparison_choose(RV_COMPARISON(self->tabs[RV_VIEW_COMPARE].page), NULL, 0);
}

void rv_plot_pane_follow(RvPlotPane *self, RvSolver *solver)
{
    self->solver = g_object_ref(solver);
    g_signal_connect_object(solver, "answered", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(rv_solver_get_document(solver), "replaced", G_CALLBACK(on_replaced),
                            self, G_CONNECT_SWAPPED);
    update(self);
}

void rv_plot_pane_show_lesson(RvPlotPane *self, const RvExample *example)
{
    self->wanted = example->view;
    update(self);
    gtk_toggle_button_set_active(self->log_y, example->is_log);
    gtk_toggle_button_set_active(self->methods, example->compared != NULL);
    if (self->shown == RV_VIEW_COMPARE)
        rv_comparison_choose(RV_COMPARISON(self->tabs[RV_VIEW_COMPARE].page), example->compared,
                             example->step);
}

void rv_plot_pane_set_decimal(RvPlotPane *self, gboolean is_decimal)
{
    RvPlotter *table = get_plotter(self, RV_VIEW_VALUES);
    self->is_decimal = is_decimal;
    if (table) {
        rv_plotter_get_options(table)->decimal = is_decimal;
        rv_plotter_refresh(table);
    }
}

void rv_plot_pane_light(RvPlotPane *self, int tag)
{
    for (int kind = 0; kind < RV_VIEW_COUNT; kind++)
        if (self->tabs[kind].plot)
            rv_canvas_light(rv_plot_get_canvas(self->tabs[kind].plot), tag);
    if (self->small_roots)
        rv_canvas_light(rv_plot_get_canvas(self->small_roots), tag);
}

GPtrArray *rv_plot_pane_list_shown(RvPlotPane *self)
{
    GPtrArray *shown = g_ptr_array_new();
    RvPlotter *plotters[] = {get_plotter(self, self->shown),
                             self->shown == RV_VIEW_SOLUTION && self->small_roots
                                 ? rv_plot_get_plotter(self->small_roots)
                                 : NULL};
    for (gsize i = 0; i < G_N_ELEMENTS(plotters); i++)
        if (plotters[i] && rv_plotter_get_figure(plotters[i]))
            g_ptr_array_add(shown, plotters[i]);
    return shown;
}

/* The widget */

static void rv_plot_pane_get_property(GObject *object, G_GNUC_UNUSED guint id, GValue *value,
                                      G_GNUC_UNUSED GParamSpec *spec)
{
    g_value_set_string(value, rv_view_kind_name(RV_PLOT_PANE(object)->shown));
}

static void rv_plot_pane_set_property(GObject *object, G_GNUC_UNUSED guint id, const GValue *value,
                                      G_GNUC_UNUSED GParamSpec *spec)
{
    RvPlotPane *self = RV_PLOT_PANE(object);
    RvViewKind kind;
    if (rv_view_kind_parse(g_value_get_string(value), &kind) && self->tabs[kind].button)
        self->wanted = kind;
    if (self->solver)
        update(self);
}

static void rv_plot_pane_dispose(GObject *object)
{
    g_clear_object(&RV_PLOT_PANE(object)->solver);
    G_OBJECT_CLASS(rv_plot_pane_parent_class)->dispose(object);
}

static void rv_plot_pane_class_init(RvPlotPaneClass *class)
{
    GObjectClass *object = G_OBJECT_CLASS(class);
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    object->get_property = rv_plot_pane_get_property;
    object->set_property = rv_plot_pane_set_property;
    object->dispose = rv_plot_pane_dispose;
    view_property = g_param_spec_string("view", NULL, NULL, "solution",
                                        G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS);
    g_object_class_install_property(object, PROP_VIEW, view_property);

    gtk_widget_class_set_template_from_resource(widget, RV_RESOURCE("plots/plot-pane.ui"));
    gtk_widget_class_bind_template_child(widget, RvPlotPane, buttons);
    gtk_widget_class_bind_template_child(widget, RvPlotPane, pages);
    gtk_widget_class_bind_template_child(widget, RvPlotPane, nothing);
    gtk_widget_class_bind_template_child(widget, RvPlotPane, tools);
    gtk_widget_class_bind_template_child(widget, RvPlotPane, hint);
    gtk_widget_class_bind_template_child(widget, RvPlotPane, clear);
    gtk_widget_class_bind_template_child(widget, RvPlotPane, pin);
    gtk_widget_class_bind_template_child(widget, RvPlotPane, parts);
    gtk_widget_class_bind_template_callback(widget, on_parts_chosen);
    gtk_widget_class_bind_template_child(widget, RvPlotPane, axes);
    gtk_widget_class_bind_template_callback(widget, on_axes_chosen);
    gtk_widget_class_bind_template_child(widget, RvPlotPane, log_x);
    gtk_widget_class_bind_template_child(widget, RvPlotPane, log_y);
    gtk_widget_class_bind_template_child(widget, RvPlotPane, bode);
    gtk_widget_class_bind_template_callback(widget, on_bode_toggled);
    gtk_widget_class_bind_template_child(widget, RvPlotPane, methods);
    gtk_widget_class_bind_template_callback(widget, share_methods);
    gtk_widget_class_bind_template_callback(widget, on_log_toggled);
    gtk_widget_class_bind_template_callback(widget, on_pin_toggled);
    gtk_widget_class_bind_template_callback(widget, on_clear_clicked);
    gtk_widget_class_bind_template_callback(widget, on_reset_clicked);
}

static void rv_plot_pane_init(RvPlotPane *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    rv_chooser_set_spoken_name(self->parts, _("Parts of the solution"));
    rv_chooser_set_spoken_name(self->axes, _("Axes"));
    for (gsize i = 0; i < G_N_ELEMENTS(tab_kinds); i++) {
        RvViewKind kind = tab_kinds[i];
        self->tabs[kind].button =
            g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", rv_view_kind_title(kind), "action-target",
                         g_variant_new_string(rv_view_kind_name(kind)), "action-name", "win.view",
                         "focus-on-click", FALSE, NULL);
        gtk_widget_add_css_class(self->tabs[kind].button, "flat");
        gtk_box_append(self->buttons, self->tabs[kind].button);
    }
}
