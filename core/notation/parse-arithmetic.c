/* Expressions, from a primary up to a sum. */
#include "core/base/limits.h"
#include "core/notation/parser.h"
#include "core/notation/vocabulary.h"

/* \frac{a}{b}, or \frac12 */
static const RvNode *parse_frac(RvParser *parser)
{
    const RvToken *first = parser->at++;
    const RvNode *sides[2];
    if (rv_token_is_whole(parser->at) && strlen(parser->at->text) == 2) {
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

/* E and I are often quantities that lack a value, and e-2t an exponential that lost its ^. */
static void note_constant(const RvParser *parser, const RvToken *token, const RvNode *node)
{
    const RvToken *next = token + 1, *letter = next + (next->kind == '-');
    letter += letter > next && letter->kind == RV_T_NUMBER;
    if (rv_token_is(token, "I") || (rv_token_is(token, "E") && next->kind != '^'))
        rv_parser_note(parser, node,
                       rv_printf(_("If %s is a parameter, give it a value."), token->text));
    else if (rv_token_is(token, "e") && !next->spaced &&
             (next->kind == '(' || (!letter->spaced && rv_parser_is_variable(parser, letter))))
        rv_parser_note(parser, node, _("For an exponential, write e^(…)."));
}

/* Whether this is the mod of mod(n, 2). */
static gboolean is_mod_call(const RvToken *token)
{
    return rv_token_is(token, "mod") && rv_token_opens(token + 1) && rv_token_find(token + 2, ',');
}

static const RvNode *parse_primary(RvParser *parser)
{
    const RvToken *token = parser->at;
    const RvNode *derivative = rv_parse_derivative(parser);
    if (derivative)
        return derivative;
    if (token->kind == RV_T_BEGIN)
        return rv_parse_transposition(parser, rv_parse_environment(parser));
    if (rv_token_opens(token))
        return rv_parse_transposition(parser, rv_parse_brackets(parser));
    if (token->kind == RV_T_FRAC)
        return parse_frac(parser);
    if (token->kind == '|')
        return parse_bars(parser);
    if (rv_parser_role(parser, token) == RV_NAME_FUNCTION)
        return rv_parse_call(parser);
    if (is_mod_call(token) &&
        (parser->scope->has_equation || rv_parser_role(parser, token + 2) == RV_NAME_VARIABLE))
        return rv_parse_arguments(parser, parser->at++, "mod");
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
    if (rv_parser_role(parser, token) == RV_NAME_CONSTANT)
        note_constant(parser, token, node);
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

/* primes = ("'" | dot)+ | "^" "'" | "^{" "'"+ "}" | "^(" order ")" | "^{(" order ")}"
 * Gives the order, or -1 if there are none. */
static int parse_primes(RvParser *parser, gboolean of_unknown)
{
    const RvToken *start = parser->at;
    gboolean raised = rv_parser_accept(parser, '^'),
             braced = raised && rv_parser_accept(parser, '{');
    const RvToken *marks = parser->at;
    int order = 0;
    if (raised && of_unknown && rv_token_opens_number(parser->at)) {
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

/* A defined name before a bracket: with f = sin t or f = 12, f(t) is f and no product. */
static void skip_own_argument(RvParser *parser, const RvToken *name)
{
    const RvToken *open = parser->at;
    if (open != name + 1 || open->spaced || rv_parser_role(parser, name) != RV_NAME_DEFINED ||
        !is_argument(parser, open))
        return;
    const RvToken *close = rv_token_partner(open);
    RvSpan span = rv_span_join(name->span, close->span);
    gboolean is_variable =
        close == open + 2 && rv_parser_role(parser, open + 1) == RV_NAME_VARIABLE;
    gboolean varies = rv_scope_varies(parser->scope, name->text);
    if (is_variable && !varies)
        rv_notes_add(
            parser->notes, span,
            rv_printf(_("Read as the constant %s. For a product, write * before the bracket."),
                      rv_scope_spelling(parser->scope, name->text)));
    if (is_variable) {
        parser->at = close + 1;
    } else if (varies) {
        rv_refuse(
            RV_FAULT_MEANING, span,
            _("For a product, write * before the bracket; for the value there, write it out."),
            _("it is unclear whether the bracket is a factor or the argument of %s"),
            rv_scope_spelling(parser->scope, name->text));
    }
}

/* argument = "_" (primary | exponent) | bracket sum side? bracket; or NULL */
static RvNode *parse_argument(RvParser *parser, const RvToken *first, const RvNode *function)
{
    int bracket = parser->at->kind;
    const RvNode *argument;
    const char *side = NULL;
    if (rv_parser_accept(parser, '_')) {
        argument = rv_node_ungrouped(parser->at->kind == '-' ? rv_parse_exponent(parser, FALSE)
                                                             : rv_parse_primary(parser));
    } else if (is_argument(parser, parser->at)) {
        RvParser outside = rv_parser_enter(parser);
        argument = rv_parse_sum(parser);
        if (parser->scope->calculus == RV_CONTINUOUS &&
            !rv_node_find(argument, parser->scope, RV_NAME_VARIABLE) &&
            rv_parser_accept(parser, RV_T_SIDE))
            side = parser->at[-1].text;
        rv_parser_leave(parser, &outside);
    } else {
        return NULL;
    }
    RvNode *at = rv_parser_pair(parser, RV_N_AT, first, function, argument);
    at->count = bracket;
    at->text = side;
    return at;
}

static RvNode *parse_factorial(RvParser *parser, const RvToken *first, const RvNode *operand)
{
    if (!rv_parser_accept(parser, '!'))
        return NULL;
    if (parser->at->kind == '!')
        rv_refuse(RV_FAULT_MEANING, parser->at->span,
                  _("For the factorial of a factorial, write (n!)!."),
                  _("the double factorial is not known"));
    return rv_parser_call(parser, first, "factorial", rv_node_ungrouped(operand));
}

/* postfix = primary (primes | "!" | argument)* */
static const RvNode *parse_postfix(RvParser *parser)
{
    const RvToken *first = parser->at;
    const RvNode *node = rv_parse_primary(parser);
    skip_own_argument(parser, first);
    int depth = parser->depth;
    for (;; rv_parser_descend(parser)) {
        gboolean awaits = awaits_argument(parser, node);
        int order = parse_primes(parser, awaits);
        if (order == 0)
            continue;
        RvNode *outer = order > 0 ? rv_parser_wrap(parser, RV_N_DERIVATIVE, first, node)
                                  : parse_factorial(parser, first, node);
        if (order > 0)
            outer->count = order;
        if (!outer && awaits)
            outer = parse_argument(parser, first, node);
        if (!outer)
            break;
        node = outer;
    }
    parser->depth = depth;
    return node;
}

/* How many tokens make the 2t of e^2t: a run with no spaces that ends in the variable. Or 0. */
static int exponent_run(const RvParser *parser)
{
    const RvToken *token = parser->at;
    if (token->kind != RV_T_NUMBER &&
        (!rv_parser_is_letter(parser, token) || rv_parser_is_variable(parser, token)))
        return 0;
    for (token++; !token->spaced && rv_parser_is_letter(parser, token); token++)
        if (rv_parser_is_variable(parser, token) ||
            (rv_parser_role(parser, token) == RV_NAME_BOUND &&
             (token[1].spaced || !rv_parser_is_letter(parser, token + 1))))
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
    int next = is_bare && !parser->at->spaced ? parser->at->kind : RV_T_END;
    gboolean is_number = parser->at == ahead.at + 1 && ahead.at->kind == RV_T_NUMBER;
    /* 2^2n, e^t/2, t^1/2, e^2(t - 1) and e^2y */
    gboolean precedes_factor =
        next == '(' || (next == RV_T_NAME && rv_parser_role(parser, parser->at) == RV_NAME_UNKNOWN);
    gboolean may_go_on =
        (has_run && base->kind == RV_N_NUMBER) ||
        (next == '/' && (of_e || (is_number && g_str_equal(ahead.at->text, "1")))) ||
        (precedes_factor && of_e && is_number);
    if (has_run && of_e)
        rv_parser_note(parser, power,
                       _("If only the number is the exponent, put a space or * after it."));
    else if (may_go_on)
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
    if (token->kind == RV_T_NUMBER && *token->text == '.' && !token->spaced)
        rv_refuse_with_mend(RV_FAULT_SYNTAX, token->span,
                            _("Write * for a product, and 0 before a decimal point."),
                            (RvEdit){_("Use *"), token->span, rv_printf("*%s", token->text + 1)},
                            _("it is unclear whether this point multiplies or begins a decimal"));
    return token->kind == RV_T_NUMBER || token->kind == RV_T_FRAC || rv_token_opens(token) ||
           (token->kind == '|' && !parser->within_bars) || is_mod_call(token) ||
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

/* Whether the product from `first` up to `end` has a (2) set apart at an end of the statement. */
static gboolean has_label(const RvToken *first, const RvToken *end, const RvNode *last)
{
    enum { LENGTH = 3 };
    gboolean leads =
        first[-1].kind == RV_T_END && first[LENGTH].spaced && first[LENGTH].kind == RV_T_NAME;
    gboolean trails = end->kind == RV_T_END && last->kind == RV_N_GROUP && end[-LENGTH].spaced &&
                      end[-LENGTH - 1].kind != '*';
    return (leads && rv_token_opens_number(first)) ||
           (trails && rv_token_opens_number(end - LENGTH));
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
            ambiguous |= !parser->at->spaced && starts_factor(parser);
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
    else if (factors.length > 1 && has_label(first, parser->at, factors.at[factors.length - 1]))
        rv_parser_note(parser, product, _("If the bracket is the equation's number, remove it."));
    return product;
}

/* remainder = product ("mod" product)?, in a recurrence */
static const RvNode *parse_remainder(RvParser *parser, gboolean follows_term)
{
    const RvToken *first = parser->at;
    const RvNode *dividend = parse_product(parser);
    if (!parser->scope->has_equation || parser->scope->calculus != RV_DISCRETE ||
        !rv_parser_accept_word(parser, "mod"))
        return dividend;
    RvSpan word = parser->at[-1].span;
    if (rv_node_find(dividend, parser->scope, RV_NAME_UNKNOWN) ||
        (follows_term && !rv_node_find(dividend, parser->scope, RV_NAME_VARIABLE)))
        rv_refuse(RV_FAULT_MEANING, word,
                  _("Show what is divided: a whole side as in mod(2a(n) + 1, 5), or a part of the "
                    "forcing as in ((n + 1) mod 2)."),
                  _("written between its operands, mod can take the remainder of the index, but "
                    "not of the terms or of a whole side"));
    RvNode *node = rv_parser_pair(parser, RV_N_CALL, first, rv_node_ungrouped(dividend),
                                  rv_node_ungrouped(parse_product(parser)));
    node->text = "mod";
    if (follows_term)
        rv_parser_note(parser, node, _("The terms before it are no part of the remainder."));
    return node;
}

/* sum = remainder (("+" | "-") remainder)* */
const RvNode *rv_parse_sum(RvParser *parser)
{
    const RvToken *first = parser->at;
    RvNodes terms = {0};
    rv_append(terms, parse_remainder(parser, FALSE));
    for (const RvToken *sign = parser->at; sign->kind == '+' || sign->kind == '-';
         sign = parser->at) {
        if (parser->spaces_separate && sign->spaced && !sign[1].spaced)
            break;
        parser->at++;
        const RvNode *term = parse_remainder(parser, TRUE);
        rv_append(terms,
                  sign->kind == '-' ? rv_parser_wrap(parser, RV_N_NEGATION, sign, term) : term);
    }
    return rv_parser_several(parser, RV_N_SUM, first, terms);
}
