#include "core/kinds/constant/constant.h"

#include "core/base/limits.h"
#include "core/closed/closed.h"
#include "core/engine/cramer.h"
#include "core/engine/parts.h"
#include "core/methods/routes.h"
#include "core/methods/working.h"

static gpointer recognise(const RvProblem *problem)
{
    return problem->form == RV_FORM_EQUATIONS ? rv_constant_system_read(problem) : NULL;
}

static gboolean has_model(const RvSolution *solution)
{
    return solution->status == RV_STATUS_UNIQUE || solution->status == RV_STATUS_FAMILY;
}

static gboolean can_work(const RvMethod *method, const RvSolution *solution)
{
    return method->explain && rv_method_suits(method, solution->calculus) &&
           (method->explains_failure || has_model(solution)) &&
           !rv_method_objection(method, solution);
}

static const RvMethod *usual_method(const RvSolution *solution)
{
    for (const RvMethod *const *method = rv_methods(); *method && !solution->swells; method++)
        if ((*method)->is_usual && can_work(*method, solution) && (*method)->is_usual(solution))
            return *method;
    return &rv_method_closed_form;
}

RvNames rv_constant_methods(const RvSolved *solved)
{
    const RvMethod *usual = usual_method(solved->solution);
    RvNames names = {0};
    rv_append(names, usual->name);
    for (const RvMethod *const *method = rv_methods(); *method; method++)
        if (*method != usual && can_work(*method, solved->solution))
            rv_append(names, (*method)->name);
    /* With nothing to vary for, its working only repeats the first method's. */
    int varied = rv_names_find(names, rv_method_variation.name);
    if (varied > 0 && varied + 1 < names.length && rv_signals_are_zero(solved->solution->forcing))
        names.at[varied] = names.at[varied + 1], names.at[varied + 1] = rv_method_variation.name;
    return names;
}

RvFormulas rv_constant_missing_conditions(const RvSolution *solution)
{
    const RvProblem *problem = solution->problem;
    RvWriter w = rv_writer_new(&(RvSteps){0}, solution);
    RvFormulas conditions = {0};
    RV_EACH (pivot, rv_free_starting_values(solution))
        rv_append(conditions,
                  rv_f_equals(rv_write_initial(&w, problem->unknowns.at[*pivot % problem->shown],
                                               *pivot / problem->shown),
                              rv_f_int(conditions.length == 0 && problem->conditions.length == 0)));
    return conditions;
}

static void solve(RvSolved *solved)
{
    const RvSolution *solution = solved->solution = rv_solve_briefly(solved->data, solved->digits);
    gboolean is_sequence = solution->calculus == RV_DISCRETE;
    solved->subject = is_sequence ? RV_SUBJECT_RECURRENCE : RV_SUBJECT_ODE;
    solved->abilities =
        RV_HAS_VALUES | RV_HAS_MODEL | RV_HAS_ROOTS | (is_sequence ? RV_HAS_MAP : RV_HAS_FLOW);
    solved->methods = rv_constant_methods(solved);
    solved->searches =
        rv_solution_may_close(solution) || (is_sequence && rv_solution_has_source(solution));
    solved->can_step = solution->status == RV_STATUS_UNIQUE && solution->is_real &&
                       rv_poly_degree(solution->characteristic) > 0;
    if (solution->status != RV_STATUS_FAMILY)
        return;
    RV_EACH (constant, solution->constants)
        if (constant->formula->kind == RV_F_SYMBOL)
            rv_append(solved->constants, constant->name);
    solved->missing = rv_constant_missing_conditions(solution);
}

typedef struct {
    const RvSolution *solution;
    const RvMethod *method;
    RvSteps *steps;
} Working;

static void work_exactly(gpointer data)
{
    const Working *working = data;
    const RvSolution *solution = working->solution;
    if (!working->method->takes_system_whole || solution->operators.columns == 1 ||
        !rv_solution_has_free_state(solution))
        rv_explain_reduction(working->steps, solution);
    working->method->explain(working->steps, solution,
                             has_model(solution) ? rv_model_to_follow(solution) : NULL);
}

/* The closed form's working turns to Cramer's rule if it swells. A named method has no such way
 * out, and neither has a family, whose constants would change their meaning. */
void rv_constant_working(const RvSolved *solved, const RvMethod *method, RvSteps *steps)
{
    const RvSolution *solution = solved->solution;
    Working working = {solution, method, steps};
    if (method == &rv_method_closed_form && !solution->swells &&
        solution->status == RV_STATUS_UNIQUE && rv_cramer_applies(solution)) {
        int length = steps->items.length;
        if (rv_attempt_exactly(work_exactly, &working, RV_MAX_WORKING_EFFORT))
            return;
        steps->items.length = length;
        solution = rv_solve_by_cramer(solution->system, solved->digits);
    }
    if (solution->swells && method == &rv_method_closed_form) {
        rv_explain_cramer(steps, solution);
        return;
    }
    if (solution->swells)
        working.solution = rv_solve(solution->system, solved->digits);
    work_exactly(&working);
}

const RvMember *rv_constant_member(const RvSolved *solved, RvPurpose purpose)
{
    return rv_member_from_solution(solved->solution, purpose);
}

const RvKind rv_kind_constant = {
    .recognise = recognise,
    .solve = solve,
    .summary = rv_constant_summary,
    .working = rv_constant_working,
    .json = rv_constant_json,
    .member = rv_constant_member,
    .takes_limits = TRUE,
    .move_root = rv_constant_move_root,
};
