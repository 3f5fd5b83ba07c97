#include "ui/working/step-view.h"

#include "ui/common/resources.h"
#include "ui/common/widgets.h"
#include "ui/working/formula-view.h"

struct _RvStepView {
    GtkBox parent_instance;
    GtkLabel *title, *badge, *sentence;
    GtkBox *formulas;
};

G_DEFINE_FINAL_TYPE(RvStepView, rv_step_view, GTK_TYPE_BOX)

void rv_step_view_set(RvStepView *self, const RvSteps *steps, int index, gboolean is_numbered,
                      RvAnswer *owner)
{
    const RvStep *step = &steps->items.at[index];
    g_autofree char *numbered = g_strdup_printf("%d. %s", index + 1, step->title);
    rv_label_show_prose(self->title, is_numbered ? numbered : step->title);
    rv_widget_set_class(GTK_WIDGET(self), "case", step->when != NULL);
    rv_widget_set_class(GTK_WIDGET(self), "holds", step->is_lit);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   step->is_lit ? _("This case holds at the sliders' values") : "",
                                   -1);
    rv_label_show(self->badge, step->badge);
    rv_label_show_prose(self->sentence, step->sentence);
    /* The box stays visible when it is empty. Hidden, GTK 4.8 would go on believing that its height
     * does not depend on its width, and a formula that breaks would run into the next step. */
    rv_formula_views_fill(self->formulas, step->formulas, steps, owner);
}

static void rv_step_view_class_init(RvStepViewClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget, RV_RESOURCE("working/step-view.ui"));
    gtk_widget_class_bind_template_child(widget, RvStepView, title);
    gtk_widget_class_bind_template_child(widget, RvStepView, badge);
    gtk_widget_class_bind_template_child(widget, RvStepView, sentence);
    gtk_widget_class_bind_template_child(widget, RvStepView, formulas);
}

static void rv_step_view_init(RvStepView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
