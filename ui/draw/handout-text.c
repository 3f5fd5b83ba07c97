/* A report as LaTeX and as Markdown. Whatever a user typed stays text in both. */
#include "core/base/fault.h"
#include "ui/draw/export.h"
#include "ui/draw/handout.h"
#include "ui/draw/pgfplots.h"

/* Appends `text`, which it takes, between two others. */
static void append_taken(GString *out, const char *before, char *text, const char *after)
{
    g_string_append_printf(out, "%s%s%s", before, text, after);
    g_free(text);
}

static void latex_table(GString *tex, const RvFigure *figure)
{
    const char *omission;
    RvTable table = rv_handout_table(figure, &omission);
    int columns = table.headings.length;
    append_taken(tex, "\\begin{tabular}{l", g_strnfill((gsize)columns - 1, 'r'), "}\n\\hline\n");
    for (int i = 0; i < columns; i++)
        append_taken(tex, "{", rv_latex_escape(table.headings.at[i]),
                     i + 1 < columns ? "} & " : "} \\\\\n\\hline\n");
    for (int i = 0; i < table.cells.length; i++)
        append_taken(tex, "{", rv_latex_escape(table.cells.at[i]),
                     (i + 1) % columns ? "} & " : "} \\\\\n");
    g_string_append(tex, "\\hline\n\\end{tabular}\n\n");
    if (omission)
        append_taken(tex, "\\medskip{}", rv_latex_escape(omission), "\n\n");
}

static void latex_figure(GString *tex, const RvFigure *figure)
{
    double width, height;
    rv_handout_figure_size(figure, &width, &height);
    g_string_append(tex, "\\begin{center}\\begin{minipage}{\\linewidth}\\centering\\small\n");
    if (figure->panels.length > 0)
        append_taken(tex, "",
                     rv_pgfplots_picture(figure, width, height,
                                         &(RvLook){.scale = 0.9, .transparent = TRUE}),
                     "\n");
    if (figure->caption)
        append_taken(tex, "", rv_latex_escape(figure->caption), "\\medskip\n\n");
    if (figure->table.headings.length > 0)
        latex_table(tex, figure);
    g_string_append(tex, "\\end{minipage}\\end{center}\n\n");
}

/* Line by line, since a verbatim environment could be ended by the text itself. */
static void latex_source(GString *tex, const char *text)
{
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    g_string_append(
        tex, "\\begin{quote}\\ttfamily\\raggedright\\frenchspacing\\setlength{\\parskip}{0pt}\n");
    for (char **line = lines; *line; line++)
        if (**line || line[1])
            append_taken(tex, "\\strut{}", rv_latex_escape(*line), "\\par\n");
    g_string_append(tex, "\\end{quote}\n");
}

GBytes *rv_handout_to_latex(const RvHandout *handout)
{
    GString *tex =
        g_string_new("\\documentclass[11pt]{article}\n"
                     "\\usepackage[a4paper, margin=22mm]{geometry}\n" RV_PGFPLOTS_PREAMBLE
                     "\\setlength{\\parindent}{0pt}\n"
                     "\\allowdisplaybreaks\n"
                     "\\begin{document}\n");
    append_taken(tex, "{\\LARGE\\bfseries\\raggedright{}", rv_latex_escape(handout->title),
                 "\\par}\n\n");
    append_taken(tex, "\\section*{", rv_latex_escape(_("Problem")), "}\n");
    latex_source(tex, handout->text);
    RvStep reading = {.title = _("Read as"), .formulas = handout->reading};
    append_taken(tex, "", rv_steps_to_latex(&(RvSteps){.items = {&reading, 1}}), "\n");
    append_taken(tex, "\\section*{", rv_latex_escape(_("Results")), "}\n");
    append_taken(tex, "", rv_steps_to_latex(handout->results), "\n");
    if (handout->working) {
        append_taken(tex, "\\section*{", rv_latex_escape(handout->working_title), "}\n");
        append_taken(tex, "", rv_steps_to_latex(handout->working), "\n");
    }
    if (*handout->figures)
        append_taken(tex, "\\section*{", rv_latex_escape(_("Plots")), "}\n");
    for (RvFigure *const *figure = handout->figures; *figure; figure++)
        latex_figure(tex, *figure);
    g_string_append(tex, "\\end{document}\n");
    return g_string_free_to_bytes(tex);
}

static char *markdown_escape(const char *text)
{
    GString *escaped = g_string_new(NULL);
    for (const char *at = text; *at; at++) {
        /* Not every dialect lets a backslash escape the characters of HTML. */
        if (strchr("<>&", *at))
            g_string_append(escaped, *at == '<' ? "&lt;" : *at == '>' ? "&gt;" : "&amp;");
        else if (strchr("\\`*_[]#|$~", *at))
            g_string_append_printf(escaped, "\\%c", *at);
        else
            g_string_append_c(escaped, *at == '\n' ? ' ' : *at);
    }
    return g_string_free(escaped, FALSE);
}

static char *markdown_prose(const char *sentence)
{
    return rv_sentence_raise(sentence, markdown_escape, "<sup>", "</sup>");
}

/* In a fence longer than any run of backquotes in the text. */
static void markdown_source(GString *md, const char *text)
{
    gsize longest = 2;
    for (const char *at = strchr(text, '`'); at; at = strchr(at + strspn(at, "`"), '`'))
        longest = MAX(longest, strspn(at, "`"));
    g_autofree char *fence = g_strnfill(longest + 1, '`');
    g_string_append_printf(md, "%s\n%s%s%s\n\n", fence, text,
                           g_str_has_suffix(text, "\n") ? "" : "\n", fence);
}

static void markdown_formulas(GString *md, RvFormulas formulas)
{
    RV_EACH (formula, formulas)
        append_taken(md, "$$\n", rv_formula_to_latex(*formula), "\n$$\n\n");
}

static void markdown_steps(GString *md, const char *title, const RvSteps *steps)
{
    append_taken(md, "## ", markdown_escape(title), "\n\n");
    RV_EACH (step, steps->items) {
        append_taken(md, "### ", markdown_prose(step->title), step->badge ? "" : "\n\n");
        if (step->badge)
            append_taken(md, " (", markdown_escape(step->badge), ")\n\n");
        if (step->sentence)
            append_taken(md, "", markdown_prose(step->sentence), "\n\n");
        markdown_formulas(md, step->formulas);
    }
}

static void markdown_table(GString *md, const RvFigure *figure)
{
    const char *omission;
    RvTable table = rv_handout_table(figure, &omission);
    int columns = table.headings.length;
    for (int i = 0; i < columns; i++)
        append_taken(md, "| ", markdown_escape(table.headings.at[i]),
                     i + 1 < columns ? " " : " |\n");
    for (int i = 0; i < columns; i++)
        g_string_append_printf(md, "|%s%s", i == 0 ? "---" : "--:", i + 1 < columns ? "" : "|\n");
    for (int i = 0; i < table.cells.length; i++)
        append_taken(md, "| ", markdown_escape(table.cells.at[i]),
                     (i + 1) % columns ? " " : " |\n");
    g_string_append_c(md, '\n');
    if (omission)
        append_taken(md, "", markdown_escape(omission), "\n\n");
}

/* The picture's data goes among the `links` at the end, out of a reader's way. */
static gboolean markdown_figure(GString *md, GString *links, const RvFigure *figure, int number,
                                GError **error)
{
    if (figure->panels.length > 0) {
        g_autoptr(GBytes) svg =
            rv_export_figure(figure, &(RvExport){.format = RV_FORMAT_SVG}, error);
        if (!svg)
            return FALSE;
        append_taken(md, "![", markdown_escape(figure->description), "]");
        g_string_append_printf(md, "[figure-%d]\n\n", number);
        g_string_append_printf(links, "[figure-%d]: ", number);
        append_taken(links, "data:image/svg+xml;base64,",
                     g_base64_encode(g_bytes_get_data(svg, NULL), g_bytes_get_size(svg)), "\n");
    }
    if (figure->caption)
        append_taken(md, "", markdown_prose(figure->caption), "\n\n");
    if (figure->table.headings.length > 0)
        markdown_table(md, figure);
    return TRUE;
}

GBytes *rv_handout_to_markdown(const RvHandout *handout, GError **error)
{
    g_autoptr(GString) md = g_string_new(NULL), links = g_string_new(NULL);
    append_taken(md, "# ", markdown_escape(handout->title), "\n\n");
    append_taken(md, "## ", markdown_escape(_("Problem")), "\n\n");
    markdown_source(md, handout->text);
    append_taken(md, "### ", markdown_escape(_("Read as")), "\n\n");
    markdown_formulas(md, handout->reading);
    markdown_steps(md, _("Results"), handout->results);
    if (handout->working)
        markdown_steps(md, handout->working_title, handout->working);
    if (*handout->figures)
        append_taken(md, "## ", markdown_escape(_("Plots")), "\n\n");
    for (int i = 0; handout->figures[i]; i++)
        if (!markdown_figure(md, links, handout->figures[i], i + 1, error))
            return NULL;
    g_string_append(md, links->str);
    return g_string_free_to_bytes(g_steal_pointer(&md));
}
