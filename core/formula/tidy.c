/* Rewritings that need a little arithmetic on the numbers in a formula. */
#include "core/formula/formula.h"

#include "core/formula/symbols.h"

enum { LARGEST = 1 << 20 }; /* so that products of three numbers fit */

/* (top/bottom)·π^pi, in lowest terms. A bottom of 0 stands for any other number. */
typedef struct {
    gint64 top, bottom;
    int pi;
} Amount;

static const Amount ZERO = {0, 1, 0}, ONE = {1, 1, 0}, OTHER = {1, 0, 0};

static Amount reduced(gint64 top, gint64 bottom, int pi)
{
    if (bottom == 0)
        return OTHER;
    gint64 common = ABS(bottom);
    for (gint64 rest = ABS(top); rest > 0;) {
        gint64 next = common % rest;
        common = rest;
        rest = next;
    }
    common = bottom < 0 ? -common : common;
    Amount a = {top / common, bottom / common, top ? pi : 0};
    return ABS(a.top) > LARGEST || a.bottom > LARGEST ? OTHER : a;
}

static Amount times(Amount a, Amount b)
{
    return reduced(a.top * b.top, a.bottom * b.bottom, a.pi + b.pi);
}

static Amount plus(Amount a, Amount b)
{
    if (a.top == 0 || b.top == 0)
        return a.top ? a : b;
    return a.pi == b.pi ? reduced(a.top * b.bottom + b.top * a.bottom, a.bottom * b.bottom, a.pi)
                        : OTHER;
}

static const RvFormula *amount_formula(Amount a)
{
    const RvFormula *pi = rv_f_pow_int(rv_f_constant("pi"), ABS(a.pi)), *one = rv_f_int(1);
    return rv_f_div(rv_f_mul(rv_f_int(a.top), a.pi > 0 ? pi : one),
                    rv_f_mul(rv_f_int(a.bottom), a.pi < 0 ? pi : one));
}

/* slope·x + offset */
typedef struct {
    Amount slope, offset;
    const RvFormula *x; /* NULL in a constant */
} Line;

static gboolean is_line(Line line)
{
    return line.slope.bottom && line.offset.bottom;
}

static Line scaled(Line line, Amount factor)
{
    return (Line){times(line.slope, factor), times(line.offset, factor), line.x};
}

static Line joined(RvFormulaKind kind, Line a, Line b)
{
    if (kind == RV_F_SUM && (!a.x || !b.x || rv_formula_equal(a.x, b.x)))
        return (Line){plus(a.slope, b.slope), plus(a.offset, b.offset), a.x ? a.x : b.x};
    if (kind == RV_F_PRODUCT && (!a.x || !b.x))
        return b.x ? scaled(b, a.offset) : scaled(a, b.offset);
    if (kind == RV_F_FRACTION && !b.x)
        return scaled(a, reduced(b.offset.bottom, b.offset.top, -b.offset.pi));
    return (Line){OTHER, OTHER, NULL};
}

static Line line_of(const RvFormula *f)
{
    Line line = {OTHER, OTHER, NULL};
    gint64 whole;
    switch (f->kind) {
    case RV_F_NUMBER:
        return g_ascii_string_to_signed(f->text, 10, 0, LARGEST, &whole, NULL)
                   ? (Line){ZERO, {whole, 1, 0}, NULL}
                   : line;
    case RV_F_CONSTANT:
        return g_str_equal(f->text, "pi") ? (Line){ZERO, {1, 1, 1}, NULL} : line;
    case RV_F_SYMBOL:
        return (Line){ONE, ZERO, f};
    case RV_F_GROUP:
        return line_of(f->parts.at[0]);
    case RV_F_NEGATION:
        return scaled(line_of(f->parts.at[0]), (Amount){-1, 1, 0});
    case RV_F_SUM:
    case RV_F_PRODUCT:
    case RV_F_FRACTION:
        line = line_of(f->parts.at[0]);
        for (int i = 1; i < f->parts.length && is_line(line); i++) {
            Line next = line_of(f->parts.at[i]);
            line = is_line(next) ? joined(f->kind, line, next) : next;
        }
        return line;
    default:
        return line;
    }
}

static const RvFormula *line_formula(Line line)
{
    const RvFormula *ramp = rv_f_over(amount_formula(line.slope), line.x),
                    *offset = amount_formula(line.offset);
    return line.slope.top < 0 && line.offset.top > 0 ? rv_f_add(offset, ramp)
                                                     : rv_f_add(ramp, offset);
}

/* t − 1 + 1 as t. */
static const RvFormula *collected(const RvFormula *exponent)
{
    Line line = line_of(exponent);
    return exponent->kind == RV_F_SUM && is_line(line) && line.x
               ? rv_formula_shorter(exponent, line_formula(line))
               : exponent;
}

/* cos(2(t − 2π)) as cos 2t. */
static const RvFormula *without_whole_turns(const RvFormula *wave)
{
    Line angle = line_of(wave->parts.at[0]);
    if (!is_line(angle) || !angle.x || angle.offset.pi != 1 || angle.offset.bottom != 1 ||
        angle.offset.top % 2 != 0)
        return wave;
    angle.offset = ZERO;
    return rv_f_call(wave->text, line_formula(angle));
}

static const RvFormula *exponent_of_e(const RvFormula *f)
{
    const RvFormula *base = f->kind == RV_F_POWER ? f->parts.at[0] : f;
    if (!rv_formula_is_constant(base, "e"))
        return NULL;
    return f == base ? rv_f_int(1) : f->parts.at[1];
}

/* Takes the constant factor `c` into `power`, as e into e^(−s) or 2/3 into 3ⁿ. Returns their
 * product, or NULL if they have nothing in common. `left` gets what is left of `c`. */
static const RvFormula *absorbed(const RvFormula *c, const RvFormula *power, const RvFormula **left)
{
    const RvFormula *exponent = power->parts.at[1], *own = exponent_of_e(c);
    if (own && exponent_of_e(power)) {
        *left = rv_f_int(1);
        return rv_f_exp(collected(exponent->kind == RV_F_NEGATION && own->kind != RV_F_NEGATION
                                      ? rv_f_add(own, exponent)
                                      : rv_f_add(exponent, own)));
    }
    Line size = line_of(c), base = line_of(power->parts.at[0]);
    gint64 b = base.offset.top, rest = size.offset.bottom;
    if (!is_line(size) || rest == 1 || base.x || base.offset.bottom != 1 || base.offset.pi ||
        ABS(b) < 2)
        return NULL;
    int steps = 0;
    for (; rest % b == 0; steps++)
        rest /= b;
    if (ABS(rest) != 1)
        return NULL;
    *left = amount_formula((Amount){size.offset.top * rest, 1, size.offset.pi});
    return rv_f_pow(power->parts.at[0], rv_f_offset(exponent, rv_f_int(-steps)));
}

static const RvFormula *with_constants_absorbed(const RvFormula *product)
{
    RvFormulas factors = product->parts;
    for (int j = 1; j < factors.length; j++) {
        const RvFormula *power = factors.at[j], *left;
        if (power->kind != RV_F_POWER || !rv_formula_holds(power->parts.at[1], RV_F_SYMBOL))
            continue;
        for (int i = 0; i < j; i++) {
            const RvFormula *both = rv_formula_holds(factors.at[i], RV_F_SYMBOL)
                                        ? NULL
                                        : absorbed(factors.at[i], power, &left);
            if (!both)
                continue;
            RvFormulas merged = {0};
            for (int k = 0; k < factors.length; k++)
                rv_append(merged, k == i ? left : k == j ? both : factors.at[k]);
            return rv_f_product(merged);
        }
    }
    return product;
}

static const RvFormula *rebuilt(const RvFormula *f, RvFormulas parts)
{
    switch (f->kind) {
    case RV_F_SUM:
        return rv_f_sum(parts);
    case RV_F_NEGATION:
        return rv_f_neg(parts.at[0]);
    case RV_F_PRODUCT:
        return rv_f_product(parts);
    case RV_F_FRACTION:
        return rv_f_div(parts.at[0], parts.at[1]);
    case RV_F_TAGGED:
        return rv_f_tag(parts.at[0], f->count);
    default:
        return rv_f_node(f->kind, f->text, f->count, parts);
    }
}

const RvFormula *rv_formula_tidy(const RvFormula *f)
{
    RvFormulas parts = {0};
    gboolean has_changed = FALSE;
    RV_EACH (part, f->parts) {
        rv_append(parts, rv_formula_tidy(*part));
        has_changed |= parts.at[parts.length - 1] != *part;
    }
    f = has_changed ? rebuilt(f, parts) : f;
    if (f->kind == RV_F_POWER) {
        const RvFormula *exponent = collected(f->parts.at[1]);
        return exponent == f->parts.at[1] ? f : rv_f_pow(f->parts.at[0], exponent);
    }
    if (f->kind == RV_F_CALL && (g_str_equal(f->text, "cos") || g_str_equal(f->text, "sin")))
        return without_whole_turns(f);
    return f->kind == RV_F_PRODUCT ? with_constants_absorbed(f) : f;
}

static const RvFormula *unbracketed(const RvFormula *f)
{
    return f->kind == RV_F_GROUP && g_str_equal(f->text, "(") ? f->parts.at[0] : f;
}

gboolean rv_formula_reads_as(const RvFormula *a, const RvFormula *b)
{
    g_autofree char *first = rv_formula_to_unicode(unbracketed(rv_formula_untagged(a)));
    g_autofree char *second = rv_formula_to_unicode(unbracketed(rv_formula_untagged(b)));
    return g_str_equal(first, second);
}

const RvFormula *rv_formula_without_repeats(const RvFormula *f)
{
    if (f->kind != RV_F_RELATION || f->parts.length < 3)
        return f;
    RvFormulas sides = {0};
    RV_EACH (side, f->parts) {
        if (sides.length > 0 && rv_formula_reads_as(sides.at[sides.length - 1], *side))
            sides.at[sides.length - 1] = *side;
        else
            rv_append(sides, *side);
    }
    return sides.length == 1 ? sides.at[0] : rv_f_node(f->kind, f->text, f->count, sides);
}
