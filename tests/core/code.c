/* Formulas as input for SymPy, Mathematica and MATLAB. */
#include "core/formula/languages.h"
#include "tests/core/support.h"

/* What a formula of the problem's reading or summary, found by how it begins, is copied as. Only
 * the last line is compared, and NULL is for no counterpart. */
typedef struct {
    const char *problem, *shown, *code[RV_LANGUAGE_COUNT];
} Row;

static const char SPRING[] = "y'' + 4y = sin 2t; y(0) = 0; y'(0) = 1/3";
static const char FIBONACCI[] = "a_{n+2} = a_{n+1} + a_n; a_0 = 0; a_1 = 1";
static const char SWITCHED[] = "y' + y = u(t-1) + delta(t-2); y(0) = 0";

static const Row ROWS[] = {
    {SPRING,
     "y″",
     {"[Eq(Derivative(y(t), t, 2) + 4*y(t), sin(2*t)), Eq(y(0), 0), Eq(Derivative(y(t), t).subs(t, "
      "0), S(1)/3)]",
      "{y''[t] + 4*y[t] == Sin[2*t], y[0] == 0, y'[0] == 1/3}",
      "[diff(y(t), t, 2) + 4*y(t) == sin(2*t), y(0) == 0, subs(diff(y(t), t), t, 0) == sym(1)/3]"}},
    {SPRING, "roots", {"[2*I, -2*I]", "{2*I, -2*I}", "[2*sym(1i), -2*sym(1i)]"}},
    {SPRING,
     "Y(s)",
     {"Eq(Y(s), 1/(3*(s**2 + 4)) + 2/(s**2 + 4)**2)", "Y[s] == 1/(3*(s^2 + 4)) + 2/(s^2 + 4)^2",
      "Y(s) == 1/(3*(s^2 + 4)) + 2/(s^2 + 4)^2"}},
    {SPRING,
     "A =",
     {"A = Matrix([[0, 1], [-4, 0]])", "A = {{0, 1}, {-4, 0}}", "A = [sym(0), 1; -4, 0]"}},
    {FIBONACCI,
     "aₙ₊₂",
     {"[Eq(a(n + 2), a(n + 1) + a(n)), Eq(a(0), 0), Eq(a(1), 1)]",
      "{a[n + 2] == a[n + 1] + a[n], a[0] == 0, a[1] == 1}",
      "[a(n + 2) == a(n + 1) + a(n), a(0) == 0, a(1) == 1]"}},
    {FIBONACCI,
     "roots",
     {"[S(1)/2 + sqrt(5)/2, S(1)/2 - sqrt(5)/2]", "{1/2 + Sqrt[5]/2, 1/2 - Sqrt[5]/2}",
      "[sym(1)/2 + sqrt(sym(5))/2, sym(1)/2 - sqrt(sym(5))/2]"}},
    {SWITCHED,
     "y′",
     {"[Eq(Derivative(y(t), t) + y(t), Heaviside(t - 1, 1) + DiracDelta(t - 2)), Eq(y(0), 0)]",
      "{y'[t] + y[t] == UnitStep[t - 1] + DiracDelta[t - 2], y[0] == 0}",
      "[diff(y(t), t) + y(t) == heaviside(t - 1) + dirac(t - 2), y(0) == 0]"}},
    {SWITCHED,
     "y = {",
     {"Eq(y(t), Piecewise((0, t < 1), (1 - exp(1 - t), And(1 <= t, t < 2)), ((E - 1)*exp(1 - t) + "
      "1, t >= 2)))",
      "y[t] == Piecewise[{{0, t < 1}, {1 - Exp[1 - t], (1 <= t && t < 2)}, {(E - 1)*Exp[1 - t] + "
      "1, t >= 2}}, Indeterminate]",
      "y(t) == piecewise(t < 1, 0, (1 <= t & t < 2), 1 - exp(1 - t), t >= 2, (exp(sym(1)) - "
      "1)*exp(1 - t) + 1)"}},
    {"y''' + y' + y = 0; y(0) = 0; y'(0) = 0; y''(0) = 1",
     "y = ∑",
     {"Eq(y(t), RootSum(r**3 + r + 1, Lambda(r, exp(r*t)/(3*r**2 + 1)), r))",
      "y[t] == RootSum[Function[r, r^3 + r + 1], Function[r, Exp[r*t]/(3*r^2 + 1)]]",
      "y(t) == sum(subs(exp(r*t)/(3*r^2 + 1), r, root(r^3 + r + 1, r)))"}},
    {"y' = sin(t^3); y(0) = 0",
     "y = ∫",
     {"Eq(y(t), Integral(sin(tau**3), (tau, 0, t)))",
      "y[t] == Integrate[Sin[\\[Tau]^3], {\\[Tau], 0, t}]", "y(t) == int(sin(tau^3), tau, 0, t)"}},
    {"a(n+1) = mod(n, 2) + u[n-3]; a(0) = 12345678901234567890",
     "a(n + 1)",
     {"[Eq(a(n + 1), Mod(n, 2) + Heaviside(n - 3, 1)), Eq(a(0), 12345678901234567890)]",
      "{a[n + 1] == Mod[n, 2] + UnitStep[n - 3], a[0] == 12345678901234567890}",
      "[a(n + 1) == (n - 2*floor(n/2)) + heaviside(n - 3 + 1/2), a(0) == "
      "sym('12345678901234567890')]"}},
    {"T(n) = 2T(n/2) + n", "T(n) = Θ", {NULL, NULL, NULL}},
};

static const RvFormula *find_shown(RvFormulas formulas, const char *start)
{
    RV_EACH (formula, formulas)
        if (g_str_has_prefix(rv_formula_text(*formula), start))
            return *formula;
    return NULL;
}

static const char *code_of(const char *problem, const char *shown, RvLanguage language)
{
    RvAnswer *answer = answer_of(problem);
    const RvOutline *outline = rv_answer_get_outline(answer);
    const RvSteps *summary = rv_answer_summary(answer, (RvStyle){0}, NULL, NULL);
    const RvFormula *formula = find_shown(outline->reading, shown);
    RV_EACH (step, summary->items)
        formula = formula ? formula : find_shown(step->formulas, shown);
    if (!formula)
        g_error("%s does not show %s", problem, shown);
    RvContext context = rv_steps_context(summary, outline->context);
    return rv_defer(g_free, rv_formula_to_code(formula, &context, language));
}

static void test_table(G_GNUC_UNUSED GRand *random)
{
    for (const Row *row = ROWS; row < ROWS + G_N_ELEMENTS(ROWS); row++)
        for (RvLanguage language = 0; language < RV_LANGUAGE_COUNT; language++) {
            const char *code = code_of(row->problem, row->shown, language);
            const char *last = code ? strrchr(code, '\n') : NULL;
            g_assert_cmpstr(last ? last + 1 : code, ==, row->code[language]);
        }
}

static void test_declarations(G_GNUC_UNUSED GRand *random)
{
    const char *problem = "y' = lambda y";
    g_assert_cmpstr(code_of(problem, "y′", RV_SYMPY), ==,
                    "t, lambda_ = symbols('t lambda_')\ny = Function('y')\n"
                    "Eq(Derivative(y(t), t), lambda_*y(t))");
    g_assert_cmpstr(code_of(problem, "y′", RV_MATLAB), ==,
                    "syms t lambda\nsyms y(t)\ndiff(y(t), t) == lambda*y(t)");
}

static void test_names(G_GNUC_UNUSED GRand *random)
{
    static const struct {
        const char *symbol, *names[RV_LANGUAGE_COUNT];
    } rows[] = {
        {"E", {"E_", "E$", "E"}},
        {"N", {"N_", "N$", "N"}},
        {"C", {"C", "C$", "C"}},
        {"D", {"D", "D$", "D"}},
        {"Re", {"Re", "Re$", "Re"}},
        {"i", {"i", "i", "i_"}},
        {"e", {"e", "e", "e"}},
        {"gamma", {"gamma_", "\\[Gamma]", "gamma_"}},
        {"Ω", {"Omega", "\\[CapitalOmega]", "Omega"}},
        {"omega_d", {"omega_d", "\\[Omega]$d", "omega_d"}},
        {"x_1", {"x1", "x1", "x1"}},
        {"ℒ", {NULL, NULL, NULL}},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++)
        for (RvLanguage language = 0; language < RV_LANGUAGE_COUNT; language++)
            g_assert_cmpstr(rv_language_name(language, rows[i].symbol), ==,
                            rows[i].names[language]);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    test_add("/code/table", test_table);
    test_add("/code/declarations", test_declarations);
    test_add("/code/names", test_names);
    return g_test_run();
}
