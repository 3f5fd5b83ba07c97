/* The trace–determinant plane: every planar system as a point, among the regions of its types. */
#include "core/engine/eigen.h"
#include "core/plot/sweep.h"

#include <math.h>

enum { PARABOLA_CHORDS = 240, SHOWN_DIGITS = 4 };

static const double MARGIN = 1.3, LEAST_REACH = 3;

/* A place in the view, with its half-width and its height above the axis for units. The parabola
 * passes through the upper corners. */
typedef struct {
    double x, y;
    const char *name;
} Region;

static const Region flow_regions[] = {
    {-0.52, 0.8, N_("stable spirals")}, {0.02, 0.8, N_("unstable spirals")},
    {-1, 0.03, N_("stable nodes")},     {0.98, 0.03, N_("unstable nodes")},
    {-0.5, -0.3, N_("saddles")},
};

static int place_by_invariants(const double *coefficients, int degree, RvPoint *places)
{
    *places = (RvPoint){-coefficients[1], coefficients[0]};
    return degree == 2;
}

static void add_parabola(RvPanel *panel)
{
    const RvFormula *trace = rv_f_symbol("T");
    RvMark curve = {
        .kind = RV_MARK_CURVE,
        .label = rv_f_equals(rv_f_pow_int(trace, 2), rv_f_mul(rv_f_int(4), rv_f_symbol("D")))};
    double width = panel->x.range.high - panel->x.range.low;
    for (int k = -PARABOLA_CHORDS / 3; k <= PARABOLA_CHORDS * 4 / 3; k++) {
        double x = panel->x.range.low + width * k / PARABOLA_CHORDS;
        rv_append(curve.points, {x, x * x / 4});
    }
    rv_append(panel->marks, curve);
}

/* A map's roots leave the unit disc at 1, at −1, or as a pair. */
static void add_map_regions(RvPanel *panel)
{
    rv_panel_add_line(panel, (RvPoint){0, -1}, (RvPoint){1, 0});
    rv_panel_add_line(panel, (RvPoint){0, -1}, (RvPoint){-1, 0});
    rv_append(panel->labels, {{-1.1, 0.6}, rv_f_words(_("stable"))});
    rv_append(panel->labels, {{-1.1, 1.5}, rv_f_words(_("unstable"))});
    rv_append(panel->labels, {{1.6, -0.6}, rv_f_words(_("saddles"))});
}

static void fit(RvPanel *panel, RvPoints held, RvViewport asked)
{
    double reach = LEAST_REACH, depth = 0;
    RV_EACH (point, held) {
        reach = fmax(reach, fmax(MARGIN * fabs(point->x), 2 * sqrt(MARGIN * fabs(point->y))));
        depth = fmin(depth, MARGIN * point->y);
    }
    double height = reach * reach / 4;
    panel->x.range = rv_range_or(asked.x, (RvRange){-reach, reach, 0});
    panel->y.range = rv_range_or(asked.y, (RvRange){fmin(depth, -0.55 * height), height, 0});
}

void rv_view_trace(RvScene *scene)
{
    const RvSolution *solution = rv_answer_get_solution(scene->answer);
    const RvMatrix *a = rv_model_new(solution, NULL)->state.a;
    const RvPoly *p = rv_matrix_charpoly(a);
    const RvNum *trace = rv_num_neg(rv_poly_coefficient(p, 1)),
                *determinant = rv_poly_coefficient(p, 0);
    RvPoint at = {rv_num_to_double(trace), rv_num_to_double(determinant)};
    if (!isfinite(at.x * at.x + 8 * at.y))
        rv_scene_refuse(_("the point is too far out to draw"));
    gboolean is_map = solution->calculus == RV_DISCRETE;
    RvPanel panel = {
        .x.name = rv_f_phrase(RV_FORMULAS(rv_f_words(_("trace")), rv_f_symbol("T"))),
        .y.name = rv_f_phrase(RV_FORMULAS(rv_f_words(_("determinant")), rv_f_symbol("D"))),
        .is_plane = TRUE,
        .shade = is_map ? RV_SHADE_TRIANGLE : RV_SHADE_UPPER_LEFT,
    };
    RvMark path = rv_scene_sweep(scene, place_by_invariants);
    RvPoints held = rv_sweep_body(&path);
    rv_append(held, at);
    fit(&panel, held, scene->options->viewports[0]);
    add_parabola(&panel);
    double reach =
        fmin(fmin(-panel.x.range.low, panel.x.range.high), 2 * sqrt(fmax(panel.y.range.high, 0)));
    for (gsize i = 0; !is_map && reach > 0 && i < G_N_ELEMENTS(flow_regions); i++)
        rv_append(panel.labels, {{flow_regions[i].x * reach, flow_regions[i].y * reach * reach / 4},
                                 rv_f_words(_(flow_regions[i].name))});
    if (is_map)
        add_map_regions(&panel);
    if (path.points.length > 0)
        rv_append(panel.marks, path);
    RvMark point = {.kind = RV_MARK_DOTS, .role = RV_ROLE_REFERENCE, .name = _("the system")};
    rv_append(point.points, at);
    rv_append(panel.marks, point);
    rv_append(scene->draft.panels, panel);

    rv_scene_say(scene->description, _("The trace–determinant plane."));
    rv_scene_say(scene->caption, _("%s, at T = %s and D = %s. The shaded systems are stable."),
                 rv_equilibrium_type(solution->calculus, a),
                 rv_formula_text(rv_f_double(at.x, SHOWN_DIGITS)),
                 rv_formula_text(rv_f_double(at.y, SHOWN_DIGITS)));
}
