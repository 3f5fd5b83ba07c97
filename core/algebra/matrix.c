#include "core/algebra/matrix.h"

#include "core/algebra/private.h"

static gsize size_of(const RvMatrix *a)
{
    return (gsize)a->rows * (gsize)a->columns;
}

RvMatrix *rv_matrix_new(int rows, int columns)
{
    RvMatrix *a = rv_new(RvMatrix, 1);
    *a = (RvMatrix){rows, columns, NULL};
    a->entries = rv_new(const RvNum *, size_of(a));
    const RvNum *zero = rv_int(0);
    for (gsize k = 0; k < size_of(a); k++)
        a->entries[k] = zero;
    return a;
}

RvMatrix *rv_matrix_identity(int n)
{
    RvMatrix *identity = rv_matrix_new(n, n);
    for (int i = 0; i < n; i++)
        RV_ENTRY(identity, i, i) = rv_int(1);
    return identity;
}

RvMatrix *rv_matrix_column(RvNums entries)
{
    RvMatrix *column = rv_matrix_new(entries.length, 1);
    for (int i = 0; i < entries.length; i++)
        column->entries[i] = entries.at[i];
    return column;
}

static RvMatrix *map(const RvMatrix *a, const RvNum *(*function)(const RvNum *))
{
    RvMatrix *image = rv_matrix_new(a->rows, a->columns);
    for (gsize k = 0; k < size_of(a); k++)
        image->entries[k] = function(a->entries[k]);
    return image;
}

static gboolean all(const RvMatrix *a, gboolean (*holds)(const RvNum *))
{
    for (gsize k = 0; k < size_of(a); k++)
        if (!holds(a->entries[k]))
            return FALSE;
    return TRUE;
}

RvMatrix *rv_matrix_copy(const RvMatrix *a)
{
    return map(a, rv_num_copy);
}

RvMatrix *rv_matrix_ball(const RvMatrix *a)
{
    return map(a, rv_num_ball);
}

RvMatrix *rv_matrix_companion(const RvPoly *p)
{
    int n = rv_poly_degree(p);
    RvMatrix *companion = rv_matrix_new(n, n);
    for (int j = 0; j < n; j++) {
        if (j > 0)
            RV_ENTRY(companion, j - 1, j) = rv_int(1);
        RV_ENTRY(companion, n - 1, j) = rv_num_neg(rv_poly_coefficient(p, j));
    }
    return companion;
}

static void rational_clear(gpointer a)
{
    fmpq_mat_clear(a);
}

static fmpq_mat_struct *rational_new(int rows, int columns)
{
    fmpq_mat_struct *a = rv_new(fmpq_mat_struct, 1);
    fmpq_mat_init(a, rows, columns);
    return rv_defer(rational_clear, a);
}

static fmpq_mat_struct *to_rational(const RvMatrix *a)
{
    fmpq_mat_struct *rational = rational_new(a->rows, a->columns);
    for (int i = 0; i < a->rows; i++)
        for (int j = 0; j < a->columns; j++)
            fmpq_set(fmpq_mat_entry(rational, i, j), CA_FMPQ(RV_ENTRY(a, i, j)->exact));
    return rational;
}

static RvMatrix *from_rational(const fmpq_mat_t rational)
{
    RvMatrix *a = rv_matrix_new((int)fmpq_mat_nrows(rational), (int)fmpq_mat_ncols(rational));
    for (int i = 0; i < a->rows; i++)
        for (int j = 0; j < a->columns; j++)
            if (!fmpq_is_zero(fmpq_mat_entry(rational, i, j)))
                RV_ENTRY(a, i, j) = rv_num_from_fmpq(fmpq_mat_entry(rational, i, j));
    return a;
}

static void balls_clear(gpointer a)
{
    acb_mat_clear(a);
}

static acb_mat_struct *balls_new(int rows, int columns)
{
    acb_mat_struct *a = rv_new(acb_mat_struct, 1);
    acb_mat_init(a, rows, columns);
    return rv_defer(balls_clear, a);
}

static acb_mat_struct *to_balls(const RvMatrix *a)
{
    acb_mat_struct *balls = balls_new(a->rows, a->columns);
    for (int i = 0; i < a->rows; i++)
        for (int j = 0; j < a->columns; j++)
            acb_set(acb_mat_entry(balls, i, j), rv_num_enclose(RV_ENTRY(a, i, j), rv_precision()));
    return balls;
}

static RvMatrix *from_balls(const acb_mat_t balls)
{
    RvMatrix *a = rv_matrix_new((int)acb_mat_nrows(balls), (int)acb_mat_ncols(balls));
    for (int i = 0; i < a->rows; i++)
        for (int j = 0; j < a->columns; j++)
            RV_ENTRY(a, i, j) = rv_num_from_acb(acb_mat_entry(balls, i, j));
    return a;
}

RvMatrix *rv_matrix_add(const RvMatrix *a, const RvMatrix *b)
{
    RvMatrix *sum = rv_matrix_new(a->rows, a->columns);
    for (gsize k = 0; k < size_of(a); k++)
        sum->entries[k] = rv_num_add(a->entries[k], b->entries[k]);
    return sum;
}

RvMatrix *rv_matrix_scale(const RvMatrix *a, const RvNum *factor)
{
    RvMatrix *scaled = rv_matrix_new(a->rows, a->columns);
    for (gsize k = 0; k < size_of(a); k++)
        scaled->entries[k] = rv_num_mul(a->entries[k], factor);
    return scaled;
}

RvMatrix *rv_matrix_less(const RvMatrix *a, const RvNum *value)
{
    return rv_matrix_add(a, rv_matrix_scale(rv_matrix_identity(a->rows), rv_num_neg(value)));
}

static long longest_entry(const RvMatrix *a)
{
    long bits = 0;
    for (gsize k = 0; k < size_of(a); k++)
        bits = MAX(bits, rv_num_bits(a->entries[k]));
    return bits;
}

RvMatrix *rv_matrix_mul(const RvMatrix *a, const RvMatrix *b)
{
    g_assert(a->columns == b->rows);
    if (!all(a, rv_num_is_exact) || !all(b, rv_num_is_exact)) {
        acb_mat_struct *product = balls_new(a->rows, b->columns);
        acb_mat_mul(product, to_balls(a), to_balls(b), rv_precision());
        return from_balls(product);
    }
    if (b->columns > 1 && all(a, rv_num_is_rational) && all(b, rv_num_is_rational)) {
        rv_check_total_size((double)(longest_entry(a) + longest_entry(b)),
                            (double)a->rows * b->columns);
        fmpq_mat_struct *product = rational_new(a->rows, b->columns);
        fmpq_mat_mul(product, to_rational(a), to_rational(b));
        return from_rational(product);
    }
    RvMatrix *product = rv_matrix_new(a->rows, b->columns);
    for (int i = 0; i < a->rows; i++)
        for (int j = 0; j < b->columns; j++)
            for (int k = 0; k < a->columns; k++)
                RV_ENTRY(product, i, j) =
                    rv_num_addmul(RV_ENTRY(product, i, j), RV_ENTRY(a, i, k), RV_ENTRY(b, k, j));
    return product;
}

RvMatrix *rv_matrix_pow(const RvMatrix *a, long exponent)
{
    if (exponent == 0)
        return rv_matrix_identity(a->rows);
    const RvMatrix *half = rv_matrix_pow(a, exponent / 2);
    RvMatrix *square = rv_matrix_mul(half, half);
    return exponent % 2 ? rv_matrix_mul(square, a) : square;
}

RvMatrix *rv_matrix_adjoint(const RvMatrix *a)
{
    RvMatrix *adjoint = rv_matrix_new(a->columns, a->rows);
    for (int i = 0; i < a->rows; i++)
        for (int j = 0; j < a->columns; j++)
            RV_ENTRY(adjoint, j, i) = rv_num_conj(RV_ENTRY(a, i, j));
    return adjoint;
}

RvMatrix *rv_matrix_beside(const RvMatrix *left, const RvMatrix *right)
{
    RvMatrix *both = rv_matrix_new(left->rows, left->columns + right->columns);
    for (int i = 0; i < both->rows; i++)
        for (int j = 0; j < both->columns; j++)
            RV_ENTRY(both, i, j) =
                j < left->columns ? RV_ENTRY(left, i, j) : RV_ENTRY(right, i, j - left->columns);
    return both;
}

RvMatrix *rv_matrix_columns(const RvMatrix *a, int first, int count)
{
    RvMatrix *some = rv_matrix_new(a->rows, count);
    for (int i = 0; i < a->rows; i++)
        for (int j = 0; j < count; j++)
            RV_ENTRY(some, i, j) = RV_ENTRY(a, i, first + j);
    return some;
}

RvMatrix *rv_matrix_poly(const RvPoly *p, const RvMatrix *a)
{
    RvMatrix *value = rv_matrix_new(a->rows, a->rows);
    for (int k = rv_poly_degree(p); k >= 0; k--) {
        value = rv_matrix_mul(value, a);
        for (int i = 0; i < a->rows; i++)
            RV_ENTRY(value, i, i) = rv_num_add(RV_ENTRY(value, i, i), rv_poly_coefficient(p, k));
    }
    return value;
}

RvMatrix *rv_matrix_exp(const RvMatrix *a)
{
    acb_mat_struct *exponential = balls_new(a->rows, a->rows);
    acb_mat_exp(exponential, to_balls(a), rv_precision());
    return from_balls(exponential);
}

gboolean rv_matrix_is_zero(const RvMatrix *a)
{
    return all(a, rv_num_is_zero);
}

gboolean rv_matrix_equal(const RvMatrix *a, const RvMatrix *b)
{
    return a->rows == b->rows && a->columns == b->columns &&
           rv_matrix_is_zero(rv_matrix_add(a, rv_matrix_scale(b, rv_int(-1))));
}

/* The simplest exact entry, or failing that the largest ball; -1 if all from `first` are zero. */
static int choose_pivot(const RvMatrix *a, int first, int column)
{
    const double above_any_ball = 1e15;
    int best = -1;
    double best_merit = 0;
    for (int i = first; i < a->rows; i++) {
        const RvNum *x = RV_ENTRY(a, i, column);
        if (rv_num_is_zero(x))
            continue;
        double merit = x->is_ball ? rv_num_log10_abs(x) : above_any_ball - (double)rv_num_bits(x);
        if (best < 0 || merit > best_merit)
            best = i, best_merit = merit;
    }
    return best;
}

/* Moves row `from` up to `row`, and uses it to clear the rest of `column`. */
static void eliminate(RvMatrix *a, int row, int from, int column)
{
    const RvNum *inverse = rv_num_inv(RV_ENTRY(a, from, column)), *zero = rv_int(0);
    RvInts filled = {0};
    for (int j = column; j < a->columns; j++) {
        const RvNum *entry = RV_ENTRY(a, from, j);
        RV_ENTRY(a, from, j) = RV_ENTRY(a, row, j);
        RV_ENTRY(a, row, j) = j == column ? rv_int(1) : rv_num_mul(entry, inverse);
        if (j > column && !(rv_num_is_rational(entry) && rv_num_is_zero(entry)))
            rv_append(filled, j);
    }
    for (int i = 0; i < a->rows; i++) {
        if (i == row)
            continue;
        const RvNum *factor = rv_num_neg(RV_ENTRY(a, i, column));
        RV_ENTRY(a, i, column) = zero;
        RV_EACH (j, filled)
            RV_ENTRY(a, i, *j) = rv_num_addmul(RV_ENTRY(a, i, *j), factor, RV_ENTRY(a, row, *j));
    }
}

/* As an initial value problem's is. Plain elimination then beats FLINT's, which clears
 * denominators. */
static gboolean is_lower_triangular(const RvMatrix *a)
{
    for (int i = 0; i < a->rows; i++)
        for (int j = i + 1; j < MIN(a->rows, a->columns); j++)
            if (!rv_num_is_zero(RV_ENTRY(a, i, j)))
                return FALSE;
    return TRUE;
}

static gboolean has_swollen(const RvMatrix *a, long limit)
{
    for (gsize k = 0; k < size_of(a); k++)
        if (!a->entries[k]->is_ball && !rv_num_is_rational(a->entries[k]) &&
            rv_num_bits(a->entries[k]) > limit)
            return TRUE;
    return FALSE;
}

RvMatrix *rv_matrix_echelon(const RvMatrix *a, RvInts *pivots)
{
    return rv_matrix_echelon_within(a, pivots, 0);
}

RvMatrix *rv_matrix_echelon_within(const RvMatrix *a, RvInts *pivots, long most_bits)
{
    *pivots = (RvInts){0};
    if (size_of(a) > 0 && all(a, rv_num_is_rational) && !is_lower_triangular(a)) {
        fmpq_mat_struct *rational = rational_new(a->rows, a->columns);
        slong rank = fmpq_mat_rref(rational, to_rational(a));
        for (int j = 0; pivots->length < rank; j++)
            if (!fmpq_is_zero(fmpq_mat_entry(rational, pivots->length, j)))
                rv_append(*pivots, j);
        return from_rational(rational);
    }
    RvMatrix *reduced = rv_matrix_columns(a, 0, a->columns);
    for (int j = 0; j < a->columns; j++) {
        int from = choose_pivot(reduced, pivots->length, j);
        if (from < 0)
            continue;
        if (most_bits && has_swollen(reduced, most_bits))
            return NULL;
        eliminate(reduced, pivots->length, from, j);
        rv_append(*pivots, j);
    }
    return reduced;
}

int rv_matrix_rank(const RvMatrix *a)
{
    RvInts pivots;
    rv_matrix_echelon(a, &pivots);
    return pivots.length;
}

RvMatrix *rv_matrix_inverse(const RvMatrix *a)
{
    RvInts pivots;
    const RvMatrix *both =
        rv_matrix_echelon(rv_matrix_beside(a, rv_matrix_identity(a->rows)), &pivots);
    if (pivots.length > 0 && pivots.at[pivots.length - 1] >= a->rows)
        return NULL;
    return rv_matrix_columns(both, a->rows, a->rows);
}

RvMatrix *rv_matrix_echelon_kernel(const RvMatrix *reduced, RvInts pivots, int columns)
{
    RvMatrix *kernel = rv_matrix_new(columns, columns - pivots.length);
    for (int j = 0, passed = 0; j < columns; j++) {
        if (passed < pivots.length && pivots.at[passed] == j) {
            passed++;
            continue;
        }
        RV_ENTRY(kernel, j, j - passed) = rv_int(1);
        for (int i = 0; i < passed; i++)
            RV_ENTRY(kernel, pivots.at[i], j - passed) = rv_num_neg(RV_ENTRY(reduced, i, j));
    }
    return kernel;
}

RvMatrix *rv_matrix_kernel(const RvMatrix *a)
{
    RvInts pivots;
    const RvMatrix *reduced = rv_matrix_echelon(a, &pivots);
    return rv_matrix_echelon_kernel(reduced, pivots, a->columns);
}

const RvPoly *rv_matrix_charpoly(const RvMatrix *a)
{
    RvPoly *p = rv_poly_begin(all(a, rv_num_is_rational));
    if (p->is_rational) {
        fmpq_mat_charpoly(p->rational, to_rational(a));
        return rv_poly_finish(p);
    }
    ca_mat_t general;
    ca_mat_init(general, a->rows, a->rows, rv_context());
    for (int i = 0; i < a->rows; i++)
        for (int j = 0; j < a->rows; j++)
            ca_set(ca_mat_entry(general, i, j), RV_ENTRY(a, i, j)->exact, rv_context());
    ca_mat_charpoly_berkowitz(p->general, general, rv_context());
    ca_mat_clear(general, rv_context());
    return rv_poly_finish(p);
}

const RvNum *rv_matrix_determinant(const RvMatrix *a)
{
    return rv_num_scale(rv_poly_coefficient(rv_matrix_charpoly(a), 0), a->rows % 2 ? -1 : 1, 1);
}
