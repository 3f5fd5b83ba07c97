#include "core/cases/ring.h"

#include "core/symbolic/normal/forms.h"
#include "core/symbolic/normal/kernels.h"
#include "core/symbolic/polynomial.h"

enum { HIGHEST_MULTIPLE = 12, LARGEST_TRIAL_DIVISOR = 1000 };

static int find(const RvRing *ring, const RvExpr *f)
{
    for (int g = 0; g < ring->length; g++)
        if (rv_expr_equal(ring->atoms[g].expr, f))
            return g;
    return -1;
}

int rv_ring_adjoin(RvRing *ring, const RvExpr *f)
{
    int g = find(ring, f);
    if (g >= 0)
        return g;
    if (ring->length == RV_GENERATORS)
        rv_refuse_limit(RV_NOWHERE, _("the number of letters, roots and functions of them"),
                        RV_GENERATORS - 1);
    ring->atoms[ring->length] = (RvAtom){f, f, NULL};
    return ring->length++;
}

RvRing *rv_ring_new(RvNames letters)
{
    RvRing *ring = rv_new(RvRing, 1);
    ring->letters = letters;
    rv_ring_adjoin(ring, rv_expr_variable());
    RV_EACH (letter, letters)
        rv_ring_adjoin(ring, rv_expr_symbol(*letter));
    return ring;
}

const RvExpr *rv_ring_spell_out(const RvRing *ring, const RvExpr *f)
{
    for (int i = ring->abbreviations.length - 1; i >= 0; i--)
        f = rv_expr_substitute(f, ring->abbreviations.at[i].symbol,
                               ring->abbreviations.at[i].meaning);
    return f;
}

/* `shown` replaces the atom's own form only if it is abbreviated. */
static const RvQuotient *atom(RvRing *ring, const RvExpr *f, const RvExpr *shown,
                              const RvQuotient *square)
{
    int g = rv_ring_adjoin(ring, f);
    if (shown && rv_ring_spell_out(ring, shown) != shown &&
        !rv_expr_equal(shown, ring->atoms[g].shown)) {
        ring->atoms[g].shown = shown;
        ring->written.length = 0;
    }
    ring->atoms[g].square = square;
    return rv_quotient_generator(g, 1);
}

static const RvQuotient *name_number(const RvNum *irrational, const RvNum *square, gpointer ring)
{
    return atom(ring, rv_expr_constant(irrational), NULL,
                square ? rv_quotient_of_number(square, name_number, ring) : NULL);
}

static const RvExpr *normal(RvRing *ring, const RvExpr *f)
{
    return rv_ring_write(ring, rv_ring_read(ring, f));
}

/* The largest rational whose square is quickly seen to leave x whole and no larger. */
static const RvNum *square_part(const RvNum *x)
{
    const RvNum *below = rv_num_denominator(x);
    long whole, root = 1;
    if (!rv_num_to_long(rv_num_abs(rv_num_mul(x, rv_num_mul(below, below))), &whole))
        return rv_int(1);
    for (long d = 2; d <= LARGEST_TRIAL_DIVISOR && d * d <= whole; d++)
        for (; whole % (d * d) == 0; whole /= d * d)
            root *= d;
    return rv_num_div(rv_int(root), below);
}

static const RvQuotient *square_root(RvRing *ring, const RvQuotient *q, gboolean of_either_sign)
{
    if (rv_quotient_is_zero(q))
        return q;
    RvQuotientFactors found = rv_quotient_factor(q);
    const RvQuotient *outside = rv_quotient_rational(square_part(found.unit));
    RV_EACH (factor, found.factors)
        if (of_either_sign)
            outside = rv_quotient_mul(outside, rv_quotient_pow(factor->base, factor->power / 2));
    const RvQuotient *inside = rv_quotient_div(q, rv_quotient_pow(outside, 2));
    const RvExpr *radicand = rv_ring_write(ring, inside);
    if (rv_quotient_length(inside) == 2 && rv_quotient_generators_below(inside)) /* 4L/C − R² */
        radicand = rv_expr_shorter(rv_expr_expand(radicand), radicand);
    const RvExpr *root = rv_expr_sqrt(radicand);
    return rv_quotient_mul(outside,
                           root->value ? rv_ring_read(ring, root) : atom(ring, root, NULL, inside));
}

const RvQuotient *rv_ring_either_root(RvRing *ring, const RvQuotient *q)
{
    return square_root(ring, q, TRUE);
}

/* base^exponent, or for no base e^exponent, by the laws of exponents. */
static const RvQuotient *read_exponential(RvRing *ring, const RvExpr *base, const RvExpr *exponent)
{
    const RvQuotient *product = rv_quotient_int(1);
    const RvExpr *plain = base ? normal(ring, base) : NULL;
    RV_EACH (term, rv_expr_terms(rv_expr_expand(exponent))) {
        const RvNum *multiple = rv_expr_coefficient(*term);
        long count = rv_num_is_real(multiple) && rv_num_sign(multiple) < 0 ? -1 : 1;
        if (rv_num_compare(rv_num_abs(multiple), rv_int(HIGHEST_MULTIPLE)) <= 0 &&
            rv_num_is_integer(multiple))
            rv_num_to_long(multiple, &count);
        if (count == 0)
            continue;
        const RvExpr *key = rv_expr_scale(*term, rv_ratio(1, count));
        const RvExpr *f =
            base ? rv_expr_pow(plain, normal(ring, key)) : rv_expr_call(RV_EXP, normal(ring, key));
        const RvQuotient *power =
            f->value || f == plain
                ? rv_ring_read(ring, f)
                : atom(ring, f, base ? rv_expr_pow(base, key) : rv_expr_call(RV_EXP, key), NULL);
        product = rv_quotient_mul(product, rv_quotient_pow(power, count));
    }
    return product;
}

static const RvQuotient *read_power(RvRing *ring, const RvExpr *base, const RvExpr *exponent)
{
    long halves;
    if (!exponent->value || !rv_num_to_long(rv_num_scale(exponent->value, 2, 1), &halves))
        return read_exponential(ring, base, exponent);
    const RvQuotient *q = rv_ring_read(ring, base);
    return halves % 2 ? rv_quotient_pow(square_root(ring, q, FALSE), halves)
                      : rv_quotient_pow(q, halves / 2);
}

/* The cosine and sine of a whole multiple of an angle that is known already. */
static gboolean turn(RvRing *ring, const RvExpr *angle, const RvQuotient *pair[2])
{
    long count;
    const RvExpr *key = rv_expr_without_coefficient(angle);
    if (!rv_num_to_long(rv_expr_coefficient(angle), &count) || labs(count) > HIGHEST_MULTIPLE)
        return FALSE;
    int known = key->value || labs(count) < 2 ? -1 : find(ring, rv_expr_call(RV_COS, key));
    const RvQuotient *cosine = known < 0 ? NULL : rv_quotient_generator(known, 1),
                     *sine = known < 0 ? NULL : rv_ring_read(ring, rv_expr_call(RV_SIN, key));
    RV_EACH (each, ring->abbreviations)
        if (each->cosine && rv_expr_equal(each->symbol, key))
            cosine = each->cosine, sine = each->sine;
    pair[0] = rv_quotient_int(1), pair[1] = rv_quotient_int(0);
    for (long k = 0; cosine && k < labs(count); k++) {
        const RvQuotient *step = rv_quotient_scale(sine, count < 0 ? -1 : 1, 1), *x = pair[0];
        pair[0] = rv_quotient_sub(rv_quotient_mul(x, cosine), rv_quotient_mul(pair[1], step));
        pair[1] = rv_quotient_add(rv_quotient_mul(x, step), rv_quotient_mul(pair[1], cosine));
    }
    return cosine != NULL;
}

static const RvQuotient *read_wave(RvRing *ring, RvFunction function, const RvExpr *angle)
{
    gboolean is_odd = function == RV_SIN || function == RV_SINH,
             is_circular = function == RV_SIN || function == RV_COS;
    const RvQuotient *pair[2];
    if (is_circular && turn(ring, angle, pair))
        return pair[is_odd];
    const RvExpr *plain = normal(ring, angle);
    if (plain->value)
        return rv_ring_read(ring, rv_expr_call(function, plain));
    if (rv_expr_looks_negative(plain)) {
        const RvExpr *opposite = normal(ring, rv_expr_neg(angle));
        if (!rv_expr_looks_negative(opposite))
            return rv_quotient_scale(read_wave(ring, function, rv_expr_neg(angle)), is_odd ? -1 : 1,
                                     1);
    }
    const RvQuotient *square = NULL;
    if (!is_odd) {
        const RvQuotient *sine = read_wave(ring, is_circular ? RV_SIN : RV_SINH, angle);
        square = (is_circular ? rv_quotient_sub : rv_quotient_add)(rv_quotient_int(1),
                                                                   rv_quotient_pow(sine, 2));
    }
    return atom(ring, rv_expr_call(function, plain), rv_expr_call(function, angle), square);
}

static const RvQuotient *read_call(RvRing *ring, const RvExpr *f)
{
    const RvExpr *x = f->parts.at[0];
    if (f->function == RV_EXP)
        return read_exponential(ring, NULL, x);
    if (f->function == RV_SIN || f->function == RV_COS || f->function == RV_SINH ||
        f->function == RV_COSH)
        return read_wave(ring, f->function, x);
    RvExprs arguments = {0};
    RV_EACH (part, f->parts)
        rv_append(arguments, normal(ring, *part));
    const RvExpr *call = rv_expr_apply(f->function, arguments);
    if (call->value)
        return rv_ring_read(ring, call);
    return atom(ring, call, f,
                f->function == RV_ABS ? rv_quotient_pow(rv_ring_read(ring, x), 2) : NULL);
}

static const RvQuotient *quotient_of(RvRing *ring, const RvExpr *f)
{
    const RvQuotient *q = NULL;
    switch (f->kind) {
    case RV_X_NUMBER:
        return rv_quotient_of_number(f->value, name_number, ring);
    case RV_X_SYMBOL:
        RV_EACH (each, ring->abbreviations)
            if (rv_expr_equal(each->symbol, f))
                return quotient_of(ring, each->meaning);
        return atom(ring, f, NULL, NULL);
    case RV_X_SUM:
    case RV_X_PRODUCT:
        RV_EACH (part, f->parts)
            q = !q ? quotient_of(ring, *part)
                   : (f->kind == RV_X_SUM ? rv_quotient_add
                                          : rv_quotient_mul)(q, quotient_of(ring, *part));
        return q;
    case RV_X_POWER:
        return read_power(ring, f->parts.at[0], f->parts.at[1]);
    case RV_X_CALL:
        return read_call(ring, f);
    default:
        return atom(ring, rv_ring_spell_out(ring, f), f, NULL);
    }
}

const RvQuotient *rv_ring_read(RvRing *ring, const RvExpr *f)
{
    return rv_ring_reduce(ring, quotient_of(ring, f));
}

const RvQuotient *rv_ring_reduce(const RvRing *ring, const RvQuotient *q)
{
    for (int g = ring->length - 1; g > 0; g--) {
        const RvQuotient *square = ring->atoms[g].square;
        if (square && rv_quotient_generators(q) & RV_GENERATOR(g))
            q = rv_quotient_div(rv_quotient_lowered(rv_quotient_numerator(q), g, 2, square),
                                rv_quotient_lowered(rv_quotient_denominator(q), g, 2, square));
    }
    return q;
}

const RvQuotient *rv_ring_conjugate(const RvRing *ring, const RvQuotient *q)
{
    for (int g = 1; g < ring->length; g++) {
        const RvNum *value = ring->atoms[g].expr->value;
        if (value && ring->atoms[g].square && !rv_num_is_real(value))
            q = rv_quotient_substitute(q, g, rv_quotient_neg(rv_quotient_generator(g, 1)));
    }
    return q;
}
