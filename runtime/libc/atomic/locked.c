/* Atomic objects that no instruction can access at once. The names and parameters are those of
 * GCC's libatomic. One lock guards them all, so every memory order is met. */

#include "../internal.h"
#include <string.h>

/* In C, these names are the builtins'. */
PUBLIC void load(size_t, void *, void *, int) __asm__("__atomic_load");
PUBLIC void store(size_t, void *, void *, int) __asm__("__atomic_store");
PUBLIC void exchange(size_t, void *, void *, void *, int) __asm__("__atomic_exchange");
PUBLIC bool compare(size_t, void *, void *, void *, int, int) __asm__("__atomic_compare_exchange");
PUBLIC bool is_lock_free(size_t, void *) __asm__("__atomic_is_lock_free");

static int is_locked;

static void lock(void) {
    while (__sync_lock_test_and_set(&is_locked, 1)) continue;
}

static void unlock(void) { __atomic_store_n(&is_locked, 0, __ATOMIC_SEQ_CST); }

void load(size_t size, void *object, void *result, int) {
    lock();
    memcpy(result, object, size);
    unlock();
}

void store(size_t size, void *object, void *value, int order) { load(size, value, object, order); }

/* The value and the result may be one object. */
void exchange(size_t size, void *object, void *value, void *result, int) {
    lock();
    for (size_t at = 0; at < size; at++) {
        byte old = ((byte *)object)[at];
        ((byte *)object)[at] = ((byte *)value)[at];
        ((byte *)result)[at] = old;
    }
    unlock();
}

bool compare(size_t size, void *object, void *expected, void *desired, int, int) {
    lock();
    bool is_equal = memcmp(object, expected, size) == 0;
    if (is_equal) memmove(object, desired, size);
    else memcpy(expected, object, size);
    unlock();
    return is_equal;
}

bool is_lock_free(size_t size, void *object) {
    return size != 0 && 8 % size == 0 && (size_t)object % size == 0;
}
