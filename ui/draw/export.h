/* Figures and formulas as files. Any thread may call these, with no arena. */
#pragma once

#include "ui/draw/render.h"

typedef enum {
    RV_FORMAT_SVG,
    RV_FORMAT_PDF,
    RV_FORMAT_EPS,
    RV_FORMAT_PNG,
    RV_FORMAT_PGFPLOTS, /* a document that pdflatex compiles, around one tikzpicture */
    RV_FORMAT_CSV,
    RV_FORMAT_COUNT,
} RvFormat;

typedef struct {
    const char *extension; /* without the dot */
    const char *title;     /* to be passed through gettext */
    const char *mime_type;
} RvFormatInfo;

const RvFormatInfo *rv_format_info(RvFormat format);

/* By the extension of a file's name, in any letter case. */
gboolean rv_format_guess(const char *name, RvFormat *format);

/* Sizes are in the pixels of CSS, 96 to the inch, as rv_figure_draw() takes them. So a preview is
 * that function at the same size, under a cairo_scale(). */
#define RV_PIXELS_PER_INCH 96.0
#define RV_PIXELS_PER_CM (RV_PIXELS_PER_INCH / 2.54)
#define RV_POINTS_PER_PIXEL (72 / RV_PIXELS_PER_INCH)

typedef struct {
    RvFormat format;
    double width, height; /* 0 for a size that suits the figure */
    double dpi;           /* of a PNG, which has width · dpi/96 columns; 0 for 96 */
    RvLook look;
} RvExport;

/* The size that suits a figure: 16 cm wide, and as high as its panels need. */
void rv_export_default_size(const RvFigure *figure, double *width, double *height);

/* The file's contents. Fails with RV_FAULT_LIMIT on a size that is too large or too small. */
GBytes *rv_export_figure(const RvFigure *figure, const RvExport *export, GError **error);

/* A formula alone with a narrow margin, black on white, as SVG, PDF, EPS or PNG. */
GBytes *rv_export_formula(const RvFormula *formula, RvFormat format, double size, double dpi,
                          GError **error);
