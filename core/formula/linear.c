/* Formulas on one line of ASCII: for SymPy, and for typing back into the program. */
#include "core/formula/symbols.h"

typedef struct {
    GString *out;
    gboolean sympy;
} Writer;

static void put(Writer *w, const RvFormula *f);

static void put_between(Writer *w, const char *open, const RvFormula *f, const char *close)
{
    g_string_append(w->out, open);
    put(w, f);
    g_string_append(w->out, close);
}

static void put_bound(Writer *w, const RvFormula *f, RvBinding least)
{
    gboolean loose = rv_formula_binding(f) < least && f->kind != RV_F_NUMBER;
    put_between(w, loose ? "(" : "", f, loose ? ")" : "");
}

static void put_joined(Writer *w, RvFormulas items, const char *separator)
{
    for (int i = 0; i < items.length; i++)
        put_between(w, i ? separator : "", items.at[i], "");
}

static void put_sum(Writer *w, RvFormulas terms)
{
    put(w, terms.at[0]);
    for (int i = 1; i < terms.length; i++) {
        gboolean minus = terms.at[i]->kind == RV_F_NEGATION;
        g_string_append(w->out, minus ? " - " : " + ");
        put_bound(w, minus ? terms.at[i]->parts.at[0] : terms.at[i], RV_BINDS_PRODUCT);
    }
}

/* A leading fraction goes round the other factors: 3*t/4 for (3/4)*t. */
static void put_product(Writer *w, RvFormulas factors)
{
    const RvFormula *first = factors.at[0], *divisor = NULL;
    if (first->kind == RV_F_FRACTION) {
        divisor = first->parts.at[1];
        first = first->parts.at[0];
    }
    gboolean started = !rv_formula_is(first, "1");
    if (started)
        put_bound(w, first, RV_BINDS_PRODUCT);
    for (int i = 1; i < factors.length; i++, started = TRUE) {
        g_string_append(w->out, started ? "*" : "");
        gboolean divides = rv_formula_untagged(factors.at[i])->kind == RV_F_FRACTION;
        put_bound(w, factors.at[i], divides ? RV_BINDS_POWER : RV_BINDS_PRODUCT);
    }
    if (divisor) {
        g_string_append_c(w->out, '/');
        put_bound(w, divisor, RV_BINDS_POWER);
    }
}

static void put_call(Writer *w, const RvFormula *f)
{
    RvFunctionSpelling spelling = rv_function_spelling(f->text);
    gboolean is_unit = g_str_equal(f->text, "unit"), is_delta = g_str_equal(f->text, "kronecker");
    const char *typed = is_unit || g_str_equal(f->text, "step")     ? "heaviside"
                        : is_delta || g_str_equal(f->text, "dirac") ? "delta"
                        : g_str_equal(f->text, "log_base")          ? spelling.sympy
                                                                    : spelling.name;
    if (w->sympy && spelling.shape == RV_CALL_PRIMED && f->parts.length > 1) {
        put_between(w, rv_printf("%sprime(", spelling.sympy), f->parts.at[1], ")");
        return;
    }
    if (!w->sympy && g_str_equal(f->text, "dirac") && f->parts.length > 1) {
        g_string_append(w->out, typed);
        for (gint64 order = g_ascii_strtoll(f->parts.at[1]->text, NULL, 10); order > 0; order--)
            g_string_append_c(w->out, '\'');
        put_between(w, "(", f->parts.at[0], ")");
        return;
    }
    g_string_append_printf(w->out, "%s(", w->sympy ? spelling.sympy : typed);
    put_joined(w, f->parts, ", ");
    g_string_append(w->out, w->sympy && is_unit ? ", 1)" : w->sympy && is_delta ? ", 0)" : ")");
}

static void put_derivative(Writer *w, const RvFormula *f)
{
    put_bound(w, f->parts.at[0], RV_BINDS_ATOM);
    if (f->count > 3)
        g_string_append_printf(w->out, "^(%d)", f->count);
    else
        g_string_append_len(w->out, "'''", f->count);
}

static void put_apply(Writer *w, const RvFormula *f)
{
    const RvFormula *function = f->parts.at[0];
    RvFormulas arguments = {f->parts.at + 1, f->parts.length - 1};
    if (w->sympy && function->kind == RV_F_DERIVATIVE) {
        put_between(w, "Derivative(", function->parts.at[0], "");
        put_between(w, "(", arguments.at[0], "), ");
        put(w, arguments.at[0]);
        g_string_append_printf(w->out, ", %d)", function->count);
        return;
    }
    gboolean is_square = f->text && !w->sympy;
    put_between(w, "", function, is_square ? "[" : "(");
    put_joined(w, arguments, ", ");
    g_string_append_c(w->out, is_square ? ']' : ')');
}

static void put_matrix(Writer *w, const RvFormula *f)
{
    g_string_append_c(w->out, '[');
    for (int i = 0; i < f->parts.length; i += f->count) {
        g_string_append(w->out, i ? ", [" : "[");
        put_joined(w, (RvFormulas){f->parts.at + i, f->count}, ", ");
        g_string_append_c(w->out, ']');
    }
    g_string_append_c(w->out, ']');
}

static void put_cases(Writer *w, RvFormulas parts)
{
    g_string_append(w->out, "piecewise(");
    for (int i = 0; i < parts.length; i += 2) {
        g_string_append(w->out, i ? ", " : "");
        if (parts.at[i + 1]->kind != RV_F_WORDS)
            put_between(w, "", parts.at[i + 1], ": ");
        put(w, parts.at[i]);
    }
    g_string_append_c(w->out, ')');
}

static const char *constant_text(const Writer *w, const char *name)
{
    if (!w->sympy || g_str_equal(name, "pi"))
        return name;
    return g_str_equal(name, "e") ? "E" : g_str_equal(name, "i") ? "I" : "oo";
}

static const char *relation_text(const char *relation)
{
    return g_str_equal(relation, "≤")   ? " <= "
           : g_str_equal(relation, "≥") ? " >= "
           : g_str_equal(relation, "∈") ? " in "
                                        : rv_printf(" %s ", relation);
}

static void put(Writer *w, const RvFormula *f)
{
    const RvFormula **part = f->parts.at;
    switch (f->kind) {
    case RV_F_NUMBER:
    case RV_F_SYMBOL:
    case RV_F_WORDS:
        g_string_append(w->out, f->text);
        break;
    case RV_F_CONSTANT:
        g_string_append(w->out, constant_text(w, f->text));
        break;
    case RV_F_ELLIPSIS:
        g_string_append(w->out, "...");
        break;
    case RV_F_SUM:
        put_sum(w, f->parts);
        break;
    case RV_F_NEGATION:
        g_string_append_c(w->out, '-');
        put_bound(w, part[0], RV_BINDS_PRODUCT);
        break;
    case RV_F_PRODUCT:
        put_product(w, f->parts);
        break;
    case RV_F_FRACTION:
        put_bound(w, part[0], RV_BINDS_PRODUCT);
        g_string_append_c(w->out, '/');
        put_bound(w, part[1], RV_BINDS_POWER);
        break;
    case RV_F_POWER:
        if (rv_formula_is_constant(part[0], "e")) {
            put_between(w, "exp(", part[1], ")");
        } else if (part[1]->kind == RV_F_SYMBOL && strstr("+−", part[1]->text)) { /* y(0+) */
            put_between(w, "", part[0], *part[1]->text == '+' ? "+" : "-");
        } else {
            put_bound(w, part[0], RV_BINDS_ATOM);
            g_string_append_c(w->out, '^');
            put_bound(w, part[1], RV_BINDS_ATOM);
        }
        break;
    case RV_F_ROOT:
        put_between(w, f->count == 2 ? "sqrt(" : "((", part[0],
                    f->count == 2 ? ")" : rv_printf(")^(1/%d))", f->count));
        break;
    case RV_F_CALL:
        put_call(w, f);
        break;
    case RV_F_APPLY:
        put_apply(w, f);
        break;
    case RV_F_DERIVATIVE:
        put_derivative(w, f);
        break;
    case RV_F_SUBSCRIPT:
        put_bound(w, part[0], RV_BINDS_ATOM);
        put_between(w, w->sympy ? "(" : "_(", part[1], ")");
        break;
    case RV_F_GROUP:
        put_between(w, f->text, part[0], *f->text == '{' ? "}" : ")");
        break;
    case RV_F_RELATION:
        put_joined(w, f->parts, relation_text(f->text));
        break;
    case RV_F_LIST:
    case RV_F_PHRASE:
        put_joined(w, f->parts, f->kind == RV_F_LIST ? ", " : " ");
        break;
    case RV_F_MATRIX:
        put_matrix(w, f);
        break;
    case RV_F_CASES:
        put_cases(w, f->parts);
        break;
    case RV_F_INTEGRAL:
    case RV_F_SERIES:
        put_between(w,
                    f->kind == RV_F_INTEGRAL ? "Integral("
                    : f->text                ? "Product("
                                             : "Sum(",
                    part[0], ", (");
        put_joined(w, (RvFormulas){part + 1, f->parts.length - 1}, ", ");
        g_string_append(w->out, "))");
        break;
    case RV_F_ROOT_SUM:
        put_between(w, "RootSum(", part[2], ", ");
        put_between(w, "Lambda(", part[1], ", ");
        put_between(w, "", part[0], "))");
        break;
    case RV_F_TAGGED:
        put(w, part[0]);
        break;
    }
}

static char *print(const RvFormula *formula, gboolean sympy)
{
    RV_SCRATCH;
    Writer writer = {rv_string_new(), sympy};
    put(&writer, formula);
    return g_strdup(writer.out->str);
}

char *rv_formula_to_sympy(const RvFormula *formula)
{
    return print(formula, TRUE);
}

char *rv_formula_to_plain(const RvFormula *formula)
{
    return print(formula, FALSE);
}
