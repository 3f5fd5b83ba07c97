/* A proposal for ODEs: the residual on each stretch from the start on, the impulses that its jumps
 * make between the stretches, and the conditions. */
#include "core/check/hearing.h"

#include "core/engine/forcing.h"
#include "core/symbolic/integral.h"

enum { MOST_SEAMS = 4 };

/* Every bar and sign of the first degree, in steps. */
static const RvExpr *in_steps(const RvExpr *f, gpointer data)
{
    if (!rv_switch_place(f) || (f->function != RV_ABS && f->function != RV_SIGN))
        return rv_expr_map(f, in_steps, data);
    const RvExpr *g = f->parts.at[0];
    const RvExpr *sign =
        rv_expr_sub(rv_expr_scale(rv_expr_call(RV_HEAVISIDE, g), rv_int(2)), rv_expr_int(1));
    return f->function == RV_SIGN ? sign : rv_expr_mul(sign, g);
}

/* What f is on one side of x, with no steps and no impulses. */
static const RvExpr *stretch_of(const RvExpr *f, const RvNum *x, RvSide side)
{
    return rv_expr_beside(in_steps(f, NULL), x, side);
}

static RvExprs unknowns_after(const RvHearing *hearing, const RvNum *x)
{
    RvExprs unknowns = {0};
    RV_EACH (y, hearing->unknowns)
        rv_append(unknowns, stretch_of(*y, x, RV_AFTER));
    return unknowns;
}

/* What must be smooth for the equations to be regular just after x. */
static RvExprs coefficients_after(const RvProblem *problem, const RvNum *x)
{
    RvExprs fs = {0};
    RV_EACH (equation, problem->equations) {
        RvLinear row = rv_expr_linear(stretch_of(equation->expr, x, RV_AFTER), RV_HOLDS_UNKNOWN);
        RV_SORT(row.terms, a, b, b->atom->order - a->atom->order);
        rv_append(fs, row.rest);
        RV_EACH (term, row.terms)
            rv_append(fs, term->coefficient);
        if (problem->unknowns.length == 1 && row.terms.length > 0)
            rv_append(fs, rv_expr_pow_int(row.terms.at->coefficient, -1));
    }
    return fs;
}

static gboolean are_smooth(RvExprs fs)
{
    RV_EACH (f, fs)
        if (!rv_expr_is_smooth(*f))
            return FALSE;
    return TRUE;
}

/* Where the formula that holds after x turns into another though the solution goes on: at 0 for
 * √(t²), and where y changes sign for an equation with |y|. NULL if no such place is known exactly.
 */
static const RvNum *next_seam(const RvHearing *hearing, const RvNum *x)
{
    RvExprs own = unknowns_after(hearing, x), residuals = {0};
    if (!are_smooth(own) || !are_smooth(coefficients_after(hearing->problem, x)))
        return NULL;
    RV_EACH (equation, hearing->problem->equations) {
        const RvExpr *f = stretch_of(equation->expr, x, RV_AFTER);
        if (!rv_expr_is_smooth(f))
            rv_append(residuals, rv_expr_with_unknowns(f, own));
    }
    RvExprs fs = rv_exprs_joined(own, residuals);
    RvDomain domain = rv_expr_domain(fs, x);
    if (domain.is_undetermined || !domain.to.at || domain.to.is_approximate)
        return NULL;
    const RvNum *end = domain.to.at->value;
    RV_EACH (y, own)
        if (!rv_expr_limit(*y, end, -1) || !rv_expr_limit(rv_expr_derivative(*y), end, -1))
            return NULL;
    return rv_expr_domain(fs, end).is_undetermined ? NULL : end;
}

static const RvNum *first_after(RvNums rising, const RvNum *x)
{
    RV_EACH (place, rising)
        if (rv_num_compare(*place, x) > 0)
            return *place;
    return NULL;
}

/* The start, and the later places of steps and seams short of where the equations turn singular. */
static RvNums list_stretches(const RvHearing *hearing)
{
    RvNums switches = {0}, starts = {0};
    RV_EACH (y, hearing->unknowns)
        rv_list_switches(*y, &switches);
    RV_EACH (equation, hearing->problem->equations)
        rv_list_switches(equation->expr, &switches);
    int seams = 0;
    for (const RvNum *x = hearing->sheet.near, *next;; x = next) {
        rv_append(starts, x);
        const RvNum *seam = seams < MOST_SEAMS ? next_seam(hearing, x) : NULL;
        next = first_after(switches, x);
        if (seam && (!next || rv_num_compare(seam, next) < 0))
            next = seam, seams++;
        if (!next ||
            !rv_domain_passes(rv_expr_domain(coefficients_after(hearing->problem, x), x), next))
            return starts;
    }
}

static const RvFormula *stretch_formula(const RvHearing *hearing, RvNums starts, int i)
{
    const RvFormula *x = hearing->sheet.x, *from = rv_num_formula(starts.at[i], 0);
    if (starts.length == 1)
        return NULL;
    return i + 1 == starts.length
               ? rv_f_relation(x, ">", from)
               : rv_f_node(RV_F_RELATION, "<", 0,
                           RV_FORMULAS(from, x, rv_num_formula(starts.at[i + 1], 0)));
}

static void try_equation(RvHearing *hearing, const RvEquation *equation, RvNums starts)
{
    for (int i = 0; i < starts.length; i++) {
        const RvNum *x = starts.at[i];
        RvExprs unknowns = unknowns_after(hearing, x);
        const RvExpr *f = stretch_of(equation->expr, x, RV_AFTER),
                     *residual = rv_expr_integrated(rv_expr_with_unknowns(f, unknowns));
        RvZero zero = rv_expr_test_zero(residual, x);
        if (zero == RV_ZERO_AT_SAMPLES)
            hearing->proviso =
                _("That was checked to 30 digits at several points, and not proved.");
        if (zero)
            continue;
        if (!rv_expr_differs_from_zero(residual, x))
            rv_refuse(RV_FAULT_UNDECIDED, RV_NOWHERE, NULL,
                      _("the value of its residual is not known"));
        rv_hearing_find_residual(
            hearing, f,
            rv_sheet_print(&hearing->sheet,
                           rv_expr_collect(residual, hearing->proposal->constants, x)),
            stretch_formula(hearing, starts, i));
        return;
    }
}

/* Other corners, such as those of |sin t|, are not followed. */
static void try_corners(RvHearing *hearing, const RvNum *x)
{
    RvExprs given = coefficients_after(hearing->problem, x), own = unknowns_after(hearing, x);
    RvDomain regular = rv_expr_domain(given, x), domain = rv_expr_domain(own, x);
    const RvExpr *corner = are_smooth(given) ? NULL : regular.to.at;
    if (!are_smooth(own) && domain.to.at &&
        rv_domain_passes(regular, rv_expr_at(domain.to.at, x, FALSE)))
        corner = domain.to.at;
    if (corner)
        rv_hearing_find(
            hearing, RV_UNDECIDED,
            rv_printf(_("It satisfies the equation as far as the corner or jump at %s = "
                        "%s. Beyond that it was not checked."),
                      hearing->problem->variable, rv_sheet_text(&hearing->sheet, corner)),
            NULL);
}

static const RvExpr *limit_at(const RvExpr *f, int order, const RvNum *x, RvSide side)
{
    const RvExpr *limit = rv_expr_limit(rv_expr_nth_derivative(stretch_of(f, x, side), order), x,
                                        side == RV_AFTER ? 1 : -1);
    if (!limit)
        rv_refuse(RV_FAULT_UNDECIDED, RV_NOWHERE, NULL, _("its value beside a step is not known"));
    return limit;
}

static RvExprs impulses_at(const RvExpr *equation, const RvNum *x)
{
    RvExprs weights = {0}; /* of δ, δ′, … */
    const RvExpr *rest = rv_expr_linear(equation, RV_HOLDS_UNKNOWN).rest;
    if (rv_expr_is_smooth(rest))
        return weights;
    RV_EACH (term, rv_forcing_from_expr(RV_CONTINUOUS, rest).terms) {
        if (term->gate != RV_IMPULSE || !rv_num_equal(term->at, x))
            continue;
        while (weights.length <= term->power)
            rv_append(weights, rv_expr_int(0));
        weights.at[term->power] =
            rv_expr_add(weights.at[term->power], rv_expr_constant(term->coefficient));
    }
    return weights;
}

static gboolean is_before(const RvCondition *condition, const RvNum *x)
{
    const RvProbe *probe = condition->probes.at;
    return condition->probes.length == 1 && probe->side == RV_BEFORE &&
           rv_num_equal(probe->point, x);
}

/* An answer need not say what it was before the start. The conditions do. NULL if none does. */
static const RvExpr *value_before(const RvHearing *hearing, int unknown, int order, const RvNum *x)
{
    if (!rv_num_equal(x, hearing->sheet.near))
        return limit_at(hearing->unknowns.at[unknown], order, x, RV_BEFORE);
    RV_EACH (condition, hearing->problem->conditions)
        if (is_before(condition, x) && condition->probes.at->unknown == unknown &&
            condition->probes.at->order == order)
            return rv_expr_scale(rv_condition_right(hearing->problem, condition),
                                 rv_num_inv(condition->probes.at->weight));
    return NULL;
}

static const RvExpr *jump_at(const RvHearing *hearing, int unknown, int order, const RvNum *x)
{
    const RvExpr *before = value_before(hearing, unknown, order, x);
    if (!before)
        rv_refuse(RV_FAULT_UNDECIDED, RV_NOWHERE, NULL,
                  _("the values before the impulse at the start are not all given"));
    return rv_expr_sub(limit_at(hearing->unknowns.at[unknown], order, x, RV_AFTER), before);
}

/* Whether a derivative in f would hold an impulse at x. In a term such as y y′ it has no weight. */
static gboolean holds_impulse(const RvHearing *hearing, const RvExpr *f, const RvNum *x)
{
    for (int j = 0; f->kind == RV_X_UNKNOWN && j < f->order; j++)
        if (!rv_expr_test_zero(jump_at(hearing, f->index, j, x), NULL))
            return TRUE;
    RV_EACH (part, f->parts)
        if (holds_impulse(hearing, *part, x))
            return TRUE;
    return FALSE;
}

static void find_bad_join(RvHearing *hearing, const RvNum *x)
{
    rv_hearing_find(hearing, RV_WRONG,
                    rv_printf(_("Its pieces do not join as they must at %s = %s."),
                              hearing->problem->variable, rv_formula_text(rv_num_formula(x, 0))),
                    NULL);
}

/* A jump J in y⁽ʲ⁾ puts J δ⁽ᵏ⁻¹⁻ʲ⁾ in y⁽ᵏ⁾, and c δ⁽ᵐ⁾ = Σ (−1)ⁱ C(m, i) c⁽ⁱ⁾(x) δ⁽ᵐ⁻ⁱ⁾. */
static void try_jumps(RvHearing *hearing, const RvEquation *equation, const RvNum *x)
{
    RvExprs weights = impulses_at(equation->expr, x);
    RV_EACH (term, rv_expr_linear(equation->expr, RV_HOLDS_UNKNOWN).terms) {
        const RvExpr *y = term->atom;
        if (y->kind != RV_X_UNKNOWN && holds_impulse(hearing, y, x))
            find_bad_join(hearing, x);
        for (int j = 0, m = y->order - 1; m >= 0; j++, m--) {
            const RvExpr *jump = jump_at(hearing, y->index, j, x);
            while (weights.length <= m)
                rv_append(weights, rv_expr_int(0));
            for (int i = 0; i <= m; i++)
                weights.at[m - i] = rv_expr_add(
                    weights.at[m - i],
                    rv_expr_scale(rv_expr_mul(jump, limit_at(term->coefficient, i, x, RV_AFTER)),
                                  rv_num_scale(rv_num_binomial(rv_int(m), i), i % 2 ? -1 : 1, 1)));
        }
    }
    RvFormulas terms = {0};
    for (int m = weights.length - 1; m >= 0; m--)
        if (!rv_expr_test_zero(weights.at[m], NULL))
            rv_append(
                terms,
                rv_f_scaled(rv_sheet_print(&hearing->sheet, rv_expr_simplify(weights.at[m], NULL)),
                            rv_f_apply(rv_f_derivative(rv_f_symbol("delta"), m),
                                       rv_f_sub(hearing->sheet.x, rv_num_formula(x, 0)))));
    if (terms.length == 0)
        return;
    find_bad_join(hearing, x);
    rv_hearing_find_residual(hearing, equation->expr, rv_f_sum(terms), NULL);
}

static void try_condition(RvHearing *hearing, const RvCondition *condition)
{
    const RvExpr *value = rv_expr_int(0);
    RV_EACH (probe, condition->infinity ? condition->limits : condition->probes) {
        const RvNum *x = probe->point;
        gboolean is_start = x && rv_num_equal(x, hearing->sheet.near);
        int direction = condition->infinity                   ? condition->infinity
                        : is_start || probe->side == RV_AFTER ? 1
                                                              : -1;
        const RvExpr *y = rv_expr_nth_derivative(stretch_of(hearing->unknowns.at[probe->unknown], x,
                                                            direction > 0 ? RV_AFTER : RV_BEFORE),
                                                 probe->order);
        RvDominant there = rv_expr_dominant(y, x, direction);
        if (!there.limit)
            rv_refuse(RV_FAULT_UNDECIDED, RV_NOWHERE, NULL,
                      _("its value at a condition's point is not known"));
        RV_EACH (term, there.terms)
            value = rv_expr_test_zero(term->coefficient, NULL) ? value : NULL;
        value = value ? rv_expr_add(value, rv_expr_scale(there.limit, probe->weight)) : NULL;
    }
    rv_hearing_test_condition(hearing, condition, value);
}

static void choose_points(RvHearing *hearing, RvNums starts)
{
    enum { PARTS = 1009, STRIDE = 389, REACH = 2 };
    const RvNum *from = starts.at[0], *to = rv_num_add(from, rv_int(REACH));
    RvDomain domain = rv_expr_domain(unknowns_after(hearing, from), from);
    if (!rv_domain_passes(domain, to))
        to = rv_expr_at(domain.to.at, from, FALSE);
    for (int i = 1; i <= hearing->proposal->constants.length + 1; i++)
        rv_append(hearing->points,
                  rv_num_addmul(from, rv_num_sub(to, from), rv_ratio(i * STRIDE % PARTS, PARTS)));
}

static gboolean integrates_unknown(const RvExpr *f)
{
    RV_EACH (part, f->parts)
        if (integrates_unknown(*part))
            return TRUE;
    return f->kind == RV_X_INTEGRAL && f->holds & RV_HOLDS_UNKNOWN;
}

void rv_try_function(RvHearing *hearing)
{
    const RvProblem *problem = hearing->problem;
    const RvNum *from = hearing->proposal->from;
    RV_EACH (y, hearing->unknowns)
        if (rv_expr_calls(*y, RV_DIRAC, RV_DIRAC))
            rv_refuse(RV_FAULT_UNDECIDED, RV_NOWHERE, NULL, _("it holds an impulse"));
    RV_EACH (equation, problem->equations) /* an integral reaches back over earlier stretches */
        if (integrates_unknown(equation->expr) && !are_smooth(hearing->unknowns))
            rv_refuse(RV_FAULT_UNDECIDED, RV_NOWHERE, NULL,
                      _("it has steps or corners, and the equation integrates it"));
    if (from && problem->conditions.length == 0 && rv_num_compare(from, problem->start) > 0)
        hearing->sheet.near = from;

    RvNums starts = list_stretches(hearing);
    RV_EACH (equation, problem->equations)
        try_equation(hearing, equation, starts);
    gboolean is_kicked = FALSE; /* then its conditions at the start are met by jumping from them */
    RV_EACH (condition, problem->conditions)
        RV_EACH (equation, problem->equations)
            is_kicked |= is_before(condition, starts.at[0]) &&
                         impulses_at(equation->expr, starts.at[0]).length > 0;
    for (int i = !is_kicked; i < starts.length && hearing->verdict == RV_RIGHT; i++)
        RV_EACH (equation, problem->equations)
            try_jumps(hearing, equation, starts.at[i]);
    RV_EACH (condition, problem->conditions)
        if (!is_kicked || !is_before(condition, starts.at[0]))
            try_condition(hearing, condition);
    for (int i = 0; i < starts.length && hearing->verdict == RV_RIGHT; i++)
        try_corners(hearing, starts.at[i]);

    choose_points(hearing, starts);
    hearing->unknowns = unknowns_after(hearing, starts.at[0]);
}
