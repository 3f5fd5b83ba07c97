/* The examples in data/examples, which are built into the program. */
#pragma once

#include "core/plot/view.h"

typedef struct {
    const char *name;
    const char *title; /* to be passed through gettext */
} RvTopic;

typedef struct {
    const char *name; /* its file's, without the extension */
    const char *text;
    const char *title, *advice; /* its two comments */
    const RvTopic *topic;

    /* Where its lesson is seen. */
    RvViewKind view;
    const char *method;          /* NULL for the summary, "" for the usual working */
    const char *const *compared; /* ending with NULL; or NULL */
    double step;                 /* or 0 */
    gboolean is_log;
} RvExample;

/* All of them in order, by topic, ending with one that has no name. They are never freed. */
const RvExample *rv_examples(void);

const RvExample *rv_example_find(const char *name); /* or NULL */

/* Whether each word of `query` begins a word of the example or its topic, accents aside. */
gboolean rv_example_matches(const RvExample *example, const char *query);

/* The first whose title matches, else the first that matches at all, else NULL. */
const RvExample *rv_example_search(const char *query);
