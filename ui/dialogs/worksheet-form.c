#include "ui/dialogs/worksheet-form.h"

#include "core/base/limits.h"
#include "ui/common/resources.h"
#include "ui/common/widgets.h"
#include "ui/dialogs/preview.h"

struct _RvWorksheetForm {
    GtkBox parent_instance;
    RvPreview *preview;
    GtkEditable *title_row;
    AdwComboRow *format_row, *key_row; /* in the order of RvReportFormat and RvKey */
    AdwActionRow *files_row;
    GtkWidget *clear;
    GtkSpinButton *count_spin, *seed_spin;
    RvAnswer *answer; /* NULL while the form is being filled or taken apart */
    GPtrArray *files;
};

G_DEFINE_FINAL_TYPE(RvWorksheetForm, rv_worksheet_form, GTK_TYPE_BOX)

RvOrder *rv_worksheet_form_dup_order(RvWorksheetForm *self)
{
    RvOrder *order = g_new(RvOrder, 1);
    *order = (RvOrder){
        .answer = rv_answer_ref(self->answer),
        .format = adw_combo_row_get_selected(self->format_row),
        .title = g_strdup(gtk_editable_get_text(self->title_row)),
        .sheet = {.count = gtk_spin_button_get_value_as_int(self->count_spin),
                  .seed = (guint32)gtk_spin_button_get_value(self->seed_spin),
                  .key = adw_combo_row_get_selected(self->key_row)},
        .files = g_ptr_array_new_with_free_func(g_object_unref),
    };
    for (guint i = 0; i < self->files->len; i++)
        g_ptr_array_add(order->files, g_object_ref(self->files->pdata[i]));
    return order;
}

static void update(RvWorksheetForm *self)
{
    if (self->answer && gtk_widget_get_root(GTK_WIDGET(self)))
        rv_preview_show(self->preview, rv_worksheet_form_dup_order(self));
}

static void list_files(RvWorksheetForm *self)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 0; i < self->files->len; i++) {
        g_autofree char *name = rv_file_dup_name(self->files->pdata[i]);
        g_string_append_printf(names, "%s%s", i > 0 ? ", " : "", name);
    }
    adw_action_row_set_subtitle(self->files_row, names->str);
    gtk_widget_set_visible(self->clear, self->files->len > 0);
    update(self);
}

void rv_worksheet_form_add_file(RvWorksheetForm *self, GFile *file)
{
    g_ptr_array_add(self->files, g_object_ref(file));
    list_files(self);
}

static void on_clear_clicked(RvWorksheetForm *self)
{
    g_ptr_array_set_size(self->files, 0);
    list_files(self);
}

RvWorksheetForm *rv_worksheet_form_new(RvAnswer *answer, const char *title)
{
    RvWorksheetForm *self = g_object_new(RV_TYPE_WORKSHEET_FORM, NULL);
    gtk_editable_set_text(self->title_row, title ? title : _("Worksheet"));
    gtk_spin_button_set_range(self->count_spin, 1, RV_MAX_QUESTIONS);
    gtk_spin_button_set_value(self->count_spin, RV_USUAL_QUESTIONS);
    gtk_spin_button_set_range(self->seed_spin, 0, G_MAXUINT32);
    gtk_spin_button_set_value(self->seed_spin, g_random_int_range(1, RV_USUAL_SEEDS));
    self->answer = rv_answer_ref(answer);
    rv_preview_show(self->preview, rv_worksheet_form_dup_order(self));
    return self;
}

static void rv_worksheet_form_dispose(GObject *object)
{
    RvWorksheetForm *self = RV_WORKSHEET_FORM(object);
    g_clear_pointer(&self->answer, rv_answer_unref);
    g_clear_pointer(&self->files, g_ptr_array_unref);
    G_OBJECT_CLASS(rv_worksheet_form_parent_class)->dispose(object);
}

static void rv_worksheet_form_class_init(RvWorksheetFormClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = rv_worksheet_form_dispose;
    g_type_ensure(RV_TYPE_PREVIEW);
    gtk_widget_class_set_template_from_resource(widget, RV_RESOURCE("dialogs/worksheet-form.ui"));
    gtk_widget_class_bind_template_child(widget, RvWorksheetForm, preview);
    gtk_widget_class_bind_template_child(widget, RvWorksheetForm, title_row);
    gtk_widget_class_bind_template_child(widget, RvWorksheetForm, format_row);
    gtk_widget_class_bind_template_child(widget, RvWorksheetForm, key_row);
    gtk_widget_class_bind_template_child(widget, RvWorksheetForm, files_row);
    gtk_widget_class_bind_template_child(widget, RvWorksheetForm, clear);
    gtk_widget_class_bind_template_child(widget, RvWorksheetForm, count_spin);
    gtk_widget_class_bind_template_child(widget, RvWorksheetForm, seed_spin);
    gtk_widget_class_bind_template_callback(widget, update);
    gtk_widget_class_bind_template_callback(widget, on_clear_clicked);
}

static void rv_worksheet_form_init(RvWorksheetForm *self)
{
    self->files = g_ptr_array_new_with_free_func(g_object_unref);
    gtk_widget_init_template(GTK_WIDGET(self));
}
