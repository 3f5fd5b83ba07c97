/* Exact values of signals. */
#include "core/engine/evaluate.h"

#include "core/base/limits.h"
#include "core/engine/modes.h"
#include "core/engine/source.h"

#include <math.h>

static long index_of(const RvNum *n)
{
    long index;
    if (!rv_num_is_integer(n))
        rv_refuse(RV_FAULT_MEANING, RV_NOWHERE, _("Ask for whole numbers."),
                  _("a sequence has no term between whole numbers"));
    if (!rv_num_to_long(n, &index))
        rv_refuse_limit(RV_NOWHERE, _("the index of an exact term"), G_MAXLONG / 2);
    return index;
}

/* An ALWAYS piece's term, before its anchor too where its roots allow that. */
static const RvNum *term_of(RvFractions transform, long k)
{
    if (k >= 0)
        return rv_fractions_term(transform, k);
    const RvNum *sum = rv_int(0);
    RV_EACH (term, rv_fractions_split(transform).terms) {
        const RvPoly *d = term->denominator;
        if (!rv_fraction_is_transient(RV_DISCRETE, term))
            sum = rv_num_add(sum, rv_poly_coefficient(
                                      rv_poly_mul_mod(term->numerator, rv_poly_xi_pow_mod(k, d), d),
                                      rv_poly_degree(d) - 1));
    }
    return sum;
}

/* The first `count` terms or derivatives of a transform at its anchor. */
static RvNums jet_of(RvFractions transform, int count)
{
    RvNums jet = {0};
    for (int k = 0; k < count; k++)
        rv_append(jet, rv_int(0));
    RV_EACH (term, transform.terms) {
        RvNums series = rv_jet_of(term->numerator, term->denominator, count);
        for (int k = 0; k < count; k++)
            jet.at[k] =
                transform.terms.length == 1 ? series.at[k] : rv_num_add(jet.at[k], series.at[k]);
    }
    return jet;
}

static const RvNum *sequence_piece_at(const RvPiece *piece, const RvNum *n, gboolean tames)
{
    long k = index_of(rv_num_sub(n, piece->anchor));
    if (piece->kind == RV_PIECE_ALWAYS)
        return term_of(piece->transform, k);
    if (piece->kind == RV_PIECE_DELAYED)
        return rv_fractions_term(piece->transform, k);
    const RvNum *sum = rv_source_direct(RV_DISCRETE, piece, n, RV_AFTER, FALSE);
    if (k > RV_MAX_INDEX && piece->transform.terms.length > 0)
        rv_refuse_limit(RV_NOWHERE, _("the number of terms in the sum"), RV_MAX_INDEX);
    RvNums kernel =
        piece->transform.terms.length ? jet_of(piece->transform, (int)MAX(k, 0)) : (RvNums){0};
    for (int j = 0; j < kernel.length; j++) {
        const RvNum *index = rv_num_sub(n, rv_int(j + 1));
        sum = rv_num_addmul(
            sum, kernel.at[j],
            rv_expr_at(piece->source, rv_num_is_exact(sum) ? index : rv_num_ball(index), FALSE));
        sum = tames ? rv_num_tamed(sum) : sum;
    }
    return sum;
}

static const RvNum *ball_at(RvPiece piece, const RvNum *x, RvSide side)
{
    return rv_evaluator_ball(rv_evaluator_new(rv_signal_new(RV_CONTINUOUS, piece)), x, side);
}

static const RvNum *function_piece_at(const RvPiece *piece, const RvNum *t, RvSide side)
{
    const RvNum *s = rv_num_sub(t, piece->anchor);
    if (piece->source) {
        gboolean has_integral = piece->transform.terms.length > 0 &&
                                (piece->gated ? rv_num_sign(s) > 0 : !rv_num_is_zero(s));
        return has_integral ? ball_at(*piece, t, side)
                            : rv_source_direct(RV_CONTINUOUS, piece, t, side, FALSE);
    }
    if (rv_num_is_zero(s))
        return rv_fractions_term(piece->transform, 0);
    if (piece->swells)
        return ball_at(*piece, t, side);
    const RvNum *sum = rv_int(0);
    RV_EACH (term, rv_fractions_split(piece->transform).terms) {
        RV_EACH (mode, rv_modes_of(RV_CONTINUOUS, term, FALSE)) {
            if (mode->kind == RV_MODE_ROOT_SUM)
                return ball_at(*piece, t, side);
            sum = rv_num_add(sum, rv_mode_at(RV_CONTINUOUS, mode, s));
        }
    }
    return sum;
}

/* The signal near t, with no delays: what is switched on joins the piece with its anchor, and may
 * cancel it. */
static const RvSignal *near(const RvSignal *y, const RvNum *t, RvSide side)
{
    const RvSignal *local = rv_signal_zero(y->calculus);
    RV_EACH (each, y->pieces) {
        RvPiece piece = *each;
        if (piece.kind == RV_PIECE_DELAYED && !rv_piece_is_on(y->calculus, &piece, t, side))
            continue;
        piece.kind = piece.kind == RV_PIECE_DELAYED ? RV_PIECE_ALWAYS : piece.kind;
        local = rv_signal_add(local, rv_signal_new(y->calculus, piece));
    }
    return local;
}

const RvNum *rv_signal_at(const RvSignal *y, const RvNum *x, RvSide side)
{
    gboolean discrete = y->calculus == RV_DISCRETE;
    const RvNum *sum = NULL;
    RV_EACH (piece, (discrete ? y : near(y, x, side))->pieces) {
        const RvNum *value =
            discrete ? sequence_piece_at(piece, x, FALSE) : function_piece_at(piece, x, side);
        sum = sum ? rv_num_add(sum, value) : value;
    }
    return sum ? sum : rv_int(0);
}

const RvNum *rv_signal_term(const RvSignal *y, const RvNum *n)
{
    const RvNum *sum = rv_int(0);
    RV_EACH (piece, y->pieces)
        sum = rv_num_add(sum, sequence_piece_at(piece, n, TRUE));
    return sum;
}

RvNums rv_signal_jet(const RvSignal *y, const RvNum *x, int count)
{
    RvFractions anchored = rv_fractions_zero();
    const RvSignal *rest = rv_signal_zero(y->calculus);
    RV_EACH (piece, (y->calculus == RV_DISCRETE ? y : near(y, x, RV_BEFORE))->pieces) {
        if (piece->kind == RV_PIECE_ALWAYS && rv_num_equal(piece->anchor, x))
            anchored = piece->transform;
        else
            rest = rv_signal_add(rest, rv_signal_new(y->calculus, *piece));
    }
    RvNums jet = jet_of(anchored, count);
    for (int k = 0; k < count && rest->pieces.length > 0; k++) {
        const RvNum *value = y->calculus == RV_DISCRETE
                                 ? rv_signal_at(rest, rv_num_add(x, rv_int(k)), RV_BEFORE)
                                 : rv_signal_at(rv_signal_apply(rv_poly_xi(k), rest), x, RV_BEFORE);
        jet.at[k] = rv_num_add(jet.at[k], value);
    }
    return jet;
}

/* At each step the numerator grows by the largest root, and both it and the denominator by the
 * least whole number that makes every root an algebraic integer. Fujiwara's bound on the roots
 * usually saves finding them. */
static gboolean grows_within(const RvPoly *base, double digits_per_step)
{
    double bound = 0, denominator = 0;
    int degree = rv_poly_degree(base);
    for (int k = 0; k < degree; k++) {
        const RvNum *c = rv_poly_coefficient(base, k);
        denominator = MAX(denominator, rv_num_log10_abs(rv_num_denominator(c)) / (degree - k));
        bound = MAX(bound, rv_num_log10_abs(c) / (degree - k));
    }
    if (log10(2) + bound + 2 * denominator <= digits_per_step)
        return TRUE;
    RV_EACH (root, rv_poly_roots(base))
        if (MAX(rv_num_log10_abs(*root) + denominator, 0) + denominator > digits_per_step)
            return FALSE;
    return TRUE;
}

gboolean rv_signal_term_is_short(const RvSignal *y, const RvNum *n)
{
    enum { SURELY_SHORT = 1000 };
    RV_EACH (piece, y->pieces) {
        double steps = rv_num_to_double(rv_num_abs(rv_num_sub(n, piece->anchor)));
        RV_EACH (term, piece->transform.terms)
            for (int i = 0; steps > SURELY_SHORT && i < term->factors.length; i++)
                if (!grows_within(term->factors.at[i].base, RV_MAX_TERM_DIGITS / steps))
                    return FALSE;
    }
    return TRUE;
}

gboolean rv_signal_term_is_cheap(const RvSignal *y, const RvNum *n)
{
    enum { FARTHEST_EXACT_IRRATIONAL = 128, FARTHEST_EXACT_SUM = 5000 };
    long index;
    if (!rv_num_to_long(n, &index))
        return FALSE;
    RV_EACH (piece, y->pieces) {
        if (piece->source && labs(index) > FARTHEST_EXACT_SUM)
            return FALSE;
        RV_EACH (term, piece->transform.terms) {
            gboolean is_simple =
                rv_poly_is_rational(term->denominator) || rv_poly_degree(term->denominator) == 1;
            if (!is_simple &&
                labs(index) * rv_poly_degree(term->denominator) > FARTHEST_EXACT_IRRATIONAL)
                return FALSE;
        }
    }
    return rv_signal_term_is_short(y, n);
}

static G_NORETURN void refuse_undecided(void)
{
    rv_refuse(
        RV_FAULT_UNDECIDED, RV_NOWHERE,
        _("Write the same forcing in the same way each time, or remove the redundant equation."),
        _("the equations seem to agree, but it can't be decided exactly whether they do"));
}

static gboolean jet_vanishes(const RvSignal *y, const RvNum *x, int count)
{
    gboolean is_exact = TRUE;
    RV_EACH (value, rv_signal_jet(y, x, count)) {
        if (!rv_num_is_zero(*value))
            return FALSE;
        is_exact &= rv_num_is_exact(*value);
    }
    if (!is_exact)
        refuse_undecided();
    return TRUE;
}

/* What has a source can be shown not to vanish, by its values. */
static gboolean sourced_is_zero(const RvSignal *y, const RvNum *start)
{
    enum { POINTS = 8 };
    RvEvaluator *evaluator = rv_evaluator_new(y);
    RvNums origins = rv_signal_breaks(y);
    rv_nums_insert(&origins, start);
    RV_EACH (origin, origins) {
        for (int k = 1; k <= POINTS; k++) {
            const RvNum *x = rv_num_add(
                *origin, y->calculus == RV_DISCRETE ? rv_int(k) : rv_ratio((long)k * k, 61));
            if (!rv_num_is_zero(rv_evaluator_ball(evaluator, x, RV_AFTER)))
                return FALSE;
        }
    }
    refuse_undecided();
}

/* Between its breaks a signal solves an equation whose order is at most the sum of its
 * denominators' degrees, so that many values on each stretch decide it. */
gboolean rv_signal_is_zero(const RvSignal *y, const RvNum *start)
{
    y = rv_signal_reduce(y);
    if (y->pieces.length == 0)
        return TRUE;
    if (rv_signal_has_source(y))
        return sourced_is_zero(y, start);
    int order = 0, lead = 0;
    RV_EACH (piece, y->pieces) {
        if (y->calculus == RV_CONTINUOUS && piece->kind == RV_PIECE_DELAYED)
            return FALSE;
        lead = MAX(lead, rv_poly_degree(piece->transform.polynomial) + 1);
        RV_EACH (term, piece->transform.terms)
            order += rv_poly_degree(term->denominator);
    }
    if (!jet_vanishes(y, start, order))
        return FALSE;
    RV_EACH (at, rv_signal_breaks(y)) {
        const RvNum *from = rv_num_sub(*at, rv_int(lead));
        if (!jet_vanishes(y, rv_num_compare(from, start) > 0 ? from : start, order + lead))
            return FALSE;
    }
    return TRUE;
}
