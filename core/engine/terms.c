/* Modes as the terms of a formula. Each is written about whichever anchor makes it shortest. */
#include "core/engine/modes.h"
#include "core/engine/readback.h"

#include <complex.h>
#include <math.h>

enum { FARTHEST_SHIFT = 64, MOST_DIGITS_ADDED = 40, LONGEST_TRIED = 400, POLYNOMIAL_RANK = 3 };

typedef struct {
    RvMode mode;
    const RvNum *anchor;
    const RvFraction *fraction;
    int tag;
    gboolean is_rounded, is_written;
} Entry;

typedef RV_ARRAY(Entry) Entries;

typedef struct {
    const RvTermStyle *style;
    int digits;
} Writer;

static const RvFormula *number(const Writer *w, const RvNum *x)
{
    return rv_num_formula(x, w->digits);
}

static const RvFormula *offset_variable(const Writer *w, const RvNum *anchor)
{
    return rv_f_offset(w->style->printing->x, number(w, rv_num_neg(anchor)));
}

/* slope·x. A fraction goes round x in t/2, πn/3 and exponents, and otherwise in front. */
static const RvFormula *multiple(const Writer *w, const RvNum *slope, const RvFormula *x,
                                 gboolean is_raised)
{
    enum { LONGEST_DIVISOR = 2 };
    const RvFormula *c = number(w, slope), *size = c->kind == RV_F_NEGATION ? c->parts.at[0] : c;
    const RvFormula *top = size->kind == RV_F_FRACTION ? size->parts.at[0] : size;
    if (top->kind == RV_F_CALL && top == size)
        return rv_f_mul(x, c);
    gboolean is_plain =
        rv_num_is_rational(slope) || rv_num_is_rational(rv_num_div(slope, rv_num_pi()));
    gboolean is_short = size->kind == RV_F_FRACTION &&
                        rv_formula_size(size->parts.at[1]) <= LONGEST_DIVISOR &&
                        !(w->style->printing->keeps_fractions_apart && rv_num_is_rational(slope));
    return (is_short && (is_plain || is_raised)) || (rv_formula_is(top, "1") && !is_plain)
               ? rv_f_over(c, x)
               : rv_f_scaled(c, x);
}

/* slope·(x − anchor) */
static const RvFormula *linear(const Writer *w, const RvNum *slope, const RvNum *anchor,
                               gboolean is_raised)
{
    const RvFormula *bracketed = multiple(w, slope, offset_variable(w, anchor), is_raised);
    if (w->style->keeps_anchor || rv_num_is_zero(anchor))
        return bracketed;
    const RvFormula *ramp = multiple(w, slope, w->style->printing->x, is_raised),
                    *offset = number(w, rv_num_neg(rv_num_mul(slope, anchor)));
    gboolean falls = ramp->kind == RV_F_NEGATION && offset->kind != RV_F_NEGATION;
    return rv_formula_shorter(falls ? rv_f_add(offset, ramp) : rv_f_add(ramp, offset), bracketed);
}

static const RvFormula *growth(const Writer *w, const RvNum *rate, const RvNum *anchor)
{
    if (w->style->calculus == RV_CONTINUOUS) {
        gboolean is_logarithm = w->digits == 0 && !rv_num_is_rational(rate) &&
                                rv_num_is_real(rate) && rv_num_is_rational(rv_num_exp(rate));
        return is_logarithm ? rv_f_pow(number(w, rv_num_exp(rate)), offset_variable(w, anchor))
                            : rv_f_exp(linear(w, rate, anchor, TRUE));
    }
    const RvNum *square = rv_num_mul(rate, rate);
    if (w->digits == 0 && !rv_num_is_rational(rate) && rv_num_is_integer(square) &&
        rv_num_is_real(rate) && rv_num_sign(rate) > 0)
        return rv_f_pow(number(w, square), rv_f_div(offset_variable(w, anchor), rv_f_int(2)));
    const RvFormula *base = number(w, rate);
    if (base->kind == RV_F_POWER)
        return rv_f_pow(base->parts.at[0],
                        rv_f_over(base->parts.at[1], offset_variable(w, anchor)));
    return rv_f_pow(base, offset_variable(w, anchor));
}

static const RvFormula *polynomial_times(const Writer *w, const RvPoly *p, const RvFormula *x,
                                         const RvFormula *factor)
{
    if (rv_formula_is(factor, "1") || rv_poly_is_zero(p))
        return rv_f_mul(rv_poly_formula(p, x, w->digits), factor);
    if (rv_poly_valuation(p) == rv_poly_degree(p))
        return rv_f_scaled(number(w, rv_poly_leading(p)),
                           rv_f_mul(rv_f_pow_int(x, rv_poly_degree(p)), factor));
    const RvNum *content = w->digits || w->style->printing->keeps_fractions_apart
                               ? rv_int(rv_num_sign(rv_poly_leading(p)) < 0 ? -1 : 1)
                               : rv_poly_content(p);
    const RvPoly *primitive = rv_poly_scale(p, rv_num_inv(content));
    if (rv_num_sign(content) < 0 &&
        rv_num_sign(rv_poly_coefficient(p, 0)) > 0) /* (1 − t), not −(t − 1) */
        return rv_f_product(
            RV_FORMULAS(number(w, rv_num_neg(content)),
                        rv_poly_formula_rising(rv_poly_neg(primitive), x, w->digits), factor));
    return rv_f_product(
        RV_FORMULAS(number(w, content), rv_poly_formula(primitive, x, w->digits), factor));
}

/* p(x − anchor)·factor */
static const RvFormula *amplitude_times(const Writer *w, const RvPoly *p, const RvNum *anchor,
                                        const RvFormula *factor)
{
    const RvFormula *x = offset_variable(w, anchor);
    gboolean stands_alone = x->kind == RV_F_SUM && rv_poly_degree(p) > 0 &&
                            w->style->keeps_anchor && !rv_formula_is(factor, "1");
    const RvFormula *anchored = polynomial_times(w, p, stands_alone ? rv_f_group(x) : x, factor);
    if (rv_num_is_zero(anchor) || rv_poly_degree(p) < 1)
        return anchored;
    gboolean is_ramp = w->style->calculus == RV_CONTINUOUS && rv_poly_valuation(p) == 1;
    if (w->style->keeps_anchor && (is_ramp || rv_poly_degree(p) > 1))
        return stands_alone ? anchored : polynomial_times(w, p, rv_f_group(x), factor);
    const RvFormula *expanded = polynomial_times(w, rv_poly_compose(p, rv_poly_linear(anchor)),
                                                 w->style->printing->x, factor);
    return rv_poly_degree(p) == 1
               ? expanded
               : rv_formula_shorter(expanded, polynomial_times(w, p, rv_f_group(x), factor));
}

/* A sequence's sine is often plainest over sin θ, as in sin((n + 1)θ)/sin θ. */
static const RvFormula *sine_term(const Writer *w, const RvMode *mode, const RvNum *anchor,
                                  const RvFormula *factor)
{
    const RvFormula *plain = amplitude_times(w, mode->sine, anchor, factor);
    if (w->style->calculus == RV_CONTINUOUS || w->digits || rv_poly_is_rational(mode->sine) ||
        !rv_num_is_rational(rv_num_div(mode->frequency, rv_num_pi())))
        return plain;
    const RvNum *sine = rv_num_sin(mode->frequency);
    const RvFormula *below = number(w, sine);
    if (below->kind != RV_F_CALL)
        return plain;
    const RvNum *square = rv_num_sub(rv_int(1), rv_num_pow_int(rv_num_cos(mode->frequency), 2));
    RvNums scaled = {0};
    for (int k = 0; k <= rv_poly_degree(mode->sine); k++)
        rv_append(scaled, rv_num_simplest(rv_num_mul(
                              rv_num_div(rv_poly_coefficient(mode->sine, k), sine), square)));
    const RvPoly *amplitude = rv_poly_new(scaled);
    if (rv_poly_degree(amplitude) != 0)
        return rv_formula_shorter(plain,
                                  amplitude_times(w, amplitude, anchor, rv_f_div(factor, below)));
    const RvNum *whole = rv_num_denominator(scaled.at[0]);
    return rv_formula_shorter(plain, rv_f_mul(rv_f_div(number(w, rv_num_mul(scaled.at[0], whole)),
                                                       rv_f_mul(number(w, whole), below)),
                                              factor));
}

/* A polynomial as whole linear factors, as in n(n + 1)(2n + 1)/6; NULL if it has none such. */
static const RvFormula *factored_polynomial(const Writer *w, const RvPoly *p)
{
    if (w->digits || !rv_poly_is_rational(p) || rv_poly_degree(p) < 2 ||
        rv_poly_valuation(p) == rv_poly_degree(p))
        return NULL;
    RvFactors factors = rv_poly_factor(p);
    RV_EACH (factor, factors) {
        if (rv_poly_degree(factor->base) > 1)
            return NULL;
        factor->base = rv_poly_scale(factor->base, rv_num_inv(rv_poly_content(factor->base)));
    }
    RV_SORT(factors, a, b, rv_num_compare(rv_poly_leading(a->base), rv_poly_leading(b->base)));
    return rv_f_over(number(w, rv_poly_content(p)),
                     rv_factors_formula(factors, w->style->printing->x, 0));
}

static const RvFormula *mode_formula(const Writer *w, const RvMode *mode, const RvNum *anchor)
{
    const RvFormula *size = growth(w, mode->rate, anchor);
    if (mode->kind == RV_MODE_PLAIN)
        return amplitude_times(w, mode->cosine, anchor, size);
    const RvFormula *angle = linear(w, mode->frequency, anchor, FALSE);
    const RvFormula *cosine = rv_f_call("cos", angle), *sine = rv_f_call("sin", angle);
    if (rv_poly_is_zero(mode->cosine) || rv_poly_is_zero(mode->sine) || rv_formula_is(size, "1"))
        return rv_f_add(amplitude_times(w, mode->cosine, anchor, rv_f_mul(size, cosine)),
                        sine_term(w, mode, anchor, rv_f_mul(size, sine)));
    const RvFormula *waves = rv_f_add(amplitude_times(w, mode->cosine, anchor, cosine),
                                      sine_term(w, mode, anchor, sine));
    const RvFormula *signed_waves = rv_f_scaled(waves, size);
    gboolean negative = signed_waves->kind == RV_F_NEGATION;
    waves = (negative ? signed_waves->parts.at[0] : signed_waves)->parts.at[0];
    return negative ? rv_f_neg(rv_f_mul(size, waves)) : rv_f_mul(size, waves);
}

static const RvFormula *quotient_formula(const RvPoly *numerator, const RvPoly *denominator,
                                         const RvFormula *r)
{
    const RvNum *above = rv_poly_content(numerator), *below = rv_poly_content(denominator);
    const RvNum *scale = rv_num_div(above, below), *whole = rv_num_denominator(scale);
    const RvFormula *top = rv_poly_formula(
        rv_poly_scale(numerator, rv_num_div(rv_num_abs(rv_num_mul(scale, whole)), above)), r, 0);
    const RvFormula *bottom =
        rv_f_mul(rv_num_formula(whole, 0),
                 rv_poly_formula(rv_poly_scale(denominator, rv_num_inv(below)), r, 0));
    return rv_num_sign(scale) < 0 ? rv_f_neg(rv_f_div(top, bottom)) : rv_f_div(top, bottom);
}

static const RvFormula *root_sum_formula(const Writer *w, const Entry *entry)
{
    const RvResidues *residues = &entry->mode.residues;
    const RvFormula *r =
        rv_printing_bound(w->style->printing, (const char *const[]){"r", "rho", "z", "w", NULL});
    const RvFormula *x = offset_variable(w, entry->anchor);
    RvFormulas terms = {0};
    for (int j = 0; j < residues->numerators.length; j++)
        if (!rv_poly_is_zero(residues->numerators.at[j]))
            rv_append(terms, rv_f_mul(quotient_formula(residues->numerators.at[j],
                                                       residues->denominator, r),
                                      rv_f_pow_int(x, j)));
    const RvFormula *amplitude = rv_f_sum(terms);
    if (residues->numerators.length == 1) /* N(r)/p′(r) is often the shorter */
        amplitude =
            rv_formula_shorter(amplitude, quotient_formula(entry->fraction->numerator,
                                                           rv_poly_derivative(residues->base), r));
    gboolean negative = amplitude->kind == RV_F_NEGATION;
    const RvFormula *size = negative ? amplitude->parts.at[0] : amplitude;
    if (w->style->calculus == RV_DISCRETE && size->kind != RV_F_NUMBER &&
        rv_formula_equal(size->kind == RV_F_POWER ? size->parts.at[0] : size, r)) {
        x = rv_f_offset(x, size->kind == RV_F_POWER ? size->parts.at[1] : rv_f_int(1)); /* r·rⁿ */
        size = rv_f_int(1);
    }
    gboolean is_reciprocal = size->kind == RV_F_FRACTION && size->parts.at[0]->kind != RV_F_SUM;
    const RvFormula *term = (is_reciprocal ? rv_f_over : rv_f_mul)(
        size, w->style->calculus == RV_DISCRETE ? rv_f_pow(r, x) : rv_f_exp(rv_f_mul(r, x)));
    const RvPoly *base = rv_poly_scale(residues->base, rv_num_inv(rv_poly_content(residues->base)));
    const RvFormula *sum =
        rv_f_node(RV_F_ROOT_SUM, NULL, 0, RV_FORMULAS(term, r, rv_poly_formula(base, r, 0)));
    return negative ? rv_f_neg(sum) : sum;
}

static gboolean same_mode(const Entry *a, const Entry *b)
{
    return a->mode.kind == b->mode.kind && !a->is_rounded && !b->is_rounded &&
           rv_num_equal(a->mode.rate, b->mode.rate) &&
           (a->mode.kind == RV_MODE_PLAIN || rv_num_equal(a->mode.frequency, b->mode.frequency));
}

/* The entries as one mode about `anchor`; NULL if that would take a huge power. */
static const RvFormula *merged_formula(const Writer *w, Entries like, const RvNum *anchor)
{
    RvMode sum = like.at[0].mode;
    sum.cosine = sum.sine = rv_poly_int(0);
    RV_EACH (entry, like) {
        const RvNum *by = rv_num_sub(anchor, entry->anchor);
        if (w->style->calculus == RV_DISCRETE &&
            rv_num_compare(rv_num_abs(by), rv_int(FARTHEST_SHIFT)) > 0 &&
            !rv_num_is_one(rv_num_abs(sum.rate)))
            return NULL;
        RvMode shifted = rv_mode_shift(w->style->calculus, &entry->mode, by);
        sum.cosine = rv_poly_add(sum.cosine, shifted.cosine);
        sum.sine = rv_poly_add(sum.sine, shifted.sine);
    }
    return mode_formula(w, &sum, anchor);
}

/* Anchors that may absorb a constant: 0, the start, those in use, and for 2·2ⁿ a neighbour. */
static RvNums candidate_anchors(const Writer *w, Entries like)
{
    RvNums anchors = {0};
    const Entry *first = like.at;
    if (!w->style->keeps_anchor && !first->is_rounded)
        rv_append(anchors, rv_int(0));
    RV_EACH (entry, like)
        if (anchors.length == 0 || !rv_num_equal(entry->anchor, anchors.at[0]))
            rv_append(anchors, entry->anchor);
    if (w->style->calculus == RV_DISCRETE && w->digits == 0 && first->mode.kind == RV_MODE_PLAIN &&
        rv_num_is_rational(first->mode.rate) && rv_num_sign(first->mode.rate) > 0 &&
        like.length == 1 && rv_poly_degree(first->mode.cosine) == 0 && !w->style->keeps_anchor) {
        double steps = rv_num_log10_abs(rv_poly_leading(first->mode.cosine)) /
                       rv_num_log10_abs(first->mode.rate);
        if (isfinite(steps) && fabs(steps) < FARTHEST_SHIFT &&
            rv_num_equal(rv_num_pow_int(first->mode.rate, lround(steps)),
                         rv_num_abs(rv_poly_leading(first->mode.cosine))))
            anchors.at[0] = rv_num_sub(first->anchor, rv_int(lround(steps))), anchors.length = 1;
    }
    return anchors;
}

static const RvFormula *collected_formula(const Writer *w, Entries like)
{
    RvFormulas apart = {0};
    RV_EACH (entry, like)
        rv_append(apart, mode_formula(w, &entry->mode, entry->anchor));
    const RvFormula *separate = rv_f_sum(apart), *best = NULL;
    if (rv_formula_size(separate) > LONGEST_TRIED && like.length == 1)
        return separate;
    RV_EACH (anchor, candidate_anchors(w, like)) {
        gboolean is_own = like.length == 1 && rv_num_equal(*anchor, like.at[0].anchor);
        const RvFormula *merged = is_own ? separate : merged_formula(w, like, *anchor);
        best = merged ? rv_formula_shorter(best, merged) : best;
    }
    gboolean may_stay_apart =
        like.length > 1 && like.at[0].mode.kind == RV_MODE_OSCILLATING && w->digits == 0;
    return !best || may_stay_apart ? rv_formula_shorter(best, separate) : best;
}

static void append_rounded(Entries *entries, const RvResidues *residues, Entry like,
                           const RvTermStyle *style)
{
    const RvPrinting *printing = style->printing;
    RV_EACH (mode, rv_modes_rounded(style->calculus, residues, printing->over_complex,
                                    printing->digits + MOST_DIGITS_ADDED))
        rv_append(*entries, {*mode, like.anchor, like.fraction, like.tag, TRUE, FALSE});
}

static void append_joined(Entries *entries, const RvPiece *piece, const RvFraction *term,
                          const RvTermStyle *style)
{
    RV_EACH (factor, term->factors) {
        RvResidues residues = rv_residues_at_factor(style->calculus, term, *factor);
        int tag = rv_printing_tag(style->printing, factor->base);
        append_rounded(entries, &residues, (Entry){.anchor = piece->anchor, term, tag}, style);
    }
}

static Entries entries_of(const RvPiece *pieces, int count, const RvTermStyle *style)
{
    const RvPrinting *printing = style->printing;
    Entries entries = {0};
    for (const RvPiece *piece = pieces; piece < pieces + count; piece++) {
        RV_EACH (term, piece->transform.terms) {
            if (rv_fraction_is_transient(style->calculus, term))
                continue;
            if (piece->swells) {
                append_joined(&entries, piece, term, style);
                continue;
            }
            int tag = rv_printing_tag(printing, term->factors.at[0].base);
            RV_EACH (mode, rv_modes_of(style->calculus, term, printing->over_complex)) {
                Entry entry = {*mode, piece->anchor, term, tag, FALSE, FALSE};
                if (mode->kind == RV_MODE_ROOT_SUM && printing->digits > 0)
                    append_rounded(&entries, &mode->residues, entry, style);
                else
                    rv_append(entries, entry);
            }
        }
    }
    return entries;
}

/* Large terms that nearly cancel, as those of close roots do, need more digits. They are measured
 * against their sum at the anchor and a while later. */
static int digits_lost(RvCalculus calculus, Entries entries)
{
    enum { AFFORDABLE = 2 };
    double largest = -INFINITY, slowest = INFINITY, sum = -INFINITY;
    RV_EACH (entry, entries) {
        largest = MAX(largest, rv_num_log10_abs(rv_poly_coefficient(entry->mode.cosine, 0)));
        slowest = rv_num_is_zero(entry->mode.root)
                      ? slowest
                      : MIN(slowest, cabs(rv_num_to_complex(entry->mode.root)));
    }
    if (entries.length < 2 || largest < AFFORDABLE)
        return 0;
    long was = rv_set_precision(8L * MOST_DIGITS_ADDED);
    for (int k = 0; k < 2; k++) {
        const RvNum *x = calculus == RV_DISCRETE
                             ? rv_int((long)k * entries.length)
                             : rv_num_from_double(isnormal(slowest) ? k / slowest : k);
        const RvNum *value = rv_int(0);
        RV_EACH (entry, entries) {
            const RvNum *amplitude =
                rv_num_sub(rv_poly_at(entry->mode.cosine, x),
                           rv_num_mul(rv_num_i(), rv_poly_at(entry->mode.sine, x)));
            const RvNum *term =
                rv_num_mul(amplitude, rv_growth(calculus, rv_num_ball(entry->mode.root), x));
            value = rv_num_add(value, entry->mode.kind == RV_MODE_PLAIN ? term : rv_num_re(term));
        }
        sum = MAX(sum, rv_num_log10_abs(value));
    }
    rv_set_precision(was);
    return (int)CLAMP(largest - sum - 1, 0, MOST_DIGITS_ADDED);
}

/* Exponentials, then oscillations, then what is only a polynomial. */
static int rank_of(RvCalculus calculus, const RvMode *mode)
{
    gboolean is_polynomial =
        mode->kind == RV_MODE_PLAIN && rv_num_equal(mode->rate, rv_int(calculus == RV_DISCRETE));
    return is_polynomial ? POLYNOMIAL_RANK : (int)mode->kind;
}

static gboolean starts_negative(const RvFormula *f)
{
    return f->kind == RV_F_NEGATION || (f->kind == RV_F_SUM && starts_negative(f->parts.at[0]));
}

/* 1 − e⁻ᵗ reads better than −e⁻ᵗ + 1. */
static const RvFormula *with_positive_start(RvFormulas terms)
{
    const RvFormula *sum = rv_f_sum(terms);
    if (sum->kind == RV_F_SUM && sum->parts.length == 2)
        terms = sum->parts;
    int last = terms.length - 1;
    if (last > 0 && starts_negative(terms.at[0]) && !starts_negative(terms.at[last]))
        return rv_f_add(terms.at[last], rv_f_sum((RvFormulas){terms.at, last}));
    return sum;
}

const RvFormula *rv_modes_formula(const RvPiece *pieces, int count, const RvTermStyle *style)
{
    Entries entries = entries_of(pieces, count, style);
    Writer writer = {style, style->printing->digits};
    writer.digits += writer.digits ? digits_lost(style->calculus, entries) : 0;
    RV_SORT(entries, a, b, rank_of(style->calculus, &a->mode) - rank_of(style->calculus, &b->mode));
    if (entries.length == 1 && !style->keeps_anchor &&
        rank_of(style->calculus, &entries.at->mode) == POLYNOMIAL_RANK) {
        const RvFormula *factored = factored_polynomial(
            &writer, rv_poly_compose(entries.at->mode.cosine, rv_poly_linear(entries.at->anchor)));
        if (factored)
            return rv_f_tag(factored, entries.at->tag);
    }
    RvFormulas terms = {0};
    RV_EACH (entry, entries) {
        if (entry->is_written)
            continue;
        Entries like = {0};
        rv_append(like, *entry);
        for (Entry *other = entry + 1; count > 1 && entry->mode.kind != RV_MODE_ROOT_SUM &&
                                       other < entries.at + entries.length;
             other++) {
            if (same_mode(entry, other)) {
                rv_append(like, *other);
                other->is_written = TRUE;
            }
        }
        const RvFormula *term = entry->mode.kind == RV_MODE_ROOT_SUM
                                    ? root_sum_formula(&writer, entry)
                                    : collected_formula(&writer, like);
        rv_append(terms, rv_f_tag(term, entry->tag));
    }
    return with_positive_start(terms);
}

RvFormulas rv_root_terms(RvCalculus calculus, const RvFraction *fraction, const RvNum *anchor,
                         const RvPrinting *printing)
{
    RvFormulas terms = {0};
    Writer writer = {&(RvTermStyle){calculus, printing, FALSE}, printing->digits};
    RvResidues residues = rv_residues_of(calculus, fraction);
    RvModes modes = rv_modes_rounded(calculus, &residues, printing->over_complex, printing->digits);
    RV_EACH (mode, modes) {
        RvMode part = *mode;
        if (mode->kind == RV_MODE_OSCILLATING) {
            part.cosine = rv_poly_scale(mode->cosine, rv_ratio(1, 2));
            part.sine = rv_poly_scale(mode->sine, rv_ratio(1, 2));
            rv_append(terms, mode_formula(&writer, &part, anchor));
            part.sine = part.cosine;
            part.cosine = rv_poly_scale(mode->sine, rv_ratio(-1, 2));
        }
        rv_append(terms, mode_formula(&writer, &part, anchor));
    }
    return terms;
}
