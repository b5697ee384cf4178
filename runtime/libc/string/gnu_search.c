#include "../internal.h"
#include <string.h>

PUBLIC void *memrchr(const void *data, int wanted, size_t size) {
    while (size-- > 0) {
        if (((const byte *)data)[size] == (byte)wanted) return (byte *)data + size;
    }
    return NULL;
}

PUBLIC void *memmem(const void *data, size_t size, const void *pattern, size_t length) {
    for (const byte *next = data; size >= length; next++, size--) {
        if (memcmp(next, pattern, length) == 0) return (void *)next;
    }
    return NULL;
}

PUBLIC char *strchrnul(const char *text, int wanted) {
    while (*text && *text != (char)wanted) text++;
    return (char *)text;
}

PUBLIC char *strcasestr(const char *text, const char *pattern) {
    for (size_t length = strlen(pattern); strncasecmp(text, pattern, length) != 0; text++) {
        if (!*text) return NULL;
    }
    return (char *)text;
}
