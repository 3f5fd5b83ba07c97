#include "core/closed/ode.h"

#include "core/engine/forcing.h"
#include "core/problem/value.h"

gboolean rv_ode_of_problem(const RvProblem *problem, RvOde *ode)
{
    if (problem->calculus != RV_CONTINUOUS || problem->equations.length != 1 ||
        problem->unknowns.length != 1)
        return FALSE;
    RvLinear row = rv_expr_linear(problem->equations.at[0].expr, RV_HOLDS_UNKNOWN);
    *ode = (RvOde){problem->unknowns.at[0], {0}, rv_expr_neg(row.rest)};
    RV_EACH (term, row.terms) {
        int order;
        if (term->atom->kind != RV_X_UNKNOWN ||
            !rv_unknown_order(term->atom, RV_CONTINUOUS, &order))
            return FALSE;
        while (ode->a.length <= order)
            rv_append(ode->a, rv_expr_int(0));
        ode->a.at[order] = term->coefficient;
    }
    return ode->a.length > 0;
}

RvOde rv_ode_standard(const RvSheet *sheet, RvOde ode)
{
    const RvExpr *leading = ode.a.at[ode.a.length - 1];
    RvOde standard = {ode.name, {0}, rv_sheet_simplify(sheet, rv_expr_div(ode.f, leading))};
    RV_EACH (a, ode.a)
        rv_append(standard.a, rv_sheet_simplify(sheet, rv_expr_div(*a, leading)));
    return standard;
}

void rv_ode_show(const RvSheet *sheet, RvOde ode)
{
    RvFormulas terms = {0};
    for (int k = ode.a.length - 1; k >= 0 && sheet->steps; k--)
        rv_append(terms, rv_f_scaled(rv_sheet_formula(sheet, ode.a.at[k]),
                                     rv_f_derivative(rv_f_symbol(ode.name), k)));
    rv_sheet_define(sheet, rv_f_sum(terms), ode.f);
}

void rv_basis_show(const RvSheet *sheet, const char *name, RvExprs basis)
{
    for (int i = 0; i < basis.length; i++)
        rv_sheet_define(sheet, rv_sheet_indexed(name, rv_printf("%d", i + 1)), basis.at[i]);
}

static gboolean route_outright(const RvSheet *sheet, RvOde standard, G_GNUC_UNUSED RvOde typed,
                               RvGeneral *general)
{
    general->particular = standard.f;
    rv_sheet_step(sheet, _("Divide by the coefficient"),
                  _("The equation has order 0, so it states the solution outright."));
    rv_ode_show(sheet, standard);
    return standard.a.length == 1;
}

static gboolean take_route(const RvSheet *sheet, RvOde standard, RvOde typed, RvRoute *route,
                           RvGeneral *general)
{
    int mark = rv_sheet_mark(sheet);
    *general = (RvGeneral){0};
    if (route(sheet, standard, typed, general) && !general->particular)
        general->particular = rv_expr_is(standard.f, 0)
                                  ? standard.f
                                  : rv_vary_parameters(sheet, standard, general->basis);
    if (general->particular && general->basis.length == standard.a.length - 1)
        return TRUE;
    rv_sheet_undo(sheet, mark);
    return FALSE;
}

gboolean rv_ode_solve(const RvSheet *sheet, RvOde ode, RvGeneral *general)
{
    static RvRoute *const routes[] = {route_outright, rv_route_integrating_factor,
                                      rv_route_characteristic, rv_route_reduction,
                                      rv_route_normal_form};
    RvOde standard = rv_ode_standard(sheet, ode);
    for (gsize i = 0; i < G_N_ELEMENTS(routes); i++)
        if (take_route(sheet, standard, ode, routes[i], general))
            return TRUE;
    return FALSE;
}

/* What is switched on at one point: smooth forcing from there on, and an impulse's weight. */
typedef struct {
    const RvNum *at;
    const RvExpr *forcing, *impulse;
} Switch;

typedef RV_ARRAY(Switch) Switches;

static Switch *switch_at(Switches *switches, const RvNum *at)
{
    RV_EACH (each, *switches)
        if (rv_num_equal(each->at, at))
            return each;
    rv_append(*switches, {at, rv_expr_int(0), rv_expr_int(0)});
    return &switches->at[switches->length - 1];
}

/* Leaves in `*f` what is always on. FALSE if that can't be done, as for |sin t| or δ′. */
static gboolean find_switches(const RvExpr **f, Switches *switches)
{
    if (rv_expr_is_smooth(*f))
        return TRUE;
    RvForcing forcing = rv_forcing_from_expr(RV_CONTINUOUS, *f);
    *f = rv_expr_int(0);
    RV_EACH (term, forcing.terms) {
        gboolean kicks = term->gate == RV_IMPULSE;
        const RvExpr *part = rv_expr_scale(
            kicks ? rv_expr_int(1) : rv_term_expr(RV_CONTINUOUS, term), term->coefficient);
        if (!rv_expr_is_smooth(part) || (kicks && term->power > 0))
            return FALSE;
        Switch *place = term->gate == RV_UNGATED ? NULL : switch_at(switches, term->at);
        const RvExpr **sum = !place ? f : kicks ? &place->impulse : &place->forcing;
        *sum = rv_expr_add(*sum, part);
    }
    RV_SORT(*switches, a, b, rv_num_compare(a->at, b->at));
    return TRUE;
}

/* The solution that is at rest before the switch: Σ y·∫ w f from there on, for the weights w. */
static const RvExpr *response_to(const RvSheet *sheet, const Switch *change, const RvExpr *leading,
                                 RvExprs basis)
{
    RvSheet silent = rv_sheet_silent(sheet);
    RvExprs weights = rv_variation_weights(&silent, basis), terms = {0};
    for (int i = 0; i < weights.length; i++) {
        const RvExpr *weight = rv_expr_div(weights.at[i], leading);
        const RvExpr *u = rv_sheet_integrate(
            sheet, rv_sheet_simplify(sheet, rv_expr_mul(weight, change->forcing)));
        const RvExpr *first =
            u ? rv_expr_limit(rv_expr_sub(u, rv_expr_mul(change->impulse, weight)), change->at, 1)
              : NULL;
        if (!first)
            return NULL;
        rv_append(terms, rv_expr_mul(basis.at[i], rv_expr_sub(u, first)));
    }
    return weights.length ? rv_expr_mul(rv_expr_step_at(change->at),
                                        rv_sheet_simplify(sheet, rv_expr_sum(terms)))
                          : NULL;
}

gboolean rv_ode_family(const RvSheet *sheet, RvOde ode, RvRoute *route, RvFamily *family)
{
    Switches switches = {0};
    RvGeneral general;
    RV_EACH (a, ode.a)
        if (!rv_expr_is_smooth(*a))
            return FALSE;
    if (!find_switches(&ode.f, &switches))
        return FALSE;
    if (switches.length > 0) {
        rv_sheet_step(
            sheet, _("Set the switches aside"),
            _("The equation is linear, so first solve it with the forcing that is always on."));
        rv_ode_show(sheet, ode);
    }
    if (route ? !take_route(sheet, rv_ode_standard(sheet, ode), ode, route, &general)
              : !rv_ode_solve(sheet, ode, &general))
        return FALSE;

    if (switches.length > 0)
        rv_sheet_step(
            sheet, _("Add the response to each switch"),
            _("Each is zero until its switch, and then solves the equation with that part of the "
              "forcing, "
              "starting from rest. An impulse makes the highest derivative but one jump."));
    RV_EACH (change, switches) {
        const RvExpr *response =
            response_to(sheet, change, ode.a.at[ode.a.length - 1], general.basis);
        if (!response)
            return FALSE;
        const RvExpr *lag = rv_expr_sub(rv_expr_variable(), rv_expr_constant(change->at));
        const RvExpr *cause =
            rv_expr_add(rv_expr_mul(rv_expr_call(RV_HEAVISIDE, lag), change->forcing),
                        rv_expr_mul(rv_expr_call(RV_DIRAC, lag), change->impulse));
        rv_sheet_show(sheet, RV_FORMULAS(rv_f_phrase(
                                 RV_FORMULAS(rv_sheet_formula(sheet, cause), rv_f_words(_("gives")),
                                             rv_sheet_formula(sheet, response)))));
        general.particular = rv_expr_add(general.particular, response);
    }

    *family = (RvFamily){0};
    rv_append(family->particular, general.particular);
    RV_EACH (y, general.basis)
        rv_append(family->basis, {y, 1});
    return TRUE;
}

void rv_ode_show_general(const RvSheet *sheet, const char *name, RvGeneral general)
{
    const char *letter = rv_sheet_name(sheet, "C K A", NULL);
    RvFormulas terms = {0};
    for (int i = 0; i < general.basis.length; i++) {
        const char *constant =
            general.basis.length == 1 ? letter : rv_printf("%s%d", letter, i + 1);
        rv_append(terms, rv_sheet_formula(
                             sheet, rv_expr_mul(rv_expr_symbol(constant), general.basis.at[i])));
    }
    rv_append(terms, rv_sheet_formula(sheet, general.particular));
    rv_sheet_show(sheet, RV_FORMULAS(rv_f_symbol(name), rv_f_sum(terms)));
}
