/* The solution as the first row of V e^(Jt) V⁻¹ times the starting values, where the confluent
 * Vandermonde matrix V takes the companion matrix to its Jordan form J (Iwasaki). */
#include "core/methods/routes.h"
#include "core/methods/working.h"

const RvMatrix *rv_vandermonde(RvPoles poles, int rows)
{
    RvMatrix *v = rv_matrix_new(rows, rows);
    int column = 0;
    RV_EACH (pole, poles)
        for (int j = 0; j < pole->multiplicity; j++, column++)
            for (int i = j; i < rows; i++)
                RV_ENTRY(v, i, column) =
                    rv_num_mul(rv_num_binomial(rv_int(i), j), rv_num_pow_int(pole->root, i - j));
    return v;
}

/* A launch's starting values in the Jordan basis, kept until the precision rises. */
typedef struct {
    long precision;
    RvPoles poles;
    const RvMatrix *coordinates; /* NULL if the precision could not tell the roots apart */
} Basis;

static const Basis *basis_of(const RvLaunch *launch)
{
    Basis *basis = *launch->memo;
    if (basis && basis->precision >= rv_precision())
        return basis;
    RvArena *was = rv_arena_switch(launch->home);
    basis = rv_new(Basis, 1);
    basis->precision = rv_precision();
    RV_EACH (factor, rv_poly_factor(launch->modulus))
        RV_EACH (root, rv_poly_roots(factor->base))
            rv_append(basis->poles, {*root, factor->power});
    const RvMatrix *inverse =
        rv_matrix_inverse(rv_vandermonde(basis->poles, launch->initial.length));
    basis->coordinates = inverse ? rv_matrix_mul(inverse, rv_matrix_column(launch->initial)) : NULL;
    rv_arena_switch(was);
    return *launch->memo = basis;
}

/* V's first row picks each block's first, which is e^(λs) times 1, s, s²/2!, … */
static const RvNum *respond(const RvLaunch *launch, const RvNum *s)
{
    const Basis *basis = basis_of(launch);
    if (!basis->coordinates)
        return rv_no_value();
    const RvNum *sum = rv_int(0), *const *coordinate = basis->coordinates->entries;
    RV_EACH (pole, basis->poles) {
        const RvNum *entry = rv_num_exp(rv_num_mul(pole->root, rv_num_ball(s)));
        for (int j = 1; j <= pole->multiplicity; j++) {
            sum = rv_num_addmul(sum, entry, *coordinate++);
            entry = rv_num_scale(rv_num_mul(entry, s), 1, j);
        }
    }
    return sum;
}

static const RvNum *value(gpointer prepared, int unknown, const RvNum *t)
{
    return rv_launches_value(prepared, unknown, t, respond);
}

/* P⁻¹ and e^(Jt), if they are exact and small. */
static void show_factors(const RvWriter *w, const RvJordan *jordan)
{
    for (int k = 0; k < jordan->j->rows * jordan->j->rows; k++)
        if (!rv_num_is_exact(jordan->j->entries[k]) ||
            jordan->j->rows > RV_LARGEST_SHOWN_EXPONENTIAL)
            return;
    rv_show_propagator(w, rv_write_letter(w, RV_JORDAN), rv_resolvent_new(jordan->j));
    rv_steps_show(w->steps, rv_f_equals(rv_f_pow_int(rv_write_letter(w, RV_JORDAN_BASIS), -1),
                                        rv_write_matrix(w, rv_matrix_inverse(jordan->p))));
}

static void explain(RvSteps *steps, const RvSolution *solution, const RvModel *model)
{
    RvWriter w = rv_writer_new(steps, solution);
    if (!rv_explain_state(&w, model))
        return;
    const RvResolvent *resolvent = rv_resolvent_new(model->state.a);
    const RvFormula *a = rv_write_system_name(&w, model->state.a),
                    *p = rv_write_letter(&w, RV_JORDAN_BASIS), *j = rv_write_letter(&w, RV_JORDAN);
    const RvJordan *jordan = rv_explain_matrix(&w, a, resolvent, TRUE);
    if (jordan->invariants.length == 1)
        rv_explain_mode_derivatives(&w, jordan);
    rv_steps_add(steps, _("Exponential"),
                 rv_printf(_("In the basis %s the system falls apart into Jordan blocks. A block’s "
                             "exponential is e^(λt) times tʲ/j! on its j-th upper diagonal."),
                           p->text));
    show_factors(&w, jordan);
    rv_steps_show(steps,
                  rv_f_equals(rv_write_propagator_name(&w, a, w.x),
                              rv_f_product(RV_FORMULAS(p, rv_write_propagator_name(&w, j, w.x),
                                                       rv_f_pow_int(p, -1)))));
    if (model->state.a->rows <= RV_LARGEST_SHOWN_EXPONENTIAL)
        rv_show_propagator(&w, a, resolvent);
    rv_explain_propagation(&w, model, resolvent);
}

const RvMethod rv_method_jordan = {
    .name = "jordan",
    .title = N_("Jordan form (Iwasaki)"),
    .uses = RV_FOR_FUNCTIONS | RV_FOR_MATRICES,
    .prepare = rv_launches_prepare,
    .value = value,
    .explain = explain,
    .takes_system_whole = TRUE,
};
