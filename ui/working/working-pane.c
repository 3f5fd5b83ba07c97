#include "ui/working/working-pane.h"

#include "ui/common/resources.h"
#include "ui/common/toolkit.h"

enum { DECIMAL = 1, COMPLEX, LETTERS, STEPWISE, SIDE_BY_SIDE, PRACTISE, PROPERTY_COUNT };

struct _RvWorkingPane {
    GtkBox parent_instance;
    GtkBox *columns;
    GtkWidget *welcome, *switches, *decimal, *exponentials, *letters, *practise, *side_by_side;
    GtkDropDown *sense;        /* in RvSense's order */
    RvWorking *first, *second; /* the second only while side by side */
    RvSolver *solver;
    gboolean is_on[PROPERTY_COUNT];
};

G_DEFINE_FINAL_TYPE(RvWorkingPane, rv_working_pane, GTK_TYPE_BOX)

RvWorking *rv_working_pane_get_first(RvWorkingPane *self)
{
    return self->first;
}

RvStyle rv_working_pane_get_style(RvWorkingPane *self)
{
    return (RvStyle){.decimal = self->is_on[DECIMAL],
                     .complex_form = self->is_on[COMPLEX],
                     .keeps_letters = self->is_on[LETTERS],
                     .step = rv_working_get_step(self->first)};
}

void rv_working_pane_reveal(RvWorkingPane *self, int count)
{
    if (!self->is_on[STEPWISE]) {
        g_object_set(self, "stepwise", TRUE, NULL);
        return;
    }
    rv_working_reveal(self->first, count);
    if (self->second)
        rv_working_reveal(self->second, count);
}

/* What is exported is whole, even while the window hides it. */
static RvStyle get_shown_style(RvWorkingPane *self)
{
    RvStyle style = rv_working_pane_get_style(self);
    style.hides_solution = self->is_on[PRACTISE];
    return style;
}

/* A method other than the one in `column`, if the problem has one. */
static const char *choose_other_method(RvWorkingPane *self, RvWorking *column)
{
    RvAnswer *answer = rv_solver_get_answer(self->solver);
    const char *taken = rv_working_get_method(column);
    RvNames methods = answer ? rv_answer_get_outline(answer)->methods : (RvNames){0};
    RV_EACH (method, methods)
        if (!g_str_equal(*method, taken))
            return *method;
    return g_str_equal(taken, RV_WORKING_SUMMARY) ? "" : RV_WORKING_SUMMARY;
}

/* The two columns never show the same method: the other one gives way to `column`. */
static void keep_apart(RvWorkingPane *self, G_GNUC_UNUSED GParamSpec *spec, RvWorking *column)
{
    RvWorking *other = column == self->first ? self->second : self->first;
    if (other && rv_solver_get_answer(self->solver) &&
        g_str_equal(rv_working_get_method(other), rv_working_get_method(column)))
        rv_working_set_method(other, choose_other_method(self, column));
}

/* Only the exponential polynomials of constant coefficients have a complex form. */
static void update_exponentials(RvWorkingPane *self)
{
    RvAnswer *answer = rv_solver_get_answer(self->solver);
    gboolean has_modes = answer && rv_answer_get_outline(answer)->abilities & RV_HAS_ROOTS;
    gboolean has_waves = rv_working_shows_waves(self->first) ||
                         (self->second && rv_working_shows_waves(self->second));
    gtk_widget_set_visible(self->exponentials, gtk_widget_get_visible(self->decimal) && has_modes &&
                                                   (has_waves || self->is_on[COMPLEX]));
}

static void add_column(RvWorkingPane *self, RvWorking *column)
{
    rv_working_follow(column, self->solver);
    g_signal_connect_object(column, "notify::method", G_CALLBACK(keep_apart), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(column, "explained", G_CALLBACK(update_exponentials), self,
                            G_CONNECT_SWAPPED);
}

static void update_columns(RvWorkingPane *self)
{
    if (!self->is_on[SIDE_BY_SIDE]) {
        gtk_box_remove(self->columns, GTK_WIDGET(g_steal_pointer(&self->second)));
        return;
    }
    self->second =
        g_object_new(RV_TYPE_WORKING, "method", choose_other_method(self, self->first), NULL);
    rv_working_set_style(self->second, get_shown_style(self));
    rv_working_set_stepwise(self->second, self->is_on[STEPWISE]);
    add_column(self, self->second);
    gtk_box_append(self->columns, GTK_WIDGET(self->second));
}

static void apply_switch(RvWorkingPane *self, RvWorking *column, guint id)
{
    if (id == STEPWISE)
        rv_working_set_stepwise(column, self->is_on[STEPWISE]);
    else
        rv_working_set_style(column, get_shown_style(self));
}

static void update_welcome(RvWorkingPane *self)
{
    const char *text = rv_document_get_text(rv_solver_get_document(self->solver));
    gboolean has_nothing =
        !rv_solver_get_answer(self->solver) && (*text == '\0' || rv_solver_get_fault(self->solver));
    gtk_widget_set_visible(self->welcome, has_nothing);
    gtk_widget_set_visible(self->switches, !has_nothing);
}

/* Formulas in letters have one form, and only numbers can give way to letters. */
static void update_switches(RvWorkingPane *self)
{
    RvAnswer *answer = rv_solver_get_answer(self->solver);
    const RvOutline *outline = answer ? rv_answer_get_outline(answer) : &(RvOutline){0};
    gboolean is_in_letters =
        outline->letters.length > 0 || (outline->has_parameters && self->is_on[LETTERS]);
    gtk_widget_set_visible(self->letters, outline->has_parameters);
    gtk_widget_set_visible(self->decimal, !is_in_letters);
    update_exponentials(self);
    gboolean is_formula = outline->subject == RV_SUBJECT_FRACTION;
    gboolean has_equations = outline->subject == RV_SUBJECT_ODE ||
                             outline->subject == RV_SUBJECT_RECURRENCE ||
                             outline->subject == RV_SUBJECT_SERIES;
    gtk_widget_set_visible(self->practise, has_equations || self->is_on[PRACTISE]);
    gtk_widget_set_visible(self->side_by_side, !is_formula || self->is_on[SIDE_BY_SIDE]);
    gtk_widget_set_visible(GTK_WIDGET(self->sense), outline->senses[0].text != NULL);
    gtk_drop_down_set_selected(self->sense, outline->sense);
}

/* The sense is written into the text, so that it is saved and can be undone. */
static void on_sense_chosen(RvWorkingPane *self)
{
    if (!rv_solver_is_current(self->solver))
        return;
    const RvOutline *outline = rv_answer_get_outline(rv_solver_get_answer(self->solver));
    guint chosen = gtk_drop_down_get_selected(self->sense);
    if (chosen != outline->sense && outline->senses[0].text)
        rv_document_mend(rv_solver_get_document(self->solver), &outline->senses[chosen]);
}

/* A letter stays one while its slider moves. */
static void on_swept(RvWorkingPane *self, gboolean gives_first_value)
{
    if (gives_first_value)
        g_object_set(self, "letters", TRUE, NULL);
}

static void on_replaced(RvWorkingPane *self)
{
    g_object_set(self, "letters", FALSE, NULL);
}

void rv_working_pane_follow(RvWorkingPane *self, RvSolver *solver)
{
    self->solver = g_object_ref(solver);
    add_column(self, self->first);
    g_signal_connect_object(solver, "status-changed", G_CALLBACK(update_welcome), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(solver, "answered", G_CALLBACK(update_switches), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(solver, "swept", G_CALLBACK(on_swept), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(rv_solver_get_document(solver), "replaced", G_CALLBACK(on_replaced),
                            self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->sense, "notify::selected", G_CALLBACK(on_sense_chosen), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect(self, "notify::letters", G_CALLBACK(update_switches), NULL);
    update_welcome(self);
    update_switches(self);
}

static void rv_working_pane_get_property(GObject *object, guint id, GValue *value,
                                         G_GNUC_UNUSED GParamSpec *spec)
{
    g_value_set_boolean(value, RV_WORKING_PANE(object)->is_on[id]);
}

static void rv_working_pane_set_property(GObject *object, guint id, const GValue *value,
                                         GParamSpec *spec)
{
    RvWorkingPane *self = RV_WORKING_PANE(object);
    if (self->is_on[id] == g_value_get_boolean(value))
        return;
    self->is_on[id] = g_value_get_boolean(value);
    if (id == SIDE_BY_SIDE) {
        update_columns(self);
    } else {
        apply_switch(self, self->first, id);
        if (self->second)
            apply_switch(self, self->second, id);
    }
    g_object_notify_by_pspec(object, spec);
}

static void rv_working_pane_dispose(GObject *object)
{
    g_clear_object(&RV_WORKING_PANE(object)->solver);
    G_OBJECT_CLASS(rv_working_pane_parent_class)->dispose(object);
}

static void rv_working_pane_class_init(RvWorkingPaneClass *class)
{
    static const char *const names[] = {NULL,       "decimal",      "complex", "letters",
                                        "stepwise", "side-by-side", "practise"};
    GObjectClass *object = G_OBJECT_CLASS(class);
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    object->get_property = rv_working_pane_get_property;
    object->set_property = rv_working_pane_set_property;
    object->dispose = rv_working_pane_dispose;
    for (guint id = DECIMAL; id < PROPERTY_COUNT; id++)
        g_object_class_install_property(object, id,
                                        g_param_spec_boolean(names[id], NULL, NULL, FALSE,
                                                             G_PARAM_READWRITE |
                                                                 G_PARAM_EXPLICIT_NOTIFY |
                                                                 G_PARAM_STATIC_STRINGS));

    g_type_ensure(RV_TYPE_WORKING);
    gtk_widget_class_set_template_from_resource(widget, RV_RESOURCE("working/working-pane.ui"));
    gtk_widget_class_bind_template_child(widget, RvWorkingPane, columns);
    gtk_widget_class_bind_template_child(widget, RvWorkingPane, welcome);
    gtk_widget_class_bind_template_child(widget, RvWorkingPane, switches);
    gtk_widget_class_bind_template_child(widget, RvWorkingPane, decimal);
    gtk_widget_class_bind_template_child(widget, RvWorkingPane, exponentials);
    gtk_widget_class_bind_template_child(widget, RvWorkingPane, letters);
    gtk_widget_class_bind_template_child(widget, RvWorkingPane, practise);
    gtk_widget_class_bind_template_child(widget, RvWorkingPane, side_by_side);
    gtk_widget_class_bind_template_child(widget, RvWorkingPane, sense);
    gtk_widget_class_bind_template_child(widget, RvWorkingPane, first);
}

static void rv_working_pane_init(RvWorkingPane *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    rv_chooser_set_spoken_name(self->sense, _("Sense of the fraction"));
}
