/* A problem's text, with its file, its undo history and its draft.
 *
 * Signals, beside a text buffer's:
 *   "replaced"      it holds another problem now
 *   "state-changed" its name or rv_document_is_unsaved() may have changed
 *   "interrupted"   something else is editing, so whoever began a gesture must end it
 *   "draft-failed"  with a message, once: unsaved text would not survive a crash */
#pragma once

#include "core/base/fault.h"
#include "ui/document/draft.h"

#include <gtksourceview/gtksource.h>

#define RV_TYPE_DOCUMENT (rv_document_get_type())
G_DECLARE_FINAL_TYPE(RvDocument, rv_document, RV, DOCUMENT, GtkSourceBuffer)

RvDocument *rv_document_new(void);

/* Valid until the next change. */
const char *rv_document_get_text(RvDocument *self);

GFile *rv_document_get_file(RvDocument *self); /* or NULL */

/* The caller frees these. The name is the file's, else the comment that the text opens with, else
 * "Untitled". The stem is the same without ".rsv". The title prefers the comment, and is NULL for
 * an untitled text. */
char *rv_document_dup_name(RvDocument *self);
char *rv_document_dup_stem(RvDocument *self);
char *rv_document_dup_title(RvDocument *self);

/* Whether closing would lose work. Sliding the values of an example is not work. */
gboolean rv_document_is_unsaved(RvDocument *self);

/* Starts afresh, forgetting what was unsaved. `file` may be NULL. */
void rv_document_replace(RvDocument *self, const char *text, GFile *file);

/* Starts from a draft left by a crash, which it takes. FALSE if the draft can't be read. */
gboolean rv_document_recover(RvDocument *self, RvDraft *draft);

/* Erases the draft, for a window that closes with the user's consent. */
void rv_document_abandon(RvDocument *self);

/* A failure leaves any old file whole, and the document as it was. Without `may_replace`, it fails
 * with G_IO_ERROR_WRONG_ETAG and sentences for the user, unless the document's file is gone or
 * is seen to be unchanged. */
void rv_document_save_async(RvDocument *self, GFile *file, gboolean may_replace,
                            GAsyncReadyCallback callback, gpointer data);
gboolean rv_document_save_finish(RvDocument *self, GAsyncResult *result, GError **error);

/* The place of a byte of the text. */
void rv_document_locate(RvDocument *self, int offset, GtkTextIter *iter);

/* Makes an edit as if it were typed, in one undo step. */
void rv_document_mend(RvDocument *self, const RvEdit *edit);

/* An adjustment is an edit by a slider or a dragged root: the problem stays the same one. All
 * those within a gesture are one undo step. */
void rv_document_adjust(RvDocument *self, RvSpan span, const char *text);
void rv_document_adjust_to(RvDocument *self, const char *whole_text);
void rv_document_begin_gesture(RvDocument *self);
void rv_document_end_gesture(RvDocument *self);

/* Whether the latest change was an adjustment. */
gboolean rv_document_was_adjusted(RvDocument *self);

/* Whether it was a deletion or one character within a line, so that more may follow. A paste, a
 * mend and the end of a line are complete. */
gboolean rv_document_was_keyed(RvDocument *self);

/* Ends any gesture, as undoing must. */
void rv_document_interrupt(RvDocument *self);
