/* libdfp's view of a number's fields: every digit in groups of three, and the exponent. */
#include <stdio.h>

#include "library.h"

static char *describe(const void *value, int size, char *text) {
    struct __dfp_digits parts;
    __dfp_to_digits(&parts, value, size, __DFP_ALL_DIGITS, 0);
    if (parts.kind != __DFP_FINITE) {
        const char *name = parts.kind == __DFP_INFINITE ? "inf" : "nan";
        sprintf(text, "%c%s", parts.negative ? '-' : '+', name);
        return text;
    }
    char *next = text;
    *next++ = parts.negative ? '-' : '+';
    for (int left = format_of_size(size)->precision; left > 0; left--) {
        if (left % 3 == 0) *next++ = ',';
        *next++ = left > parts.count ? '0' : parts.digits[parts.count - left];
    }
    sprintf(next, "E%+d", parts.exponent);
    return text;
}

#define DECODED(T, N, format, ...)                                                                 \
    PUBLIC char *decode##N(T x, char *text) { return describe(&x, sizeof x, text); }

EACH_WIDTH(DECODED, )
