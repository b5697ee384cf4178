#include "wrap.h"
#include <time.h>

BEFORE(time_t, time, (time_t *now), (now), if (now) WRITES(now, sizeof *now))
BEFORE(int, clock_gettime, (clockid_t clock, struct timespec *now), (clock, now),
       WRITES(now, sizeof *now))
BEFORE(time_t, mktime, (struct tm *parts), (parts), WRITES(parts, sizeof *parts))
BEFORE(time_t, timegm, (struct tm *parts), (parts), WRITES(parts, sizeof *parts))
BEFORE(size_t, strftime, (char *to, size_t size, const char *format, const struct tm *time),
       (to, size, format, time), (WRITES(to, size), READS_TEXT(format), READS(time, sizeof *time)))

#define SPLITS(name)                                                                      \
    BEFORE(struct tm *, name, (const time_t *when), (when), READS(when, sizeof *when))    \
    BEFORE(struct tm *, name##_r, (const time_t *when, struct tm *parts), (when, parts), \
           (READS(when, sizeof *when), WRITES(parts, sizeof *parts)))
SPLITS(gmtime)
SPLITS(localtime)
