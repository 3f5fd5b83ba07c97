/* What is said of an answer beside its series: where it holds, its constants and some values. */
#include "core/kinds/varying/writing.h"

#include <math.h>

/* The values shown take so many steps at most, so that a stiff problem does not hold them up. */
enum { VALUES_SHOWN = 4, PATIENCE = 400, MOST_UNKNOWNS_SHOWN = 4, LARGEST_SYSTEM_SHOWN = 6 };

RvWriter rv_varying_writer(const RvVarying *varying, RvSteps *steps)
{
    RvWriter w = rv_writer_new(steps, NULL);
    w.x = w.printing.x = rv_f_symbol(varying->problem->variable);
    return w;
}

static const RvFormula *point_formula(const RvNum *x)
{
    return rv_num_formula(x, rv_num_is_exact(x) ? 0 : RV_SHOWN_DIGITS);
}

static const RvFormula *state_name(const RvVarying *varying, int place)
{
    int j = varying->system->places.length - 1;
    while (varying->system->places.at[j] > place)
        j--;
    return rv_f_derivative(rv_f_symbol(varying->problem->unknowns.at[j]),
                           place - varying->system->places.at[j]);
}

const RvFormula *rv_varying_starting_value(const RvVarying *varying, int place)
{
    const RvNum *x = varying->meaning == RV_STARTING_VALUES ? varying->start : varying->ordinary;
    return rv_f_apply(state_name(varying, place), point_formula(x));
}

static const char *interval_sentence(const RvWriter *w, const RvVarying *varying)
{
    RvReach left = rv_ode_system_reach(varying->system, varying->ordinary, -1),
            right = rv_ode_system_reach(varying->system, varying->ordinary, 1);
    if (!left.at && !right.at)
        return rv_printf(_("It holds for all %s."), varying->problem->variable);
    RvFormulas sides = {0};
    if (left.at)
        rv_append(sides, point_formula(left.at));
    rv_append(sides, w->x);
    if (right.at)
        rv_append(sides, point_formula(right.at));
    const char *interval = rv_formula_text(right.at ? rv_f_node(RV_F_RELATION, "<", 0, sides)
                                                    : rv_f_relation(w->x, ">", sides.at[0]));
    if ((left.at && !left.is_barrier) || (right.at && !right.is_barrier))
        return rv_printf(_("It holds at least for %s."), interval);
    return rv_printf(_("It holds for %s, as far as the equation is regular."), interval);
}

static const char *with_remarks(const char *sentence, const RvVarying *varying)
{
    RV_EACH (remark, varying->remarks)
        sentence = rv_printf("%s %s", sentence, *remark);
    return sentence;
}

static RvFormulas starting_values(const RvVarying *varying)
{
    RvFormulas list = {0};
    RV_EACH (constant, varying->constants)
        if (constant->place >= 0)
            rv_append(list, rv_f_equals(rv_varying_starting_value(varying, constant->place),
                                        rv_f_symbol(constant->name)));
    return list;
}

void rv_varying_explain_answer(const RvWriter *w, const RvVarying *varying)
{
    RvFormulas starts = starting_values(varying);
    if (varying->series) {
        rv_explain_series_sum(w, varying->series);
        if (starts.length == 0 || varying->meaning == RV_STARTING_VALUES)
            return;
        rv_steps_add(w->steps, _("The other solutions"),
                     _("To that may be added a solution of the unforced equation, known by its "
                       "values. It has these starting values, and 0 for any others."));
    } else if (varying->status == RV_STATUS_NONE) {
        rv_steps_add(
            w->steps, _("No solution"),
            with_remarks(_("No solution of the equations meets these conditions together."),
                         varying));
    } else {
        gboolean is_family = varying->status == RV_STATUS_FAMILY;
        rv_steps_add(
            w->steps,
            is_family && varying->problem->conditions.length == 0 ? _("General solution")
                                                                  : _("Solution"),
            with_remarks(
                rv_printf(varying->formal && varying->formal->branches.length > 0
                              ? _("%s Neither a closed form nor a series that is sure to converge "
                                  "was found, so it is known by its values. %s%s")
                              : _("%s Neither a closed form nor a series was found, so it is "
                                  "known by its values. %s%s"),
                          is_family ? _("There is a solution for any values of the constants.")
                                    : _("There is exactly one solution."),
                          interval_sentence(w, varying),
                          starts.length ? _(" These are its free starting values.") : ""),
                varying));
    }
    if (starts.length > 0)
        rv_steps_show(w->steps, rv_f_list(rv_fold(starts, "…")));
}

/* NULL unless each unknown has a value at x. */
static const RvFormula *values_at(const RvVarying *varying, RvNums constants, const RvNum *x)
{
    const RvProblem *problem = varying->problem;
    RvFormulas row = {0};
    for (int j = 0; j < MIN(problem->shown, MOST_UNKNOWNS_SHOWN); j++) {
        const RvNum *y = rv_varying_glance(varying, constants, rv_varying_probe(varying, j, x),
                                           RV_SHOWN_DIGITS + 2, PATIENCE);
        if (!y)
            return NULL;
        rv_append(row, rv_f_relation(rv_f_apply(rv_f_symbol(problem->unknowns.at[j]),
                                                rv_num_formula(x, RV_SHOWN_DIGITS)),
                                     rv_num_is_integer(y) ? "=" : "≈",
                                     rv_num_formula(y, RV_SHOWN_DIGITS)));
    }
    return rv_f_list(row);
}

/* Up to 5 times a power of ten, so that the points shown lie within the length. */
static const RvNum *round_step(double length)
{
    double most = length / VALUES_SHOWN;
    int decade = (int)floor(log10(most));
    double lead = most / pow(10, decade);
    return rv_num_scale(rv_num_pow_int(rv_int(10), decade), lead >= 5 ? 5 : (long)lead, 1);
}

static RvNums points_shown(const RvVarying *varying)
{
    static const double USUAL_LENGTH = 4.1, SHORT_OF_END = 0.99;
    const RvNum *from = varying->series ? varying->problem->start : varying->start;
    double length = 0;
    RV_EACH (condition, varying->problem->conditions)
        RV_EACH (probe, condition->probes)
            length = fmax(length, SHORT_OF_END * rv_num_to_double(rv_num_sub(probe->point, from)));
    int direction = 1;
    for (int side = 1; length == 0 && side >= -1; side -= 2) {
        RvReach reach = rv_ode_system_reach(varying->system, varying->ordinary, side);
        double room =
            reach.is_barrier ? side * rv_num_to_double(rv_num_sub(reach.at, from)) : INFINITY;
        length = CLAMP(SHORT_OF_END * room, 0, USUAL_LENGTH);
        direction = side;
    }
    RvNums points = {0};
    for (int k = 1; length > 0 && k <= VALUES_SHOWN; k++)
        rv_append(points, rv_num_addmul(from, round_step(length), rv_int((long)direction * k)));
    return points;
}

void rv_varying_explain_values(const RvWriter *w, const RvVarying *varying)
{
    if (varying->status == RV_STATUS_NONE)
        return;
    RvNums constants = rv_varying_picked(varying);
    RvFormulas settings = {0}, rows = {0};
    for (int k = 0; k < constants.length; k++)
        rv_append(settings, rv_f_equals(rv_f_symbol(varying->constants.at[k].name),
                                        rv_write_number(w, constants.at[k])));
    RV_EACH (x, points_shown(varying)) {
        const RvFormula *row = values_at(varying, constants, *x);
        if (row)
            rv_append(rows, row);
    }
    if (rows.length == 0)
        return;
    const char *how = rv_ode_basis_is_estimated(varying->basis)
                          ? _("These are estimates: the series is summed until it settles, and "
                              "continued by Taylor’s method.")
                          : _("By Taylor’s method, with a bound on its error.");
    rv_steps_add(
        w->steps, _("Values"),
        settings.length
            ? rv_printf(_("With %s. %s"), rv_formula_text(rv_f_list(rv_fold(settings, "…"))), how)
            : how);
    RV_EACH (row, rows)
        rv_steps_show(w->steps, *row);
}

static void show_system(const RvWriter *w, const RvVarying *varying)
{
    const RvOdeSystem *system = varying->system;
    int size = system->size;
    for (int j = 0; j < system->orders.length && size <= LARGEST_SYSTEM_SHOWN; j++) {
        int order = system->orders.at[j];
        RvExprs row = rv_ode_system_derivative(system, system->rows, j, order);
        RvFormulas terms = {0};
        for (int k = 0; k <= size; k++)
            rv_append(terms, rv_f_scaled(rv_expr_formula(row.at[k], w->x, w->digits),
                                         k < size ? state_name(varying, k) : rv_f_int(1)));
        rv_steps_show(
            w->steps,
            rv_f_equals(rv_f_derivative(rv_f_symbol(varying->problem->unknowns.at[j]), order),
                        rv_f_sum(terms)));
    }
}

void rv_varying_explain_continuation(const RvWriter *w, const RvVarying *varying)
{
    rv_steps_add(w->steps, _("Solve for the highest derivatives"),
                 rv_printf(_("With X for the unknowns and their lower derivatives, this is "
                             "X′ = A X + b.%s"),
                           varying->system->kicks.length > 0
                               ? _(" The impulses are left out: each makes X jump.")
                               : ""));
    show_system(w, varying);
    const RvFormula *k = rv_f_symbol("k"), *j = rv_f_symbol("j"), *next = rv_f_add(k, rv_f_int(1)),
                    *x = rv_f_symbol("X");
    rv_steps_add(w->steps, _("Taylor’s method"),
                 _("About a point, the power series of A and b give that of X. Sum it a short way "
                   "on, and begin again there. Cauchy’s estimate bounds the terms left out."));
    const RvFormula *term =
        rv_f_mul(rv_f_subscript(rv_f_symbol("A"), j), rv_f_subscript(x, rv_f_sub(k, j)));
    rv_steps_show(w->steps, rv_f_equals(rv_f_mul(next, rv_f_subscript(x, next)),
                                        rv_f_add(rv_f_subscript(rv_f_symbol("b"), k),
                                                 rv_f_node(RV_F_SERIES, NULL, 0,
                                                           RV_FORMULAS(term, j, rv_f_int(0), k)))));
}

void rv_varying_explain_fit(const RvWriter *w, const RvVarying *varying)
{
    const RvBoundary *boundary = varying->boundary;
    if (!boundary || boundary->is_exact || varying->status == RV_STATUS_NONE)
        return;
    rv_steps_add(w->steps, _("Fit the conditions"),
                 _("Follow the forced solution and a basis of the unforced ones to the conditions’ "
                   "points. Each condition is then a linear equation for their weights."));
    RvFormulas starts = {0};
    for (int i = 0; varying->meaning == RV_STARTING_VALUES && i < varying->system->size; i++) {
        RvFormulas terms = {0};
        for (int k = 0; k < varying->constants.length; k++)
            rv_append(terms,
                      rv_f_mul(rv_num_formula(RV_ENTRY(boundary->fit.free, i, k), RV_SHOWN_DIGITS),
                               rv_f_symbol(varying->constants.at[k].name)));
        rv_append(terms, rv_num_formula(boundary->fit.settled[i], RV_SHOWN_DIGITS));
        const RvFormula *value = rv_f_sum(terms);
        rv_append(starts, rv_f_relation(rv_varying_starting_value(varying, i),
                                        rv_formula_has_decimals(value) ? "≈" : "=", value));
    }
    rv_steps_show_run(w->steps, starts);
}
