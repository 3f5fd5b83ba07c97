#include "core/kinds/kind.h"

#include "core/engine/parts.h"
#include "core/kinds/response/transfer.h"

extern const RvKind rv_kind_integral;
extern const RvKind rv_kind_input;
extern const RvKind rv_kind_periodic;
extern const RvKind rv_kind_periodic_letters;
extern const RvKind rv_kind_limit;
extern const RvKind rv_kind_constant;
extern const RvKind rv_kind_varying;
extern const RvKind rv_kind_recurrence;
extern const RvKind rv_kind_divide;
extern const RvKind rv_kind_inverse;
extern const RvKind rv_kind_forward;
extern const RvKind rv_kind_sequence;
extern const RvKind rv_kind_matrix;
extern const RvKind rv_kind_polynomials;
extern const RvKind rv_kind_terms;
extern const RvKind rv_kind_spectrum;
extern const RvKind rv_kind_letters;
extern const RvKind rv_kind_letter_algebra;
extern const RvKind rv_kind_nonlinear;

/* From the special to the general, so that the last refusal is the one that no kind gets past. */
static const RvKind *const kinds[] = {
    &rv_kind_integral, &rv_kind_input,       &rv_kind_periodic,       &rv_kind_periodic_letters,
    &rv_kind_limit,    &rv_kind_constant,    &rv_kind_varying,        &rv_kind_recurrence,
    &rv_kind_divide,   &rv_kind_inverse,     &rv_kind_forward,        &rv_kind_sequence,
    &rv_kind_matrix,   &rv_kind_polynomials, &rv_kind_terms,          &rv_kind_nonlinear,
    &rv_kind_spectrum, &rv_kind_letters,     &rv_kind_letter_algebra,
};

static void recognise(gpointer data)
{
    RvSolved *solved = data;
    solved->data = solved->kind->recognise(solved->problem);
}

static gboolean has_speeds(const RvProblem *problem)
{
    int states = 0;
    RV_EACH (order, problem->form == RV_FORM_EQUATIONS && !rv_problem_has_calculus(problem)
                        ? rv_problem_orders(problem)
                        : (RvInts){0})
        states += *order;
    return states > 0 && states % 2 == 0;
}

static void choose_kind(RvSolved *solved)
{
    const RvProblem *problem = solved->problem;
    RvSpan place = rv_blame(RV_NOWHERE);
    const GError *last = NULL;
    gboolean has_calculus = rv_problem_has_calculus(problem);
    for (gsize i = 0; i < G_N_ELEMENTS(kinds) && !solved->data; i++) {
        solved->kind = kinds[i];
        if (kinds[i]->letters ==
                (problem->letters.length > 0 ? RV_WITHOUT_LETTERS : RV_WITH_LETTERS) ||
            (has_calculus && !kinds[i]->takes_calculus))
            continue;
        rv_blame(place);
        const GError *refusal = rv_attempt(recognise, solved);
        last = refusal ? refusal : last;
    }
    if (!solved->data) {
        g_assert(last); /* each form has a kind that takes it or says why not */
        rv_abandon(g_error_copy(last));
    }
    rv_blame(place);
}

/* What follows from the abilities that the kind has set. */
static void add_abilities(RvSolved *solved)
{
    if (solved->abilities & RV_HAS_FLOW && has_speeds(solved->problem))
        solved->abilities |= RV_HAS_SPEEDS;
    if (solved->abilities & RV_HAS_MODEL && rv_solution_is_planar(solved->solution))
        solved->abilities |= RV_IS_PLANAR;

    const RvTransfer *transfer = solved->abilities & RV_HAS_ROOTS ? rv_transfer_of(solved) : NULL;
    if (transfer && rv_transfer_expr(transfer, 0, 0)->holds & RV_HOLDS_VARIABLE) {
        solved->transfer = rv_transfer_expr(transfer, 0, 0);
        solved->abilities |= RV_HAS_TRANSFER;
    }
    for (const RvMethod *const *method = rv_methods(); *method; method++)
        if ((*method)->work_by_hand && solved->can_step && solved->abilities & RV_HAS_FLOW)
            rv_append(solved->methods, (*method)->name);
}

const RvSolved *rv_kinds_solve(const RvProblem *problem, int digits)
{
    RvSolved *solved = rv_new(RvSolved, 1);
    *solved = (RvSolved){.problem = problem,
                         .digits = digits,
                         .home = rv_arena_current(),
                         .transfer_memo = rv_new(RvMemo, 1)};
    choose_kind(solved);
    const RvCondition *limit = rv_problem_find_limit(problem);
    if (limit && !solved->kind->takes_limits)
        rv_refuse(RV_FAULT_MEANING, limit->span, _("Give the condition at a finite point."),
                  _("conditions at infinity are not known for this kind of equation"));
    solved->kind->solve(solved);
    if (problem->near.length > 0 && !solved->kind->takes_near)
        solved->caution =
            _("The line with near is passed over, since nothing here needs to be linearised.");
    add_abilities(solved);
    return solved;
}

void rv_solved_adopt(RvSolved *solved, const RvSolved *inner, const char *route)
{
    RvSolved own = *solved;
    *solved = *inner;
    solved->kind = own.kind, solved->problem = own.problem, solved->data = own.data;
    solved->transfer_memo = own.transfer_memo;
    solved->route = route ? route : inner->route;
    solved->can_step = FALSE; /* those methods are among its own already */
    solved->methods = (RvNames){0};
    if (route)
        rv_append(solved->methods, "closed-form");
    RV_EACH (name, inner->methods)
        if (rv_names_find(solved->methods, *name) < 0)
            rv_append(solved->methods, *name);
}

typedef struct {
    const RvSolved *solved;
    RvSteps *steps;
    JsonBuilder *json;
} Supplement;

static void add_formula_transform(gpointer data)
{
    const Supplement *s = data;
    if (s->json)
        rv_formula_transform_json(s->solved, s->json);
    else
        rv_formula_transform_summary(s->solved, s->steps);
}

static void add_transfer(gpointer data)
{
    const Supplement *s = data;
    if (s->json)
        rv_transfer_json(s->solved, s->json);
    else
        rv_transfer_summary(s->solved, s->steps);
}

/* One that is refused is left out. */
static void supplement(Supplement *s)
{
    static const RvWork all[] = {add_formula_transform, add_transfer};
    for (gsize i = 0; i < G_N_ELEMENTS(all); i++)
        rv_attempt(all[i], s);
}

void rv_solved_summarise(const RvSolved *solved, RvSteps *steps)
{
    solved->kind->summary(solved, steps);
    supplement(&(Supplement){solved, steps, NULL});
}

RvNames rv_solved_json(const RvSolved *solved, JsonBuilder *json)
{
    RvNames remarks = solved->kind->json(solved, json);
    supplement(&(Supplement){solved, NULL, json});
    return remarks;
}

void rv_kind_json_status(JsonBuilder *json, RvStatus status)
{
    static const char *const words[] = {[RV_STATUS_UNIQUE] = "unique",
                                        [RV_STATUS_FAMILY] = "family",
                                        [RV_STATUS_NONE] = "none",
                                        [RV_STATUS_UNDERDETERMINED] = "underdetermined"};
    json_builder_add_string_value(rv_json_key(json, "status"), words[status]);
}

gconstpointer rv_solved_recall(const RvSolved *solved, RvMemo *memo,
                               gconstpointer (*find)(const RvSolved *solved))
{
    if (!memo->is_known) {
        RvArena *scratch = rv_arena_switch(solved->home);
        *memo = (RvMemo){TRUE, find(solved)};
        rv_arena_switch(scratch);
    }
    return memo->found;
}

const RvMember *rv_solved_member(const RvSolved *solved, RvPurpose purpose)
{
    if (!solved->kind->member)
        rv_refuse_memberless(purpose);
    return solved->kind->member(solved, purpose);
}
