#include "core/kinds/varying/closed.h"

static const RvFormula *number_formula(const RvNum *x)
{
    return rv_fitted_formula(x, RV_FITTED_DIGITS);
}

/* The Taylor coefficients of the members that have them: all, unless a free constant multiplies a
 * logarithm. */
static void add_taylor_series(JsonBuilder *json, const RvSeries *series)
{
    RvFormulas terms[RV_TERMS_LISTED] = {{0}};
    gboolean is_taylor = series->has_solution;
    RV_EACH (branch, series->branches) {
        long lowest = 0;
        if (rv_branch_has_logarithm(branch) && branch->constant)
            continue;
        is_taylor &= !rv_branch_has_logarithm(branch) && rv_num_to_long(branch->index, &lowest) &&
                     lowest >= 0;
        for (long k = lowest; is_taylor && k < RV_TERMS_LISTED; k++)
            rv_append(terms[k],
                      rv_f_mul(number_formula(branch->layers.at[0].at[k - lowest]),
                               branch->constant ? rv_f_symbol(branch->constant) : rv_f_int(1)));
    }
    if (!is_taylor)
        return;
    json_builder_begin_array(rv_json_key(json, "series"));
    for (int k = 0; k < RV_TERMS_LISTED; k++)
        rv_json_formula(json, rv_f_sum(terms[k]));
    json_builder_end_array(json);
}

static void add_branches(JsonBuilder *json, const RvSeries *series)
{
    json_builder_begin_array(rv_json_key(json, "branches"));
    RV_EACH (branch, series->branches) {
        json_builder_begin_object(json);
        json_builder_add_string_value(rv_json_key(json, "weight"),
                                      branch->constant ? branch->constant : "1");
        rv_json_formula(rv_json_key(json, "index"), number_formula(branch->index));
        json_builder_begin_array(rv_json_key(json, "coefficients"));
        RV_EACH (layer, branch->layers) {
            json_builder_begin_array(json);
            for (int m = 0; m < MIN(layer->length, RV_TERMS_LISTED); m++)
                rv_json_formula(json, number_formula(layer->at[m]));
            json_builder_end_array(json);
        }
        json_builder_end_object(json_builder_end_array(json));
    }
    json_builder_end_array(json);
}

RvNames rv_varying_json(const RvVarying *varying, JsonBuilder *json)
{
    const RvSeries *series = varying->series ? varying->series : varying->formal;
    RvNames constants = rv_varying_names(varying);
    rv_kind_json_status(json, varying->status);
    const RvClosed *closed =
        varying->status == RV_STATUS_NONE ? NULL : rv_varying_closed(varying, NULL, NULL);
    if (closed)
        constants = rv_varying_json_closed(varying, closed, json);
    rv_json_names(rv_json_key(json, "constants"), constants);
    if (!varying->series)
        rv_json_formula(rv_json_key(json, "start"), number_formula(varying->start));
    if (!series)
        return varying->remarks;
    add_taylor_series(json, series);
    rv_json_formula(rv_json_key(json, "centre"), number_formula(series->centre));
    rv_json_numbers(rv_json_key(json, "indices"), series->indices);
    json_builder_add_boolean_value(rv_json_key(json, "needs_logarithm"), series->needs_logarithm);
    if (series->is_singular && series->branches.length > 0)
        add_branches(json, series);
    return varying->remarks;
}
