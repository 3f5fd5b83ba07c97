#include "ui/plots/picture.h"

#include "ui/common/look.h"

RvPicture *rv_picture_new(const RvFigure *figure, const RvSheet *sheet)
{
    RvPicture *picture = g_new0(RvPicture, 1);
    picture->sheet = *sheet;
    picture->surface = rv_surface_new(sheet->width, sheet->height, sheet->pixels);
    cairo_t *cr = cairo_create(picture->surface);
    picture->frames = rv_figure_draw(figure, cr, sheet->width, sheet->height, &sheet->look);
    cairo_destroy(cr);
    return picture;
}

void rv_picture_free(RvPicture *picture)
{
    g_clear_pointer(&picture->surface, cairo_surface_destroy);
    g_clear_pointer(&picture->node, gsk_render_node_unref);
    g_free(picture);
}

GskRenderNode *rv_picture_get_node(RvPicture *picture)
{
    if (!picture->node)
        picture->node = rv_node_from_surface(
            g_steal_pointer(&picture->surface),
            &GRAPHENE_RECT_INIT(0, 0, picture->sheet.width, picture->sheet.height));
    return picture->node;
}

static gboolean range_equal(RvRange a, RvRange b)
{
    return a.low == b.low && a.high == b.high && a.exponent == b.exponent;
}

gboolean rv_sheet_equal(const RvSheet *a, const RvSheet *b)
{
    for (int i = 0; i < RV_MAX_PANELS; i++)
        if (!range_equal(a->look.viewports[i].x, b->look.viewports[i].x) ||
            !range_equal(a->look.viewports[i].y, b->look.viewports[i].y))
            return FALSE;
    return a->width == b->width && a->height == b->height && a->pixels == b->pixels &&
           a->look.theme == b->look.theme && a->look.scale == b->look.scale &&
           a->look.transparent == b->look.transparent && a->look.tag == b->look.tag;
}
