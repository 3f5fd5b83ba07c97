/* The working through the state vector: Aⁿ and e^(At), after Pal. */
#include "core/engine/parts.h"
#include "core/methods/working.h"

enum { LARGEST_BY_ENTRIES = 3, MOST_CONVOLVED = 2 };

static const RvFormula *listed_entry(int i, G_GNUC_UNUSED int j, gconstpointer data)
{
    return ((const RvFormulas *)data)->at[i];
}

static const RvFormula *column_of(RvFormulas entries)
{
    return rv_write_grid(entries.length, 1, listed_entry, &entries);
}

const char *rv_state_letter(const RvWriter *w)
{
    return rv_write_letter(w, "xzXq")->text;
}

static const RvFormula *input_name(const RvWriter *w, const RvFormula *at)
{
    return rv_f_apply(rv_write_letter(w, "bfg"), at);
}

static gboolean is_forced(const RvModel *model)
{
    return !rv_signals_are_zero(model->state.input);
}

void rv_explain_system(const RvWriter *w, const RvModel *model)
{
    const RvStateModel *state = &model->state;
    gboolean is_single = w->solution->operators.columns == 1,
             is_plain = state->a->rows == model->unknowns.length;
    const char *x = rv_state_letter(w);
    const RvFormula *a = rv_write_system_name(w, state->a),
                    *b = is_forced(model) ? input_name(w, w->x) : rv_f_int(0);
    const char *gather =
        is_plain ? _("Gather the unknowns into a vector.")
        : w->calculus == RV_DISCRETE
            ? _("Gather the consecutive terms that determine the next one into a vector.")
            : _("Gather each unknown and its derivatives below the highest into a vector.");
    rv_steps_add(w->steps, is_single ? _("The companion matrix") : _("Matrix form"),
                 rv_printf("%s %s", gather,
                           is_single ? _("Each row but the last says that one entry leads to the "
                                         "next. The last row is the equation itself.")
                                     : _("Solved for their highest terms, the equations are one "
                                         "first-order system.")));
    RvFormulas line = {0};
    rv_append(line, rv_f_equals(rv_write_image(w, x, 0), column_of(state->names)));
    rv_append(line, rv_f_equals(rv_write_image(w, x, 1),
                                rv_f_add(rv_f_mul(a, rv_write_image(w, x, 0)), b)));
    rv_steps_show(w->steps, rv_f_list(line));
    rv_steps_show(w->steps, rv_f_equals(a, rv_write_matrix(w, state->a)));
    if (is_forced(model))
        rv_steps_show(w->steps, rv_f_equals(b, rv_write_column(w, state->input)));
}

gboolean rv_explain_state(const RvWriter *w, const RvModel *model)
{
    gboolean is_single = w->solution->operators.columns == 1,
             is_open = rv_start_is_open(w->solution, model);
    if (is_single && is_open)
        rv_explain_open_premise(w, model);
    else if ((is_single || model->state.a->rows == 0) && !rv_explain_premise(w, model))
        return FALSE;
    rv_explain_system(w, model);
    RvStep *step = &w->steps->items.at[w->steps->items.length - 1];
    if (!is_single && !is_open)
        step->sentence = rv_printf("%s%s", step->sentence, rv_describe_member(w));
    const RvFormula *start = is_open ? column_of(rv_write_starting_letters(w))
                                     : rv_write_matrix(w, rv_matrix_column(model->state.initial));
    rv_steps_show(w->steps, rv_f_equals(rv_write_initial(w, rv_state_letter(w), 0), start));
    return TRUE;
}

/* What a unit push on one state does to an unknown. */
static const RvSignal *kernel_of(const RvModel *model, const RvResolvent *resolvent, int unknown,
                                 int state)
{
    const RvSignal *kernel = rv_signal_zero(model->calculus);
    for (int i = 0; i < model->state.a->rows; i++)
        if (!rv_num_is_zero(RV_ENTRY(model->state.c, unknown, i)))
            kernel = rv_signal_add(
                kernel, rv_signal_scale(rv_resolvent_entry(resolvent, model->calculus, i, state),
                                        RV_ENTRY(model->state.c, unknown, i)));
    return kernel;
}

static void explain_pushes(const RvWriter *w, const RvModel *model, const RvResolvent *resolvent,
                           int unknown)
{
    RvSignals kernels = {0}, forcing = {0};
    for (int i = 0; i < model->state.a->rows; i++) {
        if (model->state.input.at[i]->pieces.length == 0)
            continue;
        rv_append(kernels, kernel_of(model, resolvent, unknown, i));
        rv_append(forcing, model->state.input.at[i]);
    }
    if (model->state.feedthrough.at[unknown]->pieces.length == 0)
        rv_explain_convolution(w, kernels, forcing,
                               rv_write_part(w, model->unknowns.at[unknown].name, "p"),
                               rv_model_forced_response(model, unknown));
}

typedef struct {
    const RvWriter *w;
    const RvFormula *a;
} Push;

static const RvFormula *write_push(const RvFormula *lag, const RvFormula *at, gconstpointer data)
{
    const Push *push = data;
    return rv_f_mul(rv_write_propagator_name(push->w, push->a, lag), input_name(push->w, at));
}

void rv_explain_propagation(const RvWriter *w, const RvModel *model, const RvResolvent *resolvent)
{
    const char *x = rv_state_letter(w);
    const RvFormula *a = rv_write_system_name(w, model->state.a),
                    *since = rv_f_add(w->x, rv_f_neg(rv_write_number(w, model->start)));
    const RvFormula *carried =
        rv_f_mul(rv_write_propagator_name(w, a, since), rv_write_initial(w, x, 0));
    gboolean is_open = rv_start_is_open(w->solution, model);
    rv_steps_add(w->steps, _("Carry the state forward"),
                 is_forced(model) ? _("The starting state is carried forward, and so is each push "
                                      "of the forcing from the moment it acts.")
                                  : _("The matrix carries the starting state forward."));
    rv_steps_show(w->steps, rv_f_equals(rv_write_image(w, x, 0),
                                        is_forced(model)
                                            ? rv_f_add(carried, rv_write_convolution(w, write_push,
                                                                                     &(Push){w, a}))
                                            : carried));
    for (int j = 0; j < model->unknowns.length && is_forced(model) && !is_open; j++)
        rv_show_signal(w, rv_write_part(w, model->unknowns.at[j].name, "h"),
                       rv_model_free_response(model, j, model->state.initial));
    for (int j = 0; j < MIN(model->unknowns.length, MOST_CONVOLVED) && is_forced(model); j++)
        explain_pushes(w, model, resolvent, j);

    const char *sentence = rv_printf(
        "%s%s",
        w->solution->operators.columns == 1
            ? _("The unknown is the state’s first entry, so only the first row is needed.")
            : _("Each unknown is read off its row of the state."),
        is_forced(model) ? _(" Add the two parts.") : "");
    if (is_open) {
        rv_explain_in_starting_values(w, model, sentence);
        return;
    }
    rv_steps_add(w->steps, _("The solution"), sentence);
    for (int j = 0; j < model->unknowns.length; j++) {
        const RvScalarModel *scalar = &model->unknowns.at[j];
        rv_show_signal(w, rv_write_image(w, scalar->name, 0),
                       rv_signal_add(rv_model_free_response(model, j, model->state.initial),
                                     rv_model_forced_response(model, j)));
    }
    rv_explain_integrals(w);
}

/* For a sequence the resolvent is a generating function, (I − sA)⁻¹. */
typedef struct {
    const RvWriter *w;
    const RvResolvent *resolvent;
    const RvPoly *determinant;
} Inverse;

static const RvFormula *pencil_entry(int i, int j, gconstpointer data)
{
    const Inverse *inverse = data;
    gboolean generating = inverse->w->calculus == RV_DISCRETE;
    const RvPoly *p = rv_poly_add(
        rv_poly_monomial(rv_int(i == j), !generating),
        rv_poly_monomial(rv_num_neg(RV_ENTRY(inverse->resolvent->a, i, j)), generating));
    return rv_write_poly_in(inverse->w, p, inverse->w->s, generating);
}

static RvFractions inverse_at(const Inverse *inverse, int i, int j)
{
    RvTransform transform = {0};
    rv_signal_transform_in_s(rv_resolvent_entry(inverse->resolvent, inverse->w->calculus, i, j),
                             rv_int(0), &transform);
    return transform.length ? transform.at->fractions : rv_fractions_zero();
}

static const RvFormula *adjugate_entry(int i, int j, gconstpointer data)
{
    const Inverse *inverse = data;
    RvRatio entry = rv_fractions_sum(inverse_at(inverse, i, j));
    return rv_write_poly_in(
        inverse->w,
        rv_poly_quotient(rv_poly_mul(entry.numerator, inverse->determinant), entry.denominator),
        inverse->w->s, inverse->w->calculus == RV_DISCRETE);
}

static const RvFormula *split_entry(int i, int j, gconstpointer data)
{
    const Inverse *inverse = data;
    return rv_write_fractions(inverse->w, rv_fractions_split_real_roots(inverse_at(inverse, i, j)),
                              inverse->w->calculus == RV_DISCRETE);
}

static void explain_resolvent(const RvWriter *w, const RvFormula *a, const RvResolvent *resolvent)
{
    int n = resolvent->a->rows;
    gboolean generating = w->calculus == RV_DISCRETE;
    Inverse inverse = {w, resolvent,
                       generating ? rv_poly_reverse(resolvent->characteristic, n)
                                  : resolvent->characteristic};
    const RvFormula *one = rv_f_symbol("I"),
                    *pencil = generating ? rv_f_sub(one, rv_f_mul(w->s, a))
                                         : rv_f_sub(rv_f_mul(w->s, one), a),
                    *name = rv_f_pow_int(pencil, -1),
                    *determinant = rv_write_poly_in(w, inverse.determinant, w->s, generating);
    rv_steps_add(w->steps, _("The resolvent"),
                 rv_printf(generating ? _("The generating function of %s is %s. An inverse is the "
                                          "transposed matrix of cofactors over the determinant.")
                                      : _("The Laplace transform of %s is %s. An inverse is the "
                                          "transposed matrix of cofactors over the determinant."),
                           rv_formula_text(rv_write_propagator_name(w, a, w->x)),
                           rv_formula_text(name)));
    rv_steps_show(w->steps, rv_f_equals(pencil, rv_write_grid(n, n, pencil_entry, &inverse)));
    rv_steps_show(w->steps,
                  rv_f_equals(name, rv_f_mul(rv_f_div(rv_f_int(1), determinant),
                                             rv_write_grid(n, n, adjugate_entry, &inverse))));
    RvFractions first = rv_fractions_split_real_roots(inverse_at(&inverse, 0, 0));
    rv_explain_splitting(w, rv_write_combined(w, first, generating), first, generating);
    rv_explain_table(w, first, generating);
    rv_steps_add(w->steps, generating ? _("Powers of the matrix") : _("The matrix exponential"),
                 n > 1 ? _("That was the first entry. Split the others, and read them back, in the "
                           "same way.")
                       : NULL);
    rv_steps_show(w->steps, rv_f_equals(name, rv_write_grid(n, n, split_entry, &inverse)));
}

static void explain_weights(const RvWriter *w, const RvFormula *a, const RvResolvent *resolvent)
{
    rv_steps_add(
        w->steps,
        w->calculus == RV_DISCRETE ? _("Powers of the matrix") : _("The matrix exponential"),
        rv_printf(_("Every power of %s is a combination of the first few, since %s satisfies its "
                    "minimal polynomial μ. So is the resolvent, whose weights are read back as "
                    "transforms."),
                  a->text, a->text));
    rv_steps_show(w->steps, rv_f_equals(rv_f_apply(rv_f_symbol("mu"), w->xi),
                                        rv_write_factors(w, resolvent->factors, w->xi)));
    RvFormulas terms = {0}, fractions = {0}, run = {0};
    RvPrinting from_zero = w->printing;
    from_zero.start = rv_int(0);
    for (int k = 0; k < resolvent->weights.length; k++) {
        const RvFormula *weight = rv_f_apply(rv_f_symbol(rv_printf("w%d", k)), w->x),
                        *power = k ? rv_f_pow_int(a, k) : rv_f_symbol("I");
        const RvSignal *signal = rv_signal_new(
            w->calculus, (RvPiece){.anchor = rv_int(0), .transform = resolvent->weights.at[k]});
        rv_append(terms, rv_f_mul(weight, power));
        if (!rv_run_shows(k, resolvent->weights.length)) {
            rv_append(run, NULL);
            if (rv_run_shows(k - 1, resolvent->weights.length))
                rv_append(fractions, rv_f_ellipsis("⋯"));
            continue;
        }
        rv_append(fractions,
                  rv_f_mul(rv_write_combined(w, resolvent->weights.at[k], FALSE), power));
        rv_append(run, rv_f_equals(weight, rv_signal_formula(signal, &from_zero)));
    }
    rv_steps_show(w->steps,
                  rv_f_equals(rv_f_pow_int(rv_f_sub(rv_f_mul(w->s, rv_f_symbol("I")), a), -1),
                              rv_f_sum(fractions)));
    rv_steps_show(w->steps,
                  rv_f_equals(rv_write_propagator_name(w, a, w->x), rv_f_sum(rv_fold(terms, "⋯"))));
    rv_steps_show_run(w->steps, run);
}

void rv_explain_companion(RvSteps *steps, const RvSolution *solution, const RvModel *model)
{
    RvWriter w = rv_writer_new(steps, solution);
    if (!rv_explain_state(&w, model))
        return;
    const RvResolvent *resolvent = rv_resolvent_new(model->state.a);
    const RvFormula *a = rv_write_system_name(&w, model->state.a);
    (model->state.a->rows <= LARGEST_BY_ENTRIES ? explain_resolvent : explain_weights)(&w, a,
                                                                                       resolvent);
    if (model->state.a->rows <= RV_LARGEST_SHOWN_EXPONENTIAL)
        rv_show_propagator(&w, a, resolvent);
    rv_explain_propagation(&w, model, resolvent);
}
