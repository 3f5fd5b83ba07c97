/* The parser's special forms: brackets and matrices, piecewise definitions, and the many ways to
 * write a derivative. */
#include "core/base/limits.h"
#include "core/language/parser.h"

static RvNode *list_node(const RvParser *parser, const RvToken *first, RvNodes items)
{
    RvNode *list = rv_parser_node(parser, RV_N_LIST, first);
    list->parts = items;
    list->count = first->kind;
    return list;
}

static gboolean is_row(const RvNode *node)
{
    return node->kind == RV_N_LIST ||
           (node->kind == RV_N_MATRIX && node->count == node->parts.length) ||
           (node->kind == RV_N_GROUP && node->count == '[');
}

static const RvNode *matrix_of(const RvParser *parser, const RvToken *first, RvNodes rows)
{
    RvNode *matrix = rv_parser_node(parser, RV_N_MATRIX, first);
    matrix->count = rows.at[0]->parts.length;
    for (int i = 0; i < rows.length; i++) {
        const RvNode *row = rows.at[i];
        if (row->parts.length != matrix->count)
            rv_refuse(RV_FAULT_MEANING, row->span, _("Give every row the same number of entries."),
                      _("the matrix is ragged: row %d has length %d, but row 1 has length %d"),
                      i + 1, row->parts.length, matrix->count);
        RV_EACH (entry, row->parts)
            rv_append(matrix->parts, *entry);
    }
    if (rows.length > RV_MAX_UNKNOWNS || (rows.length > 1 && matrix->count > RV_MAX_UNKNOWNS))
        rv_refuse_limit(matrix->span, _("the side of the matrix"), RV_MAX_UNKNOWNS);
    return matrix;
}

static gboolean accept_separators(RvParser *parser, int kind, int other)
{
    const RvToken *start = parser->at;
    while (parser->at->kind == kind || parser->at->kind == other)
        parser->at++;
    return parser->at > start;
}

/* rows = row ((";" | line) row)*, row = condition (("," | "&" | space) condition)* */
static RvNodes parse_rows(RvParser *parser, const RvToken *close)
{
    RvNodes rows = {0};
    do {
        const RvToken *first = parser->at;
        RvNodes items = {0};
        for (gboolean more = TRUE; more;) {
            rv_append(items, rv_parse_condition(parser));
            if (rv_parser_accept(parser, ',') || rv_parser_accept(parser, '&'))
                accept_separators(parser, RV_T_LINE, RV_T_LINE);
            else
                more = parser->spaces_separate && parser->at->spaced && parser->at < close &&
                       parser->at->kind != ';' && parser->at->kind != RV_T_LINE;
        }
        rv_append(rows, list_node(parser, first, items));
    } while (accept_separators(parser, ';', RV_T_LINE) && parser->at < close);
    return rows;
}

/* Square brackets round one expression only group it. */
static gboolean has_entries(const RvParser *parser, const RvToken *open)
{
    if (rv_token_find(open + 1, ';') || rv_token_find(open + 1, RV_T_LINE) || open[-1].kind == '[')
        return TRUE;
    for (const RvToken *token = open, *close = rv_token_partner(open); token < close; token++)
        if (token->kind == RV_T_NAME &&
            rv_scope_role(parser->scope, token->text) == RV_NAME_UNKNOWN)
            return FALSE;
    int before = open[-1].kind;
    return before == '=' || before == '+' || before == '-' || before == RV_T_END || before == ']' ||
           before == ',' || before == RV_T_LINE || rv_token_partner(open)[1].kind == RV_T_NAME;
}

static gboolean holds_condition(const RvNode *node)
{
    return node->kind == RV_N_ALL ||
           (node->kind == RV_N_LIST && node->parts.at[node->parts.length - 1]->kind == RV_N_ALL);
}

/* brackets = ("(" | "[" | "{") rows (")" | "]" | "}") */
const RvNode *rv_parse_brackets(RvParser *parser)
{
    const RvToken *open = parser->at;
    RvParser outside = rv_parser_enter(parser);
    parser->spaces_separate =
        open->kind == '[' && !rv_token_find(open + 1, ',') && has_entries(parser, open);
    RvNodes rows = parse_rows(parser, rv_token_partner(open));
    rv_parser_leave(parser, &outside);

    RvNodes items = {0};
    gboolean all_rows = TRUE, relates = FALSE;
    RV_EACH (row, rows) {
        RV_EACH (item, (*row)->parts) {
            all_rows &= is_row(*item);
            relates |= holds_condition(*item);
            rv_append(items, *item);
        }
    }
    if (all_rows && !relates && (items.length > 1 || (open->kind == '[' && open[1].kind == '[')))
        return matrix_of(parser, open, items);
    if (items.length == 1 && items.at[0]->kind != RV_N_MATRIX) {
        RvNode *group = rv_parser_wrap(parser, RV_N_GROUP, open, items.at[0]);
        group->count = open->kind;
        return group;
    }
    if (items.length == 1)
        return items.at[0];
    if (open->kind == '(' && rv_token_find(open + 1, ',') && open[-1].kind != '=' &&
        open[-1].kind != '(' && open[-1].kind != ',')
        rv_refuse_decimal_comma(rv_token_find(open + 1, ','));
    return (open->kind == '{' && rows.length == 1) || relates ? list_node(parser, open, items)
                                                              : matrix_of(parser, open, rows);
}

static void add_case(RvNode *piecewise, const RvNode *condition, const RvNode *value)
{
    condition = rv_node_ungrouped(condition);
    if (condition->kind != RV_N_ALL)
        rv_refuse(RV_FAULT_SYNTAX, condition->span, _("Write it as in piecewise(t < 1: t, 0)."),
                  _("a case needs a condition such as t < 1"));
    rv_append(piecewise->parts, condition);
    rv_append(piecewise->parts, value);
}

/* cases = (sum ","? "&" ("if" | "for")? condition ";"?)+ */
static const RvNode *parse_cases(RvParser *parser, const RvToken *close)
{
    RvNode *piecewise = rv_parser_node(parser, RV_N_PIECEWISE, parser->at);
    while (parser->at < close) {
        const RvNode *value = rv_parse_sum(parser);
        accept_separators(parser, ',', '&');
        if (!rv_parser_accept_word(parser, "if"))
            rv_parser_accept_word(parser, "for");
        add_case(piecewise, rv_parse_condition(parser), value);
        rv_parser_accept(parser, ',');
        accept_separators(parser, ';', RV_T_LINE);
    }
    piecewise->span.end = close->span.end;
    return piecewise;
}

/* environment = "\begin{matrix}" rows "\end" | "\begin{cases}" cases "\end" */
const RvNode *rv_parse_environment(RvParser *parser)
{
    const RvToken *open = parser->at, *close = rv_token_partner(open);
    RvParser outside = rv_parser_enter(parser);
    const RvNode *node = g_str_equal(open->text, "cases")
                             ? parse_cases(parser, close)
                             : matrix_of(parser, open, parse_rows(parser, close));
    rv_parser_leave(parser, &outside);
    return node;
}

/* The (value, condition) pairs of Mathematica and SymPy. */
static void add_pairs(RvNode *piecewise, const RvNode *node)
{
    node = rv_node_ungrouped(node);
    if (node->parts.length == 2 && node->parts.at[1]->kind == RV_N_ALL)
        add_case(piecewise, node->parts.at[1], node->parts.at[0]);
    else if (node->kind == RV_N_LIST)
        RV_EACH (item, node->parts)
            add_pairs(piecewise, *item);
    else
        add_case(piecewise, node, node);
}

/* piecewise = "(" (condition (":" | ",") sum ",")* sum? ")" */
const RvNode *rv_parse_piecewise(RvParser *parser, const RvToken *name)
{
    RvNode *piecewise = rv_parser_node(parser, RV_N_PIECEWISE, name);
    RvParser outside = rv_parser_enter(parser);
    do {
        accept_separators(parser, RV_T_LINE, RV_T_LINE);
        const RvToken *first = parser->at;
        const RvNode *item = rv_parse_condition(parser);
        if (item->kind == RV_N_ALL) {
            if (!rv_parser_accept(parser, ':') && !rv_parser_accept(parser, ','))
                rv_parser_refuse(parser);
            add_case(piecewise, item, rv_parse_sum(parser));
        } else if (rv_node_ungrouped(item)->kind == RV_N_LIST) {
            add_pairs(piecewise, item);
        } else {
            add_case(piecewise, rv_parser_node(parser, RV_N_ALL, first), item);
        }
    } while (rv_parser_accept(parser, ',') || rv_parser_accept(parser, ';'));
    rv_parser_leave(parser, &outside);
    piecewise->span.end = parser->at[-1].span.end;
    return piecewise;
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
