/* Fitting a formula to a width. It shrinks a little rather than break into lines, and what can't be
 * broken shrinks further rather than scroll. */
#pragma once

#include "ui/draw/typeset.h"

/* Keeps what it has typeset. {0} is empty; after changing the first two fields, clear it. */
typedef struct {
    const RvFormula *formula;
    const char *stand_in; /* words to show in its place, or NULL */

    RvBox *line, *broken; /* on one line; and broken for `wrap`, if that line is too long */
    double em;
    int wrap;
} RvFitter;

typedef struct {
    const RvBox *box; /* belongs to the fitter, until it is next called */
    double shrink;
    double width, height; /* after shrinking */
    gboolean scrolls;
} RvFit;

/* A negative width is unlimited. */
RvFit rv_fitter_fit(RvFitter *fitter, double em, int width);

void rv_fitter_clear(RvFitter *fitter);
