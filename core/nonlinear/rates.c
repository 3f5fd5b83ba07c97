#include "core/nonlinear/equilibria.h"
#include "core/values/doubles.h"

#include <gsl/gsl_eigen.h>
#include <gsl/gsl_linalg.h>
#include <math.h>

enum { NEWTON_TURNS = 30 };

static const double SETTLED = 1e-11;

/* The program gives a row for each rate: its slopes in the point's entries, and then itself. */
RvRates *rv_rates_new(const RvDynamics *d, const char *letter)
{
    rv_gsl_prepare();
    RvNames inputs = {0};
    RvExprs results = {0};
    RV_EACH (name, d->symbols)
        rv_append(inputs, *name);
    rv_append(inputs, letter ? letter : "no letter");
    RV_EACH (rate, d->rates) {
        RV_EACH (input, inputs)
            rv_append(results, rv_expr_partial(*rate, rv_expr_symbol(*input)));
        rv_append(results, *rate);
    }
    RvRates *rates = rv_new(RvRates, 1);
    *rates = (RvRates){
        d->states.length, d->calculus == RV_DISCRETE, rv_program_new(results, inputs),
        rv_new(double, (inputs.length + 1) * inputs.length), rv_new(double, 4 * inputs.length)};
    return rates;
}

static gboolean evaluate(RvRates *rates, const double *point)
{
    memcpy(rv_program_inputs(rates->program), point, sizeof(double) * (gsize)(rates->size + 1));
    rv_program_run(rates->program, rates->results);
    for (int k = 0; k < rates->size * (rates->size + 2); k++)
        if (!isfinite(rates->results[k]))
            return FALSE;
    return TRUE;
}

gboolean rv_rates_settle(RvRates *rates, double *point, const double *normal)
{
    gsize n = (gsize)rates->size + 1;
    gsl_matrix_view slopes = gsl_matrix_view_array_with_tda(rates->results, n, n, n + 1);
    gsl_vector_view change = gsl_vector_view_array_with_stride(rates->results + n, n + 1, n),
                    turns = gsl_vector_view_array(rates->system, n);
    for (int turn = 0; turn < NEWTON_TURNS && evaluate(rates, point); turn++) {
        double *last = memcpy(rates->results + (n - 1) * (n + 1), normal, sizeof(double) * n),
               moved = 0, length = 0;
        last[n] = 0;
        gsl_linalg_QR_decomp(&slopes.matrix, &turns.vector);
        gsl_linalg_QR_svx(&slopes.matrix, &turns.vector, &change.vector);
        for (gsize i = 0; i < n; i++) {
            point[i] -= gsl_vector_get(&change.vector, i);
            moved += fabs(gsl_vector_get(&change.vector, i)), length += fabs(point[i]);
        }
        if (moved <= SETTLED * (length + SETTLED) && isfinite(length))
            return TRUE;
    }
    return FALSE;
}

gboolean rv_rates_settle_scattered(RvRates *rates, double *point, RvNums start, int seed,
                                   double reach)
{
    double *normal = rv_new(double, rates->size + 1);
    normal[rates->size] = 1;
    for (int i = 0; i < rates->size; i++)
        point[i] =
            (seed % 2 ? rv_num_to_double(start.at[i]) : 0) + reach * sin(seed * sqrt(2 + 3.3 * i));
    return rv_rates_settle(rates, point, normal);
}

double rv_rates_growth(RvRates *rates, const double *point)
{
    gsize n = (gsize)rates->size;
    if (!evaluate(rates, point))
        return NAN;
    gsl_matrix_view slopes = gsl_matrix_view_array_with_tda(rates->results, n, n, n + 2);
    gsl_vector_complex_view eigenvalues = gsl_vector_complex_view_array(rates->system, n);
    gsl_eigen_nonsymm_workspace *room = gsl_eigen_nonsymm_alloc(n);
    int failure = gsl_eigen_nonsymm(&slopes.matrix, &eigenvalues.vector, room);
    gsl_eigen_nonsymm_free(room);
    double growth = -INFINITY;
    for (gsize i = 0; i < n; i++)
        growth = fmax(growth, rates->is_map
                                  ? hypot(rates->system[2 * i] + 1, rates->system[2 * i + 1]) - 1
                                  : rates->system[2 * i]);
    return failure ? NAN : growth;
}
