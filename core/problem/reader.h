/* Reading a problem's syntax trees: their evaluation to expressions, and from those the problem.
 * Whatever has no meaning is refused, with the node's span. */
#pragma once

#include "core/notation/syntax.h"
#include "core/problem/problem.h"
#include "core/problem/value.h"

typedef struct {
    const RvNode *node;
    RvValue value; /* once it has been needed */
    gboolean in_progress, is_used;
} RvDefinition;

/* A hidden unknown that is the running sum of `summand`. */
typedef struct {
    RvValue sum, summand;
} RvRunningSum;

/* What evaluation reads and adds to. */
typedef struct {
    RvScope *scope;
    RvProblem *problem;
    GHashTable *definitions; /* a name → RvDefinition */
    GHashTable *lengths;     /* a vector unknown → its length */
    RV_ARRAY(RvRunningSum) running_sums;
    RvLettering lettering;
    RvNames met;             /* the letters, tried or not, that have been evaluated */
    RvNames vouched;         /* the names in the assumptions */
    gboolean allows_letters; /* in a problem in letters, and while a condition is read */
    gboolean is_in_condition;
    gboolean allows_sequences; /* where braces are Brand's */
    int depth;
} RvReader;

/* evaluate.c */

RvValue rv_evaluate(RvReader *reader, const RvNode *node);
RvValue rv_evaluate_difference(RvReader *reader, const RvNode *relation); /* left − right */

/* These refuse a node that is not of their kind. An argument is a scalar whose braces only group.
 */
RvValue rv_evaluate_argument(RvReader *reader, const RvNode *node);
const RvExpr *rv_evaluate_scalar(RvReader *reader, const RvNode *node);
const RvNum *rv_evaluate_constant(RvReader *reader, const RvNode *node);
const RvNum *rv_evaluate_real(RvReader *reader, const RvNode *node);
const RvMatrix *rv_evaluate_matrix(RvReader *reader, const RvNode *node);

/* 1 if the node is ∞, −1 if it is −∞, and otherwise 0. */
int rv_reader_infinity(const RvReader *reader, const RvNode *node);

/* Notes the node's names as ones that stand in a sequence's index. */
void rv_reader_list_indices(RvReader *reader, const RvNode *node);

/* bindings.c */

RvValue rv_evaluate_name(RvReader *reader, const RvNode *node);
RvValue rv_reader_unknown(const RvReader *reader, int index, const RvNode *node);
G_NORETURN void rv_reader_refuse_valueless(const RvReader *reader, const char *name, RvSpan span);

/* The value that the lettering gives a letter; or NULL. */
const RvNum *rv_reader_tried(const RvReader *reader, const char *spelling);

/* Whether the name is kept as a letter, though the text gives it a value. */
gboolean rv_reader_frees(const RvReader *reader, const char *name);

/* letters.c */

/* Makes E and I letters, where the lettering says so. */
void rv_reader_free_constants(RvReader *reader, RvStatements statements);

/* Refuses a name that is more likely a slip or a word than a letter. */
void rv_reader_vet_letter(const RvReader *reader, const RvNode *name);

/* Fills in the problem's letters, or the parameters that stand for those that were tried. */
void rv_reader_list_letters(RvReader *reader, RvStatements statements);

/* calls.c */

RvValue rv_evaluate_call(RvReader *reader, const RvNode *node);
RvValue rv_evaluate_piecewise(RvReader *reader, const RvNode *node);

/* braces.c */

/* Whether the tree holds one of Brand's sequences, and not only the braces that LaTeX needs. */
gboolean rv_node_holds_sequence(const RvNode *node);

/* The sequence, or the σ, δ or ∇, that the node is; or NULL. */
const RvExpr *rv_evaluate_sequence(RvReader *reader, const RvNode *node);

/* Listed numbers, which may end in dots. */
RvNums rv_evaluate_terms(RvReader *reader, RvNodes nodes);

/* conditions.c: the statement `left − right = 0` as one of the problem's conditions. */

RvCondition *rv_reader_add_condition(RvReader *reader, const RvExpr *difference, RvSpan span);

/* equations.c: the problem's unknowns, equations and conditions from its statements. */

typedef struct {
    const RvNode *node;
    int line;
    gboolean is_range; /* it follows "for" */
} RvClause;

typedef RV_ARRAY(RvClause) RvClauses;

void rv_read_equations(RvReader *reader, RvClauses clauses);

/* assumptions.c */

/* Takes the inequalities between constants out of the clauses, and with them the names of
 * m, c, k > 0 out of the expressions. `statements` are all of them, in order. */
RvNodes rv_assumptions_detach(RvReader *reader, RvNodes statements, RvClauses *clauses,
                              RvNodes *expressions);

/* Once the letters and the parameters are known. */
void rv_read_assumptions(RvReader *reader, RvNodes relations);

/* subject.c: what a text with no equation asks. */

void rv_read_expressions(RvReader *reader, RvNodes expressions);

/* Passes over the s > 0 beside a formula, and refuses any other bound on its variable. */
void rv_read_half_line(const RvReader *reader, const RvNode *clause);

/* The formula with what is asked of it, as in ℒ{f}. */
const RvFormula *rv_request_formula(const RvProblem *problem, const RvFormula *formula);

/* calculus.c: an integral, a sum, a convolution or a periodic function; or no entries. */

RvValue rv_evaluate_calculus(RvReader *reader, const RvNode *call);
