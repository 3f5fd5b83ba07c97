/* The comparison's third panel: how far each method lets a conserved quantity drift. */
#include "core/nonlinear/equilibria.h"
#include "core/plot/contest.h"

#include <math.h>

enum { MOST_NODES = 1200 };

static double quantity_at(RvProgram *quantity, const double complex *x, int size)
{
    double value;
    for (int i = 0; i < size; i++)
        rv_program_inputs(quantity)[i] = creal(x[i]);
    rv_program_run(quantity, &value);
    return value;
}

static void add_method(RvGraph *graph, const RvContest *contest, const RvEntrant *entrant,
                       RvProgram *quantity)
{
    const RvField *field = contest->member->ops->field(contest->member);
    RvSampling nodes = rv_nodes_in(&contest->reached, contest->start, contest->step, MOST_NODES);
    if (!rv_field_step_states(field, entrant->method, &nodes))
        return;
    double first;
    memcpy(rv_program_inputs(quantity), field->initial, sizeof(double) * (gsize)field->size);
    rv_program_run(quantity, &first);
    RvTrace trace = {.mark = {RV_MARK_CURVE, RV_ROLE_DATA, entrant->series,
                              .name = rv_printf(_("%s drift"), _(entrant->method->title))}};
    for (int k = 0; k < nodes.count; k++) {
        double change = quantity_at(quantity, nodes.values + k * field->size, field->size) - first;
        rv_append(trace.samples,
                  {nodes.points[k], isfinite(change) && change != 0 ? fabs(change) : NAN, 0});
    }
    rv_append(graph->traces, trace);
}

void rv_contest_add_drift(const RvContest *contest)
{
    const RvDynamics *d = contest->member->dynamics;
    const RvConserved *conserved = rv_dynamics_conserved(d);
    if (!conserved->quantity)
        return;
    RvProgram *quantity = rv_program_new(RV_EXPRS(conserved->quantity), d->symbols);
    RvGraph graph = contest->graph;
    graph.window.log_y = TRUE;
    graph.asked.y = contest->scene->options->viewports[2].y;
    graph.y_name = rv_f_words(conserved->is_energy ? _("energy drift") : _("drift"));
    RV_EACH (entrant, contest->entrants)
        add_method(&graph, contest, entrant, quantity);
    RvPanel panel = rv_graph_to_panel(&graph);
    panel.row = 2, panel.weight = 0.9, panel.follows_x = TRUE;
    rv_append(contest->scene->draft.panels, panel);
    if (!conserved->is_energy)
        rv_scene_say(contest->scene->caption, _("The drift is that of %s."),
                     rv_formula_text(rv_dynamics_formula(d, conserved->quantity, 0)));
}
