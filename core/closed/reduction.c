/* Reduction of order: with one solution y₁ known, y = y₁v leaves an equation of lower order for v′.
 */
#include "core/algebra/factor.h"
#include "core/algebra/matrix.h"
#include "core/base/limits.h"
#include "core/closed/ode.h"
#include "core/symbolic/polynomial.h"

/* The coefficients with their denominators cleared; none unless all are rational functions. */
static RvPolys polynomial_coefficients(RvOde ode)
{
    RvRatio *ratios = rv_new(RvRatio, ode.a.length);
    const RvPoly *common = rv_poly_int(1);
    RvPolys cleared = {0};
    for (int k = 0; k < ode.a.length; k++) {
        if (!rv_expr_to_ratio(ode.a.at[k], &ratios[k]))
            return cleared;
        common = rv_poly_lcm(common, ratios[k].denominator);
    }
    for (int k = 0; k < ode.a.length; k++)
        rv_append(cleared, rv_poly_mul(ratios[k].numerator,
                                       rv_poly_quotient(common, ratios[k].denominator)));
    return cleared;
}

/* The numbers that are roots of p, with no radicals taken. */
static RvNums plain_roots(const RvPoly *p)
{
    RvNums roots = {0};
    RV_EACH (factor, rv_poly_degree(p) > 0 ? rv_poly_factor(p) : (RvFactors){0})
        if (rv_poly_degree(factor->base) == 1)
            rv_append(roots, rv_num_neg(rv_poly_coefficient(factor->base, 0)));
    return roots;
}

/* Far out only the terms that raise the degree most count. On xᵈ they give a polynomial in d, whose
 * roots are the degrees that a solution can have. This is the highest, or −1. */
static int highest_degree(RvPolys a, int *rise)
{
    *rise = G_MININT;
    for (int k = 0; k < a.length; k++)
        if (!rv_poly_is_zero(a.at[k]))
            *rise = MAX(*rise, rv_poly_degree(a.at[k]) - k);
    RvNums leading = {0};
    for (int k = 0; k < a.length; k++)
        rv_append(leading, *rise + k >= 0 ? rv_poly_coefficient(a.at[k], *rise + k) : rv_int(0));
    long highest = -1, degree;
    RV_EACH (root, plain_roots(rv_indicial_polynomial(leading)))
        if (rv_num_to_long(*root, &degree) && degree <= RV_MAX_SOUGHT_DEGREE)
            highest = MAX(highest, degree);
    return (int)highest;
}

/* The polynomial of least degree that solves Σ a[k] y^(k) = 0, or NULL. */
static const RvPoly *polynomial_solution(RvPolys a)
{
    int rise, degree = highest_degree(a, &rise);
    if (degree < 0)
        return NULL;
    RvMatrix *images = rv_matrix_new(MAX(degree + rise, 0) + 1, degree + 1);
    for (int j = 0; j <= degree; j++) {
        const RvPoly *image = rv_poly_int(0), *derivative = rv_poly_xi(j);
        RV_EACH (coefficient, a) {
            image = rv_poly_add(image, rv_poly_mul(*coefficient, derivative));
            derivative = rv_poly_derivative(derivative);
        }
        for (int i = 0; i <= rv_poly_degree(image); i++)
            RV_ENTRY(images, i, j) = rv_poly_coefficient(image, i);
    }
    const RvMatrix *kernel = rv_matrix_kernel(images);
    if (kernel->columns == 0)
        return NULL;
    const RvPoly *p = rv_poly_new((RvNums){rv_matrix_columns(kernel, 0, 1)->entries, degree + 1});
    return rv_poly_scale(p, rv_num_inv(rv_poly_content(p)));
}

/* A polynomial times e^(rx), where r must balance the coefficients of highest degree; or NULL. */
static const RvExpr *exponential_solution(RvPolys a)
{
    int top = 0;
    RV_EACH (p, a)
        top = MAX(top, rv_poly_degree(*p));
    RvNums leading = {0};
    RV_EACH (p, a)
        rv_append(leading, rv_poly_coefficient(*p, top));
    const RvExpr *best = NULL;
    RV_EACH (r, plain_roots(rv_poly_new(leading))) {
        RvPolys shifted = {0};
        for (int j = 0; j < a.length; j++) {
            rv_append(shifted, rv_poly_int(0));
            for (int k = j; k < a.length; k++)
                shifted.at[j] = rv_poly_add(
                    shifted.at[j], rv_poly_scale(a.at[k], rv_num_mul(rv_num_binomial(rv_int(k), j),
                                                                     rv_num_pow_int(*r, k - j))));
        }
        const RvPoly *p = polynomial_solution(shifted);
        const RvExpr *x = rv_expr_variable();
        const RvExpr *y =
            p ? rv_expr_mul(rv_expr_from_poly(p, x), rv_expr_call(RV_EXP, rv_expr_scale(x, *r)))
              : NULL;
        best = y && (!best || y->size < best->size) ? y : best;
    }
    return best;
}

/* The coefficients of v, v′, … after y = y₁v. */
static RvExprs substituted(RvOde ode, const RvExpr *y1)
{
    RvExprs derivatives = {0}, b = {0};
    for (int k = 0; k < ode.a.length; k++)
        rv_append(derivatives, k ? rv_expr_derivative(derivatives.at[k - 1]) : y1);
    for (int j = 0; j < ode.a.length; j++) {
        RvExprs terms = {0};
        for (int k = j; k < ode.a.length; k++)
            rv_append(terms, rv_expr_scale(rv_expr_mul(ode.a.at[k], derivatives.at[k - j]),
                                           rv_num_binomial(rv_int(k), j)));
        rv_append(b, rv_expr_sum(terms));
    }
    return b;
}

const RvExpr *rv_ode_find_one_solution(const RvSheet *sheet, RvOde standard)
{
    if (rv_expr_is(standard.a.at[0], 0))
        return rv_expr_int(1);
    RvPolys a = polynomial_coefficients(standard);
    const RvExpr *x = rv_expr_variable(), *found = a.length > 0 ? exponential_solution(a) : NULL;
    RvExprs guesses = RV_EXPRS(x, rv_expr_call(RV_EXP, x), rv_expr_call(RV_EXP, rv_expr_neg(x)),
                               rv_expr_mul(x, x));
    for (int i = 0; i < guesses.length && a.length == 0 && !found; i++)
        found = rv_expr_test_zero(substituted(standard, guesses.at[i]).at[0], sheet->near)
                    ? guesses.at[i]
                    : NULL;

    /* y″ + (py)′ = 0 has the solution e^(−∫p). */
    if (found || standard.a.length != 3 ||
        !rv_expr_test_zero(rv_expr_sub(standard.a.at[0], rv_expr_derivative(standard.a.at[1])),
                           sheet->near))
        return found;
    const RvExpr *exponent = rv_sheet_integrate(sheet, standard.a.at[1]);
    return exponent ? rv_sheet_simplify(sheet, rv_expr_call(RV_EXP, rv_expr_neg(exponent))) : NULL;
}

static void show_substitution(const RvSheet *sheet, const char *name, const RvExpr *y1,
                              const RvFormula *v, RvOde lower)
{
    const RvFormula *y = rv_f_symbol(name);
    const char *slope =
        rv_formula_text(rv_f_equals(rv_f_symbol(lower.name), rv_f_derivative(v, 1)));
    if (rv_expr_is(y1, 1)) {
        rv_sheet_step(sheet, _("Lower the order"),
                      rv_printf(_("Only derivatives of %s stand in the equation, so put %s."),
                                rv_formula_text(y), slope));
    } else {
        rv_sheet_step(
            sheet, _("One solution"),
            _("Try a polynomial or an exponential in the unforced equation. This one leaves 0."));
        rv_basis_show(sheet, name, RV_EXPRS(y1));
        rv_sheet_step(
            sheet, _("Reduction of order"),
            rv_printf(_("Put %s. The terms in %s itself cancel, which leaves an equation for %s."),
                      rv_formula_text(rv_f_equals(y, rv_f_mul(rv_sheet_formula(sheet, y1), v))),
                      v->text, slope));
        const RvExpr *image =
            rv_expr_mul(y1, rv_expr_unknown(v->text, 0, 0, rv_expr_variable(), RV_BEFORE));
        for (int k = 1; k <= lower.a.length; k++) {
            image = rv_expr_derivative(image);
            RvFormulas terms = {0};
            RvLinear linear = rv_expr_linear(image, RV_HOLDS_UNKNOWN);
            RV_SORT(linear.terms, a, b, b->atom->order - a->atom->order);
            RV_EACH (term, linear.terms)
                rv_append(terms, rv_f_scaled(rv_sheet_formula(sheet, rv_sheet_simplify(
                                                                         sheet, term->coefficient)),
                                             rv_f_derivative(v, term->atom->order)));
            rv_sheet_show(sheet, RV_FORMULAS(rv_f_derivative(y, k), rv_f_sum(terms)));
        }
    }
    rv_ode_show(sheet, lower);
}

/* y₁ ∫ w, or NULL. */
static const RvExpr *integrated(const RvSheet *sheet, const RvExpr *y1, const RvExpr *w,
                                const RvFormula *name)
{
    const RvExpr *v = rv_sheet_integrate(sheet, w),
                 *y = v ? rv_sheet_simplify(sheet, rv_expr_mul(y1, v)) : NULL;
    if (y && !rv_expr_is(w, 0))
        rv_sheet_show(
            sheet,
            RV_FORMULAS(name, rv_f_mul(rv_sheet_formula(sheet, y1), rv_sheet_integral(sheet, w)),
                        rv_sheet_formula(sheet, y)));
    return y;
}

gboolean rv_route_reduction(const RvSheet *sheet, RvOde standard, RvOde typed, RvGeneral *general)
{
    const RvExpr *y1 = standard.a.length > 2 ? rv_ode_find_one_solution(sheet, standard) : NULL;
    if (!y1)
        return FALSE;
    gboolean is_plain = rv_expr_is(y1, 1);
    const char *v = is_plain ? typed.name : rv_sheet_name(sheet, "v u z", typed.name);
    RvOde lower = {rv_sheet_name(sheet, is_plain ? "v w z" : "w p q", typed.name), {0}, typed.f};
    RvExprs b = substituted(typed, y1);
    for (int j = 1; j < b.length; j++)
        rv_append(lower.a, rv_sheet_simplify(sheet, b.at[j]));
    if (sheet->steps)
        show_substitution(sheet, typed.name, y1, rv_f_symbol(v), lower);

    /* An integral could not pass a zero of y₁, where the solution itself goes on. */
    RvSheet inner = *sheet;
    inner.allows_integrals &= is_plain || rv_expr_is_call(y1, RV_EXP);
    RvGeneral slopes;
    if (!rv_ode_solve(&inner, lower, &slopes))
        return FALSE;
    rv_sheet_step(
        sheet, rv_printf(_("Return to %s"), rv_formula_text(rv_f_symbol(typed.name))),
        rv_printf(is_plain ? _("Integrate each part of %s.")
                           : _("Integrate each part of %s, and multiply by the first solution."),
                  lower.name));
    rv_append(general->basis, y1);
    rv_ode_show_general(sheet, lower.name, slopes);
    RV_EACH (w, slopes.basis) {
        const RvExpr *y =
            integrated(&inner, y1, *w,
                       rv_sheet_indexed(typed.name, rv_printf("%d", general->basis.length + 1)));
        if (!y)
            return FALSE;
        rv_append(general->basis, y);
    }
    general->particular =
        integrated(&inner, y1, slopes.particular, rv_sheet_indexed(typed.name, "p"));
    return general->particular != NULL;
}
