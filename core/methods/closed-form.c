/* Evaluating the closed form: for a sequence as the exact trace of each fraction's modes, and
 * otherwise in balls. */
#include "core/base/limits.h"
#include "core/explain/explain.h"
#include "core/methods/routes.h"
#include "core/solve/evaluate.h"

enum { FARTHEST_EXACT_IRRATIONAL = 128, FARTHEST_EXACT_SUM = 5000 };

typedef struct {
    const RvModel *model;
    RvEvaluator **evaluators;
} Prepared;

static gpointer prepare(const RvModel *model)
{
    Prepared *prepared = rv_new(Prepared, 1);
    *prepared = (Prepared){model, rv_new(RvEvaluator *, model->unknowns.length)};
    for (int j = 0; j < model->unknowns.length; j++)
        prepared->evaluators[j] = rv_evaluator_new(model->unknowns.at[j].solution);
    return prepared;
}

/* Whether the exact term is worth having: it may be rational, and is not too long to find. */
static gboolean is_worth_exactness(const RvSignal *y, const RvNum *n)
{
    long index;
    if (!rv_num_to_long(n, &index))
        return FALSE;
    RV_EACH (piece, y->pieces) {
        if (piece->source && labs(index) > FARTHEST_EXACT_SUM)
            return FALSE;
        RV_EACH (term, piece->transform.terms) {
            gboolean is_simple =
                rv_poly_is_rational(term->denominator) || rv_poly_degree(term->denominator) == 1;
            if (!is_simple &&
                labs(index) * rv_poly_degree(term->denominator) > FARTHEST_EXACT_IRRATIONAL)
                return FALSE;
        }
    }
    return TRUE;
}

static const RvNum *value(gpointer data, int unknown, const RvNum *x)
{
    const Prepared *prepared = data;
    const RvModel *model = prepared->model;
    const RvSignal *y = model->unknowns.at[unknown].solution;
    if (model->calculus == RV_DISCRETE &&
        (!rv_num_is_integer(x) || rv_num_compare(x, model->start) < 0))
        rv_steps_from_start(model, x, 0);
    if (model->calculus == RV_DISCRETE && is_worth_exactness(y, x) && rv_signal_term_is_short(y, x))
        return rv_signal_term(y, x);
    return rv_evaluator_ball(prepared->evaluators[unknown], x, rv_model_side(model, x));
}

const RvMethod rv_method_closed_form = {
    .name = "closed-form",
    .title = N_("Closed form"),
    .uses = RV_FOR_SEQUENCES | RV_FOR_FUNCTIONS,
    .prepare = prepare,
    .value = value,
    .explain = rv_explain_closed_form,
};
