/* The values view: a table of the solution, exact where that is short and certified elsewhere. */
#include "core/explain/writer.h"
#include "core/plot/series.h"

#include <math.h>

enum {
    USUAL_ROWS = 200,
    MOST_ROWS = 10000,
    ROWS_IN_RANGE = 20,
    DIGITS = 12,
    LONGEST_EXACT = 40,
    LAST_EXACT_TERM = 5000
};

/* The shortest decimal that reads as this double, so that steps of 0.1 land on tenths. */
static const RvNum *as_typed(double x)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    const RvNum *size = rv_num_parse(g_ascii_formatd(text, sizeof text, "%.12g", fabs(x)));
    return x < 0 ? rv_num_neg(size) : size;
}

static const char *decimal(const RvNum *value)
{
    return value ? rv_num_to_decimal(value, DIGITS) : _("undefined");
}

static const char *point_cell(const RvNum *x)
{
    return rv_defer(g_free, rv_axis_format(&(RvAxis){0}, rv_num_to_double(x), DIGITS));
}

static const char *signal_cell(const RvSignal *y, RvEvaluator *evaluator, const RvNum *x,
                               const RvNum *start, gboolean is_rounded)
{
    const RvNum *value =
        rv_evaluator_certify(evaluator, x, rv_num_equal(x, start) ? RV_BEFORE : RV_AFTER, DIGITS);
    if (!value || y->calculus != RV_DISCRETE || fabs(rv_num_to_double(x)) > LAST_EXACT_TERM ||
        !rv_signal_term_is_cheap(y, x) ||
        (!rv_num_is_zero(value) && fabs(rv_num_log10_abs(value)) > LONGEST_EXACT))
        return decimal(value);
    const RvNum *exact = rv_signal_term(y, x);
    const char *fraction = (is_rounded ? rv_num_is_integer(exact) : rv_num_is_rational(exact))
                               ? rv_num_to_fraction(exact)
                               : NULL;
    return fraction && strlen(fraction) <= LONGEST_EXACT ? fraction : decimal(value);
}

/* A range that begins at π begins there exactly, so that the first row shows the condition. */
static const RvNum *first_point(const RvProblem *problem, double low)
{
    if (problem->plot_from && rv_num_to_double(problem->plot_from) == low)
        return problem->plot_from;
    return rv_num_to_double(problem->start) == low ? problem->start : as_typed(low);
}

/* The variable's value in each row. */
static RvNums choose_points(RvScene *scene, const RvProblem *problem, RvRange range,
                            gboolean is_sequence)
{
    const RvViewOptions *options = scene->options;
    if (!isfinite(range.high - range.low) || !rv_range_is_set(range) || !isfinite(options->step))
        rv_scene_refuse(_("the range is too narrow or too far out to draw"));
    double step = options->step > 0 ? options->step
                  : is_sequence     ? 1
                                    : rv_round_step((range.high - range.low) / ROWS_IN_RANGE / 2);
    scene->draft.step = is_sequence ? fmax(1, round(step)) : step;
    const RvNum *first = first_point(problem, is_sequence ? ceil(range.low) : range.low),
                *stride = as_typed(scene->draft.step);
    RvNums points = {0};
    for (int row = 0;
         row < (options->row_count > 0 ? MIN(options->row_count, MOST_ROWS) : USUAL_ROWS); row++)
        rv_append(points, rv_num_addmul(first, stride, rv_int((long)options->first_row + row)));
    return points;
}

static void tabulate_signals(RvScene *scene, RvTable *table)
{
    RvSignals signals = rv_scene_signals(scene, NULL);
    const RvSolution *solution = scene->solution;
    gboolean is_sequence = solution->calculus == RV_DISCRETE;
    RvRange range = rv_scene_natural_range(scene, signals);
    if (is_sequence) {
        range.low = fmax(range.low, rv_num_to_double(solution->start));
        range.high = fmax(range.high, range.low + 1);
    }
    RvEvaluator **evaluators = rv_new(RvEvaluator *, signals.length);
    rv_append(table->headings, solution->problem->variable);
    for (int i = 0; i < signals.length; i++) {
        rv_append(table->headings, solution->problem->unknowns.at[i]);
        evaluators[i] = rv_evaluator_new(signals.at[i]);
    }
    RvNums points = choose_points(scene, solution->problem, range, is_sequence);
    gboolean is_rounded = scene->options->decimal || rv_problem_has_decimals(solution->problem);
    RV_EACH (x, points) {
        rv_append(table->cells, is_sequence ? rv_num_to_fraction(*x) : point_cell(*x));
        for (int i = 0; i < signals.length; i++)
            rv_append(table->cells,
                      signal_cell(signals.at[i], evaluators[i], *x, solution->start, is_rounded));
    }
    if (solution->constants.length > 0)
        rv_scene_say(scene->caption,
                     _("One of a family of solutions: each constant that has no value is 1."));
}

static void tabulate_series(RvScene *scene, RvTable *table)
{
    const RvSeries *series = rv_scene_long_series(scene);
    RvRange range = rv_scene_series_range(series);
    if (!series->problem->plot_from)
        range.low = rv_num_to_double(series->centre);
    rv_append(table->headings, series->problem->variable);
    rv_append(table->headings, series->problem->unknowns.at[0]);
    RvNums points = choose_points(scene, series->problem, range, FALSE),
           weights = rv_series_weights(series);
    RV_EACH (x, points) {
        const RvNum *value = rv_series_sum(series, weights, *x, DIGITS);
        if (!value && rv_num_compare(*x, series->centre) > 0) {
            rv_scene_say(scene->caption, _("The table ends where the series no longer settles."));
            return;
        }
        rv_append(table->cells, point_cell(*x));
        rv_append(table->cells, decimal(value));
    }
}

void rv_view_values(RvScene *scene)
{
    RvTable *table = &scene->draft.table;
    (rv_answer_get_series(scene->answer) ? tabulate_series : tabulate_signals)(scene, table);
    RV_EACH (cell, table->cells) {
        rv_append(table->raw, *cell);
        *cell = rv_defer(g_free, rv_decimal_describe(*cell));
    }
    rv_scene_say(scene->description, _("A table of the solution's values, in %d rows."),
                 table->cells.length / table->headings.length);
}
