#include "ui/plots/canvas.h"

#include "ui/common/look.h"
#include "ui/common/widgets.h"

enum { LEAST_SAMPLED_WIDTH = 800, LEAST_SIDE = 80 };

struct _RvCanvas {
    GtkWidget parent_instance;
    RvPlotter *plotter;
    int lit, pointed; /* tags */
    gboolean has_pointer;
    RvPoint pointer;

    RvPicture *picture; /* kept so that a moving readout doesn't redraw the figure; or NULL */
};

G_DEFINE_FINAL_TYPE(RvCanvas, rv_canvas, GTK_TYPE_WIDGET)

static RvFigure *get_figure(RvCanvas *self)
{
    return self->plotter ? rv_plotter_get_figure(self->plotter) : NULL;
}

static void redraw(RvCanvas *self)
{
    g_clear_pointer(&self->picture, rv_picture_free);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static RvSheet get_sheet(RvCanvas *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    RvSheet sheet = {.width = gtk_widget_get_width(widget),
                     .height = gtk_widget_get_height(widget),
                     .pixels = gtk_widget_get_scale_factor(widget),
                     .look = {.theme = rv_look_get_theme(),
                              .scale = rv_look_get_scale(widget),
                              .transparent = TRUE,
                              .tag = self->lit}};
    memcpy(sheet.look.viewports, rv_plotter_get_options(self->plotter)->viewports,
           sizeof sheet.look.viewports);
    return sheet;
}

static void update_picture(RvCanvas *self)
{
    if (!get_figure(self))
        return;
    RvSheet sheet = get_sheet(self);
    if (self->picture && rv_sheet_equal(&sheet, &self->picture->sheet))
        return;
    g_clear_pointer(&self->picture, rv_picture_free);
    if (sheet.width > 0 && sheet.height > 0)
        self->picture = rv_plotter_draw(self->plotter, &sheet);
}

const RvFrames *rv_canvas_get_frames(RvCanvas *self)
{
    static const RvFrames none;
    update_picture(self);
    return self->picture ? &self->picture->frames : &none;
}

gboolean rv_canvas_get_hit(RvCanvas *self, RvHit *hit)
{
    return self->has_pointer && get_figure(self) &&
           rv_figure_hit(get_figure(self), rv_canvas_get_frames(self), self->pointer.x,
                         self->pointer.y, hit);
}

static void rv_canvas_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    RvCanvas *self = RV_CANVAS(widget);
    update_picture(self);
    if (!self->picture)
        return;
    graphene_rect_t bounds =
        GRAPHENE_RECT_INIT(0, 0, gtk_widget_get_width(widget), gtk_widget_get_height(widget));
    gtk_snapshot_append_node(snapshot, rv_picture_get_node(self->picture));

    RvHit hit;
    if (rv_canvas_get_hit(self, &hit)) {
        cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &bounds);
        rv_hit_draw(&hit, get_figure(self), &self->picture->frames, cr, &self->picture->sheet.look);
        cairo_destroy(cr);
    }
}

static void describe(RvCanvas *self, const char *description)
{
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   description ? description : "", -1);
}

void rv_canvas_point_at(RvCanvas *self, const RvPoint *place)
{
    self->has_pointer = place != NULL;
    if (place)
        self->pointer = *place;
    RvHit hit;
    gboolean is_hit = rv_canvas_get_hit(self, &hit);
    g_autofree char *reading = is_hit ? rv_hit_describe(&hit, get_figure(self)) : NULL;
    int tag = is_hit ? hit.tag : 0;
    describe(self, reading);
    if (tag != self->pointed) {
        self->pointed = tag;
        gtk_widget_activate_action(GTK_WIDGET(self), "win.light", "i", tag);
    }
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void rv_canvas_light(RvCanvas *self, int tag)
{
    RvViewOptions *options = rv_plotter_get_options(self->plotter);
    if (self->lit == tag)
        return;
    self->lit = tag;
    redraw(self);
    if (options->kind == RV_VIEW_SOLUTION) {
        options->tag = tag;
        rv_plotter_refresh(self->plotter);
    }
}

void rv_canvas_set_viewport(RvCanvas *self, int panel, RvViewport viewport)
{
    if (!get_figure(self) || panel >= get_figure(self)->panels.length)
        return;
    rv_viewports_set(rv_plotter_get_options(self->plotter)->viewports, get_figure(self), panel,
                     viewport);
    redraw(self);
    rv_plotter_refresh(self->plotter);
}

static void on_plotted(RvCanvas *self)
{
    const RvFigure *figure = get_figure(self);
    rv_widget_set_spoken_name(GTK_WIDGET(self),
                              figure && figure->description ? figure->description : _("Plot"));
    redraw(self);
}

void rv_canvas_follow(RvCanvas *self, RvPlotter *plotter)
{
    self->plotter = g_object_ref(plotter);
    g_signal_connect_object(plotter, "plotted", G_CALLBACK(on_plotted), self, G_CONNECT_SWAPPED);
}

RvPlotter *rv_canvas_get_plotter(RvCanvas *self)
{
    return self->plotter;
}

static void rv_canvas_size_allocate(GtkWidget *widget, int width, G_GNUC_UNUSED int height,
                                    G_GNUC_UNUSED int baseline)
{
    RvPlotter *plotter = RV_CANVAS(widget)->plotter;
    RvViewOptions *options = rv_plotter_get_options(plotter);
    int pixels = width * gtk_widget_get_scale_factor(widget);
    if (pixels > MAX(options->width, LEAST_SAMPLED_WIDTH)) {
        options->width = pixels * 5 / 4; /* with room, so that resizing seldom resamples */
        if (get_figure(RV_CANVAS(widget)))
            rv_plotter_refresh(plotter);
    }
}

static void rv_canvas_dispose(GObject *object)
{
    g_clear_object(&RV_CANVAS(object)->plotter);
    g_clear_pointer(&RV_CANVAS(object)->picture, rv_picture_free);
    G_OBJECT_CLASS(rv_canvas_parent_class)->dispose(object);
}

static void rv_canvas_class_init(RvCanvasClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = rv_canvas_dispose;
    widget->snapshot = rv_canvas_snapshot;
    widget->size_allocate = rv_canvas_size_allocate;
    gtk_widget_class_set_css_name(widget, "canvas");
    gtk_widget_class_set_accessible_role(widget, GTK_ACCESSIBLE_ROLE_IMG);
}

static void rv_canvas_init(RvCanvas *self)
{
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
    gtk_widget_set_size_request(GTK_WIDGET(self), LEAST_SIDE, LEAST_SIDE);
}
