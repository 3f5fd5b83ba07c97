/* Saving, opening, exporting and recovering. */
#include "tests/window/driver.h"

#include "core/base/limits.h"
#include "ui/common/settings.h"
#include "ui/dialogs/export-dialog.h"
#include "ui/dialogs/figure-form.h"
#include "ui/problem/slider-row.h"

#include <locale.h>
#include <signal.h>
#include <sys/resource.h>

static char *read_file(const char *path)
{
    char *contents = NULL;
    g_assert_true(g_file_get_contents(path, &contents, NULL, NULL));
    return contents;
}

static GFile *write_file(const char *name, const char *contents, gssize length)
{
    g_autofree char *path = g_build_filename(g_get_home_dir(), name, NULL);
    g_assert_true(g_file_set_contents(path, contents, length, NULL));
    return g_file_new_for_path(path);
}

static guint count_windows(Desk *desk)
{
    return g_list_length(
        gtk_application_get_windows(gtk_window_get_application(GTK_WINDOW(desk->window))));
}

/* Whether a draft on disk ends with `text`; or for "", whether there is any. */
static gboolean has_draft(const char *text)
{
    g_autofree char *folder = g_build_filename(g_get_user_state_dir(), "resolvent/drafts", NULL);
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *name; listing && (name = g_dir_read_name(listing));) {
        g_autofree char *path = g_build_filename(folder, name, NULL), *contents = NULL;
        if (g_str_has_suffix(name, ".draft") && g_file_get_contents(path, &contents, NULL, NULL) &&
            g_str_has_suffix(contents, text))
            return TRUE;
    }
    return FALSE;
}

static void test_save(Desk *desk)
{
    type("y' = 2y");
    WAIT_UNTIL(has_draft("y' = 2y"));
    press("ctrl+s");
    g_free(choose_file("growth"));
    WAIT_UNTIL(!rv_document_is_unsaved(desk->document));
    g_assert_cmpstr(gtk_window_get_title(GTK_WINDOW(desk->window)), ==, "growth.rsv");
    g_assert_false(has_draft(""));

    await_window(RV_TYPE_WINDOW);
    type(" + 1");
    press("ctrl+s");
    WAIT_UNTIL(!rv_document_is_unsaved(desk->document));
    g_autofree char *saved = read_file(g_file_peek_path(rv_document_get_file(desk->document)));
    g_assert_cmpstr(saved, ==, "y' = 2y + 1");

    g_auto(GStrv) recent = g_settings_get_strv(rv_settings(), "recent-files");
    g_assert_true(g_str_has_suffix(recent[0], "/growth.rsv"));
}

static void test_failed_save(Desk *desk)
{
    g_autoptr(GFile) file = g_file_new_build_filename(g_get_home_dir(), "gone", "a.rsv", NULL);
    rv_document_replace(desk->document, "y' = y", file);
    type(" + 1");
    press("ctrl+w");
    await_window(ADW_TYPE_MESSAGE_DIALOG);
    press("Return");
    WAIT_UNTIL(find_label(await_window(GTK_TYPE_WINDOW), "Could Not Save"));
    press("Escape");
    g_assert_true(rv_document_is_unsaved(desk->document));
    WAIT_UNTIL(has_draft("y' = y + 1"));
}

static void assert_holds(GFile *file, const char *text)
{
    g_autofree char *contents = read_file(g_file_peek_path(file));
    g_assert_cmpstr(contents, ==, text);
}

/* Ctrl+S must ask, for this reason, and touch the file only when told to. */
static void assert_saving_asks(RvDocument *document, const char *reason)
{
    GFile *file = rv_document_get_file(document);
    g_autofree char *before = read_file(g_file_peek_path(file));
    press("ctrl+s");
    g_assert_nonnull(find_label(await_window(ADW_TYPE_MESSAGE_DIALOG), reason));
    press("Return");
    await_window(RV_TYPE_WINDOW);
    assert_holds(file, before);

    press("ctrl+s");
    click(find(await_window(ADW_TYPE_MESSAGE_DIALOG), GTK_TYPE_BUTTON, 1));
    WAIT_UNTIL(!rv_document_is_unsaved(document));
    assert_holds(file, rv_document_get_text(document));
    await_window(RV_TYPE_WINDOW);
}

static void test_file_changed_elsewhere(Desk *desk)
{
    g_autoptr(GFile) file = write_file("shared.rsv", "y' = 3y", -1);
    rv_document_replace(desk->document, "y' = y", file);
    type(" + 1");
    assert_saving_asks(desk->document, "Another program has changed it");

    g_autofree char *grown = g_strnfill(3 << 20, '#');
    g_object_unref(write_file("shared.rsv", grown, -1));
    type("0");
    assert_saving_asks(desk->document, "can no longer be read");

    g_object_unref(write_file("shared.rsv", "\x81\x8d", -1));
    type("0");
    assert_saving_asks(desk->document, "can no longer be read");

    g_assert_true(g_file_delete(file, NULL, NULL));
    type("0");
    press("ctrl+s");
    WAIT_UNTIL(!rv_document_is_unsaved(desk->document));
    assert_holds(file, "y' = y + 1000");
}

static void test_save_through_link(Desk *desk)
{
    g_autoptr(GFile) real = write_file("real.rsv", "y' = y", -1);
    g_autoptr(GFile) link = g_file_new_build_filename(g_get_home_dir(), "link.rsv", NULL);
    g_assert_true(g_file_make_symbolic_link(link, "real.rsv", NULL, NULL));
    rv_document_replace(desk->document, "y' = y", link);
    type(" + 1");

    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    g_autoptr(GAsyncResult) result = NULL;
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){2, usual.rlim_max});
    rv_document_save_async(desk->document, link, FALSE, keep_result, &result);
    WAIT_UNTIL(result);
    setrlimit(RLIMIT_FSIZE, &usual);
    g_assert_false(rv_document_save_finish(desk->document, result, NULL));
    assert_holds(real, "y' = y");

    press("ctrl+s");
    WAIT_UNTIL(!rv_document_is_unsaved(desk->document));
    assert_holds(real, "y' = y + 1");
}

static void test_closing_asks(Desk *desk)
{
    type("y' = 5y");
    press("ctrl+q");
    await_window(ADW_TYPE_MESSAGE_DIALOG);
    press("Escape");
    await_window(RV_TYPE_WINDOW);

    gtk_widget_activate_action(GTK_WIDGET(desk->window), "win.example", "s", "hanoi");
    await_window(ADW_TYPE_MESSAGE_DIALOG);
    press("Escape");
    await_window(RV_TYPE_WINDOW);
    g_assert_cmpstr(rv_document_get_text(desk->document), ==, "y' = 5y");

    WAIT_UNTIL(has_draft("y' = 5y"));
    press("ctrl+w");
    click(find_label(await_window(ADW_TYPE_MESSAGE_DIALOG), "Discard"));
    WAIT_UNTIL(!desk->window);
    g_assert_false(has_draft(""));
}

static void test_open(Desk *desk)
{
    static const char utf16[] = "\xff\xfey\0'\0=\0y\0\r\0\n\0";
    g_autoptr(GFile) first = write_file("<b> & _.rsv", utf16, sizeof utf16 - 1);
    g_autoptr(GFile) second = write_file("second.rsv", "y' = -y", -1);
    rv_window_open(desk->window, first);
    WAIT_UNTIL(rv_document_get_file(desk->document));
    settle();
    g_assert_cmpstr(rv_document_get_text(desk->document), ==, "y'=y\n");
    g_assert_nonnull(find_label(desk->window, "<b> & _.rsv"));

    click(find(find(desk->window, ADW_TYPE_HEADER_BAR, 0), GTK_TYPE_MENU_BUTTON, 0));
    g_assert_nonnull(find_label(find(desk->window, GTK_TYPE_POPOVER, 0), "<b> & _.rsv"));
    press("Escape");

    rv_window_open(desk->window, second);
    rv_window_open(desk->window, second);
    WAIT_UNTIL(count_windows(desk) > 1);
    g_autoptr(GFile) missing = g_file_new_build_filename(g_get_home_dir(), "<i>.rsv", NULL);
    rv_window_open(desk->window, missing);
    g_assert_nonnull(find_label(await_window(ADW_TYPE_MESSAGE_DIALOG), "“<i>.rsv”"));
    g_assert_cmpint(count_windows(desk), ==, 2);
}

static void test_export(Desk *desk)
{
    static const char *const kinds[][2] = {
        {"plot.svg", "<svg"}, {"plot.pdf", "%PDF"}, {"plot.png", "PNG"}, {"plot.csv", "\ny,0,1"}};
    for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++) {
        press("ctrl+e");
        await_window(RV_TYPE_EXPORT_DIALOG);
        press("Return");
        g_autofree char *path = choose_file(kinds[i][0]);
        await_window(RV_TYPE_WINDOW);
        g_autofree char *contents = read_file(path);
        g_assert_nonnull(strstr(contents, kinds[i][1]));
        g_assert_nonnull(find_label(desk->window, kinds[i][0]));
    }
}

static void test_export_size(G_GNUC_UNUSED Desk *desk)
{
    g_settings_set_uint(rv_settings(), "export-format", RV_FORMAT_PNG);
    g_settings_set_uint(rv_settings(), "export-unit", 2);
    press("ctrl+e");
    GtkWidget *form = find(await_window(RV_TYPE_EXPORT_DIALOG), RV_TYPE_FIGURE_FORM, 0);
    gtk_spin_button_set_value(find(form, GTK_TYPE_SPIN_BUTTON, 0), 1);
    g_assert_cmpfloat(rv_figure_form_get_export(RV_FIGURE_FORM(form)).width, >=,
                      RV_MIN_FIGURE_SIDE);
    gtk_spin_button_set_value(find(form, GTK_TYPE_SPIN_BUTTON, 0), 1234);
    gtk_spin_button_set_value(find(form, GTK_TYPE_SPIN_BUTTON, 1), 777);
    press("Return");
    g_autofree char *path = choose_file("sized.png");
    await_window(RV_TYPE_WINDOW);
    g_autoptr(GdkTexture) image = gdk_texture_new_from_filename(path, NULL);
    g_assert_cmpint(gdk_texture_get_width(image), ==, 1234);
    g_assert_cmpint(gdk_texture_get_height(image), ==, 777);
    g_assert_cmpuint(g_settings_get_uint(rv_settings(), "export-format"), ==, RV_FORMAT_PNG);
}

static void test_report(Desk *desk)
{
    rv_window_show_example(desk->window, rv_example_find("euler-spiral"));
    settle();
    press("ctrl+shift+e");
    click(find_label(await_window(RV_TYPE_EXPORT_DIALOG), "Error against step size"));
    click(find_label(await_window(RV_TYPE_EXPORT_DIALOG), "Export…"));
    g_autofree char *path = choose_file("handout.tex");
    await_window(RV_TYPE_WINDOW);
    g_autofree char *latex = read_file(path);
    g_auto(GStrv) pieces = g_strsplit(latex, "\\begin{tikzpicture}", -1);
    g_assert_nonnull(strstr(latex, "Euler spirals out"));
    g_assert_cmpuint(g_strv_length(pieces), ==, 4);
}

static void test_worksheet(Desk *desk)
{
    g_object_unref(write_file("<b>&.rsv", "L{t^n}; n = 2 in 1..3", -1));
    pose(desk, "y' = k y\nk = 2 in 1..4");
    press("ctrl+shift+w");
    GtkWidget *dialog = await_window(RV_TYPE_EXPORT_DIALOG);
    WAIT_UNTIL(find_label(dialog, "only 4 variants"));
    g_assert_nonnull(find(dialog, GTK_TYPE_DRAWING_AREA, 1));
    click(find_label(dialog, "Add…"));
    g_free(choose_file("<b>&.rsv"));
    WAIT_UNTIL(find_label(dialog, "only 7 variants"));
    g_assert_nonnull(find_label(dialog, "<b>&.rsv"));
    click(find_label(await_window(RV_TYPE_EXPORT_DIALOG), "Export…"));
    g_autofree char *path = choose_file("sheet.tex");
    await_window(RV_TYPE_WINDOW);
    g_autofree char *latex = read_file(path);
    g_assert_nonnull(strstr(latex, "\\question{7}{\\mathcal{L}"));
    g_assert_nonnull(strstr(latex, "{}Worksheet\\par"));
}

static void test_print(Desk *desk)
{
    g_autofree char *folder = g_get_current_dir(),
                    *path = g_build_filename(g_get_home_dir(), "output.pdf", NULL);
    g_assert_no_errno(chdir(g_get_home_dir())); /* where GTK prints to a file */
    g_object_set(gtk_settings_get_default(), "gtk-print-backends", "file", NULL);
    press("ctrl+3");
    pose(desk, "y' = -y\ny(0) = 1");
    press("ctrl+p");
    GtkWidget *printing = await_window(GTK_TYPE_DIALOG),
              *dialog = GTK_WIDGET(gtk_window_get_transient_for(GTK_WINDOW(printing)));
    g_assert_true(gtk_check_button_get_active(find(dialog, GTK_TYPE_CHECK_BUTTON, 0)));
    WAIT_UNTIL(find(dialog, GTK_TYPE_DRAWING_AREA, 0));
    /* The list of printers is a tree view in older versions of GTK. */
    WAIT_UNTIL(find_label(printing, "Print to File") || find(printing, GTK_TYPE_TREE_VIEW, 0));
    if (find_label(printing, "Print to File")) {
        click(find_label(printing, "Print to File"));
    } else {
        point(find(printing, GTK_TYPE_TREE_VIEW, 0), (RvPoint){80, 45});
        xdo("click 1");
        settle();
    }
    press("alt+p");
    await_window(RV_TYPE_WINDOW);
    WAIT_UNTIL(g_file_test(path, G_FILE_TEST_EXISTS));
    g_autofree char *pdf = NULL;
    gsize length;
    g_assert_true(g_file_get_contents(path, &pdf, &length, NULL));
    g_assert_true(g_str_has_prefix(pdf, "%PDF-"));
    g_assert_cmpuint(length, >, 10000); /* blank pages take a tenth of that */
    g_assert_no_errno(chdir(folder));
}

/* Few machines have such a locale installed, so one is compiled here. */
static gboolean use_decimal_comma(void)
{
    g_autoptr(GFile) source = write_file("comma.def",
                                         "LC_NUMERIC\n"
                                         "decimal_point \",\"\n"
                                         "thousands_sep \"\"\n"
                                         "grouping -1\n"
                                         "END LC_NUMERIC\n",
                                         -1);
    g_autofree char *target = g_build_filename(g_get_home_dir(), "comma", NULL);
    g_autoptr(GSubprocess) compiler =
        g_subprocess_new(G_SUBPROCESS_FLAGS_STDERR_SILENCE, NULL, "localedef", "--force", "-i",
                         g_file_peek_path(source), target, NULL);
    return compiler && g_subprocess_wait(compiler, NULL, NULL) && setlocale(LC_NUMERIC, "comma");
}

static void test_decimal_comma(Desk *desk)
{
    if (!use_decimal_comma()) {
        g_test_skip("localedef could not make a locale with a decimal comma");
        return;
    }
    pose(desk, "y' = 0\ny(0) = k\nk = 0.4 in 0..1");
    gtk_widget_grab_focus(find(find(desk->window, RV_TYPE_SLIDER_ROW, 0), GTK_TYPE_SCALE, 0));
    press("Right");
    g_assert_true(g_str_has_suffix(rv_document_get_text(desk->document), "k = 0.41 in 0..1"));

    press("ctrl+e");
    await_window(RV_TYPE_EXPORT_DIALOG);
    press("Return");
    g_autofree char *path = choose_file("comma.csv");
    await_window(RV_TYPE_WINDOW);
    g_autofree char *csv = read_file(path);
    g_assert_nonnull(strstr(csv, "\ny,0,0.41\n"));
    setlocale(LC_NUMERIC, "");
}

/* Types " + 42" into the program itself and kills it. This process stands for its next run. */
static void crash_while_editing(const char *program, GFile *file)
{
    g_autoptr(GSubprocess) process =
        g_subprocess_new(G_SUBPROCESS_FLAGS_NONE, NULL, program, g_file_peek_path(file), NULL);
    g_autofree char *name = g_file_get_basename(file);
    xdo("search --sync --onlyvisible --name %s windowactivate --sync", name);
    type(" + 42");
    WAIT_UNTIL(has_draft(" + 42"));

    g_autoptr(GPtrArray) while_it_lives = rv_drafts_claim();
    g_assert_cmpuint(while_it_lives->len, ==, 0);
    g_subprocess_force_exit(process);
    g_subprocess_wait(process, NULL, NULL);
}

static RvDocument *recover(Desk *desk)
{
    g_application_activate(G_APPLICATION(gtk_window_get_application(GTK_WINDOW(desk->window))));
    WAIT_UNTIL(await_window(RV_TYPE_WINDOW) != desk->window);
    return rv_solver_get_document(rv_window_get_solver(await_window(RV_TYPE_WINDOW)));
}

static void test_recovery(Desk *desk)
{
    g_autoptr(GFile) file = write_file("lesson.rsv", "y' = y", -1);
    crash_while_editing(g_getenv("RV_PROGRAM"), file);
    RvDocument *document = recover(desk);
    g_assert_cmpstr(rv_document_get_text(document), ==, "y' = y + 42");
    g_assert_true(g_file_equal(rv_document_get_file(document), file));
    g_assert_true(rv_document_is_unsaved(document));
    assert_holds(file, "y' = y");

    click(find_label(await_window(RV_TYPE_WINDOW), "Discard"));
    WAIT_UNTIL(g_str_equal(rv_document_get_text(document), "y' = y"));
    g_assert_false(has_draft(""));
}

static void test_recovery_saves_unasked(Desk *desk)
{
    g_autoptr(GFile) file = write_file("untouched.rsv", "y' = y\r\ny(0) = 1", -1);
    crash_while_editing(g_getenv("RV_PROGRAM"), file);
    RvDocument *document = recover(desk);
    press("1 ctrl+z");
    g_assert_true(rv_document_is_unsaved(document));
    press("ctrl+s");
    WAIT_UNTIL(!rv_document_is_unsaved(document));
    assert_holds(file, "y' = y\ny(0) = 1 + 42");
}

static void test_recovery_sees_changes(Desk *desk)
{
    g_autoptr(GFile) file = write_file("changed.rsv", "y' = y", -1);
    crash_while_editing(g_getenv("RV_PROGRAM"), file);
    g_object_unref(write_file("changed.rsv", "y' = 3y", -1));
    assert_saving_asks(recover(desk), "Another program has changed it");
}

/* Version 0.1.0 noted no checksum. */
static void test_recovery_without_checksum(Desk *desk)
{
    g_autoptr(GFile) file = write_file("an old one.rsv", "y' = y", -1);
    g_autofree char *folder = g_build_filename(g_get_user_state_dir(), "resolvent/drafts", NULL);
    g_autofree char *path = g_build_filename(folder, "old.draft", NULL),
                    *uri = g_file_get_uri(file);
    g_autofree char *draft = g_strconcat(uri, "\ny' = 2y\ny(0) = 1", NULL);
    g_mkdir_with_parents(folder, 0700);
    g_assert_true(g_file_set_contents(path, draft, -1, NULL));
    assert_saving_asks(recover(desk), "It may have changed");
    assert_holds(file, "y' = 2y\ny(0) = 1");
}

/* A copy of the program has neither its build folder nor an installation beside it. */
static void test_start_without_schema(Desk *desk)
{
    g_autoptr(GFile) program = g_file_new_for_path(g_getenv("RV_PROGRAM"));
    g_autoptr(GFile) copy = g_file_new_build_filename(g_get_home_dir(), "lone/bin/resolvent", NULL);
    g_autoptr(GFile) folder = g_file_get_parent(copy);
    g_assert_true(g_file_make_directory_with_parents(folder, NULL, NULL));
    g_assert_true(g_file_copy(program, copy, G_FILE_COPY_NONE, NULL, NULL, NULL, NULL));
    g_autoptr(GFile) file = write_file("lone.rsv", "y' = y", -1);
    crash_while_editing(g_file_peek_path(copy), file);
    g_assert_cmpstr(rv_document_get_text(recover(desk)), ==, "y' = y + 42");
}

static void test_choices_are_remembered(Desk *desk)
{
    GtkApplication *application = gtk_window_get_application(GTK_WINDOW(desk->window));
    gtk_paned_set_position(find(desk->window, GTK_TYPE_PANED, 0), 444);
    press("ctrl+d ctrl+w");
    WAIT_UNTIL(!desk->window);

    g_action_group_activate_action(G_ACTION_GROUP(application), "new", NULL);
    RvWindow *next = await_window(RV_TYPE_WINDOW);
    g_autoptr(GVariant) decimal = g_action_group_get_action_state(G_ACTION_GROUP(next), "decimal");
    g_assert_true(g_variant_get_boolean(decimal));
    g_assert_cmpint(gtk_paned_get_position(find(next, GTK_TYPE_PANED, 0)), ==, 444);
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    driver_add("/files/save", test_save);
    driver_add("/files/failed-save", test_failed_save);
    driver_add("/files/file-changed-elsewhere", test_file_changed_elsewhere);
    driver_add("/files/save-through-link", test_save_through_link);
    driver_add("/files/closing-asks", test_closing_asks);
    driver_add("/files/open", test_open);
    driver_add("/files/export", test_export);
    driver_add("/files/export-size", test_export_size);
    driver_add("/files/report", test_report);
    driver_add("/files/worksheet", test_worksheet);
    driver_add("/files/print", test_print);
    driver_add("/files/decimal-comma", test_decimal_comma);
    driver_add("/files/recovery", test_recovery);
    driver_add("/files/recovery-saves-unasked", test_recovery_saves_unasked);
    driver_add("/files/recovery-sees-changes", test_recovery_sees_changes);
    driver_add("/files/recovery-without-checksum", test_recovery_without_checksum);
    driver_add("/files/start-without-schema", test_start_without_schema);
    driver_add("/files/choices-are-remembered", test_choices_are_remembered);
    return g_test_run();
}
