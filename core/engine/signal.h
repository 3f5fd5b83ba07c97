/* A function of t or a sequence in n, held as its transform.
 *
 * With y_k the k-th derivative or term at an anchor, Y(ξ) = Σ y_k ξ^(−k−1) is rational for every
 * exponential polynomial, and d/dt and the shift both act on it as multiplication by ξ. A signal
 * is a sum of such pieces, so one algebra serves forcing terms and solutions in both calculi. */
#pragma once

#include "core/algebra/fraction.h"
#include "core/base/fault.h"
#include "core/engine/forcing.h"

typedef enum {
    RV_PIECE_ALWAYS,   /* f(x − anchor), on both sides of the anchor; Y is proper */
    RV_PIECE_DELAYED,  /* u(x − anchor) f(x − anchor); Y's polynomial part is impulses */
    RV_PIECE_CONVOLVED /* f convolved with `source` from the anchor; Y's polynomial acts on it */
} RvPieceKind;

typedef struct {
    RvPieceKind kind;
    const RvNum *anchor;
    const RvExpr *source;
    gboolean gated; /* the source is switched on at the anchor */
    RvFractions transform;
    gboolean swells; /* its partial fractions would, so values and decimals do without them */
} RvPiece;

typedef struct {
    RvCalculus calculus;
    RV_ARRAY(RvPiece) pieces;
} RvSignal;

typedef RV_ARRAY(const RvSignal *) RvSignals;

const RvSignal *rv_signal_zero(RvCalculus calculus);
RvSignals rv_signals_zero(RvCalculus calculus, int count);
gboolean rv_signals_are_zero(RvSignals signals); /* none has a piece */
const RvSignal *rv_signal_new(RvCalculus calculus, RvPiece piece);

/* The signal whose transform about `anchor` is the proper part of numerator/denominator. */
const RvSignal *rv_signal_from_ratio(RvCalculus calculus, const RvNum *anchor,
                                     const RvPoly *numerator, const RvPoly *denominator);

/* Convolutions are taken from `start`. */
const RvSignal *rv_signal_from_forcing(RvCalculus calculus, RvForcing forcing, const RvNum *start);

const RvSignal *rv_signal_add(const RvSignal *a, const RvSignal *b);
const RvSignal *rv_signal_scale(const RvSignal *y, const RvNum *factor);
const RvSignal *rv_signal_apply(const RvPoly *p, const RvSignal *y); /* p(ξ) y */

/* Some y with p(ξ) y = f, for the product p of `factors`: at rest before each step, and otherwise
 * free of p's own modes. */
const RvSignal *rv_signal_solve(RvFactors factors, const RvSignal *f);

/* The same signal with each transform in partial fractions, and nothing that cancels. */
const RvSignal *rv_signal_split(const RvSignal *y);

/* The same, but a piece that swells is joined instead; see rv_fractions_join(). */
const RvSignal *rv_signal_reduce(const RvSignal *y);

/* The terms of y that belong to the roots of `factor`. */
const RvSignal *rv_signal_modes(const RvSignal *y, const RvPoly *factor);

gboolean rv_signal_is_real(const RvSignal *y);
gboolean rv_signal_has_source(const RvSignal *y);

/* A monic polynomial that annihilates y between its breaks, sources aside. */
const RvPoly *rv_signal_annihilator(const RvSignal *y);

/* The anchors of its delayed and gated pieces, in rising order. */
RvNums rv_signal_breaks(const RvSignal *y);

/* The impulses of an ODE's signal at x: the coefficient of ξ^k is that of δ's k-th derivative. */
const RvPoly *rv_signal_impulses(const RvSignal *y, const RvNum *x);
