#include "app/cli/cli.h"

#include "core/base/limits.h"
#include "core/notation/decode.h"

#include <gio/gunixinputstream.h>
#include <stdio.h>
#include <unistd.h>

enum { WATCHDOG_GRACE = G_USEC_PER_SEC / 2, WIDEST_QUOTE = 100 };

static struct {
    GMutex lock;
    double seconds;
    gint64 deadline;
    char *name;
} watchdog;

static void hint_at_timeout(void)
{
    fprintf(stderr, "%s: %s\n", _("hint"),
            _("Make the problem smaller, or allow more time with --timeout."));
}

/* A library call can't be interrupted, so work that overruns its budget is ended from outside. */
static gpointer watch(G_GNUC_UNUSED gpointer data)
{
    g_mutex_lock(&watchdog.lock);
    for (gint64 left; (left = watchdog.deadline + WATCHDOG_GRACE - g_get_monotonic_time()) > 0;) {
        g_mutex_unlock(&watchdog.lock);
        g_usleep((gulong)left);
        g_mutex_lock(&watchdog.lock);
    }
    fprintf(stderr, "%s:1:1: %s: %s\n", watchdog.name, _("error"), _("the time limit was reached"));
    hint_at_timeout();
    _exit(RV_EXIT_REFUSED);
}

void rv_cli_extend_deadline(RvCli *cli)
{
    if (watchdog.seconds == 0)
        return;
    g_mutex_lock(&watchdog.lock);
    cli->budget.deadline = watchdog.deadline =
        g_get_monotonic_time() + (gint64)(watchdog.seconds * G_USEC_PER_SEC);
    g_mutex_unlock(&watchdog.lock);
}

void rv_cli_lift_deadline(void)
{
    g_mutex_lock(&watchdog.lock);
    watchdog.deadline = G_MAXINT64 - WATCHDOG_GRACE;
    g_mutex_unlock(&watchdog.lock);
}

int rv_cli_misuse(const RvCli *cli, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_autofree char *message = g_strdup_vprintf(format, args);
    va_end(args);
    fprintf(stderr, "resolvent-cli: %s\n", message);
    fprintf(stderr, _("Try resolvent-cli %s --help.\n"), cli->command);
    return RV_EXIT_USAGE;
}

/* `file` is NULL for a problem given with -e. */
static void name_problem(RvCli *cli, const char *file)
{
    gboolean is_file = file && !g_str_equal(file, "-");
    g_free(cli->name);
    g_free(cli->path);
    cli->name = is_file ? g_filename_display_name(file) : g_strdup(file ? "<stdin>" : "<text>");
    cli->path = is_file ? g_strdup(file) : NULL;
}

int rv_cli_parse(RvCli *cli, const GOptionEntry *options)
{
    g_autofree char *typed = NULL;
    watchdog.seconds = RV_DEFAULT_TIMEOUT_SECONDS;
    const GOptionEntry common[] = {
        {"text", 'e', 0, G_OPTION_ARG_FILENAME, &typed,
         N_("The problem itself, in place of a file"), N_("TEXT")},
        {"timeout", 0, 0, G_OPTION_ARG_DOUBLE, &watchdog.seconds,
         N_("Give up after this long (60; 0 for never)"), N_("SECONDS")},
        {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &cli->files, NULL, N_("FILE")},
        G_OPTION_ENTRY_NULL,
    };
    g_autofree char *program = g_strconcat("resolvent-cli ", cli->command, NULL);
    g_set_prgname(program);
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_option_context_add_main_entries(context, options, GETTEXT_PACKAGE);
    g_option_context_add_main_entries(context, common, GETTEXT_PACKAGE);
    g_autoptr(GError) error = NULL;
    if (!g_option_context_parse(context, &cli->argc, &cli->argv, &error))
        return rv_cli_misuse(cli, "%s", error->message);
    guint files = cli->files ? g_strv_length(cli->files) : 0;
    if (files + (typed != NULL) != 1 && !(cli->takes_many && files > 1 && !typed))
        return rv_cli_misuse(cli, _("give one problem: a file, - or -e TEXT"));
    if (!(watchdog.seconds >= 0 && watchdog.seconds <= G_MAXINT))
        return rv_cli_misuse(cli, _("--timeout takes a number of seconds, 0 or more"));

    name_problem(cli, typed ? NULL : cli->files[0]);
    cli->text = typed ? rv_text_decode(typed, strlen(typed), &error) : NULL;
    return error ? rv_cli_refuse(cli, error) : RV_EXIT_ANSWERED;
}

/* The line that holds the span, with marks beneath it; only its neighbourhood if it is long. */
static void quote(const char *text, RvSpan span)
{
    const char *mark = text + span.begin, *from = mark, *to = mark;
    for (int i = 0; i < WIDEST_QUOTE / 2 && from > text && from[-1] != '\n'; i++)
        from = g_utf8_prev_char(from);
    for (int i = 0; i < WIDEST_QUOTE && *to && *to != '\n'; i++)
        to = g_utf8_next_char(to);
    fputs("  ", stderr);
    for (const char *c = from; c < to; c++)
        fputc(g_ascii_iscntrl(*c) ? ' ' : *c, stderr);
    fprintf(stderr, "\n  %*s^", (int)g_utf8_strlen(from, mark - from), "");
    for (glong i = g_utf8_strlen(mark, MIN(text + span.end, to) - mark); i > 1; i--)
        fputc('~', stderr);
    fputc('\n', stderr);
}

static void report(const RvCli *cli, RvSpan span, const char *severity, const char *message)
{
    int line = 1, column = 1;
    gboolean has_place = cli->text && span.begin >= 0 && (gsize)span.begin <= strlen(cli->text);
    if (has_place)
        rv_text_locate(cli->text, span.begin, &line, &column);
    fprintf(stderr, "%s:%d:%d: %s: %s\n", cli->name, line, column, severity, message);
    if (has_place && span.end > span.begin)
        quote(cli->text, span);
}

int rv_cli_refuse(const RvCli *cli, const GError *error)
{
    fflush(stdout);
    if (error->domain == G_OPTION_ERROR)
        return rv_cli_misuse(cli, "%s", error->message);
    report(cli, rv_fault_get_span(error), _("error"), error->message);
    if (g_error_matches(error, RV_FAULT, RV_FAULT_TIMEOUT))
        hint_at_timeout();
    else if (rv_fault_get_hint(error))
        fprintf(stderr, "%s: %s\n", _("hint"), rv_fault_get_hint(error));
    return RV_EXIT_REFUSED;
}

static char *read_problem(const RvCli *cli, GError **error)
{
    if (!cli->path) {
        g_autoptr(GInputStream) input = g_unix_input_stream_new(STDIN_FILENO, FALSE);
        return rv_text_read(input, NULL, error);
    }
    g_autoptr(GFile) file = g_vfs_get_file_for_path(g_vfs_get_local(), cli->path);
    return rv_text_load(file, NULL, error);
}

int rv_cli_load(RvCli *cli, const char *file)
{
    g_autoptr(GError) error = NULL;
    name_problem(cli, file);
    g_free(cli->text);
    cli->text = read_problem(cli, &error);
    return cli->text ? RV_EXIT_ANSWERED : rv_cli_refuse(cli, error);
}

void rv_cli_start_clock(RvCli *cli)
{
    rv_cli_extend_deadline(cli);
    if (watchdog.seconds > 0) {
        watchdog.name = g_strdup(cli->name);
        g_thread_unref(g_thread_new("watchdog", watch, NULL));
    }
}

char *rv_cli_dup_stem(const RvCli *cli)
{
    char *name = cli->path ? g_filename_display_basename(cli->path) : NULL;
    if (name && g_str_has_suffix(name, ".rsv"))
        *strrchr(name, '.') = '\0';
    return name;
}

int rv_cli_solve(RvCli *cli, int digits)
{
    g_autoptr(GError) error = NULL;
    if (!cli->text && rv_cli_load(cli, cli->files[0]))
        return RV_EXIT_REFUSED;
    rv_cli_start_clock(cli);
    cli->answer = rv_answer_new_precise(cli->text, digits, &cli->budget, &error);
    if (!cli->answer)
        return rv_cli_refuse(cli, error);
    RV_EACH (note, rv_answer_get_outline(cli->answer)->notes)
        report(cli, note->span, _("note"), note->text);
    return RV_EXIT_ANSWERED;
}

int rv_cli_take_sense(RvCli *cli, const char *name, int digits)
{
    static const char *const names[] = {"laplace", "z", "series"};
    const RvOutline *outline = rv_answer_get_outline(cli->answer);
    int sense =
        name ? rv_names_find((RvNames){(const char **)names, RV_SENSE_COUNT}, name) : RV_AS_LAPLACE;
    if (sense < 0)
        return rv_cli_misuse(cli, _("--as takes laplace, z or series"));
    if (name && !outline->senses[sense].text)
        return rv_cli_misuse(cli, _("--as is for a quotient of polynomials"));
    if (!outline->senses[sense].text || sense == (int)outline->sense ||
        (!name && !outline->is_bare))
        return RV_EXIT_ANSWERED;
    g_autofree char *note = g_strdup_printf(
        _("Read as a Laplace transform. For the %s that its variable suggests, add --as %s."),
        outline->sense == RV_AS_Z ? _("z transform") : _("power series"), names[outline->sense]);
    if (!name)
        report(cli, outline->senses[sense].span, _("note"), note);
    char *text = rv_text_edit(cli->text, &outline->senses[sense]);
    g_autoptr(GError) error = NULL;
    g_free(cli->text);
    rv_answer_unref(cli->answer);
    cli->answer = rv_answer_new_precise(cli->text = text, digits, &cli->budget, &error);
    return cli->answer ? RV_EXIT_ANSWERED : rv_cli_refuse(cli, error);
}

void rv_cli_demand_values(const RvCli *cli)
{
    GString *names = rv_string_new();
    const char *first = NULL;
    int count = 0;
    RV_EACH (slider, rv_answer_get_outline(cli->answer)->sliders) {
        if (!slider->is_letter)
            continue;
        g_string_append_printf(names, "%s%s", count++ ? ", " : "", slider->key);
        first = first ? first : slider->key;
    }
    if (first)
        rv_refuse(RV_FAULT_VALUELESS, RV_NOWHERE, rv_printf(_("Add a line such as %s = 1."), first),
                  ngettext("%s has no value", "%s have no values", (gulong)count), names->str);
}

const RvMethod *rv_cli_find_method(const RvCli *cli, const char *name)
{
    if (rv_method_find(name))
        return rv_method_find(name);
    g_autoptr(GString) names = g_string_new(NULL);
    for (const RvMethod *const *method = rv_methods(); *method; method++)
        g_string_append_printf(names, "%s%s", names->len ? ", " : "", (*method)->name);
    rv_cli_misuse(cli, _("there is no method “%s”; the methods are %s"), name, names->str);
    return NULL;
}

typedef struct {
    const char *text;
    const RvNum *value;
} Reading;

static void read_constant(gpointer data)
{
    Reading *reading = data;
    reading->value = rv_constant_read(reading->text);
}

const RvNum *rv_cli_read_number(const char *option, const char *text)
{
    Reading reading = {text, NULL};
    RvSpan blamed = rv_blame(RV_NOWHERE);
    const GError *error = rv_attempt(read_constant, &reading);
    rv_blame(blamed);
    if (error || !rv_num_is_real(reading.value))
        rv_abandon(g_error_new(G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, "%s “%s”: %s", option,
                               text, error ? error->message : _("it must be real")));
    return reading.value;
}

typedef struct {
    const char *text;
    double value;
} Step;

static void read_step(gpointer data)
{
    Step *step = data;
    step->value = rv_num_to_double(rv_cli_read_number("--step", step->text));
    if (!(step->value > 0 && step->value <= G_MAXDOUBLE))
        rv_abandon(g_error_new_literal(G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                                       _("--step must be positive")));
}

int rv_cli_read_step(RvCli *cli, const char *text, double *value)
{
    g_autoptr(GError) error = NULL;
    Step step = {text, 0};
    if (text && !rv_answer_run(cli->answer, read_step, &step, &cli->budget, &error))
        return rv_cli_refuse(cli, error);
    *value = step.value;
    return RV_EXIT_ANSWERED;
}
