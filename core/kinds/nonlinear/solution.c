/* What is known of the solution itself: a closed form or first terms, where it ends, whether it is
 * the only one, and what it conserves. */
#include "core/explain/writer.h"
#include "core/kinds/nonlinear/nonlinear.h"
#include "core/letters/letters.h"
#include "core/nonlinear/isolate.h"
#include "core/symbolic/normal/forms.h"

enum { TERMS_SHOWN = 8, LONGEST_TERM = 12 };

typedef struct {
    const RvSolved *solved;
    const RvDynamics *d;
    RvSteps *steps;
} Page;

static const char *turns_name(const Page *page)
{
    return rv_free_name(page->d->problem, "k n m");
}

static const RvFormula *shown(const Page *page, const RvExpr *f)
{
    return rv_dynamics_formula(
        page->d, rv_expr_substitute(f, rv_expr_symbol(RV_TURNS), rv_expr_symbol(turns_name(page))),
        page->steps->style.decimal ? RV_SHOWN_DIGITS : 0);
}

/* A sentence on the whole number in these, if there is one; or NULL. */
static const char *turns_words(const Page *page, RvExprs fs)
{
    RV_EACH (f, fs)
        if (rv_expr_holds(*f, rv_expr_symbol(RV_TURNS)))
            return rv_printf(_("Here %s is any whole number."), turns_name(page));
    return NULL;
}

static const char *interval_words(const Page *page, const RvClosedCurve *curve)
{
    const char *name = page->d->problem->variable;
    RvEnd ends[] = {curve->interval.from, curve->interval.to};
    if (!curve->has_interval)
        return curve->side
                   ? rv_printf(curve->side > 0 ? _("It holds for %s > 0, where it is defined.")
                                               : _("It holds for %s < 0, where it is defined."),
                               name)
                   : _("It holds on an interval where it is defined.");
    RvFormulas sides = {0};
    for (int k = 0; k < 2; k++) {
        if (k == 1)
            rv_append(sides, rv_f_symbol(name));
        if (ends[k].at)
            rv_append(sides, rv_expr_formula(ends[k].at, NULL,
                                             ends[k].is_approximate ? RV_SHOWN_DIGITS : 0));
    }
    return sides.length == 1
               ? rv_printf(_("It holds for all %s."), name)
               : rv_printf(
                     ends[0].is_approximate || ends[1].is_approximate ? _("It holds for about %s.")
                                                                      : _("It holds for %s."),
                     rv_formula_text(ends[1].at ? rv_f_node(RV_F_RELATION, "<", 0, sides)
                                                : rv_f_relation(sides.at[1], ">", sides.at[0])));
}

static void show_curve(const Page *page, const RvClosedCurve *curve)
{
    const RvDynamics *d = page->d;
    const RvLevels *levels = &curve->levels;
    const RvFormula *y = shown(page, d->states.at[0]);
    gboolean is_constant = d->is_determined && curve->branches.length &&
                           !(curve->branches.at[0]->holds & RV_HOLDS_VARIABLE);
    const char *where = curve->branches.length || curve->side
                            ? interval_words(page, curve)
                            : _("No way was found to solve it for the unknown.");
    where = turns_words(page, curve->branches)
                ? rv_printf("%s %s", where, turns_words(page, curve->branches))
                : where;
    rv_steps_add(
        page->steps,
        curve->branches.length == 0 ? _("Implicit solution")
        : d->is_determined          ? _("Solution")
                                    : _("General solution"),
        rv_printf("%s %s",
                  is_constant ? _("The slope is 0 all along this constant.") : levels->name,
                  where));
    page->steps->items.at[page->steps->items.length - 1].badge = _("checked");
    if (curve->branches.length == 0)
        rv_steps_show(
            page->steps,
            rv_f_equals(shown(page, levels->left),
                        rv_f_add(shown(page, levels->right),
                                 shown(page, curve->level ? curve->level : curve->constant))));
    RV_EACH (branch, curve->branches)
        rv_steps_show(page->steps,
                      branch == curve->branches.at
                          ? rv_f_equals(y, shown(page, *branch))
                          : rv_f_phrase(RV_FORMULAS(rv_f_words(_("or")),
                                                    rv_f_equals(y, shown(page, *branch)))));
    RV_EACH (f, curve->has_interval || curve->branches.length == 0 ? (RvExprs){0} : curve->holds_if)
        if (!rv_expr_holds(*f,
                           rv_expr_constant(rv_num_scale(rv_num_pow_int(rv_num_pi(), 2), 1, 4))) ||
            !rv_expr_calls(curve->branches.at[0], RV_TAN, RV_TAN))
            rv_steps_show(page->steps, rv_f_phrase(RV_FORMULAS(
                                           rv_f_words(_("while")),
                                           rv_f_relation(shown(page, *f), "≥", rv_f_int(0)))));
    if (d->is_determined || levels->lost.length == 0)
        return;
    RvFormulas lost = {0};
    RV_EACH (f, levels->lost)
        rv_append(lost, rv_f_equals(y, shown(page, *f)));
    rv_steps_add(page->steps, _("Solutions that dividing loses"), turns_words(page, levels->lost));
    rv_steps_show(page->steps, rv_f_list(lost));
}

static void show_terms(const Page *page)
{
    const RvMember *member = rv_nonlinear_member(page->solved, RV_FOR_VIEW);
    const RvProblem *problem = member->problem;
    const char *excuse = NULL;
    RvFormulas lines = {0};
    for (int j = 0; j < problem->shown; j++) {
        RvFormulas terms = {0};
        for (int k = 0; k < TERMS_SHOWN && terms.length == k; k++) {
            const RvNum *n = rv_num_add(problem->start, rv_int(k)),
                        *value = member->ops->value(member, j, n, RV_SHOWN_DIGITS);
            gboolean is_short = value && rv_num_is_rational(value) && !page->steps->style.decimal &&
                                strlen(rv_num_to_fraction(value)) <= LONGEST_TERM;
            if (value)
                rv_append(terms, rv_num_formula(value, is_short ? 0 : RV_SHOWN_DIGITS));
            excuse = value ? excuse : member->ops->excuse(member, n);
        }
        if (terms.length == TERMS_SHOWN)
            rv_append(terms, rv_f_ellipsis("…"));
        rv_append(lines,
                  rv_f_equals(rv_f_symbol(problem->unknowns.at[j]), rv_f_braces(rv_f_list(terms))));
    }
    rv_steps_add(page->steps, _("The first terms"),
                 excuse ? excuse : _("Each follows from those before it. Long ones are rounded."));
    RV_EACH (line, lines)
        rv_steps_show(page->steps, *line);
}

static void show_system(const Page *page)
{
    const RvDynamics *d = page->d;
    for (int i = 0; i < d->states.length; i++) {
        const RvFormula *name = d->names.at[i], *slope = shown(page, d->slopes.at[i]);
        gboolean is_highest = i + 1 == d->states.length || d->orders.at[i + 1] == 0;
        if (is_highest)
            rv_steps_show(page->steps, rv_f_equals(rv_f_primed(name), slope));
    }
}

static void show_ending(const Page *page, RvEnding ending)
{
    if (ending.fate == RV_GOES_ON)
        return;
    const char *clause = rv_fate_clause(ending.fate);
    rv_steps_add(
        page->steps,
        ending.fate == RV_HALTS  ? _("Where it stops")
        : ending.fate < RV_HALTS ? _("Where it ends")
                                 : _("How far it is followed"),
        rv_printf(ending.is_exact ? _("Here %s.") : _("Here %s. The place is an estimate."),
                  clause));
    rv_steps_show(page->steps, rv_f_relation(rv_f_symbol(page->d->problem->variable),
                                             ending.is_exact ? "=" : "≈", ending.at));
}

static void show_uniqueness(const Page *page, const RvClosedCurve *curve)
{
    const RvDynamics *d = page->d;
    if (!page->solved->can_step || !rv_dynamics_may_branch(d, d->initial))
        return;
    gboolean has_rival = curve && curve->rival;
    rv_steps_add(page->steps,
                 has_rival ? _("It is not the only solution")
                           : _("It may not be the only solution"),
                 rv_printf("%s%s",
                           _("The slope’s derivative in the unknown is unbounded at the start, so "
                             "the uniqueness theorem does not apply."),
                           has_rival ? _(" This one leaves from the same start.") : ""));
    if (has_rival)
        rv_steps_show(page->steps,
                      rv_f_equals(shown(page, d->states.at[0]), shown(page, curve->rival)));
}

static const RvExpr *at_start(const RvExpr *f, gpointer data)
{
    const RvDynamics *d = data;
    return rv_dynamics_put(d, f, d->given);
}

static void show_conserved(const Page *page)
{
    const RvConserved *conserved = rv_dynamics_conserved(page->d);
    if (!conserved->quantity)
        return;
    const RvExpr *level = page->d->is_determined
                              ? rv_expr_attempt(at_start, conserved->quantity, (gpointer)page->d)
                              : NULL;
    rv_steps_add(page->steps, conserved->is_energy ? _("Energy") : _("A conserved quantity"),
                 _("Its derivative along every solution is 0."));
    rv_steps_show(page->steps, rv_f_equals(shown(page, conserved->quantity),
                                           level ? shown(page, level) : rv_f_words(_("constant"))));
}

void rv_nonlinear_show_solution(const RvSolved *solved, RvSteps *steps, gboolean in_full)
{
    const RvDynamics *d = ((const RvNonlinear *)solved->data)->d;
    const Page page = {solved, d, steps};
    const RvClosedCurve *curve = rv_nonlinear_curve(solved);
    RvEnding ending = rv_nonlinear_ending(solved, RV_SHOWN_DIGITS);
    if (curve && in_full && curve->levels.left) {
        rv_steps_add(steps, _("Solve for the slope"), curve->levels.name);
        show_system(&page);
        RV_EACH (step, curve->levels.steps.items)
            rv_append(steps->items, *step);
    }
    if (curve)
        show_curve(&page, curve);
    else if (d->calculus == RV_CONTINUOUS)
        rv_steps_add(
            steps, _("Numerical solution"),
            rv_printf("%s%s",
                      d->states.length == 1 ? _("No closed form was found, so its values and "
                                                "curves are numerical estimates.")
                                            : _("Its values and curves are numerical estimates."),
                      ending.is_stiff ? _(" It is stiff, so an implicit method takes over.") : ""));
    else if (solved->can_step)
        show_terms(&page);
    else
        rv_steps_add(steps, _("A nonlinear recurrence"),
                     _("Its terms come by iteration, from numbers to start with."));
    if (!curve && in_full && d->calculus == RV_CONTINUOUS)
        show_system(&page);
    show_ending(&page, ending);
    show_uniqueness(&page, curve);
    show_conserved(&page);
}
