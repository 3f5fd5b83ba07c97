/* Reading a problem's syntax trees: their evaluation to linear expressions, and from those the
 * problem. Whatever has no meaning is refused, with the node's span. */
#pragma once

#include "core/language/linear.h"
#include "core/language/problem.h"
#include "core/language/syntax.h"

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
    gboolean allows_symbols; /* while a condition is read */
    int depth;
} RvReader;

/* evaluate.c */

RvForcing rv_reader_constant(const RvReader *reader, const RvNum *x);
RvLinear rv_reader_atom(const RvReader *reader, RvAtomKind kind, int index, int order,
                        const RvNode *node);

/* Counts one more level. Definitions that use one another nest beyond what the parser saw. */
void rv_reader_descend(RvReader *reader, const RvNode *node);

RvValue rv_evaluate(RvReader *reader, const RvNode *node);
RvValue rv_evaluate_difference(RvReader *reader, const RvNode *relation); /* left − right */

/* These refuse a node that is not of their kind. A known function holds no unknown. */
RvForcing rv_evaluate_known(RvReader *reader, const RvNode *node);
const RvNum *rv_evaluate_constant(RvReader *reader, const RvNode *node);
const RvNum *rv_evaluate_real(RvReader *reader, const RvNode *node);
const RvMatrix *rv_evaluate_matrix(RvReader *reader, const RvNode *node);

/* bindings.c */

RvValue rv_evaluate_name(RvReader *reader, const RvNode *node);

/* A name's definition, marked as used. Refuses one that is itself being evaluated. */
RvDefinition *rv_reader_use_definition(RvReader *reader, const RvNode *node);

/* Whether a condition's node, such as a², is not linear in the names without values. */
gboolean rv_reader_is_nonlinear_in_symbols(const RvReader *reader, const RvNode *node);

/* Such a node, or such a name, as one of the problem's symbols. */
RvValue rv_evaluate_symbol(RvReader *reader, const RvNode *node);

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
