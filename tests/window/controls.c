/* The tabs and switches: which are offered, how they look, and what is remembered of them. */
#include "tests/window/driver.h"

#include "ui/common/settings.h"
#include "ui/problem/editor.h"
#include "ui/working/working.h"

static GtkWidget *find_button(Desk *desk, const char *label)
{
    GtkWidget *button;
    for (int i = 0; (button = find(desk->window, GTK_TYPE_BUTTON, i)); i++)
        if (g_strcmp0(gtk_button_get_label(GTK_BUTTON(button)), label) == 0)
            break;
    return button;
}

static void test_only_what_applies(Desk *desk)
{
    static const struct {
        const char *text, *offered, *withheld;
    } rows[] = {
        {"y'' + y = 0", "Complex", "Letters"},
        {"y'' - y = 0", "Decimal", "Complex"},
        {"y'' + sin(y) = 0, y(0) = 1, y'(0) = 0", "Phase", "Complex"},
        {"y'' + k y = 0", "Practise", "Decimal"},
        {"T(n) = 2T(n/2) + n, T(1) = 0", "Table", "Roots"},
        {"gcd(x^2 - 1, x - 1)", "Roots", "Practise"},
        {"", "Notation", "Solution"},
        {"", "Notation", "One by One"},
        {"", "Notation", "Reset"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_test_message("%s", rows[i].text);
        pose(desk, rows[i].text);
        g_assert_nonnull(find_button(desk, rows[i].offered));
        g_assert_null(find_button(desk, rows[i].withheld));
    }
}

static void test_plots_offer_only_what_applies(Desk *desk)
{
    pose(desk, "y'' + sin(y) = 0, y(0) = 1, y'(0) = 0");
    press("alt+3");
    g_assert_null(find_button(desk, "Clear"));
    point(find(desk->window, RV_TYPE_CANVAS, 0), (RvPoint){150, 150});
    xdo("click 1");
    settle();
    click(find_button(desk, "Clear"));
    g_assert_null(find_button(desk, "Clear"));

    press("alt+4");
    click(find_label(desk->window, "Methods"));
    g_assert_nonnull(find_label(desk->window, "In doubles"));
    g_assert_null(find_label(desk->window, "Exact"));
    press("Escape");
}

static void test_switches_stay_under_the_pointer(Desk *desk)
{
    static const char *const labels[] = {"Side by Side", "One by One", "Practise",
                                         "Complex",      "Decimal",    "Letters"};
    for (gsize i = 0; i < G_N_ELEMENTS(labels); i++) {
        GtkToggleButton *button = GTK_TOGGLE_BUTTON(find_button(desk, labels[i]));
        g_test_message("%s", labels[i]);
        click(button);
        g_assert_true(gtk_toggle_button_get_active(button));
        xdo("mousemove_relative 1 0 click 1");
        settle();
        g_assert_false(gtk_toggle_button_get_active(button));
    }
}

static void test_columns_differ(Desk *desk)
{
    press("ctrl+b");
    RvWorking *first = find(desk->window, RV_TYPE_WORKING, 0);
    RvWorking *second = find(desk->window, RV_TYPE_WORKING, 1);
    rv_working_set_method(second, "jordan");
    rv_working_set_method(first, "jordan");
    g_assert_cmpstr(rv_working_get_method(first), ==, "jordan");
    g_assert_cmpstr(rv_working_get_method(second), !=, "jordan");
    rv_working_set_method(second, "jordan");
    g_assert_cmpstr(rv_working_get_method(first), !=, "jordan");

    /* Neither's method suits these. */
    static const char *const texts[] = {"a(n+1) = 2a(n)", "y' = y^2", "gcd(x^2 - 1, x - 1)"};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        pose(desk, texts[i]);
        g_assert_cmpstr(rv_working_get_method(first), !=, rv_working_get_method(second));
    }
}

/* How opaque the button is drawn at `x`, half-way down, from 0 to 255. */
static int opacity_at(GtkWidget *button, int x)
{
    GtkWidget *parent = gtk_widget_get_parent(button);
    graphene_rect_t bounds;
    g_assert_true(gtk_widget_compute_bounds(button, parent, &bounds));
    GtkSnapshot *snapshot = gtk_snapshot_new();
    gtk_widget_snapshot_child(parent, button, snapshot);
    g_autoptr(GskRenderNode) node = gtk_snapshot_free_to_node(snapshot);
    cairo_surface_t *pixel = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 1, 1);
    cairo_t *cr = cairo_create(pixel);
    cairo_translate(cr, -(int)bounds.origin.x - x,
                    -(int)(bounds.origin.y + bounds.size.height / 2));
    gsk_render_node_draw(node, cr);
    cairo_destroy(cr);
    cairo_surface_flush(pixel);
    int opacity = (int)(*(guint32 *)(gpointer)cairo_image_surface_get_data(pixel) >> 24);
    cairo_surface_destroy(pixel);
    return opacity;
}

static void test_toggles_look_like_toggles(Desk *desk)
{
    GtkWidget *decimal = find_button(desk, "Decimal");
    g_assert_cmpint(opacity_at(find_button(desk, "Reset"), 0), ==, 0);
    g_assert_cmpint(opacity_at(find_button(desk, "Pin"), 0), >, 40);
    g_assert_cmpint(opacity_at(decimal, 0), >, 40);
    g_assert_cmpint(opacity_at(decimal, 2), <, 40);
    press("ctrl+d");
    g_assert_cmpint(opacity_at(decimal, 2), ==, 255);
}

/* Closes the window, and starts the program again. */
static RvWindow *restart(RvWindow *window)
{
    GApplication *application = G_APPLICATION(gtk_window_get_application(GTK_WINDOW(window)));
    g_object_add_weak_pointer(G_OBJECT(window), (gpointer *)&window);
    gtk_window_close(GTK_WINDOW(window));
    WAIT_UNTIL(!window);
    g_application_activate(application);
    return await_window(RV_TYPE_WINDOW);
}

static void forget(void)
{
    g_settings_reset(rv_settings(), "view");
    g_settings_reset(rv_settings(), "method");
    g_settings_reset(rv_settings(), "folded-panes");
}

static void test_remembered(Desk *desk)
{
    rv_working_set_method(find(desk->window, RV_TYPE_WORKING, 0), "jordan");
    press("alt+3 ctrl+1 ctrl+b");
    RvWindow *next = restart(desk->window);
    g_autoptr(GVariant) view = g_action_group_get_action_state(G_ACTION_GROUP(next), "view");
    g_assert_cmpstr(g_variant_get_string(view, NULL), ==, "phase");
    g_assert_cmpstr(rv_working_get_method(find(next, RV_TYPE_WORKING, 0)), ==, "jordan");
    g_assert_null(find(next, RV_TYPE_EDITOR, 0));
    g_assert_nonnull(find(next, RV_TYPE_CANVAS, 0));

    press("ctrl+n");
    WAIT_UNTIL(!gtk_window_is_active(GTK_WINDOW(next)));
    g_assert_nonnull(find(await_window(RV_TYPE_WINDOW), RV_TYPE_EDITOR, 0));
    forget();
}

static void test_senseless_settings(Desk *desk)
{
    GApplication *application = G_APPLICATION(gtk_window_get_application(GTK_WINDOW(desk->window)));
    g_settings_set_string(rv_settings(), "view", "none such");
    g_settings_set_string(rv_settings(), "method", "none such");
    g_settings_set_strv(rv_settings(), "folded-panes",
                        (const char *const[]){"plots", "working", "problem", "other", NULL});
    g_application_activate(application);
    WAIT_UNTIL(!gtk_window_is_active(GTK_WINDOW(desk->window)));
    RvWindow *next = await_window(RV_TYPE_WINDOW);
    g_assert_nonnull(find(next, RV_TYPE_EDITOR, 0));
    press("ctrl+2 ctrl+3");
    g_assert_nonnull(find_label(next, "1. "));
    figure_of(find(next, RV_TYPE_CANVAS, 0));
    forget();
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    driver_add("/controls/only-what-applies", test_only_what_applies);
    driver_add("/controls/plots-offer-only-what-applies", test_plots_offer_only_what_applies);
    driver_add("/controls/switches-stay-under-the-pointer", test_switches_stay_under_the_pointer);
    driver_add("/controls/columns-differ", test_columns_differ);
    driver_add("/controls/toggles-look-like-toggles", test_toggles_look_like_toggles);
    driver_add("/controls/remembered", test_remembered);
    driver_add("/controls/senseless-settings", test_senseless_settings);
    return g_test_run();
}
