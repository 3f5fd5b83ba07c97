#include "core/answer/private.h"
#include "core/check/verdict.h"
#include "core/explain/writer.h"

typedef struct {
    RvWriting writing;
    const RvMethod *method; /* NULL for what belongs to no method */
    RvSteps steps;
} Written;

struct RvDesk {
    gatomicrefcount references;
    GMutex lock;
    RvArena *arena;
    char *text;
    RvReading reading;
    int digits;
    const RvSolved *solved;
    GError *refusal; /* of the solving, which is not tried again */
    RV_ARRAY(const Written *) written;
};

RvDesk *rv_desk_new(const char *text, RvReading reading, int digits)
{
    RvDesk *desk = g_new(RvDesk, 1);
    *desk = (RvDesk){
        .arena = rv_arena_new(), .text = g_strdup(text), .reading = reading, .digits = digits};
    g_atomic_ref_count_init(&desk->references);
    g_mutex_init(&desk->lock);
    return desk;
}

RvDesk *rv_desk_ref(RvDesk *desk)
{
    g_atomic_ref_count_inc(&desk->references);
    return desk;
}

void rv_desk_unref(RvDesk *desk)
{
    if (!g_atomic_ref_count_dec(&desk->references))
        return;
    rv_arena_discard(desk->arena);
    g_mutex_clear(&desk->lock);
    g_clear_error(&desk->refusal);
    g_free(desk->text);
    g_free(desk);
}

const RvSolved *rv_desk_get_solved(const RvDesk *desk)
{
    return desk->solved;
}

gboolean rv_desk_is_current(const RvDesk *desk)
{
    return rv_arena_current() && rv_arena_root() == desk->arena;
}

typedef struct {
    RvDesk *desk;
    RvWork work;
    gpointer data;
} Errand;

static void solve(gpointer data)
{
    RvDesk *desk = data;
    desk->solved = rv_text_solve(desk->text, desk->reading, desk->digits);
}

static void run_errand(gpointer data)
{
    const Errand *errand = data;
    RvDesk *desk = errand->desk;
    rv_set_precision(RV_USUAL_PRECISION); /* abandoned work may have left it raised */
    const GError *refusal = desk->solved || desk->refusal ? NULL : rv_attempt(solve, desk);
    if (refusal)
        desk->refusal = g_error_copy(refusal);
    if (desk->refusal)
        rv_abandon(g_error_copy(desk->refusal));
    const RvProblem *problem = desk->solved->problem;
    RV_SCRATCH;
    rv_blame(problem->equations.length ? problem->equations.at[0].span : (RvSpan){0, 0});
    errand->work(errand->data);
}

gboolean rv_desk_run(RvDesk *desk, RvWork work, gpointer data, const RvBudget *budget,
                     GError **error)
{
    g_mutex_lock(&desk->lock);
    gboolean done =
        rv_arena_run(desk->arena, run_errand, &(Errand){desk, work, data}, budget, error);
    g_mutex_unlock(&desk->lock);
    return done;
}

static const char *copy_text(const char *text)
{
    return text ? rv_strndup(text, strlen(text)) : NULL;
}

static const Written *keep(RvDesk *desk, const Written *written)
{
    RvArena *scratch = rv_arena_switch(desk->solved->home);
    gboolean in_decimals = rv_problem_has_decimals(desk->solved->problem);
    Written *kept = rv_new(Written, 1);
    *kept = (Written){written->writing, written->method, {written->steps.style, {0}}};
    RV_EACH (step, written->steps.items) {
        rv_append(kept->steps.items, {.title = copy_text(step->title),
                                      .sentence = copy_text(step->sentence),
                                      .plot_remark_length = step->plot_remark_length,
                                      .badge = step->badge,
                                      .when = step->when});
        RV_EACH (formula, step->formulas)
            rv_steps_show(&kept->steps,
                          rv_formula_without_repeats(
                              (in_decimals ? rv_formula_in_decimals : rv_formula_copy)(*formula)));
    }
    rv_append(desk->written, kept);
    rv_arena_switch(scratch);
    return kept;
}

static gboolean is_same_style(RvStyle a, RvStyle b)
{
    return a.decimal == b.decimal && a.complex_form == b.complex_form &&
           a.hides_solution == b.hides_solution && a.step == b.step;
}

static void write_steps(const RvSolved *solved, Written *wanted, gboolean is_at_values)
{
    RvSteps *steps = &wanted->steps;
    if (is_at_values && wanted->writing != RV_WRITE_WORKING)
        rv_verdicts_show(rv_solved_trials(solved), steps);
    if (wanted->writing == RV_WRITE_SUMMARY)
        rv_solved_summarise(solved, steps);
    else if (wanted->writing == RV_WRITE_VERDICTS && steps->style.hides_solution)
        rv_verdicts_invite(solved->problem, steps);
    else if (wanted->writing == RV_WRITE_WORKING && is_at_values && wanted->method &&
             wanted->method->work_by_hand)
        wanted->method->work_by_hand(steps, rv_solved_member(solved, RV_FOR_VIEW), wanted->method);
    else if (wanted->writing == RV_WRITE_WORKING)
        solved->kind->working(solved, wanted->method, steps);
}

/* With numbers the steps alone are kept, and all that was computed for them is freed. Steps in
 * letters point to their cases, and add to their rings. */
const RvSteps *rv_desk_write(RvDesk *desk, RvWriting writing, const RvMethod *method, RvStyle style)
{
    RV_EACH (written, desk->written)
        if ((*written)->writing == writing && (*written)->method == method &&
            is_same_style((*written)->steps.style, style))
            return &(*written)->steps;
    Written wanted = {writing, method, {.style = style}};
    RvArena *scratch = rv_arena_switch(
        desk->solved->problem->letters.length > 0 ? desk->solved->home : rv_arena_current());
    write_steps(desk->solved, &wanted, desk->reading == RV_AT_VALUES);
    rv_arena_switch(scratch);
    return &keep(desk, &wanted)->steps;
}
