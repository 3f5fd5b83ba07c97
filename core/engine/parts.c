#include "core/engine/parts.h"

#include "core/engine/evaluate.h"

gboolean rv_solution_has_free_state(const RvSolution *solution)
{
    const RvPolyMatrix *p = &solution->operators;
    if (!solution->characteristic || solution->contradiction)
        return FALSE;
    int states = 0;
    for (int j = 0; j < p->columns; j++)
        states += rv_poly_matrix_order(p, j);
    int dimension = rv_poly_degree(solution->characteristic);
    return dimension > 0 && (p->columns == 1 || (p->rows == p->columns && states == dimension));
}

gboolean rv_solution_is_planar(const RvSolution *solution)
{
    return solution && solution->status != RV_STATUS_NONE && solution->is_real &&
           solution->problem->shown == 2 && solution->operators.columns == 2 &&
           rv_solution_has_free_state(solution) && rv_poly_degree(solution->characteristic) == 2;
}

/* The first terms or derivatives are C Aᵏ x, and the unknown's own operator gives the rest. */
static const RvSignal *response_to(const RvModel *model, const RvPoly *p, int row, RvNums state)
{
    const RvMatrix *x = rv_matrix_column(state);
    int order = rv_poly_degree(p);
    RvNums jet = {0};
    for (int i = 0; i < x->rows; i++)
        x->entries[i] = rv_num_midpoint(x->entries[i]);
    for (int k = 0; k < order; k++, x = rv_matrix_mul(model->state.a, x))
        rv_append(jet, RV_ENTRY(rv_matrix_mul(model->state.c, x), row, 0));
    return rv_signal_split(
        rv_signal_from_ratio(model->calculus, model->start, rv_jet_numerator(jet, p), p));
}

const RvSignal *rv_model_free_response(const RvModel *model, int unknown, RvNums state)
{
    return response_to(model, model->unknowns.at[unknown].characteristic, unknown, state);
}

static const RvSignal *less(const RvSignal *a, const RvSignal *b)
{
    return rv_signal_split(rv_signal_add(a, rv_signal_scale(b, rv_int(-1))));
}

static gboolean is_unforced(const RvModel *model, int unknown)
{
    return rv_signals_are_zero(model->state.input) &&
           model->state.feedthrough.at[unknown]->pieces.length == 0;
}

const RvSignal *rv_model_forced_response(const RvModel *model, int unknown)
{
    return is_unforced(model, unknown)
               ? rv_signal_zero(model->calculus)
               : less(model->unknowns.at[unknown].solution,
                      rv_model_free_response(model, unknown, model->state.initial));
}

RvSolution *rv_solution_by_starting_values(const RvSolution *solution, const RvModel *model)
{
    RvSolution *general = rv_new(RvSolution, 1);
    *general = *solution;
    general->particular = (RvSignals){0};
    general->constants.at = NULL;
    general->constants.length = 0;
    int size = model->state.a->rows;
    const RvMatrix *units = rv_matrix_identity(size);
    for (int i = 0; i < size; i++) {
        RvSignals signals = {0};
        for (int j = 0; j < model->unknowns.length; j++)
            rv_append(signals,
                      rv_model_free_response(model, j, (RvNums){&RV_ENTRY(units, i, 0), size}));
        rv_append(general->constants, {.signals = signals});
    }
    for (int j = 0; j < model->unknowns.length; j++)
        rv_append(general->particular, rv_model_forced_response(model, j));
    return general;
}

static gboolean all_modes_decay(RvCalculus calculus, const RvPoly *base)
{
    RV_EACH (placed, rv_placed_roots(calculus, base))
        if (rv_num_sign(placed->height) >= 0)
            return FALSE;
    return TRUE;
}

gboolean rv_solution_is_stable(const RvSolution *solution)
{
    RV_EACH (factor, solution->factors)
        if (factor->power > 0 && !all_modes_decay(solution->calculus, factor->base))
            return FALSE;
    return solution->characteristic != NULL;
}

const RvSignal *rv_signal_from(const RvSignal *y, const RvNum *x)
{
    const RvSignal *smooth = rv_signal_zero(y->calculus);
    RV_EACH (piece, y->pieces)
        if (piece->kind == RV_PIECE_ALWAYS || (x && rv_num_compare(piece->anchor, x) <= 0))
            smooth =
                rv_signal_add(smooth, rv_signal_new(y->calculus, (RvPiece){
                                                                     .anchor = piece->anchor,
                                                                     .transform = piece->transform,
                                                                 }));
    return rv_signal_split(smooth);
}

const RvSignal *rv_signal_lasting(const RvSignal *y)
{
    if (rv_signal_has_source(y))
        return NULL;
    RvNums breaks = rv_signal_breaks(y);
    const RvSignal *late = rv_signal_from(y, breaks.length ? breaks.at[breaks.length - 1] : NULL),
                   *lasting = rv_signal_zero(y->calculus);
    RV_EACH (piece, late->pieces) {
        RV_EACH (term, rv_fractions_split_real_roots(piece->transform).terms) {
            RvPiece kept = {.anchor = piece->anchor, .transform = rv_fractions_zero()};
            rv_append(kept.transform.terms, *term);
            if (!all_modes_decay(y->calculus, term->factors.at->base))
                lasting = rv_signal_add(lasting, rv_signal_new(y->calculus, kept));
        }
    }
    return lasting;
}

RvForcing rv_mode_terms(RvCalculus calculus, const RvMode *mode, const RvNum *anchor)
{
    const RvPoly *lag = rv_poly_linear(anchor);
    const RvNum *scale = rv_growth(calculus, mode->rate, rv_num_neg(anchor));
    gboolean waves = mode->kind == RV_MODE_OSCILLATING;
    RvForcing sum = {.calculus = calculus};
    for (int is_sine = 0; is_sine <= waves; is_sine++) {
        const RvPoly *p = rv_poly_compose(is_sine ? mode->sine : mode->cosine, lag);
        for (int k = 0; k <= rv_poly_degree(p); k++) {
            RvTerm term = {.coefficient = rv_num_mul(rv_poly_coefficient(p, k), scale),
                           .power = k,
                           .rate = mode->rate};
            if (waves) {
                term.wave = is_sine ? RV_SINE : RV_COSINE;
                term.frequency = mode->frequency;
                term.phase = rv_num_neg(rv_num_mul(mode->frequency, anchor));
            }
            sum = rv_forcing_add(sum, rv_forcing_from_term(calculus, term));
        }
    }
    return sum;
}

/* What a piece is once it has been switched on. */
static gboolean piece_terms(RvCalculus calculus, const RvPiece *piece, RvForcing *terms)
{
    if (piece->source) {
        *terms = rv_forcing_scale(rv_forcing_from_expr(calculus, piece->source),
                                  rv_poly_coefficient(piece->transform.polynomial, 0));
        return piece->transform.terms.length == 0 &&
               rv_poly_degree(piece->transform.polynomial) == 0;
    }
    RV_EACH (term, piece->transform.terms) {
        if (rv_fraction_is_transient(calculus, term))
            return FALSE;
        RV_EACH (mode, rv_modes_of(calculus, term, FALSE)) {
            if (mode->kind == RV_MODE_ROOT_SUM)
                return FALSE;
            *terms = rv_forcing_add(*terms, rv_mode_terms(calculus, mode, piece->anchor));
        }
    }
    return calculus == RV_CONTINUOUS || rv_poly_is_zero(piece->transform.polynomial);
}

gboolean rv_signal_terms(const RvSignal *y, RvForcing *terms)
{
    RvCalculus calculus = y->calculus;
    *terms = (RvForcing){.calculus = calculus};
    RV_EACH (piece, rv_signal_split(y)->pieces) {
        RvForcing own = {.calculus = calculus};
        if (!piece_terms(calculus, piece, &own))
            return FALSE;
        if (piece->kind == RV_PIECE_DELAYED || piece->gated)
            own = rv_forcing_mul(own, rv_forcing_step(calculus, piece->anchor));
        *terms = rv_forcing_add(*terms, own);
        for (int k = 0; !piece->source && k <= rv_poly_degree(piece->transform.polynomial); k++) {
            RvTerm kick = {.coefficient = rv_poly_coefficient(piece->transform.polynomial, k),
                           .power = k,
                           .gate = RV_IMPULSE,
                           .at = piece->anchor};
            *terms = rv_forcing_add(*terms, rv_forcing_from_term(calculus, kick));
        }
    }
    return TRUE;
}
