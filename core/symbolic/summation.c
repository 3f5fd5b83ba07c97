/* Sums by Gosper's algorithm, by partial fractions and by parts; and products. */
#include "core/symbolic/summation.h"

#include "core/base/limits.h"
#include "core/symbolic/normal/forms.h"
#include "core/symbolic/polynomial.h"
#include "core/symbolic/value.h"

RvNums rv_poly_whole_roots(const RvPoly *p, long from)
{
    RvNums roots = {0};
    if (!rv_poly_is_rational(p)) { /* its factors need not be irreducible */
        RV_EACH (factor, rv_poly_factor(p)) {
            RV_EACH (root, rv_poly_roots(factor->base)) {
                const RvNum *near =
                    rv_num_floor(rv_num_add(rv_num_midpoint(rv_num_re(*root)), rv_ratio(1, 2)));
                if (rv_num_compare(near, rv_int(from)) >= 0 && rv_num_is_zero(rv_poly_at(p, near)))
                    rv_nums_insert(&roots, near);
            }
        }
        return roots;
    }
    RV_EACH (factor, rv_poly_factor(p)) {
        const RvNum *root = rv_num_neg(rv_poly_coefficient(factor->base, 0));
        if (rv_poly_degree(factor->base) == 1 && rv_num_is_integer(root) &&
            rv_num_compare(root, rv_int(from)) >= 0)
            rv_nums_insert(&roots, root);
    }
    return roots;
}

gboolean rv_expr_is_open(const RvExpr *f)
{
    RV_EACH (part, f->parts)
        if (rv_expr_is_open(*part))
            return TRUE;
    return f->kind == RV_X_SERIES || f->kind == RV_X_PRODUCT_OVER;
}

/* The summand is closed(n) − closed(n − 1) + open(n). */
typedef struct {
    RvHyper closed, open;
    long from;
} Summing;

static RvHyperTerm with_ratio(RvHyperTerm term, RvRatio ratio)
{
    term.ratio = ratio;
    return term;
}

static void add_closed(Summing *s, const RvExpr *f, RvHyperTerm like, const RvNum *weight)
{
    RV_EACH (term, rv_hyper_from_expr(rv_expr_mul(rv_expr_scale(like.other, weight), f)))
        rv_hyper_collect(&s->closed, *term);
}

/* The sum up to n of a term, whose `other` counts as a constant. */
static gboolean sum_by_gosper(RvHyperTerm term, RvHyperTerm *sum)
{
    RvRatio multiplier;
    if (!rv_gosper(rv_hyper_quotient(term), &multiplier))
        return FALSE;
    *sum = with_ratio(
        term, rv_ratio_mul(term.ratio, rv_ratio_add(multiplier, rv_ratio_of(rv_poly_int(1)))));
    return TRUE;
}

/* Each fraction is moved to one of its shifts, and the difference telescopes. There
 * 1/n sums to H(n), and 1/(n − 1/2) to 2H(2n) − H(n). */
static void sum_by_fractions(Summing *s, RvHyperTerm term)
{
    RvFractions split = rv_fractions_expand(rv_fractions_from_ratio(term.ratio));
    RvRatio moved = rv_ratio_of(rv_poly_int(0));
    RvHyperTerm sum;
    if (!rv_poly_is_zero(split.polynomial)) {
        RvHyperTerm whole = with_ratio(term, rv_ratio_of(split.polynomial));
        gboolean closes = sum_by_gosper(whole, &sum);
        rv_hyper_collect(closes ? &s->closed : &s->open, closes ? sum : whole);
    }
    RV_EACH (fraction, split.terms) {
        RvRatio part = rv_ratio_new(fraction->numerator, fraction->denominator);
        long shift;
        if (!rv_hyper_representative(fraction->factors.at[0].base, &shift))
            shift = -1;
        for (long j = MIN(-shift - 1, 0) + 1; j <= MAX(-shift - 1, 0); j++)
            rv_hyper_collect(&s->closed,
                             with_ratio(term, rv_ratio_scaled(rv_ratio_shifted(part, j),
                                                              rv_int(shift < 0 ? -1 : 1))));
        moved = rv_ratio_add(moved, rv_ratio_shifted(part, -shift - 1));
    }
    const RvExpr *n = rv_expr_variable(), *single = rv_expr_call(RV_HARMONIC, n);
    const RvExpr *odd =
        rv_expr_sub(rv_expr_scale(rv_expr_call(RV_HARMONIC, rv_expr_add(n, n)), rv_int(2)), single);
    RV_EACH (fraction, rv_fractions_expand(rv_fractions_from_ratio(moved)).terms) {
        gboolean is_whole = rv_poly_equal(fraction->denominator, rv_poly_xi(1));
        if (is_whole || rv_poly_equal(fraction->denominator, rv_poly_linear(rv_ratio(1, 2))))
            add_closed(s, is_whole ? single : odd, term,
                       rv_poly_coefficient(fraction->numerator, 0));
        else
            rv_hyper_collect(&s->open, with_ratio(term, rv_ratio_new(fraction->numerator,
                                                                     fraction->denominator)));
    }
}

static void sum_term(Summing *s, RvHyperTerm term);

/* Σ t(k) H(k) = T(n) H(n) − Σ T(k − 1)/k, where T sums t. */
static gboolean sum_by_parts(Summing *s, RvHyperTerm term, const RvExpr *constant)
{
    RvHyperTerm sum;
    if (!sum_by_gosper(term, &sum))
        return FALSE;
    rv_hyper_collect(&s->closed, sum);
    RvRatio before = rv_ratio_add(term.ratio, rv_ratio_scaled(sum.ratio, rv_int(-1)));
    term = with_ratio(term, rv_ratio_mul(before, rv_ratio_new(rv_poly_int(1), rv_poly_xi(1))));
    term.other = constant;
    if (!rv_poly_is_zero(term.ratio.numerator))
        sum_term(s, term);
    return TRUE;
}

static gboolean is_rational(RvHyperTerm term)
{
    return term.kernel.length == 0 && rv_num_is_one(term.rate);
}

/* Σ ln(k + c) = ln (n + c)! */
static gboolean sum_logarithms(Summing *s, RvHyperTerm term, const RvExpr *varying,
                               const RvExpr *constant)
{
    if (!rv_expr_is_call(varying, RV_LOG) || !is_rational(term) ||
        rv_poly_degree(term.ratio.numerator) > 0 || rv_poly_degree(term.ratio.denominator) > 0)
        return FALSE;
    const RvExpr *offset = rv_expr_sub(varying->parts.at[0], rv_expr_variable());
    if (!offset->value || !rv_num_is_integer(offset->value) ||
        rv_num_compare(offset->value, rv_int(-s->from)) < 0)
        return FALSE;
    term.other = rv_expr_mul(
        constant, rv_expr_call(RV_LOG, rv_expr_call(RV_FACTORIAL, varying->parts.at[0])));
    rv_hyper_collect(&s->closed, term);
    return TRUE;
}

static void sum_term(Summing *s, RvHyperTerm term)
{
    RvFactorSplit other = rv_expr_split_factors(term.other, rv_expr_varies);
    const RvExpr *varying = other.chosen, *constant = other.rest;
    RvHyperTerm sum;
    if (rv_expr_is(varying, 1) && sum_by_gosper(term, &sum))
        rv_hyper_collect(&s->closed, sum);
    else if (rv_expr_is(varying, 1) && is_rational(term) && s->from >= 0)
        sum_by_fractions(s, term);
    else if (!(rv_expr_equal(varying, rv_expr_call(RV_HARMONIC, rv_expr_variable())) &&
               s->from >= 0 && sum_by_parts(s, term, constant)) &&
             !sum_logarithms(s, term, varying, constant))
        rv_hyper_collect(&s->open, term);
}

static const RvExpr *term_at(const RvExpr *f, gpointer n)
{
    return rv_expr_compose(f, rv_expr_int(*(const long *)n));
}

static const RvExpr *with_runs_done(const RvExpr *f, G_GNUC_UNUSED gpointer data)
{
    RvNames letters = {0};
    rv_expr_list_letters(f, &letters);
    const RvNum *value = letters.length == 0 ? rv_expr_value(f, NULL, FALSE) : NULL;
    return value && rv_num_is_exact(value) ? rv_expr_constant(value)
                                           : rv_expr_map(f, with_runs_done, NULL);
}

static const RvExpr *value_at(const RvExpr *f, long n)
{
    return rv_expr_expand(with_runs_done(rv_expr_compose(f, rv_expr_int(n)), NULL));
}

static int length_of(const RvExpr *constant)
{
    return rv_expr_is(constant, 0) ? 0 : rv_formula_size(rv_expr_formula(constant, NULL, 0));
}

/* A constant that is the summand's earlier terms joins the sum, as the 1 of Σ (−1)ᵏ/k! does. */
static const RvExpr *open_sum(RvHyperTerm term, long from, const RvExpr **constant)
{
    enum { MOST_JOINED = 3 };
    RvFactorSplit other = rv_expr_split_factors(term.other, rv_expr_varies);
    const RvNum *weight =
        rv_num_div(rv_poly_content(term.ratio.numerator), rv_poly_content(term.ratio.denominator));
    const RvExpr *outside = rv_expr_scale(other.rest, weight), *left = *constant;
    term.other = other.chosen;
    term.ratio = rv_ratio_scaled(term.ratio, rv_num_inv(weight));
    const RvExpr *summand = rv_hyper_expr((RvHyper){&term, 1}, MIN(from, 0));
    long first = from + 1;
    for (long n = from; n > from - MOST_JOINED && n >= 0; n--) {
        const RvExpr *value = rv_expr_attempt(term_at, summand, &n);
        if (!value)
            break;
        left = rv_expr_sub(left, rv_expr_mul(outside, value));
        if (length_of(left) < length_of(*constant) ||
            (rv_expr_equal(left, *constant) && !rv_expr_is(value, 0)))
            *constant = left, first = n;
    }
    return rv_expr_mul(outside, rv_expr_running(RV_X_SERIES, summand, first));
}

const RvExpr *rv_expr_summed(const RvExpr *first, const RvExpr *f, long from)
{
    Summing s = {.from = from};
    RV_EACH (term, rv_hyper_from_expr(f))
        sum_term(&s, *term);
    const RvExpr *total = rv_hyper_expr(s.closed, from);
    const RvExpr *constant = rv_expr_sub(first, value_at(total, from));
    RV_EACH (term, s.open)
        total = rv_expr_add(total, open_sum(*term, from, &constant));
    return rv_sequence_tidy(rv_expr_add(total, constant), from);
}

/* Where a factor k − m comes to 0 the product ends, as Pascal's row does:
 * (1 − m)(2 − m) ⋯ (n − m) = (−1)ⁿ n! C(m − 1, n). */
static const RvExpr *ending_product(const RvNum *root, long from)
{
    const RvExpr *count = rv_expr_shift(rv_expr_variable(), rv_int(-from));
    const RvExpr *row = rv_expr_constant(rv_num_sub(root, rv_int(from + 1)));
    return rv_expr_product(RV_EXPRS(rv_expr_pow(rv_expr_int(-1), count),
                                    rv_expr_call(RV_FACTORIAL, count),
                                    rv_expr_apply(RV_BINOMIAL, RV_EXPRS(row, count))));
}

static const RvExpr *rational_product(RvRatio ratio, long from)
{
    const RvExpr *ending = rv_expr_int(1);
    RV_EACH (root, rv_poly_whole_roots(ratio.numerator, from + 1)) {
        int power = rv_poly_multiplicity(ratio.numerator, rv_poly_linear(*root));
        ratio = rv_ratio_mul(ratio, rv_ratio_pow(rv_ratio_of(rv_poly_linear(*root)), -power));
        ending = rv_expr_mul(ending, rv_expr_pow_int(ending_product(*root, from), power));
    }
    RvHyperTerm term = rv_hyper_with_quotient(rv_ratio_shifted(ratio, 1));
    const RvExpr *h = rv_hyper_expr((RvHyper){&term, 1}, from);
    return rv_expr_mul(ending, rv_expr_div(h, value_at(h, from)));
}

const RvExpr *rv_expr_multiplied(const RvExpr *f, long from)
{
    RvHyper normal = rv_hyper_from_expr(f);
    if (normal.length != 1)
        return rv_expr_running(RV_X_PRODUCT_OVER, f, from + 1);
    RvHyperTerm rest = normal.at[0];
    const RvExpr *count = rv_expr_summed(rv_expr_int(0), rv_expr_variable(), from);
    const RvExpr *closed = rv_expr_mul(rational_product(rest.ratio, from),
                                       rv_expr_pow(rv_expr_constant(rest.rate), count));
    rest.ratio = rv_ratio_of(rv_poly_int(1));
    rest.rate = rv_int(1);
    return rv_sequence_tidy(
        rv_expr_mul(closed, rv_expr_running(RV_X_PRODUCT_OVER,
                                            rv_hyper_expr((RvHyper){&rest, 1}, from), from + 1)),
        from);
}
