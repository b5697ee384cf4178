/* Looking for one byte. */

#include "word.h"
#include <string.h>

PUBLIC void *memchr(const void *data, int wanted, size_t size) {
    const byte *next = data;
    for (; size > 0 && !is_aligned(next); next++, size--) {
        if (*next == (byte)wanted) return (void *)next;
    }
    u64 pattern = (byte)wanted * EACH_BYTE;
    for (; size >= 8 && !has_zero_byte(*(const u64 *)next ^ pattern); size -= 8) next += 8;
    for (; size > 0; next++, size--) {
        if (*next == (byte)wanted) return (void *)next;
    }
    return NULL;
}

PUBLIC size_t strlen(const char *text) {
    const char *next = text;
    for (; !is_aligned(next); next++) {
        if (!*next) return next - text;
    }
    while (!has_zero_byte(*(const u64 *)next)) next += 8;
    while (*next) next++;
    return next - text;
}

PUBLIC char *strchr(const char *text, int wanted) {
    u64 pattern = (byte)wanted * EACH_BYTE;
    for (;; text++) {
        for (; is_aligned(text); text += 8) {
            u64 word = *(const u64 *)text;
            if (has_zero_byte(word) || has_zero_byte(word ^ pattern)) break;
        }
        if (*text == (char)wanted) return (char *)text;
        if (!*text) return NULL;
    }
}

PUBLIC char *strrchr(const char *text, int wanted) {
    for (const char *next = text + strlen(text);; next--) {
        if (*next == (char)wanted) return (char *)next;
        if (next == text) return NULL;
    }
}

PUBLIC size_t strnlen(const char *text, size_t limit) { return bounded_length(text, limit); }
