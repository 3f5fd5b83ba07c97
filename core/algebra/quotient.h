/* Quotients of polynomials over the rationals in a few numbered generators, in lowest terms. They
 * are immutable and owned by the current arena. One that would be long is refused, which bounds
 * the work of everything built on them. */
#pragma once

#include "core/algebra/poly.h"

enum { RV_GENERATORS = 24 };

typedef struct RvQuotient RvQuotient;
typedef RV_ARRAY(const RvQuotient *) RvQuotients;
typedef guint32 RvGeneratorSet; /* a bit for each */

#define RV_GENERATOR(index) ((RvGeneratorSet)1 << ((unsigned)(index) % 32))
#define RV_ALL_GENERATORS (RV_GENERATOR(RV_GENERATORS) - 1)

const RvQuotient *rv_quotient_int(long value);
const RvQuotient *rv_quotient_rational(const RvNum *value);
const RvQuotient *rv_quotient_generator(int index, long power);
const RvQuotient *rv_quotient_monomial(const int powers[RV_GENERATORS]);

/* An exact number, with `name` giving the quotient that stands for each irrational, such as π or
 * √2, that it is built from. `square` is NULL unless that is a square root. */
typedef const RvQuotient *(*RvNaming)(const RvNum *irrational, const RvNum *square, gpointer data);
const RvQuotient *rv_quotient_of_number(const RvNum *x, RvNaming name, gpointer data);

const RvQuotient *rv_quotient_add(const RvQuotient *a, const RvQuotient *b);
const RvQuotient *rv_quotient_sub(const RvQuotient *a, const RvQuotient *b);
const RvQuotient *rv_quotient_mul(const RvQuotient *a, const RvQuotient *b);
const RvQuotient *rv_quotient_neg(const RvQuotient *q);
const RvQuotient *rv_quotient_scale(const RvQuotient *q, long numerator, long denominator);
const RvQuotient *rv_quotient_div(const RvQuotient *a, const RvQuotient *b);
const RvQuotient *rv_quotient_pow(const RvQuotient *q, long exponent);
const RvQuotient *rv_quotient_partial(const RvQuotient *q, int generator);

/* Polynomials with whole coefficients. */
const RvQuotient *rv_quotient_numerator(const RvQuotient *q);
const RvQuotient *rv_quotient_denominator(const RvQuotient *q);

gboolean rv_quotient_is_zero(const RvQuotient *q);
gboolean rv_quotient_equal(const RvQuotient *a, const RvQuotient *b);
RvGeneratorSet rv_quotient_generators(const RvQuotient *q);
RvGeneratorSet rv_quotient_generators_below(const RvQuotient *q); /* the denominator's */
const RvNum *rv_quotient_value(const RvQuotient *q);              /* of one with no generators */

/* Of the numerator: its number of terms, and its degree, which is −1 for zero. */
int rv_quotient_length(const RvQuotient *q);
int rv_quotient_degree(const RvQuotient *q, int generator);

/* A monomial, whose powers may be negative, and what multiplies it. */
typedef struct {
    int powers[RV_GENERATORS];
    const RvQuotient *coefficient;
} RvQuotientTerm;

typedef RV_ARRAY(RvQuotientTerm) RvQuotientTerms;

/* q by falling monomials in the generators `of`. The coefficients hold those only where the
 * denominator has a sum of them. */
RvQuotientTerms rv_quotient_collect(const RvQuotient *q, RvGeneratorSet of);
RvQuotientTerm rv_quotient_leading(const RvQuotient *q, RvGeneratorSet of); /* q is not zero */
const RvQuotient *rv_quotient_coefficient(const RvQuotient *q, int generator, int power);

typedef struct {
    const RvQuotient *base; /* irreducible, with coprime whole coefficients, the first positive */
    int power;              /* negative in the denominator */
} RvQuotientFactor;

typedef struct {
    const RvNum *unit;
    RV_ARRAY(RvQuotientFactor) factors;
} RvQuotientFactors;

RvQuotientFactors rv_quotient_factor(const RvQuotient *q); /* q is not zero */

/* As functions of one generator: q's polynomial part; and the polynomial of lower degree than
 * `modulus` that q is congruent to, where its denominator is coprime to that. */
const RvQuotient *rv_quotient_whole_part(const RvQuotient *q, int generator);
const RvQuotient *rv_quotient_residue(const RvQuotient *q, const RvQuotient *modulus,
                                      int generator);

/* elimination.c */

/* Sets of signs. */
typedef enum {
    RV_NEGATIVE = 1 << 0,
    RV_NIL = 1 << 1,
    RV_POSITIVE = 1 << 2,
    RV_NOT_NIL = RV_NEGATIVE | RV_POSITIVE,
    RV_ANY_SIGN = RV_NOT_NIL | RV_NIL,
} RvSigns;

#define RV_SIGN_SET(sign) (1U << ((sign) + 1))

unsigned rv_signs_product(unsigned a, unsigned b);

/* At least the signs that q takes where the generators have theirs, judging term by term. */
unsigned rv_quotient_signs(const RvQuotient *q, const unsigned generators[RV_GENERATORS]);

const RvQuotient *rv_quotient_substitute(const RvQuotient *q, int generator,
                                         const RvQuotient *value);

/* Of the numerators, which are not zero. */
const RvQuotient *rv_quotient_resultant(const RvQuotient *a, const RvQuotient *b, int generator);

/* A number for each generator. */
typedef struct {
    const RvNum *at[RV_GENERATORS];
} RvAssignment;

const RvNum *rv_quotient_at(const RvQuotient *q, const RvAssignment *values);

/* The numerator as a polynomial in one generator, at exact values of the others. */
const RvPoly *rv_quotient_poly_at(const RvQuotient *q, int generator, const RvAssignment *values);
