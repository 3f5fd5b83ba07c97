/* Mathematics set out for reading: titled steps, each a sentence and some formulas. The summary
 * and every method's working have this form. */
#pragma once

#include "core/formula/code.h"

typedef struct {
    gboolean decimal;        /* round every constant */
    gboolean complex_form;   /* complex exponentials in place of sines and cosines */
    gboolean hides_solution; /* for practice: only the verdicts on proposed answers are given */
    double step;             /* of steps by hand; 0 chooses */
    gboolean keeps_letters;  /* parameters stay letters, though they have values */
} RvStyle;

typedef struct {
    const char *title;         /* plain text */
    const char *sentence;      /* plain text, or NULL */
    gsize plot_remark_length;  /* of its end, if that is about the plot; with the space before */
    const char *badge;         /* a word to set beside the title, such as "checked", or NULL */
    RvFormulas formulas;       /* one a line */
    const struct RvCase *when; /* the case of the letters that it is for, or NULL */
    gboolean is_lit;           /* that case holds at the sliders' values */
} RvStep;

typedef struct {
    RvStyle style;
    RV_ARRAY(RvStep) items;
} RvSteps;

/* Begins a step. rv_steps_show() adds formulas to the latest. */
void rv_steps_add(RvSteps *steps, const char *title, const char *sentence);
void rv_steps_show(RvSteps *steps, const RvFormula *formula);

/* Whether this formula has been shown, alone or in another. */
gboolean rv_steps_have(const RvSteps *steps, const RvFormula *formula);

/* Shows a run of like formulas, with the middle of a long one folded into dots. */
void rv_steps_show_run(RvSteps *steps, RvFormulas run);

/* Whether that shows the formula at `index`; if not, it may be NULL. */
gboolean rv_run_shows(int index, int length);

/* The caller frees these. The LaTeX is a fragment that needs amsmath. */
char *rv_steps_to_text(const RvSteps *steps);
char *rv_steps_to_latex(const RvSteps *steps);

/* `context`, with what the steps' formulas add to it. */
RvContext rv_steps_context(const RvSteps *steps, RvContext context);

/* A script, where titles and the formulas with no counterpart are comments. The caller frees it. */
char *rv_steps_to_code(const RvSteps *steps, RvContext context, RvLanguage language);

/* Titles and sentences are plain text, in which a power that Unicode can't raise is written e^t or
 * e^(−2t). This gives the end of the exponent at `start`, just after a ^; or NULL if it is none. */
const char *rv_exponent_end(const char *start);

/* A sentence in another language's markup, with each exponent between `before` and `after`. The
 * caller frees it, and what `escape` returns is freed. */
char *rv_sentence_raise(const char *sentence, char *(*escape)(const char *), const char *before,
                        const char *after);
