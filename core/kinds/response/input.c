/* Equations with an input that has no formula: the transfer function, the responses to an impulse
 * and a step, and the solution as a convolution. */
#include "core/engine/ratio.h"
#include "core/kinds/response/driven.h"

static const RvExpr *step_transform(const RvProblem *problem, const RvExpr *h)
{
    const RvExpr *x = rv_expr_variable();
    return problem->calculus == RV_DISCRETE
               ? rv_expr_div(rv_expr_mul(h, x), rv_expr_sub(x, rv_expr_int(1)))
               : rv_expr_div(h, x);
}

static const RvSignal *signal_of(const RvProblem *problem, const RvExpr *transform)
{
    return rv_signal_of_transform(problem, rv_sense_for(problem),
                                  (RvSegments){&(RvSegment){rv_expr_int(0), transform}, 1});
}

static void solve(RvSolved *solved)
{
    RvDriven *driven = solved->data;
    const RvProblem *problem = solved->problem;
    solved->subject = problem->calculus == RV_DISCRETE ? RV_SUBJECT_RECURRENCE : RV_SUBJECT_ODE;
    solved->route = _("The transfer function");
    *solved->transfer_memo = (RvMemo){TRUE, driven->transfer};
    rv_append(solved->methods, "closed-form");
    if (problem->letters.length > 0)
        return;
    driven->free = rv_solve(rv_constant_system_read(driven->unforced), solved->digits);
    if (driven->free->status == RV_STATUS_NONE || driven->free->settles_symbols)
        rv_refuse(RV_FAULT_MEANING, problem->conditions.at->span,
                  _("Give the input a formula, or change the conditions."),
                  _("for most inputs no solution meets these conditions"));
    solved->transfer = rv_transfer_expr(driven->transfer, 0, 0);
    rv_append(driven->responses, signal_of(problem, solved->transfer));
    rv_append(driven->responses, signal_of(problem, step_transform(problem, solved->transfer)));
    rv_solved_take_signal(solved, driven->responses.at[0], "h");
    solved->abilities |= RV_HAS_TRANSFER;
}

/* A transfer function's polynomial part, which acts on the input at once; and the rest. */
static const RvExpr *split_direct(RvTransformer *tr, const RvExpr *h, RvExprs *direct)
{
    const RvExpr *x = rv_expr_variable();
    if (tr->work) {
        const RvQuotient *q = rv_letter_read(tr->work, h),
                         *whole = rv_quotient_whole_part(q, RV_XI);
        for (int k = 0; k <= rv_xi_degree(whole); k++)
            rv_append(*direct, rv_ring_write(tr->work->ring, rv_xi_coefficient(whole, k)));
        return rv_ring_write(tr->work->ring, rv_xi_proper(q));
    }
    RvRatio ratio = rv_ratio_read(tr->problem, h);
    const RvPoly *whole = rv_poly_quotient(ratio.numerator, ratio.denominator);
    for (int k = 0; k <= rv_poly_degree(whole); k++)
        rv_append(*direct, rv_expr_constant(rv_poly_coefficient(whole, k)));
    return rv_expr_div(rv_expr_from_poly(rv_poly_mod(ratio.numerator, ratio.denominator), x),
                       rv_expr_from_poly(ratio.denominator, x));
}

static const RvFormula *bound_name(const RvTransformer *tr)
{
    return rv_f_symbol(
        rv_free_name(tr->problem, tr->problem->calculus == RV_DISCRETE ? "k j m" : "tau eta"));
}

static const RvFormula *convolved(const RvTransformer *tr, const RvDriven *driven,
                                  const RvFormula *kernel, const char *input, const RvFormula *to)
{
    return rv_f_node(tr->problem->calculus == RV_DISCRETE ? RV_F_SERIES : RV_F_INTEGRAL, NULL, 0,
                     RV_FORMULAS(rv_f_mul(kernel, rv_write_at(&tr->w, input, bound_name(tr))),
                                 bound_name(tr), rv_write_number(&tr->w, driven->onset), to));
}

/* What the inputs add to a derivative of an output at `at`. A sequence's kernel goes by its name,
 * unless that is NULL. */
static const RvFormula *forced_part(RvTransformer *tr, const RvDriven *driven, int output,
                                    int order, const RvFormula *at, const char *name)
{
    RvTransformer quiet = *tr;
    quiet.in_full = FALSE;
    RvFormulas terms = {0};
    for (int i = 0; i < driven->transfer->inputs.length; i++) {
        const char *input = tr->problem->unknowns.at[driven->transfer->inputs.at[i]];
        const RvFormula *since = rv_f_sub(at, bound_name(tr));
        const RvExpr *h = rv_expr_mul(rv_transfer_expr(driven->transfer, output, i),
                                      rv_expr_pow_int(rv_expr_variable(), order));
        RvExprs direct = {0};
        h = tr->problem->calculus == RV_DISCRETE ? h : split_direct(tr, h, &direct);
        for (int k = 0; k < direct.length; k++)
            rv_append(terms, rv_f_scaled(rv_in_time(tr, direct.at[k]),
                                         rv_f_apply(rv_f_derivative(rv_f_symbol(input), k), at)));
        if (!rv_expr_is(h, 0))
            rv_append(terms, convolved(tr, driven,
                                       name ? rv_write_at(&tr->w, name, since)
                                            : rv_formula_substitute(
                                                  rv_invert_rational(&quiet, h, NULL).formula,
                                                  tr->problem->variable, since),
                                       input, at));
    }
    return rv_f_sum(terms);
}

static const RvFormula *share_of(RvTransformer *tr, const RvDriven *driven, int index)
{
    RvFormulas terms = {0};
    RV_EACH (probe, driven->unforced->conditions.at[driven->late.at[index]].probes)
        if (tr->problem->calculus == RV_DISCRETE || !rv_num_equal(probe->point, driven->onset) ||
            probe->side == RV_AFTER)
            rv_append(terms, rv_f_scaled(rv_write_number(&tr->w, probe->weight),
                                         forced_part(tr, driven, probe->unknown, probe->order,
                                                     rv_write_number(&tr->w, probe->point), NULL)));
    return rv_f_sum(terms);
}

static RvFormulas free_parts(RvTransformer *tr, const RvDriven *driven)
{
    RvFormulas parts = {0};
    RvPrinting printing = tr->w.printing;
    printing.start = driven->unforced->start;
    printing.digits = driven->free && !driven->free->is_exact ? RV_SHOWN_DIGITS : printing.digits;
    const RvLetterAnswer *answer =
        tr->work ? rv_letter_solve_case(driven->unforced, tr->work->region, RV_BY_ANY_ROUTE) : NULL;
    if (answer && answer->status == RV_STATUS_NONE)
        rv_letter_refuse(_("no solution meets the conditions"));
    tr->work = answer ? answer->work : NULL;
    for (int j = 0; j < driven->unforced->shown; j++)
        rv_append(parts, driven->is_direct ? rv_f_int(0)
                         : answer          ? rv_letter_formula(tr->problem, answer->unknowns.at[j])
                                           : rv_solution_formula(driven->free, j, &printing));
    return parts;
}

static void show_solution(RvTransformer *tr, const RvDriven *driven, RvFormulas free,
                          const char *kernel)
{
    const RvProblem *problem = tr->problem;
    const char *input =
        rv_formula_text(rv_f_symbol(problem->unknowns.at[driven->transfer->inputs.at[0]]));
    gboolean needs_past = (problem->conditions.length > 0 || driven->is_direct) &&
                          driven->transfer->numerators.at[0]->holds & RV_HOLDS_VARIABLE &&
                          (problem->calculus == RV_CONTINUOUS ||
                           driven->transfer->numerators.at[0]->kind == RV_X_SUM);
    rv_steps_add(
        tr->w.steps, _("Solution"),
        rv_printf("%s%s",
                  tr->in_full ? _("By the convolution theorem, the input is convolved with the "
                                  "impulse response. Add what the equation gives with no input.")
                  : driven->transfer->inputs.length > 1
                      ? _("It holds for any inputs.")
                      : rv_printf(_("It holds for any input %s."), input),
                  needs_past ? rv_printf(_(" The input is taken to be 0 before %s = %s."),
                                         problem->variable,
                                         rv_formula_text(rv_write_number(&tr->w, driven->onset)))
                             : ""));
    for (int j = 0; j < free.length; j++) {
        const char *name = driven->unforced->unknowns.at[j];
        const RvFormula *whole = rv_f_add(free.at[j], forced_part(tr, driven, j, 0, tr->w.x, NULL));
        rv_transformer_show(
            tr, rv_f_equals(
                    rv_write_image(&tr->w, name, 0),
                    kernel ? rv_f_add(free.at[j], forced_part(tr, driven, j, 0, tr->w.x, kernel))
                           : whole));
        for (int k = 0; k < driven->late.length; k++)
            whole = rv_formula_substitute(whole, driven->shares.at[k], share_of(tr, driven, k));
        rv_append(tr->findings, {"solution", name, whole});
    }
    for (int k = 0; k < driven->late.length; k++)
        if (rv_steps_have(tr->w.steps, rv_f_symbol(driven->shares.at[k])))
            rv_steps_show(tr->w.steps,
                          rv_f_phrase(RV_FORMULAS(rv_f_words(_("where")),
                                                  rv_f_equals(rv_f_symbol(driven->shares.at[k]),
                                                              share_of(tr, driven, k)))));
}

static const RvFormula *capital(const RvTransformer *tr, int unknown)
{
    const char *name = tr->problem->unknowns.at[unknown];
    return g_ascii_islower(*name)
               ? rv_f_apply(rv_f_symbol(rv_printf("%c%s", g_ascii_toupper(*name), name + 1)),
                            rv_transformer_image(tr))
               : rv_transformer_of(tr, rv_f_symbol(name));
}

static void show_transfers(RvTransformer *tr, const RvTransfer *transfer, const RvFormula *name)
{
    gboolean is_discrete = tr->problem->calculus == RV_DISCRETE;
    rv_steps_add(tr->w.steps, _("Transfer function"),
                 !tr->in_full  ? NULL
                 : is_discrete ? _("Transform the equations from rest, where a shift forward "
                                   "becomes a factor z, and solve for the output.")
                               : _("Transform the equations from rest, where each derivative "
                                   "becomes a factor s, and solve for the output."));
    for (int k = 0; k < transfer->numerators.length; k++) {
        int j = k / transfer->inputs.length, i = k % transfer->inputs.length;
        const RvFormula *ratio =
            rv_f_div(capital(tr, transfer->outputs.at[j]), capital(tr, transfer->inputs.at[i]));
        rv_steps_show(tr->w.steps,
                      rv_f_chain(RV_FORMULAS(k == 0 ? name : ratio, ratio,
                                             rv_transfer_formula(tr, transfer, j, i))));
    }
}

static void work(RvTransformer *tr, const RvSolved *solved)
{
    const RvDriven *driven = solved->data;
    const RvTransfer *transfer = driven->transfer;
    const RvExpr *h = rv_transfer_expr(transfer, 0, 0);
    const char *letter = rv_free_name(tr->problem, "h w g"),
               *output = driven->unforced->unknowns.at[0];
    const RvFormula *name =
        rv_f_apply(rv_f_symbol(rv_printf("%c%s", g_ascii_toupper(*letter), letter + 1)),
                   rv_transformer_image(tr));
    const char *kernel =
        tr->problem->calculus == RV_DISCRETE && transfer->numerators.length == 1 ? letter : NULL;
    RvFormulas free = free_parts(tr, driven);
    if (!tr->in_full && !tr->work)
        show_solution(tr, driven, free, kernel);
    show_transfers(tr, transfer, name);
    RvInverse impulse = rv_invert_rational(tr, h, name);
    const RvQuotient *roots = tr->work ? tr->work->system->characteristic : NULL;
    rv_steps_add(tr->w.steps, _("Impulse response"),
                 tr->in_full ? _("It is the transfer function read back.") : NULL);
    rv_transformer_show(tr, rv_f_equals(rv_write_at(&tr->w, letter, tr->w.x), impulse.formula));
    if (tr->in_full || tr->work)
        show_solution(tr, driven, free, kernel);
    gboolean in_full = tr->in_full;
    tr->in_full = FALSE;
    RvInverse step = rv_invert_rational(tr, step_transform(tr->problem, h), NULL);
    rv_steps_add(tr->w.steps, _("Step response"),
                 in_full ? _("Multiply the transfer function by the transform of a unit step, "
                             "split it and read it back.")
                         : NULL);
    if (in_full)
        rv_transformer_show(tr, step.split);
    rv_transformer_show(
        tr,
        rv_f_equals(rv_write_at(&tr->w, rv_indexed_name(output, "step"), tr->w.x), step.formula));
    if (tr->work)
        tr->work->system->characteristic = roots;
    rv_transformer_find(tr, "transfer", rv_transfer_formula(tr, transfer, 0, 0));
    rv_transformer_find(tr, "impulse_response", impulse.formula);
    rv_transformer_find(tr, "step_response", step.formula);
}

static void summary(const RvSolved *solved, RvSteps *steps)
{
    rv_transform_write((RvTransformJob){work, solved, solved->problem}, steps, FALSE);
}

static void working(const RvSolved *solved, G_GNUC_UNUSED const RvMethod *method, RvSteps *steps)
{
    rv_transform_write((RvTransformJob){work, solved, solved->problem}, steps, TRUE);
}

static RvNames write_json(const RvSolved *solved, JsonBuilder *json)
{
    const RvDriven *driven = solved->data;
    RvNames constants = {0};
    rv_kind_json_status(json, RV_STATUS_UNDERDETERMINED);
    rv_transform_json((RvTransformJob){work, solved, solved->problem}, json, FALSE);
    if (!driven->free || driven->is_direct)
        return (RvNames){0};
    RV_EACH (constant, driven->free->constants)
        if (rv_names_find(driven->shares, constant->name) < 0)
            rv_append(constants, constant->name);
    rv_json_names(rv_json_key(json, "constants"), constants);
    json_builder_add_boolean_value(rv_json_key(json, "exact"), driven->free->is_exact);
    return (RvNames){0};
}

static const RvMember *member(const RvSolved *solved, G_GNUC_UNUSED RvPurpose purpose)
{
    const RvDriven *driven = solved->data;
    RvMember *responses = rv_signals_member(solved, driven->responses);
    RvProblem *named = rv_new(RvProblem, 1);
    *named = *responses->problem;
    named->variable = solved->problem->variable;
    named->unknowns = (RvNames){0};
    rv_append(named->unknowns, "h");
    rv_append(named->unknowns, rv_indexed_name(driven->unforced->unknowns.at[0], "step"));
    named->shown = 2;
    responses->problem = named;
    responses->caption = _("The responses to an impulse and to a step, from rest.");
    return responses;
}

const RvKind rv_kind_input = {
    .recognise = rv_driven_read,
    .solve = solve,
    .summary = summary,
    .working = working,
    .json = write_json,
    .member = member,
    .letters = RV_WITH_OR_WITHOUT_LETTERS,
};
