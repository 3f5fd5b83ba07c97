/* Expressions that are linear in the unknowns, and matrices of them. */
#pragma once

#include "core/base/fault.h"
#include "core/language/forcing.h"

typedef enum {
    RV_ATOM_OF_UNKNOWN, /* ξ^order of an unknown */
    RV_ATOM_AT_POINT,   /* the same at one point */
    RV_ATOM_OF_SYMBOL,  /* a name without a value, in a condition */
    RV_ATOM_OF_NOTHING, /* ξ^order itself, waiting for an operand */
} RvAtomKind;

typedef struct {
    RvAtomKind kind;
    int index; /* of the unknown or the symbol */
    int order;
    const RvNum *point;
    RvForcing coefficient; /* may be zero: the term was typed, and so counts for the range */
    RvSpan span;
} RvAtom;

typedef struct {
    RvForcing known;
    RV_ARRAY(RvAtom) atoms;
} RvLinear;

/* A matrix of them. A scalar is 1 × 1. */
typedef struct {
    int rows, columns;
    RvLinear *entries;
} RvValue;

RvLinear rv_linear_known(RvForcing known);
RvLinear rv_linear_atom(RvCalculus calculus, RvAtom atom);
RvLinear rv_linear_add(RvLinear a, RvLinear b);
RvLinear rv_linear_sub(RvLinear a, RvLinear b);
RvLinear rv_linear_scale(RvLinear a, RvForcing factor);
RvLinear rv_linear_advance(RvLinear a, int order); /* ξ^order a */

/* a·b, where a may be an operator. Refuses a product of unknowns. */
RvLinear rv_linear_mul(RvLinear a, RvLinear b);

/* Its first atom of this kind, or NULL. */
const RvAtom *rv_linear_find(RvLinear a, RvAtomKind kind);
G_NORETURN void rv_refuse_nonlinear(const char *what);

/* value.c. Sizes that don't fit are refused. */

RvValue rv_value_new(int rows, int columns);
RvValue rv_value_scalar(RvLinear a);
RvValue rv_value_known(RvForcing f);
int rv_value_size(RvValue value);
int rv_value_lowest_order(RvValue rows); /* of any atom; G_MAXINT if there is none */

/* Entry by entry. A row may stand for a column, and 0 for a zero vector. */
RvValue rv_value_combine(RvValue a, RvValue b, RvLinear (*operation)(RvLinear, RvLinear));
RvValue rv_value_mul(RvValue a, RvValue b);
RvValue rv_value_advance(RvValue a, int order);
