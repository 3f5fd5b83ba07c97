/* Factoring into pairwise coprime, square-free, monic factors, with no splitting field. */
#pragma once

#include "core/algebra/poly.h"

typedef struct {
    const RvPoly *base;
    int power;
} RvFactor;

typedef RV_ARRAY(RvFactor) RvFactors;

/* The factors of a non-zero p, by degree and then by falling roots. Rational factors are
 * irreducible over the rationals. */
RvFactors rv_poly_factor(const RvPoly *p);

/* Pairwise coprime, square-free, monic polynomials whose powers make up each of `polys`. */
RvPolys rv_polys_coprime_base(RvPolys polys);

/* The order of factors: by degree, then by falling roots. */
int rv_poly_compare(const RvPoly *a, const RvPoly *b);

/* Whether `base`, which is one of these factors or a part of one, divides the factor. */
gboolean rv_factor_holds(const RvFactor *factor, const RvPoly *base);

/* How often `base` divides the non-zero p. */
int rv_poly_multiplicity(const RvPoly *p, const RvPoly *base);

/* The square-free, monic p as factors over a field of radicals and cosines: linear ones, and
 * unless `over_complex`, real quadratics with complex roots. What has no such easy form (a general
 * cubic, a quintic) stays whole. */
RvPolys rv_poly_split_by_radicals(const RvPoly *p, gboolean over_complex);

/* The roots of such a p: exact if it splits by radicals, and otherwise as rv_poly_roots(). */
RvNums rv_poly_plainest_roots(const RvPoly *p);

const RvFormula *rv_factors_formula(RvFactors factors, const RvFormula *x, int digits);
