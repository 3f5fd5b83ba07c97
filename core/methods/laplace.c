#include "core/methods/laplace.h"

#include "core/engine/evaluate.h"
#include "core/engine/parts.h"
#include "core/formula/symbols.h"

enum { LARGEST_BY_CRAMER = 3, MOST_SPLIT = 4, MOST_UNKNOWNS = 6 };

/* P(ξ) y = f, on its way to m(s) Y = right. A generating function's row is multiplied by the power
 * of s that clears its shifts. */
typedef struct {
    const RvWriter *w;
    gboolean generating;
    RvNames names;
    int shown;
    RvPolyMatrix p;
    RvSignals f;
    RvInts orders;
    RvFormulas letters; /* the starting values, by unknown and then order */
    RvNums initial;     /* the same, or none if they stay letters */
    RV_ARRAY(RvTransform) forcing;
} Equations;

static int degree_of_row(const Equations *e, int row)
{
    int degree = 0;
    for (int j = 0; j < e->p.columns; j++)
        degree = MAX(degree, rv_poly_degree(RV_ENTRY(&e->p, row, j)));
    return degree;
}

static const RvPoly *multiplier(const Equations *e, int row, int j)
{
    const RvPoly *p = RV_ENTRY(&e->p, row, j);
    return e->generating && !rv_poly_is_zero(p) ? rv_poly_reverse(p, degree_of_row(e, row)) : p;
}

static const RvFormula *in_s(const Equations *e, const RvPoly *p)
{
    return rv_write_poly_in(e->w, p, e->w->s, e->generating);
}

static const RvFormula *capital(const Equations *e, int j)
{
    return rv_write_transform_name(e->w, e->names.at[j]);
}

static int first_state(const Equations *e, int unknown)
{
    int first = 0;
    for (int j = 0; j < unknown; j++)
        first += e->orders.at[j];
    return first;
}

/* Σ weights·(starting values): in letters, or worked out. */
static const RvFormula *write_starts(const Equations *e, RvPolys weights, gboolean as_letters)
{
    RvFormulas terms = {0};
    const RvPoly *sum = rv_poly_int(0);
    for (int i = 0; i < weights.length; i++) {
        if (as_letters || e->initial.length == 0)
            rv_append(terms, rv_f_scaled(in_s(e, weights.at[i]), e->letters.at[i]));
        else
            sum = rv_poly_add(sum, rv_poly_scale(weights.at[i], e->initial.at[i]));
    }
    return terms.length ? rv_f_sum(rv_fold(terms, "⋯")) : in_s(e, sum);
}

static RvPolys no_weights(const Equations *e)
{
    RvPolys weights = {0};
    for (int i = 0; i < e->letters.length; i++)
        rv_append(weights, rv_poly_int(0));
    return weights;
}

/* Adds `factor` times what the rule for ξᵏ leaves behind: y_i s^(k−1−i) for a derivative, and
 * y_i sⁱ for a shift. */
static void add_boundary(const Equations *e, RvPolys weights, int j, int k, const RvPoly *factor)
{
    for (int i = 0; i < k; i++) {
        const RvPoly **weight = &weights.at[first_state(e, j) + i];
        *weight =
            rv_poly_add(*weight, rv_poly_mul(factor, rv_poly_xi(e->generating ? i : k - 1 - i)));
    }
}

static const RvFormula *write_rule(const Equations *e, int j, int k)
{
    const RvWriter *w = e->w;
    RvPolys lost = no_weights(e);
    add_boundary(e, lost, j, k, rv_poly_int(-1));
    const RvFormula *image = rv_write_image(w, e->names.at[j], k), *power = rv_f_pow_int(w->s, k),
                    *kept = e->generating ? capital(e, j) : rv_f_mul(power, capital(e, j));
    return rv_f_chain(RV_FORMULAS(
        e->generating ? rv_f_mul(power, rv_f_braces(image)) : rv_f_operated("ℒ", FALSE, image),
        rv_f_add(kept, write_starts(e, lost, TRUE)), rv_f_add(kept, write_starts(e, lost, FALSE))));
}

static void explain_problem(const Equations *e)
{
    const RvWriter *w = e->w;
    RvFormulas starts = {0};
    gboolean is_moved = FALSE;
    RV_EACH (equation, w->solution->problem->equations)
        is_moved |= equation->shift != 0;
    rv_steps_add(w->steps, _("The problem"),
                 rv_printf("%s%s%s%s",
                           e->p.columns > 1
                               ? _("Gather the unknowns on the left.")
                               : _("Start from the equation, with the unknown on the left."),
                           is_moved ? _(" Shift the index so that no term lies before it.") : "",
                           e->shown < e->names.length
                               ? _(" Call the sum that σ makes Σ. It grows by the next term at "
                                   "each step.")
                               : "",
                           e->initial.length ? "" : _(" Keep the starting values as letters.")));
    for (int row = 0; row < e->p.rows; row++) {
        RvFormulas terms = {0};
        for (int j = 0; j < e->p.columns; j++)
            rv_append(terms, rv_write_applied(w, RV_ENTRY(&e->p, row, j), e->names.at[j]));
        rv_steps_show(w->steps, rv_f_equals(rv_f_sum(terms), rv_write_signal(w, e->f.at[row])));
    }
    for (int i = 0; i < e->initial.length; i++)
        rv_append(starts, rv_f_equals(e->letters.at[i], rv_write_number(w, e->initial.at[i])));
    if (starts.length > 0)
        rv_steps_show(w->steps, rv_f_list(rv_fold(starts, "…")));
}

static void explain_rules(const Equations *e)
{
    const RvWriter *w = e->w;
    RvFormulas rules = {0};
    for (int j = 0; j < e->p.columns; j++) {
        for (int k = 1; k <= e->orders.at[j]; k++) {
            gboolean is_used = FALSE;
            for (int row = 0; row < e->p.rows; row++)
                is_used |= !rv_num_is_zero(rv_poly_coefficient(RV_ENTRY(&e->p, row, j), k));
            if (is_used)
                rv_append(rules, write_rule(e, j, k));
        }
    }
    const char *origin = rv_num_is_zero(w->solution->start)
                             ? ""
                             : rv_printf(_(" Here %s is counted from the start."), w->x->text);
    gboolean switches = FALSE;
    RV_EACH (f, e->f)
        switches |= !e->generating && rv_signal_breaks(*f).length > 0;
    if (switches)
        origin = rv_printf(_("%s Write what starts at a as a function of %s − a: the delay "
                             "becomes a factor e^(−as)."),
                           origin, w->x->text);
    rv_steps_add(
        w->steps, e->generating ? _("Turn shifts into powers of s") : _("Transform each term"),
        rv_printf("%s%s",
                  e->generating
                      ? _("In Brand’s algebra s moves a sequence one place to the right, so a "
                          "sequence equals its generating function. Moving a shifted sequence "
                          "back loses only its first terms.")
                      : _("The Laplace transform turns a derivative into multiplication by s, less "
                          "the starting values."),
                  origin));
    rv_steps_show_run(w->steps, rules);
    for (int row = 0; row < e->p.rows; row++) {
        const RvFormula *source = rv_write_signal(w, e->f.at[row]);
        if (e->f.at[row]->pieces.length > 0)
            rv_steps_show(w->steps, rv_f_equals(e->generating ? rv_f_braces(source)
                                                              : rv_f_operated("ℒ", FALSE, source),
                                                rv_write_transform(w, e->forcing.at[row], TRUE)));
    }
}

static const RvFormula *right_side(const Equations *e, int row)
{
    int degree = degree_of_row(e, row);
    RvPolys weights = no_weights(e);
    for (int j = 0; j < e->p.columns; j++) {
        const RvPoly *p = RV_ENTRY(&e->p, row, j);
        for (int k = 1; k <= rv_poly_degree(p); k++)
            add_boundary(
                e, weights, j, k,
                rv_poly_monomial(rv_poly_coefficient(p, k), e->generating ? degree - k : 0));
    }
    const RvFormula *f = rv_write_transform(e->w, e->forcing.at[row], TRUE);
    const RvFormula *power = rv_f_pow_int(e->w->s, e->generating ? degree : 0);
    return rv_f_add(write_starts(e, weights, FALSE),
                    rv_formula_is(power, "1") ? f
                    : f->kind == RV_F_SUM     ? rv_f_mul(power, f)
                                              : rv_f_over(rv_formula_untagged(f), power));
}

static void explain_collecting(const Equations *e)
{
    const RvWriter *w = e->w;
    const char *sentence =
        !e->generating ? _("Put these in, and take the starting values to the right. What is left "
                           "is algebra.")
        : e->p.rows > 1
            ? _("Multiply each recurrence by the power of s that its farthest shift needs, and put "
                "these in. What is left is algebra.")
            : rv_printf(
                  _("Multiply the recurrence by %s and put these in. What is left is algebra."),
                  rv_formula_text(rv_f_pow_int(w->s, degree_of_row(e, 0))));
    rv_steps_add(w->steps, _("Collect terms"), sentence);
    for (int row = 0; row < e->p.rows; row++) {
        RvFormulas terms = {0};
        for (int j = 0; j < e->p.columns; j++)
            rv_append(terms, rv_f_scaled(in_s(e, multiplier(e, row, j)), capital(e, j)));
        rv_steps_show(w->steps, rv_f_equals(rv_f_sum(terms), right_side(e, row)));
    }
}

/* The determinant of m's rows and columns outside these sets, along its first row. */
static const RvPoly *minor_of(const Equations *e, unsigned rows, unsigned columns)
{
    int row = __builtin_ctz(~rows), sign = 1;
    const RvPoly *sum = rv_poly_int(row == e->p.rows);
    for (int j = 0; j < e->p.columns && row < e->p.rows; j++) {
        if (columns >> j & 1)
            continue;
        sum = rv_poly_add(
            sum, rv_poly_scale(rv_poly_mul(multiplier(e, row, j),
                                           minor_of(e, rows | 1U << row, columns | 1U << j)),
                               rv_int(sign)));
        sign = -sign;
    }
    return sum;
}

static const RvFormula *multiplier_entry(int i, int j, gconstpointer data)
{
    return in_s(data, multiplier(data, i, j));
}

static const RvFormula *by_cramer(const Equations *e, int j)
{
    RvFormulas terms = {0};
    for (int row = 0; row < e->p.rows; row++) {
        const RvPoly *cofactor =
            rv_poly_scale(minor_of(e, 1U << row, 1U << j), rv_int((row + j) % 2 ? -1 : 1));
        const RvFormula *right = right_side(e, row);
        rv_append(terms, e->p.rows == 1 || rv_formula_is(right, "0")
                             ? right
                             : rv_f_mul(in_s(e, cofactor), rv_f_group(right)));
    }
    return rv_f_div(rv_f_sum(terms), in_s(e, minor_of(e, 0, 0)));
}

/* One unknown under σ: the second equation says that σ multiplies by 1/(1 − s). */
static const RvFormula *explain_sigma(const Equations *e)
{
    const RvWriter *w = e->w;
    const RvFormula *y = capital(e, 0), *sigma = rv_f_symbol("sigma"),
                    *difference = in_s(e, multiplier(e, 1, 1));
    const RvFormula *summand = rv_f_neg(in_s(e, multiplier(e, 1, 0))), *own = right_side(e, 1),
                    *weight = in_s(e, multiplier(e, 0, 1));
    rv_steps_add(w->steps, _("The sum operator"),
                 _("By the second equation, σ multiplies a sequence by 1/(1 − s). Put that into "
                   "the first."));
    rv_steps_show(w->steps, rv_f_equals(sigma, rv_f_div(rv_f_int(1), difference)));
    rv_steps_show(w->steps,
                  rv_f_equals(capital(e, 1), rv_f_mul(sigma, rv_f_add(rv_f_mul(summand, y), own))));
    const RvFormula *left =
        rv_f_add(in_s(e, multiplier(e, 0, 0)), rv_f_div(rv_f_mul(weight, summand), difference));
    const RvFormula *right =
        rv_f_sub(right_side(e, 0), rv_f_div(rv_f_mul(weight, own), difference));
    rv_steps_show(w->steps, rv_f_equals(rv_f_mul(left, y), right));
    return rv_f_div(right, left);
}

/* A transform, and what multiplies it in an unknown's. */
typedef struct {
    const RvFormula *letter; /* or NULL */
    RvTransform transform;
} Share;

typedef RV_ARRAY(Share) Shares;

static const RvFormula *write_shares(const RvWriter *w, Shares shares)
{
    RvFormulas terms = {0};
    RV_EACH (share, shares) {
        const RvFormula *f = rv_write_transform(w, share->transform, FALSE);
        rv_append(terms, share->letter ? rv_f_mul(share->letter, f) : f);
    }
    return rv_f_sum(rv_fold(terms, "⋯"));
}

static void explain_solving(const Equations *e, const Shares *unknowns)
{
    const RvWriter *w = e->w;
    gboolean has_one_sum = e->shown == 1 && e->p.columns == 2,
             is_worked = e->p.rows <= LARGEST_BY_CRAMER;
    const RvFormula *quotient = has_one_sum ? explain_sigma(e) : NULL;
    rv_steps_add(
        w->steps, _("Solve and factor"),
        e->p.rows == 1 || has_one_sum
            ? _("Divide, cancel common factors, and factor the denominator.")
            : _("Solve these linear equations by Cramer’s rule, cancel common factors, and "
                "factor the denominator."));
    if (e->p.rows > 1 && is_worked && !has_one_sum)
        rv_steps_show(w->steps, rv_f_equals(rv_f_call("det", rv_write_grid(e->p.rows, e->p.rows,
                                                                           multiplier_entry, e)),
                                            in_s(e, minor_of(e, 0, 0))));
    for (int j = 0; j < e->shown; j++) {
        const RvFormula *whole = write_shares(w, unknowns[j]);
        RV_EACH (share, unknowns[j])
            RV_EACH (part, share->transform)
                part->fractions = rv_fractions_split_real_roots(part->fractions);
        rv_steps_show(w->steps, rv_f_chain(RV_FORMULAS(capital(e, j),
                                                       quotient    ? quotient
                                                       : is_worked ? by_cramer(e, j)
                                                                   : whole,
                                                       whole, write_shares(w, unknowns[j]))));
    }
}

static gboolean is_delayed(RvTransform transform)
{
    return transform.length > 1 || (transform.length == 1 && !rv_num_is_zero(transform.at->delay));
}

/* Returns whether any part is delayed. */
static gboolean explain_inverting(const Equations *e, const Shares *unknowns)
{
    const RvWriter *w = e->w;
    RV_ARRAY(RvFractions) parts = {0};
    RvFormulas names = {0};
    gboolean has_delay = FALSE;
    for (int j = 0; j < e->shown; j++) {
        RV_EACH (share, unknowns[j]) {
            has_delay |= is_delayed(share->transform);
            RV_EACH (part, share->transform) {
                const RvFormula *own = rv_write_combined(w, part->fractions, e->generating);
                gboolean is_new = !rv_fractions_is_empty(part->fractions);
                RV_EACH (name, names)
                    is_new &=
                        !rv_formula_equal(*name, own) && !rv_formula_equal(*name, rv_f_neg(own));
                if (!is_new)
                    continue;
                rv_append(parts, part->fractions);
                rv_append(names,
                          unknowns[j].length == 1 && !share->letter && !is_delayed(share->transform)
                              ? capital(e, j)
                              : own);
            }
        }
    }
    for (int i = 0; i < MIN(parts.length, MOST_SPLIT); i++) {
        rv_explain_splitting(w, names.at[i], parts.at[i], e->generating);
        rv_explain_table(w, parts.at[i], e->generating);
    }
    RvFormulas run = {0};
    for (int i = MOST_SPLIT; i < parts.length; i++)
        rv_append(run, rv_f_chain(RV_FORMULAS(names.at[i],
                                              rv_write_fractions(w, parts.at[i], e->generating))));
    if (run.length > 0) {
        rv_steps_add(w->steps, _("The other parts"),
                     _("They split and read back in the same way."));
        rv_steps_show_run(w->steps, run);
    }
    return has_delay;
}

static const char *describe_adding(const Equations *e, gboolean has_delay)
{
    const char *sentence =
        !has_delay ? _("Add the terms, collecting each mode.")
        : e->generating
            ? _("Add the terms. A power of s delays its part by that many steps.")
            : _("Add the terms. A factor e^(−as) delays its part: f(t) becomes u(t − a) f(t − a).");
    return rv_num_is_zero(e->w->solution->start)
               ? sentence
               : rv_printf(_("%s Then shift them to the start."), sentence);
}

static void explain_check(const RvWriter *w, const RvScalarModel *scalar)
{
    enum { HIGHEST_SHOWN = 3, LONGEST_SHOWN = 200 };
    int order = scalar->initial.length;
    rv_steps_add(w->steps, _("Check"),
                 _("Substitute the answer into the equation and the starting values."));
    const RvSignal *image = scalar->solution;
    for (int k = 1; k <= order && order <= HIGHEST_SHOWN; k++) {
        image = rv_signal_apply(rv_poly_xi(1), image);
        const RvFormula *formula = rv_write_signal(w, image);
        if (rv_formula_size(formula) <= LONGEST_SHOWN)
            rv_steps_show(w->steps, rv_f_equals(rv_write_image(w, scalar->name, k), formula));
    }
    rv_steps_show(w->steps,
                  rv_write_equation(w, scalar->characteristic, scalar->name,
                                    rv_signal_apply(scalar->characteristic, scalar->solution)));
    RvScalarModel found = *scalar;
    found.initial = rv_signal_jet(scalar->solution, w->solution->start, order);
    rv_steps_show(w->steps, rv_write_starting_values(w, &found));
}

static gboolean add_share(const Equations *e, Shares *shares, const RvFormula *letter,
                          const RvSignal *y)
{
    Share share = {.letter = letter};
    if (!rv_signal_transform_in_s(y, e->w->solution->start, &share.transform))
        return FALSE;
    if (y->pieces.length > 0)
        rv_append(*shares, share);
    return TRUE;
}

static gboolean explain(Equations *e, const RvModel *model)
{
    const RvWriter *w = e->w;
    const RvSolution *general = e->initial.length ? NULL : rv_general_by_starting_values(w, model);
    Shares *unknowns = rv_new(Shares, e->shown);
    RV_EACH (f, e->f) {
        rv_append(e->forcing, {0});
        if (!rv_signal_transform_in_s(*f, model->start, &e->forcing.at[e->forcing.length - 1]))
            return FALSE;
    }
    for (int j = 0; j < e->shown; j++) {
        for (int i = 0; general && i < general->constants.length; i++)
            add_share(e, &unknowns[j], e->letters.at[i], general->constants.at[i].signals.at[j]);
        if (!add_share(e, &unknowns[j], NULL,
                       general ? general->particular.at[j] : model->unknowns.at[j].solution))
            return FALSE;
    }

    explain_problem(e);
    explain_rules(e);
    explain_collecting(e);
    explain_solving(e, unknowns);
    const char *sentence = describe_adding(e, explain_inverting(e, unknowns));
    if (general) {
        rv_explain_in_starting_values(w, model, sentence);
        return TRUE;
    }
    rv_steps_add(w->steps, _("The solution"), sentence);
    for (int j = 0; j < e->shown; j++)
        rv_show_signal(w, rv_write_image(w, e->names.at[j], 0), model->unknowns.at[j].solution);
    if (e->p.columns == 1)
        explain_check(w, model->unknowns.at);
    return TRUE;
}

gboolean rv_explain_by_transform(const RvWriter *w, const RvModel *model)
{
    const RvSolution *solution = w->solution;
    gboolean is_open = rv_start_is_open(solution, model),
             is_reduced = solution->operators.rows > solution->operators.columns;
    if (!rv_solution_has_free_state(solution) || solution->operators.columns > MOST_UNKNOWNS ||
        !(is_open || (solution->is_exact && rv_starting_values_are_given(solution))))
        return FALSE;
    Equations e = {.w = w,
                   .generating = w->calculus == RV_DISCRETE,
                   .names = solution->problem->unknowns,
                   .shown = solution->problem->shown,
                   .p = is_reduced ? (RvPolyMatrix){1, 1, solution->reduction->h.entries}
                                   : solution->operators,
                   .f = is_reduced ? (RvSignals){solution->reduced_forcing.at, 1}
                                   : solution->forcing,
                   .orders = rv_state_orders(solution),
                   .letters = rv_write_starting_letters(w),
                   .initial = is_open ? (RvNums){0} : model->state.initial};
    RV_EACH (value, e.initial)
        if (!rv_num_is_exact(*value))
            return FALSE;
    return explain(&e, model);
}

gboolean rv_explain_one_by_transform(const RvWriter *w, const RvModel *model)
{
    RvScalarModel *scalar = model->unknowns.at;
    int order = scalar->initial.length;
    if (order == 0 || !w->solution->is_exact || !rv_starting_values_are_given(w->solution))
        return FALSE;
    Equations e = {.w = w,
                   .generating = w->calculus == RV_DISCRETE,
                   .names = {&scalar->name, 1},
                   .shown = 1,
                   .p = {1, 1, &scalar->characteristic},
                   .f = {&scalar->forcing, 1},
                   .orders = {&order, 1},
                   .initial = scalar->initial};
    for (int k = 0; k < order; k++)
        rv_append(e.letters, rv_write_initial(w, scalar->name, k));
    return explain(&e, model);
}
