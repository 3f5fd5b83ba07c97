#include "core/kinds/periodic/fourier.h"

#include "core/base/limits.h"
#include "core/symbolic/normal/forms.h"
#include "core/symbolic/simplify.h"

static const char NUMBER[] = "№";

/* A single harmonic has no index. */
typedef RV_ARRAY(RvHarmonics) Series;

static void at_frequency(const RvQuotient *p, const RvQuotient *frequency,
                         const RvQuotient *parts[2])
{
    parts[0] = parts[1] = rv_quotient_int(0);
    for (int k = 0; k <= rv_xi_degree(p); k++)
        parts[k % 2] = rv_quotient_add(
            parts[k % 2], rv_quotient_scale(rv_quotient_mul(rv_xi_coefficient(p, k),
                                                            rv_quotient_pow(frequency, k)),
                                            k % 4 < 2 ? 1 : -1, 1));
}

static const RvQuotient *squared_size(const RvQuotient *const parts[2])
{
    return rv_quotient_add(rv_quotient_pow(parts[0], 2), rv_quotient_pow(parts[1], 2));
}

void rv_at_frequency(const RvProblem *problem, const RvExpr *p, const RvExpr *frequency,
                     const RvExpr *parts[2])
{
    RvRing *ring = rv_ring_new(problem->letters);
    const RvQuotient *q = rv_ring_read(ring, p);
    parts[0] = parts[1] = rv_expr_int(0);
    for (int k = 0; k <= rv_xi_degree(q); k++)
        parts[k % 2] = rv_expr_add(
            parts[k % 2], rv_expr_mul(rv_ring_write(ring, rv_quotient_scale(rv_xi_coefficient(q, k),
                                                                            k % 4 < 2 ? 1 : -1, 1)),
                                      rv_expr_pow_int(frequency, k)));
}

/* A part of one period's transform at ikω, with ξ for k, and its delay in half-periods. */
typedef struct {
    const RvExpr *half_turns;
    const RvQuotient *re, *im;
} Edge;

typedef RV_ARRAY(Edge) Edges;

/* From one period's transform at ikω. Whole periods come first, and odd half-periods second. */
static Edges edges_of(RvTransformer *tr, RvRing *ring, RvCycle cycle)
{
    RvTransformer quiet = *tr;
    quiet.in_full = FALSE;
    const RvQuotient *zero = rv_quotient_int(0),
                     *frequency =
                         rv_quotient_mul(rv_xi(1), rv_ring_read(ring, rv_cycle_frequency(cycle)));
    Edges edges = {0};
    for (int k = 0; k < 2; k++)
        rv_append(edges, {rv_expr_int(k), zero, zero});
    RV_EACH (
        part,
        rv_delays_read(rv_expr_plain(rv_transform(&quiet, rv_cycle_expr(cycle, TRUE)))).parts) {
        const RvQuotient *q = rv_ring_read(ring, rv_expr_div(rv_expr_scale(part->value, rv_int(2)),
                                                             cycle.period)),
                         *n[2], *d[2];
        at_frequency(rv_quotient_numerator(q), frequency, n);
        at_frequency(rv_quotient_denominator(q), frequency, d);
        const RvQuotient *size = squared_size(d);
        Edge own = {
            rv_expr_expand(rv_expr_div(rv_expr_scale(part->at, rv_int(2)), cycle.period)),
            rv_ring_reduce(ring, rv_quotient_div(rv_quotient_add(rv_quotient_mul(n[0], d[0]),
                                                                 rv_quotient_mul(n[1], d[1])),
                                                 size)),
            rv_ring_reduce(ring, rv_quotient_div(rv_quotient_sub(rv_quotient_mul(n[1], d[0]),
                                                                 rv_quotient_mul(n[0], d[1])),
                                                 size))};
        long whole;
        if (own.half_turns->value && rv_num_to_long(own.half_turns->value, &whole)) {
            edges.at[whole % 2].re = rv_quotient_add(edges.at[whole % 2].re, own.re);
            edges.at[whole % 2].im = rv_quotient_add(edges.at[whole % 2].im, own.im);
        } else {
            rv_append(edges, own);
        }
    }
    return edges;
}

/* The highest whole k at which q has a pole, or `last` if that is higher. */
static long last_pole(const RvQuotient *q, long last)
{
    RV_EACH (factor, rv_quotient_factor(rv_quotient_denominator(q)).factors) {
        long k;
        if (rv_quotient_generators(factor->base) == RV_GENERATOR(RV_XI) &&
            rv_xi_degree(factor->base) == 1 &&
            rv_num_to_long(
                rv_quotient_value(rv_quotient_neg(rv_xi_coefficient(rv_xi_monic(factor->base), 0))),
                &k))
            last = MAX(last, k);
    }
    return last;
}

/* 1 if only even harmonics are there, −1 if only odd ones, and otherwise 0. */
static int parity_of(Edges edges)
{
    for (int sign = -1; sign <= 1 && edges.length == 2; sign += 2)
        if (rv_quotient_equal(edges.at[0].re, rv_quotient_scale(edges.at[1].re, sign, 1)) &&
            rv_quotient_equal(edges.at[0].im, rv_quotient_scale(edges.at[1].im, sign, 1)))
            return sign;
    return 0;
}

static RvHarmonics general_term(RvRing *ring, Edges edges, const RvExpr *k, const RvExpr *frequency,
                                long last)
{
    int parity = parity_of(edges);
    const RvExpr *m =
                     parity ? rv_expr_sub(rv_expr_scale(k, rv_int(2)), rv_expr_int(parity < 0)) : k,
                 *cosine = rv_expr_int(0), *sine = cosine;
    for (int i = 0; i < (parity ? 1 : edges.length); i++) {
        const Edge *edge = &edges.at[i];
        const RvExpr *angle =
            rv_expr_product(RV_EXPRS(k, edge->half_turns, rv_expr_constant(rv_num_pi())));
        const RvExpr *along = i == 0   ? rv_expr_int(parity ? 2 : 1)
                              : i == 1 ? rv_expr_pow(rv_expr_int(-1), k)
                                       : rv_expr_call(RV_COS, angle),
                     *across = i < 2 ? rv_expr_int(0) : rv_expr_call(RV_SIN, angle);
        const RvExpr *re = rv_expr_compose(rv_ring_write(ring, edge->re), m),
                     *im = rv_expr_compose(rv_ring_write(ring, edge->im), m);
        cosine = rv_expr_sum(RV_EXPRS(cosine, rv_expr_mul(along, re), rv_expr_mul(across, im)));
        sine = rv_expr_sum(
            RV_EXPRS(sine, rv_expr_mul(across, re), rv_expr_neg(rv_expr_mul(along, im))));
    }
    return (RvHarmonics){k, parity ? (last + (parity < 0)) / 2 + 1 : last + 1,
                         rv_expr_mul(m, frequency),
                         parity ? cosine : rv_expr_simplify(cosine, NULL),
                         parity ? sine : rv_expr_simplify(sine, NULL)};
}

static Series series_of(RvTransformer *tr, const RvPeriodic *f)
{
    RvCycle cycle = rv_periodic_cycle(f, f->period, tr->order);
    RvRing *ring = rv_ring_new(tr->problem->letters);
    Edges edges = edges_of(tr, ring, cycle);
    Series series = {0};
    long last = 0;
    RV_EACH (segment, cycle.segments) { /* its own waves are harmonics that the formula misses */
        const RvQuotient *q = rv_ring_read(
                             ring, rv_expr_plain(rv_transform(rv_transformer_quiet(tr->problem),
                                                              segment->value))),
                         *d[2];
        at_frequency(rv_quotient_denominator(q),
                     rv_quotient_mul(rv_xi(1), rv_ring_read(ring, rv_cycle_frequency(cycle))), d);
        last = last_pole(rv_quotient_pow(rv_ring_reduce(ring, squared_size(d)), -1), last);
    }
    if (last > RV_MAX_WRITTEN_HARMONICS)
        rv_refuse_limit(RV_NOWHERE, _("the number of harmonics that are written out"),
                        RV_MAX_WRITTEN_HARMONICS);
    for (long k = 0; k <= last; k++)
        rv_append(series,
                  {NULL, 0, rv_expr_scale(rv_cycle_frequency(cycle), rv_int(k)),
                   rv_cycle_coefficient(cycle, k, RV_COS), rv_cycle_coefficient(cycle, k, RV_SIN)});
    rv_append(series, general_term(ring, edges, rv_expr_symbol(rv_free_name(tr->problem, "k n j")),
                                   rv_cycle_frequency(cycle), last));
    RV_EACH (typed, f->series)
        rv_append(series, *typed);
    return series;
}

static RvHarmonics term_at(RvHarmonics series, long k)
{
    const RvExpr *value = rv_expr_int(k);
    return (RvHarmonics){NULL, 0, rv_expr_substitute(series.frequency, series.index, value),
                         rv_expr_substitute(series.cosine, series.index, value),
                         rv_expr_substitute(series.sine, series.index, value)};
}

/* A harmonic after the filter; 0 for one that resonates. */
static const RvExpr *response_to(const RvProblem *problem, RvHarmonics term,
                                 const RvTransfer *filter)
{
    const RvExpr *one = rv_expr_int(1), *n[2], *d[2],
                 *angle = rv_expr_mul(term.frequency, rv_expr_variable());
    rv_at_frequency(problem, filter ? filter->numerators.at[0] : one, term.frequency, n);
    rv_at_frequency(problem, filter ? filter->denominator : one, term.frequency, d);
    if (rv_expr_is(d[0], 0) && rv_expr_is(d[1], 0))
        return d[0];
    gboolean is_real = rv_expr_is(d[1], 0), is_imaginary = rv_expr_is(d[0], 0);
    const RvExpr *size = is_real || is_imaginary
                             ? d[is_imaginary]
                             : rv_expr_add(rv_expr_pow_int(d[0], 2), rv_expr_pow_int(d[1], 2));
    d[is_imaginary] = is_real || is_imaginary ? one : d[0];
    const RvExpr *p = rv_expr_add(rv_expr_mul(n[0], d[0]), rv_expr_mul(n[1], d[1])),
                 *q = rv_expr_sub(rv_expr_mul(n[1], d[0]), rv_expr_mul(n[0], d[1]));
    const RvExpr *cosine = rv_expr_call(RV_COS, angle), *sine = rv_expr_call(RV_SIN, angle);
    return rv_expr_add(rv_expr_div(rv_expr_mul(term.cosine, rv_expr_sub(rv_expr_mul(p, cosine),
                                                                        rv_expr_mul(q, sine))),
                                   size),
                       rv_expr_div(rv_expr_mul(term.sine, rv_expr_add(rv_expr_mul(p, sine),
                                                                      rv_expr_mul(q, cosine))),
                                   size));
}

/* A symbol takes the place of a harmonic's number such as 2k − 1, which is given back; or NULL. */
static const RvExpr *keep_number_whole(RvHarmonics *series)
{
    const RvExpr *first = term_at(*series, 1).frequency,
                 *odd = rv_expr_sub(rv_expr_scale(series->index, rv_int(2)), rv_expr_int(1));
    if (!rv_expr_is(rv_expr_expand(rv_expr_sub(series->frequency, rv_expr_mul(first, odd))), 0))
        return NULL;
    series->frequency = rv_expr_mul(first, rv_expr_symbol(NUMBER));
    series->cosine = rv_expr_substitute(series->cosine, odd, rv_expr_symbol(NUMBER));
    series->sine = rv_expr_substitute(series->sine, odd, rv_expr_symbol(NUMBER));
    return odd;
}

/* The series of f, after the filter unless that is NULL. Harmonics that resonate are left out, up
 * to the frequency `last`, which may be NULL too. NULL if it would be too long. */
static const RvFormula *series_formula(RvTransformer *tr, const RvPeriodic *f,
                                       const RvTransfer *filter, const RvExpr *last)
{
    RvFormulas terms = {0};
    RV_EACH (each, series_of(tr, f)) {
        RvHarmonics series = *each;
        for (; series.index && last &&
               rv_compare_constants(NULL, term_at(series, series.from).frequency, last, 0) <= 0;
             series.from++) {
            if (series.from > each->from + RV_MAX_WRITTEN_HARMONICS)
                return NULL;
            rv_append(terms, rv_in_time(tr, response_to(tr->problem, term_at(series, series.from),
                                                        filter)));
        }
        const RvExpr *number = series.index ? keep_number_whole(&series) : NULL,
                     *body = response_to(tr->problem, series, filter);
        gboolean subtracts = series.index && rv_num_sign(rv_expr_coefficient(body)) < 0;
        const RvFormula *term = rv_in_time(tr, subtracts ? rv_expr_neg(body) : body);
        term = number ? rv_formula_substitute(term, NUMBER, rv_in_time(tr, number)) : term;
        if (series.index && !rv_expr_is(body, 0))
            term = rv_f_node(RV_F_SERIES, NULL, 0,
                             RV_FORMULAS(term, rv_in_time(tr, series.index), rv_f_int(series.from),
                                         rv_f_constant("infinity")));
        rv_append(terms, subtracts ? rv_f_neg(term) : term);
    }
    return rv_f_sum(terms);
}

typedef struct {
    RvTransformer *tr;
    const RvPeriodic *f;
    const RvTransfer *filter;
    const RvExpr *last;
    const RvFormula *formula;
} Attempt;

static void try_series(gpointer data)
{
    Attempt *attempt = data;
    attempt->formula = series_formula(attempt->tr, attempt->f, attempt->filter, attempt->last);
}

void rv_show_periodic_function(RvTransformer *tr, const RvPeriodic *f, const RvFormula *name,
                               const char *title)
{
    RvCycle cycle = rv_periodic_cycle(f, f->period, tr->order);
    Attempt attempt = {tr, f, NULL, NULL, NULL};
    rv_attempt(try_series, &attempt);
    rv_steps_add(tr->w.steps, title,
                 rv_printf(_("Its period is %s."), rv_formula_text(rv_in_time(tr, f->period))));
    if (f->series.length == 0)
        rv_steps_show(tr->w.steps, rv_f_equals(name, rv_cycle_formula(tr, cycle)));
    if (attempt.formula)
        rv_steps_show(tr->w.steps, rv_f_equals(name, attempt.formula));
}

void rv_show_function_series(RvTransformer *tr, const RvExpr *f, const char *name)
{
    RvPeriodic parts = rv_periodic_read(f, rv_expr_int(0), tr->order);
    if (parts.period && rv_expr_is(parts.rest, 0))
        rv_show_periodic_function(tr, &parts, rv_write_image(&tr->w, name, 0),
                                  _("One period, and the Fourier series"));
}

const RvFormula *rv_show_response_series(RvTransformer *tr, const RvPeriodic *f,
                                         const RvTransfer *filter, const RvExpr *last)
{
    Attempt attempt = {tr, f, filter, last, NULL};
    if (!filter || rv_attempt(try_series, &attempt) || !attempt.formula)
        return NULL;
    const RvFormula *omega = rv_f_symbol(rv_free_name(tr->problem, "omega Omega nu")),
                    *h = rv_f_symbol("H");
    rv_steps_add(tr->w.steps, _("Fourier series of the periodic solution"),
                 !tr->in_full ? NULL
                              : rv_printf(_("The equation multiplies a harmonic of frequency %s by "
                                            "its transfer function at %s."),
                                          rv_formula_text(omega),
                                          rv_formula_text(rv_f_equals(
                                              tr->w.s, rv_f_mul(rv_f_constant("i"), omega)))));
    if (tr->in_full)
        rv_steps_show(tr->w.steps,
                      rv_f_equals(rv_f_apply(h, tr->w.s), rv_transfer_formula(tr, filter, 0, 0)));
    rv_steps_show(tr->w.steps, rv_f_equals(rv_write_part(&tr->w, tr->problem->unknowns.at[0], "p"),
                                           attempt.formula));
    return attempt.formula;
}
