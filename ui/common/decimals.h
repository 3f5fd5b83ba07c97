/* Short decimals for values that the hand chooses. Text has a point in every locale. */
#pragma once

#include <glib.h>

/* A step of 1 or 5 times a power of ten that crosses `span` in `most_steps` or fewer.
 * Every rounder number is then one of its multiples, so critical values are hit exactly. */
double rv_decimal_step(double span, int most_steps);

/* The multiple of `step` nearest `value`, with no needless digits. The caller frees it. */
char *rv_decimal_format(double value, double step);

/* Reads a decimal or a quotient of two, such as "−0,5" or "1/3". Returns it as the problem's text
 * would spell it, or NULL, as for a comma that might mark thousands. The caller frees it. */
char *rv_decimal_parse(const char *typed, double *value);
