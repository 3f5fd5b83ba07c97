#include "ui/draw/exercises.h"

#include "core/worksheet/worksheet.h"

typedef struct {
    RvHandout *handout;
    RvNames texts;
    const RvExerciseOptions *options;
    int *culprit;
} Request;

/* On one line, with more room after each comma than a list has. */
static const RvFormula *in_a_row(RvFormulas formulas)
{
    RvFormulas spaced = {0};
    RV_EACH (formula, formulas) {
        gboolean is_apart = formula > formulas.at && (*formula)->kind == RV_F_RELATION;
        rv_append(spaced, is_apart ? rv_f_phrase(RV_FORMULAS(rv_f_words(""), *formula)) : *formula);
    }
    return spaced.length == 1 ? spaced.at[0] : rv_f_list(spaced);
}

static void add_item(RvHandout *handout, int number, const RvFormula *formula, gboolean goes_on)
{
    rv_append(handout->blocks, {RV_BLOCK_FORMULA, .formula = formula, .number = number,
                                .is_inner = TRUE, .keeps_next = goes_on});
}

static void add_questions(RvHandout *handout, const RvWorksheet *sheet)
{
    for (int i = 0; i < sheet->questions.length; i++) {
        const RvQuestion *question = &sheet->questions.at[i];
        if (i == 0 || !g_str_equal(question->instruction, question[-1].instruction))
            rv_append(handout->blocks, {RV_BLOCK_INSTRUCTION, .text = question->instruction});
        add_item(handout, i + 1, in_a_row(question->statements), FALSE);
    }
}

static void add_steps(RvHandout *handout, int number, const RvQuestion *question, RvSteps steps)
{
    add_item(handout, number, in_a_row(question->statements), TRUE);
    RV_EACH (step, steps.items) {
        if (step->formulas.length == 0 && !step->sentence)
            continue;
        rv_handout_add_step(handout, step, step->title, TRUE);
        /* Words alone introduce the next step. */
        handout->blocks.at[handout->blocks.length - 1].keeps_next =
            step->formulas.length == 0 && step + 1 < steps.items.at + steps.items.length;
    }
}

/* An answer in one step needs neither the question nor a heading. */
static void add_answer(RvHandout *handout, int number, const RvQuestion *question)
{
    const RvStep *step = question->key.items.at;
    if (question->key.items.length > 1 || step->formulas.length == 0) {
        add_steps(handout, number, question, question->key);
        return;
    }
    for (int i = 0; i < step->formulas.length; i++)
        add_item(handout, i == 0 ? number : 0, step->formulas.at[i],
                 i + 1 < step->formulas.length || step->sentence);
    if (step->sentence)
        rv_append(handout->blocks, {RV_BLOCK_PROSE, .text = step->sentence, .is_inner = TRUE});
}

static void compose(gpointer data)
{
    const Request *request = data;
    const RvExerciseOptions *options = request->options;
    RvHandout *handout = request->handout;
    RvWorksheet sheet =
        rv_worksheet_new(request->texts, options->count, options->seed, request->culprit);
    handout->remark = sheet.shortfall;
    rv_append(handout->blocks, {RV_BLOCK_PROSE, .text = rv_printf(_("Sheet %u"), options->seed)});
    add_questions(handout, &sheet);
    if (options->key == RV_KEY_NONE)
        return;
    rv_append(handout->blocks,
              {RV_BLOCK_PART,
               .text = rv_printf(options->key == RV_KEY_WORKING ? _("Worked solutions to sheet %u")
                                                                : _("Answers to sheet %u"),
                                 options->seed)});
    for (int i = 0; i < sheet.questions.length; i++) {
        const RvQuestion *question = &sheet.questions.at[i];
        if (options->key == RV_KEY_WORKING)
            add_steps(handout, i + 1, question, rv_question_working(question));
        else
            add_answer(handout, i + 1, question);
    }
}

RvHandout *rv_exercises_new(RvNames texts, const RvExerciseOptions *options, int *culprit,
                            const RvBudget *budget, GError **error)
{
    g_autoptr(RvHandout) handout = rv_handout_new(options->title ? options->title : _("Worksheet"));
    *culprit = -1;
    Request request = {handout, texts, options, culprit};
    return rv_arena_run(handout->arena, compose, &request, budget, error)
               ? g_steal_pointer(&handout)
               : NULL;
}
