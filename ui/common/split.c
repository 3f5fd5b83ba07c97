#include "ui/common/split.h"

#include "ui/common/settings.h"

#include <math.h>

struct _RvSplit {
    GtkWidget parent_instance;
    GtkWidget *paned;
    char *key;
    double share;
    int extent;
    gboolean is_allocating, was_moved;
};

G_DEFINE_FINAL_TYPE(RvSplit, rv_split, GTK_TYPE_WIDGET)

enum { PROP_KEY = 1, PROP_ORIENTATION, PROP_START_CHILD, PROP_END_CHILD };

static void on_position_changed(RvSplit *self)
{
    if (self->is_allocating || self->extent <= 0)
        return;
    double position = gtk_paned_get_position(GTK_PANED(self->paned));
    self->share = CLAMP(position / self->extent, 0.05, 0.95);
    self->was_moved = TRUE;
}

/* Only the least size is passed on, so the panes' contents never move the divider. */
static void rv_split_measure(GtkWidget *widget, GtkOrientation orientation,
                             G_GNUC_UNUSED int for_size, int *minimum, int *natural,
                             G_GNUC_UNUSED int *baseline, G_GNUC_UNUSED int *natural_baseline)
{
    gtk_widget_measure(RV_SPLIT(widget)->paned, orientation, -1, minimum, NULL, NULL, NULL);
    *natural = *minimum;
}

static void rv_split_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    RvSplit *self = RV_SPLIT(widget);
    GtkPaned *paned = GTK_PANED(self->paned);
    GtkOrientation orientation = gtk_orientable_get_orientation(GTK_ORIENTABLE(paned));
    self->extent = orientation == GTK_ORIENTATION_HORIZONTAL ? width : height;
    self->is_allocating = TRUE;
    gtk_paned_set_position(paned, (int)round(self->share * self->extent));
    gtk_widget_measure(self->paned, orientation, -1, NULL, NULL, NULL, NULL);
    gtk_widget_allocate(self->paned, width, height, baseline, NULL);
    self->is_allocating = FALSE;
}

static void rv_split_unmap(GtkWidget *widget)
{
    RvSplit *self = RV_SPLIT(widget);
    if (self->was_moved)
        g_settings_set_double(rv_settings(), self->key, self->share);
    self->was_moved = FALSE;
    GTK_WIDGET_CLASS(rv_split_parent_class)->unmap(widget);
}

static void rv_split_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    RvSplit *self = RV_SPLIT(object);
    if (id == PROP_KEY) {
        self->key = g_value_dup_string(value);
        self->share = g_settings_get_double(rv_settings(), self->key);
    } else {
        g_object_set_property(G_OBJECT(self->paned), spec->name, value);
    }
}

static void rv_split_dispose(GObject *object)
{
    g_clear_pointer(&RV_SPLIT(object)->paned, gtk_widget_unparent);
    g_clear_pointer(&RV_SPLIT(object)->key, g_free);
    G_OBJECT_CLASS(rv_split_parent_class)->dispose(object);
}

static void rv_split_class_init(RvSplitClass *class)
{
    const GParamFlags flags = G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS;
    GObjectClass *object = G_OBJECT_CLASS(class);
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    object->set_property = rv_split_set_property;
    object->dispose = rv_split_dispose;
    widget->measure = rv_split_measure;
    widget->size_allocate = rv_split_size_allocate;
    widget->unmap = rv_split_unmap;
    GParamSpec *properties[] = {
        [PROP_KEY] = g_param_spec_string("key", NULL, NULL, NULL, flags | G_PARAM_CONSTRUCT_ONLY),
        [PROP_ORIENTATION] = g_param_spec_enum("orientation", NULL, NULL, GTK_TYPE_ORIENTATION,
                                               GTK_ORIENTATION_HORIZONTAL, flags),
        [PROP_START_CHILD] = g_param_spec_object("start-child", NULL, NULL, GTK_TYPE_WIDGET, flags),
        [PROP_END_CHILD] = g_param_spec_object("end-child", NULL, NULL, GTK_TYPE_WIDGET, flags),
    };
    for (guint id = PROP_KEY; id < G_N_ELEMENTS(properties); id++)
        g_object_class_install_property(object, id, properties[id]);
}

static void rv_split_init(RvSplit *self)
{
    self->paned = g_object_new(GTK_TYPE_PANED, "resize-start-child", FALSE, "shrink-start-child",
                               FALSE, "shrink-end-child", FALSE, NULL);
    gtk_widget_set_parent(self->paned, GTK_WIDGET(self));
    g_signal_connect_swapped(self->paned, "notify::position", G_CALLBACK(on_position_changed),
                             self);
}
