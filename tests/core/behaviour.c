/* Each sentence of "Behaviour" is read back, and held against the solution's own values far from
 * the start. */
#include "tests/core/support.h"

#include <math.h>

enum { PROBLEMS = 160, FAR = 100, WINDOW = 16 };

static const double CLOSE = 0.3; /* in powers of the variable */

typedef struct {
    const char *text, *said;
    const RvSolution *solution;
    gboolean is_discrete, is_drift; /* the forcing is a polynomial */
} Trial;

static const char *behaviour_of(const char *text)
{
    RV_EACH (step, rv_answer_summary(answer_of(text), (RvStyle){0}, NULL, NULL)->items)
        if (g_str_equal(step->title, "Behaviour"))
            return step->sentence;
    return NULL;
}

static void expect(const Trial *trial, gboolean holds, const char *what)
{
    if (!holds)
        g_error("%s is wrong in “%s” of\n%s", what, trial->said, trial->text);
}

/* What the pattern's one group matches in the sentences, or NULL. */
static const char *quoted(const Trial *trial, const char *pattern)
{
    g_auto(GStrv) parts = g_regex_split_simple(pattern, trial->said, 0, 0);
    return parts[1] ? rv_printf("%s", parts[1]) : NULL;
}

static RvEvaluator *function_of(const Trial *trial, const char *formula)
{
    const char *text = rv_printf("%s = %s", trial->is_discrete ? "a(n+1) - a(n)" : "y'(t)",
                                 formula ? formula : "1");
    return rv_evaluator_new(solution_of(text)->forcing.at[0]);
}

static double value(RvEvaluator *y, double x)
{
    return creal(rv_evaluator_double(y, x, RV_AFTER));
}

static double spacing(const Trial *trial)
{
    return trial->is_discrete ? 1 : 0.25;
}

/* The largest size of y/scale in a stretch from x on. */
static double envelope(const Trial *trial, RvEvaluator *y, RvEvaluator *scale, double x)
{
    double largest = 0;
    for (int k = 0; k * spacing(trial) < WINDOW; k++) {
        double at = x + k * spacing(trial);
        largest = fmax(largest, fabs(value(y, at) / value(scale, at)));
    }
    return largest;
}

/* The power of the variable that y/scale grows by; far below 0 if it falls exponentially. */
static double excess(const Trial *trial, RvEvaluator *y, RvEvaluator *scale)
{
    return log2(envelope(trial, y, scale, 2 * FAR) / envelope(trial, y, scale, FAR));
}

/* A wave z of this turn to a step has z(x − h) + z(x + h) = 2 cos(turn) z(x). */
static double cosine_of_turn(const Trial *trial, RvEvaluator *y, RvEvaluator *scale)
{
    double h = spacing(trial), above = 0, below = 0;
    for (int k = 0; k < WINDOW; k++) {
        double z[3];
        for (int i = 0; i < 3; i++)
            z[i] = value(y, 2 * FAR + (k + i) * h) / value(scale, 2 * FAR + (k + i) * h);
        above += z[1] * (z[0] + z[2]);
        below += 2 * z[1] * z[1];
    }
    return above / below;
}

static gboolean has_period(const Trial *trial, double cosine, const char *period)
{
    period += g_str_has_prefix(period, "about ") ? strlen("about ") : 0;
    double turn = 2 * G_PI * spacing(trial) / rv_num_to_double(rv_constant_read(period));
    return fabs(cos(turn) - cosine) < 2e-3;
}

typedef RV_ARRAY(double) Cosines;

/* The different turns of the unforced solutions that keep up with the rate. None outgrows it. */
static Cosines leading_turns(const Trial *trial, RvEvaluator *rate)
{
    Cosines cosines = {0};
    RV_EACH (constant, trial->solution->constants) {
        RvEvaluator *y = rv_evaluator_new(constant->signals.at[0]);
        double power = excess(trial, y, rate), cosine = cosine_of_turn(trial, y, rate);
        expect(trial, power < CLOSE, "the rate");
        gboolean is_new = power > -CLOSE;
        RV_EACH (known, cosines)
            is_new &= fabs(*known - cosine) > 2e-3;
        if (is_new)
            rv_append(cosines, cosine);
    }
    expect(trial, cosines.length > 0, "the rate");
    return cosines;
}

static void check_oscillation(const Trial *trial, Cosines cosines)
{
    const char *period = quoted(trial, "with period (.*)\\.$"),
               *periods = quoted(trial, "with periods (.*)\\.$");
    expect(trial, (cosines.length > 1) == (strstr(trial->said, "No one") != NULL), "dominance");
    if (cosines.length == 1) {
        period = strstr(trial->said, "alternates") ? "2" : period;
        expect(trial, period ? has_period(trial, cosines.at[0], period) : cosines.at[0] > 1 - 2e-3,
               "the period");
    }
    if (!periods)
        return;
    g_auto(GStrv) each = g_regex_split_simple(", | and ", periods, 0, 0);
    expect(trial, (int)g_strv_length(each) == cosines.length, "the number of periods");
    RV_EACH (cosine, cosines) {
        gboolean is_said = FALSE;
        for (char **one = each; *one; one++)
            is_said |= has_period(trial, *cosine, *one);
        expect(trial, is_said, "a period");
    }
}

static void check_unforced(const Trial *trial)
{
    const char *said = quoted(trial, "rate of (?:about )?(.*?)\\.(?: |$)");
    RvEvaluator *rate = function_of(trial, said);
    double growth = excess(trial, rate, function_of(trial, "1"));
    const char *verdict = growth > CLOSE    ? "Unstable:"
                          : growth < -CLOSE ? "Stable:"
                                            : "Marginally stable:";
    expect(trial, strstr(trial->said, verdict) && strstr(trial->said, "unforced"), "stability");
    Cosines cosines = leading_turns(trial, rate);
    check_oscillation(trial, cosines);

    gboolean swings = cosines.at[0] < 1 - 2e-3;
    const char *damping = trial->is_discrete || trial->solution->constants.length != 2 ? NULL
                          : growth > -CLOSE ? (swings && growth < CLOSE ? "Undamped" : NULL)
                          : swings          ? "Underdamped"
                          : said[0] == 't'  ? "Critically damped"
                                            : "Overdamped";
    expect(trial, g_strcmp0(quoted(trial, "^(.*damped)"), damping) == 0, "damping");
}

static gboolean check_resonance(const Trial *trial, const char *size)
{
    const char *factor = quoted(trial, "gains a factor (.*?)\\.");
    double found = excess(trial, rv_evaluator_new(trial->solution->particular.at[0]),
                          function_of(trial, rv_printf("(%s) (%s)", factor ? factor : "1", size)));
    double driven =
        excess(trial, rv_evaluator_new(trial->solution->forcing.at[0]), function_of(trial, size));
    expect(trial, trial->is_drift ? !factor : fabs(found - driven) < CLOSE, "resonance");
    return factor != NULL;
}

/* Factors of an operator, each with a forcing that matches it and that forcing's exponential size.
 * The first is a polynomial's. */
static const char *const FACTORS[][10][3] = {
    {{"D", "1", "1"},
     {"D + 1", "e^(-t)", "e^(-t)"},
     {"D - 1", "t e^t", "e^t"},
     {"2D + 1", "e^(-t/2)", "e^(-t/2)"},
     {"D^2 + 1", "sin t", "1"},
     {"D^2 + 4", "t cos 2t", "1"},
     {"D^2 + 2", "cos(sqrt(2) t)", "1"},
     {"D^2 + 2D + 2", "e^(-t) sin t", "e^(-t)"},
     {"D^2 - 2D + 10", "e^t cos 3t", "e^t"},
     {"D^2 - 2", "e^(sqrt(2) t)", "e^(sqrt(2) t)"}},
    {{"E - 1", "1", "1"},
     {"E + 1", "(-1)^n", "1"},
     {"E - 2", "n 2^n", "2^n"},
     {"E + 2", "(-2)^n", "2^n"},
     {"2E - 1", "(1/2)^n", "(1/2)^n"},
     {"E^2 + 1", "sin(pi n/2)", "1"},
     {"E^2 + E + 1", "cos(2pi n/3)", "1"},
     {"E^2 - 2E + 2", "sqrt(2)^n cos(pi n/4)", "sqrt(2)^n"},
     {"E^2 - E - 1", "3^n", "3^n"},
     {"E^2 - E + 4", "(1/3)^n", "(1/3)^n"}},
};

static void test_generated(GRand *random)
{
    int resonant = 0;
    for (int i = 0; i < PROBLEMS; i++) {
        RV_SCRATCH;
        int kind = i % 2, count = G_N_ELEMENTS(FACTORS[0]), chosen = 0;
        GString *product = rv_string_new();
        for (int left = g_rand_int_range(random, 1, 4); left > 0; left--) {
            chosen = left == 1 && product->len && i % 3 == 0 ? chosen
                                                             : g_rand_int_range(random, 0, count);
            g_string_append_printf(product, "(%s)", FACTORS[kind][chosen][0]);
        }
        int driven = g_rand_boolean(random) ? chosen : g_rand_int_range(random, 0, count);
        Trial trial = {.text = rv_printf("%s %s = %s", product->str, kind ? "a(n)" : "y(t)",
                                         FACTORS[kind][driven][1]),
                       .is_discrete = kind,
                       .is_drift = driven == 0};
        trial.solution = solution_of(trial.text);
        trial.said = behaviour_of(trial.text);
        check_unforced(&trial);
        resonant += check_resonance(&trial, FACTORS[kind][driven][2]);
    }
    g_assert_cmpint(resonant, >, PROBLEMS / 5);
}

static void test_sentences(G_GNUC_UNUSED GRand *random)
{
    static const char *const cases[][2] = {
        {"y'' + 3.9y' + 4y = 0", "Underdamped. Stable"},
        {"y'' + 4y' + 4y = 0", "Critically damped. Stable: unforced solutions decay, the slowest "
                               "at the rate of te^(−2t)."},
        {"y'' + 4.1y' + 4y = 0", "Overdamped. Stable"},
        {"y'' + 4y = sin 2t", "Undamped. Resonant"},
        {"y'' + 4y = sin 2.1t", "Undamped. Marginally stable"},
        {"y'' + 4y = 0", "period π."},
        {"y'' + pi^2 y = 0", "period 2."},
        {"y'' + 2y = 0", "period about 4.443."},
        {"y'' + 10^-60 y' + y = 0", "Underdamped. Stable"},
        {"y'' + 2y' + y = e^(-t)", "gains a factor t²."},
        {"(D+1)^2 (D+2) y = e^(-t) + e^(-2t)", "gains factors of up to t²."},
        {"y' - y = e^(5t)", "unforced solutions grow at the rate of e^t."},
        {"y''' = 1", "lets unforced solutions grow at the rate of t²."},
        {"x' = 0; y' = 0", "Marginally stable"},
        {"x' = x; y' = y", "at the rate of e^t."},
        {"x' = x + y; y' = y", "at the rate of te^t."},
        {"(D^2+1)(D^2+4) y = 0", "No one unforced mode dominates"},
        {"a(n+2) = a(n+1) + a(n)", "at the rate of about 1.618ⁿ."},
        {"a(n+2) = -a(n)", "The dominant unforced mode oscillates with period 4."},
        {"a(n+2) = 4a(n)", "No one unforced mode dominates."},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        if (!strstr(behaviour_of(cases[i][0]), cases[i][1]))
            g_test_fail_printf("%s: %s", cases[i][0], behaviour_of(cases[i][0]));
    g_assert_null(behaviour_of("y'' = y; y(0) = 0; y(1) = 1"));
    /* The factor t in x comes from its starting values, and y does not resonate. */
    g_assert_null(
        strstr(behaviour_of("x'' + 2x' + x = 0; y' + 5y = e^(-t); x(0) = 0; x'(0) = 1; y(0) = 0"),
               "Resonant"));
}

static void test_rounded_wave(G_GNUC_UNUSED GRand *random)
{
    RvAnswer *answer = answer_of("y'' + y' + (1 + 10^-40) y = sin 2t");
    const char *summary =
        rv_defer(g_free, rv_steps_to_text(rv_answer_summary(answer, (RvStyle){0}, NULL, NULL)));
    g_assert_nonnull(strstr(summary, "sin 2t ≈ 0.27735 cos("));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    test_add("/behaviour/true-for-generated-problems", test_generated);
    test_add("/behaviour/sentences", test_sentences);
    test_add("/behaviour/rounded-wave-says-so", test_rounded_wave);
    return g_test_run();
}
