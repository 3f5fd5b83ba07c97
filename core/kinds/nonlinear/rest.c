/* The equilibria, and the linear problem near the chosen one. */
#include "core/explain/writer.h"
#include "core/kinds/nonlinear/nonlinear.h"
#include "core/letters/work.h"
#include "core/symbolic/simplify.h"

enum { LONGEST_EXACT = 30 };

/* f exactly, if it is known so and is short. */
static const RvFormula *shown(const RvDynamics *d, const RvSteps *steps, const RvExpr *f,
                              gboolean *is_exact)
{
    const RvFormula *exact =
        *is_exact && !steps->style.decimal ? rv_dynamics_formula(d, f, 0) : NULL;
    if (exact && (f->holds || rv_formula_size(exact) <= LONGEST_EXACT))
        return exact;
    *is_exact &= f->value && rv_num_is_integer(f->value);
    return rv_dynamics_formula(d, f, RV_SHOWN_DIGITS);
}

static RvFormulas all_shown(const RvDynamics *d, const RvSteps *steps, RvExprs fs,
                            gboolean *is_exact)
{
    RvFormulas formulas = {0};
    RV_EACH (f, fs)
        shown(d, steps, *f, is_exact);
    RV_EACH (f, fs)
        rv_append(formulas, shown(d, steps, *f, is_exact));
    return formulas;
}

/* A map rests where all the terms of an unknown agree, so the later ones are left out. */
static const RvFormula *place_of(const RvDynamics *d, const RvSteps *steps,
                                 const RvEquilibrium *own)
{
    RvFormulas parts = {0};
    for (int i = 0; i < own->at.length; i++) {
        gboolean is_exact = own->is_exact;
        const RvFormula *value = shown(d, steps, own->at.at[i], &is_exact),
                        *name = rv_dynamics_formula(d, d->states.at[i], 0);
        if (!rv_expr_equal(own->at.at[i], d->states.at[i]) &&
            (d->calculus == RV_CONTINUOUS || d->orders.at[i] == 0))
            rv_append(parts, rv_f_relation(name, is_exact ? "=" : "≈", value));
    }
    return parts.length ? rv_f_list(parts) : rv_f_words(_("everywhere"));
}

static void show_conditions(RvSteps *steps, const char *words, RvExprs positive)
{
    RvFormulas relations = {0};
    RV_EACH (f, positive) {
        const RvFormula *relation = rv_relation_formula(
            (RvRelation){.f = rv_expr_simplify(*f, NULL), .signs = RV_POSITIVE});
        if (relations.length == 0 ||
            !rv_formula_equal(relations.at[relations.length - 1], relation))
            rv_append(relations, relation);
    }
    if (relations.length > 0)
        rv_steps_show(steps, rv_f_phrase(RV_FORMULAS(rv_f_words(words), rv_f_list(relations))));
}

/* A conjugate pair is written once. */
static const RvFormula *eigenvalues_of(const RvDynamics *d, const RvSteps *steps,
                                       const RvEquilibrium *own)
{
    gboolean is_exact = own->has_exact_eigenvalues;
    RvFormulas each = all_shown(d, steps, own->eigenvalues, &is_exact), listed = {0};
    for (int k = 0; k < each.length; k++) {
        const RvNum *z = own->eigenvalues.at[k]->value;
        if (!z || rv_num_is_real(z))
            rv_append(listed, each.at[k]);
        else if (rv_num_sign(rv_num_im(z)) > 0)
            rv_append(listed,
                      rv_write_plus_minus(rv_num_re(z), rv_num_mul(rv_num_im(z), rv_num_i()),
                                          is_exact ? 0 : RV_SHOWN_DIGITS));
    }
    return rv_f_relation(rv_f_symbol(rv_free_name(d->problem, "lambda mu nu")),
                         is_exact ? "=" : "≈", rv_f_list(listed));
}

/* As a pendulum's are, a turn apart. */
static gboolean are_alike(const RvEquilibrium *a, const RvEquilibrium *b)
{
    gboolean is_alike =
        a->values.length > 0 && a->jacobian.length == b->jacobian.length && a->type == b->type;
    for (int k = 0; k < a->jacobian.length && is_alike; k++)
        is_alike = rv_expr_equal(a->jacobian.at[k], b->jacobian.at[k]);
    return is_alike || a == b;
}

static void show_equilibrium(const RvDynamics *d, RvSteps *steps, const RvEquilibria *all,
                             const RvEquilibrium *own)
{
    for (const RvEquilibrium *earlier = all->list.at; earlier < own; earlier++)
        if (are_alike(earlier, own))
            return;
    gboolean is_map = d->calculus == RV_DISCRETE, is_exact = own->is_exact;
    const char *branching = _("The slope’s derivative is unbounded here, so solutions may join or "
                              "leave it, and are not unique.");
    rv_steps_add(steps,
                 own->type ? own->type
                 : own->is_family
                     ? (is_map ? _("A family of fixed points") : _("A family of equilibria"))
                 : own->stable_if.length ? (is_map ? _("Fixed point") : _("Equilibrium"))
                                         : _("Stability undecided"),
                 own->is_family    ? _("The other coordinates are free.")
                 : own->may_branch ? branching
                                   : own->reason);
    RV_EACH (other, all->list)
        if (are_alike(own, other))
            rv_steps_show(steps, other == own
                                     ? place_of(d, steps, own)
                                     : rv_f_phrase(RV_FORMULAS(rv_f_words(_("and")),
                                                               place_of(d, steps, other))));
    show_conditions(steps, _("exists if"), own->is_family ? (RvExprs){0} : own->exists_if);
    RvFormulas entries = all_shown(d, steps, own->jacobian, &is_exact), facts = {0};
    if (entries.length > 1)
        rv_append(facts, rv_f_relation(rv_f_symbol("J"), is_exact ? "=" : "≈",
                                       rv_f_matrix(entries, own->at.length)));
    if (entries.length > 0 && own->eigenvalues.length > 0)
        rv_append(facts, eigenvalues_of(d, steps, own));
    if (facts.length > 0)
        rv_steps_show(steps, rv_f_list(facts));
    show_conditions(steps, _("stable if"), own->stable_if);
}

static const char *completeness(const RvDynamics *d, const RvEquilibria *all)
{
    gboolean is_exact = TRUE;
    RV_EACH (own, all->list)
        is_exact &= own->is_exact;
    const char *extent =
        all->list.length == 0 ? (all->is_complete ? _("There are none.")
                                                  : _("None was found, though there may be some."))
        : all->repeats
            ? _("They repeat for ever, and these are the nearest to the origin and the start.")
        : !all->is_complete                                 ? _("There may be others than these.")
        : all->list.length == 1 && !all->list.at->is_family ? _("This is the only one.")
                                                            : _("These are all of them.");
    return rv_printf("%s%s%s",
                     d->problem->letters.length && all->is_complete
                         ? _("Special values of the letters are set aside. ")
                         : "",
                     extent, is_exact ? "" : _(" The rounded coordinates are certified."));
}

void rv_nonlinear_show_equilibria(const RvSolved *solved, RvSteps *steps, gboolean in_full)
{
    const RvDynamics *d = ((const RvNonlinear *)solved->data)->d;
    gboolean is_map = d->calculus == RV_DISCRETE;
    if (!d->is_autonomous)
        return;
    const RvEquilibria *all = rv_dynamics_equilibria(d);
    if (in_full && d->jacobian.length > 0 && all->list.length > 0) {
        RvFormulas entries = {0};
        RV_EACH (entry, d->jacobian)
            rv_append(entries, rv_dynamics_formula(d, rv_expr_simplify(*entry, NULL), 0));
        rv_steps_add(steps,
                     entries.length > 1 ? _("The Jacobian") : _("The derivative of the right side"),
                     is_map ? _("A fixed point is stable if every eigenvalue there has a modulus "
                                "below 1, and unstable if one is above.")
                            : _("An equilibrium is stable if every eigenvalue there has a negative "
                                "real part, and unstable if one is positive."));
        rv_steps_show(steps,
                      entries.length > 1
                          ? rv_f_equals(rv_f_symbol("J"), rv_f_matrix(entries, d->states.length))
                          : rv_f_equals(rv_f_symbol(rv_free_name(d->problem, "lambda mu nu")),
                                        entries.at[0]));
    }
    rv_steps_add(steps, is_map ? _("Fixed points") : _("Equilibria"), completeness(d, all));
    for (int i = 0; i < d->states.length && in_full; i++)
        rv_steps_show(
            steps, rv_f_equals(rv_dynamics_formula(d, d->slopes.at[i], 0),
                               is_map ? rv_dynamics_formula(d, d->states.at[i], 0) : rv_f_int(0)));
    RV_EACH (own, all->list)
        show_equilibrium(d, steps, all, own);
}

/* ξu = Ju, from the start's offset. Irrational numbers in a large or inexact one are rounded. */
static const RvProblem *linear_problem(const RvDynamics *d, const RvEquilibrium *own,
                                       gboolean *is_exact)
{
    int n = d->states.length;
    const RvExpr *x = rv_expr_variable();
    gboolean is_map = d->calculus == RV_DISCRETE;
    RvProblem *linear = rv_new(RvProblem, 1);
    *linear = (RvProblem){.text = d->problem->text,
                          .calculus = d->calculus,
                          .variable = d->problem->variable,
                          .index_bracket = d->problem->index_bracket,
                          .start = d->start,
                          .shown = n,
                          .reading = d->problem->reading};
    const char *stem = rv_free_name(d->problem, "u w z");
    for (int i = 0; i < n; i++)
        rv_append(linear->unknowns, n > 1 ? rv_printf("%s%d", stem, i + 1) : stem);
    *is_exact = own->is_exact;
    RV_EACH (entry, own->jacobian)
        *is_exact &= n <= 2 || rv_num_is_rational((*entry)->value);
    for (int i = 0; i < n; i++) {
        const RvExpr *row = rv_expr_unknown(linear->unknowns.at[i], i, !is_map,
                                            rv_expr_add(x, rv_expr_int(is_map)), RV_BEFORE);
        for (int j = 0; j < n; j++) {
            const RvNum *entry = own->jacobian.at[i * n + j]->value;
            row = rv_expr_sub(
                row, rv_expr_scale(rv_expr_unknown(linear->unknowns.at[j], j, 0, x, RV_BEFORE),
                                   *is_exact ? entry : rv_num_round(entry, RV_SHOWN_DIGITS)));
        }
        rv_append(linear->equations, {.span = RV_NOWHERE, .expr = row});
        const RvNum *offset = rv_num_sub(d->initial.at[i], own->values.at[i]);
        RvCondition condition = {.span = RV_NOWHERE,
                                 .value =
                                     *is_exact ? offset : rv_num_round(offset, RV_SHOWN_DIGITS),
                                 .value_span = RV_NOWHERE};
        condition.expr = rv_expr_sub(
            rv_expr_unknown(linear->unknowns.at[i], i, 0, rv_expr_constant(d->start), RV_BEFORE),
            rv_expr_constant(condition.value));
        rv_append(condition.probes, {rv_int(1), d->start, i, 0, RV_BEFORE});
        if (d->given.at[i] && d->given.at[i]->value)
            rv_append(linear->conditions, condition);
    }
    return linear;
}

void rv_nonlinear_show_linearised(const RvSolved *solved, RvSteps *steps)
{
    const RvDynamics *d = ((const RvNonlinear *)solved->data)->d;
    if (d->problem->near.length == 0)
        return;
    if (d->problem->letters.length > 0)
        rv_letter_refuse(_("the equilibrium is chosen by numbers"));
    const RvEquilibrium *own = rv_dynamics_chosen(d);
    if (!own || own->jacobian.length == 0) {
        rv_steps_add(steps, _("No linearisation"),
                     own ? _("The equations have no derivative at the chosen equilibrium.")
                         : _("No equilibrium that stands by itself was found."));
        return;
    }
    gboolean is_exact;
    const RvProblem *linear = linear_problem(d, own, &is_exact);
    const RvSolved *inner = rv_kinds_solve(linear, solved->digits);
    RvSteps local = {.style = steps->style};
    local.style.decimal |= !is_exact;
    RvWriter w = rv_writer_new(&local, inner->solution);
    rv_steps_add(&local, _("Linearised"),
                 is_exact
                     ? _("Near this equilibrium, the offsets from it nearly obey a linear problem.")
                     : _("Near this equilibrium, the offsets from it nearly obey a linear problem. "
                         "Its numbers are rounded."));
    RvFormulas offsets = {0}, conditions = {0};
    for (int i = 0; i < d->states.length; i++)
        rv_append(offsets, rv_f_equals(rv_f_symbol(linear->unknowns.at[i]),
                                       rv_f_sub(rv_dynamics_formula(d, d->states.at[i], 0),
                                                rv_expr_formula(own->at.at[i], NULL,
                                                                is_exact ? 0 : RV_SHOWN_DIGITS))));
    rv_steps_show(&local, rv_f_list(offsets));
    for (int i = 0; i < d->states.length; i++) {
        RvFormulas terms = {0};
        for (int j = 0; j < d->states.length; j++)
            rv_append(terms, rv_f_scaled(rv_write_number(
                                             &w, own->jacobian.at[i * d->states.length + j]->value),
                                         rv_write_image(&w, linear->unknowns.at[j], 0)));
        rv_steps_show(&local,
                      rv_f_equals(rv_write_image(&w, linear->unknowns.at[i], 1), rv_f_sum(terms)));
    }
    RV_EACH (condition, linear->conditions)
        rv_append(conditions, rv_write_condition(&w, condition));
    if (conditions.length > 0)
        rv_steps_show(&local, rv_f_list(conditions));
    inner->kind->summary(inner, &local);
    RV_EACH (step, local.items) {
        step->title =
            step == local.items.at ? step->title : rv_printf(_("%s, linearised"), step->title);
        step->badge = NULL;
        rv_append(steps->items, *step);
    }
}
