/* Identities of the algebra on seeded random input, and the forms that numbers print in. */
#include "core/algebra/calculus.h"
#include "core/algebra/exponential.h"
#include "core/algebra/quotient.h"
#include "core/engine/modes.h"
#include "core/engine/ratio.h"
#include "core/engine/resolvent.h"
#include "tests/core/support.h"

#include <math.h>

enum { TRIALS = 40 };

static const RvPoly *random_product(GRand *random, gboolean irrational)
{
    const RvPoly *p = rv_poly_int(1);
    for (int i = g_rand_int_range(random, 1, 4); i > 0; i--)
        p = rv_poly_mul(
            p, rv_poly_pow(random_poly(random, g_rand_int_range(random, 1, irrational ? 3 : 4),
                                       irrational && i == 1),
                           g_rand_int_range(random, 1, 3)));
    return rv_poly_monic(p);
}

static void test_division(GRand *random)
{
    for (int i = 0; i < TRIALS; i++) {
        const RvPoly *common = rv_poly_monic(random_poly(random, i % 3, i % 4 == 0));
        const RvPoly *a = rv_poly_mul(common, random_poly(random, 4, FALSE)),
                     *b = rv_poly_mul(common, random_poly(random, 2, i % 5 == 0));
        g_assert_true(rv_poly_equal(
            a, rv_poly_add(rv_poly_mul(rv_poly_quotient(a, b), b), rv_poly_mod(a, b))));
        const RvPoly *gcd = rv_poly_gcd(a, b);
        g_assert_true(rv_poly_divides(common, gcd) && rv_poly_divides(gcd, a) &&
                      rv_poly_divides(gcd, b));
        const RvPoly *modulus = rv_poly_quotient(b, gcd), *unit = rv_poly_quotient(a, gcd);
        if (rv_poly_degree(modulus) > 0)
            g_assert_true(
                rv_poly_equal(rv_poly_mul_mod(unit, rv_poly_inverse_mod(unit, modulus), modulus),
                              rv_poly_int(1)));
        g_assert_true(rv_poly_equal(rv_poly_xi_pow_mod(19, b), rv_poly_mod(rv_poly_xi(19), b)));
    }
}

static void test_factors(GRand *random)
{
    for (int i = 0; i < TRIALS; i++) {
        const RvPoly *p = random_product(random, i % 3 == 0), *product = rv_poly_int(1);
        RV_EACH (factor, rv_poly_factor(p)) {
            g_assert_cmpint(rv_poly_degree(rv_poly_gcd(factor->base, product)), ==, 0);
            g_assert_cmpint(
                rv_poly_degree(rv_poly_gcd(factor->base, rv_poly_derivative(factor->base))), ==, 0);
            product = rv_poly_mul(product, rv_poly_pow(factor->base, factor->power));
        }
        g_assert_true(rv_poly_equal(product, p));
    }
}

static void test_radicals(G_GNUC_UNUSED GRand *random)
{
    static const struct {
        const char *text;
        int pieces;
    } cases[] = {{"s^2-s-1", 2}, {"s^2+1", 1},     {"s^4+1", 2},     {"s^4-10s^2+1", 4},
                 {"s^3-2", 2},   {"(s+1)^3+2", 2}, {"s^6+s^3+1", 3}, {"s^5-3", 3},
                 {"s^3+s+1", 1}, {"s^5-s-1", 1}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const RvProblem *problem = rv_problem_read(cases[i].text);
        const RvPoly *p = rv_ratio_read(problem, problem->subjects.at[0]).numerator;
        RvPolys pieces = rv_poly_split_by_radicals(p, FALSE);
        g_assert_cmpint(pieces.length, ==, cases[i].pieces);
        const RvNum *x = rv_num_ball(rv_ratio(7, 5)), *product = rv_int(1);
        RV_EACH (piece, pieces)
            product = rv_num_mul(product, rv_poly_at(*piece, x));
        g_assert_true(rv_num_is_negligible(rv_num_sub(product, rv_poly_at(p, x)), 100));
    }
}

static void test_partial_fractions(GRand *random)
{
    for (int i = 0; i < TRIALS; i++) {
        RvRatio ratio = rv_ratio_new(random_poly(random, g_rand_int_range(random, 0, 7), FALSE),
                                     random_product(random, i % 4 == 0));
        RvFractions expanded = rv_fractions_expand(rv_fractions_from_ratio(ratio));
        const RvNum *x = rv_ratio(101, 7), *sum = rv_poly_at(expanded.polynomial, x);
        RV_EACH (term, expanded.terms) {
            g_assert_cmpint(rv_poly_degree(term->numerator), <,
                            rv_poly_degree(term->factors.at[0].base));
            sum = rv_num_add(
                sum, rv_num_div(rv_poly_at(term->numerator, x), rv_poly_at(term->denominator, x)));
        }
        g_assert_true(rv_num_equal(
            sum, rv_num_div(rv_poly_at(ratio.numerator, x), rv_poly_at(ratio.denominator, x))));
    }
}

static void test_far_terms(GRand *random)
{
    for (int i = 0; i < TRIALS; i++) {
        const RvPoly *d = rv_poly_monic(random_product(random, FALSE));
        RvFractions f = rv_fractions_from_ratio(
            rv_ratio_new(random_poly(random, rv_poly_degree(d) - 1, FALSE), d));
        /* The window of terms straddles the change from the near route to the far one. */
        long first = i % 2 ? g_rand_int_range(random, 1000, 3000) : 1000 - rv_poly_degree(d);
        const RvNum *sum = rv_int(0);
        for (int k = 0; k <= rv_poly_degree(d); k++)
            sum = rv_num_addmul(sum, rv_poly_coefficient(d, k), rv_fractions_term(f, first + k));
        g_assert_true(rv_num_is_zero(sum));
    }
}

/* Whole second-order recurrences have a route of their own. */
static void test_far_quadratic_terms(GRand *random)
{
    for (int i = 0; i < TRIALS; i++) {
        const RvPoly *d = rv_poly_add(
            rv_poly_xi(2),
            rv_poly_add(rv_poly_int(i % 7 - 3), rv_poly_scale(rv_poly_xi(1), rv_int(i % 5 - 2))));
        RvFraction term = {random_poly(random, 1, i % 4 == 0), d, {0}};
        RvFractions f = {rv_poly_int(0), {&term, 1}};
        const RvNum *before = rv_fractions_term(f, 0), *now = rv_fractions_term(f, 1);
        int last = g_rand_int_range(random, 1000, 1100);
        for (int k = 1; k < last; k++) {
            const RvNum *next = rv_num_neg(rv_num_addmul(
                rv_num_mul(rv_poly_coefficient(d, 0), before), rv_poly_coefficient(d, 1), now));
            before = now;
            now = next;
        }
        g_assert_true(rv_num_equal(rv_fractions_term(f, last), now));
    }
}

/* Long coefficients against short ones take a route of their own. */
static void test_lopsided_arithmetic(GRand *random)
{
    for (int i = 0; i < TRIALS; i++) {
        const RvPoly *b = rv_poly_add(rv_poly_xi(4), rv_poly_int(g_rand_int_range(random, -9, 9)));
        const RvNum *huge = rv_num_scale(rv_num_pow_int(rv_int(7), 2000), 1, 1 + i),
                    *x = rv_ratio(5, 3);
        const RvPoly *q = rv_poly_scale(random_poly(random, 5, FALSE), huge),
                     *r = random_poly(random, 3, FALSE), *product = rv_poly_mul(b, q);
        g_assert_true(
            rv_num_equal(rv_poly_at(product, x), rv_num_mul(rv_poly_at(b, x), rv_poly_at(q, x))));
        g_assert_true(rv_poly_equal(rv_poly_quotient(rv_poly_add(product, r), b), q));
        g_assert_true(rv_poly_equal(rv_poly_mod(rv_poly_add(product, r), b), r));
    }
}

static void test_long_digits(G_GNUC_UNUSED GRand *random)
{
    enum { PLACES = 60000 };
    const RvNum *power = rv_num_pow_int(rv_int(10), PLACES);
    g_assert_cmpstr(rv_num_to_fraction(rv_num_sub(rv_int(-42), power)), ==,
                    rv_printf("-1%0*d", PLACES, 42));
    g_assert_cmpuint(strspn(rv_num_to_fraction(rv_num_sub(power, rv_int(1))), "9"), ==, PLACES);
}

/* Up to 15 digits are found in a machine word. The C library rounds a double exactly. */
static void test_short_decimals(GRand *random)
{
    for (int i = 0; i < 500 * TRIALS; i++) {
        RV_SCRATCH;
        int digits = 1 + i % 15;
        double unit = pow(10, g_rand_int_range(random, -40, digits));
        double x = unit * (i % 7 ? g_rand_double_range(random, -1, 1)
                                 : 1 - g_rand_double(random) * pow(10, 1 - digits));
        char want[G_ASCII_DTOSTR_BUF_SIZE];
        g_ascii_formatd(want, sizeof want, rv_printf("%%.%dg", digits), x);
        const char *got = rv_num_to_decimal(rv_num_from_double(x), digits);
        const char *zero = strstr(want, "e-0"), *padded = want;
        if (zero)
            padded = rv_printf("%.*se-%s", (int)(zero - want), want, zero + 3);
        if (!strstr(want, "e+") && x * 2 != round(x * 2))
            g_assert_cmpstr(got, ==, padded);
    }
}

static void test_exponential(GRand *random)
{
    for (int i = 0; i < TRIALS; i++) {
        RV_SCRATCH;
        const RvNum *rate = rv_num_addmul(rv_ratio(g_rand_int_range(random, -9, 9), 7), rv_num_i(),
                                          rv_int(i % 2 * g_rand_int_range(random, 1, 9)));
        RvExponential *exponential = rv_exponential_new(rate);
        const RvNum *x = rv_int(-3);
        for (int k = 0; k < 600; k++) {
            x = rv_num_add(x, rv_ratio(k / 250 + 1 - (k == 100), 3));
            const RvNum *got = rv_exponential_at(exponential, x);
            g_assert_true(rv_num_equal(got, rv_num_exp(rv_num_ball(rv_num_mul(rate, x)))));
            g_assert_true(rv_num_has_digits(rv_num_abs(got), 22));
        }
    }
}

static void test_quadratic_roots(GRand *random)
{
    for (int i = 0; i < 5 * TRIALS; i++) {
        const RvNum *b = rv_num_scale(rv_num_pow_int(rv_int(10), i % 5 * 20L),
                                      g_rand_int_range(random, -9, 10), 7);
        const RvNum *c = rv_ratio(2 * g_rand_int_range(random, -9, 9) + 1, 2);
        const RvPoly *p = rv_poly_new((RvNums){(const RvNum *[]){c, b, rv_int(3)}, 3});
        RvNums quick = rv_poly_roots(p), usual = rv_poly_roots(rv_poly_scale(p, rv_num_pi()));
        for (int k = 0; k < 2; k++) {
            g_assert_true(rv_num_equal(quick.at[k], usual.at[k]));
            g_assert_true(rv_num_has_digits(quick.at[k], 33));
        }
    }
}

/* High degrees start from guesses in doubles, which fail if roots crowd or coefficients overflow.
 */
static void test_many_roots(GRand *random)
{
    for (int i = 0; i < TRIALS; i++) {
        RV_SCRATCH;
        const RvNum *known = rv_ratio(2 * i + 1, 14),
                    *gap = rv_num_pow_int(rv_int(10), i % 4 ? 1 : -30);
        const RvPoly *p =
            rv_poly_mul(rv_poly_linear(known), rv_poly_linear(rv_num_add(known, gap)));
        p = rv_poly_mul(p, random_poly(random, 6 + i / 2, i % 8 == 1));
        p = rv_poly_scale(p, rv_num_pow_int(rv_int(10), i % 4 == 2 ? 400 : 0));
        if (rv_poly_degree(rv_poly_gcd(p, rv_poly_derivative(p))) > 0)
            continue;
        const RvNum *x = rv_ratio(101, 3), *product = rv_poly_leading(p);
        int matches = 0;
        RV_EACH (root, rv_poly_roots(p)) {
            g_assert_true(rv_num_has_digits(rv_num_abs(*root), 30));
            matches += rv_num_equal(*root, known) && rv_num_is_negligible(rv_num_im(*root), 1000);
            product = rv_num_mul(product, rv_num_sub(x, *root));
        }
        g_assert_cmpint(matches, ==, 1);
        g_assert_true(rv_num_equal(product, rv_poly_at(p, x)));
    }
}

static void test_residues(GRand *random)
{
    for (int i = 0; i < TRIALS; i++) {
        RvCalculus calculus = i % 2 ? RV_DISCRETE : RV_CONTINUOUS;
        const RvPoly *p = random_product(random, FALSE);
        RV_EACH (term,
                 rv_fractions_split(rv_fractions_from_ratio(rv_ratio_new(
                                        random_poly(random, rv_poly_degree(p) - 1, FALSE), p)))
                     .terms) {
            if (rv_fraction_is_transient(calculus, term))
                continue;
            RvResidues residues = rv_residues_of(calculus, term);
            RvFractions rest = rv_fractions_over(rv_poly_neg(term->numerator), residues.base,
                                                 term->factors.at[0].power);
            for (int j = 0; j < residues.numerators.length; j++)
                rest = rv_fractions_add(rest, rv_residue_transform(calculus, residues.base,
                                                                   residues.numerators.at[j], j));
            g_assert_true(rv_fractions_is_empty(rv_fractions_split(rest)));
        }
    }
}

static void test_reduction(GRand *random)
{
    for (int trial = 0; trial < TRIALS; trial++) {
        RvPolyMatrix p =
            rv_poly_matrix_new(g_rand_int_range(random, 1, 5), g_rand_int_range(random, 1, 4));
        for (int k = 0; k < p.rows * p.columns; k++)
            p.entries[k] = g_rand_int_range(random, 0, 5)
                               ? random_poly(random, g_rand_int_range(random, 0, 3), FALSE)
                               : p.entries[k];
        const RvReduction *reduction = rv_reduce(p);
        RvMatrix *at_two = rv_matrix_new(p.rows, p.rows), *at_five = rv_matrix_new(p.rows, p.rows);
        for (int i = 0; i < p.rows; i++) {
            RvPolys u = rv_reduction_combination(reduction, i);
            for (int j = 0; j < p.columns; j++) {
                const RvPoly *entry = rv_poly_int(0);
                for (int k = 0; k < p.rows; k++)
                    entry = rv_poly_add(entry, rv_poly_mul(u.at[k], RV_ENTRY(&p, k, j)));
                g_assert_true(rv_poly_equal(entry, RV_ENTRY(&reduction->h, i, j)));
                g_assert_true((i < reduction->pivots.length && j <= reduction->pivots.at[i]) ||
                              rv_poly_is_zero(entry));
            }
            for (int k = 0; k < p.rows; k++) {
                RV_ENTRY(at_two, i, k) = rv_poly_at(u.at[k], rv_int(2));
                RV_ENTRY(at_five, i, k) = rv_poly_at(u.at[k], rv_int(5));
            }
        }
        g_assert_false(rv_num_is_zero(rv_matrix_determinant(at_two)));
        g_assert_true(rv_num_equal(rv_matrix_determinant(at_two), rv_matrix_determinant(at_five)));
    }
}

/* Companion blocks of small polynomials and their powers, in a random basis. */
static const RvMatrix *random_structured(GRand *random, int *blocks)
{
    const RvPoly *base = rv_poly_monic(random_poly(random, g_rand_int_range(random, 1, 4), FALSE));
    const RvPoly *small = rv_poly_pow(base, g_rand_int_range(random, 0, 2));
    const RvPoly *polys[] = {rv_poly_mul(rv_poly_mul(small, base), rv_poly_linear(rv_int(1))),
                             small};
    RvJordan layout = {.invariants = {polys, *blocks = 1 + (rv_poly_degree(small) > 0)}};
    int n = rv_poly_degree(polys[0]) + rv_poly_degree(small);
    layout.p = rv_matrix_identity(n);
    RvMatrix *basis = rv_matrix_identity(n);
    for (int i = 0; i < n; i++)
        for (int j = 0; j < i; j++)
            RV_ENTRY(basis, i, j) = rv_int(g_rand_int_range(random, -2, 3));
    return rv_matrix_mul(rv_matrix_mul(basis, rv_jordan_frobenius_form(&layout)),
                         rv_matrix_inverse(basis));
}

static void test_jordan(GRand *random)
{
    for (int trial = 0; trial < TRIALS; trial++) {
        int blocks;
        const RvMatrix *a = random_structured(random, &blocks);
        const RvResolvent *resolvent = rv_resolvent_new(a);
        const RvJordan *jordan = rv_jordan_new(resolvent, 30);
        const RvMatrix *p = rv_matrix_ball(jordan->p), *sum = rv_matrix_new(a->rows, a->rows),
                       *exponential = rv_matrix_exp(a);
        g_assert_true(rv_matrix_is_zero(rv_matrix_poly(resolvent->minimal, a)));
        g_assert_true(rv_matrix_equal(rv_matrix_mul(a, p), rv_matrix_mul(p, jordan->j)));
        g_assert_cmpint(rv_matrix_rank(p), ==, a->rows);
        g_assert_cmpint(jordan->invariants.length, ==, blocks);
        RV_EACH (eigenvalue, jordan->eigenvalues)
            sum = rv_matrix_add(sum, rv_matrix_ball(eigenvalue->terms.at[0]));
        g_assert_true(rv_matrix_equal(sum, rv_matrix_identity(a->rows)));

        const RvMatrix *basis = rv_resolvent_companion_basis(resolvent);
        g_assert_cmpint(basis != NULL, ==, blocks == 1);
        if (basis)
            g_assert_true(rv_matrix_equal(
                rv_matrix_mul(a, basis),
                rv_matrix_mul(basis, rv_matrix_companion(resolvent->characteristic))));
        int i = trial % a->rows, j = trial / 2 % a->rows;
        g_assert_true(rv_num_equal(
            rv_signal_at(rv_resolvent_entry(resolvent, RV_DISCRETE, i, j), rv_int(9), RV_AFTER),
            RV_ENTRY(rv_matrix_pow(a, 9), i, j)));
        assert_close(
            rv_evaluator_double(
                rv_evaluator_new(rv_resolvent_entry(resolvent, RV_CONTINUOUS, i, j)), 1, RV_AFTER),
            rv_num_to_complex(RV_ENTRY(exponential, i, j)), 1e-13, "e^A");
    }
}

static void test_fitting(GRand *random)
{
    for (int order = 1; order < 8; order++) {
        RvRatio y =
            rv_ratio_new(random_poly(random, order - 1, FALSE), random_poly(random, order, FALSE));
        RvNums terms =
            rv_signal_jet(rv_signal_from_ratio(RV_DISCRETE, rv_int(0), y.numerator, y.denominator),
                          rv_int(0), 2 * order + 1);
        RvRatio fit = rv_ratio_fit(terms);
        g_assert_true(rv_poly_equal(fit.denominator, y.denominator) &&
                      rv_poly_equal(fit.numerator, y.numerator));
    }
}

static void raise_quotient(gpointer base)
{
    rv_quotient_pow(base, 251);
}

static void test_quotient_limits(G_GNUC_UNUSED GRand *random)
{
    const RvQuotient *x = rv_quotient_generator(0, 1), *y = rv_quotient_generator(1, 1);
    const struct {
        const RvQuotient *base;
        const char *named;
    } cases[] = {
        {x, "the degree"},
        {rv_quotient_int(100000), "the number of digits"},
        {rv_quotient_add(rv_quotient_add(x, y), rv_quotient_int(1)), "the number of terms"}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        g_assert_true(g_str_has_prefix(rv_attempt(raise_quotient, (gpointer)cases[i].base)->message,
                                       cases[i].named));
    g_assert_cmpint(rv_quotient_degree(rv_quotient_pow(x, 250), 0), ==, 250);
}

static void test_tidy_numbers(G_GNUC_UNUSED GRand *random)
{
    static const char *const cases[][2] = {
        {"0.125", "1/8"},
        {"sqrt(8)/4", "√2/2"},
        {"sqrt(5)/5", "1/√5"},
        {"2/(sqrt(5)-1)", "(1 + √5)/2"},
        {"1/(sqrt(2)+sqrt(3))", "√3 − √2"},
        {"sqrt(3+2sqrt(2))", "1 + √2"},
        {"sqrt(-12)", "2√3 i"},
        {"e e^(-3)", "e⁻²"},
        {"ln(e^2)", "2"},
        {"sin(1)^2 + cos(1)^2", "1"},
        {"2 sin(1) cos(1)", "sin 2"},
        {"sin(pi - 1)", "sin 1"},
        {"cos(5pi/3)", "1/2"},
        {"sin(pi/16)", "sin(π/16)"},
        {"e^(i pi)", "−1"},
        {"sqrt(1/pi)", "1/√π"},
        {"atan(sqrt(3))", "π/3"},
        {"(-8)^(1/3)", "−2"},
        {"5!/3!", "20"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        g_assert_cmpstr(rv_formula_text(rv_num_formula(rv_constant_read(cases[i][0]), 0)), ==,
                        cases[i][1]);
}

static void test_decimals(G_GNUC_UNUSED GRand *random)
{
    g_assert_cmpstr(rv_num_to_decimal(rv_num_pi(), 30), ==, "3.14159265358979323846264338328");
    g_assert_cmpstr(rv_num_to_decimal(rv_constant_read("3/2 - 2i"), 15), ==, "1.5-2*I");
    g_assert_cmpstr(rv_num_to_decimal(rv_int(-260000), 6), ==, "-260000");
    g_assert_cmpstr(rv_num_to_decimal(rv_constant_read("2^2000"), 4), ==, "1.148e+602");
    g_assert_cmpstr(rv_num_to_decimal(rv_constant_read("e^(10^-60) - 1"), 3), ==, "1e-60");
    g_assert_cmpfloat_with_epsilon(rv_num_log10_abs(rv_constant_read("2^2000")), 2000 * log10(2),
                                   1e-12);
}

static const RvNum *root_of(const RvNum *x, gboolean analytic, G_GNUC_UNUSED gpointer data)
{
    return rv_num_pow_analytic(x, rv_ratio(1, 2), analytic);
}

static void test_integral(G_GNUC_UNUSED GRand *random)
{
    g_assert_true(rv_num_is_negligible(
        rv_num_sub(rv_integrate(root_of, NULL, rv_int(0), rv_int(4)), rv_ratio(16, 3)), 100));
}

/* The exact forms take the branches that Arb does. */
static void test_complex_trigonometry(G_GNUC_UNUSED GRand *random)
{
    static const RvFunction functions[] = {RV_SIN, RV_COS, RV_TAN, RV_ASIN, RV_ACOS, RV_ATAN};
    static const char *const points[] = {"2", "-2", "2i", "-2i", "i/2", "1 + 2i", "-3 - i"};
    for (gsize f = 0; f < G_N_ELEMENTS(functions); f++) {
        for (gsize p = 0; p < G_N_ELEMENTS(points); p++) {
            const RvNum *x = rv_constant_read(points[p]);
            const RvExpr *call = rv_expr_call(functions[f], rv_expr_variable());
            assert_close(rv_num_to_complex(rv_expr_at(call, x, FALSE)),
                         rv_num_to_complex(rv_expr_at(call, rv_num_ball(x), FALSE)), 1e-15,
                         rv_formula_text(rv_expr_formula(call, rv_f_symbol(points[p]), 0)));
        }
    }
    g_assert_cmpstr(rv_num_to_decimal(rv_constant_read("sqrt(1/sec(i)^2 - 1)"), 15), ==,
                    rv_num_to_decimal(rv_constant_read("sinh(1)"), 15));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    test_add("/algebra/division", test_division);
    test_add("/algebra/factors-multiply-back", test_factors);
    test_add("/algebra/radicals", test_radicals);
    test_add("/algebra/fractions-sum-back", test_partial_fractions);
    test_add("/algebra/far-terms-keep-the-recurrence", test_far_terms);
    test_add("/algebra/far-quadratic-terms-are-iterated-ones", test_far_quadratic_terms);
    test_add("/algebra/lopsided-arithmetic", test_lopsided_arithmetic);
    test_add("/algebra/digits-of-long-numbers", test_long_digits);
    test_add("/algebra/short-decimals-are-rounded-to-nearest", test_short_decimals);
    test_add("/algebra/stepped-exponentials-are-computed-ones", test_exponential);
    test_add("/algebra/quadratic-roots-are-iterated-ones", test_quadratic_roots);
    test_add("/algebra/many-roots-multiply-back", test_many_roots);
    test_add("/algebra/residues-sum-back", test_residues);
    test_add("/algebra/reduction-is-unimodular", test_reduction);
    test_add("/algebra/jordan-form", test_jordan);
    test_add("/algebra/recurrence-of-terms", test_fitting);
    test_add("/algebra/quotients-name-their-limits", test_quotient_limits);
    test_add("/algebra/tidy-numbers", test_tidy_numbers);
    test_add("/algebra/decimals", test_decimals);
    test_add("/algebra/integral-from-a-branch-point", test_integral);
    test_add("/algebra/complex-trigonometry", test_complex_trigonometry);
    return g_test_run();
}
