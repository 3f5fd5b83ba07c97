/* The table of transforms, read forwards. */
#include "core/base/fault.h"
#include "core/base/limits.h"
#include "core/engine/modes.h"

/* −Y′ for a function, and −(ξY)′ for a sequence. */
RvFractions rv_transform_times_variable(RvCalculus calculus, RvFractions y)
{
    RvFractions product = rv_fractions_zero();
    RV_EACH (term, y.terms) {
        RvFactor factor = term->factors.at[0];
        const RvPoly *n =
            calculus == RV_DISCRETE ? rv_poly_mul(term->numerator, rv_poly_xi(1)) : term->numerator;
        const RvPoly *slope = rv_poly_scale(rv_poly_derivative(factor.base), rv_int(factor.power));
        const RvPoly *numerator =
            rv_poly_sub(rv_poly_mul(n, slope), rv_poly_mul(rv_poly_derivative(n), factor.base));
        product =
            rv_fractions_add(product, rv_fractions_over(numerator, factor.base, factor.power + 1));
    }
    return product;
}

/* The transform of growth·wave, from its first two derivatives or terms. */
static RvFractions mode_transform(RvCalculus calculus, const RvTerm *term, const RvNum *anchor)
{
    gboolean discrete = calculus == RV_DISCRETE;
    const RvNum *size = rv_num_mul(term->coefficient, rv_growth(calculus, term->rate, anchor));
    if (term->wave == RV_NO_WAVE)
        return rv_fractions_over(rv_poly_monomial(size, 0), rv_poly_linear(term->rate), 1);

    /* The roots are a ± ib; e^(at) cos bt has (ξ − a)/base, and its sine has b/base. */
    const RvNum *a = discrete ? rv_num_mul(term->rate, rv_num_cos(term->frequency)) : term->rate;
    const RvNum *b =
        discrete ? rv_num_mul(term->rate, rv_num_sin(term->frequency)) : term->frequency;
    const RvNum *product =
        discrete ? rv_num_mul(term->rate, term->rate) : rv_num_addmul(rv_num_mul(a, a), b, b);
    const RvPoly *base =
        rv_poly_new((RvNums){(const RvNum *[]){product, rv_num_scale(a, -2, 1), rv_int(1)}, 3});
    const RvNum *phase = rv_num_addmul(term->phase, term->frequency, anchor);
    const RvNum *c = rv_num_mul(size, rv_num_cos(phase)), *s = rv_num_mul(size, rv_num_sin(phase));
    gboolean is_sine = term->wave == RV_SINE;
    const RvPoly *numerator =
        rv_poly_add(rv_poly_scale(rv_poly_linear(a), is_sine ? s : c),
                    rv_poly_monomial(rv_num_mul(b, is_sine ? c : rv_num_neg(s)), 0));
    return rv_fractions_over(numerator, base, 1);
}

RvFractions rv_term_transform(RvCalculus calculus, const RvTerm *term, const RvNum *anchor)
{
    RvFractions y = mode_transform(calculus, term, anchor);
    /* Each factor x is (x − anchor) + anchor. */
    for (int k = 0; k < term->power && y.terms.length > 0; k++) {
        RvFactor factor = y.terms.at[0].factors.at[0];
        const RvPoly *raised =
            rv_poly_scale(rv_poly_mul(y.terms.at[0].numerator, factor.base), anchor);
        y = rv_fractions_add(rv_transform_times_variable(calculus, y),
                             rv_fractions_over(raised, factor.base, factor.power + 1));
    }
    return y;
}

RvRatio rv_forcing_transform(RvForcing f)
{
    RvFractions sum = rv_fractions_zero();
    RV_EACH (term, f.terms) {
        long delay = 0;
        if (term->other)
            rv_refuse(RV_FAULT_MEANING, RV_NOWHERE,
                      _("Build the sequence from powers, exponentials, sines and cosines."),
                      _("this sequence has no rational generating function"));
        if (term->gate != RV_UNGATED)
            rv_num_to_long(term->at, &delay);
        if (delay > RV_MAX_ORDER)
            rv_refuse_limit(RV_NOWHERE, _("the degree"), RV_MAX_ORDER);
        if (term->gate == RV_IMPULSE && delay < 0)
            continue;
        delay = MAX(delay, 0);
        RvFractions undelayed =
            term->gate == RV_IMPULSE
                ? rv_fractions_over(rv_poly_monomial(term->coefficient, 0), rv_poly_xi(1), 1)
                : rv_term_transform(f.calculus, term, rv_int(delay));
        sum = rv_fractions_add(sum, rv_fractions_delay(undelayed, (int)delay));
    }
    return rv_fractions_sum(sum);
}
