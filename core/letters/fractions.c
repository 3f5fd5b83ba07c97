/* Transforms in letters, as they are shown. */
#include "core/explain/writer.h"
#include "core/letters/work.h"

/* p(1/s)·s^degree */
static const RvQuotient *reversed(const RvQuotient *p, int degree)
{
    return rv_quotient_mul(rv_quotient_substitute(p, RV_XI, rv_xi(-1)), rv_xi(degree));
}

/* A numerator's constant factor stands in front. */
static const RvFormula *over(RvLetterWork *w, const RvQuotient *numerator, const RvFormula *below,
                             const RvFormula *s)
{
    RvQuotients coefficients = {0};
    for (int k = rv_xi_degree(numerator); k >= 0; k--)
        rv_append(coefficients, rv_xi_coefficient(numerator, k));
    const RvQuotient *content = rv_quotients_content(coefficients);
    const RvFormula *factor = rv_letter_formula(w->problem, rv_ring_show(w->ring, content)),
                    *above = rv_letter_show_poly(w, rv_quotient_div(numerator, content), s,
                                                 w->calculus == RV_DISCRETE);
    if (above->kind == RV_F_NEGATION ||
        (above->kind == RV_F_SUM && above->parts.at[0]->kind == RV_F_NEGATION)) {
        factor = rv_letter_formula(w->problem, rv_ring_show(w->ring, rv_quotient_neg(content)));
        above = rv_letter_show_poly(w, rv_quotient_neg(rv_quotient_div(numerator, content)), s,
                                    w->calculus == RV_DISCRETE);
    }
    gboolean is_negative = factor->kind == RV_F_NEGATION;
    factor = is_negative ? factor->parts.at[0] : factor;
    const RvFormula *whole =
        factor->kind == RV_F_FRACTION
            ? rv_f_div(rv_f_mul(factor->parts.at[0], above), rv_f_mul(factor->parts.at[1], below))
            : rv_f_div(rv_f_mul(factor, above), below);
    return is_negative ? rv_f_neg(whole) : whole;
}

/* numerator/Π baseᵖᵒʷᵉʳ in ξ, whose degree is lower above. */
static const RvFormula *fraction(RvLetterWork *w, const RvQuotient *numerator,
                                 RvQuotientFactors below, const RvFormula *s)
{
    gboolean is_generating = w->calculus == RV_DISCRETE;
    RvFormulas factors = {0};
    int degree = 0;
    RV_EACH (factor, below.factors) {
        const RvQuotient *base = factor->base;
        int own = rv_xi_degree(base);
        degree += own * factor->power;
        if (own == 0)
            numerator = rv_quotient_div(numerator, rv_quotient_pow(base, factor->power));
        else
            rv_append(factors, rv_f_pow_int(rv_letter_show_poly(
                                                w, is_generating ? reversed(base, own) : base, s,
                                                is_generating),
                                            factor->power));
    }
    RV_SORT(factors, a, b, (*a)->kind == RV_F_SUM && (*b)->kind != RV_F_SUM);
    numerator = rv_quotient_div(numerator, rv_quotient_rational(below.unit));
    return over(w, is_generating ? reversed(numerator, degree - 1) : numerator,
                rv_f_product(factors), s);
}

static const RvFormula *split(RvLetterWork *w, const RvQuotient *transform, const RvFormula *s)
{
    RvFormulas terms = {0};
    const RvQuotient *whole = rv_quotient_whole_part(transform, RV_XI);
    transform = rv_quotient_sub(transform, whole);
    rv_append(terms, rv_letter_show_poly(w, whole, s, FALSE));
    RV_EACH (factor, rv_letter_factor(w, rv_quotient_denominator(transform), NULL, NULL)) {
        const RvQuotient *base = factor->roots->base, *shown = rv_quotient_numerator(base);
        int power = factor->powers[0];
        const RvQuotient *rest =
            rv_quotient_residue(rv_quotient_div(rv_quotient_numerator(transform), factor->cofactor),
                                rv_quotient_pow(base, power), RV_XI);
        for (; power > 0; power--, rest = rv_xi_quotient(rest, base)) {
            const RvQuotient *numerator = rv_xi_trimmed(w, rv_xi_mod(rest, base));
            RvQuotientFactors below = {rv_int(1), {0}};
            rv_append(below.factors, {shown, power});
            rv_letter_guard(w, numerator);
            if (!rv_quotient_is_zero(numerator))
                rv_append(terms, fraction(w,
                                          rv_quotient_mul(
                                              numerator,
                                              rv_quotient_pow(rv_quotient_div(shown, base), power)),
                                          below, s));
        }
    }
    if (terms.length > 2 && terms.at[1]->kind == RV_F_NEGATION &&
        terms.at[2]->kind != RV_F_NEGATION)
        terms.at[1] = rv_f_add(terms.at[2], terms.at[1]), terms.at[2] = rv_f_int(0);
    return rv_f_sum(terms);
}

/* The table's row for a term with weight 1; NULL for one that a first table lacks. */
static const RvFormula *row_of(RvLetterWork *w, const RvLetterTerm *term, const RvFormula *s)
{
    const RvFactorRoots *roots = term->roots;
    if (roots->degree > 2 || term->degree > 1 || rv_expr_is_call(term->rest, RV_KRONECKER))
        return NULL;
    const RvFormula *one = rv_f_int(1),
                    *rate = rv_letter_formula(w->problem,
                                              roots->shown[roots->is_complex ? 0 : term->part]),
                    *wave =
                        roots->is_complex ? rv_letter_formula(w->problem, roots->shown[1]) : NULL;
    if (w->calculus == RV_DISCRETE) {
        const RvFormula *rs = rv_f_mul(rate, s),
                        *turned = wave ? rv_f_mul(rs, rv_f_call("cos", wave)) : NULL;
        if (!wave)
            return rv_f_div(term->degree ? rs : one,
                            rv_f_pow_int(rv_f_sub(one, rs), term->degree + 1));
        return term->degree ? NULL
                            : rv_f_div(term->part ? rv_f_mul(rs, rv_f_call("sin", wave))
                                                  : rv_f_sub(one, turned),
                                       rv_f_add(rv_f_sub(one, rv_f_mul(rv_f_int(2), turned)),
                                                rv_f_pow_int(rs, 2)));
    }
    const RvFormula *moved = rv_f_sub(s, rate);
    if (!wave)
        return rv_f_div(one, rv_f_pow_int(moved, term->degree + 1));
    const RvFormula *squares[] = {rv_f_pow_int(moved, 2), rv_f_pow_int(wave, 2)},
                    *below = rv_f_add(squares[0], squares[1]);
    if (term->degree == 0)
        return rv_f_div(term->part ? wave : moved, below);
    return rv_f_div(term->part ? rv_f_product(RV_FORMULAS(rv_f_int(2), wave, moved))
                               : rv_f_sub(squares[0], squares[1]),
                    rv_f_pow_int(below, 2));
}

/* Linear factors that were typed are rows already. */
static const RvFormula *by_rows(RvLetterWork *w, const RvQuotient *transform, const RvFormula *s)
{
    const RvQuotient *whole = rv_quotient_whole_part(transform, RV_XI);
    RvFormulas terms = {0};
    gboolean is_news = FALSE;
    rv_append(terms, rv_letter_show_poly(w, whole, s, FALSE));
    RV_EACH (term,
             rv_letter_read_back(w, (RvLetterPiece){NULL, rv_quotient_sub(transform, whole)})) {
        const RvFormula *row = term->from ? NULL : row_of(w, term, s);
        if (!row)
            return split(w, transform, s);
        is_news |= term->roots->degree == 2 ||
                   rv_letter_where(w, (RvExprs){&term->envelope, 1}).length > 0;
        rv_append(terms, rv_f_scaled(rv_letter_show(w, term->weight), row));
    }
    return is_news ? rv_f_sum(terms) : split(w, transform, s);
}

RvFormulas rv_letter_show_splitting(RvLetterWork *w, const RvFormula *name, RvLetterPieces pieces,
                                    const RvFormula *s, RvTransformForm first)
{
    RvFormulas sides = {0}, lines = {0};
    if (name)
        rv_append(sides, name);
    for (RvTransformForm form = first; form <= RV_AS_TABLE_ROWS; form++)
        rv_append(sides, rv_letter_show_transform(w, pieces, s, form));
    rv_append(lines, rv_f_chain(sides));
    RV_EACH (line, rv_letter_where_in(w, lines.at[0]))
        rv_append(lines, *line);
    return lines;
}

const RvFormula *rv_letter_show_transform(RvLetterWork *w, RvLetterPieces pieces,
                                          const RvFormula *s, RvTransformForm form)
{
    RvFormulas terms = {0};
    RV_EACH (piece, pieces) {
        const RvQuotient *y = rv_ring_reduce(w->ring, piece->transform);
        if (rv_quotient_is_zero(y))
            continue;
        const RvFormula *body = form == RV_AS_ONE_FRACTION
                                    ? fraction(w, rv_quotient_numerator(y),
                                               rv_quotient_factor(rv_quotient_denominator(y)), s)
                                    : (form == RV_AS_TABLE_ROWS ? by_rows : split)(w, y, s);
        const RvFormula *delay = rv_letter_formula(
            w->problem, piece->from ? rv_expr_sub(piece->from, w->origin) : rv_expr_int(0));
        rv_append(terms,
                  rv_f_mul(w->calculus == RV_DISCRETE ? rv_f_pow(s, delay)
                                                      : rv_f_exp(rv_f_neg(rv_f_mul(delay, s))),
                           body));
    }
    return rv_f_sum(terms);
}

const RvFormula *rv_letter_transform_name(RvLetterWork *w, const char *unknown, const RvFormula *s)
{
    const char *capital = rv_printf("%c%s", g_ascii_toupper(*unknown), unknown + 1),
               *name = rv_letter_name(w, rv_printf("%s F G", capital));
    if (!g_str_equal(name, capital) && w->problem->unknowns.length > 1)
        name = rv_indexed_name(rv_letter_name(w, "F G"), unknown);
    return rv_f_apply(rv_f_symbol(name), s);
}
