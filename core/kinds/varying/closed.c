/* The closed form, which is sought apart from the values and must agree with what they say. */
#include "core/kinds/varying/closed.h"

gboolean rv_varying_can_vary(const RvVarying *varying)
{
    RvOde ode;
    return varying->system->size > 0 && rv_ode_of_problem(varying->problem, &ode) &&
           !rv_expr_is(ode.f, 0);
}

const RvClosed *rv_varying_closed(const RvVarying *varying, RvRoute *route, RvSteps *steps)
{
    int mark = steps ? steps->items.length : 0, free = 0;
    const RvClosed *closed = rv_closed_of_ode(varying->problem, varying->ordinary, route, steps);
    RV_EACH (constant, varying->constants)
        free += !constant->is_letter;
    if (closed && (closed->is_impossible
                       ? varying->status == RV_STATUS_NONE
                       : varying->status != RV_STATUS_NONE && closed->family.basis.length == free))
        return closed;
    if (steps)
        steps->items.length = mark;
    return NULL;
}

static const RvNum *value_with(gconstpointer varying, RvNums constants, int unknown, const RvNum *x,
                               int digits)
{
    return rv_varying_at(varying, constants, unknown, x, digits);
}

static char letter_of(const RvVarying *varying, const RvClosed *closed)
{
    return rv_closed_letter(closed, rv_varying_names(varying), value_with, varying);
}

/* C₁ = y(0) and so on, if that is what all the constants are; or none. */
static RvFormulas as_starting_values(const RvVarying *varying)
{
    const RvSeries *series = varying->series;
    gboolean is_plain = series && !series->is_singular &&
                        varying->problem->conditions.length == 0 && varying->system->size <= 2;
    RvFormulas list = {0};
    for (int k = 0; k < varying->constants.length; k++) {
        const RvVaryingConstant *constant = &varying->constants.at[k];
        if (!is_plain && !constant->is_letter && constant->place < 0)
            return (RvFormulas){0};
        if (!constant->is_letter)
            rv_append(list, rv_f_equals(rv_f_symbol(constant->name),
                                        rv_varying_starting_value(varying,
                                                                  is_plain ? k : constant->place)));
    }
    return list;
}

gboolean rv_varying_show_closed(const RvWriter *w, const RvVarying *varying, const RvClosed *closed)
{
    char letter = letter_of(varying, closed);
    RvFormulas starts = as_starting_values(varying);
    const char *remark =
        starts.length     ? rv_printf(_("The plot goes by starting values instead: %s."),
                                      rv_formula_text(rv_f_list(starts)))
        : varying->series ? _("The plot goes by the constants of the series instead.")
                          : _("The plot goes by other constants.");
    rv_closed_show(w->steps, closed, letter, letter == 'C' ? NULL : remark);
    return letter != 'C' && starts.length == 0 && varying->series;
}

/* In the kind's own constants, if they are the weights of Taylor series or the starting values. */
static const RvClosed *converted(const RvVarying *varying, const RvClosed *closed)
{
    int size = varying->system->size;
    if (varying->problem->conditions.length > 0 ||
        (varying->series && varying->series->is_singular) || varying->constants.length != size)
        return NULL;
    RvMatrix *states = rv_matrix_new(size, size + 1);
    for (int k = 0; k < size; k++)
        RV_ENTRY(states, k, k) = rv_num_factorial(rv_int(varying->series ? k : 0));
    return rv_closed_in_constants(closed, rv_varying_names(varying), varying->start, states);
}

RvNames rv_varying_json_closed(const RvVarying *varying, const RvClosed *closed, JsonBuilder *json)
{
    gboolean is_picked = FALSE;
    RV_EACH (constant, varying->constants)
        is_picked |= rv_problem_find_parameter(varying->problem, constant->name) != NULL;
    char letter = (char)(is_picked ? letter_of(varying, closed) : 'C');
    const RvClosed *same = letter == 'C' ? closed : converted(varying, closed);
    return same ? rv_closed_json(json, same, 'C') : rv_closed_json(json, closed, letter);
}

static G_NORETURN void refuse_no_formula(void)
{
    rv_refuse(RV_FAULT_MEANING, RV_NOWHERE, _("Leave out the method."),
              _("no closed form was found for this solution"));
}

/* With other constants than the member's, the form is fitted to the member's state at one point. */
const RvExpr *rv_varying_member_formula(const RvVarying *varying, RvRoute *route, RvNums constants,
                                        int digits, RvDomain *interval)
{
    const RvClosed *closed = rv_varying_closed(varying, route, NULL);
    if (!closed || closed->is_impossible)
        refuse_no_formula();
    *interval = closed->interval;
    RvNames names = rv_varying_names(varying),
            own = rv_family_name_constants(varying->problem, &closed->family, 'C');
    const RvExpr *y = rv_family_unknown(&closed->family, 0, own);
    gboolean agrees = letter_of(varying, closed) == 'C';
    for (int k = 0; k < names.length; k++)
        if (agrees || varying->constants.at[k].is_letter)
            y = rv_expr_substitute(y, rv_expr_symbol(names.at[k]),
                                   rv_expr_constant(constants.at[k]));
    if (agrees)
        return y;

    int size = varying->system->size;
    long was = rv_set_precision(8L * digits + RV_USUAL_PRECISION);
    RvMatrix *system = rv_matrix_new(size, own.length + 1);
    const RvExpr *derivative = rv_expr_beside(y, varying->ordinary, RV_BEFORE);
    for (int k = 0; k < size; k++, derivative = rv_expr_derivative(derivative)) {
        const RvNum *state =
            rv_varying_value(varying, constants, &(RvProbe){.point = varying->ordinary, .order = k},
                             2 * digits, FALSE);
        const RvExpr *rest = derivative;
        for (int j = 0; j < own.length; j++) {
            const RvExpr *constant = rv_expr_symbol(own.at[j]);
            RV_ENTRY(system, k, j) = rv_expr_at(rv_expr_partial(derivative, constant),
                                                rv_num_ball(varying->ordinary), FALSE);
            rest = rv_expr_substitute(rest, constant, rv_expr_int(0));
        }
        if (!state)
            refuse_no_formula();
        RV_ENTRY(system, k, own.length) =
            rv_num_sub(state, rv_expr_at(rest, rv_num_ball(varying->ordinary), FALSE));
    }
    RvFit fit = rv_fit_rows(system, 0);
    if (fit.clashing.length > 0 || fit.free_columns.length > 0)
        refuse_no_formula();
    for (int j = 0; j < own.length; j++)
        y = rv_expr_substitute(y, rv_expr_symbol(own.at[j]),
                               rv_expr_constant(rv_num_midpoint(fit.settled[j])));
    rv_set_precision(was);
    return y;
}
