/* Equations are solved for a generator where they can be, and what is left goes to cells.c. */
#include "core/cases/facts.h"

enum { MOST_WORK = 3000, BRANCH_COST = 10 };

typedef struct {
    RvFacts facts;
    RvAssignment *point;
    int work;
    RvMeeting found;
} Search;

static RvMeeting meet(Search *search, RvFacts facts);

void rv_facts_list_signs(RvFacts facts, unsigned signs[RV_GENERATORS])
{
    unsigned positive[RV_GENERATORS];
    for (int g = 0; g < RV_GENERATORS; g++)
        signs[g] = RV_ANY_SIGN, positive[g] = RV_POSITIVE;
    RV_EACH (fact, facts) {
        RvGeneratorSet used =
            rv_quotient_length(fact->q) == 1 ? rv_quotient_generators(fact->q) : 0;
        int g = g_bit_nth_lsf(used, -1);
        if (used && used == RV_GENERATOR(g) && rv_quotient_degree(fact->q, g) == 1)
            signs[g] &= rv_signs_product(fact->signs, rv_quotient_signs(fact->q, positive));
    }
}

RvFacts rv_facts_touching(RvFacts facts, RvGeneratorSet *generators)
{
    RvGeneratorSet *own = rv_new(RvGeneratorSet, facts.length + 1);
    for (int i = 0; i < facts.length; i++)
        own[i] = rv_quotient_generators(facts.at[i].q);
    for (RvGeneratorSet before = 0; before != *generators;) {
        before = *generators;
        for (int i = 0; i < facts.length; i++)
            *generators |= own[i] & *generators ? own[i] : 0;
    }
    RvFacts touching = {0};
    for (int i = 0; i < facts.length; i++)
        if (own[i] & *generators)
            rv_append(touching, facts.at[i]);
    return touching;
}

/* The facts with one of them exchanged for others. */
static RvFacts exchanged(RvFacts facts, const RvFact *old, RvFacts others)
{
    RvFacts changed = {0};
    RV_EACH (fact, facts)
        if (fact != old)
            rv_append(changed, *fact);
    RV_EACH (other, others)
        rv_append(changed, *other);
    return changed;
}

#define FACTS(...) ((RvFacts){(RvFact[]){__VA_ARGS__}, G_N_ELEMENTS(((RvFact[]){__VA_ARGS__}))})

/* Tries another way only if the earlier ones found no point. */
static RvMeeting or_meet(RvMeeting earlier, Search *search, RvFacts facts)
{
    RvMeeting later = earlier == RV_MET ? RV_MET : meet(search, facts);
    return MAX(earlier, later);
}

/* With p = ax + b, either x = −b/a or both vanish. */
static RvMeeting solve_for(Search *search, RvFacts facts, const RvFact *equation, int x)
{
    const RvQuotient *a = rv_quotient_coefficient(equation->q, x, 1),
                     *b = rv_quotient_coefficient(equation->q, x, 0);
    const RvQuotient *value = rv_quotient_div(rv_quotient_sub(rv_quotient_int(0), b), a);
    RvFacts others = exchanged(facts, equation, FACTS({a, RV_NOT_NIL}));
    RV_EACH (fact, others)
        fact->q = rv_quotient_substitute(fact->q, x, value);
    RvMeeting found = meet(search, others);
    if (found == RV_MET)
        search->point->at[x] = rv_quotient_at(value, search->point);
    return rv_quotient_generators(a)
               ? or_meet(found, search, exchanged(facts, equation, FACTS({a, RV_NIL}, {b, RV_NIL})))
               : found;
}

/* The generator of degree 1 with the simplest coefficient, or −1. */
static int linear_generator(const RvQuotient *p)
{
    int best = -1, least = G_MAXINT;
    RvGeneratorSet used = rv_quotient_generators(p);
    for (int g = RV_GENERATORS - 1; g >= 0; g--) {
        if (!(used & RV_GENERATOR(g)) || rv_quotient_degree(p, g) != 1)
            continue;
        const RvQuotient *a = rv_quotient_coefficient(p, g, 1);
        int cost = rv_quotient_length(a) + __builtin_popcount(rv_quotient_generators(a));
        if (cost < least)
            best = g, least = cost;
    }
    return best;
}

/* Away from its singular points, an irreducible equation's zeros make a surface. */
static RvMeeting meet_on_surface(Search *search, RvFacts facts, const RvFact *equation)
{
    RvFacts slopes = {0}, others = exchanged(facts, equation, (RvFacts){0});
    RvMeeting found = rv_cells_meet(others, equation->q, search->point, &search->work);
    rv_append(slopes, *equation);
    for (int g = 0; g < RV_GENERATORS && found != RV_MET; g++)
        if (rv_quotient_generators(equation->q) & RV_GENERATOR(g))
            rv_append(slopes, {rv_quotient_partial(equation->q, g), RV_NIL});
    return or_meet(found, search, exchanged(facts, equation, slopes));
}

/* Several curved equations are beyond it, unless one of them is already too many. */
static RvMeeting meet_on_surfaces(Search *search, RvFacts facts, RvFacts equations)
{
    RvFacts strict = {0};
    RV_EACH (fact, facts)
        if (fact->signs != RV_NIL)
            rv_append(strict, *fact);
    RV_EACH (equation, equations) {
        RvGeneratorSet used = rv_quotient_generators(equation->q);
        RV_EACH (fact, strict)
            if (!rv_quotient_generators_below(rv_quotient_div(fact->q, equation->q)))
                return RV_UNMET;
        if (!(used & (used - 1)) &&
            rv_cells_meet(strict, equation->q, search->point, &search->work) == RV_UNMET)
            return RV_UNMET;
    }
    return rv_cells_meet(strict, NULL, search->point, &search->work) == RV_UNMET ? RV_UNMET
                                                                                 : RV_MAY_BE_MET;
}

static RvMeeting meet_connected(Search *search, RvFacts facts)
{
    RvFacts curved = {0};
    const RvFact *last = NULL;
    RV_EACH (fact, facts) {
        if (fact->signs != RV_NIL)
            continue;
        RvQuotientFactors factors = rv_quotient_factor(fact->q);
        if (factors.factors.length > 1 || factors.factors.at->power > 1) {
            RvMeeting found = RV_UNMET;
            RV_EACH (factor, factors.factors)
                found =
                    or_meet(found, search, exchanged(facts, fact, FACTS({factor->base, RV_NIL})));
            return found;
        }
        int x = linear_generator(fact->q);
        if (x >= 0)
            return solve_for(search, facts, fact, x);
        rv_append(curved, *fact);
        last = fact;
    }
    RV_EACH (fact, facts)
        if (fact->signs & RV_NIL && fact->signs != RV_NIL)
            return or_meet(
                meet(search, exchanged(facts, fact, FACTS({fact->q, fact->signs & RV_NOT_NIL}))),
                search, exchanged(facts, fact, FACTS({fact->q, RV_NIL})));
    return curved.length > 1 ? meet_on_surfaces(search, facts, curved)
           : last            ? meet_on_surface(search, facts, last)
                             : rv_cells_meet(facts, NULL, search->point, &search->work);
}

/* Whether the terms' powers lie on a line, along which that of g falls. Then they make a monomial
 * times a polynomial in one other. */
static gboolean are_in_line(RvQuotientTerms terms, int g)
{
    const int *first = terms.at[0].powers, *second = terms.at[1].powers;
    RV_EACH (term, terms)
        for (int h = 0; h < RV_GENERATORS; h++)
            if ((first[h] - term->powers[h]) * (first[g] - second[g]) !=
                (first[h] - second[h]) * (first[g] - term->powers[g]))
                return FALSE;
    return first[g] != second[g];
}

/* As rv_quotient_signs(), but it also knows that x² − xy + y², and every such factor of xⁿ ± yⁿ,
 * has one sign where x and y are positive. A search for its zeros would be long, and undecided. */
static unsigned plain_signs(const RvQuotient *p, const unsigned signs[RV_GENERATORS])
{
    unsigned plain = rv_quotient_signs(p, signs);
    if (plain != RV_ANY_SIGN || rv_quotient_length(p) < 3)
        return plain;
    RvGeneratorSet used = rv_quotient_generators(p);
    RvAssignment ones;
    for (int g = 0; g < RV_GENERATORS; g++) {
        if (used & RV_GENERATOR(g) && signs[g] != RV_POSITIVE)
            return plain;
        ones.at[g] = rv_int(1);
    }
    int x = g_bit_nth_lsf(used, -1);
    if (!are_in_line(rv_quotient_collect(p, RV_ALL_GENERATORS), x))
        return plain;
    RV_EACH (factor, rv_quotient_factor(p).factors) /* only simple roots can be isolated */
        RV_EACH (root, rv_quotient_length(factor->base) > 1
                           ? rv_poly_roots(rv_quotient_poly_at(factor->base, x, &ones))
                           : (RvNums){0})
            if (rv_num_is_real(*root) && rv_num_sign(*root) > 0)
                return plain;
    return RV_SIGN_SET(rv_num_sign(rv_quotient_at(p, &ones)));
}

/* Polynomials, each once. FALSE if the signs of their terms already rule the facts out. */
static gboolean sift(RvFacts *facts)
{
    unsigned signs[RV_GENERATORS];
    RvFacts kept = {0};
    rv_facts_list_signs(*facts, signs);
    RV_EACH (fact, *facts) {
        const RvQuotient *p = rv_quotient_numerator(fact->q);
        if (fact->signs != RV_NIL && fact->signs != RV_NOT_NIL)
            p = rv_quotient_mul(p, rv_quotient_denominator(fact->q));
        const RvQuotient *negated = rv_quotient_sub(rv_quotient_int(0), p);
        RvFact own = {p, fact->signs & plain_signs(p, signs)}, *like = NULL;
        RV_EACH (other, kept) {
            gboolean is_opposite = rv_quotient_equal(other->q, negated);
            if (is_opposite || rv_quotient_equal(other->q, p)) {
                like = other;
                like->signs &= is_opposite ? rv_signs_product(own.signs, RV_NEGATIVE) : own.signs;
            }
        }
        if (!(like ? like->signs : own.signs))
            return FALSE;
        if (!like && own.signs != RV_ANY_SIGN && rv_quotient_generators(p))
            rv_append(kept, own);
    }
    *facts = kept;
    return TRUE;
}

static RvMeeting meet(Search *search, RvFacts facts)
{
    if (!sift(&facts))
        return RV_UNMET;
    if ((search->work -= BRANCH_COST) < 0)
        return RV_MAY_BE_MET;
    RvMeeting found = RV_MET;
    RvGeneratorSet done = 0;
    for (int i = facts.length - 1; i >= 0 && found != RV_UNMET; i--) {
        RvGeneratorSet generators = rv_quotient_generators(facts.at[i].q);
        if (generators & done)
            continue;
        RvMeeting own = meet_connected(search, rv_facts_touching(facts, &generators));
        found = MIN(found, own);
        done |= generators;
    }
    return found;
}

static void run(gpointer data)
{
    Search *search = data;
    search->found = meet(search, search->facts);
}

RvMeeting rv_facts_meet(RvFacts facts, RvAssignment *point)
{
    for (int g = 0; g < RV_GENERATORS; g++)
        point->at[g] = rv_int(1);
    Search search = {facts, point, MOST_WORK, RV_MAY_BE_MET};
    rv_attempt(run, &search);
    return search.found;
}
