#include "core/language/parser.h"

#include "core/base/limits.h"

static const RvNode *parse_power(RvParser *parser);

RvNode *rv_parser_node(const RvParser *parser, RvNodeKind kind, const RvToken *first)
{
    RvNode *node = rv_new(RvNode, 1);
    node->kind = kind;
    node->span = parser->at > first ? rv_span_join(first->span, parser->at[-1].span) : first->span;
    return node;
}

RvNode *rv_parser_wrap(const RvParser *parser, RvNodeKind kind, const RvToken *first,
                       const RvNode *operand)
{
    RvNode *node = rv_parser_node(parser, kind, first);
    rv_append(node->parts, operand);
    return node;
}

static RvNode *pair(const RvParser *parser, RvNodeKind kind, const RvToken *first, const RvNode *a,
                    const RvNode *b)
{
    RvNode *node = rv_parser_wrap(parser, kind, first, a);
    rv_append(node->parts, b);
    return node;
}

static const RvNode *several(const RvParser *parser, RvNodeKind kind, const RvToken *first,
                             RvNodes parts)
{
    if (parts.length == 1 && parts.at[0]->kind != RV_N_DIVISOR)
        return parts.at[0];
    RvNode *node = rv_parser_node(parser, kind, first);
    node->parts = parts;
    return node;
}

static const RvNode *call(const RvParser *parser, const RvToken *first, const char *function,
                          const RvNode *argument)
{
    RvNode *node = rv_parser_wrap(parser, RV_N_CALL, first, argument);
    node->text = function;
    return node;
}

gboolean rv_parser_accept(RvParser *parser, int kind)
{
    gboolean found = parser->at->kind == kind;
    parser->at += found;
    return found;
}

gboolean rv_parser_accept_word(RvParser *parser, const char *word)
{
    gboolean found = rv_token_is(parser->at, word);
    parser->at += found;
    return found;
}

void rv_parser_refuse(const RvParser *parser)
{
    const RvToken *token = parser->at;
    rv_refuse_decimal_comma(token);
    if (token->kind == RV_T_STRAY)
        rv_refuse_with_mend(RV_FAULT_SYNTAX, token->span,
                            _("Remove it, or put a # before a remark."),
                            (RvEdit){_("Remove it"), token->span, ""},
                            rv_printf(_("the character ‘%s’ has no meaning here"), token->text));
    if (token->kind == RV_T_END || token->kind == ')' || token->kind == ']' || token->kind == '}')
        rv_refuse(RV_FAULT_SYNTAX, token[-1].span, _("Finish the expression."),
                  _("something is missing after this"));
    rv_refuse(RV_FAULT_SYNTAX, token->span,
              _("Check for a missing number, name or bracket just before it."),
              token->text ? _("‘%s’ can't stand here") : _("this sign can't stand here%s"),
              token->text ? token->text : "");
}

static void descend(RvParser *parser)
{
    if (++parser->depth > RV_MAX_NESTING)
        rv_refuse_limit(parser->at->span, _("the depth of nesting"), RV_MAX_NESTING);
}

RvParser rv_parser_enter(RvParser *parser)
{
    RvParser outside = *parser;
    if (!rv_token_opens(parser->at))
        rv_parser_refuse(parser);
    parser->at++;
    parser->spaces_separate = parser->within_bars = FALSE;
    while (rv_parser_accept(parser, RV_T_LINE))
        continue;
    return outside;
}

void rv_parser_leave(RvParser *parser, const RvParser *outside)
{
    while (rv_parser_accept(parser, RV_T_LINE))
        continue;
    if (parser->at != rv_token_partner(outside->at))
        rv_parser_refuse(parser);
    const RvToken *after = parser->at + 1;
    *parser = *outside;
    parser->at = after;
}

static RvRole role_of(const RvParser *parser, const RvToken *token)
{
    return token->kind == RV_T_NAME ? rv_scope_role(parser->scope, token->text) : RV_NAME_KEYWORD;
}

static void note(const RvParser *parser, const RvNode *node, const char *other)
{
    if (parser->notes->length >= RV_MAX_NOTES)
        return;
    const char *read = rv_formula_text(rv_node_formula(node, parser->scope));
    rv_append(*parser->notes, {node->span, rv_printf(_("Read as %s. %s"), read, other)});
}

static gboolean is_letter(const RvParser *parser, const RvToken *token)
{
    RvRole role = role_of(parser, token);
    return role == RV_NAME_VARIABLE || role == RV_NAME_DEFINED || role == RV_NAME_FREE ||
           (role == RV_NAME_CONSTANT && token[1].kind != '^');
}

static gboolean is_variable(const RvParser *parser, const RvToken *token)
{
    RvRole role = role_of(parser, token);
    return role == RV_NAME_VARIABLE || (role == RV_NAME_FREE && !parser->scope->variable);
}

int rv_parse_order(RvParser *parser)
{
    const RvToken *token = parser->at;
    if (token->kind != RV_T_NUMBER || token->text[strspn(token->text, "0123456789")])
        rv_refuse(RV_FAULT_SYNTAX, token->span, _("Write it as in y^(4) or d^4y/dt^4."),
                  _("the order of a derivative must be a whole number"));
    if (g_ascii_strtod(token->text, NULL) > RV_MAX_ORDER)
        rv_refuse_limit(token->span, _("the order"), RV_MAX_ORDER);
    parser->at++;
    return (int)g_ascii_strtoll(token->text, NULL, 10);
}

/* bare-argument = number? letter* (bracket | ), ending with the variable: the 2t of sin 2t */
static const RvNode *parse_bare_argument(RvParser *parser)
{
    const RvToken *first = parser->at;
    if (rv_parser_accept(parser, '-')) {
        descend(parser);
        const RvNode *operand = parse_bare_argument(parser);
        parser->depth--;
        return rv_parser_wrap(parser, RV_N_NEGATION, first, operand);
    }
    RvNodes factors = {0};
    for (gboolean more = TRUE; more;) {
        gboolean is_last = is_variable(parser, parser->at) || parser->at->kind == '(';
        rv_append(factors, parse_power(parser));
        more = !is_last && !(parser->spaces_separate && parser->at->spaced) &&
               (is_letter(parser, parser->at) || (parser->at->kind == '(' && !parser->at->spaced));
    }
    return several(parser, RV_N_PRODUCT, first, factors);
}

static const RvNode *parse_exponent(RvParser *parser, gboolean of_e);

static const RvNode *parse_arguments(RvParser *parser, const RvToken *name, const char *function)
{
    RvNodes arguments = {0};
    RvParser outside = rv_parser_enter(parser);
    do
        rv_append(arguments, rv_parse_sum(parser));
    while (rv_parser_accept(parser, ','));
    rv_parser_leave(parser, &outside);
    if (g_str_equal(function, "binomial") && arguments.length == 1 && parser->at->kind == '{')
        rv_append(arguments, rv_parse_primary(parser));
    RvNode *node = rv_parser_node(parser, RV_N_CALL, name);
    node->text = function;
    node->parts = arguments;
    return node;
}

/* root = "sqrt" ("[" index "]")? primary */
static const RvNode *parse_root(RvParser *parser, const RvToken *name)
{
    if (parser->at->kind != '[' || rv_token_partner(parser->at)[1].kind != '{')
        return call(parser, name, "sqrt", rv_node_ungrouped(rv_parse_primary(parser)));
    const RvNode *index = rv_parser_wrap(parser, RV_N_DIVISOR, name, rv_parse_primary(parser));
    const RvNode *radicand = rv_parse_primary(parser);
    return pair(parser, RV_N_POWER, name, radicand,
                rv_parser_wrap(parser, RV_N_PRODUCT, name, index));
}

/* call = function ("_" base | "^" exponent | "'"*) (arguments | bare-argument) */
static const RvNode *parse_call(RvParser *parser)
{
    const RvToken *name = parser->at++;
    const char *function = rv_scope_function(name->text);
    if (g_str_equal(function, "piecewise"))
        return rv_parse_piecewise(parser, name);
    if (g_str_equal(function, "sqrt"))
        return parse_root(parser, name);
    if (g_str_equal(function, "matrix"))
        return rv_node_ungrouped(rv_parse_primary(parser));

    int order = 0;
    while (rv_parser_accept(parser, '\''))
        order++;
    gboolean is_log = g_str_equal(function, "log"),
             is_index = !is_log && rv_parser_accept(parser, '_');
    const RvNode *base = is_log && rv_parser_accept(parser, '_') ? rv_parse_primary(parser) : NULL;
    const RvNode *exponent =
        rv_parser_accept(parser, '^') ? rv_node_ungrouped(parse_exponent(parser, FALSE)) : NULL;
    if (exponent && exponent->kind == RV_N_NEGATION &&
        g_strcmp0(exponent->parts.at[0]->text, "1") == 0 && strstr("sin cos tan", function)) {
        function = rv_printf("a%s", function);
        exponent = NULL;
    }
    if (!rv_token_opens(parser->at) && !is_index && strstr("u H delta", name->text)) {
        parser->at = name + 1;
        RvNode *node = rv_parser_node(parser, RV_N_NAME, name);
        node->text = name->text;
        return node;
    }
    gboolean is_bare = !rv_token_opens(parser->at);
    const RvNode *node = is_bare ? call(parser, name, function, parse_bare_argument(parser))
                                 : parse_arguments(parser, name, function);
    if (is_bare && parser->at->kind == '/')
        note(parser, node,
             _("The division comes after the function; put it in brackets to bring it inside."));
    if (base)
        rv_append(((RvNode *)node)->parts, base);
    if (order > 0) {
        RvNode *derivative = rv_parser_wrap(parser, RV_N_DERIVATIVE, name, node);
        derivative->count = order;
        node = derivative;
    }
    return exponent ? pair(parser, RV_N_POWER, name, node, exponent) : node;
}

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
    const RvNode *quotient = pair(parser, RV_N_PRODUCT, first, sides[0],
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
    return call(parser, first, "abs", inside);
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
    if (role_of(parser, token) == RV_NAME_FUNCTION)
        return parse_call(parser);
    if (token->kind != RV_T_NUMBER && token->kind != RV_T_ELLIPSIS &&
        role_of(parser, token) == RV_NAME_KEYWORD)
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
    descend(parser);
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
        if (role_of(parser, token) == RV_NAME_UNKNOWN)
            return FALSE;
    return TRUE;
}

/* postfix = primary (primes | "!" | argument | "_" index)* */
static const RvNode *parse_postfix(RvParser *parser)
{
    const RvToken *first = parser->at;
    const RvNode *node = rv_parse_primary(parser);
    int depth = parser->depth;
    for (;; descend(parser)) {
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
            outer = (RvNode *)call(parser, first, "factorial", rv_node_ungrouped(node));
        } else if (awaits && (rv_parser_accept(parser, '_') || is_argument(parser, parser->at))) {
            const RvNode *argument = bracket == '_'
                                         ? (parser->at->kind == '-' ? parse_exponent(parser, FALSE)
                                                                    : rv_parse_primary(parser))
                                         : parse_arguments(parser, parser->at, "");
            if (bracket != '_' && argument->parts.length > 1) {
                for (parser->at--; parser->at->kind != ',';)
                    parser->at--;
                rv_parser_refuse(parser);
            }
            outer = pair(parser, RV_N_AT, first, node,
                         bracket == '_' ? rv_node_ungrouped(argument) : argument->parts.at[0]);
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
    if (token->kind != RV_T_NUMBER && (!is_letter(parser, token) || is_variable(parser, token)))
        return 0;
    for (token++; !token->spaced && is_letter(parser, token); token++)
        if (is_variable(parser, token))
            return (int)(token - parser->at) + 1;
    return 0;
}

/* exponent = ("+" | "-")? (power | run) */
static const RvNode *parse_exponent(RvParser *parser, gboolean of_e)
{
    const RvToken *first = parser->at;
    gboolean negative = rv_parser_accept(parser, '-');
    if (!negative)
        rv_parser_accept(parser, '+');
    descend(parser);
    RvNodes factors = {0};
    for (const RvToken *end = parser->at + MAX(of_e ? exponent_run(parser) : 0, 1);
         parser->at < end;)
        rv_append(factors, parse_power(parser));
    parser->depth--;
    const RvNode *exponent = several(parser, RV_N_PRODUCT, first, factors);
    return negative ? rv_parser_wrap(parser, RV_N_NEGATION, first, exponent) : exponent;
}

/* power = postfix ("^" exponent)? */
static const RvNode *parse_power(RvParser *parser)
{
    const RvToken *first = parser->at;
    const RvNode *base = parse_postfix(parser);
    if (!rv_parser_accept(parser, '^'))
        return base;
    gboolean of_e = base->kind == RV_N_NAME && strstr("eE", base->text) &&
                    role_of(parser, first) == RV_NAME_CONSTANT;
    RvParser ahead = *parser;
    rv_parser_accept(&ahead, '-');
    gboolean has_run = exponent_run(&ahead) > 0, is_bare = !rv_token_opens(ahead.at);
    const RvNode *exponent = parse_exponent(parser, of_e);
    const RvNode *power = pair(parser, RV_N_POWER, first, base, exponent);
    if (has_run && of_e)
        note(parser, power, _("If only the number is the exponent, put a space or * after it."));
    else if ((has_run && base->kind == RV_N_NUMBER) ||
             (of_e && is_bare && parser->at->kind == '/' && !parser->at->spaced))
        note(parser, power, _("Put brackets round a longer exponent."));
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
           role_of(parser, token) != RV_NAME_KEYWORD;
}

/* signed = ("+" | "-")* power */
static const RvNode *parse_signed(RvParser *parser)
{
    const RvToken *first = parser->at;
    gboolean negative = FALSE;
    for (; parser->at->kind == '+' || parser->at->kind == '-' || parser->at->kind == RV_T_LINE;
         parser->at++)
        negative ^= parser->at->kind == '-';
    const RvNode *power = parse_power(parser);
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
            ambiguous |=
                !parser->at->spaced && (is_letter(parser, parser->at) || parser->at->kind == '(');
        } else if (starts_factor(parser)) {
            rv_append(factors, parse_power(parser));
        } else {
            break;
        }
    }
    const RvNode *product = several(parser, RV_N_PRODUCT, first, factors);
    if (ambiguous)
        note(parser, product, _("To divide by all that follows the /, put it in brackets."));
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
    return several(parser, RV_N_SUM, first, terms);
}

/* condition = "otherwise" | sum (comparison sum)* ("and" condition)* */
const RvNode *rv_parse_condition(RvParser *parser)
{
    const RvToken *first = parser->at;
    if (rv_parser_accept_word(parser, "otherwise") || rv_parser_accept_word(parser, "else") ||
        rv_parser_accept_word(parser, "True"))
        return rv_parser_node(parser, RV_N_ALL, first);
    RvNodes relations = {0};
    do {
        const RvNode *left = rv_parse_sum(parser);
        if (!rv_token_compares(parser->at) && relations.length == 0)
            return left;
        if (!rv_token_compares(parser->at))
            rv_parser_refuse(parser);
        while (rv_token_compares(parser->at)) {
            const RvToken *sign = parser->at++;
            const RvNode *right = rv_parse_sum(parser);
            RvNode *relation = pair(parser, RV_N_RELATION, sign, left, right);
            relation->span = rv_span_join(left->span, right->span);
            relation->count = sign->kind;
            rv_append(relations, relation);
            left = right;
        }
    } while (rv_parser_accept_word(parser, "and"));
    RvNode *all = rv_parser_node(parser, RV_N_ALL, first);
    all->parts = relations;
    return all;
}

/* range = sum ".." sum | "[" sum "," sum "]" */
static const RvNode *parse_range(RvParser *parser, const RvToken *first, const RvNode *subject)
{
    gboolean bracketed = parser->at->kind == '[' && rv_token_find(parser->at + 1, ',');
    RvParser outside = bracketed ? rv_parser_enter(parser) : *parser;
    const RvNode *from = rv_parse_sum(parser);
    if (!rv_parser_accept(parser, bracketed ? ',' : RV_T_RANGE))
        rv_refuse(RV_FAULT_SYNTAX, from->span, _("Write it as in 0..10."),
                  _("a range needs two ends"));
    const RvNode *to = rv_parse_sum(parser);
    if (bracketed)
        rv_parser_leave(parser, &outside);
    RvNode *range = pair(parser, RV_N_RANGE, first, subject, from);
    rv_append(range->parts, to);
    return range;
}

/* statement = condition ("mod" sum | "in" range)? | name "=" range */
const RvNode *rv_statement_parse(const RvStatement *statement, const RvScope *scope, RvNotes *notes)
{
    RvParser parser = {.at = statement->tokens.at, .scope = scope, .notes = notes};
    const RvToken *first = parser.at;
    const RvNode *node = rv_parse_condition(&parser);
    if (rv_parser_accept_word(&parser, "mod")) {
        if (scope->has_equation)
            rv_refuse(RV_FAULT_MEANING, parser.at[-1].span,
                      _("For n mod 2, write (1 - (-1)^n)/2; for n mod 3, n - 3 floor(n/3)."),
                      _("mod is for polynomials, and can't stand in an equation"));
        const RvNode *modulus = rv_parse_sum(&parser);
        node = pair(&parser, RV_N_MOD, first, node, modulus);
    } else if (rv_parser_accept_word(&parser, "in")) {
        node = parse_range(&parser, first, node);
    } else if (parser.at->kind == RV_T_RANGE && first[1].kind == '=') {
        parser.at = first + 2;
        node = parse_range(&parser, first, node->parts.at[0]->parts.at[0]);
    }
    if (parser.at->kind != RV_T_END)
        rv_parser_refuse(&parser);
    return node;
}
