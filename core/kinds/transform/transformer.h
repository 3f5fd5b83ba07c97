/* Work with transforms, written once for numbers and for letters.
 *
 * A transform is an expression whose variable stands for s or z. The work is given a transformer,
 * which reads transforms back by the engine or, in letters, by one case's work; there it is run
 * once for each case. */
#pragma once

#include "core/explain/writer.h"
#include "core/kinds/kind.h"
#include "core/letters/work.h"
#include "core/symbolic/cycle.h"

/* A JSON key and its value; under the name of an unknown, if that is not NULL. */
typedef struct {
    const char *key, *unknown;
    const RvFormula *value;
} RvFinding;

typedef struct {
    const RvProblem *problem; /* whose variable is the time */
    RvLetterWork *work;       /* NULL for numbers */
    const RvOrdering *order;
    RvWriter w;
    const RvFormula *z;
    gboolean in_full;      /* the working is wanted, and not the results alone */
    const RvExpr *delayed; /* the term whose shifted form is being transformed; or NULL */
    RV_ARRAY(RvFinding) findings;
} RvTransformer;

/* What to run, and on what. */
typedef struct {
    void (*work)(RvTransformer *tr, const RvSolved *solved);
    const RvSolved *solved;
    const RvProblem *problem; /* in the time */
} RvTransformJob;

/* transformer.c */

/* One that shows nothing, and takes letters to be in general position. */
RvTransformer *rv_transformer_quiet(const RvProblem *in_time);

void rv_transform_write(RvTransformJob job, RvSteps *steps, gboolean in_full);

/* In letters it also writes the cases; unless it `is_extra`, and then nothing if there are several.
 */
void rv_transform_json(RvTransformJob job, JsonBuilder *json, gboolean is_extra);

/* An expression in the time, in the transform's variable, and in any. */
const RvFormula *rv_in_time(const RvTransformer *tr, const RvExpr *f);
const RvFormula *rv_in_image(const RvTransformer *tr, const RvExpr *f);
const RvFormula *rv_in_terms_of(const RvTransformer *tr, const RvExpr *f, const RvFormula *x);

const RvFormula *rv_transformer_image(const RvTransformer *tr);                  /* s or z */
const RvFormula *rv_transformer_of(const RvTransformer *tr, const RvFormula *f); /* ℒ{f} or 𝒵{f} */

/* Adds a formula to the latest step, with the abbreviations that it uses. */
void rv_transformer_show(RvTransformer *tr, const RvFormula *formula);
void rv_transformer_find(RvTransformer *tr, const char *key, const RvFormula *value);

/* One period of a signal, interval by interval; no segments if it holds a sum over roots. */
RvCycle rv_signal_cycle(const RvSignal *y, const RvNum *period);

/* Over one period, interval by interval. */
const RvFormula *rv_cycle_formula(const RvTransformer *tr, RvCycle cycle);

/* pieces.c: the transform of a function of the time, by the table and its rules; or a refusal. With
 * `in_full` each rule that is used is a step. */
const RvExpr *rv_transform(RvTransformer *tr, const RvExpr *f);

/* rules.c: whether an integral or a sum from 0 to the variable convolves two functions, which
 * `pair` gets. */
gboolean rv_as_convolution(const RvExpr *f, const RvExpr *pair[2]);

/* delays.c */

/* Σ e^(−at·s)·value, over 1 − ratio·e^(−period·s) unless the period is NULL. */
typedef struct {
    RvSegments parts;
    const RvExpr *ratio, *period;
} RvDelays;

RvDelays rv_delays_read(const RvExpr *f);
const RvExpr *rv_delays_numerator(RvSegments parts);

/* invert.c */

/* That of the problem's own transform: Laplace's or z. */
RvSense rv_sense_for(const RvProblem *problem);

typedef struct {
    const RvFormula *split; /* in partial fractions */
    const RvFormula *formula;
    const RvSignal *signal; /* NULL in letters */
} RvInverse;

/* Reads rational parts back, which only a Laplace transform may delay. With `in_full` it shows how,
 * calling the transform `name`. Refuses a z transform or a series that no sequence has. */
RvInverse rv_invert(RvTransformer *tr, RvSense sense, RvSegments parts, const RvFormula *name);
RvInverse rv_invert_rational(RvTransformer *tr, const RvExpr *transform, const RvFormula *name);

/* In numbers, the signal alone; NULL if no sequence has the transform. */
const RvSignal *rv_signal_of_transform(const RvProblem *problem, RvSense sense, RvSegments parts);

/* plots.c */

/* Gives the solved problem a solution with the signal's roots, and the member that draws it. */
void rv_solved_take_signal(RvSolved *solved, const RvSignal *y, const char *name);
RvMember *rv_signals_member(const RvSolved *solved, RvSignals signals);

/* The problem name = f solved, for its values; or NULL. */
const RvSolved *rv_solve_formula(const RvSolved *asking, const RvProblem *in_time, const char *name,
                                 const RvExpr *f);

/* Σ ratioᵏ g(t − k·period), over the terms that have begun. */
const RvMember *rv_echo_member(const RvProblem *in_time, const RvSignal *g, const RvNum *ratio,
                               const RvNum *period);

/* forward.c: for a problem that is one formula, such as a(n) = 3ⁿ; they write nothing otherwise. */
void rv_formula_transform_summary(const RvSolved *solved, RvSteps *steps);
void rv_formula_transform_json(const RvSolved *solved, JsonBuilder *json);
