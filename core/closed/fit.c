/* Fitting conditions to a family of expressions, by elimination. */
#include "core/closed/family.h"

#include "core/explain/writer.h"

/* Airy's functions and their slopes at 0, all by Γ(2/3), so that their Wronskian comes out as 1/π.
 */
static const RvExpr *with_airy_at_zero(const RvExpr *f, gpointer data)
{
    gboolean is_bi = rv_expr_is_call(f, RV_AIRY_BI);
    if ((!is_bi && !rv_expr_is_call(f, RV_AIRY_AI)) ||
        !rv_expr_is(f->parts.at[f->parts.length - 1], 0))
        return rv_expr_map(f, with_airy_at_zero, data);
    const RvNum *g = rv_num_mul(rv_num_pow(rv_int(3), rv_ratio(2, 3)),
                                rv_num_factorial(rv_ratio(-1, 3))),
                *root = rv_num_sqrt(rv_int(3));
    const RvNum *slope = rv_num_div(g, rv_num_scale(rv_num_pi(), 2, 1));
    if (f->parts.length == 1)
        return rv_expr_constant(rv_num_div(is_bi ? root : rv_int(1), g));
    return rv_expr_constant(is_bi ? slope : rv_num_neg(rv_num_div(slope, root)));
}

/* Adds a probe's value to the first demand. FALSE if it can't be found. */
static gboolean add_probe(RvExprs *demands, const RvProbe *probe, const RvExpr *y, int infinity,
                          RvDomain interval)
{
    int direction = infinity ? infinity : rv_domain_approach(interval, probe->point);
    if (direction == RV_BEYOND || (infinity && (infinity > 0 ? interval.to : interval.from).at))
        return FALSE;
    RvSide side = infinity        ? (infinity > 0 ? RV_AFTER : RV_BEFORE)
                  : direction > 0 ? RV_AFTER
                                  : probe->side;
    y = rv_expr_nth_derivative(rv_expr_beside(y, probe->point, side), probe->order);
    RvDominant there =
        direction ? rv_expr_dominant(y, probe->point, direction)
                  : (RvDominant){.limit = rv_expr_compose(y, rv_expr_constant(probe->point))};
    if (!there.limit)
        return FALSE;
    demands->at[0] = rv_expr_add(
        demands->at[0], rv_expr_scale(with_airy_at_zero(there.limit, NULL), probe->weight));
    RV_EACH (term, there.terms)
        rv_append(*demands, term->coefficient);
    return TRUE;
}

RvExprs rv_condition_demands(const RvSheet *sheet, const RvCondition *condition, RvExprs unknowns,
                             RvDomain interval)
{
    RvExprs demands = {0};
    rv_append(demands, rv_expr_neg(rv_condition_right(sheet->problem, condition)));
    RV_EACH (probe, condition->infinity ? condition->limits : condition->probes)
        if (!add_probe(&demands, probe, unknowns.at[probe->unknown], condition->infinity, interval))
            return (RvExprs){0};
    return demands;
}

static void show_demands(const RvSheet *sheet, const RvCondition *condition, RvExprs demands,
                         RvNames constants)
{
    const RvExpr *right = rv_condition_right(sheet->problem, condition);
    RvFormulas equations = {0};
    for (int i = 0; i < demands.length; i++) {
        const RvExpr *left =
            rv_expr_collect(i ? demands.at[i] : rv_expr_add(demands.at[0], right), constants, NULL);
        if (!rv_expr_equal(left, i ? rv_expr_int(0) : right))
            rv_append(equations, rv_f_equals(rv_sheet_formula(sheet, left),
                                             rv_sheet_formula(sheet, i ? rv_expr_int(0) : right)));
    }
    RvWriter w = rv_writer_for_names(sheet->steps, sheet->problem);
    const RvFormula *typed = rv_write_condition(&w, condition);
    rv_steps_show(
        sheet->steps,
        equations.length
            ? rv_f_phrase(RV_FORMULAS(typed, rv_f_words(_("gives")), rv_f_list(equations)))
            : rv_f_phrase(RV_FORMULAS(typed, rv_f_words(_("always holds")))));
}

/* Solves a demand for its first constant, and substitutes that in the constants' values. */
static RvFitting meet(const RvExpr *demand, RvNames constants, RvExprs values)
{
    for (int k = 0; k < constants.length; k++)
        demand = rv_expr_substitute(demand, rv_expr_symbol(constants.at[k]), values.at[k]);
    RV_EACH (name, constants) {
        const RvExpr *constant = rv_expr_symbol(*name), *weight = rv_expr_partial(demand, constant);
        if (rv_expr_test_zero(weight, NULL))
            continue;
        const RvExpr *value =
            rv_expr_div(rv_expr_neg(rv_expr_substitute(demand, constant, rv_expr_int(0))), weight);
        RV_EACH (other, values)
            *other = rv_expr_collect(rv_expr_substitute(*other, constant, value), constants, NULL);
        return RV_FIT_DONE;
    }
    RV_EACH (name, constants)
        demand = rv_expr_substitute(demand, rv_expr_symbol(*name), rv_expr_int(0));
    RvNames letters = {0};
    rv_expr_list_letters(demand, &letters);
    return rv_expr_test_zero(demand, NULL) ? RV_FIT_DONE
           : letters.length > 0            ? RV_FIT_UNDECIDED
                                           : RV_FIT_IMPOSSIBLE;
}

/* Two demands that fix two constants are solved at once, since their determinant is often a
 * Wronskian that simplifies where the steps of an elimination would not. */
static gboolean meet_both(RvExprs demands, RvNames constants, RvExprs *values)
{
    if (demands.length != 2 || constants.length != 2)
        return FALSE;
    RvExprs entries = {0}, right = {0};
    RV_EACH (demand, demands) {
        const RvExpr *rest = *demand;
        RV_EACH (name, constants) {
            rv_append(entries, rv_expr_partial(*demand, rv_expr_symbol(*name)));
            rest = rv_expr_substitute(rest, rv_expr_symbol(*name), rv_expr_int(0));
        }
        rv_append(right, rv_expr_neg(rest));
    }
    const RvExpr *determinant = rv_expr_determinant(entries, 2);
    if (rv_expr_test_zero(determinant, NULL))
        return FALSE;
    *values = rv_cramer(entries, right, determinant, NULL);
    RvExprs others = rv_cramer(entries, right, rv_expr_simplify(determinant, NULL), NULL);
    for (int k = 0; k < others.length; k++)
        values->at[k] = others.at[k]->size < values->at[k]->size ? others.at[k] : values->at[k];
    return TRUE;
}

static RvExprs combination(const RvFamily *family, RvExprs weights, gboolean is_forced)
{
    RvExprs y = {0};
    for (int j = 0; j < family->particular.length; j++) {
        const RvExpr *sum = is_forced ? family->particular.at[j] : rv_expr_int(0);
        for (int k = 0; k < weights.length; k++)
            sum = rv_expr_add(sum, rv_expr_mul(weights.at[k], family->basis.at[k].at[j]));
        rv_append(y, sum);
    }
    return y;
}

/* The family that is left when the constants have these values, in terms of those that stay free.
 */
static RvFamily restricted(const RvFamily *family, RvNames constants, RvExprs values)
{
    RvFamily left = {0};
    RvExprs settled = {0};
    RV_EACH (value, values)
        rv_append(settled, *value);
    for (int k = 0; k < constants.length; k++) {
        const RvExpr *constant = rv_expr_symbol(constants.at[k]);
        if (!rv_expr_equal(values.at[k], constant))
            continue;
        RvExprs weights = {0};
        for (int i = 0; i < values.length; i++) {
            rv_append(weights, rv_expr_partial(values.at[i], constant));
            settled.at[i] = rv_expr_substitute(settled.at[i], constant, rv_expr_int(0));
        }
        rv_append(left.basis, combination(family, weights, FALSE));
    }
    left.particular = combination(family, settled, TRUE);
    return left;
}

/* FALSE, having written nothing, unless the demands are coupled and hold only exact numbers. */
static gboolean show_elimination(const RvSheet *sheet, RvExprs demands, RvNames constants)
{
    RvMatrix *rows = rv_matrix_new(demands.length, constants.length + 1);
    RvFormulas names = {0};
    int weights = 0;
    RV_EACH (name, constants)
        rv_append(names, rv_f_symbol(*name));
    for (int i = 0; i < demands.length; i++) {
        const RvExpr *rest = demands.at[i];
        for (int k = 0; k <= constants.length; k++) {
            const RvExpr *constant = k < constants.length ? rv_expr_symbol(constants.at[k]) : NULL;
            const RvNum *x =
                (constant ? rv_expr_partial(rest, constant) : rv_expr_neg(rest))->value;
            if (!x || !rv_num_is_exact(x))
                return FALSE;
            weights += constant && !rv_num_is_zero(x);
            RV_ENTRY(rows, i, k) = x;
            rest = constant ? rv_expr_substitute(rest, constant, rv_expr_int(0)) : rest;
        }
    }
    if (weights <= demands.length)
        return FALSE;
    RvWriter w = rv_writer_new(sheet->steps, NULL);
    rv_steps_add(sheet->steps, _("Solve for the constants"),
                 _("Take one constant from the shortest equation, put it into the others, and work "
                   "back."));
    return rv_show_elimination(&w, names, rows, (RvFormulas){0});
}

/* Those that the conditions need, for one unknown with no steps. */
static void show_derivatives(const RvSheet *sheet, const RvExpr *y, RvNames constants)
{
    int highest = 0;
    RV_EACH (condition, sheet->problem->conditions)
        RV_EACH (probe, condition->probes)
            highest = MAX(highest, probe->order);
    for (int k = 1; k <= highest; k++) {
        y = rv_expr_collect(rv_expr_derivative(y), constants, sheet->near);
        rv_sheet_define(sheet, rv_f_derivative(rv_f_symbol(sheet->problem->unknowns.at[0]), k), y);
    }
}

static void show_values(const RvSheet *sheet, RvExprs demands, RvNames constants, RvExprs values)
{
    RvFormulas found = {0};
    for (int k = 0; k < constants.length; k++)
        if (!rv_expr_equal(values.at[k], rv_expr_symbol(constants.at[k])))
            rv_append(found, rv_f_equals(rv_f_symbol(constants.at[k]),
                                         rv_sheet_formula(sheet, values.at[k])));
    if (found.length > 0 && !show_elimination(sheet, demands, constants))
        rv_sheet_show(sheet, RV_FORMULAS(rv_f_list(found)));
}

RvFitting rv_family_fit(const RvSheet *sheet, RvFamily *family, RvDomain interval)
{
    RvNames constants = rv_family_name_constants(sheet->problem, family, 'C');
    RvExprs unknowns = {0}, values = {0};
    for (int j = 0; j < family->particular.length; j++)
        rv_append(unknowns, rv_family_unknown(family, j, constants));
    RV_EACH (name, constants)
        rv_append(values, rv_expr_symbol(*name));

    rv_sheet_step(sheet, _("Fit the conditions"),
                  _("Each condition is a linear equation in the constants."));
    if (sheet->steps && unknowns.length == 1 && rv_family_breaks(family).length == 0)
        show_derivatives(sheet, unknowns.at[0], constants);

    RvExprs all = {0};
    RV_EACH (condition, sheet->problem->conditions) {
        RvExprs demands = rv_condition_demands(sheet, condition, unknowns, interval);
        if (demands.length == 0)
            return RV_FIT_UNDECIDED;
        if (sheet->steps)
            show_demands(sheet, condition, demands, constants);
        for (int k = demands.length - 1; k >= 0; k--)
            rv_append(all, demands.at[k]);
    }
    if (sheet->steps && all.length > sheet->problem->conditions.length)
        sheet->steps->items.at[sheet->steps->items.length - 1].sentence =
            _("A limit exists only if the terms that have none vanish.");
    RvFitting fitting = RV_FIT_DONE;
    for (int i = meet_both(all, constants, &values) ? all.length : 0;
         i < all.length && fitting == RV_FIT_DONE; i++)
        fitting = meet(all.at[i], constants, values);
    if (fitting != RV_FIT_DONE)
        return fitting;

    if (sheet->steps)
        show_values(sheet, all, constants, values);
    *family = restricted(family, constants, values);
    return RV_FIT_DONE;
}
