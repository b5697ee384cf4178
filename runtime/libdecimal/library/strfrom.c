/* strfromdN (C23 7.24.1.4): snprintf with the type's length modifier put into the format. */
#include <errno.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

struct conversion {
    char format[sizeof "%.*DDa"];
    int precision; /* negative where none is given */
};

/* Accepts only %[.precision] and one of aAeEfFgG. */
static bool translate(struct conversion *conversion, const char *format, const char *modifier) {
    long precision = -1;
    bool valid = *format == '%';
    if (valid && *++format == '.') {
        for (precision = 0; *++format >= '0' && *format <= '9' && precision <= INT_MAX;) {
            precision = precision * 10 + (*format - '0');
        }
    }
    if (!valid || precision > INT_MAX || !*format || !strchr("aAeEfFgG", *format) || format[1]) {
        errno = EINVAL;
        return false;
    }
    conversion->precision = precision;
    strcat(strcat(strcpy(conversion->format, "%.*"), modifier), format);
    return true;
}

#define DEFINE(T, N, modifier)                                                                     \
    int strfrom##N(char *restrict text, size_t size, const char *restrict format, T x) {           \
        struct conversion conversion;                                                              \
        if (!translate(&conversion, format, modifier)) return -1;                                  \
        return snprintf(text, size, conversion.format, conversion.precision, x);                   \
    }

DEFINE(_Decimal32, d32, "H")
DEFINE(_Decimal64, d64, "D")
DEFINE(_Decimal128, d128, "DD")
