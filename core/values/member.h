/* One member of a problem's solution, as tables and views ask for it. A kind makes one in a scratch
 * arena for each table or figure, and need give only `value`. */
#pragma once

#include "core/values/field.h"
#include "core/values/sample.h"

/* A view must be quick, and a printed table may take its time. Their refusals are worded apart. */
typedef enum { RV_FOR_VIEW, RV_FOR_PRINT } RvPurpose;

/* A free constant. Where the text gives it no value, views take 1 and a printed table refuses. */
typedef struct {
    const char *name;
    const RvNum *value; /* or NULL */
} RvSetting;

typedef RV_ARRAY(RvSetting) RvSettings;

typedef struct {
    double low, high;
} RvInterval;

typedef struct {
    RvSamples samples;
    double band;          /* as in RvGrid */
    gboolean may_run_off; /* to a pole, at its ends */
} RvCurve;

typedef struct RvMember RvMember;

typedef const RvNum *(*RvMemberValue)(const RvMember *member, int unknown, const RvNum *x,
                                      int digits);

/* A term of a member that is worth a curve of its own. */
typedef struct {
    const RvMember *member;
    const RvFormula *label;
} RvPart;

typedef RV_ARRAY(RvPart) RvParts;

/* These may be called inside scratch arenas that began after the member was made, so what they keep
 * between calls belongs in its `home`. All but the first may be NULL. */
typedef struct {
    /* At the exact x, to `digits` significant digits or exactly; NULL where there is none. On a
     * break it is the value before it at the start, and otherwise after. */
    const RvNum *(*value)(const RvMember *member, int unknown, const RvNum *x, int digits);

    /* A sequence's exact term, or NULL if it is not worth having. */
    const RvNum *(*term)(const RvMember *member, int unknown, const RvNum *n);

    /* The only unknown's value from its series alone. Refuses a point that this does not reach. */
    RvMemberValue by_series;

    /* As `value`, but by the closed form alone, by variation of parameters, and by a recurrence's
     * steps. They serve the methods of those names where there is no model, and refuse what they
     * can't give. */
    RvMemberValue by_formula, by_variation, by_steps;

    /* A sentence on why there is no value at x. */
    const char *(*excuse)(const RvMember *member, const RvNum *x);

    /* A quicker way to a picture than `value` at each point. */
    RvCurve (*sample)(const RvMember *member, int unknown, const RvWindow *window);

    /* How far it goes from the start toward `to`: there, or just short of a singularity. */
    double (*reach)(const RvMember *member, double to);

    /* The same for its equations, if it may pass a point where they are singular. */
    double (*regular_reach)(const RvMember *member, double to);

    /* What shows its behaviour, when the text names no range. */
    RvInterval (*range)(const RvMember *member);

    /* The member with other values of all the constants, for a fan of curves. */
    const RvMember *(*sibling)(const RvMember *member, RvNums constants);

    /* The same for one curve, where that is quicker with this member's `own` at hand. */
    RvCurve (*sample_sibling)(const RvMember *member, int unknown, RvNums constants,
                              const RvWindow *window, RvCurve own);

    /* What to draw beside it in place of a fan. */
    RvParts (*parts)(const RvMember *member);

    /* Its equations and starting state, for a kind with RV_HAS_FLOW or RV_HAS_MAP. */
    const RvField *(*field)(const RvMember *member);

    /* For a kind with RV_HAS_MODEL. */
    const RvModel *(*model)(const RvMember *member);

    /* Only where values are estimates: sentences on how far those given so far can be trusted; or
     * NULL. */
    const char *(*caveat)(const RvMember *member);
} RvMemberOps;

struct RvMember {
    const RvMemberOps *ops;
    const RvProblem *problem; /* for the names, the calculus, the start and the range */
    RvArena *home;
    gboolean is_real;
    RvSettings constants;
    RvNums breaks; /* where it jumps or has a corner, in rising order */

    /* Words for the views. Each may be NULL. */
    const RvFormula *label;  /* for its curve, where its parts are its equals */
    const char *singularity; /* what stops `reach`: "the forcing is singular" */
    const char *caption;     /* a sentence on what its curves are */
    const char *ending;      /* a sentence: its table runs from the start to the first gap */

    /* Only with constant coefficients, whose methods and modes need them. */
    const RvSolution *solution;
    RvSignals signals;

    const struct RvDynamics *dynamics; /* only for nonlinear equations */

    gpointer data;
};

/* A real member with no constants and no breaks, for the kind to fill in. */
RvMember *rv_member_new(const RvMemberOps *ops, const RvProblem *problem, gpointer data);

/* Adds a constant, with the value that the text gives it. */
void rv_member_add_constant(RvMember *member, const char *name);

/* Each constant's value, or 1. */
RvNums rv_member_constants(const RvMember *member);

/* The furthest point at which there is a condition, or −∞. */
double rv_member_boundary(const RvMember *member);

/* These take the member's own way, or else one that needs only its values. The range is the text's,
 * if it names one. */
RvInterval rv_member_range(const RvMember *member);
RvCurve rv_member_sample(const RvMember *member, int unknown, const RvWindow *window);
RvCurve rv_member_sample_sibling(const RvMember *member, int unknown, RvNums constants,
                                 const RvWindow *window, RvCurve own);

/* For a problem that has no function or sequence for a solution. */
G_NORETURN void rv_refuse_memberless(RvPurpose purpose);

/* signal-member.c */

/* The member that the text's constants pick. Refuses a solution that is NULL or has none. */
const RvMember *rv_member_from_solution(const RvSolution *solution, RvPurpose purpose);

/* Such a member, or any that has a model, with other signals for its unknowns, such as its states.
 */
const RvMember *rv_member_with_signals(const RvMember *member, RvSignals signals);

RvCurve rv_signal_curve(const RvSignal *y, const RvWindow *window, double start);
