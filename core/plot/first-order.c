/* The phase view of one first-order equation, whose state is only a line: a slope field for an ODE
 * and a cobweb for a recurrence. */
#include "core/plot/flow.h"
#include "core/plot/portrait.h"

#include <math.h>

enum { MOST_COBWEB_TERMS = 60, FAN = 9, GRAPH_POINTS = 400 };

static const double PHASE_LINE_ROOM = 0.09; /* of the range, left of it */

/* The state as a member, where its course is known; otherwise its range is that of the unknowns. */
static const RvMember *state_member(const RvMember *member)
{
    return member->ops->model
               ? rv_member_with_signals(member, member->ops->model(member)->state.solution)
               : member;
}

static RvCurve state_curve(const RvMember *state, const RvField *field, const RvWindow *window)
{
    if (field->is_constant || field->outputs == 1)
        return rv_member_sample(state, 0, window);
    return (RvCurve){.samples = *rv_field_courses(field, rv_num_to_double(field->start),
                                                  field->initial, window)};
}

static double slope_at(const RvField *field, double t, double y)
{
    double slope;
    field->slope(field, (RvMoment){t, t}, &y, &slope);
    return slope;
}

/* The a of a constant field, a y + input. */
static double rate_of(const RvField *field)
{
    double a;
    field->jacobian(field, (RvMoment){0, 0}, field->initial, &a);
    return a;
}

/* In a constant field, another solution differs from the known one by a multiple of e^(at). */
static void add_neighbour(RvGraph *graph, const RvMember *state, const RvField *field, RvPoint seed)
{
    RvTrace trace = {
        .mark.role = RV_ROLE_MEMBER, .band = graph->traces.at->band, .fit = RV_FIT_NONE};
    if (field->is_constant) {
        RvEvaluator *known = rv_evaluator_new(state->signals.at[0]);
        double offset = seed.y - creal(rv_evaluator_double(known, seed.x, RV_AFTER)),
               a = rate_of(field);
        RV_EACH (sample, graph->traces.at->samples)
            rv_append(trace.samples,
                      (RvSample){sample->x,
                                 rv_sample_value(sample) + offset * exp(a * (sample->x - seed.x)),
                                 0});
    } else {
        trace.samples = *rv_field_courses(field, seed.x, &seed.y, &graph->window);
    }
    rv_append(graph->traces, trace);
}

/* A constant field's slopes are found in the axis's unit, which may lie beyond the doubles. */
static RvMark slopes(const RvField *field, const RvPanel *panel)
{
    RvMark mark = {.kind = RV_MARK_FIELD, .role = RV_ROLE_GUIDE};
    RvPoints places = rv_field_places(panel);
    double shrink = pow(10, -panel->y.range.exponent), input = 0;
    RV_EACH (place, places) {
        if (field->is_constant && (place == places.at || place[-1].x != place->x))
            input = slope_at(field, place->x, 0) * shrink;
        double slope = field->is_constant ? rate_of(field) * place->y + input
                                          : slope_at(field, place->x, place->y / shrink) * shrink;
        rv_append(mark.points, *place);
        rv_append(mark.points, (RvPoint){1, slope});
    }
    return mark;
}

static RvRange with_equilibria(RvRange range, const RvDynamics *d)
{
    RV_EACH (point, rv_equilibria_extent(rv_dynamics_equilibria(d), (int[]){0, 0}))
        range = (RvRange){fmin(range.low, point->y), fmax(range.high, point->y), 0};
    return range;
}

/* Of a curve that ends, without the last of it, where it may run off. */
static RvRange early_range(RvSamples samples)
{
    RvRange range = {NAN, NAN, 0};
    RV_EACH (sample, samples)
        if (sample->x <= 0.15 * samples.at->x + 0.85 * samples.at[samples.length - 1].x)
            range = (RvRange){fmin(range.low, creal(sample->value)),
                              fmax(range.high, creal(sample->value)), 0};
    return rv_range_around(range.low, range.high, 0.3);
}

/* Other solutions, evenly spread over the height. Without an autonomous field they differ in time
 * too. */
static void add_fan(RvPanel *panel, const RvMember *member, const RvWindow *window)
{
    const RvField *field = member->ops->field(member);
    RvWindow coarse = {window->from, window->to, .columns = GRAPH_POINTS / 2};
    RvRange y = panel->y.range;
    for (int k = 0; k < FAN + (member->dynamics->is_autonomous ? 0 : FAN / 2); k++) {
        double t = k < FAN ? fmax(window->from, rv_num_to_double(field->start))
                           : (window->from + window->to) / 2,
               x = y.low + (y.high - y.low) * (k < FAN ? k + 0.5 : 2 * (k - FAN) + 1.5) / FAN;
        RvMark mark = {.kind = RV_MARK_CURVE, .role = RV_ROLE_MEMBER};
        RV_EACH (sample, isfinite(slope_at(field, t, x)) ? *rv_field_courses(field, t, &x, &coarse)
                                                         : (RvSamples){0})
            rv_append(mark.points,
                      {sample->x, fabs(creal(sample->value)) < 1e100 ? creal(sample->value) : NAN});
        rv_append(panel->marks, mark);
    }
}

/* An upright line with the equilibria, and between them an arrow the way that solutions go. */
static void add_phase_line(RvPanel *panel, const RvMember *member, double x)
{
    const RvField *field = member->ops->field(member);
    RvRange y = panel->y.range;
    const RvEquilibria *all = rv_equilibria_in(member->dynamics, y);
    RvPoints rests = rv_equilibria_extent(all, (int[]){0, 0});
    for (int k = 0; k <= rests.length; k++) {
        double low = k ? fmax(rests.at[k - 1].y, y.low) : y.low,
               high = k < rests.length ? fmin(rests.at[k].y, y.high) : y.high;
        double slope = slope_at(field, rv_num_to_double(field->start), (low + high) / 2);
        RvMark arrow = {.kind = RV_MARK_TRAJECTORY, .role = RV_ROLE_BOUNDARY};
        rv_append(arrow.points, {x, slope > 0 ? low : high});
        rv_append(arrow.points, {x, slope > 0 ? high : low});
        if (low < high && fabs(slope) > 0)
            rv_append(panel->marks, arrow);
        if (k < rests.length)
            rv_panel_add_line(panel, (RvPoint){x, rests.at[k].y},
                              (RvPoint){panel->x.range.high, rests.at[k].y});
    }
    rv_panel_add_equilibria(panel, member->dynamics, all, (int[]){-1, 0}, x);
}

void rv_view_slope_field(RvScene *scene, const RvMember *member)
{
    const RvField *field = member->ops->field(member);
    const RvMember *state = state_member(member);
    RvGraph graph =
        rv_scene_graph(scene, 0, rv_states_range(member, state), member->problem->variable, FALSE);
    RvWindow reached = rv_window_reached(state, graph.window);
    if (member->dynamics && reached.to < graph.window.to && !rv_range_is_set(graph.asked.x) &&
        !member->problem->plot_to)
        graph.window.to = fmin(graph.window.to, 2 * reached.to - graph.window.from);
    RvTrace own = rv_trace_new(state_curve(state, field, &reached), RV_CONTINUOUS);
    own.mark.name = rv_formula_text(field->names.at[0]);
    const RvSamples *local = rv_linearised_courses(member, &reached);
    own.fit = reached.to < graph.window.to ? RV_FIT_BODY : own.fit;
    graph.y_name = field->names.at[0];
    rv_append(graph.traces, own);
    if (local)
        rv_graph_add(
            &graph,
            (RvTrace){{RV_MARK_CURVE, RV_ROLE_PROPOSED, .series = 3}, *local, .fit = RV_FIT_NONE},
            rv_f_words(_("linearised")), TRUE);
    for (int i = 0; i < scene->options->seed_count; i++)
        add_neighbour(&graph, state, field, scene->options->seeds[i]);

    RvPanel curves = rv_graph_to_panel(&graph), panel = curves;
    if (!rv_range_is_set(graph.asked.y)) {
        panel.y.range = rv_range_around(curves.y.range.low, curves.y.range.high, 0.2);
        panel.y.range.exponent = curves.y.range.exponent;
    }
    const RvDynamics *d = curves.y.range.exponent == 0 ? member->dynamics : NULL;
    if (d && !rv_range_is_set(graph.asked.y)) {
        RvRange held = with_equilibria(
            reached.to < graph.window.to ? early_range(own.samples) : curves.y.range, d);
        panel.y.range = rv_range_around(held.low, held.high, 0.25);
    }
    panel.marks = (RvMarks){0};
    rv_append(panel.marks, slopes(field, &panel));
    if (d)
        add_fan(&panel, member, &graph.window);
    RV_EACH (mark, curves.marks)
        rv_append(panel.marks, *mark);
    if (d && d->is_autonomous) {
        double room = PHASE_LINE_ROOM * (panel.x.range.high - panel.x.range.low);
        panel.x.range.low -= rv_range_is_set(graph.asked.x) ? 0 : room;
        for (int k = 0; k < panel.marks.at->points.length; k += 2)
            panel.marks.at->points.at[k].y +=
                panel.marks.at->points.at[k].x < panel.x.range.low + room ? NAN : 0;
        add_phase_line(&panel, member, panel.x.range.low + room / 2);
    }
    panel.title =
        rv_f_words(d && d->is_autonomous ? _("Phase line and slope field") : _("Slope field"));
    rv_scene_say(scene->description, _("A slope field, with the solution drawn through it."));
    rv_scene_say(scene->description, "%s", rv_trace_describe(&own));
    rv_append(scene->draft.panels, panel);
}

/* Up or down to the map's line, then across to the diagonal, and again. */
static RvMark cobweb(RvSamples terms, RvRole role)
{
    RvMark web = {.kind = RV_MARK_TRAJECTORY, .role = role};
    for (int k = 0; k + 1 < terms.length; k++) {
        double now = creal(rv_sample_value(&terms.at[k])),
               next = creal(rv_sample_value(&terms.at[k + 1]));
        if (!(fabs(now) + fabs(next) < 1e280))
            break;
        rv_append(web.points, (RvPoint){now, now});
        rv_append(web.points, (RvPoint){now, next});
    }
    return web;
}

static void add_line(RvPanel *panel, double slope, double intercept, RvRole role,
                     const RvFormula *label)
{
    RvRange x = panel->x.range;
    RvMark *line = rv_panel_add_line(panel, (RvPoint){x.low, slope * x.low + intercept},
                                     (RvPoint){x.high, slope * x.high + intercept});
    line->role = role;
    line->label = label;
}

/* The map's graph, well past a square panel's range, and its tangent at the chosen fixed point. */
static void add_graph(RvPanel *panel, const RvMember *member)
{
    RvRange x = panel->x.range;
    RvMark graph = {RV_MARK_CURVE, RV_ROLE_REFERENCE, .label = rv_f_words(_("the recurrence"))};
    for (int k = -GRAPH_POINTS / 2; k <= 3 * GRAPH_POINTS / 2; k++) {
        double at = x.low + (x.high - x.low) * k / GRAPH_POINTS,
               next = slope_at(member->ops->field(member), 0, at);
        if (graph.points.length > 0 &&
            !(fabs(next - graph.points.at[graph.points.length - 1].y) < (x.high - x.low) / 4))
            rv_append(graph.points, {at, NAN});
        rv_append(graph.points, {at, isfinite(next) ? next : NAN});
    }
    rv_append(panel->marks, graph);
    const RvEquilibrium *chosen = rv_dynamics_chosen(member->dynamics);
    double slope =
        chosen && chosen->jacobian.length ? rv_num_to_double(chosen->jacobian.at[0]->value) : NAN;
    if (!isnan(slope))
        add_line(panel, slope, (1 - slope) * rv_num_to_double(chosen->values.at[0]),
                 RV_ROLE_PROPOSED, rv_f_words(_("linearised")));
}

void rv_view_cobweb(RvScene *scene, const RvMember *member)
{
    const RvField *field = member->ops->field(member);
    const RvMember *state = state_member(member);
    const char *variable = member->problem->variable;
    double start = rv_num_to_double(field->start), a = field->is_constant ? rate_of(field) : 0,
           b = 0;
    const RvDynamics *d = member->dynamics;
    gboolean is_autonomous =
        d ? d->is_autonomous
          : field->is_constant &&
                rv_signal_is_steady(member->ops->model(member)->state.input.at[0], start, &b);
    RvRange range = rv_states_range(member, state);
    RvWindow window = {start, CLAMP(range.high, start + 1, start + MOST_COBWEB_TERMS),
                       .columns = 1};
    RvMark web = cobweb(state_curve(state, field, &window).samples, RV_ROLE_DATA);
    web.name = rv_formula_text(field->names.at[0]);

    double low = INFINITY, high = -INFINITY;
    RV_EACH (point, web.points) {
        low = fmin(low, point->y);
        high = fmax(high, point->y);
    }
    RvViewport asked = scene->options->viewports[0];
    RvRange held = d ? with_equilibria((RvRange){low, high, 0}, d) : (RvRange){low, high, 0},
            fitted = rv_range_around(held.low, held.high, 0.15);
    const RvFormula *now = field->names.at[0], *n = rv_f_symbol(variable);
    RvPanel panel = {
        .title = rv_f_words(_("Cobweb")),
        .x = {now, .range = rv_range_or(asked.x, fitted)},
        .y = {rv_formula_substitute(now, variable, rv_f_add(n, rv_f_int(1))),
              .range = rv_range_or(asked.y, fitted)},
        .is_plane = TRUE,
        .is_square = TRUE,
    };
    add_line(&panel, 1, 0, RV_ROLE_GUIDE, rv_f_equals(panel.y.name, now));
    if (is_autonomous && !d)
        add_line(&panel, a, b, RV_ROLE_REFERENCE, rv_f_words(_("the recurrence")));
    if (is_autonomous && d)
        add_graph(&panel, member);
    for (int i = 0; is_autonomous && i < scene->options->seed_count; i++) {
        RvSamples terms = {0};
        for (int k = 0; k < MOST_COBWEB_TERMS; k++)
            rv_append(terms,
                      (RvSample){k,
                                 k == 0 ? scene->options->seeds[i].x
                                        : slope_at(field, start + k, creal(terms.at[k - 1].value)),
                                 0});
        rv_append(panel.marks, cobweb(terms, RV_ROLE_MEMBER));
    }
    web.role = d ? RV_ROLE_LANDMARK : web.role;
    rv_append(panel.marks, web);
    if (is_autonomous && d)
        rv_panel_add_equilibria(&panel, d, rv_equilibria_in(d, panel.x.range), (int[]){0, 0}, 0);
    rv_scene_say(scene->description,
                 _("A cobweb: each term against the one before, for values from %s to %s."),
                 rv_describe(low, 3), rv_describe(high, 3));
    rv_append(scene->draft.panels, panel);
}
