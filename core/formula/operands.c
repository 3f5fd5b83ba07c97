/* One side of a statement as a strict formula. */
#include "core/formula/strict.h"
#include "core/formula/symbols.h"

/* What a double holds for certain. */
enum { MOST_DECIMAL_DIGITS = 15 };

typedef struct {
    const RvContext *context;
    const RvFormula *statement;
    gboolean varies; /* a bare y is y(t); otherwise it is a coordinate, as at an equilibrium */
    gboolean has_function;
} Reader;

static const RvFormula *strict(const Reader *r, const RvFormula *f);

static RvFormulas all_strict(const Reader *r, RvFormulas parts)
{
    RvFormulas all = {0};
    RV_EACH (part, parts)
        rv_append(all, strict(r, *part));
    return all;
}

static const RvFormula *variable(const Reader *r)
{
    return rv_f_symbol(r->context->variable);
}

static const RvFormula *whole_number(const char *digits)
{
    while (digits[0] == '0' && g_ascii_isdigit(digits[1]))
        digits++;
    return rv_f_number(digits);
}

/* A decimal that a double would round becomes a fraction. */
static const RvFormula *number(const char *text)
{
    const char *e = strchr(text, 'e'), *point = strchr(text, '.');
    if (e) {
        const RvFormula *power = whole_number(e + 1 + strspn(e + 1, "+-"));
        return rv_f_mul(number(rv_strndup(text, (gsize)(e - text))),
                        rv_f_pow(rv_f_int(10), e[1] == '-' ? rv_f_neg(power) : power));
    }
    if (!point || strlen(text) <= MOST_DECIMAL_DIGITS + 1)
        return whole_number(text);
    return rv_f_div(whole_number(rv_printf("%.*s%s", (int)(point - text), text, point + 1)),
                    rv_f_pow_int(rv_f_int(10), (long)strlen(point + 1)));
}

static gboolean is_operator(const Reader *r, const char *name)
{
    static const char *const operators[] = {"D",     "E",  "Delta",    "nabla",
                                            "sigma", "xi", "vartheta", NULL};
    const char *greek = rv_greek_name(g_utf8_get_char(name));
    return r->has_function && g_strv_contains(operators, greek ? greek : name) &&
           !rv_context_owns(r->context, name);
}

static const RvFormula *symbol(const Reader *r, const RvFormula *f)
{
    if (is_operator(r, f->text))
        return rv_strict_nothing();
    return r->varies && rv_context_is_function(r->context, f->text) ? rv_f_apply(f, variable(r))
                                                                    : f;
}

/* Whether some term of the sequence `base` has an index that is not a number. */
static gboolean is_sequence(const RvFormula *f, const RvFormula *base)
{
    RV_EACH (part, f->parts)
        if (is_sequence(*part, base))
            return TRUE;
    return f->kind == RV_F_SUBSCRIPT && rv_formula_equal(f->parts.at[0], base) &&
           f->parts.at[1]->kind != RV_F_NUMBER;
}

/* The symbol for c₁, y_p or M_y, where the index is part of a name; or NULL for a term, cₖ. */
static const RvFormula *subscripted_name(const Reader *r, const RvFormula *f)
{
    const RvFormula *base = f->parts.at[0], *index = f->parts.at[1];
    if (base->kind != RV_F_SYMBOL ||
        (r->context->is_discrete && rv_context_is_function(r->context, base->text)))
        return NULL;
    if (index->kind == RV_F_NUMBER && !is_sequence(r->statement, base))
        return rv_f_symbol(rv_printf("%s%s", base->text, index->text));
    gboolean is_label =
        index->kind == RV_F_SYMBOL && !r->context->is_discrete &&
        (rv_formula_is_symbol(index, "p") || rv_formula_is_symbol(index, r->context->variable) ||
         rv_context_is_function(r->context, index->text));
    return is_label ? rv_f_symbol(rv_printf("%s_%s", base->text, index->text)) : NULL;
}

static const RvFormula *subscript(const Reader *r, const RvFormula *f)
{
    const RvFormula *name = subscripted_name(r, f);
    if (name)
        return strict(r, name);
    return f->parts.at[0]->kind == RV_F_SYMBOL
               ? rv_f_apply(f->parts.at[0], strict(r, f->parts.at[1]))
               : rv_strict_nothing();
}

static const RvFormula *impulse(const RvFormula *x, int order)
{
    return order ? rv_strict_call("dirac", RV_FORMULAS(x, rv_f_int(order))) : rv_f_call("dirac", x);
}

/* `function` is a name, which may have primes, and `x` is strict. */
static const RvFormula *applied(const Reader *r, const RvFormula *function, const RvFormula *x)
{
    int order = function->kind == RV_F_DERIVATIVE ? function->count : 0;
    const RvFormula *name = order ? function->parts.at[0] : function;
    name = name->kind == RV_F_SUBSCRIPT ? subscripted_name(r, name) : name;
    if (!name || name->kind != RV_F_SYMBOL)
        return rv_strict_nothing();
    if (!rv_context_owns(r->context, name->text)) {
        if (g_str_equal(name->text, "delta") && !r->context->is_discrete)
            return impulse(x, order);
        if (g_str_equal(name->text, "Theta") || g_str_equal(name->text, "O"))
            return rv_strict_nothing();
    }
    if (order == 0)
        return rv_f_apply(name, x);
    const RvFormula *t = x->kind == RV_F_SYMBOL ? x : variable(r);
    RvFormulas parts = RV_FORMULAS(rv_f_apply(name, t), t, rv_f_int(order), name, x);
    return rv_strict_call(rv_printf("%s%s",
                                    order == 1   ? "prime"
                                    : order == 2 ? "second"
                                                 : "nth",
                                    t == x ? "" : " at"),
                          parts);
}

/* Whether each name in it is known to be `x`, a function or a constant. */
static gboolean is_understood(const Reader *r, const RvFormula *f, const char *x)
{
    for (int i = f->kind == RV_F_APPLY; i < f->parts.length; i++)
        if (!is_understood(r, f->parts.at[i], x))
            return FALSE;
    return f->kind != RV_F_SYMBOL || g_str_equal(f->text, x) ||
           rv_context_owns(r->context, f->text);
}

static const RvFormula *derivative(const Reader *r, const RvFormula *f)
{
    const RvFormula *operand = f->parts.at[0];
    if (operand->kind == RV_F_SYMBOL || operand->kind == RV_F_SUBSCRIPT)
        return applied(r, f, variable(r));
    if (operand->kind == RV_F_CALL && g_str_equal(operand->text, "dirac") &&
        operand->parts.length == 1)
        return impulse(strict(r, operand->parts.at[0]), f->count);
    /* The rules of transforms differentiate in the transform's variable. */
    const char *x = r->context->variable, *image = r->context->is_discrete ? "z" : "s";
    if (!rv_formula_mentions(operand, x) && !rv_context_has_function(r->context, operand))
        x = rv_formula_mentions(operand, image) && !rv_context_owns(r->context, image) ? image
                                                                                       : NULL;
    if (!x || !is_understood(r, operand, x))
        return rv_strict_nothing();
    return rv_strict_call("derivative",
                          RV_FORMULAS(strict(r, operand), rv_f_symbol(x), rv_f_int(f->count)));
}

static gboolean is_braced(const RvFormula *f)
{
    return f->kind == RV_F_GROUP && *f->text == '{';
}

/* ℒ{…}, 𝒵{…}, their inverses, and the generating function G{…}. */
static const RvFormula *transform(const Reader *r, const RvFormula *sign, const RvFormula *operand)
{
    gboolean is_inverse = sign->kind == RV_F_POWER, is_discrete = r->context->is_discrete;
    sign = is_inverse ? sign->parts.at[0] : sign;
    const char *name = rv_formula_is_symbol(sign, "ℒ")                  ? "laplace"
                       : rv_formula_is_symbol(sign, "𝒵")                ? "ztransform"
                       : rv_formula_is_symbol(sign, "G") && is_discrete ? "generating"
                                                                        : NULL;
    if (!name || !is_understood(r, operand, r->context->variable))
        return rv_strict_nothing();
    const char *to = is_inverse ? (*name == 'z' ? "n" : "t") : (*name == 'z' ? "z" : "s");
    if (rv_context_owns(r->context, to))
        return rv_strict_nothing();
    Reader inside = *r;
    inside.varies = TRUE;
    return rv_strict_call(rv_printf("%s%s", is_inverse ? "inverse " : "", name),
                          RV_FORMULAS(strict(&inside, operand), variable(r), rv_f_symbol(to)));
}

static const RvFormula *product(const Reader *r, RvFormulas shown)
{
    RvFormulas factors = {0};
    int matrix = -1;
    for (int i = 0; i < shown.length; i++) {
        const RvFormula *factor = shown.at[i];
        if (i + 1 < shown.length && is_braced(shown.at[i + 1]))
            factor = transform(r, factor, shown.at[++i]->parts.at[0]);
        else
            factor = strict(r, factor);
        gboolean is_matrix = rv_formula_is_matrix(factor);
        if (is_matrix && matrix >= 0) {
            factors.at[matrix] = rv_strict_call("dot", RV_FORMULAS(factors.at[matrix], factor));
            continue;
        }
        matrix = is_matrix ? factors.length : matrix;
        rv_append(factors, factor);
    }
    return factors.length == 1 ? factors.at[0] : rv_f_node(RV_F_PRODUCT, NULL, 0, factors);
}

/* d/dt or d²/dt² */
static gboolean is_leibniz(const Reader *r, const RvFormula *f)
{
    const RvFormula *top = f->parts.at[0], *bottom = f->parts.at[1];
    return rv_formula_is_symbol(top->kind == RV_F_POWER ? top->parts.at[0] : top, "d") &&
           bottom->kind == RV_F_PRODUCT && rv_formula_is_symbol(bottom->parts.at[0], "d") &&
           rv_formula_mentions(bottom, r->context->variable);
}

static const RvFormula *cases(const Reader *r, RvFormulas parts)
{
    RvFormulas pieces = {0};
    for (int i = 0; i < parts.length; i += 2) {
        const RvFormula *value = strict(r, parts.at[i]), *condition = parts.at[i + 1];
        if (condition->kind == RV_F_WORDS && i + 2 == parts.length)
            return i ? rv_strict_call("cases", RV_FORMULAS(rv_f_list(pieces), value)) : value;
        condition = rv_strict_condition(condition, r->statement, r->context);
        rv_append(pieces, rv_strict_call("case", RV_FORMULAS(value, condition)));
    }
    return rv_f_call("cases", rv_f_list(pieces));
}

/* An integral, a sum or a product, whose second part is the name that it binds. */
static const RvFormula *binding(const Reader *r, const char *name, RvFormulas shown)
{
    RvFormulas parts = all_strict(r, shown);
    return parts.at[1]->kind == RV_F_SYMBOL ? rv_strict_call(name, parts) : rv_strict_nothing();
}

static const RvFormula *call(const Reader *r, const RvFormula *f)
{
    RvFormulas parts = all_strict(r, f->parts);
    if (g_str_equal(f->text, "det") != rv_formula_is_matrix(f->parts.at[0]))
        return rv_strict_nothing();
    if (rv_function_spelling(f->text).shape == RV_CALL_PRIMED && parts.length > 1)
        return rv_f_call(rv_printf("%s prime", f->text), parts.at[1]);
    return rv_strict_call(f->text, parts);
}

static const RvFormula *power(const Reader *r, const RvFormula *f)
{
    const RvFormula *base = f->parts.at[0];
    if (rv_formula_is_matrix(f))
        return rv_strict_nothing();
    return rv_formula_is_constant(base, "e")
               ? rv_f_call("exp", strict(r, f->parts.at[1]))
               : rv_f_node(RV_F_POWER, NULL, 0, all_strict(r, f->parts));
}

static const RvFormula *strict(const Reader *r, const RvFormula *f)
{
    const RvFormula **part = f->parts.at;
    if (rv_context_is_matrix(r->context, f) || (f->kind == RV_F_FRACTION && is_leibniz(r, f)))
        return rv_strict_nothing();
    switch (f->kind) {
    case RV_F_NUMBER:
        return number(f->text);
    case RV_F_SYMBOL:
        return symbol(r, f);
    case RV_F_CONSTANT:
        return rv_strict_call(f->text, (RvFormulas){0});
    case RV_F_SUM:
    case RV_F_NEGATION:
    case RV_F_FRACTION:
    case RV_F_MATRIX:
        return f->text ? rv_strict_nothing()
                       : rv_f_node(f->kind, NULL, f->count, all_strict(r, f->parts));
    case RV_F_PRODUCT:
        return product(r, f->parts);
    case RV_F_POWER:
        return power(r, f);
    case RV_F_ROOT:
        return f->count == 2
                   ? rv_f_call("sqrt", strict(r, part[0]))
                   : rv_strict_call("root", RV_FORMULAS(strict(r, part[0]), rv_f_int(f->count)));
    case RV_F_CALL:
        return call(r, f);
    case RV_F_APPLY:
        return f->parts.length == 2 ? applied(r, part[0], strict(r, part[1])) : rv_strict_nothing();
    case RV_F_DERIVATIVE:
        return derivative(r, f);
    case RV_F_SUBSCRIPT:
        return subscript(r, f);
    case RV_F_GROUP:
        return is_braced(f) ? rv_strict_nothing() : strict(r, part[0]);
    case RV_F_CASES:
        return cases(r, f->parts);
    case RV_F_INTEGRAL:
        return binding(r, "integral", f->parts);
    case RV_F_SERIES:
        return binding(r, f->text ? "product" : "sum", f->parts);
    case RV_F_ROOT_SUM:
        return part[2]->kind == RV_F_APPLY ? rv_strict_nothing() : binding(r, "root sum", f->parts);
    default:
        return rv_strict_nothing();
    }
}

/* Whether it has a prime with no argument. */
static gboolean has_bare_prime(const RvFormula *f)
{
    for (int i = f->kind == RV_F_APPLY; i < f->parts.length; i++)
        if (has_bare_prime(f->parts.at[i]))
            return TRUE;
    return f->kind == RV_F_DERIVATIVE;
}

static gboolean integrates_by_function(const RvContext *context, const RvFormula *f)
{
    RV_EACH (part, f->parts)
        if (integrates_by_function(context, *part))
            return TRUE;
    return f->kind == RV_F_INTEGRAL && rv_context_has_function(context, f->parts.at[1]);
}

const RvFormula *rv_strict_operand(const RvFormula *operand, const RvFormula *statement,
                                   const RvContext *context)
{
    gboolean varies =
        has_bare_prime(statement) || (rv_formula_mentions(statement, context->variable) &&
                                      !integrates_by_function(context, statement));
    Reader reader = {context, statement, varies, rv_context_has_function(context, statement)};
    return strict(&reader, operand);
}
