#include "ui/plots/picture.h"

#include "ui/common/look.h"

RvPicture *rv_picture_new(const RvFigure *figure, const RvSheet *sheet)
{
    cairo_surface_t *surface = rv_surface_new(sheet->width, sheet->height, sheet->pixels);
    cairo_t *cr = cairo_create(surface);
    RvPicture *picture = g_new(RvPicture, 1);
    picture->sheet = *sheet;
    picture->frames = rv_figure_draw(figure, cr, sheet->width, sheet->height, &sheet->look);
    cairo_destroy(cr);
    picture->node =
        rv_node_from_surface(surface, &GRAPHENE_RECT_INIT(0, 0, sheet->width, sheet->height));
    return picture;
}

void rv_picture_free(RvPicture *picture)
{
    gsk_render_node_unref(picture->node);
    g_free(picture);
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
