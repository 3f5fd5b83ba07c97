/* Equations that have a characteristic polynomial: those with constant coefficients, and Cauchy and
 * Euler's, which become such in u = ln x. */
#include "core/algebra/factor.h"
#include "core/closed/ansatz.h"
#include "core/closed/convolution.h"
#include "core/closed/ode.h"

static const RvExpr *growth(const RvNum *rate, const RvExpr *base)
{
    if (base && rv_expr_is_call(base, RV_ABS) && rv_num_is_integer(rate))
        base = base->parts.at[0];
    return base ? rv_expr_pow(base, rv_expr_constant(rate))
                : rv_expr_call(RV_EXP, rv_expr_scale(rv_expr_variable(), rate));
}

typedef struct {
    const RvNum *re, *im; /* im is 0 unless it stands for a pair */
    int power;
} Root;

typedef RV_ARRAY(Root) Roots;

/* For powers of the variable they rise, as the indices of a series do. */
static Roots roots_of(const RvPoly *p, gboolean are_powers)
{
    Roots roots = {0};
    RV_EACH (factor, rv_poly_factor(p)) {
        RV_EACH (q, rv_poly_split_by_radicals(factor->base, !rv_poly_is_real(p))) {
            int degree = rv_poly_degree(*q);
            if (degree > 2)
                return (Roots){0};
            const RvNum *re = rv_num_scale(rv_poly_coefficient(*q, degree - 1), -1, degree);
            rv_append(roots, {re, degree == 1 ? rv_int(0) : rv_num_sqrt(rv_poly_at(*q, re)),
                              factor->power});
        }
    }
    if (are_powers)
        RV_SORT(roots, a, b, rv_num_compare(a->re, b->re));
    return roots;
}

RvExprs rv_characteristic_basis(const RvPoly *p, const RvExpr *base)
{
    const RvExpr *u = base ? rv_expr_call(RV_LOG, base) : rv_expr_variable();
    Roots roots = roots_of(p, base != NULL);
    RvExprs basis = {0};
    RV_EACH (root, roots) {
        for (int j = 0; j < root->power; j++) {
            const RvExpr *size = rv_expr_mul(rv_expr_pow_int(u, j), growth(root->re, base)),
                         *angle = rv_expr_scale(u, root->im);
            rv_append(basis, rv_expr_mul(size, rv_expr_call(RV_COS, angle)));
            if (!rv_num_is_zero(root->im))
                rv_append(basis, rv_expr_mul(size, rv_expr_call(RV_SIN, angle)));
        }
    }
    return basis;
}

const RvExpr *rv_distance_from(const RvNum *s, const RvNum *near)
{
    const RvNum *scale = rv_num_is_rational(s) ? rv_num_denominator(s) : rv_int(1);
    return rv_expr_scale(rv_expr_sub(rv_expr_variable(), rv_expr_constant(s)),
                         rv_num_compare(near, s) < 0 ? rv_num_neg(scale) : scale);
}

/* Each coefficient is c[k], or if `centre` is set c[k]/(x − centre)^(n − k). */
static gboolean match(RvOde ode, RvNums *c, const RvNum **centre)
{
    int n = ode.a.length - 1;
    gboolean is_constant = TRUE;
    RV_EACH (a, ode.a)
        is_constant &= (*a)->value != NULL;
    for (int k = 0; k <= n; k++) {
        RvRatio a;
        if (!rv_expr_to_ratio(ode.a.at[k], &a) || rv_poly_degree(a.numerator) > 0)
            return FALSE;
        rv_append(*c, rv_poly_coefficient(a.numerator, 0));
        if (is_constant || k == n || rv_poly_is_zero(a.numerator))
            continue;
        *centre = *centre ? *centre
                          : rv_num_scale(rv_poly_coefficient(a.denominator, n - k - 1), -1, n - k);
        if (!rv_num_is_real(*centre) ||
            !rv_poly_equal(a.denominator, rv_poly_pow(rv_poly_linear(*centre), n - k)))
            return FALSE;
    }
    return TRUE;
}

static void show_roots(const RvSheet *sheet, Roots roots, const RvFormula *r)
{
    RvFormulas shown = {0};
    RV_EACH (root, roots) {
        const RvFormula *re = rv_num_formula(root->re, sheet->digits);
        const RvFormula *im =
            rv_f_scaled(rv_num_formula(root->im, sheet->digits), rv_f_constant("i"));
        for (int j = 0; j < root->power; j++)
            rv_append(shown, rv_num_is_zero(root->im)   ? re
                             : rv_num_is_zero(root->re) ? rv_f_mul(rv_f_symbol("±"), im)
                                                        : rv_f_relation(re, "±", im));
    }
    rv_sheet_show(sheet, RV_FORMULAS(r, rv_f_list(shown)));
}

const RvPoly *rv_indicial_polynomial(RvNums c)
{
    const RvPoly *p = rv_poly_int(0), *falling = rv_poly_int(1);
    for (int k = 0; k < c.length; k++) {
        p = rv_poly_add(p, rv_poly_scale(falling, c.at[k]));
        falling = rv_poly_mul(falling, rv_poly_linear(rv_int(k)));
    }
    return p;
}

/* A solution of p(D) y = f in the sheet's variable; NULL unless f has a trial form. */
static const RvExpr *by_trial(const RvSheet *sheet, const RvPoly *p, const RvExpr *f)
{
    const RvSignal *forcing =
        rv_signal_from_forcing(RV_CONTINUOUS, rv_forcing_from_expr(RV_CONTINUOUS, f), rv_int(0));
    RvProblem problem = *sheet->problem;
    problem.variable = sheet->x->text;
    RvSolution equation = {.problem = &problem,
                           .calculus = RV_CONTINUOUS,
                           .start = rv_int(0),
                           .is_exact = TRUE,
                           .operators = {1, 1, &p},
                           .forcing = {&forcing, 1},
                           .characteristic = p};
    if (!rv_forcing_has_trial_form(&equation))
        return NULL;
    RvWriter w = rv_writer_new(sheet->steps ? sheet->steps : &(RvSteps){0}, &equation);
    w.steps = sheet->steps;
    w.xi = rv_f_symbol(rv_sheet_name(sheet, "r m lambda", NULL));
    RvSheet silent = rv_sheet_silent(sheet);
    return rv_signal_expr(&silent, rv_undetermined_coefficients(&w).at[0], FALSE);
}

static const RvExpr *by_substitution(const RvSheet *sheet, RvOde ode, const RvPoly *p,
                                     const RvNum *centre)
{
    const RvExpr *distance = rv_distance_from(centre, sheet->near), *u = rv_expr_variable();
    const RvExpr *offset = rv_expr_div(rv_expr_call(RV_EXP, u), rv_expr_derivative(distance));
    const RvExpr *f =
        rv_expr_mul(rv_expr_pow_int(offset, rv_poly_degree(p)),
                    rv_expr_compose(ode.f, rv_expr_add(offset, rv_expr_constant(centre))));
    f = rv_expr_simplify(f, NULL);
    int mark = rv_sheet_mark(sheet);
    RvSheet in_u = *sheet;
    in_u.x = rv_f_symbol(rv_sheet_name(sheet, "u s w", ode.name));
    RvOde constant = {ode.name, {0}, f};
    for (int k = 0; k <= rv_poly_degree(p); k++)
        rv_append(constant.a, rv_expr_constant(rv_poly_coefficient(p, k)));
    rv_sheet_step(sheet, _("Change the variable"),
                  rv_printf(_("Put %s = e^%s. With primes for derivatives in %s, the equation has "
                              "constant coefficients and the same "
                              "polynomial, so undetermined coefficients apply."),
                            rv_sheet_text(sheet, distance), in_u.x->text, in_u.x->text));
    rv_ode_show(&in_u, constant);
    const RvExpr *found = by_trial(&in_u, p, f);
    if (!found) {
        rv_sheet_undo(sheet, mark);
        return NULL;
    }
    const RvExpr *particular =
        rv_sheet_simplify(sheet, rv_expr_compose(found, rv_expr_call(RV_LOG, distance)));
    rv_sheet_step(sheet, _("Change it back"), NULL);
    rv_sheet_define(sheet, rv_sheet_indexed(ode.name, "p"), particular);
    return particular;
}

static void show_polynomial(const RvSheet *sheet, RvOde standard, RvNums c, const RvExpr *base,
                            const RvNum *scale)
{
    const RvFormula *r = rv_f_symbol(rv_sheet_name(sheet, "r m lambda", standard.name)),
                    *zero = rv_f_int(0), *unexpanded = NULL;
    const RvFormula *trial =
        base ? rv_f_pow(rv_sheet_formula(sheet, base), r) : rv_f_exp(rv_f_mul(r, sheet->x));
    RvNums scaled = {0};
    RV_EACH (each, c)
        rv_append(scaled, rv_num_mul(*each, scale));
    const RvPoly *p = base ? rv_indicial_polynomial(scaled) : rv_poly_new(scaled);
    rv_sheet_step(sheet, base ? _("A Cauchy–Euler equation") : _("The characteristic equation"),
                  rv_printf(_("Try %s in the unforced equation, and divide by the common factor."),
                            rv_formula_text(rv_f_equals(rv_f_symbol(standard.name), trial))));
    const RvFormula *product = rv_f_int(1), *expanded = rv_poly_formula(p, r, sheet->digits);
    for (int k = 0; base && k < scaled.length; k++) {
        unexpanded = rv_f_add(rv_f_scaled(rv_num_formula(scaled.at[k], sheet->digits), product),
                              unexpanded ? unexpanded : zero);
        product = rv_f_mul(product, rv_f_sub(r, rv_f_int(k)));
    }
    RvFactors factors = rv_poly_factor(p);
    const RvFormula *factored = rv_f_mul(rv_num_formula(scale, sheet->digits),
                                         rv_factors_formula(factors, r, sheet->digits));
    gboolean splits = factors.length > 1 || factors.at->power > 1;
    rv_sheet_show(sheet, RV_FORMULAS(base ? unexpanded : expanded, expanded,
                                     splits ? factored : expanded, zero));
    show_roots(sheet, roots_of(p, base != NULL), r);
}

gboolean rv_route_characteristic(const RvSheet *sheet, RvOde standard, RvOde typed,
                                 RvGeneral *general)
{
    RvNums c = {0};
    const RvNum *centre = NULL;
    if (!match(standard, &c, &centre))
        return FALSE;
    const RvPoly *leading = rv_expr_to_poly(typed.a.at[c.length - 1]),
                 *p = centre ? rv_indicial_polynomial(c) : rv_poly_new(c);
    if (centre && rv_num_is_zero(c.at[0]) && (!leading || rv_poly_degree(leading) != c.length - 1))
        return FALSE; /* ty″ + y′ is plainer as an equation for y′ */
    const RvExpr *base = centre ? rv_distance_from(centre, sheet->near) : NULL;
    if (centre && sheet->problem->conditions.length == 0 && rv_num_compare(sheet->near, centre) < 0)
        base = rv_expr_call(RV_ABS, rv_expr_neg(base)); /* so that it serves on both sides */
    general->basis = rv_characteristic_basis(p, base);
    if (general->basis.length == 0)
        return FALSE;

    if (sheet->steps) {
        show_polynomial(sheet, standard, c, base, leading ? rv_poly_leading(leading) : rv_int(1));
        const char *factor =
            rv_sheet_text(sheet, base ? rv_expr_call(RV_LOG, base) : rv_expr_variable());
        rv_sheet_step(
            sheet, _("The unforced solutions"),
            rv_printf(_("Each root gives one. A complex pair gives a cosine and a sine of a "
                        "multiple of %s, and a repeated root the same again times %s."),
                      factor, factor));
        rv_basis_show(sheet, standard.name, general->basis);
    }
    if (centre && !rv_expr_is(standard.f, 0))
        general->particular = by_substitution(sheet, standard, p, centre);
    return TRUE;
}
