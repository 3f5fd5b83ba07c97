/* Expressions in the variable, in letters and in unknown functions: immutable, and owned by the
 * current arena.
 *
 * The builders keep one form for what is plainly the same. Numbers are worked out, sums and
 * products are flat and sorted, like terms and like factors are collected, and a number multiplies
 * into a sum. Nothing else is multiplied out, and no identity of a function is used. */
#pragma once

#include "core/algebra/fraction.h"
#include "core/base/fault.h"
#include "core/base/xi.h"

/* Which limit to take at a step or an impulse of an ODE. */
typedef enum { RV_BEFORE, RV_AFTER } RvSide;

/* The rows of the table in function.c, in the order that a product shows them. */
typedef enum {
    RV_HEAVISIDE, /* 1 from 0 on; a sequence's is RV_UNIT */
    RV_UNIT,
    RV_EXP,
    RV_SEC,
    RV_CSC,
    RV_SIN,
    RV_COS,
    RV_TAN,
    RV_COT,
    RV_SECH,
    RV_CSCH,
    RV_SINH,
    RV_COSH,
    RV_TANH,
    RV_COTH,
    RV_ABS,
    RV_SIGN,
    RV_FLOOR,
    RV_CEIL,
    RV_MOD,
    RV_FACTORIAL,
    RV_BINOMIAL,
    RV_HARMONIC,
    RV_LOG,
    RV_LOG_BASE, /* the argument, then the base; for showing */
    RV_ASIN,
    RV_ACOS,
    RV_ATAN,
    RV_ERF,
    RV_ERFI,
    RV_EI,
    RV_SI,
    RV_CI,
    RV_BESSEL_J, /* the order, then the argument */
    RV_BESSEL_Y,
    RV_BESSEL_I,
    RV_BESSEL_K,
    RV_AIRY_AI, /* these two may have the order of a derivative before the argument */
    RV_AIRY_BI,
    RV_DIRAC,
    RV_KRONECKER,
    RV_DERIVED,    /* an order, and the function with corners or jumps whose derivative it is */
    RV_BRACES,     /* Brand's sequence with this general term */
    RV_LISTED,     /* the one with these terms, and then zeros */
    RV_CONTINUED,  /* the one with these terms, going on as they do */
    RV_DIFFERENCE, /* Δ of such a sequence */
    RV_FUNCTION_COUNT,
} RvFunction;

typedef enum {
    RV_X_NUMBER,       /* value */
    RV_X_SYMBOL,       /* name; the variable's is "" */
    RV_X_SUM,          /* terms; a number comes first */
    RV_X_PRODUCT,      /* factors; a number comes first */
    RV_X_POWER,        /* base, exponent */
    RV_X_CALL,         /* arguments; function */
    RV_X_UNKNOWN,      /* its argument; name, index, order, side */
    RV_X_INTEGRAL,     /* integrand, bound symbol, from, to */
    RV_X_SERIES,       /* term, bound symbol, from, to */
    RV_X_PRODUCT_OVER, /* factor, bound symbol, from, to */
    RV_X_ROOT_SUM,     /* term, bound symbol, the square-free polynomial in it */
} RvExprKind;

/* What stands anywhere in an expression. Bound symbols count as letters. */
typedef enum {
    RV_HOLDS_VARIABLE = 1 << 0,
    RV_HOLDS_LETTER = 1 << 1,
    RV_HOLDS_UNKNOWN = 1 << 2,
} RvHolds;

typedef struct RvExpr RvExpr;
typedef RV_ARRAY(const RvExpr *) RvExprs;

struct RvExpr {
    RvExprKind kind;
    RvExprs parts;
    const RvNum *value;
    const char *name;
    RvFunction function;
    int index, order; /* of an unknown, and of its derivative */
    RvSide side;
    gboolean is_arranged; /* a sum or a product that is to be shown just as its parts stand */
    unsigned holds;       /* of RvHolds */
    int size;             /* in nodes */
    RvSpan span;          /* where it was typed, or RV_NOWHERE; it has no part in comparisons */
};

/* The symbol that stands for infinity, as the point of a condition or the end of a sum. */
#define RV_INFINITY "∞"

/* A list of expressions written in place. Builders copy it. */
#define RV_EXPRS(...)                                                                              \
    ((RvExprs){(const RvExpr *[]){__VA_ARGS__}, G_N_ELEMENTS(((const void *[]){__VA_ARGS__}))})

/* expr.c */

const RvExpr *rv_expr_constant(const RvNum *value);
const RvExpr *rv_expr_int(long value);
const RvExpr *rv_expr_variable(void);
const RvExpr *rv_expr_symbol(const char *name);

/* The derivative of this order of the `index`-th unknown function, at `argument`. */
const RvExpr *rv_expr_unknown(const char *name, int index, int order, const RvExpr *argument,
                              RvSide side);

/* An RV_X_INTEGRAL, an RV_X_SERIES or an RV_X_PRODUCT_OVER, left undone. */
const RvExpr *rv_expr_over(RvExprKind kind, const RvExpr *body, const RvExpr *symbol,
                           const RvExpr *from, const RvExpr *to);

/* A node exactly as given. For the builders, and for a form that is only to be shown. */
const RvExpr *rv_expr_node(RvExpr fields);

/* f, typed at `span`. */
const RvExpr *rv_expr_placed(const RvExpr *f, RvSpan span);

/* A total order on forms. Equal values may have different forms. */
int rv_expr_compare(const RvExpr *a, const RvExpr *b);
gboolean rv_expr_equal(const RvExpr *a, const RvExpr *b); /* either may be NULL */

gboolean rv_expr_is(const RvExpr *f, long value);
gboolean rv_expr_is_call(const RvExpr *f, RvFunction function);
gboolean rv_expr_is_step(const RvExpr *f); /* an ODE's or a sequence's */
gboolean rv_expr_varies(const RvExpr *f);  /* it holds the variable */
gboolean rv_expr_is_real(const RvExpr *f); /* all its numbers are */

/* Whether `part` stands anywhere in f. */
gboolean rv_expr_holds(const RvExpr *f, const RvExpr *part);

/* Whether a call of one of the functions from `first` to `last` stands anywhere in f. */
gboolean rv_expr_calls(const RvExpr *f, RvFunction first, RvFunction last);

/* The terms of a sum and the factors of a product; anything else is its only one. */
RvExprs rv_expr_terms(const RvExpr *f);
RvExprs rv_expr_factors(const RvExpr *f);

/* The base and the exponent of a power; anything else is its own first power. */
const RvExpr *rv_expr_base(const RvExpr *f);
const RvExpr *rv_expr_exponent(const RvExpr *f);

gboolean rv_exprs_hold(RvExprs list, const RvExpr *f);
RvExprs rv_exprs_joined(RvExprs a, RvExprs b);

/* arithmetic.c. An undefined number, such as 1/0, is refused. */

const RvExpr *rv_expr_sum(RvExprs terms);
const RvExpr *rv_expr_add(const RvExpr *a, const RvExpr *b);
const RvExpr *rv_expr_sub(const RvExpr *a, const RvExpr *b);
const RvExpr *rv_expr_neg(const RvExpr *f);
const RvExpr *rv_expr_scale(const RvExpr *f, const RvNum *factor);
const RvExpr *rv_expr_product(RvExprs factors);
const RvExpr *rv_expr_mul(const RvExpr *a, const RvExpr *b);
const RvExpr *rv_expr_div(const RvExpr *a, const RvExpr *b);
const RvExpr *rv_expr_pow(const RvExpr *base, const RvExpr *exponent);
const RvExpr *rv_expr_pow_int(const RvExpr *base, long exponent);
const RvExpr *rv_expr_sqrt(const RvExpr *f);

/* The number that f is a multiple of, and f without it. */
const RvNum *rv_expr_coefficient(const RvExpr *f);
const RvExpr *rv_expr_without_coefficient(const RvExpr *f);
gboolean rv_expr_has_minus(const RvExpr *f); /* that number is real and negative */

/* The product of f's factors that pass a test, and that of the others. */
typedef struct {
    const RvExpr *chosen, *rest;
} RvFactorSplit;
RvFactorSplit rv_expr_split_factors(const RvExpr *f, gboolean (*test)(const RvExpr *));

/* The power as a reader means it: an odd root of a negative number is real. */
const RvNum *rv_num_typed_power(const RvNum *base, const RvNum *exponent);
gboolean rv_num_is_odd_root(const RvNum *exponent); /* a fraction with an odd denominator */
gboolean rv_expr_is_odd_root(const RvExpr *f); /* a real base to such a power, not a whole one */

/* function.c. A call on numbers is worked out, if its value is an exact number. */

const RvExpr *rv_expr_call(RvFunction function, const RvExpr *argument);
const RvExpr *rv_expr_apply(RvFunction function, RvExprs arguments);
const RvExpr *rv_expr_step(RvCalculus calculus, const RvExpr *argument);

/* Whether f holds no function with corners or jumps. */
gboolean rv_expr_is_smooth(const RvExpr *f);

/* substitute.c */

/* f built anew on other parts. */
const RvExpr *rv_expr_with_parts(const RvExpr *f, RvExprs parts);

/* f with `change` applied to each of its own parts; f itself if that changes none. */
const RvExpr *rv_expr_map(const RvExpr *f, const RvExpr *(*change)(const RvExpr *, gpointer),
                          gpointer data);

/* f as the builders would have made it, with nothing arranged. */
const RvExpr *rv_expr_plain(const RvExpr *f);

/* f with each `part` replaced, but for a symbol that is bound where it stands. */
const RvExpr *rv_expr_substitute(const RvExpr *f, const RvExpr *part, const RvExpr *replacement);

const RvExpr *rv_expr_compose(const RvExpr *f, const RvExpr *inner); /* f(inner) */
const RvExpr *rv_expr_shift(const RvExpr *f, const RvNum *by);       /* f(x + by) */

/* Adds the letters that are free in f to `letters`, unless they are there. */
void rv_expr_list_letters(const RvExpr *f, RvNames *letters);

/* derivative.c. They hold away from corners, and a function with jumps is refused. */

const RvExpr *rv_expr_derivative(const RvExpr *f);
const RvExpr *rv_expr_nth_derivative(const RvExpr *f, int order);
const RvExpr *rv_expr_with_unknowns(const RvExpr *f, RvExprs formulas); /* one for each */
const RvExpr *rv_expr_partial(const RvExpr *f, const RvExpr *symbol);

/* print.c. `x` stands for the variable, and `digits` is as for rv_num_formula(). */

const RvFormula *rv_expr_formula(const RvExpr *f, const RvFormula *x, int digits);
