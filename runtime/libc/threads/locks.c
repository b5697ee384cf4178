/* Mutexes, read-write locks and conditions. A lock that is held is held by the caller. */

#include "threads.h"

PUBLIC int pthread_mutexattr_init(pthread_mutexattr_t *attributes) {
    return pthread_mutexattr_settype(attributes, PTHREAD_MUTEX_DEFAULT);
}

PUBLIC int pthread_mutexattr_destroy(pthread_mutexattr_t *attributes) { return 0; }

PUBLIC int pthread_mutexattr_settype(pthread_mutexattr_t *attributes, int type) {
    if (type < PTHREAD_MUTEX_NORMAL || type > PTHREAD_MUTEX_ERRORCHECK) return EINVAL;
    attributes->__value = type;
    return 0;
}

PUBLIC int pthread_mutexattr_gettype(const pthread_mutexattr_t *attributes, int *type) {
    *type = attributes->__value;
    return 0;
}

PUBLIC int pthread_mutex_init(pthread_mutex_t *mutex, const pthread_mutexattr_t *attributes) {
    *mutex = (pthread_mutex_t){.__type = attributes ? attributes->__value : PTHREAD_MUTEX_DEFAULT};
    return 0;
}

PUBLIC int pthread_mutex_destroy(pthread_mutex_t *mutex) { return mutex->__depth ? EBUSY : 0; }

PUBLIC int pthread_mutex_trylock(pthread_mutex_t *mutex) {
    if (mutex->__depth && mutex->__type != PTHREAD_MUTEX_RECURSIVE) return EBUSY;
    mutex->__depth++;
    return 0;
}

static int lock(pthread_mutex_t *mutex, const struct timespec *limit) {
    if (pthread_mutex_trylock(mutex) == 0) return 0;
    if (mutex->__type == PTHREAD_MUTEX_ERRORCHECK) return EDEADLK;
    if (!limit) wait_for_ever();
    return wait_until(CLOCK_REALTIME, limit);
}

PUBLIC int pthread_mutex_lock(pthread_mutex_t *mutex) { return lock(mutex, NULL); }

PUBLIC int pthread_mutex_timedlock(pthread_mutex_t *mutex, const struct timespec *limit) {
    return lock(mutex, limit);
}

PUBLIC int pthread_mutex_unlock(pthread_mutex_t *mutex) {
    if (!mutex->__depth) return mutex->__type == PTHREAD_MUTEX_NORMAL ? 0 : EPERM;
    mutex->__depth--;
    return 0;
}

PUBLIC int pthread_rwlock_init(pthread_rwlock_t *lock, const pthread_rwlockattr_t *attributes) {
    *lock = (pthread_rwlock_t)PTHREAD_RWLOCK_INITIALIZER;
    return 0;
}

PUBLIC int pthread_rwlock_destroy(pthread_rwlock_t *lock) { return 0; }

PUBLIC int pthread_rwlock_tryrdlock(pthread_rwlock_t *lock) {
    if (lock->__writers) return EBUSY;
    lock->__readers++;
    return 0;
}

PUBLIC int pthread_rwlock_trywrlock(pthread_rwlock_t *lock) {
    if (lock->__readers || lock->__writers) return EBUSY;
    lock->__writers++;
    return 0;
}

PUBLIC int pthread_rwlock_rdlock(pthread_rwlock_t *lock) {
    return pthread_rwlock_tryrdlock(lock) ? EDEADLK : 0;
}

PUBLIC int pthread_rwlock_wrlock(pthread_rwlock_t *lock) {
    return pthread_rwlock_trywrlock(lock) ? EDEADLK : 0;
}

PUBLIC int pthread_rwlock_unlock(pthread_rwlock_t *lock) {
    if (lock->__writers) lock->__writers--;
    else if (lock->__readers) lock->__readers--;
    else return EPERM;
    return 0;
}

PUBLIC int pthread_condattr_init(pthread_condattr_t *attributes) {
    return pthread_condattr_setclock(attributes, CLOCK_REALTIME);
}

PUBLIC int pthread_condattr_destroy(pthread_condattr_t *attributes) { return 0; }

PUBLIC int pthread_condattr_setclock(pthread_condattr_t *attributes, int clock) {
    if (clock != CLOCK_REALTIME && clock != CLOCK_MONOTONIC) return EINVAL;
    attributes->__value = clock;
    return 0;
}

PUBLIC int pthread_cond_init(pthread_cond_t *condition, const pthread_condattr_t *attributes) {
    *condition = (pthread_cond_t){attributes ? attributes->__value : CLOCK_REALTIME};
    return 0;
}

PUBLIC int pthread_cond_destroy(pthread_cond_t *condition) { return 0; }
PUBLIC int pthread_cond_signal(pthread_cond_t *condition) { return 0; }
PUBLIC int pthread_cond_broadcast(pthread_cond_t *condition) { return 0; }

PUBLIC int pthread_cond_wait(pthread_cond_t *condition, pthread_mutex_t *mutex) {
    if (!mutex->__depth) return EPERM;
    wait_for_ever();
}

PUBLIC int pthread_cond_timedwait(pthread_cond_t *condition, pthread_mutex_t *mutex,
                                  const struct timespec *limit) {
    return mutex->__depth ? wait_until(condition->__clock, limit) : EPERM;
}
