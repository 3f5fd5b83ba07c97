/* Limits, from the expansion in a new variable that tends to +∞. */
#include "core/algebra/calculus.h"
#include "core/symbolic/domain.h"
#include "core/symbolic/limit/series.h"
#include "core/symbolic/normal/forms.h"
#include "core/symbolic/polynomial.h"
#include "core/symbolic/simplify.h"
#include "core/symbolic/value.h"

enum { FEW_TERMS = 3, MANY_TERMS = 9 };

typedef struct {
    const RvNum *at;
    int direction;
} Approach;

/* f's value at the point, if it is analytic there; or NULL. */
static const RvExpr *plain_value(const RvExpr *f, gpointer at)
{
    return f->holds == RV_HOLDS_VARIABLE && rv_expr_is_smooth(f) &&
                   rv_num_is_finite(rv_expr_at(f, rv_num_ball(at), TRUE))
               ? rv_expr_compose(f, rv_expr_constant(at))
               : NULL;
}

static gboolean ends_in_error(RvOrders a)
{
    return a.length && a.at[a.length - 1].is_error;
}

typedef struct {
    const RvExpr *f;
    int most;
    RvOrders lasting;
} Expansion;

static void expand(gpointer data)
{
    Expansion *e = data;
    RvOrders lasting = {0};
    RV_EACH (term, rv_expr_series(e->f, e->most))
        if (rv_order_growth(term) >= 0)
            rv_append(lasting, *term);
    e->lasting = lasting;
}

/* The terms of f that don't tend to 0. The last may be an error, but not the first. */
static RvOrders lasting_terms(const RvExpr *f, const Approach *approach)
{
    const RvExpr *value =
        approach->at ? rv_expr_attempt(plain_value, f, (gpointer)approach->at) : NULL;
    if (value)
        return rv_orders_constant(value);
    const RvExpr *t = rv_expr_scale(rv_expr_pow_int(rv_expr_variable(), approach->at ? -1 : 1),
                                    rv_int(approach->direction));
    t = approach->at ? rv_expr_add(t, rv_expr_constant(approach->at)) : t;
    Expansion e = {rv_expr_compose(f, t), FEW_TERMS,
                   rv_orders_error(rv_orders_constant(rv_expr_int(1)))};
    if (rv_attempt(expand, &e) || ends_in_error(e.lasting)) {
        e.most = MANY_TERMS;
        rv_attempt(expand, &e);
    }
    if (e.lasting.length == 1 && ends_in_error(e.lasting))
        rv_orders_give_up();
    return e.lasting;
}

/* A factor with letters, and what lasts of the function that it multiplies. */
typedef struct {
    const RvExpr *weight;
    RvOrders lasting;
} Part;

typedef RV_ARRAY(Part) Parts;

static gboolean is_like(const RvOrder *a, const RvOrder *b)
{
    return !a->is_error && !b->is_error && rv_expr_equal(a->wave, b->wave) &&
           rv_order_compare(a, b) == 0;
}

static gboolean is_alone(const Part *part, Parts parts)
{
    RV_EACH (other, parts)
        RV_EACH (term, other->lasting)
            if (other != part && is_like(term, part->lasting.at))
                return FALSE;
    return TRUE;
}

/* f by its letters, if each is only a factor of a function of the variable. */
static Parts parts_of(const RvExpr *f, const Approach *approach)
{
    Parts parts = {0};
    RvLinear linear = rv_expr_linear(f, RV_HOLDS_LETTER);
    RV_EACH (term, linear.terms)
        if (term->atom->holds & RV_HOLDS_VARIABLE)
            linear = (RvLinear){f, {0}};
    RV_EACH (term, linear.terms)
        rv_append(parts, {term->atom, lasting_terms(term->coefficient, approach)});
    rv_append(parts, {rv_expr_int(1), lasting_terms(linear.rest, approach)});
    return parts;
}

typedef struct {
    const RvExpr *f;
    Approach approach;
    RvDominant dominant;
} Question;

/* A part that is known only roughly counts by its leading term. If no other has the like, the
 * part's weight has to vanish, and then its other terms don't matter. */
static RvOrders sum_of(Parts parts)
{
    RvOrders sum = {0};
    RV_EACH (part, parts) {
        RvOrders terms = part->lasting;
        if (ends_in_error(terms) && (!is_alone(part, parts) || terms.at[0].coefficient->holds))
            rv_orders_give_up();
        terms.length = ends_in_error(terms) ? 1 : terms.length;
        sum = rv_orders_add(sum, rv_orders_mul(rv_orders_constant(part->weight), terms, G_MAXINT),
                            G_MAXINT);
    }
    return sum;
}

static void find_dominant(gpointer data)
{
    Question *q = data;
    RvDominant dominant = {rv_expr_int(0), {0}};
    RV_EACH (term, sum_of(parts_of(q->f, &q->approach))) {
        const RvExpr *coefficient = rv_expr_simplify(term->coefficient, NULL);
        gboolean is_bounded = rv_order_growth(term) == 0;
        if (is_bounded && rv_expr_is(term->wave, 1))
            dominant.limit = coefficient;
        else
            rv_append(dominant.terms, {coefficient, is_bounded});
    }
    /* γ comes only with a logarithm, so it is gone whenever the lasting terms are, unless the
     * logarithm cancelled against one of another origin. */
    const RvExpr *gamma = rv_expr_euler_gamma();
    const RvExpr *share = rv_expr_partial(dominant.limit, gamma);
    gboolean is_gone = rv_expr_is(share, 0);
    RV_EACH (term, dominant.terms) {
        if (rv_expr_holds(term->coefficient, gamma))
            return;
        is_gone |= !rv_expr_simplify(rv_expr_div(share, term->coefficient), NULL)->holds;
    }
    if (!is_gone)
        return;
    dominant.limit = rv_expr_substitute(dominant.limit, gamma, rv_expr_int(0));
    q->dominant = dominant;
}

RvDominant rv_expr_dominant(const RvExpr *f, const RvNum *at, int direction)
{
    Question question = {f, {at, direction}, {0}};
    rv_attempt(find_dominant, &question);
    if (!question.dominant.limit) {
        question.f = rv_expr_simplify(f, NULL);
        if (!rv_expr_equal(question.f, f))
            rv_attempt(find_dominant, &question);
    }
    return question.dominant;
}

const RvExpr *rv_expr_limit(const RvExpr *f, const RvNum *at, int direction)
{
    RvDominant dominant = rv_expr_dominant(f, at, direction);
    return dominant.terms.length ? NULL : dominant.limit;
}

RvTrend rv_expr_trend(const RvExpr *f, const RvNum *at, int direction)
{
    RvDominant dominant = rv_expr_dominant(f, at, direction);
    return !dominant.limit                   ? RV_TREND_UNDECIDED
           : !dominant.terms.length          ? RV_TREND_CONVERGES
           : dominant.terms.at[0].is_bounded ? RV_TREND_OSCILLATES
                                             : RV_TREND_DIVERGES;
}
