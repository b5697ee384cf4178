#include "../internal.h"
#include <string.h>
#include <wchar.h>

PUBLIC size_t wcslen(const wchar_t *text) { return wmemchr(text, 0, ~0UL) - text; }
PUBLIC int wcscmp(const wchar_t *a, const wchar_t *b) { return wcsncmp(a, b, ~0UL); }
PUBLIC wchar_t *wcscat(wchar_t *to, const wchar_t *from) { return wcsncat(to, from, ~0UL); }

PUBLIC wchar_t *wcscpy(wchar_t *to, const wchar_t *from) {
    return wmemcpy(to, from, wcslen(from) + 1);
}

PUBLIC wchar_t *wcsncpy(wchar_t *to, const wchar_t *from, size_t count) {
    for (size_t index = 0; index < count; index++) to[index] = *from ? *from++ : 0;
    return to;
}

PUBLIC wchar_t *wcsncat(wchar_t *to, const wchar_t *from, size_t limit) {
    wchar_t *end = to + wcslen(to);
    for (; limit > 0 && *from; limit--) *end++ = *from++;
    *end = 0;
    return to;
}

PUBLIC int wcsncmp(const wchar_t *a, const wchar_t *b, size_t limit) {
    for (; limit > 0; limit--, a++, b++) {
        if (*a != *b || !*a) return (*a > *b) - (*a < *b);
    }
    return 0;
}

PUBLIC wchar_t *wcschr(const wchar_t *text, wchar_t wanted) {
    while (*text && *text != wanted) text++;
    return *text == wanted ? (wchar_t *)text : NULL;
}

PUBLIC wchar_t *wcsrchr(const wchar_t *text, wchar_t wanted) {
    const wchar_t *last = NULL;
    do {
        if (*text == wanted) last = text;
    } while (*text++);
    return (wchar_t *)last;
}

PUBLIC wchar_t *wcsstr(const wchar_t *text, const wchar_t *pattern) {
    for (size_t length = wcslen(pattern); wcsncmp(text, pattern, length) != 0; text++) {
        if (!*text) return NULL;
    }
    return (wchar_t *)text;
}

PUBLIC wchar_t *wmemchr(const wchar_t *data, wchar_t wanted, size_t count) {
    for (; count > 0; count--, data++) {
        if (*data == wanted) return (wchar_t *)data;
    }
    return NULL;
}

PUBLIC int wmemcmp(const wchar_t *a, const wchar_t *b, size_t count) {
    for (; count > 0; count--, a++, b++) {
        if (*a != *b) return *a < *b ? -1 : 1;
    }
    return 0;
}

PUBLIC wchar_t *wmemcpy(wchar_t *to, const wchar_t *from, size_t count) {
    return memcpy(to, from, count * sizeof *to);
}

PUBLIC wchar_t *wmemmove(wchar_t *to, const wchar_t *from, size_t count) {
    return memmove(to, from, count * sizeof *to);
}

PUBLIC wchar_t *wmemset(wchar_t *to, wchar_t value, size_t count) {
    for (size_t index = 0; index < count; index++) to[index] = value;
    return to;
}

PUBLIC int wcscoll(const wchar_t *a, const wchar_t *b) { return wcscmp(a, b); }

PUBLIC size_t wcsxfrm(wchar_t *to, const wchar_t *from, size_t size) {
    size_t length = wcslen(from);
    if (length < size) wcscpy(to, from);
    return length;
}

/* The length of the longest prefix that is all inside, or all outside, the set. */
static size_t span(const wchar_t *text, const wchar_t *members, bool inside) {
    size_t length = 0;
    while (text[length] && (wcschr(members, text[length]) != NULL) == inside) length++;
    return length;
}

PUBLIC size_t wcsspn(const wchar_t *text, const wchar_t *set) { return span(text, set, true); }
PUBLIC size_t wcscspn(const wchar_t *text, const wchar_t *set) { return span(text, set, false); }

PUBLIC wchar_t *wcspbrk(const wchar_t *text, const wchar_t *set) {
    text += span(text, set, false);
    return *text ? (wchar_t *)text : NULL;
}

PUBLIC wchar_t *wcstok(wchar_t *text, const wchar_t *separators, wchar_t **rest) {
    if (!text && !(text = *rest)) return NULL;
    text += span(text, separators, true);
    if ((*rest = wcspbrk(text, separators))) *(*rest)++ = 0;
    return *text ? text : NULL;
}
