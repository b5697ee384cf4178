#include "../system/system.h"
#include "bases.h"
#include <sys/time.h>
#include <time.h>

static struct timespec read_clock(clockid_t clock) {
    struct timespec now = {-1, 0};
    __system_call(SYS_CLOCK_GETTIME, clock, &now);
    return now;
}

PUBLIC int clock_gettime(clockid_t clock, struct timespec *now) {
    return __system_call(SYS_CLOCK_GETTIME, clock, now);
}

PUBLIC int clock_getres(clockid_t clock, struct timespec *resolution) {
    return __system_call(SYS_CLOCK_GETRES, clock, resolution);
}

PUBLIC clock_t clock(void) {
    struct timespec used = read_clock(CLOCK_PROCESS_CPUTIME_ID);
    return used.tv_sec < 0 ? -1 : used.tv_sec * CLOCKS_PER_SEC + used.tv_nsec / 1000;
}

PUBLIC time_t time(time_t *result) {
    time_t now = read_clock(CLOCK_REALTIME).tv_sec;
    if (result) *result = now;
    return now;
}

PUBLIC int timespec_get(struct timespec *now, int base) {
    if (!is_time_base(base)) return 0;
    *now = read_clock(clock_of(base));
    return base;
}

PUBLIC int gettimeofday(struct timeval *result, void *zone) {
    struct timespec now = read_clock(CLOCK_REALTIME);
    if (result) *result = (struct timeval){now.tv_sec, now.tv_nsec / 1000};
    if (zone) *(struct timezone *)zone = (struct timezone){0, 0};
    return 0;
}

PUBLIC double difftime(time_t end, time_t start) {
    return end >= start ? (double)((u64)end - start) : -(double)((u64)start - end);
}
