/* The answer as JSON, with formulas that SymPy reads. docs/command-line.md lists the keys. */
#include "core/answer/private.h"
#include "core/explain/writer.h"

#include <json-glib/json-glib.h>

enum { FORMAT = 1, DIGITS = 30, HIGHEST_TRANSFORM_START = 1000 };

static JsonBuilder *key(JsonBuilder *json, const char *name)
{
    return json_builder_set_member_name(json, name);
}

static void add_formula(JsonBuilder *json, const RvFormula *formula)
{
    g_autofree char *text = rv_formula_to_sympy(formula);
    json_builder_add_string_value(json, text);
}

static void add_numbers(JsonBuilder *json, RvNums numbers)
{
    json_builder_begin_array(json);
    RV_EACH (number, numbers)
        add_formula(json, rv_num_formula(*number, rv_num_is_exact(*number) ? 0 : DIGITS));
    json_builder_end_array(json);
}

static void add_matrix(JsonBuilder *json, const RvMatrix *a)
{
    json_builder_begin_array(json);
    for (int i = 0; i < a->rows; i++)
        add_numbers(json, (RvNums){&RV_ENTRY(a, i, 0), a->columns});
    json_builder_end_array(json);
}

static void add_names(JsonBuilder *json, RvNames names)
{
    json_builder_begin_array(json);
    RV_EACH (name, names)
        json_builder_add_string_value(json, *name);
    json_builder_end_array(json);
}

static void add_poly(JsonBuilder *json, const RvPoly *p, const char *variable)
{
    add_formula(json, rv_poly_formula(p, rv_f_symbol(variable), 0));
}

static void add_fractions(JsonBuilder *json, RvFractions f, const char *variable)
{
    json_builder_begin_object(key(json, "fractions"));
    add_poly(key(json, "polynomial"), f.polynomial, variable);
    json_builder_begin_array(key(json, "terms"));
    RV_EACH (term, rv_fractions_expand(f).terms) {
        json_builder_begin_object(json);
        add_poly(key(json, "numerator"), term->numerator, variable);
        add_poly(key(json, "factor"), term->factors.at[0].base, variable);
        json_builder_add_int_value(key(json, "power"), term->factors.at[0].power);
        json_builder_end_object(json);
    }
    json_builder_end_object(json_builder_end_array(json));
}

static void add_bezout(JsonBuilder *json, const RvReduction *reduction)
{
    json_builder_begin_array(key(json, "bezout"));
    RV_EACH (p, rv_reduction_combination(reduction, 0))
        add_poly(json, *p, "xi");
    json_builder_end_array(json);
}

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
    add_formula(key(json, "transform"), rv_f_sum(terms));
    if (solution->constants.length == 0 && transform.length == 1 &&
        rv_num_is_zero(transform.at[0].delay))
        add_fractions(json, transform.at[0].fractions, w->s->text);
}

static void add_closed_form(JsonBuilder *json, const RvSolution *solution)
{
    const RvProblem *problem = solution->problem;
    RvPrinting printing = rv_printing_for(solution, solution->is_exact ? 0 : DIGITS, FALSE);
    gboolean is_exact = solution->is_exact;
    json_builder_begin_object(key(json, "solution"));
    for (int j = 0; j < problem->shown; j++) {
        const RvFormula *formula = rv_solution_formula(solution, j, &printing);
        is_exact &= solution->constants.length > 0 || !rv_formula_has_decimals(formula);
        add_formula(key(json, problem->unknowns.at[j]), formula);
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
    add_names(key(json, "constants"), names);
    json_builder_add_boolean_value(key(json, "exact"), is_exact);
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
    add_names(key(json, "clashing"), statements);
}

static void add_solution(JsonBuilder *json, const RvSolution *solution)
{
    static const char *const statuses[] = {[RV_STATUS_UNIQUE] = "unique",
                                           [RV_STATUS_FAMILY] = "family",
                                           [RV_STATUS_NONE] = "none",
                                           [RV_STATUS_UNDERDETERMINED] = "underdetermined"};
    json_builder_add_string_value(key(json, "status"), statuses[solution->status]);
    if (solution->status == RV_STATUS_NONE)
        add_clash(json, solution);
    else
        add_closed_form(json, solution);
    if (solution->characteristic)
        add_poly(key(json, "operator"), solution->characteristic, "xi");
    if (solution->characteristic && solution->operators.columns == 1)
        add_bezout(json, solution->reduction);
    if (solution->status != RV_STATUS_NONE && solution->problem->shown == 1 && solution->is_exact) {
        RvWriter w = rv_writer_new(&(RvSteps){0}, solution);
        add_transform(json, &w);
    }
}

static void add_series(JsonBuilder *json, const RvSeries *series)
{
    RvNames constants = {0};
    RvFormulas terms[RV_TERMS_LISTED] = {{0}};
    gboolean is_taylor = series->has_solution;
    RV_EACH (branch, series->branches) {
        long lowest = 0;
        is_taylor &= rv_num_to_long(branch->index, &lowest) && lowest >= 0;
        if (branch->constant && rv_names_find(constants, branch->constant) < 0)
            rv_append(constants, branch->constant);
        for (long k = lowest; is_taylor && k < RV_TERMS_LISTED; k++)
            rv_append(terms[k],
                      rv_f_mul(rv_num_formula(branch->coefficients.at[k - lowest], 0),
                               branch->constant ? rv_f_symbol(branch->constant) : rv_f_int(1)));
    }
    json_builder_add_string_value(key(json, "status"), !series->has_solution ? "none"
                                                       : constants.length    ? "family"
                                                                             : "unique");
    add_names(key(json, "constants"), constants);
    if (is_taylor) {
        json_builder_begin_array(key(json, "series"));
        for (int k = 0; k < RV_TERMS_LISTED; k++)
            add_formula(json, rv_f_sum(terms[k]));
        json_builder_end_array(json);
    }
    add_formula(key(json, "centre"), rv_num_formula(series->centre, 0));
    add_numbers(key(json, "indices"), series->indices);
    json_builder_add_boolean_value(key(json, "needs_logarithm"), series->needs_logarithm);
}

static void add_ratio(JsonBuilder *json, const RvFindings *findings)
{
    const RvProblem *problem = findings->problem;
    RvFractions split = rv_fractions_split(rv_fractions_from_ratio(problem->ratio));
    RvWriter w = rv_writer_new(&(RvSteps){0}, NULL);
    if (problem->kind == RV_PROBLEM_SEQUENCE)
        add_formula(key(json, "transform"), rv_write_combined(&w, split, TRUE));
    add_fractions(json, split, problem->variable);
    json_builder_add_boolean_value(key(json, "is_sequence"), findings->is_sequence);
    if (findings->is_sequence) {
        add_numbers(key(json, "sequence"), findings->sequence);
        add_formula(key(json, "term"),
                    rv_signal_formula(rv_findings_sequence(findings),
                                      &(RvPrinting){.x = rv_f_symbol("n"), .start = rv_int(0)}));
    }
    add_formula(key(json, "inverse_laplace"),
                rv_signal_formula(rv_findings_function(findings), &w.printing));
}

static void add_propagator(JsonBuilder *json, const RvResolvent *resolvent, RvCalculus calculus)
{
    RvPrinting printing = {.x = rv_f_symbol(calculus == RV_DISCRETE ? "n" : "t"),
                           .start = rv_int(0)};
    json_builder_begin_array(json);
    for (int i = 0; i < resolvent->a->rows; i++) {
        json_builder_begin_array(json);
        for (int j = 0; j < resolvent->a->rows; j++) {
            RV_SCRATCH;
            add_formula(
                json, rv_signal_formula(rv_resolvent_entry(resolvent, calculus, i, j), &printing));
        }
        json_builder_end_array(json);
    }
    json_builder_end_array(json);
}

static void add_resolvent(JsonBuilder *json, const RvResolvent *resolvent)
{
    const RvJordan *jordan = rv_jordan_new(resolvent, DIGITS);
    add_poly(key(json, "operator"), resolvent->characteristic, "xi");
    add_poly(key(json, "minimal_polynomial"), resolvent->minimal, "xi");
    add_propagator(key(json, "exp"), resolvent, RV_CONTINUOUS);
    add_propagator(key(json, "power"), resolvent, RV_DISCRETE);
    add_matrix(key(json, "J"), jordan->j);
    add_matrix(key(json, "P"), jordan->p);
    json_builder_add_boolean_value(key(json, "similar_to_companion"),
                                   jordan->invariants.length == 1);
}

static void add_findings(JsonBuilder *json, const RvFindings *findings)
{
    const RvProblem *problem = findings->problem;
    switch (problem->kind) {
    case RV_PROBLEM_TERMS:
        json_builder_add_int_value(key(json, "confirming_terms"), findings->confirming_terms);
        G_GNUC_FALLTHROUGH;
    case RV_PROBLEM_EQUATIONS:
        add_solution(json, findings->solution);
        break;
    case RV_PROBLEM_SERIES:
        add_series(json, findings->series);
        break;
    case RV_PROBLEM_FRACTION:
    case RV_PROBLEM_SEQUENCE:
        add_ratio(json, findings);
        break;
    case RV_PROBLEM_MATRIX:
        add_resolvent(json, findings->resolvent);
        break;
    case RV_PROBLEM_REMAINDER:
        add_poly(key(json, "remainder"),
                 rv_poly_mod(problem->polynomials.at[0], problem->polynomials.at[1]), "xi");
        json_builder_add_boolean_value(key(json, "invertible"),
                                       rv_poly_degree(rv_findings_gcd(findings)) == 0);
        break;
    case RV_PROBLEM_GCD:
        add_poly(key(json, "operator"), rv_findings_gcd(findings), "xi");
        add_bezout(json, findings->euclid);
        break;
    }
}

const char *rv_findings_to_json(const RvFindings *findings)
{
    const RvProblem *problem = findings->problem;
    JsonBuilder *json = json_builder_begin_object(rv_defer(g_object_unref, json_builder_new()));
    json_builder_add_int_value(key(json, "format"), FORMAT);
    if (!findings->euclid)
        json_builder_add_string_value(key(json, "variable"), problem->variable);
    add_findings(json, findings);
    RvNames notes = {0};
    RV_EACH (note, problem->notes)
        rv_append(notes, note->text);
    RV_EACH (remark, findings->solution ? findings->solution->remarks : (RvNames){0})
        rv_append(notes, *remark);
    if (notes.length > 0)
        add_names(key(json, "notes"), notes);
    g_autoptr(JsonNode) root = json_builder_get_root(json_builder_end_object(json));
    return rv_defer(g_free, json_to_string(root, TRUE));
}
