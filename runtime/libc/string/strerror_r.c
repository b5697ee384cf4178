#include "../internal.h"
#include <errno.h>
#include <stdio.h>
#include <string.h>

static bool is_unknown(const char *text) { return strncmp(text, "Unknown", 7) == 0; }

/* GNU's form uses the buffer only if it must. */
PUBLIC char *strerror_r(int number, char *buffer, size_t size) {
    char *text = strerror(number);
    if (!is_unknown(text)) return text;
    snprintf(buffer, size, "%s", text);
    return buffer;
}

int __xpg_strerror_r(int number, char *buffer, size_t size) {
    const char *text = strerror(number);
    size_t length = snprintf(buffer, size, "%s", text);
    return is_unknown(text) ? EINVAL : length < size ? 0 : ERANGE;
}
