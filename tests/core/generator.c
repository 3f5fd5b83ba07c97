#include "tests/core/generator.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>
#include <math.h>

enum {
    NONE,
    POLYNOMIAL,
    GROWTH,
    WAVE,
    PHASED,
    SQUARED,
    HYPERBOLIC,
    STEP,
    RAMP,
    IMPULSE,
    CASES,
    OPAQUE,
    KINDS
};

/* In `text`, X is the variable, and A and B are the forcing's two numbers, from 1 to 3. */
static const struct {
    const char *text[2]; /* by calculus */
} FORCINGS[KINDS] = {
    [NONE] = {{"0", "0"}},
    [POLYNOMIAL] = {{"A X^2 - B", "A X^2 - B"}},
    [GROWTH] = {{"A X e^(-B X)", "A X (-1)^X B^X"}},
    [WAVE] = {{"A sin(B X)", "A sin(B pi X/6)"}},
    [PHASED] = {{"e^(-X) cos(A X + B)", "2^(-X) cos(A X + B)"}},
    [SQUARED] = {{"sin(A X)^2 cos(B X)", "sin(pi X/A)^2 cos(pi X/B)"}},
    [HYPERBOLIC] = {{"cosh(X/A) sin(B X)", "B sinh(X/A)"}},
    [STEP] = {{"A heaviside(X - B/2)", "A heaviside(X - B)"}},
    [RAMP] = {{"X cos(A X) u(X - B/2)", "X A^X u[X - B - 1]"}},
    [IMPULSE] = {{"A delta(X - B/2)", "A δ[X - B]"}},
    [CASES] = {{"piecewise(X < B/2: A X, X < 2: 1, 0)", "piecewise(X < B: A X, X <= 4: 1, 0)"}},
    [OPAQUE] = {{"A/(B + X^2)", "A/(B + X^2)"}},
};

static double forcing_value(RvCalculus calculus, Forcing f, double x)
{
    gboolean discrete = calculus == RV_DISCRETE;
    double a = f.a, b = f.b, at = discrete ? b : b / 2;
    switch (f.kind) {
    case POLYNOMIAL:
        return a * x * x - b;
    case GROWTH:
        return a * x * (discrete ? pow(-b, x) : exp(-b * x));
    case WAVE:
        return a * sin(b * x * (discrete ? G_PI / 6 : 1));
    case PHASED:
        return (discrete ? exp2(-x) : exp(-x)) * cos(a * x + b);
    case SQUARED:
        return discrete ? pow(sin(G_PI * x / a), 2) * cos(G_PI * x / b)
                        : pow(sin(a * x), 2) * cos(b * x);
    case HYPERBOLIC:
        return discrete ? b * sinh(x / a) : cosh(x / a) * sin(b * x);
    case STEP:
        return a * (x >= at);
    case RAMP:
        return discrete ? x * pow(a, x) * (x >= b + 1) : x * cos(a * x) * (x >= at);
    case IMPULSE:
        return discrete ? a * (x == at) : 0;
    case CASES:
        return x < at ? a * x : discrete ? x <= 4 : x < 2;
    case OPAQUE:
        return a / (b + x * x);
    default:
        return 0;
    }
}

Generated generated_new(GRand *random, RvCalculus calculus)
{
    static const char *const irrationals[] = {"sqrt(2)", "pi", "i"};
    const double _Complex values[] = {G_SQRT2, G_PI, I};
    Generated p = {.calculus = calculus,
                   .unknowns =
                       g_rand_boolean(random) ? 1 : g_rand_int_range(random, 1, MOST_UNKNOWNS + 1)};
    p.order = g_rand_int_range(random, 1,
                               (p.unknowns == 1   ? HIGHEST_ORDER
                                : p.unknowns == 2 ? 2
                                                  : 1) +
                                   1);
    p.start = g_rand_boolean(random) ? 0 : g_rand_int_range(random, -1, 3);
    int which = g_rand_int_range(random, 0, 12);
    if (which < 3 && p.unknowns * p.order <= 2)
        p.irrational = irrationals[which], p.irrational_value = values[which];
    for (int i = 0; i < p.unknowns; i++) {
        for (int k = 0; k < p.order; k++) {
            p.initial[i][k] = g_rand_int_range(random, -3, 4);
            for (int j = 0; j < p.unknowns; j++)
                p.halves[i][j][k] =
                    g_rand_int_range(random, -2, 3) * (g_rand_int_range(random, 0, 4) ? 2 : 1);
        }
        for (int f = 0; f < (p.unknowns == 1 ? MOST_FORCINGS : 1); f++)
            p.forcing[i][f] =
                (Forcing){g_rand_boolean(random) ? NONE : g_rand_int_range(random, 1, KINDS),
                          g_rand_int_range(random, 1, 4), g_rand_int_range(random, 1, 4)};
    }
    return p;
}

static const char *unknown_name(const Generated *p, int unknown)
{
    static const char *const names[2][MOST_UNKNOWNS] = {{"y", "z", "w"}, {"a", "b", "c"}};
    return names[p->calculus][unknown];
}

static const char *derivative_text(const char *y, int k, int spelling)
{
    static const char *const unicode[] = {"", "′", "″", "‴", "⁽⁴⁾"};
    switch (spelling) {
    case 0:
        return rv_printf("%s%.*s", y, k, "''''");
    case 1:
        return k == 0 ? y : k == 1 ? rv_printf("d%s/dt", y) : rv_printf("d^%d%s/dt^%d", k, y, k);
    case 2:
        return rv_printf("%s%s(t)", y, unicode[k]);
    case 3:
        return k == 0 ? y : rv_printf("\\frac{d^{%d}%s}{dt^{%d}}", k, y, k);
    default:
        return k == 0 ? rv_printf("%s(t)", y) : rv_printf("diff(%s(t), t$%d)", y, k);
    }
}

static const char *term_text(const char *a, int k, int spelling)
{
    static const char *const lowered[] = {"", "₊₁", "₊₂", "₊₃", "₊₄"};
    const char *index = k ? rv_printf("n+%d", k) : "n";
    return spelling == 0   ? rv_printf("%s(%s)", a, index)
           : spelling == 1 ? rv_printf("%s[%s]", a, index)
           : spelling == 2 ? rv_printf("%sₙ%s", a, lowered[k])
           : spelling == 3 ? rv_printf("%s_{%s}", a, index)
                           : rv_printf("E^%d %s(n)", k, a);
}

static const char *image_text(const Generated *p, int unknown, int k, int spelling)
{
    return p->calculus == RV_CONTINUOUS
               ? derivative_text(unknown_name(p, unknown), k, spelling)
               : term_text(unknown_name(p, unknown), k, k ? spelling : spelling % 4);
}

static const char *forcing_text(const Generated *p, Forcing f)
{
    GString *text = rv_string_new();
    for (const char *c = FORCINGS[f.kind].text[p->calculus]; *c; c++)
        g_string_append_c(text, (char)(*c == 'X'   ? "tn"[p->calculus]
                                       : *c == 'A' ? '0' + f.a
                                       : *c == 'B' ? '0' + f.b
                                                   : *c));
    return text->str;
}

const char *generated_equations(const Generated *p, int spelling)
{
    static const char *const halves[SPELLINGS][2] = {
        {"", "/2 "}, {"0.5*", "*"}, {"½·", "·"}, {"\\frac{", "}{2} "}, {"(", "/2)*"}};
    GString *text = rv_string_new();
    for (int i = 0; i < p->unknowns; i++) {
        g_string_append(text, image_text(p, i, p->order, spelling));
        for (int j = 0; j < p->unknowns; j++) {
            for (int k = p->order - 1; k >= 0; k--) {
                const char *factor =
                    p->irrational && i + j + k == 0 ? rv_printf("%s ", p->irrational) : "";
                g_string_append_printf(text, " %c %s%d%s%s%s", p->halves[i][j][k] < 0 ? '-' : '+',
                                       halves[spelling][0], abs(p->halves[i][j][k]),
                                       halves[spelling][1], factor, image_text(p, j, k, spelling));
            }
        }
        g_string_append_printf(text, " = %s + %s\n", forcing_text(p, p->forcing[i][0]),
                               forcing_text(p, p->forcing[i][1]));
    }
    return text->str;
}

const char *generated_text(const Generated *p, int spelling)
{
    GString *text = g_string_append(rv_string_new(), generated_equations(p, spelling));
    for (int i = 0; i < p->unknowns; i++) {
        for (int k = 0; k < p->order; k++) {
            const char *name = unknown_name(p, i);
            if (p->calculus == RV_CONTINUOUS)
                g_string_append_printf(text, "%s(%d)", derivative_text(name, k, 0), p->start);
            else
                g_string_append_printf(text,
                                       spelling == 3   ? "%s_{%d}"
                                       : spelling == 1 ? "%s[%d]"
                                                       : "%s(%d)",
                                       name, p->start + k);
            g_string_append_printf(text, " = %d%s", p->initial[i][k], spelling % 2 ? "; " : "\n");
        }
    }
    return text->str;
}

/* The state holds each unknown's derivatives or terms below the highest. */
static double _Complex highest(const Generated *p, int i, double x, const double _Complex *state)
{
    double _Complex sum = forcing_value(p->calculus, p->forcing[i][0], x) +
                          forcing_value(p->calculus, p->forcing[i][1], x);
    for (int j = 0; j < p->unknowns; j++)
        for (int k = 0; k < p->order; k++)
            sum -= p->halves[i][j][k] / 2.0 *
                   (p->irrational && i + j + k == 0 ? p->irrational_value : 1) *
                   state[j * p->order + k];
    return sum;
}

static void advance(const Generated *p, double x, const double _Complex *state,
                    double _Complex *image)
{
    for (int m = 0; m < p->unknowns * p->order; m++)
        image[m] = (m + 1) % p->order ? state[m + 1] : highest(p, m / p->order, x, state);
}

typedef struct {
    const Generated *problem;
    double low, high; /* inside one stretch between breaks */
} Stretch;

static int slope(double t, const double *state, double *rate, void *data)
{
    const Stretch *stretch = data;
    advance(stretch->problem, CLAMP(t, stretch->low, stretch->high), (const double _Complex *)state,
            (double _Complex *)rate);
    return GSL_SUCCESS;
}

static void kick(const Generated *p, double t, double _Complex *state, int direction)
{
    for (int i = 0; i < p->unknowns; i++)
        for (int f = 0; f < MOST_FORCINGS; f++)
            if (p->forcing[i][f].kind == IMPULSE && t == p->forcing[i][f].b / 2.0)
                state[(i + 1) * p->order - 1] += direction * p->forcing[i][f].a;
}

/* Every break is at a multiple of 1/2. A condition there holds just before it. */
static void integrate(const Generated *p, double _Complex *state, double x)
{
    int direction = x > p->start ? 1 : -1;
    for (int k = 0; direction * (x - p->start) > k / 2.0; k++) {
        double t = p->start + direction * k / 2.0,
               end = direction > 0 ? MIN(t + 0.5, x) : MAX(t - 0.5, x);
        if (direction > 0 || k > 0)
            kick(p, t, state, direction);
        Stretch stretch = {p, MIN(t, end) + 1e-14, MAX(t, end) - 1e-14};
        gsl_odeiv2_system system = {slope, NULL, (gsize)(2 * p->unknowns * p->order), &stretch};
        gsl_odeiv2_driver *driver = gsl_odeiv2_driver_alloc_y_new(&system, gsl_odeiv2_step_rk8pd,
                                                                  direction * 1e-3, 1e-13, 1e-13);
        g_assert_cmpint(gsl_odeiv2_driver_apply(driver, &t, end, (double *)state), ==, GSL_SUCCESS);
        gsl_odeiv2_driver_free(driver);
    }
}

double _Complex generated_value(const Generated *p, int unknown, double x)
{
    double _Complex state[MOST_UNKNOWNS * HIGHEST_ORDER] = {0},
                                          next[MOST_UNKNOWNS * HIGHEST_ORDER] = {0};
    for (int j = 0; j < p->unknowns; j++)
        for (int k = 0; k < p->order; k++)
            state[j * p->order + k] = p->initial[j][k];
    if (p->calculus == RV_CONTINUOUS)
        integrate(p, state, x);
    for (int n = p->start; p->calculus == RV_DISCRETE && n < x; n++) {
        advance(p, n, state, next);
        memcpy(state, next, sizeof state);
    }
    return state[unknown * p->order];
}
