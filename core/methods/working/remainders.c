#include "core/methods/working/remainders.h"

#include "core/engine/evaluate.h"
#include "core/methods/working.h"

gboolean rv_launch_is_at_rest(const RvLaunch *launch)
{
    RV_EACH (value, launch->initial)
        if (!rv_num_is_zero(*value))
            return FALSE;
    return TRUE;
}

static void explain_choice(const RvFollowed *part)
{
    const RvWriter *w = &part->w;
    const RvPiece *piece = part->launch->piece;
    const char *others =
        part->launches.length > 2
            ? _(" The rest of the forcing adds responses of its own, found in the same way.")
            : "";
    if (part->launch == part->launches.at)
        rv_steps_add(w->steps, _("Set some forcing aside"),
                     rv_printf(_("Forcing that is switched on, or that no polynomial annihilates, "
                                 "adds a response of its own, found in the same way from rest. "
                                 "Call the remaining part of the solution %s."),
                               part->name));
    else if (piece->source)
        rv_steps_add(w->steps, _("Start from an impulse"),
                     rv_printf(_("The whole solution is a response to the forcing. No polynomial "
                                 "annihilates that, so it is convolved with the response to an "
                                 "impulse. Call this kernel %s.%s"),
                               part->name, others));
    else
        rv_steps_add(
            w->steps, _("Start where the forcing does"),
            rv_printf(_("The whole solution is a response to the forcing. Call %s the response "
                        "from rest to what is switched on at %s.%s"),
                      part->name,
                      rv_formula_text(rv_f_equals(w->x, rv_write_number(w, piece->anchor))),
                      others));
}

/* Follows the first launch that moves at all, and says how the forcing is dealt with. */
static void explain_launch(RvFollowed *part, const RvModel *model)
{
    RvWriter *w = &part->w;
    part->launches = rv_launches_of(model, part->scalar);
    part->launch = part->launches.at;
    RV_EACH (launch, part->launches)
        part->launch = rv_launch_is_at_rest(part->launch) && !rv_launch_is_at_rest(launch)
                           ? launch
                           : part->launch;
    const RvLaunch *launch = part->launch;
    RvSolution *moved = rv_new(RvSolution, 1);
    *moved = *w->solution;
    moved->start = launch->piece->source ? rv_int(0) : launch->piece->anchor;
    w->solution = moved;

    gboolean is_split = part->launches.length > 1,
             is_raised = rv_poly_degree(launch->modulus) > part->scalar->initial.length;
    part->name = is_split ? rv_write_letter(w, "vwq")->text : part->scalar->name;
    if (is_split)
        explain_choice(part);
    if (is_raised)
        rv_steps_add(w->steps, _("Remove the forcing"),
                     _("A polynomial in ξ annihilates the forcing. Applying it to both sides "
                       "leaves an unforced equation of higher order, whose further starting values "
                       "come from the first equation."));
    if (is_split || is_raised) {
        rv_steps_show(w->steps, rv_write_equation(w, launch->modulus, part->name,
                                                  rv_signal_zero(w->calculus)));
        rv_steps_show(w->steps,
                      rv_write_starting_values(
                          w, &(RvScalarModel){.name = part->name, .initial = launch->initial}));
    }
}

const RvFormula *rv_write_congruence(const RvWriter *w, long k, const RvFormula *through,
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
    for (int k = order; k < order + RV_REMAINDERS_SHOWN; k++)
        rv_steps_show(w->steps,
                      rv_write_congruence(w, k, NULL, rv_poly_xi_pow_mod(k, launch->modulus)));
}

const RvFormula *rv_write_evaluation(const RvWriter *w, const RvFormula *name,
                                     const RvLaunch *launch, long k)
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
    for (int k = order; k < order + RV_REMAINDERS_SHOWN; k++)
        rv_steps_show(w->steps, rv_write_evaluation(w, rv_write_initial(w, name, k), launch, k));
}

RvFollowed rv_explain_first_remainders(RvSteps *steps, const RvSolution *solution,
                                       const RvModel *model)
{
    RvFollowed part = {.w = rv_writer_new(steps, solution)};
    part.scalar = rv_explain_premise(&part.w, model);
    if (!part.scalar)
        return part;
    explain_launch(&part, model);
    explain_remainders(&part.w, part.launch);
    explain_evaluations(&part.w, part.name, part.launch);
    return part;
}
