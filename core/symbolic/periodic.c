#include "core/symbolic/periodic.h"

#include "core/symbolic/function.h"
#include "core/symbolic/polynomial.h"

/* The discrete Fourier series of p(n) − ⌊p(n)⌋. */
static const RvExpr *fractional_part(const RvPoly *p, long period)
{
    const RvExpr *n = rv_expr_variable(), *sum = rv_expr_int(0);
    for (long j = 0; 2 * j <= period; j++) {
        const RvNum *frequency = rv_num_scale(rv_num_pi(), 2 * j, period), *even = rv_int(0),
                    *odd = even;
        for (long k = 0; k < period; k++) {
            const RvNum *value = rv_poly_at(p, rv_int(k)), *angle = rv_num_scale(frequency, k, 1);
            value = rv_num_scale(rv_num_sub(value, rv_num_floor(value)),
                                 j == 0 || 2 * j == period ? 1 : 2, period);
            even = rv_num_addmul(even, value, rv_num_cos(angle));
            odd = rv_num_addmul(odd, value, rv_num_sin(angle));
        }
        const RvExpr *angle = rv_expr_scale(n, frequency);
        sum =
            rv_expr_sum(RV_EXPRS(sum,
                                 rv_expr_scale(2 * j == period ? rv_expr_pow(rv_expr_int(-1), n)
                                                               : rv_expr_call(RV_COS, angle),
                                               rv_num_simplest(even)),
                                 rv_expr_scale(rv_expr_call(RV_SIN, angle), rv_num_simplest(odd))));
    }
    return sum;
}

/* The period of p(n) − ⌊p(n)⌋, or 0. */
static long period_of(const RvPoly *p)
{
    long period;
    if (!p || !rv_poly_is_rational(p) || rv_poly_degree(p) < 1)
        return 0;
    p = rv_poly_sub(p, rv_poly_monomial(rv_poly_coefficient(p, 0), 0));
    return rv_num_to_long(rv_num_denominator(rv_poly_content(p)), &period) ? period : 0;
}

typedef struct {
    long longest, common; /* of the periods so far */
} Periods;

/* Sines of a seventh, a ninth or an eleventh of a turn have no form in square roots. */
static gboolean admit(Periods *periods, long period)
{
    long common = periods->common;
    while (period > 0 && common <= periods->longest && common % period)
        common += periods->common;
    if (period == 0 || common > periods->longest || common % 7 == 0 || common % 9 == 0 ||
        common % 11 == 0)
        return FALSE;
    periods->common = common;
    return TRUE;
}

static const RvExpr *in_waves(const RvExpr *f, gpointer periods)
{
    if ((rv_expr_is_call(f, RV_MOD) || rv_expr_is_call(f, RV_CEIL)) &&
        rv_expr_to_poly(f->parts.at[0])) {
        const RvExpr *meaning = rv_call_meaning(f), *waves = in_waves(meaning, periods);
        return waves == meaning ? f : waves;
    }
    const RvPoly *p = rv_expr_is_call(f, RV_FLOOR) ? rv_expr_to_poly(f->parts.at[0]) : NULL;
    long period = period_of(p);
    if (!admit(periods, period))
        return rv_expr_map(f, in_waves, periods);
    return rv_expr_sub(f->parts.at[0], fractional_part(p, period));
}

const RvExpr *rv_expr_in_waves(const RvExpr *f, int longest)
{
    return in_waves(f, &(Periods){longest, 1});
}
