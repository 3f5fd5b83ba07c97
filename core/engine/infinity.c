#include "core/engine/infinity.h"

#include "core/engine/modes.h"

/* The coefficient of x^power times the root's growth, in each member. */
typedef struct {
    const RvNum *root;
    int power;
    const RvNum **coefficients;
} Mode;

typedef struct {
    RvCalculus calculus;
    int direction, members;
    RV_ARRAY(Mode) modes;
} Lasting;

static const RvNum **coefficients_of(Lasting *lasting, const RvNum *root, int power)
{
    RV_EACH (mode, lasting->modes)
        if (mode->power == power && rv_num_equal(mode->root, root))
            return mode->coefficients;
    rv_append(lasting->modes, {root, power, rv_matrix_new(1, lasting->members)->entries});
    return lasting->modes.at[lasting->modes.length - 1].coefficients;
}

static gboolean lasts(const Lasting *lasting, const RvNum *root)
{
    const RvNum *rate = lasting->calculus == RV_DISCRETE
                            ? rv_num_sub(rv_num_mul(root, rv_num_conj(root)), rv_int(1))
                            : root;
    return rv_num_sign(rate) * lasting->direction >= 0;
}

/* c (x − a)ʲ times the growth from a, in powers of x. */
static void add_fraction(Lasting *lasting, int member, const RvFraction *fraction,
                         const RvNum *anchor)
{
    RvResidues residues = rv_residues_of(lasting->calculus, fraction);
    const RvNum *back = rv_num_neg(anchor);
    RV_EACH (root, rv_poly_plainest_roots(residues.base)) {
        for (int j = 0; j < residues.numerators.length && lasts(lasting, *root); j++) {
            const RvNum *c = rv_num_mul(rv_residue_at(&residues, j, *root),
                                        rv_growth(lasting->calculus, *root, back));
            for (int k = 0; k <= j; k++) {
                const RvNum **sum = &coefficients_of(lasting, *root, k)[member];
                *sum = rv_num_addmul(
                    *sum, c,
                    rv_num_mul(rv_num_binomial(rv_int(j), k), rv_num_pow_int(back, j - k)));
            }
        }
    }
}

static void add_member(Lasting *lasting, int member, const RvCondition *condition, RvSignals y)
{
    const RvSignal *left = rv_signal_zero(lasting->calculus);
    RV_EACH (probe, condition->limits)
        left = rv_signal_add(left, rv_signal_apply(rv_poly_monomial(probe->weight, probe->order),
                                                   y.at[probe->unknown]));
    RV_EACH (piece, rv_signal_split(left)->pieces) {
        if (piece->source)
            rv_refuse(RV_FAULT_UNDECIDED, condition->span,
                      _("Give the condition at a finite point."),
                      _("the limit can't be found, because the forcing is not made of powers, "
                        "exponentials and waves"));
        RV_EACH (term, piece->transform.terms)
            if (!rv_fraction_is_transient(lasting->calculus, term) &&
                (piece->kind == RV_PIECE_ALWAYS || lasting->direction > 0))
                add_fraction(lasting, member, term, piece->anchor);
    }
}

const RvMatrix *rv_limit_rows(const RvCondition *condition, RvBasis members, gboolean is_real)
{
    Lasting lasting = {members.at[0].at[0]->calculus, condition->infinity, members.length, {0}};
    coefficients_of(&lasting, rv_int(lasting.calculus == RV_DISCRETE), 0);
    for (int k = 0; k < members.length; k++)
        add_member(&lasting, k, condition, members.at[k]);

    /* Of a real problem's conjugate modes, one gives the real parts and the other the imaginary. */
    RvMatrix *rows = rv_matrix_new(lasting.modes.length, members.length);
    for (int i = 0; i < rows->rows; i++) {
        const Mode *mode = &lasting.modes.at[i];
        for (int k = 0; k < members.length; k++)
            RV_ENTRY(rows, i, k) = !is_real ? mode->coefficients[k]
                                            : (rv_num_sign(rv_num_im(mode->root)) < 0
                                                   ? rv_num_im
                                                   : rv_num_re)(mode->coefficients[k]);
    }
    return rows;
}
