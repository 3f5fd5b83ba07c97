#include "core/methods/adaptive.h"

#include "core/base/limits.h"
#include "core/methods/march.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>
#include <math.h>

/* The error allowed in a step, relative to the state and to scale_of() the problem. */
static const double TOLERANCE = 1e-8, FIRST_STEP_SHARE = 1e-4;

typedef struct {
    double t;
    double complex *values;
} Node;

typedef struct {
    RvSystem *system;
    gsl_odeiv2_system equations;
    gsl_odeiv2_driver *driver; /* NULL when there is no state to advance */
    double t, h;
    long steps_left;
    gboolean has_failed;
    GError *abandoned; /* from inside a step, to be passed on once GSL has returned */
} Integrator;

typedef struct {
    RvSystem *system;
    double t;
    const double *x;
    double *slope;
} Evaluation;

static void evaluate(gpointer data)
{
    const Evaluation *at = data;
    rv_system_slope(at->system, at->t, at->x, at->slope);
}

/* No jump may cross GSL's frames. GSL_EBADFUNC makes it return at once, without trying a shorter
 * step, and it must be reset before it is used again. */
static int slope(double t, const double x[], double result[], void *data)
{
    Integrator *integrator = data;
    if (integrator->abandoned ||
        !rv_arena_run(rv_arena_current(), evaluate, &(Evaluation){integrator->system, t, x, result},
                      rv_budget(), &integrator->abandoned))
        return GSL_EBADFUNC;
    for (int i = 0; i < integrator->system->size; i++)
        if (!isfinite(result[i]))
            return GSL_EBADFUNC;
    return GSL_SUCCESS;
}

/* The BDF stepper asks for the derivative in t as well, but never reads it. */
static int jacobian(double t G_GNUC_UNUSED, const double x[] G_GNUC_UNUSED, double *by_x,
                    double by_t[], void *data)
{
    const RvSystem *system = ((const Integrator *)data)->system;
    gsize row = sizeof(double) * (gsize)system->size;
    memcpy(by_x, system->a.entries, row * (gsize)system->size);
    memset(by_t, 0, row);
    return GSL_SUCCESS;
}

/* The size of the starting values, or from rest that of the forcing; but at most 1. */
static double scale_of(const RvSystem *system)
{
    double start = 0, forcing = 0;
    for (int i = 0; i < system->size; i++)
        start = fmax(start, fabs(system->x[i]));
    for (int i = 0; i < system->model->state.input.length; i++)
        RV_EACH (term, system->input[i].terms)
            forcing = fmax(forcing, cabs(term->coefficient));
    RV_EACH (point, rv_model_breaks(system->model)) {
        const RvMatrix *jump = rv_model_jump(system->model, *point);
        for (int i = 0; i < jump->rows; i++)
            forcing = fmax(forcing, cabs(rv_num_to_complex(RV_ENTRY(jump, i, 0))));
    }
    return fmin(1, start > 0 ? start : forcing > 0 ? forcing : 1);
}

static Integrator *integrator_new(const RvModel *model, const gsl_odeiv2_step_type *type,
                                  long most_steps)
{
    rv_gsl_prepare();
    Integrator *integrator = rv_new(Integrator, 1);
    RvSystem *system = integrator->system = rv_system_new(model);
    integrator->steps_left = most_steps;
    integrator->equations = (gsl_odeiv2_system){slope, jacobian, (size_t)system->size, integrator};
    if (system->size == 0)
        return integrator;
    integrator->driver = gsl_odeiv2_driver_alloc_y_new(&integrator->equations, type, 1,
                                                       TOLERANCE * scale_of(system), TOLERANCE);
    if (!integrator->driver)
        rv_refuse(RV_FAULT_LIMIT, RV_NOWHERE, NULL,
                  _("GSL can't set up its integrator for this problem"));
    rv_defer((GDestroyNotify)gsl_odeiv2_driver_free, integrator->driver);
    return integrator;
}

static void enter(Integrator *integrator, const RvLeg *leg)
{
    rv_system_enter(integrator->system, leg);
    integrator->has_failed &= !leg->is_first;
    integrator->t = leg->begin;
    integrator->h = (leg->end - leg->begin) * FIRST_STEP_SHARE;
    if (integrator->driver)
        gsl_odeiv2_driver_reset(integrator->driver);
}

/* One step toward `to`. FALSE once it is there, or can't go on. */
static gboolean step_toward(Integrator *integrator, double to)
{
    gsl_odeiv2_driver *driver = integrator->driver;
    if (integrator->t == to || integrator->has_failed)
        return FALSE;
    if (!driver)
        integrator->t = to;
    else if (integrator->steps_left-- <= 0 ||
             gsl_odeiv2_evolve_apply(driver->e, driver->c, driver->s, &integrator->equations,
                                     &integrator->t, to, &integrator->h,
                                     integrator->system->x) != GSL_SUCCESS)
        integrator->has_failed = TRUE;
    if (integrator->abandoned)
        rv_abandon(g_steal_pointer(&integrator->abandoned));
    return !integrator->has_failed;
}

static void advance(Integrator *integrator, double to)
{
    while (step_toward(integrator, to))
        continue;
    if (integrator->steps_left < 0)
        rv_refuse_limit(RV_NOWHERE, _("the number of steps"), RV_MAX_STEPS);
}

static void integrate(const RvModel *model, RvSampling *sampling, const gsl_odeiv2_step_type *type)
{
    Integrator *integrator = integrator_new(model, type, RV_MAX_STEPS);
    RvSystem *system = integrator->system;
    RvLegs legs = rv_legs_new(model, rv_model_breaks(model), sampling);
    RV_EACH (leg, legs) {
        enter(integrator, leg);
        RV_EACH (point, leg->points) {
            double complex *values = rv_sampling_row(sampling, model, *point);
            advance(integrator, sampling->points[*point]);
            rv_system_read(system, integrator->t, system->x, values);
            for (int i = 0; integrator->has_failed && i < model->unknowns.length; i++)
                values[i] = NAN;
        }
        advance(integrator, leg->end);
    }
    sampling->cost = system->evaluations;
}

static void sample_rkf45(const RvModel *model, RvSampling *sampling)
{
    integrate(model, sampling, gsl_odeiv2_step_rkf45);
}

static void sample_rk8pd(const RvModel *model, RvSampling *sampling)
{
    integrate(model, sampling, gsl_odeiv2_step_rk8pd);
}

static void sample_bdf(const RvModel *model, RvSampling *sampling)
{
    integrate(model, sampling, gsl_odeiv2_step_msbdf);
}

static const gsl_odeiv2_step_type *step_type_of(const RvMethod *method)
{
    return method->sample == sample_rkf45   ? gsl_odeiv2_step_rkf45
           : method->sample == sample_rk8pd ? gsl_odeiv2_step_rk8pd
           : method->sample == sample_bdf   ? gsl_odeiv2_step_msbdf
                                            : NULL;
}

static int compare_nodes(const void *a, const void *b)
{
    double s = ((const Node *)a)->t, t = ((const Node *)b)->t;
    return (s > t) - (s < t);
}

static RvSampling gather(Node *nodes, int count, int unknowns)
{
    double *points = rv_new(double, count);
    RvSampling sampling = {
        .count = count, .points = points, .values = rv_new(double complex, count *unknowns)};
    if (count > 0)
        qsort(nodes, (size_t)count, sizeof(Node), compare_nodes);
    for (int i = 0; i < count; i++) {
        points[i] = nodes[i].t;
        memcpy(sampling.values + i * unknowns, nodes[i].values,
               sizeof(double complex) * (gsize)unknowns);
    }
    return sampling;
}

gboolean rv_adaptive_trace(const RvMethod *method, const RvModel *model, double from, double to,
                           long most_steps, RvSampling *sampling, gboolean *is_whole)
{
    if (!step_type_of(method))
        return FALSE;
    Integrator *integrator = integrator_new(model, step_type_of(method), most_steps);
    RvLegs legs = rv_legs_new(model, rv_model_breaks(model),
                              &(RvSampling){.count = 2, .points = (double[]){from, to}});
    RV_ARRAY(Node) nodes = {0};
    *is_whole = TRUE;
    RV_EACH (leg, legs) {
        enter(integrator, leg);
        while (step_toward(integrator, leg->end)) {
            /* On a break the value is two-sided, and this one is from the wrong side. */
            gboolean on_break = integrator->t == leg->end && leg->end != from && leg->end != to;
            if (integrator->t < from || integrator->t > to || on_break)
                continue;
            Node node = {integrator->t, rv_new(double complex, model->unknowns.length)};
            rv_system_read(integrator->system, node.t, integrator->system->x, node.values);
            rv_append(nodes, node);
        }
        *is_whole &= !integrator->has_failed;
    }
    *sampling = gather(nodes.at, nodes.length, model->unknowns.length);
    sampling->cost = integrator->system->evaluations;
    return TRUE;
}

const RvMethod rv_method_rkf45 = {
    .name = "rkf45",
    .title = N_("Fehlberg 4(5)"),
    .uses = RV_FOR_FUNCTIONS,
    .sample = sample_rkf45,
};

const RvMethod rv_method_rk8pd = {
    .name = "rk8pd",
    .title = N_("Prince–Dormand 8"),
    .uses = RV_FOR_FUNCTIONS,
    .sample = sample_rk8pd,
};

const RvMethod rv_method_bdf = {
    .name = "bdf",
    .title = N_("BDF (stiff)"),
    .uses = RV_FOR_FUNCTIONS,
    .sample = sample_bdf,
};
