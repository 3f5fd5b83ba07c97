/* Functions and cases. */
#include "core/notation/vocabulary.h"
#include "core/problem/reader.h"
#include "core/symbolic/function.h"
#include "core/symbolic/segments.h"

static const RvExpr *logarithm(const RvExpr *x, const RvExpr *base)
{
    return rv_expr_div(rv_expr_call(RV_LOG, x), rv_expr_call(RV_LOG, base));
}

/* A function of notation/vocabulary.h; or NULL if it does not take these arguments. */
static const RvExpr *call(RvCalculus calculus, const char *name, RvExprs arguments)
{
    const RvExpr *x = arguments.at[0], *y = arguments.length == 2 ? arguments.at[1] : NULL;
    gboolean is_unary = arguments.length == 1;
    RvFunction function;
    if (g_str_equal(name, "heaviside"))
        return is_unary || (y && rv_expr_is(y, 1)) ? rv_expr_step(calculus, x) : NULL;
    if (g_str_equal(name, "dirac") && calculus == RV_DISCRETE)
        return is_unary || y ? rv_expr_call(RV_KRONECKER, y ? rv_expr_sub(x, y) : x) : NULL;
    if (g_str_equal(name, "binomial") || g_str_equal(name, "mod"))
        return y ? rv_expr_apply(*name == 'm' ? RV_MOD : RV_BINOMIAL, arguments) : NULL;
    if (!is_unary)
        return y && g_str_equal(name, "log") ? logarithm(x, y) : NULL;
    if (g_str_equal(name, "sqrt") || g_str_equal(name, "cbrt"))
        return rv_expr_pow(x, rv_expr_constant(rv_ratio(1, g_str_equal(name, "sqrt") ? 2 : 3)));
    if (g_str_equal(name, "log2") || g_str_equal(name, "log10"))
        return logarithm(x, rv_expr_constant(rv_num_parse(name + strlen("log"))));
    return rv_function_find(name, &function) ? rv_expr_call(function, x) : NULL;
}

/* Evaluates an argument, and lowers the whole's least shift to its own. */
static const RvExpr *part_of(RvValue *whole, RvReader *reader, const RvNode *node)
{
    RvValue part = rv_evaluate_argument(reader, node);
    whole->lowest = MIN(whole->lowest, part.lowest);
    return part.entries[0];
}

/* Where a sequence's step or impulse f switches at an index, as u(n − m) does, so do the names. */
static void note_switch(RvReader *reader, const RvNode *node, const RvExpr *f)
{
    const RvExpr *slope, *offset;
    if (reader->scope->calculus == RV_DISCRETE && !(f->holds & RV_HOLDS_UNKNOWN) &&
        rv_expr_as_line(f, &slope, &offset) && (rv_expr_is(slope, 1) || rv_expr_is(slope, -1)))
        rv_reader_list_indices(reader, node);
}

RvValue rv_evaluate_call(RvReader *reader, const RvNode *node)
{
    if (g_str_equal(node->text, "gcd"))
        rv_refuse(RV_FAULT_MEANING, node->span,
                  _("Write it on a line by itself, as in gcd(ξ^2 - 1, ξ + 1)."),
                  _("gcd can't stand inside an expression"));
    RvValue value = rv_evaluate_calculus(reader, node);
    if (value.entries)
        return value;
    value = rv_value_new(1, 1);
    RvExprs arguments = {0};
    RV_EACH (part, node->parts)
        rv_append(arguments, part_of(&value, reader, *part));
    value.entries[0] = call(reader->scope->calculus, node->text, arguments);
    if (!value.entries[0])
        rv_refuse(
            RV_FAULT_MEANING, node->span, _("Check the commas. Decimals are written with a point."),
            g_str_equal(node->text, "binomial") || g_str_equal(node->text, "mod")
                ? _("%s takes two arguments")
            : g_str_equal(node->text, "log") ? _("%s takes one argument, or two with its base")
                                             : _("%s takes one argument"),
            node->text);
    if (rv_word_is_one_of(node->text, "heaviside dirac"))
        note_switch(reader, node, arguments.at[0]);
    return value;
}

/* 1 where the relation holds, and 0 elsewhere. */
static const RvExpr *indicator(RvValue *whole, RvReader *reader, const RvNode *relation)
{
    RvCalculus calculus = reader->scope->calculus;
    int beyond = rv_reader_infinity(reader, relation->parts.at[1]) -
                 rv_reader_infinity(reader, relation->parts.at[0]);
    if (beyond && relation->count != '=' && relation->count != RV_T_UNEQUAL)
        return rv_expr_int((beyond > 0) ==
                           (relation->count == '<' || relation->count == RV_T_AT_MOST));
    const RvExpr *left = part_of(whole, reader, relation->parts.at[0]);
    const RvExpr *excess = rv_expr_sub(left, part_of(whole, reader, relation->parts.at[1]));
    note_switch(reader, relation, excess);
    const RvExpr *above = rv_expr_step(calculus, excess),
                 *below = rv_expr_step(calculus, rv_expr_neg(excess));
    const RvExpr *level =
        calculus == RV_DISCRETE ? rv_expr_call(RV_KRONECKER, excess) : rv_expr_mul(above, below);
    switch (relation->count) {
    case '=':
        return level;
    case RV_T_UNEQUAL:
        return rv_expr_sub(rv_expr_int(1), level);
    case '<':
    case '>':
        return rv_expr_sub(rv_expr_int(1), relation->count == '<' ? above : below);
    default:
        return relation->count == RV_T_AT_MOST ? below : above;
    }
}

/* Each case applies where its condition holds, and elsewhere the later ones do. */
RvValue rv_evaluate_piecewise(RvReader *reader, const RvNode *node)
{
    RvValue value = rv_value_known(rv_expr_int(0));
    for (int i = node->parts.length - 2; i >= 0; i -= 2) {
        const RvExpr *window = rv_expr_int(1);
        RV_EACH (relation, node->parts.at[i]->parts)
            window = rv_expr_mul(window, indicator(&value, reader, *relation));
        value.entries[0] =
            rv_expr_add(rv_expr_mul(window, part_of(&value, reader, node->parts.at[i + 1])),
                        rv_expr_mul(rv_expr_sub(rv_expr_int(1), window), value.entries[0]));
    }
    return value;
}
