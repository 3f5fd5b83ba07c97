/* Whether a proposed answer is the problem's solution, and if not, how it fails. It is put into the
 * equations and conditions themselves, so its form does not matter. */
#pragma once

#include "core/kinds/kind.h"

/* A step for each of the problem's proposals. */
void rv_verdicts_show(RvSolvedList trials, RvSteps *steps);

/* The step that stands in place of a hidden solution. */
void rv_verdicts_invite(const RvProblem *problem, RvSteps *steps);

/* Adds the key "checks". */
void rv_verdicts_json(RvSolvedList trials, JsonBuilder *json);
