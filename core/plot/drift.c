#include "core/nonlinear/equilibria.h"
#include "core/plot/contest.h"

#include <math.h>

enum { MOST_NODES = 1200 };

typedef struct {
    const RvContest *contest;
    const RvEntrant *entrant;
    RvProgram *program;
    RvGraph graph;
} Drift;

static double quantity_at(const Drift *drift, const double complex *x, int size)
{
    double value;
    for (int i = 0; i < size; i++)
        rv_program_inputs(drift->program)[i] = creal(x[i]);
    rv_program_run(drift->program, &value);
    return value;
}

static void add_method(gpointer data)
{
    Drift *drift = data;
    const RvContest *contest = drift->contest;
    const RvField *field = contest->member->ops->field(contest->member);
    RvSampling nodes = rv_nodes_in(&contest->reached, contest->start, contest->step, MOST_NODES);
    nodes.values = rv_new(double complex, (nodes.count + 1) * field->size);
    drift->entrant->method->follow(rv_field_of_states(field, field->start, field->initial), &nodes);
    for (int i = 0; i < field->size; i++)
        nodes.values[nodes.count * field->size + i] = field->initial[i];
    double first = quantity_at(drift, nodes.values + nodes.count * field->size, field->size);
    RvTrace trace = {.mark = {RV_MARK_CURVE, RV_ROLE_DATA, drift->entrant->series,
                              .name = rv_printf(_("%s drift"), _(drift->entrant->method->title))}};
    for (int k = 0; k < nodes.count; k++) {
        double change = quantity_at(drift, nodes.values + k * field->size, field->size) - first;
        rv_append(trace.samples,
                  {nodes.points[k], isfinite(change) && change != 0 ? fabs(change) : NAN, 0});
    }
    rv_append(drift->graph.traces, trace);
}

void rv_contest_add_drift(const RvContest *contest)
{
    const RvDynamics *d = contest->member->dynamics;
    const RvConserved *conserved = rv_dynamics_conserved(d);
    if (!conserved->quantity)
        return;
    Drift drift = {contest, NULL, rv_program_new(RV_EXPRS(conserved->quantity), d->symbols),
                   contest->graph};
    drift.graph.window.log_y = TRUE;
    drift.graph.asked.y = contest->scene->options->viewports[2].y;
    drift.graph.y_name = rv_f_words(conserved->is_energy ? _("energy drift") : _("drift"));
    RV_EACH (entrant, contest->entrants) {
        drift.entrant = entrant;
        rv_attempt(add_method, &drift);
    }
    RvPanel panel = rv_graph_to_panel(&drift.graph);
    panel.row = 2, panel.weight = 0.9, panel.follows_x = TRUE;
    rv_append(contest->scene->draft.panels, panel);
    if (!conserved->is_energy)
        rv_scene_say(contest->scene->caption, _("The drift is that of %s."),
                     rv_formula_text(rv_dynamics_formula(d, conserved->quantity, 0)));
}
