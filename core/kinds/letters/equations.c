/* Linear equations in letters. */
#include "core/kinds/letters/letters.h"

enum { LARGEST_EXPONENTIAL = 3, LONGEST_EXPONENTIAL = 260 };

static gpointer recognise(const RvProblem *problem)
{
    return problem->form == RV_FORM_EQUATIONS ? rv_letter_result_new(problem) : NULL;
}

static void solve(RvSolved *solved)
{
    RvLetterResult *result = solved->data;
    result->cases = rv_letters_solve(solved->problem, &result->assumed, RV_BY_ANY_ROUTE, TRUE);
}

/* A further result of one case, which is left out where it would need more cases. */
typedef struct {
    RvLetterWork *w;
    RvFormulas lines;
} Extra;

static RvFormulas extra_of(const RvCase *each, RvWork find)
{
    Extra extra = {((const RvLetterAnswer *)each->result)->work, {0}};
    gboolean applies = extra.w->system->characteristic && extra.w->clock == RV_CLOCK_PLAIN &&
                       rv_xi_degree(extra.w->system->characteristic) > 0;
    return applies && !rv_attempt(find, &extra) ? extra.lines : (RvFormulas){0};
}

static gboolean are_same(RvFormulas a, RvFormulas b)
{
    return rv_formula_equal(rv_f_node(RV_F_LIST, NULL, 0, a), rv_f_node(RV_F_LIST, NULL, 0, b));
}

/* One step if all the cases agree, and otherwise one for each. */
static void show_extras(RvSteps *steps, const RvLetterResult *result, const char *title,
                        const char *sentence, RvWork find)
{
    RvFormulas *all = rv_new(RvFormulas, result->cases.length);
    gboolean agree = TRUE;
    for (int i = 0; i < result->cases.length; i++) {
        all[i] = extra_of(&result->cases.at[i], find);
        agree &= are_same(all[i], all[0]);
    }
    for (int i = 0; i < (agree ? 1 : result->cases.length); i++) {
        const RvLetterAnswer *answer = result->cases.at[i].result;
        if (all[i].length == 0)
            continue;
        const char *name = rv_printf("%c%s", g_ascii_tolower(*answer->name), answer->name + 1);
        rv_steps_add(steps, agree ? title : rv_printf("%s: %s", title, name),
                     g_steal_pointer(&sentence));
        steps->items.at[steps->items.length - 1].when = agree ? NULL : &result->cases.at[i];
        RV_EACH (line, all[i])
            if ((*line)->kind != RV_F_PHRASE || !rv_steps_have(steps, *line))
                rv_steps_show(steps, *line);
    }
}

static void find_transforms(gpointer data)
{
    Extra *extra = data;
    RvLetterWork *w = extra->w;
    const RvFormula *s = rv_f_symbol(rv_letter_name(w, "s p z"));
    for (int j = 0; j < w->problem->shown && w->transforms; j++)
        RV_EACH (line, rv_letter_show_splitting(
                           w, rv_letter_transform_name(w, w->problem->unknowns.at[j], s),
                           w->transforms[j], s, RV_AS_ONE_FRACTION))
            rv_append(extra->lines, *line);
}

static void find_transfer(gpointer data)
{
    Extra *extra = data;
    RvLetterWork *w = extra->w;
    if (w->transforms || w->system->p.columns > 1 || w->calculus == RV_DISCRETE)
        return;
    RvLetterPieces transfer = {&(RvLetterPiece){NULL, w->system->inverse.entries[0]}, 1};
    RvFormulas lines = rv_letter_show_splitting(
        w, NULL, transfer, rv_f_symbol(rv_letter_name(w, "s p z")), RV_AS_ONE_FRACTION);
    if (lines.at[0]->kind == RV_F_RELATION)
        extra->lines = lines;
}

static RvLetterMatrix matrix_of(const RvLetterSystem *system)
{
    if (system->p.columns > 1)
        return rv_letter_system_matrix(system);
    const RvQuotient *p = rv_xi_monic(system->characteristic);
    int n = rv_xi_degree(p);
    RvLetterMatrix a = rv_letter_matrix_new(n, n);
    for (int j = 0; j < n; j++) {
        RV_ENTRY(&a, n - 1, j) = rv_quotient_neg(rv_xi_coefficient(p, j));
        if (j > 0)
            RV_ENTRY(&a, j - 1, j) = rv_quotient_int(1);
    }
    return a;
}

static const RvFormula *matrix_name(const RvLetterWork *w)
{
    return rv_f_symbol(rv_letter_name(w, "A M B"));
}

static void find_exponential(gpointer data)
{
    Extra *extra = data;
    RvLetterWork *w = extra->w;
    RvLetterMatrix a = matrix_of(w->system);
    RvExprs entries = {0};
    if (a.rows < 2 || a.rows > LARGEST_EXPONENTIAL)
        return;
    w->origin = rv_expr_int(0);
    const RvFormula *f = rv_letter_exponential(w, a, &entries);
    if (rv_formula_size(f) > LONGEST_EXPONENTIAL)
        return;
    rv_append(extra->lines, rv_f_equals(rv_letter_exponential_name(w, matrix_name(w)), f));
    RV_EACH (line, rv_letter_where(w, entries))
        rv_append(extra->lines, *line);
}

static void summary(const RvSolved *solved, RvSteps *steps)
{
    const RvLetterResult *result = solved->data;
    const RvProblem *problem = solved->problem;
    RvLetterWork *w = ((const RvLetterAnswer *)result->cases.at->result)->work;
    const RvLetterSystem *system = w->system;
    const RvQuotient *p = system->characteristic;
    gboolean is_discrete = problem->calculus == RV_DISCRETE,
             is_square = problem->equations.length == problem->unknowns.length;
    rv_letter_show_solutions(steps, result);
    if (p && is_square && w->clock == RV_CLOCK_PLAIN && rv_xi_degree(p) > 0) {
        rv_letter_show_stability(steps, result, rv_ring_write(w->ring, p));
        rv_letter_show_characteristic(steps, w);
    }
    if (p) {
        show_extras(steps, result, is_discrete ? _("Generating function") : _("Laplace transform"),
                    NULL, find_transforms);
        show_extras(steps, result, _("Partial fractions"), _("These split the transfer function."),
                    find_transfer);
    }
    RvLetterMatrix a =
        p && is_square && w->clock == RV_CLOCK_PLAIN ? matrix_of(system) : (RvLetterMatrix){0};
    if (a.rows < 2)
        return;
    rv_steps_add(steps, system->p.columns > 1 ? _("System matrix") : _("Companion matrix"), NULL);
    rv_steps_show(steps, rv_f_equals(matrix_name(w), rv_letter_show_matrix(w, a)));
    show_extras(steps, result, is_discrete ? _("Its powers") : _("Its exponential"), NULL,
                find_exponential);
}

void rv_letter_working(const RvProblem *problem, RvRelations assumed, const RvMethod *method,
                       RvSteps *steps)
{
    static const char *const names[] = {[RV_BY_ROOTS] = "undetermined",
                                        [RV_BY_EIGENVECTORS] = "eigen",
                                        [RV_BY_TRANSFORM] = "closed-form",
                                        [RV_BY_INTEGRATING_FACTOR] = "integrating-factor",
                                        [RV_BY_VARIATION] = "variation"};
    RvLetterRoute route = RV_BY_ROOTS;
    while (method && route < G_N_ELEMENTS(names) && !g_str_equal(names[route], method->name))
        route++;
    if (route == G_N_ELEMENTS(names))
        rv_letter_refuse(_("this method works with numbers"));
    RvLetterResult *result = rv_letter_result_new(problem);
    for (int i = result->assumed.length; i < assumed.length; i++)
        rv_append(result->assumed, assumed.at[i]);
    result->cases = rv_letters_solve(problem, &result->assumed, route, FALSE);
    RV_EACH (each, result->cases) {
        RvLetterAnswer *answer = each->result;
        rv_steps_add(&answer->steps,
                     answer->status == RV_STATUS_NONE ? _("No solution") : _("Solution"),
                     answer->remark);
        rv_letter_show_answer(&answer->steps, answer);
    }
    rv_letter_show_steps(steps, result);
}

static void working(const RvSolved *solved, const RvMethod *method, RvSteps *steps)
{
    rv_letter_working(solved->problem, ((const RvLetterResult *)solved->data)->assumed, method,
                      steps);
}

void rv_letter_json_solution(JsonBuilder *json, const RvLetterAnswer *answer)
{
    const RvLetterWork *w = answer->work;
    rv_kind_json_status(json, answer->status);
    if (answer->status != RV_STATUS_NONE) {
        json_builder_begin_object(rv_json_key(json, "solution"));
        for (int j = 0; j < w->problem->shown; j++)
            rv_letter_json_expr(rv_json_key(json, w->problem->unknowns.at[j]), w,
                                answer->unknowns.at[j]);
        json_builder_end_object(json);
        rv_json_names(rv_json_key(json, "constants"), answer->constants);
        json_builder_add_boolean_value(rv_json_key(json, "exact"), TRUE);
    }
    if (w->system->characteristic && w->clock == RV_CLOCK_PLAIN)
        rv_letter_json_formula(rv_json_key(json, "operator"), w->problem,
                               rv_letter_show_poly(answer->work,
                                                   rv_xi_monic(w->system->characteristic),
                                                   rv_f_symbol("xi"), FALSE));
}

static RvNames write_json(const RvSolved *solved, JsonBuilder *json)
{
    rv_letter_json_cases(json, solved->data, rv_letter_json_solution);
    return (RvNames){0};
}

const RvKind rv_kind_letters = {
    .recognise = recognise,
    .solve = solve,
    .summary = summary,
    .working = working,
    .json = write_json,
    .letters = RV_WITH_LETTERS,
};
