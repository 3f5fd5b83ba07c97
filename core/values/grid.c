#include "core/values/grid.h"

#include <complex.h>
#include <math.h>

/* A mode has died once it has fallen by this many powers of e. */
static const double LIFETIME = 16;

/* In pixels, the shortest period that is drawn as a line, and the narrowest slice of a band. */
static const double LEAST_PERIOD = 5, LEAST_SLICE = 2;

enum {
    SAMPLES_PER_PERIOD = 24,
    SAMPLES_PER_TRANSIENT = 48,
    MOST_SAMPLES_PER_PIXEL = 64,
    LOG_RUNS = 64,
    PIXELS_PER_SOURCE_SAMPLE = 6, /* an integral costs much; rv_samples_refine() adds the rest */
};

typedef struct {
    double at;
    const RvNum *exact;
} Cut;

typedef RV_ARRAY(Cut) Cuts;

double rv_window_column(const RvWindow *window, double x)
{
    return window->columns * (window->log_x ? log(x / window->from) / log(window->to / window->from)
                                            : (x - window->from) / (window->to - window->from));
}

static void add_modes(RvDoubleTerms *modes, const RvPiece *piece, RvFactors factors)
{
    RV_EACH (factor, factors) {
        RV_EACH (root, rv_poly_roots(factor->base)) {
            RvDoubleTerm mode = {
                .root = rv_num_to_complex(rv_num_midpoint(*root)),
                .power = factor->power - 1,
                .anchor = rv_num_to_double(piece->anchor),
                .delayed = piece->kind == RV_PIECE_DELAYED || piece->gated,
            };
            rv_append(*modes, mode);
        }
    }
}

RvDoubleTerms rv_signals_modes(RvSignals signals)
{
    RvDoubleTerms modes = {0};
    RV_EACH (signal, signals)
        RV_EACH (piece, rv_signal_reduce(*signal)->pieces)
            RV_EACH (term, piece->transform.terms)
                add_modes(&modes, piece, term->factors);
    return modes;
}

double rv_count_periods(RvSignals signals, const RvWindow *window)
{
    double frequency = 0;
    if (signals.at[0]->calculus == RV_CONTINUOUS)
        RV_EACH (mode, rv_signals_modes(signals))
            frequency = fmax(frequency, fabs(cimag(mode->root)));
    return frequency * (window->to - window->from) / (2 * G_PI);
}

static void add_cut(Cuts *cuts, const RvWindow *window, double at, const RvNum *exact)
{
    if (at >= window->from && at <= window->to)
        rv_append(*cuts, (Cut){at, exact});
}

/* A transient that is quick beside the window gets runs of its own, whose lengths are powers of
 * four so that like modes share them. */
static void cut_transient(Cuts *cuts, const RvWindow *window, const RvDoubleTerm *mode)
{
    double life = (LIFETIME + 2 * mode->power) / fabs(creal(mode->root));
    if (!(life < (window->to - window->from) / 8) || life == 0)
        return;
    double length = copysign(pow(4, ceil(log2(life) / 2)), -creal(mode->root));
    add_cut(cuts, window, mode->anchor, NULL);
    add_cut(cuts, window, mode->anchor + length / 4, NULL);
    add_cut(cuts, window, mode->anchor + length, NULL);
}

static int compare_cuts(const void *first, const void *second)
{
    const Cut *a = first, *b = second;
    return a->at != b->at ? (a->at > b->at) - (a->at < b->at)
                          : (b->exact != NULL) - (a->exact != NULL);
}

static gboolean is_alive(const RvDoubleTerm *mode, const RvGridRun *run)
{
    if (mode->delayed && run->to <= mode->anchor)
        return FALSE;
    double rate = creal(mode->root), nearest = (rate < 0 ? run->from : run->to) - mode->anchor;
    return rate * nearest > -(LIFETIME + 2 * mode->power);
}

/* How near a step comes to meeting some oscillation at only a few of its phases. */
static double resonance(RvDoubleTerms modes, const RvGridRun *run, double step)
{
    double worst = 0;
    RV_EACH (mode, modes) {
        double turns = fabs(cimag(mode->root)) * step / (2 * G_PI);
        for (int phases = 1; phases <= SAMPLES_PER_PERIOD && turns > 0.01 && is_alive(mode, run);
             phases++)
            worst = fmax(worst, 1 / (phases * fabs(remainder(turns * phases, 1))));
    }
    return worst;
}

/* Where not every period can be sampled, the samples must still meet all its phases. */
static int count_off_beat(RvDoubleTerms modes, const RvGridRun *run, int least)
{
    enum { CANDIDATES = 40 };
    int best = least;
    double lowest = INFINITY;
    for (int i = 0; i < CANDIDATES; i++) {
        int steps = least + (int)(least * 0.00731 * i) + i;
        double score = resonance(modes, run, (run->to - run->from) / steps);
        if (score < lowest) {
            lowest = score;
            best = steps;
        }
    }
    return best;
}

/* Returns the run's width in pixels if it oscillates too fast for a line, and otherwise 0. */
static double add_run(RvGrid *grid, RvDoubleTerms modes, Cut from, Cut to)
{
    RvGridRun run = {from.at, to.at, 0, from.exact, to.exact};
    double length = to.at - from.at, frequency = 0, rate = 0;
    double pixels =
        rv_window_column(&grid->window, to.at) - rv_window_column(&grid->window, from.at);
    RV_EACH (mode, modes) {
        if (is_alive(mode, &run)) {
            frequency = fmax(frequency, fabs(cimag(mode->root)));
            rate = fmax(rate, fabs(creal(mode->root)));
        }
    }
    double periods = frequency * length / (2 * G_PI);
    double least = fmax(pixels, fmin(rate * length * 4, SAMPLES_PER_TRANSIENT));
    double most = MOST_SAMPLES_PER_PIXEL * fmax(pixels, 4), wanted = periods * SAMPLES_PER_PERIOD;
    run.steps = wanted > most ? count_off_beat(modes, &run, (int)most)
                              : (int)ceil(fmax(1, fmax(least, wanted)));
    rv_append(grid->runs, run);
    if (pixels >= LEAST_PERIOD * periods)
        return 0;
    grid->band = fmax(grid->band, fmax(LEAST_SLICE, pixels / periods));
    return pixels;
}

RvGrid rv_grid_new(RvDoubleTerms modes, RvNums breaks, RvWindow window)
{
    RvGrid grid = {.window = window};
    if (!(window.from < window.to))
        return grid;
    Cuts cuts = {0};
    rv_append(cuts, (Cut){window.from, NULL});
    rv_append(cuts, (Cut){window.to, NULL});
    RV_EACH (point, breaks)
        add_cut(&cuts, &window, rv_num_to_double(*point), *point);
    RV_EACH (mode, modes)
        cut_transient(&cuts, &window, mode);
    for (int i = 1; window.log_x && i < LOG_RUNS; i++)
        add_cut(&cuts, &window, window.from * pow(window.to / window.from, (double)i / LOG_RUNS),
                NULL);
    qsort(cuts.at, (size_t)cuts.length, sizeof(Cut), compare_cuts);

    Cut last = cuts.at[0];
    double too_fast = 0;
    RV_EACH (cut, cuts) {
        if (cut->at > last.at) {
            too_fast += add_run(&grid, modes, last, *cut);
            last = *cut;
        }
    }
    /* A brief burst is a blot either way, and is not worth making a band of the whole curve. */
    if (too_fast <= 2 * LEAST_PERIOD)
        grid.band = 0;
    return grid;
}

RvGrid rv_grid_for(RvSignals signals, RvWindow window)
{
    RvNums breaks = {0};
    gboolean has_source = FALSE;
    RV_EACH (signal, signals) {
        RvNums own = rv_signal_breaks(*signal);
        RV_EACH (point, own)
            rv_append(breaks, *point);
        has_source |= rv_signal_has_source(*signal);
    }
    RvDoubleTerms modes = rv_signals_modes(signals);
    RvGrid grid = rv_grid_new(modes, breaks, window);
    if (has_source && grid.band == 0) {
        RvWindow coarse = window;
        coarse.columns = MAX(window.columns / PIXELS_PER_SOURCE_SAMPLE, 32);
        grid.runs = rv_grid_new(modes, breaks, coarse).runs;
    }
    return grid;
}
