/* Polynomials in one variable with exact coefficients, immutable and owned by the current arena.
 * Rational ones are held and worked on by FLINT, the rest by Calcium. */
#pragma once

#include "core/algebra/number.h"

typedef struct RvPoly RvPoly;
typedef RV_ARRAY(const RvPoly *) RvPolys;

const RvPoly *rv_poly_new(RvNums coefficients); /* the constant first */
const RvPoly *rv_poly_int(long constant);
const RvPoly *rv_poly_monomial(const RvNum *coefficient, int degree);
const RvPoly *rv_poly_xi(int degree);            /* ξ^degree */
const RvPoly *rv_poly_linear(const RvNum *root); /* ξ − root */
const RvPoly *rv_poly_copy(const RvPoly *p);     /* into the current arena */

int rv_poly_degree(const RvPoly *p); /* -1 for zero */
const RvNum *rv_poly_coefficient(const RvPoly *p, int degree);
const RvNum *rv_poly_leading(const RvPoly *p);
int rv_poly_valuation(const RvPoly *p); /* the lowest degree present in a non-zero p */
gboolean rv_poly_is_zero(const RvPoly *p);
gboolean rv_poly_is_rational(const RvPoly *p);
gboolean rv_poly_is_real(const RvPoly *p);
gboolean rv_poly_equal(const RvPoly *a, const RvPoly *b);

const RvPoly *rv_poly_add(const RvPoly *a, const RvPoly *b);
const RvPoly *rv_poly_sub(const RvPoly *a, const RvPoly *b);
const RvPoly *rv_poly_mul(const RvPoly *a, const RvPoly *b);
const RvPoly *rv_poly_neg(const RvPoly *p);
const RvPoly *rv_poly_scale(const RvPoly *p, const RvNum *factor);
const RvPoly *rv_poly_pow(const RvPoly *p, int exponent);
const RvPoly *rv_poly_monic(const RvPoly *p); /* zero stays zero */
const RvPoly *rv_poly_derivative(const RvPoly *p);
const RvPoly *rv_poly_compose(const RvPoly *p, const RvPoly *inner);
const RvPoly *rv_poly_reverse(const RvPoly *p, int degree); /* ξ^degree p(1/ξ) */
const RvNum *rv_poly_at(const RvPoly *p, const RvNum *x);   /* x may be a ball */

void rv_poly_divide(const RvPoly *a, const RvPoly *b, const RvPoly **quotient,
                    const RvPoly **remainder);
const RvPoly *rv_poly_quotient(const RvPoly *a, const RvPoly *b);
const RvPoly *rv_poly_mod(const RvPoly *a, const RvPoly *b);
gboolean rv_poly_divides(const RvPoly *divisor, const RvPoly *p);
const RvPoly *rv_poly_gcd(const RvPoly *a, const RvPoly *b); /* monic */
const RvPoly *rv_poly_lcm(const RvPoly *a, const RvPoly *b); /* monic */
const RvPoly *rv_poly_mul_mod(const RvPoly *a, const RvPoly *b, const RvPoly *modulus);
const RvPoly *rv_poly_inverse_mod(const RvPoly *a, const RvPoly *modulus); /* a is coprime to it */

/* The coefficient of ξᵏ in ab, without the others. */
const RvNum *rv_poly_product_coefficient(const RvPoly *a, const RvPoly *b, int k);

/* ξ^k mod the modulus, by squaring. For k < 0 its constant term is not zero. */
const RvPoly *rv_poly_xi_pow_mod(long k, const RvPoly *modulus);

/* The first `count` coefficients of the power series a/b, where b(0) ≠ 0. */
RvNums rv_poly_series(const RvPoly *a, const RvPoly *b, int count);

/* In falling or in rising powers of `x`; `digits` as for rv_num_formula(). */
const RvFormula *rv_poly_formula(const RvPoly *p, const RvFormula *x, int digits);
const RvFormula *rv_poly_formula_rising(const RvPoly *p, const RvFormula *x, int digits);

/* The rational that leaves p with coprime integer coefficients, the leading one positive. */
const RvNum *rv_poly_content(const RvPoly *p);

/* Balls around the roots of a square-free p, at the working precision. Where p is real, real
 * roots have an imaginary part of exactly zero. The list is not to be changed. */
RvNums rv_poly_roots(const RvPoly *p);
