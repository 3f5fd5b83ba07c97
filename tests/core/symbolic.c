/* Expressions: their one form, and identities on seeded random ones. */
#include "core/symbolic/expansion.h"
#include "core/symbolic/function.h"
#include "core/symbolic/program.h"
#include "tests/core/support.h"

#include <math.h>

static const char *shown(const RvExpr *f)
{
    return rv_formula_text(rv_expr_formula(f, rv_f_symbol("t"), 0));
}

static void test_forms(G_GNUC_UNUSED GRand *random)
{
    static const char *const cases[][2] = {
        {"(t - 1) + 1", "t"},
        {"e^(t - 1) e^1", "e^t"},
        {"e e^(-t)", "e^(1−t)"},
        {"t/t + 2(t + 1) - 2t", "3"},
        {"sqrt(t) sqrt(t) t^2", "t³"},
        {"sqrt(t sin t)^2/t", "sin t"},
        {"(t^2)^(1/2)", "√(t²)"},
        {"1 + t^2 - t", "t² − t + 1"},
        {"sin(t) 2^t (1 - t) t/(3 ln t)", "(t(1 − t)·2^t sin t)/(3 ln t)"},
        {"binomial(3, 5) + ceil(7/2) + sign(-2)", "3"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        g_assert_cmpstr(shown(expr_of(cases[i][0])), ==, cases[i][1]);
}

static void test_order_is_immaterial(GRand *random)
{
    for (int trial = 0; trial < 200; trial++) {
        const RvExpr *a = random_expr(random, 3), *b = random_expr(random, 3),
                     *c = random_expr(random, 2);
        g_assert_true(
            rv_expr_equal(rv_expr_add(rv_expr_add(a, b), c), rv_expr_add(a, rv_expr_add(c, b))));
        g_assert_true(rv_expr_equal(rv_expr_mul(a, b), rv_expr_mul(b, a)));
        g_assert_true(rv_expr_equal(rv_expr_sub(rv_expr_add(a, b), b), a));
    }
}

static const RvNum *ball_at(const RvExpr *f, const RvNum *x)
{
    return rv_expr_at(f, rv_num_ball(x), FALSE);
}

static void assert_slope(const RvExpr *f, const RvNum *x)
{
    const RvNum *h = rv_num_pow_int(rv_int(2), -40), *slope = ball_at(rv_expr_derivative(f), x);
    const RvNum *rise = rv_num_sub(ball_at(f, rv_num_add(x, h)), ball_at(f, rv_num_sub(x, h)));
    assert_close(rv_num_to_complex(slope),
                 rv_num_to_complex(rv_num_div(rise, rv_num_scale(h, 2, 1))), 1e-9, shown(f));
}

static void test_table(G_GNUC_UNUSED GRand *random)
{
    const RvExpr *t = rv_expr_variable();
    const RvNum *x = rv_ratio(3, 7);
    for (RvFunction function = 0; function < RV_FUNCTION_COUNT; function++) {
        const RvFunctionRow *row = rv_function_row(function);
        if (!row->slope)
            continue;
        gboolean has_order = function >= RV_BESSEL_J && function <= RV_BESSEL_K;
        const RvExpr *f =
            has_order ? rv_expr_apply(function, RV_EXPRS(rv_expr_constant(rv_ratio(4, 3)), t))
                      : rv_expr_call(function, t);
        assert_slope(f, x);
        assert_slope(rv_expr_derivative(f), x);
        if (row->traits & (RV_IS_ODD | RV_IS_EVEN))
            assert_close(rv_num_to_complex(ball_at(f, rv_num_neg(x))),
                         rv_num_to_complex(ball_at(f, x)) * (row->traits & RV_IS_ODD ? -1 : 1),
                         1e-15, row->name);
    }
}

static void test_identities(GRand *random)
{
    const RvNum *x = rv_ratio(5, 13), *by = rv_ratio(1, 9);
    for (int trial = 0; trial < 200; trial++) {
        const RvExpr *f = random_expr(random, 3);
        double _Complex value = rv_num_to_complex(ball_at(f, x));
        assert_slope(f, x);
        assert_close(rv_num_to_complex(ball_at(rv_expr_expand(f), x)), value, 1e-14, shown(f));
        assert_close(rv_num_to_complex(ball_at(rv_expr_shift(f, by), rv_num_sub(x, by))), value,
                     1e-14, shown(f));
        const char *typed =
            rv_defer(g_free, rv_formula_to_plain(rv_expr_formula(f, rv_f_symbol("t"), 0)));
        assert_close(rv_num_to_complex(ball_at(expr_of(typed), x)), value, 1e-14, typed);
    }
}

static void test_bound_symbols(G_GNUC_UNUSED GRand *random)
{
    const RvExpr *t = rv_expr_variable(), *u = rv_expr_symbol("u");
    const RvExpr *integral =
        rv_expr_over(RV_X_INTEGRAL, rv_expr_call(RV_SIN, rv_expr_mul(t, u)), u, rv_expr_int(0), t);
    assert_slope(integral, rv_int(1));
    g_assert_true(rv_expr_equal(rv_expr_substitute(integral, u, t), integral));
    const RvExpr *sum = rv_expr_over(RV_X_SERIES, rv_expr_mul(u, u), u, rv_expr_int(1), t);
    g_assert_true(rv_num_equal(rv_expr_at(sum, rv_int(4), FALSE), rv_int(30)));
}

static double area(const char *text, long from, long to)
{
    const RvExpr *u = rv_expr_symbol("u");
    const RvExpr *integral = rv_expr_over(RV_X_INTEGRAL, rv_expr_compose(expr_of(text), u), u,
                                          rv_expr_int(from), rv_expr_int(to));
    return rv_num_to_double(rv_expr_value(integral, NULL, FALSE));
}

static void test_quadrature_sees_jumps(G_GNUC_UNUSED GRand *random)
{
    assert_close(area("mod(t^2, 1)", 0, 2), sqrt(2) + sqrt(3) - 7.0 / 3, 1e-12, "a remainder");
}

static void test_odd_roots_are_real(G_GNUC_UNUSED GRand *random)
{
    const RvExpr *f = expr_of("t^(1/3) + t^(2/3)");
    const RvNum *x = rv_int(-8);
    assert_close(rv_num_to_complex(rv_expr_at(f, x, FALSE)), 2, 1e-15, "exactly");
    assert_close(rv_num_to_complex(ball_at(f, x)), 2, 1e-15, "in balls");
    RvExpansion *series = rv_expansion_of(rv_expansions_new(x), f);
    assert_close(rv_num_to_complex(rv_expansion_coefficient(series, 1)), -0.25, 1e-15, "its slope");
    assert_close(area("t^(1/3)", -8, 1), -11.25, 1e-12, "its integral");

    double value;
    RvProgram *program = rv_program_new(RV_EXPRS(f), (RvNames){(const char *[]){""}, 1});
    *rv_program_inputs(program) = -8;
    rv_program_run(program, &value);
    assert_close(value, 2, 1e-14, "in doubles");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    test_add("/symbolic/forms", test_forms);
    test_add("/symbolic/order-is-immaterial", test_order_is_immaterial);
    test_add("/symbolic/the-table-of-functions", test_table);
    test_add("/symbolic/identities", test_identities);
    test_add("/symbolic/bound-symbols", test_bound_symbols);
    test_add("/symbolic/quadrature-sees-jumps", test_quadrature_sees_jumps);
    test_add("/symbolic/odd-roots-are-real", test_odd_roots_are_real);
    return g_test_run();
}
