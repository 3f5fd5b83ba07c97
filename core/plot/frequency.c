/* The frequency view: the transfer function's gain and phase, along the imaginary axis or round the
 * unit circle. Both are summed over its poles and zeros, so the phase needs no unwrapping. */
#include "core/engine/ratio.h"
#include "core/kinds/response/transfer.h"
#include "core/plot/scene.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>

enum { USUAL_WIDTH = 800, NEAR_A_ROOT = 24, GOLDEN_STEPS = 60, SHOWN_DIGITS = 4 };

/* The linear axis goes so far past the highest corner; an unbounded gain is cut at so many times
 * the usual one; and a Bode plot spans at most so many decibels. */
static const double REACH = 2.5, TALLEST = 6, DEEPEST = 120;

typedef struct {
    double complex at;
    int power; /* negative for a pole */
} Root;

typedef struct {
    gboolean is_discrete, is_log_x, is_log_y;
    RV_ARRAY(Root) roots;
    double complex leading;
    double turns; /* added to the phase */
} Response;

static void add_roots(Response *h, const RvPoly *p, int sign)
{
    RV_EACH (factor, rv_poly_factor(p))
        RV_EACH (root, rv_poly_roots(factor->base))
            rv_append(h->roots, {rv_num_to_complex(rv_num_midpoint(*root)), sign * factor->power});
}

/* How far a root lies from the axis or the circle, and at what frequency. */
static double damping_of(const Response *h, const Root *root)
{
    double off = h->is_discrete ? cabs(root->at) - 1 : creal(root->at);
    return fabs(off) < 1e-14 * h->is_discrete ? 0 : off;
}

static double frequency_of(const Response *h, const Root *root)
{
    return fabs(h->is_discrete ? carg(root->at) : cimag(root->at));
}

static double log_gain(const Response *h, double w)
{
    double complex at = h->is_discrete ? cexp(I * w) : I * w;
    double sum = log10(cabs(h->leading));
    RV_EACH (root, h->roots)
        sum += root->power * (damping_of(h, root) == 0 &&
                                      fabs(frequency_of(h, root) - w) <= 1e-13 * w &&
                                      cimag(root->at) >= 0
                                  ? -INFINITY
                                  : log10(cabs(at - root->at)));
    return sum;
}

static double phase(const Response *h, double w)
{
    double sum = carg(h->leading);
    RV_EACH (root, h->roots) {
        double complex r = root->at;
        gboolean is_outside = damping_of(h, root) > 0;
        sum += root->power * (h->is_discrete ? (is_outside ? carg(-r) + carg(1 - cexp(I * w) / r)
                                                           : w + carg(1 - r * cexp(-I * w)))
                              : is_outside   ? G_PI + carg(r - I * w)
                                             : carg(I * w - r));
    }
    return sum * 180 / G_PI + 360 * h->turns;
}

static double x_of(const Response *h, double w)
{
    return h->is_log_x ? log10(w) : w;
}

static double height(const Response *h, double w)
{
    return h->is_log_y ? 20 * log_gain(h, w) : pow(10, log_gain(h, w));
}

static RvRange natural_range(const Response *h, RvNums driven)
{
    double low = INFINITY, high = 0;
    RV_EACH (root, h->roots) {
        double corner = cabs(h->is_discrete ? clog(root->at) : root->at);
        if (corner > 1e-12 && isfinite(corner))
            low = fmin(low, corner), high = fmax(high, corner);
    }
    RV_EACH (w, driven) {
        low = fmin(low, rv_num_to_double(*w));
        high = fmax(high, rv_num_to_double(*w) / (h->is_log_x ? 1 : 2));
    }
    if (high == 0)
        low = high = 1;
    if (h->is_log_x)
        return (RvRange){floor(log10(fmin(low, h->is_discrete ? 1 : low))) - 1,
                         h->is_discrete ? log10(G_PI) : ceil(log10(high)) + 1, 0};
    return (RvRange){0, h->is_discrete ? G_PI : REACH * high, 0};
}

typedef RV_ARRAY(double) Frequencies;

/* Evenly over the range, and closely round each lightly damped root. */
static Frequencies frequencies_in(const Response *h, RvRange range, int columns)
{
    Frequencies all = {0};
    for (int k = 0; k <= columns; k++) {
        double x = range.low + (range.high - range.low) * k / columns;
        rv_append(all, h->is_log_x ? pow(10, x) : x);
    }
    double low = all.at[0], high = all.at[columns];
    RV_EACH (root, h->roots) {
        double centre = frequency_of(h, root),
               width = fmax(fabs(damping_of(h, root)), 1e-7 * centre);
        for (int k = -NEAR_A_ROOT; k <= NEAR_A_ROOT && width < (high - low) / 20; k++) {
            double w = centre + width * sinh(k / 5.0);
            if (w > low && w < high)
                rv_append(all, w);
        }
    }
    gsl_sort(all.at, 1, (gsize)all.length);
    return all;
}

/* The frequency of the highest summit inside the range; or NaN. */
static double find_peak(const Response *h, Frequencies all)
{
    int best = 0;
    for (int k = 1; k + 1 < all.length; k++) {
        double here = log_gain(h, all.at[k]);
        if (all.at[k] > 0 && here > log_gain(h, all.at[k - 1]) + 1e-13 &&
            here >= log_gain(h, all.at[k + 1]) && (!best || here > log_gain(h, all.at[best])))
            best = k;
    }
    if (!best || isinf(log_gain(h, all.at[best])))
        return best ? all.at[best] : NAN;
    double low = all.at[best - 1], high = all.at[best + 1];
    for (int k = 0; k < GOLDEN_STEPS; k++) {
        double left = low + 0.382 * (high - low), right = low + 0.618 * (high - low);
        if (log_gain(h, left) < log_gain(h, right))
            low = left;
        else
            high = right;
    }
    return (low + high) / 2;
}

static RvRange fit_gain(const Response *h, RvPoints points)
{
    Frequencies heights = {0};
    gboolean is_unbounded = FALSE;
    RV_EACH (root, h->roots)
        is_unbounded |= root->power < 0 && damping_of(h, root) == 0;
    RV_EACH (point, points)
        if (isfinite(point->y))
            rv_append(heights, point->y);
    if (heights.length == 0)
        rv_scene_refuse(_("the gain is too large to draw"));
    gsl_sort(heights.at, 1, (gsize)heights.length);
    double top = heights.at[heights.length - 1], usual = heights.at[heights.length * 2 / 3];
    if (is_unbounded)
        top = fmin(top, h->is_log_y ? usual + 50 : TALLEST * usual);
    return h->is_log_y ? rv_range_around(fmax(heights.at[0], top - DEEPEST), top, 0.08)
                       : (RvRange){0, 1.12 * top, 0};
}

static void mark_peak(RvScene *scene, const Response *h, RvPanel *gain, double w)
{
    if (isinf(log_gain(h, w))) {
        rv_panel_add_rule(gain, x_of(h, w));
        rv_scene_say(scene->caption, _("The gain is unbounded at the natural frequency %s."),
                     rv_describe(w, SHOWN_DIGITS));
        return;
    }
    RvMark peak = {.kind = RV_MARK_HOLES,
                   .role = RV_ROLE_REFERENCE,
                   .label = rv_f_words(_("peak")),
                   .name = _("peak")};
    rv_append(peak.points, {x_of(h, w), height(h, w)});
    rv_append(gain->marks, peak);
    rv_scene_say(scene->caption, _("The gain peaks at ω = %s, where it is %s."),
                 rv_describe(w, SHOWN_DIGITS), rv_describe(pow(10, log_gain(h, w)), SHOWN_DIGITS));
}

/* So that a handle can be dragged even at resonance. */
static double in_sight(double y, RvRange range)
{
    return CLAMP(y, range.low, range.high - 0.03 * (range.high - range.low));
}

static void mark_forcing(RvScene *scene, const Response *h, RvPanel panels[2], RvNums driven,
                         gboolean is_periodic)
{
    const char *name = is_periodic ? _("harmonics") : _("forcing");
    for (int i = 0; i < 2 && driven.length > 0; i++) {
        RvMark dots = {.kind = RV_MARK_DOTS,
                       .series = 3,
                       .label = i ? NULL : rv_f_words(name),
                       .name = i ? rv_printf(_("phase of the %s"), name) : name,
                       .is_handle = !is_periodic};
        RV_EACH (frequency, driven) {
            double w = rv_num_to_double(*frequency);
            gboolean resonates = log_gain(h, w) == INFINITY;
            if (!is_periodic)
                rv_panel_add_rule(&panels[i], x_of(h, w));
            if (!i || !resonates)
                rv_append(dots.points,
                          {x_of(h, w), i ? phase(h, w) : in_sight(height(h, w), panels->y.range)});
        }
        rv_append(panels[i].marks, dots);
    }
    double w = driven.length == 1 ? rv_num_to_double(driven.at[0]) : NAN;
    if (driven.length == 1 && isfinite(log_gain(h, w)))
        rv_scene_say(scene->caption, _("At the forcing’s ω = %s the gain is %s and the phase %s°."),
                     rv_describe(w, SHOWN_DIGITS),
                     rv_describe(pow(10, log_gain(h, w)), SHOWN_DIGITS),
                     rv_describe(phase(h, w), SHOWN_DIGITS));
}

static RvPanel panel_new(const Response *h, int row, RvRange x, const char *name)
{
    return (RvPanel){.row = row,
                     .weight = row ? 2 : 3,
                     .follows_x = row > 0,
                     .x = {rv_f_symbol("omega"), x, h->is_log_x, FALSE},
                     .y.name = rv_f_words(name)};
}

void rv_view_frequency(RvScene *scene)
{
    const RvSolved *solved = rv_answer_get_solved(scene->answer);
    const RvViewOptions *options = scene->options;
    RvRatio ratio = rv_ratio_read(solved->problem, solved->transfer);
    if (rv_poly_is_zero(ratio.numerator))
        rv_scene_refuse(_("the input does not reach the first unknown"));
    Response h = {solved->solution->calculus == RV_DISCRETE, options->log_x, options->log_y,
                  .leading = rv_num_to_complex(rv_poly_leading(ratio.numerator))};
    add_roots(&h, ratio.numerator, 1);
    add_roots(&h, ratio.denominator, -1);
    RvNums driven = rv_drive_frequencies(solved);
    RvRange natural = natural_range(&h, driven), x = rv_range_or(options->viewports[0].x, natural);
    if (!isfinite(natural.high - natural.low) || !isfinite(cabs(h.leading)))
        rv_scene_refuse(_("a root is too large to draw"));
    h.turns =
        -ceil((phase(&h, h.is_log_x ? pow(10, natural.low) : 1e-9 * natural.high) - 135) / 360);
    Frequencies all = frequencies_in(&h, x, (options->width ? options->width : USUAL_WIDTH) / 2);

    RvPanel panels[] = {panel_new(&h, 0, x, h.is_log_y ? _("gain in dB") : _("gain")),
                        panel_new(&h, 1, x, _("phase in degrees"))};
    RvMark curves[] = {{.kind = RV_MARK_CURVE, .name = _("gain")},
                       {.kind = RV_MARK_CURVE, .name = _("phase")}};
    double least = INFINITY, most = -INFINITY;
    RV_EACH (w, all) {
        double gain = height(&h, *w),
               angle = isfinite(log_gain(&h, *w)) && *w >= 0 ? phase(&h, *w) : NAN;
        rv_append(curves[0].points, {x_of(&h, *w), isfinite(gain) && *w >= 0 ? gain : NAN});
        rv_append(curves[1].points, {x_of(&h, *w), angle});
        least = fmin(least, angle), most = fmax(most, angle);
    }
    RvRange fitted[] = {fit_gain(&h, curves[0].points),
                        rv_range_around(fmin(least, most - 45), fmax(most, least + 45), 0.08)};
    for (int i = 0; i < 2; i++) {
        panels[i].y.range = rv_range_or(options->viewports[i].y, fitted[i]);
        rv_append(panels[i].marks, curves[i]);
    }
    rv_scene_say(scene->description, _("The gain and the phase against the angular frequency."));
    double peak = find_peak(&h, all);
    if (!isnan(peak))
        mark_peak(scene, &h, panels, peak);
    mark_forcing(scene, &h, panels, driven, (solved->abilities & RV_IS_PERIODIC) != 0);
    gboolean is_unstable = FALSE;
    RV_EACH (root, h.roots)
        is_unstable |= root->power < 0 && damping_of(&h, root) > 0;
    if (is_unstable)
        rv_scene_say(scene->caption,
                     _("The system is unstable, so solutions do not settle to this response."));
    for (int i = 0; i < 2; i++)
        rv_append(scene->draft.panels, panels[i]);
}
