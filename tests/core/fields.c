/* Fields made from a problem's expressions, against A x + input and against known solutions. */
#include "core/kinds/kind.h"
#include "core/symbolic/function.h"
#include "core/symbolic/program.h"
#include "tests/core/support.h"
#include "tests/plot/support.h"

static const RvField *typed_field(const char *text)
{
    return rv_field_from_problem(rv_problem_read(text), (RvNums){0});
}

static double complex *follow(const char *method, const RvField *field, RvSampling sampling)
{
    sampling.values = rv_new(double complex, sampling.count * field->outputs);
    rv_method_find(method)->follow(field, &sampling);
    return sampling.values;
}

static double value_at(const char *method, const char *text, double t, double step)
{
    return creal(*follow(method, typed_field(text), (RvSampling){1, &t, .step = step}));
}

static void test_against_constant_field(G_GNUC_UNUSED GRand *random)
{
    static const char *const texts[] = {
        "2y'' + y' + 3y = t e^(-t) + cos(2t); y(0) = 1; y'(0) = -1",
        "y'' + y = u(t - 1) sin(t) + 3 t delta(2t - 5) - delta(t + 1/2); y(0) = 0; y'(0) = 1",
        "y' + y = delta(t) + u(t); y(0) = 2",
        "y' + y = u(t - 2) sqrt(t) + tanh(t); y(0) = 1",
        "x' + y' = x - t; x' - 2y' = y; x(0) = 1; y(0) = 2",
        "y'' = -x; x' = y - x; y(1) = 1; y'(1) = 0; x(1) = 2",
        "x' = -y; y = 2x + t; x(0) = 1",
        "a(n) = a(n-1) + 2a(n-2) + (-1)^n + n^2; a(0) = 1; a(1) = 3",
        "a(n+1) = b(n)/2 + u(n - 2); b(n+1) = a(n) - b(n) + delta(n - 1); a(0) = 1; b(0) = 0",
        "a(n+1) = a(n)/3 + floor((n + 1)/3) + 1/n!; a(0) = 1",
    };
    static const double times[] = {-1, -0.25, 0, 0.7, 1, 2.5, 4},
                        indices[] = {0, 1, 2, 3, 6, 9, 12};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        const RvField *typed = typed_field(texts[i]),
                      *constant = rv_field_from_model(rv_model_new(solution_of(texts[i]), NULL));
        g_assert_cmpint(typed->size, ==, constant->size);
        RvSampling sampling = {G_N_ELEMENTS(times),
                               typed->calculus == RV_DISCRETE ? indices : times, .step = 0.125};
        for (const RvMethod *const *method = rv_methods(); *method; method++) {
            if (!(*method)->follow || !rv_method_suits(*method, typed->calculus) ||
                (g_str_equal((*method)->name, "leapfrog") && typed->size != 2))
                continue;
            g_test_message("%s on %s", (*method)->name, texts[i]);
            const double complex *found = follow((*method)->name, typed, sampling),
                                 *wanted = follow((*method)->name, constant, sampling);
            /* Adaptive methods need not choose the same steps. */
            double tolerance =
                (*method)->order > 0 || typed->calculus == RV_DISCRETE ? 1e-11 : 1e-5;
            for (int k = 0; k < sampling.count * typed->outputs; k++)
                g_assert_cmpfloat(cabs(found[k] - wanted[k]), <=,
                                  tolerance * (1 + cabs(wanted[k])));
        }
    }
}

static void test_beyond_constant_coefficients(G_GNUC_UNUSED GRand *random)
{
    const char *logistic = "y' = y(t) * (1 - y(t)); y(0) = 1/2";
    g_assert_cmpfloat_with_epsilon(value_at("rk8pd", logistic, 2, 0), 1 / (1 + exp(-2)), 1e-8);
    g_assert_cmpfloat_with_epsilon(value_at("bdf", logistic, 2, 0), 1 / (1 + exp(-2)), 1e-6);
    g_assert_cmpfloat_with_epsilon(value_at("rk4", "t y' = 2y; y(1) = 1", 3, 0.01), 9, 1e-7);
    g_assert_cmpfloat(value_at("iterate-double", "a(n) = n a(n-1); a(0) = 1", 10, 0), ==, 3628800);
    g_assert_cmpfloat(value_at("iterate-double", "a(n+1) = a(n)^2 + 1; a(0) = 0", 5, 0), ==, 677);
    g_assert_true(isnan(value_at("rk8pd", "y' = sqrt(1 - t) y; y(0) = 1", 2, 0)));
}

static void test_newton(G_GNUC_UNUSED GRand *random)
{
    /* y = 1 − y², and then y = 1 + y², which has no real root. */
    g_assert_cmpfloat_with_epsilon(value_at("backward-euler", "y' = -y^2; y(0) = 1", 1, 1),
                                   (sqrt(5) - 1) / 2, 1e-15);
    g_assert_true(isnan(value_at("backward-euler", "y' = y^2; y(0) = 1", 1, 1)));
    /* The sign has no derivative, so the Jacobian is by differences. */
    g_assert_cmpfloat_with_epsilon(value_at("backward-euler", "y' = -9y - sign(y); y(0) = 6", 1, 1),
                                   0.5, 1e-12);
}

static void make_field(gpointer text)
{
    typed_field(text);
}

static void test_refusals(G_GNUC_UNUSED GRand *random)
{
    static const char *const cases[][2] = {
        {"(y')^2 = y; y(0) = 1", "highest derivatives"},
        {"x' + y' = x; 2x' + 2y' = y; x(0) = 0; y(0) = 0", "highest derivatives"},
        {"y'' = t y; y(0) = 1", "y′ has no value at the start"},
        {"y' = i t y; y(0) = 1", "real coefficients"},
        {"y' = delta(t - 1) y; y(0) = 1", "impulse"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const GError *refusal = rv_attempt(make_field, (gpointer)cases[i][0]);
        g_assert_nonnull(refusal);
        assert_contains(refusal->message, cases[i][1]);
    }
}

static void test_functions_in_doubles(G_GNUC_UNUSED GRand *random)
{
    const RvExpr *x = rv_expr_variable();
    const RvExprs calls[] = {RV_EXPRS(x), RV_EXPRS(rv_expr_int(2), x)};
    int tried = 0;
    for (RvFunction function = 0; function < RV_FUNCTION_COUNT; function++) {
        const RvFunctionRow *row = rv_function_row(function);
        if (!row->value && !row->rough_value && !row->ordered_value && !row->meaning)
            continue;
        gboolean has_order =
            row->rough_pair_value ||
            (row->ordered_value && function != RV_AIRY_AI && function != RV_AIRY_BI);
        const RvExpr *f = rv_expr_apply(function, calls[has_order]);
        RvProgram *program = rv_program_new(RV_EXPRS(f), (RvNames){(const char *[]){""}, 1});
        double found, at = function == RV_HARMONIC ? 3 : 0.625;
        *rv_program_inputs(program) = at;
        rv_program_run(program, &found);
        const RvNum *wanted = rv_expr_at(f, rv_num_ball(rv_num_from_double(at)), FALSE);
        g_test_message("%s", row->name);
        if (rv_num_is_real(wanted))
            g_assert_cmpfloat_with_epsilon(found, rv_num_to_double(wanted), 1e-13);
        else
            g_assert_true(isnan(found));
        tried++;
    }
    g_assert_cmpint(tried, >, 35);
}

static void test_views_of_variable_coefficients(G_GNUC_UNUSED GRand *random)
{
    const char *text = "y'' + t y' + y = 0; y(0) = 1; y'(0) = 0; t in 0..2";
    g_autoptr(RvAnswer) answer = answer_to(text);
    g_autoptr(GPtrArray) methods = rv_view_list_methods(answer);
    g_assert_true(g_ptr_array_find(methods, rv_method_find("backward-euler"), NULL));
    g_assert_false(g_ptr_array_find(methods, rv_method_find("expm"), NULL));
    g_assert_false(rv_view_suits(RV_VIEW_TWIN, answer));

    g_autoptr(RvFigure) compared =
        figure_of(text, (RvViewOptions){.kind = RV_VIEW_COMPARE, .methods = METHODS("rk4")});
    g_assert_cmpstr(compared->table.headings.at[2], ==, "Order");
    g_assert_cmpfloat_with_epsilon(g_ascii_strtod(compared->table.raw.at[2], NULL), 4, 0.1);

    /* The path from (2, 0) ends at twice the solution's, which is e^(−t²/2). */
    g_autoptr(RvFigure) phase = figure_of(
        text, (RvViewOptions){.kind = RV_VIEW_PHASE, .seeds = &(RvPoint){2, 0}, .seed_count = 1});
    for (int times = 1; times <= 2; times++) {
        RvPoints path =
            mark_named(phase->panels.at, times == 1 ? "solution" : "trajectory")->points;
        g_assert_cmpfloat_with_epsilon(path.at[path.length - 1].x, times * exp(-2), 1e-6);
        g_assert_cmpfloat_with_epsilon(path.at[path.length - 1].y, -2 * times * exp(-2), 1e-6);
    }

    g_autoptr(RvFigure) sloped =
        figure_of("y' = t y; y(0) = 1; t in 0..1", (RvViewOptions){.kind = RV_VIEW_PHASE});
    RvPoints arrows = find_mark(sloped->panels.at, RV_MARK_FIELD, RV_ROLE_GUIDE)->points;
    g_assert_cmpint(arrows.length, >, 100);
    for (int k = 0; k < arrows.length; k += 2)
        g_assert_cmpfloat_with_epsilon(arrows.at[k + 1].y, arrows.at[k].x * arrows.at[k].y, 1e-12);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    test_add("/fields/against-constant-field", test_against_constant_field);
    test_add("/fields/beyond-constant-coefficients", test_beyond_constant_coefficients);
    test_add("/fields/newton", test_newton);
    test_add("/fields/refusals", test_refusals);
    test_add("/fields/functions-in-doubles", test_functions_in_doubles);
    test_add("/fields/views-of-variable-coefficients", test_views_of_variable_coefficients);
    return g_test_run();
}
