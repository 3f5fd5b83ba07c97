/* Choosing between an answer's exact form and its decimals, or showing both. */
#include "core/explain/writer.h"

enum { LONG_FORMULA = 90, LONGEST_EXACT_SHOWN = 700, LONG_NUMBER = 6, LONGEST_DECIMAL = 20 };

static gboolean has_long_number(const RvFormula *formula)
{
    RV_EACH (part, formula->parts)
        if (has_long_number(*part))
            return TRUE;
    return formula->kind == RV_F_NUMBER && strlen(formula->text) > LONG_NUMBER &&
           !rv_formula_has_decimals(formula);
}

gboolean rv_problem_has_decimals(const RvProblem *problem)
{
    RV_EACH (line, problem->reading)
        if (rv_formula_has_decimals(*line))
            return TRUE;
    return FALSE;
}

static gboolean is_whole(const RvFormula *formula)
{
    return formula->kind == RV_F_NUMBER && !rv_formula_has_decimals(formula) &&
           strlen(formula->text) <= 2 * LONGEST_DECIMAL;
}

/* Whether a fraction over these digits may be a decimal, found without exact arithmetic. */
static gboolean may_divide_tens(const char *digits)
{
    enum { DIGITS_THAT_FIT = 19 };
    if (strlen(digits) > DIGITS_THAT_FIT)
        return TRUE;
    guint64 rest = g_ascii_strtoull(digits, NULL, 10);
    while (rest > 0 && (rest % 2 == 0 || rest % 5 == 0))
        rest /= rest % 2 == 0 ? 2 : 5;
    return rest == 1;
}

/* What is left of a product without its whole number, which goes to `*number`. */
static const RvFormula *without_number(const RvFormula *f, const RvFormula **number)
{
    RvFormulas factors = f->kind == RV_F_PRODUCT ? f->parts : RV_FORMULAS(f);
    gboolean has_number = is_whole(factors.at[0]);
    *number = has_number ? factors.at[0] : rv_f_int(1);
    return rv_f_product((RvFormulas){factors.at + has_number, factors.length - has_number});
}

/* 14γ/(5ω) as 2.8γ/ω; or NULL. The 2 of c/(2m) came from no decimal, and stays. */
static const RvFormula *with_ratio_above(const RvFormula *fraction)
{
    const RvFormula *top, *bottom, *above = without_number(fraction->parts.at[0], &top),
                                   *below = without_number(fraction->parts.at[1], &bottom);
    if (rv_formula_is(bottom, "1") || rv_formula_holds(above, RV_F_FRACTION) ||
        rv_formula_has_decimals(above) || !rv_formula_holds(below, RV_F_SYMBOL) ||
        (rv_formula_is(top, "1") && !strchr("05", bottom->text[strlen(bottom->text) - 1])))
        return NULL;
    const RvFormula *ratio = rv_formula_in_decimals(rv_f_div(top, bottom));
    return ratio->kind == RV_F_NUMBER ? rv_f_div(rv_f_mul(ratio, rv_formula_in_decimals(above)),
                                                 rv_formula_in_decimals(below))
                                      : NULL;
}

/* 9z/10 as (9/10)z. */
static const RvFormula *with_ratio_in_front(const RvFormula *fraction)
{
    const RvFormula *top, *rest = without_number(fraction->parts.at[0], &top),
                          *ratio = rv_formula_in_decimals(rv_f_div(top, fraction->parts.at[1]));
    return ratio->kind == RV_F_NUMBER && rest->kind != RV_F_SUM &&
                   !rv_formula_holds(rest, RV_F_CONSTANT) && !rv_formula_holds(rest, RV_F_ROOT)
               ? rv_f_mul(ratio, rv_formula_in_decimals(rest))
               : NULL;
}

const RvFormula *rv_formula_in_decimals(const RvFormula *formula)
{
    gboolean has_ratio = formula->kind == RV_F_FRACTION && is_whole(formula->parts.at[1]) &&
                         formula->parts.at[0]->kind != RV_F_NUMBER;
    const RvFormula *scaled = has_ratio                        ? with_ratio_in_front(formula)
                              : formula->kind == RV_F_FRACTION ? with_ratio_above(formula)
                                                               : NULL;
    if (scaled)
        return scaled;
    if (formula->kind == RV_F_FRACTION && is_whole(formula->parts.at[0]) &&
        is_whole(formula->parts.at[1]) && may_divide_tens(formula->parts.at[1]->text)) {
        const RvNum *value = rv_num_div(rv_num_parse(formula->parts.at[0]->text),
                                        rv_num_parse(formula->parts.at[1]->text));
        const char *decimal = rv_num_to_decimal(value, LONGEST_DECIMAL);
        if (rv_num_equal(rv_num_parse(decimal), value))
            return rv_f_number(decimal);
    }
    RvFormulas parts = {0};
    RV_EACH (part, formula->parts)
        rv_append(parts, rv_formula_in_decimals(*part));
    return rv_f_node(formula->kind, formula->text, formula->count, parts);
}

const char *rv_write_words(const RvWriter *w, const RvFormula *formula)
{
    return rv_formula_text(
        rv_problem_has_decimals(w->solution->problem) ? rv_formula_in_decimals(formula) : formula);
}

static gboolean is_hard_to_read(const RvFormula *exact)
{
    const RvFormula *last =
        exact->kind == RV_F_PRODUCT ? exact->parts.at[exact->parts.length - 1] : exact;
    int cells = last->kind == RV_F_MATRIX ? last->parts.length : 2;
    return rv_formula_holds(exact, RV_F_ROOT_SUM) ||
           rv_formula_size(exact) > LONG_FORMULA * cells / 2 || has_long_number(exact);
}

void rv_show_readably(const RvWriter *w, const RvFormula *name, RvWriteFunction write,
                      gconstpointer data)
{
    const RvFormula *exact = write(w, data);
    if (w->digits) {
        rv_steps_show(w->steps,
                      rv_f_relation(name, rv_formula_has_decimals(exact) ? "≈" : "=", exact));
        return;
    }
    gboolean in_decimals = w->solution && rv_problem_has_decimals(w->solution->problem);
    exact = in_decimals ? rv_formula_in_decimals(exact) : exact;
    gboolean is_hard = is_hard_to_read(exact), is_opaque = rv_formula_holds(exact, RV_F_ROOT_SUM),
             is_grid = rv_formula_holds(exact, RV_F_MATRIX);
    gboolean is_wanted = in_decimals && !is_grid;
    RvWriter rounded = rv_writer_rounded(w);
    const RvFormula *decimal = is_hard || is_wanted ? write(&rounded, data) : NULL;
    int size = rv_formula_size(exact);
    if (decimal && (!rv_formula_has_decimals(decimal) || rv_formula_equal(decimal, exact) ||
                    (!is_opaque && !is_wanted && !has_long_number(exact) &&
                     4 * rv_formula_size(decimal) > 3 * size)))
        decimal = NULL;
    if (decimal && is_hard)
        rv_steps_show(w->steps, rv_f_relation(name, "≈", decimal));
    if (!decimal || !is_hard || (size <= LONGEST_EXACT_SHOWN && !(is_grid && is_opaque)))
        rv_steps_show(w->steps, rv_f_equals(name, exact));
    else if (!is_grid)
        rv_steps_show(
            w->steps,
            rv_f_words(_("The exact form is too long to show; the command line’s JSON has it.")));
    if (decimal && !is_hard)
        rv_steps_show(w->steps, rv_f_relation(name, "≈", decimal));
}

static const RvFormula *write_signal(const RvWriter *w, gconstpointer y)
{
    return rv_write_signal(w, y);
}

void rv_show_signal(const RvWriter *w, const RvFormula *name, const RvSignal *y)
{
    rv_show_readably(w, name, write_signal, y);
}

static const RvFormula *write_unknown(const RvWriter *w, gconstpointer unknown)
{
    const RvFormula *general =
        w->digits ? rv_general_formula(w->solution, *(const int *)unknown, &w->printing) : NULL;
    return general ? general
                   : rv_solution_formula(w->solution, *(const int *)unknown, &w->printing);
}

void rv_show_solution(const RvWriter *w)
{
    const RvProblem *problem = w->solution->problem;
    for (int j = 0; j < problem->shown; j++) {
        const RvFormula *name = rv_write_image(w, problem->unknowns.at[j], 0);
        gboolean is_free = !w->solution->characteristic;
        RV_EACH (pivot, is_free ? w->solution->reduction->pivots : (RvInts){0})
            is_free &= *pivot != j;
        if (is_free)
            rv_steps_show(w->steps, rv_f_phrase(RV_FORMULAS(name, rv_f_words(_("is free")))));
        else
            rv_show_readably(w, name, write_unknown, &j);
    }
}
