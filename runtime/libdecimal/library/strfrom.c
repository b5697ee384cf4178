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

/* Where the format is %a or %.Nf with one digit, and asks for plain notation of at most 16 digits,
 * brings the coefficient to the places that are shown and returns true. */
INLINE bool make_plain(const char *format, uint64_t sign, uint64_t *coefficient, long *places) {
    if (format[0] != '%') return false;
    if (format[1] == 'a') {
        /* The least magnitude without an exponent is 10^-6. */
        if (format[2] != '\0' || *places < 0) return false;
        return *places <= 6 || (*places <= 21 && *coefficient >= power_of_ten(*places - 6));
    }
    if (format[1] != '.' || format[2] < '0' || format[2] > '9') return false;
    if (format[3] != 'f' || format[4] != '\0') return false;
    long gap = format[2] - '0' - *places;
    *places += gap;
    if (gap < 0) {
        try_shorten(sign, coefficient, -gap, __dfp_round, 0);
        return true;
    }
    if (gap > 16 || *coefficient >= power_of_ten(16 - gap)) return false;
    *coefficient *= power_of_ten(gap);
    return true;
}

PUBLIC int strfromd64(char *restrict text, size_t size, const char *restrict format, _Decimal64 x) {
    long exponent;
    uint64_t bits = bits_of(x), coefficient = unpack(bits, &exponent), negative = bits >> 63;
    long places = BIAS - exponent;
    if (RARELY(!make_plain(format, bits & SIGN, &coefficient, &places))) {
        return general64(text, size, format, x);
    }
    long point = negative + max(digits_shown(coefficient) - places, 1);
    size_t length = places > 0 ? point + 1 + places : point;
    if (RARELY(length >= size)) return general64(text, size, format, x);
    /* The digits overwrite a sign, and the terminator a point, that is not wanted. */
    text[0] = '-';
    text[point] = '.';
    text[length] = '\0';
    coefficient = write_word(text + point + 1, text + length, coefficient);
    write_word(text + negative, text + point, coefficient);
    return length;
}
