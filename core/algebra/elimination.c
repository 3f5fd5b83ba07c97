/* Getting rid of a quotient's generators: by signs, values, substitution and resultants. */
#include "core/algebra/quotient-private.h"

enum { MOST_RESULTANT_WORK = 6000 };

unsigned rv_signs_product(unsigned a, unsigned b)
{
    unsigned product = 0;
    for (int i = -1; i <= 1; i++)
        for (int j = -1; j <= 1; j++)
            product |= a & RV_SIGN_SET(i) && b & RV_SIGN_SET(j) ? RV_SIGN_SET(i * j) : 0;
    return product;
}

static unsigned signs_of(const fmpz_mpoly_t p, const unsigned generators[RV_GENERATORS])
{
    unsigned sum = RV_NIL;
    ulong powers[RV_GENERATORS];
    for (slong i = 0; i < p->length; i++) {
        unsigned term = RV_SIGN_SET(fmpz_sgn(p->coeffs + i));
        fmpz_mpoly_get_term_exp_ui(powers, p, i, RING);
        for (int g = 0; g < RV_GENERATORS; g++) {
            unsigned own = generators[g],
                     even = (own & RV_NIL) | (own & RV_NOT_NIL ? RV_POSITIVE : 0);
            term = powers[g] ? rv_signs_product(term, powers[g] % 2 ? own : even) : term;
        }
        unsigned either = (sum | term) & RV_NOT_NIL;
        sum = either == RV_NOT_NIL && i > 0 ? RV_ANY_SIGN : either | (sum & term & RV_NIL);
    }
    return sum;
}

unsigned rv_quotient_signs(const RvQuotient *q, const unsigned generators[RV_GENERATORS])
{
    return rv_signs_product(signs_of(TOP(q), generators),
                            signs_of(BOTTOM(q), generators) & RV_NOT_NIL);
}

static const RvQuotient *substituted(const RvQuotient *p, int generator, const RvQuotient *value)
{
    const RvQuotient *sum = rv_quotient_int(0);
    RV_EACH (term, rv_quotient_collect(p, RV_GENERATOR(generator)))
        sum =
            rv_quotient_add(sum, rv_quotient_mul(term->coefficient,
                                                 rv_quotient_pow(value, term->powers[generator])));
    return sum;
}

const RvQuotient *rv_quotient_substitute(const RvQuotient *q, int generator,
                                         const RvQuotient *value)
{
    if (!(rv_quotient_generators(q) & RV_GENERATOR(generator)))
        return q;
    return rv_quotient_div(substituted(rv_quotient_numerator(q), generator, value),
                           substituted(rv_quotient_denominator(q), generator, value));
}

const RvQuotient *rv_quotient_resultant(const RvQuotient *a, const RvQuotient *b, int generator)
{
    slong degrees = (slong)rv_quotient_degree(a, generator) * rv_quotient_degree(b, generator);
    rv_quotient_check_size(TOP(a)->length * TOP(b)->length * degrees <= MOST_RESULTANT_WORK);
    RvQuotient *resultant = rv_quotient_new();
    rv_quotient_check_size(fmpz_mpoly_resultant(TOP(resultant), TOP(a), TOP(b), generator, RING));
    return resultant;
}

/* By the powers of `generator`, which may be −1 for none. */
static RvNums coefficients_at(const fmpz_mpoly_t p, int generator, const RvAssignment *values)
{
    RvNums sums = {0};
    rv_append(sums, rv_int(0));
    ulong powers[RV_GENERATORS];
    for (slong i = 0; i < p->length; i++) {
        const RvNum *term = rv_num_from_fmpz(p->coeffs + i);
        fmpz_mpoly_get_term_exp_ui(powers, p, i, RING);
        for (int g = 0; g < RV_GENERATORS; g++)
            if (powers[g] && g != generator)
                term = rv_num_mul(term, rv_num_pow_int(values->at[g], (long)powers[g]));
        int degree = generator < 0 ? 0 : (int)powers[generator];
        while (sums.length <= degree)
            rv_append(sums, rv_int(0));
        sums.at[degree] = rv_num_add(sums.at[degree], term);
    }
    return sums;
}

const RvNum *rv_quotient_at(const RvQuotient *q, const RvAssignment *values)
{
    return rv_num_div(coefficients_at(TOP(q), -1, values).at[0],
                      coefficients_at(BOTTOM(q), -1, values).at[0]);
}

const RvPoly *rv_quotient_poly_at(const RvQuotient *q, int generator, const RvAssignment *values)
{
    return rv_poly_new(coefficients_at(TOP(q), generator, values));
}
