#ifndef _SYS_TIME_H
#define _SYS_TIME_H

#include <features.h>
#include <sys/select.h>

struct itimerval {
    struct timeval it_interval, it_value;
};

#define ITIMER_REAL 0
#define ITIMER_VIRTUAL 1
#define ITIMER_PROF 2

int gettimeofday(struct timeval *, void *);
int getitimer(int, struct itimerval *);
int setitimer(int, const struct itimerval *, struct itimerval *);
int utimes(const char *, const struct timeval[2]);

#ifdef __USE_MISC
struct timezone {
    int tz_minuteswest, tz_dsttime;
};

#define __MICROSECONDS(time) ((time)->tv_sec * 1000000 + (time)->tv_usec)
#define timerisset(time) (__MICROSECONDS(time) != 0)
#define timerclear(time) __set_timeval(time, 0)
#define timercmp(a, b, relation) (__MICROSECONDS(a) relation __MICROSECONDS(b))
#define timeradd(a, b, sum) __set_timeval(sum, __MICROSECONDS(a) + __MICROSECONDS(b))
#define timersub(a, b, difference) __set_timeval(difference, __MICROSECONDS(a) - __MICROSECONDS(b))

static __inline void __set_timeval(struct timeval *__time, long __microseconds) {
    __time->tv_usec = (__microseconds % 1000000 + 1000000) % 1000000;
    __time->tv_sec = (__microseconds - __time->tv_usec) / 1000000;
}
#endif

#endif
