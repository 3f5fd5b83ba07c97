/* Periodic forcing in letters: the Fourier series, and where it is short the exact solution. */
#include "core/kinds/periodic/periodic.h"
#include "core/symbolic/normal/forms.h"
#include "core/symbolic/simplify.h"

static gpointer recognise(const RvProblem *problem)
{
    if (!rv_problem_may_repeat(problem) || rv_problem_has_integrals(problem))
        return NULL;
    RvSplitForcing split = rv_forcing_split(problem, rv_transformer_quiet(problem)->order);
    if (!split.filter || problem->unknowns.length > 1)
        rv_letter_refuse(
            _("periodic forcing is followed only in one ODE with constant coefficients"));
    return (gpointer)problem;
}

static void solve(G_GNUC_UNUSED RvSolved *solved)
{
}

typedef struct {
    RvTransformer *tr;
    RvSplitForcing split;
    RvCycle steady; /* no segments unless it is found */
} Exact;

static const RvExpr *unknown_at(const RvProblem *problem, int order, const RvExpr *at)
{
    return rv_expr_unknown(problem->unknowns.at[0], 0, order, at, RV_BEFORE);
}

/* By the boundary problem over one period. Only first order stays short. */
static void find_exact(gpointer data)
{
    Exact *exact = data;
    RvLetterWork *w = exact->tr->work;
    const RvPeriodic *f = exact->split.drive;
    const RvExpr *zero = rv_expr_int(0);
    const RvQuotient *p = rv_letter_read(w, exact->split.filter->denominator);
    if (rv_xi_degree(p) != 1 || f->series.length + f->combs.length > 0 ||
        !rv_region_assume(w->region, rv_xi_coefficient(p, 0), RV_NOT_NIL))
        return;
    RvCycle cycle = rv_periodic_cycle(f, f->period, exact->tr->order);
    RvProblem *closing = rv_problem_copy(exact->split.rest);
    closing->equations.at->expr =
        rv_expr_sub(rv_expr_add(closing->equations.at->expr, f->rest), rv_cycle_expr(cycle, FALSE));
    closing->conditions = (RvConditions){0};
    rv_append(closing->conditions, {.expr = rv_expr_sub(unknown_at(closing, 0, zero),
                                                        unknown_at(closing, 0, f->period))});
    const RvLetterAnswer *answer = rv_letter_solve_case(closing, w->region, RV_BY_ANY_ROUTE);
    if (answer->status != RV_STATUS_UNIQUE)
        return;
    cycle.segments =
        rv_expr_segments(rv_expr_plain(rv_letter_spelt_out(answer->work, answer->unknowns.at[0])),
                         zero, f->period, exact->tr->order);
    RV_EACH (segment, cycle.segments)
        segment->value = rv_expr_shorter(segment->value, rv_expr_simplify(segment->value, NULL));
    exact->steady = cycle;
}

/* The problem for what is added to the periodic solution: with conditions, if they can be moved. */
static const RvProblem *rest_of(const Exact *exact)
{
    RvProblem *rest = rv_problem_copy(exact->split.rest);
    const RvExpr *start = unknown_at(rest, 0, rv_expr_int(0));
    if (exact->steady.segments.length > 0 && rest->conditions.length == 1 &&
        !(rv_expr_substitute(rest->conditions.at->expr, start, rv_expr_int(0))->holds &
          RV_HOLDS_UNKNOWN))
        rest->conditions.at->expr = rv_expr_substitute(
            rest->conditions.at->expr, start,
            rv_expr_add(start, rv_expr_compose(exact->steady.segments.at->value, rv_expr_int(0))));
    else
        rest->conditions.length = 0;
    return rest;
}

static void show_resonance(RvTransformer *tr, const RvTransfer *filter)
{
    const RvExpr *omega = rv_expr_symbol(rv_free_name(tr->problem, "omega Omega nu")), *parts[2];
    rv_at_frequency(tr->problem, filter->denominator, omega, parts);
    RvFormulas conditions = {0};
    for (int k = 0; k < 2; k++) {
        if (parts[k]->value && !rv_expr_is(parts[k], 0))
            return;
        if (!parts[k]->value)
            rv_append(conditions, rv_f_equals(rv_in_time(tr, parts[k]), rv_f_int(0)));
    }
    rv_steps_add(
        tr->w.steps, _("Resonance"),
        rv_printf(
            _("A harmonic resonates, and the series fails, if its frequency %s meets all of this."),
            rv_formula_text(rv_in_time(tr, omega))));
    rv_steps_show(tr->w.steps, rv_f_list(conditions));
}

static void work(RvTransformer *tr, G_GNUC_UNUSED const RvSolved *solved)
{
    const RvProblem *problem = tr->problem;
    Exact exact = {tr, rv_forcing_split(problem, tr->order), {0}};
    const RvFormula *name = rv_write_part(&tr->w, problem->unknowns.at[0], "p");
    rv_show_periodic_function(tr, exact.split.drive,
                              rv_f_apply(rv_f_symbol(rv_free_name(problem, "f g p")), tr->w.x),
                              _("The periodic forcing"));
    const RvFormula *series =
        rv_show_response_series(tr, exact.split.drive, exact.split.filter, NULL);
    if (!series)
        rv_letter_refuse(_("its Fourier series could not be found"));
    rv_attempt(find_exact, &exact);
    if (exact.steady.segments.length > 0) {
        rv_steps_add(tr->w.steps, _("The periodic part"),
                     tr->in_full
                         ? _("Solve over one period, and ask that the solution end where it began.")
                         : NULL);
        rv_steps_show(tr->w.steps, rv_f_equals(name, rv_cycle_formula(tr, exact.steady)));
    } else {
        show_resonance(tr, exact.split.filter);
    }
    const RvProblem *rest = rest_of(&exact);
    const RvLetterAnswer *answer = rv_letter_solve_case(rest, tr->work->region, RV_BY_ANY_ROUTE);
    tr->work = answer->work;
    gboolean is_open = rest->conditions.length < problem->conditions.length;
    const RvFormula *added = rv_letter_formula(problem, answer->unknowns.at[0]);
    rv_steps_add(
        tr->w.steps, is_open ? _("General solution") : _("Solution"),
        is_open
            ? _("The conditions fix its constants. They are found when the letters have values.")
            : NULL);
    rv_transformer_show(
        tr, rv_f_equals(rv_write_image(&tr->w, problem->unknowns.at[0], 0), rv_f_add(name, added)));
    rv_transformer_find(tr, "period", rv_in_time(tr, exact.split.period));
    rv_transformer_find(tr, "steady", series);
    if (!is_open)
        rv_append(tr->findings, {"solution", problem->unknowns.at[0], rv_f_add(series, added)});
}

static void summary(const RvSolved *solved, RvSteps *steps)
{
    rv_transform_write((RvTransformJob){work, solved, solved->problem}, steps, FALSE);
}

static void working(const RvSolved *solved, const RvMethod *method, RvSteps *steps)
{
    if (method && !g_str_equal(method->name, "closed-form"))
        rv_letter_refuse(_("this method works with numbers"));
    rv_transform_write((RvTransformJob){work, solved, solved->problem}, steps, TRUE);
}

static RvNames write_json(const RvSolved *solved, JsonBuilder *json)
{
    rv_transform_json((RvTransformJob){work, solved, solved->problem}, json, FALSE);
    return (RvNames){0};
}

const RvKind rv_kind_periodic_letters = {
    .recognise = recognise,
    .solve = solve,
    .summary = summary,
    .working = working,
    .json = write_json,
    .letters = RV_WITH_LETTERS,
    .takes_calculus = TRUE,
};
