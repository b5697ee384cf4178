/* The heap is a row of blocks that grows by brk, and ends in unclaimed space called the top.
 *
 * A block starts with one word: its size, a multiple of 16, and flags. A free block also ends
 * with its size, so that both neighbours can merge with it, and is on the list for its range of
 * sizes; a bitmap finds the first list that is not empty. No two free blocks touch, and none
 * touches the top.
 *
 * A small block is not merged when it is freed, but cached for the next request of its size. The
 * caches are emptied before the heap grows. */

#include "../system/system.h"
#include <errno.h>
#include <stdlib.h>
#include <string.h>

struct block {
    size_t header;
    /* While the block is in use, the caller's bytes start here. */
    struct block *next, *previous;
};

enum { IN_USE = 1, AFTER_FREE = 2, CACHED = 4, FLAGS = 15 };
enum {
    HEADER = sizeof(size_t),
    ALIGNMENT = 16,
    SMALLEST = 32,
    LARGEST_CACHED = 512,
    /* Each power of two is split into this many lists. */
    LISTS_PER_DOUBLING = 8,
    LIST_COUNT = 384,
    LEAST_GROWTH = 1 << 17,
};
#define LARGEST_REQUEST (1UL << 46)

static struct block *caches[LARGEST_CACHED / ALIGNMENT + 1];
static struct block *lists[LIST_COUNT];
static u64 occupied[LIST_COUNT / 64];
static byte *top, *limit;
/* Memory from here on has never been handed out, so it is still zero. */
static byte *untouched;

static inline size_t size_of(const struct block *block) { return block->header & ~(size_t)FLAGS; }
static inline struct block *at(void *base, long offset) { return (void *)((byte *)base + offset); }

static inline size_t block_size(size_t request) {
    return request <= SMALLEST - HEADER ? SMALLEST : (request + HEADER + FLAGS) & ~(size_t)FLAGS;
}

static size_t list_of(size_t size) {
    size_t units = size / ALIGNMENT, doublings = 0;
    for (; units >= 2 * LISTS_PER_DOUBLING; units /= 2) doublings++;
    return doublings * LISTS_PER_DOUBLING + units;
}

static void enlist(struct block *block, size_t size) {
    size_t list = list_of(size);
    block->header = size;
    at(block, size - HEADER)->header = size;
    at(block, size)->header |= AFTER_FREE;
    block->previous = NULL;
    block->next = lists[list];
    if (block->next) block->next->previous = block;
    lists[list] = block;
    occupied[list / 64] |= 1UL << list % 64;
}

static void delist(struct block *block) {
    if (block->next) block->next->previous = block->previous;
    if (block->previous) {
        block->previous->next = block->next;
        return;
    }
    size_t list = list_of(size_of(block));
    lists[list] = block->next;
    if (!block->next) occupied[list / 64] &= ~(1UL << list % 64);
}

/* Frees a block for good, merging it with its neighbours. */
static void release(struct block *block) {
    size_t size = size_of(block);
    struct block *after = at(block, size);
    block->header &= ~(size_t)IN_USE;
    if (block->header & AFTER_FREE) {
        size_t before = at(block, -HEADER)->header;
        block = at(block, -before);
        delist(block);
        size += before;
    }
    if ((byte *)after == top) {
        top = (byte *)block;
        return;
    }
    if (!(after->header & IN_USE)) {
        delist(after);
        size += size_of(after);
    }
    enlist(block, size);
}

/* Cuts a block in two, both in use, and returns the second. */
static struct block *split(struct block *block, size_t size) {
    struct block *rest = at(block, size);
    rest->header = (size_of(block) - size) | IN_USE;
    block->header = size | (block->header & FLAGS);
    return rest;
}

static void trim(struct block *block, size_t size) {
    if (size_of(block) - size >= SMALLEST) release(split(block, size));
}

/* Takes a free block off its list and marks it as in use. */
static void claim(struct block *block) {
    delist(block);
    block->header |= IN_USE;
    at(block, size_of(block))->header &= ~(size_t)AFTER_FREE;
}

static struct block *find_free(size_t size) {
    /* The request's own list may hold smaller blocks, but any block of a later list will do. */
    size_t list = list_of(size);
    if (lists[list] && size_of(lists[list]) >= size) return lists[list];
    list++;
    u64 wanted = ~0UL << list % 64;
    for (size_t word = list / 64; word < LENGTH(occupied); word++, wanted = ~0UL) {
        u64 found = occupied[word] & wanted;
        if (found) return lists[word * 64 + __builtin_ctzl(found)];
    }
    return NULL;
}

static void empty_caches(void) {
    for (size_t index = 0; index < LENGTH(caches); index++) {
        for (struct block *block; (block = caches[index]);) {
            caches[index] = block->next;
            release(block);
        }
    }
}

static bool move_limit(byte *wanted) {
    if ((byte *)__system_call(SYS_BRK, wanted) != wanted) return false;
    limit = wanted;
    return true;
}

/* Takes bytes from the top, growing the heap if need be. */
static struct block *carve(size_t size) {
    if (!top) {
        u64 start = __system_call(SYS_BRK, NULL);
        untouched = limit = top = (byte *)((start + FLAGS) & ~(u64)FLAGS) + HEADER;
    }
    byte *end = top + size;
    if (end > limit && !move_limit(end + LEAST_GROWTH) && !move_limit(end)) return NULL;
    struct block *block = (struct block *)top;
    top = end;
    if (untouched < end) untouched = end;
    return block;
}

static void *out_of_memory(void) {
    errno = ENOMEM;
    return NULL;
}

NOINLINE static void *allocate_uncached(size_t request) {
    if (request > LARGEST_REQUEST) return out_of_memory();
    size_t size = block_size(request);
    struct block *block = find_free(size);
    if (!block && size > (size_t)(limit - top)) {
        empty_caches();
        block = find_free(size);
    }
    if (block) {
        claim(block);
        trim(block, size);
    } else {
        if (!(block = carve(size))) return out_of_memory();
        block->header = size | IN_USE;
    }
    return at(block, HEADER);
}

static inline void *allocate(size_t request) {
    if (request <= LARGEST_CACHED - HEADER) {
        struct block **cache = &caches[block_size(request) / ALIGNMENT], *block = *cache;
        if (block) {
            *cache = block->next;
            block->header &= ~(size_t)CACHED;
            return at(block, HEADER);
        }
    }
    return allocate_uncached(request);
}

NOINLINE static _Noreturn void report_bad_pointer(void) {
    static const char message[] = "free or realloc: the pointer is not to an allocated block\n";
    __system_call(SYS_WRITE, 2, message, sizeof message - 1);
    abort();
}

static inline struct block *block_of(void *pointer) {
    struct block *block = at(pointer, -HEADER);
    if ((u64)pointer % ALIGNMENT || (block->header & (IN_USE | CACHED)) != IN_USE) {
        report_bad_pointer();
    }
    return block;
}

static inline void deallocate(struct block *block) {
    size_t size = size_of(block);
    if (size > LARGEST_CACHED) {
        release(block);
        return;
    }
    block->header |= CACHED;
    block->next = caches[size / ALIGNMENT];
    caches[size / ALIGNMENT] = block;
}

PUBLIC void *malloc(size_t size) { return allocate(size); }

PUBLIC void free(void *pointer) {
    if (pointer) deallocate(block_of(pointer));
}

PUBLIC void *calloc(size_t count, size_t size) {
    if ((count | size) >> 32 && size != 0 && count > LARGEST_REQUEST / size) return out_of_memory();
    byte *zero_from = untouched, *pointer = allocate(size *= count);
    if (pointer && pointer < zero_from) {
        memset(pointer, 0, pointer + size < zero_from ? size : (size_t)(zero_from - pointer));
    }
    return pointer;
}

static bool grow_in_place(struct block *block, size_t size) {
    size_t missing = size - size_of(block);
    struct block *after = at(block, size_of(block));
    if ((byte *)after == top) {
        if (!carve(missing)) return false;
        block->header += missing;
        return true;
    }
    if (after->header & IN_USE || size_of(after) < missing) return false;
    claim(after);
    block->header += size_of(after);
    return true;
}

PUBLIC void *realloc(void *pointer, size_t request) {
    if (!pointer) return allocate(request);
    struct block *block = block_of(pointer);
    if (request > LARGEST_REQUEST) return out_of_memory();
    if (request == 0) {
        deallocate(block);
        return NULL;
    }
    size_t size = block_size(request);
    if (size <= size_of(block) || grow_in_place(block, size)) {
        trim(block, size);
        return pointer;
    }
    void *moved = allocate(request);
    if (!moved) return NULL;
    memcpy(moved, pointer, size_of(block) - HEADER);
    deallocate(block);
    return moved;
}

PUBLIC void *aligned_alloc(size_t alignment, size_t request) {
    if (alignment == 0 || alignment & (alignment - 1)) {
        errno = EINVAL;
        return NULL;
    }
    if (alignment <= ALIGNMENT) return allocate(request);
    if (request > LARGEST_REQUEST || alignment > LARGEST_REQUEST) return out_of_memory();
    /* The bytes before the aligned place must make a block of their own. */
    byte *pointer = allocate(block_size(request) + alignment + SMALLEST);
    if (!pointer) return NULL;
    struct block *front = at(pointer, -HEADER);
    struct block *block = split(front, SMALLEST + (-(u64)(pointer + SMALLEST) & (alignment - 1)));
    release(front);
    trim(block, block_size(request));
    return at(block, HEADER);
}

PUBLIC void *memalign(size_t alignment, size_t size) { return aligned_alloc(alignment, size); }

PUBLIC int posix_memalign(void **result, size_t alignment, size_t size) {
    if (alignment < sizeof(void *)) return EINVAL;
    void *pointer = aligned_alloc(alignment, size);
    if (!pointer) return errno;
    *result = pointer;
    return 0;
}
