#include "core/kinds/periodic/periodic.h"

#include "core/engine/evaluate.h"
#include "core/engine/parts.h"
#include "core/kinds/constant/constant.h"

static gboolean has_constant_coefficients(const RvProblem *problem)
{
    RV_EACH (equation, problem->equations)
        RV_EACH (term, rv_expr_linear(equation->expr, RV_HOLDS_UNKNOWN).terms)
            if (term->atom->kind != RV_X_UNKNOWN || term->coefficient->holds & RV_HOLDS_VARIABLE)
                return FALSE;
    return TRUE;
}

/* No later kind takes an endless sum, so this one must say what is wrong. */
static void check_endless(const RvProblem *problem, RvSplitForcing split)
{
    const RvCondition *limit = rv_problem_find_limit(problem);
    if (!split.period)
        rv_refuse(RV_FAULT_MEANING, RV_NOWHERE, _("Give the sum a last term."),
                  _("an endless sum can force only as many ODEs as there are unknowns"));
    if (!has_constant_coefficients(problem))
        rv_refuse(RV_FAULT_MEANING, RV_NOWHERE, _("Give the sum a last term."),
                  _("an endless sum can force only linear ODEs with constant coefficients"));
    if (limit)
        rv_refuse(RV_FAULT_MEANING, limit->span, _("Give the condition at a finite point."),
                  _("a condition at infinity can't stand beside an endless sum"));
}

static gpointer recognise(const RvProblem *problem)
{
    RvSplitForcing split = rv_forcing_split(problem, NULL);
    if (rv_problem_has_calculus(problem) && !rv_problem_has_integrals(problem))
        check_endless(problem, split);
    return split.period && !rv_problem_has_integrals(problem) && !rv_problem_find_limit(problem)
               ? rv_repeating_solve(split, RV_JSON_DIGITS)
               : NULL;
}

static void solve_by_integrals(gpointer data)
{
    RvSolved *solved = data;
    RvSolved *plain = rv_new(RvSolved, 1);
    *plain = (RvSolved){&rv_kind_constant, solved->problem,
                        solved->digits,    rv_kind_constant.recognise(solved->problem),
                        solved->home,      .subject = RV_SUBJECT_ODE};
    rv_kind_constant.solve(plain);
    ((RvRepeating *)solved->data)->by_integrals =
        plain->solution->status == RV_STATUS_UNIQUE ? plain : NULL;
}

static void solve(RvSolved *solved)
{
    if (solved->digits > RV_JSON_DIGITS && !((RvRepeating *)solved->data)->transient->is_exact)
        solved->data = rv_repeating_solve(rv_forcing_split(solved->problem, NULL), solved->digits);
    RvRepeating *r = solved->data;
    const char *route = _("Over one period");
    if (!rv_problem_has_calculus(solved->problem))
        rv_attempt(solve_by_integrals, solved);
    rv_solved_adopt(solved,
                    r->by_integrals ? r->by_integrals
                                    : &(RvSolved){.digits = solved->digits,
                                                  .home = solved->home,
                                                  .subject = RV_SUBJECT_ODE},
                    route);
    solved->can_step = r->by_integrals && r->by_integrals->can_step;
    solved->searches = FALSE;
    solved->solution = r->by_integrals ? r->by_integrals->solution : r->transient;
    solved->abilities |= RV_HAS_VALUES | RV_HAS_ROOTS | RV_IS_PERIODIC;
    RV_EACH (constant, r->transient->constants)
        if (constant->formula->kind == RV_F_SYMBOL)
            rv_append(solved->constants, constant->name);
    if (r->transient->status == RV_STATUS_FAMILY)
        solved->missing = rv_constant_missing_conditions(r->transient);
}

static void summary(const RvSolved *solved, RvSteps *steps)
{
    rv_transform_write((RvTransformJob){rv_repeating_show, solved, solved->problem}, steps, FALSE);
}

static void working(const RvSolved *solved, const RvMethod *method, RvSteps *steps)
{
    const RvSolved *plain = ((const RvRepeating *)solved->data)->by_integrals;
    if (g_str_equal(method->name, "closed-form"))
        rv_transform_write((RvTransformJob){rv_repeating_show, solved, solved->problem}, steps,
                           TRUE);
    else
        plain->kind->working(plain, method, steps);
}

/* The periodic part for any t. */
static const RvFormula *repeated(const RvRepeating *r, int unknown, const RvPrinting *printing)
{
    const RvSignal *y = r->steady.at[unknown], *from_zero = rv_signal_zero(RV_CONTINUOUS);
    RV_EACH (each, y->pieces) {
        RvPiece piece = *each;
        if (rv_num_is_zero(piece.anchor))
            piece = (RvPiece){RV_PIECE_ALWAYS, piece.anchor,
                              .transform = rv_fractions_proper(piece.transform)};
        from_zero = rv_signal_add(from_zero, rv_signal_new(RV_CONTINUOUS, piece));
    }
    return rv_formula_substitute(
        rv_signal_formula(rv_signal_split(from_zero), printing), printing->x->text,
        rv_f_node(RV_F_CALL, "mod", 0, RV_FORMULAS(printing->x, rv_num_formula(r->period, 0))));
}

static RvNames write_json(const RvSolved *solved, JsonBuilder *json)
{
    const RvRepeating *r = solved->data;
    const RvSolution *rest = r->transient;
    RvPrinting printing = rv_printing_for(rest, rest->is_exact ? 0 : RV_JSON_DIGITS, FALSE);
    rv_kind_json_status(json, rest->status);
    rv_json_formula(rv_json_key(json, "period"), rv_num_formula(r->period, 0));
    rv_json_poly(rv_json_key(json, "operator"), rest->characteristic, "xi");
    if (rest->operators.columns == 1)
        rv_json_bezout(json, rest->reduction);
    if (r->is_cut)
        rv_transform_json((RvTransformJob){rv_repeating_show, solved, solved->problem}, json,
                          FALSE);
    if (rest->status == RV_STATUS_NONE || r->is_cut)
        return rest->remarks;
    json_builder_begin_object(rv_json_key(json, "solution"));
    for (int j = 0; j < solved->problem->shown; j++)
        rv_json_formula(
            rv_json_key(json, solved->problem->unknowns.at[j]),
            rv_f_add(repeated(r, j, &printing), rv_solution_formula(rest, j, &printing)));
    json_builder_end_object(json);
    rv_json_names(rv_json_key(json, "constants"), solved->constants);
    json_builder_add_boolean_value(rv_json_key(json, "exact"), rest->is_exact);
    const RvSignal *lasting =
        rv_solution_is_stable(rest) ? rv_signal_lasting(rest->particular.at[0]) : NULL;
    if (lasting)
        rv_json_formula(rv_json_key(json, "steady"),
                        rv_f_add(repeated(r, 0, &printing), rv_signal_formula(lasting, &printing)));
    return rest->remarks;
}

const RvKind rv_kind_periodic = {
    .recognise = recognise,
    .solve = solve,
    .summary = summary,
    .working = working,
    .json = write_json,
    .member = rv_repeating_member,
    .takes_calculus = TRUE,
};
