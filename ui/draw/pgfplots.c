#include "ui/draw/pgfplots.h"

#include "ui/draw/arrange.h"
#include "ui/draw/export.h"
#include "ui/draw/shape.h"

#include <math.h>

enum { POINTS_PER_LINE = 4 };

typedef struct {
    GString *tex;
    const RvPlan *plan;
    const RvLook *look;
    double height;

    /* The panel being written. TeX keeps about five digits, so a range that is narrow for its
     * distance from zero, or beyond TeX's numbers, is written from an origin in a unit. */
    const RvFrame *frame;
    RvPoint origin, unit;
} Writer;

#define WRITE(writer, ...) g_string_append_printf((writer)->tex, __VA_ARGS__)

static const char *formatted(const char *format, double value)
{
    return g_ascii_formatd(rv_alloc(G_ASCII_DTOSTR_BUF_SIZE), G_ASCII_DTOSTR_BUF_SIZE, format,
                           value + 0.0);
}

static const char *length(double pixels)
{
    return rv_printf("%sbp", formatted("%.2f", pixels * RV_POINTS_PER_PIXEL));
}

static const char *colour(RvColour c)
{
    return rv_printf("{rgb,255:red,%.0f;green,%.0f;blue,%.0f}", c.red * 255, c.green * 255,
                     c.blue * 255);
}

static const char *font(double size)
{
    return rv_printf("\\fontsize{%s}{%s}\\selectfont", length(size), length(size * 1.2));
}

static const char *math(const RvFormula *formula)
{
    return rv_printf("{$%s$}", (const char *)rv_defer(g_free, rv_formula_to_latex(formula)));
}

static const char *x_value(const Writer *w, double x)
{
    return formatted("%.6g", (x - w->origin.x) / w->unit.x);
}

static const char *y_value(const Writer *w, double y)
{
    return formatted("%.6g", (y - w->origin.y) / w->unit.y);
}

/* A drawn point, in the axis or on the page. */
static const char *coordinate(const Writer *w, RvPoint drawn)
{
    if (!w->frame)
        return rv_printf("(%s,%s)", length(drawn.x), length(w->height - drawn.y));
    RvPoint data = rv_frame_to_data(w->frame, drawn);
    return rv_printf("(%s,%s)", x_value(w, data.x), y_value(w, data.y));
}

static void write_plot(Writer *w, const char *options, RvPoints points)
{
    if (points.length == 0)
        return;
    WRITE(w, w->frame ? "\\addplot[%s] coordinates {" : "\\draw[%s] plot coordinates {", options);
    for (int i = 0; i < points.length; i++)
        WRITE(w, "%s%s", i % POINTS_PER_LINE == 0 ? "\n  " : " ",
              isnan(points.at[i].y) ? "(nan,nan)" : coordinate(w, points.at[i]));
    WRITE(w, "};\n");
}

static const char *line_options(const RvPen *pen)
{
    GString *options = rv_string_new();
    g_string_printf(options, "color=%s, line width=%s", colour(pen->colour), length(pen->width));
    for (int i = 0; i < pen->dash_count; i++)
        g_string_append_printf(options, "%s %s",
                               i == 0  ? ", dash pattern=on"
                               : i % 2 ? " off"
                                       : " on",
                               length(pen->dashes[i]));
    return options->str;
}

static const char *marker_options(const Writer *w, const RvPen *pen, const RvMark *mark)
{
    static const struct {
        const char *hollow, *solid;
        double size;
        int turn;
    } markers[] = {
        [RV_MARKER_DISC] = {"o", "*", 1, 0},
        [RV_MARKER_SQUARE] = {"square", "square*", 0.88, 0},
        [RV_MARKER_TRIANGLE] = {"triangle", "triangle*", 1.35, 0},
        [RV_MARKER_DIAMOND] = {"square", "square*", 0.88, 45},
        [RV_MARKER_WEDGE] = {"triangle", "triangle*", 1.35, 180},
        [RV_MARKER_CROSS] = {"x", "x", 1.2, 0},
    };
    const RvPalette *palette = &w->plan->palette;
    gboolean is_hole = mark->kind == RV_MARK_HOLES;
    double outline = mark->kind == RV_MARK_ROOTS ? pen->width
                     : pen->is_hollow            ? 1.3 * palette->hair
                                                 : 0;
    return rv_printf("only marks, color=%s, line width=%s, mark=%s, mark size=%s,\n  mark "
                     "options={rotate=%d, fill=%s}",
                     colour(pen->colour), length(outline),
                     pen->is_hollow && !is_hole ? markers[pen->marker].hollow
                                                : markers[pen->marker].solid,
                     length(pen->radius * markers[pen->marker].size), markers[pen->marker].turn,
                     colour(is_hole ? palette->paper : pen->colour));
}

static void write_shape(Writer *w, const RvShape *shape, const RvMark *mark)
{
    const char *ink = colour(shape->pen.colour);
    write_plot(w, rv_printf("draw=none, fill=%s, fill opacity=" G_STRINGIFY(RV_BAND_OPACITY), ink),
               shape->area);
    write_plot(w, line_options(&shape->pen), shape->line);
    RvPoints heads = {0};
    RV_EACH (head, shape->heads) {
        RvPoint corners[4] = {[3] = {NAN, NAN}};
        rv_arrowhead_corners(head, shape->head_length, corners);
        for (int i = 0; i < 4; i++)
            rv_append(heads, corners[i]);
    }
    write_plot(w, rv_printf("draw=none, fill=%s", ink), heads);
    write_plot(w, marker_options(w, &shape->pen, mark), shape->markers);
}

static gboolean is_shown(const RvFormula *label, RvLetterings shown)
{
    RV_EACH (text, shown)
        if (text->formula == label)
            return TRUE;
    return FALSE;
}

static void write_ticks(Writer *w, char axis, RvTicks ticks, RvLetterings shown)
{
    GString *major = rv_string_new(), *minor = rv_string_new(), *labels = rv_string_new();
    RV_EACH (tick, ticks) {
        GString *list = tick->label ? major : minor;
        if (tick->label)
            g_string_append_printf(labels, "%s,",
                                   is_shown(tick->label, shown) ? math(tick->label) : "{}");
        g_string_append_printf(list, "%s%s", list->len > 0 ? "," : "",
                               (axis == 'x' ? x_value : y_value)(w, tick->at));
    }

    WRITE(w, "  %ctick={%s}, %cticklabels={%s},\n", axis, major->len > 0 ? major->str : "\\empty",
          axis, labels->str);
    if (minor->len > 0)
        WRITE(w, "  minor %ctick={%s},\n", axis, minor->str);
}

static void choose_unit(RvRange range, double *origin, double *unit)
{
    double span = range.high - range.low;
    *origin = fabs(range.low) > 20 * span ? range.low : 0;
    *unit = span > 1e-4 && span < 1e7 ? 1 : pow(10, floor(log10(span)));
}

static void begin_axis(Writer *w, const RvPanelPlan *plan)
{
    const RvPalette *palette = &w->plan->palette;
    const RvFrame *f = &plan->frame;
    WRITE(w, "\\begin{axis}[\n  at={%s}, scale only axis, width=%s, height=%s,\n",
          coordinate(w, (RvPoint){f->left, f->top + f->height}), length(f->width),
          length(f->height));
    w->frame = f;
    choose_unit(f->viewport.x, &w->origin.x, &w->unit.x);
    choose_unit(f->viewport.y, &w->origin.y, &w->unit.y);
    WRITE(w, "  xmin=%s, xmax=%s, ymin=%s, ymax=%s,\n", x_value(w, f->viewport.x.low),
          x_value(w, f->viewport.x.high), y_value(w, f->viewport.y.low),
          y_value(w, f->viewport.y.high));
    write_ticks(w, 'x', plan->x_ticks, plan->tick_labels);
    write_ticks(w, 'y', plan->y_ticks, plan->tick_labels);
    WRITE(w, "  tick label style={font={%s\\medmuskip=0mu}}, scaled ticks=false, tick pos=left,\n",
          font(w->plan->label_size));
    WRITE(w, "  grid=major, grid style={color=%s},\n", colour(palette->grid));
    WRITE(w, "  axis line style={color=%s},\n  tick style={color=%s},\n", colour(palette->muted),
          colour(palette->muted));
    WRITE(w, "  unbounded coords=jump]\n");
}

static const char *rule_options(const RvPalette *palette)
{
    return rv_printf("draw=%s, line width=%s", colour(palette->muted), length(palette->hair * 0.7));
}

/* It is drawn before the axis, so as to lie under the grid. */
static void write_shade(Writer *w, const RvPanelPlan *plan)
{
    const RvFrame *f = &plan->frame;
    if (plan->panel->shade == RV_SHADE_NONE)
        return;
    WRITE(w, "\\begin{scope}\n\\clip %s rectangle %s;\n", coordinate(w, (RvPoint){f->left, f->top}),
          coordinate(w, (RvPoint){f->left + f->width, f->top + f->height}));
    write_plot(
        w,
        rv_printf("%s, fill=%s", rule_options(&w->plan->palette), colour(w->plan->palette.shade)),
        rv_shade_outline(plan->panel->shade, f));
    WRITE(w, "\\end{scope}\n");
}

static void write_lettering(Writer *w, const RvLettering *text)
{
    if (text->formula)
        WRITE(w, "\\node[font=%s%s] at %s %s;\n", font(text->size),
              text->is_turned ? ", rotate=90" : "", coordinate(w, text->centre),
              math(text->formula));
}

static void write_panel(Writer *w, const RvPanelPlan *plan)
{
    write_shade(w, plan);
    begin_axis(w, plan);
    RV_EACH (line, plan->zero_lines)
        write_plot(w, rule_options(&w->plan->palette), (RvPoints){line->ends, 2});
    RV_EACH (mark, plan->panel->marks) {
        RvShape shape = rv_shape_new(mark, plan->panel, &plan->frame, w->look);
        write_shape(w, &shape, mark);
    }
    WRITE(w, "\\end{axis}\n");
    w->frame = NULL;

    RV_EACH (entry, plan->legend) {
        RvShape sample =
            rv_shape_new_sample(entry->mark, entry->sample, plan->sample_width, w->look);
        write_shape(w, &sample, entry->mark);
        write_lettering(w, &entry->text);
    }
    RV_EACH (text, plan->labels)
        write_lettering(w, text);
    write_lettering(w, &plan->title);
    write_lettering(w, &plan->x_name);
    write_lettering(w, &plan->y_name);
}

char *rv_pgfplots_picture(const RvFigure *figure, double width, double height, const RvLook *look)
{
    RV_SCRATCH;
    Writer writer = {
        .tex = g_string_new(NULL),
        .plan = rv_plan_new(figure, width, height, look),
        .look = look,
        .height = height,
    };
    Writer *w = &writer;
    const char *corner = coordinate(w, (RvPoint){width, 0});
    WRITE(w, "\\begin{tikzpicture}[line cap=round, line join=round, text=%s]\n",
          colour(w->plan->palette.ink));

    if (!look->transparent)
        WRITE(w, "\\fill[color=%s] (0,0) rectangle %s;\n", colour(w->plan->palette.paper), corner);
    for (int i = 0; i < w->plan->count; i++)
        if (w->plan->panels[i].frame.width > 0)
            write_panel(w, &w->plan->panels[i]);
    WRITE(w, "\\pgfresetboundingbox\n\\path (0,0) rectangle %s;\n\\end{tikzpicture}\n", corner);
    return g_string_free(w->tex, FALSE);
}

char *rv_pgfplots_document(const RvFigure *figure, double width, double height, const RvLook *look)
{
    RV_SCRATCH;
    g_autofree char *picture = rv_pgfplots_picture(figure, width, height, look);
    return g_strdup_printf(
        "\\documentclass{article}\n"
        "\\usepackage[paperwidth=%s, paperheight=%s, margin=0pt]{geometry}\n" RV_PGFPLOTS_PREAMBLE
        "\\pagestyle{empty}\n"
        "\\begin{document}\n"
        "\\noindent\n%s"
        "\\end{document}\n",
        length(width + 0.1), length(height + 0.1), picture);
}
