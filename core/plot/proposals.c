#include "core/plot/proposals.h"

#include "core/symbolic/domain.h"

#include <gsl/gsl_multifit.h>
#include <math.h>

enum { MOST_DRAWN = 4, POINTS_FITTED = 24, ROUNDS = 12, SHOWN_DIGITS = 4, MOST_BREAKS = 16 };

typedef struct {
    const RvMember *solution;
    const RvProposal *proposal;
    RvCurves own;
    double *constants;
} Fit;

/* The proposal's constants, and the letters of the conditions as the solution has them. */
static const RvValues *values_of(const Fit *fit)
{
    RvNums given = rv_member_constants(fit->solution);
    RvNames names = fit->proposal->constants;
    const RvValues *values = NULL;
    for (int k = 0; k < given.length; k++)
        values =
            rv_values_with(fit->solution->constants.at[k].name, rv_num_ball(given.at[k]), values);
    for (int k = 0; k < names.length; k++)
        values =
            rv_values_with(names.at[k], rv_num_ball(rv_num_from_double(fit->constants[k])), values);
    return values;
}

typedef struct {
    const RvExpr *f;
    RvValues values;
    const RvNum *value;
} Query;

static void evaluate(gpointer data)
{
    Query *query = data;
    query->value = rv_expr_value(query->f, &query->values, FALSE);
}

static RvSample sample_at(gpointer data, double x)
{
    Query query = *(Query *)data;
    RV_SCRATCH;
    const RvNum *at = rv_num_from_double(x);
    query.values.value = x == floor(x) ? at : rv_num_ball(at);
    gboolean has_value = !rv_attempt(evaluate, &query) && rv_num_is_finite(query.value);
    return rv_sample_from(x, has_value ? query.value : NULL);
}

static double real_value(const RvExpr *f, const RvValues *values, double x)
{
    RvSample sample = sample_at(&(Query){f, {"", NULL, values}, NULL}, x);
    return creal(rv_sample_value(&sample));
}

/* A step of Gauss and Newton toward the curves of the solution. FALSE once it gains nothing. */
static gboolean improve(Fit *fit)
{
    RV_SCRATCH;
    RvNames names = fit->proposal->constants;
    gsize rows = (gsize)fit->own.length * POINTS_FITTED, columns = (gsize)names.length;
    gsl_matrix *effects =
        rv_defer((GDestroyNotify)gsl_matrix_free, gsl_matrix_calloc(rows, columns));
    gsl_vector *gaps = rv_defer((GDestroyNotify)gsl_vector_free, gsl_vector_calloc(rows)),
               *step = rv_defer((GDestroyNotify)gsl_vector_free, gsl_vector_calloc(columns));
    const RvValues *values = values_of(fit);
    for (gsize row = 0; row < rows; row++) {
        const RvExpr *y = fit->proposal->unknowns.at[row / POINTS_FITTED];
        RvSamples samples = fit->own.at[row / POINTS_FITTED].samples;
        if (samples.length == 0)
            continue;
        const RvSample *own =
            &samples.at[row % POINTS_FITTED * (gsize)samples.length / POINTS_FITTED];
        double gap = creal(rv_sample_value(own)) - real_value(y, values, own->x), total = gap;
        gsl_vector_view line = gsl_matrix_row(effects, row);
        for (gsize c = 0; c < columns; c++) {
            double effect =
                real_value(rv_expr_partial(y, rv_expr_symbol(names.at[c])), values, own->x);
            gsl_vector_set(&line.vector, c, effect);
            total += effect;
        }
        gsl_vector_set(gaps, row, isfinite(total) ? gap : 0);
        if (!isfinite(total))
            gsl_vector_set_zero(&line.vector);
    }
    double squares, moved = 0;
    gsize rank;
    if (gsl_multifit_linear_tsvd(
            effects, gaps, 1e-12, step,
            rv_defer((GDestroyNotify)gsl_matrix_free, gsl_matrix_alloc(columns, columns)), &squares,
            &rank,
            rv_defer((GDestroyNotify)gsl_multifit_linear_free,
                     gsl_multifit_linear_alloc(rows, columns))) != GSL_SUCCESS)
        return FALSE;
    for (gsize c = 0; c < columns; c++) {
        double change = gsl_vector_get(step, c);
        fit->constants[c] += isfinite(fit->constants[c] + change) ? change : 0;
        moved = fmax(moved, fabs(change) / (1 + fabs(fit->constants[c])));
    }
    return moved > 1e-9;
}

static void fit_constants(gpointer data)
{
    for (int round = 0; round < ROUNDS && improve(data); round++)
        continue;
}

static void name_constants(RvScene *scene, const Fit *fit, const char *name)
{
    GString *list = rv_string_new();
    for (int k = 0; k < fit->proposal->constants.length; k++)
        g_string_append_printf(
            list, "%s%s = %s", k ? ", " : "",
            rv_formula_text(rv_f_symbol(fit->proposal->constants.at[k])),
            rv_describe(fabs(fit->constants[k]) < 1e-9 ? 0 : fit->constants[k], SHOWN_DIGITS));
    if (list->len > 0)
        rv_scene_say(scene->caption, _("To come near it, %s is drawn with %s."), name, list->str);
}

typedef struct {
    const RvExpr *y;
    const RvWindow *window;
    RvNums breaks;
} Walk;

/* Its jumps and poles, so that no line is drawn across them. */
static void find_breaks(gpointer data)
{
    Walk *walk = data;
    double hair = 1e-6 * (walk->window->to - walk->window->from);
    for (double x = walk->window->from;
         x < walk->window->to && walk->breaks.length < MOST_BREAKS;) {
        const RvExpr *end = rv_expr_domain(RV_EXPRS(walk->y), rv_num_from_double(x + hair)).to.at;
        if (!end || !end->value)
            return;
        rv_append(walk->breaks, end->value);
        x = rv_num_to_double(end->value);
    }
}

static RvCurve sample(const RvGraph *graph, const Fit *fit, int unknown)
{
    const RvProposal *proposal = fit->proposal;
    Query query = {proposal->unknowns.at[unknown], {"", NULL, values_of(fit)}, NULL};
    if (graph->is_sequence) {
        const RvNum *start = proposal->from ? proposal->from : fit->solution->problem->start;
        return (RvCurve){
            .samples = rv_sample_terms(&graph->window, rv_num_to_double(start), sample_at, &query)};
    }
    Walk walk = {query.f, &graph->window, {0}};
    rv_attempt(find_breaks, &walk);
    return (RvCurve){.samples = rv_sample_smoothly(&graph->window, walk.breaks, sample_at, &query)};
}

/* Its curves share one colour and one entry in the legend. */
static void add_proposal(RvScene *scene, RvGraph *graph, Fit *fit, int series, const char *name)
{
    RvNames constants = fit->proposal->constants;
    fit->constants = rv_new(double, constants.length + 1);
    for (int k = 0; k < constants.length; k++)
        fit->constants[k] = 1;
    if (constants.length > 0 && constants.length <= POINTS_FITTED)
        rv_attempt(fit_constants, fit);
    name_constants(scene, fit, name);

    int parts = fit->solution->is_real ? 1 : 2;
    for (int k = 0; k < fit->own.length * parts; k++) {
        const RvProblem *problem = fit->solution->problem;
        RvTrace trace = rv_trace_new(sample(graph, fit, k / parts), problem->calculus);
        const RvFormula *unknown = rv_unknown_label(problem, k / parts);
        trace.mark = (RvMark){
            .kind = graph->is_sequence ? RV_MARK_STEPPED : trace.mark.kind,
            .role = RV_ROLE_PROPOSED,
            .series = series,
            .label = k == 0 ? rv_f_words(name) : NULL,
            .name = rv_printf(
                _("%s in %s"),
                rv_formula_text(parts == 1 ? unknown : rv_f_call(k % 2 ? "im" : "re", unknown)),
                name),
        };
        trace.is_imaginary = k % parts == 1;
        trace.fit = RV_FIT_IF_NEAR;
        rv_append(graph->traces, trace);
    }
}

void rv_graph_add_proposals(RvScene *scene, RvGraph *graph, const RvMember *solution, RvCurves own)
{
    const RvProblem *problem = solution->problem;
    for (int i = 0; i < MIN(problem->proposals.length, MOST_DRAWN); i++)
        add_proposal(scene, graph, &(Fit){solution, &problem->proposals.at[i], own, NULL},
                     i == 0 ? 0 : own.length + i - 1,
                     problem->proposals.length == 1 ? _("your answer")
                                                    : rv_printf(_("answer %d"), i + 1));
    if (problem->proposals.length > MOST_DRAWN)
        rv_scene_say(scene->caption, _("Of the %d answers to check, the first %d are drawn."),
                     problem->proposals.length, MOST_DRAWN);
}
