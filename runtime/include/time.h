#ifndef _TIME_H
#define _TIME_H
#define __STDC_VERSION_TIME_H__ 202311L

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

#ifdef __USE_ISOC23
#define TIME_MONOTONIC 2
#define TIME_ACTIVE 3
#define TIME_THREAD_ACTIVE 4
int timespec_getres(struct timespec *, int);
#endif

#ifdef __USE_POSIX
typedef int clockid_t, pid_t;

#define CLOCK_REALTIME 0
#define CLOCK_MONOTONIC 1
#define CLOCK_PROCESS_CPUTIME_ID 2
#define CLOCK_THREAD_CPUTIME_ID 3
#define CLOCK_MONOTONIC_RAW 4
#define CLOCK_REALTIME_COARSE 5
#define CLOCK_MONOTONIC_COARSE 6
#define CLOCK_BOOTTIME 7
#define TIMER_ABSTIME 1

extern char *tzname[2];

void tzset(void);
int clock_nanosleep(clockid_t, int, const struct timespec *, struct timespec *);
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

#ifdef __USE_XOPEN
extern long timezone;
extern int daylight;
#endif

#if defined __USE_GNU || defined _XOPEN_SOURCE
char *strptime(const char *, const char *, struct tm *);
#endif

#endif
