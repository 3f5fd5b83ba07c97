#include "core/engine/solution.h"

#include "core/base/limits.h"
#include "core/engine/cramer.h"
#include "core/engine/evaluate.h"
#include "core/engine/fit.h"
#include "core/engine/modes.h"
#include "core/engine/source.h"

/* The solution in the making, with the factors of each of H's pivots. */
typedef struct {
    RvSolution *solution;
    int digits;
    RvFactors *pivot_factors;
} Solver;

static void gather_equations(RvSolution *solution)
{
    const RvConstantSystem *system = solution->system;
    const RvProblem *problem = solution->problem;
    solution->operators = system->operators;
    for (int i = 0; i < problem->equations.length; i++) {
        rv_blame(problem->equations.at[i].span);
        for (int j = 0; j < problem->unknowns.length; j++)
            solution->is_real &= rv_poly_is_real(RV_ENTRY(&system->operators, i, j));
        rv_append(solution->forcing,
                  rv_signal_from_forcing(problem->calculus, system->forcing.at[i], problem->start));
        solution->is_real &= rv_signal_is_real(solution->forcing.at[i]);
    }
    rv_blame(problem->equations.at[0].span);
    RV_EACH (condition, problem->conditions) {
        solution->is_real &= rv_num_is_real(condition->value);
        RV_EACH (probe, condition->probes)
            solution->is_real &= rv_num_is_real(probe->weight);
        RV_EACH (weight, condition->symbols)
            solution->is_real &= rv_num_is_real(*weight);
    }
}

static void refuse_singular_sources(const RvSolution *solution)
{
    for (int i = 0; i < solution->forcing.length; i++) {
        RV_EACH (piece, solution->forcing.at[i]->pieces) {
            if (!piece->source || rv_source_can_start(piece->source, piece->anchor,
                                                      solution->calculus == RV_CONTINUOUS))
                continue;
            rv_refuse(
                RV_FAULT_UNDEFINED, solution->problem->equations.at[i].span,
                _("Give the conditions at a point where the forcing is defined."),
                _("the forcing is undefined at %s = %s, where it starts to act"),
                solution->problem->variable,
                rv_formula_text(rv_num_formula(
                    rv_num_add(piece->anchor, rv_int(solution->problem->equations.at[i].shift)),
                    0)));
        }
    }
}

static RvSignals reduce_forcing(const RvReduction *reduction, RvSignals forcing)
{
    RvSignals f = {0};
    RV_EACH (signal, forcing)
        rv_append(f, *signal);
    RV_EACH (operation, reduction->operations) {
        const RvSignal *own = f.at[operation->row], *other = f.at[operation->other];
        if (operation->move == RV_ROWS_SWAP)
            f.at[operation->row] = other, f.at[operation->other] = own;
        else if (operation->move == RV_ROWS_SCALE)
            f.at[operation->row] = rv_signal_apply(operation->factor, own);
        else if (other->pieces.length > 0)
            f.at[operation->row] =
                rv_signal_add(own, rv_signal_apply(rv_poly_neg(operation->factor), other));
    }
    return f;
}

/* A zero row of H says that its forcing is zero. */
static gboolean find_contradiction(RvSolution *solution)
{
    for (int i = solution->reduction->pivots.length; i < solution->operators.rows; i++) {
        if (rv_signal_is_zero(solution->reduced_forcing.at[i], solution->start))
            continue;
        RvPolys combination = rv_reduction_combination(solution->reduction, i);
        for (int k = 0; k < combination.length; k++)
            if (!rv_poly_is_zero(combination.at[k]))
                rv_append(solution->clashing_equations, k);
        solution->contradiction = rv_signal_split(solution->reduced_forcing.at[i]);
        solution->status = RV_STATUS_NONE;
        return TRUE;
    }
    return FALSE;
}

static void add_factor(RvFactors *factors, RvFactor factor)
{
    RV_EACH (known, *factors) {
        if (rv_poly_equal(known->base, factor.base) ||
            (factor.power == 0 && rv_factor_holds(known, factor.base))) {
            known->power += factor.power;
            return;
        }
    }
    rv_append(*factors, factor);
}

static void add_forcing_factors(RvSolution *solution)
{
    RV_EACH (f, solution->forcing)
        RV_EACH (piece, (*f)->pieces)
            RV_EACH (term, piece->transform.terms)
                add_factor(&solution->factors, (RvFactor){term->factors.at[0].base, 0});
}

static void factor_pivots(Solver *solver)
{
    RvSolution *solution = solver->solution;
    const RvReduction *reduction = solution->reduction;
    const RvPoly *product = rv_poly_int(1);
    solver->pivot_factors = rv_new(RvFactors, reduction->pivots.length);
    for (int i = 0; i < reduction->pivots.length; i++) {
        product = rv_poly_mul(product, rv_reduction_pivot(reduction, i));
        if (rv_poly_degree(product) > RV_MAX_ORDER)
            rv_refuse_limit(RV_NOWHERE, _("the order"), RV_MAX_ORDER);
        solver->pivot_factors[i] = rv_poly_factor(rv_reduction_pivot(reduction, i));
        RV_EACH (factor, solver->pivot_factors[i])
            add_factor(&solution->factors, *factor);
    }
    if (reduction->pivots.length > 1 && !rv_poly_is_rational(product))
        solution->factors = rv_poly_factor(product);
    RV_SORT(solution->factors, a, b, rv_poly_compare(a->base, b->base));
    add_forcing_factors(solution);
    solution->characteristic =
        reduction->pivots.length == solution->operators.columns ? product : NULL;
}

/* Solves H's rows above `row` for their pivots' unknowns, from the bottom up. */
static RvSignals back_substitute(const Solver *solver, RvSignals y, int row,
                                 const RvSignals *forcing)
{
    const RvReduction *reduction = solver->solution->reduction;
    for (int i = row - 1; i >= 0; i--) {
        const RvSignal *f = forcing ? forcing->at[i] : rv_signal_zero(solver->solution->calculus);
        for (int j = 0; j < reduction->pivots.at[i]; j++)
            if (y.at[j]->pieces.length > 0 && !rv_poly_is_zero(RV_ENTRY(&reduction->h, i, j)))
                f = rv_signal_add(
                    f, rv_signal_apply(rv_poly_neg(RV_ENTRY(&reduction->h, i, j)), y.at[j]));
        y.at[reduction->pivots.at[i]] = rv_signal_solve(solver->pivot_factors[i], f);
    }
    return y;
}

/* A step before the start sets modes ringing that have no exact value at the start if they are sums
 * over roots. They solve the unforced equations, so let them ring before the step instead. */
static const RvSignal *quiet_at_start(const RvSignal *y, const RvNum *start)
{
    RV_EACH (piece, y->pieces) {
        if (piece->kind != RV_PIECE_DELAYED || rv_num_compare(piece->anchor, start) >= 0)
            continue;
        RV_EACH (term, rv_fractions_split(piece->transform).terms) {
            RvFactor factor = term->factors.at[0];
            if (rv_poly_degree(factor.base) > 2)
                y = rv_signal_add(
                    y, rv_signal_new(y->calculus, (RvPiece){.anchor = piece->anchor,
                                                            .transform = rv_fractions_over(
                                                                rv_poly_neg(term->numerator),
                                                                factor.base, factor.power)}));
        }
    }
    return y;
}

static RvSignals particular_solution(const Solver *solver)
{
    const RvSolution *solution = solver->solution;
    RvSignals y = rv_signals_zero(solution->calculus, solution->operators.columns);
    for (int j = 0; j < y.length && !solution->characteristic; j++)
        y.at[j] = rv_signal_new(solution->calculus,
                                (RvPiece){RV_PIECE_CONVOLVED, solution->start,
                                          rv_expr_unknown(solution->problem->unknowns.at[j], j, 0,
                                                          rv_expr_variable(), RV_BEFORE),
                                          .transform = rv_fractions_from_poly(rv_poly_int(1))});
    y = back_substitute(solver, y, solution->reduction->pivots.length, &solution->reduced_forcing);
    RV_EACH (signal, y)
        *signal = quiet_at_start(*signal, solution->start);
    return y;
}

/* With no condition the start is only where an integral begins, and C₁ cos t reads better than
 * C₁ cos(t − 1). Sums over roots and lone terms have exact values only from their own anchor. */
static const RvNum *unforced_anchor(const RvSolution *solution)
{
    gboolean can_move = solution->problem->conditions.length == 0;
    RV_EACH (factor, solution->factors)
        can_move &= rv_poly_degree(factor->base) <= 2 &&
                    (solution->calculus == RV_CONTINUOUS || rv_poly_valuation(factor->base) == 0);
    return can_move ? rv_int(0) : solution->start;
}

/* The unforced solution in which the unknown of H's `row` has this transform. */
static RvSignals unforced(const Solver *solver, int row, RvFractions transform)
{
    const RvSolution *solution = solver->solution;
    RvSignals y = rv_signals_zero(solution->calculus, solution->operators.columns);
    y.at[solution->reduction->pivots.at[row]] = rv_signal_new(
        solution->calculus, (RvPiece){.anchor = unforced_anchor(solution), .transform = transform});
    return back_substitute(solver, y, row, NULL);
}

/* The basis that a textbook writes its constants before. */
static void add_textbook_basis(const Solver *solver, int row, RvBasis *basis)
{
    RV_EACH (factor, solver->pivot_factors[row])
        RV_EACH (q, rv_poly_split_by_radicals(factor->base, FALSE))
            for (int j = 0; j < factor->power; j++)
                for (int i = 0; i < rv_poly_degree(*q); i++)
                    rv_append(*basis,
                              unforced(solver, row,
                                       rv_mode_transform(solver->solution->calculus, *q, i, j)));
}

/* With enough starting values no constant will be left, and the basis ξᵏ/h is quicker: it needs no
 * radicals, and makes an initial value problem triangular. */
static RvBasis unforced_basis(const Solver *solver)
{
    RvSolution *solution = solver->solution;
    const RvReduction *reduction = solution->reduction;
    int dimension = 0;
    for (int i = 0; i < reduction->pivots.length; i++)
        dimension += rv_poly_degree(rv_reduction_pivot(reduction, i));

    RvBasis basis = {0};
    for (int i = 0; i < reduction->pivots.length; i++) {
        int degree = rv_poly_degree(rv_reduction_pivot(reduction, i));
        if (degree == 0)
            continue;
        RvSignals generator = unforced(
            solver, i,
            rv_fractions_divide(rv_fractions_from_poly(rv_poly_int(1)), solver->pivot_factors[i]));
        rv_append(solution->generators, generator);
        if (solution->problem->conditions.length < dimension ||
            rv_problem_find_limit(solution->problem) ||
            (solution->calculus == RV_CONTINUOUS &&
             !rv_conditions_are_initial(solution->problem))) {
            add_textbook_basis(solver, i, &basis);
            continue;
        }
        RvSignals *images = rv_new(RvSignals, degree);
        images[0] = generator;
        for (int k = 1; k < degree; k++)
            RV_EACH (signal, images[k - 1])
                rv_append(images[k], rv_signal_apply(rv_poly_xi(1), *signal));
        for (int k = degree - 1; k >= 0; k--)
            rv_append(basis, images[k]);
    }
    return basis;
}

static RvSolution *solution_new(const RvConstantSystem *system)
{
    const RvProblem *problem = system->problem;
    RvSolution *solution = rv_new(RvSolution, 1);
    *solution = (RvSolution){.problem = problem,
                             .system = system,
                             .calculus = problem->calculus,
                             .start = problem->start,
                             .is_real = TRUE,
                             .is_exact = TRUE};
    gather_equations(solution);
    refuse_singular_sources(solution);
    return solution;
}

static void reduce(RvSolution *solution)
{
    solution->reduction = rv_reduce(solution->operators);
    solution->reduced_forcing = reduce_forcing(solution->reduction, solution->forcing);
}

static void fit_and_verify(RvSolution *solution, RvSignals particular, RvBasis basis, int digits)
{
    rv_fit_conditions(solution, particular, basis, digits);
    if (solution->status != RV_STATUS_NONE)
        rv_verify(solution, digits);
}

static void solve_by_reduction(gpointer data)
{
    Solver *solver = data;
    RvSolution *solution = solver->solution;
    reduce(solution);
    factor_pivots(solver);
    if (find_contradiction(solution))
        return;
    RvSignals particular = particular_solution(solver);
    fit_and_verify(solution, particular, unforced_basis(solver), solver->digits);
}

const RvSolution *rv_solve(const RvConstantSystem *system, int digits)
{
    Solver solver = {solution_new(system), digits, NULL};
    solve_by_reduction(&solver);
    return solver.solution;
}

const RvSolution *rv_solve_by_cramer(const RvConstantSystem *system, int digits)
{
    RvSolution *solution = solution_new(system);
    if (!rv_cramer_applies(solution))
        return NULL;
    solution->swells = TRUE;
    if (solution->operators.columns == 1)
        reduce(solution);
    RvCramer found = rv_cramer_solve(solution);
    solution->characteristic = found.characteristic;
    RV_EACH (factor, found.factors)
        rv_append(solution->factors, *factor);
    add_forcing_factors(solution);
    RV_EACH (y, found.basis)
        rv_append(solution->generators, *y);
    fit_and_verify(solution, found.particular, found.basis, digits);
    solution->is_exact = FALSE;
    return solution;
}

const RvSolution *rv_solve_briefly(const RvConstantSystem *system, int digits)
{
    Solver solver = {solution_new(system), digits, NULL};
    if (rv_attempt_exactly(solve_by_reduction, &solver, RV_MAX_SOLVING_EFFORT))
        return solver.solution;
    const RvSolution *solution = rv_solve_by_cramer(system, digits);
    return solution ? solution : rv_solve(system, digits);
}

gboolean rv_solution_has_source(const RvSolution *solution)
{
    RV_EACH (y, solution->particular)
        if (rv_signal_has_source(*y))
            return TRUE;
    return FALSE;
}

const RvSolution *rv_solve_generally(const RvSolution *solution)
{
    if (solution->problem->conditions.length == 0)
        return solution;
    RvProblem *bare = rv_new(RvProblem, 1);
    RvConstantSystem *system = rv_new(RvConstantSystem, 1);
    *bare = *solution->problem;
    bare->conditions.length = bare->symbols.length = 0;
    *system = *solution->system;
    system->problem = bare;
    return rv_solve(system, 0);
}

const RvSignal *rv_solution_member(const RvSolution *solution, int unknown,
                                   const RvNum *const *constants)
{
    const RvSignal *y = solution->particular.at[unknown];
    for (int k = 0; k < solution->constants.length; k++) {
        const RvConstant *constant = &solution->constants.at[k];
        const RvNum *value = constants         ? constants[k]
                             : constant->value ? constant->value
                                               : rv_int(1);
        y = rv_signal_add(y, rv_signal_scale(constant->signals.at[unknown], value));
    }
    return y;
}

const RvPoly *rv_solution_single_equation(const RvSolution *solution, int unknown,
                                          const RvSignal **forcing)
{
    if (solution->operators.columns == 1) {
        *forcing = rv_signal_split(solution->reduced_forcing.at[0]);
        return solution->characteristic;
    }
    const RvPoly *least = rv_poly_int(1);
    RV_EACH (generator, solution->generators)
        least = rv_poly_lcm(least, rv_signal_annihilator(generator->at[unknown]));
    *forcing = rv_signal_split(rv_signal_apply(least, solution->particular.at[unknown]));
    return least;
}
