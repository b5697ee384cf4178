/* qsort is a merge sort: stable, and sparing of comparisons, which are calls. If there is no memory
 * to merge in, it is a heap sort. */

#include "../internal.h"
#include <errno.h>
#include <stdlib.h>
#include <string.h>

typedef int comparison(const void *, const void *);

struct sorter {
    size_t size;
    comparison *compare;
    /* Room for half of the elements. */
    byte *spare;
    /* The element's size if it can be moved as one aligned integer, and otherwise 0. */
    size_t word;
};

static inline void move(byte *to, const byte *from, size_t size, size_t word) {
    if (word == 8) *(u64 *)to = *(const u64 *)from;
    else if (word == 4) *(u32 *)to = *(const u32 *)from;
    else memcpy(to, from, size);
}

static void merge_sort(const struct sorter *sorter, byte *base, size_t count) {
    size_t size = sorter->size, word = sorter->word, half = count / 2;
    comparison *compare = sorter->compare;
    byte *right = base + half * size, *end = base + count * size;
    if (half > 1) merge_sort(sorter, base, half);
    if (count - half > 1) merge_sort(sorter, right, count - half);

    /* Leading elements that are in place need not move. */
    byte *to = base;
    while (compare(to, right) <= 0) {
        to += size;
        if (to == right) return;
    }
    byte *left = sorter->spare, *left_end = left;
    for (byte *from = to; from < right; from += size, left_end += size) {
        move(left_end, from, size, word);
    }
    for (bool takes_right = true;;) {
        move(to, takes_right ? right : left, size, word);
        to += size;
        if (takes_right) right += size;
        else if ((left += size) == left_end) return;
        takes_right = right < end && compare(left, right) > 0;
    }
}

static void swap(byte *a, byte *b, size_t size) {
    for (size_t index = 0; index < size; index++) {
        byte kept = a[index];
        a[index] = b[index];
        b[index] = kept;
    }
}

static void sift_down(const struct sorter *sorter, byte *base, size_t parent, size_t count) {
    size_t size = sorter->size;
    for (size_t child; (child = 2 * parent + 1) < count; parent = child) {
        byte *first = base + child * size;
        if (child + 1 < count && sorter->compare(first, first + size) < 0) child++;
        if (sorter->compare(base + parent * size, base + child * size) >= 0) return;
        swap(base + parent * size, base + child * size, size);
    }
}

static void heap_sort(const struct sorter *sorter, byte *base, size_t count) {
    for (size_t parent = count / 2; parent-- > 0;) sift_down(sorter, base, parent, count);
    while (--count > 0) {
        swap(base, base + count * sorter->size, sorter->size);
        sift_down(sorter, base, 0, count);
    }
}

PUBLIC void qsort(void *base, size_t count, size_t size, comparison *compare) {
    if (count < 2 || size == 0) return;
    max_align_t local[32];
    size_t needed = count / 2 * size;
    int saved_errno = errno;
    byte *allocated = needed > sizeof local ? malloc(needed) : NULL;
    errno = saved_errno;
    struct sorter sorter = {size, compare, needed > sizeof local ? allocated : (byte *)local, 0};
    if ((size == 4 || size == 8) && ((u64)base & (size - 1)) == 0) sorter.word = size;
    if (sorter.spare) merge_sort(&sorter, base, count);
    else heap_sort(&sorter, base, count);
    free(allocated);
}
