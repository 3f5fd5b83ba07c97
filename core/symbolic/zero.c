/* Deciding zero: by the normal form, and where that can't tell, at sample points. */
#include "core/symbolic/function.h"
#include "core/symbolic/normal/forms.h"
#include "core/symbolic/normal/kernels.h"
#include "core/symbolic/polynomial.h"
#include "core/symbolic/simplify.h"
#include "core/symbolic/value.h"

enum { FIRST_BITS = 160, MOST_BITS = 640, ZERO_BITS = 100, FEWEST_SAMPLES = 2 };
enum { BELOW = 1009 }; /* the samples' denominator, a prime that no exercise holds */

/* 0 if f's normal form is; otherwise something else. */
static const RvExpr *normal_numerator(const RvExpr *f, gpointer near)
{
    for (RvDepth depth = RV_AS_WRITTEN;; depth = RV_TAKEN_APART) {
        RvKernels *k = rv_kernels_new(depth, near);
        const RvQuotient *q = rv_kernels_reduce(k, rv_kernels_read(k, f), RV_KEEP_COSINES);
        /* Multiplied out, its constants meet again as numbers, which know their own identities. */
        const RvExpr *numerator = rv_kernels_expanded(k, rv_quotient_numerator(q));
        if (rv_expr_is(numerator, 0) || depth == RV_TAKEN_APART)
            return numerator;
    }
}

static gboolean has_branches(const RvExpr *f)
{
    if (!(f->holds & RV_HOLDS_VARIABLE))
        return FALSE;
    if (f->kind == RV_X_POWER)
        return f->parts.at[0]->holds & RV_HOLDS_VARIABLE &&
               !(f->parts.at[1]->value && rv_num_is_integer(f->parts.at[1]->value));
    if (f->kind == RV_X_CALL)
        return rv_function_row(f->function)->cut ||
               rv_function_row(f->function)->traits & RV_IS_ROUGH;
    return f->kind >= RV_X_INTEGRAL;
}

/* Whether f may change its nature from one interval to the next. `points` gets samples on both
 * sides of the places where it plainly does. */
static gboolean list_breaks(const RvExpr *f, RvNums *points)
{
    gboolean breaks = has_branches(f);
    const RvPoly *p = breaks ? rv_expr_to_poly(f->parts.at[0]) : NULL;
    if (p && rv_poly_degree(p) > 0 && rv_poly_is_real(p))
        RV_EACH (root, rv_poly_roots(rv_poly_quotient(p, rv_poly_gcd(p, rv_poly_derivative(p)))))
            for (int side = -1; side <= 1 && rv_num_is_real(*root); side += 2)
                rv_nums_insert(points, rv_num_add(rv_num_midpoint(*root), rv_ratio(side, BELOW)));
    RV_EACH (part, f->parts)
        breaks |= list_breaks(*part, points);
    return breaks;
}

static RvNums sample_points(const RvExpr *f, const RvNum *near)
{
    static const int spread[] = {373, 1321, 2797, -617, -1949, 5347, -4139, 11827};
    static const int close[] = {11, 5, 2, 7, 3};
    RvNums points = {0}, beside_breaks = {0};
    gboolean breaks = list_breaks(f, &beside_breaks),
             has_letters = (f->holds & RV_HOLDS_LETTER) != 0;
    if (breaks && near) {
        for (int i = 0; i < (has_letters ? (int)G_N_ELEMENTS(close) : 3); i++)
            rv_append(points, rv_num_add(near, rv_ratio(close[i], BELOW)));
        return points;
    }
    int count = breaks || has_letters ? (int)G_N_ELEMENTS(spread) : f->holds ? 4 : 1;
    for (int i = 0; i < count; i++)
        rv_append(points, rv_ratio(spread[i], BELOW));
    RV_EACH (point, beside_breaks)
        rv_append(points, *point);
    return points;
}

typedef struct {
    const RvExpr *f;
    RvNames letters;
    const RvNum *point;
    int number;
    const RvNum *value;
} Sample;

/* Letters are positive in the first samples, and of either sign in the rest. */
static void evaluate(gpointer data)
{
    enum { POSITIVE_SAMPLES = 3, STRIDE = 577, LEAST = 211, SPAN = 2999 };
    Sample *s = data;
    const RvValues *values = &(RvValues){"", rv_num_ball(s->point), NULL};
    for (int i = 0; i < s->letters.length; i++) {
        long size = LEAST + (long)(i + 2) * (i + s->number + 3) * STRIDE % SPAN;
        gboolean is_negative = s->number >= POSITIVE_SAMPLES && (s->number + i) % 2;
        values = rv_values_with(s->letters.at[i],
                                rv_num_ball(rv_ratio(is_negative ? -size : size, BELOW)), values);
    }
    s->value = rv_expr_value(s->f, values, FALSE);
}

/* A ball that is negligible or excludes 0; NULL if none was found. */
static const RvNum *decisive_value(Sample *sample)
{
    for (long bits = FIRST_BITS; bits <= MOST_BITS; bits *= 4) {
        long was = rv_set_precision(bits);
        const GError *refusal = rv_attempt(evaluate, sample);
        rv_set_precision(was);
        if (refusal || !rv_num_is_finite(sample->value))
            return NULL;
        if (rv_num_is_negligible(sample->value, ZERO_BITS) || !rv_num_is_zero(sample->value))
            return sample->value;
    }
    return NULL;
}

static const RvExpr *zero_at_samples(const RvExpr *f, gpointer near)
{
    Sample sample = {.f = f};
    rv_expr_list_letters(f, &sample.letters);
    RvNums points = sample_points(f, near);
    int zeros = 0;
    for (; sample.number < points.length; sample.number++) {
        sample.point = points.at[sample.number];
        const RvNum *value = decisive_value(&sample);
        if (value && rv_num_is_zero(value))
            zeros++;
        else if (value && (rv_num_is_real(value) || !rv_expr_is_real(f)))
            return NULL;
    }
    return zeros >= MIN(FEWEST_SAMPLES, points.length) ? f : NULL;
}

RvZero rv_expr_test_zero(const RvExpr *f, const RvNum *near)
{
    const RvExpr *numerator = f->value ? f : rv_expr_attempt(normal_numerator, f, (gpointer)near);
    if (numerator && numerator->value)
        return rv_expr_is(numerator, 0) ? RV_ZERO_PROVED : RV_NOT_ZERO;
    return rv_expr_attempt(zero_at_samples, f, (gpointer)near) ? RV_ZERO_AT_SAMPLES : RV_NOT_ZERO;
}

static const RvExpr *differs_at_a_sample(const RvExpr *f, gpointer near)
{
    Sample sample = {.f = f};
    rv_expr_list_letters(f, &sample.letters);
    RV_EACH (point, sample_points(f, near)) {
        sample.point = *point;
        const RvNum *value = decisive_value(&sample);
        if (value && !rv_num_is_zero(value))
            return f;
        sample.number++;
    }
    return NULL;
}

gboolean rv_expr_differs_from_zero(const RvExpr *f, const RvNum *near)
{
    return rv_expr_attempt(differs_at_a_sample, f, (gpointer)near) != NULL;
}
