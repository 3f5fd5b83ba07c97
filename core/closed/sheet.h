/* The sheet on which a closed form is worked out. The same code finds the form and, given steps to
 * fill, writes its working, so the two can't part. */
#pragma once

#include "core/explain/steps.h"
#include "core/problem/problem.h"
#include "core/symbolic/domain.h"
#include "core/symbolic/simplify.h"

typedef struct {
    const RvExpr *letter;
    const RvNum *value;
} RvStandIn;

typedef RV_ARRAY(RvStandIn) RvStandIns;

typedef struct {
    const RvProblem *problem;
    RvSteps *steps;    /* or NULL */
    const RvNum *near; /* a point of the interval, where the equations are regular */
    const RvFormula *x;
    int digits;
    gboolean allows_integrals; /* one with no closed form may stay, from `near` */
    gboolean keeps_bars; /* as in ln|cos t|, so that the result holds on other intervals too */
    RvStandIns stand_ins;
} RvSheet;

RvSheet rv_sheet_new(const RvProblem *problem, const RvNum *near, RvSteps *steps);
RvSheet rv_sheet_silent(const RvSheet *sheet);

void rv_sheet_step(const RvSheet *sheet, const char *title, const char *sentence);

/* How many steps there are, and a return to so many after a route has failed. */
int rv_sheet_mark(const RvSheet *sheet);
void rv_sheet_undo(const RvSheet *sheet, int mark);

/* f with the values of the stand-ins, where a hyperbolic function of one is not worked out. */
const RvFormula *rv_sheet_print(const RvSheet *sheet, const RvExpr *f);
int rv_sheet_size(const RvSheet *sheet, const RvExpr *f); /* of that formula */

/* On a silent sheet these give a blank, and take no time. */
const RvFormula *rv_sheet_formula(const RvSheet *sheet, const RvExpr *f);
const char *rv_sheet_text(const RvSheet *sheet, const RvExpr *f);
const RvFormula *rv_sheet_integral(const RvSheet *sheet, const RvExpr *f); /* ∫ f dx */

/* Shows a = b = c, without a side that repeats the one before. */
void rv_sheet_show(const RvSheet *sheet, RvFormulas sides);
void rv_sheet_define(const RvSheet *sheet, const RvFormula *name, const RvExpr *f);

/* The first of these spaced names that the problem has not taken, and that is not `other`. */
const char *rv_sheet_name(const RvSheet *sheet, const char *names, const char *other);

/* y₁ or y_p for the unknown y. */
const RvFormula *rv_sheet_indexed(const char *name, const char *index);

const RvExpr *rv_sheet_simplify(const RvSheet *sheet, const RvExpr *f);

/* An antiderivative, or the integral itself if that is allowed; else NULL. */
const RvExpr *rv_sheet_integrate(const RvSheet *sheet, const RvExpr *f);
