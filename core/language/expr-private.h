/* The insides of an expression, for expr.c and germ.c. */
#pragma once

#include "core/language/expr.h"

typedef enum { CONSTANT, VARIABLE, SUM, PRODUCT, POWER, CALL, FREE } RvExprKind;

struct RvExpr {
    RvExprKind kind;
    const RvNum *value; /* a constant's; the variable's shift */
    const char *name;
    int order; /* of a free function's derivative */
    const RvExpr *a, *b;
    int size, depth;
};
