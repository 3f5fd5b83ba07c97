/* Figures and reports as files. */
#include "ui/draw/export.h"
#include "core/base/limits.h"
#include "tests/plot/support.h"
#include "ui/draw/exercises.h"
#include "ui/draw/report.h"

#include <locale.h>

static const char *const SPRING = "y'' + y'/2 + 4y = 0; y(0) = 1; y'(0) = 0";
static const char *const HOSTILE = "<b> & \\input{x} 50% =1+1 ``` $x$ \\end{quote}";

/* Takes `bytes`, and returns a string of the current arena's. */
static const char *as_text(GBytes *bytes)
{
    g_assert_nonnull(bytes);
    const char *text =
        rv_defer(g_free, g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes)));
    g_bytes_unref(bytes);
    return text;
}

static const char *exported(const RvFigure *figure, RvFormat format)
{
    return as_text(
        rv_export_figure(figure, &(RvExport){.format = format, .width = 480, .height = 400}, NULL));
}

static const char *report(const char *text, RvReportFormat format, RvReportOptions options)
{
    g_autoptr(RvAnswer) answer = answer_to(text);
    g_autoptr(RvHandout) handout = rv_report_new(answer, &options, NULL, NULL);
    return as_text(rv_handout_write(handout, format, NULL));
}

static void test_vector_formats(void)
{
    RV_SCRATCH;
    g_autoptr(RvFigure) figure = figure_of(SPRING, (RvViewOptions){0});
    assert_contains(exported(figure, RV_FORMAT_SVG), "viewBox=\"0 0 360 300\"");
    assert_contains(exported(figure, RV_FORMAT_SVG), "width=\"360pt\" height=\"300pt\"");
    g_assert_null(strstr(exported(figure, RV_FORMAT_SVG), "<image"));
    g_assert_true(g_str_has_prefix(exported(figure, RV_FORMAT_PDF), "%PDF-"));
    assert_contains(exported(figure, RV_FORMAT_EPS), "%%BoundingBox: 0 0 360 300");
    assert_contains(exported(figure, RV_FORMAT_PGFPLOTS), "(0,1) ");
    g_assert_true(g_str_has_prefix(exported(figure, RV_FORMAT_CSV), "series,x,y\ny,0,1\n"));
}

/* PostScript has no transparency, and cairo would fall back on a bitmap for it. */
static void test_bands_stay_vectors(void)
{
    RV_SCRATCH;
    g_autoptr(RvFigure) figure =
        figure_of("y' = 1000i y; y(0) = 1; t in 0..10", (RvViewOptions){0});
    g_assert_null(strstr(exported(figure, RV_FORMAT_EPS), "Fallback Image"));
}

static cairo_status_t read_bytes(void *stream, unsigned char *data, unsigned length)
{
    return g_input_stream_read(stream, data, length, NULL, NULL) == length
               ? CAIRO_STATUS_SUCCESS
               : CAIRO_STATUS_READ_ERROR;
}

static void test_png_has_its_resolution(void)
{
    g_autoptr(RvFigure) figure = figure_of(SPRING, (RvViewOptions){0});
    g_autoptr(GBytes) png =
        rv_export_figure(figure, &(RvExport){RV_FORMAT_PNG, 384, 192, .dpi = 254}, NULL);
    g_autoptr(GInputStream) stream = g_memory_input_stream_new_from_bytes(png);
    cairo_surface_t *image = cairo_image_surface_create_from_png_stream(read_bytes, stream);
    g_assert_cmpint(cairo_image_surface_get_width(image), ==, 1016);
    g_assert_cmpint(cairo_image_surface_get_height(image), ==, 508);
    cairo_surface_destroy(image);
    /* 10000 to the metre, and the checksum that zlib gives. */
    const char chunk[] = "pHYs\0\0\x27\x10\0\0\x27\x10\x01\x94\x69\x51\x19";
    g_assert_cmpmem((const char *)g_bytes_get_data(png, NULL) + 37, 17, chunk, 17);
}

static void test_size_limits(void)
{
    g_autoptr(RvFigure) figure = figure_of(SPRING, (RvViewOptions){0});
    const RvExport refused[] = {
        {RV_FORMAT_SVG, RV_MIN_FIGURE_SIDE - 1, .height = 400},
        {RV_FORMAT_PDF, RV_MAX_FIGURE_SIDE + 1, .height = 400},
        {RV_FORMAT_PGFPLOTS, NAN, .height = 400},
        {RV_FORMAT_PNG, RV_MAX_IMAGE_SIDE / 2.0 + 1, 200, .dpi = 192},
        {RV_FORMAT_PNG, 1001 * RV_MAX_IMAGE_MEGAPIXELS / 10.0, .height = 10000},
        {RV_FORMAT_PNG, .dpi = 1e-3},
        {RV_FORMAT_PNG, .dpi = -5},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(refused); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(rv_export_figure(figure, &refused[i], &error));
        g_assert_error(error, RV_FAULT, RV_FAULT_LIMIT);
    }
}

static void test_typed_text_stays_text(void)
{
    RV_SCRATCH;
    const char *text = rv_printf("# %s\n%s", HOSTILE, SPRING);
    const char *latex = report(text, RV_REPORT_LATEX, (RvReportOptions){.title = HOSTILE});
    g_assert_null(strstr(latex, "\\input"));
    g_assert_null(strstr(latex, "50%"));
    g_assert_null(strstr(latex, "$x$"));

    const char *markdown = report(text, RV_REPORT_MARKDOWN, (RvReportOptions){.title = HOSTILE});
    g_assert_true(
        g_str_has_prefix(markdown, "# &lt;b&gt; &amp; \\\\input{x} 50% =1+1 \\`\\`\\` \\$x\\$"));
    g_assert_null(strstr(markdown, "<b>"));
    g_assert_true(g_str_has_prefix(report(text, RV_REPORT_PDF, (RvReportOptions){.title = HOSTILE}),
                                   "%PDF-"));
}

static void test_report_states_the_problem_once(void)
{
    RV_SCRATCH;
    const char *markdown = report("y' = 37y", RV_REPORT_MARKDOWN, (RvReportOptions){0});
    g_auto(GStrv) pieces = g_strsplit(
        rv_strndup(markdown, (gsize)(strstr(markdown, "## Results") - markdown)), "37y", -1);
    g_assert_cmpuint(g_strv_length(pieces), ==, 2);
}

static void test_key_is_on_later_pages(void)
{
    const char *text = "y' = k y; k = 2 in 1..9";
    for (RvKey key = RV_KEY_ANSWERS; key <= RV_KEY_NONE; key++) {
        RV_SCRATCH;
        int culprit;
        g_autoptr(RvHandout) handout = rv_exercises_new(
            (RvNames){&text, 1}, &(RvExerciseOptions){HOSTILE, 1, 1, key}, &culprit, NULL, NULL);
        g_autoptr(GPtrArray) pages = rv_handout_record_pages(handout);
        g_assert_cmpuint(pages->len, ==, key == RV_KEY_NONE ? 1 : 2);
        g_assert_null(strstr(as_text(rv_handout_write(handout, RV_REPORT_LATEX, NULL)), "\\input"));
        g_assert_null(strstr(as_text(rv_handout_write(handout, RV_REPORT_MARKDOWN, NULL)), "<b>"));
    }
}

static void test_report_holds_its_figures(void)
{
    RV_SCRATCH;
    g_autoptr(RvFigure) comparison = figure_of(SPRING, (RvViewOptions){.kind = RV_VIEW_COMPARE});
    const char *markdown = report(SPRING, RV_REPORT_MARKDOWN,
                                  (RvReportOptions){.figures = (RvFigure *[]){comparison, NULL}});
    assert_contains(markdown, "\n| Heun | ");
    assert_contains(markdown, "e<sup>−");
    assert_contains(markdown, "\n[figure-1]: data:image/svg+xml;base64,");
    comparison->caption = "Like e^(7t).";
    assert_contains(report(SPRING, RV_REPORT_LATEX,
                           (RvReportOptions){.figures = (RvFigure *[]){comparison, NULL}}),
                    "Like e\\textsuperscript{7t}.");
    g_assert_null(
        strstr(report("y' = y; y(0) = 1; y(1) = 1", RV_REPORT_MARKDOWN, (RvReportOptions){0}),
               "figure-2"));
}

static void test_report_says_what_it_cuts(void)
{
    RV_SCRATCH;
    const char *text = "a(n+1) = 5a(n); b(n+1) = 5b(n); c(n+1) = 5c(n); a(0) = b(0) = c(0) = 1";
    g_autoptr(RvFigure) table =
        figure_of(text, (RvViewOptions){.kind = RV_VIEW_VALUES, .row_count = 60});
    for (RvReportFormat format = RV_REPORT_LATEX; format <= RV_REPORT_MARKDOWN; format++) {
        const char *written =
            report(text, format, (RvReportOptions){.figures = (RvFigure *[]){table, NULL}});
        assert_contains(written, "17763568394002504646778106689453125"); /* 5⁴⁹ */
        g_assert_null(strstr(written, "88817841970012523233890533447265625"));
        assert_contains(written, "The first 50 of 60 rows. The first 3 of 4 columns.");
    }
}

static const char *all_text_exports(void)
{
    GString *all = rv_string_new();
    g_autoptr(RvAnswer) answer = rv_answer_new(SPRING, NULL, NULL);
    for (RvViewKind kind = 0; kind <= RV_VIEW_VALUES; kind++) {
        if (!rv_view_suits(kind, answer))
            continue;
        g_autoptr(RvFigure) figure = figure_of(SPRING, (RvViewOptions){.kind = kind});
        g_string_append(all, exported(figure, RV_FORMAT_CSV));
        g_string_append(all, report(SPRING, RV_REPORT_LATEX,
                                    (RvReportOptions){.figures = (RvFigure *[]){figure, NULL}}));
    }
    g_string_append(all, rv_defer(g_free, rv_answer_to_json(answer, NULL, NULL)));
    return all->str;
}

static void test_locale_changes_nothing(void)
{
    RV_SCRATCH;
    const char *plain = all_text_exports();
    g_assert_nonnull(setlocale(LC_NUMERIC, "de_DE.UTF-8"));
    g_assert_cmpstr(localeconv()->decimal_point, ==, ",");
    g_assert_true(g_str_equal(all_text_exports(), plain));
    setlocale(LC_NUMERIC, "C");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/export/vector-formats", test_vector_formats);
    g_test_add_func("/export/bands-stay-vectors", test_bands_stay_vectors);
    g_test_add_func("/export/png-has-its-resolution", test_png_has_its_resolution);
    g_test_add_func("/export/size-limits", test_size_limits);
    g_test_add_func("/export/typed-text-stays-text", test_typed_text_stays_text);
    g_test_add_func("/export/report-states-the-problem-once", test_report_states_the_problem_once);
    g_test_add_func("/export/key-is-on-later-pages", test_key_is_on_later_pages);
    g_test_add_func("/export/report-holds-its-figures", test_report_holds_its_figures);
    g_test_add_func("/export/report-says-what-it-cuts", test_report_says_what_it_cuts);
    g_test_add_func("/export/locale-changes-nothing", test_locale_changes_nothing);
    return g_test_run();
}
