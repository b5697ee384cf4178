/* C's four time bases are Linux's first four clocks, in order. */

#ifndef LIBC_BASES_H
#define LIBC_BASES_H

#include <time.h>

static inline int is_time_base(int base) { return base >= TIME_UTC && base <= TIME_THREAD_ACTIVE; }

static inline clockid_t clock_of(int base) { return CLOCK_REALTIME + (base - TIME_UTC); }

#endif
