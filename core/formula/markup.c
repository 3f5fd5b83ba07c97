#include "core/formula/markup.h"

#include "core/formula/symbols.h"

enum { MOST_PRIMES = 3 };

static void put(RvMarkup *row, const RvFormula *f);

static RvMarkup *node(RvMarkupKind kind)
{
    RvMarkup *markup = rv_new(RvMarkup, 1);
    markup->kind = kind;
    return markup;
}

/* The row's tag is the one in force while it is filled. */
static RvMarkup *put_node(RvMarkup *row, RvMarkupKind kind)
{
    RvMarkup *markup = node(kind);
    markup->tag = row->tag;
    rv_append(row->parts, markup);
    return markup;
}

static void put_atom(RvMarkup *row, RvAtomClass atom, const char *text)
{
    RvMarkup *markup = put_node(row, RV_M_ATOM);
    markup->atom = atom;
    markup->text = text;
}

static RvMarkup *add_row(RvMarkup *parent)
{
    RvMarkup *row = node(RV_M_ROW);
    row->tag = parent->tag;
    rv_append(parent->parts, row);
    return row;
}

/* Adds `f` as the parent's next part, or an absent part for NULL. */
static void add_part(RvMarkup *parent, const RvFormula *f)
{
    if (f)
        put(add_row(parent), f);
    else
        rv_append(parent->parts, NULL);
}

static RvMarkup *put_fences(RvMarkup *row, const char *open, const char *close)
{
    RvMarkup *fenced = put_node(row, RV_M_FENCED);
    fenced->text = open;
    fenced->close = close;
    return add_row(fenced);
}

static void put_bound(RvMarkup *row, const RvFormula *f, RvBinding least)
{
    put(rv_formula_binding(f) < least ? put_fences(row, "(", ")") : row, f);
}

static void put_joined(RvMarkup *row, RvFormulas items, RvAtomClass atom, const char *separator)
{
    for (int i = 0; i < items.length; i++) {
        if (i > 0)
            put_atom(row, atom, separator);
        put(row, items.at[i]);
    }
}

static void put_number(RvMarkup *row, const char *text)
{
    const char *e = strchr(text, 'e');
    if (!e) {
        put_atom(row, RV_ATOM_NUMBER, text);
        return;
    }
    if (e != text + 1 || *text != '1') {
        put_atom(row, RV_ATOM_NUMBER, rv_strndup(text, (gsize)(e - text)));
        put_atom(row, RV_ATOM_ORDINARY, "×");
    }
    const char *digits = e + 1 + strspn(e + 1, "+-");
    while (digits[0] == '0' && digits[1])
        digits++;
    const RvFormula *power = rv_f_number(digits);
    put(row, rv_f_pow(rv_f_int(10), e[1] == '-' ? rv_f_neg(power) : power));
}

static void put_stem(RvMarkup *row, const char *stem)
{
    const char *greek = rv_greek_letter(stem);
    stem = greek ? greek : stem;
    gunichar first = g_utf8_get_char(stem);
    gboolean upright =
        !g_unichar_isalpha(first) || (rv_greek_name(first) && g_unichar_isupper(first));
    put_atom(row,
             g_ascii_isdigit(*stem) ? RV_ATOM_NUMBER
             : upright              ? RV_ATOM_ORDINARY
                                    : RV_ATOM_VARIABLE,
             stem);
}

/* A stacked fraction would be too small to read up here, so it gets a slash. */
static void put_exponent(RvMarkup *row, const RvFormula *f)
{
    if (f->kind == RV_F_NEGATION && f->parts.at[0]->kind == RV_F_FRACTION) {
        put_atom(row, RV_ATOM_ORDINARY, "−");
        f = f->parts.at[0];
    }
    if (f->kind != RV_F_FRACTION) {
        put(row, f);
        return;
    }
    put_bound(row, f->parts.at[0], RV_BINDS_PRODUCT);
    put_atom(row, RV_ATOM_ORDINARY, "/");
    put_bound(row, f->parts.at[1], RV_BINDS_POWER);
}

/* Whether a call can take an exponent as it stands, as J₀(x)² does. */
static gboolean ends_in_bracket(const RvFormula *call)
{
    RvCallShape shape = rv_function_spelling(call->text).shape;
    return shape == RV_CALL_INDEXED ? call->parts.length > 1 : shape != RV_CALL_PLAIN;
}

/* The step of y_step is a word, and stands upright. The ij of a_ij is two letters. */
static const RvFormula *subscript_of(const char *text)
{
    enum { SHORTEST_WORD = 3 };
    const char *comma = strchr(text, ',');
    const RvFormula *last = comma ? subscript_of(comma + 1) : NULL;
    if (last && last->kind == RV_F_WORDS)
        return rv_f_words(text);
    gsize length = strspn(text, "abcdefghijklmnopqrstuvwxyz");
    return length >= SHORTEST_WORD && !text[length] && !rv_greek_letter(text) ? rv_f_words(text)
                                                                              : rv_f_symbol(text);
}

/* A base with an optional index and exponent; a symbol's own subscript joins the index. */
static void put_scripts(RvMarkup *row, const RvFormula *base, const RvFormula *index,
                        const RvFormula *exponent)
{
    if (base->kind == RV_F_SUBSCRIPT && !index) {
        put_scripts(row, base->parts.at[0], base->parts.at[1], exponent);
        return;
    }
    const char *stem = NULL, *own = "";
    if (base->kind == RV_F_SYMBOL)
        stem = rv_strndup(base->text, rv_symbol_split(base->text, &own));
    if (stem && !*own && !index && !exponent) {
        put_stem(row, stem);
        return;
    }
    if (*own)
        index = index ? rv_f_list(RV_FORMULAS(subscript_of(own), index)) : subscript_of(own);

    RvMarkup *scripts = put_node(row, RV_M_SCRIPTS);
    RvFormulaKind kind = rv_formula_untagged(base)->kind;
    if (stem)
        put_stem(add_row(scripts), stem);
    else if (kind == RV_F_ROOT ||
             (kind == RV_F_CALL && !ends_in_bracket(rv_formula_untagged(base))) ||
             kind == RV_F_DERIVATIVE)
        put(put_fences(add_row(scripts), "(", ")"), base);
    else
        put_bound(add_row(scripts), base, RV_BINDS_ATOM);
    add_part(scripts, index);
    if (exponent)
        put_exponent(add_row(scripts), exponent);
    else
        add_part(scripts, NULL);
}

static gboolean is_named_function(const RvFormula *f)
{
    static const char *const others[] = {"abs",       "floor", "ceil", "factorial",
                                         "binomial",  "step",  "unit", "dirac",
                                         "kronecker", "mod",   NULL};
    return f->kind == RV_F_CALL && !g_strv_contains(others, f->text) &&
           rv_function_spelling(f->text).shape != RV_CALL_INDEXED;
}

/* Whether sin x can go without brackets, as in sin 2t. */
static gboolean is_short_argument(const RvFormula *x)
{
    if (x->kind == RV_F_CALL)
        return g_str_equal(x->text, "abs");
    if (x->kind == RV_F_PRODUCT)
        return x->parts.length == 2 && x->parts.at[0]->kind != RV_F_CALL &&
               is_short_argument(x->parts.at[0]) && x->parts.at[1]->kind == RV_F_SYMBOL;
    return x->kind == RV_F_SYMBOL || x->kind == RV_F_CONSTANT ||
           (x->kind == RV_F_NUMBER && strlen(x->text) < 4);
}

static void put_function(RvMarkup *row, const RvFormula *call, const RvFormula *exponent,
                         gboolean may_be_bare)
{
    RvFunctionSpelling spelling = rv_function_spelling(call->text);
    const char *name = spelling.shown;
    const RvFormula *base =
        g_str_equal(call->text, "log_base") && call->parts.length == 2 ? call->parts.at[1] : NULL;
    RvFormulas arguments = {call->parts.at, call->parts.length - (base != NULL)};
    if (exponent || base) {
        RvMarkup *scripts = put_node(row, RV_M_SCRIPTS);
        put_atom(add_row(scripts), RV_ATOM_FUNCTION, name);
        add_part(scripts, base);
        add_part(scripts, exponent);
    } else {
        put_atom(row, RV_ATOM_FUNCTION, name);
    }
    if (spelling.shape == RV_CALL_PRIMED && arguments.length > 1) {
        put_atom(row, RV_ATOM_PRIMES, "′");
        arguments = (RvFormulas){arguments.at + 1, 1};
    }
    gboolean bare = spelling.shape == RV_CALL_PLAIN && arguments.length == 1 &&
                    (is_short_argument(arguments.at[0]) || arguments.at[0]->kind == RV_F_MATRIX) &&
                    (may_be_bare || arguments.at[0]->kind == RV_F_CALL);
    put_joined(bare ? row : put_fences(row, "(", ")"), arguments, RV_ATOM_PUNCTUATION, ",");
}

static void put_call(RvMarkup *row, const RvFormula *f)
{
    const RvFormula *x = f->parts.at[0];
    if (is_named_function(f)) {
        put_function(row, f, NULL, TRUE);
    } else if (rv_function_spelling(f->text).shape == RV_CALL_INDEXED) {
        RvMarkup *scripts = put_node(row, RV_M_SCRIPTS);
        put_stem(add_row(scripts), rv_function_spelling(f->text).shown);
        put_exponent(add_row(scripts), x);
        add_part(scripts, NULL);
        if (f->parts.length > 1)
            put(put_fences(row, "(", ")"), f->parts.at[1]);
    } else if (g_str_equal(f->text, "abs")) {
        put(put_fences(row, "|", "|"), x);
    } else if (g_str_equal(f->text, "floor")) {
        put(put_fences(row, "⌊", "⌋"), x);
    } else if (g_str_equal(f->text, "ceil")) {
        put(put_fences(row, "⌈", "⌉"), x);
    } else if (g_str_equal(f->text, "mod")) {
        put(put_fences(row, "(", ")"),
            rv_f_relation(x->kind == RV_F_SUM ? rv_f_group(x) : x, "mod",
                          rv_formula_binding(f->parts.at[1]) < RV_BINDS_POWER
                              ? rv_f_group(f->parts.at[1])
                              : f->parts.at[1]));
    } else if (g_str_equal(f->text, "factorial")) {
        put_bound(row, x, RV_BINDS_ATOM);
        put_atom(row, RV_ATOM_ORDINARY, "!");
    } else if (g_str_equal(f->text, "binomial")) {
        RvMarkup *stack = put_node(put_fences(row, "(", ")"), RV_M_STACK);
        add_part(stack, x);
        add_part(stack, f->parts.at[1]);
    } else {
        gboolean of_t = g_str_equal(f->text, "step") || g_str_equal(f->text, "dirac");
        int order = f->parts.length > 1 ? (int)g_ascii_strtoll(f->parts.at[1]->text, NULL, 10) : 0;
        put(row, rv_f_derivative(rv_f_symbol(rv_function_spelling(f->text).shown), order));
        put(put_fences(row, of_t ? "(" : "[", of_t ? ")" : "]"), x);
    }
}

static gboolean is_power_of_function(const RvFormula *f)
{
    return f->kind == RV_F_POWER && is_named_function(f->parts.at[0]) &&
           rv_function_spelling(f->parts.at[0]->text).shape == RV_CALL_PLAIN &&
           f->parts.at[1]->kind == RV_F_NUMBER;
}

/* Whether setting `f` straight after another factor could be misread, as 3 2ⁿ or 2 ½ would be. */
static gboolean needs_dot(const RvFormula *f)
{
    f = rv_formula_untagged(f);
    if (f->kind == RV_F_POWER || (f->kind == RV_F_CALL && g_str_equal(f->text, "factorial")))
        return rv_formula_binding(f->parts.at[0]) == RV_BINDS_ATOM && needs_dot(f->parts.at[0]);
    if (f->kind == RV_F_PRODUCT)
        return needs_dot(f->parts.at[0]);
    return f->kind == RV_F_NUMBER || f->kind == RV_F_FRACTION || f->kind == RV_F_ELLIPSIS;
}

/* Whether it is, or starts with, a name of several letters. */
static gboolean is_word(const RvFormula *f)
{
    while (f->kind == RV_F_APPLY || f->kind == RV_F_DERIVATIVE || f->kind == RV_F_SUBSCRIPT ||
           f->kind == RV_F_POWER)
        f = f->parts.at[0];
    const char *subscript;
    gsize length = f->kind == RV_F_SYMBOL ? rv_symbol_split(f->text, &subscript) : 0;
    return length > 0 && g_utf8_strlen(f->text, (gssize)length) > 1 &&
           !rv_greek_letter(rv_strndup(f->text, length));
}

static gboolean needs_space(const RvFormula *before, const RvFormula *f)
{
    gboolean is_window = f->kind == RV_F_CALL && !is_named_function(f);
    return before->kind == RV_F_ROOT || before->kind == RV_F_APPLY || is_word(before) ||
           is_word(f) || (before->kind == RV_F_CALL && !is_named_function(f)) ||
           (is_window && before->kind != RV_F_NUMBER);
}

static void put_product(RvMarkup *row, RvFormulas factors)
{
    for (int i = 0; i < factors.length; i++) {
        const RvFormula *f = factors.at[i];
        const RvFormula *next = i + 1 < factors.length ? factors.at[i + 1] : NULL;
        if (i > 0 && needs_dot(f) && g_strcmp0(factors.at[i - 1]->text, "±") != 0)
            put_atom(row, RV_ATOM_BINARY, "·");
        else if (i > 0 && needs_space(factors.at[i - 1], f))
            put_atom(row, RV_ATOM_THIN_SPACE, "");

        gboolean may_be_bare = !next || is_named_function(next);
        if (is_named_function(f))
            put_function(row, f, NULL, may_be_bare);
        else if (is_power_of_function(f))
            put_function(row, f->parts.at[0], f->parts.at[1], may_be_bare);
        else if (next && (rv_formula_untagged(f)->kind == RV_F_SERIES ||
                          rv_formula_untagged(f)->kind == RV_F_ROOT_SUM))
            put(put_fences(row, "(", ")"), f);
        else
            put_bound(row, f, RV_BINDS_PRODUCT);
    }
}

static void put_sum(RvMarkup *row, RvFormulas terms)
{
    put_bound(row, terms.at[0], RV_BINDS_SUM);
    for (int i = 1; i < terms.length; i++) {
        gboolean minus = terms.at[i]->kind == RV_F_NEGATION;
        put_atom(row, RV_ATOM_BINARY, minus ? "−" : "+");
        put_bound(row, minus ? terms.at[i]->parts.at[0] : terms.at[i], RV_BINDS_PRODUCT);
    }
}

static void put_derivative(RvMarkup *row, const RvFormula *f)
{
    static const char *const primes[MOST_PRIMES] = {"′", "′′", "′′′"};
    if (f->count > MOST_PRIMES) {
        put_scripts(row, f->parts.at[0], NULL, rv_f_group(rv_f_int(f->count)));
        return;
    }
    put_bound(row, f->parts.at[0], RV_BINDS_ATOM);
    put_atom(row, RV_ATOM_PRIMES, primes[f->count - 1]);
}

static void put_large(RvMarkup *row, const char *sign, const RvFormula *below,
                      const RvFormula *above, const RvFormula *body)
{
    RvMarkup *limits = put_node(row, g_str_equal(sign, "∫") ? RV_M_SCRIPTS : RV_M_LIMITS);
    put_atom(add_row(limits), RV_ATOM_LARGE, sign);
    add_part(limits, below);
    add_part(limits, above);
    put_bound(row, body, RV_BINDS_PRODUCT);
}

static void put_integral(RvMarkup *row, RvFormulas parts)
{
    if (parts.length > 2) {
        put_large(row, "∫", parts.at[2], parts.at[3], parts.at[0]);
    } else {
        put_atom(row, RV_ATOM_LARGE, "∫");
        put_bound(row, parts.at[0], RV_BINDS_PRODUCT);
    }
    put_atom(row, RV_ATOM_THIN_SPACE, "");
    put_atom(row, RV_ATOM_ORDINARY, "d");
    put(row, parts.at[1]);
}

static void put_grid(RvMarkup *row, const RvFormula *f)
{
    gboolean cases = f->kind == RV_F_CASES;
    RvMarkup *grid =
        put_node(f->text ? row : put_fences(row, cases ? "{" : "[", cases ? "" : "]"), RV_M_GRID);
    grid->columns = cases ? 2 : f->count;
    grid->flush_left = cases || f->text;
    RV_EACH (entry, f->parts)
        add_part(grid, *entry);
}

static void put_constant(RvMarkup *row, const char *name)
{
    if (g_str_equal(name, "infinity"))
        put_atom(row, RV_ATOM_ORDINARY, "∞");
    else
        put_stem(row, name);
}

static void put(RvMarkup *row, const RvFormula *f)
{
    const RvFormula **part = f->parts.at;
    switch (f->kind) {
    case RV_F_NUMBER:
        put_number(row, f->text);
        break;
    case RV_F_SYMBOL:
        put_scripts(row, f, NULL, NULL);
        break;
    case RV_F_CONSTANT:
        put_constant(row, f->text);
        break;
    case RV_F_WORDS:
        put_atom(row, RV_ATOM_WORDS, f->text);
        break;
    case RV_F_ELLIPSIS:
        put_atom(row, RV_ATOM_ORDINARY, f->text);
        break;
    case RV_F_SUM:
        put_sum(row, f->parts);
        break;
    case RV_F_NEGATION:
        put_atom(row, RV_ATOM_ORDINARY, "−");
        put_bound(row, part[0], RV_BINDS_PRODUCT);
        break;
    case RV_F_PRODUCT:
        put_product(row, f->parts);
        break;
    case RV_F_FRACTION: {
        RvMarkup *fraction = put_node(row, RV_M_FRACTION);
        add_part(fraction, part[0]);
        add_part(fraction, part[1]);
        break;
    }
    case RV_F_POWER:
        if (is_power_of_function(f))
            put_function(row, part[0], part[1], TRUE);
        else
            put_scripts(row, part[0], NULL, part[1]);
        break;
    case RV_F_ROOT: {
        RvMarkup *radical = put_node(row, RV_M_RADICAL);
        add_part(radical, part[0]);
        add_part(radical, f->count == 2 ? NULL : rv_f_int(f->count));
        break;
    }
    case RV_F_CALL:
        put_call(row, f);
        break;
    case RV_F_APPLY:
        put_bound(row, part[0], RV_BINDS_POWER);
        put_joined(f->text ? put_fences(row, "[", "]") : put_fences(row, "(", ")"),
                   (RvFormulas){part + 1, f->parts.length - 1}, RV_ATOM_PUNCTUATION, ",");
        break;
    case RV_F_DERIVATIVE:
        put_derivative(row, f);
        break;
    case RV_F_SUBSCRIPT:
        put_scripts(row, part[0], part[1], NULL);
        break;
    case RV_F_GROUP:
        put(put_fences(row, f->text, *f->text == '{' ? "}" : ")"), part[0]);
        break;
    case RV_F_RELATION:
        put_joined(row, f->parts,
                   g_str_equal(f->text, "mod") || g_str_equal(f->text, "±") ? RV_ATOM_BINARY
                                                                            : RV_ATOM_RELATION,
                   f->text);
        break;
    case RV_F_LIST:
        put_joined(row, f->parts, RV_ATOM_PUNCTUATION, ",");
        break;
    case RV_F_PHRASE:
        put_joined(row, f->parts, RV_ATOM_WIDE_SPACE, "");
        break;
    case RV_F_MATRIX:
    case RV_F_CASES:
        put_grid(row, f);
        break;
    case RV_F_INTEGRAL:
        put_integral(row, f->parts);
        break;
    case RV_F_SERIES:
        put_large(row, f->text ? f->text : "∑", rv_f_equals(part[1], part[2]), part[3], part[0]);
        break;
    case RV_F_ROOT_SUM:
        put_large(row, "∑", rv_f_equals(part[2], rv_f_int(0)), NULL, part[0]);
        break;
    case RV_F_TAGGED: {
        int outer = row->tag;
        row->tag = f->count;
        put(row, part[0]);
        row->tag = outer;
        break;
    }
    }
}

const RvMarkup *rv_markup_new(const RvFormula *formula)
{
    RvMarkup *row = node(RV_M_ROW);
    put(row, formula);
    return row;
}
