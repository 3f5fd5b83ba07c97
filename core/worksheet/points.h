/* The values of printed formulas, for the checks of keys. A check returns only if it has passed:
 * these refuse what differs, and what can't be evaluated. */
#pragma once

#include "core/algebra/number.h"
#include "core/worksheet/worksheet.h"

/* Refuses the key unless this holds. */
void rv_key_require(gboolean holds);

/* Refuses it unless the difference is a narrow ball around 0. */
void rv_key_require_equal(const RvNum *x, const RvNum *y);

/* The same for estimates, which need agree only to so many bits. */
void rv_key_require_near(const RvNum *x, const RvNum *y, int bits);

/* The F of ℒ⁻¹{F}, of F(s) = F and of ℒ{f} = F. */
const RvFormula *rv_key_subject(const RvFormula *f);

/* That of a step's first formula, which must not be rounded. */
const RvFormula *rv_key_result(const RvStep *step);

/* The items of a list; anything else is its only one. */
RvFormulas rv_key_items(const RvFormula *const *f);

/* f with the question's letters given the `set`-th of RV_KEY_LETTER_SETS sets of values. */
enum { RV_KEY_LETTER_SETS = 2 };
const RvFormula *rv_key_without_letters(const RvQuestion *question, const RvFormula *f, int set);

/* f as it could be typed. */
const char *rv_key_typed(const RvFormula *f);

/* The value of a formula in at most one variable; with no point, of a constant. */
const RvNum *rv_key_value(const RvFormula *f, const RvNum *point);
