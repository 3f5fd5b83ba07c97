#include "core/kinds/divide/divide.h"

#include "core/explain/writer.h"

static gpointer recognise(const RvProblem *problem)
{
    return problem->form == RV_FORM_EQUATIONS && problem->calculus == RV_DISCRETE
               ? rv_divide_read(problem)
               : NULL;
}

static const RvFormula *term_at(const RvScribe *s, const RvFormula *index)
{
    return rv_scribe_term(s, s->family->problem->unknowns.at[0], index);
}

static const char *describe_rounding(const RvDivide *d)
{
    return rv_printf(
        _("Tables and plots round down an index that is not whole, but not below %ld."), d->start);
}

static void solve(RvSolved *solved)
{
    RvDivide *d = solved->data;
    rv_divide_settle(d);
    rv_term_family_announce(&d->family, solved);
    rv_append(solved->methods, "closed-form");
    if (d->family.status == RV_STATUS_NONE)
        return;
    rv_append(solved->methods, "iterate");
    solved->caution = d->is_bare ? describe_rounding(d) : NULL;
    RvScribe s = rv_scribe_new(&d->family, NULL);
    for (long n = d->lowest; n < d->first && d->problem->symbols.length == 0; n++) {
        RvCombination term = d->base.at[n - d->lowest];
        if (!rv_term_family_expr(&d->family, term)->value &&
            d->problem->conditions.length + d->family.names.length == d->base.length)
            rv_append(solved->missing, rv_f_equals(term_at(&s, rv_f_int(n)), rv_f_int(1)));
    }
}

static const RvFormula *formula_of(const RvScribe *s, const RvPowers *powers)
{
    RvFormulas terms = {0};
    if (powers->everywhere)
        return rv_scribe_expr(s, powers->everywhere);
    RV_EACH (term, powers->terms)
        rv_append(terms, rv_scribe_expr(s, *term));
    return rv_f_sum(terms);
}

const char *rv_powers_describe(const RvDivide *d, const RvPowers *powers)
{
    const RvNum *b = rv_int(powers->b), *n = rv_powers_index(powers, powers->from);
    if (powers->everywhere)
        return rv_printf(_("It holds for every %s ≥ %s."), d->problem->variable,
                         rv_num_to_fraction(n));
    return rv_printf(_("It holds for %s = %s, %s, %s and so on."), d->problem->variable,
                     rv_num_to_fraction(n), rv_num_to_fraction(rv_num_mul(n, b)),
                     rv_num_to_fraction(rv_num_mul(n, rv_num_mul(b, b))));
}

static void show_base(const RvScribe *s, const RvDivide *d)
{
    RvFormulas free = {0};
    for (long n = d->lowest; n < d->first; n++)
        if (!rv_term_family_expr(&d->family, d->base.at[n - d->lowest])->value &&
            d->problem->symbols.length == 0)
            rv_append(free, rv_f_equals(term_at(s, rv_f_int(n)),
                                        rv_scribe_combination(s, d->base.at[n - d->lowest])));
    if (free.length > 0)
        rv_steps_show(s->steps, rv_f_phrase(RV_FORMULAS(rv_f_words(_("where")),
                                                        rv_f_list(rv_fold(free, "…")))));
}

static void show_terms(const RvScribe *s, const RvDivide *d)
{
    GHashTable *known = rv_divide_table();
    RvCombinations terms = {0};
    for (int k = 0; k < RV_TERMS_LISTED; k++)
        rv_append(terms, rv_divide_term(d, rv_int(d->start + k), known));
    rv_scribe_show_terms(s, 0, d->start, terms, TRUE);
}

static void show_solution(const RvScribe *s, const RvDivide *d, const RvPowers *powers)
{
    if (powers) {
        rv_scribe_begin_solution(
            s,
            rv_printf(
                "%s %s", rv_powers_describe(d, powers),
                powers->is_proved && !powers->everywhere
                    ? _("It was checked by substitution, and against the first of those terms.")
                    : _("It was checked against the first terms.")),
            TRUE);
        rv_steps_show(s->steps, rv_f_equals(term_at(s, s->n), formula_of(s, powers)));
    } else {
        rv_scribe_begin_solution(
            s, _("No closed form was found. The terms come from the recurrence itself."), FALSE);
        show_terms(s, d);
    }
    show_base(s, d);
}

static void show_growth(const RvScribe *s, const RvGrowth *growth)
{
    rv_steps_add(s->steps, _("Growth"), growth->reason);
    if (growth->order)
        rv_steps_show(s->steps, rv_f_equals(term_at(s, s->n),
                                            rv_f_apply(rv_f_symbol("Theta"), growth->shown)));
    RV_EACH (formula, growth->formulas)
        rv_steps_show(s->steps, *formula);
}

static void summary(const RvSolved *solved, RvSteps *steps)
{
    const RvDivide *d = solved->data;
    RvScribe s = rv_scribe_new(&d->family, steps);
    if (d->family.status == RV_STATUS_NONE) {
        rv_scribe_show_clash(&s);
        return;
    }
    const RvPowers *powers = rv_divide_powers(solved);
    show_solution(&s, d, powers);
    show_growth(&s, rv_divide_growth(solved));
    if (powers) {
        rv_steps_add(steps, _("First terms"),
                     powers->everywhere ? NULL
                     : d->is_bare ? _("At the other indices the parts are rounded down, and the "
                                      "formula need not hold.")
                                  : _("At the other indices the formula need not hold."));
        show_terms(&s, d);
    }
}

static void show_substitution(const RvScribe *s, const RvPowers *powers)
{
    RvScribe in_k = *s;
    in_k.n = rv_f_symbol(rv_scribe_letter(s, "kmj"));
    const char *t = rv_scribe_letter(s, "tsu");
    const RvFormula *power =
        rv_f_mul(rv_f_int(powers->unit), rv_f_pow(rv_f_int(powers->b), in_k.n));
    const RvFormula *own = rv_scribe_term(s, t, in_k.n);
    int order = powers->p.length - 1;
    RvFormulas right = {0};
    for (int i = order - 1; i >= 0; i--)
        rv_append(right, rv_f_scaled(rv_scribe_expr(&in_k, rv_expr_neg(powers->p.at[i])),
                                     rv_scribe_term(s, t, rv_f_sub(in_k.n, rv_f_int(order - i)))));
    rv_append(right, rv_scribe_expr(&in_k, rv_sequence_tidy(powers->f, powers->from + order)));
    rv_steps_add(
        s->steps, _("Substitution"),
        rv_printf(_("At the powers of %ld, dividing the index is a step back in the exponent."),
                  powers->b));
    rv_steps_show(s->steps, rv_f_list(RV_FORMULAS(rv_f_equals(s->n, power),
                                                  rv_f_equals(own, term_at(s, power)))));
    if (order > 1)
        rv_steps_show(s->steps, rv_f_equals(own, rv_f_sum(right)));
    rv_scribe_show_stages(&in_k, t, powers->stages);
    const RvFormula *base = rv_f_int(powers->b), *scaled = rv_f_div(s->n, rv_f_int(powers->unit));
    const RvFormula *r = rv_f_symbol(rv_scribe_letter(s, "rcq"));
    rv_steps_add(s->steps, rv_printf(_("Back to %s"), rv_formula_text(s->n)), NULL);
    rv_steps_show(
        s->steps,
        rv_f_list(RV_FORMULAS(
            rv_f_equals(in_k.n, rv_f_node(RV_F_CALL, "log_base", 0, RV_FORMULAS(scaled, base))),
            rv_f_equals(rv_f_pow(r, in_k.n), rv_f_pow(scaled, rv_f_node(RV_F_CALL, "log_base", 0,
                                                                        RV_FORMULAS(r, base)))))));
}

static void show_interpolation(const RvScribe *s, const RvDivide *d, const RvPowers *powers)
{
    RvPowers alone = *powers;
    alone.everywhere = NULL;
    rv_steps_show(s->steps, rv_f_equals(term_at(s, s->n), formula_of(s, &alone)));
    rv_steps_add(s->steps, _("Between the powers"),
                 d->portions.length == 1
                     ? _("All the indices between two powers take the same number of steps to "
                         "reach a base case, so their terms are equal.")
                     : _("The differences of the terms are constant between two powers, so the "
                         "terms there lie on a line."));
}

static void show_iteration(const RvScribe *s, const RvDivide *d)
{
    enum { STEPS_WORKED = 7 };
    GHashTable *known = rv_divide_table();
    rv_steps_add(s->steps, _("Iteration"),
                 d->is_bare ? describe_rounding(d) : _("Each term comes from earlier ones."));
    for (long k = d->first; k < d->first + STEPS_WORKED; k++) {
        const RvNum *n = rv_int(k);
        RvCombination term = rv_divide_term(d, n, known);
        RvFormulas terms = {0};
        RV_EACH (portion, d->portions)
            rv_append(terms,
                      rv_f_scaled(rv_num_formula(rv_expr_at(portion->weight, n, FALSE), s->digits),
                                  term_at(s, rv_num_formula(rv_divide_index(d, portion, n), 0))));
        rv_append(terms, rv_num_formula(rv_expr_at(d->forcing, n, FALSE), s->digits));
        rv_steps_show(s->steps, rv_f_chain(RV_FORMULAS(term_at(s, rv_f_int(k)), rv_f_sum(terms),
                                                       rv_scribe_combination(s, term))));
    }
}

static void working(const RvSolved *solved, const RvMethod *method, RvSteps *steps)
{
    const RvDivide *d = solved->data;
    RvScribe s = rv_scribe_new(&d->family, steps);
    if (d->family.status == RV_STATUS_NONE) {
        rv_scribe_show_clash(&s);
    } else if (g_str_equal(method->name, "iterate")) {
        show_iteration(&s, d);
    } else {
        const RvPowers *powers = rv_divide_powers(solved);
        if (powers)
            show_substitution(&s, powers);
        if (powers && powers->everywhere)
            show_interpolation(&s, d, powers);
        show_solution(&s, d, powers);
        show_growth(&s, rv_divide_growth(solved));
    }
}

static RvNames write_json(const RvSolved *solved, JsonBuilder *json)
{
    const RvDivide *d = solved->data;
    RvScribe s = rv_scribe_new(&d->family, NULL);
    RvNames notes = {0};
    rv_term_family_json(&d->family, json);
    RV_EACH (remark, d->family.remarks)
        rv_append(notes, *remark);
    if (d->family.status == RV_STATUS_NONE)
        return notes;
    const RvPowers *powers = rv_divide_powers(solved);
    const RvGrowth *growth = rv_divide_growth(solved);
    if (powers) {
        json_builder_begin_object(
            rv_json_key(json, d->is_bare || powers->everywhere ? "solution" : "at_powers"));
        rv_json_formula(rv_json_key(json, d->problem->unknowns.at[0]), formula_of(&s, powers));
        json_builder_end_object(json);
        json_builder_add_boolean_value(rv_json_key(json, "exact"), TRUE);
        rv_json_formula(rv_json_key(json, "from"),
                        rv_num_formula(rv_powers_index(powers, powers->from), 0));
        if (!powers->everywhere)
            rv_json_formula(rv_json_key(json, "base"), rv_f_int(powers->b));
        rv_append(notes, rv_powers_describe(d, powers));
    }
    if (growth->order)
        rv_json_formula(rv_json_key(json, "growth"), growth->order);
    rv_append(notes, growth->reason);
    if (growth->is_rounded)
        rv_append(notes, _("The exponent of the growth is rounded."));
    return notes;
}

/* With no floor or ceiling, a textbook means the powers. */
static RvNums indices(const RvSolved *solved, int count)
{
    const RvDivide *d = solved->data;
    const RvPowers *powers =
        d->is_bare && d->family.status != RV_STATUS_NONE ? rv_divide_powers(solved) : NULL;
    RvNums list = {0};
    for (long k = 0; list.length < count; k++) {
        const RvNum *n = powers ? rv_powers_index(powers, k) : rv_int(d->first + k);
        if (rv_num_compare(n, rv_int(d->first)) >= 0)
            rv_append(list, rv_num_sub(n, rv_int(d->problem->equations.at->shift)));
    }
    return list;
}

const RvKind rv_kind_divide = {
    .indices = indices,
    .recognise = recognise,
    .solve = solve,
    .summary = summary,
    .working = working,
    .json = write_json,
    .member = rv_divide_member,
};
