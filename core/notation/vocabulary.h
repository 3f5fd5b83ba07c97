/* The words that the language knows before any problem defines its own. */
#pragma once

#include "core/base/fault.h"

/* The words that part two statements, as a comma does. */
#define RV_CONJUNCTIONS "and with where given"

/* LaTeX's names for single letters, besides the Greek alphabet's. */
#define RV_LETTER_MACROS "ell hbar eps varrho"

/* Whether `word` is in a list such as "t x n". */
gboolean rv_word_is_one_of(const char *word, const char *spaced_list);

/* A function's one name, for any spelling of it in any letter case: "log" for "Ln". Or NULL.
 * The steps u and H and the impulse delta are not among them, since users may take those names. */
const char *rv_word_function(const char *word);

gboolean rv_word_is_keyword(const char *word);
gboolean rv_word_is_infinity(const char *word);
gboolean rv_word_is_known(const char *word); /* one of those, or a Greek letter's name */

/* "omega" for "ω", "omega1" for "ω1"; any other word as it is. */
const char *rv_word_canonical(const char *word);

/* The function that `word` is one slip of the finger away from, or NULL. */
const char *rv_word_suggest(const char *word);

/* Refuses `name`, with that function as the mend, if there is one for its `stem`. */
void rv_refuse_misspelling(const char *name, const char *stem, RvSpan span);
