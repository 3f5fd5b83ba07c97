#include "core/cases/region.h"

static RvFacts joined(RvFacts first, RvFacts second)
{
    RvFacts all = {0};
    for (int i = 0; i < first.length + second.length; i++)
        rv_append(all, i < first.length ? first.at[i] : second.at[i - first.length]);
    return all;
}

static RvFacts facts_about(RvRegion *region, RvGeneratorSet generators)
{
    RvFacts facts;
    RvGeneratorSet before;
    do {
        before = generators;
        facts = rv_facts_touching(joined(region->facts, rv_region_atom_facts(region, generators)),
                                  &generators);
    } while (generators != before && generators >> (region->ring->letters.length + 1));
    return facts;
}

gboolean rv_region_allows(RvRegion *region, const RvQuotient *q, unsigned signs)
{
    unsigned known[RV_GENERATORS];
    q = rv_ring_reduce(region->ring, q);
    rv_facts_list_signs(region->facts, known);
    unsigned plain = rv_quotient_signs(q, known);
    if (!(plain & signs) || !(plain & ~signs))
        return (plain & signs) != 0;
    RvFacts facts = facts_about(region, rv_quotient_generators(q));
    rv_append(facts, {q, signs});
    rv_append(facts, {rv_quotient_denominator(q), RV_NOT_NIL});
    return rv_facts_meet(facts, &(RvAssignment){0}) != RV_UNMET;
}

gboolean rv_region_ensures(RvRegion *region, const RvQuotient *q, unsigned signs)
{
    return !rv_region_allows(region, q, RV_ANY_SIGN & ~signs);
}

unsigned rv_region_signs(RvRegion *region, const RvQuotient *q)
{
    unsigned signs = 0;
    for (int sign = -1; sign <= 1; sign++)
        if ((sign == 1 && !signs) || rv_region_allows(region, q, RV_SIGN_SET(sign)))
            signs |= RV_SIGN_SET(sign);
    return signs;
}

gboolean rv_region_kills(RvRegion *region, const RvQuotient *q)
{
    q = rv_ring_reduce(region->ring, q);
    return rv_quotient_is_zero(q) ||
           (region->has_equation && rv_quotient_equal(q, rv_ring_conjugate(region->ring, q)) &&
            rv_region_ensures(region, rv_quotient_numerator(q), RV_NIL));
}

gboolean rv_region_is_empty(RvRegion *region, const RvValues **values)
{
    RvAssignment point;
    RvFacts facts = facts_about(region, RV_GENERATOR(region->ring->length - 1) * 2 - 2);
    RV_EACH (fact, region->facts)
        if (!rv_quotient_generators(fact->q))
            rv_append(facts, *fact);
    RvMeeting found = rv_facts_meet(facts, &point);
    if (values)
        *values = NULL;
    for (int i = 0; values && found == RV_MET && i < region->ring->letters.length; i++)
        *values = rv_values_with(region->ring->letters.at[i], point.at[i + 1], *values);
    return found == RV_UNMET;
}

const RvQuotient *rv_region_settle(const RvRegion *region, const RvQuotient *q)
{
    RV_EACH (settled, region->settled)
        q = rv_quotient_substitute(q, settled->generator, settled->value);
    return q;
}

const RvExpr *rv_region_settle_expr(const RvRegion *region, const RvExpr *f, gboolean only_plainly)
{
    RV_EACH (settled, region->settled) {
        const RvQuotient *value = rv_region_settle(region, settled->value);
        const RvExpr *written = rv_ring_write(region->ring, value);
        if (!only_plainly || written->value ||
            rv_expr_without_coefficient(written)->kind == RV_X_SYMBOL)
            f = rv_expr_substitute(f, region->ring->atoms[settled->generator].expr, written);
    }
    return f;
}

/* Solves the one factor that can vanish for the last letter in which it is linear. A letter that
 * stands inside another generator would stay there, so nothing is settled twice. */
static void settle(RvRegion *region, const RvQuotient *equation)
{
    const RvQuotient *p = rv_quotient_numerator(rv_region_settle(region, equation)), *zero = NULL;
    if (!rv_quotient_generators(p))
        return;
    RV_EACH (factor, rv_quotient_factor(p).factors)
        if (rv_region_ensures(region, factor->base, RV_NIL))
            zero = factor->base;
    if (!zero || rv_quotient_generators(zero) >> (region->ring->letters.length + 1))
        return;
    for (int x = region->ring->letters.length; x > 0; x--) {
        const RvQuotient *a =
            rv_quotient_degree(zero, x) == 1 ? rv_quotient_coefficient(zero, x, 1) : NULL;
        if (a && rv_region_ensures(region, a, RV_NOT_NIL)) {
            rv_append(
                region->settled,
                {x, rv_quotient_div(rv_quotient_neg(rv_quotient_coefficient(zero, x, 0)), a)});
            return;
        }
    }
}

RvRegion *rv_region_new(RvNames letters, RvRelations *assumed, RvRelations when)
{
    RvRegion *region = rv_new(RvRegion, 1);
    *region = (RvRegion){.ring = rv_ring_new(letters), .assumed = assumed};
    RV_EACH (relation, *assumed)
        rv_append(region->facts, {rv_ring_read(region->ring, relation->f), relation->signs});
    RV_EACH (relation, when) {
        rv_append(region->when, *relation);
        rv_append(region->facts, {rv_ring_read(region->ring, relation->f), relation->signs});
    }
    RV_EACH (fact, region->facts) {
        region->has_equation |= fact->signs == RV_NIL;
        if (fact->signs == RV_NIL)
            settle(region, fact->q);
    }
    return region;
}

RvRegion *rv_region_narrowed(const RvRegion *region, const RvQuotient *q, unsigned signs)
{
    RvRegion *narrowed = rv_new(RvRegion, 1);
    *narrowed = (RvRegion){.ring = region->ring,
                           .facts = joined(region->facts, (RvFacts){&(RvFact){q, signs}, 1}),
                           .has_equation = region->has_equation || signs == RV_NIL};
    return narrowed;
}
