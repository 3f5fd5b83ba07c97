/* What a report holds, and its three writers. */
#pragma once

#include "ui/draw/report.h"

typedef struct {
    const char *title;
    const char *text; /* the problem as typed */
    RvFormulas reading;
    const RvSteps *results;
    const char *working_title;
    const RvSteps *working; /* or NULL */
    RvFigure *const *figures;
} RvHandout;

/* What a page has room for of a figure's table, and a sentence on what is left out, or NULL. They
 * belong to the current arena. */
RvTable rv_handout_table(const RvFigure *figure, const char **omission);

/* A figure's size on the page, in pixels of 1/96 inch. */
void rv_handout_figure_size(const RvFigure *figure, double *width, double *height);

/* These need a current arena. */
GBytes *rv_handout_to_pdf(const RvHandout *handout, GError **error);
GBytes *rv_handout_to_latex(const RvHandout *handout);
GBytes *rv_handout_to_markdown(const RvHandout *handout, GError **error);
