#include "../internal.h"
#include <wchar.h>

PUBLIC size_t wcsnlen(const wchar_t *text, size_t limit) {
    size_t length = 0;
    while (length < limit && text[length]) length++;
    return length;
}

PUBLIC int wcsncasecmp(const wchar_t *a, const wchar_t *b, size_t limit) {
    for (; limit > 0; limit--, a++, b++) {
        if (to_lower(*a) != to_lower(*b)) return to_lower(*a) < to_lower(*b) ? -1 : 1;
        if (!*a) break;
    }
    return 0;
}

PUBLIC int wcscasecmp(const wchar_t *a, const wchar_t *b) { return wcsncasecmp(a, b, ~0UL); }

/* As in the character classes, only ASCII is known to be printable. */
PUBLIC int wcwidth(wchar_t code) { return code == 0 ? 0 : code >= ' ' && code <= '~' ? 1 : -1; }

PUBLIC int wcswidth(const wchar_t *text, size_t limit) {
    size_t length = wcsnlen(text, limit);
    for (size_t index = 0; index < length; index++) {
        if (wcwidth(text[index]) < 0) return -1;
    }
    return length;
}
