/* A report on A4 pages. It is first cut into strips, which are then dealt out to the pages so that
 * no heading is left behind at the foot of one. */
#include "core/base/fault.h"
#include "ui/draw/font.h"
#include "ui/draw/handout.h"
#include "ui/draw/page.h"
#include "ui/draw/prose.h"

#include <cairo-pdf.h>
#include <math.h>
#include <pango/pangocairo.h>

/* In pixels of 1/96 inch. */
#define PAGE_WIDTH (21.0 * RV_PIXELS_PER_CM)
#define PAGE_HEIGHT (29.7 * RV_PIXELS_PER_CM)
#define MARGIN (2.2 * RV_PIXELS_PER_CM)
#define TEXT_WIDTH (PAGE_WIDTH - 2 * MARGIN)
#define TEXT_HEIGHT (PAGE_HEIGHT - 2 * MARGIN)

static const double TYPE = 14.67, INDENT = 26, COLUMN_GAP = 22;

typedef struct {
    const char *family;
    double size, before; /* in sizes of the text's type */
    gboolean is_bold, is_centred, keeps_next;
    gboolean is_typed; /* by the user, so a ^ in it stays */
    double indent;
} Face;

static const Face TITLE = {RV_PROSE_FAMILIES, 1.7, 0, .is_bold = TRUE, .is_typed = TRUE,
                           .keeps_next = TRUE};
static const Face SECTION = {RV_PROSE_FAMILIES, 1.3, 1.5, .is_bold = TRUE, .keeps_next = TRUE};
static const Face HEADING = {RV_PROSE_FAMILIES, 1, 0.9, .is_bold = TRUE, .keeps_next = TRUE};
static const Face PROSE = {RV_PROSE_FAMILIES, 1, .before = 0.15};
static const Face SOURCE = {"Latin Modern Mono,monospace", 1, 0.4, .is_typed = TRUE, .indent = 26};
static const Face CAPTION = {RV_PROSE_FAMILIES, 0.9, 0.2, .is_centred = TRUE};

/* Something that is never split: a line of text, a formula, a figure or a table's row. */
typedef struct {
    double before, height, x;
    gboolean keeps_next;
    PangoLayoutLine *line;
    double baseline;
    const RvBox *box;
    double scale; /* of a formula too large for the page */
    const RvFigure *figure;
    double rule; /* the length of a rule along its foot */
} Strip;

typedef struct {
    PangoContext *context;
    RV_ARRAY(Strip) strips;
} Galley;

static PangoLayout *lay_out(const Galley *galley, const char *text, const Face *face)
{
    PangoLayout *layout = rv_defer(g_object_unref, pango_layout_new(galley->context));
    g_autoptr(PangoFontDescription) font = pango_font_description_new();
    pango_font_description_set_family(font, face->family);
    pango_font_description_set_absolute_size(font, face->size * TYPE * PANGO_SCALE);
    pango_font_description_set_weight(font,
                                      face->is_bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    pango_layout_set_font_description(layout, font);
    pango_layout_set_width(layout, pango_units_from_double(TEXT_WIDTH - face->indent));
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    g_autoptr(PangoAttrList) scripts = pango_attr_list_new();
    g_autofree char *shown = face->is_typed ? g_strdup(text) : rv_prose_raise(text, scripts);
    pango_layout_set_text(layout, shown, -1);
    pango_layout_set_attributes(layout, scripts);
    return layout;
}

static double width_of(PangoLayoutLine *line)
{
    PangoRectangle extent;
    pango_layout_line_get_extents(line, NULL, &extent);
    return pango_units_to_double(extent.width);
}

static Strip text_strip(PangoLayoutLine *line, const Face *face)
{
    return (Strip){
        .height = 1.3 * face->size * TYPE,
        .x = face->is_centred ? (TEXT_WIDTH - width_of(line)) / 2 : face->indent,
        .keeps_next = face->keeps_next,
        .line = line,
        .baseline = face->size * TYPE,
    };
}

static Strip *last_strip(Galley *galley)
{
    return &galley->strips.at[galley->strips.length - 1];
}

static void add_text(Galley *galley, const char *text, const Face *face)
{
    double before = face->before * TYPE;
    for (GSList *line = pango_layout_get_lines_readonly(lay_out(galley, text, face)); line;
         line = line->next) {
        rv_append(galley->strips, text_strip(line->data, face));
        last_strip(galley)->before = before;
        before = 0;
    }
}

static void add_formulas(Galley *galley, RvFormulas formulas)
{
    RV_EACH (formula, formulas) {
        const RvBox *box =
            rv_defer((GDestroyNotify)rv_box_free, rv_box_new(*formula, TYPE, TEXT_WIDTH - INDENT));
        RvBoxSize size = rv_box_get_size(box);
        double scale =
            fmin(1, fmin((TEXT_WIDTH - INDENT) / size.width, 0.9 * TEXT_HEIGHT / size.height));
        rv_append(galley->strips,
                  (Strip){0.5 * TYPE, size.height * scale, INDENT, .box = box, .scale = scale});
    }
}

static void add_steps(Galley *galley, const char *title, const RvSteps *steps, gboolean is_numbered)
{
    add_text(galley, title, &SECTION);
    RV_EACH (step, steps->items) {
        const char *heading =
            step->badge ? rv_printf("%s (%s)", step->title, step->badge) : step->title;
        add_text(galley,
                 is_numbered ? rv_printf("%d.  %s", (int)(step - steps->items.at) + 1, heading)
                             : heading,
                 &HEADING);
        if (step->sentence)
            add_text(galley, step->sentence, &PROSE);
        last_strip(galley)->keeps_next = step->formulas.length > 0;
        add_formulas(galley, step->formulas);
    }
}

/* Only a row's last cell has a height, so its cells stand side by side. */
static void add_table(Galley *galley, const RvFigure *figure)
{
    const char *omission;
    RvTable table = rv_handout_table(figure, &omission);
    int columns = table.headings.length, count = columns + table.cells.length;
    PangoLayoutLine **cells = rv_new(PangoLayoutLine *, count);
    double *widths = rv_new(double, columns), total = (columns - 1) * COLUMN_GAP;
    for (int i = 0; i < count; i++) {
        const char *text = i < columns ? table.headings.at[i] : table.cells.at[i - columns];
        cells[i] = pango_layout_get_line_readonly(lay_out(galley, text, &CAPTION), 0);
        widths[i % columns] = fmax(widths[i % columns], width_of(cells[i]));
    }
    for (int j = 0; j < columns; j++)
        total += widths[j];

    rv_append(galley->strips, (Strip){0.8 * TYPE, 1, .keeps_next = TRUE, .rule = total});
    for (int first = 0; first < count; first += columns) {
        double x = (TEXT_WIDTH - total) / 2;
        for (int j = 0; j < columns; j++) {
            Strip cell = text_strip(cells[first + j], &CAPTION);
            cell.x = j == 0 ? x : x + widths[j] - width_of(cell.line);
            cell.keeps_next = j + 1 < columns || first + columns < count;
            cell.height = j + 1 < columns ? 0 : cell.height;
            rv_append(galley->strips, cell);
            x += widths[j] + COLUMN_GAP;
        }
        last_strip(galley)->rule = first == 0 || first + columns == count ? total : 0;
    }
    if (omission)
        add_text(galley, omission, &CAPTION);
}

static void add_figure(Galley *galley, const RvFigure *figure)
{
    double width, height;
    rv_handout_figure_size(figure, &width, &height);
    if (figure->panels.length > 0)
        rv_append(galley->strips,
                  (Strip){TYPE, height, (TEXT_WIDTH - width) / 2, TRUE, .figure = figure});
    if (figure->caption)
        add_text(galley, figure->caption, &CAPTION);
    if (figure->panels.length > 0)
        last_strip(galley)->keeps_next = figure->table.headings.length > 0;
    if (figure->table.headings.length > 0)
        add_table(galley, figure);
}

static void compose(Galley *galley, const RvHandout *handout)
{
    add_text(galley, handout->title, &TITLE);
    add_text(galley, _("Problem"), &SECTION);
    add_text(galley, g_strchomp(rv_defer(g_free, g_strdup(handout->text))), &SOURCE);
    add_text(galley, _("Read as"), &HEADING);
    add_formulas(galley, handout->reading);
    add_steps(galley, _("Results"), handout->results, FALSE);
    if (handout->working)
        add_steps(galley, handout->working_title, handout->working, TRUE);
    if (*handout->figures)
        add_text(galley, _("Plots"), &SECTION);
    for (RvFigure *const *figure = handout->figures; *figure; figure++)
        add_figure(galley, *figure);
}

static void draw_strip(cairo_t *cr, const Strip *strip, double y)
{
    cairo_save(cr);
    cairo_rectangle(cr, (PAGE_WIDTH - strip->rule) / 2, y + strip->height, strip->rule, 0.6);
    cairo_fill(cr);
    cairo_translate(cr, MARGIN + strip->x, y);
    if (strip->line) {
        cairo_move_to(cr, 0, strip->baseline);
        pango_cairo_show_layout_line(cr, strip->line);
    } else if (strip->box) {
        cairo_scale(cr, strip->scale, strip->scale);
        rv_box_draw(strip->box, cr, 0, 0, (RvColour){0, 0, 0, 1});
    } else if (strip->figure) {
        rv_figure_draw(strip->figure, cr, TEXT_WIDTH - 2 * strip->x, strip->height,
                       &(RvLook){.scale = 0.9, .transparent = TRUE});
    }
    cairo_restore(cr);
}

static void finish_page(const Galley *galley, cairo_t *cr, int number)
{
    PangoLayoutLine *line =
        pango_layout_get_line_readonly(lay_out(galley, rv_printf("%d", number), &CAPTION), 0);
    Strip folio = text_strip(line, &CAPTION);
    draw_strip(cr, &folio, PAGE_HEIGHT - 0.65 * MARGIN);
    cairo_show_page(cr);
}

/* The height of a strip and of those that it keeps with it, or its own if they fill a page. */
static double height_needed(const Strip *first, const Strip *end)
{
    double height = 0;
    for (const Strip *strip = first; strip < end && height <= TEXT_HEIGHT; strip++) {
        height += strip->before + strip->height;
        if (!strip->keeps_next)
            break;
    }
    return height <= TEXT_HEIGHT ? height : first->before + first->height;
}

static void deal(const Galley *galley, cairo_t *cr)
{
    double y = 0;
    int page = 1;
    RV_EACH (strip, galley->strips) {
        if (y > 0 &&
            y + height_needed(strip, galley->strips.at + galley->strips.length) > TEXT_HEIGHT) {
            finish_page(galley, cr, page++);
            y = 0;
        }
        y += y > 0 ? strip->before : 0;
        draw_strip(cr, strip, MARGIN + y);
        y += strip->height;
    }
    finish_page(galley, cr, page);
}

GBytes *rv_handout_to_pdf(const RvHandout *handout, GError **error)
{
    RvPage *page = rv_page_begin(RV_FORMAT_PDF, PAGE_WIDTH, PAGE_HEIGHT, 0, error);
    if (!page)
        return NULL;
    cairo_pdf_surface_set_metadata(cairo_get_target(page->cr), CAIRO_PDF_METADATA_TITLE,
                                   handout->title);
    Galley galley = {.context = rv_defer(g_object_unref, rv_font_new_context())};
    compose(&galley, handout);
    deal(&galley, page->cr);
    return rv_page_end(page, error);
}
