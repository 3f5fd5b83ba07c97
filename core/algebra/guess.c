#include "core/algebra/guess.h"

#include "core/base/limits.h"

enum {
    MOST_DIFFERENCES = 3,     /* beside a recurrence: it may be forced by a quadratic */
    LONGEST_INTERPOLATED = 12 /* list that a polynomial is put through with no term to spare */
};

static RvNums differences_of(RvNums terms)
{
    RvNums differences = {0};
    for (int n = 1; n < terms.length; n++)
        rv_append(differences, rv_num_sub(terms.at[n], terms.at[n - 1]));
    return differences;
}

static void consider(RvGuess *best, const RvPoly *recurrence, int differences)
{
    int determining = differences + 2 * rv_poly_degree(recurrence);
    if (determining < best->determining)
        *best = (RvGuess){
            .recurrence = recurrence, .differences = differences, .determining = determining};
}

RvGuess rv_guess(RvNums terms)
{
    RvGuess best = {.determining = G_MAXINT};
    consider(&best, rv_ratio_fit(terms).denominator, 0);

    RvNums row = terms;
    int most = MIN(terms.length - (terms.length > LONGEST_INTERPOLATED), RV_MAX_ORDER);
    for (int j = 1; j <= most && j < best.determining; j++) {
        row = differences_of(row);
        if (rv_poly_is_zero(rv_poly_new(row)))
            consider(&best, rv_poly_int(1), j);
    }
    row = terms;
    for (int j = 1; j <= MOST_DIFFERENCES && j + 2 < MIN(best.determining, terms.length + 1); j++) {
        row = differences_of(row);
        consider(&best, rv_ratio_fit(row).denominator, j);
    }

    const RvPoly *whole =
        rv_poly_mul(best.recurrence, rv_poly_pow(rv_poly_linear(rv_int(1)), best.differences));
    best.transform = (RvRatio){rv_jet_numerator(terms, whole), whole};
    return best;
}
