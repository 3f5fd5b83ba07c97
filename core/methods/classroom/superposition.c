/* Values from a general solution, whose constants are fitted to the starting values. */
#include "core/engine/evaluate.h"
#include "core/methods/classroom/classroom.h"

#include <math.h>

typedef struct {
    const RvModel *model;
    RvBasis members; /* the unforced solutions, and then the particular one */
    RvExprs varied;  /* or that is 0, and these stand for it */
    RvArena *home;
    long precision; /* of the weights */
    RvNums weights;
    RvEvaluator **evaluators; /* by member, then unknown */
    gpointer summed;          /* closed-form's, where exact weights make each unknown one signal */
} Superposition;

RvBasis rv_basis_by_roots(const RvSolution *solution)
{
    RvBasis basis = {0};
    RV_EACH (constant, rv_solve_generally(solution)->constants)
        rv_append(basis, constant->signals);
    return basis;
}

static RvNums expr_jet(const RvExpr *y, const RvNum *start, int count)
{
    RvNums jet = {0};
    y = rv_expr_beside(y, start, RV_BEFORE);
    for (int k = 0; k < count; k++, y = rv_expr_derivative(y)) {
        const RvNum *value = rv_expr_at(y, rv_num_ball(start), FALSE);
        const RvExpr *limit = rv_num_is_finite(value) ? NULL : rv_expr_limit(y, start, 1);
        rv_append(jet, limit ? rv_expr_at(limit, rv_num_ball(start), FALSE) : value);
    }
    return jet;
}

/* None if the working precision is too low to tell the unforced solutions apart. */
static RvNums fit_weights(const Superposition *s)
{
    const RvModel *model = s->model;
    int count = s->members.length - 1, rows = 0, row = 0;
    RV_EACH (scalar, model->unknowns)
        rows += scalar->initial.length;
    RvMatrix *system = rv_matrix_new(rows, count + 1);
    for (int j = 0; j < model->unknowns.length; j++) {
        int order = model->unknowns.at[j].initial.length;
        RvNums wanted = rv_signal_jet(model->unknowns.at[j].solution, model->start, order);
        for (int c = 0; c <= count; c++) {
            RvNums jet = c == count && s->varied.length
                             ? expr_jet(s->varied.at[j], model->start, order)
                             : rv_signal_jet(s->members.at[c].at[j], model->start, order);
            for (int k = 0; k < order; k++)
                RV_ENTRY(system, row + k, c) =
                    c < count ? jet.at[k] : rv_num_sub(wanted.at[k], jet.at[k]);
        }
        row += order;
    }
    for (int k = 0; k < rows * (count + 1); k++)
        if (!rv_num_is_finite(system->entries[k]))
            rv_refuse_route();
    RvFit fit = rv_fit_rows(system, 0);
    RvNums weights = {0};
    for (int c = 0; fit.clashing.length == 0 && fit.free_columns.length == 0 && c <= count; c++)
        rv_append(weights, c < count ? fit.settled[c] : rv_int(1));
    return weights;
}

/* Conjugate modes are put back over their common denominator, where terms are quick and exact. */
static const RvSignal *weighted_sum(const Superposition *s, int unknown)
{
    const RvSignal *y = rv_signal_zero(s->model->calculus), *joined = y;
    for (int c = 0; c < s->members.length; c++)
        y = rv_signal_add(y, rv_signal_scale(s->members.at[c].at[unknown], s->weights.at[c]));
    RV_EACH (piece, y->pieces) {
        RvRatio whole = rv_fractions_sum(piece->transform);
        joined = rv_signal_add(joined, rv_signal_from_ratio(y->calculus, piece->anchor,
                                                            whole.numerator, whole.denominator));
    }
    return joined;
}

static Superposition *superposition_new(const RvModel *model, RvBasis basis, RvSignals particular,
                                        RvExprs varied)
{
    Superposition *s = rv_new(Superposition, 1);
    *s = (Superposition){.model = model, .varied = varied, .home = rv_arena_current()};
    RV_EACH (member, basis)
        rv_append(s->members, *member);
    rv_append(s->members, particular);
    int shown = model->unknowns.length;
    s->evaluators = rv_new(RvEvaluator *, s->members.length * shown);
    for (int k = 0; k < s->members.length * shown; k++)
        s->evaluators[k] = rv_evaluator_new(s->members.at[k / shown].at[k % shown]);
    return s;
}

gpointer rv_superposition_new(const RvModel *model, RvBasis basis, RvSignals particular)
{
    Superposition *s = superposition_new(model, basis, particular, (RvExprs){0});
    s->weights = fit_weights(s);
    gboolean is_exact = s->weights.length > 0;
    RV_EACH (weight, s->weights)
        is_exact &= rv_num_is_exact(*weight);
    if (!is_exact)
        return s;
    RvModel *own = rv_new(RvModel, 1);
    *own = (RvModel){.calculus = model->calculus, .start = model->start};
    for (int j = 0; j < model->unknowns.length; j++)
        rv_append(own->unknowns, {.solution = weighted_sum(s, j)});
    s->summed = rv_method_closed_form.prepare(own);
    return s;
}

gpointer rv_superposition_of_exprs(const RvModel *model, RvBasis basis, RvExprs particular)
{
    return superposition_new(model, basis, rv_signals_zero(RV_CONTINUOUS, model->unknowns.length),
                             particular);
}

/* Not finite past a singularity of the forcing, though the expression may go on. */
static const RvNum *varied_at(const Superposition *s, int unknown, const RvNum *x)
{
    const RvModel *model = s->model;
    double end = rv_num_to_double(x);
    if (rv_num_equal(x, model->start))
        return expr_jet(s->varied.at[unknown], x, 1).at[0];
    if (!isfinite(end) || rv_signal_reach(model->unknowns.at[unknown].solution,
                                          rv_num_to_double(model->start), end) != end)
        return rv_no_value();
    return rv_expr_at(rv_expr_beside(s->varied.at[unknown], x, RV_AFTER), rv_num_ball(x), FALSE);
}

const RvNum *rv_superposition_value(gpointer prepared, int unknown, const RvNum *x)
{
    Superposition *s = prepared;
    if (s->summed)
        return rv_method_closed_form.value(s->summed, unknown, x);
    if (s->model->calculus == RV_DISCRETE)
        rv_check_index(s->model->start, x);
    if (s->precision < rv_precision()) {
        RvArena *was = rv_arena_switch(s->home);
        s->weights = fit_weights(s);
        s->precision = rv_precision();
        rv_arena_switch(was);
    }
    if (s->weights.length == 0)
        return rv_no_value();
    const RvNum *sum = s->varied.length ? varied_at(s, unknown, x) : rv_int(0);
    for (int c = 0; c < s->members.length; c++)
        sum = rv_num_addmul(
            sum, s->weights.at[c],
            rv_evaluator_ball(s->evaluators[c * s->model->unknowns.length + unknown], x, RV_AFTER));
    return sum;
}
