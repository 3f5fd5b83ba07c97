/* The comparison: methods over the certified solution, and their errors beneath. */
#include "core/plot/trial.h"

#include <math.h>

/* The error axis stops this many decades above the solution's size, so that a method that blows up
 * runs off the top and leaves the others readable. */
static const double DECADES_ABOVE = 3, LEAST_DECADES = 3, DIP_SHARE = 0.08;

enum { FOLLOWED_PERIODS = 24 };

static const int taylor_degrees[] = {2, 4, 8, 16, 32};

typedef struct {
    const RvContest *contest;
    RvGraph values, errors;
    RV_ARRAY(RvTrial) trials;
    RvInts polynomials; /* the traces of `values` that are Taylor polynomials */
    double size;        /* log₁₀ of the solution's */
} Comparison;

static gboolean is_too_fast(const RvContest *contest)
{
    RvDoubleTerms modes = rv_signals_double_terms(contest->signals);
    double length = contest->reached.to - contest->reached.from;
    RV_EACH (mode, modes)
        if (!contest->graph.is_sequence &&
            fabs(cimag(mode->root)) * length > 2 * G_PI * FOLLOWED_PERIODS)
            return TRUE;
    return FALSE;
}

static double log_size(const RvSample *sample)
{
    return log10(cabs(sample->value)) + sample->decades;
}

static void add_reference(Comparison *comparison)
{
    const RvContest *contest = comparison->contest;
    const RvFormula *name = rv_scene_unknown(contest->scene, 0);
    RvTrace trace = rv_trace_new(contest->signals.at[0], &contest->reached, contest->start);
    trace.mark = (RvMark){.kind = trace.mark.kind,
                          .role = RV_ROLE_REFERENCE,
                          .label = rv_f_words(_("Exact")),
                          .name = _("Exact")};
    trace.fit = contest->reached.to < contest->graph.window.to ? RV_FIT_BODY : RV_FIT_ALL;
    rv_append(comparison->values.traces, trace);
    comparison->values.y_name = contest->model->is_real ? name : rv_f_call("re", name);
    comparison->size = -INFINITY;
    RV_EACH (sample, trace.samples)
        comparison->size = fmax(comparison->size, log_size(sample));
    if (contest->signals.length > 1)
        rv_scene_say(contest->scene->caption,
                     _("Only %s is drawn; an error is the largest among all the unknowns."),
                     rv_formula_text(name));
}

/* Where the error of a sequence meets this line, no digit is left. */
static void add_size_of_terms(Comparison *comparison)
{
    RvMark mark = {.kind = RV_MARK_CURVE,
                   .role = RV_ROLE_GUIDE,
                   .label = rv_f_call("abs", rv_scene_unknown(comparison->contest->scene, 0))};
    RvTrace trace = {.mark = mark, .fit = RV_FIT_NONE};
    RV_EACH (sample, comparison->values.traces.at->samples)
        if (sample->value != 0)
            rv_append(trace.samples, (RvSample){sample->x, cabs(sample->value), sample->decades});
    rv_append(comparison->errors.traces, trace);
}

/* A method that restarts at a jump of the solution must not be drawn across it. */
static RvSamples parted_at_jumps(RvSamples samples, RvSamples reference)
{
    RvSamples parted = {0};
    const RvSample *next = reference.at + 1, *end = reference.at + reference.length;
    RV_EACH (sample, samples) {
        for (; reference.length > 0 && next < end && next->x <= sample->x; next++)
            if (next[-1].x == next->x && parted.length > 0 &&
                cabs(next->value - next[-1].value) >
                    1e-6 * (cabs(next->value) + cabs(next[-1].value)) + 1e-12)
                rv_append(parted, (RvSample){nextafter(next->x, -INFINITY), NAN, 0});
        rv_append(parted, *sample);
    }
    return parted;
}

static void add_traces(Comparison *comparison, const RvTrial *trial, RvRole role, const char *name)
{
    RvMark mark = {
        .kind = trial->kind, .role = role, .series = trial->entrant.series, .name = name};
    RvTrace values = {
        .mark = mark,
        .samples = parted_at_jumps(trial->values, comparison->values.traces.at->samples),
        .fit = role == RV_ROLE_DATA ? RV_FIT_IF_NEAR : RV_FIT_NONE,
    };
    values.mark.label = role == RV_ROLE_DATA ? rv_f_words(name) : NULL;
    rv_append(comparison->values.traces, values);

    mark.name = rv_printf(_("%s error"), name);
    mark.kind = comparison->errors.is_sequence ? RV_MARK_DOTS
                : trial->kind == RV_MARK_DOTS  ? RV_MARK_STEPPED
                                               : trial->kind;
    if (trial->errors.length > 0)
        rv_append(comparison->errors.traces, (RvTrace){.mark = mark, .samples = trial->errors});
}

static void add_taylor_polynomials(Comparison *comparison, RvEntrant entrant)
{
    for (gsize i = 0; i < G_N_ELEMENTS(taylor_degrees); i++) {
        RvTrial trial = rv_trial_new_taylor(comparison->contest, entrant, taylor_degrees[i]);
        rv_append(comparison->polynomials, comparison->values.traces.length);
        add_traces(comparison, &trial, RV_ROLE_MEMBER,
                   rv_printf(_("Taylor polynomial of degree %d"), taylor_degrees[i]));
    }
    rv_scene_say(comparison->contest->scene->caption,
                 _("The thin curves are Taylor polynomials, marked with their degrees."));
}

/* Each polynomial is named where it is about to leave the picture for good. */
static void label_polynomials(RvPanel *panel, const Comparison *comparison)
{
    RvRange range = panel->y.range;
    double margin = 0.1 * (range.high - range.low);
    for (int i = 0; i < comparison->polynomials.length; i++) {
        const char *name = comparison->values.traces.at[comparison->polynomials.at[i]].mark.name;
        RV_EACH (mark, panel->marks) {
            if (mark->name != name)
                continue;
            int k = mark->points.length - 1;
            while (k >= 0 && !(mark->points.at[k].y > range.low + margin &&
                               mark->points.at[k].y < range.high - margin))
                k--;
            if (k >= 0 && k < mark->points.length - 1)
                rv_append(panel->labels,
                          (RvLabel){mark->points.at[k],
                                    rv_f_subscript(rv_f_symbol("T"), rv_f_int(taylor_degrees[i]))});
        }
    }
}

static int compare_doubles(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* An error dips wherever it changes sign, so the lowest few of each method's are not counted. */
static RvRange fit_errors(const Comparison *comparison)
{
    double low = INFINITY, high = -INFINITY;
    RV_EACH (trial, comparison->trials) {
        RV_ARRAY(double) sizes = {0};
        RV_EACH (sample, trial->errors)
            if (isfinite(log_size(sample)))
                rv_append(sizes, log_size(sample));
        if (sizes.length == 0)
            continue;
        qsort(sizes.at, (size_t)sizes.length, sizeof(double), compare_doubles);
        low = fmin(low, sizes.at[(int)(DIP_SHARE * sizes.length)]);
        high = fmax(high, sizes.at[sizes.length - 1]);
    }
    if (low > high)
        return (RvRange){-18, 0, 0};
    if (comparison->polynomials.length > 0 && isfinite(comparison->size))
        high = fmax(high, comparison->size);
    if (isfinite(comparison->size) && low < comparison->size + DECADES_ABOVE)
        high = fmin(high, comparison->size + DECADES_ABOVE);
    return rv_range_around(fmin(low, high - LEAST_DECADES), high, 0.09);
}

/* For a sequence of whole numbers, an error of ½ is where rounding stops rescuing a method. */
static void explain_rounding(const Comparison *comparison)
{
    RvSamples terms = comparison->values.traces.at->samples;
    if (comparison->contest->signals.length > 1 || terms.length == 0)
        return;
    RV_EACH (term, terms)
        if (term->decades < 0 || creal(term->value) != round(creal(term->value)))
            return;
    RV_EACH (trial, comparison->trials) {
        const RvSample *wrong = NULL;
        RV_EACH (error, trial->errors)
            if (!wrong && !(creal(error->value) < 0.5))
                wrong = error;
        if (wrong && (wrong == trial->errors.at || wrong[-1].x == wrong->x - 1))
            rv_scene_say(comparison->contest->scene->caption,
                         _("%s first rounds to the wrong whole number at %s = %s."),
                         _(trial->entrant.method->title), comparison->contest->model->variable,
                         rv_describe(wrong->x, 15));
    }
}

static void report(const Comparison *comparison)
{
    RvScene *scene = comparison->contest->scene;
    gboolean has_orders = FALSE, has_notes = FALSE;
    RV_EACH (trial, comparison->trials) {
        has_orders |= trial->entrant.method->order > 0;
        has_notes |= trial->note != NULL;
    }
    rv_scene_say(scene->description,
                 _("Methods drawn over the exact solution, with their errors beneath."));
    if (has_orders)
        rv_scene_say(scene->caption, _("The step is %s."),
                     rv_describe(comparison->contest->step, 6));
    RV_EACH (trial, comparison->trials) {
        const char *title = _(trial->entrant.method->title);
        rv_table_add_trial(&scene->draft.table, trial, has_orders, has_notes);
        if (trial->refusal)
            rv_scene_say(scene->caption, _("%s does not apply: %s."), title, trial->refusal);
        else if (isfinite(trial->largest))
            rv_scene_say(scene->description, _("%s is off by at most %s."), title,
                         rv_describe(trial->largest, 2));
        else if (trial->note)
            rv_scene_say(scene->description, "%s: %s.", title, trial->note);
    }
    if (comparison->errors.is_sequence)
        explain_rounding(comparison);
}

void rv_view_compare(RvScene *scene)
{
    const RvContest *contest = rv_contest_new(scene);
    Comparison comparison = {
        .contest = contest, .values = contest->graph, .errors = contest->graph};
    comparison.errors.window.log_y = TRUE;
    comparison.errors.y_name = rv_f_words(_("error"));
    add_reference(&comparison);
    if (contest->graph.is_sequence)
        add_size_of_terms(&comparison);

    gboolean too_fast = is_too_fast(contest);
    RV_EACH (entrant, contest->entrants) {
        RvTrial trial = rv_trial_new(contest, *entrant, too_fast);
        rv_append(comparison.trials, trial);
        if (trial.refusal)
            continue;
        if (g_str_equal(entrant->method->name, "taylor") && !too_fast)
            add_taylor_polynomials(&comparison, *entrant);
        add_traces(&comparison, &trial, RV_ROLE_DATA, _(entrant->method->title));
    }
    report(&comparison);

    RvRange asked = scene->options->viewports[1].y;
    comparison.errors.asked.y = rv_range_is_set(asked) ? asked : fit_errors(&comparison);
    RvPanel upper = rv_graph_to_panel(&comparison.values),
            lower = rv_graph_to_panel(&comparison.errors);
    label_polynomials(&upper, &comparison);
    upper.weight = 1.2;
    lower.weight = 1;
    lower.row = 1;
    lower.follows_x = TRUE;
    rv_append(scene->draft.panels, upper);
    rv_append(scene->draft.panels, lower);
}
