/* Strict formulas, which leave nothing to the reader. They have only numbers, symbols, sums,
 * negations, products, fractions, powers, lists and matrices; a symbol applied to one argument; and
 * calls, which are named in languages.c and stand for everything else. A part that has no
 * counterpart becomes words. */
#pragma once

#include "core/formula/code.h"

/* The statements that a shown formula makes, or the values that it lists. */
RvFormulas rv_strict_statements(const RvFormula *formula, const RvContext *context);

/* One side of `statement`, or all of it if it has no sides. */
const RvFormula *rv_strict_operand(const RvFormula *operand, const RvFormula *statement,
                                   const RvContext *context);

/* What must all hold for a chain of relations, or a list of those, to hold. */
const RvFormula *rv_strict_condition(const RvFormula *condition, const RvFormula *statement,
                                     const RvContext *context);

const RvFormula *rv_strict_call(const char *name, RvFormulas arguments);
const RvFormula *rv_strict_nothing(void);

/* context.c */

gboolean rv_formula_is_symbol(const RvFormula *formula, const char *name);
gboolean rv_formula_mentions(const RvFormula *formula, const char *name);

/* Whether its value is a matrix with the entries written out. */
gboolean rv_formula_is_matrix(const RvFormula *formula);

gboolean rv_context_is_function(const RvContext *context, const char *name);
gboolean rv_context_has_function(const RvContext *context, const RvFormula *formula);

/* Whether the problem itself gave the name a meaning, which then overrides the usual one. */
gboolean rv_context_owns(const RvContext *context, const char *name);

/* Whether it is a symbol, perhaps applied, that stands for a matrix. */
gboolean rv_context_is_matrix(const RvContext *context, const RvFormula *formula);
