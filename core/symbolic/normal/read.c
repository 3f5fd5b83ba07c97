/* From an expression to its quotient in the kernels. */
#include "core/base/limits.h"
#include "core/symbolic/function.h"
#include "core/symbolic/normal/kernels.h"

enum { MOST_REVISIONS = 24, HIGHEST_INVERSE_MULTIPLE = 8 };

static const RvQuotient *power_of(RvKernels *k, RvKernel wanted, const RvNum *multiple)
{
    long count;
    int i = rv_kernels_find(k, wanted, multiple, &count);
    return rv_quotient_generator(i, count);
}

const RvQuotient *rv_kernels_atom(RvKernels *k, const RvExpr *f)
{
    return power_of(k, (RvKernel){RV_KERNEL_POWER, f, rv_expr_int(1), .is_free = TRUE}, rv_int(1));
}

static const RvQuotient *of_irrational(const RvNum *x, const RvNum *square, gpointer data)
{
    RvKernels *k = data;
    const RvQuotient *reduced = square ? rv_quotient_of_number(square, of_irrational, k) : NULL;
    const RvQuotient *q = rv_kernels_atom(k, rv_expr_constant(x));
    RvKernel *kernel = &k->at[g_bit_nth_lsf(rv_quotient_generators(q), -1)];
    kernel->degree = 2;
    kernel->reduced = reduced;
    return q;
}

static const RvQuotient *of_number(RvKernels *k, const RvNum *x)
{
    return rv_quotient_of_number(x, of_irrational, k);
}

const RvQuotient *rv_kernels_root(RvKernels *k, const RvExpr *base, const RvNum *exponent)
{
    long count, degree;
    if (base->kind == RV_X_NUMBER)
        return of_number(k, rv_num_typed_power(base->value, exponent));
    if (rv_expr_is_call(base, RV_EXP))
        return rv_kernels_part(k, rv_expr_call(RV_EXP, rv_expr_scale(base->parts.at[0], exponent)));
    const RvQuotient *whole = rv_kernels_part(k, base);
    if (rv_num_to_long(exponent, &count))
        return rv_quotient_pow(whole, count);
    int i = rv_kernels_find(k, (RvKernel){RV_KERNEL_POWER, base, .key = rv_expr_int(1)}, exponent,
                            &count);
    if (!k->at[i].is_free && rv_num_to_long(rv_num_inv(k->at[i].unit), &degree) &&
        degree < G_MAXINT) {
        k->at[i].degree = (int)degree;
        k->at[i].reduced = whole;
    }
    return rv_quotient_generator(i, count);
}

static const RvQuotient *of_rational_power(RvKernels *k, const RvExpr *base, const RvNum *exponent)
{
    return k->depth == RV_TAKEN_APART && !rv_num_is_integer(exponent) && rv_expr_is_real(base)
               ? rv_kernels_power_apart(k, base, exponent)
               : rv_kernels_root(k, base, exponent);
}

/* A rational multiple of a key. */
typedef struct {
    const RvNum *multiple;
    const RvExpr *key;
} Summand;

typedef RV_ARRAY(Summand) Summands;

/* An exponent or an angle, term by term. */
static Summands summands_of(RvKernels *k, const RvExpr *f)
{
    Summands summands = {0};
    const RvExpr *key = rv_expr_without_coefficient(f);
    if (key->kind == RV_X_SYMBOL && rv_num_is_rational(rv_expr_coefficient(f))) {
        rv_append(summands, {rv_expr_coefficient(f), key});
        return summands;
    }
    const RvQuotient *q = rv_kernels_reduce(k, rv_kernels_part(k, f), RV_KEEP_COSINES);
    RV_EACH (term, rv_quotient_collect(q, RV_ALL_GENERATORS)) {
        const RvNum *multiple = rv_quotient_factor(term->coefficient).unit;
        const RvQuotient *rest = rv_quotient_div(term->coefficient, rv_quotient_rational(multiple));
        rv_append(summands, {multiple, rv_expr_mul(rv_kernels_monomial(k, term->powers),
                                                   rv_kernels_expanded(k, rest))});
    }
    return summands;
}

static const RvQuotient *of_power(RvKernels *k, const RvExpr *base, const RvExpr *exponent)
{
    if (exponent->value && rv_num_is_rational(exponent->value))
        return of_rational_power(k, base, exponent->value);
    if (rv_expr_is_call(base, RV_EXP) && rv_expr_is_real(base))
        return rv_kernels_part(k, rv_expr_call(RV_EXP, rv_expr_mul(base->parts.at[0], exponent)));
    const RvQuotient *product = rv_quotient_int(1);
    RV_EACH (s, summands_of(k, exponent))
        product = rv_quotient_mul(
            product,
            rv_expr_is(s->key, 1)
                ? rv_kernels_root(k, base, s->multiple)
                : power_of(k, (RvKernel){RV_KERNEL_POWER, base, .key = s->key}, s->multiple));
    return product;
}

static const RvQuotient *of_exponential_term(RvKernels *k, Summand s)
{
    const RvExpr *exponent = rv_expr_scale(s.key, s.multiple);
    if (exponent->kind == RV_X_NUMBER)
        return rv_kernels_part(k, rv_expr_call(RV_EXP, exponent));
    RV_EACH (factor, rv_expr_factors(s.key))
        if (rv_expr_is_call(*factor, RV_LOG))
            return of_power(k, (*factor)->parts.at[0], rv_expr_div(exponent, *factor));
    return power_of(k, (RvKernel){RV_KERNEL_EXPONENTIAL, .key = s.key}, s.multiple);
}

typedef struct {
    const RvQuotient *sine, *cosine;
} Turn;

static Turn turned(Turn a, Turn b)
{
    return (Turn){
        rv_quotient_add(rv_quotient_mul(a.sine, b.cosine), rv_quotient_mul(a.cosine, b.sine)),
        rv_quotient_sub(rv_quotient_mul(a.cosine, b.cosine), rv_quotient_mul(a.sine, b.sine))};
}

static Turn repeated(Turn turn, long count)
{
    if (count < 0)
        turn.sine = rv_quotient_sub(rv_quotient_int(0), turn.sine);
    Turn total = turn;
    for (long n = 1; n < labs(count); n++)
        total = turned(total, turn);
    return total;
}

static Turn of_inverse_function(RvKernels *k, const RvExpr *call)
{
    const RvExpr *x = call->parts.at[0], *square = rv_expr_pow_int(x, 2), *one = rv_expr_int(1);
    const RvQuotient *side = rv_kernels_part(k, x);
    const RvQuotient *root = rv_kernels_part(
        k, rv_expr_sqrt((call->function == RV_ATAN ? rv_expr_add : rv_expr_sub)(one, square)));
    return call->function == RV_ATAN
               ? (Turn){rv_quotient_div(side, root), rv_quotient_pow(root, -1)}
           : call->function == RV_ASIN ? (Turn){side, root}
                                       : (Turn){root, side};
}

static Turn of_angle_term(RvKernels *k, Summand s, gboolean is_hyperbolic)
{
    long count;
    if (s.key->kind == RV_X_NUMBER) {
        const RvNum *angle = rv_num_mul(s.key->value, s.multiple);
        return (Turn){of_number(k, rv_num_sin(angle)), of_number(k, rv_num_cos(angle))};
    }
    gboolean is_inverse = rv_expr_is_call(s.key, RV_ASIN) || rv_expr_is_call(s.key, RV_ACOS) ||
                          rv_expr_is_call(s.key, RV_ATAN);
    if (is_inverse && !is_hyperbolic && rv_num_to_long(s.multiple, &count) &&
        labs(count) <= HIGHEST_INVERSE_MULTIPLE)
        return repeated(of_inverse_function(k, s.key), count);
    int i =
        rv_kernels_find(k, (RvKernel){RV_KERNEL_SINE, .key = s.key, .is_hyperbolic = is_hyperbolic},
                        s.multiple, &count);
    return repeated((Turn){rv_quotient_generator(i, 1), rv_quotient_generator(i + 1, 1)}, count);
}

static const RvQuotient *of_wave(RvKernels *k, const RvExpr *call)
{
    gboolean is_hyperbolic = call->function == RV_SINH || call->function == RV_COSH;
    const RvExpr *angle = call->parts.at[0];
    Turn total = {rv_quotient_int(0), rv_quotient_int(1)};
    if (k->depth == RV_AS_WRITTEN)
        total = of_angle_term(k, (Summand){rv_int(1), angle}, is_hyperbolic);
    else if (is_hyperbolic)
        return rv_kernels_part(k, rv_call_meaning(call));
    else
        RV_EACH (s, summands_of(k, angle))
            total = turned(total, of_angle_term(k, *s, FALSE));
    return call->function == RV_SIN || call->function == RV_SINH ? total.sine : total.cosine;
}

/* Any other function is a kernel, with its argument in normal form and an odd one's sign outside.
 */
static const RvQuotient *of_other(RvKernels *k, const RvExpr *call)
{
    const RvExpr *x = call->parts.at[0];
    if (k->depth == RV_AS_WRITTEN || call->parts.length > 1 || x->kind == RV_X_SYMBOL)
        return rv_kernels_atom(k, call);
    const RvQuotient *q = rv_kernels_reduce(k, rv_kernels_part(k, x), RV_KEEP_COSINES);
    gboolean flips = rv_function_row(call->function)->traits & RV_IS_ODD &&
                     !rv_quotient_is_zero(q) && rv_num_sign(rv_quotient_factor(q).unit) < 0;
    const RvQuotient *sign = rv_quotient_int(flips ? -1 : 1);
    const RvExpr *f =
        rv_expr_call(call->function, rv_kernels_factored(k, rv_quotient_mul(sign, q)));
    return rv_quotient_mul(sign, f->value ? of_number(k, f->value) : rv_kernels_atom(k, f));
}

static const RvQuotient *of_call(RvKernels *k, const RvExpr *f)
{
    const RvExpr *x = f->parts.at[0], *fewer = rv_bessel_reduced(f, k->depth);
    gboolean is_apart = k->depth == RV_TAKEN_APART && rv_expr_is_real(x);
    const RvQuotient *product = rv_quotient_int(1);
    switch (f->function) {
    case RV_EXP:
        RV_EACH (s, summands_of(k, x))
            product = rv_quotient_mul(product, of_exponential_term(k, *s));
        return product;
    case RV_SIN:
    case RV_COS:
    case RV_SINH:
    case RV_COSH:
        return of_wave(k, f);
    case RV_TAN:
    case RV_COT:
    case RV_SEC:
    case RV_CSC:
        return rv_kernels_part(k, rv_call_meaning(f));
    case RV_TANH:
    case RV_SECH:
        return rv_quotient_div(f->function == RV_TANH ? of_wave(k, rv_expr_call(RV_SINH, x))
                                                      : product,
                               of_wave(k, rv_expr_call(RV_COSH, x)));
    case RV_COTH:
    case RV_CSCH:
        return rv_quotient_div(f->function == RV_COTH ? of_wave(k, rv_expr_call(RV_COSH, x))
                                                      : product,
                               of_wave(k, rv_expr_call(RV_SINH, x)));
    case RV_LOG:
        return is_apart ? rv_kernels_logarithm_apart(k, x) : rv_kernels_atom(k, f);
    case RV_ABS:
        return is_apart             ? rv_kernels_modulus_apart(k, x)
               : rv_expr_is_real(x) ? rv_kernels_modulus(k, x)
                                    : rv_kernels_atom(k, f);
    default:
        return fewer ? rv_kernels_part(k, fewer) : of_other(k, f);
    }
}

const RvQuotient *rv_kernels_part(RvKernels *k, const RvExpr *f)
{
    if (++k->parts_read > RV_MAX_NORMAL_PARTS)
        rv_refuse_limit(RV_NOWHERE, _("the size of an expression"), RV_MAX_NORMAL_PARTS);
    switch (f->kind) {
    case RV_X_NUMBER:
        return of_number(k, f->value);
    case RV_X_SUM:
    case RV_X_PRODUCT: {
        const RvQuotient *q = rv_kernels_part(k, f->parts.at[0]);
        for (int i = 1; i < f->parts.length; i++)
            q = (f->kind == RV_X_SUM ? rv_quotient_add
                                     : rv_quotient_mul)(q, rv_kernels_part(k, f->parts.at[i]));
        return q;
    }
    case RV_X_POWER:
        return of_power(k, f->parts.at[0], f->parts.at[1]);
    case RV_X_CALL:
        return of_call(k, f);
    default:
        return rv_kernels_atom(k, f);
    }
}

typedef struct {
    RvKernels *kernels;
    const RvExpr *f;
    const RvQuotient *q;
} Reading;

static void read_once(gpointer data)
{
    Reading *reading = data;
    reading->q = rv_kernels_part(reading->kernels, reading->f);
}

const RvQuotient *rv_kernels_read(RvKernels *k, const RvExpr *f)
{
    for (Reading reading = {k, f, NULL};;) {
        int revisions = k->revisions;
        const GError *refusal = rv_attempt(read_once, &reading);
        if (!refusal)
            return reading.q;
        if (k->revisions == revisions || k->revisions > MOST_REVISIONS)
            rv_abandon(g_error_copy(refusal));
    }
}
