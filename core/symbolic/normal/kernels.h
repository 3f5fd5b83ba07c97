/* The normal form: an expression as a quotient of polynomials in its kernels, such as t, eᵗ, sin t,
 * ln t, √(1 + t²), π and each letter. What is too long for it is refused. */
#pragma once

#include "core/algebra/quotient.h"
#include "core/symbolic/expr.h"

/* How many identities are used to make the kernels few. The laws of exponents always are. */
typedef enum {
    RV_AS_WRITTEN,
    RV_RELATED,    /* multiple angles, sinh and cosh as exponentials, Bessel's recurrence */
    RV_TAKEN_APART /* logarithms, roots and |g| factor by factor, and Wronskians */
} RvDepth;

typedef enum {
    RV_KERNEL_POWER,       /* base^(unit·key) */
    RV_KERNEL_EXPONENTIAL, /* e^(unit·key) */
    RV_KERNEL_SINE,        /* sin(unit·key), or sinh; its cosine is the next kernel */
    RV_KERNEL_COSINE,
    RV_KERNEL_MODULUS, /* |base| */
} RvKernelKind;

typedef struct {
    RvKernelKind kind;
    const RvExpr *base, *key;
    const RvNum *unit, *largest; /* of the multiples of the key that were met */
    gboolean is_hyperbolic;
    gboolean is_free; /* a power of something that is no quotient in other kernels */

    /* The kernel to the power `degree` equals `reduced`; or that is NULL. */
    int degree;
    const RvQuotient *reduced;
} RvKernel;

typedef struct {
    const RvExpr *f;
    int sign;
} RvKnownSign;

/* Each kernel is the generator of its number. The first is the variable, or a root of it. */
typedef struct {
    RvDepth depth;
    const RvNum *near;
    RvKernel at[RV_GENERATORS];
    int length;
    RV_ARRAY(RvKnownSign) signs; /* that hold wherever what was read is real */
    int revisions;               /* each makes the quotients read before it void */
    int parts_read;
} RvKernels;

/* kernels.c */

RvKernels *rv_kernels_new(RvDepth depth, const RvNum *near);

/* The number of the kernel like `wanted` whose unit goes into `multiple`, and in `count` how often.
 * It is added if there is none. A unit that must be made finer is a revision. */
int rv_kernels_find(RvKernels *k, RvKernel wanted, const RvNum *multiple, long *count);

/* Abandons the reading in hand, which begins again. */
G_NORETURN void rv_kernels_revise(RvKernels *k);

const RvExpr *rv_kernel_expr(const RvKernel *kernel, int power);
gboolean rv_kernel_is_wave(const RvKernel *kernel);
RvGeneratorSet rv_kernels_varying(const RvKernels *k); /* those that hold the variable */

/* The polynomial p with `value` in place of each power of this degree of the generator. */
const RvQuotient *rv_quotient_lowered(const RvQuotient *p, int generator, int degree,
                                      const RvQuotient *value);

/* Which of each sine and cosine has its square replaced. */
typedef enum { RV_KEEP_COSINES, RV_KEEP_SINES } RvKept;

/* q with the relations applied above and below the line. It is 0 if they make it so. */
const RvQuotient *rv_kernels_reduce(const RvKernels *k, const RvQuotient *q, RvKept kept);

/* The same, but with the powers of a root or a wave that divide either side made factors again. */
const RvQuotient *rv_kernels_gather(const RvKernels *k, const RvQuotient *q, RvKept kept);

/* q reduced, and with those of the kernels `of` whose squares are replaced cleared from below. */
const RvQuotient *rv_kernels_rationalise(const RvKernels *k, const RvQuotient *q, RvKept kept,
                                         RvGeneratorSet of);

/* read.c */

const RvQuotient *rv_kernels_read(RvKernels *k, const RvExpr *f);

/* For the rules of reading: a part of what rv_kernels_read() was given, and base^exponent as a
 * power of one kernel. */
const RvQuotient *rv_kernels_part(RvKernels *k, const RvExpr *f);
const RvQuotient *rv_kernels_root(RvKernels *k, const RvExpr *base, const RvNum *exponent);
const RvQuotient *rv_kernels_atom(RvKernels *k, const RvExpr *f);

/* apart.c: the rules of RV_TAKEN_APART, for a real g. */

const RvQuotient *rv_kernels_power_apart(RvKernels *k, const RvExpr *g, const RvNum *exponent);
const RvQuotient *rv_kernels_logarithm_apart(RvKernels *k, const RvExpr *g);
const RvQuotient *rv_kernels_modulus_apart(RvKernels *k, const RvExpr *g);
const RvQuotient *rv_kernels_modulus(RvKernels *k, const RvExpr *g);

/* bessel.c: a call of Bessel's or Airy's functions in terms of fewer, or NULL. */
const RvExpr *rv_bessel_reduced(const RvExpr *call, RvDepth depth);

/* write.c */

const RvExpr *rv_kernels_monomial(const RvKernels *k, const int powers[RV_GENERATORS]);
const RvExpr *rv_kernels_expanded(const RvKernels *k, const RvQuotient *q);
const RvExpr *rv_kernels_factored(const RvKernels *k, const RvQuotient *q);
const RvExpr *rv_kernels_shortest(const RvKernels *k, const RvQuotient *q);

/* f in lowest terms and factored, with its kernels as written. */
const RvExpr *rv_expr_cancel(const RvExpr *f);
