/* Where to sample a function or a sequence of which only the values are known. */
#include "core/values/sample.h"

static const double BEND_PIXELS = 0.4, FINEST_PIXELS = 0.2;

enum { MOST_TERMS = 2500, MOST_REFINED = 6000 };

/* A share of the way through the k-th of some slots, with no pattern for a signal to beat with. */
static double scatter(int k)
{
    guint32 bits = (guint32)k * 0x9E3779B1;
    bits = (bits ^ bits >> 15) * 0x85EBCA6B;
    return (bits ^ bits >> 13) / (G_MAXUINT32 + 1.0);
}

double rv_window_count_terms(const RvWindow *window, double start)
{
    return fmax(0, floor(window->to) - ceil(fmax(window->from, start)) + 1);
}

RvSamples rv_sample_terms(const RvWindow *window, double start, RvSampler at, gpointer data)
{
    double first = ceil(fmax(window->from, start)), count = rv_window_count_terms(window, start);
    RvSamples samples = {0};
    for (int k = 0; k < fmin(count, MOST_TERMS); k++) {
        double share = (k + scatter(k)) / MOST_TERMS;
        double offset = count <= MOST_TERMS || k == 0 ? k
                        : k == MOST_TERMS - 1
                            ? count - 1
                            : floor(window->log_x ? pow(count, share) : count * share);
        if (samples.length == 0 || first + offset > samples.at[samples.length - 1].x)
            rv_append(samples, at(data, first + offset));
    }
    return samples;
}

/* The height of the values in view, leaving out the few at either end that may run off to a pole.
 */
static double span_of(RvSamples samples, const RvWindow *window)
{
    double low = INFINITY, high = -INFINITY;
    for (int k = samples.length / 50; k < samples.length - samples.length / 50; k++) {
        double complex value = rv_sample_value(&samples.at[k]);
        low = fmin(low, creal(value));
        high = fmax(high, fmax(creal(value), low + fabs(cimag(value))));
    }
    return window->y_span > 0 ? window->y_span : fmax(high - low, 1e-9 * fabs(high));
}

/* Whether b lies further than `tolerance` from the chord of its neighbours. */
static gboolean bends(const RvSample *b, double tolerance, gboolean log_y)
{
    const RvSample *a = b - 1, *c = b + 1;
    if (a->x == b->x || b->x == c->x)
        return FALSE;
    double complex left = rv_sample_value(a), middle = rv_sample_value(b),
                   right = rv_sample_value(c);
    if (isnan(creal(left)) != isnan(creal(right)))
        return TRUE;
    double away = rv_rough_size(left + (right - left) * (b->x - a->x) / (c->x - a->x) - middle);
    return away > (log_y ? 0.01 * rv_rough_size(middle) : tolerance);
}

RvSamples rv_samples_refine(RvSamples samples, const RvWindow *window, RvSampler at, gpointer data)
{
    for (int before = 0; samples.length > before && samples.length < MOST_REFINED;) {
        double tolerance = span_of(samples, window) * BEND_PIXELS / window->columns;
        RvSamples finer = {0};
        for (int k = 0; k < samples.length; k++) {
            const RvSample *sample = &samples.at[k];
            rv_append(finer, *sample);
            if (k + 1 == samples.length ||
                rv_window_column(window, sample[1].x) - rv_window_column(window, sample->x) <
                    FINEST_PIXELS)
                continue;
            /* Off the middle, so that an oscillation can't hide in step with the grid. */
            if ((k > 0 && bends(sample, tolerance, window->log_y)) ||
                (k + 2 < samples.length && bends(sample + 1, tolerance, window->log_y)) ||
                before == 0)
                rv_append(finer, at(data, sample->x + (sample[1].x - sample->x) *
                                                          (0.4 + 0.2 * scatter(k))));
        }
        before = samples.length;
        samples = finer;
    }
    return samples;
}

RvSamples rv_sample_smoothly(const RvWindow *window, RvNums breaks, RvSampler at, gpointer data)
{
    enum { PIXELS_PER_SAMPLE = 6 };
    RvWindow coarse = *window;
    coarse.columns /= PIXELS_PER_SAMPLE;
    RvSamples samples = {0};
    RV_EACH (run, rv_grid_new((RvDoubleTerms){0}, breaks, coarse).runs) {
        for (int k = 0; k <= run->steps; k++) {
            /* A run's end on a break takes the value on the run's own side. */
            double x = rv_grid_run_point(run, k), inward = k == 0 ? run->to : run->from;
            RvSample sample = at(data, rv_grid_run_break(run, k) ? x + (inward - x) * 1e-12 : x);
            sample.x = x;
            rv_append(samples, sample);
        }
    }
    return rv_samples_refine(samples, window, at, data);
}
