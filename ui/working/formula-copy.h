/* A formula on the clipboard. */
#pragma once

#include "core/formula/formula.h"

#include <gtk/gtk.h>

/* The forms to copy, as items of the action "formula.copy" with the form for a target. */
GMenuModel *rv_formula_copy_menu_new(void);

/* `form` is "latex", "mathml", "plain" or "image". A toast by `widget` says how it went. */
void rv_formula_copy_as(const RvFormula *formula, const char *form, GtkWidget *widget);
