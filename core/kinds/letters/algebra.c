/* A matrix, a GCD or a remainder in letters. */
#include "core/kinds/letters/letters.h"

#include <math.h>

static gpointer recognise(const RvProblem *problem)
{
    return problem->form != RV_FORM_EQUATIONS && problem->form != RV_FORM_EXPRESSION
               ? rv_letter_result_new(problem)
               : NULL;
}

typedef struct {
    const RvProblem *problem;
    RvCalculus calculus;
} Request;

static const RvQuotient *read_subject(RvLetterWork *w, const RvExpr *f, gboolean may_vary)
{
    rv_region_assume_defined(w->region, f);
    const RvQuotient *q = rv_letter_read(w, rv_letter_settled(w, f));
    for (int g = may_vary; g < w->ring->length; g++)
        if (rv_quotient_generators(q) & RV_GENERATOR(g) &&
            w->ring->atoms[g].expr->holds & ~RV_HOLDS_LETTER)
            rv_letter_refuse(_("it is no quotient of polynomials"));
    rv_letter_limit_order(rv_xi_degree(rv_quotient_denominator(q)), f->span);
    return q;
}

static RvLetterMatrix read_matrix(RvLetterWork *w, const RvProblem *typed)
{
    int n = (int)lround(sqrt(typed->subjects.length));
    rv_letter_limit_order(n, RV_NOWHERE);
    RvLetterMatrix a = rv_letter_matrix_new(n, n);
    for (int k = 0; k < n * n; k++)
        a.entries[k] = read_subject(w, typed->subjects.at[k], FALSE);
    return a;
}

static const RvQuotient *characteristic_of(RvLetterMatrix a)
{
    return rv_letter_determinant(rv_letter_pencil(a));
}

RvExprs rv_letter_characteristic(const RvProblem *problem)
{
    RvLetterWork *w = rv_letter_work_new(
        problem, rv_region_new(problem->letters, rv_new(RvRelations, 1), (RvRelations){0}));
    RvLetterSystem system;
    const RvQuotient *p = NULL;
    if (problem->form == RV_FORM_MATRIX)
        p = characteristic_of(read_matrix(w, problem));
    else if (problem->form == RV_FORM_EXPRESSION)
        p = rv_quotient_denominator(read_subject(w, problem->subjects.at[0], TRUE));
    else if (problem->form == RV_FORM_EQUATIONS && rv_letter_system_read(w, &system) &&
             w->clock == RV_CLOCK_PLAIN && system.p.rows == system.p.columns)
        p = rv_letter_determinant(system.p);
    RvExprs coefficients = {0};
    for (int k = 0; p && k <= rv_xi_degree(p); k++)
        rv_append(coefficients, rv_ring_write(w->ring, rv_xi_coefficient(rv_xi_monic(p), k)));
    return coefficients;
}

static void solve_matrix(RvLetterWork *w, const RvProblem *typed, RvLetterAnswer *answer)
{
    RvLetterMatrix a = read_matrix(w, typed);
    w->system->characteristic = characteristic_of(a);
    if (w->calculus == RV_DISCRETE && a.rows > 1)
        rv_region_assume(w->region, rv_xi_coefficient(w->system->characteristic, 0), RV_NOT_NIL);
    rv_append(answer->premises,
              rv_f_equals(rv_letter_exponential_name(w, rv_f_symbol(typed->matrix_name)),
                          rv_letter_exponential(w, a, &answer->unknowns)));
    answer->name = rv_letter_name_roots(w, w->system->characteristic);
}

static void solve_polynomials(RvLetterWork *w, const RvProblem *typed, RvLetterAnswer *answer)
{
    RvLetterSystem system = {.p = rv_letter_matrix_new(typed->subjects.length, 1)};
    for (int i = 0; i < system.p.rows; i++) {
        system.p.entries[i] = read_subject(w, typed->subjects.at[i], TRUE);
        rv_append(system.forcing, rv_expr_int(0));
        if (rv_quotient_generators_below(system.p.entries[i]) & RV_GENERATOR(RV_XI) ||
            rv_quotient_is_zero(system.p.entries[i]))
            rv_letter_refuse(_("it is no polynomial, or is zero"));
    }
    const RvFormula *x = rv_f_symbol(typed->variable), *name = rv_f_apply(rv_f_symbol("g"), x);
    if (typed->form == RV_FORM_GCD) {
        rv_letter_system_reduce(w, &system);
        w->system->characteristic = rv_xi_monic(system.characteristic);
        answer->name = rv_printf(_("The GCD has degree %d"), rv_xi_degree(system.characteristic));
    } else {
        rv_region_assume(w->region,
                         rv_xi_coefficient(system.p.entries[1], rv_xi_degree(system.p.entries[1])),
                         RV_NOT_NIL);
        w->system->characteristic = rv_xi_mod(system.p.entries[0], system.p.entries[1]);
        name = rv_f_relation(rv_f_symbol("f"), "mod", rv_f_symbol("g"));
        answer->name = _("In general");
    }
    rv_append(answer->premises,
              rv_f_equals(name, rv_letter_show_poly(w, w->system->characteristic, x, FALSE)));
}

static gpointer solve_case(RvRegion *region, gconstpointer data)
{
    const Request *request = data;
    const RvProblem *in_time = rv_problem_in_time(request->problem, request->calculus);
    RvLetterAnswer *answer = rv_new(RvLetterAnswer, 1);
    RvLetterWork *w = answer->work = rv_letter_work_new(in_time, region);
    w->system = rv_new(RvLetterSystem, 1);
    (in_time->form == RV_FORM_MATRIX ? solve_matrix : solve_polynomials)(w, request->problem,
                                                                         answer);
    return answer;
}

static void split(RvLetterResult *result, RvCalculus calculus)
{
    result->cases = rv_cases_split(
        result->problem->letters, &result->assumed,
        (RvCaseWork){solve_case, rv_letter_answers_agree, &(Request){result->problem, calculus}});
}

static void solve(RvSolved *solved)
{
    split(solved->data, RV_CONTINUOUS);
}

static void show_cases(RvSteps *steps, const RvLetterResult *result, const char *title)
{
    RV_EACH (each, result->cases) {
        const RvLetterAnswer *answer = each->result;
        rv_letter_begin_case(steps, result, each, title, NULL);
        rv_steps_show(steps, answer->premises.at[0]);
        RV_EACH (line, rv_letter_where(answer->work, answer->unknowns))
            rv_steps_show(steps, *line);
    }
}

static void split_powers(gpointer result)
{
    split(result, RV_DISCRETE);
}

static void summary(const RvSolved *solved, RvSteps *steps)
{
    const RvLetterResult *result = solved->data;
    RvForm form = solved->problem->form;
    if (form != RV_FORM_MATRIX) {
        show_cases(steps, result,
                   form == RV_FORM_GCD ? _("Greatest common divisor") : _("Remainder"));
        return;
    }
    RvLetterWork *w = ((const RvLetterAnswer *)result->cases.at->result)->work;
    rv_letter_show_characteristic(steps, w);
    show_cases(steps, result, _("Exponential"));
    RvLetterResult *powers = rv_letter_result_new(solved->problem);
    if (!rv_attempt(split_powers, powers))
        show_cases(steps, powers, _("Powers"));
}

static void working(G_GNUC_UNUSED const RvSolved *solved, G_GNUC_UNUSED const RvMethod *method,
                    G_GNUC_UNUSED RvSteps *steps)
{
    rv_letter_refuse(_("this method works with numbers"));
}

static void write_answer(JsonBuilder *json, const RvLetterAnswer *answer)
{
    RvLetterWork *w = answer->work;
    RvForm form = w->problem->form;
    if (w->system->characteristic)
        rv_letter_json_formula(
            rv_json_key(json, form == RV_FORM_MOD ? "remainder" : "operator"), w->problem,
            rv_letter_show_poly(w, w->system->characteristic, rv_f_symbol("xi"), FALSE));
    if (form != RV_FORM_MATRIX)
        return;
    int n = rv_xi_degree(w->system->characteristic);
    json_builder_begin_array(rv_json_key(json, "exp"));
    for (int i = 0; i < n; i++) {
        json_builder_begin_array(json);
        for (int j = 0; j < n; j++)
            rv_letter_json_expr(json, w, answer->unknowns.at[i * n + j]);
        json_builder_end_array(json);
    }
    json_builder_end_array(json);
}

static RvNames write_json(const RvSolved *solved, JsonBuilder *json)
{
    rv_letter_json_cases(json, solved->data, write_answer);
    return (RvNames){0};
}

const RvKind rv_kind_letter_algebra = {
    .recognise = recognise,
    .solve = solve,
    .summary = summary,
    .working = working,
    .json = write_json,
    .letters = RV_WITH_LETTERS,
};
