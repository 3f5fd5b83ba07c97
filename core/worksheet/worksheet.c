#include "core/worksheet/worksheet.h"

#include "core/base/limits.h"
#include "core/worksheet/character.h"
#include "core/worksheet/statement.h"
#include "core/worksheet/task.h"
#include "core/worksheet/template.h"

/* One text's search. */
typedef struct {
    RvTemplate *template;
    RvCharacter character; /* of the model */
    RV_ARRAY(RvQuestion) found;
    gboolean is_spent;
} Source;

typedef struct {
    Source *source;
    const char *text;
    RvQuestion question;
    RvCharacter character;
} Trial;

/* The verdicts on a text's check lines come first, and are no part of its answer. */
static RvCharacter pose(RvQuestion *question, const RvTemplate *template)
{
    RvSteps summary = *rv_worksheet_summarise(question->answer, (RvStyle){0});
    const RvSteps *verdicts =
        rv_worksheet_summarise(question->answer, (RvStyle){.hides_solution = TRUE});
    RV_EACH (verdict, verdicts->items) {
        if (summary.items.length > 0 && g_str_equal(verdict->title, summary.items.at->title)) {
            summary.items.at++;
            summary.items.length--;
        }
    }
    question->statements = rv_statements_with_values(
        rv_answer_get_outline(question->answer)->reading, rv_template_get_names(template),
        rv_template_has_decimals(template));
    rv_question_set_task(question, &summary);
    return rv_character_of(&summary, question);
}

static void try_variant(gpointer data)
{
    Trial *trial = data;
    trial->question.answer = rv_worksheet_solve(trial->text);
    trial->character = pose(&trial->question, trial->source->template);
}

/* A step may end by relating its constants to those of the plot, which a sheet does not have. */
static RvStep for_paper(RvStep step)
{
    if (step.plot_remark_length > 0)
        step.sentence = rv_strndup(step.sentence, strlen(step.sentence) - step.plot_remark_length);
    step.plot_remark_length = 0;
    return step;
}

static void keep(Source *source, const RvQuestion *question, RvArena *home)
{
    RvArena *scratch = rv_arena_switch(home);
    RvQuestion kept = {
        .answer = rv_defer((GDestroyNotify)rv_answer_unref, rv_answer_ref(question->answer)),
        .instruction = question->instruction,
        .check = question->check};
    RV_EACH (statement, question->statements)
        rv_append(kept.statements, rv_formula_copy(*statement));
    RV_EACH (step, question->key.items) {
        RvStep copy = for_paper(*step);
        copy.formulas = (RvFormulas){0};
        RV_EACH (formula, step->formulas)
            rv_append(copy.formulas, *formula);
        rv_append(kept.key.items, copy);
    }
    rv_append(source->found, kept);
    rv_template_approve(source->template);
    rv_arena_switch(scratch);
}

/* `printed` holds the sheet's questions and keys so far. Other values may print the same, and a
 * problem with its factors swapped or its sides doubled is no new one. */
static gboolean note_if_new(GHashTable *printed, const RvQuestion *question)
{
    RvFormulas answers = {0};
    RV_EACH (step, question->key.items)
        RV_EACH (formula, step->formulas)
            rv_append(answers, *formula);
    const char *asked = rv_formula_text(rv_f_list(question->statements)),
               *key = answers.length ? rv_printf("key %s", rv_formula_text(rv_f_list(answers)))
                                     : asked;
    if (g_hash_table_contains(printed, asked) || g_hash_table_contains(printed, key))
        return FALSE;
    g_hash_table_add(printed, g_strdup(asked));
    g_hash_table_add(printed, g_strdup(key));
    return TRUE;
}

/* Values for which the problem is refused make no variant. */
static gboolean find_variant(Source *source, GHashTable *printed)
{
    RvArena *home = rv_arena_current();
    while (!source->is_spent) {
        RV_SCRATCH;
        Trial trial = {.source = source, .text = rv_template_next(source->template)};
        source->is_spent = !trial.text;
        if (trial.text && !rv_attempt(try_variant, &trial) &&
            rv_character_keeps(&trial.character, &source->character) &&
            rv_question_passes_check(&trial.question) && note_if_new(printed, &trial.question)) {
            keep(source, &trial.question, home);
            return TRUE;
        }
    }
    return FALSE;
}

static Source open_source(const char *text, guint64 seed)
{
    RvQuestion model = {.answer = rv_worksheet_solve(text)};
    Source source = {.template = rv_template_new(model.answer, seed)};
    source.character = pose(&model, source.template);
    if (!rv_question_passes_check(&model))
        rv_refuse(RV_FAULT_MEANING, RV_NOWHERE, NULL,
                  _("a key must be checked, and the check could not confirm this answer (“%s”)"),
                  model.key.items.at->title);
    return source;
}

static const char *tell_shortfall(const Source *sources, int length, int found)
{
    gboolean has_ranges = FALSE, is_exhaustive = TRUE;
    for (int i = 0; i < length; i++) {
        has_ranges |= rv_template_has_ranges(sources[i].template);
        is_exhaustive &= rv_template_is_exhaustive(sources[i].template);
    }
    if (!has_ranges)
        return _("no parameter has both a value and a range, so there is nothing to vary");
    if (!is_exhaustive)
        return rv_printf(
            ngettext(
                "only %d variant with the same case and numbers no uglier was found in %d trials",
                "only %d variants with the same case and numbers no uglier were found in %d trials",
                (gulong)found),
            found, RV_MAX_TEMPLATE_TRIALS);
    return rv_printf(
        ngettext("the ranges hold only %d variant with the same case and numbers no uglier",
                 "the ranges hold only %d variants with the same case and numbers no uglier",
                 (gulong)found),
        found);
}

RvWorksheet rv_worksheet_new(RvNames texts, int count, guint32 seed, int *culprit)
{
    g_assert(texts.length > 0 && count > 0);
    *culprit = -1;
    if (count > RV_MAX_QUESTIONS || texts.length > RV_MAX_QUESTIONS)
        rv_refuse_limit(RV_NOWHERE, _("the number of questions"), RV_MAX_QUESTIONS);
    Source *sources = rv_new(Source, texts.length);
    for (int i = 0; i < texts.length; i++) {
        *culprit = i;
        sources[i] = open_source(texts.at[i], (guint64)i << 32 | seed);
    }

    GHashTable *printed = rv_defer((GDestroyNotify)g_hash_table_unref,
                                   g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL));
    int found = 0;
    for (int before = -1; found > before;) {
        before = found;
        for (int i = 0; i < texts.length && found < count; i++) {
            *culprit = i;
            found += find_variant(&sources[i], printed);
        }
    }
    *culprit = -1;

    RvWorksheet sheet = {.shortfall =
                             found < count ? tell_shortfall(sources, texts.length, found) : NULL};
    for (int i = 0; i < texts.length; i++)
        RV_EACH (question, sources[i].found)
            rv_append(sheet.questions, *question);
    if (found == 0)
        rv_refuse(RV_FAULT_MEANING, RV_NOWHERE,
                  _("Give each parameter a short range round its value."),
                  _("no variant was found with the same case and numbers no uglier"));
    return sheet;
}

RvSteps rv_question_working(const RvQuestion *question)
{
    GError *error = NULL;
    const RvSteps *usual =
        rv_answer_steps(question->answer, NULL, (RvStyle){0}, rv_budget(), &error);
    if (!usual)
        rv_abandon(error);
    /* What comes after the answer was not asked for. */
    int length = usual->items.length;
    const RvStep *last = &question->key.items.at[question->key.items.length - 1];
    while (length > 0 && !g_str_equal(usual->items.at[length - 1].title, last->title))
        length--;
    RvSteps working = {0};
    for (int i = 0; i < (length > 0 ? length : usual->items.length); i++)
        rv_append(working.items, for_paper(usual->items.at[i]));
    /* It may have reached the solution in another form, which was checked too. */
    gboolean is_solved = length > 0 && usual->items.at[length - 1].badge && !last->when;
    RV_EACH (step, question->key.items) {
        gboolean is_shown = TRUE;
        RV_EACH (formula, step->formulas)
            is_shown &= rv_steps_have(&working, *formula);
        if (!is_shown && !(is_solved && step == last))
            rv_append(working.items, *step);
    }
    return working;
}
