#include "ui/problem/notices.h"

#include "ui/common/resources.h"
#include "ui/common/widgets.h"

enum { MOST_NOTES = 3, MOST_MENDS = 3 };

struct _RvNotices {
    GtkBox parent_instance;
    GtkLabel *cause, *hint;
    GtkBox *mends;
    GtkWidget *retry;
    RvSolver *solver;
};

G_DEFINE_FINAL_TYPE(RvNotices, rv_notices, GTK_TYPE_BOX)

static const RvOutline *get_outline(RvNotices *self)
{
    RvAnswer *answer =
        rv_solver_is_outdated(self->solver) ? NULL : rv_solver_get_answer(self->solver);
    return answer ? rv_answer_get_outline(answer) : NULL;
}

static const RvEdit *get_mend(RvNotices *self, int index)
{
    const GError *fault = rv_solver_get_fault(self->solver);
    const RvOutline *outline = get_outline(self);
    if (fault)
        return index == 0 ? rv_fault_get_mend(fault) : NULL;
    return outline && index < outline->offers.length ? &outline->offers.at[index] : NULL;
}

gboolean rv_notices_mend(RvNotices *self, int index)
{
    const RvEdit *mend = get_mend(self, index);
    if (!mend || !(rv_solver_fault_is_current(self->solver) || rv_solver_is_current(self->solver)))
        return FALSE;
    rv_document_mend(rv_solver_get_document(self->solver), mend);
    return TRUE;
}

static void set_up_button(GtkButton *button, int index)
{
    gtk_button_set_child(button, g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode",
                                              PANGO_WRAP_WORD_CHAR, NULL));
    gtk_widget_set_focus_on_click(GTK_WIDGET(button), FALSE);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "i", index);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "notices.mend");
    if (index == 0)
        gtk_widget_set_tooltip_text(GTK_WIDGET(button), _("Ctrl+Enter"));
}

static int show_mends(RvNotices *self)
{
    int count = 0, index = 0;
    while (count < MOST_MENDS && get_mend(self, count))
        count++;
    rv_box_keep_children(self->mends, GTK_TYPE_BUTTON, count);
    RV_EACH_CHILD (child, self->mends) {
        GtkButton *button = GTK_BUTTON(child);
        if (!gtk_button_get_child(button))
            set_up_button(button, index);
        const char *label = get_mend(self, index++)->label;
        rv_label_show(GTK_LABEL(gtk_button_get_child(button)), label);
        rv_widget_set_spoken_name(child, label);
    }
    gtk_widget_set_visible(GTK_WIDGET(self->mends), count > 0);
    return count;
}

/* NULL if there are none. */
static char *join_notes(const RvOutline *outline)
{
    if (!outline || outline->notes.length == 0)
        return NULL;
    GString *text = g_string_new(NULL);
    for (int i = 0; i < MIN(outline->notes.length, MOST_NOTES); i++)
        g_string_append_printf(text, "%s%s", i > 0 ? "\n" : "", outline->notes.at[i].text);
    int rest = outline->notes.length - MOST_NOTES;
    if (rest > 0)
        g_string_append_printf(
            g_string_append_c(text, '\n'),
            ngettext("There is %d more note.", "There are %d more notes.", (gulong)rest), rest);
    return g_string_free(text, FALSE);
}

static void update(RvNotices *self)
{
    const GError *fault = rv_solver_get_fault(self->solver);
    g_autofree char *cause = fault ? rv_cause_to_sentence(fault->message) : NULL;
    g_autofree char *notes = fault ? NULL : join_notes(get_outline(self));
    rv_label_show(self->cause, cause);
    rv_label_show(self->hint, fault ? rv_fault_get_hint(fault) : notes);
    gtk_widget_set_visible(self->retry, g_error_matches(fault, G_IO_ERROR, G_IO_ERROR_CANCELLED));
    rv_widget_set_class(GTK_WIDGET(self), "fault", fault != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self), show_mends(self) > 0 || fault || notes);
}

void rv_notices_follow(RvNotices *self, RvSolver *solver)
{
    self->solver = g_object_ref(solver);
    g_signal_connect_object(solver, "status-changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->retry, "clicked", G_CALLBACK(rv_solver_solve), solver,
                            G_CONNECT_SWAPPED);
    update(self);
}

static void on_mend_action(GtkWidget *widget, G_GNUC_UNUSED const char *name, GVariant *index)
{
    rv_notices_mend(RV_NOTICES(widget), g_variant_get_int32(index));
}

static void rv_notices_dispose(GObject *object)
{
    g_clear_object(&RV_NOTICES(object)->solver);
    G_OBJECT_CLASS(rv_notices_parent_class)->dispose(object);
}

static void rv_notices_class_init(RvNoticesClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = rv_notices_dispose;
    gtk_widget_class_install_action(widget, "notices.mend", "i", on_mend_action);
    gtk_widget_class_set_accessible_role(widget, GTK_ACCESSIBLE_ROLE_STATUS);
    gtk_widget_class_set_template_from_resource(widget, RV_RESOURCE("problem/notices.ui"));
    gtk_widget_class_bind_template_child(widget, RvNotices, cause);
    gtk_widget_class_bind_template_child(widget, RvNotices, hint);
    gtk_widget_class_bind_template_child(widget, RvNotices, mends);
    gtk_widget_class_bind_template_child(widget, RvNotices, retry);
}

static void rv_notices_init(RvNotices *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
