#include "core/engine/signal.h"

#include "core/engine/modes.h"
#include "core/engine/source.h"

#include <math.h>

static RvSignal *signal_new(RvCalculus calculus)
{
    RvSignal *y = rv_new(RvSignal, 1);
    y->calculus = calculus;
    return y;
}

static void collect(RvSignal *sum, RvPiece piece)
{
    if (piece.kind == RV_PIECE_ALWAYS)
        piece.transform = rv_fractions_proper(piece.transform);
    for (int i = 0; i < sum->pieces.length; i++) {
        RvPiece *like = &sum->pieces.at[i];
        if (like->kind != piece.kind || like->gated != piece.gated ||
            !rv_expr_equal(like->source, piece.source) || !rv_num_equal(like->anchor, piece.anchor))
            continue;
        like->transform = rv_fractions_add(like->transform, piece.transform);
        like->swells |= piece.swells;
        if (rv_fractions_is_empty(like->transform))
            memmove(like, like + 1, sizeof *like * (gsize)(--sum->pieces.length - i));
        return;
    }
    if (!rv_fractions_is_empty(piece.transform))
        rv_append(sum->pieces, piece);
}

static void collect_as(RvSignal *sum, const RvPiece *piece, RvFractions transform)
{
    RvPiece changed = *piece;
    changed.transform = transform;
    collect(sum, changed);
}

const RvSignal *rv_signal_zero(RvCalculus calculus)
{
    return signal_new(calculus);
}

RvSignals rv_signals_zero(RvCalculus calculus, int count)
{
    RvSignals y = {0};
    for (int j = 0; j < count; j++)
        rv_append(y, rv_signal_zero(calculus));
    return y;
}

gboolean rv_signals_are_zero(RvSignals signals)
{
    RV_EACH (y, signals)
        if ((*y)->pieces.length > 0)
            return FALSE;
    return TRUE;
}

const RvSignal *rv_signal_new(RvCalculus calculus, RvPiece piece)
{
    RvSignal *y = signal_new(calculus);
    collect(y, piece);
    return y;
}

const RvSignal *rv_signal_from_ratio(RvCalculus calculus, const RvNum *anchor,
                                     const RvPoly *numerator, const RvPoly *denominator)
{
    return rv_signal_new(calculus, (RvPiece){.anchor = anchor,
                                             .transform = rv_fractions_from_ratio(
                                                 rv_ratio_new(numerator, denominator))});
}

/* Where the term's wave has no phase, so that cos(2t + 1) needs no cos 1. */
static const RvNum *natural_anchor(RvCalculus calculus, const RvTerm *term)
{
    const RvNum *anchor =
        term->wave == RV_NO_WAVE ? rv_int(0) : rv_num_neg(rv_num_div(term->phase, term->frequency));
    gboolean is_algebraic =
        term->wave == RV_NO_WAVE || rv_num_is_rational(rv_num_div(term->phase, rv_num_pi()));
    return is_algebraic || (calculus == RV_DISCRETE && !rv_num_is_integer(anchor)) ? rv_int(0)
                                                                                   : anchor;
}

static RvPiece piece_of(RvCalculus calculus, const RvTerm *term, const RvNum *start)
{
    gboolean discrete = calculus == RV_DISCRETE;
    gboolean gated = term->gate != RV_UNGATED &&
                     !(discrete && term->gate == RV_STEP && rv_num_compare(term->at, start) <= 0);
    const RvPoly *weight =
        rv_poly_monomial(term->coefficient, term->gate == RV_IMPULSE ? term->power : 0);
    if (term->gate == RV_IMPULSE)
        return (RvPiece){RV_PIECE_DELAYED, term->at,
                         .transform = discrete ? rv_fractions_over(weight, rv_poly_xi(1), 1)
                                               : rv_fractions_from_poly(weight)};
    if (term->other)
        return (RvPiece){RV_PIECE_CONVOLVED, gated ? term->at : start, rv_term_expr(calculus, term),
                         gated, .transform = rv_fractions_from_poly(weight)};
    const RvNum *anchor = gated ? term->at : natural_anchor(calculus, term);
    return (RvPiece){gated ? RV_PIECE_DELAYED : RV_PIECE_ALWAYS, anchor,
                     .transform = rv_term_transform(calculus, term, anchor)};
}

/* The source times a step that is 1 from `edge` on, or for a direction of −1 up to it. */
static const RvExpr *confined(RvCalculus calculus, const RvExpr *source, const RvNum *edge,
                              int direction)
{
    const RvExpr *beyond =
        rv_expr_add(rv_expr_constant(rv_num_scale(edge, -direction, 1)),
                    rv_expr_mul(rv_expr_constant(rv_int(direction)), rv_expr_variable()));
    return rv_expr_mul(rv_expr_step(calculus, beyond), source);
}

typedef RV_ARRAY(RvPiece *) Copies;

/* Where the copies of a source come to cancel, it is switched off. They can't cancel past a
 * singularity, as in piecewise(t < 1: tan t, 0), so there the source itself is cut short. */
static void cut_short(RvCalculus calculus, Copies copies)
{
    RV_SORT(copies, a, b,
            (*a)->gated != (*b)->gated ? (*a)->gated - (*b)->gated
                                       : rv_num_compare((*a)->anchor, (*b)->anchor));
    RvFractions sum = rv_fractions_zero();
    for (int i = 0, first = 0; i < copies.length; i++) {
        RvPiece *off = copies.at[i];
        sum = rv_fractions_add(sum, off->transform);
        if (!rv_fractions_is_empty(sum))
            continue;
        if (rv_source_fails_after(off->source, off->anchor)) {
            const RvNum *last = rv_num_sub(off->anchor, rv_int(calculus == RV_DISCRETE));
            for (int k = first; k < i; k++)
                copies.at[k]->source = confined(calculus, off->source, last, -1);
            off->transform = rv_fractions_zero();
        }
        first = i + 1;
    }
}

/* A source that was switched on before the start is integrated from its step. If a singularity
 * lies on the way, as in u(t)/t with a start at 1, it is integrated from the start instead. */
static void begin_late(RvPiece *piece, const RvNum *start)
{
    double end = rv_num_to_double(start);
    if (!piece->gated || rv_num_compare(piece->anchor, start) >= 0 || !isfinite(end) ||
        (rv_source_can_start(piece->source, piece->anchor, 1) &&
         rv_source_reach(piece->source, MAX(rv_num_to_double(piece->anchor), -G_MAXDOUBLE), end) ==
             end))
        return;
    piece->source = confined(RV_CONTINUOUS, piece->source, piece->anchor, 1);
    piece->anchor = start;
    piece->gated = FALSE;
}

static void avoid_singularities(RvSignal *f, const RvNum *start)
{
    RV_ARRAY(Copies) sources = {0};
    RV_EACH (piece, f->pieces) {
        if (!piece->source)
            continue;
        int k = 0;
        while (k < sources.length && !rv_expr_equal(sources.at[k].at[0]->source, piece->source))
            k++;
        if (k == sources.length)
            rv_append(sources, {0});
        rv_append(sources.at[k], piece);
    }
    RV_EACH (copies, sources) {
        cut_short(f->calculus, *copies);
        RV_EACH (piece, *copies)
            begin_late(*piece, start);
    }
}

const RvSignal *rv_signal_from_forcing(RvCalculus calculus, RvForcing forcing, const RvNum *start)
{
    RvSignal *f = signal_new(calculus);
    RV_EACH (term, forcing.terms)
        if (calculus == RV_CONTINUOUS || term->gate != RV_IMPULSE ||
            rv_num_compare(term->at, start) >= 0)
            collect(f, piece_of(calculus, term, start));
    avoid_singularities(f, start);
    RvSignal *kept = signal_new(calculus);
    RV_EACH (piece, f->pieces)
        if (!rv_fractions_is_empty(piece->transform))
            rv_append(kept->pieces, *piece);
    return kept;
}

const RvSignal *rv_signal_add(const RvSignal *a, const RvSignal *b)
{
    if (a->pieces.length == 0 || b->pieces.length == 0)
        return a->pieces.length ? a : b;
    RvSignal *sum = signal_new(a->calculus);
    RV_EACH (piece, a->pieces)
        rv_append(sum->pieces, *piece);
    RV_EACH (piece, b->pieces)
        collect(sum, *piece);
    return sum;
}

const RvSignal *rv_signal_apply(const RvPoly *p, const RvSignal *y)
{
    RvSignal *image = signal_new(y->calculus);
    for (int i = 0; i < y->pieces.length && !rv_poly_is_zero(p); i++)
        collect_as(image, &y->pieces.at[i], rv_fractions_mul(y->pieces.at[i].transform, p));
    return image;
}

const RvSignal *rv_signal_scale(const RvSignal *y, const RvNum *factor)
{
    return rv_signal_apply(rv_poly_monomial(factor, 0), y);
}

/* The fraction without its terms in xʲ for j < count, which solve the unforced equation. */
static RvFractions without_low_powers(RvCalculus calculus, const RvFraction *term, int count)
{
    RvFactor factor = term->factors.at[0];
    RvFractions kept = rv_fractions_zero();
    if (count >= factor.power)
        return kept;
    if (count > 0 && rv_fraction_is_transient(calculus, term))
        return rv_fractions_over(rv_poly_mod(term->numerator, rv_poly_xi(factor.power - count)),
                                 factor.base, factor.power);
    RvResidues residues = count > 0 ? rv_residues_of(calculus, term) : (RvResidues){0};
    if (count == 0 || rv_poly_degree(residues.denominator) > 0)
        return rv_fractions_over(term->numerator, factor.base, factor.power);
    for (int j = count; j < factor.power; j++)
        kept = rv_fractions_add(
            kept,
            rv_residue_transform(calculus, factor.base,
                                 rv_poly_scale(residues.numerators.at[j],
                                               rv_num_inv(rv_poly_leading(residues.denominator))),
                                 j));
    return kept;
}

const RvSignal *rv_signal_solve(RvFactors factors, const RvSignal *f)
{
    if (factors.length == 0)
        return f;
    RvSignal *y = signal_new(f->calculus);
    RV_EACH (piece, f->pieces) {
        RvFractions quotient = rv_fractions_divide(piece->transform, factors);
        if (piece->kind != RV_PIECE_ALWAYS) {
            collect_as(y, piece, quotient);
            continue;
        }
        RV_EACH (term, rv_fractions_split(quotient).terms) {
            int own = 0;
            RV_EACH (factor, factors)
                own += rv_factor_holds(factor, term->factors.at[0].base) ? factor->power : 0;
            collect_as(y, piece, without_low_powers(f->calculus, term, own));
        }
    }
    return y;
}

static RvFractions reduced_transform(const RvPiece *piece)
{
    return (piece->swells ? rv_fractions_join : rv_fractions_split)(piece->transform);
}

const RvSignal *rv_signal_reduce(const RvSignal *y)
{
    RvSignal *reduced = signal_new(y->calculus);
    RV_EACH (piece, y->pieces)
        collect_as(reduced, piece, reduced_transform(piece));
    RV_SORT(reduced->pieces, a, b,
            a->kind != b->kind ? (int)a->kind - (int)b->kind
                               : rv_num_compare(a->anchor, b->anchor));
    return reduced;
}

const RvSignal *rv_signal_split(const RvSignal *y)
{
    y = rv_signal_reduce(y);
    RV_EACH (piece, y->pieces) {
        if (piece->swells)
            piece->transform = rv_fractions_split(piece->transform);
        piece->swells = FALSE;
    }
    return y;
}

const RvSignal *rv_signal_modes(const RvSignal *y, const RvPoly *factor)
{
    RvSignal *modes = signal_new(y->calculus);
    RV_EACH (piece, rv_signal_split(y)->pieces) {
        RvFractions own = rv_fractions_zero();
        RV_EACH (term, piece->transform.terms)
            if (rv_poly_divides(term->factors.at[0].base, factor))
                rv_append(own.terms, *term);
        collect_as(modes, piece, own);
    }
    return modes;
}

gboolean rv_signal_is_real(const RvSignal *y)
{
    RV_EACH (piece, y->pieces) {
        gboolean is_real = rv_poly_is_real(piece->transform.polynomial) &&
                           (!piece->source || rv_expr_is_real(piece->source));
        RV_EACH (term, piece->transform.terms)
            is_real &= rv_poly_is_real(term->numerator) && rv_poly_is_real(term->denominator);
        if (!is_real)
            return FALSE;
    }
    return TRUE;
}

gboolean rv_signal_has_source(const RvSignal *y)
{
    RV_EACH (piece, y->pieces)
        if (piece->source)
            return TRUE;
    return FALSE;
}

const RvPoly *rv_signal_annihilator(const RvSignal *y)
{
    const RvPoly *annihilator = rv_poly_int(1);
    RV_EACH (piece, y->pieces) {
        const RvPoly *own = rv_poly_int(1);
        RV_EACH (term, reduced_transform(piece).terms)
            own = rv_poly_mul(own, term->denominator);
        annihilator = rv_poly_lcm(annihilator, own);
    }
    return annihilator;
}

RvNums rv_signal_breaks(const RvSignal *y)
{
    RvNums breaks = {0};
    RV_EACH (piece, y->pieces)
        if (piece->kind == RV_PIECE_DELAYED || piece->gated)
            rv_nums_insert(&breaks, piece->anchor);
    return breaks;
}

const RvPoly *rv_signal_impulses(const RvSignal *y, const RvNum *x)
{
    const RvPoly *impulses = rv_poly_int(0);
    RV_EACH (piece, y->pieces) {
        if ((piece->kind != RV_PIECE_DELAYED && !piece->gated) || !rv_num_equal(piece->anchor, x))
            continue;
        const RvPoly *p = piece->transform.polynomial;
        if (!piece->gated)
            impulses = rv_poly_add(impulses, p);
        /* The k-th derivative of u·g holds g⁽ʲ⁾(x) δ^(k−1−j). */
        const RvExpr *g = piece->source;
        for (int j = 0; piece->gated && j < rv_poly_degree(p); j++) {
            g = j ? rv_source_derivative(g) : g;
            impulses = rv_poly_add(impulses, rv_poly_scale(rv_poly_quotient(p, rv_poly_xi(j + 1)),
                                                           rv_expr_at(g, x, FALSE)));
        }
    }
    return impulses;
}
