/* Expressions that are linear in the unknowns, and the evaluation of syntax trees to them. */
#pragma once

#include "core/language/problem.h"
#include "core/language/syntax.h"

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

typedef struct {
    const RvNode *node;
    RvValue value; /* once it has been needed */
    gboolean in_progress, is_used;
} RvDefinition;

/* A hidden unknown that is the running sum of `summand`. */
typedef struct {
    int unknown;
    RvLinear summand;
} RvRunningSum;

/* What evaluation reads and adds to. */
typedef struct {
    RvScope *scope;
    RvProblem *problem;
    GHashTable *definitions; /* a name → RvDefinition */
    GHashTable *lengths;     /* a vector unknown → its length */
    RV_ARRAY(RvRunningSum) running_sums;
    gboolean allows_symbols;
    int depth;
} RvReader;

RvLinear rv_linear_known(RvForcing known);
RvLinear rv_linear_atom(RvCalculus calculus, RvAtom atom);
RvLinear rv_linear_add(RvLinear a, RvLinear b);
RvLinear rv_linear_sub(RvLinear a, RvLinear b);
RvLinear rv_linear_scale(RvLinear a, RvForcing factor);
RvLinear rv_linear_advance(RvLinear a, int order); /* ξ^order a */

/* a·b, where a may be an operator. Refuses a product of unknowns. */
RvLinear rv_linear_mul(RvLinear a, RvLinear b);

const RvAtom *rv_linear_find(RvLinear a, RvAtomKind kind);
G_NORETURN void rv_refuse_nonlinear(const char *what);

RvValue rv_evaluate(RvReader *reader, const RvNode *node);

/* A name's definition, marked as used. Refuses one that is itself being evaluated. */
RvDefinition *rv_reader_use_definition(RvReader *reader, const RvNode *node);

/* Counts one more level. Definitions that use one another nest beyond what the parser saw. */
void rv_reader_descend(RvReader *reader, const RvNode *node);
RvValue rv_evaluate_difference(RvReader *reader, const RvNode *relation); /* left − right */
RvForcing rv_evaluate_known(RvReader *reader, const RvNode *node);
const RvNum *rv_evaluate_constant(RvReader *reader, const RvNode *node);
const RvNum *rv_evaluate_real(RvReader *reader, const RvNode *node);
const RvMatrix *rv_evaluate_matrix(RvReader *reader, const RvNode *node);

/* calls.c */
RvForcing rv_evaluate_call(RvReader *reader, const RvNode *node);
RvForcing rv_evaluate_piecewise(RvReader *reader, const RvNode *node);

/* equations.c: the problem's unknowns, equations and conditions from its statements. */
typedef struct {
    const RvNode *node;
    int line;
    gboolean is_range; /* it follows "for" */
} RvClause;

typedef RV_ARRAY(RvClause) RvClauses;

void rv_read_equations(RvReader *reader, RvClauses clauses);

/* calculator.c: what a text with no equation asks. */
void rv_read_expressions(RvReader *reader, RvNodes expressions);
