#include "ui/dialogs/preview.h"

#include "ui/common/progress.h"
#include "ui/common/resources.h"
#include "ui/common/widgets.h"

static const double SCALE = 0.68;

struct _RvPreview {
    AdwBin parent_instance;
    GtkBox *sheets;
    GtkLabel *notice;
    RvProgress *progress;
    RvLane *lane;
    RvOrder *waiting; /* or NULL */
};

G_DEFINE_FINAL_TYPE(RvPreview, rv_preview, ADW_TYPE_BIN)

typedef struct {
    RvOrder *order;
    GPtrArray *pages;
    char *remark;
} Setting;

static gboolean setting_work(gpointer data, const RvBudget *budget, GError **error)
{
    Setting *job = data;
    g_autoptr(RvHandout) handout = rv_order_compose(job->order, budget, error);
    if (!handout)
        return FALSE;
    job->pages = rv_handout_record_pages(handout);
    job->remark = g_strdup(handout->remark);
    return TRUE;
}

static void draw_page(G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, G_GNUC_UNUSED int width,
                      G_GNUC_UNUSED int height, gpointer page)
{
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_paint(cr);
    cairo_scale(cr, SCALE, SCALE);
    cairo_set_source_surface(cr, page, 0, 0);
    cairo_paint(cr);
}

static void show_pages(RvPreview *self, GPtrArray *pages)
{
    rv_box_keep_children(self->sheets, GTK_TYPE_DRAWING_AREA, 0);
    for (guint i = 0; pages && i < pages->len; i++) {
        GtkWidget *sheet =
            g_object_new(GTK_TYPE_DRAWING_AREA, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, NULL);
        g_autofree char *name = g_strdup_printf(_("Page %u of %u"), i + 1, pages->len);
        rv_widget_set_spoken_name(sheet, name);
        gtk_widget_set_size_request(sheet, (int)(SCALE * RV_PAPER_WIDTH),
                                    (int)(SCALE * RV_PAPER_HEIGHT));
        gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(sheet), draw_page,
                                       cairo_surface_reference(pages->pdata[i]),
                                       (GDestroyNotify)cairo_surface_destroy);
        gtk_box_append(self->sheets, sheet);
    }
}

static void setting_done(gpointer owner, gpointer data, const GError *error)
{
    RvPreview *self = owner;
    Setting *job = data;
    const char *told = error ? error->message : job->remark;
    const char *hint = error ? rv_fault_get_hint(error)
                             : _("For more, give parameters wide ranges, as in b = 3 in 1..9.");
    g_autofree char *cause = told ? rv_cause_to_sentence(told) : NULL;
    g_autofree char *notice = told ? g_strjoin(" ", cause, hint, NULL) : NULL;
    rv_label_show(self->notice, notice);
    show_pages(self, error ? NULL : job->pages);
}

static void setting_free(gpointer data)
{
    Setting *job = data;
    rv_order_free(job->order);
    g_clear_pointer(&job->pages, g_ptr_array_unref);
    g_free(job->remark);
    g_free(job);
}

static const RvJobKind setting_kind = {setting_work, setting_done, setting_free};

static void start(RvPreview *self)
{
    if (!self->waiting || !self->lane || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    Setting *job = g_new0(Setting, 1);
    job->order = g_steal_pointer(&self->waiting);
    rv_lane_run(self->lane, job);
}

void rv_preview_show(RvPreview *self, RvOrder *order)
{
    g_clear_pointer(&self->waiting, rv_order_free);
    self->waiting = order;
    start(self);
}

static void rv_preview_dispose(GObject *object)
{
    RvPreview *self = RV_PREVIEW(object);
    g_clear_pointer(&self->lane, rv_lane_close);
    g_clear_pointer(&self->waiting, rv_order_free);
    G_OBJECT_CLASS(rv_preview_parent_class)->dispose(object);
}

static void rv_preview_class_init(RvPreviewClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = rv_preview_dispose;
    g_type_ensure(RV_TYPE_PROGRESS);
    gtk_widget_class_set_template_from_resource(widget, RV_RESOURCE("dialogs/preview.ui"));
    gtk_widget_class_bind_template_child(widget, RvPreview, sheets);
    gtk_widget_class_bind_template_child(widget, RvPreview, notice);
    gtk_widget_class_bind_template_child(widget, RvPreview, progress);
}

static void rv_preview_init(RvPreview *self)
{
    self->lane = rv_lane_new(&setting_kind, self);
    gtk_widget_init_template(GTK_WIDGET(self));
    rv_progress_follow(self->progress, self->lane, _("Setting the pages…"));
    g_signal_connect_after(self, "map", G_CALLBACK(start), NULL);
}
