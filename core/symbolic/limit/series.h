/* Asymptotic expansions as the variable x tends to +∞. What can't be expanded is refused. */
#pragma once

#include "core/symbolic/expr.h"

typedef struct RvOrder RvOrder;

/* Falling terms. Only the last may be an error. */
typedef RV_ARRAY(RvOrder) RvOrders;

/* coefficient · wave · e^rate · x^power · (ln x)^logs; or for an error, something no larger than a
 * constant times the last three. */
struct RvOrder {
    const RvExpr *coefficient;
    const RvExpr *wave; /* 1, or the sine or cosine of something that grows */
    RvOrders rate;      /* terms that grow faster than ln x */
    const RvNum *power, *logs;
    gboolean is_error;
};

/* series.c */

G_NORETURN void rv_orders_give_up(void);

RvOrder rv_order_constant(const RvExpr *coefficient);

/* Which is the larger, whatever their coefficients and waves; and how it compares with 1. */
int rv_order_compare(const RvOrder *a, const RvOrder *b);
int rv_order_growth(const RvOrder *term);

/* The sign of a term's coefficient. It gives up on a wave, an error or a sign that is not known. */
int rv_order_sign(const RvOrder *term);

RvOrders rv_orders_of(RvOrder term);
RvOrders rv_orders_constant(const RvExpr *c);
RvOrders rv_orders_error(RvOrders size); /* of its leading term's order */

/* They keep `most` terms at most, and then an error. */
RvOrders rv_orders_add(RvOrders a, RvOrders b, int most);
RvOrders rv_orders_mul(RvOrders a, RvOrders b, int most);

/* f(c + small) by Taylor's theorem, where `small` tends to 0 and f is analytic at c. */
RvOrders rv_orders_taylor(const RvExpr *f, const RvExpr *c, RvOrders small, int most);

RvOrders rv_orders_pow(RvOrders a, const RvNum *exponent, int most);
RvOrders rv_orders_exp(RvOrders a, int most);
RvOrders rv_orders_log(RvOrders a, int most);
RvOrders rv_orders_wave(RvFunction function, RvOrders a, int most);

typedef struct {
    RvOrders growing, small;
    const RvExpr *constant;
} RvSeriesParts;

/* It gives up if an error or a wave doesn't tend to 0. */
RvSeriesParts rv_orders_parts(RvOrders a);

/* expand.c */

RvOrders rv_expr_series(const RvExpr *f, int most);

/* special.c */

/* A function is `main`, and an error of the order of `error`, which may be NULL. */
typedef struct {
    const RvExpr *main, *error;
} RvAsymptote;

/* A call whose argument has this sign, and tends to infinity or to 0. `main` is NULL if no such
 * form is known, or at 0, needed. */
RvAsymptote rv_call_at_infinity(const RvExpr *call, int sign);
RvAsymptote rv_call_at_zero(const RvExpr *call, int most);

/* Euler's γ, which these forms hold as a letter that can't be typed. */
const RvExpr *rv_expr_euler_gamma(void);
