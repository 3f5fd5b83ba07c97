/* One case of a problem in letters, from its equations to its name. */
#include "core/letters/work.h"

typedef struct {
    const RvProblem *problem;
    RvLetterRoute route;
} Request;

static gboolean divides(RvLetterWork *w, const RvQuotient *base, const RvQuotient *p)
{
    return p && rv_xi_degree(p) > 0 && rv_quotient_is_zero(rv_xi_trimmed(w, rv_xi_mod(p, base)));
}

static const char *name_damping(RvLetterWork *w, const RvQuotient *p, int kind)
{
    const char *const names[][3] = {
        {_("Complex roots"), _("Repeated root"), _("Distinct real roots")},
        {_("Complex roots (underdamped)"), _("Repeated root (critically damped)"),
         _("Distinct real roots (overdamped)")},
        {_("Underdamped"), _("Critically damped"), _("Overdamped")},
    };
    if (rv_xi_degree(p) != 2 || w->calculus != RV_CONTINUOUS || w->clock != RV_CLOCK_PLAIN ||
        w->problem->unknowns.length != 1)
        return names[0][kind];
    const RvQuotient *b = rv_xi_coefficient(rv_xi_monic(p), 1),
                     *c = rv_xi_coefficient(rv_xi_monic(p), 0);
    gboolean may_be =
        rv_region_allows(w->region, b, RV_POSITIVE) &&
        rv_region_allows(rv_region_narrowed(w->region, b, RV_POSITIVE), c, RV_POSITIVE);
    return names[may_be + (may_be && rv_region_ensures(w->region, b, RV_POSITIVE | RV_NIL) &&
                           rv_region_ensures(w->region, c, RV_POSITIVE))][kind];
}

const char *rv_letter_name_roots(RvLetterWork *w, const RvQuotient *p)
{
    int distinct = 0, order = p ? rv_xi_degree(p) : 0;
    gboolean is_complex = FALSE, is_named = order > 1;
    RV_EACH (roots, w->roots) {
        if (!divides(w, (*roots)->base, p))
            continue;
        if (divides(w, (*roots)->base, w->forced))
            return (*roots)->is_complex ? _("Resonance") : _("The forcing is an unforced solution");
        distinct += (*roots)->degree;
        is_complex |= (*roots)->is_complex;
        is_named &= (*roots)->degree <= 2;
    }
    if (is_named && distinct == order)
        return name_damping(w, p, is_complex ? 0 : 2);
    if (is_named &&
        rv_region_kills(w->region, rv_quotient_resultant(p, rv_quotient_partial(p, RV_XI), RV_XI)))
        return name_damping(w, p, 1);
    return w->region->has_equation ? _("The special case") : _("In general");
}

static const char *name_case(RvLetterWork *w, const RvLetterAnswer *answer)
{
    if (answer->status == RV_STATUS_NONE)
        return _("No solution");
    if (answer->premises.length > 0)
        return rv_printf(_("The GCD has degree %d"), rv_xi_degree(w->system->characteristic));
    if (answer->status == RV_STATUS_FAMILY && w->determinant)
        return _("Many solutions");
    return rv_letter_name_roots(w, w->system->characteristic);
}

static void check_route(const RvLetterWork *w, const RvLetterSystem *system)
{
    gboolean is_alone = system->p.columns == 1;
    gboolean suits =
        w->route == RV_BY_ROOTS          ? is_alone && w->clock != RV_CLOCK_POWERS
        : w->route == RV_BY_EIGENVECTORS ? !is_alone && rv_letter_system_matrix(system).rows > 0
        : w->route == RV_BY_VARIATION
            ? is_alone && w->calculus == RV_CONTINUOUS && !rv_expr_is(system->forcing.at[0], 0)
            : TRUE;
    if (!suits)
        rv_letter_refuse(_("this method does not suit it"));
}

/* A sentence on where the formula holds; NULL if that is everywhere. */
static const char *describe_validity(const RvLetterWork *w)
{
    if (w->clock == RV_CLOCK_LOGARITHM)
        return rv_printf(_("It holds for %s > 0."), w->problem->variable);
    if (w->clock == RV_CLOCK_POWERS)
        return rv_printf(_("It holds where %s is a power of %s."), w->problem->variable,
                         rv_formula_text(rv_letter_formula(w->problem, w->radix)));
    return w->switches.length > 0 ? _("It holds where the forcing switches at whole numbers.")
                                  : NULL;
}

static gboolean solve_system(RvLetterWork *w, RvLetterSystem *system, RvLetterAnswer *answer,
                             RvLetterFamily *family)
{
    rv_letter_system_reduce(w, system);
    gboolean is_shared = w->problem->equations.length > 1 && system->p.columns == 1;
    if (system->is_contradictory) {
        answer->remark = _("The equations contradict one another.");
        return FALSE;
    }
    check_route(w, system);
    if (is_shared)
        rv_append(answer->premises, rv_letter_show_row(w, system, 0));
    if (is_shared && w->steps) {
        rv_steps_add(w->steps, _("One equation"),
                     _("Euclid's algorithm on the operators leaves their GCD. Each remainder's "
                       "leading coefficient decides a case."));
        rv_steps_show(w->steps, answer->premises.at[0]);
    }
    gboolean is_possible = rv_letter_solve_constant(w, system, family);
    answer->remark = describe_validity(w);
    return is_possible;
}

/* One equation of the first order, whose forcing has no transform, needs only an integral or a sum.
 */
static gboolean is_for_integrating(RvLetterWork *w, const RvLetterSystem *system)
{
    if (system->p.rows * system->p.columns != 1 || rv_xi_degree(system->p.entries[0]) != 1 ||
        w->steps || w->clock == RV_CLOCK_POWERS)
        return FALSE;
    const RvExpr *rest;
    rv_letter_transform(w, system->forcing.at[0], &rest);
    return !rv_expr_is(rest, 0);
}

static void assume_defined(RvLetterWork *w)
{
    RV_EACH (equation, w->problem->equations)
        rv_region_assume_defined(w->region, equation->expr);
    RV_EACH (condition, w->problem->conditions)
        rv_region_assume_defined(w->region, condition->expr);
    /* Conditions at two points are not at one. */
    const RvExpr *first = rv_letter_first_point(w);
    RV_EACH (condition, w->problem->conditions) {
        RV_EACH (term, rv_expr_linear(condition->expr, RV_HOLDS_UNKNOWN).terms) {
            const RvExpr *gap = first ? rv_expr_sub(term->atom->parts.at[0], first) : NULL;
            if (gap && gap->holds && !rv_expr_holds(gap, rv_expr_symbol(RV_INFINITY)))
                rv_region_assume(w->region, rv_letter_read(w, gap),
                                 w->calculus == RV_DISCRETE ? RV_POSITIVE : RV_NOT_NIL);
        }
    }
}

RvLetterAnswer *rv_letter_solve_case(const RvProblem *problem, RvRegion *region,
                                     RvLetterRoute route)
{
    RvLetterAnswer *answer = rv_new(RvLetterAnswer, 1);
    RvLetterWork *w = answer->work = rv_letter_work_new(problem, region);
    w->route = route;
    w->steps = w->route == RV_BY_ANY_ROUTE ? NULL : &answer->steps;
    assume_defined(w);
    RvLetterSystem *system = w->system = rv_new(RvLetterSystem, 1);
    RvLetterFamily family = {0};
    gboolean is_constant = w->route != RV_BY_INTEGRATING_FACTOR && rv_letter_system_read(w, system);
    if (is_constant && is_for_integrating(w, system)) {
        is_constant = FALSE;
        w->clock = RV_CLOCK_PLAIN;
    }
    gboolean is_possible = is_constant ? solve_system(w, system, answer, &family)
                                       : rv_letter_solve_varying(w, &family, &answer->remark);
    answer->status = !is_possible          ? RV_STATUS_NONE
                     : family.basis.length ? RV_STATUS_FAMILY
                                           : RV_STATUS_UNIQUE;
    if (is_possible) {
        answer->constants = rv_letter_constants(w, family.basis.length);
        answer->unknowns = rv_letter_family_write(w, &family);
        answer->is_checked = rv_letter_check(w, answer);
    } else if (!system->is_contradictory) {
        answer->remark = NULL; /* it was about the formula */
    }
    answer->name = name_case(w, answer);
    return answer;
}

static gpointer solve_case(RvRegion *region, gconstpointer data)
{
    const Request *request = data;
    return rv_letter_solve_case(request->problem, region, request->route);
}

gboolean rv_letter_answers_agree(gconstpointer a, gconstpointer b)
{
    const RvLetterAnswer *first = a, *second = b;
    if (first->status != second->status || first->premises.length != second->premises.length)
        return FALSE;
    for (int k = 0; k < first->premises.length; k++)
        if (!rv_formula_equal(first->premises.at[k], second->premises.at[k]))
            return FALSE;
    for (int j = 0; j < first->unknowns.length; j++)
        if (!rv_expr_equal(
                rv_letter_spelt_out(first->work, rv_expr_plain(first->unknowns.at[j])),
                rv_letter_spelt_out(second->work, rv_expr_plain(second->unknowns.at[j]))))
            return FALSE;
    return TRUE;
}

RvCases rv_letters_solve(const RvProblem *problem, RvRelations *assumed, RvLetterRoute route,
                         gboolean joins_cases)
{
    RvCases cases =
        rv_cases_split(problem->letters, assumed,
                       (RvCaseWork){solve_case, joins_cases ? rv_letter_answers_agree : NULL,
                                    &(Request){problem, route}});
    if (cases.length == 2 &&
        g_str_equal(((RvLetterAnswer *)cases.at[1].result)->name, _("Resonance")))
        ((RvLetterAnswer *)cases.at[0].result)->name = _("No resonance");
    return cases;
}
