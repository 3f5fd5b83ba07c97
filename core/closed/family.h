/* A linear problem's solutions as expressions, and what is done with them whichever route found
 * them: tidying, fitting the conditions, checking and showing. */
#pragma once

#include "core/closed/sheet.h"
#include "core/symbolic/switches.h"

/* particular + Σ C·basis, where each has an expression for every unknown.
 * A step in one is u(x − a). */
typedef struct {
    RV_ARRAY(RvExprs) basis;
    RvExprs particular;
} RvFamily;

/* family.c */

/* Of a square matrix by rows, through its minors. */
const RvExpr *rv_expr_determinant(RvExprs entries, int side);

/* The solution of a square system, by Cramer's rule. */
RvExprs rv_cramer(RvExprs entries, RvExprs right, const RvExpr *determinant, const RvNum *near);

/* Simplifies, and drops what the constants absorb. FALSE if there was nothing to drop. */
gboolean rv_family_tidy(const RvSheet *sheet, RvFamily *family);

/* C1, C2, … or c1, c2, …, passing over names that the problem has taken. */
RvNames rv_family_name_constants(const RvProblem *problem, const RvFamily *family, char letter);

const RvExpr *rv_family_unknown(const RvFamily *family, int unknown, RvNames constants);

/* The same with its terms in that order. */
const RvFormula *rv_family_formula(const RvSheet *sheet, const RvFamily *family, int unknown,
                                   RvNames constants);
void rv_family_show(const RvSheet *sheet, const RvFamily *family, RvNames constants);

/* The places of its steps, rising. */
RvNums rv_family_breaks(const RvFamily *family);

/* fit.c */

typedef enum { RV_FIT_UNDECIDED, RV_FIT_IMPOSSIBLE, RV_FIT_DONE } RvFitting;

/* What must vanish for these expressions to meet a condition: its residue first, and then the
 * coefficients of what would have no limit there. None if that can't be decided. */
RvExprs rv_condition_demands(const RvSheet *sheet, const RvCondition *condition, RvExprs unknowns,
                             RvDomain interval);

/* Leaves the members of the family that meet the conditions of the sheet's problem. */
RvFitting rv_family_fit(const RvSheet *sheet, RvFamily *family, RvDomain interval);

/* polish.c */

/* Writes sin x cos 1 − cos x sin 1 as sin(x − 1), for the sheet's point 1, where that is shorter.
 */
void rv_family_join_waves(const RvSheet *sheet, RvFamily *family);

/* Writes x^(1/3) as −(−x)^(1/3) where x is negative, since other programs take the complex root. */
void rv_family_turn_radicands(const RvSheet *sheet, RvFamily *family);

/* check.c */

/* Where the equations are regular and the family is real and smooth between its steps. */
RvDomain rv_family_interval(const RvSheet *sheet, const RvFamily *family);

/* Substitutes the family into the equations, on each stretch between its steps, and the conditions.
 */
RvZero rv_family_check(const RvSheet *sheet, const RvFamily *family, RvDomain interval);
