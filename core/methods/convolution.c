/* A term by Pethő's (2.8): the inverse Toeplitz matrix times the starting constants and forcing. */
#include "core/base/limits.h"
#include "core/engine/evaluate.h"
#include "core/methods/routes.h"
#include "core/methods/working.h"

static const RvPoly *petho_constants(const RvScalarModel *scalar)
{
    int order = scalar->initial.length;
    return rv_poly_mul_mod(rv_poly_reverse(scalar->characteristic, order),
                           rv_poly_new(scalar->initial), rv_poly_xi(order));
}

static const RvNum *petho_term(const RvModel *model, const RvScalarModel *scalar, long k)
{
    int order = scalar->initial.length;
    RvNums negated = rv_poly_series(rv_poly_neg(rv_poly_reverse(scalar->characteristic, order)),
                                    rv_poly_int(1), order + 1);
    const RvPoly *c = petho_constants(scalar);
    RvNums lambda = {0};
    const RvNum *sum = rv_int(0);
    for (long j = 0; j <= k; j++) {
        const RvNum *next = rv_int(j == 0);
        for (int i = 1; i <= order && i <= j; i++)
            next = rv_num_addmul(next, negated.at[i], lambda.at[j - i]);
        rv_append(lambda, rv_num_tamed(next));
        long place = k - j;
        const RvNum *entry =
            place < order ? rv_poly_coefficient(c, (int)place)
                          : rv_signal_at(scalar->forcing,
                                         rv_num_add(model->start, rv_int(place - order)), RV_AFTER);
        sum = rv_num_tamed(rv_num_addmul(sum, lambda.at[j], entry));
    }
    return sum;
}

static gpointer prepare(const RvModel *model)
{
    return (gpointer)model;
}

static const RvNum *value(gpointer prepared, int unknown, const RvNum *n)
{
    const RvModel *model = prepared;
    return petho_term(model, &model->unknowns.at[unknown],
                      rv_steps_from_start(model->start, n, RV_MAX_CONVOLVED_INDEX));
}

/* The working by triangular Toeplitz matrices, after Pethő. */

enum { SIDE = 5, MULTINOMIAL_INDEX = 4, TERMS_SHOWN = 6 };

typedef struct {
    const RvWriter *w;
    RvNums column;
} Toeplitz;

static const RvFormula *toeplitz_entry(int i, int j, gconstpointer data)
{
    const Toeplitz *t = data;
    if (i == SIDE || j == SIDE)
        return rv_f_ellipsis(i < SIDE ? "⋯" : j < SIDE ? "⋮" : "⋱");
    return i < j ? rv_f_int(0) : rv_write_number(t->w, t->column.at[i - j]);
}

static const RvFormula *toeplitz(const RvWriter *w, RvNums column)
{
    return rv_write_grid(SIDE + 1, SIDE + 1, toeplitz_entry, &(Toeplitz){w, column});
}

static const RvFormula *toeplitz_name(const RvWriter *w)
{
    return rv_write_letter(w, "TMW");
}

static const RvFormula *lambda_at(const RvFormula *index)
{
    return rv_f_subscript(rv_f_symbol("lambda"), index);
}

/* Σ weights[i] λ_(k − i) */
static const RvFormula *lambda_sum(const RvWriter *w, const RvPoly *weights)
{
    RvFormulas terms = {0};
    for (int i = 0; i <= rv_poly_degree(weights); i++)
        if (!rv_num_is_zero(rv_poly_coefficient(weights, i)))
            rv_append(terms, rv_f_scaled(rv_write_number(w, rv_poly_coefficient(weights, i)),
                                         lambda_at(rv_f_sub(rv_f_symbol("k"), rv_f_int(i)))));
    return rv_f_sum(rv_fold(terms, "⋯"));
}

/* The terms of (1.10): one for each way to write `left` as a sum of parts from `part` down. */
static void multinomial_terms(const RvWriter *w, const RvPoly *reversed, int left, int part,
                              int count, const RvNum *weight, RvFormulas factors, RvFormulas *terms,
                              const RvNum **sum, const RvNum *product)
{
    if (left == 0) {
        weight = rv_num_mul(weight, rv_num_factorial(rv_int(count)));
        *sum = rv_num_addmul(*sum, weight, product);
        const RvFormula *term =
            factors.length > 1 ? rv_f_node(RV_F_PRODUCT, NULL, 0, factors) : factors.at[0];
        rv_append(*terms, rv_num_is_one(weight)
                              ? term
                              : rv_f_node(RV_F_PRODUCT, NULL, 0,
                                          RV_FORMULAS(rv_num_formula(weight, 0), term)));
        return;
    }
    const RvNum *base = part ? rv_num_neg(rv_poly_coefficient(reversed, part)) : NULL;
    for (int times = 0; part > 0 && times * part <= left && (times == 0 || !rv_num_is_zero(base));
         times++) {
        RvFormulas more = {0};
        if (times > 0)
            rv_append(more, rv_f_pow_int(rv_f_group(rv_write_number(w, base)), times));
        RV_EACH (factor, factors)
            rv_append(more, *factor);
        multinomial_terms(w, reversed, left - times * part, part - 1, count + times,
                          rv_num_div(weight, rv_num_factorial(rv_int(times))), more, terms, sum,
                          rv_num_mul(product, rv_num_pow_int(base, times)));
    }
}

static void explain_inverse(const RvWriter *w, const RvPoly *reversed, RvNums lambda)
{
    const RvFormula *k = rv_f_symbol("k");
    rv_steps_add(w->steps, _("Invert it by recursion"),
                 _("The inverse is a matrix of the same kind. Its first column λ starts with 1, "
                   "and obeys the unforced recurrence; a λ with a negative index is 0."));
    rv_steps_show(w->steps,
                  rv_f_equals(lambda_at(k), lambda_sum(w, rv_poly_sub(rv_poly_int(1), reversed))));
    rv_steps_show(w->steps, rv_f_equals(rv_f_pow_int(toeplitz_name(w), -1), toeplitz(w, lambda)));

    rv_steps_add(w->steps, _("Or by the multinomial sum"),
                 _("Expanding the inverse as a geometric series gives each λ directly. There is a "
                   "term for each way to write its index as a sum of step lengths, times the "
                   "number of their orders (Pethő’s 1.10)."));
    for (int index = 2; index <= MULTINOMIAL_INDEX; index++) {
        const RvNum *sum = rv_int(0);
        RvFormulas terms = {0};
        multinomial_terms(w, reversed, index, MIN(index, rv_poly_degree(reversed)), 0, rv_int(1),
                          (RvFormulas){0}, &terms, &sum, rv_int(1));
        rv_steps_show(w->steps, rv_f_chain(RV_FORMULAS(lambda_at(rv_f_int(index)), rv_f_sum(terms),
                                                       rv_write_number(w, sum))));
    }

    RvWriter in_z = *w;
    in_z.s = rv_f_symbol("Z");
    in_z.x = in_z.printing.x = k;
    in_z.printing.start = rv_int(0);
    RvRatio inverse = rv_ratio_new(rv_poly_int(1), reversed),
            transform = rv_ratio_reciprocal_form(inverse);
    RvFractions split = rv_fractions_split(rv_fractions_from_ratio(inverse)),
                linear = rv_fractions_split_real_roots(split);
    rv_steps_add(
        w->steps, _("Or by partial fractions"),
        _("Each fraction in Z is a binomial series, which gives λ in closed form (1.12)."));
    rv_steps_show(w->steps, rv_f_chain(RV_FORMULAS(rv_f_pow_int(toeplitz_name(w), -1),
                                                   rv_write_combined(&in_z, split, TRUE),
                                                   rv_write_combined(&in_z, linear, TRUE))));
    rv_explain_splitting(&in_z, rv_f_pow_int(toeplitz_name(w), -1), linear, TRUE);
    rv_explain_table(&in_z, linear, TRUE);
    rv_steps_add(w->steps, _("λ in closed form"), _("Add the terms."));
    rv_show_signal(
        &in_z, lambda_at(k),
        rv_signal_from_ratio(RV_DISCRETE, rv_int(0), transform.numerator, transform.denominator));
}

/* Each starting value times its d of (2.10), or for the first `short_ones` its −e of (2.12). */
static const RvFormula *by_starting_values(const RvWriter *w, const RvScalarModel *scalar,
                                           const RvPoly *reversed, int short_ones)
{
    int order = scalar->initial.length;
    RvFormulas terms = {0};
    for (int i = 0; i < order; i++) {
        const RvPoly *shifted = rv_poly_mul(reversed, rv_poly_xi(i)),
                     *d = rv_poly_mod(shifted, rv_poly_xi(order));
        rv_append(terms, rv_f_scaled(lambda_sum(w, i < short_ones ? rv_poly_sub(d, shifted) : d),
                                     rv_write_initial(w, scalar->name, i)));
    }
    return rv_f_sum(rv_fold(terms, "⋯"));
}

/* The terms of the column's i-th number. */
static RvFormulas start_terms(const RvWriter *w, const RvScalarModel *scalar,
                              const RvPoly *reversed, int i)
{
    RvFormulas terms = {0};
    for (int j = 0; j <= i; j++)
        rv_append(terms, rv_f_scaled(rv_write_number(w, rv_poly_coefficient(reversed, j)),
                                     rv_write_initial(w, scalar->name, i - j)));
    return rv_fold(terms, "⋯");
}

static void explain_sum(const RvWriter *w, const RvScalarModel *scalar)
{
    const RvPoly *p = scalar->characteristic;
    const RvNum *start = w->solution->start;
    const RvSignal *kernel = rv_signal_from_ratio(RV_DISCRETE, rv_int(0), rv_poly_int(1), p),
                   *forcing = scalar->forcing;
    const RvPoly *known = rv_poly_reverse(petho_constants(scalar), rv_poly_degree(p) - 1);
    const RvSignal *free = rv_signal_from_ratio(RV_DISCRETE, start, known, p);
    rv_explain_convolution(w, (RvSignals){&kernel, 1}, (RvSignals){&forcing, 1},
                           rv_write_part(w, scalar->name, "p"),
                           rv_signal_add(scalar->solution, rv_signal_scale(free, rv_int(-1))));
}

static void explain(RvSteps *steps, const RvSolution *solution, const RvModel *model)
{
    RvWriter writer = rv_writer_new(steps, solution), *w = &writer;
    gboolean is_open = solution->operators.columns == 1 && rv_start_is_open(solution, model);
    const RvScalarModel *scalar =
        is_open ? rv_explain_open_premise(w, model) : rv_explain_premise(w, model);
    if (!scalar)
        return;
    int order = scalar->initial.length;
    const RvPoly *reversed = rv_poly_reverse(scalar->characteristic, order),
                 *c = petho_constants(scalar);
    const RvFormula *z = rv_f_symbol("Z"), *k = rv_f_symbol("k"), *j = rv_f_symbol("j"),
                    *start = rv_write_number(w, model->start);
    rv_steps_add(steps, _("A matrix for the recurrence"),
                 _("Let Z be the infinite matrix with ones just below the diagonal, which moves a "
                   "sequence one place on. The recurrence’s coefficients make a triangular matrix "
                   "with constant diagonals."));
    rv_steps_show(
        steps,
        rv_f_chain(RV_FORMULAS(
            toeplitz_name(w),
            rv_f_add(rv_f_symbol("I"),
                     rv_poly_formula_rising(rv_poly_sub(reversed, rv_poly_int(1)), z, w->digits)),
            toeplitz(w, rv_poly_series(reversed, rv_poly_int(1), SIDE)))));
    explain_inverse(w, reversed, rv_poly_series(rv_poly_int(1), reversed, SIDE));

    const RvFormula *term = rv_write_at(w, scalar->name, rv_f_add(k, start)),
                    *last = rv_f_sub(k, rv_f_int(order)), *driven = rv_f_int(0);
    gboolean is_forced = scalar->forcing->pieces.length > 0;
    if (is_forced)
        driven = rv_f_node(RV_F_SERIES, NULL, 0,
                           RV_FORMULAS(rv_f_mul(rv_f_subscript(rv_write_letter(w, "bfg"), j),
                                                lambda_at(rv_f_sub(last, j))),
                                       j, rv_f_int(0), last));
    rv_steps_add(
        steps, _("The solution as a convolution"),
        rv_printf(
            _("%s times the solution is a column that begins with numbers made from the starting "
              "values, and goes on with the forcing. Multiply that column by the inverse (2.8)."),
            toeplitz_name(w)->text));
    RvFormulas heads = {0}, weighted = {0};
    for (int i = 0; i < order; i++) {
        const RvFormula *head = rv_f_sum(start_terms(w, scalar, reversed, i)),
                        *value = is_open ? head : rv_write_number(w, rv_poly_coefficient(c, i));
        rv_append(heads, rv_f_chain(RV_FORMULAS(
                             rv_f_subscript(rv_write_letter(w, "dhq"), rv_f_int(i)), head, value)));
        rv_append(weighted, rv_f_scaled(value, lambda_at(rv_f_sub(k, rv_f_int(i)))));
    }
    rv_steps_show_run(steps, heads);
    if (is_forced)
        rv_steps_show(
            steps,
            rv_f_equals(rv_write_letter(w, "bfg"),
                        rv_write_numbers(
                            w, rv_signal_jet(scalar->forcing, model->start, TERMS_SHOWN), TRUE)));
    rv_steps_show(steps, rv_f_equals(term, rv_f_add(rv_f_sum(rv_fold(weighted, "⋯")), driven)));

    rv_steps_add(steps, _("By starting values"),
                 _("Collecting each starting value instead gives a form that serves for any of "
                   "them (2.9)."));
    rv_steps_show(steps,
                  rv_f_equals(term, rv_f_add(by_starting_values(w, scalar, reversed, 0), driven)));
    if (order > 1) {
        rv_steps_add(
            steps, _("The shorter form"),
            rv_printf(
                _("The λ obey the recurrence, so the long weights of the early starting values can "
                  "be swapped for the terms that they lack. This holds for k ≥ %d (2.13)."),
                order / 2));
        rv_steps_show(steps,
                      rv_f_equals(term, rv_f_add(by_starting_values(w, scalar, reversed, order / 2),
                                                 driven)));
    }
    if (is_forced && solution->is_exact)
        explain_sum(w, scalar);
    if (is_open) {
        rv_explain_in_starting_values(w, model, _("Put in the closed form of λ."));
        return;
    }
    RvNums terms = {0};
    for (int i = 0; i < order + TERMS_SHOWN; i++)
        rv_append(terms, petho_term(model, scalar, i));
    rv_steps_add(
        steps, _("The solution"),
        _("Putting in the closed form of λ gives this. The first terms, by (2.8), are below it."));
    rv_show_signal(w, rv_write_image(w, scalar->name, 0), scalar->solution);
    rv_steps_show(steps, rv_write_numbers(w, terms, TRUE));
}

const RvMethod rv_method_convolution = {
    .name = "convolution",
    .title = N_("Convolution (Pethő)"),
    .uses = RV_FOR_SEQUENCES,
    .prepare = prepare,
    .value = value,
    .explain = explain,
};
