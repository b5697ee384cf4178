/* strfromdN (C23 7.24.1.4): snprintf with the type's length modifier put into the format, and a
 * direct way for the usual forms of a decimal64. */
#include <bits/locale.h>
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
    if (RARELY(format[0] != '%') || RARELY(__decimal_point != '.')) return NOT_PLAIN;
    if (format[1] == 'a') return format[2] == '\0' ? -1 : NOT_PLAIN;
    if (RARELY(format[1] != '.')) return format[1] == 'f' && format[2] == '\0' ? 6 : NOT_PLAIN;
    uint64_t digit = format[2] - '0';
    return digit <= 9 && format[3] == 'f' && format[4] == '\0' ? (long)digit : NOT_PLAIN;
}

OUT_OF_LINE int plain64(char *text, size_t size, const char *format, _Decimal64 x) {
    long precision = plain_precision(format);
    if (RARELY(precision == NOT_PLAIN || size == 0)) return general64(text, size, format, x);
    long length = write_plain(text, size - 1, bits_of(x), precision, 0);
    if (RARELY(length == 0)) return general64(text, size, format, x);
    text[length] = '\0';
    return length;
}

/* Writes a digit, and moves past it unless it is a leading zero. That needs no branch. */
INLINE char *write_significant(char *text, uint64_t digits, int place) {
    uint64_t leading = digits >> 4 * place;
    *text = '0' | (leading & 15);
    return leading != 0 ? text + 1 : text;
}

/* Nine digits at most, of which two are after the point. */
INLINE int write_cents(char *text, uint64_t negative, uint64_t digits) {
    *text = '-';
    char *next = text + negative;
    if (RARELY(digits >> 20 != 0)) {
        next = write_significant(write_significant(next, digits, 8), digits, 7);
        next = write_significant(write_significant(next, digits, 6), digits, 5);
    }
    next = write_significant(write_significant(next, digits, 4), digits, 3);
    next[0] = '0' | (digits >> 8 & 15);
    next[1] = __decimal_point;
    next[2] = '0' | (digits >> 4 & 15);
    next[3] = '0' | (digits & 15);
    next[4] = '\0';
    return next + 4 - text;
}

INLINE bool shows_cents(const char *format) {
    if (RARELY(format[0] != '%')) return false;
    if (USUALLY(format[1] == 'a')) return format[2] == '\0';
    return format[1] == '.' && format[2] == '2' && format[3] == 'f' && format[4] == '\0';
}

/* An amount in cents, as it is stored, is what programs write most. */
PUBLIC int strfromd64(char *restrict text, size_t size, const char *restrict format, _Decimal64 x) {
    uint64_t bits = bits_of(x);
    if (RARELY(!is_short_at_scale(bits, SCALE_OF_ONE - 2)) || RARELY(size < sizeof "-1234567.89") ||
        RARELY(!shows_cents(format))) {
        return plain64(text, size, format, x);
    }
    return write_cents(text, bits >> 63, short_digits(bits));
}
