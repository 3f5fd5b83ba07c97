/* One proposal on trial. Each test adds what it finds wrong. */
#pragma once

#include "core/closed/family.h"
#include "core/kinds/kind.h"

/* From the mildest. */
typedef enum { RV_RIGHT, RV_UNDECIDED, RV_PARTIAL, RV_WRONG } RvVerdict;

typedef struct {
    const RvSolved *solved;
    const RvProblem *problem;
    const RvProposal *proposal;
    RvSheet sheet;
    RvExprs unknowns;
    RvNums points; /* inside its range, where its constants are told apart */

    RvVerdict verdict;
    gboolean satisfies;  /* the equations and the conditions */
    RvNames findings;    /* sentences */
    RvFormulas evidence; /* that they speak of */
    const char *proviso; /* a sentence on how far a test went */
} RvHearing;

/* verdict.c */

/* Those after them define running sums. */
int rv_count_typed_equations(const RvProblem *problem);

/* `evidence` may be NULL. A sentence is said once. */
void rv_hearing_find(RvHearing *hearing, RvVerdict verdict, const char *sentence,
                     const RvFormula *evidence);

/* The left side of an equation less its right is `residual`; `where` may be NULL. */
void rv_hearing_find_residual(RvHearing *hearing, const RvExpr *equation, const RvFormula *residual,
                              const RvFormula *where);

/* `value` is what the proposal gives the condition's left side, or NULL for nothing finite. */
void rv_hearing_test_condition(RvHearing *hearing, const RvCondition *condition,
                               const RvExpr *value);

/* functions.c and sequences.c: the equations and the conditions. They set `points`. */
void rv_try_function(RvHearing *hearing);
void rv_try_sequence(RvHearing *hearing);

/* whole.c: whether a proposal that passed those gives every solution. */
void rv_try_family(RvHearing *hearing);
