#include "core/worksheet/task.h"

#include "core/algebra/number.h"
#include "core/worksheet/residual.h"
#include "core/worksheet/round-trip.h"
#include "core/worksheet/substitution.h"

typedef enum { ALONE, WITH_THOSE_BEFORE, WITH_THOSE_AFTER } Reach;

/* For answers other than a solution with a badge, by their steps' titles. */
static const struct {
    const char *title, *instruction;
    Reach reach;
    void (*check)(const RvQuestion *);
} TASKS[] = {
    {N_("Laplace transform"), N_("Find the Laplace transform."), ALONE, rv_key_check_laplace},
    {N_("z transform"), N_("Find the z transform."), ALONE, rv_key_check_z},
    {N_("Inverse Laplace transform"), N_("Find the inverse Laplace transform."), ALONE,
     rv_key_check_inverse_laplace},
    {N_("As a Laplace transform"), N_("Find the inverse Laplace transform."), ALONE,
     rv_key_check_inverse_laplace},
    {N_("Inverse z transform"), N_("Find the inverse z transform."), ALONE, rv_key_check_inverse_z},
    {N_("As a z transform"), N_("Find the inverse z transform."), ALONE, rv_key_check_inverse_z},
    {N_("As a generating function"), N_("Find the coefficients of the power series."), ALONE,
     rv_key_check_coefficients},
    {N_("Convolution"), N_("Find the convolution."), ALONE, rv_key_check_convolution},
    {N_("Transfer function"), N_("Find the transfer function."), ALONE, rv_key_check_transfer},
    {N_("Equilibria"), N_("Find the equilibria, and classify them."), WITH_THOSE_AFTER,
     rv_key_check_equilibria},
    {N_("Fixed points"), N_("Find the fixed points, and classify them."), WITH_THOSE_AFTER,
     rv_key_check_equilibria},
    {N_("Series solution"), N_("Find the first terms of a series solution."), ALONE,
     rv_key_check_series},
    {N_("Eigenvalues and eigenfunctions"), N_("Find the eigenvalues and eigenfunctions."),
     WITH_THOSE_AFTER, rv_key_check_eigenpairs},
    {N_("Exponential"), N_("Find the matrix exponential."), ALONE, rv_key_check_exponential},
    {N_("Remainder"), N_("Find the remainder."), ALONE, rv_key_check_remainder},
    {N_("Greatest common divisor"), N_("Find the greatest common divisor."), ALONE,
     rv_key_check_gcd},
    {N_("Solution, if the guess is right"), N_("Find a rule for the terms, and solve it."),
     WITH_THOSE_BEFORE, rv_key_check_terms},
};

/* Exact answers for which there is no check. */
static void refuse_if_unchecked(const RvStep *step)
{
    const char *const titles[] = {_("Growth"), _("In terms of the shift s"), _("No solution"),
                                  NULL};
    if (g_strv_contains(titles, step->title))
        rv_refuse(RV_FAULT_MEANING, RV_NOWHERE, NULL,
                  _("a key must be checked, and there is no check for an answer of the kind “%s”"),
                  step->title);
}

/* An equilibrium's line of facts is cut to its eigenvalues. The Jacobian is for the working. */
static RvStep without_jacobian(RvStep step)
{
    RvFormulas lines = {0};
    RV_EACH (line, step.formulas) {
        RvFormulas facts = (*line)->parts;
        gboolean has_matrix = (*line)->kind == RV_F_LIST && rv_formula_holds(*line, RV_F_MATRIX);
        rv_append(lines, has_matrix ? facts.at[facts.length - 1] : *line);
    }
    step.formulas = lines;
    return step;
}

static gboolean is_starting_value(const RvFormula *f)
{
    if (f->kind == RV_F_RELATION)
        return is_starting_value(f->parts.at[0]);
    return (f->kind == RV_F_APPLY || f->kind == RV_F_SUBSCRIPT) &&
           !rv_formula_holds(f->parts.at[1], RV_F_SYMBOL);
}

/* They have no bearing on equilibria. */
static RvFormulas without_starting_values(RvFormulas statements)
{
    RvFormulas others = {0};
    RV_EACH (statement, statements)
        if (!is_starting_value(*statement))
            rv_append(others, *statement);
    return others;
}

/* Whether a solution is incomplete without this step. */
static gboolean completes_solution(const RvStep *step)
{
    const char *const titles[] = {_("The periodic part"), _("Solutions that dividing loses"),
                                  _("It is not the only solution"), NULL};
    return step->badge || g_strv_contains(titles, step->title);
}

/* The run of cases that holds `first`. Their heading comes too if it says what they share. */
static void find_cases(const RvSteps *summary, const RvStep *first, const RvStep **begin,
                       const RvStep **end)
{
    *begin = *end = first;
    if (!first->when)
        return;
    while (*end < summary->items.at + summary->items.length && (*end)->when)
        ++*end;
    while (*begin > summary->items.at && (*begin)[-1].when)
        --*begin;
    if (*begin > summary->items.at && ((*begin)[-1].sentence || (*begin)[-1].formulas.length > 0))
        --*begin;
}

static void set_solution(RvQuestion *question, const RvSteps *summary, const RvStep *first)
{
    const RvStep *begin, *end;
    find_cases(summary, first, &begin, &end);
    RV_EACH (step, summary->items)
        if (completes_solution(step) || (begin <= step && step < end))
            rv_append(question->key.items, *step);
    question->check = rv_key_check_solution;
    if (first->when && question->key.items.length > 1)
        question->instruction = _("Solve, in every case.");
    else if (g_str_equal(first->title, _("General solution")))
        question->instruction = _("Find the general solution.");
    else
        question->instruction = _("Solve.");
}

static gboolean set_other_task(RvQuestion *question, const RvSteps *summary, const RvStep *found)
{
    for (gsize i = 0; i < G_N_ELEMENTS(TASKS); i++) {
        if (!g_str_equal(found->title, _(TASKS[i].title)))
            continue;
        question->instruction = _(TASKS[i].instruction);
        question->check = TASKS[i].check;
        if (question->check == rv_key_check_equilibria)
            question->statements = without_starting_values(question->statements);
        RV_EACH (step, summary->items)
            if (step == found ||
                TASKS[i].reach == (step < found ? WITH_THOSE_BEFORE : WITH_THOSE_AFTER))
                rv_append(question->key.items, step > found ? without_jacobian(*step) : *step);
        return TRUE;
    }
    return FALSE;
}

void rv_question_set_task(RvQuestion *question, const RvSteps *summary)
{
    RV_EACH (step, summary->items) {
        if (step->badge) {
            set_solution(question, summary, step);
            return;
        }
        if (set_other_task(question, summary, step))
            return;
        refuse_if_unchecked(step);
    }
    rv_refuse(RV_FAULT_MEANING, RV_NOWHERE,
              _("Choose values for which it has a closed form or equilibria."),
              _("this problem has no exact answer to put in a key"));
}

static void run_check(gpointer data)
{
    const RvQuestion *question = data;
    question->check(question);
}

gboolean rv_question_passes_check(RvQuestion *question)
{
    RV_SCRATCH;
    long precision = rv_precision(); /* which a check may raise */
    gboolean passes = !rv_attempt(run_check, question);
    rv_set_precision(precision);
    return passes;
}

RvAnswer *rv_worksheet_solve(const char *text)
{
    GError *error = NULL;
    RvAnswer *answer = rv_answer_new(text, rv_budget(), &error);
    if (!answer)
        rv_abandon(error);
    return rv_defer((GDestroyNotify)rv_answer_unref, answer);
}

const RvSteps *rv_worksheet_summarise(RvAnswer *answer, RvStyle style)
{
    GError *error = NULL;
    const RvSteps *steps = rv_answer_summary(answer, style, rv_budget(), &error);
    if (!steps)
        rv_abandon(error);
    return steps;
}
