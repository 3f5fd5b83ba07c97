#include "ui/draw/typeset.h"

#include "ui/draw/layout.h"
#include "ui/draw/stamp.h"

#include <math.h>

/* Every box is at least as tall as a bracket, so that short ones line up. In ems. */
static const double LEAST_HEIGHT = 0.75, LEAST_DEPTH = 0.25, MARGIN = 0.06;
static const double WASH_MARGIN = 0.12, WASH_OPACITY = 0.16;

/* A glyph at its origin, or with no face a rule; or the region of a tag. */
typedef struct {
    cairo_font_face_t *face;
    unsigned index;
    int tag;
    double x, y, size;
    double left, top, right, bottom;
} Item;

struct RvBox {
    RvBoxSize size;
    double em;
    GArray *items, *regions;
};

static void add_region(RvBox *box, Item region)
{
    Item *last =
        box->regions->len > 0 ? &g_array_index(box->regions, Item, box->regions->len - 1) : NULL;
    if (last && last->tag == region.tag && last->y == region.y &&
        region.left - last->right < box->em / 2) {
        last->right = fmax(last->right, region.right);
        last->top = fmin(last->top, region.top);
        last->bottom = fmax(last->bottom, region.bottom);
    } else {
        g_array_append_val(box->regions, region);
    }
}

static void flatten(RvBox *box, const RvNode *node, double x, double y, int outer_tag)
{
    double em = box->em;
    Item whole = {
        .tag = node->tag ? node->tag : outer_tag,
        .y = y,
        .left = x,
        .top = y - node->height * em,
        .right = x + node->width * em,
        .bottom = y + node->depth * em,
    };
    if (whole.tag != outer_tag)
        add_region(box, whole);
    if (node->is_rule)
        g_array_append_val(box->items, whole);
    RV_EACH (glyph, node->glyphs) {
        Item item = whole;
        item.face = glyph->face;
        item.index = glyph->index;
        item.size = node->glyph_size * em;
        item.x = x + glyph->x * item.size;
        item.y = y - glyph->y * item.size;
        if (item.face)
            g_array_append_val(box->items, item);
    }
    RV_EACH (child, node->children)
        flatten(box, child->node, x + child->x * em, y - child->y * em, whole.tag);
}

static RvBox *box_from(const RvNode *node, double em)
{
    double height = fmax(node->height + MARGIN, LEAST_HEIGHT);
    double depth = fmax(node->depth + MARGIN, LEAST_DEPTH);
    RvBox *box = g_new(RvBox, 1);
    *box = (RvBox){
        .size = {node->width * em, (height + depth) * em, height * em},
        .em = em,
        .items = g_array_new(FALSE, FALSE, sizeof(Item)),
        .regions = g_array_new(FALSE, FALSE, sizeof(Item)),
    };
    flatten(box, node, 0, box->size.baseline, 0);
    return box;
}

RvBox *rv_box_new(const RvFormula *formula, double size, double wrap)
{
    g_return_val_if_fail(formula && size > 0, NULL);
    RV_SCRATCH;
    RvSetting setting = {.display = TRUE, .wrap = fmax(wrap, 0) / size};
    return box_from(rv_layout(rv_markup_new(formula), setting), size);
}

RvBox *rv_box_new_inline(const RvFormula *formula, double size)
{
    g_return_val_if_fail(formula && size > 0, NULL);
    RV_SCRATCH;
    return box_from(rv_layout(rv_markup_new(formula), (RvSetting){0}), size);
}

RvBox *rv_box_new_text(const char *text, double size)
{
    g_return_val_if_fail(text && size > 0, NULL);
    RV_SCRATCH;
    return box_from(rv_layout_text(text, (RvSetting){0}), size);
}

void rv_box_free(RvBox *box)
{
    if (!box)
        return;
    g_array_unref(box->items);
    g_array_unref(box->regions);
    g_free(box);
}

RvBoxSize rv_box_get_size(const RvBox *box)
{
    return box->size;
}

void rv_set_colour(cairo_t *cr, RvColour colour)
{
    cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue, colour.alpha);
}

/* PDF and SVG get glyphs. On pixels cairo would round each glyph's place, which spoils the spacing
 * and parts a radical from its bar, and in PostScript it leaks the font; so there they are
 * stamps or outlines. */
static gboolean takes_glyphs(cairo_surface_type_t type)
{
    return type == CAIRO_SURFACE_TYPE_PDF || type == CAIRO_SURFACE_TYPE_SVG;
}

static void add_rule(cairo_t *cr, const Item *rule, gboolean on_pixels)
{
    double top = rule->top, bottom = rule->bottom;
    if (on_pixels) {
        double x = 0;
        cairo_user_to_device(cr, &x, &top);
        cairo_user_to_device(cr, &x, &bottom);
        double thickness = fmax(1, round(bottom - top));
        top = round((top + bottom - thickness) / 2);
        bottom = top + thickness;
        cairo_device_to_user(cr, &x, &top);
        cairo_device_to_user(cr, &x, &bottom);
    }
    cairo_rectangle(cr, rule->left, top, rule->right - rule->left, bottom - top);
}

static gboolean is_upright(cairo_t *cr)
{
    cairo_matrix_t matrix;
    cairo_get_matrix(cr, &matrix);
    return matrix.xy == 0 && matrix.yx == 0 && matrix.yy > 0;
}

/* Draws the items that have the tag, or those that don't. */
static void draw_items(const RvBox *box, cairo_t *cr, int tag, gboolean tagged)
{
    cairo_surface_type_t type = cairo_surface_get_type(cairo_get_target(cr));
    gboolean as_text = takes_glyphs(type);
    gboolean snaps = !as_text && type != CAIRO_SURFACE_TYPE_PS && is_upright(cr);
    double left, top, right, bottom;
    cairo_clip_extents(cr, &left, &top, &right, &bottom);
    const Item *font = NULL;
    for (guint i = 0; i < box->items->len; i++) {
        const Item *item = &g_array_index(box->items, Item, i);
        if ((item->tag == tag) != tagged || item->left > right + box->em ||
            item->right < left - box->em || item->top > bottom || item->bottom < top)
            continue;
        cairo_glyph_t glyph = {item->index, item->x, item->y};
        if (item->face && rv_stamp_glyph(cr, item->face, item->size, glyph))
            continue;
        if (item->face && (!font || font->face != item->face || font->size != item->size)) {
            cairo_set_font_face(cr, item->face);
            cairo_set_font_size(cr, item->size);
            font = item;
        }
        if (!item->face)
            add_rule(cr, item, snaps);
        else if (as_text)
            cairo_show_glyphs(cr, &glyph, 1);
        else
            cairo_glyph_path(cr, &glyph, 1);
        if (!item->face || !as_text)
            cairo_fill(cr);
    }
}

static void draw_wash(const RvBox *box, cairo_t *cr, int tag)
{
    double r = WASH_MARGIN * box->em;
    for (guint i = 0; i < box->regions->len; i++) {
        const Item *region = &g_array_index(box->regions, Item, i);
        if (region->tag != tag)
            continue;
        cairo_new_sub_path(cr);
        cairo_arc(cr, region->right, region->top, r, -G_PI_2, 0);
        cairo_arc(cr, region->right, region->bottom, r, 0, G_PI_2);
        cairo_arc(cr, region->left, region->bottom, r, G_PI_2, G_PI);
        cairo_arc(cr, region->left, region->top, r, G_PI, 3 * G_PI_2);
        cairo_close_path(cr);
    }
    cairo_fill(cr);
}

void rv_box_draw_lit(const RvBox *box, cairo_t *cr, double x, double y, RvColour ink, int tag,
                     RvColour light)
{
    cairo_save(cr);
    cairo_new_path(cr);
    cairo_translate(cr, x, y);
    rv_font_forgo_hinting(cr);

    if (tag > 0) {
        rv_set_colour(cr,
                      (RvColour){light.red, light.green, light.blue, light.alpha * WASH_OPACITY});
        draw_wash(box, cr, tag);
        rv_set_colour(cr, light);
        draw_items(box, cr, tag, TRUE);
    }
    rv_set_colour(cr, ink);
    draw_items(box, cr, tag > 0 ? tag : -1, FALSE);
    cairo_restore(cr);
}

void rv_box_draw(const RvBox *box, cairo_t *cr, double x, double y, RvColour ink)
{
    rv_box_draw_lit(box, cr, x, y, ink, 0, ink);
}

int rv_box_tag_at(const RvBox *box, double x, double y)
{
    double margin = WASH_MARGIN * box->em;
    /* Inner regions come after the ones around them. */
    for (guint i = box->regions->len; i-- > 0;) {
        const Item *region = &g_array_index(box->regions, Item, i);
        if (region->left - margin <= x && x <= region->right + margin &&
            region->top - margin <= y && y <= region->bottom + margin)
            return region->tag;
    }
    return 0;
}

gboolean rv_box_has_tag(const RvBox *box, int tag)
{
    for (guint i = 0; i < box->regions->len; i++)
        if (g_array_index(box->regions, Item, i).tag == tag)
            return TRUE;
    return FALSE;
}
