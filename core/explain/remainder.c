/* The working by remainders of powers of ξ, after Pal: far terms of a sequence, and Taylor series.
 */
#include "core/explain/explain.h"
#include "core/methods/routes.h"
#include "core/solve/evaluate.h"

enum { REMAINDERS_SHOWN = 4, SQUARED_INDEX = 20 };

/* Says how the forcing is dealt with, and returns the name of the part that the working follows. */
static const char *explain_launch(const RvWriter *w, const RvModel *model,
                                  const RvScalarModel *scalar, RvLaunch *launch)
{
    RvLaunches launches = rv_launches_of(model, scalar);
    *launch = launches.at[0];
    RvScalarModel part = {.name =
                              launches.length > 1 ? rv_write_letter(w, "vwq")->text : scalar->name,
                          .initial = launch->initial};
    if (launches.length > 1)
        rv_steps_add(w->steps, _("Set some forcing aside"),
                     rv_printf(_("Forcing that is switched on, or that no polynomial annihilates, "
                                 "adds a response of its own, found in the same way from rest. "
                                 "Call the remaining part of the solution %s."),
                               part.name));
    if (rv_poly_degree(launch->modulus) > scalar->initial.length)
        rv_steps_add(w->steps, _("Remove the forcing"),
                     _("A polynomial in ξ annihilates the forcing. Applying it to both sides "
                       "leaves an unforced equation of higher order, whose further starting values "
                       "come from the first equation."));
    if (launches.length > 1 || rv_poly_degree(launch->modulus) > scalar->initial.length) {
        rv_steps_show(w->steps, rv_write_equation(w, launch->modulus, part.name,
                                                  rv_signal_zero(w->calculus)));
        rv_steps_show(w->steps, rv_write_starting_values(w, &part));
    }
    return part.name;
}

static const RvFormula *congruence(const RvWriter *w, long k, const RvFormula *through,
                                   const RvPoly *remainder)
{
    RvFormulas sides = {0};
    rv_append(sides, rv_f_pow_int(w->xi, k));
    if (through)
        rv_append(sides, through);
    rv_append(sides, rv_write_poly(w, remainder));
    return rv_f_node(RV_F_RELATION, "≡", 0, sides);
}

static void explain_remainders(const RvWriter *w, const RvLaunch *launch)
{
    int order = rv_poly_degree(launch->modulus);
    rv_steps_add(
        w->steps, _("Work modulo g"),
        _("The equation says that g(ξ) annihilates the solution. So ξᵏ acts on it just as its "
          "remainder after division by g does. Multiply by ξ and reduce, again and again."));
    rv_steps_show(w->steps, rv_f_equals(rv_f_apply(rv_f_symbol("g"), w->xi),
                                        rv_write_poly(w, launch->modulus)));
    for (int k = order; k < order + REMAINDERS_SHOWN; k++)
        rv_steps_show(w->steps, congruence(w, k, NULL, rv_poly_xi_pow_mod(k, launch->modulus)));
}

/* The remainder's coefficients times the starting values. */
static const RvFormula *evaluation(const RvWriter *w, const RvFormula *name, const RvLaunch *launch,
                                   long k)
{
    const RvPoly *remainder = rv_poly_xi_pow_mod(k, launch->modulus);
    RvFormulas products = {0};
    for (int i = rv_poly_degree(remainder); i >= 0; i--)
        if (!rv_num_is_zero(rv_poly_coefficient(remainder, i)))
            rv_append(products, rv_write_product(w, rv_poly_coefficient(remainder, i),
                                                 launch->initial.at[i]));
    return rv_f_chain(RV_FORMULAS(name, rv_write_arithmetic(products),
                                  rv_write_number(w, rv_remainder_term(launch, k))));
}

static void explain_evaluations(const RvWriter *w, const char *name, const RvLaunch *launch)
{
    int order = rv_poly_degree(launch->modulus);
    rv_steps_add(w->steps, _("Put in the starting values"),
                 _("In a remainder, replace each power of ξ by the starting value of that order."));
    for (int k = order; k < order + REMAINDERS_SHOWN; k++)
        rv_steps_show(w->steps, evaluation(w, rv_write_initial(w, name, k), launch, k));
}

/* What both methods begin with. Returns the unknown's name, or NULL if nothing is left to show. */
static const char *explain_first_remainders(RvWriter *w, const RvModel *model, RvLaunch *launch)
{
    const RvScalarModel *scalar = rv_explain_premise(w, model);
    if (!scalar)
        return NULL;
    const char *name = explain_launch(w, model, scalar, launch);
    explain_remainders(w, launch);
    explain_evaluations(w, name, launch);
    return name;
}

void rv_explain_remainder(RvSteps *steps, const RvSolution *solution, const RvModel *model)
{
    RvWriter w = rv_writer_new(steps, solution);
    RvLaunch launch;
    const char *name = explain_first_remainders(&w, model, &launch);
    if (!name)
        return;

    int far = MAX(SQUARED_INDEX, 4 * rv_poly_degree(launch.modulus));
    rv_steps_add(steps, _("Jump ahead by squaring"),
                 _("Squaring a remainder doubles its exponent, so a far term takes only as many "
                   "steps as its index has binary digits."));
    RvFormulas run = {0};
    for (int bit = g_bit_nth_msf((gulong)far, -1); bit >= 0; bit--) {
        int k = far >> bit;
        const RvFormula *square =
            rv_f_pow_int(rv_write_poly(&w, rv_poly_xi_pow_mod(k / 2, launch.modulus)), 2);
        if (k >= rv_poly_degree(launch.modulus))
            rv_append(run, congruence(&w, k,
                                      k / 2 < rv_poly_degree(launch.modulus)
                                          ? NULL
                                          : rv_f_mul(rv_f_pow_int(w.xi, k % 2), square),
                                      rv_poly_xi_pow_mod(k, launch.modulus)));
    }
    rv_steps_show_run(steps, run);
    rv_steps_show(steps, evaluation(&w, rv_write_initial(&w, name, far), &launch, far));
}

void rv_explain_taylor(RvSteps *steps, const RvSolution *solution, const RvModel *model)
{
    RvWriter w = rv_writer_new(steps, solution);
    RvLaunch launch;
    const char *name = explain_first_remainders(&w, model, &launch);
    if (!name)
        return;

    const RvFormula *x = rv_f_add(w.x, rv_write_number(&w, rv_num_neg(model->start)));
    RvFormulas terms = {0};
    for (int k = 0; k < rv_poly_degree(launch.modulus) + REMAINDERS_SHOWN; k++) {
        const RvNum *c = rv_num_div(rv_remainder_term(&launch, k), rv_num_factorial(rv_int(k)));
        if (!rv_num_is_zero(c))
            rv_append(terms, rv_f_scaled(rv_write_number(&w, c),
                                         rv_f_pow_int(x->kind == RV_F_SUM ? rv_f_group(x) : x, k)));
    }
    rv_append(terms, rv_f_ellipsis("⋯"));
    rv_steps_add(steps, _("The Taylor series"),
                 _("Divide the k-th derivative by k!. The series converges everywhere, but far "
                   "from the start it needs many terms."));
    rv_steps_show(steps, rv_f_equals(rv_f_symbol(name), rv_f_sum(rv_fold(terms, "⋯"))));
}
