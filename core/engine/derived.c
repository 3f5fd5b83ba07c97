#include "core/engine/derived.h"

static RvProblem *problem_new(const RvProblem *typed, RvCalculus calculus)
{
    RvProblem *problem = rv_new(RvProblem, 1);
    gboolean in_n = calculus == RV_DISCRETE && typed->form != RV_FORM_BRACES;
    *problem = (RvProblem){.text = typed->text,
                           .calculus = calculus,
                           .variable = in_n ? "n" : "t",
                           .start = rv_int(typed->first_index),
                           .plot_from = typed->plot_from,
                           .plot_to = typed->plot_to,
                           .parameters = typed->parameters,
                           .reading = typed->reading};
    return problem;
}

/* Unforced equations, as many as unknowns, whose operators are still 0. */
static RvConstantSystem *system_new(RvProblem *problem, RvNames unknowns)
{
    RvConstantSystem *system = rv_new(RvConstantSystem, 1);
    system->problem = problem;
    system->operators = rv_poly_matrix_new(unknowns.length, unknowns.length);
    RV_EACH (unknown, unknowns) {
        rv_append(problem->unknowns, *unknown);
        rv_append(problem->equations, {.span = RV_NOWHERE});
        rv_append(system->forcing, {.calculus = problem->calculus});
    }
    problem->shown = unknowns.length;
    return system;
}

const RvConstantSystem *rv_constant_system_from_transform(const RvProblem *typed,
                                                          RvCalculus calculus, const char *unknown,
                                                          RvRatio transform)
{
    RvProblem *problem = problem_new(typed, calculus);
    RvConstantSystem *system = system_new(problem, (RvNames){&unknown, 1});
    system->operators.entries[0] = transform.denominator;
    int order = rv_poly_degree(transform.denominator);
    RvNums jet = rv_jet_of(transform.numerator, transform.denominator, order);
    for (int k = 0; k < order; k++) {
        RvCondition condition = {.span = RV_NOWHERE, .value = jet.at[k], .value_span = RV_NOWHERE};
        rv_append(condition.probes,
                  {rv_int(1), rv_int(calculus == RV_DISCRETE ? typed->first_index + k : 0), 0,
                   calculus == RV_DISCRETE ? 0 : k, RV_BEFORE});
        rv_append(problem->conditions, condition);
    }
    return system;
}

const RvConstantSystem *rv_constant_system_from_matrix(const RvProblem *typed)
{
    RvNames unknowns = {0};
    for (int i = 0; i < typed->matrix->rows; i++)
        rv_append(unknowns, rv_printf("x%d", i + 1));
    RvConstantSystem *system = system_new(problem_new(typed, RV_CONTINUOUS), unknowns);
    for (int i = 0; i < unknowns.length; i++)
        for (int j = 0; j < unknowns.length; j++)
            RV_ENTRY(&system->operators, i, j) =
                rv_poly_sub(rv_poly_monomial(rv_int(i == j), 1),
                            rv_poly_monomial(RV_ENTRY(typed->matrix, i, j), 0));
    return system;
}
