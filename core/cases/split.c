/* Running the work in every case, joining those with one answer, and stating each briefly. */
#include "core/base/limits.h"
#include "core/cases/region.h"

typedef struct {
    RvNames letters;
    RvRelations *assumed;
    RvCases cases;
} Split;

static RvRelations without(RvRelations relations, int index)
{
    RvRelations rest = {0};
    for (int i = 0; i < relations.length; i++)
        if (i != index)
            rv_append(rest, relations.at[i]);
    return rest;
}

static gboolean are_disjoint(const Split *split, RvRelations a, RvRelations b)
{
    RvRegion *region = rv_region_new(split->letters, split->assumed, (RvRelations){0});
    for (int i = 0; i < a.length + b.length; i++) {
        const RvRelation *relation = i < a.length ? &a.at[i] : &b.at[i - a.length];
        rv_append(region->facts, {rv_ring_read(region->ring, relation->f), relation->signs});
    }
    return rv_region_is_empty(region, NULL);
}

static gboolean implies(const Split *split, RvRelations given, RvRelation relation)
{
    relation.signs ^= RV_ANY_SIGN;
    return are_disjoint(split, given, (RvRelations){&relation, 1});
}

/* Whether the relations keep out of every other case, and so hold only in this one. */
static gboolean keeps_within(const Split *split, const RvCase *own, RvRelations relations)
{
    RV_EACH (other, split->cases)
        RV_EACH (alternative, other == own ? (RvAlternatives){0} : other->when)
            if (!are_disjoint(split, relations, *alternative))
                return FALSE;
    return TRUE;
}

/* Drops a relation, or else lets it have another sign, wherever no other case minds. */
static RvRelations loosened(const Split *split, const RvCase *own, RvRelations relations)
{
    gboolean is_joined = own->when.length > 1;
    relations = without(relations, -1);
    for (int i = 0; i < relations.length && (relations.length > 1 || is_joined);) {
        RvRelations rest = without(relations, i);
        if (is_joined ? keeps_within(split, own, rest) : implies(split, rest, relations.at[i])) {
            relations = rest;
            continue;
        }
        for (int sign = -1; sign <= 1 && is_joined; sign++) {
            unsigned before = relations.at[i].signs;
            relations.at[i].signs = RV_SIGN_SET(sign);
            gboolean widens = !(before & RV_SIGN_SET(sign)) &&
                              (before | RV_SIGN_SET(sign)) != RV_ANY_SIGN &&
                              keeps_within(split, own, relations) &&
                              !are_disjoint(split, relations, (RvRelations){0});
            relations.at[i].signs = before | (widens ? RV_SIGN_SET(sign) : 0);
        }
        i++;
    }
    return relations;
}

RvRelations rv_relations_pruned(RvNames letters, RvRelations assumed, RvRelations relations)
{
    return loosened(&(Split){letters, &assumed, {0}}, &(RvCase){0}, relations);
}

static gboolean covers(const Split *split, RvRelations wide, RvRelations narrow)
{
    RV_EACH (relation, wide)
        if (!implies(split, narrow, *relation))
            return FALSE;
    return TRUE;
}

static void shorten(const Split *split, RvCase *own)
{
    RvAlternatives kept = {0};
    RV_EACH (alternative, own->when) {
        gboolean is_covered = FALSE;
        RV_EACH (earlier, kept)
            is_covered = is_covered || covers(split, *earlier, *alternative);
        if (!is_covered)
            rv_append(kept, loosened(split, own, *alternative));
    }
    own->when = kept;
}

RvCases rv_cases_split(RvNames letters, RvRelations *assumed, RvCaseWork work)
{
    Split split = {letters, assumed, {0}};
    RvAlternatives *pending = rv_new(RvAlternatives, 1);
    rv_append(*pending, {0});
    for (int i = 0, assumptions = assumed->length; i < pending->length; i++) {
        RvRegion *region = rv_region_new(letters, assumed, pending->at[i]);
        if (assumed->length > assumptions && rv_region_is_empty(region, NULL))
            continue;
        region->pending = pending;
        gpointer result = work.solve(region, work.data);
        region->pending = NULL;
        RvCase *same = NULL;
        RV_EACH (earlier, split.cases)
            same = !same && work.is_same && work.is_same(earlier->result, result) ? earlier : same;
        if (!same) {
            rv_append(split.cases, {.result = result, .region = region});
            same = &split.cases.at[split.cases.length - 1];
        }
        rv_append(same->when, region->when);
        if (split.cases.length > RV_MAX_CASES)
            rv_refuse_cases();
    }
    RV_EACH (each, split.cases)
        shorten(&split, each);
    return split.cases;
}
