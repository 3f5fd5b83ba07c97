/* What a course asks about a solution beyond its formula. */
#include "core/engine/eigen.h"
#include "core/engine/evaluate.h"
#include "core/engine/fit.h"
#include "core/engine/parts.h"
#include "core/formula/symbols.h"
#include "core/kinds/constant/constant.h"

enum { MOST_CASES = 6, MOST_UNKNOWNS = 3, MOST_WAVES = 2, LONGEST_WAVE = 60 };

/* An unknown with the solution's constants, and `rest` for its particular part. */
static const RvFormula *with_constants(const RvWriter *w, int unknown, const RvSignal *rest)
{
    RvFormulas terms = {0};
    RV_EACH (constant, w->solution->constants)
        rv_append(terms, rv_constant_times(constant->formula,
                                           rv_write_signal(w, constant->signals.at[unknown])));
    rv_append(terms, rv_write_signal(w, rest));
    return rv_f_sum(terms);
}

static const RvFormula *write_interval(const RvWriter *w, const RvNum *from, const RvNum *to)
{
    if (!from || !to)
        return rv_f_relation(w->x, from ? "≥" : "<", rv_write_number(w, from ? from : to));
    return rv_f_relation(rv_f_relation(rv_write_number(w, from), "≤", w->x), "<",
                         rv_write_number(w, to));
}

/* NULL where cases would hide an impulse or a lone term, or be too many. */
static const RvFormula *by_cases(const RvWriter *w, int unknown)
{
    const RvSignal *y = rv_signal_split(w->solution->particular.at[unknown]);
    RvNums breaks = rv_signal_breaks(y);
    if (breaks.length == 0 || breaks.length >= MOST_CASES || rv_signal_has_source(y))
        return NULL;
    RV_EACH (piece, y->pieces) {
        RvLoneTerms lone = rv_lone_terms(w->calculus, piece->transform);
        if (!rv_fractions_is_empty(lone.transform))
            return NULL;
    }
    RvFormulas cases = {0};
    for (int k = 0; k <= breaks.length; k++) {
        const RvNum *from = k > 0 ? breaks.at[k - 1] : NULL,
                    *to = k < breaks.length ? breaks.at[k] : NULL;
        if (to && rv_num_compare(to, w->solution->start) <= 0 &&
            (w->calculus == RV_DISCRETE || rv_num_equal(to, w->solution->start)))
            continue;
        rv_append(cases, with_constants(w, unknown, rv_signal_from(y, from)));
        rv_append(cases, write_interval(w, from, to));
    }
    return cases.length > 2 ? rv_f_node(RV_F_CASES, NULL, 0, cases) : NULL;
}

static gboolean is_small_and_exact(const RvSolution *solution)
{
    return solution->status != RV_STATUS_NONE && solution->characteristic && solution->is_exact &&
           solution->problem->shown <= MOST_UNKNOWNS;
}

void rv_explain_cases(const RvWriter *w)
{
    const RvProblem *problem = w->solution->problem;
    if (!is_small_and_exact(w->solution))
        return;
    RvFormulas run = {0};
    for (int j = 0; j < problem->shown; j++) {
        const RvFormula *cases = by_cases(w, j);
        if (cases)
            rv_append(run, rv_f_equals(rv_write_image(w, problem->unknowns.at[j], 0), cases));
    }
    if (run.length == 0)
        return;
    rv_steps_add(w->steps, _("By cases"), NULL);
    rv_steps_show_run(w->steps, run);
}

static const RvFormula *labelled(const RvWriter *w, const char *label, int unknown,
                                 const RvFormula *f)
{
    const RvProblem *problem = w->solution->problem;
    const char *of = rv_formula_text(rv_f_symbol(problem->unknowns.at[unknown]));
    return rv_f_phrase(RV_FORMULAS(
        rv_f_words(problem->shown > 1 ? rv_printf(_("%s of %s"), label, of) : label), f));
}

/* Each unknown's steady state; none unless the equations are stable, and something lasts. */
static RvSignals steady_states(const RvSolution *solution)
{
    RvSignals steady = {0};
    gboolean lasts = FALSE;
    for (int j = 0; j < solution->problem->shown; j++) {
        const RvSignal *y = rv_signal_lasting(solution->particular.at[j]);
        if (!y)
            return (RvSignals){0};
        lasts |= y->pieces.length > 0;
        rv_append(steady, y);
    }
    return lasts && rv_conditions_are_initial(solution->problem) && rv_solution_is_stable(solution)
               ? steady
               : (RvSignals){0};
}

static void explain_steady_state(const RvWriter *w, RvSignals steady)
{
    RvNums breaks = {0};
    RV_EACH (y, w->solution->particular)
        RV_EACH (at, rv_signal_breaks(*y))
            rv_nums_insert(&breaks, *at);
    const RvNum *last = breaks.length ? breaks.at[breaks.length - 1] : NULL;
    rv_steps_add(w->steps, _("Transient and steady state"),
                 rv_printf("%s%s",
                           _("The transient dies away, and the steady state is left whatever "
                             "the starting values."),
                           last ? rv_printf(_(" They add up to the solution for %s."),
                                            rv_formula_text(
                                                rv_f_relation(w->x, ">", rv_write_number(w, last))))
                                : ""));
    for (int j = 0; j < steady.length; j++) {
        const RvSignal *transient =
            rv_signal_add(rv_signal_from(w->solution->particular.at[j], last),
                          rv_signal_scale(steady.at[j], rv_int(-1)));
        rv_steps_show(w->steps, labelled(w, _("transient"), j, with_constants(w, j, transient)));
        rv_steps_show(w->steps,
                      labelled(w, _("steady state"), j, rv_write_signal(w, steady.at[j])));
    }
}

/* The oscillating modes of y about 0, with like ones added; none if some other mode is left. */
static RvModes waves_of(const RvSignal *y, gboolean allows_others)
{
    RvModes waves = {0};
    RV_EACH (piece, rv_signal_split(y)->pieces) {
        if (piece->kind != RV_PIECE_ALWAYS)
            return (RvModes){0};
        RV_EACH (term, piece->transform.terms) {
            gboolean may_wave =
                rv_poly_degree(term->factors.at->base) > 1 && term->factors.at->power == 1;
            RvModes modes = may_wave ? rv_modes_of(y->calculus, term, FALSE) : (RvModes){0};
            if (!may_wave && !allows_others)
                return (RvModes){0};
            RV_EACH (mode, modes) {
                if (mode->kind != RV_MODE_OSCILLATING) {
                    if (!allows_others)
                        return (RvModes){0};
                    continue;
                }
                RvMode wave = rv_mode_shift(y->calculus, mode, rv_num_neg(piece->anchor)),
                       *like = NULL;
                RV_EACH (other, waves)
                    like = rv_num_equal(other->root, wave.root) ? other : like;
                if (like) {
                    like->cosine = rv_poly_add(like->cosine, wave.cosine);
                    like->sine = rv_poly_add(like->sine, wave.sine);
                } else {
                    rv_append(waves, wave);
                }
            }
        }
    }
    return waves;
}

/* Exact if that is short, with its decimal unless it is plain. */
static const RvFormula *measured(const RvWriter *w, const char *label, const RvNum *x)
{
    const RvFormula *exact = rv_write_number(w, x), *words = rv_f_words(label),
                    *decimal = rv_num_formula(x, RV_SHOWN_DIGITS);
    if (rv_num_is_rational(x) || rv_num_is_rational(rv_num_div(x, rv_num_pi())) || w->digits)
        return rv_f_phrase(RV_FORMULAS(words, exact));
    return rv_f_phrase(RV_FORMULAS(words, rv_formula_size(exact) <= LONGEST_WAVE / 2
                                              ? rv_f_relation(exact, "≈", decimal)
                                              : decimal));
}

static const RvFormula *one_cosine(const RvNum *amplitude, const RvFormula *growth,
                                   const RvFormula *angle, const RvNum *phase, int digits)
{
    const RvFormula *lag = rv_num_formula(phase, digits);
    angle = rv_f_sub(angle, lag->kind == RV_F_SUM ? rv_f_group(lag) : lag);
    return rv_f_product(
        RV_FORMULAS(rv_num_formula(amplitude, digits), growth, rv_f_call("cos", angle)));
}

/* a cos ωx + b sin ωx = R cos(ωx − φ) */
static void show_wave(const RvWriter *w, int unknown, const RvMode *wave, RvFormulas *run)
{
    const RvNum *a = rv_poly_coefficient(wave->cosine, 0), *b = rv_poly_coefficient(wave->sine, 0);
    if (rv_num_is_zero(a) && rv_num_is_zero(b))
        return;
    const RvNum *amplitude = rv_num_sqrt(rv_num_addmul(rv_num_mul(a, a), b, b)),
                *phase = rv_num_angle(a, b);
    const RvFormula *growth = rv_formula_untagged(
        rv_write_signal(w, rv_signal_from_ratio(w->calculus, rv_int(0), rv_poly_int(1),
                                                rv_poly_linear(wave->rate))));
    const RvFormula *angle = rv_f_over(rv_write_number(w, wave->frequency), w->x);
    const RvFormula *form = one_cosine(amplitude, growth, angle, phase, w->digits);
    gboolean is_long = !w->digits && rv_formula_size(form) > LONGEST_WAVE;
    if (is_long)
        form = one_cosine(amplitude, growth, angle, phase, RV_SHOWN_DIGITS);
    const RvFormula *sum =
        rv_f_mul(growth, rv_f_add(rv_f_scaled(rv_write_number(w, a), rv_f_call("cos", angle)),
                                  rv_f_scaled(rv_write_number(w, b), rv_f_call("sin", angle))));
    const RvFormula *line = rv_f_relation(sum, is_long || w->digits ? "≈" : "=", form);
    if (!rv_formula_equal(sum, form))
        rv_append(*run, w->solution->problem->shown > 1 ? labelled(w, _("the wave"), unknown, line)
                                                        : line);
    rv_append(*run,
              rv_f_list(RV_FORMULAS(
                  measured(w, rv_formula_is(growth, "1") ? _("amplitude") : _("starting amplitude"),
                           amplitude),
                  measured(w, _("phase"), phase))));
}

/* Those of the steady state, or else of a solution that is nothing but waves. */
static void explain_waves(const RvWriter *w, RvSignals steady)
{
    const RvSolution *solution = w->solution;
    RvFormulas run = {0};
    for (int j = 0; j < solution->problem->shown; j++) {
        RvModes waves = steady.length ? waves_of(steady.at[j], TRUE)
                        : solution->constants.length == 0
                            ? waves_of(solution->particular.at[j], FALSE)
                            : (RvModes){0};
        for (int k = 0; k < waves.length && waves.length <= MOST_WAVES; k++)
            show_wave(w, j, &waves.at[k], &run);
    }
    if (run.length == 0)
        return;
    rv_steps_add(w->steps, _("Amplitude and phase"),
                 steady.length
                     ? _("The steady oscillation as one cosine. The phase is its lag, in "
                         "radians.")
                     : _("The oscillation as one cosine. The phase is its lag, in radians."));
    rv_steps_show_run(w->steps, run);
}

/* The constant input, or NULL if it varies. */
static const RvMatrix *constant_input(const RvModel *model)
{
    const RvPoly *still = rv_poly_linear(rv_int(model->calculus == RV_DISCRETE));
    RvMatrix *b = rv_matrix_new(model->state.input.length, 1);
    for (int i = 0; i < b->rows; i++) {
        const RvSignal *f = model->state.input.at[i];
        if (rv_signal_has_source(f) || rv_signal_breaks(f).length > 0 ||
            !rv_poly_divides(rv_signal_annihilator(f), still))
            return NULL;
        b->entries[i] = rv_signal_at(f, model->start, RV_AFTER);
    }
    return b;
}

static const char *describe_rest(const RvWriter *w, const RvModel *model)
{
    const RvMatrix *a = model->state.a, *b = constant_input(model),
                   *inverse =
                       rv_matrix_inverse(rv_matrix_less(a, rv_int(w->calculus == RV_DISCRETE)));
    const char *type = rv_equilibrium_type(w->calculus, a);
    if (!b)
        return rv_printf(_("The forcing changes, so nothing is at rest. Without it: %s."), type);
    if (!inverse)
        return rv_printf("%s.", type);
    const RvMatrix *rest = rv_matrix_scale(rv_matrix_mul(inverse, b), rv_int(-1));
    const RvFormula *place = rv_write_numbers(w, (RvNums){rest->entries, rest->rows}, FALSE);
    return rv_printf(_("%s at (%s)."), type, rv_write_words(w, place));
}

static void explain_equilibrium(const RvWriter *w)
{
    const RvModel *model = rv_model_new(w->solution, NULL);
    RvEigenspaces spaces = rv_eigenspaces(model->state.a);
    rv_steps_add(
        w->steps, _("Equilibrium"),
        rv_printf("%s%s", describe_rest(w, model),
                  spaces.length == 1 && spaces.at->is_pair
                      ? _(" The other eigenvalue and eigenvector are the conjugates of these.")
                      : ""));
    RV_EACH (space, spaces) {
        RV_EACH (chain, space->chains) {
            RvFormulas line = {0};
            rv_append(line, rv_f_equals(rv_f_symbol("lambda"), rv_write_number(w, space->value)));
            rv_append(line, rv_f_words(_("has the eigenvector")));
            rv_append(line, rv_write_matrix(w, chain->at[0]));
            if (chain->length > 1) {
                rv_append(line, rv_f_words(_("and the generalised one")));
                rv_append(line, rv_write_matrix(w, chain->at[1]));
            }
            rv_steps_show(w->steps, rv_f_phrase(line));
        }
    }
}

void rv_explain_features(const RvWriter *w)
{
    const RvSolution *solution = w->solution;
    if (!is_small_and_exact(solution))
        return;
    int order = rv_poly_degree(solution->characteristic);
    if (!solution->is_real || order == 0)
        return;
    if (rv_solution_is_planar(solution))
        explain_equilibrium(w);
    RvSignals steady = steady_states(solution);
    if (steady.length > 0)
        explain_steady_state(w, steady);
    if (!w->printing.over_complex)
        explain_waves(w, steady);
}
