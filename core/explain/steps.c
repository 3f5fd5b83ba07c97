#include "core/explain/steps.h"

#include "core/formula/symbols.h"

enum { LONGEST_RUN = 7, RUN_HEAD = 4, RUN_TAIL = 2, TEXT_WIDTH = 88, LATEX_LINE_SIZE = 60 };

void rv_steps_add(RvSteps *steps, const char *title, const char *sentence)
{
    rv_append(steps->items, {.title = title, .sentence = sentence});
}

void rv_steps_show(RvSteps *steps, const RvFormula *formula)
{
    rv_append(steps->items.at[steps->items.length - 1].formulas, formula);
}

static gboolean holds(RvFormulas formulas, const RvFormula *part)
{
    RV_EACH (f, formulas)
        if (rv_formula_equal(*f, part) || holds((*f)->parts, part))
            return TRUE;
    return FALSE;
}

gboolean rv_steps_have(const RvSteps *steps, const RvFormula *formula)
{
    RV_EACH (step, steps->items)
        if (holds(step->formulas, formula))
            return TRUE;
    return FALSE;
}

gboolean rv_run_shows(int index, int length)
{
    return length <= LONGEST_RUN || index < RUN_HEAD || index >= length - RUN_TAIL;
}

void rv_steps_show_run(RvSteps *steps, RvFormulas run)
{
    for (int i = 0; i < run.length; i++)
        if (rv_run_shows(i, run.length) || i == RUN_HEAD)
            rv_steps_show(steps, rv_run_shows(i, run.length) ? run.at[i] : rv_f_ellipsis("⋮"));
}

/* Takes `text`. */
static void put_owned(GString *out, const char *before, char *text, const char *after)
{
    g_string_append_printf(out, "%s%s%s", before, text, after);
    g_free(text);
}

const char *rv_exponent_end(const char *start)
{
    if (*start != '(')
        return g_unichar_isalpha(g_utf8_get_char(start)) ? g_utf8_next_char(start) : NULL;
    int depth = 0;
    for (const char *at = start; *at; at++)
        if ((depth += (*at == '(') - (*at == ')')) == 0)
            return at + 1;
    return NULL;
}

char *rv_sentence_raise(const char *sentence, char *(*escape)(const char *), const char *before,
                        const char *after)
{
    GString *out = g_string_new(NULL);
    for (const char *at = sentence, *mark; *at;) {
        for (mark = at; *mark && !(*mark == '^' && rv_exponent_end(mark + 1));)
            mark++;
        g_autofree char *plain = g_strndup(at, (gsize)(mark - at));
        put_owned(out, "", escape(plain), "");
        if (!*mark)
            break;
        int bracket = mark[1] == '(';
        at = rv_exponent_end(mark + 1);
        g_autofree char *raised =
            g_strndup(mark + 1 + bracket, (gsize)(at - mark - 1 - 2 * bracket));
        put_owned(out, before, escape(raised), after);
    }
    return g_string_free(out, FALSE);
}

static void put_wrapped(GString *out, const char *sentence)
{
    g_auto(GStrv) words = g_strsplit(sentence, " ", -1);
    glong column = 0;
    for (char **word = words; *word; word++) {
        glong width = g_utf8_strlen(*word, -1);
        gboolean breaks = column > 0 && column + width >= TEXT_WIDTH;
        g_string_append_printf(out, "%s%s", breaks ? "\n  " : column ? " " : "  ", *word);
        column = (breaks ? 0 : column) + width + 1;
    }
    g_string_append_c(out, '\n');
}

/* A grid's rows on lines of their own, in columns, after `head`. */
static void put_grid(GString *out, const char *head, const RvFormula *grid)
{
    gboolean is_cases = grid->kind == RV_F_CASES, is_matrix = !is_cases && !grid->text;
    int columns = is_cases ? 2 : grid->count;
    RvNames cells = {0};
    glong *widths = rv_new(glong, columns);
    for (int k = 0; k < grid->parts.length; k++) {
        rv_append(cells, rv_formula_text(grid->parts.at[k]));
        widths[k % columns] = MAX(widths[k % columns], g_utf8_strlen(cells.at[k], -1));
    }
    for (int k = 0; k < cells.length; k++) {
        int column = k % columns, slack = (int)(widths[column] - g_utf8_strlen(cells.at[k], -1));
        if (column == 0)
            g_string_append_printf(out, "    %s%*s%s", k ? "" : head,
                                   k ? (int)g_utf8_strlen(head, -1) : 0, "",
                                   is_matrix  ? "["
                                   : is_cases ? "{ "
                                              : "");
        if (is_matrix)
            g_string_append_printf(out, " %*s%s ", slack, "", cells.at[k]);
        else
            g_string_append_printf(out, "%s%*s", cells.at[k], column + 1 < columns ? slack + 3 : 0,
                                   "");
        if (column + 1 == columns)
            g_string_append(out, is_matrix ? "]\n" : "\n");
    }
}

/* A table, A = [matrix] or y = {cases; FALSE for any other formula. */
static gboolean put_matrix(GString *out, const RvFormula *formula)
{
    RV_SCRATCH;
    formula = rv_formula_untagged(formula);
    if (formula->kind == RV_F_MATRIX && formula->text) {
        put_grid(out, "", formula);
        return TRUE;
    }
    if (formula->kind != RV_F_RELATION)
        return FALSE;
    const RvFormula *last = formula->parts.at[formula->parts.length - 1];
    gboolean is_scaled = last->kind == RV_F_PRODUCT && last->parts.length == 2;
    const RvFormula *matrix = is_scaled ? last->parts.at[1] : last;
    if (matrix->kind != RV_F_CASES &&
        (matrix->kind != RV_F_MATRIX || matrix->count < 2 || matrix->parts.length <= matrix->count))
        return FALSE;
    const RvFormula *sides = rv_f_node(RV_F_RELATION, formula->text, 0,
                                       (RvFormulas){formula->parts.at, formula->parts.length - 1});
    put_grid(out,
             rv_printf("%s %s %s%s", rv_formula_text(sides), formula->text,
                       is_scaled ? rv_formula_text(last->parts.at[0]) : "", is_scaled ? " " : ""),
             matrix);
    return TRUE;
}

char *rv_steps_to_text(const RvSteps *steps)
{
    GString *out = g_string_new(NULL);
    RV_EACH (step, steps->items) {
        g_string_append_printf(out, "%s%s", out->len ? "\n" : "", step->title);
        g_string_append_printf(out, step->badge ? " (%s)\n" : "%s\n",
                               step->badge ? step->badge : "");
        if (step->sentence)
            put_wrapped(out, step->sentence);
        RV_EACH (formula, step->formulas) {
            g_autofree char *text =
                put_matrix(out, *formula) ? NULL : rv_formula_to_unicode(*formula);
            if (text)
                g_string_append_printf(out, "    %s\n", text);
        }
    }
    return g_string_free(out, FALSE);
}

static char *sentence_to_latex(const char *sentence)
{
    return rv_sentence_raise(sentence, rv_latex_escape, "\\textsuperscript{", "}");
}

/* A long formula is set as a paragraph, where TeX may break it at its operators. */
char *rv_steps_to_latex(const RvSteps *steps)
{
    GString *out = g_string_new(NULL);
    RV_EACH (step, steps->items) {
        put_owned(out, out->len ? "\n\\subsection*{" : "\\subsection*{",
                  sentence_to_latex(step->title), "}\n");
        if (step->sentence)
            put_owned(out, "", sentence_to_latex(step->sentence), "\n");
        RV_EACH (formula, step->formulas) {
            gboolean is_long = rv_formula_size(*formula) > LATEX_LINE_SIZE;
            put_owned(out, is_long ? "\\begin{center}\\lineskip=1ex $\\displaystyle " : "\\[ ",
                      rv_formula_to_latex(*formula), is_long ? "$\\end{center}\n" : " \\]\n");
        }
    }
    return g_string_free(out, FALSE);
}

RvContext rv_steps_context(const RvSteps *steps, RvContext context)
{
    RV_EACH (step, steps->items)
        context = rv_context_reading(context, step->formulas);
    return context;
}

char *rv_steps_to_code(const RvSteps *steps, RvContext context, RvLanguage language)
{
    RV_SCRATCH;
    context = rv_steps_context(steps, context);
    GString *out = g_string_append(rv_string_new(), rv_language_preamble(language));
    RV_EACH (step, steps->items) {
        g_string_append_printf(out, "%s%s\n", step > steps->items.at ? "\n" : "",
                               rv_language_comment(language, step->title));
        if (step->sentence)
            g_string_append_printf(out, "%s\n", rv_language_comment(language, step->sentence));
        RV_EACH (formula, step->formulas) {
            const char *code = rv_defer(g_free, rv_formula_to_code(*formula, &context, language));
            /* The words of a label, such as "if", are not in the code. */
            if (!code || (*formula)->kind == RV_F_PHRASE)
                g_string_append_printf(out, "%s\n",
                                       rv_language_comment(language, rv_formula_text(*formula)));
            if (code)
                g_string_append_printf(out, "%s\n", code);
        }
    }
    return g_strdup(out->str);
}
