#include "core/values/sample.h"

#include "core/values/doubles.h"

#include <math.h>

/* What the referee allows: a share of the largest value, of the span in view, and on a log axis of
 * the values nearby. */
static const double OF_LARGEST = 1e-8, OF_SPAN = 1e-4, OF_NEARBY = 1e-5;

static const double SMALLEST_PLAIN = 1e-290, GOLDEN = 0.6180339887498949, MOST_CANCELLATION = 1e6;

enum {
    CERTIFIED_DIGITS = 16,
    REFEREED_POINTS = 4,
    LARGEST_COMPANION = 12, /* past this order, each partial fraction gets a matrix of its own */
    LARGEST_MATRIX = 100,
    CERTIFIED_BAND_COLUMNS = 200,
    SAMPLES_PER_STATE = 32,
};

RvSample rv_sample_from(double x, const RvNum *value)
{
    if (!value || !rv_num_is_finite(value))
        return (RvSample){x, NAN, 0};
    double complex plain = rv_num_to_complex(value);
    double size = fabs(creal(plain)) + fabs(cimag(plain));
    if ((size > SMALLEST_PLAIN && size < 1 / SMALLEST_PLAIN) || rv_num_is_zero(value))
        return (RvSample){x, size < INFINITY ? plain : 0, 0};
    double decades = floor(rv_num_log10_abs(value));
    if (!(fabs(decades) < 1e9))
        return (RvSample){x, decades < 0 ? 0 : NAN, 0};
    const RvNum *unit = rv_num_pow_int(rv_num_ball(rv_int(10)), (long)decades);
    return (RvSample){x, rv_num_to_complex(rv_num_div(value, unit)), decades};
}

double complex rv_sample_value(const RvSample *sample)
{
    if (sample->decades == 0)
        return sample->value;
    double unit = pow(10, sample->decades), re = creal(sample->value), im = cimag(sample->value);
    return CMPLX(re == 0 ? 0 : re * unit, im == 0 ? 0 : im * unit);
}

static RvSample certify(RvEvaluator *evaluator, double x, const RvNum *exact, RvSide side)
{
    RV_SCRATCH;
    return rv_sample_from(x, rv_evaluator_certify(evaluator, exact ? exact : rv_num_from_double(x),
                                                  side, CERTIFIED_DIGITS));
}

static RvSide side_of(const RvGridRun *run, int k)
{
    return k == run->steps ? RV_BEFORE : RV_AFTER;
}

/* The first `count` derivatives at the anchor: the fractions' expansion at infinity. */
static double *derivatives_of(const RvFraction *terms, int term_count, int count, int width)
{
    double *derivatives = rv_new(double, count *width);
    RV_SCRATCH;
    const RvNum **sums = rv_new(const RvNum *, count), **own = rv_new(const RvNum *, count);
    for (const RvFraction *term = terms; term < terms + term_count; term++) {
        int n = rv_poly_degree(term->denominator);
        const RvNum **below = rv_new(const RvNum *, n + 1);
        for (int j = 1; j <= n; j++)
            below[j] = rv_num_neg(rv_num_ball(rv_poly_coefficient(term->denominator, n - j)));
        for (int k = 0; k < count; k++) {
            own[k] =
                rv_num_ball(k < n ? rv_poly_coefficient(term->numerator, n - 1 - k) : rv_int(0));
            for (int j = 1; j <= MIN(k, n); j++)
                own[k] = rv_num_addmul(own[k], below[j], own[k - j]);
            sums[k] = sums[k] ? rv_num_add(sums[k], own[k]) : own[k];
        }
    }
    for (int k = 0; k < count; k++)
        rv_vector_add(derivatives, k, width, rv_num_to_complex(sums[k]));
    return derivatives;
}

/* The first rows of I, S, S², …: applied to a state, they give that many samples from it on. */
static RvDense first_rows(RvDense step, int count, int width)
{
    int n = step.rows;
    RvDense rows = rv_dense_new(count * width, n);
    for (int i = 0; i < width; i++)
        rows.entries[i * n + i] = 1;
    for (int i = width; i < rows.rows; i++)
        for (int j = 0; j < n; j++)
            for (int k = 0; k < n; k++)
                rows.entries[i * n + j] +=
                    rows.entries[(i - width) * n + k] * step.entries[k * n + j];
    return rows;
}

static void add_run(RvSample *samples, const RvGridRun *run, RvDense a, const double *at_anchor,
                    double anchor, int width)
{
    RV_SCRATCH;
    double h = (run->to - run->from) / run->steps;
    int block = run->steps > SAMPLES_PER_STATE * a.rows ? SAMPLES_PER_STATE : 1;
    RvDense leap = rv_dense_exp(a, block * h);
    RvDense rows = first_rows(block > 1 ? rv_dense_exp(a, h) : leap, block, width);
    double *x = rv_new(double, a.rows), *next = rv_new(double, a.rows);
    double *values = rv_new(double, rows.rows);
    rv_dense_apply(rv_dense_exp(a, run->from - anchor), at_anchor, x);
    for (int k = 0; k <= run->steps; k += block) {
        rv_dense_apply(rows, x, values);
        for (int j = 0; j < block && k + j <= run->steps; j++)
            samples[k + j].value += rv_vector_get(values, j, width);
        rv_dense_apply(leap, x, next);
        /* Subnormal numbers are slow, and far below anything that doubles are trusted with here. */
        for (int i = 0; i < a.rows; i++)
            x[i] = fabs(next[i]) < SMALLEST_PLAIN ? 0 : next[i];
    }
}

static void add_flow(RvSample *samples, const RvGrid *grid, const RvPiece *piece,
                     const RvFraction *terms, int count)
{
    RV_SCRATCH;
    const RvPoly *annihilator = rv_poly_int(1);
    gboolean is_real = TRUE;
    for (int i = 0; i < count; i++) {
        annihilator = rv_poly_mul(annihilator, terms[i].denominator);
        is_real =
            is_real && rv_poly_is_real(terms[i].numerator) && rv_poly_is_real(terms[i].denominator);
    }
    int width = is_real ? 1 : 2;
    RvDense a = rv_dense_companion(annihilator, width);
    const double *at_anchor = derivatives_of(terms, count, rv_poly_degree(annihilator), width);
    double anchor = rv_num_to_double(piece->anchor);
    RV_EACH (run, grid->runs) {
        if (a.rows > 0 && (piece->kind == RV_PIECE_ALWAYS || run->from >= anchor))
            add_run(samples, run, a, at_anchor, anchor, width);
        samples += run->steps + 1;
    }
}

/* A large companion's exponential is slow, can't be interrupted and seldom survives rounding. */
static gboolean has_small_matrices(const RvSignal *y)
{
    RV_EACH (piece, y->pieces)
        RV_EACH (term, piece->transform.terms)
            if (rv_poly_degree(term->denominator) > LARGEST_MATRIX)
                return FALSE;
    return TRUE;
}

static int count_points(const RvGrid *grid)
{
    int count = 0;
    RV_EACH (run, grid->runs)
        count += run->steps + 1;
    return count;
}

static RvSamples flow(const RvSignal *y, const RvGrid *grid)
{
    RvSamples samples = {rv_new(RvSample, count_points(grid)), 0};
    RV_EACH (run, grid->runs)
        for (int k = 0; k <= run->steps; k++)
            samples.at[samples.length++].x = rv_grid_run_point(run, k);
    RV_EACH (piece, y->pieces) {
        int order = 0, count = piece->transform.terms.length;
        RV_EACH (term, piece->transform.terms)
            order += rv_poly_degree(term->denominator);
        int together = order <= LARGEST_COMPANION ? count : 1;
        for (int first = 0; first < count; first += together)
            add_flow(samples.at, grid, piece, piece->transform.terms.at + first, together);
    }
    return samples;
}

static double largest_among(const RvSample *samples, int first, int last)
{
    double largest = 0;
    for (int k = first; k <= last; k++) {
        double size = rv_rough_size(samples[k].value);
        if (!(size <= largest))
            largest = isnan(size) ? INFINITY : size;
    }
    return largest;
}

static gboolean run_is_right(const RvSample *samples, const RvGridRun *run, int points,
                             RvEvaluator *referee, double tolerance, gboolean log_y)
{
    /* Errors grow along a run, so its end is always among the points. */
    for (int i = 0; i < points; i++) {
        int k = (int)round(run->steps * (1 - fmod(i * GOLDEN, 1)));
        RvSample truth =
            certify(referee, rv_grid_run_point(run, k), rv_grid_run_break(run, k), side_of(run, k));
        double nearby = largest_among(samples, MAX(k - 2, 0), MIN(k + 2, run->steps));
        if (log_y && truth.decades != 0)
            return FALSE;
        if (!(rv_rough_size(rv_sample_value(&truth) - samples[k].value) <=
              (log_y ? OF_NEARBY * nearby : tolerance)))
            return FALSE;
    }
    return TRUE;
}

static gboolean is_right(RvSamples samples, const RvGrid *grid, RvEvaluator *referee)
{
    double largest = largest_among(samples.at, 0, samples.length - 1);
    if (!(largest > SMALLEST_PLAIN && largest < 1 / SMALLEST_PLAIN))
        return FALSE;
    double tolerance = (grid->band > 0 ? OF_SPAN : OF_LARGEST) * largest;
    if (grid->window.y_span > 0)
        tolerance = fmin(tolerance, OF_SPAN * grid->window.y_span);
    const RvSample *first = samples.at;
    RV_EACH (run, grid->runs) {
        int points =
            1 + (int)((REFEREED_POINTS - 1.0) * run->steps / (samples.length - grid->runs.length));
        if (!run_is_right(first, run, points, referee, tolerance, grid->window.log_y))
            return FALSE;
        first += run->steps + 1;
    }
    return TRUE;
}

/* Values point by point: certified, or where `integrals` are given, the rest of them. */
typedef struct {
    RvEvaluator *evaluator;
    RvQuadrature *integrals;
    gboolean log_y;
    double largest, largest_term;
} Probe;

static RvSample probe_at(Probe *probe, double x, const RvNum *exact, RvSide side)
{
    RvSample sample = certify(probe->evaluator, x, exact, side);
    if (!probe->integrals)
        return sample;
    RV_SCRATCH;
    double terms;
    double complex value =
        rv_sample_value(&sample) +
        rv_quadrature_at(probe->integrals, exact ? exact : rv_num_from_double(x), side, &terms);
    probe->largest = fmax(probe->largest, rv_rough_size(value));
    probe->largest_term = fmax(probe->largest_term, terms);
    gboolean is_noise = probe->log_y && rv_rough_size(value) < terms / MOST_CANCELLATION / 1000;
    return (RvSample){x, isfinite(rv_rough_size(value)) && !is_noise ? value : NAN, 0};
}

static RvSample probe_inside(gpointer probe, double x)
{
    return probe_at(probe, x, NULL, RV_AFTER);
}

static RvSamples probe_all(Probe *probe, const RvGrid *grid)
{
    RvSamples samples = {0};
    RV_EACH (run, grid->runs)
        for (int k = 0; k <= run->steps; k++)
            rv_append(samples, probe_at(probe, rv_grid_run_point(run, k), rv_grid_run_break(run, k),
                                        side_of(run, k)));
    return samples;
}

static RvGrid affordable(const RvSignal *y, const RvGrid *grid)
{
    RvWindow coarse = grid->window;
    coarse.columns = MIN(coarse.columns, CERTIFIED_BAND_COLUMNS);
    return grid->band > 0 ? rv_grid_for((RvSignals){&y, 1}, coarse) : *grid;
}

/* Integrals go by quadrature, unless their terms cancel as they do near a double root. */
static RvSamples sample_with_sources(const RvSignal *y, RvGrid grid, gboolean refines)
{
    Probe probe = {rv_evaluator_new(rv_signal_part(y, FALSE)), rv_quadrature_new(y),
                   .log_y = grid.window.log_y};
    RvSamples samples = probe_all(&probe, &grid);
    if (probe.largest_term > MOST_CANCELLATION * probe.largest) {
        probe = (Probe){.evaluator = rv_evaluator_new(y)};
        samples = probe_all(&probe, &grid);
    }
    return refines && grid.band == 0
               ? rv_samples_refine(samples, &grid.window, probe_inside, &probe)
               : samples;
}

RvSamples rv_sample_function(const RvSignal *y, const RvGrid *grid)
{
    if (rv_signal_has_source(y))
        return sample_with_sources(y, affordable(y, grid), FALSE);
    RvSamples samples = has_small_matrices(y) ? flow(y, grid) : (RvSamples){0};
    Probe referee = {.evaluator = rv_evaluator_new(y)};
    if (y->pieces.length == 0 || (samples.length > 0 && is_right(samples, grid, referee.evaluator)))
        return samples;
    RvGrid fewer = affordable(y, grid);
    return probe_all(&referee, &fewer);
}

RvSamples rv_sample_curve(const RvSignal *y, const RvGrid *grid)
{
    return rv_signal_has_source(y) ? sample_with_sources(y, affordable(y, grid), TRUE)
                                   : rv_sample_function(y, grid);
}

RvSamples rv_sample_sequence(const RvSignal *y, const RvWindow *window, double start)
{
    return rv_sample_terms(window, start, probe_inside, &(Probe){.evaluator = rv_evaluator_new(y)});
}
