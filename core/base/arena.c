#include "core/base/arena.h"

#include "core/base/fault.h"
#include "core/base/limits.h"

#include <setjmp.h>
#include <stdalign.h>

enum { FIRST_BLOCK = 2048, LARGEST_BLOCK = 1 << 18, ALLOCATIONS_PER_CHECK = 256 };

typedef struct Block {
    struct Block *next;
    alignas(16) char bytes[];
} Block;

typedef struct Deferred {
    struct Deferred *next;
    GDestroyNotify release;
    gpointer data;
} Deferred;

struct RvArena {
    RvArena *root;
    RvArena *resumed;       /* current again when this scratch arena ends */
    RvArena *older_scratch; /* the thread's open scratch arenas form a stack */
    Block *blocks;
    char *next;
    gsize room, block_size;
    gsize size, family_size; /* the second counts, in a root, all arenas under it */
    Deferred *deferred;
    gpointer context;
    GDestroyNotify destroy_context;
};

/* Where abandoned work lands. */
typedef struct Landing {
    jmp_buf jump;
    const RvBudget *budget;
} Landing;

static _Thread_local struct {
    RvArena *current, *scratch;
    Landing *landing;
    GError *error;
    guint allocations;
} thread;

static RvArena *arena_new_under(const RvArena *parent)
{
    RvArena *arena = g_new0(RvArena, 1);
    arena->root = parent ? parent->root : arena;
    return arena;
}

RvArena *rv_arena_new(void)
{
    return arena_new_under(NULL);
}

void rv_arena_reset(RvArena *arena)
{
    RvArena *was = rv_arena_switch(arena);
    for (Deferred *d = g_steal_pointer(&arena->deferred); d; d = d->next)
        d->release(d->data);
    rv_arena_switch(was);
    while (arena->blocks) {
        Block *block = arena->blocks;
        arena->blocks = block->next;
        g_free(block);
    }
    arena->root->family_size -= arena->size;
    arena->size = arena->room = arena->block_size = 0;
}

void rv_arena_free(RvArena *arena)
{
    rv_arena_reset(arena);
    if (arena->context)
        arena->destroy_context(arena->context);
    g_free(arena);
}

static void sweep(gpointer arena, G_GNUC_UNUSED gpointer data)
{
    rv_arena_free(arena);
}

void rv_arena_discard(RvArena *arena)
{
    enum { SLOW_TO_FREE = 8 << 20 };
    static GThreadPool *sweeper;
    if (arena->size < SLOW_TO_FREE || !g_main_context_is_owner(g_main_context_default())) {
        rv_arena_free(arena);
        return;
    }
    /* Its thread never exits, which would leak what FLINT keeps for each thread. */
    if (g_once_init_enter(&sweeper))
        g_once_init_leave(&sweeper, g_thread_pool_new(sweep, NULL, 1, TRUE, NULL));
    g_thread_pool_push(sweeper, arena, NULL);
}

RvArena *rv_arena_new_child(void)
{
    return rv_defer((GDestroyNotify)rv_arena_free, arena_new_under(thread.current));
}

RvArena *rv_arena_current(void)
{
    return thread.current;
}

RvArena *rv_arena_switch(RvArena *arena)
{
    RvArena *was = thread.current;
    thread.current = arena;
    return was;
}

RvArena *rv_arena_root(void)
{
    return thread.current->root;
}

gpointer rv_arena_context(gpointer (*create)(void), GDestroyNotify destroy)
{
    RvArena *root = thread.current->root;
    if (!root->context) {
        root->context = create();
        root->destroy_context = destroy;
    }
    return root->context;
}

RvArena *rv_scratch_begin(void)
{
    RvArena *scratch = arena_new_under(thread.current);
    scratch->resumed = rv_arena_switch(scratch);
    scratch->older_scratch = thread.scratch;
    thread.scratch = scratch;
    return scratch;
}

void rv_scratch_end(RvArena *scratch)
{
    g_assert(scratch == thread.scratch);
    thread.scratch = scratch->older_scratch;
    thread.current = scratch->resumed;
    rv_arena_free(scratch);
}

static GError *run(RvArena *arena, RvWork work, gpointer data, const RvBudget *budget)
{
    Landing *outer = thread.landing;
    const RvArena *scratch = thread.scratch;
    RvArena *was = rv_arena_switch(arena);
    Landing landing = {.budget = budget};

    thread.landing = &landing;
    if (setjmp(landing.jump) == 0) {
        rv_check_budget();
        work(data);
    }
    while (thread.scratch != scratch)
        rv_scratch_end(thread.scratch);
    thread.landing = outer;
    thread.current = was;
    return g_steal_pointer(&thread.error);
}

gboolean rv_arena_run(RvArena *arena, RvWork work, gpointer data, const RvBudget *budget,
                      GError **error)
{
    GError *failure = run(arena, work, data, budget);
    if (failure)
        g_propagate_error(error, failure);
    return failure == NULL;
}

const GError *rv_attempt(RvWork work, gpointer data)
{
    GError *failure = run(thread.current, work, data, thread.landing->budget);
    if (failure && (failure->domain != RV_FAULT || failure->code == RV_FAULT_TIMEOUT))
        rv_abandon(failure);
    return failure ? rv_defer((GDestroyNotify)g_error_free, failure) : NULL;
}

void rv_abandon(GError *error)
{
    if (!thread.landing)
        g_error("work was abandoned outside rv_arena_run(): %s", error->message);
    thread.error = error;
    longjmp(thread.landing->jump, 1);
}

const RvBudget *rv_budget(void)
{
    return thread.landing ? thread.landing->budget : NULL;
}

void rv_check_budget(void)
{
    if (!thread.landing)
        return;
    const RvBudget *budget = thread.landing->budget;
    GError *error = NULL;
    if (budget && g_cancellable_set_error_if_cancelled(budget->cancellable, &error))
        rv_abandon(error);
    if (budget && budget->deadline && g_get_monotonic_time() > budget->deadline)
        rv_refuse(RV_FAULT_TIMEOUT, RV_NOWHERE, _("Make the problem smaller, or allow more time."),
                  _("the time limit was reached"));
    if (thread.current->root->family_size >> 20 > RV_MAX_ARENA_MEGABYTES)
        rv_refuse_memory();
}

void rv_charge(gsize size)
{
    thread.current->size += size;
    thread.current->root->family_size += size;
}

static gpointer take(gsize size)
{
    RvArena *arena = thread.current;
    g_assert(arena);
    size = (MAX(size, 1) + 15) & ~(gsize)15;
    if (size > arena->room) {
        arena->block_size = CLAMP(2 * arena->block_size, FIRST_BLOCK, LARGEST_BLOCK);
        arena->room = MAX(size, arena->block_size);
        Block *block = g_malloc(sizeof(Block) + arena->room);
        block->next = arena->blocks;
        arena->blocks = block;
        arena->next = block->bytes;
        rv_charge(arena->room);
    }
    gpointer memory = memset(arena->next, 0, size);
    arena->next += size;
    arena->room -= size;
    return memory;
}

gpointer rv_alloc(gsize size)
{
    if (size >> 20 > RV_MAX_ARENA_MEGABYTES)
        rv_refuse_memory();
    if (++thread.allocations % ALLOCATIONS_PER_CHECK == 0)
        rv_check_budget();
    return take(size);
}

/* Never abandons the work, which would lose `data`. */
gpointer rv_defer(GDestroyNotify release, gpointer data)
{
    Deferred *d = take(sizeof *d);
    *d = (Deferred){thread.current->deferred, release, data};
    thread.current->deferred = d;
    return data;
}

const char *rv_printf(const char *format, ...)
{
    va_list args;
    va_start(args, format);
    char *text = g_strdup_vprintf(format, args);
    va_end(args);
    return rv_defer(g_free, text);
}

const char *rv_strndup(const char *text, gsize length)
{
    return memcpy(rv_alloc(length + 1), text, length);
}

static void string_free(gpointer string)
{
    g_string_free(string, TRUE);
}

GString *rv_string_new(void)
{
    return rv_defer(string_free, g_string_new(NULL));
}

GHashTable *rv_table_new(void)
{
    return rv_defer((GDestroyNotify)g_hash_table_unref, g_hash_table_new(g_str_hash, g_str_equal));
}

/* An array's capacity is its length rounded up to a power of two. */
gpointer rv_grow(gconstpointer items, int length, gsize item_size)
{
    if (items && length & (length - 1))
        return (gpointer)items;
    gpointer larger = rv_alloc(item_size * (gsize)MAX(2 * length, 1));
    return items ? memcpy(larger, items, item_size * (gsize)length) : larger;
}

int rv_names_find(RvNames names, const char *name)
{
    for (int i = 0; i < names.length; i++)
        if (g_str_equal(names.at[i], name))
            return i;
    return -1;
}
