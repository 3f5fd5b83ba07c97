/* The answer's sliders, which rewrite the values in the document's text. */
#pragma once

#include "ui/document/solver.h"

#define RV_TYPE_SLIDERS (rv_sliders_get_type())
G_DECLARE_FINAL_TYPE(RvSliders, rv_sliders, RV, SLIDERS, GtkBox)

/* It is visible only while the answer has sliders. */
void rv_sliders_follow(RvSliders *self, RvSolver *solver);
