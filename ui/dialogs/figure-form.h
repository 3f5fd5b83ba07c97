/* The export dialog's page for a figure: a preview, and the choice of format and size. */
#pragma once

#include "ui/draw/export.h"
#include "ui/plots/plotter.h"

#define RV_TYPE_FIGURE_FORM (rv_figure_form_get_type())
G_DECLARE_FINAL_TYPE(RvFigureForm, rv_figure_form, RV, FIGURE_FORM, GtkBox)

/* Offers the figures that these plotters, at least one, have now. */
RvFigureForm *rv_figure_form_new(GPtrArray *plotters);

RvFigure *rv_figure_form_get_figure(RvFigureForm *self);
RvExport rv_figure_form_get_export(RvFigureForm *self);
