/* <threads.h>, in terms of <pthread.h>. */

#include "threads.h"
#include <threads.h>

static int result_of(int cause) {
    if (cause == EBUSY) return thrd_busy;
    return cause == 0 ? thrd_success : cause == ETIMEDOUT ? thrd_timedout : thrd_error;
}

#define MUTEX ((pthread_mutex_t *)mutex)
#define CONDITION ((pthread_cond_t *)condition)

PUBLIC int thrd_create(thrd_t *thread, thrd_start_t start, void *argument) {
    return result_of(pthread_create(thread, NULL, NULL, argument));
}

PUBLIC thrd_t thrd_current(void) { return pthread_self(); }
PUBLIC int thrd_equal(thrd_t a, thrd_t b) { return a == b; }
PUBLIC int thrd_join(thrd_t thread, int *status) { return result_of(pthread_join(thread, NULL)); }
PUBLIC int thrd_detach(thrd_t thread) { return result_of(pthread_detach(thread)); }
PUBLIC void thrd_exit(int status) { pthread_exit(NULL); }
PUBLIC void thrd_yield(void) {}

PUBLIC int thrd_sleep(const struct timespec *duration, struct timespec *left) {
    return __system_call(SYS_NANOSLEEP, duration, left) == 0 ? 0 : errno == EINTR ? -1 : -2;
}

PUBLIC int mtx_init(mtx_t *mutex, int type) {
    pthread_mutexattr_t attributes = {type & mtx_recursive ? PTHREAD_MUTEX_RECURSIVE : 0};
    return result_of(pthread_mutex_init(MUTEX, &attributes));
}

PUBLIC void mtx_destroy(mtx_t *mutex) {}
PUBLIC int mtx_lock(mtx_t *mutex) { return result_of(pthread_mutex_lock(MUTEX)); }
PUBLIC int mtx_trylock(mtx_t *mutex) { return result_of(pthread_mutex_trylock(MUTEX)); }
PUBLIC int mtx_unlock(mtx_t *mutex) { return result_of(pthread_mutex_unlock(MUTEX)); }

PUBLIC int mtx_timedlock(mtx_t *mutex, const struct timespec *limit) {
    return result_of(pthread_mutex_timedlock(MUTEX, limit));
}

PUBLIC int cnd_init(cnd_t *condition) { return result_of(pthread_cond_init(CONDITION, NULL)); }
PUBLIC void cnd_destroy(cnd_t *condition) {}
PUBLIC int cnd_signal(cnd_t *condition) { return thrd_success; }
PUBLIC int cnd_broadcast(cnd_t *condition) { return thrd_success; }

PUBLIC int cnd_wait(cnd_t *condition, mtx_t *mutex) {
    return result_of(pthread_cond_wait(CONDITION, MUTEX));
}

PUBLIC int cnd_timedwait(cnd_t *condition, mtx_t *mutex, const struct timespec *limit) {
    return result_of(pthread_cond_timedwait(CONDITION, MUTEX, limit));
}

PUBLIC int tss_create(tss_t *key, tss_dtor_t destroy) {
    return result_of(pthread_key_create(key, destroy));
}

PUBLIC void tss_delete(tss_t key) { pthread_key_delete(key); }
PUBLIC void *tss_get(tss_t key) { return pthread_getspecific(key); }
PUBLIC int tss_set(tss_t key, void *value) { return result_of(pthread_setspecific(key, value)); }
