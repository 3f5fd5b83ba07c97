/* What each name of a text is: an unknown, the variable, a parameter, an operator or a constant.
 * It is decided from the tokens, because k(t+1)^2 and y(t+1)^2 parse differently. */
#pragma once

#include "core/base/xi.h"
#include "core/notation/token.h"

typedef enum {
    RV_NAME_FREE, /* it has no value */
    RV_NAME_UNKNOWN,
    RV_NAME_VARIABLE,
    RV_NAME_DEFINED,
    RV_NAME_CONSTANT, /* pi, e, i, and E and I for those */
    RV_NAME_OPERATOR, /* D, E, Delta, nabla, sigma */
    RV_NAME_FUNCTION,
    RV_NAME_KEYWORD,
    RV_NAME_BOUND, /* by an integral or a sum */
} RvRole;

typedef struct {
    const char *text;
    gboolean has_equation;
    gboolean has_sequences; /* braces make sequences, as in Brand's algebra */
    RvCalculus calculus;
    const char *variable;
    GHashTable *declared;  /* by another program, so that they may be letters however long */
    RvNames unknowns;      /* in order of appearance */
    RvNames letters;       /* names that are free here, whatever they are elsewhere */
    GHashTable *defined;   /* a name that a statement gives a value → the value's first token */
    GHashTable *spellings; /* a name → the way it was first typed */
} RvScope;

/* What points to the variable from outside the statements. */
typedef struct {
    const char *variables; /* spaced; with no equation, the first that is there serves for now */
    const char *named;     /* by the words or a program's call; or NULL */
    RvTokens passed;       /* what was passed over, such as "find y(x)" */
    RvStatements proposed; /* an answer to check */
} RvClues;

/* The scope of the statements of `text`. Also cuts their words into names. With no equation, the
 * variable may be NULL. */
RvScope *rv_scope_new(const char *text, RvStatements statements, const RvClues *clues);

RvRole rv_scope_role(const RvScope *scope, const char *name);

/* Whether the variable stands in the definition of `name`, as in f = sin t. */
gboolean rv_scope_varies(const RvScope *scope, const char *name);

/* The function that a name in the role RV_NAME_FUNCTION stands for. */
const char *rv_scope_function(const char *name);

/* The name as it was first typed: "ω" for "omega". */
const char *rv_scope_spelling(const RvScope *scope, const char *name);

/* Offers a slider for it. `alternative` ends the hint: "Add a line such as k = 1, or …". */
G_NORETURN void rv_scope_refuse_valueless(const RvScope *scope, const char *name, RvSpan span,
                                          const char *alternative);
