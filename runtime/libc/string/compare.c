#include "word.h"
#include <string.h>

PUBLIC int memcmp(const void *first, const void *second, size_t size) {
    const byte *a = first, *b = second, *end = a + size;
    if (((u64)a | (u64)b) % 8 == 0) {
        for (; end - a >= 8 && *(const u64 *)a == *(const u64 *)b; a += 8) b += 8;
    }
    for (; a < end; a++, b++) {
        if (*a != *b) return *a - *b;
    }
    return 0;
}

PUBLIC int strcmp(const char *first, const char *second) {
    const byte *a = (const byte *)first, *b = (const byte *)second;
    if (((u64)a | (u64)b) % 8 == 0) {
        for (; *(const u64 *)a == *(const u64 *)b; a += 8, b += 8) {
            if (has_zero_byte(*(const u64 *)a)) return 0;
        }
    }
    for (; *a == *b && *a; a++) b++;
    return *a - *b;
}

PUBLIC int strncmp(const char *first, const char *second, size_t limit) {
    const byte *a = (const byte *)first, *b = (const byte *)second;
    for (; limit > 0; limit--, a++, b++) {
        if (*a != *b || !*a) return *a - *b;
    }
    return 0;
}

PUBLIC int strcoll(const char *first, const char *second) { return strcmp(first, second); }
