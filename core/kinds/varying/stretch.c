#include "core/kinds/varying/stretch.h"

#include "core/algebra/enclosure.h"
#include "core/base/limits.h"
#include "core/kinds/varying/zeros.h"
#include "core/symbolic/function.h"

#include <math.h>

enum { SHORTEST_SEARCH = 16, NEAR_BITS = 40, GERM_TRIES = 4 };

static const RvNum *value_at(const RvExpr *f, const RvNum *x)
{
    return rv_expr_at(f, rv_num_ball(x), FALSE);
}

/* Ends the stretch at g's next zero, and gives g's value in it. */
static const RvNum *keep_from_zero(RvStretch *stretch, const RvExpr *g)
{
    stretch->to.at = rv_next_zero(g, stretch->from.at, stretch->to.at);
    const RvNum *from = rv_num_ball(stretch->from.at),
                *half = rv_num_scale(rv_num_sub(stretch->to.at, from), 1, 2);
    return value_at(
        g, rv_num_add(from, rv_num_log2_bound(half) > 0 ? rv_int(stretch->direction) : half));
}

static gboolean is_negative(const RvNum *x)
{
    return rv_num_is_real(x) && rv_num_sign(x) < 0;
}

static const RvExpr *undefined(RvStretch *stretch)
{
    stretch->is_defined = FALSE;
    return rv_expr_int(1);
}

static const RvExpr *resolve(const RvExpr *f, gpointer data);

static const RvExpr *resolve_power(RvStretch *stretch, const RvExpr *f)
{
    const RvExpr *base = resolve(f->parts.at[0], stretch),
                 *exponent = resolve(f->parts.at[1], stretch);
    const RvNum *p = exponent->value;
    gboolean is_whole = p && rv_num_is_integer(p);
    if (rv_expr_is(base, 0))
        return p && rv_num_sign(p) > 0 ? base : undefined(stretch);
    if ((is_whole && rv_num_sign(p) >= 0) || base->value ||
        !is_negative(keep_from_zero(stretch, base)) || is_whole)
        return rv_expr_pow(base, exponent);
    if (!p || !rv_num_is_odd_root(p))
        return undefined(stretch);
    return rv_expr_scale(rv_expr_pow(rv_expr_neg(base), exponent),
                         rv_num_typed_power(rv_int(-1), p));
}

static const RvExpr *resolve_floor(RvStretch *stretch, const RvExpr *g)
{
    const RvNum *from = rv_num_ball(stretch->from.at),
                *inside = rv_num_addmul(from, rv_num_sub(stretch->to.at, from),
                                        rv_num_from_double(ldexp(1, -NEAR_BITS))),
                *value = value_at(g, inside);
    if (!rv_num_is_finite(value))
        return undefined(stretch);
    const RvExpr *whole = rv_expr_constant(rv_num_floor(rv_num_midpoint(value)));
    keep_from_zero(stretch, rv_expr_sub(g, whole));
    keep_from_zero(stretch, rv_expr_sub(g, rv_expr_add(whole, rv_expr_int(1))));
    return whole;
}

static const RvExpr *resolve_call(RvStretch *stretch, const RvExpr *f)
{
    if (rv_call_meaning(f) && f->function != RV_SINH && f->function != RV_COSH)
        return resolve(rv_call_meaning(f), stretch);
    const RvFunctionRow *row = rv_function_row(f->function);
    const RvExpr *g = resolve(f->parts.at[f->parts.length - 1], stretch);
    if (f->function == RV_HEAVISIDE)
        return rv_expr_int(rv_num_sign(keep_from_zero(stretch, g)) >= 0);
    if (f->function == RV_ABS && rv_expr_is_real(g))
        return rv_num_sign(keep_from_zero(stretch, g)) < 0 ? rv_expr_neg(g) : g;
    if (f->function == RV_FLOOR)
        return resolve_floor(stretch, g);
    if (row->traits & RV_IS_ROUGH && !g->value)
        rv_refuse(
            RV_FAULT_MEANING, f->span, _("Put elementary functions of real numbers in its place."),
            _("with variable coefficients, an equation can't hold %s of this argument"), row->name);
    gboolean is_arc = f->function == RV_ASIN || f->function == RV_ACOS;
    const RvExpr *positive = is_arc ? rv_expr_sub(rv_expr_int(1), rv_expr_pow_int(g, 2))
                             : row->cut && f->function != RV_ATAN ? g
                                                                  : NULL;
    if (positive &&
        (rv_expr_is(positive, 0) ? !is_arc : is_negative(keep_from_zero(stretch, positive))))
        return undefined(stretch);
    return f->parts.length == 1 ? rv_expr_call(f->function, g)
                                : rv_expr_apply(f->function, RV_EXPRS(f->parts.at[0], g));
}

/* f's analytic form on the stretch, which is cut short as far as that needs. */
static const RvExpr *resolve(const RvExpr *f, gpointer data)
{
    RvStretch *stretch = data;
    if (!(f->holds & RV_HOLDS_VARIABLE) || !stretch->is_defined)
        return f;
    /* Where a step is off, the other factors need not be defined. */
    RV_EACH (factor, f->kind == RV_X_PRODUCT ? f->parts : (RvExprs){0})
        if (!rv_expr_is_smooth(*factor) && rv_expr_is(resolve(*factor, stretch), 0))
            return rv_expr_int(0);
    switch (f->kind) {
    case RV_X_POWER:
        return resolve_power(stretch, f);
    case RV_X_CALL:
        return resolve_call(stretch, f);
    case RV_X_SUM:
    case RV_X_PRODUCT:
        return rv_expr_map(f, resolve, stretch);
    default:
        return f;
    }
}

typedef struct {
    const RvStretch *stretch;
    const RvNum *end;
    int direction;
    long bits;
    double log2_margin; /* NAN unless all entries are integrable */
} Approach;

/* With |f(s)| ≤ c sᵖ, the integral up to ε is at most c εᵖ⁺¹/(p + 1). */
static double entry_margin(const Approach *approach, const RvExpr *f)
{
    const RvExpr *shifted = rv_expr_shift(f, approach->end);
    double length =
        fabs(rv_num_to_double(rv_num_sub(approach->stretch->to.at, approach->stretch->from.at)));
    for (int k = 1; k <= GERM_TRIES; k++) {
        double reach = floor(log2(fmin(length, 1))) - 2 * k * k;
        RvGerm germ = rv_expr_germ(shifted, rv_num_from_double(approach->direction * exp2(reach)));
        double rise = germ.factor ? rv_num_to_double(germ.power) + 1 : 0;
        if (rise > 0)
            return fmin(reach,
                        (log2(rise) - (double)approach->bits - rv_num_log2_bound(germ.factor)) /
                            rise);
    }
    return NAN;
}

static void find_margin(gpointer data)
{
    Approach *approach = data;
    double least = 0;
    RV_EACH (row, approach->stretch->rows) {
        RV_EACH (entry, *row) {
            double own = rv_expr_is(*entry, 0) ? 0 : entry_margin(approach, *entry);
            if (isnan(own))
                return;
            least = fmin(least, own);
        }
    }
    approach->log2_margin = floor(least);
}

static double log2_margin(const RvStretch *stretch, const RvNum *end, int direction, long bits)
{
    RV_SCRATCH;
    Approach approach = {stretch, end, direction, bits, NAN};
    if (rv_num_is_exact(end))
        rv_attempt(find_margin, &approach);
    return approach.log2_margin;
}

double rv_stretch_margin(const RvStretch *stretch, const RvNum *end, int direction, long bits)
{
    enum { LEAST_EXPONENT = -1000 };
    double exponent = log2_margin(stretch, end, direction, bits);
    return exponent >= LEAST_EXPONENT ? exp2(exponent) : 0;
}

static RvEndKind kind_of_end(const RvStretch *stretch, const RvNum *end, int direction)
{
    RV_SCRATCH;
    long was = rv_set_precision(RV_USUAL_PRECISION);
    const RvNum *disc = rv_num_widen(end, -2.0 * NEAR_BITS, FALSE);
    gboolean is_smooth = TRUE;
    RV_EACH (row, stretch->rows)
        RV_EACH (entry, *row)
            is_smooth = is_smooth && rv_num_is_finite(rv_expr_at(*entry, disc, TRUE));
    RvEndKind kind = is_smooth                                        ? RV_END_SMOOTH
                     : isnan(log2_margin(stretch, end, direction, 0)) ? RV_END_SINGULAR
                                                                      : RV_END_INTEGRABLE;
    rv_set_precision(was);
    return kind;
}

static RvExprs resolve_all(RvStretch *stretch, RvExprs fs)
{
    RvExprs resolved = {0};
    RV_EACH (f, fs)
        rv_append(resolved, resolve(*f, stretch));
    return resolved;
}

/* The kinds of its ends are still to be found. */
static RvStretch stretch_toward(const RvOdeSystem *system, const RvNum *from, const RvNum *to)
{
    int direction = rv_num_compare(to, from);
    long was = rv_set_precision(MAX(rv_precision(), RV_USUAL_PRECISION));
    RvStretch stretch = {.from.at = from, .to.at = to, .direction = direction, .is_defined = TRUE};
    RV_EACH (kick, system->kicks)
        if (rv_num_compare(kick->at, from) == direction &&
            rv_num_compare(stretch.to.at, kick->at) == direction)
            stretch.to.at = kick->at;
    RV_EACH (row, system->rows)
        rv_append(stretch.rows, resolve_all(&stretch, *row));
    rv_set_precision(was);
    stretch.breaks = stretch.to.at != to;
    RV_EACH (kick, system->kicks)
        stretch.breaks |= rv_num_equal(kick->at, to);
    return stretch;
}

RvStretch rv_stretch_find(const RvOdeSystem *system, const RvNum *from, int direction)
{
    double x = round(rv_num_to_double(from));
    if (!isfinite(2 * x))
        rv_refuse(RV_FAULT_LIMIT, RV_NOWHERE, _("Choose a nearer point."),
                  _("this point is too far out for variable coefficients"));
    RvStretch stretch = stretch_toward(
        system, from, rv_num_from_double(x + direction * fmax(SHORTEST_SEARCH, fabs(x))));
    if (stretch.is_defined) {
        stretch.from.kind = kind_of_end(&stretch, from, direction);
        stretch.to.kind = kind_of_end(&stretch, stretch.to.at, -direction);
    }
    return stretch;
}

gboolean rv_stretch_is_open(const RvStretch *stretch)
{
    return stretch->is_defined && stretch->from.kind != RV_END_SINGULAR;
}

/* Whether f can break only at the roots of polynomials, which are all found at once. */
static gboolean breaks_at_roots(const RvExpr *f)
{
    RvRatio ratio;
    if (!(f->holds & RV_HOLDS_VARIABLE))
        return TRUE;
    if (f->kind == RV_X_CALL && rv_call_meaning(f))
        return breaks_at_roots(rv_call_meaning(f));
    const RvNum *p = f->kind == RV_X_POWER ? f->parts.at[1]->value : NULL;
    const RvFunctionRow *row = f->kind == RV_X_CALL ? rv_function_row(f->function) : NULL;
    const RvExpr *guard =
        f->kind == RV_X_POWER && !(p && rv_num_is_integer(p) && rv_num_sign(p) > 0) ? f->parts.at[0]
        : row && (row->cut || row->traits & RV_IS_ROUGH) ? f->parts.at[f->parts.length - 1]
                                                         : NULL;
    if (rv_expr_is_call(f, RV_FLOOR) ||
        (guard && !rv_expr_is_call(guard, RV_EXP) && !rv_expr_to_ratio(guard, &ratio)))
        return FALSE;
    RV_EACH (part, f->parts)
        if (!breaks_at_roots(*part))
            return FALSE;
    return TRUE;
}

RvReach rv_ode_system_reach(const RvOdeSystem *system, const RvNum *from, int direction)
{
    enum { STRETCHES_SEARCHED = 6, MOST_ROOTS = 200 };
    const RvNum *horizon = rv_num_from_double(direction * G_MAXDOUBLE);
    RV_EACH (row, system->rows)
        RV_EACH (entry, *row)
            horizon = breaks_at_roots(*entry) ? horizon : NULL;
    for (int count = 0; count < (horizon ? MOST_ROOTS : STRETCHES_SEARCHED); count++) {
        RvStretch stretch = horizon ? stretch_toward(system, from, horizon)
                                    : rv_stretch_find(system, from, direction);
        if (stretch.is_defined && horizon) {
            stretch.from.kind = kind_of_end(&stretch, from, direction);
            if (stretch.to.at != horizon)
                stretch.to.kind = kind_of_end(&stretch, stretch.to.at, -direction);
        }
        if (!rv_stretch_is_open(&stretch))
            return (RvReach){from, TRUE};
        from = stretch.to.at;
        if (from == horizon || stretch.to.kind == RV_END_SINGULAR)
            return (RvReach){from == horizon ? NULL : from, from != horizon};
    }
    return (RvReach){from, FALSE};
}

const RvNum *rv_ode_system_walk(const RvOdeSystem *system, const RvNum *from, int direction,
                                double to, RvNums *breaks)
{
    for (int count = 0; count < RV_MAX_STRETCHES && direction * (to - rv_num_to_double(from)) > 0;
         count++) {
        RvStretch stretch = rv_stretch_find(system, from, direction);
        if (!rv_stretch_is_open(&stretch))
            return from;
        from = stretch.to.at;
        if (stretch.to.kind == RV_END_SINGULAR)
            return from;
        if (breaks && stretch.breaks)
            rv_nums_insert(breaks, from);
    }
    return NULL;
}
