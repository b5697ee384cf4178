#include "wrap.h"
#include <strings.h>

void *memset_explicit(void *, int, size_t);

static inline void copies(void *to, size_t written, const void *from, size_t read,
                          struct origin origin) {
    __sanitizer_check(from, read, READ, origin);
    __sanitizer_check(to, written, WRITE, origin);
    if (RARELY((u64)to - (u64)from < read || (u64)from - (u64)to < written)) {
        /* Compilers copy a structure to itself with memcpy. */
        if (to != from && read && written) __sanitizer_overlap(to, written, from, read, origin);
    }
}

#define COPIES(name) \
    BEFORE(void *, name, (void *to, const void *from, size_t size), (to, from, size), \
           copies(to, size, from, size, HERE))
COPIES(memcpy)
COPIES(mempcpy)

BEFORE(void *, memmove, (void *to, const void *from, size_t size), (to, from, size),
       (READS(from, size), WRITES(to, size)))
BEFORE(void, bcopy, (const void *from, void *to, size_t size), (from, to, size),
       (READS(from, size), WRITES(to, size)))
BEFORE(void *, memset, (void *to, int value, size_t size), (to, value, size), WRITES(to, size))
BEFORE(void *, memset_explicit, (void *to, int value, size_t size), (to, value, size),
       WRITES(to, size))
BEFORE(void, bzero, (void *to, size_t size), (to, size), WRITES(to, size))
BEFORE(int, memcmp, (const void *a, const void *b, size_t size), (a, b, size),
       (READS(a, size), READS(b, size)))
BEFORE(int, bcmp, (const void *a, const void *b, size_t size), (a, b, size),
       (READS(a, size), READS(b, size)))
BEFORE(void *, memrchr, (const void *in, int value, size_t size), (in, value, size),
       READS(in, size))
BEFORE(void *, memmem, (const void *in, size_t size, const void *part, size_t length),
       (in, size, part, length), (READS(in, size), READS(part, length)))
AFTER(void *, memchr, (const void *in, int value, size_t size), (in, value, size),
      READS(in, result ? (size_t)((byte *)result - (byte *)in + 1) : size))

void *WRAP(memccpy)(void *to, const void *from, int value, size_t size) {
    const byte *found = memchr(from, value, size);
    if (found) size = found - (byte *)from + 1;
    copies(to, size, from, size, HERE);
    return memccpy(to, from, value, size);
}

size_t WRAP(strlen)(const char *text) { return READS_TEXT(text); }
size_t WRAP(strnlen)(const char *text, size_t limit) { return READS_AT_MOST(text, limit); }

static char *copy_text(char *to, const char *from, struct origin origin) {
    size_t size = strlen(from) + 1;
    copies(to, size, from, size, origin);
    return (char *)memcpy(to, from, size) + size - 1;
}

char *WRAP(strcpy)(char *to, const char *from) { return copy_text(to, from, HERE), to; }
char *WRAP(stpcpy)(char *to, const char *from) { return copy_text(to, from, HERE); }

char *WRAP(strcat)(char *to, const char *from) {
    return copy_text(to + READS_TEXT(to), from, HERE), to;
}

BEFORE(char *, strncpy, (char *to, const char *from, size_t size), (to, from, size),
       copies(to, size, from, READS_AT_MOST(from, size), HERE))
BEFORE(char *, stpncpy, (char *to, const char *from, size_t size), (to, from, size),
       copies(to, size, from, READS_AT_MOST(from, size), HERE))
BEFORE(char *, strncat, (char *to, const char *from, size_t size), (to, from, size),
       WRITES(to + READS_TEXT(to), READS_AT_MOST(from, size) + 1))
BEFORE(size_t, strxfrm, (char *to, const char *from, size_t size), (to, from, size),
       (READS_TEXT(from), WRITES(to, size)))
BEFORE(char *, strdup, (const char *text), (text), READS_TEXT(text))
BEFORE(char *, strndup, (const char *text, size_t size), (text, size), READS_AT_MOST(text, size))

static inline void compares(const char *a, const char *b, size_t limit, bool ignores_case,
                            struct origin origin) {
    size_t size = 0;
    while (size < limit) {
        int left = a[size], right = b[size++];
        if (!left || (ignores_case ? to_lower(left) != to_lower(right) : left != right)) break;
    }
    __sanitizer_check(a, size, READ, origin);
    __sanitizer_check(b, size, READ, origin);
}

BEFORE(int, strcmp, (const char *a, const char *b), (a, b), compares(a, b, -1, false, HERE))
BEFORE(int, strcoll, (const char *a, const char *b), (a, b), compares(a, b, -1, false, HERE))
BEFORE(int, strcasecmp, (const char *a, const char *b), (a, b), compares(a, b, -1, true, HERE))
BEFORE(int, strncmp, (const char *a, const char *b, size_t limit), (a, b, limit),
       compares(a, b, limit, false, HERE))
BEFORE(int, strncasecmp, (const char *a, const char *b, size_t limit), (a, b, limit),
       compares(a, b, limit, true, HERE))

/* A search reads the text up to the end of what it finds. */
#define SEARCHES(name, type, size)                                         \
    AFTER(char *, name, (const char *text, type wanted), (text, wanted),   \
          size_t found = size; READS(text, result ? result - text + found : strlen(text) + 1))
SEARCHES(strchr, int, 1)
SEARCHES(index, int, 1)
SEARCHES(strchrnul, int, 1)
SEARCHES(strpbrk, const char *, (READS_TEXT(wanted), 1))
SEARCHES(strstr, const char *, READS_TEXT(wanted))
SEARCHES(strcasestr, const char *, READS_TEXT(wanted))

BEFORE(char *, strrchr, (const char *text, int wanted), (text, wanted), READS_TEXT(text))
BEFORE(char *, rindex, (const char *text, int wanted), (text, wanted), READS_TEXT(text))
AFTER(size_t, strspn, (const char *text, const char *set), (text, set),
      (READS(text, result + 1), READS_TEXT(set)))
AFTER(size_t, strcspn, (const char *text, const char *set), (text, set),
      (READS(text, result + 1), READS_TEXT(set)))
AFTER(char *, strtok, (char *text, const char *set), (text, set),
      READS_TEXT(set); if (result) READS_TEXT(result))
AFTER(char *, strtok_r, (char *text, const char *set, char **rest), (text, set, rest),
      READS_TEXT(set); if (result) READS_TEXT(result))
AFTER(char *, strsep, (char **rest, const char *set), (rest, set),
      READS_TEXT(set); if (result) READS_TEXT(result))
