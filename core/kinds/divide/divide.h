/* Divide and conquer: T(n) = Σ weight · T(part of n) + f(n). */
#pragma once

#include "core/kinds/recurrence/family.h"

typedef struct {
    const RvExpr *weight, *index;
    const RvNum *share; /* the limit of index/n, between 0 and 1 */
} RvPortion;

typedef struct {
    const RvProblem *problem;
    RV_ARRAY(RvPortion) portions;
    const RvExpr *forcing;

    /* Its base cases run from `lowest` to just before `first`, from where the recurrence holds. */
    long lowest, start, first;
    gboolean is_bare; /* an index may not be whole. It is rounded down, but not below `start` */
    RvCombinations base;
    RvTermFamily family;
    RvMemo closed, growth;
} RvDivide;

/* terms.c */

/* NULL unless some index is no shift of the variable. */
RvDivide *rv_divide_read(const RvProblem *problem);

/* Finds the base cases. */
void rv_divide_settle(RvDivide *d);

/* The index that a portion stands for at n. */
const RvNum *rv_divide_index(const RvDivide *d, const RvPortion *portion, const RvNum *n);

/* T(n) in the constants, for a whole n ≥ lowest. `known` is from rv_divide_table(), and keeps the
 * terms on the way, so it must be as old as the current arena. */
RvCombination rv_divide_term(const RvDivide *d, const RvNum *n, GHashTable *known);
GHashTable *rv_divide_table(void);

/* powers.c */

/* With n = unit·bᵏ and t(k) = T(n), Σ p[i](k) t(k − order + i) = f(k). */
typedef struct {
    long b, unit, from; /* the formula holds for k ≥ from */
    RvExprs p;
    const RvExpr *f;
    RvStages stages;
    RvExprs terms; /* of the formula in n, the largest first */
    gboolean is_proved;
    const RvExpr *everywhere; /* a formula for every n from the first of those on; or NULL */
} RvPowers;

const RvPowers *rv_divide_powers(const RvSolved *solved); /* or NULL */

const RvNum *rv_powers_index(const RvPowers *powers, long k); /* unit·bᵏ */

/* log to the base b of x > 0: a rational if it is one. */
const RvExpr *rv_exponent_of(const RvNum *x, const RvNum *b);

/* divide.c: a sentence on where the formula holds. */
const char *rv_powers_describe(const RvDivide *d, const RvPowers *powers);

/* member.c */
const RvMember *rv_divide_member(const RvSolved *solved, RvPurpose purpose);

/* growth.c */

typedef struct {
    const RvFormula *order; /* g with T = Θ(g), or NULL if that is not shown */
    const char *reason;
    RvFormulas formulas;    /* that the reason speaks of */
    gboolean is_rounded;    /* the exponent is a decimal */
    const RvFormula *shown; /* the order, with a letter for such an exponent */
} RvGrowth;

const RvGrowth *rv_divide_growth(const RvSolved *solved);

/* f with each floor and ceiling as its argument. With a `slack`, that stands for the fractional
 * part that they take off or add. */
const RvExpr *rv_expr_unrounded(const RvExpr *f, const RvExpr *slack);
