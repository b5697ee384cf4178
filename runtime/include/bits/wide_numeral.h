/* Internal: wcstod and its kind, in both libraries, copy what may be a numeral to bytes and give
 * that to the byte function. */
#ifndef __BITS_WIDE_NUMERAL_H
#define __BITS_WIDE_NUMERAL_H

#include <stddef.h>

struct __numeral {
    /* The wide text, and its first character that is not a space. */
    const wchar_t *start, *first;
    /* The copy, and the end of what the byte function read. */
    char *text, *end;
    char room[64];
};

void __begin_numeral(struct __numeral *, const wchar_t *text);
void __end_numeral(struct __numeral *, wchar_t **end);

/* The body of a function of `text` and `end`. The further arguments go to `parse`. */
#define __PARSE_WIDE(parse, ...)                                                                   \
    struct __numeral numeral;                                                                      \
    __begin_numeral(&numeral, text);                                                               \
    __auto_type result = parse(numeral.text, &numeral.end __VA_OPT__(, ) __VA_ARGS__);             \
    __end_numeral(&numeral, end);                                                                  \
    return result

#endif
