/* The one thread, its attributes, and its keys. */

#include "threads.h"
#include <limits.h>
#include <stdlib.h>

enum { ONLY_THREAD = 1, DESTRUCTOR_ROUNDS = 4, DEFAULT_STACK = 8 << 20 };

static struct key {
    bool exists;
    void (*destroy)(void *);
    void *value;
} keys[PTHREAD_KEYS_MAX];

static struct __cleanup *cleanups;

PUBLIC int pthread_create(pthread_t *thread, const pthread_attr_t *attributes,
                          void *(*start)(void *), void *argument) {
    return errno = EAGAIN;
}

PUBLIC pthread_t pthread_self(void) { return ONLY_THREAD; }
PUBLIC int pthread_equal(pthread_t a, pthread_t b) { return a == b; }
PUBLIC int pthread_detach(pthread_t thread) { return thread == ONLY_THREAD ? 0 : ESRCH; }
PUBLIC int sched_yield(void) { return 0; }

PUBLIC int pthread_join(pthread_t thread, void **result) {
    return thread == ONLY_THREAD ? EDEADLK : ESRCH;
}

/* No fork succeeds, so the handlers would never run. */
PUBLIC int pthread_atfork(void (*before)(void), void (*parent)(void), void (*child)(void)) {
    return 0;
}

PUBLIC int pthread_setcancelstate(int wanted, int *previous) {
    static int state = PTHREAD_CANCEL_ENABLE;
    if (wanted != PTHREAD_CANCEL_ENABLE && wanted != PTHREAD_CANCEL_DISABLE) return EINVAL;
    if (previous) *previous = state;
    state = wanted;
    return 0;
}

void __push_cleanup(struct __cleanup *cleanup) {
    cleanup->__earlier = cleanups;
    cleanups = cleanup;
}

void __pop_cleanup(int runs) {
    struct __cleanup *cleanup = cleanups;
    cleanups = cleanup->__earlier;
    if (runs) cleanup->__function(cleanup->__argument);
}

PUBLIC void pthread_exit(void *result) {
    while (cleanups) __pop_cleanup(true);
    for (int round = 0; round < DESTRUCTOR_ROUNDS; round++) {
        for (struct key *key = keys; key < keys + LENGTH(keys); key++) {
            void *value = key->value;
            key->value = NULL;
            if (value && key->destroy) key->destroy(value);
        }
    }
    exit(EXIT_SUCCESS);
}

PUBLIC int pthread_attr_init(pthread_attr_t *attributes) {
    *attributes = (pthread_attr_t){PTHREAD_CREATE_JOINABLE, DEFAULT_STACK};
    return 0;
}

PUBLIC int pthread_attr_destroy(pthread_attr_t *attributes) { return 0; }

PUBLIC int pthread_attr_setdetachstate(pthread_attr_t *attributes, int state) {
    if (state != PTHREAD_CREATE_JOINABLE && state != PTHREAD_CREATE_DETACHED) return EINVAL;
    attributes->__detach_state = state;
    return 0;
}

PUBLIC int pthread_attr_getdetachstate(const pthread_attr_t *attributes, int *state) {
    *state = attributes->__detach_state;
    return 0;
}

PUBLIC int pthread_attr_setstacksize(pthread_attr_t *attributes, size_t size) {
    if (size < PTHREAD_STACK_MIN) return EINVAL;
    attributes->__stack_size = size;
    return 0;
}

PUBLIC int pthread_attr_getstacksize(const pthread_attr_t *attributes, size_t *size) {
    *size = attributes->__stack_size;
    return 0;
}

static bool is_key(pthread_key_t key) { return key < LENGTH(keys) && keys[key].exists; }

PUBLIC int pthread_key_create(pthread_key_t *result, void (*destroy)(void *)) {
    for (pthread_key_t key = 0; key < LENGTH(keys); key++) {
        if (keys[key].exists) continue;
        keys[*result = key] = (struct key){true, destroy, NULL};
        return 0;
    }
    return EAGAIN;
}

PUBLIC int pthread_key_delete(pthread_key_t key) {
    if (!is_key(key)) return EINVAL;
    keys[key] = (struct key){0};
    return 0;
}

PUBLIC void *pthread_getspecific(pthread_key_t key) { return is_key(key) ? keys[key].value : NULL; }

PUBLIC int pthread_setspecific(pthread_key_t key, const void *value) {
    if (!is_key(key)) return EINVAL;
    keys[key].value = (void *)value;
    return 0;
}
