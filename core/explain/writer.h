/* The notation that summaries and workings share: unknowns, equations, fractions and matrices as
 * formulas, in the problem's own names and the chosen style. */
#pragma once

#include "core/engine/laplace.h"
#include "core/engine/model.h"
#include "core/engine/readback.h"
#include "core/engine/resolvent.h"
#include "core/explain/steps.h"

enum {
    RV_SHOWN_DIGITS = 6,
    RV_LARGEST_SHOWN_MATRIX = 8,     /* larger ones are folded */
    RV_LARGEST_SHOWN_EXPONENTIAL = 4 /* e^(At) in closed form */
};

typedef struct {
    RvSteps *steps;
    const RvSolution *solution; /* or NULL */
    RvCalculus calculus;
    RvPrinting printing;
    int digits;
    const RvFormula *x, *xi, *s;
    RvPolys typed; /* factors that keep their scale, as 2x − 1 does */
} RvWriter;

RvWriter rv_writer_new(RvSteps *steps, const RvSolution *solution);

/* One that knows the problem's names, where the engine has no solution. */
RvWriter rv_writer_for_names(RvSteps *steps, const RvProblem *problem);

/* The writer for the same problem with every constant rounded. */
RvWriter rv_writer_rounded(const RvWriter *w);

/* The first of these letters that the problem has not taken. */
const RvFormula *rv_write_letter(const RvWriter *w, const char *letters);

/* The name of a companion or system matrix: A, unless the text means something else by it. */
const RvFormula *rv_write_system_name(const RvWriter *w, const RvMatrix *a);

const RvFormula *rv_write_number(const RvWriter *w, const RvNum *x);
const RvFormula *rv_write_poly(const RvWriter *w, const RvPoly *p); /* in ξ */
const RvFormula *rv_write_poly_in(const RvWriter *w, const RvPoly *p, const RvFormula *x,
                                  gboolean rising);
const RvFormula *rv_write_matrix(const RvWriter *w, const RvMatrix *a);
const RvFormula *rv_write_signal(const RvWriter *w, const RvSignal *y);

const RvFormula *rv_write_column(const RvWriter *w, RvSignals entries);

/* The roots of a monic quadratic, as a ± b. */
const RvFormula *rv_write_root_pair(const RvWriter *w, const RvPoly *q);
const RvFormula *rv_write_plus_minus(const RvNum *centre, const RvNum *spread, int digits);

/* Some numbers between commas, folded if they are many. */
const RvFormula *rv_write_numbers(const RvWriter *w, RvNums numbers, gboolean go_on);

/* A long list with dots for its middle. */
RvFormulas rv_fold(RvFormulas items, const char *dots);

/* A matrix of formulas with dots for the middle of a large one; `entry` is asked only for the rest.
 */
const RvFormula *rv_write_grid(int rows, int columns,
                               const RvFormula *(*entry)(int i, int j, gconstpointer data),
                               gconstpointer data);

/* A sequence's term at any index, bracketed as the user did; a function's value at a point. */
const RvFormula *rv_write_at(const RvWriter *w, const char *name, const RvFormula *index);

/* ξᵏ of an unknown: y″ or a(n + 2); and the same at the start: y″(0) or a(2). */
const RvFormula *rv_write_image(const RvWriter *w, const char *name, int k);
const RvFormula *rv_write_initial(const RvWriter *w, const char *name, int k);

/* y_p for the unknown y: as a name, and as a function or a term. */
const char *rv_indexed_name(const char *name, const char *index);
const RvFormula *rv_write_part(const RvWriter *w, const char *name, const char *index);

/* p(ξ) applied to the unknown, term by term; and to a sequence so many places back. */
const RvFormula *rv_write_applied(const RvWriter *w, const RvPoly *p, const char *name);
const RvFormula *rv_write_shifted(const RvWriter *w, const RvPoly *p, const char *name, int back);
const RvFormula *rv_write_equation(const RvWriter *w, const RvPoly *p, const char *name,
                                   const RvSignal *f);

/* A row of P(ξ) y = f, in the solution's unknowns. */
const RvFormula *rv_write_row(const RvWriter *w, const RvPolyMatrix *p, RvSignals f, int row);

const RvFormula *rv_write_condition(const RvWriter *w, const RvCondition *condition);

/* A monic factor as it is shown: as it was typed, or else for a generating function with constant
 * term 1. */
const RvPoly *rv_factor_as_shown(const RvWriter *w, const RvPoly *base, gboolean generating);

/* The factors in `x`, each with its tag. */
const RvFormula *rv_write_factors(const RvWriter *w, RvFactors factors, const RvFormula *x);

/* Fractions in s. A generating function's go by rising powers, over factors such as 1 − 2s. */
const RvFormula *rv_write_fraction(const RvWriter *w, const RvFraction *fraction,
                                   gboolean generating);
const RvFormula *rv_write_fractions(const RvWriter *w, RvFractions f, gboolean generating);

/* Split fractions as one, over a factored denominator. */
const RvFormula *rv_write_combined(const RvWriter *w, RvFractions f, gboolean generating);

/* A transform in s with its delays, combined or in partial fractions. */
const RvFormula *rv_write_transform(const RvWriter *w, RvTransform transform,
                                    gboolean in_fractions);

/* Y(s) for the unknown y; L{y} or G{y} if Y means something else. */
const RvFormula *rv_write_transform_name(const RvWriter *w, const char *name);

/* e^(At) or Aⁿ: the name, and the matrix in closed form. */
const RvFormula *rv_write_propagator_name(const RvWriter *w, const RvFormula *a,
                                          const RvFormula *x);
const RvFormula *rv_write_propagator(const RvWriter *w, const RvResolvent *resolvent);

/* elimination.c: adds to the latest step some numbered linear equations, how they are solved by
 * substitution, and the values found, in terms of any unknowns that stay free. A row is exact, and
 * holds the unknowns' coefficients and then the right side: a coefficient for each of `letters`,
 * and a number. FALSE if there is no solution whatever the letters are. */
gboolean rv_show_elimination(const RvWriter *w, RvFormulas unknowns, const RvMatrix *rows,
                             RvFormulas letters);

/* readable.c */

/* Shows name = exact, after name ≈ decimals where the exact form is long or a sum over roots. */
typedef const RvFormula *(*RvWriteFunction)(const RvWriter *w, gconstpointer data);
void rv_show_readably(const RvWriter *w, const RvFormula *name, RvWriteFunction write,
                      gconstpointer data);

void rv_show_signal(const RvWriter *w, const RvFormula *name, const RvSignal *y);

/* Shows each unknown's closed form. */
void rv_show_solution(const RvWriter *w);

/* Someone who types 0.4 wants 0.4 back, not 2/5. This copies a formula into the current arena with
 * each fraction that is exactly a short decimal written as one. */
gboolean rv_problem_has_decimals(const RvProblem *problem);
const RvFormula *rv_formula_in_decimals(const RvFormula *formula);

/* A formula as text for a sentence, in decimals if the problem is. */
const char *rv_write_words(const RvWriter *w, const RvFormula *formula);
