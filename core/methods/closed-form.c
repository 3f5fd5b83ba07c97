/* Evaluating the closed form: for a sequence as the exact trace of each fraction's modes, and
 * otherwise in balls. */
#include "core/engine/evaluate.h"
#include "core/engine/parts.h"
#include "core/engine/sums.h"
#include "core/methods/laplace.h"
#include "core/methods/routes.h"

typedef struct {
    const RvModel *model;
    RvEvaluator **evaluators;
} Prepared;

static gpointer prepare(const RvModel *model)
{
    Prepared *prepared = rv_new(Prepared, 1);
    *prepared = (Prepared){model, rv_new(RvEvaluator *, model->unknowns.length)};
    for (int j = 0; j < model->unknowns.length; j++)
        prepared->evaluators[j] = rv_evaluator_new(model->unknowns.at[j].solution);
    return prepared;
}

static const RvNum *value(gpointer data, int unknown, const RvNum *x)
{
    const Prepared *prepared = data;
    const RvModel *model = prepared->model;
    const RvSignal *y = model->unknowns.at[unknown].solution;
    if (model->calculus == RV_DISCRETE)
        rv_check_index(model->start, x);
    if (model->calculus == RV_DISCRETE && rv_signal_term_is_cheap(y, x))
        return rv_signal_term(y, x);
    return rv_evaluator_ball(prepared->evaluators[unknown], x, rv_model_side(model, x));
}

/* The working where laplace.c can't transform the whole problem. */

static void explain_summing(const RvWriter *w)
{
    RvFormulas run = {0};
    for (int j = 0; j < w->solution->problem->shown; j++) {
        const RvSignal *y = w->solution->particular.at[j];
        const RvFormula *summed = rv_signal_summed(y, &w->printing);
        if (summed)
            rv_append(run, rv_f_equals(rv_write_signal(w, y), summed));
    }
    if (run.length == 0)
        return;
    rv_steps_add(w->steps, _("Carry out the sum"),
                 _("Write a floor or a remainder in waves, and any other summand as a difference "
                   "that telescopes, by partial fractions or Gosper’s algorithm."));
    rv_steps_show_run(w->steps, run);
}

/* The kernel that a single equation's forcing is convolved with. */
static void explain_kernel(const RvWriter *w)
{
    const RvSolution *solution = w->solution;
    const RvPoly *p = solution->operators.entries[0];
    gboolean generating = w->calculus == RV_DISCRETE;
    RvRatio ratio = rv_ratio_new(rv_poly_int(1), p);
    RvFractions split = rv_fractions_split_real_roots(rv_fractions_split(
        rv_fractions_from_ratio(generating ? rv_ratio_reciprocal_form(ratio) : ratio)));
    const char *letter = rv_write_letter(w, "hgk")->text;
    const RvFormula *name = rv_write_transform_name(w, letter);
    rv_steps_add(w->steps, _("The response to an impulse"),
                 _("From rest, the solution’s transform is the forcing’s times this. A product of "
                   "transforms is that of a convolution."));
    rv_steps_show(w->steps, rv_f_equals(name, rv_write_combined(w, split, generating)));
    rv_explain_splitting(w, name, split, generating);
    rv_explain_table(w, split, generating);
}

static void explain_particular(const RvWriter *w, gboolean has_source)
{
    const RvSolution *solution = w->solution;
    const RvProblem *problem = solution->problem;
    if (has_source && solution->operators.rows * solution->operators.columns == 1 &&
        rv_poly_degree(solution->characteristic) > 0)
        explain_kernel(w);
    rv_steps_add(
        w->steps, _("A particular solution"),
        has_source
            ? _("The forcing has no rational transform, so convolve it with the response to a "
                "unit impulse.")
            : _("Divide the forcing’s transform by the characteristic polynomial and split it "
                "into partial fractions. Those that are unforced solutions can be dropped."));
    for (int j = 0; j < problem->shown; j++)
        rv_show_signal(w, rv_write_part(w, problem->unknowns.at[j], "p"),
                       solution->particular.at[j]);
    explain_summing(w);
}

static void explain_by_general_solution(const RvWriter *w)
{
    RvWriter general = rv_writer_new(w->steps, rv_solve_generally(w->solution));
    const RvProblem *bare = general.solution->problem;
    const RvSolution *solution = general.solution;
    if (solution->characteristic && rv_poly_degree(solution->characteristic) > 0) {
        rv_steps_add(w->steps, _("Factor the characteristic polynomial"),
                     _("The transform of any unforced solution has this denominator, so its "
                       "factors decide the modes."));
        rv_steps_show(w->steps, rv_f_chain(RV_FORMULAS(
                                    rv_write_poly(&general, solution->characteristic),
                                    rv_write_factors(&general, solution->factors, w->xi))));
    }
    RvFormulas run = {0};
    RV_EACH (constant, solution->constants) {
        RvFormulas components = {0};
        for (int j = 0; j < bare->shown; j++)
            rv_append(components, rv_write_signal(&general, constant->signals.at[j]));
        rv_append(run, bare->shown == 1 ? components.at[0] : rv_f_matrix(components, 1));
    }
    if (run.length > 0) {
        rv_steps_add(w->steps, _("The unforced solutions"),
                     rv_printf(_("Each root gives a mode, a complex pair a cosine and a sine, and "
                                 "a repeated root the same again times powers of %s."),
                               bare->variable));
        rv_steps_show_run(w->steps, run);
    }
    gboolean is_forced = FALSE, has_source = FALSE;
    RV_EACH (f, solution->forcing) {
        is_forced |= (*f)->pieces.length > 0;
        has_source |= rv_signal_has_source(*f);
    }
    if (is_forced)
        explain_particular(&general, has_source);
    if (rv_explain_closing(w, TRUE))
        return;
    if (w->solution->problem->conditions.length > 0 && solution->constants.length > 0) {
        rv_steps_add(w->steps, _("The general solution"),
                     _("Add a multiple of each unforced solution."));
        rv_show_solution(&general);
        rv_explain_fitting(&general, w->solution->problem);
    }
    rv_explain_verdict(w);
}

static void explain(RvSteps *steps, const RvSolution *solution, const RvModel *model)
{
    RvWriter w = rv_writer_new(steps, solution);
    if (model && rv_explain_by_transform(&w, model))
        return;
    if (solution->operators.columns > 1 && rv_solution_has_free_state(solution))
        rv_explain_reduction(steps, solution);
    if (solution->contradiction || (model && rv_explain_one_by_transform(&w, model))) {
        if (!model || model->unknowns.length > 1)
            rv_explain_verdict(&w);
    } else {
        explain_by_general_solution(&w);
    }
}

static RvMemberValue without_model(const RvMember *member)
{
    return member->ops->by_formula;
}

const RvMethod rv_method_closed_form = {
    .name = "closed-form",
    .title = N_("Closed form"),
    .school = RV_OF_THE_CLASSROOM,
    .uses = RV_FOR_SEQUENCES | RV_FOR_FUNCTIONS,
    .prepare = prepare,
    .value = value,
    .without_model = without_model,
    .explain = explain,
    .explains_failure = TRUE,
    .takes_system_whole = TRUE,
};
