#include "ui/draw/layout.h"

#include <math.h>

/* A constant of the MATH table at the setting's size, and its choice between two. */
#define MATH(name, setting)                                                                        \
    (rv_font_constant(HB_OT_MATH_CONSTANT_##name) * rv_setting_size(setting))
#define MATH_EITHER(text, shown, setting)                                                          \
    ((setting).display ? MATH(shown, setting) : MATH(text, setting))

/* TeX's \nulldelimiterspace, \delimiterfactor and \delimitershortfall, and LaTeX's array. */
static const double FRACTION_MARGIN = 0.12;
static const double BRACKET_COVER = 0.901, BRACKET_SHORTFALL = 0.5;
static const double COLUMN_GAP = 1.0, ROW_GAP = 0.25, STRUT_HEIGHT = 0.75, STRUT_DEPTH = 0.25;

RvNode *rv_node_new(void)
{
    return rv_new(RvNode, 1);
}

void rv_node_place(RvNode *parent, const RvNode *child, double x, double y)
{
    rv_append(parent->children, (RvPlaced){child, x, y});
    parent->width = fmax(parent->width, x + child->width);
    parent->height = fmax(parent->height, y + child->height);
    parent->depth = fmax(parent->depth, child->depth - y);
}

double rv_setting_size(RvSetting setting)
{
    if (setting.level == 0)
        return 1;
    return rv_font_constant(setting.level == 1
                                ? HB_OT_MATH_CONSTANT_SCRIPT_PERCENT_SCALE_DOWN
                                : HB_OT_MATH_CONSTANT_SCRIPT_SCRIPT_PERCENT_SCALE_DOWN);
}

static RvSetting in_script(RvSetting setting)
{
    return (RvSetting){.level = MIN(setting.level + 1, 2), .cramped = setting.cramped};
}

static RvSetting cramped(RvSetting setting)
{
    setting.cramped = TRUE;
    return setting;
}

static RvSetting unbroken(RvSetting setting)
{
    setting.wrap = 0;
    return setting;
}

static RvNode *glyph_node(RvGlyphs glyphs, RvSetting setting)
{
    double size = rv_setting_size(setting);
    RvNode *node = rv_node_new();
    node->glyphs = glyphs;
    node->glyph_size = size;
    RV_EACH (glyph, glyphs) {
        node->width = fmax(node->width, (glyph->x + glyph->advance) * size);
        node->height = fmax(node->height, (glyph->y + glyph->height) * size);
        node->depth = fmax(node->depth, (glyph->depth - glyph->y) * size);
    }
    return node;
}

static RvNode *rule_node(double width, double thickness)
{
    RvNode *node = rv_node_new();
    *node = (RvNode){.width = width, .height = thickness, .is_rule = TRUE};
    return node;
}

static RvNode *raised(const RvNode *node, double y)
{
    RvNode *outer = rv_node_new();
    rv_node_place(outer, node, 0, y);
    outer->italic = node->italic;
    return outer;
}

static RvNode *on_axis(const RvNode *node, RvSetting setting)
{
    return raised(node, MATH(AXIS_HEIGHT, setting) - (node->height - node->depth) / 2);
}

RvNode *rv_layout_text(const char *text, RvSetting setting)
{
    return glyph_node(rv_font_shape(text, setting.level), setting);
}

static RvNode *variable(const char *name, RvSetting setting)
{
    GString *letters = rv_string_new();
    for (const char *at = name; *at; at = g_utf8_next_char(at))
        g_string_append_unichar(letters, rv_font_italic(g_utf8_get_char(at)));
    RvNode *node = rv_layout_text(letters->str, setting);
    if (node->glyphs.length > 0)
        node->italic = node->glyphs.at[node->glyphs.length - 1].italic * node->glyph_size;
    node->width += node->italic;
    return node;
}

/* Some fonts draw a prime to be set as a superscript, and others draw it already raised. */
static RvNode *primes(const char *text, RvSetting setting)
{
    RvNode *small = rv_layout_text(text, in_script(setting));
    gboolean is_raised = small->glyphs.length > 0 && small->glyphs.at->depth < -0.3;
    RvNode *node = is_raised ? rv_layout_text(text, setting)
                             : raised(small, MATH(SUPERSCRIPT_SHIFT_UP, setting));
    node->width += MATH(SPACE_AFTER_SCRIPT, setting) / 2;
    return node;
}

static RvNode *large_operator(const char *text, RvSetting setting)
{
    double size = setting.display ? MATH(DISPLAY_OPERATOR_MIN_HEIGHT, setting) : 0;
    RvNode *node = glyph_node(rv_font_stretch(g_utf8_get_char(text), size), setting);
    if (node->glyphs.length == 1)
        node->italic = node->glyphs.at->italic * node->glyph_size;
    return on_axis(node, setting);
}

static RvNode *space(double width, RvSetting setting)
{
    RvNode *node = rv_node_new();
    node->width = width * rv_setting_size(setting);
    return node;
}

static RvNode *atom(const RvMarkup *markup, RvSetting setting)
{
    switch (markup->atom) {
    case RV_ATOM_VARIABLE:
        return variable(markup->text, setting);
    case RV_ATOM_PRIMES:
        return primes(markup->text, setting);
    case RV_ATOM_LARGE:
        return large_operator(markup->text, setting);
    case RV_ATOM_THIN_SPACE:
        return space(3.0 / 18, setting);
    case RV_ATOM_WIDE_SPACE:
        return space(0.6, setting);
    default:
        return rv_layout_text(markup->text, setting);
    }
}

static void place_centred(RvNode *parent, const RvNode *child, double width, double y)
{
    rv_node_place(parent, child, (width - child->width) / 2, y);
}

static RvSetting in_fraction(RvSetting setting)
{
    if (!setting.display)
        return in_script(setting);
    /* A long numerator may break, a little short of the line so that the fraction can be indented.
     */
    return (RvSetting){.cramped = setting.cramped, .wrap = setting.wrap * 0.8, .centred = TRUE};
}

static RvNode *fraction(const RvMarkup *markup, RvSetting setting)
{
    const RvNode *top = rv_layout(markup->parts.at[0], in_fraction(setting));
    const RvNode *bottom = rv_layout(markup->parts.at[1], cramped(in_fraction(setting)));
    double axis = MATH(AXIS_HEIGHT, setting), rule = MATH(FRACTION_RULE_THICKNESS, setting);
    double above =
        MATH_EITHER(FRACTION_NUMERATOR_GAP_MIN, FRACTION_NUM_DISPLAY_STYLE_GAP_MIN, setting);
    double below =
        MATH_EITHER(FRACTION_DENOMINATOR_GAP_MIN, FRACTION_DENOM_DISPLAY_STYLE_GAP_MIN, setting);
    double up = MATH_EITHER(FRACTION_NUMERATOR_SHIFT_UP, FRACTION_NUMERATOR_DISPLAY_STYLE_SHIFT_UP,
                            setting);
    double down = MATH_EITHER(FRACTION_DENOMINATOR_SHIFT_DOWN,
                              FRACTION_DENOMINATOR_DISPLAY_STYLE_SHIFT_DOWN, setting);

    double bar = fmax(top->width, bottom->width);
    RvNode *node = rv_node_new();
    node->width = bar + (markup->kind == RV_M_FRACTION ? 2 * FRACTION_MARGIN : 0);
    place_centred(node, top, node->width, fmax(up, axis + rule / 2 + above + top->depth));
    place_centred(node, bottom, node->width, fmin(-down, axis - rule / 2 - below - bottom->height));
    if (markup->kind == RV_M_FRACTION)
        place_centred(node, rule_node(bar, rule), node->width, axis - rule / 2);
    return node;
}

static const RvNode *optional(const RvMarkup *markup, RvSetting setting)
{
    return markup ? rv_layout(markup, setting) : NULL;
}

/* Scripts on a character sit at fixed heights; on anything else they follow its size. */
static gboolean is_character(const RvMarkup *markup)
{
    if (markup->kind == RV_M_ROW && markup->parts.length == 1)
        return is_character(markup->parts.at[0]);
    return markup->kind == RV_M_ATOM && markup->atom != RV_ATOM_LARGE;
}

static RvNode *scripts(const RvMarkup *markup, RvSetting setting)
{
    const RvNode *base = rv_layout(markup->parts.at[0], unbroken(setting));
    const RvNode *sub = optional(markup->parts.at[1], cramped(in_script(setting)));
    const RvNode *sup = optional(markup->parts.at[2], in_script(setting));
    double down = MATH(SUBSCRIPT_SHIFT_DOWN, setting);
    double up = setting.cramped ? MATH(SUPERSCRIPT_SHIFT_UP_CRAMPED, setting)
                                : MATH(SUPERSCRIPT_SHIFT_UP, setting);
    if (!is_character(markup->parts.at[0])) {
        down = fmax(down, base->depth + MATH(SUBSCRIPT_BASELINE_DROP_MIN, setting));
        up = fmax(up, base->height - MATH(SUPERSCRIPT_BASELINE_DROP_MAX, setting));
    }
    if (sub)
        down = fmax(down, sub->height - MATH(SUBSCRIPT_TOP_MAX, setting));
    if (sup)
        up = fmax(up, sup->depth + MATH(SUPERSCRIPT_BOTTOM_MIN, setting));
    if (sub && sup)
        down = fmax(down, MATH(SUB_SUPERSCRIPT_GAP_MIN, setting) + sub->height + sup->depth - up);

    RvNode *node = raised(base, 0);
    if (sub)
        rv_node_place(node, sub, base->width - base->italic, -down);
    if (sup)
        rv_node_place(node, sup, base->width, up);
    node->width += MATH(SPACE_AFTER_SCRIPT, setting);
    node->italic = 0;
    return node;
}

static RvNode *limits(const RvMarkup *markup, RvSetting setting)
{
    const RvNode *base = rv_layout(markup->parts.at[0], setting);
    gboolean leans = base->italic > 0.1; /* an integral takes its limits at the side */
    if (!setting.display || leans)
        return scripts(markup, setting);

    const RvNode *below = optional(markup->parts.at[1], cramped(in_script(setting)));
    const RvNode *above = optional(markup->parts.at[2], in_script(setting));
    double width = fmax(base->width, fmax(below ? below->width : 0, above ? above->width : 0));
    RvNode *node = rv_node_new();
    place_centred(node, base, width, 0);
    if (below)
        place_centred(node, below, width,
                      -base->depth - fmax(MATH(LOWER_LIMIT_BASELINE_DROP_MIN, setting),
                                          MATH(LOWER_LIMIT_GAP_MIN, setting) + below->height));
    if (above)
        place_centred(node, above, width,
                      base->height + fmax(MATH(UPPER_LIMIT_BASELINE_RISE_MIN, setting),
                                          MATH(UPPER_LIMIT_GAP_MIN, setting) + above->depth));
    return node;
}

static RvNode *radical(const RvMarkup *markup, RvSetting setting)
{
    const RvNode *body = rv_layout(markup->parts.at[0], cramped(unbroken(setting)));
    const RvNode *index = optional(markup->parts.at[1], (RvSetting){.level = 2});
    double rule = MATH(RADICAL_RULE_THICKNESS, setting);
    double gap = MATH_EITHER(RADICAL_VERTICAL_GAP, RADICAL_DISPLAY_STYLE_VERTICAL_GAP, setting);
    double needed = body->height + body->depth + gap + rule;
    const RvNode *sign =
        glyph_node(rv_font_stretch(0x221A, needed / rv_setting_size(setting)), setting);
    double extent = sign->height + sign->depth;
    double top = body->height + gap + rule + fmax(0, extent - needed) / 2;

    RvNode *node = rv_node_new();
    double x = 0;
    if (index) {
        double rise = rv_font_constant(HB_OT_MATH_CONSTANT_RADICAL_DEGREE_BOTTOM_RAISE_PERCENT);
        double after = MATH(RADICAL_KERN_AFTER_DEGREE, setting);
        x = fmax(MATH(RADICAL_KERN_BEFORE_DEGREE, setting), -after - index->width);
        rv_node_place(node, index, x, top - extent * (1 - rise));
        x += index->width + after;
    }
    rv_node_place(node, sign, x, top - sign->height);
    rv_node_place(node, body, x + sign->width, 0);
    rv_node_place(node, rule_node(body->width, rule), x + sign->width, top - rule);
    node->height += MATH(RADICAL_EXTRA_ASCENDER, setting);
    node->width += rule;
    return node;
}

RvNode *rv_layout_bracket(const char *bracket, const RvNode *contents, RvSetting setting)
{
    if (!bracket || !*bracket)
        return space(FRACTION_MARGIN, setting);
    double axis = MATH(AXIS_HEIGHT, setting), size = rv_setting_size(setting);
    double reach = 2 * fmax(contents->height - axis, contents->depth + axis) / size;
    /* A plain bracket serves for a letter with a script, as it would in a typed formula. */
    double needed = reach < 1.35 ? 0 : fmax(reach * BRACKET_COVER, reach - BRACKET_SHORTFALL);
    return on_axis(glyph_node(rv_font_stretch(g_utf8_get_char(bracket), needed), setting), setting);
}

static RvNode *fenced(const RvMarkup *markup, RvSetting setting)
{
    const RvNode *contents = rv_layout(markup->parts.at[0], unbroken(setting));
    RvNode *node = raised(rv_layout_bracket(markup->text, contents, setting), 0);
    rv_node_place(node, contents, node->width, 0);
    rv_node_place(node, rv_layout_bracket(markup->close, contents, setting), node->width, 0);
    return node;
}

static RvNode *grid(const RvMarkup *markup, RvSetting setting)
{
    int columns = MAX(markup->columns, 1), count = markup->parts.length;
    double size = rv_setting_size(setting), margin = FRACTION_MARGIN * size;
    const RvNode **cells = rv_new(const RvNode *, count);
    double *widths = rv_new(double, columns);
    for (int i = 0; i < count; i++) {
        /* Cases hold whole formulas; a matrix's entries are set compactly. */
        RvSetting inside = {.level = setting.level,
                            .display = setting.display && markup->flush_left};
        cells[i] = rv_layout(markup->parts.at[i], inside);
        widths[i % columns] = fmax(widths[i % columns], cells[i]->width);
    }

    RvNode *node = rv_node_new();
    for (int first = 0; first < count; first += columns) {
        RvNode *row = rv_node_new();
        *row = (RvNode){.height = STRUT_HEIGHT * size, .depth = STRUT_DEPTH * size};
        double x = margin;
        for (int j = 0; j < columns && first + j < count; j++) {
            const RvNode *cell = cells[first + j];
            rv_node_place(row, cell, x + (markup->flush_left ? 0 : (widths[j] - cell->width) / 2),
                          0);
            x += widths[j] + COLUMN_GAP * size;
        }
        rv_node_place(node, row, 0, first == 0 ? 0 : -node->depth - ROW_GAP * size - row->height);
    }
    node->width += margin;
    return on_axis(node, setting);
}

static RvNode *untagged(const RvMarkup *markup, RvSetting setting)
{
    switch (markup->kind) {
    case RV_M_ATOM:
        return atom(markup, setting);
    case RV_M_ROW:
        return rv_layout_row(markup->parts, setting);
    case RV_M_FRACTION:
    case RV_M_STACK:
        return fraction(markup, setting);
    case RV_M_SCRIPTS:
        return scripts(markup, setting);
    case RV_M_LIMITS:
        return limits(markup, setting);
    case RV_M_RADICAL:
        return radical(markup, setting);
    case RV_M_FENCED:
        return fenced(markup, setting);
    case RV_M_GRID:
        return grid(markup, setting);
    }
    g_assert_not_reached();
}

RvNode *rv_layout(const RvMarkup *markup, RvSetting setting)
{
    RvNode *node = untagged(markup, setting);
    node->tag = markup->tag;
    return node;
}
