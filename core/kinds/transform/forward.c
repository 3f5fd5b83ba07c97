/* A function or a sequence to be transformed, and two to be convolved. */
#include "core/engine/ratio.h"
#include "core/kinds/periodic/fourier.h"
#include "core/kinds/transform/rational.h"
#include "core/notation/vocabulary.h"
#include "core/symbolic/integral.h"
#include "core/symbolic/simplify.h"

enum { HIGHEST_SHOWN_ORDER = 12 };

typedef struct {
    const RvExpr *f; /* for a convolution, its integral or sum */
    const char *name;
    const RvSignal *signal;  /* a convolution's; or NULL */
    const RvSolved *formula; /* or NULL */
} Forward;

static const RvExpr *convolution_of(const RvProblem *problem)
{
    const RvExpr *x = rv_expr_variable(),
                 *u = rv_expr_symbol(
                     rv_free_name(problem, problem->calculus == RV_DISCRETE ? "k j" : "tau eta"));
    return rv_expr_over(problem->calculus == RV_DISCRETE ? RV_X_SERIES : RV_X_INTEGRAL,
                        rv_expr_mul(rv_expr_compose(problem->subjects.at[0], rv_expr_sub(x, u)),
                                    rv_expr_compose(problem->subjects.at[1], u)),
                        u, rv_expr_int(0), x);
}

static gboolean convolves(const RvProblem *problem)
{
    return problem->request.ask == RV_ASK_CONVOLUTION;
}

typedef struct {
    const RvExpr *product;
    RvDelays delays;
} Reading;

static void read_delays(gpointer data)
{
    Reading *reading = data;
    reading->delays = rv_delays_read(reading->product);
}

/* The product of two transforms, if it can be read back. The user typed no transform, so the
 * refusal is not worded for one. */
static RvSegments product_parts(const RvTransformer *tr, const RvExpr *product)
{
    Reading reading = {.product = product};
    const GError *refusal = rv_attempt(read_delays, &reading);
    if (refusal && refusal->code != RV_FAULT_MEANING)
        rv_abandon(g_error_copy(refusal));
    if (refusal || reading.delays.period ||
        (tr->problem->calculus == RV_DISCRETE && !rv_expr_is_rational(product)))
        rv_refuse(RV_FAULT_MEANING, RV_NOWHERE, _("Write it as the forcing of an equation."),
                  reading.delays.period
                      ? _("a convolution with a periodic function is not worked out")
                      : _("a convolution is worked out only for whole powers, exponentials, sines "
                          "and cosines, with steps and impulses"));
    return reading.delays.parts;
}

static gpointer recognise(const RvProblem *problem)
{
    RvAsk ask = problem->request.ask;
    if (problem->form != RV_FORM_EXPRESSION ||
        (ask ? ask >= RV_ASK_INVERSE_LAPLACE && !convolves(problem)
             : !rv_word_is_one_of(problem->variable, "t x n") ||
                   rv_expr_is_rational(problem->subjects.at[0])))
        return NULL;
    Forward *forward = rv_new(Forward, 1);
    forward->f = convolves(problem) ? convolution_of(problem) : problem->subjects.at[0];
    forward->name =
        problem->request.name
            ? problem->request.name
            : rv_free_name(problem, problem->calculus == RV_DISCRETE ? "a x y" : "f g y");
    RvTransformer *tr = rv_transformer_quiet(problem);
    const RvExpr *product = rv_expr_int(1);
    RV_EACH (subject, problem->subjects)
        product = rv_expr_mul(product, rv_expr_plain(rv_transform(tr, *subject)));
    if (convolves(problem) && !tr->work)
        forward->signal =
            rv_signal_of_transform(problem, rv_sense_for(problem), product_parts(tr, product));
    return forward;
}

static void solve(RvSolved *solved)
{
    Forward *forward = solved->data;
    const RvProblem *problem = solved->problem;
    solved->subject = RV_SUBJECT_FRACTION;
    solved->route =
        convolves(problem) ? _("The convolution theorem") : _("The rules of the transform");
    rv_append(solved->methods, "closed-form");
    if (forward->signal)
        rv_solved_take_signal(solved, forward->signal, forward->name);
    else if (problem->letters.length == 0)
        forward->formula =
            rv_solve_formula(solved, problem, forward->name, rv_expr_integrated(forward->f));
    solved->abilities |= forward->formula ? RV_HAS_VALUES : 0;
}

/* The monic denominator's coefficients, and the first values, of a rational Σ yₖ ξ^(−k−1). */
static void split_rational(RvTransformer *tr, const RvExpr *y, RvExprs *coefficients,
                           RvExprs *first)
{
    if (tr->work) {
        const RvQuotient *q = rv_ring_reduce(tr->work->ring, rv_letter_read(tr->work, y)),
                         *below = rv_xi_monic(rv_quotient_denominator(q));
        for (int k = 0; k <= rv_xi_degree(below) && rv_quotient_equal(q, rv_xi_proper(q)); k++)
            rv_append(*coefficients, rv_ring_write(tr->work->ring, rv_xi_coefficient(below, k)));
        RV_EACH (value, rv_xi_jet(q, rv_xi_degree(below)))
            rv_append(*first, rv_ring_write(tr->work->ring, *value));
        return;
    }
    RvRatio ratio = rv_ratio_read(tr->problem, y);
    int order = rv_poly_degree(ratio.denominator);
    for (int k = 0; k <= order && rv_poly_degree(ratio.numerator) < order; k++) {
        rv_append(*coefficients, rv_expr_constant(rv_poly_coefficient(ratio.denominator, k)));
        if (order <= HIGHEST_SHOWN_ORDER && k < order)
            rv_append(*first,
                      rv_expr_constant(rv_fractions_term(rv_fractions_from_ratio(ratio), k)));
    }
}

static void show_equation(RvTransformer *tr, const char *name, const RvExpr *y, gboolean finds)
{
    RvExprs coefficients = {0}, first = {0};
    split_rational(tr, y, &coefficients, &first);
    RvFormulas terms = {0}, powers = {0}, conditions = {0};
    for (int k = coefficients.length - 1; k >= 0; k--) {
        rv_append(terms,
                  rv_f_scaled(rv_in_time(tr, coefficients.at[k]), rv_write_image(&tr->w, name, k)));
        rv_append(powers,
                  rv_f_scaled(rv_in_time(tr, coefficients.at[k]), rv_f_pow_int(tr->w.xi, k)));
    }
    if (coefficients.length > 0 && finds)
        rv_transformer_find(tr, "operator", rv_f_sum(powers));
    if (coefficients.length < 2 || coefficients.length > HIGHEST_SHOWN_ORDER + 1)
        return;
    for (int k = 0; k < first.length; k++)
        rv_append(conditions,
                  rv_f_equals(rv_write_initial(&tr->w, name, k), rv_in_time(tr, first.at[k])));
    rv_steps_add(tr->w.steps, _("The least equation that it satisfies"),
                 tr->work ? _("Its characteristic polynomial is the transform’s denominator. "
                              "Special values of the letters may allow a shorter one.")
                          : _("Its characteristic polynomial is the transform’s denominator."));
    rv_steps_show(tr->w.steps, rv_f_equals(rv_f_sum(terms), rv_f_int(0)));
    rv_steps_show(tr->w.steps, rv_f_list(conditions));
}

/* X(1/ξ). Reversing the coefficients keeps it in lowest terms, so no GCD is needed. */
static RvRatio at_reciprocal(RvRatio x)
{
    int degree = MAX(rv_poly_degree(x.numerator), rv_poly_degree(x.denominator));
    const RvPoly *below = rv_poly_reverse(x.denominator, degree);
    return (RvRatio){
        rv_poly_scale(rv_poly_reverse(x.numerator, degree), rv_num_inv(rv_poly_leading(below))),
        rv_poly_monic(below)};
}

/* X(1/s), with the constant terms 1 below the line. */
static const RvFormula *generating_function(RvTransformer *tr, const RvExpr *image)
{
    const RvExpr *x = rv_expr_variable();
    if (!rv_expr_is_rational(image))
        return rv_in_terms_of(
            tr, rv_expr_simplify(rv_expr_compose(image, rv_expr_pow_int(x, -1)), NULL), tr->w.s);
    if (tr->work)
        return rv_letter_show_transform(
            tr->work,
            (RvLetterPieces){
                &(RvLetterPiece){NULL, rv_letter_read(tr->work, rv_expr_div(image, x))}, 1},
            tr->w.s, RV_AS_ONE_FRACTION);
    RvFractions split = rv_rational_split(at_reciprocal(rv_ratio_read(tr->problem, image)));
    return rv_formula_shorter(rv_write_combined(&tr->w, split, TRUE),
                              rv_write_fractions(&tr->w, split, TRUE));
}

/* With `is_extra` the problem's own kind has given its keys. */
static void transform_formula(RvTransformer *tr, const RvExpr *f, const char *name,
                              gboolean is_extra)
{
    gboolean is_discrete = tr->problem->calculus == RV_DISCRETE;
    const RvExpr *image = rv_transform(tr, f), *plain = rv_expr_plain(image);
    gboolean has_pieces = rv_expr_may_repeat(f) || rv_expr_has_breaks(f),
             is_nameless = has_pieces && !is_extra && !tr->problem->request.name;
    const RvFormula *formula = rv_in_image(tr, image),
                    *given = is_extra || has_pieces ? rv_write_image(&tr->w, name, 0)
                                                    : rv_in_time(tr, f);
    rv_steps_add(tr->w.steps, is_discrete ? _("z transform") : _("Laplace transform"), NULL);
    rv_steps_show(
        tr->w.steps,
        rv_f_equals(is_nameless ? rv_f_apply(rv_f_symbol(rv_defer(g_free, g_ascii_strup(name, 1))),
                                             rv_transformer_image(tr))
                                : rv_transformer_of(tr, given),
                    formula));
    if (is_discrete) {
        rv_transformer_find(tr, "z_transform", formula);
        formula = generating_function(tr, plain);
        rv_steps_add(tr->w.steps, _("Generating function"),
                     tr->in_full
                         ? rv_printf(_("Put 1/%s in the place of %s."), tr->w.s->text, tr->z->text)
                         : NULL);
        rv_steps_show(
            tr->w.steps,
            rv_f_equals(rv_f_node(RV_F_SERIES, NULL, 0,
                                  RV_FORMULAS(rv_f_mul(rv_write_image(&tr->w, name, 0),
                                                       rv_f_pow(tr->w.s, tr->w.x)),
                                              tr->w.x, rv_f_int(0), rv_f_constant("infinity"))),
                        formula));
    }
    if (!is_extra || tr->work)
        rv_transformer_find(tr, "transform", formula);
    if (rv_expr_is_rational(plain))
        show_equation(tr, name, is_discrete ? rv_expr_div(plain, rv_expr_variable()) : plain,
                      !is_extra);
    else if (!is_discrete && !is_extra && rv_expr_may_repeat(f) && !rv_expr_is_endless(f))
        rv_show_function_series(tr, f, name);
}

static void convolve(RvTransformer *tr, const RvExpr *whole)
{
    RvExprs pair = tr->problem->subjects;
    const RvFormula *name = rv_f_convolved(rv_in_time(tr, pair.at[0]), rv_in_time(tr, pair.at[1])),
                    *image = rv_f_apply(rv_f_symbol("H"), rv_transformer_image(tr));
    const RvExpr *first = rv_transform(tr, pair.at[0]), *second = rv_transform(tr, pair.at[1]),
                 *product = rv_expr_mul(rv_expr_plain(first), rv_expr_plain(second));
    if (tr->in_full) {
        rv_steps_add(tr->w.steps, _("The convolution theorem"),
                     _("The transform of a convolution is the product of the transforms."));
        rv_steps_show(tr->w.steps, rv_f_equals(image, rv_in_image(tr, product)));
    }
    RvInverse found = rv_invert(tr, rv_sense_for(tr->problem), product_parts(tr, product), image);
    rv_steps_add(tr->w.steps, _("Convolution"), NULL);
    rv_transformer_show(tr, rv_f_equals(name, found.formula));
    rv_transformer_find(tr, "convolution", found.formula);
    if (!tr->in_full && !tr->work) {
        rv_steps_add(tr->w.steps, _("Its definition"), NULL);
        rv_steps_show(tr->w.steps, rv_f_equals(name, rv_in_time(tr, whole)));
        rv_steps_add(tr->w.steps, _("Its transform"), NULL);
        rv_steps_show(tr->w.steps, rv_f_equals(image, found.split));
    }
}

static void work(RvTransformer *tr, const RvSolved *solved)
{
    const Forward *forward = solved->data;
    if (convolves(solved->problem))
        convolve(tr, forward->f);
    else
        transform_formula(tr, forward->f, forward->name, FALSE);
}

static void summary(const RvSolved *solved, RvSteps *steps)
{
    rv_transform_write((RvTransformJob){work, solved, solved->problem}, steps, FALSE);
}

static void working(const RvSolved *solved, G_GNUC_UNUSED const RvMethod *method, RvSteps *steps)
{
    rv_transform_write((RvTransformJob){work, solved, solved->problem}, steps, TRUE);
}

static RvNames write_json(const RvSolved *solved, JsonBuilder *json)
{
    rv_transform_json((RvTransformJob){work, solved, solved->problem}, json, FALSE);
    return (RvNames){0};
}

static const RvMember *member(const RvSolved *solved, RvPurpose purpose)
{
    const Forward *forward = solved->data;
    if (forward->signal)
        return rv_signals_member(solved, (RvSignals){(const RvSignal **)&forward->signal, 1});
    if (!forward->formula)
        rv_refuse_memberless(purpose);
    return rv_solved_member(forward->formula, purpose);
}

const RvKind rv_kind_forward = {
    .recognise = recognise,
    .solve = solve,
    .summary = summary,
    .working = working,
    .json = write_json,
    .member = member,
    .letters = RV_WITH_OR_WITHOUT_LETTERS,
};

/* The right side, if the problem is y = f and no more; or NULL. */
static const RvExpr *lone_formula(const RvProblem *problem)
{
    if (problem->form != RV_FORM_EQUATIONS || problem->equations.length != 1 ||
        problem->unknowns.length != 1 || problem->conditions.length > 0 ||
        !rv_num_is_zero(problem->start))
        return NULL;
    RvLinear row = rv_expr_linear(problem->equations.at->expr, RV_HOLDS_UNKNOWN);
    const RvExpr *unknown =
        rv_expr_unknown(problem->unknowns.at[0], 0, 0, rv_expr_variable(), RV_BEFORE);
    return row.terms.length == 1 && rv_expr_equal(row.terms.at->atom, unknown) &&
                   row.terms.at->coefficient->value
               ? rv_expr_neg(rv_expr_div(row.rest, row.terms.at->coefficient))
               : NULL;
}

static void work_extra(RvTransformer *tr, const RvSolved *solved)
{
    transform_formula(tr, lone_formula(solved->problem), solved->problem->unknowns.at[0], TRUE);
}

void rv_formula_transform_summary(const RvSolved *solved, RvSteps *steps)
{
    if (lone_formula(solved->problem))
        rv_transform_write((RvTransformJob){work_extra, solved, solved->problem}, steps, FALSE);
}

void rv_formula_transform_json(const RvSolved *solved, JsonBuilder *json)
{
    if (lone_formula(solved->problem))
        rv_transform_json((RvTransformJob){work_extra, solved, solved->problem}, json, TRUE);
}
