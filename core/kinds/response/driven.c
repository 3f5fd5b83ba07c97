#include "core/kinds/response/driven.h"

#include "core/engine/ratio.h"

static const RvExpr *renumbered(const RvExpr *f, gpointer data)
{
    const RvTransfer *transfer = data;
    if (f->kind != RV_X_UNKNOWN)
        return f->holds & RV_HOLDS_UNKNOWN ? rv_expr_map(f, renumbered, data) : f;
    for (int j = 0; j < transfer->outputs.length; j++)
        if (transfer->outputs.at[j] == f->index)
            return rv_expr_unknown(f->name, j, f->order, f->parts.at[0], f->side);
    return rv_expr_int(0);
}

/* The degree of a polynomial in the variable; −1 for 0. */
static int degree_of(const RvProblem *problem, const RvExpr *p)
{
    RvRing *ring = rv_ring_new(problem->letters);
    return problem->letters.length ? rv_xi_degree(rv_ring_read(ring, p))
                                   : rv_poly_degree(rv_expr_to_poly(p));
}

/* How many of an output's first derivatives or terms no input reaches. */
static int lag_of(const RvProblem *problem, const RvTransfer *transfer, int output)
{
    int highest = 0;
    for (int i = 0; i < transfer->inputs.length; i++)
        highest =
            MAX(highest,
                degree_of(problem, transfer->numerators.at[output * transfer->inputs.length + i]));
    return degree_of(problem, transfer->denominator) - highest;
}

/* Whether the inputs have begun to act where the condition is taken. */
static gboolean is_late(const RvDriven *driven, const RvCondition *condition)
{
    const RvProblem *problem = driven->unforced;
    RV_EACH (term, rv_expr_linear(condition->expr, RV_HOLDS_UNKNOWN).terms) {
        const RvNum *point = term->atom->parts.at[0]->value;
        if (!point ||
            (problem->calculus == RV_DISCRETE
                 ? rv_num_compare(point,
                                  rv_num_add(driven->onset, rv_int(lag_of(problem, driven->transfer,
                                                                          term->atom->index)))) >= 0
                 : !rv_num_equal(point, driven->onset) || term->atom->side == RV_AFTER))
            return TRUE;
    }
    return FALSE;
}

static void copy_conditions(RvDriven *driven, const RvProblem *problem)
{
    RvProblem *unforced = driven->unforced;
    unforced->conditions = (RvConditions){0};
    RV_EACH (typed, problem->conditions) {
        RvCondition condition = *typed;
        condition.expr = renumbered(typed->expr, (gpointer)driven->transfer);
        condition.probes = (RvProbes){0};
        RV_EACH (probe, typed->probes) {
            rv_append(condition.probes, *probe);
            condition.probes.at[condition.probes.length - 1].unknown =
                renumbered(rv_expr_unknown("", probe->unknown, 0, rv_expr_int(0), RV_BEFORE),
                           (gpointer)driven->transfer)
                    ->index;
        }
        if (is_late(driven, &condition))
            rv_append(driven->late, unforced->conditions.length);
        rv_append(unforced->conditions, condition);
    }
    if (driven->late.length > 0 && problem->letters.length > 0)
        rv_letter_refuse(_("with a free input, the conditions must be starting values"));
}

/* A late condition's value is lowered by a symbol, which stands for the inputs' share in it. */
static void add_shares(RvDriven *driven)
{
    RvProblem *unforced = driven->unforced;
    RvNames typed = unforced->symbol_names;
    unforced->symbols = rv_exprs_joined(unforced->symbols, (RvExprs){0});
    unforced->symbol_names = (RvNames){0};
    RV_EACH (name, typed)
        rv_append(unforced->symbol_names, *name);
    int last = 0;
    RV_EACH (late, driven->late) {
        const char *share;
        do
            share = rv_printf("K%d", ++last);
        while (rv_names_find(typed, share) >= 0);
        for (int i = 0; i < unforced->conditions.length; i++) {
            RvNums *weights = &unforced->conditions.at[i].symbols, all = {0};
            for (int k = 0; k < unforced->symbols.length; k++)
                rv_append(all, k < weights->length ? weights->at[k] : rv_int(0));
            rv_append(all, rv_int(-(i == *late)));
            *weights = all;
        }
        rv_append(driven->shares, share);
        rv_append(unforced->symbol_names, share);
        rv_append(unforced->symbols, rv_expr_symbol(share));
    }
}

gpointer rv_driven_read(const RvProblem *problem)
{
    const RvTransfer *transfer =
        problem->inputs.length > 0 && problem->shown == problem->unknowns.length
            ? rv_transfer_read(problem)
            : NULL;
    if (!transfer)
        return NULL;
    for (int j = 0; j < transfer->outputs.length && problem->calculus == RV_DISCRETE; j++)
        if (lag_of(problem, transfer, j) < 0)
            return NULL;
    RvDriven *driven = rv_new(RvDriven, 1);
    RvProblem *unforced = rv_new(RvProblem, 1);
    *driven = (RvDriven){.transfer = transfer, .unforced = unforced, .onset = problem->start};
    *unforced = *problem;
    unforced->inputs = (RvInts){0}, unforced->unknowns = (RvNames){0};
    unforced->equations = (RvEquations){0};
    RV_EACH (output, transfer->outputs)
        rv_append(unforced->unknowns, problem->unknowns.at[*output]);
    unforced->shown = unforced->unknowns.length;
    RV_EACH (equation, problem->equations) {
        rv_append(unforced->equations, *equation);
        unforced->equations.at[unforced->equations.length - 1].expr =
            renumbered(equation->expr, (gpointer)transfer);
    }
    /* Given a sequence's starting terms, the first input to count is the one that moves the next.
     */
    if (problem->calculus == RV_DISCRETE && problem->conditions.length > 0 &&
        transfer->outputs.length == 1)
        driven->onset =
            rv_num_add(problem->start, rv_int(degree_of(problem, transfer->denominator) -
                                              lag_of(problem, transfer, 0)));
    driven->is_direct = problem->calculus == RV_DISCRETE && problem->conditions.length == 0 &&
                        transfer->denominator->kind != RV_X_SUM && transfer->outputs.length == 1;
    copy_conditions(driven, problem);
    add_shares(driven);
    return driven;
}
