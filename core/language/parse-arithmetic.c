/* Expressions, from a primary up to a sum. */
#include "core/base/limits.h"
#include "core/language/parser.h"
#include "core/language/vocabulary.h"

/* \frac{a}{b}, or \frac12 */
static const RvNode *parse_frac(RvParser *parser)
{
    const RvToken *first = parser->at++;
    const RvNode *sides[2];
    if (parser->at->kind == RV_T_NUMBER && strlen(parser->at->text) == 2) {
        for (int i = 0; i < 2; i++) {
            RvNode *digit = rv_parser_node(parser, RV_N_NUMBER, parser->at);
            digit->text = rv_strndup(parser->at->text + i, 1);
            sides[i] = digit;
        }
        parser->at++;
    } else {
        sides[0] = rv_parse_primary(parser);
        sides[1] = rv_parse_primary(parser);
    }
    const RvNode *quotient = rv_parser_pair(parser, RV_N_PRODUCT, first, sides[0],
                                            rv_parser_wrap(parser, RV_N_DIVISOR, first, sides[1]));
    return rv_parser_wrap(parser, RV_N_GROUP, first, quotient);
}

static const RvNode *parse_bars(RvParser *parser)
{
    const RvToken *first = parser->at++;
    gboolean was_within = parser->within_bars;
    parser->within_bars = TRUE;
    const RvNode *inside = rv_parse_sum(parser);
    parser->within_bars = was_within;
    if (!rv_parser_accept(parser, '|'))
        rv_refuse(RV_FAULT_SYNTAX, first->span, _("Add the closing bar, or write abs(…)."),
                  _("this bar is never closed"));
    return rv_parser_call(parser, first, "abs", inside);
}

static const RvNode *parse_primary(RvParser *parser)
{
    const RvToken *token = parser->at;
    const RvNode *derivative = rv_parse_derivative(parser);
    if (derivative)
        return derivative;
    if (token->kind == RV_T_BEGIN)
        return rv_parse_environment(parser);
    if (rv_token_opens(token))
        return rv_parse_brackets(parser);
    if (token->kind == RV_T_FRAC)
        return parse_frac(parser);
    if (token->kind == '|')
        return parse_bars(parser);
    if (rv_parser_role(parser, token) == RV_NAME_FUNCTION)
        return rv_parse_call(parser);
    if (token->kind != RV_T_NUMBER && token->kind != RV_T_ELLIPSIS &&
        rv_parser_role(parser, token) == RV_NAME_KEYWORD)
        rv_parser_refuse(parser);
    parser->at++;
    RvNode *node = rv_parser_node(parser,
                                  token->kind == RV_T_NUMBER ? RV_N_NUMBER
                                  : token->kind == RV_T_NAME ? RV_N_NAME
                                                             : RV_N_ELLIPSIS,
                                  token);
    node->text = token->text;
    return node;
}

/* primary = number | name | call | derivative | brackets | environment | frac | "|" sum "|" */
const RvNode *rv_parse_primary(RvParser *parser)
{
    rv_parser_descend(parser);
    const RvNode *node = parse_primary(parser);
    parser->depth--;
    return node;
}

/* Whether the node is an unknown or its derivative, which an argument may follow. */
static gboolean awaits_argument(const RvParser *parser, const RvNode *node)
{
    if (node->kind == RV_N_DERIVATIVE || (node->kind == RV_N_GROUP && node->count == '{'))
        return node->parts.length > 0 &&
               awaits_argument(parser, rv_node_ungrouped(node->parts.at[0]));
    return node->kind == RV_N_NAME && rv_scope_role(parser->scope, node->text) == RV_NAME_UNKNOWN;
}

/* primes = ("'" | dot)+ | "^" "'" | "^{" "'"+ "}" | "^(" order ")" | "^{(" order ")}"; -1 if none
 */
static int parse_primes(RvParser *parser, gboolean of_unknown)
{
    const RvToken *start = parser->at;
    gboolean raised = rv_parser_accept(parser, '^'),
             braced = raised && rv_parser_accept(parser, '{');
    const RvToken *marks = parser->at;
    int order = 0;
    if (raised && of_unknown && parser->at[0].kind == '(' && parser->at[1].kind == RV_T_NUMBER &&
        parser->at[2].kind == ')') {
        parser->at++;
        order = rv_parse_order(parser);
        parser->at++;
    }
    while (rv_parser_accept(parser, '\'') || rv_parser_accept(parser, RV_T_DOT))
        order++;
    if (parser->at == marks || (braced && !rv_parser_accept(parser, '}'))) {
        parser->at = start;
        return -1;
    }
    if (order > RV_MAX_ORDER)
        rv_refuse_limit(start->span, _("the order"), RV_MAX_ORDER);
    return order;
}

/* Whether the bracket after an unknown holds its argument, and is not a factor as in y(1 - y). */
static gboolean is_argument(const RvParser *parser, const RvToken *open)
{
    if ((open->kind != '(' && open->kind != '[') || (parser->spaces_separate && open->spaced))
        return FALSE;
    for (const RvToken *token = open, *close = rv_token_partner(open); token < close; token++)
        if (rv_parser_role(parser, token) == RV_NAME_UNKNOWN)
            return FALSE;
    return TRUE;
}

/* postfix = primary (primes | "!" | argument | "_" index)* */
static const RvNode *parse_postfix(RvParser *parser)
{
    const RvToken *first = parser->at;
    const RvNode *node = rv_parse_primary(parser);
    int depth = parser->depth;
    for (;; rv_parser_descend(parser)) {
        gboolean awaits = awaits_argument(parser, node);
        int order = parse_primes(parser, awaits), bracket = parser->at->kind;
        RvNode *outer;
        if (order == 0)
            continue;
        if (order > 0) {
            outer = rv_parser_wrap(parser, RV_N_DERIVATIVE, first, node);
            outer->count = order;
        } else if (rv_parser_accept(parser, '!')) {
            if (parser->at->kind == '!')
                rv_refuse(RV_FAULT_MEANING, parser->at->span,
                          _("For the factorial of a factorial, write (n!)!."),
                          _("the double factorial is not known"));
            outer = (RvNode *)rv_parser_call(parser, first, "factorial", rv_node_ungrouped(node));
        } else if (awaits && (rv_parser_accept(parser, '_') || is_argument(parser, parser->at))) {
            const RvNode *argument =
                bracket == '_' ? (parser->at->kind == '-' ? rv_parse_exponent(parser, FALSE)
                                                          : rv_parse_primary(parser))
                               : rv_parse_arguments(parser, parser->at, "");
            if (bracket != '_' && argument->parts.length > 1) {
                for (parser->at--; parser->at->kind != ',';)
                    parser->at--;
                rv_parser_refuse(parser);
            }
            outer = rv_parser_pair(parser, RV_N_AT, first, node,
                                   bracket == '_' ? rv_node_ungrouped(argument)
                                                  : argument->parts.at[0]);
            outer->count = bracket;
        } else {
            parser->depth = depth;
            return node;
        }
        node = outer;
    }
}

/* How many tokens make the 2t of e^2t: a run with no spaces that ends in the variable. Or 0. */
static int exponent_run(const RvParser *parser)
{
    const RvToken *token = parser->at;
    if (token->kind != RV_T_NUMBER &&
        (!rv_parser_is_letter(parser, token) || rv_parser_is_variable(parser, token)))
        return 0;
    for (token++; !token->spaced && rv_parser_is_letter(parser, token); token++)
        if (rv_parser_is_variable(parser, token))
            return (int)(token - parser->at) + 1;
    return 0;
}

/* exponent = ("+" | "-")? (power | run) */
const RvNode *rv_parse_exponent(RvParser *parser, gboolean of_e)
{
    const RvToken *first = parser->at;
    gboolean negative = rv_parser_accept(parser, '-');
    if (!negative)
        rv_parser_accept(parser, '+');
    rv_parser_descend(parser);
    RvNodes factors = {0};
    for (const RvToken *end = parser->at + MAX(of_e ? exponent_run(parser) : 0, 1);
         parser->at < end;)
        rv_append(factors, rv_parse_power(parser));
    parser->depth--;
    const RvNode *exponent = rv_parser_several(parser, RV_N_PRODUCT, first, factors);
    return negative ? rv_parser_wrap(parser, RV_N_NEGATION, first, exponent) : exponent;
}

/* power = postfix ("^" exponent)? */
const RvNode *rv_parse_power(RvParser *parser)
{
    const RvToken *first = parser->at;
    const RvNode *base = parse_postfix(parser);
    if (!rv_parser_accept(parser, '^'))
        return base;
    gboolean of_e = base->kind == RV_N_NAME && rv_word_is_one_of(base->text, "e E") &&
                    rv_parser_role(parser, first) == RV_NAME_CONSTANT;
    RvParser ahead = *parser;
    rv_parser_accept(&ahead, '-');
    gboolean has_run = exponent_run(&ahead) > 0, is_bare = !rv_token_opens(ahead.at);
    const RvNode *exponent = rv_parse_exponent(parser, of_e);
    const RvNode *power = rv_parser_pair(parser, RV_N_POWER, first, base, exponent);
    if (has_run && of_e)
        rv_parser_note(parser, power,
                       _("If only the number is the exponent, put a space or * after it."));
    else if ((has_run && base->kind == RV_N_NUMBER) ||
             (of_e && is_bare && parser->at->kind == '/' && !parser->at->spaced))
        rv_parser_note(parser, power, _("Put brackets round a longer exponent."));
    return power;
}

static gboolean starts_factor(const RvParser *parser)
{
    const RvToken *token = parser->at;
    if (parser->spaces_separate && token->spaced)
        return FALSE;
    if (token->kind == RV_T_NUMBER && token[-1].kind == RV_T_NUMBER && token[-2].kind != '^' &&
        token[-2].kind != '_')
        rv_refuse(RV_FAULT_SYNTAX, rv_span_join(token[-1].span, token->span),
                  _("Put * or a comma between them, or close the gap."),
                  _("two numbers stand side by side"));
    return token->kind == RV_T_NUMBER || token->kind == RV_T_FRAC || rv_token_opens(token) ||
           (token->kind == '|' && !parser->within_bars) ||
           rv_parser_role(parser, token) != RV_NAME_KEYWORD;
}

/* signed = ("+" | "-")* power */
static const RvNode *parse_signed(RvParser *parser)
{
    const RvToken *first = parser->at;
    gboolean negative = FALSE;
    for (; parser->at->kind == '+' || parser->at->kind == '-' || parser->at->kind == RV_T_LINE;
         parser->at++)
        negative ^= parser->at->kind == '-';
    const RvNode *power = rv_parse_power(parser);
    return negative ? rv_parser_wrap(parser, RV_N_NEGATION, first, power) : power;
}

/* product = signed (("*" | "/") signed | power)* */
static const RvNode *parse_product(RvParser *parser)
{
    const RvToken *first = parser->at;
    RvNodes factors = {0};
    gboolean ambiguous = FALSE;
    rv_append(factors, parse_signed(parser));
    for (const RvToken *sign = parser->at;; sign = parser->at) {
        if (rv_parser_accept(parser, '*')) {
            rv_append(factors, parse_signed(parser));
        } else if (rv_parser_accept(parser, '/')) {
            rv_append(factors, rv_parser_wrap(parser, RV_N_DIVISOR, sign, parse_signed(parser)));
            ambiguous |= !parser->at->spaced &&
                         (rv_parser_is_letter(parser, parser->at) || parser->at->kind == '(');
        } else if (starts_factor(parser)) {
            rv_append(factors, rv_parse_power(parser));
        } else {
            break;
        }
    }
    const RvNode *product = rv_parser_several(parser, RV_N_PRODUCT, first, factors);
    if (ambiguous)
        rv_parser_note(parser, product,
                       _("To divide by all that follows the /, put it in brackets."));
    return product;
}

/* sum = product (("+" | "-") product)* */
const RvNode *rv_parse_sum(RvParser *parser)
{
    const RvToken *first = parser->at;
    RvNodes terms = {0};
    rv_append(terms, parse_product(parser));
    for (const RvToken *sign = parser->at; sign->kind == '+' || sign->kind == '-';
         sign = parser->at) {
        if (parser->spaces_separate && sign->spaced && !sign[1].spaced)
            break;
        parser->at++;
        const RvNode *term = parse_product(parser);
        rv_append(terms,
                  sign->kind == '-' ? rv_parser_wrap(parser, RV_N_NEGATION, sign, term) : term);
    }
    return rv_parser_several(parser, RV_N_SUM, first, terms);
}
