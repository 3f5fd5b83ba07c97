#include "core/nonlinear/dynamics.h"

#include "core/engine/linear.h"
#include "core/letters/letters.h"
#include "core/symbolic/function.h"
#include "core/symbolic/segments.h"
#include "core/values/field.h"
#include "core/values/first-order.h"

#include <math.h>

typedef struct {
    const RvExpr *f;
    const RvValues *values;
    const RvNum *value;
} Evaluation;

static const RvExpr *with_real_roots(const RvExpr *f, gpointer data)
{
    f = rv_expr_map(f, with_real_roots, data);
    const RvNum *p = f->kind == RV_X_POWER ? f->parts.at[1]->value : NULL;
    if (!p || rv_num_is_integer(p) || !rv_num_is_odd_root(p))
        return f;
    const RvExpr *size = rv_expr_pow(rv_expr_call(RV_ABS, f->parts.at[0]), f->parts.at[1]);
    return rv_num_sign(rv_num_typed_power(rv_int(-1), p)) > 0
               ? size
               : rv_expr_mul(size, rv_expr_call(RV_SIGN, f->parts.at[0]));
}

/* An odd root of a negative number is real, as it is in doubles. */
static void evaluate(gpointer data)
{
    Evaluation *job = data;
    const RvNum *value = rv_expr_value(job->f, job->values, FALSE);
    if (!rv_num_is_finite(value) || !rv_num_is_real(value))
        value = rv_expr_value(with_real_roots(job->f, NULL), job->values, FALSE);
    job->value = rv_num_is_finite(value) && rv_num_is_real(value) ? value : NULL;
}

const RvNum *rv_real_value(const RvExpr *f, const RvValues *values)
{
    Evaluation job = {f, values, NULL};
    rv_attempt(evaluate, &job);
    return job.value;
}

static const RvExpr *unbarred(const RvExpr *f, gpointer values)
{
    f = rv_expr_map(f, unbarred, values);
    const RvNum *inside = rv_expr_is_call(f, RV_ABS) ? rv_real_value(f->parts.at[0], values) : NULL;
    return inside && rv_num_sign(inside)
               ? rv_expr_scale(f->parts.at[0], rv_int(rv_num_sign(inside)))
               : f;
}

const RvExpr *rv_without_bars(const RvExpr *f, const RvValues *values)
{
    return unbarred(f, (gpointer)values);
}

const RvValues *rv_dynamics_values(const RvDynamics *d, const RvNum *t, RvNums x)
{
    RvValues *values = rv_new(RvValues, x.length + 1);
    for (int i = 0; i < x.length; i++)
        values[i] = (RvValues){d->states.at[i]->name, x.at[i], &values[i + 1]};
    values[x.length] = (RvValues){"", t ? t : rv_int(0), NULL};
    return values;
}

static const RvExpr *put_states(const RvExpr *f, gpointer data)
{
    const RvExprs *pair = data;
    for (int i = 0; f->kind == RV_X_SYMBOL && i < pair[0].length; i++)
        if (rv_expr_equal(f, pair[0].at[i]))
            return pair[1].at[i];
    return f->holds & RV_HOLDS_LETTER ? rv_expr_map(f, put_states, data) : f;
}

const RvExpr *rv_dynamics_put(const RvDynamics *d, const RvExpr *f, RvExprs x)
{
    return put_states(f, (RvExprs[]){d->states, x});
}

gboolean rv_dynamics_holds_state(const RvDynamics *d, const RvExpr *f)
{
    RV_EACH (state, d->states)
        if (rv_expr_holds(f, *state))
            return TRUE;
    return FALSE;
}

const RvFormula *rv_dynamics_formula(const RvDynamics *d, const RvExpr *f, int digits)
{
    RvProblem ordering = *d->problem;
    ordering.letters = (RvNames){0};
    RV_EACH (letter, d->problem->letters)
        rv_append(ordering.letters, *letter);
    rv_append(ordering.letters, d->problem->variable);
    RV_EACH (name, d->symbols)
        rv_append(ordering.letters, *name);
    const RvFormula *formula =
        rv_letter_order(&ordering, rv_expr_formula(f, rv_f_symbol(d->problem->variable), digits));
    for (int i = 0; i < d->states.length; i++)
        if (d->orders.at[i] > 0)
            formula = rv_formula_substitute(formula, d->states.at[i]->name, d->names.at[i]);
    return formula;
}

/* The size of a slope's difference quotient as one state is nudged from x; or NaN. */
static double steepness(const RvDynamics *d, const RvExpr *slope, RvNums x, int state, double by)
{
    const RvNum *nudge = rv_num_from_double(by);
    RvNums moved = {0};
    for (int i = 0; i < x.length; i++)
        rv_append(moved, rv_num_ball(i == state ? rv_num_add(x.at[i], nudge) : x.at[i]));
    const RvNum *here = rv_real_value(slope, rv_dynamics_values(d, d->start, x)),
                *there = here ? rv_real_value(slope, rv_dynamics_values(d, d->start, moved)) : NULL;
    return there
               ? fabs(rv_num_to_double(rv_num_midpoint(rv_num_div(rv_num_sub(there, here), nudge))))
               : NAN;
}

gboolean rv_dynamics_may_branch(const RvDynamics *d, RvNums x)
{
    enum { NEAR = 24, NEARER = 64, STEEPER = 30 };
    RV_EACH (slope, d->calculus == RV_CONTINUOUS ? d->slopes : (RvExprs){0}) {
        for (int i = 0; i < x.length; i++) {
            for (int side = -1; side <= 1; side += 2) {
                double near = steepness(d, *slope, x, i, ldexp(side, -NEAR)),
                       nearer = steepness(d, *slope, x, i, ldexp(side, -NEARER));
                gboolean jumps = !(nearer < 1e-3 * ldexp(near, NEARER - NEAR));
                if (nearer > STEEPER * near && !jumps)
                    return TRUE;
            }
        }
    }
    return FALSE;
}

static G_NORETURN void refuse_condition(const RvProblem *problem, RvSpan span, const char *cause)
{
    rv_refuse(RV_FAULT_MEANING, span,
              problem->calculus == RV_DISCRETE
                  ? _("Give the first terms, each once, as in x(0) = 1.")
                  : _("Give starting values at one point, each once, as in y(0) = 1."),
              "%s", cause);
}

static void read_condition(RvDynamics *d, const RvCondition *condition, RvInts orders)
{
    const RvProblem *problem = d->problem;
    RvLinear row = rv_expr_linear(condition->expr, RV_HOLDS_UNKNOWN);
    const RvExpr *y = row.terms.length == 1 ? row.terms.at->atom : NULL;
    const RvNum *offset = y && y->kind == RV_X_UNKNOWN
                              ? rv_expr_sub(y->parts.at[0], rv_expr_constant(problem->start))->value
                              : NULL;
    long order = y ? y->order : 0;
    if (offset && d->calculus == RV_CONTINUOUS && rv_num_is_zero(offset) &&
        order >= orders.at[y->index])
        rv_refuse(RV_FAULT_MEANING, condition->span,
                  _("Remove it, and give only values below the highest derivative."),
                  _("a nonlinear equation fixes this starting value itself"));
    if (!offset ||
        (d->calculus == RV_DISCRETE ? !rv_num_to_long(offset, &order) : !rv_num_is_zero(offset)) ||
        order < 0 || order >= orders.at[y->index])
        refuse_condition(problem, condition->span,
                         _("a nonlinear equation takes only starting values, and this is not one"));
    for (int j = 0; j < y->index; j++)
        order += orders.at[j];
    if (d->given.at[order])
        refuse_condition(problem, condition->span, _("this starting value is given twice"));
    d->given.at[order] = rv_expr_neg(rv_expr_div(row.rest, row.terms.at->coefficient));
}

static gboolean has_slopes(const RvDynamics *d)
{
    RV_EACH (slope, d->slopes)
        if (!rv_real_value(rv_expr_take_kicks(*slope, &(RvSegments){0}),
                           rv_dynamics_values(d, d->start, d->initial)))
            return FALSE;
    return TRUE;
}

/* No other starting values would help with a complex coefficient or the derivative of a jump. */
static G_NORETURN void refuse_start(const RvDynamics *d)
{
    RV_EACH (equation, d->problem->equations) {
        if (!rv_expr_is_real(equation->expr))
            rv_refuse(RV_FAULT_MEANING, equation->span,
                      _("Write the real and imaginary parts apart."),
                      _("a nonlinear equation needs real coefficients"));
        if (rv_expr_find_call(equation->expr, RV_DERIVED))
            rv_refuse(RV_FAULT_MEANING, equation->span,
                      _("Write the derivative out, with steps and impulses such as delta(t - 1)."),
                      _("a nonlinear equation can't hold the derivative of a corner, a jump or an "
                        "impulse"));
    }
    rv_refuse(RV_FAULT_UNDEFINED,
              d->problem->conditions.length ? d->problem->conditions.at->span : RV_NOWHERE,
              _("Start from other values."),
              d->calculus == RV_DISCRETE
                  ? _("the recurrence gives no real term after the starting ones")
                  : _("the equations give no real and finite slope at the start"));
}

/* What the text leaves open is tried at plain values, until the equations have a slope there. */
static void choose_start(RvDynamics *d)
{
    static const double starts[] = {0, 1, 2, 0.5}, values[] = {0.5, 1.5, -0.5, 4};
    const RvValues *symbols = NULL;
    RV_EACH (name, d->problem->symbol_names)
        symbols = rv_values_with(*name, rv_int(1), symbols);
    for (gsize k = 0; k < G_N_ELEMENTS(starts) * G_N_ELEMENTS(values); k++) {
        d->start = rv_num_add(
            d->problem->start,
            rv_num_from_double(d->problem->conditions.length || d->calculus == RV_DISCRETE
                                   ? 0
                                   : starts[k / G_N_ELEMENTS(values)]));
        d->initial = (RvNums){0};
        for (int i = 0; i < d->states.length; i++) {
            const RvNum *value =
                d->given.at[i] ? rv_real_value(d->given.at[i], symbols)
                               : rv_num_from_double(values[k % G_N_ELEMENTS(values)] / (i % 2 + 1));
            if (!value)
                rv_refuse(RV_FAULT_MEANING, RV_NOWHERE,
                          _("Write the real and imaginary parts apart."),
                          _("a nonlinear equation needs real starting values"));
            rv_append(d->initial, value);
        }
        if (has_slopes(d))
            return;
    }
    refuse_start(d);
}

static void differentiate(gpointer data)
{
    RvDynamics *d = data;
    RvExprs entries = {0};
    RV_EACH (slope, d->slopes)
        RV_EACH (state, d->states)
            rv_append(entries, rv_expr_partial(*slope, *state));
    d->jacobian = entries;
}

RvDynamics *rv_dynamics_new(const RvProblem *problem)
{
    RvInts orders = rv_problem_orders(problem);
    int states = 0;
    RV_EACH (order, orders)
        states += *order;
    if (states == 0)
        rv_refuse(RV_FAULT_MEANING, problem->equations.at->span,
                  _("Write a derivative as in y' or y^(4), or a term as in a(n+1)."),
                  _("no unknown here is differentiated or shifted"));
    RvFirstOrder system = rv_first_order_system(problem);
    RvDynamics *d = rv_new(RvDynamics, 1);
    *d = (RvDynamics){problem,
                      problem->calculus,
                      .names = system.names,
                      .is_autonomous = TRUE,
                      .start = problem->start,
                      .home = rv_arena_current()};
    for (int j = 0; j < orders.length; j++) {
        for (int k = 0; k < orders.at[j]; k++) {
            const RvExpr *state =
                k ? system.states.at[d->states.length] : rv_expr_symbol(problem->unknowns.at[j]);
            rv_append(d->states, state);
            rv_append(d->symbols, state->name);
            rv_append(d->orders, k);
        }
    }
    for (int i = 0; i < d->states.length; i++) {
        const RvExpr *slope =
            put_states(system.slopes.at[i], (RvExprs[]){system.states, d->states});
        rv_append(d->slopes, slope);
        rv_append(d->rates,
                  d->calculus == RV_DISCRETE ? rv_expr_sub(slope, d->states.at[i]) : slope);
        rv_append(d->given, NULL);
        d->is_autonomous &= !(slope->holds & RV_HOLDS_VARIABLE);
    }
    RV_EACH (output, system.outputs)
        rv_append(d->outputs, put_states(*output, (RvExprs[]){system.states, d->states}));
    RV_EACH (condition, problem->conditions)
        read_condition(d, condition, orders);
    d->is_determined = problem->conditions.length == d->states.length;
    rv_attempt(differentiate, d);
    if (problem->letters.length == 0)
        choose_start(d);
    return d;
}
