/* The comparison, the roots, the phase plane, the twins and the table. */
#include "tests/plot/support.h"

static const char *const OSCILLATOR = "y'' + y = 0; y(0) = 1; y'(0) = 0";

static const char *cell(const RvFigure *figure, int row, const char *heading)
{
    int column = rv_names_find(figure->table.headings, heading);
    g_assert_cmpint(column, >=, 0);
    return (figure->table.raw.length > 0 ? figure->table.raw : figure->table.cells)
        .at[row * figure->table.headings.length + column];
}

static double number(const RvFigure *figure, int row, const char *heading)
{
    return g_ascii_strtod(cell(figure, row, heading), NULL);
}

static void test_scores(void)
{
    g_autoptr(RvFigure) figure =
        figure_of("y' = y; y(0) = 1; t in 0..1", (RvViewOptions){RV_VIEW_COMPARE, .step = 0.02});
    g_assert_cmpfloat_with_epsilon(number(figure, 0, "Largest error"), G_E - pow(1.02, 50), 1e-3);
    for (int row = 0; row < 3; row++) {
        g_assert_cmpfloat_with_epsilon(number(figure, row, "Order"), 1 << row, 0.06);
        g_assert_cmpfloat(number(figure, row, "Cost"), ==, 50 << row);
    }
    RV_EACH (point, mark_named(&figure->panels.at[1], "Euler error")->points)
        if (point->x > 0)
            g_assert_cmpfloat_with_epsilon(point->y,
                                           log10(exp(point->x) - pow(1.02, point->x / 0.02)), 1e-8);
}

static void test_blow_up_spares_the_axes(void)
{
    RvViewOptions options = {RV_VIEW_COMPARE, .methods = METHODS("euler", "backward-euler"),
                             .step = 0.1};
    g_autoptr(RvFigure) figure = figure_of("y' = -5000(y - cos t); y(0) = 0; t in 0..20", options);
    g_assert_cmpstr(cell(figure, 0, "Note"), ==, "overflows");
    g_assert_cmpfloat(number(figure, 1, "Largest error"), <, 0.01);
    g_assert_cmpfloat(figure->panels.at[0].y.range.high, <, 4);
    g_assert_cmpfloat(figure->panels.at[1].y.range.high, <, 6);
    g_assert_cmpint(mark_named(figure->panels.at, "Euler")->points.length, <, 5);
    g_assert_cmpint(mark_named(figure->panels.at, "Backward Euler")->points.length, ==, 201);
    assert_contains(figure->caption, "Euler runs off the scale by t = 0.1.");
}

static void test_methods_are_parted_at_kicks(void)
{
    g_autoptr(RvFigure) figure = figure_of("y' + y = delta(t) + delta(t - 1); y(0) = 0",
                                           (RvViewOptions){RV_VIEW_COMPARE, .step = 0.125});
    RvPoints nodes = mark_named(figure->panels.at, "Euler")->points;
    int gaps = 0;
    for (int k = 1; k < nodes.length; k++) {
        gaps += isnan(nodes.at[k].y) != 0;
        g_assert_false(nodes.at[k].y > nodes.at[k - 1].y);
    }
    g_assert_cmpint(gaps, ==, 2);
}

static void test_exact_methods_agree(void)
{
    RvViewOptions options = {RV_VIEW_COMPARE,
                             .methods = METHODS("closed-form", "iterate", "companion", "remainder",
                                                "convolution", "traub", "jordan")};
    g_autoptr(RvFigure) sequence =
        figure_of("a(n+3) = a(n+1) + a(n) + n; a(0) = 1; a(1) = 0; a(2) = 2", options);
    g_autoptr(RvFigure) function = figure_of("y'' + 2y' + 5y = t; y(0) = 1; y'(0) = 0", options);
    g_assert_cmpint(sequence->methods.length, ==, 6);
    g_assert_cmpint(function->methods.length, ==, 3);
    for (int row = 0; row < 6; row++) {
        g_assert_cmpstr(cell(sequence, row, "Note"), ==, "agrees to 30 digits");
        g_assert_cmpstr(cell(function, row % 3, "Note"), ==, "agrees to 30 digits");
    }
}

static void test_refusal_stays_in_the_table(void)
{
    g_autoptr(RvFigure) figure =
        figure_of("y' + y = 1/(1 + t); y(0) = 0",
                  (RvViewOptions){RV_VIEW_COMPARE, .methods = METHODS("rk4", "taylor")});
    g_assert_cmpfloat(number(figure, 0, "Largest error"), <, 1e-5);
    g_assert_cmpstr(cell(figure, 1, "Note"), ==, "does not apply");
}

static void test_reference_survives_a_nearly_double_root(void)
{
    RvViewOptions options = {RV_VIEW_COMPARE, .width = 100, .methods = METHODS("rk4"),
                             .step = 0.01};
    g_autoptr(RvFigure) figure = figure_of(
        "(D + 1)(D + 1 + 1e-14) y = 1/(9 + t); y(0) = 0; y'(0) = 0; t in 0..0.2", options);
    g_assert_cmpfloat(number(figure, 0, "Largest error"), <, 1e-9);
}

static void test_binet_goes_wrong(void)
{
    g_autoptr(RvFigure) figure = figure_of("a(n) = a(n-1) + a(n-2); a(0) = 0; a(1) = 1",
                                           (RvViewOptions){.kind = RV_VIEW_COMPARE});
    assert_contains(figure->caption,
                    "Iteration in doubles first rounds to the wrong whole number at n = 79.");
    assert_contains(figure->caption,
                    "Closed form in doubles first rounds to the wrong whole number at n = 7");
}

static void test_taylor_polynomials(void)
{
    g_autoptr(RvFigure) figure =
        figure_of(OSCILLATOR, (RvViewOptions){RV_VIEW_COMPARE, .methods = METHODS("taylor")});
    RV_EACH (point, mark_named(figure->panels.at, "Taylor polynomial of degree 4")->points)
        g_assert_cmpfloat_with_epsilon(point->y, 1 - pow(point->x, 2) / 2 + pow(point->x, 4) / 24,
                                       1e-9);
}

static void test_slopes(void)
{
    g_autoptr(RvFigure) figure =
        figure_of(OSCILLATOR, (RvViewOptions){.kind = RV_VIEW_CONVERGENCE});
    static const char *const names[] = {"Euler", "Heun", "Runge–Kutta 4"};
    for (int i = 0; i < 3; i++) {
        const RvPoint *finest = mark_named(figure->panels.at, names[i])->points.at;
        g_assert_cmpfloat_with_epsilon((finest[1].y - finest[0].y) / (finest[1].x - finest[0].x),
                                       1 << i, 0.1);
    }
    g_assert_cmpint(figure->panels.at->labels.length, ==, 3);
}

static void test_shared_roots(void)
{
    g_autoptr(RvFigure) figure = figure_of("(D+1)^2 (D+3) y = 0; (D+1)^2 (D^2+4) y = 0",
                                           (RvViewOptions){.kind = RV_VIEW_ROOTS});
    const RvPanel *plane = figure->panels.at;
    g_assert_cmpint(plane->shade, ==, RV_SHADE_LEFT_HALF);
    g_assert_cmpint(mark_named(plane, "equation 1")->points.length, ==, 2);
    g_assert_cmpint(mark_named(plane, "equation 2")->points.length, ==, 3);
    const RvMark *shared = mark_named(plane, "GCD");
    g_assert_cmpint(shared->points.length, ==, 1);
    g_assert_cmpfloat(shared->points.at->x, ==, -1);
    g_assert_cmpint(*shared->tags.at, ==, 1);
    g_assert_cmpstr(plane->labels.at->text->text, ==, "×2");
}

static void test_portrait_names(void)
{
    static const char *const cases[][2] = {
        {"y'' + y = 0", "Centre"},
        {"y'' + y' + y = 1", "Stable spiral"},
        {"y'' - y = 0", "Saddle"},
        {"y'' - 3y' + 2y = 0", "Unstable node"},
        {"y'' + 0.2y' + 0.01y = 0", "Stable degenerate node"},
        {"x' = -x; y' = -y", "Stable star"},
        {"y'' + y' = 0", "Degenerate: an eigenvalue is 0"},
        {"a(n+2) = a(n+1) + a(n)", "Saddle"},
        {"a(n+2) = a(n+1) - a(n)", "Centre"},
        {"a(n+2) = a(n+1) - 2a(n)", "Unstable spiral"},
        {"a(n+2) = a(n)/4", "Stable node"},
        {"a(n+2) = 4a(n)", "Unstable node"},
        {"a(n+2) = -5a(n+1) - 6a(n)", "Unstable node"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RvFigure) figure = figure_of(cases[i][0], (RvViewOptions){.kind = RV_VIEW_PHASE});
        g_assert_cmpstr(figure->panels.at->title->text, ==, cases[i][1]);
    }
}

static void test_orbits_keep_their_energy(void)
{
    RvViewOptions options = {RV_VIEW_PHASE, .seeds = &(RvPoint){1, 2}, .seed_count = 1};
    g_autoptr(RvFigure) figure = figure_of("y'' + y = 1; y(0) = 4; y'(0) = 0", options);
    const RvPanel *plane = figure->panels.at;
    RV_EACH (point, mark_named(plane, "solution")->points)
        g_assert_cmpfloat_with_epsilon(hypot(point->x - 1, point->y), 3, 1e-9);
    RV_EACH (point, mark_named(plane, "trajectory")->points)
        g_assert_cmpfloat_with_epsilon(hypot(point->x - 1, point->y), 2, 1e-9);
    RvPoints field = find_mark(plane, RV_MARK_FIELD, RV_ROLE_GUIDE)->points;
    g_assert_cmpint(field.length, >, 200);
    for (int k = 0; k < field.length; k += 2) {
        g_assert_cmpfloat(field.at[k + 1].x, ==, field.at[k].y);
        g_assert_cmpfloat(field.at[k + 1].y, ==, 1 - field.at[k].x);
    }
}

static void test_forced_path_from_a_seed(void)
{
    RvViewOptions options = {RV_VIEW_PHASE, .seeds = &(RvPoint){2, -1}, .seed_count = 1};
    g_autoptr(RvFigure) seeded =
        figure_of("y'' + y' + y = sin 2t; y(0) = 0; y'(0) = 0; t in 0..3", options);
    g_autoptr(RvFigure) direct =
        figure_of("y'' + y' + y = sin 2t; y(0) = 2; y'(0) = -1; t in 0..3", options);
    RvPoints a = mark_named(seeded->panels.at, "trajectory")->points,
             b = mark_named(direct->panels.at, "solution")->points;
    g_assert_cmpfloat_with_epsilon(a.at[a.length - 1].x, b.at[b.length - 1].x, 1e-9);
    g_assert_cmpfloat_with_epsilon(a.at[a.length - 1].y, b.at[b.length - 1].y, 1e-9);
    g_assert_null(find_mark(seeded->panels.at, RV_MARK_FIELD, RV_ROLE_GUIDE));
}

static void test_euler_spirals_out(void)
{
    g_autoptr(RvFigure) figure = figure_of(
        OSCILLATOR, (RvViewOptions){RV_VIEW_PHASE, .methods = METHODS("euler"), .step = 0.2});
    RvPoints nodes = mark_named(figure->panels.at, "Euler")->points;
    g_assert_cmpint(nodes.length, >, 60);
    for (int k = 0; k < nodes.length; k++)
        g_assert_cmpfloat_with_epsilon(hypot(nodes.at[k].x, nodes.at[k].y), pow(1.04, k / 2.0),
                                       1e-9);
}

static void test_first_order_phase(void)
{
    g_autoptr(RvFigure) slopes =
        figure_of("y' = t - y; y(0) = 1", (RvViewOptions){.kind = RV_VIEW_PHASE});
    RvPoints field = find_mark(slopes->panels.at, RV_MARK_FIELD, RV_ROLE_GUIDE)->points;
    g_assert_cmpint(field.length, >, 200);
    for (int k = 0; k < field.length; k += 2)
        g_assert_cmpfloat_with_epsilon(field.at[k + 1].y, field.at[k].x - field.at[k].y, 1e-12);

    g_autoptr(RvFigure) cobweb =
        figure_of("a(n+1) = 3 - a(n)/2; a(0) = 0", (RvViewOptions){.kind = RV_VIEW_PHASE});
    const RvPoint corners[] = {{0, 0}, {0, 3}, {3, 3}, {3, 1.5}};
    g_assert_cmpmem(find_mark(cobweb->panels.at, RV_MARK_TRAJECTORY, RV_ROLE_DATA)->points.at,
                    sizeof corners, corners, sizeof corners);
}

static void test_twins(void)
{
    g_autoptr(RvFigure) figure =
        figure_of("y'' + y/4 = 0; y(0) = 1; y'(0) = 0", (RvViewOptions){.kind = RV_VIEW_TWIN});
    RV_EACH (term, figure->panels.at[0].marks.at->points)
        g_assert_cmpfloat_with_epsilon(term->y, pow(0.5, term->x) * cos(G_PI_2 * term->x), 1e-12);
    RV_EACH (point, figure->panels.at[1].marks.at->points)
        g_assert_cmpfloat_with_epsilon(point->y, cos(point->x / 2), 1e-9);
    g_assert_cmpint(figure->panels.at[2].shade, ==, RV_SHADE_UNIT_DISC);
    g_assert_cmpint(figure->panels.at[3].shade, ==, RV_SHADE_LEFT_HALF);
}

static void test_values(void)
{
    g_autoptr(RvFigure) terms =
        figure_of("a(n+1) = a(n)/3; a(0) = 1",
                  (RvViewOptions){RV_VIEW_VALUES, .first_row = 3, .row_count = 2});
    g_autofree char *csv = rv_figure_to_csv(terms);
    g_assert_cmpstr(csv, ==, "n,a\n3,1/27\n4,1/81\n");
    g_autoptr(RvFigure) decimals =
        figure_of("a(n+1) = 0.9a(n); a(0) = 1", (RvViewOptions){.kind = RV_VIEW_VALUES});
    g_assert_cmpstr(cell(decimals, 2, "a"), ==, "0.81");
    g_autoptr(RvFigure) values =
        figure_of(OSCILLATOR, (RvViewOptions){RV_VIEW_VALUES, .step = 0.1});
    g_assert_cmpstr(cell(values, 3, "t"), ==, "0.3");
    g_assert_cmpstr(cell(values, 3, "y"), ==, "0.955336489126");
    g_autoptr(RvFigure) small =
        figure_of("y' = 0; y(0) = -1.5e-20 - 2e30i", (RvViewOptions){.kind = RV_VIEW_VALUES});
    g_assert_cmpstr(cell(small, 0, "y"), ==, "-1.5e-20-2e+30*I");
    g_assert_cmpstr(small->table.cells.at[1], ==, "−1.5×10⁻²⁰ − 2×10³⁰i");
    g_autoptr(RvFigure) turning =
        figure_of("a(n+1) = a(n) + 6i; a(0) = 2 - i", (RvViewOptions){.kind = RV_VIEW_VALUES});
    g_assert_cmpstr(turning->table.cells.at[1], ==, "2 − i");
    g_assert_cmpstr(turning->table.cells.at[5], ==, "2 + 11i");
    g_autoptr(RvFigure) from_pi =
        figure_of("y'' + y = 0; y(pi) = 0; y'(pi) = 1", (RvViewOptions){.kind = RV_VIEW_VALUES});
    g_assert_cmpstr(cell(from_pi, 0, "y"), ==, "0");
}

static void test_gaps_in_values_are_explained(void)
{
    g_autoptr(RvFigure) figure =
        figure_of("y' = y^2; y(0) = 1; t in 0..2",
                  (RvViewOptions){RV_VIEW_VALUES, .step = 0.75, .row_count = 3});
    g_assert_cmpstr(cell(figure, 1, "y"), ==, "4");
    g_assert_cmpstr(cell(figure, 2, "y"), ==, "undefined");
    assert_contains(figure->caption, "Near t = 1, the solution blows up.");
}

static void test_cancellation(void)
{
    g_autoptr(RvAnswer) answer = answer_to(OSCILLATOR);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    g_cancellable_cancel(cancellable);
    g_assert_null(rv_view_new(answer, &(RvViewOptions){.kind = RV_VIEW_COMPARE},
                              &(RvBudget){cancellable, 0}, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void test_range_past_a_singularity(void)
{
    g_autoptr(RvAnswer) answer = answer_to("y'' + y = tan t; t in 2..3");
    g_autoptr(GError) error = NULL;
    g_assert_null(rv_view_new(answer, &(RvViewOptions){.kind = RV_VIEW_PHASE}, NULL, &error));
    assert_contains(error->message, "singular before the range");
}

/* Each chord's middle is within a fifth of a pixel of the circle, and the circle closes. */
static void test_orbits_are_smooth(void)
{
    RvViewOptions options = {RV_VIEW_PHASE, .seeds = &(RvPoint){0.9, 0}, .seed_count = 1};
    g_autoptr(RvFigure) figure = figure_of(OSCILLATOR, options);
    RvPoints orbit = mark_named(figure->panels.at, "trajectory")->points;
    double pixel = (figure->panels.at->x.range.high - figure->panels.at->x.range.low) / 1000,
           length = 0;
    for (int k = 1; k < orbit.length; k++) {
        RvPoint a = orbit.at[k - 1], b = orbit.at[k];
        g_assert_cmpfloat_with_epsilon(hypot(a.x + b.x, a.y + b.y) / 2, 0.9, pixel / 5);
        length += hypot(b.x - a.x, b.y - a.y);
    }
    g_assert_cmpfloat(length, >, 0.9 * 2 * G_PI - pixel);
    g_assert_cmpint(orbit.length, <, 300);
}

static void test_eigenvalue_labels(void)
{
    static const char *const cases[][2] = {{"x' = 1000000x; y' = 0", "="},
                                           {"x' = 0.3x; y' = 0", "="},
                                           {"x' = x/3; y' = 0", "≈"},
                                           {"x' = 12345x; y' = 0", "≈"}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RvFigure) figure = figure_of(cases[i][0], (RvViewOptions){.kind = RV_VIEW_PHASE});
        g_assert_cmpstr(find_mark(figure->panels.at, RV_MARK_LINE, RV_ROLE_GUIDE)->label->text, ==,
                        cases[i][1]);
    }
}

/* The roots of ξ² + cξ + 4 go round the circle of radius 2, and then part along the real axis. */
static void test_root_paths(void)
{
    RvViewOptions options = {RV_VIEW_ROOTS, .sweep = {"c", 0, 5}};
    g_autoptr(RvFigure) figure = figure_of("y'' + c y' + 4y = 0; c = 1", options);
    double leftmost = 0, highest = 0;
    RV_EACH (point, find_mark(figure->panels.at, RV_MARK_TRAJECTORY, RV_ROLE_DATA)->points) {
        if (fabs(point->y) > 1e-6)
            g_assert_cmpfloat_with_epsilon(hypot(point->x, point->y), 2, 1e-9);
        leftmost = fmin(leftmost, point->x);
        highest = fmax(highest, point->y);
    }
    g_assert_cmpfloat_with_epsilon(leftmost, -4, 1e-9);
    g_assert_cmpfloat_with_epsilon(highest, 2, 1e-9);
}

static void test_matrix_says_what_is_drawn(void)
{
    g_autoptr(RvFigure) figure =
        figure_of("[[1, 2], [3, 4]]", (RvViewOptions){.kind = RV_VIEW_SOLUTION});
    assert_contains(figure->caption, "The curves solve x′ = Ax.");
}

static void test_trace_and_determinant(void)
{
    RvViewOptions options = {RV_VIEW_TRACE, .sweep = {"a", -2, 2}};
    g_autoptr(RvFigure) figure = figure_of("x' = a x + 2y; y' = -3x - y; a = -1", options);
    RvPoint at = mark_named(figure->panels.at, "the system")->points.at[0];
    g_assert_true(at.x == -2 && at.y == 7);
    assert_contains(figure->caption, "spiral");
    RV_EACH (point, find_mark(figure->panels.at, RV_MARK_TRAJECTORY, RV_ROLE_DATA)->points)
        if (!isnan(point->x))
            g_assert_cmpfloat_with_epsilon(point->y, 5 - point->x, 1e-12);
    g_autoptr(RvAnswer) single = answer_to(OSCILLATOR);
    g_assert_false(rv_view_suits(RV_VIEW_TRACE, single));
}

/* The forcing's mark against the solution itself, once that has settled. */
static void test_gain_is_the_steady_amplitude(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int trial = 0; trial < 20; trial++) {
        int a = g_rand_int_range(random, 1, 4), b = g_rand_int_range(random, 1, 7),
            w = g_rand_int_range(random, 1, 4);
        g_autofree char *text =
            trial % 2 ? g_strdup_printf(
                            "2y'' + %d y' + %d y = cos(%d t); y(0) = 0; y'(0) = 0; t in 400..410",
                            2 * a, 2 * b, w)
                      : g_strdup_printf("y(n) = %d/8 y(n-1) - %d/9 y(n-2) + cos(%d n); y(0) = 0; "
                                        "y(1) = 0; n in 400..410",
                                        a, b, w);
        g_autoptr(RvFigure) response = figure_of(text, (RvViewOptions){.kind = RV_VIEW_FREQUENCY});
        g_autoptr(RvFigure) solution = figure_of(text, (RvViewOptions){.kind = RV_VIEW_SOLUTION});
        RvPoint gain = *mark_named(&response->panels.at[0], "forcing")->points.at;
        double phase =
            mark_named(&response->panels.at[1], "phase of the forcing")->points.at->y * G_PI / 180;
        g_assert_cmpfloat(gain.x, ==, w);
        RV_EACH (point, mark_named(solution->panels.at, trial % 2 ? "y" : "yₙ")->points)
            g_assert_cmpfloat_with_epsilon(point->y, gain.y * cos(w * point->x + phase), 1e-7);
    }
}

static void test_periodic_curve(void)
{
    g_autoptr(RvFigure) figure = figure_of("y' + y = square(t); y(0) = 0; t in 0..30",
                                           (RvViewOptions){.kind = RV_VIEW_SOLUTION});
    RV_EACH (point, mark_named(figure->panels.at, "y")->points) {
        double sum = 1 - exp(-point->x);
        for (int k = 1; k * G_PI < point->x; k++)
            sum += (k % 2 ? -2 : 2) * (1 - exp(k * G_PI - point->x));
        g_assert_false(fabs(point->y - sum) > 1e-8);
    }
}

/* From rest, y = 1 − cos t until the square wave turns over at π. */
static void test_phase_under_periodic_forcing(void)
{
    const RvViewOptions options = {RV_VIEW_PHASE, .seeds = &(RvPoint){1, 2}, .seed_count = 1};
    g_autoptr(RvFigure) plane =
        figure_of("y'' + y = square(t); y(0) = 0; y'(0) = 0; t in 0..3", options);
    RV_EACH (point, mark_named(plane->panels.at, "solution")->points)
        g_assert_cmpfloat_with_epsilon(hypot(point->x - 1, point->y), 1, 1e-8);
    g_autoptr(RvFigure) slopes = figure_of("y' + y = square(t); y(0) = 0; t in 0..3", options);
    RV_EACH (point, mark_named(slopes->panels.at, "y")->points)
        g_assert_cmpfloat_with_epsilon(point->y, 1 - exp(-point->x), 1e-8);
}

static void test_range_that_nothing_reaches(void)
{
    for (int is_log = 0; is_log < 2; is_log++) {
        g_autoptr(RvFigure) figure =
            figure_of("y' = y^2; y(0) = 1; t in 2..3", (RvViewOptions){.log_x = is_log});
        assert_contains(figure->caption, "no values in this range. The curve stops near t = 1,");
    }
    g_autoptr(RvFigure) cobweb = figure_of("x(n+1) = x(n)^2/2; x(0) = 1; n in -20..-10",
                                           (RvViewOptions){.kind = RV_VIEW_PHASE});
    assert_contains(cobweb->description, "from 0.5 to 1.");
}

/* A tab that the window offers gives a figure or a reason. */
static void test_every_view_of_every_example(void)
{
    g_autoptr(GDir) folder = g_dir_open("data/examples", 0, NULL);
    for (const char *name; (name = g_dir_read_name(folder));) {
        if (!g_str_has_suffix(name, ".rsv"))
            continue;
        g_autofree char *path = g_build_filename("data/examples", name, NULL), *text = NULL;
        g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
        g_test_message("%s", name);
        g_autoptr(RvAnswer) answer = answer_to(text);
        for (int kind = 0; kind < RV_VIEW_COUNT; kind++) {
            g_autoptr(GError) error = NULL;
            RvViewOptions options = {kind, .width = 100, .methods = METHODS("euler"),
                                     .row_count = 3};
            g_autoptr(RvFigure) figure = rv_view_new(answer, &options, NULL, &error);
            g_assert_true(figure || error->domain == RV_FAULT);
        }
    }
}

static void test_peak_and_zeros(void)
{
    const char *text = "y'' + y' + 4y = f(t)";
    g_autoptr(RvFigure) bode =
        figure_of(text, (RvViewOptions){RV_VIEW_FREQUENCY, .log_x = TRUE, .log_y = TRUE});
    RvPoint peak = *mark_named(bode->panels.at, "peak")->points.at;
    g_assert_cmpfloat_with_epsilon(peak.x, log10(3.5) / 2, 1e-6);
    g_assert_cmpfloat_with_epsilon(peak.y, -10 * log10(3.75), 1e-9);

    g_autoptr(RvFigure) undamped =
        figure_of("y'' + 4y = sin 2t", (RvViewOptions){.kind = RV_VIEW_FREQUENCY});
    assert_contains(undamped->caption, "unbounded at the natural frequency 2.");
    g_autoptr(RvFigure) roots =
        figure_of("y' + y = f' + 3f", (RvViewOptions){.kind = RV_VIEW_ROOTS});
    g_assert_cmpfloat(mark_named(roots->panels.at, "zeros")->points.at->x, ==, -3);
}

static void test_nonlinear_portrait(void)
{
    g_autoptr(RvFigure) figure = figure_of("y'' = -sin(y); y(0) = 1; y'(0) = 0; near (0, 0)",
                                           (RvViewOptions){.kind = RV_VIEW_PHASE});
    const RvPanel *panel = figure->panels.at;
    RV_EACH (point, mark_named(panel, "separatrix")->points)
        if (!isnan(point->y))
            g_assert_cmpfloat_with_epsilon(point->y * point->y / 2 - cos(point->x), 1, 1e-4);
    RV_EACH (point, mark_named(panel, "y″ = 0")->points)
        if (!isnan(point->y))
            g_assert_cmpfloat_with_epsilon(sin(point->x), 0, 1e-3);
    RV_EACH (point, mark_named(panel, "linearised")->points)
        g_assert_cmpfloat_with_epsilon(hypot(point->x, point->y), 1, 1e-9);
    g_assert_cmpint(mark_named(panel, "saddle")->points.length, ==, 2);
    g_assert_cmpint(mark_named(panel, "centre")->points.length, ==, 3);

    g_autoptr(RvFigure) saddle = figure_of("x' = x + 2y, y' = 3x + 2y, x(0) = 0, y(0) = -4",
                                           (RvViewOptions){.kind = RV_VIEW_PHASE});
    g_assert_cmpfloat_with_epsilon(saddle->panels.at->y.range.low, -saddle->panels.at->y.range.high,
                                   1e-9);
    g_assert_cmpint(saddle->panels.at->marks.length, >, 12);
}

static void test_linearised_on_log_axes(void)
{
    g_autoptr(RvFigure) figure = figure_of("y'' = -sin(y); y(0) = 1; y'(0) = 0; near (0, 0)",
                                           (RvViewOptions){.log_x = TRUE, .log_y = TRUE});
    RV_EACH (point, mark_named(figure->panels.at, "linearised")->points)
        if (isfinite(point->y))
            g_assert_cmpfloat_with_epsilon(pow(10, point->y), fabs(cos(pow(10, point->x))), 1e-9);
}

static void test_bifurcations(void)
{
    g_autoptr(RvFigure) fold =
        figure_of("x' = r - x^2; r = 1 in -1..4", (RvViewOptions){.kind = RV_VIEW_BIFURCATION});
    for (int sign = -1; sign <= 1; sign += 2) {
        double least = INFINITY;
        RV_EACH (point, mark_named(fold->panels.at, sign > 0 ? "stable" : "unstable")->points) {
            least = fmin(least, point->x);
            g_assert_false(fabs(point->y * point->y - point->x) > 1e-9 || sign * point->y < -0.05);
        }
        g_assert_cmpfloat(least, <, 0.002);
    }
    g_autoptr(RvFigure) map =
        figure_of("x(n+1) = r x(n)(1 - x(n)); x(0) = 0.2; r = 3.2 in 3.1..3.4",
                  (RvViewOptions){.kind = RV_VIEW_BIFURCATION});
    RV_EACH (point, mark_named(map->panels.at, "terms in the long run")->points)
        g_assert_cmpfloat_with_epsilon(fabs(2 * point->x * point->y - point->x - 1),
                                       sqrt((point->x - 3) * (point->x + 1)), 1e-6);
}

static void test_leapfrog_keeps_the_energy(void)
{
    RvViewOptions options = {RV_VIEW_COMPARE, .methods = METHODS("euler", "leapfrog"), .step = 0.1};
    g_autoptr(RvFigure) figure =
        figure_of("y'' = -sin(y); y(0) = 1; y'(0) = 0; t in 0..60", options);
    RvPoints euler = mark_named(&figure->panels.at[2], "Euler drift")->points;
    g_assert_cmpfloat(euler.at[euler.length - 1].y, >, 0);
    RV_EACH (point, mark_named(&figure->panels.at[2], "Leapfrog drift")->points)
        g_assert_false(point->y > -2.5);
    g_assert_cmpfloat_with_epsilon(number(figure, 1, "Order"), 2, 0.1);
}

static void test_portrait_surrounds_a_centre(void)
{
    g_autoptr(RvFigure) figure =
        figure_of("x' = x(2 - y), y' = y(x - 1)", (RvViewOptions){.kind = RV_VIEW_PHASE});
    g_assert_cmpfloat(figure->panels.at->x.range.high, >, 1.5);
    g_assert_cmpfloat(figure->panels.at->y.range.high, >, 3);
}

static void test_polynomials_keep_their_variable(void)
{
    g_autoptr(RvFigure) figure =
        figure_of("gcd(x^2 - 1, x + 1)", (RvViewOptions){.kind = RV_VIEW_ROOTS});
    assert_contains(figure->description, "x² − 1");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/views/scores", test_scores);
    g_test_add_func("/views/blow-up-spares-the-axes", test_blow_up_spares_the_axes);
    g_test_add_func("/views/methods-are-parted-at-kicks", test_methods_are_parted_at_kicks);
    g_test_add_func("/views/exact-methods-agree", test_exact_methods_agree);
    g_test_add_func("/views/refusal-stays-in-the-table", test_refusal_stays_in_the_table);
    g_test_add_func("/views/reference-survives-a-nearly-double-root",
                    test_reference_survives_a_nearly_double_root);
    g_test_add_func("/views/binet-goes-wrong", test_binet_goes_wrong);
    g_test_add_func("/views/taylor-polynomials", test_taylor_polynomials);
    g_test_add_func("/views/slopes", test_slopes);
    g_test_add_func("/views/root-paths", test_root_paths);
    g_test_add_func("/views/trace-and-determinant", test_trace_and_determinant);
    g_test_add_func("/views/matrix-says-what-is-drawn", test_matrix_says_what_is_drawn);
    g_test_add_func("/views/shared-roots", test_shared_roots);
    g_test_add_func("/views/portrait-names", test_portrait_names);
    g_test_add_func("/views/orbits-keep-their-energy", test_orbits_keep_their_energy);
    g_test_add_func("/views/forced-path-from-a-seed", test_forced_path_from_a_seed);
    g_test_add_func("/views/euler-spirals-out", test_euler_spirals_out);
    g_test_add_func("/views/first-order-phase", test_first_order_phase);
    g_test_add_func("/views/twins", test_twins);
    g_test_add_func("/views/periodic-curve", test_periodic_curve);
    g_test_add_func("/views/phase-under-periodic-forcing", test_phase_under_periodic_forcing);
    g_test_add_func("/views/range-that-nothing-reaches", test_range_that_nothing_reaches);
    g_test_add_func("/views/every-view-of-every-example", test_every_view_of_every_example);
    g_test_add_func("/views/nonlinear-portrait", test_nonlinear_portrait);
    g_test_add_func("/views/linearised-on-log-axes", test_linearised_on_log_axes);
    g_test_add_func("/views/bifurcations", test_bifurcations);
    g_test_add_func("/views/leapfrog-keeps-the-energy", test_leapfrog_keeps_the_energy);
    g_test_add_func("/views/gain-is-the-steady-amplitude", test_gain_is_the_steady_amplitude);
    g_test_add_func("/views/peak-and-zeros", test_peak_and_zeros);
    g_test_add_func("/views/values", test_values);
    g_test_add_func("/views/gaps-in-values-are-explained", test_gaps_in_values_are_explained);
    g_test_add_func("/views/cancellation", test_cancellation);
    g_test_add_func("/views/range-past-a-singularity", test_range_past_a_singularity);
    g_test_add_func("/views/orbits-are-smooth", test_orbits_are_smooth);
    g_test_add_func("/views/eigenvalue-labels", test_eigenvalue_labels);
    g_test_add_func("/views/portrait-surrounds-a-centre", test_portrait_surrounds_a_centre);
    g_test_add_func("/views/polynomials-keep-their-variable", test_polynomials_keep_their_variable);
    return g_test_run();
}
