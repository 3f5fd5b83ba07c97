/* The list of kernels, and the relations among them. */
#include "core/symbolic/normal/kernels.h"

enum { HIGHEST_HARMONIC = 12, HIGHEST_MULTIPLE = 60 };

RvKernels *rv_kernels_new(RvDepth depth, const RvNum *near)
{
    RvKernels *k = rv_new(RvKernels, 1);
    k->depth = depth;
    k->near = near;
    k->at[k->length++] = (RvKernel){RV_KERNEL_POWER, rv_expr_variable(), rv_expr_int(1),
                                    rv_int(1),       rv_int(1),          .is_free = TRUE};
    return k;
}

void rv_kernels_revise(RvKernels *k)
{
    /* Relations are quotients too. Reading a kernel again restores its own. */
    for (int i = 0; i < k->length; i++)
        if (!rv_kernel_is_wave(&k->at[i]))
            k->at[i].reduced = NULL;
    k->revisions++;
    rv_refuse(RV_FAULT_UNDECIDED, RV_NOWHERE, NULL, "the kernels have changed");
}

gboolean rv_kernel_is_wave(const RvKernel *kernel)
{
    return kernel->kind == RV_KERNEL_SINE || kernel->kind == RV_KERNEL_COSINE;
}

static gboolean is_like(const RvKernel *a, const RvKernel *b)
{
    return a->kind == b->kind && a->is_hyperbolic == b->is_hyperbolic &&
           rv_expr_equal(a->key, b->key) && rv_expr_equal(a->base, b->base);
}

/* sin² = 1 − cos² and cos² = 1 − sin², or sinh² = cosh² − 1 and cosh² = 1 + sinh². */
static void add_cosine(RvKernels *k)
{
    int s = k->length - 1, c = k->length++;
    const RvQuotient *one = rv_quotient_int(1), *ss = rv_quotient_generator(s, 2),
                     *cc = rv_quotient_generator(c, 2);
    k->at[s].degree = 2;
    k->at[c] = k->at[s];
    k->at[c].kind = RV_KERNEL_COSINE;
    k->at[s].reduced = k->at[s].is_hyperbolic ? rv_quotient_sub(cc, one) : rv_quotient_sub(one, cc);
    k->at[c].reduced = k->at[s].is_hyperbolic ? rv_quotient_add(one, ss) : rv_quotient_sub(one, ss);
}

int rv_kernels_find(RvKernels *k, RvKernel wanted, const RvNum *multiple, long *count)
{
    gboolean is_wave = wanted.kind == RV_KERNEL_SINE;
    gboolean is_root = wanted.kind == RV_KERNEL_POWER && rv_expr_is(wanted.key, 1);
    wanted.largest = is_root ? rv_int(1) : rv_num_abs(multiple);
    for (int i = 0; i < k->length; i++) {
        RvKernel *kernel = &k->at[i];
        if (!is_like(kernel, &wanted))
            continue;
        const RvNum *unit = rv_num_common_factor(kernel->unit, multiple);
        const RvNum *largest =
            rv_num_compare(wanted.largest, kernel->largest) > 0 ? wanted.largest : kernel->largest;
        const RvNum *reach = rv_num_scale(unit, is_wave ? HIGHEST_HARMONIC : HIGHEST_MULTIPLE, 1);
        gboolean is_settled = is_root && rv_num_equal(unit, kernel->unit);
        if (rv_num_compare(largest, reach) > 0 && !is_settled)
            continue;
        kernel->largest = largest;
        if (!rv_num_equal(unit, kernel->unit)) {
            kernel->unit = kernel[is_wave].unit = unit;
            rv_kernels_revise(k);
        }
        if (rv_num_to_long(rv_num_div(multiple, unit), count))
            return i;
    }
    /* The last generator is left to the caller. */
    if (k->length + 1 + is_wave >= RV_GENERATORS)
        rv_refuse_limit(RV_NOWHERE, _("the number of functions"), RV_GENERATORS);
    wanted.unit = rv_num_common_factor(wanted.largest, multiple);
    if (!rv_num_to_long(rv_num_div(multiple, wanted.unit), count))
        rv_refuse_limit(RV_NOWHERE, _("an exponent"), G_MAXLONG);
    k->at[k->length++] = wanted;
    if (is_wave)
        add_cosine(k);
    return k->length - 1 - is_wave;
}

const RvExpr *rv_kernel_expr(const RvKernel *kernel, int power)
{
    gboolean is_power = kernel->kind == RV_KERNEL_POWER || kernel->kind == RV_KERNEL_EXPONENTIAL;
    const RvExpr *x =
        rv_expr_scale(kernel->key, rv_num_scale(kernel->unit, is_power ? power : 1, 1));
    switch (kernel->kind) {
    case RV_KERNEL_POWER:
        return rv_expr_pow(kernel->base, x);
    case RV_KERNEL_EXPONENTIAL:
        return rv_expr_call(RV_EXP, x);
    case RV_KERNEL_SINE:
        return rv_expr_pow_int(rv_expr_call(kernel->is_hyperbolic ? RV_SINH : RV_SIN, x), power);
    case RV_KERNEL_COSINE:
        return rv_expr_pow_int(rv_expr_call(kernel->is_hyperbolic ? RV_COSH : RV_COS, x), power);
    default:
        return rv_expr_pow_int(power % 2 ? rv_expr_call(RV_ABS, kernel->base) : kernel->base,
                               power);
    }
}

RvGeneratorSet rv_kernels_varying(const RvKernels *k)
{
    RvGeneratorSet set = 0;
    for (int i = 0; i < k->length; i++)
        if ((k->at[i].key->holds | (k->at[i].base ? k->at[i].base->holds : 0)) & RV_HOLDS_VARIABLE)
            set |= RV_GENERATOR(i);
    return set;
}

static gboolean is_replaced(const RvKernel *kernel, RvKept kept)
{
    return kernel->reduced &&
           kernel->kind != (kept == RV_KEEP_SINES ? RV_KERNEL_SINE : RV_KERNEL_COSINE);
}

const RvQuotient *rv_quotient_lowered(const RvQuotient *p, int generator, int degree,
                                      const RvQuotient *value)
{
    if (rv_quotient_degree(p, generator) < degree)
        return p;
    const RvQuotient *sum = rv_quotient_int(0);
    RV_EACH (term, rv_quotient_collect(p, RV_GENERATOR(generator))) {
        int n = term->powers[generator];
        const RvQuotient *power = rv_quotient_mul(rv_quotient_generator(generator, n % degree),
                                                  rv_quotient_pow(value, n / degree));
        sum = rv_quotient_add(sum, rv_quotient_mul(term->coefficient, power));
    }
    return sum;
}

const RvQuotient *rv_kernels_reduce(const RvKernels *k, const RvQuotient *q, RvKept kept)
{
    for (int round = 0; round < k->length; round++) {
        const RvQuotient *before = q;
        RvGeneratorSet divisors = rv_quotient_generators_below(q);
        for (int i = k->length - 1; i >= 0; i--) {
            if (!is_replaced(&k->at[i], kept) ||
                (!(divisors & RV_GENERATOR(i)) && rv_quotient_degree(q, i) < k->at[i].degree))
                continue;
            const RvQuotient *above = rv_quotient_numerator(q), *below = rv_quotient_denominator(q);
            const RvQuotient *top =
                                 rv_quotient_lowered(above, i, k->at[i].degree, k->at[i].reduced),
                             *bottom =
                                 rv_quotient_lowered(below, i, k->at[i].degree, k->at[i].reduced);
            q = top == above && bottom == below ? q : rv_quotient_div(top, bottom);
        }
        if (q == before)
            break;
    }
    return q;
}

/* If rⁿ = g, then r divides a + br just when g divides a, and leaves b + rⁿ⁻¹a/g. */
static const RvQuotient *gathered_in(const RvKernels *k, const RvQuotient *p, int i)
{
    const RvKernel *kernel = &k->at[i];
    RvGeneratorSet needed = rv_quotient_generators(kernel->reduced);
    int count = 0;
    for (; rv_quotient_length(p) > 1 && (rv_quotient_generators(p) & needed) == needed; count++) {
        const RvQuotient *a = rv_quotient_coefficient(p, i, 0),
                         *share = rv_quotient_div(a, kernel->reduced);
        if (rv_quotient_generators_below(share))
            break;
        p = rv_quotient_add(rv_quotient_div(rv_quotient_sub(p, a), rv_quotient_generator(i, 1)),
                            rv_quotient_mul(share, rv_quotient_generator(i, kernel->degree - 1)));
    }
    return count ? rv_quotient_mul(p, rv_quotient_generator(i, count)) : p;
}

const RvQuotient *rv_kernels_gather(const RvKernels *k, const RvQuotient *q, RvKept kept)
{
    q = rv_kernels_reduce(k, q, kept);
    for (int i = k->length - 1; i >= 0; i--) {
        const RvKernel *kernel = &k->at[i];
        if (!is_replaced(kernel, kept) || kernel->kind == RV_KERNEL_MODULUS ||
            rv_quotient_length(kernel->reduced) < 2 ||
            rv_quotient_generators_below(kernel->reduced))
            continue;
        const RvQuotient *above = rv_quotient_numerator(q), *below = rv_quotient_denominator(q);
        const RvQuotient *top = gathered_in(k, above, i), *bottom = gathered_in(k, below, i);
        q = top == above && bottom == below ? q : rv_quotient_div(top, bottom);
    }
    return q;
}

const RvQuotient *rv_kernels_rationalise(const RvKernels *k, const RvQuotient *q, RvKept kept,
                                         RvGeneratorSet of)
{
    q = rv_kernels_reduce(k, q, kept);
    for (int i = k->length - 1; i >= 0; i--) {
        if (!is_replaced(&k->at[i], kept) || k->at[i].degree != 2 ||
            !(rv_quotient_generators_below(q) & of & RV_GENERATOR(i)))
            continue;
        const RvQuotient *below = rv_quotient_denominator(q),
                         *even = rv_quotient_coefficient(below, i, 0),
                         *conjugate = rv_quotient_sub(rv_quotient_add(even, even), below);
        q = rv_quotient_div(
            rv_kernels_reduce(k, rv_quotient_mul(rv_quotient_numerator(q), conjugate), kept),
            rv_kernels_reduce(k, rv_quotient_mul(below, conjugate), kept));
    }
    return q;
}
