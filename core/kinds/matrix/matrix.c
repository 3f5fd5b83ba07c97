/* A bare square matrix: its polynomials, Jordan form, exponential and powers. */
#include "core/engine/derived.h"
#include "core/kinds/constant/constant.h"
#include "core/methods/working.h"

enum { LARGEST_PLOTTED = 12 };

static gpointer recognise(const RvProblem *problem)
{
    return problem->form == RV_FORM_MATRIX ? (gpointer)rv_resolvent_new(problem->matrix) : NULL;
}

static void solve(RvSolved *solved)
{
    if (solved->problem->matrix->rows <= LARGEST_PLOTTED)
        solved->solution =
            rv_solve(rv_constant_system_from_matrix(solved->problem), solved->digits);
    solved->subject = RV_SUBJECT_MATRIX;
    solved->abilities = RV_HAS_VALUES | RV_HAS_FLOW | RV_HAS_MODEL | RV_HAS_ROOTS;
    for (const RvMethod *const *method = rv_methods(); *method; method++)
        if ((*method)->uses & RV_FOR_MATRICES)
            rv_append(solved->methods, (*method)->name);
}

static void explain(const RvSolved *solved, RvSteps *steps, gboolean in_full)
{
    RvWriter w = rv_writer_new(steps, solved->solution);
    const RvFormula *name = rv_f_symbol(solved->problem->matrix_name);
    rv_explain_matrix(&w, name, solved->data, in_full);
    rv_explain_propagators(&w, name, solved->data, in_full);
}

static void summary(const RvSolved *solved, RvSteps *steps)
{
    explain(solved, steps, FALSE);
}

static void working(const RvSolved *solved, G_GNUC_UNUSED const RvMethod *method, RvSteps *steps)
{
    explain(solved, steps, TRUE);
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
            rv_json_formula(
                json, rv_signal_formula(rv_resolvent_entry(resolvent, calculus, i, j), &printing));
        }
        json_builder_end_array(json);
    }
    json_builder_end_array(json);
}

static RvNames write_json(const RvSolved *solved, JsonBuilder *json)
{
    const RvResolvent *resolvent = solved->data;
    const RvJordan *jordan = rv_jordan_new(resolvent, RV_JSON_DIGITS);
    rv_json_poly(rv_json_key(json, "operator"), resolvent->characteristic, "xi");
    rv_json_poly(rv_json_key(json, "minimal_polynomial"), resolvent->minimal, "xi");
    add_propagator(rv_json_key(json, "exp"), resolvent, RV_CONTINUOUS);
    add_propagator(rv_json_key(json, "power"), resolvent, RV_DISCRETE);
    rv_json_matrix(rv_json_key(json, "J"), jordan->j);
    rv_json_matrix(rv_json_key(json, "P"), jordan->p);
    json_builder_add_boolean_value(rv_json_key(json, "similar_to_companion"),
                                   jordan->invariants.length == 1);
    return (RvNames){0};
}

static const RvMember *member(const RvSolved *solved, RvPurpose purpose)
{
    RvMember *flow = rv_new(RvMember, 1);
    *flow = *rv_constant_member(solved, purpose);
    flow->caption = rv_printf(_("The curves solve x′ = %sx."),
                              rv_formula_text(rv_f_symbol(solved->problem->matrix_name)));
    return flow;
}

const RvKind rv_kind_matrix = {
    .recognise = recognise,
    .solve = solve,
    .summary = summary,
    .working = working,
    .json = write_json,
    .member = member,
};
