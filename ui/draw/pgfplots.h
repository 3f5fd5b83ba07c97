/* A figure as LaTeX source for pgfplots, with the frames, ticks and pens that cairo would use.
 * Sizes are in pixels of 1/96 inch. The caller frees the text. */
#pragma once

#include "ui/draw/render.h"

/* What a preamble needs for the pictures. */
#define RV_PGFPLOTS_PREAMBLE                                                                       \
    "\\usepackage[T1]{fontenc}\n"                                                                  \
    "\\usepackage{lmodern,amsmath,amssymb,pgfplots}\n"                                             \
    "\\pgfplotsset{compat=1.16}\n"

/* One tikzpicture. */
char *rv_pgfplots_picture(const RvFigure *figure, double width, double height, const RvLook *look);

/* A document with a page that just holds the picture. */
char *rv_pgfplots_document(const RvFigure *figure, double width, double height, const RvLook *look);
