/* Cases in letters, as steps. */
#include "core/kinds/letters/letters.h"

#include "core/explain/writer.h"

enum { SHORTEST_SHARED = 24 };

RvLetterResult *rv_letter_result_new(const RvProblem *problem)
{
    RvLetterResult *result = rv_new(RvLetterResult, 1);
    result->problem = problem;
    RV_EACH (relation, problem->assumptions)
        rv_append(result->assumed, *relation);
    return result;
}

const char *rv_letter_result_proviso(const RvLetterResult *result)
{
    int typed = result->problem->assumptions.length;
    if (result->assumed.length == typed)
        return NULL;
    RvRelations added = rv_relations_pruned(
        result->problem->letters, result->problem->assumptions,
        (RvRelations){result->assumed.at + typed, result->assumed.length - typed});
    if (added.length == 0)
        return NULL;
    return rv_printf(_("Taking %s."),
                     rv_formula_text(rv_relations_formula(result->problem, added)));
}

static const char *joined(const char *first, const char *second)
{
    return first && second ? rv_printf("%s %s", first, second) : first ? first : second;
}

void rv_letter_begin_case(RvSteps *steps, const RvLetterResult *result, const RvCase *each,
                          const char *title, const char *sentence)
{
    const RvLetterAnswer *answer = each->result;
    if (result->cases.length == 1) {
        rv_steps_add(steps, title, joined(rv_letter_result_proviso(result), sentence));
        return;
    }
    if (each == result->cases.at)
        rv_steps_add(steps, rv_printf(_("%s, in %d cases"), title, result->cases.length),
                     rv_letter_result_proviso(result));
    rv_steps_add(steps, answer->name, sentence);
    steps->items.at[steps->items.length - 1].when = each;
    rv_steps_show(steps, rv_case_formula(result->problem, each));
}

static RvFormulas terms_of(const RvLetterAnswer *answer, int unknown)
{
    const RvFormula *f = rv_letter_formula(answer->work->problem, answer->unknowns.at[unknown]);
    RvFormulas terms = {0};
    rv_append(terms, f);
    return f->kind == RV_F_SUM ? f->parts : terms;
}

static gboolean is_among(RvFormulas all, const RvFormula *f)
{
    RV_EACH (other, all)
        if (rv_formula_equal(*other, f))
            return TRUE;
    return FALSE;
}

/* The long particular solution that the first two cases of one unknown share; or no terms. */
static RvFormulas shared_terms(const RvLetterResult *result)
{
    RvFormulas shared = {0};
    const RvLetterAnswer *first = result->cases.at->result,
                         *second = result->cases.length > 1 ? result->cases.at[1].result : NULL;
    if (!second || first->unknowns.length != 1 || second->unknowns.length != 1)
        return shared;
    RV_EACH (term, terms_of(first, 0)) {
        gboolean is_free = FALSE;
        RV_EACH (name, first->constants)
            is_free |= !rv_formula_equal(rv_formula_substitute(*term, *name, rv_f_int(0)), *term);
        if (!is_free && is_among(terms_of(second, 0), *term))
            rv_append(shared, *term);
    }
    return rv_formula_size(rv_f_sum(shared)) < SHORTEST_SHARED ? (RvFormulas){0} : shared;
}

static const RvFormula *shared_name(const RvProblem *problem)
{
    return rv_letter_unknown(problem, rv_indexed_name(problem->unknowns.at[0], "p"), NULL);
}

static void show_answer(RvSteps *steps, const RvLetterAnswer *answer, RvFormulas shared)
{
    const RvProblem *problem = answer->work->problem;
    RV_EACH (premise, answer->premises)
        rv_steps_show(steps, rv_f_phrase(RV_FORMULAS(rv_f_words(_("the GCD is")), *premise)));
    for (int j = 0; j < MIN(answer->unknowns.length, problem->shown); j++) {
        RvFormulas terms = terms_of(answer, j), rest = {0};
        RV_EACH (term, terms)
            if (!is_among(shared, *term))
                rv_append(rest, *term);
        gboolean shares = shared.length > 0 && rest.length + shared.length == terms.length;
        if (shares)
            rv_append(rest, shared_name(problem));
        rv_steps_show(steps, rv_f_equals(rv_letter_unknown(problem, problem->unknowns.at[j], NULL),
                                         rv_f_sum(shares ? rest : terms)));
    }
    RV_EACH (line, rv_letter_where(answer->work, answer->unknowns))
        rv_steps_show(steps, *line);
    if (answer->is_checked)
        steps->items.at[steps->items.length - 1].badge = _("checked");
}

void rv_letter_show_answer(RvSteps *steps, const RvLetterAnswer *answer)
{
    show_answer(steps, answer, (RvFormulas){0});
}

void rv_letter_show_solutions(RvSteps *steps, const RvLetterResult *result)
{
    RvFormulas shared = shared_terms(result);
    RV_EACH (each, result->cases) {
        const RvLetterAnswer *answer = each->result;
        gboolean is_none = answer->status == RV_STATUS_NONE;
        rv_letter_begin_case(steps, result, each,
                             is_none && result->cases.length == 1 ? answer->name : _("Solution"),
                             is_none && !answer->remark
                                 ? _("No member of the general solution meets the conditions.")
                                 : answer->remark);
        if (shared.length > 0 && each == result->cases.at) /* under the heading of all the cases */
            rv_append(steps->items.at[steps->items.length - 2].formulas,
                      rv_f_phrase(RV_FORMULAS(
                          rv_f_words(_("with")),
                          rv_f_equals(shared_name(result->problem), rv_f_sum(shared)))));
        show_answer(steps, answer, shared);
    }
}

void rv_letter_show_characteristic(RvSteps *steps, RvLetterWork *w)
{
    const RvQuotient *p = w->system->characteristic;
    const RvFormula *xi = rv_f_symbol("xi");
    rv_steps_add(steps, _("Characteristic polynomial"), NULL);
    rv_steps_show(steps, rv_f_chain(RV_FORMULAS(rv_letter_show_poly(w, p, xi, FALSE),
                                                rv_letter_show_factored(w, p, xi))));
}

static const RvSteps *steps_of(const RvCase *each)
{
    return &((const RvLetterAnswer *)each->result)->steps;
}

static gboolean is_same_step(const RvStep *a, const RvStep *b)
{
    return g_str_equal(a->title, b->title) && g_strcmp0(a->sentence, b->sentence) == 0 &&
           rv_formula_equal(rv_f_node(RV_F_LIST, NULL, 0, a->formulas),
                            rv_f_node(RV_F_LIST, NULL, 0, b->formulas));
}

/* How many first steps the cases have in common. Those with a letter settled are left out of it. */
static int count_common(RvCases cases)
{
    const RvSteps *first = steps_of(cases.at);
    int common = first->items.length - (cases.length > 1);
    RV_EACH (each, cases) {
        const RvSteps *own = steps_of(each);
        int same = 0;
        while (same < MIN(common, own->items.length) &&
               is_same_step(&own->items.at[same], &first->items.at[same]))
            same++;
        common = same > 0 || !each->region->has_equation ? same : MIN(common, 1);
    }
    return common;
}

void rv_letter_show_steps(RvSteps *steps, const RvLetterResult *result)
{
    const RvSteps *first = steps_of(result->cases.at);
    int common = count_common(result->cases);
    for (int k = 0; k < common; k++)
        rv_append(steps->items, first->items.at[k]);
    if (result->cases.length == 1 && common > 0) {
        RvStep *top = &steps->items.at[steps->items.length - common];
        top->sentence = joined(rv_letter_result_proviso(result), top->sentence);
        return;
    }
    RV_EACH (each, result->cases) {
        RvSteps own = {0};
        for (int k = 0; k < steps_of(each)->items.length; k++)
            if (k >= common || !is_same_step(&steps_of(each)->items.at[k], &first->items.at[k]))
                rv_append(own.items, steps_of(each)->items.at[k]);
        const RvStep *lone = own.items.length == 1 ? own.items.at : NULL;
        rv_letter_begin_case(steps, result, each,
                             lone     ? lone->title
                             : common ? _("The rest")
                                      : _("The answer"),
                             lone ? lone->sentence : NULL);
        RV_EACH (formula, lone ? lone->formulas : (RvFormulas){0})
            rv_steps_show(steps, *formula);
        for (int k = 0; k < own.items.length && !lone; k++)
            rv_append(steps->items, own.items.at[k]);
    }
}
