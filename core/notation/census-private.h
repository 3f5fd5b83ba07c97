/* The evidence on a text's names, which the passes of names.c gather. */
#pragma once

#include "core/notation/names.h"

typedef struct {
    RvScope *scope;
    RvStatements statements;
    GHashTable *unknowns;
    GHashTable *counts;      /* a name → how often it stands */
    const RvToken *variable; /* once an argument or a denominator has shown it */
    gboolean has_derivative, has_shift;
} RvCensus;

gboolean rv_census_is_unknown(const RvCensus *census, const char *name);

/* Given a value, and not found to be an unknown. */
gboolean rv_census_is_defined(const RvCensus *census, const char *name);

gboolean rv_census_is_taken(const RvCensus *census, const char *name); /* as either of those */

/* Whether it is D, E, Δ, ∇ or σ, and the text has not taken it. */
gboolean rv_census_is_operator(const RvCensus *census, const RvToken *token);

/* Whether it is a name that the language has not taken. No other becomes an unknown. */
gboolean rv_token_is_available(const RvToken *token);
void rv_census_add_unknown(RvCensus *census, const RvToken *token);

/* Whether `name` is taken at a point, as in y(0) or a_1. */
gboolean rv_census_has_fixed_argument(const RvCensus *census, const RvToken *name);

/* A pass looks at each name of each statement in turn. */
typedef void RvPass(RvCensus *census, const RvStatement *statement, const RvToken *token);

/* The passes that find unknowns and the variable, with the surest evidence first. */
RvPass rv_mark_certain;    /* differentiated, or given a condition */
RvPass rv_mark_with_order; /* the y of y^(4) */
RvPass rv_mark_applied;    /* written with the variable as its argument */
RvPass rv_mark_idle_d;     /* a letter, with nothing to act on, as in x(0) = D/V */
RvPass rv_mark_operand;    /* the y of Dy, D^2 y, D(y) and (D + 1)^2 y */
RvPass rv_mark_lone_step;  /* the u that is the only function there */
RvPass rv_mark_dependent;  /* the y of y = 2x, where x is an unknown */

/* The y of {y}′ and (ty)′; and the x of (x + y)′, where an equation would be left over without it.
 */
void rv_mark_primed_brackets(RvCensus *census);

/* The u of x(n+1) = u(n), 2u(n+1) = x(n): with it as the step, an equation would be left over. */
void rv_mark_spare_step(RvCensus *census);

/* variable.c */

/* For equations that do not show theirs: the one that is named; a usual letter that they hold; one
 * that the other clues imply; a radius; or else a usual one that is not taken. */
const char *rv_census_choose_variable(const RvCensus *census, const RvClues *clues);

/* The first of the spaced names that is free, and stands in a statement that is no range; or NULL.
 */
const char *rv_census_first_standing(const RvCensus *census, const char *names);
