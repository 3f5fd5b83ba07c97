/* The working, the examples, presenting and help. */
#include "tests/window/driver.h"

#include "ui/common/look.h"
#include "ui/dialogs/gallery.h"
#include "ui/problem/editor.h"
#include "ui/working/formula-fit.h"
#include "ui/working/formula-view.h"
#include "ui/working/step-view.h"
#include "ui/working/working-pane.h"

static int count(gpointer root, GType type)
{
    int found = 0;
    while (find(root, type, found))
        found++;
    return found;
}

static void test_methods(Desk *desk)
{
    pose(desk, "y'' + 3y' + 2y = 0\ny(0) = 1, y'(0) = 0");
    RvWorking *first = find(desk->window, RV_TYPE_WORKING, 0);
    click(find_label(first, "Summary"));
    press("Down Return");
    g_assert_cmpstr(rv_working_get_method(first), !=, RV_WORKING_SUMMARY);
    g_assert_nonnull(find_label(first, "1. "));

    press("ctrl+b");
    RvWorking *second = find(desk->window, RV_TYPE_WORKING, 1);
    g_assert_cmpstr(rv_working_get_method(second), !=, rv_working_get_method(first));
    g_assert_cmpint(count(second, RV_TYPE_STEP_VIEW), >, 1);
    g_assert_null(find(desk->window, RV_TYPE_CANVAS, 0));
    press("ctrl+b");
    g_assert_nonnull(find(desk->window, RV_TYPE_CANVAS, 0));

    click(find_label(desk->window, "One by One"));
    g_assert_cmpint(count(first, RV_TYPE_STEP_VIEW), ==, 1);
    click(find_label(first, "Next Step"));
    g_assert_cmpint(count(first, RV_TYPE_STEP_VIEW), ==, 2);
}

static void test_steps_by_hand(Desk *desk)
{
    pose(desk, "y' = y, y(0) = 1");
    RvWorking *working = find(desk->window, RV_TYPE_WORKING, 0);
    g_assert_null(find(working, GTK_TYPE_ENTRY, 0));
    click(find_label(working, "Summary"));
    g_assert_nonnull(find_label(working, "As in class"));
    press("Up Up Up Up Return"); /* it is the first of the last four */
    g_assert_cmpstr(rv_working_get_method(working), ==, "euler");

    click(find(working, GTK_TYPE_ENTRY, 0));
    type("0.25");
    g_assert_true(shows_formula(working, "1.5625"));
}

static void test_parts(Desk *desk)
{
    pose(desk, "y'' + 3y' + 2y = 0\ny(0) = 1, y'(0) = 0");
    RvCanvas *canvas = find(desk->window, RV_TYPE_CANVAS, 0);
    int whole = figure_of(canvas)->panels.at[0].marks.length;
    click(find(desk->window, GTK_TYPE_DROP_DOWN, 0));
    press("Down Return");
    g_assert_cmpint(figure_of(canvas)->panels.at[0].marks.length, ==, whole + 2);
}

static void test_switches(Desk *desk)
{
    pose(desk, "y'' + 2y = 0\ny(0) = 1, y'(0) = 0");
    GtkWidget *solution = find(desk->window, RV_TYPE_STEP_VIEW, 0);
    g_assert_true(shows_formula(solution, "cos(sqrt(2)"));
    click(find_label(desk->window, "Decimal"));
    g_assert_true(shows_formula(solution, "cos(1.41"));
    click(find_label(desk->window, "Complex"));
    g_assert_false(shows_formula(solution, "cos("));
}

static void test_practising(Desk *desk)
{
    pose(desk, "y' = 3y, y(0) = 7");
    RvWorking *working = find(desk->window, RV_TYPE_WORKING, 0);
    g_assert_true(shows_formula(working, "7exp(3t)"));
    press("ctrl+h");
    g_assert_false(shows_formula(working, "7exp(3t)"));
    g_assert_nonnull(find_label(working, "check y = …"));

    pose(desk, "y' = 3y, y(0) = 7\ncheck y = e^(3t)");
    rv_working_set_method(working, "closed-form");
    settle();
    g_assert_nonnull(find_label(working, "Your answer is wrong"));
    g_assert_false(shows_formula(working, "7exp(3t)"));
    press("ctrl+h");
    g_assert_true(shows_formula(working, "7exp(3t)"));
}

static void test_copying(Desk *desk)
{
    RvFormulaView *view = find(find(desk->window, RV_TYPE_WORKING, 0), RV_TYPE_FORMULA_VIEW, 0);
    g_autofree char *latex = rv_formula_to_latex(rv_formula_view_get(view));
    gtk_widget_grab_focus(GTK_WIDGET(view));
    press("ctrl+c");
    g_autofree char *copied = read_clipboard();
    g_assert_cmpstr(copied, ==, latex);

    press("Menu");
    press("m");
    g_autofree char *mathml = read_clipboard();
    g_assert_true(g_str_has_prefix(mathml, "<math"));

    press("Menu");
    press("s");
    g_autofree char *sympy = read_clipboard();
    g_assert_nonnull(strstr(sympy, "\nEq("));

    gtk_widget_activate_action(GTK_WIDGET(view), "formula.copy", "s", "image");
    GdkClipboard *clipboard = gtk_widget_get_clipboard(GTK_WIDGET(view));
    g_assert_true(
        gdk_content_formats_contain_mime_type(gdk_clipboard_get_formats(clipboard), "image/png"));
}

static void test_long_formulas(Desk *desk)
{
    g_autofree char *digits = g_strnfill(4000, '7');
    g_autofree char *text = g_strconcat("y' = y, y(0) = ", digits, NULL);
    pose(desk, text);
    GtkWidget *folded = find(desk->window, RV_TYPE_FORMULA_VIEW, 0);
    int height = gtk_widget_get_height(folded);
    click(folded);
    g_assert_cmpint(gtk_widget_get_height(folded), >, 10 * height);

    pose(desk, "A = [[1000000, 2000000, 3000000, 4000000], [0, 1, 0, 0], [0, 0, 2, 0], [0, 0, 0, "
               "33333333333333]]");
    g_assert_nonnull(find(find(desk->window, RV_TYPE_FORMULA_VIEW, 0), GTK_TYPE_SCROLLBAR, 0));
}

/* How much of the widget is drawn on. */
static float drawn_width(GtkWidget *widget)
{
    GtkSnapshot *snapshot = gtk_snapshot_new();
    gtk_widget_snapshot_child(gtk_widget_get_parent(widget), widget, snapshot);
    g_autoptr(GskRenderNode) node = gtk_snapshot_free_to_node(snapshot);
    graphene_rect_t bounds = {0};
    if (node)
        gsk_render_node_get_bounds(node, &bounds);
    return bounds.size.width;
}

static void test_formulas_are_drawn_when_seen(Desk *desk)
{
    GtkWidget *working = find(desk->window, RV_TYPE_WORKING, 0);
    GtkWidget *last = find(working, RV_TYPE_FORMULA_VIEW, count(working, RV_TYPE_FORMULA_VIEW) - 1);
    g_assert_cmpfloat(drawn_width(last), ==, 0);
    point(working, (RvPoint){5, 200});
    xdo("click --repeat 30 --delay 1 5");
    settle();
    g_assert_cmpfloat(drawn_width(last), >, 50);
}

static void test_exponential_is_full_size(Desk *desk)
{
    enum { EM = 19 };
    static const char *const texts[] = {"y'' + 0.4y' + 4y = 0", "y''' = y", "y''' + y' + y = 0",
                                        "F(n) = F(n-1) + F(n-2)", "A = [[1, 2], [3, 4]]"};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        pose(desk, texts[i]);
        GtkWidget *view;
        int seen = 0;
        for (int k = 0; (view = find(desk->window, RV_TYPE_FORMULA_VIEW, k)); k++) {
            RvFitter fitter = {.formula = rv_formula_view_get(RV_FORMULA_VIEW(view))};
            g_autofree char *shown = rv_formula_to_unicode(fitter.formula);
            if (!g_regex_match_simple("^(e\\^\\(At\\)|Aⁿ|α|β)", shown, 0, 0))
                continue;
            g_test_message("%s", shown);
            RvFit fit =
                rv_fitter_fit(&fitter, EM * rv_look_get_scale(view), gtk_widget_get_width(view));
            g_assert_cmpfloat(fit.shrink, >, 0.9);
            rv_fitter_clear(&fitter);
            seen++;
        }
        g_assert_cmpint(seen, >=, 3);
    }
    g_assert_true(shows_formula(desk->window,
                                "[[alpha_0 + alpha_1, 2alpha_1], [3alpha_1, alpha_0 + 4alpha_1]]"));
}

static void test_gallery(Desk *desk)
{
    click(find_label(desk->window, "Examples"));
    GtkWidget *gallery = await_window(RV_TYPE_GALLERY);
    g_assert_cmpint(count(gallery, GTK_TYPE_PICTURE), >=, 30);
    for (int i = 0; find(gallery, GTK_TYPE_PICTURE, i); i++)
        g_assert_nonnull(gtk_picture_get_paintable(find(gallery, GTK_TYPE_PICTURE, i)));

    type("hanoi");
    WAIT_UNTIL(count(gallery, GTK_TYPE_PICTURE) == 1);
    settle();
    click(find(gallery, GTK_TYPE_PICTURE, 0));
    await_window(RV_TYPE_WINDOW);
    g_assert_cmpstr(rv_document_get_text(desk->document), ==, rv_example_find("hanoi")->text);
    g_assert_true(shows_formula(desk->window, "2^n - 1"));
}

static void assert_steps_hold_their_formulas(Desk *desk)
{
    GtkWidget *view;
    for (int i = 0; (view = find(desk->window, RV_TYPE_FORMULA_VIEW, i)); i++) {
        GtkWidget *step = gtk_widget_get_ancestor(view, RV_TYPE_STEP_VIEW);
        graphene_rect_t bounds;
        if (step && gtk_widget_compute_bounds(view, step, &bounds))
            g_assert_cmpfloat(bounds.origin.y + bounds.size.height, <=,
                              gtk_widget_get_height(step));
    }
}

/* The second step has formulas, then none, and then one that breaks into two lines. */
static void test_steps_never_overlap(Desk *desk)
{
    pose(desk, "y'' + x^2 y = 0");
    gtk_text_buffer_set_text(GTK_TEXT_BUFFER(desk->document), "x' = 3x - 2y, y' = 4x - y", -1);
    settle();
    rv_working_set_method(find(desk->window, RV_TYPE_WORKING, 0), "eigen");
    settle();
    g_assert_nonnull(find_label(desk->window, "2. The eigenvalues"));
    assert_steps_hold_their_formulas(desk);
}

/* In the smallest window, where a widget given too little room would warn. */
static void test_every_example(Desk *desk)
{
    xdo("getactivewindow windowsize 1024 600");
    WAIT_UNTIL(gtk_widget_get_width(GTK_WIDGET(desk->window)) <= 1024);
    for (const RvExample *example = rv_examples(); example->name; example++) {
        g_test_message("%s", example->name);
        rv_window_show_example(desk->window, example);
        settle();
        g_assert_nonnull(find(desk->window, RV_TYPE_STEP_VIEW, 0));
        assert_steps_hold_their_formulas(desk);
        g_assert_cmpint(gtk_widget_get_width(GTK_WIDGET(desk->window)), <=, 1024);
        g_assert_cmpint(gtk_widget_get_height(GTK_WIDGET(desk->window)), <=, 600);
    }
}

static void test_presenting(Desk *desk)
{
    rv_window_show_example(desk->window, rv_example_find("brand-example-1"));
    settle();
    GtkWidget *working = find(desk->window, RV_TYPE_WORKING, 0);
    int steps = count(working, RV_TYPE_STEP_VIEW);
    double scale = rv_look_get_scale(working);

    press("F5");
    WAIT_UNTIL(gtk_window_is_fullscreen(GTK_WINDOW(desk->window)));
    g_assert_cmpfloat(rv_look_get_scale(working), >, 1.3 * scale);
    g_assert_null(find(desk->window, RV_TYPE_EDITOR, 0));
    g_assert_cmpint(count(working, RV_TYPE_STEP_VIEW), ==, 1);
    press("Right Next space Left");
    g_assert_cmpint(count(working, RV_TYPE_STEP_VIEW), ==, 3);

    press("Escape");
    WAIT_UNTIL(!gtk_window_is_fullscreen(GTK_WINDOW(desk->window)));
    g_assert_cmpint(count(working, RV_TYPE_STEP_VIEW), ==, steps);
    for (int i = 0; find(working, RV_TYPE_FORMULA_VIEW, i); i++)
        g_assert_cmpfloat(rv_look_get_scale(find(working, RV_TYPE_FORMULA_VIEW, i)), ==, scale);
    g_assert_true(RV_IS_EDITOR(gtk_window_get_focus(GTK_WINDOW(desk->window))));
}

static void test_presenting_fits_a_small_screen(Desk *desk)
{
    int least_width;
    press("F5");
    gtk_widget_measure(GTK_WIDGET(desk->window), GTK_ORIENTATION_HORIZONTAL, -1, &least_width, NULL,
                       NULL, NULL);
    g_assert_cmpint(least_width, <=, 1024);
}

static void test_folding(Desk *desk)
{
    press("ctrl+2");
    g_assert_null(find(desk->window, RV_TYPE_WORKING, 0));
    type("y' = 3y, y(0) = 1");
    press("ctrl+3 ctrl+1");
    g_assert_nonnull(find(desk->window, RV_TYPE_EDITOR, 0));
    press("ctrl+2");
    g_assert_true(shows_formula(desk->window, "exp(3t)"));
}

static void test_keyboard_reaches_the_plot(Desk *desk)
{
    for (int presses = 0; !RV_IS_CANVAS(gtk_window_get_focus(GTK_WINDOW(desk->window)));) {
        g_assert_cmpint(++presses, <, 60);
        press("Tab");
    }
    g_assert_false(rv_document_is_unsaved(desk->document));
}

static void test_menus_give_back_the_keys(Desk *desk)
{
    click(find(find(desk->window, ADW_TYPE_HEADER_BAR, 0), GTK_TYPE_MENU_BUTTON, 1));
    press("v");
    press("k");
    g_assert_cmpint(rv_look_get_theme(), ==, RV_THEME_DARK);
    click(find_label(desk->window, "Summary"));
    press("Down Return");
    type("y' = y");
    g_assert_cmpstr(rv_document_get_text(desk->document), ==, "y' = y");
}

static void test_help(G_GNUC_UNUSED Desk *desk)
{
    press("F1");
    g_assert_nonnull(find_label(await_window(ADW_TYPE_WINDOW), "Recurrences"));
    press("Escape");
    await_window(RV_TYPE_WINDOW);
    press("ctrl+question");
    g_assert_nonnull(find_label(await_window(GTK_TYPE_SHORTCUTS_WINDOW), "Reveal a step"));
    press("Escape");
    await_window(RV_TYPE_WINDOW);
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    driver_add("/teaching/methods", test_methods);
    driver_add("/teaching/steps-by-hand", test_steps_by_hand);
    driver_add("/teaching/parts", test_parts);
    driver_add("/teaching/switches", test_switches);
    driver_add("/teaching/practising", test_practising);
    driver_add("/teaching/copying", test_copying);
    driver_add("/teaching/long-formulas", test_long_formulas);
    driver_add("/teaching/formulas-are-drawn-when-seen", test_formulas_are_drawn_when_seen);
    driver_add("/teaching/exponential-is-full-size", test_exponential_is_full_size);
    driver_add("/teaching/gallery", test_gallery);
    driver_add("/teaching/steps-never-overlap", test_steps_never_overlap);
    driver_add("/teaching/every-example", test_every_example);
    driver_add("/teaching/presenting", test_presenting);
    driver_add("/teaching/presenting-fits-a-small-screen", test_presenting_fits_a_small_screen);
    driver_add("/teaching/folding", test_folding);
    driver_add("/teaching/keyboard-reaches-the-plot", test_keyboard_reaches_the_plot);
    driver_add("/teaching/menus-give-back-the-keys", test_menus_give_back_the_keys);
    driver_add("/teaching/help", test_help);
    return g_test_run();
}
