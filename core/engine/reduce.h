/* Unimodular row reduction of a matrix of polynomials, U P = H. On one column it is Euclid's
 * algorithm: H holds the GCD, and U's first row the Bézout identity.
 *
 * Columns are cleared from the right, so H ends in an equation for the first unknown, which then
 * has the plainest constants. */
#pragma once

#include "core/algebra/matrix.h"

typedef struct {
    int rows, columns;
    const RvPoly **entries; /* by rows; RV_ENTRY reads them */
} RvPolyMatrix;

typedef enum {
    RV_ROWS_SWAP,     /* row and other */
    RV_ROWS_SCALE,    /* row, by the constant `factor` */
    RV_ROWS_SUBTRACT, /* factor times other, from row */
} RvRowMove;

typedef struct {
    RvRowMove move;
    int row, other;
    const RvPoly *factor;
    /* In the column being cleared: before = factor · pivot + after, or after = factor · before. */
    const RvPoly *before, *pivot, *after;
} RvRowOperation;

typedef struct {
    RvPolyMatrix h; /* in mirrored echelon form, with monic pivots */
    RvInts pivots;  /* the column of each non-zero row's */
    RV_ARRAY(RvRowOperation) operations;
} RvReduction;

RvPolyMatrix rv_poly_matrix_new(int rows, int columns); /* of zeros */

/* The highest degree in a column, or 0; and the matrix of each column's coefficients of it. */
int rv_poly_matrix_order(const RvPolyMatrix *p, int column);
RvMatrix *rv_poly_matrix_leading(const RvPolyMatrix *p);

const RvReduction *rv_reduce(RvPolyMatrix p);
const RvPoly *rv_reduction_pivot(const RvReduction *reduction, int row);

/* One row of U. */
RvPolys rv_reduction_combination(const RvReduction *reduction, int row);
