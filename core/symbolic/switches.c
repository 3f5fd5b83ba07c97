#include "core/symbolic/switches.h"

#include "core/symbolic/polynomial.h"

const RvNum *rv_switch_place(const RvExpr *f)
{
    gboolean switches =
        f->kind == RV_X_CALL &&
        (f->function == RV_HEAVISIDE || f->function == RV_UNIT || f->function == RV_ABS ||
         f->function == RV_SIGN || f->function == RV_DIRAC || f->function == RV_KRONECKER);
    const RvPoly *p = switches ? rv_expr_to_poly(f->parts.at[0]) : NULL;
    return p && rv_poly_degree(p) == 1 && rv_expr_is_real(f)
               ? rv_num_neg(rv_num_div(rv_poly_coefficient(p, 0), rv_poly_leading(p)))
               : NULL;
}

void rv_list_switches(const RvExpr *f, RvNums *rising)
{
    const RvNum *place = rv_switch_place(f);
    if (place)
        rv_nums_insert(rising, place);
    RV_EACH (part, f->parts)
        rv_list_switches(*part, rising);
}

const RvExpr *rv_expr_step_at(const RvNum *place)
{
    return rv_expr_call(RV_HEAVISIDE, rv_expr_sub(rv_expr_variable(), rv_expr_constant(place)));
}

typedef struct {
    const RvNum *x;
    RvSide side;
} Place;

static const RvExpr *beside(const RvExpr *f, gpointer data)
{
    const Place *place = data;
    const RvExpr *call = rv_expr_is_call(f, RV_DERIVED) ? f->parts.at[1] : f;
    gboolean is_impulse = rv_expr_is_call(call, RV_DIRAC);
    if (!is_impulse && !rv_expr_is_call(f, RV_HEAVISIDE))
        return rv_expr_map(f, beside, data);
    const RvNum *own = rv_switch_place(call);
    if (!own)
        rv_refuse(RV_FAULT_UNDECIDED, RV_NOWHERE, NULL,
                  is_impulse ? _("the place of an impulse is not known")
                             : _("the place of a step is not known"));
    if (is_impulse)
        return rv_expr_int(0);
    int order = place->x ? rv_num_compare(place->x, own) : 0;
    gboolean is_past = order ? order > 0 : place->side == RV_AFTER;
    gboolean rises = rv_num_sign(rv_poly_leading(rv_expr_to_poly(f->parts.at[0]))) > 0;
    return rv_expr_int(is_past == rises);
}

const RvExpr *rv_expr_beside(const RvExpr *f, const RvNum *x, RvSide side)
{
    return beside(f, &(Place){x, side});
}
