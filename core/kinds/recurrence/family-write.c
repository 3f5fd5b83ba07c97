/* A family's terms, closed forms and workings, in the problem's own names. */
#include "core/explain/writer.h"
#include "core/kinds/recurrence/family.h"

RvScribe rv_scribe_new(const RvTermFamily *family, RvSteps *steps)
{
    return (RvScribe){family, steps, rv_f_symbol(family->problem->variable),
                      steps && steps->style.decimal ? RV_SHOWN_DIGITS : 0};
}

static gboolean is_taken(const RvScribe *s, const char *name)
{
    const RvProblem *problem = s->family->problem;
    return g_str_equal(name, problem->variable) || rv_formula_equal(s->n, rv_f_symbol(name)) ||
           rv_names_find(problem->unknowns, name) >= 0 ||
           rv_names_find(problem->symbol_names, name) >= 0;
}

const char *rv_scribe_letter(const RvScribe *s, const char *letters)
{
    while (letters[1] && is_taken(s, rv_strndup(letters, 1)))
        letters++;
    return rv_strndup(letters, 1);
}

/* The index of a sum takes another letter if its own means something else. */
static const RvExpr *with_free_indices(const RvExpr *f, gpointer data)
{
    f = rv_expr_map(f, with_free_indices, data);
    if ((f->kind != RV_X_SERIES && f->kind != RV_X_PRODUCT_OVER) ||
        !is_taken(data, f->parts.at[1]->name))
        return f;
    const RvExpr *index = rv_expr_symbol(rv_scribe_letter(data, "jrpq"));
    if (rv_expr_holds(f, index))
        index = rv_expr_symbol(rv_scribe_letter(data, "rpq"));
    return rv_expr_over(f->kind, rv_expr_substitute(f->parts.at[0], f->parts.at[1], index), index,
                        f->parts.at[2], f->parts.at[3]);
}

const RvFormula *rv_scribe_expr(const RvScribe *s, const RvExpr *f)
{
    const RvTermFamily *family = s->family;
    RvFormulas terms = {0};
    RvExprs rest = {0};
    RV_EACH (term, rv_expr_terms(with_free_indices(f, (gpointer)s))) {
        RvNames letters = {0};
        rv_expr_list_letters(*term, &letters);
        if (letters.length > 0)
            rv_append(terms, rv_expr_formula(*term, s->n, s->digits));
        else
            rv_append(rest, *term);
    }
    if (rest.length > 0)
        rv_append(terms, rv_expr_formula(rest.length == 1 ? rest.at[0]
                                                          : rv_expr_node((RvExpr){.kind = RV_X_SUM,
                                                                                  .parts = rest}),
                                         s->n, s->digits));
    const RvFormula *formula = rv_f_sum(terms);
    for (int k = 0; k < family->names.length; k++)
        if (family->constants.at[k]->kind != RV_X_SYMBOL)
            formula =
                rv_formula_substitute(formula, family->names.at[k],
                                      rv_expr_formula(family->constants.at[k], NULL, s->digits));
    return s->steps && rv_problem_has_decimals(family->problem) ? rv_formula_in_decimals(formula)
                                                                : formula;
}

const RvFormula *rv_scribe_term(const RvScribe *s, const char *name, const RvFormula *index)
{
    int bracket = s->family->problem->index_bracket;
    return bracket == '_' ? rv_f_subscript(rv_f_symbol(name), index)
                          : rv_f_node(RV_F_APPLY, bracket == '[' ? "[" : NULL, 0,
                                      RV_FORMULAS(rv_f_symbol(name), index));
}

const RvFormula *rv_scribe_combination(const RvScribe *s, RvCombination c)
{
    enum { LONGEST_EXACT = 40 };
    RvScribe rounded = *s;
    rounded.digits = RV_SHOWN_DIGITS;
    const RvExpr *f = rv_term_family_expr(s->family, c);
    const RvFormula *exact = rv_scribe_expr(s, f);
    return rv_formula_size(exact) <= LONGEST_EXACT * MAX(c.length, 1) ? exact
                                                                      : rv_scribe_expr(&rounded, f);
}

void rv_scribe_show_terms(const RvScribe *s, int unknown, long from, RvCombinations terms,
                          gboolean go_on)
{
    enum { WIDTH = 60, FEWEST = 4 };
    const char *name = s->family->problem->unknowns.at[unknown];
    RvFormulas names = {0}, values = {0};
    for (int k = 0, width = 0; k < terms.length && (k < FEWEST || width < WIDTH); k++) {
        rv_append(values, rv_scribe_combination(s, terms.at[k]));
        width += rv_formula_size(values.at[k]) + 2;
        if (k < 2)
            rv_append(names, rv_scribe_term(s, name, rv_f_int(from + k)));
    }
    if (go_on || terms.length > 2)
        rv_append(names, rv_f_ellipsis("…"));
    if (go_on || values.length < terms.length)
        rv_append(values, rv_f_ellipsis("…"));
    const RvFormula *list = rv_f_list(values);
    gboolean is_rounded = rv_formula_has_decimals(list) &&
                          (s->digits || !rv_problem_has_decimals(s->family->problem));
    rv_steps_show(s->steps, rv_f_phrase(RV_FORMULAS(rv_f_list(names),
                                                    rv_f_words(is_rounded ? "≈" : "="), list)));
}

void rv_scribe_begin_solution(const RvScribe *s, const char *sentence, gboolean is_checked)
{
    const RvTermFamily *family = s->family;
    GString *text = g_string_append(rv_string_new(), sentence);
    RV_EACH (remark, family->remarks)
        g_string_append_printf(text, " %s", *remark);
    gboolean is_general =
        family->status == RV_STATUS_FAMILY && family->problem->conditions.length == 0;
    rv_steps_add(s->steps, is_general ? _("General solution") : _("Solution"), text->str);
    s->steps->items.at[s->steps->items.length - 1].badge = is_checked ? _("checked") : NULL;
}

static RvNames clashing_statements(const RvTermFamily *family)
{
    const RvProblem *problem = family->problem;
    RvNames statements = {0};
    for (int k = 0;
         k < (family->clashing.length ? family->clashing.length : problem->equations.length); k++) {
        RvSpan span = family->clashing.length ? problem->conditions.at[family->clashing.at[k]].span
                                              : problem->equations.at[k].span;
        rv_append(statements,
                  rv_strndup(problem->text + span.begin, (gsize)(span.end - span.begin)));
    }
    return statements;
}

void rv_scribe_show_clash(const RvScribe *s)
{
    const RvTermFamily *family = s->family;
    GString *text = g_string_append(
        rv_string_new(),
        family->clashing.length > 1 ? _("No solution meets these conditions together.")
        : family->clashing.length   ? _("No solution meets this condition.")
                                    : _("No sequence satisfies the recurrence at every index."));
    RV_EACH (remark, family->remarks)
        g_string_append_printf(text, " %s", *remark);
    g_string_append_printf(text, _(" If the recurrence begins later, say so, as in “for %s >= 3”."),
                           family->problem->variable);
    rv_steps_add(s->steps, _("No solution"), text->str);
    RvFormulas run = {0};
    RV_EACH (index, family->clashing) {
        const RvCondition *condition = &family->problem->conditions.at[*index];
        RvFormulas left = {0}, right = {0};
        RV_EACH (probe, condition->probes)
            rv_append(left,
                      rv_f_scaled(rv_num_formula(probe->weight, 0),
                                  rv_scribe_term(s, family->problem->unknowns.at[probe->unknown],
                                                 rv_num_formula(probe->point, 0))));
        for (int k = 0; k < condition->symbols.length; k++)
            rv_append(right, rv_f_scaled(rv_num_formula(condition->symbols.at[k], 0),
                                         rv_symbol_formula(family->problem, k)));
        rv_append(right, rv_num_formula(condition->value, 0));
        rv_append(run, rv_f_equals(rv_f_sum(left), rv_f_sum(right)));
    }
    rv_steps_show_run(s->steps, run);
}

static const RvFormula *previous(const RvScribe *s, const char *name)
{
    return rv_scribe_term(s, name, rv_f_sub(s->n, rv_f_int(1)));
}

static const RvFormula *running(const RvScribe *s, RvExprKind kind, const RvExpr *f, long from)
{
    return rv_scribe_expr(s, rv_expr_running(kind, f, from + 1));
}

/* A rational summand in partial fractions, which show what cancels; any other as it is. */
static const RvFormula *split_summand(const RvScribe *s, const RvExpr *summand)
{
    const RvExpr *n = rv_expr_variable();
    RvRatio ratio;
    if (!rv_expr_to_ratio(summand, &ratio) || rv_poly_degree(ratio.denominator) < 2)
        return rv_scribe_expr(s, summand);
    RvFractions split = rv_fractions_expand(rv_fractions_from_ratio(ratio));
    RvFormulas terms = {0};
    rv_append(terms, rv_scribe_expr(s, rv_expr_from_poly(split.polynomial, n)));
    RV_EACH (part, split.terms) {
        RvHyperTerm term = rv_hyper_rational(rv_ratio_new(part->numerator, part->denominator));
        rv_append(terms, rv_scribe_expr(s, rv_hyper_expr((RvHyper){&term, 1}, 0)));
    }
    return rv_f_sum(terms);
}

static void show_telescoping(const RvScribe *s, const char *name, const RvFirstOrder *stage)
{
    const RvFormula *own = rv_scribe_term(s, name, s->n), *before = previous(s, name);
    const char *factor = rv_scribe_letter(s, "PQR");
    if (!rv_expr_is(stage->product, 1)) {
        rv_steps_add(s->steps, _("Summing factor"),
                     _("Multiply the coefficients together. Dividing the recurrence by this "
                       "product leaves a difference."));
        rv_steps_show(s->steps, rv_f_chain(RV_FORMULAS(
                                    rv_scribe_term(s, factor, s->n),
                                    running(s, RV_X_PRODUCT_OVER, stage->quotient, stage->from),
                                    rv_scribe_expr(s, stage->product))));
        own = rv_f_div(own, rv_scribe_term(s, factor, s->n));
        before = rv_f_div(before, previous(s, factor));
        rv_steps_show(s->steps, rv_f_chain(RV_FORMULAS(rv_f_sub(own, before),
                                                       rv_scribe_expr(s, stage->summand),
                                                       split_summand(s, stage->summand))));
    }
    rv_steps_add(
        s->steps, _("Telescoping"),
        rv_printf(
            _("Add up the differences from %s = %ld on. Only the first and last terms are left."),
            rv_formula_text(s->n), stage->from + 1));
    rv_steps_show(s->steps, rv_f_chain(RV_FORMULAS(
                                own,
                                rv_f_add(rv_scribe_expr(s, stage->first),
                                         running(s, RV_X_SERIES, stage->summand, stage->from)),
                                rv_scribe_expr(s, stage->sum))));
    if (!rv_expr_is(stage->product, 1))
        rv_steps_show(s->steps, rv_f_equals(rv_scribe_term(s, name, s->n),
                                            rv_scribe_expr(s, stage->solution)));
}

static void show_first_order(const RvScribe *s, const char *name, const RvFirstOrder *stage,
                             const char *sentence)
{
    const RvFormula *own = rv_scribe_term(s, name, s->n),
                    *first = rv_scribe_term(s, name, rv_f_int(stage->from));
    rv_steps_add(s->steps, _("First-order recurrence"), sentence);
    rv_steps_show(s->steps,
                  rv_f_list(RV_FORMULAS(
                      rv_f_equals(own, rv_f_add(rv_f_scaled(rv_scribe_expr(s, stage->quotient),
                                                            previous(s, name)),
                                                rv_scribe_expr(s, stage->forcing))),
                      rv_f_equals(first, rv_scribe_expr(s, stage->first)))));
    if (!rv_expr_is(stage->forcing, 0)) {
        show_telescoping(s, name, stage);
        return;
    }
    rv_steps_add(s->steps, _("Unrolling"), _("Each step multiplies by the coefficient."));
    rv_steps_show(
        s->steps,
        rv_f_chain(RV_FORMULAS(
            own, rv_f_mul(first, running(s, RV_X_PRODUCT_OVER, stage->quotient, stage->from)),
            rv_scribe_expr(s, stage->solution))));
}

void rv_scribe_show_stages(const RvScribe *s, const char *name, RvStages stages)
{
    const char **names = rv_new(const char *, stages.length), *letter = rv_scribe_letter(s, "wvu");
    names[stages.length - 1] = name;
    if (stages.length > 1)
        rv_steps_add(s->steps, _("Factoring"),
                     _("The operator has factors of the first order, so a difference of terms "
                       "satisfies a shorter recurrence."));
    for (int i = stages.length - 1; i > 0; i--) {
        names[i - 1] = stages.length == 2 ? letter : rv_printf("%s%d", letter, stages.length - i);
        rv_steps_show(s->steps,
                      rv_f_equals(rv_scribe_term(s, names[i - 1], s->n),
                                  rv_f_sub(rv_scribe_term(s, names[i], s->n),
                                           rv_f_scaled(rv_scribe_expr(s, stages.at[i].quotient),
                                                       previous(s, names[i])))));
    }
    for (int i = 0; i < stages.length; i++)
        show_first_order(s, names[i], &stages.at[i],
                         i ? _("What was just found is now the forcing.") : NULL);
}

void rv_term_family_json(const RvTermFamily *family, JsonBuilder *json)
{
    rv_kind_json_status(json, family->status);
    if (family->status == RV_STATUS_NONE) {
        rv_json_names(rv_json_key(json, "clashing"), clashing_statements(family));
        return;
    }
    RvNames names = {0};
    RV_EACH (constant, family->constants)
        rv_expr_list_letters(*constant, &names);
    rv_json_names(rv_json_key(json, "constants"), names);
}
