#include "core/kinds/nonlinear/nonlinear.h"

#include "core/engine/model.h"
#include "core/letters/work.h"
#include "core/problem/value.h"
#include "core/symbolic/normal/forms.h"
#include "core/symbolic/simplify.h"

#include <math.h>

static gboolean is_nonlinear(const RvProblem *problem)
{
    RV_EACH (equation, problem->equations)
        RV_EACH (term, rv_expr_linear(equation->expr, RV_HOLDS_UNKNOWN).terms)
            if (term->atom->kind != RV_X_UNKNOWN)
                return TRUE;
    return FALSE;
}

static void check_indices(const RvProblem *problem, const RvExpr *f)
{
    const char *x = problem->variable;
    int order;
    if (f->kind == RV_X_UNKNOWN && !rv_unknown_order(f, RV_DISCRETE, &order))
        rv_refuse(RV_FAULT_MEANING, f->span,
                  rv_printf(_("Write it as in a(%s - 1). Divide and conquer must be linear."), x),
                  _("in a nonlinear recurrence, an index must be %s shifted by a whole number"), x);
    RV_EACH (part, f->parts)
        if ((*part)->holds & RV_HOLDS_UNKNOWN)
            check_indices(problem, *part);
}

/* The first place where f holds this unknown; or NULL. */
static const RvExpr *find_unknown(const RvExpr *f, int index)
{
    const RvExpr *found = f->kind == RV_X_UNKNOWN && f->index == index ? f : NULL;
    RV_EACH (part, f->parts)
        found = found ? found : find_unknown(*part, index);
    return found;
}

/* With too few equations: the f of y′ = f(t) y counts as an unknown, but was meant to be known. */
static void refuse_formless(const RvProblem *problem)
{
    RvInts orders = rv_problem_orders(problem);
    int index = problem->inputs.length > 0 ? problem->inputs.at[0] : 0;
    while (problem->inputs.length == 0 && index < orders.length && orders.at[index] > 0)
        index++;
    RV_EACH (equation, problem->equations) {
        const RvExpr *f = find_unknown(equation->expr, index);
        if (f)
            rv_refuse(RV_FAULT_MEANING, f->span,
                      _("Give it one. Only the input of a linear equation with constant "
                        "coefficients can do without."),
                      _("%s is no known function, and has no formula or equation"), f->name);
    }
}

static gpointer recognise(const RvProblem *problem)
{
    if (problem->form != RV_FORM_EQUATIONS || !is_nonlinear(problem))
        return NULL;
    int spare = problem->equations.length - problem->unknowns.length;
    if (spare < 0)
        refuse_formless(problem);
    if (spare != 0)
        rv_refuse(RV_FAULT_MEANING,
                  problem->equations.at[spare > 0 ? problem->equations.length - 1 : 0].span,
                  spare > 0 ? _("Remove an equation. A starting value is written as in y(0) = 1.")
                            : _("Give each function an equation or a formula."),
                  _("a nonlinear problem needs as many equations as unknown functions"));
    RV_EACH (equation, problem->equations)
        if (problem->calculus == RV_DISCRETE)
            check_indices(problem, equation->expr);
    RvNonlinear *nonlinear = rv_new(RvNonlinear, 1);
    nonlinear->d = rv_dynamics_new(problem);
    if (problem->near.length > nonlinear->d->states.length)
        rv_refuse(
            RV_FAULT_MEANING, problem->near_span,
            _("Give one number for each unknown, and one for each derivative below its highest."),
            _("this point has more coordinates than the state"));
    return nonlinear;
}

static void offer_conditions(RvSolved *solved, const RvDynamics *d)
{
    gboolean is_map = d->calculus == RV_DISCRETE;
    for (int i = 0; i < d->states.length; i++) {
        int order = d->orders.at[i];
        const RvFormula *name = rv_f_derivative(rv_f_symbol(d->symbols.at[i - order]),
                                                is_map ? 0 : order),
                        *place =
                            rv_num_formula(rv_num_add(d->start, rv_int(is_map ? order : 0)), 0);
        if (!d->given.at[i])
            rv_append(solved->missing,
                      rv_f_equals(rv_f_apply(name, place), rv_num_formula(d->initial.at[i], 3)));
    }
}

/* For an equation that would be linear if its y^4 were y^(4); or NULL. */
static const char *power_caution(const RvProblem *problem)
{
    enum { FIRST_WITHOUT_PRIMES = 4 };
    long power = 0;
    RV_EACH (term, rv_expr_linear(problem->equations.at->expr, RV_HOLDS_UNKNOWN).terms) {
        const RvExpr *f = term->atom;
        if (f->kind != RV_X_UNKNOWN &&
            (f->kind != RV_X_POWER || f->parts.at[0]->kind != RV_X_UNKNOWN ||
             !f->parts.at[1]->value || !rv_num_to_long(f->parts.at[1]->value, &power)))
            return NULL;
    }
    return power >= FIRST_WITHOUT_PRIMES && problem->calculus == RV_CONTINUOUS &&
                   problem->unknowns.length == 1
               ? rv_printf(_("%s^%ld is read as a power. A derivative is written %s^(%ld)."),
                           problem->unknowns.at[0], power, problem->unknowns.at[0], power)
               : NULL;
}

static void solve(RvSolved *solved)
{
    const RvDynamics *d = ((const RvNonlinear *)solved->data)->d;
    const RvProblem *problem = solved->problem;
    gboolean is_map = d->calculus == RV_DISCRETE;
    solved->subject = is_map ? RV_SUBJECT_RECURRENCE : RV_SUBJECT_ODE;
    solved->route = is_map                  ? _("Terms and fixed points")
                    : d->states.length == 1 ? _("Closed form")
                                            : _("Equilibria");
    rv_append(solved->methods, "closed-form");
    if (problem->letters.length > 0)
        return;
    solved->abilities = RV_HAS_VALUES | (is_map ? RV_HAS_MAP : RV_HAS_FLOW);
    RV_EACH (equation, problem->equations)
        solved->abilities |=
            d->is_autonomous && equation->has_parameters && problem->parameters.length > 0
                ? RV_HAS_BRANCHES
                : 0;
    solved->searches = !is_map && d->states.length == 1;
    solved->can_step = d->is_determined && problem->symbols.length == 0;
    solved->constants = problem->symbol_names;
    solved->caution = power_caution(problem);
    offer_conditions(solved, d);
}

static gconstpointer find_curve(const RvSolved *solved)
{
    return rv_dynamics_close(((const RvNonlinear *)solved->data)->d);
}

const RvClosedCurve *rv_nonlinear_curve(const RvSolved *solved)
{
    return rv_solved_recall(solved, &((RvNonlinear *)solved->data)->curve, find_curve);
}

RvEnding rv_nonlinear_ending(const RvSolved *solved, int digits)
{
    if (!solved->can_step || solved->problem->calculus == RV_DISCRETE)
        return (RvEnding){0};
    const RvMember *member = rv_nonlinear_member(solved, RV_FOR_VIEW);
    const RvCourse *course = rv_nonlinear_course(member, rv_member_range(member).high);
    const RvClosedCurve *curve = rv_nonlinear_curve(solved);
    RvEnd end = curve && curve->has_interval ? curve->interval.to : (RvEnd){0};
    gboolean is_exact = end.at && end.at->value && !end.is_approximate &&
                        fabs(rv_num_to_double(end.at->value) - course->end) <
                            1e-4 * fabs(course->end - course->knots.at->t);
    return (RvEnding){
        course->fate,
        is_exact ? rv_expr_formula(end.at, NULL, 0)
                 : rv_f_double(course->end, course->fate == RV_HALTS ? MIN(digits, 4) : digits),
        is_exact, course->is_stiff};
}

static void summary(const RvSolved *solved, RvSteps *steps)
{
    rv_nonlinear_show_solution(solved, steps, FALSE);
    rv_nonlinear_show_linearised(solved, steps);
    rv_nonlinear_show_equilibria(solved, steps, FALSE);
}

static void working(const RvSolved *solved, const RvMethod *method, RvSteps *steps)
{
    if (method->work_by_hand)
        rv_letter_refuse(_("steps by hand need numbers"));
    rv_nonlinear_show_solution(solved, steps, TRUE);
    rv_nonlinear_show_equilibria(solved, steps, TRUE);
    rv_nonlinear_show_linearised(solved, steps);
}

const RvKind rv_kind_nonlinear = {
    .recognise = recognise,
    .solve = solve,
    .summary = summary,
    .working = working,
    .json = rv_nonlinear_json,
    .member = rv_nonlinear_member,
    .letters = RV_WITH_OR_WITHOUT_LETTERS,
    .takes_near = TRUE,
};

/* The constant solution that a branch of the general one is at C = 0; or NULL. */
static const RvExpr *rest_at_zero(const RvExpr *branch, gpointer solved)
{
    const RvDynamics *d = ((const RvNonlinear *)((const RvSolved *)solved)->data)->d;
    const RvExpr *y =
        rv_expr_substitute(branch, rv_nonlinear_curve(solved)->constant, rv_expr_int(0));
    return y->value && rv_expr_test_zero(rv_dynamics_put(d, d->slopes.at[0], RV_EXPRS(y)), NULL)
               ? y
               : NULL;
}

RvExprs rv_nonlinear_losable(const RvSolved *solved)
{
    gboolean is_general = solved->kind == &rv_kind_nonlinear && solved->searches &&
                          solved->problem->conditions.length == 0;
    const RvClosedCurve *curve = is_general ? rv_nonlinear_curve(solved) : NULL;
    RvExprs rests = {0};
    if (!curve)
        return rests;
    RV_EACH (branch, curve->branches) {
        const RvExpr *y = rv_expr_attempt(rest_at_zero, *branch, (gpointer)solved);
        if (y)
            rv_append(rests, y);
    }
    return rv_exprs_joined(rests, curve->levels.lost);
}
