/* Formulas in letters. */
#include "core/explain/writer.h"
#include "core/letters/work.h"

static int rank_of(const RvProblem *problem, const RvFormula *f)
{
    f = f->kind == RV_F_POWER && f->parts.at[1]->kind == RV_F_NUMBER ? f->parts.at[0] : f;
    int place = f->kind == RV_F_SYMBOL ? rv_names_find(problem->letters, f->text) : -1;
    if (f->kind == RV_F_SYMBOL && place < 0) /* nπx */
        return g_str_equal(f->text, "n") && !g_str_equal(problem->variable, "n") ? 0 : -1;
    return place >= 0 ? place + 2 : f->kind == RV_F_CONSTANT && g_str_equal(f->text, "pi") ? 1 : -1;
}

/* It goes before the variable, as in (a + b)t and |k|x. */
static gboolean is_constant_bracket(const RvProblem *problem, const RvFormula *f)
{
    return (f->kind == RV_F_SUM || (f->kind == RV_F_CALL && g_str_equal(f->text, "abs"))) &&
           rv_formula_equal(rv_formula_substitute(f, problem->variable, rv_f_int(0)), f);
}

const RvFormula *rv_letter_order(const RvProblem *problem, const RvFormula *formula)
{
    RvFormulas parts = {0};
    RV_EACH (part, formula->parts)
        rv_append(parts, rv_letter_order(problem, *part));
    if (formula->kind == RV_F_PRODUCT)
        RV_SORT(parts, a, b,
                rank_of(problem, *b) >= 0 && rank_of(problem, *a) > rank_of(problem, *b));
    for (int i = 1; formula->kind == RV_F_PRODUCT && i < parts.length; i++) {
        const RvFormula *before = parts.at[i - 1];
        if (is_constant_bracket(problem, parts.at[i]) && before->kind == RV_F_SYMBOL &&
            g_str_equal(before->text, problem->variable))
            parts.at[i - 1] = parts.at[i], parts.at[i] = before;
    }
    return parts.length ? rv_f_node(formula->kind, formula->text, formula->count, parts) : formula;
}

const RvFormula *rv_letter_formula(const RvProblem *problem, const RvExpr *f)
{
    return rv_letter_order(problem, rv_expr_formula(f, rv_f_symbol(problem->variable), 0));
}

static RvWriter writer_for(const RvProblem *problem)
{
    return rv_writer_for_names(rv_new(RvSteps, 1), problem);
}

const RvFormula *rv_letter_unknown(const RvProblem *problem, const char *name, const RvFormula *at)
{
    RvWriter w = writer_for(problem);
    return at ? rv_write_at(&w, name, at) : rv_write_image(&w, name, 0);
}

RvFormulas rv_letter_where(const RvLetterWork *w, RvExprs used)
{
    RvAbbreviations all = w->ring->abbreviations;
    RvExprs needed = {0};
    RvFormulas definitions = {0}, lines = {0};
    RV_EACH (f, used)
        rv_append(needed, *f);
    for (int i = all.length - 1; i >= 0; i--) {
        gboolean is_used = FALSE;
        RV_EACH (f, needed)
            is_used |= rv_expr_holds(*f, all.at[i].symbol);
        if (!is_used)
            continue;
        rv_append(needed, all.at[i].meaning);
        if (!all.at[i].pair || definitions.length == 0 ||
            definitions.at[definitions.length - 1] != all.at[i].pair)
            rv_append(definitions,
                      all.at[i].pair
                          ? all.at[i].pair
                          : rv_f_equals(rv_f_symbol(all.at[i].symbol->name),
                                        rv_letter_formula(w->problem, all.at[i].meaning)));
    }
    for (int i = definitions.length - 1; i >= 0; i -= 2) {
        RvFormulas parts = {0};
        for (int k = i; k >= MAX(i - 1, 0); k--) {
            rv_append(parts, rv_f_words(k == definitions.length - 1 ? _("where") : _("and")));
            rv_append(parts, definitions.at[k]);
        }
        rv_append(lines, rv_f_phrase(parts));
    }
    return lines;
}

RvFormulas rv_letter_where_in(const RvLetterWork *w, const RvFormula *formula)
{
    RvExprs used = {0};
    RV_EACH (each, w->ring->abbreviations)
        if (!rv_formula_equal(
                rv_formula_substitute(formula, each->symbol->name, rv_f_constant("infinity")),
                formula))
            rv_append(used, each->symbol);
    return rv_letter_where(w, used);
}

const RvExpr *rv_letter_spelt_out(const RvLetterWork *w, const RvExpr *f)
{
    return rv_ring_spell_out(w->ring, f);
}

const RvFormula *rv_relations_formula(const RvProblem *problem, RvRelations relations)
{
    RvFormulas parts = {0};
    RV_EACH (relation, relations) {
        const RvFormula *f = rv_letter_order(problem, rv_relation_formula(*relation));
        rv_append(parts, f->kind == RV_F_PHRASE && relations.length > 1 ? rv_f_group(f) : f);
    }
    return parts.length == 1 ? parts.at[0] : rv_f_list(parts);
}

const RvFormula *rv_case_formula(const RvProblem *problem, const RvCase *each)
{
    RvFormulas parts = {0};
    RV_EACH (alternative, each->when) {
        rv_append(parts, rv_f_words(parts.length ? _("or if") : _("if")));
        rv_append(parts, rv_relations_formula(problem, *alternative));
    }
    return rv_f_phrase(parts);
}

const RvFormula *rv_letter_show(RvLetterWork *w, const RvQuotient *q)
{
    return rv_letter_formula(w->problem, rv_letter_weight(w, q));
}

const RvFormula *rv_letter_show_terms(RvLetterWork *w, RvLetterTerms terms)
{
    return rv_letter_formula(w->problem, rv_letter_terms_write(w, terms));
}

static const RvFormula *show_plainly(RvLetterWork *w, const RvQuotient *q)
{
    return rv_letter_formula(w->problem, rv_ring_show(w->ring, q));
}

const RvFormula *rv_letter_show_poly(RvLetterWork *w, const RvQuotient *p, const RvFormula *x,
                                     gboolean rising)
{
    RvFormulas terms = {0};
    for (int i = 0, degree = rv_xi_degree(p); i <= degree; i++) {
        int k = rising ? i : degree - i;
        rv_append(terms, rv_f_scaled(show_plainly(w, rv_xi_coefficient(p, k)),
                                     k ? rv_f_pow_int(x, k) : rv_f_int(1)));
    }
    return rv_f_sum(terms);
}

const RvFormula *rv_letter_show_factored(RvLetterWork *w, const RvQuotient *p, const RvFormula *x)
{
    RvFormulas factors = {0};
    rv_append(factors, NULL);
    RV_EACH (factor, rv_quotient_factor(p).factors) {
        if (rv_xi_degree(factor->base) < 1)
            continue;
        p = rv_quotient_div(p, rv_quotient_pow(factor->base, factor->power));
        rv_append(factors,
                  rv_f_pow_int(rv_letter_show_poly(w, factor->base, x, FALSE), factor->power));
    }
    factors.at[0] = show_plainly(w, p);
    RV_SORT(((RvFormulas){factors.at + 1, factors.length - 1}), a, b,
            (*a)->kind == RV_F_SUM && (*b)->kind != RV_F_SUM);
    return rv_f_product(factors);
}

const RvFormula *rv_letter_show_matrix(RvLetterWork *w, RvLetterMatrix a)
{
    RvFormulas entries = {0};
    for (int k = 0; k < a.rows * a.columns; k++)
        rv_append(entries, show_plainly(w, a.entries[k]));
    return rv_f_matrix(entries, a.columns);
}

const RvFormula *rv_letter_show_row(RvLetterWork *w, const RvLetterSystem *system, int row)
{
    const RvProblem *problem = w->problem;
    RvWriter writer = writer_for(problem);
    RvFormulas terms = {0};
    for (int j = 0; j < system->p.columns; j++) {
        const RvQuotient *p = RV_ENTRY(&system->p, row, j);
        for (int k = rv_xi_degree(p); k >= 0; k--)
            rv_append(terms, rv_f_scaled(show_plainly(w, rv_xi_coefficient(p, k)),
                                         rv_write_image(&writer, problem->unknowns.at[j], k)));
    }
    return rv_f_equals(rv_f_sum(terms), rv_letter_formula(problem, system->forcing.at[row]));
}

const RvFormula *rv_letter_show_combination(RvLetterWork *w, const RvQuotient *const *row,
                                            RvFormulas names)
{
    RvFormulas terms = {0};
    for (int k = 0; k < names.length; k++) {
        const RvFormula *weight = rv_letter_show(w, row[k]);
        gboolean has_function = rv_formula_holds(weight, RV_F_CALL);
        rv_append(terms,
                  has_function ? rv_f_mul(names.at[k], weight) : rv_f_scaled(weight, names.at[k]));
    }
    return rv_f_sum(terms);
}
