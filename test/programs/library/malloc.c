/* Random use of the heap. Every block holds a mark that no other may disturb. */

#include <assert.h>
#include <errno.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { SLOTS = 200 };

static struct slot {
    unsigned char *bytes, mark;
    size_t size;
} slots[SLOTS];

static void expect_filled(const unsigned char *bytes, size_t size, int value) {
    if (size > 0) assert(bytes[0] == value && memcmp(bytes, bytes + 1, size - 1) == 0);
}

static void change(struct slot *slot) {
    size_t size = 1 + rand() % (rand() % 4 ? 600 : 20000), alignment = 16;
    int action = rand() % 4;
    expect_filled(slot->bytes, slot->size, slot->mark);
    if (action == 0) {
        slot->bytes = realloc(slot->bytes, size);
        expect_filled(slot->bytes, size < slot->size ? size : slot->size, slot->mark);
    } else {
        free(slot->bytes);
        if (action == 1) slot->bytes = malloc(size);
        if (action == 2) expect_filled(slot->bytes = calloc(size, 1), size, 0);
        if (action == 3) slot->bytes = aligned_alloc(alignment = 8 << rand() % 8, size);
    }
    assert(slot->bytes && (uintptr_t)slot->bytes % alignment == 0);
    slot->size = size;
    slot->mark = 1 + rand() % 255;
    memset(slot->bytes, slot->mark, size);
}

/* Small blocks, once freed, must merge into room for a large one. */
static void check_merging(void) {
    enum { COUNT = 20000 };
    static void *small[COUNT];
    uintptr_t highest = 0;
    for (int index = 0; index < COUNT; index++) {
        small[index] = malloc(100);
        if ((uintptr_t)small[index] > highest) highest = (uintptr_t)small[index];
    }
    for (int index = 0; index < COUNT; index++) free(small[index * 7 % COUNT]);
    void *large = malloc(COUNT * 50);
    assert(large && (uintptr_t)large < highest);
    free(large);
}

int main(void) {
    for (int step = 0; step < 5000; step++) change(&slots[rand() % SLOTS]);
    for (int index = 0; index < SLOTS; index++) free(slots[index].bytes);
    check_merging();

    volatile size_t huge = SIZE_MAX;
    char *kept = strdup("kept");
    assert(!malloc(huge) && errno == ENOMEM);
    assert(!calloc(huge / 4 + 2, 4) && !realloc(kept, huge - 8) && strcmp(kept, "kept") == 0);
    return 0;
}
