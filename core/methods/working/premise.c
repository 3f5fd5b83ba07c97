/* The opening and closing steps that the methods share. */
#include "core/engine/evaluate.h"
#include "core/engine/fit.h"
#include "core/methods/working.h"

const RvFormula *rv_write_equality(const RvFormula *name, const RvFormula *value)
{
    return rv_f_relation(name, rv_formula_has_decimals(value) ? "≈" : "=", value);
}

const RvFormula *rv_write_starting_values(const RvWriter *w, const RvScalarModel *scalar)
{
    RvFormulas values = {0};
    for (int k = 0; k < scalar->initial.length; k++)
        rv_append(values, rv_write_equality(rv_write_initial(w, scalar->name, k),
                                            rv_write_number(w, scalar->initial.at[k])));
    return rv_f_list(rv_fold(values, "…"));
}

static gboolean is_picked(const RvSolution *solution)
{
    RV_EACH (constant, solution->constants)
        if (constant->value)
            return TRUE;
    return FALSE;
}

/* A row for each constant and then the particular solution, and a column for each starting value.
 */
static const RvMatrix *starting_values(const RvSolution *solution)
{
    int count = solution->constants.length, order = rv_poly_degree(solution->characteristic),
        shown = solution->problem->shown;
    RvMatrix *values = rv_matrix_new(count + 1, order * shown);
    for (int c = 0; c <= count; c++) {
        for (int j = 0; j < shown; j++) {
            RvSignals member = c < count ? solution->constants.at[c].signals : solution->particular;
            RvNums jet = rv_signal_jet(member.at[j], solution->start, order);
            for (int k = 0; k < order; k++)
                RV_ENTRY(values, c, k * shown + j) = jet.at[k];
        }
    }
    return values;
}

RvInts rv_free_starting_values(const RvSolution *solution)
{
    enum { MOST_FREE = 12 };
    RvInts pivots = {0};
    if (solution->problem->symbols.length > 0 || solution->constants.length > MOST_FREE ||
        !solution->is_exact)
        return pivots;
    RvMatrix *values = rv_matrix_ball(starting_values(solution));
    values->rows--;
    rv_matrix_echelon(values, &pivots);
    return pivots;
}

/* The constants that make the first free starting value 1 and the others 0; or NULL. */
static const RvNum *const *plain_constants(const RvSolution *solution)
{
    int count = solution->constants.length;
    RvInts free =
        count > 0 && !is_picked(solution) ? rv_free_starting_values(solution) : (RvInts){0};
    if (count == 0 || free.length != count)
        return NULL;
    const RvMatrix *values = starting_values(solution);
    RvMatrix *system = rv_matrix_new(count, count + 1);
    for (int i = 0; i < count; i++) {
        for (int c = 0; c <= count; c++) {
            const RvNum *x = RV_ENTRY(values, c, free.at[i]);
            if (!rv_num_is_exact(x))
                return NULL;
            RV_ENTRY(system, i, c) = c < count ? x : rv_num_sub(rv_int(i == 0), x);
        }
    }
    return rv_fit_rows(system, 0).settled;
}

const RvModel *rv_model_to_follow(const RvSolution *solution)
{
    return rv_model_new(solution, plain_constants(solution));
}

const char *rv_describe_member(const RvWriter *w)
{
    if (plain_constants(w->solution))
        return _(
            " The solutions form a family, and this method needs numbers, so take the plainest "
            "starting values as an example.");
    RvFormulas values = {0};
    RV_EACH (constant, w->solution->constants)
        rv_append(values,
                  rv_f_equals(constant->formula,
                              rv_write_number(w, constant->value ? constant->value : rv_int(1))));
    if (values.length == 0)
        return "";
    return rv_printf(_(" The solutions form a family, so the working follows its member with %s."),
                     rv_formula_text(rv_f_list(rv_fold(values, "…"))));
}

const RvScalarModel *rv_explain_premise(const RvWriter *w, const RvModel *model)
{
    const RvScalarModel *scalar = model->unknowns.at;
    RV_EACH (other, model->unknowns)
        scalar = rv_poly_degree(scalar->characteristic) == 0 ? other : scalar;
    int order = rv_poly_degree(scalar->characteristic);
    if (order == 0) {
        rv_steps_add(w->steps, _("Nothing is left to solve"),
                     _("The equation has order 0, so it states the solution outright."));
        rv_show_solution(w);
        return NULL;
    }
    const char *others =
        model->unknowns.length > 1
            ? rv_printf(_(" The working follows %s; the other unknowns go the same way."),
                        rv_formula_text(rv_f_symbol(scalar->name)))
            : "";
    const char *derived =
        (rv_conditions_are_initial(w->solution->problem) && w->solution->operators.columns == 1) ||
                w->solution->constants.length
            ? ""
            : _(" Its starting values are those that the equations and conditions imply.");
    rv_steps_add(
        w->steps, _("The problem"),
        rv_printf(_("Start from the equation of order %d, with leading coefficient 1.%s%s%s"),
                  order, others, derived, rv_describe_member(w)));
    rv_steps_show(w->steps,
                  rv_write_equation(w, scalar->characteristic, scalar->name, scalar->forcing));
    rv_steps_show(w->steps, rv_write_starting_values(w, scalar));
    return scalar;
}

const RvScalarModel *rv_explain_open_premise(const RvWriter *w, const RvModel *model)
{
    const RvScalarModel *scalar = model->unknowns.at;
    rv_steps_add(w->steps, _("The problem"),
                 _("Start from the equation with leading coefficient 1, and keep its starting "
                   "values as letters."));
    rv_steps_show(w->steps,
                  rv_write_equation(w, scalar->characteristic, scalar->name, scalar->forcing));
    return scalar;
}

const RvFormula *rv_write_product(const RvWriter *w, const RvNum *a, const RvNum *b)
{
    gboolean negative = rv_num_is_real(a) && rv_num_sign(a) < 0;
    const RvFormula *left = rv_write_number(w, negative ? rv_num_neg(a) : a),
                    *right = rv_write_number(w, b);
    right = right->kind == RV_F_NEGATION || right->kind == RV_F_SUM ? rv_f_group(right) : right;
    gboolean needs_one = negative && rv_num_is_zero(b); /* −1·0, not −0 */
    const RvFormula *product = rv_formula_is(left, "1") && !needs_one
                                   ? right
                                   : rv_f_node(RV_F_PRODUCT, NULL, 0, RV_FORMULAS(left, right));
    return negative ? rv_f_node(RV_F_NEGATION, NULL, 0, RV_FORMULAS(product)) : product;
}

const RvFormula *rv_write_arithmetic(RvFormulas products)
{
    return products.length > 1 ? rv_f_node(RV_F_SUM, NULL, 0, rv_fold(products, "⋯"))
                               : rv_f_sum(products);
}
