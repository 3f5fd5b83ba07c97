#include "core/engine/modes.h"

#include "core/base/limits.h"

gboolean rv_fraction_is_transient(RvCalculus calculus, const RvFraction *fraction)
{
    return calculus == RV_DISCRETE && rv_poly_valuation(fraction->factors.at[0].base) > 0;
}

RvLoneTerms rv_lone_terms(RvCalculus calculus, RvFractions split)
{
    RvLoneTerms lone = {rv_fractions_from_poly(split.polynomial),
                        -rv_poly_degree(split.polynomial) - 1, 0};
    RV_EACH (term, split.terms) {
        if (rv_fraction_is_transient(calculus, term)) {
            rv_append(lone.transform.terms, *term);
            lone.end = rv_poly_degree(term->denominator);
        }
    }
    return lone;
}

/* The coefficients of p(r + ε) from ε^first on, as polynomials in r modulo `base`. */
static RvPolys taylor(const RvPoly *p, const RvPoly *base, int first, int count)
{
    RvPolys coefficients = {0};
    for (int i = 0; i < first + count; i++) {
        if (i >= first)
            rv_append(coefficients, rv_poly_mod(p, base));
        p = rv_poly_scale(rv_poly_derivative(p), rv_ratio(1, i + 1));
    }
    return coefficients;
}

/* The coefficients of 1/(ξ − r)^(j+1) in N/pᵏ. With p(r + ε) = ε·w·(1 + …) and w = p′(r), putting
 * ε = w·η keeps the division of series free of inverses, and all come out over w^(2k−1). */
static RvResidues pole_coefficients(const RvFraction *fraction)
{
    const RvPoly *p = fraction->factors.at[0].base;
    int k = fraction->factors.at[0].power;
    RvPolys series = taylor(fraction->numerator, p, 0, k),
            unit = taylor(p, p, 1, MIN(k, rv_poly_degree(p)));
    RvPolys w = {0};
    for (int i = 0; i < 2 * k; i++)
        rv_append(w, i ? rv_poly_mul_mod(w.at[i - 1], unit.at[0], p) : rv_poly_int(1));
    for (int m = 1; m < k; m++)
        series.at[m] = rv_poly_mul_mod(series.at[m], w.at[m], p);
    for (int i = 1; i < unit.length; i++)
        unit.at[i] = rv_poly_mul_mod(unit.at[i], w.at[i - 1], p);
    for (int division = 0; division < k && unit.length > 1; division++)
        for (int m = 1; m < k; m++)
            for (int i = 1; i <= m && i < unit.length; i++)
                series.at[m] =
                    rv_poly_sub(series.at[m], rv_poly_mul_mod(unit.at[i], series.at[m - i], p));

    RvResidues residues = {p, {0}, w.at[2 * k - 1]};
    for (int j = 0; j < k; j++)
        rv_append(residues.numerators, rv_poly_mul_mod(series.at[k - 1 - j], w.at[j], p));
    return residues;
}

/* From the coefficients of C(n, j) r^(n−j) to those of nʲrⁿ. */
static void expand_binomials(RvResidues *residues)
{
    int k = residues->numerators.length;
    const RvPoly *p = residues->base, *inverse = rv_poly_xi_pow_mod(-(k > 1), p);
    const RvPoly *binomial = rv_poly_int(1), *lowered = rv_poly_int(1);
    RvPolys *c = &residues->numerators;
    for (int j = 1; j < k; j++) {
        binomial =
            rv_poly_scale(rv_poly_mul(binomial, rv_poly_linear(rv_int(j - 1))), rv_ratio(1, j));
        lowered = rv_poly_mul_mod(lowered, inverse, p);
        const RvPoly *weight = rv_poly_mul_mod(c->at[j], lowered, p);
        c->at[j] = rv_poly_int(0);
        for (int i = 1; i <= j; i++)
            c->at[i] =
                rv_poly_add(c->at[i], rv_poly_scale(weight, rv_poly_coefficient(binomial, i)));
    }
}

/* From the coefficients of 1/(ξ − r)^(j+1) to those of xʲ times the root's growth. */
static RvResidues in_powers(RvCalculus calculus, RvResidues residues)
{
    if (calculus == RV_DISCRETE)
        expand_binomials(&residues);
    for (int j = 2; calculus == RV_CONTINUOUS && j < residues.numerators.length; j++)
        residues.numerators.at[j] =
            rv_poly_scale(residues.numerators.at[j], rv_num_inv(rv_num_factorial(rv_int(j))));
    return residues;
}

RvResidues rv_residues_of(RvCalculus calculus, const RvFraction *fraction)
{
    enum { HIGHEST_INVERTED = 8 };
    RvResidues residues = pole_coefficients(fraction);
    const RvPoly *p = residues.base;
    if (rv_poly_degree(p) <= 2 ||
        (rv_poly_is_rational(p) && rv_poly_degree(p) <= HIGHEST_INVERTED)) {
        const RvPoly *inverse = rv_poly_inverse_mod(residues.denominator, p);
        RV_EACH (c, residues.numerators)
            *c = rv_poly_mul_mod(*c, inverse, p);
        residues.denominator = rv_poly_int(1);
    }
    return in_powers(calculus, residues);
}

/* With the denominator εᵏ(w + …) at r + ε, term m of the quotient of series is over w^(m+1). */
RvResidues rv_residues_at_factor(RvCalculus calculus, const RvFraction *fraction, RvFactor factor)
{
    const RvPoly *p = factor.base;
    int k = factor.power;
    RvPolys series = taylor(fraction->numerator, p, 0, k),
            unit = taylor(fraction->denominator, p, k, k), w = {0};
    for (int i = 0; i <= k; i++)
        rv_append(w, i ? rv_poly_mul_mod(w.at[i - 1], unit.at[0], p) : rv_poly_int(1));
    for (int m = 1; m < k; m++) {
        series.at[m] = rv_poly_mul_mod(series.at[m], w.at[m], p);
        for (int i = 1; i <= m; i++)
            series.at[m] =
                rv_poly_sub(series.at[m], rv_poly_mul_mod(rv_poly_mul(unit.at[i], w.at[i - 1]),
                                                          series.at[m - i], p));
    }
    RvResidues residues = {p, {0}, w.at[k]};
    for (int j = 0; j < k; j++)
        rv_append(residues.numerators, rv_poly_mul_mod(series.at[k - 1 - j], w.at[j], p));
    return in_powers(calculus, residues);
}

const RvNum *rv_residue_at(const RvResidues *residues, int j, const RvNum *root)
{
    const RvNum *numerator = rv_poly_is_zero(residues->numerators.at[j])
                                 ? rv_int(0)
                                 : rv_poly_at(residues->numerators.at[j], root);
    return rv_num_div(numerator, rv_poly_at(residues->denominator, root));
}

RvFractions rv_residue_transform(RvCalculus calculus, const RvPoly *base, const RvPoly *c, int j)
{
    RvFractions y = rv_fractions_over(rv_poly_mul_mod(c, rv_poly_derivative(base), base), base, 1);
    for (int i = 0; i < j; i++)
        y = rv_transform_times_variable(calculus, y);
    return y;
}

RvFractions rv_mode_transform(RvCalculus calculus, const RvPoly *q, int i, int j)
{
    if (calculus == RV_DISCRETE && rv_poly_valuation(q) > 0)
        return rv_fractions_over(rv_poly_int(1), q, j + 1);
    RvFractions mode = rv_residue_transform(calculus, q, rv_poly_xi(i), 0);
    if (rv_poly_degree(q) == 2 && i == 0)
        mode = rv_fractions_mul(mode, rv_poly_monomial(rv_ratio(1, 2), 0));
    if (rv_poly_degree(q) == 2 && i == 1) {
        const RvPoly *sine =
            rv_modes_of(calculus, rv_fractions_over(rv_poly_int(1), q, 1).terms.at, FALSE).at->sine;
        mode = rv_fractions_over(rv_poly_monomial(rv_num_inv(rv_poly_leading(sine)), 0), q, 1);
    }
    for (int k = 0; k < j; k++)
        mode = rv_transform_times_variable(calculus, mode);
    return mode;
}

const RvNum *rv_growth(RvCalculus calculus, const RvNum *root, const RvNum *x)
{
    return calculus == RV_DISCRETE ? rv_num_pow(root, x) : rv_num_exp(rv_num_mul(root, x));
}

RvPlacedRoots rv_placed_roots(RvCalculus calculus, const RvPoly *p)
{
    enum { CLOSE_CALL_BITS = 1024 };
    RvPlacedRoots placed = {0};
    gboolean is_close = FALSE;
    RV_EACH (root, rv_poly_roots(p)) {
        const RvNum *height =
            calculus == RV_DISCRETE ? rv_num_sub(rv_num_abs(*root), rv_int(1)) : rv_num_re(*root);
        is_close |= rv_num_is_zero(height) && !rv_num_is_negligible(height, CLOSE_CALL_BITS / 2);
        rv_append(placed, {*root, height});
    }
    if (is_close && rv_precision() < CLOSE_CALL_BITS) {
        long was = rv_set_precision(CLOSE_CALL_BITS);
        placed = rv_placed_roots(calculus, p);
        rv_set_precision(was);
    }
    return placed;
}

/* For the real quadratic q with the roots a ± ib, c(r) = α·r + β gives 2 Re(c(a + ib)·growth). */
static RvMode oscillating_mode(RvCalculus calculus, const RvResidues *residues, const RvPoly *q)
{
    const RvNum *a = rv_num_scale(rv_poly_coefficient(q, 1), -1, 2), *b = NULL;
    RvMode mode = {.kind = RV_MODE_OSCILLATING, .rate = a};
    if (calculus == RV_DISCRETE) {
        mode.rate = rv_num_sqrt(rv_poly_coefficient(q, 0));
        const RvNum *cosine = rv_num_div(a, mode.rate);
        mode.frequency = rv_num_known_angle(cosine);
        if (!mode.frequency && (mode.frequency = rv_num_known_angle(rv_num_neg(cosine))))
            mode.rate = rv_num_neg(mode.rate);
        b = mode.frequency ? rv_num_mul(mode.rate, rv_num_sin(mode.frequency)) : NULL;
    }
    b = b ? b : rv_num_sqrt(rv_num_sub(rv_poly_coefficient(q, 0), rv_num_mul(a, a)));
    if (!mode.frequency)
        mode.frequency = calculus == RV_DISCRETE ? rv_num_angle(a, b) : b;
    mode.root = rv_num_addmul(a, rv_num_i(), b);

    const RvPoly *inverse = rv_poly_inverse_mod(residues->denominator, q);
    RvNums cosine = {0}, sine = {0};
    RV_EACH (numerator, residues->numerators) {
        const RvPoly *c = rv_poly_mul_mod(*numerator, inverse, q);
        rv_append(cosine, rv_num_scale(rv_poly_at(c, a), 2, 1));
        rv_append(sine, rv_num_scale(rv_num_mul(rv_poly_coefficient(c, 1), b), -2, 1));
    }
    mode.cosine = rv_poly_new(cosine);
    mode.sine = rv_poly_new(sine);
    return mode;
}

static RvMode plain_mode(const RvNum *root, RvNums coefficients)
{
    return (RvMode){.kind = RV_MODE_PLAIN,
                    .root = root,
                    .rate = root,
                    .cosine = rv_poly_new(coefficients),
                    .sine = rv_poly_int(0)};
}

static RvNums residues_at(const RvResidues *residues, const RvNum *root)
{
    RvNums values = {0};
    for (int j = 0; j < residues->numerators.length; j++)
        rv_append(values, rv_residue_at(residues, j, root));
    return values;
}

RvModes rv_modes_of(RvCalculus calculus, const RvFraction *fraction, gboolean over_complex)
{
    RvModes modes = {0};
    RvResidues residues = rv_residues_of(calculus, fraction);
    RV_EACH (q, rv_poly_split_by_radicals(residues.base, over_complex)) {
        RvMode mode = {.kind = RV_MODE_ROOT_SUM, .residues = residues};
        if (rv_poly_degree(*q) == 1) {
            const RvNum *root = rv_num_neg(rv_poly_coefficient(*q, 0));
            mode = plain_mode(root, residues_at(&residues, root));
        } else if (rv_poly_degree(*q) == 2) {
            mode = oscillating_mode(calculus, &residues, *q);
        }
        if (mode.kind == RV_MODE_ROOT_SUM || !rv_poly_is_zero(mode.cosine) ||
            !rv_poly_is_zero(mode.sine))
            rv_append(modes, mode);
    }
    return modes;
}

static RvNums midpoints(RvNums balls, const RvNum *(*part)(const RvNum *), long factor)
{
    RvNums rounded = {0};
    RV_EACH (ball, balls)
        rv_append(rounded, rv_num_scale(rv_num_midpoint(part(*ball)), factor, 1));
    return rounded;
}

static RvMode rounded_pair(RvCalculus calculus, const RvNum *root, RvNums values)
{
    const RvNum *exponent = calculus == RV_DISCRETE ? rv_num_log(root) : root;
    return (RvMode){
        .kind = RV_MODE_OSCILLATING,
        .root = rv_num_midpoint(root),
        .rate = rv_num_midpoint(calculus == RV_DISCRETE ? rv_num_abs(root) : rv_num_re(root)),
        .frequency = rv_num_midpoint(rv_num_im(exponent)),
        .cosine = rv_poly_new(midpoints(values, rv_num_re, 2)),
        .sine = rv_poly_new(midpoints(values, rv_num_im, -2)),
    };
}

/* FALSE if the working precision is too low. */
static gboolean round_modes(RvCalculus calculus, const RvResidues *residues, gboolean in_pairs,
                            int digits, RvModes *modes)
{
    /* An irreducible polynomial shares no root with a shorter one. */
    enum { VANISHING_BITS = 4096 };
    gboolean may_vanish = !rv_poly_is_rational(residues->base);
    RV_EACH (numerator, residues->numerators)
        may_vanish |= !rv_poly_is_rational(*numerator);
    RV_EACH (root, rv_poly_roots(residues->base)) {
        RvNums values = residues_at(residues, *root);
        RV_EACH (value, values)
            if (!rv_num_has_digits(*value, digits) &&
                !(may_vanish && rv_num_is_negligible(*value, VANISHING_BITS)))
                return FALSE;
        if (!in_pairs || rv_num_is_real(*root))
            rv_append(*modes,
                      plain_mode(rv_num_midpoint(*root), midpoints(values, rv_num_ball, 1)));
        else if (rv_num_sign(rv_num_im(*root)) > 0)
            rv_append(*modes, rounded_pair(calculus, *root, values));
    }
    return TRUE;
}

RvModes rv_modes_rounded(RvCalculus calculus, const RvResidues *residues, gboolean over_complex,
                         int digits)
{
    gboolean in_pairs = !over_complex && rv_poly_is_real(residues->base);
    RV_EACH (numerator, residues->numerators)
        in_pairs &= rv_poly_is_real(*numerator);
    long was = rv_set_precision(4L * digits + 192);
    RvModes modes = {0};
    while (!round_modes(calculus, residues, in_pairs, digits, &modes)) {
        if (rv_set_precision(2 * rv_precision()) >= RV_MAX_PRECISION) {
            rv_set_precision(was);
            rv_refuse_precision();
        }
        modes = (RvModes){0};
    }
    rv_set_precision(was);
    return modes;
}

RvMode rv_mode_shift(RvCalculus calculus, const RvMode *mode, const RvNum *by)
{
    RvMode shifted = *mode;
    if (rv_num_is_zero(by))
        return shifted;
    const RvPoly *later = rv_poly_linear(rv_num_neg(by));
    const RvPoly *cosine = rv_poly_compose(mode->cosine, later),
                 *sine = rv_poly_compose(mode->sine, later);
    if (mode->kind == RV_MODE_PLAIN) {
        shifted.cosine = rv_poly_scale(cosine, rv_growth(calculus, mode->root, by));
        return shifted;
    }
    const RvNum *c, *s;
    if (calculus == RV_DISCRETE) {
        const RvNum *power = rv_growth(calculus, mode->root, by);
        c = rv_num_re(power), s = rv_num_im(power);
    } else {
        const RvNum *size = rv_growth(calculus, mode->rate, by),
                    *angle = rv_num_mul(mode->frequency, by);
        c = rv_num_mul(size, rv_num_cos(angle)), s = rv_num_mul(size, rv_num_sin(angle));
    }
    shifted.cosine = rv_poly_add(rv_poly_scale(cosine, c), rv_poly_scale(sine, s));
    shifted.sine = rv_poly_sub(rv_poly_scale(sine, c), rv_poly_scale(cosine, s));
    return shifted;
}

const RvNum *rv_mode_at(RvCalculus calculus, const RvMode *mode, const RvNum *x)
{
    return rv_poly_coefficient(rv_mode_shift(calculus, mode, x).cosine, 0);
}
