/* The results and the working of periodic forcing in numbers. */
#include "core/engine/evaluate.h"
#include "core/engine/parts.h"
#include "core/kinds/periodic/periodic.h"
#include "core/methods/working.h"

#include <math.h>

enum { LONGEST_EXACT = 160, WIDEST_CASE = 24, HARMONICS_WEIGHED = 15, LARGEST_WORKED_MATRIX = 3 };

static const RvFormula *periodic_name(const RvWriter *w, int unknown)
{
    return rv_write_part(w, w->solution->problem->unknowns.at[unknown], "p");
}

typedef struct {
    const RvRepeating *r;
    int unknown;
} Unknown;

static const RvFormula *write_period(const RvWriter *w, gconstpointer data)
{
    const Unknown *own = data;
    const RvSignal *y = own->r->steady.at[own->unknown];
    RvNums breaks = rv_signal_breaks(y);
    rv_nums_insert(&breaks, rv_int(0));
    RvFormulas cases = {0};
    for (int i = 0; i < breaks.length; i++) {
        const RvNum *end = i + 1 < breaks.length ? breaks.at[i + 1] : own->r->period;
        const RvFormula *piece = rv_write_signal(w, rv_signal_from(y, breaks.at[i]));
        rv_append(cases, piece);
        rv_append(cases, rv_f_relation(rv_f_relation(rv_num_formula(breaks.at[i], 0), "≤", w->x),
                                       "<", rv_num_formula(end, 0)));
    }
    return breaks.length > 1
               ? rv_f_node(RV_F_CASES, NULL, 0, cases)
               : rv_f_phrase(RV_FORMULAS(cases.at[0], rv_f_words(_("for")), cases.at[1]));
}

static const RvFormula *write_whole(const RvWriter *w, gconstpointer data)
{
    const Unknown *own = data;
    const RvSolution *rest = own->r->transient;
    const RvSignal *y = rest->particular.at[own->unknown];
    RvNums breaks = rv_signal_breaks(y);
    const RvFormula *rounded =
        w->digits ? rv_general_formula(rest, own->unknown, &w->printing) : NULL;
    gboolean is_begun = own->r->is_one_sided && rest->constants.length == 0 && breaks.length == 1 &&
                        rv_num_equal(breaks.at[0], rest->problem->start);
    return rv_f_add(periodic_name(w, own->unknown),
                    is_begun  ? rv_write_signal(w, rv_signal_from(y, breaks.at[0]))
                    : rounded ? rounded
                              : rv_solution_formula(rest, own->unknown, &w->printing));
}

/* Exactly if that is short, and otherwise rounded. */
static void show_each(const RvWriter *w, const RvRepeating *r, RvWriteFunction write)
{
    RvWriter rounded = rv_writer_rounded(w);
    for (int j = 0; j < w->solution->problem->shown; j++) {
        const RvFormula *name = write == write_period
                                    ? periodic_name(w, j)
                                    : rv_write_image(w, w->solution->problem->unknowns.at[j], 0);
        const RvFormula *exact = w->digits ? NULL : write(w, &(Unknown){r, j});
        gboolean is_short =
            exact && rv_formula_size(exact) <= LONGEST_EXACT * (write == write_period ? 2 : 1);
        const RvFormula *value = is_short ? exact : write(&rounded, &(Unknown){r, j});
        const char *sign = is_short || w->steps->style.decimal ? "=" : "≈";
        gboolean is_wide =
            value->kind == RV_F_CASES && rv_formula_size(value->parts.at[0]) > WIDEST_CASE;
        for (int k = 0; k < value->parts.length && is_wide;
             k += 2) /* a line of its own can be broken */
            rv_steps_show(w->steps,
                          rv_f_phrase(RV_FORMULAS(rv_f_relation(name, sign, value->parts.at[k]),
                                                  rv_f_words(_("for")), value->parts.at[k + 1])));
        if (!is_wide)
            rv_steps_show(w->steps, rv_f_relation(name, sign, value));
    }
}

static void show_solution(const RvWriter *w, const RvRepeating *r)
{
    if (r->transient->status == RV_STATUS_NONE) {
        rv_steps_add(w->steps, _("No solution"),
                     _("No member of the general solution meets the conditions."));
        return;
    }
    const RvProblem *problem = r->transient->problem;
    rv_steps_add(w->steps, _("Solution"),
                 r->is_one_sided ? rv_printf(_("It holds from %s = %s on."), problem->variable,
                                             rv_write_words(w, rv_write_number(w, problem->start)))
                                 : NULL);
    w->steps->items.at[w->steps->items.length - 1].badge = _("checked");
    show_each(w, r, write_whole);
}

static void show_period(const RvWriter *w, const RvRepeating *r)
{
    gboolean is_steady =
        rv_solution_is_stable(r->transient) && r->transient->status != RV_STATUS_NONE;
    RV_EACH (part, r->split.parts)
        is_steady &= rv_expr_is(part->rest, 0) || part->is_one_sided;
    rv_steps_add(w->steps, _("The periodic part"),
                 rv_printf("%s%s",
                           rv_printf(_("It repeats with the period %s."),
                                     rv_formula_text(rv_num_formula(r->period, 0))),
                           is_steady ? _(" It is the steady state: the rest dies away.") : ""));
    show_each(w, r, write_period);
}

/* The harmonic with the largest amplitude in the first unknown, among the first few. */
static long strongest_harmonic(const RvRepeating *r)
{
    long strongest = 1;
    double largest = 0;
    RvCycle cycle = rv_periodic_cycle(r->split.drive, r->split.period, NULL);
    for (long k = 1; k <= HARMONICS_WEIGHED; k++) {
        const RvNum *cosine = rv_expr_at(rv_cycle_coefficient(cycle, k, RV_COS), rv_int(0), FALSE),
                    *sine = rv_expr_at(rv_cycle_coefficient(cycle, k, RV_SIN), rv_int(0), FALSE);
        const RvNum *gain =
            rv_expr_at(rv_transfer_expr(r->split.filter, 0, 0),
                       rv_num_ball(rv_num_mul(rv_num_i(), rv_harmonic_frequency(r, k))), FALSE);
        double size = hypot(cabs(rv_num_to_complex(cosine)), cabs(rv_num_to_complex(sine))) *
                      cabs(rv_num_to_complex(gain));
        if (size > largest)
            largest = size, strongest = k;
    }
    return strongest;
}

static void show_resonance(const RvWriter *w, const RvRepeating *r)
{
    GString *said = rv_string_new();
    RV_EACH (own, r->resonances) {
        const char *frequency =
            rv_formula_text(rv_num_formula(rv_harmonic_frequency(r, own->harmonic), 0));
        const char *sentence =
            own->harmonic == 0
                ? (own->grows ? _("The forcing’s mean is an unforced solution, so the solution "
                                  "drifts without bound.")
                              : NULL)
                : rv_printf(own->grows
                                ? _("Harmonic %ld, of frequency %s, resonates: the equation has "
                                    "that natural frequency, so its amplitude grows without bound.")
                            : own->is_driven ? _("Harmonic %ld has the natural frequency %s, and "
                                                 "is solved for with the rest.")
                                             : _("Harmonic %ld has the natural frequency %s, but "
                                                 "the forcing lacks it, so it does not resonate."),
                            own->harmonic, frequency);
        if (sentence)
            g_string_append_printf(said, "%s%s", said->len ? " " : "", sentence);
    }
    if (said->len == 0) {
        g_string_append(said, _("No harmonic resonates."));
        long k = r->split.filter && r->split.drive->series.length == 0 && r->resonances.length == 0
                     ? strongest_harmonic(r)
                     : 1;
        if (k > 1)
            g_string_append_printf(said,
                                   _(" Harmonic %ld, of frequency %s, is amplified, and is the "
                                     "strongest of the first %d in the solution."),
                                   k,
                                   rv_formula_text(rv_num_formula(rv_harmonic_frequency(r, k), 0)),
                                   HARMONICS_WEIGHED);
    }
    rv_steps_add(w->steps, _("Resonance"), said->str);
}

static const RvFormula *show_series(RvTransformer *tr, const RvRepeating *r)
{
    const RvResonance *last =
        r->resonances.length ? &r->resonances.at[r->resonances.length - 1] : NULL;
    return r->split.drive
               ? rv_show_response_series(
                     tr, r->split.drive, r->split.filter,
                     last ? rv_expr_constant(rv_harmonic_frequency(r, last->harmonic)) : NULL)
               : NULL;
}

static void show_forcing(RvTransformer *tr, const RvRepeating *r)
{
    const char *letter = rv_free_name(tr->problem, "f g p");
    for (int i = 0; i < r->split.parts.length; i++)
        if (r->split.parts.at[i].period)
            rv_show_periodic_function(
                tr, &r->split.parts.at[i],
                rv_f_apply(rv_f_symbol(r->split.drive ? letter : rv_printf("%s%d", letter, i + 1)),
                           tr->w.x),
                _("The periodic forcing"));
}

/* (I − e^(AT)) x₀ = the state after one period from rest. */
static void explain_state(const RvWriter *w, const RvRepeating *r)
{
    const RvModel *model = rv_model_new(r->cycle, NULL);
    const RvMatrix *a = model->state.a;
    if (a->rows < 1 || a->rows > LARGEST_WORKED_MATRIX)
        return;
    RvWriter rounded = rv_writer_rounded(w);
    const RvFormula *name = rv_write_system_name(w, a), *x0 = rv_f_symbol("x0"),
                    *end = rv_f_symbol("b"), *period = rv_num_formula(r->period, 0);
    RvMatrix *start = rv_matrix_new(a->rows, 1);
    for (int i = 0; i < a->rows; i++)
        start->entries[i] =
            rv_num_ball(rv_signal_at(model->state.solution.at[i], rv_int(0), RV_BEFORE));
    const RvResolvent *resolvent = rv_resolvent_new(a);
    RvMatrix *gap = rv_matrix_new(a->rows, a->rows);
    for (int k = 0; k < a->rows * a->rows; k++)
        gap->entries[k] =
            rv_num_sub(rv_int(k % (a->rows + 1) == 0),
                       rv_num_ball(rv_signal_at(
                           rv_resolvent_entry(resolvent, RV_CONTINUOUS, k / a->rows, k % a->rows),
                           r->period, RV_AFTER)));
    rv_steps_add(w->steps, _("The state"),
                 _("An unforced solution carries it along by the matrix exponential."));
    rv_steps_show(w->steps, rv_f_list(RV_FORMULAS(
                                rv_f_equals(rv_f_symbol("x"), rv_f_matrix(model->state.names, 1)),
                                rv_f_equals(name, rv_write_matrix(w, a)))));
    rv_show_propagator(w, name, resolvent);
    rv_steps_add(w->steps, _("Come back after one period"),
                 rv_printf("%s%s",
                           _("From x₀, the state after a period T is e^(AT) x₀ + b, where b is "
                             "what the forcing gives from rest. That must be x₀ again."),
                           r->resonances.length
                               ? _(" The matrix is singular, so any harmonic with a natural "
                                   "frequency has been taken out of the forcing first.")
                               : ""));
    rv_steps_show(
        w->steps,
        rv_f_equals(
            rv_f_mul(rv_f_sub(rv_f_symbol("I"), rv_write_propagator_name(w, name, period)), x0),
            end));
    rv_steps_show(w->steps, rv_f_relation(rv_f_mul(rv_write_matrix(&rounded, gap), x0), "≈",
                                          rv_write_matrix(&rounded, rv_matrix_mul(gap, start))));
    if (r->resonances.length == 0)
        rv_steps_show(w->steps, rv_f_relation(x0, "≈", rv_write_matrix(&rounded, start)));
}

static void explain_rest(const RvWriter *w, const RvRepeating *r)
{
    const RvSolution *rest = r->transient;
    RvProblem *named = rv_problem_copy(rest->problem);
    RV_EACH (unknown, named->unknowns)
        *unknown = rv_indexed_name(*unknown, "r");
    RvSolution renamed = *rest;
    renamed.problem = named;
    RvWriter own = rv_writer_new(w->steps, &renamed);
    rv_steps_add(w->steps, _("What is left"),
                 _("Subtract the periodic part from the unknown. The difference meets the rest of "
                   "the forcing, and the conditions less the periodic part’s share in them."));
    for (int i = 0; i < rest->operators.rows; i++)
        rv_steps_show(w->steps, rv_write_row(&own, &rest->operators, rest->forcing, i));
    RV_EACH (condition, named->conditions)
        rv_steps_show(w->steps,
                      rv_formula_size(rv_write_condition(&own, condition)) < LONGEST_EXACT
                          ? rv_write_condition(&own, condition)
                          : rv_write_condition((RvWriter[]){rv_writer_rounded(&own)}, condition));
}

void rv_repeating_show(RvTransformer *tr, const RvSolved *solved)
{
    const RvRepeating *r = solved->data;
    RvWriter w = rv_writer_new(tr->w.steps, r->transient);
    w.printing.tags = solved->solution->factors;
    if (r->is_cut) {
        const RvFormula *series = show_series(tr, r);
        rv_steps_add(w.steps, _("Solution"),
                     _("The series could not be summed. The solution is the periodic one, with "
                       "what any resonant harmonic and the conditions add."));
        show_resonance(&w, r);
        if (series && rv_solution_is_stable(r->transient))
            rv_transformer_find(tr, "steady", series);
        return;
    }
    if (tr->in_full) {
        show_forcing(tr, r);
        show_resonance(&w, r);
        explain_state(&w, r);
        show_period(&w, r);
        explain_rest(&w, r);
        show_solution(&w, r);
    } else {
        show_solution(&w, r);
        show_period(&w, r);
        show_resonance(&w, r);
        show_forcing(tr, r);
    }
    show_series(tr, r);
}
