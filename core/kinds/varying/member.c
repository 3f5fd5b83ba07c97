/* A member for tables and views: values from balls, and curves from doubles. */
#include "core/kinds/varying/member.h"

#include "core/base/limits.h"
#include "core/kinds/varying/closed.h"
#include "core/kinds/varying/track.h"

#include <math.h>

enum { CURVE_DIGITS = 7, CURVE_BITS = 64, STATE_DIGITS = 17, MOST_PARTS = 4, MOST_COLUMNS = 40000 };

typedef struct {
    const RvVarying *varying;
    RvNums constants, weights; /* these are of the basis, and only rough */
    RvPurpose purpose;
    gboolean ends;      /* it is a sum of a few powers, which passes singular points */
    gboolean is_summed; /* so that curves are too, as are those that are not real */
    RvTrack *tracks[2]; /* left and right; these and the field are made when they are needed */
    const RvField *field;
    const RvExpr *formula; /* likewise, with its route and interval */
    RvRoute *route;
    RvDomain interval;
} Member;

static Member *own(const RvMember *member)
{
    return member->data;
}

/* A view leaves out a value that would keep it waiting. */
static const RvNum *value(const RvMember *member, int unknown, const RvNum *x, int digits)
{
    const Member *it = own(member);
    return it->purpose == RV_FOR_VIEW
               ? rv_varying_glance(it->varying, it->constants,
                                   rv_varying_probe(it->varying, unknown, x), digits,
                                   RV_MAX_VIEW_STEPS)
               : rv_varying_at(it->varying, it->constants, unknown, x, digits);
}

static const RvNum *by_series(const RvMember *member, G_GNUC_UNUSED int unknown, const RvNum *x,
                              int digits)
{
    const RvVarying *varying = own(member)->varying;
    const RvNum *sum =
        rv_varying_value(varying, own(member)->constants, &(RvProbe){.point = x}, digits, TRUE);
    double distance = fabs(rv_num_to_double(rv_num_sub(x, varying->series->centre)));
    if (sum || distance == 0 || !value(member, 0, x, 1))
        return sum;
    rv_refuse(RV_FAULT_UNDEFINED, RV_NOWHERE, _("Leave out the method, and it is continued there."),
              distance >= varying->series->radius
                  ? _("the series is not sure to converge so far from its centre as %s = %s")
                  : _("the series does not settle at %s = %s"),
              member->problem->variable, rv_formula_text(rv_num_formula(x, CURVE_DIGITS)));
}

static const RvNum *by_route(const RvMember *member, RvRoute *route, const RvNum *x, int digits)
{
    Member *it = own(member);
    if (!it->formula || it->route != route) {
        RvArena *was = rv_arena_switch(member->home);
        it->formula =
            rv_varying_member_formula(it->varying, route, it->constants, digits, &it->interval);
        it->route = route;
        rv_arena_switch(was);
    }
    return rv_closed_value(it->formula, it->interval, x, digits);
}

static const RvNum *by_formula(const RvMember *member, G_GNUC_UNUSED int unknown, const RvNum *x,
                               int digits)
{
    return by_route(member, NULL, x, digits);
}

static const RvNum *by_variation(const RvMember *member, G_GNUC_UNUSED int unknown, const RvNum *x,
                                 int digits)
{
    return by_route(member, rv_route_variation, x, digits);
}

/* Whether it has real values to the left of a singular centre. */
static gboolean is_two_sided(const Member *member)
{
    RvNums weights = member->weights;
    RvSeriesBranches branches = rv_ode_basis_branches(member->varying->basis);
    for (int j = 0; j < weights.length; j++)
        if (!rv_num_is_zero(weights.at[j]) &&
            (j >= branches.length || !rv_num_is_integer(branches.at[j].index) ||
             rv_branch_has_logarithm(&branches.at[j])))
            return FALSE;
    return TRUE;
}

/* The point on that side at which it stops, if that is not far beyond `to`; or NULL. */
static const RvNum *barrier(const Member *member, int direction, double to)
{
    const RvVarying *varying = member->varying;
    const RvSeries *series = varying->series;
    if (series && series->is_singular && direction < 0 && !is_two_sided(member))
        return series->centre;
    return member->ends
               ? NULL
               : rv_ode_system_walk(varying->system, rv_ode_basis_origin(varying->basis, direction),
                                    direction, to, NULL);
}

static double reach(const RvMember *member, double to)
{
    RV_SCRATCH;
    int direction = to > rv_num_to_double(member->problem->start) ? 1 : -1;
    const RvNum *end = barrier(own(member), direction, to);
    return end && direction * (to - rv_num_to_double(end)) > 0 ? rv_num_to_double(end) : to;
}

static double regular_reach(const RvMember *member, double to)
{
    Member stopping = *own(member);
    RvMember like = *member;
    stopping.ends = FALSE;
    like.data = &stopping;
    return reach(&like, to);
}

static const char *excuse(const RvMember *member, const RvNum *x)
{
    const RvVarying *varying = own(member)->varying;
    const RvSeries *series = varying->series;
    int direction = rv_num_compare(x, series ? series->centre : varying->start);
    if (series && series->is_irregular && direction != 0 && !rv_series_ends(series))
        return _("The series need not converge anywhere but at its centre. Give conditions at an "
                 "ordinary point.");
    const RvNum *end = direction ? barrier(own(member), direction, rv_num_to_double(x)) : x;
    if (!end || rv_num_compare(end, x) != -direction || direction == 0)
        return _("The equation is singular there.");
    RvStretch beyond = rv_stretch_find(varying->system, end, direction);
    return rv_printf(beyond.is_defined
                         ? _("The solution stops at %s = %s, where the equation is singular.")
                         : _("The solution stops at %s = %s, beyond which the equation is not "
                             "defined in real numbers."),
                     member->problem->variable,
                     rv_formula_text(rv_num_formula(end, rv_num_is_exact(end) ? 0 : CURVE_DIGITS)));
}

RvSample rv_varying_sample(const RvMember *member, int unknown, double x)
{
    Member *it = own(member);
    RvOdeBasis *basis = it->varying->basis;
    double left = rv_num_to_double(rv_ode_basis_origin(basis, -1)),
           right = rv_num_to_double(rv_ode_basis_origin(basis, 1));
    if (it->is_summed || (x >= left && x <= right)) {
        RV_SCRATCH;
        return rv_sample_from(x, value(member, unknown, rv_num_from_double(x), CURVE_DIGITS));
    }
    RvTrack **track = &it->tracks[x > right];
    if (!*track) {
        RvArena *was = rv_arena_switch(member->home);
        *track = rv_track_new(it->varying, it->constants, x > right ? 1 : -1);
        rv_arena_switch(was);
    }
    return (RvSample){x, rv_track_at(*track, unknown, x), 0};
}

typedef struct {
    const RvMember *member;
    int unknown;
} Curve;

static RvSample curve_at(gpointer data, double x)
{
    const Curve *curve = data;
    return rv_varying_sample(curve->member, curve->unknown, x);
}

/* The steps know how fast it turns, so the grid is at least a quarter as fine as they are. */
static RvCurve sample(const RvMember *member, int unknown, const RvWindow *window)
{
    const RvVarying *varying = own(member)->varying;
    RvNums breaks = {0};
    RvWindow fine = *window;
    for (int side = 0; side < 2; side++) {
        double end = side ? window->to : window->from;
        rv_ode_system_walk(varying->system, rv_ode_basis_origin(varying->basis, 2 * side - 1),
                           2 * side - 1, end, &breaks);
        rv_varying_sample(member, unknown, end);
        const RvTrack *track = own(member)->tracks[side];
        int steps = track ? rv_track_count_steps(track, window->from, window->to) : 0;
        fine.columns = MAX(fine.columns, MIN(3 * steps / 2, MOST_COLUMNS));
    }
    RV_EACH (point, member->breaks)
        rv_nums_insert(&breaks, *point);
    RvCurve curve = {.samples =
                         rv_sample_smoothly(&fine, breaks, curve_at, &(Curve){member, unknown})};
    double margin = (window->to - window->from) / window->columns;
    curve.may_run_off = reach(member, window->to + margin) < window->to + margin;
    RV_EACH (sample, curve.samples)
        curve.may_run_off |= isnan(creal(sample->value));
    if (!varying->series || !varying->series->is_singular)
        return curve;
    double centre = rv_num_to_double(varying->series->centre);
    curve.may_run_off |= centre > window->from - margin && centre < window->to + margin &&
                         !value(member, unknown, varying->series->centre, 1);
    /* A curve that comes down from a pole at the window's edge has no gap to be excused. */
    if (curve.samples.length > 1 && curve.samples.at->x == centre &&
        isnan(creal(curve.samples.at->value)))
        curve.samples = (RvSamples){curve.samples.at + 1, curve.samples.length - 1};
    return curve;
}

static RvMember *member_new(const RvVarying *varying, RvNums constants, RvPurpose purpose);

static const RvMember *sibling(const RvMember *member, RvNums constants)
{
    return member_new(own(member)->varying, constants, own(member)->purpose);
}

static RvParts parts(const RvMember *member)
{
    RvParts all = {0};
    for (int i = 0; i < member->constants.length; i++) {
        RvNums alone = {0};
        gboolean is_whole = TRUE;
        for (int j = 0; j < member->constants.length; j++) {
            rv_append(alone, rv_int(i == j));
            is_whole &= rv_num_equal(alone.at[j], own(member)->constants.at[j]);
        }
        if (is_whole)
            continue;
        rv_append(all, {sibling(member, alone),
                        rv_f_phrase(RV_FORMULAS(rv_f_symbol(member->constants.at[i].name),
                                                rv_f_words(_("alone"))))});
    }
    return all;
}

/* A method can't begin at a singular centre, so it begins at the ordinary point beside it. */
static const RvField *field(const RvMember *member)
{
    Member *it = own(member);
    const RvVarying *varying = it->varying;
    if (it->field)
        return it->field;
    RvArena *was = rv_arena_switch(member->home);
    RvProblem *problem = rv_new(RvProblem, 1);
    *problem = *member->problem;
    problem->start = varying->series && rv_ode_basis_origin(varying->basis, 1) != varying->start
                         ? varying->ordinary
                         : varying->start;
    RvNums state = {0};
    for (int j = 0; j < varying->system->orders.length; j++) {
        for (int k = 0; k < varying->system->orders.at[j]; k++) {
            RvProbe probe = {.point = problem->start, .unknown = j, .order = k, .side = RV_BEFORE};
            const RvNum *y = rv_varying_value(varying, it->constants, &probe, STATE_DIGITS, FALSE);
            if (!y)
                rv_refuse(RV_FAULT_UNDEFINED, RV_NOWHERE, excuse(member, problem->start),
                          _("there are no starting values to step from"));
            rv_append(state, y);
        }
    }
    it->field = rv_field_from_problem(problem, state);
    rv_arena_switch(was);
    return it->field;
}

/* Only an unforced equation's solutions are plainly a sum of parts, and only real ones are drawn.
 */
static gboolean has_parts(const RvVarying *varying)
{
    const RvLinearOde *equation = varying->equations.at;
    RV_EACH (branch, rv_ode_basis_branches(varying->basis))
        if (!rv_num_is_real(branch->index))
            return FALSE;
    return varying->equations.length == 1 && varying->problem->conditions.length == 0 &&
           rv_expr_is(equation->forcing, 0) && equation->impulses.length == 0 &&
           varying->constants.length > 1 && varying->constants.length <= MOST_PARTS;
}

static gboolean starts_real(const RvVarying *varying, RvNums weights)
{
    gboolean is_plain = TRUE;
    RV_EACH (weight, weights)
        is_plain &= rv_num_is_real(*weight);
    RV_EACH (branch, rv_ode_basis_branches(varying->basis))
        is_plain &= rv_num_is_real(branch->index);
    RV_EACH (condition, varying->problem->conditions) {
        is_plain &= rv_num_is_real(condition->value) && condition->symbols.length == 0;
        RV_EACH (probe, condition->probes)
            is_plain &= rv_num_is_real(probe->weight);
    }
    if (is_plain)
        return TRUE;
    RvProbe probe = {.point = rv_ode_basis_origin(varying->basis, 1), .side = RV_BEFORE};
    for (; probe.unknown < varying->system->orders.length; probe.unknown++) {
        for (probe.order = 0; probe.order < varying->system->orders.at[probe.unknown];
             probe.order++) {
            const RvNum *y = rv_ode_basis_probe(varying->basis, weights, &probe);
            if (y && !rv_num_is_real(y))
                return FALSE;
        }
    }
    return TRUE;
}

static RvMember *member_new(const RvVarying *varying, RvNums constants, RvPurpose purpose)
{
    RvMemberOps *ops = rv_new(RvMemberOps, 1);
    *ops = (RvMemberOps){
        .value = value,
        .by_series = varying->series ? by_series : NULL,
        .by_formula = varying->equations.length == 1 ? by_formula : NULL,
        .by_variation = varying->equations.length == 1 ? by_variation : NULL,
        .excuse = excuse,
        .sample = sample,
        .reach = reach,
        .regular_reach = regular_reach,
        .range = rv_varying_range,
        .sibling = has_parts(varying) ? NULL : sibling,
        .parts = has_parts(varying) ? parts : NULL,
        .field = field,
    };
    RvProblem *problem = rv_new(RvProblem, 1);
    *problem = *varying->problem;
    problem->start = problem->conditions.length > 0 ? problem->start : varying->start;
    long was = rv_set_precision(CURVE_BITS);
    RvNums weights = rv_varying_weights(varying, constants);
    gboolean is_real = varying->system->is_real && starts_real(varying, weights);
    rv_set_precision(was);
    Member *it = rv_new(Member, 1);
    RvMember *member = rv_member_new(ops, problem, it);
    member->is_real = is_real;
    *it = (Member){varying, constants, weights, purpose,
                   .ends = rv_ode_basis_ends(varying->basis, weights)};
    it->is_summed = it->ends || !member->is_real || varying->system->size == 0;
    RV_EACH (kick, varying->system->kicks)
        rv_nums_insert(&member->breaks, kick->at);
    return member;
}

const RvVarying *rv_member_varying(const RvMember *member)
{
    return own(member)->varying;
}

const RvMember *rv_varying_member(const RvVarying *varying, RvPurpose purpose)
{
    const RvSeries *series = varying->series;
    if (varying->status == RV_STATUS_NONE)
        rv_refuse(RV_FAULT_MEANING, RV_NOWHERE, NULL,
                  purpose == RV_FOR_PRINT ? _("there is no solution, so there are no values")
                                          : _("there is no solution to draw"));
    if (purpose == RV_FOR_VIEW && series && series->is_irregular && !rv_series_ends(series))
        rv_refuse(RV_FAULT_MEANING, RV_NOWHERE, _("Give conditions at an ordinary point."),
                  _("the series need not converge anywhere but at its centre, so it is not drawn"));
    RvNums given = rv_varying_given(varying);
    RvMember *member = member_new(varying, rv_varying_picked(varying), purpose);
    double start = rv_num_to_double(member->problem->start);
    if (reach(member, start + fmax(1, fabs(start))) > start)
        member->ending =
            _("The table ends where the equation is singular, or the values are too far "
              "to follow.");
    for (int k = 0; k < given.length; k++)
        rv_append(member->constants, {varying->constants.at[k].name, given.at[k]});
    return member;
}
