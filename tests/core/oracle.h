/* The value of a displayed formula in doubles, sharing nothing with the solver. It is how the tests
 * check what is shown, and not just what was computed. */
#pragma once

#include "core/base/complex.h"
#include "core/formula/formula.h"

/* A matrix; a number is 1 × 1. It has no rows if the formula has no value. */
typedef struct {
    int rows, columns;
    double _Complex *at;
} Value;

typedef struct Oracle Oracle;

Oracle *oracle_new(void);
void oracle_set(Oracle *oracle, const char *name, double _Complex value);

/* Learns from name = body, name(x) = body or name_k = body, unless the name has a meaning. A name
 * such as y that stands for a function of `variable` is then y(x) and y′ too. */
gboolean oracle_define(Oracle *oracle, const RvFormula *name, const RvFormula *body,
                       const char *variable);

Value oracle_value(Oracle *oracle, const RvFormula *formula);
