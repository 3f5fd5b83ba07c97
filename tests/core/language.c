/* Reading: the manual's examples, encodings, and the place and mend of each refusal. */
#include "core/notation/decode.h"
#include "tests/core/support.h"

static gboolean shows(const RvSteps *steps, const char *wanted, gboolean is_title)
{
    RV_EACH (step, steps->items) {
        if (is_title && g_str_equal(step->title, wanted))
            return TRUE;
        RV_EACH (formula, step->formulas)
            if (!is_title && g_str_equal(rv_formula_text(*formula), wanted))
                return TRUE;
    }
    return FALSE;
}

/* The cell holds formulas in backquotes, or else a step's title. */
static void check_example(const char *text, const char *cell)
{
    const RvSteps *summary = rv_answer_summary(answer_of(text), (RvStyle){0}, NULL, NULL);
    g_auto(GStrv) pieces = g_strsplit(cell, "`", -1);
    for (guint i = pieces[1] != NULL; i < g_strv_length(pieces); i += 2)
        if (!shows(summary, pieces[i], i == 0))
            g_test_fail_printf("%s should give %s, and gives\n%s", text, pieces[i],
                               (char *)rv_defer(g_free, rv_steps_to_text(summary)));
}

static void check_page(const char *path, int fewest)
{
    g_autofree char *page = NULL;
    g_assert_true(g_file_get_contents(path, &page, NULL, NULL));
    g_auto(GStrv) lines = g_strsplit(page, "\n", -1);
    gboolean refusals = FALSE;
    int examples = 0;
    for (char **line = lines; *line; line++) {
        if (g_str_has_prefix(*line, "| You type"))
            refusals = strstr(*line, "refused") != NULL;
        if (!g_str_has_prefix(*line, "| `"))
            continue;
        const char *end = strstr(*line, "` | ");
        const char *text = rv_strndup(*line + 3, (gsize)(end - *line - 3)),
                   *cell = rv_strndup(end + 4, strlen(end) - 6);
        const GError *refusal = refusals ? refusal_of(text) : NULL;
        if (refusals &&
            (!refusal || !strstr(refusal->message, cell) || !rv_fault_get_hint(refusal)))
            g_test_fail_printf("%s should be refused because %s", text, cell);
        if (!refusals)
            check_example(text, cell);
        examples++;
    }
    g_assert_cmpint(examples, >=, fewest);
}

static void test_manual(G_GNUC_UNUSED GRand *random)
{
    check_page("docs/notation.md", 70);
    check_page("docs/variable-coefficients.md", 3);
    check_page("docs/pasting.md", 20);
    check_page("docs/letters.md", 10);
    check_page("docs/nonlinear.md", 15);
    check_page("docs/transforms.md", 25);
}

static void test_spellings(G_GNUC_UNUSED GRand *random)
{
    static const char *const cases[][2] = {
        {"(dy)/(dt) = -y", "y' = -y"},
        {"\033[1;32my' = -y\033[0m", "y' = -y"},
        {"d2y/dt2 = -y", "y'' = -y"},
        {"D(y)(x) = y", "y'(x) = y"},
        {"(D@@2)(y)(t) = 3*D(y)(t)", "y'' = 3y'"},
        {"d^(2)y/dt^(2) = -y", "y'' = -y"},
        {"y^{(4)} = y", "y'''' = y"},
        {"y^{\\prime\\prime} = -y", "y'' = -y"},
        {"D[y[x], {x, 2}] == E^(-x)", "y''(x) = exp(-x)"},
        {"Derivative[2][y][t] == Cos[Pi t]", "y'' = cos(pi*t)"},
        {"diff(y(t),t,t) = 0; (D@@1)(y)(0) = 1", "y'' = 0; y'(0) = 1"},
        {"y'[t] == Piecewise[{{1, t < 1}, {t, t < 2}}, 0]",
         "y' = piecewise(t < 1: 1, t < 2: t, 0)"},
        {"y' = piecewise(t < 1, 1, 0)", "y' = 1 - u(t-1)"},
        {"y' = u_2(t)", "y' = u(t-2)"},
        {"y' = |t - 1|", "y' = piecewise(t < 1: 1 - t, t - 1)"},
        {"y' = sin 2t cos t", "y' = sin(2*t)*cos(t)"},
        {"y' = 1.e-3 y + 2.E2", "y' = y/1000 + 200"},
        {"y' = tsint + cosht", "y' = t*sin(t) + cosh(t)"},
        {"y' = e^-3t + e^2 t", "y' = exp(-3*t) + exp(2)*t"},
        {"y' = √2 t + ½", "y' = sqrt(2)*t + 1/2"},
        {"y' = \\sqrt[3]{8} \\frac12 y", "y' = y"},
        {"y' = \\sqrt[3] 8 t + \\sqrt[3](27) + Sqrt[4] t", "y' = 4*t + 3"},
        {"y' = 2[y + 1]", "y' = 2*y + 2"},
        {"y′ = −3 × y ÷ 2.", "y' = -1.5*y"},
        {"y' =\n  t +\n  1", "y' = t + 1"},
        {"my'' + ky = 0; m = 1; k = 4", "y'' + 4*y = 0"},
        {"y' = -k(y - 20); k = 2", "y' = 40 - 2*y"},
        {"y' = ω_0 y; omega0 = 3", "y' = 3*y"},
        {"y' = f; f = t^2", "y' = t^2"},
        {"\\dot{x}_1 = x_2, \\dot{x}_2 = -x_1", "x1' = x2; x2' = -x1"},
        {"[x', y'] = [[0,1],[1,0]] [x, y]", "x' = y; y' = x"},
        {"x' = [1 -2\n0 3] x", "x1' = x1 - 2*x2; x2' = 3*x2"},
        {"a_{n+1} = 2a_n \\quad (n \\ge 1)", "a(n+1) = 2*a(n) for n >= 1"},
        {"a(n+1) = 2a(n) for n = 0, 1, 2, ...", "a(n+1) = 2*a(n)"},
        {"(2E-1)a(n) = 1", "2*a(n+1) - a(n) = 1"},
        {"a(n+1) = 1E-1 a(n)", "a(n+1) = a(n)/10"},
        {"y[n] = y[n-1] + nu[n]", "y(n) = y(n-1) + n"},
        {"cost(n) = cost(n-1) + cos(πn)", "a(n) = a(n-1) + (-1)^n"},
        {"a(n+1) = 2a(n), n=1,2,3,..., a(0) = 5", "a(n+1) = 2*a(n) for n >= 1; a(0) = 5"},
        {"a(n+1) = 2a(n) (n = -1, 0, ..., N-1), a(-2) = 5",
         "a(n+1) = 2*a(n) for n >= -1; a(-2) = 5"},
        {"a(n+1) = 2a(n) for n in 1..9, a(0) = 5", "a(n+1) = 2*a(n) for n >= 1; a(0) = 5"},
        {"y' = t \\qquad (2)", "y' = t"},
        {"y' = \\left\\{ \\begin{array}{ll} 1 & t < 1 \\\\ 0 & t \\ge 1 \\end{array} \\right.",
         "y' = 1 - u(t-1)"},
        {"x' = [0 1; 0 0]' x + [1 2]^T; x(0) = [3 4]'",
         "x' = [0 0; 1 0] x + [1; 2]; x(0) = [3; 4]"},
        {"[x; y]' = [0 1; 1 0] [x; y]", "x' = y; y' = x"},
        {"d/dt [x, y] = [y, x]", "x' = y; y' = x"},
        {"y' = Log[2, 8] + log[2](4) t", "y' = 3 + 2*t"},
        {"y'' = 0; y(0) = 2 y'(0) = 4", "y'' = 0; y(0) = 4; y'(0) = 2"},
        {"y' = 1½ y", "y' = 1.5*y"},
        {"y' + y = δ(t), y(0^{+}) = 3", "y' + y = δ(t), y(0) = 2"},
        {"y'' = δ(t - 1), y(1+) = 0, y'(1⁺) = 1", "y'' = δ(t - 1), y(1) = 0, y'(1) = 0"},
        {"y' = D f; f = piecewise(t < 1: t, t >= 1: 3)", "y' = 1 - u(t-1) + 2δ(t-1)"},
        {"Dy(0) = 1, D^2 y = 0", "y'' = 0; y'(0) = 1"},
        {"a(n) = 2a(n-1) + 0a(n-2), a(0) = 3, a(1) = 2",
         "a(n) = 2a(n-1) for n >= 2, a(0) = 3, a(1) = 2"},
        {"{x}' = y, y' = -x", "x' = y; y' = -x"},
        {"k(x)' = y, y' = -x, k = 2", "2*x' = y; y' = -x"},
        {"(x + y)' = 1, (x - y)' = 0", "x' + y' = 1; x' - y' = 0"},
        {"{\\vec{x}}' = [0 1; 0 0] \\vec{x}", "x1' = x2; x2' = 0"},
        {"{x}_1' = x_2, {x_2}^{\\prime} = 0", "x1' = x2; x2' = 0"},
        {"{v}^{(1)} = y, \\frac{d{y}}{dt} = 0", "x' = y; y' = 0"},
        {"y' = \\nicefrac{1}{2} y + \\e^t", "y' = y/2 + exp(t)"},
        {"\\xx' = \\rate \\xx; \\rate = 2", "y' = 2*y"},
        {"a_n = a_{n-1} + a_{n-2}, a0 = a1 = 2", "a(n+2) = a(n+1) + a(n); a(0) = 2; a(1) = 2"},
        {"a(n+1) = a0 a(n), a0 = 2", "a(n+1) = 2*a(n)"},
        {"y' + y = V(t); V = 12", "y' + y = 12"},
        {"y' = y, y(0^-) = 1", "y' = y; y(0) = 1"},
        {"y' = sin 2√3 t + cos 2π^2 t", "y' = sin(2*sqrt(3)*t) + cos(2*pi^2*t)"},
        {"y' = \\sin \\frac{t}{2} t", "y' = t*sin(t/2)"},
        {"a(n+1) = a(n) + n2^n", "a(n+1) = a(n) + n*2^n"},
        {"a(n+1) = a(n) + (-8)^(n/3)", "a(n+1) = a(n) + (-2)^n"},
        {"a(n+1) = a(n) + binomial(2, n)", "a(n+1) = a(n) + δ[n] + 2δ[n-1] + δ[n-2]"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        g_assert_cmpstr(closed_forms(cases[i][0]), ==, closed_forms(cases[i][1]));
}

/* Each text beside one whose names can have only one meaning. */
static void test_names(G_GNUC_UNUSED GRand *random)
{
    static const char *const cases[][2] = {
        {"y' = f(t); f = sin t", "y' = sin(t)"},
        {"y' = Acos(2t) + asint; A = 2; a = 3", "y' = 2*cos(2*t) + 3*sin(t)"},
        {"mu'' + ku = 0; m = 1; k = 4", "y'' + 4*y = 0"},
        {"mu' = -m mu; m = 2", "y' = -2*y"},
        {"y' = a y + b; a = b = 2", "y' = 2*y + 2"},
        {"x(n+1) = u(n); 2u(n+1) = x(n)", "x(n+1) = y(n); 2*y(n+1) = x(n)"},
        {"y' - u(t) = x; x' = 0", "y' - heaviside(t) = x; x' = 0"},
        {"y(n+1) = y(n) + Δt y(n); Δt = 0.1", "y(n+1) = 1.1*y(n)"},
        {"Dy = x", "y'(x) = x"},
        {"(D + 1)i = 1", "y' + y = 1"},
        {"(D^2 - 1)[y] = t", "y'' - y = t"},
        {"(E - 2)y_x = x", "y(x+1) - 2*y(x) = x"},
        {"y' = t x; t = 1; x = 2", "y'(t1) = 2"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        g_assert_cmpstr(closed_forms(cases[i][0]), ==, closed_forms(cases[i][1]));
    g_assert_cmpstr(rv_problem_read("y'' = -y\ncheck y = cosx + sinx")->variable, ==, "x");
    g_assert_cmpstr(rv_problem_read("y' = y\ncheck y = x e^t")->variable, ==, "t");
    g_assert_null(refusal_of("y' = \\rate y; \\rate = 2\ncheck y = e^{\\rate x}"));
    g_assert_null(refusal_of("y' = k y, k in 0..1, k = 2 in 0..5"));
    g_assert_cmpint(rv_problem_read("q' + q = E(t)")->unknowns.length, ==, 2);
    g_assert_cmpint(rv_problem_read("a = 7, 1, 2, 4, ...")->terms.length, ==, 4);
    g_assert_cmpint(rv_problem_read("\\frac{1}{{s}^2 + \\sqrt[3]{8}}")->form, ==,
                    RV_FORM_EXPRESSION);
}

static void test_reach_of_operators(G_GNUC_UNUSED GRand *random)
{
    g_assert_cmpint(
        rv_expr_linear(rv_problem_read("Dy/t = 1")->equations.at->expr, RV_HOLDS_UNKNOWN)
            .terms.length,
        ==, 1);
    g_assert_cmpint(
        rv_expr_linear(rv_problem_read("D(y/t) = 1")->equations.at->expr, RV_HOLDS_UNKNOWN)
            .terms.length,
        ==, 2);
    g_assert_cmpstr(rv_formula_text(rv_problem_read("D(t y) = 1; y(1) = 0")->reading.at[0]), ==,
                    "D(ty) = 1, y(1) = 0");
}

static void test_bare_arguments(G_GNUC_UNUSED GRand *random)
{
    static const char *const cases[][2] = {
        {"θ'' = -sin 2θ", "θ'' = -sin(2*θ)"},
        {"x' = cos πy, y' = sin xy", "x' = cos(pi*y), y' = sin(x*y)"},
        {"a(n+1) = sin 2a(n)", "a(n+1) = sin(2*a(n))"},
        {"y' = cos 2t y + ln 2 y", "y' = cos(2*t)*y + ln(2)*y"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        RvEquations read = rv_problem_read(cases[i][0])->equations,
                    meant = rv_problem_read(cases[i][1])->equations;
        for (int k = 0; k < meant.length; k++)
            g_assert_true(rv_expr_equal(read.at[k].expr, meant.at[k].expr));
    }
}

static void test_ambiguity_is_noted(G_GNUC_UNUSED GRand *random)
{
    static const char *const noted[] = {"y' = 1/2t",
                                        "y' = e^2t",
                                        "y' = e^-t/2",
                                        "y' = 2e-3t",
                                        "y' = sin t/2",
                                        "a(n+1) = 2^2n",
                                        "1/s(s+1)",
                                        "y' = y; y0 = 1",
                                        "y'' = -y; y' = 0",
                                        "y' = y; y(x) = 1",
                                        "y' = t/2y",
                                        "y' = t^1/2",
                                        "y' = e^-2(t-1)",
                                        "y' = e-t",
                                        "y' = √2t",
                                        "y' = ln 2 t",
                                        "y' = Acos(t)",
                                        "y' = E",
                                        "y' = I",
                                        "y' = E(t); E = 2",
                                        "y' = t (2)",
                                        "(2) y' = y",
                                        "u_t = -u",
                                        "y' = sin xy",
                                        "y' = sin 2 y",
                                        "y' = sin y t",
                                        "y' = e^2y",
                                        "y'' = sin 2y'",
                                        "y'' = 0; y(0) = 2 y'(0) = 4"};
    for (gsize i = 0; i < G_N_ELEMENTS(noted); i++)
        g_assert_cmpint(rv_problem_read(noted[i])->notes.length, ==, 1);
    g_assert_cmpint(
        rv_problem_read("y' = 1/2 t + e^(2t) + t^2e^t + sin(t)/2 + E^t + e^t(t + 1) + t^3/2")
            ->notes.length,
        ==, 0);
}

/* The marked part is the span, and the mend gives the last text. */
static void test_refusals(G_GNUC_UNUSED GRand *random)
{
    static const char *const cases[][3] = {
        {"x' = y\ny' = x\nx(0) y(0) = 1", "x(0) y(0)", NULL},
        {"y' = 1/y, y(0) = 1, y'(0) = 1", "y'(0) = 1", NULL},
        {"y(0) = 1\ny' = y/(2-2)", "/(2-2)", NULL},
        {"y'(t) = y(0)", "y(0)", NULL},
        {"y' = rate y", "rate", "y' = rate y\nrate = 1"},
        {"y' = 2(y + 1\ny(0) = 1", "(", "y' = 2(y + 1)\ny(0) = 1"},
        {"y' = y)", ")", "y' = y"},
        {"y' = cso(t)", "cso", "y' = cos(t)"},
        {"y' = y\ny(0) = 1,5", ",", "y' = y\ny(0) = 1.5"},
        {"y' = e^(0,5t)", ",", "y' = e^(0.5t)"},
        {"y'' + y\ny(0) = 1", "y'' + y", "y'' + y = 0\ny(0) = 1"},
        {"y' = y ?", "?", "y' = y "},
        {"y' = y, ㎂", "㎂", NULL},
        {"y' = y\ny(0) = 10,000", ",", "y' = y\ny(0) = 10000"},
        {"y' = 0,125y", ",", "y' = 0.125y"},
        {"y' = sin_2 t", "_", NULL},
        {"y' = sum(t^k, k, 1, i)", "sum(t^k, k, 1, i)", NULL},
        {"y' = 2 3y", "2 3", NULL},
        {"y' = y +", "+", NULL},
        {"y' = (y +)", "+", NULL},
        {"y' = y, y(0) = \\myhalf{1}{2}", "\\myhalf", NULL},
        {"y' = y, y(0) = \\pm 1", "\\pm", NULL},
        {"d^2y/dt = y", "d^2y/dt", NULL},
        {"a(n+1) = a(k)", "k", NULL},
        {"a(n+1) = a(n); a(1/2) = 1", "1/2", NULL},
        {"a_n+1 = 2a_n", "n+1", "a_{n+1} = 2a_n"},
        {"y' = k y; k = 1; k = 2", "k", NULL},
        {"y' = k y; k = 2m; m = k", "k", NULL},
        {"x' = [1 2; 3 4] x + [1, 2, 3]", "[1 2; 3 4] x + [1, 2, 3]", NULL},
        {"A = [1 2 3; 4 5 6]", "[1 2 3; 4 5 6]", NULL},
        {"sin(s)/s", "sin(s)", NULL},
        {"{1/(t+1)}", "{1/(t+1)}", NULL},
        {"y' = k y + b\nk = 1 b = 2", "1 b", "y' = k y + b\nk = 1, b = 2"},
        {"a(n+1) = a(n) + n.2^n", ".2", "a(n+1) = a(n) + n*2^n"},
        {"y' = sinh^-1 t", "sinh^-1", NULL},
        {"y' = f(t-1); f = t^2", "f(t-1)", NULL},
        {"y' = piecewise(0, t < 1, 1)", "t < 1", NULL},
        {"a(n) = 2a(n-1) for n = 2, 4, 6, ...", "n = 2, 4, 6", NULL},
        {"a(n) = 2a(n-1) for even", "even", NULL},
        {"a(n) = 2a(n-1) when n is odd", "odd", NULL},
        {"a(n+1) = a(n) + 1/n, a(0) = 1", "a(n+1) = a(n) + 1/n", NULL},
        {"a(n) = 1 for n = 0\na(n) = 2a(n-1) for n > 0", "n = 0", NULL},
        {"y' = 1 for 0 < t < 1\ny' = 0 for t > 1", "y' = 1", NULL},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_test_message("%s", cases[i][0]);
        const GError *refusal = refusal_of(cases[i][0]);
        g_assert_nonnull(refusal);
        RvSpan span = rv_fault_get_span(refusal);
        g_assert_cmpstr(rv_strndup(cases[i][0] + span.begin, (gsize)(span.end - span.begin)), ==,
                        cases[i][1]);
        g_assert_nonnull(rv_fault_get_hint(refusal));
        if (!cases[i][2])
            continue;
        g_assert_cmpstr(rv_defer(g_free, rv_text_edit(cases[i][0], rv_fault_get_mend(refusal))), ==,
                        cases[i][2]);
        g_assert_null(refusal_of(cases[i][2]));
    }
}

static void test_hint_for_a_condition(G_GNUC_UNUSED GRand *random)
{
    const char *hint = rv_fault_get_hint(refusal_of("y' = y, y(0) = sin(a y(1))"));
    g_assert_true(g_str_has_prefix(hint, "In a condition"));
}

static void test_encodings(void)
{
    static const char *const encodings[][2] = {
        {"UTF-8", ""},    {"UTF-8", "\ufeff"}, {"UTF-16LE", "\ufeff"}, {"UTF-16BE", "\ufeff"},
        {"UTF-16LE", ""}, {"UTF-16BE", ""},    {"WINDOWS-1252", ""}};
    static const char *const line_ends[] = {"\n", "\r\n", "\r"};
    for (gsize i = 0; i < G_N_ELEMENTS(encodings) * G_N_ELEMENTS(line_ends); i++) {
        const char *const *encoding = encodings[i / G_N_ELEMENTS(line_ends)];
        g_autofree char *text = g_strconcat(
            encoding[1], "# Übung", line_ends[i % G_N_ELEMENTS(line_ends)], "y’ = –y", NULL);
        gsize length;
        g_autofree char *bytes = g_convert(text, -1, encoding[0], "UTF-8", NULL, &length, NULL);
        g_autofree char *decoded = rv_text_decode(bytes, length, NULL);
        g_assert_cmpstr(decoded, ==, "# Übung\ny’ = –y");
    }
    g_autoptr(GError) error = NULL;
    g_assert_null(rv_text_decode("\x89PNG\r\n\x1a\n\0\0\0\rIHDR\x81", 17, &error));
    g_assert_error(error, RV_FAULT, RV_FAULT_SYNTAX);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    test_add("/language/the-manuals-examples", test_manual);
    test_add("/language/spellings", test_spellings);
    test_add("/language/names", test_names);
    test_add("/language/reach-of-operators", test_reach_of_operators);
    test_add("/language/bare-arguments", test_bare_arguments);
    test_add("/language/ambiguity-is-noted", test_ambiguity_is_noted);
    test_add("/language/refusals", test_refusals);
    test_add("/language/hint-for-a-condition", test_hint_for_a_condition);
    g_test_add_func("/language/encodings", test_encodings);
    return g_test_run();
}
