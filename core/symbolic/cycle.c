#include "core/symbolic/cycle.h"

#include "core/base/limits.h"
#include "core/symbolic/integral.h"
#include "core/symbolic/normal/forms.h"
#include "core/symbolic/simplify.h"

enum { MOST_PERIODS_JOINED = 24 };

static const RvExpr *full_turn(void)
{
    return rv_expr_constant(rv_num_scale(rv_num_pi(), 2, 1));
}

static gboolean is_endless_sum(const RvExpr *f)
{
    return f->kind == RV_X_SERIES && f->parts.at[3]->kind == RV_X_SYMBOL &&
           g_str_equal(f->parts.at[3]->name, RV_INFINITY);
}

gboolean rv_expr_is_endless(const RvExpr *f)
{
    RV_EACH (part, f->parts)
        if ((*part)->holds & RV_HOLDS_LETTER && rv_expr_is_endless(*part))
            return TRUE;
    return is_endless_sum(f);
}

gboolean rv_expr_may_repeat(const RvExpr *f)
{
    return rv_expr_is_endless(f) || rv_expr_calls(f, RV_FLOOR, RV_MOD) ||
           (rv_expr_calls(f, RV_SIN, RV_COS) && rv_expr_has_breaks(f));
}

/* a/b if that is a plain fraction; or NULL. */
static const RvNum *ratio_of(const RvExpr *a, const RvExpr *b)
{
    const RvNum *ratio = rv_expr_expand(rv_expr_div(a, b))->value;
    return ratio && rv_num_is_rational(ratio) ? rv_num_abs(ratio) : NULL;
}

const RvExpr *rv_periods_join(const RvExpr *a, const RvExpr *b)
{
    if (!a || !b)
        return a ? a : b;
    const RvNum *ratio = ratio_of(a, b), *most = rv_int(MOST_PERIODS_JOINED);
    if (!ratio || (rv_num_compare(rv_num_denominator(ratio), most) > 0 &&
                   rv_num_compare(rv_num_denominator(rv_num_inv(ratio)), most) > 0))
        rv_refuse(RV_FAULT_MEANING, RV_NOWHERE,
                  _("Solve for each part by itself, and add the solutions."),
                  _("the periodic parts have no short period in common"));
    return rv_expr_scale(a, rv_num_denominator(ratio));
}

/* FALSE unless the variable stands only in remainders and waves, whose periods are joined. */
static gboolean find_period(const RvExpr *f, const RvExpr **period)
{
    const RvExpr *slope, *intercept;
    if (!(f->holds & RV_HOLDS_VARIABLE))
        return TRUE;
    gboolean is_wave = rv_expr_is_call(f, RV_SIN) || rv_expr_is_call(f, RV_COS);
    if ((is_wave || rv_expr_is_call(f, RV_MOD)) &&
        rv_expr_as_line(f->parts.at[0], &slope, &intercept)) {
        const RvExpr *own = rv_expr_div(is_wave ? full_turn() : f->parts.at[1],
                                        rv_expr_looks_negative(slope) ? rv_expr_neg(slope) : slope);
        if (own->holds & RV_HOLDS_VARIABLE || (*period && !ratio_of(*period, own)))
            return FALSE;
        *period = rv_periods_join(*period, own);
        return TRUE;
    }
    RV_EACH (part, f->parts)
        if (!find_period(*part, period))
            return FALSE;
    return f->parts.length > 0 && f->kind < RV_X_UNKNOWN;
}

/* ⌊x⌋ is x less its remainder, and (−1)^⌊x⌋ a square wave. */
static const RvExpr *without_floors(const RvExpr *f, gpointer data)
{
    if (!(f->holds & RV_HOLDS_VARIABLE) || f->kind >= RV_X_UNKNOWN)
        return f;
    const RvExpr *one = rv_expr_int(1);
    if (f->kind == RV_X_POWER && rv_expr_is(f->parts.at[0], -1) &&
        rv_expr_is_call(f->parts.at[1], RV_FLOOR)) {
        const RvExpr *phase =
            rv_expr_apply(RV_MOD, RV_EXPRS(f->parts.at[1]->parts.at[0], rv_expr_int(2)));
        return rv_expr_sub(
            one, rv_expr_scale(rv_expr_call(RV_HEAVISIDE, rv_expr_sub(phase, one)), rv_int(2)));
    }
    f = rv_expr_map(f, without_floors, data);
    if (!rv_expr_is_call(f, RV_FLOOR) && !rv_expr_is_call(f, RV_CEIL))
        return f;
    return rv_expr_sub(rv_expr_add(f->parts.at[0], rv_expr_int(f->function == RV_CEIL)),
                       rv_expr_apply(RV_MOD, RV_EXPRS(f->parts.at[0], one)));
}

static G_NORETURN void refuse_sum(const RvExpr *sum)
{
    rv_refuse(RV_FAULT_MEANING, sum->span, _("Give it a last term, as in sum(t^k, k, 1, 5)."),
              _("an endless sum must be a Fourier series, or a train of equal or alternating steps "
                "or impulses"));
}

static const RvExpr *at_index(const RvExpr *f, const RvExpr *k, long value)
{
    return rv_expr_substitute(f, k, rv_expr_int(value));
}

/* The terms go on backward to the start, and `rest` takes those off again. */
static void read_train(RvPeriodic *f, const RvExpr *sum, const RvExpr *weight, const RvExpr *gate,
                       long from, const RvExpr *start, const RvOrdering *order)
{
    const RvExpr *k = sum->parts.at[1], *x = rv_expr_variable(),
                 *next = rv_expr_add(k, rv_expr_int(1));
    const RvExpr *place = rv_expr_expand(rv_expr_sub(x, gate->parts.at[0])),
                 *first = at_index(place, k, 0),
                 *gap = rv_expr_expand(rv_expr_sub(rv_expr_substitute(place, k, next), place)),
                 *later = rv_expr_substitute(weight, k, next);
    gboolean alternates = !rv_expr_equal(later, weight);
    if ((place->holds | weight->holds) & RV_HOLDS_VARIABLE || rv_expr_holds(gap, k) ||
        rv_compare_constants(order, gap, rv_expr_int(0), 1) <= 0 ||
        (alternates && !rv_expr_is(rv_expr_simplify(rv_expr_div(later, weight), NULL), -1)))
        refuse_sum(sum);
    long earliest =
        MIN(from, -rv_floor_constant(order, rv_expr_div(rv_expr_sub(first, start), gap)));
    if (from - earliest > RV_MAX_SEGMENTS)
        rv_refuse_limit(sum->span, _("the number of periods before a train begins"),
                        RV_MAX_SEGMENTS);
    for (long j = earliest; j < from; j++)
        f->rest = rv_expr_sub(f->rest, at_index(rv_expr_mul(weight, gate), k, j));
    f->is_one_sided = TRUE;

    if (gate->function == RV_DIRAC) {
        const RvExpr *period = rv_expr_scale(gap, rv_int(1 + alternates));
        for (long j = 0; j <= alternates; j++)
            rv_append(f->combs, {at_index(place, k, j), period, at_index(weight, k, j)});
        f->period = rv_periods_join(f->period, period);
        return;
    }
    /* The steps so far add up to a staircase, or to a square wave. */
    const RvExpr *one = rv_expr_int(1),
                 *count = rv_expr_call(
                     RV_FLOOR, rv_expr_div(rv_expr_sub(x, at_index(place, k, earliest)), gap));
    const RvExpr *height =
        alternates
            ? rv_expr_scale(rv_expr_add(one, rv_expr_pow(rv_expr_int(-1), count)), rv_ratio(1, 2))
            : rv_expr_add(count, one);
    f->rest = rv_expr_add(f->rest, rv_expr_mul(at_index(weight, k, earliest), height));
}

static void read_harmonic(RvPeriodic *f, const RvExpr *sum, const RvExpr *weight,
                          const RvExpr *wave, long from)
{
    const RvExpr *k = sum->parts.at[1], *frequency, *phase, *zero = rv_expr_int(0);
    if (!rv_expr_as_line(wave->parts.at[0], &frequency, &phase) || !rv_expr_is(phase, 0))
        refuse_sum(sum);
    const RvExpr *lowest = at_index(frequency, k, 0),
                 *gap = rv_expr_expand(rv_expr_sub(at_index(frequency, k, 1), lowest));
    const RvNum *offset = rv_expr_is(gap, 0) ? NULL : ratio_of(lowest, gap);
    if (!offset || rv_expr_looks_negative(gap) ||
        !rv_expr_is(
            rv_expr_expand(rv_expr_sub(frequency, rv_expr_add(lowest, rv_expr_mul(gap, k)))), 0))
        refuse_sum(sum);
    f->period = rv_periods_join(
        f->period, rv_expr_scale(rv_expr_div(full_turn(), gap), rv_num_denominator(offset)));
    gboolean is_sine = wave->function == RV_SIN;
    rv_append(f->series, {k, from, frequency, is_sine ? zero : weight, is_sine ? weight : zero});
}

static void read_sum(RvPeriodic *f, const RvExpr *factor, const RvExpr *sum, const RvExpr *start,
                     const RvOrdering *order)
{
    long from;
    RvLinear parts = rv_expr_linear(sum->parts.at[0], RV_HOLDS_VARIABLE);
    if (!rv_expr_is(parts.rest, 0) || !rv_num_to_long(sum->parts.at[2]->value, &from))
        refuse_sum(sum);
    RV_EACH (term, parts.terms) {
        const RvExpr *weight = rv_expr_mul(factor, term->coefficient);
        if (rv_expr_is_call(term->atom, RV_DIRAC) || rv_expr_is_call(term->atom, RV_HEAVISIDE))
            read_train(f, sum, weight, term->atom, from, start, order);
        else if (rv_expr_is_call(term->atom, RV_SIN) || rv_expr_is_call(term->atom, RV_COS))
            read_harmonic(f, sum, weight, term->atom, from);
        else
            refuse_sum(sum);
    }
}

static void read_sums(RvPeriodic *f, const RvExpr *whole, const RvExpr *start,
                      const RvOrdering *order)
{
    RvLinear parts = rv_expr_linear(whole, RV_HOLDS_VARIABLE);
    f->rest = parts.rest;
    RV_EACH (term, parts.terms) {
        if (is_endless_sum(term->atom))
            read_sum(f, term->coefficient, term->atom, start, order);
        else
            f->rest = rv_expr_add(f->rest, rv_expr_mul(term->coefficient, term->atom));
    }
    if (rv_expr_is_endless(f->rest))
        refuse_sum(whole);
    if (f->is_one_sided)
        f->rest = rv_expr_substitute(
            f->rest, rv_expr_call(RV_HEAVISIDE, rv_expr_sub(rv_expr_variable(), start)),
            rv_expr_int(1));
}

RvPeriodic rv_periodic_read(const RvExpr *whole, const RvExpr *start, const RvOrdering *order)
{
    RvPeriodic f = {.rest = whole, .waves = rv_expr_int(0)};
    if (rv_expr_is_endless(whole))
        read_sums(&f, whole, start, order);
    RvExprs others = {0}, rest = {0};
    RV_EACH (term, rv_expr_terms(rv_expr_multiply_out(without_floors(f.rest, NULL)))) {
        const RvExpr *own = NULL;
        if (rv_expr_has_breaks(*term) && find_period(*term, &own)) {
            f.period = rv_periods_join(f.period, own);
            f.waves = rv_expr_add(f.waves, *term);
        } else {
            rv_append(others, *term);
        }
    }
    RV_EACH (term, others) { /* constants, and smooth waves that keep to the period */
        const RvExpr *own = NULL;
        const RvNum *fits = !f.period || !find_period(*term, &own) ? NULL
                            : own                                  ? ratio_of(f.period, own)
                                                                   : rv_int(1);
        if (fits && rv_num_is_integer(fits))
            f.waves = rv_expr_add(f.waves, *term);
        else
            rv_append(rest, *term);
    }
    f.rest = f.period ? rv_expr_sum(rest) : whole;
    RvCycle half;
    if (f.period && f.series.length + f.combs.length == 0 &&
        rv_cycle_halves(rv_periodic_cycle(&f, f.period, order), 1, order, &half))
        f.period = half.period;
    return f;
}

RvCycle rv_periodic_cycle(const RvPeriodic *f, const RvExpr *period, const RvOrdering *order)
{
    RvCycle cycle = {period, rv_expr_segments(f->waves, rv_expr_int(0), period, order), {0}};
    RV_EACH (comb, f->combs) {
        long first = -rv_floor_constant(order, rv_expr_div(comb->at, comb->gap));
        for (long k = first; k < first + rv_floor_constant(order, rv_expr_div(period, comb->gap));
             k++)
            rv_append(cycle.kicks,
                      {rv_expr_expand(rv_expr_add(comb->at, rv_expr_scale(comb->gap, rv_int(k)))),
                       comb->weight});
    }
    if (cycle.segments.length + cycle.kicks.length > RV_MAX_SEGMENTS)
        rv_refuse_limit(RV_NOWHERE, _("the number of pieces in one period"), RV_MAX_SEGMENTS);
    return cycle;
}

gboolean rv_cycle_halves(RvCycle cycle, int sign, const RvOrdering *order, RvCycle *half)
{
    const RvExpr *middle = rv_expr_scale(cycle.period, rv_ratio(1, 2)),
                 *f = rv_cycle_expr(cycle, FALSE), *zero = rv_expr_int(0);
    RV_EACH (segment, cycle.segments)
        if (!ratio_of(segment->at, middle))
            return FALSE;
    const RvExpr *gap = rv_expr_sub(rv_expr_compose(f, rv_expr_add(rv_expr_variable(), middle)),
                                    rv_expr_scale(f, rv_int(sign)));
    if (cycle.kicks.length > 0)
        return FALSE;
    RV_EACH (segment, rv_expr_segments(gap, zero, middle, order))
        if (rv_expr_test_zero(segment->value, NULL) != RV_ZERO_PROVED)
            return FALSE;
    *half = (RvCycle){middle, rv_expr_segments(f, zero, middle, order), {0}};
    return TRUE;
}

const RvExpr *rv_cycle_expr(RvCycle cycle, gboolean ends)
{
    RvSegments segments = {0};
    RV_EACH (segment, cycle.segments)
        rv_append(segments, *segment);
    if (ends)
        rv_append(segments, {cycle.period, rv_expr_int(0)});
    const RvExpr *f = rv_segments_expr(segments, RV_CONTINUOUS);
    RV_EACH (kick, cycle.kicks)
        f = rv_expr_add(
            f, rv_expr_mul(kick->value,
                           rv_expr_call(RV_DIRAC, rv_expr_sub(rv_expr_variable(), kick->at))));
    return f;
}

const RvExpr *rv_cycle_frequency(RvCycle cycle)
{
    return rv_expr_div(full_turn(), cycle.period);
}

const RvExpr *rv_cycle_coefficient(RvCycle cycle, long k, RvFunction wave)
{
    const RvExpr *against = rv_expr_call(
        wave,
        rv_expr_product(RV_EXPRS(rv_expr_int(k), rv_cycle_frequency(cycle), rv_expr_variable())));
    RvExprs terms = {0};
    for (int i = 0; i < cycle.segments.length; i++) {
        const RvSegment *segment = &cycle.segments.at[i];
        RV_EACH (term,
                 rv_expr_terms(rv_expr_linearise_waves(rv_expr_mul(segment->value, against)))) {
            const RvExpr *primitive = rv_expr_antiderivative(*term, NULL);
            if (!primitive)
                rv_refuse(RV_FAULT_UNDECIDED, RV_NOWHERE, NULL,
                          _("a Fourier coefficient could not be found"));
            rv_append(terms, rv_expr_sub(rv_expr_compose(primitive, i + 1 < cycle.segments.length
                                                                        ? segment[1].at
                                                                        : cycle.period),
                                         rv_expr_compose(primitive, segment->at)));
        }
    }
    RV_EACH (kick, cycle.kicks)
        rv_append(terms, rv_expr_mul(kick->value, rv_expr_compose(against, kick->at)));
    return rv_expr_simplify(
        rv_expr_div(rv_expr_scale(rv_expr_sum(terms), rv_int(k ? 2 : 1)), cycle.period), NULL);
}
