#ifndef _SYS_TIME_H
#define _SYS_TIME_H

#include <bits/sigset.h>
#include <bits/timespec.h>
#include <bits/timeval.h>
#include <features.h>

typedef int suseconds_t;

int gettimeofday(struct timeval *, void *);

#ifdef __USE_MISC
struct timezone {
    int tz_minuteswest, tz_dsttime;
};

#define __MICROSECONDS(time) ((time)->tv_sec * 1000000 + (time)->tv_usec)
#define timercmp(a, b, relation) (__MICROSECONDS(a) relation __MICROSECONDS(b))
#define timeradd(a, b, sum) __set_timeval(sum, __MICROSECONDS(a) + __MICROSECONDS(b))
#define timersub(a, b, difference) __set_timeval(difference, __MICROSECONDS(a) - __MICROSECONDS(b))

static __inline void __set_timeval(struct timeval *__time, long __microseconds) {
    __time->tv_usec = (__microseconds % 1000000 + 1000000) % 1000000;
    __time->tv_sec = (__microseconds - __time->tv_usec) / 1000000;
}
#endif

#endif
