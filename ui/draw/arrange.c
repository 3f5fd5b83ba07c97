#include "ui/draw/arrange.h"

#include "ui/draw/shape.h"

#include <math.h>

/* In sizes of type. */
static const double EDGE = 0.5, GAP = 0.4, LINE = 1.3, SAMPLE = 2.0, LEGEND_GAP = 1.1;
static const double X_TICK_ROOM = 3.4, Y_TICK_ROOM = 2.2, LEAST_LABEL_WIDTH = 1.8;
static const double RIGHT_MARGIN = 1.1, LEAST_SIDE = 2.5, SMALL_TYPE = 0.87;
static const double CRAMPED_HEIGHT = 12; /* below which the complex plane goes without Re and Im */

static const double LEGEND_SHARE = 0.3;

typedef struct {
    double left, top, width, height;
} Cell;

static RvLettering letter(const RvFormula *formula, double size)
{
    if (!formula)
        return (RvLettering){0};
    const RvBox *box = rv_defer((GDestroyNotify)rv_box_free, rv_box_new_inline(formula, size));
    return (RvLettering){.formula = formula, .box = box, .size = size};
}

static double width_of(RvLettering text)
{
    RvBoxSize size = text.box ? rv_box_get_size(text.box) : (RvBoxSize){0};
    return text.is_turned ? size.height : size.width;
}

static double height_of(RvLettering text)
{
    text.is_turned = !text.is_turned;
    return width_of(text);
}

/* The centre's y that puts the baseline at `y`. */
static double on_baseline(RvLettering text, double y)
{
    return y - rv_box_get_size(text.box).baseline + height_of(text) / 2;
}

/* Sets a title smaller where it wouldn't fit. */
static RvLettering letter_within(const RvFormula *formula, double size, double width)
{
    RvLettering text = letter(formula, size);
    return width_of(text) > width && width > 0 ? letter(formula, size * width / width_of(text))
                                               : text;
}

/* Flows the entries into lines from (0, 0), and returns their height. */
static double flow_legend(RvPanelPlan *plan, double type, double width)
{
    double x = 0, y = 0, line = LINE * type, sample = (SAMPLE + GAP) * type;
    plan->sample_width = SAMPLE * type;
    plan->legend.length = 0;
    RV_EACH (mark, plan->panel->marks) {
        if (!mark->label)
            continue;
        RvLegendEntry entry = {.mark = mark,
                               .text = letter_within(mark->label, type, width - sample)};
        if (x > 0 && x + sample + width_of(entry.text) > width) {
            x = 0;
            y += line;
        }
        entry.sample = (RvPoint){x, y + line / 2};
        entry.text.centre = (RvPoint){x + sample + width_of(entry.text) / 2,
                                      on_baseline(entry.text, y + line / 2 + type / 4)};
        rv_append(plan->legend, entry);
        x += sample + width_of(entry.text) + LEGEND_GAP * type;
    }
    return plan->legend.length > 0 ? y + line + GAP * type / 2 : 0;
}

/* A long legend is set smaller until it leaves most of the cell to the data. */
static double fit_legend(RvPanelPlan *plan, double type, Cell cell)
{
    static const double sizes[] = {1, 0.87, 0.75, 0.65, 0.55};
    double height = INFINITY;
    for (gsize i = 0; i < G_N_ELEMENTS(sizes) && height > cell.height * LEGEND_SHARE; i++)
        height = flow_legend(plan, sizes[i] * type, cell.width - 2 * EDGE * type);
    return height;
}

static RvRange choose_range(RvRange own, RvRange asked)
{
    /* A range kept from another figure may be in other units. */
    double factor = pow(10, (double)asked.exponent - own.exponent);
    RvRange range = {asked.low * factor, asked.high * factor, own.exponent};
    return rv_range_is_set(range) && isfinite(range.high - range.low) ? range : own;
}

static void widen(RvRange *range, double span)
{
    double middle = range->low / 2 + range->high / 2;
    range->low = middle - span / 2;
    range->high = middle + span / 2;
}

static RvViewport choose_viewport(const RvPanel *panel, RvViewport asked, const RvFrame *frame)
{
    RvViewport view = {choose_range(panel->x.range, asked.x),
                       choose_range(panel->y.range, asked.y)};
    if (panel->is_square) {
        double unit = fmax((view.x.high - view.x.low) / frame->width,
                           (view.y.high - view.y.low) / frame->height);
        widen(&view.x, unit * frame->width);
        widen(&view.y, unit * frame->height);
    }
    return view;
}

static RvTicks ticks_for(RvAxis axis, RvRange range, int most)
{
    axis.range = range;
    return rv_axis_ticks(&axis, most);
}

static int count_labels(RvTicks ticks)
{
    int count = 0;
    RV_EACH (tick, ticks)
        count += tick->label != NULL;
    return count;
}

/* Returns the width of the widest label. */
static double tick_y(RvPanelPlan *plan, double type)
{
    const RvFrame *frame = &plan->frame;
    int most = (int)(frame->height / (Y_TICK_ROOM * type));
    int crowded = (int)(frame->height / type);
    do
        plan->y_ticks = ticks_for(plan->panel->y, frame->viewport.y, most++);
    while (count_labels(plan->y_ticks) < 3 && most <= crowded * 0.8);

    double widest = LEAST_LABEL_WIDTH * type;
    plan->tick_labels = (RvLetterings){0};
    RV_EACH (tick, plan->y_ticks) {
        if (!tick->label)
            continue;
        RvLettering text = letter(tick->label, type * SMALL_TYPE);
        double y = rv_frame_from_data(frame, (RvPoint){0, tick->at}).y;
        text.centre = (RvPoint){frame->left - GAP * type - width_of(text) / 2,
                                on_baseline(text, y + 0.28 * type)};
        rv_append(plan->tick_labels, text);
        widest = fmax(widest, width_of(text));
    }
    return widest;
}

/* FALSE if two labels would touch. One that would stick out of the cell is dropped. */
static gboolean label_x(RvPanelPlan *plan, RvLetterings *labels, Cell cell, double type)
{
    const RvFrame *frame = &plan->frame;
    double taken = -INFINITY;
    RV_EACH (tick, plan->x_ticks) {
        if (!tick->label)
            continue;
        RvLettering text = letter(tick->label, type * SMALL_TYPE);
        double x = rv_frame_from_data(frame, (RvPoint){tick->at, 0}).x, half = width_of(text) / 2;
        if (x - half < taken + 2 * GAP * type)
            return FALSE;
        taken = x + half;
        text.centre = (RvPoint){x, on_baseline(text, frame->top + frame->height + 1.15 * type)};
        if (x - half >= cell.left && x + half <= cell.left + cell.width)
            rv_append(*labels, text);
    }
    return TRUE;
}

static void tick_x(RvPanelPlan *plan, Cell cell, double type)
{
    int most = (int)fmin(plan->frame.width / (X_TICK_ROOM * type), 14);
    for (most = MAX(most, 4); most > 0; most = most * 3 / 4) {
        RvLetterings labels = {0};
        plan->x_ticks = ticks_for(plan->panel->x, plan->frame.viewport.x, most);
        if (!label_x(plan, &labels, cell, type))
            continue;
        for (int i = 0; plan->has_x_labels && i < labels.length; i++)
            rv_append(plan->tick_labels, labels.at[i]);
        return;
    }
}

/* A sequence has no line at n = 0, where it would hide a stem. */
static void place_zero_lines(RvPanelPlan *plan)
{
    const RvFrame *f = &plan->frame;
    const RvPanel *panel = plan->panel;
    RvPoint zero = rv_frame_from_data(f, (RvPoint){0, 0});
    double right = f->left + f->width, bottom = f->top + f->height;
    if (!panel->x.is_log && !panel->x.is_whole && zero.x > f->left + 1 && zero.x < right - 1)
        rv_append(plan->zero_lines, (RvRule){{{zero.x, f->top}, {zero.x, bottom}}});
    if (!panel->y.is_log && zero.y > f->top + 1 && zero.y < bottom - 1)
        rv_append(plan->zero_lines, (RvRule){{{f->left, zero.y}, {right, zero.y}}});
}

static gboolean overlaps(RvLettering a, RvLettering b)
{
    return fabs(a.centre.x - b.centre.x) < (width_of(a) + width_of(b)) / 2 &&
           fabs(a.centre.y - b.centre.y) < (height_of(a) + height_of(b)) / 2;
}

static gboolean is_clear(const RvPanelPlan *plan, RvLettering text)
{
    RV_EACH (other, plan->labels)
        if (overlaps(text, *other))
            return FALSE;
    RvPoint reach = {width_of(text) / 2, height_of(text) / 2};
    return rv_frame_holds(&plan->frame, (RvPoint){text.centre.x - reach.x, text.centre.y - reach.y},
                          0) &&
           rv_frame_holds(&plan->frame, (RvPoint){text.centre.x + reach.x, text.centre.y + reach.y},
                          0);
}

static gboolean is_crossed(const RvPanelPlan *plan, RvLettering text)
{
    RvFrame area = {text.centre.x - width_of(text) / 2, text.centre.y - height_of(text) / 2,
                    width_of(text), .height = height_of(text)};
    RV_EACH (mark, plan->panel->marks) {
        gboolean is_joined = mark->kind == RV_MARK_CURVE || mark->kind == RV_MARK_STEPPED;
        for (int i = 0; i < mark->points.length; i++)
            if (rv_frame_meets(&area,
                               rv_frame_from_data(&plan->frame,
                                                  mark->points.at[is_joined && i > 0 ? i - 1 : i]),
                               rv_frame_from_data(&plan->frame, mark->points.at[i])))
                return TRUE;
    }
    return FALSE;
}

/* Each label takes the first corner of its point that is free, and if possible not crossed. */
static void place_labels(RvPanelPlan *plan, double type)
{
    static const RvPoint corners[] = {{1, -1}, {1, 1}, {-1, -1}, {-1, 1}};
    double clearance = 0.5 * type;
    RV_EACH (mark, plan->panel->marks)
        if (mark->kind == RV_MARK_ROOTS)
            clearance = fmax(clearance, rv_pen_for(mark, &(RvLook){0}).radius * type /
                                                rv_palette_for(&(RvLook){0}).type +
                                            0.1 * type);
    RV_EACH (label, plan->panel->labels) {
        RvPoint at = rv_frame_from_data(&plan->frame, label->at);
        if (!rv_frame_holds(&plan->frame, at, 1))
            continue;
        RvLettering text = letter(label->text, type * SMALL_TYPE);
        for (gsize i = 0; i < 2 * G_N_ELEMENTS(corners); i++) {
            RvPoint corner = corners[i % G_N_ELEMENTS(corners)];
            text.centre = (RvPoint){at.x + corner.x * (width_of(text) / 2 + clearance),
                                    at.y + corner.y * (height_of(text) / 2 + 0.2 * type)};
            if (is_clear(plan, text) && (i >= G_N_ELEMENTS(corners) || !is_crossed(plan, text))) {
                rv_append(plan->labels, text);
                break;
            }
        }
    }
}

/* Fixes the frame's top and height, and returns the margin that its left side needs. */
static double fit_height(RvPanelPlan *plan, Cell cell, RvViewport asked, double type)
{
    const RvPanel *panel = plan->panel;
    plan->title = letter_within(panel->title, type * 1.05, cell.width - 2 * EDGE * type);
    gboolean is_cramped = panel->shade != RV_SHADE_NONE && cell.height < CRAMPED_HEIGHT * type;
    plan->x_name = letter(plan->has_x_labels && !is_cramped ? panel->x.name : NULL, type);
    double top = cell.top + EDGE * type;
    if (plan->title.box) {
        plan->title.centre.y = on_baseline(plan->title, top + 0.9 * type);
        top += (LINE + GAP / 2) * type;
    }
    double legend = fit_legend(plan, type, cell);
    RV_EACH (entry, plan->legend) {
        entry->sample.y += top;
        entry->text.centre.y += top;
    }
    top = round(top + legend + type / 5);
    double below = plan->has_x_labels ? (LINE + EDGE) * type + height_of(plan->x_name) : GAP * type;
    plan->frame = (RvFrame){cell.left, top, fmax(1, cell.width - 5 * type),
                            fmax(1, round(cell.top + cell.height - below - top)), asked};
    plan->frame.viewport = choose_viewport(panel, asked, &plan->frame);

    plan->y_name =
        letter_within(is_cramped ? NULL : panel->y.name, type, plan->frame.height + type);
    plan->y_name.is_turned = width_of(plan->y_name) > 1.6 * type;
    /* Rounding the labels' width up keeps the frame still while they change during a drag. */
    double labels = ceil(tick_y(plan, type) / (type / 2)) * type / 2;
    return (EDGE + GAP) * type + labels +
           (plan->y_name.box ? width_of(plan->y_name) + GAP * type : 0);
}

/* The legend and the title are centred on the frame, as far as the cell lets them be. */
static double centred_left(const RvFrame *frame, Cell cell, double width, double type)
{
    return fmin(frame->left + (frame->width - width) / 2,
                cell.left + cell.width - EDGE * type - width);
}

static void fit_width(RvPanelPlan *plan, Cell cell, double margin, RvViewport asked, double type)
{
    RvFrame *frame = &plan->frame;
    frame->left = round(cell.left + margin);
    frame->width = round(cell.width - margin - RIGHT_MARGIN * type);
    if (frame->width < LEAST_SIDE * type || frame->height < LEAST_SIDE * type) {
        *plan = (RvPanelPlan){.panel = plan->panel};
        return;
    }
    frame->viewport = choose_viewport(plan->panel, asked, frame);
    tick_y(plan, type);
    tick_x(plan, cell, type);
    place_zero_lines(plan);
    place_labels(plan, type);

    double legend = 0, title = width_of(plan->title);
    RV_EACH (entry, plan->legend)
        legend = fmax(legend, entry->text.centre.x + width_of(entry->text) / 2);
    RV_EACH (entry, plan->legend) {
        entry->sample.x += centred_left(frame, cell, legend, type);
        entry->text.centre.x += centred_left(frame, cell, legend, type);
    }
    plan->title.centre.x = centred_left(frame, cell, title, type) + title / 2;
    plan->x_name.centre =
        (RvPoint){frame->left + frame->width / 2,
                  frame->top + frame->height + (LINE + 0.25) * type + height_of(plan->x_name) / 2};
    plan->y_name.centre = (RvPoint){cell.left + EDGE * type + width_of(plan->y_name) / 2,
                                    frame->top + frame->height / 2};
}

static Cell cell_of(const RvFigure *figure, const RvPanel *panel, double width, double height)
{
    double weights[RV_MAX_PANELS] = {0}, total = 0, above = 0;
    int columns = 1;
    RV_EACH (other, figure->panels) {
        weights[other->row] = other->weight > 0 ? other->weight : 1;
        columns = MAX(columns, other->column + 1);
    }
    for (int row = 0; row < RV_MAX_PANELS; row++) {
        total += weights[row];
        above += row < panel->row ? weights[row] : 0;
    }
    return (Cell){width * panel->column / columns, height * above / total, width / columns,
                  height * weights[panel->row] / total};
}

static RvViewport asked_viewport(const RvFigure *figure, int index, const RvLook *look)
{
    RvViewport asked = look->viewports[index];
    if (figure->panels.at[index].follows_x)
        asked.x = look->viewports[0].x;
    return asked;
}

const RvPlan *rv_plan_new(const RvFigure *figure, double width, double height, const RvLook *look)
{
    RvPlan *plan = rv_new(RvPlan, 1);
    plan->palette = rv_palette_for(look);
    double type = plan->palette.type;
    plan->label_size = SMALL_TYPE * type;
    plan->count = figure->panels.length;

    Cell cells[RV_MAX_PANELS];
    double margins[RV_MAX_PANELS] = {0}; /* by column */
    for (int i = 0; i < plan->count; i++) {
        const RvPanel *panel = plan->panels[i].panel = &figure->panels.at[i];
        plan->panels[i].has_x_labels = i + 1 == plan->count || !panel[1].follows_x;
        cells[i] = cell_of(figure, panel, width, height);
        double margin =
            fit_height(&plan->panels[i], cells[i], asked_viewport(figure, i, look), type);
        margins[panel->column] = fmax(margins[panel->column], margin);
    }
    for (int i = 0; i < plan->count; i++)
        fit_width(&plan->panels[i], cells[i], margins[figure->panels.at[i].column],
                  asked_viewport(figure, i, look), type);
    return plan;
}
