#include "../system/system.h"
#include <time.h>

PUBLIC int timespec_getres(struct timespec *resolution, int base) {
    if (base != TIME_UTC) return 0;
    return __system_call(SYS_CLOCK_GETRES, CLOCK_REALTIME, resolution) < 0 ? 0 : base;
}

PUBLIC int clock_nanosleep(clockid_t clock, int flags, const struct timespec *time,
                           struct timespec *left) {
    return error_of(__system_call(SYS_CLOCK_NANOSLEEP, clock, flags, time, left));
}
