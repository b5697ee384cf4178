#include "calendar.h"
#include <errno.h>
#include <limits.h>

enum { SECONDS_PER_DAY = 86400, DAYS_PER_400_YEARS = 146097, EPOCH_YEAR = 1970, THURSDAY = 4 };

static long leap_years_before(long year) {
    return floor_divide(year - 1, 4) - floor_divide(year - 1, 100) + floor_divide(year - 1, 400);
}

/* The days from the epoch to the first of a month. */
static long days_until(long year, int month) {
    static const short before[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334};
    return 365 * (year - EPOCH_YEAR) + leap_years_before(year) - leap_years_before(EPOCH_YEAR) +
           before[month] + (month > 1 && is_leap_year(year));
}

static struct tm *break_down(time_t time, struct tm *result) {
    long days = floor_divide(time, SECONDS_PER_DAY), seconds = floor_modulo(time, SECONDS_PER_DAY);
    long year = EPOCH_YEAR + floor_divide(days * 400, DAYS_PER_400_YEARS) + 1;
    while (days_until(year, 0) > days) year--;
    if (year - BASE_YEAR < INT_MIN || year - BASE_YEAR > INT_MAX) {
        errno = EOVERFLOW;
        return NULL;
    }
    int month = 11;
    while (days_until(year, month) > days) month--;
    *result = (struct tm){
        .tm_sec = seconds % 60,
        .tm_min = seconds / 60 % 60,
        .tm_hour = seconds / 3600,
        .tm_mday = days - days_until(year, month) + 1,
        .tm_mon = month,
        .tm_year = year - BASE_YEAR,
        .tm_wday = floor_modulo(days + THURSDAY, 7),
        .tm_yday = days - days_until(year, 0),
        .tm_zone = "UTC",
    };
    return result;
}

static struct tm shared;

PUBLIC struct tm *gmtime(const time_t *time) { return break_down(*time, &shared); }
PUBLIC struct tm *localtime(const time_t *time) { return break_down(*time, &shared); }
PUBLIC struct tm *gmtime_r(const time_t *time, struct tm *to) { return break_down(*time, to); }
PUBLIC struct tm *localtime_r(const time_t *time, struct tm *to) { return break_down(*time, to); }

PUBLIC time_t mktime(struct tm *date) {
    long year = BASE_YEAR + floor_divide(date->tm_mon, 12) + date->tm_year;
    long days = days_until(year, floor_modulo(date->tm_mon, 12)) + date->tm_mday - 1;
    time_t time = ((days * 24 + date->tm_hour) * 60 + date->tm_min) * 60 + date->tm_sec;
    return break_down(time, date) ? time : -1;
}

PUBLIC time_t timegm(struct tm *date) { return mktime(date); }
