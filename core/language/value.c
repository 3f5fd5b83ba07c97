/* Matrices of linear expressions. */
#include "core/language/linear.h"

RvValue rv_value_new(int rows, int columns)
{
    return (RvValue){rows, columns, rv_new(RvLinear, rows * columns)};
}

RvValue rv_value_scalar(RvLinear a)
{
    RvValue value = rv_value_new(1, 1);
    value.entries[0] = a;
    return value;
}

RvValue rv_value_known(RvForcing f)
{
    return rv_value_scalar(rv_linear_known(f));
}

int rv_value_size(RvValue value)
{
    return value.rows * value.columns;
}

static gboolean is_vector(RvValue value)
{
    return value.rows == 1 || value.columns == 1;
}

static G_NORETURN void refuse_shapes(RvValue a, RvValue b)
{
    rv_refuse(RV_FAULT_MEANING, RV_NOWHERE, _("Check the number of rows and columns."),
              _("the sizes don't fit: %d × %d and %d × %d"), a.rows, a.columns, b.rows, b.columns);
}

static gboolean is_zero(RvValue value)
{
    return rv_value_size(value) == 1 && value.entries->atoms.length == 0 &&
           value.entries->known.terms.length == 0;
}

RvValue rv_value_combine(RvValue a, RvValue b, RvLinear (*operation)(RvLinear, RvLinear))
{
    gboolean fits = rv_value_size(a) == rv_value_size(b) &&
                    (a.rows == b.rows || (is_vector(a) && is_vector(b)));
    if (!fits && !is_zero(a) && !is_zero(b))
        refuse_shapes(a, b);
    RvValue result = is_zero(a) ? rv_value_new(b.rows, b.columns) : rv_value_new(a.rows, a.columns);
    for (int k = 0; k < rv_value_size(result); k++)
        result.entries[k] =
            operation(a.entries[k % rv_value_size(a)], b.entries[k % rv_value_size(b)]);
    return result;
}

RvValue rv_value_mul(RvValue a, RvValue b)
{
    if (rv_value_size(a) == 1 || rv_value_size(b) == 1) {
        RvValue product = rv_value_size(a) == 1 ? rv_value_new(b.rows, b.columns)
                                                : rv_value_new(a.rows, a.columns);
        for (int k = 0; k < rv_value_size(product); k++)
            product.entries[k] =
                rv_linear_mul(a.entries[k % rv_value_size(a)], b.entries[k % rv_value_size(b)]);
        return product;
    }
    if (b.rows == 1 && b.columns == a.columns)
        b = (RvValue){b.columns, 1, b.entries};
    if (a.columns != b.rows)
        refuse_shapes(a, b);
    RvValue product = rv_value_new(a.rows, b.columns);
    for (int k = 0; k < rv_value_size(product); k++) {
        for (int j = 0; j < a.columns; j++) {
            RvLinear term = rv_linear_mul(a.entries[k / b.columns * a.columns + j],
                                          b.entries[j * b.columns + k % b.columns]);
            product.entries[k] = j ? rv_linear_add(product.entries[k], term) : term;
        }
    }
    return product;
}

RvValue rv_value_advance(RvValue a, int order)
{
    RvValue advanced = rv_value_new(a.rows, a.columns);
    for (int k = 0; k < rv_value_size(a); k++)
        advanced.entries[k] = rv_linear_advance(a.entries[k], order);
    return advanced;
}

int rv_value_lowest_order(RvValue rows)
{
    int lowest = G_MAXINT;
    for (int k = 0; k < rv_value_size(rows); k++)
        RV_EACH (atom, rows.entries[k].atoms)
            lowest = MIN(lowest, atom->order);
    return lowest;
}
