#include "ui/draw/page.h"

#include "core/base/fault.h"
#include "core/base/limits.h"

#include <cairo-pdf.h>
#include <cairo-ps.h>
#include <cairo-svg.h>
#include <math.h>

static const double INCHES_PER_METRE = 1 / 0.0254;

static cairo_status_t collect(void *bytes, const unsigned char *data, unsigned length)
{
    g_byte_array_append(bytes, data, length);
    return CAIRO_STATUS_SUCCESS;
}

gboolean rv_page_check_sides(double width, double height, GError **error)
{
    if (fmax(width, height) <= RV_MAX_FIGURE_SIDE)
        return TRUE;
    g_set_error(error, RV_FAULT, RV_FAULT_LIMIT,
                _("the figure is too large: the limit is %d pixels a side"), RV_MAX_FIGURE_SIDE);
    return FALSE;
}

static gboolean check_size(RvFormat format, double width, double height, GError **error)
{
    if (!(fmin(width, height) >= 1)) {
        g_set_error_literal(error, RV_FAULT, RV_FAULT_LIMIT,
                            _("the image would be less than a pixel across"));
        return FALSE;
    }
    if (format != RV_FORMAT_PNG)
        return rv_page_check_sides(width, height, error);
    if (fmax(width, height) <= RV_MAX_IMAGE_SIDE && width * height <= RV_MAX_IMAGE_MEGAPIXELS * 1e6)
        return TRUE;
    g_set_error(error, RV_FAULT, RV_FAULT_LIMIT,
                _("the image is too large: the limit is %d pixels a side and %d million in all"),
                RV_MAX_IMAGE_SIDE, RV_MAX_IMAGE_MEGAPIXELS);
    return FALSE;
}

static cairo_surface_t *create_surface(RvFormat format, double width, double height,
                                       GByteArray *bytes)
{
    cairo_surface_t *surface;
    switch (format) {
    case RV_FORMAT_SVG:
        surface = cairo_svg_surface_create_for_stream(collect, bytes, width, height);
        /* The default is points in cairo 1.16, but pixels in 1.18. */
        cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PT);
        return surface;
    case RV_FORMAT_PDF:
        surface = cairo_pdf_surface_create_for_stream(collect, bytes, width, height);
        cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Resolvent");
        return surface;
    case RV_FORMAT_EPS:
        surface = cairo_ps_surface_create_for_stream(collect, bytes, width, height);
        cairo_ps_surface_set_eps(surface, TRUE);
        return surface;
    default:
        return cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)round(width),
                                          (int)round(height));
    }
}

RvPage *rv_page_begin(RvFormat format, double width, double height, double dpi, GError **error)
{
    g_return_val_if_fail(format <= RV_FORMAT_PNG, NULL);
    dpi = dpi != 0 ? dpi : RV_PIXELS_PER_INCH;
    double dots = format == RV_FORMAT_PNG ? dpi / RV_PIXELS_PER_INCH : 1;
    if (!check_size(format, width * dots, height * dots, error))
        return NULL;

    RvPage *page = g_new(RvPage, 1);
    *page = (RvPage){.format = format, .dpi = dpi, .bytes = g_byte_array_new()};
    double x_scale = format == RV_FORMAT_PNG ? round(width * dots) / width : RV_POINTS_PER_PIXEL;
    double y_scale = format == RV_FORMAT_PNG ? round(height * dots) / height : RV_POINTS_PER_PIXEL;
    cairo_surface_t *surface =
        create_surface(format, width * x_scale, height * y_scale, page->bytes);
    page->cr = cairo_create(surface);
    cairo_surface_destroy(surface);
    cairo_scale(page->cr, x_scale, y_scale);
    return page;
}

static guint32 png_checksum(const guint8 *bytes, gsize length)
{
    guint32 crc = G_MAXUINT32;
    for (gsize i = 0; i < length; i++) {
        crc ^= bytes[i];
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? 0xEDB88320 : 0);
    }
    return ~crc;
}

/* cairo writes no resolution, without which a word processor would choose the picture's size. The
 * pHYs chunk that holds it goes after the signature and the IHDR chunk. */
static void record_resolution(GByteArray *png, double dpi)
{
    enum { AFTER_HEADER = 33, TYPE = 4, X = 8, Y = 12, UNIT = 16, CHECKSUM = 17, SIZE = 21 };
    guint8 chunk[SIZE] = {0, 0, 0, CHECKSUM - X, 'p', 'H', 'Y', 's', [UNIT] = 1};
    guint32 density = GUINT32_TO_BE((guint32)round(dpi * INCHES_PER_METRE));
    memcpy(chunk + X, &density, sizeof density);
    memcpy(chunk + Y, &density, sizeof density);
    guint32 checksum = GUINT32_TO_BE(png_checksum(chunk + TYPE, CHECKSUM - TYPE));
    memcpy(chunk + CHECKSUM, &checksum, sizeof checksum);

    guint rest = png->len - AFTER_HEADER;
    g_byte_array_set_size(png, png->len + SIZE);
    memmove(png->data + AFTER_HEADER + SIZE, png->data + AFTER_HEADER, rest);
    memcpy(png->data + AFTER_HEADER, chunk, SIZE);
}

GBytes *rv_page_end(RvPage *page, GError **error)
{
    cairo_surface_t *surface = cairo_get_target(page->cr);
    cairo_status_t status = cairo_status(page->cr);
    if (!status && page->format == RV_FORMAT_PNG)
        status = cairo_surface_write_to_png_stream(surface, collect, page->bytes);
    if (!status && page->format == RV_FORMAT_PNG)
        record_resolution(page->bytes, page->dpi);
    cairo_surface_finish(surface);
    status = status ? status : cairo_surface_status(surface);
    cairo_destroy(page->cr);
    g_autoptr(GBytes) contents = g_byte_array_free_to_bytes(page->bytes);
    g_free(page);
    if (!status)
        return g_steal_pointer(&contents);
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_FAILED, _("can't draw the figure: %s"),
                cairo_status_to_string(status));
    return NULL;
}
