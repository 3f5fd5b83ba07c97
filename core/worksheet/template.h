/* A text's ranges, and a seeded walk through the texts that they allow. */
#pragma once

#include "core/answer/answer.h"

typedef struct RvTemplate RvTemplate;

RvTemplate *rv_template_new(RvAnswer *model, guint64 seed);

/* The names that the text defines, whose values a question has in their place. */
RvNames rv_template_get_names(const RvTemplate *template);

gboolean rv_template_has_decimals(const RvTemplate *template);
gboolean rv_template_has_ranges(const RvTemplate *template);

/* Whether the walk takes in every choice of values, and not a sample. */
gboolean rv_template_is_exhaustive(const RvTemplate *template);

/* The text with the next choice of values, in the current arena; or NULL after the last. */
const char *rv_template_next(RvTemplate *template);

/* Says that the latest text made a good variant, so that a sample looks near it too. */
void rv_template_approve(RvTemplate *template);
