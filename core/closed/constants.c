/* A closed form's constants beside those that pick a member for plots and tables.
 *
 * Those are fixed before any search, as the weights of series or of the engine's solutions, and a
 * saved text relies on them. A textbook's form drops what its constants absorb, so they may differ.
 */
#include "core/closed/closed.h"

#include "core/engine/evaluate.h"

enum { COMPARED_DIGITS = 10 };

typedef struct {
    const RvClosed *closed;
    RvNames names;
    RvPickedValue value;
    gconstpointer data;
    gboolean agrees;
} Comparison;

/* Points of the interval, a little to the right of where the form was worked out. */
static const RvNum *point_after(const RvClosed *closed, int k)
{
    const RvNum *step = rv_ratio(k, 16);
    const RvExpr *end = closed->interval.to.at;
    while (end && rv_num_compare(rv_num_add(closed->near, rv_num_scale(step, 2, 1)),
                                 rv_expr_at(end, step, FALSE)) >= 0)
        step = rv_num_scale(step, 1, 4);
    return rv_num_add(closed->near, step);
}

static void compare(gpointer data)
{
    Comparison *comparison = data;
    const RvClosed *closed = comparison->closed;
    const RvValues *values = NULL;
    RvNums constants = {0};
    RV_EACH (name, comparison->names) {
        rv_append(constants, rv_ratio(2 * constants.length * constants.length + 3, 7));
        values = rv_values_with(*name, constants.at[constants.length - 1], values);
    }

    RvNames names = rv_family_name_constants(closed->problem, &closed->family, 'C');
    for (int k = 1; k <= 2; k++) {
        const RvNum *x = point_after(closed, k);
        for (int j = 0; j < closed->problem->shown; j++) {
            const RvNum *theirs =
                comparison->value(comparison->data, constants, j, x, COMPARED_DIGITS + 2);
            const RvNum *ours = rv_expr_value(rv_family_unknown(&closed->family, j, names),
                                              &(RvValues){"", rv_num_ball(x), values}, FALSE);
            if (!theirs || !rv_num_is_finite(ours) ||
                rv_num_log10_abs(rv_num_midpoint(rv_num_sub(ours, theirs))) >
                    MAX(rv_num_log10_abs(theirs), -COMPARED_DIGITS) - COMPARED_DIGITS)
                return;
        }
    }
    comparison->agrees = TRUE;
}

char rv_closed_letter(const RvClosed *closed, RvNames names, RvPickedValue value,
                      gconstpointer data)
{
    Comparison comparison = {closed, names, value, data, closed->family.basis.length == 0};
    long was = rv_set_precision(RV_USUAL_PRECISION / 2);
    if (!comparison.agrees)
        rv_attempt(compare, &comparison);
    rv_set_precision(was);
    return comparison.agrees ? 'C' : 'c';
}

static const RvNum *engines_value(gconstpointer solution, RvNums constants, int unknown,
                                  const RvNum *x, int digits)
{
    return rv_evaluator_certify(
        rv_evaluator_new(rv_solution_member(solution, unknown, constants.at)), x, RV_AFTER, digits);
}

char rv_closed_letter_for(const RvClosed *closed, const RvSolution *solution)
{
    RvNames names = {0};
    RV_EACH (constant, solution->constants)
        rv_append(names, constant->name);
    return rv_closed_letter(closed, names, engines_value, solution);
}

const RvClosed *rv_closed_in_constants(const RvClosed *closed, RvNames constants,
                                       const RvNum *point, const RvMatrix *states)
{
    RvProblem *problem = rv_new(RvProblem, 1);
    *problem = *closed->problem;
    if (problem->symbols.length > 0)
        return NULL;
    problem->conditions.at = NULL, problem->conditions.length = 0;
    problem->symbol_names = constants;
    RV_EACH (name, constants)
        rv_append(problem->symbols, rv_expr_symbol(*name));
    int count = problem->unknowns.length;
    for (int i = 0; i < states->rows; i++) {
        RvCondition condition = {.value = RV_ENTRY(states, i, constants.length),
                                 .symbols = {&RV_ENTRY(states, i, 0), constants.length}};
        if (!rv_num_is_exact(condition.value))
            return NULL;
        rv_append(condition.probes, {rv_int(1), point, i % count, i / count, RV_BEFORE});
        rv_append(problem->conditions, condition);
    }
    const RvClosed *refitted = rv_closed_of_family(problem, closed->near, &closed->family, NULL);
    return refitted && refitted->family.basis.length == 0 ? refitted : NULL;
}

RvNames rv_closed_free_names(const RvClosed *closed, char letter)
{
    RvNames names = rv_family_name_constants(closed->problem, &closed->family, letter);
    RV_EACH (name, closed->problem->symbol_names)
        rv_append(names, *name);
    return names;
}

RvNames rv_closed_json(JsonBuilder *json, const RvClosed *closed, char letter)
{
    const RvProblem *problem = closed->problem;
    json_builder_begin_object(rv_json_key(json, "solution"));
    for (int j = 0; j < problem->shown; j++)
        rv_json_formula(rv_json_key(json, problem->unknowns.at[j]),
                        rv_closed_formula(closed, j, letter, 0));
    json_builder_end_object(json);
    json_builder_add_boolean_value(rv_json_key(json, "exact"), TRUE);
    return rv_closed_free_names(closed, letter);
}
