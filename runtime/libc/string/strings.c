#include "../internal.h"
#include <string.h>
#include <strings.h>

static int compare_folded(const char *a, const char *b, size_t limit) {
    for (; limit > 0; limit--, a++, b++) {
        int difference = to_lower((byte)*a) - to_lower((byte)*b);
        if (difference != 0 || !*a) return difference;
    }
    return 0;
}

PUBLIC int strcasecmp(const char *a, const char *b) { return compare_folded(a, b, ~0UL); }

PUBLIC int strncasecmp(const char *a, const char *b, size_t limit) {
    return compare_folded(a, b, limit);
}

PUBLIC char *index(const char *text, int wanted) { return strchr(text, wanted); }
PUBLIC char *rindex(const char *text, int wanted) { return strrchr(text, wanted); }
PUBLIC int bcmp(const void *a, const void *b, size_t size) { return memcmp(a, b, size); }
PUBLIC void bcopy(const void *from, void *to, size_t size) { memmove(to, from, size); }
PUBLIC void bzero(void *to, size_t size) { memset(to, 0, size); }
PUBLIC int ffs(int value) { return value ? __builtin_ctzl(value) + 1 : 0; }
