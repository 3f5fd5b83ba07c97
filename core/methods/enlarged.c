#include "core/methods/enlarged.h"

#include "core/methods/routes.h"

RvEnlarged rv_enlarged_new(const RvModel *model, int unknown)
{
    const RvScalarModel *scalar = &model->unknowns.at[unknown];
    const RvSignal *forcing = rv_signal_part(scalar->forcing, FALSE);
    const RvPoly *g = rv_poly_mul(scalar->characteristic, rv_signal_annihilator(forcing));
    return (RvEnlarged){scalar, model->start, forcing, g, rv_poly_degree(g), model->is_real ? 1 : 2,
                        NULL};
}

/* The jump in the forcing's derivative of this order: that of the part which is switched on at x.
 */
static const RvNum *forcing_jump(const RvEnlarged *equation, int order, const RvNum *x)
{
    const RvNum *jump = rv_int(0);
    RV_EACH (piece, equation->forcing->pieces)
        if (piece->kind == RV_PIECE_DELAYED && rv_num_equal(piece->anchor, x))
            jump = rv_num_add(jump, rv_num_ball(rv_fractions_term(piece->transform, order)));
    return jump;
}

static RvNums as_balls(RvNums values)
{
    RvNums balls = {0};
    RV_EACH (value, values)
        rv_append(balls, rv_num_ball(*value));
    return balls;
}

/* Differentiating p(D) y = f k times gives the next derivative, y^(n+k), from the n before it. */
static RvNums starting_derivatives(const RvEnlarged *equation)
{
    RvNums initial = equation->scalar->initial,
           forcing =
               rv_signal_jet(equation->forcing, equation->start, equation->degree - initial.length);
    return rv_continue_jet(equation->scalar->characteristic, as_balls(initial), as_balls(forcing));
}

/* The jumps obey the same rule, with δ's j-th derivative standing for a jump in f^(−j−1). They are
 * found from the order of the highest impulse up; those of negative order are y's own impulses. */
static RvNums jumps_at(const RvEnlarged *equation, const RvNum *x)
{
    const RvPoly *p = equation->scalar->characteristic;
    const RvPoly *impulses = rv_signal_impulses(equation->scalar->forcing, x);
    int n = rv_poly_degree(p);
    RvNums rest = {0}, forcing = {0};
    for (int k = 0; k < n; k++)
        rv_append(rest, rv_int(0));
    for (int k = -MAX(n, rv_poly_degree(impulses) + 1); n + k < equation->degree; k++)
        rv_append(forcing, k < 0 ? rv_num_ball(rv_poly_coefficient(impulses, -k - 1))
                                 : forcing_jump(equation, k, x));
    RvNums jumps = rv_continue_jet(p, rest, forcing);
    return (RvNums){jumps.length > 0 ? jumps.at + jumps.length - equation->degree : NULL,
                    equation->degree};
}

void rv_enlarged_enter(RvEnlarged *equation, const RvLeg *leg)
{
    if (leg->is_first)
        equation->derivatives = rv_vector_from(starting_derivatives(equation), equation->width);
    if (!leg->crossed)
        return;
    const double *jumps = rv_vector_from(jumps_at(equation, leg->crossed), equation->width);
    for (int i = 0; i < equation->degree * equation->width; i++)
        equation->derivatives[i] += leg->direction * jumps[i];
}
