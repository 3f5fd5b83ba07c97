/* resolvent-cli, run as a user would run it. */
#include "core/base/limits.h"

#include <gio/gio.h>
#include <glib/gstdio.h>
#include <sys/resource.h>
#include <unistd.h>

typedef struct {
    int status;
    char *out, *err;
} Run;

static void run_clear(Run *run)
{
    g_free(run->out);
    g_free(run->err);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Run, run_clear)

static Run run_with(const char *input, const char *const *arguments)
{
    g_autoptr(GPtrArray) argv = g_ptr_array_new();
    g_ptr_array_add(argv, (gpointer)g_getenv("RESOLVENT_CLI"));
    for (; *arguments; arguments++)
        g_ptr_array_add(argv, (gpointer)*arguments);
    g_ptr_array_add(argv, NULL);
    g_autoptr(GSubprocess) process =
        g_subprocess_newv((const char *const *)argv->pdata,
                          G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE |
                              G_SUBPROCESS_FLAGS_STDERR_PIPE,
                          NULL);
    Run run = {0};
    g_assert_true(g_subprocess_communicate_utf8(process, input, NULL, &run.out, &run.err, NULL));
    g_assert_true(g_subprocess_get_if_exited(process));
    run.status = g_subprocess_get_exit_status(process);
    return run;
}

#define RUN(...) run_with("", (const char *const[]){__VA_ARGS__, NULL})

static void assert_prints(Run run, const char *wanted)
{
    g_assert_cmpstr(run.err, ==, "");
    g_assert_cmpstr(run.out, ==, wanted);
    g_assert_cmpint(run.status, ==, 0);
    run_clear(&run);
}

static void assert_says(Run run, int status, const char *part)
{
    if (run.status != status || !strstr(status ? run.err : run.out, part))
        g_error("expected status %d and “%s”, got %d:\n%s%s", status, part, run.status, run.out,
                run.err);
    run_clear(&run);
}

static const char FIBONACCI[] = "a(n) = a(n-1) + a(n-2); a(0) = 0; a(1) = 1";
static const char SPRING[] = "y'' + 3y' + 2y = 0; y(0) = 1; y'(0) = 0";

static void test_solve(void)
{
    assert_says(RUN("solve", "-e", SPRING), 0, "Solution (checked)\n    y = 2e^(−t) − e^(−2t)\n");
    assert_says(RUN("solve", "-e", SPRING, "--format", "latex"), 0,
                "\\[ y = 2e^{-t} - e^{-2t} \\]");
    assert_says(RUN("solve", "-e", "y' = y", "--format", "mathematica"), 0,
                "(* Read as *)\ny'[t] == y[t]\n");
    assert_says(RUN("solve", "-e", SPRING, "--format=json"), 0,
                "\"y\" : \"2*exp(-t) - exp(-2*t)\"");
    assert_says(RUN("solve", "-e", SPRING, "--steps"), 0, "r² + 3r + 2 = (r + 1)(r + 2) = 0");
    assert_says(RUN("solve", "-e", SPRING, "--method=closed-form"), 0,
                "ℒ{y″} = s² Y(s) − sy(0) − y′(0)");
    assert_says(RUN("solve", "-e", "y' = t - y, y(0) = 1", "--method=euler", "--step=1/2"), 0,
                "y₁ = 1 + 0.5(−1) = 0.5");
    assert_says(RUN("solve", "-e", SPRING, "--step=1"), 2, "--step goes with");
    assert_says(RUN("solve", "-e", "y'' + y = u(t-1)", "--method=undetermined"), 1,
                "needs forcing made of polynomials");
    assert_says(RUN("solve", "-e", "y' = y", "--method=rk4"), 1, "from starting values");
    assert_says(RUN("solve", "-e", FIBONACCI, "--steps", "--method", "convolution"), 0,
                "λₖ = λₖ₋₁ + λₖ₋₂");
    assert_says(RUN("solve", "-e", FIBONACCI, "--decimal"), 0, "a(n) ≈ 0.447214·1.61803ⁿ");
    assert_says(RUN("solve", "-e", "y'' = -y; y(0) = 2; y'(0) = 0", "--complex"), 0,
                "y = e^(it) + e^(−it)");
    assert_says(RUN("solve", "-e", "y' = y; y(0) = 1; y'(0) = 2"), 0, "No solution");
    assert_says(run_with("y’ = y\r\n", (const char *const[]){"solve", "-", NULL}), 0, "y = C₁e^t");
}

static void test_table(void)
{
    assert_prints(RUN("table", "-e", FIBONACCI, "--at=100,2*3"),
                  "n,a\n100,354224848179261915075\n6,8\n");
    assert_prints(RUN("table", "-e", "a(n+1) = a(n)/3; a(0) = 1", "--range", "3..4"),
                  "n,a\n3,1/27\n4,1/81\n");
    assert_prints(RUN("table", "-e", FIBONACCI, "--at", "10**9", "--digits", "8"),
                  "n,a\n1000000000,7.9523179e+208987639\n");
    assert_prints(RUN("table", "-e", "x' = y; y' = -x; x(0) = 0; y(0) = 1", "--range", "0..pi/2",
                      "--step", "pi/2"),
                  "t,x,y\n0,0,1\n1.5707963267949,1,0\n");
    assert_prints(RUN("table", "-e", "y' = 0; y(0) = 3/2 - 2i", "--at", "1"), "t,y\n1,1.5-2*I\n");
    assert_prints(RUN("table", "-e", "y' = y; C1 = 2", "--at", "0"), "t,y\n0,2\n");
    assert_prints(RUN("table", "-e", "y' = y; y(0) = 1", "--at", "1,0.5", "--method", "euler",
                      "--step", "1/2"),
                  "t,y\n1,2.25\n0.5,1.5\n");
    assert_prints(RUN("table", "-e", "y' = 2t y; y(0) = 1", "--at", "1", "--digits", "30"),
                  "t,y\n1,2.71828182845904523536028747135\n");
}

static void test_refusals(void)
{
    g_autofree char *folder = g_dir_make_tmp("resolvent-XXXXXX", NULL),
                    *path = g_build_filename(folder, "<b>&%s.rsv", NULL);
    g_assert_true(g_file_set_contents(path, "# ξ\ny″ + sinn(y) = 0\n", -1, NULL));
    g_autofree char *wanted =
        g_strdup_printf("%s:2:6: error: there is no function ‘sinn’: did you mean sin?\n"
                        "  y″ + sinn(y) = 0\n       ^~~~\nhint: ",
                        path);
    assert_says(RUN("solve", path), 1, wanted);
    g_assert_cmpint(g_remove(path), ==, 0);
    assert_says(RUN("solve", path), 1, ":1:1: error: ");
    g_assert_cmpint(g_rmdir(folder), ==, 0);

    assert_says(RUN("table", "-e", "y' = y"), 1, "C1 has no value");
    assert_says(RUN("table", "-e", FIBONACCI, "--at=-1"), 1, "no term at −1");
    assert_says(RUN("table", "-e", FIBONACCI, "--method", "rk4"), 1, "for ODEs");
    assert_says(RUN("table", "-e", "y' = tan t; y(0) = 0", "--at", "2"), 1,
                "no value can be given at t = 2");
    assert_says(RUN("solve", "-e", SPRING, "--method", "remainder"), 1, "Choose one of");
}

static void test_usage(void)
{
    assert_says(RUN("--help"), 0, "report");
    assert_says(RUN("--version"), 0, RV_VERSION);
    assert_says(RUN("integrate"), 2, "no command");
    assert_says(RUN("solve"), 2, "give one problem");
    assert_says(RUN("solve", "-e", SPRING, "--format", "xml"), 2, "text, latex, json, sympy");
    assert_says(RUN("table", "-e", SPRING, "--method", "newton"), 2, "closed-form");
    assert_says(RUN("table", "-e", SPRING, "--at", "1,,2"), 2, "--at");
    assert_says(RUN("table", "-e", SPRING, "--range", "3"), 2, "two ends");
    assert_says(RUN("table", "-e", SPRING, "--step", "0"), 2, "positive");
}

static void test_limits(void)
{
    g_autofree char *digits = g_strdup_printf("to %d", RV_MAX_DECIMAL_DIGITS),
                    *rows = g_strdup_printf("limit is %d", RV_MAX_TABLE_ROWS);
    g_autofree char *term = g_strdup_printf("limit is %d digits", RV_MAX_TERM_DIGITS);
    assert_says(RUN("table", "-e", SPRING, "--digits", "10001"), 2, digits);
    assert_says(RUN("table", "-e", FIBONACCI, "--range", "0..10^9"), 1, rows);
    assert_says(RUN("table", "-e", FIBONACCI, "--at", "10^12"), 1, term);
    g_autofree char *steps = g_strdup_printf("limit is %d", RV_MAX_STEPS);
    assert_says(RUN("table", "-e", SPRING, "--at", "1", "--method", "euler", "--step", "1e-9"), 1,
                steps);
    assert_says(
        RUN("table", "-e", FIBONACCI, "--at", "9000000", "--method", "iterate", "--timeout", "0.2"),
        1, "time limit");
}

/* The program is left to deal with the signal that the limit raises. */
static Run run_cramped(const char *command, const char *output)
{
    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){1024, usual.rlim_max});
    Run run = RUN(command, "-e", SPRING, "-o", output);
    setrlimit(RLIMIT_FSIZE, &usual);
    return run;
}

static void assert_begins(const char *path, const char *beginning)
{
    g_autofree char *contents = NULL;
    g_assert_true(g_file_get_contents(path, &contents, NULL, NULL));
    g_assert_true(g_str_has_prefix(contents, beginning));
}

static void test_output_through_links(void)
{
    static const char *const commands[] = {"plot", "report"};
    int (*const linkers[])(const char *, const char *) = {symlink, link};
    g_autofree char *folder = g_dir_make_tmp("resolvent-XXXXXX", NULL),
                    *real = g_build_filename(folder, "real.pdf", NULL),
                    *other = g_build_filename(folder, "link.pdf", NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        for (gsize j = 0; j < G_N_ELEMENTS(linkers); j++) {
            g_assert_true(g_file_set_contents(real, "last year's", -1, NULL));
            g_assert_no_errno(linkers[j](real, other));
            assert_says(run_cramped(commands[i], other), 1, "link.pdf”: File too large");
            assert_begins(real, "last year's");
            assert_says(RUN(commands[i], "-e", SPRING, "-o", other), 0, "");
            assert_begins(real, "%PDF-");
            g_assert_no_errno(g_remove(other));
        }
    }
    g_assert_no_errno(g_remove(real));
    g_assert_no_errno(g_rmdir(folder));
}

static void test_title_in_the_c_locale(void)
{
    g_autofree char *folder = g_dir_make_tmp("resolvent-XXXXXX", NULL),
                    *out = g_build_filename(folder, "report.md", NULL);
    g_setenv("LC_ALL", "C", TRUE);
    assert_says(RUN("report", "-e", SPRING, "-o", out, "--title", "Équation *1*"), 0, "");
    g_setenv("LC_ALL", "C.UTF-8", TRUE);
    assert_begins(out, "# Équation \\*1\\*\n");
    g_assert_no_errno(g_remove(out) | g_rmdir(folder));
}

static void test_worksheet(void)
{
    g_autofree char *folder = g_dir_make_tmp("resolvent-XXXXXX", NULL),
                    *first = g_build_filename(folder, "first.rsv", NULL),
                    *second = g_build_filename(folder, "second.rsv", NULL),
                    *out = g_build_filename(folder, "sheet.md", NULL), *sheet = NULL;
    g_assert_true(g_file_set_contents(first, "y' = k y; y(0) = 1; k = 2 in 1..3", -1, NULL));
    g_assert_true(g_file_set_contents(second, "y' = (", -1, NULL));
    assert_says(RUN("worksheet", second, first, "-o", out), 1, "second.rsv:1:");
    assert_says(RUN("worksheet", first, "-o", out, "--count", "4"), 1, "only 3 variants");
    assert_says(RUN("worksheet", first, "-o", out, "--count", "201"), 2, "from 1 to 200");
    assert_says(RUN("worksheet", first, "-o", out, "--seed", "-1"), 2, "--seed takes");
    assert_says(RUN("worksheet", first, "-o", out, "--key", "all"), 2, "--key takes");
    g_assert_false(g_file_test(out, G_FILE_TEST_EXISTS));

    assert_says(RUN("worksheet", first, "-o", out, "--seed", "5"), 0, "");
    assert_begins(out, "# first\n\nSheet 5\n\nSolve.\n\n**1.** ");
    g_assert_true(g_file_set_contents(second, "L{t}", -1, NULL));
    assert_prints(RUN("worksheet", first, second, "-o", out, "--count", "4"), "");
    g_assert_true(g_file_get_contents(out, &sheet, NULL, NULL));
    g_assert_nonnull(strstr(sheet, "Find the Laplace transform.\n\n**4.** "));
    g_assert_nonnull(strstr(strstr(sheet, "## Answers"), "y = e^{3t}"));
    g_assert_no_errno(g_remove(first) | g_remove(second) | g_remove(out) | g_rmdir(folder));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/cli/solve", test_solve);
    g_test_add_func("/cli/table", test_table);
    g_test_add_func("/cli/refusals", test_refusals);
    g_test_add_func("/cli/usage", test_usage);
    g_test_add_func("/cli/limits", test_limits);
    g_test_add_func("/cli/output-through-links", test_output_through_links);
    g_test_add_func("/cli/title-in-the-c-locale", test_title_in_the_c_locale);
    g_test_add_func("/cli/worksheet", test_worksheet);
    return g_test_run();
}
