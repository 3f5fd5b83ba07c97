/* Rewriting an equation so that one of its roots moves. */
#include "core/answer/private.h"
#include "core/base/complex.h"
#include "core/explain/writer.h"

#include <math.h>

enum { WRITTEN_DIGITS = 15, NEIGHBOUR_DECIMALS = 2 };

static const double SAME_ROOT = 1e-6;

static void refuse_immovable(const RvProblem *problem)
{
    if (problem->kind != RV_PROBLEM_EQUATIONS || problem->equations.length != 1 ||
        problem->unknowns.length != 1)
        rv_refuse(RV_FAULT_MEANING, RV_NOWHERE,
                  _("Change the numbers in the text, or use a slider."),
                  _("roots can be dragged only in a single equation for one unknown"));
    if (problem->equations.at[0].has_parameters)
        rv_refuse(RV_FAULT_MEANING, RV_NOWHERE, _("Move their sliders instead."),
                  _("the roots can't be dragged, because the equation is written with parameters"));
    if (rv_poly_degree(problem->equations.at[0].operators.at[0]) < 1 ||
        !rv_poly_is_real(problem->equations.at[0].operators.at[0]))
        rv_refuse(RV_FAULT_MEANING, RV_NOWHERE, _("Change the numbers in the text."),
                  _("roots can be dragged only in an equation with real coefficients"));
}

static const RvNum *rounded(double x, int decimals)
{
    const RvNum *unit = rv_num_pow_int(rv_int(10), -decimals);
    return rv_num_mul(
        rv_num_floor(rv_num_add(rv_num_div(rv_num_from_double(x), unit), rv_ratio(1, 2))), unit);
}

/* The real factor with this root: a quadratic for a pair, even one that has met on the axis. */
static const RvPoly *factor_at(double _Complex root, gboolean is_pair, int decimals)
{
    const RvPoly *linear = rv_poly_linear(rounded(creal(root), decimals));
    const RvNum *im = rounded(cimag(root), decimals);
    return is_pair
               ? rv_poly_add(rv_poly_mul(linear, linear), rv_poly_monomial(rv_num_mul(im, im), 0))
               : linear;
}

static const RvPoly *with_root_moved(const RvPoly *p, double _Complex from, double _Complex to,
                                     int decimals)
{
    RvFactor nearest = {0};
    RvNums siblings = {0};
    const RvNum *moved = NULL;
    RV_EACH (factor, rv_poly_factor(p)) {
        RvNums roots = rv_poly_roots(factor->base);
        RV_EACH (root, roots)
            if (!moved ||
                cabs(rv_num_to_complex(*root) - from) < cabs(rv_num_to_complex(moved) - from))
                moved = *root, siblings = roots, nearest = *factor;
    }
    if (!moved || cabs(rv_num_to_complex(moved) - from) > SAME_ROOT * (1 + cabs(from)))
        rv_refuse(RV_FAULT_MEANING, RV_NOWHERE, _("Change the right-hand side in the text."),
                  _("this root belongs to the forcing, not to the equation"));
    /* A double real root that is pulled off the axis becomes a pair. */
    gboolean splits = rv_poly_degree(nearest.base) == 1 && nearest.power > 1 &&
                      !rv_num_is_zero(rounded(cimag(to), decimals));
    p = rv_poly_quotient(p, rv_poly_pow(nearest.base, splits ? 2 : 1));
    p = rv_poly_mul(p, factor_at(to, splits || !rv_num_is_real(moved), decimals));
    RV_EACH (root, siblings) {
        double _Complex z = rv_num_to_complex(*root);
        if (*root != moved && !rv_num_equal(*root, rv_num_conj(moved)) && cimag(z) >= 0)
            p = rv_poly_mul(p, factor_at(z, cimag(z) > 0, decimals + NEIGHBOUR_DECIMALS));
    }
    return p;
}

/* As a decimal where that is exact and short. */
static const RvFormula *coefficient_formula(const RvNum *c)
{
    gboolean is_short =
        rv_num_is_rational(c) &&
        rv_num_equal(rv_num_parse(rv_num_to_decimal(rv_num_abs(c), WRITTEN_DIGITS)), rv_num_abs(c));
    return rv_num_formula(c, is_short ? WRITTEN_DIGITS : 0);
}

/* A function of anything but t names its variable, which the text may do nowhere else. */
static const RvFormula *image_formula(const RvWriter *w, int k)
{
    const RvProblem *problem = w->solution->problem;
    const RvFormula *image = rv_write_image(w, problem->unknowns.at[0], k);
    return w->calculus == RV_DISCRETE || g_str_equal(problem->variable, "t")
               ? image
               : rv_f_apply(image, w->x);
}

const char *rv_findings_move_root(const RvFindings *findings, const double from[2],
                                  const double to[2], int decimals)
{
    const RvProblem *problem = findings->problem;
    refuse_immovable(problem);
    const RvEquation *equation = problem->equations.at;
    const RvPoly *p = with_root_moved(equation->operators.at[0], CMPLX(from[0], from[1]),
                                      CMPLX(to[0], to[1]), decimals);

    RvWriter w = rv_writer_new(&(RvSteps){0}, findings->solution);
    GString *text = rv_string_new();
    for (int k = rv_poly_degree(p); k >= 0; k--) {
        const RvNum *c = rv_poly_coefficient(p, k);
        /* A recurrence keeps its earliest term, which decides where it starts to hold. */
        if (rv_num_is_zero(c) && (k > 0 || problem->calculus == RV_CONTINUOUS))
            continue;
        const RvFormula *size = coefficient_formula(rv_num_abs(c));
        const char *number =
            rv_formula_is(size, "1")
                ? ""
                : rv_defer(g_free, rv_formula_to_plain(
                                       size->kind == RV_F_NUMBER ? size : rv_f_group(size)));
        const char *term =
            rv_defer(g_free, rv_formula_to_plain(image_formula(&w, k - equation->shift)));
        gboolean negative = rv_num_sign(c) < 0;
        g_string_append_printf(text, "%s%s%s",
                               text->len  ? (negative ? " - " : " + ")
                               : negative ? "-"
                                          : "",
                               number, term);
    }
    RvPrinting exactly = {.x = w.x};
    const RvSignal *f = rv_signal_from_forcing(
        problem->calculus, rv_forcing_shift(equation->forcing, -equation->shift),
        rv_num_add(problem->start, rv_int(equation->shift)));
    g_string_append_printf(
        text, " = %s",
        (char *)rv_defer(g_free, rv_formula_to_plain(rv_signal_formula(f, &exactly))));
    return rv_defer(g_free,
                    rv_text_edit(problem->text, &(RvEdit){NULL, equation->span, text->str}));
}
