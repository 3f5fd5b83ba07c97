#include "core/nonlinear/tape.h"

#include "core/algebra/enclosure.h"
#include "core/base/limits.h"
#include "core/symbolic/function.h"
#include "core/symbolic/normal/forms.h"

enum { HIGHEST_MULTIPLIED_POWER = 64 };

/* A smooth function u of a has u′ = b·a′, whatever it is. A switch keeps its value along a step. */
typedef enum { STATE, TIME, CONSTANT, ADD, MULTIPLY, DIVIDE, SMOOTH, SWITCH } Operation;

typedef struct {
    Operation operation;
    int a, b;
    const RvExpr *whole;    /* what it stands for, or NULL */
    const RvExpr *function; /* of the variable, which stands for a */
    gboolean is_root;       /* an even one, which must stay positive */
} Cell;

struct RvTape {
    RV_ARRAY(Cell) cells;
    RvInts slopes, watched;
};

static int emit(RvTape *tape, Cell cell)
{
    if (tape->cells.length == RV_MAX_TAPE_CELLS)
        rv_refuse_limit(RV_NOWHERE, _("the number of operations in the equations"),
                        RV_MAX_TAPE_CELLS);
    if (cell.operation == SWITCH || cell.is_root)
        rv_append(tape->watched, tape->cells.length);
    rv_append(tape->cells, cell);
    return tape->cells.length - 1;
}

static int compile(RvTape *tape, const RvExpr *f);

static int compile_smooth(RvTape *tape, Cell cell, const RvExpr *argument, const RvExpr *slope)
{
    cell.a = compile(tape, argument);
    int place = emit(tape, cell), b = compile(tape, slope);
    tape->cells.at[place].b = b;
    return place;
}

static int compile_power(RvTape *tape, const RvExpr *f)
{
    const RvExpr *base = f->parts.at[0], *p = f->parts.at[1];
    long whole;
    if (p->holds)
        return compile(tape, rv_expr_node((RvExpr){
                                 .kind = RV_X_CALL,
                                 .function = RV_EXP,
                                 .parts = RV_EXPRS(rv_expr_mul(p, rv_expr_call(RV_LOG, base)))}));
    if (!p->value || !rv_num_to_long(p->value, &whole) || labs(whole) > HIGHEST_MULTIPLIED_POWER)
        return compile_smooth(
            tape,
            (Cell){SMOOTH, .whole = f, .function = rv_expr_pow(rv_expr_variable(), p),
                   .is_root =
                       !p->value || !(rv_num_is_integer(p->value) || rv_num_is_odd_root(p->value))},
            base,
            rv_expr_node((RvExpr){.kind = RV_X_PRODUCT,
                                  .parts = RV_EXPRS(p, f, rv_expr_pow_int(base, -1))}));
    int a = compile(tape, whole < 0 ? rv_expr_int(1) : rv_expr_pow_int(base, whole / 2)),
        b = compile(tape, rv_expr_pow_int(base, whole < 0 ? -whole : whole - whole / 2));
    return emit(tape, (Cell){whole < 0 ? DIVIDE : MULTIPLY, a, b, .whole = f});
}

static int compile_call(RvTape *tape, const RvExpr *f)
{
    const RvFunctionRow *row = rv_function_row(f->function);
    const RvExpr *argument = f->parts.at[f->parts.length - 1], *x = rv_expr_variable();
    if (f->function == RV_ABS)
        return compile(tape, rv_expr_mul(argument, rv_expr_call(RV_SIGN, argument)));
    if (f->function == RV_HEAVISIDE || f->function == RV_SIGN || f->function == RV_FLOOR)
        return emit(tape, (Cell){SWITCH, compile(tape, argument), .whole = f,
                                 .function = rv_expr_call(f->function, x)});
    if (row->slope)
        return compile_smooth(
            tape,
            (Cell){SMOOTH, .whole = f,
                   .function =
                       rv_expr_apply(f->function, f->parts.length > 1 ? RV_EXPRS(f->parts.at[0], x)
                                                                      : RV_EXPRS(x))},
            argument, row->slope(f));
    if (!row->meaning)
        rv_refuse(RV_FAULT_MEANING, f->span, NULL, _("this function has no Taylor series here"));
    return compile(tape, rv_call_meaning(f));
}

static int compile(RvTape *tape, const RvExpr *f)
{
    for (int k = 0; k < tape->cells.length; k++)
        if (tape->cells.at[k].whole && tape->cells.at[k].whole->size == f->size &&
            rv_expr_equal(tape->cells.at[k].whole, f))
            return k;
    if (!f->holds)
        return emit(tape, (Cell){CONSTANT, .whole = f});
    if (f->kind == RV_X_POWER || f->kind == RV_X_CALL)
        return (f->kind == RV_X_POWER ? compile_power : compile_call)(tape, f);
    if (f->kind != RV_X_SUM && f->kind != RV_X_PRODUCT)
        rv_refuse(RV_FAULT_MEANING, f->span, NULL, _("this function has no Taylor series here"));
    int place = compile(tape, f->parts.at[0]);
    for (int k = 1; k < f->parts.length; k++)
        place = emit(tape, (Cell){f->kind == RV_X_SUM ? ADD : MULTIPLY, place,
                                  compile(tape, f->parts.at[k]),
                                  .whole = k + 1 == f->parts.length ? f : NULL});
    return place;
}

RvTape *rv_tape_new(RvExprs slopes, RvExprs states)
{
    RvTape *tape = rv_new(RvTape, 1);
    RV_EACH (state, states)
        emit(tape, (Cell){STATE, .whole = *state});
    emit(tape, (Cell){TIME, .whole = rv_expr_variable()});
    RV_EACH (slope, slopes)
        rv_append(tape->slopes, compile(tape, *slope));
    return tape;
}

gboolean rv_tape_has_events(const RvTape *tape)
{
    return tape->watched.length > 0;
}

/* A switch is read at its argument's midpoint, so that it has a value right beside its jump. */
static const RvNum *first_term(const Cell *cell, const RvNum *a)
{
    const RvNum *value = rv_real_value(
        cell->function, &(RvValues){"", cell->operation == SWITCH ? rv_num_midpoint(a) : a, NULL});
    return value ? rv_num_ball(value) : NULL;
}

/* The k-th coefficient of a cell; or NULL. `rises` has room for those of its argument's derivative.
 */
static const RvNum *next_term(const RvTape *tape, const RvNum ***c, int place, int k,
                              const RvNum **rises)
{
    const Cell *cell = &tape->cells.at[place];
    const RvNum **a = c[cell->a], **b = c[cell->b];
    switch (cell->operation) {
    case STATE:
        return k ? rv_num_scale(c[tape->slopes.at[place]][k - 1], 1, k) : c[place][0];
    case TIME:
        return k ? rv_num_ball(rv_int(k == 1)) : c[place][0];
    case CONSTANT:
        return rv_num_ball(k ? rv_int(0) : rv_expr_at(cell->whole, rv_int(0), FALSE));
    case ADD:
        return rv_num_add(a[k], b[k]);
    case MULTIPLY:
        return rv_nums_dot(a, b + k, -1, tape->cells.at[cell->a].operation == CONSTANT ? 1 : k + 1);
    case DIVIDE:
        return rv_num_is_zero(b[0])
                   ? NULL
                   : rv_num_div(k ? rv_num_sub(a[k], rv_nums_dot(c[place], b + k, -1, k)) : a[0],
                                b[0]);
    case SMOOTH:
        rises[k] = rv_num_scale(a[k], k, 1);
        return k ? rv_num_scale(rv_nums_dot(rises + 1, b + k - 1, -1, k), 1, k)
                 : first_term(cell, a[0]);
    default:
        return k ? rv_num_ball(rv_int(0)) : first_term(cell, a[0]);
    }
}

RvExpansion rv_tape_expand(const RvTape *tape, const RvNum *t, RvNums x, int order)
{
    int count = tape->cells.length;
    const RvNum ***c = rv_new(const RvNum **, count);
    for (int i = 0; i < count; i++) {
        c[i] = rv_new(const RvNum *, 2 * (order + 1));
        c[i][0] = i < x.length ? x.at[i] : t;
    }
    for (int k = 0; k <= order; k++)
        for (int i = 0; i < count; i++)
            if (!(c[i][k] = next_term(tape, c, i, k, c[i] + order + 1)))
                return (RvExpansion){0};
    return (RvExpansion){order, c};
}

const RvNum *rv_expansion_at(RvExpansion expansion, int cell, const RvNum *offset)
{
    const RvNum *sum = expansion.cells[cell][expansion.order];
    for (int k = expansion.order - 1; k >= 0; k--)
        sum = rv_num_addmul(expansion.cells[cell][k], sum, offset);
    return sum;
}

RvEvent rv_tape_event(const RvTape *tape, RvExpansion expansion, const RvNum *offset)
{
    RV_SCRATCH;
    RV_EACH (place, tape->watched) {
        const Cell *cell = &tape->cells.at[*place];
        const RvNum *value = rv_expansion_at(expansion, cell->is_root ? *place : cell->a, offset);
        if (cell->is_root ? rv_num_sign(value) < 0
                          : !rv_num_equal(first_term(cell, value), expansion.cells[*place][0]))
            return cell->is_root ? RV_ROOT_VANISHED : RV_SWITCHED;
    }
    return RV_NO_EVENT;
}
