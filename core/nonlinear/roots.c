#include "core/algebra/enclosure.h"
#include "core/algebra/factor.h"
#include "core/nonlinear/equilibria.h"
#include "core/symbolic/range.h"

enum {
    BITS = 256,
    RADIUS_BITS = -120,
    NEWTON_TURNS = 6,
    MOST_BOXES = 3000,
    MOST_ROOTS = 24,
    SEEDS = 150
};

/* The line is searched this far out, in boxes no narrower than this. */
static const double FAR = 1e9, NARROW = 1e-7;

typedef struct {
    RvExprs fs, jacobian, symbols;
    RvNums x;
    gboolean is_certain;
} Candidate;

/* NULL if an entry is undefined. */
static RvMatrix *values_at(const Candidate *c, RvExprs fs, RvNums x)
{
    RvValues *values = rv_new(RvValues, x.length);
    for (int i = 0; i < x.length; i++)
        values[i] =
            (RvValues){c->symbols.at[i]->name, x.at[i], i + 1 < x.length ? &values[i + 1] : NULL};
    RvMatrix *a = rv_matrix_new(x.length, fs.length > x.length ? x.length : 1);
    for (int k = 0; k < fs.length; k++)
        if (!(a->entries[k] = rv_real_value(fs.at[k], values)))
            return NULL;
    return a;
}

/* Newton's method, and then Krawczyk's test: its map takes a box round the point into itself. */
static void certify(gpointer data)
{
    Candidate *c = data;
    int n = c->x.length;
    RvMatrix *inverse = NULL, *change = NULL;
    for (int turn = 0; turn <= NEWTON_TURNS; turn++) {
        RvNums x = {0};
        for (int i = 0; i < n; i++) {
            c->x.at[i] =
                change ? rv_num_midpoint(rv_num_sub(c->x.at[i], change->entries[i])) : c->x.at[i];
            rv_append(x, rv_num_ball(c->x.at[i]));
        }
        const RvMatrix *slopes = values_at(c, c->jacobian, x), *fs = values_at(c, c->fs, x);
        if (!slopes || !fs || !(inverse = rv_matrix_inverse(slopes)))
            return;
        change = rv_matrix_mul(inverse, fs);
    }
    RvNums box = {0};
    RV_EACH (entry, c->x)
        rv_append(box, rv_num_widen(*entry, RADIUS_BITS, TRUE));
    const RvMatrix *slopes = values_at(c, c->jacobian, box);
    const RvMatrix *gap = slopes ? rv_matrix_add(rv_matrix_mul(inverse, slopes),
                                                 rv_matrix_scale(rv_matrix_identity(n), rv_int(-1)))
                                 : NULL;
    c->is_certain = gap != NULL;
    for (int k = 0; gap && k < n * n; k++)
        c->is_certain &= exp2(rv_num_log2_bound(gap->entries[k])) < 0.5 / n &&
                         rv_num_log2_bound(change->entries[k % n]) < RADIUS_BITS - 1;
}

static gboolean is_certified(Candidate *c, const double *x)
{
    c->x = (RvNums){0};
    c->is_certain = FALSE;
    for (int i = 0; i < c->symbols.length; i++)
        rv_append(c->x, rv_num_from_double(x[i]));
    long bits = rv_set_precision(BITS);
    rv_attempt(certify, c);
    rv_set_precision(bits);
    return c->is_certain;
}

typedef struct {
    const RvExpr *f, *slope;
    RvProgram *program;
    RvNums *roots;
    int boxes;
    gboolean is_complete;
} Line;

static double value_at(const Line *line, double x)
{
    double value;
    *rv_program_inputs(line->program) = x;
    rv_program_run(line->program, &value);
    return value;
}

static gboolean keeps_sign(const RvExpr *f, RvBounds box)
{
    RvBounds range = rv_expr_range(f, box, RV_ALL_REALS);
    return range.low > 0 || range.high < 0;
}

/* A whole number is tried exactly, since a multiple root can't be certified. */
static void add_root(Line *line, double x, gboolean changes_sign)
{
    const RvNum *whole = rv_num_from_double(round(x)),
                *there = fabs(x - round(x)) < 1e-3
                             ? rv_real_value(line->f, &(RvValues){"", whole, NULL})
                             : NULL;
    Candidate c = {
        RV_EXPRS(line->f), RV_EXPRS(line->slope), RV_EXPRS(rv_expr_variable()), {0}, FALSE};
    const RvNum *root = there && rv_num_is_exact(there) && rv_num_is_zero(there) &&
                                (!changes_sign || fabs(x - round(x)) < NARROW)
                            ? whole
                        : changes_sign && is_certified(&c, &x) ? c.x.at[0]
                                                               : NULL;
    line->is_complete &= root && changes_sign;
    RV_EACH (known, *line->roots)
        root = root && fabs(rv_num_to_double(rv_num_sub(*known, root))) < 1e-25 ? NULL : root;
    if (root)
        rv_append(*line->roots, root);
}

/* The box has no root if f's range lacks 0, and at most one if its slope's does. */
static void search(Line *line, RvBounds box)
{
    if (keeps_sign(line->f, box))
        return;
    if (line->boxes++ > MOST_BOXES || line->roots->length >= MOST_ROOTS) {
        line->is_complete = FALSE;
        return;
    }
    RvBounds range = rv_expr_range(line->f, box, RV_ALL_REALS);
    double low = value_at(line, box.low), high = value_at(line, box.high),
           middle = sinh(0.48 * asinh(box.low) + 0.52 * asinh(box.high));
    if (isfinite(range.high - range.low) && isfinite(high - low) && keeps_sign(line->slope, box)) {
        for (int turn = 0; turn < 2 * DBL_MANT_DIG && (low < 0) != (high < 0); turn++)
            middle = box.low / 2 + box.high / 2,
            *((value_at(line, middle) < 0) == (low < 0) ? &box.low : &box.high) = middle;
        if ((low < 0) != (high < 0))
            add_root(line, middle, TRUE);
    } else if (box.high - box.low < NARROW * (1 + fabs(middle))) {
        add_root(line, middle, FALSE);
    } else {
        RvBounds halves[] = {{box.low, middle}, {middle, box.high}};
        search(line, halves[middle < 0]); /* the nearer to the origin first */
        search(line, halves[middle >= 0]);
    }
}

gboolean rv_roots_on_line(const RvExpr *f, RvNums *roots)
{
    const RvPoly *p = rv_expr_to_poly(f);
    if (p && rv_poly_is_real(p)) {
        long bits = rv_set_precision(BITS);
        RV_EACH (factor, rv_poly_factor(p))
            RV_EACH (root, rv_poly_roots(factor->base))
                if (rv_num_is_real(*root))
                    rv_append(*roots, rv_num_midpoint(*root));
        rv_set_precision(bits);
        return TRUE;
    }
    Line line = {f,
                 rv_expr_derivative(f),
                 rv_program_new(RV_EXPRS(f), (RvNames){(const char *[]){""}, 1}),
                 roots,
                 0,
                 keeps_sign(f, (RvBounds){-INFINITY, -FAR}) &&
                     keeps_sign(f, (RvBounds){FAR, INFINITY})};
    search(&line, (RvBounds){-FAR, FAR});
    return line.is_complete;
}

static gboolean is_listed(const RvEquilibria *found, const double *x)
{
    RV_EACH (known, found->list) {
        double gap = 0;
        for (int i = 0; i < known->at.length; i++)
            gap += fabs(rv_num_to_double(known->at.at[i]->value) - x[i]) / (1 + fabs(x[i]));
        if (!(gap > NARROW))
            return TRUE;
    }
    return FALSE;
}

/* It is exact if the whole numbers beside the certified root are a root themselves. */
static RvEquilibrium equilibrium_at(const RvDynamics *d, RvNums root)
{
    RvExprs whole = {0}, rounded = {0};
    gboolean is_exact = TRUE;
    RV_EACH (entry, root) {
        double x = rv_num_to_double(*entry);
        is_exact &= fabs(x - round(x)) < NARROW;
        rv_append(whole, rv_expr_constant(rv_num_from_double(round(x))));
        rv_append(rounded, rv_expr_constant(rv_num_log10_abs(*entry) < -40 ? rv_int(0) : *entry));
    }
    RV_EACH (rate, d->rates)
        is_exact = is_exact && rv_expr_is(rv_dynamics_put(d, *rate, whole), 0);
    return (RvEquilibrium){is_exact ? whole : rounded, .is_exact = is_exact};
}

void rv_roots_scattered(const RvDynamics *d, RvEquilibria *found)
{
    RvRates *rates = rv_rates_new(d, NULL);
    Candidate c = {.fs = d->rates, .symbols = d->states};
    RV_EACH (rate, d->rates)
        RV_EACH (state, d->states)
            rv_append(c.jacobian, rv_expr_partial(*rate, *state));
    double *x = rv_new(double, d->states.length + 1);
    for (int seed = 0; seed < SEEDS && found->list.length < MOST_ROOTS; seed++)
        if (rv_rates_settle_scattered(rates, x, d->initial, seed, seed / 15.0) &&
            !is_listed(found, x) && is_certified(&c, x))
            rv_append(found->list, equilibrium_at(d, c.x));
}
