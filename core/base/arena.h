/* Memory and failure for one piece of work.
 *
 * Numbers, polynomials, formulas and solutions are immutable and belong to the arena that was
 * current on the thread when they were made, so mathematics is written as nested calls with
 * nothing to free. Because the arena owns everything, work can be abandoned from any depth: a
 * refusal (fault.h), a cancellation or a spent budget jumps back to rv_arena_run(), which reports
 * it as a GError. Any allocation may make that jump. Code under rv_arena_run() must therefore
 * hand what it takes from other allocators to rv_defer(), and not rely on g_autoptr. */
#pragma once

#include <gio/gio.h>

typedef struct RvArena RvArena;

/* When to abandon work. A NULL budget never does. */
typedef struct {
    GCancellable *cancellable; /* or NULL; fails with G_IO_ERROR_CANCELLED */
    gint64 deadline;           /* on g_get_monotonic_time()'s clock, or 0; RV_FAULT_TIMEOUT */
} RvBudget;

typedef void (*RvWork)(gpointer data);

RvArena *rv_arena_new(void);
void rv_arena_free(RvArena *arena);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RvArena, rv_arena_free)

/* The same, but the main loop hands a large arena, which takes long to free, to another thread. */
void rv_arena_discard(RvArena *arena);

/* Calls `work` with `arena` current. An arena serves one thread at a time. */
gboolean rv_arena_run(RvArena *arena, RvWork work, gpointer data, const RvBudget *budget,
                      GError **error);

/* Calls `work` in the current arena and catches its refusal, which is returned and belongs to the
 * arena; NULL means success. Cancellation and time-outs pass through. */
const GError *rv_attempt(RvWork work, gpointer data);

/* Abandons the work with `error`, which it takes. */
G_NORETURN void rv_abandon(GError *error);

/* The budget of the work in hand, or NULL. */
const RvBudget *rv_budget(void);

/* Abandons the work if its budget is spent. For long loops that allocate nothing. */
void rv_check_budget(void);

/* A scratch arena is current from its beginning to its end, and then everything made in it is
 * freed. It may use the values of the arena around it. It also works outside rv_arena_run(). */
RvArena *rv_scratch_begin(void);
void rv_scratch_end(RvArena *scratch);

static inline void rv_scratch_cleanup(RvArena **scratch)
{
    rv_scratch_end(*scratch);
}

/* A scratch arena for the rest of the enclosing block. */
#define RV_SCRATCH                                                                                 \
    __attribute__((cleanup(rv_scratch_cleanup), unused)) RvArena *G_PASTE(scratch_, __LINE__) =    \
        rv_scratch_begin()

RvArena *rv_arena_current(void);

/* A scratch arena that is not yet current, and is freed with the current one or by
 * rv_arena_reset(). With rv_arena_switch() it holds values that outlive a loop's turn. */
RvArena *rv_arena_new_child(void);
void rv_arena_reset(RvArena *arena);

/* Makes `arena` current, and returns the one that was. */
RvArena *rv_arena_switch(RvArena *arena);

/* The outermost arena around the current one. */
RvArena *rv_arena_root(void);

/* The number context that the current arena shares with all around it. It is created on first use
 * and destroyed after everything else in them. */
gpointer rv_arena_context(gpointer (*create)(void), GDestroyNotify destroy);

/* Zeroed memory in the current arena. */
gpointer rv_alloc(gsize size) G_GNUC_MALLOC __attribute__((returns_nonnull));
#define rv_new(Type, count) ((Type *)rv_alloc(sizeof(Type) * (gsize)(count)))

/* Counts memory that a library holds for the arena toward RV_MAX_ARENA_MEGABYTES. */
void rv_charge(gsize size);

/* Calls `release` on `data` when the current arena is freed, latest first. Returns `data`. */
gpointer rv_defer(GDestroyNotify release, gpointer data);

const char *rv_printf(const char *format, ...) G_GNUC_PRINTF(1, 2);
const char *rv_strndup(const char *text, gsize length);
GString *rv_string_new(void);
GHashTable *rv_table_new(void); /* keyed by strings, which it does not copy */

/* A growable array in the arena; {0} is empty. Copies share their items, so append to one only. */
#define RV_ARRAY(Type)                                                                             \
    struct {                                                                                       \
        Type *at;                                                                                  \
        int length;                                                                                \
    }

gpointer rv_grow(gconstpointer items, int length, gsize item_size) __attribute__((returns_nonnull));

#define rv_append(array, ...)                                                                      \
    do {                                                                                           \
        __typeof__(*(array).at) appended_ = __VA_ARGS__;                                           \
        (array).at = rv_grow((array).at, (array).length, sizeof(__typeof__(appended_)));           \
        (array).at[(array).length++] = appended_;                                                  \
    } while (0)

/* Loops with `item` pointing at each element in turn. `array` is evaluated once. */
#define RV_EACH(item, array)                                                                       \
    for (__typeof__((array).at[0]) *item##_end, *item = ({                                         \
             __auto_type each_ = (array);                                                          \
             item##_end = each_.at ? each_.at + each_.length : NULL;                               \
             each_.at;                                                                             \
         });                                                                                       \
         item != item##_end; item++)

/* A stable insertion sort. `order` compares the elements that `a` and `b` point at, like strcmp.
 * Unlike qsort, it can be abandoned in mid-comparison. */
#define RV_SORT(array, a, b, order)                                                                \
    for (int sorted_ = 1; sorted_ < (array).length; sorted_++)                                     \
        for (__typeof__((array).at[0]) *b = (array).at + sorted_, *a;                              \
             b > (array).at && (a = b - 1, (order) > 0); b--) {                                    \
            __auto_type moved_ = *a;                                                               \
            *a = *b;                                                                               \
            *b = moved_;                                                                           \
        }

typedef RV_ARRAY(const char *) RvNames;
typedef RV_ARRAY(int) RvInts;

/* The place of `name` in `names`, or -1. */
int rv_names_find(RvNames names, const char *name);
