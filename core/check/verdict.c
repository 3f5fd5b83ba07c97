#include "core/check/verdict.h"

#include "core/check/hearing.h"
#include "core/explain/writer.h"

void rv_hearing_find(RvHearing *hearing, RvVerdict verdict, const char *sentence,
                     const RvFormula *evidence)
{
    hearing->verdict = MAX(hearing->verdict, verdict);
    if (rv_names_find(hearing->findings, sentence) < 0)
        rv_append(hearing->findings, sentence);
    if (evidence)
        rv_append(hearing->evidence, evidence);
}

int rv_count_typed_equations(const RvProblem *problem)
{
    return problem->equations.length - (problem->unknowns.length - problem->shown);
}

static RvWriter writer_for(const RvHearing *hearing)
{
    return rv_writer_for_names(hearing->sheet.steps, hearing->problem);
}

/* The unknowns' terms in the order they were typed, and then the rest. */
static const RvFormula *equation_formula(const RvHearing *hearing, const RvExpr *equation)
{
    RvLinear row = rv_expr_linear(equation, RV_HOLDS_UNKNOWN);
    RV_EACH (term, row.terms)
        if (term->atom->kind != RV_X_UNKNOWN)
            return rv_expr_formula(equation, rv_f_symbol(hearing->problem->variable), 0);
    RvWriter w = writer_for(hearing);
    RV_SORT(row.terms, a, b,
            a->atom->span.begin != b->atom->span.begin ? a->atom->span.begin - b->atom->span.begin
                                                       : b->atom->order - a->atom->order);
    RvFormulas terms = {0};
    RV_EACH (term, row.terms) {
        const RvExpr *y = term->atom;
        rv_append(terms,
                  rv_f_scaled(rv_sheet_print(&hearing->sheet, term->coefficient),
                              w.calculus == RV_DISCRETE
                                  ? rv_write_at(&w, y->name,
                                                rv_sheet_print(&hearing->sheet, y->parts.at[0]))
                                  : rv_write_image(&w, y->name, y->order)));
    }
    rv_append(terms, rv_sheet_print(&hearing->sheet, row.rest));
    return rv_f_sum(terms);
}

void rv_hearing_find_residual(RvHearing *hearing, const RvExpr *equation, const RvFormula *residual,
                              const RvFormula *where)
{
    const RvFormula *shown = rv_f_equals(equation_formula(hearing, equation), residual);
    rv_hearing_find(
        hearing, RV_WRONG,
        rv_count_typed_equations(hearing->problem) == 1
            ? _("Put into the equation, it leaves a residual where there should be 0.")
            : _("Put into the equations, it leaves a residual where there should be 0."),
        where ? rv_f_phrase(RV_FORMULAS(shown, rv_f_words(_("for")), where)) : shown);
}

void rv_hearing_test_condition(RvHearing *hearing, const RvCondition *condition,
                               const RvExpr *value)
{
    if (value && rv_expr_test_zero(
                     rv_expr_sub(value, rv_condition_right(hearing->problem, condition)), NULL))
        return;
    RvWriter w = writer_for(hearing);
    const RvFormula *typed = rv_write_condition(&w, condition), *left = typed->parts.at[0];
    rv_hearing_find(
        hearing, RV_WRONG, rv_printf(_("It misses the condition %s."), rv_formula_text(typed)),
        value ? rv_f_equals(left, rv_sheet_print(&hearing->sheet, rv_expr_simplify(value, NULL)))
              : rv_f_phrase(RV_FORMULAS(left, rv_f_words(_("no finite value")))));
}

static void try_all(gpointer data)
{
    RvHearing *hearing = data;
    (hearing->problem->calculus == RV_DISCRETE ? rv_try_sequence : rv_try_function)(hearing);
    if (hearing->verdict == RV_RIGHT)
        rv_try_family(hearing);
}

static const char *describe_right(const RvHearing *hearing)
{
    const RvProblem *problem = hearing->problem;
    int conditions = 0;
    RV_EACH (condition, problem->conditions)
        conditions += !condition->is_hidden;

    return rv_printf(_("It satisfies %s%s."),
                     rv_count_typed_equations(problem) == 1 ? _("the equation")
                                                            : _("the equations"),
                     conditions == 0   ? ""
                     : conditions == 1 ? _(" and the condition")
                                       : _(" and the conditions"));
}

static RvHearing hear(const RvSolved *solved, const RvProposal *proposal, RvStyle style)
{
    RvSteps *unused = rv_new(RvSteps, 1);
    unused->style = style;
    RvHearing hearing = {.solved = solved,
                         .problem = solved->problem,
                         .proposal = proposal,
                         .unknowns = proposal->unknowns,
                         .sheet = rv_sheet_new(solved->problem, solved->problem->start, unused)};

    long bits = rv_precision();
    const GError *refusal = rv_attempt(try_all, &hearing);
    rv_set_precision(bits); /* a refusal may have left it raised */
    if (refusal && hearing.verdict == RV_RIGHT) {
        hearing.findings = (RvNames){0};
        rv_hearing_find(&hearing, RV_UNDECIDED,
                        rv_printf(_("It could not be checked: %s."), refusal->message), NULL);
    }
    return hearing;
}

/* The worst verdict on the `index`-th proposal. */
static RvHearing hear_all(RvSolvedList trials, int index, RvStyle style)
{
    RvHearing worst = {0};
    RV_EACH (solved, trials) {
        RvHearing hearing = hear(*solved, &(*solved)->problem->proposals.at[index], style);
        if (solved == trials.at || hearing.verdict > worst.verdict)
            worst = hearing;
    }
    return worst;
}

static const char *tried_values(const RvProblem *problem)
{
    RvFormulas values = {0};
    RV_EACH (parameter, problem->parameters)
        if (parameter->is_tried)
            rv_append(values, rv_f_equals(rv_f_symbol(parameter->name),
                                          rv_num_formula(parameter->value, 0)));
    return values.length ? rv_formula_text(rv_f_list(values)) : NULL;
}

static const char *sentence_of(const RvHearing *hearing, RvSolvedList trials)
{
    GString *text = rv_string_new();
    if (hearing->satisfies)
        g_string_append_printf(text, "%s%s%s", describe_right(hearing), hearing->proviso ? " " : "",
                               hearing->proviso ? hearing->proviso : "");
    RV_EACH (finding, hearing->findings)
        g_string_append_printf(text, "%s%s", text->len ? " " : "", *finding);
    if (tried_values(hearing->problem) && hearing->verdict == RV_RIGHT && trials.length > 1)
        g_string_append_printf(text, _(" It was tried with %s, and with %s."),
                               tried_values(trials.at[0]->problem),
                               tried_values(trials.at[1]->problem));
    else if (tried_values(hearing->problem))
        g_string_append_printf(text, _(" It was tried with %s."), tried_values(hearing->problem));
    return text->str;
}

void rv_verdicts_show(RvSolvedList trials, RvSteps *steps)
{
    const char *const titles[] = {
        [RV_RIGHT] = _("is right"),
        [RV_UNDECIDED] = _("could not be judged"),
        [RV_PARTIAL] = _("is only part of the family"),
        [RV_WRONG] = _("is wrong"),
    };
    const RvProblem *problem = trials.length ? trials.at[0]->problem : NULL;
    for (int i = 0; problem && i < problem->proposals.length; i++) {
        RvHearing hearing = hear_all(trials, i, steps->style);
        const char *name =
            problem->proposals.length == 1 ? _("Your answer") : rv_printf(_("Answer %d"), i + 1);
        rv_steps_add(steps, rv_printf("%s %s", name, titles[hearing.verdict]),
                     sentence_of(&hearing, trials));
        rv_steps_show(steps, hearing.proposal->formula);
        RV_EACH (formula, hearing.evidence)
            rv_steps_show(
                steps,
                rv_f_phrase(RV_FORMULAS(
                    rv_f_words(formula == hearing.evidence.at ? _("gives") : _("and")), *formula)));
    }
}

void rv_verdicts_invite(const RvProblem *problem, RvSteps *steps)
{
    rv_steps_add(steps, _("The solution is hidden"),
                 problem->form == RV_FORM_EQUATIONS && problem->proposals.length == 0
                     ? rv_printf(_("Work it out, then add a line with your answer: %s"),
                                 rv_problem_check_pattern(problem))
                     : _("Turn Practise off to see it."));
}

void rv_verdicts_json(RvSolvedList trials, JsonBuilder *json)
{
    static const char *const names[] = {
        [RV_RIGHT] = "right",
        [RV_UNDECIDED] = "undecided",
        [RV_PARTIAL] = "partial",
        [RV_WRONG] = "wrong",
    };
    json_builder_begin_array(rv_json_key(json, "checks"));
    for (int i = 0; trials.length > 0 && i < trials.at[0]->problem->proposals.length; i++) {
        RvHearing hearing = hear_all(trials, i, (RvStyle){0});
        RvNames evidence = {0};
        RV_EACH (formula, hearing.evidence)
            rv_append(evidence, rv_formula_text(*formula));
        json_builder_begin_object(json);
        json_builder_add_boolean_value(rv_json_key(json, "holds"), hearing.verdict == RV_RIGHT);
        json_builder_add_string_value(rv_json_key(json, "verdict"), names[hearing.verdict]);
        json_builder_add_string_value(rv_json_key(json, "reason"), sentence_of(&hearing, trials));
        rv_json_names(rv_json_key(json, "evidence"), evidence);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}
