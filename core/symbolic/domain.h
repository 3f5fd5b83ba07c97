/* Where expressions are real and smooth, and what they do at the ends. */
#pragma once

#include "core/symbolic/expr.h"

typedef struct {
    const RvExpr *at;        /* NULL for an infinite end */
    gboolean is_approximate; /* then `at` is a rational, to be shown as a decimal */
} RvEnd;

typedef struct {
    RvEnd from, to;
    gboolean is_undetermined; /* the true interval may be shorter, as when it depends on a letter */
} RvDomain;

/* The largest open interval around the exact real `near` on which all of fs are real and smooth. If
 * `near` is itself an end, it is the interval to its right. NULL stands for 0. */
RvDomain rv_expr_domain(RvExprs fs, const RvNum *near);

/* 0 if x lies inside; if it is an end, the direction in which the inside lies; or else this. */
enum { RV_BEYOND = 2 };
int rv_domain_approach(RvDomain interval, const RvNum *x);

/* Whether it goes on to the right of x. */
gboolean rv_domain_passes(RvDomain interval, const RvNum *x);

/* limit/limit.c. The variable tends to `at`, from the right if `direction` is 1 and from the left
 * if it is −1. For `at` NULL it tends to direction·∞. */

typedef enum {
    RV_TREND_UNDECIDED,
    RV_TREND_CONVERGES,
    RV_TREND_DIVERGES,   /* it is unbounded */
    RV_TREND_OSCILLATES, /* it is bounded, and has no limit */
} RvTrend;

/* The finite limit; or NULL, and then rv_expr_trend() tells why. */
const RvExpr *rv_expr_limit(const RvExpr *f, const RvNum *at, int direction);
RvTrend rv_expr_trend(const RvExpr *f, const RvNum *at, int direction);

/* A term with no finite limit, of which only the constant factor is given. */
typedef struct {
    const RvExpr *coefficient;
    gboolean is_bounded;
} RvLastingTerm;

/* f is `limit`, these terms, and what tends to 0. No combination of the terms converges, so f does
 * just when all their coefficients vanish, and only then does `limit` count. For C₁y₁ + C₂y₂ + y_p
 * those are linear in C₁ and C₂. */
typedef struct {
    const RvExpr *limit; /* NULL if this is not decided */
    RV_ARRAY(RvLastingTerm) terms;
} RvDominant;

RvDominant rv_expr_dominant(const RvExpr *f, const RvNum *at, int direction);
