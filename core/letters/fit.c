/* Conditions in letters, as linear equations on a family's constants. */
#include "core/letters/work.h"

enum { FARTHEST_INITIAL = 16 };

typedef RV_ARRAY(RvQuotients) Rows;

static RvLinear condition_at(const RvLetterWork *w, int i)
{
    const RvCondition *condition = &w->problem->conditions.at[i];
    RvLinear row = rv_expr_linear(rv_letter_settled(w, condition->expr), RV_HOLDS_UNKNOWN);
    RV_EACH (term, row.terms)
        if (term->atom->kind != RV_X_UNKNOWN)
            rv_refuse_nonlinear(term->atom, w->calculus);
    if (condition->expr->holds & RV_HOLDS_VARIABLE)
        rv_refuse(RV_FAULT_MEANING, condition->span, _("Write a condition as in y(0) = 1."),
                  _("a condition can't depend on %s"), w->problem->variable);
    return row;
}

static gboolean is_limit(const RvExpr *y)
{
    return rv_expr_holds(y, rv_expr_symbol(RV_INFINITY));
}

const RvExpr *rv_letter_first_point(RvLetterWork *w)
{
    const RvExpr *first = NULL;
    for (int i = 0; i < w->problem->conditions.length; i++) {
        RV_EACH (term, condition_at(w, i).terms) {
            const RvExpr *point = term->atom->parts.at[0],
                         *lead = first ? rv_expr_sub(point, first) : NULL;
            if (!is_limit(point) &&
                (!first || (lead->value ? rv_num_sign(lead->value) < 0 : point->value != NULL)))
                first = point;
        }
    }
    return first;
}

/* How many times ξ acts before the value at the origin is taken; or −1. */
static int place_in_jet(const RvLetterWork *w, const RvExpr *y)
{
    const RvNum *offset = rv_expr_sub(y->parts.at[0], w->origin)->value;
    long steps;
    if (!offset || !rv_num_to_long(offset, &steps) || y->side == RV_AFTER)
        return -1;
    if (w->calculus == RV_CONTINUOUS)
        return steps == 0 ? y->order : -1;
    return steps < FARTHEST_INITIAL ? (int)steps : -1;
}

gboolean rv_letter_conditions_are_initial(RvLetterWork *w, const RvLetterSystem *system)
{
    for (int i = 0; i < w->problem->conditions.length; i++) {
        RV_EACH (term, condition_at(w, i).terms) {
            int place = place_in_jet(w, term->atom), lag = FARTHEST_INITIAL;
            for (int k = 0; k < system->inverse.columns; k++) {
                const RvQuotient *entry = RV_ENTRY(&system->inverse, term->atom->index, k);
                if (!rv_quotient_is_zero(entry))
                    lag = MIN(lag,
                              rv_xi_degree(rv_quotient_denominator(entry)) - rv_xi_degree(entry));
            }
            if (place < 0 || place >= lag)
                return FALSE;
        }
    }
    return w->clock == RV_CLOCK_PLAIN && w->problem->conditions.length > 0;
}

RvLetterMatrix rv_letter_initial_rows(RvLetterWork *w, RvLetterMatrix transforms)
{
    RvLetterMatrix rows = rv_letter_matrix_new(w->problem->conditions.length, transforms.columns);
    for (int i = 0; i < rows.rows; i++) {
        RvLinear condition = condition_at(w, i);
        const RvQuotient **right = &RV_ENTRY(&rows, i, rows.columns - 1);
        *right = rv_letter_read(w, condition.rest);
        RV_EACH (term, condition.terms) {
            int place = place_in_jet(w, term->atom);
            for (int k = 0; k < rows.columns; k++)
                RV_ENTRY(&rows, i, k) = rv_quotient_add(
                    RV_ENTRY(&rows, i, k),
                    rv_quotient_mul(
                        rv_letter_read(w, term->coefficient),
                        rv_xi_jet(RV_ENTRY(&transforms, term->atom->index, k), place + 1)
                            .at[place]));
        }
        *right = rv_quotient_neg(*right);
    }
    return rows;
}

static gboolean is_on(RvLetterWork *w, const RvExpr *from, const RvExpr *y)
{
    const RvQuotient *since = rv_letter_read(w, rv_expr_sub(y->parts.at[0], from));
    unsigned on = RV_POSITIVE | (w->calculus == RV_DISCRETE || y->side == RV_AFTER ? RV_NIL : 0);
    if (!rv_region_allows(w->region, since, on) || rv_region_ensures(w->region, since, on))
        return rv_region_allows(w->region, since, on);
    return (RV_SIGN_SET(-rv_region_ask_sign(w->region, rv_quotient_neg(since))) & on) != 0;
}

/* With each δ[k] decided. */
static const RvExpr *with_pulses(const RvExpr *f, gpointer w)
{
    if (rv_expr_is_call(f, RV_KRONECKER))
        return rv_expr_int(rv_letter_ask_zero(w, rv_letter_read(w, f->parts.at[0])));
    return f->kind < RV_X_INTEGRAL ? rv_expr_map(f, with_pulses, w) : f;
}

static const RvQuotient *value_of(RvLetterWork *w, RvLetterTerms terms, const RvExpr *y)
{
    const RvExpr *point = y->parts.at[0];
    const RvQuotient *sum = rv_quotient_int(0);
    if (w->clock != RV_CLOCK_PLAIN &&
        !rv_region_assume(w->region, rv_letter_read(w, point), RV_POSITIVE))
        rv_letter_refuse(_("a condition lies at or before the singular point"));
    RV_EACH (term, terms) {
        if (term->from && !is_on(w, term->from, y))
            continue;
        const RvExpr *f = rv_letter_term_shape(term);
        f = rv_expr_nth_derivative(f, y->order);
        const RvQuotient *value = rv_letter_read(w, with_pulses(rv_expr_compose(f, point), w));
        rv_letter_guard(w, value);
        sum = rv_quotient_add(sum, rv_quotient_mul(term->weight, value));
    }
    return sum;
}

/* −1 if it dies away toward that end, 0 if it is constant, and otherwise 1. */
static int fate_of(RvLetterWork *w, const RvLetterTerm *term, int direction)
{
    const RvFactorRoots *roots = term->roots;
    if (!roots || roots->degree > 2 || term->from || (direction < 0 && w->clock != RV_CLOCK_PLAIN))
        rv_letter_refuse(_("the limits of its terms could not be found"));
    const RvQuotient *rate = roots->rates[roots->is_complex ? 0 : term->part],
                     *one = rv_quotient_int(1);
    gboolean is_discrete = w->calculus == RV_DISCRETE;
    int sign =
        rv_region_ask_sign(w->region, is_discrete ? rv_quotient_sub(rv_quotient_pow(rate, 2), one)
                                                  : rv_quotient_scale(rate, direction, 1));
    gboolean is_constant = sign == 0 && !roots->is_complex && term->degree == 0 &&
                           (!is_discrete || rv_letter_ask_zero(w, rv_quotient_sub(rate, one)));
    return sign < 0 ? -1 : !is_constant;
}

static RvQuotients row_new(int length)
{
    return (RvQuotients){rv_letter_matrix_new(1, length).entries, length};
}

static RvLetterTerms column_of(const RvLetterFamily *family, int k, int unknown)
{
    return (k < family->basis.length ? family->basis.at[k] : family->particular).at[unknown];
}

/* The constant terms make the limit, and each that has none must have no weight. */
static void add_limit(RvLetterWork *w, const RvLetterFamily *family, RvLinear condition, Rows *rows)
{
    const RvExpr *y = condition.terms.at->atom;
    if (condition.terms.length > 1 || y->order > 0)
        rv_letter_refuse(_("a limit in letters must be of an unknown itself"));
    int direction = rv_num_sign(rv_expr_coefficient(y->parts.at[0])), first = rows->length - 1;
    RvExprs shapes = {0};
    for (int k = 0; k <= family->basis.length; k++) {
        RV_EACH (term, column_of(family, k, y->index)) {
            int fate = fate_of(w, term, direction), place = 0;
            const RvExpr *shape = rv_letter_term_shape(term);
            while (fate > 0 && place < shapes.length && !rv_expr_equal(shapes.at[place], shape))
                place++;
            if (fate > 0 && place == shapes.length) {
                rv_append(shapes, shape);
                rv_append(*rows, row_new(family->basis.length + 1));
            }
            const RvQuotient **entry = &rows->at[fate > 0 ? first + 1 + place : first].at[k];
            if (fate >= 0)
                *entry = rv_quotient_add(
                    *entry, rv_quotient_mul(term->weight,
                                            rv_letter_read(w, condition.terms.at->coefficient)));
        }
    }
}

RvLetterMatrix rv_letter_condition_rows(RvLetterWork *w, const RvLetterFamily *family)
{
    int count = family->basis.length;
    Rows rows = {0};
    for (int i = 0; i < w->problem->conditions.length; i++) {
        RvLinear condition = condition_at(w, i);
        RvQuotients row = row_new(count + 1);
        row.at[count] = rv_letter_read(w, condition.rest);
        rv_append(rows, row);
        if (is_limit(w->problem->conditions.at[i].expr)) {
            add_limit(w, family, condition, &rows);
            continue;
        }
        RV_EACH (term, condition.terms)
            for (int k = 0; k <= count; k++)
                row.at[k] = rv_quotient_add(
                    row.at[k], rv_quotient_mul(rv_letter_read(w, term->coefficient),
                                               value_of(w, column_of(family, k, term->atom->index),
                                                        term->atom)));
    }
    RvLetterMatrix matrix = rv_letter_matrix_new(rows.length, count + 1);
    for (int i = 0; i < rows.length; i++)
        for (int k = 0; k <= count; k++)
            RV_ENTRY(&matrix, i, k) = rv_ring_reduce(
                w->ring, k < count ? rows.at[i].at[k] : rv_quotient_neg(rows.at[i].at[k]));
    return matrix;
}

static RvLetterVector combination(const RvLetterFamily *family, RvQuotients weights,
                                  gboolean is_forced)
{
    RvLetterVector sum = {0};
    for (int j = 0; j < family->particular.length; j++) {
        rv_append(sum, {0});
        for (int k = 0; k < weights.length + is_forced; k++)
            rv_letter_terms_add(&sum.at[j], column_of(family, k, j),
                                k < weights.length ? weights.at[k] : NULL);
    }
    return sum;
}

RvLetterFamily rv_letter_family_member(const RvLetterFamily *family, RvLetterSolution solution)
{
    RvLetterFamily member = {.particular = combination(family, solution.particular, TRUE)};
    RV_EACH (vector, solution.kernel)
        rv_append(member.basis, combination(family, *vector, FALSE));
    return member;
}

gboolean rv_letter_fit(RvLetterWork *w, RvLetterFamily *family)
{
    if (w->problem->conditions.length == 0)
        return TRUE;
    RvLetterMatrix rows = rv_letter_condition_rows(w, family);
    if (rows.rows == rows.columns - 1)
        w->determinant = rv_ring_reduce(w->ring, rv_letter_determinant(rows));
    RvLetterSolution solution = rv_letter_solve(w, rows);
    rv_letter_tell_fit(w, rows, solution);
    if (!solution.is_impossible)
        *family = rv_letter_family_member(family, solution);
    return !solution.is_impossible;
}
