/* The transfer functions of linear equations with constant coefficients, as they were typed. */
#pragma once

#include "core/kinds/transform/transformer.h"

typedef struct {
    RvInts outputs;
    RvInts inputs;       /* unknowns; or one −1, for the forcing of the equation `forced` */
    int forced;          /* −1 if no equation has any */
    gboolean is_given;   /* the input is an unknown that an equation of its own gives */
    const RvExpr *drive; /* that formula, or the forcing; NULL for a free input */
    const RvExpr *denominator;
    RvExprs numerators; /* by output, and then by input; polynomials in s or z */
} RvTransfer;

/* NULL unless the equations have free inputs, or just one that is given or is their forcing. One
 * unforced equation is taken to have its input on the right. NULL too for more than five equations.
 */
const RvTransfer *rv_transfer_read(const RvProblem *problem);

/* The same for a problem that rv_kinds_solve() gave, read only once. */
const RvTransfer *rv_transfer_of(const RvSolved *solved);

const RvExpr *rv_transfer_expr(const RvTransfer *transfer, int output, int input);
const RvFormula *rv_transfer_formula(const RvTransformer *tr, const RvTransfer *transfer,
                                     int output, int input);

/* What every kind of equation adds to its summary and to its JSON. */
void rv_transfer_summary(const RvSolved *solved, RvSteps *steps);
void rv_transfer_json(const RvSolved *solved, JsonBuilder *json);

/* frequency.c */

/* The angular frequencies of the drive's undamped waves, rising, or its first harmonics. */
RvNums rv_drive_frequencies(const RvSolved *solved);

/* The text with the waves at the frequency `from` moved to `to`; or a refusal that says why not. */
const char *rv_drive_retune(const RvSolved *solved, double from, const char *to);
