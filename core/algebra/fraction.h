/* Rational functions: as one ratio, and as sums of fractions that split into partial fractions. */
#pragma once

#include "core/algebra/factor.h"

/* In lowest terms, with a monic denominator. */
typedef struct {
    const RvPoly *numerator, *denominator;
} RvRatio;

RvRatio rv_ratio_new(const RvPoly *numerator, const RvPoly *denominator);
RvRatio rv_ratio_add(RvRatio a, RvRatio b);
RvRatio rv_ratio_mul(RvRatio a, RvRatio b);
RvRatio rv_ratio_pow(RvRatio a, int exponent);

/* The first `count` terms or derivatives of the proper transform numerator/denominator; and the
 * numerator that they give, from as many of them as the denominator's degree. */
RvNums rv_jet_of(const RvPoly *numerator, const RvPoly *denominator, int count);
const RvPoly *rv_jet_numerator(RvNums jet, const RvPoly *denominator);

/* The transform of the sequence of least order that begins with `terms` (Berlekamp and Massey).
 * The denominator, which may share factors with the numerator, is the recurrence. */
RvRatio rv_ratio_fit(RvNums terms);

/* Y(1/s)/s: it turns a sequence's transform into its generating function, and back. */
RvRatio rv_ratio_reciprocal_form(RvRatio y);

/* A proper fraction, not always in lowest terms. */
typedef struct {
    const RvPoly *numerator;
    const RvPoly *denominator; /* monic */
    RvFactors factors; /* whose product is the denominator; square-free, perhaps not coprime */
} RvFraction;

typedef struct {
    const RvPoly *polynomial;
    RV_ARRAY(RvFraction) terms;
} RvFractions;

RvFractions rv_fractions_zero(void);
RvFractions rv_fractions_from_poly(const RvPoly *p);
RvFractions rv_fractions_over(const RvPoly *numerator, const RvPoly *base, int power);
RvFractions rv_fractions_from_ratio(RvRatio ratio);

RvFractions rv_fractions_add(RvFractions a, RvFractions b);
RvFractions rv_fractions_mul(RvFractions f, const RvPoly *p);
RvFractions rv_fractions_divide(RvFractions f, RvFactors divisor);
RvFractions rv_fractions_delay(RvFractions f, int steps); /* f/ξ^steps, for steps ≥ 0 */
RvFractions rv_fractions_proper(RvFractions f);

/* The same function with one fraction in lowest terms for each of some coprime factors, in order.
 * It is zero only if nothing is left. */
RvFractions rv_fractions_split(RvFractions f);

/* The same function as one fraction in lowest terms over coprime factors, beside one over a power
 * of ξ. Unlike splitting, this divides by no coefficient but a constant term, so little can swell.
 */
RvFractions rv_fractions_join(RvFractions f);

/* Split, and then each fraction by rising powers with numerators shorter than the factor: the
 * textbook's partial fractions. */
RvFractions rv_fractions_expand(RvFractions f);

/* Split fractions, with each quadratic that has real roots split further into its two. */
RvFractions rv_fractions_split_real_roots(RvFractions f);

/* The share of split fractions that belongs to the roots of q, which divides one of their factors.
 */
RvFractions rv_fractions_part(RvFractions f, const RvPoly *q);

gboolean rv_fractions_is_empty(RvFractions f);
RvRatio rv_fractions_sum(RvFractions f);

/* The coefficient of ξ^(−k−1) in the expansion at infinity, the k-th term or derivative. */
const RvNum *rv_fractions_term(RvFractions f, long k);
