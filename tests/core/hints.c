/* What a message tells the user to type is accepted, and a refusal names the real cause. */
#include "core/kinds/kind.h"
#include "tests/core/support.h"

typedef struct {
    const char *text;     /* provokes a message, */
    const char *proposal; /* which holds this, */
    const char *followed; /* as does this, which is answered and draws that message no more */
} Hint;

static const Hint HINTS[] = {
    /* Signs, brackets and functions */
    {"y' = -0,5y", "0.5", "y' = -0.5y"},
    {"a(n+1) = a(n) + n.2^n", "*", "a(n+1) = a(n) + n*2^n"},
    {"y' = y, y(0) = 10,000", "10000", "y' = y, y(0) = 10000"},
    {"y' = |t", "abs(", "y' = abs(t)"},
    {"y' = y sin 30°", "(30 pi/180)", "y' = y sin (30 pi/180)"},
    {"y' = cso(t)", "cos(", "y' = cos(t)"},
    {"y' = -k y + Heavyside(t)", "heaviside(", "y' = -k y + heaviside(t)"},
    {"y' = sinh^-1 t", "1/sinh(", "y' = 1/sinh(t)"},
    {"y' = t^2 + e-2t", "e^(", "y' = t^2 + e^(-2t)"},
    {"y'' + k y = 0, y(0) = 0, y(1) = 0", "k = 1", "y'' + k y = 0, y(0) = 0, y(1) = 0, k = 1"},
    {"y' = 2.5e-3t", "e^(", "y' = 2.5e^(-3t)"},
    {"a(n+1) = a(n) + n!!", "(n!)!", "a(n+1) = a(n) + (n!)!"},
    {"y' = k(t), k = 2", "*", "y' = k*(t), k = 2"},
    {"y' = f(t-1); f = t^2", "*", "y' = f*(t-1); f = t^2"},
    {"y' = y + t mod 2", "mod(t, 2)", "y' = y + mod(t, 2)"},
    {"y' = y + 2 (t mod 2)", "mod(t, 2)", "y' = y + 2 mod(t, 2)"},
    {"a(n+1) = (2a(n) + 1) mod 5", "mod(2a(n) + 1, 5)", "a(n+1) = mod(2a(n) + 1, 5), a(0) = 1"},
    {"a(n+1) = 2a(n) + n + 1 mod 2", "((n + 1) mod 2)", "a(n+1) = 2a(n) + ((n + 1) mod 2)"},

    /* Pasted text */
    {"How fast does the coffee cool", "T' = -k(T - 20)", "T' = -k(T - 20)"},
    {"Solve y' = y with initial value 3", "y(0) = 1", "Solve y' = y with y(0) = 1"},
    {"Solve y' = 1, starting from rest", "y(0) = 0", "Solve y' = 1, y(0) = 0"},
    {"ode45(@(t, y) -2*y, [0 5], 1)", "y' = -2y, y(0) = 1", "y' = -2y, y(0) = 1"},
    {"LinearRecurrence[{1, 1}]", "LinearRecurrence[{1, 1}, {0, 1}, 10]",
     "LinearRecurrence[{1, 1}, {0, 1}, 10]"},
    {"Series[1/(1 - x), {x, 2, 10}]", "Series[1/(1 - x), {x, 0, 10}]",
     "Series[1/(1 - x), {x, 0, 10}]"},
    {"ic1(ode2('diff(y, x) = y, y, x), 0, 1)", "y(0) = 1", "ode2('diff(y, x) = y, y, x); y(0) = 1"},
    {"desolve(diff(y, x) == y, ics=[0, 1])", "y(0) = 1", "desolve(diff(y, x) == y, y); y(0) = 1"},
    {"a(n) = a(n-1) + 1 if n is odd", "a(n) = a(n-1) + (n mod 2)", "a(n) = a(n-1) + (n mod 2)"},
    {"a(n) = 2a(n-1) for k", "for n >= 2", "a(n) = 2a(n-1) for n >= 2"},

    /* Unknowns, derivatives and operators */
    {"y^(1.5) = y", "y^(4)", "y^(4) = y"},
    {"y^(1.5) = y", "d^4y/dt^4", "d^4y/dt^4 = y"},
    {"d^2y/dt = y", "d^2y/dt^2", "d^2y/dt^2 = y"},
    {"y^4 + y'' = 0", "y^(4)", "y^(4) + y'' = 0"},
    {"y^4 + y = 0, y(0) = 1", "y^(4)", "y^(4) + y = 0, y(0) = 1"},
    {"a(n)^2 = n", "a(n+1)", "a(n+1) = a(n)^2 - n"},
    {"y^4 = integral(y(s), s, 0, t) + y'", "y^(4)", "y^(4) = integral(y(s), s, 0, t) + y'"},
    {"y_t = y", "y'", "y' = y"},
    {"x^2 = 4", "y'", "y' = x^2"},
    {"x^2 = 4", "a(n)", "a(n) = 2a(n-1)"},
    {"y' = y, 2 = 2", "k = 2", "y' = k y, k = 2"},
    {"y' + D = y", "(D + 1) y", "(D + 1) y = 0"},
    {"y D = y'", "(D + 1) y", "(D + 1) y = 0"},
    {"y(n) = σ", "σy(n)", "y(n+1) = σy(n)"},
    {"y(n) = σ", "σ(y(n) + n)", "y(n+1) = σ(y(n) + n)"},
    {"y' = y(t+1)", "*", "y' = y*(t+1)"},
    {"y'(t) = y(2)", "*", "y'(t) = y*(2)"},
    {"x' + y' = t x, x' + y' = y", "x' = ", "x' = t x, y' = y"},

    /* Indices */
    {"a_n = a_n-1 + 1", "_{n-1}", "a_n = a_{n-1} + 1"},
    {"a(n) = a(n - 1/2)", "a(n - 1)", "a(n) = a(n - 1)"},
    {"T(n) = T(n - 1/2) + 1", "T(n/2)", "T(n) = T(n/2) + 1"},
    {"a(n) = a(n/2)^2", "a(n - 1)", "a(n) = a(n - 1)^2"},
    {"T(n) = T(n/2) + T(n-1)", "T(n) = 2T(n/2) + n", "T(n) = 2T(n/2) + n"},
    {"T(n) = T(sqrt(n)) + 1", "S(m) = S(m/2) + 1", "S(m) = S(m/2) + 1"},
    {"a(2n) = 2a(n), a(2n+1) = 2a(n) + 1", "a(n) = 2a(floor(n/2)) + (n mod 2)",
     "a(n) = 2a(floor(n/2)) + (n mod 2), a(1) = 1"},
    {"x(n+1) + y(n+1) = n x(n), x(n+1) + y(n+1) = y(n)",
     "x(n+1) = ", "x(n+1) = n x(n), y(n+1) = y(n)"},

    /* Conditions */
    {"y(0) = 1", "y' = -y", "y(0) = 1, y' = -y"},
    {"a(0) = 1", "a(n+1) = 2a(n)", "a(0) = 1, a(n+1) = 2a(n)"},
    {"y' = y, y(0) = t", "y(0) = 1", "y' = y, y(0) = 1"},
    {"y' = y, y = 1", "y(0) = 1", "y' = y, y(0) = 1"},
    {"y' = y, y0 = 1", "y(0) = 1", "y' = y, y(0) = 1"},
    {"y' = t y, y = 1", "y(0) = 1", "y' = t y, y(0) = 1"},
    {"y' = y^2, y = 1", "y(0) = 1", "y' = y^2, y(0) = 1"},
    {"y'' = y, y(0) = y'", "y'(0)", "y'' = y, y(0) = y'(0)"},
    {"y' = -y, y(0) = inf", "y(inf) = 0", "y' = -y, y(inf) = 0"},
    {"y'' = y, y(0) = y(inf)", "y(inf) = 0", "y'' = y, y(inf) = 0"},
    {"y'' = y^2, y(0) = 0, y(1) = 1", "y(0) = 1", "y'' = y^2, y(0) = 1, y'(0) = 0"},
    {"x(n+1) = x(n)^2, x(0) = 2, x(3) = 1", "x(0) = 1", "x(n+1) = x(n)^2, x(0) = 1"},
    {"y' = y^2", "y(0) = 0.5", "y' = y^2, y(0) = 0.5"},
    {"y'' = -sin y, near (i, 0)", "near (1, 2)", "y'' = -sin y, near (1, 2)"},

    /* Parameters and ranges */
    {"y' = rate y", "rate = 1", "y' = rate y, rate = 1"},
    {"y' = rate y", "rate > 0", "y' = rate y, rate > 0"},
    {"y' = y, t in 0..T", "T = 1", "y' = y, t in 0..T, T = 1"},
    {"y' + a y = e^(b t) + e^(c t) + e^(f t) + e^(g t) + e^(k t)", "k > 0",
     "y' + a y = e^(b t) + e^(c t) + e^(f t) + e^(g t) + e^(k t), a > 0, b > 0, c > 0, f > 0, g > "
     "0, k > 0"},
    {"y' = k y, k > i", "k > 0", "y' = k y, k > 0"},
    {"y' = y, t in 0", "0..10", "y' = y, t in 0..10"},
    {"y' = y, y in 0..1", "t in 0..10", "y' = y, t in 0..10"},
    {"y' = y, y in 0..1", "k = 2 in 0..10", "y' = k y, k = 2 in 0..10"},
    {"a(n) = 2a(n-1) for n = 2", "for n >= 2", "a(n) = 2a(n-1) for n >= 2"},
    {"y(n) = 1 for n = 0\ny(n) = 2y(n-1) for n > 0", "y(0) = 1",
     "y(0) = 1\ny(n) = 2y(n-1) for n > 0"},
    {"a(n) = 1 for n < 1\na(n) = 2a(n-1) for n > 0", "a(0) = 1",
     "a(0) = 1\na(n) = 2a(n-1) for n > 0"},
    {"a(n+1) = a(n)/n, a(0) = 1", "for n >= 1", "a(n+1) = a(n)/n for n >= 1, a(0) = 1"},
    {"a(n) = 2a(n-1), a(1) = 2, a(2) = 7", "for n >= 3",
     "a(n) = 2a(n-1) for n >= 3, a(1) = 2, a(2) = 7"},
    {"a(n) = n a(n-1), a(1) = 2, a(2) = 7", "for n >= 3",
     "a(n) = n a(n-1) for n >= 3, a(1) = 2, a(2) = 7"},

    /* Steps, impulses and cases */
    {"y' = u(t - i)", "u(t - 1)", "y' = u(t - 1)"},
    {"y' = delta(t^2 - 4)", "delta(t - 2)", "y' = delta(t - 2)/4"},
    {"y' = piecewise(t < i: 1, 0)", "t < 3", "y' = piecewise(t < 3: 1, 0)"},
    {"y' = D floor(t)", "u(t - 1)", "y' = D (u(t - 1) + u(t - 2))"},
    {"y' = y^2 + D u(t-1), y(0) = 0", "delta(t - 1)", "y' = y^2 + delta(t - 1), y(0) = 0"},
    {"y' = y^2 + y delta(t-1), y(0) = 0", "2 delta(t - 1)", "y' = y^2 + 2 delta(t - 1), y(0) = 0"},
    {"y' = piecewise(t, 0)", "piecewise(t < 1: t, 0)", "y' = piecewise(t < 1: t, 0)"},
    {"y' = \\begin{cases} t & 1 \\end{cases}", "piecewise(t < 1: t, 0)",
     "y' = piecewise(t < 1: t, 0)"},
    {"y' = 1 for 0 < t < 1\ny' = 0 for t > 1", "piecewise(t < 1: 1, 0)",
     "y' = piecewise(t < 1: 1, 0)"},
    {"y' = 0 for t > 1, y(0) = 1", "piecewise(t < 1: 1, 0)",
     "y' = piecewise(t < 1: 1, 0), y(0) = 1"},
    {"y' + y = f(t), f(t) = t for 0 < t < 2, f(t + i) = f(t)", "f(t + 2) = f(t)",
     "y' + y = f(t), f(t) = t for 0 < t < 2, f(t + 2) = f(t)"},

    /* Integrals and sums */
    {"y' = \\int_0^", "\\int_0^t", "y' = \\int_0^t y(s) ds"},
    {"y' = \\int_0^t y(s)", "\\int_0^t y(s) ds", "y' = \\int_0^t y(s) ds"},
    {"y' = \\int_0^t y(s)", "integral(y(s), s, 0, t)", "y' = integral(y(s), s, 0, t)"},
    {"y' = integral(y(s), 2, 0, t)", "integral(y(s), s, 0, t)", "y' = integral(y(s), s, 0, t)"},
    {"y' = integral(y(s), s, 0, 1)", "integral(y(s), s, 0, t)", "y' = integral(y(s), s, 0, t)"},
    {"y' = integral(sin(s^3), s, 0, t)", "w' = sin(t^3), w(0) = 0",
     "y' = w, w' = sin(t^3), w(0) = 0"},
    {"integral(e^(-s t) sin t, t, 0, inf)", "L{sin t}", "L{sin t}"},
    {"y' = sum(t^k, 1, 1, 5)", "sum(t^k, k, 1, 5)", "y' = sum(t^k, k, 1, 5)"},
    {"y' = sum(t^k, k, 1, inf)", "sum(t^k, k, 1, 5)", "y' = sum(t^k, k, 1, 5)"},
    {"y' + y = \\sum_{k=1} k", "\\sum_{k=1}^\\infty \\sin(kt)/k",
     "y' + y = \\sum_{k=1}^\\infty \\sin(kt)/k"},
    {"y' + y = \\sum_{k=1} k", "sum(sin(k t)/k, k, 1, inf)", "y' + y = sum(sin(k t)/k, k, 1, inf)"},
    {"y' + y = sum(cos(k t), k, 1, inf)", "sum(delta(t - k), k, 1, inf)",
     "y' + y = sum(delta(t - k), k, 1, inf)"},
    {"a(n+1) = sum(a(k), k, 0, n)", "σa(n)", "a(n+1) = σa(n)"},

    /* Texts with no equation */
    {"", "y'' + y = 0", "y'' + y = 0"},
    {"", "a(n) = a(n-1) + a(n-2)", "a(n) = a(n-1) + a(n-2)"},
    {"5", "y' = -y", "y' = -y"},
    {"y = 1 + \\int_0^t \\int_0^s y(r) dr ds", "integral((t - s) y(s), s, 0, t)",
     "y = 1 + integral((t - s) y(s), s, 0, t)"},
    {"L{}", "L{t sin t}", "L{t sin t}"},
    {"L{f(t)}", "f(t) = ", "L{f(t)}; f(t) = 1"},
    {"2 L{t} + L{sin t}", "L{2t + sin t}", "L{2t + sin t}"},
    {"L{t}; t > 1", "u(t - 1)", "L{t u(t - 1)}"},
    {"L{abs(t - cos t)}", "u(t - 1)", "L{(t - cos t) u(t - 1)}"},
    {"e^(2s)/s", "e^(-2s)", "e^(-2s)/s"},
    {"sin(s)/s", "e^(-2s)", "e^(-2s)/s"},
    {"1/(s sinh(s^2))", "1 - e^(-s)", "1/(s (1 - e^(-s)))"},
    {"Δ{1}/{t}", "1 - s", "(1 - s) {1}/{t}"},
    {"(ξ^3 + 1) mod 2", "(ξ^3 + 1) mod (ξ^2 + 1)", "(ξ^3 + 1) mod (ξ^2 + 1)"},
    {"1 + gcd(ξ^2 - 1, ξ + 1)", "gcd(ξ^2 - 1, ξ + 1)", "gcd(ξ^2 - 1, ξ + 1)"},

    /* Answers to check */
    {"y' = y\ncheck 2y = e^t", "check y = ", "y' = y\ncheck y = e^t/2"},
    {"y' = y\ncheck y = e^(t + C)", "C e^t", "y' = y\ncheck y = C e^t"},
    {"a(n) = a(n-1), a(0) = 1\ncheck a(n) = n!/(n (n-1)!)", "n >= 1",
     "a(n) = a(n-1), a(0) = 1\ncheck a(n) = n!/(n (n-1)!), n >= 1"},
};

/* Texts with a mend or an offer, besides those above. */
static const char *const MENDABLE[] = {
    "y' = 2(y + 1 # growth\ny(0) = 1",
    "x' = [0 1; -1 0] x\nx(0) = [0, 1",
    "y' = \\frac{y}{2",
    "y' = y), y(0) = 1",
    "y' = y ?",
    "y' = e^(0,5t)",
    "y' = k y + b, k = 1 b = 2",
    "y'' + y # unforced\ny(0) = 1",
    "y' = rate y # growth",
    "$y' = rate y$",
    "DSolve[y'[t] == rate y[t], y[t], t]",
    "y' = k y; k = 2 in 0..top",
    "a_n+1 = 2a_n",
    "### 6. Solve y' = y",
    "(2) y' = y",
    "m x'' + x = 0, m = 2, x(0) = 0.18 m",
    "L i' + i = 1, L = 0.5 H",
    "an+1 = 2an-1",
    "an = an−1 + 2n + 2 · 3n",
    "y'' + y = 3te−2t + t2 + 3e2t",
    "1/(s+1)2",
    "x' = y, y' = -x, x(0) = 1",
    "t y'' + y' = 0",
    "a(n+2) = n a(n)",
    "T(n) = 2T(n/2) + n",
    "x(n+1) = x(n) (1 - x(n))",
};

/* The beginnings of messages that need no row. */
static const char *const EXEMPT[] = {
    "Write one number, such as", /* answers an option's value; see test_numbers_are_accepted() */
    "Give each starting value",  /* every kind gives its field a state, or refuses sooner */
};

/* Each is refused for the cause beside it, though another lies near at hand. */
static const char *const CAUSES[][2] = {
    {"a = diff(y) == y; b = diff(y) == t; dsolve(a + b)", "can't stand inside an expression"},
    {"y' = y^2 + i, y(0) = 0", "needs real coefficients"},
    {"y' = y^2, y(0) = 1, y'(0) = 1", "fixes this starting value itself"},
    {"x' = x^2, x'' = x", "as many equations as unknown functions"},
    {"a(n) = a(n-1) + 1/(n-1), a(0) = 1", "undefined at n = 1, where it starts"},
    {"y' = airyai(t) y", "airyai is no known function"},
    {"y' + p(t) y = q(t)", "p is no known function"},
    {"a(n) = f(n) a(n-1)", "f is no known function"},
    {"T(n) = T(n/2) + 1/(n - 2), T(1) = 1, T(4) = 1", "undefined at n = 2"},
    {"L{u(t - 1) sin(t)/t}", "found for (u(t − 1) sin t)/t"},
    {"sin(y(t)) = t", "no unknown here is differentiated"},
    {"y' = y^2 + delta'(t-1), y(0) = 0", "derivative of a corner, a jump or an impulse"},
    {"T(n) = T(n/2)^2", "in a nonlinear recurrence"},
    {"y'' = 0, integral(y(s), s, 0, 1) = 1", "between fixed limits"},
    {"y' = t y + sum(sin(k t)/k, k, 1, inf)", "only linear ODEs with constant coefficients"},
    {"y' = y^2 + sum(sin(k t)/k, k, 1, inf)", "only linear ODEs with constant coefficients"},
    {"y' + y = sum(sin(k t)/k, k, 1, inf), y(inf) = 0", "beside an endless sum"},
    {"y' + c y = sum(sin(k t)/k, k, 1, inf), y(inf) = 0", "beside an endless sum"},
    {"y' = sum(t^k, k, 0, t)", "its end is not a whole number"},
    {"dy/dx = d/dx (x!)", "a derivative that is not known"},
    {"y' = log(1, 2, 3)", "or two with its base"},
};

/* What the user is shown for a text. */
typedef struct {
    const GError *refusal; /* NULL if it is answered */
    RvNames messages;
    RV_ARRAY(RvEdit) edits;
} Reply;

static void hear(Reply *reply, const char *message)
{
    if (message)
        rv_append(reply->messages, message);
}

/* Takes the error, which may be NULL. */
static void hear_refusal(Reply *reply, GError *error)
{
    if (!error)
        return;
    rv_defer((GDestroyNotify)g_error_free, error);
    hear(reply, rv_fault_get_hint(error));
    hear(reply, error->message);
    if (rv_fault_get_mend(error))
        rv_append(reply->edits, *rv_fault_get_mend(error));
}

static void ask_for_values(gpointer answer)
{
    rv_solved_member(rv_answer_get_solved(answer), RV_FOR_PRINT);
}

static Reply reply_to(const char *text)
{
    GError *refusal = NULL, *no_values = NULL;
    RvAnswer *answer = rv_answer_new(text, NULL, &refusal);
    if (answer)
        rv_defer((GDestroyNotify)rv_answer_unref, answer);
    const RvSteps *summary =
        answer ? rv_answer_summary(answer, (RvStyle){0}, NULL, &refusal) : NULL;
    Reply reply = {.refusal = refusal};
    hear_refusal(&reply, refusal);
    if (!summary)
        return reply;
    RV_EACH (note, rv_answer_get_outline(answer)->notes)
        hear(&reply, note->text);
    RV_EACH (offer, rv_answer_get_outline(answer)->offers)
        rv_append(reply.edits, *offer);
    RV_EACH (step, summary->items)
        hear(&reply, step->sentence);
    rv_answer_run(answer, ask_for_values, answer, NULL, &no_values);
    hear_refusal(&reply, no_values);
    return reply;
}

static const char *message_with(Reply reply, const char *part)
{
    RV_EACH (message, reply.messages)
        if (strstr(*message, part))
            return *message;
    return NULL;
}

/* Reports each failure, where g_test_fail_printf() alone would keep only the last. */
#define FAIL(...) (g_test_message(__VA_ARGS__), g_test_fail())

static void test_proposals_are_accepted(G_GNUC_UNUSED GRand *random)
{
    for (const Hint *hint = HINTS; hint < HINTS + G_N_ELEMENTS(HINTS); hint++) {
        RV_SCRATCH;
        const char *message = message_with(reply_to(hint->text), hint->proposal);
        Reply after = reply_to(hint->followed);
        if (!message)
            FAIL("“%s” should be advised “%s”", hint->text, hint->proposal);
        else if (!strstr(hint->followed, hint->proposal))
            FAIL("“%s” does not follow the advice “%s”", hint->followed, hint->proposal);
        else if (after.refusal)
            FAIL("“%s” follows “%s”, but is refused: %s", hint->followed, message,
                 after.refusal->message);
        else if (message_with(after, message))
            FAIL("“%s” is still told “%s”", hint->followed, message);
    }
}

static void test_numbers_are_accepted(G_GNUC_UNUSED GRand *random)
{
    g_assert_true(rv_num_equal(rv_constant_read("3/10"), rv_ratio(3, 10)));
    g_assert_true(rv_num_equal(rv_constant_read("2pi"), rv_num_scale(rv_num_pi(), 2, 1)));
}

static RvNames provoking_texts(void)
{
    RvNames texts = {0};
    for (gsize i = 0; i < G_N_ELEMENTS(HINTS); i++)
        rv_append(texts, HINTS[i].text);
    for (gsize i = 0; i < G_N_ELEMENTS(MENDABLE); i++)
        rv_append(texts, MENDABLE[i]);
    return texts;
}

static void test_mends_are_accepted(G_GNUC_UNUSED GRand *random)
{
    RvNames mendable = {(const char **)MENDABLE, G_N_ELEMENTS(MENDABLE)};
    RV_EACH (text, provoking_texts()) {
        RV_SCRATCH;
        Reply reply = reply_to(*text);
        if (reply.edits.length == 0 && rv_names_find(mendable, *text) >= 0)
            FAIL("“%s” is offered no mend", *text);
        RV_EACH (edit, reply.edits) {
            const char *mended = rv_defer(g_free, rv_text_edit(*text, edit));
            const GError *refusal = reply_to(mended).refusal;
            if (refusal)
                FAIL("“%s” makes “%s”, which is refused: %s", edit->label, mended,
                     refusal->message);
        }
    }
}

static void test_causes_are_real(G_GNUC_UNUSED GRand *random)
{
    for (gsize i = 0; i < G_N_ELEMENTS(CAUSES); i++) {
        const GError *refusal = reply_to(CAUSES[i][0]).refusal;
        if (!refusal || !strstr(refusal->message, CAUSES[i][1]))
            FAIL("“%s” should be refused with “%s”, not “%s”", CAUSES[i][0], CAUSES[i][1],
                 refusal ? refusal->message : "");
    }
}

static GRegex *regex_of(const char *pattern)
{
    return rv_defer((GDestroyNotify)g_regex_unref, g_regex_new(pattern, 0, 0, NULL));
}

static const char *replaced(const char *text, const char *pattern, const char *with)
{
    return rv_defer(g_free, g_regex_replace_literal(regex_of(pattern), text, -1, 0, with, 0, NULL));
}

/* Adds the translatable strings of a source file that propose a text or label a mend. */
static void scan_file(const char *path, RvNames *found)
{
    static const char *const proposes =
        "\\b(as in|such as)\\b|\\b([Ww]rite|written) (as )?\\S*[%(^'*_/]";
    char *source;
    g_assert_true(g_file_get_contents(path, &source, NULL, NULL));
    const char *joined = replaced(rv_defer(g_free, source), "\"\\s*\n\\s*\"", "");
    GMatchInfo *match;
    g_regex_match(
        regex_of("(RvEdit\\)\\{\\s*(?:rv_printf\\(\\s*)?)?_\\(\\s*\"((?:[^\"\\\\]|\\\\.)*)\""),
        joined, 0, &match);
    for (rv_defer((GDestroyNotify)g_match_info_unref, match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        gboolean is_label = *(char *)rv_defer(g_free, g_match_info_fetch(match, 1)) != '\0';
        const char *message =
            rv_defer(g_free, g_strcompress(rv_defer(g_free, g_match_info_fetch(match, 2))));
        if (is_label || g_regex_match_simple(proposes, message, 0, 0))
            rv_append(*found, message);
    }
}

static void scan_folder(const char *folder, RvNames *found)
{
    GDir *dir = rv_defer((GDestroyNotify)g_dir_close, g_dir_open(folder, 0, NULL));
    for (const char *name; (name = g_dir_read_name(dir));) {
        const char *path = rv_printf("%s/%s", folder, name);
        if (g_file_test(path, G_FILE_TEST_IS_DIR))
            scan_folder(path, found);
        else if (g_str_has_suffix(name, ".c"))
            scan_file(path, found);
    }
}

static gboolean is_exempt(const char *format)
{
    for (gsize i = 0; i < G_N_ELEMENTS(EXEMPT); i++)
        if (g_str_has_prefix(format, EXEMPT[i]))
            return TRUE;
    return FALSE;
}

/* Whether printf could have made a part of a line of `said` from this format. */
static gboolean was_said(const char *said, const char *format)
{
    const char *literal = rv_defer(g_free, g_regex_escape_string(format, -1));
    return g_regex_match_simple(replaced(literal, "%l?[sdc]", ".+"), said, 0, 0);
}

static void test_every_proposal_has_a_row(G_GNUC_UNUSED GRand *random)
{
    GString *said = rv_string_new();
    RV_EACH (text, provoking_texts()) {
        Reply reply = reply_to(*text);
        RV_EACH (message, reply.messages)
            g_string_append_printf(said, "%s\n", *message);
        RV_EACH (edit, reply.edits)
            g_string_append_printf(said, "%s\n", edit->label);
    }
    RvNames formats = {0};
    scan_folder("core", &formats);
    RV_EACH (format, formats)
        if (!was_said(said->str, *format) && !is_exempt(*format))
            FAIL("no row of HINTS or MENDABLE provokes “%s”", *format);
    g_test_message("%d messages propose a text", formats.length);

    /* The guard sees hints and labels, and tells one message from another. */
    g_assert_cmpint(rv_names_find(formats, "Write it as in 0..10."), >=, 0);
    g_assert_cmpint(rv_names_find(formats, "Close the bracket"), >=, 0);
    g_assert_false(was_said(said->str, "Write it as in %s..11."));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    test_add("/hints/proposals-are-accepted", test_proposals_are_accepted);
    test_add("/hints/numbers-are-accepted", test_numbers_are_accepted);
    test_add("/hints/mends-are-accepted", test_mends_are_accepted);
    test_add("/hints/causes-are-real", test_causes_are_real);
    test_add("/hints/every-proposal-has-a-row", test_every_proposal_has_a_row);
    return g_test_run();
}
