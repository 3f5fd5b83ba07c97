/* Forced problems as sums of unforced ones, for the methods that can only carry a state forward. */
#include "core/base/limits.h"
#include "core/engine/evaluate.h"
#include "core/engine/source.h"
#include "core/methods/routes.h"

#include <math.h>

typedef struct {
    const RvModel *model;
    RvArena *home;
    RvLaunches *unknowns;
    long *precisions; /* of the balls among each unknown's starting values */
} Prepared;

void rv_check_index(const RvNum *start, const RvNum *n)
{
    if (!rv_num_is_integer(n) || rv_num_compare(n, start) < 0)
        rv_refuse(RV_FAULT_MEANING, RV_NOWHERE,
                  rv_printf(_("Ask for whole numbers from %s on."), rv_num_to_fraction(start)),
                  _("the sequence has no term at %s"), rv_formula_text(rv_num_formula(n, 0)));
}

long rv_steps_from_start(const RvNum *start, const RvNum *n, long limit)
{
    long steps;
    rv_check_index(start, n);
    if (!rv_num_to_long(rv_num_sub(n, start), &steps) || steps > limit)
        rv_refuse_limit(RV_NOWHERE, _("the index, for this method,"), limit);
    return steps;
}

RvSide rv_model_side(const RvModel *model, const RvNum *x)
{
    return rv_num_equal(x, model->start) ? RV_BEFORE : RV_AFTER;
}

RvNums rv_continue_jet(const RvPoly *p, RvNums initial, RvNums forcing)
{
    RvNums jet = {0};
    RV_EACH (value, initial)
        rv_append(jet, *value);
    for (int k = 0; k < forcing.length; k++) {
        const RvNum *next = forcing.at[k];
        for (int i = 0; i < initial.length; i++)
            next = rv_num_addmul(next, rv_num_neg(rv_poly_coefficient(p, i)), jet.at[k + i]);
        rv_append(jet, next);
    }
    return jet;
}

/* The response from rest to one piece of the forcing: its transform over p, left whole. */
static RvLaunch driven_launch(const RvPoly *p, const RvPiece *forcing)
{
    RvRatio f = rv_fractions_sum(forcing->transform);
    const RvPoly *modulus = rv_poly_mul(f.denominator, p);
    int order = rv_poly_degree(modulus);
    RvPiece *piece = rv_new(RvPiece, 1);
    *piece = *forcing;
    piece->transform = rv_fractions_from_poly(rv_poly_quotient(f.numerator, modulus));

    return (RvLaunch){.piece = piece,
                      .modulus = modulus,
                      .initial = rv_jet_of(rv_poly_mod(f.numerator, modulus), modulus, order)};
}

RvLaunches rv_launches_of(const RvModel *model, const RvScalarModel *scalar)
{
    const RvPoly *p = scalar->characteristic;
    const RvSignal *steady = rv_signal_zero(model->calculus), *switched = steady;
    RvLaunches launches = {0};
    RvPiece *start = rv_new(RvPiece, 1);
    *start = (RvPiece){.anchor = model->start, .transform = rv_fractions_from_poly(rv_poly_int(0))};
    rv_append(launches, {.piece = start});
    RV_EACH (piece, scalar->forcing->pieces) {
        const RvSignal **part = piece->kind == RV_PIECE_ALWAYS ? &steady : &switched;
        *part = rv_signal_add(*part, rv_signal_new(model->calculus, *piece));
        if (piece->kind != RV_PIECE_ALWAYS)
            rv_append(launches, driven_launch(p, piece));
    }
    /* What was switched on before the start is already in the starting values. */
    RvNums initial = rv_signal_jet(
        switched->pieces.length ? rv_signal_solve(rv_poly_factor(p), switched) : switched,
        model->start, scalar->initial.length);
    for (int k = 0; k < initial.length; k++)
        initial.at[k] = rv_num_sub(scalar->initial.at[k], initial.at[k]);
    const RvPoly *annihilator = rv_signal_annihilator(steady);
    launches.at[0].modulus = rv_poly_mul(p, annihilator);
    launches.at[0].initial = rv_continue_jet(
        p, initial, rv_signal_jet(steady, model->start, rv_poly_degree(annihilator)));
    RV_EACH (launch, launches) {
        launch->memo = rv_new(gpointer, 1);
        launch->home = rv_arena_current();
    }
    return launches;
}

static gboolean are_exact(RvNums values)
{
    RV_EACH (value, values)
        if (!rv_num_is_exact(*value))
            return FALSE;
    return TRUE;
}

gpointer rv_launches_prepare(const RvModel *model)
{
    Prepared *prepared = rv_new(Prepared, 1);
    int count = model->unknowns.length;
    *prepared =
        (Prepared){model, rv_arena_current(), rv_new(RvLaunches, count), rv_new(long, count)};
    return prepared;
}

/* A step before the start can leave starting values that are known only as balls. */
RvLaunches rv_launches_prepared(gpointer data, int unknown)
{
    const Prepared *prepared = data;
    if (prepared->precisions[unknown] >= rv_precision())
        return prepared->unknowns[unknown];
    RvArena *was = rv_arena_switch(prepared->home);
    RvScalarModel scalar = prepared->model->unknowns.at[unknown];
    if (!are_exact(scalar.initial))
        scalar.initial =
            rv_signal_jet(scalar.solution, prepared->model->start, scalar.initial.length);
    prepared->unknowns[unknown] = rv_launches_of(prepared->model, &scalar);
    prepared->precisions[unknown] =
        are_exact(prepared->unknowns[unknown].at[0].initial) ? G_MAXLONG : rv_precision();
    rv_arena_switch(was);
    return prepared->unknowns[unknown];
}

typedef struct {
    const RvLaunch *launch;
    RvResponse respond;
    const RvNum *x;
} Convolution;

static const RvNum *response(const RvNum *u, gpointer data)
{
    const Convolution *c = data;
    return c->respond(c->launch, rv_num_sub(c->x, u));
}

static const RvNum *convolved(RvCalculus calculus, const RvLaunch *launch, const RvNum *x,
                              RvResponse respond)
{
    const RvPiece *piece = launch->piece;
    long count = 0;
    if (calculus == RV_CONTINUOUS) {
        double end = rv_num_to_double(x);
        if (!isfinite(end) ||
            rv_source_reach(piece->source, rv_num_to_double(piece->anchor), end) != end)
            return rv_no_value();
        return rv_source_integrate(piece->source, response, &(Convolution){launch, respond, x},
                                   piece->anchor, x);
    }
    if (!rv_num_to_long(rv_num_sub(x, piece->anchor), &count) || count > RV_MAX_INDEX)
        rv_refuse_limit(RV_NOWHERE, _("the number of terms in the sum"), RV_MAX_INDEX);
    const RvNum *sum = rv_int(0);
    for (long j = 0; j < count; j++)
        sum = rv_num_tamed(
            rv_num_addmul(sum, respond(launch, rv_int(j)),
                          rv_expr_at(piece->source, rv_num_sub(x, rv_int(j + 1)), FALSE)));
    return sum;
}

const RvNum *rv_launches_value(gpointer data, int unknown, const RvNum *x, RvResponse respond)
{
    const Prepared *prepared = data;
    RvCalculus calculus = prepared->model->calculus;
    RvSide side = rv_model_side(prepared->model, x);
    if (calculus == RV_DISCRETE)
        rv_steps_from_start(prepared->model->start, x, G_MAXLONG / 2);
    const RvNum *sum = rv_int(0);
    RV_EACH (launch, rv_launches_prepared(data, unknown)) {
        const RvPiece *piece = launch->piece;
        const RvNum *s = rv_num_sub(x, piece->anchor);
        long k;
        if (piece->source)
            sum = rv_num_add(sum,
                             rv_source_direct(calculus, piece, x, side, calculus == RV_CONTINUOUS));
        else if (calculus == RV_DISCRETE && rv_num_to_long(s, &k) && k < 0)
            sum = rv_num_add(sum, rv_fractions_term(piece->transform, k));
        if (launch->initial.length > 0 && rv_piece_is_on(calculus, piece, x, side))
            sum = rv_num_add(sum, piece->source ? convolved(calculus, launch, x, respond)
                                                : respond(launch, s));
    }
    return sum;
}
