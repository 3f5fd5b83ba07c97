/* Reading the recurrence, its base cases, and its exact terms. */
#include "core/base/limits.h"
#include "core/kinds/divide/divide.h"

static const RvExpr *unrounded(const RvExpr *f, gpointer data)
{
    const RvExpr *slack = data;
    f = rv_expr_map(f, unrounded, data);
    if (rv_expr_is_call(f, RV_MOD) && f->parts.at[1]->value)
        return rv_expr_mul(f->parts.at[1], slack);
    if (rv_expr_is_call(f, RV_FLOOR) || rv_expr_is_call(f, RV_CEIL))
        return (f->function == RV_FLOOR ? rv_expr_sub : rv_expr_add)(f->parts.at[0], slack);
    return f;
}

const RvExpr *rv_expr_unrounded(const RvExpr *f, const RvExpr *slack)
{
    return unrounded(f, (gpointer)(slack ? slack : rv_expr_int(0)));
}

static G_NORETURN void refuse_index(const RvProblem *problem, RvSpan span)
{
    const char *x = problem->variable;
    rv_refuse(
        RV_FAULT_MEANING, span,
        rv_printf(_("Write it as in T(%s) = 2T(%s/2) + %s, or with floor and ceil. If the index is "
                    "√%s, let S(m) be T(2^m), as in S(m) = S(m/2) + 1."),
                  x, x, x, x),
        _("an index must be %s shifted by a whole number, or else all but one must be parts of %s"),
        x, x);
}

static gboolean has_scaled_index(const RvExpr *f)
{
    if (f->kind == RV_X_UNKNOWN) {
        const RvNum *offset = rv_expr_sub(f->parts.at[0], rv_expr_variable())->value;
        return !offset;
    }
    RV_EACH (part, f->parts)
        if (has_scaled_index(*part))
            return TRUE;
    return FALSE;
}

/* The term with the largest index, which must be a line such as n, n + 1 or 2n. */
static const RvLinearTerm *find_whole(const RvProblem *problem, RvLinear linear, RvNums *slopes)
{
    int top = 0;
    RV_EACH (term, linear.terms) {
        if (term->atom->kind != RV_X_UNKNOWN)
            rv_refuse_nonlinear(term->atom, RV_DISCRETE);
        const RvPoly *line = rv_expr_to_poly(rv_expr_unrounded(term->atom->parts.at[0], NULL));
        if (!line || rv_poly_degree(line) != 1 || !rv_poly_is_rational(line) ||
            rv_num_sign(rv_poly_leading(line)) < 0)
            refuse_index(problem, term->atom->span);
        rv_append(*slopes, rv_poly_leading(line));
        top = rv_num_compare(rv_poly_leading(line), slopes->at[top]) > 0 ? slopes->length - 1 : top;
    }
    for (int i = 0; i < slopes->length; i++)
        if (i != top && rv_num_equal(slopes->at[i], slopes->at[top]))
            refuse_index(problem, linear.terms.at[i].atom->span);
    if (slopes->length < 2 || !rv_expr_to_poly(linear.terms.at[top].atom->parts.at[0]))
        refuse_index(problem, linear.terms.length ? linear.terms.at[top].atom->span : RV_NOWHERE);
    return &linear.terms.at[top];
}

RvDivide *rv_divide_read(const RvProblem *problem)
{
    gboolean divides = FALSE;
    RV_EACH (equation, problem->equations)
        divides |= has_scaled_index(equation->expr) && !(equation->expr->holds & RV_HOLDS_LETTER);
    if (!divides)
        return NULL;
    const RvEquation *equation = &problem->equations.at[problem->equations.length - 1];
    if (problem->equations.length > 1 || problem->unknowns.length > 1)
        rv_refuse(RV_FAULT_MEANING, equation->span,
                  problem->unknowns.length > 1 ? _("Solve for one sequence first, and put its "
                                                   "formula into the other's recurrence.")
                                               : _("Write one equation for odd and even indices, "
                                                   "as in a(n) = 2a(floor(n/2)) + (n mod 2)."),
                  _("divide and conquer takes one recurrence in one sequence"));
    RvLinear linear = rv_expr_linear(equation->expr, RV_HOLDS_UNKNOWN);
    RvNums slopes = {0};
    const RvLinearTerm *whole = find_whole(problem, linear, &slopes);
    const RvPoly *line = rv_expr_to_poly(whole->atom->parts.at[0]);
    const RvNum *slope = rv_poly_leading(line), *offset = rv_poly_coefficient(line, 0);
    if (!rv_num_is_integer(slope) || !rv_num_is_integer(offset))
        refuse_index(problem, whole->atom->span);
    const RvExpr *typed =
        rv_expr_scale(rv_expr_shift(rv_expr_variable(), rv_num_neg(offset)), rv_num_inv(slope));

    RvDivide *d = rv_new(RvDivide, 1);
    d->problem = problem;
    d->forcing = rv_expr_compose(rv_expr_neg(rv_expr_div(linear.rest, whole->coefficient)), typed);
    for (int i = 0; i < linear.terms.length; i++) {
        const RvLinearTerm *term = &linear.terms.at[i];
        if (term != whole)
            rv_append(
                d->portions,
                {rv_expr_compose(rv_expr_neg(rv_expr_div(term->coefficient, whole->coefficient)),
                                 typed),
                 rv_expr_compose(term->atom->parts.at[0], typed), rv_num_div(slopes.at[i], slope)});
    }
    d->first =
        equation->shift > 0 ? (long)rv_num_to_double(rv_poly_at(line, problem->start)) : G_MINLONG;
    return d;
}

const RvNum *rv_divide_index(const RvDivide *d, const RvPortion *portion, const RvNum *n)
{
    const RvNum *index = rv_num_floor(rv_expr_at(portion->index, n, FALSE));
    return d->is_bare && rv_num_compare(index, rv_int(d->start)) < 0 ? rv_int(d->start) : index;
}

GHashTable *rv_divide_table(void)
{
    return rv_defer((GDestroyNotify)g_hash_table_unref, g_hash_table_new(g_str_hash, g_str_equal));
}

static const RvCombination *recall(const RvDivide *d, const RvNum *n, GHashTable *known)
{
    long index;
    if (rv_num_to_long(n, &index) && index < d->first) {
        if (index < d->lowest)
            rv_refuse(RV_FAULT_UNDEFINED, RV_NOWHERE, _("Give more base cases."),
                      _("the recurrence reaches below its base cases"));
        return &d->base.at[index - d->lowest];
    }
    return g_hash_table_lookup(known, rv_num_to_fraction(n));
}

typedef struct {
    const RvExpr *f;
    const RvNum *n, *value;
} Evaluation;

static void evaluate(gpointer data)
{
    Evaluation *it = data;
    it->value = rv_expr_at(it->f, it->n, FALSE);
}

/* A weight or the forcing at n. */
static const RvNum *part_at(const RvDivide *d, const RvExpr *f, const RvNum *n)
{
    Evaluation it = {f, n, f->value};
    const GError *refusal = it.value ? NULL : rv_attempt(evaluate, &it);
    if (refusal && refusal->code != RV_FAULT_UNDEFINED)
        rv_abandon(g_error_copy(refusal));
    if (refusal)
        rv_refuse(RV_FAULT_UNDEFINED, d->problem->equations.at->span,
                  _("Give base cases as far as that index."),
                  _("the recurrence is undefined at %s = %s"), d->problem->variable,
                  rv_num_to_fraction(n));
    return it.value;
}

RvCombination rv_divide_term(const RvDivide *d, const RvNum *n, GHashTable *known)
{
    RvNums pending = {0};
    rv_append(pending, n);
    for (int top = 0, work = 0; top >= 0;) {
        const RvNum *m = pending.at[top];
        if (recall(d, m, known)) {
            top--;
            continue;
        }
        RvCombination *sum = rv_new(RvCombination, 1);
        RV_EACH (portion, d->portions) {
            const RvNum *index = rv_divide_index(d, portion, m);
            const RvCombination *part = recall(d, index, known);
            if (part) {
                *sum = rv_combination_addmul(*sum, part_at(d, portion->weight, m), *part);
                continue;
            }
            if (++work > RV_MAX_DIVIDED_TERMS)
                rv_refuse_limit(RV_NOWHERE, _("the number of smaller terms"), RV_MAX_DIVIDED_TERMS);
            if (++top == pending.length)
                rv_append(pending, index);
            pending.at[top] = index;
            sum = NULL;
            break;
        }
        if (sum) {
            *sum = rv_combination_addmul(*sum, rv_int(1),
                                         rv_combination_number(part_at(d, d->forcing, m)));
            g_hash_table_insert(known, (gpointer)rv_num_to_fraction(m), sum);
        }
    }
    return *recall(d, n, known);
}

static gboolean has_condition_at(const RvProblem *problem, long n)
{
    RV_EACH (condition, problem->conditions)
        if (condition->probes.length == 1 && rv_num_equal(condition->probes.at->point, rv_int(n)))
            return TRUE;
    return FALSE;
}

/* The recurrence takes over after the first run of conditions, once every index is below n. */
static void find_base(RvDivide *d)
{
    enum { INDICES_TRIED = 2 * RV_MAX_BASE_CASES };
    long given = d->start + 1;
    while (has_condition_at(d->problem, given))
        given++;
    d->first = MAX(d->first, given);
    d->lowest = d->start;
    for (long n = d->first, end = n + INDICES_TRIED; n < end; n++) {
        RV_SCRATCH;
        RV_EACH (portion, d->portions) {
            const RvNum *index = rv_expr_at(portion->index, rv_int(n), FALSE);
            d->is_bare |= !rv_num_is_integer(index);
            d->first = rv_num_compare(index, rv_int(n)) >= 0 ? n + 1 : d->first;
        }
    }
    for (long n = d->first; n < d->first + RV_MAX_BASE_CASES && !d->is_bare; n++) {
        RV_SCRATCH;
        RV_EACH (portion, d->portions)
            d->lowest =
                (long)MIN((double)d->lowest,
                          MAX(rv_num_to_double(rv_divide_index(d, portion, rv_int(n))), G_MININT));
    }
    if (d->first - d->lowest > RV_MAX_BASE_CASES)
        rv_refuse_limit(d->problem->equations.at[0].span, _("the number of base cases"),
                        RV_MAX_BASE_CASES);
}

static RvCombination probed_term(gconstpointer d, G_GNUC_UNUSED int unknown, long n)
{
    return rv_divide_term(d, rv_int(n), rv_divide_table());
}

void rv_divide_settle(RvDivide *d)
{
    if (d->problem->conditions.length == 0) {
        RvProblem *moved = rv_new(RvProblem, 1);
        *moved = *d->problem;
        moved->start = rv_int(1);
        d->problem = moved;
    }
    d->start = (long)rv_num_to_double(d->problem->start);
    find_base(d);
    for (long n = d->lowest; n < d->first; n++) /* those from the start on come first */
        rv_append(d->base,
                  rv_combination_parameter((int)(n >= d->start ? n - d->start + 1 : d->first - n)));
    d->family = rv_term_family_fit(d->problem, d->base.length, (RvCombinations){0}, probed_term, d);
    if (d->family.status != RV_STATUS_NONE)
        RV_EACH (term, d->base)
            *term = rv_term_family_settled(&d->family, *term);
}
