/* Cutting words into names: 3xe^x holds x and e, and ky holds k and y, but rate and pop are whole.
 * Also joins the subscripts that are part of a name, so that x_1 is x1. */
#pragma once

#include "core/notation/token.h"

/* Rewrites the statements' tokens. `spellings` maps a name to the way it was first typed. With
 * `has_constants`, any letter may be a factor, as in Ae^t + Bte^t. */
void rv_words_resolve(RvStatements statements, GHashTable *spellings, gboolean has_constants);

/* The last stage of that, in subscripts.c. `has_differentials` if the text has a dy/dt. */
void rv_subscripts_join(RvStatements statements, gboolean has_differentials, GHashTable *spellings);
