/* What the two halves of the parser share: parser.c has the arithmetic, forms.c the special forms.
 */
#pragma once

#include "core/language/syntax.h"

typedef struct {
    const RvToken *at;
    const RvScope *scope;
    RvNotes *notes;
    int depth;
    gboolean spaces_separate; /* as in [0 1; -2 -3] */
    gboolean within_bars;     /* as in |t| */
} RvParser;

/* A node from `first` to the latest token taken. */
RvNode *rv_parser_node(const RvParser *parser, RvNodeKind kind, const RvToken *first);
RvNode *rv_parser_wrap(const RvParser *parser, RvNodeKind kind, const RvToken *first,
                       const RvNode *operand);

gboolean rv_parser_accept(RvParser *parser, int kind);
gboolean rv_parser_accept_word(RvParser *parser, const char *word);
G_NORETURN void rv_parser_refuse(const RvParser *parser);

/* Steps into the bracket that is next, and returns the state to leave it with. */
RvParser rv_parser_enter(RvParser *parser);
void rv_parser_leave(RvParser *parser, const RvParser *outside);

const RvNode *rv_parse_condition(RvParser *parser);
const RvNode *rv_parse_sum(RvParser *parser);
const RvNode *rv_parse_primary(RvParser *parser);

/* A positive whole number, for the order of a derivative. */
int rv_parse_order(RvParser *parser);

const RvNode *rv_parse_brackets(RvParser *parser);
const RvNode *rv_parse_environment(RvParser *parser);
const RvNode *rv_parse_piecewise(RvParser *parser, const RvToken *name);

/* dy/dt, diff(y(t), t) and their kin; or NULL, having taken nothing. */
const RvNode *rv_parse_derivative(RvParser *parser);
