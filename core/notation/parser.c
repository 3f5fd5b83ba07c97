/* The parser's place among the tokens, and the rules for a whole statement. */
#include "core/notation/parser.h"

#include "core/base/limits.h"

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

RvNode *rv_parser_pair(const RvParser *parser, RvNodeKind kind, const RvToken *first,
                       const RvNode *a, const RvNode *b)
{
    RvNode *node = rv_parser_wrap(parser, kind, first, a);
    rv_append(node->parts, b);
    return node;
}

const RvNode *rv_parser_several(const RvParser *parser, RvNodeKind kind, const RvToken *first,
                                RvNodes parts)
{
    if (parts.length == 1 && parts.at[0]->kind != RV_N_DIVISOR)
        return parts.at[0];
    RvNode *node = rv_parser_node(parser, kind, first);
    node->parts = parts;
    return node;
}

RvNode *rv_parser_call(const RvParser *parser, const RvToken *first, const char *function,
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

static G_NORETURN void refuse_mod(const RvToken *word)
{
    rv_refuse(RV_FAULT_MEANING, word->span, _("Write it as in mod(t, 2)."),
              _("mod stands between its operands only with polynomials, or in the forcing of a "
                "recurrence"));
}

/* Dropping the sign would leave so many radians. */
static G_NORETURN void refuse_degrees(const RvToken *number, const RvToken *sign)
{
    RvSpan angle = {number->span.begin, sign->span.end};
    const char *radians = rv_printf("(%s pi/180)", number->text);
    rv_refuse_with_mend(RV_FAULT_SYNTAX, angle, rv_printf(_("Write %s."), radians),
                        (RvEdit){_("Turn it into radians"), angle, radians},
                        _("angles are in radians"));
}

void rv_parser_refuse(const RvParser *parser)
{
    const RvToken *token = parser->at;
    rv_refuse_decimal_comma(token);
    if (rv_token_is(token, "mod") && parser->scope->has_equation &&
        parser->scope->calculus == RV_CONTINUOUS)
        refuse_mod(token);
    if (rv_token_is_sign(token, "°") && token[-1].kind == RV_T_NUMBER)
        refuse_degrees(token - 1, token);
    if (token->kind == RV_T_STRAY)
        rv_refuse_with_mend(RV_FAULT_SYNTAX, token->span,
                            _("Remove it, or put a # before a remark."),
                            (RvEdit){_("Remove it"), token->span, ""},
                            rv_printf(_("the character ‘%s’ has no meaning here"), token->text));
    if (token->kind == RV_T_END || token->kind == RV_T_SIDE || token->kind == ')' ||
        token->kind == ']' || token->kind == '}')
        rv_refuse(RV_FAULT_SYNTAX, token[token->kind == RV_T_SIDE ? 0 : -1].span,
                  _("Finish the expression."), _("something is missing after this"));
    rv_refuse(RV_FAULT_SYNTAX, token->span,
              _("Check for a missing number, name or bracket just before it."),
              token->text ? _("‘%s’ can't stand here") : _("this sign can't stand here%s"),
              token->text ? token->text : "");
}

void rv_parser_descend(RvParser *parser)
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

RvRole rv_parser_role(const RvParser *parser, const RvToken *token)
{
    return token->kind == RV_T_NAME ? rv_scope_role(parser->scope, token->text) : RV_NAME_KEYWORD;
}

void rv_parser_note(const RvParser *parser, const RvNode *node, const char *other)
{
    if (parser->notes->length >= RV_MAX_NOTES) /* spares the printing */
        return;
    const char *read = rv_formula_text(rv_node_formula(node, parser->scope));
    rv_notes_add(parser->notes, node->span, rv_printf(_("Read as %s. %s"), read, other));
}

gboolean rv_parser_is_letter(const RvParser *parser, const RvToken *token)
{
    RvRole role = rv_parser_role(parser, token);
    return role == RV_NAME_VARIABLE || role == RV_NAME_BOUND || role == RV_NAME_DEFINED ||
           role == RV_NAME_FREE ||
           (role == RV_NAME_CONSTANT && (token[1].kind != '^' || rv_token_is(token, "pi")));
}

gboolean rv_parser_is_variable(const RvParser *parser, const RvToken *token)
{
    RvRole role = rv_parser_role(parser, token);
    return role == RV_NAME_VARIABLE || (role == RV_NAME_FREE && !parser->scope->variable);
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
            RvNode *relation = rv_parser_pair(parser, RV_N_RELATION, sign, left, right);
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
    RvNode *range = rv_parser_pair(parser, RV_N_RANGE, first, subject, from);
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
            refuse_mod(parser.at - 1);
        const RvNode *modulus = rv_parse_sum(&parser);
        node = rv_parser_pair(&parser, RV_N_MOD, first, node, modulus);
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
