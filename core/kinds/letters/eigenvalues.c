/* The first eigenvalues as numbers: from their formula, or by the sign changes of their equation.
 */
#include "core/kinds/letters/letters.h"

#include <math.h>

enum {
    STEPS_A_WAVE = 32,
    MOST_STEPS = 6000,
    HALVINGS = 90,
    EDGE_HALVINGS = 30,
    FARTHEST_IN_RUN = 1000
};
static const double FARTHEST = 1e9, COINCIDENT = 1e-12;

typedef struct {
    const RvSpectrum *spectrum;
    const RvBranch *branch;
    const RvValues *values;
    RvExprs phases; /* the arguments of what oscillates */
} Scan;

static const RvValues *values_at(const Scan *scan, const RvNum *x)
{
    return rv_values_with(scan->spectrum->letter, rv_num_ball(x), scan->values);
}

/* 0 outside the branch, or where the sign is not certain. */
static int sign_at(const Scan *scan, const RvNum *x)
{
    RV_SCRATCH;
    const RvValues *values = values_at(scan, x);
    if (!rv_relations_hold(scan->branch->within, values))
        return 0;
    const RvNum *y = rv_expr_value(scan->branch->equation, values, FALSE);
    return rv_num_is_finite(y) && rv_num_is_real(y) ? rv_num_sign(y) : 0;
}

static void list_phases(const RvExpr *f, RvExprs *phases)
{
    if (rv_expr_is_call(f, RV_SIN) || rv_expr_is_call(f, RV_COS) ||
        (f->kind == RV_X_CALL && f->function >= RV_BESSEL_J && f->function <= RV_AIRY_BI))
        rv_append(*phases, f->parts.at[f->parts.length - 1]);
    RV_EACH (part, f->parts)
        list_phases(*part, phases);
}

static double next_point(const Scan *scan, double x, int direction)
{
    RV_SCRATCH;
    double step = fmax(fabs(x), 1.0 / STEPS_A_WAVE) / 4;
    RV_EACH (phase, scan->phases) {
        double complex here =
            rv_num_to_complex(rv_expr_value(*phase, values_at(scan, rv_num_from_double(x)), FALSE));
        for (int k = 0; k < EDGE_HALVINGS; k++) {
            double complex there = rv_num_to_complex(rv_expr_value(
                *phase, values_at(scan, rv_num_from_double(x + direction * step)), FALSE));
            if (!(fabs(creal(there - here)) > 2 * G_PI / STEPS_A_WAVE))
                break;
            step /= 2;
        }
    }
    return x + direction * step;
}

/* The last point from `a` toward `b` that has a's sign. */
static const RvNum *bisect(const Scan *scan, const RvNum *a, const RvNum *b, int halvings)
{
    int sign = sign_at(scan, a);
    for (int k = 0; k < halvings; k++) {
        const RvNum *middle = rv_num_scale(rv_num_add(a, b), 1, 2);
        *(sign_at(scan, middle) == sign ? &a : &b) = middle;
    }
    return a;
}

/* A step that crosses the branch's edge is cut short there. */
static const RvNum *root_between(const Scan *scan, const RvNum *a, const RvNum *b)
{
    if (!sign_at(scan, a))
        return sign_at(scan, b) ? root_between(scan, b, a) : NULL;
    for (const RvNum *inside = a, *outside = b; !sign_at(scan, b);) {
        for (int k = 0; k < EDGE_HALVINGS; k++) {
            const RvNum *middle = rv_num_scale(rv_num_add(inside, outside), 1, 2);
            *(sign_at(scan, middle) ? &inside : &outside) = middle;
        }
        b = inside;
    }
    return sign_at(scan, a) == sign_at(scan, b) ? NULL : bisect(scan, a, b, HALVINGS);
}

static RvEigenpairs scanned(Scan scan, int direction, int count)
{
    RvEigenpairs pairs = {0};
    list_phases(scan.branch->equation, &scan.phases);
    double x = 0;
    for (int k = 0; k < MOST_STEPS && pairs.length < count && fabs(x) < FARTHEST; k++) {
        double next = next_point(&scan, x, direction);
        const RvNum *root = root_between(&scan, rv_num_from_double(x), rv_num_from_double(next));
        if (root)
            rv_append(pairs, {rv_num_ball(root), NULL, scan.branch->functions.at[0]});
        x = next;
    }
    return pairs;
}

/* The provisos are tried exactly, since a value may lie on one's edge. */
static RvEigenpairs by_formula(Scan scan, int count)
{
    const RvBranch *branch = scan.branch;
    const RvExpr *index = scan.spectrum->index;
    RvEigenpairs pairs = {0};
    for (int n = 1; pairs.length < count && n <= (branch->is_run ? FARTHEST_IN_RUN : 1); n++) {
        const RvExpr *exact = rv_expr_substitute(branch->value, index, rv_expr_int(n));
        RvValues at = {scan.spectrum->letter, rv_expr_value(exact, scan.values, FALSE),
                       scan.values};
        if (rv_relations_hold(branch->provisos, &at))
            rv_append(pairs, {rv_num_ball(at.value), exact,
                              rv_expr_substitute(branch->functions.at[0], index, rv_expr_int(n))});
    }
    return pairs;
}

static double size_of(const RvEigenpair *pair)
{
    return fabs(rv_num_to_double(pair->value));
}

/* A scan can't tell that a root is one which its branch leaves to a formula. */
static gboolean has_formula(RvEigenpairs pairs, const RvEigenpair *pair)
{
    RV_EACH (other, pairs)
        if (other->exact && fabs(rv_num_to_double(rv_num_sub(other->value, pair->value))) <=
                                COINCIDENT * size_of(pair))
            return TRUE;
    return FALSE;
}

RvEigenpairs rv_spectrum_list(const RvSpectrum *spectrum, const RvValues *values, int count)
{
    RV_ARRAY(RvEigenpairs) lists = {0};
    RV_EACH (branch, spectrum->branches) {
        Scan scan = {spectrum, branch, values, {0}};
        if (branch->value)
            rv_append(lists, by_formula(scan, count));
        for (int direction = -1; !branch->value && direction <= 1; direction += 2)
            rv_append(lists, scanned(scan, direction, count));
    }
    /* Past the end of a list that was cut short, the others would leave gaps. */
    RvEigenpairs all = {0}, kept = {0};
    double horizon = INFINITY;
    RV_EACH (list, lists) {
        double reach = 0;
        RV_EACH (pair, *list) {
            reach = fmax(reach, size_of(pair));
            rv_append(all, *pair);
        }
        horizon = list->length == count ? fmin(horizon, reach) : horizon;
    }
    RV_EACH (pair, all)
        if (size_of(pair) <= horizon * (1 + COINCIDENT) && (pair->exact || !has_formula(all, pair)))
            rv_append(kept, *pair);
    RV_SORT(kept, a, b, rv_num_compare(a->value, b->value));
    return kept;
}
