#include "wrap.h"
#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>

#define WIDE(count) ((count) * sizeof(wchar_t))
#define READS_WIDE(text, limit) reads_wide(text, limit, HERE)

static size_t reads_wide(const wchar_t *text, size_t limit, struct origin origin) {
    size_t length = 0;
    while (length < limit && text[length]) length++;
    __sanitizer_check(text, WIDE(length + (length < limit)), READ, origin);
    return length;
}

size_t WRAP(wcslen)(const wchar_t *text) { return READS_WIDE(text, -1); }

BEFORE(wchar_t *, wcsdup, (const wchar_t *text), (text), READS_WIDE(text, -1))
BEFORE(int, wcscmp, (const wchar_t *a, const wchar_t *b), (a, b),
       (READS_WIDE(a, -1), READS_WIDE(b, -1)))
BEFORE(wchar_t *, wcscpy, (wchar_t *to, const wchar_t *from), (to, from),
       WRITES(to, WIDE(READS_WIDE(from, -1) + 1)))
BEFORE(wchar_t *, wcscat, (wchar_t *to, const wchar_t *from), (to, from),
       WRITES(to + READS_WIDE(to, -1), WIDE(READS_WIDE(from, -1) + 1)))
BEFORE(wchar_t *, wcsncpy, (wchar_t *to, const wchar_t *from, size_t count), (to, from, count),
       (READS_WIDE(from, count), WRITES(to, WIDE(count))))
BEFORE(wchar_t *, wcsncat, (wchar_t *to, const wchar_t *from, size_t count), (to, from, count),
       WRITES(to + READS_WIDE(to, -1), WIDE(READS_WIDE(from, count) + 1)))
BEFORE(wchar_t *, wmemcpy, (wchar_t *to, const wchar_t *from, size_t count), (to, from, count),
       (READS(from, WIDE(count)), WRITES(to, WIDE(count))))
BEFORE(wchar_t *, wmemmove, (wchar_t *to, const wchar_t *from, size_t count), (to, from, count),
       (READS(from, WIDE(count)), WRITES(to, WIDE(count))))
BEFORE(wchar_t *, wmemset, (wchar_t *to, wchar_t value, size_t count), (to, value, count),
       WRITES(to, WIDE(count)))
BEFORE(wchar_t *, fgetws, (wchar_t *to, int count, FILE *stream), (to, count, stream),
       if (count > 0) WRITES(to, WIDE(count)))
