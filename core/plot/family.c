#include "core/plot/family.h"

#include <math.h>

/* The constants of a family's other members: its only one, or its first two. */
static const int fan_of_one[][2] = {{-3}, {-2}, {-1}, {0}, {1}, {2}, {3}};
static const int fan_of_two[][2] = {{1, 0}, {0, 1},  {-1, 0}, {0, -1},
                                    {1, 1}, {1, -1}, {-1, 1}, {-1, -1}};

static const RvNum **usual_constants(const RvSolution *solution)
{
    const RvNum **values = rv_new(const RvNum *, solution->constants.length);
    for (int i = 0; i < solution->constants.length; i++)
        values[i] = solution->constants.at[i].value ? solution->constants.at[i].value : rv_int(1);
    return values;
}

/* No values are read off a fan's members, so a slow one needs no sample at every pixel. */
static RvWindow window_for_member(const RvSignal *y, RvWindow window)
{
    enum { SAMPLES_PER_TIME_CONSTANT = 24, MOST_PIXELS_PER_SAMPLE = 4 };
    if (y->calculus == RV_DISCRETE || window.log_x || window.y_span > 0 || rv_signal_has_source(y))
        return window;
    double fastest = 0;
    RV_EACH (mode, rv_signals_modes((RvSignals){&y, 1}))
        fastest = fmax(fastest, cabs(mode->root) + 2 * mode->power / (window.to - window.from));
    double wanted = SAMPLES_PER_TIME_CONSTANT * fastest * (window.to - window.from);
    window.columns =
        (int)fmin(window.columns, fmax(wanted, (double)window.columns / MOST_PIXELS_PER_SAMPLE));
    return window;
}

static RvTrace member_trace(const RvSolution *solution, int unknown, const RvNum *const *constants,
                            const RvWindow *window)
{
    const RvSignal *y = rv_solution_member(solution, unknown, constants);
    RvWindow coarse = window_for_member(y, *window);
    return rv_trace_new(y, &coarse, rv_num_to_double(solution->start));
}

/* Whether an unknown's members all have the same integrals, and differ by smooth functions. */
static gboolean shares_integrals(const RvSolution *solution, int unknown)
{
    RV_EACH (constant, solution->constants)
        RV_EACH (piece, constant->signals.at[unknown]->pieces)
            if (piece->kind != RV_PIECE_ALWAYS)
                return FALSE;
    return solution->calculus == RV_CONTINUOUS &&
           rv_signal_has_source(solution->particular.at[unknown]);
}

static double complex *values_along(const RvSignal *y, RvSamples samples)
{
    RvEvaluator *evaluator = rv_evaluator_new(y);
    double complex *values = rv_new(double complex, samples.length);
    for (int k = 0; k < samples.length; k++)
        values[k] = rv_evaluator_double(evaluator, samples.at[k].x, RV_AFTER);
    return values;
}

/* The trace plus a multiple of these values. */
static RvTrace moved(RvTrace trace, const double complex *values, const RvNum *multiple)
{
    double complex factor = rv_num_to_complex(multiple);
    RvSamples samples = {0};
    for (int k = 0; k < trace.samples.length; k++) {
        const RvSample *sample = &trace.samples.at[k];
        rv_append(samples, {sample->x, rv_sample_value(sample) + factor * values[k], 0});
    }
    trace.samples = samples;
    return trace;
}

typedef RV_ARRAY(const RvNum **) Members;

/* The constants of each member but the bold one. */
static Members other_members(const RvSolution *solution, int varied)
{
    Members members = {0};
    int count = varied == 1 ? G_N_ELEMENTS(fan_of_one) : G_N_ELEMENTS(fan_of_two);
    for (int member = 0; member < count; member++) {
        const RvNum **constants = usual_constants(solution);
        gboolean is_usual = TRUE;
        for (int i = 0; i < varied; i++) {
            const RvNum *value = rv_int((varied == 1 ? fan_of_one : fan_of_two)[member][i]);
            is_usual = is_usual && rv_num_equal(value, constants[i]);
            constants[i] = value;
        }
        if (!is_usual)
            rv_append(members, constants);
    }
    return members;
}

RvFan rv_fan_new(const RvScene *scene, const RvWindow *window, RvTraces own)
{
    const RvSolution *solution = scene->solution;
    int varied = MIN(solution->constants.length, 2);
    const RvNum **usual = usual_constants(solution);
    Members members = other_members(solution, varied);
    RvFan fan = {rv_new(RvTraces, members.length), members.length};
    for (int j = 0; j < own.length; j++) {
        /* Integrals are slow, so these members are made from the bold one. */
        gboolean is_moved = shares_integrals(solution, j);
        for (int m = 0; m < members.length; m++)
            rv_append(fan.at[m],
                      is_moved ? own.at[j] : member_trace(solution, j, members.at[m], window));
        for (int i = 0; is_moved && i < varied; i++) {
            const double complex *mode =
                values_along(solution->constants.at[i].signals.at[j], own.at[j].samples);
            for (int m = 0; m < members.length; m++)
                fan.at[m].at[j] =
                    moved(fan.at[m].at[j], mode, rv_num_sub(members.at[m][i], usual[i]));
        }
    }
    return fan;
}

void rv_scene_name_member(RvScene *scene, gboolean has_fan)
{
    enum { MOST_NAMED = 4 };
    const RvSolution *solution = scene->solution;
    const RvNum **values = usual_constants(solution);
    GString *list = rv_string_new();
    for (int i = 0; i < MIN(solution->constants.length, MOST_NAMED); i++)
        g_string_append_printf(
            list, "%s%s", i > 0 ? ", " : "",
            rv_formula_text(rv_f_equals(rv_f_symbol(solution->constants.at[i].name),
                                        rv_num_formula(values[i], 4))));
    if (solution->constants.length > MOST_NAMED)
        g_string_append(list, ", …");
    if (has_fan)
        rv_scene_say(scene->caption, _("A family of solutions. The bold one has %s."), list->str);
    else
        rv_scene_say(scene->caption, _("One of a family of solutions, with %s."), list->str);
}
