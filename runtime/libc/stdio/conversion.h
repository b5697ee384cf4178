/* The parts of a conversion specification that printf and scanf share. */

#ifndef LIBC_CONVERSION_H
#define LIBC_CONVERSION_H

#include "../internal.h"
#include <limits.h>
#include <stdarg.h>

/* The body of a function whose last named parameter is `format`: it calls the va_list form. */
#define FORWARD(function, ...)                     \
    va_list arguments;                             \
    va_start(arguments, format);                   \
    int result = function(__VA_ARGS__, arguments); \
    va_end(arguments);                             \
    return result

/* The wide functions work on UTF-8 too, but their widths and counts are of whole characters. */
enum counting { COUNTS_BYTES, COUNTS_CHARACTERS };

/* A length modifier. With an integer conversion, `bytes` is the size of the operand. */
struct length {
    enum { PLAIN, LONG, LONG_DOUBLE, DECIMAL } kind;
    int bytes;
};

/* Reads decimal digits. A number beyond INT_MAX becomes INT_MAX. */
static inline int read_number(const char **format) {
    long value = 0;
    for (; is_digit(**format); ++*format) {
        value = value * 10 + (**format - '0');
        if (value > INT_MAX) value = INT_MAX;
    }
    return value;
}

static inline bool accept(const char **format, char wanted) {
    if (**format != wanted) return false;
    ++*format;
    return true;
}

/* POSIX numbers arguments, as in %2$s. Reads that, or else nothing, which gives 0. */
static inline int read_position(const char **format) {
    if (!is_digit(**format)) return 0;
    const char *after = *format;
    int number = read_number(&after);
    if (!accept(&after, '$')) return 0;
    *format = after;
    return number;
}

static inline struct length read_length(const char **format) {
    switch (*(*format)++) {
    case 'h': return (struct length){PLAIN, accept(format, 'h') ? 1 : 2};
    case 'l': return (struct length){accept(format, 'l') ? LONG_DOUBLE : LONG, 8};
    case 'j':
    case 'z':
    case 't': return (struct length){PLAIN, 8};
    case 'L': return (struct length){LONG_DOUBLE, 8};
    case 'H': return (struct length){DECIMAL, 4};
    case 'D': return (struct length){DECIMAL, accept(format, 'D') ? 16 : 8};
    case 'w': {
        bool fast = accept(format, 'f');
        int bits = read_number(format);
        return (struct length){PLAIN, fast && bits > 8 ? 8 : bits / 8};
    }
    default: --*format; return (struct length){PLAIN, 4};
    }
}

static inline void store_integer(void *target, int bytes, u64 value) {
    if (bytes == 1) *(byte *)target = value;
    else if (bytes == 2) *(unsigned short *)target = value;
    else if (bytes == 4) *(u32 *)target = value;
    else *(u64 *)target = value;
}

#endif
