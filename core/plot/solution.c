/* The solution view: each unknown against the variable. */
#include "core/plot/flow.h"
#include "core/plot/parts.h"
#include "core/plot/proposals.h"

#include <math.h>

static const double OVERHANG = 0.06; /* of the range, past a pole or an impulse at its end */

static const double MOST_EXTRA_SPANS = 4;

enum { MOST_CURVES = 12, MOST_FANNED = 2, MOST_FAN_CONSTANTS = 12, MOST_FAN_PERIODS = 17 };

typedef struct {
    RvScene *scene;
    const RvMember *member;
    RvGraph graph;
    RvWindow reached;
    gboolean is_cut_short;
    double start;
    int parts; /* 1, or 2 for real and imaginary */
} Plot;

/* One trace for each unknown. */
static void add_traces(Plot *plot, RvCurves curves, RvRole role)
{
    for (int i = 0; i < curves.length; i++) {
        RvTrace trace = rv_trace_new(curves.at[i], plot->member->problem->calculus);
        trace.mark.role = role;
        trace.mark.series = i * plot->parts;
        trace.fit = plot->is_cut_short ? RV_FIT_BODY : trace.fit;
        /* Stems would hide one another, so several sequences are dots on thin lines. */
        if (trace.mark.kind == RV_MARK_STEMS &&
            (role == RV_ROLE_MEMBER || curves.length * plot->parts > 1))
            trace.mark.kind = RV_MARK_STEPPED;
        const RvFormula *name = role == RV_ROLE_MEMBER ? NULL
                                : plot->member->label  ? plot->member->label
                                                       : rv_unknown_label(plot->member->problem, i);
        rv_graph_add(&plot->graph, trace, name, plot->parts == 1);
    }
}

static void add_lit_term(Plot *plot, RvSignals signals)
{
    int tag = plot->scene->options->tag;
    const RvSolution *solution = plot->member->solution;
    for (int i = 0; i < signals.length && solution && tag > 0 && tag <= solution->factors.length;
         i++) {
        const RvSignal *term = rv_signal_modes(signals.at[i], solution->factors.at[tag - 1].base);
        if (term->pieces.length == 0)
            continue;
        RvTrace trace =
            rv_trace_new(rv_signal_curve(term, &plot->reached, plot->start), term->calculus);
        trace.mark.role = RV_ROLE_LIT;
        trace.mark.kind = trace.mark.kind == RV_MARK_STEMS ? RV_MARK_STEPPED : trace.mark.kind;
        trace.mark.series = i * plot->parts;
        trace.fit = RV_FIT_NONE; /* near a double root it would flatten the solution */
        rv_graph_add(&plot->graph, trace, NULL, plot->parts == 1);
    }
}

static const RvFormula *impulse_formula(const RvPoly *impulses, const RvNum *at,
                                        const char *variable)
{
    const RvFormula *delay = rv_f_sub(rv_f_symbol(variable), rv_num_formula(at, 0));
    RvFormulas terms = {0};
    for (int k = rv_poly_degree(impulses); k >= 0; k--)
        rv_append(terms, rv_f_mul(rv_num_formula(rv_poly_coefficient(impulses, k), 3),
                                  rv_f_apply(k > 0 ? rv_f_derivative(rv_f_symbol("delta"), k)
                                                   : rv_f_symbol("delta"),
                                             delay)));
    return rv_f_sum(terms);
}

/* An impulse has no height, so its arrow only points its way and a label gives its weight. */
static void add_impulses(RvPanel *panel, const Plot *plot, RvSignals signals)
{
    for (int i = 0; i < signals.length && !plot->graph.is_sequence && !panel->y.is_log; i++) {
        RvMark arrows = {.kind = RV_MARK_IMPULSES, .series = i * plot->parts};
        RvNums breaks = rv_signal_breaks(signals.at[i]);
        RV_EACH (point, breaks) {
            const RvPoly *impulses = rv_signal_impulses(signals.at[i], *point);
            if (rv_poly_is_zero(impulses))
                continue;
            RvRange *range = &panel->y.range;
            double length = 0.4 * (range->high - range->low);
            RvPoint tip = {rv_graph_x(&plot->graph, rv_num_to_double(*point)),
                           rv_num_sign(rv_poly_leading(impulses)) < 0 ? -length : length};
            if (!rv_range_is_set(plot->graph.asked.y))
                *range = (RvRange){fmin(range->low, tip.y * 1.25), fmax(range->high, tip.y * 1.25),
                                   range->exponent};
            if (!rv_range_is_set(plot->graph.asked.x) && tip.x == panel->x.range.low)
                panel->x.range.low -= OVERHANG * (panel->x.range.high - panel->x.range.low);
            rv_append(arrows.points, (RvPoint){tip.x, 0});
            rv_append(arrows.points, tip);
            rv_append(
                panel->labels,
                (RvLabel){tip, impulse_formula(impulses, *point, plot->member->problem->variable)});
        }
        if (arrows.points.length > 0)
            rv_append(panel->marks, arrows);
    }
}

static void add_pole(RvPanel *panel, const Plot *plot, int side)
{
    double clearance = RV_POLE_CLEARANCE * (plot->reached.to - plot->reached.from);
    double x = side < 0 ? plot->reached.from - clearance : plot->reached.to + clearance;
    if (isfinite(rv_graph_x(&plot->graph, x)))
        rv_panel_add_rule(panel, rv_graph_x(&plot->graph, x));
    rv_scene_say(plot->scene->caption, _("The curve stops near %s = %s, where %s."),
                 plot->member->problem->variable, rv_describe(fabs(x) < fabs(clearance) ? 0 : x, 4),
                 rv_member_singularity(plot->member));
}

static double convert(double coordinate, const RvAxis *from, const RvAxis *to)
{
    if (from->is_log)
        return to->is_log ? coordinate : pow(10, coordinate - to->range.exponent);
    if (to->is_log)
        return coordinate == 0 ? NAN : log10(fabs(coordinate)) + from->range.exponent;
    return coordinate == 0
               ? 0
               : coordinate * pow(10, (double)from->range.exponent - to->range.exponent);
}

/* Widens the y range for the marks with this role, short of flattening what it was fitted to. */
static void make_room(RvPanel *panel, RvMarks marks, RvRole role)
{
    RvRange fitted = panel->y.range, *range = &panel->y.range;
    double span = fitted.high - fitted.low;
    RV_EACH (mark, marks) {
        RV_EACH (point, mark->points) {
            if (mark->role != role || point->x < panel->x.range.low ||
                point->x > panel->x.range.high || !isfinite(point->y))
                continue;
            range->low = fmax(fmin(range->low, point->y - OVERHANG * span),
                              fitted.low - MOST_EXTRA_SPANS * span);
            range->high = fmin(fmax(range->high, point->y + OVERHANG * span),
                               fitted.high + MOST_EXTRA_SPANS * span);
        }
    }
}

/* The earlier figure's curves, put behind the panel's own. */
static void add_pinned(RvPanel *panel, const RvViewOptions *options)
{
    const RvFigure *pinned = options->pinned;
    if (!pinned || pinned->panels.length == 0)
        return;
    const RvPanel *old = pinned->panels.at;
    RvMarks marks = {0};
    RV_EACH (mark, old->marks) {
        if (!mark->name || (mark->role != RV_ROLE_DATA && mark->role != RV_ROLE_PINNED))
            continue;
        RvMark kept = {
            .kind = mark->kind == RV_MARK_STEMS ? RV_MARK_STEPPED : mark->kind,
            .role = RV_ROLE_PINNED,
            .series = mark->series,
            .label = marks.length == 0 ? rv_f_words(_("pinned")) : NULL,
            .name =
                mark->role == RV_ROLE_PINNED ? mark->name : rv_printf(_("pinned %s"), mark->name),
        };
        RV_EACH (point, mark->points)
            if (!panel->x.is_log || old->x.is_log || point->x > 0)
                rv_append(kept.points, (RvPoint){convert(point->x, &old->x, &panel->x),
                                                 convert(point->y, &old->y, &panel->y)});
        rv_append(marks, kept);
    }
    if (!rv_range_is_set(options->viewports[0].y))
        make_room(panel, marks, RV_ROLE_PINNED);
    RV_EACH (mark, panel->marks)
        rv_append(marks, *mark);
    panel->marks = marks;
}

static Plot plot_new(RvScene *scene, const RvMember *member)
{
    const RvProblem *problem = member->problem;
    Plot plot = {
        .scene = scene,
        .member = member,
        .graph = rv_scene_graph(scene, 0, rv_natural_range(member), problem->variable,
                                problem->calculus == RV_DISCRETE),
        .start = rv_num_to_double(problem->start),
        .parts = member->is_real ? 1 : 2,
    };
    RvWindow *window = &plot.graph.window;
    plot.reached = rv_window_reached(member, *window);
    plot.is_cut_short = plot.reached.to < window->to || plot.reached.from > window->from;
    if (plot.reached.from < plot.reached.to && plot.reached.to < window->to &&
        !rv_range_is_set(plot.graph.asked.x) && !problem->plot_to) {
        window->to = plot.reached.to + OVERHANG * (plot.reached.to - window->from);
        plot.reached.columns = window->columns;
    }
    return plot;
}

static void describe(const Plot *plot)
{
    const RvGraph *graph = &plot->graph;
    RvScene *scene = plot->scene;
    rv_scene_say(scene->description, _("A plot of the solution for %s from %s to %s."),
                 plot->member->problem->variable, rv_describe(graph->window.from, 4),
                 rv_describe(graph->window.to, 4));
    gboolean has_band = FALSE;
    RV_EACH (trace, graph->traces) {
        if (trace->mark.name)
            rv_scene_say(scene->description, "%s", rv_trace_describe(trace));
        has_band |= trace->band > 0;
    }
    double terms = graph->is_sequence ? rv_window_count_terms(&graph->window, plot->start) : 0;
    if (graph->traces.at->samples.length < terms)
        rv_scene_say(scene->caption, _("Of the %s terms in this range, %d are drawn."),
                     rv_describe(terms, 9), graph->traces.at->samples.length);
    if (has_band)
        rv_scene_say(
            scene->caption,
            _("The oscillation is too fast to draw, so the band shows how far it swings."));
}

static gboolean has_fan(const Plot *plot, int unknowns)
{
    const RvMember *member = plot->member;
    return (member->ops->sibling || member->ops->sample_sibling) && member->constants.length > 0 &&
           member->constants.length <= MOST_FAN_CONSTANTS &&
           member->problem->proposals.length == 0 && !plot->scene->options->parts &&
           unknowns * plot->parts <= MOST_FANNED && !plot->graph.window.log_y &&
           rv_member_periods(member, &plot->reached) <= MOST_FAN_PERIODS;
}

static void add_members(Plot *plot, int unknowns)
{
    const RvMember *member = plot->member;
    gboolean is_fanned = has_fan(plot, unknowns);
    RvCurves own = {0};
    for (int i = 0; i < unknowns; i++)
        rv_append(own, rv_member_sample(member, i, &plot->reached));
    RV_EACH (other, is_fanned ? rv_fan_new(member, &plot->reached, own) : (RvFan){0})
        add_traces(plot, *other, RV_ROLE_MEMBER);
    if (member->constants.length > 0)
        rv_scene_name_member(plot->scene, member, is_fanned);
    add_traces(plot, own, RV_ROLE_DATA);
    rv_graph_add_proposals(plot->scene, &plot->graph, member, own);
}

static void add_parts(Plot *plot, RvParts parts)
{
    RV_EACH (part, parts) {
        RvTrace trace = rv_trace_new(rv_member_sample(part->member, 0, &plot->reached),
                                     plot->member->problem->calculus);
        trace.mark.role =
            plot->scene->options->parts || plot->member->label ? RV_ROLE_DATA : RV_ROLE_MEMBER;
        trace.mark.kind = trace.mark.kind == RV_MARK_STEMS ? RV_MARK_STEPPED : trace.mark.kind;
        trace.mark.series = plot->graph.traces.length;
        rv_graph_add(&plot->graph, trace, part->label, part->member->is_real);
    }
}

static void add_linearised(Plot *plot, const RvSamples *courses, int unknowns)
{
    const RvDynamics *d = plot->member->dynamics;
    for (int j = 0; j < unknowns; j++) {
        for (int i = 0; i < d->states.length; i++) {
            RvTrace trace = {{d->calculus == RV_DISCRETE ? RV_MARK_STEPPED : RV_MARK_CURVE,
                              RV_ROLE_PROPOSED, .series = 0},
                             courses[i],
                             .fit = RV_FIT_IF_NEAR};
            if (rv_expr_equal(d->outputs.at[j], d->states.at[i]))
                rv_graph_add(&plot->graph, trace, j ? NULL : rv_f_words(_("linearised")), TRUE);
        }
    }
}

void rv_view_solution(RvScene *scene)
{
    const RvMember *member = rv_scene_member(scene);
    int unknowns = MIN(member->problem->shown, MOST_CURVES);
    if (unknowns < member->problem->shown)
        rv_scene_say(scene->caption, _("Of the %d unknowns, the first %d are drawn."),
                     member->problem->shown, unknowns);
    if (unknowns < member->signals.length)
        member = rv_member_with_signals(member, (RvSignals){member->signals.at, unknowns});

    if (member->caption)
        rv_scene_say(scene->caption, "%s", member->caption);
    Plot plot = plot_new(scene, member);
    RvParts parts = rv_scene_parts(scene, member);
    add_members(&plot, unknowns);
    const RvSamples *local = rv_linearised_courses(member, &plot.reached);
    /* A lone curve is named by its axis, and needs no legend. */
    if (unknowns * plot.parts == 1 && !local && parts.length == 0 &&
        member->problem->proposals.length == 0)
        plot.graph.y_name =
            g_steal_pointer(&plot.graph.traces.at[plot.graph.traces.length - 1].mark.label);
    add_lit_term(&plot, member->signals);
    describe(&plot);
    add_parts(&plot, parts);
    if (local)
        add_linearised(&plot, local, unknowns);
    if (member->ops->caveat && member->ops->caveat(member))
        rv_scene_say(scene->caption, "%s", member->ops->caveat(member));
    rv_scene_own_up(scene, &plot.graph);

    RvPanel panel = rv_graph_to_panel(&plot.graph);
    if (!rv_range_is_set(plot.graph.asked.y))
        make_room(&panel, panel.marks, RV_ROLE_LIT);
    add_impulses(&panel, &plot, member->signals);
    if (plot.reached.from > plot.graph.window.from)
        add_pole(&panel, &plot, -1);
    if (plot.reached.to < plot.graph.window.to)
        add_pole(&panel, &plot, 1);
    add_pinned(&panel, scene->options);
    rv_append(scene->draft.panels, panel);
}
