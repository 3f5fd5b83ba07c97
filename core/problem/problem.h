/* What a text asks, with its notation gone. */
#pragma once

#include "core/algebra/fraction.h"
#include "core/algebra/matrix.h"
#include "core/base/fault.h"
#include "core/cases/region.h"
#include "core/notation/request.h"
#include "core/symbolic/polynomial.h"
#include "core/symbolic/value.h"

/* How the text is put. What can be done with it is for the kinds to say. */
typedef enum {
    RV_FORM_EQUATIONS,
    RV_FORM_EXPRESSION,
    RV_FORM_BRACES, /* an expression in Brand's sequences */
    RV_FORM_MATRIX,
    RV_FORM_MOD,
    RV_FORM_GCD,
    RV_FORM_LIST,
} RvForm;

/* expr = 0. A recurrence is shifted to hold from the start on. */
typedef struct {
    RvSpan span;
    const RvExpr *expr;
    int shift; /* what was added to the typed index */
    gboolean has_parameters;
} RvEquation;

/* weight · (ξ^order y_unknown)(point) */
typedef struct {
    const RvNum *weight, *point;
    int unknown, order;
    RvSide side;
} RvProbe;

typedef RV_ARRAY(RvProbe) RvProbes;

/* expr = 0. Unless the problem is in letters, that is also
 * Σ probes = value + Σ symbols[k] · (the problem's k-th symbol). */
typedef struct {
    RvSpan span;
    const RvExpr *expr;
    RvProbes probes;
    int infinity;    /* 1 or −1 if it is a limit there; then it has these in place of probes */
    RvProbes limits; /* with no points */
    const RvNum *value;
    RvNums symbols;
    RvSpan value_span;  /* of a plain number that a slider may replace, or RV_NOWHERE */
    gboolean is_hidden; /* it defines a running sum */
} RvCondition;

typedef RV_ARRAY(RvEquation) RvEquations;
typedef RV_ARRAY(RvCondition) RvConditions;

typedef struct {
    const char *name;
    const RvNum *value;
    const RvNum *low, *high;      /* the slider's range, or NULL */
    RvSpan value_span;            /* of a plain number, or RV_NOWHERE */
    gboolean is_tried;            /* the text gives it no value */
    gboolean is_index;            /* it stands in a sequence's index */
    const RvNum *floor, *ceiling; /* that the assumptions set, or NULL */
} RvParameter;

/* A name that the text defines, as anything. */
typedef struct {
    const char *name;
    const RvMatrix *value; /* NULL unless it is constant and used */
} RvDefinedName;

typedef struct {
    const RvFormula *formula;
    const RvExpr *expr;
} RvBraced;

/* An answer that the text asks to have checked. */
typedef struct {
    RvSpan span;
    const RvFormula *formula; /* as it was typed */
    RvExprs unknowns;         /* one for each that is shown */
    RvNames constants;        /* its letters, but for those of the conditions */
    const RvNum *from;        /* where it claims to hold from, or NULL */
} RvProposal;

typedef struct {
    RvForm form;
    const char *text;
    RvCalculus calculus;
    const char *variable;
    int index_bracket; /* how terms were typed: '(', '[' or '_'; or 0 */
    const RvNum *start;
    const RvNum *plot_from, *plot_to; /* or NULL */

    RvNames unknowns;
    int shown; /* the first so many unknowns are the user's; the rest stand for running sums */
    RvEquations equations;
    RvConditions conditions;
    RvExprs symbols;      /* what stays symbolic in the conditions: a, or a² */
    RvNames symbol_names; /* the names in them */
    RV_ARRAY(RvParameter) parameters;
    RV_ARRAY(RvDefinedName) defined;
    RV_ARRAY(RvProposal) proposals;

    /* A problem in letters keeps these symbolic anywhere. */
    RvNames letters; /* in the order they were typed */
    RvNames indices; /* those that stand in a sequence's index */
    RvRelations assumptions;

    RvNums near; /* the point of a line such as near (1, 2), which chooses an equilibrium */
    RvSpan near_span;

    RvInts inputs;     /* the unknowns that look like what drives the others */
    RvRequest request; /* for an expression */
    RvExprs subjects;  /* a lone expression, the arguments of mod or gcd, or entries in letters */
    RV_ARRAY(RvBraced) braced; /* the sequences that it was made from */
    const RvMatrix *matrix;    /* named by `matrix_name` */
    const char *matrix_name;
    RvNums terms;
    int first_index; /* of the terms */

    RvFormulas reading;
    RvSpans passed; /* words and commands that are no part of it */
    RvNotes notes;
} RvProblem;

/* Reads UTF-8 `text`, or refuses it. A name that needs a value and has none is an
 * RV_FAULT_VALUELESS. */
const RvProblem *rv_problem_read(const char *text);

/* How to take a text's names otherwise. One that has no value here or in the text is a letter. */
typedef struct {
    const RvValues *values;
    gboolean is_general;   /* letters may stay */
    gboolean lacks_values; /* so E and I are letters too, and not e and i */
    gboolean frees_all;    /* parameters are letters, though they have values */
    const char *freed;     /* or this one is */
} RvLettering;

const RvProblem *rv_problem_read_as(const char *text, RvLettering lettering);

/* The problem read again, with one of its parameters as a letter. */
const RvProblem *rv_problem_freeing(const RvProblem *problem, const char *name);

/* A copy whose unknowns, equations and conditions may be changed and added to. */
RvProblem *rv_problem_copy(const RvProblem *problem);

/* Whether an equation holds an integral; and whether one holds that or a sum without an end. */
gboolean rv_problem_has_integrals(const RvProblem *problem);
gboolean rv_problem_has_calculus(const RvProblem *problem);

/* The values of its parameters, and of the letters that were tried. */
const RvValues *rv_problem_values(const RvProblem *problem);

/* The value of a constant expression such as "3/10" or "2pi". */
const RvNum *rv_constant_read(const char *text);

const RvFormula *rv_symbol_formula(const RvProblem *problem, int k);

const RvExpr *rv_condition_right(const RvProblem *problem, const RvCondition *condition);

/* How a check line for it is written: "check x = …, y = …". */
const char *rv_problem_check_pattern(const RvProblem *problem);

/* The first condition at infinity, or NULL. */
const RvCondition *rv_problem_find_limit(const RvProblem *problem);

/* Refuses an atom of rv_expr_linear() that is no unknown, and says what it is instead. */
G_NORETURN void rv_refuse_nonlinear(const RvExpr *atom, RvCalculus calculus);

/* Whether it is C1, C2, … */
gboolean rv_names_a_constant(const char *name);

/* The value that the text gives a name, such as C1; or NULL. */
const RvParameter *rv_problem_find_parameter(const RvProblem *problem, const char *name);
