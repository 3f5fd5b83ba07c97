/* Equations that hold convolutions of their unknowns. A kernel with the transform N/Q is met by a
 * hidden unknown v, at rest, with Q(ξ) v equal to what is convolved: the integral is then N(ξ) v.
 */
#include "core/symbolic/integral.h"
#include "core/kinds/transform/transformer.h"
#include "core/symbolic/normal/forms.h"
#include "core/symbolic/simplify.h"

typedef struct {
    const RvExpr *typed; /* with its coefficient */
    const RvExpr *kernel, *source;
    const RvExpr *replacement, *equation;
} Term;

typedef struct {
    RV_ARRAY(Term) terms;
    RvProblem *system;
    const RvSolved *inner;
    gboolean can_transform; /* one equation, with its starting values at 0 */
} Integral;

static G_NORETURN void refuse_kernel(RvSpan span, const char *cause)
{
    rv_refuse(RV_FAULT_MEANING, span,
              _("The integral must run from a number up to t, over k(t - τ) y(τ), with k made of "
                "powers, exponentials, sines and cosines."),
              "%s", cause);
}

/* Σ pₖ v⁽ᵏ⁾ */
static const RvExpr *applied(RvRing *ring, const RvQuotient *p, const RvProblem *system)
{
    int index = system->unknowns.length - 1;
    RvExprs terms = {0};
    for (int k = 0; k <= rv_xi_degree(p); k++)
        rv_append(terms, rv_expr_mul(rv_ring_write(ring, rv_xi_coefficient(p, k)),
                                     rv_expr_unknown(system->unknowns.at[index], index, k,
                                                     rv_expr_variable(), RV_BEFORE)));
    return rv_expr_sum(terms);
}

static const RvExpr *hide(Integral *integral, Term term, const RvExpr *atom)
{
    RvProblem *system = integral->system;
    const RvExpr *image = rv_expr_plain(rv_transform(rv_transformer_quiet(system), term.kernel)),
                 *from = atom->parts.at[2];
    if (!rv_expr_is_rational(image))
        refuse_kernel(atom->span, _("this kernel has no rational transform"));
    RvRing *ring = rv_ring_new(system->letters);
    const RvQuotient *q = rv_ring_reduce(ring, rv_ring_read(ring, image)),
                     *below = rv_xi_monic(rv_quotient_denominator(q));
    rv_append(system->unknowns, rv_free_name(system, "v w q"));
    term.replacement = applied(ring, rv_ring_reduce(ring, rv_quotient_mul(q, below)), system);
    term.equation = applied(ring, below, system);
    rv_append(system->equations,
              {.span = atom->span, .expr = rv_expr_sub(term.equation, term.source)});
    for (int k = 0, index = system->unknowns.length - 1; k < rv_xi_degree(below); k++) {
        RvCondition rest = {
            .span = atom->span,
            .expr = rv_expr_unknown(system->unknowns.at[index], index, k, from, RV_BEFORE),
            .value = rv_int(0),
            .value_span = RV_NOWHERE,
            .is_hidden = TRUE};
        rv_append(rest.probes, {rv_int(1), from->value, index, k, RV_BEFORE});
        for (int i = 0; i < system->symbols.length; i++)
            rv_append(rest.symbols, rv_int(0));
        rv_append(system->conditions, rest);
    }
    rv_append(integral->terms, term);
    return term.replacement;
}

static const RvExpr *replace_integral(Integral *integral, const RvExpr *coefficient,
                                      const RvExpr *atom)
{
    const RvExpr *x = rv_expr_variable(), *u = atom->parts.at[1], *from = atom->parts.at[2],
                 *sum = rv_expr_int(0), *pair[2];
    if (!from->value || !rv_num_is_real(from->value) || !rv_expr_equal(atom->parts.at[3], x))
        refuse_kernel(atom->span, _("this integral has other limits than a convolution’s"));
    RvLinear body = rv_expr_linear(rv_expr_mul(coefficient, atom->parts.at[0]), RV_HOLDS_UNKNOWN);
    RV_EACH (term, body.terms) {
        if (term->atom->kind != RV_X_UNKNOWN)
            rv_refuse_nonlinear(term->atom, RV_CONTINUOUS);
        gboolean lags =
            rv_expr_equal(term->atom->parts.at[0], rv_expr_sub(x, u)) && rv_expr_is(from, 0);
        const RvExpr *weight =
            lags ? rv_expr_substitute(term->coefficient, u, rv_expr_sub(x, u)) : term->coefficient;
        if ((!lags && !rv_expr_equal(term->atom->parts.at[0], u)) ||
            !rv_as_convolution(
                rv_expr_node((RvExpr){.kind = RV_X_INTEGRAL,
                                      .parts = RV_EXPRS(weight, u, rv_expr_int(0), x)}),
                pair) ||
            pair[1]->holds & RV_HOLDS_VARIABLE)
            refuse_kernel(atom->span,
                          _("this integral is no convolution: its kernel is not a function "
                            "of the difference alone"));
        const RvExpr *source =
            rv_expr_unknown(term->atom->name, term->atom->index, term->atom->order, x, RV_BEFORE);
        Term own = {
            rv_expr_over(RV_X_INTEGRAL, rv_expr_mul(term->coefficient, term->atom), u, from, x),
            rv_expr_mul(pair[0], pair[1]), source, NULL, NULL};
        sum = rv_expr_add(sum, hide(integral, own, atom));
    }
    const RvExpr *known = rv_expr_integrated(rv_expr_over(RV_X_INTEGRAL, body.rest, u, from, x));

    integral->can_transform &= rv_expr_is(from, 0) && rv_expr_is(known, 0);
    RvConditions conditions = integral->system->conditions;
    if (conditions.length == 0 || conditions.at->is_hidden)
        integral->system->start = from->value;
    return rv_expr_add(sum, known);
}

/* The value that the text gives the k-th derivative at 0; or NULL. */
static const RvExpr *starting_value(const RvProblem *problem, int k)
{
    RV_EACH (condition, problem->conditions) {
        RvLinear row = rv_expr_linear(condition->expr, RV_HOLDS_UNKNOWN);
        const RvExpr *at = row.terms.at->atom;
        if (row.terms.length == 1 && at->order == k && at->side == RV_BEFORE &&
            rv_expr_is(at->parts.at[0], 0))
            return rv_expr_neg(rv_expr_div(row.rest, row.terms.at->coefficient));
    }
    return NULL;
}

/* The transform of the k-th derivative is sᵏY less this; or NULL if a value is lacking. */
static const RvExpr *starting_terms(const RvProblem *problem, int k)
{
    const RvExpr *sum = rv_expr_int(0);
    for (int j = 0; j < k && sum; j++)
        sum = starting_value(problem, j)
                  ? rv_expr_add(rv_expr_mul(sum, rv_expr_variable()), starting_value(problem, j))
                  : NULL;
    return sum ? rv_expr_expand(sum) : NULL;
}

/* The terms of the one equation, each as a kernel's transform on a derivative. */
static RvLinear transformed_terms(RvTransformer *tr, const Integral *integral)
{
    RvLinear row = rv_expr_linear(tr->problem->equations.at->expr, RV_HOLDS_UNKNOWN),
             terms = {.rest = row.rest};
    RV_EACH (term, row.terms)
        if (term->atom->kind == RV_X_UNKNOWN)
            rv_append(terms.terms, *term);
    RV_EACH (term, integral->terms)
        rv_append(terms.terms, {rv_expr_scale(rv_expr_plain(rv_transform(
                                                  tr, rv_expr_without_coefficient(term->kernel))),
                                              rv_expr_coefficient(term->kernel)),
                                term->source});
    return terms;
}

static void try_transform(gpointer data)
{
    RvSolved *solved = data;
    Integral *integral = solved->data;
    RvTransformer *tr = rv_transformer_quiet(solved->problem);
    RvLinear terms = transformed_terms(tr, integral);
    int order = 0;
    RV_EACH (term, terms.terms)
        order = MAX(order, term->atom->order);
    integral->can_transform = starting_terms(solved->problem, order) &&
                              solved->problem->conditions.length == order &&
                              (tr->work || solved->problem->symbols.length == 0) &&
                              !rv_delays_read(rv_expr_plain(rv_transform(tr, terms.rest))).period;
}

static gpointer recognise(const RvProblem *problem)
{
    if (!rv_problem_has_integrals(problem))
        return NULL;
    Integral *integral = rv_new(Integral, 1);
    RvProblem *system = integral->system = rv_problem_copy(problem);
    integral->can_transform = problem->unknowns.length == 1 && problem->equations.length == 1;
    for (int i = 0; i < problem->equations.length; i++) {
        RvLinear row = rv_expr_linear(problem->equations.at[i].expr, RV_HOLDS_UNKNOWN);
        const RvExpr *sum = row.rest;
        RV_EACH (term, row.terms) {
            if (term->atom->kind != RV_X_INTEGRAL && term->atom->kind != RV_X_UNKNOWN)
                rv_refuse_nonlinear(term->atom, problem->calculus);
            integral->can_transform &= term->atom->kind == RV_X_INTEGRAL ||
                                       !(term->coefficient->holds & RV_HOLDS_VARIABLE);
            sum = rv_expr_add(sum, term->atom->kind == RV_X_INTEGRAL
                                       ? replace_integral(integral, term->coefficient, term->atom)
                                       : rv_expr_mul(term->coefficient, term->atom));
        }
        system->equations.at[i].expr = sum;
    }
    if (rv_problem_has_integrals(system)) /* or this kind would be offered it again, for ever */
        refuse_kernel(problem->equations.at->span,
                      _("a part of this integral could not be carried out"));
    return integral;
}

static void solve(RvSolved *solved)
{
    Integral *integral = solved->data;
    if (integral->can_transform && rv_attempt(try_transform, solved))
        integral->can_transform = FALSE;
    integral->inner = rv_kinds_solve(integral->system, solved->digits);
    rv_solved_adopt(solved, integral->inner,
                    integral->can_transform ? _("Laplace transform") : NULL);
}

static void show_system(const RvSolved *solved, RvSteps *steps)
{
    const Integral *integral = solved->data;
    RvTransformer *tr = rv_transformer_quiet(integral->system);
    rv_steps_add(steps, _("As a system"),
                 _("A further unknown, which starts from rest, stands for each integral. Its "
                   "operator is the denominator of the kernel’s transform."));
    RV_EACH (term, integral->terms) {
        const RvNum *sign = rv_int(rv_expr_looks_negative(term->kernel) ? -1 : 1);
        const RvExpr *typed = rv_expr_over(
            RV_X_INTEGRAL, rv_expr_scale(term->typed->parts.at[0], sign), term->typed->parts.at[1],
            term->typed->parts.at[2], term->typed->parts.at[3]);
        rv_steps_show(steps, rv_f_equals(rv_in_time(tr, typed),
                                         rv_in_time(tr, rv_expr_scale(term->replacement, sign))));
        rv_steps_show(steps, rv_f_phrase(RV_FORMULAS(rv_f_words(_("where")),
                                                     rv_f_equals(rv_in_time(tr, term->equation),
                                                                 rv_in_time(tr, term->source)))));
    }
}

static void summary(const RvSolved *solved, RvSteps *steps)
{
    const RvSolved *inner = ((const Integral *)solved->data)->inner;
    RvSteps all = {.style = steps->style};
    inner->kind->summary(inner, &all);
    int results = 1;
    while (results < all.items.length && all.items.at[results].when)
        results++;
    for (int k = 0; k <= all.items.length; k++) {
        if (k == results)
            show_system(solved, steps);
        if (k < all.items.length)
            rv_append(steps->items, all.items.at[k]);
    }
}

static void work(RvTransformer *tr, const RvSolved *solved)
{
    const char *unknown = tr->problem->unknowns.at[0];
    const RvExpr *s = rv_expr_variable(), *factor = rv_expr_int(0);
    const RvFormula *name = rv_write_transform_name(&tr->w, unknown);
    RvLinear terms = transformed_terms(tr, solved->data);
    const RvExpr *right = rv_expr_plain(rv_transform(tr, rv_expr_neg(terms.rest))), *known = right;
    RvFormulas left = {0};
    RV_EACH (term, terms.terms) {
        const RvExpr *power = rv_expr_pow_int(s, term->atom->order),
                     *start = starting_terms(tr->problem, term->atom->order);
        rv_append(left, rv_f_scaled(rv_in_image(tr, term->coefficient),
                                    rv_f_sub(rv_f_mul(rv_in_image(tr, power), name),
                                             rv_in_image(tr, start))));
        factor = rv_expr_add(factor, rv_expr_mul(term->coefficient, power));
        known = rv_expr_add(known, rv_expr_mul(term->coefficient, start));
    }
    rv_steps_add(tr->w.steps, _("Transform the equation"),
                 _("By the convolution theorem, an integral becomes the kernel’s transform times "
                   "the unknown’s."));
    rv_steps_show(tr->w.steps, rv_f_equals(rv_f_sum(left), rv_in_image(tr, right)));
    factor = rv_expr_simplify(factor, NULL);
    const RvExpr *image = rv_expr_div(known, factor);
    rv_steps_add(tr->w.steps, _("Solve for the transform"), NULL);
    rv_steps_show(tr->w.steps,
                  rv_f_equals(rv_f_scaled(rv_in_image(tr, factor), name), rv_in_image(tr, known)));
    rv_steps_show(tr->w.steps, rv_f_equals(name, rv_in_image(tr, rv_expr_simplify(image, NULL))));
    RvInverse found = rv_invert(tr, RV_AS_LAPLACE, rv_delays_read(image).parts, name);
    rv_steps_add(tr->w.steps, _("Solution"), NULL);
    rv_transformer_show(tr, rv_f_equals(rv_write_image(&tr->w, unknown, 0), found.formula));
}

static void working(const RvSolved *solved, const RvMethod *method, RvSteps *steps)
{
    const Integral *integral = solved->data;
    if (integral->can_transform && (!method || g_str_equal(method->name, "closed-form"))) {
        rv_transform_write((RvTransformJob){work, solved, solved->problem}, steps, TRUE);
        return;
    }
    show_system(solved, steps);
    integral->inner->kind->working(integral->inner, method, steps);
}

static RvNames write_json(const RvSolved *solved, JsonBuilder *json)
{
    const RvSolved *inner = ((const Integral *)solved->data)->inner;
    return inner->kind->json(inner, json);
}

static const RvMember *member(const RvSolved *solved, RvPurpose purpose)
{
    return rv_solved_member(((const Integral *)solved->data)->inner, purpose);
}

const RvKind rv_kind_integral = {
    .recognise = recognise,
    .solve = solve,
    .summary = summary,
    .working = working,
    .json = write_json,
    .member = member,
    .letters = RV_WITH_OR_WITHOUT_LETTERS,
    .takes_limits = TRUE,
    .takes_calculus = TRUE,
};
