#include "ui/working/working.h"

#include "core/methods/method.h"
#include "ui/common/progress.h"
#include "ui/common/resources.h"
#include "ui/common/toolkit.h"
#include "ui/common/widgets.h"
#include "ui/working/step-view.h"

struct _RvWorking {
    GtkBox parent_instance;
    GtkMenuButton *chooser;
    GtkScrolledWindow *scroller;
    GtkBox *steps_box;
    GtkWidget *stepper, *step_box;
    GtkEditable *step;
    GtkLabel *message, *place;
    RvProgress *progress;

    RvSolver *solver;
    RvLane *lane;
    char *wanted; /* the method */
    RvStyle style;

    RvAnswer *answer; /* which owns the steps */
    const RvSteps *steps;
    gboolean is_numbered;
    int revealed; /* 0 for all */
    gboolean keeps_to_end;
    int lit; /* the first step that is, or else their count */
};

G_DEFINE_FINAL_TYPE(RvWorking, rv_working, GTK_TYPE_BOX)

enum { PROP_METHOD = 1, LIGHT_MARGIN = 24 };
static GParamSpec *method_property;
static guint explained_signal;

/* Showing steps */

static int count_steps(RvWorking *self)
{
    return self->steps ? self->steps->items.length : 0;
}

static void show_steps(RvWorking *self)
{
    int total = count_steps(self), shown = self->revealed ? MIN(self->revealed, total) : total;
    rv_box_keep_children(self->steps_box, RV_TYPE_STEP_VIEW, shown);
    GtkWidget *child = gtk_widget_get_first_child(GTK_WIDGET(self->steps_box));
    for (int i = 0; i < shown; i++, child = gtk_widget_get_next_sibling(child))
        rv_step_view_set(RV_STEP_VIEW(child), self->steps, i, self->is_numbered, self->answer);
    g_autofree char *place = g_strdup_printf(_("%d of %d"), shown, total);
    rv_label_show(self->place, place);
    gtk_widget_set_visible(self->stepper, self->revealed && total > 0);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "working.back", shown > 1);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "working.next", shown < total);
}

static void show_no_steps(RvWorking *self, const char *message)
{
    self->steps = NULL;
    g_clear_pointer(&self->answer, rv_answer_unref);
    rv_label_show(self->message, message);
    show_steps(self);
}

static void scroll_to_top(RvWorking *self)
{
    self->keeps_to_end = FALSE;
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
}

/* Brings a step that was just revealed into view, or its beginning if it is too tall. */
static gboolean scroll_to_last_step(gpointer data)
{
    RvWorking *self = data;
    GtkAdjustment *scrolling = gtk_scrolled_window_get_vadjustment(self->scroller);
    GtkWidget *last = gtk_widget_get_last_child(GTK_WIDGET(self->steps_box));
    graphene_rect_t bounds;
    if (last && gtk_widget_compute_bounds(last, GTK_WIDGET(self->steps_box), &bounds))
        gtk_adjustment_set_value(scrolling, bounds.origin.y);
    return G_SOURCE_REMOVE;
}

/* As a slider takes the letters into another case, that case comes into view. */
static void follow_light(RvWorking *self, gboolean is_same_problem)
{
    int before = self->lit;
    GtkWidget *child = gtk_widget_get_first_child(GTK_WIDGET(self->steps_box));
    for (self->lit = 0; child && !self->steps->items.at[self->lit].is_lit; self->lit++)
        child = gtk_widget_get_next_sibling(child);
    graphene_rect_t bounds;
    if (child && is_same_problem && self->lit != before &&
        gtk_widget_compute_bounds(child, GTK_WIDGET(self->steps_box), &bounds))
        gtk_adjustment_clamp_page(gtk_scrolled_window_get_vadjustment(self->scroller),
                                  bounds.origin.y,
                                  bounds.origin.y + bounds.size.height + LIGHT_MARGIN);
}

/* Its place is known only once it has been laid out. */
static void on_extent_changed(RvWorking *self)
{
    if (self->keeps_to_end)
        g_idle_add_full(G_PRIORITY_DEFAULT, scroll_to_last_step, g_object_ref(self),
                        g_object_unref);
    self->keeps_to_end = FALSE;
}

void rv_working_set_stepwise(RvWorking *self, gboolean is_stepwise)
{
    self->revealed = is_stepwise ? 1 : 0;
    scroll_to_top(self);
    show_steps(self);
}

void rv_working_reveal(RvWorking *self, int count)
{
    int total = count_steps(self);
    if (!self->revealed || total == 0)
        return;
    int revealed = CLAMP(MIN(self->revealed, total) + count, 1, total);
    self->keeps_to_end = revealed != self->revealed;
    self->revealed = revealed;
    show_steps(self);
}

static gboolean hold_waves(RvFormulas formulas)
{
    RV_EACH (formula, formulas)
        if (((*formula)->kind == RV_F_CALL &&
             (g_str_equal((*formula)->text, "sin") || g_str_equal((*formula)->text, "cos"))) ||
            hold_waves((*formula)->parts))
            return TRUE;
    return FALSE;
}

gboolean rv_working_shows_waves(RvWorking *self)
{
    for (int i = 0; i < count_steps(self); i++)
        if (hold_waves(self->steps->items.at[i].formulas))
            return TRUE;
    return FALSE;
}

/* Building steps */

typedef struct {
    RvAnswer *answer;
    char *method;
    RvStyle style;
    const RvSteps *steps;
} Explaining;

static gboolean explaining_work(gpointer data, const RvBudget *budget, GError **error)
{
    Explaining *job = data;
    if (g_str_equal(job->method, RV_WORKING_SUMMARY))
        job->steps = rv_answer_summary(job->answer, job->style, budget, error);
    else
        job->steps = rv_answer_steps(job->answer, *job->method ? job->method : NULL, job->style,
                                     budget, error);
    return job->steps != NULL;
}

static void explaining_done(gpointer owner, gpointer data, const GError *error)
{
    RvWorking *self = owner;
    Explaining *job = data;
    if (error) {
        g_autofree char *sentence = rv_cause_to_sentence(error->message);
        show_no_steps(self, sentence);
        return;
    }
    g_clear_pointer(&self->answer, rv_answer_unref);
    self->answer = rv_answer_ref(job->answer);
    self->steps = job->steps;
    self->is_numbered = !g_str_equal(job->method, RV_WORKING_SUMMARY) && !job->style.hides_solution;
    rv_label_show(self->message, NULL);
    show_steps(self);
    follow_light(self, rv_solver_was_adjusted(self->solver));
    g_signal_emit(self, explained_signal, 0);
}

static void explaining_free(gpointer data)
{
    Explaining *job = data;
    rv_answer_unref(job->answer);
    g_free(job->method);
    g_free(job);
}

static const RvJobKind explaining_kind = {explaining_work, explaining_done, explaining_free};

/* Choosing a method */

static RvNames list_methods(RvWorking *self)
{
    RvAnswer *answer = self->solver ? rv_solver_get_answer(self->solver) : NULL;
    return answer ? rv_answer_get_outline(answer)->methods : (RvNames){0};
}

static const char *get_title(RvWorking *self, const char *method)
{
    int place = rv_names_find(list_methods(self), method);
    if (place >= 0)
        return rv_answer_get_outline(rv_solver_get_answer(self->solver))->titles.at[place];
    return g_str_equal(method, RV_WORKING_SUMMARY) ? _("Summary") : _("Steps");
}

const char *rv_working_get_method(RvWorking *self)
{
    RvNames methods = list_methods(self);
    if (g_str_equal(self->wanted, RV_WORKING_SUMMARY) || rv_names_find(methods, self->wanted) >= 0)
        return self->wanted;
    return methods.length > 0 ? methods.at[0] : "";
}

static void add_choice(RvWorking *self, GMenu *menu, const char *method)
{
    g_autoptr(GMenuItem) item = g_menu_item_new(get_title(self, method), NULL);
    g_menu_item_set_action_and_target(item, "working.method", "s", method);
    g_menu_append_item(menu, item);
}

static void add_school(RvWorking *self, GMenu *menu, RvSchool school, const char *heading)
{
    g_autoptr(GMenu) section = g_menu_new();
    RV_EACH (method, list_methods(self))
        if (rv_method_find(*method)->school == school)
            add_choice(self, section, *method);
    if (g_menu_model_get_n_items(G_MENU_MODEL(section)) > 0)
        g_menu_append_section(menu, heading, G_MENU_MODEL(section));
}

static void fill_menu(GtkMenuButton *chooser, gpointer data)
{
    RvWorking *self = data;
    g_autoptr(GMenu) menu = g_menu_new();
    add_choice(self, menu, RV_WORKING_SUMMARY);
    if (list_methods(self).length == 0)
        add_choice(self, menu, "");
    add_school(self, menu, RV_OF_THE_CLASSROOM, _("As in class"));
    add_school(self, menu, RV_OF_THE_PAPERS, _("As in the papers"));
    add_school(self, menu, RV_OF_STEPPING, _("In numerical steps"));
    gtk_menu_button_set_menu_model(chooser, G_MENU_MODEL(menu));
    rv_popover_borrow_focus(gtk_menu_button_get_popover(chooser));
}

static void refresh(RvWorking *self)
{
    RvAnswer *answer = self->solver ? rv_solver_get_answer(self->solver) : NULL;
    const char *method = rv_working_get_method(self);
    rv_label_show_prose(GTK_LABEL(gtk_menu_button_get_child(self->chooser)),
                        get_title(self, method));
    g_autofree char *name = g_strdup_printf(_("Method: %s"), get_title(self, method));
    rv_chooser_set_spoken_name(self->chooser, name);
    gtk_widget_set_visible(GTK_WIDGET(self->chooser), answer != NULL);
    const RvMethod *known = rv_method_find(method);
    gtk_widget_set_visible(self->step_box, known && known->work_by_hand);
    g_object_notify_by_pspec(G_OBJECT(self), method_property);
    if (!answer || !gtk_widget_get_mapped(GTK_WIDGET(self))) {
        rv_lane_cancel(self->lane);
        show_no_steps(self, NULL);
        return;
    }
    Explaining *job = g_new(Explaining, 1);
    *job = (Explaining){rv_answer_ref(answer), g_strdup(method), self->style, NULL};
    rv_lane_run(self->lane, job);
}

void rv_working_set_method(RvWorking *self, const char *method)
{
    G_GNUC_UNUSED g_autofree char *old = self->wanted;
    self->wanted = g_strdup(method);
    self->revealed = MIN(self->revealed, 1);
    scroll_to_top(self);
    refresh(self);
}

void rv_working_set_style(RvWorking *self, RvStyle style)
{
    style.step = self->style.step;
    self->style = style;
    refresh(self);
}

double rv_working_get_step(RvWorking *self)
{
    return self->style.step;
}

static void on_step_changed(RvWorking *self)
{
    if (rv_entry_read_step(self->step, &self->style.step))
        refresh(self);
}

static void on_seconds_changed(RvWorking *self)
{
    rv_widget_set_class(GTK_WIDGET(self), "outdated", rv_lane_get_seconds(self->lane) >= 0);
}

void rv_working_follow(RvWorking *self, RvSolver *solver)
{
    self->solver = g_object_ref(solver);
    g_signal_connect_object(solver, "answered", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
    refresh(self);
}

/* The widget */

static void on_step_action(GtkWidget *widget, const char *name, G_GNUC_UNUSED GVariant *parameter)
{
    rv_working_reveal(RV_WORKING(widget), g_str_equal(name, "working.next") ? 1 : -1);
}

static void rv_working_get_property(GObject *object, G_GNUC_UNUSED guint id, GValue *value,
                                    G_GNUC_UNUSED GParamSpec *spec)
{
    g_value_set_string(value, rv_working_get_method(RV_WORKING(object)));
}

static void rv_working_set_property(GObject *object, G_GNUC_UNUSED guint id, const GValue *value,
                                    G_GNUC_UNUSED GParamSpec *spec)
{
    rv_working_set_method(RV_WORKING(object), g_value_get_string(value));
}

static void rv_working_dispose(GObject *object)
{
    RvWorking *self = RV_WORKING(object);
    g_clear_pointer(&self->lane, rv_lane_close);
    g_clear_pointer(&self->answer, rv_answer_unref);
    g_clear_object(&self->solver);
    G_OBJECT_CLASS(rv_working_parent_class)->dispose(object);
}

static void rv_working_finalize(GObject *object)
{
    g_free(RV_WORKING(object)->wanted);
    G_OBJECT_CLASS(rv_working_parent_class)->finalize(object);
}

static void rv_working_class_init(RvWorkingClass *class)
{
    GObjectClass *object = G_OBJECT_CLASS(class);
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    object->get_property = rv_working_get_property;
    object->set_property = rv_working_set_property;
    object->dispose = rv_working_dispose;
    object->finalize = rv_working_finalize;
    method_property = g_param_spec_string("method", NULL, NULL, RV_WORKING_SUMMARY,
                                          G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS);
    g_object_class_install_property(object, PROP_METHOD, method_property);
    explained_signal = g_signal_new("explained", RV_TYPE_WORKING, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                    NULL, G_TYPE_NONE, 0);

    gtk_widget_class_install_property_action(widget, "working.method", "method");
    gtk_widget_class_install_action(widget, "working.next", NULL, on_step_action);
    gtk_widget_class_install_action(widget, "working.back", NULL, on_step_action);

    g_type_ensure(RV_TYPE_PROGRESS);
    gtk_widget_class_set_template_from_resource(widget, RV_RESOURCE("working/working.ui"));
    gtk_widget_class_bind_template_child(widget, RvWorking, chooser);
    gtk_widget_class_bind_template_child(widget, RvWorking, scroller);
    gtk_widget_class_bind_template_child(widget, RvWorking, steps_box);
    gtk_widget_class_bind_template_child(widget, RvWorking, stepper);
    gtk_widget_class_bind_template_child(widget, RvWorking, step_box);
    gtk_widget_class_bind_template_child(widget, RvWorking, step);
    gtk_widget_class_bind_template_callback(widget, on_step_changed);
    gtk_widget_class_bind_template_child(widget, RvWorking, message);
    gtk_widget_class_bind_template_child(widget, RvWorking, place);
    gtk_widget_class_bind_template_child(widget, RvWorking, progress);
}

static void rv_working_init(RvWorking *self)
{
    self->wanted = g_strdup(RV_WORKING_SUMMARY);
    self->lane = rv_lane_new(&explaining_kind, self);
    gtk_widget_init_template(GTK_WIDGET(self));
    rv_progress_follow(self->progress, self->lane, _("Working it out…"));
    gtk_menu_button_set_create_popup_func(self->chooser, fill_menu, self, NULL);
    g_signal_connect_after(self, "map", G_CALLBACK(refresh), NULL);
    g_signal_connect_swapped(self->lane, "notify::seconds", G_CALLBACK(on_seconds_changed), self);
    g_signal_connect_object(gtk_scrolled_window_get_vadjustment(self->scroller), "changed",
                            G_CALLBACK(on_extent_changed), self, G_CONNECT_SWAPPED);
}
