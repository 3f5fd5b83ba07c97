/* Finding partial fractions: by covering up, and by matching coefficients. */
#include "core/methods/working.h"

static const RvFormula *in_s(const RvWriter *w, const RvPoly *p, gboolean generating)
{
    return rv_write_poly_in(w, p, w->s, generating);
}

/* The numerator over base^power, as c₁ or c₁s + c₂, numbering the constants from `*count`. */
static const RvFormula *numerator_shape(const RvWriter *w, const RvPoly *base, int *count,
                                        gboolean generating)
{
    RvFormulas terms = {0};
    int degree = rv_poly_degree(base);
    for (int k = 0; k < degree; k++)
        rv_append(terms, rv_f_mul(rv_f_symbol(rv_printf("c%d", ++*count)),
                                  rv_f_pow_int(w->s, generating ? k : degree - 1 - k)));
    return rv_f_sum(rv_fold(terms, "⋯"));
}

/* Y·pᵏ = N/rest, and the numerators over p, …, pᵏ are its digits in base p. Each is the remainder
 * modulo p of what is left; for p = s − a that is its value at a. */
static void show_coefficients(const RvWriter *w, RvRatio whole, RvFactor factor, RvFormulas shapes,
                              gboolean generating, RvFormulas *run)
{
    const RvPoly *p = rv_factor_as_shown(w, factor.base, generating);
    const RvPoly *rest = rv_poly_quotient(whole.denominator, rv_poly_pow(p, factor.power));
    const RvNum *scale = rv_num_inv(generating ? rv_poly_coefficient(rest, rv_poly_valuation(rest))
                                               : rv_poly_leading(rest));
    const RvPoly *numerator = rv_poly_scale(whole.numerator, scale);
    rest = rv_poly_scale(rest, scale);
    for (int power = factor.power; power > 0; power--) {
        const RvPoly *digit = rv_poly_mul_mod(numerator, rv_poly_inverse_mod(rest, p), p);
        const RvFormula *covered =
            rv_f_div(in_s(w, numerator, generating), in_s(w, rest, generating));
        const RvFormula *where =
            rv_poly_degree(p) == 1
                ? rv_f_equals(w->s,
                              rv_write_number(w, rv_num_neg(rv_poly_coefficient(factor.base, 0))))
                : rv_f_equals(in_s(w, p, generating), rv_f_int(0));
        rv_append(*run, rv_f_tag(rv_f_chain(RV_FORMULAS(
                                     shapes.at[power - 1],
                                     rv_f_subscript(rv_f_matrix(RV_FORMULAS(covered), 1), where),
                                     in_s(w, digit, generating))),
                                 generating ? 0 : rv_printing_tag(&w->printing, factor.base)));
        const RvPoly *left = rv_poly_sub(numerator, rv_poly_mul(digit, rest)),
                     *next = rv_poly_quotient(left, p);
        const RvFormula *base = in_s(w, p, generating), *others = in_s(w, rest, generating),
                        *below = rv_f_mul(others, rv_f_pow_int(base, power));
        if (power > 1 && !rv_poly_is_zero(numerator))
            rv_append(*run,
                      rv_f_chain(RV_FORMULAS(
                          rv_f_sub(rv_f_div(in_s(w, numerator, generating), below),
                                   rv_f_div(in_s(w, digit, generating), rv_f_pow_int(base, power))),
                          rv_f_div(in_s(w, left, generating), below),
                          rv_f_div(in_s(w, next, generating),
                                   rv_f_mul(others, rv_f_pow_int(base, power - 1))))));
        numerator = next;
    }
}

/* Whether the numerators over quadratics are few enough to be found by matching coefficients. */
static gboolean can_match(RvFractions f)
{
    enum { MOST_MATCHED = 4, HIGHEST_DEGREE = 8 };
    int matched = 0, degree = 0;
    RV_EACH (term, f.terms) {
        int size = rv_poly_degree(term->denominator);
        degree += size;
        matched += rv_poly_degree(term->factors.at->base) > 1 ? size : 0;
        for (int k = 0; k <= size; k++)
            if (!rv_num_is_exact(rv_poly_coefficient(term->denominator, k)) ||
                !rv_num_is_exact(rv_poly_coefficient(term->numerator, k)))
                return FALSE;
    }
    return matched > 0 && matched <= MOST_MATCHED && degree <= HIGHEST_DEGREE;
}

/* Σ unknown·column = rest, an identity of polynomials of lower degree than `degree`. */
typedef struct {
    RvFormulas unknowns;
    RvPolys columns;
    const RvPoly *rest;
    int degree;
} Identity;

/* Solves enough of its coefficients' equations, taken from both ends, where they are shortest. */
static void solve_identity(const RvWriter *w, const Identity *identity)
{
    int count = identity->unknowns.length, found = 0;
    RvMatrix *rows = rv_matrix_new(count, count + 1);
    RvFormulas powers = {0};
    for (int i = 0; i < identity->degree && found < count; i++) {
        int power = i % 2 ? i / 2 : identity->degree - 1 - i / 2;
        for (int k = 0; k <= count; k++)
            RV_ENTRY(rows, found, k) =
                rv_poly_coefficient(k < count ? identity->columns.at[k] : identity->rest, power);
        if (rv_matrix_rank(rv_matrix_columns(rows, 0, count)) > found) {
            rv_append(powers, rv_f_pow_int(w->s, power));
            found++;
        }
    }
    rv_steps_add(w->steps, _("Match coefficients"),
                 rv_printf(_("Compare the coefficients of %s, in that order, and solve."),
                           rv_formula_text(rv_f_list(powers))));
    rv_show_elimination(w, identity->unknowns, rows, (RvFormulas){0});
}

/* Finds the numerators over the longer factors, given those over the linear ones. */
static void explain_matching(const RvWriter *w, RvFractions f, RvRatio proper, int first,
                             gboolean generating)
{
    const RvPoly *below = rv_poly_int(1);
    RV_EACH (term, f.terms)
        below = rv_poly_mul(below,
                            rv_poly_pow(rv_factor_as_shown(w, term->factors.at->base, generating),
                                        term->factors.at->power));
    const RvPoly *above =
        rv_poly_quotient(rv_poly_mul(proper.numerator, below), proper.denominator);
    Identity identity = {.rest = above, .degree = rv_poly_degree(below)};
    RvFormulas products = {0}, expanded = {0};
    int count = first;
    RV_EACH (term, f.terms) {
        RvFactor factor = term->factors.at[0];
        const RvPoly *p = rv_factor_as_shown(w, factor.base, generating);
        int degree = rv_poly_degree(p);
        for (int power = 1; power <= factor.power; power++) {
            const RvPoly *cofactor = rv_poly_quotient(below, rv_poly_pow(p, power));
            for (int k = 0; k < degree && degree > 1; k++) {
                rv_append(identity.unknowns, rv_f_symbol(rv_printf("c%d", count + k + 1)));
                rv_append(identity.columns,
                          rv_poly_mul(cofactor, rv_poly_xi(generating ? k : degree - 1 - k)));
                rv_append(expanded,
                          rv_f_mul(identity.unknowns.at[expanded.length],
                                   in_s(w, identity.columns.at[expanded.length], generating)));
            }
            rv_append(products, rv_f_mul(numerator_shape(w, p, &count, generating),
                                         in_s(w, cofactor, generating)));
        }
        if (degree == 1)
            identity.rest =
                rv_poly_sub(identity.rest, rv_poly_mul(term->numerator,
                                                       rv_poly_quotient(below, term->denominator)));
    }
    gboolean has_known = count - first > identity.unknowns.length;
    rv_steps_add(w->steps, _("Clear the denominators"),
                 has_known ? _("Multiply the proper fraction by its denominator. Put in the "
                               "coefficients already found, and take their terms to the left.")
                           : _("Multiply the proper fraction by its denominator, and expand."));
    rv_steps_show(w->steps, rv_f_equals(in_s(w, above, generating), rv_f_sum(products)));
    RvFormulas left =
        RV_FORMULAS(rv_f_sub(in_s(w, above, generating),
                             rv_f_group(in_s(w, rv_poly_sub(above, identity.rest), generating))),
                    in_s(w, identity.rest, generating), rv_f_sum(expanded));
    rv_steps_show(w->steps, rv_f_chain(has_known ? left : (RvFormulas){left.at + 1, 2}));
    solve_identity(w, &identity);
}

void rv_explain_splitting(const RvWriter *w, const RvFormula *name, RvFractions f,
                          gboolean generating)
{
    if (f.terms.length == 0 ||
        (f.terms.length == 1 && rv_poly_is_zero(f.polynomial) &&
         rv_poly_degree(f.terms.at->numerator) < rv_poly_degree(f.terms.at->factors.at->base)))
        return;
    RvRatio proper = rv_fractions_sum(rv_fractions_proper(f));
    RvFormulas form = {0}, run = {0};
    gboolean has_repeats = FALSE, has_long_factors = FALSE, matches = can_match(f);
    int first = 0;
    while (rv_steps_have(w->steps, rv_f_symbol(rv_printf("c%d", first + 1))))
        first++;
    int count = first;
    rv_append(form, in_s(w, f.polynomial, generating));
    RV_EACH (term, f.terms) {
        RvFactor factor = term->factors.at[0];
        RvFormulas shapes = {0};
        for (int power = 1; power <= factor.power; power++) {
            rv_append(shapes, numerator_shape(w, factor.base, &count, generating));
            rv_append(form,
                      rv_f_div(shapes.at[power - 1],
                               rv_f_pow_int(in_s(w, rv_factor_as_shown(w, factor.base, generating),
                                                 generating),
                                            power)));
        }
        if (matches && rv_poly_degree(factor.base) > 1)
            continue;
        show_coefficients(w, proper, factor, shapes, generating, &run);
        has_repeats |= factor.power > 1;
        has_long_factors |= rv_poly_degree(factor.base) > 1;
    }
    rv_steps_add(w->steps, _("Set up partial fractions"),
                 rv_poly_is_zero(f.polynomial)
                     ? _("Each power of each factor gets a fraction whose numerator has lower "
                         "degree than the factor.")
                     : _("Long division gives the polynomial part. Each power of each factor then "
                         "gets a fraction whose numerator has lower degree than the factor."));
    rv_steps_show(w->steps, rv_f_equals(name, rv_f_sum(rv_fold(form, "⋯"))));
    if (run.length > 0) {
        rv_steps_add(
            w->steps, _("Find the coefficients"),
            rv_printf(
                "%s%s%s",
                _("Cover up a factor in the proper fraction and evaluate the rest where that "
                  "factor is zero: the other fractions drop out."),
                has_long_factors ? _(" For a factor of higher degree, use its equation to lower "
                                     "the powers of s and to clear the denominator.")
                                 : "",
                has_repeats ? _(" For a repeated factor this gives the highest power; subtract "
                                "that fraction, cancel the factor once, and repeat.")
                            : ""));
        rv_steps_show_run(w->steps, run);
    }
    if (matches)
        explain_matching(w, f, proper, first, generating);
    rv_steps_show(w->steps, rv_f_equals(name, rv_write_fractions(w, f, generating)));
}
