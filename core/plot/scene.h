/* What the views share. Each is a function that runs in the answer's arena and fills in a draft. */
#pragma once

#include "core/kinds/kind.h"
#include "core/plot/axis.h"
#include "core/plot/graph.h"
#include "core/plot/view.h"

typedef struct {
    const RvAnswer *answer;
    const RvViewOptions *options;
    RvFigure draft;
    GString *description, *caption;
} RvScene;

/* scene.c */

/* Adds a sentence to the description or the caption. */
void rv_scene_say(GString *text, const char *format, ...) G_GNUC_PRINTF(2, 3);

G_NORETURN void rv_scene_refuse(const char *cause);

/* The member of the solution that is drawn. Refuses where there is none. */
const RvMember *rv_scene_member(const RvScene *scene);

/* An unknown as it is written on an axis: y, or aₙ. */
const RvFormula *rv_unknown_label(const RvProblem *problem, int unknown);

/* The range that the problem names, or else one that shows how the member behaves. */
RvRange rv_natural_range(const RvMember *member);

/* That of a member's `states`, unless it knows what signals can't tell, such as a period. */
RvRange rv_states_range(const RvMember *member, const RvMember *states);

/* An empty graph for a panel over what its viewport asks for, or else over `natural`. */
RvGraph rv_scene_graph(const RvScene *scene, int panel, RvRange natural, const char *variable,
                       gboolean is_sequence);

/* The part of the window that the member reaches from the start, stopping this share of it short of
 * a singularity, near which integrals are slow. */
#define RV_POLE_CLEARANCE 1e-4
RvWindow rv_window_reached(const RvMember *member, RvWindow window);

/* The same, but it refuses if it reaches none of it. */
RvWindow rv_window_reached_some(const RvMember *member, RvWindow window);

/* Adds a trace like `model`, or for a complex signal one for each part. A label and a name are made
 * from `name`, if there is one. */
void rv_graph_add(RvGraph *graph, RvTrace model, const RvFormula *name, gboolean is_real);

/* Says so in the caption if the graph's named traces have gaps or are empty. */
void rv_scene_own_up(RvScene *scene, const RvGraph *graph);

/* As stems or as a curve. */
RvTrace rv_trace_new(RvCurve curve, RvCalculus calculus);

/* How many periods of its fastest oscillation the window holds; 0 if that is not known. */
double rv_member_periods(const RvMember *member, const RvWindow *window);

/* What ends its reach, as a clause. */
const char *rv_member_singularity(const RvMember *member);

/* One file each. */
void rv_view_solution(RvScene *scene);
void rv_view_compare(RvScene *scene);
void rv_view_convergence(RvScene *scene);
void rv_view_phase(RvScene *scene);
void rv_view_roots(RvScene *scene);
void rv_view_twin(RvScene *scene);
void rv_view_trace(RvScene *scene);
void rv_view_frequency(RvScene *scene);
void rv_view_bifurcation(RvScene *scene);
void rv_view_values(RvScene *scene);

/* roots.c: p's roots in the plane, with the calculus's stable region. */
RvPanel rv_roots_panel(RvFactors factors, RvCalculus calculus, RvViewport asked);

/* first-order.c: the phase views of a real field with one state. */
void rv_view_slope_field(RvScene *scene, const RvMember *member);
void rv_view_cobweb(RvScene *scene, const RvMember *member);

/* plane.c: whether a real signal keeps one value from `start` on, and which. */
gboolean rv_signal_is_steady(const RvSignal *y, double start, double *value);

/* paths.c */

/* Gives the nodes the values of all the field's states, by a method that follows it. FALSE if that
 * refuses. */
gboolean rv_field_step_states(const RvField *field, const RvMethod *method, RvSampling *nodes);

/* Each state's course over the window from the state x at `start`, by following the field. */
RvSamples *rv_field_courses(const RvField *field, double start, const double *x,
                            const RvWindow *window);
