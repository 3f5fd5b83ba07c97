/* A family of solutions: the member that is drawn in bold, and a fan of others around it. */
#pragma once

#include "core/plot/scene.h"

/* For each other member, a trace of each unknown. */
typedef RV_ARRAY(RvTraces) RvFan;

/* `own` holds the bold member's traces over this window. */
RvFan rv_fan_new(const RvScene *scene, const RvWindow *window, RvTraces own);

/* Says in the caption which constants the bold member has. */
void rv_scene_name_member(RvScene *scene, gboolean has_fan);
