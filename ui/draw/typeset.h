/* Formulas laid out as TeX would, by the metrics in an OpenType MATH font.
 *
 * A box is immutable and holds only glyphs and rules, so it outlives its formula, needs no arena
 * and may be made on one thread and drawn on another. Lengths are in cairo's user units. */
#pragma once

#include "core/formula/formula.h"

#include <cairo.h>

typedef struct RvBox RvBox;

typedef struct {
    double red, green, blue, alpha;
} RvColour;

void rv_set_colour(cairo_t *cr, RvColour colour);

typedef struct {
    double width, height;
    double baseline; /* of the first line, down from the top */
} RvBoxSize;

/* Sets `formula` in display style with an em of `size`. With `wrap` > 0 it is broken at relations
 * and operators into lines no wider than that, where it can be: a matrix or a long fraction stays
 * whole, so the box may still be wider. It needs no current arena. */
RvBox *rv_box_new(const RvFormula *formula, double size, double wrap);

/* The same on one line in text style, with small fractions, for labels. */
RvBox *rv_box_new_inline(const RvFormula *formula, double size);

/* One line of upright UTF-8 prose in the same face. Nothing in it is markup. */
RvBox *rv_box_new_text(const char *text, double size);

void rv_box_free(RvBox *box);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RvBox, rv_box_free)

RvBoxSize rv_box_get_size(const RvBox *box);

/* Draws the box with its top left corner at (x, y). `cr` is left as it was. */
void rv_box_draw(const RvBox *box, cairo_t *cr, double x, double y, RvColour ink);

/* The same, with the parts that carry `tag` in `light` on a wash of it. Tag 0 lights nothing. */
void rv_box_draw_lit(const RvBox *box, cairo_t *cr, double x, double y, RvColour ink, int tag,
                     RvColour light);

/* The tag of the part at (x, y) from the top left corner, or 0. */
int rv_box_tag_at(const RvBox *box, double x, double y);

gboolean rv_box_has_tag(const RvBox *box, int tag);
