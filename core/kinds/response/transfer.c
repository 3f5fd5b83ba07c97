#include "core/kinds/response/transfer.h"

#include "core/closed/family.h"
#include "core/engine/parts.h"
#include "core/problem/value.h"
#include "core/symbolic/normal/forms.h"

enum { MOST_OUTPUTS = 5 };

typedef struct {
    RvExprs operators; /* by unknown */
    const RvExpr *forcing;
    int shift;
} Row;

typedef RV_ARRAY(Row) Rows;

/* Whether its unknowns all stand right of the =, as in sin t = y′ + y. */
static gboolean is_turned(const RvProblem *problem, const RvEquation *equation, RvLinear row)
{
    const char *equals = equation->span.begin < 0
                             ? NULL
                             : memchr(problem->text + equation->span.begin, '=',
                                      (gsize)(equation->span.end - equation->span.begin));
    RV_EACH (term, row.terms)
        if (!equals || term->atom->span.begin < equals - problem->text)
            return FALSE;
    return TRUE;
}

static gboolean read_row(const RvProblem *problem, const RvEquation *equation, Row *row)
{
    RvLinear linear = rv_expr_linear(equation->expr, RV_HOLDS_UNKNOWN);
    const RvNum *sign = rv_int(is_turned(problem, equation, linear) ? -1 : 1);
    *row = (Row){.forcing = rv_expr_scale(linear.rest, rv_num_neg(sign)), .shift = equation->shift};
    for (int j = 0; j < problem->unknowns.length; j++)
        rv_append(row->operators, rv_expr_int(0));
    RV_EACH (term, linear.terms) {
        int order;
        if (term->atom->kind != RV_X_UNKNOWN || term->coefficient->holds & RV_HOLDS_VARIABLE ||
            !rv_unknown_order(term->atom, problem->calculus, &order))
            return FALSE;
        const RvExpr **p = &row->operators.at[term->atom->index];
        *p = rv_expr_add(*p, rv_expr_mul(rv_expr_scale(term->coefficient, sign),
                                         rv_expr_pow_int(rv_expr_variable(), order)));
    }
    return TRUE;
}

/* Cramer's rule: with the input's column in the place of the output's, unless that is −1. */
static const RvExpr *determinant(const RvTransfer *transfer, Rows rows, int output, int input)
{
    const RvExpr *entries[MOST_OUTPUTS * MOST_OUTPUTS];
    for (int i = 0; i < rows.length; i++)
        for (int j = 0; j < rows.length; j++)
            entries[i * rows.length + j] =
                j != output  ? rows.at[i].operators.at[transfer->outputs.at[j]]
                : input >= 0 ? rv_expr_neg(rows.at[i].operators.at[input])
                : i == MAX(transfer->forced, 0)
                    ? rv_expr_pow_int(rv_expr_variable(), rows.at[i].shift)
                    : rv_expr_int(0);
    return rv_expr_expand(
        rv_expr_determinant((RvExprs){entries, rows.length * rows.length}, rows.length));
}

/* The unknown that the row gives outright; or −1. */
static int given_by(const Row *row)
{
    int given = -1, count = 0;
    for (int j = 0; j < row->operators.length; j++)
        if (!rv_expr_is(row->operators.at[j], 0))
            given = j, count++;
    return count == 1 && given > 0 && !(row->operators.at[given]->holds & RV_HOLDS_VARIABLE) ? given
                                                                                             : -1;
}

const RvTransfer *rv_transfer_read(const RvProblem *problem)
{
    if (problem->form != RV_FORM_EQUATIONS || problem->equations.length > MOST_OUTPUTS)
        return NULL;
    RvTransfer *transfer = rv_new(RvTransfer, 1);
    *transfer = (RvTransfer){.forced = -1};
    RV_EACH (input, problem->inputs)
        rv_append(transfer->inputs, *input);
    Rows rows = {0};
    int forced = 0;
    RV_EACH (equation, problem->equations) {
        Row row;
        if (!read_row(problem, equation, &row))
            return NULL;
        if (given_by(&row) >= 0 && transfer->inputs.length == 0) {
            rv_append(transfer->inputs, given_by(&row));
            transfer->is_given = TRUE;
            transfer->drive = rv_expr_div(row.forcing, row.operators.at[given_by(&row)]);
            continue;
        }
        if (!rv_expr_is(row.forcing, 0))
            transfer->forced = rows.length, forced++;
        rv_append(rows, row);
    }
    if (transfer->inputs.length == 0 && (forced == 1 || rows.length == 1)) {
        rv_append(transfer->inputs, -1);
        transfer->drive = rows.at[MAX(transfer->forced, 0)].forcing;
    }
    for (int j = 0; j < problem->unknowns.length; j++) {
        gboolean is_input = FALSE;
        RV_EACH (input, transfer->inputs)
            is_input |= *input == j;
        if (!is_input)
            rv_append(transfer->outputs, j);
    }
    if (transfer->inputs.length == 0 || transfer->outputs.length != rows.length || rows.length == 0)
        return NULL;
    transfer->denominator = determinant(transfer, rows, -1, 0);
    for (int k = 0; k < rows.length * transfer->inputs.length; k++)
        rv_append(transfer->numerators,
                  determinant(transfer, rows, k / transfer->inputs.length,
                              transfer->inputs.at[k % transfer->inputs.length]));
    return rv_expr_is(transfer->denominator, 0) ? NULL : transfer;
}

static gconstpointer find_transfer(const RvSolved *solved)
{
    return rv_transfer_read(solved->problem);
}

const RvTransfer *rv_transfer_of(const RvSolved *solved)
{
    return rv_solved_recall(solved, solved->transfer_memo, find_transfer);
}

const RvExpr *rv_transfer_expr(const RvTransfer *transfer, int output, int input)
{
    return rv_expr_div(transfer->numerators.at[output * transfer->inputs.length + input],
                       transfer->denominator);
}

const RvFormula *rv_transfer_formula(const RvTransformer *tr, const RvTransfer *transfer,
                                     int output, int input)
{
    if (tr->problem->calculus == RV_DISCRETE && transfer->denominator->kind != RV_X_SUM)
        return rv_in_image(tr, rv_expr_multiply_out(rv_transfer_expr(transfer, output, input)));
    return rv_f_div(
        rv_in_image(tr, transfer->numerators.at[output * transfer->inputs.length + input]),
        rv_in_image(tr, transfer->denominator));
}

/* NULL unless an input drives the equations, and no kind has it as its subject. */
static const RvTransfer *driven(const RvSolved *solved)
{
    const RvTransfer *transfer = solved->problem->inputs.length ? NULL : rv_transfer_of(solved);
    return transfer && !rv_expr_is(transfer->drive, 0) &&
                   rv_expr_add(transfer->denominator, transfer->numerators.at[0])->holds &
                       RV_HOLDS_VARIABLE
               ? transfer
               : NULL;
}

typedef struct {
    RvTransformer *tr;
    const RvTransfer *transfer;
} Steady;

/* What the drive's own modes give, if it has no steps. */
static void find_steady_in_letters(gpointer data)
{
    RvTransformer *tr = ((const Steady *)data)->tr;
    const RvTransfer *transfer = ((const Steady *)data)->transfer;
    const RvExpr *rest;
    RvLetterWork *w = tr->work;
    RvLetterPieces pieces = rv_letter_transform(w, transfer->drive, &rest);
    if (pieces.length != 1 || pieces.at->from || !rv_expr_is(rest, 0) ||
        tr->problem->calculus == RV_DISCRETE || rv_expr_calls(transfer->drive, RV_EXP, RV_EXP) ||
        rv_expr_calls(transfer->drive, RV_SINH, RV_COSH))
        return;
    const RvQuotient *forced = rv_quotient_denominator(pieces.at->transform),
                     *own = rv_letter_read(w, transfer->denominator);
    rv_region_assume(w->region, rv_xi_coefficient(own, rv_xi_degree(own)), RV_NOT_NIL);
    rv_region_assume(w->region,
                     rv_quotient_resultant(forced, rv_quotient_partial(forced, RV_XI), RV_XI),
                     RV_NOT_NIL);
    if (!rv_region_assume(w->region, rv_quotient_resultant(forced, own, RV_XI), RV_NOT_NIL))
        return;
    const RvQuotient *y =
        rv_quotient_mul(pieces.at->transform, rv_letter_read(w, rv_transfer_expr(transfer, 0, 0)));
    rv_transformer_find(tr, "steady",
                        rv_letter_show_terms(w, rv_letter_read_forced(w, y, forced, NULL)));
}

static void work(RvTransformer *tr, const RvSolved *solved)
{
    const RvFormula *h = rv_transfer_formula(tr, driven(solved), 0, 0);
    rv_steps_add(tr->w.steps, _("Transfer function"), NULL);
    rv_steps_show(tr->w.steps,
                  rv_f_equals(rv_f_apply(rv_f_symbol("H"), rv_transformer_image(tr)), h));
    rv_transformer_find(tr, "transfer", h);
}

static void work_with_steady(RvTransformer *tr, const RvSolved *solved)
{
    work(tr, solved);
    const RvSolution *solution = solved->solution;
    if (tr->work) {
        tr->work->is_quiet = TRUE;
        rv_attempt(find_steady_in_letters, &(Steady){tr, driven(solved)});
    } else if (solution && !solution->swells && !(solved->abilities & RV_IS_PERIODIC) &&
               solution->status != RV_STATUS_NONE && rv_solution_is_stable(solution) &&
               rv_signal_lasting(solution->particular.at[0])) {
        RvPrinting printing =
            rv_printing_for(solution, solution->is_exact ? 0 : RV_JSON_DIGITS, FALSE);
        rv_transformer_find(
            tr, "steady",
            rv_signal_formula(rv_signal_lasting(solution->particular.at[0]), &printing));
    }
}

void rv_transfer_summary(const RvSolved *solved, RvSteps *steps)
{
    const RvTransfer *transfer = solved->problem->equations.length > 1 ? driven(solved) : NULL;
    if (transfer && transfer->is_given)
        rv_transform_write((RvTransformJob){work, solved, solved->problem}, steps, FALSE);
}

void rv_transfer_json(const RvSolved *solved, JsonBuilder *json)
{
    if (driven(solved))
        rv_transform_json((RvTransformJob){work_with_steady, solved, solved->problem}, json, TRUE);
}
