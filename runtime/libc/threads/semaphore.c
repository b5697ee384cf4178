#include "threads.h"
#include <limits.h>
#include <semaphore.h>

PUBLIC int sem_init(sem_t *semaphore, int is_shared, unsigned count) {
    if (count > SEM_VALUE_MAX) return fail(EINVAL);
    semaphore->__count = count;
    return 0;
}

PUBLIC int sem_destroy(sem_t *semaphore) { return 0; }

PUBLIC int sem_getvalue(sem_t *semaphore, int *count) {
    *count = semaphore->__count;
    return 0;
}

PUBLIC int sem_post(sem_t *semaphore) {
    if (semaphore->__count == SEM_VALUE_MAX) return fail(EOVERFLOW);
    semaphore->__count++;
    return 0;
}

static bool take(sem_t *semaphore) { return semaphore->__count > 0 && semaphore->__count--; }

PUBLIC int sem_trywait(sem_t *semaphore) { return take(semaphore) ? 0 : fail(EAGAIN); }

/* Only a signal's handler can post meanwhile. */
PUBLIC int sem_wait(sem_t *semaphore) {
    if (semaphore->__count == 0) __system_call(SYS_PAUSE);
    return take(semaphore) ? 0 : fail(EINTR);
}

PUBLIC int sem_timedwait(sem_t *semaphore, const struct timespec *limit) {
    if (take(semaphore)) return 0;
    int cause = wait_until(CLOCK_REALTIME, limit);
    return take(semaphore) ? 0 : fail(cause);
}
