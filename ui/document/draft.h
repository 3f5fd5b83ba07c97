/* Unsaved text, kept in the user's state folder so that a crash loses none of it.
 *
 * A running program holds a lock on each of its drafts. One that nobody holds was left by a
 * crash. */
#pragma once

#include <gio/gio.h>

typedef struct RvDraft RvDraft;

/* Nothing is on disk until the first write. */
RvDraft *rv_draft_new(void);

/* Releases the lock, and leaves on disk what was written. */
void rv_draft_free(RvDraft *draft);

/* `file` is where the text would be saved, or NULL. It is only noted, never touched. */
gboolean rv_draft_write(RvDraft *draft, const char *text, GFile *file, GError **error);

/* The text and its file, or NULL for either. The caller frees both. */
char *rv_draft_read(RvDraft *draft, GFile **file);

void rv_draft_erase(RvDraft *draft);

/* Takes over the drafts that were left behind. The array frees those still in it. */
GPtrArray *rv_drafts_claim(void);
