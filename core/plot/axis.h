/* Numbers on an axis: its ticks, and its coordinates as text. All of it uses the decimal point,
 * whatever the locale. */
#pragma once

#include "core/plot/figure.h"

typedef struct {
    double at;
    const RvFormula *label; /* NULL for a minor tick */
} RvTick;

typedef RV_ARRAY(RvTick) RvTicks;

/* Ticks on steps of 1, 2 or 5 times a power of ten, about `most` of them at most being labelled.
 * They belong to the current arena. */
RvTicks rv_axis_ticks(const RvAxis *axis, int most);

/* The least of 1, 2 and 5 times a power of ten that is at least the positive x. */
double rv_round_step(double x);

/* A number as programs read it, such as "-0.25" or "1.148e+602". The caller frees it. */
char *rv_axis_format(const RvAxis *axis, double coordinate, int digits);

/* Such a number for people: -1.5e-07+2*I as −1.5×10⁻⁷ + 2i. The caller frees it. */
char *rv_decimal_describe(const char *plain);

/* A plain double for a sentence, as rv_axis_describe() writes it, in the current arena. */
const char *rv_describe(double value, int digits);

/* A point as a complex number, such as "−0.2 + 1.99i". The caller frees it. */
char *rv_point_describe(RvPoint z, int digits);
