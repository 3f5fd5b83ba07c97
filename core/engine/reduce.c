#include "core/engine/reduce.h"

enum { MOST_REDUCED_IN_PLACE = 8 }; /* unknowns */

RvPolyMatrix rv_poly_matrix_new(int rows, int columns)
{
    RvPolyMatrix p = {rows, columns, rv_new(const RvPoly *, rows *columns)};
    const RvPoly *zero = rv_poly_int(0);
    for (int k = 0; k < rows * columns; k++)
        p.entries[k] = zero;
    return p;
}

int rv_poly_matrix_order(const RvPolyMatrix *p, int column)
{
    int order = 0;
    for (int i = 0; i < p->rows; i++)
        order = MAX(order, rv_poly_degree(RV_ENTRY(p, i, column)));
    return order;
}

RvMatrix *rv_poly_matrix_leading(const RvPolyMatrix *p)
{
    RvMatrix *leading = rv_matrix_new(p->rows, p->columns);
    for (int j = 0; j < p->columns; j++) {
        int order = rv_poly_matrix_order(p, j);
        for (int i = 0; i < p->rows; i++)
            RV_ENTRY(leading, i, j) = rv_poly_coefficient(RV_ENTRY(p, i, j), order);
    }
    return leading;
}

static void operate(RvReduction *reduction, int column, RvRowOperation operation)
{
    RvPolyMatrix *h = &reduction->h;
    operation.before = RV_ENTRY(h, operation.row, column);
    operation.pivot = RV_ENTRY(h, operation.other, column);
    for (int j = 0; j <= column; j++) {
        const RvPoly **entry = &RV_ENTRY(h, operation.row, j),
                     *other = RV_ENTRY(h, operation.other, j);
        if (operation.move == RV_ROWS_SWAP) {
            RV_ENTRY(h, operation.other, j) = *entry;
            *entry = other;
        } else if (operation.move == RV_ROWS_SCALE) {
            *entry = j == column ? rv_poly_monic(*entry) : rv_poly_mul(*entry, operation.factor);
        } else if (!rv_poly_is_zero(other)) {
            *entry = rv_poly_sub(*entry, rv_poly_mul(operation.factor, other));
        }
    }
    operation.after = RV_ENTRY(h, operation.row, column);
    rv_append(reduction->operations, operation);
}

static void make_monic(RvReduction *reduction, int row, int column)
{
    const RvNum *leading = rv_poly_leading(RV_ENTRY(&reduction->h, row, column));
    if (!rv_num_is_one(leading))
        operate(reduction, column,
                (RvRowOperation){.move = RV_ROWS_SCALE,
                                 .row = row,
                                 .other = row,
                                 .factor = rv_poly_monomial(rv_num_inv(leading), 0)});
}

/* The row from `first` on whose entry has the least degree, or -1 if all are zero. */
static int lowest_row(const RvPolyMatrix *h, int first, int column)
{
    int lowest = -1;
    for (int i = first; i < h->rows; i++) {
        int degree = rv_poly_degree(RV_ENTRY(h, i, column));
        if (degree >= 0 && (lowest < 0 || degree < rv_poly_degree(RV_ENTRY(h, lowest, column))))
            lowest = i;
    }
    return lowest;
}

/* Euclid's algorithm on the column, from row `first` down. Returns the row left with the GCD. */
static int clear_column(RvReduction *reduction, int first, int column)
{
    const RvPolyMatrix *h = &reduction->h;
    for (;;) {
        int pivot = lowest_row(h, first, column);
        if (pivot < 0)
            return -1;
        make_monic(reduction, pivot, column);
        gboolean is_cleared = TRUE;
        for (int i = first; i < h->rows; i++) {
            if (i == pivot || rv_poly_is_zero(RV_ENTRY(h, i, column)))
                continue;
            const RvPoly *quotient =
                rv_poly_quotient(RV_ENTRY(h, i, column), RV_ENTRY(h, pivot, column));
            operate(reduction, column,
                    (RvRowOperation){
                        .move = RV_ROWS_SUBTRACT, .row = i, .other = pivot, .factor = quotient});
            is_cleared &= rv_poly_is_zero(RV_ENTRY(h, i, column));
        }
        if (is_cleared)
            return pivot;
    }
}

static void reduce_column(RvReduction *reduction, int column)
{
    int first = reduction->pivots.length, pivot = clear_column(reduction, first, column);
    if (pivot > first)
        operate(reduction, column,
                (RvRowOperation){.move = RV_ROWS_SWAP, .row = first, .other = pivot});
    if (pivot >= 0)
        rv_append(reduction->pivots, column);
}

static const RvPoly *copy_if_any(const RvPoly *p)
{
    return p ? rv_poly_copy(p) : NULL;
}

/* The same, where the entries that are replaced would take far more memory than the result. The
 * rows still to be reduced are moved into `stage`, and all else into the current arena. */
static void reduce_column_tidily(RvReduction *reduction, int column, RvArena *stage)
{
    RvArena *home = rv_arena_current();
    RV_SCRATCH;
    int first = reduction->pivots.length;
    RvReduction turn = {.h = reduction->h};
    RV_EACH (pivot, reduction->pivots)
        rv_append(turn.pivots, *pivot);
    reduce_column(&turn, column);

    RvArena *scratch = rv_arena_switch(home);
    if (turn.pivots.length > first)
        rv_append(reduction->pivots, column);
    RV_EACH (operation, turn.operations) {
        const RvPoly **polys[] = {&operation->factor, &operation->before, &operation->pivot,
                                  &operation->after};
        for (gsize k = 0; k < G_N_ELEMENTS(polys); k++)
            *polys[k] = copy_if_any(*polys[k]);
        rv_append(reduction->operations, *operation);
    }
    for (int i = first; i < turn.h.rows; i++)
        for (int j = 0; j <= column; j++) {
            rv_arena_switch(i < turn.pivots.length || j == column ? home : stage);
            RV_ENTRY(&turn.h, i, j) = rv_poly_copy(RV_ENTRY(&turn.h, i, j));
        }
    rv_arena_switch(scratch);
}

const RvReduction *rv_reduce(RvPolyMatrix p)
{
    RvReduction *reduction = rv_new(RvReduction, 1);
    reduction->h = rv_poly_matrix_new(p.rows, p.columns);
    for (int k = 0; k < p.rows * p.columns; k++)
        reduction->h.entries[k] = p.entries[k];
    if (p.columns <= MOST_REDUCED_IN_PLACE) {
        for (int column = p.columns - 1; column >= 0; column--)
            reduce_column(reduction, column);
        return reduction;
    }
    RvArena *stages[] = {rv_arena_new_child(), rv_arena_new_child()};
    for (int column = p.columns - 1; column >= 0; column--) {
        reduce_column_tidily(reduction, column, stages[column % 2]);
        rv_arena_reset(stages[1 - column % 2]);
    }
    return reduction;
}

const RvPoly *rv_reduction_pivot(const RvReduction *reduction, int row)
{
    return RV_ENTRY(&reduction->h, row, reduction->pivots.at[row]);
}

/* A unit row vector times the elementary matrices, the latest first. */
RvPolys rv_reduction_combination(const RvReduction *reduction, int row)
{
    RvPolys u = {0};
    for (int i = 0; i < reduction->h.rows; i++)
        rv_append(u, rv_poly_int(i == row));
    for (int k = reduction->operations.length - 1; k >= 0; k--) {
        const RvRowOperation *operation = &reduction->operations.at[k];
        const RvPoly *own = u.at[operation->row], *other = u.at[operation->other];
        if (operation->move == RV_ROWS_SWAP)
            u.at[operation->row] = other, u.at[operation->other] = own;
        else if (operation->move == RV_ROWS_SCALE)
            u.at[operation->row] = rv_poly_mul(own, operation->factor);
        else
            u.at[operation->other] = rv_poly_sub(other, rv_poly_mul(own, operation->factor));
    }
    return u;
}
