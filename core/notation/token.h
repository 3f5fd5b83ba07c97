/* Text to tokens, and tokens to statements. Unicode and LaTeX spellings end here: y″, aₙ₋₁, \cdot
 * and \left( reach the parser as y'', a_{n-1}, * and (. */
#pragma once

#include "core/base/fault.h"

/* Punctuation is its own ASCII code: + - * / ^ _ ! ' , ; : = < > | & @ and the brackets. */
enum {
    RV_T_END = 0,
    RV_T_LINE = '\n',
    RV_T_NUMBER = 256,
    RV_T_NAME,
    RV_T_DOT, /* over the name before it */
    RV_T_AT_MOST,
    RV_T_AT_LEAST,
    RV_T_UNEQUAL,
    RV_T_DEFINE,   /* := */
    RV_T_RANGE,    /* .. */
    RV_T_ELLIPSIS, /* ... */
    RV_T_FRAC,
    RV_T_BEGIN, /* text: "matrix" or "cases"; a bracket, closed by RV_T_FINISH */
    RV_T_FINISH,
    RV_T_SIDE,  /* the sign that ends y(0+) or y(1^-); text: "+" or "-" */
    RV_T_STRAY, /* text: what no rule reads */
    RV_T_ARROW,
    RV_T_FENCE, /* round mathematics in prose; text: "$", or "(" and ")" where it has two sides */
    RV_T_WORD,  /* of prose; text: in lower case. Like a fence, it never reaches the parser */
};

typedef struct {
    int kind;
    const char *text;
    RvSpan span;
    gboolean spaced;      /* white space comes before it */
    gboolean is_verbatim; /* its span held the very bytes of `text`, and so can be cut with it */
    gboolean is_macro;    /* a name typed after a backslash */
    gboolean is_lone;     /* a sign of one character: = and not == */
    gboolean is_whole;    /* a name that a program declares: no product, and fit to be a letter */
    gboolean is_unfenced; /* the text has dollars, and it stands outside them */
} RvToken;

typedef RV_ARRAY(RvToken) RvTokens;

/* Its tokens have a few RV_T_END on each side, not counted in the length, for looking round. */
typedef struct {
    RvTokens tokens;
    int line; /* shared by the statements typed on one line */
} RvStatement;

typedef RV_ARRAY(RvStatement) RvStatements;

/* Never refuses: what it can't read becomes RV_T_STRAY. */
RvTokens rv_tokenize(const char *text, RvNotes *notes);

/* Adds a note, unless there are RV_MAX_NOTES already. */
void rv_notes_add(RvNotes *notes, RvSpan span, const char *text);

/* The same for a note on one of two readings, with the edit that gives the other. */
void rv_notes_offer(RvNotes *notes, RvSpan span, const char *text, RvEdit other);

/* statement.c */

/* Refuses unbalanced brackets and decimal commas. */
RvStatements rv_statements_split(const char *text, RvTokens tokens);

/* Notes or refuses what may be two statements with no comma between them. */
void rv_statement_check_chain(const RvStatement *statement, RvNotes *notes);

/* A padded copy of `tokens`. */
RvStatement rv_statement_new(RvTokens tokens, int line);

/* Refuses `comma` if it stands between digits, as in 0,5 and 10,000. */
void rv_refuse_decimal_comma(const RvToken *comma);

/* shapes.c. These look at the neighbours of a token, so it must stand in a statement. */

gboolean rv_token_is(const RvToken *token, const char *name);
gboolean rv_token_says(const RvToken *token, const char *spaced_words); /* as a name or a word */
gboolean rv_token_is_sign(const RvToken *token, const char *strays); /* one of these characters */
gboolean rv_token_is_letter(const RvToken *token);
gboolean rv_token_is_whole(const RvToken *token);    /* a number of digits alone */
gboolean rv_token_is_operator(const RvToken *token); /* between two operands */
gboolean rv_token_separates(const RvToken *token);   /* , ; a line's end or the text's */
gboolean rv_token_opens(const RvToken *token);
gboolean rv_token_closes(const RvToken *token);
gboolean rv_token_compares(const RvToken *token); /* = ≠ < > ≤ ≥ */

/* The kind of token that closes this one, or 0. */
int rv_token_closer(const RvToken *token);

/* Whether it begins a number in round brackets, as in y^(4). */
gboolean rv_token_opens_number(const RvToken *open);

/* The bracket that closes `open`; or the last token, if none does. */
const RvToken *rv_token_partner(const RvToken *open);

/* The next token, or the one after the brackets that this one opens. */
const RvToken *rv_token_after(const RvToken *token);

/* The first token of this kind outside brackets from `token` on, before they close; or NULL. */
const RvToken *rv_token_find(const RvToken *token, int kind);

/* Whether `token` begins the denominator of a derivative, as the dt of dy/dt does. */
gboolean rv_token_is_differential(const RvToken *token);

/* What follows the 2, ^2 or ^{2} that `token` begins; `token` itself if it begins none. */
const RvToken *rv_token_after_order(const RvToken *token);

/* Whether a prime or a dot belongs to `name`, as in y′, y(t)′ and y^{′}. */
gboolean rv_token_is_primed(const RvToken *name);

/* The bracket of a name's argument or index, after any primes; or its bare index; or NULL. */
const RvToken *rv_token_argument(const RvToken *name);

/* What follows that argument; with none, what follows the name. */
const RvToken *rv_token_after_argument(const RvToken *name);

/* Whether it has one with no name in it but π, as y′(0), a_1 and y(π/2) do. */
gboolean rv_token_is_at_point(const RvToken *name);
