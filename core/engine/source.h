/* Convolved pieces: their sources' values, singularities and integrals. */
#pragma once

#include "core/engine/signal.h"

/* Whether a piece's step, if it has one, has been taken at x. */
gboolean rv_piece_is_on(RvCalculus calculus, const RvPiece *piece, const RvNum *x, RvSide side);

/* The polynomial part's action on the source at x: exact, or a ball. */
const RvNum *rv_source_direct(RvCalculus calculus, const RvPiece *piece, const RvNum *x,
                              RvSide side, gboolean in_balls);

/* Whether an integral of the source can begin at x and go in this direction, ±1. It may be infinite
 * or undefined there, as ln t and (sin t)/t are at 0. A sum, whose direction is 0, needs a value.
 */
gboolean rv_source_can_start(const RvExpr *source, const RvNum *x, int direction);

/* The first index from `from` on at which a sequence's source has no value, of those where a
 * polynomial in it vanishes; or NULL. */
const RvNum *rv_source_first_gap(const RvExpr *source, const RvNum *from);

typedef const RvNum *(*RvWeight)(const RvNum *u, gpointer data); /* analytic everywhere */

/* A ball around ∫ weight(u) source(u) du. */
const RvNum *rv_source_integrate(const RvExpr *source, RvWeight weight, gpointer data,
                                 const RvNum *from, const RvNum *to);

/* How far from `from` toward `to` a function's source stays finite, and real if it began so. */
double rv_source_reach(const RvExpr *source, double from, double to);

/* Whether a source is found to be singular, or to stop being real, at x or anywhere after it. */
gboolean rv_source_fails_after(const RvExpr *source, const RvNum *x);

/* moments[j] is ∫ (x − u)ʲ e^(root·(x − u)) g(u) du up to x, or Σ (n − 1 − k)ʲ root^(n−1−k) g(k) up
 * to n − 1. Given them at `from`, returns them at `to`. */
RvNums rv_source_advance(RvCalculus calculus, const RvExpr *g, const RvNum *root, RvNums moments,
                         const RvNum *from, const RvNum *to);
