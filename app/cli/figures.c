/* resolvent-cli plot, compare and report */
#include "app/cli/cli.h"

#include "core/algebra/number.h"
#include "core/plot/view.h"
#include "ui/draw/export.h"
#include "ui/draw/report.h"

#include <math.h>
#include <stdio.h>

enum { PRINT_DPI = 200 };

/* The options as typed, and what they come to. */
typedef struct {
    RvCli *cli;
    char *output, *view, *methods, *step, *log, *parts, *sweep, *axes, *sense, *size, *format,
        *method, *title;
    double dpi;
    gboolean is_dark, is_transparent;

    GStrv method_names;
    RvViewOptions options;
} Request;

static void request_clear(Request *request)
{
    char *typed[] = {request->output, request->view,  request->methods, request->step,
                     request->log,    request->size,  request->format,  request->method,
                     request->title,  request->parts, request->sweep,   request->sense,
                     request->axes};
    for (gsize i = 0; i < G_N_ELEMENTS(typed); i++)
        g_free(typed[i]);
    g_strfreev(request->method_names);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Request, request_clear)

#define OUTPUT_OPTION(request, help)                                                               \
    {                                                                                              \
        "output", 'o', 0, G_OPTION_ARG_FILENAME, &(request).output, help, N_("OUT")                \
    }
#define COMPARISON_OPTIONS(request)                                                                \
    {"methods",                                                                                    \
     0,                                                                                            \
     0,                                                                                            \
     G_OPTION_ARG_STRING,                                                                          \
     &(request).methods,                                                                           \
     N_("The methods to compare, between commas"),                                                 \
     N_("LIST")},                                                                                  \
    {                                                                                              \
        "step", 0, 0, G_OPTION_ARG_STRING, &(request).step, N_("The step of fixed-step methods"),  \
            "H"                                                                                    \
    }

static int read_view(Request *request, const char *name)
{
    if (rv_view_kind_parse(name, &request->options.kind))
        return RV_EXIT_ANSWERED;
    g_autoptr(GString) names = g_string_new(NULL);
    for (int kind = 0; kind < RV_VIEW_COUNT; kind++)
        g_string_append_printf(names, "%s%s", kind ? ", " : "", rv_view_kind_name(kind));
    return rv_cli_misuse(request->cli, _("there is no view “%s”; the views are %s"), name,
                         names->str);
}

static int read_methods(Request *request)
{
    if (!request->methods)
        return RV_EXIT_ANSWERED;
    request->method_names = g_strsplit(request->methods, ",", -1);
    request->options.methods = (const char *const *)request->method_names;
    for (char **name = request->method_names; *name; name++)
        if (!rv_cli_find_method(request->cli, g_strstrip(*name)))
            return RV_EXIT_USAGE;
    return *request->method_names
               ? RV_EXIT_ANSWERED
               : rv_cli_misuse(request->cli, _("--methods takes at least one name"));
}

/* A view passes over a method that doesn't suit, but here it was asked for by name. */
static void check_against_problem(gpointer data)
{
    Request *request = data;
    if (!g_str_equal(request->cli->command, "report"))
        rv_cli_demand_values(request->cli);
    GPtrArray *suited =
        rv_defer((GDestroyNotify)g_ptr_array_unref, rv_view_list_methods(request->cli->answer));
    for (char **name = request->method_names; name && *name; name++)
        if (!g_ptr_array_find(suited, rv_method_find(*name), NULL))
            rv_refuse(RV_FAULT_MEANING, RV_NOWHERE, _("Choose another method, or leave it out."),
                      _("%s is not a method for this kind of problem"), *name);
    RV_EACH (slider, rv_answer_get_outline(request->cli->answer)->sliders)
        if (request->sweep && g_strcmp0(slider->parameter, request->sweep) == 0)
            request->options.sweep = (RvSweep){request->sweep, slider->low, slider->high};
    if (request->sweep && !request->options.sweep.name)
        rv_refuse(RV_FAULT_MEANING, RV_NOWHERE,
                  rv_printf(_("Use it in the equations, and add a line such as %s = 1 in 0..5."),
                            request->sweep),
                  _("%s is no parameter of this problem"), request->sweep);
}

static int solve(Request *request)
{
    RvCli *cli = request->cli;
    g_autoptr(GError) error = NULL;
    int status = read_methods(request);
    status = status ? status : rv_cli_solve(cli, 0);
    if (!status && g_str_equal(cli->command, "plot"))
        status = rv_cli_take_sense(cli, request->sense, 0);
    if (!status &&
        !rv_answer_run(cli->answer, check_against_problem, request, &cli->budget, &error))
        return rv_cli_refuse(cli, error);
    return status ? status : rv_cli_read_step(cli, request->step, &request->options.step);
}

/* Pixels in the unit that `*text` begins with, which is passed over; 0 if there is none. */
static double read_unit(char **text)
{
    static const struct {
        char name[3];
        double pixels;
    } units[] = {{"px", 1},
                 {"mm", RV_PIXELS_PER_CM / 10},
                 {"cm", RV_PIXELS_PER_CM},
                 {"in", RV_PIXELS_PER_INCH}};
    for (gsize i = 0; i < G_N_ELEMENTS(units); i++) {
        if (g_str_has_prefix(*text, units[i].name)) {
            *text += strlen(units[i].name);
            return units[i].pixels;
        }
    }
    return 0;
}

/* "800x500", "12x8cm" or "12cmx8cm". A PNG that is sized in pixels gets just so many. */
static gboolean read_size(char *text, RvExport *export)
{
    double width = g_ascii_strtod(text, &text), first_unit = read_unit(&text);
    if (*text++ != 'x')
        return FALSE;
    double height = g_ascii_strtod(text, &text), unit = read_unit(&text);
    unit = unit > 0 ? unit : first_unit > 0 ? first_unit : 1;
    export->width = width * (first_unit > 0 ? first_unit : unit);
    export->height = height * unit;
    export->dpi = unit == 1 ? RV_PIXELS_PER_INCH : export->dpi;
    return !*text && width > 0 && height > 0;
}

static int read_export(Request *request, RvExport *export)
{
    const RvCli *cli = request->cli;
    *export = (RvExport){.dpi = PRINT_DPI,
                         .look = {request->is_dark ? RV_THEME_DARK : RV_THEME_LIGHT,
                                  .transparent = request->is_transparent}};
    if (!request->output || !rv_format_guess(request->output, &export->format))
        return rv_cli_misuse(
            cli, _("give -o and a file that ends in .svg, .pdf, .eps, .png, .tex or .csv"));
    if (request->size && !read_size(request->size, export))
        return rv_cli_misuse(cli, _("--size takes a width and a height, as in 800x500 or 12x8cm"));
    if (request->dpi <= 0)
        return rv_cli_misuse(cli, _("--dpi takes a positive number"));
    if (request->log && !g_strv_contains((const char *const[]){"x", "y", "xy", NULL}, request->log))
        return rv_cli_misuse(cli, _("--log takes x, y or xy"));
    if (request->parts && !rv_parts_parse(request->parts, &request->options.parts))
        return rv_cli_misuse(cli, _("--parts takes modes or responses"));
    export->dpi = isnan(request->dpi) ? export->dpi : request->dpi;
    request->options.log_x = request->log && strchr(request->log, 'x');
    request->options.log_y = request->log && strchr(request->log, 'y');
    request->options.width = (int)fmin(export->width, G_MAXINT16);
    return request->view ? read_view(request, request->view) : RV_EXIT_ANSWERED;
}

int rv_command_plot(RvCli *cli)
{
    g_auto(Request) request = {.cli = cli, .dpi = NAN};
    const GOptionEntry options[] = {
        OUTPUT_OPTION(request, N_("The file to write: .svg, .pdf, .eps, .png, .tex or .csv")),
        {"view", 0, 0, G_OPTION_ARG_STRING, &request.view,
         N_("solution, compare, convergence, phase, roots, twin, trace, frequency, bifurcation or "
            "values"),
         N_("NAME")},
        {"size", 0, 0, G_OPTION_ARG_STRING, &request.size,
         N_("In pixels, or ending in mm, cm or in"), "WxH"},
        {"dpi", 0, 0, G_OPTION_ARG_DOUBLE, &request.dpi, N_("A PNG’s resolution"), "N"},
        {"log", 0, 0, G_OPTION_ARG_STRING, &request.log, N_("Log axes"), "x|y|xy"},
        {"parts", 0, 0, G_OPTION_ARG_STRING, &request.parts,
         N_("Also draw each mode, or the free and the forced response"), "modes|responses"},
        RV_SENSE_OPTION(request.sense),
        {"sweep", 0, 0, G_OPTION_ARG_STRING, &request.sweep,
         N_("The parameter whose range the roots or the equilibria cross"), N_("NAME")},
        {"axes", 0, 0, G_OPTION_ARG_FILENAME, &request.axes,
         N_("The two states of a phase view, as in x,z"), N_("LIST")},
        COMPARISON_OPTIONS(request),
        {"dark", 0, 0, G_OPTION_ARG_NONE, &request.is_dark, N_("Draw light on dark"), NULL},
        {"transparent", 0, 0, G_OPTION_ARG_NONE, &request.is_transparent,
         N_("Leave the background clear"), NULL},
        G_OPTION_ENTRY_NULL,
    };
    RvExport export;
    int status = rv_cli_parse(cli, options);
    status = status ? status : read_export(&request, &export);
    status = status ? status : solve(&request);
    if (status)
        return status;

    g_autoptr(GError) error = NULL;
    g_autoptr(GString) axes = g_string_new(request.axes);
    g_string_replace(axes, " ", "", 0);
    g_string_replace(axes, ",", ", ", 0);
    g_string_replace(axes, "'", "′", 0);
    request.options.axes = axes->str;
    g_autoptr(RvFigure) figure = rv_view_new(cli->answer, &request.options, &cli->budget, &error);
    if (!figure)
        return rv_cli_refuse(cli, error);
    if (request.axes && rv_names_find(figure->planes, axes->str) < 0)
        return rv_cli_misuse(
            cli, _("--axes names two states of a phase view that has more, in their order"));
    GBytes *contents = rv_export_figure(figure, &export, &error);
    status = rv_cli_save(cli, request.output, contents, error);
    /* The file holds only the picture, and the caption may be needed to read it. */
    if (!status && figure->caption)
        puts(figure->caption);
    return status;
}

static void print_scores(const RvFigure *figure, gboolean as_csv)
{
    /* On the command line a method goes by the name that options take. */
    RvTable table = figure->table;
    g_autofree const char **cells =
        g_memdup2(table.cells.at, sizeof(char *) * (gsize)table.cells.length);
    for (int row = 0; row < figure->methods.length; row++)
        cells[row * table.headings.length] = figure->methods.at[row];
    table.cells.at = cells;
    g_autofree char *text = as_csv ? rv_table_to_csv(&table) : rv_table_to_text(&table);
    fputs(text, stdout);
    if (!as_csv && figure->caption)
        printf("\n%s\n", figure->caption);
}

int rv_command_compare(RvCli *cli)
{
    g_auto(Request) request = {.cli = cli, .options.kind = RV_VIEW_COMPARE};
    const GOptionEntry options[] = {
        COMPARISON_OPTIONS(request),
        {"format", 0, 0, G_OPTION_ARG_STRING, &request.format, N_("How to print the table"),
         "text|csv"},
        G_OPTION_ENTRY_NULL,
    };
    int status = rv_cli_parse(cli, options);
    gboolean as_csv = g_strcmp0(request.format, "csv") == 0;
    if (!status && request.format && !as_csv && !g_str_equal(request.format, "text"))
        return rv_cli_misuse(cli, _("--format takes text or csv"));
    status = status ? status : solve(&request);
    if (status)
        return status;

    g_autoptr(GPtrArray) all = g_ptr_array_new();
    for (const RvMethod *const *method = rv_methods(); *method; method++)
        g_ptr_array_add(all, (gpointer)(*method)->name);
    g_ptr_array_add(all, NULL);
    if (!request.options.methods)
        request.options.methods = (const char *const *)all->pdata;
    g_autoptr(GError) error = NULL;
    g_autoptr(RvFigure) figure = rv_view_new(cli->answer, &request.options, &cli->budget, &error);
    if (!figure)
        return rv_cli_refuse(cli, error);
    print_scores(figure, as_csv);
    return RV_EXIT_ANSWERED;
}

static int make_figures(Request *request, GPtrArray *figures)
{
    g_auto(GStrv) names = g_strsplit(request->view, ",", -1);
    for (char **name = names; *name; name++) {
        g_autoptr(GError) error = NULL;
        if (read_view(request, g_strstrip(*name)))
            return RV_EXIT_USAGE;
        RvFigure *figure =
            rv_view_new(request->cli->answer, &request->options, &request->cli->budget, &error);
        if (!figure)
            return rv_cli_refuse(request->cli, error);
        g_ptr_array_add(figures, figure);
    }
    g_ptr_array_add(figures, NULL);
    return RV_EXIT_ANSWERED;
}

int rv_command_report(RvCli *cli)
{
    g_auto(Request) request = {.cli = cli};
    const GOptionEntry options[] = {
        OUTPUT_OPTION(request, N_("The file to write: .pdf, .tex or .md")),
        {"title", 0, 0, G_OPTION_ARG_FILENAME, &request.title,
         N_("The title, in place of the file’s name"), N_("TEXT")},
        {"method", 0, 0, G_OPTION_ARG_STRING, &request.method, N_("Whose working to show"),
         N_("NAME")},
        {"views", 0, 0, G_OPTION_ARG_STRING, &request.view,
         N_("The plots, between commas (solution,roots)"), N_("LIST")},
        COMPARISON_OPTIONS(request),
        G_OPTION_ENTRY_NULL,
    };
    RvReportOptions report = {0};
    RvReportFormat format = RV_REPORT_PDF;
    int status = rv_cli_parse(cli, options);
    if (!status && (!request.output || !rv_report_format_guess(request.output, &format)))
        return rv_cli_misuse(cli, _("give -o and a file that ends in .pdf, .tex or .md"));
    if (!status && request.method && !rv_cli_find_method(cli, request.method))
        return RV_EXIT_USAGE;
    g_autoptr(GPtrArray) figures = g_ptr_array_new_with_free_func((GDestroyNotify)rv_figure_unref);
    status = status ? status : solve(&request);
    status = status || !request.view ? status : make_figures(&request, figures);
    if (status)
        return status;

    g_autofree char *name = rv_cli_dup_stem(cli);
    report.title = request.title ? request.title : name;
    report.method = request.method;
    report.style.step = request.options.step;
    report.figures = request.view ? (RvFigure *const *)figures->pdata : NULL;
    g_autoptr(GError) error = NULL;
    g_autoptr(RvHandout) handout = rv_report_new(cli->answer, &report, &cli->budget, &error);
    GBytes *contents = handout ? rv_handout_write(handout, format, &error) : NULL;
    return rv_cli_save(cli, request.output, contents, error);
}
