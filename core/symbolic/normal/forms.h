/* Other ways to write an expression, and which is the shorter. */
#pragma once

#include "core/symbolic/expr.h"

/* About how much there is to read. */
int rv_expr_length(const RvExpr *f);

/* The shorter, or the first of equals. Either may be NULL. */
const RvExpr *rv_expr_shorter(const RvExpr *a, const RvExpr *b);

/* TRUE for just one of f and −f, where they are real and not 0. */
gboolean rv_expr_looks_negative(const RvExpr *f);

/* A call with the sign of its argument taken out, if the function is odd or even. */
const RvExpr *rv_expr_call_by_parity(RvFunction function, const RvExpr *x);

/* What `rule` gives, or NULL if it refuses. */
const RvExpr *rv_expr_attempt(const RvExpr *(*rule)(const RvExpr *, gpointer), const RvExpr *f,
                              gpointer data);

/* spread.c */

/* As rv_expr_expand(), but it refuses at once if that would be long. */
const RvExpr *rv_expr_multiply_out(const RvExpr *f);

/* f multiplied out, with products and powers of sines and cosines as sums of them. */
const RvExpr *rv_expr_linearise_waves(const RvExpr *f);

/* join.c */

/* A product with its like powers joined where that is shorter, as in √(1 − t²). */
const RvExpr *rv_expr_join_powers(const RvExpr *f);

/* A product with its exponential taken into a sum of them, if that is shorter. */
const RvExpr *rv_expr_with_exponential_inside(const RvExpr *f);

/* A product with its minus sign taken into a difference, if that is shorter. */
const RvExpr *rv_expr_with_sign_inside(const RvExpr *f);

/* A sum with its like logarithms joined where that is shorter; `tidy` is applied to the new ones.
 */
const RvExpr *rv_expr_join_logarithms(const RvExpr *f,
                                      const RvExpr *(*tidy)(const RvExpr *, gpointer),
                                      gpointer data);

/* A sum with each pair c eˣ ± c e⁻ˣ as 2c cosh x or 2c sinh x; for `only_halves`, where c has an
 * even denominator. */
const RvExpr *rv_expr_join_exponentials(const RvExpr *f, gboolean only_halves);

/* tidy.c: √(4x) as 2√x; and e^(k ln x) as xᵏ, |g| by g's sign, and the like. */
const RvExpr *rv_expr_tidy_power(const RvExpr *f);
const RvExpr *rv_expr_tidy_call(const RvExpr *f, const RvNum *near);
