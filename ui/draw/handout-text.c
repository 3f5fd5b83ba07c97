/* A handout as LaTeX and as Markdown. Whatever a user typed stays text in both. */
#include "core/base/fault.h"
#include "ui/draw/export.h"
#include "ui/draw/handout-private.h"
#include "ui/draw/pgfplots.h"

/* Appends `text`, which it takes, between two others. */
static void append_taken(GString *out, const char *before, char *text, const char *after)
{
    g_string_append_printf(out, "%s%s%s", before, text, after);
    g_free(text);
}

static char *latex_prose(const char *sentence)
{
    return rv_sentence_raise(sentence, rv_latex_escape, "\\textsuperscript{", "}");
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
        append_taken(tex, "", latex_prose(figure->caption), "\\medskip\n\n");
    if (figure->table.headings.length > 0)
        latex_table(tex, figure);
    g_string_append(tex, "\\end{minipage}\\end{center}\n\n");
}

/* A formula is set as a paragraph, so that a long one breaks into lines. */
static void latex_formula(GString *tex, const RvBlock *block)
{
    if (block->number > 0)
        g_string_append_printf(tex, "\\question{%d}", block->number);
    else
        g_string_append(tex, "\\formula");
    append_taken(tex, "{", rv_formula_to_latex(block->formula), "}\n");
}

static void latex_block(GString *tex, const RvBlock *block)
{
    static const char *const commands[][2] = {
        [RV_BLOCK_SECTION] = {"\n\\section*{"},
        [RV_BLOCK_PART] = {"\n\\clearpage\\section*{"},
        [RV_BLOCK_HEADING] = {"\n\\subsection*{", "\\step{"},
        [RV_BLOCK_PROSE] = {"\\prose{", "\\remark{"},
        [RV_BLOCK_INSTRUCTION] = {"\n\\instruction{"},
    };
    if (block->kind == RV_BLOCK_FORMULA)
        latex_formula(tex, block);
    else if (block->kind == RV_BLOCK_FIGURE)
        latex_figure(tex, block->figure);
    else
        append_taken(tex, commands[block->kind][block->is_inner], latex_prose(block->text), "}\n");
    if (block->keeps_next)
        g_string_append(tex, "\\nopagebreak\n");
}

static const char LATEX_COMMANDS[] =
    "\\newcommand{\\prose}[1]{#1\\par}\n"
    "\\newcommand{\\inset}[1]{{\\raggedright\\leftskip=2.5em\\lineskip=1ex\\leavevmode#1\\par}}\n"
    "\\newcommand{\\formula}[1]{\\medskip\\inset{$\\displaystyle #1$}}\n"
    "\\newcommand{\\question}[2]{\\bigskip\\inset{\\llap{\\textbf{#1.}\\enspace}$\\displaystyle "
    "#2$}}\n"
    "\\newcommand{\\instruction}[1]{\\bigbreak{\\large #1\\par}\\nopagebreak}\n"
    "\\newcommand{\\step}[1]{\\medskip\\inset{\\small\\bfseries #1}\\nopagebreak}\n"
    "\\newcommand{\\remark}[1]{\\smallskip\\inset{\\small #1}}\n";

GBytes *rv_handout_to_latex(const RvHandout *handout)
{
    GString *tex =
        g_string_new("\\documentclass[11pt]{article}\n"
                     "\\usepackage[a4paper, margin=22mm]{geometry}\n" RV_PGFPLOTS_PREAMBLE
                     "\\setlength{\\parindent}{0pt}\n");
    g_string_append_printf(tex, "%s\\begin{document}\n", LATEX_COMMANDS);
    append_taken(tex, "{\\LARGE\\bfseries\\raggedright{}", rv_latex_escape(handout->title),
                 "\\par}\\smallskip\n\n");
    RV_EACH (block, handout->blocks)
        latex_block(tex, block);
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

static void markdown_formula(GString *md, const RvBlock *block)
{
    if (block->number > 0)
        g_string_append_printf(md, "**%d.** ", block->number);
    append_taken(md, block->is_inner ? "$\\displaystyle " : "$$\n",
                 g_strchomp(rv_formula_to_latex(block->formula)),
                 block->is_inner ? "$\n\n" : "\n$$\n\n");
}

static void markdown_words(GString *md, const RvBlock *block)
{
    static const char *const marks[] = {
        [RV_BLOCK_SECTION] = "## ", [RV_BLOCK_PART] = "---\n\n## ", [RV_BLOCK_HEADING] = "### ",
        [RV_BLOCK_PROSE] = "",      [RV_BLOCK_INSTRUCTION] = "",
    };
    gboolean is_light = block->is_inner && block->kind == RV_BLOCK_HEADING;
    append_taken(md, is_light ? "*" : marks[block->kind], markdown_prose(block->text),
                 is_light ? "*\n\n" : "\n\n");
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
    int figures = 0;
    RV_EACH (block, handout->blocks) {
        if (block->kind == RV_BLOCK_FORMULA)
            markdown_formula(md, block);
        else if (block->kind != RV_BLOCK_FIGURE)
            markdown_words(md, block);
        else if (!markdown_figure(md, links, block->figure, ++figures, error))
            return NULL;
    }
    g_string_append(md, links->str);
    return g_string_free_to_bytes(g_steal_pointer(&md));
}
