#include "ui/dialogs/gallery.h"

#include "ui/common/look.h"
#include "ui/common/resources.h"
#include "ui/common/widgets.h"
#include "ui/dialogs/thumbnail.h"
#include "ui/document/lane.h"

typedef struct {
    const RvExample *example;
    GtkWidget *section, *card;
    GtkPicture *picture;
    gboolean is_drawn;
} Card;

struct _RvGallery {
    AdwWindow parent_instance;
    GtkSearchEntry *search;
    GtkBox *sections;
    GtkWidget *nothing;
    GArray *cards;
    RvLane *lane;
};

G_DEFINE_FINAL_TYPE(RvGallery, rv_gallery, ADW_TYPE_WINDOW)

static Card *get_card(RvGallery *self, guint index)
{
    return &g_array_index(self->cards, Card, index);
}

/* Thumbnails, one after another */

typedef struct {
    const RvExample *example;
    guint index;
    RvTheme theme;
    int pixels;
    GdkTexture *texture;
} Sketching;

static void sketch_next(RvGallery *self)
{
    for (guint i = 0; i < self->cards->len && !rv_lane_is_busy(self->lane); i++) {
        Card *card = get_card(self, i);
        if (card->is_drawn || !gtk_widget_get_visible(card->card))
            continue;
        Sketching *job = g_new(Sketching, 1);
        *job = (Sketching){card->example, i, rv_look_get_theme(),
                           gtk_widget_get_scale_factor(GTK_WIDGET(self)), NULL};
        card->is_drawn = TRUE;
        rv_lane_run(self->lane, job);
    }
}

static gboolean sketching_work(gpointer data, const RvBudget *budget, GError **error)
{
    Sketching *job = data;
    job->texture = rv_thumbnail_new(job->example, job->theme, job->pixels, budget, error);
    return job->texture != NULL;
}

static void sketching_done(gpointer owner, gpointer data, const GError *error)
{
    Sketching *job = data;
    if (!error)
        gtk_picture_set_paintable(get_card(owner, job->index)->picture,
                                  GDK_PAINTABLE(job->texture));
    sketch_next(owner);
}

static void sketching_free(gpointer data)
{
    g_clear_object(&((Sketching *)data)->texture);
    g_free(data);
}

static const RvJobKind sketching_kind = {sketching_work, sketching_done, sketching_free};

/* Searching and choosing */

static void choose(RvGallery *self, const RvExample *example)
{
    GtkWindow *parent = gtk_window_get_transient_for(GTK_WINDOW(self));
    gtk_window_destroy(GTK_WINDOW(self));
    gtk_widget_activate_action(GTK_WIDGET(parent), "win.example", "s", example->name);
}

static void on_card_activated(RvGallery *self, GtkWidget *card)
{
    choose(self, rv_example_find(gtk_widget_get_name(card)));
}

static void filter(RvGallery *self)
{
    const char *query = gtk_editable_get_text(GTK_EDITABLE(self->search));
    GtkWidget *shown_section = NULL;
    for (guint i = 0; i < self->cards->len; i++) {
        const Card *card = get_card(self, i);
        gboolean matches = rv_example_matches(card->example, query);
        if (matches)
            shown_section = card->section;
        gtk_widget_set_visible(card->card, matches);
        if (i + 1 == self->cards->len || get_card(self, i + 1)->section != card->section)
            gtk_widget_set_visible(card->section, card->section == shown_section);
    }
    gtk_widget_set_visible(self->nothing, shown_section == NULL);
}

static void on_search_changed(RvGallery *self)
{
    filter(self);
    sketch_next(self);
}

static void on_search_activated(RvGallery *self)
{
    const RvExample *best = rv_example_search(gtk_editable_get_text(GTK_EDITABLE(self->search)));
    if (best)
        choose(self, best);
}

/* Building */

static GtkWidget *label_new(const char *text, const char *css_class, int lines)
{
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE, "lines", lines,
                     "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL);
    gtk_widget_add_css_class(label, css_class);
    return label;
}

static GtkWidget *add_section(RvGallery *self, const RvTopic *topic)
{
    GtkWidget *section = gtk_box_new(GTK_ORIENTATION_VERTICAL, 9);
    GtkWidget *flow = g_object_new(GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE,
                                   "halign", GTK_ALIGN_START, "min-children-per-line", 3,
                                   "row-spacing", 12, "column-spacing", 12, NULL);
    g_signal_connect_swapped(flow, "child-activated", G_CALLBACK(on_card_activated), self);
    gtk_box_append(GTK_BOX(section), label_new(_(topic->title), "title-4", 1));
    gtk_box_append(GTK_BOX(section), flow);
    gtk_box_append(self->sections, section);
    return section;
}

static void add_card(RvGallery *self, const RvExample *example, GtkWidget *section)
{
    /* An overlay takes the size of its first child, whatever the picture's pixels. */
    GtkWidget *picture = gtk_picture_new(), *frame = gtk_overlay_new();
    gtk_widget_set_size_request(frame, RV_THUMBNAIL_WIDTH, RV_THUMBNAIL_HEIGHT);
    gtk_overlay_add_overlay(GTK_OVERLAY(frame), picture);

    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
    gtk_box_append(GTK_BOX(box), frame);
    gtk_box_append(GTK_BOX(box), label_new(example->title, "heading", 2));
    gtk_box_append(GTK_BOX(box), label_new(example->advice, "caption", 4));

    GtkWidget *card =
        g_object_new(GTK_TYPE_FLOW_BOX_CHILD, "name", example->name, "child", box, NULL);
    rv_widget_set_spoken_name(card, example->title);
    gtk_flow_box_append(GTK_FLOW_BOX(gtk_widget_get_last_child(section)), card);
    g_array_append_vals(self->cards, &(Card){example, section, card, GTK_PICTURE(picture), FALSE},
                        1);
}

RvGallery *rv_gallery_new(GtkWindow *parent)
{
    RvGallery *self = g_object_new(RV_TYPE_GALLERY, "transient-for", parent, NULL);
    const RvTopic *topic = NULL;
    GtkWidget *section = NULL;
    for (const RvExample *example = rv_examples(); example->name; example++) {
        if (example->topic != topic)
            section = add_section(self, topic = example->topic);
        add_card(self, example, section);
    }
    gtk_window_set_default_size(GTK_WINDOW(self), 976,
                                MAX(gtk_widget_get_height(GTK_WIDGET(parent)) - 60, 480));
    sketch_next(self);
    return self;
}

static void rv_gallery_dispose(GObject *object)
{
    g_clear_pointer(&RV_GALLERY(object)->lane, rv_lane_close);
    g_clear_pointer(&RV_GALLERY(object)->cards, g_array_unref);
    G_OBJECT_CLASS(rv_gallery_parent_class)->dispose(object);
}

static void rv_gallery_class_init(RvGalleryClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = rv_gallery_dispose;
    gtk_widget_class_add_binding_action(widget, GDK_KEY_Escape, 0, "window.close", NULL);
    gtk_widget_class_set_template_from_resource(widget, RV_RESOURCE("dialogs/gallery.ui"));
    gtk_widget_class_bind_template_child(widget, RvGallery, search);
    gtk_widget_class_bind_template_child(widget, RvGallery, sections);
    gtk_widget_class_bind_template_child(widget, RvGallery, nothing);
    gtk_widget_class_bind_template_callback(widget, on_search_changed);
    gtk_widget_class_bind_template_callback(widget, on_search_activated);
    gtk_widget_class_bind_template_callback(widget, gtk_window_close);
}

static void rv_gallery_init(RvGallery *self)
{
    self->cards = g_array_new(FALSE, FALSE, sizeof(Card));
    self->lane = rv_lane_new(&sketching_kind, self);
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(self->search));
}
