/* A solution as JSON. */
#include "core/explain/writer.h"
#include "core/kinds/constant/constant.h"
#include "core/methods/working.h"

enum { HIGHEST_TRANSFORM_START = 1000 };

/* A function's transform is from 0; a sequence's terms from the start are each times sⁿ. */
static const RvFormula *transform_formula(const RvWriter *w, const RvSignal *y,
                                          RvTransform *transform)
{
    const RvNum *origin = w->calculus == RV_DISCRETE ? w->solution->start : rv_int(0);
    if (rv_num_compare(rv_num_abs(origin), rv_int(HIGHEST_TRANSFORM_START)) > 0 ||
        !rv_signal_transform_in_s(y, origin, transform))
        return NULL;
    RV_EACH (part, *transform)
        part->delay = rv_num_add(part->delay, origin);
    return rv_write_transform(w, *transform, FALSE);
}

static void add_transform(JsonBuilder *json, const RvWriter *w)
{
    const RvSolution *solution = w->solution;
    RvTransform transform;
    RvFormulas terms = {0};
    for (int k = 0; k <= solution->constants.length; k++) {
        const RvConstant *constant =
            k < solution->constants.length ? &solution->constants.at[k] : NULL;
        const RvFormula *part = transform_formula(
            w, (constant ? constant->signals : solution->particular).at[0], &transform);
        if (!part)
            return;
        rv_append(terms, constant ? rv_f_mul(constant->formula, part) : part);
    }
    rv_json_formula(rv_json_key(json, "transform"), rv_f_sum(terms));
    if (solution->constants.length == 0 && transform.length == 1 &&
        rv_num_is_zero(transform.at[0].delay))
        rv_json_fractions(json, transform.at[0].fractions, w->s->text);
}

static void add_closed_form(JsonBuilder *json, const RvSolution *solution)
{
    const RvProblem *problem = solution->problem;
    RvPrinting printing = rv_printing_for(solution, solution->is_exact ? 0 : RV_JSON_DIGITS, FALSE);
    gboolean is_exact = solution->is_exact;
    json_builder_begin_object(rv_json_key(json, "solution"));
    for (int j = 0; j < problem->shown; j++) {
        const RvFormula *formula = rv_solution_formula(solution, j, &printing);
        is_exact &= solution->constants.length > 0 || !rv_formula_has_decimals(formula);
        rv_json_formula(rv_json_key(json, problem->unknowns.at[j]), formula);
    }
    json_builder_end_object(json);
    RvNames names = {0};
    RV_EACH (constant, solution->constants)
        if (constant->formula->kind == RV_F_SYMBOL)
            rv_append(names, constant->name);
    RV_EACH (constant, solution->constants)
        RV_EACH (name,
                 constant->formula->kind == RV_F_SYMBOL ? (RvNames){0} : problem->symbol_names)
            if (rv_names_find(names, *name) < 0)
                rv_append(names, *name);
    rv_json_names(rv_json_key(json, "constants"), names);
    json_builder_add_boolean_value(rv_json_key(json, "exact"), is_exact);
}

static void add_clash(JsonBuilder *json, const RvSolution *solution)
{
    const RvProblem *problem = solution->problem;
    RvNames statements = {0};
    for (int k = 0; k < solution->clashing_equations.length + solution->clashing_conditions.length;
         k++) {
        RvSpan span = solution->contradiction
                          ? problem->equations.at[solution->clashing_equations.at[k]].span
                          : problem->conditions.at[solution->clashing_conditions.at[k]].span;
        rv_append(statements,
                  rv_strndup(problem->text + span.begin, (gsize)(span.end - span.begin)));
    }
    rv_json_names(rv_json_key(json, "clashing"), statements);
}

RvNames rv_constant_json(const RvSolved *solved, JsonBuilder *json)
{
    const RvSolution *solution = solved->solution;
    rv_kind_json_status(json, solution->status);
    if (solution->status == RV_STATUS_NONE)
        add_clash(json, solution);
    else if (!rv_constant_json_closed(solution, json))
        add_closed_form(json, solution);
    if (solution->characteristic)
        rv_json_poly(rv_json_key(json, "operator"), solution->characteristic, "xi");
    if (solution->characteristic && solution->operators.columns == 1)
        rv_json_bezout(json, solution->reduction);
    if (solution->status != RV_STATUS_NONE && solution->problem->shown == 1 && solution->is_exact) {
        RvWriter w = rv_writer_new(&(RvSteps){0}, solution);
        add_transform(json, &w);
    }
    RvNames remarks = {0};
    if (solution->swells && solution->status != RV_STATUS_NONE)
        rv_append(remarks, rv_swelling_remark());
    RV_EACH (remark, solution->remarks)
        rv_append(remarks, *remark);
    return remarks;
}
