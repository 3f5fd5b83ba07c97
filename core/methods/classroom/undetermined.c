/* The characteristic equation, and undetermined coefficients for the forcing. */
#include "core/methods/classroom/classroom.h"

static const char ROOT_NAMES[] = "r m lambda";

static const char *objection(const RvSolution *solution)
{
    if (solution->operators.columns > 1)
        return _("is a method for one unknown");
    if (!solution->characteristic || solution->contradiction ||
        rv_poly_degree(solution->characteristic) == 0)
        return _("needs an equation with a characteristic root");
    return rv_forcing_has_trial_form(solution)
               ? NULL
               : _("needs forcing made of polynomials, exponentials, sines and cosines");
}

static gpointer prepare(const RvModel *model)
{
    RvWriter silent = rv_classroom_writer(NULL, model->solution, ROOT_NAMES);
    return rv_superposition_new(model, rv_basis_by_roots(model->solution),
                                rv_undetermined_coefficients(&silent));
}

static void explain_roots(const RvWriter *w, const char *name)
{
    gboolean discrete = w->calculus == RV_DISCRETE;
    const RvFormula *trial = rv_write_propagator_name(w, w->xi, w->x);
    rv_steps_add(w->steps, _("The characteristic equation"),
                 rv_printf(discrete ? _("Try %s in the unforced equation, and divide by the lowest "
                                        "power.")
                                    : _("Try %s in the unforced equation, and divide by the "
                                        "exponential."),
                           rv_formula_text(rv_f_equals(rv_write_image(w, name, 0), trial))));
    rv_show_roots(w, NULL, rv_single_operator(w->solution));
}

static const char *describe_modes(const RvWriter *w)
{
    gboolean discrete = w->calculus == RV_DISCRETE, repeats = FALSE, pairs = FALSE, stops = FALSE;
    RV_EACH (factor, w->solution->factors) {
        if (factor->power == 0)
            continue;
        gboolean is_lone = discrete && rv_poly_valuation(factor->base) > 0;
        stops |= is_lone;
        repeats |= factor->power > 1 && !is_lone;
        RV_EACH (q, rv_poly_split_by_radicals(factor->base, FALSE))
            pairs |= rv_poly_degree(*q) == 2;
    }
    const char *x = w->x->text;
    const RvFormula *growth = rv_write_propagator_name(w, w->xi, w->x);
    const char *size = rv_formula_text(
                   rv_write_propagator_name(w, rv_f_symbol(discrete ? "rho" : "alpha"), w->x)),
               *angle = rv_printf(discrete ? "θ%s" : "β%s", x);
    return rv_printf(
        "%s%s%s%s",
        rv_printf(_("A root %s gives %s."), rv_formula_text(w->xi), rv_formula_text(growth)),
        pairs ? rv_printf(_(" A pair %s gives %s cos %s and %s sin %s."),
                          discrete ? "ρ(cos θ ± i sin θ)" : "α ± iβ", size, angle, size, angle)
              : "",
        repeats ? rv_printf(_(" A repeated root gives the same again, times %s each time."), x)
                : "",
        stops ? _(" A root 0 gives a term that is 0 but at one index.") : "");
}

static void explain(RvSteps *steps, const RvSolution *solution, G_GNUC_UNUSED const RvModel *model)
{
    RvWriter w = rv_classroom_writer(steps, solution, ROOT_NAMES);
    const char *name = solution->problem->unknowns.at[0];
    gboolean is_forced = solution->reduced_forcing.at[0]->pieces.length > 0,
             is_general = solution->problem->conditions.length == 0;
    explain_roots(&w, name);

    RvSolution general = *rv_solve_generally(solution);
    RvWriter unfitted = rv_writer_new(steps, &general);
    const RvSignal *none = rv_signal_zero(w.calculus);
    general.particular = (RvSignals){&none, 1};
    rv_steps_add(steps, _("The unforced solutions"), describe_modes(&w));
    RvFormulas modes = {0};
    for (int k = 0; is_general && !is_forced && k < general.constants.length; k++)
        rv_append(modes, rv_write_signal(&unfitted, general.constants.at[k].signals.at[0]));
    rv_steps_show(steps, modes.length
                             ? rv_f_list(rv_fold(modes, "…"))
                             : rv_f_equals(is_forced ? rv_write_part(&w, name, "h")
                                                     : rv_write_image(&w, name, 0),
                                           rv_solution_formula(&general, 0, &unfitted.printing)));

    general.particular = rv_undetermined_coefficients(&w);
    if (is_forced && !is_general) {
        rv_steps_add(steps, _("The general solution"),
                     _("Add the particular solution to the unforced ones."));
        rv_show_solution(&unfitted);
    }
    rv_explain_fitting(&unfitted, solution->problem);
    w = rv_writer_new(steps, solution);
    rv_explain_verdict(&w);
}

const RvMethod rv_method_undetermined = {
    .name = "undetermined",
    .title = N_("Undetermined coefficients"),
    .school = RV_OF_THE_CLASSROOM,
    .uses = RV_FOR_SEQUENCES | RV_FOR_FUNCTIONS,
    .prepare = prepare,
    .value = rv_superposition_value,
    .objection = objection,
    .is_usual = rv_roots_are_radicals,
    .explain = explain,
    .explains_failure = TRUE,
};
