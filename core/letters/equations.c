/* Equations in letters as P(ξ) y = f, and the row operations that leave P regular. */
#include "core/base/limits.h"
#include "core/letters/work.h"
#include "core/problem/value.h"
#include "core/symbolic/simplify.h"

const RvExpr *rv_letter_settled(const RvLetterWork *w, const RvExpr *f)
{
    return rv_region_settle_expr(w->region, f, TRUE);
}

static RvLinear linear_row(const RvLetterWork *w, int i)
{
    RvLinear row =
        rv_expr_linear(rv_letter_settled(w, w->problem->equations.at[i].expr), RV_HOLDS_UNKNOWN);
    RV_EACH (term, row.terms)
        if (term->atom->kind != RV_X_UNKNOWN)
            rv_refuse_nonlinear(term->atom, w->calculus);
    return row;
}

static void add_entry(RvLetterWork *w, RvLetterSystem *system, int row, const RvLinearTerm *term,
                      const RvExpr *coefficient, const RvQuotient *operator)
{
    const RvQuotient **entry = &RV_ENTRY(&system->p, row, term->atom->index);
    *entry = rv_quotient_add(*entry, rv_quotient_mul(rv_letter_read(w, coefficient), operator));
}

static gboolean read_plainly(RvLetterWork *w, RvLetterSystem *system, int i, RvLinear row)
{
    RV_EACH (term, row.terms) {
        int order;
        if (term->coefficient->holds & RV_HOLDS_VARIABLE ||
            !rv_unknown_order(term->atom, w->calculus, &order) || order < 0)
            return FALSE;
        rv_letter_limit_order(order, term->atom->span);
        add_entry(w, system, i, term, term->coefficient, rv_xi(order));
    }
    rv_append(system->forcing, rv_expr_neg(row.rest));
    return TRUE;
}

/* xᵏy⁽ᵏ⁾ is ξ(ξ − 1)⋯(ξ − k + 1) y in the variable ln x. */
static gboolean read_as_euler(RvLetterWork *w, RvLetterSystem *system, int i, RvLinear row)
{
    const RvExpr *x = rv_expr_variable(), *scale = NULL;
    RV_SORT(row.terms, a, b, b->atom->order - a->atom->order);
    RV_EACH (term, row.terms) {
        int order;
        if (!rv_unknown_order(term->atom, w->calculus, &order) || order > RV_MAX_LETTERED_ORDER)
            return FALSE;
        const RvExpr *own = rv_expr_div(term->coefficient, rv_expr_pow_int(x, order));
        RvLinear parts = rv_expr_linear(own, RV_HOLDS_VARIABLE);
        if (!scale)
            scale = parts.terms.length == 1 && rv_expr_is(parts.rest, 0) ? parts.terms.at->atom
                                                                         : rv_expr_int(1);
        own = rv_expr_div(own, scale);
        own = own->holds & RV_HOLDS_VARIABLE ? rv_expr_simplify(own, NULL) : own;
        if (own->holds & RV_HOLDS_VARIABLE)
            return FALSE;
        const RvQuotient *falling = rv_quotient_int(1);
        for (int k = 0; k < order; k++)
            falling = rv_quotient_mul(falling, rv_quotient_sub(rv_xi(1), rv_quotient_int(k)));
        add_entry(w, system, i, term, own, falling);
    }
    if (scale)
        rv_append(system->forcing, rv_expr_div(rv_expr_neg(row.rest), scale));
    return scale != NULL;
}

/* T(n) = aT(n/b) + f(n) is (ξ − a) T = f(bn) in the k of n = bᵏ. */
static gboolean read_as_divided(RvLetterWork *w, RvLetterSystem *system, int i, RvLinear row)
{
    const RvExpr *n = rv_expr_variable();
    w->radix = NULL;
    RV_EACH (term, row.terms) {
        const RvExpr *part = rv_expr_div(n, term->atom->parts.at[0]);
        gboolean is_whole = rv_expr_is(part, 1);
        if ((part->holds | term->coefficient->holds) & RV_HOLDS_VARIABLE ||
            (!is_whole && w->radix && !rv_expr_equal(part, w->radix)))
            return FALSE;
        w->radix = is_whole ? w->radix : part;
        add_entry(w, system, i, term, term->coefficient, rv_xi(is_whole));
    }
    if (!w->radix ||
        !rv_region_assume(w->region, rv_letter_read(w, rv_expr_sub(w->radix, rv_expr_int(1))),
                          RV_POSITIVE))
        return FALSE;
    rv_append(system->forcing, rv_expr_neg(row.rest));
    return TRUE;
}

gboolean rv_letter_system_read(RvLetterWork *w, RvLetterSystem *system)
{
    const RvProblem *problem = w->problem;
    gboolean is_discrete = w->calculus == RV_DISCRETE;
    for (int is_changed = 0; is_changed < 2; is_changed++) {
        gboolean fits = !is_changed || problem->equations.length == 1;
        *system = (RvLetterSystem){
            .p = rv_letter_matrix_new(problem->equations.length, problem->unknowns.length)};
        for (int i = 0; i < problem->equations.length && fits; i++)
            fits = (!is_changed   ? read_plainly
                    : is_discrete ? read_as_divided
                                  : read_as_euler)(w, system, i, linear_row(w, i));
        if (fits) {
            w->clock = !is_changed   ? RV_CLOCK_PLAIN
                       : is_discrete ? RV_CLOCK_POWERS
                                     : RV_CLOCK_LOGARITHM;
            return TRUE;
        }
    }
    return FALSE;
}

static int row_degree(const RvLetterSystem *system, int i)
{
    int degree = -1;
    for (int j = 0; j < system->p.columns; j++)
        degree = MAX(degree, rv_xi_degree(RV_ENTRY(&system->p, i, j)));
    return degree;
}

/* Each row's leading coefficients as a column, and a column of zeros. */
static RvLetterMatrix leading_columns(const RvLetterSystem *system, RvInts order)
{
    RvLetterMatrix leading = rv_letter_matrix_new(system->p.columns, order.length + 1);
    for (int k = 0; k < order.length; k++)
        for (int j = 0; j < system->p.columns; j++)
            RV_ENTRY(&leading, j, k) = rv_xi_coefficient(RV_ENTRY(&system->p, order.at[k], j),
                                                         row_degree(system, order.at[k]));
    return leading;
}

static gboolean vanishes(RvLetterWork *w, const RvExpr *f)
{
    const RvExpr *rest;
    RV_EACH (piece, rv_letter_transform(w, f, &rest))
        RV_EACH (term,
                 rv_quotient_collect(rv_quotient_numerator(piece->transform), RV_GENERATOR(RV_XI)))
            if (!rv_letter_ask_zero(w, term->coefficient))
                return FALSE;
    if (!rv_expr_test_zero(rest, NULL))
        rv_letter_refuse(_("it could not be decided when the equations agree"));
    return TRUE;
}

/* The rows that are not 0 = 0, by rising degree. */
static RvInts live_rows(RvLetterWork *w, RvLetterSystem *system)
{
    RvInts order = {0};
    for (int i = 0; i < system->p.rows; i++) {
        for (int j = 0; j < system->p.columns; j++)
            RV_ENTRY(&system->p, i, j) = rv_xi_trimmed(w, RV_ENTRY(&system->p, i, j));
        if (row_degree(system, i) >= 0)
            rv_append(order, i);
    }
    RV_SORT(order, a, b, row_degree(system, *a) - row_degree(system, *b));
    return order;
}

/* Lowers the degree of the last row with a weight, by the earlier ones. */
static void combine(RvLetterWork *w, RvLetterSystem *system, RvInts order, RvQuotients weights)
{
    int last = order.length - 1;
    while (rv_quotient_is_zero(weights.at[last]))
        last--;
    int target = order.at[last], degree = row_degree(system, target);
    for (int k = 0; k < last; k++) {
        int row = order.at[k], lead = degree - row_degree(system, row);
        const RvQuotient *factor = rv_quotient_mul(weights.at[k], rv_xi(lead));
        for (int j = 0; j < system->p.columns; j++)
            RV_ENTRY(&system->p, target, j) =
                rv_quotient_add(RV_ENTRY(&system->p, target, j),
                                rv_quotient_mul(factor, RV_ENTRY(&system->p, row, j)));
        const RvExpr *f =
            rv_value_advance(w->calculus, rv_value_known(system->forcing.at[row]), lead).entries[0];
        system->forcing.at[target] = rv_expr_add(
            system->forcing.at[target], rv_expr_mul(rv_ring_write(w->ring, weights.at[k]), f));
    }
    for (int j = 0; j < system->p.columns; j++) {
        const RvQuotient **entry = &RV_ENTRY(&system->p, target, j);
        *entry = rv_quotient_sub(*entry,
                                 rv_quotient_mul(rv_xi_coefficient(*entry, degree), rv_xi(degree)));
    }
}

/* Without these it would be another problem: one of lower order. */
static void assume_order(RvLetterWork *w, const RvLetterSystem *system, RvInts order)
{
    RvLetterMatrix leading = leading_columns(system, order);
    if (leading.rows == order.length)
        rv_region_assume(w->region, rv_letter_determinant(leading), RV_NOT_NIL);
    for (int k = 0; leading.rows == 1 && k < order.length; k++) {
        const RvQuotient *p = system->p.entries[order.at[k]];
        rv_region_assume(w->region, leading.entries[k], RV_NOT_NIL);
        if (w->calculus == RV_DISCRETE && (rv_xi_degree(p) > 1 || w->clock == RV_CLOCK_POWERS))
            rv_region_assume(w->region, rv_xi_coefficient(p, 0), RV_NOT_NIL);
    }
}

void rv_letter_system_reduce(RvLetterWork *w, RvLetterSystem *system)
{
    RvInts order = live_rows(w, system);
    assume_order(w, system, order);
    const RvQuotient *lowest = order.length ? system->p.entries[order.at[0]] : NULL;
    const RvExpr *its_forcing = order.length ? system->forcing.at[order.at[0]] : NULL;
    for (RvLetterSolution relations;
         (relations = rv_letter_solve(w, leading_columns(system, order))).kernel.length > 0;
         order = live_rows(w, system))
        combine(w, system, order, relations.kernel.at[0]);

    int n = system->p.columns, total = 0;
    RvLetterSystem reduced = {.p = rv_letter_matrix_new(order.length, n)};
    for (int i = 0; i < system->p.rows; i++) {
        if (row_degree(system, i) < 0) {
            reduced.is_contradictory =
                reduced.is_contradictory || !vanishes(w, system->forcing.at[i]);
            continue;
        }
        for (int j = 0; j < n; j++)
            RV_ENTRY(&reduced.p, reduced.forcing.length, j) = RV_ENTRY(&system->p, i, j);
        rv_append(reduced.forcing, system->forcing.at[i]);
        rv_append(reduced.degrees, row_degree(system, i));
        total += row_degree(system, i);
    }
    rv_letter_limit_order(total, RV_NOWHERE);
    if (order.length < n && !reduced.is_contradictory)
        rv_letter_refuse(_("a whole function is free"));
    if (n == 1 && system->p.rows > 1 && order.length == 1) {
        if (rv_xi_degree(lowest) == total) /* then that typed equation is the GCD */
            reduced.p.entries[0] = lowest, reduced.forcing.at[0] = its_forcing;
        const RvQuotient *lead = rv_xi_coefficient(reduced.p.entries[0], total);
        reduced.p.entries[0] = rv_quotient_div(reduced.p.entries[0], lead);
        reduced.forcing.at[0] = rv_expr_div(reduced.forcing.at[0], rv_ring_write(w->ring, lead));
    }
    if (order.length == n) {
        reduced.characteristic = rv_ring_reduce(w->ring, rv_letter_determinant(reduced.p));
        reduced.inverse = rv_letter_inverse(reduced.p);
    }
    *system = reduced;
}

RvLetterMatrix rv_letter_system_matrix(const RvLetterSystem *system)
{
    int n = system->p.columns;
    RvLetterMatrix parts[2] = {rv_letter_matrix_new(n, n), rv_letter_matrix_new(n, n)},
                   a = rv_letter_matrix_new(n, n);
    RV_EACH (degree, system->degrees)
        if (*degree != 1)
            return (RvLetterMatrix){0};
    for (int k = 0; k < 2 * n * n; k++)
        parts[k % 2].entries[k / 2] = rv_xi_coefficient(system->p.entries[k / 2], k % 2);
    RvLetterMatrix inverse = rv_letter_inverse(parts[1]);
    for (int k = 0; k < n * n * n; k++)
        a.entries[k / n] = rv_quotient_sub(a.entries[k / n],
                                           rv_quotient_mul(RV_ENTRY(&inverse, k / n / n, k % n),
                                                           RV_ENTRY(&parts[0], k % n, k / n % n)));
    return a;
}
