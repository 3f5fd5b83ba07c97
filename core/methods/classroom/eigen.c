/* A system by its eigenvectors, with its forcing by undetermined coefficients or by variation of
 * parameters. */
#include "core/closed/convolution.h"
#include "core/engine/evaluate.h"
#include "core/engine/parts.h"
#include "core/methods/classroom/eigenvectors.h"

enum { MOST_STATES = 8, MOST_VARIED = 4 };

static const char EIGENVALUE_NAMES[] = "lambda mu r";

const char *rv_eigen_objection(const RvSolution *solution)
{
    const RvPolyMatrix *p = &solution->operators;
    if (!rv_solution_has_free_state(solution) || p->rows != p->columns ||
        solution->problem->shown < p->columns)
        return _("needs equations that can be solved for their highest terms");
    int states = rv_poly_degree(solution->characteristic);
    if (states < 2 || states > MOST_STATES)
        return rv_printf(_("is a method for 2 to %d states"), MOST_STATES);
    if (!rv_roots_are_radicals(solution))
        return _("needs eigenvalues that radicals can express");
    gboolean can_vary = solution->calculus == RV_CONTINUOUS && states <= MOST_VARIED &&
                        rv_method_variation.is_usual(solution);
    return can_vary || rv_forcing_has_trial_form(solution)
               ? NULL
               : _("does not suit this forcing, which is for the transform");
}

static gboolean is_usual(const RvSolution *solution)
{
    return solution->operators.columns > 1;
}

static RvBasis unknowns_of(const RvModel *model, RvEigenSolutions solutions)
{
    const RvMatrix *c = model->state.c;
    RvBasis basis = {0};
    RV_EACH (solution, solutions) {
        RvSignals unknowns = {0};
        for (int j = 0; j < c->rows; j++) {
            const RvSignal *y = rv_signal_zero(model->calculus);
            for (int i = 0; i < c->columns; i++)
                y = rv_signal_add(y, rv_signal_scale(solution->states.at[i], RV_ENTRY(c, j, i)));
            rv_append(unknowns, rv_signal_split(y));
        }
        rv_append(basis, unknowns);
    }
    return basis;
}

static RvEigenSolutions solve_unforced(RvWriter *w, const RvModel *model)
{
    const RvFormula *name = rv_write_system_name(w, model->state.a);
    if (w->steps)
        rv_explain_system(w, model);
    rv_append(w->printing.taken, name->text);
    return rv_eigen_solutions(w, name, model->state.a, rv_state_letter(w));
}

/* Variation of parameters. */

static const RvExpr *as_expr(const RvSheet *sheet, const RvSignal *y)
{
    RvSheet silent = rv_sheet_silent(sheet);
    const RvExpr *f = rv_signal_expr(&silent, y, TRUE);
    if (!f)
        rv_refuse_route();
    return rv_expr_expand(f);
}

static const RvFormula *write_exprs(const RvSheet *sheet, RvExprs entries, int columns)
{
    RvFormulas written = {0};
    RV_EACH (entry, entries)
        rv_append(written, rv_sheet_formula(sheet, *entry));
    return rv_f_matrix(written, columns);
}

/* The particular state Φu, where Φu′ is the input. */
static RvExprs vary(const RvSheet *sheet, const RvModel *model, RvEigenSolutions solutions)
{
    int n = solutions.length;
    RvExprs phi = {0}, input = {0}, parameters = {0}, state = {0};
    for (int k = 0; k < n * n; k++)
        rv_append(phi, as_expr(sheet, solutions.at[k % n].states.at[k / n]));
    RV_EACH (f, model->state.input)
        rv_append(input, as_expr(sheet, *f));
    const char *u = rv_sheet_name(sheet, "u w q", NULL);
    const RvFormula *name = rv_f_symbol("Phi"), *matrix = write_exprs(sheet, phi, n);
    const RvExpr *wronskian = rv_sheet_simplify(sheet, rv_expr_determinant(phi, n));
    rv_sheet_step(sheet, _("The Wronskian"),
                  _("The unforced solutions are the columns of the fundamental matrix Φ, and this "
                    "is its determinant."));
    rv_sheet_show(sheet, RV_FORMULAS(name, matrix));
    rv_sheet_show(sheet, RV_FORMULAS(rv_f_symbol("W"), rv_f_call("det", name),
                                     rv_sheet_formula(sheet, wronskian)));

    rv_sheet_step(sheet, _("Vary the parameters"),
                  rv_printf(_("Try Φ%s for a particular solution. Then Φ%s′ is the forcing, and "
                              "Cramer’s rule puts that in place of each column in turn."),
                            u, u));
    RvExprs slopes = rv_cramer(phi, input, wronskian, sheet->near);
    for (int j = 0; j < n; j++) {
        RvExprs replaced = {0};
        for (int k = 0; k < n * n; k++)
            rv_append(replaced, k % n == j ? input.at[k / n] : phi.at[k]);
        rv_sheet_show(sheet,
                      RV_FORMULAS(rv_f_derivative(rv_sheet_indexed(u, rv_printf("%d", j + 1)), 1),
                                  rv_f_mul(rv_f_div(rv_f_int(1), rv_f_symbol("W")),
                                           rv_f_call("det", write_exprs(sheet, replaced, n))),
                                  rv_sheet_formula(sheet, slopes.at[j])));
    }
    rv_sheet_step(sheet, _("Integrate"), _("Any antiderivatives will do."));
    for (int j = 0; j < n; j++) {
        rv_append(parameters, rv_sheet_integrate(sheet, slopes.at[j]));
        if (!parameters.at[j])
            rv_refuse_route();
        rv_sheet_show(sheet, RV_FORMULAS(rv_sheet_indexed(u, rv_printf("%d", j + 1)),
                                         rv_sheet_integral(sheet, slopes.at[j]),
                                         rv_sheet_formula(sheet, parameters.at[j])));
    }
    for (int i = 0; i < n; i++) {
        RvExprs terms = {0};
        for (int j = 0; j < n; j++)
            rv_append(terms, rv_expr_mul(phi.at[i * n + j], parameters.at[j]));
        rv_append(state, rv_sheet_simplify(sheet, rv_expr_sum(terms)));
    }
    rv_sheet_step(sheet, _("A particular solution"), NULL);
    rv_sheet_show(sheet, RV_FORMULAS(rv_f_mul(matrix, write_exprs(sheet, parameters, 1)),
                                     write_exprs(sheet, state, 1)));
    return state;
}

static RvExprs varied_unknowns(const RvSheet *sheet, const RvModel *model,
                               RvEigenSolutions solutions)
{
    RvExprs state = vary(sheet, model, solutions), unknowns = {0};
    for (int j = 0; j < model->unknowns.length; j++) {
        const RvExpr *y = as_expr(sheet, model->state.feedthrough.at[j]);
        for (int i = 0; i < state.length; i++)
            y = rv_expr_add(y, rv_expr_scale(state.at[i], RV_ENTRY(model->state.c, j, i)));
        rv_append(unknowns, y);
    }
    return unknowns;
}

gpointer rv_eigen_prepare_varied(const RvModel *model)
{
    RvWriter silent = rv_classroom_writer(NULL, model->solution, EIGENVALUE_NAMES);
    RvSheet sheet = rv_sheet_new(model->solution->problem, model->start, NULL);
    RvEigenSolutions solutions = solve_unforced(&silent, model);
    return rv_superposition_of_exprs(model, unknowns_of(model, solutions),
                                     varied_unknowns(&sheet, model, solutions));
}

void rv_eigen_explain_varied(RvSteps *steps, const RvSolution *solution, const RvModel *model)
{
    RvWriter w = rv_classroom_writer(steps, solution, EIGENVALUE_NAMES);
    RvSheet sheet = rv_sheet_new(solution->problem, solution->start, steps);
    RvEigenSolutions solutions = solve_unforced(&w, model);
    RvFamily family = {.particular = varied_unknowns(&sheet, model, solutions)};
    RV_EACH (member, unknowns_of(model, solutions)) {
        RvExprs unknowns = {0};
        RV_EACH (y, *member)
            rv_append(unknowns, as_expr(&sheet, *y));
        rv_append(family.basis, unknowns);
    }
    rv_explain_closed(steps, solution,
                      rv_closed_of_family(solution->problem, solution->start, &family, steps));
}

/* Undetermined coefficients. */

static gpointer prepare(const RvModel *model)
{
    if (!rv_forcing_has_trial_form(model->solution))
        return rv_eigen_prepare_varied(model);
    RvWriter silent = rv_classroom_writer(NULL, model->solution, EIGENVALUE_NAMES);
    RvBasis basis = unknowns_of(model, solve_unforced(&silent, model));
    return rv_superposition_new(model, basis, rv_undetermined_coefficients(&silent));
}

static RvSolution *general_solution(const RvWriter *w, RvBasis basis, RvSignals particular,
                                    char letter)
{
    RvSolution *general = rv_new(RvSolution, 1);
    *general = *rv_solve_generally(w->solution);
    general->particular = particular;
    general->constants.at = NULL;
    general->constants.length = 0;
    for (int k = 1; general->constants.length < basis.length; k++) {
        const char *name = rv_printf("%c%d", letter, k);
        if (rv_names_find(w->printing.taken, name) < 0)
            rv_append(general->constants, {.name = name,
                                           .signals = basis.at[general->constants.length],
                                           .formula = rv_f_symbol(name)});
    }
    return general;
}

static void explain(RvSteps *steps, const RvSolution *solution, const RvModel *model)
{
    if (!rv_forcing_has_trial_form(solution)) {
        rv_eigen_explain_varied(steps, solution, model);
        return;
    }
    RvWriter w = rv_classroom_writer(steps, solution, EIGENVALUE_NAMES);
    RvEigenSolutions solutions = solve_unforced(&w, model);
    RvSignals particular = rv_undetermined_coefficients(&w);
    RvWriter unfitted = w;
    RvBasis basis = unknowns_of(model, solutions);
    unfitted.solution = general_solution(&w, basis, particular, 'C');
    gboolean is_answer = solution->problem->conditions.length == 0 &&
                         rv_constants_agree(unfitted.solution, solution);
    if (solution->constants.length > 0 && !is_answer)
        unfitted.solution = general_solution(&w, basis, particular, 'c');
    unfitted.printing.digits = unfitted.digits = steps->style.decimal ? RV_SHOWN_DIGITS : 0;

    gboolean is_forced = !rv_signals_are_zero(particular);
    RvFormulas terms = {0};
    for (int k = 0; k < solutions.length; k++)
        rv_append(terms,
                  rv_f_mul(unfitted.solution->constants.at[k].formula, solutions.at[k].formula));
    const char *state = rv_state_letter(&w);
    rv_steps_add(steps, is_answer ? _("Combine the solutions") : _("The general solution"),
                 is_forced ? _("Combine the unforced solutions, read each unknown off its row, and "
                               "add its particular solution.")
                           : _("Combine these solutions, and read each unknown off its row."));
    rv_steps_show(
        steps, rv_f_equals(rv_write_image(&w, is_forced ? rv_indexed_name(state, "h") : state, 0),
                           rv_f_sum(terms)));
    if (is_answer) {
        rv_explain_verdict(&w);
        return;
    }
    rv_show_solution(&unfitted);
    rv_explain_ending(&unfitted, solution);
}

const RvMethod rv_method_eigen = {
    .name = "eigen",
    .title = N_("Eigenvalues and eigenvectors"),
    .school = RV_OF_THE_CLASSROOM,
    .uses = RV_FOR_SEQUENCES | RV_FOR_FUNCTIONS,
    .prepare = prepare,
    .value = rv_superposition_value,
    .objection = rv_eigen_objection,
    .is_usual = is_usual,
    .explain = explain,
    .takes_system_whole = TRUE,
};
