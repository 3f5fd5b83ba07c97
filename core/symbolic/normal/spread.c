/* Products as sums. */
#include "core/base/limits.h"
#include "core/symbolic/normal/forms.h"
#include "core/symbolic/polynomial.h"

#include <math.h>

enum { HIGHEST_MULTIPLIED_OUT = 40, HIGHEST_WAVE_POWER = 16, MOST_WAVES = 200 };

/* At least as many as the terms of f multiplied out. */
static double count_terms(const RvExpr *f)
{
    double count = f->kind != RV_X_SUM;
    const RvNum *exponent = rv_expr_exponent(f)->value;
    if (f->kind == RV_X_SUM || f->kind == RV_X_PRODUCT) {
        RV_EACH (part, f->parts)
            count = f->kind == RV_X_SUM ? count + count_terms(*part) : count * count_terms(*part);
    } else if (rv_expr_base(f)->kind == RV_X_SUM && exponent && rv_num_is_integer(exponent)) {
        double terms = count_terms(f->parts.at[0]), power = rv_num_to_double(exponent);
        if (power > HIGHEST_MULTIPLIED_OUT)
            return INFINITY;
        for (int k = 1; k <= (int)fmax(power, 0); k++)
            count *= (terms - 1 + k) / k;
    }
    return count;
}

const RvExpr *rv_expr_multiply_out(const RvExpr *f)
{
    if (count_terms(f) > RV_MAX_SPREAD_TERMS)
        rv_refuse_limit(RV_NOWHERE, _("the number of terms"), RV_MAX_SPREAD_TERMS);
    return rv_expr_expand(f);
}

static gboolean is_wave(const RvExpr *f)
{
    return (rv_expr_is_call(f, RV_SIN) || rv_expr_is_call(f, RV_COS)) &&
           f->holds & RV_HOLDS_VARIABLE;
}

/* A sum of constants times single waves, times one more wave. */
static const RvExpr *times_wave(const RvExpr *sum, const RvExpr *b)
{
    RvExprs terms = {0};
    RV_EACH (term, rv_expr_terms(sum)) {
        const RvExpr *a = NULL;
        RV_EACH (factor, rv_expr_factors(*term))
            a = is_wave(*factor) ? *factor : a;
        if (!a) {
            rv_append(terms, rv_expr_mul(*term, b));
            continue;
        }
        RvFunction function = a->function == b->function ? RV_COS : RV_SIN;
        const RvExpr *weight = rv_expr_div(*term, a), *x = a->parts.at[0], *y = b->parts.at[0];
        const RvExpr *high = rv_expr_call_by_parity(function, rv_expr_add(x, y)),
                     *low = rv_expr_call_by_parity(function, rv_expr_sub(x, y));
        int sign = b->function == RV_SIN ? -1 : 1;
        rv_append(terms, rv_expr_scale(rv_expr_mul(weight, high),
                                       rv_ratio(a->function == RV_SIN ? sign : 1, 2)));
        rv_append(terms, rv_expr_scale(rv_expr_mul(weight, low),
                                       rv_ratio(a->function == RV_SIN ? 1 : sign, 2)));
    }
    if (terms.length > MOST_WAVES)
        rv_refuse_limit(RV_NOWHERE, _("the number of terms"), MOST_WAVES);
    return rv_expr_sum(terms);
}

const RvExpr *rv_expr_linearise_waves(const RvExpr *f)
{
    RvExprs terms = {0};
    RV_EACH (term, rv_expr_terms(rv_expr_multiply_out(f))) {
        const RvExpr *waves = rv_expr_int(1);
        RvExprs others = {0};
        RV_EACH (factor, rv_expr_factors(*term)) {
            const RvNum *exponent = rv_expr_exponent(*factor)->value;
            long count;
            if (is_wave(rv_expr_base(*factor)) && exponent && rv_num_to_long(exponent, &count) &&
                count > 0 && count <= HIGHEST_WAVE_POWER)
                while (count--)
                    waves = times_wave(waves, rv_expr_base(*factor));
            else
                rv_append(others, *factor);
        }
        const RvExpr *rest = rv_expr_product(others);
        RV_EACH (wave, rv_expr_terms(waves))
            rv_append(terms, rv_expr_mul(rest, *wave));
    }
    return rv_expr_sum(terms);
}
