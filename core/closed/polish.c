/* Last rewritings of a family, which simplification would undo. */
#include "core/closed/family.h"
#include "core/symbolic/range.h"

/* The sum f with its a cos ωx + b sin ωx written in ω(x − near). */
static const RvExpr *rephased(const RvSheet *sheet, const RvExpr *f, const RvExpr *angle)
{
    const RvExpr *cosine = rv_expr_call(RV_COS, angle), *sine = rv_expr_call(RV_SIN, angle);
    const RvNum *a = rv_int(0), *b = a;
    RvExprs terms = {0};
    RV_EACH (term, f->parts) {
        const RvExpr *atom = rv_expr_without_coefficient(*term);
        if (rv_expr_equal(atom, cosine))
            a = rv_expr_coefficient(*term);
        else if (rv_expr_equal(atom, sine))
            b = rv_expr_coefficient(*term);
        else
            rv_append(terms, *term);
    }
    const RvNum *phase = rv_num_mul(rv_expr_coefficient(angle), sheet->near),
                *c = rv_num_cos(phase), *s = rv_num_sin(phase);
    const RvNum *weights[] = {rv_num_addmul(rv_num_mul(a, c), b, s),
                              rv_num_sub(rv_num_mul(b, c), rv_num_mul(a, s))};
    const RvExpr *lag = rv_expr_sub(angle, rv_expr_constant(phase));
    for (int k = 0; k < 2; k++)
        rv_append(terms, rv_expr_scale(rv_expr_call(k ? RV_SIN : RV_COS, lag),
                                       rv_num_simplest(weights[k])));
    return rv_expr_sum(terms);
}

static const RvExpr *with_waves_joined(const RvExpr *f, gpointer data)
{
    const RvSheet *sheet = data;
    f = f->kind < RV_X_INTEGRAL ? rv_expr_map(f, with_waves_joined, data) : f;
    RV_EACH (term, f->kind == RV_X_SUM ? f->parts : (RvExprs){0}) {
        const RvExpr *wave = rv_expr_without_coefficient(*term);
        if (!rv_expr_is_call(wave, RV_COS) || rv_num_is_rational(rv_expr_coefficient(*term)) ||
            !rv_expr_equal(rv_expr_without_coefficient(wave->parts.at[0]), rv_expr_variable()))
            continue;
        const RvExpr *joined = rephased(sheet, f, wave->parts.at[0]);
        if (rv_sheet_size(sheet, joined) < rv_sheet_size(sheet, f))
            return joined;
    }
    return f;
}

void rv_family_join_waves(const RvSheet *sheet, RvFamily *family)
{
    if (!rv_num_is_zero(sheet->near))
        RV_EACH (y, family->particular)
            *y = with_waves_joined(*y, (gpointer)sheet);
}

static const RvExpr *with_positive_radicands(const RvExpr *f, gpointer data)
{
    const RvSheet *sheet = data;
    f = f->kind < RV_X_INTEGRAL ? rv_expr_map(f, with_positive_radicands, data) : f;
    const RvExpr *base = rv_expr_base(f), *exponent = rv_expr_exponent(f);
    if (base->holds != RV_HOLDS_VARIABLE || !rv_expr_is_odd_root(f) ||
        rv_expr_sign(base, sheet->near) >= 0)
        return f;
    return rv_expr_scale(rv_expr_pow(rv_expr_neg(base), exponent),
                         rv_num_typed_power(rv_int(-1), exponent->value));
}

static RvExprs each_with_positive_radicands(const RvSheet *sheet, RvExprs y)
{
    RvExprs turned = {0};
    RV_EACH (f, y)
        rv_append(turned, with_positive_radicands(*f, (gpointer)sheet));
    return turned;
}

void rv_family_turn_radicands(const RvSheet *sheet, RvFamily *family)
{
    family->particular = each_with_positive_radicands(sheet, family->particular);
    RV_EACH (y, family->basis)
        *y = each_with_positive_radicands(sheet, *y);
}
