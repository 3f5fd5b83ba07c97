/* Traub's (13) and (14): each starting value times a sum of residues of A_k/P, plus the forcing
 * convolved with the kernel, term by term or by certified quadrature. */
#include "core/base/limits.h"
#include "core/engine/evaluate.h"
#include "core/engine/parts.h"
#include "core/methods/routes.h"
#include "core/methods/working.h"

typedef struct {
    RvSignals weights; /* A_k/P about the start */
    RV_ARRAY(RvEvaluator *) evaluators;
    RvEvaluator *driven;
} Unknown;

typedef struct {
    const RvModel *model;
    Unknown *unknowns;
    gpointer launches;
} Prepared;

static const RvPoly *horner_polynomial(const RvPoly *p, int k)
{
    return rv_poly_quotient(p, rv_poly_xi(rv_poly_degree(p) - k));
}

/* A forcing's modes are never sums over roots. */
static const RvExpr *piece_expr(const RvPiece *piece)
{
    RvForcing sum = {.calculus = RV_CONTINUOUS};
    RV_EACH (term, piece->transform.terms)
        RV_EACH (mode, rv_modes_of(RV_CONTINUOUS, term, FALSE))
            sum = rv_forcing_add(sum, rv_mode_terms(RV_CONTINUOUS, mode, rv_int(0)));
    return rv_expr_shift(rv_forcing_expr(sum), rv_num_neg(piece->anchor));
}

/* The forcing as bare functions to integrate, and its impulses. */
static const RvSignal *as_sources(const RvSignal *f, const RvNum *start)
{
    const RvSignal *sources = rv_signal_zero(RV_CONTINUOUS);
    RV_EACH (piece, rv_signal_split(f)->pieces) {
        RvPiece rest = *piece;
        gboolean gated = piece->kind == RV_PIECE_DELAYED;
        if (!piece->source && piece->transform.terms.length > 0) {
            rest.transform = rv_fractions_from_poly(piece->transform.polynomial);
            RvPiece source = {RV_PIECE_CONVOLVED, gated ? piece->anchor : start, piece_expr(piece),
                              gated, .transform = rv_fractions_from_poly(rv_poly_int(1))};
            sources = rv_signal_add(sources, rv_signal_new(RV_CONTINUOUS, source));
        }
        sources = rv_signal_add(sources, rv_signal_new(RV_CONTINUOUS, rest));
    }
    return sources;
}

static Unknown prepare_unknown(const RvModel *model, const RvScalarModel *scalar)
{
    const RvPoly *p = scalar->characteristic;
    Unknown unknown = {0};
    for (int k = 0; k < rv_poly_degree(p); k++) {
        rv_append(unknown.weights, rv_signal_split(rv_signal_from_ratio(
                                       model->calculus, model->start, horner_polynomial(p, k), p)));
        rv_append(unknown.evaluators, rv_evaluator_new(unknown.weights.at[k]));
    }
    if (model->calculus == RV_CONTINUOUS)
        unknown.driven = rv_evaluator_new(
            rv_signal_solve(rv_poly_factor(p), as_sources(scalar->forcing, model->start)));
    return unknown;
}

static gpointer prepare(const RvModel *model)
{
    Prepared *prepared = rv_new(Prepared, 1);
    *prepared =
        (Prepared){model, rv_new(Unknown, model->unknowns.length), rv_launches_prepare(model)};
    for (int j = 0; j < model->unknowns.length; j++)
        prepared->unknowns[j] = prepare_unknown(model, &model->unknowns.at[j]);
    return prepared;
}

static const RvNum *weight_at(const RvModel *model, const RvScalarModel *scalar,
                              const Unknown *unknown, int k, const RvNum *x)
{
    if (model->calculus == RV_DISCRETE && rv_poly_is_rational(scalar->characteristic))
        return rv_signal_at(unknown->weights.at[k], x, RV_AFTER);
    return rv_evaluator_ball(unknown->evaluators.at[k], x, RV_AFTER);
}

static const RvNum *value(gpointer data, int j, const RvNum *x)
{
    const Prepared *prepared = data;
    const RvModel *model = prepared->model;
    const RvScalarModel *scalar = &model->unknowns.at[j];
    const Unknown *unknown = &prepared->unknowns[j];
    int order = scalar->initial.length;
    /* Forcing switched on before an ODE's start is integrated from there, and so is not wanted in
     * the starting values too. The first launch's are free of it. */
    RvNums initial = unknown->driven ? rv_launches_prepared(prepared->launches, j).at[0].initial
                                     : scalar->initial;
    gboolean is_forced = scalar->forcing->pieces.length > 0;
    long steps = model->calculus == RV_DISCRETE
                     ? rv_steps_from_start(model->start, x,
                                           is_forced ? RV_MAX_CONVOLVED_INDEX : G_MAXLONG / 2)
                     : 0;

    const RvNum *sum = unknown->driven
                           ? rv_evaluator_ball(unknown->driven, x, rv_model_side(model, x))
                       : order ? rv_int(0)
                               : rv_signal_at(scalar->forcing, x, RV_AFTER);
    for (int k = 0; k < order; k++)
        sum =
            rv_num_addmul(sum, initial.at[order - 1 - k], weight_at(model, scalar, unknown, k, x));
    for (long i = 0; is_forced && order > 0 && i < steps; i++) {
        const RvNum *g = rv_signal_at(scalar->forcing, rv_num_sub(x, rv_int(i + 1)), RV_AFTER);
        sum = rv_num_tamed(rv_num_addmul(
            sum, g, weight_at(model, scalar, unknown, 0, rv_num_add(model->start, rv_int(i)))));
    }
    return sum;
}

/* The solution as an explicit function of its starting values, after Traub. */

static const RvFormula *polynomial_name(const RvWriter *w)
{
    return rv_write_letter(w, "PQR");
}

static const RvFormula *horner_name(int k, const RvFormula *x)
{
    return rv_f_apply(rv_f_symbol(rv_printf("A%d", k)), x);
}

static const RvFormula *weight_name(const RvWriter *w, int k, const RvFormula *x)
{
    return rv_f_apply(rv_f_symbol(rv_printf("%s%d", w->calculus == RV_DISCRETE ? "Omega" : "V", k)),
                      x);
}

/* Σ over P's roots of numerator·growth/P′, or where they repeat of the residues of that over P. */
static const RvFormula *residue_sum(const RvWriter *w, const RvFormula *numerator, gboolean repeats)
{
    const RvFormula *rho = rv_f_symbol("rho"), *p = rv_f_apply(polynomial_name(w), rho);
    const RvFormula *top = rv_f_mul(rv_write_propagator_name(w, rho, w->x), numerator);
    const RvFormula *term =
        repeats ? rv_f_call("Res", rv_f_div(top, p))
                : rv_f_div(top, rv_f_apply(rv_f_derivative(polynomial_name(w), 1), rho));
    return rv_f_node(RV_F_ROOT_SUM, NULL, 0, RV_FORMULAS(term, rho, p));
}

/* The sum with its numbers put in; NULL unless the roots are few, simple and in radicals. */
static const RvFormula *over_roots(const RvWriter *w, const RvPoly *p, int k)
{
    enum { MOST_ROOTS = 3 };
    RvFormulas terms = {0};
    RV_EACH (factor, rv_poly_degree(p) <= MOST_ROOTS ? rv_poly_factor(p) : (RvFactors){0}) {
        RV_EACH (q, rv_poly_split_by_radicals(factor->base, TRUE)) {
            const RvNum *root = rv_num_neg(rv_poly_coefficient(*q, 0));
            if (factor->power > 1 || rv_poly_degree(*q) > 1 ||
                (w->calculus == RV_DISCRETE && rv_num_is_zero(root)))
                return NULL;
            const RvFormula *rho = rv_write_number(w, root);
            const RvFormula *weight =
                rv_f_node(RV_F_FRACTION, NULL, 0,
                          RV_FORMULAS(rv_write_number(w, rv_poly_at(horner_polynomial(p, k), root)),
                                      rv_write_number(w, rv_poly_at(rv_poly_derivative(p), root))));
            rv_append(terms, rv_f_mul(weight, rv_write_propagator_name(w, rho, w->x)));
        }
    }
    return terms.length ? rv_f_sum(terms) : NULL;
}

/* At a repeated root, the residues are read off the partial fractions. */
static const RvFormula *write_weight(const RvWriter *w, const RvPoly *p, int k)
{
    enum { HIGHEST_SPLIT = 4 };
    RvPrinting from_zero = w->printing;
    from_zero.start = rv_int(0);
    const RvSignal *weight =
        rv_signal_split(rv_signal_from_ratio(w->calculus, rv_int(0), horner_polynomial(p, k), p));
    const RvFormula *sum = over_roots(w, p, k), *value = rv_signal_formula(weight, &from_zero),
                    *line =
                        rv_f_chain(RV_FORMULAS(weight_name(w, k, w->x), sum ? sum : value, value));
    if (sum || rv_poly_degree(p) > HIGHEST_SPLIT)
        return line;
    RvWriter in_xi = *w;
    in_xi.s = w->xi;
    return rv_f_phrase(RV_FORMULAS(
        rv_f_equals(rv_f_div(horner_name(k, w->xi), rv_f_apply(polynomial_name(w), w->xi)),
                    rv_write_fractions(&in_xi, weight->pieces.at->transform, FALSE)),
        rv_f_words(_("so")), line));
}

static void explain_weights(const RvWriter *w, const RvScalarModel *scalar)
{
    const RvPoly *p = scalar->characteristic;
    int order = rv_poly_degree(p);
    gboolean repeats = rv_poly_degree(rv_poly_gcd(p, rv_poly_derivative(p))) > 0;
    RvFormulas run = {0};
    for (int k = 0; k < order; k++)
        rv_append(run,
                  rv_f_equals(horner_name(k, w->xi), rv_write_poly(w, horner_polynomial(p, k))));
    rv_steps_add(
        w->steps, _("Horner’s polynomials"),
        rv_printf(
            _("These are the stages of evaluating the characteristic polynomial %s by nesting: "
              "each is ξ times the one before, plus the next coefficient."),
            polynomial_name(w)->text));
    rv_steps_show(w->steps,
                  rv_f_chain(RV_FORMULAS(rv_f_apply(polynomial_name(w), w->xi), rv_write_poly(w, p),
                                         rv_write_factors(w, rv_poly_factor(p), w->xi))));
    rv_steps_show_run(w->steps, run);

    const RvFormula *k = rv_write_letter(w, "kim"),
                    *letter = rv_f_symbol(w->calculus == RV_DISCRETE ? "Omega" : "V");
    rv_steps_add(w->steps, _("Sum over the roots"),
                 rv_printf("%s%s",
                           _("Each of them gives the unforced solution for which one starting "
                             "value is 1 and the others are 0. The first is Traub’s kernel."),
                           repeats ? _(" A root repeats, so each term of his sum becomes "
                                       "the residue there of the same quotient.")
                                   : ""));
    rv_steps_show(w->steps, rv_f_equals(rv_f_apply(rv_f_subscript(letter, k), w->x),
                                        residue_sum(w,
                                                    rv_f_apply(rv_f_subscript(rv_f_symbol("A"), k),
                                                               rv_f_symbol("rho")),
                                                    repeats)));
    run = (RvFormulas){0};
    for (int i = 0; i < order; i++)
        rv_append(run, rv_run_shows(i, order) ? write_weight(w, p, i) : NULL);
    rv_steps_show_run(w->steps, run);
}

static const RvFormula *write_push(const RvFormula *lag, const RvFormula *at, gconstpointer w)
{
    return rv_f_mul(weight_name(w, 0, lag), rv_f_apply(rv_write_letter(w, "gfh"), at));
}

static void explain(RvSteps *steps, const RvSolution *solution, const RvModel *model)
{
    RvWriter writer = rv_writer_new(steps, solution), *w = &writer;
    gboolean is_open = solution->operators.columns == 1 && rv_start_is_open(solution, model);
    const RvScalarModel *scalar =
        is_open ? rv_explain_open_premise(w, model) : rv_explain_premise(w, model);
    if (!scalar)
        return;
    explain_weights(w, scalar);

    const RvPoly *p = scalar->characteristic;
    int order = scalar->initial.length;
    gboolean is_forced = scalar->forcing->pieces.length > 0;
    const RvFormula *since = rv_f_add(w->x, rv_write_number(w, rv_num_neg(model->start))),
                    *driven = rv_write_convolution(w, write_push, w),
                    *y = rv_write_image(w, scalar->name, 0);
    RvFormulas terms = {0}, numbers = {0};
    const RvSignal *free = rv_signal_zero(w->calculus);
    for (int i = 0; i < order; i++) {
        const RvFormula *name = weight_name(w, order - 1 - i, since);
        const RvSignal *weight =
            rv_signal_from_ratio(w->calculus, model->start, horner_polynomial(p, order - 1 - i), p);
        rv_append(terms, rv_f_mul(rv_write_initial(w, scalar->name, i), name));
        rv_append(numbers, rv_f_scaled(rv_write_number(w, scalar->initial.at[i]), name));
        free = rv_signal_add(free, rv_signal_scale(weight, rv_num_midpoint(scalar->initial.at[i])));
    }
    rv_steps_add(
        steps, _("Traub’s formula"),
        rv_printf(is_forced
                      ? _("The solution is an explicit function of its starting values, with no "
                          "equations to solve, plus the forcing convolved with the kernel (%s).")
                      : _("The solution is an explicit function of its starting values, with no "
                          "equations to solve (%s)."),
                  w->calculus == RV_DISCRETE ? "13" : "14"));
    const RvFormula *pushed = is_forced ? driven : rv_f_int(0);
    rv_steps_show(steps, rv_f_equals(y, rv_f_add(rv_f_sum(rv_fold(terms, "⋯")), pushed)));
    if (is_forced) {
        const RvSignal *kernel = rv_signal_from_ratio(w->calculus, rv_int(0), rv_poly_int(1), p),
                       *forcing = scalar->forcing;
        pushed = rv_write_part(w, scalar->name, "p");
        rv_steps_show(steps, rv_f_equals(rv_f_apply(rv_write_letter(w, "gfh"), w->x),
                                         rv_write_signal(w, forcing)));
        rv_explain_convolution(w, (RvSignals){&kernel, 1}, (RvSignals){&forcing, 1}, pushed,
                               rv_signal_add(scalar->solution, rv_signal_scale(free, rv_int(-1))));
    }
    if (is_open) {
        rv_explain_in_starting_values(
            w, model, _("Put these into the formula. It holds whatever the starting values are."));
        return;
    }
    rv_steps_add(steps, _("The solution"), _("Put in the starting values, and collect each mode."));
    rv_steps_show(steps, rv_f_relation(y, solution->is_exact ? "=" : "≈",
                                       rv_f_add(rv_f_sum(rv_fold(numbers, "⋯")), pushed)));
    rv_show_signal(w, y, is_forced ? scalar->solution : free);
    rv_explain_integrals(w);
}

const RvMethod rv_method_traub = {
    .name = "traub",
    .title = N_("Traub’s formula"),
    .uses = RV_FOR_SEQUENCES | RV_FOR_FUNCTIONS,
    .prepare = prepare,
    .value = value,
    .explain = explain,
};
