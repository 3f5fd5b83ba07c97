#include "core/plot/scene.h"

#include <math.h>

enum { USUAL_COLUMNS = 800, FEWEST_COLUMNS = 100, MOST_COLUMNS = 4000, LOG_DECADES = 3 };

void rv_scene_say(GString *text, const char *format, ...)
{
    if (text->len > 0)
        g_string_append_c(text, ' ');
    va_list arguments;
    va_start(arguments, format);
    g_string_append_vprintf(text, format, arguments);
    va_end(arguments);
}

void rv_scene_refuse(const char *cause)
{
    rv_refuse(RV_FAULT_MEANING, RV_NOWHERE, NULL, "%s", cause);
}

const RvMember *rv_scene_member(const RvScene *scene)
{
    return rv_solved_member(rv_answer_get_solved(scene->answer), RV_FOR_VIEW);
}

const RvFormula *rv_unknown_label(const RvProblem *problem, int unknown)
{
    const char *name = problem->unknowns.at[unknown];
    if (problem->calculus != RV_DISCRETE)
        return rv_f_symbol(name);
    const RvFormula *index = rv_f_symbol(problem->variable);
    gboolean has_subscript = strpbrk(name, "_0123456789") != NULL;
    return has_subscript ? rv_f_apply(rv_f_symbol(name), index)
                         : rv_f_subscript(rv_f_symbol(name), index);
}

RvRange rv_natural_range(const RvMember *member)
{
    RvInterval range = rv_member_range(member);
    return (RvRange){range.low, range.high, 0};
}

RvRange rv_states_range(const RvMember *member, const RvMember *states)
{
    return rv_natural_range(member->solution ? states : member);
}

RvGraph rv_scene_graph(const RvScene *scene, int panel, RvRange natural, const char *variable,
                       gboolean is_sequence)
{
    const RvViewOptions *options = scene->options;
    RvGraph graph = {.asked = options->viewports[panel],
                     .is_sequence = is_sequence,
                     .x_name = rv_f_symbol(variable)};
    RvWindow *window = &graph.window;
    *window =
        (RvWindow){natural.low, natural.high, USUAL_COLUMNS, options->log_x, options->log_y, 0};
    if (options->width > 0)
        window->columns = CLAMP(options->width, FEWEST_COLUMNS, MOST_COLUMNS);
    if (rv_range_is_set(graph.asked.x)) {
        window->from = window->log_x ? fmax(pow(10, graph.asked.x.low), 1e-150) : graph.asked.x.low;
        window->to = window->log_x ? fmin(pow(10, graph.asked.x.high), 1e150) : graph.asked.x.high;
    } else if (window->log_x && window->from <= 0) {
        if (window->to <= (is_sequence ? 1 : 0))
            rv_scene_refuse(_("a log axis needs a range that reaches positive values"));
        window->from = is_sequence ? 1 : window->to * pow(10, -LOG_DECADES);
    }
    double size = fmax(fabs(window->from), fabs(window->to));
    if (!(window->to - window->from > fmax(1e-12 * size, 1e-295) && size < 1e305))
        rv_scene_refuse(_("the range is too narrow or too far out to draw"));
    if (rv_range_is_set(graph.asked.y) && !window->log_y && graph.asked.y.exponent == 0)
        window->y_span = graph.asked.y.high - graph.asked.y.low;
    return graph;
}

RvWindow rv_window_reached(const RvMember *member, RvWindow window)
{
    double start = rv_num_to_double(member->problem->start);
    RvWindow reached = window;
    if (member->ops->reach && reached.to > start)
        reached.to = member->ops->reach(member, reached.to);
    if (member->ops->reach && reached.from < start)
        reached.from = member->ops->reach(member, reached.from);
    double clearance = RV_POLE_CLEARANCE * (reached.to - reached.from);
    reached.from += reached.from > window.from ? clearance : 0;
    reached.to -= reached.to < window.to ? clearance : 0;
    double columns =
        rv_window_column(&window, reached.to) - rv_window_column(&window, reached.from);
    reached.columns = (int)fmax(FEWEST_COLUMNS, columns);
    return reached;
}

RvWindow rv_window_reached_some(const RvMember *member, RvWindow window)
{
    RvWindow reached = rv_window_reached(member, window);
    if (!(reached.from < reached.to))
        rv_scene_refuse(rv_printf(_("%s before the range begins"), rv_member_singularity(member)));
    return reached;
}

RvTrace rv_trace_new(RvCurve curve, RvCalculus calculus)
{
    return (RvTrace){.mark.kind = calculus == RV_DISCRETE ? RV_MARK_STEMS : RV_MARK_CURVE,
                     .samples = curve.samples,
                     .band = curve.band,
                     .fit = curve.may_run_off ? RV_FIT_BODY : RV_FIT_ALL};
}

double rv_member_periods(const RvMember *member, const RvWindow *window)
{
    return member->signals.length > 0 ? rv_count_periods(member->signals, window) : 0;
}

const char *rv_member_singularity(const RvMember *member)
{
    return member->singularity ? member->singularity : _("the equation is singular");
}

void rv_scene_own_up(RvScene *scene, const RvGraph *graph)
{
    int drawn = 0, missing = 0;
    RV_EACH (trace, graph->traces)
        for (int k = 0; trace->mark.name && k < trace->samples.length; k++)
            ++*(isnan(creal(trace->samples.at[k].value)) ? &missing : &drawn);
    if (drawn + missing == 0)
        rv_scene_say(scene->caption, _("The solution has no values in this range."));
    else if (missing > 0)
        rv_scene_say(scene->caption,
                     _("Where nothing is drawn, the solution is undefined or beyond reach."));
}

void rv_graph_add(RvGraph *graph, RvTrace model, const RvFormula *name, gboolean is_real)
{
    for (int part = 0; part < (is_real ? 1 : 2); part++) {
        RvTrace trace = model;
        trace.is_imaginary = part == 1;
        trace.mark.series += part;
        if (name) {
            trace.mark.label = is_real ? name : rv_f_call(part == 0 ? "re" : "im", name);
            trace.mark.name = rv_formula_text(trace.mark.label);
        }
        rv_append(graph->traces, trace);
    }
}
