/* Text as people paste it, to tokens in the grammar's own notation. Prose, other programs' input,
 * flattened text and units end here, each in a pass that does nothing without evidence of its
 * dialect. Tokens keep their places in the text. */
#pragma once

#include "core/notation/token.h"

typedef struct {
    RvTokens tokens;
    RvSpans passed;         /* what was passed over, in order */
    RvTokens passed_tokens; /* those of it that were tokens, in the order of the passes */
    const char *variable;   /* that the words or the calls name; or NULL */
    int first_index;        /* of a list of terms */
} RvPasted;

/* Refuses words with no mathematics, and what it recognises but can't carry over. */
RvPasted rv_paste_read(const char *text, RvNotes *notes);

/* The `passed` of any text. For one that is refused, as far as it was read. */
RvSpans rv_paste_passed_over(const char *text);

/* What the spans hold, but for those that are bare punctuation. */
RvNames rv_spans_words(const char *text, RvSpans spans);
