/* The values view: a table of the solution, exact where that is short and certified elsewhere. */
#include "core/explain/writer.h"
#include "core/plot/scene.h"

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

static const char *value_cell(const RvMember *member, int unknown, const RvNum *x,
                              const RvNum *value, gboolean is_rounded)
{
    if (!value || member->problem->calculus != RV_DISCRETE ||
        fabs(rv_num_to_double(x)) > LAST_EXACT_TERM ||
        (!rv_num_is_zero(value) && fabs(rv_num_log10_abs(value)) > LONGEST_EXACT))
        return decimal(value);
    const RvNum *exact = member->ops->term ? member->ops->term(member, unknown, x) : value;
    const char *fraction =
        exact && rv_num_is_exact(exact) &&
                (is_rounded ? rv_num_is_integer(exact) : rv_num_is_rational(exact))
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

/* FALSE where the member's table ends. `excuse` gets the reason for the first gap. */
static gboolean add_row(RvTable *table, const RvMember *member, const RvNum *x, gboolean is_rounded,
                        const char **excuse)
{
    const RvProblem *problem = member->problem;
    RvNames cells = {0};
    rv_append(cells, problem->calculus == RV_DISCRETE ? rv_num_to_fraction(x) : point_cell(x));
    for (int i = 0; i < problem->shown; i++) {
        const RvNum *value = member->ops->value(member, i, x, DIGITS);
        if (!value && member->ending && rv_num_compare(x, problem->start) > 0)
            return FALSE;
        if (!value && !*excuse && member->ops->excuse)
            *excuse = member->ops->excuse(member, x);
        rv_append(cells, value_cell(member, i, x, value, is_rounded));
    }
    RV_EACH (cell, cells)
        rv_append(table->cells, *cell);
    return TRUE;
}

static void tabulate(RvScene *scene, RvTable *table)
{
    const RvMember *member = rv_scene_member(scene);
    const RvProblem *problem = member->problem;
    gboolean is_sequence = problem->calculus == RV_DISCRETE;
    RvRange range = rv_natural_range(member);
    if (is_sequence || (member->ending && !problem->plot_from))
        range.low = fmax(range.low, rv_num_to_double(problem->start));
    if (is_sequence)
        range.high = fmax(range.high, range.low + 1);
    rv_append(table->headings, problem->variable);
    for (int i = 0; i < problem->shown; i++)
        rv_append(table->headings, problem->unknowns.at[i]);
    if (member->constants.length > 0)
        rv_scene_say(scene->caption,
                     _("One of a family of solutions: each constant that has no value is 1."));
    gboolean is_rounded = scene->options->decimal || rv_problem_has_decimals(problem);
    const char *excuse = NULL;
    RV_EACH (x, choose_points(scene, problem, range, is_sequence)) {
        if (!add_row(table, member, *x, is_rounded, &excuse)) {
            rv_scene_say(scene->caption, "%s", member->ending);
            return;
        }
    }
    if (excuse)
        rv_scene_say(scene->caption, _("At the first row with no value: %s"), excuse);
    if (member->ops->caveat && member->ops->caveat(member))
        rv_scene_say(scene->caption, "%s", member->ops->caveat(member));
}

void rv_view_values(RvScene *scene)
{
    RvTable *table = &scene->draft.table;
    tabulate(scene, table);
    RV_EACH (cell, table->cells) {
        rv_append(table->raw, *cell);
        *cell = rv_defer(g_free, rv_decimal_describe(*cell));
    }
    rv_scene_say(scene->description, _("A table of the solution's values, in %d rows."),
                 table->cells.length / table->headings.length);
}
