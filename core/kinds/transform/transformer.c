#include "core/kinds/transform/transformer.h"

#include "core/engine/parts.h"
#include "core/kinds/letters/letters.h"
#include "core/symbolic/normal/forms.h"

/* Of two letters, the one that was typed later is the greater. */
static int last_letter(const RvProblem *problem, const RvExpr *f)
{
    int last = problem->letters.length - 1;
    while (last >= 0 && !rv_expr_holds(f, rv_expr_symbol(problem->letters.at[last])))
        last--;
    return last;
}

static int compare_in_letters(const RvExpr *a, const RvExpr *b, int usual, gpointer data)
{
    RvLetterWork *w = data;
    const RvQuotient *gap = rv_letter_read(w, rv_expr_sub(a, b));
    int ranks[] = {last_letter(w->problem, a), last_letter(w->problem, b)};
    if (ranks[0] >= 0 && ranks[1] >= 0 && ranks[0] != ranks[1])
        usual = ranks[0] > ranks[1] ? 1 : -1;
    if (rv_region_assume(w->region, gap, RV_SIGN_SET(usual)))
        return usual;
    return rv_region_assume(w->region, gap, RV_SIGN_SET(-usual)) ? -usual : 0;
}

static RvTransformer *transformer_new(const RvProblem *problem, RvRegion *region, RvSteps *steps,
                                      gboolean in_full)
{
    RvTransformer *tr = rv_new(RvTransformer, 1);
    *tr = (RvTransformer){
        .problem = problem, .w = rv_writer_for_names(steps, problem), .in_full = in_full};
    tr->z = rv_write_letter(&tr->w, "zwq");
    if (region) {
        RvOrdering *order = rv_new(RvOrdering, 1);
        *order = (RvOrdering){compare_in_letters, tr->work = rv_letter_work_new(problem, region)};
        tr->work->system = rv_new(RvLetterSystem, 1);
        tr->order = order;
    }
    return tr;
}

RvTransformer *rv_transformer_quiet(const RvProblem *in_time)
{
    RvRegion *region =
        in_time->letters.length
            ? rv_region_new(in_time->letters, &rv_letter_result_new(in_time)->assumed,
                            (RvRelations){0})
            : NULL;
    return transformer_new(in_time, region, rv_new(RvSteps, 1), FALSE);
}

static RvTransformer *run_in_numbers(RvTransformJob job, RvSteps *steps, gboolean in_full)
{
    RvTransformer *tr = transformer_new(job.problem, NULL, steps, in_full);
    if (job.solved->solution && job.solved->solution->calculus == job.problem->calculus)
        tr->w.printing.tags = job.solved->solution->factors;
    job.work(tr, job.solved);
    return tr;
}

typedef struct {
    RvLetterAnswer answer; /* first, for what takes a case's result to be one */
    RvTransformer *tr;
} Case;

typedef struct {
    RvTransformJob job;
    gboolean in_full;
} Request;

static gpointer run_case(RvRegion *region, gconstpointer data)
{
    const Request *request = data;
    Case *own = rv_new(Case, 1);
    own->tr = transformer_new(request->job.problem, region, &own->answer.steps, request->in_full);
    RV_EACH (subject, request->job.problem->subjects)
        rv_region_assume_defined(region, *subject);
    request->job.work(own->tr, request->job.solved);
    RvLetterWork *w = own->answer.work = own->tr->work;
    own->answer.name = rv_letter_name_roots(w, w->system->characteristic);
    return own;
}

static const RvLetterResult *run_in_letters(RvTransformJob job, gboolean in_full)
{
    RvLetterResult *result = rv_letter_result_new(job.problem);
    result->cases = rv_cases_split(job.problem->letters, &result->assumed,
                                   (RvCaseWork){run_case, NULL, &(Request){job, in_full}});
    return result;
}

void rv_transform_write(RvTransformJob job, RvSteps *steps, gboolean in_full)
{
    if (job.problem->letters.length == 0)
        run_in_numbers(job, steps, in_full);
    else
        rv_letter_show_steps(steps, run_in_letters(job, in_full));
}

static void write_findings(JsonBuilder *json, const RvTransformer *tr)
{
    for (int i = 0; i < tr->findings.length; i++) {
        const RvFinding *own = &tr->findings.at[i];
        const RvFormula *value = own->value;
        for (int k = tr->work ? tr->work->ring->abbreviations.length - 1 : -1; k >= 0; k--) {
            const RvAbbreviation *each = &tr->work->ring->abbreviations.at[k];
            value = rv_formula_substitute(value, each->symbol->name,
                                          rv_letter_formula(tr->problem, each->meaning));
        }
        if (!own->unknown || i == 0 || !own[-1].unknown)
            rv_json_key(json, own->key);
        if (own->unknown && (i == 0 || !own[-1].unknown))
            json_builder_begin_object(json);
        rv_letter_json_formula(own->unknown ? rv_json_key(json, own->unknown) : json, tr->problem,
                               value);
        if (own->unknown && (i + 1 == tr->findings.length || !own[1].unknown))
            json_builder_end_object(json);
    }
}

static void write_case(JsonBuilder *json, const RvLetterAnswer *answer)
{
    write_findings(json, ((const Case *)answer)->tr);
}

void rv_transform_json(RvTransformJob job, JsonBuilder *json, gboolean is_extra)
{
    if (job.problem->letters.length == 0) {
        write_findings(json, run_in_numbers(job, rv_new(RvSteps, 1), FALSE));
        return;
    }
    const RvLetterResult *result = run_in_letters(job, FALSE);
    if (!is_extra)
        rv_letter_json_cases(json, result, write_case);
    else if (result->cases.length == 1)
        write_case(json, result->cases.at->result);
}

const RvFormula *rv_in_terms_of(const RvTransformer *tr, const RvExpr *f, const RvFormula *x)
{
    const RvFormula *formula = rv_expr_formula(f, x, tr->w.digits);
    return tr->work ? rv_letter_order(tr->problem, formula) : formula;
}

const RvFormula *rv_in_time(const RvTransformer *tr, const RvExpr *f)
{
    return rv_in_terms_of(tr, f, tr->w.x);
}

const RvFormula *rv_transformer_image(const RvTransformer *tr)
{
    return tr->problem->calculus == RV_DISCRETE ? tr->z : tr->w.s;
}

const RvFormula *rv_in_image(const RvTransformer *tr, const RvExpr *f)
{
    RvTransformer in_image = *tr;
    RvProblem problem = *tr->problem;
    problem.variable = rv_transformer_image(tr)->text;
    in_image.problem = &problem;
    return rv_in_terms_of(&in_image, f, rv_transformer_image(tr));
}

const RvFormula *rv_transformer_of(const RvTransformer *tr, const RvFormula *f)
{
    return rv_f_operated(tr->problem->calculus == RV_DISCRETE ? "𝒵" : "ℒ", FALSE, f);
}

void rv_transformer_show(RvTransformer *tr, const RvFormula *formula)
{
    rv_steps_show(tr->w.steps, formula);
    RV_EACH (line, tr->work ? rv_letter_where_in(tr->work, formula) : (RvFormulas){0})
        if (!rv_steps_have(tr->w.steps, *line))
            rv_steps_show(tr->w.steps, *line);
}

void rv_transformer_find(RvTransformer *tr, const char *key, const RvFormula *value)
{
    rv_append(tr->findings, {key, NULL, value});
}

RvCycle rv_signal_cycle(const RvSignal *y, const RvNum *period)
{
    RvNums breaks = rv_signal_breaks(y);
    rv_nums_insert(&breaks, rv_int(0));
    RvCycle cycle = {rv_expr_constant(period), {0}, {0}};
    RV_EACH (at, breaks) {
        RvForcing terms;
        if (rv_num_compare(*at, period) >= 0)
            break;
        if (!rv_signal_terms(rv_signal_from(y, *at), &terms))
            return (RvCycle){cycle.period, {0}, {0}};
        rv_append(cycle.segments, {rv_expr_constant(*at), rv_forcing_expr(terms)});
    }
    return cycle;
}

const RvFormula *rv_cycle_formula(const RvTransformer *tr, RvCycle cycle)
{
    RvFormulas cases = {0};
    gboolean is_whole = cycle.kicks.length > 0 || cycle.segments.length == 1;
    for (int i = 0; i < (is_whole ? 1 : cycle.segments.length); i++) {
        const RvSegment *segment = &cycle.segments.at[i];
        const RvExpr *value = is_whole ? rv_cycle_expr(cycle, FALSE) : segment->value;
        const RvExpr *end =
            is_whole || i + 1 == cycle.segments.length ? cycle.period : segment[1].at;
        rv_append(cases, rv_in_time(tr, rv_expr_shorter(value, rv_expr_expand(value))));
        rv_append(cases, rv_f_relation(rv_f_relation(rv_in_time(tr, segment->at), "≤", tr->w.x),
                                       "<", rv_in_time(tr, end)));
    }
    return is_whole ? rv_f_phrase(RV_FORMULAS(cases.at[0], rv_f_words(_("for")), cases.at[1]))
                    : rv_f_node(RV_F_CASES, NULL, 0, cases);
}
