#include "core/engine/cramer.h"

#include "core/base/limits.h"
#include "core/engine/evaluate.h"

enum { MOST_UNKNOWNS = 8 };

gboolean rv_cramer_applies(const RvSolution *solution)
{
    const RvPolyMatrix *p = &solution->operators;
    int n = p->columns;
    if (p->rows != n || n > MOST_UNKNOWNS || rv_problem_find_limit(solution->problem))
        return FALSE;
    RV_EACH (f, solution->forcing)
        RV_EACH (at, rv_signal_breaks(*f))
            if (rv_num_compare(*at, solution->start) < 0)
                return FALSE;
    for (int j = 0; j < n; j++)
        if (rv_poly_matrix_order(p, j) == 0)
            return FALSE;
    return rv_matrix_rank(rv_matrix_ball(rv_poly_matrix_leading(p))) == n;
}

static const RvPoly *product_entry(const RvPolyMatrix *a, const RvPolyMatrix *b, int i, int j)
{
    const RvPoly *sum = rv_poly_int(0);
    for (int k = 0; k < a->columns; k++)
        sum = rv_poly_add(sum, rv_poly_mul(RV_ENTRY(a, i, k), RV_ENTRY(b, k, j)));
    return sum;
}

/* Returns d and sets M so that P M = d I, by Faddeev and LeVerrier. Up to a sign they are the
 * determinant and the adjugate. */
static const RvPoly *adjugate(const RvPolyMatrix *p, RvPolyMatrix *m)
{
    int n = p->rows;
    *m = rv_poly_matrix_new(n, n);
    for (int i = 0; i < n; i++)
        RV_ENTRY(m, i, i) = rv_poly_int(1);
    for (int k = 1; k < n; k++) {
        RvPolyMatrix next = rv_poly_matrix_new(n, n);
        const RvPoly *trace = rv_poly_int(0);
        for (int e = 0; e < n * n; e++)
            next.entries[e] = product_entry(p, m, e / n, e % n);
        for (int i = 0; i < n; i++)
            trace = rv_poly_add(trace, RV_ENTRY(&next, i, i));
        for (int i = 0; i < n; i++)
            RV_ENTRY(&next, i, i) =
                rv_poly_sub(RV_ENTRY(&next, i, i), rv_poly_scale(trace, rv_ratio(1, k)));
        *m = next;
    }
    return product_entry(p, m, 0, 0);
}

/* The transform about `start` of a piece that is always on. */
static RvFractions transform_about(RvCalculus calculus, const RvPiece *piece, const RvNum *start)
{
    RvFractions moved = rv_fractions_zero();
    RV_EACH (term, piece->transform.terms) {
        RvPiece alone = {.anchor = piece->anchor, .transform = {rv_poly_int(0), {term, 1}}};
        RvNums jet =
            rv_signal_jet(rv_signal_new(calculus, alone), start, rv_poly_degree(term->denominator));
        const RvPoly *numerator = rv_jet_numerator(jet, term->denominator);
        moved = rv_fractions_add(
            moved, rv_fractions_divide(rv_fractions_from_poly(numerator), term->factors));
    }
    return moved;
}

typedef struct {
    const RvSolution *solution;
    RvPolyMatrix numerators; /* of P's inverse */
    RvFactors factors;       /* of its denominator */
} Inverse;

/* Adds to each unknown its response to a piece of the transform on the right of equation i. */
static void respond(const Inverse *inverse, RvSignals y, int i, RvPiece piece)
{
    RvFractions given = piece.transform;
    piece.swells = TRUE;
    for (int j = 0; j < y.length; j++) {
        piece.transform = rv_fractions_divide(
            rv_fractions_mul(given, RV_ENTRY(&inverse->numerators, j, i)), inverse->factors);
        y.at[j] = rv_signal_add(y.at[j], rv_signal_new(inverse->solution->calculus, piece));
    }
}

static RvSignals forced_response(const Inverse *inverse)
{
    const RvSolution *solution = inverse->solution;
    RvSignals y = rv_signals_zero(solution->calculus, solution->operators.columns);
    for (int i = 0; i < solution->forcing.length; i++) {
        RV_EACH (each, solution->forcing.at[i]->pieces) {
            RvPiece piece = *each;
            if (piece.kind == RV_PIECE_ALWAYS && !rv_num_equal(piece.anchor, solution->start)) {
                piece.transform = transform_about(solution->calculus, each, solution->start);
                piece.anchor = solution->start;
            }
            respond(inverse, y, i, piece);
        }
    }
    return y;
}

/* A starting value ξᵏy = 1 puts the quotient of y's operator by ξ^(k+1) on each right side. */
static RvSignals free_response(const Inverse *inverse, int unknown, int k)
{
    const RvSolution *solution = inverse->solution;
    const RvPolyMatrix *p = &solution->operators;
    RvSignals y = rv_signals_zero(solution->calculus, p->columns);
    for (int i = 0; i < p->rows; i++) {
        const RvPoly *side = rv_poly_quotient(RV_ENTRY(p, i, unknown), rv_poly_xi(k + 1));
        if (!rv_poly_is_zero(side))
            respond(
                inverse, y, i,
                (RvPiece){.anchor = solution->start, .transform = rv_fractions_from_poly(side)});
    }
    return y;
}

RvCramer rv_cramer_solve(const RvSolution *solution)
{
    const RvPolyMatrix *p = &solution->operators;
    Inverse inverse = {.solution = solution};
    const RvPoly *determinant = adjugate(p, &inverse.numerators);
    if (rv_poly_degree(determinant) > RV_MAX_ORDER)
        rv_refuse_limit(RV_NOWHERE, _("the order"), RV_MAX_ORDER);
    const RvNum *scale = rv_num_inv(rv_poly_leading(determinant));
    for (int e = 0; e < p->rows * p->columns; e++)
        inverse.numerators.entries[e] = rv_poly_scale(inverse.numerators.entries[e], scale);

    RvCramer found = {.characteristic = rv_poly_monic(determinant)};
    found.factors = inverse.factors = rv_poly_factor(found.characteristic);
    found.particular = forced_response(&inverse);
    for (int j = 0; j < p->columns; j++)
        for (int k = 0; k < rv_poly_matrix_order(p, j); k++)
            rv_append(found.basis, free_response(&inverse, j, k));
    return found;
}
