/* The transform of forcing in letters: powers, exponentials and waves, behind steps and impulses.
 */
#include "core/base/limits.h"
#include "core/letters/work.h"
#include "core/symbolic/normal/forms.h"
#include "core/symbolic/segments.h"

static gboolean is_gate(const RvExpr *f)
{
    return f->kind == RV_X_CALL && f->holds & RV_HOLDS_VARIABLE &&
           (f->function == RV_HEAVISIDE || f->function == RV_UNIT || f->function == RV_DIRAC ||
            f->function == RV_KRONECKER);
}

/* With sinh and cosh as exponentials, and every gate as one of x − a. */
static const RvExpr *plainer(const RvExpr *f, gpointer data)
{
    if (f->kind >= RV_X_INTEGRAL)
        return f;
    f = rv_expr_map(f, plainer, data);
    const RvExpr *x = f->kind == RV_X_CALL ? f->parts.at[0] : NULL, *slope, *intercept;
    if (x && x->holds & RV_HOLDS_VARIABLE && (f->function == RV_SINH || f->function == RV_COSH))
        return rv_expr_scale((f->function == RV_SINH ? rv_expr_sub : rv_expr_add)(
                                 rv_expr_call(RV_EXP, x), rv_expr_call(RV_EXP, rv_expr_neg(x))),
                             rv_ratio(1, 2));
    if (!x || !is_gate(f) || !rv_expr_as_line(x, &slope, &intercept) || !slope->value)
        return f;
    gboolean is_step = f->function == RV_HEAVISIDE || f->function == RV_UNIT,
             is_discrete = f->function == RV_UNIT || f->function == RV_KRONECKER;
    if (is_discrete && !rv_num_is_one(rv_num_abs(slope->value)))
        return f;
    /* Between two indices an impulse is never met, and a step is taken at the next. */
    if (is_discrete && intercept->value && !rv_num_is_integer(intercept->value)) {
        if (!is_step)
            return rv_expr_int(0);
        x = rv_expr_add(rv_expr_sub(x, intercept), rv_expr_call(RV_FLOOR, intercept));
    }
    const RvExpr *level = rv_expr_div(x, slope);
    if (f->function == RV_DIRAC)
        return rv_expr_scale(rv_expr_call(RV_DIRAC, level), rv_num_inv(rv_num_abs(slope->value)));
    if (!is_step || rv_num_sign(slope->value) > 0)
        return rv_expr_call(f->function, level);
    return rv_expr_sub(
        rv_expr_int(1),
        rv_expr_call(f->function, rv_expr_sub(level, rv_expr_int(f->function == RV_UNIT))));
}

/* FALSE unless f is scale·base^(slope·x). */
static gboolean as_exponential(const RvExpr *f, const RvExpr **base, const RvExpr **slope,
                               const RvExpr **scale)
{
    const RvExpr *exponent = rv_expr_is_call(f, RV_EXP) ? f->parts.at[0] : rv_expr_exponent(f),
                 *intercept;
    *base = rv_expr_is_call(f, RV_EXP) ? rv_expr_call(RV_EXP, rv_expr_int(1)) : rv_expr_base(f);
    if (!(exponent->holds & RV_HOLDS_VARIABLE)) {
        if (*base == f || !as_exponential(*base, base, slope, scale))
            return FALSE;
        *slope = rv_expr_mul(*slope, exponent);
        *scale = rv_expr_pow(*scale, exponent);
        return TRUE;
    }
    if ((*base)->holds & RV_HOLDS_VARIABLE || !rv_expr_as_line(exponent, slope, &intercept))
        return FALSE;
    *scale = rv_expr_pow(*base, intercept);
    return TRUE;
}

/* Of e^(ax) or aˣ, times a sine or a cosine unless `wave` is NULL. */
static const RvQuotient *of_wave(RvLetterWork *w, const RvQuotient *a, const RvExpr *wave)
{
    const RvExpr *frequency, *phase;
    if (!wave)
        return rv_quotient_pow(rv_quotient_sub(rv_xi(1), a), -1);
    if (!rv_expr_as_line(wave->parts.at[0], &frequency, &phase))
        return NULL;
    const RvQuotient *re = a, *im = rv_letter_read(w, frequency);
    if (w->calculus == RV_DISCRETE) {
        re = rv_quotient_mul(a, rv_letter_read(w, rv_expr_call(RV_COS, frequency)));
        im = rv_quotient_mul(a, rv_letter_read(w, rv_expr_call(RV_SIN, frequency)));
    }
    const RvQuotient *moved = rv_quotient_sub(rv_xi(1), re),
                     *cosine = rv_letter_read(w, rv_expr_call(RV_COS, phase)),
                     *sine = rv_letter_read(w, rv_expr_call(RV_SIN, phase));
    const RvQuotient *above =
        wave->function == RV_COS
            ? rv_quotient_sub(rv_quotient_mul(cosine, moved), rv_quotient_mul(sine, im))
            : rv_quotient_add(rv_quotient_mul(sine, moved), rv_quotient_mul(cosine, im));
    return rv_quotient_div(above, rv_ring_reduce(w->ring, rv_quotient_add(rv_quotient_pow(moved, 2),
                                                                          rv_quotient_pow(im, 2))));
}

/* NULL if it has none. */
static const RvQuotient *of_term(RvLetterWork *w, const RvExpr *term)
{
    gboolean is_discrete = w->calculus == RV_DISCRETE;
    const RvExpr *weight = rv_expr_int(1), *rate = rv_expr_int(is_discrete), *wave = NULL;
    long power = 0;
    RV_EACH (each, rv_expr_factors(term)) {
        const RvExpr *f = *each, *base, *slope, *scale;
        const RvNum *exponent = rv_expr_exponent(f)->value;
        if (!(f->holds & RV_HOLDS_VARIABLE)) {
            weight = rv_expr_mul(weight, f);
        } else if (rv_expr_base(f)->kind == RV_X_SYMBOL && exponent) {
            if (!rv_num_to_long(exponent, &power) || power < 0 || power > RV_MAX_LETTERED_POWER)
                return NULL;
        } else if (!wave && (rv_expr_is_call(f, RV_SIN) || rv_expr_is_call(f, RV_COS))) {
            wave = f;
        } else if (as_exponential(f, &base, &slope, &scale) &&
                   (is_discrete ||
                    rv_region_assume(w->region, rv_letter_read(w, base), RV_POSITIVE))) {
            weight = rv_expr_mul(weight, scale);
            rate = is_discrete ? rv_expr_mul(rate, rv_expr_pow(base, slope))
                               : rv_expr_add(rate, rv_expr_mul(slope, rv_expr_call(RV_LOG, base)));
        } else {
            return NULL;
        }
    }
    const RvQuotient *y = of_wave(w, rv_letter_read(w, rate), wave);
    for (; y && power > 0; power--)
        y = rv_quotient_neg(
            rv_quotient_partial(is_discrete ? rv_quotient_mul(y, rv_xi(1)) : y, RV_XI));
    return y ? rv_quotient_mul(y, rv_letter_read(w, weight)) : NULL;
}

/* f in the variable that the clock shows. That of the powers runs one step ahead. */
static const RvExpr *on_clock(const RvLetterWork *w, const RvExpr *f, const RvExpr *from)
{
    const RvExpr *x = rv_expr_variable(), *u = rv_expr_symbol("∆");
    if (w->clock == RV_CLOCK_PLAIN)
        return rv_expr_compose(f, rv_expr_add(x, from ? from : w->origin));
    const RvExpr *radix = w->radix ? w->radix : rv_expr_call(RV_EXP, rv_expr_int(1));
    f = rv_expr_substitute(f, rv_expr_call(RV_LOG, x), rv_expr_mul(u, rv_expr_call(RV_LOG, radix)));
    return rv_expr_substitute(rv_expr_compose(f, rv_expr_pow(radix, u)), u,
                              rv_expr_add(x, rv_expr_int(w->clock == RV_CLOCK_POWERS)));
}

static void add_piece(RvLetterPieces *pieces, RvLetterPiece piece)
{
    RV_EACH (like, *pieces) {
        if (rv_expr_equal(like->from, piece.from)) {
            like->transform = rv_quotient_add(like->transform, piece.transform);
            return;
        }
    }
    rv_append(*pieces, piece);
}

/* Takes the gates out of a term, and keeps the one that counts. FALSE if that is not known. */
static gboolean take_gate(RvLetterWork *w, const RvExpr **term, const RvExpr **from,
                          gboolean *kicks)
{
    RvExprs others = {0};
    RV_EACH (factor, rv_expr_factors(*term)) {
        const RvExpr *gate = rv_expr_base(*factor);
        if (!is_gate(gate)) {
            rv_append(others, *factor);
            continue;
        }
        const RvExpr *at = rv_expr_sub(rv_expr_variable(), gate->parts.at[0]);
        gboolean is_impulse = gate->function == RV_DIRAC || gate->function == RV_KRONECKER;
        if (at->holds & RV_HOLDS_VARIABLE || w->clock != RV_CLOCK_PLAIN ||
            (*from && (*kicks || is_impulse)))
            return FALSE;
        const RvQuotient *lead = *from ? rv_letter_read(w, rv_expr_sub(at, *from)) : NULL;
        if (!lead || rv_region_ensures(w->region, lead, RV_POSITIVE | RV_NIL) ||
            (rv_region_allows(w->region, lead, RV_POSITIVE) &&
             rv_region_ask_sign(w->region, lead) > 0))
            *from = at;
        *kicks = is_impulse;
        if (w->calculus == RV_DISCRETE)
            rv_expr_list_letters(at, &w->switches);
    }
    *term = rv_expr_product(others);
    return TRUE;
}

static gboolean add_term(RvLetterWork *w, RvLetterPieces *pieces, const RvExpr *term)
{
    RvLetterPiece piece = {NULL, rv_quotient_int(0)};
    gboolean kicks = FALSE;
    if (!take_gate(w, &term, &piece.from, &kicks))
        return FALSE;
    if (kicks)
        piece.transform = rv_quotient_mul(rv_letter_read(w, rv_expr_compose(term, piece.from)),
                                          rv_xi(w->calculus == RV_DISCRETE ? -1 : 0));
    RV_EACH (part, kicks ? (RvExprs){0}
                         : rv_expr_terms(rv_expr_linearise_waves(on_clock(w, term, piece.from)))) {
        const RvQuotient *own = of_term(w, *part);
        if (!own)
            return FALSE;
        piece.transform = rv_quotient_add(piece.transform, own);
    }
    add_piece(pieces, piece);
    return TRUE;
}

RvLetterPieces rv_letter_transform(RvLetterWork *w, const RvExpr *f, const RvExpr **rest)
{
    RvLetterPieces pieces = {0}, kept = {0};
    *rest = rv_expr_int(0);
    RV_EACH (term, rv_expr_terms(rv_expr_multiply_out(plainer(f, NULL))))
        if (!add_term(w, &pieces, *term))
            *rest = rv_expr_add(*rest, *term);
    RV_EACH (piece, pieces)
        if (!rv_quotient_is_zero(piece->transform = rv_ring_reduce(w->ring, piece->transform)))
            rv_append(kept, *piece);
    return kept;
}
