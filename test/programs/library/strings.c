/* The word-at-a-time routines at every alignment and length, and the rest of <string.h>. */

#include <assert.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { SIZE = 96 };
static _Alignas(8) char area[SIZE], other[SIZE];

/* Never zero, and sometimes with the top bit set. */
static char pattern(int index) { return index * 2 + 1; }

static void fill(char *bytes) {
    for (int index = 0; index < SIZE; index++) bytes[index] = pattern(index);
}

static void check_copy(const char *bytes, int to, int from, int size) {
    for (int index = 0; index < SIZE; index++) {
        int inside = index >= to && index < to + size;
        assert(bytes[index] == pattern(inside ? index - to + from : index));
    }
}

static void check_alignment(int to, int from, int size) {
    fill(area);
    assert(memmove(area + to, area + from, size) == area + to);
    check_copy(area, to, from, size);
    fill(area);
    fill(other);
    assert(memcpy(other + to, area + from, size) == other + to);
    check_copy(other, to, from, size);
    assert(memcmp(other + to, area + from, size) == 0);

    area[from + size] = '\0';
    assert(strlen(area + from) == (size_t)size);
    assert(memchr(area + from, 0, SIZE - from) == area + from + size);
    assert(!memchr(area + from, 0, size));
    assert(strchr(area + from, 0) == area + from + size);
    assert(!strchr(area + from, pattern(from + size + 1)));
    assert(strcpy(other + to, area + from) == other + to);
    assert(other[to + size + 1] == pattern(to + size + 1));
    assert(strcmp(other + to, area + from) == 0);
    if (size > 0) {
        assert(strchr(area + from, pattern(from + size - 1)) == area + from + size - 1);
        other[to + size - 1] = '\xfe';
        assert(strcmp(other + to, area + from) > 0 && memcmp(area + from, other + to, size) < 0);
        assert(strncmp(other + to, area + from, size - 1) == 0);
    }

    fill(area);
    memset(area + to, 0x180, size);
    for (int index = 0; index < SIZE; index++) {
        assert(area[index] == (index >= to && index < to + size ? '\x80' : pattern(index)));
    }
}

static void check_searching(void) {
    const char *text = "abababac, d";
    assert(strstr(text, "ababac") == text + 2 && strstr(text, "") == text);
    assert(strstr(text, " d") == text + 9 && !strstr(text, " de") && !strstr(text, "abc"));
    assert(strrchr(text, 'b') == text + 5 && !strrchr(text, 'z') && strrchr(text, 0) == text + 11);
    assert(strspn(text, "ab") == 7 && strcspn(text, ", ") == 8 && strcspn(text, "") == 11);
    assert(strpbrk(text, "dc") == text + 7 && !strpbrk(text, "\xff"));
    assert(strcasecmp("Mixed", "mIXED") == 0 && strncasecmp("ab", "AC", 2) < 0);
}

static void check_splitting(void) {
    char words[] = ",,one,,two,", fields[] = "a,,b", *rest = fields;
    assert(strcmp(strtok(words, ","), "one") == 0 && strcmp(strtok(NULL, ","), "two") == 0);
    assert(!strtok(NULL, ",") && !strtok(NULL, ","));
    assert(strcmp(strsep(&rest, ","), "a") == 0 && strcmp(strsep(&rest, ","), "") == 0);
    assert(strcmp(strsep(&rest, ","), "b") == 0 && !rest);
}

static void check_bounded(void) {
    char text[8] = "xxxxxxx";
    assert(memcmp(strncpy(text, "ab", 5), "ab\0\0\0xx", 8) == 0);
    assert(strcmp(strcat(strncat(text, "cdef", 2), "e"), "abcde") == 0);
    assert(memccpy(text, "12:34", ':', 5) == text + 3 && strcmp(text, "12:de") == 0);
    assert(strnlen(text, 3) == 3 && strnlen(text, 8) == 5);
    char *copy = strndup(text, 2);
    assert(strcmp(copy, "12") == 0);
    free(copy);
}

int main(void) {
    static const int sizes[] = {0, 1, 7, 8, 9, 16, 23, 40, 77};
    for (int to = 0; to < 9; to++) {
        for (int from = 0; from < 9; from++) {
            for (int size = 0; size < 9; size++) check_alignment(to, from, sizes[size]);
        }
    }
    check_searching();
    check_splitting();
    check_bounded();
    return 0;
}
