/* Fourier series of a periodic forcing, and of the solution that it drives. */
#pragma once

#include "core/kinds/response/transfer.h"

/* A step that gives a function over one period, if it has pieces, and its series. */
void rv_show_periodic_function(RvTransformer *tr, const RvPeriodic *f, const RvFormula *name,
                               const char *title);
void rv_show_function_series(RvTransformer *tr, const RvExpr *f, const char *name);

/* The step that takes the forcing's series through the filter; and the series, or NULL. */
const RvFormula *rv_show_response_series(RvTransformer *tr, const RvPeriodic *f,
                                         const RvTransfer *filter, const RvExpr *last);

/* The real and imaginary parts of the polynomial p at i·frequency. */
void rv_at_frequency(const RvProblem *problem, const RvExpr *p, const RvExpr *frequency,
                     const RvExpr *parts[2]);
