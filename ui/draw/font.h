/* The mathematical font: Latin Modern Math, or failing that any font with a MATH table. It is
 * loaded on first use and serves every thread. Lengths are in ems, with y upward. */
#pragma once

#include "core/base/arena.h"

#include <cairo.h>
#include <hb-ot.h>
#include <pango/pango.h>

typedef struct {
    cairo_font_face_t *face; /* lives as long as the program */
    unsigned index;
    double x, y; /* its place in a run */
    double advance, height, depth;
    double italic; /* how far it leans past its advance */
} RvGlyph;

/* Glyphs that are drawn together. They belong to the current arena. */
typedef RV_ARRAY(RvGlyph) RvGlyphs;

/* The families to ask Pango for, for prose that matches the mathematics. */
#define RV_PROSE_FAMILIES "Latin Modern Roman,Latin Modern Math,serif"

/* A context with a font map of its own, for text that looks the same at any scale. */
PangoContext *rv_font_new_context(void);

/* Makes `cr` draw glyphs in their true shapes, which is how they were measured. */
void rv_font_forgo_hinting(cairo_t *cr);

double rv_font_constant(hb_ot_math_constant_t constant);

/* UTF-8 text in a row, in the shapes drawn for scripts at `level` 1 or 2. What the font lacks is
 * taken from other fonts. */
RvGlyphs rv_font_shape(const char *text, int level);

/* A bracket, radical or large operator at least `size` from top to bottom where the font allows:
 * one of its ready sizes, or else an assembly of parts. */
RvGlyphs rv_font_stretch(gunichar character, double size);

/* The mathematical italic of a Latin or lower-case Greek letter; any other character as it is. */
gunichar rv_font_italic(gunichar letter);
