#ifndef LIBC_UTF8_H
#define LIBC_UTF8_H

#include "../internal.h"
#include <errno.h>

/* What the restartable conversions return besides a length. */
#define ILLEGAL ((size_t)-1)
#define INCOMPLETE ((size_t)-2)
#define FROM_STATE ((size_t)-3)

enum { HIGH_SURROGATES = 0xd800, LOW_SURROGATES = 0xdc00, SURROGATE_COUNT = 0x400 };

static inline size_t illegal_sequence(void) {
    errno = EILSEQ;
    return ILLEGAL;
}

/* The length of a code point's shortest encoding, or 0 if it has none. */
static inline int encoded_length(u32 code) {
    if (code - HIGH_SURROGATES < 2 * SURROGATE_COUNT || code > 0x10ffff) return 0;
    return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

#endif
