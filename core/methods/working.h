/* The pieces of working that several methods and kinds show. The files are in working/. */
#pragma once

#include "core/explain/writer.h"

struct RvClosed;

/* verdict.c: the closed form, or why there is none. */
void rv_explain_verdict(const RvWriter *w);

/* The same with its integrals carried out or in sinh and cosh, and with `in_full` how that follows
 * from the general solution. FALSE, having written nothing, if no such form is found. */
gboolean rv_explain_closing(const RvWriter *w, gboolean in_full);

/* The same in full, only if there are integrals; and the step that states such a form. */
gboolean rv_explain_integrals(const RvWriter *w);
void rv_show_closed(const RvWriter *w, const struct RvClosed *closed);

/* The sentence that says why a solution that swells is in decimals. */
const char *rv_swelling_remark(void);

/* reduction.c: what comes before any method; nothing for one equation in one unknown. */
void rv_explain_reduction(RvSteps *steps, const RvSolution *solution);
void rv_explain_cramer(RvSteps *steps, const RvSolution *solution); /* the whole, if it swells */
void rv_explain_euclid(const RvWriter *w, RvPolyMatrix operators, const RvReduction *reduction);
const RvFormula *rv_write_bezout(const RvWriter *w, RvPolyMatrix operators,
                                 const RvReduction *reduction);
void rv_show_single_equations(const RvWriter *w);

/* fitting.c: whether the conditions state the starting values, so that a working may begin there;
 * and the problem's conditions solved for the constants of the writer's general solution. */
gboolean rv_starting_values_are_given(const RvSolution *solution);
void rv_explain_fitting(const RvWriter *general, const RvProblem *problem);

/* starting.c */

/* Whether the working should keep the starting values as letters. */
gboolean rv_start_is_open(const RvSolution *solution, const RvModel *model);

/* For a free state: how many entries each unknown has, their names at the start, and the general
 * solution that has those for its constants. */
RvInts rv_state_orders(const RvSolution *solution);
RvFormulas rv_write_starting_letters(const RvWriter *w);
const RvSolution *rv_general_by_starting_values(const RvWriter *w, const RvModel *model);

/* The last steps: from that solution, or from the writer's own general one, to the answer. */
void rv_explain_in_starting_values(const RvWriter *w, const RvModel *model, const char *sentence);
void rv_explain_ending(const RvWriter *general, const RvSolution *solution);

/* Whether two general solutions' constants pick the same members. */
gboolean rv_constants_agree(const RvSolution *own, const RvSolution *answer);

/* convolving.c */

/* The integral or sum, from the start, of what `body` makes of the time since and the time. */
const RvFormula *rv_write_convolution(const RvWriter *w,
                                      const RvFormula *(*body)(const RvFormula *lag,
                                                               const RvFormula *at,
                                                               gconstpointer data),
                                      gconstpointer data);

/* How the kernels, which are about 0, convolved with the forcings add up to `result`. */
void rv_explain_convolution(const RvWriter *w, RvSignals kernels, RvSignals forcing,
                            const RvFormula *name, const RvSignal *result);

/* fractions.c and table.c: how each coefficient of these split fractions is found, and the table
 * rows that read them back. */
void rv_explain_splitting(const RvWriter *w, const RvFormula *name, RvFractions f,
                          gboolean generating);
void rv_explain_table(const RvWriter *w, RvFractions f, gboolean generating);

/* matrix.c */

/* The usual letters of a Jordan form and its basis, each with one to use if that is taken. */
#define RV_JORDAN "JD"
#define RV_JORDAN_BASIS "PS"
#define RV_VANDERMONDE "VU"

/* Returns the Jordan form with the basis that was shown. */
const RvJordan *rv_explain_matrix(const RvWriter *w, const RvFormula *name,
                                  const RvResolvent *resolvent, gboolean in_full);

void rv_explain_propagators(const RvWriter *w, const RvFormula *name, const RvResolvent *resolvent,
                            gboolean in_full);
void rv_show_matrix(const RvWriter *w, const char *name, const RvMatrix *a);

/* propagator.c: e^(At) or Aⁿ, with its long parts named where it would be too wide to read. */
void rv_show_propagator(const RvWriter *w, const RvFormula *name, const RvResolvent *resolvent);

/* iwasaki.c, for a matrix that is similar to the companion matrix named `c`. */
const RvMatrix *rv_explain_vandermonde(const RvWriter *w, const RvJordan *jordan, const char *c);
void rv_explain_mode_derivatives(const RvWriter *w, const RvJordan *jordan);

/* state.c: the state vector and its matrix, or FALSE if there is no state; and how the
 * propagator then gives the solution. */
gboolean rv_explain_state(const RvWriter *w, const RvModel *model);
void rv_explain_system(const RvWriter *w, const RvModel *model); /* with no starting state */
const char *rv_state_letter(const RvWriter *w);
void rv_explain_propagation(const RvWriter *w, const RvModel *model, const RvResolvent *resolvent);

/* The whole working by the state vector, for Aⁿ and for e^(At). */
void rv_explain_companion(RvSteps *steps, const RvSolution *solution, const RvModel *model);

/* premise.c: how the methods open and close. */

/* Says which member of a family, and which unknown of a system, the working follows. Returns that
 * unknown, or NULL after saying that its equation gives it outright. */
const RvScalarModel *rv_explain_premise(const RvWriter *w, const RvModel *model);

/* The equation alone, for a working that keeps the starting values as letters. */
const RvScalarModel *rv_explain_open_premise(const RvWriter *w, const RvModel *model);

/* The member that a working in numbers follows: the one that the text's constants pick, or else
 * one with plain starting values. */
const RvModel *rv_model_to_follow(const RvSolution *solution);

/* The starting values that between them fix the free constants, as k·shown + unknown for ξᵏ of an
 * unknown. None if they can't be told. */
RvInts rv_free_starting_values(const RvSolution *solution);

/* A sentence, after a space, on the member followed; "" if the solution is unique. */
const char *rv_describe_member(const RvWriter *w);

/* Arithmetic shown undone: a·b even where one is 0 or 1, and the sum of such products. */
const RvFormula *rv_write_product(const RvWriter *w, const RvNum *a, const RvNum *b);
const RvFormula *rv_write_arithmetic(RvFormulas products);

/* name = value, or name ≈ value if that has been rounded. */
const RvFormula *rv_write_equality(const RvFormula *name, const RvFormula *value);

const RvFormula *rv_write_starting_values(const RvWriter *w, const RvScalarModel *scalar);
