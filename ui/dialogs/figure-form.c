#include "ui/dialogs/figure-form.h"

#include "core/base/limits.h"
#include "ui/common/resources.h"
#include "ui/common/settings.h"
#include "ui/common/widgets.h"

#include <adwaita.h>
#include <math.h>

enum { MARGIN = 18, CHEQUER = 8, PREVIEW_BYTES = 3000 };

/* In the order of the template's list. */
typedef enum { CENTIMETRES, INCHES, PIXELS } Unit;

struct _RvFigureForm {
    GtkBox parent_instance;
    GtkDrawingArea *preview;
    GtkWidget *text_preview, *width_row, *height_row, *dpi_row, *transparent_row;
    GtkLabel *text, *measure;
    AdwComboRow *figure_row, *format_row, *unit_row;
    GtkSpinButton *width_spin, *height_spin, *dpi_spin;
    GtkSwitch *transparent;

    GPtrArray *figures;
    double width, height; /* as RvExport has them */
    gboolean is_filling;
};

G_DEFINE_FINAL_TYPE(RvFigureForm, rv_figure_form, GTK_TYPE_BOX)

RvFigure *rv_figure_form_get_figure(RvFigureForm *self)
{
    return g_ptr_array_index(self->figures, adw_combo_row_get_selected(self->figure_row));
}

RvExport rv_figure_form_get_export(RvFigureForm *self)
{
    gboolean is_table = rv_figure_form_get_figure(self)->panels.length == 0;
    return (RvExport){
        .format = is_table ? RV_FORMAT_CSV : adw_combo_row_get_selected(self->format_row),
        .width = self->width,
        .height = self->height,
        .dpi = gtk_spin_button_get_value(self->dpi_spin),
        .look = {.transparent = gtk_switch_get_active(self->transparent)},
    };
}

/* The preview */

static void draw_chequers(cairo_t *cr, double width, double height)
{
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_paint(cr);
    for (int row = 0; row * CHEQUER < height; row++)
        for (int column = row % 2; column * CHEQUER < width; column += 2)
            cairo_rectangle(cr, column * CHEQUER, row * CHEQUER, CHEQUER, CHEQUER);
    cairo_set_source_rgb(cr, 0.9, 0.9, 0.9);
    cairo_fill(cr);
}

static void draw_preview(G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, int width, int height,
                         gpointer data)
{
    RvExport export = rv_figure_form_get_export(data);
    double scale = MIN((width - 2 * MARGIN) / export.width, (height - 2 * MARGIN) / export.height);
    double across = round(export.width * scale), down = round(export.height * scale);
    if (scale <= 0)
        return;
    cairo_translate(cr, round((width - across) / 2), round((height - down) / 2));
    cairo_rectangle(cr, 0, 0, across, down);
    cairo_set_source_rgba(cr, 0, 0, 0, 0.2);
    cairo_stroke_preserve(cr);
    cairo_clip(cr);
    draw_chequers(cr, across, down);
    cairo_scale(cr, scale, scale);
    rv_figure_draw(rv_figure_form_get_figure(data), cr, export.width, export.height, &export.look);
}

static void preview_csv(RvFigureForm *self)
{
    g_autofree char *csv = rv_figure_to_csv(rv_figure_form_get_figure(self));
    g_autofree char *head = g_utf8_make_valid(csv, (gssize)strnlen(csv, PREVIEW_BYTES));
    gtk_label_set_text(self->text, head);
}

/* The size */

/* A PNG's pixels are its own. Those of the other formats are 96 to the inch. */
static double get_unit_length(RvFigureForm *self)
{
    RvExport export = rv_figure_form_get_export(self);
    switch ((Unit)adw_combo_row_get_selected(self->unit_row)) {
    case CENTIMETRES:
        return RV_PIXELS_PER_CM;
    case INCHES:
        return RV_PIXELS_PER_INCH;
    default:
        return export.format == RV_FORMAT_PNG ? RV_PIXELS_PER_INCH / export.dpi : 1;
    }
}

static void fill_length(RvFigureForm *self, GtkSpinButton *spin, double length)
{
    gboolean is_whole = adw_combo_row_get_selected(self->unit_row) == PIXELS;
    double unit = get_unit_length(self), parts = is_whole ? 1 : 10;
    gtk_spin_button_set_digits(spin, is_whole ? 0 : 1);
    gtk_spin_button_set_increments(spin, is_whole ? 50 : 0.5, is_whole ? 200 : 2);
    gtk_spin_button_set_range(spin, ceil(RV_MIN_FIGURE_SIDE / unit * parts) / parts,
                              floor(RV_MAX_FIGURE_SIDE / unit * parts) / parts);
    gtk_spin_button_set_value(spin, round(length / unit * parts) / parts);
}

static void update_measure(RvFigureForm *self)
{
    RvExport export = rv_figure_form_get_export(self);
    double density = export.dpi / RV_PIXELS_PER_INCH;
    g_autofree char *pixels =
        g_strdup_printf(_("%.0f × %.0f pixels"), export.width * density, export.height * density);
    rv_label_show(self->measure, export.format == RV_FORMAT_PNG ? pixels : NULL);
    gtk_widget_queue_draw(GTK_WIDGET(self->preview));
}

static void on_length_changed(RvFigureForm *self, GtkSpinButton *spin)
{
    if (self->is_filling)
        return;
    double *length = spin == self->width_spin ? &self->width : &self->height;
    *length = gtk_spin_button_get_value(spin) * get_unit_length(self);
    update_measure(self);
}

/* The rest */

static void update(RvFigureForm *self)
{
    if (self->is_filling)
        return;
    RvFormat format = rv_figure_form_get_export(self).format;
    gboolean is_picture = format != RV_FORMAT_CSV;
    GtkWidget *for_pictures[] = {GTK_WIDGET(self->preview), GTK_WIDGET(self->unit_row),
                                 self->width_row, self->height_row};
    for (gsize i = 0; i < G_N_ELEMENTS(for_pictures); i++)
        gtk_widget_set_visible(for_pictures[i], is_picture);
    gtk_widget_set_visible(self->text_preview, !is_picture);
    gtk_widget_set_visible(self->dpi_row, format == RV_FORMAT_PNG);
    gtk_widget_set_visible(self->transparent_row, is_picture && format != RV_FORMAT_PGFPLOTS);
    if (!is_picture)
        preview_csv(self);

    self->is_filling = TRUE;
    fill_length(self, self->width_spin, self->width);
    fill_length(self, self->height_spin, self->height);
    self->is_filling = FALSE;
    update_measure(self);
}

static void on_figure_chosen(RvFigureForm *self)
{
    if (self->is_filling)
        return;
    const RvFigure *figure = rv_figure_form_get_figure(self);
    rv_export_default_size(figure, &self->width, &self->height);
    rv_widget_set_spoken_name(GTK_WIDGET(self->preview), figure->description);
    update(self);
}

static void list_formats(RvFigureForm *self, gboolean is_table)
{
    g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);
    for (RvFormat format = is_table ? RV_FORMAT_CSV : 0; format < RV_FORMAT_COUNT; format++)
        gtk_string_list_append(titles, _(rv_format_info(format)->title));
    adw_combo_row_set_model(self->format_row, G_LIST_MODEL(titles));
    if (!is_table)
        g_settings_bind(rv_settings(), "export-format", self->format_row, "selected",
                        G_SETTINGS_BIND_DEFAULT);
}

RvFigureForm *rv_figure_form_new(GPtrArray *plotters)
{
    RvFigureForm *self = g_object_new(RV_TYPE_FIGURE_FORM, NULL);
    g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);
    for (guint i = 0; i < plotters->len; i++) {
        RvPlotter *plotter = g_ptr_array_index(plotters, i);
        g_ptr_array_add(self->figures, rv_figure_ref(rv_plotter_get_figure(plotter)));
        gtk_string_list_append(titles, rv_view_kind_title(rv_plotter_get_options(plotter)->kind));
    }
    adw_combo_row_set_model(self->figure_row, G_LIST_MODEL(titles));
    gtk_widget_set_visible(GTK_WIDGET(self->figure_row), plotters->len > 1);
    list_formats(self, rv_figure_form_get_figure(self)->panels.length == 0);

    GSettings *settings = rv_settings();
    g_settings_bind(settings, "export-unit", self->unit_row, "selected", G_SETTINGS_BIND_DEFAULT);
    g_settings_bind(settings, "export-dpi", self->dpi_spin, "value", G_SETTINGS_BIND_DEFAULT);
    g_settings_bind(settings, "export-transparent", self->transparent, "active",
                    G_SETTINGS_BIND_DEFAULT);
    self->is_filling = FALSE;
    on_figure_chosen(self);
    return self;
}

static void rv_figure_form_dispose(GObject *object)
{
    RvFigureForm *self = RV_FIGURE_FORM(object);
    if (self->figures) {
        /* A row that is taken apart unsets its choice, which must not be remembered. */
        g_settings_unbind(self->format_row, "selected");
        g_settings_unbind(self->unit_row, "selected");
    }
    self->is_filling = TRUE;
    g_clear_pointer(&self->figures, g_ptr_array_unref);
    G_OBJECT_CLASS(rv_figure_form_parent_class)->dispose(object);
}

static void rv_figure_form_class_init(RvFigureFormClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = rv_figure_form_dispose;
    gtk_widget_class_set_template_from_resource(widget, RV_RESOURCE("dialogs/figure-form.ui"));
    gtk_widget_class_bind_template_child(widget, RvFigureForm, preview);
    gtk_widget_class_bind_template_child(widget, RvFigureForm, text_preview);
    gtk_widget_class_bind_template_child(widget, RvFigureForm, text);
    gtk_widget_class_bind_template_child(widget, RvFigureForm, measure);
    gtk_widget_class_bind_template_child(widget, RvFigureForm, figure_row);
    gtk_widget_class_bind_template_child(widget, RvFigureForm, format_row);
    gtk_widget_class_bind_template_child(widget, RvFigureForm, unit_row);
    gtk_widget_class_bind_template_child(widget, RvFigureForm, width_row);
    gtk_widget_class_bind_template_child(widget, RvFigureForm, height_row);
    gtk_widget_class_bind_template_child(widget, RvFigureForm, dpi_row);
    gtk_widget_class_bind_template_child(widget, RvFigureForm, transparent_row);
    gtk_widget_class_bind_template_child(widget, RvFigureForm, width_spin);
    gtk_widget_class_bind_template_child(widget, RvFigureForm, height_spin);
    gtk_widget_class_bind_template_child(widget, RvFigureForm, dpi_spin);
    gtk_widget_class_bind_template_child(widget, RvFigureForm, transparent);
    gtk_widget_class_bind_template_callback(widget, on_figure_chosen);
    gtk_widget_class_bind_template_callback(widget, on_length_changed);
    gtk_widget_class_bind_template_callback(widget, update);
}

static void rv_figure_form_init(RvFigureForm *self)
{
    self->is_filling = TRUE;
    self->figures = g_ptr_array_new_with_free_func((GDestroyNotify)rv_figure_unref);
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drawing_area_set_draw_func(self->preview, draw_preview, self, NULL);
}
