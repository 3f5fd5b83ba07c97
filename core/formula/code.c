/* The printer of strict formulas. */
#include "core/formula/languages.h"
#include "core/formula/strict.h"
#include "core/formula/symbols.h"

enum {
    LONGEST_BARE_NUMBER = 15, /* what a double holds for certain */
    LONGEST_CALL = 16 << 20,  /* in bytes; a longer one counts as having no counterpart */
};

typedef struct {
    RvLanguage language;
    const RvLanguageRow *row;
    const char *variable;
    RvNames symbols, functions, assigned;
    RvNames arguments; /* one for each function, to declare it with */
    gboolean failed;
} Printer;

#define TEXTS(...) ((const char *const[]){__VA_ARGS__})

static const char *text_of(Printer *p, const RvFormula *f, gboolean exact);

/* `bound` has the texts for @, and may be NULL if the pattern has none. */
static const char *fill(const char *pattern, const char *const *texts, const char *const *bound)
{
    GString *out = rv_string_new();
    for (const char *c = pattern; *c; c++) {
        const char *const *from = *c == '#' ? texts : *c == '@' ? bound : NULL;
        if (from)
            g_string_append(out, from[*++c - '1']);
        else
            g_string_append_c(out, *c);
    }
    return out->str;
}

static const char *join(RvNames texts, const char *separator)
{
    GString *out = rv_string_new();
    for (int i = 0; i < texts.length; i++)
        g_string_append_printf(out, "%s%s", i ? separator : "", texts.at[i]);
    return out->str;
}

static const char *fail(Printer *p)
{
    p->failed = TRUE;
    return "";
}

/* Notes the name in `names`. */
static const char *name_of(Printer *p, const char *symbol, RvNames *names)
{
    const char *name = rv_language_name(p->language, symbol);
    if (name && rv_names_find(*names, name) < 0)
        rv_append(*names, name);
    return name ? name : fail(p);
}

/* Whether it is arithmetic on numbers alone, which the machine would do, and round. */
static gboolean is_bare(const RvFormula *f)
{
    if (f->kind == RV_F_SUM || f->kind == RV_F_NEGATION || f->kind == RV_F_PRODUCT ||
        f->kind == RV_F_MATRIX) {
        RV_EACH (part, f->parts)
            if (!is_bare(*part))
                return FALSE;
        return TRUE;
    }
    return f->kind == RV_F_NUMBER;
}

static const char *bracketed(const char *text, const RvFormula *f, RvBinding least)
{
    return rv_formula_binding(f) < least ? rv_printf("(%s)", text) : text;
}

static const char *bound_text(Printer *p, const RvFormula *f, RvBinding least, gboolean exact)
{
    return bracketed(text_of(p, f, exact), f, least);
}

static const char *number_text(const Printer *p, const char *digits, gboolean exact)
{
    const char *pattern =
        p->row->long_exact && strlen(digits) > LONGEST_BARE_NUMBER && !strchr(digits, '.')
            ? p->row->long_exact
        : exact ? p->row->exact
                : NULL;
    return pattern ? fill(pattern, TEXTS(digits), NULL) : digits;
}

static const char *sum_text(Printer *p, RvFormulas terms, gboolean exact)
{
    GString *out = rv_string_new();
    g_string_append(out, text_of(p, terms.at[0], exact));
    for (int i = 1; i < terms.length; i++) {
        gboolean minus = terms.at[i]->kind == RV_F_NEGATION;
        g_string_append(out, minus ? " - " : " + ");
        g_string_append(out, bound_text(p, minus ? terms.at[i]->parts.at[0] : terms.at[i],
                                        RV_BINDS_PRODUCT, FALSE));
    }
    return out->str;
}

static const char *product_text(Printer *p, RvFormulas factors, gboolean exact)
{
    RvNames texts = {0};
    for (int i = 0; i < factors.length; i++)
        rv_append(texts, bound_text(p, factors.at[i],
                                    factors.at[i]->kind == RV_F_FRACTION ? RV_BINDS_POWER
                                                                         : RV_BINDS_PRODUCT,
                                    exact && i == 0));
    return join(texts, "*");
}

/* A fraction or a power. */
static const char *pair_text(Printer *p, const RvFormula *f)
{
    const RvFormula *a = f->parts.at[0], *b = f->parts.at[1];
    gboolean divides = f->kind == RV_F_FRACTION;
    const char *left =
        bound_text(p, a, divides ? RV_BINDS_PRODUCT : RV_BINDS_ATOM, is_bare(a) && is_bare(b));
    return rv_printf("%s%s%s", left, divides ? "/" : p->row->power,
                     bound_text(p, b, divides ? RV_BINDS_POWER : RV_BINDS_ATOM, FALSE));
}

static const char *list_text(Printer *p, RvFormulas items, gboolean exact)
{
    RvNames texts = {0};
    for (int i = 0; i < items.length; i++)
        rv_append(texts, text_of(p, items.at[i], exact && i == 0));
    return join(texts, ", ");
}

static const char *matrix_text(Printer *p, const RvFormula *f)
{
    RvNames rows = {0};
    gboolean exact = p->row->calls_round && is_bare(f);
    for (int i = 0; i < f->parts.length; i += f->count) {
        const char *entries = list_text(p, (RvFormulas){f->parts.at + i, f->count}, exact && !i);
        rv_append(rows, fill(p->row->row, TEXTS(entries), NULL));
    }
    return fill(p->row->matrix, TEXTS(join(rows, p->row->between_rows)), NULL);
}

static const char *apply_text(Printer *p, const RvFormula *f)
{
    const RvFormula *x = f->parts.at[1];
    const char *name = name_of(p, f->parts.at[0]->text, &p->functions);
    if (p->arguments.length < p->functions.length)
        rv_append(p->arguments, x->kind == RV_F_SYMBOL ? x->text : p->variable);
    return rv_printf("%s%c%s%c", name, p->row->brackets[0], text_of(p, x, FALSE),
                     p->row->brackets[1]);
}

/* Whether an argument of the call must be made exact, lest the machine's function be called. */
static gboolean needs_exact(const Printer *p, const RvFormula *call, int index)
{
    if (!p->row->calls_round || !is_bare(call->parts.at[index]))
        return FALSE;
    /* MATLAB takes the two logarithms apart. */
    gboolean all_bare = TRUE;
    RV_EACH (part, call->parts)
        all_bare &= is_bare(*part);
    return g_str_equal(call->text, "log_base") || (all_bare && index == 0);
}

static const char *call_text(Printer *p, const RvFormula *f)
{
    RvFormulas parts = f->parts;
    if (parts.length > 2 && (g_str_equal(f->text, "and") || g_str_equal(f->text, "or"))) {
        int half = parts.length / 2;
        const RvFormula *rest =
            rv_strict_call(f->text, (RvFormulas){parts.at + half, parts.length - half});
        const RvFormula *first =
            half == 1 ? parts.at[0] : rv_strict_call(f->text, (RvFormulas){parts.at, half});
        return call_text(p, rv_strict_call(f->text, RV_FORMULAS(first, rest)));
    }
    const char *pattern = rv_language_pattern(p->language, f->text, parts.length);
    if (!pattern)
        return fail(p);
    const char **texts = rv_new(const char *, parts.length + 1),
               **bound = rv_new(const char *, parts.length + 1);
    for (int i = 0; i < parts.length; i++) {
        if (!strstr(pattern, rv_printf("#%d", i + 1)) && !strstr(pattern, rv_printf("@%d", i + 1)))
            continue;
        texts[i] = i == 0 && g_str_equal(f->text, "assign")
                       ? name_of(p, parts.at[0]->text, &p->assigned)
                       : text_of(p, parts.at[i], needs_exact(p, f, i));
        bound[i] = bracketed(texts[i], parts.at[i], RV_BINDS_ATOM);
    }
    /* A pattern that repeats an argument, as MATLAB's mod does, doubles the text at each depth. */
    const char *text = fill(pattern, texts, bound);
    return strlen(text) > LONGEST_CALL ? fail(p) : text;
}

/* `exact` asks that arithmetic on bare numbers be the language's own, and not the machine's. */
static const char *text_of(Printer *p, const RvFormula *f, gboolean exact)
{
    switch (f->kind) {
    case RV_F_NUMBER:
        return number_text(p, f->text, exact);
    case RV_F_SYMBOL:
        return name_of(p, f->text, &p->symbols);
    case RV_F_SUM:
        return sum_text(p, f->parts, exact);
    case RV_F_NEGATION:
        return rv_printf("-%s", bound_text(p, f->parts.at[0], RV_BINDS_PRODUCT, exact));
    case RV_F_PRODUCT:
        return product_text(p, f->parts, exact);
    case RV_F_FRACTION:
    case RV_F_POWER:
        return pair_text(p, f);
    case RV_F_LIST:
        return list_text(p, f->parts, FALSE);
    case RV_F_MATRIX:
        return matrix_text(p, f);
    case RV_F_APPLY:
        return apply_text(p, f);
    case RV_F_CALL:
        return call_text(p, f);
    default:
        return fail(p);
    }
}

static const char *declarations(Printer *p)
{
    if (!p->row->symbols)
        return "";
    RvNames lines = {0}, formal = {0};
    if (p->symbols.length > 0)
        rv_append(lines, fill(p->row->symbols, TEXTS(join(p->symbols, ", "), join(p->symbols, " ")),
                              NULL));
    for (int i = 0; i < p->functions.length; i++)
        rv_append(lines,
                  fill(p->row->function,
                       TEXTS(p->functions.at[i], name_of(p, p->arguments.at[i], &formal)), NULL));
    /* One name can't be declared as two things. */
    RV_EACH (name, p->symbols)
        p->failed |=
            rv_names_find(p->functions, *name) >= 0 || rv_names_find(p->assigned, *name) >= 0;
    return join(lines, "");
}

char *rv_formula_to_code(const RvFormula *formula, const RvContext *context, RvLanguage language)
{
    RV_SCRATCH;
    RvContext own = rv_context_reading(*context, RV_FORMULAS(formula));
    Printer p = {.language = language, .row = rv_language_row(language), .variable = own.variable};
    RvNames texts = {0};
    gboolean has_matrix = FALSE;
    RV_EACH (statement, rv_strict_statements(formula, &own)) {
        rv_append(texts, text_of(&p, *statement, FALSE));
        has_matrix |= rv_formula_is_matrix(*statement);
    }
    /* A list can hold no assignment, and MATLAB's would join matrices. */
    const char *body = texts.length == 1 || has_matrix
                           ? join(texts, "\n")
                           : fill(p.row->list, TEXTS(join(texts, ", ")), NULL);
    const char *head = declarations(&p);
    return p.failed || texts.length == 0 ? NULL : g_strconcat(head, body, NULL);
}
