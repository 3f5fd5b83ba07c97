/* What a screen reader is told: the program's accessibility tree, read over AT-SPI's bus. */
#include "tests/window/driver.h"

#include <signal.h>

#define ACCESSIBLE "org.a11y.atspi.Accessible"

/* A control or a formula with no name, or with only the name of its class. */
#define NAMELESS                                                                                   \
    "^(.*button|.*box|.*menu item|slider|switch|text|entry|.*tab|math): *((Gtk|Adw|Rv)\\w+)?$"

static GDBusConnection *bus;

/* NULL if the object has gone, as happens while the window is changing. */
static GVariant *ask(const char *owner, const char *path, const char *interface, const char *method,
                     GVariant *arguments)
{
    g_autoptr(GVariant) reply =
        g_dbus_connection_call_sync(bus, owner, path, interface, method, arguments, NULL,
                                    G_DBUS_CALL_FLAGS_NONE, -1, NULL, NULL);
    return reply ? g_variant_get_child_value(reply, 0) : NULL;
}

static void connect_to_bus(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GDBusConnection) session = g_bus_get_sync(G_BUS_TYPE_SESSION, NULL, &error);
    g_assert_no_error(error);
    g_autoptr(GVariant) reply = g_dbus_connection_call_sync(
        session, "org.a11y.Bus", "/org/a11y/bus", "org.a11y.Bus", "GetAddress", NULL, NULL,
        G_DBUS_CALL_FLAGS_NONE, -1, NULL, &error);
    g_assert_no_error(error);
    const char *address;
    g_variant_get(reply, "(&s)", &address);
    bus = g_dbus_connection_new_for_address_sync(address,
                                                 G_DBUS_CONNECTION_FLAGS_AUTHENTICATION_CLIENT |
                                                     G_DBUS_CONNECTION_FLAGS_MESSAGE_BUS_CONNECTION,
                                                 NULL, NULL, &error);
    g_assert_no_error(error);
}

/* Appends a line "role: name" for the object and each below it. */
static void read_tree(const char *owner, const char *path, GString *lines)
{
    g_autoptr(GVariant) role = ask(owner, path, ACCESSIBLE, "GetRoleName", NULL);
    g_autoptr(GVariant) boxed = ask(owner, path, "org.freedesktop.DBus.Properties", "Get",
                                    g_variant_new("(ss)", ACCESSIBLE, "Name"));
    g_autoptr(GVariant) children = ask(owner, path, ACCESSIBLE, "GetChildren", NULL);
    if (!role || !boxed || !children)
        return;
    g_autoptr(GVariant) name = g_variant_get_variant(boxed);
    g_string_append_printf(lines, "%s: %s\n", g_variant_get_string(role, NULL),
                           g_variant_get_string(name, NULL));
    for (gsize i = 0; i < g_variant_n_children(children); i++) {
        const char *child_owner, *child_path;
        g_variant_get_child(children, i, "(&s&o)", &child_owner, &child_path);
        read_tree(child_owner, child_path, lines);
    }
}

static gboolean read_desktop(GString *lines, const char *awaited)
{
    g_string_truncate(lines, 0);
    read_tree("org.a11y.atspi.Registry", "/org/a11y/atspi/accessible/root", lines);
    return g_regex_match_simple(awaited, lines->str, G_REGEX_MULTILINE, 0);
}

/* Waits until a line matches `awaited`, and then nothing may be nameless. */
static void check_tree(const char *awaited)
{
    g_autoptr(GString) lines = g_string_new(NULL);
    for (gint64 end = g_get_monotonic_time() + G_TIME_SPAN_MINUTE; !read_desktop(lines, awaited);) {
        if (g_get_monotonic_time() > end)
            g_error("no line matches %s in this tree:\n%s", awaited, lines->str);
        g_usleep(G_USEC_PER_SEC / 20);
    }
    if (g_regex_match_simple(NAMELESS, lines->str, G_REGEX_MULTILINE, 0))
        g_error("something has no name in this tree:\n%s", lines->str);
}

/* Commands for xdotool, each with a line of the tree that follows it. */
static const struct {
    const char *input, *awaited;
} tour[] = {
    {"key alt+3", "^image: Stable spiral"},
    {"key alt+4", "^image: .*Euler"},
    {"key ctrl+e", "^spin button: Width$"},
    {"key alt+r", "tab: Report$[\\s\\S]*^image: Page 1 of \\d$"},
    {"key alt+w", "^image: Page 1 of(?![\\s\\S]*combo box: Working)[\\s\\S]*Questions"},
    {"key Escape", "\\A(?![\\s\\S]*Questions)[\\s\\S]*Examples"},
    {"key alt+6", "^label: 12$"},
    {"key ctrl+b alt+Right", "button: Next Step$"},
    {"type 1/(s+2)", "^combo box: .*(Sense of the fraction|Laplace transform)"},
    {"type +sine(s)", "button: .*\\bsin\\b"},
    {"key F5", "button: Stop Presenting$"},
    {"key Escape", "button: Examples$"},
    {"key ctrl+shift+o", "Hanoi"},
};

static void test_tree(void)
{
    connect_to_bus();
    g_autoptr(GError) error = NULL;
    g_autoptr(GSubprocessLauncher) launcher = g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_NONE);
    g_subprocess_launcher_unsetenv(launcher, "GTK_A11Y");
    g_autoptr(GSubprocess) program =
        g_subprocess_launcher_spawn(launcher, &error, g_getenv("RV_PROGRAM"), NULL);
    g_assert_no_error(error);

    check_tree("^math: y equals e to the power minus 0.2 t");
    check_tree("^image: A plot of the solution for t from 0 to 12");
    check_tree("^image: The complex plane");
    for (gsize i = 0; i < G_N_ELEMENTS(tour); i++) {
        xdo("%s", tour[i].input);
        check_tree(tour[i].awaited);
    }

    g_subprocess_send_signal(program, SIGTERM);
    g_assert_true(g_subprocess_wait(program, NULL, NULL));
    g_clear_object(&bus);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/speaking/tree", test_tree);
    return g_test_run();
}
