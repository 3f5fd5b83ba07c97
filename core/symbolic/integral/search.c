/* The search for an antiderivative, and the checks on what it finds. */
#include "core/symbolic/domain.h"
#include "core/symbolic/function.h"
#include "core/symbolic/integral.h"
#include "core/symbolic/integral/rules.h"
#include "core/symbolic/simplify.h"

enum { WORK = 400, NODES_PER_WORK = 40, DEEPEST = 14, LARGEST_INTEGRAND = 600 };

gboolean rv_integral_spend(RvIntegration *s, int work)
{
    if (work > s->work)
        return FALSE;
    s->work -= work;
    return TRUE;
}

static const RvExpr *if_changed(RvIntegration *s, const RvExpr *f, const RvExpr *changed)
{
    return rv_expr_equal(f, changed) ? NULL : rv_integral_search(s, changed);
}

static const RvExpr *by_expanding(RvIntegration *s, const RvExpr *f)
{
    return if_changed(s, f, rv_expr_multiply_out(f));
}

static const RvExpr *by_linearising(RvIntegration *s, const RvExpr *f)
{
    return rv_expr_calls(f, RV_SIN, RV_COS) ? if_changed(s, f, rv_expr_linearise_waves(f)) : NULL;
}

static const RvExpr *in_exponentials(const RvExpr *f, gpointer data)
{
    f = rv_expr_map(f, in_exponentials, data);
    return f->kind == RV_X_CALL && f->function >= RV_SECH && f->function <= RV_COTH
               ? rv_call_meaning(f)
               : f;
}

/* Hyperbolic functions go to exponentials, and what is left of those comes back. */
static const RvExpr *by_exponentials(RvIntegration *s, const RvExpr *f)
{
    const RvExpr *integral = if_changed(s, f, in_exponentials(f, NULL));
    return integral ? rv_expr_join_exponentials(integral, FALSE) : NULL;
}

typedef const RvExpr *(*Rule)(RvIntegration *s, const RvExpr *f);

/* The earlier ones are quicker, or give the more familiar form. */
static const Rule RULES[] = {
    rv_integral_by_derivative, rv_integral_by_power,  rv_integral_of_exponential,
    rv_integral_by_parity,     rv_integral_by_parts,  rv_integral_by_inverse,
    rv_integral_of_rational,   by_expanding,          by_linearising,
    by_exponentials,           rv_integral_by_ansatz, rv_integral_by_half_angle,
};

typedef struct {
    RvIntegration *s;
    Rule rule;
} Application;

static const RvExpr *apply(const RvExpr *f, gpointer data)
{
    const Application *application = data;
    return application->rule(application->s, f);
}

static const RvExpr *try_rule(RvIntegration *s, Rule rule, const RvExpr *f)
{
    int depth = s->open.length;
    const RvExpr *integral = rv_expr_attempt(apply, f, &(Application){s, rule});
    s->open.length = depth;
    return integral;
}

static const RvExpr *of_term(RvIntegration *s, const RvExpr *f)
{
    const RvExpr *integral = rv_integral_by_table(s, f);
    if (integral || rv_exprs_hold(s->open, f) || rv_exprs_hold(s->failed, f) ||
        s->open.length >= DEEPEST || f->size > LARGEST_INTEGRAND ||
        !rv_integral_spend(s, 4 + f->size / NODES_PER_WORK))
        return integral;
    rv_append(s->open, f);
    for (gsize i = 0; !integral && i < G_N_ELEMENTS(RULES); i++)
        integral = try_rule(s, RULES[i], f);
    s->open.length--;
    if (!integral)
        rv_append(s->failed, f);
    return integral;
}

/* Term by term; those that fail alone are tried together, and then with the rest. */
const RvExpr *rv_integral_search(RvIntegration *s, const RvExpr *f)
{
    RvLinear linear = rv_expr_linear(f, RV_HOLDS_VARIABLE);
    RvExprs done = {0}, left = {0};
    rv_append(done, rv_expr_mul(linear.rest, rv_expr_variable()));
    /* Half of the work is kept back for that. */
    int kept = linear.terms.length > 1 && s->open.length == 0 ? s->work / 2 : 0;
    s->work -= kept;
    RV_EACH (term, linear.terms) {
        const RvExpr *integral = of_term(s, term->atom);
        RvExprs *list = integral ? &done : &left;
        rv_append(*list, rv_expr_mul(term->coefficient, integral ? integral : term->atom));
    }
    s->work += kept;
    const RvExpr *rest = left.length == 0  ? rv_expr_int(0)
                         : left.length > 1 ? try_rule(s, rv_integral_by_ansatz, rv_expr_sum(left))
                                           : NULL;
    if (rest)
        return rv_expr_add(rv_expr_sum(done), rest);
    return left.length < linear.terms.length ? try_rule(s, rv_integral_by_ansatz, f) : NULL;
}

static const RvExpr *without_constant(const RvExpr *f)
{
    RvExprs terms = {0};
    RV_EACH (term, rv_expr_terms(f))
        if (rv_expr_varies(*term))
            rv_append(terms, *term);
    return rv_expr_sum(terms);
}

/* A logarithm's constant factor is a constant of integration. */
static const RvExpr *with_bare_logarithms(const RvExpr *f)
{
    RvExprs terms = {0};
    RV_EACH (term, rv_expr_linear(f, RV_HOLDS_VARIABLE).terms) {
        const RvExpr *atom = term->atom;
        if (rv_expr_is_call(atom, RV_LOG) && rv_expr_is_call(atom->parts.at[0], RV_ABS)) {
            const RvExpr *g = atom->parts.at[0]->parts.at[0];
            const RvNum *content = rv_int(0);
            RV_EACH (part, rv_expr_terms(g))
                content = rv_num_common_factor(content, rv_expr_coefficient(*part));
            atom = rv_expr_log_abs(rv_expr_scale(g, rv_num_inv(content)));
        }
        rv_append(terms, rv_expr_mul(term->coefficient, atom));
    }
    return rv_expr_sum(terms);
}

/* Whether the end of `inner` on this side, 1 or −1, comes sooner than that of `outer`. */
static gboolean ends_sooner(RvEnd inner, RvEnd outer, int side)
{
    const double tolerance = 1e-6;
    return inner.at && (!outer.at || side * (rv_num_to_double(outer.at->value) -
                                             rv_num_to_double(inner.at->value)) >
                                         tolerance);
}

static gboolean breaks_sooner(const RvExpr *integral, const RvExpr *f, const RvNum *near)
{
    RvDomain own = rv_expr_domain(RV_EXPRS(integral), near),
             wanted = rv_expr_domain(RV_EXPRS(f), near);
    return !wanted.is_undetermined &&
           (ends_sooner(own.from, wanted.from, -1) || ends_sooner(own.to, wanted.to, 1));
}

static const RvExpr *checked_integral(const RvExpr *f, const RvExpr *form, const RvNum *near)
{
    RvIntegration s = {.work = WORK};
    const RvExpr *found = rv_integral_search(&s, form);
    if (!found)
        return NULL;
    const RvExpr *integral = without_constant(rv_expr_simplify(with_bare_logarithms(found), NULL));
    if ((rv_expr_is_real(f) && !rv_expr_is_real(integral)) ||
        !rv_expr_test_zero(rv_expr_sub(rv_expr_derivative(integral), f), near))
        return NULL;
    return s.may_break && breaks_sooner(integral, f, near) ? NULL : integral;
}

/* Whether f is best tried as it stands: a product of powers of t and functions of at + b. */
static gboolean is_plain_product(const RvExpr *f)
{
    RV_EACH (factor, rv_expr_factors(f)) {
        const RvExpr *base = rv_expr_base(*factor);
        if (rv_expr_varies(base) && base->kind != RV_X_SYMBOL &&
            (base->kind != RV_X_CALL || !rv_expr_is_smooth(base) ||
             rv_expr_calls(base, RV_SECH, RV_COTH) || !rv_expr_slope(base->parts.at[0])))
            return FALSE;
    }
    return TRUE;
}

static const RvExpr *antiderivative(const RvExpr *f, gpointer near)
{
    gboolean is_first = is_plain_product(f);
    const RvExpr *integral = is_first ? checked_integral(f, f, near) : NULL;
    if (integral)
        return integral;
    const RvExpr *simpler = rv_expr_simplify(f, near);
    gboolean differs = !rv_expr_equal(simpler, f);
    integral = differs ? checked_integral(f, simpler, near) : NULL;
    return integral || is_first ? integral : checked_integral(f, f, near);
}

const RvExpr *rv_expr_antiderivative(const RvExpr *f, const RvNum *near)
{
    return rv_expr_attempt(antiderivative, f, (gpointer)near);
}
