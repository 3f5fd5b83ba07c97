/* The kinds of problem in letters. Their answers are words and formulas; values come from the same
 * text with its letters tried at some (problem/trial.h). */
#pragma once

#include "core/kinds/kind.h"
#include "core/letters/work.h"

/* Cases, with what they were found under. */
typedef struct {
    const RvProblem *problem;
    RvRelations assumed;
    RvCases cases; /* of RvLetterAnswer */
} RvLetterResult;

/* results.c */

RvLetterResult *rv_letter_result_new(const RvProblem *problem);

/* "Taking m ≠ 0." for what is assumed beyond the text; or NULL. */
const char *rv_letter_result_proviso(const RvLetterResult *result);

/* Begins a case's step: with its name and condition if there are several, and else under `title`.
 */
void rv_letter_begin_case(RvSteps *steps, const RvLetterResult *result, const RvCase *each,
                          const char *title, const char *sentence);

/* A step for each case's solution. */
void rv_letter_show_solutions(RvSteps *steps, const RvLetterResult *result);
void rv_letter_show_answer(RvSteps *steps, const RvLetterAnswer *answer);

/* The step with the work's characteristic polynomial and its factors. */
void rv_letter_show_characteristic(RvSteps *steps, RvLetterWork *w);

/* Each case's own steps, after those that all begin with. */
void rv_letter_show_steps(RvSteps *steps, const RvLetterResult *result);

/* json.c */

void rv_letter_json_formula(JsonBuilder *json, const RvProblem *problem, const RvFormula *formula);
void rv_letter_json_expr(JsonBuilder *json, const RvLetterWork *w, const RvExpr *f);

/* "letters", "assumptions" and "cases". `write` adds an answer's keys: to each case, and for the
 * first to the whole as well. */
void rv_letter_json_cases(JsonBuilder *json, const RvLetterResult *result,
                          void (*write)(JsonBuilder *json, const RvLetterAnswer *answer));

/* equations.c */

void rv_letter_json_solution(JsonBuilder *json, const RvLetterAnswer *answer);
void rv_letter_working(const RvProblem *problem, RvRelations assumed, const RvMethod *method,
                       RvSteps *steps);

/* algebra.c: the coefficients of the monic characteristic polynomial, the constant first, with the
 * letters in general position. None unless it is that of a matrix, a fraction or as many equations
 * with constant coefficients as unknowns. */
RvExprs rv_letter_characteristic(const RvProblem *problem);

/* stability.c: when every root of p gives terms that die away. */
void rv_letter_show_stability(RvSteps *steps, const RvLetterResult *result, const RvExpr *p);

/* exponential.c: e^(At), or Aⁿ, for the work's calculus; a common factor is taken out. */
const RvFormula *rv_letter_exponential(RvLetterWork *w, RvLetterMatrix a, RvExprs *entries);
const RvFormula *rv_letter_exponential_name(const RvLetterWork *w, const RvFormula *a);

/* spectrum.c and eigenvalues.c */

/* The letter whose special values an eigenvalue problem asks for; NULL if it is none. */
const char *rv_spectral_letter(const RvProblem *problem);

/* An eigenvalue, or a run of them. */
typedef struct {
    const RvExpr *value;    /* in the other letters, and in `index` for a run; or NULL */
    const RvExpr *equation; /* which vanishes at them, where they have no formula */
    RvRelations within;     /* and where they lie */
    RvRelations provisos;   /* those of these that are worth saying */
    RvExprs functions;      /* in the same terms as `value`, or else in the letter */
    gboolean is_run;
} RvBranch;

typedef struct {
    RvLetterResult *result;
    const char *letter;
    const RvExpr *index;
    RV_ARRAY(RvBranch) branches;
} RvSpectrum;

typedef struct {
    const RvNum *value;
    const RvExpr *exact;    /* or NULL */
    const RvExpr *function; /* in the variable and the letters */
} RvEigenpair;

typedef RV_ARRAY(RvEigenpair) RvEigenpairs;

/* The first `count` or more, rising, at these values of the other letters. */
RvEigenpairs rv_spectrum_list(const RvSpectrum *spectrum, const RvValues *values, int count);
