#include "core/engine/model.h"

#include "core/engine/evaluate.h"

/* The state model while it is filled in. */
typedef struct {
    RvStateModel *state;
    RvMatrix *a, *c;
    int *first; /* each unknown's first state, and after them the number of states */
} Layout;

const RvFormula *rv_state_name(const RvProblem *problem, const char *unknown, int k)
{
    const RvFormula *name = rv_f_symbol(unknown);
    if (problem->calculus == RV_CONTINUOUS)
        return rv_f_derivative(name, k);
    return rv_f_apply(name, rv_f_add(rv_f_symbol(problem->variable), rv_f_int(k)));
}

/* Gives unknown j `orders[j]` states, each the image under ξ of the one before. */
static Layout lay_out(RvModel *model, const RvProblem *problem, RvSignals members,
                      const int *orders, int count)
{
    Layout layout = {.state = &model->state, .first = rv_new(int, count + 1)};
    for (int j = 0; j < count; j++)
        layout.first[j + 1] = layout.first[j] + orders[j];
    layout.state->a = layout.a = rv_matrix_new(layout.first[count], layout.first[count]);
    layout.state->c = layout.c = rv_matrix_new(problem->shown, layout.first[count]);
    for (int j = 0; j < count; j++) {
        const RvSignal *course = members.at[j];
        RV_EACH (value, rv_signal_jet(course, model->start, orders[j]))
            rv_append(layout.state->initial, *value);
        for (int k = 0; k < orders[j]; k++) {
            course = k ? rv_signal_apply(rv_poly_xi(1), course) : course;
            rv_append(layout.state->names, rv_state_name(problem, problem->unknowns.at[j], k));
            rv_append(layout.state->solution, course);
            rv_append(layout.state->input, rv_signal_zero(model->calculus));
            if (k > 0)
                RV_ENTRY(layout.a, layout.first[j] + k - 1, layout.first[j] + k) = rv_int(1);
        }
        if (j < problem->shown)
            rv_append(layout.state->feedthrough, rv_signal_zero(model->calculus));
        if (j < problem->shown && orders[j] > 0)
            RV_ENTRY(layout.c, j, layout.first[j]) = rv_int(1);
    }
    return layout;
}

/* Records that unknown j's highest derivative is row·x + f. */
static void set_highest(const Layout *layout, int j, const RvNum *const *row, const RvSignal *f)
{
    gboolean has_state = layout->first[j + 1] > layout->first[j];
    if (!has_state && j >= layout->c->rows)
        return;
    RvMatrix *matrix = has_state ? layout->a : layout->c;
    int i = has_state ? layout->first[j + 1] - 1 : j;
    for (int k = 0; k < matrix->columns; k++)
        RV_ENTRY(matrix, i, k) = row[k];
    (has_state ? layout->state->input : layout->state->feedthrough).at[i] = f;
}

/* FALSE if the equations can't be solved for their highest derivatives. */
static gboolean build_typed_state(RvModel *model, const RvSolution *solution, RvSignals members)
{
    const RvPolyMatrix *p = &solution->operators;
    int n = p->columns, *orders = rv_new(int, n);
    const RvMatrix *inverse = p->rows == n ? rv_matrix_inverse(rv_poly_matrix_leading(p)) : NULL;
    if (!inverse)
        return FALSE;

    for (int j = 0; j < n; j++)
        orders[j] = rv_poly_matrix_order(p, j);
    Layout layout = lay_out(model, solution->problem, members, orders, n);
    RvMatrix *lower = rv_matrix_new(n, layout.first[n]);
    for (int k = 0; k < n * n; k++)
        for (int d = 0; d < orders[k % n]; d++)
            RV_ENTRY(lower, k / n, layout.first[k % n] + d) =
                rv_num_neg(rv_poly_coefficient(p->entries[k], d));
    const RvMatrix *rows = rv_matrix_mul(inverse, lower);
    for (int j = 0; j < n; j++) {
        const RvSignal *f = rv_signal_zero(model->calculus);
        for (int i = 0; i < n; i++)
            f = rv_signal_add(f, rv_signal_scale(solution->forcing.at[i], RV_ENTRY(inverse, j, i)));
        set_highest(&layout, j, &RV_ENTRY(rows, j, 0), f);
    }
    return TRUE;
}

static void build_companion_state(RvModel *model, const RvSolution *solution, RvSignals members)
{
    int n = model->unknowns.length, *orders = rv_new(int, n);
    for (int j = 0; j < n; j++)
        orders[j] = rv_poly_degree(model->unknowns.at[j].characteristic);
    Layout layout = lay_out(model, solution->problem, members, orders, n);
    for (int j = 0; j < n; j++) {
        RvMatrix *row = rv_matrix_new(1, layout.first[n]);
        for (int d = 0; d < orders[j]; d++)
            row->entries[layout.first[j] + d] =
                rv_num_neg(rv_poly_coefficient(model->unknowns.at[j].characteristic, d));
        set_highest(&layout, j, row->entries, model->unknowns.at[j].forcing);
    }
}

const RvModel *rv_model_new(const RvSolution *solution, const RvNum *const *constants)
{
    const RvProblem *problem = solution->problem;
    if (solution->status == RV_STATUS_NONE)
        rv_refuse(RV_FAULT_MEANING, problem->equations.at[0].span,
                  _("Remove or change one of the statements that clash."),
                  _("there is no solution, so there are no values"));
    if (solution->status == RV_STATUS_UNDERDETERMINED)
        rv_refuse(RV_FAULT_MEANING, problem->equations.at[0].span, _("Add an equation."),
                  _("a whole function is free, so there are no values"));
    RvModel *model = rv_new(RvModel, 1);
    *model = (RvModel){.solution = solution,
                       .calculus = solution->calculus,
                       .variable = problem->variable,
                       .start = solution->start,
                       .is_real = solution->is_real};
    RvSignals members = {0};
    for (int j = 0; j < problem->unknowns.length; j++)
        rv_append(members, rv_solution_member(solution, j, constants));
    for (int k = 0; k < solution->constants.length; k++) {
        const RvNum *value = constants ? constants[k] : solution->constants.at[k].value;
        model->is_real &= !value || rv_num_is_real(value);
    }
    for (int j = 0; j < problem->shown; j++) {
        RvScalarModel scalar = {.name = problem->unknowns.at[j], .solution = members.at[j]};
        scalar.characteristic = rv_solution_single_equation(solution, j, &scalar.forcing);
        scalar.initial =
            rv_signal_jet(members.at[j], model->start, rv_poly_degree(scalar.characteristic));
        rv_append(model->unknowns, scalar);
    }
    if (!build_typed_state(model, solution, members))
        build_companion_state(model, solution, members);
    return model;
}

/* An input b·δ⁽ᵏ⁾ moves the state by Aᵏb. */
const RvMatrix *rv_model_jump(const RvModel *model, const RvNum *x)
{
    const RvStateModel *state = &model->state;
    RvPolys impulses = {0};
    int highest = -1;
    RV_EACH (input, state->input) {
        rv_append(impulses, rv_signal_impulses(*input, x));
        highest = MAX(highest, rv_poly_degree(impulses.at[impulses.length - 1]));
    }
    RvMatrix *jump = rv_matrix_new(state->a->rows, 1);
    for (int k = highest; k >= 0; k--) {
        jump = rv_matrix_mul(state->a, jump);
        for (int i = 0; i < jump->rows; i++)
            jump->entries[i] = rv_num_add(jump->entries[i], rv_poly_coefficient(impulses.at[i], k));
    }
    return jump;
}

RvNums rv_model_breaks(const RvModel *model)
{
    RvNums breaks = {0};
    const RvSignals lists[] = {model->state.input, model->state.feedthrough};
    for (gsize k = 0; k < G_N_ELEMENTS(lists); k++)
        RV_EACH (signal, lists[k])
            RV_EACH (at, rv_signal_breaks(*signal))
                rv_nums_insert(&breaks, *at);
    return breaks;
}
