/* What is known of the generators that are no letters. Anything else about them is taken to be
 * possible. */
#include "core/cases/region.h"

enum { BOUND_BITS = 40 };

/* A generator as a rising function of something simpler. Two of one family compare as their keys
 * do, and one compares with `level` as its key does with 0. */
typedef struct {
    const RvQuotient *key; /* NULL if it is none */
    const RvQuotient *level;
    const RvExpr *family;
} Rising;

static Rising as_rising(RvRegion *region, int g)
{
    RvRing *ring = region->ring;
    const RvExpr *f = ring->atoms[g].expr, *x = f->parts.length ? f->parts.at[0] : NULL;
    const RvQuotient *one = rv_quotient_int(1), *zero = rv_quotient_int(0);
    if (f->kind == RV_X_POWER && !ring->atoms[g].square) {
        const RvQuotient *base = rv_ring_read(ring, x);
        if (rv_region_ensures(region, base, RV_POSITIVE))
            return (Rising){
                rv_quotient_mul(rv_quotient_sub(base, one), rv_ring_read(ring, f->parts.at[1])),
                one, f->parts.at[1]};
    } else if (f->kind == RV_X_CALL && f->function == RV_LOG) {
        return (Rising){rv_quotient_sub(rv_ring_read(ring, x), one), zero, rv_expr_int(RV_LOG)};
    } else if (rv_expr_is_call(f, RV_EXP) || rv_expr_is_call(f, RV_SINH) ||
               rv_expr_is_call(f, RV_TANH) || rv_expr_is_call(f, RV_ATAN)) {
        return (Rising){rv_ring_read(ring, x), f->function == RV_EXP ? one : zero,
                        rv_expr_int(f->function)};
    }
    return (Rising){0};
}

/* Pairs of a difference and its twin, as facts with no signs. */
static RvFacts list_twins(RvRegion *region, RvGeneratorSet generators)
{
    RvFacts pairs = {0};
    Rising all[RV_GENERATORS] = {0};
    if (region->is_comparing)
        return pairs;
    region->is_comparing = TRUE;
    for (int g = region->ring->letters.length + 1; g < region->ring->length; g++) {
        all[g] = generators & RV_GENERATOR(g) ? as_rising(region, g) : (Rising){0};
        const RvQuotient *own = rv_quotient_generator(g, 1);
        for (int h = 0; all[g].key && h < g; h++) {
            if (h > 0 && !rv_expr_equal(all[h].family, all[g].family))
                continue;
            rv_append(pairs,
                      {rv_quotient_sub(own, h ? rv_quotient_generator(h, 1) : all[g].level), 0});
            rv_append(pairs, {h ? rv_quotient_sub(all[g].key, all[h].key) : all[g].key, 0});
        }
    }
    region->is_comparing = FALSE;
    return pairs;
}

/* The u − v of a multiple of eᵘ − eᵛ, whose two terms are products of exponentials; or NULL. */
static const RvQuotient *gap_of_exponents(RvRing *ring, const RvQuotient *p)
{
    if (rv_quotient_length(p) != 2 || rv_quotient_generators_below(p))
        return NULL;
    const RvQuotientTerm *terms = rv_quotient_collect(p, RV_ALL_GENERATORS).at;
    const RvQuotient *gap = rv_quotient_int(0);
    if (!rv_quotient_is_zero(rv_quotient_add(terms[0].coefficient, terms[1].coefficient)))
        return NULL;
    for (int g = 0; g < ring->length; g++) {
        const RvExpr *f = ring->atoms[g].expr;
        if (!(rv_quotient_generators(p) & RV_GENERATOR(g)))
            continue;
        if (!rv_expr_is_call(f, RV_EXP) || !rv_expr_is_real(f))
            return NULL;
        gap = rv_quotient_add(gap, rv_quotient_scale(rv_ring_read(ring, f->parts.at[0]),
                                                     terms[0].powers[g] - terms[1].powers[g], 1));
    }
    return rv_quotient_mul(gap, terms[0].coefficient);
}

const RvQuotient *rv_region_twin(RvRegion *region, const RvQuotient *p)
{
    RvFacts pairs = list_twins(region, rv_quotient_generators(p));
    for (int i = 0; i < pairs.length; i += 2) {
        const RvQuotient *ratio = rv_quotient_div(p, pairs.at[i].q);
        if (!rv_quotient_generators(ratio))
            return rv_quotient_mul(ratio, pairs.at[i + 1].q);
    }
    return gap_of_exponents(region->ring, p);
}

static unsigned own_signs(RvRegion *region, int g)
{
    const RvExpr *f = region->ring->atoms[g].expr;
    if (rv_expr_is_call(f, RV_EXP) || rv_expr_is_call(f, RV_COSH))
        return RV_POSITIVE;
    if (rv_expr_is_call(f, RV_ABS) || (f->kind == RV_X_POWER && region->ring->atoms[g].square))
        return RV_POSITIVE | RV_NIL;
    if (f->kind != RV_X_POWER || region->is_comparing)
        return RV_ANY_SIGN;
    region->is_comparing = TRUE;
    unsigned base = rv_region_signs(region, rv_ring_read(region->ring, f->parts.at[0]));
    region->is_comparing = FALSE;
    return base | RV_POSITIVE;
}

static void add_bounds(RvFacts *facts, const RvQuotient *own, const RvNum *value)
{
    const RvNum *scaled =
        rv_num_floor(rv_num_midpoint(rv_num_ball(rv_num_scale(value, 1L << BOUND_BITS, 1))));
    for (int side = -1; side <= 1; side += 2) {
        const RvNum *bound =
            rv_num_scale(rv_num_add(scaled, rv_int(2L * side)), 1, 1L << BOUND_BITS);
        rv_append(*facts, {rv_quotient_sub(own, rv_quotient_rational(bound)), RV_SIGN_SET(-side)});
    }
}

RvFacts rv_region_atom_facts(RvRegion *region, RvGeneratorSet generators)
{
    RvFacts facts = {0};
    const RvRing *ring = region->ring;
    if (!(generators >> (ring->letters.length + 1)))
        return facts;
    for (int g = ring->letters.length + 1; g < ring->length; g++) {
        const RvAtom *atom = &ring->atoms[g];
        const RvQuotient *own = generators & RV_GENERATOR(g) ? rv_quotient_generator(g, 1) : NULL;
        if (!own || !rv_expr_is_real(atom->expr))
            continue;
        if (atom->square)
            rv_append(facts, {rv_quotient_sub(rv_quotient_pow(own, 2), atom->square), RV_NIL});
        if (atom->expr->value)
            add_bounds(&facts, own, atom->expr->value);
        else
            rv_append(facts, {own, own_signs(region, g)});
    }
    RvFacts pairs = list_twins(region, generators);
    for (int i = 0; i < pairs.length; i += 2) {
        region->is_comparing = TRUE;
        rv_append(facts, {pairs.at[i].q, rv_region_signs(region, pairs.at[i + 1].q)});
        region->is_comparing = FALSE;
    }
    return facts;
}
