#include "ui/draw/pen.h"

static const double TYPE_SIZE = 15, LINE_WIDTH = 2, MARKER_RADIUS = 3.4;

/* After Okabe and Ito's and Tol's palettes, darkened for paper and lightened for dark screens. */
static const guint32 on_light[] = {0x0072B2, 0xD55E00, 0x009E73, 0xAA4499, 0xB8860B,
                                   0x332288, 0x3A9FD8, 0x882255, 0x6B7A1E, 0xCC3311};
static const guint32 on_dark[] = {0x56B4E9, 0xFF9445, 0x2FCB9F, 0xE08FD0, 0xF0E442,
                                  0xA79BF5, 0xA8E0FF, 0xFF8FA3, 0xB5C95A, 0xE0B080};

/* In line widths, with round caps. */
static const double dash_patterns[][4] = {
    {0}, {3.5, 2.5}, {0.1, 2.1}, {4.5, 2.2, 0.1, 2.2}, {7, 2.5}, {1.5, 2.2}, {0.1, 2, 0.1, 4.5},
};

static gboolean is_dark(RvTheme theme)
{
    return theme == RV_THEME_DARK || theme == RV_THEME_CONTRAST_DARK;
}

static gboolean is_contrast(RvTheme theme)
{
    return theme == RV_THEME_CONTRAST_LIGHT || theme == RV_THEME_CONTRAST_DARK;
}

static RvColour rgb(guint32 hex)
{
    return (RvColour){(hex >> 16) / 255.0, (hex >> 8 & 0xFF) / 255.0, (hex & 0xFF) / 255.0, 1};
}

RvColour rv_colour_blend(RvColour from, RvColour to, double share)
{
    return (RvColour){from.red + (to.red - from.red) * share,
                      from.green + (to.green - from.green) * share,
                      from.blue + (to.blue - from.blue) * share, 1};
}

RvPalette rv_palette_for(const RvLook *look)
{
    static const guint32 papers[] = {0xFFFFFF, 0x1E1E1E, 0xFFFFFF, 0x000000};
    static const guint32 inks[] = {0x1A1A1A, 0xF2F2F2, 0x000000, 0xFFFFFF};
    RvColour paper = rgb(papers[look->theme]), ink = rgb(inks[look->theme]);
    gboolean contrast = is_contrast(look->theme);
    double scale = look->scale > 0 ? look->scale : 1;
    return (RvPalette){
        .paper = paper,
        .ink = ink,
        .muted = rv_colour_blend(paper, ink, contrast ? 0.85 : 0.55),
        .grid = rv_colour_blend(paper, ink, contrast ? 0.25 : 0.09),
        .shade =
            rv_colour_blend(paper, rgb(0x009E73), is_dark(look->theme) || contrast ? 0.18 : 0.11),
        .scale = scale,
        .type = TYPE_SIZE * scale,
        .hair = scale,
    };
}

RvColour rv_theme_light(RvTheme theme)
{
    return rgb(is_dark(theme) ? 0xFF7AB8 : 0xD1136F);
}

static RvColour series_colour(RvTheme theme, int series)
{
    RvColour colour =
        rgb((is_dark(theme) ? on_dark : on_light)[(guint)series % G_N_ELEMENTS(on_light)]);
    return is_contrast(theme) ? rv_colour_blend(colour, rgb(is_dark(theme) ? 0xFFFFFF : 0), 0.25)
                              : colour;
}

static void set_dashes(RvPen *pen, int pattern, double unit)
{
    const double *lengths = dash_patterns[(guint)pattern % G_N_ELEMENTS(dash_patterns)];
    for (pen->dash_count = 0; pen->dash_count < 4 && lengths[pen->dash_count] > 0;
         pen->dash_count++)
        pen->dashes[pen->dash_count] = lengths[pen->dash_count] * unit;
}

/* Each equation's roots get a larger outline than the last, so that shared roots nest. */
static void dress_roots(RvPen *pen, const RvMark *mark, double scale)
{
    pen->dash_count = 0;
    pen->is_hollow = TRUE;
    pen->width *= 0.9;
    if (mark->role == RV_ROLE_REFERENCE) {
        pen->marker = RV_MARKER_CROSS;
        pen->radius = 5.5 * scale;
    } else {
        pen->radius = (7.5 + 3.5 * MIN(mark->series, 4)) * scale;
    }
}

RvPen rv_pen_for(const RvMark *mark, const RvLook *look)
{
    RvPalette palette = rv_palette_for(look);
    double line = LINE_WIDTH * palette.scale * (is_contrast(look->theme) ? 1.25 : 1);
    RvPen pen = {
        .colour = series_colour(look->theme, mark->series),
        .width = line,
        .marker = (RvMarker)(mark->series % RV_MARKER_CROSS),
        .radius = MARKER_RADIUS * palette.scale,
        .is_hollow = mark->kind == RV_MARK_HOLES || mark->series >= RV_MARKER_CROSS,
    };
    set_dashes(&pen, mark->series, line);
    switch (mark->role) {
    case RV_ROLE_DATA:
        break;
    case RV_ROLE_MEMBER:
    case RV_ROLE_PINNED:
        pen.colour = mark->role == RV_ROLE_PINNED
                         ? rv_colour_blend(palette.paper, palette.muted, 0.75)
                         : rv_colour_blend(palette.paper, pen.colour, 0.55);
        pen.width = line * (mark->role == RV_ROLE_PINNED ? 0.8 : 0.55);
        pen.radius *= 0.7;
        pen.dash_count = mark->role == RV_ROLE_PINNED ? pen.dash_count : 0;
        break;
    case RV_ROLE_REFERENCE:
        pen.colour = palette.ink;
        pen.dash_count = 0;
        break;
    case RV_ROLE_GUIDE:
        pen.colour =
            rv_colour_blend(palette.paper, palette.muted, mark->kind == RV_MARK_FIELD ? 0.6 : 1);
        pen.width = palette.hair;
        set_dashes(&pen, mark->kind == RV_MARK_FIELD ? 0 : 1 + mark->series, 1.5 * palette.scale);
        break;
    case RV_ROLE_PROPOSED:
        pen.colour = mark->series == 0 ? palette.ink : pen.colour;
        pen.is_hollow |= mark->kind == RV_MARK_STEPPED; /* a ring round each true term */
        pen.radius *= mark->kind == RV_MARK_STEPPED ? 1.6 : 1;
        pen.width *= 0.85;
        set_dashes(&pen, 1, line);
        break;
    case RV_ROLE_LANDMARK:
    case RV_ROLE_BOUNDARY:
        pen.colour = mark->role == RV_ROLE_BOUNDARY ? palette.ink : pen.colour;
        pen.width *= 0.62;
        pen.dash_count = 0;
        break;
    case RV_ROLE_LIT:
        pen.colour = rv_theme_light(look->theme);
        pen.marker = RV_MARKER_DIAMOND;
        set_dashes(&pen, 1 + mark->series, line);
        break;
    }
    if (mark->kind == RV_MARK_ROOTS)
        dress_roots(&pen, mark, palette.scale);
    if (mark->kind == RV_MARK_STEPPED)
        pen.width *= 0.75;
    if (mark->kind == RV_MARK_DUST)
        pen.radius *= 0.2;
    if (mark->choices.length > 0)
        pen.radius *= 1.35;
    return pen;
}
