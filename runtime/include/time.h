#ifndef _TIME_H
#define _TIME_H

#include <bits/size.h>

typedef long time_t;
typedef long clock_t;

struct tm {
    int tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday, tm_isdst;
#ifdef __USE_MISC
    long tm_gmtoff;
    const char *tm_zone;
#else
    long __offset;
    const char *__zone;
#endif
};

#define CLOCKS_PER_SEC 1000000L

clock_t clock(void);
time_t time(time_t *);
double difftime(time_t, time_t);
time_t mktime(struct tm *);
struct tm *gmtime(const time_t *);
struct tm *localtime(const time_t *);
char *asctime(const struct tm *);
char *ctime(const time_t *);
size_t strftime(char *, size_t, const char *, const struct tm *);

#if defined __USE_ISOC11 || defined __USE_POSIX
#include <bits/timespec.h>
#endif

#ifdef __USE_GNU
#include <bits/timeval.h>
#endif

#ifdef __USE_ISOC11
#define TIME_UTC 1
int timespec_get(struct timespec *, int);
#endif

#ifdef __USE_POSIX
typedef int clockid_t, pid_t;

#define CLOCK_REALTIME 0
#define CLOCK_MONOTONIC 1
#define CLOCK_PROCESS_CPUTIME_ID 2
#define CLOCK_THREAD_CPUTIME_ID 3
#define CLOCK_MONOTONIC_RAW 4

int clock_gettime(clockid_t, struct timespec *);
int nanosleep(const struct timespec *, struct timespec *);
int clock_getres(clockid_t, struct timespec *);
char *asctime_r(const struct tm *, char *);
char *ctime_r(const time_t *, char *);
#endif

#if defined __USE_POSIX || defined __USE_ISOC23
struct tm *gmtime_r(const time_t *, struct tm *);
struct tm *localtime_r(const time_t *, struct tm *);
#endif

#if defined __USE_MISC || defined __USE_ISOC23
time_t timegm(struct tm *);
#endif

#endif
