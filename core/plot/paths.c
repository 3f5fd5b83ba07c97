/* Paths through a field, for the phase views. */
#include "core/methods/course.h"
#include "core/methods/march.h"
#include "core/plot/scene.h"

#include <math.h>

enum { MOST_STEPS = 20000 };

typedef struct {
    const RvMethod *method;
    const RvField *field;
    RvSampling *nodes;
} Stepping;

static void take_steps(gpointer data)
{
    const Stepping *job = data;
    job->method->follow(job->field, job->nodes);
}

gboolean rv_field_step_states(const RvField *field, const RvMethod *method, RvSampling *nodes)
{
    nodes->values = rv_new(double complex, nodes->count * field->size);
    return !rv_attempt(
        take_steps,
        &(Stepping){method, rv_field_of_states(field, field->start, field->initial), nodes});
}

static void follow_both_ways(const RvField *field, RvSampling *sampling)
{
    double start = rv_num_to_double(field->start), *x = rv_new(double, field->size);
    RvCourse *ways[] = {
        rv_course_new(field, fmin(start, sampling->points[0]), RV_COURSE_TOLERANCE, MOST_STEPS),
        rv_course_new(field, fmax(start, sampling->points[sampling->count - 1]),
                      RV_COURSE_TOLERANCE, MOST_STEPS)};
    for (int k = 0; k < sampling->count; k++) {
        rv_course_read(ways[sampling->points[k] >= start], sampling->points[k], x);
        for (int i = 0; i < field->size; i++)
            sampling->values[k * field->size + i] = x[i];
    }
}

RvSamples *rv_field_courses(const RvField *field, double start, const double *x,
                            const RvWindow *window)
{
    const RvField *states = rv_field_of_states(field, rv_num_from_double(start), x);
    gboolean is_map = field->calculus == RV_DISCRETE;
    double first = is_map ? ceil(fmax(window->from, start)) : window->from,
           spacing = is_map ? 1 : (window->to - first) / window->columns;
    int count = is_map ? (int)rv_window_count_terms(window, start) : window->columns + 1;
    double *points = rv_new(double, count);
    for (int k = 0; k < count; k++)
        points[k] = first + k * spacing;
    RvSampling sampling = {count, points, .values = rv_new(double complex, count * field->size)};
    (is_map ? rv_method_iterate_double.follow : follow_both_ways)(states, &sampling);
    RvSamples *courses = rv_new(RvSamples, field->size);
    for (int k = 0; k < count; k++) {
        for (int i = 0; i < field->size; i++) {
            double complex value = sampling.values[k * field->size + i];
            rv_append(courses[i], {points[k], isfinite(creal(value)) ? value : NAN, 0});
        }
    }
    return courses;
}
