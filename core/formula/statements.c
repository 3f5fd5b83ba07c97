/* A shown line as statements: its words, chains, lists and ± signs taken apart. */
#include "core/formula/strict.h"

#include <glib/gi18n.h>

const RvFormula *rv_strict_call(const char *name, RvFormulas arguments)
{
    return rv_f_node(RV_F_CALL, name, 0, arguments);
}

const RvFormula *rv_strict_nothing(void)
{
    return rv_f_words("?");
}

static const RvFormula *joined(const char *connective, RvFormulas items)
{
    return items.length == 1 ? items.at[0] : rv_strict_call(connective, items);
}

static gboolean is_relation(const RvFormula *f, const char *signs)
{
    return f->kind == RV_F_RELATION && strstr(signs, f->text);
}

static gboolean is_comparison(const RvFormula *f)
{
    return is_relation(f, "= ≈ ≠ < > ≤ ≥");
}

static const RvFormula *without_tags(const RvFormula *f)
{
    if (f->kind == RV_F_TAGGED)
        return without_tags(f->parts.at[0]);
    RvFormulas parts = {0};
    RV_EACH (part, f->parts)
        rv_append(parts, without_tags(*part));
    return rv_f_node(f->kind, f->text, f->count, parts);
}

/* With the upper or the lower of every ±. */
static const RvFormula *with_sign(const RvFormula *f, gboolean is_upper)
{
    if (rv_formula_is_symbol(f, "±"))
        return rv_f_int(is_upper ? 1 : -1);
    RvFormulas parts = {0};
    RV_EACH (part, f->parts)
        rv_append(parts, with_sign(*part, is_upper));
    if (is_relation(f, "±"))
        return (is_upper ? rv_f_add : rv_f_sub)(parts.at[0], parts.at[1]);
    return f->kind == RV_F_PRODUCT && rv_formula_mentions(f, "±")
               ? rv_f_product(parts)
               : rv_f_node(f->kind, f->text, f->count, parts);
}

/* The values that one side lists. */
static RvFormulas values_of(const RvFormula *side, const RvFormula *statement,
                            const RvContext *context)
{
    RvFormulas values = {0}, alone = RV_FORMULAS(side);
    RV_EACH (item, side->kind == RV_F_LIST ? side->parts : alone) {
        const RvFormula *upper = with_sign(*item, TRUE);
        rv_append(values, rv_strict_operand(upper, statement, context));
        if (!rv_formula_equal(upper, *item))
            rv_append(values, rv_strict_operand(with_sign(*item, FALSE), statement, context));
    }
    return values;
}

/* r = 1, 2 gives a choice; m, k > 0 holds of each; and r₁, r₂ = ±i pairs them off. */
static const RvFormula *compared(RvFormulas left, const char *sign, RvFormulas right)
{
    if (left.length == 0 || right.length == 0)
        return rv_strict_nothing();
    gboolean is_choice = left.length == 1 && right.length > 1;
    if (is_choice ? !strstr("=≈", sign) : right.length != 1 && right.length != left.length)
        return rv_strict_nothing();
    RvFormulas each = {0};
    for (int i = 0; i < MAX(left.length, right.length); i++)
        rv_append(each, rv_strict_call(sign, RV_FORMULAS(left.at[i % left.length],
                                                         right.at[i % right.length])));
    return joined(is_choice ? "or" : "and", each);
}

typedef struct {
    RvFormulas sides;
    RvNames signs; /* one fewer */
} Chain;

static void add_links(Chain *chain, const RvFormula *f)
{
    if (!is_comparison(f)) {
        rv_append(chain->sides, f);
        return;
    }
    for (int i = 0; i < f->parts.length; i++) {
        if (i > 0)
            rv_append(chain->signs, f->text);
        add_links(chain, f->parts.at[i]);
    }
}

const RvFormula *rv_strict_condition(const RvFormula *condition, const RvFormula *statement,
                                     const RvContext *context)
{
    RvFormulas all = {0};
    Chain chain = {0};
    add_links(&chain, condition);
    if (condition->kind == RV_F_LIST)
        RV_EACH (item, condition->parts)
            rv_append(all, rv_strict_condition(*item, statement, context));
    for (int i = 0; i < chain.signs.length; i++)
        rv_append(all, compared(values_of(chain.sides.at[i], statement, context), chain.signs.at[i],
                                values_of(chain.sides.at[i + 1], statement, context)));
    return all.length ? joined("and", all) : rv_strict_nothing();
}

/* A symbol can't equal a matrix in these languages, but it can be given one. A title such as
 * e^(At) can be neither, and leaves the matrix alone. */
static const RvFormula *matrix_named(const RvFormula *name, const RvFormula *matrix,
                                     const RvContext *context)
{
    const RvFormula *value = rv_strict_operand(matrix, matrix, context);
    if (name->kind == RV_F_SUBSCRIPT && name->parts.at[0]->kind == RV_F_SYMBOL &&
        name->parts.at[1]->kind == RV_F_NUMBER)
        name = rv_f_symbol(rv_printf("%s%s", name->parts.at[0]->text, name->parts.at[1]->text));
    if (name->kind == RV_F_SYMBOL && !rv_formula_mentions(matrix, name->text))
        return rv_strict_call("assign", RV_FORMULAS(name, value));
    gboolean is_title = name->kind == RV_F_POWER || name->kind == RV_F_APPLY;
    return is_title && !rv_context_has_function(context, name) ? value : rv_strict_nothing();
}

/* A chain of equalities states its result: the first side that has a counterpart equals the last.
 */
static const RvFormula *equation(const RvFormula *f, Chain chain, const RvFormula *line,
                                 const RvContext *context)
{
    const RvFormula *last = chain.sides.at[chain.signs.length];
    if (rv_formula_is_matrix(last) && !rv_formula_is_matrix(chain.sides.at[0]))
        return matrix_named(chain.sides.at[0], last, context);
    const char *sign = rv_names_find(chain.signs, "≈") >= 0 ? "≈" : "=";
    gboolean is_rounded = *sign != '=' || rv_formula_has_decimals(f);
    const RvFormula *result = rv_strict_nothing();
    for (int i = 0; i < chain.signs.length && rv_formula_holds(result, RV_F_WORDS); i++) {
        const RvFormula *side = chain.sides.at[i];
        if (rv_formula_is_matrix(side) != rv_formula_is_matrix(last))
            continue;
        /* π ≈ 3.14 would be false as an equation, so only what is to be worked out is kept. */
        if (is_rounded && !rv_formula_holds(side, RV_F_SYMBOL) &&
            !rv_formula_holds(last, RV_F_SYMBOL))
            result = rv_strict_operand(side, line, context);
        else
            result = compared(values_of(side, line, context), sign, values_of(last, line, context));
    }
    return result;
}

/* `line` is the list that it is in, or itself: θ = 0, θ′ = 0 has one θ. */
static const RvFormula *relation(const RvFormula *f, const RvFormula *line,
                                 const RvContext *context)
{
    Chain chain = {0};
    add_links(&chain, f);
    RV_EACH (sign, chain.signs)
        if (!strstr("=≈", *sign))
            return rv_strict_condition(f, line, context);
    return equation(f, chain, line, context);
}

static gboolean says(const RvFormula *f, const char *words)
{
    return f->kind == RV_F_WORDS && g_str_equal(f->text, words);
}

/* Whether what follows these words stands on its own. */
static gboolean only_joins(const RvFormula *f)
{
    return says(f, _("and")) || says(f, _("where")) || says(f, _("with")) || says(f, _("so")) ||
           says(f, _("gives")) || says(f, _("has")) || says(f, _("has the eigenvector")) ||
           says(f, _("and about"));
}

/* Whether they begin a remark on a statement, as "(twice)" does. */
static gboolean remarks(const RvFormula *f)
{
    return says(f, _("from")) || (f->kind == RV_F_WORDS && *f->text == '(');
}

static RvFormulas statements(const RvFormula *f, const RvContext *context);

/* y = … for t < 1 */
static const RvFormula *restricted(const RvFormula *f, const RvFormula *condition,
                                   const RvContext *context)
{
    if (!is_relation(f, "=≈") || f->parts.length != 2 || !is_relation(condition, "< > ≤ ≥"))
        return rv_strict_nothing();
    const RvFormula *piece = rv_f_node(RV_F_CASES, NULL, 0, RV_FORMULAS(f->parts.at[1], condition));
    const RvFormula *whole = rv_f_relation(f->parts.at[0], f->text, piece);
    return relation(whole, whole, context);
}

/* Words at the start are a label. Any others might change the sense, unless they are known. */
static RvFormulas phrase(RvFormulas items, const RvContext *context)
{
    while (items.length > 1 && items.at[0]->kind == RV_F_WORDS)
        items = (RvFormulas){items.at + 1, items.length - 1};
    if (items.length > 1 && items.length <= 3 && is_comparison(items.at[0]) && remarks(items.at[1]))
        items.length = 1;
    RvFormulas all = {0};
    if (items.length == 3 && says(items.at[1], _("for"))) {
        rv_append(all, restricted(items.at[0], items.at[2], context));
        return all;
    }
    gboolean is_choice = items.length > 2 && says(items.at[1], _("or"));
    RV_EACH (item, items) {
        if (is_choice ? says(*item, _("or")) : only_joins(*item))
            continue;
        RvFormulas more = statements(*item, context);
        if (is_choice)
            rv_append(all, joined("and", more));
        else
            RV_EACH (each, more)
                rv_append(all, *each);
    }
    if (is_choice) {
        all.at[0] = joined("or", all);
        all.length = 1;
    }
    return all;
}

static gboolean is_statement(const RvFormula *f)
{
    return f->kind == RV_F_GROUP ? is_statement(f->parts.at[0])
                                 : is_comparison(f) || f->kind == RV_F_PHRASE;
}

static RvFormulas statements(const RvFormula *f, const RvContext *context)
{
    if (f->kind == RV_F_PHRASE)
        return phrase(f->parts, context);
    if (f->kind == RV_F_GROUP && (is_statement(f) || f->parts.at[0]->kind == RV_F_LIST))
        return statements(f->parts.at[0], context);
    RvFormulas all = {0};
    if (is_comparison(f)) {
        rv_append(all, relation(f, f, context));
    } else if (f->kind == RV_F_LIST || is_relation(f, "↔")) {
        RV_EACH (item, f->parts) {
            if (is_statement(*item) != is_statement(f->parts.at[0]))
                rv_append(all, rv_strict_nothing());
            if (is_comparison(*item))
                rv_append(all, relation(*item, f, context));
            else
                RV_EACH (each, statements(*item, context))
                    rv_append(all, *each);
        }
    } else {
        all = values_of(f, f, context);
    }
    return all;
}

RvFormulas rv_strict_statements(const RvFormula *formula, const RvContext *context)
{
    return statements(without_tags(formula), context);
}
