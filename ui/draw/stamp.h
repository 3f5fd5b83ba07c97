/* Small glyphs on pixels. Filling an outline is slow, and cairo's own glyph cache rounds places to
 * whole pixels, which spoils a formula's spacing. These are kept for each quarter of a pixel. */
#pragma once

#include <cairo.h>
#include <glib.h>

/* Paints a glyph of `face`, with an em of `size`, in the current colour. It does nothing and
 * returns FALSE unless `cr` draws on an image, unturned and small. Any thread may call it. */
gboolean rv_stamp_glyph(cairo_t *cr, cairo_font_face_t *face, double size, cairo_glyph_t glyph);
