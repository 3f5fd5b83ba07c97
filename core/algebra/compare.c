/* Questions about numbers: zero, sign, order and kind. Balls answer most of them; Calcium is asked
 * only where a ball can't tell, and what it can't decide is refused. */
#include "core/algebra/expand.h"

enum { ABBREVIATION_BITS = 4096 };

static gboolean decided(truth_t truth)
{
    if (truth == T_UNKNOWN)
        rv_refuse(RV_FAULT_UNDECIDED, RV_NOWHERE,
                  _("Write the constants more simply, or as decimals."),
                  _("two constants agree to a thousand digits, but it can't be decided whether "
                    "they are exactly equal"));
    return truth == T_TRUE;
}

gboolean rv_num_is_zero(const RvNum *x)
{
    if (x->is_ball)
        return acb_contains_zero(x->ball);
    truth_t quick = ca_is_zero_check_fast(x->exact, rv_context());
    if (quick != T_UNKNOWN)
        return quick == T_TRUE;
    if (!acb_contains_zero(rv_num_enclose(x, RV_USUAL_PRECISION)))
        return FALSE;
    /* Abbreviations stand for the weights that fit a problem's conditions. They cancel only where
     * those conditions say so, and writing them out to see it again would take minutes. */
    if (rv_num_is_abbreviated(x))
        return acb_contains_zero(rv_num_enclose(x, ABBREVIATION_BITS));
    return rv_num_expands_to_zero(x) || decided(ca_check_is_zero(x->exact, rv_context()));
}

gboolean rv_num_is_one(const RvNum *x)
{
    return rv_num_equal(x, rv_int(1));
}

gboolean rv_num_equal(const RvNum *a, const RvNum *b)
{
    if (rv_num_is_rational(a) && rv_num_is_rational(b))
        return fmpq_equal(CA_FMPQ(a->exact), CA_FMPQ(b->exact));
    if (!acb_overlaps(rv_num_enclose(a, RV_USUAL_PRECISION), rv_num_enclose(b, RV_USUAL_PRECISION)))
        return FALSE;
    return rv_num_is_zero(rv_num_sub(a, b));
}

int rv_num_sign(const RvNum *x)
{
    if (rv_num_is_rational(x))
        return fmpq_sgn(CA_FMPQ(x->exact));
    int sign = arb_sgn_nonzero(acb_realref(rv_num_enclose(x, RV_USUAL_PRECISION)));
    if (sign != 0 || x->is_ball || rv_num_is_zero(rv_num_re(x)))
        return sign;
    for (long bits = 2L * RV_USUAL_PRECISION; sign == 0; bits *= 2) {
        if (bits > RV_MAX_PRECISION)
            decided(T_UNKNOWN);
        sign = arb_sgn_nonzero(acb_realref(rv_num_enclose(x, bits)));
    }
    return sign;
}

int rv_num_compare(const RvNum *a, const RvNum *b)
{
    if (rv_num_is_rational(a) && rv_num_is_rational(b))
        return fmpq_cmp(CA_FMPQ(a->exact), CA_FMPQ(b->exact));
    arb_srcptr x = acb_realref(rv_num_enclose(a, RV_USUAL_PRECISION));
    arb_srcptr y = acb_realref(rv_num_enclose(b, RV_USUAL_PRECISION));
    return arb_lt(x, y) ? -1 : arb_gt(x, y) ? 1 : rv_num_sign(rv_num_sub(a, b));
}

void rv_nums_insert(RvNums *rising, const RvNum *x)
{
    RV_EACH (member, *rising)
        if (rv_num_equal(*member, x))
            return;
    rv_append(*rising, x);
    RV_SORT(*rising, a, b, rv_num_compare(*a, *b));
}

gboolean rv_num_is_real(const RvNum *x)
{
    if (rv_num_is_rational(x))
        return TRUE;
    arb_srcptr im = acb_imagref(rv_num_enclose(x, RV_USUAL_PRECISION));
    if (x->is_ball || arb_is_zero(im) || !arb_contains_zero(im))
        return arb_contains_zero(im);
    return rv_num_is_zero(rv_num_im(x));
}

gboolean rv_num_is_exact(const RvNum *x)
{
    return !x->is_ball;
}

gboolean rv_num_is_integer(const RvNum *x)
{
    return rv_num_is_rational(x) && fmpz_is_one(CA_FMPQ_DENREF(x->exact));
}

gboolean rv_num_to_long(const RvNum *x, long *value)
{
    if (!rv_num_is_integer(x) || COEFF_IS_MPZ(*CA_FMPQ_NUMREF(x->exact)))
        return FALSE;
    *value = fmpz_get_si(CA_FMPQ_NUMREF(x->exact));
    return TRUE;
}

gboolean rv_num_is_finite(const RvNum *x)
{
    return !x->is_ball || acb_is_finite(x->ball);
}
