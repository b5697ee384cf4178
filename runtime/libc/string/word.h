/* Tests on eight bytes at once. An aligned word never crosses a page, so it may be read even where
 * a string ends inside it. */

#ifndef LIBC_WORD_H
#define LIBC_WORD_H

#include "../internal.h"
#include <string.h>

#define EACH_BYTE 0x0101010101010101UL

static inline bool is_aligned(const void *pointer) { return (u64)pointer % 8 == 0; }

/* Subtracting 1 sets a byte's clear top bit only if it, or a byte that borrows from it, is zero. */
static inline bool has_zero_byte(u64 word) {
    return ((word - EACH_BYTE) & ~word & EACH_BYTE << 7) != 0;
}

/* strnlen, a name that belongs to the program. */
static inline size_t bounded_length(const char *text, size_t limit) {
    const char *end = memchr(text, '\0', limit);
    return end ? (size_t)(end - text) : limit;
}

#endif
