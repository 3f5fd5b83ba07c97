#include "core/plot/portrait.h"

#include "core/values/doubles.h"

#include <math.h>

/* An orbit's chords stray from it by at most a share of the view, and turn by at most an angle. It
 * ends so many views away, time constants on or turns round. */
static const double MOST_BEND = 1e-4, MOST_TURN = 0.5, FAR_AWAY = 8, LIFETIME = 14, MOST_TURNS = 25;

enum { ARROWS_ACROSS = 15, MOST_ORBIT_STEPS = 8000, MOST_ORBIT_TERMS = 60, SHOWN_DIGITS = 4 };

RvPortrait rv_portrait_new(RvCalculus calculus, const RvMatrix *a, RvPoint b)
{
    RvPortrait portrait = {.calculus = calculus, .exact = a, .b = b};
    memcpy(portrait.a, rv_dense_from(a, 1).entries, sizeof portrait.a);

    const RvPoly *p = rv_matrix_charpoly(a);
    const RvNum *middle = rv_num_scale(rv_poly_coefficient(p, 1), -1, 2);
    const RvNum *spread = rv_num_sqrt(rv_num_ball(rv_num_neg(rv_poly_at(p, middle))));
    portrait.eigenvalues[0] = rv_num_to_complex(rv_num_midpoint(rv_num_add(middle, spread)));
    portrait.eigenvalues[1] = rv_num_to_complex(rv_num_midpoint(rv_num_sub(middle, spread)));

    /* At rest A x + b is 0 for an ODE, and x for a recurrence. */
    int still = calculus == RV_DISCRETE;
    double determinant = rv_num_to_double(rv_poly_at(p, rv_int(still)));
    double(*m)[2] = portrait.a;
    portrait.rest = determinant == 0
                        ? (RvPoint){NAN, NAN}
                        : (RvPoint){(m[0][1] * b.y - (m[1][1] - still) * b.x) / determinant,
                                    (m[1][0] * b.x - (m[0][0] - still) * b.y) / determinant};
    return portrait;
}

static gboolean is_scalar(const RvMatrix *a)
{
    return rv_matrix_equal(a, rv_matrix_scale(rv_matrix_identity(2), RV_ENTRY(a, 0, 0)));
}

static RvPoint image(const RvPortrait *portrait, RvPoint x)
{
    const double(*a)[2] = portrait->a;
    return (RvPoint){a[0][0] * x.x + a[0][1] * x.y + portrait->b.x,
                     a[1][0] * x.x + a[1][1] * x.y + portrait->b.y};
}

RvPoints rv_field_places(const RvPanel *panel)
{
    RvRange x = panel->x.range, y = panel->y.range;
    RvPoint span = {x.high - x.low, y.high - y.low}, reach = {0.75 * span.x, 0.75 * span.y};
    if (panel->is_square) {
        span.x = span.y = fmax(span.y, span.x / 1.4);
        reach = (RvPoint){1.6 * span.x, 1.2 * span.x};
    }
    RvPoint gap = {exp2(round(4 * log2(span.x / ARROWS_ACROSS)) / 4),
                   exp2(round(4 * log2(span.y / ARROWS_ACROSS)) / 4)};
    gap.x /= panel->is_square ? 1 : 1.3;
    RvPoint middle = {round((x.low + x.high) / 2 / gap.x), round((y.low + y.high) / 2 / gap.y)};
    int across = (int)fmin(reach.x / gap.x, 3 * ARROWS_ACROSS),
        up = (int)fmin(reach.y / gap.y, 3 * ARROWS_ACROSS);
    RvPoints places = {0};
    for (int i = -across; i < across; i++)
        for (int j = -up; j < up; j++)
            rv_append(places,
                      (RvPoint){(middle.x + i + 0.5) * gap.x, (middle.y + j + 0.5) * gap.y});
    return places;
}

/* Whether the digits that are shown are all that x has. */
static gboolean is_round(double x)
{
    double last_place = pow(10, floor(log10(fabs(x))) + 1 - SHOWN_DIGITS);
    return x == 0 || fabs(remainder(x, last_place)) < 1e-14 * fabs(x);
}

RvPoint rv_eigenvector(RvPoint upper, RvPoint lower, double value)
{
    RvPoint first = {upper.y, value - upper.x}, second = {value - lower.y, lower.x};
    RvPoint along = hypot(first.x, first.y) > hypot(second.x, second.y) ? first : second;
    double length = hypot(along.x, along.y);
    return (RvPoint){along.x / length, along.y / length};
}

static void add_eigenline(const RvPortrait *portrait, RvPanel *panel, int which)
{
    const double(*a)[2] = portrait->a;
    double value = creal(portrait->eigenvalues[which]),
           width = panel->x.range.high - panel->x.range.low;
    RvPoint along = rv_eigenvector((RvPoint){a[0][0], a[0][1]}, (RvPoint){a[1][0], a[1][1]}, value),
            through = isnan(portrait->rest.x) ? (RvPoint){0, 0} : portrait->rest;
    if (!isfinite(along.x + along.y))
        return;
    RvMark *line = rv_panel_add_line(
        panel, through, (RvPoint){through.x + width * along.x, through.y + width * along.y});
    line->series = 2 * which;
    line->label = rv_f_relation(rv_f_symbol("lambda"), is_round(value) ? "=" : "≈",
                                rv_f_double(value, SHOWN_DIGITS));
}

void rv_portrait_draw(const RvPortrait *portrait, RvPanel *panel)
{
    RvMark field = {.kind = RV_MARK_FIELD, .role = RV_ROLE_GUIDE};
    RvPoints places = portrait->calculus == RV_DISCRETE ? (RvPoints){0} : rv_field_places(panel);
    RV_EACH (place, places) {
        rv_append(field.points, *place);
        rv_append(field.points, image(portrait, *place));
    }
    rv_append(panel->marks, field);

    gboolean has_centre = !isnan(portrait->rest.x) || (portrait->b.x == 0 && portrait->b.y == 0);
    int lines = cimag(portrait->eigenvalues[0]) != 0 || !has_centre || is_scalar(portrait->exact)
                    ? 0
                : portrait->eigenvalues[0] == portrait->eigenvalues[1] ? 1
                                                                       : 2;
    for (int which = 0; which < lines; which++)
        add_eigenline(portrait, panel, which);
    RvMark rest = {.kind = RV_MARK_HOLES, .role = RV_ROLE_REFERENCE, .name = _("equilibrium")};
    rv_append(rest.points, portrait->rest);
    rv_append(panel->marks, rest);
}

/* The size of a displacement, in views. */
static double in_views(RvViewport view, double dx, double dy)
{
    return hypot(dx / (view.x.high - view.x.low), dy / (view.y.high - view.y.low));
}

static double from_middle(RvViewport view, RvPoint x)
{
    return in_views(view, x.x - (view.x.low + view.x.high) / 2,
                    x.y - (view.y.low + view.y.high) / 2);
}

static gboolean is_far(RvViewport view, RvPoint x)
{
    return !(from_middle(view, x) < FAR_AWAY);
}

/* How far the chord from a to b passes from the orbit's point between them, over what is allowed.
 * Much more is allowed out of sight, even of a square panel that has been widened. */
static double bend_of(RvViewport view, RvPoint a, RvPoint middle, RvPoint b)
{
    enum { IN_SIGHT = 2, OUT_OF_SIGHT_SLACK = 100 };
    gboolean is_seen = !(from_middle(view, a) > IN_SIGHT && from_middle(view, b) > IN_SIGHT);
    return in_views(view, middle.x - (a.x + b.x) / 2, middle.y - (a.y + b.y) / 2) /
           (MOST_BEND * (is_seen ? 1 : OUT_OF_SIGHT_SLACK));
}

/* The flow over a time: the exponential of [A b; 0 0], which acts on (x, 1). */
static RvDense flow_over(const RvPortrait *portrait, double time)
{
    const double(*a)[2] = portrait->a;
    double entries[] = {a[0][0], a[0][1], portrait->b.x, a[1][0], a[1][1], portrait->b.y, 0, 0, 0};
    return rv_dense_exp((RvDense){3, 3, entries}, time);
}

static RvPoint carry(RvDense flow, RvPoint x)
{
    const double *m = flow.entries;
    return (RvPoint){m[0] * x.x + m[1] * x.y + m[2], m[3] * x.x + m[4] * x.y + m[5]};
}

/* A chord's bend goes as the square of its step, which is halved and doubled to suit. */
static RvPoints follow(const RvPortrait *portrait, RvPoint x, RvViewport view, int direction)
{
    double fastest = fmax(cabs(portrait->eigenvalues[0]), cabs(portrait->eigenvalues[1]));
    double slowest =
        fmin(fabs(creal(portrait->eigenvalues[0])), fabs(creal(portrait->eigenvalues[1])));
    double frequency = fabs(cimag(portrait->eigenvalues[0]));
    double duration =
        fmin(LIFETIME / slowest, (slowest > 0 ? MOST_TURNS : 0.5) * 2 * G_PI / frequency);
    double h = MOST_TURN / 16 / (fastest > 0 ? fastest : 1), t = 0;
    RvDense half = flow_over(portrait, direction * h / 2);
    RvPoints orbit = {0};
    for (int i = 0; i < MOST_ORBIT_STEPS && t < duration && h < 1e30 && !is_far(view, x); i++) {
        RvPoint middle = carry(half, x), next = carry(half, middle);
        double bend = bend_of(view, x, middle, next);
        gboolean is_close = bend <= 1;
        if (is_close) {
            rv_append(orbit, x = next);
            t += h;
        }
        if (!is_close || (bend < 0.2 && 2 * h * frequency <= MOST_TURN)) {
            h *= is_close ? 2 : 0.5;
            half = flow_over(portrait, direction * h / 2);
        }
    }
    return orbit;
}

RvPoints rv_portrait_orbit(const RvPortrait *portrait, RvPoint seed, RvViewport view)
{
    RvPoints orbit = {0};
    if (portrait->calculus == RV_DISCRETE) {
        rv_append(orbit, seed);
        while (orbit.length < MOST_ORBIT_TERMS && !is_far(view, seed))
            rv_append(orbit, seed = image(portrait, seed));
        return orbit;
    }
    RvPoints past = follow(portrait, seed, view, -1), future = follow(portrait, seed, view, 1);
    for (int k = past.length - 1; k >= 0; k--)
        rv_append(orbit, past.at[k]);
    rv_append(orbit, seed);
    RV_EACH (point, future)
        rv_append(orbit, *point);
    return orbit;
}
