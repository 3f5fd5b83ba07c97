/* Functions, with or without brackets round their argument. */
#include "core/language/parser.h"
#include "core/language/vocabulary.h"

/* bare-argument = number? letter* (bracket | ), ending with the variable: the 2t of sin 2t */
static const RvNode *parse_bare_argument(RvParser *parser)
{
    const RvToken *first = parser->at;
    if (rv_parser_accept(parser, '-')) {
        rv_parser_descend(parser);
        const RvNode *operand = parse_bare_argument(parser);
        parser->depth--;
        return rv_parser_wrap(parser, RV_N_NEGATION, first, operand);
    }
    RvNodes factors = {0};
    for (gboolean more = TRUE; more;) {
        gboolean is_last = rv_parser_is_variable(parser, parser->at) || parser->at->kind == '(';
        rv_append(factors, rv_parse_power(parser));
        more = !is_last && !(parser->spaces_separate && parser->at->spaced) &&
               (rv_parser_is_letter(parser, parser->at) ||
                (parser->at->kind == '(' && !parser->at->spaced));
    }
    return rv_parser_several(parser, RV_N_PRODUCT, first, factors);
}

const RvNode *rv_parse_arguments(RvParser *parser, const RvToken *name, const char *function)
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
        return rv_parser_call(parser, name, "sqrt", rv_node_ungrouped(rv_parse_primary(parser)));
    const RvNode *index = rv_parser_wrap(parser, RV_N_DIVISOR, name, rv_parse_primary(parser));
    const RvNode *radicand = rv_parse_primary(parser);
    return rv_parser_pair(parser, RV_N_POWER, name, radicand,
                          rv_parser_wrap(parser, RV_N_PRODUCT, name, index));
}

/* call = function ("_" base | "^" exponent | "'"*) (arguments | bare-argument) */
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
    gboolean is_log = g_str_equal(function, "log"),
             is_index = !is_log && rv_parser_accept(parser, '_');
    const RvNode *base = is_log && rv_parser_accept(parser, '_') ? rv_parse_primary(parser) : NULL;
    const RvNode *exponent =
        rv_parser_accept(parser, '^') ? rv_node_ungrouped(rv_parse_exponent(parser, FALSE)) : NULL;
    if (exponent && exponent->kind == RV_N_NEGATION &&
        g_strcmp0(exponent->parts.at[0]->text, "1") == 0 &&
        rv_word_is_one_of(function, "sin cos tan")) {
        function = rv_printf("a%s", function);
        exponent = NULL;
    }
    if (!rv_token_opens(parser->at) && !is_index && rv_word_is_one_of(name->text, "u H delta")) {
        parser->at = name + 1;
        RvNode *node = rv_parser_node(parser, RV_N_NAME, name);
        node->text = name->text;
        return node;
    }
    gboolean is_bare = !rv_token_opens(parser->at);
    const RvNode *node = is_bare
                             ? rv_parser_call(parser, name, function, parse_bare_argument(parser))
                             : rv_parse_arguments(parser, name, function);
    if (is_bare && parser->at->kind == '/')
        rv_parser_note(
            parser, node,
            _("The division comes after the function; put it in brackets to bring it inside."));
    if (base)
        rv_append(((RvNode *)node)->parts, base);
    if (order > 0) {
        RvNode *derivative = rv_parser_wrap(parser, RV_N_DERIVATIVE, name, node);
        derivative->count = order;
        node = derivative;
    }
    return exponent ? rv_parser_pair(parser, RV_N_POWER, name, node, exponent) : node;
}
