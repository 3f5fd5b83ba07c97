#include "core/kinds/letters/letters.h"
#include "core/kinds/nonlinear/nonlinear.h"
#include "core/nonlinear/isolate.h"

enum { END_DIGITS = 8 };

static void write_expr(JsonBuilder *json, const RvDynamics *d, const RvExpr *f, gboolean is_exact)
{
    f = rv_expr_substitute(f, rv_expr_symbol(RV_TURNS), rv_expr_int(0));
    rv_letter_json_formula(json, d->problem,
                           rv_dynamics_formula(d, f, is_exact ? 0 : RV_JSON_DIGITS));
}

static void write_equilibrium(JsonBuilder *json, const RvDynamics *d, const RvEquilibrium *own)
{
    static const char *const words[] = {"undecided", "stable", "unstable"};
    json_builder_begin_object(rv_json_key(json_builder_begin_object(json), "at"));
    for (int j = 0; j < d->outputs.length; j++)
        write_expr(rv_json_key(json, d->problem->unknowns.at[j]), d,
                   rv_dynamics_put(d, d->outputs.at[j], own->at), own->is_exact);
    json_builder_add_string_value(rv_json_key(json_builder_end_object(json), "stability"),
                                  words[own->stability]);
    json_builder_begin_array(rv_json_key(json, "eigenvalues"));
    RV_EACH (eigenvalue, own->eigenvalues)
        write_expr(json, d, *eigenvalue, own->has_exact_eigenvalues);
    json_builder_end_object(json_builder_end_array(json));
}

typedef struct {
    const RvDynamics *d;
    RvEquilibrium point;
    RvExprs free;
} Pick;

static void pick_point(gpointer data)
{
    Pick *pick = data;
    RvExprs at = {0};
    RV_EACH (entry, pick->point.at)
        rv_append(at, rv_dynamics_put(pick->d, *entry, pick->free));
    RV_EACH (rate, pick->d->rates)
        rv_dynamics_put(pick->d, *rate, at);
    pick->point = (RvEquilibrium){at, .is_exact = pick->point.is_exact};
    rv_equilibrium_classify(pick->d, &(RvEquilibria){0}, &pick->point);
}

/* A family is given by its points whose free coordinates are 0, and those of the start. */
static void write_equilibria(JsonBuilder *json, const RvDynamics *d)
{
    const RvEquilibria *all = rv_dynamics_equilibria(d);
    gboolean is_whole = all->is_complete && !all->repeats;
    json_builder_begin_array(rv_json_key(json, "equilibria"));
    RV_EACH (own, all->list) {
        const RvExpr *first = NULL;
        for (int k = 0; k <= (d->is_determined ? 1 : 0) && own->is_family; k++) {
            Pick pick = {d, *own, {0}};
            RV_EACH (given, d->given)
                rv_append(pick.free, k ? *given : rv_expr_int(0));
            if (rv_attempt(pick_point, &pick))
                continue;
            const RvExpr *place = rv_expr_node((RvExpr){.kind = RV_X_SUM, .parts = pick.point.at});
            if (!rv_expr_equal(first, place))
                write_equilibrium(json, d, &pick.point);
            first = place;
        }
        if (!own->is_family)
            write_equilibrium(json, d, own);
        is_whole &= !own->is_family;
    }
    json_builder_add_boolean_value(rv_json_key(json_builder_end_array(json), "all_equilibria"),
                                   is_whole);
}

static void write_solution(JsonBuilder *json, const RvSolved *solved)
{
    const RvDynamics *d = ((const RvNonlinear *)solved->data)->d;
    const RvClosedCurve *curve = rv_nonlinear_curve(solved);
    gboolean is_unique =
        d->is_determined && d->problem->symbols.length == 0 && !(curve && curve->rival);
    rv_kind_json_status(json, is_unique ? RV_STATUS_UNIQUE : RV_STATUS_FAMILY);
    if (!curve || curve->branches.length == 0)
        return;
    RvNames constants = d->is_determined ? d->problem->symbol_names : (RvNames){0};
    if (!d->is_determined)
        rv_append(constants, curve->constant->name);
    write_expr(rv_json_key(json_builder_begin_object(rv_json_key(json, "solution")),
                           d->problem->unknowns.at[0]),
               d, curve->branches.at[0], TRUE);
    rv_json_names(rv_json_key(json_builder_end_object(json), "constants"), constants);
    json_builder_add_boolean_value(rv_json_key(json, "exact"), TRUE);
    if (curve->branches.length + (d->is_determined ? 0 : curve->levels.lost.length) == 1 &&
        !curve->rival)
        return;
    json_builder_begin_array(rv_json_key(json, "other_solutions"));
    for (int k = 1; k < curve->branches.length; k++)
        write_expr(json, d, curve->branches.at[k], TRUE);
    if (curve->rival)
        write_expr(json, d, curve->rival, TRUE);
    RV_EACH (f, d->is_determined ? (RvExprs){0} : curve->levels.lost)
        write_expr(json, d, *f, TRUE);
    json_builder_end_array(json);
}

typedef struct {
    RvLetterAnswer answer; /* first, for what takes a case's result to be one */
    const RvSolved *solved;
} Case;

static gpointer assume_defined(RvRegion *region, gconstpointer solved)
{
    const RvClosedCurve *curve = rv_nonlinear_curve(solved);
    RV_EACH (slope, ((const RvNonlinear *)((const RvSolved *)solved)->data)->d->slopes)
        rv_region_assume_defined(region, *slope);
    if (curve && curve->branches.length > 0)
        rv_region_assume_defined(region, curve->branches.at[0]);
    Case *own = rv_new(Case, 1);
    *own = (Case){{.name = _("In general")}, solved};
    return own;
}

static void write_case(JsonBuilder *json, const RvLetterAnswer *answer)
{
    write_solution(json, ((const Case *)answer)->solved);
}

/* With y_t for y′, y_tt for y″ and so on. */
static const RvExpr *in_plain_names(const RvDynamics *d, const RvExpr *f)
{
    RvExprs named = {0};
    for (int i = 0; i < d->states.length; i++) {
        int order = d->orders.at[i];
        rv_append(named, order == 0 ? d->states.at[i]
                                    : rv_expr_symbol(rv_printf("%s%s%s", named.at[i - 1]->name,
                                                               order == 1 ? "_" : "",
                                                               d->problem->variable)));
    }
    return rv_dynamics_put(d, f, named);
}

RvNames rv_nonlinear_json(const RvSolved *solved, JsonBuilder *json)
{
    const RvDynamics *d = ((const RvNonlinear *)solved->data)->d;
    const RvClosedCurve *curve = rv_nonlinear_curve(solved);
    RvNames remarks = {0};
    if (d->problem->letters.length > 0) {
        RvLetterResult *result = rv_letter_result_new(d->problem);
        result->cases = rv_cases_split(d->problem->letters, &result->assumed,
                                       (RvCaseWork){assume_defined, NULL, solved});
        rv_letter_json_cases(json, result, write_case);
    } else {
        write_solution(json, solved);
    }
    const RvExpr *integral = curve && curve->levels.left
                                 ? rv_expr_sub(curve->levels.left, curve->levels.right)
                                 : rv_dynamics_conserved(d)->quantity;
    if (integral)
        write_expr(rv_json_key(json, "first_integral"), d, in_plain_names(d, integral), TRUE);
    if (d->is_autonomous)
        write_equilibria(json, d);
    RvEnding ending = rv_nonlinear_ending(solved, END_DIGITS);
    if (ending.fate != RV_GOES_ON && ending.fate < RV_HALTS)
        rv_json_formula(rv_json_key(json, "ends"), ending.at);
    if (solved->can_step && rv_dynamics_may_branch(d, d->initial))
        rv_append(remarks, _("The uniqueness theorem does not apply at the start."));
    return remarks;
}
