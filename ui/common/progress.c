#include "ui/common/progress.h"

#include <glib/gi18n.h>

struct _RvProgress {
    GtkBox parent_instance;
    RvLane *lane;
    const char *activity;
    GtkLabel *label; /* NULL until it is first shown, which for most is never */
};

G_DEFINE_FINAL_TYPE(RvProgress, rv_progress, GTK_TYPE_BOX)

static void build(RvProgress *self)
{
    GtkWidget *stop = gtk_button_new_with_label(_("Stop"));
    gtk_widget_set_focus_on_click(stop, FALSE);
    g_signal_connect_object(stop, "clicked", G_CALLBACK(rv_lane_stop), self->lane,
                            G_CONNECT_SWAPPED);
    self->label = GTK_LABEL(gtk_label_new(NULL));
    gtk_box_append(GTK_BOX(self), g_object_new(GTK_TYPE_SPINNER, "spinning", TRUE, NULL));
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->label));
    gtk_box_append(GTK_BOX(self), stop);
}

static void update(RvProgress *self)
{
    int seconds = rv_lane_get_seconds(self->lane);
    gtk_widget_set_visible(GTK_WIDGET(self), seconds >= 0);
    if (seconds < 0)
        return;
    if (!self->label)
        build(self);
    /* Translators: an activity such as "Solving…", and the seconds that it has taken. */
    g_autofree char *timed = g_strdup_printf(_("%s %d s"), self->activity, seconds);
    gtk_label_set_text(self->label, seconds > 0 ? timed : self->activity);
}

void rv_progress_follow(RvProgress *self, RvLane *lane, const char *activity)
{
    self->lane = g_object_ref(lane);
    self->activity = activity;
    g_signal_connect_object(lane, "notify::seconds", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
}

static void rv_progress_dispose(GObject *object)
{
    g_clear_object(&RV_PROGRESS(object)->lane);
    G_OBJECT_CLASS(rv_progress_parent_class)->dispose(object);
}

static void rv_progress_class_init(RvProgressClass *class)
{
    G_OBJECT_CLASS(class)->dispose = rv_progress_dispose;
}

static void rv_progress_init(RvProgress *self)
{
    g_object_set(self, "visible", FALSE, "spacing", 9, "halign", GTK_ALIGN_CENTER, "valign",
                 GTK_ALIGN_END, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(self), "progress");
}
