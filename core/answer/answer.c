#include "core/answer/private.h"

#include "core/check/verdict.h"
#include "core/kinds/response/transfer.h"
#include "core/paste/paste.h"

enum { USUAL_DIGITS = 30, JSON_FORMAT = 1 };

typedef enum { UNUSED, WORDS, VALUES } Use;

struct RvAnswer {
    gatomicrefcount references;
    char *text;
    const char *skeleton;
    RvOutline outline;

    /* Where words begin with a search, the use that comes first keeps the first desk, and the other
     * solves the problem again at the second. */
    RvDesk *desks[2];
    int first_use; /* a Use; atomic */

    /* In the letters that have no value, and in all. Either may be NULL. */
    RvDesk *general[2];
    GAsyncQueue *pieced; /* blocks of steps made from the desks' own, and sentences for them */
};

static void make_outline(gpointer data)
{
    RvAnswer *answer = data;
    const RvSolved *solved = rv_desk_get_solved(answer->desks[0]);
    RvArena *scratch = rv_arena_switch(solved->home);
    answer->outline = rv_outline_new(solved);
    answer->skeleton =
        answer->outline.settings.length ? rv_problem_skeleton(solved->problem) : NULL;
    rv_arena_switch(scratch);
}

RvAnswer *rv_answer_new_precise(const char *text, int digits, const RvBudget *budget,
                                GError **error)
{
    g_return_val_if_fail(g_utf8_validate(text, -1, NULL), NULL);
    g_autoptr(RvAnswer) answer = g_new0(RvAnswer, 1);
    g_atomic_ref_count_init(&answer->references);
    answer->text = g_strdup(text);
    answer->pieced = g_async_queue_new_full(g_free);
    digits = MAX(digits, USUAL_DIGITS);
    answer->desks[0] = rv_desk_new(text, RV_AT_VALUES, digits);
    if (!rv_desk_run(answer->desks[0], make_outline, answer, budget, error))
        return NULL;
    if (rv_desk_get_solved(answer->desks[0])->searches)
        answer->desks[1] = rv_desk_new(text, RV_AT_VALUES, digits);
    if (answer->outline.letters.length > 0)
        answer->general[0] = rv_desk_new(text, RV_IN_LETTERS, digits);
    if (answer->outline.has_parameters)
        answer->general[1] = rv_desk_new(text, RV_IN_ALL_LETTERS, digits);
    else if (answer->general[0])
        answer->general[1] = rv_desk_ref(answer->general[0]);
    return g_steal_pointer(&answer);
}

RvAnswer *rv_answer_new(const char *text, const RvBudget *budget, GError **error)
{
    return rv_answer_new_precise(text, USUAL_DIGITS, budget, error);
}

void rv_answer_succeed(RvAnswer *answer, const RvAnswer *earlier)
{
    if (answer->skeleton && g_strcmp0(answer->skeleton, earlier->skeleton) == 0) {
        rv_desk_unref(answer->general[1]);
        answer->general[1] = rv_desk_ref(earlier->general[1]);
    }
}

RvAnswer *rv_answer_ref(RvAnswer *answer)
{
    g_atomic_ref_count_inc(&answer->references);
    return answer;
}

void rv_answer_unref(RvAnswer *answer)
{
    if (!g_atomic_ref_count_dec(&answer->references))
        return;
    for (int i = 0; i < 2; i++) {
        g_clear_pointer(&answer->desks[i], rv_desk_unref);
        g_clear_pointer(&answer->general[i], rv_desk_unref);
    }
    g_async_queue_unref(answer->pieced);
    g_free(answer->text);
    g_free(answer);
}

const char *rv_answer_get_text(const RvAnswer *answer)
{
    return answer->text;
}

const RvOutline *rv_answer_get_outline(const RvAnswer *answer)
{
    return &answer->outline;
}

const RvSolved *rv_answer_get_solved(const RvAnswer *answer)
{
    return rv_desk_get_solved(
        answer->desks[answer->desks[1] && rv_desk_is_current(answer->desks[1])]);
}

const RvSolution *rv_answer_get_solution(const RvAnswer *answer)
{
    return rv_answer_get_solved(answer)->solution;
}

const struct RvSeries *rv_answer_get_series(const RvAnswer *answer)
{
    return rv_answer_get_solved(answer)->series;
}

static RvDesk *desk_for(RvAnswer *answer, Use use)
{
    g_atomic_int_compare_and_exchange(&answer->first_use, UNUSED, use);
    return answer->desks[answer->desks[1] && g_atomic_int_get(&answer->first_use) != (int)use];
}

static RvDesk *general_desk(const RvAnswer *answer, gboolean keeps_letters)
{
    return answer->general[keeps_letters != FALSE];
}

gboolean rv_answer_run(RvAnswer *answer, RvWork work, gpointer data, const RvBudget *budget,
                       GError **error)
{
    return rv_desk_run(desk_for(answer, VALUES), work, data, budget, error);
}

typedef struct {
    RvAnswer *answer;
    RvDesk *desk;
    RvWriting writing;
    const char *method;
    RvStyle style;
    const RvSteps *steps;
} Request;

static G_NORETURN void refuse_method(const RvSolved *solved, const char *name)
{
    const RvMethod *method = rv_method_find(name);
    const char *reason = !method || !rv_method_suits(method, solved->problem->calculus) ? NULL
                         : method->work_by_hand
                             ? _("needs one real solution to step along, from starting values")
                         : solved->solution && solved->problem->form == RV_FORM_EQUATIONS
                             ? rv_method_objection(method, solved->solution)
                             : NULL;
    GString *names = rv_string_new();
    RV_EACH (known, solved->methods)
        g_string_append_printf(names, "%s%s", names->len ? ", " : "", *known);
    rv_refuse(RV_FAULT_MEANING, RV_NOWHERE,
              names->len ? rv_printf(_("Choose one of: %s."), names->str)
                         : _("Leave the method out."),
              _("the method %s %s"), name,
              reason ? reason : _("has no working to show for this problem"));
}

/* `first` and then `second`, in a block that the answer owns. */
static RvSteps *pieced(RvAnswer *answer, const RvSteps *first, const RvSteps *second)
{
    int count = first->items.length, length = count + second->items.length;
    RvSteps *steps = g_malloc(sizeof(RvSteps) + sizeof(RvStep) * (gsize)length);
    *steps = (RvSteps){second->style, {(RvStep *)(steps + 1), length}};
    for (int i = 0; i < length; i++)
        steps->items.at[i] = i < count ? first->items.at[i] : second->items.at[i - count];
    g_async_queue_push(answer->pieced, steps);
    return steps;
}

/* A desk in letters is shared by answers with other values, so each lights a copy of its steps.
 * Numbers belong to one arena, so the values come to it as text. */
static const RvSteps *lit(RvAnswer *answer, const RvSteps *shared)
{
    const RvValues *values = NULL;
    RV_EACH (setting, answer->outline.settings)
        values = rv_values_with(setting->name, rv_constant_read(setting->value), values);
    RvSteps *steps = pieced(answer, &(RvSteps){0}, shared);
    RV_EACH (step, steps->items)
        step->is_lit = step->when && rv_relations_hold(*step->when->region->assumed, values) &&
                       rv_case_holds(step->when, values);
    return steps;
}

static void write_steps(gpointer data)
{
    Request *request = data;
    RvNames methods = request->answer->outline.methods;
    if (request->method && rv_names_find(methods, request->method) < 0)
        refuse_method(rv_desk_get_solved(request->desk), request->method);
    const RvMethod *method = request->writing == RV_WRITE_WORKING && methods.length > 0
                                 ? rv_method_find(request->method ? request->method : methods.at[0])
                                 : NULL;
    request->steps = rv_desk_write(request->desk, request->writing, method, request->style);
    if (rv_desk_get_solved(request->desk)->problem->letters.length > 0)
        request->steps = lit(request->answer, request->steps);
}

/* What can't be had in letters is shown at the values, with the reason. */
static const RvSteps *write_in_letters(RvAnswer *answer, Request at_values, const RvBudget *budget,
                                       GError **error)
{
    g_autoptr(GError) refusal = NULL;
    Request general = at_values;
    general.desk = general_desk(answer, at_values.style.keeps_letters);
    general.style = (RvStyle){0};
    gboolean is_written = rv_desk_run(general.desk, write_steps, &general, budget, &refusal);
    if (!is_written && (refusal->domain != RV_FAULT || refusal->code == RV_FAULT_TIMEOUT ||
                        refusal->code == RV_FAULT_LIMIT)) {
        g_propagate_error(error, g_steal_pointer(&refusal));
        return NULL;
    }
    if (is_written && at_values.writing == RV_WRITE_WORKING)
        return general.steps;
    at_values.writing = is_written ? RV_WRITE_VERDICTS : at_values.writing;
    if (!rv_desk_run(at_values.desk, write_steps, &at_values, budget, error))
        return NULL;
    if (is_written)
        return pieced(answer, at_values.steps, general.steps);
    char *sentence = g_strdup_printf(_("It can't be given in letters: %s. What follows is for %s."),
                                     refusal->message, answer->outline.settings_text);
    g_async_queue_push(answer->pieced, sentence);
    RvStep reason = {.title = _("With values"), .sentence = sentence};
    return pieced(answer, &(RvSteps){.items = {&reason, 1}}, at_values.steps);
}

static const RvSteps *write_answer(RvAnswer *answer, RvWriting writing, const char *method,
                                   RvStyle style, const RvBudget *budget, GError **error)
{
    Request request = {.answer = answer,
                       .desk = desk_for(answer, WORDS),
                       .writing = style.hides_solution ? RV_WRITE_VERDICTS : writing,
                       .method = method,
                       .style = style};
    gboolean is_offered = !method || rv_names_find(answer->outline.methods, method) >= 0;
    if (general_desk(answer, style.keeps_letters) && !style.hides_solution && is_offered)
        return write_in_letters(answer, request, budget, error);
    return rv_desk_run(request.desk, write_steps, &request, budget, error) ? request.steps : NULL;
}

const RvSteps *rv_answer_summary(RvAnswer *answer, RvStyle style, const RvBudget *budget,
                                 GError **error)
{
    return write_answer(answer, RV_WRITE_SUMMARY, NULL, style, budget, error);
}

const RvSteps *rv_answer_steps(RvAnswer *answer, const char *method, RvStyle style,
                               const RvBudget *budget, GError **error)
{
    return write_answer(answer, RV_WRITE_WORKING, method, style, budget, error);
}

typedef struct {
    RvDesk *desk;
    char *text;
} Export;

static void write_json(gpointer data)
{
    Export *export = data;
    const RvSolved *solved = rv_desk_get_solved(export->desk);
    RvArena *scratch =
        rv_arena_switch(solved->problem->letters.length > 0 ? solved->home : rv_arena_current());
    JsonBuilder *json = json_builder_begin_object(rv_defer(g_object_unref, json_builder_new()));
    json_builder_add_int_value(rv_json_key(json, "format"), JSON_FORMAT);
    if (!solved->kind->has_no_variable)
        json_builder_add_string_value(rv_json_key(json, "variable"), solved->problem->variable);
    RvNames notes = {0};
    RV_EACH (note, solved->problem->notes)
        rv_append(notes, note->text);
    RV_EACH (remark, rv_solved_json(solved, json))
        rv_append(notes, *remark);
    if (solved->problem->proposals.length > 0)
        rv_verdicts_json(rv_solved_trials(solved->problem->letters.length > 0
                                              ? rv_text_solve(solved->problem->text, RV_AT_VALUES,
                                                              solved->digits)
                                              : solved),
                         json);
    RvNames passed = rv_spans_words(solved->problem->text, solved->problem->passed);
    if (passed.length > 0)
        rv_json_names(rv_json_key(json, "passed_over"), passed);
    if (notes.length > 0)
        rv_json_names(rv_json_key(json, "notes"), notes);
    g_autoptr(JsonNode) root = json_builder_get_root(json_builder_end_object(json));
    export->text = json_to_string(root, TRUE);
    rv_arena_switch(scratch);
}

static char *to_json(RvAnswer *answer, gboolean keeps_letters, const RvBudget *budget,
                     GError **error)
{
    RvDesk *general = general_desk(answer, keeps_letters);
    Export export = {.desk = general ? general : desk_for(answer, WORDS)};
    rv_desk_run(export.desk, write_json, &export, budget, error);
    return export.text;
}

char *rv_answer_to_json(RvAnswer *answer, const RvBudget *budget, GError **error)
{
    return to_json(answer, FALSE, budget, error);
}

char *rv_answer_to_json_in_letters(RvAnswer *answer, const RvBudget *budget, GError **error)
{
    return to_json(answer, TRUE, budget, error);
}

typedef struct {
    RvDesk *desk;
    double complex from, to;
    int decimals;
    char *text;
} Rewriting;

static void move_root(gpointer data)
{
    Rewriting *rewriting = data;
    const RvSolved *solved = rv_desk_get_solved(rewriting->desk);
    if (!solved->kind->move_root)
        rv_refuse(RV_FAULT_MEANING, RV_NOWHERE,
                  _("Change the numbers in the text, or use a slider."),
                  _("roots can be dragged only in a single equation for one unknown"));
    rewriting->text = g_strdup(
        solved->kind->move_root(solved, rewriting->from, rewriting->to, rewriting->decimals));
}

char *rv_answer_move_root(RvAnswer *answer, const double from[2], const double to[2], int decimals,
                          GError **error)
{
    Rewriting rewriting = {desk_for(answer, VALUES), CMPLX(from[0], from[1]), CMPLX(to[0], to[1]),
                           decimals, NULL};
    rv_desk_run(rewriting.desk, move_root, &rewriting, NULL, error);
    return rewriting.text;
}

static void move_frequency(gpointer data)
{
    Rewriting *rewriting = data;
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(digits, sizeof digits, rv_printf("%%.%df", rewriting->decimals),
                    creal(rewriting->to));
    const char *to = rv_defer(g_free, rv_formula_to_plain(rv_formula_in_decimals(
                                          rv_num_formula(rv_num_parse(digits), 0))));
    rewriting->text =
        g_strdup(rv_drive_retune(rv_desk_get_solved(rewriting->desk), creal(rewriting->from), to));
}

char *rv_answer_move_frequency(RvAnswer *answer, double from, double to, int decimals,
                               GError **error)
{
    g_return_val_if_fail(to > 0, NULL);
    Rewriting rewriting = {desk_for(answer, VALUES), from, to, decimals, NULL};
    rv_desk_run(rewriting.desk, move_frequency, &rewriting, NULL, error);
    return rewriting.text;
}
