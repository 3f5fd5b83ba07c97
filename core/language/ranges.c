#include "core/language/ranges.h"

#include "core/base/limits.h"

gboolean rv_range_read(RvReader *reader, const RvClause *clause, const RvNum **low,
                       const RvNum **high)
{
    const RvNode *node = rv_node_ungrouped(clause->node);
    if (node->kind != RV_N_ALL || rv_node_find(node, reader->scope, RV_NAME_UNKNOWN))
        return FALSE;
    RV_EACH (each, node->parts) {
        const RvNode *relation = *each, *left = relation->parts.at[0],
                     *right = relation->parts.at[1];
        gboolean on_left =
            left->kind == RV_N_NAME && rv_scope_role(reader->scope, left->text) == RV_NAME_VARIABLE;
        gboolean on_right = right->kind == RV_N_NAME &&
                            rv_scope_role(reader->scope, right->text) == RV_NAME_VARIABLE;
        if (on_left == on_right || relation->count == '=')
            return FALSE;
        const RvNum *bound = rv_evaluate_real(reader, on_left ? right : left);
        gboolean is_upper = on_left == (relation->count == '<' || relation->count == RV_T_AT_MOST);
        gboolean strict = relation->count == '<' || relation->count == '>';
        if (reader->scope->calculus == RV_DISCRETE && !is_upper)
            bound = strict ? rv_num_add(rv_num_floor(bound), rv_int(1))
                           : rv_num_neg(rv_num_floor(rv_num_neg(bound)));
        *(is_upper ? high : low) = bound;
    }
    return node->parts.length > 0;
}

static G_NORETURN void refuse_stop(const RvNode *node)
{
    rv_refuse(RV_FAULT_MEANING, node->span,
              _("Write forcing that changes with piecewise(t < 1: …, …), and first terms as in "
                "a(0) = 1."),
              _("an equation can't stop holding at a point"));
}

void rv_range_apply(RvReader *reader, const RvClause *clause, RvDrafts drafts)
{
    const RvNum *low = NULL, *high = NULL;
    if (!rv_range_read(reader, clause, &low, &high)) {
        if (clause->is_range)
            rv_refuse(RV_FAULT_MEANING, clause->node->span,
                      rv_printf(_("Write it as in: for %s >= 2. A value at one point is written as "
                                  "in y(0) = 1."),
                                reader->problem->variable),
                      _("this is not a range of %s"), reader->problem->variable);
        return;
    }
    if (high && (!low || rv_num_compare(low, high) >= 0))
        refuse_stop(clause->node);
    if (high) {
        reader->problem->plot_from = low;
        reader->problem->plot_to = high;
        rv_notes_add(&reader->problem->notes, clause->node->span,
                     _("Read as the range to plot. The equations hold beyond it too."));
    }
    gboolean has_own = FALSE;
    RV_EACH (draft, drafts)
        has_own |= draft->line == clause->line;
    RV_EACH (draft, drafts) {
        if (draft->holds_from && has_own && draft->line == clause->line)
            rv_refuse(RV_FAULT_MEANING, clause->node->span,
                      _("Put each recurrence and its range on a line of their own."),
                      _("this line has two ranges"));
        if (has_own ? draft->line == clause->line : !draft->holds_from) {
            draft->holds_from = low;
            draft->holds_to = high;
        }
    }
}

void rv_ranges_check(const RvReader *reader, RvDrafts drafts)
{
    const RvProblem *problem = reader->problem;
    const RvNum *latest = NULL;
    RV_EACH (draft, drafts) {
        if (!draft->holds_from)
            continue;
        if (problem->calculus == RV_CONTINUOUS && problem->conditions.length > 0 &&
            rv_num_compare(draft->holds_from, problem->start) > 0)
            rv_refuse(RV_FAULT_MEANING, draft->node->span,
                      _("Write forcing that changes with piecewise(t < 1: …, …)."),
                      _("this equation must hold from the first condition on"));
        if (!latest || rv_num_compare(draft->holds_from, latest) > 0)
            latest = draft->holds_from;
    }
    RV_EACH (draft, drafts)
        if (draft->holds_to && rv_num_compare(draft->holds_to, latest) <= 0)
            refuse_stop(draft->node);
}

int rv_draft_shift_to_start(const RvReader *reader, const RvDraft *draft)
{
    if (reader->scope->calculus == RV_CONTINUOUS)
        return 0;
    long shift = -rv_value_lowest_order(draft->rows), late;
    const RvNum *delay =
        draft->holds_from ? rv_num_sub(draft->holds_from, reader->problem->start) : NULL;
    if (delay && rv_num_compare(delay, rv_int(2L * RV_MAX_ORDER)) > 0)
        rv_refuse_limit(draft->node->span, _("the order"), RV_MAX_ORDER);
    return (int)(delay && rv_num_to_long(delay, &late) ? MAX(shift, late) : shift);
}

typedef struct {
    const RvExpr *f;
    const RvNum *x;
} Sample;

static void try_source(gpointer data)
{
    const Sample *sample = data;
    rv_expr_at(sample->f, sample->x, FALSE);
}

static gboolean is_defined_at(const RvReader *reader, RvDrafts drafts, const RvNum *x)
{
    RV_EACH (draft, drafts) {
        RV_EACH (term, rv_forcing_shift(draft->rows.entries[0].known,
                                        rv_draft_shift_to_start(reader, draft))
                           .terms)
            if (term->other && term->gate == RV_UNGATED &&
                rv_attempt(try_source, &(Sample){term->other, x}))
                return FALSE;
    }
    return TRUE;
}

gboolean rv_drafts_have_variable_coefficients(RvDrafts drafts)
{
    RV_EACH (atom, drafts.at[0].rows.entries[0].atoms)
        if (!rv_forcing_value(atom->coefficient))
            return TRUE;
    return FALSE;
}

void rv_choose_start(RvReader *reader, RvDrafts drafts)
{
    enum { LAST_TRIED = 3 };
    RvProblem *problem = reader->problem;
    RV_EACH (condition, problem->conditions)
        RV_EACH (probe, condition->probes)
            if (!problem->start || rv_num_compare(probe->point, problem->start) < 0)
                problem->start = probe->point;
    if (problem->start)
        return;
    problem->start = rv_int(0);
    for (int x = 0; x <= LAST_TRIED && !rv_drafts_have_variable_coefficients(drafts); x++) {
        problem->start = rv_int(x);
        if (is_defined_at(reader, drafts, problem->start))
            return;
    }
    problem->start = rv_int(0);
}
