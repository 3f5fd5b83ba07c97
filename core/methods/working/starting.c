/* Working in which the starting values stay letters, since the conditions do not state them. */
#include "core/engine/evaluate.h"
#include "core/engine/parts.h"
#include "core/methods/working.h"

gboolean rv_start_is_open(const RvSolution *solution, const RvModel *model)
{
    if (rv_starting_values_are_given(solution) || !rv_solution_has_free_state(solution) ||
        !solution->is_exact)
        return FALSE;
    RV_EACH (value, model->state.initial)
        if (!rv_num_is_exact(*value))
            return FALSE;
    return solution->problem->shown == solution->operators.columns;
}

RvInts rv_state_orders(const RvSolution *solution)
{
    const RvPolyMatrix *p = &solution->operators;
    RvInts orders = {0};
    for (int j = 0; j < p->columns; j++) {
        rv_append(orders, p->columns == 1 ? rv_poly_degree(solution->characteristic) : 0);
        for (int i = 0; p->columns > 1 && i < p->rows; i++)
            orders.at[j] = MAX(orders.at[j], rv_poly_degree(RV_ENTRY(p, i, j)));
    }
    return orders;
}

RvFormulas rv_write_starting_letters(const RvWriter *w)
{
    RvInts orders = rv_state_orders(w->solution);
    RvFormulas letters = {0};
    for (int j = 0; j < orders.length; j++)
        for (int k = 0; k < orders.at[j]; k++)
            rv_append(letters, rv_write_initial(w, w->solution->problem->unknowns.at[j], k));
    return letters;
}

const RvSolution *rv_general_by_starting_values(const RvWriter *w, const RvModel *model)
{
    RvSolution *general = rv_solution_by_starting_values(w->solution, model);
    RvFormulas letters = rv_write_starting_letters(w);
    for (int i = 0; i < letters.length; i++)
        general->constants.at[i].formula = letters.at[i];
    return general;
}

void rv_explain_in_starting_values(const RvWriter *w, const RvModel *model, const char *sentence)
{
    RvWriter open = *w;
    open.solution = rv_general_by_starting_values(w, model);
    rv_steps_add(w->steps, _("In terms of the starting values"), sentence);
    int count = open.solution->constants.length;
    for (int j = 0; j < model->unknowns.length; j++) {
        RvFormulas terms = {0};
        for (int i = 0; i < count; i++) {
            const RvConstant *constant = &open.solution->constants.at[i];
            if (rv_run_shows(i, count))
                rv_append(terms,
                          rv_f_mul(constant->formula, rv_write_signal(w, constant->signals.at[j])));
            else if (rv_run_shows(i - 1, count))
                rv_append(terms, rv_f_ellipsis("⋯"));
        }
        rv_append(terms, rv_write_signal(w, open.solution->particular.at[j]));
        rv_steps_show(w->steps, rv_f_equals(rv_write_image(w, model->unknowns.at[j].name, 0),
                                            rv_f_sum(terms)));
    }
    rv_explain_ending(&open, w->solution);
}

/* The answer's constants in those of `own`: a row for each, with the number last. NULL unless that
 * is short and exact. */
static const RvMatrix *relate_constants(const RvSolution *own, const RvSolution *answer)
{
    enum { MOST_RELATED = 6 };
    int count = answer->constants.length, shown = answer->problem->shown;
    if (count > MOST_RELATED)
        return NULL;
    RvMatrix *system = rv_matrix_new(shown * count, 2 * count + 1);
    for (int c = 0; c <= 2 * count; c++) {
        for (int j = 0; j < shown; j++) {
            const RvSignal *y =
                c < count ? answer->constants.at[c].signals.at[j]
                : c < 2 * count
                    ? own->constants.at[c - count].signals.at[j]
                    : rv_signal_add(own->particular.at[j],
                                    rv_signal_scale(answer->particular.at[j], rv_int(-1)));
            RvNums jet = rv_signal_jet(y, answer->start, count);
            for (int k = 0; k < count; k++)
                if (!rv_num_is_exact(RV_ENTRY(system, j * count + k, c) = jet.at[k]))
                    return NULL;
        }
    }
    RvInts pivots;
    RvMatrix *related = rv_matrix_columns(rv_matrix_echelon(system, &pivots), count, count + 1);
    related->rows = count;
    return related;
}

gboolean rv_constants_agree(const RvSolution *own, const RvSolution *answer)
{
    const RvMatrix *related = relate_constants(own, answer);
    return related && rv_matrix_equal(related, rv_matrix_beside(rv_matrix_identity(related->rows),
                                                                rv_matrix_new(related->rows, 1)));
}

static void explain_renaming(const RvWriter *general, const RvWriter *w)
{
    const RvMatrix *related = relate_constants(general->solution, w->solution);
    RvFormulas names = {0};
    for (int k = 0; related && k < related->rows; k++) {
        RvFormulas terms = {0};
        for (int c = 0; c < related->rows; c++)
            rv_append(terms, rv_f_scaled(rv_write_number(w, RV_ENTRY(related, k, c)),
                                         general->solution->constants.at[c].formula));
        rv_append(terms, rv_write_number(w, RV_ENTRY(related, k, related->rows)));
        rv_append(names, rv_f_equals(w->solution->constants.at[k].formula, rv_f_sum(terms)));
    }
    rv_steps_add(w->steps, _("Rename the constants"),
                 _("Any values will do for them, so these may be used instead."));
    rv_steps_show_run(w->steps, names);
}

void rv_explain_ending(const RvWriter *general, const RvSolution *solution)
{
    RvWriter w = rv_writer_new(general->steps, solution);
    if (rv_explain_integrals(&w))
        return;
    if (solution->problem->conditions.length > 0)
        rv_explain_fitting(general, solution->problem);
    else
        explain_renaming(general, &w);
    rv_explain_verdict(&w);
}
