/* POSIX's one hash table, with linear probing, and its search of an array. */

#include "../system/system.h"
#include <search.h>
#include <stdlib.h>
#include <string.h>

/* At least half of the entries stay empty, so that every search ends. */
static ENTRY *entries;
static size_t capacity, room;

PUBLIC int hcreate(size_t count) {
    if (entries || !(entries = calloc(count | 3, 2 * sizeof *entries))) return false;
    capacity = 2 * (room = count | 3);
    return true;
}

PUBLIC void hdestroy(void) {
    free(entries);
    entries = NULL;
}

PUBLIC ENTRY *hsearch(ENTRY item, ACTION action) {
    u32 hash = 0;
    for (const char *next = item.key; *next; next++) hash = (hash + (byte)*next) * 0x9e3779b1;
    size_t index = hash * capacity >> 32;
    for (; entries[index].key; index = (index + 1) % capacity) {
        if (strcmp(entries[index].key, item.key) == 0) return entries + index;
    }
    if (action == FIND || room == 0) {
        errno = action == FIND ? ESRCH : ENOMEM;
        return NULL;
    }
    room--;
    entries[index] = item;
    return entries + index;
}

PUBLIC void *lfind(const void *key, const void *base, size_t *count, size_t size,
                   int (*compare)(const void *, const void *)) {
    for (size_t index = 0; index < *count; index++) {
        if (compare(key, (byte *)base + index * size) == 0) return (byte *)base + index * size;
    }
    return NULL;
}

PUBLIC void *lsearch(const void *key, void *base, size_t *count, size_t size,
                     int (*compare)(const void *, const void *)) {
    void *found = lfind(key, base, count, size, compare);
    return found ? found : memcpy((byte *)base + (*count)++ * size, key, size);
}
