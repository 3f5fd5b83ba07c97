#include "ui/dialogs/export-dialog.h"

#include "ui/common/progress.h"
#include "ui/common/resources.h"
#include "ui/common/widgets.h"
#include "ui/dialogs/figure-form.h"
#include "ui/dialogs/file-dialogs.h"
#include "ui/dialogs/print.h"
#include "ui/dialogs/report-form.h"
#include "ui/dialogs/worksheet-form.h"
#include "ui/draw/save.h"

struct _RvExportDialog {
    AdwWindow parent_instance;
    GtkStack *pages;
    GtkWidget *tabs, *copy, *print;
    RvProgress *progress;
    RvFigureForm *figure_form; /* NULL if no figure is on the screen */
    RvReportForm *report_form;
    RvWorksheetForm *worksheet_form;
    RvDocument *document;
    RvLane *lane;
};

G_DEFINE_FINAL_TYPE(RvExportDialog, rv_export_dialog, ADW_TYPE_WINDOW)

typedef struct {
    RvOrder *order; /* or else a figure */
    RvFigure *figure;
    RvExport export;
    GFile *file; /* NULL to copy a figure, or to print an order */
    GBytes *contents;
    GPtrArray *pages;
} Exporting;

static gboolean exporting_work(gpointer data, const RvBudget *budget, GError **error)
{
    Exporting *job = data;
    g_autoptr(RvHandout) handout = job->order ? rv_order_compose(job->order, budget, error) : NULL;
    if (job->order && !handout)
        return FALSE;
    if (handout && !job->file) {
        job->pages = rv_handout_record_pages(handout);
        return TRUE;
    }
    job->contents = handout ? rv_handout_write(handout, job->order->format, error)
                            : rv_export_figure(job->figure, &job->export, error);
    return job->contents &&
           (!job->file || rv_file_save(job->file, job->contents, budget->cancellable, error));
}

static void put_on_clipboard(GtkWidget *widget, RvFormat format, GBytes *contents)
{
    GdkClipboard *clipboard = gtk_widget_get_clipboard(widget);
    if (format == RV_FORMAT_CSV || format == RV_FORMAT_PGFPLOTS) {
        g_autofree char *text =
            g_strndup(g_bytes_get_data(contents, NULL), g_bytes_get_size(contents));
        gdk_clipboard_set_text(clipboard, text);
    } else {
        g_autoptr(GdkContentProvider) content =
            gdk_content_provider_new_for_bytes(rv_format_info(format)->mime_type, contents);
        gdk_clipboard_set_content(clipboard, content);
    }
}

static void on_printed(GtkWindow *dialog)
{
    rv_widget_toast(GTK_WIDGET(gtk_window_get_transient_for(dialog)), _("Sent to the printer"));
    gtk_window_destroy(dialog);
}

static void exporting_done(gpointer owner, gpointer data, const GError *error)
{
    GtkWidget *parent = GTK_WIDGET(gtk_window_get_transient_for(owner));
    Exporting *job = data;
    if (error) {
        if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
            rv_widget_alert(owner, _("Could Not Export"), error);
        return;
    }
    if (job->pages) {
        rv_print_pages(owner, job->order->title, job->pages, on_printed);
        return;
    }
    if (job->file) {
        g_autofree char *shown = rv_file_dup_name(job->file);
        g_autofree char *message = g_strdup_printf(_("Exported “%s”"), shown);
        rv_widget_toast(parent, message);
    } else {
        put_on_clipboard(parent, job->export.format, job->contents);
        rv_widget_toast(parent, _("Copied to the clipboard"));
    }
    gtk_window_destroy(owner);
}

static void exporting_free(gpointer data)
{
    Exporting *job = data;
    g_clear_pointer(&job->order, rv_order_free);
    g_clear_pointer(&job->figure, rv_figure_unref);
    g_clear_object(&job->file);
    g_clear_pointer(&job->contents, g_bytes_unref);
    g_clear_pointer(&job->pages, g_ptr_array_unref);
    g_free(job);
}

static const RvJobKind exporting_kind = {exporting_work, exporting_done, exporting_free};

static gboolean is_on_figure(RvExportDialog *self)
{
    return gtk_stack_get_visible_child(self->pages) == GTK_WIDGET(self->figure_form);
}

static RvOrder *dup_order(RvExportDialog *self)
{
    return gtk_stack_get_visible_child(self->pages) == GTK_WIDGET(self->worksheet_form)
               ? rv_worksheet_form_dup_order(self->worksheet_form)
               : rv_report_form_dup_order(self->report_form);
}

static Exporting *figure_job_new(RvExportDialog *self)
{
    Exporting *job = g_new0(Exporting, 1);
    job->figure = rv_figure_ref(rv_figure_form_get_figure(self->figure_form));
    job->export = rv_figure_form_get_export(self->figure_form);
    return job;
}

/* An extension that was typed wins over the format that was chosen. */
static void export_to(gpointer window, GFile *file)
{
    RvExportDialog *self = window;
    g_autofree char *name = g_file_get_basename(file);
    gboolean is_handout = !is_on_figure(self);
    Exporting *job = is_handout ? g_new0(Exporting, 1) : figure_job_new(self);
    RvReportFormat report_format;
    RvFormat format;
    job->file = g_object_ref(file);
    if (is_handout) {
        job->order = dup_order(self);
        if (rv_report_format_guess(name, &report_format))
            job->order->format = report_format;
    } else if (job->figure->panels.length > 0 && rv_format_guess(name, &format)) {
        job->export.format = format;
    }
    rv_lane_run(self->lane, job);
}

static void on_export_clicked(RvExportDialog *self)
{
    g_autofree char *stem = rv_document_dup_stem(self->document);
    RvOrder *order = is_on_figure(self) ? NULL : dup_order(self);
    const char *extension =
        order ? rv_report_format_extension(order->format)
              : rv_format_info(rv_figure_form_get_export(self->figure_form).format)->extension;
    g_clear_pointer(&order, rv_order_free);
    rv_choose_file_to_save(GTK_WINDOW(self), _("Export"), stem, extension,
                           rv_document_get_file(self->document), export_to);
}

/* Few programs paste a vector picture, and all paste a PNG. */
static void on_copy_clicked(RvExportDialog *self)
{
    Exporting *job = figure_job_new(self);
    if (job->export.format != RV_FORMAT_CSV && job->export.format != RV_FORMAT_PGFPLOTS)
        job->export.format = RV_FORMAT_PNG;
    rv_lane_run(self->lane, job);
}

void rv_export_dialog_print(RvExportDialog *self)
{
    if (is_on_figure(self))
        rv_export_dialog_show_page(self, "report");
    Exporting *job = g_new0(Exporting, 1);
    job->order = dup_order(self);
    rv_lane_run(self->lane, job);
}

static void on_print(GtkWidget *self, G_GNUC_UNUSED const char *name,
                     G_GNUC_UNUSED GVariant *parameter)
{
    rv_export_dialog_print(RV_EXPORT_DIALOG(self));
}

static void add_file(gpointer self, GFile *file)
{
    rv_worksheet_form_add_file(RV_EXPORT_DIALOG(self)->worksheet_form, file);
}

static void on_add_files(GtkWidget *self, G_GNUC_UNUSED const char *name,
                         G_GNUC_UNUSED GVariant *parameter)
{
    rv_choose_files_to_open(GTK_WINDOW(self), add_file);
}

static void on_page_changed(RvExportDialog *self)
{
    gtk_widget_set_visible(self->copy, is_on_figure(self));
    gtk_widget_set_visible(self->print, !is_on_figure(self));
}

/* Left to itself, GTK gives a screen reader each title with its underscore. */
static void use_mnemonics(RvExportDialog *self)
{
    GtkWidget *tab = gtk_widget_get_first_child(self->tabs);
    RV_EACH_CHILD (form, self->pages) {
        GtkStackPage *page = gtk_stack_get_page(self->pages, form);
        gtk_stack_page_set_use_underline(page, TRUE);
        const char *plain = gtk_label_get_text(GTK_LABEL(gtk_widget_get_first_child(tab)));
        rv_widget_set_spoken_name(tab, plain);
        gtk_accessible_update_property(GTK_ACCESSIBLE(page), GTK_ACCESSIBLE_PROPERTY_LABEL, plain,
                                       -1);
        tab = gtk_widget_get_next_sibling(tab);
    }
}

RvExportDialog *rv_export_dialog_new(GtkWindow *parent, RvDocument *document, GPtrArray *plotters,
                                     RvOrder *order)
{
    RvExportDialog *self = g_object_new(RV_TYPE_EXPORT_DIALOG, "transient-for", parent, NULL);
    self->document = g_object_ref(document);
    order->title = rv_document_dup_title(document);
    for (guint i = 0; i < plotters->len; i++) {
        RvPlotter *plotter = g_ptr_array_index(plotters, i);
        order->shown[rv_plotter_get_options(plotter)->kind] =
            rv_figure_ref(rv_plotter_get_figure(plotter));
    }
    if (plotters->len > 0) {
        self->figure_form = rv_figure_form_new(plotters);
        gtk_stack_add_titled(self->pages, GTK_WIDGET(self->figure_form), NULL, _("_Figure"));
    }
    self->report_form = rv_report_form_new(order);
    gtk_stack_add_titled(self->pages, GTK_WIDGET(self->report_form), "report", _("_Report"));
    self->worksheet_form = rv_worksheet_form_new(order->answer, order->title);
    gtk_stack_add_titled(self->pages, GTK_WIDGET(self->worksheet_form), "worksheet",
                         _("_Worksheet"));
    use_mnemonics(self);
    g_signal_connect_object(self->pages, "notify::visible-child", G_CALLBACK(on_page_changed), self,
                            G_CONNECT_SWAPPED);
    on_page_changed(self);
    gtk_widget_grab_focus(gtk_window_get_default_widget(GTK_WINDOW(self)));
    return self;
}

void rv_export_dialog_show_page(RvExportDialog *self, const char *name)
{
    gtk_stack_set_visible_child_name(self->pages, name);
}

static void rv_export_dialog_dispose(GObject *object)
{
    RvExportDialog *self = RV_EXPORT_DIALOG(object);
    if (self->lane)
        g_signal_handlers_disconnect_by_data(self->pages, self);
    g_clear_pointer(&self->lane, rv_lane_close);
    g_clear_object(&self->document);
    G_OBJECT_CLASS(rv_export_dialog_parent_class)->dispose(object);
}

static void rv_export_dialog_class_init(RvExportDialogClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = rv_export_dialog_dispose;
    gtk_widget_class_add_binding_action(widget, GDK_KEY_Escape, 0, "window.close", NULL);
    gtk_widget_class_install_action(widget, "dialog.print", NULL, on_print);
    gtk_widget_class_install_action(widget, "dialog.add-files", NULL, on_add_files);
    gtk_widget_class_add_binding_action(widget, GDK_KEY_p, GDK_CONTROL_MASK, "dialog.print", NULL);
    g_type_ensure(RV_TYPE_PROGRESS);
    gtk_widget_class_set_template_from_resource(widget, RV_RESOURCE("dialogs/export-dialog.ui"));
    gtk_widget_class_bind_template_child(widget, RvExportDialog, pages);
    gtk_widget_class_bind_template_child(widget, RvExportDialog, tabs);
    gtk_widget_class_bind_template_child(widget, RvExportDialog, copy);
    gtk_widget_class_bind_template_child(widget, RvExportDialog, print);
    gtk_widget_class_bind_template_child(widget, RvExportDialog, progress);
    gtk_widget_class_bind_template_callback(widget, on_export_clicked);
    gtk_widget_class_bind_template_callback(widget, on_copy_clicked);
}

static void rv_export_dialog_init(RvExportDialog *self)
{
    self->lane = rv_lane_new(&exporting_kind, self);
    gtk_widget_init_template(GTK_WIDGET(self));
    rv_progress_follow(self->progress, self->lane, _("Exporting…"));
}
