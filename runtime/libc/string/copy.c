#include "word.h"
#include <string.h>

/* Returns the copy's terminator. */
static inline char *copy_string(char *to, const char *from) {
    if (((u64)to | (u64)from) % 8 == 0) {
        for (; !has_zero_byte(*(const u64 *)from); to += 8, from += 8) {
            *(u64 *)to = *(const u64 *)from;
        }
    }
    while ((*to = *from++)) to++;
    return to;
}

PUBLIC char *stpcpy(char *to, const char *from) { return copy_string(to, from); }

PUBLIC char *strcpy(char *to, const char *from) {
    copy_string(to, from);
    return to;
}

PUBLIC char *strcat(char *to, const char *from) {
    strcpy(to + strlen(to), from);
    return to;
}

/* Returns the end of the copied characters, which zeros follow. */
static inline char *copy_padded(char *to, const char *from, size_t size) {
    size_t length = bounded_length(from, size);
    memcpy(to, from, length);
    return memset(to + length, 0, size - length);
}

PUBLIC char *stpncpy(char *to, const char *from, size_t size) {
    return copy_padded(to, from, size);
}

PUBLIC char *strncpy(char *to, const char *from, size_t size) {
    copy_padded(to, from, size);
    return to;
}

PUBLIC char *strncat(char *to, const char *from, size_t limit) {
    size_t length = bounded_length(from, limit);
    char *end = memcpy(to + strlen(to), from, length);
    end[length] = '\0';
    return to;
}

PUBLIC size_t strxfrm(char *to, const char *from, size_t size) {
    size_t length = strlen(from);
    if (length < size) memcpy(to, from, length + 1);
    return length;
}

PUBLIC void *mempcpy(void *to, const void *from, size_t size) {
    return (byte *)memcpy(to, from, size) + size;
}

PUBLIC void *memccpy(void *to, const void *from, int last, size_t size) {
    const byte *found = memchr(from, last, size);
    if (found) size = found + 1 - (const byte *)from;
    memcpy(to, from, size);
    return found ? (byte *)to + size : NULL;
}

PUBLIC void *memset_explicit(void *to, int value, size_t size) { return memset(to, value, size); }
