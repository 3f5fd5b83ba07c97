/* Functions, with or without brackets round their argument. */
#include "core/notation/parser.h"
#include "core/notation/vocabulary.h"

static gboolean is_plain_unknown(const RvParser *parser, const RvToken *token)
{
    return rv_parser_role(parser, token) == RV_NAME_UNKNOWN && !rv_token_is_primed(token);
}

/* bare-argument = "-"* power (letter | root | unknown)* bracket?
 * It ends with the variable, as the 2t of sin 2t does. A bracket or an unknown is part of it only
 * with no space before. */
static const RvNode *parse_bare_argument(RvParser *parser, gboolean takes_roots)
{
    const RvToken *first = parser->at;
    if (rv_parser_accept(parser, '-')) {
        rv_parser_descend(parser);
        const RvNode *operand = parse_bare_argument(parser, takes_roots);
        parser->depth--;
        return rv_parser_wrap(parser, RV_N_NEGATION, first, operand);
    }
    RvNodes factors = {0};
    for (gboolean more = TRUE; more;) {
        gboolean is_last = rv_parser_is_variable(parser, parser->at) || parser->at->kind == '(';
        const RvNode *factor = rv_parse_power(parser);
        rv_append(factors, factor);
        const RvToken *next = parser->at;
        more = !is_last && !rv_node_find(factor, parser->scope, RV_NAME_VARIABLE) &&
               !(parser->spaces_separate && next->spaced) &&
               (rv_parser_is_letter(parser, next) ||
                (!next->spaced && (next->kind == '(' || is_plain_unknown(parser, next))) ||
                (takes_roots && rv_token_is(next, "sqrt")));
    }
    return rv_parser_several(parser, RV_N_PRODUCT, first, factors);
}

/* arguments = bracket sum ("," sum)* bracket, and the second {…} of \binom */
RvNode *rv_parse_arguments(RvParser *parser, const RvToken *name, const char *function)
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

/* root = "sqrt" ("[" index "]")? primary
 * Without LaTeX's backslash or braces, the bracket is Mathematica's and holds the radicand. */
static const RvNode *parse_root(RvParser *parser, const RvToken *name)
{
    const RvToken *after = rv_token_after(parser->at);
    gboolean begins_radicand = after->kind == RV_T_NAME || after->kind == RV_T_NUMBER ||
                               after->kind == RV_T_FRAC || rv_token_opens(after);
    if (parser->at->kind != '[' || !(after->kind == '{' || (name->is_macro && begins_radicand))) {
        const RvNode *radicand = rv_parse_primary(parser);
        const RvNode *root = rv_parser_call(parser, name, "sqrt", rv_node_ungrouped(radicand));
        if (radicand->kind == RV_N_NUMBER && !parser->at->spaced &&
            rv_parser_is_variable(parser, parser->at))
            rv_parser_note(parser, root, _("Put brackets round all that is under the root."));
        return root;
    }
    const RvNode *index = rv_parser_wrap(parser, RV_N_DIVISOR, name, rv_parse_primary(parser));
    const RvNode *radicand = rv_node_ungrouped(rv_parse_primary(parser));
    return rv_parser_pair(parser, RV_N_POWER, name, radicand,
                          rv_parser_wrap(parser, RV_N_PRODUCT, name, index));
}

/* base = "_" primary | "[" sum "]", the second only in Maple's log[2](t); or NULL */
static const RvNode *parse_base(RvParser *parser, const RvToken *name)
{
    gboolean is_maple = rv_token_is(name, "log") && parser->at->kind == '[' &&
                        rv_token_partner(parser->at)[1].kind == '(';
    return is_maple || rv_parser_accept(parser, '_') ? rv_parse_primary(parser) : NULL;
}

/* The function that f⁻¹ names. It is never the reciprocal. */
static const char *inverse_of(const RvParser *parser, const RvToken *name, const char *function)
{
    if (!rv_word_is_one_of(function, "sin cos tan"))
        rv_refuse(
            RV_FAULT_MEANING, rv_span_join(name->span, parser->at[-1].span),
            rv_printf(_("Write it with other functions; or for the reciprocal, write 1/%s(…)."),
                      name->text),
            _("the inverse of %s is not known"), name->text);
    return rv_printf("a%s", function);
}

/* Whether an unknown leaves the end of a bare argument in doubt: sin xy, sin 2 y and sin y k. */
static gboolean may_end_elsewhere(const RvParser *parser, const RvToken *first,
                                  const RvNode *argument)
{
    for (const RvToken *token = first + 1; token < parser->at && argument->kind == RV_N_PRODUCT;
         token++)
        if (token->spaced && is_plain_unknown(parser, token - 1))
            return TRUE;
    gboolean is_constant = !rv_node_find(argument, parser->scope, RV_NAME_VARIABLE) &&
                           !rv_node_find(argument, parser->scope, RV_NAME_UNKNOWN);
    return rv_parser_role(parser, parser->at) == RV_NAME_UNKNOWN && !parser->spaces_separate &&
           (!parser->at->spaced || is_constant);
}

/* application = arguments | bare-argument */
static const RvNode *parse_application(RvParser *parser, const RvToken *name, const char *function,
                                       const RvNode *base)
{
    const RvToken *first = parser->at;
    gboolean is_log = g_str_equal(function, "log"), is_bare = !rv_token_opens(first);
    RvNode *node =
        is_bare ? rv_parser_call(parser, name, function, parse_bare_argument(parser, !is_log))
                : rv_parse_arguments(parser, name, function);
    if (base) {
        rv_append(node->parts, base);
    } else if (rv_token_is(name, "Log") && first->kind == '[' && node->parts.length == 2) {
        base = node->parts.at[0]; /* Mathematica puts it first */
        node->parts.at[0] = node->parts.at[1];
        node->parts.at[1] = base;
    }
    if (is_bare && parser->at->kind == '/')
        rv_parser_note(
            parser, node,
            _("The division comes after the function; put it in brackets to bring it inside."));
    else if (is_bare && is_log && first->kind == RV_T_NUMBER && parser->at > first + 1 &&
             first[1].spaced)
        rv_parser_note(parser, node, _("If only the number is the argument, put it in brackets."));
    else if (is_bare && may_end_elsewhere(parser, first, node->parts.at[0]))
        rv_parser_note(parser, node, _("For another argument, put brackets round it."));
    else if (rv_word_is_one_of(name->text, "Asin Acos"))
        rv_parser_note(parser, node, _("If A is a factor, give it a value."));
    return node;
}

/* Whether δ acts on a sequence, as in δ{t} and δ(2{t}), where in {δ(t − 1)} it is the impulse. */
static gboolean precedes_sequence(const RvToken *open)
{
    if (!rv_token_opens(open))
        return FALSE;
    for (const RvToken *token = open, *close = rv_token_partner(open); token < close; token++)
        if (token->kind == '{' && token[-1].kind != '^' && token[-1].kind != '_')
            return TRUE;
    return FALSE;
}

/* call = function "'"* (base | "_")? ("^" exponent)? application */
const RvNode *rv_parse_call(RvParser *parser)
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
    const RvNode *base = g_str_equal(function, "log") ? parse_base(parser, name) : NULL;
    gboolean is_index = rv_word_is_one_of(function, "heaviside dirac factorial harmonic") &&
                        rv_parser_accept(parser, '_');
    const RvNode *exponent =
        rv_parser_accept(parser, '^') ? rv_node_ungrouped(rv_parse_exponent(parser, FALSE)) : NULL;
    gboolean is_brands =
        !parser->scope->has_equation && rv_token_is(name, "delta") && precedes_sequence(parser->at);
    if (is_brands ||
        (!rv_token_opens(parser->at) && !is_index && rv_word_is_one_of(name->text, "u H delta"))) {
        parser->at = name + 1;
        RvNode *node = rv_parser_node(parser, RV_N_NAME, name);
        node->text = name->text;
        return node;
    }
    if (exponent && exponent->kind == RV_N_NEGATION &&
        g_strcmp0(exponent->parts.at[0]->text, "1") == 0) {
        function = inverse_of(parser, name, function);
        exponent = NULL;
    }
    const RvNode *node = parse_application(parser, name, function, base);
    if (order > 0) {
        RvNode *derivative = rv_parser_wrap(parser, RV_N_DERIVATIVE, name, node);
        derivative->count = order;
        node = derivative;
    }
    return exponent ? rv_parser_pair(parser, RV_N_POWER, name, node, exponent) : node;
}
