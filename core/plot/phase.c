/* The phase view: one state against another. */
#include "core/engine/eigen.h"
#include "core/plot/contest.h"
#include "core/plot/flow.h"
#include "core/plot/plane.h"
#include "core/plot/portrait.h"

#include <math.h>

/* In multiples of the solution's reach. */
static const double NEAR = 3, GONE = 20;

enum { FAMILY_ORBITS = 10, MOST_NODES = 4000 };

static void add_path(RvPlane *plane, RvPoints path, RvRole role, const RvPoint *start)
{
    RvMark mark = {.kind =
                       plane->field->calculus == RV_DISCRETE ? RV_MARK_STEPPED : RV_MARK_TRAJECTORY,
                   .role = role,
                   .points = path};
    mark.name = role == RV_ROLE_MEMBER ? _("trajectory") : _("solution");
    if (role == RV_ROLE_REFERENCE)
        mark.label = rv_f_words(plane->model ? _("Exact") : _("Reference"));
    rv_append(plane->panel.marks, mark);
    RvMark dot = {.kind = RV_MARK_DOTS, .role = role};
    if (start) {
        rv_append(dot.points, *start);
        rv_append(plane->panel.marks, dot);
    }
}

/* A square panel may be widened, so its streams go further. A map's seeds lie on a spiral. */
static void add_family(RvPlane *plane, const RvPortrait *portrait, RvPoints path)
{
    RvViewport view = {plane->panel.x.range, plane->panel.y.range};
    RvPoint middle = {(view.x.low + view.x.high) / 2, (view.y.low + view.y.high) / 2},
            span = {view.x.high - view.x.low, view.y.high - view.y.low};
    for (int k = 0; k < FAMILY_ORBITS && portrait->calculus == RV_DISCRETE; k += 3) {
        double radius = 0.14 + 0.36 * k / FAMILY_ORBITS, angle = 0.4 + 2.39996 * k;
        add_path(plane,
                 rv_portrait_orbit(portrait,
                                   (RvPoint){middle.x + radius * cos(angle) * span.x,
                                             middle.y + radius * sin(angle) * span.y},
                                   view),
                 RV_ROLE_MEMBER, NULL);
    }
    if (portrait->calculus == RV_DISCRETE)
        return;
    double reach = 0.8 * fmax(span.x, span.y);
    RvStreams *streams = rv_streams_new(
        plane->field, plane->panel.is_square ? (RvViewport){{middle.x - reach, middle.x + reach, 0},
                                                            {middle.y - reach, middle.y + reach, 0}}
                                             : view);
    rv_streams_avoid(streams, path);
    rv_streams_spread(streams, &plane->panel);
}

/* The fixed-step methods among those asked for, until they are far beyond the solution's `reach`.
 */
static RvMarks step_methods(const RvPlane *plane, double reach)
{
    const RvField *field = plane->field;
    double step = rv_scene_step(plane->scene, rv_natural_range(plane->member));
    RvEntrants entrants = rv_scene_entrants(plane->scene, NULL);
    RvMarks marks = {0};
    RV_EACH (entrant, entrants) {
        const char *title = _(entrant->method->title);
        RvSampling nodes =
            rv_nodes_in(&plane->grid.window, rv_num_to_double(field->start), step, MOST_NODES);
        if (entrant->method->order == 0 || !rv_field_step_states(field, entrant->method, &nodes))
            continue;
        RvMark mark = {RV_MARK_STEPPED, RV_ROLE_DATA, entrant->series, rv_f_words(title),
                       .name = title};
        for (int k = 0; k < nodes.count; k++) {
            const double complex *x = nodes.values + k * field->size;
            RvPoint point = {creal(x[plane->axes[0]]), creal(x[plane->axes[1]])};
            rv_append(mark.points, point);
            if (!(hypot(point.x, point.y) <= GONE * reach))
                break;
        }
        rv_append(marks, mark);
    }
    if (marks.length > 0)
        rv_scene_say(plane->scene->caption, _("The step is %s."), rv_describe(step, 6));
    return marks;
}

static double reach_of(RvPoints path)
{
    double reach = 0;
    RV_EACH (point, path)
        reach = fmax(reach, hypot(point->x, point->y));
    return reach;
}

/* The solution, and as much of the methods' paths as stays near it. */
static RvPoints points_to_fit(RvPoints path, RvMarks methods)
{
    RvPoints points = {0};
    double reach = reach_of(path);
    RV_EACH (point, path)
        rv_append(points, *point);
    RV_EACH (mark, methods)
        RV_EACH (point, mark->points)
            if (hypot(point->x, point->y) < NEAR * reach)
                rv_append(points, *point);
    return points;
}

/* The equilibria, and the path until it runs far away from them and from its start. */
static void fit_nonlinear(RvPlane *plane, RvPoints points)
{
    const RvDynamics *d = plane->member->dynamics;
    RvPoints kept = rv_equilibria_extent(rv_dynamics_equilibria(d), plane->axes);
    double reach = fmax(reach_of(kept), points.length ? hypot(points.at->x, points.at->y) : 0);
    gboolean runs_off = points.length > 0 &&
                        hypot(points.at[points.length - 1].x, points.at[points.length - 1].y) >
                            0.9 * reach_of(points) &&
                        reach_of(points) > GONE / 2 * reach && d->is_autonomous;
    gboolean shows_path =
        d->is_determined || !d->is_autonomous || d->states.length > 2 || d->calculus == RV_DISCRETE;
    RvPoint middle = kept.length ? kept.at[0] : (RvPoint){0, 0};
    for (int side = kept.length < 2 ? -1 : 2; side <= 1 && !shows_path; side += 2)
        rv_append(kept, {middle.x + side * fmax(2, fabs(middle.x)),
                         middle.y + side * fmax(2, fabs(middle.y))});
    RvPoints around = shows_path
                          ? (RvPoints){0}
                          : rv_equilibria_surroundings(rv_dynamics_equilibria(d), plane->axes);
    RV_EACH (point, around)
        rv_append(kept, *point);
    RV_EACH (point, points)
        if (shows_path && (!runs_off || reach == 0 || hypot(point->x, point->y) < NEAR * reach))
            rv_append(kept, *point);
    rv_plane_fit(plane, kept, (RvPoint){NAN, NAN}, FALSE);
}

static void add_linearised(RvPlane *plane)
{
    const RvSamples *courses = rv_linearised_courses(plane->member, &plane->grid.window);
    RvMark mark = {plane->field->calculus == RV_DISCRETE ? RV_MARK_STEPPED : RV_MARK_CURVE,
                   RV_ROLE_PROPOSED, 3, rv_f_words(_("linearised")), .name = _("linearised")};
    for (int k = 0; courses && k < courses->length; k++)
        rv_append(mark.points, {creal(courses[plane->axes[0]].at[k].value),
                                creal(courses[plane->axes[1]].at[k].value)});
    if (courses)
        rv_append(plane->panel.marks, mark);
}

static void draw_nonlinear(RvPlane *plane, RvPoints path, RvMarks methods)
{
    RvScene *scene = plane->scene;
    const RvDynamics *d = plane->member->dynamics;
    gboolean has_streams =
        d->is_autonomous && d->states.length == 2 && d->calculus == RV_CONTINUOUS;
    fit_nonlinear(plane, points_to_fit(path, methods));
    const RvEquilibria *all = rv_equilibria_in(d, plane->panel.x.range);
    if (has_streams)
        rv_panel_add_flow(&plane->panel, plane->member, all,
                          d->is_determined ? path : (RvPoints){0});
    for (int i = 0; i < scene->options->seed_count; i++) {
        const RvPoint *seed = &scene->options->seeds[i];
        RvViewport view = {plane->panel.x.range, plane->panel.y.range};
        add_path(plane,
                 has_streams ? rv_streams_follow(rv_streams_new(plane->field, view), *seed, 0)
                             : rv_plane_path_from(plane, *seed),
                 has_streams ? RV_ROLE_LANDMARK : RV_ROLE_MEMBER, seed);
    }
    int first = plane->panel.marks.length;
    if (d->is_determined || !has_streams || d->problem->near.length > 0)
        add_path(plane, path, methods.length > 0 ? RV_ROLE_REFERENCE : RV_ROLE_DATA, path.at);
    if (d->calculus == RV_DISCRETE)
        plane->panel.marks.at[first].kind =
            path.length > RV_MOST_PLANE_TERMS ? RV_MARK_DUST : RV_MARK_DOTS;
    else if (d->states.length > 2 && methods.length == 0)
        plane->panel.marks.at[first].role = RV_ROLE_LANDMARK;
    add_linearised(plane);
    rv_panel_add_equilibria(&plane->panel, d, all, plane->axes, 0);
    if (plane->member->caption && !has_streams)
        rv_scene_say(scene->caption, "%s", plane->member->caption);
}

/* The field, the eigen-directions and other orbits, where the equations don't change with time. */
static void add_portrait(RvPlane *plane, const RvPortrait *portrait, RvPoints path, RvMarks methods)
{
    const char *type = rv_equilibrium_type(portrait->calculus, portrait->exact);
    plane->panel.title = rv_f_words(type);
    rv_portrait_draw(portrait, &plane->panel);
    rv_scene_say(plane->scene->description, "%s.", type);
    if (plane->member->constants.length > 0 ||
        (portrait->calculus == RV_CONTINUOUS && methods.length == 0))
        add_family(plane, portrait, path);
}

static void draw_linear(RvPlane *plane, RvPoints path, RvMarks methods)
{
    RvScene *scene = plane->scene;
    const RvField *field = plane->field;
    const RvStateModel *state = plane->model ? &plane->model->state : NULL;
    double start = rv_num_to_double(field->start);
    RvPoint b = {0, 0};
    gboolean is_planar = state && field->is_real && field->size == 2,
             is_autonomous = is_planar && rv_signal_is_steady(state->input.at[0], start, &b.x) &&
                             rv_signal_is_steady(state->input.at[1], start, &b.y);
    RvPortrait portrait =
        is_planar ? rv_portrait_new(field->calculus, state->a, b) : (RvPortrait){0};
    plane->runs_off = cimag(portrait.eigenvalues[0]) == 0 && methods.length == 0;
    rv_plane_fit(plane, points_to_fit(path, methods),
                 is_autonomous ? portrait.rest : (RvPoint){NAN, NAN},
                 plane->member->constants.length > 0);
    if (is_autonomous)
        add_portrait(plane, &portrait, path, methods);
    else if (is_planar)
        rv_scene_say(scene->caption,
                     _("The forcing changes, so there is no fixed field. Without it: %s."),
                     rv_equilibrium_type(portrait.calculus, portrait.exact));
    for (int i = 0; field->is_real && path.length > 0 && i < scene->options->seed_count; i++) {
        const RvPoint *seed = &scene->options->seeds[i];
        RvViewport view = {plane->panel.x.range, plane->panel.y.range};
        add_path(plane,
                 is_autonomous ? rv_portrait_orbit(&portrait, *seed, view)
                               : rv_plane_path_from(plane, *seed),
                 RV_ROLE_MEMBER, seed);
    }
    add_path(plane, path, methods.length > 0 ? RV_ROLE_REFERENCE : RV_ROLE_DATA, path.at);
}

static void draw_plane(RvScene *scene, const RvMember *member)
{
    const RvField *field = member->ops->field(member);
    const RvModel *model = member->ops->model ? member->ops->model(member) : NULL;
    RvPlane plane = {
        .scene = scene, .member = member, .field = field, .model = model, .panel.is_plane = TRUE};
    rv_plane_choose_axes(&plane);
    rv_plane_sample(&plane);
    RvPoints path = rv_plane_path(&plane, NULL);
    RvMarks methods = field->is_real && field->calculus != RV_DISCRETE
                          ? step_methods(&plane, reach_of(path))
                          : (RvMarks){0};
    (member->dynamics ? draw_nonlinear : draw_linear)(&plane, path, methods);
    RV_EACH (mark, methods)
        rv_append(plane.panel.marks, *mark);
    if (field->is_real && field->size > 2)
        rv_scene_say(scene->caption,
                     _("Two of the %d states are drawn, so the path may cross itself."),
                     field->size);
    rv_scene_say(scene->description, _("The solution's path in the plane of %s and %s."),
                 rv_formula_text(plane.panel.x.name), rv_formula_text(plane.panel.y.name));
    rv_append(scene->draft.panels, plane.panel);
}

void rv_view_phase(RvScene *scene)
{
    const RvMember *member = rv_scene_member(scene);
    const RvField *field = member->ops->field(member);
    if (field->is_real && field->size == 0)
        rv_scene_refuse(_("the equations leave no state to draw"));
    if (!field->is_real || field->size > 1)
        draw_plane(scene, member);
    else if (field->calculus == RV_DISCRETE)
        rv_view_cobweb(scene, member);
    else
        rv_view_slope_field(scene, member);
}
