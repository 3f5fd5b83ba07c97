/* A transform to be read back: a fraction in any of its three senses, or one with delays. */
#include "core/engine/evaluate.h"
#include "core/engine/parts.h"
#include "core/engine/ratio.h"
#include "core/kinds/transform/rational.h"
#include "core/kinds/transform/transformer.h"
#include "core/notation/vocabulary.h"
#include "core/problem/trial.h"
#include "core/symbolic/domain.h"
#include "core/symbolic/normal/forms.h"
#include "core/symbolic/simplify.h"

typedef struct {
    RvSense sense;
    const RvProblem *in_time;
    const char *name; /* of the function or the sequence */
    RvDelays delays;  /* of the transform; or of minus its derivative, if `is_derived` */
    gboolean is_derived;
    const RvExpr *powers; /* or it is a sum of powers, and this the function */
    gboolean is_fraction;
    const RvSignal *signal; /* NULL in letters, and where no sequence has the transform */
    const RvSolved *formula;
} Inverse;

/* The function for c(s − a)^(−p) and sums of such, where a p is not whole; or NULL. */
static const RvExpr *read_powers(const RvExpr *transform)
{
    const RvExpr *x = rv_expr_variable(), *f = rv_expr_int(0), *slope, *intercept;
    RvLinear parts = rv_expr_linear(transform, RV_HOLDS_VARIABLE);
    RV_EACH (term, parts.terms) {
        const RvExpr *exponent = rv_expr_exponent(term->atom),
                     *power = rv_expr_sub(rv_expr_int(-1), exponent);
        if (!exponent->value || !rv_num_is_real(exponent->value) ||
            rv_num_sign(exponent->value) >= 0 ||
            !rv_expr_as_line(rv_expr_base(term->atom), &slope, &intercept) || !slope->value ||
            rv_num_sign(slope->value) < 0)
            return NULL;
        f = rv_expr_add(
            f,
            rv_expr_product(RV_EXPRS(
                term->coefficient, rv_expr_pow(slope, exponent), rv_expr_pow(x, power),
                rv_expr_pow_int(rv_expr_call(RV_FACTORIAL, power), -1),
                rv_expr_call(RV_EXP, rv_expr_neg(rv_expr_div(rv_expr_mul(intercept, x), slope))))));
    }
    return rv_expr_is(parts.rest, 0) ? f : NULL;
}

/* Minus the derivative of logarithms and arc tangents that vanish at infinity; or NULL. */
static const RvExpr *rational_slope(const RvProblem *problem, const RvExpr *transform)
{
    if (!rv_expr_calls(transform, RV_LOG, RV_ATAN))
        return NULL;
    const RvExpr *slope = rv_expr_simplify(rv_expr_neg(rv_expr_derivative(transform)), NULL);
    if (!rv_expr_is_rational(slope))
        return NULL;
    for (const RvValues *v = rv_trial_values(problem, 1); v; v = v->others)
        transform =
            rv_expr_substitute(transform, rv_expr_symbol(v->name), rv_expr_constant(v->value));
    const RvExpr *limit = rv_expr_limit(transform, NULL, 1);
    return limit && rv_expr_is(limit, 0) ? slope : NULL;
}

static gpointer recognise(const RvProblem *problem)
{
    RvAsk ask = problem->request.ask;
    if (problem->form != RV_FORM_EXPRESSION ||
        (ask && (ask < RV_ASK_INVERSE_LAPLACE || ask > RV_ASK_SERIES)))
        return NULL;
    const RvExpr *f = problem->subjects.at[0];
    const char *variable = problem->variable, *given = problem->request.name;
    Inverse *inverse = rv_new(Inverse, 1);
    inverse->is_fraction = rv_expr_is_rational(f);
    inverse->sense = ask                          ? (RvSense)(ask - RV_ASK_INVERSE_LAPLACE)
                     : g_str_equal(variable, "z") ? RV_AS_Z
                     : g_str_equal(variable, "x") ? RV_AS_SERIES
                                                  : RV_AS_LAPLACE;
    if (!ask && !inverse->is_fraction && rv_word_is_one_of(variable, "t x n"))
        return NULL;
    inverse->in_time =
        rv_problem_in_time(problem, inverse->sense == RV_AS_LAPLACE ? RV_CONTINUOUS : RV_DISCRETE);
    inverse->name = given && g_ascii_isupper(*given)
                        ? rv_printf("%c%s", g_ascii_tolower(*given), given + 1)
                        : (const char *[]){"f", "x", "a"}[inverse->sense];
    if (!inverse->is_fraction && inverse->sense != RV_AS_LAPLACE) {
        if (problem->letters.length > 0)
            rv_letter_refuse(_("it is no quotient of polynomials"));
        RvRatio ratio = rv_ratio_read(problem, f);
        f = rv_expr_div(rv_expr_from_poly(ratio.numerator, rv_expr_variable()),
                        rv_expr_from_poly(ratio.denominator, rv_expr_variable()));
        inverse->is_fraction = TRUE;
    }
    const RvExpr *slope = inverse->is_fraction ? NULL : rational_slope(problem, f);
    inverse->is_derived = slope != NULL;
    inverse->powers = inverse->is_fraction ? NULL : read_powers(f);
    if (!inverse->powers)
        inverse->delays = rv_delays_read(slope ? slope : f);
    return inverse;
}

static void offer_senses(RvSolved *solved, const Inverse *inverse)
{
    const RvRequest *request = &solved->problem->request;
    const char *const wrappers[] = {"L^-1{", "Z^-1{", "series{"};
    const char *formula = rv_strndup(solved->problem->text + request->formula.begin,
                                     (gsize)(request->formula.end - request->formula.begin));
    for (RvSense sense = 0; sense <= RV_AS_SERIES; sense++)
        solved->senses[sense] =
            (RvEdit){NULL, request->whole, rv_printf("%s%s}", wrappers[sense], formula)};
    solved->sense = inverse->sense;
}

static void solve(RvSolved *solved)
{
    Inverse *inverse = solved->data;
    solved->subject = RV_SUBJECT_FRACTION;
    solved->route = _("The table of transforms");
    rv_append(solved->methods, "closed-form");
    if (solved->problem->letters.length > 0)
        return;
    RvForcing terms;
    inverse->signal = inverse->powers ? NULL
                                      : rv_signal_of_transform(solved->problem, inverse->sense,
                                                               inverse->delays.parts);
    if (inverse->powers || (inverse->is_derived && rv_signal_terms(inverse->signal, &terms)))
        inverse->formula = rv_solve_formula(
            solved, inverse->in_time, inverse->name,
            inverse->powers ? inverse->powers
                            : rv_expr_div(rv_forcing_expr(terms), rv_expr_variable()));
    else if (inverse->signal && !inverse->is_derived)
        rv_solved_take_signal(solved, inverse->signal, inverse->name);
    solved->abilities |= inverse->formula ? RV_HAS_VALUES : 0;
    if (inverse->delays.period)
        solved->abilities &= ~(unsigned)RV_HAS_ROOTS;
    if (!inverse->is_fraction)
        return;
    offer_senses(solved, inverse);
    if (inverse->sense != RV_AS_SERIES && solved->abilities & RV_HAS_ROOTS) {
        solved->transfer = inverse->delays.parts.at->value;
        solved->abilities |= RV_HAS_TRANSFER;
    }
}

static const RvFormula *function_name(const RvTransformer *tr, const char *name)
{
    return rv_f_node(RV_F_APPLY, tr->problem->calculus == RV_DISCRETE && *name != 'a' ? "[" : NULL,
                     0, RV_FORMULAS(rv_f_symbol(name), tr->w.x));
}

static void show_result(RvTransformer *tr, const char *name, RvInverse found)
{
    if (found.signal)
        rv_show_signal(&tr->w, function_name(tr, name), found.signal);
    else
        rv_transformer_show(tr, rv_f_equals(function_name(tr, name), found.formula));
}

/* g over one period, if it ends there; or NULL. */
static const RvFormula *one_period(const RvTransformer *tr, const RvSignal *g, const RvNum *period)
{
    RvCycle cycle = rv_signal_cycle(g, period);
    RV_EACH (at, rv_signal_breaks(g))
        if (rv_num_compare(*at, period) > 0 || !rv_poly_is_zero(rv_signal_impulses(g, *at)))
            return NULL;
    return cycle.segments.length > 0 && rv_signal_is_zero(rv_signal_from(g, period), period)
               ? rv_cycle_formula(tr, cycle)
               : NULL;
}

/* A divisor 1 − r e^(−Ts) repeats what the numerator gives. */
static void show_echoes(RvTransformer *tr, const Inverse *inverse, RvInverse g)
{
    const RvExpr *ratio = inverse->delays.ratio, *period = inverse->delays.period,
                 *x = rv_expr_variable();
    const RvExpr *k = rv_expr_symbol(rv_free_name(tr->problem, "k j m")), *span = period,
                 *factor = ratio;
    rv_compare_constants(tr->order, period, rv_expr_int(0), 1);
    const RvFormula *since = rv_in_time(tr, rv_expr_sub(x, rv_expr_mul(k, period))),
                    *weight = rv_in_time(tr, rv_expr_is(ratio, 1) ? ratio : rv_expr_pow(ratio, k)),
                    *name = function_name(tr, inverse->name),
                    *cases = g.signal ? one_period(tr, g.signal, period->value) : NULL;
    if (!cases && g.signal && rv_expr_is(ratio, -1)) { /* two echoes together may end */
        RvSegments twice = {0};
        RV_EACH (part, inverse->delays.parts) {
            rv_append(twice, *part);
            rv_append(twice, {rv_expr_add(part->at, period), rv_expr_neg(part->value)});
        }
        span = rv_expr_scale(period, rv_int(2)), factor = rv_expr_int(1);
        cases =
            one_period(tr, rv_signal_of_transform(tr->problem, RV_AS_LAPLACE, twice), span->value);
    }
    RvFormulas sum =
        RV_FORMULAS(rv_f_mul(weight, rv_f_apply(rv_f_symbol("g"), since)), rv_in_time(tr, k),
                    rv_f_int(0), rv_in_time(tr, rv_expr_call(RV_FLOOR, rv_expr_div(x, period))));
    rv_steps_add(
        tr->w.steps, _("Inverse Laplace transform"),
        tr->in_full
            ? _("Expand the divisor as a geometric series. Each of its terms delays g once more.")
            : NULL);
    if (cases) {
        rv_steps_show(tr->w.steps, rv_f_equals(name, cases));
        rv_steps_show(tr->w.steps, rv_f_equals(rv_f_apply(rv_f_symbol(inverse->name),
                                                          rv_in_time(tr, rv_expr_add(x, span))),
                                               rv_f_scaled(rv_in_time(tr, factor), name)));
    } else {
        rv_steps_show(tr->w.steps, rv_f_equals(name, rv_f_node(RV_F_SERIES, NULL, 0, sum)));
        show_result(tr, "g", g);
    }
    sum.at[0] = rv_f_mul(weight, rv_formula_substitute(g.formula, tr->problem->variable, since));
    rv_transformer_find(tr, "inverse_laplace", rv_f_node(RV_F_SERIES, NULL, 0, sum));
}

/* An arc tangent's limit at infinity goes by the sign of what it is taken of, and the transform was
 * seen to vanish there only with the signs that the `tried` values give. */
static void assume_tried_signs(RvLetterWork *w, const RvExpr *f, const RvValues *tried)
{
    RV_EACH (part, f->parts)
        assume_tried_signs(w, *part, tried);
    if (!rv_expr_is_call(f, RV_ATAN) || !rv_expr_is_rational(f->parts.at[0]))
        return;
    const RvQuotient *whole = rv_quotient_whole_part(rv_letter_read(w, f->parts.at[0]), RV_XI);
    if (rv_xi_degree(whole) < 1)
        return;
    const RvQuotient *lead = rv_xi_coefficient(whole, rv_xi_degree(whole));
    const RvNum *value = rv_expr_value(rv_ring_write(w->region->ring, lead), tried, FALSE);
    rv_region_assume(w->region, lead, rv_num_sign(value) > 0 ? RV_POSITIVE : RV_NEGATIVE);
}

static void show_special(RvTransformer *tr, const Inverse *inverse, const RvFormula *name)
{
    const RvFormula *f = inverse->powers ? rv_in_time(tr, inverse->powers) : NULL,
                    *p = rv_f_symbol("p"), *a = rv_f_symbol("a");
    if (tr->in_full && f) {
        rv_steps_add(tr->w.steps, _("From the table"),
                     _("The row for a power holds for any p > 0."));
        rv_steps_show(tr->w.steps,
                      rv_f_relation(rv_f_div(rv_f_int(1), rv_f_pow(rv_f_sub(tr->w.s, a), p)), "↔",
                                    rv_f_div(rv_f_mul(rv_f_pow(tr->w.x, rv_f_sub(p, rv_f_int(1))),
                                                      rv_f_exp(rv_f_mul(a, tr->w.x))),
                                             rv_f_call("gamma", p))));
    }
    if (!f) {
        const RvFormula *slope =
            rv_f_neg(rv_f_apply(rv_f_derivative(name->parts.at[0], 1), tr->w.s));
        if (tr->in_full) {
            rv_steps_add(tr->w.steps, _("Differentiate it"),
                         _("Minus the derivative is a fraction, and is the transform of t times "
                           "the function."));
            rv_steps_show(tr->w.steps,
                          rv_f_equals(slope, rv_in_image(tr, inverse->delays.parts.at->value)));
        }
        f = rv_f_div(rv_invert(tr, RV_AS_LAPLACE, inverse->delays.parts, slope).formula, tr->w.x);
    }
    rv_steps_add(tr->w.steps, _("Inverse Laplace transform"), NULL);
    show_result(tr, inverse->name, (RvInverse){.formula = f});
    rv_transformer_find(tr, "inverse_laplace", f);
}

static void show_reading(RvTransformer *tr, RvSense sense, const char *name, RvInverse found,
                         gboolean is_polynomial)
{
    const char *const asked[] = {_("Inverse Laplace transform"), _("Inverse z transform"),
                                 _("Coefficients of the series")};
    const char *const titles[] = {_("As a Laplace transform"), _("As a z transform"),
                                  _("As a generating function")};
    rv_steps_add(tr->w.steps, (tr->problem->request.ask ? asked : titles)[sense], NULL);
    if (!is_polynomial || !found.signal)
        show_result(tr, name, found);
    if (sense == RV_AS_LAPLACE || !found.signal)
        return;
    int count =
        is_polynomial ? rv_poly_degree(rv_signal_annihilator(found.signal)) : RV_TERMS_LISTED;
    const RvFormula *terms = rv_f_braces(rv_write_numbers(
        &tr->w, rv_signal_jet(found.signal, rv_int(0), MAX(count, 1)), !is_polynomial));
    rv_steps_show(tr->w.steps,
                  is_polynomial ? rv_f_phrase(RV_FORMULAS(terms, rv_f_words(_("and then zeros"))))
                                : terms);
}

/* Whether the sequence's terms end. */
static gboolean ends(const RvSignal *y)
{
    const RvPoly *p = y && y->calculus == RV_DISCRETE ? rv_signal_annihilator(y) : NULL;
    return p && rv_poly_valuation(p) == rv_poly_degree(p);
}

static void say_no_sequence(RvTransformer *tr, RvSense sense)
{
    rv_steps_add(
        tr->w.steps, _("Not a sequence"),
        sense == RV_AS_Z
            ? _("The numerator has the higher degree, so this is the z transform of no sequence "
                "that begins at 0.")
            : _("The denominator vanishes at 0, so this is no sequence’s generating function."));
}

/* A bare fraction is also read in the other sense that its variable allows. */
static void show_other_reading(RvTransformer *tr, const Inverse *inverse)
{
    RvSense sense = inverse->sense == RV_AS_LAPLACE ? RV_AS_SERIES : RV_AS_LAPLACE;
    RvTransformer other = *tr;
    other.problem =
        rv_problem_in_time(tr->problem, sense == RV_AS_LAPLACE ? RV_CONTINUOUS : RV_DISCRETE);
    other.w = rv_rational_index_writer(&tr->w, other.problem->variable);
    other.w.calculus = other.problem->calculus;
    other.w.printing.tags = (RvFactors){0};
    RvInverse found = {.signal = rv_signal_of_transform(tr->problem, sense, inverse->delays.parts)};
    if (!found.signal)
        say_no_sequence(tr, sense);
    else if (rv_poly_degree(rv_signal_annihilator(found.signal)) > 0)
        show_reading(&other, sense, sense == RV_AS_LAPLACE ? "f" : "a", found, ends(found.signal));
}

static void work(RvTransformer *tr, const RvSolved *solved)
{
    const Inverse *inverse = solved->data;
    const RvRequest *request = &solved->problem->request;
    tr->w.s = tr->z = rv_f_symbol(solved->problem->variable);
    const RvFormula *name = rv_f_apply(rv_f_symbol(inverse->delays.period      ? "G"
                                                   : request->name             ? request->name
                                                   : inverse->sense == RV_AS_Z ? "X"
                                                                               : "F"),
                                       tr->w.s);
    if (inverse->is_derived && tr->work)
        assume_tried_signs(tr->work, solved->problem->subjects.at[0],
                           rv_trial_values(solved->problem, 1));
    if (inverse->powers || inverse->is_derived) {
        show_special(tr, inverse, name);
        return;
    }
    if (tr->in_full && inverse->delays.period) {
        rv_steps_add(tr->w.steps, _("Set the divisor aside"), NULL);
        const RvExpr *echo = rv_delays_numerator(
            (RvSegments){&(RvSegment){inverse->delays.period, inverse->delays.ratio}, 1});
        rv_steps_show(
            tr->w.steps,
            rv_f_equals(rv_in_image(tr, solved->problem->subjects.at[0]),
                        rv_f_div(name, rv_in_image(tr, rv_expr_sub(rv_expr_int(1), echo)))));
    }
    gboolean has_reading = tr->work || inverse->signal;
    RvInverse found =
        rv_invert(has_reading ? tr : &(RvTransformer){tr->problem, .w = tr->w},
                  has_reading ? inverse->sense : RV_AS_LAPLACE, inverse->delays.parts, name);
    if (inverse->delays.period) {
        show_echoes(tr, inverse, found);
        return;
    }
    gboolean splits = !tr->in_full && !ends(inverse->signal) &&
                      (!request->ask || found.split->kind == RV_F_RELATION);
    if (splits && !tr->work) {
        rv_steps_add(tr->w.steps, _("Partial fractions"), NULL);
        rv_transformer_show(tr, found.split);
    }
    if (has_reading) {
        show_reading(tr, inverse->sense, inverse->name, found, ends(inverse->signal));
        rv_transformer_find(
            tr, (const char *[]){"inverse_laplace", "inverse_z", "term"}[inverse->sense],
            found.formula);
    } else {
        say_no_sequence(tr, inverse->sense);
    }
    if (splits && tr->work)
        rv_transformer_show(tr, rv_f_phrase(RV_FORMULAS(rv_f_words(_("from")), found.split)));
    if (!request->ask && inverse->is_fraction && !tr->work && !tr->in_full &&
        inverse->sense != RV_AS_Z)
        show_other_reading(tr, inverse);
}

static RvTransformJob job_of(const RvSolved *solved)
{
    return (RvTransformJob){work, solved, ((const Inverse *)solved->data)->in_time};
}

static void summary(const RvSolved *solved, RvSteps *steps)
{
    rv_transform_write(job_of(solved), steps, FALSE);
}

static void working(const RvSolved *solved, G_GNUC_UNUSED const RvMethod *method, RvSteps *steps)
{
    rv_transform_write(job_of(solved), steps, TRUE);
}

static RvNames write_json(const RvSolved *solved, JsonBuilder *json)
{
    const Inverse *inverse = solved->data;
    gboolean is_plain = inverse->is_fraction && solved->problem->letters.length == 0;
    if (is_plain) {
        RvRatio ratio = rv_ratio_read(solved->problem, inverse->delays.parts.at->value);
        rv_rational_json(json, ratio, rv_rational_split(ratio), solved->problem->variable);
    }
    if (!is_plain || inverse->sense == RV_AS_Z)
        rv_transform_json(job_of(solved), json, FALSE);
    return (RvNames){0};
}

static const RvMember *member(const RvSolved *solved, RvPurpose purpose)
{
    const Inverse *inverse = solved->data;
    if (inverse->formula)
        return rv_solved_member(inverse->formula, purpose);
    if (!(solved->abilities & RV_HAS_VALUES))
        rv_refuse_memberless(purpose);
    if (inverse->delays.period)
        return rv_echo_member(solved->solution->problem, inverse->signal,
                              inverse->delays.ratio->value, inverse->delays.period->value);
    RvSignals signals = {0};
    rv_append(signals, inverse->signal);
    return rv_signals_member(solved, signals);
}

const RvKind rv_kind_inverse = {
    .recognise = recognise,
    .solve = solve,
    .summary = summary,
    .working = working,
    .json = write_json,
    .member = member,
    .letters = RV_WITH_OR_WITHOUT_LETTERS,
};
