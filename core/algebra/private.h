/* What the files of this folder share: the libraries' headers, and the insides of a number and a
 * polynomial. */
#pragma once

#include "core/algebra/poly.h"
#include "core/base/fault.h"
#include "core/base/limits.h"

#ifdef RV_FLINT_3
#include <flint/acb_calc.h>
#include <flint/acb_hypgeom.h>
#include <flint/acb_mat.h>
#include <flint/acb_poly.h>
#include <flint/arb_fmpz_poly.h>
#include <flint/ca.h>
#include <flint/ca_field.h>
#include <flint/ca_mat.h>
#include <flint/ca_poly.h>
#include <flint/ca_vec.h>
#include <flint/fmpz_mpoly_q.h>
#include <flint/qqbar.h>
#else
#include <acb_calc.h>
#include <acb_hypgeom.h>
#include <acb_mat.h>
#include <acb_poly.h>
#include <arb_fmpz_poly.h>
#include <ca.h>
#include <ca_field.h>
#include <ca_mat.h>
#include <ca_poly.h>
#include <ca_vec.h>
#endif
#include <flint/fmpq_mat.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpz_mpoly_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/ulong_extras.h>

/* Exact numbers are kept over real generators and i where that is possible, and with rational
 * denominators where they are built from square roots. Then equal numbers mostly look equal.
 * Where rv_num_is_rational(x), it is CA_FMPQ(x->exact). */
struct RvNum {
    gboolean is_ball;
    union {
        ca_t exact;
        acb_t ball;
    };
};

struct RvPoly {
    gboolean is_rational;
    union {
        fmpq_poly_t rational;
        ca_poly_t general;
    };
};

typedef struct {
    const RvPoly *poly;
    long precision;
    RvNums roots;
} RvKnownRoots;

enum { RV_LARGEST_SHARED = 4, RV_BITS_PER_MEGABYTE = 8 << 20 };

/* What an arena and all inside it share. */
typedef struct {
    ca_ctx_t calcium;
    long precision;
    long effort, most_effort; /* see rv_attempt_exactly(); the limit is 0 outside it */
    RvNum small_integers[2 * RV_LARGEST_SHARED + 1]; /* from its negative up */
    RV_ARRAY(RvKnownRoots) known_roots;              /* in the root arena */
} RvShared;

RvShared *rv_shared(void);
ca_ctx_struct *rv_context(void);

/* A number to be set by a library call and then passed to rv_num_finish(), with no allocation
 * from the arena in between. */
RvNum *rv_num_begin(gboolean is_ball);
const RvNum *rv_num_finish(RvNum *x);

const RvNum *rv_num_from_ca(const ca_t x);
const RvNum *rv_num_from_fmpq(const fmpq_t x);
const RvNum *rv_num_from_fmpz(const fmpz_t x);
const RvNum *rv_num_from_acb(const acb_t x);
const RvNum *rv_num_from_qqbar(const qqbar_t x);

qqbar_ptr rv_qqbar_new(void); /* zero, and cleared with the arena */

typedef void (*RvExactFunction)(ca_t, const ca_t, ca_ctx_t);
typedef void (*RvBallFunction)(acb_t, const acb_t, slong);

/* A library's function of an exact x, of a ball, or of either. */
const RvNum *rv_num_of_exact(RvExactFunction function, const RvNum *x);
const RvNum *rv_num_of_ball(RvBallFunction function, const RvNum *x);
const RvNum *rv_num_of(RvExactFunction exact, RvBallFunction ball, const RvNum *x);

const RvNum *rv_num_cartesian(const RvNum *re, const RvNum *im);

/* Refuse before a library makes a number of `bits` bits, or `count` such numbers in one call. */
void rv_check_number_size(double bits);
void rv_check_total_size(double bits, double count);

/* x as a ball of `bits` bits, in the arena. */
acb_srcptr rv_num_enclose(const RvNum *x, long bits);

/* An exact number as Calcium holds it: a quotient of polynomials in generators such as √2 and π. */
typedef struct {
    const RvNum *coefficient; /* rational */
    const ulong *powers;      /* one a generator */
} RvMonomial;

typedef RV_ARRAY(RvMonomial) RvMonomials;

typedef struct {
    RV_ARRAY(ca_ext_srcptr) generators;
    RvMonomials numerator, denominator;
} RvAnatomy;

RvAnatomy rv_num_anatomy(const RvNum *x);
RvMonomials rv_monomials_of(const fmpz_mpoly_t polynomial, const fmpz_mpoly_ctx_t context);
const RvNum *rv_generator_value(ca_ext_srcptr generator);
const RvNum *rv_generator_argument(ca_ext_srcptr generator, int index);
const RvNum *rv_monomial_value(const RvAnatomy *anatomy, const RvMonomial *monomial);

/* The outermost square root, i included, that x's numerator is built from; NULL if there is none,
 * or if anything transcendental or of higher degree is there too. */
ca_ext_srcptr rv_num_outer_radical(const RvNum *x);

/* What to multiply x by to remove its outermost square root, or NULL. */
const RvNum *rv_num_clearing_conjugate(const RvNum *x);

/* The rational of which a generator is the positive cube or higher root; or NULL. */
const RvNum *rv_generator_radicand(ca_ext_srcptr generator);

/* 1/x with no such root below the line, if x's numerator holds one and nothing else; or NULL. */
const RvNum *rv_num_inv_in_root(const RvNum *x);

/* x with its outermost square root cleared from its numerator instead, as in 1/(π + √2). Only for
 * printing. */
const RvNum *rv_num_with_radical_below(const RvNum *x);

/* x with the sign of that square root changed. */
const RvNum *rv_num_flip_radical(const RvNum *x, ca_ext_srcptr radical);

/* A quotient with each sin² as 1 − cos², or for CA_Cos the reverse, which may let it cancel. */
const RvNum *rv_num_without_squares(const RvNum *x, calcium_func_code wave);

gboolean rv_num_is_abbreviated(const RvNum *x);

const RvFormula *rv_num_decimal_formula(const RvNum *x, int digits);

/* Whether the rational a has far longer coefficients than b. FLINT's fast algorithms would pad b's
 * to the same length, and lose to the schoolbook's. */
gboolean rv_poly_dwarfs(const RvPoly *a, const RvPoly *b);

RvPoly *rv_poly_begin(gboolean is_rational);
const RvPoly *rv_poly_finish(RvPoly *p);
const ca_poly_struct *rv_poly_general(const RvPoly *p);
const fmpz_poly_struct *rv_poly_integral_multiple(const RvPoly *p); /* of a rational p */
