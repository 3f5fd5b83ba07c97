/* What the passes over a pasted text share. A pass looks at the tokens and asks for replacements,
 * which are made when it returns. Brackets may be unbalanced throughout. */
#pragma once

#include "core/notation/runs.h"
#include "core/notation/vocabulary.h"
#include "core/paste/paste.h"

typedef struct {
    const RvToken *end;
    RvTokens tokens;
} RvSplice;

typedef struct {
    const char *text;
    RvNotes *notes;
    RvPasted result;   /* its tokens are padded, as a statement's are */
    RvSplice *splices; /* by their first token; or NULL */
    gboolean is_flat;  /* it came with no exponent, and no * as a program has */
    GString *words;    /* those that were passed over, in lower case, each with spaces round it */
} RvPaste;

typedef void RvPastePass(RvPaste *paste);

/* paste.c. Runs must not be empty. A replacement inside an earlier one is ignored. */

void rv_paste_replace(RvPaste *paste, RvRun run, RvTokens tokens);
void rv_paste_write(RvPaste *paste, RvRun run, const char *form, const RvRun *holes); /* rv_fill */
void rv_paste_retype(RvPaste *paste, RvRun run, const char *text);
void rv_paste_drop(RvPaste *paste, RvRun run);      /* signs that mean nothing */
void rv_paste_dim(RvPaste *paste, RvRun run);       /* shows it as passed over */
void rv_paste_pass_over(RvPaste *paste, RvRun run); /* dims it, and leaves a comma */
gboolean rv_paste_is_replaced(const RvPaste *paste, const RvToken *token);
void rv_paste_set(RvPaste *paste, RvTokens tokens); /* all of them, at once */

RvRun rv_paste_all(const RvPaste *paste);
const char *rv_paste_source(const RvPaste *paste, RvSpan span);
gboolean rv_paste_has(const RvPaste *paste, int kind);
gboolean rv_paste_has_derivative(const RvPaste *paste);

/* derivatives.c */

/* An unknown or its derivative, in any notation: y, y(t), y″, d²y/dt², diff(y(t), t, 2). */
typedef struct {
    RvRun name; /* with its subscript */
    int order;
    const RvToken *end;
} RvDerivative;

gboolean rv_derivative_read(const RvToken *token, RvDerivative *derivative);
gboolean rv_run_is_derivative(RvRun run, RvDerivative *derivative); /* and no more */

/* Appends it as it is written at a point: y″(0). */
void rv_derivative_write_at(RvTokens *out, const RvDerivative *derivative, RvRun point);

/* rules.c. A pattern or a form is a row of words with spaces between. A word is a sign, a number,
 * names with | between them, or a hole:
 *   #a #b #c   an expression, up to the pattern's next word     #r #s   the same, with commas
 *   #x #y #z   a name         #m #n   a number       #d   an unknown or its derivative
 * In a form, @a is the derivative #d at the point #a. */
typedef struct {
    const char *pattern, *form;
} RvRule;

/* `rules` ends with an empty one. What fills a hole is rewritten too. */
RvRun rv_rules_apply(const RvRule *rules, RvRun run);

/* Appends `form`, with holes[0] for #a, holes[1] for #b and so on, in the place of `place`. */
void rv_fill(RvTokens *out, const char *form, const RvRun *holes, RvRun place);

/* english.c */

typedef enum {
    RV_ENGLISH_NOT,
    RV_ENGLISH_MAYBE,  /* it is spelt as words are */
    RV_ENGLISH_SHORT,  /* a word that may be a product too: at, by, an */
    RV_ENGLISH_JOINER, /* a word of the grammar: and, for, where */
    RV_ENGLISH_SURE,
} RvEnglish;

RvEnglish rv_english_of(const RvToken *token);

/* asks.c: whether the run holds a transform such as L{f}. */
gboolean rv_run_asks(RvRun run);

/* flat-powers.c: says which a token is taken for, and offers the other. */
void rv_paste_note_exponent(RvPaste *paste, const RvToken *token, gboolean is_exponent);

/* markup.c: the pattern, compiled on its first use and kept for good. So it must be one of a few,
 * and hold nothing of the text's. */
const GRegex *rv_pattern_get(const char *pattern, GRegexCompileFlags flags);

/* markup.c: a copy of the text with blanks for its tags, prompts and comments. */
const char *rv_markup_blank(RvPaste *paste);

/* echoes.c: blanks in that copy for the formulas that a page gave more than once. */
void rv_echoes_blank(RvPaste *paste, char *text);

/* The passes, in their order. */
RvPastePass rv_read_script;          /* script.c: other programs' input */
RvPastePass rv_read_fences;          /* latex.c */
RvPastePass rv_read_latex;           /* latex.c */
RvPastePass rv_read_labels;          /* labels.c: exercise numbers */
RvPastePass rv_read_rows;            /* rows.c: a matrix on several lines */
RvPastePass rv_read_cases;           /* cases.c */
RvPastePass rv_read_units;           /* units.c */
RvPastePass rv_read_words;           /* prose.c: marks them as RV_T_WORD */
RvPastePass rv_read_fractions;       /* flat-derivatives.c */
RvPastePass rv_read_numbered_orders; /* flat-derivatives.c */
RvPastePass rv_read_zero_primes;     /* flat-derivatives.c */
RvPastePass rv_read_late_subscripts; /* flat-derivatives.c */
RvPastePass rv_read_commas;          /* commas.c */
RvPastePass rv_read_namings;         /* namings.c: y = y(x) */
RvPastePass rv_read_points;          /* points.c: y = 2 at t = 0 */
RvPastePass rv_read_lists;           /* lists.c */
RvPastePass rv_read_sentences;       /* sentences.c: passes over the words */
RvPastePass rv_read_flat_indices;    /* flat-indices.c */
RvPastePass rv_read_flat_powers;     /* flat-powers.c */
RvPastePass rv_read_steps;           /* steps.c: U(t − 1) */
RvPastePass rv_read_asks;            /* asks.c: "the Laplace transform of" */
RvPastePass rv_read_operators;       /* operators.c: A as the shift */
