/* Where a family holds, and whether it does. */
#include "core/closed/family.h"

#include "core/engine/forcing.h"

/* An equation's known part just after x, or for NULL before all its steps. */
static const RvExpr *known_after(const RvExpr *f, const RvNum *x)
{
    if (rv_expr_is_smooth(f))
        return f;
    RvExprs terms = {0};
    RV_EACH (term, rv_forcing_from_expr(RV_CONTINUOUS, f).terms)
        if (term->gate == RV_UNGATED ||
            (term->gate == RV_STEP && x && rv_num_compare(term->at, x) <= 0))
            rv_append(terms, rv_expr_scale(rv_term_expr(RV_CONTINUOUS, term), term->coefficient));
    return rv_expr_sum(terms);
}

static const RvExpr *after(const RvExpr *f, const RvNum *x)
{
    return rv_expr_beside(f, x, x ? RV_AFTER : RV_BEFORE);
}

static RvDomain interval_after(const RvSheet *sheet, const RvFamily *family, const RvNum *x)
{
    RvExprs fs = {0};
    RV_EACH (equation, sheet->problem->equations) {
        RvLinear row = rv_expr_linear(equation->expr, RV_HOLDS_UNKNOWN);
        RV_SORT(row.terms, a, b, b->atom->order - a->atom->order);
        rv_append(fs, known_after(row.rest, x));
        RV_EACH (term, row.terms) {
            rv_append(fs, term->coefficient);
            if (sheet->problem->unknowns.length == 1 && !row.terms.at->coefficient->value)
                rv_append(fs, rv_expr_pow_int(row.terms.at->coefficient, -1));
        }
    }
    RV_EACH (f, family->particular)
        rv_append(fs, after(*f, x));
    RV_EACH (y, family->basis)
        RV_EACH (f, *y)
            rv_append(fs, *f);
    return rv_expr_domain(fs, x);
}

RvDomain rv_family_interval(const RvSheet *sheet, const RvFamily *family)
{
    RvDomain interval = interval_after(sheet, family, sheet->near);
    RV_EACH (at, rv_family_breaks(family)) {
        if (rv_num_compare(*at, sheet->near) <= 0 || !rv_domain_passes(interval, *at))
            continue;
        RvDomain later = interval_after(sheet, family, *at);
        interval.to = later.to;
        interval.is_undetermined |= later.is_undetermined;
    }
    return interval;
}

/* Its left side less its right, just after x. */
static const RvExpr *residual(const RvEquation *equation, RvExprs unknowns, const RvNum *x)
{
    RvLinear row = rv_expr_linear(equation->expr, RV_HOLDS_UNKNOWN);
    RvExprs terms = {0};
    rv_append(terms, known_after(row.rest, x));
    RV_EACH (term, row.terms) {
        const RvExpr *y = after(unknowns.at[term->atom->index], x);
        rv_append(terms,
                  rv_expr_mul(term->coefficient, rv_expr_nth_derivative(y, term->atom->order)));
    }
    return rv_expr_sum(terms);
}

static RvZero weaker(RvZero a, RvZero b)
{
    return a && b ? MAX(a, b) : RV_NOT_ZERO;
}

RvZero rv_family_check(const RvSheet *sheet, const RvFamily *family, RvDomain interval)
{
    RvNames constants = rv_family_name_constants(sheet->problem, family, 'C');
    RvExprs unknowns = {0};
    for (int j = 0; j < family->particular.length; j++)
        rv_append(unknowns, rv_family_unknown(family, j, constants));

    RvZero verdict = RV_ZERO_PROVED;
    RvNums breaks = rv_family_breaks(family);
    for (int i = -1; i < breaks.length && (i < 0 || rv_domain_passes(interval, breaks.at[i]));
         i++) {
        const RvNum *x = i < 0 ? NULL : breaks.at[i];
        const RvNum *near = x && rv_num_compare(x, sheet->near) > 0 ? x : sheet->near;
        RV_EACH (equation, sheet->problem->equations)
            verdict = weaker(verdict, rv_expr_test_zero(residual(equation, unknowns, x), near));
    }
    RV_EACH (condition, sheet->problem->conditions) {
        RvExprs demands = rv_condition_demands(sheet, condition, unknowns, interval);
        verdict = demands.length ? verdict : RV_NOT_ZERO;
        RV_EACH (demand, demands)
            verdict = weaker(verdict, rv_expr_test_zero(*demand, NULL));
    }
    return verdict;
}
