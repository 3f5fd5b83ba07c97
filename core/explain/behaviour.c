/* What a solution does, in words. */
#include "core/explain/explain.h"
#include "core/solve/fit.h"

#include <math.h>

enum { CLOSE_CALL_BITS = 1024, SAID_DIGITS = 4 };

/* Where the characteristic roots lie, measured by Re r or by log |r|. */
typedef struct {
    const RvNum *dominant;
    int sign;               /* of its measure */
    gboolean has_zero_only; /* a sequence's roots are all 0 */
    gboolean boundary_repeats;
} Spectrum;

static const RvNum *measure(RvCalculus calculus, const RvNum *root)
{
    return calculus == RV_DISCRETE ? rv_num_sub(rv_num_abs(root), rv_int(1)) : rv_num_re(root);
}

static RvNums sharp_roots(RvCalculus calculus, const RvPoly *p)
{
    RvNums roots = rv_poly_roots(p);
    RV_EACH (root, roots) {
        if (rv_num_sign(measure(calculus, *root)) == 0 &&
            !rv_num_is_negligible(measure(calculus, *root), CLOSE_CALL_BITS / 2) &&
            rv_precision() < CLOSE_CALL_BITS) {
            rv_set_precision(CLOSE_CALL_BITS);
            return rv_poly_roots(p);
        }
    }
    return roots;
}

/* A repeated root makes a system's solutions grow only if it repeats in some unknown's equation. */
static gboolean repeats(const RvSolution *solution, const RvFactor *factor)
{
    const RvSignal *forcing;
    for (int j = 0; factor->power > 1 && j < solution->problem->shown; j++)
        if (rv_poly_multiplicity(rv_solution_single_equation(solution, j, &forcing), factor->base) >
            1)
            return TRUE;
    return FALSE;
}

static Spectrum spectrum_of(const RvSolution *solution)
{
    Spectrum spectrum = {.sign = -1, .has_zero_only = solution->calculus == RV_DISCRETE};
    const RvNum *highest = NULL;
    long was = rv_precision();
    RV_EACH (factor, solution->factors) {
        RV_EACH (root,
                 factor->power ? sharp_roots(solution->calculus, factor->base) : (RvNums){0}) {
            const RvNum *height = measure(solution->calculus, *root);
            if (!highest || rv_num_compare(height, highest) > 0)
                highest = height, spectrum.dominant = *root;
            spectrum.sign = MAX(spectrum.sign, rv_num_sign(height));
            spectrum.has_zero_only &= rv_num_is_zero(*root);
            spectrum.boundary_repeats = spectrum.boundary_repeats ||
                                        (rv_num_sign(height) == 0 && repeats(solution, factor));
        }
        rv_set_precision(was);
    }
    return spectrum;
}

static const char *rate_text(const RvSolution *solution, const RvNum *root)
{
    const RvFormula *x = rv_f_symbol(solution->problem->variable);
    if (solution->calculus == RV_CONTINUOUS)
        return rv_formula_text(rv_f_exp(rv_f_mul(rv_num_formula(rv_num_re(root), SAID_DIGITS), x)));
    int digits = SAID_DIGITS + (int)CLAMP(-rv_num_log10_abs(measure(RV_DISCRETE, root)) - 1, 0, 30);
    return rv_formula_text(rv_f_pow(rv_num_formula(rv_num_abs(root), digits), x));
}

static const char *stability(const RvSolution *solution, const Spectrum *spectrum)
{
    if (spectrum->has_zero_only)
        return _("Stable: the starting values are forgotten after finitely many steps.");
    if (spectrum->sign < 0)
        return rv_printf(_("Stable: unforced solutions decay, the slowest at the rate of %s."),
                         rate_text(solution, spectrum->dominant));
    if (spectrum->sign > 0)
        return rv_printf(_("Unstable: the fastest mode grows at the rate of %s."),
                         rate_text(solution, spectrum->dominant));
    if (spectrum->boundary_repeats)
        return _(
            "Unstable: a repeated root on the edge of the stable region gives polynomial growth.");
    return _("Marginally stable: unforced solutions stay bounded, but not all decay.");
}

static const char *damping(const RvSolution *solution)
{
    const RvPoly *p = solution->characteristic;
    if (solution->calculus != RV_CONTINUOUS || rv_poly_degree(p) != 2 || !rv_poly_is_real(p) ||
        solution->problem->shown > 1)
        return NULL;
    const RvNum *b = rv_poly_coefficient(p, 1), *c = rv_poly_coefficient(p, 0);
    if (rv_num_sign(c) <= 0 || rv_num_sign(b) < 0)
        return NULL;
    if (rv_num_is_zero(b))
        return _("Undamped.");
    int excess = rv_num_compare(rv_num_mul(b, b), rv_num_scale(c, 4, 1));
    return excess < 0 ? _("Underdamped.") : excess > 0 ? _("Overdamped.") : _("Critically damped.");
}

static const char *oscillation(const RvSolution *solution, const Spectrum *spectrum)
{
    if (rv_num_is_real(spectrum->dominant))
        return solution->calculus == RV_DISCRETE && rv_num_sign(spectrum->dominant) < 0
                   ? _("The dominant mode alternates in sign.")
                   : NULL;
    const RvNum *turn = rv_num_im(solution->calculus == RV_DISCRETE ? rv_num_log(spectrum->dominant)
                                                                    : spectrum->dominant);
    const RvNum *period = rv_num_abs(rv_num_div(rv_num_scale(rv_num_pi(), 2, 1), turn));
    return rv_printf(_("The dominant mode oscillates with period %s."),
                     rv_formula_text(rv_num_formula(period, SAID_DIGITS)));
}

/* A forcing's mode appears with a higher power in the solution than in the forcing. A constant
 * input to an integrator or a sum does that too, but no one calls it resonance. */
static gboolean is_resonant(const RvSolution *solution)
{
    const RvPoly *drift = rv_poly_linear(rv_int(solution->calculus == RV_DISCRETE));
    RV_EACH (factor, solution->factors) {
        if (factor->power == 0 || rv_poly_equal(factor->base, drift) ||
            rv_poly_valuation(factor->base) > 0)
            continue;
        int driven = 0, found = 0;
        RV_EACH (f, solution->forcing)
            driven = MAX(
                driven, rv_poly_degree(rv_poly_gcd(
                            rv_signal_annihilator(*f),
                            rv_poly_pow(factor->base, rv_poly_degree(rv_signal_annihilator(*f))))));
        for (int j = 0; driven > 0 && j < solution->particular.length; j++)
            found = MAX(found, rv_poly_degree(rv_signal_annihilator(
                                   rv_signal_modes(solution->particular.at[j], factor->base))));
        if (found > driven)
            return TRUE;
    }
    return FALSE;
}

const char *rv_describe_behaviour(const RvSolution *solution)
{
    if (solution->status == RV_STATUS_NONE || !solution->characteristic ||
        rv_poly_degree(solution->characteristic) < 1 ||
        !rv_conditions_are_initial(solution->problem))
        return NULL;
    Spectrum spectrum = spectrum_of(solution);
    const char *resonance =
        rv_printf(_("Resonant: the forcing matches a natural mode, which gains a factor %s."),
                  solution->problem->variable);
    const char *sentences[] = {damping(solution), is_resonant(solution) ? resonance : NULL,
                               stability(solution, &spectrum), oscillation(solution, &spectrum)};
    GString *text = rv_string_new();
    for (gsize i = 0; i < G_N_ELEMENTS(sentences); i++)
        if (sentences[i])
            g_string_append_printf(text, "%s%s", text->len ? " " : "", sentences[i]);
    return text->str;
}
