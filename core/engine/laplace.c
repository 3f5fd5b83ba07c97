#include "core/engine/laplace.h"

#include "core/engine/evaluate.h"

enum { LONGEST_DELAY_MERGED = 12 };

/* An undelayed signal's transform is its annihilator's reciprocal, times what its first values
 * give. */
static gboolean rebase(const RvSignal *y, const RvNum *origin, RvFractions *fractions)
{
    const RvPoly *annihilator = rv_signal_annihilator(y);
    RvNums jet = rv_signal_jet(y, origin, rv_poly_degree(annihilator));
    RV_EACH (value, jet)
        if (!rv_num_is_exact(*value))
            return FALSE;
    const RvPoly *numerator = rv_jet_numerator(jet, annihilator);
    *fractions =
        rv_fractions_add(*fractions, rv_fractions_from_ratio(rv_ratio_new(numerator, annihilator)));
    return TRUE;
}

/* A sequence's piece that begins `delay` later, as a transform about the origin. */
static RvFractions undelayed(RvFractions fractions, int delay)
{
    return rv_fractions_proper(delay > 0 ? rv_fractions_delay(fractions, delay)
                                         : rv_fractions_mul(fractions, rv_poly_xi(-delay)));
}

static gboolean transform_in_xi(const RvSignal *y, const RvNum *origin, RvTransform *transform)
{
    RvTransform later = {0};
    RvFractions now = rv_fractions_zero();
    const RvSignal *elsewhere = rv_signal_zero(y->calculus);
    RV_EACH (each, rv_signal_split(y)->pieces) {
        RvPiece piece = *each;
        const RvNum *delay = rv_num_sub(piece.anchor, origin);
        long steps;
        if (piece.source)
            return FALSE;
        if (rv_num_is_zero(delay) && y->calculus == RV_CONTINUOUS) {
            now = rv_fractions_add(now, piece.transform);
        } else if (y->calculus == RV_DISCRETE && rv_num_to_long(delay, &steps) &&
                   labs(steps) <= LONGEST_DELAY_MERGED &&
                   (piece.kind == RV_PIECE_DELAYED || steps <= 0)) {
            now = rv_fractions_add(now, undelayed(piece.transform, (int)steps));
        } else if (piece.kind == RV_PIECE_DELAYED && rv_num_sign(delay) > 0) {
            rv_append(later, {delay, piece.transform});
        } else {
            piece.kind = RV_PIECE_ALWAYS;
            elsewhere = rv_signal_add(elsewhere, rv_signal_new(y->calculus, piece));
        }
    }
    if (elsewhere->pieces.length > 0 && !rebase(elsewhere, origin, &now))
        return FALSE;
    *transform = (RvTransform){0};
    now = rv_fractions_split(now);
    if (!rv_fractions_is_empty(now) || later.length == 0)
        rv_append(*transform, {rv_int(0), now});
    RV_EACH (part, later)
        rv_append(*transform, *part);
    return TRUE;
}

gboolean rv_signal_transform_in_s(const RvSignal *y, const RvNum *origin, RvTransform *transform)
{
    if (!transform_in_xi(y, origin, transform))
        return FALSE;
    for (int i = 0; y->calculus == RV_DISCRETE && i < transform->length; i++) {
        RvFractions *fractions = &transform->at[i].fractions;
        *fractions = rv_fractions_split(
            rv_fractions_from_ratio(rv_ratio_reciprocal_form(rv_fractions_sum(*fractions))));
    }
    return TRUE;
}
