/* Equations with inputs that have no formula, parted into the inputs and the rest. */
#pragma once

#include "core/kinds/response/transfer.h"

typedef struct {
    const RvTransfer *transfer;
    RvProblem *unforced;    /* the outputs' equations with every input 0 */
    const RvSolution *free; /* their solution, in numbers */
    const RvNum *onset;     /* from which the inputs count */
    RvInts late;            /* the conditions to which the inputs contribute */
    RvNames shares;         /* for each, the symbol for what they contribute */
    gboolean is_direct;     /* the output is a sum of inputs, with nothing to start from */
    RvSignals responses;
} RvDriven;

/* An RvDriven; or NULL if the problem has no such input, or an output that comes before its input.
 */
gpointer rv_driven_read(const RvProblem *problem);
