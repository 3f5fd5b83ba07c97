/* What the views share. Each is a function that runs in the answer's arena and fills in a draft. */
#pragma once

#include "core/methods/method.h"
#include "core/plot/axis.h"
#include "core/plot/graph.h"
#include "core/plot/view.h"

typedef struct {
    const RvAnswer *answer;
    const RvViewOptions *options;
    const RvSolution *solution; /* NULL for a series or for polynomials alone */
    RvFigure draft;
    GString *description, *caption;
} RvScene;

/* scene.c */

/* Adds a sentence to the description or the caption. */
void rv_scene_say(GString *text, const char *format, ...) G_GNUC_PRINTF(2, 3);

G_NORETURN void rv_scene_refuse(const char *cause);

/* The user's unknowns with the constants of rv_solution_member(). Refuses where there are none. */
RvSignals rv_scene_signals(const RvScene *scene, const RvNum *const *constants);

/* An unknown as it is written on an axis: y, or aₙ. */
const RvFormula *rv_scene_unknown(const RvScene *scene, int unknown);

/* The range that the problem names, or else one that shows how the signals behave. */
RvRange rv_scene_natural_range(const RvScene *scene, RvSignals signals);

/* An empty graph for a panel over what its viewport asks for, or else over `natural`. */
RvGraph rv_scene_graph(const RvScene *scene, int panel, RvRange natural, const char *variable,
                       gboolean is_sequence);

/* The part of the window that the signals reach from the start, stopping this share of it short of
 * a singularity, near which integrals are slow. */
#define RV_POLE_CLEARANCE 1e-4
RvWindow rv_scene_reach(const RvScene *scene, RvSignals signals, RvWindow window);

/* The same, but it refuses if they reach none of it. */
RvWindow rv_scene_reach_some(const RvScene *scene, RvSignals signals, RvWindow window);

/* Adds a trace like `model`, or for a complex signal one for each part. A label and a name are made
 * from `name`, if there is one. */
void rv_graph_add(RvGraph *graph, RvTrace model, const RvFormula *name, gboolean is_real);

/* Says so in the caption if the graph's named traces have gaps or are empty. */
void rv_scene_own_up(RvScene *scene, const RvGraph *graph);

/* Samples a signal over `window` for the graph, as stems or as a curve. */
RvTrace rv_trace_new(const RvSignal *y, const RvWindow *window, double start);

/* One file each. */
void rv_view_solution(RvScene *scene);
void rv_view_series(RvScene *scene);
void rv_view_compare(RvScene *scene);
void rv_view_convergence(RvScene *scene);
void rv_view_phase(RvScene *scene);
void rv_view_roots(RvScene *scene);
void rv_view_twin(RvScene *scene);
void rv_view_values(RvScene *scene);

/* solution.c: the earlier figure's curves, put behind the panel's own. */
void rv_panel_add_pinned(RvPanel *panel, const RvViewOptions *options);

/* roots.c: p's roots in the plane, with the calculus's stable region. */
RvPanel rv_roots_panel(RvFactors factors, RvCalculus calculus, RvViewport asked);

/* first-order.c: the phase views of a real model with one state. */
void rv_view_slope_field(RvScene *scene, const RvModel *model);
void rv_view_cobweb(RvScene *scene, const RvModel *model);

/* phase.c: whether a real signal keeps one value from `start` on, and which. */
gboolean rv_signal_is_steady(const RvSignal *y, double start, double *value);
