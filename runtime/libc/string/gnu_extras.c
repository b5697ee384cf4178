#include "../internal.h"
#include <string.h>

PUBLIC int ffsl(long value) { return value ? __builtin_ctzl(value) + 1 : 0; }
PUBLIC int ffsll(long long value) { return value ? __builtin_ctzl(value) + 1 : 0; }

PUBLIC void explicit_bzero(void *data, size_t size) {
    for (volatile byte *next = data; size > 0; size--) *next++ = 0;
}

PUBLIC void *rawmemchr(const void *data, int wanted) {
    const byte *next = data;
    while (*next != (byte)wanted) next++;
    return (void *)next;
}

PUBLIC char *basename(const char *path) {
    const char *slash = strrchr(path, '/');
    return (char *)(slash ? slash + 1 : path);
}

static size_t count_digits(const char *text) { return strspn(text, "0123456789"); }

/* Runs of digits compare as numbers, and one with a leading zero as a fraction. */
PUBLIC int strverscmp(const char *a, const char *b) {
    size_t at = 0, run = 0;
    for (; a[at] == b[at]; at++) {
        if (!a[at]) return 0;
        if (!is_digit(a[at])) run = at + 1;
    }
    int order = (byte)a[at] - (byte)b[at];
    if (a[run] != '0' && b[run] != '0' && is_digit(a[run]) && is_digit(b[run])) {
        size_t first = count_digits(a + at), second = count_digits(b + at);
        return first == second ? order : first < second ? -1 : 1;
    }
    /* After zeros alone, the one that has more digits is the smaller. */
    bool after_zeros = at > run && strspn(a + run, "0") >= at - run;
    if (after_zeros && is_digit(a[at]) != is_digit(b[at])) return is_digit(a[at]) ? -1 : 1;
    return order;
}
