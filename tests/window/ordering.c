/* Tells ThreadSanitizer how GLib orders our threads. GLib locks with futexes, which it can't see,
 * so without this every hand-over between threads would be reported. The linker sends our calls of
 * each function f to __wrap_f. */
#include <glib.h>

#ifdef __SANITIZE_THREAD__
#include <sanitizer/tsan_interface.h>

#define WRAP(Result, name, parameters)                                                             \
    Result __real_##name parameters;                                                               \
    Result __wrap_##name parameters;                                                               \
    Result __wrap_##name parameters

static gpointer received(gpointer item)
{
    if (item)
        __tsan_acquire(item);
    return item;
}

WRAP(void, g_async_queue_push, (GAsyncQueue * queue, gpointer item))
{
    __tsan_release(item);
    __real_g_async_queue_push(queue, item);
}

WRAP(gpointer, g_async_queue_pop, (GAsyncQueue * queue))
{
    return received(__real_g_async_queue_pop(queue));
}

WRAP(gpointer, g_async_queue_try_pop, (GAsyncQueue * queue))
{
    return received(__real_g_async_queue_try_pop(queue));
}

WRAP(gpointer, g_async_queue_timeout_pop, (GAsyncQueue * queue, guint64 microseconds))
{
    return received(__real_g_async_queue_timeout_pop(queue, microseconds));
}

WRAP(void, g_mutex_lock, (GMutex * mutex))
{
    __real_g_mutex_lock(mutex);
    __tsan_acquire(mutex);
}

WRAP(void, g_mutex_unlock, (GMutex * mutex))
{
    __tsan_release(mutex);
    __real_g_mutex_unlock(mutex);
}

WRAP(gboolean, g_atomic_ref_count_dec, (gatomicrefcount * count))
{
    __tsan_release(count);
    gboolean was_last = __real_g_atomic_ref_count_dec(count);
    if (was_last)
        __tsan_acquire(count);
    return was_last;
}

WRAP(gboolean, g_once_init_enter, (void *location))
{
    gboolean is_first = __real_g_once_init_enter(location);
    __tsan_acquire(location);
    return is_first;
}

WRAP(void, g_once_init_leave, (void *location, gsize result))
{
    __tsan_release(location);
    __real_g_once_init_leave(location, result);
}
#endif
