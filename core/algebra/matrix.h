/* Matrices of numbers, exact or balls, owned by the current arena. */
#pragma once

#include "core/algebra/poly.h"

typedef struct {
    int rows, columns;
    const RvNum **entries; /* by rows */
} RvMatrix;

#define RV_ENTRY(matrix, i, j)                                                                     \
    ((matrix)->entries[(gsize)(i) * (gsize)(matrix)->columns + (gsize)(j)])

RvMatrix *rv_matrix_new(int rows, int columns); /* of zeros, for the caller to fill */
RvMatrix *rv_matrix_identity(int n);
RvMatrix *rv_matrix_column(RvNums entries);
RvMatrix *rv_matrix_copy(const RvMatrix *a); /* with its entries, into the current arena */
RvMatrix *rv_matrix_ball(const RvMatrix *a);

/* Ones above the diagonal, and the monic p's negated coefficients in the last row. */
RvMatrix *rv_matrix_companion(const RvPoly *p);

RvMatrix *rv_matrix_add(const RvMatrix *a, const RvMatrix *b);
RvMatrix *rv_matrix_scale(const RvMatrix *a, const RvNum *factor);
RvMatrix *rv_matrix_less(const RvMatrix *a, const RvNum *value); /* A − λI */
RvMatrix *rv_matrix_mul(const RvMatrix *a, const RvMatrix *b);
RvMatrix *rv_matrix_pow(const RvMatrix *a, long exponent); /* by squaring; exponent ≥ 0 */
RvMatrix *rv_matrix_adjoint(const RvMatrix *a);            /* the conjugate transpose */
RvMatrix *rv_matrix_beside(const RvMatrix *left, const RvMatrix *right);
RvMatrix *rv_matrix_columns(const RvMatrix *a, int first, int count);
RvMatrix *rv_matrix_poly(const RvPoly *p, const RvMatrix *a); /* p(A) */
RvMatrix *rv_matrix_exp(const RvMatrix *a);                   /* in balls, by Arb */

gboolean rv_matrix_is_zero(const RvMatrix *a);
gboolean rv_matrix_equal(const RvMatrix *a, const RvMatrix *b);

/* The reduced row echelon form. `pivots` gets each non-zero row's leading column. */
RvMatrix *rv_matrix_echelon(const RvMatrix *a, RvInts *pivots);
/* The same, but NULL once an irrational entry grows past `most_bits`. */
RvMatrix *rv_matrix_echelon_within(const RvMatrix *a, RvInts *pivots, long most_bits);
/* The kernel of an echelon form's first `columns` columns, which hold all its pivots: a vector for
 * each column that has none. */
RvMatrix *rv_matrix_echelon_kernel(const RvMatrix *reduced, RvInts pivots, int columns);

int rv_matrix_rank(const RvMatrix *a);
RvMatrix *rv_matrix_inverse(const RvMatrix *a); /* NULL if singular */
RvMatrix *rv_matrix_kernel(const RvMatrix *a);  /* a basis, in columns */

/* For exact square matrices. */
const RvPoly *rv_matrix_charpoly(const RvMatrix *a);
const RvNum *rv_matrix_determinant(const RvMatrix *a);
