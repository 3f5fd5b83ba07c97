/* Stretches of tokens, for the stages that rewrite them before they are parsed. A run lies in
 * padded tokens, as a statement's are, and its brackets need not pair. */
#pragma once

#include "core/notation/token.h"

typedef struct {
    const RvToken *first, *end;
} RvRun;

typedef RV_ARRAY(RvRun) RvRuns;

#define RV_RUN(first, count) ((RvRun){(first), (first) + (count)})
#define RV_EACH_TOKEN(token, run)                                                                  \
    for (const RvToken *token##_end, *token = ({                                                   \
             RvRun each_ = (run);                                                                  \
             token##_end = each_.end;                                                              \
             each_.first;                                                                          \
         });                                                                                       \
         token < token##_end; token++)

RvRun rv_statement_run(const RvStatement *statement);

/* These two make padded copies. */
RvRun rv_run_padded(RvTokens tokens);
RvStatement rv_run_statement(RvRun run, int line);

/* `token` and those after it, or with a `direction` of −1 those before it, as far as the text's end
 * or the first outside brackets that `stops`. It is empty if `token` does. */
RvRun rv_run_toward(const RvToken *token, int direction, gboolean (*stops)(const RvToken *));

RvSpan rv_run_span(RvRun run); /* of one that is not empty */
gboolean rv_run_is_bracketed(RvRun run);
RvRuns rv_run_items(RvRun run); /* between its commas, semicolons and line ends; none is empty */

/* The first outside brackets; or NULL. */
const RvToken *rv_run_find(RvRun run, int kind);
const RvToken *rv_run_find_comparison(RvRun run);

/* At any depth. */
gboolean rv_run_has(RvRun run, int kind);
gboolean rv_run_mentions(RvRun run, const char *spaced_words);
gboolean rv_run_compares(RvRun run);       /* a := counts */
gboolean rv_run_has_derivative(RvRun run); /* or an integral */

/* Adds a token that was not typed, at the place of `beside`. */
void rv_tokens_make(RvTokens *out, int kind, const char *text, const RvToken *beside);
void rv_tokens_copy(RvTokens *out, const RvToken *first, const RvToken *end);
