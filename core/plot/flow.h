/* Pictures of any autonomous field: its streams and nullclines, and its equilibria. */
#pragma once

#include "core/nonlinear/equilibria.h"
#include "core/plot/scene.h"

/* streams.c: of a planar flow, over a part of the plane. */

typedef struct RvStreams RvStreams;

RvStreams *rv_streams_new(const RvField *field, RvViewport view);

/* Notes a path that is drawn anyway, so that others keep their distance. */
void rv_streams_avoid(RvStreams *streams, RvPoints path);

/* The orbit through a point: forward for 1, backward for −1, or both ways for 0. */
RvPoints rv_streams_follow(RvStreams *streams, RvPoint seed, int direction);

/* Adds trajectories wherever there is room. */
void rv_streams_spread(RvStreams *streams, RvPanel *panel);

/* Adds where each state's slope is 0, in short segments. */
void rv_streams_find_nullclines(const RvStreams *streams, RvPoints nullclines[2]);

/* rests.c */

/* Those that lie in a range of the first state, as far as they repeat. */
const RvEquilibria *rv_equilibria_in(const RvDynamics *d, RvRange range);

/* Marks them by type, at two of their states; for an axis of −1, at `fixed`. */
void rv_panel_add_equilibria(RvPanel *panel, const RvDynamics *d, const RvEquilibria *all,
                             const int axes[2], double fixed);

/* Points that a plane should show: the equilibria, and the room that a saddle's arms need. */
RvPoints rv_equilibria_extent(const RvEquilibria *all, const int axes[2]);

/* A point beyond each that is no saddle, seen from its nearest neighbour, so that the paths round
 * it are in the picture. */
RvPoints rv_equilibria_surroundings(const RvEquilibria *all, const int axes[2]);

/* Adds a planar flow's nullclines, separatrices and trajectories. */
void rv_panel_add_flow(RvPanel *panel, const RvMember *member, const RvEquilibria *all,
                       RvPoints solution);

/* Each state of the problem linearised at the chosen equilibrium, by e^(Jt) or Jⁿ; or NULL. */
const RvSamples *rv_linearised_courses(const RvMember *member, const RvWindow *window);
