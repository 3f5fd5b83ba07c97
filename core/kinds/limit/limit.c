/* One linear ODE with a condition at infinity, where the engine can't tell which solutions have a
 * limit: its coefficients vary, or its forcing is no exponential polynomial. No stepping reaches
 * infinity, so the values too come from the closed form. */
#include "core/closed/closed.h"
#include "core/engine/forcing.h"
#include "core/kinds/kind.h"

typedef struct {
    RvOde ode;
    const RvClosed *closed;
} Limit;

static gboolean suits_the_engine(RvOde ode)
{
    RV_EACH (a, ode.a)
        if (!(*a)->value)
            return FALSE;
    RV_EACH (term, rv_forcing_from_expr(RV_CONTINUOUS, ode.f).terms)
        if (term->other)
            return FALSE;
    return TRUE;
}

static gpointer recognise(const RvProblem *problem)
{
    Limit *limit = rv_new(Limit, 1);
    return rv_problem_find_limit(problem) && rv_ode_of_problem(problem, &limit->ode) &&
                   !suits_the_engine(limit->ode)
               ? limit
               : NULL;
}

/* The start, or if the equation is singular there, a point between it and the next singularity. */
static const RvNum *regular_point(const RvProblem *problem, RvOde ode)
{
    RvExprs fs = {0};
    RV_EACH (a, ode.a)
        rv_append(fs, rv_expr_div(*a, ode.a.at[ode.a.length - 1]));
    if (rv_expr_is_smooth(ode.f))
        rv_append(fs, rv_expr_div(ode.f, ode.a.at[ode.a.length - 1]));
    RvDomain domain = rv_expr_domain(fs, problem->start);
    if (!domain.from.at ||
        rv_num_compare(rv_expr_at(domain.from.at, problem->start, FALSE), problem->start) < 0)
        return problem->start;
    return rv_num_add(problem->start, rv_int(rv_problem_find_limit(problem)->infinity));
}

static void solve(RvSolved *solved)
{
    const RvProblem *problem = solved->problem;
    Limit *limit = solved->data;
    limit->closed = rv_closed_of_ode(problem, regular_point(problem, limit->ode), NULL, NULL);
    if (!limit->closed)
        rv_refuse(RV_FAULT_UNDECIDED, rv_problem_find_limit(problem)->span,
                  _("Give the condition at a far but finite point."),
                  _("no closed form was found whose limit there is known"));
    solved->subject = RV_SUBJECT_ODE;
    solved->abilities = RV_HAS_VALUES;
    rv_append(solved->methods, "closed-form");
    if (!limit->closed->is_impossible)
        solved->constants = rv_closed_free_names(limit->closed, 'C');
}

static void summary(const RvSolved *solved, RvSteps *steps)
{
    rv_closed_show(steps, ((const Limit *)solved->data)->closed, 'C', NULL);
}

static void working(const RvSolved *solved, G_GNUC_UNUSED const RvMethod *method, RvSteps *steps)
{
    rv_closed_of_ode(solved->problem, ((const Limit *)solved->data)->closed->near, NULL, steps);
    summary(solved, steps);
}

static RvNames write_json(const RvSolved *solved, JsonBuilder *json)
{
    const RvClosed *closed = ((const Limit *)solved->data)->closed;
    rv_kind_json_status(json, closed->is_impossible      ? RV_STATUS_NONE
                              : solved->constants.length ? RV_STATUS_FAMILY
                                                         : RV_STATUS_UNIQUE);
    if (!closed->is_impossible) {
        rv_closed_json(json, closed, 'C');
        rv_json_names(rv_json_key(json, "constants"), solved->constants);
    }
    return (RvNames){0};
}

typedef struct {
    const RvClosed *closed;
    const RvExpr *y;
} Member;

static const RvNum *value(const RvMember *member, G_GNUC_UNUSED int unknown, const RvNum *x,
                          int digits)
{
    const Member *it = member->data;
    return rv_closed_value(it->y, it->closed->interval, x, digits);
}

static double reach(const RvMember *member, double to)
{
    RvDomain interval = ((const Member *)member->data)->closed->interval;
    for (int side = 0; side < 2; side++) {
        const RvExpr *end = (side ? interval.to : interval.from).at;
        double at = end ? rv_num_to_double(rv_expr_at(end, rv_int(0), FALSE)) : to;
        to = side ? MIN(to, at) : MAX(to, at);
    }
    return to;
}

static const RvMember *sibling(const RvMember *member, RvNums constants);

static RvMember *member_new(const RvClosed *closed, RvNums constants)
{
    static const RvMemberOps ops = {
        .value = value, .by_formula = value, .reach = reach, .sibling = sibling};
    Member *it = rv_new(Member, 1);
    RvNames names = rv_closed_free_names(closed, 'C');
    *it = (Member){
        closed, rv_family_unknown(&closed->family, 0,
                                  rv_family_name_constants(closed->problem, &closed->family, 'C'))};
    for (int k = 0; k < constants.length; k++)
        it->y = rv_expr_substitute(it->y, rv_expr_symbol(names.at[k]),
                                   rv_expr_constant(constants.at[k]));
    RvMember *member = rv_member_new(&ops, closed->problem, it);
    member->is_real = rv_expr_is_real(it->y);
    member->breaks = rv_family_breaks(&closed->family);
    member->singularity = _("the equation is singular");
    return member;
}

static const RvMember *sibling(const RvMember *member, RvNums constants)
{
    return member_new(((const Member *)member->data)->closed, constants);
}

static const RvMember *member(const RvSolved *solved, G_GNUC_UNUSED RvPurpose purpose)
{
    const RvClosed *closed = ((const Limit *)solved->data)->closed;
    if (closed->is_impossible)
        rv_refuse(RV_FAULT_MEANING, RV_NOWHERE, NULL,
                  _("there is no solution, so there are no values"));
    RvMember *settings = rv_member_new(NULL, solved->problem, NULL);
    RV_EACH (name, solved->constants)
        rv_member_add_constant(settings, *name);
    RvMember *picked = member_new(closed, rv_member_constants(settings));
    picked->constants = settings->constants;
    return picked;
}

const RvKind rv_kind_limit = {
    .recognise = recognise,
    .solve = solve,
    .summary = summary,
    .working = working,
    .json = write_json,
    .member = member,
    .takes_limits = TRUE,
};
