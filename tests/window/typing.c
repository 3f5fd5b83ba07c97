/* Typing a problem, and what the window says about it. */
#include "tests/window/driver.h"

#include "ui/common/progress.h"
#include "ui/problem/editor.h"
#include "ui/problem/problem-pane.h"
#include "ui/problem/slider-row.h"
#include "ui/working/formula-view.h"
#include "ui/working/working-pane.h"

static gboolean has_mark(const RvFigure *figure, RvMarkKind kind)
{
    RV_EACH (mark, figure->panels.at[0].marks)
        if (mark->kind == kind)
            return TRUE;
    return FALSE;
}

/* The first stretch of the text that has this tag. */
static char *dup_tagged(Desk *desk, const char *name)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(desk->document);
    GtkTextTag *tag = gtk_text_tag_table_lookup(gtk_text_buffer_get_tag_table(buffer), name);
    GtkTextIter begin, end;
    gtk_text_buffer_get_start_iter(buffer, &begin);
    if (!gtk_text_iter_starts_tag(&begin, tag))
        gtk_text_iter_forward_to_tag_toggle(&begin, tag);
    end = begin;
    gtk_text_iter_forward_to_tag_toggle(&end, tag);
    return gtk_text_iter_get_text(&begin, &end);
}

static void test_start(Desk *desk)
{
    g_assert_true(RV_IS_EDITOR(gtk_window_get_focus(GTK_WINDOW(desk->window))));
    g_assert_true(rv_solver_is_current(desk->solver));
    g_assert_false(rv_document_is_unsaved(desk->document));
    g_assert_true(shows_formula(find(desk->window, RV_TYPE_WORKING_PANE, 0), "cos("));
    g_assert_true(has_mark(figure_of(find(desk->window, RV_TYPE_CANVAS, 0)), RV_MARK_CURVE));
    g_assert_nonnull(gtk_source_buffer_get_language(GTK_SOURCE_BUFFER(desk->document)));
    g_assert_nonnull(gtk_source_buffer_get_style_scheme(GTK_SOURCE_BUFFER(desk->document)));
}

static void test_two_equations(Desk *desk)
{
    const char *text = "y''' + 6y'' + 11y' + 6y = 0\n"
                       "y^(4) + 8y''' + 21y'' + 22y' + 8y = 0\n"
                       "y(0) = 1, y'(0) = 0";
    type(text);
    g_assert_cmpstr(rv_document_get_text(desk->document), ==, text);

    GtkWidget *working = find(desk->window, RV_TYPE_WORKING_PANE, 0);
    g_assert_true(shows_formula(find(desk->window, RV_TYPE_PROBLEM_PANE, 0), "y(0) = 1"));
    g_assert_true(shows_formula(working, "y'' + 3y' + 2y = 0"));
    g_assert_true(shows_formula(working, "2/(s + 1) - 1/(s + 2)"));
    g_assert_true(shows_formula(working, "[[0, 1], [-2, -3]]"));
    g_assert_true(shows_formula(working, "2exp(-t) - exp(-2t)"));

    RvCanvas *canvas = find(desk->window, RV_TYPE_CANVAS, 0);
    RvHit hit;
    point(canvas, place_of(canvas, (RvPoint){1, 0.6}));
    g_assert_true(rv_canvas_get_hit(canvas, &hit));
    g_assert_cmpfloat_with_epsilon(hit.data.y, 2 * exp(-hit.data.x) - exp(-2 * hit.data.x), 1e-3);
}

static void test_fibonacci(Desk *desk)
{
    type("F(n) = F(n-1) + F(n-2)\nF(0) = 0, F(1) = 1");
    g_assert_true(shows_formula(desk->window, "((1 + sqrt(5))/2)^n"));
    g_assert_true(has_mark(figure_of(find(desk->window, RV_TYPE_CANVAS, 0)), RV_MARK_STEMS));
}

static void test_words_are_dimmed(Desk *desk)
{
    pose(desk, "# Ünïcode before it\nan = an-1 + 2n ");
    type("subject to a0 = 1");
    g_autofree char *dimmed = dup_tagged(desk, "passed");
    g_assert_cmpstr(dimmed, ==, "subject to");
    WAIT_UNTIL(shows_formula(desk->window, "n^2 + n + 1"));
    click(find_label(desk->window, "Make n an exponent"));
    WAIT_UNTIL(shows_formula(desk->window, "2^(n + 1) - 1"));
}

static void test_words_are_dimmed_beside_a_fault(Desk *desk)
{
    pose(desk, "Solve y' = sine(t)");
    WAIT_UNTIL(rv_solver_fault_is_current(desk->solver));
    g_autofree char *dimmed = dup_tagged(desk, "passed");
    g_assert_cmpstr(dimmed, ==, "Solve");
}

static void test_notes(Desk *desk)
{
    pose(desk, "1, 1, 2, 3, 5, 8");
    g_assert_nonnull(find_label(desk->window, "How the list goes on is a guess"));
    pose(desk, "y' = e^2t + e^3t + e^4t + e^5t + e^6t");
    g_assert_nonnull(find_label(desk->window, "There are 2 more notes."));
}

static void test_fault(Desk *desk)
{
    pose(desk, "# Ünïcode before it\ny(0) = 1\ny' + y = 0");
    type(" + sine(t)");
    WAIT_UNTIL(rv_solver_fault_is_current(desk->solver));
    settle();
    g_autofree char *underlined = dup_tagged(desk, "fault");
    g_assert_true(g_str_has_prefix(underlined, "sine"));
    g_assert_true(rv_solver_is_outdated(desk->solver));
    g_assert_nonnull(find(find(desk->window, RV_TYPE_WORKING_PANE, 0), RV_TYPE_FORMULA_VIEW, 0));

    click(find_label(desk->window, rv_fault_get_mend(rv_solver_get_fault(desk->solver))->label));
    g_assert_true(g_str_has_suffix(rv_document_get_text(desk->document), "0 + sin(t)"));
    g_assert_false(rv_solver_is_outdated(desk->solver));
    g_autofree char *nothing = dup_tagged(desk, "fault");
    g_assert_cmpstr(nothing, ==, "");
}

static void note_answer(GPtrArray *texts, RvSolver *solver)
{
    RvAnswer *answer = rv_solver_get_answer(solver);
    g_ptr_array_add(texts, g_strdup(answer ? rv_answer_get_text(answer) : ""));
}

/* Straight into the text, so that a busy machine can't make a pause between two keys. */
static void key_in(Desk *desk, const char *keys)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(desk->document);
    for (const char *key = keys; *key; key++) {
        gtk_text_buffer_delete_selection(buffer, TRUE, TRUE);
        gtk_text_buffer_insert_at_cursor(buffer, key, 1);
        rv_solver_solve(desk->solver);
        rv_lanes_await(G_TIME_SPAN_MINUTE);
    }
}

static void test_fragments_are_not_shown(Desk *desk)
{
    g_autoptr(GPtrArray) shown = g_ptr_array_new_with_free_func(g_free);
    g_signal_connect_swapped(desk->solver, "answered", G_CALLBACK(note_answer), shown);
    key_in(desk, "m");
    g_assert_true(rv_solver_is_holding(desk->solver));
    key_in(desk, " x'' + ");
    WAIT_UNTIL(rv_solver_fault_is_current(desk->solver));
    g_assert_cmpuint(shown->len, ==, 0);
    g_assert_true(rv_solver_is_outdated(desk->solver));
    g_assert_true(shows_formula(desk->window, "y'' + c y' + 4y = 0"));

    key_in(desk, "x = 2 + t");
    g_assert_cmpuint(shown->len, ==, 0);
    g_assert_null(rv_solver_get_fault(desk->solver));
    settle();
    g_assert_cmpuint(shown->len, ==, 1);
    g_assert_cmpstr(g_ptr_array_index(shown, 0), ==, "m x'' + x = 2 + t");
    g_assert_false(rv_solver_is_outdated(desk->solver));
    g_signal_handlers_disconnect_by_data(desk->solver, shown);
}

static void test_whole_problems_show_at_once(Desk *desk)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(desk->document);
    pose(desk, "y'' + y = 1");
    key_in(desk, "2");
    g_assert_true(rv_solver_is_current(desk->solver));
    key_in(desk, " + s");
    g_assert_false(rv_solver_is_current(desk->solver));
    key_in(desk, "in(t)");
    g_assert_true(rv_solver_is_current(desk->solver));
    key_in(desk, " + k\n");
    g_assert_true(rv_solver_is_current(desk->solver));

    gtk_text_buffer_set_text(buffer, "a(n+1) = 2a(n)", -1); /* as a paste does */
    rv_solver_solve(desk->solver);
    rv_lanes_await(G_TIME_SPAN_MINUTE);
    g_assert_true(rv_solver_is_current(desk->solver));
}

static gboolean cursor_blinks(void)
{
    gboolean blinks;
    g_object_get(gtk_settings_get_default(), "gtk-cursor-blink", &blinks, NULL);
    return blinks;
}

static void test_cursor_blinks(Desk *desk)
{
    WAIT_UNTIL(cursor_blinks());
    key_in(desk, "y");
    g_assert_false(cursor_blinks());
    WAIT_UNTIL(cursor_blinks());

    /* Where the desktop says not to, typing doesn't start it. */
    g_object_set(gtk_settings_get_default(), "gtk-cursor-blink", FALSE, NULL);
    key_in(desk, "y");
    settle(); /* which waits longer for a bare expression than the cursor rests */
    g_assert_false(cursor_blinks());
    gtk_settings_reset_property(gtk_settings_get_default(), "gtk-cursor-blink");
}

static void test_mends(Desk *desk)
{
    pose(desk, "y' = -y + sine(t)");
    WAIT_UNTIL(rv_solver_fault_is_current(desk->solver));
    press("ctrl+Return");
    g_assert_true(rv_solver_is_current(desk->solver));
    g_assert_cmpstr(rv_document_get_text(desk->document), ==, "y' = -y + sin(t)");

    press("ctrl+Return");
    g_assert_nonnull(strstr(rv_document_get_text(desk->document), "y(0) ="));
    press("ctrl+z ctrl+z");
    g_assert_cmpstr(rv_document_get_text(desk->document), ==, "y' = -y + sine(t)");
}

static void test_blank(Desk *desk)
{
    press("BackSpace");
    g_assert_null(find(desk->window, RV_TYPE_FORMULA_VIEW, 0));
    g_assert_nonnull(find_label(desk->window, "Type a recurrence"));
    press("ctrl+e");
    g_assert_nonnull(find_label(desk->window, "no answer to export"));
}

static void test_markup_stays_text(Desk *desk)
{
    type("# <b>R & D</b>\ny' = y");
    g_assert_nonnull(find_label(desk->window, "<b>R & D</b>"));
    gtk_widget_activate_action(GTK_WIDGET(desk->window), "win.toast", "s", "<i>a & b");
    settle();
    g_assert_nonnull(find_label(desk->window, "<i>a & b"));

    press("ctrl+w");
    g_assert_nonnull(find_label(await_window(ADW_TYPE_MESSAGE_DIALOG), "<b>R & D</b>"));
    press("Escape");
}

/* Stands for a long computation: it keeps the answer to itself until it is let go. */
typedef struct {
    RvAnswer *answer;
    GAsyncQueue *entered, *released;
} Hog;

static void hog_work(gpointer data)
{
    Hog *hog = data;
    g_async_queue_push(hog->entered, hog);
    g_async_queue_pop(hog->released);
}

static gpointer hog_run(gpointer hog)
{
    rv_answer_run(((Hog *)hog)->answer, hog_work, hog, NULL, NULL);
    return NULL;
}

static void test_heavy_work(Desk *desk)
{
    g_autoptr(RvAnswer) answer = rv_answer_ref(rv_solver_get_answer(desk->solver));
    g_autoptr(GAsyncQueue) entered = g_async_queue_new();
    g_autoptr(GAsyncQueue) released = g_async_queue_new();
    Hog hog = {answer, entered, released};
    GThread *thread = g_thread_new("hog", hog_run, &hog);
    g_async_queue_pop(entered);

    xdo("key alt+3");
    WAIT_UNTIL(find_label(desk->window, "Plotting…"));
    gtk_widget_activate(find(find(desk->window, RV_TYPE_PROGRESS, 0), GTK_TYPE_BUTTON, 0));
    WAIT_UNTIL(find_label(desk->window, "The work was stopped"));
    g_assert_null(find(desk->window, RV_TYPE_PROGRESS, 0));

    xdo("key alt+2");
    WAIT_UNTIL(rv_lanes_are_busy());
    type("y' = 7y, y(0) = 1");
    g_assert_true(shows_formula(desk->window, "exp(7t)"));
    g_assert_true(has_mark(figure_of(find(desk->window, RV_TYPE_CANVAS, 0)), RV_MARK_ROOTS));

    g_async_queue_push(released, &hog);
    g_thread_join(thread);
}

static void test_spoken(Desk *desk)
{
    RvFormulaView *view = find(desk->window, RV_TYPE_FORMULA_VIEW, 0);
    RvCanvas *canvas = find(desk->window, RV_TYPE_CANVAS, 0);
    g_autofree char *speech = rv_formula_to_speech(rv_formula_view_get(view));
    gtk_test_accessible_assert_property(view, GTK_ACCESSIBLE_PROPERTY_LABEL, speech);
    gtk_test_accessible_assert_property(canvas, GTK_ACCESSIBLE_PROPERTY_LABEL,
                                        figure_of(canvas)->description);
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    driver_add("/typing/start", test_start);
    driver_add("/typing/two-equations", test_two_equations);
    driver_add("/typing/fibonacci", test_fibonacci);
    driver_add("/typing/words-are-dimmed", test_words_are_dimmed);
    driver_add("/typing/words-are-dimmed-beside-a-fault", test_words_are_dimmed_beside_a_fault);
    driver_add("/typing/notes", test_notes);
    driver_add("/typing/fault", test_fault);
    driver_add("/typing/fragments-are-not-shown", test_fragments_are_not_shown);
    driver_add("/typing/whole-problems-show-at-once", test_whole_problems_show_at_once);
    driver_add("/typing/cursor-blinks", test_cursor_blinks);
    driver_add("/typing/mends", test_mends);
    driver_add("/typing/blank", test_blank);
    driver_add("/typing/markup-stays-text", test_markup_stays_text);
    driver_add("/typing/heavy-work", test_heavy_work);
    driver_add("/typing/spoken", test_spoken);
    return g_test_run();
}
