#include "core/formula/formula.h"

#include "core/formula/symbols.h"

#include <math.h>

const RvFormula *rv_f_node(RvFormulaKind kind, const char *text, int count, RvFormulas parts)
{
    RvFormula *node = rv_new(RvFormula, 1);
    *node = (RvFormula){kind, text ? rv_strndup(text, strlen(text)) : NULL, count, {0}};
    node->parts.at = parts.length ? rv_new(const RvFormula *, parts.length) : NULL;
    RV_EACH (part, parts)
        node->parts.at[node->parts.length++] = *part;
    return node;
}

static const RvFormula *leaf(RvFormulaKind kind, const char *text)
{
    return rv_f_node(kind, text, 0, (RvFormulas){0});
}

static const RvFormula *branch(RvFormulaKind kind, RvFormulas parts)
{
    return rv_f_node(kind, NULL, 0, parts);
}

const RvFormula *rv_f_number(const char *digits)
{
    return *digits == '-' ? rv_f_neg(leaf(RV_F_NUMBER, digits + 1)) : leaf(RV_F_NUMBER, digits);
}

const RvFormula *rv_f_int(long value)
{
    char digits[24];
    g_snprintf(digits, sizeof digits, "%ld", value);
    return rv_f_number(digits);
}

const RvFormula *rv_f_double(double value, int digits)
{
    if (isnan(value))
        return rv_f_words("?");
    if (isinf(value))
        return value > 0 ? rv_f_constant("infinity") : rv_f_neg(rv_f_constant("infinity"));
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    return rv_f_number(g_ascii_formatd(text, sizeof text, rv_printf("%%.%dg", digits), value));
}

const RvFormula *rv_f_symbol(const char *name)
{
    return leaf(RV_F_SYMBOL, name);
}

const RvFormula *rv_f_constant(const char *name)
{
    return leaf(RV_F_CONSTANT, name);
}

const RvFormula *rv_f_words(const char *text)
{
    return leaf(RV_F_WORDS, text);
}

const RvFormula *rv_f_ellipsis(const char *dots)
{
    return leaf(RV_F_ELLIPSIS, dots);
}

gboolean rv_formula_is(const RvFormula *formula, const char *digits)
{
    return formula->kind == RV_F_NUMBER && g_str_equal(formula->text, digits);
}

gboolean rv_formula_is_constant(const RvFormula *formula, const char *name)
{
    return formula->kind == RV_F_CONSTANT && g_str_equal(formula->text, name);
}

const RvFormula *rv_f_sum(RvFormulas terms)
{
    RvFormulas kept = {0};
    RV_EACH (term, terms) {
        if ((*term)->kind == RV_F_SUM) {
            RV_EACH (inner, (*term)->parts)
                rv_append(kept, *inner);
        } else if (!rv_formula_is(*term, "0")) {
            rv_append(kept, *term);
        }
    }
    return kept.length == 0 ? rv_f_int(0) : kept.length == 1 ? kept.at[0] : branch(RV_F_SUM, kept);
}

const RvFormula *rv_f_add(const RvFormula *a, const RvFormula *b)
{
    return rv_f_sum(RV_FORMULAS(a, b));
}

const RvFormula *rv_f_sub(const RvFormula *a, const RvFormula *b)
{
    return rv_f_add(a, rv_f_neg(b));
}

/* FALSE unless it is a short whole number. */
static gboolean whole_value(const RvFormula *a, gint64 *value)
{
    const RvFormula *size = a->kind == RV_F_NEGATION ? a->parts.at[0] : a;
    if (size->kind != RV_F_NUMBER ||
        !g_ascii_string_to_signed(size->text, 10, 0, G_MAXINT, value, NULL))
        return FALSE;
    *value = size == a ? *value : -*value;
    return TRUE;
}

const RvFormula *rv_f_offset(const RvFormula *x, const RvFormula *by)
{
    gint64 own, more;
    if (x->kind != RV_F_SUM || !whole_value(x->parts.at[x->parts.length - 1], &own) ||
        !whole_value(by, &more))
        return rv_f_add(x, by);
    return rv_f_add(rv_f_sum((RvFormulas){x->parts.at, x->parts.length - 1}), rv_f_int(own + more));
}

const RvFormula *rv_f_neg(const RvFormula *a)
{
    if (a->kind == RV_F_NEGATION)
        return a->parts.at[0];
    return rv_formula_is(a, "0") ? a : branch(RV_F_NEGATION, RV_FORMULAS(a));
}

/* Takes a leading minus off `*a`, flipping `*negative`. */
static void take_sign(const RvFormula **a, gboolean *negative)
{
    if ((*a)->kind == RV_F_NEGATION) {
        *a = (*a)->parts.at[0];
        *negative = !*negative;
    }
}

const RvFormula *rv_f_product(RvFormulas factors)
{
    RvFormulas kept = {0};
    gboolean negative = FALSE;
    RV_EACH (each, factors) {
        const RvFormula *factor = *each;
        take_sign(&factor, &negative);
        if (rv_formula_is(factor, "0"))
            return factor;
        if (factor->kind == RV_F_PRODUCT) {
            RV_EACH (inner, factor->parts)
                rv_append(kept, *inner);
        } else if (!rv_formula_is(factor, "1")) {
            rv_append(kept, factor);
        }
    }
    const RvFormula *product = kept.length == 0   ? rv_f_int(1)
                               : kept.length == 1 ? kept.at[0]
                                                  : branch(RV_F_PRODUCT, kept);
    return negative ? rv_f_neg(product) : product;
}

const RvFormula *rv_f_mul(const RvFormula *a, const RvFormula *b)
{
    return rv_f_product(RV_FORMULAS(a, b));
}

const RvFormula *rv_f_div(const RvFormula *a, const RvFormula *b)
{
    gboolean negative = FALSE;
    take_sign(&a, &negative);
    take_sign(&b, &negative);
    gboolean whole = rv_formula_is(b, "1") || rv_formula_is(a, "0");
    const RvFormula *quotient = whole ? a : branch(RV_F_FRACTION, RV_FORMULAS(a, b));
    return negative ? rv_f_neg(quotient) : quotient;
}

const RvFormula *rv_f_over(const RvFormula *coefficient, const RvFormula *x)
{
    if (coefficient->kind == RV_F_NEGATION)
        return rv_f_neg(rv_f_over(coefficient->parts.at[0], x));
    if (coefficient->kind != RV_F_FRACTION)
        return rv_f_mul(coefficient, x);
    return rv_f_div(rv_f_mul(coefficient->parts.at[0], x), coefficient->parts.at[1]);
}

const RvFormula *rv_f_scaled(const RvFormula *coefficient, const RvFormula *x)
{
    if (coefficient->kind != RV_F_SUM || coefficient->parts.at[0]->kind != RV_F_NEGATION ||
        rv_formula_is(x, "1"))
        return rv_f_mul(coefficient, x);
    RvFormulas negated = {0};
    RV_EACH (term, coefficient->parts)
        rv_append(negated, rv_f_neg(*term));
    return rv_f_neg(rv_f_mul(rv_f_sum(negated), x));
}

const RvFormula *rv_f_pow(const RvFormula *base, const RvFormula *exponent)
{
    if (rv_formula_is(exponent, "0") || rv_formula_is(base, "1"))
        return rv_f_int(1);
    return rv_formula_is(exponent, "1") ? base : branch(RV_F_POWER, RV_FORMULAS(base, exponent));
}

const RvFormula *rv_f_pow_int(const RvFormula *base, long exponent)
{
    return rv_f_pow(base, rv_f_int(exponent));
}

const RvFormula *rv_f_exp(const RvFormula *exponent)
{
    return rv_f_pow(rv_f_constant("e"), exponent);
}

const RvFormula *rv_f_root(const RvFormula *radicand, int index)
{
    return rv_f_node(RV_F_ROOT, NULL, index, RV_FORMULAS(radicand));
}

const RvFormula *rv_f_call(const char *function, const RvFormula *argument)
{
    return rv_f_node(RV_F_CALL, function, 0, RV_FORMULAS(argument));
}

const RvFormula *rv_f_binomial(const RvFormula *n, const RvFormula *k)
{
    return rv_f_node(RV_F_CALL, "binomial", 0, RV_FORMULAS(n, k));
}

const RvFormula *rv_f_apply(const RvFormula *function, const RvFormula *argument)
{
    return branch(RV_F_APPLY, RV_FORMULAS(function, argument));
}

const RvFormula *rv_f_derivative(const RvFormula *function, int order)
{
    return order ? rv_f_node(RV_F_DERIVATIVE, NULL, order, RV_FORMULAS(function)) : function;
}

const RvFormula *rv_f_primed(const RvFormula *f)
{
    return f->kind == RV_F_DERIVATIVE ? rv_f_derivative(f->parts.at[0], f->count + 1)
                                      : rv_f_derivative(f, 1);
}

const RvFormula *rv_f_subscript(const RvFormula *base, const RvFormula *index)
{
    return branch(RV_F_SUBSCRIPT, RV_FORMULAS(base, index));
}

const RvFormula *rv_f_one_sided(const RvFormula *point, gboolean is_after)
{
    return branch(RV_F_POWER, RV_FORMULAS(point, rv_f_symbol(is_after ? "+" : "−")));
}

const RvFormula *rv_f_group(const RvFormula *a)
{
    return rv_f_node(RV_F_GROUP, "(", 0, RV_FORMULAS(a));
}

const RvFormula *rv_f_braces(const RvFormula *a)
{
    return rv_f_node(RV_F_GROUP, "{", 0, RV_FORMULAS(a));
}

const RvFormula *rv_f_relation(const RvFormula *a, const char *relation, const RvFormula *b)
{
    return rv_f_node(RV_F_RELATION, relation, 0, RV_FORMULAS(a, b));
}

const RvFormula *rv_f_convolved(const RvFormula *a, const RvFormula *b)
{
    const RvFormula *sides[] = {a, b};
    for (int k = 0; k < 2; k++)
        sides[k] = rv_formula_binding(sides[k]) <= RV_BINDS_SUM ? rv_f_group(sides[k]) : sides[k];
    return rv_f_relation(sides[0], "∗", sides[1]);
}

const RvFormula *rv_f_operated(const char *operator, gboolean is_inverse, const RvFormula *a)
{
    const RvFormula *sign = rv_f_symbol(operator);
    return rv_f_mul(is_inverse ? rv_f_node(RV_F_POWER, NULL, 0, RV_FORMULAS(sign, rv_f_int(-1)))
                               : sign,
                    rv_f_braces(a));
}

const RvFormula *rv_f_equals(const RvFormula *a, const RvFormula *b)
{
    return rv_f_relation(a, "=", b);
}

const RvFormula *rv_f_chain(RvFormulas sides)
{
    RvFormulas kept = {0};
    RV_EACH (side, sides)
        if (kept.length == 0 || !rv_formula_equal(kept.at[kept.length - 1], *side))
            rv_append(kept, *side);
    return kept.length == 1 ? kept.at[0] : rv_f_node(RV_F_RELATION, "=", 0, kept);
}

const RvFormula *rv_f_list(RvFormulas items)
{
    return branch(RV_F_LIST, items);
}

const RvFormula *rv_f_phrase(RvFormulas items)
{
    return branch(RV_F_PHRASE, items);
}

const RvFormula *rv_f_matrix(RvFormulas entries, int columns)
{
    return rv_f_node(RV_F_MATRIX, NULL, columns, entries);
}

const RvFormula *rv_f_table(RvFormulas cells, int columns)
{
    return rv_f_node(RV_F_MATRIX, "table", columns, cells);
}

/* Signs and sums stay outside the tag, where the other builders can see them. */
const RvFormula *rv_f_tag(const RvFormula *a, int tag)
{
    if (tag == 0 || rv_formula_is(a, "0") || rv_formula_is(a, "1"))
        return a;
    if (a->kind != RV_F_NEGATION && a->kind != RV_F_SUM)
        return rv_f_node(RV_F_TAGGED, NULL, tag, RV_FORMULAS(a));
    RvFormulas parts = {0};
    RV_EACH (part, a->parts)
        rv_append(parts, rv_f_tag(*part, tag));
    return branch(a->kind, parts);
}

gboolean rv_formula_equal(const RvFormula *a, const RvFormula *b)
{
    a = rv_formula_untagged(a);
    b = rv_formula_untagged(b);
    if (a->kind != b->kind || a->count != b->count || a->parts.length != b->parts.length ||
        g_strcmp0(a->text, b->text) != 0)
        return FALSE;
    for (int i = 0; i < a->parts.length; i++)
        if (!rv_formula_equal(a->parts.at[i], b->parts.at[i]))
            return FALSE;
    return TRUE;
}

gboolean rv_formula_holds(const RvFormula *formula, RvFormulaKind kind)
{
    RV_EACH (part, formula->parts)
        if (rv_formula_holds(*part, kind))
            return TRUE;
    return formula->kind == kind;
}

gboolean rv_formula_has_decimals(const RvFormula *formula)
{
    RV_EACH (part, formula->parts)
        if (rv_formula_has_decimals(*part))
            return TRUE;
    return formula->kind == RV_F_NUMBER && strpbrk(formula->text, ".e");
}

int rv_formula_size(const RvFormula *formula)
{
    formula = rv_formula_untagged(formula);
    int size = formula->kind == RV_F_PRODUCT ? 0 : 1;
    if (formula->kind == RV_F_SUM)
        size = formula->parts.length - 1;
    if (formula->text && formula->kind != RV_F_SYMBOL && formula->kind != RV_F_CONSTANT)
        size = (int)g_utf8_strlen(formula->text, -1);
    RV_EACH (part, formula->parts)
        size +=
            rv_formula_size(*part) - (formula->kind == RV_F_SUM && (*part)->kind == RV_F_NEGATION);
    return size;
}

const RvFormula *rv_formula_shorter(const RvFormula *a, const RvFormula *b)
{
    return !a || (b && rv_formula_size(b) < rv_formula_size(a)) ? b : a;
}

const RvFormula *rv_formula_substitute(const RvFormula *formula, const char *name,
                                       const RvFormula *value)
{
    if (name && formula->kind == RV_F_SYMBOL && g_str_equal(formula->text, name))
        return value;
    RvFormulas parts = {0};
    RV_EACH (part, formula->parts)
        rv_append(parts, rv_formula_substitute(*part, name, value));
    if (name && formula->kind == RV_F_SUM)
        return rv_f_sum(parts);
    return rv_f_node(formula->kind, formula->text, formula->count, parts);
}

const RvFormula *rv_formula_copy(const RvFormula *formula)
{
    return rv_formula_substitute(formula, NULL, NULL);
}

const char *rv_formula_text(const RvFormula *formula)
{
    return rv_defer(g_free, rv_formula_to_unicode(formula));
}
