/* A proposal for recurrences: the residual at each of the first indices and around each step, then
 * for all of them at once, and the conditions. */
#include "core/base/limits.h"
#include "core/check/hearing.h"

#include "core/problem/value.h"
#include "core/symbolic/function.h"
#include "core/symbolic/hypergeometric.h"
#include "core/symbolic/value.h"

enum { INDICES_TRIED = 40, AROUND_A_STEP = 8 };

typedef struct {
    const RvExpr *f;
    const RvNum *n;
} Term;

static void compose(gpointer data)
{
    Term *term = data;
    term->f = rv_expr_compose(term->f, rv_expr_constant(term->n));
}

static const RvExpr *substituted(const RvExpr *f, gpointer data);

/* Its equation is Σ(n + 1) − Σ(n) − summand(n + 1) = 0. */
static const RvExpr *running_sum(RvHearing *hearing, int unknown, const RvNum *n)
{
    const RvProblem *problem = hearing->problem;
    if (rv_num_compare(rv_num_sub(n, problem->start), rv_int(RV_MAX_CHECKED_SUM_TERMS)) > 0)
        rv_refuse_limit(RV_NOWHERE, _("the number of terms in the sum"), RV_MAX_CHECKED_SUM_TERMS);
    const RvExpr *summand = problem->equations
                                .at[rv_count_typed_equations(problem) + unknown - problem->shown]
                                .expr,
                 *sum = rv_expr_int(0);
    RV_EACH (term, rv_expr_linear(summand, RV_HOLDS_UNKNOWN).terms)
        if (term->atom->index == unknown)
            summand = rv_expr_substitute(summand, term->atom, rv_expr_int(0));
    for (const RvNum *k = problem->start; rv_num_compare(k, n) <= 0; k = rv_num_add(k, rv_int(1)))
        sum = rv_expr_sub(
            sum, substituted(rv_expr_compose(summand, rv_expr_constant(rv_num_sub(k, rv_int(1)))),
                             hearing));
    return sum;
}

static const RvNum *true_term(const RvHearing *hearing, int unknown, const RvNum *n)
{
    const RvMember *member = rv_solved_member(hearing->solved, RV_FOR_VIEW);
    const RvNum *term = member->ops->term && member->constants.length == 0
                            ? member->ops->term(member, unknown, n)
                            : NULL;
    if (!term)
        rv_refuse(RV_FAULT_UNDECIDED, RV_NOWHERE, NULL,
                  _("the terms before its range are not fixed"));
    return term;
}

/* Before the range that the proposal claims, the solution's own terms stand in. */
static const RvExpr *term_at(RvHearing *hearing, int unknown, const RvNum *n)
{
    const RvNum *from = hearing->proposal->from, *start = hearing->problem->start;
    if (!rv_num_is_integer(n))
        n = rv_num_compare(n, start) < 0 ? start : rv_num_floor(n);
    if (unknown >= hearing->problem->shown)
        return running_sum(hearing, unknown, n);
    if (from && rv_num_compare(n, from) < 0)
        return rv_expr_constant(true_term(hearing, unknown, n));
    Term term = {hearing->unknowns.at[unknown], n};
    const GError *refusal = rv_attempt(compose, &term);
    if (!refusal)
        return term.f;
    if (refusal->code != RV_FAULT_UNDEFINED)
        rv_abandon(g_error_copy(refusal));
    rv_hearing_find(hearing, RV_WRONG,
                    rv_printf(_("It has no value at %s = %s. If it holds only later, add a range "
                                "such as %s >= %s."),
                              hearing->problem->variable, rv_formula_text(rv_num_formula(n, 0)),
                              hearing->problem->variable,
                              rv_num_to_fraction(rv_num_add(n, rv_int(1)))),
                    NULL);
    rv_refuse(RV_FAULT_UNDEFINED, RV_NOWHERE, NULL, _("it has no value"));
}

static const RvExpr *substituted(const RvExpr *f, gpointer data)
{
    RvHearing *hearing = data;
    if (f->kind != RV_X_UNKNOWN)
        return rv_expr_map(f, substituted, data);
    const RvExpr *index = f->parts.at[0];
    return index->value ? term_at(hearing, f->index, index->value)
                        : rv_expr_compose(hearing->unknowns.at[f->index], index);
}

/* ⌊n/100⌋ first moves far beyond the indices that are always tried. */
static void list_first_jumps(const RvExpr *f, const RvNum *start, RvNums *rising)
{
    if (rv_expr_is_call(f, RV_CEIL) || rv_expr_is_call(f, RV_MOD))
        list_first_jumps(rv_call_meaning(f), start, rising);
    gboolean rounds = rv_expr_is_call(f, RV_FLOOR);
    const RvPoly *p = rounds && rv_expr_is_real(f) ? rv_expr_to_poly(f->parts.at[0]) : NULL;
    if (p && rv_poly_degree(p) == 1) {
        const RvNum *now = rv_expr_at(f->parts.at[0], start, FALSE),
                    *next =
                        rv_num_add(rv_num_floor(now), rv_int(rv_num_sign(rv_poly_leading(p)) > 0));
        rv_nums_insert(rising,
                       rv_num_add(start, rv_num_div(rv_num_sub(next, now), rv_poly_leading(p))));
    }
    RV_EACH (part, f->parts)
        list_first_jumps(*part, start, rising);
}

/* The index from which the proposal claims to hold, if that is past the start. */
static const RvNum *late_start(const RvHearing *hearing)
{
    const RvNum *from = hearing->proposal->from;
    return from && rv_num_compare(from, hearing->problem->start) > 0 ? from : NULL;
}

/* How far ahead of its index f looks. */
static int reach_of(const RvExpr *f)
{
    int reach = 0;
    if (f->kind == RV_X_UNKNOWN)
        return rv_unknown_order(f, RV_DISCRETE, &reach) ? reach : 0;
    RV_EACH (part, f->parts) {
        int own = reach_of(*part);
        reach = MAX(reach, own);
    }
    return reach;
}

static RvNums list_indices(const RvHearing *hearing)
{
    const RvProblem *problem = hearing->problem;
    const RvNum *from = late_start(hearing);
    if (hearing->solved->kind->indices) {
        RvNums own = hearing->solved->kind->indices(hearing->solved, INDICES_TRIED);
        if (from && rv_num_compare(from, own.at[own.length - AROUND_A_STEP]) > 0)
            rv_refuse(RV_FAULT_UNDECIDED, RV_NOWHERE, NULL,
                      _("its range begins past the terms that are tried"));
        return own;
    }
    RvExprs fs = rv_exprs_joined(hearing->unknowns, (RvExprs){0});
    RV_EACH (equation, problem->equations)
        rv_append(fs, equation->expr);
    RvNums places = {0}, indices = {0};
    int reach = 0;
    if (from)
        rv_append(places, from);
    RV_EACH (f, fs) {
        rv_list_switches(*f, &places);
        list_first_jumps(*f, problem->start, &places);
        reach = MAX(reach, reach_of(*f));
    }
    for (int k = 0; k < INDICES_TRIED; k++)
        rv_append(indices, rv_num_add(problem->start, rv_int(k)));
    RV_EACH (place, places) {
        for (int k = -MAX(AROUND_A_STEP, reach); k <= AROUND_A_STEP; k++) {
            const RvNum *n = rv_num_add(rv_num_floor(*place), rv_int(k));
            if (rv_num_compare(n, problem->start) > 0)
                rv_nums_insert(&indices, n);
        }
    }
    return indices;
}

typedef struct {
    RvHearing *hearing;
    const RvExpr *equation, *residual;
} Residual;

static void find_residual(gpointer data)
{
    Residual *it = data;
    it->residual = rv_expr_collect(substituted(it->equation, it->hearing),
                                   it->hearing->proposal->constants, NULL);
    if (rv_hyper_from_expr(it->residual).length == 0)
        it->residual = rv_expr_int(0);
}

/* The residual as a formula in n, in the equation as it was typed; or NULL. */
static const RvExpr *general_residual(RvHearing *hearing, const RvExpr *typed)
{
    Residual it = {hearing, typed, NULL};
    if (hearing->problem->shown == hearing->problem->unknowns.length)
        rv_attempt(find_residual, &it);
    return it.residual;
}

static gboolean are_spaced(RvNums indices)
{
    return !rv_num_is_one(rv_num_sub(indices.at[2], indices.at[1]));
}

/* An identity says nothing of how a late formula joins the terms before it. So its first terms are
 * compared with the true ones, in balls. */
static gboolean begins_truly(const RvHearing *hearing, RvNums indices, int shift)
{
    const RvNum *from = late_start(hearing);
    for (int i = 0, tried = 0; from && i < indices.length && tried < AROUND_A_STEP; i++) {
        const RvNum *n = rv_num_add(indices.at[i], rv_int(shift));
        if (rv_num_compare(n, from) < 0)
            continue;
        const RvNum *own = rv_expr_at(hearing->unknowns.at[0], rv_num_ball(n), FALSE);
        if (!rv_num_is_finite(own) || !rv_num_equal(own, true_term(hearing, 0, n)))
            return FALSE;
        tried++;
    }
    return TRUE;
}

static void try_equation(RvHearing *hearing, const RvEquation *equation, RvNums indices)
{
    const RvExpr *typed = rv_expr_shift(equation->expr, rv_int(-equation->shift)),
                 *general = general_residual(hearing, typed);
    gboolean is_zero = general && rv_expr_is(general, 0);
    /* At the powers, exact terms such as 4^(log₂ 3) can't be compared, but the identity can. */
    gboolean is_identity = are_spaced(indices) && general && rv_expr_is_smooth(typed) &&
                           rv_expr_is_smooth(general) &&
                           rv_expr_test_zero(general, indices.at[0]) &&
                           begins_truly(hearing, indices, equation->shift);
    is_zero |= is_identity;
    RV_EACH (n, is_identity ? (RvNums){0} : indices) {
        const RvExpr *at = rv_expr_compose(equation->expr, rv_expr_constant(*n)),
                     *residual = substituted(at, hearing);
        if (rv_expr_test_zero(residual, NULL))
            continue;
        if (general && !is_zero && rv_expr_is_smooth(general) && !hearing->proposal->from)
            rv_hearing_find_residual(hearing, typed, rv_sheet_print(&hearing->sheet, general),
                                     NULL);
        else
            rv_hearing_find_residual(
                hearing, at, rv_sheet_print(&hearing->sheet, rv_expr_simplify(residual, NULL)),
                NULL);
        return;
    }
    if (is_zero && !hearing->solved->kind->indices)
        return;
    const char *shown[4];
    for (int k = 0; k < 4; k++)
        shown[k] = rv_formula_text(rv_num_formula(
            rv_num_add(indices.at[k < 3 ? k : indices.length - 1], rv_int(equation->shift)), 0));
    hearing->proviso =
        rv_printf(_("That was checked for %s = %s, %s, %s and %s."), hearing->problem->variable,
                  shown[0], shown[1], shown[2],
                  is_identity ? _("so on") : rv_printf(_("on to %s, and not proved"), shown[3]));
}

static void try_condition(RvHearing *hearing, const RvCondition *condition)
{
    const RvExpr *value = rv_expr_int(0);
    RV_EACH (probe, condition->probes)
        value = rv_expr_add(value,
                            rv_expr_scale(term_at(hearing, probe->unknown,
                                                  rv_num_add(probe->point, rv_int(probe->order))),
                                          probe->weight));
    RV_EACH (probe, condition->limits) {
        const RvExpr *limit = rv_expr_limit(hearing->unknowns.at[probe->unknown], NULL, 1);
        if (!limit &&
            rv_expr_trend(hearing->unknowns.at[probe->unknown], NULL, 1) == RV_TREND_UNDECIDED)
            rv_refuse(RV_FAULT_UNDECIDED, RV_NOWHERE, NULL, _("its limit is not known"));
        value = value && limit ? rv_expr_add(value, rv_expr_scale(limit, probe->weight)) : NULL;
    }
    rv_hearing_test_condition(hearing, condition, value);
}

void rv_try_sequence(RvHearing *hearing)
{
    const RvProblem *problem = hearing->problem;
    RvNums indices = list_indices(hearing);
    for (int i = 0; i < rv_count_typed_equations(problem); i++)
        try_equation(hearing, &problem->equations.at[i], indices);
    RV_EACH (condition, problem->conditions)
        if (!condition->is_hidden)
            try_condition(hearing, condition);
    hearing->points = indices;
}
