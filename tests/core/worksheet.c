/* Variants of templates, and how they are printed. */
#include "core/worksheet/worksheet.h"

#include "core/algebra/number.h"
#include "core/base/limits.h"
#include "core/worksheet/task.h"

#define TEXTS(...)                                                                                 \
    ((RvNames){(const char *[]){__VA_ARGS__}, G_N_ELEMENTS(((const char *[]){__VA_ARGS__}))})

static const char ROOTS[] = "y'' + b y' + c y = 0; b = 3 in 1..9; c = 2 in 1..20";

typedef struct {
    RvNames texts;
    int count;
    guint32 seed;
    int culprit;
    RvWorksheet sheet;
} Order;

static void make(gpointer data)
{
    Order *order = data;
    order->sheet = rv_worksheet_new(order->texts, order->count, order->seed, &order->culprit);
}

static RvWorksheet sheet_of(RvNames texts, int count, guint32 seed)
{
    Order order = {.texts = texts, .count = count, .seed = seed};
    g_autoptr(GError) error = NULL;
    rv_arena_run(rv_arena_current(), make, &order, NULL, &error);
    if (error)
        g_error("%s: %s", texts.at[0], error->message);
    return order.sheet;
}

static const char *printed(const RvQuestion *question)
{
    return rv_formula_text(rv_f_list(question->statements));
}

static const char *all_printed(RvWorksheet sheet)
{
    GString *all = rv_string_new();
    RV_EACH (question, sheet.questions)
        g_string_append_printf(all, "%s\n", printed(question));
    return all->str;
}

/* The roots −p and −q, for 0 < p < q, p + q ≤ 9 and pq ≤ 20, are 16 pairs. */
static void test_whole_roots_stay_whole(void)
{
    RV_SCRATCH;
    RvWorksheet sheet = sheet_of(TEXTS(ROOTS), 50, 1);
    g_assert_cmpint(sheet.questions.length, ==, 16);
    g_assert_nonnull(strstr(sheet.shortfall, "hold only 16 variants"));
    for (int p = 1; p < 9; p++)
        for (int q = p + 1; p + q <= 9; q++)
            g_assert_nonnull(
                strstr(all_printed(sheet), rv_printf("y″ + %dy′ + %dy = 0\n", p + q, p * q)));
    RV_EACH (question, sheet.questions)
        g_assert_cmpstr(question->key.items.at->badge, ==, "checked");
    g_assert_null(sheet_of(TEXTS(ROOTS), 16, 1).shortfall);
}

static void test_case_is_kept(void)
{
    static const struct {
        const char *text;
        int variants;
    } rows[] = {
        {"y'' + b y' + c y = 0; b = 2 in 1..8; c = 1 in 1..16", 4},   /* a double root */
        {"y'' + b y' + c y = 0; b = 2 in 1..4; c = 2 in 1..8", 4},    /* −p ± qi */
        {"y'' + k y = 12sin(w t); k = 4 in 1..9; w = 2 in 1..3", 3},  /* resonance */
        {"L^-1{1/(s^2 + b s + c)}; b = 2 in 1..6; c = 1 in 1..9", 3}, /* a double pole */
        {"T(n) = a T(n/b) + n; T(1) = 1; a = 2 in 2..4; b = 2 in 2..2.5",
         1},                                                              /* the master theorem */
        {"x' = x + b y; y' = x + y; b = 4 in 0..9", 2},                   /* a saddle */
        {"x' = a x + b y; y' = x + 2y; a = 2 in 2..3; b = 1 in 0..1", 1}, /* still coupled */
        {"y' = k y; y(0) = 1; k = 0.3 in -1..1", 10},                     /* growth, by tenths */
        {"(D + a)(D + b) y = 0; a = 1 in 1..3; b = 2 in 1..3", 3},        /* in either order */
        {"y' = k y; y(0) = 1; k = 1/2 in 0..2", 4},
        {"y' = y; y(0) = p; p = 3000 in 1000..9000", 9},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        RV_SCRATCH;
        RvWorksheet sheet = sheet_of(TEXTS(rows[i].text), 50, 1);
        g_test_message("%s", all_printed(sheet));
        g_assert_cmpint(sheet.questions.length, ==, rows[i].variants);
    }
}

static void test_values_are_put_in(void)
{
    static const char *const rows[][3] = {
        {"a y'' + b y' + c y = 0; a = 1; b = 0; c = -3; t in 0..4", "y″ − 3y = 0",
         "Find the general solution."},
        {"y' - a y = 2b e^(-a t); y(0) = b; a = -1; b = 3; check y = t", "y′ + y = 6e^t, y(0) = 3",
         "Solve."},
        {"y'' + b y' + c y = 0; b = p + q; c = p q; p = q = 2", "y″ + 4y′ + 4y = 0",
         "Find the general solution."},
        {"B(n+1) = (1 + r) B(n); B(0) = 1; r = 0.05", "B(n + 1) = 1.05B(n), B(0) = 1", "Solve."},
        {"y' = y; y(a+) = 1; a = 1", "y′ = y, y(1⁺) = 1", "Solve."},
        {"q'' + q/C = 0; C = 1/4", "q″ + 4q = 0", "Find the general solution."},
        {"y'' + b y' + k y = 0; b = 2; b > 0", "y″ + 2y′ + ky = 0", "Solve, in every case."},
        {"L{t^n e^(a t)}; n = 1; a = -2", "ℒ{te^(−2t)}", "Find the Laplace transform."},
        {"Z{a^n}; a = -2", "𝒵{(−2)ⁿ}", "Find the z transform."},
        {"x' = x(a - y); y' = y(x - 1); a = 2", "x′ = x(2 − y), y′ = y(x − 1)",
         "Find the equilibria, and classify them."},
        {"x'' + a sin(x) = 0; x(0) = x'(0) = 1; a = 2", "x″ + 2 sin x = 0",
         "Find the equilibria, and classify them."},
        {"x_{n+1} = a x_n (1 - x_n); x_0 = 0.1; a = 3/2", "xₙ₊₁ = 1.5xₙ(1 − xₙ)",
         "Find the fixed points, and classify them."},
        {"A = [[1, a], [a, 1]]; a = 2", "A = [1, 2; 2, 1]", "Find the matrix exponential."},
        {"Solve $\\frac{dy}{dx} + a y = 0$, where a = 2.", "y′ + 2y = 0",
         "Find the general solution."},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        RV_SCRATCH;
        const RvQuestion *question = sheet_of(TEXTS(rows[i][0]), 1, 1).questions.at;
        g_assert_cmpstr(printed(question), ==, rows[i][1]);
        g_assert_cmpstr(question->instruction, ==, rows[i][2]);
    }
}

static void test_keys_are_complete(void)
{
    static const char *const rows[][2] = {
        {"y'' + k y = 0; y(0) = 0; y(1) = 1", "No solution"},
        {"y'' + w^2 y = sin(k t) + cos(p t)", "Taking p ≠ 0, k ≠ 0."},
        {"y' = 3y^(2/3); y(0) = 0", "y = t³"},
        {"y'' + b y' + 4y = t^2 e^t + sin t", "with  y"},
        {"y' = y^2", "y = 0"},
        {"y' + y = square(t); y(0) = 0", "The periodic part"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        RV_SCRATCH;
        g_autofree char *key =
            rv_steps_to_text(&sheet_of(TEXTS(rows[i][0]), 1, 1).questions.at->key);
        g_test_message("%s", key);
        g_assert_nonnull(strstr(key, rows[i][1]));
    }
}

static void test_keys_suit_paper(void)
{
    static const char *const texts[] = {"y'' - 2y' + y = e^t/t", "x^2 y'' + x y' + 4y = 0",
                                        "y'' = x y", "x' = -3x + y; y' = -x - 3y"};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        RV_SCRATCH;
        const RvQuestion *question = sheet_of(TEXTS(texts[i]), 1, 1).questions.at;
        RvSteps working = rv_question_working(question);
        g_autofree char *key = rv_steps_to_text(&question->key), *all = rv_steps_to_text(&working);
        g_assert_null(strstr(key, "plot"));
        g_assert_null(strstr(all, "plot"));
        g_assert_nonnull(strstr(all, "(checked)"));
        g_assert_true(strstr(all, "(checked)") == g_strrstr(all, "(checked)"));
    }
}

/* Blind draws from these 21600 choices find about 8. */
static void test_rare_variants_are_found(void)
{
    RV_SCRATCH;
    g_assert_null(sheet_of(TEXTS("y'' + b y' + c y = d e^(k t); b = 3 in 1..9; c = 2 in 1..20; "
                                 "d = 6 in 1..30; k = 1 in 1..4"),
                           12, 1)
                      .shortfall);
}

static void test_seed_repeats(void)
{
    RV_SCRATCH;
    const char *sheet = all_printed(sheet_of(TEXTS(ROOTS), 3, 7));
    g_assert_cmpstr(sheet, ==, "y″ + 3y′ + 2y = 0\ny″ + 7y′ + 10y = 0\ny″ + 8y′ + 12y = 0\n");
    g_assert_cmpstr(sheet, !=, all_printed(sheet_of(TEXTS(ROOTS), 3, 8)));
}

static void test_texts_share_the_sheet(void)
{
    RV_SCRATCH;
    RvWorksheet sheet = sheet_of(TEXTS("L{t}", ROOTS, "L{t}"), 4, 1);
    g_assert_cmpint(sheet.questions.length, ==, 4);
    g_assert_cmpstr(printed(sheet.questions.at), ==, "ℒ{t}");
    g_assert_cmpstr(sheet.questions.at[3].instruction, ==, "Find the general solution.");
}

/* Each text is given a = 2, and then the key for a = 3. */
static void check_wrong_keys(G_GNUC_UNUSED gpointer data)
{
    static const char *const texts[] = {"L{t^a e^(-9t)}",
                                        "L^-1{e^(-a s)/s}",
                                        "L{u(t - a) sin(t)}",
                                        "L{u(t - 20a)}",
                                        "L{piecewise(t < 1: t, a)}",
                                        "L{t + a delta(t - 1)}",
                                        "L{t^a e^(k t)}",
                                        "L^-1{1/(s + k)^a}",
                                        "Z{n a^n}",
                                        "Z{a n k^n}",
                                        "L^-1{1/(s^2 + a)}",
                                        "Z^-1{z/(z - a)}",
                                        "1/(s + a)^2",
                                        "1/(1 - x - a x^2)",
                                        "convolve(t, sin(a t))",
                                        "convolve(a^n, n)",
                                        "A = [[1, a], [a, 1]]",
                                        "x' = x(a - y); y' = y(x - 1)",
                                        "x'' + a x' + 5sin(x) = 0",
                                        "x(n+1) = (a + 1/2) x(n) (1 - x(n))",
                                        "y'' + a y' + y = x(t)",
                                        "y[n] = y[n-1]/a + x[n]",
                                        "x^10 mod (x^2 - x - a)",
                                        "gcd((x - a)(x + 1), (x - a) x^2)",
                                        "gcd((x - 2)(x - 3), (x - 2)(x - 5 + a) x)",
                                        "1, a, a^2, a^3, a^4, a^5",
                                        "y' = y(a - y)",
                                        "y'' + a x^2 y = x y'",
                                        "y'' + x^2 y = x y'; y(1) = 1; y'(1) = a",
                                        "y'' + y cos x = a e^x",
                                        "y'' + (1 + a x^9) y = x y'; y(0) = p; y'(0) = q",
                                        "2x^2 y'' + x y' + (x^3 + a x - 1) y = 0",
                                        "x y'' + y' + (x^2 + a) y = 0",
                                        "y'' + k y = 0; y(0) = 0; y(a) = 0",
                                        "y'' + a y' + k y = 0; y(0) = 0; y(1) = 0",
                                        "y'' + k y = 0; y(0) = y(a); y'(0) = y'(a)",
                                        "EI y'' + a P y = 0; y(0) = 0; y(L) = 0",
                                        "y'' + k y = 0; y(0) = 0; y'(1) + a y(1) = 0",
                                        "y'' + k y = 0; y(0) = 0; y'(1) = a y(1)"};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        RV_SCRATCH;
        g_test_message("%s", texts[i]);
        RvQuestion *question = sheet_of(TEXTS(rv_printf("%s; a = 2", texts[i])), 1, 1).questions.at;
        g_assert_true(rv_question_passes_check(question));
        question->key = sheet_of(TEXTS(rv_printf("%s; a = 3", texts[i])), 1, 1).questions.at->key;
        g_assert_false(rv_question_passes_check(question));
    }

    RvQuestion *question = sheet_of(TEXTS("x' = x(2 - y); y' = y(x - 1)"), 1, 1).questions.at;
    question->key.items.at[1].title = "Stable node";
    g_assert_false(rv_question_passes_check(question));

    /* A key that can't be taken back does not pass. */
    question = sheet_of(TEXTS("L{t}"), 1, 1).questions.at;
    question->key.items.at->formulas = RV_FORMULAS(rv_f_call("tan", rv_f_symbol("s")));
    g_assert_false(rv_question_passes_check(question));
}

/* f with 1 added to its number at this place, counted in reading order. */
static const RvFormula *miswritten(const RvFormula *f, int *place)
{
    if (f->kind == RV_F_NUMBER && (*place)-- == 0)
        return rv_f_int(strtol(f->text, NULL, 10) + 1);
    RvFormulas parts = {0};
    RV_EACH (part, f->parts)
        rv_append(parts, f->kind == RV_F_SUBSCRIPT ? *part : miswritten(*part, place));
    return parts.length > 0 ? rv_f_node(f->kind, f->text, f->count, parts) : f;
}

static void check_each_number(gpointer text)
{
    RvQuestion *question = sheet_of(TEXTS(text), 1, 1).questions.at;
    const RvFormula *lines = rv_f_node(RV_F_LIST, NULL, 0, question->key.items.at->formulas);
    for (int place = 0;; place++) {
        int left = place;
        question->key.items.at->formulas = miswritten(lines, &left)->parts;
        g_test_message("%s", rv_formula_text(rv_f_list(question->key.items.at->formulas)));
        g_assert_cmpint(rv_question_passes_check(question), ==, left >= 0);
        g_assert_cmpint(rv_precision(), ==, RV_USUAL_PRECISION);
        if (left >= 0)
            return;
    }
}

static void test_every_term_of_a_series_is_checked(void)
{
    static const char *const texts[] = {
        "y'' + y cos x = e^x", "y'' + x^14 y = x^15 y'", "x y'' + y' + (x^2 + 1) y = 0",
        "x^2 y'' + x y' + (x^3 + x - 1) y = 0", "y'' + x y' + x y = 0; y(1) = 1; y'(1) = 2"};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(RvArena) arena = rv_arena_new();
        g_assert_true(rv_arena_run(arena, check_each_number, (gpointer)texts[i], NULL, NULL));
    }
}

static void test_wrong_key_is_caught(void)
{
    g_autoptr(RvArena) arena = rv_arena_new();
    g_assert_true(rv_arena_run(arena, check_wrong_keys, NULL, NULL, NULL));
}

/* Tasks are found by their steps' titles, so this also notices a title that has changed. */
static void test_examples_have_keys(void)
{
    static const char *const unchecked[] = {"brand-quotient.rsv", "brand-table-powers.rsv",
                                            "brand-table-waves.rsv", "epidemic.rsv", NULL};
    g_autoptr(GDir) folder = g_dir_open("data/examples", 0, NULL);
    for (const char *name; (name = g_dir_read_name(folder));) {
        RV_SCRATCH;
        g_autofree char *text = NULL;
        if (!g_str_has_suffix(name, ".rsv") || g_strv_contains(unchecked, name))
            continue;
        g_assert_true(g_file_get_contents(rv_printf("data/examples/%s", name), &text, NULL, NULL));
        const RvQuestion *question = sheet_of(TEXTS(text), 1, 1).questions.at;
        g_test_message("%s: %s %s", name, question->instruction, printed(question));
        g_assert_cmpint(rv_question_working(question).items.length, >, 0);
    }
}

static void assert_refused(RvNames texts, int count, int culprit, const char *cause)
{
    Order order = {.texts = texts, .count = count};
    g_autoptr(GError) error = NULL;
    rv_arena_run(rv_arena_current(), make, &order, NULL, &error);
    g_assert_nonnull(error);
    g_assert_nonnull(strstr(error->message, cause));
    g_assert_cmpint(order.culprit, ==, culprit);
}

static void test_limits(void)
{
    RV_SCRATCH;
    assert_refused(TEXTS(ROOTS, "y' = y^2 + t; y(0) = 1"), 2, 1, "no exact answer");
    assert_refused(TEXTS("y'' - t^2 y = t y'; y(0) = 0; y(1) = 1"), 1, 0,
                   "confirm this answer (“Series");
    assert_refused(TEXTS("y'' + y = 0; y(0) = 0; y(pi) = 1"), 1, 0, "“No solution”");
    assert_refused(TEXTS("y'' + k y = 0; y(0) = 0; y'(1) + h y(1) = 0"), 1, 0, "“Eigenvalues and");
    assert_refused(TEXTS("T(n) = T(n/2) + T(n/3) + n"), 1, 0, "“Growth”");
    assert_refused(TEXTS("{1}/{t}"), 1, 0, "“In terms of the shift s”");
    assert_refused(TEXTS("x' = x(k - y); y' = y(x - 1)"), 1, 0, "could not confirm");
    assert_refused(TEXTS(ROOTS), RV_MAX_QUESTIONS + 1, -1, "the limit is 200");
    assert_refused(TEXTS("y' = k y; k = 1 in 0..1e10"), 1, 0, "the limit is 1000000000");
    assert_refused(TEXTS("y' = k y; k = 1 in -3..-1"), 1, -1, "no variant");
    RvWorksheet sheet = sheet_of(
        TEXTS("y' = k y; k = 1 in 1..90000; c = 1 in -99..99; d = 1 in 1..9"), RV_MAX_QUESTIONS, 1);
    g_assert_cmpint(sheet.questions.length, ==, 99);
    g_assert_nonnull(strstr(sheet.shortfall, rv_printf("in %d trials", RV_MAX_TEMPLATE_TRIALS)));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/worksheet/whole-roots-stay-whole", test_whole_roots_stay_whole);
    g_test_add_func("/worksheet/case-is-kept", test_case_is_kept);
    g_test_add_func("/worksheet/values-are-put-in", test_values_are_put_in);
    g_test_add_func("/worksheet/keys-are-complete", test_keys_are_complete);
    g_test_add_func("/worksheet/keys-suit-paper", test_keys_suit_paper);
    g_test_add_func("/worksheet/rare-variants-are-found", test_rare_variants_are_found);
    g_test_add_func("/worksheet/seed-repeats", test_seed_repeats);
    g_test_add_func("/worksheet/texts-share-the-sheet", test_texts_share_the_sheet);
    g_test_add_func("/worksheet/wrong-key-is-caught", test_wrong_key_is_caught);
    g_test_add_func("/worksheet/every-term-of-a-series-is-checked",
                    test_every_term_of_a_series_is_checked);
    g_test_add_func("/worksheet/examples-have-keys", test_examples_have_keys);
    g_test_add_func("/worksheet/limits", test_limits);
    return g_test_run();
}
