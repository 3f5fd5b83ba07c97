/* A cairo surface in memory that becomes an SVG, PDF, EPS or PNG file. */
#pragma once

#include "ui/draw/export.h"

typedef struct {
    cairo_t *cr; /* in pixels of 1/96 inch */
    RvFormat format;
    double dpi;
    GByteArray *bytes;
} RvPage;

/* Fails with RV_FAULT_LIMIT if a side is longer than any figure may be. */
gboolean rv_page_check_sides(double width, double height, GError **error);

/* Fails with RV_FAULT_LIMIT where cairo, or a reader of the file, could not hold the size. */
RvPage *rv_page_begin(RvFormat format, double width, double height, double dpi, GError **error);

/* Frees the page and returns the file's contents, or what went wrong in cairo. */
GBytes *rv_page_end(RvPage *page, GError **error);
