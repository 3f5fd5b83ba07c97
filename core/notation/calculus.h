/* Integrals, sums, convolutions and waves, which reach the parser as calls: ∫(g, τ, a, b),
 * ∑(g, k, a, b), ∗(f, g) and "square wave"(t). */
#pragma once

#include "core/notation/token.h"

/* Before words are cut. A word such as "sum" or "square" stays a name wherever it can be one. */
void rv_calculus_rewrite(RvStatements statements, RvNotes *notes);

/* After they are. Each bound name gets a name of its own, which is spelt as it was typed. */
void rv_calculus_bind(RvStatements statements, GHashTable *spellings);
gboolean rv_word_is_bound(const char *word);

/* differentials.c: M dx + N dy = 0 becomes an equation in dy/dx. */
void rv_differentials_rewrite(RvStatements statements);
