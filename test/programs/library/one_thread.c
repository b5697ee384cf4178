#define _GNU_SOURCE
#include <assert.h>
#include <errno.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <threads.h>

static const struct timespec long_ago = {1, 0};
static int calls;

static void count(void) { calls++; }
static void add(void *amount) { calls += *(int *)amount; }
static void check_at_exit(void) { _Exit(calls != 2 + 10 + 100); }

static void locks(void) {
    pthread_mutex_t plain = PTHREAD_MUTEX_INITIALIZER, checked;
    pthread_mutex_t nested = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
    pthread_mutexattr_t kind;
    assert(!pthread_mutex_lock(&plain) && pthread_mutex_trylock(&plain) == EBUSY);
    assert(pthread_mutex_timedlock(&plain, &long_ago) == ETIMEDOUT);
    assert(pthread_mutex_destroy(&plain) == EBUSY);
    assert(!pthread_mutex_lock(&nested) && !pthread_mutex_lock(&nested));
    assert(!pthread_mutex_unlock(&nested) && !pthread_mutex_unlock(&nested));
    assert(pthread_mutex_unlock(&nested) == EPERM);
    pthread_mutexattr_init(&kind);
    pthread_mutexattr_settype(&kind, PTHREAD_MUTEX_ERRORCHECK);
    pthread_mutex_init(&checked, &kind);
    assert(!pthread_mutex_lock(&checked) && pthread_mutex_lock(&checked) == EDEADLK);

    pthread_cond_t condition = PTHREAD_COND_INITIALIZER;
    assert(pthread_cond_timedwait(&condition, &checked, &long_ago) == ETIMEDOUT);

    pthread_rwlock_t shared = PTHREAD_RWLOCK_INITIALIZER;
    assert(!pthread_rwlock_rdlock(&shared) && pthread_rwlock_trywrlock(&shared) == EBUSY);
    assert(!pthread_rwlock_unlock(&shared) && !pthread_rwlock_wrlock(&shared));
    assert(pthread_rwlock_rdlock(&shared) == EDEADLK);

    sem_t tokens;
    assert(!sem_init(&tokens, 0, 1) && !sem_wait(&tokens));
    assert(sem_trywait(&tokens) == -1 && errno == EAGAIN);

    mtx_t mutex;
    assert(mtx_init(&mutex, mtx_timed) == thrd_success && mtx_lock(&mutex) == thrd_success);
    assert(mtx_trylock(&mutex) == thrd_busy && mtx_timedlock(&mutex, &long_ago) == thrd_timedout);
}

static int by_remainder(const void *a, const void *b, void *divisor) {
    return *(int *)a % *(int *)divisor - *(int *)b % *(int *)divisor;
}

static ssize_t append(void *text, const char *data, size_t size) {
    strncat(text, data, size);
    return size;
}

static void contexts(void) {
    int values[] = {19, 21, 5}, ten = 10;
    qsort_r(values, 3, sizeof *values, by_remainder, &ten);
    assert(values[0] == 21 && values[1] == 5 && values[2] == 19);

    char text[20] = "";
    FILE *stream = fopencookie(text, "w", (cookie_io_functions_t){.write = append});
    assert(fprintf(stream, "%d", 42) == 2 && !fclose(stream) && !strcmp(text, "42"));
}

int main(void) {
    static int ten = 10, hundred = 100;
    pthread_once_t once = PTHREAD_ONCE_INIT;
    once_flag flag = ONCE_FLAG_INIT;
    pthread_key_t key;
    locks();
    contexts();
    for (int repeat = 0; repeat < 2; repeat++) {
        pthread_once(&once, count);
        call_once(&flag, count);
    }
    assert(pthread_join(pthread_self(), NULL) == EDEADLK);
    assert(!pthread_key_create(&key, add) && !pthread_getspecific(key));
    assert(!pthread_setspecific(key, &ten) && pthread_getspecific(key) == &ten);
    atexit(check_at_exit);
    pthread_cleanup_push(add, &hundred);
    pthread_exit(NULL);
    pthread_cleanup_pop(0);
}
