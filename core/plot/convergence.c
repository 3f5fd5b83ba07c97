/* The convergence view: each fixed-step method's largest error against its step, on log axes, where
 * the order is the slope. */
#include "core/plot/contest.h"

#include <math.h>

static const double DECADES_ABOVE = 2, ROUND_OFF = 1e-13, GUIDE_OFFSET = 0.7;

enum { FEWEST_STEPS = 6, FIRST_NODES = 8, JUDGED_NODES = 64 };

typedef struct {
    const RvContest *contest;
    double first, last; /* the steps: the contest's own times powers of two */
    double size;        /* of the solution */
} Ladder;

/* The first few nodes, where a transient is met, and then some that all the finer steps share, so
 * that their true values are found once. */
static RvSampling judged_nodes(const RvContest *contest, double step)
{
    double length = contest->reached.to - contest->reached.from;
    double spacing = step * exp2(fmax(0, floor(log2(length / JUDGED_NODES / step))));
    RvSampling shared = rv_nodes_in(&contest->reached, contest->start, spacing, 2 * JUDGED_NODES);
    RV_ARRAY(double) points = {0};
    for (int k = 0; k < shared.count; k++) {
        rv_append(points, shared.points[k]);
        for (int j = 1;
             shared.points[k] == contest->start && j <= FIRST_NODES && j * step < spacing; j++)
            rv_append(points, contest->start + j * step);
    }
    return (RvSampling){.count = points.length, .points = points.at, .step = step};
}

static RvPoints errors_by_step(Ladder *ladder, const RvMethod *method)
{
    const RvContest *contest = ladder->contest;
    RvPoints points = {0};
    for (int rung = 0; ldexp(ladder->first, rung) <= ladder->last; rung++) {
        double step = ldexp(ladder->first, rung);
        RvSampling sampling = judged_nodes(contest, step);
        double error = rv_contest_run(contest, method, &sampling)
                           ? NAN
                           : rv_contest_largest_error(contest, &sampling);
        for (int k = 0; k < sampling.count; k++)
            ladder->size = fmax(ladder->size, rv_contest_size(contest, sampling.points[k]));
        rv_append(points, (RvPoint){log10(step), error > 0 ? log10(error) : NAN});
    }
    return points;
}

/* The first of two neighbours that are clear of both round-off and instability, or NULL. */
static const RvPoint *find_clean_pair(const Ladder *ladder, RvPoints points)
{
    RV_EACH (point, points)
        if (point + 1 < points.at + points.length &&
            point->y > log10(100 * ROUND_OFF * ladder->size) && point[1].y < log10(ladder->size))
            return point;
    return NULL;
}

/* A ruled slope, a little below the method's line. */
static void add_slope(RvPanel *panel, const RvPoint *from, int order, double length)
{
    RvMark guide = {.kind = RV_MARK_CURVE, .role = RV_ROLE_GUIDE};
    RvPoint begin = {from->x + 0.15, from->y + 0.15 * order - GUIDE_OFFSET};
    rv_append(guide.points, begin);
    rv_append(guide.points, (RvPoint){begin.x + length, begin.y + length * order});
    rv_append(panel->marks, guide);
    rv_append(panel->labels, (RvLabel){guide.points.at[1], rv_f_int(order)});
}

static void fit(RvPanel *panel, const Ladder *ladder, RvViewport asked)
{
    double low = INFINITY, high = -INFINITY;
    RV_EACH (mark, panel->marks) {
        RV_EACH (point, mark->points) {
            low = fmin(low, point->y);
            high = fmax(high, point->y);
        }
    }
    if (low > high)
        rv_scene_refuse(_("every error is exactly zero, whatever the step"));
    double ceiling = ladder->size > 0 ? log10(ladder->size) + DECADES_ABOVE : 0;
    high = fmin(high, low < ceiling - 1 ? ceiling : fmin(low + 20, 308));
    low = fmin(low, high);
    panel->x.range =
        rv_range_or(asked.x, rv_range_around(log10(ladder->first), log10(ladder->last), 0.05));
    panel->y.range = rv_range_or(asked.y, rv_range_around(fmin(low, high - 2), high, 0.08));
}

void rv_view_convergence(RvScene *scene)
{
    /* The viewports are this view's own, so the contest is held over the problem's range. */
    const RvViewOptions *options = scene->options;
    scene->options = &(RvViewOptions){.methods = options->methods, .step = options->step};
    const RvContest *contest = rv_contest_new(scene);
    scene->options = options;

    double length = contest->reached.to - contest->reached.from, step = contest->step;

    Ladder ladder = {contest, step * exp2(ceil(log2(length / contest->most_steps / step))),
                     step * exp2(floor(log2(length / FEWEST_STEPS / step))), 0};
    RvPanel panel = {
        .x = {.name = rv_f_words(_("step")), .is_log = TRUE},
        .y = {.name = rv_f_words(_("largest error")), .is_log = TRUE},
    };
    rv_scene_say(scene->description, _("The largest error against the step, on log axes."));
    unsigned ruled = 0;
    RV_EACH (entrant, contest->entrants) {
        const RvMethod *method = entrant->method;
        if (method->order == 0)
            continue;
        RvPoints points = errors_by_step(&ladder, method);
        rv_append(panel.marks,
                  (RvMark){RV_MARK_STEPPED, RV_ROLE_DATA, entrant->series,
                           rv_f_words(_(method->title)), _(method->title), .points = points});
        const RvPoint *clean = find_clean_pair(&ladder, points);
        if (!clean)
            continue;
        rv_scene_say(scene->description, _("%s has slope %s."), _(method->title),
                     rv_describe((clean[1].y - clean->y) / log10(2), 2));
        if (!(ruled >> method->order & 1))
            add_slope(&panel, clean, method->order, 0.8);
        ruled |= 1u << method->order;
    }
    if (panel.marks.length == 0)
        rv_scene_refuse(_("only methods with a fixed step have an error against step size"));
    fit(&panel, &ladder, options->viewports[0]);
    rv_panel_add_rule(&panel, log10(step))->series = 1;
    rv_scene_say(scene->caption,
                 _("A method of order p has slope p, like the dashed line marked p. The dotted "
                   "line is the step %s."),
                 rv_describe(step, 6));
    rv_append(scene->draft.panels, panel);
}
