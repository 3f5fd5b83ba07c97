#include "core/methods/course.h"

#include "core/methods/integrator.h"

#include <math.h>

/* The explicit method is near the limit of its stability where a step times the fastest rate is
 * above the first. A step that is the second's share of the way so far can't be told from none. */
static const double STIFF = 2.5, LEAST_STEP = 1e-14, LARGEST = 1e290;

enum {
    FEWEST_STEPS = 48,
    STEPS_PER_LOOK = 100,
    MANY_STEPS = 1500,
    MOST_UNEVEN = 6,
    MOST_TERMS = 8
};

static double length_of(const double *x, int size)
{
    double length = 0;
    for (int i = 0; i < size; i++)
        length = fmax(length, fabs(x[i]));
    return length;
}

static void add_knot(RvCourse *course, RvIntegrator *integrator, gboolean has_stepped)
{
    gsize size = (gsize)course->field->size;
    double *x = memcpy(rv_new(double, 2 * size), integrator->march.x, sizeof(double) * size);
    if (has_stepped && !course->is_stiff)
        memcpy(x + size, integrator->driver->e->dydt_out, sizeof(double) * size);
    else
        rv_march_slope(&integrator->march, integrator->t, x, x + size);
    rv_append(course->knots, {integrator->t, x, x + size, course->is_stiff});
    course->end = integrator->t;
}

/* The Jacobian's spectral radius, by the power method. */
static double fastest_rate(const RvIntegrator *integrator)
{
    enum { TURNS = 12 };
    const RvField *field = integrator->march.field;
    RvDense jacobian = rv_dense_new(field->size, field->size);
    field->jacobian(field, (RvMoment){integrator->t, integrator->march.inside}, integrator->march.x,
                    jacobian.entries);
    double *v = rv_new(double, field->size), *next = rv_new(double, field->size), growth = 0;
    for (int i = 0; i < field->size; i++)
        v[i] = cos(i + 1);
    for (int turn = -TURNS; turn < TURNS; turn++) {
        rv_dense_apply(jacobian, v, next);
        double length = length_of(next, field->size);
        for (int i = 0; i < field->size; i++)
            v[i] = next[i] / length;
        growth += turn < 0 ? 0 : log(length);
    }
    return exp(growth / TURNS);
}

static double distance(const double *a, const double *b, int size)
{
    double gap = 0;
    for (int i = 0; i < size; i++)
        gap = fmax(gap, fabs(a[i] - b[i]));
    return gap;
}

/* The steps have shrunk to nothing. The cause shows in the states that are a few decades nearer to
 * the end each. */
static RvFate judge_end(RvCourse *course)
{
    const RvField *field = course->field;
    int size = field->size;
    double way = course->end - course->knots.at->t, *x = rv_new(double, 4 * size),
           *slope = x + 3 * size, fastest = 0;
    for (int k = 0; k < 3; k++)
        rv_course_read(course, course->end - way * pow(1e-3, k + 1.5), x + k * size);
    double complex *outputs = rv_new(double complex, 3 * field->outputs);
    for (int k = 0; k < 3; k++)
        field->read(field, (RvMoment){course->end, course->end}, x + k * size,
                    outputs + k * field->outputs);
    const double *y = (const double *)outputs;
    int width = 2 * field->outputs;
    double earlier = distance(y, y + width, width),
           later = distance(y + width, y + 2 * width, width);
    if (later > 0.7 * earlier && later > 1e-4 * length_of(y, width) && later > 1e-8)
        return RV_BLOWS_UP;
    double before = course->end - way * pow(1e-3, 1.5),
           last = length_of(course->knots.at[course->knots.length - 1].slope, size);
    field->slope(field, (RvMoment){before, before}, x, slope);
    RV_EACH (knot, course->knots)
        fastest = fmax(fastest, length_of(knot->slope, size));
    return last < 1e-4 * fastest                ? RV_HALTS
           : last > 10 * length_of(slope, size) ? RV_TURNS_STEEP
                                                : RV_LEAVES_DOMAIN;
}

static RvFate follow_leg(RvCourse *course, RvIntegrator *integrator, const RvLeg *leg, double to,
                         double tolerance)
{
    double start = rv_num_to_double(course->field->start),
           longest = fabs(to - start) / FEWEST_STEPS;
    rv_integrator_enter(integrator, leg);
    add_knot(course, integrator, FALSE);
    while (rv_integrator_step(integrator, leg->end)) {
        double h = fabs(integrator->h), t = integrator->t;
        add_knot(course, integrator, TRUE);
        if (!(length_of(integrator->march.x, course->field->size) < LARGEST))
            return RV_OUTGROWS;
        if (t != leg->end && h < LEAST_STEP * fmax(fabs(t), fabs(t - start)))
            return judge_end(course);
        integrator->h = leg->direction * fmin(h, longest);
        if (!course->is_stiff && course->knots.length % STEPS_PER_LOOK == 0 &&
            fabs(to - t) > MANY_STEPS * h && h * fastest_rate(integrator) > STIFF) {
            rv_integrator_switch(integrator, gsl_odeiv2_step_msbdf, tolerance);
            course->is_stiff = TRUE;
        }
    }
    return !integrator->has_failed      ? RV_GOES_ON
           : integrator->steps_left < 0 ? RV_IS_LOST
                                        : judge_end(course);
}

RvCourse *rv_course_new(const RvField *field, double to, double tolerance, long most_steps)
{
    RvCourse *course = rv_new(RvCourse, 1);
    double start = rv_num_to_double(field->start);
    *course = (RvCourse){field,
                         to < start ? -1 : 1,
                         .end = start,
                         .piece = -1,
                         .nodes = rv_new(double, MOST_TERMS),
                         .differences = rv_new(double, MOST_TERMS * field->size)};
    RvIntegrator *integrator =
        rv_integrator_new(field, gsl_odeiv2_step_rk8pd, tolerance, most_steps);
    integrator->creeps = TRUE;

    RV_EACH (leg,
             rv_legs_new(field->start, field->breaks, &(RvSampling){.count = 1, .points = &to}))
        if (course->fate == RV_GOES_ON)
            course->fate = follow_leg(course, integrator, leg, to, tolerance);
    for (int i = 0; i < field->size; i++)
        if (isinf(field->initial[i]))
            course->fate = RV_OUTGROWS;
    return course;
}

static gboolean are_alike(double step, double other)
{
    return fabs(other) * MOST_UNEVEN > fabs(step) && fabs(other) < MOST_UNEVEN * fabs(step);
}

/* Hermite's polynomial through up to four knots. A stiff slope is mostly noise, and is left out. */
static void fit_piece(RvCourse *course, int piece)
{
    const RvKnot *knots = course->knots.at, *first = knots + piece, *last = first + 1;
    double step = last->t - first->t, *t = course->nodes;
    int copies = last->is_stiff ? 1 : 2;
    first -= first > knots && are_alike(step, first->t - first[-1].t);
    last += last + 1 < knots + course->knots.length && are_alike(step, last[1].t - last->t);
    int terms = copies * (int)(last - first + 1);
    for (int k = 0; k < terms; k++)
        t[k] = first[k / copies].t;
    for (int i = 0; i < course->field->size; i++) {
        double *d = course->differences + i * MOST_TERMS;
        for (int k = 0; k < terms; k++)
            d[k] = first[k / copies].x[i];
        for (int order = 1; order < terms; order++)
            for (int k = terms - 1; k >= order; k--)
                d[k] = t[k] == t[k - order] ? first[k / copies].slope[i]
                                            : (d[k] - d[k - 1]) / (t[k] - t[k - order]);
    }
    course->piece = piece, course->terms = terms;
}

/* The last knot that is not past t; but at the start, the first. */
static int find_piece(const RvCourse *course, double t)
{
    const RvKnot *knots = course->knots.at;
    int low = 0, high = t == knots->t ? 1 : course->knots.length;
    if (course->piece >= 0 && (t - knots[course->piece].t) * (knots[course->piece + 1].t - t) > 0)
        return course->piece;
    while (high - low > 1)
        *((t - knots[(low + high) / 2].t) * course->direction >= 0 ? &low : &high) =
            (low + high) / 2;
    return low;
}

void rv_course_read(RvCourse *course, double t, double *x)
{
    int size = course->field->size, piece = find_piece(course, t);
    const RvKnot *knot = &course->knots.at[piece];
    if (t == knot->t || piece + 1 == course->knots.length) {
        for (int i = 0; i < size; i++)
            x[i] = t == knot->t ? knot->x[i] : NAN;
        return;
    }
    if (piece != course->piece)
        fit_piece(course, piece);
    for (int i = 0; i < size; i++) {
        x[i] = 0;
        for (int k = course->terms - 1; k >= 0; k--)
            x[i] = x[i] * (t - course->nodes[k]) + course->differences[i * MOST_TERMS + k];
    }
}
