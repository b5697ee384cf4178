/* Dates as text, in the C locale. */

#include "names.h"
#include <stdio.h>
#include <string.h>

enum { FIELD_SIZE = 64 };

static const char *day_name(const struct tm *date) {
    return (unsigned)date->tm_wday < LENGTH(day_names) ? day_names[date->tm_wday] : "?";
}

static const char *month_name(const struct tm *date) {
    return (unsigned)date->tm_mon < LENGTH(month_names) ? month_names[date->tm_mon] : "?";
}

static int days_since_monday(const struct tm *date) { return (date->tm_wday + 6) % 7; }

struct iso_week {
    long year, week;
};

/* An ISO 8601 week belongs to the year of its Thursday. */
static struct iso_week iso_week(const struct tm *date) {
    long year = date->tm_year + (long)BASE_YEAR;
    long thursday = date->tm_yday - days_since_monday(date) + 3;
    if (thursday < 0) thursday += 365 + is_leap_year(--year);
    else if (thursday >= 365 + is_leap_year(year)) thursday -= 365 + is_leap_year(year++);
    return (struct iso_week){year, thursday / 7 + 1};
}

static int number(char *field, int digits, long value) {
    return sprintf(field, "%0*ld", digits, value);
}

/* Writes one conversion and returns its length. */
static int convert(char field[FIELD_SIZE], char conversion, const struct tm *date) {
    long year = date->tm_year + (long)BASE_YEAR, zone_minutes = date->tm_gmtoff / 60;
    switch (conversion) {
    case 'a': return sprintf(field, "%.3s", day_name(date));
    case 'A': return sprintf(field, "%s", day_name(date));
    case 'b':
    case 'h': return sprintf(field, "%.3s", month_name(date));
    case 'B': return sprintf(field, "%s", month_name(date));
    case 'C': return number(field, 2, floor_divide(year, 100));
    case 'd': return number(field, 2, date->tm_mday);
    case 'e': return sprintf(field, "%2d", date->tm_mday);
    case 'g': return number(field, 2, floor_modulo(iso_week(date).year, 100));
    case 'G': return number(field, 1, iso_week(date).year);
    case 'H': return number(field, 2, date->tm_hour);
    case 'I': return number(field, 2, (date->tm_hour + 11) % 12 + 1);
    case 'j': return number(field, 3, date->tm_yday + 1);
    case 'k': return sprintf(field, "%2d", date->tm_hour);
    case 'l': return sprintf(field, "%2d", (date->tm_hour + 11) % 12 + 1);
    case 'm': return number(field, 2, date->tm_mon + 1);
    case 'M': return number(field, 2, date->tm_min);
    case 'n': return sprintf(field, "\n");
    case 'p': return sprintf(field, "%s", date->tm_hour < 12 ? "AM" : "PM");
    case 'P': return sprintf(field, "%s", date->tm_hour < 12 ? "am" : "pm");
    case 's': return number(field, 1, mktime((struct tm[]){*date}));
    case 'S': return number(field, 2, date->tm_sec);
    case 't': return sprintf(field, "\t");
    case 'u': return number(field, 1, days_since_monday(date) + 1);
    case 'U': return number(field, 2, (date->tm_yday + 7 - date->tm_wday) / 7);
    case 'V': return number(field, 2, iso_week(date).week);
    case 'w': return number(field, 1, date->tm_wday);
    case 'W': return number(field, 2, (date->tm_yday + 7 - days_since_monday(date)) / 7);
    case 'y': return number(field, 2, floor_modulo(year, 100));
    case 'Y': return number(field, 1, year);
    case 'z': return sprintf(field, "%+05ld", zone_minutes / 60 * 100 + zone_minutes % 60);
    case 'Z': return sprintf(field, "UTC");
    case '%': return sprintf(field, "%%");
    default:
        if (expansion(conversion)) return strftime(field, FIELD_SIZE, expansion(conversion), date);
        return sprintf(field, "%%%c", conversion);
    }
}

/* For GNU's `%-d`. Returns the new length. */
static size_t drop_padding(char *field, size_t length) {
    size_t padding = 0;
    while (padding + 1 < length && (field[padding] == '0' || field[padding] == ' ')) padding++;
    memmove(field, field + padding, length - padding);
    return length - padding;
}

PUBLIC size_t strftime(char *text, size_t size, const char *format, const struct tm *date) {
    size_t length = 0;
    for (; *format; format++) {
        char field[FIELD_SIZE];
        size_t count = 1;
        field[0] = *format;
        if (*format == '%' && format[1]) {
            bool unpadded = format[1] == '-' && format[2];
            format += unpadded;
            /* The locale has no alternative forms. */
            if ((format[1] == 'E' || format[1] == 'O') && format[2]) format++;
            count = convert(field, *++format, date);
            if (unpadded && !expansion(*format)) count = drop_padding(field, count);
        }
        if (length + count >= size) return 0;
        memcpy(text + length, field, count);
        length += count;
    }
    if (size > 0) text[length] = '\0';
    return length;
}

PUBLIC char *asctime(const struct tm *date) {
    static char text[FIELD_SIZE];
    return strftime(text, sizeof text, "%c\n", date) ? text : NULL;
}

PUBLIC char *ctime(const time_t *time) {
    const struct tm *date = localtime(time);
    return date ? asctime(date) : NULL;
}

PUBLIC char *asctime_r(const struct tm *date, char *text) {
    return strftime(text, sizeof "Thu Jan  1 00:00:00 1970\n", "%c\n", date) ? text : NULL;
}

PUBLIC char *ctime_r(const time_t *time, char *text) {
    struct tm date;
    return localtime_r(time, &date) ? asctime_r(&date, text) : NULL;
}
