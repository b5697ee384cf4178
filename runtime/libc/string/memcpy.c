#include "word.h"
#include <string.h>

/* Copies upward, reading each word before it writes one, so `to` may overlap `from` from below. */
static inline void copy_forward(byte *to, const byte *from, size_t size) {
    byte *end = to + size;
    if (size >= 8) {
        while (!is_aligned(to)) *to++ = *from++;
        u64 *word = (u64 *)to, *last = (u64 *)((u64)end & ~7UL);
        int offset = (u64)from % 8;
        const u64 *source = (const u64 *)(from - offset);
        if (offset == 0) {
            for (; word + 4 <= last; word += 4, source += 4) {
                u64 first = source[0], second = source[1], third = source[2], fourth = source[3];
                word[0] = first, word[1] = second, word[2] = third, word[3] = fourth;
            }
            while (word < last) *word++ = *source++;
        } else {
            /* SPARC loads only aligned words, so each result is spliced from two. */
            int left = 8 * offset, right = 64 - left;
            for (u64 earlier = *source; word < last;) {
                u64 later = *++source;
                *word++ = earlier << left | later >> right;
                earlier = later;
            }
        }
        from += (byte *)word - to;
        to = (byte *)word;
    }
    while (to < end) *to++ = *from++;
}

PUBLIC void *memcpy(void *to, const void *from, size_t size) {
    copy_forward(to, from, size);
    return to;
}

PUBLIC void *memmove(void *to, const void *from, size_t size) {
    if ((u64)to - (u64)from >= size) {
        copy_forward(to, from, size);
        return to;
    }
    byte *start = to, *target = start + size;
    const byte *source = (const byte *)from + size;
    if (size >= 8) {
        while (!is_aligned(target)) *--target = *--source;
        if (is_aligned(source)) {
            while (target - start >= 8) *(u64 *)(target -= 8) = *(const u64 *)(source -= 8);
        } else if ((u64)source % 4 == 0) {
            while (target - start >= 4) *(u32 *)(target -= 4) = *(const u32 *)(source -= 4);
        }
    }
    while (target > start) *--target = *--source;
    return to;
}
