/* Nonlinear ODEs and recurrences. */
#pragma once

#include "core/kinds/kind.h"
#include "core/methods/course.h"
#include "core/nonlinear/closed.h"
#include "core/nonlinear/equilibria.h"

typedef struct {
    const RvDynamics *d;
    RvMemo curve;
} RvNonlinear;

/* nonlinear.c: the closed form, or NULL. */
const RvClosedCurve *rv_nonlinear_curve(const RvSolved *solved);

/* The solutions that dividing loses, so that a general one may lack them. None for a problem that
 * has conditions, or is of another kind. */
RvExprs rv_nonlinear_losable(const RvSolved *solved);

/* Where the solution stops within its range. */
typedef struct {
    RvFate fate;
    const RvFormula *at;
    gboolean is_exact, is_stiff;
} RvEnding;

RvEnding rv_nonlinear_ending(const RvSolved *solved, int digits);

/* member.c */
const RvMember *rv_nonlinear_member(const RvSolved *solved, RvPurpose purpose);
const RvCourse *rv_nonlinear_course(const RvMember *member, double to);
const char *rv_fate_clause(RvFate fate); /* "it blows up" */

/* span.c: a range that shows how the solution behaves. */
RvInterval rv_nonlinear_range(const RvDynamics *d, const RvField *field);

/* solution.c and rest.c: the results, and with `in_full` the way to them. */
void rv_nonlinear_show_solution(const RvSolved *solved, RvSteps *steps, gboolean in_full);
void rv_nonlinear_show_equilibria(const RvSolved *solved, RvSteps *steps, gboolean in_full);
void rv_nonlinear_show_linearised(const RvSolved *solved, RvSteps *steps);

/* json.c */
RvNames rv_nonlinear_json(const RvSolved *solved, JsonBuilder *json);
