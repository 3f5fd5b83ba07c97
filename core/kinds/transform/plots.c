/* The members that draw what a transform stands for. */
#include "core/base/limits.h"
#include "core/engine/derived.h"
#include "core/engine/evaluate.h"
#include "core/engine/parts.h"
#include "core/kinds/transform/transformer.h"

enum { PERIODS_SHOWN = 4, PERIODS_MARKED = 200 };

void rv_solved_take_signal(RvSolved *solved, const RvSignal *y, const char *name)
{
    RvRatio modes = {rv_poly_int(1), rv_signal_annihilator(y)};
    modes.numerator = rv_poly_mod(modes.numerator, modes.denominator);
    solved->solution =
        rv_solve(rv_constant_system_from_transform(solved->problem, y->calculus, name, modes),
                 solved->digits);
    solved->abilities |= RV_HAS_VALUES | (rv_poly_degree(modes.denominator) > 0 ? RV_HAS_ROOTS : 0);
}

RvMember *rv_signals_member(const RvSolved *solved, RvSignals signals)
{
    RvMember *member = (RvMember *)rv_member_with_signals(
        rv_member_from_solution(solved->solution, RV_FOR_VIEW), signals);
    RvMemberOps *ops = rv_new(RvMemberOps, 1);
    *ops = *member->ops;
    ops->field = NULL; /* the solution's equations are not these signals' */
    ops->model = NULL;
    member->ops = ops;
    member->constants = (RvSettings){0};
    return member;
}

typedef struct {
    RvProblem *problem;
    int digits;
    const RvSolved *solved;
} Attempt;

static void solve_formula(gpointer data)
{
    Attempt *attempt = data;
    attempt->solved = rv_kinds_solve(attempt->problem, attempt->digits);
}

const RvSolved *rv_solve_formula(const RvSolved *asking, const RvProblem *in_time, const char *name,
                                 const RvExpr *f)
{
    Attempt attempt = {rv_problem_copy(in_time), asking->digits, NULL};
    RvProblem *problem = attempt.problem;

    problem->form = RV_FORM_EQUATIONS;
    problem->shown = 1;
    rv_append(problem->unknowns, name);
    rv_append(problem->equations,
              {.span = RV_NOWHERE,
               .expr = rv_expr_sub(rv_expr_unknown(name, 0, 0, rv_expr_variable(), RV_BEFORE), f)});
    RvSpan place = rv_blame(RV_NOWHERE);
    rv_attempt(solve_formula, &attempt);
    rv_blame(place);
    return attempt.solved;
}

typedef struct {
    RvEvaluator *g;
    const RvNum *ratio, *period;
    const RvNum *end; /* after which g is 0; or NULL */
    const RvNum *x;
} Echo;

static const RvNum *sum_echoes(gpointer data)
{
    const Echo *echo = data;
    const RvNum *sum = rv_int(0), *k = rv_num_floor(rv_num_div(echo->x, echo->period));
    for (; rv_num_sign(k) >= 0; k = rv_num_sub(k, rv_int(1))) {
        const RvNum *since = rv_num_sub(echo->x, rv_num_mul(k, echo->period));
        if (echo->end && rv_num_compare(since, echo->end) >= 0)
            break;
        sum = rv_num_addmul(sum, rv_num_pow(echo->ratio, k),
                            rv_evaluator_ball(echo->g, since, RV_AFTER));
    }
    return sum;
}

static const RvNum *echo_value(const RvMember *member, G_GNUC_UNUSED int unknown, const RvNum *x,
                               int digits)
{
    Echo echo = *(const Echo *)member->data;
    echo.x = x;
    if (!echo.end && rv_num_compare(x, rv_num_scale(echo.period, RV_MAX_FORCING_TERMS, 1)) >= 0)
        return NULL;
    return rv_certify(sum_echoes, &echo, digits);
}

static const char *echo_excuse(G_GNUC_UNUSED const RvMember *member, G_GNUC_UNUSED const RvNum *x)
{
    return rv_printf(_("It would take more than %d terms of the sum."), RV_MAX_FORCING_TERMS);
}

static RvInterval echo_range(const RvMember *member)
{
    const Echo *echo = member->data;
    return (RvInterval){0, PERIODS_SHOWN * rv_num_to_double(echo->period) *
                               (rv_num_sign(echo->ratio) < 0 ? 2 : 1)};
}

const RvMember *rv_echo_member(const RvProblem *in_time, const RvSignal *g, const RvNum *ratio,
                               const RvNum *period)
{
    static const RvMemberOps ops = {
        .value = echo_value, .excuse = echo_excuse, .range = echo_range};
    RvNums breaks = rv_signal_breaks(g);
    const RvNum *last = breaks.length ? breaks.at[breaks.length - 1] : rv_int(0);
    Echo *echo = rv_new(Echo, 1);
    *echo = (Echo){rv_evaluator_new(g), ratio, period,
                   rv_signal_is_zero(rv_signal_from(g, last), last) ? last : NULL, NULL};
    RvMember *member = rv_member_new(&ops, in_time, echo);
    const RvSignal *impulses = rv_signal_zero(RV_CONTINUOUS);
    rv_nums_insert(&breaks, rv_int(0));
    for (int k = 0; k < PERIODS_MARKED / breaks.length + 1; k++) {
        RV_EACH (at, breaks) {
            const RvNum *place = rv_num_addmul(*at, rv_int(k), period);
            const RvPoly *kick =
                rv_poly_scale(rv_signal_impulses(g, *at), rv_num_pow_int(ratio, k));
            rv_nums_insert(&member->breaks, place);
            if (!rv_poly_is_zero(kick) && k <= 2 * PERIODS_SHOWN)
                impulses = rv_signal_add(
                    impulses, rv_signal_new(RV_CONTINUOUS,
                                            (RvPiece){RV_PIECE_DELAYED, place,
                                                      .transform = rv_fractions_from_poly(kick)}));
        }
    }
    member->is_real = rv_signal_is_real(g) && rv_num_is_real(ratio);
    rv_append(member->signals, impulses);
    return member;
}
