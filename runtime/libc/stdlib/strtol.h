/* The body of strtol and its kind. The file that includes this defines HAS_BINARY_PREFIX. */

#include "../internal.h"
#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>

static bool has_prefix(const char *text, char letter, int base) {
    return text[0] == '0' && to_lower(text[1]) == letter && digit_value(text[2]) < base;
}

static u64 parse(const char *start, char **end, int base, bool is_signed) {
    if (end) *end = (char *)start;
    if (base < 0 || base == 1 || base > 36) {
        errno = EINVAL;
        return 0;
    }
    const char *text = start;
    while (is_space(*text)) text++;
    bool negative = *text == '-';
    if (negative || *text == '+') text++;
    if ((base == 0 || base == 16) && has_prefix(text, 'x', 16)) {
        base = 16;
        text += 2;
    } else if (HAS_BINARY_PREFIX && (base == 0 || base == 2) && has_prefix(text, 'b', 2)) {
        base = 2;
        text += 2;
    } else if (base == 0) {
        base = *text == '0' ? 8 : 10;
    }
    if (digit_value(*text) >= base) return 0;

    u64 value = 0, largest = is_signed ? (u64)LONG_MAX + negative : ULONG_MAX;
    bool overflowed = false;
    for (int digit; (digit = digit_value(*text)) < base; text++) {
        /* A value below 2^57 has room for another digit in any base, which saves the division. */
        if (value >> 57 && value > (largest - digit) / base) overflowed = true;
        value = value * base + digit;
    }
    if (end) *end = (char *)text;
    if (!overflowed) return negative ? -value : value;
    errno = ERANGE;
    return largest;
}

#define DEFINE_PARSER(type, name, is_signed)                   \
    PUBLIC type name(const char *text, char **end, int base) { \
        return parse(text, end, base, is_signed);              \
    }
