#include "ui/draw/font.h"

#include <math.h>
#include <pango/pangocairo.h>

enum { LOADED_SIZE = 1000, MOST_VARIANTS = 32, MOST_PARTS = 8, MOST_REPEATS = 2000 };

static struct {
    GMutex lock; /* over the tables, and over Pango, whose objects serve one thread at a time */
    PangoContext *context;
    hb_font_t *metrics;
    cairo_font_face_t *face;
    double em;
    gboolean has_math;
    GHashTable *by_character, *by_index; /* of RvGlyph */
    GHashTable *faces;
} font;

static cairo_font_face_t *keep_face(PangoFont *loaded)
{
    cairo_scaled_font_t *scaled = pango_cairo_font_get_scaled_font(PANGO_CAIRO_FONT(loaded));
    cairo_font_face_t *face = cairo_scaled_font_get_font_face(scaled);
    if (g_hash_table_add(font.faces, face))
        cairo_font_face_reference(face);
    return face;
}

static PangoFontDescription *describe(const char *family)
{
    PangoFontDescription *description = pango_font_description_new();
    pango_font_description_set_family(description, family);
    pango_font_description_set_absolute_size(description, LOADED_SIZE * PANGO_SCALE);
    return description;
}

static gboolean adopt(const char *family, gboolean needs_math)
{
    g_autoptr(PangoFontDescription) description = describe(family);
    g_autoptr(PangoFont) loaded = pango_context_load_font(font.context, description);
    if (!loaded)
        return FALSE;
    hb_face_t *face = hb_font_get_face(pango_font_get_hb_font(loaded));
    /* A missing family is silently replaced, perhaps by a text font with a token MATH table. */
    g_autoptr(PangoFontDescription) found = pango_font_describe(loaded);
    font.has_math = needs_math && hb_ot_math_has_data(face) &&
                    g_strcmp0(pango_font_description_get_family(found), family) == 0;
    if (needs_math && !font.has_math)
        return FALSE;
    font.metrics = hb_font_create(face);
    font.em = hb_face_get_upem(face);
    font.face = keep_face(loaded);
    hb_font_make_immutable(font.metrics);
    return TRUE;
}

static gboolean adopt_any_math_font(void)
{
    g_autofree PangoFontFamily **families = NULL;
    int count = 0;
    pango_context_list_families(font.context, &families, &count);
    for (int i = 0; i < count; i++) {
        const char *name = pango_font_family_get_name(families[i]);
        if (strstr(name, "Math") && adopt(name, TRUE))
            return TRUE;
    }
    return FALSE;
}

static cairo_font_options_t *unhinted_options_new(void)
{
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    return options;
}

void rv_font_forgo_hinting(cairo_t *cr)
{
    cairo_font_options_t *options = unhinted_options_new();
    cairo_set_font_options(cr, options);
    cairo_font_options_destroy(options);
}

PangoContext *rv_font_new_context(void)
{
    g_autoptr(PangoFontMap) map = pango_cairo_font_map_new();
    PangoContext *context = pango_font_map_create_context(map);
    cairo_font_options_t *options = unhinted_options_new();
    pango_cairo_context_set_font_options(context, options);
    cairo_font_options_destroy(options);
    pango_context_set_round_glyph_positions(context, FALSE);
    return context;
}

static void load(void)
{
    static gsize loaded;
    if (!g_once_init_enter(&loaded))
        return;
    font.context = rv_font_new_context();
    font.by_character = g_hash_table_new(NULL, NULL);
    font.by_index = g_hash_table_new(NULL, NULL);
    font.faces = g_hash_table_new(NULL, NULL);
    if (!adopt("Latin Modern Math", TRUE) && !adopt_any_math_font() && !adopt("serif", FALSE)) {
        font.metrics = hb_font_get_empty();
        font.em = LOADED_SIZE;
    }
    g_once_init_leave(&loaded, TRUE);
}

/* Enough of TeX's values to keep formulas legible where no mathematical font is installed. */
static double usual_constant(hb_ot_math_constant_t constant)
{
    switch (constant) {
    case HB_OT_MATH_CONSTANT_SCRIPT_PERCENT_SCALE_DOWN:
        return 0.7;
    case HB_OT_MATH_CONSTANT_SCRIPT_SCRIPT_PERCENT_SCALE_DOWN:
        return 0.5;
    case HB_OT_MATH_CONSTANT_AXIS_HEIGHT:
    case HB_OT_MATH_CONSTANT_SUBSCRIPT_SHIFT_DOWN:
    case HB_OT_MATH_CONSTANT_SUPERSCRIPT_BASELINE_DROP_MAX:
        return 0.25;
    case HB_OT_MATH_CONSTANT_SUPERSCRIPT_SHIFT_UP:
    case HB_OT_MATH_CONSTANT_SUBSCRIPT_TOP_MAX:
        return 0.36;
    case HB_OT_MATH_CONSTANT_FRACTION_RULE_THICKNESS:
    case HB_OT_MATH_CONSTANT_RADICAL_RULE_THICKNESS:
        return 0.04;
    default:
        return 0.1;
    }
}

double rv_font_constant(hb_ot_math_constant_t constant)
{
    load();
    if (!font.has_math)
        return usual_constant(constant);
    gboolean is_percentage = constant == HB_OT_MATH_CONSTANT_SCRIPT_PERCENT_SCALE_DOWN ||
                             constant == HB_OT_MATH_CONSTANT_SCRIPT_SCRIPT_PERCENT_SCALE_DOWN ||
                             constant == HB_OT_MATH_CONSTANT_RADICAL_DEGREE_BOTTOM_RAISE_PERCENT;
    return hb_ot_math_get_constant(font.metrics, constant) / (is_percentage ? 100 : font.em);
}

/* Under the lock. */
static const RvGlyph *measure(hb_codepoint_t index)
{
    RvGlyph *glyph = g_hash_table_lookup(font.by_index, GUINT_TO_POINTER(index));
    if (glyph)
        return glyph;
    hb_glyph_extents_t ink = {0};
    hb_font_get_glyph_extents(font.metrics, index, &ink);
    glyph = g_new(RvGlyph, 1);
    *glyph = (RvGlyph){
        .face = font.face,
        .index = index,
        .advance = hb_font_get_glyph_h_advance(font.metrics, index) / font.em,
        .height = ink.y_bearing / font.em,
        .depth = -(ink.y_bearing + ink.height) / font.em,
        .italic = hb_ot_math_get_glyph_italics_correction(font.metrics, index) / font.em,
    };
    g_hash_table_insert(font.by_index, GUINT_TO_POINTER(index), glyph);
    return glyph;
}

static RvGlyph glyph_at(hb_codepoint_t index)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&font.lock);
    return *measure(index);
}

/* The `ssty` feature holds the sturdier shapes that are drawn for small sizes. */
static hb_codepoint_t script_shape(gunichar character, int level)
{
    hb_feature_t feature = {HB_TAG('s', 's', 't', 'y'), (uint32_t)level, 0, G_MAXUINT};
    hb_buffer_t *buffer = hb_buffer_create();
    hb_buffer_add_utf32(buffer, &character, 1, 0, 1);
    hb_buffer_set_direction(buffer, HB_DIRECTION_LTR);
    hb_buffer_set_script(buffer, HB_SCRIPT_MATH);
    hb_shape(font.metrics, buffer, &feature, 1);
    unsigned count = 0;
    const hb_glyph_info_t *shaped = hb_buffer_get_glyph_infos(buffer, &count);
    hb_codepoint_t index = count == 1 ? shaped->codepoint : 0;
    hb_buffer_destroy(buffer);
    return index;
}

/* NULL if the font lacks it. */
static const RvGlyph *glyph_for(gunichar character, int level)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&font.lock);
    gpointer key = GUINT_TO_POINTER(character << 2 | (unsigned)level);
    const RvGlyph *glyph = g_hash_table_lookup(font.by_character, key);
    hb_codepoint_t index;
    if (glyph || !hb_font_get_nominal_glyph(font.metrics, character, &index))
        return glyph;
    hb_codepoint_t small = level > 0 ? script_shape(character, level) : 0;
    glyph = measure(small ? small : index);
    g_hash_table_insert(font.by_character, key, (gpointer)glyph);
    return glyph;
}

static void add_run(GArray *glyphs, const PangoLayoutRun *run, double *x)
{
    const double unit = 1.0 / (LOADED_SIZE * PANGO_SCALE);
    PangoFont *used = run->item->analysis.font;
    for (int i = 0; used && i < run->glyphs->num_glyphs; i++) {
        const PangoGlyphInfo *info = &run->glyphs->glyphs[i];
        if (info->glyph == PANGO_GLYPH_EMPTY)
            continue;
        PangoGlyph index = info->glyph & PANGO_GLYPH_UNKNOWN_FLAG ? 0 : info->glyph;
        PangoRectangle ink;
        pango_font_get_glyph_extents(used, index, &ink, NULL);
        RvGlyph glyph = {
            .face = keep_face(used),
            .index = index,
            .x = *x + info->geometry.x_offset * unit,
            .y = -info->geometry.y_offset * unit,
            .advance = info->geometry.width * unit,
            .height = -ink.y * unit,
            .depth = (ink.y + ink.height) * unit,
        };
        g_array_append_val(glyphs, glyph);
        *x += glyph.advance;
    }
}

static GArray *shape_with_pango(const char *text)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&font.lock);
    g_autoptr(PangoFontDescription) description = describe(RV_PROSE_FAMILIES);
    g_autoptr(PangoLayout) layout = pango_layout_new(font.context);
    pango_layout_set_font_description(layout, description);
    pango_layout_set_single_paragraph_mode(layout, TRUE);
    pango_layout_set_text(layout, text, -1);
    GArray *glyphs = g_array_new(FALSE, FALSE, sizeof(RvGlyph));
    double x = 0;
    for (GSList *run = pango_layout_get_line_readonly(layout, 0)->runs; run; run = run->next)
        add_run(glyphs, run->data, &x);
    return glyphs;
}

static RvGlyphs shape_in_other_fonts(const char *text)
{
    GArray *shaped = rv_defer((GDestroyNotify)g_array_unref, shape_with_pango(text));
    RvGlyphs glyphs = {0};
    for (guint i = 0; i < shaped->len; i++)
        rv_append(glyphs, g_array_index(shaped, RvGlyph, i));
    return glyphs;
}

RvGlyphs rv_font_shape(const char *text, int level)
{
    load();
    RvGlyphs glyphs = {0};
    double x = 0;
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        const RvGlyph *found = glyph_for(g_utf8_get_char(at), level);
        if (!found)
            return shape_in_other_fonts(text);
        RvGlyph glyph = *found;
        glyph.x = x;
        x += glyph.advance;
        rv_append(glyphs, glyph);
    }
    return glyphs;
}

/* Stacks the parts from the bottom up, repeating the extenders until they reach `size` with the
 * least overlap, and then overlapping them evenly so as not to pass it. */
static RvGlyphs assemble(const hb_ot_math_glyph_part_t *parts, unsigned count, double size)
{
    double overlap = hb_ot_math_get_min_connector_overlap(font.metrics, HB_DIRECTION_BTT) / font.em;
    double fixed = overlap, repeated = 0, most_overlap = INFINITY;
    int joints = -1, extenders = 0;
    for (unsigned i = 0; i < count; i++) {
        gboolean extends = (parts[i].flags & HB_OT_MATH_GLYPH_PART_FLAG_EXTENDER) != 0;
        *(extends ? &repeated : &fixed) += parts[i].full_advance / font.em - overlap;
        *(extends ? &extenders : &joints) += 1;
        if (i > 0)
            most_overlap = fmin(most_overlap, parts[i].start_connector_length / font.em);
        if (i + 1 < count)
            most_overlap = fmin(most_overlap, parts[i].end_connector_length / font.em);
    }
    int repeats = repeated > 0 ? (int)CLAMP(ceil((size - fixed) / repeated), 0, MOST_REPEATS) : 0;
    joints += repeats * extenders;
    double excess = fixed + repeats * repeated - size;
    if (joints > 0 && excess > 0)
        overlap = fmax(overlap, fmin(overlap + excess / joints, most_overlap));

    RvGlyphs glyphs = {0};
    double y = 0;
    for (unsigned i = 0; i < count; i++) {
        RvGlyph glyph = glyph_at(parts[i].glyph);
        int times = parts[i].flags & HB_OT_MATH_GLYPH_PART_FLAG_EXTENDER ? repeats : 1;
        for (int k = 0; k < times; k++) {
            glyph.y = y + glyph.depth;
            rv_append(glyphs, glyph);
            y += parts[i].full_advance / font.em - overlap;
        }
    }
    return glyphs;
}

RvGlyphs rv_font_stretch(gunichar character, double size)
{
    char text[8] = {0};
    g_unichar_to_utf8(character, text);
    RvGlyphs glyphs = rv_font_shape(text, 0);
    if (glyphs.length != 1 || glyphs.at->face != font.face)
        return glyphs;

    hb_codepoint_t base = glyphs.at->index;
    hb_ot_math_glyph_variant_t variants[MOST_VARIANTS];
    unsigned count = MOST_VARIANTS;
    hb_ot_math_get_glyph_variants(font.metrics, base, HB_DIRECTION_BTT, 0, &count, variants);
    for (unsigned i = 0; i < count; i++) {
        *glyphs.at = glyph_at(variants[i].glyph);
        if (variants[i].advance / font.em >= size)
            return glyphs;
    }
    hb_ot_math_glyph_part_t parts[MOST_PARTS];
    count = MOST_PARTS;
    hb_ot_math_get_glyph_assembly(font.metrics, base, HB_DIRECTION_BTT, 0, &count, parts, NULL);
    return count > 0 ? assemble(parts, count, size) : glyphs;
}

gunichar rv_font_italic(gunichar letter)
{
    /* Unicode's italic alphabets are in order, but for h and the variant Greek letters. */
    static const struct {
        gunichar first, last, italic;
    } alphabets[] = {
        {'h', 'h', 0x210E},      {'a', 'z', 0x1D44E},     {'A', 'Z', 0x1D434},
        {0x3B1, 0x3C9, 0x1D6FC}, {0x3F5, 0x3F5, 0x1D716}, {0x3D1, 0x3D1, 0x1D717},
        {0x3D5, 0x3D5, 0x1D719}, {0x3F1, 0x3F1, 0x1D71A}, {0x3D6, 0x3D6, 0x1D71B},
    };
    load();
    for (gsize i = 0; font.has_math && i < G_N_ELEMENTS(alphabets); i++)
        if (alphabets[i].first <= letter && letter <= alphabets[i].last)
            return alphabets[i].italic + (letter - alphabets[i].first);
    return letter;
}
