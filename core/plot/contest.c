#include "core/plot/contest.h"

#include <math.h>

enum {
    TRUTH_DIGITS = 22,
    USUAL_STEPS = 120,
    FEWEST_STEPS = 4,
    MOST_STEPS = 4096,
    MOST_STIFF_STEPS = 1 << 17,
    STEPS_PER_TIME_CONSTANT = 16,
    FIRST_NODES = 12,
    TERMS_FOR_ROUND_OFF = 80, /* about what it takes for 16 digits to be lost */
};

/* A value and what rounding it to a double lost, so that errors below one rounding can be seen. */
typedef struct {
    double complex rounded, rest;
} Truth;

RvEntrants rv_scene_entrants(const RvScene *scene, const char *const *usual)
{
    const char *const *names = scene->options->methods ? scene->options->methods : usual;
    GPtrArray *listed =
        rv_defer((GDestroyNotify)g_ptr_array_unref, rv_view_list_methods(scene->answer));
    RvEntrants entrants = {0};
    for (guint i = 0; names && i < listed->len; i++) {
        const RvMethod *method = listed->pdata[i];
        if (g_strv_contains(names, method->name))
            rv_append(entrants, (RvEntrant){method, (int)i});
    }
    return entrants;
}

double rv_scene_step(const RvScene *scene, RvRange range)
{
    double asked = scene->options->step;
    return asked > 0 && isfinite(asked) ? asked
                                        : rv_round_step((range.high - range.low) / USUAL_STEPS);
}

/* Explicit methods settle only once the step is short beside the fastest root. */
static double most_steps(const RvMember *member, double length)
{
    double fastest = 0;
    RV_EACH (factor, member->solution ? member->solution->factors : (RvFactors){0})
        RV_EACH (root, rv_poly_roots(factor->base))
            fastest = fmax(fastest, cabs(rv_num_to_complex(*root)));
    return CLAMP(STEPS_PER_TIME_CONSTANT * fastest * length, MOST_STEPS, MOST_STIFF_STEPS);
}

/* NULL where its terms cancel, as near a double root, so that only certified integrals will do. */
static RvQuadrature *quadrature_if_sound(const RvSignal *y, const RvWindow *window)
{
    enum { PROBES = 7, MOST_CANCELLATION = 1000 };
    RvQuadrature *quadrature = rv_quadrature_new(y);
    double largest = 0, largest_term = 0, terms;
    for (int k = 1; k <= PROBES; k++) {
        const RvNum *x =
            rv_num_from_double(window->from + (window->to - window->from) * k / PROBES);
        largest = fmax(largest, cabs(rv_quadrature_at(quadrature, x, RV_BEFORE, &terms)));
        largest_term = fmax(largest_term, terms);
    }
    return largest_term <= MOST_CANCELLATION * largest ? quadrature : NULL;
}

/* Certified integrals are slow, so those of signals go by quadrature. */
static void choose_referee(RvContest *contest)
{
    const RvMember *member = contest->member;
    RvSignals rest = {0};
    contest->integrals = rv_new(RvQuadrature *, contest->unknowns);
    for (int i = 0; i < member->signals.length; i++) {
        const RvSignal *y = member->signals.at[i];
        if (y->calculus == RV_CONTINUOUS && rv_signal_has_source(y))
            contest->integrals[i] = quadrature_if_sound(y, &contest->reached);
        rv_append(rest, contest->integrals[i] ? rv_signal_part(y, FALSE) : y);
    }
    contest->referee = rest.length > 0 ? rv_member_with_signals(member, rest) : member;
}

/* No method can step through a singular point, and its error near one would hide all the rest. */
static RvRange short_of_singularities(const RvMember *member, RvRange range, double start)
{
    static const double SHARE = 0.8;
    double margin = (1 - SHARE) * (range.high - range.low), low = range.low - margin;
    double high = member->ops->regular_reach(member, range.high);
    RvRange clear = range;
    if (low < start && member->ops->regular_reach(member, low) > low)
        clear.low = fmax(range.low, start);
    if (high < range.high)
        clear.high = start + SHARE * (high - start);
    return clear.low < clear.high ? clear : range;
}

RvContest *rv_contest_new(RvScene *scene)
{
    static const char *const for_functions[] = {"euler", "heun", "rk4", NULL};
    static const char *const for_sequences[] = {"iterate-double", "closed-form-double", NULL};
    RvContest *contest = rv_new(RvContest, 1);
    contest->scene = scene;
    const RvMember *member = contest->member = rv_scene_member(scene);
    const RvProblem *problem = member->problem;
    contest->unknowns = problem->shown;
    contest->start = rv_num_to_double(problem->start);
    gboolean is_sequence = problem->calculus == RV_DISCRETE;
    RvRange natural = rv_natural_range(member);
    if (is_sequence && !problem->plot_to)
        natural.high = fmax(natural.high, natural.low + TERMS_FOR_ROUND_OFF);
    if (member->ops->regular_reach && !problem->plot_to)
        natural = short_of_singularities(member, natural, contest->start);
    contest->graph = rv_scene_graph(scene, 0, natural, problem->variable, is_sequence);
    contest->reached = rv_window_reached_some(member, contest->graph.window);
    contest->step = is_sequence ? 1 : rv_scene_step(scene, natural);
    contest->entrants = rv_scene_entrants(scene, is_sequence ? for_sequences : for_functions);
    choose_referee(contest);
    contest->truths = rv_defer((GDestroyNotify)g_hash_table_unref,
                               g_hash_table_new(g_double_hash, g_double_equal));

    RvFigure *draft = &scene->draft;
    RV_EACH (entrant, contest->entrants)
        rv_append(draft->methods, entrant->method->name);
    if (!is_sequence) {
        draft->step = contest->step;
        double length = natural.high - natural.low;
        contest->most_steps = most_steps(member, length);
        draft->least_step = fmin(contest->step, rv_round_step(length / contest->most_steps));
        draft->greatest_step = fmax(contest->step, rv_round_step(length / FEWEST_STEPS / 2));
    }
    return contest;
}

RvSampling rv_nodes_in(const RvWindow *window, double start, double step, int most)
{
    double first = ceil((window->from - start) / step - 1e-9),
           last = floor((window->to - start) / step + 1e-9);
    /* An odd stride keeps the signs of an instability alternating. */
    double stride = 2 * ceil(((last - first) / most - 1) / 2) + 1;
    RV_ARRAY(double) points = {0};
    for (double k = first; k <= last && points.length <= most + FIRST_NODES + 1;) {
        rv_append(points, start + k * step);
        k = k < first + FIRST_NODES || k == last ? k + 1 : fmin(k + fmax(stride, 1), last);
    }
    return (RvSampling){.count = points.length, .points = points.at, .step = step};
}

typedef struct {
    const RvMethod *method;
    const RvMember *member;
    RvSampling *sampling;
} Run;

static void run(gpointer data)
{
    const Run *job = data;
    rv_method_sample(job->method, job->member, job->sampling);
}

const char *rv_contest_run(const RvContest *contest, const RvMethod *method, RvSampling *sampling)
{
    const GError *refusal = rv_attempt(run, &(Run){method, contest->member, sampling});
    return refusal ? refusal->message : NULL;
}

/* A double stands for the break that rounds to it. */
static const RvNum *exact_point(const RvMember *member, double x)
{
    RV_EACH (point, member->breaks)
        if (rv_num_to_double(*point) == x)
            return *point;
    return rv_num_from_double(x);
}

static Truth round_truth(const RvNum *value)
{
    double complex rounded = value ? rv_num_to_complex(value) : NAN;
    if (!isfinite(cabs(rounded)))
        return (Truth){rounded, 0};
    const RvNum *exact = rv_num_addmul(rv_num_from_double(creal(rounded)), rv_num_ball(rv_num_i()),
                                       rv_num_from_double(cimag(rounded)));
    return (Truth){rounded, rv_num_to_complex(rv_num_midpoint(rv_num_sub(value, exact)))};
}

static const Truth *truth_at(const RvContest *contest, double x)
{
    Truth *truths = g_hash_table_lookup(contest->truths, &x);
    if (truths)
        return truths;
    truths = rv_new(Truth, contest->unknowns);
    double *key = memcpy(rv_new(double, 1), &x, sizeof x);
    RV_SCRATCH;
    const RvMember *referee = contest->referee;
    const RvNum *point = exact_point(contest->member, x);
    RvSide side = rv_num_equal(point, referee->problem->start) ? RV_BEFORE : RV_AFTER;
    for (int i = 0; i < contest->unknowns; i++) {
        truths[i] = round_truth(referee->ops->value(referee, i, point, TRUTH_DIGITS));
        if (contest->integrals[i])
            truths[i].rounded += rv_quadrature_at(contest->integrals[i], point, side, NULL);
    }
    g_hash_table_insert(contest->truths, key, truths);
    return truths;
}

double rv_contest_error(const RvContest *contest, const RvSampling *sampling, int point)
{
    const Truth *truths = truth_at(contest, sampling->points[point]);
    const double complex *values = sampling->values + point * contest->unknowns;
    double largest = 0;
    for (int i = 0; i < contest->unknowns; i++) {
        if (isnan(creal(truths[i].rounded)))
            return NAN;
        double error = cabs(values[i] - truths[i].rounded - truths[i].rest);
        largest = fmax(largest, isnan(error) ? INFINITY : error);
    }
    return largest;
}

double rv_contest_largest_error(const RvContest *contest, const RvSampling *sampling)
{
    double largest = NAN;
    for (int point = 0; point < sampling->count; point++)
        largest = fmax(largest, rv_contest_error(contest, sampling, point));
    return largest;
}

double rv_contest_size(const RvContest *contest, double x)
{
    const Truth *truths = truth_at(contest, x);
    double size = 0;
    for (int i = 0; i < contest->unknowns; i++)
        size = fmax(size, cabs(truths[i].rounded));
    return size;
}
