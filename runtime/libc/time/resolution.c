#include "../system/system.h"
#include "bases.h"
#include <time.h>

PUBLIC int timespec_getres(struct timespec *resolution, int base) {
    if (!is_time_base(base)) return 0;
    return __system_call(SYS_CLOCK_GETRES, clock_of(base), resolution) < 0 ? 0 : base;
}

PUBLIC int clock_nanosleep(clockid_t clock, int flags, const struct timespec *time,
                           struct timespec *left) {
    return error_of(__system_call(SYS_CLOCK_NANOSLEEP, clock, flags, time, left));
}
