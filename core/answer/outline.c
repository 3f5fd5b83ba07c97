/* What a window needs beside the mathematics: sliders, offers and the methods to choose from. */
#include "core/answer/private.h"
#include "core/explain/writer.h"
#include "core/notation/vocabulary.h"
#include "core/problem/reader.h"

#include <math.h>

enum { MOST_SLIDERS = 24 };

/* The first of 1, 2, 5, 10, … times a power of ten that is at least x. */
static double round_above(double x)
{
    double unit = pow(10, floor(log10(x)));
    return unit * (x <= unit ? 1 : x <= 2 * unit ? 2 : x <= 5 * unit ? 5 : 10);
}

static void add_slider(RvOutline *outline, RvSlider slider, const RvNum *value,
                       const RvParameter *ranged)
{
    slider.value = rv_num_to_double(value);
    if (outline->sliders.length == MOST_SLIDERS || !rv_num_is_real(value) ||
        !isfinite(4 * slider.value))
        return;
    gboolean is_parameter = slider.kind == RV_SLIDER_PARAMETER;
    double size = fabs(slider.value),
           reach =
               round_above(is_parameter && size > 0 && size < 0.1 ? 2 * size : MAX(2 * size, 5));
    slider.low = ranged && ranged->low     ? rv_num_to_double(ranged->low)
                 : ranged && ranged->floor ? rv_num_to_double(ranged->floor)
                 : is_parameter && slider.value >= 0 && (!slider.is_letter || slider.is_whole)
                     ? 0
                     : -reach;
    slider.high = ranged && ranged->high      ? rv_num_to_double(ranged->high)
                  : ranged && ranged->ceiling ? rv_num_to_double(ranged->ceiling)
                                              : reach;
    slider.key = rv_defer(g_free, rv_formula_to_plain(slider.label));
    slider.prefix = slider.prefix ? slider.prefix : "";
    if (isfinite(slider.high - slider.low))
        rv_append(outline->sliders, slider);
}

static const char *new_line(const RvProblem *problem)
{
    return g_str_has_suffix(problem->text, "\n") ? "" : "\n";
}

static RvSpan end_of(const RvProblem *problem)
{
    int end = (int)strlen(problem->text);
    return (RvSpan){end, end};
}

/* E and I are letters only while some name lacks a value, so they get theirs with the first. */
static const char *lead_to_letter(const RvProblem *problem, const RvParameter *letter)
{
    GString *lead = g_string_append(rv_string_new(), new_line(problem));
    RV_EACH (other, problem->parameters)
        if (other != letter && other->is_tried && rv_word_is_one_of(other->name, "E I i"))
            g_string_append_printf(lead, "%s = %s\n", other->name,
                                   rv_num_to_fraction(other->value));
    g_string_append_printf(lead, "%s = ", letter->name);
    return lead->str;
}

static void add_sliders(RvOutline *outline, const RvSolved *solved)
{
    const RvProblem *problem = solved->problem;
    RV_EACH (parameter, problem->parameters)
        if ((parameter->value_span.begin >= 0 || parameter->is_tried) &&
            rv_names_find(solved->constants, parameter->name) < 0)
            add_slider(
                outline,
                (RvSlider){.kind = RV_SLIDER_PARAMETER,
                           .parameter = parameter->name,
                           .label = rv_f_symbol(parameter->name),
                           .span = parameter->is_tried ? end_of(problem) : parameter->value_span,
                           .prefix = parameter->is_tried ? lead_to_letter(problem, parameter) : "",
                           .is_letter = parameter->is_tried,
                           .is_whole = parameter->is_index},
                parameter->value, parameter);

    RvWriter w = rv_writer_for_names(&(RvSteps){0}, problem);
    RV_EACH (condition, problem->conditions)
        if (condition->value_span.begin >= 0 && condition->value &&
            outline->sliders.length < MOST_SLIDERS)
            add_slider(outline,
                       (RvSlider){.kind = RV_SLIDER_CONDITION,
                                  .label = rv_write_condition(&w, condition)->parts.at[0],
                                  .span = condition->value_span},
                       condition->value, NULL);

    RV_EACH (name, solved->constants) {
        const RvParameter *given = rv_problem_find_parameter(problem, *name);
        RvSlider slider = {.kind = RV_SLIDER_CONSTANT,
                           .label = rv_f_symbol(*name),
                           .span = given ? given->value_span : end_of(problem),
                           .prefix = given ? "" : rv_printf("%s%s = ", new_line(problem), *name)};
        if (slider.span.begin >= 0)
            add_slider(outline, slider,
                       given ? given->value : rv_int(rv_names_find(solved->resting, *name) < 0),
                       given);
    }
}

static void add_settings(RvOutline *outline, const RvProblem *problem)
{
    RvFormulas shown = {0};
    RV_EACH (letter, problem->letters)
        rv_append(outline->letters, *letter);
    RV_EACH (parameter, problem->parameters) {
        if (rv_names_a_constant(parameter->name) && !parameter->is_tried)
            continue;
        const RvFormula *value = rv_num_formula(parameter->value, 0);
        if (parameter->is_tried)
            rv_append(outline->letters, parameter->name);
        outline->has_parameters |= !parameter->is_tried;
        rv_append(outline->settings,
                  {parameter->name, rv_defer(g_free, rv_formula_to_plain(value))});
        rv_append(shown, rv_f_equals(rv_f_symbol(parameter->name), rv_formula_in_decimals(value)));
    }
    outline->settings_text = shown.length ? rv_formula_text(rv_f_list(shown)) : "";
}

static RvContext context_of(const RvProblem *problem)
{
    gboolean is_discrete = problem->calculus == RV_DISCRETE;
    RvContext context = {.variable = problem->variable ? problem->variable
                                     : is_discrete     ? "n"
                                                       : "t",
                         .is_discrete = is_discrete,
                         .functions = problem->unknowns};
    RV_EACH (letter, problem->letters)
        rv_append(context.constants, *letter);
    RV_EACH (name, problem->symbol_names)
        rv_append(context.constants, *name);
    RV_EACH (parameter, problem->parameters)
        rv_append(context.constants, parameter->name);
    return rv_context_reading(context, problem->reading);
}

RvOutline rv_outline_new(const RvSolved *solved)
{
    const RvProblem *problem = solved->problem;
    RvOutline outline = {.subject = solved->subject,
                         .reading = problem->reading,
                         .passed = problem->passed,
                         .context = context_of(problem),
                         .methods = solved->methods,
                         .abilities = solved->abilities};
    RV_EACH (name, solved->methods)
        rv_append(outline.titles,
                  solved->route && g_str_equal(*name, "closed-form")
                      ? solved->route
                      : rv_method_working_title(rv_method_find(*name), problem->calculus,
                                                (solved->abilities & RV_HAS_MODEL) != 0));
    RV_EACH (note, problem->notes) {
        rv_append(outline.notes, *note);
        if (note->other.label)
            rv_append(outline.offers, note->other);
    }
    if (solved->caution)
        rv_append(outline.notes, {.text = solved->caution});
    add_sliders(&outline, solved);
    add_settings(&outline, problem);
    if (solved->missing.length > 0)
        rv_append(
            outline.offers,
            {_("Add the missing conditions"), end_of(problem),
             rv_printf("%s%s", new_line(problem),
                       (char *)rv_defer(g_free, rv_formula_to_plain(rv_f_list(solved->missing))))});
    outline.choice = problem->near.length ? (RvEdit){NULL, problem->near_span, ""}
                                          : (RvEdit){NULL, end_of(problem), new_line(problem)};
    outline.sense = solved->sense;
    memcpy(outline.senses, solved->senses, sizeof outline.senses);
    outline.is_bare = !problem->request.ask;
    return outline;
}
