#include "core/worksheet/template.h"

#include "core/base/limits.h"
#include "core/explain/writer.h"
#include "core/kinds/kind.h"

#include <math.h>

enum { FEWEST_ROUND_STEPS = 5, MOST_PLACES = 18, BLIND_TRIALS = 1000 };

/* The values k·unit/denominator for `count` whole numbers k from `first`. */
typedef struct {
    RvSpan span;
    long first, count, unit, denominator;
    long model; /* the place of the model's value among them, which may be outside */
    int places; /* of decimals, where the denominator is a power of ten */
} Range;

struct RvTemplate {
    RvAnswer *model;
    RvArena *home;
    RV_ARRAY(Range) ranges; /* in the text's order */
    RvNames names;
    gboolean has_decimals;
    guint64 state;
    RvInts order; /* of all the choices, where they are few enough */
    int taken;
    long *latest;          /* a place in each range */
    RV_ARRAY(long *) good; /* the model's places, and those of its variants */
};

/* SplitMix64, so that a seed means the same with any library and on any machine. */
static guint64 draw_below(RvTemplate *template, guint64 bound)
{
    guint64 z = template->state += G_GUINT64_CONSTANT(0x9E3779B97F4A7C15);
    z = (z ^ z >> 30) * G_GUINT64_CONSTANT(0xBF58476D1CE4E5B9);
    z = (z ^ z >> 27) * G_GUINT64_CONSTANT(0x94D049BB133111EB);
    return (z ^ z >> 31) % bound;
}

static long whole(const RvNum *x, RvSpan span)
{
    long value;
    if (!rv_num_to_long(x, &value) || ABS(value) > RV_MAX_TEMPLATE_VALUE)
        rv_refuse_limit(span, _("a range’s end, without its decimal point,"),
                        RV_MAX_TEMPLATE_VALUE);
    return value;
}

static gboolean is_multiple(const RvNum *x, long unit)
{
    return rv_num_is_integer(rv_num_scale(x, 1, unit));
}

/* 13000 in 8000..20000 goes by thousands. */
static long round_unit(const RvParameter *parameter)
{
    long unit = 1;
    const RvNum *width = rv_num_sub(parameter->high, parameter->low);
    while (unit < RV_MAX_TEMPLATE_VALUE / 10 && is_multiple(parameter->value, 10 * unit) &&
           rv_num_compare(rv_num_scale(width, 1, 10 * unit), rv_int(FEWEST_ROUND_STEPS)) >= 0)
        unit *= 10;
    return unit;
}

/* Values more than a digit longer than the model's would be uglier, so a wide range is searched
 * only near it. */
static void narrow(Range *range, const RvNum *model)
{
    double steps = fabs(rv_num_to_double(model)) * (double)range->denominator / (double)range->unit;
    long reach = 100;
    while (reach < RV_MAX_TEMPLATE_VALUE && (double)reach <= 10 * steps)
        reach *= 10;
    long first = MAX(range->first, 1 - reach), end = MIN(range->first + range->count, reach);
    if (first < end && range->count > 2 * reach)
        range->first = first, range->count = end - first;
}

/* Values are written as the model's is: whole, over its denominator, or to as many places. */
static Range read_range(const RvParameter *parameter, const char *text)
{
    RvSpan span = parameter->value_span;
    const char *typed = rv_strndup(text + span.begin, (gsize)(span.end - span.begin)),
               *point = strchr(typed, '.');
    Range range = {.span = span, .unit = 1};
    if (point || strpbrk(typed, "eE")) {
        range.places = point ? MIN((int)strspn(point + 1, "0123456789"), MOST_PLACES) : 0;
        while (range.places < MOST_PLACES &&
               !rv_num_is_integer(
                   rv_num_mul(parameter->value, rv_num_pow_int(rv_int(10), range.places))))
            range.places++;
        range.denominator = whole(rv_num_pow_int(rv_int(10), range.places), span);
    } else {
        range.denominator = whole(rv_num_denominator(parameter->value), span);
    }
    if (range.denominator == 1)
        range.unit = round_unit(parameter);
    const RvNum *low = rv_num_scale(parameter->low, range.denominator, 1),
                *high = rv_num_scale(parameter->high, range.denominator, 1);
    whole(rv_num_floor(low), span);
    whole(rv_num_floor(high), span);
    range.first = -whole(rv_num_floor(rv_num_scale(low, -1, range.unit)), span);
    range.count = whole(rv_num_floor(rv_num_scale(high, 1, range.unit)), span) - range.first + 1;
    narrow(&range, parameter->value);
    long k;
    range.model =
        rv_num_to_long(rv_num_scale(parameter->value, range.denominator, range.unit), &k) &&
                ABS(k) <= RV_MAX_TEMPLATE_VALUE
            ? k - range.first
            : -1;
    return range;
}

static void read_ranges(gpointer data)
{
    RvTemplate *template = data;
    const RvProblem *problem = rv_answer_get_solved(template->model)->problem;
    template->has_decimals = rv_problem_has_decimals(problem);
    RV_EACH (parameter, problem->parameters) {
        if (!parameter->low || parameter->value_span.begin < 0 || parameter->is_tried)
            continue;
        Range range = read_range(parameter, problem->text);
        RvArena *scratch = rv_arena_switch(template->home);
        if (range.count > 0)
            rv_append(template->ranges, range);
        rv_arena_switch(scratch);
    }
    RvArena *scratch = rv_arena_switch(template->home);
    RV_EACH (defined, problem->defined)
        if (!rv_names_a_constant(defined->name))
            rv_append(template->names, rv_printf("%s", defined->name));
    rv_arena_switch(scratch);
}

static void shuffle_choices(RvTemplate *template)
{
    gint64 choices = 1;
    RV_EACH (range, template->ranges)
        choices = MIN(choices * range->count, RV_MAX_TEMPLATE_TRIALS + 1);
    for (int i = 0; choices <= RV_MAX_TEMPLATE_TRIALS && i < choices; i++) {
        int other = (int)draw_below(template, (guint64)i + 1);
        rv_append(template->order, i);
        template->order.at[i] = template->order.at[other];
        template->order.at[other] = i;
    }
}

RvTemplate *rv_template_new(RvAnswer *model, guint64 seed)
{
    RvTemplate *template = rv_new(RvTemplate, 1);
    *template = (RvTemplate){.model = model, .home = rv_arena_current(), .state = seed};
    GError *error = NULL;
    if (!rv_answer_run(model, read_ranges, template, rv_budget(), &error))
        rv_abandon(error);
    RV_SORT(template->ranges, a, b, a->span.begin - b->span.begin);
    shuffle_choices(template);
    template->latest = rv_new(long, template->ranges.length);
    for (int i = 0; i < template->ranges.length; i++)
        template->latest[i] = template->ranges.at[i].model;
    rv_template_approve(template);
    return template;
}

RvNames rv_template_get_names(const RvTemplate *template)
{
    return template->names;
}

gboolean rv_template_has_decimals(const RvTemplate *template)
{
    return template->has_decimals;
}

gboolean rv_template_has_ranges(const RvTemplate *template)
{
    return template->ranges.length > 0;
}

gboolean rv_template_is_exhaustive(const RvTemplate *template)
{
    return template->order.length > 0;
}

static void append_value(GString *text, const Range *range, long k)
{
    long numerator = k * range->unit, size = ABS(numerator);
    if (range->places > 0)
        g_string_append_printf(text, "%s%ld.%0*ld", k < 0 ? "-" : "", size / range->denominator,
                               range->places, size % range->denominator);
    else
        g_string_append(text, rv_num_to_fraction(rv_ratio(numerator, range->denominator)));
}

static void take_in_order(RvTemplate *template)
{
    long choice = template->order.at[template->taken];
    for (int i = 0; i < template->ranges.length; i++) {
        template->latest[i] = choice % template->ranges.at[i].count;
        choice /= template->ranges.at[i].count;
    }
}

/* Good values are rare where several must fit together, as for whole roots and a whole amplitude.
 * So once blind draws have had their turn, most draws keep about half of a good choice. */
static void take_at_random(RvTemplate *template)
{
    const long *near =
        template->taken >= BLIND_TRIALS && template->taken % 4 != 0
            ? template->good.at[draw_below(template, (guint64) template->good.length)]
            : NULL;
    for (int i = 0; i < template->ranges.length; i++) {
        long count = template->ranges.at[i].count;
        gboolean stays = near && 0 <= near[i] && near[i] < count && draw_below(template, 2);
        template->latest[i] = stays ? near[i] : (long)draw_below(template, (guint64)count);
    }
}

void rv_template_approve(RvTemplate *template)
{
    RvArena *scratch = rv_arena_switch(template->home);
    long *places = rv_new(long, template->ranges.length);
    for (int i = 0; i < template->ranges.length; i++)
        places[i] = template->latest[i];
    rv_append(template->good, places);
    rv_arena_switch(scratch);
}

const char *rv_template_next(RvTemplate *template)
{
    gboolean is_exhaustive = rv_template_is_exhaustive(template);
    if (template->taken == (is_exhaustive ? template->order.length : RV_MAX_TEMPLATE_TRIALS))
        return NULL;
    (is_exhaustive ? take_in_order : take_at_random)(template);
    template->taken++;

    const char *model = rv_answer_get_text(template->model);
    GString *text = rv_string_new();
    int copied = 0;
    RV_EACH (range, template->ranges) {
        g_string_append_len(text, model + copied, range->span.begin - copied);
        append_value(text, range, range->first + template->latest[range - template->ranges.at]);
        copied = range->span.end;
    }
    return g_string_append(text, model + copied)->str;
}
