/* Reading dates, with the names and formats of the C locale. */

#include "names.h"
#include <stdlib.h>
#include <string.h>

struct reader {
    const char *text;
    struct tm *date;
    /* What is combined with other fields at the end. Each is -1 until it is read. */
    int century, year_of_century, hour_of_twelve, is_afternoon, week;
    bool weeks_start_on_monday, has_weekday, has_day_of_year, has_month, has_day, has_date;
};

static void skip_space(struct reader *reader) {
    while (is_space(*reader->text)) reader->text++;
}

/* Stops at the digit that would make the number too large, as in "%m%d" on "231". */
static bool number(struct reader *reader, int *field, int least, int most, int bias) {
    skip_space(reader);
    if (!is_digit(*reader->text)) return false;
    int value = 0, room = most;
    do value = value * 10 + *reader->text++ - '0';
    while ((room /= 10) > 0 && value * 10 <= most && is_digit(*reader->text));
    if (value < least || value > most) return false;
    *field = value - bias;
    return true;
}

/* A name may be whole, or its first three letters. */
static bool name(struct reader *reader, int *field, const char *const *names, int count) {
    for (int index = 0; index < count; index++) {
        size_t same = 0, whole = strlen(names[index]);
        while (same < whole && to_lower(reader->text[same]) == to_lower(names[index][same])) same++;
        if (same < whole && same < 3) continue;
        reader->text += same < whole ? 3 : whole;
        *field = index;
        return true;
    }
    return false;
}

static bool zone_offset(struct reader *reader) {
    skip_space(reader);
    const char *next = reader->text;
    char sign = *next++;
    long minutes = 0;
    if (sign != 'Z') {
        if ((sign != '+' && sign != '-') || !is_digit(next[0]) || !is_digit(next[1])) return false;
        minutes = ((next[0] - '0') * 10 + next[1] - '0') * 60;
        next += 2 + (next[2] == ':' && is_digit(next[3]));
        if (is_digit(*next)) {
            if (*next > '5' || !is_digit(next[1])) return false;
            minutes += (next[0] - '0') * 10 + next[1] - '0';
            next += 2;
        }
    }
    reader->date->tm_gmtoff = (sign == '-' ? -60 : 60) * minutes;
    reader->text = next;
    return true;
}

static bool read_format(struct reader *, const char *format);

static bool convert(struct reader *reader, char conversion) {
    static const char *const halves[] = {"AM", "PM"};
    struct tm *date = reader->date;
    int unused;
    if (strchr("bBhCdemyY", conversion)) reader->has_date = true;
    if (strchr("aAuw", conversion)) reader->has_weekday = true;
    switch (conversion) {
    case 'a':
    case 'A': return name(reader, &date->tm_wday, day_names, LENGTH(day_names));
    case 'b':
    case 'B':
    case 'h': return reader->has_month = name(reader, &date->tm_mon, month_names, 12);
    case 'C': return number(reader, &reader->century, 0, 99, 0);
    case 'd':
    case 'e': return reader->has_day = number(reader, &date->tm_mday, 1, 31, 0);
    case 'g': return number(reader, &unused, 0, 99, 0);
    case 'G': return number(reader, &unused, 0, 9999, 0);
    case 'H':
    case 'k': reader->hour_of_twelve = -1; return number(reader, &date->tm_hour, 0, 23, 0);
    case 'I':
    case 'l': return number(reader, &reader->hour_of_twelve, 1, 12, 0);
    case 'j': return reader->has_day_of_year = number(reader, &date->tm_yday, 1, 366, 1);
    case 'm': return reader->has_month = number(reader, &date->tm_mon, 1, 12, 1);
    case 'M': return number(reader, &date->tm_min, 0, 59, 0);
    case 'n':
    case 't': skip_space(reader); return true;
    case 'p': return name(reader, &reader->is_afternoon, halves, LENGTH(halves));
    case 's': {
        if (!is_digit(*reader->text)) return false;
        time_t time = strtol(reader->text, (char **)&reader->text, 10);
        return gmtime_r(&time, date);
    }
    case 'S': return number(reader, &date->tm_sec, 0, 61, 0);
    case 'u':
        if (!number(reader, &date->tm_wday, 1, 7, 0)) return false;
        date->tm_wday %= 7;
        return true;
    case 'U':
    case 'W':
        reader->weeks_start_on_monday = conversion == 'W';
        return number(reader, &reader->week, 0, 53, 0);
    case 'V': return number(reader, &unused, 0, 53, 0);
    case 'w': return number(reader, &date->tm_wday, 0, 6, 0);
    case 'y': return number(reader, &reader->year_of_century, 0, 99, 0);
    case 'Y':
        reader->year_of_century = -1;
        return number(reader, &date->tm_year, 0, 9999, BASE_YEAR);
    case 'z': return zone_offset(reader);
    case 'Z':
        skip_space(reader);
        while (*reader->text && !is_space(*reader->text)) reader->text++;
        return true;
    case '%': return *reader->text++ == '%';
    default: return expansion(conversion) && read_format(reader, expansion(conversion));
    }
}

static bool read_format(struct reader *reader, const char *format) {
    for (; *format; format++) {
        if (is_space(*format)) {
            skip_space(reader);
        } else if (*format != '%') {
            if (*reader->text++ != *format) return false;
        } else {
            /* The flags and the width of strftime mean nothing here. */
            format += 1 + strspn(format + 1, "_-^#0123456789");
            if (*format == 'E' || *format == 'O') format++;
            if (!*format || !convert(reader, *format)) return false;
        }
    }
    return true;
}

static struct tm normalized(int year, int month, int day) {
    struct tm date = {.tm_year = year, .tm_mon = month, .tm_mday = day};
    mktime(&date);
    return date;
}

/* Fills in the fields that follow from those that were read. */
static void complete(struct reader *reader) {
    struct tm *date = reader->date;
    int short_year = reader->year_of_century, century = reader->century;
    if (reader->hour_of_twelve >= 0) {
        date->tm_hour = reader->hour_of_twelve % 12 + (reader->is_afternoon > 0 ? 12 : 0);
    }
    if (century >= 0) date->tm_year = century * 100 + (short_year > 0 ? short_year : 0) - BASE_YEAR;
    else if (short_year >= 0) date->tm_year = short_year + (short_year < 69 ? 100 : 0);
    if (reader->week >= 0 && reader->has_weekday && !reader->has_day_of_year) {
        int first = reader->weeks_start_on_monday;
        int start = (7 + first - normalized(date->tm_year, 0, 1).tm_wday) % 7;
        date->tm_yday = start + 7 * (reader->week - 1) + (date->tm_wday + 7 - first) % 7;
        reader->has_day_of_year = reader->has_date = true;
    }
    if (!reader->has_date) return;
    if (reader->has_day_of_year) {
        struct tm day = normalized(date->tm_year, 0, date->tm_yday + 1);
        if (!reader->has_month) date->tm_mon = day.tm_mon;
        if (!reader->has_day) date->tm_mday = day.tm_mday;
    }
    if ((unsigned)date->tm_mon >= 12) return;
    struct tm day = normalized(date->tm_year, date->tm_mon, date->tm_mday);
    if (!reader->has_weekday) date->tm_wday = day.tm_wday;
    if (!reader->has_day_of_year) {
        date->tm_yday = normalized(date->tm_year, date->tm_mon, 1).tm_yday + date->tm_mday - 1;
    }
}

PUBLIC char *strptime(const char *text, const char *format, struct tm *date) {
    struct reader reader = {text, date, -1, -1, -1, -1, -1};
    if (!read_format(&reader, format)) return NULL;
    complete(&reader);
    return (char *)reader.text;
}
