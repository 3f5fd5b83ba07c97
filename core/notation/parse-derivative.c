/* The many ways to write a derivative, other than primes. */
#include "core/base/limits.h"
#include "core/notation/parser.h"

int rv_parse_order(RvParser *parser)
{
    const RvToken *token = parser->at;
    if (!rv_token_is_whole(token))
        rv_refuse(RV_FAULT_SYNTAX, token->span, _("Write it as in y^(4) or d^4y/dt^4."),
                  _("the order of a derivative must be a whole number"));
    if (g_ascii_strtod(token->text, NULL) > RV_MAX_ORDER)
        rv_refuse_limit(token->span, _("the order"), RV_MAX_ORDER);
    parser->at++;
    return (int)g_ascii_strtoll(token->text, NULL, 10);
}

static const RvNode *derivative_node(const RvParser *parser, const RvToken *first,
                                     const RvNode *operand, int order)
{
    RvNode *derivative = rv_parser_node(parser, RV_N_DERIVATIVE, first);
    derivative->count = order;
    if (operand)
        rv_append(derivative->parts, rv_node_ungrouped(operand));
    return derivative;
}

/* order = ("^"? number | "^{" number "}" | "^(" number ")")?; 0 if it is something else */
static int parse_leibniz_order(RvParser *parser, gboolean may_be_bare)
{
    if (!rv_parser_accept(parser, '^'))
        return may_be_bare && parser->at->kind == RV_T_NUMBER ? rv_parse_order(parser) : 1;
    gboolean bracketed = rv_token_opens(parser->at);
    parser->at += bracketed;
    if (parser->at->kind != RV_T_NUMBER ||
        (bracketed && rv_token_partner(parser->at - 1) != parser->at + 1))
        return 0;
    int order = rv_parse_order(parser);
    parser->at += bracketed;
    return order;
}

/* top = "d" order (name argument? | brackets)?, bottom = "d" name order,
 * leibniz = top "/" bottom | "\frac{" top "}{" bottom "}", where either may stand in brackets */
static const RvNode *parse_leibniz(RvParser *parser)
{
    const RvToken *first = parser->at;
    gboolean is_frac = rv_parser_accept(parser, RV_T_FRAC);
    const RvToken *top = rv_token_opens(parser->at) ? parser->at++ : NULL;
    if (!rv_parser_accept_word(parser, "d"))
        return NULL;
    int order = parse_leibniz_order(parser, TRUE);
    const RvToken *operand = parser->at;
    parser->at += parser->at->kind == RV_T_NAME;
    if (parser->at->kind == '(')
        parser->at = rv_token_partner(parser->at) + 1;
    const RvToken *operand_end = parser->at;
    if (order == 0 || (top && parser->at++ != rv_token_partner(top)) ||
        (!is_frac && !rv_parser_accept(parser, '/')))
        return NULL;

    const RvToken *bottom = rv_token_opens(parser->at) ? parser->at++ : NULL;
    if (!rv_parser_accept_word(parser, "d") || parser->at->kind != RV_T_NAME)
        return NULL;
    const char *digits = parser->at->text + strcspn(parser->at->text, "0123456789");
    parser->at++;
    int lower = *digits ? (int)MIN(g_ascii_strtoull(digits, NULL, 10), G_MAXINT)
                        : parse_leibniz_order(parser, FALSE);
    if (bottom && parser->at++ != rv_token_partner(bottom))
        return NULL;
    if (lower != order)
        rv_refuse(RV_FAULT_SYNTAX, rv_span_join(first->span, parser->at[-1].span),
                  _("Write it as in d^2y/dt^2."), _("the orders above and below the line differ"));

    RvStatement inside =
        rv_statement_new((RvTokens){(RvToken *)operand, (int)(operand_end - operand)}, 0);
    RvParser inner = {.at = inside.tokens.at,
                      .scope = parser->scope,
                      .notes = parser->notes,
                      .depth = parser->depth};
    const RvNode *function = inside.tokens.length ? rv_parse_sum(&inner) : NULL;
    if (inner.at->kind != RV_T_END)
        rv_parser_refuse(&inner);
    return derivative_node(parser, first, function, order);
}

/* diff = ("diff" | "D") "(" sum ("," (variable | order | "{" variable "," order "}"))* ")" */
static const RvNode *parse_diff(RvParser *parser)
{
    const RvToken *first = parser->at++;
    RvParser outside = rv_parser_enter(parser);
    const RvNode *operand = rv_parse_sum(parser);
    int order = 0;
    while (rv_parser_accept(parser, ',')) {
        parser->at += rv_token_opens(parser->at);
        if (parser->at->kind == RV_T_NAME)
            order++, parser->at++;
        else
            order += rv_parse_order(parser) - (order > 0);
        if (order > RV_MAX_ORDER)
            rv_refuse_limit(first->span, _("the order"), RV_MAX_ORDER);
        parser->at += (parser->at->kind == '}' || parser->at->kind == ')') &&
                      parser->at < rv_token_partner(outside.at);
    }
    rv_parser_leave(parser, &outside);
    return derivative_node(parser, first, operand,
                           parser->at[-2].kind == RV_T_NUMBER ? order : MAX(order, 1));
}

/* Derivative[2][y] and (D@@2)(y), with the order at `digits` and the operand at `operand`. */
static const RvNode *parse_iterated(RvParser *parser, const RvToken *digits, const RvToken *operand)
{
    const RvToken *first = parser->at;
    parser->at = digits;
    int order = rv_parse_order(parser);
    parser->at = operand;
    const RvNode *function = rv_parse_primary(parser);
    return derivative_node(parser, first, function, order);
}

static gboolean is_d_operator(const RvParser *parser, const RvToken *token)
{
    return rv_token_is(token, "D") && rv_scope_role(parser->scope, "D") == RV_NAME_OPERATOR;
}

/* Maple's D(y) and D(D(y)). */
static gboolean is_maple_derivative(const RvParser *parser, const RvToken *token)
{
    while (is_d_operator(parser, token) && token[1].kind == '(')
        token += 2;
    return token > parser->at && token->kind == RV_T_NAME && token[1].kind == ')' &&
           rv_scope_role(parser->scope, token->text) == RV_NAME_UNKNOWN;
}

const RvNode *rv_parse_derivative(RvParser *parser)
{
    const RvToken *t = parser->at;
    gboolean is_diff = t->kind == RV_T_NAME &&
                       rv_scope_role(parser->scope, t->text) == RV_NAME_FUNCTION &&
                       g_str_equal(rv_scope_function(t->text), "diff");
    if (is_diff && t[1].kind == '[' && t[2].kind == RV_T_NUMBER && t[3].kind == ']')
        return parse_iterated(parser, t + 2, t + 4);
    if (t->kind == '(' && is_d_operator(parser, t + 1) && t[2].kind == '@' && t[3].kind == '@' &&
        t[5].kind == ')')
        return parse_iterated(parser, t + 4, t + 6);
    if (is_diff || is_maple_derivative(parser, t) ||
        (is_d_operator(parser, t) && t[1].kind == '[' && rv_token_find(t + 2, ',')))
        return parse_diff(parser);
    const RvNode *leibniz = parse_leibniz(parser);
    parser->at = leibniz ? parser->at : t;
    return leibniz;
}
