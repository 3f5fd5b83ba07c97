/* The closed form, or why there is none. */
#include "core/closed/closed.h"
#include "core/engine/source.h"
#include "core/methods/working.h"

static const char *lines_of(const RvProblem *problem, RvInts indices, gboolean of_conditions)
{
    GString *text = rv_string_new();
    int last = 0;
    RV_EACH (index, indices) {
        int line, column;
        rv_text_locate(problem->text,
                       of_conditions ? problem->conditions.at[*index].span.begin
                                     : problem->equations.at[*index].span.begin,
                       &line, &column);
        if (line != last)
            g_string_append_printf(text, "%s%d", text->len ? ", " : "", line);
        last = line;
    }
    return rv_printf(strchr(text->str, ',') ? _("lines %s") : _("line %s"), text->str);
}

static void explain_clash(const RvWriter *w)
{
    const RvSolution *solution = w->solution;
    const RvProblem *problem = solution->problem;
    RvFormulas run = {0};
    if (solution->contradiction) {
        rv_steps_add(w->steps, _("No solution"),
                     rv_printf(_("The equations on %s contradict one another: eliminating the "
                                 "unknowns leaves a statement that is false."),
                               lines_of(problem, solution->clashing_equations, FALSE)));
        RV_EACH (row, solution->clashing_equations)
            rv_append(run, rv_write_row(w, &solution->operators, solution->forcing, *row));
        rv_steps_show_run(w->steps, run);
        rv_steps_show(w->steps,
                      rv_f_phrase(RV_FORMULAS(
                          rv_f_words(_("would need")),
                          rv_f_equals(rv_f_int(0), rv_write_signal(w, solution->contradiction)))));
        return;
    }
    gboolean may_start_later =
        solution->calculus == RV_DISCRETE &&
        problem->conditions.length >
            rv_poly_degree(solution->characteristic ? solution->characteristic : rv_poly_int(1));
    rv_steps_add(
        w->steps, _("No solution"),
        rv_printf(
            solution->clashing_conditions.length > 1
                ? _("No solution of the equations meets these conditions together (%s).%s")
                : _("No solution of the equations meets this condition (%s).%s"),
            lines_of(problem, solution->clashing_conditions, TRUE),
            may_start_later
                ? rv_printf(_(" If the recurrence begins later, say so, as in “for %s >= 3”."),
                            problem->variable)
                : ""));
    RV_EACH (index, solution->clashing_conditions)
        rv_append(run, rv_write_condition(w, &problem->conditions.at[*index]));
    rv_steps_show_run(w->steps, run);
}

const char *rv_swelling_remark(void)
{
    return _("The exact form would be very long, so the constants are certified decimals.");
}

/* The first typed index at which a recurrence's forcing is found to have no value; or NULL. */
static const RvNum *first_gap(const RvSolution *solution)
{
    RvNums gaps = {0};
    for (int i = 0; solution->calculus == RV_DISCRETE && i < solution->forcing.length; i++) {
        RV_EACH (piece, solution->forcing.at[i]->pieces) {
            const RvNum *n =
                piece->source ? rv_source_first_gap(piece->source, piece->anchor) : NULL;
            if (n)
                rv_nums_insert(&gaps,
                               rv_num_add(n, rv_int(solution->problem->equations.at[i].shift)));
        }
    }
    return gaps.length > 0 ? gaps.at[0] : NULL;
}

static const char *qualifications(const RvSolution *solution)
{
    GString *text = rv_string_new();
    if (solution->status == RV_STATUS_UNDERDETERMINED)
        g_string_append(text, _(" There are too few independent equations, so a whole function can "
                                "be chosen freely."));
    if (solution->characteristic && rv_poly_degree(solution->characteristic) == 0 &&
        solution->operators.rows > 1 && solution->operators.columns == 1)
        g_string_append(text, _(" The equations have no characteristic root in common, so this is "
                                "their only solution."));
    if (solution->calculus == RV_DISCRETE && !rv_num_is_zero(solution->start))
        g_string_append_printf(text, _(" It holds for %s ≥ %s."), solution->problem->variable,
                               rv_formula_text(rv_num_formula(solution->start, 0)));
    const RvNum *gap = first_gap(solution);
    if (gap)
        g_string_append_printf(text,
                               _(" The forcing is undefined at %s = %s, so the terms end before "
                                 "the first that needs it."),
                               solution->problem->variable, rv_num_to_fraction(gap));
    if (solution->swells)
        g_string_append_printf(text, " %s", rv_swelling_remark());
    else if (!solution->is_exact)
        g_string_append(text, _(" Fitting these conditions gives no usable closed form, so the "
                                "constants are certified decimals."));
    gboolean integrates = FALSE;
    RV_EACH (y, solution->particular)
        RV_EACH (piece, (*y)->pieces)
            integrates |= solution->calculus == RV_CONTINUOUS && solution->characteristic &&
                          piece->source && piece->transform.terms.length > 0;
    if (integrates)
        g_string_append(text, _(" No closed form was found for the integral."));
    RV_EACH (remark, solution->remarks)
        g_string_append_printf(text, " %s", *remark);
    return text->len ? text->str + 1 : NULL;
}

void rv_explain_verdict(const RvWriter *w)
{
    const RvSolution *solution = w->solution;
    if (solution->status == RV_STATUS_NONE) {
        explain_clash(w);
        return;
    }
    gboolean is_general =
        solution->status == RV_STATUS_FAMILY && solution->problem->conditions.length == 0;
    rv_steps_add(w->steps, is_general ? _("General solution") : _("Solution"),
                 qualifications(solution));
    w->steps->items.at[w->steps->items.length - 1].badge = _("checked");
    rv_show_solution(w);
}

void rv_show_closed(const RvWriter *w, const RvClosed *closed)
{
    const RvSolution *solution = w->solution;
    char letter = rv_closed_letter_for(closed, solution);
    const char *start = rv_formula_text(rv_f_equals(w->x, rv_write_number(w, solution->start)));
    rv_closed_show(
        w->steps, closed, letter,
        letter == 'C' ? NULL
        : rv_solution_has_source(solution)
            ? rv_printf(
                  _("The plot goes by other constants, those of the form with integrals from %s."),
                  start)
            : _("The Summary and the plot go by other constants."));
}

gboolean rv_explain_closing(const RvWriter *w, gboolean in_full)
{
    const RvClosed *closed = rv_closed_of_solution(w->solution, in_full ? w->steps : NULL);
    if (closed)
        rv_show_closed(w, closed);
    return closed != NULL;
}

gboolean rv_explain_integrals(const RvWriter *w)
{
    return rv_solution_has_source(w->solution) && rv_explain_closing(w, TRUE);
}
