/* The proleptic Gregorian calendar. Local time is UTC. */

#ifndef LIBC_CALENDAR_H
#define LIBC_CALENDAR_H

#include "../internal.h"
#include <time.h>

enum { BASE_YEAR = 1900 };

static inline long floor_divide(long a, long b) { return a / b - (a % b < 0); }
static inline long floor_modulo(long a, long b) { return a - floor_divide(a, b) * b; }

static inline bool is_leap_year(long year) {
    return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}

#endif
