/* strfromdN (C23 7.24.1.4): snprintf with the type's length modifier put into the format, and a
 * direct way for the usual forms of a decimal64. */
#include <errno.h>
#include <limits.h>
#include <stdio.h>

#include "../fast/digits.h"
#include "../helpers/bits.h"

struct conversion {
    char format[sizeof "%.*DDa"];
    int precision; /* negative where none is given */
};

/* Accepts only %[.precision] and one of aAeEfFgG, whose letter it puts after `start`. */
static bool translate(struct conversion *conversion, const char *format, const char *start) {
    long precision = -1;
    bool valid = *format == '%';
    if (valid && *++format == '.') {
        for (precision = 0; *++format >= '0' && *format <= '9' && precision <= INT_MAX;) {
            precision = precision * 10 + (*format - '0');
        }
    }
    char style = *format | ('a' - 'A');
    valid = valid && (style == 'a' || (style >= 'e' && style <= 'g')) && format[1] == '\0';
    if (!valid || precision > INT_MAX) {
        errno = EINVAL;
        return false;
    }
    conversion->precision = precision;
    char *next = conversion->format;
    while (*start) *next++ = *start++;
    next[0] = *format;
    next[1] = '\0';
    return true;
}

#define DEFINE(name, T, modifier)                                                                  \
    int name(char *restrict text, size_t size, const char *restrict format, T x) {                 \
        struct conversion conversion;                                                              \
        if (!translate(&conversion, format, "%.*" modifier)) return -1;                            \
        return snprintf(text, size, conversion.format, conversion.precision, x);                   \
    }

PUBLIC DEFINE(strfromd32, _Decimal32, "H")
PUBLIC DEFINE(strfromd128, _Decimal128, "DD")
OUT_OF_LINE DEFINE(general64, _Decimal64, "D")

enum { NOT_PLAIN = -2 };

/* The precision for write_plain, if the format is %a, %f, or %.Nf with one digit. */
INLINE long plain_precision(const char *format) {
    if (RARELY(format[0] != '%')) return NOT_PLAIN;
    if (format[1] == 'a') return format[2] == '\0' ? -1 : NOT_PLAIN;
    if (RARELY(format[1] != '.')) return format[1] == 'f' && format[2] == '\0' ? 6 : NOT_PLAIN;
    uint64_t digit = format[2] - '0';
    return digit <= 9 && format[3] == 'f' && format[4] == '\0' ? (long)digit : NOT_PLAIN;
}

PUBLIC int strfromd64(char *restrict text, size_t size, const char *restrict format, _Decimal64 x) {
    long precision = plain_precision(format);
    if (RARELY(precision == NOT_PLAIN || size == 0)) return general64(text, size, format, x);
    long length = write_plain(text, size - 1, bits_of(x), precision, 0);
    if (RARELY(length == 0)) return general64(text, size, format, x);
    text[length] = '\0';
    return length;
}
