/* With one thread, nothing can end a wait but the clock. */

#ifndef LIBC_THREADS_H
#define LIBC_THREADS_H

#include "../system/system.h"
#include <pthread.h>

/* Sleeps until a time, and returns ETIMEDOUT, or EINVAL if that is no time. */
static inline int wait_until(clockid_t clock, const struct timespec *time) {
    if (time->tv_sec < 0) return ETIMEDOUT;
    int saved = errno, cause;
    do cause = error_of(__system_call(SYS_CLOCK_NANOSLEEP, clock, TIMER_ABSTIME, time, NULL));
    while (cause == EINTR);
    errno = saved;
    return cause ? cause : ETIMEDOUT;
}

/* A deadlock. The simulator reports it and ends the program. */
_Noreturn static inline void wait_for_ever(void) {
    for (;;) __system_call(SYS_PAUSE);
}

#endif
