#include "core/kinds/varying/system.h"

#include "core/base/limits.h"
#include "core/engine/linear.h"
#include "core/symbolic/function.h"

static gboolean may_hold_impulse(const RvExpr *f)
{
    return rv_expr_find_call(f, RV_DIRAC) || rv_expr_find_call(f, RV_DERIVED);
}

static void read_forcing(RvLinearOde *equation, const RvExpr *f)
{
    equation->forcing = f;
    if (!may_hold_impulse(f))
        return;
    RvForcing rest = {.calculus = RV_CONTINUOUS};
    RV_EACH (term, rv_forcing_from_expr(RV_CONTINUOUS, f).terms) {
        if (term->gate == RV_IMPULSE)
            rv_append(equation->impulses, {term->coefficient, term->at, term->power});
        else
            rv_append(rest.terms, *term);
    }
    equation->forcing = rv_forcing_expr(rest);
}

static void add_term(const RvProblem *problem, RvLinearOde *equation, const RvLinearTerm *term)
{
    const RvExpr *y = term->atom;
    int order = rv_linear_order(problem, y);
    if (may_hold_impulse(term->coefficient))
        rv_refuse(RV_FAULT_MEANING, y->span, _("Keep impulses in the forcing."),
                  _("an impulse times an unknown is undefined, since it makes the unknown jump"));
    RvRatio ratio;
    if (rv_expr_to_ratio(term->coefficient, &ratio) && rv_poly_is_zero(ratio.numerator))
        return;
    RvExprs *coefficients = &equation->coefficients.at[y->index];
    while (coefficients->length <= order)
        rv_append(*coefficients, rv_expr_int(0));
    coefficients->at[order] = rv_expr_add(coefficients->at[order], term->coefficient);
}

RvLinearOdes rv_linear_odes_read(const RvProblem *problem)
{
    RvLinearOdes equations = {0};
    RV_EACH (typed, problem->equations) {
        rv_blame(typed->span);
        RvLinear row = rv_expr_linear(typed->expr, RV_HOLDS_UNKNOWN);
        RvLinearOde equation = {.span = typed->span};
        for (int j = 0; j < problem->unknowns.length; j++)
            rv_append(equation.coefficients, {0});
        RV_EACH (term, row.terms)
            add_term(problem, &equation, term);
        read_forcing(&equation, rv_expr_neg(row.rest));
        rv_append(equations, equation);
    }
    return equations;
}

static const RvExpr *in_factors(const RvPoly *p)
{
    const RvExpr *product = rv_expr_constant(rv_poly_is_zero(p) ? rv_int(0) : rv_poly_leading(p));
    RV_EACH (factor, rv_poly_degree(p) > 0 ? rv_poly_factor(p) : (RvFactors){0})
        product = rv_expr_mul(
            product,
            rv_expr_pow_int(rv_expr_from_poly(factor->base, rv_expr_variable()), factor->power));
    return product;
}

/* a/b, with what cancels between polynomials gone, so that it is not taken for a singularity. */
static const RvExpr *quotient(const RvExpr *a, const RvExpr *b)
{
    const RvExpr *f = rv_expr_div(a, b);
    RvRatio ratio;
    if (f->value || !rv_expr_to_ratio(f, &ratio))
        return f;
    return rv_expr_div(in_factors(ratio.numerator), in_factors(ratio.denominator));
}

typedef struct {
    const RvExpr *f;
    double x;
    gboolean is_nonzero;
} Sample;

static void take_sample(gpointer data)
{
    Sample *sample = data;
    const RvNum *value = rv_expr_at(sample->f, rv_num_ball(rv_num_from_double(sample->x)), FALSE);
    sample->is_nonzero = rv_num_is_finite(value) && !rv_num_is_zero(value);
}

static gboolean can_be_pivot(const RvExpr *f, const RvNum *start)
{
    static const double OFFSETS[] = {0.3183, 0.0271, -0.577, 2.718, 31.41};
    Sample sample = {.f = f};
    for (gsize k = 0; k < G_N_ELEMENTS(OFFSETS) && !f->value && !sample.is_nonzero; k++) {
        sample.x = rv_num_to_double(start) + OFFSETS[k];
        rv_attempt(take_sample, &sample);
    }
    return f->value ? !rv_expr_is(f, 0) : sample.is_nonzero;
}

/* Each equation as a row: the highest derivatives, and then on the right the state, the forcing and
 * each of the impulses. */
static RvRows tableau_of(const RvOdeSystem *system, RvLinearOdes equations)
{
    int count = equations.length;
    RvRows tableau = {0};
    RV_EACH (equation, equations) {
        RvExprs row = {0};
        while (row.length < count + system->size)
            rv_append(row, rv_expr_int(0));
        for (int j = 0; j < count; j++) {
            RvExprs own = equation->coefficients.at[j];
            for (int k = 0; k < own.length; k++) {
                if (k == system->orders.at[j])
                    row.at[j] = own.at[k];
                else
                    row.at[count + system->places.at[j] + k] = rv_expr_neg(own.at[k]);
            }
        }
        rv_append(row, equation->forcing);
        RV_EACH (other, equations)
            RV_EACH (impulse, other->impulses)
                rv_append(row, rv_expr_constant(other == equation ? impulse->weight : rv_int(0)));
        rv_append(tableau, row);
    }
    return tableau;
}

/* Gauss and Jordan's elimination. The shortest pivot is the least likely to have zeros. */
static void solve_for_highest(const RvProblem *problem, const RvOdeSystem *system, RvRows tableau)
{
    for (int j = 0; j < tableau.length; j++) {
        RvExprs *best = NULL;
        for (RvExprs *row = tableau.at + j; row < tableau.at + tableau.length; row++)
            if ((!best ||
                 row->at[j]->size + !row->at[j]->value < best->at[j]->size + !best->at[j]->value) &&
                can_be_pivot(row->at[j], problem->start))
                best = row;
        if (!best)
            rv_refuse(RV_FAULT_MEANING, problem->equations.at[j].span,
                      tableau.length > 1
                          ? _("With variable coefficients, write each equation as in x' = …, or "
                              "eliminate an unknown first.")
                          : _("Leave that term out."),
                      tableau.length > 1
                          ? _("these equations can't be solved for their highest derivatives: they "
                              "leave that of %s, of order %d, undetermined")
                          : _("the coefficient of the highest derivative of %s, of order %d, is 0"),
                      problem->unknowns.at[j], system->orders.at[j]);
        RvExprs pivot = *best;
        *best = tableau.at[j];
        tableau.at[j] = pivot;
        for (int k = j + 1; k < pivot.length; k++)
            pivot.at[k] = quotient(pivot.at[k], pivot.at[j]);
        RV_EACH (row, tableau)
            for (int k = j + 1;
                 row->at != pivot.at && !rv_expr_is(row->at[j], 0) && k < row->length; k++)
                row->at[k] = quotient(rv_expr_sub(row->at[k], rv_expr_mul(row->at[j], pivot.at[k])),
                                      rv_expr_int(1));
    }
}

static RvExprs unit_row(int size, int place)
{
    RvExprs row = {0};
    for (int k = 0; k <= size; k++)
        rv_append(row, rv_expr_int(k == place));
    return row;
}

/* Taking p δ⁽ᵏ⁻¹⁾ from X turns the push p δ⁽ᵏ⁾ into (A p − p′) δ⁽ᵏ⁻¹⁾. */
static RvExprs jump_of(RvExprs push, int order, RvRows rows)
{
    for (; order > 0; order--) {
        RvExprs lower = {0};
        for (int i = 0; i < push.length; i++) {
            const RvExpr *sum = rv_expr_neg(rv_expr_derivative(push.at[i]));
            for (int j = 0; j < push.length; j++)
                sum = rv_expr_add(sum, rv_expr_mul(rows.at[i].at[j], push.at[j]));
            rv_append(lower, sum);
        }
        push = lower;
    }
    return push;
}

static void evaluate_kick(gpointer data)
{
    const RvKick *kick = data;
    RV_EACH (part, kick->jump)
        rv_expr_at(*part, kick->at, FALSE);
}

static void add_kicks(RvOdeSystem *system, RvLinearOdes equations, RvRows tableau)
{
    int column = tableau.length + system->size;
    RV_EACH (equation, equations) {
        RV_EACH (impulse, equation->impulses) {
            RvExprs push = {0};
            column++;
            for (int j = 0; j < tableau.length; j++)
                for (int k = 1; k <= system->orders.at[j]; k++)
                    rv_append(push,
                              k < system->orders.at[j] ? rv_expr_int(0) : tableau.at[j].at[column]);
            RvKick kick = {impulse->at, jump_of(push, impulse->order, system->rows)};
            if (rv_attempt(evaluate_kick, &kick))
                rv_refuse(RV_FAULT_UNDEFINED, equation->span,
                          _("Move the impulse, or leave it out."),
                          _("an impulse stands where the equation is singular"));
            system->is_real &= rv_num_is_real(impulse->weight);
            rv_append(system->kicks, kick);
        }
    }
}

const RvOdeSystem *rv_ode_system_new(const RvProblem *problem, RvLinearOdes equations)
{
    int count = problem->unknowns.length;
    if (equations.length != count)
        rv_refuse(RV_FAULT_MEANING, equations.at[equations.length - 1].span,
                  equations.length < count
                      ? _("Give each function an equation or a formula.")
                      : _("Remove an equation. A starting value is written as in y(0) = 1."),
                  _("with variable coefficients there must be one equation for each unknown, and "
                    "here there are %d for %d"),
                  equations.length, count);
    RvOdeSystem *system = rv_new(RvOdeSystem, 1);
    for (int j = 0; j < count; j++) {
        int order = 0;
        RV_EACH (equation, equations)
            order = MAX(order, equation->coefficients.at[j].length - 1);
        rv_append(system->orders, order);
        rv_append(system->places, system->size);
        system->size += order;
    }
    if (system->size > RV_MAX_ORDER)
        rv_refuse_limit(equations.at[0].span, _("the order"), RV_MAX_ORDER);
    RvRows tableau = tableau_of(system, equations);
    solve_for_highest(problem, system, tableau);

    int size = system->size;
    for (int j = 0; j < count; j++)
        for (int k = 1; k <= system->orders.at[j]; k++)
            rv_append(system->rows, k < system->orders.at[j]
                                        ? unit_row(size, system->places.at[j] + k)
                                        : (RvExprs){tableau.at[j].at + count, size + 1});
    for (int j = 0; j < count; j++)
        rv_append(system->rows, system->orders.at[j] > 0
                                    ? unit_row(size, system->places.at[j])
                                    : (RvExprs){tableau.at[j].at + count, size + 1});
    system->is_real = TRUE;
    RV_EACH (row, system->rows)
        RV_EACH (entry, *row)
            system->is_real &= rv_expr_is_real(*entry);
    add_kicks(system, equations, tableau);
    return system;
}

RvExprs rv_ode_system_derivative(const RvOdeSystem *system, RvRows rows, int unknown, int order)
{
    if (order == 0)
        return rows.at[system->size + unknown];
    if (order <= system->orders.at[unknown])
        return rows.at[system->places.at[unknown] + order - 1];
    RvExprs lower = rv_ode_system_derivative(system, rows, unknown, order - 1), row = {0};
    for (int k = 0; k <= system->size; k++) {
        const RvExpr *sum = rv_expr_derivative(lower.at[k]);
        for (int i = 0; i < system->size; i++)
            sum = rv_expr_add(sum, rv_expr_mul(lower.at[i], rows.at[i].at[k]));
        rv_append(row, quotient(sum, rv_expr_int(1)));
    }
    return row;
}

const RvNum *const *rv_ode_system_jump(const RvOdeSystem *system, const RvNum *x)
{
    const RvNum **jump = NULL;
    RV_EACH (kick, system->kicks) {
        if (!rv_num_equal(kick->at, x))
            continue;
        jump = jump ? jump : rv_matrix_new(system->size, 1)->entries;
        for (int i = 0; i < system->size; i++)
            jump[i] = rv_num_add(jump[i], rv_expr_at(kick->jump.at[i], kick->at, FALSE));
    }
    return jump;
}
