/* The roots view: the characteristic roots in the complex plane, over the stable region. */
#include "core/engine/ratio.h"
#include "core/plot/sweep.h"

#include <gsl/gsl_poly.h>
#include <math.h>

enum { MOST_EQUATIONS = 5, MOST_SPOKEN = 8 };

static const double MARGIN = 0.22;

/* Adds the factor's roots to `mark`, and if it is repeated, labels to the panel. */
static void add_roots(RvMark *mark, RvPanel *panel, RvFactor factor, int tag)
{
    RvNums roots = rv_poly_roots(factor.base);
    RV_EACH (root, roots) {
        /* A part whose ball holds zero is zero, so that an undamped root sits on the axis. */
        double complex z = rv_num_to_complex(rv_num_midpoint(*root));
        if (!isfinite(cabs(z)))
            rv_scene_refuse(_("a root is too large to draw"));
        RvPoint at = {creal(z), cimag(z)};
        rv_append(mark->points, at);
        rv_append(mark->tags, tag);
        if (factor.power > 1)
            rv_append(panel->labels, (RvLabel){at, rv_f_words(rv_printf("×%d", factor.power))});
    }
}

static void fit(RvPanel *panel, RvViewport asked)
{
    double reach = panel->shade == RV_SHADE_UNIT_DISC ? 1 : 0;
    double left = -reach, right = reach, bottom = -reach, top = reach;
    RV_EACH (mark, panel->marks) {
        RV_EACH (point, mark->kind == RV_MARK_TRAJECTORY ? rv_sweep_body(mark) : mark->points) {
            left = fmin(left, point->x);
            right = fmax(right, point->x);
            bottom = fmin(bottom, point->y);
            top = fmax(top, point->y);
        }
    }
    double size = fmax(right - left, top - bottom),
           margin = size > 1e-280 ? (reach > 0 ? 0.6 : 1) * MARGIN * size : 1;
    panel->x.range = rv_range_or(asked.x, (RvRange){left - margin, right + margin, 0});
    panel->y.range = rv_range_or(asked.y, (RvRange){bottom - margin, top + margin, 0});
}

static RvPanel empty_plane(RvShade shade)
{
    return (RvPanel){
        .x.name = rv_f_words(_("Re")),
        .y.name = rv_f_words(_("Im")),
        .is_plane = TRUE,
        .is_square = TRUE,
        .shade = shade,
    };
}

static RvShade stable_region(RvCalculus calculus)
{
    return calculus == RV_DISCRETE ? RV_SHADE_UNIT_DISC : RV_SHADE_LEFT_HALF;
}

/* Factors with power 0 are only the forcing's. One that both have is where they resonate. */
static void add_factors(RvPanel *panel, RvFactors factors, const RvPoly *annihilator,
                        const char *name)
{
    RvMark own = {.kind = RV_MARK_ROOTS, .role = RV_ROLE_REFERENCE, .name = name};
    RvMark forcing = {
        .kind = RV_MARK_DOTS, .series = 3, .name = _("forcing"), .label = rv_f_words(_("forcing"))};
    for (int i = 0; i < factors.length; i++) {
        RvFactor factor = factors.at[i];
        if (factor.power > 0)
            add_roots(&own, panel, factor, i + 1);
        if (factor.power == 0 || rv_poly_divides(factor.base, annihilator))
            add_roots(&forcing, panel, (RvFactor){factor.base, 1}, i + 1);
    }
    if (own.points.length > 0 && (forcing.points.length > 0 || panel->marks.length > 0))
        own.label = rv_f_words(name);
    rv_append(panel->marks, own);
    if (forcing.points.length > 0)
        rv_append(panel->marks, forcing);
}

RvPanel rv_roots_panel(RvFactors factors, RvCalculus calculus, RvViewport asked)
{
    RvPanel panel = empty_plane(stable_region(calculus));
    add_factors(&panel, factors, rv_poly_int(1), _("roots"));
    fit(&panel, asked);
    return panel;
}

/* The labels are the GCD's multiplicities, so a greater one is told in the caption. */
static void add_polynomial(RvScene *scene, RvPanel *panel, const RvPoly *p, const RvPoly *gcd,
                           const RvFormula *label)
{
    if (rv_poly_degree(p) < 1)
        return;
    RvMark mark = {.kind = RV_MARK_ROOTS,
                   .series = panel->marks.length,
                   .label = label,
                   .name = rv_formula_text(label)};
    RV_EACH (factor, rv_poly_factor(p)) {
        add_roots(&mark, panel, (RvFactor){factor->base, 1}, 0);
        if (mark.points.length > 0 &&
            factor->power > MAX(1, rv_poly_multiplicity(gcd, factor->base)))
            rv_scene_say(scene->caption, _("In %s the root %s has multiplicity %d."), mark.name,
                         (char *)rv_defer(
                             g_free, rv_point_describe(mark.points.at[mark.points.length - 1], 3)),
                         factor->power);
    }
    rv_append(panel->marks, mark);
}

static RvPanel plane_of_solution(RvScene *scene)
{
    const RvSolution *solution = rv_answer_get_solution(scene->answer);
    RvPanel panel = empty_plane(stable_region(solution->calculus));
    const RvProblem *problem = solution->problem;
    gboolean shares = problem->unknowns.length == 1 && problem->equations.length > 1;
    for (int i = 0; shares && i < MIN(problem->equations.length, MOST_EQUATIONS); i++)
        add_polynomial(scene, &panel, solution->operators.entries[i], solution->characteristic,
                       rv_f_words(rv_printf(_("equation %d"), i + 1)));
    const RvPoly *annihilator = rv_poly_int(1);
    RV_EACH (forcing, rv_answer_get_solved(scene->answer)->abilities & RV_IS_PERIODIC
                          ? (RvSignals){0}
                          : solution->forcing)
        annihilator = rv_poly_lcm(annihilator, rv_signal_annihilator(*forcing));
    add_factors(&panel, solution->factors, annihilator, shares ? _("GCD") : _("roots"));
    return panel;
}

/* For f mod g and for gcd(…), which have no solution. */
static RvPanel plane_of_polynomials(RvScene *scene)
{
    enum { LONGEST_LABEL = 20 };
    const RvSolved *solved = rv_answer_get_solved(scene->answer);
    RvPolys polynomials = solved->polynomials;
    RvPanel panel = empty_plane(RV_SHADE_NONE);
    const RvPoly *gcd = rv_poly_int(0);
    RV_EACH (p, polynomials)
        gcd = rv_poly_gcd(gcd, *p);
    for (int i = 0; i < MIN(polynomials.length, MOST_EQUATIONS); i++) {
        const RvFormula *label =
            rv_poly_formula(polynomials.at[i], rv_f_symbol(solved->problem->variable), 0);
        if (rv_formula_size(label) > LONGEST_LABEL)
            label = rv_f_words(rv_printf(_("polynomial %d"), i + 1));
        add_polynomial(scene, &panel, polynomials.at[i], gcd, label);
    }
    add_factors(&panel, rv_poly_degree(gcd) > 0 ? rv_poly_factor(gcd) : (RvFactors){0},
                rv_poly_int(1), _("GCD"));
    return panel;
}

static void describe(RvScene *scene, const RvPanel *panel)
{
    rv_scene_say(scene->description, _("The complex plane."));
    RV_EACH (mark, panel->marks) {
        GString *list = rv_string_new();
        for (int i = 0; i < MIN(mark->points.length, MOST_SPOKEN); i++)
            g_string_append_printf(
                list, "%s%s", i > 0 ? ", " : "",
                (char *)rv_defer(g_free, rv_point_describe(mark->points.at[i], 3)));
        if (mark->points.length > MOST_SPOKEN)
            g_string_append_printf(list, _(" and %d more"), mark->points.length - MOST_SPOKEN);
        rv_scene_say(scene->description, "%s: %s.", mark->name,
                     list->len > 0 ? list->str : _("none"));
    }
    if (panel->shade == RV_SHADE_UNIT_DISC)
        rv_scene_say(scene->caption,
                     _("Roots inside the shaded unit circle give terms that die away."));
    else if (panel->shade == RV_SHADE_LEFT_HALF)
        rv_scene_say(scene->caption, _("Roots in the shaded half-plane give terms that die away."));
}

static int place_roots(const double *coefficients, int degree, RvPoint *places)
{
    double parts[2 * RV_MOST_SWEPT];
    gsl_poly_complex_workspace *room = gsl_poly_complex_workspace_alloc((size_t)degree + 1);
    int status = gsl_poly_complex_solve(coefficients, (size_t)degree + 1, room, parts);
    gsl_poly_complex_workspace_free(room);
    for (int k = 0; k < degree && status == 0; k++)
        places[k] = (RvPoint){parts[2 * k], parts[2 * k + 1]};
    return status == 0 ? degree : 0;
}

/* The paths lie beneath the roots. */
static void add_paths(RvScene *scene, RvPanel *panel)
{
    RvMark paths = rv_scene_sweep(scene, place_roots);
    if (paths.points.length == 0)
        return;
    RvMarks marks = {0};
    rv_append(marks, paths);
    RV_EACH (mark, panel->marks)
        rv_append(marks, *mark);
    panel->marks = marks;
    rv_scene_say(scene->description, _("Their paths are drawn for %s."), paths.name);
}

/* Those of the transfer function, unless they are a sequence's and all 0, and so only shift it. */
static void add_zeros(RvPanel *panel, const RvSolved *solved)
{
    const RvPoly *p = rv_ratio_read(solved->problem, solved->transfer).numerator;
    RvMark zeros = {
        .kind = RV_MARK_HOLES, .series = 2, .label = rv_f_words(_("zeros")), .name = _("zeros")};
    gboolean only_shifts = solved->solution->calculus == RV_DISCRETE && !rv_poly_is_zero(p) &&
                           rv_poly_valuation(p) == rv_poly_degree(p);
    if (rv_poly_degree(p) < 1 || only_shifts)
        return;
    RV_EACH (factor, rv_poly_factor(p))
        add_roots(&zeros, panel, *factor, 0);
    RV_EACH (mark, panel->marks)
        mark->label =
            mark->label || mark->points.length == 0 ? mark->label : rv_f_words(mark->name);
    rv_append(panel->marks, zeros);
}

void rv_view_roots(RvScene *scene)
{
    const RvSolved *solved = rv_answer_get_solved(scene->answer);
    gboolean is_algebra = solved->polynomials.length > 0;
    if (!is_algebra && !solved->solution)
        rv_scene_refuse(_("there are no roots here to draw"));
    if (!is_algebra && !solved->solution->characteristic)
        rv_scene_refuse(_("a whole function is free, so there is no characteristic polynomial"));
    RvPanel panel = is_algebra ? plane_of_polynomials(scene) : plane_of_solution(scene);
    if (solved->transfer)
        add_zeros(&panel, solved);
    describe(scene, &panel);
    add_paths(scene, &panel);
    fit(&panel, scene->options->viewports[0]);
    rv_append(scene->draft.panels, panel);
}
