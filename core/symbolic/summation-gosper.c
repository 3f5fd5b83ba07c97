/* The algorithms of Gosper and Petkovšek, which both end in a polynomial solution. See Petkovšek,
 * Wilf and Zeilberger, A = B, chapters 5 and 8. */
#include "core/algebra/matrix.h"
#include "core/base/limits.h"
#include "core/symbolic/summation.h"

/* In powers of Δ, the operator raises a polynomial's degree d by `rise`, unless d is a root of the
 * indicial polynomial. */
static int degree_bound(RvPolys p, const RvPoly *f)
{
    RvPolys q = {0};
    int rise = G_MININT;
    for (int j = 0; j < p.length; j++) {
        const RvPoly *sum = rv_poly_int(0);
        for (int i = j; i < p.length; i++)
            sum = rv_poly_add(sum, rv_poly_scale(p.at[i], rv_num_binomial(rv_int(i), j)));
        rv_append(q, sum);
        if (!rv_poly_is_zero(sum))
            rise = MAX(rise, rv_poly_degree(sum) - j);
    }
    const RvPoly *indicial = rv_poly_int(0), *falling = rv_poly_int(1);
    for (int j = 0; j < q.length; j++) {
        if (!rv_poly_is_zero(q.at[j]) && rv_poly_degree(q.at[j]) - j == rise)
            indicial = rv_poly_add(indicial, rv_poly_scale(falling, rv_poly_leading(q.at[j])));
        falling = rv_poly_mul(falling, rv_poly_linear(rv_int(j)));
    }
    int bound = rv_poly_is_zero(f) ? -1 : rv_poly_degree(f) - rise;
    RV_EACH (root, rv_poly_whole_roots(indicial, 0))
        if (rv_num_compare(*root, rv_int(RV_MAX_SUMMED_DEGREE)) <= 0)
            bound = MAX(bound, (int)rv_num_to_double(*root));
    return bound;
}

/* A polynomial y with Σ p[i](n) y(n + i) = f(n), not zero if f is; or NULL. */
static const RvPoly *polynomial_solution(RvPolys p, const RvPoly *f)
{
    int count = degree_bound(p, f) + 1, rows = 1;
    if (count <= 0 || count > RV_MAX_SUMMED_DEGREE + 1)
        return NULL;
    RvPolys columns = {0};
    for (int d = 0; d < count; d++) {
        const RvPoly *image = rv_poly_int(0);
        for (int i = 0; i < p.length; i++)
            image = rv_poly_add(image, rv_poly_mul(p.at[i], rv_poly_shifted(rv_poly_xi(d), i)));
        rv_append(columns, image);
    }
    rv_append(columns, f);
    RV_EACH (column, columns)
        rows = MAX(rows, rv_poly_degree(*column) + 1);
    RvMatrix *system = rv_matrix_new(rows, count + 1);
    for (int i = 0; i < rows; i++)
        for (int d = 0; d <= count; d++)
            RV_ENTRY(system, i, d) = rv_poly_coefficient(columns.at[d], i);

    RvInts pivots = {0};
    const RvMatrix *reduced = rv_matrix_echelon(system, &pivots);
    const RvPoly *y = rv_poly_int(0);
    if (rv_poly_is_zero(f)) {
        const RvMatrix *kernel = rv_matrix_echelon_kernel(reduced, pivots, count);
        for (int d = 0; d < count && kernel->columns > 0; d++)
            y = rv_poly_add(y, rv_poly_monomial(RV_ENTRY(kernel, d, 0), d));
        return kernel->columns > 0 ? y : NULL;
    }
    for (int i = 0; i < pivots.length; i++) {
        if (pivots.at[i] == count)
            return NULL;
        y = rv_poly_add(y, rv_poly_monomial(RV_ENTRY(reduced, i, count), pivots.at[i]));
    }
    return y;
}

/* The h > 0 for which a(n) and b(n + h) may have a common factor. */
static RvNums dispersions(const RvPoly *a, const RvPoly *b)
{
    RvNums found = {0};
    RvFactors below = rv_poly_factor(b);
    RV_EACH (p, rv_poly_factor(a)) {
        int d = rv_poly_degree(p->base);
        RV_EACH (q, below) {
            if (rv_poly_degree(q->base) != d)
                continue;
            const RvNum *h = rv_num_scale(rv_num_sub(rv_poly_coefficient(p->base, d - 1),
                                                     rv_poly_coefficient(q->base, d - 1)),
                                          1, d);
            if (rv_num_is_integer(h) && rv_num_sign(h) > 0 &&
                rv_num_compare(h, rv_int(RV_MAX_SUMMED_DEGREE)) <= 0)
                rv_nums_insert(&found, h);
        }
    }
    return found;
}

/* With the quotient as a(n) c(n + 1)/(b(n) c(n)), solve a(n) x(n + 1) − b(n − 1) x(n) = c(n). */
gboolean rv_gosper(RvRatio quotient, RvRatio *multiplier)
{
    const RvPoly *a = quotient.numerator, *b = quotient.denominator, *c = rv_poly_int(1);
    if (MAX(rv_poly_degree(a), rv_poly_degree(b)) > RV_MAX_SUMMED_DEGREE)
        return FALSE;
    RV_EACH (dispersion, dispersions(a, b)) {
        long h = (long)rv_num_to_double(*dispersion);
        const RvPoly *common = rv_poly_gcd(a, rv_poly_shifted(b, h));
        if (rv_poly_degree(c) + h * rv_poly_degree(common) > RV_MAX_SUMMED_DEGREE)
            return FALSE;
        a = rv_poly_quotient(a, common);
        b = rv_poly_quotient(b, rv_poly_shifted(common, -h));
        for (long i = 1; i <= h; i++)
            c = rv_poly_mul(c, rv_poly_shifted(common, -i));
    }
    b = rv_poly_shifted(b, -1);
    const RvPoly *x = polynomial_solution((RvPolys){(const RvPoly *[]){rv_poly_neg(b), a}, 2}, c);
    if (x)
        *multiplier = rv_ratio_new(rv_poly_mul(b, x), c);
    return x != NULL;
}

static RvPolys divisors(const RvPoly *p)
{
    RvPolys all = {0};
    rv_append(all, rv_poly_int(1));
    RV_EACH (factor, rv_poly_factor(p))
        for (int i = 0, end = all.length * factor->power;
             i < end && all.length < RV_MAX_FACTOR_TRIALS; i++)
            rv_append(all, rv_poly_mul(all.at[i], factor->base));
    return all;
}

/* A quotient z a(n) c(n + 1)/(b(n) c(n)) with this a and this b. */
static gboolean try_divisors(RvPolys p, const RvPoly *a, const RvPoly *b, RvRatio *quotient)
{
    RvPolys terms = {0};
    int degree = 0;
    for (int i = 0; i < p.length; i++) {
        const RvPoly *term = p.at[i];
        for (int j = 0; j < p.length - 1; j++)
            term = rv_poly_mul(term, rv_poly_shifted(j < i ? a : b, j));
        rv_append(terms, term);
        degree = MAX(degree, rv_poly_degree(term));
    }
    const RvPoly *leading = rv_poly_int(0);
    for (int i = 0; i < p.length; i++)
        leading =
            rv_poly_add(leading, rv_poly_monomial(rv_poly_coefficient(terms.at[i], degree), i));
    RV_EACH (factor, rv_poly_factor(leading)) {
        if (rv_poly_degree(factor->base) > 2)
            continue;
        RV_EACH (line, rv_poly_split_by_radicals(factor->base, FALSE)) {
            const RvNum *z = rv_num_neg(rv_poly_coefficient(*line, 0));
            if (rv_poly_degree(*line) > 1 || rv_num_is_zero(z))
                continue;
            RvPolys scaled = {0};
            for (int i = 0; i < p.length; i++)
                rv_append(scaled, rv_poly_scale(terms.at[i], rv_num_pow_int(z, i)));
            const RvPoly *c = polynomial_solution(scaled, rv_poly_int(0));
            if (!c)
                continue;
            *quotient = rv_ratio_new(rv_poly_scale(rv_poly_mul(a, rv_poly_shifted(c, 1)), z),
                                     rv_poly_mul(b, c));
            return TRUE;
        }
    }
    return FALSE;
}

gboolean rv_hypergeometric_solution(RvPolys p, RvRatio *quotient)
{
    int order = p.length - 1, trials = 0;
    RV_EACH (coefficient, p)
        if (order * MAX(rv_poly_degree(*coefficient), 1) > RV_MAX_SUMMED_DEGREE)
            return FALSE;
    RvPolys above = divisors(p.at[0]);
    RV_EACH (b, divisors(rv_poly_shifted(p.at[order], 1 - order))) {
        RV_EACH (a, above) {
            if (trials++ == RV_MAX_FACTOR_TRIALS)
                return FALSE;
            if (try_divisors(p, *a, *b, quotient))
                return TRUE;
        }
    }
    return FALSE;
}
