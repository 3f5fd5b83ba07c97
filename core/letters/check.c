/* An answer in letters, as it is shown, put into its problem at values that lie in its case. */
#include "core/letters/work.h"

enum { NUDGES = 6, AGREEING_BITS = 60 };

typedef struct {
    RvLetterWork *w;
    RvExprs unknowns;
    const RvValues *values;
    const RvNum *x;
    RvSide side;
    const RvExpr *f;
    int passed, failed;
} Test;

static gboolean lies_in_case(const RvLetterWork *w, const RvValues *values)
{
    return rv_relations_hold(*w->region->assumed, values) &&
           rv_relations_hold(w->region->when, values);
}

/* Round values hide mistakes, so each letter is moved a little where the case lets it. */
static const RvValues *awkward_values(RvLetterWork *w)
{
    const RvValues *found;
    rv_region_is_empty(w->region, &found);
    for (int turn = 0; found && turn < NUDGES; turn++) {
        const RvValues *moved = NULL;
        int k = 0;
        for (const RvValues *each = found; each; each = each->others, k++) {
            gboolean is_whole = rv_names_find(w->problem->indices, each->name) >= 0 ||
                                rv_names_find(w->switches, each->name) >= 0;
            const RvNum *nudge = is_whole ? rv_int(turn < 2 ? 3 : 0)
                                          : rv_ratio(turn % 2 ? -k - 2 : k + 2, 37L << turn);
            moved = rv_values_with(each->name, rv_num_add(each->value, nudge), moved);
        }
        RV_EACH (settled, w->region->settled)
            moved = rv_values_with(
                w->ring->atoms[settled->generator].expr->name,
                rv_expr_value(rv_ring_write(w->ring, rv_region_settle(w->region, settled->value)),
                              moved, FALSE),
                moved);
        if (lies_in_case(w, moved))
            return moved;
    }
    return found && lies_in_case(w, found) ? found : NULL;
}

/* With its steps as they are at the test's point. */
static const RvExpr *beside(const RvExpr *f, gpointer data)
{
    const Test *test = data;
    if (!rv_expr_is_call(f, RV_HEAVISIDE) && !rv_expr_is_call(f, RV_DIRAC))
        return f->kind < RV_X_INTEGRAL ? rv_expr_map(f, beside, data) : f;
    int sign = rv_num_sign(
        rv_expr_value(f->parts.at[0], rv_values_with("", test->x, test->values), FALSE));
    return rv_expr_int(f->function == RV_HEAVISIDE &&
                       (sign > 0 || (sign == 0 && test->side == RV_AFTER)));
}

/* The answer's value for an unknown, or a derivative of one, at its argument. */
static const RvNum *answer_at(const Test *test, const RvExpr *f)
{
    Test there = *test;
    there.x = rv_expr_value(f->parts.at[0], rv_values_with("", test->x, test->values), FALSE);
    there.side = f->side;
    const RvExpr *y = rv_expr_nth_derivative(beside(test->unknowns.at[f->index], &there), f->order);
    return rv_num_ball(rv_expr_value(y, rv_values_with("", there.x, test->values), FALSE));
}

static void try_statement(gpointer data)
{
    Test *test = data;
    const RvValues *values = rv_values_with("", test->x, test->values);
    RvLinear row = rv_expr_linear(test->f, RV_HOLDS_UNKNOWN);
    const RvNum *sum = rv_num_ball(rv_expr_value(beside(row.rest, test), values, FALSE)),
                *size = rv_int(1);
    RV_EACH (term, row.terms) {
        const RvNum *part = rv_num_mul(rv_expr_value(term->coefficient, values, FALSE),
                                       answer_at(test, term->atom));
        sum = rv_num_add(sum, part);
        size = rv_num_add(size, rv_num_abs(part));
    }
    if (!rv_num_is_finite(sum))
        return;
    double excess = rv_num_log10_abs(rv_num_midpoint(sum)) - rv_num_log10_abs(size);
    ++*(excess < -0.3 * AGREEING_BITS ? &test->passed : &test->failed);
}

static const RvNum *test_point(const Test *test, const RvNum *start, int k)
{
    const RvLetterWork *w = test->w;
    if (w->clock == RV_CLOCK_POWERS)
        return rv_num_pow_int(rv_expr_value(w->radix, test->values, FALSE), k + 1);
    return w->calculus == RV_DISCRETE
               ? rv_num_add(start, rv_int(k * (k + 1L)))
               : rv_num_ball(rv_num_add(start, rv_ratio(3 + 17L * k * k, 23)));
}

static void try_all(gpointer data)
{
    enum { POINTS = 3 };
    Test *test = data;
    RvLetterWork *w = test->w;
    const RvExpr *first = rv_letter_first_point(w);
    RV_EACH (each, w->ring->abbreviations)
        test->values = rv_values_with(
            each->symbol->name, rv_expr_value(each->meaning, test->values, FALSE), test->values);
    const RvNum *start = first ? rv_expr_value(first, test->values, FALSE) : w->problem->start;
    RV_EACH (equation, w->problem->equations) {
        for (int k = 0; k < POINTS; k++) {
            test->f = equation->expr;
            test->x = test_point(test, start, k);
            rv_attempt(try_statement, test);
        }
    }
    RV_EACH (condition, test->passed ? w->problem->conditions : (RvProblem){0}.conditions) {
        test->f = condition->expr;
        if (!rv_expr_holds(test->f, rv_expr_symbol(RV_INFINITY)))
            rv_attempt(try_statement, test);
    }
}

static void find_values(gpointer data)
{
    Test *test = data;
    for (const RvValues *each = awkward_values(test->w); each; each = each->others) {
        gboolean is_replaced = FALSE;
        for (const RvValues *kept = test->values; kept; kept = kept->others)
            is_replaced |= g_str_equal(kept->name, each->name);
        if (!is_replaced)
            test->values = rv_values_with(each->name, rv_num_ball(each->value), test->values);
    }
}

gboolean rv_letter_check(RvLetterWork *w, const RvLetterAnswer *answer)
{
    Test test = {.w = w};
    if (rv_attempt(find_values, &test) || !test.values)
        return FALSE;
    for (int k = 0; k < answer->constants.length; k++)
        test.values =
            rv_values_with(answer->constants.at[k], rv_ratio(7 + 3L * k, 11), test.values);
    RV_EACH (y, answer->unknowns)
        rv_append(test.unknowns, rv_expr_plain(*y));
    rv_attempt(try_all, &test);
    if (test.failed)
        rv_letter_refuse(_("the formula that was found failed its check, and is withheld"));
    return test.passed > 0;
}
