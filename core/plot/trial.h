/* One method's showing in a comparison: its values, its errors and its row of the table. */
#pragma once

#include "core/plot/contest.h"

typedef struct {
    RvEntrant entrant;
    RvMarkKind kind;     /* how its values may be drawn without a false shape */
    RvSamples values;    /* of the first unknown */
    RvSamples errors;    /* none for an exact method */
    double largest;      /* error; NaN if there is none to tell */
    double order;        /* observed as the step is halved, or NaN */
    long cost;           /* 0 where it isn't counted */
    const char *note;    /* a few words for the table, or NULL */
    const char *refusal; /* why it has no values, or NULL */
} RvTrial;

/* `is_too_fast` says that the solution oscillates faster than a few hundred points can follow. */
RvTrial rv_trial_new(const RvContest *contest, RvEntrant entrant, gboolean is_too_fast);

/* The same for the Taylor polynomial of a degree. */
RvTrial rv_trial_new_taylor(const RvContest *contest, RvEntrant entrant, int degree);

void rv_table_add_trial(RvTable *table, const RvTrial *trial, gboolean has_orders,
                        gboolean has_notes);
