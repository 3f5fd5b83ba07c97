#include "core/closed/convolution.h"

#include "core/engine/modes.h"
#include "core/symbolic/integral.h"

/* outside(x) ∫ inside, from the anchor. */
typedef struct {
    const RvPiece *piece;
    const RvExpr *outside, *inside;
} Integral;

typedef RV_ARRAY(Integral) Integrals;

static const RvExpr *wave(RvFunction function, const RvMode *mode, const RvExpr *x)
{
    return rv_expr_call(
        function,
        rv_expr_scale(x, mode->kind == RV_MODE_OSCILLATING ? mode->frequency : rv_int(0)));
}

/* e^(ρx) (cosine(x) cos ωx + sine(x) sin ωx) */
static const RvExpr *mode_expr(const RvMode *mode, const RvPoly *cosine, const RvPoly *sine,
                               const RvExpr *x)
{
    const RvExpr *waves =
        rv_expr_add(rv_expr_mul(rv_expr_from_poly(cosine, x), wave(RV_COS, mode, x)),
                    rv_expr_mul(rv_expr_from_poly(sine, x), wave(RV_SIN, mode, x)));
    return rv_expr_mul(waves, rv_expr_call(RV_EXP, rv_expr_scale(x, mode->rate)));
}

/* Integrands with the same factor outside are added up, since only their sum may have a closed
 * form. */
static void add_integral(Integrals *integrals, const RvPiece *piece, const RvExpr *outside,
                         const RvExpr *inside)
{
    if (rv_expr_is(outside, 0) || rv_expr_is(inside, 0))
        return;
    outside = rv_expr_expand(outside);
    const RvNum *scale = rv_expr_coefficient(rv_expr_terms(outside).at[0]);
    Integral integral = {piece, rv_expr_scale(outside, rv_num_inv(scale)),
                         rv_expr_scale(rv_expr_mul(inside, piece->source), scale)};
    RV_EACH (like, *integrals) {
        if (like->piece->gated == piece->gated &&
            rv_num_equal(like->piece->anchor, piece->anchor) &&
            rv_expr_equal(like->outside, integral.outside)) {
            like->inside = rv_expr_add(like->inside, integral.inside);
            return;
        }
    }
    rv_append(*integrals, integral);
}

/* Taylor's formula and the addition theorems part x from τ in the mode at x − τ. */
static void separate(Integrals *integrals, const RvPiece *piece, const RvMode *mode)
{
    const RvExpr *x = rv_expr_variable(),
                 *weight = rv_expr_call(RV_EXP, rv_expr_scale(x, rv_num_neg(mode->rate)));
    const RvPoly *p = mode->cosine, *q = mode->sine;
    for (int j = 1; !rv_poly_is_zero(p) || !rv_poly_is_zero(q); j++) {
        add_integral(integrals, piece, mode_expr(mode, p, q, x),
                     rv_expr_mul(weight, wave(RV_COS, mode, x)));
        add_integral(integrals, piece, mode_expr(mode, rv_poly_neg(q), p, x),
                     rv_expr_mul(weight, wave(RV_SIN, mode, x)));
        weight = rv_expr_mul(weight, rv_expr_scale(x, rv_ratio(-1, j)));
        p = rv_poly_derivative(p);
        q = rv_poly_derivative(q);
    }
}

static const RvExpr *switched(const RvPiece *piece, const RvExpr *f)
{
    return piece->gated || piece->kind == RV_PIECE_DELAYED
               ? rv_expr_mul(rv_expr_step_at(piece->anchor), f)
               : f;
}

static const RvExpr *carried_out(const RvSheet *sheet, const Integral *integral, gboolean anchored)
{
    const RvPiece *piece = integral->piece;
    const RvNum *near = piece->gated ? piece->anchor : sheet->near;
    const RvExpr *inside = rv_expr_simplify(integral->inside, near),
                 *found = rv_expr_antiderivative(inside, near);
    if (!found)
        return NULL;
    rv_sheet_show(sheet,
                  RV_FORMULAS(rv_f_mul(rv_sheet_formula(sheet, integral->outside),
                                       rv_sheet_integral(sheet, inside)),
                              rv_sheet_formula(sheet, rv_expr_mul(integral->outside, found))));
    const RvExpr *first =
        anchored || piece->gated ? rv_expr_limit(found, piece->anchor, 1) : rv_expr_int(0);
    if (!first)
        return NULL;
    const RvExpr *difference =
        rv_expr_sub(piece->gated ? rv_expr_simplify(found, near) : found, first);
    return switched(piece, rv_expr_mul(integral->outside, difference));
}

/* FALSE for a sum over roots. */
static gboolean add_piece(const RvPiece *piece, RvExprs *terms, Integrals *integrals)
{
    const RvExpr *lag = rv_expr_sub(rv_expr_variable(), rv_expr_constant(piece->anchor)),
                 *g = piece->source;
    RV_EACH (term, piece->transform.terms) {
        RV_EACH (mode, rv_modes_of(RV_CONTINUOUS, term, FALSE)) {
            if (mode->kind == RV_MODE_ROOT_SUM)
                return FALSE;
            if (piece->source)
                separate(integrals, piece, mode);
            else
                rv_append(*terms, switched(piece, mode_expr(mode, mode->cosine, mode->sine, lag)));
        }
    }
    for (int k = 0; g && k <= rv_poly_degree(piece->transform.polynomial); k++) {
        g = k ? rv_source_derivative(g) : g;
        rv_append(
            *terms,
            switched(piece, rv_expr_scale(g, rv_poly_coefficient(piece->transform.polynomial, k))));
    }
    return TRUE;
}

const RvExpr *rv_signal_expr(const RvSheet *sheet, const RvSignal *y, gboolean anchored)
{
    RvExprs terms = {0};
    Integrals integrals = {0};
    RV_EACH (at, rv_signal_breaks(y))
        if (!rv_poly_is_zero(rv_signal_impulses(y, *at)))
            return NULL;
    RV_EACH (piece, rv_signal_split(y)->pieces)
        if ((piece->source && !rv_expr_is_smooth(piece->source)) ||
            !add_piece(piece, &terms, &integrals))
            return NULL;
    RV_EACH (integral, integrals) {
        const RvExpr *term = carried_out(sheet, integral, anchored);
        if (!term)
            return NULL;
        rv_append(terms, term);
    }
    return rv_expr_sum(terms);
}

/* The unknowns of a system must take their integrals from the same point. */
static gboolean convert(const RvSheet *sheet, RvSignals signals, gboolean anchored,
                        RvExprs *converted)
{
    *converted = (RvExprs){0};
    RV_EACH (y, signals) {
        const RvExpr *f = rv_signal_expr(sheet, *y, anchored || signals.length > 1);
        if (!f)
            return FALSE;
        rv_append(*converted, f);
    }
    return TRUE;
}

gboolean rv_solution_family(const RvSheet *sheet, const RvSolution *solution,
                            gboolean keeps_constants, RvFamily *family)
{
    *family = (RvFamily){0};
    RV_EACH (constant, solution->constants) {
        RvExprs signals;
        if (!convert(sheet, constant->signals, TRUE, &signals))
            return FALSE;
        rv_append(family->basis, signals);
    }
    return convert(sheet, solution->particular, keeps_constants, &family->particular);
}
