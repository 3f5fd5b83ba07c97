/* From a quotient in letters back to an expression. */
#include "core/cases/ring.h"
#include "core/symbolic/normal/forms.h"

enum { FEWEST_REGROUPED = 3, MOST_REGROUPED = 24, WORTH_OF_A_SQUARE = 3 };

typedef struct {
    RvRing *ring;
    gboolean abbreviates;
    int depth;
} Pen;

static const RvExpr *factored(Pen pen, const RvQuotient *q);

static const RvExpr *monomial(Pen pen, const int powers[RV_GENERATORS], const RvExpr *coefficient)
{
    RvExprs factors = {0};
    rv_append(factors, coefficient);
    for (int g = 0; g < pen.ring->length; g++) {
        const RvAtom *atom = &pen.ring->atoms[g];
        if (powers[g])
            rv_append(factors,
                      rv_expr_pow_int(pen.abbreviates ? atom->shown : atom->expr, powers[g]));
    }
    return factors.length == 1 ? coefficient : rv_expr_product(factors);
}

/* p as a sum over its monomials in the generators `of`. */
static const RvExpr *collected(Pen pen, const RvQuotient *p, RvGeneratorSet of)
{
    RvExprs terms = {0};
    pen.depth++;
    RV_EACH (term, rv_quotient_collect(p, of))
        rv_append(terms, monomial(pen, term->powers, factored(pen, term->coefficient)));
    return rv_expr_sum(terms);
}

/* a(x + b/2a)² + (c − b²/4a), if both are polynomials; or NULL. */
static const RvExpr *with_square_completed(Pen pen, const RvQuotient *p, int x)
{
    const RvQuotient *a = rv_quotient_coefficient(p, x, 2), *b = rv_quotient_coefficient(p, x, 1);
    const RvQuotient *rest =
        rv_quotient_sub(rv_quotient_coefficient(p, x, 0),
                        rv_quotient_div(rv_quotient_pow(b, 2), rv_quotient_scale(a, 4, 1)));
    if (rv_quotient_is_zero(b) || !rv_quotient_equal(rest, rv_quotient_numerator(rest)))
        return NULL;
    pen.depth++;
    const RvExpr *square = factored(pen, rv_quotient_sub(p, rest)), *other = factored(pen, rest);
    gboolean turns = rv_expr_looks_negative(square) && !rv_expr_looks_negative(other);
    return rv_expr_node((RvExpr){.kind = RV_X_SUM,
                                 .parts = turns ? RV_EXPRS(other, square) : RV_EXPRS(square, other),
                                 .is_arranged = TRUE});
}

/* What `write` gives, from memory if it can be. */
static const RvExpr *recalled(Pen pen, const RvQuotient *q,
                              const RvExpr *(*write)(Pen, const RvQuotient *), int key)
{
    RV_EACH (known, pen.ring->written)
        if (known->key == key && rv_quotient_equal(known->q, q))
            return known->f;
    const RvExpr *f = write(pen, q);
    rv_append(pen.ring->written, {q, key, f});
    return f;
}

static const RvExpr *regrouped(Pen pen, const RvQuotient *p)
{
    RvGeneratorSet used = rv_quotient_generators(p);
    if (used & RV_GENERATOR(RV_XI) && used != RV_GENERATOR(RV_XI) && rv_quotient_length(p) > 1)
        return collected(pen, p, RV_GENERATOR(RV_XI));
    const RvExpr *best = collected(pen, p, RV_ALL_GENERATORS);
    int terms = rv_quotient_length(p), length = rv_expr_length(best);
    if (terms < FEWEST_REGROUPED || terms > MOST_REGROUPED || pen.depth > 1 || !(used & (used - 1)))
        return best;
    for (int g = 1; g < pen.ring->length; g++) {
        if (!(used & RV_GENERATOR(g)))
            continue;
        const RvExpr *forms[] = {rv_quotient_degree(p, g) == 2 && terms > FEWEST_REGROUPED
                                     ? with_square_completed(pen, p, g)
                                     : NULL,
                                 collected(pen, p, RV_GENERATOR(g))};
        for (int i = 0; i < 2; i++) {
            int own = forms[i] ? rv_expr_length(forms[i]) + (i ? 1 : -WORTH_OF_A_SQUARE) : length;
            if (own < length)
                best = forms[i], length = own;
        }
    }
    return best;
}

static const RvExpr *irreducible(Pen pen, const RvQuotient *p)
{
    return rv_quotient_length(p) < FEWEST_REGROUPED
               ? regrouped(pen, p)
               : recalled(pen, p, regrouped, 1 + 2 * pen.abbreviates + 4 * MIN(pen.depth, 2));
}

static gboolean has_both_signs(const RvQuotient *p)
{
    unsigned positive[RV_GENERATORS];
    for (int g = 0; g < RV_GENERATORS; g++)
        positive[g] = RV_POSITIVE;
    return rv_quotient_signs(p, positive) == RV_ANY_SIGN;
}

static gboolean only_subtracts(const RvExpr *sum)
{
    RV_EACH (term, rv_expr_terms(sum))
        if (!rv_expr_looks_negative(*term))
            return FALSE;
    return TRUE;
}

/* As mω² − k does, whose square is written (k − mω²)². The odd numbers stay 2n − 1. */
static gboolean ends_simpler(const RvQuotient *p)
{
    RvQuotientTerms terms = rv_quotient_collect(p, RV_ALL_GENERATORS);
    int excess = 0;
    for (int g = 0; g < RV_GENERATORS; g++)
        excess += terms.at[0].powers[g] - terms.at[terms.length - 1].powers[g];
    const RvQuotient *sum =
        rv_quotient_add(terms.at[0].coefficient, terms.at[terms.length - 1].coefficient);
    return excess > 1 || (excess == 1 && rv_num_sign(rv_quotient_value(sum)) <= 0);
}

typedef struct {
    const RvQuotient *q;
    RvQuotientFactors found;
} Factoring;

static void factor(gpointer data)
{
    Factoring *factoring = data;
    factoring->found = rv_quotient_factor(factoring->q);
}

/* A minus sign goes into a difference, as in 1 − p; and a number stays outside a lone sum. */
static const RvExpr *factored_anew(Pen pen, const RvQuotient *q)
{
    if (!rv_quotient_generators(q))
        return rv_expr_constant(rv_quotient_value(q));
    if (rv_quotient_length(q) == 1 && rv_quotient_length(rv_quotient_denominator(q)) == 1) {
        RvQuotientTerm term = rv_quotient_leading(q, RV_ALL_GENERATORS);
        return monomial(pen, term.powers, rv_expr_constant(rv_quotient_value(term.coefficient)));
    }
    Factoring factoring = {q, {0}};
    if (rv_attempt(factor, &factoring))
        return rv_expr_div(collected(pen, rv_quotient_numerator(q), RV_ALL_GENERATORS),
                           collected(pen, rv_quotient_denominator(q), RV_ALL_GENERATORS));
    const RvNum *unit = factoring.found.unit, *constant = rv_int(1); /* such as π */
    RvExprs factors = {0};
    RV_EACH (each, factoring.found.factors) {
        gboolean turns = (each->power % 2 ? rv_num_sign(unit) < 0 : ends_simpler(each->base)) &&
                         has_both_signs(each->base) && rv_quotient_degree(each->base, RV_XI) == 0;
        const RvExpr *base = irreducible(pen, turns ? rv_quotient_neg(each->base) : each->base);
        if (turns && only_subtracts(base)) /* a sum of squares */
            turns = FALSE, base = irreducible(pen, each->base);
        unit = turns && each->power % 2 ? rv_num_neg(unit) : unit;
        const RvExpr *power = rv_expr_pow_int(base, each->power);
        if (power->value)
            constant = rv_num_mul(constant, power->value);
        else
            rv_append(factors, power);
    }
    unit = rv_num_mul(unit, constant);
    const RvExpr *product = rv_expr_product(factors);
    if (product->kind == RV_X_SUM && !rv_num_is_one(unit))
        return rv_expr_node(
            (RvExpr){.kind = RV_X_PRODUCT, .parts = RV_EXPRS(rv_expr_constant(unit), product)});
    return rv_expr_scale(product, unit);
}

static const RvExpr *factored(Pen pen, const RvQuotient *q)
{
    return rv_quotient_length(q) < 2 && !rv_quotient_generators_below(q)
               ? factored_anew(pen, q)
               : recalled(pen, q, factored_anew, 2 * pen.abbreviates + 4 * MIN(pen.depth, 2));
}

/* (a − b)(a + b) is shorter multiplied out. */
static const RvExpr *shortest(Pen pen, const RvQuotient *q)
{
    const RvQuotient *sides[] = {rv_quotient_numerator(q), rv_quotient_denominator(q)};
    const RvExpr *best = factored(pen, q);
    if (rv_quotient_length(sides[0]) == 1 && rv_quotient_length(sides[1]) == 1)
        return best;
    if (rv_quotient_generators(q) & RV_GENERATOR(RV_XI) && rv_quotient_generators_below(q))
        return best;
    for (int side = 0; side < 2; side++) {
        RvQuotientFactors found = rv_quotient_length(sides[side]) == 2
                                      ? rv_quotient_factor(sides[side])
                                      : (RvQuotientFactors){0};
        const RvQuotient *binomial = rv_quotient_int(1);
        int count = 0;
        RV_EACH (each, found.factors) {
            if (rv_quotient_length(each->base) > 1)
                binomial = rv_quotient_mul(binomial, each->base), count++;
        }
        if (count < 2)
            continue;
        const RvQuotient *rest = rv_quotient_mul(q, rv_quotient_pow(binomial, side ? 1 : -1));
        const RvExpr *outside = shortest(pen, rest);
        gboolean turns = rv_num_sign(rv_expr_coefficient(outside)) < 0 && has_both_signs(binomial);
        const RvExpr *inside =
            collected(pen, turns ? rv_quotient_neg(binomial) : binomial, RV_ALL_GENERATORS);
        return rv_expr_shorter(rv_expr_mul(turns ? shortest(pen, rv_quotient_neg(rest)) : outside,
                                           rv_expr_pow_int(inside, side ? -1 : 1)),
                               best);
    }
    return best;
}

const RvExpr *rv_ring_write(RvRing *ring, const RvQuotient *q)
{
    return shortest((Pen){.ring = ring}, q);
}

const RvExpr *rv_ring_show(RvRing *ring, const RvQuotient *q)
{
    return shortest((Pen){.ring = ring, .abbreviates = TRUE}, q);
}

const RvExpr *rv_ring_show_by_powers(RvRing *ring, const RvQuotient *p)
{
    return collected((Pen){.ring = ring, .abbreviates = TRUE}, p, RV_GENERATOR(RV_XI));
}
