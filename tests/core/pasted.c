/* Pasted text means what its plain form does, and shows what was passed over. */
#include "core/paste/paste.h"
#include "tests/core/generator.h"
#include "tests/core/support.h"

#include <json-glib/json-glib.h>

/* A text, and the same problem in the plain notation. */
static const char *const PAIRS[][2] = {
    /* Words and labels */
    {"Exercise 2.2.6: Find the general solution of 2y'' - 2y = 0.", "y'' = y"},
    {"Übung 3: springs\ny' = y", "y' = y"},
    {"Damped spring (light)\ny'' + y = 0", "y'' + y = 0"},
    {"Résoudre $y' = 3y$ avec la condition $y(0) = 2$.", "y' = 3y, y(0) = 2"},
    {"I'm stuck on Euler's second-order problem y'' = y (with y(0) = 1, y'(0) = 1).",
     "y' = y, y(0) = 1"},
    {"When t = 0, y = 2 and y' = 0. Solve y'' + 9y = 0", "y'' + 9y = 0, y(0) = 2, y'(0) = 0"},
    {"Solve y'' = 0 where y = 1 at x = 0 and y = 2 at x = 1", "y''(x) = 0, y(0) = 1, y(1) = 2"},
    {"y'' = 2, given y = dy/dx = 0 when x = 0", "y'(x) = 2x, y(0) = 0"},
    {"Solve L i' + R i = 0 for inductance L = 2, resistance R = 4", "i' = -2i"},
    {"From the instant t = 0 on, di / dt = -i", "i' = -i"},
    {"y' = 2, y = 1 when x = 0", "y'(x) = 2, y(0) = 1"},
    {"Solve y' = y if y(0) is 3, and find y at t = 2", "y' = y, y(0) = 3"},
    {"Solve y' = -ky for y(t), where k is a constant.", "y' = -k y"},
    {"Solve -y'' = 2 on 0 < x < 1 with y(0) = y(1) = 0", "y''(x) = -2, y(0) = y(1) = 0"},
    {"Solve xy' = x + y using the substitution v = y/x.", "x y' = x + y"},
    {"y' = cos at with y(0) = 0", "y' = cos(a t), y(0) = 0"},
    {"Solve y' = 2 at, y(0) = 0", "y' = 2 a t, y(0) = 0"},
    {"Solve rate y' = y where rate = 2", "2y' = y"},
    {"(a) y' = y\n(b) y' = 2y", "y' = y"},
    {"1. y' = y\n2. y' = 2y", "y' = y"},
    {"(1) x' = y\n(2) y' = -x", "x' = y, y' = -x"},
    {"y' = y      (2.1)\nIC: y(0) = 2", "y' = y, y(0) = 2"},
    {"y' = 2. y(0) = 1.", "y' = 2, y(0) = 1"},
    {"y'' + 9. y = 0", "y'' + 9y = 0"},
    {"Solve it.\ny' = y, y(0) = 4\ny(t) =", "y' = y, y(0) = 4"},
    {"Solve it.\ny' = y, y(0) = 4\ny(x) =", "y'(x) = y, y(0) = 4"},
    {"y' = y, y(0) = 4\nAnswer: y(x) =", "y'(x) = y, y(0) = 4"},
    {"Find r(θ) if r' = r", "r'(θ) = r"},
    {"Find y(L) and f(x) if y' = y", "y' = y"},
    {"Solve y' = t for y(x)", "y' = t"},
    {"Find the inverse Laplace transform of 1/(s + a) where a = 2", "L^-1{1/(s + 2)}"},
    {"Evaluate $\\mathcal{L}\\{f(t)\\}$ for $f(t) = t^2$", "L{t^2}"},
    {"- Solve y' = y\n- y(0) = 2 [10 marks]", "y' = y with IC y(0) = 2"},
    {"y' = y ...... (1)\ny(0) = 2 ---- (2)\nAnswer: y = 3", "y' = y, y(0) = 2"},
    {"Find y = y(x) if (D - 1)y = 0, where D = d/dx", "y'(x) = y"},
    {"y' = f(x, y), where f(x, y) = x + y", "dy/dx = f(x, y) = x + y"},
    {"A000079 a(0) = 1; thereafter a(n) = 2*a(n-1).", "Q3) a(n) = 2a(n-1), a(0) = 1"},
    {"It obeys dy/dt = y (a) Find y.", "y' = y"},
    {"%F A000079 a(n) = 2a(n-1)    n ≥ 1", "a(n) = 2a(n-1)"},
    {"dx/dt = x, t = 0; x = -4", "x' = x, x(0) = -4"},
    {"y' = 3t2 + t + e^t", "y' = 3t^2 + t + e^t"},
    {"x = dsolve('Dx = t');\nt = 0:0.1:9;\nplot(t, subs(x))", "x' = t"},
    {"Find the Laplace transform of t e2t", "L{t e^(2t)}"},
    {"y^(') = 3 cos(t) volts,quad y(0) = 1", "y(0) = (1) и y' = 3 cos(t)"},
    {"The solution of y\\\" = cos 2x is", "y'' = cos 2x"},
    {"A mass-spring system has M x' = 0, M = 2kg, x(0) = -1m", "x' = 0, x(0) = -1"},
    {"syms y(t)\nDy(t) = diff(y, t);\ndsolve(diff(y, 2) == 0, y(0) == 0, Dy(0) == 1)",
     "y' = 1, y(0) = 0"},
    {">  e := D(y)(t) = y(t);\n\ne := `@@`(D,1)(y)(t) = y(t)\n\n>  dsolve(e);", "y' = y"},
    {"\\scr {L}^{-1}\\left\\{ \\frac{1}{s} \\right\\}", "L^-1{1/s}"},
    {"{\\cal L}^{-1}\\{1/s\\}", "L^-1{1/s}"},
    {"{\\mathcal L}\\{t\\}", "L{t}"},
    {"What is the next term of 1, 4, 9, 16, 25\\ldots?", "1, 4, 9, 16, 25"},

    /* LaTeX and pages */
    {"\\[ y' = y \\] \\[ y(0) = 2 \\]", "y' = y, y(0) = 2"},
    {"\\begin{align*} y' &= y \\\\[2pt] y(0) \\amp= 2. \\end{align*}", "y' = y, y(0) = 2"},
    {"y' = y \\hspace{2em} y(0) = 2", "y' = y, y(0) = 2"},
    {"\\boxed{\\dv[2]{y}{x} = 1}, x \\in [0, \\infty)", "y''(x) = 1"},
    {"a_{n+1} = 2a_n \\quad \\forall n \\in \\mathbb{N}_0", "a_{n+1} = 2a_n"},
    {"Решите уравнение y' = y", "y' = y"},
    {"\\[ y'' + y\n = 0 \\]", "y'' + y = 0"},
    {"y{}^{\\prime} = {1 \\over 2} y, \\left. y \\right|_{t=0} = 2", "y' = y/2, y(0) = 2"},
    {"y'' = y \\text{ subject to } y(0) = 1, \\lim_{t \\to \\infty} y(t) = 0", "y' = -y, y(0) = 1"},
    {"\\left. \\begin{array}{l} x' = y \\\\ y' = 0 \\end{array} \\right\\}", "x' = y, y' = 0"},
    {"<p>Solve <md><mrow>y' &amp; = y</mrow><mrow>y(0) &amp; = 2.</mrow></md></p>",
     "y' = y, y(0) = 2"},
    {"a<sub>n</sub> = 2a<sub>n-1</sub> + 3<sup>n</sup>", "a_n = 2a_{n-1} + 3^n"},

    /* Scripts */
    {"clear; clc\nsyms y(x) wn % the frequency\nDy = diff(y);\node = diff(y, 2) + 4*y == 0;\n"
     "dsolve(ode, [y(0) == 1, Dy(0) == 0])\nans =\n\ncos(2*x)",
     "y''(x) + 4y = 0, y(0) = 1, y'(0) = 0"},
    {"syms x(t) y(t)\nY = [x; y];\nA = [0 1; -1 0];\ndsolve(diff(Y) == A*Y, Y(0) == [0; 1])",
     "x' = y, y' = -x, x(0) = 0, y(0) = 1"},
    {"e = 'D2y + 3*Dy + 2*y = 0'; y = dsolve(e, 'y(0)=1, Dy(0)=0')",
     "y'' + 3y' + 2y = 0, y(0) = 1, y'(0) = 0"},
    {"F = 1./(s + 1).^2;\nf = ilaplace(F)", "L^-1{1/(s + 1)^2}"},
    {"import sympy as q\ny = q.Function('y')(x)\nm, k = 1, 4\nmy_eq = m*y.diff(x, 2) + k*y\n"
     "print(q.dsolve(my_eq, y, ics={y.subs(x, 0): q.Rational(1, 2)}, hint='best'))",
     "y''(x) + 4y = 0, y(0) = 1/2"},
    {">>> eq = Eq(y(t).diff(t), k*y(t))\n>>> dsolve(eq.subs(k, 2))\nEq(y(t), C1*exp(2*t))",
     "y' = 2y"},
    {"sage: y = function('y')(x)\nsage: desolve(diff(y, x, 2) == 0, y, [1, 2, 3])",
     "y''(x) = 0, y(1) = 2, y'(1) = 3"},
    {"desolve(diff(y, x, 2) == 0, y, [0, 2, 1, 5])", "y''(x) = 0, y(0) = 2, y(1) = 5"},
    {"desolve_system([diff(x, t) == y, diff(y, t) == 0], [x, y], ics=[0, 1, 2])",
     "x' = y, y' = 0, x(0) = 1, y(0) = 2"},
    {"(%i1) e: 'diff(y, x, 2) + y = 0$\n(%i2) ode2(e, y, x);\n(%o2) y = %k1\n(%i3) bc2(%, x=0, "
     "y=1, x=%pi/2, y=3);",
     "y''(x) + y = 0, y(0) = 1, y(pi/2) = 3"},
    {"atvalue(y(t), t=0, 2)$ desolve('diff(y(t), t) = y(t), y(t));", "y' = y, y(0) = 2"},
    {"restart: k := 2: f := t -> t: e := {diff(y(t), t) = k*f(t)}: dsolve(e union {y(0) = 1}, "
     "y(t), method=laplace);",
     "y' = 2t, y(0) = 1"},
    {"A = {{0, 1}, {0, 0}}; X[t_] = {x[t], y[t]}; (* a shear *)\nDSolve[{X'[t] == A.X[t], X[0] == "
     "{1., 2}}, X[t], t] // Simplify",
     "x' = y, y' = 0, x(0) = 1, y(0) = 2"},
    {"e = y'[t] == \\[Omega] y[t]; Plot[y[t] /. DSolve[e /. \\[Omega] -> 2, y, t], {t, 0, 1}]",
     "y' = 2y"},
    {"a[1]:3$ a[n]:=3*a[n-1]$ makelist(a[n], n, 1, 9);", "a[n] = 3a[n-1], a[1] = 3"},
    {"from sympy import * y = Function('y') e = y(t).diff(t) - y(t) dsolve(e)", "y' = y"},
    {"syms u(t)\nDu = diff(u);\nc1 = u(0) == 1;\nc2 = Du(0) == -2;\ndsolve(diff(u, 2) == 0, [c1 "
     "c2])",
     "u' = -2, u(0) = 1"},
    {"rsolve(a(n) - 2*a(n - 1), a(n), [3])", "a(n) = 2a(n-1), a(0) = 3"},
    {"v = [2; 3];\nsyms y(t)\ndsolve(diff(y) == v(1), y(0) == v(2))", "y' = 2, y(0) = 3"},
    {"> e := diff(y(t), t) = 2; > c := y(0) = 3;", "y\\' = 2, y(0) = 3"},
    {"With[{k = 2}, DSolve[y'[t] == k y[t], y, t]]", "y' = 2y"},
    {">> e = diff(y, t) == 2*y\n\ne(t) =\n\ndiff(y(t), t) == 2*y(t)\n\n>> dsolve(e)", "y' = 2y"},
    {"e := diff(y(x), x) = y(x);\n                   d\n              e := -- y(x) = y(x)\n        "
     "           dx\ndsolve(e);",
     "y'(x) = y"},
    {"Vec(1/(1-2*x) + O(x^30))", "1/(1 - 2x). [From _A. B. Name_, Nov 23 2009]"},
    {"s = DSolve[x'[t] == x[t], x[t], t][[1]]; x[t] /. s", "\\diff{x}{t} = x"},
    {"y = dsolve('Dy = x', 'x');\nx = linspace(0, 3, 100);", "y' = x"},
    {"t = 0:0.1:5;\nsyms y(t)\ndsolve(diff(y) == t)", "y' = t"},
    {"a[0] = 1; a[n_] := a[n] = 3 a[n - 1]", "a[n] = 3a[n-1], a[0] = 1"},
    {"LinearRecurrence[{2, 0, -1}, {0, 1, 5, 9}, 9]",
     "a(n) = 2a(n-1) - a(n-3) for n > 4, a(1) = 0, a(2) = 1, a(3) = 5, a(4) = 9"},

    /* What the window adds to a script, and our own notation among its calls */
    {"DSolve[y'[t] == k y[t], y[t], t]\ny(0) = 3\nk = 2 in 0..5", "y' = 2y, y(0) = 3"},
    {"F(s) = laplace(sin(a t)), a = 2", "L{sin 2t}"},
    {"dsolve(y' = ky); k = 2", "y' = 2y"},

    /* Flattened text */
    {"an+1 = 2an+3, a0 = 1", "a_{n+1} = 2a_n + 3, a_0 = 1"},
    {"an = 2an-1 + 1, a0 = 0", "a_n = 2a_{n-1} + 1, a_0 = 0"},
    {"a n = a n − 1 + 2 a n − 2 , a 0 = 2 , a 1 = 7", "a_n = a_{n-1} + 2a_{n-2}, a_0 = 2, a_1 = 7"},
    {"an = nan−1, a0 = 1", "a_n = n a_{n-1}, a_0 = 1"},
    {"an = 2an−1 + n2 + 2 · 3n + (−1)n", "a_n = 2a_{n-1} + n^2 + 2*3^n + (-1)^n"},
    {"x2y'' + xy' = 0", "x^2 y'' + x y' = 0"},
    {"y' = 3te−2t", "y' = 3t e^(-2t)"},
    {"x' = -2e-3x", "x' = -0.002x"},
    {"yy'' + y'2 = 0, y(0) = 1, y'(0) = 2", "y y'' + y'^2 = 0, y(0) = 1, y'(0) = 2"},
    {"y0000000000 = 0, y0(0) = 1", "y^(10) = 0, y'(0) = 1"},
    {"y' = D2y, D2=3", "y' = 3y"},
    {"(A - 2) f = A0, A0 = 3", "f(n+1) = 2f(n) + 3"},
    {"x'1 = 2x2, x'2 = 0", "x1' = 2x2, x2' = 0"},
    {"Solvedydx=2y\\frac{dy}{dx} = 2ydxdy=2ywith y(0)=3y(0)=3y(0)=3.", "y'(x) = 2y, y(0) = 3"},
    {"y'' = y y(0)=2 y'(0)=2", "y' = y, y(0) = 2"},
    {"x' = y y' = 0 x(0) = 0 y(0) = 1", "x' = y, y' = 0, x(0) = 0, y(0) = 1"},
    {"theta' = 2 theta(0) = 3", "theta' = 2, theta(0) = 3"},
    {"y'' = 0, y(0) = 2 y'(0) = 4", "y' = 2, y(0) = 4"},
    {"B) a0 = 3 and an = 2a n-1 for n > = 1", "a_n = 2a_{n-1}, a_0 = 3"},
    {"( D2 + 3 D ) y = x e x + x 2", "y'' + 3y' = x e^x + x^2"},
    {"y^(') = y^(2), y(o) = 1", "y' = y^2, y(0) = 1"},
    {"y' = u2(t) + U(t - 3) + \\delta_4(t)", "y' = u(t - 2) + u(t - 3) + delta(t - 4)"},
    {"y' = U(t - 3), U = 2", "y' = 2(t - 3)"},
    {"y'' = 0 (y(0) = 2, y'(0) = 3)", "y' = 3, y(0) = 2"},
    {"y'' = 0, I.C.: y(0) = 2 & y'(0) = 3", "y' = 3, y(0) = 2"},
    {"an = an-1 + n2^n + (n+1)3^n", "a_n = a_{n-1} + n*2^n + (n+1)*3^n"},
    {"x' = e x", "x' = e*x"},
    {"y' = e t", "y' = e*t"},
    {"(2) y' + (3) y = 0", "2y' + 3y = 0"},
    {"(500) y' = y", "500y' = y"},
    {"x1' = x2, x2' = 0", "x_1' = x_2, x_2' = 0"},
    {"y' = ⎧ 1, t < 1\n⎨ 2, 1 < t < 2\n⎩ 0, t > 2", "y' = piecewise(t < 1: 1, t < 2: 2, 0)"},
    {"y' = { 1  t < 1\n       2  t ≥ 1 }", "y' = piecewise(t < 1: 1, 2)"},
    {"x' = A x\nA = [0 1]\n    [0 0]", "x' = [0 1; 0 0] x"},
    {"x' = A x\nA =\n\n  1.0e+01 *\n\n  0  0.1000\n  0  0", "x' = [0 1; 0 0] x"},
    {"x' = A x, A = [[0. 1.]\n [0. 0.]]", "x' = [0 1; 0 0] x"},

    /* Units */
    {"x'' + c x' + x = 0, c = 2 kN/(m s)", "x'' + c x' + x = 0, c = 2000"},
    {"x'' + c x' + x = 0, c = 2 kg/(cm·s)", "x'' + c x' + x = 0, c = 200"},
    {"$L i' + R i = 0$ with $L = 40\\,\\mu\\text{H}$ and $R = 2\\,\\mathrm{k}\\Omega$",
     "i' = -50000000i"},
    {"T' = -k T, T(0) = 90 °C, k = 2 /min", "T' = -2T, T(0) = 90"},
    {"P' = r P, r = 100%, P(0) = 1/4 mA", "P' = P, P(0) = 1/4000"},
    {"m x' = 0, m = 10, x(0) = 2 m", "x' = 0, x(0) = 20"},
    {"x_1' = 0, x_1(0) = 2 cm", "x_1' = 0, x_1(0) = 0.02"},
    {"y'' = 0, y^{\\prime}(0) = 2 m/s", "y'' = 0, y'(0) = 2"},
    {"Q' = 0, Q(0) = 50 grams", "Q' = 0, Q(0) = 50"},
};

static const char *result_of(const char *text)
{
    static const char *const keys[] = {"status", "variable", "solution", "transform",
                                       "inverse_laplace"};
    g_autofree char *json = rv_answer_to_json(answer_of(text), NULL, NULL);
    JsonObject *object = json_node_get_object(
        rv_defer((GDestroyNotify)json_node_unref, json_from_string(json, NULL)));
    GString *result = rv_string_new();
    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++)
        if (json_object_has_member(object, keys[i]))
            g_string_append(
                result,
                rv_defer(g_free, json_to_string(json_object_get_member(object, keys[i]), FALSE)));
    g_assert_cmpuint(result->len, >, 0);
    return result->str;
}

static void test_pairs(G_GNUC_UNUSED GRand *random)
{
    for (gsize i = 0; i < G_N_ELEMENTS(PAIRS); i++) {
        RV_SCRATCH;
        const GError *refusal = refusal_of(PAIRS[i][0]);
        const char *got = refusal ? refusal->message : result_of(PAIRS[i][0]),
                   *want = result_of(PAIRS[i][1]);
        if (!g_str_equal(got, want)) {
            g_test_message("%s\n gives %s\n and not %s", PAIRS[i][0], got, want);
            g_test_fail();
        }
    }
}

static void test_passed_over(G_GNUC_UNUSED GRand *random)
{
    static const char *const cases[][2] = {
        {"y' = k y where k = 2 and y(0) = 1 # a remark, with words", ""},
        {"3. Solve y' = y for y(t), given that y(0) = 1", "3. Solve|for y(t), given that"},
        {"Let $y' = y$ and find $y(2)$ too", "Let|and find $y(2)$ too"},
        {"Solve y' = (y", "Solve"},
        {"syms y(t) % note\nq = 5;\ns = dsolve(diff(y) == y);\nplot(s)",
         "syms y(t) % note|q = 5|s =|plot(s)"},
        {"L i' = 1, L = 2 henries", "henries"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        GString *got = rv_string_new();
        RV_EACH (piece, rv_spans_words(cases[i][0], rv_paste_passed_over(cases[i][0])))
            g_string_append_printf(got, "%s%s", got->len ? "|" : "", *piece);
        g_assert_cmpstr(got->str, ==, cases[i][1]);
    }
}

/* The one click gives the other reading. */
static void test_offers(G_GNUC_UNUSED GRand *random)
{
    static const char *const cases[][2] = {
        {"(2) y' = y", "2y' = y"},
        {"an+1 = 2an-1", "a_{n+1} = 2a_n - 1"},
        {"an = an−1 + 2n", "a_n = a_{n-1} + 2^n"},
        {"an = an−1 + 2n + n2", "a_n = a_{n-1} + 2^n + n^2"},
        {"y' = 3e2t", "y' = 300t"},
        {"y' = e−2t", "y' = e - 2t"},
        {"m x' = 0, m = 10, x(0) = 2 m", "x' = 0, x(0) = 2"},
        {"L i' = 1, L = 2 F", "2F i' = 1"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const RvOutline *outline = rv_answer_get_outline(answer_of(cases[i][0]));
        g_assert_cmpint(outline->offers.length, >, 0);
        const char *other = rv_defer(g_free, rv_text_edit(cases[i][0], outline->offers.at));
        g_assert_cmpstr(result_of(other), ==, result_of(cases[i][1]));
        g_assert_cmpstr(result_of(other), !=, result_of(cases[i][0]));
    }
}

/* A slider writes its value over the number and its prefix. */
static void test_slider_keeps_unit(G_GNUC_UNUSED GRand *random)
{
    const char *text = "L i' + i = 0, L = 500 mH";
    const RvParameter *l = rv_problem_find_parameter(rv_problem_read(text), "L");
    const char *moved =
        rv_defer(g_free, rv_text_edit(text, &(RvEdit){NULL, l->value_span, "0.25"}));
    g_assert_cmpstr(moved, ==, "L i' + i = 0, L = 0.25H");
    g_assert_cmpstr(result_of(moved), ==, result_of("0.25i' + i = 0"));
}

static void test_exponential_keeps_its_terms(G_GNUC_UNUSED GRand *random)
{
    g_assert_nonnull(rv_problem_read("MatrixExp[t {{0, 1}, {0, 0}}]")->matrix);
    g_assert_nonnull(refusal_of("MatrixExp[t + {{0, 1}, {0, 0}}]"));
}

static void read_text(gpointer text)
{
    rv_problem_read(text);
}

/* Some stages look along the text from each token, and must still stop when they are told to. */
static void test_long_texts_are_abandoned(G_GNUC_UNUSED GRand *random)
{
    enum { REPEATS = 60000, ALLOWED = G_USEC_PER_SEC / 10, OVERRUN = 20 * G_USEC_PER_SEC };
    static const char *const texts[][3] = {
        {"", "y = ", "1"},      {"y' = ", "1 +\n", "1"},    {"", "A ", "= 1"},
        {"y' = ", "D + ", "1"}, {"y' = ", "\\quad y ", ""}, {"dsolve(", "'a, ", ")"},
        {"", "(D2) ", ""},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        RV_SCRATCH;
        GString *text = g_string_append(rv_string_new(), texts[i][0]);
        for (int k = 0; k < REPEATS; k++)
            g_string_append(text, texts[i][1]);
        g_string_append(text, texts[i][2]);
        RvArena *arena = rv_defer((GDestroyNotify)rv_arena_free, rv_arena_new());
        RvBudget budget = {NULL, g_get_monotonic_time() + ALLOWED};
        rv_arena_run(arena, read_text, text->str, &budget, NULL);
        g_assert_cmpint(g_get_monotonic_time() - budget.deadline, <, OVERRUN);
    }
}

static void test_notes(G_GNUC_UNUSED GRand *random)
{
    const RvProblem *mixed = rv_problem_read("m y' = y, m = 2 slugs, y(0) = 3 kg");
    g_assert_cmpint(mixed->notes.length, ==, 1);
    g_assert_nonnull(strstr(mixed->notes.at->text, "not converted"));

    const char *text = "y' = y^2 + \\mathrm{2e3t}";
    g_assert_cmpstr(text + rv_problem_read(text)->notes.at->span.begin, ==, "\\mathrm{2e3t}");
}

static void test_words_change_nothing(GRand *random)
{
    for (int i = 0; i < 100; i++) {
        RV_SCRATCH;
        Generated problem = generated_new(random, i % 2 ? RV_DISCRETE : RV_CONTINUOUS);
        const char *plain = generated_text(&problem, i % SPELLINGS);
        g_assert_cmpstr(
            result_of(rv_printf("7. Solve the following problem.\n%s\nThen sketch a graph of it.",
                                plain)),
            ==, result_of(plain));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    test_add("/pasted/pairs", test_pairs);
    test_add("/pasted/passed-over", test_passed_over);
    test_add("/pasted/offers", test_offers);
    test_add("/pasted/slider-keeps-unit", test_slider_keeps_unit);
    test_add("/pasted/long-texts-are-abandoned", test_long_texts_are_abandoned);
    test_add("/pasted/exponential-keeps-its-terms", test_exponential_keeps_its_terms);
    test_add("/pasted/notes", test_notes);
    test_add("/pasted/words-change-nothing", test_words_change_nothing);
    return g_test_run();
}
