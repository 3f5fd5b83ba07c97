#include "core/symbolic/program.h"

#include "core/symbolic/function.h"
#include "core/symbolic/value.h"

#include <math.h>

enum { HIGHEST_MULTIPLIED_POWER = 16 };

typedef enum { ADD, MULTIPLY, DIVIDE, POWER, GATE, CALL, IN_BALLS } Operation;

typedef struct {
    Operation operation;
    int result, a, b; /* registers */
    union {
        double (*function)(double);
        const RvExpr *expr; /* what has no way in doubles, such as an integral */
    };
} Instruction;

typedef struct {
    const RvExpr *expr;
    int place;
} Shared;

struct RvProgram {
    RvNames symbols;
    RV_ARRAY(double) registers; /* the inputs come first */
    RV_ARRAY(Instruction) code;
    RvInts results;
    RV_ARRAY(Shared) shared; /* the calls that are already compiled */
};

static int compile(RvProgram *program, const RvExpr *f);

static int hold(RvProgram *program, double value)
{
    rv_append(program->registers, value);
    return program->registers.length - 1;
}

static int emit(RvProgram *program, Instruction instruction)
{
    instruction.result = hold(program, 0);
    rv_append(program->code, instruction);
    return instruction.result;
}

/* A register of −1 stands for an empty sum or product. */
static int combine(RvProgram *program, Operation operation, int a, int b)
{
    return a < 0 ? b : emit(program, (Instruction){operation, .a = a, .b = b});
}

static int compile_power(RvProgram *program, const RvExpr *base, const RvExpr *exponent)
{
    int a = compile(program, base), power = -1;
    long whole;
    if (exponent->value && rv_num_equal(exponent->value, rv_ratio(1, 2)))
        return emit(program, (Instruction){CALL, .a = a, .function = sqrt});
    if (exponent->value && !rv_num_is_integer(exponent->value) &&
        rv_num_is_odd_root(exponent->value)) {
        int size =
            combine(program, POWER, emit(program, (Instruction){CALL, .a = a, .function = fabs}),
                    compile(program, exponent));
        return rv_num_sign(rv_num_typed_power(rv_int(-1), exponent->value)) > 0
                   ? size
                   : combine(program, MULTIPLY, size,
                             compile(program, rv_expr_call(RV_SIGN, base)));
    }
    if (!exponent->value || !rv_num_is_integer(exponent->value) ||
        !rv_num_to_long(exponent->value, &whole) || whole < 1 || whole > HIGHEST_MULTIPLIED_POWER)
        return combine(program, POWER, a, compile(program, exponent));
    while (whole-- > 0)
        power = combine(program, MULTIPLY, power, a);
    return power;
}

static gboolean is_divisor(const RvExpr *f)
{
    const RvNum *exponent = f->kind == RV_X_POWER ? f->parts.at[1]->value : NULL;
    return exponent && rv_num_is_real(exponent) && rv_num_sign(exponent) < 0;
}

/* A step of value 0 makes the product 0, whatever its other factors. */
static int compile_product(RvProgram *program, RvExprs factors)
{
    int above = -1, below = -1;
    RV_EACH (factor, factors) {
        const RvExpr **part = (*factor)->parts.at;
        if (is_divisor(*factor))
            below = combine(program, MULTIPLY, below,
                            compile_power(program, part[0], rv_expr_neg(part[1])));
        else if (!rv_expr_is_step(*factor))
            above = combine(program, MULTIPLY, above, compile(program, *factor));
    }
    if (below >= 0)
        above = combine(program, DIVIDE, above < 0 ? hold(program, 1) : above, below);
    RV_EACH (factor, factors)
        if (rv_expr_is_step(*factor))
            above = combine(program, GATE, above, compile(program, *factor));
    return above;
}

static int compile_call(RvProgram *program, const RvExpr *f)
{
    RV_EACH (shared, program->shared)
        if (rv_expr_equal(shared->expr, f))
            return shared->place;
    const RvFunctionRow *row = rv_function_row(f->function);
    int place;
    if (row->in_doubles)
        place = emit(program, (Instruction){CALL, .a = compile(program, f->parts.at[0]),
                                            .function = row->in_doubles});
    else if (row->meaning && f->function != RV_BINOMIAL) /* whose factorials may be undefined */
        place = compile(program, rv_call_meaning(f));
    else
        place = emit(program, (Instruction){IN_BALLS, .expr = f});
    rv_append(program->shared, {f, place});
    return place;
}

static int compile(RvProgram *program, const RvExpr *f)
{
    int place = f->kind == RV_X_SYMBOL ? rv_names_find(program->symbols, f->name) : -1;
    switch (f->kind) {
    case RV_X_NUMBER:
        if (!rv_num_is_real(f->value))
            rv_refuse(RV_FAULT_MEANING, RV_NOWHERE, _("Write the real and imaginary parts apart."),
                      _("stepping through these equations needs real coefficients"));
        return hold(program, rv_num_to_double(f->value));
    case RV_X_SYMBOL:
    case RV_X_UNKNOWN:
        if (place < 0)
            rv_refuse(RV_FAULT_MEANING, f->span, NULL, _("%s has no value"), f->name);
        return place;
    case RV_X_SUM:
        RV_EACH (term, f->parts)
            place = combine(program, ADD, place, compile(program, *term));
        return place;
    case RV_X_PRODUCT:
        return compile_product(program, f->parts);
    case RV_X_POWER:
        return is_divisor(f) ? compile_product(program, RV_EXPRS(f))
                             : compile_power(program, f->parts.at[0], f->parts.at[1]);
    case RV_X_CALL:
        return compile_call(program, f);
    default:
        return emit(program, (Instruction){IN_BALLS, .expr = f});
    }
}

RvProgram *rv_program_new(RvExprs results, RvNames symbols)
{
    RvProgram *program = rv_new(RvProgram, 1);
    RV_EACH (symbol, symbols) {
        rv_append(program->symbols, *symbol);
        hold(program, 0);
    }
    RV_EACH (result, results)
        rv_append(program->results, compile(program, *result));
    return program;
}

double *rv_program_inputs(RvProgram *program)
{
    return program->registers.at;
}

gboolean rv_program_is_plain(const RvProgram *program)
{
    RV_EACH (instruction, program->code)
        if (instruction->operation == IN_BALLS)
            return FALSE;
    return TRUE;
}

static double in_balls(const RvProgram *program, const RvExpr *f)
{
    RV_SCRATCH;
    const RvValues *values = NULL;
    for (int i = program->symbols.length - 1; i >= 0; i--) {
        if (!isfinite(program->registers.at[i]))
            return NAN;
        values = rv_values_with(program->symbols.at[i],
                                rv_num_ball(rv_num_from_double(program->registers.at[i])), values);
    }
    const RvNum *value = rv_expr_value(f, values, FALSE);
    return rv_num_is_finite(value) && rv_num_is_real(value) ? rv_num_to_double(value) : NAN;
}

void rv_program_run(RvProgram *program, double *results)
{
    double *r = program->registers.at;
    RV_EACH (next, program->code) {
        double a = r[next->a], b = r[next->b];
        switch (next->operation) {
        case ADD:
            r[next->result] = a + b;
            break;
        case MULTIPLY:
            r[next->result] = a * b;
            break;
        case DIVIDE:
            r[next->result] = a / b;
            break;
        case POWER:
            r[next->result] = pow(a, b);
            break;
        case GATE:
            r[next->result] = b == 0 ? 0 : a;
            break;
        case CALL:
            r[next->result] = next->function(a);
            break;
        case IN_BALLS:
            r[next->result] = in_balls(program, next->expr);
            break;
        }
    }
    for (int i = 0; i < program->results.length; i++)
        results[i] = r[program->results.at[i]];
}
