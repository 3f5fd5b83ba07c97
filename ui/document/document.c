#include "ui/document/document.h"

#include "core/notation/decode.h"
#include "ui/common/widgets.h"
#include "ui/draw/save.h"

enum { DRAFT_MILLISECONDS = 700, LONGEST_NAME = 60 };

struct _RvDocument {
    GtkSourceBuffer parent_instance;
    GFile *file;
    char *checksum; /* of what the file held when it was last read or written, or NULL */
    char *text;     /* a copy of the buffer's, or NULL until it is asked for */
    guint generation;
    gboolean was_typed_in, is_splicing, is_adjusting, was_adjusted, was_keyed;
    RvDraft *draft;
    guint draft_timer;
    gboolean draft_has_failed;
};

G_DEFINE_FINAL_TYPE(RvDocument, rv_document, GTK_SOURCE_TYPE_BUFFER)

enum { REPLACED, STATE_CHANGED, INTERRUPTED, DRAFT_FAILED, SIGNAL_COUNT };
static guint signals[SIGNAL_COUNT];

RvDocument *rv_document_new(void)
{
    return g_object_new(RV_TYPE_DOCUMENT, NULL);
}

const char *rv_document_get_text(RvDocument *self)
{
    if (!self->text) {
        GtkTextIter begin, end;
        gtk_text_buffer_get_bounds(GTK_TEXT_BUFFER(self), &begin, &end);
        self->text = gtk_text_iter_get_slice(&begin, &end);
    }
    return self->text;
}

GFile *rv_document_get_file(RvDocument *self)
{
    return self->file;
}

/* NULL unless the text opens with a short comment. */
static char *dup_heading(RvDocument *self)
{
    const char *text = rv_document_get_text(self);
    if (*text != '#')
        return NULL;
    g_autofree char *line = g_strstrip(g_strndup(text + 1, strcspn(text + 1, "\n")));
    return *line && g_utf8_strlen(line, -1) <= LONGEST_NAME ? g_steal_pointer(&line) : NULL;
}

char *rv_document_dup_name(RvDocument *self)
{
    if (self->file)
        return rv_file_dup_name(self->file);
    char *heading = dup_heading(self);
    return heading ? heading : g_strdup(_("Untitled"));
}

char *rv_document_dup_stem(RvDocument *self)
{
    char *name = rv_document_dup_name(self);
    if (g_str_has_suffix(name, ".rsv"))
        *strrchr(name, '.') = '\0';
    return name;
}

char *rv_document_dup_title(RvDocument *self)
{
    char *heading = dup_heading(self);
    return heading || !self->file ? heading : rv_document_dup_stem(self);
}

gboolean rv_document_is_unsaved(RvDocument *self)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(self);
    return gtk_text_buffer_get_modified(buffer) &&
           (self->file || (self->was_typed_in && gtk_text_buffer_get_char_count(buffer) > 0));
}

/* The draft */

static gboolean update_draft(gpointer data)
{
    RvDocument *self = data;
    g_autoptr(GError) error = NULL;
    self->draft_timer = 0;
    if (!rv_document_is_unsaved(self)) {
        rv_draft_erase(self->draft);
    } else if (!rv_draft_write(self->draft, rv_document_get_text(self), self->file, self->checksum,
                               &error)) {
        if (!self->draft_has_failed)
            g_signal_emit(self, signals[DRAFT_FAILED], 0, error->message);
        self->draft_has_failed = TRUE;
    }
    return G_SOURCE_REMOVE;
}

/* A running timer is not put back, or steady typing would never be kept. */
static void note_change(RvDocument *self)
{
    if (!self->draft_timer)
        self->draft_timer = g_timeout_add(DRAFT_MILLISECONDS, update_draft, self);
    g_signal_emit(self, signals[STATE_CHANGED], 0);
}

void rv_document_abandon(RvDocument *self)
{
    g_clear_handle_id(&self->draft_timer, g_source_remove);
    rv_draft_erase(self->draft);
}

/* Starting afresh */

static char *dup_checksum(const char *text)
{
    return g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1);
}

/* Takes `checksum`. */
static void fill(RvDocument *self, const char *text, GFile *file, char *checksum,
                 gboolean is_unsaved)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(self);
    rv_document_interrupt(self);
    g_set_object(&self->file, file);
    g_free(self->checksum);
    self->checksum = checksum;
    gtk_text_buffer_begin_irreversible_action(buffer);
    gtk_text_buffer_set_text(buffer, text, -1);
    gtk_text_buffer_end_irreversible_action(buffer);
    gtk_text_buffer_set_modified(buffer, is_unsaved);
    self->was_typed_in = is_unsaved;
    self->generation++;
    g_signal_emit(self, signals[REPLACED], 0);
    note_change(self);
}

void rv_document_replace(RvDocument *self, const char *text, GFile *file)
{
    fill(self, text, file, file ? dup_checksum(text) : NULL, FALSE);
    rv_draft_erase(self->draft);
}

gboolean rv_document_recover(RvDocument *self, RvDraft *draft)
{
    g_autoptr(GFile) file = NULL;
    char *checksum;
    g_autofree char *text = rv_draft_read(draft, &file, &checksum);
    if (!text) {
        rv_draft_free(draft);
        return FALSE;
    }
    rv_draft_erase(self->draft);
    rv_draft_free(self->draft);
    self->draft = draft;
    fill(self, text, file, checksum, TRUE);
    return TRUE;
}

/* Saving */

typedef struct {
    GFile *file;
    char *text;
    gboolean may_replace;
    char *expected; /* the checksum of the file, or NULL if it is not known */
    guint generation;
} Saving;

static void saving_free(gpointer data)
{
    Saving *saving = data;
    g_object_unref(saving->file);
    g_free(saving->text);
    g_free(saving->expected);
    g_free(saving);
}

/* Only a file that is seen to hold nothing new may be written over unasked. */
static gboolean check_nothing_is_lost(const Saving *saving, GError **error)
{
    g_autoptr(GError) failure = NULL;
    g_autofree char *found = rv_text_load(saving->file, NULL, &failure);
    g_autofree char *checksum = found ? dup_checksum(found) : NULL;
    if (found ? g_strcmp0(checksum, saving->expected) == 0 || g_str_equal(found, saving->text)
              : g_error_matches(failure, G_IO_ERROR, G_IO_ERROR_NOT_FOUND))
        return TRUE;
    g_set_error_literal(
        error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG,
        !found ? _("It can no longer be read as a problem, so another program may have changed it. "
                   "Saving would lose what it holds.")
        : saving->expected
            ? _("Another program has changed it. Saving would lose those changes.")
            : _("It may have changed since this text was typed. Saving would lose what it holds."));
    return FALSE;
}

static void save_in_thread(GTask *task, G_GNUC_UNUSED gpointer source, gpointer data,
                           GCancellable *cancellable)
{
    const Saving *saving = data;
    g_autoptr(GBytes) contents = g_bytes_new(saving->text, strlen(saving->text));
    GError *error = NULL;
    if ((saving->may_replace || check_nothing_is_lost(saving, &error)) &&
        rv_file_save(saving->file, contents, cancellable, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

void rv_document_save_async(RvDocument *self, GFile *file, gboolean may_replace,
                            GAsyncReadyCallback callback, gpointer data)
{
    g_autoptr(GTask) task = g_task_new(NULL, NULL, callback, data);
    Saving *saving = g_new(Saving, 1);
    rv_document_interrupt(self);
    *saving = (Saving){.file = g_object_ref(file),
                       .text = g_strdup(rv_document_get_text(self)),
                       .may_replace = may_replace,
                       .expected = g_strdup(self->checksum),
                       .generation = self->generation};
    g_task_set_task_data(task, saving, saving_free);
    g_task_run_in_thread(task, save_in_thread);
}

gboolean rv_document_save_finish(RvDocument *self, GAsyncResult *result, GError **error)
{
    const Saving *saving = g_task_get_task_data(G_TASK(result));
    if (!g_task_propagate_boolean(G_TASK(result), error))
        return FALSE;
    if (saving->generation != self->generation)
        return TRUE;
    g_set_object(&self->file, saving->file);
    g_autofree char *as_read = rv_text_decode(saving->text, strlen(saving->text), NULL);
    g_free(self->checksum);
    self->checksum = as_read ? dup_checksum(as_read) : NULL;
    /* What was typed during a slow write is still unsaved. */
    if (g_str_equal(saving->text, rv_document_get_text(self))) {
        gtk_text_buffer_set_modified(GTK_TEXT_BUFFER(self), FALSE);
        rv_draft_erase(self->draft);
    }
    note_change(self);
    return TRUE;
}

/* Editing */

void rv_document_locate(RvDocument *self, int offset, GtkTextIter *iter)
{
    int characters = (int)g_utf8_strlen(rv_document_get_text(self), MAX(offset, 0));
    gtk_text_buffer_get_iter_at_offset(GTK_TEXT_BUFFER(self), iter, characters);
}

static void splice(RvDocument *self, RvSpan span, const char *text, GtkTextIter *end)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(self);
    GtkTextIter begin;
    rv_document_locate(self, span.begin, &begin);
    rv_document_locate(self, span.end, end);
    gtk_text_buffer_begin_user_action(buffer);
    self->is_splicing = TRUE;
    gtk_text_buffer_delete(buffer, &begin, end);
    gtk_text_buffer_insert(buffer, end, text, -1);
    self->is_splicing = FALSE;
    gtk_text_buffer_end_user_action(buffer);
}

void rv_document_mend(RvDocument *self, const RvEdit *edit)
{
    GtkTextIter end;
    splice(self, edit->span, edit->text, &end);
    gtk_text_buffer_place_cursor(GTK_TEXT_BUFFER(self), &end);
}

void rv_document_adjust(RvDocument *self, RvSpan span, const char *text)
{
    GtkTextIter end;
    self->is_adjusting = TRUE;
    splice(self, span, text, &end);
    self->is_adjusting = FALSE;
}

static gboolean is_continuation_byte(char byte)
{
    return (byte & 0xc0) == 0x80;
}

/* Only what differs is replaced, which leaves the cursor and the scrolling alone. */
void rv_document_adjust_to(RvDocument *self, const char *whole_text)
{
    const char *old = rv_document_get_text(self);
    int begin = 0, old_end = (int)strlen(old), new_end = (int)strlen(whole_text);
    if (g_str_equal(old, whole_text))
        return;
    while (old[begin] == whole_text[begin])
        begin++;
    while (begin > 0 && is_continuation_byte(old[begin]))
        begin--;
    while (MIN(old_end, new_end) > begin && old[old_end - 1] == whole_text[new_end - 1])
        old_end--, new_end--;
    while (is_continuation_byte(old[old_end]))
        old_end++, new_end++;
    g_autofree char *middle = g_strndup(whole_text + begin, (gsize)(new_end - begin));
    rv_document_adjust(self, (RvSpan){begin, old_end}, middle);
}

void rv_document_begin_gesture(RvDocument *self)
{
    gtk_text_buffer_begin_user_action(GTK_TEXT_BUFFER(self));
}

void rv_document_end_gesture(RvDocument *self)
{
    gtk_text_buffer_end_user_action(GTK_TEXT_BUFFER(self));
}

gboolean rv_document_was_adjusted(RvDocument *self)
{
    return self->was_adjusted;
}

gboolean rv_document_was_keyed(RvDocument *self)
{
    return self->was_keyed;
}

void rv_document_interrupt(RvDocument *self)
{
    g_signal_emit(self, signals[INTERRUPTED], 0);
}

static void on_insert(RvDocument *self, G_GNUC_UNUSED GtkTextIter *place, const char *text,
                      int length)
{
    self->was_keyed = !self->is_splicing && g_utf8_strlen(text, length) == 1 && *text != '\n';
}

static void on_delete(RvDocument *self)
{
    self->was_keyed = !self->is_splicing;
}

/* Connected first, so that other handlers of "changed" see the new text. */
static void on_changed(RvDocument *self)
{
    g_clear_pointer(&self->text, g_free);
    self->was_adjusted = self->is_adjusting;
    if (!self->is_adjusting) {
        self->was_typed_in = TRUE;
        rv_document_interrupt(self);
    }
    note_change(self);
}

static void rv_document_finalize(GObject *object)
{
    RvDocument *self = RV_DOCUMENT(object);
    g_clear_handle_id(&self->draft_timer, g_source_remove);
    g_clear_object(&self->file);
    rv_draft_free(self->draft);
    g_free(self->text);
    g_free(self->checksum);
    G_OBJECT_CLASS(rv_document_parent_class)->finalize(object);
}

static guint add_signal(const char *name)
{
    return g_signal_new(name, RV_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                        0);
}

static void rv_document_class_init(RvDocumentClass *class)
{
    G_OBJECT_CLASS(class)->finalize = rv_document_finalize;
    signals[REPLACED] = add_signal("replaced");
    signals[STATE_CHANGED] = add_signal("state-changed");
    signals[INTERRUPTED] = add_signal("interrupted");
    signals[DRAFT_FAILED] = g_signal_new("draft-failed", RV_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0,
                                         NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void rv_document_init(RvDocument *self)
{
    self->draft = rv_draft_new();
    g_signal_connect(self, "insert-text", G_CALLBACK(on_insert), NULL);
    g_signal_connect(self, "delete-range", G_CALLBACK(on_delete), NULL);
    g_signal_connect(self, "changed", G_CALLBACK(on_changed), NULL);
    g_signal_connect(self, "modified-changed", G_CALLBACK(note_change), NULL);
}
