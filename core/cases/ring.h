/* Constants in letters, as quotients. Generator 0 is ξ, which the variable stands for in
 * expressions. The letters follow, and then whatever else is met, such as π, √(4mk − c²) or sin ωL.
 * Unlike the kernels of a normal form, these keep their numbers, so quotients can be kept. */
#pragma once

#include "core/algebra/quotient.h"
#include "core/symbolic/expr.h"

enum { RV_XI = 0 };

typedef struct {
    const RvExpr *expr;       /* in the letters alone */
    const RvExpr *shown;      /* the same with abbreviations */
    const RvQuotient *square; /* in earlier generators; or NULL */
} RvAtom;

/* A name for a part of an answer, as in "where γ = c/2m". */
typedef struct {
    const RvExpr *symbol;
    const RvExpr *meaning;           /* may hold earlier ones */
    const RvQuotient *cosine, *sine; /* of an angle; or NULL */
    const RvFormula *pair;           /* a definition of it and its partner at once; or NULL */
} RvAbbreviation;

typedef RV_ARRAY(RvAbbreviation) RvAbbreviations;

/* A polynomial as it has been written, which takes a search. */
typedef struct {
    const RvQuotient *q;
    int key; /* for the way */
    const RvExpr *f;
} RvRingWriting;

typedef struct {
    RvNames letters;
    RvAtom atoms[RV_GENERATORS];
    int length;
    RvAbbreviations abbreviations;
    RV_ARRAY(RvRingWriting) written;
} RvRing;

/* ring.c */

RvRing *rv_ring_new(RvNames letters);

const RvQuotient *rv_ring_read(RvRing *ring, const RvExpr *f);

/* The generator that stands for exactly this expression, which is added if it is new. */
int rv_ring_adjoin(RvRing *ring, const RvExpr *f);

/* q with every square that is known put in. */
const RvQuotient *rv_ring_reduce(const RvRing *ring, const RvQuotient *q);

/* One of the square roots of a q that is not negative: what is a square in it comes out, whatever
 * its sign. */
const RvQuotient *rv_ring_either_root(RvRing *ring, const RvQuotient *q);

/* q with i turned into −i. */
const RvQuotient *rv_ring_conjugate(const RvRing *ring, const RvQuotient *q);

/* f with its abbreviations spelt out. */
const RvExpr *rv_ring_spell_out(const RvRing *ring, const RvExpr *f);

/* ring-write.c: factored, in the shortest form found. */

const RvExpr *rv_ring_write(RvRing *ring, const RvQuotient *q);
const RvExpr *rv_ring_show(RvRing *ring, const RvQuotient *q); /* with abbreviations */

/* A polynomial in ξ, by its powers. */
const RvExpr *rv_ring_show_by_powers(RvRing *ring, const RvQuotient *p);
