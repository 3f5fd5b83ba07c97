/* The geometry of typeset formulas. It holds for any font with a MATH table. */
#include "ui/draw/typeset.h"

#include <math.h>

static const double SIZE = 20;

static RvBoxSize measure(const RvFormula *formula, double wrap)
{
    g_autoptr(RvBox) box = rv_box_new(formula, SIZE, wrap);
    return rv_box_get_size(box);
}

static double width(const RvFormula *formula)
{
    return measure(formula, 0).width;
}

static const RvFormula *long_sum(int count)
{
    RvFormulas terms = {0};
    for (int k = 1; k <= count; k++)
        rv_append(terms, rv_f_mul(rv_f_div(rv_f_int(1), rv_f_int(k + 1)),
                                  rv_f_pow_int(rv_f_symbol("t"), k)));
    return rv_f_sum(terms);
}

static const RvFormula *column(int rows)
{
    RvFormulas entries = {0};
    for (int i = 0; i < rows; i++)
        rv_append(entries, rv_f_int(0));
    return rv_f_matrix(entries, 1);
}

/* The box drawn with a margin, as coverage from 0 to 255. */
enum { MARGIN = 20 };

static cairo_surface_t *ink_of(const RvBox *box)
{
    RvBoxSize size = rv_box_get_size(box);
    cairo_surface_t *surface = cairo_image_surface_create(
        CAIRO_FORMAT_A8, (int)size.width + 2 * MARGIN, (int)size.height + 2 * MARGIN);
    cairo_t *cr = cairo_create(surface);
    rv_box_draw(box, cr, MARGIN, MARGIN, (RvColour){0, 0, 0, 1});
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
    cairo_surface_flush(surface);
    return rv_defer((GDestroyNotify)cairo_surface_destroy, surface);
}

static int ink_in(cairo_surface_t *surface, int left, int top, int right, int bottom)
{
    int ink = 0;
    for (int y = top; y < MIN(bottom, cairo_image_surface_get_height(surface)); y++)
        for (int x = left; x < MIN(right, cairo_image_surface_get_width(surface)); x++)
            ink += cairo_image_surface_get_data(
                surface)[y * cairo_image_surface_get_stride(surface) + x];
    return ink;
}

static void test_spacing(void)
{
    RV_SCRATCH;
    const RvFormula *one = rv_f_int(1), *two = rv_f_int(2);
    double digits = width(one) + width(two);
    g_assert_cmpfloat_with_epsilon(width(rv_f_add(one, two)),
                                   digits + width(rv_f_words("+")) + SIZE * 8 / 18, 1e-9);
    g_assert_cmpfloat_with_epsilon(width(rv_f_equals(one, two)),
                                   digits + width(rv_f_words("=")) + SIZE * 10 / 18, 1e-9);
    g_assert_cmpfloat_with_epsilon(width(rv_f_neg(two)), width(two) + width(rv_f_words("−")), 1e-9);
}

static void test_scripts_shrink(void)
{
    RV_SCRATCH;
    const RvFormula *x = rv_f_symbol("x"), *digits = rv_f_int(1234567890);
    double first = width(rv_f_pow(x, digits)), second = width(rv_f_pow(x, rv_f_pow(x, digits)));
    g_assert_cmpfloat(first, <, width(digits));
    g_assert_cmpfloat(second, <, first);
}

static void test_subscript_tucks_under_italic(void)
{
    RV_SCRATCH;
    const RvFormula *v = rv_f_symbol("V"), *two = rv_f_int(2);
    g_assert_cmpfloat(width(rv_f_subscript(v, two)), <, width(rv_f_pow(v, two)) - 1);
}

static void test_fraction_stacks(void)
{
    RV_SCRATCH;
    const RvFormula *top = rv_f_int(12345), *fraction = rv_f_div(top, rv_f_symbol("x"));
    RvBoxSize size = measure(fraction, 0);
    g_assert_cmpfloat(size.width, <, width(top) + SIZE / 2);
    g_assert_cmpfloat(size.baseline, >, SIZE);
    g_assert_cmpfloat(size.height - size.baseline, >, SIZE / 2);
    g_autoptr(RvBox) small = rv_box_new_inline(fraction, SIZE);
    g_assert_cmpfloat(rv_box_get_size(small).height, <, 0.75 * size.height);
}

static void test_tall_brackets_have_no_gaps(void)
{
    RV_SCRATCH;
    g_autoptr(RvBox) box = rv_box_new(column(30), SIZE, 0);
    int height = (int)rv_box_get_size(box).height;
    g_assert_cmpint(height, >, 30 * SIZE);
    cairo_surface_t *ink = ink_of(box);
    for (int y = (int)SIZE / 2; y < height - SIZE / 2; y++)
        g_assert_cmpint(ink_in(ink, MARGIN, MARGIN + y, MARGIN + (int)(0.6 * SIZE), MARGIN + y + 1),
                        >, 100);
}

static void test_ink_stays_in_the_box(void)
{
    RV_SCRATCH;
    const RvFormula *t = rv_f_symbol("t");
    const RvFormula *formulas[] = {
        rv_f_root(long_sum(2), 3),
        rv_f_root(column(6), 2),
        rv_f_pow(long_sum(2), rv_f_div(t, rv_f_int(2))),
        rv_f_derivative(rv_f_symbol("f"), 3),
        rv_f_node(RV_F_INTEGRAL, NULL, 0, RV_FORMULAS(t, t, rv_f_int(0), rv_f_int(1))),
        rv_f_words("Привет <b>&"),
    };
    for (gsize i = 0; i < G_N_ELEMENTS(formulas); i++) {
        g_autoptr(RvBox) box = rv_box_new(formulas[i], SIZE, 0);
        RvBoxSize size = rv_box_get_size(box);
        cairo_surface_t *ink = ink_of(box);
        int inside = ink_in(ink, MARGIN - 1, MARGIN - 1, MARGIN + (int)size.width + 2,
                            MARGIN + (int)size.height + 2);
        g_assert_cmpint(inside, >, 0);
        g_assert_cmpint(inside, ==, ink_in(ink, 0, 0, G_MAXINT, G_MAXINT));
    }
}

static void test_long_formulas_break(void)
{
    RV_SCRATCH;
    const RvFormula *y = rv_f_symbol("y"), *sum = long_sum(20);
    RvFormulas factors = {0};
    for (int k = 1; k <= 20; k++)
        rv_append(factors, rv_f_add(y, rv_f_int(k)));
    const RvFormula *formulas[] = {
        rv_f_equals(y, sum),
        rv_f_equals(y, rv_f_mul(rv_f_exp(rv_f_symbol("t")), sum)),
        rv_f_equals(y, rv_f_product(factors)),
        rv_f_equals(y, rv_f_div(sum, rv_f_product(factors))),
        rv_f_equals(y, rv_f_number(rv_defer(g_free, g_strnfill(300, '7')))),
        rv_f_words("a sentence that is much too long to be set on one narrow line of a pane, "
                   "however it is squeezed"),
    };
    for (gsize i = 0; i < G_N_ELEMENTS(formulas); i++) {
        RvBoxSize whole = measure(formulas[i], 0);
        g_assert_cmpfloat(measure(formulas[i], 3 * whole.width).height, ==, whole.height);
        for (int wrap = 220; wrap < 700; wrap += 53) {
            RvBoxSize broken = measure(formulas[i], wrap);
            g_assert_cmpfloat(broken.width, <=, wrap);
            g_assert_cmpfloat(broken.height, >, whole.height);
        }
    }
    const RvFormula *wide = rv_f_equals(rv_f_symbol("A"), rv_f_matrix(factors, 10));
    g_assert_cmpfloat(measure(wide, 100).height, ==, measure(wide, 0).height);
}

/* The box in black, drawn on pixels or else recorded as outlines and then replayed on them. */
static cairo_surface_t *paint(const RvBox *box, double x, double pixels, gboolean as_outlines)
{
    enum { WIDTH = 900, HEIGHT = 160 };
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_A8, WIDTH, HEIGHT);
    cairo_surface_t *recording = cairo_recording_surface_create(CAIRO_CONTENT_ALPHA, NULL);
    cairo_surface_set_device_scale(image, pixels, pixels);
    cairo_t *cr = cairo_create(as_outlines ? recording : image);
    rv_box_draw(box, cr, x, x, (RvColour){0, 0, 0, 1});
    cairo_destroy(cr);
    cr = cairo_create(image);
    cairo_set_source_surface(cr, recording, 0, 0);
    cairo_paint(cr);
    cairo_destroy(cr);
    cairo_surface_destroy(recording);
    cairo_surface_flush(image);
    return image;
}

/* A glyph is placed to an eighth of a pixel each way, so no pixel's coverage is far out. */
static void test_stamps_match_outlines(void)
{
    RV_SCRATCH;
    g_autoptr(RvBox) box = rv_box_new(long_sum(5), SIZE, 0);
    for (int i = 0; i < 12; i++) {
        double x = -1.3 + 0.37 * i, pixels = 1 + i % 2;
        cairo_surface_t *stamped = paint(box, x, pixels, FALSE),
                        *filled = paint(box, x, pixels, TRUE);
        const guchar *a = cairo_image_surface_get_data(stamped),
                     *b = cairo_image_surface_get_data(filled);
        int worst = 0, ink = 0;
        for (int k = 0;
             k < cairo_image_surface_get_stride(filled) * cairo_image_surface_get_height(filled);
             k++) {
            worst = MAX(worst, abs(a[k] - b[k]));
            ink += b[k] > 0;
        }
        g_assert_cmpint(ink, >, 500);
        g_assert_cmpint(worst, <, 80);
        cairo_surface_destroy(stamped);
        cairo_surface_destroy(filled);
    }
}

static void test_tags_are_found(void)
{
    RvArena *scratch = rv_scratch_begin();
    const RvFormula *first = rv_f_tag(rv_f_int(111), 1),
                    *second = rv_f_tag(rv_f_add(rv_f_symbol("x"), rv_f_int(2)), 2);
    g_autoptr(RvBox) box =
        rv_box_new(rv_f_equals(rv_f_symbol("y"), rv_f_add(first, second)), SIZE, 0);
    rv_scratch_end(scratch);

    RvBoxSize size = rv_box_get_size(box);
    g_autoptr(GString) met = g_string_new("0");
    for (int x = 0; x < size.width; x++) {
        char tag = (char)('0' + rv_box_tag_at(box, x, size.baseline - SIZE / 4));
        if (tag != met->str[met->len - 1])
            g_string_append_c(met, tag);
    }
    g_assert_cmpstr(met->str, ==, "0102");
    g_assert_true(rv_box_has_tag(box, 2));
    g_assert_false(rv_box_has_tag(box, 3));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/typeset/spacing", test_spacing);
    g_test_add_func("/typeset/scripts-shrink", test_scripts_shrink);
    g_test_add_func("/typeset/subscript-tucks-under-italic", test_subscript_tucks_under_italic);
    g_test_add_func("/typeset/fraction-stacks", test_fraction_stacks);
    g_test_add_func("/typeset/tall-brackets-have-no-gaps", test_tall_brackets_have_no_gaps);
    g_test_add_func("/typeset/ink-stays-in-the-box", test_ink_stays_in_the_box);
    g_test_add_func("/typeset/long-formulas-break", test_long_formulas_break);
    g_test_add_func("/typeset/stamps-match-outlines", test_stamps_match_outlines);
    g_test_add_func("/typeset/tags-are-found", test_tags_are_found);
    return g_test_run();
}
