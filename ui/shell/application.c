#include "ui/shell/application.h"

#include "ui/common/settings.h"
#include "ui/common/toolkit.h"
#include "ui/shell/window.h"

#define FIRST_EXAMPLE "damped-spring"

struct _RvApplication {
    AdwApplication parent_instance;
};

G_DEFINE_FINAL_TYPE(RvApplication, rv_application, ADW_TYPE_APPLICATION)

/* ui/help/shortcuts.ui lists these for the user. */
static const struct {
    const char *action;
    const char *keys[4];
} shortcuts[] = {
    {"app.new", {"<Control>n"}},
    {"app.quit", {"<Control>q"}},
    {"window.close", {"<Control>w"}},
    {"win.open", {"<Control>o"}},
    {"win.examples", {"<Control><Shift>o"}},
    {"win.save", {"<Control>s"}},
    {"win.save-as", {"<Control><Shift>s"}},
    {"win.export", {"<Control>e"}},
    {"win.report", {"<Control><Shift>e"}},
    {"win.worksheet", {"<Control><Shift>w"}},
    {"win.print", {"<Control>p"}},
    {"win.undo", {"<Control>z"}},
    {"win.redo", {"<Control><Shift>z", "<Control>y"}},
    {"win.mend", {"<Control>Return"}},
    {"win.zoom(1)", {"<Control>plus", "<Control>equal", "<Control>KP_Add"}},
    {"win.zoom(-1)", {"<Control>minus", "<Control>KP_Subtract"}},
    {"win.zoom(0)", {"<Control>0"}},
    {"win.show-problem", {"<Control>1"}},
    {"win.show-working", {"<Control>2"}},
    {"win.show-plots", {"<Control>3"}},
    {"win.decimal", {"<Control>d"}},
    {"win.complex", {"<Control>i"}},
    {"win.side-by-side", {"<Control>b"}},
    {"win.letters", {"<Control>l"}},
    {"win.practise", {"<Control>h"}},
    {"win.reveal(1)", {"<Alt>Right"}},
    {"win.reveal(-1)", {"<Alt>Left"}},
    {"win.view::solution", {"<Alt>1"}},
    {"win.view::roots", {"<Alt>2"}},
    {"win.view::phase", {"<Alt>3"}},
    {"win.view::compare", {"<Alt>4"}},
    {"win.view::twin", {"<Alt>5"}},
    {"win.view::values", {"<Alt>6"}},
    {"win.view::trace", {"<Alt>7"}},
    {"win.view::frequency", {"<Alt>8"}},
    {"win.view::bifurcation", {"<Alt>9"}},
    {"win.present", {"F5"}},
    {"win.reference", {"F1"}},
    {"win.shortcuts", {"<Control>question"}},
};

RvApplication *rv_application_new(void)
{
    rv_toolkit_do_without_opengl();
    return g_object_new(RV_TYPE_APPLICATION, "application-id", RV_APP_ID, "flags",
                        G_APPLICATION_HANDLES_OPEN, NULL);
}

/* Opens a window on each draft that a crash left. FALSE if there was none. */
static gboolean recover(GtkApplication *application)
{
    g_autoptr(GPtrArray) drafts = rv_drafts_claim();
    gboolean has_recovered = FALSE;
    while (drafts->len > 0) {
        RvWindow *window = rv_window_new(application);
        if (rv_window_recover(window, g_ptr_array_steal_index(drafts, 0))) {
            gtk_window_present(GTK_WINDOW(window));
            has_recovered = TRUE;
        } else {
            gtk_window_destroy(GTK_WINDOW(window));
        }
    }
    return has_recovered;
}

static void rv_application_activate(GApplication *application)
{
    if (recover(GTK_APPLICATION(application)))
        return;
    RvWindow *window = rv_window_new(GTK_APPLICATION(application));
    RvDocument *document = rv_solver_get_document(rv_window_get_solver(window));
    rv_document_replace(document, rv_example_find(FIRST_EXAMPLE)->text, NULL);

    /* Selected, so that the first keystroke begins the user's own problem. */
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(document);
    GtkTextIter begin, end;
    gtk_text_buffer_get_bounds(buffer, &begin, &end);
    gtk_text_buffer_select_range(buffer, &begin, &end);
    gtk_window_present(GTK_WINDOW(window));
}

static void rv_application_open(GApplication *application, GFile **files, int count,
                                G_GNUC_UNUSED const char *hint)
{
    recover(GTK_APPLICATION(application));
    GtkWindow *window = gtk_application_get_active_window(GTK_APPLICATION(application));
    if (!window)
        window = GTK_WINDOW(rv_window_new(GTK_APPLICATION(application)));
    for (int i = 0; i < count; i++)
        rv_window_open(RV_WINDOW(window), files[i]);
    gtk_window_present(window);
}

static void on_new(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter,
                   gpointer application)
{
    RvWindow *window = rv_window_new(application);
    /* A blank window needs its editor, even if the last one had it folded away. */
    g_action_group_change_action_state(G_ACTION_GROUP(window), "show-problem",
                                       g_variant_new_boolean(TRUE));
    gtk_window_present(GTK_WINDOW(window));
}

/* Each window asks about its own unsaved work, and the program ends with the last. */
static void on_quit(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter,
                    gpointer application)
{
    g_autoptr(GList) windows = g_list_copy(gtk_application_get_windows(application));
    for (GList *link = windows; link; link = link->next)
        gtk_window_close(link->data);
}

static void on_about(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter,
                     gpointer application)
{
    adw_show_about_window(gtk_application_get_active_window(application), "application-name",
                          g_get_application_name(), "application-icon", RV_APP_ID, "version",
                          RV_VERSION, "comments",
                          _("Explore recurrences and differential equations"), "license-type",
                          GTK_LICENSE_GPL_3_0, NULL);
}

static void update_colour_scheme(GSettings *settings)
{
    /* The schema numbers its choices as AdwColorScheme does. */
    adw_style_manager_set_color_scheme(adw_style_manager_get_default(),
                                       g_settings_get_enum(settings, "colour-scheme"));
}

static void rv_application_startup(GApplication *application)
{
    static const GActionEntry actions[] = {
        {.name = "new", .activate = on_new},
        {.name = "quit", .activate = on_quit},
        {.name = "about", .activate = on_about},
    };
    G_APPLICATION_CLASS(rv_application_parent_class)->startup(application);
    gtk_source_init();
    /* A thick cursor can be found from the back of a room. */
    g_object_set(gtk_settings_get_default(), "gtk-cursor-aspect-ratio", 0.1, NULL);
    gtk_window_set_default_icon_name(RV_APP_ID);

    g_autoptr(GAction) scheme = g_settings_create_action(rv_settings(), "colour-scheme");
    g_action_map_add_action(G_ACTION_MAP(application), scheme);
    g_action_map_add_action_entries(G_ACTION_MAP(application), actions, G_N_ELEMENTS(actions),
                                    application);
    for (gsize i = 0; i < G_N_ELEMENTS(shortcuts); i++)
        gtk_application_set_accels_for_action(GTK_APPLICATION(application), shortcuts[i].action,
                                              shortcuts[i].keys);

    g_signal_connect(rv_settings(), "changed::colour-scheme", G_CALLBACK(update_colour_scheme),
                     NULL);
    update_colour_scheme(rv_settings());
}

static int rv_application_handle_local_options(G_GNUC_UNUSED GApplication *application,
                                               GVariantDict *options)
{
    if (!g_variant_dict_contains(options, "version"))
        return -1;
    g_print("resolvent %s\n", RV_VERSION);
    return 0;
}

static void rv_application_class_init(RvApplicationClass *class)
{
    GApplicationClass *application = G_APPLICATION_CLASS(class);
    application->handle_local_options = rv_application_handle_local_options;
    application->startup = rv_application_startup;
    application->activate = rv_application_activate;
    application->open = rv_application_open;
}

static void rv_application_init(RvApplication *self)
{
    GApplication *application = G_APPLICATION(self);
    g_application_add_main_option(application, "version", 0, G_OPTION_FLAG_NONE, G_OPTION_ARG_NONE,
                                  _("Print the version and exit"), NULL);
    g_application_set_option_context_parameter_string(application, _("[FILE…]"));
    g_application_set_option_context_summary(application,
                                             _("Explore recurrences and differential equations"));
}
